from dissector.analysis.facts import *  # noqa: F403  # MOVED
