from dissector.capture.network.context import *  # noqa: F403  # MOVED
