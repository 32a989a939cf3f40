"""Which repairs a symptom calls for: those of each field that takes part in it, and of the structure around that."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import cast

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Node, Repair
from dissector.analysis.diagnose.repairs import bits, numbers, structure
from dissector.analysis.diagnose.repairs.codings import Rotation
from dissector.analysis.diagnose.repairs.excuses import first_implausible, is_stuck, suspicion
from dissector.analysis.diagnose.table import FeedTable, Units
from dissector.analysis.diagnose.verdicts import DEMANDS, FieldTerm, Test
from dissector.analysis.relations import Column, middle
from dissector.definitions.roles import Role
from dissector.layout.model import Compound, Explicit, Repetitive
from dissector.layout.paths import item_of, last_name

_NAMES = ("address", "track_number")  # of these, a relation asks only that they stay the same
_STEPPING = ("time_of_day", "sector", "turn_period", "selected_level")  # sound values of these may skip bits
_OF_A_CLOCK = ("scale", "offset", "encoding")
_FITTING_STEPS = 7
_PRECISE = 20  # a fit ends when it moves by less than a small step divided by this
_NEARBY_PARTS = 3  # parts of different sizes are moved past this many at most, while the structure fits


def for_structure(table: FeedTable, symptom: Test, borrowings: structure.Borrowings) -> Iterator[Repair]:
    """For records that don't fit, or hold octets without a layout: any part that was met may be at fault."""
    announced, root = _announced(table), table.dialect.root
    if item_of(symptom.path) == "SP":  # it needs no layout, so only a REF in its place is looked for
        for record in filter(None, root.children):
            yield from structure.exchange_repairs(record, announced[record.key])
        return
    near, sized = _parts_met(table, symptom, announced), list[Repair]()
    for node in near.values():
        if isinstance(node.layout, Explicit | Repetitive) and node.form != "random fields":
            yield from structure.length_repairs(node)
        yield from _of_compound(node, announced[node.key])
        yield from borrowings.repairs(node, root)
        if node.size and not node.mends:
            sized += (*bits.size_repairs(node), *numbers.wider_encodings(node))
        if node.size and node.has_fx:
            yield from bits.fx_repairs(node)
            # A wrong FX bit is far likelier than a fault of the whole unit that happens to show only there.
            yield from (it.dearer(weights.TIED) for it in bits.bit_repairs(node) if it.moves_octets)
    yield from sized
    for node in near.values():
        if isinstance(node.layout, Explicit) and node.form == "field" and not node.length_error:
            yield from _counted_as_standard(node, sized, near)
    yield from _families(sized, near.values(), _roles(table))


def _counted_as_standard(fence: Node, sized: list[Repair], nodes: dict[str, Node]) -> Iterator[Repair]:
    """A subitem has a wrong size, but the LEN of its REF or SP counts the right one."""
    plain = (it for it in structure.length_repairs(fence) if it.changes.keys() == {"length_error"})
    by_error = {it.changes["length_error"]: it for it in plain}
    for repair in (it for it in sized if it.key.startswith(fence.key)):
        if length := by_error.get(nodes[repair.key].size - repair.changes["size"]):
            yield replace(repair, cost=repair.cost + weights.USUAL, alike=(length,))


def _parts_met(table: FeedTable, symptom: Test, announced: dict[str, set[int]]) -> dict[str, Node]:
    """By key: the block, its records, and what the failing ones hold. If only a REF or SP fails, only what is in it."""
    readings = [table.rows[row].reading for row in np.flatnonzero(table.verdict(symptom).failed)]
    paths = {it.misfit.path for it in readings if it.misfit and symptom.role == "fit"} or {symptom.path}
    nodes = {it.key: it for it in table.dialect.root.descendants()}
    met = {node.key for it in readings for node, _ in it.units} | {key for it in readings for key in it.spans}
    # A part that is announced counts, even if reading never got as far as it.
    for key in met & nodes.keys():
        for child in filter(None, map(nodes[key].child, announced[key])):
            met |= {child.key, (child.child(0) or child).key}
    items = set(map(item_of, paths))
    if "" not in items:  # which stands for the block as a whole
        met = {key for key in met & nodes.keys() if item_of(nodes[key].path) in items}
    return {key: node for key, node in nodes.items() if node.form != "field" or key in met}


