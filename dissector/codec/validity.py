from dissector.codec.getters import *  # noqa: F403  # MOVED
