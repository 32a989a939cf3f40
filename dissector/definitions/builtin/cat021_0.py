"""CAT021, editions 0.23 to 0.26."""

from dataclasses import replace

from dissector.definitions.builtin import adsb
from dissector.definitions.builtin.common import FIELD_MONITOR, SIMULATED, SPI, TEST_TARGET, octal_code
from dissector.definitions.builtin.words import (
    angle,
    caveated,
    code,
    extended,
    flag,
    group,
    position,
    quantity,
    revised,
    spare,
    table,
    time_of_day,
    uap,
)
from dissector.definitions.caveats import FASTEST_TURNS
from dissector.layout.edition import Edition

_WEIGHTS = {1: "light, up to 7,000 kg", 3: "medium, 7,000 to 136,000 kg", 5: "heavy, from 136,000 kg"}
_OPERATION = ("unknown", "not operational", "operational", "invalid")
_CODE_ORIGIN = flag("L", "Origin", "from the last update", "not extracted in the last update")
_LINKS = (("MDS", "Mode S extended squitter"), ("UAT", "UAT"), ("VDL", "VDL Mode 4"), ("OTR", "Other technology"))

_ITEMS = adsb.items(
    table("020", "Emitter category", 8, more=_WEIGHTS | adsb.EMITTERS),
    time_of_day("030", "Time of day"),
    quantity("032", "Time of day accuracy", 8, "1/256", "s"),
    group(
        "040",
        "Target report descriptor",
        adsb.DIFFERENTIAL,
        adsb.GROUND_BIT,
        SIMULATED,
        TEST_TARGET,
        FIELD_MONITOR,
        # The reverse of editions 2.x, though libasterix has it the same.
        flag("SAA", "Selected altitude", "can't be provided", "can be provided"),
        SPI,
        spare(1),
        table("ATP", "Address type", 3, "not unique", "24-bit ICAO", "surface vehicle", "anonymous"),
        table("ARC", "Altitude resolution", 2, "unknown", "25 ft", "100 ft"),
        spare(3),
    ),
    group(
        "090",
        "Figure of merit",
        table("AC", "ACAS", 2, *_OPERATION),
        table("MN", "Multiple navigation aids", 2, *_OPERATION),
        table("DC", "Differential correction", 2, "unknown", "yes", "no", "invalid"),
        spare(6),
        quantity("PA", "Position quality, NUCp", 4, 1, "", maximum=9),
    ),
    code("095", "Velocity quality, NUCr", 8),
    quantity("140", "Geometric altitude", 16, "6.25", "ft", signed=True, minimum=-1500, maximum=150_000),
    adsb.selected_altitude("Intermediate state selected altitude", "SRC"),
    adsb.final_altitude("not active"),
    quantity("151", "True airspeed", 16, 1, "kt"),
    quantity("155", "Barometric vertical rate", 16, "6.25", "ft/min", signed=True),
    quantity("157", "Geometric vertical rate", 16, "6.25", "ft/min", signed=True),
    group(
        "160",
        "Ground vector",
        quantity("GS", "Ground speed", 16, adsb.SPEED_LSB, "NM/s", signed=True),
        angle("TA", "Track angle", 16),
    ),
    extended(
        "165",
        "Rate of turn",
        (table("TI", "Turn", 2, "not available", "left", "right", "straight"), spare(5)),
        (caveated(quantity("ROT", "Rate of turn", 7, "1/4", "°/s", signed=True, maximum=15), *FASTEST_TURNS),),
    ),
    table("200", "Target status", 8, *adsb.EMERGENCIES),
    group(
        "210",
        "Link technology",
        spare(3),
        flag("DTI", "Cockpit traffic display", "unknown", "fitted"),
        *(flag(*link, "not used", "used") for link in _LINKS),
    ),
)


def _slots(last: str) -> str:
    return f"""010 040 030 130 080 140 090
               210 230 145 150 151 152 155
               157 160 165 170 095 032 200
               020 220 146 148 110 {last}
               -   -   -   -   -   RE  SP"""


_V0_23 = Edition(21, "0.23", adsb.TITLE, _ITEMS, (uap(_slots("- -")),))
_V0_24 = revised(_V0_23, "0.24", group("130", "Position", *position(32, 2**25)))
_V0_26 = replace(
    revised(_V0_24, "0.26", octal_code("070", "Mode 3/A code", "MODE3A", _CODE_ORIGIN), code("131", "Amplitude", 8)),
    uaps=(uap(_slots("070 131")),),
)

EDITIONS = (_V0_23, _V0_24, revised(_V0_24, "0.25"), _V0_26)

MISSING = {
    **{
        f"0.{minor}": "we lack its text, and its items have changed since; 0.23 is the nearest"
        for minor in range(10, 23)
    },
    **{
        f"0.{minor}": "it was a draft of the new layout, and we lack its text; 1.0 is the nearest"
        for minor in (27, 28, 29)
    },
}
