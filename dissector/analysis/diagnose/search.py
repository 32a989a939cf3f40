"""Finds what is wrong with a sensor's sample, and the explanation that scores best.

A *symptom* is a test that more records fail than would in sound traffic. The gravest goes first. Its repairs race: all
on a few records, the better ones on more. At the end they meet the explanations that undo nothing, innocent or not.
The winner joins the dialect, the sample is read again, and the next symptom has its turn.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Dialect, Node, Repair, as_specified
from dissector.analysis.diagnose.reading import read_blocks
from dissector.analysis.diagnose.repairs import excuses, proposals
from dissector.analysis.diagnose.repairs.bits import fields_of
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.score import Groups, Score, groups_of, is_about, is_symptom, settled, verdict
from dissector.analysis.diagnose.table import FIT, Table, Test, how_many
from dissector.analysis.relations import Column
from dissector.codec.schema import Schema
from dissector.layout.paths import is_within, item_of

_GOLDEN = 0.6180339887  # its multiples spread evenly


@dataclass
class Finding:
    """The sample `before` and `after` its first repair. The others fit as well: `twins` give the same values too.

    A finding without a symptom is one that the bits alone give away.
    """

    symptom: Test | None
    before: Table
    after: Table
    repair: Repair
    rivals: list[Repair] = field(default_factory=list)
    twins: list[Repair] = field(default_factory=list)

    @property
    def repairs(self) -> list[Repair]:
        return [self.repair, *self.twins, *self.rivals]

    @property
    def is_sure(self) -> bool:
        """Whether it is a fault that can be undone, in one way only."""
        return self.repair.is_fault and bool(self.repair.changes) and not self.rivals


class Entry(NamedTuple):
    """A repair in the race, with the bits that it gains and the records as they read under it."""

    repair: Repair
    gain: float
    table: Table
    doubts: float  # the part of its gain that no bias of a sensor accounts for

    @property
    def score(self) -> float:
        return self.gain - self.repair.cost


class Heat:
    """One round of a race: some records that show the symptom, some that don't, and those they are compared with."""

    def __init__(self, table: Table, symptom: Test, size: weights.Round) -> None:
        found, self.symptom, self.size = verdict(table, symptom), symptom, size
        failing = _spread(table, found.failed)[: size.failing]
        # Where most fail, those that pass do so by chance, and must not count for more than their share.
        is_rife = found.share > weights.MOSTLY
        count = min(size.passing, round(len(failing) * (1 / found.share - 1))) if is_rife else size.passing
        others = _spread(table, found.heard & ~found.failed)[:count] + _spread(table, ~found.heard)[: size.unheard]
        self.failing = list(dict.fromkeys(table.rows[row].excerpt for row in failing))
        self.groups: Groups = groups_of(table, failing + others, found.heard if is_rife else found.failed)
        self.table = settled(table.part(table.linked(np.array(failing + others, int))))
        self.base = Score(self.table, self.groups)
        self._forgiven = _of_other_faults(table, symptom)
        self._before = self.base.total(self._forgiven, symptom == FIT)
        self._glimpse = self.failing[: weights.GLIMPSED if symptom == FIT else 1]
        self._fits: dict[object, bool] = {}
        least = weights.MENDED_OF_MANY if is_rife and symptom == FIT else weights.MENDED
        self.most_left = (1 - least * (1 - symptom.relation.untidy)) * len(self.failing)
        self.slack = (weights.SLACK + symptom.relation.untidy) * len(self.failing)

    def entry(self, repair: Repair) -> Entry | None:
        """None if it leaves too much of the symptom."""
        left, table = self.tried(repair) if repair.changes else (0, self.table.under(repair))
        return self.scored(repair, table) if table and left <= self.most_left else None

    def scored(self, repair: Repair, table: Table) -> Entry:
        score = Score(table := settled(table), self.groups, self.base)
        hidden = 0 if repair.borrowed and repair.borrowed.is_related else self.base.hidden_by(score)
        hidden += 0 if repair.moves_octets else self.base.stretched_by(score)
        forgiven = self._forgiven
        for node in (it for it in table.units if it.key == repair.key and 8 * it.size < it.bits):
            # What lacks octets is bound to be inexact.
            forgiven = forgiven | {it for it in table.tests if len(it.subjects) > 1 and is_about(it, node)}
        gain = score.total(forgiven, self.symptom == FIT) - self._before - hidden
        doubts = score.doubts + (score.of_broken_laws(forgiven) if self.symptom == FIT else 0)
        if repair.moves_octets:  # what seemed further faults may be the same slip
            heard = (it for it in self._forgiven if it in table.tests and verdict(table, it).heard.any())
            doubts -= weights.ONE_CAUSE * any(not is_symptom(table, it) for it in heard if it.relation.worth)
        return Entry(repair, gain, table, doubts)

    def silenced(self, table: Table) -> int:
        """How many of the failing excerpts the symptom's test can no longer judge."""
        heard = np.flatnonzero(verdict(table, self.symptom).heard) if self.symptom in table.tests else ()
        judged = {table.rows[row].excerpt for row in heard}
        return 0 if self.symptom.is_structural else len({*self.failing} - judged)

    def tried(self, repair: Repair) -> tuple[int, Table | None]:
        """How many of the failing excerpts still fail. Most repairs of the structure don't fit the first few."""
        if repair.moves_octets and repair.is_fault:
            if (shape := _shape(repair)) not in self._fits:
                dialect, sensor = self.table.dialect.with_repair(repair), self.table.setting.sensor
                few = (read_blocks(dialect, it.data, sensor) for it in self._glimpse)
                self._fits[shape] = not all(any(it.misfit for it in readings) for readings in few)
            if not self._fits[shape]:
                return len(self.failing), None
        table = self.table.under(repair)
        failed = verdict(table, FIT).failed
        if self.symptom != FIT and self.symptom in table.tests:
            failed = failed | verdict(settled(table, [self.symptom]), self.symptom).failed
        return len({table.rows[row].excerpt for row in np.flatnonzero(failed)}.intersection(self.failing)), table


