from dissector.capture.network.flows import *  # noqa: F403  # MOVED
