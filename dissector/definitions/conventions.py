"""What we add to layouts written elsewhere, so that they read like the built-in ones."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from dissector.layout.content import LayoutError, Quantity, Raw, Text
from dissector.layout.model import Element, Explicit, Field, Group, Overlay, Spare, width

_ADDRESS = re.compile(r"(aircraft|target|mode.?s|icao)\b.*\baddress", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"\btime (of|over)\b", re.IGNORECASE)
_ADVISORY_REGISTER = 0x30
_CATEGORIES_WITH_ADVISORY_REGISTER = (7, 20, 48)


class Owner(NamedTuple):
    """The nearest named field around a layout."""

    cat: int
    name: str
    title: str


def conventional_element(element: Element, owner: Owner) -> Element:
    match element.content, element.bits:
        case Raw(), 24 if _ADDRESS.search(owner.title):
            return replace(element, content=Text("address"))
        case Raw(), 56 if owner.name == "260" and owner.cat in _CATEGORIES_WITH_ADVISORY_REGISTER:
            return register_element(56, _ADVISORY_REGISTER)
        case Quantity(lsb, "s", signed=False), 24 if lsb in (1, Fraction(1, 128)) and _TIME_OF_DAY.search(owner.title):
            return replace(element, reading="clock")
        case Quantity(unit="NM/s"), _:
            return replace(element, reading="knots")
    return element


def conventional_group(parts: Sequence[Field | Spare], owner: Owner) -> Group:
    gated: list[Field | Spare] = []
    populated_flag = None
    for part in parts:
        if isinstance(part, Field) and part.name == "EP" and isinstance(part.layout, Element) and width(part) == 1:
            populated_flag = part.name
        gated.append(replace(part, gate=populated_flag) if isinstance(part, Field) and part.name == "VAL" else part)
    group = Group(tuple(gated))
    if [field.name for field in group.fields[1:]] == ["BDS1", "BDS2"] and list(map(width, parts)) == [56, 4, 4]:
        return replace(group, overlays=addressed_registers())
    if (owner.cat, owner.name, group.bits) == (21, "260", 56):
        return replace(group, overlays=advisory_broadcast())
    return group


def addressed_register_element(bits: int) -> Element:
    """A Mode S register followed by its address."""
    if bits != 64:
        raise LayoutError(f"a register and its address are 64 bits, not {bits}")
    return Element(bits, overlays=addressed_registers())


def register_element(bits: int, address: int | None) -> Element:
    """A Mode S register alone. None stands for an address that the layout doesn't give."""
    if bits != 56:
        raise LayoutError(f"a register without its address is 56 bits, not {bits}")
    return Element(bits, overlays=() if address is None else register_at(address))


# Building the registers takes time that most categories needn't spend, so each of these imports them late.
def addressed_registers() -> tuple[Overlay, ...]:
    from dissector.definitions.builtin.registers import ADDRESSED

    return ADDRESSED


def register_at(address: int) -> tuple[Overlay, ...]:
    from dissector.definitions.builtin.registers import at_address

    return at_address(address)


def advisory_broadcast() -> tuple[Overlay, ...]:
    from dissector.definitions.builtin.registers import ACAS_BROADCAST

    return ACAS_BROADCAST


def standard_names(items: Sequence[Field]) -> dict[str, str]:
    """Each item's name here. The expansion and special fields are RE and SP, whatever their source calls them."""
    names = {item.name: item.name for item in items}
    for kind in ("re", "sp"):
        found = [item.name for item in items if isinstance(item.layout, Explicit) and item.layout.kind == kind]
        if len(found) == 1 and kind not in map(str.lower, names):
            names[found[0]] = kind.upper()
    return names
