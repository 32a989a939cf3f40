"""Finds what is wrong with a sensor's sample, and the simplest repair that mends it.

A *symptom* is a test that some records fail. It is *plain* if a sound feed wouldn't show it: then there is a fault,
whether or not a repair is found. Any other symptom counts only if a repair brings strong evidence of its own.

The gravest symptom goes first. Its repairs race: all on a few records, the better ones on more. The winner joins the
hypothesis, the sample is read again, and the next symptom has its turn.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest
from math import log2
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Node, Repair, with_child
from dissector.analysis.diagnose.expectations import Polar
from dissector.analysis.diagnose.repairs.bits import bit_repairs, byte_order_repairs, fx_repairs, size_repairs
from dissector.analysis.diagnose.repairs.numbers import number_repairs, stuck_bit
from dissector.analysis.diagnose.repairs.structure import (
    Borrowings,
    exchange_repairs,
    indicator_repairs,
    length_repairs,
    order_repairs,
    subitems,
)
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.study import Case, Hypothesis, Outcome, Study, Test, opaque_path, witnesses_of
from dissector.analysis.diagnose.witnesses import STRICT, WITNESSING
from dissector.layout.model import Compound, Element, Explicit

FEWEST_RECORDS = 3
_GRAVITY = ("misfit", "lost", "opaque", "range", "spare", "witness", "filler")
_STRUCTURAL = ("misfit", "lost", "opaque")
_FEWEST_UNTIDY_TARGETS = 6  # that must contradict a witness which sound traffic often contradicts
_MOST_SYMPTOMS = 24
# Each round of the race: the failing records and the others that it reads; how many repairs go on at most, and by how
# many bits they may lag behind the best.
_ROUNDS = ((5, 0, 24, 45), (16, 10, 10, 30), (80, 60, 10, 30))
_MENDED_SHARE, _HELPED_SHARE = 0.85, 0.2
_STRONG_EVIDENCE = 16  # bits
_SOMETIMES = 4  # the cost of a fault that only some records have
_TIED_FIT, _TIED_COST = 4, 4
_MOST_TIES = 3
_FEWEST_CELLS = 24


class Entry(NamedTuple):
    """A repair in the race. It holds in all records, or `sometimes`: in those that show the symptom."""

    repair: Repair
    sometimes: bool
    hypothesis: Hypothesis

    @property
    def cost(self) -> float:
        return self.repair.cost + _SOMETIMES * self.sometimes


@dataclass
class Finding:
    """The sample `before` and `after` the repair. With no `entry`, no repair helps. `rivals` fit as well."""

    test: Test
    before: Outcome
    entry: Entry | None = None
    after: Outcome | None = None
    rivals: list[Entry] = field(default_factory=list)

    @property
    def lacks_layout(self) -> bool:
        return self.test.kind == "opaque" and (not self.entry or self.entry.repair.cause == "no-layout")

    @property
    def ends_the_search(self) -> bool:
        """The layout is not the sender's, so what does fit it fits by chance."""
        is_often = 4 * len(self.before.failures.get(self.test, ())) > len(self.before.tested(self.test))
        return self.test.kind == "misfit" and is_often and not self.entry


def is_plain(test: Test, outcome: Outcome) -> bool:
    failing, tested = outcome.failures.get(test, ()), outcome.tested(test)
    if test.kind in ("lost", "opaque", "filler") or not failing:
        return False
    if not test.witness:
        fails_always = test.kind == "misfit" and len(failing) == len(tested)
        return fails_always or len(failing) >= max(FEWEST_RECORDS, 2 * STRICT * len(tested))
    untidy, targets = test.witness.untidy, Counter(case.target for case in tested)
    if len(failing) < max(FEWEST_RECORDS, 2 * untidy * len(tested)):
        return False
    counts = Counter(case.target for case in failing)
    if untidy > STRICT:
        contrary = sum(count > targets[target] * min(2 * untidy, 0.5) for target, count in counts.items())
        return contrary >= max(2 * untidy * len(targets), min(_FEWEST_UNTIDY_TARGETS, 40 * untidy))
    # One aircraft among many has a fault of its own, which the sensor only passes on.
    return len(counts) > 1 or len(targets) <= 2


