"""An element's bits in words for people: value, unit, label, a derived reading beside it, and what is wrong with it."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count
from typing import Any, Literal, NamedTuple

from dissector.layout.content import COMPARISONS, Integer, Limit, Quantity, Table, Text
from dissector.layout.model import Element, Reading
from dissector.layout.traversal import Leaf, leaves
from dissector.layout.values import NoNumber, converter, is_wide, may_be_no_number, value_span
from dissector.text import printable

SET_BITS = "Units that contributed, counted from the last bit"
_TIME_OF_DAY = Quantity(Fraction(1, 128), "s")


def leaf_describer(leaf: Leaf, end: str = "") -> Callable[[int], str]:
    """The function from the bits of the leaf's layout to its meaning, fillers and end values included, then `end`."""
    plain = _value_describer(leaf, end)
    if not leaf.tests:
        return plain

    def describe(bits: int) -> str:
        caveat = leaf.caveat(bits)
        if caveat is None:
            return plain(bits)
        if not caveat.is_bound:
            return f"{printable(caveat.words)} ({leaf.code(bits)}){end}"
        text, words = plain(bits).removesuffix(end), printable(caveat.words)
        return f"{text[:-1]} {words}){end}" if leaf.element.reading and text.endswith(")") else f"{text} {words}{end}"

    return describe


def describers_of_parts(leaf: Leaf, end: str) -> list[tuple[int, Callable[[int], str]]]:
    """`leaf_describer` as texts that follow each other, each with the bits that it depends on.

    A time of day seldom repeats, but its whole seconds and its fraction do.
    """
    element, shift = leaf.element, leaf.shift
    scale = replace(element.content, limits=()) if isinstance(element.content, Quantity) else None
    if leaf.tests or (element.reading, element.bits, scale) != ("clock", 24, _TIME_OF_DAY):
        return [(leaf.telling_bits, leaf_describer(leaf, end))]
    whole, steps = (leaf.mask ^ 127) << shift, 127 << shift
    return [
        (whole, lambda bits: f"{leaf.code(bits) >> 7}"),
        (steps, lambda bits: f"{_fractions(128)[bits >> shift & 127]} s ("),
        (whole, lambda bits: _whole_clock(leaf.code(bits) >> 7)),
        (steps, lambda bits: f"{_milliseconds((bits >> shift & 127) / 128)}){end}"),
    ]


def describer(element: Element) -> Callable[[int], str]:
    """As `leaf_describer`, from the element's own code. It knows end values, but no flags."""
    return leaf_describer(next(leaves(element)))


def _value_describer(leaf: Leaf, end: str) -> Callable[[int], str]:
    """To text such as "25 ft steps (1)" or "43200.5 s (12:00:00.500)".

    Positions and registers seldom repeat, so the tree calls this for each. That is why each kind is one flat
    function, with few calls of its own.
    """
    element, shift, mask = leaf.element, leaf.shift, leaf.mask
    convert: Callable[[int], Any] = converter(element)
    content = element.content
    if isinstance(content, Text) and content.kind == "icao":
        ends = (f" (filled with code 0){end}", end)
        return lambda bits: f'"{convert(bits >> shift & mask)}"{ends[bits >> shift & 63 > 0]}'
    if isinstance(content, Text) and content.kind == "ascii":
        return lambda bits: f'"{printable(convert(bits >> shift & mask))}"{end}'
    if isinstance(content, Text) or is_wide(element):
        return lambda bits: convert(bits >> shift & mask) + end
    if isinstance(content, Table):
        labels = dict(content.labels)
        return lambda bits: f"{printable(labels.get(code := bits >> shift & mask, 'no defined meaning'))} ({code}){end}"
    unit = unit_suffix(content.unit) if isinstance(content, Quantity) else ""
    if element.reading is None and (not isinstance(content, Integer | Quantity) or content.is_plain):
        return _number_describer(leaf, unit + end)
    reading = _READINGS[element.reading] if element.reading else lambda *_: ""

    def with_reading(bits: int) -> str:
        value = convert(code := bits >> shift & mask)
        if isinstance(value, NoNumber):
            return value + end
        number, derived = repr(value).removesuffix(".0"), reading(code, value)
        return f"{number}{unit} ({derived}){end}" if derived else f"{number}{unit}{end}"

    return with_reading


def _number_describer(leaf: Leaf, end: str) -> Callable[[int], str]:
    """The shortest text that reads back as the value, without any ".0"."""
    content, shift, mask = leaf.element.content, leaf.shift, leaf.mask
    if not isinstance(content, Quantity):
        convert = converter(leaf.element)
        return lambda bits: f"{convert(bits >> shift & mask)}{end}"
    sign, (times, over) = (mask + 1) // 2 * content.signed, content.lsb.as_integer_ratio()
    if 256 % over or abs(times) * mask >= 10**7 * over:
        return lambda bits: repr(((bits >> shift & mask ^ sign) - sign) * times / over).removesuffix(".0") + end
    fractions = _fractions(over)  # with 15 digits at most, a float prints exactly these

    def describe(bits: int) -> str:
        steps = ((bits >> shift & mask ^ sign) - sign) * times
        if steps < 0:
            return f"-{-steps // over}{fractions[-steps % over]}{end}"
        return f"{steps // over}{fractions[steps % over]}{end}"

    return describe


