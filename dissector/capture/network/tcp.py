"""ASTERIX over TCP: which streams carry it, and their blocks under the frame that completes each.

A stream's segments are put in order by `Sequencer`. Its first octets are kept as a sample, until they show whether it
is ASTERIX and how it wraps its blocks. From then on `_StreamReader` takes whole messages from it, and finds its way
again after a hole. A stream whose sample shows nothing is only counted.

A stream wraps its blocks not at all, or with a header before each message, or a trailer after it. The header usually
holds a length. No vendor's format is known here. We find a block that decodes, look just before it for two octets that
give its size, and keep the first such shape by which the following messages chain as well.
"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, deque
from itertools import accumulate, chain, filterfalse, islice, pairwise, product, takewhile

from dissector.capture.blocks import (
    BYTE_ORDERS,
    COMMON_CATEGORIES,
    COMMONEST,
    HEADER_OCTETS,
    RAW,
    ByteOrder,
    Framing,
    Recognises,
    block_ends,
    has_usual_len,
    len_of,
    walks,
)
from dissector.capture.network.context import ASTERIX_PORT, END, Context
from dissector.capture.network.evidence import block_starts, is_keep_alive_segment, is_text_keep_alive
from dissector.capture.network.layers import Ends, Layer, sockets_of
from dissector.capture.network.reassembly import Arrival, Segment, Sequencer, held_octets
from dissector.capture.payload import DOUBTFUL, Extent, Packet, Payload, Stretch, capture_problem, wrapping_notes
from dissector.capture.recordings import Cutter, SectionKind
from dissector.text import counted

STREAM_LIMIT = 4096
SAMPLE_OCTETS = 1 << 16
HELD_OCTETS_LIMIT = 32 << 20
_FIRST_SEGMENTS = 8  # among so many, the first of a stream is taken to have come
_IDLE_PACKETS_KEPT = 1024
_PATIENCE_OCTETS = 4096  # until a sample is this long, only proof decides

HEADER_LIMIT = TRAILER_LIMIT = 32
_SEARCHED_OCTETS = 2048
_ENOUGH_MESSAGES = 4
_FIRST_BLOCKS_TRIED = 3  # in a stream that is joined late, the first may be a chance one
_GAPS_COMPARED = 6
_WIDEST_CALM = 32
_USUAL_CATEGORIES = bytes(COMMONEST | {1, 2, 8, 10, 19, 20, 23, 25, 63, 65, 247})
_ZEROS = re.compile(rb"\0*")


class StreamFraming(Framing):
    """A framing whose units take in the zeros that follow them, which are keep-alives."""

    def blocks_end(self, data: bytes, at: int) -> int:
        """As `end`, without the keep-alives."""
        return super().end(data, at)

    def end(self, data: bytes, at: int) -> int:
        end = self.blocks_end(data, at)
        return end and self.idle_end(data, end)

    def idle_octets(self, data: bytes, is_one_segment: bool) -> int:
        """Those of the keep-alives that `data` starts with. With a header, a short segment may well be just that."""
        is_keep_alive = is_keep_alive_segment if self is BARE else is_text_keep_alive
        if is_one_segment and len(data) > self.header and is_keep_alive(data):
            return len(data)
        return self.idle_end(data, 0)

    def idle_end(self, data: bytes, at: int) -> int:
        """Where the keep-alives at `at` end: zeros, or headers that announce no blocks."""
        if not self.header:
            return zeros.end() if at < len(data) and (zeros := _ZEROS.match(data, at)) else at
        while self.length_at < self.header and at + self.header <= len(data):
            length = int.from_bytes(data[at + self.length_at : at + self.length_at + 2], self.length_order)
            if length + self.uncounted != self.header and any(data[at : at + self.header]):
                break
            at += self.header
        return at


class Trailed(StreamFraming):
    """A trailer, such as a checksum, follows the blocks of each message. Whatever its header holds, the blocks' own
    lengths tell where they end: another block of the message follows, or else the trailer does.
    """

    def blocks_end(self, data: bytes, at: int) -> int:
        end = super().blocks_end(data, at)
        category = data[at + self.header : at + self.header + 1]
        while 0 < end <= len(data) and _may_start_block(data, place := end - self.footer, category):
            # Now and then a checksum looks like the start of a block. What follows each reading decides.
            if place + HEADER_OCTETS > len(data):
                return len(data) + 1
            following = end + self.header
            if self._leads_on(data, following, category) and (
                data[following] in COMMONEST or not self._leads_on(data, place, category)
            ):
                break
            end = BARE.blocks_end(data, place) + self.footer
        return end

    def idle_end(self, data: bytes, at: int) -> int:
        return at if self.header else super().idle_end(data, at)

    def _leads_on(self, data: bytes, at: int, category: bytes) -> bool:
        """Whether a whole block is here, and after it another, or a trailer and then the next message or nothing."""
        end = BARE.blocks_end(data, at)
        if not (_may_start_block(data, at, category) and 0 < end <= len(data) - self.footer):
            return False
        return any(_may_start_block(data, it, category) for it in (end, end + self.footer + self.header))


def _may_start_block(data: bytes, at: int, category: bytes) -> bool:
    """As far as the data goes: a block of a usual size, and of this or a usual category."""
    start = data[at : at + HEADER_OCTETS]
    if len(start) == HEADER_OCTETS and len_of(start) <= HEADER_OCTETS:
        return False
    return start[:1] in _USUAL_CATEGORIES + category and has_usual_len(start)


def _messages(header: int, length_at: int, uncounted: int, order: ByteOrder = "big") -> StreamFraming:
    return StreamFraming("header", header, 0, length_at, uncounted, length_order=order)


BARE = _messages(0, 1, 0)


class Streams:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._streams: dict[bytes, _TcpStream] = {}  # by addresses and ports, as the headers hold them
        self._octets = 0

    def add(self, layer: Layer) -> None:
        if not (segment := Segment.of(layer)):
            return
        key, frame = layer.hosts + layer.data[:4], layer.packets[-1].frame
        stream = self._streams.get(key)
        accepted = bool(stream and stream.accepted)
        if stream and stream.ignored:
            stream = None if segment.syn else stream  # a new connection is judged afresh
        elif stream and not stream.order.belongs(segment):
            if accepted and not segment.syn:
                self._context.notice(f"TCP sequence numbers jump in frame {frame}; read on as a new connection")
            self._close(key)
            stream = None
        if stream is None:
            if not (segment.size or segment.syn):
                return
            if len(self._streams) >= STREAM_LIMIT:
                self._make_room()
            stream = self._streams[key] = _TcpStream(key, layer, segment, self._context)
            stream.accepted |= accepted
        before = stream.octets()
        stream.add(segment)
        self._octets += stream.octets() - before
        if self._octets > HELD_OCTETS_LIMIT:
            self._context.notice(f"TCP streams filled the buffer of {HELD_OCTETS_LIMIT >> 20} MiB and were restarted")
            self.close()

    def oldest(self) -> int | None:
        return min(filter(None, (stream.waiting_since() for stream in self._streams.values())), default=None)

    def settle(self, before: int, give_up_before: int) -> None:
        for stream in self._streams.values():
            if (stream.waiting_since() or END) < before:
                stream.settle(give_up_before)
        self._octets = sum(stream.octets() for stream in self._streams.values())

    def close(self) -> None:
        for stream in self._streams.values():
            stream.close()
        self._octets = 0

    def _close(self, key: bytes) -> None:
        stream = self._streams.pop(key)
        self._octets -= stream.octets()
        stream.close()

    def _make_room(self) -> None:
        for key in sorted(self._streams, key=lambda key: self._streams[key].accepted)[: STREAM_LIMIT // 2]:
            if self._streams[key].accepted:
                self._context.notice(f"more than {STREAM_LIMIT // 2:,} TCP streams: the older ones are judged afresh")
            self._close(key)


class _TcpStream:
    """Puts its segments in order, and keeps them as a sample until it is ignored or has its `_reader`."""

    def __init__(self, key: bytes, layer: Layer, first: Segment, context: Context) -> None:
        self._context, self._ends = context, sockets_of(layer)
        self._whence = Extent(0, stream=key, since=layer.packets[-1].frame)
        self.accepted = context.names(self._ends.ports)
        self.ignored = context.ports is not None and not self.accepted
        self.order = Sequencer(first)
        self._from_start = first.syn
        self._opening = first.packets if first.syn else ()
        self._sample: list[Arrival] = []
        self._sample_octets = 0
        self._blocking = True  # whether later frames of other flows wait for this stream
        self._framing: StreamFraming | None = None  # as far as the sample has shown
        self._reader: _StreamReader | None = None

    def octets(self) -> int:
        if self.ignored:
            return 0
        return self.order.octets + (self._reader.octets if self._reader else self._sample_octets)

    def waiting_since(self) -> int | None:
        if self.ignored or not self._blocking:
            return None
        if self._sample:
            return min(arrival.packets[-1].frame for arrival in self._sample[:_FIRST_SEGMENTS])
        return self.order.waiting_since()

    def add(self, segment: Segment) -> None:
        if self.ignored:
            if segment.size:
                self._pass_over(segment)
            return
        if self.order.is_early(segment):
            if self._reader:
                size = counted(len(segment.data), "octet")
                message = f"{size} from before the place where reading began came too late"
                self._reader.report("partial-start", message, segment.data, segment.packets[-1], segment.packets)
                return
            self.order.restart(segment, self._sample)
            self._sample, self._sample_octets = [], 0
        self.order.add(segment)
        self._take(self.order.take())
        # The sample is judged each time that its segments have doubled. Without a SYN a few are awaited, since the
        # first may not have come first.
        if (self._from_start or len(self._sample) >= _FIRST_SEGMENTS) and len(self._sample).bit_count() == 1:
            self._judge(may_wait=sum(len(arrival.data) for arrival in self._sample) < _PATIENCE_OCTETS)
        if not self._reader and self.octets() > 2 * SAMPLE_OCTETS:
            self._take(self.order.take(END))
            self._judge(last=True)

    def settle(self, give_up_before: int) -> None:
        since = self.waiting_since() or END
        self._take(self.order.take(give_up_before))
        self._judge(may_wait=since >= give_up_before)
        if self._sample and since < give_up_before:
            self._blocking = False

    def close(self) -> None:
        """More segments may follow, but it is no longer known where a block starts in them."""
        if not self.ignored:
            self._take(self.order.take(END))
            self._judge(last=True)
            self._from_start = False
            if self._reader:
                self._reader.flush()

    def _take(self, arrivals: list[Arrival]) -> None:
        if self._reader:
            self._reader.add(arrivals)
        else:
            self._sample += arrivals
            self._sample_octets += sum(held_octets(arrival.packets) for arrival in arrivals)

    def _judge(self, *, last: bool = False, may_wait: bool = False) -> None:
        """Decides whether the sample is ASTERIX, and how it is wrapped. If it `may_wait`, only proof will do."""
        if not self._sample:
            return
        arrivals, segments = self._sample, [arrival.data for arrival in self._sample]
        if self._context.framing == "raw":
            is_asterix = self._is_plausible(segments, last)
        elif all(not any(segment) or is_text_keep_alive(segment) for segment in segments):
            is_asterix = self.accepted and last
        else:
            found = _wrapping_of(segments, self._context.recognises, may_wait=may_wait, from_start=self._from_start)
            is_asterix = found is not None or (not may_wait and self._is_plausible(segments, last))
            self._framing = found or BARE
        if is_asterix:
            self._sample, self.accepted, self._blocking = [], True, True
            self._reader = _StreamReader(self._context, self._ends, self._whence, self._framing, self._from_start)
            self._reader.idle_packets += self._opening
            self._reader.add(arrivals)
        elif last:
            self._sample, self.ignored = [], True
            for arrival in arrivals:
                self._pass_over(arrival)

    def _is_plausible(self, segments: list[bytes], last: bool) -> bool:
        """For blocks back to back that don't decode, or that the capture joins in the middle."""
        if self.accepted:
            return True
        data, is_expected = b"".join(segments), ASTERIX_PORT in self._ends.ports
        cutter = Cutter(BARE, self._context.recognises, data)
        if cutter.is_steady(0) and data[1:3] != b"\x03\x03":  # TLS records start alike
            return True
        if cutter.run(0).units and (is_expected or self._context.recognises(data[: RAW.end(data, 0)])):
            return True
        if is_expected and last and 0 < RAW.end(data, 0) < 2048:
            return True
        start = cutter.next_run(0, SAMPLE_OCTETS)
        if start is None:
            return False
        units, _, end = cutter.run(start)
        return units >= 3 or (end == len(data) and (units >= 2 or is_expected))

    def _pass_over(self, segment: Segment | Arrival) -> None:
        self._context.unread.add(self._ends, segment.packets[-1].frame, segment.data)


