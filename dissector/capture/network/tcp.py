"""ASTERIX over TCP: which streams carry it, and their blocks under the frame that completes each.

A stream's segments are put in order by `Sequencer`. Its first octets are kept as a sample, until they show whether it
is ASTERIX and how it wraps its blocks. From then on a `Cutter` takes whole messages from it, and finds its way again
after a hole. A stream whose sample shows nothing is only counted.
"""

from collections import deque
from itertools import chain, filterfalse

from dissector.capture.blocks import RAW, walks
from dissector.capture.network import prefixes
from dissector.capture.network.context import ASTERIX_PORT, END, Context, Unread
from dissector.capture.network.evidence import is_keep_alive_segment, is_text_keep_alive
from dissector.capture.network.layers import Segment, endpoints
from dissector.capture.network.prefixes import BARE, StreamFraming
from dissector.capture.network.reassembly import Arrival, Sequencer, held_octets
from dissector.capture.payload import (
    DOUBTFUL,
    Carrier,
    Extent,
    Packet,
    Payload,
    Stretch,
    capture_problem,
    wrapping_notes,
)
from dissector.capture.recordings import Cutter, SectionKind
from dissector.problems import Problem
from dissector.text import counted

STREAM_LIMIT = 4096
SAMPLE_OCTETS = 1 << 16
HELD_OCTETS_LIMIT = 32 << 20
_PATIENCE_OCTETS = 4096  # until a sample is this long, only proof decides


