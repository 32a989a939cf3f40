"""ASTERIX over TCP: which streams carry it, and their blocks under the frame that completes each."""

from collections import deque

from dissector.capture.faults import DOUBTFUL, capture_problem
from dissector.capture.framing.cutter import Cutter, Kind
from dissector.capture.framing.framings import RAW
from dissector.capture.network.flows import ASTERIX_PORT, Context
from dissector.capture.network.headers import Segment, endpoints
from dissector.capture.network.tcp_order import Part, Sequencer
from dissector.capture.payload import Packet, Payload
from dissector.problems import Problem
from dissector.text import counted

STREAM_LIMIT = 4096
SAMPLE_OCTETS = 1 << 16
HELD_OCTETS_LIMIT = 32 << 20
_END = 1 << 63


class Streams:
    def __init__(self, context: Context, keep_packets: bool) -> None:
        self._context, self._keep_packets = context, keep_packets
        self._streams: dict[bytes, _Stream] = {}
        self._octets = 0

    def add(self, key: bytes, segment: Segment, packet: Packet) -> None:
        stream = self._streams.get(key)
        accepted = bool(stream and stream.accepted)
        if stream and not stream.ignored and not stream.order.belongs(segment):
            if accepted and not segment.syn:
                self._context.notice(f"TCP sequence numbers jump in frame {packet.frame}; read on as a new connection")
            self._close(key)
            stream = None
        elif stream and stream.ignored:
            if not segment.syn:
                return
            stream = None
        if stream is None:
            if not (segment.size or segment.syn):
                return
            if len(self._streams) >= STREAM_LIMIT:
                self._make_room()
            stream = self._streams[key] = _Stream(key, segment, self._context, self._keep_packets)
            stream.accepted |= accepted
        before = stream.octets()
        stream.add(segment, packet)
        self._octets += stream.octets() - before
        if self._octets > HELD_OCTETS_LIMIT:
            self._context.notice(f"TCP streams filled the buffer of {HELD_OCTETS_LIMIT >> 20} MiB and were restarted")
            self.close()

    def oldest(self) -> int | None:
        return min(filter(None, (stream.waiting_since() for stream in self._streams.values())), default=None)

    def settle(self, before: int, give_up_before: int) -> None:
        for stream in self._streams.values():
            if (stream.waiting_since() or _END) < before:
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


