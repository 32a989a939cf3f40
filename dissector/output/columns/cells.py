"""Records as rows of cells, in UTF-8. No cell holds a control character, so a tab or line feed can part them."""

import sys
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import groupby
from json import dumps
from typing import TYPE_CHECKING, NamedTuple, cast

from dissector.codec.decode.reading import Value
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.definitions.fields import KnownField
from dissector.layout.content import Quantity
from dissector.layout.leaves import Leaf, leaves
from dissector.layout.model import Fixed
from dissector.layout.values import NoNumber, Scalar, converter
from dissector.memo import Memo, Memos
from dissector.output.columns.selection import DERIVED, Column
from dissector.output.formats import timestamp
from dissector.output.templates import ItemText
from dissector.text import printable

if TYPE_CHECKING:
    from dissector.codec.columns.table import ItemColumn, RecordTable
    from dissector.output.pieces import Pieces

Cell = Callable[[Record], bytes]

# Up to this many fields of an item, picking each beats reading the whole item.
_MOST_PICKED = 6
_WIDE_BITS = range(16, 33)
_NUMBERS = (int, float)
_MOST_DECIMALS = 13  # a smaller step would print with an exponent
# They follow from a faultless record's flow, block number and plan.
_SELDOM_DIFFERENT = ("file", "stamp", "src", "dst", "block", "cat", "edition", "ref_edition", "problems")


class _Number(NamedTuple):
    convert: Callable[[int], Scalar]
    position: int
    leaf: Leaf


# A cell is made from the record, or looked up by the octets of the item at a position, or read from that item's bits.
_Source = Cell | tuple[dict[bytes, bytes], int] | _Number


class Rows:
    """`as_text` makes a cell of printable text that must not be taken for a number."""

    def __init__(self, separator: bytes, as_text: Callable[[str], str], raw: bool) -> None:
        self._separator, self._as_text, self._raw = separator, as_text, raw
        self._memos = Memos()
        self._names = Memo[str | None, bytes](lambda name: b"" if name is None else self._cell(name))
        self._file: str | None = None
        self._kept: dict[tuple[Item, tuple[str, ...]], Memo[bytes, bytes]] = {}

    def writer(self, columns: Sequence[Column]) -> Callable[[list[Record], str | None], list[bytes]]:
        """The function from records and their file's name to a row for each."""
        runs = _runs(columns)

        def row_of(plan: Plan) -> Cell:
            template, cells = [], list[_Source]()
            for run in runs:
                if isinstance(first := run[0], str):
                    cells.append(self._context(first))
                elif first.cat == plan.cat and (position := plan.index.get(first.key[0])) is not None:
                    if numbers := self._wide_numbers(plan.items[position], position, run):
                        template += [b"%r"] * len(numbers)
                        cells += numbers
                        continue
                    cells.append((self._memo(plan.items[position], run), position))
                else:
                    template.append(self._separator * (len(run) - 1))
                    continue
                template.append(b"%b")
            return _row_writer(self._separator.join(template), cells)

        by_plan = Memo(row_of)

        def write(records: list[Record], file: str | None) -> list[bytes]:
            self._memos.trim()
            self._file = file
            return [by_plan[record.plan](record) for record in records]

        return write

    def add_table(self, columns: Sequence[Column], table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        """The same rows, a column at a time."""
        from dissector.codec.columns.table import grouped

        self._memos.trim(at_once=True)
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
                    self._add_item(column, run, pieces)
                pieces.add(rows[lacks] if len(run) > 1 else rows[:0], [self._separator * (len(run) - 1)])

    def _add_item(self, column: "ItemColumn", run: list[Column], pieces: "Pieces") -> None:
        from dissector.codec.columns.elements import codes

        if not (numbers := self._wide_numbers(column.item, 0, run)):
            pieces.add_item(column, ItemText(self._memo(column.item, run).__getitem__))
            return
        rows, octets = column.rows, column.octets()
        for position, (convert, _, leaf) in enumerate(numbers):
            pieces.add(rows if position else rows[:0], [self._separator])
            bits, content = leaf.element.bits, leaf.element.content
            found = codes(octets, 8 * len(octets) - leaf.shift - bits, bits)
            if isinstance(content, Quantity) and not self._raw and _prints_exactly(content, bits):
                sign = content.signed << bits - 1
                pieces.add_fractions(rows, ((found ^ sign) - sign) * content.lsb.numerator, content.lsb.denominator)
            else:
                pieces.add_by(rows, partial(_number_cell, convert), found)

    def _memo(self, item: Item, run: list[Column]) -> Memo[bytes, bytes]:
        if (key := (item, tuple(map(heading, run)))) not in self._kept:
            self._kept[key] = self._memos.new(self._item_cells(item, run))
        return self._kept[key]

    def _wide_numbers(self, item: Item, position: int, run: list[Column]) -> list[_Number]:
        """Times and positions seldom repeat, so they are quicker to format anew. Empty for any other columns."""
        known = (
            {tuple(map(str.upper, leaf.names)): leaf for leaf in leaves(item.layout)}
            if isinstance(item.layout, Fixed)
            else {}
        )
        found = [known.get(it.key[1:]) for it in run if isinstance(it, KnownField) and not it.repeats]
        plain = [it for it in found if it and isinstance(it.element.content, Quantity) and it.element.content.is_plain]
        wide = [it for it in plain if it.element.bits in _WIDE_BITS]
        return [_Number(converter(it.element, self._raw), position, it) for it in wide] if len(wide) == len(run) else []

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


def _number_cell(convert: Callable[[int], Scalar], code: int) -> bytes:
    return b"%r" % convert(code)


def _prints_exactly(content: Quantity, bits: int) -> bool:
    """Whether the shortest text of each value is all its decimals, so that the whole part can be made apart."""
    decimals = content.lsb.denominator.bit_length() - 1
    digits = len(str(int(content.lsb * 2**bits))) + decimals
    is_binary = content.is_plain and content.lsb > 0 and content.lsb.denominator == 1 << decimals
    return is_binary and decimals <= _MOST_DECIMALS and digits <= sys.float_info.dig


def heading(column: Column) -> str:
    return column if isinstance(column, str) else column.path


def _row_writer(template: bytes, cells: Sequence[_Source]) -> Cell:
    """Only numbers reach the generated source."""
    names: dict[str, object] = {"template": template, "from_bytes": int.from_bytes}
    terms = []
    for number, cell in enumerate(cells):
        names[f"c{number}"] = cell if callable(cell) else cell[0]
        if isinstance(cell, _Number):
            terms.append(f"c{number}(from_bytes(r.parts[{cell.position}]) >> {cell.leaf.shift} & {cell.leaf.mask}),")
        else:
            terms.append(f"c{number}(r)," if callable(cell) else f"c{number}[r.parts[{cell[1]}]],")
    return cast(Cell, eval(f"lambda r: template % ({''.join(terms)})", names))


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
