"""Explanations that undo nothing: the innocent ones, and that a field is stuck, or wrong in an unknown way."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from math import sqrt
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Cause, Node, Repair, with_child
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.diagnose.verdicts import FIT, FieldTerm, Test, how_many
from dissector.analysis.relations import LAST
from dissector.definitions.roles import BROADCAST_CATEGORY, ESTIMATES
from dissector.layout.model import Element
from dissector.layout.paths import item_of
from dissector.text import counted

_MOVING = ("geographic", "polar", "extended_polar", "cartesian", "time_of_day")
_LEVELS = ("level", "other_level", "height", "speed", "true_airspeed")  # that several targets may share
_FIXED = ("site", "turn_period", "fit", "opaque", "spare", "range", "filler", "bound", "register", "doubt")
_GIVEN_NAMES = {"capture_time": "the capture's clock", "surveyed_site": "--site", "answer": "the level in the answer"}


def name_of(term: FieldTerm) -> str:
    """As engineers write it: I048/040, or for a part of a REF, its path."""
    if not term.paths:
        return _GIVEN_NAMES.get(term.role, "the record")
    name = term.path if item_of(term.path) in ("RE", "SP") else f"I{term.path.replace('.', '/', 1)}"
    return f"{name} by ADS-B" if term.whose == "broadcast" else name


def _overlap(first: FieldTerm, second: FieldTerm) -> bool:
    return first == second or not {*first.paths}.isdisjoint(second.paths)


def related(table: FeedTable, symptom: Test) -> list[Test]:
    """The symptom, and the other tests of its fields that fail in its records."""
    failed, found = table.verdict(symptom).failed, [symptom]
    for test in table.tests:
        if test is symptom or test.relation.standing == "hint" or test in table.dialect.excused:
            continue
        if any(_overlap(ours, theirs) for ours in symptom.terms for theirs in test.terms):
            own = table.verdict(test)
            share = how_many(own.failed & failed) / (how_many(own.heard & failed) or 1)
            if share >= weights.RELATED and (table.is_symptom(test) or share > 2 * own.share):
                found.append(test)
    return found


def innocence(table: FeedTable, test: Test, path: str = "") -> str | None:
    """Why a sound sensor may fail the test as often as this one does, or None if it can't.

    A reason in the field at `path` comes first.
    """
    if not test.is_law:
        return test.relation.excuse
    if not table.is_symptom(test):
        return "so few records can't tell a fault from damage or noise"
    if any(it.path in ESTIMATES for it in test.subjects) and not any(_stuck(table, it, test) for it in test.subjects):
        return "a height that the sensor works out may be thousands of feet off"
    is_gnss = any(it.role in ("geographic", "height") for it in test.subjects)
    is_sensors_own = test.role in ("fit", "spare") or (test.role == "time_of_day" and table.cat != BROADCAST_CATEGORY)
    if not is_sensors_own and (count := few_targets(table, test, is_gnss)):
        return f"it is {counted(count, 'target')} only, and an aircraft may have a fault of its own"
    suspects = sorted((it for it in test.subjects if it.paths or test is FIT), key=lambda it: it.path != path)
    return next((it.words for it in map(_stray, suspects) if _may_spoil(it.share, table, test)), None)


def _may_spoil(strays: float, table: FeedTable, test: Test) -> bool:
    """Whether, with bad luck, such a share accounts for the failures. Where records are paired, one spoils two."""
    share = 1 - (1 - strays) ** 2 if test.is_paired and strays < weights.NOISE.share else strays
    return table.share(test) <= share + weights.BAD_LUCK * sqrt(share * (1 - share) / table.verdict(test).tested)


def _stray(term: FieldTerm) -> weights.StrayLimit:
    in_ref = weights.STRAYS.get(f"{term.role} in a REF") if item_of(term.path) == "RE" else None
    return in_ref or weights.STRAYS.get(term.role, weights.NOISE)


def few_targets(table: FeedTable, test: Test, is_gnss: bool) -> int:
    """How many targets account for the failures, if they are few, and otherwise 0."""
    reports = Counter(table.targets[table.verdict(test).heard].tolist())
    failures = Counter(table.targets[table.verdict(test).failed].tolist()).most_common()
    sums = np.cumsum([count for _, count in failures])
    # The worst targets, as many as it takes to account for nearly all failures.
    guilty = failures[: 1 + int(np.searchsorted(sums, weights.MOST_FAILURES * sums[-1]))]
    is_dense = sum(count for _, count in guilty) >= weights.OWN_FAULT * sum(reports[it] for it, _ in guilty)
    share = weights.JAMMED_TARGETS if is_gnss or len(guilty) <= weights.A_HANDFUL else weights.FEW_TARGETS
    is_few = len(guilty) <= weights.ALWAYS_FEW or (is_dense and len(guilty) <= share * len(reports))
    return len(guilty) if is_few else 0


def innocent(table: FeedTable, symptom: Test) -> Iterator[Repair]:
    """The first excuses what it can, which need not be the symptom."""
    tests = frozenset(it for it in related(table, symptom) if innocence(table, it) is not None)
    likeliest = max(symptom.subjects, key=lambda term: sum(term in it.terms for it in tests) * bool(term.paths))
    plain = _faults_of(table, symptom, likeliest, [symptom])[0]
    cause: Cause = plain.cause if symptom.relation.standing == "remark" else "disagrees"
    if symptom.role == "opaque":
        cause = "no-layout"
    excuse = Repair(cause, plain.path, plain.claim, "", 0, excuses=tests, is_fault=False)
    yield excuse
    opaque = [it for _, reading in table.rows for it in reading.opaque if it.path == plain.path]
    if symptom.role == "opaque" and opaque and (slot := opaque[0].slot) is not None:
        # An undefined subitem as so many octets, so that those after it can be read.
        for size in range(min(it.end - it.start for it in opaque), 0, -1):
            changes = {"children": with_child(opaque[0].node, slot, Element(8 * size), plain.path, "")}
            yield replace(excuse, cost=-weights.STEP, key=opaque[0].node.key, changes=changes)


def unknown_faults(table: FeedTable, symptom: Test) -> Iterator[Repair]:
    """Each operand may be the wrong one. It then accounts for the other tests that it fails."""
    if symptom is FIT:
        (misfit,) = _faults_of(table, FIT, FIT.terms[0], [FIT])
        yield misfit
        if not item_of(misfit.path):
            yield from _misplaced(table, misfit)
    elif symptom.is_law:
        for term in (it for it in symptom.terms if it.paths and not _is_confirmed_bystander(table, symptom, it)):
            yield from _faults_of(table, symptom, term, _tests_of(table, symptom, term))


def _is_confirmed_bystander(table: FeedTable, symptom: Test, term: FieldTerm) -> bool:
    """A time takes part in so many tests that it could be blamed for any two faults, though another time agrees."""
    if term not in symptom.bystanders:
        return False
    others = (it for it in table.tests if term in it.subjects and not it.is_lone and it.is_law)
    heard = [it for it in others if table.verdict(it).tested >= weights.FEWEST_RECORDS]
    return bool(heard) and not any(table.is_symptom(it) for it in heard)


def _tests_of(table: FeedTable, symptom: Test, term: FieldTerm) -> list[Test]:
    """The symptom, and the related tests that the operand takes part in. An extended range only borrows the azimuth."""
    own = term._replace(paths=tuple(path for path in term.paths if item_of(path) == item_of(term.path)))
    return [symptom, *(it for it in related(table, symptom) if any(_overlap(own, other) for other in it.terms))]


def _faults_of(table: FeedTable, symptom: Test, term: FieldTerm, tests: list[Test]) -> list[Repair]:
    """That the operand is stuck, if it is, and that it is wrong in an unknown way. Either excuses the `tests`."""
    path, claim, is_bystander = term.path, symptom.relation.breach, term in symptom.bystanders
    if symptom is FIT:
        path = Counter(it.misfit.path for _, it in table.rows if it.misfit).most_common(1)[0][0]
    if is_bystander or not symptom.is_lone:
        others = " and ".join(name_of(it) for it in symptom.subjects if it != term and it.role != "surveyed_site")
        claim = f"disagrees with {others or '--site'}"
    cost = weights.UNKNOWN + suspicion(symptom, term) + weights.BYSTANDER / 2 * is_bystander
    unknown = Repair("disagrees", path, claim, "", cost, excuses=frozenset(tests))
    parts = [term, *(term._replace(paths=(it,)) for it in term.paths if len(term.paths) > 1)]
    widest = max(tests, key=lambda it: 0 if it.is_paired else table.verdict(it).failures)
    tried = (_stuck(table, part, test) for part in parts for test in (symptom, widest))
    if not (stuck := max(filter(None, tried), key=lambda it: it.saved, default=None)):
        return [unknown]
    return [replace(unknown, cause="stuck", path=stuck.path, claim=stuck.claim, cost=cost - stuck.saved), unknown]


def suspicion(symptom: Test, term: FieldTerm) -> float:
    """What it costs to pick this operand, whatever its fault."""
    cost = weights.BYSTANDER / 2 if term in symptom.bystanders else 0
    if item_of(term.path) in ("RE", "SP"):
        return cost
    return cost + (weights.PLAINER / 2 if term.is_own else weights.PLAINER)


class _Stuck(NamedTuple):
    path: str
    claim: str
    saved: float  # bits, against an unknown fault


def _stuck(table: FeedTable, term: FieldTerm, test: Test) -> _Stuck | None:
    """If the operand is constant where the test fails, or stops while its target moves."""
    values = table.column(term)
    failed = table.verdict(test).failed & ~np.isnan(values)
    is_unset_site = term.role == "site" and not values[failed].any()
    if not failed.any() or (term.role in _FIXED and not is_unset_site):
        return None

    value, count = Counter(values[failed].tolist()).most_common(1)[0]
    is_shared = table.count_targets(failed & (values == value)) > weights.ALWAYS_FEW
    others = (table.column(it)[failed] for it in test.subjects if it.role in _LEVELS and not _overlap(it, term))
    is_formation = any(np.nanstd(it) < weights.SPREAD * abs(np.nanmean(it)) for it in others)
    if count >= weights.ALIKE_SHARE * failed.sum() and (not value or (is_shared and not is_formation)):
        return _Stuck(term.path, f"is stuck at {'one value' if value else '0'}", weights.STUCK)

    before = table.earlier(values, 1 if term.role == "time_of_day" else LAST)
    is_still, is_linked = values == before, ~np.isnan(values + before)
    if term.role not in _MOVING or how_many(is_still & failed) <= weights.ALIKE_SHARE * how_many(is_linked & failed):
        return None
    has_moved = how_many(is_linked & ~is_still & ~failed) > weights.FEWEST_RECORDS * len(set(table.targets))
    if has_moved:
        return _Stuck(term.path, "freezes while its target moves on", weights.STUCK)
    return _Stuck(term.path, "stands still", weights.NEVER_MOVES)


def is_stuck(table: FeedTable, term: FieldTerm, symptom: Test) -> bool:
    return _faults_of(table, symptom, term, _tests_of(table, symptom, term))[0].cause == "stuck"


def _misplaced(table: FeedTable, misfit: Repair) -> Iterator[Repair]:
    """The items that may be why blocks don't fit, though no repair of them helps."""
    lost = list(dict.fromkeys(excerpt for excerpt, it in table.rows if it.is_lost))
    if paths := _only_in(table, set(lost)):
        claim = "has another size or form, as only the blocks that hold it don't fit"
        yield from (replace(misfit, path=it, claim=claim, cost=misfit.cost - weights.TIED) for it in paths)
    elif table.mostly_fails(FIT):
        lenient = FeedTable(table.dialect, lost[: weights.LAST_ROUND.failing], table.setting, is_lenient=True)
        units = first_implausible(lenient)
        if any(it.name == "010" for it in units):  # the values never do make sense, so no item is to blame
            return
        claim = "has another size or form, as the values stop making sense about there"
        for path in dict.fromkeys(it.path for it in reversed(units)):
            yield replace(misfit, path=path, claim=claim, cost=misfit.cost + weights.STEP)


