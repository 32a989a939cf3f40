"""Each field against its definition: a number against its limits, a code against its table.

Overlays are left alone: a sensor only passes a transponder's registers on.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.check.rules.rule import Breach
from dissector.codec.decode.reading import gate_mask, settled, unit_bits
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.content import COMPARISONS, Integer, Limit, Quantity, Table
from dissector.layout.edition import Edition
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element, Field, Fixed, Group
from dissector.layout.paths import places_in
from dissector.layout.values import WIDEST_NUMBER, converter
from dissector.problems import Severity

RANGE_CODES: dict[str, Severity] = {"out-of-range": "error", "undefined-value": "warning"}

_WORDS = {">=": "at least", ">": "above", "<=": "at most", "<": "below", "==": "exactly", "/=": "other than"}
# Codes that the specification leaves to manufacturers.
_PRIVATE_CODES = {"048.030": range(64, 128)}

Judge = Callable[[int], tuple[str, str] | None]  # from an element's bits to a code and a message


class _Test(NamedTuple):
    path: str
    shift: int
    mask: int
    gates: int
    judge: Judge


def range_test(edition: Edition, item: Item) -> Callable[[bytes], tuple[Breach, ...]] | None:
    """The function from an item's octets to its breaches. None if no octets could give one."""
    elements = (form for place in places_in(item.field) if not place.in_overlay for form in place.elements)
    if not any(isinstance(element, Element) and _judge(element, "") for element in elements):
        return None
    by_unit: dict[tuple[str, int], list[_Test]] = {}

    def of_unit(layout: Fixed, path: str, octets: bytes) -> tuple[Breach, ...]:
        if (tests := by_unit.get((path, id(layout)))) is None:
            tests = by_unit[path, id(layout)] = list(_tests(layout, path, 0, 0))
        bits = unit_bits(layout, octets)
        found: tuple[Breach, ...] = ()
        for at, shift, mask, gates, judge in tests:
            if bits & gates == gates and (fault := judge(bits >> shift & mask)):
                clause = clause_of(edition, at.partition(".")[2])
                found += (Breach(RANGE_CODES[fault[0]], fault[0], at, fault[1], clause),)
        return found

    def of_span(span: Span, octets: bytes) -> Iterator[Breach]:
        if isinstance(span.layout, Fixed):
            yield from of_unit(span.layout, span.path, octets[span.start : span.end])
        for child in span.children:
            yield from of_span(child, octets)

    if isinstance(layout := item.layout, Fixed):
        return lambda octets: of_unit(layout, item.path, octets)
    return lambda octets: tuple(of_span(item.span(octets), octets))


def _tests(layout: Fixed, path: str, shift: int, gates: int) -> Iterator[_Test]:
    form = settled(layout)
    if isinstance(form, Group):
        for part, inner in form.placed:
            if isinstance(part, Field) and isinstance(part.layout, Fixed):
                gate = gate_mask(form, part) << shift
                yield from _tests(part.layout, f"{path}.{part.name}", shift + inner, gates | gate)
    elif judge := _judge(form, path):
        yield _Test(path, shift, (1 << form.bits) - 1, gates, judge)


def _judge(element: Element, path: str) -> Judge | None:
    content = element.content
    if isinstance(content, Table) and 0 < len(content.labels) < 1 << element.bits:
        known = {*dict(content.labels), *_PRIVATE_CODES.get(path, ())}
        return lambda code: None if code in known else ("undefined-value", f"{code} has no meaning in this edition")
    if isinstance(content, Integer | Quantity) and element.bits <= WIDEST_NUMBER:
        return _limits_judge(element, content)
    return None


def _limits_judge(element: Element, content: Integer | Quantity) -> Judge | None:
    convert, half = converter(element), 1 << element.bits - 1
    extremes = [float(convert(code)) for code in (0, half - 1, half, 2 * half - 1)]
    unit = unit_suffix(content.unit) if isinstance(content, Quantity) else ""

    def can_fail(limit: Limit) -> bool:
        return limit.comparison == "/=" or not all(map(limit.admits, extremes))

    def shown(number: float) -> str:
        return f"{number:.10g}{unit}"

    limits = [(COMPARISONS[side.comparison], float(side.bound), side) for side in content.limits if can_fail(side)]

    def judge(code: int) -> tuple[str, str] | None:
        value = float(convert(code))
        for admits, bound, side in limits:
            if not admits(value, bound):
                return "out-of-range", f"it is {shown(value)}, but must be {_WORDS[side.comparison]} {shown(bound)}"
        return None

    return judge if limits else None
