"""Repairs of a number: its sign, a stuck bit, its LSB and its zero. Each is tried on one field, and on a pair alike."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, log2
from statistics import correlation, fmean, linear_regression, median

from dissector.analysis.diagnose.dialect import Cause, Node, Repair
from dissector.analysis.diagnose.repairs.layouts import changed_layout
from dissector.analysis.diagnose.witnesses import OTHER_UNITS, OTHER_ZEROS, UNIT_NAMES, ZEROS
from dissector.layout.content import Integer, Quantity, Table
from dissector.layout.leaves import Leaf
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element, Field, Group

# For each record: the unit's bits, and what witnesses have measured for some of its fields.
Measured = Sequence[tuple[int, Mapping[str, float]]]

_MOST_OVERFLOWS = 8
_DECIMAL_STEPS = (1, 0.1, 0.01, 0.001, 1e-4, 1e-5, 1e-6, 1e-7, 10, 100)


class _Number:
    """A field, with the spare bits on its left, into which a value that is too large would spill."""

    def __init__(self, node: Node, path: str, leaf: Leaf) -> None:
        content = leaf.element.content
        assert isinstance(content, Integer | Quantity)
        self.path, self.leaf, self.content, self.bits = path, leaf, content, leaf.element.bits
        self.room = self.bits
        while node.spares >> leaf.shift + self.room & 1:
            self.room += 1
        self.lsb, self.unit = (float(content.lsb), content.unit) if isinstance(content, Quantity) else (1.0, "")
        self.zero = ZEROS.get(leaf.element.reading or "", 0)
        # An angle goes round after this many steps.
        self.turn = round(360 / self.lsb) if self.unit == "°" and self.lsb * (1 << self.bits) >= 360 else 0

    def code(self, bits: int) -> int:
        return bits >> self.leaf.shift & (1 << self.room) - 1

    def steps(self, code: int) -> int:
        width = self.room if code >> self.bits else self.bits
        return code - (code >> width - 1 << width) if self.content.signed else code

    def placed(self, bits: int, steps: int) -> int | None:
        lowest = -(1 << self.bits - 1) if self.content.signed else 0
        steps = (steps - lowest) % self.turn + lowest if self.turn else steps
        if not lowest <= steps < lowest + (1 << self.bits):
            return None
        return bits & ~((1 << self.room) - 1 << self.leaf.shift) | (steps & self.leaf.mask) << self.leaf.shift


_Steps = Callable[[_Number, int], Iterable[float]]  # from a field's sent code to the steps that it may stand for
_SentAs = Callable[[_Number], Element | Group]


def number_repairs(node: Node, codes: Sequence[int], measured: Measured, witnessed: set[str]) -> Iterator[Repair]:
    """`codes` are all that the unit has in the sample. A scale or zero is tried only for `witnessed` fields."""
    numbers = [
        _Number(node, path, leaf)
        for path, leaf in node.leaves.items()
        if isinstance(leaf.element.content, Integer | Quantity) and 1 < leaf.element.bits <= 64
    ]
    scopes = [[number] for number in numbers]
    if len(numbers) == 2 and len({(it.bits, it.lsb, it.content.signed) for it in numbers}) == 1:
        scopes.append(numbers)
    for scope in scopes:
        if scope[0].content.signed or scope[0].turn:
            yield from _signs(node, scope)
        if all(number.path in witnessed for number in scope):
            pairs = [
                (fmean(it.steps(it.code(bits)) for it in scope) * scope[0].lsb, fmean(values[it.path] for it in scope))
                for bits, values in measured
                if all(it.path in values for it in scope)
            ]
            yield from _scales(node, scope, pairs, _slope(scope[0], measured))
            yield from _offsets(node, scope, pairs)
    yield from _stuck_bits(node, codes, witnessed)


def _slope(number: _Number, measured: Measured) -> float | None:
    """How far the measured value moves for a step of the sent one. Unlike their ratio, it doesn't need a true zero."""
    pairs = [
        (number.steps(number.code(bits)), values[number.path]) for bits, values in measured if number.path in values
    ]
    try:
        sent, true = zip(*pairs, strict=True)
        return linear_regression(sent, true).slope if len(set(sent)) > 4 and correlation(sent, true) > 0.99 else None
    except ValueError:
        return None


