"""Finds what is wrong with a sensor's sample, and the explanation that scores best.

A *symptom* is a test that more records fail than would in sound traffic. The gravest goes first. Its repairs race: all
on a few records, the better ones on more. At the end they meet the explanations that undo nothing, innocent or not.
The winner joins the dialect, the sample is read again, and the next symptom has its turn.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Dialect, Node, Repair, as_specified
from dissector.analysis.diagnose.reading import read_blocks
from dissector.analysis.diagnose.repairs import excuses, proposals
from dissector.analysis.diagnose.repairs.bits import fields_of
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.score import Score, groups_of, settled
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.diagnose.verdicts import FIT, Test
from dissector.analysis.diagnose.weights import FIRST_ROUND, LAST_ROUND, SECOND_ROUND
from dissector.analysis.relations import Column
from dissector.codec.schema import Schema
from dissector.layout.paths import is_within, item_of

_GOLDEN = 0.6180339887  # its multiples spread evenly


@dataclass
class SearchFinding:
    """The sample `before` and `after` its first repair. The others fit as well: `twins` give the same values too.

    A finding without a symptom is one that the bits alone give away.
    """

    symptom: Test | None
    before: FeedTable
    after: FeedTable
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


def are_nested(path: str, other: str) -> bool:
    return is_within(path, other) or is_within(other, path)


# One round of a race


class Entry(NamedTuple):
    """A repair in the race, with the bits that it gains and the records as they read under it."""

    repair: Repair
    gain: float
    table: FeedTable
    doubts: float  # the part of its gain that no bias of a sensor accounts for

    @property
    def score(self) -> float:
        return self.gain - self.repair.cost


class Lineup:
    """The records of a round: some that show the symptom, some that don't, and those that they are compared with."""

    def __init__(self, table: FeedTable, symptom: Test, size: weights.Round) -> None:
        found, is_rife = table.verdict(symptom), table.mostly_fails(symptom)
        failing = _spread(table, found.failed)[: size.failing]
        # Where most fail, those that pass do so by chance, and must not count for more than their share.
        count = min(size.passing, round(len(failing) * (1 / found.share - 1))) if is_rife else size.passing
        others = _spread(table, found.heard & ~found.failed)[:count] + _spread(table, ~found.heard)[: size.unheard]
        self.failing = list(dict.fromkeys(table.rows[row].excerpt for row in failing))
        self.groups = groups_of(table, failing + others, found.heard if is_rife else found.failed)
        self.table = settled(table.part(table.linked(failing + others)))


def _spread(table: FeedTable, chosen: Column) -> list[int]:
    """In an order whose every beginning is a fair sample: one of each target in turn, from all over its track.

    Where most are lost, they stay in their order: once they can be read, they need their neighbours.
    """
    rows, tracks = np.flatnonzero(chosen), defaultdict(list)
    if sum(table.rows[row].reading.is_lost for row in rows.tolist()) > len(table) * weights.MOSTLY:
        return list(rows.tolist())
    rows = rows[np.argsort(np.arange(len(rows)) * _GOLDEN % 1)]
    for row, target in zip(rows.tolist(), table.targets[rows].tolist(), strict=True):
        tracks[max(target, -1)].append(row)
    return [row for turn in zip_longest(*tracks.values()) for row in turn if row is not None]


