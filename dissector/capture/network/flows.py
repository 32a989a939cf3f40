"""Datagrams sorted into flows. Those of a flow not yet known to be ASTERIX wait here, within limits."""

from collections.abc import Container
from dataclasses import dataclass, field

from dissector.capture.blocks import COMMON_CATEGORIES, Recognises, block_ends, walks
from dissector.capture.faults import capture_problem
from dissector.capture.network import evidence
from dissector.capture.network.evidence import Sample
from dissector.capture.payload import PassedOver, Payload, Stretch
from dissector.text import counted

ASTERIX_PORT = 8600
FLOW_LIMIT = 1 << 15
SAMPLE_LIMIT = 64
WAITING_OCTETS_LIMIT = 16 << 20
NOTICE_LIMIT = 20
SERVICE_PORTS = frozenset({53, 67, 68, 69, 123, 137, 138, 161, 162, 319, 320, 443, 500, 514, 1900, 5353, 5355})
_OVERHEAD = 400  # what a waiting payload costs beside its octets


@dataclass(slots=True)
class Context:
    """What the user asked for, and where the results go."""

    ports: Container[int] | None
    framing: str | None
    recognises: Recognises
    ready: list[Payload] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)

    def notice(self, message: str) -> None:
        if message not in self.notices and len(self.notices) < NOTICE_LIMIT:
            self.notices.append(message)

    def names(self, ports: tuple[int, ...]) -> bool:
        return self.ports is not None and any(port in self.ports for port in ports)


@dataclass(slots=True, eq=False)
class Flow:
    src: str
    dst: str | None
    ports: tuple[int, ...]  # none for LLC
    accepted: bool = False
    wrapping: str | None = None  # raw, oradis or trailer, once known
    trailer: int = 0
    trailer_noted: bool = False
    doubted: bool = False  # it has failed a full look-ahead
    passed_over: int = 0
    waiting: list[Payload] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)

    def hosts(self) -> tuple[str, str]:
        return (self.src.rpartition(":")[0], str(self.dst).rpartition(":")[0]) if self.ports else ("", "")


