"""Which fields say who or where someone is, in every category and edition. `--anonymise` changes those.

A field is known by a pattern of its path, or by its text. What can't be told is "unknown", and fails closed.
"""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache
from typing import Literal, NamedTuple

from dissector.definitions.builtin import registers
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.definitions.fields import known_fields
from dissector.definitions.words import code, group, text
from dissector.layout.content import Quantity, Table, Text
from dissector.layout.model import Element, Field, Fixed
from dissector.layout.paths import category_of, item_of, last_name, names_of
from dissector.layout.traversal import Leaf, leaves
from dissector.layout.values import value_span

Identity = Literal[
    "address",  # an aircraft's 24 bits
    "name",  # a callsign, a registration, an aerodrome, a stand: a word of text
    "prose",  # free text that comes a character at a time
    "mode1",  # 5 bits, or the 12 of the extended code
    "mode2",
    "squawk",  # Mode 3/A
    "pin",
    "origin",
    "mission",
    "flight_id",  # of the flight plan, in the IFPS
    "sensor",  # SAC and SIC
    "longitude",
    "register",  # a Mode S register, perhaps followed by its address
    "advisory",  # ACAS, in the form of register 3,0
    "unknown",
]

_PATTERNS: dict[Identity, str] = {
    "sensor": "*.SAC *.SIC 048.RE.RTC.ASI.S[AI]CADJS",
    "name": "018.031",
    "prose": "150.200 240.030",
    "mode1": "*.MODE1 *.EM1 *.TCODE1",
    "mode2": "*.MODE2 *.TCODE2 *.ALTM2",
    "squawk": "*.MODE3A *.MOD3A *.TCODE3 *.ALTM3 032.460.OCT[1-4] 150.060 150.070",
    "pin": "*.PIN",
    "origin": "*.NAT *.PMN.NO *.PNO.NO",
    "mission": "*.MIS",
    "flight_id": "*.FP[12].NBR *.IFI.NBR *.IFPSFLIGHTID.NBR",
    "longitude": "*.LON *.LONG *.LONGITUDE",
    "register": "*.MBDATA *.BDSDATA *.BDSREGISTER *.380.MB 021.250 018.023 018.029",
    "advisory": "007.260 020.260 048.260 021.260.TID 062.380.ACS",
    "unknown": "018.022.PREFIX",  # of an uplink message
}
# The standard's fields that look like an identity and are none.
_HARMLESS = " ".join(
    (
        "*.APW.LON *.SDW.LON 062.200.LONG 021.271.LW *.TCOUNT[123]",  # accuracies, acceleration, size and scans
        "062.390.WTC 150.120.NOA 150.120.WT 150.130 150.160.* 150.17[01] 150.180",  # weights, levels, times and speeds
        "015.400.ON 015.480 018.01[67] 018.02[05] 025.200 240.020 004.040",  # serial numbers of messages and alerts
        "023.120.CV 025.140.COUNT 240.04[019].* 240.05[012]",  # counts, and video
        "018.011 018.021.COVERAGE *.MODEC *.BDS[12] 018.027",  # capabilities, levels, and which register is meant
        # Numbers that mean something only inside one system: its services, working positions and parts.
        "???.015 023.015.SID 004.120.CC.TID *.DRN 017.221 018.004.*",
        "004.110.* *.CCP.* *.CTL.* 032.490.* 150.0[12]0.*",
        "015.400.PID 016.300.* 016.4[12]0.[TR]ID 019.552.RSI 025.120.CID 205.170 032.050.SUI 062.510.IDENT",
    )
)
_BY_TEXT: dict[str, Identity] = {"address": "address", "icao": "name", "ascii": "name", "octal": "unknown"}
_SUSPECT_TITLE = re.compile(r"identi|address|\bcode|call ?sign|regist|origin|nation|longitude|\bPIN\b", re.IGNORECASE)
_SUSPECT_BITS = 24  # a plain number this wide has room for an address
_FEWEST_BITS = 3  # of an identity, or of one of its digits

# What a user's own field may measure, with the most bits that can't be a coordinate on the earth.
_MEASUREMENTS = {"°": 16, "m": 16, "NM": 24, "ft": 24}
_MEASUREMENTS |= dict.fromkeys(("s", "ms", "FL", "kt", "m/s", "NM/s", "ft/min", "°/s", "m/s²", "Mach", "Hz"), 64)
_MEASUREMENTS |= dict.fromkeys(("dB", "dBm", "dBsm", "dBµV", "m²", "%", "°C", "hPa", "mb", "W", "V"), 64)

# Codes that mean the same for everyone: none, conspicuity, lost link, the three emergencies, and a fixed transponder.
COMMON_SQUAWKS = frozenset((0o0000, 0o1000, 0o1200, 0o2000, 0o7000, 0o7400, 0o7500, 0o7600, 0o7700, 0o7777))
FLIGHT_IDS = 100_000_000


class Secret(NamedTuple):
    """An element with `shift` bits to its right."""

    kind: Identity
    element: Element
    shift: int

    @property
    def mask(self) -> int:
        return (1 << self.element.bits) - 1

    def code(self, bits: int) -> int:
        return bits >> self.shift & self.mask


