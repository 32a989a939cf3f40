"""What exporter.py wrote, as our model."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from dissector.definitions import conventions
from dissector.definitions.conventions import Owner
from dissector.layout.content import Content, Integer, Quantity, Raw, Table, Text
from dissector.layout.edition import RFS, Edition, Expansion, Uap, UapSelector
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Repetitive, Spare

# libasterix has no titles for categories.
TITLES = {
    1: "Monoradar target reports (legacy)",
    2: "Monoradar service messages (legacy)",
    4: "Safety net messages",
    8: "Monoradar weather information",
    9: "Composite weather reports",
    10: "Monosensor surface movement data",
    11: "A-SMGCS data",
    15: "Independent non-cooperative surveillance target reports",
    16: "Independent non-cooperative surveillance configuration reports",
    17: "Mode S surveillance coordination messages",
    18: "Mode S datalink messages",
    19: "Multilateration system status messages",
    20: "Multilateration target reports",
    23: "CNS/ATM ground station and service status reports",
    25: "CNS/ATM ground system status reports",
    32: "Miniplan reports to an SDPS",
    62: "SDPS track messages",
    63: "Sensor status reports",
    65: "SDPS service status reports",
    150: "MADAP flight data messages",
    205: "Radio direction finder reports",
    240: "Radar video",
    247: "Version number exchange",
}


def build_edition(cat: int, name: str, exported: Any) -> Edition:
    exported_items, exported_uaps, choice = exported
    items = [_field(cat, item) for item in exported_items]
    names = conventions.standard_names(items)
    slot_names: dict[str | bool, str | None] = {True: RFS, False: None}
    slot_names.update(names.items())
    return Edition(
        cat,
        name,
        TITLES.get(cat, f"Category {cat}"),
        tuple(replace(item, name=names[item.name]) for item in items),
        tuple(Uap(uap, tuple(slot_names[slot] for slot in slots)) for uap, slots in exported_uaps.items()),
        choice and UapSelector(tuple(choice[0]), tuple(map(tuple, choice[1]))),
    )


def build_ref(cat: int, name: str, exported: Any) -> Expansion:
    return Expansion("re", cat, name, "Reserved expansion field", _layout(exported, Owner(cat, "RE", "")))


def exact_lsb(lsb: float) -> Fraction:
    """The fraction that was rounded to `lsb`. A binary one such as 180/2^31 lost nothing; 1/10 filled the mantissa."""
    fraction = Fraction(lsb)
    return fraction if fraction.numerator < 1 << 32 else fraction.limit_denominator(10**12)


def _field(cat: int, exported: Any) -> Field:
    name, title, layout = exported
    return Field(name, title, _layout(layout, Owner(cat, name, title)))


def _group(parts: Any, owner: Owner) -> Group:
    built = [Spare(part) if isinstance(part, int) else _field(owner.cat, part) for part in parts]
    return conventions.conventional_group(built, owner)


def _layout(exported: Any, owner: Owner) -> Any:
    match exported:
        case "element", bits, content:
            return conventions.conventional_element(Element(bits, _content(content)), owner)
        case "register", bits, address:
            return conventions.register_element(bits, address)
        case "addressed register", bits:
            return conventions.addressed_register_element(bits)
        case "group", parts:
            return _group(parts, owner)
        case "case", selectors, branches, default:
            built = tuple((tuple(values), _layout(branch, owner)) for values, branch in branches)
            return Case(tuple(map(tuple, selectors)), built, _layout(default, owner))
        case "extended", extents:
            return Extended(tuple(_group(extent, owner) for extent in extents))
        case "repetitive", entry, count_octets:
            return Repetitive(_layout(entry, owner), count_octets)
        case "compound", slots, indicator_octets:
            return Compound(tuple(slot and _field(owner.cat, slot) for slot in slots), indicator_octets)
    return Explicit(exported[1])


def _content(exported: Any) -> Content:
    match exported:
        case "table", labels:
            return Table(tuple(map(tuple, labels)))
        case "text", kind:
            return Text(kind)
        case "integer", signed:
            return Integer(signed)
        case "quantity", lsb, unit, signed:
            return Quantity(exact_lsb(lsb), unit, signed)
    return Raw()
