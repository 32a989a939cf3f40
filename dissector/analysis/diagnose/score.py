"""The one score, in bits, by which all explanations compete.

A record that passes a test earns as much as it is unlikely to pass by chance, and one that fails costs as much as
failing is unlikely in a sound feed. An explanation that excuses a test takes away its cost, and earns nothing. From
that, the explanation's own cost is taken off.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from math import log2
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Node, Sometimes
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.table import FIT, Table, Test, how_many
from dissector.analysis.relations import Column, middle


class Verdict(NamedTuple):
    """Of one test, for each row. `bits` are earned if positive. `error` is in tolerances, before any leeway."""

    heard: Column
    failed: Column
    bits: Column
    error: Column

    @property
    def share(self) -> float:
        """Of the records that it could judge, those that fail."""
        return how_many(self.failed) / (how_many(self.heard) or 1)


def verdict(table: Table, test: Test) -> Verdict:
    if test not in table.verdicts:
        with np.errstate(all="ignore"):
            table.verdicts[test] = _judged(table, test)
    found: Verdict = table.verdicts[test]
    return found


def _judged(table: Table, test: Test) -> Verdict:
    relation = test.relation
    error, tolerance, leeways, chance = relation.compare(table, *map(table.column, test.terms))
    left, strain = _less_leeways(error, tolerance, leeways) if leeways else (error, 0)
    distance = abs(left) / tolerance
    heard, failed = ~np.isnan(distance), distance > 1
    worth = np.full(len(table), min(relation.worth, -log2(chance)) if chance else relation.worth, float)
    for node, units in table.units.items():
        if units.picks is not None and is_about(test, node):  # of several options, one agrees more easily
            worth[units.rows[units.picks > 0]] -= log2(len(units.options) - 1)
    earned = np.fmax(worth - np.log2(1 + weights.SHARPNESS**2 * (distance**2 + weights.STRAIN * strain)) / 2, 0)
    return Verdict(heard, failed, np.where(failed, log2(relation.untidy), earned), error / tolerance)


def _less_leeways(error: Column, tolerance: Column | float, leeways: Sequence[Column | float]) -> tuple[Column, float]:
    """The errors that are left once the innocent causes are fitted, and how far those had to go, from 0 to 1.

    They are fitted to the records that they can bring into agreement: by least squares, and the last one then by the
    median, which stray records don't move.
    """
    most = np.stack([np.broadcast_to(it, error.shape) for it in leeways], 1)
    is_near = abs(error) <= most.sum(1) + tolerance
    near = most[is_near]
    products = near.T @ near
    # The added diagonal shares the work out evenly where the records can't tell the causes apart.
    shares = np.linalg.solve(
        products + np.eye(len(leeways)) * (products.trace() / 1000 + 1e-9), near.T @ error[is_near]
    )
    shares = np.clip(shares, -1, 1)
    shares[-1] = np.clip(shares[-1] + middle((error[is_near] - near @ shares) / near[:, -1]), -1, 1)
    return error - most @ shares, float((shares**2).mean())


def is_symptom(table: Table, test: Test) -> bool:
    found = verdict(table, test)
    least = max(weights.LEAST_SHARE, weights.SYMPTOM * test.relation.untidy)
    return bool(how_many(found.failed) >= weights.FEWEST_RECORDS and found.share >= least)


def settled(table: Table, tests: Collection[Test] | None = None) -> Table:
    """Where a fault has lost bits, or is of only some records, each takes the option that agrees best."""
    for node, units in list(table.units.items()):
        if node.mends and units.picks is None and len(units.options) > 1:
            fits, targets = [], np.unique(table.targets, return_inverse=True)[1]
            for number, option in enumerate(units.options):
                trial = table.with_units({node: units.picked(np.full(len(units.rows), number))})
                own = [it for it in tests or table.tests if is_about(it, node) and it.relation.standing != "hint"]
                bits = sum((verdict(trial, test).bits for test in own), np.zeros(len(table)))
                habit = (np.bincount(targets, bits) / np.bincount(targets))[targets]
                fits.append((bits + weights.HABIT * habit)[units.rows] - option.doubt - bool(number) * weights.STEP)
            table = table.with_units({node: units.picked(np.argmax(fits, 0))})
    return table


def is_about(test: Test, node: Node) -> bool:
    paths = (path for term in test.terms for path in term.paths)
    return test.terms[0].key == node.key or any(path in node.leaves or path in node.registers for path in paths)


class Share(NamedTuple):
    """What one test adds to the score, and the weight of the records that it heard."""

    earned: float
    lost: float
    weight: float


# For each excerpt that counts, its group. Records of one group repeat each other. Odd groups show the symptom.
Groups = Mapping[Excerpt, int]


def groups_of(table: Table, rows: Iterable[int], failed: Column) -> dict[Excerpt, int]:
    """Records that show a symptom count apart from their target's others, or a rare fault would weigh nothing."""
    numbers: dict[float, int] = {}
    found: dict[Excerpt, int] = {}
    for row in sorted(rows, key=lambda row: not failed[row]):
        target = numbers.setdefault(table.targets[row], len(numbers))
        found.setdefault(table.rows[row].excerpt, 2 * target + int(failed[row]))
    return found


