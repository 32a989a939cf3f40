"""The packets of a pcap or pcapng.

A container is given whatever octets have arrived, takes the whole packets from them, and leaves the rest for the next
time. No length is believed beyond a limit. Damage ends the file, since nothing marks where the next packet starts.

The usual library readers round times, give every packet the first interface's link type, allocate whatever a header
claims, and can't hand on what a pipe has delivered so far.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, chain, islice
from struct import Struct, unpack_from
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from dissector.capture.files.feed import Chunks, head_of
from dissector.capture.payload import DAY, YEAR_10000, CutShort, Envelope, PcapngSection
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.capture.tables import Chained, PacketTable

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
_PCAP_HEADER_OCTETS = 24
_HEADERS_TRIED = 8
_FEWEST_OCTETS_TABLED = 1 << 14
_READS_AT_ONCE = 4
_PCAPNG_MAGIC = b"\n\r\r\n"
_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
SECTION, INTERFACE, OLD_PACKET, SIMPLE_PACKET, PACKET = 0x0A0D0D0A, 1, 2, 3, 6
PCAP_HEADER, PCAP_RECORD, REST = -1, -2, -3  # no block has these types
_PACKET_STARTS = {OLD_PACKET: 28, SIMPLE_PACKET: 12, PACKET: 28}
_BARE_BLOCK_OCTETS = 35  # of a packet's block with no options: its header, padding and closing length
_OTHER_FRAMES = {9, 0x204, 0x216, 0x221, 0xBAD, 0x40000BAD}  # not packets, but Wireshark numbers them
_YEAR_10000_NS = YEAR_10000 * 10**9
_END_OF_OPTIONS, FLAGS, TIME_RESOLUTION, CRC_LENGTH, TIME_OFFSET = 0, 2, 9, 13, 14  # the codes of options
_CRC_ERROR = 1 << 24  # among the flags

_Parts = Iterator[tuple[int, Captured | None]]  # the kind of each header, record or block, and its packet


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
    """The file ends inside a packet. `packet` is the part that is there, in a record or block of this `kind`."""

    def __init__(self, kind: int, packet: Captured, length: int) -> None:
        have = len(packet[3])
        super().__init__(f"the file is cut short in frame {packet[0]}, after {have:,} of its {length:,} octets")
        self.kind, self.packet = kind, packet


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
    """The packets of each read. Once the input `is_large`, those of ordinary reads come as a table."""
    container, reads = _container_of(head, annex), deque([head])
    while reads:
        is_pause = not reads[0]
        table = container.take(reads, is_large())
        yield from _with_the_rest(container, table, awaited=0 if is_pause else container.vouching_octets)
        if is_pause:
            yield []
        # NumPy is quicker with several reads at once, and a file doesn't keep us waiting for them.
        wanted = _READS_AT_ONCE if table and is_file else 1
        reads += islice(chunks, max(0, wanted - len(reads)))
    yield from _with_the_rest(container, None, awaited=0)
    container.finish()


def _with_the_rest(container: "_Container", table: "PacketTable | None", awaited: int) -> Iterator[Packets]:
    """The table, and the packets that follow it. Those join its last read, so that batches are as without tables."""
    packets: list[Captured] = []
    fault, ends_in_header = None, False
    try:
        for kind, packet in container.parts(awaited):
            ends_in_header = kind == PCAP_HEADER
            if packet:
                packets.append(packet)
    except CutShort as error:
        fault = error
    if table and (packets or fault):
        *earlier, last = table.reads()
        yield from filter(None, earlier)
        packets = [*last, *packets]
    elif table:
        yield table
    if fault and packets and isinstance(container, _Pcap) and not ends_in_header:
        fault = DamageAfter(str(fault), packets.pop())
    if packets:
        yield packets
    if fault:
        raise fault


def stored_pieces(chunks: Chunks) -> Iterator[Stored]:
    """A whole capture, for a copy of it: each octet comes out once, and each packet as `captured` gives it."""
    head = head_of(chunks, 4)
    container = _container_of(head, None)
    try:
        for chunk in chain([head], chunks):
            container.add(chunk)
            start = 0
            for kind, packet in container.parts(awaited=0):
                yield container.stored(kind, container.data[start : container.at], packet)
                start = container.at
        container.finish()
    except CutPacket as cut:
        yield container.stored(cut.kind, container.data[container.at :], cut.packet)
    except CutShort:
        yield from (Stored(REST, "", rest) for rest in chain([container.data[container.at :]], chunks))


def _container_of(head: bytes, annex: Annex | None) -> "_Container":
    return _Pcapng(annex) if head.startswith(_PCAPNG_MAGIC) else _Pcap()


class _Container:
    """`data` is read up to `at`. `offset` counts the octets before `data`, and `frame` the frames before `at`."""

    data = b""
    at = offset = frame = 0
    order = "<"
    vouching_octets = 0  # those after a packet that show whether it ends where it claims to

    def parts(self, awaited: int) -> _Parts:
        """Reads on for as long as the parts are whole, and `awaited` octets follow a packet."""
        raise NotImplementedError

    def _table(self, data: bytes) -> "Chained | None":
        """The ordinary packets that `data` starts with."""
        raise NotImplementedError

    def _cut_packet(self) -> CutPacket | None:
        raise NotImplementedError

    def add(self, chunk: bytes) -> None:
        self.data, self.offset, self.at = self.data[self.at :] + chunk, self.offset + self.at, 0

    def take(self, reads: deque[bytes], as_table: bool) -> "PacketTable | None":
        """Adds the first read. If it starts a table, that is read, and all reads into which it reaches are added."""
        self.add(reads.popleft())
        if not as_table or len(self.data) <= _FEWEST_OCTETS_TABLED:
            return None
        data = b"".join([self.data, *reads])
        if not (found := self._table(data)):
            return None
        table, record_ends = found
        read_ends = list(accumulate(map(len, reads), initial=len(self.data)))
        last_read = bisect_left(read_ends, int(record_ends[-1]))
        # How many packets the plain way would have given after each of those reads.
        cuts = (record_ends + self.vouching_octets).searchsorted(read_ends[: last_read + 1], "right").tolist()
        if not (count := cuts[-1]):
            return None
        for _ in range(last_read):
            reads.popleft()
        self.data, self.at = data[: read_ends[last_read]], int(record_ends[count - 1])
        self.frame += count
        return table.part(0, count, cuts=[0, *cuts])

    def stored(self, kind: int, octets: bytes, packet: Captured | None) -> Stored:
        if packet is None:
            return Stored(kind, self.order, octets)
        start = len(octets) - len(packet[3]) if kind == PCAP_RECORD else _PACKET_STARTS[kind]
        return Stored(kind, self.order, octets[:start], packet, octets[start + len(packet[3]) :])

    def finish(self) -> None:
        """At the end of the file, raises CutShort if any octets are left."""
        self.add(b"")
        if self.data:
            left = f"{counted(len(self.data), 'octet')} after {f'frame {self.frame}' if self.frame else 'its start'}"
            raise self._cut_packet() or CutShort(f"the file is cut short in a header, {left}")

    def _damage(self, cause: str) -> CutShort:
        place = f"at offset {self.offset + self.at:,}, after {counted(self.frame, 'frame')}"
        return CutShort(f"the file is damaged {place}: {cause}; the rest is not read")


class _Pcap(_Container):
    vouching_octets = _PCAP_HEADER_OCTETS  # no record has a longer header
    _header: Struct | None = None  # of a record; known once the first has begun
    _tick = _spare = _link = 0

    def parts(self, awaited: int) -> _Parts:
        data = self.data
        while True:
            if not self._tick:  # a file starts here
                if len(data) - self.at < _PCAP_HEADER_OCTETS:
                    return
                self.order, self._tick, self._spare = _PCAP_MAGICS[data[self.at : self.at + 4]]
                self._link = unpack_from(self.order + "I", data, self.at + 20)[0] & 0xFFFF
                self.at += _PCAP_HEADER_OCTETS
                yield PCAP_HEADER, None
            if self.at == len(data):
                return
            self._header = self._header or self._fitting_header()
            unpack, skip, link, tick = self._header.unpack_from, self._header.size, self._link, self._tick
            while (start := self.at + skip) <= len(data):
                seconds, ticks, length, wire_length = unpack(data, self.at)
                if length != wire_length or not 0 < length <= PACKET_LIMIT:
                    if data[self.at : self.at + 4] in _PCAP_MAGICS:  # files were joined end to end
                        self._header, self._tick = None, 0
                        break
                    if cause := _why_no_header(seconds, ticks * tick, length, wire_length):
                        raise self._damage(cause)
                if start + length + awaited > len(data):
                    return
                self.at, self.frame = start + length, self.frame + 1
                time_ns = seconds * 10**9 + ticks * tick
                yield PCAP_RECORD, (self.frame, link, time_ns, data[start : self.at], wire_length)
            else:
                return

    def _fitting_header(self) -> Struct:
        """The usual one, unless it leads nowhere after the first packet and another leads on."""
        headers = [Struct(f"{self.order}IIII{self._spare + more}x") for more in (0, *_UNMARKED_SPARES)]
        return next((it for it in headers if _headers_in_a_row(self.data, self.at, it) >= 2), headers[0])

    def _table(self, data: bytes) -> "Chained | None":
        from dissector.capture.tables import pcap_table

        if self._header is None:
            return None
        return pcap_table(data, self.order, self._header.size, self._tick, self._link, self.frame)

    def _cut_packet(self) -> CutPacket | None:
        if self._header is None or len(self.data) < self._header.size:
            return None
        seconds, ticks, length, wire_length = self._header.unpack_from(self.data)
        time_ns, data = seconds * 10**9 + ticks * self._tick, self.data[self._header.size :]
        return CutPacket(PCAP_RECORD, (self.frame + 1, self._link, time_ns, data, wire_length), length)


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
    def __init__(self, annex: Annex | None) -> None:
        self._annex = annex
        self._start_section("<")

    def _start_section(self, order: str) -> None:
        self.order, self._section = order, PcapngSection(order, b"", ())
        self._block_start, self._packet_header = Struct(order + "II").unpack_from, Struct(order + "8x5I").unpack_from
        self._interfaces: list[_Interface] = []

    def parts(self, awaited: int) -> _Parts:
        data, annex = self.data, self._annex
        while (at := self.at) + 12 <= len(data):
            kind, length = self._block_start(data, at)
            if kind == SECTION:
                if not (order := _BYTE_ORDERS.get(data[at + 8 : at + 12])):
                    raise self._damage("a section has no byte-order mark")
                if len(data) - at < 16:
                    return
                major, minor = unpack_from(order + "HH", data, at + 12)
                if major != 1:
                    rest = f"the section after frame {self.frame:,} is" if self.frame else "this is"
                    raise CutShort(f"{rest} pcapng version {major}.{minor}, but only version 1 is defined and read")
                self._start_section(order)
                kind, length = self._block_start(data, at)
            if not 12 <= length <= PCAPNG_BLOCK_LIMIT:
                raise self._damage(f"a block claims {length:,} octets, outside 12 to {PCAPNG_BLOCK_LIMIT:,}")
            if (end := at + length + (-length & 3)) > len(data):
                return
            if data[end - 4 : end] != data[at + 4 : at + 8]:
                raise self._damage("the lengths at the two ends of a block differ")
            packet = None
            if kind in _PACKET_STARTS:
                packet = self._packet(kind, length)
                self.frame += 1
                if annex and (annex.envelopes is not None or length - len(packet[3]) > _BARE_BLOCK_OCTETS):
                    self._add_to(annex, kind, data[at + _PACKET_STARTS[kind] + padded(len(packet[3])) : end - 4])
            elif kind == SECTION:
                self._section = PcapngSection(self.order, data[at + 24 : end - 4], ())
            elif kind == INTERFACE:
                self._add_interface(data[at + 8 : end - 4])
            elif kind in _OTHER_FRAMES:
                self.frame += 1
            self.at = end
            yield kind, packet

    def _add_interface(self, body: bytes) -> None:
        if len(body) < 8:
            raise self._damage("an interface block is too short")
        if len(self._interfaces) == INTERFACE_LIMIT:
            raise self._damage(f"a section has more interfaces than the limit of {INTERFACE_LIMIT:,}")
        link, snap_length = unpack_from(self.order + "H2xI", body)
        ticks_a_second, epoch = 10**6, 0
        for code, value in options_in(body[8:], self.order):
            if (code, len(value)) == (TIME_RESOLUTION, 1):
                ticks_a_second = (2 if value[0] & 0x80 else 10) ** (value[0] & 0x7F)
            elif (code, len(value)) == (TIME_OFFSET, 8):
                (epoch,) = unpack_from(self.order + "q", value)
        self._interfaces.append(_Interface(link, snap_length, ticks_a_second, epoch * 10**9, body))

    def _fields(self, kind: int) -> tuple[int, ...]:
        """A packet's interface, the two halves of its time, its length, and its length on the wire."""
        if kind == PACKET:
            return self._packet_header(self.data, self.at)
        if kind == OLD_PACKET:
            return unpack_from(self.order + "8xH2x4I", self.data, self.at)
        return 0, 0, 0, 0, *unpack_from(self.order + "8xI", self.data, self.at)

    def _packet(self, kind: int, block_length: int) -> Captured:
        start = _PACKET_STARTS[kind]
        if (room := block_length - start - 4) < 0:
            raise self._damage("a packet block is too short for its header")
        number, high, low, length, wire_length = self._fields(kind)
        if number >= len(self._interfaces):
            raise self._damage(f"a packet names interface {number}, which was not described")
        if length > room:
            raise self._damage(f"a packet claims {length:,} octets in a block of {block_length:,}")
        link, snap_length, ticks_a_second, epoch_ns, _ = self._interfaces[number]
        start += self.at
        time_ns = (high << 32 | low) * 10**9 // ticks_a_second + epoch_ns
        if kind == SIMPLE_PACKET:
            length, time_ns = min(wire_length, snap_length or room, room), -1
        known_time = time_ns if 0 <= time_ns < _YEAR_10000_NS else None
        return self.frame + 1, link, known_time, self.data[start : start + length], wire_length

    def _add_to(self, annex: Annex, kind: int, after_packet: bytes) -> None:
        options = b"" if kind == SIMPLE_PACKET else after_packet
        for code, value in options_in(options, self.order):
            if (code, len(value)) == (FLAGS, 4) and unpack_from(self.order + "I", value)[0] & _CRC_ERROR:
                annex.crc_errors.add(self.frame)
        if annex.envelopes is not None:
            if len(self._section.interfaces) < len(self._interfaces):
                self._section = self._section._replace(interfaces=tuple(each.body for each in self._interfaces))
            interface, high, low, _, _ = self._fields(kind)
            annex.envelopes[self.frame] = Envelope(self._section, interface, high << 32 | low, options)

    def _table(self, data: bytes) -> "Chained | None":
        from dissector.capture.tables import pcapng_table

        clocks = {(it.ticks_a_second, it.epoch_ns) for it in self._interfaces}
        ticks_a_second, epoch_ns = next(iter(clocks), (1, 0))
        wants_envelopes = self._annex and self._annex.envelopes is not None
        if len(clocks) != 1 or epoch_ns or 10**9 % ticks_a_second or wants_envelopes:
            return None
        return pcapng_table(data, self.order, PACKET, [it.link for it in self._interfaces], ticks_a_second, self.frame)

    def _cut_packet(self) -> CutPacket | None:
        kind, length = self._block_start(self.data) if len(self.data) >= 12 else (0, 0)
        if kind not in _PACKET_STARTS or len(self.data) < _PACKET_STARTS[kind]:
            return None
        packet = self._packet(kind, length)
        return CutPacket(kind, packet, max(packet[4], len(packet[3])))


def padded(size: int) -> int:
    """All parts of a pcapng fill whole words."""
    return size + -size % 4


def options_in(octets: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    """The code and value of each option at the end of a pcapng block."""
    at = 0
    while at + 4 <= len(octets):
        code, length = unpack_from(order + "HH", octets, at)
        if code == _END_OF_OPTIONS or at + 4 + length > len(octets):
            return
        yield code, octets[at + 4 : at + 4 + length]
        at += 4 + padded(length)
