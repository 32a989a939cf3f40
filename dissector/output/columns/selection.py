from dissector.output.selection import *  # noqa: F403  # MOVED
