"""Comparisons as tests of a record. As in Wireshark, each is false for a record that lacks the field."""

import operator
from collections.abc import Callable, Iterable

from dissector.codec.record import Record
from dissector.filter.literals import pattern
from dissector.filter.subjects import Check, Container, Order, Subject
from dissector.filter.tokens import Token

Test = Callable[[Record], bool]
Quantifier = Callable[[Iterable[object]], bool]

ORDERS: dict[str, Order] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_EQUALITIES: dict[str, Order] = {"==": operator.eq, "===": operator.eq, "!=": operator.ne, "!==": operator.ne}
COMPARISONS = ORDERS | _EQUALITIES
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}


def usual_quantifier(relation: str) -> Quantifier:
    """How many of a repeated field's values must pass."""
    return all if relation in ("!=", "===", "not in") else any


def quantified(subject: Subject, quantifier: Quantifier, check: Check) -> Test:
    values = subject.values
    return lambda record: bool(found := values(record)) and quantifier(map(check, found))


def with_literal(subject: Subject, relation: Token, literal: Token) -> Check:
    if relation.value in ORDERS:
        return subject.ordered(ORDERS[relation.value], literal)
    if relation.value in _EQUALITIES:
        equals = subject.equals(literal)
        return equals if _EQUALITIES[relation.value] is operator.eq else negated(equals)
    if subject.kind != "text":
        raise relation.mistake(f"{relation} needs text, but {subject.name} is {subject.kind}")
    if relation.value == "contains":
        part = subject.part(literal)
        return lambda value: part in value
    search = pattern(literal).search
    return lambda value: search(value) is not None


def with_set(subject: Subject, members: list[tuple[Token, Token | None]]) -> Check:
    checks = [subject.between(first, last) if last else subject.equals(first) for first, last in members]
    return lambda value: any(check(value) for check in checks)


def with_field(left: Subject, relation: Token, right: Subject, quantifier: Quantifier) -> Test:
    if left.kind != right.kind or isinstance(left, Container):
        raise relation.mistake(f"{left.name} is {left.kind} and {right.name} is {right.kind}: they can't be compared")
    compare = COMPARISONS[relation.value]

    def test(record: Record) -> bool:
        lefts, rights = left.values(record), right.values(record)
        return bool(lefts and rights) and quantifier(compare(one, other) for one in lefts for other in rights)

    return test


def negated(check: Check) -> Check:
    return lambda value: not check(value)
