"""Takes the headers off a frame, one after the other, until UDP, TCP or LLC is left.

Links and tunnels differ only in how long their header is, and in how it names what follows. So each is one row of
`HEADERS`, and `unwrap` is the one loop over them. The row also says what a rewritten packet must change in it. Kinds
are named as the user reads them. A kind that is not in the table ends the loop: it is a transport, or something that
we don't open.

A header is read by itself, with no look at what it carries. A packet library decodes inwards at once, which goes
wrong when the rest is in another fragment, or was cut off by the snap length.
"""

import struct
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from dissector.capture.blocks import ByteOrder, walks
from dissector.capture.payload import Packet

DEPTH_LIMIT = 32  # headers in one packet
ETHERNET, LINUX_COOKED = 1, 113
UDP_OCTETS = 8  # of its header
CUT, TOO_DEEP, OTHER = "cut short", f"more than {DEPTH_LIMIT} headers", "other"

LINKS = {
    ETHERNET: "Ethernet", LINUX_COOKED: "cooked", 276: "cooked v2", 0: "loopback", 108: "loopback",
    12: "IP", 14: "IP", 101: "IP", 228: "IP", 229: "IP", 9: "PPP", 50: "PPP", 51: "PPPoE", 104: "HDLC", 112: "HDLC",
    107: "Frame Relay", 178: "Juniper", 192: "PPI", 197: "ERF", 240: "netANALYZER", 241: "netANALYZER", 274: "preamble",
    281: "switch tag", 284: "switch tag", 282: "switch prefix", 285: "Ethernet",
}  # fmt: skip
_ETHER_TYPES = {
    0x0800: "IP", 0x86DD: "IP", 0x8100: "VLAN", 0x88A8: "VLAN", 0x9100: "VLAN", 0x9200: "VLAN", 0x892F: "HSR",
    0x8847: "MPLS", 0x8848: "MPLS", 0x8864: "PPPoE", 0x880B: "PPP", 0x88E7: "PBB", 0x8926: "VN-Tag",
    0x6558: "Ethernet", 0x88BE: "ERSPAN", 0x22EB: "ERSPAN", 0x9300: "VLAN", 0x8870: "jumbo LLC",
    0xD28B: "Arista", 0x8909: "Cisco metadata", 0x8988: "Cisco time tag", 0x893F: "E-Tag", 0xF1C1: "R-Tag",
    0x22E5: "Gigamon", 0xDADA: "Marvell tag",
    0x88E5: "SecTAG", 0x22F3: "TRILL", 0x894F: "NSH", 0x8903: "FabricPath", 0x0806: "ARP", 0x88CC: "LLDP",
}  # fmt: skip
_GRE_TYPES = _ETHER_TYPES | {0x6400: "Ethernet", 0x8909: "Cisco metadata in GRE"}
_NEXT_PROTOCOLS = {1: "IP", 2: "IP", 3: "Ethernet", 4: "NSH", 5: "MPLS"}  # in NSH, and VXLAN's generic extension
_IP_PROTOCOLS = {
    6: "tcp", 17: "udp", 4: "IP", 41: "IP", 47: "GRE", 51: "AH", 97: "EtherIP", 137: "MPLS", 143: "Ethernet",
    0: "IPv6 options", 43: "IPv6 routing", 60: "IPv6 options", 44: "IPv6 fragment",
    50: "IPsec ESP", 108: "IPComp", 115: "L2TP", 1: "ICMP", 58: "ICMP", 2: "IGMP", 132: "SCTP", 136: "UDP-Lite",
}  # fmt: skip
# By destination port, as it stands in the header.
TUNNEL_PORTS = {
    port.to_bytes(2): kind
    for port, kind in {
        4789: "VXLAN", 8472: "VXLAN", 4790: "VXLAN", 6081: "Geneve", 37008: "TZSP", 6635: "MPLS", 4754: "GRE",
        2152: "GTP-U", 7932: "HP mirror", 30030: "Juniper mirror",
    }.items()
}  # fmt: skip
ENCRYPTED_MACSEC = "MACsec"
CLOSED_TUNNELS = frozenset({ENCRYPTED_MACSEC, "IPsec ESP", "IPComp", "L2TP", TOO_DEEP})
CLOSED_TUNNEL_PORTS = {4500: "IPsec ESP", 1701: "L2TP", 1194: "OpenVPN", 51820: "WireGuard", 5247: "CAPWAP"}
UNKNOWN_GRE, UNKNOWN_LINK = "GRE of type", "link type"
_PROOF_OF_TUNNEL = frozenset({"llc", *_ETHER_TYPES.values(), ENCRYPTED_MACSEC, TOO_DEEP})