def witnessing_fields(test: Test, outcome: Outcome) -> set[str]:
    """The fields of the REF on whose word most of the failing records fail. The fault may be theirs."""
    if not needs_site(test):
        return set()
    failing = outcome.failures[test]
    return {it for it in WITNESSING if sum(case.value(it) is not None for case in failing) > 0.9 * len(failing)}


def needs_site(test: Test) -> bool:
    return bool(test.witness and isinstance(test.witness.sources[0], Polar))


class Search:
    def __init__(self, study: Study, borrowings: Borrowings | None, allows: Callable[[Repair], bool] = bool) -> None:
        """Without `borrowings`, only repairs of LEN are tried."""
        self.study, self._borrowings, self._allows = study, borrowings, allows

    def findings(self, start: Hypothesis) -> tuple[list[Finding], Outcome]:
        """With the sample as it reads once all repairs are made."""
        found: list[Finding] = []
        done: set[tuple[object, ...]] = set()
        outcome = self.study.whole(start)
        for _ in range(_MOST_SYMPTOMS):
            if not (test := _next_symptom(outcome, done)):
                break
            done.add(_subject(test))
            plain = is_plain(test, outcome)
            entries = self.best(test, outcome, plain)
            # The race saw only a part of the sample. Its winner must help in all of it.
            if entries and _is_mended(test, outcome, after := self.study.whole(entries[0].hypothesis), _HELPED_SHARE):
                found.append(Finding(test, outcome, entries[0], after, entries[1:]))
                if not _is_mended(test, outcome, after) or (plain and is_plain(test, after) and entries[0].sometimes):
                    done.discard(_subject(test))  # what is left may have another cause
                outcome = after
            elif test.kind == "opaque":
                sized = self._sized(test, outcome)
                after = self.study.whole(sized.hypothesis) if sized else outcome
                found.append(Finding(test, outcome, sized, after))
                outcome = after
            elif plain and not any(
                it.entry and it.entry.repair.cause == "size" and it.entry.repair.key == test.key for it in found
            ):
                found.append(Finding(test, outcome))
                if found[-1].ends_the_search:
                    return found, outcome
        found = _without_consequences(found, outcome)
        blamed = {it.entry.repair.key if it.entry else it.test.key for it in found}
        return [*found, *_frozen_bits(outcome, blamed)], outcome

    def first_repairs(self, outcome: Outcome) -> list[Entry]:
        """For the gravest symptom alone, where it is known that something is wrong."""
        test = _next_symptom(outcome, {("opaque", "SP")})
        return self.best(test, outcome, plain=True) if test else []

    def best(self, test: Test, outcome: Outcome, plain: bool) -> list[Entry]:
        """The repair that mends the symptom, and after it those that fit as well. Empty if none does."""
        failing = _spread(outcome.failures[test])
        others = _spread([case for case in outcome.tested(test) if not case.failed(test)])
        if not plain and test.kind != "opaque" and len(failing) < FEWEST_RECORDS:
            return []
        hypothesis, is_selective = outcome.hypothesis, bool(others) and _may_be_selective(test, failing)
        places = None if test.kind in ("misfit", "lost") else frozenset(case.place for case in failing)
        repairs = filter(self._allows, self._repairs(test, outcome, failing[:40], others[:40]))
        # The first round asks only whether the failing records are mended, so one entry does for both kinds.
        entries = [
            Entry(
                it, is_selective, hypothesis.with_exception(it, places) if is_selective else hypothesis.with_repair(it)
            )
            for it in repairs
        ]
        # A stuck bit is always stuck, and only records that pass can tell which it is. So these skip the first round.
        stuck = [it.repair for it in entries if it.repair.cause == "stuck-bit" and others]
        entries = [it for it in entries if not (it.repair.cause == "stuck-bit" and others)]
        for bad, good, kept, lead in _ROUNDS:
            probe = _excerpts(failing, bad) + _excerpts(others, good)
            before = self.study.part(hypothesis, dict.fromkeys(probe), outcome.site)
            keeps_site = bool(good) or len(others) > 2 * len(failing)  # else it was fitted to faulty positions
            results = [
                (
                    it,
                    self.study.part(
                        it.hypothesis, dict.fromkeys(probe), outcome.site if it.sometimes and keeps_site else None
                    ),
                )
                for it in entries
            ]
            results = [
                (it, after)
                for it, after in results
                if after.score > before.score - (test.kind == "opaque")
                and not _hides_fields(it.repair, test, before, after)
                and not _fits_by_size_alone(it.repair, after)
                and _is_mended(test, before, after, _least_share(test, it) * 0.8 if bad > _ROUNDS[0][0] else 0.15)
            ]
            results.sort(key=lambda it: it[0].cost - _fit(*it))
            least = _fit(*results[0]) - results[0][0].cost - lead if results else 0
            entries = _varied([it[0] for it in results if _fit(*it) - it[0].cost >= least], kept)
            if not good:
                always = [it.repair for it in entries if it.sometimes] + stuck
                entries += [Entry(it, False, hypothesis.with_repair(it)) for it in always]
        results = [it for it in results if self._is_proven(test, plain, before, *it)]
        if not results:
            return []
        first, best = results[0]
        ties: list[Entry] = []
        for entry, after in results[1:]:
            if _fit(entry, after) > _fit(first, best) - _TIED_FIT and entry.cost <= first.cost + _TIED_COST:
                ties += [entry] * all(_is_another(entry.repair, it.repair) for it in (first, *ties))
        return [first, *ties[:_MOST_TIES]]

    def _sized(self, test: Test, outcome: Outcome) -> Entry | None:
        """An undefined subitem as so many octets, so that those after it can be read. None if no one size fits."""
        failing = _spread(outcome.failures[test])[:100]
        opaque = [it for case in failing for it in case.reading.opaque if opaque_path(it.node, it.slot) == test.path]
        node, slot, fitting = opaque[0].node, opaque[0].slot, []
        for size in range(min(it.end - it.start for it in opaque), 0, -1) if slot is not None else ():
            children = with_child(node, slot or 0, Element(8 * size), test.path, "")
            repair = Repair("no-layout", test.path, "", "", 0, node.key, {"children": children})
            entry = Entry(repair, False, outcome.hypothesis.with_repair(repair))
            after = self.study.part(entry.hypothesis, _excerpts(failing, 30))
            if _is_mended(test, self.study.part(outcome.hypothesis, _excerpts(failing, 30)), after):
                fitting.append((after.score, entry))
        return max(fitting, key=lambda it: it[0])[1] if fitting else None

    def _repairs(self, test: Test, outcome: Outcome, failing: list[Case], others: list[Case]) -> Iterator[Repair]:
        root, is_structural = outcome.hypothesis.root, test.kind in _STRUCTURAL
        announced: dict[str, set[int]] = defaultdict(set)
        for case in (*failing, *others):
            for key, slots in case.reading.slots.items():
                announced[key].update(slots)
        met = {unit.node.key for case in failing for unit in case.reading.units}
        met.update(key for case in failing for key in case.reading.spans)
        met.update(f"{key}/{slot}." for key, slots in announced.items() for slot in slots)
        nodes = [it for it in root.descendants() if it.key in met and it.key[:2] == test.key[:2]]
        paths = {node.path for node in nodes}
        named = {node.key for node in subitems(root)} | {"RE/0."}
        for node in root.children if is_structural else ():  # a wrong LEN in the first derails the second
            yield from length_repairs(node) if node and node.key in met and isinstance(node.layout, Explicit) else ()
        if not self._borrowings:
            return
        yield from exchange_repairs(root)
        for node in nodes:
            concerns = is_structural or test.key.startswith(node.key)
            if concerns and node.key in named:
                # Nobody takes the layout of a subitem that they send beside this one.
                borrowed = self._borrowings.repairs(node)
                yield from (it for it in borrowed if it.changes["path"] not in paths - {node.path})
            if concerns and isinstance(node.layout, Compound):
                yield from order_repairs(node, announced[node.key])
                yield from byte_order_repairs(node)
                yield from indicator_repairs(node, announced[node.key])
                for slot in announced[node.key]:
                    if slot >= len(node.children) or not node.children[slot]:
                        yield from self._borrowings.in_undefined_slot(node, slot)
            if is_structural and node.size:
                yield from size_repairs(node)
                if fx := list(fx_repairs(node)):  # any fault that moves the FX bit derails what follows
                    yield from (*fx, *bit_repairs(node))
            elif node.size and (concerns or (test.witness and node.path in WITNESSING)):
                yield from bit_repairs(node)
                yield from _number_repairs(node, outcome, failing if len(failing) < len(others) else failing + others)

    def _is_proven(self, test: Test, plain: bool, before: Outcome, entry: Entry, after: Outcome) -> bool:
        if not _is_mended(test, before, after, _least_share(test, entry)):
            return False
        if test.witness and _few_fail(test, before) and _testimony_in_mended(test, before, after) < entry.repair.cost:
            return False
        borrowed = entry.repair.borrowed
        is_unrelated = borrowed and not borrowed.is_related  # such a layout may pass a test merely by not having it
        gain, cost = after.evidence - before.evidence, entry.cost
        if entry.sometimes:
            gain = _gain_in_exceptions(after) - _SOMETIMES * (entry.repair.cause in ("scale", "offset"))
        elif plain and test.witness:  # to say only that some records disagree, one must say which, too
            gain += _cost_of_choice(before, lambda case: bool(case.failed(test)))
        new = [it for it in after.failures if _is_rife(it, after) and not _is_rife(it, before)]
        if entry.sometimes and sum(case.is_exception for case in after.cases) < min(
            FEWEST_RECORDS, len(after.cases) / 2
        ):
            return False
        if test.kind in _STRUCTURAL and plain:
            # A wrong guess at the structure can add up by chance, but then it garbles the fields.
            return entry.repair.cause == "length" or len({it.key for it in new if it.kind != "misfit"}) < 2
        if new or (
            plain and any(it.key == test.key and _is_rife(it, after) and not it.witness for it in after.failures)
        ):
            return False
        if test.kind == "lost":
            return after.lost_blocks <= before.lost_blocks / 10
        if test.kind == "opaque":
            sizes = {it.end - it.start for case in before.failures[test] for it in case.reading.opaque}
            is_edition = borrowed and borrowed.is_related and not entry.sometimes
            is_whole = entry.repair.cost <= 3 and len(before.failures[test]) == len(before.cases)
            if is_edition or (is_whole and (len(sizes) > 1 or entry.repair.cause == "indicator")):
                return True
        elif not plain and is_unrelated:
            return False
        if not plain:
            return gain - cost >= _STRONG_EVIDENCE
        if test.witness or is_unrelated:
            return gain >= cost
        codes = {verdict.unit.code for case in before.failures[test] if (verdict := case.failed(test)) and verdict.unit}
        return gain >= -_TIED_FIT and (not entry.sometimes or gain + 2 * len(codes) >= cost)