def _repair(
    node: Node,
    scope: Sequence[_Number],
    cause: Cause,
    words: tuple[str, str],
    cost: float,
    steps: _Steps,
    sent_as: _SentAs | None = None,
    cleared: int = 0,
) -> Repair:
    def mend(bits: int) -> tuple[tuple[int, ...], bool]:
        options = [bits & ~cleared]
        for number in scope:
            meant = [round(it) for it in steps(number, number.code(bits))]
            options = [done for old in options for it in meant if (done := number.placed(old, it)) is not None]
        return tuple(options), False

    path = scope[0].path if len(scope) == 1 else node.path
    layout = (lambda: changed_layout(node, {it.path: sent_as(it) for it in scope})) if sent_as else None
    at_fault = sum(it.leaf.mask << it.leaf.shift for it in scope)
    return Repair(cause, path, *words, cost + (len(scope) > 1) / 2, node.key, {"mends": (mend,)}, layout, at_fault)


def _signs(node: Node, scope: Sequence[_Number]) -> Iterator[Repair]:
    def magnitude(number: _Number, code: int) -> Iterator[int]:
        for width in {number.bits if code >> number.bits == 0 else number.room}:
            yield -(code ^ 1 << width - 1) if code >> width - 1 else code

    def with_sign_flag(number: _Number) -> Group:
        sign = Field("SIGN", "Sign", Element(1, Table(((0, "positive"), (1, "negative")))))
        size = Element(number.bits - 1, replace(number.content, signed=False, limits=()))
        return Group((sign, Field("MAGNITUDE", "Magnitude", size)))

    words = "is sign and magnitude, instead of two's complement", "its first bit taken as a minus sign"
    yield _repair(node, scope, "sign", words, 4, magnitude, with_sign_flag)
    yield _repair(
        node, scope, "sign", ("has the opposite sign", "its sign changed"), 5, lambda it, code: [-it.steps(code)]
    )
    words = "has lost its sign", "the sign that agrees best"
    yield _repair(node, scope, "sign", words, 7, lambda it, code: dict.fromkeys((code, -code)))
    if scope[0].room > scope[0].bits and scope[0].content.signed:
        words = "has its sign extended into the spare bits", "those bits cleared"
        yield _repair(node, scope, "sign", words, 3, lambda it, code: [it.steps(code)], lambda it: _element(it, it.lsb))


def _element(number: _Number, lsb: float, keeps_zero: bool = True) -> Element:
    step = Fraction(lsb) if log2(lsb * 1024 / 45).is_integer() else Fraction(f"{lsb:.9g}")
    content = Quantity(step, number.unit, number.content.signed, number.content.limits if keeps_zero else ())
    return Element(number.room, content, number.leaf.element.reading if keeps_zero else None)


