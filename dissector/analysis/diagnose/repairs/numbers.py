"""Repairs of a number: its sign, its LSB, its zero and its encoding. Each is tried on one field, and on a pair."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, log2

import numpy as np

from dissector.analysis import relations
from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Cause, Node, Repair
from dissector.analysis.diagnose.repairs import codings
from dissector.analysis.diagnose.repairs.bits import BitMap, bit_repairs, fields_of, stuck_bit, words_of
from dissector.analysis.diagnose.repairs.codings import Coding, Digits, Linear, Number, Recoding
from dissector.analysis.diagnose.table import ZEROS, codes_in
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
_SAME_FACTOR = 0.05  # a fitted factor that is this close to a known one is that one

# From a way to try a number, first guesses, a small step and the largest, to the number that fits the symptom best.
Fit = Callable[[Callable[[float], Repair], Sequence[float], float, float], float | None]


def numbers_in(node: Node) -> list[Number]:
    found = []
    for field in fields_of(node):
        element = node.leaves[field.path].element
        content, room = element.content, field.bits
        while node.spares >> node.bits - field.end + room & 1:
            room += 1
        number = Number(field.path, field.end, field.bits, field.end, min(room, 62), field.is_signed)
        if isinstance(content, Quantity) and content.is_plain:
            lsb = float(content.lsb)
            turn = round(360 / lsb) if content.unit == "°" and lsb * (1 << field.bits) >= 360 else 0
            number = number._replace(lsb=lsb, unit=content.unit, zero=ZEROS.get(element.reading or "", 0), turn=turn)
        if 1 < field.bits <= 48 and (not isinstance(content, Integer | Quantity) or content.is_plain):
            found.append(number)
    return found


class NumberRepairs:
    """Of one unit. `roles` are those of the fields that have a witness: only they can show another LSB or zero."""

    def __init__(self, node: Node, roles: dict[str, Role], fit: Fit | None = None) -> None:
        self._node, self._roles, self._fit = node, roles, fit
        self._numbers = numbers_in(node)
        self._quantities = [it for it in self._numbers if it.unit or it.signed]

    def all(self, bits: Bits) -> Iterator[Repair]:
        scopes = [[it] for it in self._quantities]
        alike = [it for it in self._quantities if it[4:] == self._quantities[-1][4:]]
        for scope in (*scopes, *[alike] * (len(alike) == 2)):
            yield from self._signs(scope)
            if scope[0].unit and all(it.path in self._roles for it in scope):
                yield from (*self._scales(scope), *self._offsets(scope))
            yield from self._encodings(scope, bits)
        yield from self._of_codes(bits)

    def telltale(self, bits: Bits) -> Iterator[Repair]:
        """Faults that no witness may see, but that leave a pattern in the bits."""
        yield from self._of_codes(bits)
        for field in (it for it in fields_of(self._node) if it.is_number and it.path in self._roles):
            for at in range(field.start + 1, field.end - 2) if field.bits <= 48 else ():
                if bits[0, at] == bits[-1, at] and bits[:, at].all() == bits[:, at].any():
                    around = np.unique(codes_in(bits, field.start, at + 3))
                    if len(around) >= weights.FEWEST_PATTERNS and len(np.unique(around & 3)) == 4:
                        repair = stuck_bit(self._node, field, at, bool(bits[0, at]))
                        yield _credited(repair, len(np.unique(around >> 3)))

    def resized(self) -> Iterator[Repair]:
        """Encodings that take more octets."""
        node, numbers = self._node, self._quantities
        if numbers and len(numbers) == len(node.leaves) and node.bits != 32 * len(numbers):
            floats = [it._replace(sent_end=32 * (1 + at), room=32) for at, it in enumerate(numbers)]
            yield from self._floats(floats, 32 * len(numbers))
        if len(node.leaves) == 1 and next(iter(node.leaves.values())).element.content == Text("icao"):
            yield self._ascii(node.bits // 6 * 8)
        for number in self._octal_codes():
            ascii_digits = [number._replace(sent_end=32, room=32)]
            words = "is four ASCII digits", "those read as the code"
            yield self._repair(ascii_digits, "encoding", words, RARE, Digits((8,), 256, first=ord("0")), 32)

    def _repair(
        self,
        scope: Sequence[Number],
        cause: Cause,
        words: tuple[str, str],
        cost: float,
        coding: Coding,
        sent_bits: int = 0,
    ) -> Repair:
        node = self._node
        changes: dict[str, object] = {"mends": (Recoding(tuple(scope), coding, node.bits, sent_bits or node.bits),)}
        changes |= {"size": sent_bits // 8} if sent_bits not in (0, node.bits) else {}
        at_fault = 0 if "size" in changes else sum((1 << it.bits) - 1 << node.bits - it.end for it in scope)
        path = scope[0].path if len(scope) == 1 else node.path
        return Repair(cause, path, *words, cost + (len(scope) > 1) * STEP, node.key, changes, at_fault)

    def _signs(self, scope: Sequence[Number]) -> Iterator[Repair]:
        first = scope[0]
        if not (first.signed or first.turn):
            return
        widths = {first.bits, first.room, first.bits if first.signed else first.turn.bit_length() - 1}
        for width in sorted(widths):
            words = "is sign and magnitude, instead of two's complement", "its first bit taken as a minus sign"
            yield self._repair(scope, "sign", words, USUAL + 1 + (width > first.bits), codings.Magnitude(width))
        opposite = "has the opposite sign" if first.signed else "counts anticlockwise"
        yield self._repair(scope, "sign", (opposite, "its sign changed"), COMMON, Linear(-1))
        yield self._repair(scope, "sign", ("has lost its sign", "the sign that agrees best"), RARE, codings.SignLost())
        if not first.signed:
            words = "counts anticlockwise from east, as in mathematics", "it counted clockwise from north"
            yield self._repair(scope, "sign", words, KNOWN, Linear(-1, first.turn / 4))
        start = next(word.start for word in words_of(self._node) if word.start < first.end <= word.end)
        for room in {first.room, first.end - start} - {first.bits} if first.signed and len(scope) == 1 else ():
            words = (
                f"has its sign extended into the {'spare bits' if room == first.room else 'flags'} before it",
                "those bits cleared",
            )
            yield self._repair([first._replace(room=room)], "sign", words, USUAL, codings.SignExtended())

    def _scales(self, scope: Sequence[Number]) -> Iterator[Repair]:
        first = scope[0]
        suffix, steps = unit_suffix(first.unit), _steps_to_try(first)

        def scaled(lsb: float, name: str, cost: float, also: str = "", **how: object) -> Repair:
            factor = lsb / first.lsb
            reads = f"{1 / factor:.4g} times too large" if factor < 1 else f"{factor:.4g} times too small"
            claim = f"counts {name} instead of steps of {_step_text(first.lsb, first.unit)}, so it reads {reads}{also}"
            words = claim, f"its value multiplied by {factor:.4g}"
            return self._repair(scope, "scale", words, cost, Linear(factor, **how))  # type: ignore[arg-type]

        def fitted(power: float) -> Repair:
            return scaled(first.lsb * 2**power, f"steps of about {first.lsb * 2**power:.3g}{suffix}", FITTED)

        _, highest = relations.USUAL.get(self._roles[first.path], (0, 0))
        for lsb, name, cost in steps:
            if lsb * (1 << first.bits) * relations.UNITS.get(first.unit, 1) > weights.LEAST_REACH * highest:
                yield scaled(lsb, name, cost)
            if first.turn and not first.signed and lsb * (1 << first.bits) > 360:
                yield scaled(lsb, name, cost + 2, ", and goes from -180° to 180°", signed=True)
            if 1 < len(overflows := self._overflows(first, lsb)) ** len(scope) <= weights.MOST_OPTIONS:
                yield scaled(lsb, name, cost + 2, f", and overflows its {first.bits} bits", overflows=overflows)
            if first.zero:
                words = f"is the whole value in {name}, without {first.zero}{suffix} taken off", "it converted"
                yield self._repair(scope, "scale", words, cost + 2, Linear(lsb / first.lsb, -first.zero / first.lsb))
        if self._fit and (power := self._fit(fitted, _POWERS_OF_AN_ANGLE if first.turn else (0,), 0.03, 2)):
            known = (first.lsb, *(lsb for lsb, _, cost in steps if cost < RARE))
            if all(abs(first.lsb * 2**power / lsb - 1) > _SAME_FACTOR for lsb in known):
                yield fitted(power)

    def _overflows(self, number: Number, lsb: float) -> tuple[int, ...]:
        """How often its usual values would run over its bits, in that LSB."""
        period, factor = 1 << number.bits, relations.UNITS.get(number.unit, 1)
        reach = period * number.lsb / (1 + number.signed)
        low, high = (
            it / factor for it in relations.USUAL.get(self._roles[number.path], (-reach * factor, reach * factor))
        )
        low, high = (
            (0, 360) if number.turn and not number.signed else (max(low, -reach * number.signed), min(high, reach))
        )
        times = range(floor(low / lsb / period), ceil(high / lsb / period))
        is_over = lsb < number.lsb and high / lsb > period / (1 + number.signed) and len(times) <= weights.MOST_OPTIONS
        return tuple(sorted(times, key=abs)) if is_over else ()

    def _offsets(self, scope: Sequence[Number]) -> Iterator[Repair]:
        first = scope[0]

        def offset(error: float, why: str = "", cost: float = FITTED) -> Repair:
            amount = (
                f"{'about ' * (cost == FITTED)}{abs(error):,.{3 if cost == FITTED else 6}g}{unit_suffix(first.unit)}"
            )
            amount = (
                amount
                if abs(error) < 1000
                else f"{'about ' * (cost == FITTED)}{abs(error):,.0f}{unit_suffix(first.unit)}"
            )
            claim = "is 180° off" if error == 180 else f"is {amount} too {'high' if error > 0 else 'low'}{why}"
            own = [it._replace(turn=round(DAY / it.lsb)) if is_clock else it for it in scope]
            words = claim, f"{amount} {'taken off' if error > 0 else 'added'}"
            return self._repair(own, "offset", words, cost, Linear(1, -error / first.lsb))

        is_clock = self._roles[first.path] == "time_of_day"
        for error, why in _OTHER_ZEROS.get(first.unit, {}).items() if is_clock or first.unit != "s" else ():
            yield offset(error, why, KNOWN + STEP * (error < 0))
        if is_clock:
            yield replace(offset(DAY, cost=USUAL), claim="doesn't go back to 0 at midnight")
        if first.signed and not first.turn:
            words = "counts from its lowest value, instead of in two's complement", "half its span taken off"
            yield self._repair(scope, "offset", words, RARE, Linear(1, -(1 << first.bits - 1), signed=False))
        if (
            self._fit
            and len(scope) == 1
            and (
                fitted := self._fit(
                    offset, (0, 120, 240) if first.turn else (0,), 8 * first.lsb, first.lsb * (1 << first.bits)
                )
            )
        ):
            yield offset((fitted + 180) % 360 - 180 if first.turn else fitted)

    def _encodings(self, scope: Sequence[Number], bits: Bits) -> Iterator[Repair]:
        first, role = scope[0], self._roles.get(scope[0].path)
        zero, whole = -first.zero / first.lsb, _UNIT_NAMES.get(first.unit, first.unit)
        found: list[tuple[str, str, float, Coding]] = [
            ("is in Gray code", "it converted to binary", RARE, codings.Gray()),
            ("is in BCD", "its digits read as decimal", RARE, Digits((10,), 16)),
        ]
        for step, name in {1: f"whole {whole}", 0.1: f"tenths of {whole}"}.items() if role else ():
            digits = Digits((10,), 16, step / first.lsb, zero)
            found.append((f"is in BCD, as {name}", "its digits read as decimal", RARE + STEP, digits))
        if role == "time_of_day":
            clock = Digits((10, 6, 10, 6, 10), 16, 1 / first.lsb)
            found.append(("is hours, minutes and seconds in BCD", "it read so", RARE, clock))
            found.append(("is the decimal number HHMMSS", "it read so", RARE, replace(clock, sent_base=10)))
        if role in ("geographic", "site"):
            found.append(("is degrees and minutes, as DD.MM", "it read so", RARE, codings.Minutes()))
            found.append(("is degrees, minutes and seconds, as DD.MMSS", "it read so", RARE + STEP, codings.Minutes(2)))
        if role == "surface_speed" and first.unit == "kt":
            found.append(("is the squitter's movement code, whose steps grow", "it converted", KNOWN, _MOVEMENT))
        if role and (1 << first.bits) * first.lsb / (1 << 16) > 1.1 and first.lsb > 1:
            claim = f"went through a signed 16-bit number of {whole}, and wraps round"
            found.append((claim, "the overflow put back", RARE, codings.Wrapped((1 << 16) / first.lsb)))
        for claim, undoing, cost, coding in found:
            repair = self._repair(scope, "encoding", (claim, undoing), cost, coding)
            yield _credited(repair, _pattern_bits(first, coding, bits))
        if role and all(it.bits == 32 for it in scope):
            yield from self._floats(scope, self._node.bits)

    def _floats(self, scope: Sequence[Number], sent_bits: int) -> Iterator[Repair]:
        first = scope[0]
        others = _OTHER_UNITS.get(first.unit, {}) if len({it.unit for it in scope}) == 1 else {}
        for name, size in {"": 1, **others}.items() if len({it.lsb for it in scope}) == 1 else ():
            claim = "is an IEEE float of 32 bits" if len(scope) == 1 else "is IEEE floats of 32 bits"
            coding = codings.Float(size / first.lsb, -first.zero / first.lsb)
            words = claim + f", in {name}" * bool(name), "it read so"
            yield self._repair(scope, "encoding", words, RARE + bool(name), coding, sent_bits)

    def _octal_codes(self) -> list[Number]:
        return [it for it in self._numbers if self._node.leaves[it.path].element.content == Text("octal")]

    def _ascii(self, sent_bits: int) -> Repair:
        node = self._node
        changes = {"mends": (codings.Ascii(node.bits, sent_bits),)} | (
            {"size": sent_bits // 8} if sent_bits != node.bits else {}
        )
        return Repair(
            "encoding", node.path, "is ASCII, instead of six bits a character", "it read so", COMMON, node.key, changes
        )

    def _of_codes(self, bits: Bits) -> Iterator[Repair]:
        """For what is no quantity: Mode 3/A codes, callsigns and other names."""
        node = self._node
        if len(node.leaves) == 1 and next(iter(node.leaves.values())).element.content == Text("icao"):
            yield self._ascii(node.bits)
        if node.registers and node.bits == 64:
            words = "has its register's number, such as 40, as a decimal one", "that read as two hexadecimal digits"
            yield self._repair([Number(node.path, 64, 8, 64, 8)], "encoding", words, KNOWN, Digits((16,), 10))
        for number in self._octal_codes():
            decimal = "has its four octal digits read as a decimal number", "the decimal digits read as the code"
            for own, words, coding in (
                (number, decimal, Digits((8,), 10)),
                (number._replace(room=number.bits), decimal, Digits((8,), 10, overflows=(0, 1))),
                (number._replace(room=min(number.end, 16)), ("has four bits a digit", "it read so"), Digits((8,), 16)),
            ):
                repair = self._repair([own], "encoding", words, KNOWN, coding)
                sent = np.unique(codes_in(bits, own.end - own.room, own.end))
                is_known = (
                    np.isin(coding.undo(sent, own)[0], _WELL_KNOWN_CODES).sum() - np.isin(sent, _WELL_KNOWN_CODES).sum()
                )
                yield _credited(repair, _pattern_bits(own, coding, bits) + weights.WELL_KNOWN_CODE * int(is_known))


def with_zeros_credited(node: Node, bits: Bits) -> Iterator[Repair]:
    """A name that is shifted left has zeros at its end.

    So may a measurement, merely by being coarse, and a whole octet of them may as well come from the byte order.
    """
    is_name = not any(it.is_number for it in fields_of(node)) and len(node.leaves) == 1
    zeros = int(bits.max(axis=0)[::-1].argmax())
    for repair in bit_repairs(node):
        mend: BitMap = repair.changes["mends"][0]
        if is_name and repair.cause == "shift" and zeros % 8 and zeros == mend.sent_bits - 1 - max(mend.sources):
            repair = _credited(repair, zeros * len(np.unique(bits, axis=0)))
        yield repair


def _credited(repair: Repair, bits: float) -> Repair:
    return replace(repair, cost=repair.cost - min(bits, weights.MOST_CREDIT))


def _pattern_bits(number: Number, coding: Coding, bits: Bits) -> float:
    """How unlikely it is that the sent codes all have legal digits by chance. Neighbours share their luck."""
    codes = np.unique(codes_in(bits, number.end - number.room, number.end))
    if not isinstance(coding, Digits) or np.isnan(coding.undo(codes, number)[0]).any():
        return 0
    others = np.linspace(0, max(codes[-1], coding.sent_base), _CODES_TRIED).astype(np.int64)
    chance = max(1 - np.isnan(coding.undo(others, number)[0]).mean(), 1 / _CODES_TRIED)
    return -log2(chance) * (len(np.unique(codes // coding.sent_base)) - 1)


def _steps_to_try(number: Number) -> list[tuple[float, str, float]]:
    """Other LSBs, each with its name and cost."""
    own, whole = number.lsb, f"whole {_UNIT_NAMES.get(number.unit, number.unit)}"
    found = [(own * 2.0**power, "", KNOWN + abs(power) * STEP / 2) for power in _POWERS]
    found += [(it, whole * (it == 1), KNOWN + (it != 1)) for it in _DECIMAL_STEPS]
    found += [(it, "", KNOWN + 1) for it in _OTHER_STEPS.get(number.unit, ())]
    found += [(own * factor, "", RARE) for factor in (10, 0.1)]
    for unit, size in _OTHER_UNITS.get(number.unit, {}).items():
        found += [(size, unit, KNOWN + STEP), (own * size, f"steps of {own:g} {unit}", KNOWN + 1)]
        found += [(it * size, f"steps of {it:g} {unit}", RARE + 1) for it in _DECIMAL_STEPS[1:5]]
    cheapest = {f"{lsb:.9g}": (lsb, name, cost) for lsb, name, cost in sorted(found, key=lambda it: -it[2])}
    return [
        (lsb, name or f"steps of {_step_text(lsb, number.unit)}", cost)
        for lsb, name, cost in cheapest.values()
        if abs(lsb / own - 1) > 1e-6 and 1e-5 < lsb / own < 1e5
    ]


def _step_text(lsb: float, unit: str) -> str:
    is_binary = lsb < 0.1 and any(log2(whole / lsb).is_integer() for whole in (1, 360))
    return (lsb_text(Fraction(lsb), unit) if is_binary else f"{lsb:.6g}") + unit_suffix(unit)