def _without_consequences(found: list[Finding], final: Outcome) -> list[Finding]:
    """A field doesn't count as disagreeing if a later repair has mended it, or if its witness is at fault."""
    doubted = {it.test.path for it in found if not it.entry} & WITNESSING

    def stands(finding: Finding) -> bool:
        if finding.entry or finding.lacks_layout:
            return True
        return is_plain(finding.test, final) and not doubted & witnessing_fields(finding.test, final)

    return list(filter(stands, found))


def _subject(test: Test) -> tuple[object, ...]:
    """Symptoms of one subject have the same repairs, and are searched once."""
    return (test.kind, test.path) if test.kind in _STRUCTURAL else (test.key, test.kind == "filler")


def _next_symptom(outcome: Outcome, done: set[tuple[object, ...]]) -> Test | None:
    def gravity(test: Test) -> tuple[object, ...]:
        is_value = test.kind not in _STRUCTURAL
        untidy = test.witness.untidy if test.witness else 0
        is_soft = is_value and not is_plain(test, outcome)
        count = len(outcome.failures[test])
        is_aftermath = test.kind == "misfit" and 4 * count < outcome.lost_blocks  # of blocks that have lost their way
        return is_value, is_soft, is_aftermath, _GRAVITY.index(test.kind), untidy, -count

    return min((test for test in outcome.failures if _subject(test) not in done), key=gravity, default=None)


