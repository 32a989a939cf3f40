from dissector.codec.encode.lines import *  # noqa: F403  # MOVED