def for_values(table: FeedTable, symptom: Test, borrowings: structure.Borrowings, probe: FeedTable) -> Iterator[Repair]:
    """`probe` is a part of the table to fit numbers on."""
    announced, keys = _announced(table), list[str]()
    for term in suspects(table, symptom):
        yield from of_operand(table, symptom, term, probe)
        if table.owner(term.path) is table and term not in symptom.bystanders:
            keys += (it.node.key for it in _units_of(table, term))
    for node in table.dialect.root.descendants():
        if node.form == "record" or any(map(node.encloses, keys)):
            yield from _of_compound(node, announced[node.key], keys)
            yield from borrowings.repairs(node, table.dialect.root)
    if table.mostly_fails(symptom):
        # Records may fit though an item has the wrong size: a later chain of FX bits, misread, makes up for it.
        yield from first_steps(probe)


def suspects(table: FeedTable, symptom: Test) -> list[FieldTerm]:
    """The operands whose repair may mend the symptom."""
    found = [it for it in symptom.terms if it.paths and not (it in symptom.bystanders and it.role in _NAMES)]
    if symptom.is_lone or not symptom.is_law:
        return found
    # Whatever is squeezed enough agrees with a constant, so beside a stuck field no other is mended.
    return [it for it in found if is_stuck(table, it, symptom)] or found


def of_operand(table: FeedTable, symptom: Test, term: FieldTerm, probe: FeedTable | None) -> list[Repair]:
    """Of the bits of its units, alone and with others of their kind. Without a `probe`, no number is fitted."""
    owner = table.owner(term.path)
    roles, own = _roles(owner), _units_of(owner, term)
    kinds = {_kind(it.node, roles) for it in own if it.node.leaves.keys() & roles.keys()}
    kin = [it for it in owner.units.values() if it not in own and _kind(it.node, roles) in kinds]
    may_fit = symptom.relation.worth and symptom.role not in DEMANDS and table.share(symptom) > weights.RELATED
    fit = partial(_fitted, probe, symptom) if probe and may_fit else None
    found = [repair for units in own for repair in _of_unit(units, roles, fit)]
    theirs = [repair for units in kin for repair in _of_unit(units, roles, None)]
    found += _families(found + theirs, (it.node for it in own + kin), roles)
    if term.role == "polar":
        found += _off_north(owner, found, roles)
    if term in symptom.bystanders:  # any other fault of a time shows in the tests of times
        found = [it for it in found if it.cause in _OF_A_CLOCK and it.cost < weights.RARE + weights.ALIKE]
    return [it.dearer(suspicion(symptom, term)) for it in found if it.cause not in symptom.relation.innocent]


def first_steps(table: FeedTable) -> Iterator[Repair]:
    """Wrong sizes at the first implausible unit, or just before it."""
    met = {key for _, reading in table.rows for key in reading.slots}
    compounds = (it for it in table.dialect.root.descendants() if it.key in met and isinstance(it.layout, Compound))
    parents = {child.key: (it, slot) for it in compounds for slot, child in enumerate(it.children) if child}
    for node in first_implausible(table):
        yield from (it for it in bits.size_repairs(node) if it.changes["size"] >= node.size - 1)
        yield from bits.fx_repairs(node)
        if node.key in parents:
            parent, slot = parents[node.key]
            yield from (it for it in structure.flag_repairs(parent, slot, {slot}) if "unsent" in it.changes)


def telltale(table: FeedTable) -> Iterator[Repair]:
    """Faults that break no relation, but that the bits give away. One target's even steps may skip a bit by chance."""
    roles = {path: role for path, role in _roles(table).items() if role not in _STEPPING}
    for node, units in table.units.items():
        if not node.mends and table.count_targets(units.rows) >= weights.FEWEST_TO_FIT:
            yield from (it for it in numbers.patterns(node, units.sent, roles) if it.cost <= -weights.CLEARLY)


def _of_unit(units: Units, roles: dict[str, Role], fit: numbers.Fit | None) -> Iterator[Repair]:
    node, true = units.node, units.true.bits
    yield from numbers.with_zeros_credited(node, true)
    yield from numbers.number_repairs(node, true, roles, fit)
    yield from bits.stuck_bits(node, true, roles)


def _of_compound(node: Node, slots: set[int], keys: Collection[str] = ()) -> Iterator[Repair]:
    """`slots` are those that are announced. With the `keys` of some units, only what moves one of those."""
    if not isinstance(node.layout, Compound) or not slots:
        return
    holding = {slot: it.path for slot, it in enumerate(node.children) if it and any(map(it.encloses, keys))}
    for repair in structure.order_repairs(node, slots):
        order = repair.changes["order"]
        moved = {slot for slot, right in zip(order, sorted(order), strict=True) if slot != right}
        sizes = {child.size for slot in moved if (child := node.children[slot])}
        is_near = len([it for it in slots if min(moved) <= it <= max(moved)]) <= _NEARBY_PARTS
        if not keys or (moved & holding.keys() and (is_near or len(sizes) == 1 or repair.path == node.path)):
            yield repair
    yield from structure.indicator_repairs(node)
    for slot in sorted({*slots, *range(len(node.children))}):
        for repair in structure.flag_repairs(node, slot, slots):
            is_moved = not holding.keys().isdisjoint(repair.changes.get("announced_as", ()))
            if not keys or is_moved or repair.path in (node.path, *holding.values()):
                yield repair
    if node.form == "record":
        yield from structure.exchange_repairs(node, slots)
    for slot in slots:
        if node.form == "field" and not node.child(slot):
            yield from structure.in_undefined_slot(node, slot)


