"""Records as CSV, and as tables for people."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING

from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField
from dissector.output.columns.cells import RowWriter, heading
from dissector.output.columns.selection import CONTEXT, DERIVED_NUMBERS, Column, all_columns
from dissector.output.formats import Format
from dissector.output.style import table

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces

ROWS_A_TABLE = 1000
_CELLS_A_TABLE = 100_000
_MOST_ROWS, _CELLS_A_CHUNK = 20_000, 400_000
_SPOOL_IN_MEMORY = 4 << 20
_BLANK_LINE = re.compile(rb"^\n", re.MULTILINE)


def spreadsheet_text(text: str) -> str:
    """Quotes mark text. A spreadsheet would still run what starts like a formula, but not after an apostrophe."""
    guard = "'" if text.lstrip().startswith(("=", "+", "-", "@", "'")) else ""
    return '"' + guard + text.replace('"', '""') + '"'


class NamedCsv(Format):
    """`only_file` is the input's name if there is just one."""

    takes_tables, is_light = True, True

    def __init__(self, columns: Sequence[Column], only_file: str | None, raw: bool) -> None:
        self._columns, self._only_file = columns, only_file
        self.chunk_rows = min(_MOST_ROWS, _CELLS_A_CHUNK // len(columns) + 1)
        self._rows = RowWriter(b",", spreadsheet_text, raw)
        self._write = self._rows.writer(columns)

    def header(self) -> str:
        return ",".join(map(heading, self._columns)) + "\n"

    def render(self, records: list[Record], file: str | None) -> bytes:
        return b"\n".join([*self._write(records, file or self._only_file), b""])

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        self._rows.add_table(self._columns, table, file or self._only_file, pieces)
        pieces.add(table.rows, [b"\n"])

    def collect(self, rendered: bytes) -> bytes:
        """Readers skip a blank line, and would lose the row."""
        return _BLANK_LINE.sub(b'""\n', rendered) if len(self._columns) == 1 else rendered


class WholeCsv(Format):
    """Every field of the categories that occur. The header needs the last record, so rows wait in a temporary file."""

    def __init__(self, catalogue: Catalogue, several_files: bool, raw: bool) -> None:
        from tempfile import SpooledTemporaryFile

        rows = RowWriter(b",", spreadsheet_text, raw)
        self._context = _context(several_files)
        self._write_context = rows.writer(self._context)
        self._fields = cache(lambda cat: all_columns(catalogue, cat, chosen_only=True))
        self._writer = cache(lambda cat: rows.writer(self._fields(cat)))
        self._cats: set[int] = set()
        self._spool = SpooledTemporaryFile(_SPOOL_IN_MEMORY)  # noqa: SIM115 - lives until rest()

    def render(self, records: list[Record], file: str | None) -> tuple[set[int], bytes]:
        cats = [record.cat if record.parts else None for record in records]
        fields = {
            cat: iter(self._writer(cat)([it for it, its in zip(records, cats, strict=True) if its == cat], file))
            for cat in set(cats)
        }
        rows = zip(cats, self._write_context(records, file), strict=True)
        lines = b"".join([b"%r\t%b\t%b\n" % (cat, context, next(fields[cat])) for cat, context in rows])
        return {record.plan.schema.cat for record in records if record.plan.schema}, lines

    def collect(self, rendered: tuple[set[int], bytes]) -> str:
        self._cats |= rendered[0]
        self._spool.write(rendered[1])
        return ""

    def rest(self) -> Iterator[bytes]:
        cats = sorted(self._cats)
        columns = [known for cat in cats for known in self._fields(cat)]
        yield ",".join(map(heading, [*self._context, *columns])).encode() + b"\n"
        templates, before = {b"None": b"%b%b" + b"," * len(columns) + b"\n"}, 0
        for cat in cats:
            after = len(columns) - before - len(self._fields(cat))
            templates[b"%d" % cat] = b"%b," + b"," * before + b"%b" + b"," * after + b"\n"
            before += len(self._fields(cat))
        with self._spool:
            self._spool.seek(0)
            while lines := self._spool.readlines(1 << 18):
                rows = (line[:-1].split(b"\t") for line in lines)
                yield b"".join([templates[cat] % (context, fields) for cat, context, fields in rows])


class TextTable(Format):
    """A table is as wide as its cells, so it is printed when full, and the next has its own header.

    Without `columns`, it has every field of the categories in it.
    """

    def __init__(self, catalogue: Catalogue, columns: Sequence[Column], only_file: str | None, raw: bool) -> None:
        rows = RowWriter(b"\t", str, raw)
        self._only_file = only_file
        self._leading = columns or _context(several_files=only_file is None)
        self._fields = cache(lambda cat: [] if columns else all_columns(catalogue, cat, chosen_only=True))
        self._writer = cache(lambda cat: rows.writer([*self._leading, *self._fields(cat)]))
        self._waiting: list[tuple[int | None, bytes]] = []
        self._cats: set[int] = set()
        self._gap = ""

    def render(self, records: list[Record], file: str | None) -> list[tuple[int | None, bytes]]:
        runs = groupby(records, lambda record: record.cat if record.plan.schema else None)
        return [(cat, row) for cat, run in runs for row in self._writer(cat)(list(run), file or self._only_file)]

    def collect(self, rendered: list[tuple[int | None, bytes]]) -> str:
        tables = []
        for cat, row in rendered:
            self._waiting.append((cat, row))
            self._cats |= set() if cat is None else {cat}
            width = len(self._leading) + sum(len(self._fields(cat)) for cat in self._cats)
            if len(self._waiting) >= min(ROWS_A_TABLE, _CELLS_A_TABLE / width):
                tables.append(self._table())
        return "".join(tables)

    def rest(self) -> Iterator[str]:
        if self._waiting or not self._gap:
            yield self._table()

    def _table(self) -> str:
        columns, starts = list(self._leading), dict[int | None, int]()
        for cat in sorted(self._cats):
            starts[cat] = len(columns)
            columns += self._fields(cat)
        rows, leading = [], len(self._leading)
        for its_cat, row in self._waiting:
            cells = row.decode().split("\t")
            cells[leading:leading] = [""] * (starts.get(its_cat, leading) - leading)
            rows.append(cells + [""] * (len(columns) - len(cells)))
        numbers = [at for at, column in enumerate(columns) if rows and _is_number(column)]
        text = self._gap + table(list(map(heading, columns)), rows, numbers) + "\n"
        self._waiting, self._cats, self._gap = [], set(), "\n"
        return text


def _context(several_files: bool) -> list[Column]:
    return [name for name in CONTEXT if several_files or name != "file"]


def _is_number(column: Column) -> bool:
    if isinstance(column, KnownField):
        return not column.repeats and str not in column.types
    return column in ("frame", "stamp", "block", "cat", *DERIVED_NUMBERS)
