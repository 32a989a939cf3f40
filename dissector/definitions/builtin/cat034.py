"""CAT034, monoradar service messages."""

from fractions import Fraction

from dissector.definitions.builtin.common import DATA_SOURCE, polar_window
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.edition import Edition
from dissector.layout.model import Field

_MESSAGE_TYPES = (
    "north marker",
    "sector crossing",
    "geographical filtering",
    "jamming strobe",
    "solar storm",
    "SSR jamming strobe",
    "Mode S jamming strobe",
    "area where an IC conflict can be detected, from edition 1.30",
)
_FILTERS = (
    "weather filter",
    "jamming strobe filter",
    "PSR filter",
    "SSR and Mode S filter",
    "SSR, Mode S and PSR filter",
    "enhanced surveillance filter",
    "PSR and enhanced surveillance filter",
    "PSR, enhanced surveillance, and SSR and Mode S outside the prime area filter",
    "PSR, enhanced surveillance, and all SSR and Mode S filter",
)
_COUNTERS = (
    "misses",
    "PSR reports",
    "SSR reports, not Mode S",
    "SSR + PSR reports, not Mode S",
    "all-call reports",
    "roll-call reports",
    "all-call + PSR reports",
    "roll-call + PSR reports",
    *_FILTERS,
    "re-interrogations in the sector",
    "BDS swaps and wrong formats in the sector",
    "Mode A/C FRUIT in the sector",
    "Mode S FRUIT in the sector",
)


def _message_type(last: int) -> Field:
    return table("000", "Message type", 8, more=dict(enumerate(_MESSAGE_TYPES[:last], 1)))


def _counters(last: int) -> Field:
    kind = table("TYP", "Counter", 5, *_COUNTERS[: last + 1])
    return repeated_group("070", "Message counts")(kind, count("COUNT", "Count", 11))


_MONITORING = flag("MSC", "Monitoring system", "connected", "disconnected")


def _sensor(both_channels: str, overload: str = "OVL") -> tuple[Field, ...]:
    return (
        flag("ANT", "Antenna", "antenna 1", "antenna 2"),
        table("CHAB", "Channel", 2, "none", "A", "B", both_channels),
        flag(overload, "Overload"),
        _MONITORING,
    )


def _reduction(name: str, title: str) -> Field:
    return table(name, title, 3, "none", *(f"step {step}" for step in range(1, 8)))


_SENSOR_REDUCTION = _reduction("REDRAD", "Reduction for sensor overload")

_STATUS = compound("050", "Configuration and status")(
    group("COM", "Common part")(
        flag("NOGO", "Operational use", "released", "inhibited"),
        flag("RDPC", "Processing chain", "chain 1", "chain 2"),
        flag("RDPR", "Processing chain reset"),
        flag("OVLRDP", "Processor overload"),
        flag("OVLXMT", "Transmission overload"),
        _MONITORING,
        flag("TSV", "Time source", "valid", "invalid"),
        spare(1),
    ),
    None,
    None,
    group("PSR", "PSR sensor")(*_sensor("A and B, diversity"), spare(3)),
    group("SSR", "SSR sensor")(*_sensor("invalid"), spare(3)),
    group("MDS", "Mode S sensor")(
        *_sensor("invalid", "OVLSUR"),
        flag("SCF", "Channel for co-ordination", "A", "B"),
        flag("DLF", "Channel for data link", "A", "B"),
        flag("OVLSCF", "Co-ordination overload"),
        flag("OVLDLF", "Data link overload"),
        spare(7),
    ),
)

_PROCESSING_MODE = compound("060", "Processing mode")(
    group("COM", "Common part")(
        spare(1),
        _reduction("REDRDP", "Reduction for processor overload"),
        _reduction("REDXMT", "Reduction for transmission overload"),
        spare(1),
    ),
    None,
    None,
    group("PSR", "PSR sensor")(
        flag("POL", "Polarisation", "linear", "circular"),
        _SENSOR_REDUCTION,
        table("STC", "Sensitivity time control", 2, "map 1", "map 2", "map 3", "map 4"),
        spare(2),
    ),
    group("SSR", "SSR sensor")(_SENSOR_REDUCTION, spare(5)),
    group("MDS", "Mode S sensor")(_SENSOR_REDUCTION, flag("CLU", "Cluster", "autonomous", "not autonomous"), spare(4)),
)

_ITEMS = (
    _message_type(4),
    DATA_SOURCE,
    angle("020", "Sector", 8),
    time_of_day("030", "Time of day"),
    quantity("041", "Antenna rotation period", 16, "1/128", "s"),
    _STATUS,
    _PROCESSING_MODE,
    _counters(16),
    group("090", "Collimation error")(
        quantity("RNG", "Range error", 8, "1/128", "NM", signed=True),
        quantity("AZM", "Azimuth error", 8, Fraction(360, 2**14), "°", signed=True),
    ),
    polar_window("100", "Polar window", "RHOST", "RHOEND", "THETAST", "THETAEND"),
    table("110", "Data filter", 8, "invalid", *_FILTERS),
    group("120", "Position of the source")(quantity("HGT", "Height", 16, 1, "m", signed=True), *position(24, 2**23)),
    RE,
    SP,
)
_UAP = uap("010 000 030 020 041 050 060   070 100 110 120 090 RE SP")

_V1_27 = Edition(34, "1.27", "Monoradar service messages", _ITEMS, (_UAP,))
_V1_28 = revised(_V1_27, "1.28", _message_type(5), _counters(20))


CATEGORY = BuiltIn(
    (_V1_27, _V1_28, revised(_V1_28, "1.29", _message_type(8))),
    missing={"1.30": "we lack its text, and don't know the items of its message type 8; 1.29 reads the rest"},
    aliases={"1.26": "1.27"},
)