_IPV4 = struct.Struct(">BxHHHxB2x8s").unpack_from
_SNAP = b"\xaa\xaa\x03\0\0\0"
_COOKED_LLC = 4
_ISL_ADDRESSES = (b"\x01\0\x0c\0\0", b"\x03\0\x0c\0\0")
_EXPRESS_START, _PREEMPTABLE_STARTS = 0xD5, (0xE6, 0x4C, 0x7F, 0xB3)  # what ends a preamble, by IEEE 802.3br
_ERF_TYPES = {2: "Ethernet", 11: "Ethernet", 16: "Ethernet", 20: "Ethernet", 22: "IP", 23: "IP"}
LONGEST_802_3 = 1500  # a larger number in the place of the length is an EtherType


@dataclass(slots=True)
class Layer:
    """What is left of a packet, and what the headers so far have told."""

    kind: str
    data: bytes
    size: int  # what `data` should be, by the headers
    packets: tuple[Packet, ...] = ()  # several if it came in fragments, the latest last
    macs: bytes = b""  # destination, then source; a cooked capture has only the source
    hosts: bytes = b""  # source, then destination, of the innermost IP header
    outer_hosts: bytes = b""  # those of the outermost
    identification: int = 0
    offset: int = 0
    more_fragments: bool = False
    depth: int = 0
    length_at: int = 0  # where the latest header has 802.3's length, if it does
    cut_cause: str = ""  # what a header says about the frame's end being lost
    has_crc_error: bool = False
    lacks_fragment: bool = False

    @staticmethod
    def of(packet: Packet) -> "Layer":
        kind = LINKS.get(packet.link_type, OTHER)
        return Layer(kind, packet.data, max(len(packet.data), packet.wire_length), (packet,))

    @property
    def is_fragment(self) -> bool:
        return self.more_fragments or self.offset > 0


class Peeled(NamedTuple):
    """A header that was taken off. What follows `inner` in `outer` is padding or a trailer."""

    kind: str
    outer: bytes
    length: int
    inner: bytes
    size: int  # what `inner` should be, by the headers
    hosts: bytes
    length_at: int = 0

    @property
    def header(self) -> bytes:
        return self.outer[: self.length]


def unwrap(layer: Layer, trail: list[Peeled] | None = None) -> Layer:
    """Stops at a fragment too. Once that is put together, it can be unwrapped further. `trail` gets the headers."""
    datagram, first_depth = None, layer.depth
    while not (layer.more_fragments or layer.offset):
        kind, data = layer.kind, layer.data
        if kind == "udp" and data[2:4] in TUNNEL_PORTS and not walks(data, UDP_OCTETS):
            datagram = replace(layer)
            kind, length = TUNNEL_PORTS[data[2:4]], UDP_OCTETS
        elif kind not in HEADERS:
            break
        elif layer.depth >= DEPTH_LIMIT:
            layer.kind = TOO_DEEP
            break
        else:
            try:
                kind, length = HEADERS[kind].read(layer, data)
            except (IndexError, struct.error):
                kind, length = CUT, 0
        if trail is not None:
            inner, size = layer.data[length:], layer.size - length
            trail.append(Peeled(layer.kind, data, length, inner, size, layer.hosts, layer.length_at))
            layer.length_at = 0
        layer.kind, layer.data, layer.size = kind, layer.data[length:], layer.size - length
        layer.depth += 1
    # Any sender may happen to use a tunnel's port. If nothing known is inside, it is a datagram like any other.
    if datagram and layer.hosts is datagram.hosts and layer.kind not in _PROOF_OF_TUNNEL:
        if trail:
            del trail[datagram.depth - first_depth :]
        return datagram
    return layer