class Flows:
    def __init__(self, context: Context) -> None:
        self.plain: dict[bytes, tuple[str, str | None]] = {}  # the flows whose datagrams need no more thought
        self._context = context
        self._flows: dict[bytes, Flow] = {}
        self._undecided: dict[Flow, int] = {}  # with the octets that each has waiting; oldest first
        self._waiting_octets = 0
        self._categories: dict[tuple[str, str], set[int]] = {}  # seen between two hosts

    def find(self, key: bytes) -> Flow | None:
        return self._flows.get(key)

    def open(self, key: bytes, src: str, dst: str | None, ports: tuple[int, ...]) -> Flow:
        if len(self._flows) >= FLOW_LIMIT:
            self._forget()
        flow = self._flows[key] = Flow(src, dst, ports)
        return flow

    def has_asterix(self, hosts: tuple[str, str]) -> bool:
        return hosts in self._categories

    def add(self, key: bytes, flow: Flow, payload: Payload, size: int) -> None:
        """`size` is what the payload should be, by its headers."""
        if self._context.ports is not None and not self._context.names(flow.ports):
            return
        if flow.wrapping:
            if flow.wrapping == "raw":
                self.plain[key] = flow.src, flow.dst
            self._deliver(flow, payload, size)
            return
        sample = Sample(payload.data, size) if payload.data and payload.stretches is None else None
        if flow.doubted and not (sample and (sample.walks() or sample.tails() or sample.is_oradis())):
            flow.passed_over += 1
            self._pass_over(flow)
            flow.samples.clear()
            return
        flow.waiting.append(payload)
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

    def settle(self, before: int, drop_before: int) -> None:
        """Judges the flows that have waited since `before` a frame. Of those that fail, some stop waiting."""
        overdue = [flow for flow in self._undecided if flow.waiting[0].frame < before]
        for _ in range(2):  # a flow accepted in the first round may vouch for another
            for flow in overdue:
                if flow.waiting:
                    self._settle(flow)
        for flow in overdue:
            if flow.waiting and flow.waiting[0].frame < drop_before:
                self._pass_over(flow)
                flow.doubted |= len(flow.samples) >= 8
                flow.samples.clear()

    def _weigh_newest(self, flow: Flow) -> None:
        """Accepts the flow on proof that no later datagram could overturn."""
        samples, framing = flow.samples, self._context.framing
        sample = samples[-1]
        if flow.doubted and len(samples) < 3:
            return
        if framing in (None, "oradis") and sample.is_oradis():
            self._accept(flow, "oradis")
        elif framing in (None, "raw") and self._is_proof(flow, sample):
            self._accept(flow, "raw")
        elif len(samples) % 8 == 0:
            self._weigh_all(flow)

    def _is_proof(self, flow: Flow, sample: Sample) -> bool:
        if not sample.walks() or not (blocks := sample.blocks()):
            return False
        if self._is_service(flow) and sample.is_other_protocol():
            return False
        if self._is_expected(flow) and all(block[0] in COMMON_CATEGORIES for block in blocks):
            return True
        return all(len(block) > 3 and self._context.recognises(block) for block in (blocks[0], *blocks[1:][-1:]))

    def _weigh_all(self, flow: Flow) -> None:
        framing = self._context.framing
        if framing in (None, "trailer"):
            flow.trailer = evidence.fixed_trailer(flow.samples, self._context.recognises, expected=framing is not None)
        if flow.trailer and (framing is None or self._is_plausible(flow)):
            self._accept(flow, "trailer")
        elif not self._is_service(flow) and evidence.is_steady(flow.samples):
            self._accept(flow, "oradis" if framing == "oradis" else "raw")

    def _settle(self, flow: Flow) -> None:
        """Judges by the evidence at hand. How a flow wraps its blocks may stay open."""
        if flow.doubted and len(flow.samples) < 3:
            return
        self._weigh_all(flow)
        if not flow.wrapping and self._is_plausible(flow):
            framing = self._context.framing
            self._accept(flow, framing if framing in ("raw", "oradis") else None)

    def _is_plausible(self, flow: Flow) -> bool:
        if flow.accepted or self._context.names(flow.ports):
            return True
        samples = [sample for sample in flow.samples if not sample.is_other_protocol()]
        if ASTERIX_PORT in flow.ports:
            if self._is_service(flow):  # 8600 may be just the port that a client happened to get
                samples = [sample for sample in samples if sample.data[0] in COMMON_CATEGORIES]
            return len(samples) * 2 >= len(flow.samples)
        if not samples or flow.doubted:
            return False
        if not flow.ports and any(sample.walks() for sample in samples):
            return True
        if self._is_service(flow):
            return evidence.any_decodes([sample for sample in samples if sample.tails()], self._context.recognises)
        # A sender may take a new port for each datagram.
        between_hosts = self._categories.get(flow.hosts(), ())
        if all(sample.data[0] in between_hosts and sample.data[1:2] < b"\x06" for sample in samples):
            return True
        return evidence.is_likely(samples, self._context.recognises)

    def _is_expected(self, flow: Flow) -> bool:
        return ASTERIX_PORT in flow.ports or self._context.names(flow.ports)

    def _is_service(self, flow: Flow) -> bool:
        return not SERVICE_PORTS.isdisjoint(flow.ports) and not self._context.names(flow.ports)

    def _conclude(self, flow: Flow) -> None:
        self._settle(flow)
        if flow.accepted:
            flow.wrapping = flow.wrapping or "raw"
        else:
            flow.doubted = True
            self._pass_over(flow)
        flow.samples.clear()

    def _accept(self, flow: Flow, wrapping: str | None) -> None:
        if flow.passed_over and not flow.accepted:
            remedy = f"; --port {flow.ports[1]} shows them" if flow.ports else ""
            skipped = f"{counted(flow.passed_over, 'datagram')} from {flow.src} to {flow.dst}"
            self._context.notice(f"passed over {skipped} before that flow proved to be ASTERIX{remedy}")
        flow.accepted, flow.wrapping, flow.doubted = True, wrapping, False
        self._categories.setdefault(flow.hosts(), set()).update(s.data[0] for s in flow.samples if s.walks())
        sizes = {id(sample.data): sample.size for sample in flow.samples}
        for payload in self._take(flow):
            self._deliver(flow, payload, sizes.get(id(payload.data), len(payload.data)))
        if wrapping:
            flow.samples.clear()
        elif sum(len(sample.data) for sample in flow.samples) > 2048:
            del flow.samples[:-1]  # they no longer count as waiting, so nothing else bounds them

    def _pass_over(self, flow: Flow) -> None:
        flow.passed_over += len(self._take(flow))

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
            if end == len(data) and (self._context.framing or not walks(data) or Sample(data, size).is_oradis()):
                payload.stretches = stretches
            elif stretches and not walks(data):
                # What is left has no usable header. As a stretch of its own, the decoder accounts for it.
                payload.stretches = (*stretches, Stretch(end, len(data), None))
        elif flow.wrapping == "trailer":
            end = size - flow.trailer
            if not 0 < end < len(data) or (end not in block_ends(data) and walks(data)):
                return
            payload.stretches = (Stretch(0, end, None),)
            if not flow.trailer_noted:
                flow.trailer_noted = True
                trailer = f"{counted(flow.trailer, 'octet')} that are not ASTERIX (here {data[end:].hex()})"
                message = (
                    f"each datagram of this flow ends in {trailer}; they are skipped, unless --framing raw is given"
                )
                payload.problems += (capture_problem("fixed-trailer", end, message),)

    def _forget(self) -> None:
        """Makes room in the table: first the flows that are not ASTERIX, then the older ones that are."""
        self.settle(1 << 63, 1 << 63)
        kept = [(key, flow) for key, flow in self._flows.items() if flow.accepted]
        if len(kept) > FLOW_LIMIT // 2:
            self._context.notice(f"more than {FLOW_LIMIT // 2:,} ASTERIX flows: the older ones are judged afresh")
            kept = kept[-FLOW_LIMIT // 4 :]
            self._categories = {flow.hosts(): self._categories[flow.hosts()] for _, flow in kept}
        self._flows = dict(kept)
        self.plain.clear()
