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
_CATEGORIES_WITH_ADVISORY_REGISTER = (7, 20, 48)


class Owner(NamedTuple):
    """The nearest named field around a layout."""

    cat: int
    name: str = ""
    title: str = ""


def conventional_element(element: Element, owner: Owner) -> Element:
    match element.content, element.bits:
        case Raw(), 24 if _ADDRESS.search(owner.title):
            return replace(element, content=Text("address"))
        case Raw(), 56 if owner.name == "260" and owner.cat in _CATEGORIES_WITH_ADVISORY_REGISTER:
            return register(56, "30")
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
        return replace(group, overlays=registers("addressed"))
    if (owner.cat, owner.name, group.bits) == (21, "260", 56):
        return replace(group, overlays=registers("advisory"))
    return group


def register(bits: int, name: str | None) -> Element:
    """A Mode S register, named as for `registers`. None stands for an address that the layout doesn't give."""
    if name == "addressed" and bits != 64:
        raise LayoutError(f"a register and its address are 64 bits, not {bits}")
    if name != "addressed" and bits != 56:
        raise LayoutError(f"a register without its address is 56 bits, not {bits}")
    return Element(bits, overlays=registers(name))


def registers(name: str | None) -> tuple[Overlay, ...]:
    """By their name in an .ast file: "addressed", "advisory", or an address in hex."""
    if name is None:
        return ()
    # Building them takes time that most categories needn't spend.
    from dissector.definitions.builtin.registers import ACAS_BROADCAST, ADDRESSED, at_address

    return {"addressed": ADDRESSED, "advisory": ACAS_BROADCAST}.get(name) or at_address(int(name, 16))


def standard_names(items: Sequence[Field]) -> dict[str, str]:
    """Each item's name here. The expansion and special fields are RE and SP, whatever their source calls them."""
    names = {item.name: item.name for item in items}
    for kind in ("re", "sp"):
        found = [item.name for item in items if isinstance(item.layout, Explicit) and item.layout.kind == kind]
        if len(found) == 1 and kind not in map(str.lower, names):
            names[found[0]] = kind.upper()
    return names


def renamed(items: Sequence[Field], names: dict[str, str]) -> tuple[Field, ...]:
    return tuple(item if names[item.name] == item.name else replace(item, name=names[item.name]) for item in items)
