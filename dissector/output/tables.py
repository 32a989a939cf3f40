from dissector.output.style import *  # noqa: F403  # MOVED
