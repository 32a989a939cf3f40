"""The counts of one chunk of records, made in any process. summary.py adds them up.

What depends on the order of the whole input, such as times and tracks, is handed on as rows.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.facts import Filter, system_order
from dissector.analysis.kinds import Telling, alike, equal_rows
from dissector.analysis.rows import Array, Rowed, Rows, Stream, exchanges_in, rows_of, stream_of
from dissector.analysis.stats.targets import Sighted, targets_in
from dissector.analysis.stats.totals import Json
from dissector.analysis.transactions import ExchangeMessages
from dissector.codec.columns.gather import GAP, Gatherer, Where
from dissector.codec.columns.table import ItemColumn, RecordTable
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.content import Quantity
from dissector.layout.model import Compound, Element, Explicit, Extended, Fixed, Group, Path
from dissector.layout.paths import dotted, item_of, names_of, places_in
from dissector.layout.traversal import leaves
from dissector.problems import Severity
from dissector.reader.pool import Rebuilt

MOST_FIELDS = 100_000  # over all sensors

Endpoints = tuple[str | None, str | None]  # source and destination
FieldRange = tuple[int, Json]  # the field's place in its item, and its entry


class ChunkTally(NamedTuple):
    file: str | None
    rowed: Rowed
    routes: list[Endpoints]
    route: Array  # each row's position in `routes`
    exchanges: ExchangeMessages
    targets: list[Sighted]
    fields: list[FieldRange]
    schemas: list[tuple[Stream, Schema, bool]]  # with whether a record had a REF
    present: Counter[str]
    problems: dict[tuple[Severity, str], list[int]]  # the frame of each record that has one


class Tallying(Rebuilt):
    """Takes all records: `matches` picks those that count, while scans and transactions need the others too."""

    takes_tables = True

    def __init__(self, matches: Filter | None = None, with_targets: bool = False, with_fields: bool = False) -> None:
        self._matches, self._with_targets, self._with_fields = matches, with_targets, with_fields

    def __call__(self, records: list[Record] | RecordTable, file: str | None) -> ChunkTally:
        table = RecordTable.of(records)
        rowed = rows_of(table, self._matches, with_positions=True)
        rows, is_counted = rowed.rows, rowed.rows.is_wanted & rowed.rows.is_sound
        columns = table.only(is_counted).columns() if self._with_fields else []
        return ChunkTally(
            file,
            rowed,
            [(route.src, route.dst) for route in table.payloads.routes],
            table.payloads.route[table.payload],
            exchanges_in(table, rows, self._matches, in_detail=False),
            targets_in(table.records(is_counted)) if self._with_targets and is_counted.any() else [],
            [found for column in columns for found in _field_ranges(column, rows.stream[is_counted][column.rows])],
            _schemas(table, rows),
            _items_present(table, is_counted),
            _problems(table, rows),
        )


def _schemas(table: RecordTable, rows: Rows) -> list[tuple[Stream, Schema, bool]]:
    plans = table.plans
    pairs = dict.fromkeys((rows.stream * len(plans) + table.plan_numbers)[rows.is_wanted & rows.is_decoded].tolist())
    found = ((stream_of(pair // len(plans)), plans[pair % len(plans)]) for pair in pairs)
    return list(dict.fromkeys((stream, plan.schema, "RE" in plan.index) for stream, plan in found if plan.schema))


def _problems(table: RecordTable, rows: Rows) -> dict[tuple[Severity, str], list[int]]:
    frames = defaultdict(list)
    for row in np.flatnonzero(rows.is_faulty & rows.is_wanted).tolist():
        for kind in {(problem.severity, problem.code) for problem in table.plain[row].problems}:
            frames[kind].append(table.plain[row].frame)
    return frames


# Which items are present


def _items_present(table: RecordTable, is_counted: Array) -> Counter[str]:
    present = Counter[str]()
    for plan, count in zip(table.plans, np.bincount(table.plan_numbers[is_counted]).tolist(), strict=False):
        for position in plan.index.values():  # Random Field Sequencing can repeat an item
            present[plan.items[position].path] += count
    for column in table.columns({"RE", "SP"}):
        parts, kinds = alike(column.only(is_counted[column.rows]), _population_flags)
        for paths, count in zip(map(_path_finder(column.item), parts), np.bincount(kinds).tolist(), strict=True):
            for path in paths:
                present[path] += count
    return present


@lru_cache(1024)
def _population_flags(_: Path, layout: Fixed) -> Telling:
    flags = (leaf for leaf in leaves(layout, -layout.bits % 8) if leaf.names[-1:] == ("EP",))
    return Telling(sum(leaf.mask << leaf.shift for leaf in flags))


@lru_cache(256)
def _path_finder(item: Item) -> Callable[[bytes], tuple[str, ...]]:
    """What a REF or SP holds: its items, their subfields, and the populated fields of their extensions."""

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


# The range of each field


def _field_ranges(column: ItemColumn, streams: Array) -> Iterator[FieldRange]:
    """`streams` has the stream of each row of the column."""
    item = column.item
    places = {tuple(map(str.upper, place.names)): (rank, place) for rank, place in enumerate(places_in(item.field))}
    gatherer = Gatherer(np.frombuffer(column.data, np.uint8), places)
    gatherer.walk(item.layout, (item.name.upper(),), column.starts, column.ends, Where(np.arange(len(streams))))
    for key, fragments in gatherer.fragments.items():
        rank, place = places[key]
        contents = (it.content for it in place.elements if isinstance(it, Element))
        unit = next((it.unit or None for it in contents if isinstance(it, Quantity)), None)
        for where, values in ((it.where, it.values) for it in fragments if it.values is not None):
            for indices in equal_rows(streams[where.rows]):
                count, least, most = _range_of(values[indices])
                if count:
                    stream = stream_of(int(streams[where.rows[indices[0]]]))
                    field = {**stream._asdict(), "path": dotted(item.cat, place.names)}
                    yield rank, field | {"count": count, "min": least, "max": most, "unit": unit}


def _range_of(values: Array) -> tuple[int, Any, Any]:
    if values.ndim > 1:
        texts = [row.replace(bytes([GAP]), b"") for row in set(map(bytes, values))]
        return len(values), min(texts).decode(), max(texts).decode()
    values = values[np.isfinite(values)]
    return (len(values), values.min().item(), values.max().item()) if len(values) else (0, None, None)


class FieldRanges(dict[tuple[str | None, str, bool], FieldRange]):
    """By sensor, path, and whether the values are text: in another edition they may be."""

    def add(self, rank: int, more: Json) -> None:
        key = more["sensor"], more["path"], isinstance(more["min"], str)
        if key in self:
            entry = self[key][1]
            entry["count"] += more["count"]
            entry["min"], entry["max"] = min(entry["min"], more["min"]), max(entry["max"], more["max"])
        elif len(self) < MOST_FIELDS:
            self[key] = rank, more

    def summary(self) -> list[Json]:
        def order(key: tuple[str | None, str, bool]) -> tuple[object, ...]:
            rank, entry = self[key]
            return entry["cat"], system_order(entry["sensor"]), item_of(entry["path"]), rank, key[1:]

        return [self[key][1] for key in sorted(self, key=order)]