def _announced(table: FeedTable) -> dict[str, set[int]]:
    """For any node's key, the slots that some record announces."""
    found: dict[str, set[int]] = defaultdict(set)
    for key, slots in {pair for _, reading in table.rows for pair in reading.slots.items()}:
        found[key].update(slots)
    return found


def _units_of(table: FeedTable, term: FieldTerm) -> list[Units]:
    if term.key:
        return table.keyed(term.key)
    return list({units.node.key: units for path in term.paths for units in table.holding(path)}.values())


def _roles(table: FeedTable) -> dict[str, Role]:
    """Of each field that takes part in a relation."""
    terms = (term for test in table.tests for term in test.terms if term.is_own and term.role not in DEMANDS)
    return {path: cast(Role, term.role) for term in terms for path in term.paths if term.role not in _NAMES}


def _kind(node: Node, roles: dict[str, Role]) -> object:
    """Units of one kind may well be written by one routine."""
    return tuple(roles[path] for path in node.leaves if path in roles) or node.layout


def _families(repairs: list[Repair], nodes: Iterable[Node], roles: dict[str, Role]) -> list[Repair]:
    """The same fault in all units of a kind. `nodes` are those that the repairs are of."""
    numbering: dict[object, int] = {}  # a layout is slow to hash
    kinds = {it.key: numbering.setdefault(_kind(it, roles), len(numbering)) for it in nodes if it.size}
    families: dict[object, dict[str, Repair]] = defaultdict(dict)
    for it in repairs:
        # The claim names the right size or LSB, in which units of a kind may differ.
        fault = "" if it.cause == "scale" else it.claim.partition(" instead of ")[0]
        field = last_name(it.path) if it.path.count(".") > 1 and it.bits else ""
        families[kinds[it.key], it.cause, it.undoing, fault, field].setdefault(it.key, it)
    members = (list(it.values()) for it in families.values() if len(it) > 1)
    return [replace(first, cost=first.cost + weights.ALIKE, alike=tuple(others)) for first, *others in members]


def _off_north(table: FeedTable, repairs: list[Repair], roles: dict[str, Role]) -> list[Repair]:
    """A radar whose azimuth is off has most likely worked out its Cartesian coordinates from that."""
    found = []
    for node in (it for it in table.units if _kind(it, roles) == ("cartesian", "cartesian")):
        for repair in (it for it in repairs if it.cause == "offset" and not it.alike):
            azimuth, pair = repair.mend.numbers[0], numbers.numbers_in(node)
            if azimuth.turn and len(pair) == 2:
                mend = Rotation((pair[0], pair[1]), -repair.mend.coding.offset * azimuth.lsb)
                claim = "is turned as the azimuth is"
                turned = node.repair("offset", claim, repair.undoing, repair.cost, mends=(mend,))
                found.append(replace(repair, cost=repair.cost + weights.ALIKE, alike=(turned,)))
    return found


def _fitted(
    probe: FeedTable,
    symptom: Test,
    repair: Callable[[float], Repair],
    starts: Sequence[float],
    step: float,
    most: float,
) -> float | None:
    """Newton's method, with a median so that stray records don't count. It moves by `most` at a time."""

    @cache
    def errors(number: float) -> Column:
        return probe.under(repair(number)).verdict(symptom).error

    guess = min(starts, key=lambda it: middle(abs(errors(it))))
    for _ in range(_FITTING_STEPS):
        here, there = errors(guess), errors(guess + step)
        moves = np.flatnonzero(abs(there - here) > 0)
        if len(moves) < weights.FEWEST_RECORDS:
            return None
        slopes = (there - here)[moves] / step
        changes = (here[moves] / slopes).real
        # Each record has a say by its slope, though the steepest quarter have no more than the others.
        order = np.argsort(changes)
        say = np.cumsum(np.minimum(abs(slopes), np.quantile(abs(slopes), 0.75))[order])
        change = float(changes[order[np.searchsorted(say, say[-1] / 2)]])
        guess -= min(max(change, -most), most)
        if abs(change) < abs(step) / _PRECISE:
            break
    return guess
