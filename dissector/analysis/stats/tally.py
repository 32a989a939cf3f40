"""The counts of one chunk of records, made in any process. summary.py adds them up.

What depends on the order of the whole input, such as times and tracks, is handed on as rows.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.facts import Filter, system_order
from dissector.analysis.kinds import Telling, alike
from dissector.analysis.rows import (
    NONE,
    Array,
    Endpoints,
    Rowed,
    Rows,
    Stream,
    exchanges_in,
    firsts,
    rows_of,
    stream_of,
)
from dissector.analysis.stats.targets import Sighted, targets_in
from dissector.analysis.stats.totals import Json
from dissector.analysis.transactions import ExchangeMessages
from dissector.capture.tables import numbered
from dissector.codec.columns.gather import GAP, Gatherer, Where
from dissector.codec.columns.table import ItemColumn, RecordTable
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.content import Quantity
from dissector.layout.model import Compound, Element, Explicit, Extended, Fixed, Group, Path
from dissector.layout.paths import dotted, names_of, places_in
from dissector.layout.traversal import leaves
from dissector.problems import Severity
from dissector.reader.processes import Rebuilt

MOST_FIELDS = 100_000  # over all sensors


class FieldRange(NamedTuple):
    """`rank` is the field's place in its item."""

    values: int
    least: Any
    most: Any
    unit: str | None
    rank: int

    def joined(self, other: "FieldRange") -> "FieldRange":
        least, most = min(self.least, other.least), max(self.most, other.most)
        return self._replace(values=self.values + other.values, least=least, most=most)


# By stream, item, path, and whether the values are text: in another edition they may be.
FieldRanges = dict[tuple[Stream, str, str, bool], FieldRange]


class _Everything:
    def __contains__(self, _: object) -> bool:
        return True


def field_ranges(table: RecordTable, streams: Array) -> FieldRanges:
    """Of one chunk. `streams` has the stream of each of its rows."""
    found: FieldRanges = {}
    for column in table.columns():
        add_ranges(found, _of_item(column, streams[column.rows]))
    return found


def add_ranges(whole: FieldRanges, more: Iterable[tuple[Any, FieldRange]]) -> None:
    for key, found in more:
        if key in whole or len(whole) < MOST_FIELDS:
            whole[key] = whole[key].joined(found) if key in whole else found


def _of_item(column: ItemColumn, streams: Array) -> Iterator[tuple[Any, FieldRange]]:
    item, gatherer = column.item, Gatherer(np.frombuffer(column.data, np.uint8), _Everything())
    gatherer.walk(item.layout, (item.name.upper(),), column.starts, column.ends, Where(np.arange(len(streams))))
    places = {tuple(map(str.upper, place.names)): (rank, place) for rank, place in enumerate(places_in(item.field))}
    key: Path
    for key, fragments in gatherer.fragments.items():
        rank, place = places[key]
        contents = (it.content for it in place.elements if isinstance(it, Element))
        unit = next((it.unit or None for it in contents if isinstance(it, Quantity)), None)
        path = dotted(item.cat, place.names)
        for where, values in ((it.where, it.values) for it in fragments if it.values is not None):
            for number in set(streams[where.rows].tolist()):
                count, least, most = _range_of(values[streams[where.rows] == number])
                if count:
                    yield (
                        (stream_of(number), item.path, path, values.ndim > 1),
                        FieldRange(count, least, most, unit, rank),
                    )


def _range_of(values: Array) -> tuple[int, Any, Any]:
    if values.ndim > 1:
        texts = [row.replace(bytes([GAP]), b"") for row in set(map(bytes, values))]
        return len(values), min(texts).decode(), max(texts).decode()
    values = values[np.isfinite(values)]
    return (len(values), values.min().item(), values.max().item()) if len(values) else (0, None, None)


def field_entries(ranges: FieldRanges) -> list[Json]:
    def order(key: tuple[Stream, str, str, bool]) -> tuple[object, ...]:
        return key[0].cat, system_order(key[0].sensor), key[1], ranges[key].rank, key[2:]

    return [
        {
            "cat": key[0].cat,
            "sensor": key[0].sensor,
            "path": key[2],
            "count": ranges[key].values,
            "min": ranges[key].least,
            "max": ranges[key].most,
            "unit": ranges[key].unit,
        }
        for key in sorted(ranges, key=order)
    ]


_CATEGORIES = 257  # with that of octets which have none


@dataclass(slots=True)
class FlowCounts:
    frames: int = 0
    records: int = 0
    categories: set[int | None] = field(default_factory=set)


@dataclass(slots=True)
class ChunkTally:
    file: str | None
    rowed: Rowed
    exchanges: ExchangeMessages | None
    targets: list[Sighted]
    fields: FieldRanges
    schemas: list[tuple[Stream, Schema, bool]]  # with whether a record had a REF
    present: Counter[str]
    flows: dict[Endpoints, FlowCounts] = field(default_factory=dict)
    # A frame may be cut between two chunks.
    first_frame: int | None = None
    last_frame: int | None = None
    copied_frames: int = 0
    copied_records: int = 0
    problems: dict[tuple[Severity, str], list[int]] = field(default_factory=dict)  # records, and the first frame


