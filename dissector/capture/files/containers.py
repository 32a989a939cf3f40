"""The packets of a pcap or pcapng.

A container is given whatever octets have arrived, takes the whole packets from them, and leaves the rest for the next
time. No length is believed beyond a limit. Damage ends the file, since nothing marks where the next packet starts.

The usual library readers round times, give every packet the first interface's link type, allocate whatever a header
claims, and can't hand on what a pipe has delivered so far.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, chain, islice
from struct import Struct, unpack_from
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from dissector.capture.files.feed import Chunks
from dissector.capture.payload import DAY, CutShort, Envelope, PcapngSection
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.capture.tables import Array, Chained, PacketTable

FEWEST_TABLED = 128  # packets or blocks of one read; fewer are quicker the plain way
PACKET_LIMIT = 1 << 20
PCAPNG_BLOCK_LIMIT = 16 << 20
INTERFACE_LIMIT = 1 << 16

# A `Packet` as a plain tuple, which is several times quicker to make. An empty list of them is a pause.
Captured = tuple[int, int, int | None, bytes, int]
Packets: TypeAlias = "list[Captured] | PacketTable"

# Magic number: nanoseconds a tick, and spare octets in each packet's header.
_PCAP_KINDS = {0xA1B2C3D4: (1000, 0), 0xA1B23C4D: (1, 0), 0xA1B2CD34: (1000, 8)}
_PCAP_MAGICS = {
    Struct(order + "I").pack(magic): (order, *kind) for magic, kind in _PCAP_KINDS.items() for order in "<>"
}
# Some old tcpdumps, such as Nokia's and Red Hat's, have this many more spare octets and no magic number to say so.
_UNMARKED_SPARES = (4, 8)
_HEADERS_TRIED = 8
_FEWEST_OCTETS_TABLED = 1 << 14
_READS_AT_ONCE = 4
_VOUCHING_OCTETS = 24  # after a pcap's packet: enough for any header
_PCAPNG_MAGIC = b"\n\r\r\n"
_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
SECTION, INTERFACE, OLD_PACKET, SIMPLE_PACKET, PACKET = 0x0A0D0D0A, 1, 2, 3, 6
PCAP_HEADER, PCAP_RECORD, REST = -1, -2, -3  # no block has these types
_PACKET_STARTS = {OLD_PACKET: 28, SIMPLE_PACKET: 12, PACKET: 28}
_BARE_BLOCK_OCTETS = 35  # of a packet's block with no options: its header, padding and closing length
_OTHER_FRAMES = {9, 0x204, 0x216, 0x221, 0xBAD, 0x40000BAD}  # not packets, but Wireshark numbers them
_YEAR_10000 = 253_402_300_800 * 10**9
_END_OF_OPTIONS, _FLAGS, _TIME_RESOLUTION, _TIME_OFFSET = 0, 2, 9, 14
_CRC_ERROR = 1 << 24  # among the flags


@dataclass(slots=True)
class Annex:
    """What a pcapng says beside its packets, by frame. Few readers want it, so it doesn't travel with each packet.

    `envelopes` is filled only if it is not None. The reader removes what it has used.
    """

    envelopes: dict[int, Envelope] | None = None
    crc_errors: set[int] = field(default_factory=set)


class Stored(NamedTuple):
    """A block of a pcapng, a header or record of a pcap, or some of the REST that can't be read, to the octet."""

    kind: int
    order: str
    before: bytes  # all of it, if it holds no packet
    packet: Captured | None = None
    after: bytes = b""

    def size(self) -> int:
        return len(self.before) + len(self.after) + (len(self.packet[3]) if self.packet else 0)


class CutPacket(CutShort):
    """The file ends inside a packet. `packet` is the part that is there."""

    def __init__(self, packet: Captured, length: int) -> None:
        super().__init__(
            f"the file is cut short in frame {packet[0]}, after {len(packet[3]):,} of its {length:,} octets"
        )
        self.packet = packet


class DamageAfter(CutShort):
    """A pcap's packet is followed by no header. Nothing marks a packet's end, so the damage may begin inside it."""

    def __init__(self, message: str, packet: Captured) -> None:
        super().__init__(message)
        self.packet = packet


def is_capture(head: bytes) -> bool:
    return form_of(head) is not None


