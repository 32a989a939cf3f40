from dissector.reader.processes import *  # noqa: F403  # MOVED
