"""The one range test: a number against its limits, a code against its table.

A filler or an end value is no value at all, so it is never out of range.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from dissector.layout.content import COMPARISONS, Integer, Limit, Quantity, Table
from dissector.layout.leaves import Leaf
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element
from dissector.layout.values import WIDEST_NUMBER, converter

_WORDS = {">=": "at least", ">": "above", "<=": "at most", "<": "below", "==": "exactly", "/=": "other than"}


class RangeFault(NamedTuple):
    code: Literal["out-of-range", "undefined-value"]
    message: str


RangeTest = Callable[[int], RangeFault | None]


def range_test(leaf: Leaf) -> RangeTest | None:
    """The function from the bits of the leaf's layout to what is wrong with its value. None if nothing can be."""
    judge = _judge(leaf.element)
    if judge is None:
        return None
    shift, mask = leaf.shift, leaf.mask

    def test(bits: int) -> RangeFault | None:
        fault = judge(bits >> shift & mask)
        return None if fault and leaf.caveat(bits) else fault

    return test


def has_range(element: Element) -> bool:
    """Whether some code of it is out of range or has no meaning."""
    return _judge(element) is not None


def breakable_limits(element: Element) -> tuple[Limit, ...]:
    """Its limits, without those that every code keeps."""
    content = element.content
    if not isinstance(content, Integer | Quantity) or not content.limits or element.bits > WIDEST_NUMBER:
        return ()
    convert, half = converter(element), 1 << element.bits - 1
    extremes = [float(convert(code)) for code in (0, half - 1, half, 2 * half - 1)]
    return tuple(limit for limit in content.limits if limit.comparison == "/=" or not all(map(limit.admits, extremes)))


def _judge(element: Element) -> RangeTest | None:
    content = element.content
    if isinstance(content, Table) and 0 < len(content.labels) < 1 << element.bits:
        known = set(dict(content.labels))
        return lambda code: (
            None if code in known else RangeFault("undefined-value", f"{code} has no meaning in this edition")
        )
    sides = [(COMPARISONS[it.comparison], float(it.bound), _WORDS[it.comparison]) for it in breakable_limits(element)]
    if not sides:
        return None
    convert, unit = converter(element), unit_suffix(content.unit) if isinstance(content, Quantity) else ""

    def judge(code: int) -> RangeFault | None:
        value = float(convert(code))
        for admits, bound, words in sides:
            if not admits(value, bound):
                return RangeFault("out-of-range", f"it is {value:.10g}{unit}, but must be {words} {bound:.10g}{unit}")
        return None

    return judge
