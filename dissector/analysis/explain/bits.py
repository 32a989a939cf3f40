"""Octets walked as records or as one field, and cut into runs of bits, each with its field and meaning.

The runs of a walk hold each of its bits exactly once.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple, cast

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.decode.reading import overlay_finder, settled, unit_bits, values_at
from dissector.codec.decode.record_walker import shared_len_error, walk_record
from dissector.codec.decode.walker import LostError, Span, Walker, all_spans
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.content import Integer, Quantity, Raw, Table
from dissector.layout.edition import RFS
from dissector.layout.meaning import coding_text, leaf_describer, len_error_text, range_test, set_bits, shift_texts
from dissector.layout.model import (
    Compound,
    Element,
    Explicit,
    Field,
    Fixed,
    Group,
    Layout,
    Path,
    Repetitive,
    Spare,
    reordered,
    reversed_octets,
    sent_order,
    width,
)
from dissector.layout.paths import dotted, find, is_within
from dissector.layout.traversal import Leaf, choose_cases, leaves, selectors, settle_flags
from dissector.problems import Problem
from dissector.text import consecutive, counted


class Walk(NamedTuple):
    """One record or field. `spans` tile it. `frns` names the item of each FRN; without a UAP, those that all share."""

    spans: list[Span]
    problems: tuple[Problem, ...]
    end: int
    frns: tuple[str | None, ...] = ()
    has_uap: bool = True
    broken: bool = False


@dataclass(frozen=True)
class Specimen:
    """Octets `start` to `end` of `data`, as the field at `names` or, without names, as records."""

    schema: Schema
    data: bytes
    start: int
    end: int
    names: Path = ()

    @property
    def path(self) -> str:
        return dotted(self.schema.cat, self.names)

    @property
    def field(self) -> Field | None:
        place = find(self.schema.edition, self.names, self.data[self.start : self.end])
        return place.field if place else None

    def walks(self) -> Iterator[Walk]:
        at = self.start
        while at < self.end:
            walk = self.walk_at(at)
            yield walk
            at = walk.end

    def runs(self) -> list["BitRun"]:
        return [run for walk in self.walks() for run in runs(self, walk)]

    def problems(self) -> list[Problem]:
        return [problem for walk in self.walks() for problem in walk.problems]

    def doubts(self) -> tuple[str, ...] | None:
        """The paths that have spare bits set. None if the octets don't fit at all."""
        paths: list[str] = []
        for walk in self.walks():
            if any(map(is_fault, walk.problems)):
                return None
            paths += (problem.path or "" for problem in walk.problems)
        return tuple(dict.fromkeys(paths))

    def records(self) -> list[Record]:
        """The octets, decoded as the records of a block."""
        schema, octets = self.schema, self.data[self.start : self.end]
        length = HEADER_OCTETS + len(octets) + schema.edition.len_error
        if schema.misstates_blocks:
            starts = (walk.spans[0].start for walk in self.walks())
            length += sum(shared_len_error(walk_record(schema, self.data, at, self.end).items) for at in starts)
        header = bytes([schema.cat]) + (length & 0xFFFF).to_bytes(2)
        return decode_payload(Payload(header + octets), {schema.cat: schema})

    def walk_at(self, at: int) -> Walk:
        return self._field() if self.names else self._record(at)

    def _record(self, at: int) -> Walk:
        walker = walk_record(self.schema, self.data, at, self.end)
        walk = Walk(walker.spans, tuple(walker.problems), walker.at, walker.uap.slots, broken=walker.broken)
        selector = self.schema.edition.selector
        if selector and walker.plan.code_at(selector.path, walker.parts) not in self.schema.uap_by_code:
            return walk._replace(frns=walk.frns[: walk.frns.index(selector.path[0]) + 1], has_uap=False)
        return walk

    def _field(self) -> Walk:
        field = self.field
        assert field
        walk = self._field_as(field, field.layout)
        if not selectors(field.layout):
            return walk
        # Cases never move an octet, so the first walk has found the values that settle them.
        whole = next((span for span in walk.spans if span.role == "field"), None)
        found = {}
        if whole:
            item, sent = Item(self.schema.cat, field), self.data[whole.start : whole.end]
            with suppress(LostError):
                found = item.entries(item.standardise(sent) if item.standardise else sent, raw=True)
        values = {}
        for path in selectors(field.layout):
            inside = path[: len(self.names)] == self.names
            codes = values_at(found, tuple(map(str.upper, path[len(self.names) - 1 :]))) if inside else []
            values[path] = codes[0] if codes and isinstance(codes[0], int) else None
        return self._field_as(field, choose_cases(field.layout, values))

    def _field_as(self, field: Field, layout: Layout) -> Walk:
        walker, path, size = Walker(self.data, self.start, self.end), self.path, self.end - self.start
        spans: list[Span] = []
        with suppress(LostError):
            if isinstance(layout, Explicit) and layout.body and self.data[self.start] - layout.len_error > size:
                # No record follows that a wrong length could spoil, so show as much of the content as there is.
                (length,) = walker.take(1, "length", path, spans)
                message = f"the length of {path} is {length}, but the input is {counted(size, 'octet')}"
                walker.report("record-cut-short", path, self.start, message)
                layout = layout.body
            walker.walk(layout, path, spans, "field", field)
            if left := self.data[walker.at : self.end]:
                message = f"{path} ends after {counted(walker.at - self.start, 'octet')}; left over: {left.hex()}"
                walker.report("octets-left", path, walker.at, message)
        walker.rest_as_unknown(path, spans)
        problems = (replace(it, message=it.message.replace("the block has", "the input has")) for it in walker.problems)
        return Walk(spans, tuple(problems), self.end)


