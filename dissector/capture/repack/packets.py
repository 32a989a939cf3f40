"""A capture's packets with the edits applied, in their order.

A packet loses its headers as it does in the reader, and gets them back around what has changed. A fragment waits until
its datagram is whole, and so do the packets after it. A TCP segment is a window on its stream, so it is given the same
window on the edited stream, however often and in whatever order it was sent.
"""

import struct
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from struct import pack, unpack_from
from typing import NamedTuple

from dissector.capture.files import containers
from dissector.capture.files.containers import Stored, options_in
from dissector.capture.files.writer import pcapng_block
from dissector.capture.network import layers
from dissector.capture.network.layers import Layer, Peeled
from dissector.capture.network.reassembly import (
    DATAGRAM_LIMIT,
    FARTHEST,
    LONGEST,
    WRAP,
    Fragmented,
    Fragments,
    unwrapped,
)
from dissector.capture.payload import Packet
from dissector.capture.repack.edits import FILE, CannotFollow, Connection, Counts, Edit, Edits
from dissector.capture.repack.headers import Rewrapper

_HASH = 3  # an option of a packet
_NO_SECTION_LENGTH = b"\xff" * 8
# Where a record has the packet's lengths.
_LENGTHS_AT = {
    containers.PCAP_RECORD: (8, 12),
    containers.PACKET: (20, 24),
    containers.OLD_PACKET: (20, 24),
    containers.SIMPLE_PACKET: (8,),
}
# The blocks that reading needs: where their options start, and those that tell times, directions and CRCs.
_NEEDED = {containers.SECTION: (24, ()), containers.INTERFACE: (16, (9, 13, 14))}
_FLAGS = 2


def without_length(section: Stored) -> Stored:
    """A section may tell its length, which is not known before it is written."""
    return section._replace(before=section.before[:16] + _NO_SECTION_LENGTH + section.before[24:])


def record_around(stored: Stored, new: bytes | None, bare: Counts | None) -> bytes:
    """With `bare`, what could name someone is left out, and counted there."""
    kind, order, before, packet, after = stored
    if packet is None or new is None:
        return _bare_block(kind, order, before, bare) if bare and kind != containers.PCAP_HEADER else before
    old, header = packet[3], bytearray(before)
    if new == old and not bare:
        return before + old + after
    for at in _LENGTHS_AT[kind]:
        if (length := unpack_from(order + "I", header, at)[0]) + len(new) - len(old) >= 0 < length:
            header[at : at + 4] = pack(order + "I", length + len(new) - len(old))
    if kind == containers.PCAP_RECORD:
        return bytes(header) + new
    (size,) = unpack_from(order + "I", before, 4)
    if len(before) + len(old) + len(after) < size:  # the file ends inside it
        (length,) = unpack_from(order + "I", before, _LENGTHS_AT[kind][0])
        growth = len(new) - len(old)
        header[4:8] = pack(order + "I", size + _padded(length + growth) - _padded(length))
        return bytes(header) + new + (bytes(len(after)) if bare else after)
    options = b"" if kind == containers.SIMPLE_PACKET else after[-len(old) % 4 : -4]
    if bare:
        options = _only(options, order, (_FLAGS,), bare)
    elif any(code == _HASH for code, _ in options_in(options, order)):
        raise CannotFollow("the pcapng holds a hash of it")
    elif len(new) == len(old):
        return before + new + after
    return pcapng_block(kind, bytes(header[8:]) + new + bytes(-len(new) % 4) + options, order)


def _padded(size: int) -> int:
    return size + -size % 4


def _bare_block(kind: int, order: str, block: bytes, counts: Counts) -> bytes:
    if kind not in _NEEDED:
        counts.dropped["unreadable file part" if kind == containers.REST else "pcapng block"] += 1
        return b""
    at, needed = _NEEDED[kind]
    return pcapng_block(kind, block[8:at] + _only(block[at:-4], order, needed, counts), order)


