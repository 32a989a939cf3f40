"""A capture's packets with the edits applied, in their order.

A packet loses its headers as it does in the reader, and gets them back around what has changed. A fragment waits until
its datagram is whole, and so do the packets after it. A TCP segment is a window on its stream, so it is given the same
window on the edited stream, however often and in whatever order it was sent.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from struct import pack, unpack_from
from typing import NamedTuple

from dissector.capture.files import containers
from dissector.capture.files.containers import Stored, options_in, padded
from dissector.capture.files.writer import pcapng_block, pcapng_options
from dissector.capture.network import layers, reassembly
from dissector.capture.network.context import END
from dissector.capture.network.layers import UDP_OCTETS, Layer, Peeled
from dissector.capture.network.reassembly import DATAGRAM_LIMIT, LONGEST, WRAP, Fragmented, Fragments
from dissector.capture.payload import Packet
from dissector.capture.repack.edits import FILE, Connection, Edits
from dissector.capture.repack.headers import CannotFollow, Ledger, Rewrapper, overwritten

_HASH = 3  # an option of a packet
# Where a record has the packet's lengths.
_LENGTHS_AT = {
    containers.PCAP_RECORD: (8, 12),
    containers.PACKET: (20, 24),
    containers.OLD_PACKET: (20, 24),
    containers.SIMPLE_PACKET: (8,),
}
# The blocks that reading needs: where their options start, and those that it needs of them.
_NEEDED = {
    containers.SECTION: (24, ()),
    containers.INTERFACE: (16, (containers.TIME_RESOLUTION, containers.CRC_LENGTH, containers.TIME_OFFSET)),
}


def _record_around(stored: Stored, old: bytes, new: bytes, ledger: Ledger) -> bytes:
    """A pcap's record or a pcapng's block, with its packet changed from `old` to `new`."""
    kind, order, header, _, after = stored
    if new == old and not ledger.drops_unknown:
        return header + old + after
    growth = len(new) - len(old)
    for at in _LENGTHS_AT[kind]:
        (length,) = unpack_from(order + "I", header, at)
        if length and length + growth >= 0:
            header = overwritten(header, at, pack(order + "I", length + growth))
    if kind == containers.PCAP_RECORD:
        return header + new
    (size,) = unpack_from(order + "I", header, 4)
    if stored.size() < size:  # the file ends inside it
        (length,) = unpack_from(order + "I", stored.before, _LENGTHS_AT[kind][0])
        header = overwritten(header, 4, pack(order + "I", size + padded(length + growth) - padded(length)))
        return header + new + (bytes(len(after)) if ledger.drops_unknown else after)
    options = b"" if kind == containers.SIMPLE_PACKET else after[-len(old) % 4 : -4]
    if ledger.drops_unknown:
        options = _only(options, order, (containers.FLAGS,), ledger)
    elif any(code == _HASH for code, _ in options_in(options, order)):
        raise CannotFollow("the pcapng holds a hash of it")
    elif not growth:
        return header + new + after
    return pcapng_block(kind, header[8:] + new.ljust(padded(len(new)), b"\0") + options, order)


def _without_packet(stored: Stored, ledger: Ledger, keeps_sizes: bool) -> bytes:
    """What becomes of a pcap's header, a block that holds no packet, or a part that can't be read."""
    kind, order, block, _, _ = stored
    if kind == containers.SECTION and not keeps_sizes:
        block = overwritten(block, 16, b"\xff" * 8)  # the section's length is not known before it is written
    if kind == containers.PCAP_HEADER or not ledger.drops_unknown:
        return block
    if kind not in _NEEDED:
        ledger.dropped["unreadable file part" if kind == containers.REST else "pcapng block"] += 1
        return b""
    at, needed = _NEEDED[kind]
    return pcapng_block(kind, block[8:at] + _only(block[at:-4], order, needed, ledger), order)


def _only(options: bytes, order: str, needed: tuple[int, ...], ledger: Ledger) -> bytes:
    found = list(options_in(options, order))
    ledger.dropped.update("pcapng comment or option" for code, _ in found if code not in needed)
    return pcapng_options([(code, value) for code, value in found if code in needed], order)


WAITING_PACKETS = 1 << 14
WAITING_OCTETS = 32 << 20
_TCP_OCTETS = 20  # of its header without options
_END_OF_OPTIONS, _NO_OPTION, _SELECTIVE_ACK = 0, 1, 5
# The sizes of the options that name nobody. 2 is the segment size, 3 the window scale, 4 permits 5, and 8 is the time.
_PLAIN_OPTIONS = {_NO_OPTION: (1,), 2: (4,), 3: (3,), 4: (2,), _SELECTIVE_ACK: (10, 18, 26, 34), 8: (10,)}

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
class _Outgoing:
    stored: Stored
    new: bytes | None = None
    is_done: bool = False

    def finish(self, new: bytes | None) -> None:
        self.new, self.is_done = new, True


class PacketEditor:
    def __init__(self, edits: Edits, rewrapper: Rewrapper, ledger: Ledger) -> None:
        self._edits, self._rewrapper, self._ledger = edits, rewrapper, ledger
        self._fragments = Fragments(self._whole, self._broken)
        self._waiting: dict[int, _Waiting] = {}  # by the id of a fragment's layer
        self._recent: dict[int, _Cut] = {}  # for a fragment's late copies
        self.frame = self.applied = 0

    def edited(self, pieces: Iterator[Stored], keeps_sizes: bool) -> Iterator[bytes]:
        for outgoing in self._in_order(pieces):
            stored, ledger = outgoing.stored, self._ledger
            if stored.packet is None:
                yield _without_packet(stored, ledger, keeps_sizes)
            elif outgoing.new is None:
                ledger.dropped["other packet" if ledger.drops_unknown else "packet"] += 1
            else:
                yield _record_around(stored, stored.packet[3], outgoing.new, ledger)

    def _in_order(self, pieces: Iterator[Stored]) -> Iterator[_Outgoing]:
        queue: deque[_Outgoing] = deque()
        octets = 0
        for stored in pieces:
            queue.append(outgoing := _Outgoing(stored, is_done=stored.packet is None))
            octets += stored.size()
            if stored.packet:
                self.frame = stored.packet[0]
                self._open(Layer.of(Packet(*stored.packet)), outgoing.finish)
            if len(queue) > WAITING_PACKETS or octets > WAITING_OCTETS:
                if oldest := queue[0].stored.packet:
                    self._fragments.give_up(oldest[0] + WAITING_PACKETS // 4)
                if not queue[0].is_done:  # its datagram is still getting fragments
                    self._fragments.give_up(END)
            while queue and queue[0].is_done:
                octets -= queue[0].stored.size()
                yield queue.popleft()
        self._fragments.give_up(END)
        yield from queue

    def _open(self, layer: Layer, deliver: _Deliver) -> None:
        trail: list[Peeled] = []
        layer = layers.unwrap(layer, trail)
        if layer.is_fragment:
            self._waiting[id(layer)] = _Waiting(trail, deliver, self._recent.get(_mark(layer)))
            self._fragments.add(layer)
            return
        frame, header, data = layer.packets[-1].frame, None, layer.data
        if transport := _transport_header(layer):
            trail.append(transport)
            data = transport.inner
        if transport and layer.kind == "tcp":
            header, new = self._segment(transport, frame)
        elif layer.kind == "llc" or (transport and layer.kind == "udp"):
            new = self._datagram(data, frame)
        else:
            new = self._other(data)
        deliver(None if new is None else self._rewrapper.wrapped(trail, new, header))

    def _other(self, data: bytes) -> bytes | None:
        return None if self._ledger.drops_unknown else data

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

        self._open(datagram.layer(data, is_whole=True), deliver)

    def _broken(self, datagram: Fragmented) -> None:
        """Only what comes before the hole can be edited, and it must keep its size."""
        start, _ = datagram.around_hole()

        def deliver(new: bytes | None) -> None:
            if new is not None and len(new) != len(start):
                self.frame = datagram.packets[-1].frame
                raise CannotFollow("its datagram would change in size, but lacks an IP fragment")
            for fragment in datagram.fragments:
                if new is None:
                    self._send(fragment, _Cut(None))
                else:
                    known = new[fragment.offset : fragment.offset + len(fragment.data)]
                    rest = self._ledger.unknown(fragment.data[len(known) :], "fragment after a hole")
                    self._send(fragment, _Cut(known + rest))

        earlier = [self._waiting[id(it)].earlier or self._recent.get(_mark(it)) for it in datagram.fragments]
        if all(earlier):  # they are late copies
            for fragment, cut in zip(datagram.fragments, filter(None, earlier), strict=True):
                self._send(fragment, cut)
        elif len(start) < UDP_OCTETS:
            deliver(self._other(start))
        else:
            self._open(datagram.layer(start, is_whole=False), deliver)

    def _send(self, fragment: Layer, cut: _Cut) -> None:
        trail, deliver, _ = self._waiting.pop(id(fragment))
        if cut.data is None:
            deliver(None)
            return
        header = bytearray(trail[-1].header)
        if cut.has_become_last:
            at, more_fragments = (6, 0x20) if trail[-1].kind == "IP" else (3, 1)
            header[at] &= ~more_fragments
        deliver(self._rewrapper.wrapped(trail, cut.data, bytes(header)))

    def _segment(self, tcp: Peeled, frame: int) -> tuple[bytes, bytes | None]:
        """Its new header and data."""
        header, hosts, half = bytearray(tcp.header), tcp.hosts, len(tcp.hosts) // 2
        key, key_back = hosts + tcp.outer[:4], hosts[half:] + hosts[:half] + tcp.outer[2:4] + tcp.outer[:2]
        if key not in self._edits.connections and key_back not in self._edits.connections:
            return bytes(header), self._other(tcp.inner)
        sequence, flags = unpack_from(">4xI5xB", header)
        data, size = tcp.inner, 0 if flags & reassembly.RESET else len(tcp.inner)
        connection, start = self._edits.find(key, sequence + bool(flags & reassembly.SYN), frame)
        new = self._window(connection, start, data[:size]) + self._unread(data[size:])
        if connection:
            moved = self._edits.moved(connection, start)
            unseen = 0 if flags & reassembly.RESET else tcp.size - size
            if unseen and self._edits.moved(connection, start + tcp.size) - moved != len(new) + unseen:
                raise CannotFollow("the part of its TCP segment that was not captured would change in size")
            header[4:8] = ((sequence + moved - start) % WRAP).to_bytes(4)
        for at in chain([8] if flags & reassembly.ACK else [], self._selective_acks(header)):
            connection, place = self._edits.find(key_back, int.from_bytes(header[at : at + 4]), frame)
            if connection:
                header[at : at + 4] = (self._edits.moved(connection, place) % WRAP).to_bytes(4)
        return bytes(header), new

    def _selective_acks(self, header: bytearray) -> Iterator[int]:
        """Where the options hold sequence numbers. On the way, all that is not a plain option is blanked.

        It may be an address, or the start of the data if the header's length is damaged.
        """
        at = _TCP_OCTETS
        while at < len(header) and header[at] != _END_OF_OPTIONS:
            size = 1 if header[at] == _NO_OPTION else max(2, int.from_bytes(header[at + 1 : at + 2]))
            end = min(len(header), at + size)
            if self._ledger.drops_unknown and size not in _PLAIN_OPTIONS.get(header[at], ()):
                self._ledger.zeroed["header option"] += 1
                header[at:end] = bytes([_NO_OPTION]) * (end - at)
            elif header[at] == _SELECTIVE_ACK:
                yield from range(at + 2, end - 3, 4)
            at = end
        header[at:] = self._ledger.unknown(bytes(header[at:]), "header option")

    def _window(self, connection: Connection | None, start: int, data: bytes) -> bytes:
        if connection is None or not data:
            return self._unread(data)
        first = self._edits.latest(connection.number, start)
        parts, at, end = [], start, start + len(data)
        for edit in self._edits.starting(connection.number, first.start if first and first.end > start else start, end):
            low, high = max(start, edit.start), min(end, edit.end)
            parts.append(self._unread(data[at - start : low - start]))
            if edit.new == edit.old and not self._ledger.drops_unknown:
                parts.append(data[low - start : high - start])
            else:
                parts.append(edit.new[edit.within_new(low) : edit.within_new(high)])
            at = high
        return b"".join(parts) + self._unread(data[at - start :])

    def _unread(self, data: bytes) -> bytes:
        return self._ledger.unknown(data, "undecoded TCP part")


def _transport_header(layer: Layer) -> Peeled | None:
    """That of UDP, TCP or ICMPv6, whose checksums cover the addresses."""
    kind, data, size = layer.kind, layer.data, layer.size
    if kind == "udp" and len(data) >= UDP_OCTETS:
        stated = int.from_bytes(data[4:6])
        length, size = UDP_OCTETS, stated if UDP_OCTETS <= stated <= size else size
    elif kind == "tcp" and len(data) >= _TCP_OCTETS and _TCP_OCTETS <= (data[12] >> 4) * 4 <= size:
        length = (data[12] >> 4) * 4
    elif kind == "ICMP" and len(layer.hosts) == 32:
        length = 4
    else:
        return None
    return Peeled(kind, data, length, data[length : size if kind == "udp" else None], size - length, layer.hosts)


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
