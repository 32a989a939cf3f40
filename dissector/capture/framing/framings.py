from dissector.capture.blocks import *  # noqa: F403  # MOVED
