"""IP fragments put together, in whatever order they come."""

from collections.abc import Callable
from dataclasses import dataclass, field

from dissector.capture.network.headers import Ip
from dissector.capture.payload import Packet

DATAGRAM_LIMIT = 1024
OCTETS_LIMIT = 16 << 20
LIFETIME_SECONDS = 30
_LONGEST = 65_535

_Key = tuple[bytes, int, int]


@dataclass(slots=True)
class Datagram:
    """The fragments so far, by offset. `packets` carried them, the latest last."""

    hosts: bytes
    protocol: int
    pieces: dict[int, bytes] = field(default_factory=dict)
    packets: list[Packet] = field(default_factory=list)
    size: int | None = None
    octets: int = 0

    def parts(self) -> tuple[bytes, bytes]:
        """The octets up to the first hole, and all that come after it."""
        start, rest, end = bytearray(), bytearray(), 0
        for offset, piece in sorted(self.pieces.items()):
            (rest if rest or offset > end else start).extend(piece[max(0, end - offset) :])
            end = max(end, offset + len(piece))
        return bytes(start[: self.size]), bytes(rest)

    def contradicts(self, ip: Ip) -> bool:
        end = ip.offset + len(ip.data)
        if self.size is not None and (end > self.size or not (ip.more_fragments or ip.offset + ip.size == self.size)):
            return True
        for offset, piece in self.pieces.items():
            low, high = max(offset, ip.offset), min(offset + len(piece), end)
            if low < high and piece[low - offset : high - offset] != ip.data[low - ip.offset : high - ip.offset]:
                return True
        return False


class Fragments:
    """Each datagram goes to `whole` or, once given up, to `broken`."""

    def __init__(self, whole: Callable[[Ip, list[Packet]], None], broken: Callable[[Datagram], None]) -> None:
        self._whole, self._broken = whole, broken
        self._open: dict[_Key, Datagram] = {}
        self._done: dict[_Key, set[int]] = {}  # the fragments of recent datagrams, hashed, to know late copies
        self._octets = 0

    def add(self, ip: Ip, packet: Packet) -> None:
        key = ip.hosts, ip.protocol, ip.identification
        datagram = self._open.get(key)
        # The identification comes round again, and must not join the parts of two datagrams.
        if datagram and (_is_stale(datagram, packet) or datagram.contradicts(ip) or len(datagram.packets) >= 1024):
            self._give_up(key)
            datagram = None
        if datagram is None:
            datagram = self._open[key] = Datagram(ip.hosts, ip.protocol)
        if len(ip.data) > len(datagram.pieces.get(ip.offset, b"")):
            datagram.pieces[ip.offset] = ip.data
        datagram.packets.append(packet)
        datagram.octets += len(packet.data)
        self._octets += len(packet.data)
        if not ip.more_fragments:
            datagram.size = ip.offset + ip.size
        size = datagram.size
        if size and size <= min(_LONGEST, datagram.octets) and len(data := datagram.parts()[0]) == size:
            self._close(key)
            self._done[key] = set(map(hash, datagram.pieces.items()))
            if len(self._done) > DATAGRAM_LIMIT:
                del self._done[next(iter(self._done))]
            self._whole(Ip(ip.hosts, ip.protocol, data, size), datagram.packets)
        while len(self._open) > DATAGRAM_LIMIT or self._octets > OCTETS_LIMIT:
            self._give_up(next(iter(self._open)))

    def oldest(self) -> int | None:
        return min((datagram.packets[-1].frame for datagram in self._open.values()), default=None)

    def give_up(self, before: int) -> None:
        for key in [key for key, datagram in self._open.items() if datagram.packets[-1].frame < before]:
            self._give_up(key)

    def _give_up(self, key: _Key) -> None:
        datagram = self._close(key)
        if not self._done.get(key, set()).issuperset(map(hash, datagram.pieces.items())):
            self._broken(datagram)

    def _close(self, key: _Key) -> Datagram:
        datagram = self._open.pop(key)
        self._octets -= datagram.octets
        return datagram


def _is_stale(datagram: Datagram, packet: Packet) -> bool:
    return abs((packet.time_ns or 0) - (datagram.packets[0].time_ns or 0)) > LIFETIME_SECONDS * 10**9
