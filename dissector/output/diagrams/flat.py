from dissector.output.bit_diagrams import *  # noqa: F403  # MOVED
