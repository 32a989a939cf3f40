"""The text of a table's rows, made a column at a time. Each distinct text is made once, and crosses a pipe once."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from dissector.capture.payload import YEAR_10000
from dissector.capture.tables import Array, numbered
from dissector.codec.columns.table import ItemColumn, RecordTable, grouped, objects
from dissector.layout.model import Fixed
from dissector.output.formats import timestamp
from dissector.output.templates import ItemText, Overlaid, SpanSlot, Template

_ROWS_A_RUN = 128  # so that a run stays in the processor's cache
_WIDEST_MATRIX = 160  # octets a row
_FEWEST_FILLED = 100  # rows, for which filling a template in at once pays
_WIDEST_FILLED = 8  # octets


class _PieceColumn(NamedTuple):
    """Each of `rows` has the one of `texts` that its number picks."""

    rows: Array
    texts: list[bytes]
    numbers: Array


class Pieces:
    """Each `add` puts a piece of text after what some rows have so far."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._columns: list[_PieceColumn] = []

    def add(self, rows: Array, texts: list[bytes], numbers: Array | None = None) -> None:
        """`numbers` picks each row's text. Without it, there is one for each row, or one for all."""
        if not len(rows):
            return
        if numbers is None:
            numbers = np.zeros_like(rows) if len(texts) == 1 else np.arange(len(rows))
        last = self._columns[-1] if self._columns else None
        if last and last.rows is rows and 2 * len(last.texts) * len(texts) <= len(rows):
            # There are so few pairs that joining them all is quicker than joining each row's at the end.
            pairs = [before + text for before in last.texts for text in texts]
            self._columns[-1] = _PieceColumn(rows, pairs, last.numbers * len(texts) + numbers)
        else:
            self._columns.append(_PieceColumn(rows, texts, numbers))

    def add_by(self, rows: Array, make: Callable[..., bytes], *keys: Array) -> None:
        """`make` takes a row's `keys`, which are whole numbers."""
        examples, numbers = grouped(*keys)
        self.add(rows, list(map(make, *(key[examples].tolist() for key in keys))), numbers)

    def add_numbers(self, rows: Array, template: bytes, values: Array) -> None:
        """For numbers that seldom repeat."""
        self.add(rows, ((template + b"\0") * len(rows) % tuple(values.tolist())).split(b"\0")[:-1])

    def add_item(self, column: ItemColumn, text: ItemText) -> None:
        """Many rows of one shape get their text slot by slot, and others item by item."""
        if text.slots is None or len(column.rows) < _FEWEST_FILLED:
            self._add_distinct(column, text.make)
            return
        for alike in _by_shape(column):
            if len(alike.rows) < _FEWEST_FILLED:
                self._add_distinct(alike, text.make)
            else:
                for slot in text.slots(alike.data[alike.starts[0] : alike.ends[0]]):
                    self._add_slot(alike, slot)

    def _add_slot(self, column: ItemColumn, slot: SpanSlot) -> None:
        if isinstance(slot, bytes):
            self.add(column.rows, [slot])
            return
        part = column._replace(starts=column.starts + slot.start, ends=column.starts + slot.end)
        if slot.template and slot.end - slot.start <= _WIDEST_FILLED:
            self._fill_in(slot.template, part.rows, part.bits())
        else:
            self._add_distinct(part, slot.kept.__getitem__)

    def _add_distinct(self, column: ItemColumn, make: Callable[[bytes], bytes]) -> None:
        parts, numbers = column.distinct()
        self.add(column.rows, list(map(make, parts)), numbers)

    def _fill_in(self, template: Template, rows: Array, bits: Array) -> None:
        if len(rows) < _FEWEST_FILLED:
            self.add(rows, list(map(template.of_bits, bits.tolist())))
            return
        for slot in template.slots:
            if isinstance(slot, bytes):
                self.add(rows, [slot])
                continue
            codes, numbers = _distinct_under(slot.mask, bits)
            if isinstance(slot, Overlaid):
                templates, of_code = numbered([slot.templates[code] for code in codes])
                choices = of_code[numbers]
                for number, chosen in enumerate(templates):
                    is_its = choices == number
                    self._fill_in(chosen, rows if len(templates) == 1 else rows[is_its], bits[is_its])
            else:
                self.add(rows, list(map(slot.text, codes)), numbers)

    def add_times(self, table: RecordTable, template: bytes, absent: bytes) -> None:
        """As `timestamp` gives them, within `template`."""
        seconds, nanoseconds = table.payloads.seconds[table.payload], table.payloads.nanoseconds[table.payload]
        is_known = (seconds >= 0) & (seconds < YEAR_10000)
        rows, (start, end) = table.rows[is_known], template.split(b"%b")
        self.add(table.rows[~is_known], [absent])
        self.add_by(rows, lambda it: start + timestamp(it * 10**9).removesuffix(b"000000Z"), seconds[rows])
        milliseconds, microseconds = np.divmod(nanoseconds[rows] // 1000, 1000)
        self.add_by(rows, b"%03d".__mod__, milliseconds)
        self.add_by(rows, (b"%03dZ" + end).__mod__, microseconds)

    def placed(self, rows: Array, size: int) -> None:
        """Makes the rows so far into these `rows` of a larger table."""
        self._size = size
        self._columns = [column._replace(rows=rows[column.rows]) for column in self._columns]

    def finished(self) -> "list[bytes] | Unjoined":
        """Iterating it gives the text, in runs of whole rows."""
        widths = []
        for column in self._columns:
            widths.append(max(1, *map(len, column.texts)))
            if sum(widths) > _WIDEST_MATRIX:
                return self._unjoined()
        return [self._from_matrix(widths)]

    def _from_matrix(self, widths: Sequence[int]) -> bytes:
        """Short rows are filled up with zeros, which no text holds, and these are then taken out."""
        matrix = np.zeros(self._size, [(str(number), f"V{width}") for number, width in enumerate(widths)])
        for number, (rows, texts, numbers) in enumerate(self._columns):
            filled = np.array(texts, f"S{widths[number]}").view(matrix.dtype[number])
            matrix[str(number)][rows] = filled.take(numbers)
        return matrix.tobytes().translate(None, b"\0")

    def _unjoined(self) -> "Unjoined":
        """Lists the numbers of all pieces, row after row. Each row has a cursor to where its next one goes."""
        counts = np.zeros(self._size, np.intp)
        for column in self._columns:
            counts[column.rows] += 1
        ends = counts.cumsum()
        cursors, order, all_texts = ends - counts, np.empty(ends[-1], np.int32), list[bytes]()
        for rows, texts, numbers in self._columns:
            places = cursors[rows]
            order[places] = numbers + len(all_texts)
            cursors[rows] = places + 1
            all_texts += texts
        return Unjoined(all_texts, order, ends[_ROWS_A_RUN::_ROWS_A_RUN])


class Unjoined:
    """Text that is yet to be joined: the `texts` that `numbers` pick. Iterating gives it, parted at `cuts`."""

    def __init__(self, texts: list[bytes], numbers: Array, cuts: Array) -> None:
        self._texts, self._numbers, self._cuts = texts, numbers, cuts

    def __iter__(self) -> Iterator[bytes]:
        texts = objects(self._texts)
        return (b"".join(texts.take(run).tolist()) for run in np.split(self._numbers, self._cuts) if len(run))


def split_by(column: ItemColumn, *keys: Array) -> Iterator[tuple[ItemColumn, list[Any]]]:
    """The parts of a column whose rows agree in `keys`, each with the values of those."""
    examples, numbers = grouped(*keys)
    for number, example in enumerate(examples.tolist()):
        yield column.only(numbers == number) if len(examples) > 1 else column, [key.item(example) for key in keys]


def _by_shape(column: ItemColumn) -> list[ItemColumn]:
    """For an item that has slots."""
    if isinstance(column.item.layout, Fixed):
        return [column]
    first_octets = np.frombuffer(column.data, np.uint8)[column.starts]
    return [alike for alike, _ in split_by(column, column.ends - column.starts, first_octets)]


def _distinct_under(mask: int, bits: Array) -> tuple[list[int], Array]:
    """The distinct values of `bits & mask`, and each row's position among them."""
    masked, lowest_bit = bits & np.uint64(mask), (mask & -mask or 1).bit_length() - 1
    examples, numbers = grouped((masked >> np.uint64(lowest_bit)).view(np.int64))  # small keys need no sorting
    return masked[examples].tolist(), numbers
