"""Which repairs a symptom calls for: those of each field that takes part in it, and of the structure around that."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Node, Repair
from dissector.analysis.diagnose.repairs import bits, structure
from dissector.analysis.diagnose.repairs.codings import Rotation
from dissector.analysis.diagnose.repairs.excuses import first_implausible, is_stuck, suspicion
from dissector.analysis.diagnose.repairs.numbers import NumberRepairs, numbers_in, with_zeros_credited
from dissector.analysis.diagnose.score import verdict
from dissector.analysis.diagnose.table import DEMANDS, Table, Term, Test, Units
from dissector.analysis.relations import middle
from dissector.definitions.roles import Role
from dissector.layout.model import Compound, Explicit, Repetitive
from dissector.layout.paths import item_of

_NAMES = ("address", "track_number")  # of these, a relation asks only that they stay the same
_STEPPING = ("time_of_day", "sector", "turn_period", "selected_level")  # sound values of these may skip bits
_OF_A_CLOCK = ("scale", "offset", "encoding")
_FITTING_STEPS = 7
_NEARBY_PARTS = 3  # parts of different sizes are moved past this many at most, while the structure fits


def for_structure(table: Table, symptom: Test, borrowings: structure.Borrowings) -> Iterator[Repair]:
    """For records that don't fit, or hold octets without a layout: any part that was met may be at fault."""
    failed = verdict(table, symptom).failed
    readings = [row.reading for row, fails in zip(table.rows, failed, strict=True) if fails]
    paths = {it.misfit.path for it in readings if it.misfit and symptom.role == "fit"} or {symptom.terms[0].path}
    announced = _announced(table)
    if item_of(symptom.terms[0].path) == "SP":  # it needs no layout, so only a REF in its place is looked for
        records = (it for it in table.dialect.root.children if it)
        yield from (repair for it in records for repair in structure.exchange_repairs(it, announced.get(it.key, ())))
        return
    met = {node.key for it in readings for node, _ in it.units} | {key for it in readings for key in it.spans}
    nodes = {it.key: it for it in table.dialect.root.descendants()}
    met |= {child.key for key in met & announced.keys() & nodes.keys() for child in _present(nodes[key], announced)}
    items = set(map(item_of, paths))
    near = [
        it
        for it in nodes.values()
        if it.form != "field" or (it.key in met and not items.isdisjoint(("", item_of(it.path))))
    ]
    sized: list[Repair] = []
    for node in near:
        if isinstance(node.layout, Explicit | Repetitive) and node.form != "random fields":
            yield from structure.length_repairs(node)
        yield from _of_compound(node, announced, [])
        yield from borrowings.repairs(node, table.dialect.root)
        if node.size:
            sized += (*bits.size_repairs(node), *(() if node.mends else NumberRepairs(node, {}).resized()))
            if fx := list(bits.fx_repairs(node)):
                yield from fx
                # A wrong FX bit is far likelier than a fault of the whole unit that happens to show only there.
                yield from (
                    replace(it, cost=it.cost + weights.TIED) for it in bits.bit_repairs(node) if it.moves_octets
                )
    roles = _roles(table)
    yield from sized
    for fence in (it for it in near if isinstance(it.layout, Explicit) and it.form == "field" and not it.length_error):
        # Its LEN may count the standard's size instead.
        lengths = {
            it.changes["length_error"]: it
            for it in structure.length_repairs(fence)
            if it.changes.keys() == {"length_error"}
        }
        for repair in (it for it in sized if it.key.startswith(fence.key)):
            if length := lengths.get(nodes[repair.key].size - repair.changes["size"]):
                yield replace(repair, cost=repair.cost + weights.USUAL, alike=(length,))
    yield from _families(sized, lambda it: _kind(nodes[it.key], roles))


