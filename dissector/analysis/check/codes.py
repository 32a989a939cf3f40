from dissector.analysis.check.record import *  # noqa: F403  # MOVED
