"""Reads a sensor's sample under a hypothesis, puts each record to its tests, and scores the whole.

Scores are in bits. A value near what its witness expects earns as much as it is unlikely to get there by chance, and
a failed test costs as much as failing is unlikely in a sound feed. The reports of one aircraft repeat each other, so
together they count as only a few.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache, partial
from math import log2
from typing import Literal, NamedTuple

from dissector.analysis import facts
from dissector.analysis.diagnose.dialect import Node, Repair, node_of
from dissector.analysis.diagnose.expectations import Expected, Polar, Source, Values, common_site
from dissector.analysis.diagnose.reading import Picks, Reader, Reading, Unit
from dissector.analysis.diagnose.sample import EXPANSIONS, Excerpt, target_of
from dissector.analysis.diagnose.witnesses import WITNESSES, WITNESSING, ZEROS, Witness
from dissector.capture.payload import Payload
from dissector.codec.decode.record_walker import walk_record
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.content import Quantity
from dissector.layout.leaves import Leaf
from dissector.layout.ranges import range_test

# misfit: a REF or SP doesn't fit its layout. lost: the block doesn't decode after one that has none. opaque: octets
# have no layout. filler: a field that is marked as not valid isn't zero.
Kind = Literal["misfit", "lost", "opaque", "range", "spare", "witness", "filler"]
Place = tuple[Excerpt, int]  # of a record: its offset in the excerpt

_PENALTIES = {"misfit": 30, "lost": 30, "opaque": 0, "range": 8, "spare": 8, "filler": 0.5}
_IMPOSSIBLE, _DROPPED, _EXACT = 8, 2, 2
_MOST_WEIGHT = 24  # more aircraft than this repeat the same evidence, and its biases
_GAP_SECONDS = (2, 8, 30)  # to an earlier record: least, best and most
_FEWEST_FOR_A_SITE = 5


class Test(NamedTuple):
    """`key` is that of the node tested."""

    kind: Kind
    path: str
    key: str
    witness: Witness | None = None


class Verdict(NamedTuple):
    """Tests of a witness give one either way, and the others only when they fail."""

    test: Test
    passed: bool
    bits: float
    unit: Unit | None = None
    sent: Values = ()
    expected: Expected | None = None
    source: Source | None = None


@dataclass(slots=True)
class Head:
    """A record up to its first REF or SP, which starts at `at`. `rest` names the items from there on."""

    record: Record
    at: int
    rest: tuple[str, ...]
    is_ours: bool = True
    target: int | None = None
    seconds: float | None = None
    values: dict[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Hypothesis:
    """`root` has a child for each of RE and SP, in that order.

    Each of `exceptions` holds only in some records: those at the places given, or without any, those that misfit.
    """

    root: Node
    exceptions: tuple[tuple[Repair, frozenset[Place] | None], ...] = ()

    def with_repair(self, repair: Repair) -> "Hypothesis":
        # An exception was made for one layout, and means nothing in another that takes its place.
        is_replaced = "layout" in repair.changes
        kept = tuple(it for it in self.exceptions if not (is_replaced and it[0].key.startswith(repair.key)))
        return Hypothesis(repair.applied(self.root), kept)

    def with_exception(self, repair: Repair, places: frozenset[Place] | None) -> "Hypothesis":
        return Hypothesis(self.root, (*self.exceptions, (repair, places)))

    @cached_property
    def other_roots(self) -> list[tuple[Node, frozenset[Place] | None]]:
        return [(repair.applied(self.root), places) for repair, places in self.exceptions]


def as_specified(schema: Schema) -> Hypothesis:
    fields = (schema.edition.by_name.get(name) for name in EXPANSIONS)
    nodes = tuple(node_of(it.layout, it.name, it.title) if it else None for it in fields)
    return Hypothesis(Node("", "", schema.edition.items[0].layout, children=nodes))


class Case:
    """One record as it reads under a hypothesis. It offers the `Facts` that witnesses ask for."""

    __slots__ = (
        *("answers", "end", "head", "is_exception", "looks_back", "outcome"),
        *("place", "reading", "root", "site", "verdicts"),
    )

    def __init__(self, outcome: "Outcome", place: Place, head: Head, root: Node, reading: Reading, end: int) -> None:
        self.outcome, self.place, self.head = outcome, place, head
        self.root, self.reading, self.end = root, reading, end
        self.answers = place[0].answers
        self.is_exception = False
        self.looks_back: bool | None = None  # None until it is settled
        self.site: Values | None = None
        self.verdicts: list[Verdict] = []

    def settle(self, looks_back: bool) -> None:
        """Where a fault has lost bits, takes the value that agrees best with the witnesses."""
        self.site, self.looks_back = self.outcome.site, looks_back
        for unit in () if self.reading.misfit else self.reading.units:
            if len(unit.options) > 1:
                unit.code = max(unit.options, key=partial(_worth, self, unit))

    @property
    def target(self) -> object:
        return self.place if self.head.target is None else self.head.target

    def failed(self, test: Test) -> Verdict | None:
        return next((verdict for verdict in self.verdicts if verdict.test == test and not verdict.passed), None)

    def unit(self, key: str) -> Unit | None:
        return next((unit for unit in self.reading.units if unit.node.key == key), None)

    def span(self, key: str) -> tuple[int, int] | None:
        """The octets of a node. The root stands for the REF."""
        unit = self.unit(key)
        return (unit.start, unit.end) if unit else self.reading.spans.get(key or "RE")

    def value(self, path: str) -> float | None:
        """None if the field is absent, or is a filler or an end value."""
        if not path.startswith("RE."):
            if path not in (known := self.head.values):
                known[path] = facts.number(self.head.record, path)
            return known[path]
        for unit in self.reading.units:
            if leaf := unit.node.leaves.get(path):
                return None if self._has_caveat(leaf, unit.code) else value_of(leaf, leaf.code(unit.code))
        return None

    def earlier(self) -> "tuple[Case, float] | None":
        link = self.outcome.study.links.get(self.place) if self.looks_back else None
        case = link and self.outcome.case_at(link[0])
        if case and case.looks_back is None:
            case.settle(looks_back=False)  # or each record would call on the one before, along the whole track
        return (case, link[1]) if link and case and not case.reading.misfit else None

    def _has_caveat(self, leaf: Leaf, bits: int) -> bool:
        if not leaf.element.caveats and not leaf.tests:
            return False
        return bool(leaf.caveat(bits)) or any(
            caveat.covers(leaf.code(bits)) and all(self.value(".".join(path)) == code for path, code in caveat.distant)
            for caveat in leaf.element.caveats
            if caveat.distant
        )


def value_of(leaf: Leaf, code: int) -> float:
    content = leaf.element.content
    if not isinstance(content, Quantity):
        return code
    steps = code - (code >> leaf.element.bits - 1 << leaf.element.bits) if content.signed else code
    return steps * content.lsb.numerator / content.lsb.denominator + ZEROS.get(leaf.element.reading or "", 0)


class Study:
    """The sample of one sensor. `links` leads from a record to an earlier one of its target, with the seconds since."""

    def __init__(
        self,
        excerpts: Sequence[Excerpt],
        sensor: str | None,
        site: Values | None = None,
        is_moving: bool = False,
        takes_all: bool = False,
    ) -> None:
        self.excerpts, self.sensor, self.site, self.is_moving = excerpts, sensor, site, is_moving
        self.schema = Counter(excerpt.schema for excerpt in excerpts).most_common(1)[0][0]
        self._takes_all = takes_all  # the records of other sensors too
        self.links: dict[Place, tuple[Place, float]] = {}
        self.heads: dict[Place, Head | None] = {}
        self._items: Callable[[Schema, str], Node] = cache(lambda it, name: node_of(it.items[name].layout, name))

    def whole(self, hypothesis: Hypothesis) -> "Outcome":
        outcome = Outcome(self, hypothesis, self.excerpts)
        self._link(outcome.cases)
        return outcome.judged(self.site)

    def part(
        self, hypothesis: Hypothesis, excerpts: Iterable[Excerpt], site: Values | None = None, fits_site: bool = False
    ) -> "Outcome":
        """The sensor stands where I034/120 says, unless `fits_site`. Otherwise it is at `site`, or where it fits."""
        return Outcome(self, hypothesis, excerpts).judged(None if fits_site else self.site or site)

    def head(self, excerpt: Excerpt, start: int) -> Head | None:
        """None if the record doesn't decode that far."""
        if (excerpt, start) not in self.heads:
            self.heads[excerpt, start] = self._new_head(excerpt, start)
        return self.heads[excerpt, start]

    def read(self, excerpt: Excerpt, head: Head, root: Node, picks: Picks | None = None) -> tuple[Reader, bool]:
        """With whether the record's end was found."""
        reader = Reader(excerpt.data, head.at, excerpt.end, picks)
        for name in head.rest:
            if name in EXPANSIONS and (node := root.children[EXPANSIONS.index(name)]):
                if not reader.item(node):
                    return reader, False
                continue
            other = Reader(excerpt.data, reader.at, reader.end)
            if not other.item(self._items(excerpt.schema, name)):
                return reader, False
            reader.at = other.at
            reader.reading.mended |= other.reading.mended
        return reader, True

    def _new_head(self, excerpt: Excerpt, start: int) -> Head | None:
        plan, parts, end = excerpt.plan, excerpt.parts, excerpt.end
        if plan:
            first = min(plan.index.get(name, len(parts)) for name in EXPANSIONS)
            at, rest = end - sum(map(len, parts[first:])), tuple(item.name for item in plan.items[first:])
        else:
            walker = walk_record(excerpt.schema, excerpt.data, start, len(excerpt.data))
            plan, parts = walker.plan, tuple(walker.parts)
            found = next((span for span in walker.spans if span.path[4:] in EXPANSIONS), None)
            if found is None and walker.broken:
                return None
            at, rest = walker.at, ()
            if found:
                fspec = excerpt.data[start : walker.spans[0].end]
                frns = enumerate(walker.uap.slots[: 7 * len(fspec)])
                names = [name for n, name in frns if name in excerpt.schema.items and fspec[n // 7] << n % 7 & 0x80]
                if found.path[4:] not in names:  # it came through random field sequencing
                    return None
                at, rest = found.start, tuple(filter(None, names[names.index(found.path[4:]) :]))
        record = Record(Payload(excerpt.data, excerpt.frame), 1, 0, start, at, plan, parts)
        is_ours = self._takes_all or facts.system(record) in (self.sensor, None)
        return Head(record, at, rest, is_ours, target_of(record), facts.time_of_day(record))

    def _link(self, cases: Iterable[Case]) -> None:
        least, best, most = _GAP_SECONDS
        recent: dict[int, deque[tuple[Place, float]]] = defaultdict(lambda: deque(maxlen=24))
        for case in cases:
            if case.head.target is not None and (now := case.head.seconds) is not None:
                track = recent[case.head.target]
                gaps = [(place, now - then) for place, then in track if least <= now - then <= most]
                if gaps:
                    self.links[case.place] = min(gaps, key=lambda link: abs(link[1] - best))
                track.append((case.place, now))


class Outcome:
    """The records of some excerpts under one hypothesis."""

    def __init__(self, study: Study, hypothesis: Hypothesis, excerpts: Iterable[Excerpt]) -> None:
        self.study, self.hypothesis = study, hypothesis
        self.site: Values | None = None
        self.lost_blocks = 0
        self._read: dict[Excerpt, list[Case]] = {}
        self.cases = [case for excerpt in excerpts for case in self._cases_of(excerpt, True)]

    def case_at(self, place: Place) -> Case | None:
        return next((case for case in self._cases_of(place[0]) if case.place[1] == place[1]), None)

    def judged(self, site: Values | None = None) -> "Outcome":
        if not self.study.is_moving:
            self.site = site or self.fitted_site()
        for case in self.cases:
            case.settle(looks_back=True)
            case.verdicts += _verdicts(case)
        return self

    @cached_property
    def failures(self) -> dict[Test, list[Case]]:
        found: dict[Test, list[Case]] = defaultdict(list)
        for case in self.cases:
            for test in dict.fromkeys(verdict.test for verdict in case.verdicts if not verdict.passed):
                found[test].append(case)
        return dict(found)

    @cached_property
    def heard(self) -> dict[Test, list[Case]]:
        """The records on which each witness had something to say."""
        found: dict[Test, list[Case]] = defaultdict(list)
        for case in self.cases:
            for verdict in case.verdicts:
                if verdict.test.witness:
                    found[verdict.test].append(case)
        return dict(found)

    def tested(self, test: Test) -> list[Case]:
        if test.witness:
            return self.heard.get(test, [])
        if test.kind == "opaque":
            return self.cases
        if test.kind in ("misfit", "lost"):
            return [case for case in self.cases if test.key.partition("/")[0] in case.reading.spans]
        return [case for case in self.cases if not case.reading.misfit and case.unit(test.key)]

    @cached_property
    def weights(self) -> list[float]:
        counts = Counter(case.target for case in self.cases)
        weights = [(1 + log2(count := counts[case.target]) / 4) / count for case in self.cases]
        share = min(1, _MOST_WEIGHT / (sum(weights) or 1))
        return [weight * share for weight in weights]

    @cached_property
    def evidence(self) -> float:
        """What the agreeing witnesses prove, less what it takes to say which of several readings each record has."""
        total = 0.0
        choices: dict[str, dict[object, float]] = defaultdict(lambda: defaultdict(float))
        for case, weight in zip(self.cases, self.weights, strict=True):
            total += weight * sum(verdict.bits for verdict in case.verdicts if verdict.passed)
            for unit in case.reading.units:
                # That a stuck bit never changes is evidence too, of as much as the choice costs.
                if len(unit.options) > 1 and not unit.node.has_stuck_bit:
                    choices[unit.node.key][unit.options.index(unit.code)] += weight
                    total -= weight * log2(len(unit.options) / 2) / 2  # among many, one fits by luck
        for counts in choices.values():
            total += sum(count * log2(count / sum(counts.values())) for count in counts.values())
        return total

    @cached_property
    def score(self) -> float:
        total = self.evidence - _PENALTIES["lost"] * self.lost_blocks * max(self.weights, default=1)
        for case, weight in zip(self.cases, self.weights, strict=True):
            penalty = _IMPOSSIBLE * case.reading.impossible + _DROPPED * case.reading.dropped
            total += weight * (sum(verdict.bits for verdict in case.verdicts if not verdict.passed) - penalty)
        return total

    def fitted_site(self) -> Values | None:
        """Each position, with its range and azimuth, says where the radar stands. Sound ones say the same."""
        implied, seen = [], 0
        for case in self.cases[:: len(self.cases) // 500 + 1]:
            for unit in () if case.reading.misfit else case.reading.units:
                for witness in _checks(unit.node).witnesses:
                    if isinstance(source := witness.sources[0], Polar):
                        seen += 1
                        for code in unit.options or (unit.code,):
                            position = tuple(value_of(it := unit.node.leaves[p], it.code(code)) for p in witness.paths)
                            implied.append(source.implied_site(case, position) if any(position) else None)
        if seen < _FEWEST_FOR_A_SITE:
            return None
        return common_site([site for site in implied if site]) or (0, 0)

    def _cases_of(self, excerpt: Excerpt, is_counted: bool = False) -> list[Case]:
        if excerpt not in self._read:
            cases = self._read[excerpt] = []
            if not self._walk(excerpt, cases):
                self.lost_blocks += is_counted
                last = cases[-1].reading if cases else None
                if last and last.opaque and not last.misfit:
                    node = last.opaque[-1].node
                    test = Test("lost", node.path.partition(".")[0], node.key.partition("/")[0])
                    cases[-1].verdicts.append(Verdict(test, False, 0))
        return self._read[excerpt]

    def _walk(self, excerpt: Excerpt, cases: list[Case]) -> bool:
        """False if the records don't lead to the block's end."""
        at, end, study, hypothesis = 0, excerpt.end, self.study, self.hypothesis
        while at < end:
            place, head = (excerpt, at), study.head(excerpt, at)
            if head is None:
                return False
            root = hypothesis.root
            for other, places in hypothesis.other_roots:
                root = other if places and place in places else root
            reader, is_whole = study.read(excerpt, head, root)
            for other, places in hypothesis.other_roots:
                if places is None and _is_troubled(reader.reading):
                    again = study.read(excerpt, head, other)
                    if not _is_troubled(again[0].reading):
                        root, (reader, is_whole) = other, again
            if not head.is_ours and (reader.reading.misfit or not is_whole):  # what we try is not another's fault
                reader, is_whole = study.read(excerpt, head, _specified_root(excerpt.schema))
            if head.rest and head.is_ours:
                cases.append(Case(self, place, head, root, reader.reading, reader.at if is_whole else end))
                cases[-1].is_exception = root is not hypothesis.root
            if not is_whole or reader.at <= at:
                return False
            at, end = reader.at, end + reader.reading.block_error
        return at == end


def _is_troubled(reading: Reading) -> bool:
    return bool(reading.misfit) or any(opaque.node.children for opaque in reading.opaque)


@lru_cache(64)
def _specified_root(schema: Schema) -> Node:
    return as_specified(schema).root


class _Checks(NamedTuple):
    ranges: list[tuple[Test, Callable[[int], object]]]
    flagged: list[tuple[Test, Leaf]]
    witnesses: list[Witness]


@lru_cache(4096)
def _checks(node: Node) -> _Checks:
    def applies(witness: Witness) -> bool:
        contents = [leaf.element.content if (leaf := node.leaves.get(path)) else None for path in witness.paths]
        return all(isinstance(content, Quantity) and content.unit == witness.unit for content in contents)

    return _Checks(
        [(Test("range", path, node.key), test) for path, leaf in node.leaves.items() if (test := range_test(leaf))],
        [(Test("filler", path, node.key), leaf) for path, leaf in node.leaves.items() if leaf.tests],
        [witness for witness in WITNESSES if witness.paths[0] in node.leaves and applies(witness)],
    )


def witnesses_of(node: Node) -> list[Witness]:
    return _checks(node).witnesses


def _verdicts(case: Case) -> list[Verdict]:
    reading = case.reading
    if reading.misfit:
        return [Verdict(Test("misfit", reading.misfit[0], reading.misfit[0]), False, -_PENALTIES["misfit"])]
    found = [Verdict(Test("opaque", opaque_path(it.node, it.slot), it.node.key), False, 0) for it in reading.opaque]
    for unit in reading.units:
        if unit.code & unit.node.spares or any(_checks(unit.node)):
            found += _unit_verdicts(case, unit)
    return found


def opaque_path(node: Node, slot: int | None) -> str:
    """An undefined subitem is named by its place in the indicator."""
    return node.path if slot is None else f"{node.path}.SUB{slot + 1}"


def _worth(case: Case, unit: Unit, code: int) -> float:
    unit.code = code
    affected = case.reading.units if unit.node.path in WITNESSING else (unit,)
    return sum(verdict.bits for other in affected for verdict in _unit_verdicts(case, other))


def _unit_verdicts(case: Case, unit: Unit) -> Iterator[Verdict]:
    node, code = unit.node, unit.code
    checks = _checks(node)
    if code & node.spares:
        yield Verdict(Test("spare", node.path, node.key), False, -_PENALTIES["spare"], unit)
    for test, is_outside in checks.ranges:
        if is_outside(code):
            yield Verdict(test, False, -_PENALTIES["range"], unit)
    for test, leaf in checks.flagged:
        if leaf.code(code) and (caveat := leaf.caveat(code)) and not caveat.codes:
            yield Verdict(test, False, -_PENALTIES["filler"], unit)
    heard: set[tuple[str, ...]] = set()
    for witness in checks.witnesses:
        if not (witness.backup and witness.paths in heard) and (verdict := _testimony(case, unit, witness)):
            heard.update(() if witness.backup else (witness.paths,))
            yield verdict


def _testimony(case: Case, unit: Unit, witness: Witness) -> Verdict | None:
    sent = tuple([value for path in witness.paths if (value := case.value(path)) is not None])
    if len(sent) < len(witness.paths) or all(value == witness.blank for value in sent):
        return None
    best = None
    for source in witness.sources:
        if expected := source.expects(case, witness.paths, sent):
            distance = witness.distance(sent, expected.values)
            if best is None or distance < best[0]:
                best = distance, expected, source
    if best is None:
        return None
    distance, expected, source = best
    passed, typical = distance <= witness.tolerance + expected.slack, witness.typical + expected.slack / 4
    # Flat up to the typical error, so that nothing is won by fitting a bias, and then with a long tail.
    bits = log2(witness.scatter / (4 * typical * max(1, distance / typical) ** 2)) if passed else log2(witness.untidy)
    bits += _EXACT * (distance < witness.exactly)
    test = Test("witness", witness.path, unit.node.key, witness)
    return Verdict(test, passed, max(bits, log2(witness.untidy)), unit, sent, expected, source)
