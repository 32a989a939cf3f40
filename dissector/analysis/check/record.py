"""Runs the rules that one record can break, and lists every code that `check` can give.

An item's *truths* are the terms of the rules that hold for it, its values that are out of range, and its spare bits
that are set. They are kept by the item's octets, and a verdict by the truths of a record's items. So a record costs one
look-up an item, however many rules there are. A verdict holds no message: only one that is shown is worded.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from math import nan
from typing import TYPE_CHECKING, NamedTuple

from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.clauses import cited_for, clause_of
from dissector.analysis.check.rules.rule import Breach, Rule, Scope, Term
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.analysis.facts import is_sound, number
from dissector.capture.payload import CAPTURE_CODES
from dissector.codec.decode.walker import Span, all_spans
from dissector.codec.getters import flagged_plan
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan, Schema
from dissector.layout.content import Quantity
from dissector.layout.meaning import breakable_limits, has_range
from dissector.layout.model import Extended, Fixed, Layout, Path, spare_mask
from dissector.layout.paths import dotted, expansion_of, item_of, names_of, places, without_category
from dissector.layout.traversal import Leaf, children, leaves
from dissector.layout.values import NoNumber, converter, is_wide
from dissector.memo import Memo
from dissector.problems import DECODING_CODES, Severity

if TYPE_CHECKING:
    from dissector.analysis.kinds import Telling

MOST_KEPT = 8192  # truths, for each item
MOST_VERDICTS = 20_000

# Rules keep out of a REF or SP that is in doubt, and call nothing absent that may be in a REF's undefined rest.
_REF_GOES_ON = "REF goes on"
_NO_DOUBTS: frozenset[str] = frozenset()

RANGE_CODES: dict[str, Severity] = {"out-of-range": "error", "undefined-value": "warning"}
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
# Those of health/scan.py, each with its section of CAT034.
SCAN_CODES: dict[str, tuple[Severity, str]] = {
    "sector-missed": ("warning", "4.6.1.1.1"),
    "north-marker-missed": ("warning", "4.3"),
    "north-marker-repeated": ("warning", "4.3"),
    "turns-unsteady": ("warning", "4.2.1, §4.5.4"),
    "sector-zero-missing": ("note", "4.6.1.2.2"),
    "sectors-not-32": ("note", "4.3"),
}

RECORD_CODES = frozenset({*DECODING_CODES, *CAPTURE_CODES, *RANGE_CODES, COPY_CODE, *(rule.code for rule in RULES)})
SEQUENCE_CODES = frozenset(
    {CONTINUITY_CODE, SPARE_CODE, STRAY_CODE, PASSED_OVER_CODE, WITNESS_CODE}
    | {*TIMING_CODES, *SCAN_CODES, *(rule.code for rule in TRANSACTION_RULES)}
)


# What is true of one item


class OutOfRange(NamedTuple):
    path: str
    code: str


class SpareBits(NamedTuple):
    """A spare bit of the field at `path` is set; `mask` shows which, in hex. With no mask, the field is present."""

    path: str
    mask: str = ""


Truths = frozenset[Term | OutOfRange | SpareBits]


class ItemTruths:
    """`of_octets` gives the truths of one item, and `telling` says what they depend on, for analysis/kinds.py."""

    def __init__(self, item: Item, terms: set[Term], with_spares: bool) -> None:
        self._terms, self._with_spares, self._range_test = terms, with_spares, item.range_test
        self._fixed_parts: dict[tuple[str, int], tuple[int, Memo[int, Truths]]] = {}
        self._tellings: dict[tuple[Path, int], Telling] = {}
        self._read_parts = item.by_shape(self._for_shape) if terms or with_spares else None
        self._shared = Memo[Truths, Truths](lambda truths: truths)  # many octets have the same
        self.of_octets = Memo(self._read, MOST_KEPT).__getitem__

    def _read(self, octets: bytes) -> Truths:
        truths = self._read_parts(octets) if self._read_parts else frozenset()
        for path, fault in self._range_test(octets) if self._range_test else ():
            truths |= {OutOfRange(path, fault.code)}
        return self._shared[truths]

    def _for_shape(self, whole: Span) -> Callable[[bytes], Truths]:
        """For all items that have their parts where this one has."""
        always: Truths = frozenset()
        steps, paddings = [], []
        for span in (it for it in all_spans([whole]) if it.layout is not None):
            path = without_category(span.path).upper()
            parts = [child for child in span.children if child.layout is not None]
            always |= self._terms & {Term(path)}
            if isinstance(span.layout, Fixed):
                if (key := (span.path, id(span.layout))) not in self._fixed_parts:
                    self._fixed_parts[key] = self._fixed_part(span.path, span.layout)
                mask, by_bits = self._fixed_parts[key]
                if mask:
                    steps.append((slice(span.start, span.end), mask, by_bits))
                else:
                    always |= by_bits[0]
            elif not parts:
                always |= self._terms & {Term(path, "empty")}
            elif len(parts) > 1 and (padded := self._terms & {Term(path, "padded")}):
                paddings.append((slice(parts[-1].start, parts[-1].end), padded))

        def read(octets: bytes) -> Truths:
            by_values = [by_bits[int.from_bytes(octets[cut]) & mask] for cut, mask, by_bits in steps]
            return always.union(*by_values, *[padded for cut, padded in paddings if not any(octets[cut])])

        return read

    def _fixed_part(self, path: str, layout: Fixed) -> tuple[int, Memo[int, Truths]]:
        """The bits that its truths depend on, and its truths by those bits."""
        mask = spares = self._spares(layout)
        always: list[Term | SpareBits] = [SpareBits(path)] if spares else []
        tests = []
        for leaf, terms in self._asked(without_category(path), layout):
            for term in terms:
                if term.verb:
                    mask |= leaf.mask << leaf.shift
                    tests.append((term, _number_reader(leaf)))
                else:
                    always.append(term)
        spare_bits = [1 << shift for shift in range(spares.bit_length()) if spares >> shift & 1]
        size = (layout.bits + 7) // 8

        def truths(bits: int) -> Truths:
            holding = [term for term, number_in in tests if term.admits(number_in(bits))]
            strays = [SpareBits(path, bit.to_bytes(size).hex()) for bit in spare_bits if bits & bit]
            return frozenset([*always, *holding, *strays])

        return mask, Memo(truths, MOST_KEPT)

    def telling(self, path: Path, layout: Fixed) -> "Telling":
        if (key := (path, id(layout))) not in self._tellings:  # to hash a layout would walk all of it
            self._tellings[key] = self._telling(path, layout)
        return self._tellings[key]

    def _telling(self, path: Path, layout: Fixed) -> "Telling":
        from dissector.analysis.kinds import Telling  # a filter needs no NumPy

        bits, bounded = self._spares(layout), []
        for leaf, all_terms in self._asked(".".join(path), layout):
            terms, is_ranged = [term for term in all_terms if term.verb], has_range(leaf.element)
            if not (terms or is_ranged):
                continue
            content = leaf.element.content
            is_ordered = isinstance(content, Quantity) and content.is_plain and not is_wide(leaf.element)
            may_be_filler = leaf.tests and is_ranged  # and a filler is never out of range
            if not is_ordered or may_be_filler or any(term.verb == "off-grid" for term in terms):
                bits |= leaf.telling_bits
            else:
                bounds = {float(limit.bound) for limit in breakable_limits(leaf.element)}
                for term in terms:
                    bounds.update(*term.ranges or [(0,)])  # "set" compares with 0
                bounded.append((leaf, sorted(bounds)))
        return Telling(bits, bounded, any(term.verb == "padded" for term in self._terms))

    def _asked(self, path: str, layout: Fixed) -> Iterator[tuple[Leaf, list[Term]]]:
        """Each field of a fixed part, with the terms that are about it."""
        for leaf in leaves(layout, -layout.bits % 8):
            name = ".".join((path, *leaf.names)).upper()
            yield leaf, [term for term in self._terms if term.is_about(name)]

    def _spares(self, layout: Fixed) -> int:
        return spare_mask(layout) << -layout.bits % 8 if self._with_spares else 0


def _number_reader(leaf: Leaf) -> Callable[[int], float]:
    """A quantity is compared in its unit, and anything else by its code."""
    if not isinstance(leaf.element.content, Quantity) or is_wide(leaf.element):
        return leaf.code
    convert = converter(leaf.element)
    return lambda bits: nan if isinstance(value := convert(leaf.code(bits)), NoNumber) else float(value)


def _has_spares(layout: Layout) -> bool:
    if isinstance(layout, Fixed):
        return bool(spare_mask(layout))
    return any(map(_has_spares, layout.extents if isinstance(layout, Extended) else children(layout)))


# What follows for a record


class Charge(NamedTuple):
    """A breach but for its message, which `words` gives, and its clause, which `scope` leads to.

    If there is a `confirm`, each record must pass it too.
    """

    severity: Severity
    code: str
    path: str | None
    words: Callable[[Record], str]
    scope: Scope | None = None
    confirm: Callable[[Record], object] | None = None

    def breach(self, record: Record) -> Breach:
        schema = record.plan.schema
        clause = _clause(schema, without_category(self.path or ""), self.scope) if schema and self.scope else None
        return Breach(self.severity, self.code, self.path, self.words(record), clause)


@lru_cache(1024)  # citing a clause compares editions
def _clause(schema: Schema, path: str, scope: Scope) -> str:
    if scope.clause:
        return cited_for(schema.edition, scope.clause, path)
    return clause_of(schema.edition, path, scope.before)


class Verdict(NamedTuple):
    charges: tuple[Charge, ...] = ()
    spare_bits: tuple[SpareBits, ...] = ()


class _Book:
    """The rules of one edition."""

    def __init__(self, schema: Schema) -> None:
        # In an older edition, a spare bit that is set may be a later one's field.
        self._is_newest = schema.name in schema.catalogue.names("cat", schema.cat)[-1:]
        scoped = [(rule, scope) for rule in RULES for scope in rule.scopes if scope.covers(schema.edition)]
        self._defined = {".".join(place.names).upper() for place in places(schema.edition)} if scoped else set()
        self._rules = [(rule, _charge(rule, scope)) for rule, scope in scoped if self._can_tell_absence(rule)]
        self._terms = {term for rule, _ in self._rules for condition in rule.conditions for term in condition.terms}
        self.item_truths = cache(self._item_truths)

    def _can_tell_absence(self, rule: Rule) -> bool:
        return all(term.path in self._defined for it in rule.conditions if it.negation == "no" for term in it.terms)

    def _item_truths(self, item: Item) -> ItemTruths | None:
        """None if the item has nothing to tell but that it is there."""
        name = item.name.upper()
        terms = {term for term in self._terms if term.item == name} - {Term(name)}
        with_spares = (self._is_newest or item.name == "RE") and _has_spares(item.layout)
        return ItemTruths(item, terms, with_spares) if terms or with_spares or item.range_test else None

    def charges(self, truths: Truths, doubts: frozenset[str]) -> Iterator[Charge]:
        for rule, charge in self._rules:
            for negation, terms in rule.conditions:
                if truths.isdisjoint(terms) != bool(negation):
                    break
                if negation and doubts and any(self._is_in_doubt(term, doubts) for term in terms):
                    break
            else:
                yield charge

    def _is_in_doubt(self, term: Term, doubts: frozenset[str]) -> bool:
        return term.item in doubts or (_REF_GOES_ON in doubts and term.item == "RE" and term.path not in self._defined)


_book = lru_cache(64)(_Book)


def item_truths(schema: Schema, item: Item) -> ItemTruths | None:
    return _book(schema).item_truths(item)


def verdict_of(record: Record) -> Verdict:
    """It holds for all records that have this one's plan, kinds of problem and truths."""
    if (doubts := _doubts(record)) is None:
        return Verdict()
    return _verdict(record.plan, doubts, *[read(record.parts[at]) for at, read in _readers(record.plan, doubts)])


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


