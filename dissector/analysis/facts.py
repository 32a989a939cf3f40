"""What analysis asks of a record of any category: who sent it, when, and about which aircraft.

At the end are the values that a filter or a column names by a word, not by a path.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from math import atan2, degrees, hypot, pi
from typing import Any, Literal

from dissector.capture.payload import DAY, DAY_NS
from dissector.codec.getters import METRES as METRES
from dissector.codec.getters import by_role as by_role
from dissector.codec.getters import measurement_picker
from dissector.codec.getters import role_getter as role_getter
from dissector.codec.getters import system as system
from dissector.codec.getters import time_of_day as time_of_day
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.definitions.roles import TARGET_REPORTS, Role, role_paths
from dissector.layout.indicators import announced, leading_chain
from dissector.layout.model import Compound, Explicit
from dissector.layout.paths import expansion_of
from dissector.memo import Memo, by_identity
from dissector.problems import SEVERITIES
from dissector.reader.options import Site as Site

# Where a time comes from, best first: a capture, a recording's stamps that have no date, or the records themselves.
Clock = Literal["capture", "undated", "time-of-day"]
CLOCKS: tuple[Clock, ...] = ("capture", "undated", "time-of-day")
FIRST_DATED = 366 * DAY  # seconds; an earlier time has no date

# The units of each kind of quantity, in SI units or degrees.
UNITS: tuple[dict[str, float], ...] = (
    {**METRES, "FL": 100 * METRES["ft"], "km": 1000},
    {"m/s": 1, "kt": METRES["NM"] / 3600, "km/h": 1 / 3.6, "NM/s": METRES["NM"], "ft/min": METRES["ft"] / 60},
    {"°": 1, "rad": 180 / pi},
)
IN_SI = {unit: size for kind in UNITS for unit, size in kind.items()}

# Their range and azimuth are the radar's own measurement. That comes before a position from a Mode 5 reply.
MEASURING_CATEGORIES = (7, 48)

Filter = Callable[[Record], bool]


def number(record: Record, path: str) -> Any:
    found = record.pick(tuple(path.split(".")))
    return found[0] if found and isinstance(found[0], int | float) else None


def address(record: Record) -> int | None:
    """All zeros is what sensors send for none."""
    return by_role(record, "address") or None


def callsign(record: Record) -> str | None:
    return by_role(record, "callsign") or None


def squawk(record: Record, doubtful: bool = False) -> str | None:
    """Four octal digits. A code that is garbled or not validated is given only with `doubtful`."""
    code: str | None = by_role(record, "squawk")
    return code if code is None or doubtful or not _is_doubted(record, "squawk_doubt") else None


def track_number(record: Record) -> int | None:
    found: int | None = by_role(record, "track_number")
    return found


def level(record: Record, doubtful: bool = False) -> float | None:
    """The flight level. One that is garbled or not validated is given only with `doubtful`."""
    found: float | None = by_role(record, "level")
    return found if found is None or doubtful or not _is_doubted(record, "level_doubt") else None


def _is_doubted(record: Record, role: Role) -> bool:
    """One flag is enough, even where another has no meaning."""
    return any(any(pick(record.parts)) for pick in _flag_pickers(record.plan, role))


@lru_cache(2 * MOST_PLANS)
def _flag_pickers(plan: Plan, role: Role) -> list[Callable[[Sequence[bytes]], list[Any]]]:
    return [measurement_picker(plan, tuple(path.split("."))) for paths in role_paths(plan.cat, role) for path in paths]


def altitude(record: Record) -> float | None:
    """Metres: the flight level, or else a geometric or measured height."""
    found = level(record)
    metres: float | None = by_role(record, "height") if found is None else found * 100 * METRES["ft"]
    return by_role(record, "height_above_ground") if metres is None else metres


def polar(record: Record) -> tuple[float, float] | None:
    """Slant range in metres, and azimuth in degrees."""
    extended = by_role(record, "extended_polar")
    if extended and has_faulty_expansion(record):
        extended = None if by_role(record, "polar") else extended  # in a faulty REF it may be other octets, misread
    found: tuple[float, float] | None = extended if extended and extended[0] else by_role(record, "polar")
    return found


def geographic(record: Record) -> tuple[float, float] | None:
    """Latitude and longitude, if they are possible."""
    found: tuple[float, float] | None = by_role(record, "geographic")
    return found if found and is_on_earth(*found) else None


def is_on_earth(latitude: float, longitude: float) -> bool:
    """Exactly 0, 0 is what equipment sends for "unknown"."""
    return abs(latitude) <= 90 and abs(longitude) <= 180 and bool(latitude or longitude)


def cartesian(record: Record) -> tuple[float, float] | None:
    """Metres east and north."""
    found: tuple[float, float] | None = by_role(record, "cartesian")
    return found


def from_sensor(record: Record) -> tuple[float, float, bool] | None:
    """Metres and degrees from the sensor, and whether that is a slant range rather than one along the ground."""
    if measured := polar(record):
        return *measured, True
    east_north = cartesian(record)
    return (hypot(*east_north), degrees(atan2(*east_north)), False) if east_north else None


def site(record: Record) -> Site | None:
    """Where a service message says that its sensor stands."""
    found = by_role(record, "site")
    return Site(found[0], found[1], by_role(record, "site_height") or 0) if found and is_on_earth(*found) else None


def is_target_report(record: Record) -> bool:
    """False for a message that names a target without having seen it, such as a CAT007 request."""
    reports = TARGET_REPORTS.get(record.plan.cat)
    return reports is None or by_role(record, "message_type") in (*reports, None)


def ref_items(record: Record) -> tuple[str, ...]:
    """The names of the items that its REF announces. A REF that has no layout, or announces none, gives "RE"."""
    if (position := record.plan.index.get("RE")) is None:
        return ()
    item, content = record.plan.items[position], record.parts[position][1:]
    body = item.layout.body if isinstance(item.layout, Explicit) else None
    if not isinstance(body, Compound):
        return ("RE",)
    size = body.indicator_octets
    flags = content[:size] if size else leading_chain(content)
    is_whole = len(flags) == size if size else flags and not flags[-1] & 1
    return (_subitem_names(body)[flags] if is_whole else ()) or ("RE",)


@by_identity
def _subitem_names(body: Compound) -> Memo[bytes, tuple[str, ...]]:
    """By the octets of its indicator."""
    names = {slot: field.name for slot, field in enumerate(body.slots) if field}
    return Memo(lambda flags: tuple(names[slot] for slot in announced(flags, body.indicator_octets) if slot in names))


def system_order(name: str | None) -> tuple[int, ...]:
    return tuple(int(code) for code in (name or "").split("/") if code.isdecimal()) or (1 << 64,)


def is_sound(record: Record) -> bool:
    """Whether its items can be believed. After an error all may be misread, unless it lies in a REF or SP."""
    return bool(record.parts) and not any(
        problem.severity == "error" and problem.code != "content-overrun" and not expansion_of(problem.path)
        for problem in record.problems
    )


def has_faulty_expansion(record: Record) -> bool:
    """Whether its REF or SP has a problem that is more than a note."""
    return any(problem.severity != "note" and expansion_of(problem.path) for problem in record.problems)


def within_half_a_day(seconds: float) -> float:
    """A difference between times of day, taken the short way round midnight."""
    return (seconds + DAY / 2) % DAY - DAY / 2


def capture_clock(time_ns: int) -> Clock:
    return "capture" if time_ns >= FIRST_DATED * 10**9 else "undated"


def moment(record: Record) -> tuple[Clock | None, float]:
    """When it came, in seconds by the best clock that it has. Without any, the time is 0."""
    if time_ns := record.payload.time_ns:
        return capture_clock(time_ns), time_ns / 1e9
    seconds = time_of_day(record)
    return (None, 0) if seconds is None else ("time-of-day", seconds)


def best_clock(clocks: Iterable[Clock]) -> Clock | None:
    return min(clocks, key=CLOCKS.index, default=None)


class Days:
    """Turns times of day into seconds that run on past midnight. Each source is followed apart from the others."""

    MOST_SOURCES = 4096

    def __init__(self) -> None:
        self._last: dict[object, float] = {}
        self._first: float | None = None

    def unwrapped(self, source: object, seconds: float) -> float:
        if self._first is None:
            self._first = seconds
        if len(self._last) > self.MOST_SOURCES:
            self._last.clear()
        near = self._last.get(source, self._first)
        self._last[source] = seconds = near + within_half_a_day(seconds - near)
        return seconds

    def reached(self, source: object, unwrapped: float) -> None:
        self._last[source] = unwrapped

    def all_unwrapped(self, source: object, times: list[float]) -> list[float]:
        if max(times) - min(times) >= DAY / 2:
            return [self.unwrapped(source, seconds) for seconds in times]
        days = self.unwrapped(source, times[0]) - times[0]
        self._last[source] = times[-1] + days
        return [seconds + days for seconds in times] if days else times


# Values by a word: Wireshark's, and those of every category

_DECIMALS = 6  # a tenth of a metre, or a microsecond
_ENDPOINT = re.compile(r"(?:\[(?P<v6>.+)\]|(?P<v4>[0-9.]+)):(?P<port>[0-9]{1,5})")


@lru_cache(1024)
def host_and_port(endpoint: str | None) -> tuple[str | None, int | None]:
    """Both are None for a MAC address, and for text that is no endpoint."""
    found = _ENDPOINT.fullmatch(endpoint or "")
    return (found["v6"] or found["v4"], int(found["port"])) if found else (None, None)


def transport(record: Record) -> str | None:
    carrier = record.payload.carrier
    return carrier.transport if carrier else None


def _port(wanted: str, side: str, record: Record) -> int | None:
    return host_and_port(getattr(record, side))[1] if transport(record) == wanted else None


def _seconds_since_first_frame(record: Record) -> float | None:
    now, carrier = record.payload.time_ns, record.payload.carrier
    return None if now is None or carrier is None or carrier.start_ns is None else (now - carrier.start_ns) / 10**9


def _address(record: Record) -> str | None:
    bits = by_role(record, "address")
    return None if bits is None else f"{bits:06X}"


@lru_cache(1)  # a filter and two columns ask of one record in turn
def position(record: Record) -> tuple[float, float] | None:
    """Latitude and longitude: as sent, or else from the site that the reader has noted on the payload."""
    if not (is_sound(record) and is_target_report(record)):
        return None
    sent, sites = geographic(record), record.payload.sites or {}
    if sent and record.plan.cat not in MEASURING_CATEGORIES:
        return sent
    if not (known := sites.get(record.sensor) or sites.get(None)) or not (relative := from_sensor(record)):
        return sent
    from dissector.analysis import geometry

    site, height, (metres, azimuth, is_slant) = Site(*known), altitude(record), relative
    if is_slant:
        found = geometry.position_of(site, metres, azimuth, site.metres if height is None else height)
    else:
        found = geometry.destination(site, metres, azimuth)
    return round(found[0], _DECIMALS), round(found[1], _DECIMALS)


def delay(record: Record) -> float | None:
    """The capture's time minus the record's time of day, the short way round midnight."""
    seconds = time_of_day(record) if record.payload.time_ns and is_sound(record) else None
    if seconds is None:
        return None
    return round(within_half_a_day((record.payload.time_ns or 0) % DAY_NS / 1e9 - seconds), _DECIMALS)


def faults(record: Record) -> list[str]:
    from dissector.analysis.check.record import record_faults  # the rules take long to load

    return record_faults(record)


def ref_subitems(record: Record) -> list[str]:
    return [name for name in ref_items(record) if name != "RE"]


NAMED_VALUES: dict[str, Callable[[Record], str | float | None]] = {
    "ip.src": lambda record: host_and_port(record.src)[0],
    "ip.dst": lambda record: host_and_port(record.dst)[0],
    "udp.srcport": partial(_port, "udp", "src"),
    "udp.dstport": partial(_port, "udp", "dst"),
    "tcp.srcport": partial(_port, "tcp", "src"),
    "tcp.dstport": partial(_port, "tcp", "dst"),
    "frame.time_relative": _seconds_since_first_frame,
    "sensor": lambda record: record.sensor,
    "address": _address,
    "callsign": callsign,
    "squawk": partial(squawk, doubtful=True),
    "level": partial(level, doubtful=True),
    "lat": lambda record: found[0] if (found := position(record)) else None,
    "lon": lambda record: found[1] if (found := position(record)) else None,
    "delay": delay,
    "fault": lambda record: min(faults(record), key=SEVERITIES.index, default=None),
    "ref": lambda record: " ".join(ref_subitems(record)) or None,
}
# Those of them that are numbers; the others are text.
NAMED_NUMBERS: dict[str, type] = {
    **dict.fromkeys(("frame.time_relative", "level", "lat", "lon", "delay"), float),
    **{name: int for name in NAMED_VALUES if name.endswith("port")},
}
