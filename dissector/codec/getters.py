"""Reads single fields quickly: by path or by role (definitions/roles.py), and without fillers and end values.

A getter is made once for a plan, and then takes a record's `parts`. Where the plan lacks the items there is no getter,
so a loop over many records can skip the call.

A flag that says whether a field is valid may lie in another extent, subitem or item. It is looked up once a record,
and the item is swapped for a variant that has the answer built in. From there on an item's own octets say all, so
whatever is cached by item and octets stays right.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from dissector.capture.payload import DAY
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.definitions.roles import Role, role_paths
from dissector.layout.content import Quantity, Text
from dissector.layout.model import Element, Path
from dissector.layout.paths import first_name, places_in

Parts = Sequence[bytes]
Getter = Callable[[Parts], Any]

METRES = {"m": 1, "ft": 0.3048, "NM": 1852}
_FEET_A_LEVEL = 100
_TEXT_ROLES = ("callsign", "squawk")


@lru_cache(MOST_PLANS)
def flag_settler(plan: Plan) -> Callable[[Parts], Plan] | None:
    """The function from a record's parts to its plan with all flags settled. None if `plan` has none to settle."""
    schema, flags = plan.schema, dict.fromkeys(path for item in plan.items for path in item.distant_flags)
    present = {path: position for path in flags if (position := plan.index.get(path[0].upper())) is not None}
    if not present or not schema:
        return None
    readers = [(plan.items[position].code_reader(path), position) for path, position in present.items()]

    @lru_cache(256)
    def settled(*codes: int | None) -> Plan:
        code_at = dict(zip(present, codes, strict=True)).get
        return schema.plan(plan.uap, tuple(item.flagged(code_at) for item in plan.items))

    if len(readers) > 1:
        return lambda parts: settled(*[read(parts[position]) for read, position in readers])
    read, position = readers[0]
    return lambda parts: settled(read(parts[position]))


def flagged_plan(record: Record) -> Plan:
    """The record's plan, with items that know which of their fields the record's flags rule out."""
    settle = flag_settler(record.plan)
    return settle(record.parts) if settle else record.plan


def measurements(record: Record, names: Path) -> list[Any]:
    """As `record.pick`, but without fillers and end values. Leave the list unchanged."""
    return measurement_picker(record.plan, names)(record.parts)


@lru_cache(4 * MOST_PLANS)
def measurement_picker(plan: Plan, names: Path) -> Callable[[Parts], list[Any]]:
    """`measurements` as a function of the parts of any record that has this plan."""
    position = plan.index.get(names[0])
    if position is None:
        return lambda _: []
    item = plan.items[position]
    if item.has_distant_flags_at(names) and (settle := flag_settler(plan)):
        return lambda parts: settle(parts).items[position].measurement_picker(names)(parts[position])
    pick = item.measurement_picker(names)
    return lambda parts: pick(parts[position])


def getter(plan: Plan, path: str, raw: bool = False) -> Getter | None:
    """The function from a record's parts to the number at `path`, or None. None itself if the plan lacks the item."""
    names = tuple(path.split("."))
    if (position := plan.index.get(names[0])) is None:
        return None
    pick = plan.items[position].picker(names, raw)

    def get(parts: Parts) -> Any:
        found = pick(parts[position])
        return found[0] if found and isinstance(found[0], int | float) else None

    return get


@lru_cache(16384)
def role_getter(plan: Plan, role: Role) -> Getter | None:
    """Gives a value, a tuple for a role of several, or None. A filler or an end value is None too.

    Lengths come in metres, and an address as a number.
    """
    if role == "time_of_day" and not role_paths(plan.cat, role):
        return next((getter(plan, item.name.upper()) for item in plan.items if is_time_of_day(item)), None)
    alternatives = []
    for paths in role_paths(plan.cat, role):
        getters = [found for path in paths if (found := _value_getter(plan, role, path))]
        if len(getters) == len(paths):
            alternatives.append(getters[0] if len(getters) == 1 else _together(getters))
    return _first_of(alternatives) if len(alternatives) > 1 else next(iter(alternatives), None)


def by_role(record: Record, role: Role) -> Any:
    get = role_getter(record.plan, role)
    return get(record.parts) if get else None


def time_of_day(record: Record) -> float | None:
    """Seconds since midnight."""
    seconds: float | None = by_role(record, "time_of_day")
    return seconds if seconds is not None and seconds <= DAY else None


def system(record: Record, item: str = "010") -> str | None:
    """SAC/SIC, as in "25/201"."""
    return record.named_sensor(item)


def element_at(plan: Plan, path: str) -> Element | None:
    """The layout of a field of one of the plan's items."""
    position = plan.index.get(first_name(path))
    return None if position is None else _element_in(plan.items[position], path)


@lru_cache(4096)
def _element_in(item: Item, path: str) -> Element | None:
    layouts = (place.field.layout for place in places_in(item.field) if ".".join(place.names).upper() == path)
    return next((layout for layout in layouts if isinstance(layout, Element)), None)


def _value_getter(plan: Plan, role: Role, path: str) -> Getter | None:
    if (element := element_at(plan, path)) is None:
        return None
    if role == "address":
        return getter(plan, path, raw=True)
    pick = measurement_picker(plan, tuple(path.split(".")))
    if isinstance(element.content, Text) != (role in _TEXT_ROLES):  # a user's definition differs
        return None
    if role in _TEXT_ROLES:
        return lambda parts: (found[0] or None) if (found := pick(parts)) else None  # a blank callsign is none
    factor = role_factor(role, element)
    return lambda parts: found[0] * factor if (found := pick(parts)) else None


def role_factor(role: Role, element: Element) -> float:
    """Lengths become metres, and a level flight levels, whatever unit a user's definition gives them."""
    unit = element.content.unit if isinstance(element.content, Quantity) else ""
    if role == "level" and unit in METRES:
        return METRES[unit] / METRES["ft"] / _FEET_A_LEVEL
    return METRES.get(unit, 1)


def _together(getters: list[Getter]) -> Getter:
    first, second = getters

    def get(parts: Parts) -> Any:
        values = first(parts), second(parts)
        return None if None in values else values

    return get


def _first_of(getters: list[Getter]) -> Getter:
    def get(parts: Parts) -> Any:
        for alternative in getters:
            if (value := alternative(parts)) is not None:
                return value
        return None

    return get


def is_time_of_day(item: Item) -> bool:
    if not isinstance(item.layout, Element) or not isinstance(content := item.layout.content, Quantity):
        return False
    return (item.layout.bits, content.lsb, content.unit, content.signed) == (24, Fraction(1, 128), "s", False)