@lru_cache(MOST_PLANS)
def _readers(plan: Plan, doubts: frozenset[str]) -> list[tuple[int, Callable[[bytes], Truths]]]:
    """Each with its item's position. Random Field Sequencing can repeat an item; the index names one of them."""
    assert plan.schema
    found = {at: item_truths(plan.schema, plan.items[at]) for name, at in plan.index.items() if name not in doubts}
    return [(at, truths.of_octets) for at, truths in found.items() if truths]


@lru_cache(MOST_VERDICTS)
def _verdict(plan: Plan, doubts: frozenset[str], *of_items: Truths) -> Verdict:
    assert plan.schema
    truths: Truths = frozenset(map(Term, plan.index)).union(*of_items)
    faults = sorted(it for it in truths if isinstance(it, OutOfRange))
    charges = [_range_charge(plan.items[plan.index[item_of(it.path).upper()]], it) for it in faults]
    charges += _book(plan.schema).charges(truths, doubts)
    return Verdict(tuple(charges), tuple(sorted(it for it in truths if isinstance(it, SpareBits))))


def _charge(rule: Rule, scope: Scope) -> Charge:
    path = rule.path and dotted(scope.cat, (rule.path,))
    return Charge(rule.severity, rule.code, path, partial(_worded, rule.says), scope, rule.confirm)


