"""The one walk over the bits of a fixed layout."""

from collections.abc import Iterator
from typing import NamedTuple

from dissector.layout.model import Case, Element, Field, Fixed, Group, Path


class Leaf(NamedTuple):
    """An element, with `shift` bits to its right. It is populated if all bits of `gate` are set.

    `names` lead from the layout down to it, so they are empty if the layout is that element itself.
    """

    names: Path
    element: Element
    shift: int
    gate: int

    @property
    def mask(self) -> int:
        return (1 << self.element.bits) - 1

    def code(self, bits: int) -> int:
        return bits >> self.shift & self.mask


def leaves(layout: Fixed, shift: int = 0, names: Path = (), gate: int = 0) -> Iterator[Leaf]:
    """From left to right, without overlays. A case that nothing has chosen reads as its default."""
    form = layout.default if isinstance(layout, Case) else layout
    if not isinstance(form, Group):
        yield Leaf(names, form, shift, gate)
        return
    shifts = {part.name: shift + right for part, right in form.placed if isinstance(part, Field)}
    for field in form.fields:
        assert isinstance(field.layout, Fixed)
        own_gate = 1 << shifts[field.gate] if field.gate else 0
        yield from leaves(field.layout, shifts[field.name], (*names, field.name), gate | own_gate)
