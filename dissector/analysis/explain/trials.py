from dissector.analysis.explain.bits import *  # noqa: F403  # MOVED
