"""Puts together what the network has split: IP fragments, at any depth of a tunnel, and TCP segments."""

import struct
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from typing import NamedTuple

from dissector.capture.network.layers import Layer
from dissector.capture.payload import Packet

DATAGRAM_LIMIT = 1024
OCTETS_LIMIT = 16 << 20
LIFETIME_SECONDS = 30
LONGEST = 65_535
_MOST_FRAGMENTS = 1024

_DatagramKey = tuple[bytes, str, int]


@dataclass(slots=True)
class Fragmented:
    """A datagram's fragments so far, by offset. `packets` carried them, the latest last."""

    first: Layer  # the fragment at offset 0, or else the one that came first
    fragments: list[Layer] = field(default_factory=list)
    by_offset: dict[int, bytes] = field(default_factory=dict)
    packets: list[Packet] = field(default_factory=list)
    size: int | None = None
    octets: int = 0
    is_repeat: bool = False  # it has only late copies of the fragments of a datagram that was whole

    def layer(self, data: bytes, is_whole: bool) -> Layer:
        """The datagram as if it had come in one piece, with the `data` that it starts with."""
        size = len(data) if is_whole else self.size or LONGEST
        joined = replace(self.first, data=data, size=size, packets=tuple(self.packets))
        joined.offset, joined.more_fragments, joined.lacks_fragment = 0, False, not is_whole
        return joined

    def around_hole(self) -> tuple[bytes, bytes]:
        """The octets up to the first hole, and all that come after it."""
        start, rest, end = bytearray(), bytearray(), 0
        for offset, octets in sorted(self.by_offset.items()):
            (rest if rest or offset > end else start).extend(octets[max(0, end - offset) :])
            end = max(end, offset + len(octets))
        return bytes(start[: self.size]), bytes(rest)

    def can_take(self, ip: Layer) -> bool:
        """The identification comes round again, and must not join the parts of two datagrams."""
        age_ns = abs((ip.packets[-1].time_ns or 0) - (self.packets[0].time_ns or 0))
        if age_ns > LIFETIME_SECONDS * 10**9 or len(self.packets) >= _MOST_FRAGMENTS:
            return False
        end = ip.offset + len(ip.data)
        if self.size is not None and (end > self.size or not (ip.more_fragments or ip.offset + ip.size == self.size)):
            return False
        for offset, octets in self.by_offset.items():
            low, high = max(offset, ip.offset), min(offset + len(octets), end)
            if low < high and octets[low - offset : high - offset] != ip.data[low - ip.offset : high - ip.offset]:
                return False
        return True

    def add(self, ip: Layer) -> int:
        """Gives the octets that it takes to hold the fragment."""
        self.fragments.append(ip)
        self.packets += ip.packets
        if not ip.offset:
            self.first = ip
        if not ip.more_fragments:
            self.size = ip.offset + ip.size
        if len(ip.data) > len(self.by_offset.get(ip.offset, b"")):
            self.by_offset[ip.offset] = ip.data
        octets = sum(len(packet.data) for packet in ip.packets)
        self.octets += octets
        return octets


class Fragments:
    """Each datagram goes to `whole` with its octets or, once given up, to `broken`."""

    def __init__(self, whole: Callable[[Fragmented, bytes], object], broken: Callable[[Fragmented], None]) -> None:
        self._whole, self._broken = whole, broken
        self._open: dict[_DatagramKey, Fragmented] = {}
        self._done: dict[_DatagramKey, set[int]] = {}  # the fragments of recent datagrams, hashed, to know late copies
        self._octets = 0

    def add(self, ip: Layer) -> None:
        # In IPv6 only the first fragment's Next Header counts (RFC 8200, 4.5).
        key = ip.hosts, ip.kind if len(ip.hosts) == 8 else "", ip.identification
        if key in self._open and not self._open[key].can_take(ip):
            self._give_up(key)
        datagram = self._open.get(key) or self._open.setdefault(key, Fragmented(ip))
        self._octets += datagram.add(ip)
        size = datagram.size
        if size and size <= min(LONGEST, datagram.octets) and len(data := datagram.around_hole()[0]) == size:
            self._close(key)
            self._done[key] = set(map(hash, datagram.by_offset.items()))
            if len(self._done) > DATAGRAM_LIMIT:
                del self._done[next(iter(self._done))]
            self._whole(datagram, data)
        while len(self._open) > DATAGRAM_LIMIT or self._octets > OCTETS_LIMIT:
            self._give_up(next(iter(self._open)))

    def oldest(self) -> int | None:
        return min((datagram.packets[-1].frame for datagram in self._open.values()), default=None)

    def give_up(self, before: int) -> None:
        # What is left of a tunnel's datagram may hold a fragment in its turn.
        while overdue := [key for key, datagram in self._open.items() if datagram.packets[-1].frame < before]:
            for key in filter(self._open.__contains__, overdue):
                self._give_up(key)

    def _give_up(self, key: _DatagramKey) -> None:
        datagram = self._close(key)
        datagram.is_repeat = self._done.get(key, set()).issuperset(map(hash, datagram.by_offset.items()))
        self._broken(datagram)

    def _close(self, key: _DatagramKey) -> Fragmented:
        datagram = self._open.pop(key)
        self._octets -= datagram.octets
        return datagram