class _StreamReader:
    """Turns a stream of ASTERIX into payloads. With no `framing` it is raw blocks, which allows no keep-alives."""

    def __init__(
        self, context: Context, ends: Ends, whence: Extent, framing: StreamFraming | None, in_step: bool
    ) -> None:
        self._context, self._ends, self._whence, self._framing = context, ends, whence, framing
        self._cutter = Cutter(framing or RAW, context.recognises)
        self._arrivals: deque[tuple[int, Arrival]] = deque()  # those in the cutter, each with the offset of its end
        self.octets = 0  # that they take
        # The SYN and keep-alives go with the next message's packets: a copy without them would read differently.
        self.idle_packets = deque[Packet](maxlen=_IDLE_PACKETS_KEPT if context.keep_packets else 0)
        self._in_step = in_step  # whether we know where a block starts
        self._after_hole = self._is_wrapping_noted = False
        self._open: Payload | None = None  # the payload that further blocks of the same frame join

    def add(self, arrivals: list[Arrival]) -> None:
        self._open = None
        for arrival in arrivals:
            if arrival.missing:
                self._report_hole(arrival)
            if arrival.data:
                self._feed(arrival)

    def flush(self) -> None:
        self._cut(final=True)
        self._in_step = False

    def report(self, code: str, message: str, data: bytes, packet: Packet, packets: tuple[Packet, ...]) -> None:
        payload = self._context.payload(self._ends, data, packet, packets, (capture_problem(code, 0, message),))
        payload.stretches, self._open = (), None
        self._context.ready.append(payload)

    def _report_hole(self, arrival: Arrival) -> None:
        previous = self._arrivals[-1][1] if self._arrivals else arrival
        self.flush()
        if any(each.packets[-1].is_snapped for each in (previous, arrival)):
            code, fate = "snap-length", "were cut off by the capture's snap length"
        else:
            code, fate = "missing-segment", "before this frame are not in the capture"
        message = f"{counted(arrival.missing, 'octet')} of the TCP stream {fate}"
        self.report(code, message, b"", arrival.completed_by, self._packets_of([arrival]))
        self._after_hole = True
        if self._cutter.offset:  # it counts from the first octet that is in the capture
            self._cutter.offset += arrival.missing

    def _feed(self, arrival: Arrival) -> None:
        cutter = self._cutter
        is_between_messages = not cutter.data
        cutter.data += arrival.data
        self._arrivals.append((cutter.offset + len(cutter.data), arrival))
        self.octets += held_octets(arrival.packets)
        idle = self._framing.idle_octets(cutter.data, is_one_segment=is_between_messages) if self._framing else 0
        # Out of step, zeros may as well be the middle of a block.
        if idle and (self._in_step or (idle == len(cutter.data) and not self._after_hole)):
            self._context.unread.add_keep_alives(1, cutter.data[:idle], self._ends)
            cutter.data, cutter.offset = cutter.data[idle:], cutter.offset + idle
            self.idle_packets += (it for each in self._arrivals_up_to(cutter.offset) for it in each.packets)
        self._cut(final=False)

    def _cut(self, final: bool) -> None:
        for kind, offset, data in self._cutter.cut(eager=True, final=final):
            first_end, first = self._arrivals[0]
            arrivals = self._arrivals_up_to(offset + len(data))
            packet = arrivals[-1].completed_by
            packets = self._packets_of(arrivals) if self._context.keep_packets else ()
            if kind == "corrupt" and self._in_step:
                message = f"{counted(len(data), 'octet')} at offset {offset:,} of the stream are not blocks"
                self.report("corrupt-stretch", message, data, packet, packets)
            elif kind in ("corrupt", "cut") and not self._in_step:
                where = "reading resumes" if self._after_hole else "the capture begins"
                message = f"{where} inside a block, so {counted(len(data), 'octet')} can't be decoded"
                self.report("partial-start", message, data, packet, packets)
            else:
                self._hand_on(kind, first.end - (first_end - offset), data, packet, packets)
            self._in_step |= kind != "corrupt"

    def _packets_of(self, arrivals: list[Arrival]) -> tuple[Packet, ...]:
        """With the idle ones that came before."""
        packets = tuple(dict.fromkeys(chain(self.idle_packets, *(each.packets for each in arrivals))))
        self.idle_packets.clear()
        return packets

    def _arrivals_up_to(self, end: int) -> list[Arrival]:
        """The arrivals that hold the octets before offset `end`. Those that hold no others are let go."""
        found = []
        while True:
            arrival_end, arrival = self._arrivals[0]
            found.append(arrival)
            if arrival_end <= end:
                self._arrivals.popleft()
                self.octets -= held_octets(arrival.packets)
            if arrival_end >= end:
                return found

    def _hand_on(
        self, kind: SectionKind, sequence: int, data: bytes, packet: Packet, packets: tuple[Packet, ...]
    ) -> None:
        if kind == "unit" and self._framing and 0 < (end := self._framing.blocks_end(data, 0)) < len(data):
            self._context.unread.add_keep_alives(1, data[end:], self._ends)
            data = data[:end]
        payload, framing = self._open, self._framing or RAW
        if kind == "unit" and payload and payload.frame == packet.frame and len(payload.data) < 1 << 16:
            payload.data += data
            payload.packets += tuple(new for new in packets if new not in payload.packets[-64:])
        else:
            problems = (DOUBTFUL,) if kind == "doubtful" else ()
            payload = self._context.payload(self._ends, data, packet, packets, problems)
            self._context.ready.append(payload)
            self._open = payload if kind == "unit" else None
        if self._context.keep_packets:
            payload.extents += (self._whence._replace(start=sequence, size=len(data), framing=framing),)
        if (framing.header or framing.footer) and framing.header < len(data):
            is_whole = kind != "cut" or walks(data, framing.header, len(data) - framing.footer)
            self._skip_wrapping(payload, data, framing.header, framing.footer * is_whole)

    def _skip_wrapping(self, payload: Payload, message: bytes, header: int, trailer: int) -> None:
        """`message` is the last in the payload."""
        start, end = len(payload.data) - len(message) + header, len(payload.data) - trailer
        payload.stretches = (*(payload.stretches or ()), Stretch(start, end, None))
        if not self._is_wrapping_noted:
            self._is_wrapping_noted = True
            wrapping = message[:header], message[-trailer:] if trailer else b""
            payload.problems += wrapping_notes("each message of this stream", *wrapping, end)


