"""Lets the repairs of one symptom compete: all of them on a few records, and the better ones on more.

A repair must first mend most of the records that fail. Only then is it scored, as that takes every test.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Repair, are_nested
from dissector.analysis.diagnose.reading import read_blocks
from dissector.analysis.diagnose.repairs import excuses
from dissector.analysis.diagnose.score import Score, groups_of, settled
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.diagnose.verdicts import FIT, Test
from dissector.analysis.diagnose.weights import FIRST_ROUND, LAST_ROUND, SECOND_ROUND
from dissector.analysis.relations import Column
from dissector.layout.paths import item_of

_GOLDEN = 0.6180339887  # its multiples spread evenly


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
    """One round: it scores repairs on those records, against the score that they have as they are."""

    def __init__(self, table: FeedTable, symptom: Test, size: weights.Round) -> None:
        super().__init__(table, symptom, size)
        self.symptom, self.size, self._is_of_fit, self._whole = symptom, size, symptom is FIT, table
        self._base, self._forgiven = Score(self.table, self.groups), _of_other_faults(table, symptom)
        self._fits: dict[object, bool] = {}  # by the shape of a repair
        least = weights.MENDED_OF_MANY if self._is_of_fit and table.mostly_fails(FIT) else weights.MENDED
        self._most_left = (1 - least * (1 - symptom.relation.untidy)) * len(self.failing)  # that may still fail

    @cached_property
    def _before(self) -> float:
        return self._base.total(self._forgiven, self._is_of_fit)

    @cached_property
    def innocent(self) -> Entry:
        """The best explanation that is no fault."""
        return max(self.entries(excuses.innocent(self._whole, self.symptom)), key=lambda it: it.score)

    def proves(self, fault: Entry) -> bool:
        return fault.score >= max(self.innocent.score, 0) + weights.CLEARLY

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
        kinds: Counter[object] = Counter()
        kept = []
        for repair, entry in {it.repair: it for it in self._contenders(entries)}.items():
            kind = repair.cause, repair.path, repair.sometimes
            kinds[kind] += 1
            if kinds[kind] <= self.size.kept_of_a_kind or repair.moves_octets:
                kept.append(entry)
        return kept[: self.size.kept]

    def _contenders(self, entries: list[Entry]) -> list[Entry]:
        """Those close to the first, which is the best.

        But misread octets may pass for a track number, and so earn more than the truth. One fault is likelier than two,
        so if the best structure leaves values wrong, one that leaves nothing wrong goes before it.
        """
        close = _close_to_first(entries)
        if not (self._is_of_fit and entries and broken_laws(entries[0].table)):
            return close
        strong = [it for it in entries if it.gain > weights.MOSTLY * entries[0].gain]
        whole = _close_to_first([it for it in strong if not (it.table.is_symptom(FIT) or broken_laws(it.table, 0))])
        return whole if whole and self.size is LAST_ROUND else [*whole[: self.size.kept // 2], *close]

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
            of_bias = np.clip(lag, -allowance, allowance)  # this much of the lag is let off, but for `doubted`
            return float(-entry.repair.cost - entry.doubts - doubted - lag + of_bias)

        ranked = sorted(entries, key=merit, reverse=True)
        return [it for it in ranked if merit(it) > merit(ranked[0]) - tied]

    def fits_by_chance(self, entry: Entry) -> bool:
        """A structure does if the values then make no sense, or if it only moves the wrong one elsewhere.

        A repair that may pick its records has to mend them all.
        """
        symptom = self.symptom
        if entry.repair.moves_octets:
            own = (it for it in broken_laws(entry.table, 0) if not {*it.subjects}.isdisjoint(symptom.subjects))
            return breaks_several_items(entry.table, self.table) or (not symptom.is_structural and any(own))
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


def winners(table: FeedTable, repairs: list[Repair], last: Heat) -> list[Entry]:
    """Those that get through all rounds, the best first."""
    if not repairs:
        return []
    # The first round asks only whether the failing records are mended, so a fault of all records stands in for the
    # same fault in only some.
    symptom = last.symptom
    first = Heat(table, symptom, FIRST_ROUND)
    leaders = first.leaders(repairs)
    if not leaders and symptom is FIT and last.size is LAST_ROUND:  # a block may hold sound records too
        leaders = first.leaders(_of_some_records(it for it in repairs if it.moves_octets))
    if not (chosen := [it.repair for it in leaders]):
        return []
    if table.share(symptom) < 1:
        chosen += _of_some_records(chosen)
    return last.leaders(it.repair for it in Heat(table, symptom, SECOND_ROUND).leaders(chosen))


def _of_some_records(repairs: Iterable[Repair]) -> list[Repair]:
    """A fitted number or a guessed bit would make any few records fit, and a block's LEN is not one record's."""
    found = []
    for repair in repairs:
        is_free = repair.cost >= weights.FITTED or (repair.bits.bit_count() == 1 and not repair.moves_octets)
        is_of_block = repair.key.isdecimal()
        if not (repair.sometimes or is_free or is_of_block):
            found.append(replace(repair, sometimes=True, cost=repair.cost + weights.SOMETIMES))
    return found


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
    others = [it for it in table.tests if it is not symptom and not it.is_structural and shows(table, it)]
    units = {test: units_of(test) for test in (symptom, *others)}
    plain = [it for it in others if it.is_lone and it.is_law and table.mostly_fails(it)]
    plainly_wrong = {unit for test in plain for unit in units[test]} - units[symptom]
    found = set()
    for test in others:
        # Two tests that pair records share the time and the target, whatever their fields.
        is_apart = units[test].isdisjoint(units[symptom]) and not (symptom.is_paired and test.is_paired)
        if is_apart or units[test] & plainly_wrong:
            found.add(test)
    minor = [it for it in excuses.related(table, symptom)[1:] if table.share(it) < weights.MOSTLY]
    return found | {it for it in minor if excuses.innocence(table, it) is not None}


def broken_laws(table: FeedTable, least_share: float = weights.RELATED) -> list[Test]:
    """Those that fail in that share of all its records, as where a fault of the structure puts an item out of place."""
    failed = [it for it in table.tests if table.mostly_fails(it)]
    widely = [it for it in failed if table.verdict(it).failures > least_share * len(table)]
    return [it for it in widely if excuses.innocence(table, it) is None]


def breaks_several_items(table: FeedTable, before: FeedTable) -> bool:
    """Whether their laws now fail in most records, as they do where a layout fits by chance."""

    def broken(one: FeedTable) -> set[str]:
        laws = (it for it in one.tests if it.is_law and it.is_lone and it is not FIT)
        return {item_of(it.path) for it in laws if one.mostly_fails(it)}

    return len(broken(table) - broken(before)) > 1


def shows(table: FeedTable, test: Test) -> bool:
    """Octets without a layout are named however few they are, and so is a misfit if there is nothing else."""
    is_structural = test.role == "opaque" or (test is FIT and table.share(FIT) == 1)
    return test.relation.standing != "hint" and (is_structural or table.is_symptom(test))
