"""The plain walk over one record: its FSPEC, the choice of UAP, and its items. And over a block with a wrong LEN.

A wrong LEN of a REF or SP puts all that follows out of step, so the first error shows in the wrong place and looks like
another edition's doing. Such a block is walked again with other lengths: that of the content where there is a layout,
and one more or one less where there is none. A reading counts only if the whole block then decodes.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache, partial
from itertools import pairwise

from dissector.capture.blocks import HEADER_OCTETS
from dissector.codec.decode.locator import Measure, measurer
from dissector.codec.decode.walker import LostError, Span, Walker
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema
from dissector.layout.edition import RFS
from dissector.layout.model import LONGEST_EXPLICIT, Explicit
from dissector.layout.paths import dotted
from dissector.problems import Problem, decoding_problem, expansion_of
from dissector.text import counted

# The true length of the REF or SP at an offset of the data, in a block that ends at another.
LengthOf = Callable[[Item, bytes, int, int], int]


def stated_length(item: Item, data: bytes, at: int) -> int:
    """What the LEN at `at` stands for, by the definition of this REF or SP."""
    assert isinstance(item.layout, Explicit)
    return data[at] - item.layout.len_error


class RecordWalker(Walker):
    """After `walk_record`: `spans` tile the record, and `items` and `parts` are those that were whole.

    A record with an error outside its REF and SP is `broken`, and takes the rest of the block. A `quick` walk gives
    no spans for faultless items. Where `length_of` overrules a LEN, `data` becomes a copy with that LEN put right.
    """

    def __init__(
        self,
        schema: Schema,
        data: bytes,
        start: int,
        end: int,
        variants: Mapping[str, Item],
        quick: bool = False,
        length_of: LengthOf | None = None,
    ) -> None:
        super().__init__(data, start, end)
        self.schema, self.path, self.start = schema, schema.path, start
        self.uap = schema.edition.uaps[0]
        self.spans: list[Span] = []
        self.items: list[Item] = []
        self.parts: list[bytes] = []
        self.broken = self.sequenced = False
        self._variants, self._quick, self._length_of = variants, quick, length_of
        try:
            self._record()
        except LostError:
            self.broken = True
            self.rest_as_unknown(self.path, self.spans)

    @property
    def found(self) -> tuple[Plan, tuple[bytes, ...], tuple[Problem, ...]]:
        return self.plan, tuple(self.parts), tuple(self.problems)

    @property
    def plan(self) -> Plan:
        return self.schema.plan(self.uap.name if not self.broken else "", tuple(self.items))

    def _record(self) -> None:
        start, selector = self.at, self.schema.edition.selector
        slots = self.slots(0, "fspec", self.path, self.spans)
        if not slots:
            rest = counted(self.end - start, "octet")
            cause = "padding" if not any(self.data[start : self.end]) else "damage, or another edition (--edition)"
            raise self.lost(
                "empty-record", self.path, start, f"the FSPEC names no item; the last {rest} may be {cause}"
            )
        deciding_slot = self.uap.slots.index(selector.path[0]) if selector else None
        fspec = self.data[start : self.at]
        is_plain = self._quick and not (selector or self._variants)
        if is_plain and self._locate_head(fspec):
            slots, is_plain = slots[len(self.items) :], False
        for slot, offset, bit in slots:
            if deciding_slot is not None and slot > deciding_slot:
                self._choose_uap(start)
                deciding_slot = None
            name = self._slot(slot, offset, bit)
            if is_plain and name in self.schema.expansions:
                is_plain = False
                if self.items and not (self.problems or self.sequenced):
                    self.schema.sighted_head(
                        fspec, self.items, self.schema.items[name] if slot == slots[-1][0] else None
                    )
            if name == RFS:
                self._random_fields()
            else:
                self._item(name)
        if deciding_slot is not None:
            self._choose_uap(start)

    def _locate_head(self, fspec: bytes) -> bool:
        """Takes all items before the REF or SP in one step, if there is a locator for them and they are faultless."""
        try:
            items, parts, after = self.schema.heads[fspec](self.data, self.at)
        except LookupError:
            return False
        if after <= self.end:
            self.items, self.parts, self.at = list(items), list(parts), after
        return after <= self.end

    def _slot(self, slot: int, offset: int, bit: int | None) -> str:
        if 0 <= slot < len(self.uap.slots) and (name := self.uap.slots[slot]):
            return name
        where = f"edition {self.schema.name}" + (f" ({self.uap.name})" if self.uap.name else "")
        message = f"the record announces FRN {slot + 1}, which has no item in {where}; try another --edition"
        raise self.lost("undefined-item", self.path, offset, message, bit)

    def _choose_uap(self, record_start: int) -> None:
        selector = self.schema.edition.selector
        assert selector
        code = self.plan.code_at(selector.path, self.parts)
        if code in self.schema.uap_by_code:
            self.uap = self.schema.uap_by_code[code]
            return
        path = dotted(self.schema.cat, selector.path)
        if code is None:
            raise self.lost("no-uap", path, record_start, f"{path} picks the UAP, but the record doesn't hold it")
        known = ", ".join(map(str, self.schema.uap_by_code))
        raise self.lost("no-uap", path, self.at - len(self.parts[-1]), f"{path} is {code}, but only {known} have a UAP")

    def _item(self, name: str) -> None:
        item, start = self._variants.get(name) or self.schema.items[name], self.at
        if self._length_of and name in self.schema.expansions and start < self.end:
            self._overrule_length(item, self._length_of(item, self.data, start, self.end))
        try:
            after = item.measure(self.data, start) if self._quick else self.end + 1
        except LookupError:
            after = self.end + 1
        if after <= self.end:
            self.at = after
        elif (
            self._quick and name in self.schema.expansions and not item.standardise and (whole := self._by_its_length())
        ):
            self.problems += self.schema.known_faults.problems(item, whole, start)
            self.at += len(whole)
        else:
            self.walk(item.layout, item.path, self.spans, "field", item.field)
        part = self.data[start : self.at]
        if self.sequenced and item in self.items:
            message = f"{item.path} comes again through RFS; the first is shown, and this one is {part.hex()}"
            self.report("repeated-item", item.path, start, message)
        else:
            self.items.append(item)
            self.parts.append(item.standardise(part) if item.standardise else part)

    def _by_its_length(self) -> bytes:
        """The explicit item that comes next. Empty if its LEN is 0 or runs past the block."""
        after = self.at + self.data[self.at] if self.at < self.end else self.at
        return self.data[self.at : after] if after <= self.end else b""

    def _overrule_length(self, item: Item, length: int) -> None:
        at, sent, stated = self.at, self.data[self.at], stated_length(item, self.data, self.at)
        right = sent + length - stated
        if right == sent or not (0 < length <= LONGEST_EXPLICIT and 0 <= right <= LONGEST_EXPLICIT):
            return
        if sent < right:
            code = "content-overrun" if stated > 0 else "zero-length"
        else:
            code = "record-cut-short" if at + stated > self.end else "octets-left"
        found = f"the LEN of {item.path} is {sent}, but the block decodes only if it is {right}"
        self.report(code, item.path, at, f"{found}, so it is shown that way; run astx diagnose")
        self.data = self.data[:at] + bytes([right]) + self.data[at + 1 :]

    def _random_fields(self) -> None:
        self.sequenced = True
        for _ in range(self.take(1, "count", self.path, self.spans)[0]):
            (frn,) = self.take(1, "frn", self.path, self.spans)
            name = self._slot(frn - 1, self.at - 1, None)
            if name == RFS:
                raise self.lost("undefined-item", self.path, self.at - 1, f"RFS names FRN {frn}, which is RFS itself")
            self._item(name)


def faulty_ending(
    schema: Schema, data: bytes, start: int, first_item: int, end: int
) -> tuple[Plan, tuple[bytes, ...], tuple[Problem, ...]] | None:
    """What a walk would find in a block's last record, if its only faults are inside the REF or SP that ends it."""
    try:
        plan = schema.endings[fspec := data[start:first_item]]
        _, parts, at = schema.heads[fspec](data, first_item)
    except LookupError:
        return None
    if at >= end or at + data[at] != end:
        return None
    problems = schema.known_faults.problems(plan.items[-1], whole := data[at:end], at)
    return (plan, (*parts, whole), tuple(problems)) if problems else None