# How a stream is wrapped, from its first segments.


def _wrapping_of(
    segments: list[bytes], recognises: Recognises, *, may_wait: bool, from_start: bool
) -> StreamFraming | None:
    """How a stream that starts with these segments is wrapped. If we `may_wait`, only proof will do."""
    # Keep-alives between the messages would break their chain, so it is also tried without them.
    tests = () if may_wait else (is_text_keep_alive, is_keep_alive_segment)
    thinned = (filterfalse(is_left_out, segments) for is_left_out in tests)
    samples = dict.fromkeys(map(b"".join, [segments, *thinned]))
    found = (clear_wrapping(data, recognises, may_wait=may_wait) for data in samples)
    guessed = (_header_without_length(data, recognises) for data in samples if not may_wait)
    wrapping = next(filter(None, chain(found, guessed)), None)
    trailed = _with_trailer(segments, recognises, from_start=from_start)
    if trailed and wrapping and wrapping.header and (trailed.header or trailed.footer == wrapping.header):
        # A trailer and the header after it can pass for one longer header. But no trailer holds its length.
        is_split = trailed.header + trailed.footer == wrapping.header and trailed.footer <= wrapping.length_at
        # And zeros in both can pass for keep-alives before a shorter header.
        return trailed if is_split or trailed.header > wrapping.header else wrapping
    return trailed or wrapping


