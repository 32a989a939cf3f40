"""The lines of the tree for a layout of fixed width: a line a field, with its bits where it shares an octet."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dissector.codec.decode.reading import settled
from dissector.layout.leaves import Leaf, leaves
from dissector.layout.meaning import leaf_describer
from dissector.layout.model import Element, Field, Fixed, Group, Path, octets, width
from dissector.layout.values import converter
from dissector.output.style import Style, branch
from dissector.output.templates import BitSlot, Templates
from dissector.text import printable

# A unit's bits are drawn whole up to this many; beyond, only the octets that a field touches.
_WIDEST_PATTERN = 32

UnitText = Callable[[bytes], bytes]


class _Spot(NamedTuple):
    """Where a field is in a unit of `size` bits: `shift` bits from the right, and at `names` among `leaves`."""

    size: int
    shift: int
    leaves: dict[Path, Leaf]
    names: Path = ()


def _top_spot(layout: Fixed, size: int, shift: int) -> _Spot:
    return _Spot(size, shift, {leaf.names: leaf for leaf in leaves(layout, shift)})


class FieldLines:
    def __init__(self, style: Style, raw: bool, templates: Templates) -> None:
        self._style, self._raw, self._templates = style, raw, templates

    def label(self, field: Field, before: str = "") -> str:
        title = printable(field.title)
        return self._style.painted("name", before + field.name) + (f" {title}" if title and title != field.name else "")

    def unit(self, layout: Fixed, label: str, stem: str, last: bool) -> UnitText:
        """With no label, the fields stand directly on `stem`, as those of an extent do."""
        spot = _top_spot(layout, 8 * octets(layout), -layout.bits % 8)
        return self._templates.reader(self._lines(settled(layout), label, spot, stem, last))

    def _lines(self, form: Element | Group, label: str, spot: _Spot, stem: str, last: bool) -> list[BitSlot]:
        return self._templates.overlaid(form, spot.shift, lambda it: self._own_lines(form, label, spot, stem, last, it))

    def _own_lines(
        self, form: Element | Group, label: str, spot: _Spot, stem: str, last: bool, overlay: Field | None
    ) -> Iterator[BitSlot]:
        lead, inner = branch(stem, last) if label else ("", stem)
        members = []
        if isinstance(form, Element):
            leaf = spot.leaves[spot.names]
            slot = self._templates.under(leaf.mask << leaf.shift, self._line(lead, label, spot))
            # Its flags seldom change, so they don't count against keeping the line, but they are part of the key.
            yield (leaf.telling_bits, slot[1]) if isinstance(slot, tuple) else slot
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

    def _line(self, lead: str, label: str, spot: _Spot) -> Callable[[int], bytes]:
        leaf, encoded = spot.leaves[spot.names], self._style.encoded
        shift, mask, convert = leaf.shift, leaf.mask, converter(leaf.element, raw=True)
        describe = (lambda bits: f"{convert(bits >> shift & mask)}\n") if self._raw else leaf_describer(leaf, "\n")
        pattern = _pattern(leaf.element.bits, spot)
        if not pattern:
            before = encoded(f"{lead}{label}: ")
            return lambda bits: before + encoded(describe(bits))
        start, end = map(encoded, self._style.painted("faint", "\0 =").split("\0"))
        start, end = encoded(lead) + start, end + encoded(f" {label}: ")
        return lambda bits: start + pattern(bits >> shift & mask).encode() + end + encoded(describe(bits))


def _pattern(bits: int, spot: _Spot) -> Callable[[int], str] | None:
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