def for_values(table: Table, symptom: Test, borrowings: structure.Borrowings, probe: Table) -> Iterator[Repair]:
    """`probe` is a part of the table to fit numbers on."""
    announced, around = _announced(table), dict[str, Node]()
    suspects = [it for it in symptom.terms if it.paths and not (symptom.is_bystander(it) and it.role in _NAMES)]
    if len(symptom.subjects) > 1 and symptom.relation.standing == "law":
        # Whatever is squeezed enough agrees with a constant, so beside a stuck field no other is mended.
        suspects = [it for it in suspects if is_stuck(table, it, symptom)] or suspects
    for term in suspects:
        owner = table.owner(term.path)
        roles, own = _roles(owner), _units_of(owner, term)
        kinds = {_kind(it.node, roles) for it in own if it.node.leaves.keys() & roles.keys()}
        kin = [it for it in owner.units.values() if it not in own and _kind(it.node, roles) in kinds]
        fit = partial(_fitted, probe, symptom) if _may_fit(table, symptom) else None
        found = [repair for units in own for repair in _of_unit(units, roles, fit)]
        nodes = {it.node.key: it.node for it in (*own, *kin)}
        alike = [*found, *(repair for units in kin for repair in _of_unit(units, roles, None))]
        found += _families(alike, lambda it, nodes=nodes, roles=roles: _kind(nodes[it.key], roles))  # type: ignore[misc]
        found += _off_north(owner, found, roles) if term.role == "polar" else ()
        if symptom.is_bystander(term):  # any other fault of a time shows in the tests of times
            found = [it for it in found if it.cause in _OF_A_CLOCK and it.cost < weights.RARE + weights.ALIKE]
        found = [it for it in found if it.cause not in symptom.relation.innocent]
        yield from (replace(it, cost=it.cost + suspicion(symptom, term)) for it in found)
        around |= {it.node.key: it.node for it in own if owner is table and not symptom.is_bystander(term)}
    for node in table.dialect.root.descendants():
        if node.form == "record" or any(f"{key}/".startswith(f"{node.key}/") for key in around):
            yield from _of_compound(node, announced, list(around))
            yield from borrowings.repairs(node, table.dialect.root)
    if verdict(table, symptom).share > weights.MOSTLY:
        # Records may fit though an item has the wrong size: a later chain of FX bits, misread, makes up for it.
        yield from first_steps(probe)


def first_steps(table: Table) -> Iterator[Repair]:
    """Wrong sizes at the first implausible unit, or just before it."""
    announced, nodes = _announced(table), table.dialect.root.descendants()
    parents = {
        child.key: (it, slot) for it in nodes if it.key in announced for slot, child in enumerate(it.children) if child
    }
    for node in first_implausible(table):
        yield from (it for it in bits.size_repairs(node) if it.changes["size"] >= node.size - 1)
        yield from bits.fx_repairs(node)
        if node.key in parents:
            parent, slot = parents[node.key]
            yield from (it for it in structure.indicator_repairs(parent, {slot}) if "unsent" in it.changes)


def telltale(table: Table) -> Iterator[Repair]:
    """Faults that break no relation, but that the bits give away. One target's even steps may skip a bit by chance."""
    roles = {path: role for path, role in _roles(table).items() if role not in _STEPPING}
    for node, units in table.units.items():
        if not node.mends and table.count_targets(units.rows) >= weights.FEWEST_TO_FIT:
            yield from (it for it in NumberRepairs(node, roles).telltale(units.sent) if it.cost <= -weights.CLEARLY)


def _of_unit(units: Units, roles: dict[str, Role], fit: Callable[..., float | None] | None) -> Iterator[Repair]:
    node, true = units.node, units.true.bits
    yield from with_zeros_credited(node, true)
    yield from NumberRepairs(node, roles, fit).all(true)
    yield from bits.stuck_bits(node, true, set(roles))


def _of_compound(node: Node, announced: dict[str, set[int]], suspects: list[str]) -> Iterator[Repair]:
    """With `suspects`, the keys of some units, only what moves one of those."""
    slots = announced.get(node.key, set())
    if not isinstance(node.layout, Compound) or not slots:
        return
    holding = {
        at for at, it in enumerate(node.children) if it and any(f"{key}/".startswith(f"{it.key}/") for key in suspects)
    }
    for repair in structure.order_repairs(node, slots):
        order = repair.changes["order"]
        moved = {slot for slot, right in zip(order, sorted(order), strict=True) if slot != right}
        sizes = {child.size for slot in moved if (child := node.children[slot])}
        is_near = len([it for it in slots if min(moved) <= it <= max(moved)]) <= _NEARBY_PARTS
        if not suspects or (moved & holding and (is_near or len(sizes) == 1 or repair.path == node.path)):
            yield repair
    paths = {node.path, *(child.path for slot in holding if (child := node.children[slot]))}
    for repair in structure.indicator_repairs(node, slots):
        if not suspects or repair.path in paths or not holding.isdisjoint(repair.changes.get("announced_as", ())):
            yield repair
    if node.form == "record":
        yield from structure.exchange_repairs(node, slots)
    for slot in slots if node.form == "field" else ():
        if slot >= len(node.children) or not node.children[slot]:
            yield from structure.in_undefined_slot(node, slot)