def clear_wrapping(data: bytes, recognises: Recognises, *, may_wait: bool) -> StreamFraming | None:
    """How a stream that starts with `data` is wrapped. One message doesn't tell a header's size if we `may_wait`."""
    first = BARE.idle_end(data, 0)
    count, is_all = _chain(BARE, data, first)
    # Zeros may be the start of a header, so after them one block is too little.
    if count >= (2 if first else 1) and (is_all or (count > 1 and not may_wait)) and _decodes(data, first, recognises):
        return BARE
    starts = _whole_blocks(data, first)
    for number, at in enumerate(starts):
        for framing in _with_length(data, at):
            start = at - framing.header
            # Where blocks are all of one size, each could pass for a header that gives the length of the next.
            blocks_after, only_blocks = _chain(BARE, data, framing.blocks_end(data, start))
            if blocks_after >= (1 if only_blocks else 2):
                continue
            count, is_all = _chain(framing, data, start)
            one_will_do = not may_wait and framing.idle_end(data, 0) == start and first - start < 8
            if not is_all or count < (1 if one_will_do else 2):
                continue
            if any(BARE.blocks_end(data, it) > start and _decodes(data, it, recognises) for it in starts[:number]):
                continue  # no header reaches back into a block
            if (count >= _ENOUGH_MESSAGES and data[at] in COMMONEST) or _decodes(data, at, recognises):
                return framing
    return None


