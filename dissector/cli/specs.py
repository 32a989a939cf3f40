from dissector.cli.options import *  # noqa: F403  # MOVED