class Tallying(Rebuilt):
    """Takes all records: `matches` picks those that count, while scans and transactions need the others too."""

    takes_tables = True

    def __init__(self, matches: Filter | None = None, with_targets: bool = False, with_fields: bool = False) -> None:
        self._matches, self._with_targets, self._with_fields = matches, with_targets, with_fields

    def __call__(self, records: list[Record] | RecordTable, file: str | None) -> ChunkTally:
        table = RecordTable.of(records)
        rowed = rows_of(table, self._matches, with_positions=True)
        rows, is_sound = rowed.rows, rowed.rows.is_wanted & rowed.rows.is_sound
        tally = ChunkTally(
            file,
            rowed,
            exchanges_in(table, rows, self._matches, in_detail=False),
            targets_in(table.records(is_sound)) if self._with_targets and is_sound.any() else [],
            field_ranges(table.only(is_sound), rows.stream[is_sound]) if self._with_fields else {},
            _schemas(table, rows),
            _items_present(table, is_sound, rows.is_faulty),
        )
        _count_flows(tally, table, rows)
        _count_problems(tally, [it for row, it in table.plain.items() if it.problems and rows.is_wanted[row]])
        return tally


def _count_flows(tally: ChunkTally, table: RecordTable, rows: Rows) -> None:
    routes, numbers = numbered([(route.src, route.dst) for route in table.payloads.routes])
    numbers = numbers[table.payloads.route][table.payload][rows.is_wanted]
    if not len(rows := rows.only("frame", "cat", "is_decoded", "is_copy")[rows.is_wanted]):
        return
    opens = np.diff(rows.frame, prepend=rows.frame[0] - 1) != 0
    frames, records = (np.bincount(numbers[it], minlength=len(routes)).tolist() for it in (opens, rows.is_decoded))
    for at in firsts(rows.cat + numbers * _CATEGORIES):
        route, cat = int(numbers[at]), int(rows.cat[at])
        flow = tally.flows.setdefault(routes[route], FlowCounts(frames[route], records[route]))
        flow.categories.add(None if cat == NONE else cat)
    tally.first_frame, tally.last_frame = int(rows.frame[0]), int(rows.frame[-1])
    tally.copied_frames, tally.copied_records = (int((rows.is_copy & it).sum()) for it in (opens, rows.is_decoded))


def _schemas(table: RecordTable, rows: Rows) -> list[tuple[Stream, Schema, bool]]:
    plans = table.plans
    pairs = (rows.stream * len(plans) + table.plan_numbers)[rows.is_wanted & rows.is_decoded]
    found = ((stream_of(pair // len(plans)), plans[pair % len(plans)]) for pair in pairs[firsts(pairs)].tolist())
    return list(dict.fromkeys((stream, plan.schema, "RE" in plan.index) for stream, plan in found if plan.schema))


def _items_present(table: RecordTable, is_counted: Array, is_faulty: Array) -> Counter[str]:
    present = Counter[str]()
    for plan, count in zip(table.plans, np.bincount(table.plan_numbers[is_counted]).tolist(), strict=False):
        for item in plan.items:
            present[item.path] += count
    for column in table.columns({"RE", "SP"}):
        parts, kinds = alike(column.only(is_counted[column.rows]), _population_flags, is_faulty)
        for octets, count in zip(parts, np.bincount(kinds).tolist(), strict=True):
            for path in _inner_paths(column.item, octets):
                present[path] += count
    return present


@lru_cache(1024)
def _population_flags(_: Path, layout: Fixed) -> Telling:
    flags = (leaf for leaf in leaves(layout, -layout.bits % 8) if leaf.names[-1:] == ("EP",))
    return Telling(sum(leaf.mask << leaf.shift for leaf in flags))


def _count_problems(tally: ChunkTally, records: list[Record]) -> None:
    for record in records:
        for kind in {(problem.severity, problem.code) for problem in record.problems}:
            (tally.problems.get(kind) or tally.problems.setdefault(kind, [0, record.frame]))[0] += 1


@lru_cache(20_000)
def _inner_paths(item: Item, octets: bytes) -> tuple[str, ...]:
    """What a REF or SP holds: its items, their subfields, and the populated fields of their extensions."""
    return _path_finder(item)(octets)


@lru_cache(256)
def _path_finder(item: Item) -> Callable[[bytes], tuple[str, ...]]:
    def build(span: Span) -> Callable[[bytes], tuple[str, ...]]:
        paths = dict(_paths(span))
        flags = [(path, item.picker(flag)) for path, flag in paths.items() if flag]
        always = tuple(path for path, flag in paths.items() if not flag)
        return lambda octets: always + tuple([path for path, pick in flags if pick(octets) != [0]])

    return item.by_shape(build)


def _paths(span: Span) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each path with the names of the flag that may say that it is not populated."""
    if isinstance(span.layout, Explicit | Compound):
        for child in span.children:
            if child.role == "field":
                yield child.path, ()
            yield from _paths(child)
    elif isinstance(span.layout, Extended):
        for extent in span.children[1:]:
            for inner in extent.layout.fields if isinstance(extent.layout, Group) else ():
                yield f"{span.path}.{inner.name}", names_of(f"{span.path}.{inner.name}.EP".upper())
