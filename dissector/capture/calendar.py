from dissector.capture.payload import *  # noqa: F403  # MOVED