def _announced(table: Table) -> dict[str, set[int]]:
    found: dict[str, set[int]] = defaultdict(set)
    for key, slots in {pair for _, reading in table.rows for pair in reading.slots.items()}:
        found[key].update(slots)
    return dict(found)


def _present(node: Node, announced: dict[str, set[int]]) -> Iterator[Node]:
    """Its parts that are announced, even if reading never got as far as them."""
    for slot, child in enumerate(node.children):
        if child and slot in announced[node.key]:
            yield from (child, *filter(None, child.children[:1]))


def _units_of(table: Table, term: Term) -> list[Units]:
    if term.key:
        return [units for node, units in table.units.items() if node.key == term.key]
    return list({units.node.key: units for path in term.paths for units in table.holding(path)}.values())


def _roles(table: Table) -> dict[str, Role]:
    """Of each field that takes part in a relation."""
    terms = (term for test in table.tests for term in test.terms if term.whose == "own" and term.role not in DEMANDS)
    return {path: term.role for term in terms for path in term.paths if term.role not in _NAMES}  # type: ignore[misc]


def _kind(node: Node, roles: dict[str, Role]) -> object:
    """Units of one kind may well be written by one routine."""
    own = tuple(roles[path] for path in node.leaves if path in roles)
    return own or node.layout


def _families(repairs: list[Repair], kind: Callable[[Repair], object]) -> list[Repair]:
    """The same fault in all units of a kind."""
    families: dict[object, dict[str, Repair]] = defaultdict(dict)
    for it in repairs:
        field = it.path.rpartition(".")[2] if it.path.count(".") > 1 and it.bits else ""
        families[
            kind(it), it.cause, it.undoing, it.claim.partition(" instead of ")[0] * (it.cause != "scale"), field
        ].setdefault(it.key, it)
    members = (list(it.values()) for it in families.values() if len(it) > 1)
    return [replace(first, cost=first.cost + weights.ALIKE, alike=tuple(others)) for first, *others in members]


def _off_north(table: Table, repairs: list[Repair], roles: dict[str, Role]) -> list[Repair]:
    """A radar whose azimuth is off has most likely worked out its Cartesian coordinates from that."""
    found = []
    for node in (it for it in table.units if _kind(it, roles) == ("cartesian", "cartesian")):
        for repair in (it for it in repairs if it.cause == "offset" and not it.alike):
            (number, *_), coding = (mend := repair.changes["mends"][0]).numbers, mend.coding
            if number.turn and len(pair := numbers_in(node)) == 2:
                changes = {"mends": (Rotation((pair[0], pair[1]), -coding.offset * number.lsb),)}
                turned = replace(
                    repair, path=node.path, claim="is turned as the azimuth is", key=node.key, changes=changes, bits=0
                )
                found.append(replace(repair, cost=repair.cost + weights.ALIKE, alike=(turned,)))
    return found


def _may_fit(table: Table, symptom: Test) -> bool:
    is_measured = symptom.relation.worth > 0 and symptom.role not in DEMANDS
    return is_measured and verdict(table, symptom).share > weights.RELATED


def _fitted(
    probe: Table, symptom: Test, repair: Callable[[float], Repair], starts: Sequence[float], step: float, most: float
) -> float | None:
    """Newton's method, with a median so that stray records don't count. It moves by `most` at a time."""
    guess = min(starts, key=lambda it: middle(abs(verdict(probe.under(repair(it)), symptom).error)))
    for _ in range(_FITTING_STEPS):
        here, there = (verdict(probe.under(repair(it)), symptom).error for it in (guess, guess + step))
        moves = np.flatnonzero(abs(there - here) > 0)
        if len(moves) < weights.FEWEST_RECORDS:
            return None
        slopes = (there - here)[moves] / step
        changes = (here[moves] / slopes).real
        order, sums = (
            np.argsort(changes),
            np.cumsum(np.minimum(abs(slopes), np.quantile(abs(slopes), 0.75))[np.argsort(changes)]),
        )
        change = float(changes[order[np.searchsorted(sums, sums[-1] / 2)]])
        guess -= min(max(change, -most), most)
        if abs(change) < abs(step) / 20:
            break
    return guess
