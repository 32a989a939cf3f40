"""Octets walked as records or as one field, and cut into runs of bits, each with its field and meaning.

The runs of a walk hold each of its bits exactly once.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import cast

from dissector.codec.decode.reading import overlay_finder, settled
from dissector.codec.decode.record_walker import walk_record
from dissector.codec.decode.walker import LostError, Span, Walker, all_spans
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

    @property
    def end(self) -> int:
        return self.start + self.bits


def octet_run(start: int, end: int, path: str, role: str, meaning: str, raw: int | None = None) -> BitRun:
    return BitRun(8 * start, 8 * (end - start), path, role, raw, meaning)


def length_run(start: int, end: int, path: str, sent: int, error: int = 0, counting: str = "this one") -> BitRun:
    """`error` is what the definition says that this LEN is off by."""
    run = octet_run(start, end, path, "LEN", f"{counted(sent - error, 'octet')}, counting {counting}", sent)
    return replace(run, notes=(len_error_text(error),)) if error else run


def undecoded_run(start: int, end: int, path: str) -> BitRun:
    return octet_run(start, end, path, "undecoded", f"{counted(end - start, 'octet')} that can't be decoded")


def is_fault(problem: Problem) -> bool:
    return problem.severity != "note"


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
    def octets(self) -> bytes:
        return self.data[self.start : self.end]

    @cached_property
    def field(self) -> Field | None:
        place = find(self.schema.edition, self.names, self.octets)
        return place.field if place else None

    def walks(self) -> Iterator["Walk"]:
        at = self.start
        while at < self.end:
            walk = self._walk_field() if self.names else self._walk_record(at)
            yield walk
            at = walk.end

    @cached_property
    def spans(self) -> list[Span]:
        """With those inside them."""
        return [span for walk in self.walks() for span in all_spans(walk.spans)]

    @cached_property
    def runs(self) -> list[BitRun]:
        return [run for walk in self.walks() for run in walk.runs()]

    @cached_property
    def problems(self) -> list[Problem]:
        return [problem for walk in self.walks() for problem in walk.problems]

    @property
    def doubts(self) -> tuple[str, ...] | None:
        """The paths that have spare bits set. None if the octets don't fit at all."""
        if any(map(is_fault, self.problems)):
            return None
        return tuple(dict.fromkeys(it.path or "" for it in self.problems))

    def _walk_record(self, start: int) -> "Walk":
        walker, selector = walk_record(self.schema, self.data, start, self.end), self.schema.edition.selector
        walk = Walk(self, start, walker.at, walker.spans, walker.problems, walker.uap.slots, broken=walker.broken)
        if selector and walker.plan.code_at(selector.path, walker.parts) not in self.schema.uap_by_code:
            return replace(walk, frns=walk.frns[: walk.frns.index(selector.path[0]) + 1], has_uap=False)
        return walk

    def _walk_field(self) -> "Walk":
        assert self.field
        layout = self.field.layout
        walk = self._walk_field_as(layout)
        # Cases never move an octet, so the first walk has found the values that settle them.
        codes = {path: walk.code_at(path) for path in selectors(layout)}
        return self._walk_field_as(choose_cases(layout, codes)) if codes else walk

    def _walk_field_as(self, layout: Layout) -> "Walk":
        walker, path, size = Walker(self.data, self.start, self.end), self.path, self.end - self.start
        spans: list[Span] = []
        walker.whole = "the input"
        with suppress(LostError):
            if isinstance(layout, Explicit) and layout.body and self.data[self.start] - layout.len_error > size:
                # No record follows that a wrong length could spoil, so show as much of the content as there is.
                (length,) = walker.take(1, "length", path, spans)
                message = f"the length of {path} is {length}, but the input is {counted(size, 'octet')}"
                walker.report("record-cut-short", path, self.start, message)
                layout = layout.body
            walker.walk(layout, path, spans, "field", self.field)
            if left := self.data[walker.at : self.end]:
                message = f"{path} ends after {counted(walker.at - self.start, 'octet')}; left over: {left.hex()}"
                walker.report("octets-left", path, walker.at, message)
        walker.rest_as_unknown(path, spans)
        return Walk(self, self.start, self.end, spans, walker.problems)


