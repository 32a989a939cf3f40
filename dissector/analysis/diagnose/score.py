"""The one score, in bits, by which all explanations compete.

It sums what the records earn and cost in all tests. An explanation that excuses a test takes away its cost, and earns
nothing. From that, the explanation's own cost is taken off.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from math import log2
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Sometimes
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.table import FeedTable, Units
from dissector.analysis.diagnose.verdicts import FIT, RowVerdicts, Test
from dissector.analysis.relations import Column

# For each excerpt that counts, its group. Records of one group repeat each other. Odd groups show the symptom.
Groups = Mapping[Excerpt, int]


def groups_of(table: FeedTable, rows: Iterable[int], failed: Column) -> Groups:
    """Records that show a symptom count apart from their target's others, or a rare fault would weigh nothing."""
    numbers: dict[float, int] = {}
    found: dict[Excerpt, int] = {}
    for row in sorted(rows, key=lambda row: not failed[row]):
        target = numbers.setdefault(table.targets[row], len(numbers))
        found.setdefault(table.rows[row].excerpt, 2 * target + int(failed[row]))
    return found


def settled(table: FeedTable, tests: Collection[Test] = ()) -> FeedTable:
    """Where a fault has lost bits, or is of only some records, each takes the option that agrees best."""
    for units in table.units.values():
        if units.node.mends and units.picks is None and len(units.options) > 1:
            picks = _best_options(table, units, tests or table.tests)
            table = table.with_units({units.node: units.picked(picks)})
    return table


def _best_options(table: FeedTable, units: Units, tests: Collection[Test]) -> Column:
    own = [it for it in tests if it.is_about(units.node) and it.relation.standing != "hint"]
    fits, targets = [], np.unique(table.targets, return_inverse=True)[1]
    for number, option in enumerate(units.options):
        trial = table.with_units({units.node: units.picked(np.full(len(units.rows), number))})
        bits = sum((trial.verdict(test).bits for test in own), np.zeros(len(table)))
        habit = (np.bincount(targets, bits) / np.bincount(targets))[targets]  # the mean of each row's target
        fits.append((bits + weights.HABIT * habit)[units.rows] - option.doubt - bool(number) * weights.STEP)
    return np.asarray(np.argmax(fits, 0))


class Share(NamedTuple):
    """What one test adds to the score, and the weight of the records that it heard."""

    earned: float
    lost: float
    weight: float


class _Scales:
    """Weighs the verdicts of all tables that have the same rows."""

    def __init__(self, table: FeedTable, groups: Groups) -> None:
        self.groups = np.array([groups.get(row.excerpt, -1) for row in table.rows], int)
        self._weights: dict[bytes, Column] = {}
        self._shares: dict[RowVerdicts, Share] = {}
        self.of_rows = self._weights_of(np.ones(len(table), bool))
        sensor, readings = table.setting.sensor, [reading for _, reading in table.rows]
        oddities = [0 if it.is_lost else it.oddities + bool(sensor and it.sensor != sensor) for it in readings]
        exceptions = [row for row, it in enumerate(readings) if it.root in table.dialect.exceptions]
        self.oddities = weights.ODD * float(self.of_rows @ oddities) + self.cost_of_naming(exceptions)

    def _weights_of(self, heard: Column) -> Column:
        """A group weighs little more than one record. Those with the symptom, and those without, each have a limit."""
        if (key := heard.tobytes()) not in self._weights:
            rows = np.flatnonzero(heard & (self.groups >= 0))
            own, found = self.groups[rows], np.zeros(len(heard))
            counts, shows_symptom = np.bincount(own)[own], own & 1
            each = (1 + weights.REPEAT * np.log2(counts)) / counts
            totals = np.bincount(shows_symptom, each, 2)
            found[rows] = each * (weights.MOST_WEIGHT / np.maximum(totals, weights.MOST_WEIGHT))[shows_symptom]
            self._weights[key] = found
        return self._weights[key]

    def share(self, verdict: RowVerdicts) -> Share:
        if verdict not in self._shares:
            weight = self._weights_of(verdict.heard)
            earned, lost = weight @ np.maximum(verdict.bits, 0), -weight @ np.minimum(verdict.bits, 0)
            self._shares[verdict] = Share(float(earned), float(lost), float(weight.sum()))
        return self._shares[verdict]

    def cost_of_naming(self, rows: Column | list[int]) -> float:
        """Of saying which targets have a fault that only some have."""
        named = set(self.groups[rows].tolist()) - {-1}
        return weights.A_TARGET_PICKED * min(len(named), weights.MOST_WEIGHT)


class Score:
    """Of one table. All that compete have the same `groups`, so that none gains by how it tells targets apart."""

    def __init__(self, table: FeedTable, groups: Groups, like: "Score | None" = None) -> None:
        """`like` is the score of a table that this one derives from, whose sums may be used again."""
        self.table = table
        self._scales: _Scales = like._scales if like and like.table.rows is table.rows else _Scales(table, groups)
        self.weight = float(self._scales.of_rows.sum())

    def share(self, test: Test) -> Share:
        return self._scales.share(self.table.verdict(test))

    def total(self, forgiven: Collection[Test] = (), is_structural: bool = False) -> float:
        """While the structure is in question, values that fail cost no more than a further fault of theirs would."""
        total, excused = -self.doubts, self.table.dialect.excused
        for test in self.table.tests:
            earned, lost, _ = self.share(test)
            if test in excused or test in forgiven:
                lost = 0
            elif is_structural and not test.is_structural:
                lost = min(lost, weights.FURTHER_FAULT)
            total += earned - lost
        return total

    @property
    def earned(self) -> float:
        """Editions are compared by this alone, or one that offers few tests would win by failing few."""
        return sum(self.share(test).earned for test in self.table.tests)

    def of_broken_laws(self, forgiven: Collection[Test]) -> float:
        """What a structure leaves to further faults: records that still don't fit, and values that many fail."""
        laws = (it for it in self.table.tests if it.is_law and not it.is_structural and it not in forgiven)
        broken = (it for it in laws if self.table.share(it) > weights.RELATED)
        misfits = weights.FURTHER_FAULT * self.table.is_symptom(FIT)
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
        steady = (it for it in self.table.tests if it.is_paired and it.is_lone and it in later.table.tests)
        steady = (it for it in steady if self.share(it).weight and not self.table.is_symptom(it))
        return sum(max(0, later.share(it).earned - self.share(it).earned) for it in steady)

    @cached_property
    def doubts(self) -> float:
        """The cost of what the repairs leave odd, and of saying which option each record has."""
        total = self._scales.oddities
        for units in (it for it in self.table.units.values() if it.node.mends):
            weight = self._scales.of_rows[units.rows]
            total += float(weight @ units.true.doubt)
            if units.picks is not None and any(isinstance(it, Sometimes) for it in units.node.mends):
                total += self._scales.cost_of_naming(units.rows[units.picks > 0])
            elif units.picks is not None:  # half the entropy of the picks
                shares = np.bincount(units.picks, weight)
                total -= float(shares @ np.log2(np.maximum(shares / (shares.sum() or 1), 1e-9))) / 2
                total += weights.LUCK * float(shares.sum())
        return total
