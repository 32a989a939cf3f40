"""The quick way through the headers, for many packets at once: whole UDP datagrams in plain IPv4.

Those of a flow that is known to be ASTERIX become rows of a table. Any other packet is left to `layers`.
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from dissector.capture.files.containers import Captured, Packets
from dissector.capture.network import layers
from dissector.capture.network.flows import REMEMBERED_PACKETS, Copies, Flows, Sent
from dissector.capture.payload import Carrier
from dissector.capture.tables import Array, PacketTable, PayloadTable, Route, at_every_octet, numbered

_TYPE_AT = {layers.ETHERNET: 12, layers.LINUX_COOKED: 14}  # where the EtherType is
_VLAN, _VLAN_OCTETS, _IPV4, _SHORTEST_IPV4, _UDP, _FRAGMENT_BITS = 0x8100, 4, 0x0800, 0x45, 17, 0x3FFF
_IP_OCTETS = 20
_PAYLOAD_AT = 2 + _IP_OCTETS + layers.UDP_OCTETS
# From the EtherType to the first block's LEN: each field's type and offset. The key is the addresses and the ports.
_FIELDS: Any = {
    "type": (">u2", 0),
    "version": ("u1", 2),
    "ip_length": (">u2", 4),
    "identification": (">u2", 6),
    "fragment": (">u2", 8),
    "protocol": ("u1", 11),
    "key": ("V12", 14),
    "hosts": ("u8", 14),
    "ports": ("u4", 22),
    "udp_length": (">u2", 26),
    "cat": ("u1", _PAYLOAD_AT),
    "block_length": (">u2", _PAYLOAD_AT + 1),
}
_HEADERS = np.dtype(_FIELDS)
_NOT_ROUTINE = -1  # in place of a trailer's size
_MIXER = 0x2545F4914F6CDD1D  # any large odd number
_WORD = 8


class DatagramTable:
    """The packets of one read, as far as they are such datagrams."""

    def __init__(self, packets: Packets, flows: Flows, carriers: dict[str, Carrier]) -> None:
        packets = packets if isinstance(packets, PacketTable) else PacketTable.of(packets)
        self.packets, self._flows, self._carriers = packets, flows, carriers
        data = packets.data.ljust(_HEADERS.itemsize)
        type_at = sum((packets.links == link) * at for link, at in _TYPE_AT.items())
        at, last = packets.starts + type_at, len(data) - _HEADERS.itemsize
        at += (at_every_octet(data, ">u2")[np.minimum(at, last)] == _VLAN) * _VLAN_OCTETS
        heads = at_every_octet(data, f"V{_HEADERS.itemsize}")[np.minimum(at, last)].view(_HEADERS)
        self._sizes = heads["udp_length"].astype(np.int64) - layers.UDP_OCTETS
        self._starts = at + _PAYLOAD_AT
        self._ends = self._starts + self._sizes
        self._heads, lengths = heads, heads["block_length"].astype(np.int64)
        self._after_block = self._sizes - lengths
        # What starts with a whole block is no keep-alive.
        self._is_whole = (
            (heads["type"] == _IPV4)
            & (heads["version"] == _SHORTEST_IPV4)
            & (heads["protocol"] == _UDP)
            & (heads["fragment"] & _FRAGMENT_BITS == 0)
            & (heads["ip_length"] >= self._sizes + (_IP_OCTETS + layers.UDP_OCTETS))
            & (self._ends <= packets.ends)
            & (type_at != 0)
            & (heads["cat"] != 0)
            & (lengths >= 3)
            & (self._after_block >= 0)
        )
        # Packets of one flow mostly follow each other, so only the first of each run is looked up.
        hosts, ports = heads["hosts"].copy(), heads["ports"].copy()  # aligned, they compare far sooner
        opens_run = np.concatenate(([True], (hosts[1:] != hosts[:-1]) | (ports[1:] != ports[:-1])))
        self._keys, of_run = numbered(heads["key"][opens_run].tolist())
        self._flow = of_run[opens_run.cumsum() - 1] if len(of_run) > 1 else np.zeros(len(heads), np.intp)

    @cached_property
    def routine(self) -> tuple[list[Route], Array]:
        """Each flow's route, and whether each row is of a routine one."""
        routes = list(map(self._route, self._keys))
        trailers = np.array([route.trailer for route in routes])[self._flow]
        return routes, self._is_whole & ((trailers == 0) | (trailers == self._after_block))

    def split(self, read_plainly: Callable[[Captured], object]) -> PayloadTable:
        """The payloads of routine flows. `read_plainly` gets each other packet, and may make a flow routine."""
        (routes, is_routine), packets = self.routine, self.packets
        rows = (~is_routine).nonzero()[0]
        for row, packet in zip(rows.tolist(), packets.built(rows), strict=True):
            if self._is_whole[row]:
                if routes[flow := self._flow[row]].trailer == _NOT_ROUTINE:
                    routes[flow] = self._route(self._keys[flow])
                is_routine[row] = routes[flow].trailer in (0, self._after_block[row])
            if not is_routine[row]:
                read_plainly(packet)
        times, is_copy = (packets.seconds, packets.nanoseconds), np.zeros_like(is_routine)
        columns = np.array([self._starts, self._ends, packets.frames, *times, self._flow, is_copy, is_routine])
        if not is_routine.all():
            columns, self._heads = columns[:, is_routine], self._heads[is_routine]
        self.table = PayloadTable(packets.data, columns, routes)
        self.is_judged = np.zeros(len(self.table), bool)
        return self.table

    def _route(self, key: bytes) -> Route:
        flow = self._flows.find(key)
        if not flow or not flow.is_routine() or key[-2:] in layers.TUNNEL_PORTS:
            return Route(None, None, None, _NOT_ROUTINE)
        trailer = flow.trailer if flow.wrapping == "fixed" else 0
        return Route(flow.ends.src, flow.ends.dst, self._carriers["udp"], trailer)

    @cached_property
    def fingerprints(self) -> Array:
        """Of each row's headers, its first two words and its last. Copies have the same, and others seldom."""
        words, starts, last = at_every_octet(self.table.data, np.int64), self.table.starts, self.table.ends - _WORD
        first, second = np.minimum(starts, last), np.minimum(starts + _WORD, last)
        mixed = (words[last] * _MIXER + words[second]) * _MIXER + words[first]
        heads, sizes = self._heads, self.table.ends - starts
        marks = heads["hosts"].view(np.int64) + heads["ports"] + (sizes << 16 | heads["identification"]) * _MIXER
        found: Array = marks + mixed * (last >= starts)
        return found

    def are_near(self, others: list[Sent]) -> Array:
        """For each row, whether it is of a flow of `others`, and within a second of them."""
        keys, seconds = {it.flow_key for it in others}, [(it.payload.time_ns or 0) // 10**9 for it in others] or [0]
        is_then = (self.table.seconds >= min(seconds) - 1) & (self.table.seconds <= max(seconds) + 1)
        found: Array = np.array([key in keys for key in self._keys])[self.table.route] & is_then
        return found

    def sent(self, rows: Array) -> list[Sent]:
        keys = map(self._keys.__getitem__, self.table.route[rows].tolist())
        numbers = self._heads["identification"][rows].tolist(), self.table.frames[rows].tolist()
        return list(map(Sent, self.table.built(rows), keys, *numbers))


class Suspects:
    """Picks the few rows of recent tables that may be a copy, or have one, so that only those are judged one by one."""

    def __init__(self, copies: Copies) -> None:
        self._copies = copies
        self._recent: deque[DatagramTable] = deque()
        self._plain: list[Sent] = []

    def judge(self, datagrams: DatagramTable | None) -> None:
        """After each read. A datagram that went the plain way has no fingerprint, so its neighbours are all suspect."""
        recent, copies = self._recent, self._copies
        while sum(len(it.table) for it in islice(recent, 1, None)) >= REMEMBERED_PACKETS:
            recent.popleft()
        if datagrams and len(datagrams.table):
            recent.append(datagrams)
        horizon = recent[0].table.frames[0] - REMEMBERED_PACKETS if recent else 0
        self._plain = [it for it in self._plain[-REMEMBERED_PACKETS:] if it.turn >= horizon] + copies.waiting
        suspects = [(one, rows, one.sent(rows)) for one, rows in self._new_suspects()]
        for _, _, sent in suspects:
            copies.waiting = sorted(sent + copies.waiting, key=lambda it: it.turn)
        copies.judge()
        for one, rows, sent in suspects:
            one.table.is_copy[rows] = [it.payload.is_copy for it in sent]

    def _new_suspects(self) -> Iterator[tuple[DatagramTable, Array]]:
        """The rows of each recent table that are to be judged. None comes twice."""
        is_repeated, start = self._repeated(), 0
        if not (is_repeated.any() or self._plain):
            return
        for one in self._recent:
            end = start + len(one.table)
            is_suspect = (is_repeated[start:end] | one.are_near(self._plain)) & ~one.is_judged
            if is_suspect.any():
                one.is_judged |= is_suspect
                yield one, is_suspect.nonzero()[0]
            start = end

    def _repeated(self) -> Array:
        """For each recent row, whether another within a second or so has its fingerprint."""
        prints = np.concatenate([it.fingerprints for it in self._recent] or [np.empty(0)])
        found, ordered = np.zeros(len(prints), bool), np.sort(prints)
        if len(repeated := ordered[1:][ordered[1:] == ordered[:-1]]):
            rows = (repeated.take(repeated.searchsorted(prints), mode="clip") == prints).nonzero()[0]
            order = rows[prints[rows].argsort(kind="stable")]
            seconds = np.concatenate([it.table.seconds for it in self._recent])[order]
            pairs = ((np.diff(prints[order]) == 0) & (abs(np.diff(seconds)) <= 1)).nonzero()[0]
            found[order[pairs]] = found[order[pairs + 1]] = True
        return found