class Search:
    """`editions` are the others that the sender may use. `known` are another sensor's findings, to try first."""

    def __init__(
        self, borrowings: Borrowings, editions: Callable[[], Sequence[Schema]] = list, known: Sequence[Finding] = ()
    ) -> None:
        self._borrowings, self._editions, self._known = borrowings, editions, known

    def findings(self, table: Table) -> tuple[list[Finding], Table]:
        """With the sample as it reads once all repairs are made."""
        found: list[Finding] = []
        done: set[Test] = set()
        searches = 0
        while searches < weights.MOST_SYMPTOMS and (symptom := _gravest(table, done, found)):
            searches += symptom.relation.standing != "remark"
            if symptom == FIT and (other := self._in_another_edition(table)):
                table = other
                continue
            finding = self.finding(table, symptom)
            if not (finding and finding.repair.changes):  # after a repair, what is left may have another cause
                done.add(symptom)
            if finding:
                found.append(finding)
                table = finding.after
            if whole := _as_a_whole(found):
                return [whole], whole.after
            if FIT in done and sum(row.reading.is_lost for row in table.rows) > weights.MOSTLY * len(table):
                return found, table  # what does fit, fits by chance
        for repair in sorted(proposals.telltale(table), key=lambda it: it.cost):
            if not any(is_within(repair.path, it.path) or it.key == repair.key for it in table.dialect.repairs):
                found.append(Finding(None, table, table := settled(table.under(repair)), repair))
        return [it for it in found if not _is_outdated(it, table)], table

    def _in_another_edition(self, table: Table) -> Table | None:
        """Where the edition is all that keeps the rest from fitting."""
        heat = Heat(table, FIT, weights.ROUNDS[1])
        for schema in self._editions():
            if schema is not table.dialect.schema and (dialect := _carried_over(table.dialect, schema)):
                trial = settled(Table(dialect, heat.table.excerpts, table.setting))
                is_better = weights.BETTER_EDITION * verdict(trial, FIT).share < verdict(heat.table, FIT).share
                if is_better and not _is_rife(trial, heat.table):
                    whole = settled(Table(dialect, table.excerpts, table.setting))
                    if verdict(whole, FIT).share < weights.MOSTLY * verdict(table, FIT).share:
                        return whole
        return None

    def finding(self, table: Table, symptom: Test, allows: Callable[[Repair], bool] = bool) -> Finding | None:
        """None if nothing explains the symptom clearly enough."""
        last = Heat(table, symptom, weights.ROUNDS[-1])
        innocents = [it for it in map(last.entry, excuses.innocent(table, symptom)) if it]
        innocent = max(innocents, key=lambda it: it.score)
        bar = max(innocent.score, 0) + weights.CLEARLY
        unknown = [it for it in map(last.entry, excuses.unknown_faults(table, symptom)) if it]
        repairs = self._repairs(table, last, bar, allows) if _may_have_a_repair(table, symptom) else []
        targets = table.count_targets(verdict(table, symptom).failed)
        has_plain_one = any(it.score >= bar for it in repairs if it.repair.cost < weights.FITTED)
        if targets < weights.FEWEST_TO_FIT and not symptom.is_structural and not has_plain_one:
            repairs = []  # a fitted number suits any target or two, so it may rival a repair, but prove no fault
        ranked = _ranked([*repairs, *unknown], last, weights.TIED if targets > 1 else weights.TIED_FOR_ONE)
        if ranked and ranked[0].score >= bar:
            first, *others = _distinct(ranked)
            twins = [it.repair for it in others if _agree(it, first)]
            rivals = [it.repair for it in others if it.repair not in twins]
            after = _under(table, first.repair)
            if first.repair.sometimes and first.repair.moves_octets and not _has_exceptions(after):
                # The records that have the fault are another sensor's, in the same blocks.
                return Finding(symptom, table, after, replace(first.repair, claim="", is_fault=False))
            return Finding(symptom, table, after, first.repair, rivals, twins)
        is_excused = symptom in innocent.repair.excuses
        return Finding(symptom, table, _under(table, innocent.repair), innocent.repair) if is_excused else None

    def _repairs(self, table: Table, last: Heat, bar: float, allows: Callable[[Repair], bool]) -> list[Entry]:
        """Another sensor's answer if that will do, or else the winners of a race."""
        symptom = last.symptom
        known = [it for own in self._known if own.symptom == symptom for it in own.repairs]
        entries = [it for it in map(last.entry, known) if it and it.repair.changes and it.score >= bar]
        if not entries or is_symptom(entries[0].table, symptom):
            entries = self.race(table, symptom, last, allows)
            if symptom == FIT and (not entries or _broken_laws(entries[0].table)):
                least = max((it.gain for it in entries), default=0) + weights.FURTHER_FAULT
                entries += (it for it in self._two_steps(table, last) if it.gain > least)
        return [it for it in entries if not _fits_by_chance(it, last)]

    def _two_steps(self, table: Table, last: Heat) -> Iterator[Entry]:
        """A repair that makes more of each record plausible, though it doesn't fit yet, and then one that does."""
        heat = Heat(table, FIT, weights.ROUNDS[1])
        lenient = Table(table.dialect, heat.table.excerpts, table.setting, is_lenient=True)

        def promise(repair: Repair) -> float:
            trial = lenient.under(repair)
            is_enough = verdict(trial, FIT).share < weights.MOSTLY
            return -np.inf if is_enough else Score(trial, heat.groups).total([FIT], is_structural=True) - repair.cost

        least = Score(lenient, heat.groups).total([FIT], is_structural=True) + weights.CLEARLY
        steps = sorted(((promise(it), it) for it in proposals.first_steps(lenient)), key=lambda it: -it[0])
        for first in (it for promised, it in steps[: weights.FIRST_STEPS] if promised > least):
            after = last.table.under(first)
            for second in self.race(after, FIT, Heat(after, FIT, weights.ROUNDS[1]))[: weights.MOST_TIES]:
                is_clean = not (second.repair.sometimes or _broken_laws(second.table))
                if is_clean and second.repair.key != first.key and second.repair.cost <= weights.RARE:
                    both = replace(first, cost=first.cost + second.repair.cost, alike=second.repair.parts)
                    yield from filter(None, [last.entry(both)])

    def race(self, table: Table, symptom: Test, last: Heat, allows: Callable[[Repair], bool] = bool) -> list[Entry]:
        """The repairs that mend the symptom."""
        first, second = (Heat(table, symptom, size) for size in weights.ROUNDS[:-1])
        if symptom.is_structural:
            repairs = proposals.for_structure(second.table, symptom, self._borrowings)
        else:
            repairs = proposals.for_values(table, symptom, self._borrowings, second.table)
        allowed = [it for it in repairs if allows(it) and not table.distrusts(it.path)]
        share = verdict(table, symptom).share
        # The first round asks only whether the failing records are mended, so one entry does for both kinds.
        leaders = _leaders(first, allowed)
        if not leaders and symptom == FIT and last.size is weights.ROUNDS[-1]:  # a block may hold sound records too
            selective = (_sometimes(it) for it in allowed if it.moves_octets)
            leaders = _leaders(first, filter(None, selective))
        chosen = [it.repair for it in leaders]
        chosen += filter(None, map(_sometimes, chosen)) if share < 1 else ()
        return _leaders(last, [it.repair for it in _leaders(second, chosen)])


