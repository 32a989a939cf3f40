"""The grammar, loosest first: or, xor, and, not, then a relation, a bare name or parentheses.

As in Wireshark, a comparison is false for a record that lacks the field.
"""

import operator
from collections.abc import Callable, Iterable

from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.filter.subjects import Check, Holder, Order, Subject, is_name, subject
from dissector.filter.tokens import MistakeError, Token, is_number, pattern, tokens
from dissector.reader.pool import Rebuilt

_DEEPEST_NESTING = 50

Test = Callable[[Record], bool]
Quantifier = Callable[[Iterable[object]], bool]

_ORDERS: dict[str, Order] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_COMPARISONS = _ORDERS | {"==": operator.eq, "===": operator.eq, "!=": operator.ne, "!==": operator.ne}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_OF_ALL_VALUES = ("!=", "===")  # of a repeated field. For the others, one value is enough


class Filter(Rebuilt):
    """The test that `text` describes; an empty one passes everything. A mistake raises AstxError with its column.

    If the verdict depends only on a record's plan and on the octets of some items, `reads` holds their categories
    and names, and the reader builds no record that fails. Otherwise it is None. Records of the categories in
    `reads_whole` must be tested one by one in either case.
    """

    def __init__(self, text: str, catalogue: Catalogue) -> None:
        try:
            parser = _Parser(text, catalogue)
            self._test: Test = parser.whole() if text.strip() else lambda record: True
        except MistakeError as mistake:
            raise mistake.shown_in(text) from None
        known = [it.reads for it in parser.subjects.values() if it.reads is not None]
        self.reads = frozenset[tuple[int, str]]().union(*known) if len(known) == len(parser.subjects) else None
        self.reads_whole = frozenset[int]().union(*(it.reads_whole for it in parser.subjects.values()))

    def __call__(self, record: Record) -> bool:
        return self._test(record)