class Score:
    """Of one table. All that compete have the same `groups`, so that none gains by how it tells targets apart."""

    def __init__(self, table: Table, groups: Groups, like: "Score | None" = None) -> None:
        self.table, self._like = table, like if like and like.table.rows is table.rows else None
        self.groups: Column = (
            self._like.groups if self._like else np.array([groups.get(row.excerpt, -1) for row in table.rows], int)
        )
        self._shares: dict[Test, Share] = {}

    def weights_of(self, heard: Column) -> Column:
        rows = np.flatnonzero(heard & (self.groups >= 0))
        own, found = self.groups[rows], np.zeros(len(heard))
        counts = np.bincount(own)[own]
        each = (1 + weights.REPEAT * np.log2(counts)) / counts
        totals = np.bincount(own & 1, each, 2)
        found[rows] = each * (weights.MOST_WEIGHT / np.maximum(totals, weights.MOST_WEIGHT))[own & 1]
        return found

    def share(self, test: Test) -> Share:
        if test not in self._shares:
            found = verdict(self.table, test)
            if self._like and self._like.table.verdicts.get(test) is found:
                return self._like.share(test)
            weight = self.weights_of(found.heard)
            earned, lost = weight @ np.maximum(found.bits, 0), -weight @ np.minimum(found.bits, 0)
            self._shares[test] = Share(float(earned), float(lost), float(weight.sum()))
        return self._shares[test]

    def total(self, forgiven: Collection[Test] = (), is_structural: bool = False) -> float:
        """While the structure is in question, values that fail cost no more than a further fault of theirs would."""
        total, excused = -self.doubts, self.table.dialect.excused
        for test in self.table.tests:
            earned, lost, _ = self.share(test)
            most = weights.FURTHER_FAULT if is_structural and not test.is_structural else lost
            total += earned - (0 if test in excused or test in forgiven else min(lost, most))
        return total

    @property
    def earned(self) -> float:
        """Editions are compared by this alone, or one that offers few tests would win by failing few."""
        return sum(self.share(test).earned for test in self.table.tests)

    def of_broken_laws(self, forgiven: Collection[Test]) -> float:
        """What a structure leaves to further faults: records that still don't fit, and values that many fail."""
        laws = (it for it in self.table.tests if it.relation.standing == "law" and not it.is_structural)
        broken = (it for it in laws if it not in forgiven and verdict(self.table, it).share > weights.RELATED)
        misfits = weights.FURTHER_FAULT * is_symptom(self.table, FIT)
        return misfits + sum(min(self.share(it).lost, weights.FURTHER_FAULT) for it in broken)

    def hidden_by(self, later: "Score") -> float:
        """What the later table saves only because tests can no longer judge its records. That proves nothing."""
        saved = 0.0
        for test in self.table.tests:
            if (was := self.share(test)).lost and test.role != "opaque" and test not in self.table.dialect.excused:
                now = later.share(test) if test in later.table.tests else Share(0, 0, 0)
                saved += max(0, min(was.lost - now.lost, (now.weight - was.weight) * log2(test.relation.untidy)))
        return saved

    def stretched_by(self, later: "Score") -> float:
        """What the later table earns only because values that never jumped lie further apart. That proves nothing."""
        steady = (it for it in self.table.tests if it.is_paired and len(it.subjects) == 1 and it in later.table.tests)
        steady = (it for it in steady if self.share(it).weight and not is_symptom(self.table, it))
        return sum(max(0, later.share(it).earned - self.share(it).earned) for it in steady)

    @cached_property
    def weight(self) -> float:
        return float(self._row_weights.sum())

    @cached_property
    def _row_weights(self) -> Column:
        return self._like._row_weights if self._like else self.weights_of(np.ones(len(self.table), bool))

    @cached_property
    def _oddities(self) -> float:
        if self._like:
            return self._like._oddities
        sensor = self.table.setting.sensor
        oddities = [
            0 if it.is_lost else it.oddities + bool(sensor and it.sensor != sensor) for _, it in self.table.rows
        ]
        is_exception = np.array([it.root in self.table.dialect.exceptions for _, it in self.table.rows], bool)
        return weights.ODD * float(self._row_weights @ oddities) + self._cost_of_naming(is_exception)

    @cached_property
    def doubts(self) -> float:
        """The cost of what the repairs leave odd, and of saying which option each record has."""
        total = self._oddities
        for node, units in self.table.units.items():
            if node.mends:
                weight = self._row_weights[units.rows]
                total += float(weight @ units.true.doubt)
                if units.picks is not None and any(isinstance(it, Sometimes) for it in node.mends):
                    total += self._cost_of_naming(np.isin(np.arange(len(self.table)), units.rows[units.picks > 0]))
                elif units.picks is not None:
                    shares = np.bincount(units.picks, weight)
                    total -= float(shares @ np.log2(np.maximum(shares / (shares.sum() or 1), 1e-9))) / 2
                    total += weights.LUCK * float(shares.sum())
        return total

    def _cost_of_naming(self, is_named: Column) -> float:
        named = set(self.groups[is_named].tolist()) - {-1}
        return weights.A_TARGET_PICKED * min(len(named), weights.MOST_WEIGHT)
