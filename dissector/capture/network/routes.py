"""A short cut for nearly all packets: whole UDP datagrams in plain IPv4, of a flow that is known to be ASTERIX.

Leave out identification and checksums, and a flow's headers differ only in their lengths. So the rest of the headers
is a key: it is checked once, and after that one look-up tells a packet's flow and where its payload lies.
"""

from struct import Struct
from typing import Any

from dissector.capture.network import layers
from dissector.capture.network.flows import Flows
from dissector.capture.network.keep_alives import may_be_keep_alive
from dissector.capture.payload import Stretch

ROUTE_LIMIT = 1 << 15

# The end of the link's header and IP's up to its length; from its fragment bits to its protocol; from its addresses to
# UDP's length; and the payload's first two octets. Numbers are quicker to make and to hash than short bytes.
_HEADERS = "Q2xI2x14s2xH"
_TYPE_AT = {layers.ETHERNET: 12, layers.LINUX_COOKED: 14}  # where the EtherType is
# Link type: what takes the key from a frame without a VLAN tag, and from a frame with one.
KEY_READERS = {
    link: (Struct(f">{type_at - 2}x{_HEADERS}").unpack_from, Struct(f">{type_at}xH{_HEADERS}").unpack_from)
    for link, type_at in _TYPE_AT.items()
}
_UDP_IN_IPV4 = Struct(">HBxH2xHxB2x12sH").unpack_from

Key = tuple[Any, ...]
# Source, destination, the flow's key, where the identification is, where the payload starts and ends, and with a
# trailer its stretches, which hold if the payload is one block. A plain tuple unpacks faster than a named one.
Route = tuple[str, str | None, bytes, int, int, int, tuple[Stretch] | None]


class Routes:
    def __init__(self, flows: Flows) -> None:
        self._flows = flows
        self.known: dict[int, dict[Key, Route]] = {link: {} for link in KEY_READERS}

    def find(self, link: int, frame: bytes, key: Key) -> Route | None:
        """For a frame whose `key` is not known."""
        known, at = self.known[link], _TYPE_AT[link]
        if frame[at : at + 2] == b"\x81\x00" and len(frame) >= at + 36:
            key, at = KEY_READERS[link][1](frame), at + 4
            if route := known.get(key):
                return route
        kind, version, ip_length, fragment, protocol, flow_key, udp_length = _UDP_IN_IPV4(frame, at)
        if (kind, version, protocol) != (0x0800, 0x45, 17) or not (flow := self._flows.find(flow_key)):
            return None
        trailer = flow.trailer if flow.wrapping == "fixed" else 0
        size, first_octets = udp_length - 8, frame[at + 30 : at + 32]
        if fragment & 0x3FFF or not trailer + 3 <= size <= ip_length - 28:
            return None
        if not flow.is_routine() or flow_key[10:] in layers.TUNNEL_PORTS or may_be_keep_alive(first_octets, size):
            return None
        if len(known) >= ROUTE_LIMIT:
            known.clear()
        stretches = (Stretch(0, size - trailer, None),) if trailer else None
        known[key] = (flow.src, flow.dst, flow.key, at + 6, at + 30, at + 30 + size, stretches)
        return known[key]
