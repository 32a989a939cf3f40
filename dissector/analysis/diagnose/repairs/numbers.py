"""Repairs of a number: its sign, its LSB, its zero and its encoding. Each is tried on one field, and on a pair."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from math import ceil, floor, log2
from typing import Any

import numpy as np

from dissector.analysis import relations
from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Cause, Node, Repair, codes_in, distinct_codes
from dissector.analysis.diagnose.repairs import codings
from dissector.analysis.diagnose.repairs.bits import bit_repairs, fields_of, stuck_bit, words_of
from dissector.analysis.diagnose.repairs.codings import Coding, Digits, Linear, NumberField, Recoding
from dissector.analysis.diagnose.table import ZEROS
from dissector.analysis.diagnose.weights import COMMON, FITTED, KNOWN, RARE, STEP, USUAL
from dissector.capture.payload import DAY
from dissector.definitions.astfile.lines import lsb_text
from dissector.definitions.roles import Role
from dissector.layout.content import Integer, Quantity, Text
from dissector.layout.meaning import unit_suffix

# The other units that a sender may count in.
_SPEEDS = {"knots": 1, "m/s": 3600 / 1852, "km/h": 1000 / 1852, "NM/s": 3600}
_OTHER_UNITS: dict[str, dict[str, float]] = {
    "ft": {"metres": 1 / 0.3048, "flight levels": 100},
    "FL": {"feet": 0.01, "metres": 0.01 / 0.3048},
    "m": {"feet": 0.3048, "NM": 1852},
    "NM": {"kilometres": 1000 / 1852, "metres": 1 / 1852},
    **{
        unit: {name: size / _SPEEDS[own] for name, size in _SPEEDS.items() if name != own}
        for unit, own in (("kt", "knots"), ("m/s", "m/s"), ("NM/s", "NM/s"))
    },
    "ft/min": {"m/s": 60 / 0.3048, "feet a second": 60, "metres a minute": 1 / 0.3048},
    "hPa": {"inches of mercury": 33.8639, "mm of mercury": 1.33322},
    "°": {"radians": 57.29577951308232, "mils": 360 / 6400, "seconds of arc": 1 / 3600},
    "°/s": {"radians a second": 57.29577951308232},
}
_UNIT_NAMES = {"ft": "feet", "FL": "flight levels", "m": "metres", "kt": "knots", "°": "degrees", "s": "seconds"}
# The steps that other standards have, such as those of Mode S.
_OTHER_STEPS = {"ft": (25, 6.25), "ft/min": (32, 64), "hPa": (0.8,), "NM/s": (2 / 3600, 0.125 / 3600), "m/s": (0.0625,)}
_DECIMAL_STEPS = (1, 0.1, 0.01, 0.001, 1e-4, 1e-5, 1e-6, 1e-7, 10, 100)
_POWERS = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8)
_POWERS_OF_AN_ANGLE = [it / 4 for it in range(-8, 13)]  # its errors go round, so a fit must start near the truth
_STEPS_OF_A_POWER = 0.03, 2  # the smallest and the largest, when a factor is fitted as a power of 2
_ZONES = {3600.0 * hours: ", as local time is" for hours in range(-12, 15) if hours}
# By how much a value may be too high, and why.
_OTHER_ZEROS: dict[str, dict[float, str]] = {
    "°": {90: "", -90: "", 180: ""},
    "hPa": {800: ": it is the whole value, without 800 hPa taken off", -800: "", -213.2: ""},
    "NM": {256: "", -256: ""},
    "s": {18: ", as GPS time is", 37: ", as atomic time is", **_ZONES},
    "ft": {1000: "", -1000: ""},
    "FL": {10: "", -10: "", 12: "", -12: ""},
}
# The surface squitter's code for the ground speed, and the knots at which its steps change.
_MOVEMENT = codings.Curve((0, 1, 2, 9, 13, 39, 94, 109, 124), (0, 0, 0.125, 1, 2, 15, 70, 100, 175))
_WELL_KNOWN_CODES = (0o1000, 0o1200, 0o2000, 0o7000)
_CODES_TRIED = 997  # a prime, so that they fall on all digits alike
_WIDEST_NUMBER = 48  # bits
_WIDEST_ROOM = 62  # bits, which `codes_in` can give
_SAME_FACTOR = 0.05  # a fitted factor that is this close to a known one is that one

# From a way to try a number, first guesses, a small step and the largest, to the number that fits the symptom best.
Fit = Callable[[Callable[[float], Repair], Sequence[float], float, float], float | None]


@lru_cache(256)
def numbers_in(node: Node) -> list[NumberField]:
    """The fields of a unit that may be recoded: all but flags, and those that their definition codes oddly."""
    found = []
    for field in fields_of(node):
        element = node.leaves[field.path].element
        content, room = element.content, field.bits
        while node.spares >> (node.bits - field.end + room) & 1:  # the bit on its left is spare
            room += 1
        number = NumberField(field.path, field.end, field.bits, field.end, min(room, _WIDEST_ROOM), field.is_signed)
        if isinstance(content, Quantity) and content.is_plain:
            lsb = float(content.lsb)
            turn = round(360 / lsb) if content.unit == "°" and lsb * (1 << field.bits) >= 360 else 0
            number = number._replace(lsb=lsb, unit=content.unit, zero=ZEROS.get(element.reading or "", 0), turn=turn)
        if 1 < field.bits <= _WIDEST_NUMBER and (not isinstance(content, Integer | Quantity) or content.is_plain):
            found.append(number)
    return found


def number_repairs(node: Node, bits: Bits, roles: dict[str, Role], fit: Fit | None = None) -> Iterator[Repair]:
    """Of one unit. `roles` are those of the fields that have a witness: only they can show another LSB or zero."""
    quantities = _quantities(node)
    scopes: list[tuple[NumberField, ...]] = [(it,) for it in quantities]
    if len(pair := tuple(it for it in quantities if it.is_like(quantities[-1]))) == 2:
        scopes.append(pair)
    for numbers in scopes:
        scope = _Suspect(node, numbers, roles.get(numbers[0].path), fit)
        yield from scope.signs()
        if numbers[0].unit and all(it.path in roles for it in numbers):
            yield from (*scope.scales(), *scope.offsets())
        yield from scope.encodings(bits)
    yield from _of_codes(node, bits)


def wider_encodings(node: Node) -> Iterator[Repair]:
    """Those that take more octets."""
    numbers = _quantities(node)
    if numbers and len(numbers) == len(node.leaves) and node.bits != 32 * len(numbers):
        floats = tuple(it._replace(sent_end=32 * (1 + at), room=32) for at, it in enumerate(numbers))
        yield from _Suspect(node, floats).floats(32 * len(numbers))
    yield from _in_ascii(node, node.bits // 6 * 8)
    for number in _octal_codes(node):
        scope, coding = _Suspect(node, (number._replace(sent_end=32, room=32),)), Digits((8,), 256, first=ord("0"))
        yield scope.repair("encoding", "is four ASCII digits", "those read as the code", RARE, coding, 32)


def patterns(node: Node, bits: Bits, roles: dict[str, Role]) -> Iterator[Repair]:
    """Faults that no witness may see, but that leave a pattern in the bits."""
    yield from _of_codes(node, bits)
    is_constant = (bits == bits[0]).all(0).tolist()
    for field in fields_of(node):
        if not (field.is_number and field.path in roles and field.bits <= _WIDEST_NUMBER):
            continue
        for at in range(field.start + 1, field.end - 2):
            # A bit is stuck if it never changes, though the two below it take all four values, and those above many.
            if is_constant[at] and not (is_constant[at + 1] or is_constant[at + 2]):
                around = distinct_codes(codes_in(bits, field.start, at + 3))
                if len(around) >= weights.FEWEST_PATTERNS and len(distinct_codes(around & 3)) == 4:
                    yield _credited(stuck_bit(node, field, at, bool(bits[0, at])), len(distinct_codes(around >> 3)))


def with_zeros_credited(node: Node, bits: Bits) -> Iterator[Repair]:
    """A name that is shifted left has zeros at its end.

    So may a measurement, merely by being coarse, and a whole octet of them may as well come from the byte order.
    """
    is_name = not any(it.is_number for it in fields_of(node)) and len(node.leaves) == 1
    zeros = int(bits.max(axis=0)[::-1].argmax())
    for repair in bit_repairs(node):
        if is_name and repair.cause == "shift" and zeros % 8 and zeros == node.bits - 1 - max(repair.mend.sources):
            repair = _credited(repair, zeros * len({row.tobytes() for row in bits}))
        yield repair


@dataclass
class _Suspect:
    """One number of a unit, or a pair that has the same fault. `role` is the first one's, if it has a witness."""

    node: Node
    numbers: tuple[NumberField, ...]
    role: Role | None = None
    fit: Fit | None = None

    def repair(self, cause: Cause, claim: str, undoing: str, cost: float, coding: Coding, sent_bits: int = 0) -> Repair:
        node, numbers = self.node, self.numbers
        path, cost = (numbers[0].path, cost) if len(numbers) == 1 else (node.path, cost + STEP)
        mends = (Recoding(numbers, coding, node.bits, sent_bits or node.bits),)
        if sent_bits not in (0, node.bits):
            return node.repair(cause, claim, undoing, cost, path, mends=mends, size=sent_bits // 8)
        at_fault = sum((1 << it.bits) - 1 << node.bits - it.end for it in numbers)
        return node.repair(cause, claim, undoing, cost, path, at_fault, mends=mends)

    def _with(self, **changes: Any) -> "_Suspect":
        return _Suspect(self.node, tuple(it._replace(**changes) for it in self.numbers))

    def signs(self) -> Iterator[Repair]:
        first, repair = self.numbers[0], partial(self.repair, "sign")
        if not (first.signed or first.turn):
            return
        claim, undoing = "is sign and magnitude, instead of two's complement", "its first bit taken as a minus sign"
        for width in sorted({first.bits, first.room, first.bits if first.signed else first.turn.bit_length() - 1}):
            yield repair(claim, undoing, USUAL + 1 + (width > first.bits), codings.Magnitude(width))
        claim = "has the opposite sign" if first.signed else "counts anticlockwise"
        yield repair(claim, "its sign changed", COMMON, Linear(-1))
        yield repair("has lost its sign", "the sign that agrees best", RARE, codings.SignLost())
        if not first.signed:
            claim = "counts anticlockwise from east, as in mathematics"
            yield repair(claim, "it counted clockwise from north", KNOWN, Linear(-1, first.turn / 4))
        elif len(self.numbers) == 1:
            start = next(word.start for word in words_of(self.node) if word.start < first.end <= word.end)
            for room in {first.room, first.end - start} - {first.bits}:
                claim = f"has its sign extended into the {'spare bits' if room == first.room else 'flags'} before it"
                yield self._with(room=room).repair("sign", claim, "those bits cleared", USUAL, codings.SignExtended())

    def scales(self) -> Iterator[Repair]:
        first = self.numbers[0]
        suffix, steps, period = unit_suffix(first.unit), _steps_to_try(first), 1 << first.bits
        own_steps, usual = _step_text(first.lsb, first.unit), relations.USUAL.get(self.role) if self.role else None

        def scaled(lsb: float, name: str, cost: float, also: str = "", **how: Any) -> Repair:
            factor = lsb / first.lsb
            reads = f"{1 / factor:.4g} times too large" if factor < 1 else f"{factor:.4g} times too small"
            claim = f"counts {name} instead of steps of {own_steps}, so it reads {reads}{also}"
            return self.repair("scale", claim, f"its value multiplied by {factor:.4g}", cost, Linear(factor, **how))

        def fitted(power: float) -> Repair:
            return scaled(first.lsb * 2**power, f"steps of about {first.lsb * 2**power:.3g}{suffix}", FITTED)

        for lsb, name, cost in steps:
            if not usual or lsb * period * relations.UNITS.get(first.unit, 1) > weights.LEAST_REACH * usual[1]:
                yield scaled(lsb, name, cost)
            if first.turn and not first.signed and lsb * period > 360:
                yield scaled(lsb, name, cost + 2, ", and goes from -180° to 180°", signed=True)
            overflows = _overflows(first, lsb, usual)
            if 1 < len(overflows) ** len(self.numbers) <= weights.MOST_OPTIONS:
                yield scaled(lsb, name, cost + 2, f", and overflows its {first.bits} bits", overflows=overflows)
            if first.zero:
                claim = f"is the whole value in {name}, without {first.zero}{suffix} taken off"
                coding = Linear(lsb / first.lsb, -first.zero / first.lsb)
                yield self.repair("scale", claim, "it converted", cost + 2, coding)
        starts = _POWERS_OF_AN_ANGLE if first.turn else (0,)
        if self.fit and (power := self.fit(fitted, starts, *_STEPS_OF_A_POWER)):
            known = (first.lsb, *(lsb for lsb, _, cost in steps if cost < RARE))
            if all(abs(first.lsb * 2**power / lsb - 1) > _SAME_FACTOR for lsb in known):
                yield fitted(power)

    def offsets(self) -> Iterator[Repair]:
        first, is_clock = self.numbers[0], self.role == "time_of_day"
        scope = self._with(turn=round(DAY / first.lsb)) if is_clock else self

        def offset(error: float, why: str = "", cost: float = FITTED) -> Repair:
            about, digits = ("about ", ",.3g") if cost == FITTED else ("", ",.6g")
            amount = f"{about}{abs(error):{digits if abs(error) < 1000 else ',.0f'}}{unit_suffix(first.unit)}"
            claim = "is 180° off" if error == 180 else f"is {amount} too {'high' if error > 0 else 'low'}{why}"
            undoing = f"{amount} {'taken off' if error > 0 else 'added'}"
            return scope.repair("offset", claim, undoing, cost, Linear(1, -error / first.lsb))

        if is_clock or first.unit != "s":  # a duration has no time zone
            for error, why in _OTHER_ZEROS.get(first.unit, {}).items():
                yield offset(error, why, KNOWN + STEP * (error < 0))
        if is_clock:
            yield replace(offset(DAY, cost=USUAL), claim="doesn't go back to 0 at midnight")
        if first.signed and not first.turn:
            claim, half = "counts from its lowest value, instead of in two's complement", 1 << first.bits - 1
            yield self.repair("offset", claim, "half its span taken off", RARE, Linear(1, -half, signed=False))
        if self.fit and len(self.numbers) == 1:
            starts = (0, 120, 240) if first.turn else (0,)
            if fitted := self.fit(offset, starts, 8 * first.lsb, first.lsb * (1 << first.bits)):
                yield offset((fitted + 180) % 360 - 180 if first.turn else fitted)

    def encodings(self, bits: Bits) -> Iterator[Repair]:
        first, role = self.numbers[0], self.role
        zero, whole = -first.zero / first.lsb, _UNIT_NAMES.get(first.unit, first.unit)

        def repair(claim: str, undoing: str, cost: float, coding: Coding) -> Repair:
            return _credited(self.repair("encoding", claim, undoing, cost, coding), _pattern_bits(first, coding, bits))

        yield repair("is in Gray code", "it converted to binary", RARE, codings.Gray())
        yield repair("is in BCD", "its digits read as decimal", RARE, Digits((10,), 16))
        if not role:
            return
        for step, name in ((1, f"whole {whole}"), (0.1, f"tenths of {whole}")):
            digits = Digits((10,), 16, step / first.lsb, zero)
            yield repair(f"is in BCD, as {name}", "its digits read as decimal", RARE + STEP, digits)
        if role == "time_of_day":
            clock = Digits((10, 6, 10, 6, 10), 16, 1 / first.lsb)
            yield repair("is hours, minutes and seconds in BCD", "it read so", RARE, clock)
            yield repair("is the decimal number HHMMSS", "it read so", RARE, replace(clock, sent_base=10))
        if role in ("geographic", "site"):
            yield repair("is degrees and minutes, as DD.MM", "it read so", RARE, codings.Minutes())
            yield repair("is degrees, minutes and seconds, as DD.MMSS", "it read so", RARE + STEP, codings.Minutes(2))
        if role == "surface_speed" and first.unit == "kt":
            yield repair("is the squitter's movement code, whose steps grow", "it converted", KNOWN, _MOVEMENT)
        outgrows_16_bits = (1 << first.bits) * first.lsb > 1.1 * (1 << 16)
        if outgrows_16_bits and first.lsb > 1:
            claim = f"went through a signed 16-bit number of {whole}, and wraps round"
            yield repair(claim, "the overflow put back", RARE, codings.Wrapped((1 << 16) / first.lsb))
        if all(it.bits == 32 for it in self.numbers):
            yield from self.floats(self.node.bits)

    def floats(self, sent_bits: int) -> Iterator[Repair]:
        first, numbers = self.numbers[0], self.numbers
        if any(it.lsb != first.lsb for it in numbers):
            return
        claim = "is an IEEE float of 32 bits" if len(numbers) == 1 else "is IEEE floats of 32 bits"
        others = _OTHER_UNITS.get(first.unit, {}) if all(it.unit == first.unit for it in numbers) else {}
        variants = [(claim, RARE, 1), *((f"{claim}, in {name}", RARE + 1, size) for name, size in others.items())]
        for words, cost, size in variants:
            coding = codings.Float(size / first.lsb, -first.zero / first.lsb)
            yield self.repair("encoding", words, "it read so", cost, coding, sent_bits)


def _quantities(node: Node) -> list[NumberField]:
    return [it for it in numbers_in(node) if it.unit or it.signed]


def _overflows(number: NumberField, lsb: float, usual: tuple[float, float] | None) -> tuple[int, ...]:
    """How often its `usual` values, in metres and seconds, would run over its bits in that LSB."""
    period, factor = 1 << number.bits, relations.UNITS.get(number.unit, 1)
    high = period * number.lsb / (1 + number.signed)
    low = -high if number.signed else 0
    if number.turn and not number.signed:
        high = 360
    elif usual:
        low, high = max(low, usual[0] / factor), min(high, usual[1] / factor)
    times = range(floor(low / lsb / period), ceil(high / lsb / period))
    is_over = lsb < number.lsb and high / lsb > period / (1 + number.signed) and len(times) <= weights.MOST_OPTIONS
    return tuple(sorted(times, key=abs)) if is_over else ()


def _of_codes(node: Node, bits: Bits) -> Iterator[Repair]:
    """For what is no quantity: Mode 3/A codes, callsigns and other names."""
    yield from _in_ascii(node, node.bits)
    if node.registers and node.bits == 64:
        claim, address = "has its register's number, such as 40, as a decimal one", NumberField(node.path, 64, 8, 64, 8)
        undoing = "that read as two hexadecimal digits"
        yield _Suspect(node, (address,)).repair("encoding", claim, undoing, KNOWN, Digits((16,), 10))
    decimal = "has its four octal digits read as a decimal number", "the decimal digits read as the code"
    for number in _octal_codes(node):
        for room, words, coding in (
            (number.room, decimal, Digits((8,), 10)),
            (number.bits, decimal, Digits((8,), 10, overflows=(0, 1))),
            (min(number.end, 16), ("has four bits a digit", "it read so"), Digits((8,), 16)),
        ):
            own, sent = number._replace(room=room), distinct_codes(codes_in(bits, number.end - room, number.end))
            before, after = (int(np.isin(it, _WELL_KNOWN_CODES).sum()) for it in (sent, coding.undo(sent, own)[0]))
            credit = _pattern_bits(own, coding, bits) + weights.WELL_KNOWN_CODE * (after - before)
            yield _credited(_Suspect(node, (own,)).repair("encoding", *words, KNOWN, coding), credit)


def _octal_codes(node: Node) -> list[NumberField]:
    return [it for it in numbers_in(node) if node.leaves[it.path].element.content == Text("octal")]


def _in_ascii(node: Node, sent_bits: int) -> Iterator[Repair]:
    if [it.element.content for it in node.leaves.values()] == [Text("icao")]:
        claim, mends = "is ASCII, instead of six bits a character", (codings.Ascii(node.bits, sent_bits),)
        size: dict[str, Any] = {} if sent_bits == node.bits else {"size": sent_bits // 8}
        yield node.repair("encoding", claim, "it read so", COMMON, mends=mends, **size)


def _credited(repair: Repair, bits: float) -> Repair:
    """Cheaper by what a pattern in the sent bits proves."""
    return repair.dearer(-min(bits, weights.MOST_CREDIT))


def _pattern_bits(number: NumberField, coding: Coding, bits: Bits) -> float:
    """How unlikely it is that the sent codes all have legal digits by chance. Neighbours share their luck."""
    codes = distinct_codes(codes_in(bits, number.end - number.room, number.end))
    if not isinstance(coding, Digits) or np.isnan(coding.undo(codes, number)[0]).any():
        return 0
    others = np.linspace(0, max(codes[-1], coding.sent_base), _CODES_TRIED).astype(np.int64)
    chance = max(1 - np.isnan(coding.undo(others, number)[0]).mean(), 1 / _CODES_TRIED)
    return -log2(chance) * (len(distinct_codes(codes // coding.sent_base)) - 1)


def _steps_to_try(number: NumberField) -> list[tuple[float, str, float]]:
    """Other LSBs, each with its name and cost."""
    own, whole = number.lsb, f"whole {_UNIT_NAMES.get(number.unit, number.unit)}"
    found = [(own * 2.0**power, "", KNOWN + abs(power) * STEP / 2) for power in _POWERS]
    found += [(it, whole * (it == 1), KNOWN + (it != 1)) for it in _DECIMAL_STEPS]
    found += [(it, "", KNOWN + 1) for it in _OTHER_STEPS.get(number.unit, ())]
    found += [(own * factor, "", RARE) for factor in (10, 0.1)]
    for unit, size in _OTHER_UNITS.get(number.unit, {}).items():
        found += [(size, unit, KNOWN + STEP), (own * size, f"steps of {own:g} {unit}", KNOWN + 1)]
        found += [(it * size, f"steps of {it:g} {unit}", RARE + 1) for it in _DECIMAL_STEPS[1:5]]
    # Of those with the same size, the cheapest comes last and stays.
    cheapest = {f"{lsb:.9g}": (lsb, name, cost) for lsb, name, cost in sorted(found, key=lambda it: -it[2])}
    return [
        (lsb, name or f"steps of {_step_text(lsb, number.unit)}", cost)
        for lsb, name, cost in cheapest.values()
        if abs(lsb / own - 1) > 1e-6 and 1e-5 < lsb / own < 1e5
    ]


def _step_text(lsb: float, unit: str) -> str:
    is_binary = lsb < 0.1 and any(log2(whole / lsb).is_integer() for whole in (1, 360))
    return (lsb_text(Fraction(lsb), unit) if is_binary else f"{lsb:.6g}") + unit_suffix(unit)
