"""CAT021, ADS-B target reports, and its Reserved Expansion Field.

Editions 0.2x and 2.x are two different layouts; what they share comes first.
"""

from dataclasses import replace
from fractions import Fraction

from dissector.definitions.builtin import common, registers
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.content import Quantity
from dissector.layout.edition import Edition
from dissector.layout.model import Case, Caveat, Element, Field

_TITLE = "ADS-B target reports"

_DIFFERENTIAL = flag("DCR", "Differential correction")
_GROUND_BIT = flag("GBS", "Ground bit", "not set", "set")
_EMERGENCIES = (
    "no emergency, or not reported",
    "general emergency",
    "medical emergency",
    "minimum fuel",
    "no communications",
    "unlawful interference",
)
_EMITTERS = {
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

_ALTITUDE = quantity("ALT", "Altitude", 13, 25, "ft", signed=True, minimum=-1300, maximum=100_000)


def _selected_altitude(title: str, source_name: str) -> Field:
    sources = ("unknown", "aircraft altitude", "MCP/FCU", "FMS")
    source = caveated(table(source_name, "Source", 2, *sources), when("SAS=0"))
    return group("146", title)(flag("SAS", "Source given"), source, _ALTITUDE)


def _final_altitude(inactive: str) -> Field:
    modes = (("MV", "Managed vertical mode"), ("AH", "Altitude hold"), ("AM", "Approach mode"))
    return group("148", "Final state selected altitude")(
        *(flag(*mode, inactive, "active") for mode in modes),
        _ALTITUDE,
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

_TRAJECTORY_INTENT = compound("110", "Trajectory intent")(
    extended("TIS", "Intent status")(
        (
            flag("NAV", "Intent data", "available", "not available"),
            flag("NVB", "Validity", "valid", "not valid"),
            spare(5),
        )
    ),
    repeated_group("TID", "Trajectory change points")(
        *(caveated(field, *intent_caveats("110").get(field.name, ())) for field in _CHANGE_POINT),
    ),
)

_AIR_SPEED = Case(
    (("150", "IM"),),
    (
        ((0,), Element(15, Quantity(common.SPEED_LSB, "NM/s"), "knots")),
        ((1,), Element(15, Quantity(Fraction(1, 1000), "Mach"))),
    ),
    Element(15),
)


_SHARED = (
    common.DATA_SOURCE,
    text("080", "Target address", 24, "address"),
    _TRAJECTORY_INTENT,
    group("130", "Position")(*position(24, 2**23)),
    quantity("145", "Flight level", 16, "1/4", "FL", signed=True, minimum=-15, maximum=1500),
    group("150", "Air speed")(flag("IM", "Kind", "IAS", "Mach"), Field("AS", "Air speed", _AIR_SPEED)),
    angle("152", "Magnetic heading", 16),
    text("170", "Target identification", 48, "icao"),
    compound("220", "Weather")(
        quantity("WS", "Wind speed", 16, 1, "kt", maximum=300),
        quantity("WD", "Wind direction", 16, 1, "°", minimum=1, maximum=360),
        quantity("TMP", "Temperature", 16, "1/4", "°C", signed=True, minimum=-100, maximum=100),
        count("TRB", "Turbulence", 8, maximum=15),
    ),
    quantity("230", "Roll angle", 16, "0.01", "°", signed=True, minimum=-180, maximum=180),
    RE,
    SP,
)


# Editions 0.23 to 0.26.

_WEIGHTS_IN_KG = {1: "light, up to 7,000 kg", 3: "medium, 7,000 to 136,000 kg", 5: "heavy, from 136,000 kg"}
_OPERATION = ("unknown", "not operational", "operational", "invalid")
_CODE_ORIGIN = flag("L", "Origin", "from the last update", "not extracted in the last update")
_LINKS = (("MDS", "Mode S extended squitter"), ("UAT", "UAT"), ("VDL", "VDL Mode 4"), ("OTR", "Other technology"))

_ITEMS_0_23 = in_order(
    *_SHARED,
    table("020", "Emitter category", 8, more=_WEIGHTS_IN_KG | _EMITTERS),
    time_of_day("030", "Time of day"),
    quantity("032", "Time of day accuracy", 8, "1/256", "s"),
    group("040", "Target report descriptor")(
        _DIFFERENTIAL,
        _GROUND_BIT,
        common.SIMULATED,
        common.TEST_TARGET,
        common.FIELD_MONITOR,
        # The reverse of editions 2.x, though libasterix has it the same.
        flag("SAA", "Selected altitude", "can't be provided", "can be provided"),
        common.SPI,
        spare(1),
        table("ATP", "Address type", 3, "not unique", "24-bit ICAO", "surface vehicle", "anonymous"),
        table("ARC", "Altitude resolution", 2, "unknown", "25 ft", "100 ft"),
        spare(3),
    ),
    group("090", "Figure of merit")(
        table("AC", "ACAS", 2, *_OPERATION),
        table("MN", "Multiple navigation aids", 2, *_OPERATION),
        table("DC", "Differential correction", 2, "unknown", "yes", "no", "invalid"),
        spare(6),
        quantity("PA", "Position quality, NUCp", 4, 1, "", maximum=9),
    ),
    code("095", "Velocity quality, NUCr", 8),
    quantity("140", "Geometric altitude", 16, "6.25", "ft", signed=True, minimum=-1500, maximum=150_000),
    _selected_altitude("Intermediate state selected altitude", "SRC"),
    _final_altitude("not active"),
    quantity("151", "True airspeed", 16, 1, "kt"),
    quantity("155", "Barometric vertical rate", 16, "6.25", "ft/min", signed=True),
    quantity("157", "Geometric vertical rate", 16, "6.25", "ft/min", signed=True),
    group("160", "Ground vector")(
        quantity("GS", "Ground speed", 16, common.SPEED_LSB, "NM/s", signed=True),
        angle("TA", "Track angle", 16),
    ),
    extended("165", "Rate of turn")(
        (table("TI", "Turn", 2, "not available", "left", "right", "straight"), spare(5)),
        (caveated(quantity("ROT", "Rate of turn", 7, "1/4", "°/s", signed=True, maximum=15), *FASTEST_TURNS),),
    ),
    table("200", "Target status", 8, *_EMERGENCIES),
    group("210", "Link technology")(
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


_V0_23 = Edition(21, "0.23", _TITLE, _ITEMS_0_23, (uap(_slots("- -")),))
_V0_24 = revised(_V0_23, "0.24", group("130", "Position")(*position(32, 2**25)))
_V0_25 = revised(_V0_24, "0.25")
_MODE_3A = common.octal_code("070", "Mode 3/A code", "MODE3A", _CODE_ORIGIN)
_V0_26 = replace(revised(_V0_24, "0.26", _MODE_3A, code("131", "Amplitude", 8)), uaps=(uap(_slots("070 131")),))


# Editions 2.1 to 2.7, and 1.0 to 1.8, which have the same UAP.


def _descriptor(list_lookup: tuple[FieldOrSpare, ...], *more: tuple[FieldOrSpare, ...]) -> Field:
    return extended("040", "Target report descriptor")(
        (
            table("ATP", "Address type", 3, "24-bit ICAO", "duplicate", "surface vehicle", "anonymous"),
            table("ARC", "Altitude resolution", 2, "25 ft", "100 ft", "unknown", "invalid"),
            flag("RC", "Range check", "default", "passed, CPR validation pending"),
            common.FIELD_MONITOR,
        ),
        (
            _DIFFERENTIAL,
            _GROUND_BIT,
            common.SIMULATED,
            common.TEST_TARGET,
            flag("SAA", "Selected altitude", "can be provided", "can't be provided"),
            table("CL", "Confidence", 2, "valid", "suspect", "no information"),
        ),
        (
            *list_lookup,
            flag("IPC", "Independent position check", "default", "failed"),
            flag("NOGO", "Ground station's no-go bit", "not set", "set"),
            flag("CPR", "CPR validation", "correct", "failed"),
            flag("LDPJ", "Position jump in local decoding"),
            flag("RCF", "Range check", "default", "failed"),
        ),
        *more,
    )


def _bounds(nautical_miles: str) -> tuple[str, ...]:
    return tuple(f"under {bound} NM" for bound in nautical_miles.split())


_ACCURACIES = (
    "unknown, or 10 NM or more",
    *_bounds("10 4 2 1 0.5 0.3 0.1 0.05"),
    "under 30 m",
    "under 10 m",
    "under 3 m",
)
_CONTAINMENTS = ("no integrity, or over 20 NM", *_bounds("20 10 8 4 2 1 0.6 0.5 0.3 0.2 0.1 0.04 0.013 0.004"))


_QUALITY = (
    (code("NUCRNACV", "Velocity quality, NUCr or NACv", 3), code("NUCPNIC", "Position quality, NUCp or NIC", 4)),
    (
        code("NICBARO", "Barometric altitude integrity", 1),
        code("SIL", "Source integrity level", 2),
        table("NACP", "Position accuracy category", 4, *_ACCURACIES),
    ),
    (
        spare(2),
        flag("SILS", "SIL is measured", "per flight hour", "per sample"),
        code("SDA", "System design assurance", 2),
        code("GVA", "Geometric altitude accuracy", 2),
    ),
)
_PIC = table("PIC", "Position integrity category", 4, *_CONTAINMENTS)
_quality = extended("090", "Quality indicators")


def _status(third_bit: FieldOrSpare) -> Field:
    return group("200", "Target status")(
        flag("ICF", "Intent change"),
        caveated(
            flag("LNAV", "Lateral navigation", "engaged", "not engaged"), when("/RE/NAV/MFM/EP=1 /RE/NAV/MFM/VAL=0")
        ),
        third_bit,
        table("PS", "Priority status", 3, *_EMERGENCIES, "downed aircraft"),
        table("SS", "Surveillance status", 2, "no condition", "permanent alert", "temporary alert", "SPI"),
    )


def _version(*later: str) -> Field:
    return group("210", "MOPS version")(
        spare(1),
        flag("VNS", "Support by the ground station", "supported", "not supported"),
        table("VN", "ADS-B version", 3, "DO-260, ED-102", "DO-260A", "DO-260B, ED-102A", *later),
        table("LTT", "Link technology", 3, "other", "UAT", "1090 ES", "VDL 4"),
    )


_LENGTH_AND_WIDTH = code("LW", "Length and width code", 4)


def _surface(*second_octet: FieldOrSpare) -> Field:
    first_octet = (
        spare(2),
        flag("POA", "Position offset applied"),
        flag("CDTIS", "Surface traffic display", "not operational", "operational"),
        flag("B2LOW", "Class B2 transmit power", "70 W or more", "under 70 W"),
        flag("RAS", "Receiving ATC services"),
        flag("IDENT", "IDENT switch", "not active", "active"),
    )
    return extended("271", "Surface capabilities")(first_octet, second_octet)


def _ages(selected_altitude_name: str) -> Field:
    subjects = {
        "AOS": "Operational status",
        "TRD": "Report descriptor",
        "M3A": "Mode 3/A code",
        "QI": "Quality indicators",
        "TI1": "Trajectory intent",
        "MAM": "Amplitude",
        "GH": "Geometric height",
        "FL": "Flight level",
        selected_altitude_name: "Selected altitude",
        "FSA": "Final state selected altitude",
        "AS": "Air speed",
        "TAS": "True airspeed",
        "MH": "Magnetic heading",
        "BVR": "Barometric vertical rate",
        "GVR": "Geometric vertical rate",
        "GV": "Ground vector",
        "TAR": "Track angle rate",
        "TI2": "Target identification",
        "TS": "Target status",
        "MET": "Weather",
        "ROA": "Roll angle",
        "ARA": "Resolution advisory",
        "SCC": "Surface capabilities",
    }
    return compound("295", "Data ages")(*(common.age(name, of) for name, of in subjects.items()))


def _precise_time(name: str, of: str, coarse: str) -> Field:
    return group(name, f"Precise reception time, {of}")(
        table("FSI", "Whole seconds", 2, *(f"as in I021/{coarse}{shift}" for shift in ("", ", plus 1", ", minus 1"))),
        quantity("TOMRP", "Fraction of the second", 30, Fraction(1, 2**30), "s"),
    )


def _vertical_rate(name: str, title: str, rate_name: str) -> Field:
    rate = quantity(rate_name, "Rate", 15, "6.25", "ft/min", signed=True)
    descent = bound(f"{2**14}..{2**15 - 1} RE=1", "or less")
    return group(name, title)(common.RANGE_EXCEEDED, common.beyond_range(caveated(rate, descent)))


_WEIGHTS = (
    "no information",
    "light, up to 15,500 lb",
    "small, 15,500 to 75,000 lb",
    "medium, 75,000 to 300,000 lb",
    "large, high vortex",
    "heavy, from 300,000 lb",
)

_ITEMS_2_1 = in_order(
    *_SHARED,
    group("008", "Operational status")(
        flag("RA", "Resolution advisory", "not active", "active"),
        table("TC", "Trajectory change report capability", 2, "none", "TC+0 only", "multiple"),
        flag("TS", "Target state report capability"),
        flag("ARV", "Air-referenced velocity report capability"),
        flag("CDTIA", "Airborne traffic display", "not operational", "operational"),
        flag("NOTTCAS", "TCAS", "operational", "not operational"),
        flag("SA", "Antenna", "diversity", "single"),
    ),
    code("015", "Service identification", 8),
    caveated(or_more(quantity("016", "Report period", 8, "1/2", "s")), when("0", "data driven")),
    table("020", "Emitter category", 8, *_WEIGHTS, more=_EMITTERS | {23: "cluster obstacle", 24: "line obstacle"}),
    _descriptor((spare(2),)),
    group("070", "Mode 3/A code")(spare(4), text("MODE3A", "Mode 3/A code", 12, "octal")),
    time_of_day("071", "Time of applicability, position"),
    time_of_day("072", "Time of applicability, velocity"),
    time_of_day("073", "Time of reception, position"),
    _precise_time("074", "position", "073"),
    time_of_day("075", "Time of reception, velocity"),
    _precise_time("076", "velocity", "075"),
    time_of_day("077", "Time of transmission"),
    _quality(*_QUALITY, (_PIC, spare(3))),
    group("131", "Position, high resolution")(*position(32, 2**30)),
    quantity("132", "Amplitude", 8, 1, "dBm", signed=True),
    caveated(
        quantity("140", "Geometric height", 16, "6.25", "ft", signed=True, minimum=-1500, maximum=150_000),
        ABOVE_THE_RANGE,
    ),
    _selected_altitude("Selected altitude", "S"),
    _final_altitude("not active or unknown"),
    group("151", "True airspeed")(
        common.RANGE_EXCEEDED,
        common.beyond_range(quantity("TAS", "True airspeed", 15, 1, "kt")),
    ),
    _vertical_rate("155", "Barometric vertical rate", "BVR"),
    _vertical_rate("157", "Geometric vertical rate", "GVR"),
    common.ground_vector("160", "Airborne ground vector"),
    common.track_number("TRNUM"),
    group("165", "Track angle rate")(spare(6), or_more(quantity("TAR", "Rate", 10, "1/32", "°/s", signed=True))),
    _status(spare(1)),
    _version(),
    repeated(Field("250", "Mode S registers", Element(64, overlays=registers.ADDRESSED))),
    group("260", "ACAS resolution advisory", overlays=registers.ACAS_BROADCAST)(
        code("TYP", "Message type", 5),
        code("STYP", "Message subtype", 3),
        code("ARA", "Active advisories", 14),
        code("RAC", "Advisory complements", 4),
        registers.RA_TERMINATED,
        registers.MULTIPLE_THREATS,
        registers.THREAT_TYPE,
        code("TID", "Threat identity data", 26),
    ),
    _surface(spare(4), _LENGTH_AND_WIDTH),
    _ages("ISA"),
    code("400", "Receiver", 8),
)

_UAP = uap(
    """010 040 161 015 071 130 131
       072 150 151 080 073 074 075
       076 140 090 210 070 230 145
       152 200 155 157 160 165 077
       170 020 220 146 148 110 016
       008 271 132 250 260 400 295
       -   -   -   -   -   RE  SP"""
)

_LIST_LOOKUP = (spare(1), flag("LLC", "List lookup", "default", "failed"))
_CORRECTED_BITS = (
    (populated(count("TBC", "Total bits corrected", 6)),),
    (populated(count("MBC", "Most bits corrected", 6)),),
)
_VALIDATION = (
    (
        spare(2),
        populated(table("VALSTATE", "Position validation", 2, "not done", "done, no verdict", "passed", "failed")),
        flag("VD", "Validation distance", "not available", "available"),
        flag("VQ", "Validation distance quality", "not available", "available"),
    ),
    (caveated(quantity("VALDISTP1", "Validation distance, coarse part", 7, 128, "m"), when("/090/VD=0")),),
    (caveated(quantity("VALDISTP2", "Validation distance, fine part", 7, 1, "m"), when("/090/VD=0")),),
    (caveated(quantity("VALDISTQUALP1", "Validation distance quality, coarse part", 7, 128, "m"), when("/090/VQ=0")),),
    (caveated(quantity("VALDISTQUALP2", "Validation distance quality, fine part", 7, 1, "m"), when("/090/VQ=0")),),
)
_PIC_SOURCE = flag("SRC", "PIC source", "mapped from type code and NIC", "received directly")

_V2_1 = Edition(21, "2.1", _TITLE, _ITEMS_2_1, (_UAP,))
_V2_2 = revised(_V2_1, "2.2", _status(common.MILITARY_EMERGENCY), _surface(_LENGTH_AND_WIDTH, spare(3)))
_V2_3 = revised(_V2_2, "2.3", _descriptor(_LIST_LOOKUP))
_V2_4 = revised(_V2_3, "2.4")
_V2_5 = revised(_V2_3, "2.5", _version("DO-260C, ED-102B"))
_V2_6 = revised(_V2_5, "2.6", _descriptor(_LIST_LOOKUP, *_CORRECTED_BITS), _ages("SAL"))
_V2_7 = revised(_V2_6, "2.7", _quality(*_QUALITY, (_PIC, _PIC_SOURCE, spare(2)), *_VALIDATION))


def _as_it_was(edition: Edition) -> Edition:
    """For editions 1.x. What 2.1 added to them only gave meaning to spare bits and extents."""
    edition = revised(edition, edition.edition, _quality(*_QUALITY[:2]))
    later = "008.SA 200.ICF 200.LNAV" + " 040.IPC" * (edition.edition < "1.7")
    return edited(edition, (later, only_caveats(NOT_YET_DEFINED)))


_BEFORE_0_23 = " ".join(f"0.{minor}" for minor in range(10, 23))

CATEGORY = BuiltIn(
    (_V0_23, _V0_24, _V0_25, _V0_26, _V2_1, _V2_2, _V2_3, _V2_4, _V2_5, _V2_6, _V2_7),
    missing={
        _BEFORE_0_23: "we lack its text, and its items have changed since; 0.23 is the nearest",
        "0.27 0.28 0.29": "it was a draft of the new layout, and we lack its text; 1.0 is the nearest",
        "2.0": "it was an internal version, and we lack its text; 2.1 is the nearest",
    },
    aliases={f"1.{minor}": "2.1" for minor in range(9)},
    as_it_was=_as_it_was,
)

# The Reserved Expansion Field.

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

_REF_1_1 = ref(21, "1.1", since="2.0")(
    _BPS,
    _SELECTED_HEADING,
    _navigation(spare(4)),
    _GAO,
    _SGV,
    extended("STA", _STA.title)((*_RECEIVERS, spare(5))),
    angle("TNH", "True north heading", 16),
)
_REF_1_3 = revised_ref(_REF_1_1, "1.3", _MES)
_MODE_BITS = populated(flag("MFM", "MCP/FCU mode bits", "not filled in", "filled in"))
# While MFM itself is not populated, as from a sender of edition 1.4, it says nothing against the modes.
_NAVIGATION_1_5 = _navigation(_MODE_BITS, spare(2), caveats=(when("MFM/EP=1 MFM/VAL=0"),))


REF = BuiltIn(
    (_REF_1_1, _REF_1_3, revised_ref(_REF_1_3, "1.4"), revised_ref(_REF_1_3, "1.5", _NAVIGATION_1_5, _STA)),
    missing={
        "1.0": "it was an internal working document; 1.1 is the nearest",
        "1.2": "it added MES, which 1.3 corrected, and we lack its text; 1.1 reads all but MES",
    },
)
