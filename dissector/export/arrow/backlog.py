"""Records reduced to a few flat lists until there are enough for NumPy. Keeping the records costs time and memory."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.problems import Problem

# What may wait, over all categories, before the largest backlog goes out.
MOST_ROWS = 16_384
MOST_OCTETS = 2 << 20


class Backlog:
    """Rows of one category. `parts` are their items' octets end to end, and `octets` the whole records'."""

    def __init__(self) -> None:
        self.plans: list[Plan] = []
        self.frames: list[int] = []
        self.blocks: list[int] = []
        self.times: list[int | None] = []
        self.srcs: list[str | None] = []
        self.dsts: list[str | None] = []
        self.stamps: dict[int, float | None] = {}  # by row, like `problems`
        self.problems: dict[int, tuple[Problem, ...]] = {}
        self.parts, self.part_lengths = bytearray(), list[int]()
        self.octets, self.record_lengths = bytearray(), list[int]()

    def add(self, records: list[Record]) -> None:
        first, payloads = len(self.plans), [record.payload for record in records]
        self.plans += [record.plan for record in records]
        self.frames += [payload.frame for payload in payloads]
        self.blocks += [record.block for record in records]
        self.times += [payload.time_ns for payload in payloads]
        self.srcs += [payload.src for payload in payloads]
        self.dsts += [payload.dst for payload in payloads]
        if any([payload.stretches for payload in payloads]):  # noqa: C419 - a list is quicker
            self.stamps |= {row: record.stamp for row, record in enumerate(records, first)}
        if any([record.problems for record in records]):  # noqa: C419
            self.problems |= {row: record.problems for row, record in enumerate(records, first) if record.problems}
        parts = list(chain.from_iterable([record.parts for record in records]))
        self.parts += b"".join(parts)
        self.part_lengths += map(len, parts)
        octets = [record.payload.data[record.start : record.end] for record in records]
        self.octets += b"".join(octets)
        self.record_lengths += map(len, octets)

    @property
    def fullness(self) -> float:
        return max(len(self.plans) / MOST_ROWS, len(self.octets) / MOST_OCTETS)


class Backlogs:
    """Each category's rows come out in input order."""

    def __init__(self) -> None:
        self._waiting: defaultdict[int | None, Backlog] = defaultdict(Backlog)

    def add(self, records: Iterable[Record]) -> Iterator[tuple[int | None, Backlog]]:
        """Gives those that may wait no longer."""
        arrived, waiting = defaultdict(list), self._waiting
        for record in records:
            arrived[record.plan.cat].append(record)
        for cat, new in arrived.items():
            waiting[cat].add(new)
        while sum(backlog.fullness for backlog in waiting.values()) > 1:
            cat = max(waiting, key=lambda cat: waiting[cat].fullness)
            yield cat, waiting.pop(cat)

    def rest(self) -> Iterator[tuple[int | None, Backlog]]:
        for cat in list(self._waiting):
            yield cat, self._waiting.pop(cat)
