"""Takes an item's column apart, and sorts its rows into kinds, so that what is slow is done once for a kind.

Times and positions make nearly all items differ. But a rule asks only for a few bits, or on which side of a bound a
number lies, and in those few items differ.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dissector.codec.columns.gather import Array, Gatherer, Where, values
from dissector.codec.columns.table import ItemColumn, grouped
from dissector.layout.model import Fixed, Layout, Path
from dissector.layout.traversal import Leaf

_MIXER = np.uint64(0x9E3779B97F4A7C15)  # odd, and with its bits well spread
_FEW_ROWS = 64  # are quicker taken one by one


class Telling(NamedTuple):
    """What matters of an item's fixed part: some `bits` of its octets, and where numbers lie among sorted bounds."""

    bits: int = 0
    bounded: Sequence[tuple[Leaf, Sequence[float]]] = ()
    is_zero: bool = False  # whether all its bits are


class ColumnParts(Gatherer):
    """Finds the parts of an item in all rows of its column. Paths are in upper case.

    `fixed` lists the parts that hold fields, each with its octets as gather.py takes them, and `holders` says
    where each of the others is.
    """

    def __init__(self, column: ItemColumn) -> None:
        super().__init__(np.frombuffer(column.data, np.uint8), {()})
        self.fixed: list[tuple[Path, Fixed, Array, Where]] = []
        self.holders: list[Where] = []
        everywhere = Where(np.arange(len(column.rows)))
        self.walk(column.item.layout, (column.item.name.upper(),), column.starts, column.ends, everywhere)

    def walk(self, layout: Layout, key: Path, at: Array, end: Array, where: Where) -> Array:
        if not isinstance(layout, Fixed):
            self.holders.append(where)
        return super().walk(layout, key, at, end, where)

    def _unit(self, layout: Fixed, key: Path, bits: Array, first: int, where: Where, in_overlay: bool = False) -> None:
        self.fixed.append((key, layout, bits, where))


def alike(column: ItemColumn, telling: Callable[[Path, Fixed], Telling]) -> tuple[list[bytes], Array]:
    """The octets of one row of each kind, and each row's kind. `telling` gets upper-case paths.

    Rows of a kind have the same size and subitems, and differ in nothing that is telling. Of a faulty REF or SP,
    what counts is what the decoder reads too.
    """
    if len(column.rows) <= _FEW_ROWS:
        return column.distinct() if len(column.rows) else ([], column.rows)
    parts, kinds = ColumnParts(column), _Kinds(column.ends - column.starts)
    for where in parts.holders:
        kinds.split(where)
    for path, layout, octets, where in parts.fixed:
        kinds.split(where, *_told(telling(path, layout), octets))
    examples, numbers = grouped(kinds.numbers)
    return column.only(examples).parts(), numbers


class _Kinds:
    """Rows are of one kind while their `numbers` are equal. Nothing is hashed, so kinds can't meet by chance."""

    def __init__(self, numbers: Array) -> None:
        self.numbers, self._unused = numbers.astype(np.intp), int(numbers.max()) + 1

    def split(self, where: Where, *columns: Array) -> None:
        """Tells the rows that have a part from those that don't, and from each other by the part's `columns`."""
        varying = [column for column in columns if column.min() != column.max()]  # most flags never change
        if where.steps:  # a row comes once for each entry of a repetition, so it takes a round for each position
            for entries in equal_rows(grouped(*(positions for positions, _ in where.steps))[1]):
                self._renumber(where.rows[entries], [column[entries] for column in varying])
        elif varying or len(where.rows) < len(self.numbers):
            self._renumber(where.rows, varying)

    def _renumber(self, rows: Array, columns: list[Array]) -> None:
        examples, numbers = grouped(self.numbers[rows], *columns)
        self.numbers[rows] = self._unused + numbers
        self._unused += len(examples)


def _told(telling: Telling, octets: Array) -> Iterator[Array]:
    """Columns of what is telling of one fixed part."""
    for octet, mask in zip(octets, telling.bits.to_bytes(len(octets)), strict=True):
        if mask:
            yield octet & mask
    for leaf, bounds in telling.bounded:
        numbers = values(leaf.element, octets, 8 * len(octets) - leaf.shift - leaf.element.bits)
        least, most = numbers.min(), numbers.max()
        for bound in bounds:
            if least <= bound <= most:
                yield np.add(numbers >= bound, numbers > bound, dtype=np.uint8)
    if telling.is_zero:
        yield np.logical_or.reduce(octets)


def equal_rows(numbers: Array) -> list[Array]:
    """For each distinct number, from the lowest, where it stands."""
    examples, ranks = grouped(numbers)
    if len(examples) <= 1:
        return [np.arange(len(numbers))] * len(examples)
    # NumPy sorts small integers by counting them, which is several times as fast.
    order = np.argsort(ranks.astype(np.min_scalar_type(len(examples))), kind="stable")
    return np.split(order, np.bincount(ranks).cumsum()[:-1])


def equal_rows_in_order(numbers: Array) -> list[Array]:
    """The same, in the order in which the numbers first come."""
    return sorted(equal_rows(numbers), key=lambda indices: indices[0])


def mixed_with(mark: Array, more: Array) -> Array:
    """A step of a 64-bit hash."""
    product = (mark ^ more.astype(np.uint64, copy=False)) * _MIXER
    found: Array = product ^ product >> np.uint64(32)
    return found
