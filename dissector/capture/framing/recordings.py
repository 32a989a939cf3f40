from dissector.capture.recordings import *  # noqa: F403  # MOVED
