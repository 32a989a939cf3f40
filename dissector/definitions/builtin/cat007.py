"""CAT007, directed interrogation messages, and its Reserved Expansion Field."""

from dissector.definitions.builtin import common
from dissector.definitions.builtin.radar import SHARED_ITEMS, as_in_cat048, conditions, descriptor
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.edition import Edition, UapSelector
from dissector.layout.model import Field

_MESSAGE_TYPES = (
    "acknowledge",
    "reject",
    "interrogation finished",
    "interrogation completed",
    "target report",
    "position request, type A",
    "window request, type B",
    "track number request, type C",
    "BDS register request",
)

_ANSWERS = {
    64: "ambiguous acknowledge: windows overlap",
    65: "ambiguous acknowledge: same Mode S address",
    66: "ambiguous acknowledge: same track number",
    67: "reject: unable to process",
    68: "reject: too many parallel requests",
    69: "reject: duplicate request",
}


def _modes(**titles: str) -> tuple[Field, ...]:
    return tuple(flag(name, title, "not required", "required") for name, title in titles.items())


_NO_MODE_5 = when("M5S=0 SM5S=0 SM54=0 SM5C=0 SM53=0 SM52=0 SM51=0 M5=0", "ignored without Mode 5")

_REQUIRED_MODES = group("RIM", "Modes to interrogate")(
    spare(7),
    flag("LO", "Lockout override"),
    table("MSPROB", "Mode S reply probability", 3, "1", "1/2", "1/4", "1/8", "1/16"),
    caveated(code("M5FORMAT", "Mode 5 interrogation format", 5), _NO_MODE_5),
    table("M4CS", "Mode 4 code", 2, "code A", "code B", "chosen by the sensor"),
    *_modes(M5S="Mode 5 on top of the current pattern", SM5S="Mode 5 supermode S", SM54="Mode 5 supermode 4"),
    *_modes(SM5C="Mode 5 supermode C", SM53="Mode 5 supermode 3/A", SM52="Mode 5 supermode 2"),
    *_modes(SM51="Mode 5 supermode 1"),
    spare(1),
    *_modes(M5="Mode 5", RCMA="Mode S roll-call, UF5", RCMC="Mode S roll-call, UF4"),
    *_modes(CMC="All-call combined with Mode C", CM3A="All-call combined with Mode 3/A", MS="Mode S all-call, UF11"),
    *_modes(M4S="Mode 4 on top of the current pattern", SMC="Supermode C", SM3A="Supermode 3/A"),
    *_modes(SM2="Supermode 2", SM1="Supermode 1", MCO="Mode C only, short P4", M3O="Mode 3/A only, short P4"),
    *_modes(MCS="Mode C and S, long P4", M3S="Mode 3/A and S, long P4", MD="Mode D", MC="Mode C", MB="Mode B"),
    *_modes(M4="Mode 4", M3A="Mode 3/A", M2="Mode 2", M1="Mode 1"),
)

_RESULT = compound("450", "Interrogation result")(
    group("TR", "Truncation")(
        spare(4),
        flag("N", "Not executed"),
        flag("T", "All-call request truncated"),
        flag("A", "Activated at least once"),
        flag("C", "Active for all its validity"),
    ),
    count("M4", "Mode 4 interrogations", 8),
    count("M5", "Mode 5 interrogations", 8),
    group("MS", "Mode S all-calls")(
        spare(6),
        table("LO", "Lockout", 2, "not used", "used", "overridden"),
        count("NB", "Number of all-calls", 8),
    ),
    count("MX", "Mark X interrogations", 8),
    count("SMS", "Selective Mode S interrogations", 8),
)

_DOWNLINK = uap(
    """010 025 410 140 400 020 040
       070 090 130 220 240 250 161
       042 200 170 210 030 080 100
       110 120 230 260 055 050 065
       060 450 085 -   -   SP  RE""",
    "downlink",
)
_UPLINK = uap(
    """010 025 410 140 400 040 220
       161 042 200 415 420 440 -
       -   -   -   -   -   SP  RE""",
    "uplink",
)

_ITEMS = in_order(
    *SHARED_ITEMS,
    descriptor(octets=2),
    group("025", "Data destination")(*common.SYSTEM),
    conditions(23, more=_ANSWERS),
    common.mode5_old("085", spare(3), pulses=common.x_pulses(spare(3))),
    common.track_number("TN"),
    group("400", "Request")(flag("PRI", "Priority", "normal", "high"), count("RN", "Request number", 15)),
    table("410", "Message type", 8, *_MESSAGE_TYPES),
    compound("415", "Required modes")(*[None] * 5, _REQUIRED_MODES, code("MIPT", "Interlace pattern number", 8)),
    common.polar_window("420", "Interrogation window", "RS", "RE", "TS", "TE"),
    repeated_group("440", "Requested registers")(*common.REGISTER_ADDRESS),
    _RESULT,
)
_BY_TYPE = UapSelector(("410",), tuple((kind, "downlink" if kind < 5 else "uplink") for kind in range(9)))

_V1_8 = Edition(7, "1.8", "Directed interrogation messages", _ITEMS, (_DOWNLINK, _UPLINK), _BY_TYPE)
_V1_12 = revised(_V1_8, "1.12", descriptor(octets=6, acas_name="ACASVX"), conditions(37, more=_ANSWERS))

# Editions 1.6 and 1.7 kept step with CAT048 1.21 and 1.22. Those after 1.8 moved no field, so 1.12 reads them.
_CAT048_MINORS = {"1.6": 21, "1.7": 22}

CATEGORY = BuiltIn(
    (_V1_8, _V1_12),
    missing={"1.0 1.1 1.2 1.3 1.4 1.5": "we lack its text, and I007/085 has changed since; 1.6 is the nearest"},
    aliases={"1.6": "1.8", "1.7": "1.8", "1.9": "1.12", "1.10": "1.12", "1.11": "1.12"},
    as_it_was=lambda it: as_in_cat048(it, _CAT048_MINORS[it.edition]) if it.edition in _CAT048_MINORS else it,
)


_TA = group("TA", "Target altitude")(
    spare(2),
    quantity("MAX", "Highest expected", 14, 25, "ft", signed=True),
    spare(2),
    quantity("MIN", "Lowest expected", 14, 25, "ft", signed=True),
)

REF = BuiltIn(
    (ref(7, "1.4")(_TA, common.M5N, common.M4E),),
    missing={
        "1.1 1.2 1.3": "we lack its text, and M5N has changed since; 1.4 is the nearest",
        "1.5 1.6": "we lack its text, and don't know which bit announces ERR; 1.4 reads the rest",
    },
)
