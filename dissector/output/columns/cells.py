"""Records as rows of cells, in UTF-8. No cell holds a control character, so a tab or line feed can part them."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby
from json import dumps
from typing import TYPE_CHECKING

from dissector.codec.decode.reading import Value
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.definitions.fields import KnownField
from dissector.layout.content import Quantity
from dissector.layout.model import Fixed
from dissector.layout.traversal import leaves
from dissector.layout.values import NoNumber, is_wide
from dissector.memo import Memo
from dissector.output.columns.selection import DERIVED, Column
from dissector.output.formats import timestamp
from dissector.output.templates import BitSlot, ItemText, Templates
from dissector.text import printable

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces

Cell = Callable[[Record], bytes]

# Up to this many fields of an item, picking each beats reading the whole item.
_MOST_PICKED = 6
_NUMBERS = (int, float)
# They follow from a faultless record's flow, block number and plan.
_SELDOM_DIFFERENT = ("file", "stamp", "src", "dst", "block", "cat", "edition", "ref_edition", "problems")


class RowWriter:
    """`as_text` makes a cell of printable text that must not be taken for a number."""

    def __init__(self, separator: bytes, as_text: Callable[[str], str], raw: bool) -> None:
        self._separator, self._as_text, self._raw = separator, as_text, raw
        self._templates = Templates()
        self._names = Memo[str | None, bytes](lambda name: b"" if name is None else self._cell(name))
        self._file: str | None = None
        self._kept: dict[tuple[Item, tuple[str, ...]], ItemText] = {}

    def writer(self, columns: Sequence[Column]) -> Callable[[list[Record], str | None], list[bytes]]:
        """The function from records and their file's name to a row for each."""
        runs = _runs(columns)

        def row_of(plan: Plan) -> Cell:
            template, cells = [], list[Cell]()
            for run in runs:
                if isinstance(first := run[0], str):
                    cells.append(self._context(first))
                elif first.cat == plan.cat and (position := plan.index.get(first.key[0])) is not None:
                    cells.append(_of_part(position, self._text(plan.items[position], run).make))
                else:
                    template.append(self._separator * (len(run) - 1))
                    continue
                template.append(b"%b")
            row = self._separator.join(template)
            return lambda record: row % tuple([cell(record) for cell in cells])

        by_plan = Memo(row_of)

        def write(records: list[Record], file: str | None) -> list[bytes]:
            self._templates.trim()
            self._file = file
            return [by_plan[record.plan](record) for record in records]

        return write

    def add_table(self, columns: Sequence[Column], table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        """The same rows, a column at a time."""
        from dissector.codec.columns.table import grouped

        self._templates.trim(at_once=True)
        self._file, records, rows = file, cache(table.records), table.rows
        for number, run in enumerate(_runs(columns)):
            pieces.add(rows if number else rows[:0], [self._separator])
            if (first := run[0]) == "frame":
                pieces.add_numbers(rows, b"%d", table.payloads.frames[table.payload])
            elif first == "time":
                pieces.add_times(table, b"%b", b"")
            elif isinstance(first, str) and first in _SELDOM_DIFFERENT:
                examples, numbers = grouped(table.payloads.route[table.payload], table.block, table.plan_numbers)
                pieces.add(rows, list(map(self._context(first), table.records(examples))), numbers)
            elif isinstance(first, str):
                pieces.add(rows, list(map(self._context(first), records())))
            else:
                lacks = rows >= 0
                for column in (it for it in table.columns({first.key[0]}) if it.item.cat == first.cat):
                    lacks[column.rows] = False
                    pieces.add_item(column, self._text(column.item, run))
                pieces.add(rows[lacks] if len(run) > 1 else rows[:0], [self._separator * (len(run) - 1)])

    def _text(self, item: Item, run: list[Column]) -> ItemText:
        if (key := (item, tuple(map(heading, run)))) not in self._kept:
            if slots := self._numbers(item, run):
                self._kept[key] = self._templates.for_fixed(item, slots)
            else:
                self._kept[key] = ItemText(self._templates.new(self._item_cells(item, run)).__getitem__)
        return self._kept[key]

    def _numbers(self, item: Item, run: list[Column]) -> list[BitSlot]:
        """Empty unless the item is fixed, and all these fields of it are plain quantities."""
        in_item = leaves(item.layout) if isinstance(item.layout, Fixed) else ()
        by_names, slots = {tuple(map(str.upper, it.names)): it for it in in_item}, list[BitSlot]()
        for column in run:
            leaf = by_names.get(column.key[1:]) if isinstance(column, KnownField) and not column.repeats else None
            if not leaf or is_wide(leaf.element):
                return []
            if not isinstance(leaf.element.content, Quantity) or not leaf.element.content.is_plain:
                return []
            slots += [self._separator * bool(slots), *self._templates.number(leaf.element, leaf.shift, self._raw)]
        return slots

    def _item_cells(self, item: Item, run: list[Column]) -> Callable[[bytes], bytes]:
        fields, cell, join = [it for it in run if isinstance(it, KnownField)], self._cell, self._separator.join
        if len(fields) <= _MOST_PICKED and not any(known.repeats for known in fields):
            pickers = [item.picker(known.key, self._raw) for known in fields]
            if len(pickers) == 1:
                only = pickers[0]
                return lambda octets: cell(found[0]) if (found := only(octets)) else b""
            return lambda octets: join([cell(found[0]) if (found := pick(octets)) else b"" for pick in pickers])
        paths = [".".join(known.key) for known in fields]

        def cells(octets: bytes) -> bytes:
            found = _by_path(item.entries(octets, self._raw), "")
            for empty in [path for path, value in found.items() if value == []]:
                found |= {path: [] for path in paths if path.startswith(f"{empty}.")}
            return join([cell(found[path]) if path in found else b"" for path in paths])

        return cells

    def _cell(self, value: Value) -> bytes:
        if isinstance(value, _NUMBERS):
            return b"%r" % value
        if isinstance(value, list):
            text = repr(value)  # for numbers, nearly JSON and much quicker
            text = dumps(value, separators=(",", ":")) if "'" in text else text.replace(" ", "").replace("None", "null")
            return self._as_text(text).encode()
        if isinstance(value, NoNumber):
            return b""
        # A path may be a value in one edition and a group in another, whose fields have their own columns.
        return self._as_text(printable(value)).encode() if isinstance(value, str) else b""

    def _context(self, name: str) -> Cell:
        names, cell = self._names, self._cell
        if name == "frame.time_relative":  # as tshark prints it
            return lambda record: b"" if (seconds := DERIVED[name](record)) is None else b"%.9f" % float(seconds)
        if derive := DERIVED.get(name):
            return lambda record: cell(derive(record))
        cells: dict[str, Cell] = {
            "file": lambda record: names[self._file],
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


def _runs(columns: Sequence[Column]) -> list[list[Column]]:
    """Neighbours that are fields of one item."""
    return [list(run) for _, run in groupby(columns, lambda it: it if isinstance(it, str) else (it.cat, it.key[0]))]


def _of_part(position: int, make: Callable[[bytes], bytes]) -> Cell:
    return lambda record: make(record.parts[position])


def heading(column: Column) -> str:
    return column if isinstance(column, str) else column.path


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
