"""Finds what is wrong with a feed's sample, and the explanation that scores best.

The gravest symptom goes first. The winners of its race meet the explanations that undo nothing, innocent or not. The
best joins the dialect, the sample is read again, and the next symptom has its turn.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Dialect, Node, Repair, are_nested, as_specified
from dissector.analysis.diagnose.race import Entry, Heat, Lineup, breaks_several_items, broken_laws, shows, winners
from dissector.analysis.diagnose.repairs import excuses, proposals
from dissector.analysis.diagnose.repairs.bits import fields_of
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.score import Score, groups_of, settled
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.diagnose.verdicts import FIT, Test
from dissector.analysis.diagnose.weights import LAST_ROUND, SECOND_ROUND
from dissector.analysis.relations import Column
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import UPWARD_COMPATIBLE
from dissector.layout.paths import is_within, item_of

_OPENING_ITEMS = 4  # editions that differ in these first items have nothing in common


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


class SearchResult(NamedTuple):
    findings: list[SearchFinding]
    final: FeedTable  # the sample as it reads once all repairs are made


@dataclass
class Search:
    """`editions` are the others that the sender may use. `known` are another sensor's findings, to try first."""

    borrowings: Borrowings
    editions: Callable[[], Sequence[Schema]] = list
    known: Sequence[SearchFinding] = ()

    def findings(self, table: FeedTable) -> SearchResult:
        found: list[SearchFinding] = []
        done: set[Test] = set()
        searches = 0
        while searches < weights.MOST_SYMPTOMS and (symptom := _gravest(table, done, found)):
            searches += symptom.relation.standing != "remark"
            if symptom is FIT and (other := self._in_another_edition(table)):
                table = other
                continue
            finding = self._finding(table, symptom)
            if not (finding and finding.repair.changes):  # after a repair, what is left may have another cause
                done.add(symptom)
            if finding:
                found.append(finding)
                table = finding.after
            if whole := _as_a_whole(found):
                return SearchResult([whole], whole.after)
            if FIT in done and sum(row.reading.is_lost for row in table.rows) > weights.MOSTLY * len(table):
                return SearchResult(found, table)  # what does fit, fits by chance
        for repair in sorted(proposals.telltale(table), key=lambda it: it.cost):
            if not any(is_within(repair.path, it.path) or it.key == repair.key for it in table.dialect.repairs):
                found.append(SearchFinding(None, table, settled(table.under(repair)), repair))
                table = found[-1].after
        return SearchResult([it for it in found if not _is_outdated(it, table)], table)

    def _in_another_edition(self, table: FeedTable) -> FeedTable | None:
        """Where the edition is all that keeps the rest from fitting."""
        few = Lineup(table, FIT, SECOND_ROUND).table
        for schema in self.editions():
            if schema is table.dialect.schema or not (dialect := _carried_over(table.dialect, schema)):
                continue
            trial = settled(FeedTable(dialect, few.excerpts, table.setting))
            if weights.BETTER_EDITION * trial.share(FIT) < few.share(FIT) and not breaks_several_items(trial, few):
                whole = settled(FeedTable(dialect, table.excerpts, table.setting))
                if whole.share(FIT) < weights.MOSTLY * table.share(FIT):
                    return whole
        return None

    def _finding(self, table: FeedTable, symptom: Test) -> SearchFinding | None:
        """A fault, or else an innocent explanation. None if there is neither."""
        last = Heat(table, symptom, LAST_ROUND)
        if fault := self.fault(table, last):
            return fault
        excuse = last.innocent.repair
        return SearchFinding(symptom, table, _under(table, excuse), excuse) if symptom in excuse.excuses else None

    def fault(self, table: FeedTable, last: Heat) -> SearchFinding | None:
        """The best for the symptom of the `last` round, if it clearly beats every innocent explanation."""
        symptom = last.symptom
        is_frequent = table.is_symptom(symptom) or table.mostly_fails(symptom)  # some repair fits any damaged record
        repairs = self._repairs(table, last) if is_frequent and symptom.relation.standing != "remark" else []
        targets = table.count_targets(table.verdict(symptom).failed)
        has_plain_one = any(last.proves(it) for it in repairs if it.repair.cost < weights.FITTED)
        if targets < weights.FEWEST_TO_FIT and not symptom.is_structural and not has_plain_one:
            repairs = []  # a fitted number suits any target or two, so it may rival a repair, but prove no fault
        faults = [*repairs, *last.entries(excuses.unknown_faults(table, symptom))]
        ranked = last.ranked(faults, weights.TIED if targets > 1 else weights.TIED_FOR_ONE)
        return _with_ties(table, symptom, *_distinct(ranked)) if ranked and last.proves(ranked[0]) else None

    def _repairs(self, table: FeedTable, last: Heat) -> list[Entry]:
        """Another sensor's answer if that will do, or else the winners of a race."""
        symptom = last.symptom
        known = (it for own in self.known if own.symptom is symptom for it in own.repairs if it.changes)
        entries = list(filter(last.proves, last.entries(known)))
        if not entries or entries[0].table.is_symptom(symptom):
            entries = self.race(table, symptom, last)
            if symptom is FIT and (not entries or broken_laws(entries[0].table)):
                least = max((it.gain for it in entries), default=0) + weights.FURTHER_FAULT
                entries += (it for it in last.entries(self._two_steps(table, last)) if it.gain > least)
        return [it for it in entries if not last.fits_by_chance(it)]

    def _two_steps(self, table: FeedTable, last: Heat) -> Iterator[Repair]:
        """A repair that makes more of each record plausible, though it doesn't fit yet, and then one that does."""
        few = Lineup(table, FIT, SECOND_ROUND)
        lenient = FeedTable(table.dialect, few.table.excerpts, table.setting, is_lenient=True)

        def plausibility(trial: FeedTable) -> float:
            return Score(trial, few.groups).total([FIT], is_structural=True)

        def promise(repair: Repair) -> float:
            trial = lenient.under(repair)
            is_enough = trial.share(FIT) < weights.MOSTLY
            return -np.inf if is_enough else plausibility(trial) - repair.cost

        least = plausibility(lenient) + weights.CLEARLY
        steps = [(promised, it) for it in proposals.first_steps(lenient) if (promised := promise(it)) > least]
        steps.sort(key=lambda step: -step[0])
        for _, first in steps[: weights.FIRST_STEPS]:
            after = last.table.under(first)
            for second in self.race(after, FIT, Heat(after, FIT, SECOND_ROUND))[: weights.MOST_TIES]:
                is_clean = not (second.repair.sometimes or broken_laws(second.table))
                if is_clean and second.repair.key != first.key and second.repair.cost <= weights.RARE:
                    yield replace(first, cost=first.cost + second.repair.cost, alike=second.repair.parts)

    def proposed(self, table: FeedTable, symptom: Test, probe: FeedTable) -> Iterable[Repair]:
        """`probe` is a part of the table, for quick trials."""
        if symptom.is_structural:
            return proposals.for_structure(probe, symptom, self.borrowings)
        return proposals.for_values(table, symptom, self.borrowings, probe)

    def race(self, table: FeedTable, symptom: Test, last: Heat, allows: Callable[[Repair], bool] = bool) -> list[Entry]:
        """The repairs that mend the symptom, the best first."""
        proposed = self.proposed(table, symptom, Lineup(table, symptom, SECOND_ROUND).table)
        return winners(table, [it for it in proposed if allows(it) and not table.distrusts(it.path)], last)