def _scales(
    node: Node, scope: Sequence[_Number], pairs: Sequence[tuple[float, float]], slope: float | None
) -> Iterator[Repair]:
    """`pairs` hold the value as sent, and as measured."""
    first = scope[0]
    suffix, period = unit_suffix(first.unit), 1 << first.bits
    for lsb, name, cost in _steps_to_try(first, pairs, slope):
        factor = lsb / first.lsb
        reads = f"{1 / factor:.4g} times too large" if factor < 1 else f"{factor:.4g} times too small"
        claim = f"counts {name} instead of steps of {_lsb_text(first.lsb, suffix)}, so it reads {reads}"
        words = claim, f"its value multiplied by {factor:.4g}"

        def plain(number: _Number, code: int, factor: float = factor) -> list[float]:
            return [(code if number.turn and not number.content.signed else number.steps(code)) * factor]

        def sent_as(number: _Number, lsb: float = lsb) -> Element:
            narrow = number.content.signed and number.room > number.bits
            return replace(_element(number, lsb), bits=number.bits) if narrow else _element(number, lsb)

        yield _repair(node, scope, "scale", words, cost, plain, sent_as)
        sent = [(true - first.zero) / lsb for _, true in pairs]
        turns = range(floor(min([0, *sent]) / period), ceil(max([0, *sent]) * 1.05 / period))
        overflows = any(not -period / 2 <= it < period / (1 + first.content.signed) for it in sent)
        if factor < 1 and overflows and len(set(sent)) > 1 and len(turns) <= _MOST_OVERFLOWS:
            codes = [value / first.lsb for value, _ in pairs]
            if max(sent) - min(sent) > period > 4 * (max(codes) - min(codes)):
                continue  # values that wrap again and again would be scattered over the field, and these are not

            def wrapped(number: _Number, code: int, factor: float = factor, turns: range = turns) -> list[float]:
                return [(code % period + turn * period) * factor for turn in turns]

            words = f"{claim}, and overflows its {first.bits} bits", f"{words[1]} and the overflow put back"
            yield _repair(node, scope, "scale", words, cost + 2, wrapped, None, node.spares)
    if first.zero:  # the whole value in another unit, where the specification counts from a zero of its own
        for lsb, name, cost in _steps_to_try(first, (), None):
            words = f"is the whole value in {name}, without {first.zero}{suffix} taken off", "it converted"

            def whole(number: _Number, code: int, lsb: float = lsb) -> list[float]:
                return [(code * lsb - number.zero) / number.lsb]

            def uncounted(number: _Number, lsb: float = lsb) -> Element:
                return _element(number, lsb, keeps_zero=False)

            yield _repair(node, scope, "scale", words, cost + 2, whole, uncounted)


def _steps_to_try(
    number: _Number, pairs: Sequence[tuple[float, float]], slope: float | None
) -> Iterator[tuple[float, str, float]]:
    """Other LSBs, each with its name and cost: the usual ones, and the one that the measurements give."""
    suffix, own = unit_suffix(number.unit), number.lsb
    found = [(own * 2.0**power, "", 6 + abs(power) / 4) for power in (1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, 7, 8, -8)]
    found += [(step, "", 6 if step == 1 else 7) for step in _DECIMAL_STEPS]
    found += [(own * factor, "", 8) for factor in (10, 0.1)]
    found = [(lsb, f"whole {UNIT_NAMES.get(number.unit, 'units')}" * (lsb == 1), cost) for lsb, _, cost in found]
    for unit, size in OTHER_UNITS.get(number.unit, {}).items():
        found.append((own * size, f"steps of {own:g} {unit}", 7))
        found += [(it * size, unit if it == 1 else f"steps of {it:g} {unit}", 8) for it in _DECIMAL_STEPS[:5]]
    ratios = [(true - number.zero) / sent for sent, true in pairs if sent and (true - number.zero) / sent > 0]
    for fitted in (own * median(ratios) if ratios and len({sent for sent, _ in pairs}) > 2 else None, slope):
        if fitted and all(abs(lsb / fitted - 1) > 0.06 for lsb, _, cost in [(own, "", 0), *found] if cost < 7.5):
            found.append((fitted, f"steps of about {fitted:.3g}{suffix}", 14))
    tried = {own}
    for lsb, name, cost in sorted(found, key=lambda it: it[2]):
        if lsb not in tried and 1e-5 < lsb / own < 1e5:
            tried.add(lsb)
            yield lsb, name or f"steps of {_lsb_text(lsb, suffix)}", cost


def _lsb_text(lsb: float, suffix: str) -> str:
    for whole in (1, 360):
        if lsb < 0.1 and (power := log2(whole / lsb)).is_integer():
            return f"1/{2**power:.0f}{suffix}" if whole == 1 else f"360/2^{power:.0f}{suffix}"
    return f"{lsb:.6g}{suffix}"


