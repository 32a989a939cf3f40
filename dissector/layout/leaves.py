"""The one walk over the bits of a fixed layout.

It gives each element with its place in the layout's bits, and with the tests that say whether those bits are a true
value. A field's gate and an element's caveats both become such tests here, so that no view needs to know either.
"""

from collections.abc import Iterator
from typing import NamedTuple

from dissector.layout.model import Case, Caveat, Element, Field, Fixed, Group, Path

NOT_POPULATED = Caveat("not populated")  # what a gate of 0 means


class FlagTest(NamedTuple):
    """`caveat` holds if `bits & mask == value`, and the element's own code is among the caveat's `codes`, if any."""

    mask: int
    value: int
    caveat: Caveat


class Leaf(NamedTuple):
    """An element, with `shift` bits to its right. It is populated if all bits of `gate` are set.

    `names` lead from the layout down to it, so they are empty if the layout is that element itself. `tests` are in the
    order in which they are tried, and include the gates. Each method takes the bits of the whole layout.
    """

    names: Path
    element: Element
    shift: int
    gate: int
    tests: tuple[FlagTest, ...] = ()

    @property
    def mask(self) -> int:
        return (1 << self.element.bits) - 1

    @property
    def telling_bits(self) -> int:
        """The bits that its meaning depends on: its own and those of its flags."""
        bits = self.mask << self.shift
        for test in self.tests:
            bits |= test.mask
        return bits

    def code(self, bits: int) -> int:
        return bits >> self.shift & self.mask

    def caveat(self, bits: int) -> Caveat | None:
        """Why the code is no true value. None if it is one."""
        for mask, value, caveat in self.tests:
            if bits & mask == value and caveat.covers(self.code(bits)):
                return caveat
        return None


def leaves(layout: Fixed, shift: int = 0, names: Path = ()) -> Iterator[Leaf]:
    """From left to right, without overlays. A case that nothing has chosen reads as its default.

    A caveat with `distant` flags has no test until `cases.settle_flags` has looked them up.
    """
    return _leaves(layout, shift, names, (), None, 0)


def flag_bits(group: Group, caveat: Caveat) -> tuple[int, int]:
    """The mask and value of a group's bits under which the `flags` of one of its elements' caveats hold."""
    mask = value = 0
    for path, code in caveat.flags:
        flag, shift = group.element_at(path)
        mask |= (1 << flag.bits) - 1 << shift
        value |= code << shift
    return mask, value


def _leaves(
    layout: Fixed, shift: int, names: Path, gates: tuple[int, ...], parent: Group | None, parent_shift: int
) -> Iterator[Leaf]:
    form = layout.default if isinstance(layout, Case) else layout
    if isinstance(form, Element):
        tests = [FlagTest(gate, 0, NOT_POPULATED) for gate in gates]
        for caveat in form.caveats:
            if not caveat.distant and (parent or not caveat.flags):
                mask, value = flag_bits(parent, caveat) if parent else (0, 0)
                tests.append(FlagTest(mask << parent_shift, value << parent_shift, caveat))
        yield Leaf(names, form, shift, sum(set(gates)), tuple(tests))
        return
    for field, right in form.placed:
        if isinstance(field, Field):
            assert isinstance(field.layout, Fixed)
            own_gate = (1 << shift + form.element_at((field.gate,))[1],) if field.gate else ()
            yield from _leaves(field.layout, shift + right, (*names, field.name), gates + own_gate, form, shift)
