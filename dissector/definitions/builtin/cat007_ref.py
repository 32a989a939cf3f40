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

MISSING = {
    **dict.fromkeys(("1.1", "1.2", "1.3"), "we lack its text, and M5N has changed since; 1.4 is the nearest"),
    **dict.fromkeys(("1.5", "1.6"), "we lack its text, and don't know which bit announces ERR; 1.4 reads the rest"),
}