def _with_trailer(segments: list[bytes], recognises: Recognises, *, from_start: bool) -> StreamFraming | None:
    """The same number of foreign octets lies between all messages. Where messages start tells trailer from header."""
    data = b"".join(segments)
    firsts = islice((at for at in _whole_blocks(data, 0) if _decodes(data, at, recognises)), _FIRST_BLOCKS_TRIED)
    for first in firsts:
        gaps, end = _gaps(data, first, recognises)
        if gaps and all(len(gap) == len(gaps[0]) for gap in gaps):
            break
    else:
        return None
    trailer = _trailer_octets(segments, first, gaps, from_start)
    trailers = [data[gap.start : gap.start + trailer] for gap in gaps]
    header = len(gaps[0]) - trailer
    # Keep-alives come in segments of their own, or are zeros: where there is a header, as many as make empty ones.
    if all(each in segments and (is_keep_alive_segment(each) or not any(each)) for each in trailers):
        return None
    has_header = any(any(data[gap.start + trailer : gap.stop]) for gap in gaps)
    if not any(map(any, trailers)) and not (has_header and trailer % header):
        return None
    if len(gaps) == 1 and len(data) - end != trailer:
        return None
    return Trailed("trailer", header, trailer, length_at=header + 1, uncounted=header + trailer)


