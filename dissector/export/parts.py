"""Parquet files: a task's drafts, under names that no reader takes for parts, and parts whose columns are not today's.

Those of version 1 of the receipts lack some, and hold values that have since been corrected. Later ones may lack words,
since astx once took `-e callsign` and wrote no column. The recordings may be long gone, but every row has its record's
octets and edition. So those columns are decoded afresh, and all others stay as they are.
"""

import hashlib
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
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
from dissector.definitions.libasterix.corrections import CORRECTIONS
from dissector.export.sources import Outcome
from dissector.export.tables import MOST_ROWS, DataSet, filled_columns, record_batch
from dissector.layout.paths import first_name, item_of
from dissector.problems import AstxError

# A writer keeps each row group's metadata until it closes, so a long input takes several parts.
ROW_GROUPS_A_PART = 32

_CORRECTED = {f"{each.cat:03}.{first_name(path)}" for each in CORRECTIONS for path in each.paths.split()}
_CORRECTED |= {"021.090", "021.RE"}  # in editions 0.23 to 0.26


def schema_digest(schema: pa.Schema) -> str:
    columns = [f"{name} {kind}" for name, kind in zip(schema.names, schema.types, strict=True)]
    return hashlib.sha256(repr((columns, schema.metadata)).encode()).hexdigest()[:16]


class Drafts(ExitStack):
    def __init__(self, scratch: Path, outcome: Outcome) -> None:
        super().__init__()
        self._scratch, self._outcome = scratch, outcome
        self._open: dict[str, tuple[pq.ParquetWriter, ExitStack, int]] = {}

    def write(self, data_set: str, batch: pa.Table) -> None:
        is_open = data_set in self._open
        writer, closer, row_groups = self._open.pop(data_set) if is_open else self._start(data_set, batch.schema)
        writer.write_table(batch)
        self._outcome.rows[data_set] = self._outcome.rows.get(data_set, 0) + len(batch)
        if row_groups + 1 < ROW_GROUPS_A_PART:
            self._open[data_set] = writer, closer, row_groups + 1
        else:
            closer.close()

    def _start(self, data_set: str, schema: pa.Schema) -> tuple[pq.ParquetWriter, ExitStack, int]:
        name, closer = f"{os.urandom(12).hex()}.tmp", self.enter_context(ExitStack())
        self._outcome.drafts.setdefault(data_set, []).append(name)
        self._outcome.schemas[data_set] = schema_digest(schema)
        file = closer.enter_context((self._scratch / name).open("xb"))
        closer.callback(os.fsync, file.fileno())
        # Arrow's own stream, since each write to Python's would wait for the interpreter.
        stream = closer.enter_context(pa.BufferedOutputStream(pa.OSFile(os.fsencode(file.name), "wb"), 1 << 20))
        # Statistics and dictionaries take a third of the encoder's time, so only the columns that gain get them.
        plain = [it for it in schema if it.name != "hex" and not pa.types.is_list(it.type)]
        writer = pq.ParquetWriter(
            stream,
            schema,
            write_batch_size=MOST_ROWS,
            write_statistics=[it.name for it in plain],
            use_dictionary=[it.name for it in plain if it.type in (pa.int32(), pa.string())],
        )
        return closer.enter_context(writer), closer, 0


