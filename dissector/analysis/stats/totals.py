"""The running totals that statistics are made of. Each takes the same memory however much it is given."""

from dataclasses import dataclass
from itertools import accumulate
from math import fsum, inf
from operator import sub
from typing import Any

from dissector.codec.record import iso_time, utc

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

    @classmethod
    def of(cls, values: list[float]) -> "Spread":
        return cls(len(values), fsum(values), min(values, default=inf), max(values, default=-inf))

    def join(self, other: "Spread") -> None:
        self.count += other.count
        self.total += other.total
        self.least, self.most = min(self.least, other.least), max(self.most, other.most)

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

    def extend(self, times: list[float], frames: list[int], file: str | None) -> None:
        """A gap runs from the latest time so far, so a record that comes late makes none."""
        self.start, self.end = min(self.start, earliest := min(times)), max(self.end, max(times))
        skipped = int(file != self._file or not self.records)
        if skipped:
            self._earlier_seconds = self.seconds
            self._file, self._file_start, self._file_end = file, times[0], times[0]
        self.records += len(times)
        latest = list(accumulate(times, max, initial=self._file_end))
        gaps = list(map(sub, times, latest))[skipped:]
        self._file_start, self._file_end = min(self._file_start, earliest), latest[-1]
        if (gap := max(gaps, default=-1)) >= 0 and (self.longest_gap is None or gap > self.longest_gap):
            self.longest_gap, self.gap_ends = gap, (file, frames[skipped + gaps.index(gap)])

    @property
    def seconds(self) -> float:
        return self._earlier_seconds + max(self._file_end - self._file_start, 0)
