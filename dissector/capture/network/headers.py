"""The TCP header, and addresses as the user reads them."""

import struct
from typing import NamedTuple

from dissector.capture.network.layers import Layer


class Segment(NamedTuple):
    ports: bytes
    sequence: int
    syn: bool
    fin: bool
    data: bytes
    size: int  # what `data` should be, by the headers


def tcp_segment(layer: Layer) -> Segment | None:
    if len(layer.data) < 14:
        return None
    ports, sequence, words, flags = struct.unpack_from(">4sI4xBB", layer.data)
    start = (words >> 4) * 4
    if not 20 <= start <= layer.size or flags & 4:  # what a reset carries is not part of the stream
        return None
    return Segment(ports, sequence, bool(flags & 2), bool(flags & 1), layer.data[start:], layer.size - start)


def mac_names(macs: bytes) -> tuple[str, str | None]:
    """Source and destination."""
    return macs[-6:].hex(":"), macs[:-6].hex(":") or None


def host_names(hosts: bytes) -> tuple[str, str]:
    if len(hosts) == 8:
        return "{}.{}.{}.{}".format(*hosts[:4]), "{}.{}.{}.{}".format(*hosts[4:])
    from ipaddress import IPv6Address

    return str(IPv6Address(hosts[:16])), str(IPv6Address(hosts[16:]))


def endpoints(key: bytes) -> tuple[str, str, tuple[int, int]]:
    """Source, destination and the two ports, from two addresses and two ports as the headers hold them."""
    ports = int.from_bytes(key[-4:-2]), int.from_bytes(key[-2:])
    src, dst = (f"[{host}]" if ":" in host else host for host in host_names(key[:-4]))
    return f"{src}:{ports[0]}", f"{dst}:{ports[1]}", ports