def walk_record(
    schema: Schema, data: bytes, start: int, end: int, quick: bool = False, length_of: LengthOf | None = None
) -> RecordWalker:
    """Walks the record at `start` of a block that ends at `end`."""
    walker = RecordWalker(schema, data, start, end, {}, quick, length_of)
    if not (walker.problems or walker.sequenced):
        schema.sighted(data[start : walker.spans[0].end], walker.uap, tuple(walker.items))
    if schema.with_cases.isdisjoint(walker.items):
        return walker
    # Cases never move an octet, so the first walk has found the values that settle them.
    settled = schema.settled(walker.plan, walker.parts)
    return RecordWalker(schema, data, start, end, {item.name: item for item in settled.items}, quick, length_of)


def true_block_length(schema: Schema, data: bytes, start: int, end: int) -> int:
    """For a schema that `misstates_blocks`: the length of the block at `start`, in data that ends at `end`.

    An error that the block shares with a REF counts once for each record that has one, so the records are walked.
    """
    stop = start + int.from_bytes(data[start + 1 : start + HEADER_OCTETS]) - schema.edition.len_error
    at = start + HEADER_OCTETS
    while any(it.block_shares_error for it in schema.expansions.values()) and at < min(stop, end):
        walked = walk_record(schema, data, at, end, quick=True)
        stop -= shared_len_error(walked.items)
        at = walked.at
    return max(stop - start, HEADER_OCTETS)


