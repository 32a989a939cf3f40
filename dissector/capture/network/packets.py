"""Packets to the payloads of the flows that carry ASTERIX, in frame order.

A packet loses its headers in `layers`, and goes to one of three stages that may hold it back: `Fragments` until a
datagram is whole, `Streams` until TCP segments are in order, and `Flows` until a flow is known to be ASTERIX or not.
All put their payloads in one list. Those that come before the oldest frame still held are handed on. When too many
wait behind that frame, or a pipe pauses, the stages are told to decide with what they have.

Nearly all packets are plain UDP in IPv4, of a flow that is known. In a large capture, `routes` takes those all at once.
"""

from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import TYPE_CHECKING

from dissector.capture.files.containers import FEWEST_TABLED, Annex, Captured, CutPacket, DamageAfter, Packets
from dissector.capture.network import layers
from dissector.capture.network.context import END, Context
from dissector.capture.network.flows import Copies, Flows, Sent
from dissector.capture.network.layers import UDP_OCTETS, Ends, Layer
from dissector.capture.network.reassembly import Fragmented, Fragments
from dissector.capture.network.tcp import Streams
from dissector.capture.payload import CRC_ERROR, DOUBTFUL, Carrier, CutShort, Packet, Payload, capture_problem
from dissector.problems import Problem
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.capture.network.routes import DatagramTable, Suspects

LOOK_AHEAD_PAYLOADS = 4096
LOOK_AHEAD_OCTETS = 16 << 20
CRC_ERRORS_REMEMBERED = 1 << 16
LIVE_PAUSES = 8  # how long a fragment or segment is awaited on a pipe

_MOST_ORPHANS = 64
_TRANSPORTS = ("udp", "tcp", "llc")
_frame_of = attrgetter("frame")