def _fits_by_chance(entry: Entry, heat: Heat) -> bool:
    """A structure does if the values then make no sense, or if it only moves the wrong one elsewhere.

    A repair that may pick its records has to mend them all.
    """
    if entry.repair.moves_octets:
        own = (it for it in _broken_laws(entry.table, 0) if not {*it.subjects}.isdisjoint(heat.symptom.subjects))
        return _is_rife(entry.table, heat.table) or (not heat.symptom.is_structural and any(own))
    left = verdict(entry.table, heat.symptom).share
    return entry.repair.sometimes and left > weights.SYMPTOM * max(heat.symptom.relation.untidy, weights.FEW_LEFT)


def _may_have_a_repair(table: Table, symptom: Test) -> bool:
    """Some repair fits any one or two damaged records."""
    is_enough = is_symptom(table, symptom) or verdict(table, symptom).share > weights.MOSTLY
    return is_enough and symptom.relation.standing != "remark"


def decided(tie: Finding, other: Table) -> Finding:
    """A witness's tie, once the relations of another feed have had their say. Its table has the witness unmended."""
    groups = groups_of(other, range(len(other)), np.zeros(len(other), bool))
    fits = {it: Score(settled(other.under(it)), groups).total() for it in tie.repairs if it.changes}
    least = max(fits.values(), default=0) - weights.CLEARLY
    if not fits or Score(other, groups).total() >= least:
        return tie
    first, *others = (it for it, fit in fits.items() if fit > least)
    after = _under(tie.before, first)
    twins = [it for it in others if _values(_under(tie.before, it)) == _values(after)]
    return Finding(tie.symptom, tie.before, after, first, [it for it in others if it not in twins], twins)


