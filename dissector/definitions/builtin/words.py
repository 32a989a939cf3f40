"""The words that built-in layouts are written in: about a line a field, like a specification's table."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from dissector.definitions.amendments import OR_MORE, with_caveats
from dissector.layout.content import Integer, Limit, Quantity, Table, Text, TextKind
from dissector.layout.edition import Edition, Expansion, Uap
from dissector.layout.model import (
    Caveat,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Group,
    Overlay,
    Reading,
    Repetitive,
    Spare,
)

Number = int | str | Fraction  # a string is a decimal or a fraction: "0.1", "1/128"
FieldOrSpare = Field | Spare

spare = Spare

RE = Field("RE", "Reserved expansion field", Explicit("re"))
SP = Field("SP", "Special purpose field", Explicit("sp"))


def code(name: str, title: str, bits: int, reading: Reading | None = None) -> Field:
    return Field(name, title, Element(bits, reading=reading))


def count(name: str, title: str, bits: int, minimum: int | None = None, maximum: int | None = None) -> Field:
    return Field(name, title, Element(bits, Integer(limits=_limits(minimum, maximum, None))))


def table(name: str, title: str, bits: int, *labels: str, more: Mapping[int, str] | None = None) -> Field:
    """`labels` count from 0; `more` gives those that don't follow on."""
    return Field(name, title, Element(bits, Table(tuple(sorted({**dict(enumerate(labels)), **(more or {})}.items())))))


def flag(name: str, title: str, clear: str = "no", set_: str = "yes") -> Field:
    return table(name, title, 1, clear, set_)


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
    reading: Reading | None = None,
) -> Field:
    content = Quantity(Fraction(lsb), unit, signed, _limits(minimum, maximum, below))
    return Field(name, title, Element(bits, content, "knots" if unit == "NM/s" else reading))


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


def group(name: str, title: str, *parts: FieldOrSpare, overlays: tuple[Overlay, ...] = ()) -> Field:
    return Field(name, title, Group(parts, overlays))


def gated(field: Field, gate: str) -> Field:
    return replace(field, gate=gate)


def caveated(field: Field, *caveats: Caveat) -> Field:
    """`field`, an element, with these caveats after any that it has."""
    return replace(field, layout=with_caveats(*caveats)(field.layout))


def or_more(field: Field) -> Field:
    """`field`, an element whose end values also stand for all beyond them."""
    return replace(field, layout=OR_MORE(field.layout))


def populated(value: Field) -> Field:
    """`value` behind an "element populated" bit: the group takes its name, and holds EP and VAL."""
    inner = Field("VAL", "Value", value.layout, gate="EP")
    return group(value.name, value.title, flag("EP", "Element populated"), inner)


def extended(name: str, title: str, *extents: tuple[FieldOrSpare, ...]) -> Field:
    return Field(name, title, Extended(tuple(map(Group, extents))))


def compound(name: str, title: str, *slots: Field | None) -> Field:
    return Field(name, title, Compound(slots))


def repeated(entry: Field) -> Field:
    """`entry` after a count of one octet."""
    return replace(entry, layout=Repetitive(entry.layout))


def chained(entry: Field) -> Field:
    """`entry` again and again while its FX bit is set."""
    return replace(entry, layout=Repetitive(entry.layout, count_octets=0))


def uap(slots: str, name: str = "") -> Uap:
    """Item names in FRN order, with - for an empty slot."""
    return Uap(name, tuple(None if slot == "-" else slot for slot in slots.split()))


def ref(cat: int, edition: str, *slots: Field, since: str | None = None) -> Expansion:
    """A REF whose items indicator is one octet with no FX bit."""
    return Expansion("re", cat, edition, RE.title, Compound(slots, indicator_octets=1), since)


def revised(base: Edition, edition: str, *changes: Field) -> Edition:
    """A later edition of `base`: each change replaces the item of its name, or is added at the end."""
    return replace(base, edition=edition, items=_merged(base.items, changes))


def revised_ref(base: Expansion, edition: str, *changes: Field) -> Expansion:
    assert isinstance(base.body, Compound)
    return replace(ref(base.cat, edition, *_merged(base.body.fields, changes)), since=base.since)


def _merged(fields: tuple[Field, ...], changes: tuple[Field, ...]) -> tuple[Field, ...]:
    return tuple({field.name: field for field in fields + changes}.values())


def _limits(minimum: Number | None, maximum: Number | None, below: Number | None) -> tuple[Limit, ...]:
    sides = ((">=", minimum), ("<=", maximum), ("<", below))
    return tuple(Limit(comparison, Fraction(bound)) for comparison, bound in sides if bound is not None)
