"""CAT048, monoradar target reports."""

from dissector.definitions.builtin.radar import conditions, descriptor, items, track_number
from dissector.definitions.builtin.words import revised, uap
from dissector.definitions.caveats import means
from dissector.layout.edition import Edition

_PRIVATE = means((64, 127), "manufacturer-defined")

_UAP = uap(
    """010 140 020 040 070 090 130
       220 240 250 161 042 200 170
       210 030 080 100 110 120 230
       260 055 050 065 060 SP  RE"""
)

_V1_27 = Edition(
    48,
    "1.27",
    "Monoradar target reports",
    items(descriptor(octets=2), conditions(31, _PRIVATE), track_number("TRN")),
    (_UAP,),
)
_V1_28 = revised(_V1_27, "1.28", conditions(34, _PRIVATE))
_V1_31 = revised(_V1_28, "1.31", descriptor(octets=3), conditions(36, _PRIVATE))
_V1_32 = revised(_V1_31, "1.32", descriptor(octets=6), conditions(37, _PRIVATE))

EDITIONS = (_V1_27, _V1_28, revised(_V1_28, "1.29"), revised(_V1_28, "1.30"), _V1_31, _V1_32)

# Later editions only gave meaning to what these left spare.
ALIASES = {f"1.{minor}": "1.27" for minor in range(14, 27)}
