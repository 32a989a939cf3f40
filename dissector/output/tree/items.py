"""The lines of the tree below a record: a line a field, with its bits where it shares an octet."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dissector.codec.decode.reading import settled
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.meaning import describers_of_parts, set_bits
from dissector.layout.model import (
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Path,
    Repetitive,
    octets,
    width,
)
from dissector.layout.traversal import FlagTest, Leaf, leaves
from dissector.layout.values import converter
from dissector.memo import Memo
from dissector.output.style import Style, branch
from dissector.output.templates import BitSlot, ItemText, KeptOctets, SpanSlot, Templates, Varying
from dissector.text import counted, printable

# A unit's bits are drawn whole up to this many; beyond, only the octets that a field touches.
_WIDEST_PATTERN = 32


class _BitPlace(NamedTuple):
    """Where a field is in a unit of `size` bits: `shift` bits from the right, and at `names` among `leaves`."""

    size: int
    shift: int
    leaves: dict[Path, Leaf]
    names: Path = ()


def _top_spot(layout: Fixed, size: int, shift: int) -> _BitPlace:
    return _BitPlace(size, shift, {leaf.names: leaf for leaf in leaves(layout, shift)})


class FieldLines:
    def __init__(self, style: Style, raw: bool, templates: Templates) -> None:
        self._style, self._raw, self._templates = style, raw, templates
        self._values: dict[tuple[int, int, tuple[FlagTest, ...]], list[Varying]] = {}

    def label(self, field: Field, before: str = "") -> str:
        title = printable(field.title)
        return self._style.painted("name", before + field.name) + (f" {title}" if title and title != field.name else "")

    def unit(self, layout: Fixed, label: str, stem: str, last: bool) -> list[BitSlot]:
        """With no label, the fields stand directly on `stem`, as those of an extent do."""
        spot = _top_spot(layout, 8 * octets(layout), -layout.bits % 8)
        return self._lines(settled(layout), label, spot, stem, last)

    def _lines(self, form: Element | Group, label: str, spot: _BitPlace, stem: str, last: bool) -> list[BitSlot]:
        return self._templates.overlaid(form, spot.shift, lambda it: self._own_lines(form, label, spot, stem, last, it))

    def _own_lines(
        self, form: Element | Group, label: str, spot: _BitPlace, stem: str, last: bool, overlay: Field | None
    ) -> Iterator[BitSlot]:
        lead, inner = branch(stem, last) if label else ("", stem)
        members = []
        if isinstance(form, Element):
            yield from self._line(lead, label, spot)
        else:
            if label:
                yield self._style.encoded(f"{lead}{label}\n")
            for part, shift in form.placed:
                if isinstance(part, Field):
                    members.append((part, spot._replace(shift=spot.shift + shift, names=(*spot.names, part.name))))
        if overlay:
            assert isinstance(overlay.layout, Fixed)
            members.append((overlay, _top_spot(overlay.layout, spot.size, spot.shift + form.bits - width(overlay))))
        for number, (field, place) in enumerate(members, 1):
            assert isinstance(field.layout, Fixed)
            is_last = number == len(members) and (last or bool(label))
            yield from self._lines(settled(field.layout), self.label(field), place, inner, is_last)

    def _line(self, lead: str, label: str, spot: _BitPlace) -> Iterator[BitSlot]:
        leaf, encoded = spot.leaves[spot.names], self._style.encoded
        if pattern := _pattern(leaf.element.bits, spot):
            start, end = self._style.painted("faint", "\0 =").split("\0")
            yield encoded(lead + start)
            yield self._templates.under(leaf.mask << leaf.shift, lambda bits: pattern(leaf.code(bits)).encode())
            lead = f"{end} "
        yield encoded(f"{lead}{label}: ")
        # A value reads the same wherever its line stands, so all those lines share what is kept of it.
        if (key := (id(leaf.element), leaf.shift, leaf.tests)) not in self._values:
            self._values[key] = [self._encoded(*part) for part in self._describers(leaf)]
        yield from self._values[key]

    def _describers(self, leaf: Leaf) -> list[tuple[int, Callable[[int], str]]]:
        if not self._raw:
            return describers_of_parts(leaf, "\n")
        convert = converter(leaf.element, raw=True)
        return [(leaf.mask << leaf.shift, lambda bits: f"{convert(leaf.code(bits))}\n")]

    def _encoded(self, mask: int, describe: Callable[[int], str]) -> Varying:
        encoded = self._style.encoded
        return self._templates.under(mask, lambda bits: encoded(describe(bits)))


def _pattern(bits: int, spot: _BitPlace) -> Callable[[int], str] | None:
    """From a field's code to text such as "..11 1101". None for whole octets, and for a field too wide to help."""
    if bits > _WIDEST_PATTERN or not (bits % 8 or spot.shift % 8):
        return None
    right = spot.shift if spot.size <= _WIDEST_PATTERN else spot.shift % 8
    left = spot.size - bits - right if spot.size <= _WIDEST_PATTERN else -(bits + right) % 8
    marks = "." * left + "x" * bits + "." * right
    template = " ".join(marks[at : at + 4] for at in range(0, len(marks), 4))
    start, end, grouped = template.index("x"), template.rindex("x") + 1, f"0{len(template)}_b"
    before, after = template[:start], template[end:]
    return lambda code: before + format(code << right, grouped)[start:end].replace("_", " ") + after


