"""Mode S registers (ICAO Doc 9871 and Annex 10), as overlays on the items that carry their 56 bits."""

from fractions import Fraction

from dissector.definitions.words import *
from dissector.layout.model import Field, Overlay

_OWN_NUMBER = spare(8, "the register's own number")  # registers 1,0, 2,0 and 3,0 open with it, and `when` tests it


def _with_status(*fields: Field, name: str = "", title: str = "") -> tuple[Field, ...]:
    status = flag(f"{name or fields[0].name}_STATUS", f"{title or fields[0].title} status", "no data", "valid")
    return (status, *(gated(field, status.name) for field in fields))


_DATA_LINK = group("BDS10", "Data link capability")(
    _OWN_NUMBER,
    flag("CONT", "Continues in register 1,1"),
    spare(5),
    flag("OCC", "Overlay command capability"),
    flag("ACAS", "ACAS", "failed or on standby", "operating"),
    code("VERSION", "Mode S subnetwork version", 7),
    flag("LEVEL5", "Transponder level", "2 to 4", "5"),
    flag("MSSC", "Mode S specific services"),
    code("UELM", "Uplink ELM throughput", 3),
    code("DELM", "Downlink ELM throughput", 4),
    flag("AIC", "Aircraft identification capability"),
    flag("SCS", "Squitter capability"),
    flag("SIC", "SI code capability"),
    code("GICB", "Toggles when register 1,7 changes", 1),
    flag("HYBRID", "ACAS hybrid surveillance"),
    flag("RA", "ACAS advisories", "TA only", "TA and RA"),
    table("ACASVER", "ACAS version", 2, "DO-185", "DO-185B", "DO-185A", "later version"),
    code("DTE", "DTE subaddresses", 16),
)


def _available(addresses: str) -> tuple[Field, ...]:
    return tuple(flag(f"R{at}", f"Register {at[0]},{at[1]}", "not available", "available") for at in addresses.split())


_COMMON_USAGE = group("BDS17", "Common usage capability")(
    *_available("05 06 07 08 09 0A 20 21 40 41 42 43 44 45 48 50 51 52 53 54 55 56 5F 60"),
    spare(2),
    *_available("E1 E2 F1"),
    spare(27),
)

_IDENTIFICATION = group("BDS20", "Aircraft identification")(_OWN_NUMBER, text("CALLSIGN", "Callsign", 48, "icao"))

_VERTICAL_INTENTION = group("BDS40", "Selected vertical intention")(
    *_with_status(quantity("MCPALT", "MCP/FCU selected altitude", 12, 16, "ft")),
    *_with_status(quantity("FMSALT", "FMS selected altitude", 12, 16, "ft")),
    *_with_status(
        quantity("BPS", "Setting above 800 hPa", 12, "0.1", "hPa", reading="pressure"), title="Pressure setting"
    ),
    spare(8),
    *_with_status(
        flag("VNAV", "Vertical navigation", "not active", "active"),
        flag("ALTHOLD", "Altitude hold", "not active", "active"),
        flag("APPROACH", "Approach mode", "not active", "active"),
        name="MODE",
        title="Mode bits",
    ),
    spare(2),
    *_with_status(table("SOURCE", "Target altitude source", 2, "unknown", "aircraft altitude", "MCP/FCU", "FMS")),
)

_SEVERITIES = ("nil", "light", "moderate", "severe")

_WEATHER = group("BDS44", "Meteorological routine report")(
    table("SOURCE", "Source", 4, "invalid", "INS", "GNSS", "DME/DME", "VOR/DME"),
    *_with_status(
        quantity("WS", "Wind speed", 9, 1, "kt"), angle("WD", "Wind direction", 9), name="WIND", title="Wind"
    ),
    quantity("TMP", "Static air temperature", 11, "1/4", "°C", signed=True),
    *_with_status(quantity("PRESSURE", "Average static pressure", 11, 1, "hPa")),
    *_with_status(table("TRB", "Turbulence", 2, *_SEVERITIES)),
    *_with_status(quantity("HUMIDITY", "Humidity", 6, "100/64", "%")),
)

_HAZARDS = group("BDS45", "Meteorological hazard report")(
    *_with_status(table("TRB", "Turbulence", 2, *_SEVERITIES)),
    *_with_status(table("SHEAR", "Wind shear", 2, *_SEVERITIES)),
    *_with_status(table("MICROBURST", "Microburst", 2, *_SEVERITIES)),
    *_with_status(table("ICING", "Icing", 2, *_SEVERITIES)),
    *_with_status(table("WAKE", "Wake vortex", 2, *_SEVERITIES)),
    *_with_status(quantity("TMP", "Static air temperature", 10, "1/4", "°C", signed=True)),
    *_with_status(quantity("PRESSURE", "Average static pressure", 11, 1, "hPa")),
    *_with_status(quantity("HEIGHT", "Radio height", 12, 16, "ft")),
    spare(5),
)

# Track and heading are drawn as a sign and ten bits. Read as eleven unsigned bits they give the same angle, 0 to 360°.
_TRACK_AND_TURN = group("BDS50", "Track and turn report")(
    *_with_status(quantity("ROLL", "Roll angle", 10, Fraction(45, 256), "°", signed=True)),
    *_with_status(angle("TRACK", "True track angle", 11)),
    *_with_status(quantity("GS", "Ground speed", 10, 2, "kt")),
    *_with_status(quantity("TAR", "Track angle rate", 10, "1/32", "°/s", signed=True)),
    *_with_status(quantity("TAS", "True airspeed", 10, 2, "kt")),
)

