"""The items of a radar target report, which CAT048 and CAT007 share."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from dissector.definitions.builtin import common, registers
from dissector.definitions.words import *
from dissector.layout.edition import Edition
from dissector.layout.model import Caveat, Element, Field

_DETECTIONS = (
    "no detection",
    "PSR",
    "SSR",
    "SSR + PSR",
    "Mode S all-call",
    "Mode S roll-call",
    "Mode S all-call + PSR",
    "Mode S roll-call + PSR",
)
_ACAS_X = populated(table("ACASXV", "ACAS X version", 4, "not ACAS X", "ACAS Xa version 1", "ACAS Xu version 1"))
_DESCRIPTOR = (
    (
        table("TYP", "Detection", 3, *_DETECTIONS),
        common.SIMULATED,
        flag("RDP", "Processing chain", "chain 1", "chain 2"),
        common.SPI,
        common.FIELD_MONITOR,
    ),
    (
        common.TEST_TARGET,
        flag("ERR", "Extended range", "absent", "present"),
        flag("XPP", "X-pulse", "absent", "present"),
        common.MILITARY_EMERGENCY,
        flag("MI", "Military identification"),
        table("FOEFRI", "Foe or friend", 2, "no Mode 4 interrogation", "friendly", "unknown", "no reply"),
    ),
    (
        populated(flag("ADSB", "On-site ADS-B data", "not available", "available")),
        populated(flag("SCN", "Cluster network data", "not available", "available")),
        populated(flag("PAI", "Passive acquisition data", "not available", "available")),
        spare(1),
    ),
    (_ACAS_X, populated(flag("POXPR", "Transponder has phase overlay"))),
    (
        populated(flag("POACT", "Phase overlay active")),
        populated(flag("DTFXPR", "Transponder has basic dataflash")),
        populated(flag("DTFACT", "Basic dataflash active")),
        spare(1),
    ),
    (populated(flag("IRMXPR", "Transponder has IRM")), populated(flag("IRMACT", "IRM active")), spare(3)),
)


def descriptor(octets: int, acas_name: str = "ACASXV") -> Field:
    """Item 020 as far as an edition defines it."""
    extents = [tuple(replace(it, name=acas_name) if it is _ACAS_X else it for it in parts) for parts in _DESCRIPTOR]
    return extended("020", "Target report descriptor")(*extents[:octets])


_CONDITIONS = (
    "not defined, never used",
    "multipath reply",
    "sidelobe reply",
    "split plot",
    "second-time-around reply",
    "angel",
    "road vehicle",
    "fixed PSR plot",
    "slow PSR target",
    "low-quality PSR plot",
    "phantom SSR plot",
    "Mode 3/A code doesn't match",
    "altitude code abnormal for the track",
    "in a clutter area",
    "Doppler peak in the zero filter",
    "transponder anomaly",
    "duplicate or illegal Mode S address",
    "Mode S error correction applied",
    "altitude code undecodable",
    "birds",
    "flock of birds",
    "Mode 1 was in the original reply",
    "Mode 2 was in the original reply",
    "possible wind turbine",
    "helicopter",
    "re-interrogation limit reached, surveillance",
    "re-interrogation limit reached, BDS extraction",
    "BDS overlay incoherent",
    "possible BDS swap",
    "track updated in the zenithal gap",
    "Mode S track re-acquired",
    "duplicate Mode 5 origin and PIN",
    "wrong downlink format",
    "Mode S transponder answers a Mode A/C-only all-call",
    "transponder reports its SI capability wrongly",
    "possible interrogator code conflict",
    "interrogator code conflicts detectable, none now",
    "duplicate Mode 5 PIN",
)


def conditions(last_code: int, *caveats: Caveat, more: Mapping[int, str] | None = None) -> Field:
    """Item 030 with the codes that an edition defines."""
    entry = table("030", "Warning and error conditions", 7, *_CONDITIONS[: last_code + 1], more=more)
    return repeated(caveated(entry, *caveats), count_octets=0)


def _confidence(pulses: str) -> tuple[Field, ...]:
    return tuple(flag(f"Q{pulse}", f"Pulse {pulse} quality", "high", "low") for pulse in pulses.split())


_OCTAL_CONFIDENCE = _confidence("A4 A2 A1 B4 B2 B1 C4 C2 C1 D4 D2 D1")

# A code that the tracker supplied (L) comes from no reply, so nothing could have garbled it.
_UNLESS_SMOOTHED = when("0 L=1", "no meaning for a smoothed code")
_GARBLED = caveated(common.GARBLED, _UNLESS_SMOOTHED)
_GARBLED_OR_CORRECTED = flag("G", "Garbling", "not garbled", "garbled, or in Mode S: error correction tried")

_COMMUNICATIONS = (
    "surveillance only, or not yet extracted",
    "Comm-A and Comm-B",
    "Comm-A, Comm-B and uplink ELM",
    "Comm-A, Comm-B, uplink and downlink ELM",
    "level 5 transponder",
)
_FLIGHT_STATUS = ("airborne", "on ground", "alert, airborne", "alert, on ground", "alert and SPI", "SPI")


def as_in_cat048(edition: Edition, minor: int) -> Edition:
    """`edition` without the meanings that came after CAT048 1.`minor`. A bit that was still spare keeps its key."""
    changes = (
        (16, "230.SI", with_caveats(NOT_YET_DEFINED)),
        (21, "020.XPP", with_caveats(NOT_YET_DEFINED)),
        (22, "170.CDM", with_labels({3: "invalid"})),
        (23, "020.ERR", with_caveats(NOT_YET_DEFINED)),
        (23, "040.RHO", only_caveats()),
        (23, "230.STAT", with_labels({7: None})),
    )
    return edited(edition, *((paths, undo) for since, paths, undo in changes if minor < since))


SHARED_ITEMS = (
    common.DATA_SOURCE,
    group("040", "Measured position")(
        caveated(
            quantity("RHO", "Slant range", 16, "1/256", "NM"),
            when("/020/ERR=1", "not valid: the range is beyond 256 NM"),
        ),
        angle("THETA", "Azimuth", 16),
    ),
    group("042", "Calculated position")(
        quantity("X", "East", 16, "1/128", "NM", signed=True),
        quantity("Y", "North", 16, "1/128", "NM", signed=True),
    ),
    common.octal_code("050", "Mode 2 code", "MODE2", garbled=_GARBLED),
    group("055", "Mode 1 code")(common.VALIDATED, _GARBLED, common.SMOOTHED, code("MODE1", "Mode 1 code", 5, "mode1")),
    group("060", "Mode 2 code confidence")(spare(4), *_OCTAL_CONFIDENCE),
    group("065", "Mode 1 code confidence")(spare(3), *_confidence("A4 A2 A1 B2 B1")),
    common.octal_code(
        "070", "Mode 3/A code", "MODE3A", common.NOT_EXTRACTED, caveated(_GARBLED_OR_CORRECTED, _UNLESS_SMOOTHED)
    ),
    group("080", "Mode 3/A code confidence")(spare(4), *_OCTAL_CONFIDENCE),
    common.flight_level("090", "Flight level", "FL", _GARBLED_OR_CORRECTED),
    group("100", "Mode C code and confidence")(
        common.VALIDATED,
        _GARBLED_OR_CORRECTED,
        spare(2),
        code("MODEC", "Mode C reply, Gray code", 12, "gray"),
        spare(4),
        *_confidence("C1 A1 C2 A2 C4 A4 B1 D1 B2 D2 B4 D4"),
    ),
    group("110", "Height from a 3D radar")(spare(2), quantity("3DH", "Height", 14, 25, "ft", signed=True)),
    compound("120", "Radial Doppler speed")(
        group("CAL", "Calculated Doppler speed")(
            flag("D", "Validity", "valid", "doubtful"),
            spare(5),
            quantity("CAL", "Doppler speed", 10, 1, "m/s", signed=True),
        ),
        repeated_group("RDS", "Raw Doppler speed")(
            quantity("DOP", "Doppler speed", 16, 1, "m/s"),
            quantity("AMB", "Ambiguity range", 16, 1, "m/s"),
            quantity("FRQ", "Transmitter frequency", 16, 1, "MHz"),
        ),
    ),
    compound("130", "Plot characteristics")(
        quantity("SRL", "SSR run length", 8, Fraction(360, 2**13), "°"),
        count("SRR", "SSR replies received", 8),
        quantity("SAM", "SSR amplitude", 8, 1, "dBm", signed=True),
        quantity("PRL", "PSR run length", 8, Fraction(360, 2**13), "°"),
        quantity("PAM", "PSR amplitude", 8, 1, "dBm", signed=True),
        or_more(quantity("RPD", "Range, PSR minus SSR", 8, "1/256", "NM", signed=True)),
        or_more(quantity("APD", "Azimuth, PSR minus SSR", 8, Fraction(360, 2**14), "°", signed=True)),
    ),
    time_of_day("140", "Time of day"),
    extended("170", "Track status")(
        (
            flag("CNF", "Confirmation", "confirmed", "tentative"),
            table("RAD", "Maintained by", 2, "PSR and SSR combined", "PSR", "SSR or Mode S", "invalid"),
            flag("DOU", "Confidence in the plot's association", "normal", "low"),
            flag("MAH", "Horizontal manoeuvre"),
            table("CDM", "Vertical trend", 2, "maintaining", "climbing", "descending", "unknown"),
        ),
        (
            flag("TRE", "End of track", "still alive", "last report"),
            flag("GHO", "Ghost", "true target", "ghost target"),
            flag("SUP", "Supported by a neighbouring node"),
            flag("TCC", "Co-ordinates", "radar plane", "slant-corrected and projected"),
            spare(3),
        ),
    ),
    group("200", "Track velocity")(
        quantity("GSP", "Ground speed", 16, common.SPEED_LSB, "NM/s", maximum=2),
        angle("HDG", "Heading", 16),
    ),
    group("210", "Track quality")(
        quantity("SIGX", "Standard deviation, east", 8, "1/128", "NM"),
        quantity("SIGY", "Standard deviation, north", 8, "1/128", "NM"),
        quantity("SIGV", "Standard deviation, speed", 8, common.SPEED_LSB, "NM/s"),
        quantity("SIGH", "Standard deviation, heading", 8, Fraction(360, 2**12), "°"),
    ),
    text("220", "Aircraft address", 24, "address"),
    group("230", "Capabilities and flight status")(
        table("COM", "Communications", 3, *_COMMUNICATIONS),
        table("STAT", "Flight status", 3, *_FLIGHT_STATUS, more={7: "unknown"}),
        flag("SI", "Interrogator codes", "SI capable", "II only"),
        spare(1),
        flag("MSSC", "Mode S specific services"),
        flag("ARC", "Altitude resolution", "100 ft", "25 ft"),
        flag("AIC", "Aircraft identification capability"),
        code("B1A", "BDS 1,0 bit 16", 1),
        code("B1B", "BDS 1,0 bits 37 to 40", 4),
    ),
    text("240", "Aircraft identification", 48, "icao"),
    repeated_group("250", "Mode S registers", overlays=registers.ADDRESSED)(
        code("MBDATA", "Register data", 56),
        common.REGISTER_ADDRESS[0],
        caveated(common.REGISTER_ADDRESS[1], bound("0 BDS1=0", "(0,0 is a Comm-B broadcast)")),
    ),
    Field("260", "ACAS resolution advisory", Element(56, overlays=registers.at_address(0x30))),
    RE,
    SP,
)
