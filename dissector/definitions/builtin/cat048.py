"""CAT048, monoradar target reports, and its Reserved Expansion Field. Most of its items are in radar.py."""

from dissector.definitions.builtin.common import M4E, M5N, flight_level, mode5_new, mode5_old, octal_code, track_number
from dissector.definitions.builtin.radar import SHARED_ITEMS, as_in_cat048, conditions, descriptor
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.edition import Edition, edition_order
from dissector.layout.model import Field

_UAP = uap(
    """010 140 020 040 070 090 130
       220 240 250 161 042 200 170
       210 030 080 100 110 120 230
       260 055 050 065 060 SP  RE"""
)


def _conditions(last_code: int) -> Field:
    return conditions(last_code, when("64..127", "manufacturer-defined"))


_ITEMS = in_order(*SHARED_ITEMS, descriptor(octets=2), _conditions(31), track_number("TRN"))
_V1_27 = Edition(48, "1.27", "Monoradar target reports", _ITEMS, (_UAP,))
_V1_28 = revised(_V1_27, "1.28", _conditions(34))
_V1_31 = revised(_V1_28, "1.31", descriptor(octets=3), _conditions(36))
_V1_32 = revised(_V1_31, "1.32", descriptor(octets=6), _conditions(37))


# The last code of I048/030 in each of the editions 1.14 to 1.26. Later ones only gave meaning to what these left spare.
_LAST_CONDITIONS = dict(enumerate((18, 18, 18, 20, 22, 23, 23, 23, 23, 23, 24, 26, 30), 14))


def _as_it_was(edition: Edition) -> Edition:
    _, minor = edition_order(edition.edition)
    return as_in_cat048(revised(edition, edition.edition, _conditions(_LAST_CONDITIONS[minor])), minor)


CATEGORY = BuiltIn(
    (_V1_27, _V1_28, revised(_V1_28, "1.29"), revised(_V1_28, "1.30"), _V1_31, _V1_32),
    aliases={f"1.{minor}": "1.27" for minor in _LAST_CONDITIONS},
    as_it_was=_as_it_was,
)

# The Reserved Expansion Field.


_RPC = compound("RPC", "Radar plot characteristics")(
    count("SCO", "Score", 8),
    quantity("SCR", "Signal to clutter ratio", 16, "0.1", "dB", minimum="0.1", maximum=2550),
    quantity("RW", "Range width", 16, "1/256", "NM"),
    quantity("AR", "Ambiguous range", 16, "1/256", "NM"),
)

_ERR = quantity("ERR", "Extended range", 24, "1/256", "NM", maximum=65535)


def _window(prefix: str, title: str) -> tuple[Field, ...]:
    return (
        quantity(f"{prefix}RHOSTART", f"{title} window, nearest range", 16, "1/128", "NM"),
        quantity(f"{prefix}RHOEND", f"{title} window, farthest range", 16, "1/128", "NM"),
        angle(f"{prefix}THETASTART", f"{title} window, first azimuth", 16),
        angle(f"{prefix}THETAEND", f"{title} window, last azimuth", 16),
    )


_MESSAGES = (
    "Mode A surveillance",
    "Comm-A",
    "ground-initiated Comm-B",
    "air-initiated Comm-B",
    "broadcast Comm-B",
    "Comm-C",
    "Comm-D",
)