def _shape(repair: Repair) -> object:
    """Repairs of one shape locate the same octets: a unit's mend matters to that only by where it finds the FX bit."""

    def of(part: Repair) -> object:
        if part.changes.keys() != {"mends", "size"}:
            return part
        return part.key, part.changes["size"], "/" in part.key and getattr(part.changes["mends"][0], "sources", ())[-1:]

    return repair.sometimes, *map(of, repair.parts)


def _has_exceptions(table: Table) -> bool:
    return any(row.reading.root is table.dialect.exceptions[-1] for row in table.rows)


def _is_outdated(finding: Finding, final: Table) -> bool:
    """A symptom that nothing explained may have gone with a later repair of another field."""
    symptom = finding.symptom
    if not symptom or finding.repair.changes or symptom.is_structural:
        return False
    return symptom not in final.tests or not is_symptom(final, symptom)


def _as_a_whole(findings: list[Finding]) -> Finding | None:
    """Many items that nothing mends, or that each need another repair, say that the layout is not the sender's."""
    faults = [it for it in findings if it.repair.is_fault]
    gross = (it for it in faults if it.symptom and verdict(it.before, it.symptom).share > weights.MOSTLY)
    unexplained = {item_of(it.repair.path) for it in gross if not it.repair.changes}
    kinds = {it.repair.cause for it in faults if it.repair.changes and item_of(it.repair.path) != "RE"}
    if len(unexplained) + max(len(kinds) - weights.MOST_UNEXPLAINED, 0) <= weights.MOST_UNEXPLAINED:
        return None
    before = faults[0].before
    repair = excuses.foreign_layout(before)
    return Finding(faults[0].symptom, before, before.under(repair), repair)


def _broken_laws(table: Table, least_share: float = weights.RELATED) -> list[Test]:
    """Those that fail in that share of all its records, as where a fault of the structure puts an item out of place."""
    broken = (it for it in table.tests if verdict(table, it).share > weights.MOSTLY)
    widely = (it for it in broken if how_many(verdict(table, it).failed) > least_share * len(table))
    return [it for it in widely if excuses.innocence(table, it) is None]


def _under(table: Table, repair: Repair) -> Table:
    found = table.under(repair)
    return settled(Table(found.dialect, table.excerpts, found.setting)) if repair.changes else found


def _sometimes(repair: Repair) -> Repair | None:
    """A fitted number or a guessed bit would make any few records fit, and a block's LEN is not one record's."""
    is_free = repair.cost >= weights.FITTED or (repair.bits.bit_count() == 1 and not repair.moves_octets)
    if repair.sometimes or is_free or repair.key.isdecimal():
        return None
    return replace(repair, sometimes=True, cost=repair.cost + weights.SOMETIMES)


