"""What a sensor has once read from a Mode S aircraft, it must keep sending in its target reports.

`kept_items` looks at one chunk, in any process. It can't know what earlier chunks sent, so it hands on each report that
lacks an item, and the last that had it. `Continuity.breaches` takes those in input order.
"""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import repeat
from typing import NamedTuple

import numpy as np

from dissector.analysis.check.record import CONTINUITY_CODE
from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.facts import address, number, within_half_a_day
from dissector.analysis.rows import NONE, Array, Rows, of_plans, wrapped
from dissector.codec.columns.table import RecordTable
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema
from dissector.problems import Severity

MOST_AIRCRAFT = 20_000
# After this long the sensor may have lost the aircraft, and with it what it knew.
MEMORY_SECONDS = 15

_KEPT_ITEMS = {"070": "Mode 3/A code", "240": "identification"}
_COLUMNS = "stream", "address", "seconds", "frame", "detection", "is_track_end", "is_copy", "is_wanted"
_ROLL_CALLS = (5, 7)
_ON_THE_GROUND = (1, 3)  # in 230.STAT

_Key = tuple[int, int]  # the stream and the address, as rows have them


class Sighting(NamedTuple):
    seconds: float
    frame: int


class Lack(NamedTuple):
    """A report without `item`. `sent` is the last of its aircraft that had it, if the chunk holds one."""

    item: str
    key: _Key
    now: Sighting
    sent: Sighting | None
    example: Record


class KeptItems(NamedTuple):
    lacks: list[Lack]
    last_sent: dict[tuple[str, _Key], Sighting]


def kept_items(table: RecordTable, rows: Rows) -> KeptItems:
    """Looks at all rows, so that a filter hides no earlier report."""
    found = KeptItems([], {})
    is_addressed = ((rows.cat == 7) | (rows.cat == 48)) & (rows.address != NONE) & ~np.isnan(rows.seconds)
    order = np.flatnonzero(is_addressed)
    order = order[np.lexsort((rows.address[order], rows.stream[order]))]
    rows, numbers = rows.only(*_COLUMNS)[order], np.arange(len(order))
    opens = (np.diff(rows.stream, prepend=NONE) != 0) | (np.diff(rows.address, prepend=NONE) != 0)
    first = np.maximum.accumulate(numbers * opens)  # of each row's aircraft
    # Only a roll call shows that the sensor still has the aircraft's replies.
    is_due = (rows.detection[:, None] == _ROLL_CALLS).any(axis=1) & ~rows.is_track_end & ~rows.is_copy & rows.is_wanted

    def sightings(chosen: Array) -> Iterator[Sighting]:
        return map(Sighting, rows.seconds[chosen].tolist(), rows.frame[chosen].tolist())

    def keys(chosen: Array) -> Iterator[_Key]:
        return zip(rows.stream[chosen].tolist(), rows.address[chosen].tolist(), strict=True)

    for item in _KEPT_ITEMS if len(order) else ():
        has_it = of_plans(table, partial(_holds, item))[order]
        last = np.maximum.accumulate(np.where(has_it, numbers, NONE))
        is_sent = last >= first
        waited = wrapped(rows.seconds - rows.seconds[np.where(is_sent, last, first)])
        lacks = np.flatnonzero(is_due & ~has_it & (waited <= MEMORY_SECONDS) & ((waited >= 0) | ~is_sent))
        lacks = lacks[np.argsort(order[lacks])]
        sent = [it if is_known else None for it, is_known in zip(sightings(last[lacks]), is_sent[lacks], strict=True)]
        examples = table.records(order[lacks]) if len(lacks) else []
        found.lacks.extend(map(Lack, repeat(item), keys(lacks), sightings(lacks), sent, examples))
        latest = last[np.append(opens[1:], True) & is_sent]
        found.last_sent.update(zip(zip(repeat(item), keys(latest)), sightings(latest), strict=True))
    return found


def _holds(item: str, plan: Plan) -> bool:
    return item in plan.index


@lru_cache(64)
def _clause(schema: Schema, item: str) -> str:
    return clause_of(schema.edition, item)


def _is_soon_after(sent: Sighting, now: Sighting) -> bool:
    return 0 <= within_half_a_day(now.seconds - sent.seconds) <= MEMORY_SECONDS


class Continuity:
    def __init__(self) -> None:
        self._sent: dict[tuple[str, _Key], Sighting] = {}

    def breaches(self, chunk: KeptItems) -> Iterator[tuple[Breach, int, Record]]:
        """Each with its frame, and a report of that aircraft that shows it."""
        for item, key, now, sent_in_chunk, example in chunk.lacks:
            sent = sent_in_chunk or self._sent.get((item, key))
            if sent and _is_soon_after(sent, now) and example.plan.schema and (aircraft := address(example)):
                message = f"the {_KEPT_ITEMS[item]} of {aircraft:06X} was sent in frame {sent.frame}, but is absent now"
                clause = _clause(example.plan.schema, item)
                # A parked aircraft may clear its own identification.
                severity: Severity = "note" if number(example, "230.STAT") in _ON_THE_GROUND else "warning"
                yield Breach(severity, CONTINUITY_CODE, f"{example.cat:03}.{item}", message, clause), now.frame, example
        if len(self._sent) > MOST_AIRCRAFT:
            self._sent.clear()
        self._sent |= chunk.last_sent
