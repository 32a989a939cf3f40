from dissector.codec.columns.gather import *  # noqa: F403  # MOVED