def form_of(head: bytes) -> str | None:
    if head[:4] == _PCAPNG_MAGIC and head[8:12] in _BYTE_ORDERS:
        return "pcapng"
    return "pcap" if head[:4] in _PCAP_MAGICS else None


def captured(
    head: bytes, chunks: Chunks, annex: Annex | None = None, is_large: Callable[[], bool] = bool, is_file: bool = False
) -> Iterator[Packets]:
    """The packets of each chunk. Once the input `is_large`, those of an ordinary chunk come as a table."""
    container = _Pcapng(annex or Annex()) if head.startswith(_PCAPNG_MAGIC) else _Pcap()
    data, chunk = b"", head
    held: list[Captured] = []  # a pcap's latest packet, until the next header vouches for it or the pipe pauses
    ahead: deque[bytes] = deque()
    while True:
        packets: Packets = held
        data, held = data + chunk, []
        try:
            if len(data) > _FEWEST_OCTETS_TABLED and is_large() and (found := container.table(data)):
                data = container.passed(*found, data)
                packets = [*packets, *found[0]] if packets else found[0]
            rest: list[Captured] = []
            try:
                used = container.read(data, rest)
            finally:
                if rest:
                    packets = [*packets, *rest]
        except CutShort as fault:
            doubtful = packets.pop() if packets and isinstance(container, _Pcap) else None
            if packets:
                yield packets
            raise (DamageAfter(str(fault), doubtful) if doubtful else fault) from None
        container.offset += used
        data = data[used:]
        if chunk and packets and len(data) < _VOUCHING_OCTETS and isinstance(container, _Pcap):
            held.append(packets.pop())
        if packets:
            yield packets
        if not chunk:
            yield []
        while is_file and len(ahead) <= 1 and not (held or isinstance(packets, list)):
            ahead += islice(chunks, _READS_AT_ONCE + 1 - len(ahead))
            if not (several := _several_reads(container, data, ahead)):
                break
            packets, data = several
            yield packets
        if (following := ahead.popleft() if ahead else next(chunks, None)) is None:
            break
        chunk = following
    if held:
        yield held
    if data:
        place = f"frame {container.frame}" if container.frame else "its start"
        left = f"{counted(len(data), 'octet')} after {place}"
        raise container.cut_packet(data) or CutShort(f"the file is cut short in a header, {left}")


def _several_reads(
    container: "_Pcap | _Pcapng", data: bytes, ahead: deque[bytes]
) -> "tuple[PacketTable, bytes] | None":
    """Takes all chunks but the last from `ahead`, if they hold only ordinary packets. Gives them, and what is left.

    NumPy is quicker with more at once. The table notes what each read would have given, so batches stay the same.
    """
    if len(ahead) <= _READS_AT_ONCE:
        return None
    *whole, last = ahead
    marks = list(accumulate(map(len, whole), initial=len(data)))[1:]
    data = b"".join([data, *whole, last[:_FEWEST_OCTETS_TABLED]])
    if not (found := container.table(data)) or found[1][-1] <= marks[-1]:
        return None
    awaited = _VOUCHING_OCTETS if isinstance(container, _Pcap) else 0
    cuts = [0, *(found[1] + awaited).searchsorted(marks, "right").tolist()]
    if len(set(cuts)) < len(cuts):
        return None
    table = found[0].part(0, cuts[-1])
    table.cuts = cuts
    ahead.clear()
    ahead.append(last)
    return table, container.passed(table, found[1], data)[: marks[-1] - len(data)]


def stored_pieces(chunks: Chunks) -> Iterator[Stored]:
    """A whole capture, for a copy of it: each octet comes out once, and each packet as `captured` gives it."""
    container: _Pcap | _Pcapng | None = None
    pieces: list[Stored] = []
    data, is_damaged = b"", False
    for chunk in chunks:
        data += chunk
        if container is None and len(data) < 4:
            continue
        container = container or (_Pcapng(Annex()) if data.startswith(_PCAPNG_MAGIC) else _Pcap())
        container.pieces = pieces = []
        try:
            container.read(data, [])
        except CutShort:
            is_damaged = True
        yield from pieces
        data = data[sum(piece.size() for piece in pieces) :]
        if is_damaged:
            break
    if container and data and not is_damaged and (last := container.cut_piece(data)):
        yield last
    elif data:
        yield from (Stored(REST, "", rest) for rest in chain([data], chunks))


