"""Writes captures that other tools read, with a made-up Ethernet frame for a payload that came without one."""

import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import IO, BinaryIO, NamedTuple

from dissector.capture.files.containers import INTERFACE, PACKET, SECTION, TIME_RESOLUTION, captured, padded
from dissector.capture.payload import Envelope, Packet, Payload, PcapngSection
from dissector.problems import AstxError
from dissector.text import printable

_DEFAULT_HOSTS = {4: ("192.0.2.1", "192.0.2.2"), 6: ("2001:db8::1", "2001:db8::2")}
_DEFAULT_PORT = 8600
_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}", re.IGNORECASE)
_ENDPOINT = re.compile(r"(?:\[(?P<v6>.+)\]|(?P<v4>[0-9.]+))(?::(?P<port>[0-9]{1,5}))?")
_LLC_HEADER = b"\x80\x80\x03"
_UDP = 17
ETHERNET = 1  # the link type

Endpoint = tuple[IPv4Address | IPv6Address, int]


def synthetic_packet(payload: Payload, identification: int = 0) -> Packet:
    """UDP between the payload's addresses, or 802.3 with LLC if both are MAC addresses."""
    src, dst, data = payload.src, payload.dst, payload.data
    if src and dst and _MAC.fullmatch(src) and _MAC.fullmatch(dst):
        _refuse_over(1500 - len(_LLC_HEADER), payload, "an 802.3 frame")
        frame = bytes.fromhex((dst + src).replace(":", "")) + (len(data) + 3).to_bytes(2) + _LLC_HEADER + data
    else:
        source, destination = _endpoints(src, dst)
        _refuse_over(65_507 if source[0].version == 4 else 65_527, payload, "a UDP datagram")
        frame = _udp_frame(source, destination, data, identification)
    return Packet(payload.frame, ETHERNET, payload.time_ns, frame, len(frame))


def _refuse_over(limit: int, payload: Payload, carrier: str) -> None:
    if len(payload.data) > limit:
        raise AstxError(
            f"frame {payload.frame} has {len(payload.data):,} octets, but {carrier} holds at most {limit:,}; "
            "write raw blocks instead"
        )


@lru_cache(256)
def _endpoints(src: str | None, dst: str | None) -> tuple[Endpoint, Endpoint]:
    given = [_endpoint(text) if text else None for text in (src, dst)]
    versions = {endpoint[0].version for endpoint in given if endpoint} or {4}
    if len(versions) > 1:
        raise AstxError(f"src {src} and dst {dst} must both be IPv4 or both be IPv6")
    source, destination = ((ip_address(host), _DEFAULT_PORT) for host in _DEFAULT_HOSTS[versions.pop()])
    return given[0] or source, given[1] or destination


def _endpoint(text: str) -> Endpoint:
    found = _ENDPOINT.fullmatch(text)
    port = int(found["port"]) if found and found["port"] else _DEFAULT_PORT
    with suppress(ValueError):
        if port < 1 << 16:
            return ip_address(found["v6"] or found["v4"] if found else text), port
    raise AstxError(f"'{printable(text)}' is not an address such as 192.0.2.1:8600 or [2001:db8::1]:8600")


def _udp_frame(source: Endpoint, destination: Endpoint, data: bytes, identification: int) -> bytes:
    addresses = source[0].packed + destination[0].packed
    length = len(data) + 8
    header = struct.pack(">HHH", source[1], destination[1], length)
    checksum = internet_checksum(addresses + struct.pack(">HH", _UDP, length) + header + data)
    if source[0].version == 4:
        start = struct.pack(">BBHHHBB", 0x45, 0, length + 20, identification, 0x4000, 64, _UDP)
        network = b"\x08\x00" + start + internet_checksum(start + addresses)
    else:
        network = b"\x86\xdd" + struct.pack(">IHBB", 6 << 28, length, _UDP, 64)
    udp = header + (checksum if any(checksum) else b"\xff\xff") + data
    return mac_of(destination[0]) + b"\x02\x00" + source[0].packed[-4:] + network + addresses + udp


