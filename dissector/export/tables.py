"""Records as Arrow tables, each of one category and of bounded size. It needs the extra "parquet".

The columns of a category's data set depend on the definitions and `-e`, never on the data.
"""

from binascii import hexlify
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from dissector.capture.tables import YEAR_10000, cut, numbered
from dissector.codec.columns.gather import Fragment, Gatherer, Where
from dissector.codec.columns.table import RecordTable
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, known_fields
from dissector.export import arrays
from dissector.layout.model import Element, Path
from dissector.output.columns.selection import DERIVED, DERIVED_NUMBERS, all_columns, named_columns
from dissector.reader.processes import Rebuilt

# Raise it when a column's name, type or meaning changes.
FORMAT_VERSION = "1"

PROBLEM = pa.struct(
    [
        ("severity", pa.string()),
        ("code", pa.string()),
        ("path", pa.string()),
        ("offset", pa.int64()),
        ("message", pa.string()),
    ]
)
_CONTEXT = (
    ("file", pa.string(), "The input, as it was named"),
    ("frame", pa.int64(), "Frame number"),
    ("time", pa.timestamp("us", "UTC"), "Capture time"),
    ("stamp", pa.float64(), "Seconds of the day in a framing header inside the datagram"),
    ("src", pa.string(), "Source address"),
    ("dst", pa.string(), "Destination address"),
    ("block", pa.int32(), "Block number within the frame"),
    ("cat", pa.int32(), "Category"),
    ("edition", pa.string(), "Edition of the category"),
    ("ref_edition", pa.string(), "Edition of the REF"),
    ("hex", pa.string(), "The record's octets"),
    ("problems", pa.list_(PROBLEM), "Problems found in decoding"),
)
_WORD_TYPES = {str: pa.string(), int: pa.int32(), float: pa.float64()}

# What may wait, over all categories, before the fullest goes out.
MOST_ROWS = 16_384
MOST_OCTETS = 32 << 20

# Some rows of a data set, without the columns that are all null. Most are, and they would have to cross a pipe.
Filled = dict[str, pa.Array]


class DataSet:
    """Its columns are the context, then the `words`, such as "callsign", and then the fields, by key in `paths`."""

    def __init__(self, words: list[str], fields: list[KnownField], schema: pa.Schema) -> None:
        self.words, self.schema, self.paths = words, schema, {known.key: known.path for known in fields}
        self.types = dict(zip(schema.names, schema.types, strict=True))  # the schema is slow to ask
        self.kinds = list(dict.fromkeys(self.types.values()))
        self.kind_numbers = {name: self.kinds.index(kind) for name, kind in self.types.items()}


class DataSets(dict[int | None, DataSet]):
    """Each category's, built when first looked up."""

    def __init__(self, catalogue: Catalogue, paths: Sequence[str] = ()) -> None:
        self._catalogue = catalogue
        self._named = named_columns(catalogue, paths) if paths else None
        self.words = [it for it in self._named or () if isinstance(it, str) and it in DERIVED]

    def __missing__(self, cat: int | None) -> DataSet:
        if self._named is None:
            fields = all_columns(self._catalogue, cat)
        else:
            fields = [column for column in self._named if isinstance(column, KnownField) and column.cat == cat]
        context = [pa.field(name, kind, metadata={"title": title}) for name, kind, title in _CONTEXT]
        words = [pa.field(word, _WORD_TYPES[DERIVED_NUMBERS.get(word, str)]) for word in self.words]
        by_sensor = {
            sensor: {it.key: it for it in known_fields(self._catalogue.for_sensor(sensor), cat, chosen_only=True)}
            for sensor in self._catalogue.sensors(cat)
            if cat is not None
        }
        columns = [_column(known, by_sensor) for known in fields]
        schema = pa.schema([*context, *words, *columns], metadata={"astx.format": FORMAT_VERSION})
        self[cat] = DataSet(self.words, fields, schema)
        return self[cat]


data_sets_of = lru_cache(4)(DataSets)


def _column(known: KnownField, by_sensor: dict[str, dict[Path, KnownField]]) -> pa.Field:
    """Where editions, cases or sensors differ, the type is the one that holds the values of all."""
    if str in known.types:
        kind = pa.string()
    elif float in known.types:
        kind = pa.float64()
    else:
        widest = max(element.bits for element in known.elements if isinstance(element, Element))
        kind = pa.int32() if widest < 32 else pa.int64()
    for _ in range(known.repeats):
        kind = pa.list_(kind)
    metadata = {"title": known.title} | ({"unit": " or ".join(known.units)} if known.units else {})
    for sensor, fields in by_sensor.items():
        if (own := fields.get(known.key)) and (own.title, own.units) != (known.title, known.units):
            metadata |= {f"title {sensor}": own.title, f"unit {sensor}": " or ".join(own.units)}
    return pa.field(known.path, kind, metadata=metadata)


class ByCategory(Rebuilt):
    """The work on a chunk."""

    takes_tables = ignores_copies = True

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
