"""Writes a task's drafts, under names that no reader takes for parts, and gives earlier parts today's columns.

Parts of version 1 of the receipts lack some, and hold values that have since been corrected. Later ones may lack words,
since astx once took `-e callsign` and wrote no column. The recordings may be long gone, but every row has its record's
octets and edition. So those columns are decoded afresh, and all others stay as they are.
"""

import hashlib
import os
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.columns.table import RecordTable
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.corrections import CORRECTIONS
from dissector.export.sources import Outcome
from dissector.export.tables import MOST_ROWS, DataSet, data_sets_of, filled_columns
from dissector.layout.paths import first_name, item_of
from dissector.outfile import replacing
from dissector.problems import AstxError

# A writer keeps each row group's metadata until it closes, so a long input takes several parts.
ROW_GROUPS_A_PART = 32
_MOST_UNWRITTEN = 24 << 20  # octets; with twice as many, a long export peaks above 250 MB

_CORRECTED = {f"{each.cat:03}.{first_name(path)}" for each in CORRECTIONS for path in each.paths.split()}
_CORRECTED |= {"021.090", "021.RE"}  # in editions 0.23 to 0.26


@contextmanager
def _writer(file: BinaryIO, schema: pa.Schema) -> Iterator[pq.ParquetWriter]:
    """The file is on the disk when the block ends."""
    # Statistics and dictionaries take a third of the encoder's time, so only the columns that gain get them.
    plain = [it for it in schema if it.name != "hex" and not pa.types.is_list(it.type)]
    options = {
        "write_statistics": [it.name for it in plain],
        "use_dictionary": [it.name for it in plain if it.type in (pa.int32(), pa.string())],
    }
    # Arrow's own stream, since each write to Python's would wait for the interpreter.
    stream = pa.BufferedOutputStream(pa.OSFile(os.fsencode(file.name), "wb"), 1 << 20)
    with stream, pq.ParquetWriter(stream, schema, write_batch_size=MOST_ROWS, **options) as writer:
        yield writer
    os.fsync(file.fileno())


def write_drafts(tables: Iterable[tuple[DataSet, pa.Table]], scratch: Path, outcome: Outcome) -> None:
    """Each table becomes a row group. `outcome` learns of the files and their rows."""
    writers: dict[DataSet, tuple[pq.ParquetWriter, ExitStack]] = {}  # each with what closes it
    row_groups: Counter[DataSet] = Counter()
    unwritten: deque[tuple[Future[None], int]] = deque()  # each with its octets

    def write(data_set: DataSet, table: pa.Table) -> None:
        if data_set not in writers:
            name, closer = f"{os.urandom(12).hex()}.tmp", stack.enter_context(ExitStack())
            file = closer.enter_context((scratch / name).open("wb"))
            writers[data_set] = closer.enter_context(_writer(file, data_set.schema)), closer
            outcome.drafts.setdefault(data_set.name, []).append(name)
            outcome.schemas[data_set.name] = data_set.digest
        writer, closer = writers[data_set]
        writer.write_table(table)
        outcome.rows[data_set.name] = outcome.rows.get(data_set.name, 0) + len(table)
        row_groups[data_set] += 1
        if row_groups[data_set] % ROW_GROUPS_A_PART == 0:
            closer.close()
            del writers[data_set]

    # Encoding releases the interpreter, so tables are written while the next are made. Now one is quicker and now the
    # other, so a few may wait.
    with ExitStack() as stack, ThreadPoolExecutor(1) as encoder:
        for data_set, table in tables:
            octets = table.get_total_buffer_size()
            while unwritten and (unwritten[0][0].done() or octets + sum(it for _, it in unwritten) > _MOST_UNWRITTEN):
                unwritten.popleft()[0].result()
            unwritten.append((encoder.submit(write, data_set, table), octets))
        for written, _ in unwritten:
            written.result()