class _Container:
    frame = 0
    offset = 0
    pieces: list[Stored] | None = None  # gets all that is read, on request
    _order = "<"

    def _piece(self, kind: int, octets: bytes, start: int, packet: Captured) -> Stored:
        return Stored(kind, self._order, octets[:start], packet, octets[start + len(packet[3]) :])

    def passed(self, table: "PacketTable", ends: "Array", data: bytes) -> bytes:
        """Notes that the table's packets are read, and gives what follows them."""
        used = int(ends[len(table) - 1])
        self.frame, self.offset = self.frame + len(table), self.offset + used
        return data[used:]

    def _damage(self, at: int, cause: str) -> CutShort:
        place = f"at offset {self.offset + at:,}, after {counted(self.frame, 'frame')}"
        return CutShort(f"the file is damaged {place}: {cause}; the rest is not read")


class _Pcap(_Container):
    _header: Struct | None = None
    _spares_to_try: Sequence[Struct] = ()
    _tick = _link = _next_record = 0

    def read(self, data: bytes, packets: list[Captured]) -> int:
        """Appends the whole packets in `data`, and tells how many octets they took."""
        at, size = 0, len(data)
        while True:
            if self._header is None:
                if size - at < 24:
                    return at
                order, self._tick, spare = _PCAP_MAGICS[data[at : at + 4]]
                self._header = Struct(f"{order}IIII{spare}x")
                self._spares_to_try = [Struct(f"{order}IIII{spare + more}x") for more in _UNMARKED_SPARES]
                self._link = unpack_from(order + "I", data, at + 20)[0] & 0xFFFF
                self._order = order
                if self.pieces is not None:
                    self.pieces.append(Stored(PCAP_HEADER, order, data[at : at + 24]))
                at += 24
            if self._spares_to_try and size > at:
                self._header = _fitting_header(data, at, self._header, self._spares_to_try)
                self._spares_to_try = ()
            unpack, skip = self._header.unpack_from, self._header.size
            frame, link, tick, append = self.frame, self._link, self._tick, packets.append
            if self.pieces is not None:
                self._next_record, append = at, partial(self._keep_piece, self.pieces, data, skip)
            second = second_ns = 0  # kept, since multiplying such large numbers is slow
            while (start := at + skip) <= size:
                seconds, ticks, length, wire_length = unpack(data, at)
                if length != wire_length or not 0 < length <= PACKET_LIMIT:
                    self.frame = frame
                    if data[at : at + 4] in _PCAP_MAGICS:  # files were joined end to end
                        self._header = None
                        break
                    if cause := _why_no_header(seconds, ticks * tick, length, wire_length):
                        raise self._damage(at, cause)
                if (end := start + length) > size:
                    break
                if seconds != second:
                    second, second_ns = seconds, seconds * 1_000_000_000
                frame += 1
                append((frame, link, second_ns + ticks * tick, data[start:end], wire_length))
                at = end
            self.frame = frame
            if self._header:
                return at

    def table(self, data: bytes) -> "Chained | None":
        """The ordinary packets that `data` starts with."""
        from dissector.capture.tables import pcap_table

        if self._header is None or self._spares_to_try:
            return None
        return pcap_table(data, self._order, self._header.size, self._tick, self._link, self.frame)

    def _keep_piece(self, pieces: list[Stored], data: bytes, header: int, packet: Captured) -> None:
        pieces.append(self._piece(PCAP_RECORD, data[self._next_record : self._next_record + header], header, packet))
        self._next_record += header + len(packet[3])

    def cut_piece(self, data: bytes) -> Stored | None:
        cut = self.cut_packet(data)
        return self._piece(PCAP_RECORD, data, len(data) - len(cut.packet[3]), cut.packet) if cut else None

    def cut_packet(self, data: bytes) -> CutPacket | None:
        if self._header is None or len(data) < self._header.size:
            return None
        seconds, ticks, length, wire_length = self._header.unpack_from(data)
        time_ns = seconds * 10**9 + ticks * self._tick
        return CutPacket((self.frame + 1, self._link, time_ns, data[self._header.size :], wire_length), length)


def _fitting_header(data: bytes, at: int, usual: Struct, others: Sequence[Struct]) -> Struct:
    """The usual header, unless it leads nowhere after the first packet and another leads on."""
    if _headers_in_a_row(data, at, usual) < 2:
        return next((header for header in others if _headers_in_a_row(data, at, header) >= 2), usual)
    return usual


