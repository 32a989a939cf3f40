from dissector.layout.traversal import *  # noqa: F403  # MOVED