def _worded(template: str, record: Record) -> str:
    def value(match: re.Match[str]) -> str:
        if match[1] == "cat":
            return f"{record.cat:03}"
        found = number(record, match[1])
        return "absent" if found is None else f"{found:.8g}"

    return re.sub(r"\{([\w.]+)\}", value, template)


@lru_cache(1024)
def _range_charge(item: Item, truth: OutOfRange) -> Charge:
    words = partial(_range_words, truth)
    # A flag in another part of the record may make the value a filler.
    confirm = words if item.has_distant_flags_at(names_of(truth.path.upper())) else None
    return Charge(RANGE_CODES[truth.code], truth.code, truth.path, words, Scope(item.cat), confirm)


def _range_words(truth: OutOfRange, record: Record) -> str:
    """Empty if the value is a filler."""
    position = record.plan.index[item_of(truth.path).upper()]
    test = flagged_plan(record).items[position].range_test
    faults = test(record.parts[position]) if test else ()
    return next((fault.message for path, fault in faults if (path, fault.code) == truth), "")


def _charges(record: Record) -> list[Charge]:
    return [charge for charge in verdict_of(record).charges if not charge.confirm or charge.confirm(record)]


def record_breaches(record: Record) -> list[Breach]:
    """What the rules find. A record that could not be decoded is left to its problems."""
    return [charge.breach(record) for charge in _charges(record)]


def record_codes(record: Record) -> tuple[str, ...]:
    """The codes of its decoding problems, and of the rules that it breaks by itself."""
    codes = [problem.code for problem in record.problems] + [charge.code for charge in _charges(record)]
    return (*codes, COPY_CODE) if record.payload.is_copy else tuple(codes)


def record_faults(record: Record) -> list[str]:
    """The severity of each of those that is more than a note."""
    found = [problem.severity for problem in record.problems] + [it.severity for it in _charges(record)]
    return [severity for severity in found if severity != "note"]