class Streams:
    def __init__(self, context: Context, unread: Unread, keep_packets: bool) -> None:
        self._context, self._unread, self._keep_packets = context, unread, keep_packets
        self._streams: dict[bytes, _TcpStream] = {}
        self._octets = 0

    def add(self, key: bytes, segment: Segment, packets: list[Packet]) -> None:
        """`packets` are several if the segment came in fragments."""
        stream, packet = self._streams.get(key), packets[-1]
        accepted = bool(stream and stream.accepted)
        if stream and stream.ignored:
            stream = None if segment.syn else stream  # a new connection is judged afresh
        elif stream and not stream.order.belongs(segment):
            if accepted and not segment.syn:
                self._context.notice(f"TCP sequence numbers jump in frame {packet.frame}; read on as a new connection")
            self._close(key)
            stream = None
        if stream is None:
            if not (segment.size or segment.syn):
                return
            if len(self._streams) >= STREAM_LIMIT:
                self._make_room()
            stream = _TcpStream(key, segment, packet.frame, self._context, self._unread, self._keep_packets)
            self._streams[key] = stream
            stream.accepted |= accepted
        before = stream.octets()
        stream.add(segment, packets)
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
    def __init__(
        self, key: bytes, first: Segment, frame: int, context: Context, unread: Unread, keep_packets: bool
    ) -> None:
        self._src, self._dst, ports = endpoints(key)
        self._key, self._first_frame = key, frame
        self._ports, self._carrier = ports, Carrier("tcp", context.start_ns)
        self._context, self._unread, self._keep_packets = context, unread, keep_packets
        self._expected = ASTERIX_PORT in ports
        self.accepted = context.names(ports)
        self.ignored = context.ports is not None and not self.accepted
        self.order = Sequencer(first)
        self._sample: list[Arrival] | None = []  # all so far, until it is known to be ASTERIX and where it starts
        self._sample_octets = 0
        self._blocking = True  # whether later frames of other flows wait for this stream
        self._messages: StreamFraming | None = None  # None with --framing raw, which allows no keep-alives
        self._is_wrapping_noted = False
        self._fragments: dict[int, list[Packet]] = {}  # those before the frame that completed a segment
        self._cutter: Cutter | None = None
        self._arrivals: deque[tuple[int, Arrival]] = deque()  # those in the cutter, each with the offset of its end
        self._arrival_octets = 0
        self._in_step = first.syn  # whether we know where a block starts
        self._after_hole = False
        self._open: Payload | None = None  # the payload that further blocks of the same frame join

    def octets(self) -> int:
        return 0 if self.ignored else self.order.octets + self._sample_octets + self._arrival_octets

    def waiting_since(self) -> int | None:
        if self.ignored or not self._blocking:
            return None
        if self._sample:
            return min(arrival.packet.frame for arrival in self._sample[:8])
        return self.order.waiting_since()

    def add(self, segment: Segment, packets: list[Packet]) -> None:
        packet = packets[-1]
        if self.ignored:
            if segment.size:
                self._pass_over(packet, segment.data)
            return
        if len(packets) > 1 and self._keep_packets:
            self._fragments[packet.frame] = packets[:-1]
            if len(self._fragments) > 64:
                del self._fragments[next(iter(self._fragments))]
        if self.order.is_early(segment):
            if self._sample is None:
                size = counted(len(segment.data), "octet")
                message = f"{size} from before the place where reading began came too late"
                self._report(segment.data, packet, capture_problem("partial-start", 0, message), (packet,))
                return
            self.order.restart(segment, self._sample)
            self._sample, self._sample_octets = [], 0
        self.order.add(segment, packet)
        self._take(self.order.take())
        # The sample is judged each time that its segments have doubled. Without a SYN a few are awaited, since the
        # first may not have come first.
        if self._sample and (self._in_step or len(self._sample) >= 8) and len(self._sample).bit_count() == 1:
            self._judge(may_wait=sum(len(arrival.data) for arrival in self._sample) < _PATIENCE_OCTETS)
        if self._sample is not None and self.octets() > 2 * SAMPLE_OCTETS:
            self._take(self.order.take(END))
            self._judge(last=True)

    def settle(self, give_up_before: int) -> None:
        since = self.waiting_since() or END
        self._take(self.order.take(give_up_before))
        self._judge(may_wait=since >= give_up_before)
        if self._sample and since < give_up_before:
            self._blocking = False

    def close(self) -> None:
        if not self.ignored:
            self._take(self.order.take(END))
            self._judge(last=True)
            self._cut(final=True)
            self._in_step = False

    def _take(self, arrivals: list[Arrival]) -> None:
        if self._sample is not None:
            self._sample += arrivals
            self._sample_octets += sum(held_octets(arrival.packet) for arrival in arrivals)
            return
        self._open = None
        for arrival in arrivals:
            if arrival.missing:
                self._report_hole(arrival)
            if arrival.data:
                self._feed(arrival)

    def _feed(self, arrival: Arrival) -> None:
        cutter = self._cutter = self._cutter or Cutter(self._messages or RAW, self._context.recognises)
        is_whole_idle = not cutter.data and self._is_keep_alive(arrival.data)
        cutter.data += arrival.data
        self._arrivals.append((cutter.offset + len(cutter.data), arrival))
        self._arrival_octets += held_octets(arrival.packet)
        idle = len(cutter.data) if is_whole_idle else self._messages.idle_end(cutter.data, 0) if self._messages else 0
        # Out of step, zeros may as well be the middle of a block.
        if idle and (self._in_step or (idle == len(cutter.data) and not self._after_hole)):
            self._count_keep_alive(cutter.data[:idle])
            cutter.data, cutter.offset = cutter.data[idle:], cutter.offset + idle
            self._arrivals_up_to(cutter.offset)
        self._cut(final=False)

    def _is_keep_alive(self, segment: bytes) -> bool:
        """For a whole segment between messages. With a header, a short one may well be just that."""
        if self._messages is BARE:
            return is_keep_alive_segment(segment)
        return self._messages is not None and len(segment) > self._messages.header and is_text_keep_alive(segment)

    def _count_keep_alive(self, octets: bytes) -> None:
        self._unread.add_keep_alives(1, octets, self._src, self._dst)

    def _judge(self, *, last: bool = False, may_wait: bool = False) -> None:
        """Decides whether the sample is ASTERIX, and how it is wrapped. If it `may_wait`, only proof will do."""
        if not self._sample:
            return
        arrivals = self._sample
        data = b"".join(arrival.data for arrival in arrivals)
        if self._context.framing == "raw":
            is_asterix = self.accepted or self._is_asterix(data, last)
        elif all(not any(arrival.data) or is_text_keep_alive(arrival.data) for arrival in arrivals):
            is_asterix = self.accepted and last
        else:
            found = self._wrapping([each.data for each in arrivals], may_wait)
            is_asterix = found is not None or (not may_wait and (self.accepted or self._is_asterix(data, last)))
            self._messages = found or BARE
        if is_asterix:
            self._sample, self._sample_octets = None, 0
            self.accepted = self._blocking = True
            self._take(arrivals)
        elif last:
            self.ignored, self._sample = True, []
            for arrival in arrivals:
                self._pass_over(arrival.packet, arrival.data)

    def _wrapping(self, segments: list[bytes], may_wait: bool) -> StreamFraming | None:
        # Keep-alives between the messages would break their chain, so it is also tried without them.
        tests = () if may_wait else (is_text_keep_alive, is_keep_alive_segment)
        thinned = (filterfalse(is_left_out, segments) for is_left_out in tests)
        samples = dict.fromkeys(map(b"".join, [segments, *thinned]))
        recognises = self._context.recognises
        found = (prefixes.clear_wrapping(data, recognises, may_wait=may_wait) for data in samples)
        guessed = (prefixes.header_without_length(data, recognises) for data in samples if not may_wait)
        wrapping = next(filter(None, chain(found, guessed)), None)
        trailed = prefixes.with_trailer(segments, recognises, from_start=self._in_step)
        if trailed and wrapping and wrapping.header and (trailed.header or trailed.footer == wrapping.header):
            # A trailer and the header after it can pass for one longer header. But no trailer holds its length.
            is_split = trailed.header + trailed.footer == wrapping.header and trailed.footer <= wrapping.length_at
            return trailed if is_split else wrapping
        return trailed or wrapping

    def _pass_over(self, packet: Packet, data: bytes) -> None:
        self._unread.add((self._src, self._dst, "tcp"), self._ports, packet.frame, data)

    def _is_asterix(self, data: bytes, last: bool) -> bool:
        """For blocks back to back that don't decode, or that the capture joins in the middle."""
        cutter = Cutter(BARE, self._context.recognises, data)
        units, _, end = cutter.run(0)
        if cutter.is_steady(0) and data[1:3] != b"\x03\x03":  # TLS records start alike
            return True
        if units and (self._expected or self._context.recognises(data[: RAW.end(data, 0)])):
            return True
        if self._expected and last and 0 < RAW.end(data, 0) < 2048:
            return True
        start = cutter.next_run(0, SAMPLE_OCTETS)
        if start is None:
            return False
        units, _, end = cutter.run(start)
        return units >= 3 or (end == len(data) and (units >= 2 or self._expected))

    def _cut(self, final: bool) -> None:
        for kind, offset, data in self._cutter.cut(eager=True, final=final) if self._cutter else ():
            first_end, first = self._arrivals[0]
            arrivals = self._arrivals_up_to(offset + len(data))
            packets = tuple(each.packet for each in arrivals)
            self._hand_on(kind, offset, first.end - (first_end - offset), data, arrivals[-1].completed_by, packets)

    def _arrivals_up_to(self, end: int) -> list[Arrival]:
        """The arrivals that hold the octets before offset `end`. Those that hold no others are let go."""
        found = []
        while True:
            arrival_end, arrival = self._arrivals[0]
            found.append(arrival)
            if arrival_end <= end:
                self._arrivals.popleft()
                self._arrival_octets -= held_octets(arrival.packet)
            if arrival_end >= end:
                return found

    def _hand_on(
        self, kind: SectionKind, offset: int, sequence: int, data: bytes, packet: Packet, packets: tuple[Packet, ...]
    ) -> None:
        in_step, self._in_step = self._in_step, self._in_step or kind != "corrupt"
        size = counted(len(data), "octet")
        if kind == "corrupt" or (kind == "cut" and not in_step):
            if in_step:
                code, message = "corrupt-stretch", f"{size} at offset {offset:,} of the stream are not blocks"
            else:
                where = "reading resumes" if self._after_hole else "the capture begins"
                code, message = "partial-start", f"{where} inside a block, so {size} can't be decoded"
            self._report(data, packet, capture_problem(code, 0, message), packets)
            return
        if kind == "unit" and self._messages and (end := self._messages.blocks_end(data, 0)) and end < len(data):
            self._count_keep_alive(data[end:])
            data = data[:end]
        payload = self._open
        if kind == "unit" and payload and payload.frame == packet.frame and len(payload.data) < 1 << 16:
            payload.data += data
            payload.packets += tuple(new for new in self._kept(packets) if new not in payload.packets[-64:])
        else:
            payload = self._payload(data, packet, packets)
            payload.problems = (DOUBTFUL,) if kind == "doubtful" else ()
            self._open = payload if kind == "unit" else None
        framing = self._messages or RAW
        if self._keep_packets:
            payload.extents += (Extent(sequence, len(data), framing, self._key, self._first_frame),)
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

    def _report_hole(self, arrival: Arrival) -> None:
        previous = self._arrivals[-1][1].packet if self._arrivals else arrival.packet
        self._cut(final=True)
        missing = f"{counted(arrival.missing, 'octet')} of the TCP stream"
        if any(len(packet.data) < packet.wire_length for packet in (previous, arrival.packet)):
            problem = capture_problem("snap-length", 0, f"{missing} were cut off by the capture's snap length")
        else:
            problem = capture_problem("missing-segment", 0, f"{missing} before this frame are not in the capture")
        self._report(b"", arrival.completed_by, problem, (arrival.packet,))
        self._in_step, self._after_hole = False, True
        if self._cutter:
            self._cutter.offset += arrival.missing

    def _report(self, data: bytes, packet: Packet, problem: Problem, packets: tuple[Packet, ...]) -> None:
        payload = self._payload(data, packet, packets)
        payload.problems, payload.stretches, self._open = (problem,), (), None

    def _payload(self, data: bytes, packet: Packet, packets: tuple[Packet, ...]) -> Payload:
        payload = Payload(data, packet.frame, packet.time_ns, self._src, self._dst)
        payload.packets, payload.carrier = self._kept(packets), self._carrier
        self._context.ready.append(payload)
        return payload

    def _kept(self, packets: tuple[Packet, ...]) -> tuple[Packet, ...]:
        if not self._keep_packets:
            return ()
        return tuple(each for packet in packets for each in (*self._fragments.get(packet.frame, ()), packet))
