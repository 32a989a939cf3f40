"""Link, IP, UDP and TCP headers of any packet. dpkt reads those above the link, and is imported only then."""

import struct
from typing import Any, NamedTuple

TCP, UDP = 6, 17
ETHERNET, LINUX_COOKED = 1, 113
VLAN_TAGS = (0x8100, 0x88A8, 0x9100, 0x9200)

_IPV4, _IPV6 = 0x0800, 0x86DD
_WRAPPED = (0x8847, 0x8848, 0x8864)  # MPLS and PPPoE
_TUNNELS = (4, 41, 47)  # IP in IP, and GRE
# Link type: where its EtherType is, and where its header ends.
_TYPED_LINKS = {ETHERNET: (12, 14), LINUX_COOKED: (14, 16), 276: (0, 20)}
# Link type: where IP starts. Loopback, then raw IP under its several numbers.
_IP_LINKS = {0: 4, 108: 4, 12: 0, 14: 0, 101: 0, 228: 0, 229: 0}
LINK_TYPES = frozenset(_TYPED_LINKS) | frozenset(_IP_LINKS)
_COOKED_LLC = 4


class Llc(NamedTuple):
    src: str
    dst: str | None
    data: bytes
    size: int  # what `data` should be, by the headers


class Ip(NamedTuple):
    hosts: bytes  # source, then destination
    protocol: int
    data: bytes
    size: int
    identification: int = 0
    offset: int = 0
    more_fragments: bool = False


class Segment(NamedTuple):
    ports: bytes
    sequence: int
    syn: bool
    fin: bool
    data: bytes
    size: int


def network_layer(link: int, frame: bytes) -> Ip | Llc | None:
    """None for anything that can't carry ASTERIX."""
    if link in _IP_LINKS:
        return _ip(frame[_IP_LINKS[link] :])
    type_at, at = _TYPED_LINKS[link]
    kind = int.from_bytes(frame[type_at : type_at + 2])
    while kind in VLAN_TAGS:
        kind, at = int.from_bytes(frame[at + 2 : at + 4]), at + 4
    if kind <= 1500 and frame[at : at + 6] == b"\xaa\xaa\x03\0\0\0":  # SNAP
        kind, at = int.from_bytes(frame[at + 6 : at + 8]), at + 8
    if kind in (_IPV4, _IPV6):
        return _ip(frame[at:])
    if kind in _WRAPPED:
        return _ip(bytes(12) + kind.to_bytes(2) + frame[at:], in_ethernet=True)
    if kind > 1500 or frame[at + 2 : at + 3] != b"\x03":
        return None
    if link == ETHERNET:
        return Llc(frame[6:12].hex(":"), frame[:6].hex(":"), frame[at + 3 : at + kind], kind - 3) if kind > 3 else None
    sender = frame[6:12] if link == LINUX_COOKED else frame[12:18]
    return Llc(sender.hex(":"), None, frame[at + 3 :], len(frame) - at - 3) if kind == _COOKED_LLC else None


def _ip(data: bytes, in_ethernet: bool = False) -> Ip | None:
    version = data[0] >> 4 if len(data) >= 20 else 0
    if not in_ethernet and version != 6 and (version != 4 or data[9] not in (TCP, UDP, *_TUNNELS)):
        return None
    import dpkt

    try:
        layer = (dpkt.ethernet.Ethernet if in_ethernet else dpkt.ip.IP if version == 4 else dpkt.ip6.IP6)(data)
        while isinstance(layer, dpkt.Packet):
            if isinstance(layer, dpkt.ip.IP | dpkt.ip6.IP6) and layer.p not in _TUNNELS:
                if layer.p not in (TCP, UDP):
                    return None
                return _from_ipv4(layer) if isinstance(layer, dpkt.ip.IP) else _from_ipv6(layer)
            layer = layer.data
    except Exception:  # on damaged headers dpkt raises almost anything
        pass
    return None


def _from_ipv4(ip: Any) -> Ip:
    data = bytes(ip.data)
    size = ip.len - 4 * ip.hl if ip.len else len(data)  # 0 where the network card does the segmenting
    return Ip(ip.src + ip.dst, ip.p, data, max(size, len(data)), ip.id, ip.offset * 8, bool(ip.mf))


def _from_ipv6(ip: Any) -> Ip:
    data = bytes(ip.data)
    size = max(ip.plen - sum(header.length for header in ip.all_extension_headers), len(data))
    if (fragment := ip.extension_hdrs.get(44)) is None:
        return Ip(ip.src + ip.dst, ip.p, data, size)
    return Ip(ip.src + ip.dst, ip.p, data, size, fragment.id, fragment.frag_off * 8, bool(fragment.m_flag))


def tcp_segment(ip: Ip) -> Segment | None:
    if len(ip.data) < 14:
        return None
    ports, sequence, words, flags = struct.unpack_from(">4sI4xBB", ip.data)
    start = (words >> 4) * 4
    if not 20 <= start <= ip.size or flags & 4:  # what a reset carries is not part of the stream
        return None
    return Segment(ports, sequence, bool(flags & 2), bool(flags & 1), ip.data[start:], ip.size - start)


def host_names(hosts: bytes) -> tuple[str, str]:
    if len(hosts) == 8:
        return "{}.{}.{}.{}".format(*hosts[:4]), "{}.{}.{}.{}".format(*hosts[4:])
    from ipaddress import IPv6Address

    return f"[{IPv6Address(hosts[:16])}]", f"[{IPv6Address(hosts[16:])}]"


def endpoints(key: bytes) -> tuple[str, str, tuple[int, int]]:
    """Source, destination and the two ports, from two addresses and two ports as the headers hold them."""
    ports = int.from_bytes(key[-4:-2]), int.from_bytes(key[-2:])
    src, dst = host_names(key[:-4])
    return f"{src}:{ports[0]}", f"{dst}:{ports[1]}", ports
