"""What CAT021's editions 0.2x and 2.x, two different layouts, have in common."""

from fractions import Fraction

from dissector.definitions.builtin.common import DATA_SOURCE
from dissector.definitions.builtin.words import (
    RE,
    SP,
    angle,
    caveated,
    code,
    compound,
    count,
    extended,
    flag,
    gated,
    group,
    position,
    quantity,
    repeated,
    spare,
    table,
    text,
)
from dissector.definitions.caveats import intent_caveats, when
from dissector.layout.content import Quantity
from dissector.layout.model import Case, Element, Field

TITLE = "ADS-B target reports"

DIFFERENTIAL = flag("DCR", "Differential correction")
GROUND_BIT = flag("GBS", "Ground bit", "not set", "set")
EMERGENCIES = (
    "no emergency, or not reported",
    "general emergency",
    "medical emergency",
    "minimum fuel",
    "no communications",
    "unlawful interference",
)
EMITTERS = {
    6: "highly manoeuvrable and fast",
    10: "rotorcraft",
    11: "glider",
    12: "lighter than air",
    13: "unmanned aerial vehicle",
    14: "space vehicle",
    15: "ultralight, hang glider or paraglider",
    16: "parachutist",
    20: "surface emergency vehicle",
    21: "surface service vehicle",
    22: "fixed or tethered obstruction",
}
SPEED_LSB = Fraction(1, 2**14)

_ALTITUDE = quantity("ALT", "Altitude", 13, 25, "ft", signed=True, minimum=-1300, maximum=100_000)


def selected_altitude(title: str, source_name: str) -> Field:
    sources = ("unknown", "aircraft altitude", "MCP/FCU", "FMS")
    source = caveated(table(source_name, "Source", 2, *sources), when("SAS=0"))
    return group("146", title, flag("SAS", "Source given"), source, _ALTITUDE)


def final_altitude(inactive: str) -> Field:
    modes = (("MV", "Managed vertical mode"), ("AH", "Altitude hold"), ("AM", "Approach mode"))
    return group(
        "148", "Final state selected altitude", *(flag(*mode, inactive, "active") for mode in modes), _ALTITUDE
    )


_POINTS = (
    "unknown",
    "fly-by waypoint",
    "fly-over waypoint",
    "hold pattern",
    "procedure hold",
    "procedure turn",
    "RF leg",
    "top of climb",
    "top of descent",
    "start of level",
    "cross-over altitude",
    "transition altitude",
)

_CHANGE_POINT = (
    flag("TCA", "Point number", "available", "not available"),
    flag("NC", "Compliance", "compliant", "not compliant"),
    code("TCPN", "Point number", 6),
    quantity("ALT", "Altitude", 16, 10, "ft", signed=True, minimum=-1500, maximum=150_000),
    *position(24, 2**23),
    table("PT", "Point type", 4, *_POINTS),
    table("TD", "Turn", 2, "not applicable", "right", "left", "none"),
    flag("TRA", "Turn radius", "not available", "available"),
    flag("TOA", "Time over point", "available", "not available"),
    quantity("TOV", "Time over point", 24, 1, "s", reading="clock"),
    gated(quantity("TTR", "Turn radius", 16, "0.01", "NM"), "TRA"),
)

_TRAJECTORY_INTENT = compound(
    "110",
    "Trajectory intent",
    extended(
        "TIS",
        "Intent status",
        (
            flag("NAV", "Intent data", "available", "not available"),
            flag("NVB", "Validity", "valid", "not valid"),
            spare(5),
        ),
    ),
    repeated(
        group(
            "TID",
            "Trajectory change points",
            *(caveated(field, *intent_caveats("110").get(field.name, ())) for field in _CHANGE_POINT),
        )
    ),
)

_AIR_SPEED = Case(
    (("150", "IM"),),
    (
        ((0,), Element(15, Quantity(SPEED_LSB, "NM/s"), "knots")),
        ((1,), Element(15, Quantity(Fraction(1, 1000), "Mach"))),
    ),
    Element(15),
)


def items(*own: Field) -> tuple[Field, ...]:
    """The shared items and an edition's `own`, in the order of their numbers."""
    return tuple(sorted(_SHARED + own, key=lambda item: item.name))


_SHARED = (
    DATA_SOURCE,
    text("080", "Target address", 24, "address"),
    _TRAJECTORY_INTENT,
    group("130", "Position", *position(24, 2**23)),
    quantity("145", "Flight level", 16, "1/4", "FL", signed=True, minimum=-15, maximum=1500),
    group("150", "Air speed", flag("IM", "Kind", "IAS", "Mach"), Field("AS", "Air speed", _AIR_SPEED)),
    angle("152", "Magnetic heading", 16),
    text("170", "Target identification", 48, "icao"),
    compound(
        "220",
        "Weather",
        quantity("WS", "Wind speed", 16, 1, "kt", maximum=300),
        quantity("WD", "Wind direction", 16, 1, "°", minimum=1, maximum=360),
        quantity("TMP", "Temperature", 16, "1/4", "°C", signed=True, minimum=-100, maximum=100),
        count("TRB", "Turbulence", 8, maximum=15),
    ),
    quantity("230", "Roll angle", 16, "0.01", "°", signed=True, minimum=-180, maximum=180),
    RE,
    SP,
)
