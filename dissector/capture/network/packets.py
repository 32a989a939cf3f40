"""Packets to the payloads of the flows that carry ASTERIX, in frame order."""

from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Iterator
from operator import attrgetter
from struct import Struct

from dissector.capture.faults import DOUBTFUL, CutShort, capture_problem
from dissector.capture.files.containers import Captured, CutPacket, DamageAfter
from dissector.capture.network import headers
from dissector.capture.network.flows import Context, Flows
from dissector.capture.network.fragments import Datagram, Fragments
from dissector.capture.network.headers import Ip, Llc
from dissector.capture.network.tcp import Streams
from dissector.capture.payload import Packet, Payload
from dissector.problems import Problem
from dissector.text import counted

LOOK_AHEAD_PAYLOADS = 4096
LOOK_AHEAD_OCTETS = 16 << 20
LIVE_PAUSES = 8  # how long a fragment or segment is awaited on a pipe

# The direct path. Link type: where its EtherType is.
DIRECT_LINKS = {headers.ETHERNET: 12, headers.LINUX_COOKED: 14}
# EtherType, IP version and header length, IP length, fragment bits, protocol, addresses and ports, UDP length.
_UDP_IN_IPV4 = Struct(">HBxH2xHxB2x12sH").unpack_from
_END = 1 << 63
_frame_of = attrgetter("frame")