def _only_in(table: FeedTable, lost: set[Excerpt]) -> list[str]:
    """The items that nearly all of those blocks announce, and hardly any of the others."""
    holders: dict[str, set[Excerpt]] = defaultdict(set)
    for excerpt, reading in table.rows:
        for record in filter(None, table.dialect.root.children):
            for item in filter(None, map(record.child, reading.slots.get(record.key, ()))):
                holders[item.path].add(excerpt)
    others = len(table.excerpts) - len(lost)
    found = [
        path
        for path, own in holders.items()
        if len(own & lost) >= weights.TELLS_APART * len(lost) and len(own - lost) <= (1 - weights.TELLS_APART) * others
    ]
    return sorted(found, key=lambda path: len(holders[path] ^ lost)) if others >= weights.FEWEST_RECORDS else []


def first_implausible(table: FeedTable) -> list[Node]:
    """With the two units before it, since one of those may have pushed it out of place."""
    in_turn = [node for node, _ in max((it.units for _, it in table.rows[: weights.FIRST_ROUND.failing]), key=len)]
    laws = [it for it in table.tests if it.is_law and table.mostly_fails(it)]
    # A broken law points to the last unit that it is about.
    places = ([at for at, node in enumerate(in_turn) if it.is_about(node)] for it in laws)
    first = min((max(it) for it in places if it), default=len(in_turn) - 1)
    return in_turn[max(first - 2, 0) : first + 1]
