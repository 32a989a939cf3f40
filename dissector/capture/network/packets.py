"""Packets to the payloads of the flows that carry ASTERIX, in frame order.

A packet loses its headers in `layers`, and goes to one of three stages that may hold it back: `Fragments` until a
datagram is whole, `Streams` until TCP segments are in order, and `Flows` until a flow is known to be ASTERIX or not.
All put their payloads in one list. Those that come before the oldest frame still held are handed on. When too many
wait behind that frame, or a pipe pauses, the stages are told to decide with what they have.

Nearly all packets are plain UDP in IPv4, of a flow that is known. In a large capture, `routes` takes those all at once.
"""

from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import TYPE_CHECKING

from dissector.capture.files.containers import FEWEST_TABLED, Annex, Captured, CutPacket, DamageAfter, Packets
from dissector.capture.network import layers
from dissector.capture.network.context import END, Context, Unread
from dissector.capture.network.flows import Copies, Flow, Flows, Sent
from dissector.capture.network.layers import Layer
from dissector.capture.network.reassembly import LONGEST, Fragmented, Fragments
from dissector.capture.network.tcp import Streams
from dissector.capture.payload import CRC_ERROR, DOUBTFUL, Carrier, CutShort, Packet, Payload, capture_problem
from dissector.problems import Problem
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.capture.network.routes import DatagramTable, Suspects
    from dissector.capture.tables import PayloadTable

LOOK_AHEAD_PAYLOADS = 4096
LOOK_AHEAD_OCTETS = 16 << 20
CRC_ERRORS_REMEMBERED = 1 << 16
LIVE_PAUSES = 8  # how long a fragment or segment is awaited on a pipe

_frame_of = attrgetter("frame")