# Each header gives the kind of what follows, and its own length.
_Next = tuple[str, int]
_Read = Callable[[Layer, bytes], _Next]


class LengthField(NamedTuple):
    """A length in a header: the low `bits` of the two octets at `at`."""

    at: int
    order: ByteOrder = "big"
    bits: int = 16

    def word(self, header: bytes) -> int:
        return int.from_bytes(header[self.at : self.at + 2], self.order)


class Header(NamedTuple):
    read: _Read
    lengths: tuple[LengthField, ...] = ()  # those that take in what follows
    macs_at: tuple[int, ...] = ()
    options: slice | None = None  # what we don't need, and what could name someone; zeros are valid there


def _before(kind: str, length: int) -> _Read:
    """For a header that is always followed by this `kind`."""
    return lambda layer, data: (kind, length)


def _tag(length: int) -> _Read:
    """For one that ends as Ethernet's does."""
    return lambda layer, data: _typed_or_llc(layer, length - 2, length)


def _typed(data: bytes, type_at: int, length: int) -> _Next:
    """For a header with an EtherType."""
    code = data[type_at] << 8 | data[type_at + 1]
    return _ETHER_TYPES.get(code) or f"EtherType {code:04x}", length


def _typed_or_llc(layer: Layer, type_at: int, length: int) -> _Next:
    """In 802.3, the frame's length stands in place of the EtherType, and LLC follows."""
    data = layer.data
    code = data[type_at] << 8 | data[type_at + 1]
    if code > LONGEST_802_3:
        return _typed(data, type_at, length)
    layer.length_at = type_at if len(layer.macs) == 12 else 0
    if data.startswith(_SNAP, length):
        return _typed(data, length + 6, length + 8)
    if data[length + 2] != 3 or code <= 3:
        return OTHER, length
    if len(layer.macs) == 12:
        layer.data, layer.size = data[: length + code], length + code
    elif code != _COOKED_LLC:
        return OTHER, length
    return "llc", length + 3


def _link(layer: Layer, macs: bytes, type_at: int, length: int) -> _Next:
    layer.macs = macs
    return _typed_or_llc(layer, type_at, length)


def _ethernet(layer: Layer, data: bytes) -> _Next:
    if data.startswith(_ISL_ADDRESSES) and data[5] < 0x10 and data.startswith(b"\xaa\xaa\x03", 14):
        return "ISL", 0
    return _link(layer, data[:12], 12, 14)


def _preamble(layer: Layer, data: bytes) -> _Next:
    """A frame that a more urgent one interrupts ends in a CRC whose low half is inverted."""
    at = len(data) - len(data.lstrip(b"\x55")) + 1
    if data[at - 1] not in (_EXPRESS_START, *_PREEMPTABLE_STARTS):
        return OTHER, 0
    if zlib.crc32(data[at:-4]) ^ 0xFFFF == int.from_bytes(data[-4:], "little"):
        layer.data, layer.cut_cause = data[:-4], "the frame was preempted, and astx doesn't join its parts"
    return "Ethernet", at


def _ppi(layer: Layer, data: bytes) -> _Next:
    length, link = struct.unpack_from("<2xHI", data)
    return LINKS.get(link) or f"{UNKNOWN_LINK} {link}", length


def _erf(layer: Layer, data: bytes) -> _Next:
    at, is_extended = 16, data[8] & 0x80
    while is_extended:
        at, is_extended = at + 8, data[at] & 0x80
    kind = _ERF_TYPES.get(data[8] & 0x7F, OTHER)
    return kind, at + 2 * (kind == "Ethernet")