class _Parser:
    def __init__(self, text: str, catalogue: Catalogue) -> None:
        self._ahead = list(tokens(text))[::-1]
        self._catalogue = catalogue
        self.subjects: dict[str, Subject] = {}
        self._depth = 0

    def whole(self) -> Test:
        test = self._either()
        if (token := self._ahead[-1]).kind != "end":
            unopened = token.text == ")"
            raise token.mistake("this ) closes nothing" if unopened else f"expected an operator, but found {token}")
        return test

    def _accept(self, *symbols: str) -> Token | None:
        return self._ahead.pop() if self._ahead[-1].kind == "symbol" and self._ahead[-1].value in symbols else None

    def _expect(self, symbol: str, what: str) -> None:
        if not self._accept(symbol):
            raise self._ahead[-1].mistake(f"expected {what}, but found {self._ahead[-1]}")

    def _operand(self, what: str) -> Token:
        token = self._ahead.pop()
        if token.kind not in ("word", "string"):
            raise token.mistake(f"expected {what}, but found {token}")
        if self._ahead[-1].text == "(":
            raise token.mistake(f"functions such as {token}() are not supported")
        return token

    def _subject(self, token: Token) -> Subject:
        if token.kind != "word":
            raise token.mistake(f"expected a field, but found the text {token}")
        if token.value not in self.subjects:
            self.subjects[token.value] = subject(token, self._catalogue)
        return self.subjects[token.value]

    def _series(self, symbol: str, part: Callable[[], Test], join: Callable[[Test, Test], Test]) -> Test:
        """Joined in pairs, so that a series of thousands stays shallow."""
        tests = [part()]
        while self._accept(symbol):
            tests.append(part())
        while len(tests) > 1:
            tests = [*map(join, tests[::2], tests[1::2]), *tests[len(tests) // 2 * 2 :]]
        return tests[0]

    def _either(self) -> Test:
        return self._series("or", self._one_of, lambda one, other: lambda record: one(record) or other(record))

    def _one_of(self) -> Test:
        return self._series("xor", self._both, lambda one, other: lambda record: one(record) != other(record))

    def _both(self) -> Test:
        return self._series("and", self._term, lambda one, other: lambda record: one(record) and other(record))

    def _term(self) -> Test:
        opening = self._accept("not", "(")
        if not opening:
            return self._relation()
        self._depth += 1
        if self._depth > _DEEPEST_NESTING:
            raise opening.mistake(f"the filter is nested more than {_DEEPEST_NESTING} deep")
        if opening.value == "not":
            test = _negated(self._term())
        else:
            test = self._either()
            self._expect(")", f"an operator, or ) for the ( in column {opening.column}")
        self._depth -= 1
        return test

    def _relation(self) -> Test:
        stated = self._accept("any", "all")
        quantifier: Quantifier | None = None if stated is None else any if stated.value == "any" else all
        left = self._operand("a field")
        if opening := self._accept("in", "not"):
            return self._membership(self._subject(left), opening, quantifier)
        tests = []
        while relation := self._accept(*_COMPARISONS, "contains", "matches"):  # a chain, as in 10 < x < 20
            right = self._operand(f"a value after {relation}")
            usual = all if relation.value in _OF_ALL_VALUES else any
            tests.append(self._comparison(left, relation, right, quantifier or usual))
            left = right
        if tests:
            return tests[0] if len(tests) == 1 else lambda record: all(test(record) for test in tests)
        field = self._subject(left)
        return field.present or (lambda record: bool(field.values(record)))

    def _comparison(self, left: Token, relation: Token, right: Token, quantifier: Quantifier) -> Test:
        if relation.value in _COMPARISONS and is_name(right):
            if is_name(left) or not (left.kind == "string" or is_number(left)):
                return _with_field(self._subject(left), relation, self._subject(right), quantifier)
            left, right = right, left
            relation = relation._replace(value=_MIRRORED.get(relation.value, relation.value))
        field = self._subject(left)
        return _quantified(field, quantifier, _with_literal(field, relation, right))

    def _membership(self, field: Subject, opening: Token, quantifier: Quantifier | None) -> Test:
        if opening.value == "not":
            self._expect("in", "in after not")
        self._expect("{", "a set such as {1, 5..9}")
        members: list[tuple[Token, Token | None]] = []
        while not members or self._accept(",") or self._ahead[-1].kind in ("word", "string"):
            first = self._operand("a value")
            members.append((first, self._operand("the end of the range") if self._accept("..") else None))
        self._expect("}", "a comma or }")
        checks = [field.between(first, last) if last else field.equals(first) for first, last in members]
        if opening.value == "not":
            return _quantified(field, quantifier or all, lambda value: not any(check(value) for check in checks))
        return _quantified(field, quantifier or any, lambda value: any(check(value) for check in checks))


def _quantified(subject: Subject, quantifier: Quantifier, check: Check) -> Test:
    values = subject.values
    return lambda record: bool(found := values(record)) and quantifier(map(check, found))


def _with_literal(subject: Subject, relation: Token, literal: Token) -> Check:
    if relation.value in _ORDERS:
        return subject.ordered(_ORDERS[relation.value], literal)
    if relation.value in _COMPARISONS:
        equals = subject.equals(literal)
        return equals if _COMPARISONS[relation.value] is operator.eq else _negated(equals)
    if subject.kind != "text":
        raise relation.mistake(f"{relation} needs text, but {subject.name} is {subject.kind}")
    if relation.value == "contains":
        part = subject.part(literal)
        return lambda value: part in value
    search = pattern(literal).search
    return lambda value: search(value) is not None


def _with_field(left: Subject, relation: Token, right: Subject, quantifier: Quantifier) -> Test:
    if left.kind != right.kind or isinstance(left, Holder):
        raise relation.mistake(f"{left.name} is {left.kind} and {right.name} is {right.kind}: they can't be compared")
    compare = _COMPARISONS[relation.value]

    def test(record: Record) -> bool:
        lefts, rights = left.values(record), right.values(record)
        return bool(lefts and rights) and quantifier(compare(one, other) for one in lefts for other in rights)

    return test


def _negated(check: Check) -> Check:
    return lambda value: not check(value)
