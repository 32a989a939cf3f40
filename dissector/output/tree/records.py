from dissector.output.tree import *  # noqa: F403  # MOVED