def _number_repairs(node: Node, outcome: Outcome, probe: Sequence[Case]) -> Iterator[Repair]:
    codes = [unit.code for case in outcome.cases if not case.reading.misfit and (unit := case.unit(node.key))]
    measured = []
    for case in probe:
        for verdict in case.verdicts:
            if verdict.test.key == node.key and verdict.expected and verdict.expected.is_measured:
                assert verdict.unit and verdict.test.witness
                values = dict(zip(verdict.test.witness.paths, verdict.expected.values, strict=True))
                measured.append((verdict.unit.code, values))
    return number_repairs(node, codes, measured, {path for it in witnesses_of(node) for path in it.paths})


def _is_rife(test: Test, outcome: Outcome) -> bool:
    """Plain, or a strict test that most records fail, however few they are."""
    is_strict = test.witness.untidy == STRICT if test.witness else test.kind in ("spare", "range")
    return is_plain(test, outcome) or (
        is_strict and 2 * len(outcome.failures.get(test, ())) > len(outcome.tested(test))
    )


def _hides_fields(repair: Repair, test: Test, before: Outcome, after: Outcome) -> bool:
    """Octets that have no layout pass every test, so turning a REF into them mends nothing."""

    def unread(outcome: Outcome) -> int:
        return sum(
            "RE" not in case.reading.spans or any(it.node.path != "SP" for it in case.reading.opaque)
            for case in outcome.cases
        )

    leeway = len(before.failures.get(test, ())) / 4
    return repair.cause != "length" and unread(after) > unread(before) + (-leeway if test.kind == "opaque" else leeway)


