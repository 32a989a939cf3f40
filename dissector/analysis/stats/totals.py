"""The running totals that statistics are made of. Each takes the same memory however much it is given."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.codec.record import iso_time, utc
from dissector.layout.model import Compound, Explicit, Extended, Group

Json = dict[str, Any]


def iso(seconds: float | None) -> str | None:
    time = None if seconds is None else utc(round(seconds * 1e6) * 1000)
    return iso_time(time) if time else None


@dataclass(slots=True)
class Spread:
    count: int = 0
    total: float = 0
    least: float = inf
    most: float = -inf

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        if value < self.least:
            self.least = value
        if value > self.most:
            self.most = value

    def summary(self) -> Json | None:
        if not self.count:
            return None
        return {"min": round(self.least, 6), "mean": round(self.total / self.count, 6), "max": round(self.most, 6)}


@dataclass(slots=True)
class Timeline:
    """The times of a stream of records. The time between two files is neither a gap nor part of a rate."""

    start: float = inf
    end: float = -inf
    records: int = 0
    longest_gap: float | None = None
    gap_ends: tuple[str | None, int] | None = None  # file and frame
    _file: str | None = None
    _file_start: float = inf
    _file_end: float = -inf
    _earlier_seconds: float = 0

    def add(self, seconds: float, file: str | None, frame: int) -> None:
        if file != self._file or not self.records:
            self._earlier_seconds = self.seconds
            self._file, self._file_start, self._file_end = file, seconds, seconds
            self.start, self.end = min(self.start, seconds), max(self.end, seconds)
        elif (gap := seconds - self._file_end) >= 0:
            self._file_end = seconds
            if seconds > self.end:
                self.end = seconds
            if self.longest_gap is None or gap > self.longest_gap:
                self.longest_gap, self.gap_ends = gap, (file, frame)
        elif seconds < self._file_start:
            self._file_start, self.start = seconds, min(self.start, seconds)
        self.records += 1

    @property
    def seconds(self) -> float:
        return self._earlier_seconds + max(self._file_end - self._file_start, 0)


def inner_paths(item: Item, octets: bytes) -> tuple[str, ...]:
    """What a REF or SP holds: its items, their subfields, and the populated fields of their extensions."""
    return tuple(dict.fromkeys(_paths(item, item.span(octets), octets)))


def _paths(item: Item, span: Span, octets: bytes) -> Iterator[str]:
    if isinstance(span.layout, Explicit | Compound):
        for child in span.children:
            if child.role == "field":
                yield child.path
            yield from _paths(item, child, octets)
    elif isinstance(span.layout, Extended):
        for extent in span.children[1:]:
            for field in extent.layout.fields if isinstance(extent.layout, Group) else ():
                names = tuple(f"{span.path}.{field.name}.EP".upper().split(".")[1:])
                if item.picker(names)(octets) != [0]:
                    yield f"{span.path}.{field.name}"
