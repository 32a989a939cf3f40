"""Records as CSV, and as tables for people. Cells are UTF-8, and none holds a control character."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, islice
from json import dumps
from typing import TYPE_CHECKING

from dissector.codec.decode.reading import Value
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField
from dissector.layout.content import Quantity
from dissector.layout.model import Fixed
from dissector.layout.traversal import leaves
from dissector.layout.values import NoNumber, is_wide
from dissector.memo import Memo
from dissector.output.formats import Format, Spool, timestamp
from dissector.output.selection import CONTEXT, DERIVED, DERIVED_NUMBERS, Column, all_columns, heading
from dissector.output.style import table
from dissector.output.templates import BitSlot, ItemText, Templates
from dissector.text import printable

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces

ROWS_A_TABLE = 1000
_CELLS_A_TABLE = 100_000
_MOST_ROWS, _CELLS_A_CHUNK = 20_000, 400_000
_ROWS_A_WRITE = 256
_BLANK_LINE = re.compile(rb"^\n", re.MULTILINE)
# Up to this many fields of an item, picking each beats reading the whole item.
_MOST_PICKED = 6
_NUMBER_TYPES = (int, float)
# They follow from a faultless record's flow, block number and plan.
_SELDOM_DIFFERENT = ("file", "stamp", "src", "dst", "block", "cat", "edition", "ref_edition", "problems")

Cell = Callable[[Record], bytes]
SplitRow = tuple[int | None, bytes, bytes]  # a category, the leading cells, and those of that category's fields


def spreadsheet_text(text: str) -> str:
    """Quotes mark text. A spreadsheet would still run what starts like a formula, but not after an apostrophe."""
    guard = "'" if text.lstrip().startswith(("=", "+", "-", "@", "'")) else ""
    return '"' + guard + text.replace('"', '""') + '"'


class NamedCsv(Format):
    """`only_file` is the input's name if there is just one."""

    takes_tables, is_light = True, True

    def __init__(self, columns: Sequence[Column], only_file: str | None, raw: bool) -> None:
        self._columns, self._only_file, self._templates = columns, only_file, Templates()
        self._rows = RowWriter(columns, b",", raw, self._templates)
        self.chunk_rows = min(_MOST_ROWS, _CELLS_A_CHUNK // len(columns) + 1)

    def header(self) -> str:
        return ",".join(map(heading, self._columns)) + "\n"

    def render(self, records: list[Record], file: str | None) -> bytes:
        self._templates.trim()
        by_plan, file = self._rows.by_plan, file or self._only_file
        return b"".join([by_plan[record.plan, file](record) + b"\n" for record in records])

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        self._templates.trim(at_once=True)
        self._rows.add_table(table, file or self._only_file, pieces)
        pieces.add(table.rows, [b"\n"])

    def collect(self, rendered: bytes) -> bytes:
        """Readers skip a blank line, and would lose the row."""
        return _BLANK_LINE.sub(b'""\n', rendered) if len(self._columns) == 1 else rendered


class _WithCategories(Format):
    """Without `columns`, it has every field of the categories that occur. So a row's width is known only later."""

    separator: bytes

    def __init__(self, catalogue: Catalogue, columns: Sequence[Column], only_file: str | None, raw: bool) -> None:
        self._only_file, self._templates = only_file, Templates()
        self._leading = columns or [name for name in CONTEXT if only_file is None or name != "file"]
        self._fields = cache(lambda cat: [] if columns else all_columns(catalogue, cat, chosen_only=True))
        self._leading_rows = RowWriter(self._leading, self.separator, raw, self._templates)
        self._field_rows = cache(lambda cat: RowWriter(self._fields(cat), self.separator, raw, self._templates))
        self._cats: set[int | None] = set()

    def render(self, records: list[Record], file: str | None) -> list[SplitRow]:
        self._templates.trim()
        rows = []
        for record in records:
            cat, key = record.cat if record.plan.schema else None, (record.plan, file or self._only_file)
            rows.append((cat, self._leading_rows.by_plan[key](record), self._field_rows(cat).by_plan[key](record)))
        return rows

    def _widened(self, rows: Iterable[SplitRow]) -> tuple[list[Column], Iterator[bytes]]:
        """The columns of the categories so far, and the rows with empty cells for the other categories' fields."""
        cats = sorted(self._cats, key=lambda cat: cat or 0)
        fields, gap = [known for cat in cats for known in self._fields(cat)], self.separator
        templates, before = {}, 0  # the cells of earlier categories
        for cat in cats:
            own = len(self._fields(cat))
            templates[cat] = b"%b" + gap * (before + bool(own)) + b"%b" + gap * (len(fields) - before - own)
            before += own
        return [*self._leading, *fields], (templates[cat] % (leading, own) for cat, leading, own in rows)


class WholeCsv(_WithCategories):
    """The header needs the last record, so rows wait in a temporary file."""

    separator = b","

    def __init__(self, catalogue: Catalogue, only_file: str | None, raw: bool) -> None:
        super().__init__(catalogue, (), only_file, raw)
        self._waiting = Spool[SplitRow]()

    def collect(self, rendered: list[SplitRow]) -> str:
        self._cats.update(cat for cat, _, _ in rendered)
        self._waiting.extend(rendered)
        return ""

    def rest(self) -> Iterator[bytes]:
        columns, rows = self._widened(self._waiting)
        yield ",".join(map(heading, columns)).encode() + b"\n"
        while some := list(islice(rows, _ROWS_A_WRITE)):
            yield b"\n".join([*some, b""])


class TextTable(_WithCategories):
    """A table is as wide as its cells, so it is printed when full, and the next has its own header."""

    separator = b"\t"

    def __init__(self, catalogue: Catalogue, columns: Sequence[Column], only_file: str | None, raw: bool) -> None:
        super().__init__(catalogue, columns, only_file, raw)
        self._waiting: list[SplitRow] = []
        self._gap = ""

    def collect(self, rendered: list[SplitRow]) -> str:
        tables = []
        for row in rendered:
            self._waiting.append(row)
            self._cats.add(row[0])
            width = len(self._leading) + sum(len(self._fields(cat)) for cat in self._cats)
            if len(self._waiting) >= min(ROWS_A_TABLE, _CELLS_A_TABLE / width):
                tables.append(self._table())
        return "".join(tables)

    def rest(self) -> Iterator[str]:
        if self._waiting or not self._gap:
            yield self._table()

    def _table(self) -> str:
        columns, rows = self._widened(self._waiting)
        numbers = [at for at, column in enumerate(columns) if self._waiting and _is_number(column)]
        text = self._gap + table(list(map(heading, columns)), (row.decode().split("\t") for row in rows), numbers)
        self._waiting, self._cats, self._gap = [], set(), "\n"
        return text + "\n"


def _is_number(column: Column) -> bool:
    if isinstance(column, KnownField):
        return not column.repeats and str not in column.types
    return column in ("frame", "stamp", "block", "cat", *DERIVED_NUMBERS)


class RowWriter:
    """`by_plan` has the function from a record to its row, for each plan and file. Only CSV quotes its text."""

    def __init__(self, columns: Sequence[Column], separator: bytes, raw: bool, templates: Templates) -> None:
        self._separator, self._raw, self._templates = separator, raw, templates
        self._as_text: Callable[[str], str] = spreadsheet_text if separator == b"," else str
        # Neighbours that are fields of one item are read together.
        by_item = groupby(columns, lambda it: it if isinstance(it, str) else (it.cat, it.key[0]))
        self._runs = [list(run) for _, run in by_item]
        self._item_text, self._names = cache(self._new_item_text), Memo(self._cell)
        self.by_plan = Memo(self._row_maker)

    def _row_maker(self, key: tuple[Plan, str | None]) -> Cell:
        """The cells of an item that the plan lacks are empty in all its rows, so they are part of the template."""
        plan, file = key
        template, cells = [], list[Cell]()
        for number, run in enumerate(self._runs):
            if isinstance(first := run[0], str):
                cells.append(self._context(first, file))
            elif first.cat == plan.cat and (position := plan.index.get(first.key[0])) is not None:
                cells.append(_of_part(position, self._item_text(plan.items[position], number).make))
            else:
                template.append(self._separator * (len(run) - 1))
                continue
            template.append(b"%b")
        row = self._separator.join(template)
        return lambda record: row % tuple([cell(record) for cell in cells])

    def add_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        """The same rows, a column at a time."""
        records = cache(table.records)
        for number, run in enumerate(self._runs):
            if number:
                pieces.add(table.rows, [self._separator])
            if isinstance(first := run[0], str):
                self._add_context(first, table, records, file, pieces)
                continue
            lacks_item = table.rows >= 0
            for column in table.columns({first.key[0]}):
                if column.item.cat == first.cat:
                    lacks_item[column.rows] = False
                    pieces.add_item(column, self._item_text(column.item, number))
            if len(run) > 1:
                pieces.add(table.rows[lacks_item], [self._separator * (len(run) - 1)])

    def _add_context(
        self, name: str, table: "RecordTable", records: Callable[[], list[Record]], file: str | None, pieces: "Pieces"
    ) -> None:
        from dissector.codec.columns.table import grouped

        if name == "frame":
            pieces.add_numbers(table.rows, b"%d", table.payloads.frames[table.payload])
        elif name == "time":
            pieces.add_times(table, b"%b", b"")
        elif name in _SELDOM_DIFFERENT:
            examples, numbers = grouped(table.payloads.route[table.payload], table.block, table.plan_numbers)
            pieces.add(table.rows, list(map(self._context(name, file), table.records(examples))), numbers)
        else:
            pieces.add(table.rows, list(map(self._context(name, file), records())))

    def _new_item_text(self, item: Item, number: int) -> ItemText:
        """The cells of an item in the run with this number."""
        fields = [it for it in self._runs[number] if isinstance(it, KnownField)]
        if slots := self._numbers(item, fields):
            return self._templates.for_fixed(item, slots)
        return ItemText(self._templates.new(self._item_cells(item, fields)).__getitem__)

    def _numbers(self, item: Item, fields: list[KnownField]) -> list[BitSlot]:
        """Empty unless the item is fixed, and all these fields of it are plain quantities."""
        if not isinstance(item.layout, Fixed):
            return []
        by_names = {tuple(map(str.upper, leaf.names)): leaf for leaf in leaves(item.layout)}
        slots: list[BitSlot] = []
        for known in fields:
            leaf = None if known.repeats else by_names.get(known.key[1:])
            if not leaf or is_wide(leaf.element):
                return []
            if not isinstance(leaf.element.content, Quantity) or not leaf.element.content.is_plain:
                return []
            slots += [self._separator, *self._templates.number(leaf.element, leaf.shift, self._raw)]
        return slots[1:]

    def _item_cells(self, item: Item, fields: list[KnownField]) -> Callable[[bytes], bytes]:
        cell, join = self._cell, self._separator.join
        if len(fields) <= _MOST_PICKED and not any(known.repeats for known in fields):
            pickers = [item.picker(known.key, self._raw) for known in fields]
            return lambda octets: join([cell(found[0]) if (found := pick(octets)) else b"" for pick in pickers])
        paths = [".".join(known.key) for known in fields]

        def cells(octets: bytes) -> bytes:
            found = _by_path(item.entries(octets, self._raw), "")
            for empty in [path for path, value in found.items() if value == []]:  # each of its fields is an empty list
                found |= {path: [] for path in paths if path.startswith(f"{empty}.")}
            return join([cell(found[path]) if path in found else b"" for path in paths])

        return cells

    def _cell(self, value: Value) -> bytes:
        if isinstance(value, _NUMBER_TYPES):
            return b"%r" % value
        if isinstance(value, list):
            text = repr(value)  # for numbers, nearly JSON and much quicker
            text = dumps(value, separators=(",", ":")) if "'" in text else text.replace(" ", "").replace("None", "null")
            return self._as_text(text).encode()
        if isinstance(value, NoNumber):
            return b""
        # A path may be a value in one edition and a group in another, whose fields have their own columns.
        return self._as_text(printable(value)).encode() if isinstance(value, str) else b""

    def _context(self, name: str, file: str | None) -> Cell:
        names, cell = self._names, self._cell
        if name == "frame.time_relative":  # as tshark prints it
            return lambda record: b"" if (seconds := DERIVED[name](record)) is None else b"%.9f" % float(seconds)
        if derive := DERIVED.get(name):
            return lambda record: cell(derive(record))
        cells: dict[str, Cell] = {
            "file": lambda record: names[file],
            "frame": lambda record: b"%d" % record.payload.frame,
            "time": lambda record: timestamp(record.payload.time_ns),
            "stamp": lambda record: cell(record.stamp) if record.payload.stretches else b"",
            "src": lambda record: (record.payload.src or "").encode(),
            "dst": lambda record: (record.payload.dst or "").encode(),
            "block": lambda record: b"%d" % record.block,
            "cat": lambda record: cell(record.plan.cat),
            "edition": lambda record: names[record.edition],
            "ref_edition": lambda record: names[record.ref_edition],
            "hex": lambda record: cell(record.octets.hex()),
            "problems": lambda record: " ".join([problem.code for problem in record.problems]).encode(),
        }
        return cells[name]


def _of_part(position: int, make: Callable[[bytes], bytes]) -> Cell:
    return lambda record: make(record.parts[position])


def _by_path(value: Value, path: str) -> dict[str, Value]:
    """Each value under its upper-case path. In a repetition it is a list, with None for the entries that lack it."""
    found: dict[str, Value] = {}
    if isinstance(value, dict):
        for name, inner in value.items():
            inner_path = f"{path}.{name.upper()}" if path else name.upper()
            if isinstance(inner, dict | list):
                found |= _by_path(inner, inner_path)
            else:
                found[inner_path] = inner
    elif isinstance(value, list) and value:
        entries = [_by_path(entry, path) for entry in value]
        found = {key: [entry.get(key) for entry in entries] for key in set[str]().union(*entries)}
    else:
        found[path] = value
    return found