class Heat(Lineup):
    """Scores repairs on those records."""

    def __init__(self, table: FeedTable, symptom: Test, size: weights.Round) -> None:
        super().__init__(table, symptom, size)
        self.symptom, self.size, self._is_of_fit = symptom, size, symptom is FIT
        self._base, self._forgiven = Score(self.table, self.groups), _of_other_faults(table, symptom)
        self._before = self._base.total(self._forgiven, self._is_of_fit)
        self._fits: dict[object, bool] = {}  # by the shape of a repair
        least = weights.MENDED_OF_MANY if self._is_of_fit and table.mostly_fails(FIT) else weights.MENDED
        self._most_left = (1 - least * (1 - symptom.relation.untidy)) * len(self.failing)

    def entries(self, repairs: Iterable[Repair]) -> list[Entry]:
        """Without those that leave too much of the symptom."""
        return [self._scored(it, table) for it, table, left in self._tried(repairs) if left <= self._most_left]

    def leaders(self, repairs: Iterable[Repair]) -> list[Entry]:
        """The best, with only a few of each kind. Those that move octets all stay, as a few records can't rank them."""
        tried = list(self._tried(repairs))
        # A repair under which records can't be judged has not mended them, so it sets no standard for the others.
        fewest_left = min((left + self._silenced(table) for _, table, left in tried), default=0)
        slack = (weights.SLACK + self.symptom.relation.untidy) * len(self.failing)
        most_left = min(self._most_left, slack + fewest_left)
        entries = [self._scored(it, table) for it, table, left in tried if left <= most_left]
        entries.sort(key=lambda it: -it.score)
        close = _close_to_first(entries)
        if self._is_of_fit and entries and _broken_laws(entries[0].table):
            # Misread octets may pass for a track number, and so earn more than the truth. One fault beats two.
            strong = (it for it in entries if it.gain > weights.MOSTLY * entries[0].gain)
            whole = _close_to_first(
                [it for it in strong if not (it.table.is_symptom(FIT) or _broken_laws(it.table, 0))]
            )
            close = whole if whole and self.size is LAST_ROUND else [*whole[: self.size.kept // 2], *close]
        kinds: Counter[object] = Counter()
        kept = []
        for repair, entry in {it.repair: it for it in close}.items():
            kinds[kind := (repair.cause, repair.path, repair.sometimes)] += 1
            if kinds[kind] <= self.size.kept_of_a_kind or repair.moves_octets:
                kept.append(entry)
        return kept[: self.size.kept]

    def ranked(self, entries: list[Entry], tied: float) -> list[Entry]:
        """The best, and those that fit as well. A difference in fit counts only beyond what a bias can give.

        A structure brings all relations to life, and one that happens to offer another field gains a little by that.
        """
        if not (best := max(entries, key=lambda it: it.score, default=None)):
            return []
        allowance = weights.BIAS * self._base.weight + weights.WINDFALL * best.gain * self._is_of_fit

        def merit(entry: Entry) -> float:
            lag = (best.gain + best.doubts) - (entry.gain + entry.doubts)
            doubted = np.clip(lag * weights.LEAST_LAG, -weights.MOST_LAG, weights.MOST_LAG)
            return float(-entry.repair.cost - entry.doubts - doubted - lag + np.clip(lag, -allowance, allowance))

        ranked = sorted(entries, key=merit, reverse=True)
        return [it for it in ranked if merit(it) > merit(ranked[0]) - tied]

    def fits_by_chance(self, entry: Entry) -> bool:
        """A structure does if the values then make no sense, or if it only moves the wrong one elsewhere.

        A repair that may pick its records has to mend them all.
        """
        symptom = self.symptom
        if entry.repair.moves_octets:
            own = (it for it in _broken_laws(entry.table, 0) if not {*it.subjects}.isdisjoint(symptom.subjects))
            return _breaks_several_items(entry.table, self.table) or (not symptom.is_structural and any(own))
        most_left = weights.SYMPTOM * max(symptom.relation.untidy, weights.FEW_LEFT)
        return entry.repair.sometimes and entry.table.share(symptom) > most_left

    def _tried(self, repairs: Iterable[Repair]) -> Iterator[tuple[Repair, FeedTable, int]]:
        """Each with the records as they read under it, and how many of the failing excerpts still fail."""
        for repair in filter(self._may_fit, repairs):
            table = self.table.under(repair)
            failed = table.verdict(FIT).failed
            if not self._is_of_fit and self.symptom in table.tests:
                failed = failed | settled(table, [self.symptom]).verdict(self.symptom).failed
            left = set(table.excerpts_of(failed)).intersection(self.failing) if repair.changes else ()
            yield repair, table, len(left)

    def _may_fit(self, repair: Repair) -> bool:
        """Most repairs of the structure don't fit even the first few blocks."""
        if not (repair.moves_octets and repair.is_fault):
            return True
        if (shape := _shape(repair)) not in self._fits:
            dialect, sensor = self.table.dialect.with_repair(repair), self.table.setting.sensor
            few = self.failing[: weights.GLIMPSED if self._is_of_fit else 1]
            blocks = (read_blocks(dialect, it.data, sensor) for it in few)
            self._fits[shape] = not all(any(it.misfit for it in readings) for readings in blocks)
        return self._fits[shape]

    def _silenced(self, table: FeedTable) -> int:
        """How many of the failing excerpts the symptom's test can no longer judge."""
        if self.symptom.is_structural:
            return 0
        judged = table.excerpts_of(table.verdict(self.symptom).heard) if self.symptom in table.tests else ()
        return len(set(self.failing).difference(judged))

    def _scored(self, repair: Repair, table: FeedTable) -> Entry:
        table, forgiven = settled(table), self._forgiven
        score = Score(table, self.groups, self._base)
        hidden = 0 if repair.borrowed and repair.borrowed.is_related else self._base.hidden_by(score)
        hidden += 0 if repair.moves_octets else self._base.stretched_by(score)
        for node in (it for it in table.units if it.key == repair.key and 8 * it.size < it.bits):
            # What lacks octets is bound to be inexact.
            forgiven = forgiven | {it for it in table.tests if not it.is_lone and it.is_about(node)}
        gain = score.total(forgiven, self._is_of_fit) - self._before - hidden
        doubts = score.doubts + (score.of_broken_laws(forgiven) if self._is_of_fit else 0)
        if repair.moves_octets:  # what seemed further faults may be the same slip
            heard = (it for it in self._forgiven if it in table.tests and table.verdict(it).tested)
            doubts -= weights.ONE_CAUSE * any(not table.is_symptom(it) for it in heard if it.relation.worth)
        return Entry(repair, gain, table, doubts)


def _close_to_first(entries: list[Entry]) -> list[Entry]:
    return [it for it in entries if it.score > entries[0].score - weights.FAR_BEHIND]


def _shape(repair: Repair) -> object:
    """Repairs of one shape locate the same octets: a unit's mend matters to that only by where it finds the FX bit."""

    def of(part: Repair) -> object:
        if part.changes.keys() != {"mends", "size"}:
            return part
        may_be_chained = "/" in part.key
        return part.key, part.changes["size"], may_be_chained and getattr(part.mend, "sources", ())[-1:]

    return repair.sometimes, *map(of, repair.parts)


def _of_other_faults(table: FeedTable, symptom: Test) -> set[Test]:
    """Symptoms that would stay once this one is mended: those of other fields, or of one that is plainly wrong too.

    They have their own turn, or may be innocent. So an explanation gains nothing by merely quieting them.
    """

    def units_of(test: Test) -> set[str]:
        paths = [term.path for term in test.subjects if term.path]
        return {node.path for node in table.units for path in paths if are_nested(node.path, path)}

    if symptom.is_structural:
        return set()
    others = {
        it: units_of(it) for it in table.tests if it is not symptom and not it.is_structural and _shows(table, it)
    }
    own = units_of(symptom)
    wrong = {unit for it in others if it.is_lone and it.is_law and table.mostly_fails(it) for unit in others[it]} - own
    found = {it for it, units in others.items() if units & wrong}
    found |= {it for it, units in others.items() if not units & own and not (symptom.is_paired and it.is_paired)}
    minor = (it for it in excuses.related(table, symptom)[1:] if table.share(it) < weights.MOSTLY)
    return found | {it for it in minor if excuses.innocence(table, it) is not None}


def _broken_laws(table: FeedTable, least_share: float = weights.RELATED) -> list[Test]:
    """Those that fail in that share of all its records, as where a fault of the structure puts an item out of place."""
    widely = (
        it for it in table.tests if table.mostly_fails(it) and table.verdict(it).failures > least_share * len(table)
    )
    return [it for it in widely if excuses.innocence(table, it) is None]


def _breaks_several_items(table: FeedTable, before: FeedTable) -> bool:
    """Whether their laws now fail in most records, as they do where a layout fits by chance."""

    def broken(one: FeedTable) -> set[str]:
        return {
            item_of(it.path) for it in one.tests if it.is_law and it.is_lone and it is not FIT and one.mostly_fails(it)
        }

    return len(broken(table) - broken(before)) > 1


# The search


@dataclass
class Search:
    """`editions` are the others that the sender may use. `known` are another sensor's findings, to try first."""

    borrowings: Borrowings
    editions: Callable[[], Sequence[Schema]] = list
    known: Sequence[SearchFinding] = ()

    def findings(self, table: FeedTable) -> tuple[list[SearchFinding], FeedTable]:
        """With the sample as it reads once all repairs are made."""
        found: list[SearchFinding] = []
        done: set[Test] = set()
        searches = 0
        while searches < weights.MOST_SYMPTOMS and (symptom := _gravest(table, done, found)):
            searches += symptom.relation.standing != "remark"
            if symptom is FIT and (other := self._in_another_edition(table)):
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
                found.append(SearchFinding(None, table, settled(table.under(repair)), repair))
                table = found[-1].after
        return [it for it in found if not _is_outdated(it, table)], table

    def _in_another_edition(self, table: FeedTable) -> FeedTable | None:
        """Where the edition is all that keeps the rest from fitting."""
        few = Lineup(table, FIT, SECOND_ROUND).table
        for schema in self.editions():
            if schema is not table.dialect.schema and (dialect := _carried_over(table.dialect, schema)):
                trial = settled(FeedTable(dialect, few.excerpts, table.setting))
                if weights.BETTER_EDITION * trial.share(FIT) < few.share(FIT) and not _breaks_several_items(trial, few):
                    whole = settled(FeedTable(dialect, table.excerpts, table.setting))
                    if whole.share(FIT) < weights.MOSTLY * table.share(FIT):
                        return whole
        return None

    def finding(self, table: FeedTable, symptom: Test) -> SearchFinding | None:
        """None if nothing explains the symptom clearly enough."""
        last = Heat(table, symptom, LAST_ROUND)
        innocent = max(last.entries(excuses.innocent(table, symptom)), key=lambda it: it.score)
        bar = max(innocent.score, 0) + weights.CLEARLY
        unknown = last.entries(excuses.unknown_faults(table, symptom))
        is_frequent = table.is_symptom(symptom) or table.mostly_fails(symptom)  # some repair fits any damaged record
        repairs = self._repairs(table, last, bar) if is_frequent and symptom.relation.standing != "remark" else []
        targets = table.count_targets(table.verdict(symptom).failed)
        has_plain_one = any(it.score >= bar for it in repairs if it.repair.cost < weights.FITTED)
        if targets < weights.FEWEST_TO_FIT and not symptom.is_structural and not has_plain_one:
            repairs = []  # a fitted number suits any target or two, so it may rival a repair, but prove no fault
        ranked = last.ranked([*repairs, *unknown], weights.TIED if targets > 1 else weights.TIED_FOR_ONE)
        if not ranked or ranked[0].score < bar:
            excuse = innocent.repair
            return SearchFinding(symptom, table, _under(table, excuse), excuse) if symptom in excuse.excuses else None
        first, *others = _distinct(ranked)
        repair, after = first.repair, _under(table, first.repair)
        if (
            repair.sometimes
            and repair.moves_octets
            and all(it.root is not after.dialect.exceptions[-1] for _, it in after.rows)
        ):
            # The records that have the fault are another sensor's, in the same blocks.
            return SearchFinding(symptom, table, after, replace(repair, claim="", is_fault=False))
        twins = [it.repair for it in others if _agree(it, first)]
        return SearchFinding(
            symptom, table, after, repair, [it.repair for it in others if it.repair not in twins], twins
        )

    def _repairs(self, table: FeedTable, last: Heat, bar: float) -> list[Entry]:
        """Another sensor's answer if that will do, or else the winners of a race."""
        symptom = last.symptom
        known = (it for own in self.known if own.symptom is symptom for it in own.repairs if it.changes)
        entries = [it for it in last.entries(known) if it.score >= bar]
        if not entries or entries[0].table.is_symptom(symptom):
            entries = self.race(table, symptom, last)
            if symptom is FIT and (not entries or _broken_laws(entries[0].table)):
                least = max((it.gain for it in entries), default=0) + weights.FURTHER_FAULT
                entries += (it for it in last.entries(self._two_steps(table, last)) if it.gain > least)
        return [it for it in entries if not last.fits_by_chance(it)]

    def _two_steps(self, table: FeedTable, last: Heat) -> Iterator[Repair]:
        """A repair that makes more of each record plausible, though it doesn't fit yet, and then one that does."""
        few = Lineup(table, FIT, SECOND_ROUND)
        lenient = FeedTable(table.dialect, few.table.excerpts, table.setting, is_lenient=True)

        def promise(repair: Repair) -> float:
            trial = lenient.under(repair)
            is_enough = trial.share(FIT) < weights.MOSTLY
            return -np.inf if is_enough else Score(trial, few.groups).total([FIT], is_structural=True) - repair.cost

        least = Score(lenient, few.groups).total([FIT], is_structural=True) + weights.CLEARLY
        steps = sorted(((promise(it), it) for it in proposals.first_steps(lenient)), key=lambda it: -it[0])
        for first in (it for promised, it in steps[: weights.FIRST_STEPS] if promised > least):
            after = last.table.under(first)
            for second in self.race(after, FIT, Heat(after, FIT, SECOND_ROUND))[: weights.MOST_TIES]:
                is_clean = not (second.repair.sometimes or _broken_laws(second.table))
                if is_clean and second.repair.key != first.key and second.repair.cost <= weights.RARE:
                    yield replace(first, cost=first.cost + second.repair.cost, alike=second.repair.parts)

    def proposed(self, table: FeedTable, symptom: Test, probe: FeedTable) -> Iterable[Repair]:
        """`probe` is a part of the table, for quick trials."""
        if symptom.is_structural:
            return proposals.for_structure(probe, symptom, self.borrowings)
        return proposals.for_values(table, symptom, self.borrowings, probe)

    def race(self, table: FeedTable, symptom: Test, last: Heat, allows: Callable[[Repair], bool] = bool) -> list[Entry]:
        """The repairs that mend the symptom."""
        proposed = self.proposed(table, symptom, Lineup(table, symptom, SECOND_ROUND).table)
        if not (repairs := [it for it in proposed if allows(it) and not table.distrusts(it.path)]):
            return []
        # The first round asks only whether the failing records are mended, so one entry does for both kinds.
        first = Heat(table, symptom, FIRST_ROUND)
        leaders = first.leaders(repairs)
        if not leaders and symptom is FIT and last.size is LAST_ROUND:  # a block may hold sound records too
            leaders = first.leaders(_of_some_records(it for it in repairs if it.moves_octets))
        chosen = [it.repair for it in leaders]
        chosen += _of_some_records(chosen) if table.share(symptom) < 1 else ()
        return last.leaders(it.repair for it in Heat(table, symptom, SECOND_ROUND).leaders(chosen))


def _of_some_records(repairs: Iterable[Repair]) -> list[Repair]:
    """A fitted number or a guessed bit would make any few records fit, and a block's LEN is not one record's."""
    found = []
    for repair in repairs:
        is_free = repair.cost >= weights.FITTED or (repair.bits.bit_count() == 1 and not repair.moves_octets)
        if not (repair.sometimes or is_free or repair.key.isdecimal()):
            found.append(replace(repair, sometimes=True, cost=repair.cost + weights.SOMETIMES))
    return found


def _under(table: FeedTable, repair: Repair) -> FeedTable:
    """Read afresh, as the repair may change which tests there are."""
    found = table.under(repair)
    return settled(FeedTable(found.dialect, table.excerpts, found.setting)) if repair.changes else found


def _carried_over(dialect: Dialect, schema: Schema) -> Dialect | None:
    """The same repairs in another edition. None if what they change is not the same there."""

    def shapes(edition: Schema) -> dict[str, object]:
        nodes = as_specified(edition).root.descendants()
        return {
            it.key: (it.size, [child and child.path for child in it.children if it.form == "record"]) for it in nodes
        }

    ours, theirs = shapes(dialect.schema), shapes(schema)
    keys = (part.key for repair in dialect.repairs for part in repair.parts if part.changes)
    is_same = all(key in ours and ours[key] == theirs.get(key) for key in keys)
    return as_specified(schema).with_repairs(dialect.repairs) if is_same else None


# Symptoms


def _shows(table: FeedTable, test: Test) -> bool:
    """Octets without a layout are named however few they are, and so is a misfit if there is nothing else."""
    is_structural = test.role == "opaque" or (test is FIT and table.share(FIT) == 1)
    return test.relation.standing != "hint" and (is_structural or table.is_symptom(test))


def _gravest(table: FeedTable, done: set[Test], found: list[SearchFinding]) -> Test | None:
    """The structure first. Then what most records of one field fail, as that leaves no doubt of the field."""
    faults = [it for own in found if own.repair.is_fault for it in own.repairs]
    # Of a field that nothing mends, or that has another size, no more can be said.
    doubted = [it.path for it in faults if item_of(it.path) and (not it.changes or "size" in it.changes)]

    def is_open(test: Test) -> bool:
        is_doubted = any(is_within(path, it) for term in test.subjects for path in term.paths for it in doubted)
        return test not in done and test not in table.dialect.excused and not is_doubted and _shows(table, test)

    def gravity(test: Test) -> tuple[float, ...]:
        return (
            test is not FIT,
            test.role != "opaque",
            test.relation.standing == "remark",
            not test.is_law,
            test.role != "time_of_day",  # all that follows a target rests on the times
            not (test.is_lone and table.mostly_fails(test)),
            test.is_paired,  # one wrong record spoils two pairs
            -table.share(test) * (1 + test.relation.worth),  # the tightest gives the best fitted number
        )

    return min(filter(is_open, table.tests), key=gravity, default=None)


def _is_outdated(finding: SearchFinding, final: FeedTable) -> bool:
    """A symptom that nothing explained may have gone with a later repair of another field."""
    symptom = finding.symptom
    if not symptom or finding.repair.changes or symptom.is_structural:
        return False
    return symptom not in final.tests or not final.is_symptom(symptom)


def _as_a_whole(findings: list[SearchFinding]) -> SearchFinding | None:
    """Many items that nothing mends, or that each need another repair, say that the layout is not the sender's."""
    faults = [it for it in findings if it.repair.is_fault]
    gross = (it for it in faults if it.symptom and it.before.mostly_fails(it.symptom))
    unexplained = {item_of(it.repair.path) for it in gross if not it.repair.changes}
    kinds = {it.repair.cause for it in faults if it.repair.changes and item_of(it.repair.path) != "RE"}
    if len(unexplained) + max(len(kinds) - weights.MOST_UNEXPLAINED, 0) <= weights.MOST_UNEXPLAINED:
        return None
    before = faults[0].before
    claim = f"is not sent in the layout of edition {before.dialect.schema.name}, or of any other that astx knows"
    repair = Repair("disagrees", before.dialect.root.path, claim, "", weights.UNKNOWN, excuses=frozenset(before.tests))
    return SearchFinding(faults[0].symptom, before, before.under(repair), repair)


# Ties


def decided(tie: SearchFinding, other: FeedTable) -> SearchFinding:
    """A witness's tie, once the relations of another feed have had their say. Its table has the witness unmended."""
    groups = groups_of(other, range(len(other)), np.zeros(len(other), bool))
    fits = {it: Score(settled(other.under(it)), groups).total() for it in tie.repairs if it.changes}
    least = max(fits.values(), default=0) - weights.CLEARLY
    if not fits or Score(other, groups).total() >= least:
        return tie
    first, *others = (it for it, fit in fits.items() if fit > least)
    after = _under(tie.before, first)
    twins = [it for it in others if _values(_under(tie.before, it)) == _values(after)]
    return SearchFinding(tie.symptom, tie.before, after, first, [it for it in others if it not in twins], twins)


def _distinct(ranked: list[Entry]) -> list[Entry]:
    """Without those that say the same as a better one, more widely or narrowly."""
    kept: list[Entry] = []
    for entry in ranked:
        own = entry.repair
        alike = [it for it in kept if it.repair.cause == own.cause and are_nested(it.repair.path, own.path)]
        alike = [it for it in alike if bool(item_of(it.repair.path)) == bool(item_of(own.path))]
        is_said = any(it.repair.claim == own.claim or _agree(it, entry) for it in alike)
        if len(alike) < weights.MOST_ALIKE and not is_said:
            kept.append(entry)
    return kept[: 1 + weights.MOST_TIES]


def _agree(first: Entry, second: Entry) -> bool:
    return bool(first.repair.changes and second.repair.changes) and _values(first.table) == _values(second.table)


def _values(table: FeedTable) -> set[tuple[str, bytes]]:
    """What the records say, but for the last bits of a wide number, which a shift loses."""
    units = (it for own in (table, *table.setting.witnesses.values()) for it in own.units.values())
    return {(it.node.key, (it.true.bits & _telling_bits(it.node)).tobytes()) for it in units}


def _telling_bits(node: Node) -> Column:
    mask = np.ones(node.bits, np.uint8)
    for number in (it for it in fields_of(node) if it.is_number):
        mask[number.end - number.bits // weights.BITS_A_LOST_BIT : number.end] = 0
    return mask