def shared_len_error(items: Iterable[Item]) -> int:
    """By how much a record with these items puts its block's LEN off."""
    layouts = (item.layout for item in items)
    return sum(it.len_error for it in layouts if isinstance(it, Explicit) and it.block_shares_error)


def walk_first_record(schema: Schema, data: bytes, start: int, end: int) -> RecordWalker:
    """A quick walk that mends the commonest case at once, as `with_lengths_doubted` would after two more walks."""
    walked = walk_record(schema, data, start, end, quick=True, length_of=_length_of_lone_record)
    return walk_record(schema, data, start, end, quick=True) if walked.broken and walked.data is not data else walked


def _length_of_lone_record(item: Item, data: bytes, at: int, end: int) -> int:
    """The content's, if that ends with the block, and LEN passes the end or leaves one octet, which is no record."""
    stated = stated_length(item, data, at)
    is_hopeless = at + stated > end or at + stated == end - 1
    return end - at if is_hopeless and _length(0, item, data, at, end) == end - at else stated


def with_lengths_doubted(schema: Schema, records: list[Record]) -> list[Record]:
    """`records` are those of one whole block, and the last of them is broken."""
    first, last = records[0], records[-1]
    faulty = {expansion_of(problem.path) for record in records for problem in record.problems}
    held = faulty.union(*(record.plan.index for record in records))
    changes: set[int] = set()
    for name, layout in schema.expansions.items():
        if layout.body is None and name in held:
            changes.update((1, -1))
        elif name in faulty:
            changes.add(0)
    for walks in mended_walks(schema, first.payload.data, first.start, last.end, sorted(changes, key=abs)):
        mended = [
            Record(first.payload, first.block, first.block_start, it.start, it.at, *it.found, number)
            for number, it in enumerate(walks, 1)
        ]
        if not _lost_step(mended, is_broken=False):
            return mended
    return up_to_lost_step(records, is_broken=True)


