"""Records as Arrow tables, each of one category and of bounded size. It needs the extra "parquet".

The columns of a category's data set depend on the definitions and `-e`, never on the data.
"""

import hashlib
import os
from binascii import hexlify
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, BinaryIO, NamedTuple, cast

import numpy as np
import pyarrow as pa

from dissector.capture.payload import YEAR_10000
from dissector.capture.tables import Array, at_every_octet, numbered
from dissector.codec.columns.gather import GAP, Fragment, Gatherer, Where, as_text
from dissector.codec.columns.table import RecordTable
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, known_fields
from dissector.layout.model import Element, Path
from dissector.output.selection import DERIVED, DERIVED_NUMBERS, Column, all_columns, named_columns
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job
from dissector.reader.pool import Rebuilt

# Raise it when a column's name, type or meaning changes.
FORMAT_VERSION = "1"
NO_CATEGORY = "undecoded"

PROBLEM = pa.struct(
    {"severity": pa.string(), "code": pa.string(), "path": pa.string(), "offset": pa.int64(), "message": pa.string()}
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

    def __init__(self, catalogue: Catalogue, cat: int | None, named: list[Column] | None) -> None:
        """Without `named` columns it has all fields."""
        self.cat, self.name = cat, NO_CATEGORY if cat is None else f"cat{cat:03}"
        self.words = [it for it in named or () if isinstance(it, str) and it in DERIVED]
        if named is None:
            fields = all_columns(catalogue, cat)
        else:
            fields = [it for it in named if isinstance(it, KnownField) and it.cat == cat]
        by_sensor = {
            sensor: {it.key: it for it in known_fields(catalogue.for_sensor(sensor), cat, chosen_only=True)}
            for sensor in catalogue.sensors(cat)
            if cat is not None
        }
        columns = [pa.field(name, kind, metadata={"title": title}) for name, kind, title in _CONTEXT]
        columns += [pa.field(word, _WORD_TYPES[DERIVED_NUMBERS.get(word, str)]) for word in self.words]
        columns += [_column(known, by_sensor) for known in fields]
        self.schema = pa.schema(columns, metadata={"astx.format": FORMAT_VERSION})
        self.paths = {known.key: known.path for known in fields}
        self.types = {it.name: it.type for it in columns}  # the schema is slow to ask
        self._kinds, self._kind_numbers = numbered(list(self.types.values()))

    @cached_property
    def digest(self) -> str:
        return schema_digest(self.schema)

    def table(self, batches: Sequence[Filled]) -> pa.Table:
        sizes = [len(filled["frame"]) for filled in batches]
        nulls, columns = [pa.nulls(sum(sizes), kind) for kind in self._kinds], []
        has_values = set[str]().union(*batches)
        for name, kind in zip(self.types, self._kind_numbers.tolist(), strict=True):
            column = nulls[kind]
            if name in has_values:
                pieces = zip(batches, sizes, strict=True)
                column = pa.chunked_array([it[name] if name in it else column[:size] for it, size in pieces])
            columns.append(column)
        return pa.Table.from_arrays(columns, schema=self.schema)


DataSets = Callable[[int | None], DataSet]


@lru_cache(4)
def data_sets_of(catalogue: Catalogue, paths: tuple[str, ...] = ()) -> DataSets:
    """The function from a category to its data set, with the columns that `-e` names."""
    named = named_columns(catalogue, paths) if paths else None
    return cache(lambda cat: DataSet(catalogue, cat, named))


def schema_digest(schema: pa.Schema) -> str:
    columns = [f"{name} {kind}" for name, kind in zip(schema.names, schema.types, strict=True)]
    return hashlib.sha256(repr((columns, schema.metadata)).encode()).hexdigest()[:16]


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
            found.append((cat, filled_columns(rows, self.data_sets(cat), file or None)))
        return found


def job_of(catalogue: Catalogue, filter_text: str | None, paths: Sequence[str]) -> tuple[Job[Any], DataSets]:
    work = ByCategory(catalogue, paths)
    if not filter_text:
        return Job(work), work.data_sets
    from dissector.filter import Filter

    return Job(work, Filter(filter_text, catalogue)), work.data_sets


def gathered(arriving: Iterable[tuple[int | None, Filled]], data_sets: DataSets) -> Iterator[tuple[DataSet, pa.Table]]:
    """Joins small batches, which would make poor row groups. Each category's rows come in input order."""
    waiting: defaultdict[DataSet, list[Filled]] = defaultdict(list)
    fullness: defaultdict[DataSet, float] = defaultdict(float)
    for cat, filled in arriving:
        data_set, octets = data_sets(cat), sum(it.get_total_buffer_size() for it in filled.values())
        waiting[data_set].append(filled)
        fullness[data_set] += max(len(filled["frame"]) / MOST_ROWS, octets / MOST_OCTETS)
        while sum(fullness.values()) > 1:
            del fullness[fullest := max(fullness, key=fullness.__getitem__)]
            yield fullest, fullest.table(waiting.pop(fullest))
    yield from ((data_set, data_set.table(batches)) for data_set, batches in waiting.items())


def to_arrow(
    source: str | os.PathLike[str] | BinaryIO,
    options: Options,
    filter_text: str | None = None,
    fields: Sequence[str] = (),
) -> dict[int | None, pa.Table]:
    """The library's export, which keeps the tables in memory. None holds the octets that have no category."""
    paths = [fields] if isinstance(fields, str) else list(fields)
    job, data_sets = job_of(options.catalogue, filter_text, paths)
    file = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    recording, tables = Recording(source, options.for_words(filter_text, *paths), file), defaultdict(list)
    arriving = (it for done in recording.results(job) for result in done.results for it in result)
    for data_set, table in gathered(arriving, data_sets):
        tables[data_set.cat].append(table)
    recording.warn(file or "the stream", stacklevel=4)
    return {cat: pa.concat_tables(tables[cat]) for cat in sorted(tables, key=lambda cat: (cat is None, cat))}


def filled_columns(table: RecordTable, data_set: DataSet, file: str | None) -> Filled:
    filled, paths, column_of = _context(table, file), data_set.paths, _column_maker(len(table))
    records = table.records() if data_set.words else []
    by_record = [[DERIVED[word](record) for word in data_set.words] for record in records]
    for word, values in zip(data_set.words, zip(*by_record, strict=True), strict=True):
        filled[word] = _of_objects(data_set.types[word], values)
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
    filled = {
        "file": _repeated_texts([file], np.zeros(size, int)),
        "frame": _numbers(pa.int64(), payloads.frames[rows]),
        "time": _numbers(pa.timestamp("us", "UTC"), microseconds, (seconds >= 0) & (seconds < YEAR_10000)),
        "src": _repeated_texts([it.src for it in payloads.routes], route),
        "dst": _repeated_texts([it.dst for it in payloads.routes], route),
        "block": _numbers(pa.int32(), table.block),
        "cat": _numbers(pa.int32(), np.full(size, plans[0].cat or 0), np.full(size, plans[0].cat is not None)),
        "edition": _repeated_texts([it.schema.name if it.schema else None for it in plans], table.plan_numbers),
        "ref_edition": _repeated_texts([it.schema.ref_name if it.schema else None for it in plans], table.plan_numbers),
        "hex": _strings(None, 2 * (table.end - table.start), hexlify(_joined(table.data, table.start, table.end))),
        "problems": _problems(table),
    }
    if stamps := {row: it.stamp for row, it in table.plain.items() if it.payload.stretches}:
        filled["stamp"] = _of_objects(pa.float64(), list(map(stamps.get, range(size))))
    return filled


def _problems(table: RecordTable) -> pa.Array:
    problems = [problem for record in table.plain.values() for problem in record.problems]
    members = [_of_objects(member.type, [getattr(it, member.name) for it in problems]) for member in PROBLEM]
    counts = np.zeros(len(table), int)
    counts[list(table.plain)] = [len(record.problems) for record in table.plain.values()]
    entries = pa.StructArray.from_arrays(members, fields=list(PROBLEM))
    return pa.Array.from_buffers(
        pa.list_(PROBLEM), len(table), [None, pa.py_buffer(_offsets(counts))], children=[entries]
    )


# Arrow arrays straight from buffers. `pyarrow.array` would import pandas, which takes longer than most exports.

_NUMBERS: dict[int, Any] = {pa.int32().id: np.int32, pa.float64().id: np.float64}

_Places = tuple[tuple[Where, bool], ...]  # of each fragment, with whether it has values


class _Slots(NamedTuple):
    """Where the values of some fragments go among `size` slots, and for lists, among those of their `entries`."""

    size: int
    of_fragments: dict[int, Array]
    buffers: list[pa.Buffer | None]  # which slots are not null, and for lists, their offsets
    entries: "_Slots | None" = None


def _column_maker(size: int) -> Callable[[pa.DataType, Sequence[Fragment]], pa.Array]:
    """For columns of `size` rows, null where no fragment has a value. The fields of a group share their slots."""

    @cache
    def slots_for(places: _Places, lists: int) -> _Slots:
        return _slots(size, places, {number: where.rows for number, (where, _) in enumerate(places)}, 0, lists)

    def column(kind: pa.DataType, fragments: Sequence[Fragment]) -> pa.Array:
        lists, inner = 0, kind
        while pa.types.is_list(inner):
            lists, inner = lists + 1, inner.value_type
        places = tuple((it.where, it.values is not None) for it in fragments)
        return _filled(kind, slots_for(places, lists), fragments)

    return column


def _slots(size: int, places: _Places, placed: dict[int, Array], depth: int, lists: int) -> _Slots:
    """`placed` gives the slots of each fragment's values at this `depth`, of so many `lists` within each other."""
    valid = np.zeros(size, bool)
    for slots in placed.values():
        valid[slots] = True
    if depth == lists:
        return _Slots(size, {number: slots for number, slots in placed.items() if places[number][1]}, [_bitmap(valid)])
    sizes, positions = np.zeros(size, np.int32), {}
    for number, slots in placed.items():
        where, has_values = places[number]
        # What is repeated only in another edition becomes a list of one.
        own, sizes[slots] = where.steps[depth] if depth < len(where.steps) else (0, 1)
        if has_values or depth + 1 < len(where.steps):
            positions[number] = own
    starts = _offsets(sizes)
    inner = {number: np.add(starts[placed[number]], own, dtype=np.intp) for number, own in positions.items()}
    entries = _slots(int(starts[-1]), places, inner, depth + 1, lists)
    return _Slots(size, {}, [_bitmap(valid), pa.py_buffer(starts)], entries)


def _filled(kind: pa.DataType, slots: _Slots, fragments: Sequence[Fragment]) -> pa.Array:
    if slots.entries:
        entries = _filled(kind.value_type, slots.entries, fragments)
        return pa.Array.from_buffers(kind, slots.size, slots.buffers, children=[entries])
    found = [(own, cast(Array, fragments[number].values)) for number, own in slots.of_fragments.items()]
    if pa.types.is_string(kind):
        return _array(kind, slots.size, slots.buffers, *_texts(slots.size, found))
    data = np.zeros(slots.size, _NUMBERS.get(kind.id, np.int64))
    for own, values in found:
        data[own] = values.astype(data.dtype, copy=False)
    return _array(kind, slots.size, slots.buffers, data)


def _texts(size: int, found: list[tuple[Array, Array]]) -> tuple[Array, Array]:
    """The offsets of the texts, and their octets."""
    found = [(slots, values if values.ndim == 2 else as_text(values)) for slots, values in found]
    if len(found) == 1 and (found[0][0][1:] > found[0][0][:-1]).all():
        slots, matrix = found[0]
    else:
        widest = max((values.shape[1] for _, values in found), default=0)
        slots, matrix = np.arange(size), np.full((size, widest), GAP, np.uint8)
        for own, values in found:
            matrix[own, : values.shape[1]] = values
    sizes, used = np.zeros(size, np.int32), matrix != GAP
    is_full = used.all()
    sizes[slots] = matrix.shape[1] if is_full else used.sum(axis=1)
    return _offsets(sizes), matrix.ravel() if is_full else matrix[used]


def _of_objects(kind: pa.DataType, values: Sequence[Any]) -> pa.Array:
    valid = np.array([value is not None for value in values], bool)
    if kind != pa.string():
        return _numbers(kind, np.array([0 if value is None else value for value in values]), valid)
    encoded = list(map(_encoded, values))
    return _strings(valid, np.array(list(map(len, encoded)), int), b"".join(encoded))


def _repeated_texts(choices: Sequence[str | None], chosen: Array) -> pa.Array:
    """Neighbouring rows mostly have the same choice, so the texts are joined a run at a time."""
    distinct, numbers = numbered(choices)
    encoded, chosen = list(map(_encoded, distinct)), numbers[chosen]
    starts = np.flatnonzero(np.diff(chosen, prepend=-1))
    runs = zip(chosen[starts].tolist(), np.diff(starts, append=len(chosen)).tolist(), strict=True)
    sizes, valid = np.array(list(map(len, encoded))), np.array([it is not None for it in distinct])
    return _strings(valid[chosen], sizes[chosen], b"".join([encoded[number] * count for number, count in runs]))


def _joined(data: bytes, starts: Array, ends: Array) -> bytearray:
    """The octets from each of `starts` to its end. Those of one size are copied at once."""
    sizes = ends - starts
    places = _offsets(sizes)
    joined = bytearray(int(places[-1]))
    for size in (np.flatnonzero(np.bincount(sizes)[1:]) + 1).tolist():
        rows = np.flatnonzero(sizes == size)
        at_every_octet(cast(bytes, joined), f"V{size}")[places[rows]] = at_every_octet(data, f"V{size}")[starts[rows]]
    return joined


def _numbers(kind: pa.DataType, values: Array, valid: Array | None = None) -> pa.Array:
    return _array(kind, len(values), [_bitmap(valid)], np.ascontiguousarray(values, _NUMBERS.get(kind.id, np.int64)))


def _strings(valid: Array | None, sizes: Array, data: bytes) -> pa.Array:
    return _array(pa.string(), len(sizes), [_bitmap(valid)], _offsets(sizes), data)


def _array(kind: pa.DataType, size: int, buffers: list[pa.Buffer | None], *data: Array | bytes) -> pa.Array:
    return pa.Array.from_buffers(kind, size, [*buffers, *map(pa.py_buffer, data)])


def _offsets(sizes: Array) -> Array:
    found = np.zeros(len(sizes) + 1, np.int32)
    np.cumsum(sizes, dtype=np.int32, out=found[1:])
    return found


def _encoded(text: str | None) -> bytes:
    return (text or "").encode(errors="backslashreplace")  # a file's name may hold octets that are no text


def _bitmap(valid: Array | None) -> pa.Buffer | None:
    return None if valid is None else pa.py_buffer(np.packbits(valid, bitorder="little"))
