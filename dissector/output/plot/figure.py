from dissector.output.plots import *  # noqa: F403  # MOVED
