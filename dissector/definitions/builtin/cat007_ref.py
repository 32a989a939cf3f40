"""The Reserved Expansion Field of CAT007."""

from dissector.definitions.builtin.military import M4E, M5N
from dissector.definitions.builtin.words import group, quantity, ref, spare

_TA = group(
    "TA",
    "Target altitude",
    spare(2),
    quantity("MAX", "Highest expected", 14, 25, "ft", signed=True),
    spare(2),
    quantity("MIN", "Lowest expected", 14, 25, "ft", signed=True),
)

EDITIONS = (ref(7, "1.4", _TA, M5N, M4E),)