def _netanalyzer(layer: Layer, data: bytes) -> _Next:
    layer.has_crc_error = bool(data[0] & 4)
    return "preamble" if data.startswith(b"\x55" * 6, 4) else "Ethernet", 4


def _juniper(layer: Layer, data: bytes) -> _Next:
    at = 6 + int.from_bytes(data[4:6]) if data[3] & 0x80 else 4
    has_no_link = data[3] & 2  # then four octets name the protocol
    return ("IP", at + 4) if has_no_link else ("Ethernet", at)


def _frame_relay(layer: Layer, data: bytes) -> _Next:
    """RFC 2427 names IP in one octet, and Cisco by its EtherType."""
    return ("IP", 4) if data[2:4] in (b"\x03\xcc", b"\x03\x8e") else _typed(data, 2, 4)


def _arista(layer: Layer, data: bytes) -> _Next:
    """A time stamp of 64 or 48 bits, as its version says."""
    stamp = {1: 8, 2: 6}.get(data[3] >> 4)
    return _typed_or_llc(layer, 4 + stamp, 6 + stamp) if stamp and data[:2] == b"\0\x01" else (OTHER, 0)


def _macsec(layer: Layer, data: bytes) -> _Next:
    if data[0] & 0x0C:
        return ENCRYPTED_MACSEC, 0
    at = 14 if data[0] & 0x20 else 6  # with the sender's name, or without
    return _typed_or_llc(layer, at, at + 2)


def _erspan(layer: Layer, data: bytes) -> _Next:
    """Its own version tells type II from III, whatever GRE calls it."""
    if data[2] & 4:
        layer.cut_cause = "the mirror cut the frame, as ERSPAN's T bit shows; raise the session's MTU"
    if data[0] >> 4 != 2:
        return "Ethernet", 8
    layer.has_crc_error = data[2] & 0x18 == 0x18
    return "IP" if data[10] & 0x7C == 8 else "Ethernet", 20 if data[11] & 1 else 12


def _protocol(number: int) -> str:
    return _IP_PROTOCOLS.get(number) or f"IP protocol {number}"


def _ip(layer: Layer, data: bytes) -> _Next:
    if data[0] >> 4 == 6:
        size, protocol, hosts = struct.unpack_from(">4xHBx32s", data)
        length, size, identification, fragment = 40, size and size + 40, 0, 0
    else:
        first, size, identification, fragment, protocol, hosts = _IPV4(data)
        length = (first & 15) * 4
        if first >> 4 != 4 or length < 20 or 0 < size < length:
            return OTHER, 0
    layer.size = size or layer.size  # the header has 0 where the network card does the segmenting
    layer.data, layer.hosts, layer.outer_hosts = data[: layer.size], hosts, layer.outer_hosts or hosts
    layer.identification = identification
    layer.offset, layer.more_fragments = (fragment & 0x1FFF) * 8, bool(fragment & 0x2000)
    return _protocol(protocol), length


def _ipv6_fragment(layer: Layer, data: bytes) -> _Next:
    protocol, place, layer.identification = struct.unpack_from(">BxHI", data)
    layer.offset, layer.more_fragments = place & ~7, bool(place & 1)
    return _protocol(protocol), 8


def _ipv6_routing(layer: Layer, data: bytes) -> _Next:
    """While segments are left, the final destination is here: first in a list of type 4, last in the older ones."""
    length = 8 + 8 * data[1]
    if data[3] and data[2] in (0, 2, 4) and 24 <= length <= len(data) and len(layer.hosts) == 32:
        layer.hosts = layer.hosts[:16] + (data[8:24] if data[2] == 4 else data[length - 16 : length])
    return _protocol(data[0]), length


def _ppp(layer: Layer, data: bytes) -> _Next:
    if data[0] in (0x0F, 0x8F):  # Cisco's HDLC may come under the same link type
        return "HDLC", 0
    at = 2 if data.startswith(b"\xff\x03") else 0
    end = at + (1 if data[at] & 1 else 2)  # the protocol may be compressed to one octet
    return {0x21: "IP", 0x57: "IP", 0x281: "MPLS", 0x283: "MPLS"}.get(int.from_bytes(data[at:end]), OTHER), end


