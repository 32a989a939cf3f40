"""CAT048, monoradar target reports."""

from dissector.definitions.builtin.radar import as_in_cat048, conditions, descriptor, items, track_number
from dissector.definitions.builtin.words import revised, uap
from dissector.definitions.caveats import means
from dissector.layout.edition import Edition
from dissector.layout.model import Field

_UAP = uap(
    """010 140 020 040 070 090 130
       220 240 250 161 042 200 170
       210 030 080 100 110 120 230
       260 055 050 065 060 SP  RE"""
)


def _conditions(last_code: int) -> Field:
    return conditions(last_code, means((64, 127), "manufacturer-defined"))


_V1_27 = Edition(
    48, "1.27", "Monoradar target reports", items(descriptor(octets=2), _conditions(31), track_number("TRN")), (_UAP,)
)
_V1_28 = revised(_V1_27, "1.28", _conditions(34))
_V1_31 = revised(_V1_28, "1.31", descriptor(octets=3), _conditions(36))
_V1_32 = revised(_V1_31, "1.32", descriptor(octets=6), _conditions(37))

EDITIONS = (_V1_27, _V1_28, revised(_V1_28, "1.29"), revised(_V1_28, "1.30"), _V1_31, _V1_32)

# Later editions only gave meaning to what these left spare. Each is listed with its last code of I048/030.
_LAST_CONDITIONS = {
    14: 18,
    15: 18,
    16: 18,
    17: 20,
    18: 22,
    19: 23,
    20: 23,
    21: 23,
    22: 23,
    23: 23,
    24: 24,
    25: 26,
    26: 30,
}
ALIASES = {f"1.{minor}": "1.27" for minor in _LAST_CONDITIONS}


def aliased(edition: Edition) -> Edition:
    minor = int(edition.edition.partition(".")[2])
    return as_in_cat048(revised(edition, edition.edition, _conditions(_LAST_CONDITIONS[minor])), minor)
