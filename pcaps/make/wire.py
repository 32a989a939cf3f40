"""Items as blocks, blocks as packets, and packets as a file. Times are seconds since noon."""

from collections.abc import Iterable
from datetime import UTC, datetime
from ipaddress import IPv4Address
from pathlib import Path
from typing import Any, NamedTuple

from scapy.layers.inet import IP, UDP
from scapy.layers.l2 import Ether
from scapy.packet import Packet
from scapy.utils import RawPcapWriter

from dissector.codec.encode.layouts import Packer
from dissector.codec.encode.lines import Remarks, encode_blocks
from dissector.definitions.builtin.registers import at_address
from dissector.definitions.catalogue import Catalogue

Items = dict[str, Any]

NOON = int(datetime(2026, 3, 1, 12, tzinfo=UTC).timestamp())
_ETHERNET = 1

# Named, so that a new default edition doesn't change the files.
_EDITIONS = Catalogue((), {7: "1.8", 21: "2.6", 34: "1.29", 48: "1.32"}, {7: "1.4", 21: "1.5", 48: "1.13"})


class Sent(NamedTuple):
    time: float
    packet: Packet


class Flow(NamedTuple):
    src: str
    sport: int
    dst: str
    dport: int

    def back(self) -> "Flow":
        return Flow(self.dst, self.dport, self.src, self.sport)

    def at(self, time: float, payload: bytes | Packet) -> Sent:
        link = Ether(src=_mac(self.src), dst=_mac(self.dst))
        network = IP(src=self.src, dst=self.dst, id=0, flags="DF", ttl=16)
        return Sent(time, link / network / UDP(sport=self.sport, dport=self.dport) / payload)


def time_of_day(time: float) -> float:
    return 12 * 3600 + time


def block(cat: int, *records: Items) -> bytes:
    lines = (("a made-up record", {"cat": cat, "block": 1, "items": items}) for items in records)
    return b"".join(encoded.octets for encoded in encode_blocks(lines, _EDITIONS, Remarks()))


def register(address: int, **fields: float) -> Items:
    """An entry of item 250. The status bits of the given fields are set."""
    layout = at_address(address)[0].field
    data = Packer(False, lambda kind, message: None).member(layout, "")({layout.name: fields})
    return {"MBDATA": data.hex(), "BDS1": address >> 4, "BDS2": address & 15}


def write_capture(path: Path, packets: Iterable[Sent]) -> None:
    with RawPcapWriter(str(path), linktype=_ETHERNET, endianness="<", snaplen=65_535) as writer:
        writer.write_header(None)
        for milliseconds, packet in sorted(((round(t * 1000), p) for t, p in packets), key=lambda sent: sent[0]):
            writer.write_packet(bytes(packet), sec=NOON + milliseconds // 1000, usec=milliseconds % 1000 * 1000)


def _mac(host: str) -> str:
    """A group's own MAC address, or one from the range that is kept for documentation."""
    address = IPv4Address(host)
    return (
        f"01:00:5e:{address.packed[1:].hex(':')}" if address.is_multicast else f"00:00:5e:00:53:{address.packed[3]:02x}"
    )
