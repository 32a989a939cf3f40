from dissector.problems import *  # noqa: F403  # MOVED