def _headers_in_a_row(data: bytes, at: int, header: Struct) -> int:
    """How many sound headers follow each other. 0 if a faulty one comes soon after them."""
    times: list[int] = []
    while len(times) < _HEADERS_TRIED and at + header.size <= len(data):
        seconds, _, length, wire_length = header.unpack_from(data, at)
        times.append(seconds)
        if not 0 < length <= wire_length <= PACKET_LIMIT or abs(seconds - times[0]) > 7 * DAY:
            return 0
        at += header.size + length
    return len(times)


def _why_no_header(seconds: int, nanoseconds: int, length: int, wire_length: int) -> str | None:
    """For a header whose lengths are unusual. Some writers leave the wire length 0, or a link header out of it."""
    if length > PACKET_LIMIT:
        return f"a packet claims {length:,} octets, and the limit is {PACKET_LIMIT:,}"
    if not (seconds or nanoseconds or length or wire_length):
        return "a packet's header is all zeros"
    if nanoseconds >= 2 * 10**9 or wire_length > 16 * PACKET_LIMIT or 0 < wire_length < length - 64:
        return "a packet's header has an impossible time or length"
    return None


class _Interface(NamedTuple):
    link: int
    snap_length: int
    ticks_a_second: int
    epoch_ns: int
    body: bytes