def _leaders(heat: Heat, repairs: Iterable[Repair]) -> list[Entry]:
    """The best, with only a few of each kind. Those that move octets all stay, as a few records can't rank them."""
    tried = [(left, repair, table) for repair in repairs for left, table in [heat.tried(repair)] if table]
    # A repair under which records can't be judged has not mended them, so it sets no standard for the others.
    fewest_left = min((left + heat.silenced(table) for left, _, table in tried), default=0)
    most_left = min(heat.most_left, heat.slack + fewest_left)
    entries = sorted(
        (heat.scored(it, table) for left, it, table in tried if left <= most_left), key=lambda it: -it.score
    )
    close = [it for it in entries if it.score > entries[0].score - weights.FAR_BEHIND]
    if heat.symptom == FIT and entries and _broken_laws(entries[0].table):
        # Misread octets may pass for a track number, and so earn more than the truth. One fault is likelier than two.
        whole = [it for it in entries if it.gain > weights.MOSTLY * entries[0].gain and not is_symptom(it.table, FIT)]
        whole = [it for it in whole if not _broken_laws(it.table, 0)]
        whole = [it for it in whole if it.score > whole[0].score - weights.FAR_BEHIND]
        close = whole if whole and heat.size is weights.ROUNDS[-1] else [*whole[: heat.size.kept // 2], *close]
    kinds: Counter[object] = Counter()
    kept = []
    for entry in {it.repair: it for it in close}.values():
        kinds[kind := (entry.repair.cause, entry.repair.path, entry.repair.sometimes)] += 1
        if kinds[kind] <= heat.size.kept_of_a_kind or entry.repair.moves_octets:
            kept.append(entry)
    return kept[: heat.size.kept]


def _ranked(entries: list[Entry], heat: Heat, tied: float) -> list[Entry]:
    """The best, and those that fit as well. A difference in fit counts only beyond what a bias can give.

    A structure brings all relations to life, and one that happens to offer another field gains a little by that.
    """
    best = max(entries, key=lambda it: it.score, default=None)
    allowance = weights.BIAS * heat.base.weight + weights.WINDFALL * best.gain * (heat.symptom == FIT) if best else 0

    def merit(entry: Entry) -> float:
        assert best
        lag = (best.gain + best.doubts) - (entry.gain + entry.doubts)
        doubted = np.clip(lag * weights.LEAST_LAG, -weights.MOST_LAG, weights.MOST_LAG)
        return float(-entry.repair.cost - entry.doubts - doubted - lag + np.clip(lag, -allowance, allowance))

    ranked = sorted(entries, key=merit, reverse=True)
    return [it for it in ranked if merit(it) > merit(ranked[0]) - tied]


def _distinct(ranked: list[Entry]) -> list[Entry]:
    """Without those that say the same as a better one, more widely or narrowly."""
    kept: list[Entry] = []
    for entry in ranked:
        own = entry.repair
        alike = [it for it in kept if it.repair.cause == own.cause and _are_nested(it.repair.path, own.path)]
        alike = [it for it in alike if bool(item_of(it.repair.path)) == bool(item_of(own.path))]
        if len(alike) < weights.MOST_ALIKE and not any(
            it.repair.claim == own.claim or _agree(it, entry) for it in alike
        ):
            kept.append(entry)
    return kept[: 1 + weights.MOST_TIES]


def _are_nested(path: str, other: str) -> bool:
    return is_within(path, other) or is_within(other, path)


def _agree(first: Entry, second: Entry) -> bool:
    return bool(first.repair.changes and second.repair.changes) and _values(first.table) == _values(second.table)


def _values(table: Table) -> set[tuple[str, bytes]]:
    """What the records say, but for the last bits of a wide number, which a shift loses."""
    units = (pair for own in (table, *table.setting.witnesses.values()) for pair in own.units.items())
    return {(node.key, (it.true.bits & _telling_bits(node)).tobytes()) for node, it in units}


def _telling_bits(node: Node) -> Column:
    mask = np.ones(node.bits, np.uint8)
    for number in (it for it in fields_of(node) if it.is_number):
        mask[number.end - number.bits // weights.BITS_A_LOST_BIT : number.end] = 0
    return mask


def _gravest(table: Table, done: set[Test], found: list[Finding]) -> Test | None:
    """The structure first. Then what most records of one field fail, as that leaves no doubt of the field."""
    faults = [it for own in found if own.repair.is_fault for it in own.repairs]
    # Of a field that nothing mends, or that has another size, no more can be said.
    doubted = [it.path for it in faults if item_of(it.path) and (not it.changes or "size" in it.changes)]

    def is_open(test: Test) -> bool:
        is_doubted = any(is_within(path, it) for term in test.subjects for path in term.paths for it in doubted)
        return test not in done and test not in table.dialect.excused and not is_doubted and shows(table, test)

    def gravity(test: Test) -> tuple[float, ...]:
        share, is_custom = verdict(table, test).share, test.relation.standing != "law"
        is_plain = len(test.subjects) == 1 and share > weights.MOSTLY
        is_remark = test.relation.standing == "remark"
        return (
            test != FIT,
            test.role != "opaque",
            is_remark,
            is_custom,
            test.role != "time_of_day",  # all that follows a target rests on the times
            not is_plain,
            test.is_paired,  # one wrong record spoils two pairs
            -share * (1 + test.relation.worth),  # the tightest gives the best fitted number
        )

    return min(filter(is_open, table.tests), key=gravity, default=None)


def shows(table: Table, test: Test) -> bool:
    """Octets without a layout are named however few they are, and so is a misfit if there is nothing else."""
    is_structural = test.role == "opaque" or (test == FIT and verdict(table, test).share == 1)
    return test.relation.standing != "hint" and (is_structural or is_symptom(table, test))


def _of_other_faults(table: Table, symptom: Test) -> set[Test]:
    """Symptoms that would stay once this one is mended: those of other fields, or of one that is plainly wrong too.

    They have their own turn, or may be innocent. So an explanation gains nothing by merely quieting them.
    """
    others = [it for it in table.tests if it != symptom and not it.is_structural and shows(table, it)]
    fields = {it: {unit for term in it.subjects for unit in _units(table, term.path)} for it in (symptom, *others)}
    lone = (it for it in others if len(it.subjects) == 1 and it.relation.standing == "law")
    wrong = {unit for it in lone if verdict(table, it).share > weights.MOSTLY for unit in fields[it]} - fields[symptom]
    apart = (it for it in others if fields[it].isdisjoint(fields[symptom]) and not (symptom.is_paired and it.is_paired))
    minor = (it for it in excuses.related(table, symptom)[1:] if verdict(table, it).share < weights.MOSTLY)
    innocent = (it for it in minor if excuses.innocence(table, it) is not None)
    return set() if symptom.is_structural else {*apart, *innocent, *(it for it in others if fields[it] & wrong)}


def _units(table: Table, path: str) -> set[str]:
    return {node.path for node in table.units if path and _are_nested(node.path, path)}


def _spread(table: Table, chosen: Column) -> list[int]:
    """In an order whose every beginning is a fair sample: one of each target in turn, from all over its track.

    Where most are lost, they stay in their order: once they can be read, they need their neighbours.
    """
    rows, tracks = np.flatnonzero(chosen), defaultdict(list)
    for row in rows[np.argsort(np.arange(len(rows)) * _GOLDEN % 1)].tolist():
        tracks[max(table.targets[row], -1)].append(row)
    if sum(table.rows[row].reading.is_lost for row in rows) > len(table) * weights.MOSTLY:
        return list(rows.tolist())
    return [row for turn in zip_longest(*tracks.values()) for row in turn if row is not None]


def _carried_over(dialect: Dialect, schema: Schema) -> Dialect | None:
    """The same repairs in another edition. None if what they change is not the same there."""

    def shapes(own: Dialect) -> dict[str, object]:
        nodes = own.root.descendants()
        return {
            it.key: (it.size, [child and child.path for child in it.children if it.form == "record"]) for it in nodes
        }

    ours, theirs = shapes(as_specified(dialect.schema)), shapes(as_specified(schema))
    keys = (part.key for repair in dialect.repairs for part in repair.parts if part.changes)
    is_same = all(key in ours and ours[key] == theirs.get(key) for key in keys)
    return reduce(Dialect.with_repair, dialect.repairs, as_specified(schema)) if is_same else None


def _is_rife(table: Table, before: Table) -> bool:
    """Whether laws of several items fail in most records, as they do where a layout fits by chance."""

    def broken(it: Table) -> Iterator[str]:
        laws = (
            test for test in it.tests if test.relation.standing == "law" and len(test.subjects) == 1 and test != FIT
        )
        return (item_of(test.terms[0].path) for test in laws if verdict(it, test).share > weights.MOSTLY)

    return len({*broken(table)} - {*broken(before)}) > 1
