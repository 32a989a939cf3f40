from dissector.definitions.files import *  # noqa: F403  # MOVED
