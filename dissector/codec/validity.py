"""Validity across a whole record, for fields whose flag lies in another extent, subitem or item.

Such a flag is looked up once a record, and the item is swapped for a variant that has the answer built in. From there
on an item's own octets say all, so whatever is cached by item and octets stays right.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.layout.model import Path

Parts = Sequence[bytes]


@lru_cache(MOST_PLANS)
def flag_settler(plan: Plan) -> Callable[[Parts], Plan] | None:
    """The function from a record's parts to its plan with all flags settled. None if `plan` has none to settle."""
    schema = plan.schema
    flags = [
        (path, position)
        for path in dict.fromkeys(path for item in plan.items for path in item.distant_flags)
        if (position := plan.index.get(path[0].upper())) is not None
    ]
    if not flags or not schema:
        return None
    readers = [(plan.items[position].code_reader(path), position) for path, position in flags]
    known: dict[Any, Plan] = {}

    def settled(key: Any, codes: Sequence[int | None]) -> Plan:
        if len(known) >= 256:
            known.clear()
        code_at = dict(zip((path for path, _ in flags), codes, strict=True)).get
        known[key] = schema.plan(plan.uap, tuple(item.flagged(code_at) for item in plan.items))
        return known[key]

    def settle(parts: Parts) -> Plan:
        codes = tuple([read(parts[position]) for read, position in readers])
        return known.get(codes) or settled(codes, codes)

    if len(readers) > 1:
        return settle
    read, position = readers[0]
    return lambda parts: known.get(code := read(parts[position])) or settled(code, (code,))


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