class ItemTrees:
    def __init__(self, style: Style, raw: bool, templates: Templates) -> None:
        self._style, self._templates, self._fields = style, templates, FieldLines(style, raw, templates)
        self._hex: Memo[bytes, bytes] = templates.new(lambda octets: octets.hex().encode() + b"\n")
        self._set_bits: Memo[bytes, bytes] = templates.new(lambda octets: style.encoded(set_bits(octets) + "\n"))

    def lines(self, item: Item, stem: str, last: bool) -> ItemText:
        label = self._fields.label(item.field, f"I{item.cat:03}/")
        return self._templates.for_item(item, lambda span: self._slots(span, label, stem, last))

    def _slots(self, span: Span, label: str, stem: str, last: bool) -> Iterator[SpanSlot]:
        layout, size, encoded = span.layout, span.end - span.start, self._style.encoded
        lead, inner = branch(stem, last)
        if layout is None:
            yield encoded(f"{lead}{self._style.painted('warning', 'Undecoded octets')}: ")
            yield KeptOctets(span.start, span.end, self._hex)
        elif isinstance(layout, Group) and span.role == "entry":
            # Its number stands apart, so that all entries share their text.
            yield from (encoded(f"{lead}{label}\n"), self._unit(span, layout, "", inner, True))
        elif isinstance(layout, Fixed):
            yield self._unit(span, layout, label, stem, last)
        elif isinstance(layout, Explicit) and not layout.body and size > 1:
            yield from (
                encoded(f"{lead}{label}, {counted(size, 'octet')}: "),
                KeptOctets(span.start + 1, span.end, self._hex),
            )
        else:
            children = _shown(span)
            if isinstance(layout, Explicit):
                label += (f", edition {layout.edition}" if layout.edition else "") + f", {counted(size, 'octet')}"
            elif isinstance(layout, Repetitive):
                label += ", 1 entry" if len(children) == 1 else f", {len(children)} entries"
            yield encoded(f"{lead}{label}\n")
            count_octets = layout.count_octets if isinstance(layout, Repetitive) and layout.numbers_bits else 0
            for number, child in enumerate(children, 1):
                name = self._fields.label(child.field) if child.field else _NAMES.get(child.role, f"Entry {number}")
                yield from self._slots(child, name, inner, child is children[-1] and not count_octets)
            if count_octets:
                yield from (
                    encoded(branch(inner, True)[0]),
                    KeptOctets(span.start + count_octets, span.end, self._set_bits),
                )

    def _unit(self, span: Span, layout: Fixed, label: str, stem: str, last: bool) -> KeptOctets:
        return self._templates.unit(span, (label, stem, last), lambda: self._fields.unit(layout, label, stem, last))


_NAMES = {"extent": "", "body": "Content"}


def _shown(span: Span) -> list[Span]:
    """Indicators, lengths and counts are left to `astx explain`. The subitems of a REF stand directly below it."""
    found = []
    for child in span.children:
        if child.role == "body" and isinstance(child.layout, Compound | Extended):
            found += _shown(child)
        elif child.layout or child.role == "unknown":
            found.append(child)
    return found