def can_renew(part: Path, data_set: DataSet, catalogue: Catalogue, is_version_1: bool) -> bool:
    """Not if that would drop columns or add whole items. A part of a later version may gain only words."""
    cat = data_set.cat
    if cat is not None and catalogue.sensors(cat):  # no version that needs it had definitions for one sensor
        return False
    try:
        with part.open("rb") as file:
            stored = pq.ParquetFile(file)
            for batch in stored.iter_batches(columns=["edition", "ref_edition"]):
                for names in set(zip(*batch.to_pydict().values(), strict=True)):
                    _schema(catalogue, cat, *names)
    except (pa.ArrowException, AstxError):
        return False
    old, new = (set(names) - set(data_set.words) for names in (stored.schema_arrow.names, data_set.types))
    if not is_version_1:
        return old == new and all(it.type == data_set.types[it.name] for it in stored.schema_arrow)
    opened_up = set(map(_item, new)) - set(data_sets_of(catalogue)(cat).types)  # it was hex, and has fields now
    return set(map(_item, old)) == set(map(_item, new)) and old - new <= opened_up


def renew(part: Path, data_set: DataSet, catalogue: Catalogue, is_version_1: bool, scratch: Path) -> None:
    """Gives the part today's columns."""
    with part.open("rb") as file:
        old = {it.name: it.type for it in pq.ParquetFile(file).schema_arrow}
    corrected = _CORRECTED if is_version_1 else ()
    due = {name for name, kind in data_set.types.items() if old.get(name) != kind or _item(name) in corrected}
    if not due:
        return
    due.add("ref_edition")
    # Windows replaces no file that is open, so the part is closed first.
    with replacing(part, scratch) as draft, part.open("rb") as file, _writer(draft, data_set.schema) as writer:
        for batch in pq.ParquetFile(file).iter_batches(MOST_ROWS):
            fresh = _decoded(batch, data_set, catalogue)
            columns = [(fresh if name in due else batch)[name] for name in data_set.types]
            writer.write_table(pa.Table.from_arrays(columns, schema=data_set.schema))


def _decoded(batch: pa.RecordBatch, data_set: DataSet, catalogue: Catalogue) -> pa.Table:
    records, cat = [], data_set.cat
    columns = [batch[name] for name in ("hex", "edition", "ref_edition", "src", "dst")]
    rows = zip(*(it.to_pylist() for it in (*columns, batch["time"].cast(pa.int64()))), strict=True)
    for digits, edition, ref_edition, src, dst, microseconds in rows:
        octets = b"" if cat is None else bytes.fromhex(digits)
        block = bytes([cat or 0]) + (HEADER_OCTETS + len(octets)).to_bytes(2) + octets
        payload = Payload(block, time_ns=microseconds and microseconds * 1000, src=src, dst=dst)
        records.append(decode_payload(payload, {block[0]: _schema(catalogue, cat, edition, ref_edition)})[0])
    return data_set.table([filled_columns(RecordTable.of(records), data_set, None)])


@lru_cache(256)
def _schema(catalogue: Catalogue, cat: int | None, edition: str | None, ref_edition: str | None) -> Schema | None:
    """An edition that is named and unknown raises AstxError."""
    expanded = None if cat is None or edition is None else catalogue.expanded(cat, edition, ref_edition)
    return Schema(expanded) if expanded else None


def rows_digest(parts: Iterable[tuple[str, Path]]) -> dict[str, bytes] | None:
    """For each data set, a digest of its rows' frames, times and octets. None if a part can't be read."""
    digests: defaultdict[str, Any] = defaultdict(hashlib.sha256)
    try:
        for data_set, part in parts:
            for row in _rows(part):
                digests[data_set].update(repr(row).encode())
    except (pa.ArrowException, KeyError):
        return None
    return {data_set: found.digest() for data_set, found in digests.items()}


def first_row(part: Path) -> tuple[Any, ...] | None:
    """Its frame, time and octets. None if the part can't be read."""
    with suppress(pa.ArrowException, KeyError):
        return next(_rows(part), None)
    return None


def _rows(part: Path) -> Iterator[tuple[Any, ...]]:
    with part.open("rb") as file:
        for batch in pq.ParquetFile(file).iter_batches(columns=["frame", "time", "hex"]):
            columns = batch["frame"], batch["time"].cast(pa.int64()), batch["hex"]
            yield from zip(*(column.to_pylist() for column in columns), strict=True)


def _item(column: str) -> str:
    return f"{first_name(column)}.{item_of(column)}".rstrip(".")
