"""Runs the rules that one record can break, and lists every code that `check` can give.

Records with the same items and the same truths (truths.py) break the same rules, so a verdict is worked out once for
all of them. It holds no message: that is worded only for a record that is shown.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import NamedTuple

from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.clauses import cited_for, clause_of
from dissector.analysis.check.rules.rule import Breach, Rule, Scope, Term
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.analysis.check.truths import ItemTruths, OutOfRange, SpareBits, Truths
from dissector.analysis.facts import is_sound, number
from dissector.capture.payload import CAPTURE_CODES
from dissector.codec.getters import flagged_plan
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan, Schema
from dissector.layout.paths import dotted, item_of, places, without_category
from dissector.problems import DECODING_CODES, Severity, expansion_of

RANGE_CODES: dict[str, Severity] = {"out-of-range": "error", "undefined-value": "warning"}
MOST_VERDICTS = 20_000

# Rules keep out of a REF or SP that is in doubt, and call nothing absent that may be in a REF's undefined rest.
_REF_GOES_ON = "REF goes on"
_NO_DOUBTS: frozenset[str] = frozenset()

COPY_CODE, STRAY_CODE, SPARE_CODE = "packet-copied", "record-doubtful", "spare-bits-used"
CONTINUITY_CODE, PASSED_OVER_CODE, WITNESS_CODE = "item-dropped", "flow-passed-over", "witness-disagrees"

# The incidents of health/timing.py, which also words them.
TIMING_CODES: dict[str, Severity] = {
    "datagram-repeated": "warning",
    "record-repeated": "warning",
    "record-on-two-flows": "note",
    "time-frozen": "warning",
    "time-stray": "warning",
    "time-stepped": "warning",
    "clock-off": "warning",
    "capture-clock-off": "note",
    "outage": "warning",
}
# The severity, section of CAT034 and message of each code of health/scan.py.
SCAN_RULES: dict[str, tuple[Severity, str, str]] = {
    "sector-missed": ("warning", "4.6.1.1.1", "the first gap lacks {}"),
    "north-marker-missed": ("warning", "4.3", "the first gap lacks {}"),
    "north-marker-repeated": ("warning", "4.3", "a second north marker is sent for one north crossing"),
    "turns-unsteady": ("warning", "4.2.1, §4.5.4", "azimuths and times don't fit one antenna, so gaps are not counted"),
    "sector-zero-missing": ("note", "4.6.1.2.2", "sector 0 is never sent, but the north marker must not replace it"),
    "sectors-not-32": ("note", "4.3", "the sensor sends {} a turn, but there are to be 32"),
}

RECORD_CODES = frozenset({*DECODING_CODES, *CAPTURE_CODES, *RANGE_CODES, COPY_CODE, *(rule.code for rule in RULES)})
SEQUENCE_CODES = frozenset(
    {CONTINUITY_CODE, SPARE_CODE, STRAY_CODE, PASSED_OVER_CODE, WITNESS_CODE}
    | {*TIMING_CODES, *SCAN_RULES, *(rule.code for rule in TRANSACTION_RULES)}
)


class Charge(NamedTuple):
    """A breach but for its message, which `words` gives. If there is a `confirm`, each record must pass it too."""

    severity: Severity
    code: str
    path: str | None
    clause: str | None
    words: Callable[[Record], str]
    confirm: Callable[[Record], object] | None = None

    def breach(self, record: Record) -> Breach:
        return Breach(self.severity, self.code, self.path, self.words(record), self.clause)


class Verdict(NamedTuple):
    charges: tuple[Charge, ...] = ()
    spare_bits: tuple[SpareBits, ...] = ()


class _BoundRule(NamedTuple):
    """A rule in one edition. It is broken if a bit of each of `needed` is true, and none of `excluded`."""

    needed: tuple[int, ...]
    excluded: int
    kept_out_by: frozenset[str]
    rule: Rule
    scope: Scope


class _Book:
    """The rules of one edition."""

    def __init__(self, schema: Schema) -> None:
        self._edition, self._truths = schema.edition, Truths()
        # In an older edition, a spare bit that is set may be a later one's field.
        self._is_newest = schema.name in schema.catalogue.names("cat", schema.cat)[-1:]
        self._terms: defaultdict[str, dict[Term, None]] = defaultdict(dict)
        self._readers: dict[Item, ItemTruths | None] = {}
        self._verdicts: dict[tuple[int, frozenset[str]], Verdict] = {}
        self._charge, self._clause = cache(self._new_charge), cache(partial(clause_of, self._edition))
        scoped = [(rule, scope) for rule in RULES for scope in rule.scopes if scope.covers(self._edition)]
        self._defined = {".".join(place.names).upper() for place in places(self._edition)} if scoped else set()
        self._rules = [bound for rule, scope in scoped if (bound := self._bind(rule, scope))]

    def presence(self, plan: Plan) -> int:
        return self._truths.bits(Term(name) for name in plan.index if Term(name) in self._terms[name])

    def reader(self, item: Item) -> ItemTruths | None:
        if item not in self._readers:
            terms = [term for term in self._terms[item.name.upper()] if term != Term(term.item)]
            self._readers[item] = self._truths.of_item(item, terms, self._is_newest or item.name == "RE")
        return self._readers[item]

    def verdict(self, truths: int, doubts: frozenset[str]) -> Verdict:
        if (verdict := self._verdicts.get((truths, doubts))) is None:
            if len(self._verdicts) >= MOST_VERDICTS:
                self._verdicts.clear()
            verdict = self._verdicts[truths, doubts] = self._new_verdict(truths, doubts)
        return verdict

    def _new_verdict(self, truths: int, doubts: frozenset[str]) -> Verdict:
        listed = sorted((it for it in self._truths.listed(truths) if not isinstance(it, Term)), key=tuple)
        charges = [self._range_charge(truth) for truth in listed if isinstance(truth, OutOfRange)]
        for needed, excluded, kept_out_by, rule, scope in self._rules:
            if all(map(truths.__and__, needed)) and not truths & excluded and not doubts & kept_out_by:
                charges.append(self._charge(rule, scope))
        return Verdict(tuple(charges), tuple(truth for truth in listed if isinstance(truth, SpareBits)))

    def _bind(self, rule: Rule, scope: Scope) -> _BoundRule | None:
        needed, excluded, kept_out_by = [], 0, set()
        for negation, terms in rule.conditions:
            undefined = [term for term in terms if term.path not in self._defined]
            if negation == "no" and undefined:
                return None
            for term in terms:
                self._terms[term.item][term] = None
            if negation:
                excluded |= self._truths.bits(terms)
                kept_out_by |= {term.item for term in terms} | {_REF_GOES_ON for it in undefined if it.item == "RE"}
            else:
                needed.append(self._truths.bits(terms))
        return _BoundRule(tuple(needed), excluded, frozenset(kept_out_by), rule, scope)

    def _new_charge(self, rule: Rule, scope: Scope) -> Charge:
        """Made only when first needed, since citing a clause compares editions."""
        if scope.clause:
            clause = cited_for(self._edition, scope.clause, rule.path)
        else:
            clause = clause_of(self._edition, rule.path or "", scope.before)
        path = rule.path and dotted(scope.cat, (rule.path,))
        return Charge(rule.severity, rule.code, path, clause, partial(_worded, rule.says), rule.confirm)

    def _range_charge(self, truth: OutOfRange) -> Charge:
        inner = without_category(truth.path)
        names, words = tuple(inner.upper().split(".")), partial(_range_words, truth)
        # A flag in another part of the record may make the value a filler.
        depends = any(item.has_distant_flags_at(names) for item in self._readers if item.name.upper() == names[0])
        clause = self._clause(inner)
        return Charge(RANGE_CODES[truth.code], truth.code, truth.path, clause, words, words if depends else None)


class _PlanTruths(NamedTuple):
    """How to get the truths of records that have one plan."""

    book: _Book
    presence: int
    readers: tuple[tuple[int, ItemTruths], ...]  # with each item's position


_book = lru_cache(64)(_Book)


@lru_cache(MOST_PLANS)
def _reading(plan: Plan, doubts: frozenset[str]) -> _PlanTruths:
    assert plan.schema
    book = _book(plan.schema)
    # Random Field Sequencing can repeat an item; the index names one of them.
    items = [(position, plan.items[position]) for name, position in plan.index.items() if name not in doubts]
    readers = tuple((position, reader) for position, item in items if (reader := book.reader(item)) is not None)
    return _PlanTruths(book, book.presence(plan), readers)


class RecordChecker:
    """All checkers share what has been worked out, so one costs nothing to make."""

    def breaches(self, record: Record) -> tuple[Breach, ...]:
        """What the rules find. A record that could not be decoded is left to its problems."""
        return tuple(charge.breach(record) for charge in self.charges(record))

    def charges(self, record: Record) -> list[Charge]:
        charges = self.verdict(record).charges
        return [it for it in charges if not it.confirm or it.confirm(record)] if charges else []

    def verdict(self, record: Record) -> Verdict:
        """It holds for all records that have this one's plan, kinds of problem and truths."""
        if (doubts := _doubts(record)) is None:
            return Verdict()
        book, truths, readers = _reading(record.plan, doubts)
        for position, reader in readers:
            truths |= reader.of_one(record.parts[position])
        return book.verdict(truths, doubts)

    def truths_of(self, schema: Schema, item: Item) -> ItemTruths | None:
        return _book(schema).reader(item)


