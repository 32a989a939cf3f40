"""Sorts the rows of an item into kinds, so that what is slow to work out from its octets is done once for a kind.

Times and positions make nearly all items differ. But a rule asks only for a few bits, or on which side of a bound a
number lies, and in those few items differ.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from dissector.codec.columns.gather import Array, Gatherer, Where, values
from dissector.codec.columns.table import ItemColumn, grouped
from dissector.layout.model import Explicit, Fixed, Layout, Path
from dissector.layout.traversal import Leaf

_MIXER = np.uint64(0x9E3779B97F4A7C15)  # odd, and with its bits well spread
_ALL_BUT_A_FEW_BITS = np.uint64(52)
_FEW_ROWS = 64  # are quicker taken one by one


class Telling(NamedTuple):
    """What matters of an item's fixed part: some `bits` of its octets, and where numbers lie among sorted bounds."""

    bits: int = 0
    bounded: Sequence[tuple[Leaf, Sequence[float]]] = ()
    is_zero: bool = False  # whether all its bits are


def alike(
    column: ItemColumn, telling: Callable[[Path, Fixed], Telling], is_faulty: Array | None = None
) -> tuple[list[bytes], Array]:
    """The octets of one row of each kind, and each row's kind. `telling` gets upper-case paths.

    Rows of a kind have the same size and subitems, and differ in nothing that is telling. `is_faulty` marks the
    rows of the table that have a problem: columns can't follow a faulty REF or SP as the decoder does.
    """
    if len(column.rows) <= _FEW_ROWS:
        return column.distinct() if len(column.rows) else ([], column.rows)
    sorter = _Sorter(column, telling)
    sorter.walk(column.item.layout, (column.item.name.upper(),), column.starts, column.ends, Where(sorter.numbers))
    if is_faulty is not None and isinstance(column.item.layout, Explicit) and (chosen := is_faulty[column.rows]).any():
        sorter.marks[chosen] = mixed_with(sorter.marks[chosen], column.only(chosen).distinct()[1] + 1)
    examples, kinds = grouped((sorter.marks >> _ALL_BUT_A_FEW_BITS).view(np.int64))  # these mostly tell them apart
    if (sorter.marks[examples][kinds] != sorter.marks).any():
        examples, kinds = grouped(sorter.marks.view(np.int64))
    return column.only(examples).parts(), kinds


class _Sorter(Gatherer):
    """In place of gathering values, it adds to each row's mark for each part that it finds there."""

    def __init__(self, column: ItemColumn, telling: Callable[[Path, Fixed], Telling]) -> None:
        super().__init__(np.frombuffer(column.data, np.uint8), {()})
        self._telling, self.numbers = telling, np.arange(len(column.rows))
        self.marks = (column.ends - column.starts).astype(np.uint64) * _MIXER

    def walk(self, layout: Layout, key: Path, at: Array, end: Array, where: Where) -> Array:
        if not isinstance(layout, Fixed):
            self._add(where, np.uint64(hash(key) % (1 << 64)))
        return super().walk(layout, key, at, end, where)

    def _unit(self, layout: Fixed, key: Path, bits: Array, first: int, where: Where, in_overlay: bool = False) -> None:
        telling = self._telling(key, layout)
        marks = np.full(1, hash((key, id(layout))) % (1 << 64), np.uint64)
        for positions, _ in where.steps:  # the same entries in another order are of another kind
            marks = mixed_with(marks, positions) if telling.bits or telling.bounded else marks
        for octets, mask in zip(bits, telling.bits.to_bytes(len(bits)), strict=True):
            marks = mixed_with(marks, octets & mask) if mask else marks
        for leaf, bounds in telling.bounded:
            numbers = values(leaf.element, bits, 8 * len(bits) - leaf.shift - leaf.element.bits)
            sides = np.zeros(len(numbers), np.uint16)
            for bound in bounds:
                sides += numbers >= bound
                sides += numbers > bound
            marks = mixed_with(marks, sides)
        self._add(where, mixed_with(marks, bits.max(axis=0) > 0) if telling.is_zero else marks)

    def _add(self, where: Where, marks: Any) -> None:
        if where.steps:
            np.add.at(self.marks, where.rows, np.broadcast_to(marks, where.rows.shape))
        elif len(where.rows) == len(self.marks):
            self.marks += marks
        else:
            self.marks[where.rows] += marks


def mixed_with(mark: Array, more: Array) -> Array:
    """A step of a 64-bit hash."""
    product = (mark ^ more.astype(np.uint64, copy=False)) * _MIXER
    found: Array = product ^ product >> np.uint64(32)
    return found
