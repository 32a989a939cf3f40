"""Many packets, or payloads, as one buffer with NumPy columns. Each is built as an object only when it is asked for.

Only a large input pays for loading NumPy, so nothing imports this module before it has met one.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast, overload

import numpy as np
from numpy.typing import NDArray

from dissector.capture.payload import Carrier, Payload, Stretch

if TYPE_CHECKING:
    from dissector.capture.files.containers import Captured

Array = NDArray[Any]
Key = TypeVar("Key")

PADDING = bytes(8)  # after the data, so that a word can be read at any octet
NO_TIME = -1  # in a column of seconds
_SECOND_NS = 10**9
_LONGEST_SECONDS = 1 << 62
_LONGEST_PACKET = 1 << 17
_PCAPNG_HEADER_WORDS = 7  # before a packet
_BUILT_AT_ONCE = 256


def at_every_octet(data: bytes, kind: Any) -> Array:
    """A view of `data` with a value of this NumPy type at each offset, so that indexing it reads many at once."""
    kind = np.dtype(kind)
    return np.ndarray(max(len(data) - kind.itemsize + 1, 0), kind, data, strides=(1,))


def block_lengths(data: bytes, starts: Array) -> Array:
    """The LEN of the block at each of `starts`."""
    octets = np.frombuffer(data, np.uint8)
    lengths: Array = octets[1:].take(starts).astype(np.int64) << 8 | octets[2:].take(starts)
    return lengths


def numbered(values: Sequence[Key]) -> tuple[list[Key], Array]:
    """The distinct values, and each value's position among them."""
    positions = {value: position for position, value in enumerate(dict.fromkeys(values))}
    return list(positions), np.fromiter(map(positions.__getitem__, values), np.intp, len(values))


def end_to_end(pieces: Sequence[bytes]) -> tuple[bytes, Array, Array]:
    """The pieces joined, and where each starts and ends."""
    lengths = np.fromiter(map(len, pieces), np.int64, len(pieces))
    ends = lengths.cumsum()
    return b"".join(pieces), ends - lengths, ends


