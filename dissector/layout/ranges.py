"""The one range test: a number against its limits, a code against its table.

A filler or an end value is no value at all, so it is never out of range.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from dissector.layout.content import COMPARISONS, Integer, Limit, Quantity, Table
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element
from dissector.layout.traversal import Leaf
from dissector.layout.values import NoNumber, converter, is_wide, may_be_no_number, value_span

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
    if not isinstance(content, Integer | Quantity) or not content.limits or is_wide(element):
        return ()
    if isinstance(content, Quantity) and (content.coding == "float" or content.modulo):
        return content.limits
    extremes = list(map(float, value_span(content, element.bits)))
    return tuple(limit for limit in content.limits if limit.comparison == "/=" or not all(map(limit.admits, extremes)))


def _judge(element: Element) -> RangeTest | None:
    content = element.content
    if isinstance(content, Table) and 0 < len(content.labels) < 1 << element.bits:
        known = set(dict(content.labels))
        return lambda code: (
            None if code in known else RangeFault("undefined-value", f"{code} has no meaning in this edition")
        )
    sides = [(COMPARISONS[it.comparison], float(it.bound), _WORDS[it.comparison]) for it in breakable_limits(element)]
    # A NaN is a float's own way to say "no value", so it is a fault only where the definition asks for a range.
    is_bcd = isinstance(content, Integer | Quantity) and content.coding == "bcd" and may_be_no_number(element)
    if not sides and not is_bcd:
        return None
    convert, unit = converter(element), unit_suffix(content.unit) if isinstance(content, Quantity) else ""

    def judge(code: int) -> RangeFault | None:
        if isinstance(found := convert(code), NoNumber):
            return RangeFault("undefined-value", f"it is {found}, which is no number")
        value = float(found)
        for admits, bound, words in sides:
            if not admits(value, bound):
                return RangeFault("out-of-range", f"it is {value:.10g}{unit}, but must be {words} {bound:.10g}{unit}")
        return None

    return judge
