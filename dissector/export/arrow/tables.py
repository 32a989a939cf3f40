"""Tables of records as Arrow tables, each of one category and of bounded size."""

from binascii import hexlify
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from dissector.capture.tables import YEAR_10000, cut, numbered
from dissector.codec.columns.gather import Fragment, Gatherer, Where
from dissector.codec.columns.table import RecordTable
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.export.arrow import arrays
from dissector.export.arrow.schema import PROBLEM, DataSet, DataSets, data_sets_of
from dissector.layout.model import Path
from dissector.output.columns.selection import DERIVED
from dissector.rebuilt import Rebuilt

# What may wait, over all categories, before the fullest goes out.
MOST_ROWS = 16_384
MOST_OCTETS = 32 << 20

# Some rows of a data set, without the columns that are all null. Most are, and they would have to cross a pipe.
Filled = dict[str, pa.Array]


class ByCategory(Rebuilt):
    """The work on a chunk."""

    takes_tables = True

    def __init__(self, catalogue: Catalogue, paths: Sequence[str]) -> None:
        self.data_sets = data_sets_of(catalogue, tuple(paths))

    def __call__(self, records: list[Record] | RecordTable, file: str) -> list[tuple[int | None, Filled]]:
        table, found = RecordTable.of(records), []
        cats, numbers = numbered([plan.cat for plan in table.plans])
        for number, cat in enumerate(cats):
            rows = table.only(numbers[table.plan_numbers] == number) if len(cats) > 1 else table
            found.append((cat, filled_columns(rows, self.data_sets[cat], file or None)))
        return found


def gathered(
    arriving: Iterable[tuple[int | None, Filled]], data_sets: DataSets
) -> Iterator[tuple[int | None, pa.Table]]:
    """Joins small batches, which would make poor row groups. Each category's rows come in input order."""
    waiting: defaultdict[int | None, list[pa.RecordBatch]] = defaultdict(list)
    fullness: defaultdict[int | None, float] = defaultdict(float)
    for cat, filled in arriving:
        waiting[cat].append(batch := record_batch(filled, data_sets[cat]))
        fullness[cat] += max(
            len(batch) / MOST_ROWS, sum(it.get_total_buffer_size() for it in filled.values()) / MOST_OCTETS
        )
        while sum(fullness.values()) > 1:
            del fullness[fullest := max(fullness, key=fullness.__getitem__)]
            yield fullest, pa.Table.from_batches(waiting.pop(fullest))
    yield from ((cat, pa.Table.from_batches(batches)) for cat, batches in waiting.items())


def record_batch(filled: Filled, data_set: DataSet) -> pa.RecordBatch:
    nulls = [pa.nulls(len(filled["frame"]), kind) for kind in data_set.kinds]
    columns = [filled[name] if name in filled else nulls[kind] for name, kind in data_set.kind_numbers.items()]
    return pa.RecordBatch.from_arrays(columns, schema=data_set.schema)


def filled_columns(table: RecordTable, data_set: DataSet, file: str | None) -> Filled:
    filled, paths, column_of = _context(table, file), data_set.paths, arrays.column_maker(len(table))
    records = table.records() if data_set.words else []
    by_record: list[list[Any]] = [[DERIVED[word](record) for word in data_set.words] for record in records]
    for word, values in zip(data_set.words, zip(*by_record, strict=True), strict=True):
        kind = data_set.types[word]
        filled[word] = arrays.texts(values) if kind == pa.string() else arrays.numbers(kind, values)
    fragments: defaultdict[Path, list[Fragment]] = defaultdict(list)
    for column in table.columns({key[0] for key in paths}):
        gatherer = Gatherer(np.frombuffer(column.data, np.uint8), paths)
        gatherer.walk(column.item.layout, (column.item.name.upper(),), column.starts, column.ends, Where(column.rows))
        for key, found in gatherer.fragments.items():
            fragments[key] += found
    for key in fragments.keys() & paths.keys():
        filled[paths[key]] = column_of(data_set.types[paths[key]], fragments.pop(key))
    return filled


def _context(table: RecordTable, file: str | None) -> Filled:
    payloads, rows, plans, size = table.payloads, table.payload, table.plans, len(table)
    seconds, route = payloads.seconds[rows], payloads.route[rows]
    microseconds = seconds * 10**6 + payloads.nanoseconds[rows] // 1000
    has_time = (seconds >= 0) & (seconds < YEAR_10000)
    filled = {
        "file": arrays.repeated_texts([file], np.zeros(size, int)),
        "frame": arrays.plain(pa.int64(), payloads.frames[rows]),
        "time": arrays.plain(pa.timestamp("us", "UTC"), microseconds, has_time),
        "src": arrays.repeated_texts([it.src for it in payloads.routes], route),
        "dst": arrays.repeated_texts([it.dst for it in payloads.routes], route),
        "block": arrays.plain(pa.int32(), table.block),
        "cat": arrays.plain(pa.int32(), np.full(size, plans[0].cat or 0), np.full(size, plans[0].cat is not None)),
        "edition": arrays.repeated_texts([it.schema.name if it.schema else None for it in plans], table.plan_numbers),
        "ref_edition": arrays.repeated_texts(
            [it.schema.ref_name if it.schema else None for it in plans], table.plan_numbers
        ),
        "hex": arrays.strings(
            np.ones(size, bool),
            2 * (table.end - table.start),
            hexlify(b"".join(cut(table.data, table.start, table.end))),
        ),
        "problems": _problems(table),
    }
    if stamps := {row: it.stamp for row, it in table.plain.items() if it.payload.stretches}:
        filled["stamp"] = arrays.numbers(pa.float64(), list(map(stamps.get, range(size))))
    return filled


def _problems(table: RecordTable) -> pa.Array:
    by_row = {row: record.problems for row, record in table.plain.items()}
    problems, members = list(chain.from_iterable(by_row.values())), []
    for member in PROBLEM:
        found = [getattr(problem, member.name) for problem in problems]
        members.append(arrays.texts(found) if member.type == pa.string() else arrays.numbers(member.type, found))
    counts = np.zeros(len(table), int)
    counts[list(by_row)] = list(map(len, by_row.values()))
    return arrays.lists(pa.list_(PROBLEM), counts, pa.StructArray.from_arrays(members, fields=list(PROBLEM)))