@dataclass(frozen=True)
class Walk:
    """One record or field. `spans` tile it. `frns` names the item of each FRN; without a UAP, those that all share."""

    specimen: Specimen
    start: int
    end: int
    spans: list[Span]
    problems: Sequence[Problem]
    frns: tuple[str | None, ...] = ()
    has_uap: bool = True
    broken: bool = False

    def runs(self) -> list[BitRun]:
        return list(self._among(self.spans, None, ""))

    def code_at(self, names: Path) -> int | None:
        """The code of a flag or a selector in what was walked."""
        path = dotted(self.specimen.schema.cat, names)
        for span in all_spans(self.spans):
            if isinstance(span.layout, Fixed) and is_within(path, span.path):
                for leaf in leaves(span.layout, -span.layout.bits % 8):
                    if ".".join((span.path, *leaf.names)) == path:
                        return leaf.code(int.from_bytes(reordered(span.layout, self._octets(span))))
        return None

    def _octets(self, span: Span) -> bytes:
        return self.specimen.data[span.start : span.end]

    def _among(self, spans: Iterable[Span], parent: Span | None, outer_title: str) -> Iterator[BitRun]:
        entries = 0
        for span in spans:
            title = span.field.title if span.field else outer_title
            if isinstance(span.layout, Fixed):
                found = self._unit(span, cast(Fixed, settle_flags(span.layout, self.code_at)), title)
            elif span.layout:
                found = self._among(span.children, span, title)
            elif span.role in ("fspec", "indicator"):
                found = self._presence(span, parent.layout if parent else None)
            else:
                found = [self._plain(span, parent)] if span.start < span.end else []
            if span.role == "entry":
                entries += 1
                found = [replace(run, entry=(entries, *run.entry)) for run in found]
            yield from found

    def _unit(self, span: Span, layout: Fixed, title: str) -> Iterable[BitRun]:
        has_fx, code = -layout.bits % 8, int.from_bytes(reordered(layout, self._octets(span)))
        found = list(_unit_runs(layout, code >> has_fx, 8 * span.end - has_fx, span.path, title))
        if has_fx:
            found.append(_fx(span.end, span.path, code & 1, "entry" if span.role == "entry" else "part"))
        if not reversed_octets(layout):
            return found
        pieces = (piece for run in found for piece in _as_sent(run, layout, span.start))
        return sorted(pieces, key=lambda piece: piece.start)

    def _plain(self, span: Span, parent: Span | None) -> BitRun:
        """Of whole octets that have no layout."""
        place, code = (span.start, span.end, span.path), int.from_bytes(self._octets(span))
        outer = parent.layout if parent else None
        match span.role:
            case "length":
                return length_run(*place, code, outer.len_error if isinstance(outer, Explicit) else 0)
            case "count":
                meaning = "1 entry" if code == 1 else f"{code} entries"
                if parent and isinstance(outer, Repetitive) and outer.numbers_bits:
                    meaning += f". {set_bits(self.specimen.data[span.end : parent.end])}"
                return octet_run(*place, "REP" if parent else "RFS", meaning, code)
            case "frn":
                item = self._slots(None).get(code - 1)
                meaning = f"next: {item.name} {item.title}" if item else "no item has this FRN"
                return octet_run(*place, "FRN", meaning, code)
            case "opaque":
                return octet_run(*place, "content", f"{counted(span.end - span.start, 'octet')} with no layout")
        return undecoded_run(*place)

    def _slots(self, outer: Layout | None) -> dict[int, Field]:
        """The subitems of a compound, or else the items of the record, by their number from 0."""
        items = self.specimen.schema.edition.by_name | {RFS: Field("RFS", "Random field sequencing", Explicit())}
        slots = outer.slots if isinstance(outer, Compound) else [items.get(name or "") for name in self.frns]
        return {number: slot for number, slot in enumerate(slots) if slot}

    def _presence(self, span: Span, outer: Layout | None) -> Iterator[BitRun]:
        """Of an FSPEC or indicator: a run for each bit that is set, and one for neighbours that are not."""
        role, noun = ("indicator", "subitem") if outer else ("FSPEC", "FRN")
        slots, is_known = self._slots(outer), bool(outer) or self.has_uap
        per_octet = 8 if isinstance(outer, Compound) and outer.indicator_octets else 7
        for index, octet in enumerate(self._octets(span)):
            first = index * per_octet
            present = {first + column for column in range(per_octet) if octet << column & 0x80}
            alike = {it: it if it in present else ("absent", it in slots) for it in range(first, first + per_octet)}
            for _, same in groupby(alike, alike.get):
                number, *_ = numbers = list(same)
                if number in slots and number in present:
                    meaning = f"present: {slots[number].name} {slots[number].title}".rstrip()
                elif number in slots:
                    meaning = f"absent: {', '.join(slots[it].name for it in numbers)}"
                elif number in present:
                    meaning = f"{noun} {number + 1} present" + (", but not defined" if is_known else "")
                else:
                    meaning = "not used" if is_known else "absent"
                start = 8 * (span.start + index) + number - first
                yield BitRun(start, len(numbers), span.path, role, int(number in present), meaning)
            if per_octet == 7:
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


