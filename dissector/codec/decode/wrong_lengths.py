from dissector.codec.decode.record_walker import *  # noqa: F403  # MOVED
