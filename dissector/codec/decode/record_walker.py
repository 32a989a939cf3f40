"""The walk over one record: its FSPEC, the choice of UAP, and its items. And the shape that it finds."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from struct import Struct
from typing import TYPE_CHECKING

from dissector.codec.decode.walker import QUOTE, Fault, LostError, Span, Walker
from dissector.codec.item import Item, ItemShape
from dissector.layout.edition import RFS
from dissector.layout.model import LONGEST_EXPLICIT, Explicit, Path
from dissector.layout.paths import dotted, expansion_of
from dissector.problems import Problem
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.codec.schema import Plan, Schema

# The true length of the REF or SP that a walker has come to, given the length that its LEN states.
LengthOf = Callable[["RecordWalker", Item, int], int]

_OF_A_WRONG_LEN = ("content-overrun", "record-cut-short", "zero-length")


@dataclass(slots=True)
class RecordShape:
    """`cut` gives the parts of such a record, from the data and the record's start. `faults` count from there too."""

    plan: "Plan"
    size: int
    cut: Callable[[bytes, int], tuple[bytes, ...]]
    faults: list[Fault]
    broken: bool

    def problems(self, data: bytes, start: int) -> tuple[Problem, ...]:
        return tuple([fault.problem(data, start) for fault in self.faults])


class RecordWalker(Walker):
    """After `walk_record`: `spans` tile the record, and `items` and `parts` are those that were whole.

    A record with an error outside its REF and SP is `broken`, and takes the rest of the block. Where `length_of`
    overrules a LEN, `data` becomes a copy with that LEN put right, and `true_lens` has it by its offset.
    """

    def __init__(
        self,
        schema: "Schema",
        data: bytes,
        start: int,
        end: int,
        variants: Mapping[str, Item],
        length_of: LengthOf | None,
    ) -> None:
        super().__init__(data, start, end)
        self.schema, self.path, self.start = schema, schema.path, start
        self.uap = schema.edition.uaps[0]
        self.items: list[Item] = []
        self.parts: list[bytes] = []
        self.true_lens: dict[int, int] = {}
        self.broken = self.sequenced = False
        self._variants, self._length_of = variants, length_of
        self._part_starts: list[int] = []
        self._left_out: list[tuple[Item, int]] = []  # items that are broken or repeated, with their starts
        self._other_spans: list[Span] = []
        try:
            self._record()
        except LostError:
            self.broken = True
            self.rest_as_unknown(self.path, self._other_spans)

    @property
    def plan(self) -> "Plan":
        return self.schema.plan(self.uap.name if not self.broken else "", tuple(self.items))

    @property
    def spans(self) -> list[Span]:
        begun = *zip(self.items, self._part_starts, strict=True), *self._left_out
        of_items = [span for item, start in begun for span in item.spans_at(self.data, start, self.end)]
        return sorted([*of_items, *self._other_spans], key=lambda span: span.start)

    def shape(self) -> RecordShape:
        """That of a broken record holds for no other."""
        cut = (lambda *_: tuple(self.parts)) if self.broken else self._cutter()
        faults = [fault.moved(-self.start) for fault in self.faults]
        return RecordShape(self.plan, self.at - self.start, cut, faults, self.broken)

    def _cutter(self) -> Callable[[bytes, int], tuple[bytes, ...]]:
        form, at = "", self.start
        for start, part in zip(self._part_starts, self.parts, strict=True):
            form, at = f"{form}{start - at}x{len(part)}s", start + len(part)
        unpack, items, size = Struct(form).unpack_from, self.items, self.at - self.start
        true_lens = {offset - self.start: length for offset, length in self.true_lens.items()}

        def cut_and_put_right(data: bytes, start: int) -> tuple[bytes, ...]:
            octets = bytearray(data[start : start + size])
            for offset, length in true_lens.items():
                octets[offset] = length
            parts = zip(items, unpack(octets), strict=True)
            return tuple([item.standardise(part) if item.standardise else part for item, part in parts])

        return cut_and_put_right if true_lens or any(item.standardise for item in items) else unpack

    def code_at(self, path: Path) -> int | None:
        """The unsigned bits of a selector, which thereby become part of the record's shape."""
        for item, part, start in zip(self.items, self.parts, self._part_starts, strict=True):
            if item.name == path[0]:
                self.looks += [(start + offset, mask) for offset, mask in item.bits_at(path)(part)]
                return item.code_reader(path)(part)
        return None

    def measure(self, item: Item, start: int) -> ItemShape:
        shape = item.shape_at(self.data, start, self.end)
        for offset, mask in shape.looks:
            self.looks.append((start + offset, mask))
        return shape

    def _record(self) -> None:
        selector, slots = self.schema.edition.selector, self.slots(0, "fspec", self.path, self._other_spans)
        if not slots:
            rest = self.data[self.start : self.end]
            cause = "damage, or another edition (--edition)" if any(rest) else "padding"
            message = f"the FSPEC names no item; the last {counted(len(rest), 'octet')} may be {cause}"
            raise self.lost("empty-record", self.path, self.start, message)
        deciding_slot = self.uap.slots.index(selector.path[0]) if selector else -1
        self._announced([it for it in slots if it[0] <= deciding_slot])
        if selector:
            self._choose_uap(selector.path)
        self._announced([it for it in slots if it[0] > deciding_slot])

    def _announced(self, slots: list[tuple[int, int, int]]) -> None:
        for slot, offset, bit in slots:
            if (name := self._name_at(slot, offset, bit)) == RFS:
                self._random_fields()
            else:
                self._item(name)

    def _name_at(self, slot: int, offset: int, bit: int | None) -> str:
        if 0 <= slot < len(self.uap.slots) and (name := self.uap.slots[slot]):
            return name
        where = f"edition {self.schema.name}" + (f" ({self.uap.name})" if self.uap.name else "")
        message = f"the record announces FRN {slot + 1}, which has no item in {where}; try another --edition"
        raise self.lost("undefined-item", self.path, offset, message, bit)

    def _choose_uap(self, selector: Path) -> None:
        code, path, uaps = self.code_at(selector), dotted(self.schema.cat, selector), self.schema.uap_by_code
        if code is None:
            raise self.lost("no-uap", path, self.start, f"{path} picks the UAP, but the record doesn't hold it")
        if code not in uaps:
            message = f"{path} is {code}, but only {', '.join(map(str, uaps))} have a UAP"
            raise self.lost("no-uap", path, self._part_starts[-1], message)
        self.uap = uaps[code]

    def _random_fields(self) -> None:
        self.sequenced = True
        for _ in range(self.take(1, "count", self.path, self._other_spans)[0]):
            (frn,) = self.take(1, "frn", self.path, self._other_spans)
            name = self._name_at(frn - 1, self.at - 1, None)
            if name == RFS:
                raise self.lost("undefined-item", self.path, self.at - 1, f"RFS names FRN {frn}, which is RFS itself")
            self._item(name)

    def _item(self, name: str) -> None:
        item, start = self._variants.get(name) or self.schema.items[name], self.at
        if self._length_of and name in self.schema.expansions and start < self.end:
            self._doubt_length(item, self._length_of)
        shape = self.measure(item, start)
        self.at += shape.size
        for fault in shape.faults:
            self.faults.append(fault.moved(start))
        if not (shape.is_lost or (self.sequenced and item in self.items)):
            part = self.data[start : self.at]
            self.items.append(item)
            self.parts.append(item.standardise(part) if item.standardise else part)
            self._part_starts.append(start)
            return
        self._left_out.append((item, start))
        if shape.is_lost:
            raise LostError
        message = f"{item.path} comes again through RFS; the first is shown, and this one is {QUOTE}"
        self.quote("repeated-item", item.path, start, message, range(start, self.at))

    def _doubt_length(self, item: Item, length_of: LengthOf) -> None:
        assert isinstance(item.layout, Explicit)
        at, sent = self.at, self.data[self.at]
        self.looks.append((at, 0xFF))
        stated = sent - item.layout.len_error
        length = length_of(self, item, stated)
        right = length + item.layout.len_error
        if right == sent or not (0 < length <= LONGEST_EXPLICIT and 0 <= right <= LONGEST_EXPLICIT):
            return
        if sent < right:
            code = "content-overrun" if stated > 0 else "zero-length"
        else:
            code = "record-cut-short" if at + stated > self.end else "octets-left"
        found = f"the LEN of {item.path} is {sent}, but the block decodes only if it is {right}"
        self.report(code, item.path, at, f"{found}, so it is shown that way; run astx diagnose")
        self.data, self.true_lens[at] = self.data[:at] + bytes([right]) + self.data[at + 1 :], right


