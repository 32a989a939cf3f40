"""CAT007 transactions as statistics: totals over all of them, and the first ones in full."""

from collections import Counter
from typing import get_args

from dissector.analysis.stats.totals import Json, Spread, iso
from dissector.analysis.transactions import Kind, Outcome, Transaction
from dissector.definitions.catalogue import Catalogue
from dissector.layout.content import Table
from dissector.layout.model import Element
from dissector.layout.paths import find

MOST_LISTED = 10_000
STEPS = ("answer", "finished", "first_report", "completed")

_REQUESTS = {Kind.POSITION: "position", Kind.WINDOW: "window", Kind.TRACK: "track", Kind.REGISTERS: "registers"}


class TransactionStats:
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
                spread.join(Spread.of([latency]))
        self._listed.append(transaction)
        if len(self._listed) >= 2 * MOST_LISTED:
            self._keep_first()

    def summary(self, with_files: bool) -> Json:
        self._keep_first()
        labels = _reason_labels() if self._listed else {}
        return {
            "transactions": [_entry(transaction, labels, with_files) for transaction in self._listed],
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


def _entry(it: Transaction, labels: dict[int, str], with_files: bool) -> Json:
    return {
        **({"file": it.first.file} if with_files else {}),
        "frame": it.first.frame,
        "time": iso(it.first.seconds),
        "clock": it.clock,
        "client": it.client,
        "sensor": it.sensor,
        "number": it.number,
        "request": None if it.kind is None else _REQUESTS[it.kind],
        "answer": it.answer and ("reject" if it.rejected else "acknowledge"),
        "reasons": [{"code": code, "text": labels[code]} for code in it.reasons],
        "finished": it.finished is not None,
        "reports": it.reports + it.late_reports,
        "completed": it.completed is not None,
        "outcome": it.outcome,
        "latency": {step: it.latency(getattr(it, step)) for step in STEPS},
    }