class Network:
    def __init__(self, context: Context, keep_packets: bool) -> None:
        self._context, self._keep_packets = context, keep_packets
        self._flows = Flows(context)
        self._fragments = Fragments(self._transport, self._broken)
        self._streams = Streams(context, keep_packets)
        self._orphans: list[tuple[tuple[str, str], Payload]] = []
        self._unsupported: Counter[int] = Counter()
        self._packets = self._snapped = self._snap_length = self._frame = 0
        self._cut_frame = self._handed_on = 0

    def payloads(self, batches: Iterator[list[Captured]]) -> Iterator[list[Payload]]:
        """An empty list, in or out, is a pause."""
        pauses = deque([0] * LIVE_PAUSES, LIVE_PAUSES)
        fault = None
        try:
            for packets in batches:
                if packets:
                    self._read(packets)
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
            self._read([fault.packet])
        if payloads := self._finish(fault.packet if isinstance(fault, CutPacket) else None):
            for payload in payloads:
                if isinstance(fault, DamageAfter) and payload.frame == fault.packet[0] and payload.data:
                    payload.problems += (DOUBTFUL,)
                if isinstance(fault, DamageAfter | CutPacket) and payload.frame == fault.packet[0]:
                    payload.is_final_cut = True
            yield payloads
        if fault:
            raise fault

    def why_nothing(self) -> str:
        packets = counted(self._packets, "packet")
        if not self._packets:
            return "the capture holds no packets"
        if self._unsupported.total() == self._packets:
            return f"{self._unsupported_links()}; Ethernet, Linux cooked, loopback and raw IP are"
        if self._snapped:
            return f"no ASTERIX found in {packets}, but {self._snap_cause()}; capture again with a larger one"
        if self._context.ports is not None:
            return f"none of the capture's {packets} carries data on a port given with --port"
        return f"no ASTERIX found in {packets}; if it is there but damaged, name its port with --port"

    def _read(self, packets: list[Captured]) -> None:
        """Whole UDP datagrams in plain IPv4 are read here, since dpkt would take most of the run's time."""
        plain, append, keep, type_offsets = (
            self._flows.plain,
            self._context.ready.append,
            self._keep_packets,
            DIRECT_LINKS,
        )
        for packet in packets:
            frame, link, time_ns, data, _ = packet
            at = type_offsets.get(link)
            if at and len(data) >= at + 30:
                kind, version, ip_length, fragment, protocol, key, length = _UDP_IN_IPV4(data, at)
                if kind == 0x8100 and len(data) >= at + 34:
                    at += 4
                    kind, version, ip_length, fragment, protocol, key, length = _UDP_IN_IPV4(data, at)
                end = at + 22 + length
                is_udp = kind == 0x0800 and version == 0x45 and protocol == 17 and not fragment & 0x3FFF
                if is_udp and 8 <= length <= ip_length - 20 and end <= len(data):
                    if (route := plain.get(key)) and not keep:
                        append(Payload(data[at + 30 : end], frame, time_ns, route[0], route[1]))
                    else:
                        self._datagram(key, data[at + 30 : end], length - 8, [Packet(*packet)])
                    continue
            self._read_any(Packet(*packet))
        self._packets += len(packets)
        self._frame = packets[-1][0]

    def _read_any(self, packet: Packet) -> bool:
        """Tells whether the packet's headers showed whose it is."""
        if packet.link_type not in headers.LINK_TYPES:
            self._unsupported[packet.link_type] += 1
            return True
        layer = headers.network_layer(packet.link_type, packet.data)
        is_cut = len(layer.data) < layer.size if layer else len(packet.data) < 64
        if is_cut and len(packet.data) < packet.wire_length and packet.frame != self._cut_frame:
            self._snapped += 1
            self._snap_length = len(packet.data)
        if isinstance(layer, Llc):
            key = f"{layer.src}>{layer.dst}".encode()
            flow = self._flows.find(key) or self._flows.open(key, layer.src, layer.dst, ())
            payload = self._payload(layer.data, flow.src, flow.dst, [packet])
            payload.problems = self._shortfall(len(layer.data), layer.size, packet)
            self._flows.add(key, flow, payload, layer.size)
        elif layer and (layer.offset or layer.more_fragments):
            self._fragments.add(layer, packet)
        elif layer:
            self._transport(layer, [packet])
        return not is_cut or (layer is not None and len(layer.data) >= 8)

    def _transport(self, ip: Ip, packets: list[Packet]) -> None:
        if ip.protocol == headers.TCP:
            if segment := headers.tcp_segment(ip):
                self._streams.add(ip.hosts + segment.ports, segment, packets[-1])
        elif len(ip.data) >= 8:
            length = int.from_bytes(ip.data[4:6]) or ip.size
            problems: tuple[Problem, ...] = ()
            if not 8 <= length <= ip.size:
                message = f"the UDP length is {length:,}, but IP carries {counted(ip.size, 'octet')}; IP is believed"
                length, problems = ip.size, (capture_problem("bad-datagram-length", 0, message),)
            data = ip.data[8:length]
            shortfall = self._shortfall(len(data), length - 8, packets[-1])
            self._datagram(ip.hosts + ip.data[:4], data, length - 8, packets, (*problems, *shortfall))

    def _datagram(
        self, key: bytes, data: bytes, size: int, packets: list[Packet], problems: tuple[Problem, ...] = ()
    ) -> None:
        flow = self._flows.find(key) or self._flows.open(key, *headers.endpoints(key))
        payload = self._payload(data, flow.src, flow.dst, packets)
        payload.problems = problems
        if problems and problems[0].code == "missing-fragment" and not size:
            payload.stretches = ()
        self._flows.add(key, flow, payload, size)

    def _payload(self, data: bytes, src: str, dst: str | None, packets: list[Packet]) -> Payload:
        kept = tuple(packets) if self._keep_packets else ()
        return Payload(data, packets[-1].frame, packets[-1].time_ns, src, dst, (), None, kept)

    def _shortfall(self, have: int, size: int, packet: Packet) -> tuple[Problem, ...]:
        if have >= size:
            return ()
        part = f"only {have:,} of the payload's {size:,} octets"
        if packet.frame == self._cut_frame:
            return (capture_problem("file-cut-short", have, f"the file ends after {part}"),)
        if len(packet.data) < packet.wire_length:
            cause = f"the capture's snap length of {len(packet.data):,} kept {part}; capture again with a larger one"
            return (capture_problem("snap-length", have, cause),)
        return (capture_problem("bad-datagram-length", have, f"the frame holds {part}"),)

    def _broken(self, datagram: Datagram) -> None:
        if datagram.protocol != headers.UDP:
            return  # TCP notices the hole itself
        (start, rest), packets = datagram.parts(), datagram.packets
        if len(start) < 8:
            message = (
                f"{counted(len(start + rest), 'octet')} of a datagram whose first IP fragment is not in the capture"
            )
            hosts = headers.host_names(datagram.hosts)
            payload = self._payload(start + rest, hosts[0].strip("[]"), hosts[1].strip("[]"), packets)
            payload.problems, payload.stretches = (capture_problem("missing-fragment", 0, message),), ()
            self._orphans.append((hosts, payload))
            return
        key, length = datagram.hosts + start[:4], max(8, int.from_bytes(start[4:6]))
        data, size = start[8:length], length - 8
        message = f"an IP fragment is not in the capture: {len(data):,} of the payload's {size:,} octets come before it"
        snapped = next((packet for packet in packets if len(packet.data) < packet.wire_length), None)
        problems = self._shortfall(len(data), size, snapped) if snapped else ()
        self._datagram(key, data, size, packets, problems or (capture_problem("missing-fragment", len(data), message),))
        if rest:
            message = f"{counted(len(rest), 'octet')} follow a missing part of the datagram, so they can't be decoded"
            self._datagram(key, rest, 0, packets, (capture_problem("missing-fragment", 0, message),))

    def _oldest(self) -> int:
        return min(stage.oldest() or _END for stage in (self._flows, self._fragments, self._streams))

    def _relieve(self) -> None:
        """Keeps the look-ahead within its limits."""
        ready = self._context.ready
        if self._orphans:
            self._adopt_orphans(finally_=len(self._orphans) > 64)
        if ready and self._oldest() != _END:
            octets = sum(map(len, map(attrgetter("data"), ready)))
            if len(ready) > LOOK_AHEAD_PAYLOADS or octets > LOOK_AHEAD_OCTETS:
                ready.sort(key=_frame_of)
                before = ready[len(ready) // 4].frame + 1
                self._fragments.give_up(before)
                self._streams.settle(before, before)
                self._flows.settle(before, before)
                self._adopt_orphans(finally_=True)

    def _pause(self, overdue: int) -> None:
        self._fragments.give_up(overdue)
        self._streams.settle(_END, overdue)
        self._flows.settle(_END, 0)
        # A doubtful flow goes on waiting for as long as it holds up no other.
        if ready := self._context.ready:
            latest = max(map(_frame_of, ready))
            self._flows.settle(latest, latest)
        self._adopt_orphans(finally_=True)

    def _finish(self, cut: Captured | None) -> list[Payload]:
        is_known = True
        if cut:
            self._cut_frame = cut[0]
            is_known = self._read_any(Packet(*cut))
        self._fragments.give_up(_END)
        self._streams.close()
        self._flows.settle(_END, _END)
        self._adopt_orphans(finally_=True)
        if self._handed_on or self._context.ready:
            if cut and not is_known:
                problem = capture_problem("file-cut-short", 0, "the file ends inside this frame's network headers")
                kept = (Packet(*cut),) if self._keep_packets else ()
                self._context.ready.append(Payload(cut[3], cut[0], cut[2], None, None, (problem,), (), kept))
            if self._unsupported:
                skipped = counted(self._unsupported.total(), "packet")
                self._context.notice(f"passed over {skipped}: {self._unsupported_links()}")
            if self._snapped:
                self._context.notice(self._snap_cause())
        return self._release(_END)

    def _adopt_orphans(self, finally_: bool) -> None:
        """A fragment without its first has no ports. It is reported if its two hosts exchange ASTERIX."""
        self._context.ready += (payload for hosts, payload in self._orphans if self._flows.has_asterix(hosts))
        self._orphans = [] if finally_ else [each for each in self._orphans if not self._flows.has_asterix(each[0])]

    def _release(self, before: int) -> list[Payload]:
        ready = self._context.ready
        ready.sort(key=_frame_of)
        count = bisect_left(ready, before, key=_frame_of)
        payloads = ready[:count]
        del ready[:count]
        self._handed_on += count
        return payloads

    def _snap_cause(self) -> str:
        return f"the capture's snap length cut {counted(self._snapped, 'packet')} to {self._snap_length:,} octets"

    def _unsupported_links(self) -> str:
        return f"link type {', '.join(map(str, sorted(self._unsupported)[:8]))} is not supported"