def _unit_runs(unit: Fixed, bits: int, end: int, path: str, title: str, in_register: bool = False) -> Iterator[BitRun]:
    """Of one fixed layout, whose `bits` end before bit `end` of the data."""
    by_names = {leaf.names: leaf for leaf in leaves(unit)}

    def within(form: Element | Group | Spare, shift: int, names: Path, title: str) -> Iterator[BitRun]:
        own_path, code = ".".join((path, *names)), bits >> shift & (1 << form.bits) - 1
        run = BitRun(end - shift - form.bits, form.bits, own_path, "", code, "")
        if isinstance(form, Spare):
            meaning = "fixed or reserved in this register" if in_register else "should be 0" if code else ""
            yield replace(run, role="number" if form.holds else "spare", meaning=form.holds or meaning)
            return
        # A register takes the place of leading bits that have no other meaning. The `rest` follow it.
        rest = form.bits
        if (found := overlay_finder(form)(code)) and _leading_bits_are_raw(form, width(found[0].field)):
            register = found[0].field
            assert isinstance(register.layout, Fixed)
            rest -= register.layout.bits
            inner_path = f"{own_path}.{register.name}"
            yield from _unit_runs(register.layout, found[1], run.end - rest, inner_path, register.title, True)
        if isinstance(form, Group):
            for part, right in form.placed:
                if right < rest and isinstance(part, Spare):
                    yield from within(part, shift + right, names, title)
                elif right < rest and isinstance(part, Field) and isinstance(part.layout, Fixed):
                    own_title = title if part.name == "VAL" else part.title or title  # "Value" alone says nothing
                    yield from within(settled(part.layout), shift + right, (*names, part.name), own_title)
        elif rest == form.bits:
            yield _with_meaning(run, by_names[names], bits, title)
        elif rest:
            address = code & (1 << rest) - 1
            meaning = f"register {address >> 4:X},{address & 15:X}"
            yield BitRun(run.end - rest, rest, own_path, "address", address, meaning)

    return within(settled(unit), 0, (), title)


def _with_meaning(run: BitRun, leaf: Leaf, bits: int, title: str) -> BitRun:
    """`run` is that of the leaf, and `bits` are those of its unit."""
    content, caveat, meaning = leaf.element.content, leaf.caveat(bits), leaf_describer(leaf)(bits)
    ends_in_code = not caveat.is_bound if caveat else isinstance(content, Table)
    if ends_in_code:
        meaning = meaning.removesuffix(f" ({run.raw})")  # the raw value has a column of its own
    fault = test(bits) if (test := range_test(leaf)) else None
    out_of_range = fault is not None and fault.code == "out-of-range"
    notes = []
    if isinstance(content, Integer | Quantity):
        notes = shift_texts(content) if content.coding == "binary" else [coding_text(content), *shift_texts(content)]
    return replace(run, meaning=meaning, title=title, out_of_range=out_of_range, notes=tuple(notes))


def _leading_bits_are_raw(host: Element | Group, bits: int) -> bool:
    first = host.parts[0] if isinstance(host, Group) else None
    if isinstance(first, Field):
        return isinstance(first.layout, Element) and width(first) == bits
    return isinstance(host, Element) and host.content == Raw()
