"""The words that our layouts and corrections are written in: a line for each field, like a specification's table.

A structure has a heading and then its members, as in `group("042", "Position")(east, north)`.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from dissector.layout import model
from dissector.layout.content import Integer, LayoutError, Limit, Quantity, Table, Text, TextKind
from dissector.layout.edition import Edition, Expansion, Uap
from dissector.layout.model import Caveat, Compound, Element, Extended, Field, Group, Layout, Repetitive, Spare
from dissector.layout.paths import first_name
from dissector.layout.traversal import NOT_POPULATED, map_children, map_fields
from dissector.memo import by_identity

Number = int | str | Fraction  # a string is a decimal or a fraction: "0.1", "1/128"
FieldOrSpare = Field | Spare
Heading = Callable[..., Field]  # takes the members of a structure

# Elements

spare = Spare


def code(name: str, title: str, bits: int, reading: model.Reading | None = None) -> Field:
    return Field(name, title, Element(bits, reading=reading))


def count(name: str, title: str, bits: int, minimum: int | None = None, maximum: int | None = None) -> Field:
    return Field(name, title, Element(bits, Integer(limits=_limits(minimum, maximum, None))))


def table(name: str, title: str, bits: int, *labels: str, more: Mapping[int, str] | None = None) -> Field:
    """`labels` count from 0; `more` gives those that don't follow on."""
    return Field(name, title, Element(bits, Table(tuple(sorted({**dict(enumerate(labels)), **(more or {})}.items())))))


def flag(name: str, title: str, clear: str = "no", set_: str = "yes") -> Field:
    return Field(name, title, _bit(clear, set_))


@cache
def _bit(clear: str, set_: str) -> Element:
    """Half of all fields are flags, and most are alike, so sharing them shortens every start."""
    return Element(1, Table(((0, clear), (1, set_))))


def text(name: str, title: str, bits: int, kind: TextKind) -> Field:
    return Field(name, title, Element(bits, Text(kind)))


def quantity(
    name: str,
    title: str,
    bits: int,
    lsb: Number,
    unit: str,
    *,
    signed: bool = False,
    minimum: Number | None = None,
    maximum: Number | None = None,
    below: Number | None = None,
    reading: model.Reading | None = None,
) -> Field:
    content = Quantity(Fraction(lsb), unit, signed, _limits(minimum, maximum, below))
    return Field(name, title, Element(bits, content, "knots" if unit == "NM/s" else reading))


def _limits(minimum: Number | None, maximum: Number | None, below: Number | None) -> tuple[Limit, ...]:
    sides = ((">=", minimum), ("<=", maximum), ("<", below))
    return tuple(Limit(comparison, Fraction(bound)) for comparison, bound in sides if bound is not None)


def angle(name: str, title: str, bits: int) -> Field:
    """A full circle in `bits`."""
    return quantity(name, title, bits, Fraction(360, 2**bits), "°")


def time_of_day(name: str, title: str) -> Field:
    return quantity(name, title, 24, "1/128", "s", maximum=86400, reading="clock")


def position(bits: int, steps_in_180: int) -> tuple[Field, Field]:
    lsb = Fraction(180, steps_in_180)
    return (
        quantity("LAT", "Latitude", bits, lsb, "°", signed=True, minimum=-90, maximum=90),
        quantity("LON", "Longitude", bits, lsb, "°", signed=True, minimum=-180, below=180),
    )


# Structures

RE = Field("RE", "Reserved expansion field", model.Explicit("re"))
SP = Field("SP", "Special purpose field", model.Explicit("sp"))


def group(name: str, title: str, overlays: tuple[model.Overlay, ...] = ()) -> Heading:
    return lambda *parts: Field(name, title, Group(parts, overlays))


def repeated_group(name: str, title: str, overlays: tuple[model.Overlay, ...] = ()) -> Heading:
    return lambda *parts: repeated(group(name, title, overlays)(*parts))


