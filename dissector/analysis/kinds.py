"""Takes an item's column apart, and sorts its rows into kinds, so that what is slow is done once for a kind.

Times and positions make nearly all items differ. But a rule asks only for a few bits, or on which side of a bound a
number lies, and in those few items differ.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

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


class ColumnParts(Gatherer):
    """Finds the parts of an item in all rows of its column. Paths are in upper case.

    `fixed` lists the parts that hold fields, each with its octets as gather.py takes them, and `holders` the others.
    """

    def __init__(self, column: ItemColumn) -> None:
        super().__init__(np.frombuffer(column.data, np.uint8), {()})
        self.fixed: list[tuple[Path, Fixed, Array, Where]] = []
        self.holders: list[tuple[Path, Where]] = []
        everywhere = Where(np.arange(len(column.rows)))
        self.walk(column.item.layout, (column.item.name.upper(),), column.starts, column.ends, everywhere)

    def walk(self, layout: Layout, key: Path, at: Array, end: Array, where: Where) -> Array:
        if not isinstance(layout, Fixed):
            self.holders.append((key, where))
        return super().walk(layout, key, at, end, where)

    def _unit(self, layout: Fixed, key: Path, bits: Array, first: int, where: Where, in_overlay: bool = False) -> None:
        self.fixed.append((key, layout, bits, where))


def alike(column: ItemColumn, telling: Callable[[Path, Fixed], Telling], is_faulty: Array) -> tuple[list[bytes], Array]:
    """The octets of one row of each kind, and each row's kind. `telling` gets upper-case paths.

    Rows of a kind have the same size and subitems, and differ in nothing that is telling. `is_faulty` marks the
    rows of the table that have a problem: columns can't follow a faulty REF or SP as the decoder does.
    """
    if len(column.rows) <= _FEW_ROWS:
        return column.distinct() if len(column.rows) else ([], column.rows)
    # A row's mark is the sum of a hash for each part that it has.
    parts, marks = ColumnParts(column), (column.ends - column.starts).astype(np.uint64) * _MIXER
    hashes = [(where, _hashed(path)) for path, where in parts.holders]
    for path, layout, octets, where in parts.fixed:
        hashes.append((where, _with_values(_hashed((path, id(layout))), telling(path, layout), octets, where)))
    for where, its_hashes in hashes:
        if where.steps:  # in a repetition, a row comes several times
            np.add.at(marks, where.rows, np.broadcast_to(its_hashes, where.rows.shape))
        else:
            marks[where.rows if len(where.rows) < len(marks) else ...] += its_hashes
    if isinstance(column.item.layout, Explicit) and (chosen := is_faulty[column.rows]).any():
        marks[chosen] = mixed_with(marks[chosen], column.only(chosen).distinct()[1] + 1)
    examples, kinds = grouped((marks >> _ALL_BUT_A_FEW_BITS).view(np.int64))  # these mostly tell them apart
    if (marks[examples][kinds] != marks).any():
        examples, kinds = grouped(marks.view(np.int64))
    return column.only(examples).parts(), kinds


def _hashed(name: object) -> Array:
    return np.full(1, hash(name) % (1 << 64), np.uint64)


def _with_values(marks: Array, telling: Telling, octets: Array, where: Where) -> Array:
    """Mixes in what is telling of one fixed part."""
    if telling.bits or telling.bounded:
        for positions, _ in where.steps:  # the same entries in another order are of another kind
            marks = mixed_with(marks, positions)
    for octet, mask in zip(octets, telling.bits.to_bytes(len(octets)), strict=True):
        if mask:
            marks = mixed_with(marks, octet & mask)
    for leaf, bounds in telling.bounded:
        numbers = values(leaf.element, octets, 8 * len(octets) - leaf.shift - leaf.element.bits)
        sides = np.zeros(len(numbers), np.uint16)
        for bound in bounds:
            sides += numbers >= bound
            sides += numbers > bound
        marks = mixed_with(marks, sides)
    return mixed_with(marks, octets.max(axis=0) > 0) if telling.is_zero else marks


def mixed_with(mark: Array, more: Array) -> Array:
    """A step of a 64-bit hash."""
    product = (mark ^ more.astype(np.uint64, copy=False)) * _MIXER
    found: Array = product ^ product >> np.uint64(32)
    return found
