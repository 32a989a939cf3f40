from dissector.output.columns import *  # noqa: F403  # MOVED