class Network:
    def __init__(self, context: Context, annex: Annex | None = None) -> None:
        self._context, self._unread, self._annex = context, context.unread, annex or Annex()
        self._flows, self._streams = Flows(context), Streams(context)
        self._fragments = Fragments(self._whole, self._broken)
        self._copies = Copies()
        self._suspects: Suspects | None = None
        self._orphans: list[tuple[bytes, Payload]] = []  # with their hosts
        self._unsupported: Counter[int] = Counter()
        self._packets = self._snapped = self._snap_length = self._handed_on = 0
        self._frame = self._cut_frame = 0  # the one that is being read, and the one inside which the file ends

    def payloads(self, batches: Iterator[Packets]) -> Iterator[Sequence[Payload]]:
        """An empty list, in or out, is a pause. Once the input is large, tables come too."""
        pauses = deque([0] * LIVE_PAUSES, LIVE_PAUSES)
        try:
            for packets in batches:
                if packets:
                    yield from self._read(packets)
                else:
                    pauses.append(self._frame + 1)
                    yield from self._pause(overdue=pauses[0])
                    yield []
        except CutShort as fault:
            yield from self._finish(fault)
            raise
        yield from self._finish(None)

    def why_nothing(self) -> str:
        packets = counted(self._packets, "packet")
        if not self._packets:
            return "the capture holds no packets"
        if self._unsupported.total() == self._packets:
            return f"{self._unsupported_links()}; Ethernet, Linux cooked, loopback, HDLC, PPP and raw IP are"
        if self._snapped:
            return f"no ASTERIX found in {packets}, but {self._snap_cause()}; capture again with a larger one"
        if self._unread.keep_alives and not self._context.passed_over:
            return f"no ASTERIX found in {packets}, only keep-alives"
        if self._context.ports is not None:
            return f"none of the capture's {packets} carries data on a port given with --port"
        return f"no ASTERIX found in {packets}; if it is there but damaged, name its port with --port"

    def _read(self, packets: Packets) -> Iterator[Sequence[Payload]]:
        if isinstance(packets, list) and not (len(packets) >= FEWEST_TABLED and self._context.is_large()):
            for packet in packets:
                self._read_packet(packet)
        else:
            from dissector.capture.network.routes import DatagramTable

            datagrams = DatagramTable(packets, self._flows, self._context.carriers)
            # A table of several reads stays whole only if none of its packets needs any thought.
            if len(datagrams.packets.cuts) > 2 and not (self._is_idle() and datagrams.routine[1].all()):
                for read in filter(None, datagrams.packets.reads()):
                    yield from self._read(read)
                return
            yield from self._read_table(datagrams)
        self._packets += len(packets)
        self._relieve()
        yield from self._release(self._oldest())

    def _read_table(self, datagrams: "DatagramTable") -> Iterator[Sequence[Payload]]:
        """Gives its table at once, or else puts its payloads among those that are ready."""
        from dissector.capture.network.routes import Suspects

        table, packets = datagrams.split(self._read_packet), datagrams.packets
        self._frame = int(packets.frames[-1])
        if self._context.marks_copies:
            self._suspects = self._suspects or Suspects(self._copies)
            self._suspects.judge(datagrams)
        if self._is_idle():
            self._handed_on += len(table)
            yield from filter(None, (table[start:stop] for start, stop in pairwise(packets.cuts)))
            return
        payloads = list(table)
        if self._context.keep_packets:
            for payload, packet in zip(payloads, packets.built(datagrams.routine[1]), strict=True):
                payload.packets = (self._with_envelope(packet),)
        self._context.ready += payloads

    def _is_idle(self) -> bool:
        """Whether a table could be handed on as it is."""
        waits = self._context.ready or self._orphans or self._annex.crc_errors or self._oldest() != END
        return not (waits or self._context.keep_packets)

    def _with_envelope(self, packet: Captured) -> Packet:
        envelopes = self._annex.envelopes
        return Packet(*packet, envelopes.pop(packet[0], None) if envelopes else None)

    def _read_packet(self, captured: Captured) -> bool:
        """Tells whether the packet's headers showed whose it is."""
        packet = self._with_envelope(captured)
        if not self._frame:
            self._context.carriers.update({kind: Carrier(kind, packet.time_ns) for kind in _TRANSPORTS})
        self._frame = packet.frame
        if packet.link_type not in layers.LINKS:
            self._unsupported[packet.link_type] += 1
            return True
        layer = self._route(Layer.of(packet))
        may_matter = layer.kind in _TRANSPORTS or layer.is_fragment
        is_cut = len(layer.data) < layer.size if may_matter else layer.kind == layers.CUT
        if is_cut and packet.is_snapped and packet.frame != self._cut_frame:
            self._snapped += 1
            self._snap_length = len(packet.data)
        return not is_cut or (may_matter and len(layer.data) >= UDP_OCTETS)

    def _route(self, layer: Layer) -> Layer:
        """Hands what is inside `layer` to its stage, and gives that."""
        layer = layers.unwrap(layer)
        flagged, packets = self._annex.crc_errors, layer.packets
        if layer.has_crc_error or (flagged and any(packet.frame in flagged for packet in packets)):
            flagged.add(packets[-1].frame)
        if layer.is_fragment:
            self._fragments.add(layer)
        elif layer.kind == "udp":
            self._udp(layer)
        elif layer.kind == "tcp":
            self._streams.add(layer)
        elif layer.kind == "llc":
            self._datagram(layer, layer.data, layer.size)
        else:
            self._unread.add(layers.hosts_of(layer), packets[0].frame, layer.data, len(packets))
        return layer

    def _udp(self, layer: Layer) -> None:
        if len(layer.data) < UDP_OCTETS:
            return
        length = int.from_bytes(layer.data[4:6]) or layer.size
        problems: tuple[Problem, ...] = ()
        if not UDP_OCTETS <= length <= layer.size:
            message = f"the UDP length is {length:,}, but IP carries {counted(layer.size, 'octet')}; IP is believed"
            length, problems = layer.size, (capture_problem("bad-datagram-length", 0, message),)
        self._datagram(layer, layer.data[UDP_OCTETS:length], length - UDP_OCTETS, problems)

    def _datagram(self, layer: Layer, data: bytes, size: int, problems: tuple[Problem, ...] = ()) -> None:
        if len(data) < size:
            code, message = self._shortfall(layer, f"{len(data):,} of the payload's {size:,} octets")
            problems += (capture_problem(code, len(data), message),)
        flow = self._flows.of(layer)
        payload = self._context.payload(flow.ends, data, layer.packets[-1], layer.packets, problems)
        self._copies.waiting.append(Sent(payload, flow.key, layer.identification, self._frame))
        self._flows.add(flow, payload, size)

    def _shortfall(self, layer: Layer, part: str) -> tuple[str, str]:
        """The code and the message that say why only this `part` is there."""
        if layer.packets[-1].frame == self._cut_frame:
            return "file-cut-short", f"the file ends after only {part}"
        if snapped := next((packet for packet in layer.packets if packet.is_snapped), None):
            cause = f"the capture's snap length of {len(snapped.data):,} kept only {part}"
            return "snap-length", f"{cause}; capture again with a larger one"
        if layer.cut_cause:
            return "snap-length", f"the capture holds only {part}: {layer.cut_cause}"
        if layer.lacks_fragment:
            return "missing-fragment", f"an IP fragment is not in the capture: {part} come before it"
        return "bad-datagram-length", f"the frame holds only {part}"

    def _whole(self, datagram: Fragmented, data: bytes) -> None:
        self._route(datagram.layer(data, is_whole=True))

    def _broken(self, datagram: Fragmented) -> None:
        """Reads the start of a datagram that lacks a fragment, and reports the octets that follow the hole."""
        (start, rest), packets, first = datagram.around_hole(), tuple(datagram.packets), datagram.first

        def undecoded(ends: Ends, data: bytes, cause: str) -> Payload:
            problem = capture_problem("missing-fragment", 0, f"{counted(len(data), 'octet')} {cause}")
            payload = self._context.payload(ends._replace(transport="udp"), data, packets[-1], packets, (problem,))
            payload.stretches = ()
            return payload

        if datagram.is_repeat or first.kind == "tcp":  # TCP notices the hole itself
            return
        if len(start) >= UDP_OCTETS:
            layer = self._route(datagram.layer(start, is_whole=False))
            if rest and layer.kind == "udp" and not layer.is_fragment and len(layer.data) >= UDP_OCTETS:
                flow, cause = self._flows.of(layer), "follow a missing part of the datagram, so they can't be decoded"
                self._flows.add(flow, undecoded(flow.ends, rest, cause), 0)
        elif first.kind == "udp" or first.kind in layers.HEADERS:
            cause = "of a datagram whose first IP fragment is not in the capture"
            self._orphans.append((first.hosts, undecoded(layers.hosts_of(first), start + rest, cause)))
        else:
            self._unread.add(layers.hosts_of(first), packets[-1].frame, packets=len(packets))

    def _adopt_orphans(self, last_chance: bool) -> None:
        """A fragment without its first has no ports. It is reported if its two hosts exchange ASTERIX."""
        orphans, self._orphans = self._orphans, []
        for hosts, payload in orphans:
            if self._flows.has_asterix(hosts):
                self._context.ready.append(payload)
            elif last_chance:
                self._unread.add(Ends(payload.src, payload.dst, "IP fragments"), payload.frame, payload.data)
            else:
                self._orphans.append((hosts, payload))

    def _oldest(self) -> int:
        return min(stage.oldest() or END for stage in (self._flows, self._fragments, self._streams))

    def _relieve(self) -> None:
        """Keeps the look-ahead within its limits."""
        ready = self._context.ready
        self._adopt_orphans(last_chance=len(self._orphans) > _MOST_ORPHANS)
        if ready and self._oldest() != END:
            octets = sum(map(len, map(attrgetter("data"), ready)))
            if len(ready) > LOOK_AHEAD_PAYLOADS or octets > LOOK_AHEAD_OCTETS:
                ready.sort(key=_frame_of)
                before = ready[len(ready) // 4].frame + 1  # so that a quarter of them can go
                self._fragments.give_up(before)
                self._streams.settle(before, before)
                self._flows.settle(before, before)
                self._adopt_orphans(last_chance=True)

    def _pause(self, overdue: int) -> Iterator[list[Payload]]:
        self._fragments.give_up(overdue)
        self._streams.settle(END, overdue)
        self._flows.pause(overdue)
        self._adopt_orphans(last_chance=True)
        yield from self._release(self._oldest())

    def _finish(self, fault: CutShort | None) -> Iterator[list[Payload]]:
        """Reads the packet at which the file ends badly, if it does, and has all stages decide."""
        last = Packet(*fault.packet) if isinstance(fault, DamageAfter | CutPacket) else None
        if isinstance(fault, DamageAfter):
            self._packets += 1
        elif last:
            self._cut_frame = last.frame
        is_known = last is None or self._read_packet(last[:5])
        self._fragments.give_up(END)
        self._streams.close()
        self._flows.close()
        self._adopt_orphans(last_chance=True)
        ready, notices = self._context.ready, self._context.notices
        if self._handed_on or ready:
            if last and self._cut_frame and not is_known:
                problem = capture_problem("file-cut-short", 0, "the file ends inside this frame's network headers")
                kept = (last,) if self._context.keep_packets else ()
                ready.append(Payload(last.data, last.frame, last.time_ns, None, None, (problem,), (), kept))
            if self._unsupported:
                skipped = counted(self._unsupported.total(), "packet")
                notices.append(f"passed over {skipped}: {self._unsupported_links()}")
            if self._snapped:
                notices.append(self._snap_cause())
        self._unread.close()
        for payloads in self._release(END):
            for payload in payloads:
                if last and payload.frame == last.frame:
                    payload.is_final_cut = True
                    payload.problems += (DOUBTFUL,) if isinstance(fault, DamageAfter) and payload.data else ()
            yield payloads

    def _release(self, before: int) -> Iterator[list[Payload]]:
        """The payloads that are ready and come `before` a frame, as one batch if there are any."""
        ready = self._context.ready
        if self._suspects and self._copies.waiting:
            self._suspects.judge(None)
        self._copies.judge()
        ready.sort(key=_frame_of)
        count, flagged = bisect_left(ready, before, key=_frame_of), self._annex.crc_errors
        payloads = ready[:count]
        del ready[:count]
        self._handed_on += count
        if flagged:
            for payload in payloads:
                payload.problems += (CRC_ERROR,) if payload.frame in flagged else ()
        if len(flagged) > 2 * CRC_ERRORS_REMEMBERED:
            flagged.difference_update(sorted(flagged)[:-CRC_ERRORS_REMEMBERED])
        if payloads:
            yield payloads

    def _snap_cause(self) -> str:
        return f"the capture's snap length cut {counted(self._snapped, 'packet')} to {self._snap_length:,} octets"

    def _unsupported_links(self) -> str:
        return f"link type {', '.join(map(str, sorted(self._unsupported)[:8]))} is not supported"
