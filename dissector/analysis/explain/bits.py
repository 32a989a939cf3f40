"""Spans as runs of bits, each with its field and meaning. The runs of a walk hold each of its bits exactly once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from dissector.analysis.explain.walk import Subject, Walk
from dissector.codec.decode.reading import gate_mask, overlay_finder, settled
from dissector.codec.decode.walker import Span
from dissector.layout.content import Integer, Quantity, Raw, Table
from dissector.layout.edition import RFS
from dissector.layout.meaning import describer
from dissector.layout.model import Compound, Element, Field, Fixed, Group, Spare, width
from dissector.layout.values import converter
from dissector.text import counted


@dataclass(frozen=True, slots=True)
class Run:
    """`bits` bits from bit `start` of the data.

    `role` is empty for an element's value, and otherwise says what the bits are to `path`: FSPEC, LEN, spare and so
    on. `raw` is None for octets that are no number. `entry` holds the position, from 1, in each repetition around it.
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


def octet_run(start: int, end: int, path: str, role: str, meaning: str, raw: int | None = None) -> Run:
    return Run(8 * start, 8 * (end - start), path, role, raw, meaning)


def runs(subject: Subject, walk: Walk) -> list[Run]:
    return list(_Runs(subject, walk).among(walk.spans, None, ""))


class _Runs:
    def __init__(self, subject: Subject, walk: Walk) -> None:
        self._data, self._items, self._frns = subject.data, subject.schema.edition.by_name, walk.frns
        self._has_uap = walk.has_uap

    def among(self, spans: Iterable[Span], parent: Span | None, title: str) -> Iterator[Run]:
        entries = 0
        for span in spans:
            found = self._of(span, parent, span.field.title if span.field else title)
            if span.role == "entry":
                entries += 1
                found = (replace(run, entry=(entries, *run.entry)) for run in found)
            yield from found

    def _of(self, span: Span, parent: Span | None, title: str) -> Iterator[Run]:
        code = int.from_bytes(self._data[span.start : span.end])
        if isinstance(span.layout, Fixed):
            has_fx = -span.layout.bits % 8
            yield from _fixed(span.layout, code >> has_fx, 8 * span.start, span.path, title)
            if has_fx:
                yield _fx(span.end, span.path, code & 1, "entry" if span.role == "entry" else "part")
        elif span.layout:
            yield from self.among(span.children, span, title)
        elif span.role == "fspec":
            yield from self._presence(span, "FSPEC", [self._item(name) for name in self._frns], chained=True)
        elif span.role == "indicator":
            assert parent and isinstance(parent.layout, Compound)
            slots = [(slot.name, slot.title) if slot else None for slot in parent.layout.slots]
            yield from self._presence(span, "indicator", slots, chained=not parent.layout.indicator_octets)
        elif span.start < span.end:
            yield self._plain(span, code, in_record=parent is None)

    def _item(self, name: str | None) -> tuple[str, str] | None:
        if name == RFS:
            return "RFS", "Random field sequencing"
        return (name, self._items[name].title) if name else None

    def _plain(self, span: Span, code: int, in_record: bool) -> Run:
        place, size = (span.start, span.end, span.path), counted(span.end - span.start, "octet")
        match span.role:
            case "length":
                return octet_run(*place, "LEN", f"{counted(code, 'octet')}, counting this one", code)
            case "count":
                noun = "entry" if code == 1 else "entries"
                return octet_run(*place, "RFS" if in_record else "REP", f"{code} {noun}", code)
            case "frn":
                item = self._item(self._frns[code - 1]) if 0 < code <= len(self._frns) else None
                return octet_run(*place, "FRN", f"next: {' '.join(item)}" if item else "no item has this FRN", code)
            case "opaque":
                return octet_run(*place, "content", f"{size} with no layout")
        return octet_run(*place, "undecoded", f"{size} that can't be decoded")

    def _presence(self, span: Span, role: str, slots: Sequence[tuple[str, str] | None], chained: bool) -> Iterator[Run]:
        """A run for each bit that is set, and one for neighbours that are not."""
        per_octet = 7 if chained else 8
        for index, octet in enumerate(self._data[span.start : span.end]):
            at = 8 * (span.start + index)
            known = slots[index * per_octet :][:per_octet]
            columns = [(octet >> 7 - n & 1, known[n] if n < len(known) else None, n) for n in range(per_octet)]
            for _, same in groupby(columns, key=lambda column: (column[0] and column[2] + 1, column[1] is None)):
                (present, slot, column), *others = same
                number = f"{'FRN' if role == 'FSPEC' else 'subitem'} {index * per_octet + column + 1}"
                if slot is None and role == "FSPEC" and not self._has_uap:
                    meaning = f"{number} present" if present else "absent"
                elif slot is None:
                    meaning = f"{number} present, but not defined" if present else "not used"
                elif present:
                    meaning = f"present: {' '.join(slot)}".rstrip()
                else:
                    meaning = f"absent: {', '.join([slot[0], *(other[0] for _, other, _ in others if other)])}"
                yield Run(at + column, 1 + len(others), span.path, role, present, meaning)
            if chained:
                yield _fx(span.start + index + 1, span.path, octet & 1, f"{role} octet")