def is_fault(problem: Problem) -> bool:
    return problem.severity != "note"


@dataclass(frozen=True, slots=True)
class BitRun:
    """`bits` bits from bit `start` of the data.

    `role` is empty for an element's value, and otherwise says what the bits are to `path`: FSPEC, LEN, spare and so
    on. `raw` is None for octets that are no number. `entry` holds the position, from 1, in each repetition around it.
    `notes` say what is unusual in how a vendor sends it.
    """

    start: int
    bits: int
    path: str
    role: str
    raw: int | None
    meaning: str
    title: str = ""
    entry: tuple[int, ...] = ()
    out_of_range: bool = False
    notes: tuple[str, ...] = ()


def octet_run(start: int, end: int, path: str, role: str, meaning: str, raw: int | None = None) -> BitRun:
    return BitRun(8 * start, 8 * (end - start), path, role, raw, meaning)


def length_run(start: int, end: int, path: str, sent: int, error: int = 0, counting: str = "this one") -> BitRun:
    """`error` is what the definition says that this LEN is off by."""
    run = octet_run(start, end, path, "LEN", f"{counted(sent - error, 'octet')}, counting {counting}", sent)
    return replace(run, notes=(len_error_text(error),)) if error else run


def runs(specimen: Specimen, walk: Walk) -> list[BitRun]:
    return list(_Runs(specimen, walk).among(walk.spans, None, ""))


class _Flag(NamedTuple):
    """A bit of an FSPEC or indicator, from the left of its octet, and the name and title of what it announces."""

    column: int
    is_set: int
    slot: tuple[str, str] | None


