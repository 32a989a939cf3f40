"""The values that a filter or a column names by a word, not by a path: Wireshark's, and those of every category."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from dissector.analysis import facts
from dissector.codec.record import Record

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


NAMED_VALUES: dict[str, Callable[[Record], str | float | None]] = {
    "ip.src": lambda record: host_and_port(record.src)[0],
    "ip.dst": lambda record: host_and_port(record.dst)[0],
    "udp.srcport": partial(_port, "udp", "src"),
    "udp.dstport": partial(_port, "udp", "dst"),
    "tcp.srcport": partial(_port, "tcp", "src"),
    "tcp.dstport": partial(_port, "tcp", "dst"),
    "frame.time_relative": _seconds_since_first_frame,
    "sensor": facts.sensor,
    "address": _address,
    "callsign": facts.callsign,
    "squawk": partial(facts.squawk, doubtful=True),
}