def _mpls(layer: Layer, data: bytes) -> _Next:
    """Nothing names what the last label carries: IP, or Ethernet with or without a control word."""
    if not data[2] & 1:
        return "MPLS", 4
    version = data[4] >> 4
    ip_size = int.from_bytes(data[6:8]) if version == 4 else int.from_bytes(data[8:10]) + 40
    if version in (4, 6) and ip_size == layer.size - 4:
        return "IP", 4
    if version == 0 and _is_ethernet(data, 8):
        return "Ethernet", 8
    if _is_ethernet(data, 4):
        return "Ethernet", 4
    return ("IP", 4) if version in (4, 6) else ("Ethernet", 4 if version else 8)


def _is_ethernet(data: bytes, at: int) -> bool:
    kind = _ETHER_TYPES.get(int.from_bytes(data[at + 12 : at + 14]))
    return kind is not None and (kind != "IP" or b"\x45" <= data[at + 14 : at + 15] <= b"\x6f")


def _gre(layer: Layer, data: bytes) -> _Next:
    flags, code = struct.unpack_from(">HH", data)
    length = 4 + 4 * (flags & 0xB080).bit_count()  # checksum, key, sequence number, acknowledgement
    if code == 0x88BE and not flags & 0x1000:  # ERSPAN I has neither a sequence number nor a header
        return "Ethernet", length
    if code in (0, 0x2001) or length == layer.size:  # the tunnel's own keep-alives, and NHRP
        return OTHER, length
    has_routing = flags & 0x4000
    return (not has_routing and _GRE_TYPES.get(code)) or f"{UNKNOWN_GRE} {code:04x}", length


def _vxlan(layer: Layer, data: bytes) -> _Next:
    names_protocol = data[0] & 4  # the generic extension, GPE
    return _NEXT_PROTOCOLS.get(data[3] if names_protocol else 3, OTHER), 8


def _nsh(layer: Layer, data: bytes) -> _Next:
    return _NEXT_PROTOCOLS.get(data[3], OTHER), 4 * (data[1] & 0x3F)


def _trill(layer: Layer, data: bytes) -> _Next:
    return "Ethernet", 6 + 4 * (int.from_bytes(data[:2]) >> 6 & 0x1F)


def _tzsp(layer: Layer, data: bytes) -> _Next:
    if data[0] != 1 or data[2:4] != b"\0\x01":
        return OTHER, 0
    at = 4
    while data[at] != 1:  # tag 1 ends the list, tag 0 is padding, and the others have a length
        at += 2 + data[at + 1] if data[at] else 1
    return "Ethernet", at + 1


def _gtp(layer: Layer, data: bytes) -> _Next:
    if data[0] >> 4 != 3 or data[1] != 0xFF:
        return OTHER, 0
    at = 12 if data[0] & 7 else 8
    while data[0] & 4 and data[at - 1] and data[at]:  # an extension gives its length first, and the next's type last
        at += 4 * data[at]
    return "IP", at