def _fits_by_size_alone(repair: Repair, after: Outcome) -> bool:
    """Any unrelated unit of the right size makes the lengths add up. Only a witness can speak for it."""
    is_unrelated_unit = repair.borrowed and not repair.borrowed.is_related and repair.changes["size"]
    return bool(is_unrelated_unit) and not any(test.key == repair.key for test in after.heard)


def _least_share(test: Test, entry: Entry) -> float:
    """Of the failing records, those that a repair must mend. Damage or a second fault may spoil some structures."""
    if test.kind == "misfit" and entry.sometimes:
        return 0.3 if "most_chained" in entry.repair.changes else 0.7  # an FX too many takes a repair for each octet
    return _MENDED_SHARE


def _is_mended(test: Test, before: Outcome, after: Outcome, share: float = _MENDED_SHARE) -> bool:
    """Whether `share` of the failures are gone, apart from those that sound traffic has too."""

    def count(outcome: Outcome) -> int:
        tests = [it for it in outcome.failures if it == test or it.kind in ("misfit", "lost")]
        return len({case for it in tests for case in outcome.failures[it]})

    was = len(before.failures.get(test, ()))
    untidy = test.witness.untidy * len(before.tested(test)) if test.witness else 0
    left = count(after) - (count(before) - was) + sum(case.reading.impossible > 0 for case in after.cases)
    return left <= (1 - share) * was + untidy


def _fit(entry: Entry, after: Outcome) -> float:
    return after.score - (_cost_of_choice(after, lambda case: case.is_exception) if entry.sometimes else 0)


def _cost_of_choice(outcome: Outcome, is_chosen: Callable[[Case], bool]) -> float:
    """The bits that it takes to say which records are meant."""
    total = sum(outcome.weights)
    some = sum(weight for case, weight in zip(outcome.cases, outcome.weights, strict=True) if is_chosen(case))
    return -sum(part * log2(part / total) for part in (some, total - some) if part > 1e-9)


def _gain_in_exceptions(after: Outcome) -> float:
    """Records that fail here and there don't repeat each other, so each aircraft's count in full."""
    cases = [case for case in after.cases if case.is_exception]
    counts = Counter(case.target for case in cases)
    changed = [(it, case) for case in cases for it in case.verdicts if it.passed and it.unit and it.unit.node.mends]
    changed = changed or [(it, case) for case in cases for it in case.verdicts if it.passed]
    return sum((it.bits - log2(len(it.unit.options) or 1)) / counts[case.target] for it, case in changed if it.unit)