def cut(data: bytes, starts: Array, ends: Array) -> list[bytes]:
    return [data[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def _split_times(times: Sequence[int | None]) -> tuple[Array, Array]:
    known = [-_SECOND_NS if time is None or time < 0 else time for time in times]
    try:
        seconds, nanoseconds = np.divmod(np.array(known, np.int64), _SECOND_NS)
    except OverflowError:  # after the year 2262
        seconds, nanoseconds = np.array([(min(it // _SECOND_NS, _LONGEST_SECONDS), it % _SECOND_NS) for it in known]).T
    return seconds, nanoseconds


def _joined_times(seconds: Array, nanoseconds: Array) -> list[int | None]:
    if len(seconds) and seconds.min() >= 0 and seconds.max() < 1 << 33:  # they fit a column
        return cast(list[int | None], (seconds * _SECOND_NS + nanoseconds).tolist())
    pairs = zip(seconds.tolist(), nanoseconds.tolist(), strict=True)
    return [None if whole == NO_TIME else whole * _SECOND_NS + part for whole, part in pairs]


class PacketTable:
    """It stands in for a list of `Captured`. One that holds several reads has `cuts`: 0, and the end of each."""

    def __init__(self, data: bytes, *columns: Array, cuts: Sequence[int] = ()) -> None:
        self.data, self._columns = data, columns
        self.starts, self.ends, self.frames, self.seconds, self.nanoseconds, self.links, _ = columns
        self.cuts = cuts or (0, len(self))

    @staticmethod
    def of(packets: Sequence["Captured"]) -> "PacketTable":
        frames, links, times, octets, wire_lengths = zip(*packets, strict=True)
        return PacketTable(
            *end_to_end(octets), np.array(frames), *_split_times(times), np.array(links), np.array(wire_lengths)
        )

    def __len__(self) -> int:
        return len(self.starts)

    def __iter__(self) -> Iterator["Captured"]:
        return self.built(slice(None))

    def built(self, rows: Array | slice) -> Iterator["Captured"]:
        starts, ends, frames, seconds, nanoseconds, links, wire_lengths = (it[rows] for it in self._columns)
        times, octets = _joined_times(seconds, nanoseconds), cut(self.data, starts, ends)
        return zip(frames.tolist(), links.tolist(), times, octets, wire_lengths.tolist(), strict=True)

    def part(self, start: int, stop: int, cuts: Sequence[int] = ()) -> "PacketTable":
        return PacketTable(self.data, *(column[start:stop] for column in self._columns), cuts=cuts)

    def reads(self) -> list["PacketTable"]:
        return [self.part(start, stop) for start, stop in pairwise(self.cuts)]


Chained = tuple[PacketTable, Array]  # with where each packet's record ends


def _chained(guessed: PacketTable, starts: Array, ends: Array) -> Chained | None:
    """Those that follow each other from the first octet, and are whole. Their records have these starts and ends."""
    if not len(starts) or starts[0]:
        return None
    breaks = (ends[:-1] != starts[1:]).nonzero()[0]
    count = int(breaks[0]) + 1 if len(breaks) else len(starts)
    count -= int(ends[count - 1] > len(guessed.data))
    return (guessed.part(0, count), ends[:count]) if count else None


def _words(data: bytes, at: Array, order: str, count: int) -> Array:
    """So many words of four octets from each place, as a column for each word."""
    words = at_every_octet(data, f"V{4 * count}")[at].view(f"{order}u4")
    return words.reshape(-1, count).T.astype(np.int64, order="C")


def pcap_table(data: bytes, order: str, header: int, tick_ns: int, link: int, frame: int) -> Chained | None:
    """The run of ordinary records at the start of `data`, which follow `frame`.

    Walking from length to length would take a step of Python for each. So every place that looks like the first header
    is guessed to be one, and the lengths confirm that.
    """
    octets, high = np.frombuffer(data, np.uint8), 2 if order == "<" else 0  # the high half of the seconds
    places = len(data) - header + 1
    first, second = octets[high : high + places], octets[high + 1 : high + 1 + places]
    is_alike = first == first[0]
    is_alike &= second == second[0]
    at = is_alike.nonzero()[0]
    _, ticks, length, wire_length = words = _words(data, at, order, 4)
    is_header = (length == wire_length) & (length > 0) & (length <= _LONGEST_PACKET) & (ticks < _SECOND_NS // tick_ns)
    if not is_header.all():
        at, words = at[is_header], words.compress(is_header, axis=1)
    seconds, ticks, length, _ = words
    starts, ends, frames = at + header, at + header + length, np.arange(len(at)) + (frame + 1)
    guessed = PacketTable(data, starts, ends, frames, seconds, ticks * tick_ns, np.full(len(at), link), length)
    return _chained(guessed, at, ends)


def pcapng_table(
    data: bytes, order: str, kind: int, links: Sequence[int], ticks_a_second: int, frame: int
) -> Chained | None:
    """The same for blocks of this `kind` that hold a packet and no options. `links` are those of the interfaces."""
    words = np.frombuffer(data, f"{order}u4", len(data) // 4)
    at = 4 * (words[:-_PCAPNG_HEADER_WORDS] == kind).nonzero()[0]
    _, size, interface, high, _, length, _ = heads = _words(data, at, order, _PCAPNG_HEADER_WORDS)
    # The header, the packet in whole words, and one word that gives the size again.
    is_block = size == 4 * (_PCAPNG_HEADER_WORDS + (length + 3) // 4 + 1)
    is_block &= words.take((at + size) // 4 - 1, mode="clip") == size
    is_block &= (interface < len(links)) & (length <= _LONGEST_PACKET)
    is_block &= high <= min(ticks_a_second * 32, 1 << 30)  # before the year 6000
    _, size, interface, high, low, length, wire_length = heads[:, is_block]
    at, (seconds, ticks) = at[is_block], np.divmod(high << 32 | low, ticks_a_second)
    starts, frames = at + 4 * _PCAPNG_HEADER_WORDS, np.arange(len(at)) + (frame + 1)
    times = seconds, ticks * (_SECOND_NS // ticks_a_second)
    guessed = PacketTable(data, starts, starts + length, frames, *times, np.array(links)[interface], wire_length)
    return _chained(guessed, at, at + size)


class Route(NamedTuple):
    """What the payloads of one flow share. `trailer` counts the octets after their blocks."""

    src: str | None
    dst: str | None
    carrier: Carrier | None = None
    trailer: int = 0


class PayloadTable(Sequence[Payload]):
    """`route` is a position in `routes`. `given` holds, by row, the payloads that were objects before.

    A row `is_usual` if all of it but a trailer is blocks, and the capture found nothing wrong with it.
    """

    def __init__(self, data: bytes, columns: Array, routes: list[Route], given: dict[int, Payload] | None = None):
        self.data, self._columns, self.routes, self.given = data, columns, routes, given or {}

    # As attributes, these views would each be pickled with a copy of their column.
    starts = property(lambda self: self._columns[0])
    ends = property(lambda self: self._columns[1])
    frames = property(lambda self: self._columns[2])
    seconds = property(lambda self: self._columns[3])
    nanoseconds = property(lambda self: self._columns[4])
    route = property(lambda self: self._columns[5])
    is_copy = property(lambda self: self._columns[6])
    is_usual = property(lambda self: self._columns[7])

    @staticmethod
    def of(payloads: Sequence[Payload]) -> "PayloadTable":
        if isinstance(payloads, PayloadTable):
            return payloads

        def each(*names: str) -> list[Any]:
            return list(map(attrgetter(*names), payloads))

        data, starts, ends = end_to_end(each("data"))
        routes, route = numbered(each("src", "dst"))
        is_usual = [not it.problems and it.stretches is None and (it.time_ns or 0) >= 0 for it in payloads]
        columns = starts, ends, each("frame"), *_split_times(each("time_ns")), route, each("is_copy"), is_usual
        return PayloadTable(data, np.array(columns, np.int64), [Route(*it) for it in routes], dict(enumerate(payloads)))

    @staticmethod
    def of_blocks(blocks: Sequence[bytes], first_frame: int) -> "PayloadTable":
        """Those of a raw file, which have no times and no addresses."""
        data, starts, ends = end_to_end(blocks)
        zeros = np.zeros(len(blocks), np.int64)
        columns = starts, ends, np.arange(len(blocks)) + first_frame, zeros + NO_TIME, zeros, zeros, zeros, zeros + 1
        return PayloadTable(data, np.array(columns), [Route(None, None)])

    @staticmethod
    def joined(batches: Iterable[Sequence[Payload]]) -> "PayloadTable":
        tables = [PayloadTable.of(batch) for batch in batches if len(batch)] or [PayloadTable.of([])]
        if len(tables) == 1:
            return tables[0]
        columns = np.concatenate([it._columns for it in tables], axis=1)
        starts, ends, _, _, _, route, _, _ = columns
        routes: dict[Route, int] = {}
        pieces, given, row, size = [], {}, 0, 0
        for _, run in groupby(tables, lambda it: (id(it.data), id(it.routes))):  # the slices of one table
            first, *others = run
            rows = slice(row, row + len(first) + sum(map(len, others)))
            start, end = int(starts[rows].min()), int(ends[rows].max())
            pieces.append(memoryview(first.data)[start:end])
            starts[rows] += size - start
            ends[rows] += size - start
            size += end - start
            route[rows] = np.array([routes.setdefault(it, len(routes)) for it in first.routes])[route[rows]]
            for table in (first, *others):
                given.update({row + its_row: payload for its_row, payload in table.given.items()})
                row += len(table)
        return PayloadTable(b"".join([*pieces, PADDING]), columns, list(routes), given)

    def padded(self) -> bytes:
        """`data`, with a word or more after each payload."""
        return self.data if self.ends.max(initial=0) + len(PADDING) <= len(self.data) else self.data + PADDING

    def __len__(self) -> int:
        return int(self._columns.shape[1])

    @overload
    def __getitem__(self, row: int) -> Payload: ...

    @overload
    def __getitem__(self, row: slice) -> "PayloadTable": ...

    def __getitem__(self, row: int | slice) -> "Payload | PayloadTable":
        rows = range(len(self))[row]
        if isinstance(rows, int):
            return self.built(np.array([rows]))[0]
        given = {rows.index(at): payload for at, payload in self.given.items() if at in rows}
        return PayloadTable(self.data, self._columns[:, row], self.routes, given)

    def __iter__(self) -> Iterator[Payload]:
        return iter(self.built(np.arange(len(self))))

    def __reversed__(self) -> Iterator[Payload]:
        return reversed(list(self))

    def built(self, rows: Array) -> list[Payload]:
        if len(self.given) == len(self):
            return list(map(self.given.__getitem__, rows.tolist()))
        starts, ends, frames, seconds, nanoseconds, route, is_copy, _ = self._columns[:, rows]
        routes = list(map(self.routes.__getitem__, route.tolist()))
        datas, times = cut(self.data, starts, ends), _joined_times(seconds, nanoseconds)
        rows_of_columns = zip(datas, frames.tolist(), times, routes, (is_copy > 0).tolist(), strict=True)
        payloads = [
            Payload(data, frame, time_ns, src, dst, (), None, (), carrier, is_copy)
            for data, frame, time_ns, (src, dst, carrier, _), is_copy in rows_of_columns
        ]
        if any(it.trailer for it in self.routes):
            for payload, its_route in zip(payloads, routes, strict=True):
                if its_route.trailer:
                    payload.stretches = (Stretch(0, len(payload.data) - its_route.trailer, None),)
        return list(map(self.given.get, rows.tolist(), payloads)) if self.given else payloads

    @cached_property
    def octets(self) -> int:
        return int((self.ends - self.starts).sum())

    def used_routes(self) -> list[Route]:
        return [self.routes[number] for number in np.bincount(self.route).nonzero()[0].tolist()]

    def totals(self) -> Sequence[int]:
        """The octets before each payload, and then of all."""
        totals = np.zeros(len(self) + 1, np.int64)
        np.cumsum(self.ends - self.starts, out=totals[1:])
        return totals.data

    def holding(
        self, cat: int, is_wanted: Callable[[Route], bool], frame: int
    ) -> Iterator[list[Payload] | list[bytes]]:
        """The payloads of some routes from `frame` on, in runs. One that is a block of `cat` may come as that."""
        starts, ends = self.starts, self.ends
        data = self.padded()
        is_one_block = (block_lengths(data, starts) == ends - starts) & (self.is_usual > 0) & (ends > starts + 2)
        may_hold = np.array(list(map(is_wanted, self.routes)))[self.route] & (self.frames >= frame)
        rows = (may_hold & ((np.frombuffer(data, np.uint8)[starts] == cat) | ~is_one_block)).nonzero()[0]
        for some in (rows[first : first + _BUILT_AT_ONCE] for first in range(0, len(rows), _BUILT_AT_ONCE)):
            yield cut(self.data, starts[some], ends[some]) if is_one_block[some].all() else self.built(some)