_RTC = compound("RTC", "Radar track characteristics")(
    group("PTL", "Link from track to plot")(
        spare(3),
        flag("SCN", "Plot is from the cluster network"),
        flag("RC", "Plot has a roll-call part"),
        flag("AC", "Plot has an all-call part"),
        flag("SSR", "Plot has an SSR part"),
        flag("PSR", "Plot has a PSR part"),
        caveated(code("PLOTNR", "Plot number", 16), when("SCN=0")),
    ),
    repeated(code("ATL", "Linked ADS-B reports", 16)),
    quantity("TRN", "Turn probability", 8, 1, "%", maximum=100),
    group("NPP", "Next predicted position")(
        quantity("PREDRHO", "Predicted range", 16, "1/128", "NM"),
        angle("PREDTHETA", "Predicted azimuth", 16),
        *_window("EVOL", "Evolution"),
        *_window("NOISE", "Noise"),
        quantity("PREDTIME", "Predicted detection time", 16, "1/128", "s"),
    ),
    repeated_group("DLK", "Data link messages")(
        table("TYPE", "Type", 4, *_MESSAGES),
        table("ORIGIN", "Origin", 2, "previous scan", "this scan", "asked for in the beam", "invalid"),
        table("STATE", "State", 2, "in progress", "completed", "cancelled", "invalid"),
    ),
    group("LCK", "Lockout")(
        flag("LS", "Locked out by this radar"),
        quantity("LOCTIM", "Lockout time left", 15, 1, "ms"),
    ),
    group("TC", "Transition codes")(
        spare(7),
        count("TCOUNT1", "Scans with the transient Mode 1 code", 4),
        caveated(code("TCODE1", "Transient Mode 1 code", 5, "mode1"), when("TCOUNT1=0")),
        count("TCOUNT2", "Scans with the transient Mode 2 code", 4),
        caveated(text("TCODE2", "Transient Mode 2 code", 12, "octal"), when("TCOUNT2=0")),
        count("TCOUNT3", "Scans with the transient Mode 3/A code", 4),
        caveated(text("TCODE3", "Transient Mode 3/A code", 12, "octal"), when("TCOUNT3=0")),
    ),
    group("TLC", "Track life cycle")(
        table("ACQI", "Acquisition", 2, "tentative, one plot", "tentative, more plots", "pre-confirmed", "confirmed"),
        count("TRKUPDCTR", "Track updates", 14),
        quantity("LASTTRKUPD", "Time since the last update", 16, 1, "ms"),
    ),
    repeated_group("ASI", "Adjacent sensors")(
        code("SACADJS", "System area code", 8),
        code("SICADJS", "System identification code", 8),
        # 24 bits: see docs/reference/editions.md
        time_of_day("TIMEOFDAYSCN", "Time of day from the cluster network"),
        table("DATAUSE", "Use by the tracker", 7, "used", "not used"),
        flag("DRNA", "DRN available"),
        gated(code("DRN", "Duplicate address reference number", 16), "DRNA"),
    ),
    table("TES", "Extrapolation source", 8, "radar tracker", "integrated ADS-B", "external ADS-B", "cluster network"),
    group("IR", "Identity request")(flag("IR", "Identity requested"), quantity("M3A", "Mode 3/A code age", 7, 1, "s")),
)

_CPC = compound("CPC", "Common and plot characteristics")(
    code("PNB", "Plot number", 16),
    repeated_group("RPL", "Replies of the plot")(
        table("TYPE", "Type", 8, "PSR echo", "SSR reply", "all-call reply", "roll-call reply"),
        code("REPLYNBR", "Reply number", 16),
    ),
    count("SNB", "Scan number", 8, minimum=1, maximum=127),
    group("DATE", "Date, in decimal digits")(
        *(
            count(f"{part[0]}{digit}", f"{part}, digit {digit}", 4, maximum=highest)
            for part, digits in (("Year", (9, 9, 9, 9)), ("Month", (1, 9)), ("Day", (3, 9)))
            for digit, highest in enumerate(digits, 1)
        )
    ),
)


def _generic(*more: Field) -> Field:
    return compound("GEN48", "Generic CAT048 data")(
        octal_code("ALTM2", "Alternative Mode 2 code", "ALTM2"),
        octal_code("ALTM3", "Alternative Mode 3/A code", "ALTM3"),
        flight_level("ALTFL", "Alternative flight level", "ALTFL"),
        *more,
    )


_CROSS_SECTIONS = (
    group("RCSDB", "Radar cross section")(
        spare(2),
        quantity("RCSDB", "In decibels", 14, "0.01", "dBm²", signed=True, minimum=-60, maximum=30),
    ),
    group("RCSM", "Radar cross section")(
        spare(2),
        quantity("RCSM", "In square metres", 30, "0.000001", "m²", minimum="0.000001", maximum=1000),
    ),
)

_REF_1_6 = ref(48, "1.6")(mode5_old("MD5", spare(3)), M5N, M4E)
_REF_1_7 = revised_ref(_REF_1_6, "1.7", _RPC)
_REF_1_8 = revised_ref(
    _REF_1_7,
    "1.8",
    mode5_old("MD5", spare(2), flag("NAV", "National origin validity", "valid", "invalid")),
    mode5_new(spare(4), flag("NOV", "National origin validity", "valid", "invalid")),
)
_REF_1_9 = revised_ref(_REF_1_8, "1.9", _ERR)
_REF_1_10 = revised_ref(_REF_1_9, "1.10")  # ERR may now be exactly 256 NM
_REF_1_11 = revised_ref(_REF_1_10, "1.11", _RTC, _CPC)
_REF_1_12 = revised_ref(_REF_1_11, "1.12", _generic())
_REF_1_13 = revised_ref(_REF_1_12, "1.13", _generic(*_CROSS_SECTIONS))


REF = BuiltIn(
    (_REF_1_6, _REF_1_7, _REF_1_8, _REF_1_9, _REF_1_10, _REF_1_11, _REF_1_12, _REF_1_13),
    missing={"1.0 1.1 1.2 1.3 1.4 1.5": "we lack its text, and Mode 5 has changed since; 1.6 is the nearest"},
)