class _Runs:
    def __init__(self, specimen: Specimen, walk: Walk) -> None:
        self._data, self._items, self._frns = specimen.data, specimen.schema.edition.by_name, walk.frns
        self._has_uap, self._spans, self._cat = walk.has_uap, walk.spans, specimen.schema.cat

    def among(self, spans: Iterable[Span], parent: Span | None, title: str) -> Iterator[BitRun]:
        entries = 0
        for span in spans:
            found = self._of(span, parent, span.field.title if span.field else title)
            if span.role == "entry":
                entries += 1
                found = (replace(run, entry=(entries, *run.entry)) for run in found)
            yield from found

    def _of(self, span: Span, parent: Span | None, title: str) -> Iterator[BitRun]:
        code = int.from_bytes(self._data[span.start : span.end])
        if isinstance(span.layout, Fixed):
            yield from self._unit(span, cast(Fixed, settle_flags(span.layout, self._code_at)), title)
        elif span.layout:
            yield from self.among(span.children, span, title)
        elif span.role == "fspec":
            yield from self._presence(span, "FSPEC", [self._item(name) for name in self._frns], chained=True)
        elif span.role == "indicator":
            assert parent and isinstance(parent.layout, Compound)
            slots = [(slot.name, slot.title) if slot else None for slot in parent.layout.slots]
            yield from self._presence(span, "indicator", slots, chained=not parent.layout.indicator_octets)
        elif span.start < span.end:
            run = self._plain(span, code, in_record=parent is None)
            if span.role == "length" and parent and isinstance(parent.layout, Explicit):
                run = length_run(span.start, span.end, span.path, code, parent.layout.len_error)
            if span.role == "count" and parent and isinstance(parent.layout, Repetitive) and parent.layout.numbers_bits:
                run = replace(run, meaning=f"{run.meaning}. {set_bits(self._data[span.end : parent.end])}")
            yield run

    def _unit(self, span: Span, layout: Fixed, title: str) -> list[BitRun]:
        has_fx, code = -layout.bits % 8, int.from_bytes(reordered(layout, self._data[span.start : span.end]))
        found = list(_UnitRuns(layout, code >> has_fx, 8 * span.end - has_fx, span.path).runs(title))
        if has_fx:
            found.append(_fx(span.end, span.path, code & 1, "entry" if span.role == "entry" else "part"))
        if not reversed_octets(layout):
            return found
        pieces = (piece for run in found for piece in _as_sent(run, layout, span.start))
        return sorted(pieces, key=lambda piece: piece.start)

    def _code_at(self, names: Path) -> int | None:
        """The code of a flag elsewhere in what was walked."""
        path = dotted(self._cat, names)
        for span in all_spans(self._spans):
            if isinstance(span.layout, Fixed) and is_within(path, span.path):
                bits = unit_bits(span.layout, reordered(span.layout, self._data[span.start : span.end]))
                for leaf in leaves(span.layout):
                    if ".".join((span.path, *leaf.names)) == path:
                        return leaf.code(bits)
        return None

    def _item(self, name: str | None) -> tuple[str, str] | None:
        if name == RFS:
            return "RFS", "Random field sequencing"
        return (name, self._items[name].title) if name else None

    def _plain(self, span: Span, code: int, in_record: bool) -> BitRun:
        place, size = (span.start, span.end, span.path), counted(span.end - span.start, "octet")
        match span.role:
            case "length":
                return length_run(*place, code)
            case "count":
                noun = "entry" if code == 1 else "entries"
                return octet_run(*place, "RFS" if in_record else "REP", f"{code} {noun}", code)
            case "frn":
                item = self._item(self._frns[code - 1]) if 0 < code <= len(self._frns) else None
                return octet_run(*place, "FRN", f"next: {' '.join(item)}" if item else "no item has this FRN", code)
            case "opaque":
                return octet_run(*place, "content", f"{size} with no layout")
        return octet_run(*place, "undecoded", f"{size} that can't be decoded")

    def _presence(
        self, span: Span, role: str, slots: Sequence[tuple[str, str] | None], chained: bool
    ) -> Iterator[BitRun]:
        """A run for each bit that is set, and one for neighbours that are not."""
        per_octet = 7 if chained else 8
        for index, octet in enumerate(self._data[span.start : span.end]):
            at = 8 * (span.start + index)
            known = slots[index * per_octet :][:per_octet]
            flags = [_Flag(n, octet >> 7 - n & 1, known[n] if n < len(known) else None) for n in range(per_octet)]
            for _, same in groupby(flags, key=lambda it: (it.column if it.is_set else None, it.slot is None)):
                (column, present, slot), *others = same
                number = f"{'FRN' if role == 'FSPEC' else 'subitem'} {index * per_octet + column + 1}"
                if slot is None and role == "FSPEC" and not self._has_uap:
                    meaning = f"{number} present" if present else "absent"
                elif slot is None:
                    meaning = f"{number} present, but not defined" if present else "not used"
                elif present:
                    meaning = f"present: {' '.join(slot)}".rstrip()
                else:
                    meaning = f"absent: {', '.join([slot[0], *(it.slot[0] for it in others if it.slot)])}"
                yield BitRun(at + column, 1 + len(others), span.path, role, present, meaning)
            if chained:
                yield _fx(span.start + index + 1, span.path, octet & 1, f"{role} octet")