def identity_of(path: str, element: Element) -> Identity | None:
    """None for a field that can stay. One of the user's own can stay only if it plainly measures something."""
    title = _standard_titles(category_of(path)).get(path.upper())
    if title is None and item_of(path) in ("RE", "SP"):
        title = _ref_titles().get(names_of(path.upper())[-2:])  # a REF's subitem, sent in another place
    if title is not None and _matches(path, _HARMLESS):
        return None
    if kind := next((kind for kind, patterns in _PATTERNS.items() if _matches(path, patterns)), None):
        return "unknown" if kind == "longitude" and not _goes_round(element) else kind
    if isinstance(element.content, Text):
        return _BY_TEXT[element.content.kind]
    can_stay = _is_measurement(path, element) if title is None else not _looks_like_identity(element, title)
    return None if can_stay else "unknown"


def is_mode5(path: str) -> bool:
    """Whether it is one of the identities that only a Mode 5 reply gives."""
    return _matches(path, f"{_PATTERNS['pin']} {_PATTERNS['origin']} {_PATTERNS['mission']} *.EM1.EM1")


def is_latitude(path: str) -> bool:
    return last_name(path).upper() in ("LAT", "LATITUDE")


def _matches(path: str, patterns: str) -> bool:
    return any(fnmatchcase(path.upper(), pattern) for pattern in patterns.split())


def _goes_round(element: Element) -> bool:
    content = element.content
    if not (isinstance(content, Quantity) and content.unit in ("°", "deg")):
        return False
    low, high = (0, 360) if content.coding == "float" else value_span(content, element.bits)
    return high - low + abs(content.lsb) >= 360


def _looks_like_identity(element: Element, title: str) -> bool:
    if isinstance(element.content, Quantity):
        return "longitude" in title.lower()
    if isinstance(element.content, Table) or element.bits < _FEWEST_BITS:
        return False
    return element.bits >= _SUSPECT_BITS or bool(_SUSPECT_TITLE.search(title))


def _is_measurement(path: str, element: Element) -> bool:
    if isinstance(element.content, Quantity):
        return is_latitude(path) or element.bits <= _MEASUREMENTS.get(element.content.unit, 0)
    return isinstance(element.content, Table) and element.bits < _FEWEST_BITS


@cache
def _standard_titles(cat: int) -> dict[str, str]:
    return {field.path.upper(): field.title for field in known_fields(Catalogue(), cat) if field.elements}


@cache
def _ref_titles() -> dict[tuple[str, ...], str]:
    fields = (field for cat in BUILT_IN_CATEGORIES for field in known_fields(Catalogue(), cat, ("RE",)))
    return {field.key[-2:]: field.title for field in fields if field.elements}


# Mode S registers

REGISTER_BITS = 56
_DATA_LINK, _IDENTIFICATION, _ADVISORY = 0x10, 0x20, 0x30
# Capabilities, intent, weather, speeds and status. Any other may hold a position, a waypoint or a serial number.
_HARMLESS_REGISTERS = {0x07, 0x09, 0x10, *range(0x17, 0x20), 0x40, 0x44, 0x45, 0x50, 0x53, 0x5F, 0x60, 0x62, 0x65}
# None of these can open with 20 or 30 but by being that register. A broadcast has the address 0, or none.
_TOLD_BY_NUMBER = {None, 0, _DATA_LINK, _IDENTIFICATION, _ADVISORY, 0x40, 0x45, 0x50, 0x53, 0x60}
_CALLSIGN = text("CALLSIGN", "Callsign", 48, "icao")
_WITH_NAMES = {
    0x08: group("BDS08", "Identification squitter")(code("TYPE", "Type and category", 8), _CALLSIGN),
    0x21: group("BDS21", "Registration markings")(
        code("AIRCRAFT_STATUS", "Status", 1),
        text("AIRCRAFT", "Aircraft registration", 42, "icao"),
        code("AIRLINE_STATUS", "Status", 1),
        text("AIRLINE", "Airline", 12, "icao"),
    ),
}
_THREAT_BITS = 26


def register_secrets(content: int, address: int | None) -> list[Secret]:
    """What a register's 56 bits hold. Radars mislabel some, so one that opens with its own number is taken by that."""
    number = content >> REGISTER_BITS - 8
    if number == _IDENTIFICATION and address in _TOLD_BY_NUMBER:
        return _texts(registers.at_address(_IDENTIFICATION)[0].field)
    if address == _ADVISORY or (number == _ADVISORY and address in _TOLD_BY_NUMBER):
        return advisory_secrets(content)
    if address in _WITH_NAMES:
        return _texts(_WITH_NAMES[address])
    if address in _HARMLESS_REGISTERS or (not address and number == _DATA_LINK):
        return []
    return [Secret("unknown", Element(REGISTER_BITS), 0)]


def advisory_secrets(content: int) -> list[Secret]:
    """A threat is given by its address, or by altitude, range and bearing, which can stay."""
    if content >> REGISTER_BITS - 8 == _IDENTIFICATION:
        return register_secrets(content, None)
    octets = (_ADVISORY, *content.to_bytes(REGISTER_BITS // 8)[1:])
    variants = registers.at_address(_ADVISORY)
    overlay = next(it for it in variants if all(octets[at] & mask == value for at, mask, value in it.when))
    if any(leaf.names[-1] == "TIDA" for leaf in _leaves(overlay.field)):
        return []
    return _texts(overlay.field) or [Secret("unknown", Element(_THREAT_BITS), 0)]


def _leaves(register: Field) -> Iterator[Leaf]:
    assert isinstance(register.layout, Fixed)
    return leaves(register.layout)


def _texts(register: Field) -> list[Secret]:
    contents = ((leaf, leaf.element.content) for leaf in _leaves(register))
    return [Secret(_BY_TEXT[it.kind], leaf.element, leaf.shift) for leaf, it in contents if isinstance(it, Text)]