def _only(options: bytes, order: str, needed: tuple[int, ...], counts: Counts) -> bytes:
    kept = b""
    for code, value in options_in(options, order):
        if code in needed:
            kept += pack(order + "HH", code, len(value)) + value + bytes(-len(value) % 4)
        else:
            counts.dropped["pcapng comment or option"] += 1
    return kept and kept + bytes(4)


WAITING_PACKETS = 1 << 14
WAITING_OCTETS = 32 << 20
_END = 1 << 63
_SYN, _RESET, _ACK = 2, 4, 16
_END_OF_OPTIONS, _NO_OPTION, _SELECTIVE_ACK = 0, 1, 5
_PLAIN_OPTIONS = (2, 3, 4, _SELECTIVE_ACK, 8)  # segment size, window scale, permission for that, time stamps

_Deliver = Callable[[bytes | None], None]  # takes the new octets, or None to drop them


class _Cut(NamedTuple):
    """What a fragment becomes."""

    data: bytes | None
    has_become_last: bool = False


class _Waiting(NamedTuple):
    trail: list[Peeled]
    deliver: _Deliver
    earlier: _Cut | None  # what the same fragment became a short while ago


@dataclass(slots=True)
class Outgoing:
    stored: Stored
    new: bytes | None = None
    is_done: bool = False

    def finish(self, new: bytes | None) -> None:
        self.new, self.is_done = new, True