def _as_sent(run: BitRun, unit: Fixed, unit_start: int) -> Iterator[BitRun]:
    """A run of a unit's big-endian bits, where it is sent. If it comes apart, the first piece has its value."""
    order, first_bit = sent_order(unit), run.start - 8 * unit_start
    places = [8 * (unit_start + order[bit // 8]) + bit % 8 for bit in range(first_bit, first_bit + run.bits)]
    pieces = consecutive(sorted(places))
    notes = ("little-endian", *run.notes) if places != sorted(places) else run.notes
    yield replace(run, start=pieces[0][0], bits=len(pieces[0]), notes=notes)
    for piece in pieces[1:]:
        yield BitRun(piece[0], len(piece), run.path, f"{run.role} (continued)".lstrip(), None, "")


def _fx(end: int, path: str, bit: int, what: str) -> BitRun:
    return BitRun(8 * end - 1, 1, path, "FX", bit, f"another {what} follows" if bit else f"last {what}")


class _UnitRuns:
    """The runs of one fixed layout, whose `bits` end before bit `end` of the data."""

    def __init__(self, layout: Fixed, bits: int, end: int, path: str, in_register: bool = False) -> None:
        self._layout, self._bits, self._end, self._path, self._in_register = layout, bits, end, path, in_register
        self._leaves = {leaf.names: leaf for leaf in leaves(layout)}

    def runs(self, title: str) -> Iterator[BitRun]:
        return self._form(settled(self._layout), 0, (), title)

    def _form(self, form: Element | Group, shift: int, names: Path, title: str) -> Iterator[BitRun]:
        path, code = ".".join((self._path, *names)), self._bits >> shift & (1 << form.bits) - 1
        rest = form.bits
        # A register takes the place of bits that have no other meaning.
        if (found := overlay_finder(form)(code)) and _leading_bits_are_raw(form, width(found[0].field)):
            register = found[0].field
            assert isinstance(register.layout, Fixed)
            rest -= register.layout.bits
            unit = _UnitRuns(register.layout, found[1], self._end - shift - rest, f"{path}.{register.name}", True)
            yield from unit.runs(register.title)
        if isinstance(form, Group):
            for part, right in form.placed:
                if right < rest and isinstance(part, Spare):
                    yield self._spare(part, shift + right, path)
                elif right < rest and isinstance(part, Field) and isinstance(part.layout, Fixed):
                    own_title = title if part.name == "VAL" else part.title or title  # "Value" alone says nothing
                    yield from self._form(settled(part.layout), shift + right, (*names, part.name), own_title)
        elif rest == form.bits:
            yield self._element(self._leaves[names], path, title)
        elif rest:
            address = code & (1 << rest) - 1
            meaning = f"register {address >> 4:X},{address & 15:X}"
            yield BitRun(self._end - shift - rest, rest, path, "address", address, meaning)

    def _spare(self, spare: Spare, shift: int, path: str) -> BitRun:
        start, code = self._end - shift - spare.bits, self._bits >> shift & (1 << spare.bits) - 1
        if spare.holds:
            return BitRun(start, spare.bits, path, "number", code, spare.holds)
        meaning = "fixed or reserved in this register" if self._in_register else "should be 0" if code else ""
        return BitRun(start, spare.bits, path, "spare", code, meaning)

    def _element(self, leaf: Leaf, path: str, title: str) -> BitRun:
        element, code, caveat = leaf.element, leaf.code(self._bits), leaf.caveat(self._bits)
        meaning = leaf_describer(leaf)(self._bits)
        ends_in_code = not caveat.is_bound if caveat else isinstance(element.content, Table)
        if ends_in_code:
            meaning = meaning.removesuffix(f" ({code})")  # the raw value has a column of its own
        fault = test(self._bits) if (test := range_test(leaf)) else None
        out_of_range = fault is not None and fault.code == "out-of-range"
        start = self._end - leaf.shift - element.bits
        content, notes = element.content, []
        if isinstance(content, Integer | Quantity):
            notes = (
                shift_texts(content) if content.coding == "binary" else [coding_text(content), *shift_texts(content)]
            )
        return BitRun(
            start, element.bits, path, "", code, meaning, title, out_of_range=out_of_range, notes=tuple(notes)
        )


def _leading_bits_are_raw(host: Element | Group, bits: int) -> bool:
    first = host.parts[0] if isinstance(host, Group) else None
    if isinstance(first, Field):
        return isinstance(first.layout, Element) and width(first) == bits
    return isinstance(host, Element) and host.content == Raw()