def walk_record(schema: "Schema", data: bytes, start: int, end: int, length_of: LengthOf | None = None) -> RecordWalker:
    """Walks the record at `start` of a block that ends at `end`."""
    first = RecordWalker(schema, data, start, end, {}, length_of)
    # Cases never move an octet, so the first walk has found the values that settle them.
    variants = {item.name: item.settled(first.code_at) for item in first.items if item.selectors}
    if not variants:
        return first
    second = RecordWalker(schema, data, start, end, variants, length_of)
    second.looks[:0] = first.looks
    return second


def shape_of_record(schema: "Schema", data: bytes, start: int, end: int, may_be_alone: bool = False) -> RecordShape:
    """What `walk_record` finds, from memory where possible.

    The commonest wrong LEN is that of a block's only record, and is put right here. That depends on where the block
    ends, so such shapes are kept by the room that they had.
    """
    known, room = schema.shapes, end - start
    if may_be_alone and (shape := known.find(data, start, room)):
        return shape
    shape = known.find(data, start)
    if shape is None or shape.size > room:
        walked = walk_record(schema, data, start, end)
        shape = walked.shape() if walked.broken else known.add(data, start, walked.looks, walked.shape())
    if may_be_alone and any(fault.code in _OF_A_WRONG_LEN and expansion_of(fault.path) for fault in shape.faults):
        walked = walk_record(schema, data, start, end, _length_in_lone_record)
        if not walked.broken:
            return known.add(data, start, walked.looks, walked.shape(), room)
    return shape


def length_of_content(walker: RecordWalker, item: Item, stated: int) -> int:
    """A LengthOf that believes the content, if that has a layout and fits it."""
    if item.content and (shape := walker.measure(item.content, walker.at + 1)).is_exact:
        return 1 + shape.size
    return stated


def _length_in_lone_record(walker: RecordWalker, item: Item, stated: int) -> int:
    """The content's, if that ends with the block, and LEN passes the end or leaves one octet, which is no record."""
    room = walker.end - walker.at
    is_hopeless = stated > room or stated == room - 1
    return room if is_hopeless and length_of_content(walker, item, stated) == room else stated


def shared_len_error(items: Iterable[Item]) -> int:
    """By how much a record with these items puts its block's LEN off."""
    layouts = (item.layout for item in items)
    return sum(it.len_error for it in layouts if isinstance(it, Explicit) and it.block_shares_error)
