from dissector.cli.outputs import *  # noqa: F403  # MOVED