def _with_ties(table: FeedTable, symptom: Test, first: Entry, *tied: Entry) -> SearchFinding:
    repair, after = first.repair, _under(table, first.repair)
    is_exception = repair.sometimes and repair.moves_octets
    if is_exception and all(row.reading.root is not after.dialect.exceptions[-1] for row in after.rows):
        # The records that have the fault are another sensor's, in the same blocks.
        return SearchFinding(symptom, table, after, replace(repair, claim="", is_fault=False))
    twins = [it.repair for it in tied if _agree(it, first)]
    rivals = [it.repair for it in tied if it.repair not in twins]
    return SearchFinding(symptom, table, after, repair, rivals, twins)


def _under(table: FeedTable, repair: Repair) -> FeedTable:
    """Read afresh, as the repair may change which tests there are."""
    found = table.under(repair)
    return settled(FeedTable(found.dialect, table.excerpts, found.setting)) if repair.changes else found


# Symptoms


def _gravest(table: FeedTable, done: set[Test], found: list[SearchFinding]) -> Test | None:
    """The structure first. Then what most records of one field fail, as that leaves no doubt of the field."""
    faults = [it for own in found if own.repair.is_fault for it in own.repairs]
    # Of a field that nothing mends, or that has another size, no more can be said.
    doubted = [it.path for it in faults if item_of(it.path) and (not it.changes or "size" in it.changes)]

    def is_open(test: Test) -> bool:
        is_doubted = any(is_within(path, it) for term in test.subjects for path in term.paths for it in doubted)
        return test not in done and test not in table.dialect.excused and not is_doubted and shows(table, test)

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


