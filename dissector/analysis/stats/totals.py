"""The running totals that statistics are made of. Each takes the same memory however much it is given."""

from collections import Counter
from dataclasses import dataclass
from math import ceil, floor, inf
from typing import Any, get_args

import numpy as np

from dissector.analysis.transactions import Outcome, Transaction
from dissector.codec.columns.gather import Array
from dissector.codec.record import iso_time, utc
from dissector.definitions.catalogue import Catalogue
from dissector.layout.content import Table
from dissector.layout.model import Element
from dissector.layout.paths import find

Json = dict[str, Any]

MOST_LISTED = 10_000  # transactions
STEPS = ("answer", "finished", "first_report", "completed")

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

    def add(self, count: int, total: float, least: float, most: float) -> None:
        self.count += count
        self.total += total
        self.least, self.most = min(self.least, least), max(self.most, most)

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
        self._spread.add(len(seconds), float(seconds.sum()), float(seconds.min()), float(seconds.max()))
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


class TransactionTotals:
    """Over all CAT007 transactions, and the first ones in full."""

    def __init__(self) -> None:
        self._outcomes: Counter[str] = Counter()
        self._latencies = {step: Spread() for step in STEPS}
        self._listed: list[Transaction] = []

    @property
    def is_cut(self) -> bool:
        return self._outcomes.total() > MOST_LISTED

    def add(self, transaction: Transaction) -> None:
        self._outcomes[transaction.outcome] += 1
        for step, spread in self._latencies.items():
            if (latency := transaction.latency(getattr(transaction, step))) is not None:
                spread.add(1, latency, latency, latency)
        self._listed.append(transaction)
        if len(self._listed) >= 2 * MOST_LISTED:
            self._keep_first()

    def summary(self) -> Json:
        self._keep_first()
        labels = _reason_labels() if self._listed else {}
        return {
            "transactions": [_entry(transaction, labels) for transaction in self._listed],
            "transaction_outcomes": {outcome: self._outcomes[outcome] for outcome in get_args(Outcome)},
            "transaction_latency": {step: spread.summary() for step, spread in self._latencies.items()},
        }

    def _keep_first(self) -> None:
        self._listed.sort(key=lambda transaction: transaction.first.serial)
        del self._listed[MOST_LISTED:]


def _reason_labels() -> dict[int, str]:
    edition = Catalogue().edition(7)
    place = find(edition, ("030",)) if edition else None
    assert place
    (element,) = place.elements
    assert isinstance(element, Element) and isinstance(element.content, Table)
    return {code: label.partition(": ")[2] for code, label in element.content.labels}


def _entry(it: Transaction, labels: dict[int, str]) -> Json:
    return {
        "file": it.first.file,
        "frame": it.first.frame,
        "time": iso(it.first.seconds),
        "clock": it.clock,
        "client": it.client,
        "sensor": it.sensor,
        "number": it.number,
        "request": it.kind and it.kind.name.lower(),
        "answer": it.answer and ("reject" if it.rejected else "acknowledge"),
        "reasons": [{"code": code, "text": labels[code]} for code in it.reasons],
        "finished": it.finished is not None,
        "reports": it.reports,
        "completed": it.completed is not None,
        "outcome": it.outcome,
        "latency": {step: it.latency(getattr(it, step)) for step in STEPS},
    }
