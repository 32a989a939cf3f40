"""Puts together what the network has split: IP fragments, at any depth of a tunnel, and TCP segments."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from typing import NamedTuple

from dissector.capture.network.layers import Layer, Segment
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

    def layer(self, data: bytes, size: int) -> Layer:
        return replace(self.first, data=data, size=size, offset=0, more_fragments=False)

    def around_hole(self) -> tuple[bytes, bytes]:
        """The octets up to the first hole, and all that come after it."""
        start, rest, end = bytearray(), bytearray(), 0
        for offset, octets in sorted(self.by_offset.items()):
            (rest if rest or offset > end else start).extend(octets[max(0, end - offset) :])
            end = max(end, offset + len(octets))
        return bytes(start[: self.size]), bytes(rest)

    def contradicts(self, ip: Layer) -> bool:
        end = ip.offset + len(ip.data)
        if self.size is not None and (end > self.size or not (ip.more_fragments or ip.offset + ip.size == self.size)):
            return True
        for offset, octets in self.by_offset.items():
            low, high = max(offset, ip.offset), min(offset + len(octets), end)
            if low < high and octets[low - offset : high - offset] != ip.data[low - ip.offset : high - ip.offset]:
                return True
        return False


class Fragments:
    """Each datagram goes to `whole` with its octets or, once given up, to `broken`."""

    def __init__(self, whole: Callable[[Fragmented, bytes], object], broken: Callable[[Fragmented], None]) -> None:
        self._whole, self._broken = whole, broken
        self._open: dict[_DatagramKey, Fragmented] = {}
        self._done: dict[_DatagramKey, set[int]] = {}  # the fragments of recent datagrams, hashed, to know late copies
        self._octets = 0

    def add(self, ip: Layer, packets: list[Packet]) -> None:
        # In IPv6 only the first fragment's Next Header counts (RFC 8200, 4.5).
        key, packet = (ip.hosts, ip.kind if len(ip.hosts) == 8 else "", ip.identification), packets[-1]
        datagram = self._open.get(key)
        # The identification comes round again, and must not join the parts of two datagrams.
        if datagram and (
            _is_stale(datagram, packet) or datagram.contradicts(ip) or len(datagram.packets) >= _MOST_FRAGMENTS
        ):
            self._give_up(key)
        datagram = self._open.get(key) or self._open.setdefault(key, Fragmented(ip))
        datagram.fragments.append(ip)
        if not ip.offset:
            datagram.first = ip
        if len(ip.data) > len(datagram.by_offset.get(ip.offset, b"")):
            datagram.by_offset[ip.offset] = ip.data
        octets = sum(len(packet.data) for packet in packets)
        datagram.packets += packets
        datagram.octets += octets
        self._octets += octets
        if not ip.more_fragments:
            datagram.size = ip.offset + ip.size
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


def _is_stale(datagram: Fragmented, packet: Packet) -> bool:
    return abs((packet.time_ns or 0) - (datagram.packets[0].time_ns or 0)) > LIFETIME_SECONDS * 10**9


WRAP = 1 << 32
FARTHEST = 1 << 26  # no window is this wide: a sequence number so far off belongs to another connection


def held_octets(packet: Packet) -> int:
    """Roughly the memory that it takes to hold a packet back."""
    return len(packet.data) + 200


class Arrival(NamedTuple):
    """Octets in stream order, after `missing` octets that were never seen."""

    missing: int
    end: int  # the sequence number after `data`
    data: bytes
    packet: Packet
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
        self._held: list[tuple[int, int, bytes, Packet]] = []
        self._latest: Packet | None = None
        self._sent = 0  # how far the sender is known to have got
        self._last: Packet | None = None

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
            self._hold(position, arrival.data, arrival.packet)
            position += len(arrival.data)
        self._position = self._first = self._place(segment)
        self._latest = None

    def add(self, segment: Segment, packet: Packet) -> None:
        place = self._place(segment)
        if segment.data and place + len(segment.data) > self._position:
            self._hold(place, segment.data, packet)
        if (segment.size or segment.fin) and place + segment.size > self._sent:
            self._sent, self._last = place + segment.size, packet

    def waiting_since(self) -> int | None:
        """The frame that follows the first hole."""
        if self._held:
            return self._held[0][1]
        return self._last.frame if self._last and self._sent > self._position else None

    def take(self, skip_holes_before: int = 0) -> list[Arrival]:
        """The arrivals that are next in order. A hole is given up if the frame after it is early enough."""
        arrivals = []
        while self._held and (self._held[0][0] <= self._position or self._held[0][1] < skip_holes_before):
            place, _, data, packet = heappop(self._held)
            self.octets -= held_octets(packet)
            if place + len(data) > self._position:
                arrivals.append(self._arrival(place, data, packet))
        if not self._held and self._last and self._sent > self._position and self._last.frame < skip_holes_before:
            arrivals.append(self._arrival(self._sent, b"", self._last))
        return arrivals

    def _arrival(self, place: int, data: bytes, packet: Packet) -> Arrival:
        if self._latest is None or packet.frame > self._latest.frame:
            self._latest = packet
        missing, new = max(0, place - self._position), data[max(0, self._position - place) :]
        self._position = place + len(data)
        return Arrival(missing, self._origin + self._position, new, packet, self._latest)

    def _hold(self, place: int, data: bytes, packet: Packet) -> None:
        heappush(self._held, (place, packet.frame, data, packet))
        self.octets += held_octets(packet)

    def _place(self, segment: Segment) -> int:
        return unwrapped(segment.sequence + segment.syn - self._origin, self._position)


def unwrapped(number: int, near: int) -> int:
    """Of all that a sequence number of 32 bits may stand for, the one that is nearest."""
    return near + (number - near + WRAP // 2) % WRAP - WRAP // 2
