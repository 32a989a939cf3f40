"""Takes an item's column apart, and sorts its rows into kinds, so that what is slow is done once for a kind.

Times and positions make nearly all items differ. But a rule asks only for a few bits, or on which side of a bound a
number lies, and in those few items differ.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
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


def alike(column: ItemColumn, telling: Callable[[Path, Fixed], Telling], is_faulty: Array) -> tuple[list[bytes], Array]:
    """The octets of one row of each kind, and each row's kind. `telling` gets upper-case paths.

    Rows of a kind have the same size and subitems, and differ in nothing that is telling. `is_faulty` marks the
    rows of the table that have a problem: columns can't follow a faulty REF or SP as the decoder does.
    """
    if len(column.rows) <= _FEW_ROWS:
        return column.distinct() if len(column.rows) else ([], column.rows)
    # A row's mark is the sum of a hash for each part that it has.
    parts, marks = ColumnParts(column), (column.ends - column.starts).astype(np.uint64) * _MIXER
    told: list[tuple[Where, Iterable[Array]]] = [(where, ()) for where in parts.holders]
    told += [(where, _told(telling(path, layout), octets, where)) for path, layout, octets, where in parts.fixed]
    for number, (where, columns) in enumerate(told):
        hashes = np.full(1, hash(("part", number)) % (1 << 64), np.uint64)
        for more in columns:
            if more.min() != more.max():  # most flags are the same in all rows
                hashes = mixed_with(hashes, more)
        if where.steps:  # in a repetition, a row comes several times
            np.add.at(marks, where.rows, np.broadcast_to(hashes, where.rows.shape))
        elif len(where.rows) < len(marks):
            marks[where.rows] += hashes
        elif len(hashes) > 1:
            marks += hashes
    if isinstance(column.item.layout, Explicit) and (chosen := is_faulty[column.rows]).any():
        marks[chosen] = mixed_with(marks[chosen], column.only(chosen).distinct()[1] + 1)
    examples, kinds = grouped((marks >> _ALL_BUT_A_FEW_BITS).view(np.int64))  # these mostly tell them apart
    if (marks[examples][kinds] != marks).any():
        examples, kinds = grouped(marks.view(np.int64))
    return column.only(examples).parts(), kinds


def _told(telling: Telling, octets: Array, where: Where) -> Iterator[Array]:
    """Columns of what is telling of one fixed part."""
    if telling.bits or telling.bounded:
        for positions, _ in where.steps:  # the same entries in another order are of another kind
            yield positions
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


def mixed_with(mark: Array, more: Array) -> Array:
    """A step of a 64-bit hash."""
    product = (mark ^ more.astype(np.uint64, copy=False)) * _MIXER
    found: Array = product ^ product >> np.uint64(32)
    return found
