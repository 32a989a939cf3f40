"""The running totals that statistics are made of. Each takes the same memory however much it is given."""

from dataclasses import dataclass
from math import ceil, floor, fsum, inf
from typing import Any

import numpy as np

from dissector.codec.columns.gather import Array
from dissector.codec.record import iso_time, utc

Json = dict[str, Any]

_FINEST_BIN = 0.001  # seconds
_MOST_BINS = 8192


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


class Delays:
    """A spread with its median and 95th percentile. Those come from bins, which widen where there would be too many."""

    def __init__(self) -> None:
        self._spread, self._width = Spread(), _FINEST_BIN
        self._bins: Array = np.empty(0, np.int64)
        self._counts: Array = np.empty(0)

    def extend(self, seconds: Array) -> None:
        if not len(seconds):
            return
        self._spread.join(Spread(len(seconds), float(seconds.sum()), float(seconds.min()), float(seconds.max())))
        bins = np.append(self._bins, np.rint(seconds / self._width).astype(np.int64))
        counts = np.append(self._counts, np.ones(len(seconds)))
        while True:
            self._bins, numbers = np.unique(bins, return_inverse=True)
            if len(self._bins) <= _MOST_BINS:
                break
            bins, self._width = np.rint(bins / 2).astype(np.int64), self._width * 2
        self._counts = np.bincount(numbers, counts)

    def summary(self) -> Json | None:
        spread = self._spread.summary()
        return spread and spread | {"median": self._quantile(0.5), "p95": self._quantile(0.95)}

    def _quantile(self, share: float) -> float:
        """Between two values, it lies in proportion."""
        rank = share * (self._spread.count - 1)
        below, above = self._bins[np.searchsorted(np.cumsum(self._counts), (floor(rank), ceil(rank)), side="right")]
        seconds = float(below + (above - below) * (rank % 1)) * self._width
        return round(min(max(seconds, self._spread.least), self._spread.most), 6)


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

    def extend(self, times: Array, frames: Array, file: str | None) -> None:
        """A gap runs from the latest time so far, so a record that comes late makes none."""
        self.start, self.end = min(self.start, earliest := float(times.min())), max(self.end, float(times.max()))
        skipped = int(file != self._file or not self.records)
        if skipped:
            self._earlier_seconds = self.seconds
            self._file, self._file_start, self._file_end = file, float(times[0]), float(times[0])
        self.records += len(times)
        latest = np.maximum.accumulate(np.append(self._file_end, times))
        gaps = (times - latest[:-1])[skipped:]
        self._file_start, self._file_end = min(self._file_start, earliest), float(latest[-1])
        if (gap := float(gaps.max(initial=-1))) >= 0 and (self.longest_gap is None or gap > self.longest_gap):
            self.longest_gap, self.gap_ends = gap, (file, int(frames[skipped + gaps.argmax()]))

    @property
    def seconds(self) -> float:
        return self._earlier_seconds + max(self._file_end - self._file_start, 0)