def mended_walks(
    schema: Schema, data: bytes, start: int, end: int, changes: Iterable[int] = (0, 1, -1)
) -> Iterator[list[RecordWalker]]:
    """The records from `start` to `end`, for each change of a LEN without a layout under which they all decode."""
    for change in changes:
        walks, at, length_of = [], start, partial(_length, change)
        while at < end and not (walked := walk_record(schema, data, at, end, quick=True, length_of=length_of)).broken:
            walks.append(walked)
            at = walked.at
        if at == end and any(it.data is not data for it in walks) and _start_alike(walks):
            yield walks


def _start_alike(walks: list[RecordWalker]) -> bool:
    """A few stray octets often pass for a record, but seldom for one that starts with the block's first item."""
    return len({it.items[0].path if it.items else "" for it in walks}) == 1


def _length(change: int, item: Item, data: bytes, at: int, end: int) -> int:
    assert isinstance(item.layout, Explicit)
    if item.layout.body is None:
        return stated_length(item, data, at) + change
    with suppress(LookupError):
        if (after := _content_measure(item)(data, at + 1)) <= end:
            return after - at
    return stated_length(item, data, at)


@lru_cache(256)
def _content_measure(item: Item) -> Measure:
    assert isinstance(item.layout, Explicit) and item.layout.body
    return measurer(item.layout.body, tests_spares=False)


def up_to_lost_step(records: list[Record], is_broken: bool) -> list[Record]:
    """The records of a block, with what follows a faulty REF out of step left as octets."""
    if not (found := _lost_step(records, is_broken)):
        return records
    (lost, item), last = found, records[-1]
    assert lost.plan.schema
    rest = f"the {counted(last.end - lost.start, 'octet')} after the faulty {item.path}"
    verdict, code = "are no likely record", "content-overrun"
    if is_broken:
        verdict, code = "don't decode", last.problems[-1].code
    message = f"{rest} {verdict}, so its LEN may be wrong; run astx diagnose"
    lost.end, lost.plan, lost.parts = last.end, lost.plan.schema.plan("", ()), ()
    lost.problems = (decoding_problem(code, item.path, lost.start, message),)
    return records[: lost.number]


def _lost_step(records: list[Record], is_broken: bool) -> tuple[Record, Item] | None:
    """The first record that is none, and the faulty REF or SP before it.

    Stray octets often pass for a short record. So one counts only if it starts with the same item as the record before:
    with the same SAC and SIC, or else in a block that decodes to its end, and doesn't read better without that LEN.
    """
    for before, after in pairwise(records):
        schema, starts_alike = before.plan.schema, _first_item(after) == _first_item(before)
        if schema is None or (starts_alike and after.parts[:1] == before.parts[:1]):
            continue
        faulty = [name for it in before.problems if it.severity != "note" and (name := expansion_of(it.path))]
        if faulty and (is_broken or not starts_alike):
            return after, schema.items[faulty[0]]
        # A REF that has no LEN may even look sound itself, so a broken block is reason enough to try.
        for name in faulty[:1] or (schema.expansions if is_broken else ()):
            if after.plan.index != before.plan.index and _fits_without_len(before, schema.items[name], records[-1].end):
                return after, schema.items[name]
    return None


def _first_item(record: Record) -> str | None:
    return next(iter(record.plan.index), None)


def _fits_without_len(record: Record, item: Item, end: int) -> bool:
    """Whether the item's content, read from its first octet, ends with the block or before a record that is like it."""
    schema, data, position = record.plan.schema, record.payload.data, record.plan.index.get(item.name)
    if schema is None or position is None or not (isinstance(item.layout, Explicit) and item.layout.body):
        return False
    try:
        after = _content_measure(item)(data, record.end - sum(map(len, record.parts[position:])))
    except LookupError:
        return False
    if after >= end or after == record.end:
        return after == end
    return data[after] == data[record.start]  # the first octet of an FSPEC
