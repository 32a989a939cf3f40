from dissector.layout.meaning import *  # noqa: F403  # MOVED
