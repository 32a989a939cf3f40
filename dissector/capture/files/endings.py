from dissector.outfile import *  # noqa: F403  # MOVED
