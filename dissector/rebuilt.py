from dissector.processes import *  # noqa: F403  # MOVED
