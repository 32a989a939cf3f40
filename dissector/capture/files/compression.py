from dissector.capture.files.feed import *  # noqa: F403  # MOVED
