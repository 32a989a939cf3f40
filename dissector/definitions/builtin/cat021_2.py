"""CAT021, editions 2.1 to 2.7, and 1.0 to 1.8, which have the same UAP."""

from dataclasses import replace
from fractions import Fraction

from dissector.definitions.builtin import adsb, registers
from dissector.definitions.builtin.common import (
    FIELD_MONITOR,
    MILITARY_EMERGENCY,
    RANGE_EXCEEDED,
    SIMULATED,
    TEST_TARGET,
    beyond_range,
)
from dissector.definitions.builtin.words import (
    FieldOrSpare,
    angle,
    caveated,
    code,
    compound,
    count,
    extended,
    flag,
    group,
    or_more,
    populated,
    position,
    quantity,
    repeated,
    revised,
    spare,
    table,
    text,
    time_of_day,
    uap,
)
from dissector.definitions.caveats import ABOVE_THE_RANGE, NOT_YET_DEFINED, means, when
from dissector.definitions.edits import WITHOUT_CAVEATS, edited, with_caveats
from dissector.layout.edition import Edition
from dissector.layout.model import Element, Extended, Field


def _descriptor(list_lookup: tuple[FieldOrSpare, ...], *more: tuple[FieldOrSpare, ...]) -> Field:
    return extended(
        "040",
        "Target report descriptor",
        (
            table("ATP", "Address type", 3, "24-bit ICAO", "duplicate", "surface vehicle", "anonymous"),
            table("ARC", "Altitude resolution", 2, "25 ft", "100 ft", "unknown", "invalid"),
            flag("RC", "Range check", "default", "passed, CPR validation pending"),
            FIELD_MONITOR,
        ),
        (
            adsb.DIFFERENTIAL,
            adsb.GROUND_BIT,
            SIMULATED,
            TEST_TARGET,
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


def _quality(after_pic: tuple[FieldOrSpare, ...], *more: tuple[FieldOrSpare, ...]) -> Field:
    return extended(
        "090",
        "Quality indicators",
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
        (table("PIC", "Position integrity category", 4, *_CONTAINMENTS), *after_pic),
        *more,
    )


def _status(third_bit: FieldOrSpare) -> Field:
    return group(
        "200",
        "Target status",
        flag("ICF", "Intent change"),
        caveated(
            flag("LNAV", "Lateral navigation", "engaged", "not engaged"), when("/RE/NAV/MFM/EP=1 /RE/NAV/MFM/VAL=0")
        ),
        third_bit,
        table("PS", "Priority status", 3, *adsb.EMERGENCIES, "downed aircraft"),
        table("SS", "Surveillance status", 2, "no condition", "permanent alert", "temporary alert", "SPI"),
    )


def _version(*later: str) -> Field:
    return group(
        "210",
        "MOPS version",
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
    return extended("271", "Surface capabilities", first_octet, second_octet)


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
    return compound(
        "295", "Data ages", *(or_more(quantity(name, f"{of} age", 8, "0.1", "s")) for name, of in subjects.items())
    )


def _precise_time(name: str, of: str, coarse: str) -> Field:
    return group(
        name,
        f"Precise reception time, {of}",
        table("FSI", "Whole seconds", 2, *(f"as in I021/{coarse}{shift}" for shift in ("", ", plus 1", ", minus 1"))),
        quantity("TOMRP", "Fraction of the second", 30, Fraction(1, 2**30), "s"),
    )


def _vertical_rate(name: str, title: str, rate_name: str) -> Field:
    rate = quantity(rate_name, "Rate", 15, "6.25", "ft/min", signed=True)
    descent = when(f"{2**14}..{2**15 - 1} RE=1", "or less", is_bound=True)
    return group(name, title, RANGE_EXCEEDED, beyond_range(caveated(rate, descent)))


_WEIGHTS = (
    "no information",
    "light, up to 15,500 lb",
    "small, 15,500 to 75,000 lb",
    "medium, 75,000 to 300,000 lb",
    "large, high vortex",
    "heavy, from 300,000 lb",
)

_ITEMS = adsb.items(
    group(
        "008",
        "Operational status",
        flag("RA", "Resolution advisory", "not active", "active"),
        table("TC", "Trajectory change report capability", 2, "none", "TC+0 only", "multiple"),
        flag("TS", "Target state report capability"),
        flag("ARV", "Air-referenced velocity report capability"),
        flag("CDTIA", "Airborne traffic display", "not operational", "operational"),
        flag("NOTTCAS", "TCAS", "operational", "not operational"),
        flag("SA", "Antenna", "diversity", "single"),
    ),
    code("015", "Service identification", 8),
    caveated(or_more(quantity("016", "Report period", 8, "1/2", "s")), means(0, "data driven")),
    table("020", "Emitter category", 8, *_WEIGHTS, more=adsb.EMITTERS | {23: "cluster obstacle", 24: "line obstacle"}),
    _descriptor((spare(2),)),
    group("070", "Mode 3/A code", spare(4), text("MODE3A", "Mode 3/A code", 12, "octal")),
    time_of_day("071", "Time of applicability, position"),
    time_of_day("072", "Time of applicability, velocity"),
    time_of_day("073", "Time of reception, position"),
    _precise_time("074", "position", "073"),
    time_of_day("075", "Time of reception, velocity"),
    _precise_time("076", "velocity", "075"),
    time_of_day("077", "Time of transmission"),
    _quality((spare(3),)),
    group("131", "Position, high resolution", *position(32, 2**30)),
    quantity("132", "Amplitude", 8, 1, "dBm", signed=True),
    caveated(
        quantity("140", "Geometric height", 16, "6.25", "ft", signed=True, minimum=-1500, maximum=150_000),
        ABOVE_THE_RANGE,
    ),
    adsb.selected_altitude("Selected altitude", "S"),
    adsb.final_altitude("not active or unknown"),
    group("151", "True airspeed", RANGE_EXCEEDED, beyond_range(quantity("TAS", "True airspeed", 15, 1, "kt"))),
    _vertical_rate("155", "Barometric vertical rate", "BVR"),
    _vertical_rate("157", "Geometric vertical rate", "GVR"),
    group(
        "160",
        "Airborne ground vector",
        RANGE_EXCEEDED,
        beyond_range(quantity("GS", "Ground speed", 15, adsb.SPEED_LSB, "NM/s")),
        angle("TA", "Track angle", 16),
    ),
    group("161", "Track number", spare(4), code("TRNUM", "Track number", 12)),
    group("165", "Track angle rate", spare(6), or_more(quantity("TAR", "Rate", 10, "1/32", "°/s", signed=True))),
    _status(spare(1)),
    _version(),
    repeated(Field("250", "Mode S registers", Element(64, overlays=registers.ADDRESSED))),
    group(
        "260",
        "ACAS resolution advisory",
        code("TYP", "Message type", 5),
        code("STYP", "Message subtype", 3),
        code("ARA", "Active advisories", 14),
        code("RAC", "Advisory complements", 4),
        registers.RA_TERMINATED,
        registers.MULTIPLE_THREATS,
        registers.THREAT_TYPE,
        code("TID", "Threat identity data", 26),
        overlays=registers.ACAS_BROADCAST,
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

_V2_1 = Edition(21, "2.1", adsb.TITLE, _ITEMS, (_UAP,))
_V2_2 = revised(_V2_1, "2.2", _status(MILITARY_EMERGENCY), _surface(_LENGTH_AND_WIDTH, spare(3)))
_V2_3 = revised(_V2_2, "2.3", _descriptor(_LIST_LOOKUP))
_V2_5 = revised(_V2_3, "2.5", _version("DO-260C, ED-102B"))
_V2_6 = revised(_V2_5, "2.6", _descriptor(_LIST_LOOKUP, *_CORRECTED_BITS), _ages("SAL"))
_V2_7 = revised(_V2_6, "2.7", _quality((_PIC_SOURCE, spare(2)), *_VALIDATION))

EDITIONS = (_V2_1, _V2_2, _V2_3, revised(_V2_3, "2.4"), _V2_5, _V2_6, _V2_7)

# What 2.1 added to these only gave meaning to spare bits and extents.
ALIASES = {f"1.{minor}": "2.1" for minor in range(9)}


def aliased(edition: Edition) -> Edition:
    quality = _quality((spare(3),))
    assert isinstance(quality.layout, Extended)
    edition = revised(edition, edition.edition, replace(quality, layout=Extended(quality.layout.extents[:2])))
    later = "008.SA 200.ICF 200.LNAV" + " 040.IPC" * (edition.edition < "1.7")
    return edited(edited(edition, later, WITHOUT_CAVEATS), later, with_caveats(NOT_YET_DEFINED))


MISSING = {"2.0": "it was an internal version, and we lack its text; 2.1 is the nearest"}