def _trailer_octets(segments: list[bytes], first: int, gaps: list[range], from_start: bool) -> int:
    """How much of each gap is a trailer. The rest is the next message's header. The first block is at `first`."""
    size = len(gaps[0])
    if first <= size and from_start:  # what stands before the first block is one header
        return size - first
    # A message mostly starts where a segment does.
    boundaries = set(accumulate(map(len, segments)))
    votes = Counter(place - gap.start for gap in gaps for place in (*gap, gap.stop) if place in boundaries)
    agreed = [offset for offset, count in votes.items() if count * 2 > len(gaps) and (count > 1 or len(gaps) == 1)]
    if agreed:
        return min(agreed)
    # A trailer is mostly a checksum.
    data = b"".join(segments)
    is_noise = [_is_noise(column) for column in zip(*(data[gap.start : gap.stop] for gap in gaps), strict=True)]
    if first <= size and (not first or any(is_noise[: size - first])):
        return size - first
    return len(list(takewhile(bool, is_noise)))


def _gaps(data: bytes, at: int, recognises: Recognises) -> tuple[list[range], int]:
    """What lies between the first runs of blocks that decode, and where the last run ends."""

    def is_block(place: int) -> bool:
        return place + HEADER_OCTETS < BARE.blocks_end(data, place) <= len(data) and _decodes(data, place, recognises)

    gaps: list[range] = []
    while len(gaps) < _GAPS_COMPARED:
        while is_block(at):
            at = BARE.blocks_end(data, at)
        starts = block_starts(data, at + 1, at + 1 + HEADER_LIMIT + TRAILER_LIMIT)
        if (following := next(filter(is_block, starts), None)) is None:
            break
        gaps.append(range(at, following))
        at = following
    return gaps, at


