"""What a sensor has once read from a Mode S aircraft, it must keep sending in its target reports.

`sightings_in` looks at one chunk, in any process. It can't know what earlier chunks sent, so it hands on the reports
that lack an item, and the last that had it. `Continuity.dropped` takes those in input order.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from dissector.analysis.check.record import CONTINUITY_CODE, Charge
from dissector.analysis.check.rules.rule import Scope
from dissector.analysis.facts import MEASURING_CATEGORIES, number, within_half_a_day
from dissector.analysis.rows import NONE, Array, Rows, wrapped
from dissector.codec.columns.table import RecordTable
from dissector.codec.record import Record
from dissector.problems import Severity

MOST_AIRCRAFT = 20_000
# After this long the sensor may have lost the aircraft, and with it what it knew.
MEMORY_SECONDS = 15

_KEPT_ITEMS = {"070": "Mode 3/A code", "240": "identification"}
_ROLL_CALLS = (5, 7)
_ON_THE_GROUND = (1, 3)  # in 230.STAT


class Sighting(NamedTuple):
    """A report of one aircraft that has `item`, or else is `lacking` it. `stream` and `address` are as in rows."""

    item: str
    stream: int
    address: int
    seconds: float
    frame: int
    lacking: Record | None


def sightings_in(table: RecordTable, rows: Rows) -> Iterator[Sighting]:
    """Looks at all rows, so that a filter hides no earlier report."""
    is_of_a_radar = np.isin(rows.cat, MEASURING_CATEGORIES)
    order = np.flatnonzero(is_of_a_radar & (rows.address != NONE) & ~np.isnan(rows.seconds))
    if not len(order):
        return
    order = order[np.lexsort((rows.address[order], rows.stream[order]))]
    opens = (np.diff(rows.stream[order], prepend=NONE) != 0) | (np.diff(rows.address[order], prepend=NONE) != 0)
    # Only a roll call shows that the sensor still has the aircraft's replies.
    is_due = np.isin(rows.detection, _ROLL_CALLS) & ~rows.is_track_end & ~rows.is_copy & rows.is_wanted
    for item in _KEPT_ITEMS:
        has_it = np.array([item in plan.index for plan in table.plans])[table.plan_numbers[order]]
        lacks, is_handed_on = _lacks(opens, has_it, is_due[order], rows.seconds[order])
        lacking, chosen = np.sort(order[lacks]), np.sort(order[is_handed_on])
        records = dict(zip(lacking.tolist(), table.records(lacking), strict=True)) if len(lacking) else {}
        columns = (column[chosen].tolist() for column in (rows.stream, rows.address, rows.seconds, rows.frame))
        yield from map(partial(Sighting, item), *columns, map(records.get, chosen.tolist()))


def _lacks(opens: Array, has_it: Array, is_due: Array, seconds: Array) -> tuple[Array, Array]:
    """Which reports may have dropped an item, and which to hand on. Each aircraft's stand together, and one `opens`."""
    numbers = np.arange(len(opens))
    first = np.maximum.accumulate(numbers * opens)  # of each report's aircraft
    last = np.maximum.accumulate(np.where(has_it, numbers, NONE))  # that had the item
    is_sent = last >= first
    # Until this chunk has had the item, an earlier one may have, at the latest just before the first report.
    waited = wrapped(seconds - seconds[np.where(is_sent, last, first)])
    lacks = is_due & ~has_it & (waited <= MEMORY_SECONDS) & ((waited >= 0) | ~is_sent)
    closes = np.append(opens[1:], True)
    is_handed_on = lacks.copy()
    is_handed_on[last[is_sent & (lacks | closes)]] = True
    return lacks, is_handed_on


class Continuity:
    def __init__(self) -> None:
        self._sent: dict[tuple[str, int, int], Sighting] = {}

    def dropped(self, chunk: list[Sighting]) -> Iterator[tuple[Charge, Record]]:
        newly_sent = {}
        for now in chunk:
            if now.lacking is None:
                newly_sent[now[:3]] = now
                continue
            sent = newly_sent.get(now[:3]) or self._sent.get(now[:3])
            if sent and 0 <= within_half_a_day(now.seconds - sent.seconds) <= MEMORY_SECONDS:
                yield _charge(sent, now.lacking), now.lacking
        if len(self._sent) > MOST_AIRCRAFT:
            self._sent.clear()
        self._sent |= newly_sent


def _charge(sent: Sighting, record: Record) -> Charge:
    message = f"the {_KEPT_ITEMS[sent.item]} of {sent.address:06X} was sent in frame {sent.frame}, but is absent now"
    # A parked aircraft may clear its own identification.
    severity: Severity = "note" if number(record, "230.STAT") in _ON_THE_GROUND else "warning"
    return Charge(severity, CONTINUITY_CODE, f"{record.cat:03}.{sent.item}", lambda _: message, Scope(record.cat or 0))
