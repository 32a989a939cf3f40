"""The structural forms of ASTERIX. Each checks itself when built, so whatever holds one can trust it.

Element, Group and Case have a fixed width in bits. The other forms are whole octets, and the data gives their length.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

from dissector.layout.content import Content, LayoutError, Raw, check_content

Path = tuple[str, ...]
OctetRange = tuple[int, int]  # the first, and the one after the last

# A second way to read a value, shown beside it. layout/meaning.py words them.
Reading = Literal["clock", "knots", "pressure", "heading", "gray", "altitude", "mode1", "unsigned"]

LONGEST_EXPLICIT = 255  # octets, with the one that counts them

_NAME = re.compile(r"[A-Za-z0-9_]+")


@dataclass(frozen=True)
class Spare:
    """Bits that should be 0, unless `holds` says what else they are. Neither kind has a value in a record."""

    bits: int
    holds: str = ""

    def __post_init__(self) -> None:
        if self.bits < 1:
            raise LayoutError("spare needs at least 1 bit")


@dataclass(frozen=True)
class Overlay:
    """A second layout for the leading bits of an element or group, such as a Mode S register.

    A host's first overlay for which each (octet index, mask, value) of `when` holds applies. It only restates bits,
    so it is never encoded, its spare bits are not reported, and a field of it whose gate is 0 has no value at all.
    """

    field: Field
    when: tuple[tuple[int, int, int], ...]


@dataclass(frozen=True)
class Caveat:
    """When an element's bits are no true value, and the `words` that say what they are instead.

    It holds if all that it names holds: the element's own unsigned code is from the first to the last of `codes`; each
    of `flags`, a path from the element's group, has the code given; and so has each of `distant`, a path from the
    record to an element outside any repetition. A distant flag that the record lacks has no code.

    The words stand in place of the value, as "not valid" does, or if `is_bound` after it, as "or more" does.
    """

    words: str
    codes: tuple[int, int] | None = None
    flags: tuple[tuple[Path, int], ...] = ()
    distant: tuple[tuple[Path, int], ...] = ()
    is_bound: bool = False

    def covers(self, code: int) -> bool:
        return self.codes is None or self.codes[0] <= code <= self.codes[1]


@dataclass(frozen=True)
class Element:
    """Of its `caveats`, the first that holds counts."""

    bits: int
    content: Content = Raw()
    reading: Reading | None = None
    overlays: tuple[Overlay, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    little_endian: bool = False

    def __post_init__(self) -> None:
        if self.bits < 1:
            raise LayoutError("an element needs at least 1 bit")
        if self.little_endian and self.bits % 8:
            remedy = "so only a group around them can be little-endian"
            raise LayoutError(f"{self.bits} bits are not whole octets, {remedy}")
        for first, last in (caveat.codes for caveat in self.caveats if caveat.codes):
            if not 0 <= first <= last < 1 << self.bits:
                raise LayoutError(f"codes {first} to {last} are no range within {self.bits} bits")
        check_content(self.content, self.bits)
        _check_overlays(self)


@dataclass(frozen=True)
class Field:
    """A named layout: an item, a subitem or part of a group.

    `gate` names an earlier one-bit field of the same group; while that is 0, this field is not populated.
    """

    name: str
    title: str
    layout: Layout
    gate: str | None = None

    def __post_init__(self) -> None:
        if not _NAME.fullmatch(self.name):
            raise LayoutError(f"the name {self.name!r} may hold only letters, digits and _")


@dataclass(frozen=True)
class Group:
    """Each of `little_endian` is some of its octets that are sent in reverse. The last may end in an FX bit."""

    parts: tuple[Field | Spare, ...]
    overlays: tuple[Overlay, ...] = ()
    little_endian: tuple[OctetRange, ...] = ()

    def __post_init__(self) -> None:
        if not self.parts:
            raise LayoutError("a group needs at least one field")
        check_unique(self.fields)
        flags = set()
        for field in self.fields:
            if not isinstance(field.layout, Fixed):
                raise LayoutError(f"{field.name} has no fixed width, so it can't be part of a group")
            if field.gate is not None and field.gate not in flags:
                raise LayoutError(f"{field.name} depends on {field.gate}, which is no earlier flag of its group")
            if isinstance(field.layout, Element) and field.layout.bits == 1:
                flags.add(field.name)
        self._check_flags()
        self._check_byte_order()
        _check_overlays(self)

    def _check_byte_order(self) -> None:
        for first, end in self.little_endian:
            with_fx = self.bits + 1 if self.bits % 8 == 7 else self.bits
            edges = {0, with_fx, *(self.bits - shift for _, shift in self.placed)}
            if not (first < end and {8 * first, 8 * end} <= edges):
                raise LayoutError("what is little-endian must be whole octets, and whole fields")
        if any(second[0] < first[1] for first, second in pairwise(self.reversed_octets)):
            raise LayoutError("little-endian is said twice of the same octets: say it of the whole, or of its fields")

    @cached_property
    def reversed_octets(self) -> tuple[OctetRange, ...]:
        found = list(self.little_endian)
        for part, shift in self.placed:
            if isinstance(part, Field) and isinstance(part.layout, Fixed) and (inner := reversed_octets(part.layout)):
                start, odd_bits = divmod(self.bits - shift - part.layout.bits, 8)
                if odd_bits or 8 * inner[-1][1] > part.layout.bits:
                    raise LayoutError(f"{part.name} is little-endian, so it must begin and end with an octet")
                found += ((start + first, start + end) for first, end in inner)
        return tuple(sorted(found))

    def _check_flags(self) -> None:
        for field in self.fields:
            for form in field.layout.alternatives if isinstance(field.layout, Case) else (field.layout,):
                for caveat in form.caveats if isinstance(form, Element) else ():
                    for path, code in caveat.flags:
                        if code >> self.element_at(path)[0].bits:
                            raise LayoutError(f"{field.name} depends on {'/'.join(path)} being {code}, which it can't")

    def element_at(self, path: Path) -> tuple[Element, int]:
        """The element that `path` leads to, and the number of bits to its right."""
        for part, shift in self.placed:
            if isinstance(part, Field) and part.name == path[0]:
                if isinstance(part.layout, Element) and len(path) == 1:
                    return part.layout, shift
                if isinstance(part.layout, Group) and len(path) > 1:
                    element, inner_shift = part.layout.element_at(path[1:])
                    return element, shift + inner_shift
        raise LayoutError(f"{'/'.join(path)} is no element of this group")

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return tuple(part for part in self.parts if isinstance(part, Field))

    @cached_property
    def bits(self) -> int:
        return sum(map(width, self.parts))

    @cached_property
    def placed(self) -> tuple[tuple[Field | Spare, int], ...]:
        """Each part with the number of bits to its right."""
        shift = self.bits
        return tuple((part, shift := shift - width(part)) for part in self.parts)

    @cached_property
    def spares(self) -> int:
        mask = 0
        for part, shift in self.placed:
            if isinstance(part, Spare):
                mask |= 0 if part.holds else ((1 << part.bits) - 1) << shift
            elif isinstance(part.layout, Group):
                mask |= part.layout.spares << shift
        return mask


@dataclass(frozen=True)
class Case:
    """A fixed layout that the unsigned bits of other elements choose. `selectors` are paths from the record."""

    selectors: tuple[Path, ...]
    branches: tuple[tuple[tuple[int, ...], Element | Group], ...]
    default: Element | Group

    def __post_init__(self) -> None:
        seen = set()
        for values, layout in self.branches:
            if len(values) != len(self.selectors):
                raise LayoutError(f"case {values} needs one value for each of {len(self.selectors)} fields")
            if values in seen:
                raise LayoutError(f"case {values} is given twice")
            if layout.bits != self.bits:
                raise LayoutError(f"case {values} is {layout.bits} bits, but the default is {self.bits}")
            if reversed_octets(layout) != reversed_octets(self.default):
                raise LayoutError(f"case {values} has another byte order than the default")
            seen.add(values)

    @property
    def bits(self) -> int:
        return self.default.bits

    @property
    def alternatives(self) -> tuple[Element | Group, ...]:
        return (*(layout for _, layout in self.branches), self.default)


@dataclass(frozen=True)
class Extended:
    """Extents, each one bit short of whole octets for its FX bit. The last may be whole octets, with no FX."""

    extents: tuple[Group, ...]

    def __post_init__(self) -> None:
        if not self.extents:
            raise LayoutError("an extended item needs at least one part")
        check_unique(self.fields)
        for number, extent in enumerate(self.extents, 1):
            if extent.bits % 8 != 7 and (extent.bits % 8 or number < len(self.extents)):
                raise LayoutError(f"part {number} is {extent.bits} bits and FX, not whole octets")

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return tuple(field for extent in self.extents for field in extent.fields)

    @property
    def unknown_extent_octets(self) -> int:
        """The size assumed for extents past the last known one."""
        return octets(self.extents[-1]) if len(self.extents) > 1 else 1


@dataclass(frozen=True)
class Repetitive:
    """Entries after a count of `count_octets`, or with 0, entries that each end in an FX bit.

    With `numbers_bits`, each bit of the entries stands for a number: 1 for the last bit of the last entry, and so up.
    """

    entry: Layout
    count_octets: int = 1
    numbers_bits: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.count_octets <= 4:
            raise LayoutError(f"a count of {self.count_octets} octets is not 1 to 4")
        if self.count_octets:
            check_whole_octets("of a repetition", self.entry)
        elif not isinstance(self.entry, Fixed):
            raise LayoutError("an FX-chained entry needs a fixed width")
        elif self.entry.bits % 8 != 7:
            raise LayoutError(f"an FX-chained entry is {self.entry.bits} bits and FX, not whole octets")


@dataclass(frozen=True)
class Compound:
    """Subitems after an indicator of `indicator_octets` with no FX bits, or with 0, of FX-chained octets."""

    slots: tuple[Field | None, ...]
    indicator_octets: int = 0

    def __post_init__(self) -> None:
        check_unique(self.fields)
        if self.indicator_octets and len(self.slots) > 8 * self.indicator_octets:
            raise LayoutError(f"{len(self.slots)} subitems don't fit an indicator of {8 * self.indicator_octets} bits")
        for field in self.fields:
            check_whole_octets(field.name, field.layout)

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return tuple(slot for slot in self.slots if slot)


@dataclass(frozen=True)
class Explicit:
    """A length octet that counts itself, then octets. `edition.expand` fills in `body`, and its `edition`.

    A vendor's length octet may say `len_error` more than the truth. If `block_shares_error`, the block's LEN says as
    much more for each record that has this item.
    """

    kind: Literal["re", "sp"] | None = None
    body: Layout | None = None
    edition: str | None = None
    len_error: int = 0
    block_shares_error: bool = False


Fixed = Element | Group | Case
Layout = Element | Group | Case | Extended | Repetitive | Compound | Explicit


def width(part: Field | Spare) -> int:
    """The bits of one part of a group."""
    if isinstance(part, Spare):
        return part.bits
    assert isinstance(part.layout, Fixed)
    return part.layout.bits


def octets(layout: Fixed) -> int:
    """The octets that a fixed layout takes, counting its FX bit if it leaves room for one."""
    return (layout.bits + 7) // 8


def spare_mask(layout: Fixed) -> int:
    """The spare bits of a fixed layout, right-aligned. A case that is still open has none."""
    return layout.spares if isinstance(layout, Group) else 0


def reversed_octets(layout: Fixed) -> tuple[OctetRange, ...]:
    """The octets of a fixed layout that are sent in reverse, those of its fields included."""
    form = layout.default if isinstance(layout, Case) else layout
    if isinstance(form, Group):
        return form.reversed_octets
    return ((0, form.bits // 8),) if form.little_endian else ()


def sent_order(layout: Fixed) -> list[int]:
    """Where each octet of a fixed layout is sent. It is its own inverse."""
    order = list(range(octets(layout)))
    for first, end in reversed_octets(layout):
        order[first:end] = reversed(order[first:end])
    return order


def reordered(layout: Fixed, data: bytes) -> bytes:
    """From a fixed layout's octets as sent to big-endian ones, or back. Shifts and masks are of the latter."""
    return bytes(map(data.__getitem__, sent_order(layout))) if reversed_octets(layout) else data


def sent_mask(layout: Fixed, mask: int) -> int:
    """Where the bits of `mask`, which counts any FX bit, are sent."""
    return int.from_bytes(reordered(layout, mask.to_bytes(octets(layout))))


def check_whole_octets(name: str, layout: Layout) -> None:
    if isinstance(layout, Fixed) and layout.bits % 8:
        raise LayoutError(f"{type(layout).__name__.lower()} {name} is {layout.bits} bits, not whole octets")


def check_unique(fields: Iterable[Field]) -> None:
    """Paths are matched in any letter case, so names must differ by more than that."""
    seen = set()
    for field in fields:
        if field.name.upper() in seen:
            raise LayoutError(f"the name {field.name} is used twice")
        seen.add(field.name.upper())


def _check_overlays(host: Element | Group) -> None:
    for overlay in host.overlays:
        if host.bits % 8 or width(overlay.field) > host.bits or any(8 * at >= host.bits for at, _, _ in overlay.when):
            raise LayoutError(f"{overlay.field.name} doesn't fit in {host.bits} bits")
