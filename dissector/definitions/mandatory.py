from dissector.definitions.catalogue import *  # noqa: F403  # MOVED
