from dissector.reader.pool import *  # noqa: F403  # MOVED