_HEADING_AND_SPEED = group("BDS60", "Heading and speed report")(
    *_with_status(angle("HDG", "Magnetic heading", 11)),
    *_with_status(quantity("IAS", "Indicated airspeed", 10, 1, "kt")),
    *_with_status(quantity("MACH", "Mach number", 10, "0.004", "Mach")),
    *_with_status(quantity("BVR", "Barometric vertical rate", 10, 32, "ft/min", signed=True)),
    *_with_status(quantity("IVV", "Inertial vertical velocity", 10, 32, "ft/min", signed=True)),
)

RA_TERMINATED = flag("RAT", "Advisory terminated")
MULTIPLE_THREATS = flag("MTE", "Multiple threats")
THREAT_TYPE = table("TTI", "Threat identity", 2, "none", "Mode S address", "altitude, range and bearing")

# Register 3,0 has no one layout: its ninth bit gives the next six their meaning, and TTI shapes the last 26.
# Each variant's key is the `when` of an overlay.
_SENSES = {
    ((1, 0x80, 0x80),): (
        flag("CORRECTIVE", "Kind", "preventive", "corrective"),
        flag("DOWN", "Sense", "upward", "downward"),
        flag("INCREASED", "Increased rate"),
        flag("REVERSAL", "Sense reversal"),
        flag("CROSSING", "Altitude crossing"),
        flag("POSITIVE", "Strength", "vertical speed limit", "positive"),
    ),
    (): (
        flag("UPCORRECTION", "Upward correction required"),
        flag("CLIMB", "Climb required"),
        flag("DOWNCORRECTION", "Downward correction required"),
        flag("DESCEND", "Descent required"),
        flag("CROSSING", "Altitude crossing"),
        flag("REVERSAL", "Sense reversal"),
    ),
}
_RANGES = ("no estimate", "under 0.05 NM", *(f"{step / 10} NM" for step in range(1, 126)), "over 12.55 NM")
_BEARINGS = ("no estimate", *(f"{start} to {start + 6}°" for start in range(0, 360, 6)))
_THREATS: dict[tuple[tuple[int, int, int], ...], tuple[FieldOrSpare, ...]] = {
    ((3, 0x0C, 0x04),): (text("ADDRESS", "Threat's address", 24, "address"), spare(2)),
    ((3, 0x0C, 0x08),): (
        code("TIDA", "Threat's altitude code", 13, "altitude"),
        table("TIDR", "Threat's range", 7, *_RANGES),
        table("TIDB", "Threat's bearing", 6, *_BEARINGS),
    ),
    (): (spare(26),),
}
_COMPLEMENTS = group("RAC", "Advisory complements")(
    flag("NOTBELOW", "Don't pass below"),
    flag("NOTABOVE", "Don't pass above"),
    flag("NOTLEFT", "Don't turn left"),
    flag("NOTRIGHT", "Don't turn right"),
)
_ONE_SENSE = flag("SINGLE", "Advisory in one vertical sense")
_ADVISORIES = tuple(
    Overlay(
        group("BDS30", "ACAS resolution advisory")(
            _OWN_NUMBER,
            group("ARA", "Active advisories")(_ONE_SENSE, *sense, code("MORE", "Further bits, ACAS III and X", 7)),
            _COMPLEMENTS,
            RA_TERMINATED,
            MULTIPLE_THREATS,
            THREAT_TYPE,
            *threat,
        ),
        sense_when + threat_when,
    )
    for sense_when, sense in _SENSES.items()
    for threat_when, threat in _THREATS.items()
)


def _where(octet: int, value: int, *overlays: Overlay) -> tuple[Overlay, ...]:
    return tuple(Overlay(overlay.field, ((octet, 0xFF, value), *overlay.when)) for overlay in overlays)


_BY_ADDRESS: dict[int, tuple[Overlay, ...]] = {
    0x10: _where(0, 0x10, Overlay(_DATA_LINK, ())),
    0x17: (Overlay(_COMMON_USAGE, ()),),
    0x20: _where(0, 0x20, Overlay(_IDENTIFICATION, ())),
    0x30: _where(0, 0x30, *_ADVISORIES),
    0x40: (Overlay(_VERTICAL_INTENTION, ()),),
    0x44: (Overlay(_WEATHER, ()),),
    0x45: (Overlay(_HAZARDS, ()),),
    0x50: (Overlay(_TRACK_AND_TURN, ()),),
    0x60: (Overlay(_HEADING_AND_SPEED, ()),),
}


def at_address(address: int) -> tuple[Overlay, ...]:
    """For 56 bits that always hold the same register."""
    return _BY_ADDRESS.get(address, ())


# For 56 bits followed by their address.
ADDRESSED = tuple(overlay for address, overlays in _BY_ADDRESS.items() for overlay in _where(7, address, *overlays))

# The squitter of type 28, subtype 2 repeats register 3,0 from its ninth bit on.
ACAS_BROADCAST = _where(0, 28 << 3 | 2, *_ADVISORIES)