class PacketEditor:
    def __init__(self, edits: Edits, rewrapper: Rewrapper, counts: Counts, drops_unknown: bool) -> None:
        self._edits, self._rewrapper, self._counts, self._drops_unknown = edits, rewrapper, counts, drops_unknown
        self._fragments = Fragments(self._whole, self._broken)
        self._waiting: dict[int, _Waiting] = {}  # by the id of a fragment's layer
        self._recent: dict[int, _Cut] = {}  # for a fragment's late copies
        self._near: dict[int, int] = {}  # the latest offset in each connection
        self.frame = self.applied = 0

    def edited(self, pieces: Iterator[Stored]) -> Iterator[Outgoing]:
        queue: deque[Outgoing] = deque()
        octets = 0
        for stored in pieces:
            queue.append(outgoing := Outgoing(stored, is_done=stored.packet is None))
            octets += stored.size()
            if stored.packet:
                self._start(Packet(*stored.packet), outgoing.finish)
            if len(queue) > WAITING_PACKETS or octets > WAITING_OCTETS:
                oldest = queue[0].stored.packet
                self._fragments.give_up(oldest[0] + WAITING_PACKETS // 4 if oldest else 0)
                self._fragments.give_up(0 if queue[0].is_done else _END)
            while queue and queue[0].is_done:
                octets -= queue[0].stored.size()
                yield queue.popleft()
        self._fragments.give_up(_END)
        yield from queue

    def _start(self, packet: Packet, deliver: _Deliver) -> None:
        self.frame = packet.frame
        kind = layers.LINKS.get(packet.link_type, layers.OTHER)
        self._open(Layer(kind, packet.data, max(len(packet.data), packet.wire_length)), [packet], deliver)

    def _open(self, layer: Layer, packets: list[Packet], deliver: _Deliver) -> None:
        trail: list[Peeled] = []
        layer = layers.unwrap(layer, trail)
        if layer.is_fragment:
            self._waiting[id(layer)] = _Waiting(trail, deliver, self._recent.get(_mark(layer)))
            self._fragments.add(layer, packets)
            return
        frame, header, data = packets[-1].frame, None, layer.data
        new: bytes | None
        if layer.kind == "udp" and len(data) >= 8:
            size = int.from_bytes(data[4:6])
            size = size if 8 <= size <= layer.size else layer.size
            trail.append(Peeled("udp", data, 8, data[8:size], size - 8, layer.hosts, 0))
            new = self._datagram(data[8:size], frame)
        elif layer.kind == "tcp" and len(data) >= 20 and 20 <= (length := (data[12] >> 4) * 4) <= layer.size:
            trail.append(Peeled("tcp", data, length, data[length:], layer.size - length, layer.hosts, 0))
            header, new = self._segment(trail[-1], frame)
        elif layer.kind == "ICMP" and len(layer.hosts) == 32:  # its checksum covers the addresses
            trail.append(Peeled("ICMP", data, 4, data[4:], layer.size - 4, layer.hosts, 0))
            new = self._other(data[4:])
        else:
            new = self._datagram(data, frame) if layer.kind == "llc" else self._other(data)
        deliver(None if new is None else self._rewrapper.wrapped(trail, new, header))

    def _other(self, data: bytes) -> bytes | None:
        return None if self._drops_unknown else data

    def _datagram(self, data: bytes, frame: int) -> bytes | None:
        edit = self._edits.latest(FILE, frame)
        if edit is None or (edit.start, edit.old) != (frame, data):
            return self._other(data)
        self.applied += 1
        return edit.new

    def _whole(self, datagram: Fragmented, data: bytes) -> None:
        def deliver(new: bytes | None) -> None:
            for fragment in datagram.fragments:
                cut = _Cut(None) if new is None else _cut_from(new, fragment)
                self._recent[_mark(fragment)] = cut
                self._send(fragment, cut)
            while len(self._recent) > DATAGRAM_LIMIT:
                del self._recent[next(iter(self._recent))]

        self._open(datagram.layer(data, len(data)), datagram.packets, deliver)

    def _broken(self, datagram: Fragmented) -> None:
        """Only what comes before the hole can be edited, and it must keep its size."""
        start, _ = datagram.around_hole()

        def deliver(new: bytes | None) -> None:
            if new is not None and len(new) != len(start):
                self.frame = datagram.packets[-1].frame
                raise CannotFollow("its datagram would change in size, but lacks an IP fragment")
            for fragment in datagram.fragments:
                known = (new or b"")[fragment.offset : fragment.offset + len(fragment.data)]
                rest = fragment.data[len(known) :]
                if self._drops_unknown and new is not None:
                    rest = self._counts.zeros_for(rest, "fragment after a hole")
                self._send(fragment, _Cut(None if new is None else known + rest))

        earlier = [self._waiting[id(it)].earlier or self._recent.get(_mark(it)) for it in datagram.fragments]
        if all(earlier):  # they are late copies
            for fragment, cut in zip(datagram.fragments, filter(None, earlier), strict=True):
                self._send(fragment, cut)
        elif len(start) < 8:
            deliver(self._other(start))
        else:
            self._open(datagram.layer(start, datagram.size or LONGEST), datagram.packets, deliver)

    def _send(self, fragment: Layer, cut: _Cut) -> None:
        trail, deliver, _ = self._waiting.pop(id(fragment))
        if cut.data is None:
            deliver(None)
            return
        header = bytearray(trail[-1].outer[: trail[-1].length])
        if cut.has_become_last:
            at, more_fragments = (6, 0x20) if trail[-1].kind == "IP" else (3, 1)
            header[at] &= ~more_fragments
        deliver(self._rewrapper.wrapped(trail, cut.data, bytes(header)))

    def _segment(self, tcp: Peeled, frame: int) -> tuple[bytes, bytes | None]:
        """Its new header and data."""
        header, hosts, half = bytearray(tcp.outer[: tcp.length]), tcp.hosts, len(tcp.hosts) // 2
        key, key_back = hosts + tcp.outer[:4], hosts[half:] + hosts[:half] + tcp.outer[2:4] + tcp.outer[:2]
        if key not in self._edits.connections and key_back not in self._edits.connections:
            return bytes(header), self._other(tcp.inner)
        sequence, flags = struct.unpack_from(">4xI5xB", header)
        data, size = tcp.inner, 0 if flags & _RESET else len(tcp.inner)
        connection, start = self._find(key, sequence + bool(flags & _SYN), frame)
        new = self._window(connection, start, data[:size]) + self._unread(data[size:])
        if connection:
            moved = self._moved(connection, start)
            unseen = 0 if flags & _RESET else tcp.size - size
            if unseen and self._moved(connection, start + tcp.size) - moved != len(new) + unseen:
                raise CannotFollow("the part of its TCP segment that was not captured would change in size")
            header[4:8] = ((sequence + moved - start) % WRAP).to_bytes(4)
        for at in chain([8] if flags & _ACK else [], self._selective_acks(header)):
            connection, place = self._find(key_back, int.from_bytes(header[at : at + 4]), frame)
            if connection:
                header[at : at + 4] = (self._moved(connection, place) % WRAP).to_bytes(4)
        return bytes(header), new

    def _selective_acks(self, header: bytearray) -> Iterator[int]:
        """Where the options hold sequence numbers. On the way, those that may hold an address are blanked."""
        at = 20
        while at + 1 < len(header) and header[at] != _END_OF_OPTIONS:
            end = min(len(header), at + (1 if header[at] == _NO_OPTION else max(2, header[at + 1])))
            if header[at] == _SELECTIVE_ACK:
                yield from range(at + 2, end - 3, 4)
            elif self._drops_unknown and header[at] not in (_NO_OPTION, *_PLAIN_OPTIONS):
                self._counts.zeroed["header option"] += 1
                header[at:end] = bytes([_NO_OPTION]) * (end - at)
            at = end

    def _find(self, key: bytes, number: int, frame: int) -> tuple[Connection | None, int]:
        """The connection that a sequence number belongs to, and its offset there."""
        for connection in reversed(self._edits.connections.get(key, ())):
            place = unwrapped(number, self._near.get(connection.number, connection.first))
            if connection.since <= frame and connection.first - FARTHEST < place < connection.end + FARTHEST:
                self._near[connection.number] = place
                return connection, place
        return None, 0

    def _moved(self, connection: Connection, place: int) -> int:
        edit = self._edits.latest(connection.number, place)
        return place if edit is None else edit.start + edit.shift + _moved_within(edit, place)

    def _window(self, connection: Connection | None, start: int, data: bytes) -> bytes:
        if connection is None or not data:
            return self._unread(data)
        first = self._edits.latest(connection.number, start)
        parts, at, end = [], start, start + len(data)
        for edit in self._edits.starting(connection.number, first.start if first and first.end > start else start, end):
            low, high = max(start, edit.start), min(end, edit.end)
            parts.append(self._unread(data[at - start : low - start]))
            if edit.new == edit.old and not self._drops_unknown:
                parts.append(data[low - start : high - start])
            else:
                parts.append(edit.new[_moved_within(edit, low) : _moved_within(edit, high)])
            at = high
        return b"".join(parts) + self._unread(data[at - start :])

    def _unread(self, data: bytes) -> bytes:
        return self._counts.zeros_for(data, "undecoded TCP part") if self._drops_unknown else data


def _moved_within(edit: Edit, place: int) -> int:
    """A message grows and shrinks at its end."""
    size = len(edit.new)
    return min(place - edit.start, size) if place < edit.end else size + place - edit.end


def _cut_from(datagram: bytes, fragment: Layer) -> _Cut:
    """Each fragment keeps its offset. The last takes what has grown, and one that is left with nothing is dropped."""
    end = fragment.offset + len(fragment.data) if fragment.more_fragments else len(datagram)
    if len(datagram) > LONGEST:
        raise CannotFollow(f"its datagram would have more than {LONGEST:,} octets")
    if fragment.offset >= len(datagram) and fragment.data:
        return _Cut(None)
    return _Cut(datagram[fragment.offset : end], end >= len(datagram) and fragment.more_fragments)


def _mark(fragment: Layer) -> int:
    return hash((fragment.hosts, fragment.identification, fragment.offset, fragment.data))
