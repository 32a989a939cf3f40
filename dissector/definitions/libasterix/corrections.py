from dissector.definitions.corrections import *  # noqa: F403  # MOVED