def _fx(end: int, path: str, bit: int, what: str) -> Run:
    return Run(8 * end - 1, 1, path, "FX", bit, f"another {what} follows" if bit else f"last {what}")


def _fixed(layout: Fixed, code: int, start: int, path: str, title: str, in_register: bool = False) -> Iterator[Run]:
    form = settled(layout)
    taken = 0
    # A register takes the place of bits that have no other meaning.
    if (found := overlay_finder(form)(code)) and _leading_bits_are_raw(form, width(found[0].field)):
        register, taken = found[0].field, width(found[0].field)
        assert isinstance(register.layout, Fixed)
        yield from _fixed(register.layout, found[1], start, f"{path}.{register.name}", register.title, True)
    if isinstance(form, Group):
        for part, shift in form.placed:
            before = form.bits - shift - width(part)
            if before >= taken:
                yield from _part(form, part, code, shift, start + before, path, title, in_register)
    elif not taken:
        yield _element(form, code, start, path, title)
    elif rest := form.bits - taken:
        address = code & (1 << rest) - 1
        yield Run(start + taken, rest, path, "address", address, f"register {address >> 4:X},{address & 15:X}")


def _leading_bits_are_raw(host: Element | Group, bits: int) -> bool:
    first = host.parts[0] if isinstance(host, Group) else None
    if isinstance(first, Field):
        return isinstance(first.layout, Element) and width(first) == bits
    return isinstance(host, Element) and host.content == Raw()


def _part(
    group: Group, part: Field | Spare, code: int, shift: int, start: int, path: str, title: str, in_register: bool
) -> Iterator[Run]:
    bits = code >> shift & (1 << width(part)) - 1
    if isinstance(part, Spare):
        meaning = "fixed or reserved in this register" if in_register else "should be 0" if bits else ""
        yield Run(start, part.bits, path, "spare", bits, meaning)
        return
    assert isinstance(part.layout, Fixed)
    own_title = title if part.name == "VAL" else part.title or title  # "Value" says nothing without its group
    found = _fixed(part.layout, bits, start, f"{path}.{part.name}", own_title, in_register)
    if gate_mask(group, part) & ~code:
        found = (run if run.role else replace(run, meaning="not populated", out_of_range=False) for run in found)
    yield from found


def _element(element: Element, code: int, start: int, path: str, title: str) -> Run:
    meaning, content = describer(element)(code), element.content
    if isinstance(content, Table):
        meaning = meaning.removesuffix(f" ({code})")  # the raw value has a column of its own
    value, limits = converter(element)(code), content.limits if isinstance(content, Integer | Quantity) else ()
    out_of_range = not isinstance(value, str) and not all(limit.admits(value) for limit in limits)
    return Run(start, element.bits, path, "", code, meaning, title, out_of_range=out_of_range)