def _offsets(node: Node, scope: Sequence[_Number], pairs: Sequence[tuple[float, float]]) -> Iterator[Repair]:
    first = scope[0]
    suffix = unit_suffix(first.unit)
    errors = {float(sign * zero): 6.0 for zero in OTHER_ZEROS.get(first.unit, ()) for sign in (1, -1)}
    gaps = [sent + first.zero - true for sent, true in pairs]
    if first.turn and gaps:
        centre = min(gaps, key=lambda gap: sum(abs((other - gap + 180) % 360 - 180) for other in gaps))
        gaps = [(centre + 180) % 360 - 180 + (gap - centre + 180) % 360 - 180 for gap in gaps]
    # Some odd offset takes any value to a usual one, so against that only a round one says anything.
    fitted_digits = (1, 2, 4) if len({true for _, true in pairs}) > 1 else (1,)
    for digits in fitted_digits if len({sent for sent, _ in pairs}) > 1 else ():
        errors.setdefault(float(f"{median(gaps):.{digits}g}"), 9 + 1.5 * digits)
    for error, cost in errors.items():
        is_own_zero = error == first.zero
        amount = f"{'about ' * (cost > 6)}{abs(error):,g}{suffix}"
        claim = f"is {amount} too {'high' if error > 0 else 'low'}" if abs(error) != 180 else "is 180° off"
        claim += f": it is the whole value, without {amount} taken off" * is_own_zero
        words = claim, f"{amount} {'taken off' if error > 0 else 'added'}"

        def steps(number: _Number, code: int, error: float = error) -> Iterable[float]:
            as_sent = number.steps(code)
            if (
                error < 0
                and not number.content.signed
                and not number.turn
                and code - error / number.lsb >= 1 << number.bits
            ):
                as_sent -= 1 << (number.room if code >> number.bits else number.bits)  # it went below zero
            return [as_sent - error / number.lsb]

        sent_as = (lambda it: _element(it, it.lsb, keeps_zero=False)) if is_own_zero else None
        if error and not (error == -180 and first.turn):
            yield _repair(node, scope, "offset", words, cost, steps, sent_as)


def _stuck_bits(node: Node, codes: Sequence[int], witnessed: set[str]) -> Iterator[Repair]:
    """Bits that never change in the sample: spare ones that are set, and those of a field that has a witness."""
    always, ever = -1, 0
    for code in codes:
        always, ever = always & code, ever | code
    if codes and (stray := always & node.spares):
        numbers = [str(bit + 1) for bit in reversed(range(stray.bit_length())) if stray >> bit & 1]
        claim = f"has spare bit{'s' * (len(numbers) > 1)} {', '.join(numbers)} stuck at 1"
        changes = {"mends": (lambda code: ((code & ~stray,), False),)}
        yield Repair("stuck-bit", node.path, claim, "that cleared", 4 + 3 * len(numbers), node.key, changes, bits=stray)
    for path, leaf in node.leaves.items():
        for bit in range(leaf.shift, leaf.shift + leaf.element.bits):
            if not (always ^ ever) >> bit & 1 and (path in witnessed or (always >> bit & 1 and leaf.element.bits > 1)):
                yield stuck_bit(node, path, bit, always >> bit & 1)


def stuck_bit(node: Node, path: str, bit: int, value: int) -> Repair:
    """`bit` counts from 0 at the unit's right."""
    leaf = node.leaves[path]
    content, worth = leaf.element.content, ""
    if isinstance(content, Quantity):
        worth = f" ({float(content.lsb) * (1 << bit - leaf.shift):,.6g}{unit_suffix(content.unit)})"
    claim, mask = f"has bit {bit + 1}{worth} stuck at {value}", 1 << bit
    changes = {"mends": (lambda code: ((code, code ^ mask), False),), "has_stuck_bit": True}
    return Repair("stuck-bit", path, claim, "that bit free to take either value", 7, node.key, changes, bits=mask)