def _is_noise(octets: tuple[int, ...]) -> bool:
    """Whether one place in many messages varies as a checksum does, and not as a mark, a counter or a length's top."""
    steps = {(later - earlier) % 256 for earlier, later in pairwise(octets)}
    return len(steps) > 1 and max(octets) - min(octets) > _WIDEST_CALM


def _header_without_length(data: bytes, recognises: Recognises) -> StreamFraming | None:
    """A header before each block, such as a counter or a time."""
    for at in _whole_blocks(data, 0):
        if _chain(BARE, data, at)[1] and _decodes(data, at, recognises):
            return None
        end = BARE.blocks_end(data, at)
        for second in block_starts(data, end + 1, end + 1 + min(at, HEADER_LIMIT)):
            header = second - end
            count, is_all = _chain(framing := _messages(header, header + 1, header), data, at - header)
            if is_all and count > 1 and _decodes(data, at, recognises) and _decodes(data, second, recognises):
                return framing
    return None


def _whole_blocks(data: bytes, start: int) -> list[int]:
    """The first places where a whole block may start."""
    starts = islice(block_starts(data, start, start + _SEARCHED_OCTETS), 16)
    return [at for at in starts if at + HEADER_OCTETS < BARE.blocks_end(data, at) <= len(data)]


def _decodes(data: bytes, at: int, recognises: Recognises) -> bool:
    return recognises(data[at : BARE.blocks_end(data, at)])


def _with_length(data: bytes, at: int) -> list[StreamFraming]:
    """The headers before the block at `at` that give the size of some blocks, the longest first.

    Their length starts `back` octets before the block. One of four octets is found by its low half.
    """
    longest, found = min(at, HEADER_LIMIT), []
    sizes = [end - at for end in block_ends(data, at)[:256]]
    for order, back in product(BYTE_ORDERS, range(longest, 1, -1)):
        value = int.from_bytes(data[at - back : at - back + 2], order)
        # The length may also count the header, or the part of it that follows the length.
        for size in sizes[bisect_left(sizes, value - longest) : bisect_right(sizes, value)]:
            more = value - size
            for header in range(back, longest + 1):
                if more in (0, header, back - 2, back - 4):
                    found.append(_messages(header, header - back, header - more, order))
    return sorted(found, key=lambda framing: -framing.header)


def _chain(framing: StreamFraming, data: bytes, at: int) -> tuple[int, bool]:
    """How many whole messages of blocks follow each other from `at`, and whether nothing else comes after them."""
    count = 0
    while count < _ENOUGH_MESSAGES:
        blocks, end = at + framing.header, framing.blocks_end(data, at)
        if not end or (blocks < len(data) and data[blocks] not in COMMON_CATEGORIES):
            return count, blocks >= len(data)
        if end > len(data):
            return count, data[blocks + 1 : blocks + 2] < b"\x10"
        if not walks(data, blocks, end):
            return count, False
        count, at = count + 1, framing.idle_end(data, end)
    return count, True