def _few_fail(test: Test, outcome: Outcome) -> bool:
    return 4 * len(outcome.failures.get(test, ())) < len(outcome.tested(test))


def _testimony_in_mended(test: Test, before: Outcome, after: Outcome) -> float:
    """The bits that the witness's field gets in the records that failed.

    Many repairs end a few failures by chance: they silence the witness, or widen a band until anything fits it.
    """
    failed = {case.place for case in before.failures.get(test, ())}
    cases = [case for case in after.tested(test) if case.place in failed]
    return sum(it.bits for case in cases for it in case.verdicts if it.test.key == test.key)


def _is_another(repair: Repair, other: Repair) -> bool:
    """Not the same cause put more widely, or with another number."""
    if repair.borrowed and not repair.borrowed.is_related:  # many layouts have the right size
        return False
    is_nested = f"{repair.path}.".startswith(f"{other.path}.") or f"{other.path}.".startswith(f"{repair.path}.")
    if repair.cause == other.cause == "sign" and repair.path == other.path:
        return repair.cost < 7 > other.cost and repair.claim != other.claim
    if repair.cause == other.cause == "scale" and repair.path == other.path:  # two usual factors may be close
        return repair.cost < 9 and repair.claim.partition(", and")[0] != other.claim.partition(", and")[0]
    return repair.cause != other.cause or not is_nested


def _varied(entries: list[Entry], count: int) -> list[Entry]:
    """The first `count`, with no more than a few of one kind, so that near twins don't crowd a rival out."""
    kinds: Counter[object] = Counter()
    kept = []
    for entry in entries:
        kinds[kind := (entry.repair.cause, entry.repair.path, entry.sometimes)] += 1
        kept += [entry] * (kinds[kind] <= max(2, count // 8))
    return kept[:count]


def _spread(cases: Sequence[Case]) -> list[Case]:
    """In an order whose every beginning is a fair sample: one of each target in turn, from all over its track."""
    tracks: dict[object, list[Case]] = defaultdict(list)
    for _, case in sorted(enumerate(cases), key=lambda pair: pair[0] * 0.6180339887 % 1):
        tracks[case.target].append(case)
    return [case for turn in zip_longest(*tracks.values()) for case in turn if case]


def _excerpts(cases: Sequence[Case], count: int) -> list[Excerpt]:
    """Those of the first `count`. A faulty block may hold many records, and then fewer blocks will do."""
    found = list(dict.fromkeys(case.place[0] for case in cases[:count]))
    sizes = accumulate(excerpt.end for excerpt in found)
    return [it for number, (it, size) in enumerate(zip(found, sizes, strict=True)) if number < 3 or size <= 90 * count]


def _may_be_selective(test: Test, failing: Sequence[Case]) -> bool:
    """What sound traffic often shows, or what one aircraft shows, is no fault of some records."""
    if test.witness:
        return test.witness.untidy <= 0.05 and len({case.target for case in failing}) > 1
    return test.kind in ("misfit", "opaque", "spare", "range")


def _frozen_bits(outcome: Outcome, blamed: set[str]) -> Iterator[Finding]:
    """A stuck bit too small for any witness shows all the same: it never changes, while those around it do."""
    codes: dict[Node, set[int]] = defaultdict(set)
    for case in outcome.cases:
        for unit in () if case.reading.misfit else case.reading.units:
            if unit.node.key not in blamed and witnesses_of(unit.node):
                codes[unit.node].add(unit.code)
    for node, seen in codes.items():
        for path in dict.fromkeys(path for witness in witnesses_of(node) for path in witness.paths):
            leaf = node.leaves[path]
            values = {leaf.code(code) for code in seen if not leaf.caveat(code)}
            for bit in range(2, leaf.element.bits - 1):
                around = {value >> bit - 2 for value in values}
                patterns = {value & 7 for value in around}
                if len(around) >= _FEWEST_CELLS and patterns in ({0, 1, 2, 3}, {4, 5, 6, 7}):
                    repair = stuck_bit(node, path, leaf.shift + bit, min(patterns) >> 2)
                    entry = Entry(repair, False, outcome.hypothesis)
                    yield Finding(Test("filler", path, node.key), outcome, entry)