# Editions


def searched(table: FeedTable, schemas: Schemas, known: Sequence[SearchFinding]) -> SearchResult:
    """The table's edition may fit by chance, or not at all. So where the search in it fails, another is tried."""
    cat, sensor, own = *table.key, table.dialect.schema
    catalogue = schemas.catalogue.for_sensor(sensor)
    is_chosen, names = catalogue.chosen("cat", cat), catalogue.names("cat", cat)[::-1]
    newest = own if is_chosen or own.name == names[0] else schemas.named(cat, names[0], sensor)

    @cache
    def editions() -> list[Schema]:
        if is_chosen or cat in UPWARD_COMPATIBLE:
            return [own]
        return [own, *(schemas.named(cat, name, sensor) for name in names if name != own.name)]

    search = Search(Borrowings(cat, catalogue), editions, known)
    if table.mostly_fails(FIT) and _opening(own) != _opening(newest):
        table = FeedTable(as_specified(newest), table.excerpts, table.setting)
    result = search.findings(table)
    faults = [it.repair for it in result.findings if it.repair.is_fault]
    is_lost = any(not item_of(it.path) and it.excuses for it in faults)
    is_doubtful = len(faults) > 1 or any(it.excuses for it in faults)
    if is_lost or (is_doubtful and _opening(table.dialect.schema) != _opening(newest)):
        return _in_an_unlike_edition(search, table, result) or result
    return result


def _in_an_unlike_edition(search: Search, table: FeedTable, result: SearchResult) -> SearchResult | None:
    """A search that is clearly better than `result`, in an edition that has nothing in common with the table's."""
    groups = {it: 2 * number for number, it in enumerate(table.excerpts[: LAST_ROUND.failing])}  # each by itself

    @cache
    def promise(schema: Schema) -> float:
        return Score(FeedTable(as_specified(schema), list(groups), table.setting, is_lenient=True), groups).earned

    def merit(one: SearchResult) -> float:
        return Score(one.final, groups).earned - sum(it.repair.cost for it in one.findings)

    unlike = [it for it in search.editions() if _opening(it) != _opening(table.dialect.schema)]
    best_of_a_kind = {_first_sizes(it): it for it in sorted(unlike, key=promise)}
    for schema in sorted(best_of_a_kind.values(), key=promise, reverse=True)[: weights.MOST_OTHER_EDITIONS]:
        other = search.findings(FeedTable(as_specified(schema), table.excerpts, table.setting))
        is_simple = all(it.repair.cost < weights.UNKNOWN for it in other.findings if it.symptom is FIT)
        if is_simple and merit(other) > merit(result) + weights.CLEARLY:
            return other
    return None


def _opening(schema: Schema) -> tuple[str | None, ...]:
    return schema.edition.uaps[0].slots[:_OPENING_ITEMS]


def _first_sizes(schema: Schema) -> tuple[int, ...]:
    """Of the items of the FSPEC's first octet."""
    record = as_specified(schema).root.children[0]
    return tuple(item.size if item else 0 for item in record.children[:7]) if record else ()


def _carried_over(dialect: Dialect, schema: Schema) -> Dialect | None:
    """The same repairs in another edition. None if what they change is not the same there."""

    def shape(node: Node) -> object:
        return node.size, [it and it.path for it in node.children] if node.form == "record" else []

    ours = {it.key: shape(it) for it in as_specified(dialect.schema).root.descendants()}
    theirs = {it.key: shape(it) for it in as_specified(schema).root.descendants()}
    keys = (part.key for repair in dialect.repairs for part in repair.parts if part.changes)
    is_same = all(key in ours and ours[key] == theirs.get(key) for key in keys)
    return as_specified(schema).with_repairs(dialect.repairs) if is_same else None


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
