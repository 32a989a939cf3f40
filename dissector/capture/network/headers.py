from dissector.capture.network.layers import *  # noqa: F403  # MOVED
