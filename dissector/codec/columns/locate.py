"""decode/payloads.py for many payloads at once, as far as they are faultless.

The first block of every payload is found in one step, then the second of those that have one, and so on. The records
of the blocks are found likewise, an item at a time. Whatever the walker would report makes a payload `plain`, and so
does what is rare: a choice of UAP, Random Field Sequencing, a schema for each sensor, and a vendor's forms.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_

import numpy as np

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.tables import Array, PayloadTable, Route, block_lengths
from dissector.codec.item import Item
from dissector.codec.record import TooManyRecordsError
from dissector.codec.schema import MOST_PLANS, Schema, SchemaTable
from dissector.layout.model import Case, Compound, Explicit, Extended, Field, Fixed, Group, Layout, Repetitive, octets
from dissector.memo import Memo, by_identity

FEWEST_AT_ONCE = 48  # a round takes as long as this many records take the plain way
_MOST_ENTRIES = 255
_LONGEST_FSPEC = 7  # it is kept as a number
_CATEGORIES = 256

# The rows of `places`, a matrix with a column for each record. Offsets are those in the table's data.
PAYLOAD, BLOCK, BLOCK_START, NUMBER, START, END, FSPEC = range(7)
# A matrix of blocks has the first three of those rows, and then:
_BLOCK_END = 3


class Located:
    """The records of one schema. `edge[slot]` says where that slot of the UAP starts in each, and so the last ends.

    `rounds` has those edges for the first records of all blocks, then for the second, and so on.
    """

    def __init__(self, schema: Schema, places: Array, rounds: list[list[Array]]) -> None:
        self.schema, self.places, self.size = schema, places, places.shape[1]
        self.edge = Memo[int, Array](lambda slot: _joined([edges[slot] for edges in rounds]))
        # The slots that some record has.
        self.items = {
            slot: item
            for slot, item in enumerate(slots_of(schema))
            if item and any(edges[slot] is not edges[slot + 1] for edges in rounds)
        }


def _joined(arrays: list[Array]) -> Array:
    return np.concatenate(arrays, axis=-1) if len(arrays) > 1 else arrays[0]


def locate(
    payloads: PayloadTable, data: bytes, schemas_of: Callable[[Route], SchemaTable], most: float
) -> tuple[list[Located], Array]:
    """`data` is that of the payloads, padded. Also gives which payloads are plain: their records here don't count."""
    is_plain = payloads.is_usual == 0
    blocks = _blocks(payloads, data, is_plain)
    # A block's schema follows from its route and its category, so it is looked up once for each such kind.
    kinds = payloads.route.take(blocks[PAYLOAD]) * _CATEGORIES + np.frombuffer(data, np.uint8).take(blocks[BLOCK_START])
    numbers: dict[Schema | None, int] = {}
    schema_numbers = np.zeros(len(payloads.routes) * _CATEGORIES, np.int32)
    for kind in np.bincount(kinds).nonzero()[0].tolist():
        route, cat = divmod(kind, _CATEGORIES)
        schema = schemas_of(payloads.routes[route])[cat]
        schema_numbers[kind] = numbers.setdefault(schema if isinstance(schema, Schema) else None, len(numbers))
    found, of_block = list[Located](), schema_numbers[kinds]
    for schema, number in numbers.items():
        its_blocks = blocks.compress(of_block == number, axis=1) if len(numbers) > 1 else blocks
        if schema and slots_of(schema) and its_blocks.shape[1] >= FEWEST_AT_ONCE:
            found.append(_records(schema, data, its_blocks, is_plain, most - sum(it.size for it in found)))
        else:
            is_plain[its_blocks[PAYLOAD]] = True
    return found, is_plain


@lru_cache(256)
def slots_of(schema: Schema) -> list[Item | None]:
    """The item of each FRN, if it can be located here. Empty if no record can."""
    names = schema.edition.uaps[0].slots
    if schema.edition.selector or schema.misstates_blocks:
        return []
    items = (schema.items.get(name or "") for name in names[: 7 * _LONGEST_FSPEC])
    return [None if item and item.standardise else item for item in items]