def extended(name: str, title: str) -> Heading:
    """Its members are extents, each a tuple of the parts before an FX bit."""
    return lambda *extents: Field(name, title, Extended(tuple(map(Group, extents))))


def compound(name: str, title: str) -> Heading:
    """A member that is None is an unused bit of the indicator."""
    return lambda *slots: Field(name, title, Compound(slots))


def repeated(entry: Field, count_octets: int = 1) -> Field:
    """`entry` after a count; or with no count, again and again while its FX bit is set."""
    return replace(entry, layout=Repetitive(entry.layout, count_octets))


def gated(field: Field, gate: str) -> Field:
    return replace(field, gate=gate)


def populated(value: Field) -> Field:
    """`value` behind an "element populated" bit: the group takes its name, and holds EP and VAL."""
    return group(value.name, value.title)(flag("EP", "Element populated"), Field("VAL", "Value", value.layout, "EP"))


# Caveats

NOT_VALID = "not valid"
NOT_AVAILABLE = "not available"
NOT_YET_DEFINED = Caveat("spare in this edition")

_CONDITION = re.compile(r"(\d{1,20})(?:\.\.(\d{1,20}))?|(/?)(\w+(?:/\w+)*)=(\d{1,20})", re.ASCII)


def when(conditions: str, words: str = NOT_POPULATED.words, is_bound: bool = False) -> Caveat:
    """The conditions are written as in .ast files. They are separated by spaces, and all must hold.

    `255` or `64..127` is the element's own unsigned code. `NAV=1` or `MFM/VAL=0` is a flag in the element's group.
    With a leading slash, as in `/020/ERR=1`, the path starts at the record.
    """
    codes, flags, distant = None, [], []
    for condition in conditions.split():
        if not (found := _CONDITION.fullmatch(condition)) or (codes and found[1]):
            raise LayoutError(f"expected one code or range such as 64..127, or a flag such as HTS=0, not '{condition}'")
        first, last, from_record, path, flag_code = found.groups()
        if first:
            codes = int(first), int(last or first)
        elif from_record:
            distant.append((tuple(path.split("/")), int(flag_code)))
        else:
            flags.append((tuple(path.split("/")), int(flag_code)))
    return Caveat(words, codes, tuple(flags), tuple(distant), is_bound)


def bound(conditions: str, words: str) -> Caveat:
    """As `when`, for words that stand after the value and not in its place."""
    return when(conditions, words, is_bound=True)


def caveated(field: Field, *caveats: Caveat) -> Field:
    """`field`, an element, with these caveats after any that it has."""
    return replace(field, layout=with_caveats(*caveats)(field.layout))


def or_more(field: Field) -> Field:
    return replace(field, layout=OR_MORE(field.layout))


def intent_caveats(item: str) -> dict[str, tuple[Caveat, ...]]:
    """For each field of a trajectory change point, which CAT021 and CAT062 have alike. `item` holds TIS and TID."""
    whole = (when(f"/{item}/TIS/NAV=1", NOT_AVAILABLE), when(f"/{item}/TIS/NVB=1", NOT_VALID))
    own = {"TCPN": (when("TCA=1"),), "TOV": (when("TOA=1", NOT_AVAILABLE),)}
    return {name: whole + own.get(name, ()) for name in ("NC", "TCPN", "ALT", "LAT", "LON", "PT", "TD", "TOV", "TTR")}


ABOVE_THE_RANGE = when("32767", "greater than the maximum")
FASTEST_TURNS = (bound("60", "or more"), bound("68", "or less"))  # ±15°/s, in 7 signed bits of 1/4
PRESSURE_ENDS = (bound("0", "or less"), bound("4095", "or more"))

# Editions


def in_order(*items: Field) -> tuple[Field, ...]:
    return tuple(sorted(items, key=lambda item: item.name))


def uap(slots: str, name: str = "") -> Uap:
    """Item names in FRN order, with - for an empty slot."""
    return Uap(name, tuple(None if slot == "-" else slot for slot in slots.split()))


