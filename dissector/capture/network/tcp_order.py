from dissector.capture.network.reassembly import *  # noqa: F403  # MOVED