@lru_cache(MOST_PLANS)
def items_in(schema: Schema, fspec: int) -> tuple[Item, ...]:
    """`fspec` has its first octet lowest."""
    slots = enumerate(slots_of(schema))
    return tuple(item for slot, item in slots if item and fspec >> slot // 7 * 8 & 0x80 >> slot % 7)


def _blocks(payloads: PayloadTable, data: bytes, is_plain: Array) -> Array:
    """The matrix of all whole blocks. A payload with any other is marked in `is_plain`."""
    rows, at = np.arange(len(payloads)), payloads.starts
    stops = payloads.ends - np.array([route.trailer for route in payloads.routes], np.int64)[payloads.route]
    rounds: list[Array] = []
    while True:
        ends = at + block_lengths(data, at)
        is_whole = (ends > at + HEADER_OCTETS) & (ends <= stops) & ~is_plain[rows]
        is_plain[rows[~is_whole]] = True
        found = np.array([rows, np.full(len(rows), len(rounds) + 1), at, ends])
        rounds.append(found if is_whole.all() else found.compress(is_whole, axis=1))
        going = (is_whole & (ends < stops)).nonzero()[0]
        rows, at, stops = rows[going], ends[going], stops[going]
        is_long_tail = len(rows) < FEWEST_AT_ONCE and len(rounds) > FEWEST_AT_ONCE  # a few payloads of many blocks
        if not len(rows) or is_long_tail:
            is_plain[rows] = True
            return _joined(rounds)


def _records(schema: Schema, data: bytes, blocks: Array, is_plain: Array, most: float) -> Located:
    layouts = [item.layout if item else None for item in slots_of(schema)]
    start, places, edges = blocks[BLOCK_START] + HEADER_OCTETS, list[Array](), []
    while len(start) >= FEWEST_AT_ONCE:
        if (most := most - len(start)) < 0:
            raise TooManyRecordsError
        cursors = _Cursors(np.frombuffer(data, np.uint8), start, blocks[_BLOCK_END])
        flags = cursors.indicator(layouts, 0, np.ones(len(start), bool))
        after_fspec = cursors.at
        edges.append([after_fspec, *cursors.subitems(layouts, 0, flags)])
        fspec = sum(octet.astype(np.int64) << 8 * index for index, octet in enumerate(flags))
        end = cursors.at
        places.append(np.array([*blocks[:_BLOCK_END], np.full(len(start), len(edges)), start, end, fspec]))
        is_sound = (cursors.faults == 0) & (end > after_fspec) & (end <= blocks[_BLOCK_END])
        is_plain[blocks[PAYLOAD][~is_sound]] = True
        going = (is_sound & (end < blocks[_BLOCK_END])).nonzero()[0]
        blocks, start = blocks.take(going, axis=1), end[going]
    is_plain[blocks[PAYLOAD]] = True
    return Located(schema, _joined(places), edges)


class _Cursors:
    """A position in each of many records. A method moves those that are `on`, and leaves the old array as it was.

    `faults` is not 0 where something is amiss. Running past `end` is left for the caller to see.
    """

    def __init__(self, data: Array, at: Array, end: Array) -> None:
        self._data, self.at, self._end = data, at, end
        self.faults = np.zeros(len(at), np.uint8)

    def indicator(self, layouts: Sequence[Layout | None], size: int, on: Array) -> list[Array]:
        """The octets of an FSPEC or indicator, as far as any record has them. A `size` of 0 means FX bits."""
        flags, per_octet = [], 8 if size else 7
        for first in range(0, 8 * size or len(layouts), per_octet):
            flags.append(octet := self._octet(0) * on)
            defined = sum(0x80 >> bit for bit, it in enumerate(layouts[first : first + per_octet]) if it)
            fx_bit = 0 if size else 1
            self.faults |= octet & (0xFF ^ defined ^ fx_bit)
            self.at = self.at + on
            if not size and not (on := (octet & 1).view(bool)).any():
                break
        if not size:
            self.faults |= on
        return flags

    def subitems(self, layouts: Sequence[Layout | None], size: int, flags: list[Array]) -> Iterator[Array]:
        """Moves over each in turn, and gives the positions after it."""
        per_octet = 8 if size else 7
        in_some, in_all = ([int(join.reduce(octet)) for octet in flags] for join in (np.bitwise_or, np.bitwise_and))
        for slot, layout in enumerate(layouts):
            index, bit = slot // per_octet, 0x80 >> slot % per_octet
            if layout and index < len(flags) and in_some[index] & bit:
                if not isinstance(layout, Fixed):
                    self._skip_some(layout, flags[index] & bit != 0)
                else:
                    self._skip_fixed(layout, 1 if in_all[index] & bit else flags[index] & bit != 0)
            yield self.at

    def _skip_some(self, layout: Layout, on: Array) -> None:
        """A few records are taken apart from the others, if there is much to do for them."""
        if isinstance(layout, Fixed) or 4 * np.count_nonzero(on) > len(on):
            self._skip(layout, on)
            return
        chosen = on.nonzero()[0]
        few = _Cursors(self._data, self.at[chosen], self._end[chosen])
        few._skip(layout, on[chosen])
        self.at = self.at.copy()
        self.at[chosen] = few.at
        self.faults[chosen] |= few.faults

    def _skip(self, layout: Layout, on: Array) -> None:
        match layout:
            case Compound(slots, size):
                layouts = [field.layout if field else None for field in slots]
                list(self.subitems(layouts, size, self.indicator(layouts, size, on)))
            case Extended(extents):
                for extent in extents:
                    self._skip(extent, on)
                    if not extent.bits % 8 or not (on := self._with_fx(on)).any():
                        return
                self.faults |= on
            case Repetitive():
                self._repetitive(layout, on)
            case Explicit(body=body):
                after = self.at + (lengths := self._octet(0)) * on
                self.faults |= on & (lengths == 0)
                if body:
                    self.at = self.at + on
                    self._skip(body, on)
                    self.faults |= self.at != after
                self.at = after
            case _:
                self._skip_fixed(layout, on)

    def _skip_fixed(self, layout: Fixed, on: Array | int) -> None:
        for index, mask in enumerate(_suspect_masks(layout)):
            if mask:
                self.faults |= (self._octet(index) & mask) * on
        self.at = self.at + (on if (size := octets(layout)) == 1 else on * size)

    def _repetitive(self, layout: Repetitive, on: Array) -> None:
        entry, size, counts = layout.entry, layout.count_octets, np.zeros(len(on), np.int64)
        for index in range(size):
            counts = counts << 8 | self._octet(index) * on
        self.at = self.at + on * size
        if size and isinstance(entry, Fixed) and not any(_suspect_masks(entry)):
            self.at = self.at + counts * octets(entry)
            return
        for done in range(_MOST_ENTRIES):
            on = on & (self.at <= self._end) & (counts > done if size else True)
            if not on.any():
                return
            self._skip_some(entry, on)
            on = on if size else self._with_fx(on)
        self.faults |= on

    def _octet(self, index: int) -> Array:
        return self._data[index:].take(self.at, mode="clip")

    def _with_fx(self, on: Array) -> Array:
        going: Array = (self._data.take(self.at - 1, mode="clip") & on).view(bool)
        return going


@by_identity
def _suspect_masks(layout: Fixed) -> bytes:
    """For each octet, the bits that must be 0."""
    return (_suspect_bits(layout) << -layout.bits % 8).to_bytes(octets(layout))


def _suspect_bits(layout: Layout) -> int:
    """Those that are spare under any choice of cases."""
    if isinstance(layout, Case):
        return reduce(or_, map(_suspect_bits, layout.alternatives))
    if not isinstance(layout, Group):
        return 0
    inner = (_suspect_bits(part.layout) << shift for part, shift in layout.placed if isinstance(part, Field))
    return reduce(or_, inner, layout.spares)