class Network:
    def __init__(
        self, context: Context, keep_packets: bool, annex: Annex | None = None, marks_copies: bool = True
    ) -> None:
        self._annex, self._marks_copies = annex or Annex(), marks_copies
        self._context, self._keep_packets = context, keep_packets
        self._unread = Unread(context)
        self._flows = Flows(context, self._unread)
        self._fragments = Fragments(self._whole, self._broken)
        self._streams = Streams(context, self._unread, keep_packets)
        self._copies = Copies()
        self._suspects: Suspects | None = None
        self._udp = self._llc = Carrier(None, None)
        self._orphans: list[tuple[bytes, Payload]] = []  # with their hosts
        self._unsupported: Counter[int] = Counter()
        self._packets = self._snapped = self._snap_length = self._frame = 0
        self._cut_frame = self._handed_on = self._turn = 0

    def payloads(self, batches: Iterator[Packets], is_large: Callable[[], bool] = bool) -> Iterator[Sequence[Payload]]:
        """An empty list, in or out, is a pause. Once the input `is_large`, tables come too."""
        pauses = deque([0] * LIVE_PAUSES, LIVE_PAUSES)
        fault = None
        try:
            for packets, datagrams in self._reads(batches, is_large):
                if packets:
                    yield from self._read(packets, datagrams)
                    self._relieve()
                else:
                    pauses.append(self._frame + 1)
                    self._pause(pauses[0])
                if payloads := self._release(self._oldest()):
                    yield payloads
                if not packets:
                    yield []
        except CutShort as error:
            fault = error
        if isinstance(fault, DamageAfter):
            self._read(*next(self._reads(iter([[fault.packet]]), bool)))
        if payloads := self._finish(fault.packet if isinstance(fault, CutPacket) else None):
            for payload in payloads:
                if isinstance(fault, DamageAfter | CutPacket) and payload.frame == fault.packet[0]:
                    payload.is_final_cut = True
                    payload.problems += (DOUBTFUL,) if isinstance(fault, DamageAfter) and payload.data else ()
            yield payloads
        if fault:
            raise fault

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

    def _start(self, first: Captured) -> None:
        self._context.start_ns = first[2]
        self._udp, self._llc = Carrier("udp", first[2]), Carrier("llc", first[2])

    def _reads(
        self, batches: Iterator[Packets], is_large: Callable[[], bool]
    ) -> Iterator[tuple[Packets, "DatagramTable | None"]]:
        """A table of several reads stays whole only if none of its packets needs any thought."""
        for packets in batches:
            if packets and not self._packets:
                self._start(packets[0])  # before DatagramTable is given the carrier
            if isinstance(packets, list) and not (len(packets) >= FEWEST_TABLED and is_large()):
                yield packets, None
                continue
            from dissector.capture.network.routes import DatagramTable

            datagrams = DatagramTable(packets, self._flows, self._udp)
            if isinstance(packets, list) or not packets.cuts or (self._is_idle() and datagrams.routine[1].all()):
                yield packets, datagrams
            else:
                yield from self._reads((packets.part(*rows) for rows in pairwise(packets.cuts)), is_large)

    def _is_idle(self) -> bool:
        """Whether a table could be handed on as it is."""
        waits = self._context.ready or self._orphans or self._annex.crc_errors or self._oldest() != END
        return not (waits or self._keep_packets)

    def _read(self, packets: Packets, datagrams: "DatagramTable | None") -> "list[PayloadTable]":
        """Gives the tables that can be handed on at once. Any other payload goes among those that are ready."""
        self._packets, self._frame = self._packets + len(packets), packets[-1][0]
        if datagrams is None:
            for packet in packets:
                self._read_any(self._packet(packet))
            return []
        from dissector.capture.network.routes import Suspects

        table = datagrams.split(lambda row: self._read_any(self._packet(packets[row])))
        self._turn = self._frame
        if self._marks_copies:
            self._suspects = self._suspects or Suspects(self._copies)
            self._suspects.judge(datagrams)
        if self._is_idle():
            self._handed_on += len(table)
            cuts = getattr(packets, "cuts", ()) or (0, len(table))
            return [table[start:stop] for start, stop in pairwise(cuts) if start < stop]
        payloads = list(table)
        for payload, packet in zip(payloads, datagrams.packets(), strict=True) if self._keep_packets else ():
            payload.packets = (self._packet(packet),)
        self._context.ready += payloads
        return []

    def _packet(self, packet: Captured) -> Packet:
        envelopes = self._annex.envelopes
        return Packet(*packet, envelopes.pop(packet[0], None) if envelopes else None)

    def _read_any(self, packet: Packet) -> bool:
        """Tells whether the packet's headers showed whose it is."""
        self._turn = packet.frame
        if (kind := layers.LINKS.get(packet.link_type)) is None:
            self._unsupported[packet.link_type] += 1
            return True
        layer = self._route(Layer(kind, packet.data, max(len(packet.data), packet.wire_length)), [packet])
        may_matter = layer.kind in ("udp", "tcp", "llc") or layer.is_fragment
        is_cut = len(layer.data) < layer.size if may_matter else layer.kind == layers.CUT
        if is_cut and len(packet.data) < packet.wire_length and packet.frame != self._cut_frame:
            self._snapped += 1
            self._snap_length = len(packet.data)
        return not is_cut or (may_matter and len(layer.data) >= 8)

    def _route(self, layer: Layer, packets: list[Packet], lacks_fragment: bool = False) -> Layer:
        """Hands what is inside `layer` to its stage, and gives that."""
        layer = layers.unwrap(layer)
        flagged = self._annex.crc_errors
        if layer.has_crc_error or (flagged and any(packet.frame in flagged for packet in packets)):
            flagged.add(packets[-1].frame)
        if layer.is_fragment:
            self._fragments.add(layer, packets)
        elif layer.kind == "udp":
            self._datagram(layer, packets, lacks_fragment)
        elif layer.kind == "tcp":
            if segment := layers.tcp_segment(layer):
                self._streams.add(layer.hosts + segment.ports, segment, packets)
        elif layer.kind == "llc":
            key = b"llc" + layer.macs
            flow = self._flows.find(key) or self._flows.open(key, *layers.mac_names(layer.macs), ())
            shortfall = self._shortfall(layer, len(layer.data), layer.size, packets, lacks_fragment)
            self._to_flow(flow, layer, layer.data, layer.size, packets, shortfall)
        else:
            src, dst = layers.host_names(layer.hosts) if layer.hosts else layers.mac_names(layer.macs)
            self._unread.add((src or None, dst, layer.kind), (), packets[0].frame, layer.data, len(packets))
        return layer

    def _datagram(self, layer: Layer, packets: list[Packet], lacks_fragment: bool) -> None:
        if len(layer.data) < 8:
            return
        length = int.from_bytes(layer.data[4:6]) or layer.size
        problems: tuple[Problem, ...] = ()
        if not 8 <= length <= layer.size:
            message = f"the UDP length is {length:,}, but IP carries {counted(layer.size, 'octet')}; IP is believed"
            length, problems = layer.size, (capture_problem("bad-datagram-length", 0, message),)
        data = layer.data[8:length]
        if len(data) < length - 8:
            problems += self._shortfall(layer, len(data), length - 8, packets, lacks_fragment)
        self._to_flow(self._udp_flow(layer), layer, data, length - 8, packets, problems)

    def _udp_flow(self, layer: Layer) -> Flow:
        key = layer.hosts + layer.data[:4]
        flow = self._flows.find(key) or self._flows.open(key, *layers.endpoints(key))
        flow.outer_hosts = layer.outer_hosts
        return flow

    def _to_flow(
        self, flow: Flow, layer: Layer, data: bytes, size: int, packets: list[Packet], problems: tuple[Problem, ...]
    ) -> None:
        payload = self._payload(data, flow.src, flow.dst, packets, problems)
        payload.carrier = self._udp if flow.ports else self._llc
        self._copies.waiting.append(Sent(payload, flow.key, layer.identification, self._turn))
        self._flows.add(flow, payload, size)

    def _payload(
        self, data: bytes, src: str, dst: str | None, packets: list[Packet], problems: tuple[Problem, ...]
    ) -> Payload:
        kept = tuple(packets) if self._keep_packets else ()
        return Payload(data, packets[-1].frame, packets[-1].time_ns, src, dst, problems, None, kept, self._udp)

    def _shortfall(
        self, layer: Layer, have: int, size: int, packets: list[Packet], lacks_fragment: bool
    ) -> tuple[Problem, ...]:
        if have >= size:
            return ()
        part = f"only {have:,} of the payload's {size:,} octets"
        if packets[-1].frame == self._cut_frame:
            return (capture_problem("file-cut-short", have, f"the file ends after {part}"),)
        if snapped := next((packet for packet in packets if len(packet.data) < packet.wire_length), None):
            cause = f"the capture's snap length of {len(snapped.data):,} kept {part}; capture again with a larger one"
            return (capture_problem("snap-length", have, cause),)
        if layer.cut_cause:
            return (capture_problem("snap-length", have, f"the capture holds {part}: {layer.cut_cause}"),)
        if lacks_fragment:
            message = f"an IP fragment is not in the capture: {have:,} of the payload's {size:,} octets come before it"
            return (capture_problem("missing-fragment", have, message),)
        return (capture_problem("bad-datagram-length", have, f"the frame holds {part}"),)

    def _whole(self, datagram: Fragmented, data: bytes) -> None:
        self._route(datagram.layer(data, len(data)), datagram.packets)

    def _broken(self, datagram: Fragmented) -> None:
        """Reads the start of a datagram that lacks a fragment, and reports the octets that follow the hole."""
        (start, rest), packets, first = datagram.around_hole(), datagram.packets, datagram.first
        if datagram.is_repeat or first.kind == "tcp":  # TCP notices the hole itself
            return
        if len(start) < 8:
            size = counted(len(start + rest), "octet")
            message = f"{size} of a datagram whose first IP fragment is not in the capture"
            problem = capture_problem("missing-fragment", 0, message)
            payload = self._payload(start + rest, *layers.host_names(first.hosts), packets, (problem,))
            payload.stretches = ()
            if first.kind == "udp" or layers.can_open(first.kind):
                self._orphans.append((first.hosts, payload))
            else:
                self._unread.add((payload.src, payload.dst, first.kind), (), payload.frame, packets=len(packets))
            return
        layer = self._route(datagram.layer(start, datagram.size or LONGEST), packets, lacks_fragment=True)
        if rest and layer.kind == "udp" and not layer.is_fragment and len(layer.data) >= 8:
            message = f"{counted(len(rest), 'octet')} follow a missing part of the datagram, so they can't be decoded"
            flow = self._udp_flow(layer)
            payload = self._payload(
                rest, flow.src, flow.dst, packets, (capture_problem("missing-fragment", 0, message),)
            )
            payload.stretches = ()
            self._flows.add(flow, payload, 0)

    def _oldest(self) -> int:
        return min(stage.oldest() or END for stage in (self._flows, self._fragments, self._streams))

    def _relieve(self) -> None:
        """Keeps the look-ahead within its limits."""
        ready = self._context.ready
        if self._orphans:
            self._adopt_orphans(last_chance=len(self._orphans) > 64)
        if ready and self._oldest() != END:
            octets = sum(map(len, map(attrgetter("data"), ready)))
            if len(ready) > LOOK_AHEAD_PAYLOADS or octets > LOOK_AHEAD_OCTETS:
                ready.sort(key=_frame_of)
                before = ready[len(ready) // 4].frame + 1
                self._fragments.give_up(before)
                self._streams.settle(before, before)
                self._flows.settle(before, before)
                self._adopt_orphans(last_chance=True)

    def _pause(self, overdue: int) -> None:
        self._fragments.give_up(overdue)
        self._streams.settle(END, overdue)
        self._flows.pause(overdue)
        self._adopt_orphans(last_chance=True)

    def _finish(self, cut: Captured | None) -> list[Payload]:
        is_known = True
        if cut:
            if not self._packets:
                self._start(cut)
            self._cut_frame = cut[0]
            is_known = self._read_any(Packet(*cut))
        self._fragments.give_up(END)
        self._streams.close()
        self._flows.close()
        self._adopt_orphans(last_chance=True)
        if self._handed_on or self._context.ready:
            if cut and not is_known:
                problem = capture_problem("file-cut-short", 0, "the file ends inside this frame's network headers")
                kept = (Packet(*cut),) if self._keep_packets else ()
                self._context.ready.append(Payload(cut[3], cut[0], cut[2], None, None, (problem,), (), kept))
            if self._unsupported:
                skipped = counted(self._unsupported.total(), "packet")
                self._context.notices.append(f"passed over {skipped}: {self._unsupported_links()}")
            if self._snapped:
                self._context.notices.append(self._snap_cause())
        self._unread.close()
        return self._release(END)

    def _adopt_orphans(self, last_chance: bool) -> None:
        """A fragment without its first has no ports. It is reported if its two hosts exchange ASTERIX."""
        orphans, self._orphans = self._orphans, []
        for hosts, payload in orphans:
            if self._flows.has_asterix(hosts):
                self._context.ready.append(payload)
            elif last_chance:
                self._unread.add((payload.src, payload.dst, "IP fragments"), (), payload.frame, payload.data)
            else:
                self._orphans.append((hosts, payload))

    def _release(self, before: int) -> list[Payload]:
        ready = self._context.ready
        if self._suspects and self._copies.waiting:
            self._suspects.judge(None)
        self._copies.judge()
        ready.sort(key=_frame_of)
        count = bisect_left(ready, before, key=_frame_of)
        payloads = ready[:count]
        del ready[:count]
        self._handed_on += count
        if self._annex.crc_errors:
            self._note_crc_errors(payloads)
        return payloads

    def _note_crc_errors(self, payloads: list[Payload]) -> None:
        flagged = self._annex.crc_errors
        for payload in payloads:
            if payload.frame in flagged:
                payload.problems += (CRC_ERROR,)
        if len(flagged) > 2 * CRC_ERRORS_REMEMBERED:
            flagged.difference_update(sorted(flagged)[:-CRC_ERRORS_REMEMBERED])

    def _snap_cause(self) -> str:
        return f"the capture's snap length cut {counted(self._snapped, 'packet')} to {self._snap_length:,} octets"

    def _unsupported_links(self) -> str:
        return f"link type {', '.join(map(str, sorted(self._unsupported)[:8]))} is not supported"