class _Pcapng(_Container):
    def __init__(self, annex: Annex) -> None:
        self._annex = annex
        self._start_section("<")

    def _start_section(self, order: str) -> None:
        self._order = order
        self._start = Struct(order + "II").unpack_from
        self._length = Struct(order + "I").unpack_from
        self._block_header = Struct(order + "7I").unpack_from
        self._interfaces: list[_Interface] = []
        self._section = PcapngSection(order, b"", ())

    def read(self, data: bytes, packets: list[Captured]) -> int:
        """Appends the packets of the whole blocks in `data`, and tells how many octets the blocks took."""
        at, size = 0, len(data)
        while size - at >= 12:
            kind, length = self._start(data, at)
            if kind == SECTION:
                if not (order := _BYTE_ORDERS.get(data[at + 8 : at + 12])):
                    raise self._damage(at, "a section has no byte-order mark")
                if size - at < 16:
                    break
                major, minor = unpack_from(order + "HH", data, at + 12)
                if major != 1:
                    rest = f"the section after frame {self.frame:,} is" if self.frame else "this is"
                    raise CutShort(f"{rest} pcapng version {major}.{minor}, but only version 1 is defined and read")
                self._start_section(order)
                kind, length = self._start(data, at)
            if not 12 <= length <= PCAPNG_BLOCK_LIMIT:
                raise self._damage(at, f"a block claims {length:,} octets, outside 12 to {PCAPNG_BLOCK_LIMIT:,}")
            if (end := at + length + (-length & 3)) > size:
                break
            if data[end - 4 : end] != data[at + 4 : at + 8]:
                raise self._damage(at, "the lengths at the two ends of a block differ")
            if kind in _PACKET_STARTS:
                packets.append(self._packet(data, at, kind, length))
                self.frame += 1
                if self._annex.envelopes is not None or length - len(packets[-1][3]) > _BARE_BLOCK_OCTETS:
                    self._add_to_annex(self.frame, data[at:end], kind, len(packets[-1][3]))
            elif kind == SECTION:
                self._section = PcapngSection(self._order, data[at + 24 : end - 4], ())
            elif kind == INTERFACE:
                self._add_interface(data, at, end - 4)
            elif kind in _OTHER_FRAMES:
                self.frame += 1
            if self.pieces is not None and kind in _PACKET_STARTS:
                self.pieces.append(self._piece(kind, data[at:end], _PACKET_STARTS[kind], packets[-1]))
            elif self.pieces is not None:
                self.pieces.append(Stored(kind, self._order, data[at:end]))
            at = end
        return at

    def table(self, data: bytes) -> "Chained | None":
        from dissector.capture.tables import pcapng_table

        clocks = {(it.ticks_a_second, it.epoch_ns) for it in self._interfaces}
        ticks_a_second, epoch_ns = next(iter(clocks), (1, 0))
        if len(clocks) != 1 or epoch_ns or 10**9 % ticks_a_second or self._annex.envelopes is not None:
            return None
        return pcapng_table(data, self._order, PACKET, [it.link for it in self._interfaces], ticks_a_second, self.frame)

    def _add_to_annex(self, frame: int, block: bytes, kind: int, length: int) -> None:
        number = high = low = 0
        options = b""
        if kind != SIMPLE_PACKET:
            number, high, low = unpack_from(self._order + ("III" if kind == PACKET else "H2xII"), block, 8)
            options = block[_PACKET_STARTS[kind] + length + (-length & 3) : -4]
        for code, value in options_in(options, self._order):
            if (code, len(value)) == (_FLAGS, 4) and self._length(value)[0] & _CRC_ERROR and self.pieces is None:
                self._annex.crc_errors.add(frame)
        if self._annex.envelopes is not None:
            if len(self._section.interfaces) < len(self._interfaces):
                self._section = self._section._replace(interfaces=tuple(each.body for each in self._interfaces))
            self._annex.envelopes[frame] = Envelope(self._section, number, high << 32 | low, options)

    def cut_piece(self, data: bytes) -> Stored | None:
        with suppress(CutShort):
            if cut := self.cut_packet(data):
                kind, _ = self._start(data)
                return self._piece(kind, data, _PACKET_STARTS[kind], cut.packet)
        return None

    def cut_packet(self, data: bytes) -> CutPacket | None:
        kind, length = self._start(data) if len(data) >= 12 else (0, 0)
        if kind not in _PACKET_STARTS or len(data) < _PACKET_STARTS[kind]:
            return None
        packet = self._packet(data, 0, kind, length)
        return CutPacket(packet, max(packet[4], len(packet[3])))

    def _packet(self, data: bytes, at: int, kind: int, block_length: int) -> Captured:
        start = _PACKET_STARTS[kind]
        if (room := block_length - start - 4) < 0:
            raise self._damage(at, "a packet block is too short for its header")
        if kind == PACKET:
            number, high, low, length, wire_length = self._block_header(data, at)[2:]
        elif kind == OLD_PACKET:
            number, high, low, length, wire_length = unpack_from(self._order + "H2xIIII", data, at + 8)
        else:
            number, length = 0, 0
            (wire_length,) = unpack_from(self._order + "I", data, at + 8)
        if number >= len(self._interfaces):
            raise self._damage(at, f"a packet names interface {number}, which was not described")
        if length > room:
            raise self._damage(at, f"a packet claims {length:,} octets in a block of {block_length:,}")
        link, snap_length, ticks_a_second, epoch_ns, _ = self._interfaces[number]
        start += at
        if kind == SIMPLE_PACKET:
            length, time_ns = min(wire_length, snap_length or room, room), -1
        else:
            time_ns = (high << 32 | low) * 1_000_000_000 // ticks_a_second + epoch_ns
        known = 0 <= time_ns < _YEAR_10000
        return self.frame + 1, link, time_ns if known else None, data[start : start + length], wire_length

    def _add_interface(self, data: bytes, at: int, end: int) -> None:
        if end - at < 16:
            raise self._damage(at, "an interface block is too short")
        if len(self._interfaces) == INTERFACE_LIMIT:
            raise self._damage(at, f"a section has more interfaces than the limit of {INTERFACE_LIMIT:,}")
        link, snap_length = unpack_from(self._order + "H2xI", data, at + 8)
        ticks_a_second, epoch = 10**6, 0
        for code, value in options_in(data[at + 16 : end], self._order):
            if (code, len(value)) == (_TIME_RESOLUTION, 1):
                ticks_a_second = (2 if value[0] & 0x80 else 10) ** (value[0] & 0x7F)
            elif (code, len(value)) == (_TIME_OFFSET, 8):
                (epoch,) = unpack_from(self._order + "q", value)
        self._interfaces.append(_Interface(link, snap_length, ticks_a_second, epoch * 10**9, data[at + 8 : end]))


def options_in(octets: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    """The code and value of each option at the end of a pcapng block."""
    at = 0
    while at + 4 <= len(octets):
        code, length = unpack_from(order + "HH", octets, at)
        if code == _END_OF_OPTIONS or at + 4 + length > len(octets):
            return
        yield code, octets[at + 4 : at + 4 + length]
        at += 4 + length + (-length & 3)