@cache
def _fractions(steps: int) -> list[str]:
    """What follows the whole number, such as ".25", for each step between two of them."""
    return [repr(step / steps)[1:].removesuffix(".0") for step in range(steps)]


def set_bits(entries: bytes) -> str:
    """The meaning of a repetition that `numbers_bits`, from its octets after the count."""
    bits = int.from_bytes(entries)
    numbers = [str(number) for number in range(1, bits.bit_length() + 1) if bits >> number - 1 & 1]
    return f"{SET_BITS}: {', '.join(numbers) or 'none'}"


def unit_suffix(unit: str) -> str:
    return printable(unit if unit[:1] in ("", "°") else f" {unit}")


def clock(seconds: float) -> str:
    whole = int(seconds)
    return _whole_clock(whole) + _milliseconds(seconds - whole)


@lru_cache(256)
def _milliseconds(fraction: float) -> str:
    return f".{int(fraction * 1000):03}"


@lru_cache(64)
def _whole_clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _gray(code: int, _: float) -> str:
    """Feet from the pulses C1 A1 C2 A2 C4 A4 B1 D1 B2 D2 B4 D4."""
    c1, a1, c2, a2, c4, a4, b1, d1, b2, d2, b4, d4 = (code >> shift & 1 for shift in range(11, -1, -1))
    if d1:
        return f"{(code >> 5 << 4 | code & 15) * 25 - 1000} ft if D1 is Mode S's Q bit"
    five_hundreds, hundreds = _from_gray(d2, d4, a1, a2, a4, b1, b2, b4), _from_gray(c1, c2, c4)
    if hundreds in (0, 5, 6):
        return "not a valid Gray code"
    hundreds = min(hundreds, 5)
    return f"{five_hundreds * 500 + (6 - hundreds if five_hundreds & 1 else hundreds) * 100 - 1300} ft"


def _altitude(code: int, _: float) -> str:
    """The same pulses with Mode S's M bit after A4. Where that is set, the altitude is metric and has no coding."""
    return "" if code & 0x40 else _gray(code >> 7 << 6 | code & 0x3F, 0)


def _from_gray(*pulses: int) -> int:
    number = 0
    for pulse in pulses:
        number = number << 1 | (number ^ pulse) & 1
    return number


_READINGS: dict[Reading, Callable[[int, float], str]] = {
    "clock": lambda _, seconds: clock(seconds) if seconds >= 0 else "",
    "knots": lambda _, nm_per_second: f"{nm_per_second * 3600:.1f} kt",
    "pressure": lambda _, above_800: f"{800 + above_800:.1f} hPa",
    "heading": lambda _, degrees: repr(degrees - 360).removesuffix(".0") + "°" if degrees >= 360 else "",
    "gray": _gray,
    "altitude": _altitude,
    "mode1": lambda code, _: f"code {code >> 2}{code & 3}",
    "unsigned": lambda code, value: f"{code} unsigned" if value < 0 else "",
}


def decimals(element: Element) -> int:
    """How many decimals of a quantity say something: those that tell two steps apart, or two more if that is exact."""
    assert isinstance(element.content, Quantity)
    step, offset = abs(element.content.lsb), element.content.offset
    needed = next(places for places in count() if step * 10**places >= 1)
    exact = (it for it in range(needed, needed + 3) if not (step * 10**it % 1 or offset * 10**it % 1))
    return next(exact, max(needed + (element.reading == "clock"), 2))


def coding_text(content: Integer | Quantity) -> str:
    """How its bits stand for a number."""
    if content.coding == "binary":
        return "two's complement" if content.signed else "unsigned"
    if content.coding == "bcd":
        return "sign and BCD" if content.signed else "BCD"
    return "IEEE float" if content.coding == "float" else "sign and magnitude"


def shift_texts(content: Integer | Quantity) -> list[str]:
    """Its offset and modulo, if it has them."""
    if isinstance(content, Integer):
        return []
    numbers = {"offset": content.offset, "modulo": content.modulo}
    return [f"{word} {float(it):.15g}{unit_suffix(content.unit)}" for word, it in numbers.items() if it]


def len_error_text(error: int) -> str:
    return f"sent {abs(error)} too {'high' if error > 0 else 'low'}"


# The one range test: a number against its limits, a code against its table. A filler or an end value is no value at
# all, so it is never out of range.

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