def _doubts(record: Record) -> frozenset[str] | None:
    """None if nothing in the record can be believed."""
    if not record.problems and record.parts:
        return _NO_DOUBTS
    if not is_sound(record):
        return None
    found = set()
    for problem in record.problems:
        if problem.code == "unknown-subitem" and without_category(problem.path or "") == "RE":
            found.add(_REF_GOES_ON)
        elif problem.severity != "note" and problem.code != "unknown-extent" and (name := expansion_of(problem.path)):
            found.add(name)
    return frozenset(found)


def _worded(template: str, record: Record) -> str:
    def value(match: re.Match[str]) -> str:
        if match[1] == "cat":
            return f"{record.cat:03}"
        found = number(record, match[1])
        return "absent" if found is None else f"{found:.8g}"

    return re.sub(r"\{([\w.]+)\}", value, template)


def _range_words(truth: OutOfRange, record: Record) -> str:
    """Empty if the value is a filler."""
    position = record.plan.index[item_of(truth.path).upper()]
    test = flagged_plan(record).items[position].range_test
    faults = test(record.parts[position]) if test else ()
    return next((fault.message for path, fault in faults if (path, fault.code) == truth), "")


def record_codes(record: Record) -> tuple[str, ...]:
    """The codes of its decoding problems, and of the rules that it breaks by itself."""
    codes = [problem.code for problem in record.problems] + [charge.code for charge in RecordChecker().charges(record)]
    return (*codes, COPY_CODE) if record.payload.is_copy else tuple(codes)


def record_faults(record: Record) -> list[str]:
    """The severity of each of those that is more than a note."""
    found = [problem.severity for problem in record.problems] + [it.severity for it in RecordChecker().charges(record)]
    return [severity for severity in found if severity != "note"]
