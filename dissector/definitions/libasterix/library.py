from dissector.definitions.library import *  # noqa: F403  # MOVED