def mac_of(address: IPv4Address | IPv6Address) -> bytes:
    if not address.is_multicast:
        return b"\xff" * 6 if address.packed == b"\xff" * 4 else b"\x02\x00" + address.packed[-4:]
    if address.version == 6:
        return b"\x33\x33" + address.packed[-4:]
    return b"\x01\x00\x5e" + (int(address) & 0x7FFFFF).to_bytes(3)


def internet_checksum(data: bytes) -> bytes:
    """The Internet checksum. A ones' complement sum of words is the whole number modulo 0xFFFF."""
    return (-int.from_bytes(data + bytes(len(data) % 2)) % 0xFFFF).to_bytes(2)


_SNAP_LENGTH = 262_144
_FRAMES_REMEMBERED = 4096
_SPOOL_OCTETS = 8 << 20  # more than this waits on disk
_COPY_OCTETS = 1 << 17


class CaptureWriter:
    """Writes payloads as a pcap, or as a pcapng on request or if their link types differ, which a pcap can't tell.

    A pcap's header depends on all its packets, so a packet that doesn't fit it has the file written anew. Hence the
    capture waits in a temporary file until `close`, unless it is `growing` in a stream that can be read back.
    """

    def __init__(self, stream: BinaryIO, pcapng: bool = False, growing: bool = False) -> None:
        self._stream = stream
        self._out = stream if growing else _spool()
        self._written: dict[Packet, None] = {}
        self._is_empty = True
        self._format: PcapFormat | _PcapngFormat = _PcapngFormat() if pcapng else PcapFormat(ETHERNET)
        self._out.write(self._format.empty())

    def write(self, payload: Payload) -> None:
        """Writes the packets that carried `payload`, unless written already, or else a made-up one."""
        if not payload.packets:
            self._add(synthetic_packet(payload))
        for packet in payload.packets:
            if packet not in self._written:
                self._add(packet)
                self._written[packet] = None
                if len(self._written) > _FRAMES_REMEMBERED:
                    del self._written[next(iter(self._written))]

    def close(self) -> None:
        """Completes the capture. The stream stays open."""
        if self._out is not self._stream and not self._out.closed:
            with self._out:
                self._stream.writelines(_from_start(self._out))
        self._stream.flush()

    def _add(self, packet: Packet) -> None:
        if not 0 <= (packet.time_ns or 0) < 10**9 << 32:
            raise AstxError(f"the time of frame {packet.frame} is outside 1970 to 2106, which is all that a pcap holds")
        if self._is_empty:
            self._start(PcapFormat(packet.link_type) if isinstance(self._format, PcapFormat) else self._format)
            self._is_empty = False
        while isinstance(self._format, PcapFormat) and (wider := self._format.widened_for(packet)):
            self._write_anew(wider)
        self._out.write(self._format.record(packet))

    def _start(self, form: "PcapFormat | _PcapngFormat") -> None:
        self._format = form
        self._out.seek(0)
        self._out.truncate()
        self._out.write(form.empty() if isinstance(form, PcapFormat) else b"")

    def _write_anew(self, form: "PcapFormat | _PcapngFormat") -> None:
        with _spool() as earlier:
            for chunk in _from_start(self._out):  # one at a time, so that the spool can move to disk in between
                earlier.write(chunk)
            self._start(form)
            chunks = _from_start(earlier)
            for packets in captured(next(chunks), chunks):
                self._out.writelines(form.record(Packet(*packet)) for packet in packets)


def _spool() -> IO[bytes]:
    from tempfile import SpooledTemporaryFile

    return SpooledTemporaryFile(_SPOOL_OCTETS)


def _from_start(stream: IO[bytes]) -> Iterator[bytes]:
    stream.seek(0)
    return iter(partial(stream.read, _COPY_OCTETS), b"")