def ref(cat: int, edition: str, since: str | None = None) -> Callable[..., Expansion]:
    """The heading of a REF, whose items indicator is one octet with no FX bit."""
    return lambda *slots: Expansion("re", cat, edition, RE.title, Compound(slots, indicator_octets=1), since)


def revised(base: Edition, edition: str, *changes: Field) -> Edition:
    """A later edition of `base`: each change replaces the item of its name, or is added at the end."""
    return replace(base, edition=edition, items=_merged(base.items, changes))


def revised_ref(base: Expansion, edition: str, *changes: Field) -> Expansion:
    assert isinstance(base.body, Compound)
    return ref(base.cat, edition, base.since)(*_merged(base.body.fields, changes))


def _merged(fields: tuple[Field, ...], changes: tuple[Field, ...]) -> tuple[Field, ...]:
    return tuple({field.name: field for field in fields + changes}.values())


# Edits by path, for corrections and earlier editions

LayoutEdit = Callable[[Layout], Layout]


def edited(edition: Edition, *edits: tuple[str, LayoutEdit]) -> Edition:
    """Each edit comes with its paths, such as "202.VX 202.VY". One that the edition lacks changes nothing."""
    items = dict(edition.by_name)
    for paths, edit in edits:
        for path in paths.split():
            if (name := first_name(path)) in items:
                items[name] = _item_edit(path, edit)(items[name])
    return edition if items == edition.by_name else replace(edition, items=tuple(items.values()))


@cache
def _item_edit(path: str, edit: LayoutEdit) -> Callable[[Field], Field]:
    """Editions share most items, and so each is edited once."""
    return by_identity(lambda item: _edited_field(item, path.split("."), edit))


def _edited_field(field: Field, names: list[str], edit: LayoutEdit) -> Field:
    if field.name != names[0]:
        return field

    def inside(layout: Layout) -> Layout:
        if isinstance(layout, Group | Extended | Compound):
            return map_fields(layout, lambda member: _edited_field(member, names[1:], edit))
        return map_children(layout, inside)

    return replace(field, layout=(inside if names[1:] else edit)(field.layout))


def each_element(change: Callable[[Element], Element]) -> LayoutEdit:
    """An edit of every element in a field, at any depth."""

    def edit(layout: Layout) -> Layout:
        return change(layout) if isinstance(layout, Element) else map_children(layout, edit)

    return edit


def with_caveats(*caveats: Caveat) -> LayoutEdit:
    return each_element(lambda element: replace(element, caveats=element.caveats + caveats))


def only_caveats(*caveats: Caveat) -> LayoutEdit:
    return each_element(lambda element: replace(element, caveats=caveats))


def _end_values(element: Element) -> tuple[Caveat, ...]:
    """The highest code also stands for all that is higher. In a signed element, the lowest for all that is lower."""
    if isinstance(element.content, Integer | Quantity) and element.content.signed:
        half = 1 << element.bits - 1
        return bound(str(half - 1), "or more"), bound(str(half), "or less")
    return (bound(str((1 << element.bits) - 1), "or more"),)


OR_MORE = each_element(lambda element: replace(element, caveats=element.caveats + _end_values(element)))


def with_scale(**changes: Any) -> LayoutEdit:
    """An edit of the `lsb`, `unit` or `signed` of quantities."""
    return each_element(
        lambda it: replace(it, content=replace(it.content, **changes)) if isinstance(it.content, Quantity) else it
    )


def with_labels(labels: dict[int, str | None]) -> LayoutEdit:
    """An edit that adds or replaces these labels. None takes one away."""

    def change(element: Element) -> Element:
        merged = dict(element.content.labels if isinstance(element.content, Table) else ()) | labels
        return replace(element, content=Table(tuple((value, it) for value, it in sorted(merged.items()) if it)))

    return each_element(change)
