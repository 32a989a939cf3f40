"""The values that a filter or a column names by a word, not by a path: Wireshark's, and those of every category."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from dissector.analysis import facts
from dissector.capture.payload import DAY_NS
from dissector.codec.record import Record
from dissector.problems import SEVERITIES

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
    bits = facts.by_role(record, "address")
    return None if bits is None else f"{bits:06X}"


@lru_cache(1)  # a filter and two columns ask of one record in turn
def position(record: Record) -> tuple[float, float] | None:
    """Latitude and longitude: as sent, or else from the site that the reader has noted on the payload."""
    if not (facts.is_sound(record) and facts.is_target_report(record)):
        return None
    sent, sites = facts.geographic(record), record.payload.sites or {}
    if sent and record.plan.cat not in facts.MEASURING_CATEGORIES:
        return sent
    if not (known := sites.get(record.sensor) or sites.get(None)) or not (relative := facts.from_sensor(record)):
        return sent
    from dissector.analysis import geometry

    site, height, (metres, azimuth, is_slant) = facts.Site(*known), facts.altitude(record), relative
    if is_slant:
        found = geometry.position_of(site, metres, azimuth, site.metres if height is None else height)
    else:
        found = geometry.destination(site, metres, azimuth)
    return round(found[0], _DECIMALS), round(found[1], _DECIMALS)


def delay(record: Record) -> float | None:
    """The capture's time minus the record's time of day, the short way round midnight."""
    seconds = facts.time_of_day(record) if record.payload.time_ns and facts.is_sound(record) else None
    if seconds is None:
        return None
    return round(facts.within_half_a_day((record.payload.time_ns or 0) % DAY_NS / 1e9 - seconds), _DECIMALS)


def faults(record: Record) -> list[str]:
    from dissector.analysis.check.record import record_faults  # the rules take long to load

    return record_faults(record)


def ref_subitems(record: Record) -> list[str]:
    return [name for name in facts.ref_items(record) if name != "RE"]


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
    "callsign": facts.callsign,
    "squawk": partial(facts.squawk, doubtful=True),
    "level": partial(facts.level, doubtful=True),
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