class Renewer:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._schemas: dict[tuple[int, str, str | None], Schema] = {}

    def can_renew(self, part: Path, cat: int | None, data_set: DataSet, all_fields: DataSet | None) -> bool:
        """Not if that would drop columns or add whole items. `all_fields` is for version 1; others gain only words."""
        if cat is not None and self._catalogue.sensors(cat):  # no version that needs it had definitions for one sensor
            return False
        try:
            with part.open("rb") as file:
                stored = pq.ParquetFile(file)
                old = set(stored.schema_arrow.names) - set(data_set.words)
                for batch in stored.iter_batches(columns=["edition", "ref_edition"]):
                    for names in set(zip(*batch.to_pydict().values(), strict=True)):
                        self._schema(cat, *names)
        except (pa.ArrowException, AstxError):
            return False
        new = set(data_set.schema.names) - set(data_set.words)
        if all_fields is None:
            return old == new and all(it.type == data_set.schema.field(it.name).type for it in stored.schema_arrow)
        opened_up = {_item(name) for name in new} - set(all_fields.schema.names)  # it was hex, and has fields now
        return set(map(_item, old)) == set(map(_item, new)) and old - new <= opened_up

    def renew(self, part: Path, draft: Path, cat: int | None, data_set: DataSet, corrects: bool) -> bool:
        """Writes the part with today's columns to `draft`. False if it needs no change."""
        with part.open("rb") as file:
            stored = pq.ParquetFile(file)
            old = dict(zip(stored.schema_arrow.names, stored.schema_arrow.types, strict=True))
            corrected = _CORRECTED if corrects else ()
            due = {it.name for it in data_set.schema if old.get(it.name) != it.type or _item(it.name) in corrected}
            if not due:
                return False
            due.add("ref_edition")
            with draft.open("wb") as out:
                with pq.ParquetWriter(out, data_set.schema) as writer:
                    for batch in stored.iter_batches(MOST_ROWS):
                        fresh = self._decoded(batch, cat, data_set)
                        columns = [(fresh if name in due else batch)[name] for name in data_set.schema.names]
                        writer.write_batch(pa.RecordBatch.from_arrays(columns, schema=data_set.schema))
                out.flush()
                os.fsync(out.fileno())
        return True

    def _decoded(self, batch: pa.RecordBatch, cat: int | None, data_set: DataSet) -> pa.RecordBatch:
        records = []
        columns = [batch[name] for name in ("hex", "edition", "ref_edition", "src", "dst")]
        rows = zip(*(it.to_pylist() for it in (*columns, batch["time"].cast(pa.int64()))), strict=True)
        for digits, edition, ref_edition, src, dst, microseconds in rows:
            octets = b"" if cat is None else bytes.fromhex(digits)
            block = bytes([cat or 0]) + (HEADER_OCTETS + len(octets)).to_bytes(2) + octets
            payload = Payload(block, time_ns=microseconds and microseconds * 1000, src=src, dst=dst)
            records.append(decode_payload(payload, {block[0]: self._schema(cat, edition, ref_edition)})[0])
        return record_batch(filled_columns(RecordTable.of(records), data_set, None), data_set)

    def _schema(self, cat: int | None, edition: str | None, ref_edition: str | None) -> Schema | None:
        if cat is None or edition is None:
            return None
        if (cat, edition, ref_edition) not in self._schemas:
            expanded = self._catalogue.expanded(cat, edition, ref_edition)
            assert expanded  # an edition that is named and unknown raises AstxError
            self._schemas[cat, edition, ref_edition] = Schema(expanded)
        return self._schemas[cat, edition, ref_edition]


def rows_digest(parts: Iterable[tuple[str, Path]]) -> dict[str, bytes] | None:
    """For each data set, a digest of its rows' frames, times and octets. None if a part can't be read."""
    digests: defaultdict[str, Any] = defaultdict(hashlib.sha256)
    try:
        for data_set, part in parts:
            with part.open("rb") as file:
                for row in _rows(file):
                    digests[data_set].update(repr(row).encode())
    except (pa.ArrowException, KeyError):
        return None
    return {data_set: found.digest() for data_set, found in digests.items()}


def first_row(part: Path) -> tuple[Any, ...] | None:
    """Its frame, time and octets. None if the part can't be read."""
    with suppress(pa.ArrowException, KeyError), part.open("rb") as file:
        return next(_rows(file), None)
    return None


def _rows(file: BinaryIO) -> Iterator[tuple[Any, ...]]:
    for batch in pq.ParquetFile(file).iter_batches(columns=["frame", "time", "hex"]):
        columns = batch["frame"], batch["time"].cast(pa.int64()), batch["hex"]
        yield from zip(*(column.to_pylist() for column in columns), strict=True)


def _item(column: str) -> str:
    return f"{first_name(column)}.{item_of(column)}".rstrip(".")
