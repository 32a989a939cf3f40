"""Walks over a layout: down its tree, to settle what depends on the rest of the record, and along its bits.

`leaves` is the one walk over the bits of a fixed layout. It gives each element with its place in those bits, and with
the tests that say whether they are a true value. A field's gate and an element's caveats both become such tests here,
so that no view needs to know either.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple, cast

from dissector.layout.model import (
    Case,
    Caveat,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    Path,
    Repetitive,
    reversed_octets,
)
from dissector.memo import by_identity


def children(layout: Layout) -> tuple[Layout, ...]:
    match layout:
        case Group() | Extended() | Compound():
            return tuple(field.layout for field in layout.fields)
        case Case():
            return layout.alternatives
        case Repetitive(entry):
            return (entry,)
        case Explicit(body=body) if body:
            return (body,)
    return ()


def descendants(layout: Layout) -> Iterator[Layout]:
    """`layout` itself, and all below it."""
    yield layout
    for child in children(layout):
        yield from descendants(child)


def map_children(layout: Layout, change: Callable[[Layout], Layout]) -> Layout:
    """`layout` with `change` applied to each of its `children`."""
    match layout:
        case Group() | Extended() | Compound():
            return map_fields(layout, lambda field: replace(field, layout=change(field.layout)))
        case Case(selectors, branches, default):
            new_branches = tuple((values, cast(Group, change(branch))) for values, branch in branches)
            return Case(selectors, new_branches, cast(Group, change(default)))
        case Repetitive(entry):
            return replace(layout, entry=change(entry))
        case Explicit(body=body) if body:
            return replace(layout, body=change(body))
    return layout


def map_fields(layout: Group | Extended | Compound, change: Callable[[Field], Field]) -> Layout:
    def changed(group: Group) -> Group:
        return replace(group, parts=tuple(change(part) if isinstance(part, Field) else part for part in group.parts))

    if isinstance(layout, Compound):
        return replace(layout, slots=tuple(slot and change(slot) for slot in layout.slots))
    return changed(layout) if isinstance(layout, Group) else Extended(tuple(map(changed, layout.extents)))


@by_identity
def is_standard(layout: Layout) -> bool:
    """Whether all of it is big-endian, and each LEN in it is true."""
    if isinstance(layout, Fixed):
        return not reversed_octets(layout)
    inner = layout.extents if isinstance(layout, Extended) else children(layout)
    return not (isinstance(layout, Explicit) and layout.len_error) and all(map(is_standard, inner))


def cases(layout: Layout) -> Iterator[Case]:
    return (it for it in descendants(layout) if isinstance(it, Case))


@by_identity
def selectors(layout: Layout) -> tuple[Path, ...]:
    """The paths of all elements that `layout` depends on."""
    return tuple(dict.fromkeys(path for case in cases(layout) for path in case.selectors))


def choose_cases(layout: Layout, values: Mapping[Path, int | None]) -> Layout:
    """`layout` with each case replaced by the branch that `values` choose. An absent selector gives the default."""
    if isinstance(layout, Case):
        key = tuple(values.get(path) for path in layout.selectors)
        layout = next((branch for when, branch in layout.branches if when == key), layout.default)
    return map_children(layout, lambda child: choose_cases(child, values))


def distant_flags(layout: Layout) -> tuple[Path, ...]:
    """The paths of the elements outside its own group that the validity of an element of `layout` depends on."""
    caveats = (caveat for it in descendants(layout) if isinstance(it, Element) for caveat in it.caveats)
    return tuple(dict.fromkeys(path for caveat in caveats for path, _ in caveat.distant))


def settle_flags(layout: Layout, code_at: Callable[[Path], int | None]) -> Layout:
    """`layout` in a record whose flags have these codes: a caveat keeps what else it asks for, or goes."""
    if not distant_flags(layout):
        return layout
    if not isinstance(layout, Element):
        return map_children(layout, lambda child: settle_flags(child, code_at))
    holding = (caveat for caveat in layout.caveats if all(code_at(path) == code for path, code in caveat.distant))
    return replace(layout, caveats=tuple(replace(caveat, distant=()) for caveat in holding))


def prefix_selectors(layout: Layout, name: str) -> Layout:
    """`layout` as it reads inside the item `name`."""
    if isinstance(layout, Case):
        layout = replace(layout, selectors=tuple((name, *path) for path in layout.selectors))
    return map_children(layout, lambda child: prefix_selectors(child, name))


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

    A caveat with `distant` flags has no test until `settle_flags` has looked them up.
    """
    return _leaves(layout, shift, names, (), None, 0)


def flag_bits(group: Group, caveat: Caveat) -> tuple[int, int]:
    """The mask and value of a group's bits under which the `flags` of one of its elements' caveats hold."""
    mask = value = 0
    for path, code in caveat.flags:
        flag, shift = group.element_at(path)
        mask |= ((1 << flag.bits) - 1) << shift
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
            own_gate = (1 << (shift + form.element_at((field.gate,))[1]),) if field.gate else ()
            yield from _leaves(field.layout, shift + right, (*names, field.name), gates + own_gate, form, shift)