FIN, SYN, RESET, ACK = 1, 2, 4, 16  # TCP's flags
WRAP = 1 << 32
FARTHEST = 1 << 26  # no window is this wide: a sequence number so far off belongs to another connection


class Segment(NamedTuple):
    sequence: int
    syn: bool
    fin: bool
    data: bytes
    size: int  # what `data` should be, by the headers
    packets: tuple[Packet, ...]

    @staticmethod
    def of(layer: Layer) -> "Segment | None":
        if len(layer.data) < 14:
            return None
        sequence, words, flags = struct.unpack_from(">4xI4xBB", layer.data)
        start = (words >> 4) * 4
        if not 20 <= start <= layer.size or flags & RESET:  # what a reset carries is not part of the stream
            return None
        syn, fin = bool(flags & SYN), bool(flags & FIN)
        return Segment(sequence, syn, fin, layer.data[start:], layer.size - start, layer.packets)


def held_octets(packets: tuple[Packet, ...]) -> int:
    """Roughly the memory that it takes to hold a segment back."""
    return sum([len(packet.data) + 200 for packet in packets])


class Arrival(NamedTuple):
    """Octets in stream order, after `missing` octets that were never seen."""

    missing: int
    end: int  # the sequence number after `data`
    data: bytes
    packets: tuple[Packet, ...]
    completed_by: Packet  # the latest packet that this arrival or one before it had to wait for


class Sequencer:
    """One direction of a TCP connection. It holds segments until all before them have come.

    Positions count from the first segment seen. Without a SYN that may not be the earliest, so there is `restart`.
    """

    def __init__(self, first: Segment) -> None:
        self.initial = first.sequence if first.syn else None
        self.octets = 0
        self._origin = (first.sequence + first.syn) % WRAP
        self._position = 0
        self._first = 0  # the earliest position handed on
        self._held: list[tuple[int, int, bytes, tuple[Packet, ...]]] = []  # a heap, by position and frame
        self._latest: Packet | None = None
        self._sent = 0  # how far the sender is known to have got
        self._farthest: tuple[Packet, ...] = ()  # those that showed it

    def belongs(self, segment: Segment) -> bool:
        if segment.syn:
            return segment.sequence == self.initial or (self.initial is None and -65_536 < self._place(segment) <= 0)
        return abs(self._place(segment) - self._position) < FARTHEST

    def is_early(self, segment: Segment) -> bool:
        """Whether the segment holds octets from before the place where reading began."""
        return self.initial is None and len(segment.data) > 1 and self._place(segment) < self._first

    def restart(self, segment: Segment, arrivals: list[Arrival]) -> None:
        """Takes back `arrivals`, which were all so far, so as to begin at `segment` instead."""
        position = self._first
        for arrival in arrivals:
            position += arrival.missing
            self._hold(position, arrival.data, arrival.packets)
            position += len(arrival.data)
        self._position = self._first = self._place(segment)
        self._latest = None

    def add(self, segment: Segment) -> None:
        place = self._place(segment)
        if segment.data and place + len(segment.data) > self._position:
            self._hold(place, segment.data, segment.packets)
        if (segment.size or segment.fin) and place + segment.size > self._sent:
            self._sent, self._farthest = place + segment.size, segment.packets

    def waiting_since(self) -> int | None:
        """The frame that follows the first hole."""
        if self._held:
            return self._held[0][1]
        return self._farthest[-1].frame if self._farthest and self._sent > self._position else None

    def take(self, skip_holes_before: int = 0) -> list[Arrival]:
        """The arrivals that are next in order. A hole is given up if the frame after it is early enough."""
        arrivals = []
        while self._held and (self._held[0][0] <= self._position or self._held[0][1] < skip_holes_before):
            place, _, data, packets = heappop(self._held)
            self.octets -= held_octets(packets)
            if place + len(data) > self._position:
                arrivals.append(self._arrival(place, data, packets))
        if not self._held and (since := self.waiting_since()) and since < skip_holes_before:
            arrivals.append(self._arrival(self._sent, b"", self._farthest))
        return arrivals

    def _arrival(self, place: int, data: bytes, packets: tuple[Packet, ...]) -> Arrival:
        if self._latest is None or packets[-1].frame > self._latest.frame:
            self._latest = packets[-1]
        missing, new = max(0, place - self._position), data[max(0, self._position - place) :]
        self._position = place + len(data)
        return Arrival(missing, self._origin + self._position, new, packets, self._latest)

    def _hold(self, place: int, data: bytes, packets: tuple[Packet, ...]) -> None:
        heappush(self._held, (place, packets[-1].frame, data, packets))
        self.octets += held_octets(packets)

    def _place(self, segment: Segment) -> int:
        return unwrapped(segment.sequence + segment.syn - self._origin, self._position)


def unwrapped(number: int, near: int) -> int:
    """Of all that a sequence number of 32 bits may stand for, the one that is nearest."""
    return near + (number - near + WRAP // 2) % WRAP - WRAP // 2