class PcapFormat(NamedTuple):
    link_type: int
    tick_ns: int = 1000
    longest: int = _SNAP_LENGTH

    def empty(self) -> bytes:
        magic = 0xA1B23C4D if self.tick_ns == 1 else 0xA1B2C3D4
        return struct.pack("<IHHiIII", magic, 2, 4, 0, 0, self.longest, self.link_type)

    def widened_for(self, packet: Packet) -> "PcapFormat | _PcapngFormat | None":
        """None if the packet fits this header."""
        if packet.link_type != self.link_type:
            return _PcapngFormat()
        if (packet.time_ns or 0) % self.tick_ns:
            return self._replace(tick_ns=1)
        return self._replace(longest=2 * self.longest) if len(packet.data) > self.longest else None

    def record(self, packet: Packet) -> bytes:
        seconds, fraction = divmod(packet.time_ns or 0, 10**9)
        header = struct.pack("<IIII", seconds, fraction // self.tick_ns, len(packet.data), packet.wire_length)
        return header + packet.data


class _PcapngFormat:
    """A packet from a pcapng keeps its section, interface and options. The others get an interface a link type."""

    def __init__(self) -> None:
        self._open: PcapngSection | None = None  # as far as it is written
        self._own = PcapngSection("<", b"", ())
        self._own_interfaces: dict[int, int] = {}

    def empty(self) -> bytes:
        return _section_block(self._own) + pcapng_block(INTERFACE, _interface(ETHERNET), "<")

    def record(self, packet: Packet) -> bytes:
        section, interface, ticks, options = packet.envelope or self._own_envelope(packet)
        data, order = packet.data, section.order
        header = struct.pack(order + "5I", interface, *divmod(ticks, 1 << 32), len(data), packet.wire_length)
        return self._enter(section) + pcapng_block(PACKET, header + data + bytes(-len(data) % 4) + options, order)

    def _own_envelope(self, packet: Packet) -> Envelope:
        if packet.link_type not in self._own_interfaces:
            self._own_interfaces[packet.link_type] = len(self._own_interfaces)
            self._own = self._own._replace(interfaces=tuple(map(_interface, self._own_interfaces)))
        return Envelope(self._own, self._own_interfaces[packet.link_type], packet.time_ns or 0, b"")

    def _enter(self, section: PcapngSection) -> bytes:
        """The blocks that must come before a packet of `section`."""
        blocks = b""
        if self._open is None or not _is_same_section(self._open, section):
            blocks, self._open = _section_block(section), section._replace(interfaces=())
        if new := section.interfaces[len(self._open.interfaces) :]:
            blocks += b"".join(pcapng_block(INTERFACE, body, section.order) for body in new)
            self._open = section
        return blocks


def _is_same_section(one: PcapngSection, other: PcapngSection) -> bool:
    """One of them may have come to know more interfaces."""
    shared = min(len(one.interfaces), len(other.interfaces))
    return (one.order, one.options, one.interfaces[:shared]) == (other.order, other.options, other.interfaces[:shared])


def _section_block(section: PcapngSection) -> bytes:
    start = struct.pack(section.order + "IHHq", 0x1A2B3C4D, 1, 0, -1)  # byte-order mark, version, no length
    return pcapng_block(SECTION, start + section.options, section.order)


def _interface(link_type: int) -> bytes:
    return struct.pack("<HHI", link_type, 0, _SNAP_LENGTH) + pcapng_options([(TIME_RESOLUTION, b"\x09")], "<")  # in ns


def pcapng_block(kind: int, body: bytes, order: str) -> bytes:
    length = struct.pack(order + "I", len(body) + 12)
    return struct.pack(order + "I", kind) + length + body + length


def pcapng_options(options: list[tuple[int, bytes]], order: str) -> bytes:
    """Each code with its value, and the mark of their end."""
    packed = (struct.pack(f"{order}HH{padded(len(value))}s", code, len(value), value) for code, value in options)
    return b"".join(packed) + bytes(4) if options else b""
