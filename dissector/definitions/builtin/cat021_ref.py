"""The Reserved Expansion Field of CAT021."""

# ruff: noqa: F403, F405
from fractions import Fraction

from dissector.definitions.builtin import common
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.model import Caveat, Field

_NORTH = flag("HRD", "Reference direction", "true north", "magnetic north")

_BPS = group("BPS", "Barometric pressure setting")(
    spare(4),
    caveated(quantity("BPS", "Setting above 800 hPa", 12, "0.1", "hPa", reading="pressure"), *PRESSURE_ENDS),
)

_SELECTED_HEADING = group("SH", "Selected heading (SelH)")(
    spare(4),
    _NORTH,
    flag("STAT", "Status", "unavailable or invalid", "valid"),
    gated(quantity("SH", "Selected heading", 10, Fraction(45, 64), "°", reading="heading"), "STAT"),
)


def _navigation(*last: FieldOrSpare, caveats: tuple[Caveat, ...] = ()) -> Field:
    modes = (
        flag("AP", "Autopilot", "not engaged", "engaged"),
        flag("VN", "Vertical navigation", "not active", "active"),
        flag("AH", "Altitude hold", "not engaged", "engaged"),
        flag("AM", "Approach mode", "not active", "active"),
    )
    return group("NAV", "Navigation mode")(*(caveated(mode, *caveats) for mode in modes), *last)


_LATERAL = ("no data", "2 m left", "4 m left", "6 m left", "0 m", "2 m right", "4 m right", "6 m right")
_LONGITUDINAL = ("no data", "applied by the sensor", *(f"{metres} m" for metres in range(2, 61, 2)))
_GAO = group("GAO", "GPS antenna offset")(
    table("LATERAL", "From the centre line", 3, *_LATERAL),
    table("LONGITUDINAL", "From the nose", 5, *_LONGITUDINAL),
)

_SGV = extended("SGV", "Surface ground vector")(
    (
        flag("STP", "Stopped"),
        flag("HTS", "Heading or track status", "not valid", "valid"),
        flag("HTT", "Direction given", "heading", "ground track"),
        _NORTH,
        quantity("GSS", "Ground speed", 11, "1/8", "kt"),
    ),
    (caveated(angle("HGT", "Heading or ground track", 7), when("/RE/SGV/HTS=0", NOT_VALID)),),
)

_RECEIVERS = (flag("ES", "1090 ES IN capable"), flag("UAT", "UAT IN capable"))
_PRIORITIES = (
    "no emergency, or not reported",
    "general emergency",
    "UAS/RPAS lost link",
    "minimum fuel",
    "no communications",
    "unlawful interference",
    "distress, automatic activation",
    "distress, manual activation",
)
_DETECT_AND_AVOID = ("no RWC capability", "RWC, RA and OCM", "RWC and OCM", "invalid")
_SENSES = ("vertical only", "horizontal only", "blended", "vertical or horizontal, by intruder")
_AVOIDANCE_SYSTEMS = (
    "TCAS II, or none",
    "active, not TCAS II",
    "active, not TCAS II, sends OCM",
    "active, junior status",
    "passive, receives 1030 resolution messages",
    "passive, receives only OCM",
)
_ANTENNA_OFFSETS = (
    "no data",
    "up to 1 m",
    "over 1, up to 2 m",
    *(f"over {metres}, up to {metres + 2} m" for metres in range(2, 57, 2)),
    "over 58 m",
)
_STA = extended("STA", "Aircraft status")(
    (
        *_RECEIVERS,
        populated(table("RCE", "Reduced capability equipment", 2, "not RCE", "TABS", more={3: "other RCE"})),
        populated(flag("RRL", "Reply rate limiting", "not active", "active")),
    ),
    (
        populated(table("PS3", "Priority status, version 3", 3, *_PRIORITIES)),
        populated(table("TPW", "Transmit power", 2, "unknown, or under 70 W", "70 W", "125 W", "200 W")),
    ),
    (
        populated(table("TSI", "Transponder side", 2, *common.TRANSPONDER_SIDES)),
        populated(flag("MUO", "Operation", "manned", "unmanned")),
        populated(flag("RWC", "Remain-well-clear corrective alert", "not active", "active")),
    ),
    (
        populated(table("DAA", "Detect and avoid", 2, *_DETECT_AND_AVOID)),
        populated(code("DF17CA", "Transponder capability", 3)),
    ),
    (
        populated(table("SVH", "Avoidance sense", 2, *_SENSES)),
        populated(table("CATC", "Collision avoidance system", 3, *_AVOIDANCE_SYSTEMS)),
    ),
    (populated(table("TAO", "Transponder antenna offset", 5, *_ANTENNA_OFFSETS)), spare(1)),
)

_CODE_STATUS = (common.VALIDATED, spare(1), common.SMOOTHED, spare(1))
_MES = compound("MES", "Military extended squitter")(
    common.summary(flag("PO", "Position from Mode 5")),
    group("PNO", "PIN and national origin")(*common.PIN, spare(5), common.NATIONAL_ORIGIN),
    group("EM1", "Extended Mode 1")(*_CODE_STATUS, common.EXTENDED_MODE_1),
    common.X_PULSES,
    common.FIGURE_OF_MERIT,
    group("M2", "Mode 2 code")(*_CODE_STATUS, text("MODE2", "Mode 2 code", 12, "octal")),
)

_V1_1 = ref(21, "1.1", since="2.0")(
    _BPS,
    _SELECTED_HEADING,
    _navigation(spare(4)),
    _GAO,
    _SGV,
    extended("STA", _STA.title)((*_RECEIVERS, spare(5))),
    angle("TNH", "True north heading", 16),
)
_V1_3 = revised_ref(_V1_1, "1.3", _MES)
_MODE_BITS = populated(flag("MFM", "MCP/FCU mode bits", "not filled in", "filled in"))
# While MFM itself is not populated, as from a sender of edition 1.4, it says nothing against the modes.
_NAVIGATION_1_5 = _navigation(_MODE_BITS, spare(2), caveats=(when("MFM/EP=1 MFM/VAL=0"),))


REF = BuiltIn(
    (_V1_1, _V1_3, revised_ref(_V1_3, "1.4"), revised_ref(_V1_3, "1.5", _NAVIGATION_1_5, _STA)),
    missing={
        "1.0": "it was an internal working document; 1.1 is the nearest",
        "1.2": "it added MES, which 1.3 corrected, and we lack its text; 1.1 reads all but MES",
    },
)