class _Stream:
    def __init__(self, key: bytes, first: Segment, context: Context, keep_packets: bool) -> None:
        self._src, self._dst, ports = endpoints(key)
        self._context, self._keep_packets = context, keep_packets
        self._expected = ASTERIX_PORT in ports
        self.accepted = context.names(ports)
        self.ignored = context.ports is not None and not self.accepted
        self.order = Sequencer(first)
        self._sample: list[Part] | None = []  # all so far, until it is known to be ASTERIX and where it starts
        self._sample_octets = 0
        self._blocking = True
        self._cutter: Cutter | None = None
        self._parts: deque[tuple[int, Part]] = deque()  # those in the cutter, each with the offset of its end
        self._part_octets = 0
        self._in_step = first.syn
        self._after_hole = False
        self._open: Payload | None = None  # the payload that further blocks of the same frame join

    def octets(self) -> int:
        return 0 if self.ignored else self.order.octets + self._sample_octets + self._part_octets

    def waiting_since(self) -> int | None:
        if self.ignored or not self._blocking:
            return None
        if self._sample:
            return min(part.packet.frame for part in self._sample[:8])
        return self.order.waiting_since()

    def add(self, segment: Segment, packet: Packet) -> None:
        if self.ignored:
            return
        if self.order.is_early(segment):
            if self._sample is None:
                message = (
                    f"{counted(len(segment.data), 'octet')} from before the place where reading began came too late"
                )
                self._report(segment.data, packet, capture_problem("partial-start", 0, message), (packet,))
                return
            self.order.restart(segment, self._sample)
            self._sample, self._sample_octets = [], 0
        self.order.add(segment, packet)
        self._take(self.order.take())
        # Without a SYN, a few segments are awaited, since the first may not have come first.
        if self._sample and (self._in_step or len(self._sample) >= 8) and len(self._sample).bit_count() == 1:
            self._judge()
        if self._sample is not None and self.octets() > 2 * SAMPLE_OCTETS:
            self._take(self.order.take(_END))
            self._judge(last=True)

    def settle(self, give_up_before: int) -> None:
        since = self.waiting_since() or _END
        self._take(self.order.take(give_up_before))
        self._judge()
        if self._sample and since < give_up_before:
            self._blocking = False

    def close(self) -> None:
        if not self.ignored:
            self._take(self.order.take(_END))
            self._judge(last=True)
            self._cut(final=True)
            self._in_step = False

    def _take(self, parts: list[Part]) -> None:
        if self._sample is not None:
            self._sample += parts
            self._sample_octets += sum(len(part.packet.data) + 200 for part in parts)
            return
        self._open = None
        for part in parts:
            if part.missing:
                self._report_hole(part)
            if part.data:
                cutter = self._cutter = self._cutter or Cutter(RAW, self._context.recognises)
                cutter.data += part.data
                self._parts.append((cutter.offset + len(cutter.data), part))
                self._part_octets += len(part.packet.data) + 200
                self._cut(final=False)

    def _judge(self, last: bool = False) -> None:
        if not self._sample:
            return
        if self.accepted or self._is_asterix(self._sample, last):
            parts, self._sample, self._sample_octets = self._sample, None, 0
            self.accepted = self._blocking = True
            self._take(parts)
        elif last:
            self.ignored, self._sample = True, []

    def _is_asterix(self, parts: list[Part], last: bool) -> bool:
        cutter = Cutter(RAW, self._context.recognises)
        data = cutter.data = b"".join(part.data for part in parts)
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
            end, packets = offset + len(data), []
            while True:
                part_end, part = self._parts[0]
                packets.append(part.packet)
                if part_end <= end:
                    self._parts.popleft()
                    self._part_octets -= len(part.packet.data) + 200
                if part_end >= end:
                    break
            self._hand_on(kind, offset, data, part.completed_by, tuple(packets))

    def _hand_on(self, kind: Kind, offset: int, data: bytes, packet: Packet, packets: tuple[Packet, ...]) -> None:
        in_step, self._in_step = self._in_step, self._in_step or kind != "corrupt"
        size = counted(len(data), "octet")
        if kind == "corrupt" or (kind == "cut" and not in_step):
            if in_step:
                problem = capture_problem(
                    "corrupt-stretch", 0, f"{size} at offset {offset:,} of the stream are not blocks"
                )
            else:
                where = "reading resumes" if self._after_hole else "the capture begins"
                problem = capture_problem("partial-start", 0, f"{where} inside a block, so {size} can't be decoded")
            self._report(data, packet, problem, packets)
        elif kind == "unit" and self._open and self._open.frame == packet.frame and len(self._open.data) < 1 << 16:
            self._open.data += data
            if self._keep_packets:
                self._open.packets += tuple(new for new in packets if new is not self._open.packets[-1])
        else:
            payload = self._payload(data, packet, packets)
            payload.problems = (DOUBTFUL,) if kind == "doubtful" else ()
            self._open = payload if kind == "unit" else None

    def _report_hole(self, part: Part) -> None:
        previous = self._parts[-1][1].packet if self._parts else part.packet
        self._cut(final=True)
        missing = f"{counted(part.missing, 'octet')} of the TCP stream"
        if any(len(packet.data) < packet.wire_length for packet in (previous, part.packet)):
            problem = capture_problem("snap-length", 0, f"{missing} were cut off by the capture's snap length")
        else:
            problem = capture_problem("missing-segment", 0, f"{missing} before this frame are not in the capture")
        self._report(b"", part.completed_by, problem, (part.packet,))
        self._in_step, self._after_hole = False, True
        if self._cutter:
            self._cutter.offset += part.missing

    def _report(self, data: bytes, packet: Packet, problem: Problem, packets: tuple[Packet, ...]) -> None:
        payload = self._payload(data, packet, packets)
        payload.problems, payload.stretches, self._open = (problem,), (), None

    def _payload(self, data: bytes, packet: Packet, packets: tuple[Packet, ...]) -> Payload:
        payload = Payload(data, packet.frame, packet.time_ns, self._src, self._dst)
        payload.packets = packets if self._keep_packets else ()
        self._context.ready.append(payload)
        return payload
