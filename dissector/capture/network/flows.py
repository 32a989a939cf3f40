"""Datagrams sorted into flows, and each flow judged by its content.

The datagrams of a new flow wait, within limits, until the flow is accepted as ASTERIX or passed over. One datagram
that decodes is proof. Weaker evidence is weighed after every eighth datagram, and when the flow may wait no longer.
An accepted flow stays accepted, so that its damaged datagrams are reported. One that failed is "doubted": only three
promising datagrams in a row reopen its case.
"""

from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from dissector.capture.blocks import COMMON_CATEGORIES, HEADER_OCTETS, block_ends, has_usual_len, walks
from dissector.capture.network import evidence
from dissector.capture.network.context import ASTERIX_PORT, END, SERVICE_PORTS, Context
from dissector.capture.network.evidence import FlowSample, is_keep_alive, is_text_keep_alive
from dissector.capture.network.layers import Ends, Layer, hosts_of, sockets_of
from dissector.capture.payload import Payload, Stretch, wrapping_notes
from dissector.problems import Problem

FLOW_LIMIT = 1 << 15
SAMPLE_LIMIT = 64
WAITING_OCTETS_LIMIT = 16 << 20
_WEIGHED_EVERY = 8  # samples; a flow that fails with so many is doubted
_REOPENING_SAMPLES = 3
_OVERHEAD = 400  # what a waiting payload costs beside its octets
_KEEP_ALIVE = Problem("note", "keep-alive", None, 0, "this datagram is a keep-alive")


@dataclass(slots=True, eq=False)
class Flow:
    key: bytes  # addresses and ports, as the headers hold them
    ends: Ends
    is_named: bool  # with --port
    is_service: bool  # on the port of DNS or the like, so that it takes more proof
    outer_hosts: bytes = b""  # the ends of the tunnel that carries it, or else its own hosts
    accepted: bool = False
    wrapping: str | None = None  # once known: "raw", "oradis", or "fixed" for a header, a trailer or both
    header: int = 0
    trailer: int = 0
    is_wrapping_noted: bool = False
    doubted: bool = False  # it has failed a full look-ahead
    keep_alives: int = 0  # not yet reported, since the flow may be of another protocol
    first_keep_alive: Payload | None = None
    waiting: list[Payload] = field(default_factory=list)
    samples: list[FlowSample] = field(default_factory=list)

    def hosts(self) -> bytes:
        return self.key[:-4] if self.ends.ports else b""

    def is_expected(self) -> bool:
        return self.is_named or ASTERIX_PORT in self.ends.ports

    def is_read(self) -> bool:
        """Whether it is ASTERIX, or is meant to be."""
        return self.accepted or (self.is_expected() and not self.is_service)

    def is_closed(self) -> bool:
        """Whether too little has come to reopen its case."""
        return self.doubted and len(self.samples) < _REOPENING_SAMPLES

    def is_routine(self) -> bool:
        """Whether its datagrams need no more thought."""
        return self.wrapping == "raw" or (self.is_wrapping_noted and not self.header)