HEADERS = {
    "Ethernet": Header(_ethernet, macs_at=(0, 6)),
    "switch tag": Header(lambda layer, data: _link(layer, data[:12], 16, 18), macs_at=(0, 6)),
    "switch prefix": Header(_before("Ethernet", 4)),
    "preamble": Header(_preamble),
    "PPI": Header(_ppi, options=slice(8, None)),
    "ERF": Header(_erf, lengths=(LengthField(10), LengthField(14))),
    "netANALYZER": Header(_netanalyzer, lengths=(LengthField(2, "little", 12),)),
    "Juniper": Header(_juniper, options=slice(6, None)),
    "Frame Relay": Header(_frame_relay),
    "cooked": Header(lambda layer, data: _link(layer, data[6:12], 14, 16)),
    "cooked v2": Header(lambda layer, data: _link(layer, data[12:18], 0, 20)),
    "loopback": Header(_before("IP", 4)),
    "HDLC": Header(lambda layer, data: _typed(data, 2, 4)),
    "PPP": Header(_ppp),
    "PPPoE": Header(_before("PPP", 6), lengths=(LengthField(4),)),
    "VLAN": Header(_tag(4)),
    "HSR": Header(_tag(6), lengths=(LengthField(0, bits=12),)),
    **dict.fromkeys(("VN-Tag", "R-Tag"), Header(_tag(6))),
    **dict.fromkeys(("E-Tag", "Marvell tag", "Cisco time tag", "Cisco metadata"), Header(_tag(8))),
    "Cisco metadata in GRE": Header(lambda layer, data: _typed(data, 0, 8)),
    "Gigamon": Header(lambda layer, data: _typed_or_llc(layer, data[0], data[0] + 2), options=slice(1, -2)),
    "Arista": Header(_arista),
    "SecTAG": Header(_macsec, options=slice(6, -2)),
    "jumbo LLC": Header(lambda layer, data: _typed(data, 6, 8) if data.startswith(_SNAP) else ("llc", 3)),
    "ISL": Header(_before("Ethernet", 26), lengths=(LengthField(12),), macs_at=(6,)),
    "TRILL": Header(_trill, options=slice(6, None)),
    "FabricPath": Header(_before("Ethernet", 2)),
    "NSH": Header(_nsh, options=slice(8, None)),
    "PBB": Header(_before("Ethernet", 4)),
    "MPLS": Header(_mpls),
    "IP": Header(_ip),
    "IPv6 options": Header(lambda layer, data: (_protocol(data[0]), 8 + 8 * data[1]), options=slice(2, None)),
    "IPv6 routing": Header(_ipv6_routing),
    "IPv6 fragment": Header(_ipv6_fragment),
    "AH": Header(lambda layer, data: (_protocol(data[0]), 8 + 4 * data[1]), options=slice(12, None)),
    "EtherIP": Header(_before("Ethernet", 2)),
    "GRE": Header(_gre),
    "ERSPAN": Header(_erspan, options=slice(12, None)),
    "HP mirror": Header(_before("Ethernet", 12)),
    "Juniper mirror": Header(lambda layer, data: ("IP" if data[8] >> 4 in (4, 6) else "PPP", 8)),
    "VXLAN": Header(_vxlan),
    "Geneve": Header(lambda layer, data: _typed(data, 2, 8 + 4 * (data[0] & 0x3F)), options=slice(8, None)),
    "TZSP": Header(_tzsp, options=slice(4, -1)),
    "GTP-U": Header(_gtp, lengths=(LengthField(2),)),
}


class Ends(NamedTuple):
    """Who sends to whom, as the user reads it."""

    src: str | None
    dst: str | None
    transport: str  # "udp", "tcp", "llc", or the name of a tunnel or another protocol
    ports: tuple[int, ...] = ()

    def from_and_to(self) -> str:
        return (f" from {self.src}" if self.src else "") + (f" to {self.dst}" if self.dst else "")


def hosts_of(layer: Layer) -> Ends:
    """By its IP addresses if it has any, and else by its MAC addresses."""
    hosts, macs = layer.hosts, layer.macs
    if not hosts or layer.kind == "llc":
        return Ends(macs[-6:].hex(":") or None, macs[:-6].hex(":") or None, layer.kind)
    if len(hosts) == 8:
        return Ends("{}.{}.{}.{}".format(*hosts[:4]), "{}.{}.{}.{}".format(*hosts[4:]), layer.kind)
    from ipaddress import IPv6Address

    return Ends(str(IPv6Address(hosts[:16])), str(IPv6Address(hosts[16:])), layer.kind)


def sockets_of(layer: Layer) -> Ends:
    """For UDP and TCP."""
    (src, dst, _, _), ports = hosts_of(layer), struct.unpack_from(">HH", layer.data)
    form = "{}:{}" if len(layer.hosts) == 8 else "[{}]:{}"
    return Ends(form.format(src, ports[0]), form.format(dst, ports[1]), layer.kind, ports)