class Flows:
    def __init__(self, context: Context) -> None:
        self._context, self._unread = context, context.unread
        self._flows: dict[bytes, Flow] = {}
        self._undecided: dict[Flow, int] = {}  # with the octets that each has waiting; oldest first
        self._waiting_octets = 0
        self._categories: dict[bytes, set[int]] = {}  # seen between two hosts

    def find(self, key: bytes) -> Flow | None:
        return self._flows.get(key)

    def of(self, layer: Layer) -> Flow:
        """That of a UDP datagram or an LLC frame."""
        is_udp = layer.kind == "udp"
        key = layer.hosts + layer.data[:4] if is_udp else b"llc" + layer.macs
        if (flow := self._flows.get(key)) is None:
            if len(self._flows) >= FLOW_LIMIT:
                self._forget()
            ends = sockets_of(layer) if is_udp else hosts_of(layer)
            is_named = self._context.names(ends.ports)
            is_service = not (is_named or SERVICE_PORTS.isdisjoint(ends.ports))
            flow = self._flows[key] = Flow(key, ends, is_named, is_service)
        flow.outer_hosts = layer.outer_hosts if is_udp else b""
        return flow

    def has_asterix(self, hosts: bytes) -> bool:
        return hosts in self._categories

    def add(self, flow: Flow, payload: Payload, size: int) -> None:
        """`size` is what the payload should be, by its headers."""
        if self._context.ports is not None and not flow.is_named:
            self._unread.add(flow.ends, payload.frame)
            return
        if not payload.problems and self._context.framing != "raw" and _is_keep_alive(flow, payload.data):
            self._add_keep_alive(flow, payload)
            return
        if flow.wrapping:
            self._deliver(flow, payload, size)
            return
        sample = FlowSample(payload.data, size) if payload.data and payload.stretches is None else None
        flow.waiting.append(payload)
        if flow.doubted and not (sample and sample.is_promising()):
            self._pass_over(flow)
            return
        cost = len(payload.data) + _OVERHEAD + sum(len(packet.data) for packet in payload.packets)
        self._undecided[flow] = self._undecided.get(flow, 0) + cost
        self._waiting_octets += cost
        if sample:
            flow.samples.append(sample)
            self._weigh_newest(flow)
        if len(flow.samples) >= SAMPLE_LIMIT or len(flow.waiting) >= 2 * SAMPLE_LIMIT:
            self._conclude(flow)
        elif flow.accepted and not flow.wrapping:
            self._settle(flow)
        while self._waiting_octets > WAITING_OCTETS_LIMIT:
            self._conclude(next(iter(self._undecided)))

    def oldest(self) -> int | None:
        """The first frame that is still waiting."""
        return min((flow.waiting[0].frame for flow in self._undecided), default=None)

    def pause(self, overdue: int) -> None:
        """On a pipe, accepts what can be. A doubtful flow goes on waiting for as long as it holds up no other."""
        # It takes a second datagram to tell a header or a trailer, and that is worth a short wait.
        firsts = [(flow.waiting[0].frame, flow.samples[0]) for flow in self._undecided if len(flow.samples) == 1]
        wrapped = [frame for frame, sample in firsts if frame >= overdue and (sample.heads() or sample.tails())]
        before = min(wrapped, default=END)
        self.settle(before, 0)
        if ready := self._context.ready:
            latest = min(before, max(payload.frame for payload in ready))
            self.settle(latest, latest)

    def close(self) -> None:
        """Judges every flow, and accounts for the keep-alives."""
        self.settle(END, END)
        for flow in self._flows.values():
            if first := flow.first_keep_alive:
                if flow.is_read():
                    self._unread.add_keep_alives(flow.keep_alives, first.data, flow.ends)
                else:
                    self._unread.add(flow.ends, first.frame, packets=flow.keep_alives)
                flow.keep_alives, flow.first_keep_alive = 0, None

    def settle(self, before: int, drop_before: int) -> None:
        """Judges the flows that have waited since `before` a frame. Of those that fail, some stop waiting."""
        overdue = [flow for flow in self._undecided if flow.waiting[0].frame < before]
        for _ in range(2):  # a flow accepted in the first round may vouch for another
            for flow in overdue:
                if flow.waiting:
                    self._settle(flow)
        for flow in overdue:
            if flow.waiting and flow.waiting[0].frame < drop_before:
                flow.doubted |= len(flow.samples) >= _WEIGHED_EVERY
                self._pass_over(flow)

    def _add_keep_alive(self, flow: Flow, payload: Payload) -> None:
        """It is never evidence, and holds up no other flow. So it waits only behind a datagram that does."""
        if self._context.with_keep_alives and (flow.is_read() or 0 < len(flow.waiting) < SAMPLE_LIMIT):
            payload.problems, payload.stretches = (_KEEP_ALIVE,), ()
            (self._context.ready if flow.is_read() else flow.waiting).append(payload)
        else:
            flow.keep_alives += 1
            flow.first_keep_alive = flow.first_keep_alive or payload

    def _weigh_newest(self, flow: Flow) -> None:
        """Accepts the flow on proof that no later datagram could overturn."""
        samples, framing = flow.samples, self._context.framing
        sample = samples[-1]
        if flow.is_closed():
            return
        if framing in (None, "oradis") and sample.is_oradis():
            self._accept(flow, "oradis")
        elif framing in (None, "raw") and self._is_proof(flow, sample):
            self._accept(flow, "raw")
        elif len(samples) % _WEIGHED_EVERY == 0:
            self._weigh_all(flow)

    def _is_proof(self, flow: Flow, sample: FlowSample) -> bool:
        if not sample.walks() or not (blocks := sample.blocks()):
            return False
        if flow.is_service and sample.is_other_protocol():
            return False
        if flow.is_expected() and all(block[0] in COMMON_CATEGORIES for block in blocks):
            return True
        return all(len(block) > HEADER_OCTETS and self._context.recognises(block) for block in {blocks[0], blocks[-1]})

    def _weigh_all(self, flow: Flow) -> None:
        framing, recognises = self._context.framing, self._context.recognises
        flow.header, flow.trailer = evidence.fixed_octets(flow.samples, recognises, framing, not flow.is_service)
        if (flow.header or flow.trailer) and (framing is None or self._is_plausible(flow)):
            self._accept(flow, "fixed")
        elif not flow.is_service and evidence.is_steady(flow.samples):
            self._accept(flow, "oradis" if framing == "oradis" else "raw")

    def _settle(self, flow: Flow) -> None:
        """Judges by the evidence at hand. How a flow wraps its blocks may stay open."""
        if flow.is_closed():
            return
        self._weigh_all(flow)
        if not flow.wrapping and self._is_plausible(flow):
            framing = self._context.framing
            if not flow.accepted:
                self._name_cause(flow)
            self._accept(flow, framing if framing in ("raw", "oradis") else None)

    def _name_cause(self, flow: Flow) -> None:
        """For a flow that is read without proof. Its errors would not tell the user what they have in common."""
        if flow.samples and not any(sample.may_walk() for sample in flow.samples):
            found = evidence.resemblance(flow.samples[0].data, self._context.recognises)
            if found and found.is_exact:
                cause = found.cause + "; try --framing header" * found.may_be_header
                self._context.notice(f"the datagrams from {flow.ends.src} to {flow.ends.dst} don't decode: {cause}")

    def _is_plausible(self, flow: Flow) -> bool:
        if flow.accepted or flow.is_named:
            return True
        samples = [sample for sample in flow.samples if not sample.is_other_protocol()]
        if ASTERIX_PORT in flow.ends.ports:
            if flow.is_service:  # 8600 may be just the port that a client happened to get
                samples = [sample for sample in samples if sample.data[0] in COMMON_CATEGORIES]
            return len(samples) * 2 >= len(flow.samples)
        if not samples or flow.doubted:
            return False
        if not flow.ends.ports and any(sample.walks() for sample in samples):
            return True
        if flow.is_service:
            return evidence.any_decodes([sample for sample in samples if sample.tails()], self._context.recognises)
        # A sender may take a new port for each datagram.
        between_hosts = self._categories.get(flow.hosts(), ())
        if all(sample.data[0] in between_hosts and has_usual_len(sample.data) for sample in samples):
            return True
        return evidence.is_likely(samples, self._context.recognises)

    def _conclude(self, flow: Flow) -> None:
        self._settle(flow)
        if flow.accepted:
            self._accept(flow, flow.wrapping or "raw")
        else:
            flow.doubted = True
            self._pass_over(flow)

    def _accept(self, flow: Flow, wrapping: str | None) -> None:
        if not flow.accepted:
            self._unread.read_from_now(flow.ends)
        flow.accepted, flow.wrapping, flow.doubted = True, wrapping, False
        self._categories.setdefault(flow.hosts(), set()).update(s.data[0] for s in flow.samples if s.walks())
        self._categories.setdefault(flow.outer_hosts, set())
        # A payload that gave no sample has nothing to unwrap, so its size does not matter.
        sizes = {id(sample.data): sample.size for sample in flow.samples}
        for payload in self._take(flow):
            self._deliver(flow, payload, sizes.get(id(payload.data), len(payload.data)))
        if wrapping:
            flow.samples.clear()
        elif sum(len(sample.data) for sample in flow.samples) > 2048:
            del flow.samples[:-1]  # they no longer count as waiting, so nothing else bounds them

    def _pass_over(self, flow: Flow) -> None:
        for payload in self._take(flow):
            self._unread.add(flow.ends, payload.frame, payload.data)
        flow.samples.clear()

    def _take(self, flow: Flow) -> list[Payload]:
        self._waiting_octets -= self._undecided.pop(flow, 0)
        waiting, flow.waiting = flow.waiting, []
        return waiting

    def _deliver(self, flow: Flow, payload: Payload, size: int) -> None:
        data, ready = payload.data, self._context.ready
        ready.append(payload)
        if payload.stretches is not None or not data:
            return
        if flow.wrapping == "oradis":
            stretches, end = evidence.oradis_stretches(data)
            if end == len(data) and (self._context.framing or not walks(data) or FlowSample(data, size).is_oradis()):
                payload.stretches = stretches
            elif stretches and not walks(data):
                # What is left has no usable header. As a stretch of its own, the decoder accounts for it.
                payload.stretches = (*stretches, Stretch(end, len(data), None))
        elif flow.wrapping == "fixed":
            _skip_fixed_octets(flow, payload, size)

    def _forget(self) -> None:
        """Makes room in the table: first the flows that are not ASTERIX, then the older ones that are."""
        self.close()
        kept = [(key, flow) for key, flow in self._flows.items() if flow.accepted]
        if len(kept) > FLOW_LIMIT // 2:
            self._context.notice(f"more than {FLOW_LIMIT // 2:,} ASTERIX flows: the older ones are judged afresh")
            kept = kept[-FLOW_LIMIT // 4 :]
            self._categories = {flow.hosts(): self._categories[flow.hosts()] for _, flow in kept}
        self._flows = dict(kept)


def _is_keep_alive(flow: Flow, data: bytes) -> bool:
    if flow.header and not walks(data, flow.header) and not walks(data):
        return 0 < len(data) <= flow.header or is_keep_alive(data[flow.header :]) or is_text_keep_alive(data)
    return is_keep_alive(data)


def _skip_fixed_octets(flow: Flow, payload: Payload, size: int) -> None:
    """Leaves out the flow's header and trailer, unless this datagram is blocks without them."""
    data, start, end = payload.data, flow.header, size - flow.trailer
    if end not in block_ends(data, start):
        if walks(data):
            return
        if start and walks(data, start):
            end = size
    end = min(end, len(data))
    if end <= start or (start, end) == (0, len(data)):
        return
    payload.stretches = (Stretch(start, end, None),)
    if not flow.is_wrapping_noted:
        flow.is_wrapping_noted = True
        payload.problems += wrapping_notes("each datagram of this flow", data[:start], data[end:], end)


NUMBERED_WINDOW_NS = 100_000_000
UNNUMBERED_WINDOW_NS = 5_000_000
REMEMBERED_PACKETS = 1024


class Sent(NamedTuple):
    payload: Payload
    flow_key: bytes
    identification: int
    turn: int  # the frame that was being read, which is a later one for a datagram that lacks a fragment


class Copies:
    """Tells a mirror port's copy of a packet from a message that the sensor sent twice.

    A copy has the addresses, ports, IP identification and payload of a packet just before it. Most senders number their
    packets, so their own repeat has another identification. Some leave it at 0 or 1, and IPv6 has none: then only the
    time tells, and the copy must come sooner than any sender repeats itself.
    """

    def __init__(self) -> None:
        self.waiting: list[Sent] = []
        self._seen: dict[int, int | None] = {}  # the time of each recent packet, by its hash; oldest first

    def judge(self) -> None:
        """Marks the copies among the payloads that are waiting."""
        seen = self._seen
        for payload, flow_key, identification, _ in self.waiting:
            mark, time_ns = hash((flow_key, identification, payload.data)), payload.time_ns
            earlier = seen.pop(mark, None)
            window = NUMBERED_WINDOW_NS if identification > 1 else UNNUMBERED_WINDOW_NS
            # A time of 0 stands for none, in a capture that was made from a recording.
            payload.is_copy = bool(earlier and time_ns and abs(time_ns - earlier) <= window)
            seen[mark] = earlier if payload.is_copy else time_ns
        self.waiting = []
        if len(seen) > 4 * REMEMBERED_PACKETS:
            self._seen = dict(islice(seen.items(), len(seen) - REMEMBERED_PACKETS, None))
