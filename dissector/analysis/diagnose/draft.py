"""Guesses the layout of octets that have none, from how their bits behave.

The surest guesses claim their bits first: counters, then numbers that follow a field of the same record. What is left
is cut into constants, flags and other numbers where the bits stop changing together. Bits count from 0 at the left.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import log2, sqrt
from statistics import StatisticsError, correlation, fmean, linear_regression
from typing import NamedTuple

from dissector.layout.content import Content, Integer, Quantity, Raw
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element, Field, Group, Spare

FEWEST_ROWS = 12
_MOST_OCTETS = 64  # that are searched for numbers which follow another
_MOST_ROWS = 160
_FEWEST_VALUES = 6
_WIDEST = 32
_CLOSELY, _LOOSELY = 0.998, 0.9  # correlations
_ROUNDING = 0.4  # rounding alone leaves 0.29 steps of error


class Row(NamedTuple):
    """One record, in the order sent. `known` has its other fields by path."""

    octets: bytes
    target: object
    known: Mapping[str, float]


class Guess(NamedTuple):
    start: int
    end: int
    name: str
    words: str
    content: Content = Raw()


class _Line(NamedTuple):
    """A known field is `slope` times the code, plus `zero`, give or take `error`."""

    slope: float
    zero: float
    error: float


def draft(rows: Sequence[Row], units: Mapping[str, str]) -> tuple[Group, list[str]]:
    """The rows are of one size, and `units` are those of their known fields. With a sentence on each field."""
    table = _Table(rows, units)
    guesses = [*table.counters(), *table.followers()]
    guesses += table.others()
    parts: list[Field | Spare] = []
    sentences, counts = [], defaultdict[str, int](int)
    for guess in sorted(guesses, key=lambda it: it.start):
        if not guess.name:
            parts.append(Spare(guess.end - guess.start))
            continue
        counts[guess.name] += 1
        name = f"{guess.name}{counts[guess.name]}"
        parts.append(Field(name, f"Guess: {guess.words}", Element(guess.end - guess.start, guess.content)))
        sentences.append(f"Guess: {_place(guess)}: {guess.words}.")
    return Group(tuple(parts)), sentences


def _place(guess: Guess) -> str:
    first, last = guess.start // 8 + 1, (guess.end - 1) // 8 + 1
    top, bottom = 8 - guess.start % 8, 8 - (guess.end - 1) % 8
    if (top, bottom) == (8, 1):
        return f"octet {first}" if first == last else f"octets {first} to {last}"
    if first == last:
        return f"octet {first}, bit {top}" if top == bottom else f"octet {first}, bits {top} to {bottom}"
    return f"octet {first}, bit {top}, to octet {last}, bit {bottom}"


class _Table:
    def __init__(self, rows: Sequence[Row], units: Mapping[str, str]) -> None:
        self.size, self.units = 8 * len(rows[0].octets), units
        self.codes = [int.from_bytes(row.octets) for row in rows]
        self.free = [True] * self.size
        self.varies = [len(set(self.column(bit, bit + 1))) > 1 for bit in range(self.size)]
        tracks: dict[object, list[int]] = defaultdict(list)
        for row, code in zip(rows, self.codes, strict=True):
            tracks[row.target].append(code)
        self.in_turn = list(pairwise(self.codes))
        self.along_tracks = [pair for track in tracks.values() for pair in pairwise(track)] or self.in_turn
        few = sorted(range(len(rows)), key=lambda number: number * 0.6180339887 % 1)[:_MOST_ROWS]
        self.series: dict[str, tuple[list[int], list[float]]] = {}
        for path in units:
            having = [number for number in few if path in rows[number].known]
            values = [rows[number].known[path] for number in having]
            if 2 * len(having) >= len(few) and len(set(values)) >= _FEWEST_VALUES:
                self.series[path] = [self.codes[number] for number in having], values

    def column(self, start: int, end: int, codes: Sequence[int] | None = None, signed: bool = False) -> list[int]:
        shift, mask, sign = self.size - end, (1 << end - start) - 1, signed << end - start - 1
        return [(code >> shift & mask ^ sign) - sign for code in codes or self.codes]

    def claim(self, guess: Guess) -> Guess:
        self.free[guess.start : guess.end] = [False] * (guess.end - guess.start)
        return guess

    def counters(self) -> Iterator[Guess]:
        """A sample has gaps, so it is enough that most steps are 1. A bit belongs if it spoils none of those."""
        for pairs, whose in ((self.in_turn, "record"), (self.along_tracks, "report of a target")):

            def steps(start: int, end: int, pairs: list[tuple[int, int]] = pairs) -> int:
                shift, mask = self.size - end, (1 << end - start) - 1
                return sum((second >> shift) - (first >> shift) & mask == 1 for first, second in pairs)

            for end in range(self.size, 2, -1):
                if all(self.free[end - 3 : end]) and (good := steps(end - 3, end)) >= 0.7 * len(pairs):
                    start = top = end - 3
                    while start and self.free[start - 1] and end - start < _WIDEST:
                        if (wider := steps(start - 1, end)) < good - (len(pairs) - good) // 4:
                            break
                        start, good = start - 1, wider
                        top = start if self.varies[start] else top
                    start = max(start, top - top % 8)
                    yield self.claim(Guess(start, end, "COUNTER", f"a counter, 1 more in each {whose}", Integer()))

    def followers(self) -> Iterator[Guess]:
        """The top bits of a number follow its witness by themselves, so a short window finds where it starts."""
        leads = []
        for start in range(min(self.size, 8 * _MOST_OCTETS)):
            end = self._free_until(start, start + 8)
            for signed in (False, True) if self.varies[start] and end - start >= 4 else ():
                strength, path = self._likest(start, end, signed)
                leads += [(strength, start, end, signed, path)] * (strength > _LOOSELY)
        fits = [fit for _, *lead in sorted(leads, reverse=True)[:64] if (fit := self._grown(*lead))]  # type: ignore[arg-type]
        for _, start, end, signed, path in sorted(fits):
            if all(self.free[start:end]):
                yield self.claim(self._follower(start, end, signed, path))

    def others(self) -> Iterator[Guess]:
        start = 0
        while start < self.size:
            end = start + 1
            if self.free[start]:
                while end < self._free_until(start, start + _WIDEST) and self._joins(start, end):
                    end += 1
                yield self._other(start, end)
            start = end

    def _free_until(self, start: int, limit: int) -> int:
        return next((bit for bit in range(start, min(limit, self.size)) if not self.free[bit]), min(limit, self.size))

    def _likest(self, start: int, end: int, signed: bool) -> tuple[float, str]:
        best = 0.0, ""
        for path, (codes, values) in self.series.items():
            column = self.column(start, end, codes, signed)
            if len(set(column)) >= _FEWEST_VALUES:
                best = max(best, (abs(correlation(column, values)), path))
        return best

    def _line(self, start: int, end: int, signed: bool, path: str) -> _Line:
        codes, values = self.series[path]
        column = self.column(start, end, codes, signed)
        try:
            slope, zero = linear_regression(column, values)
        except StatisticsError:
            return _Line(0, 0, float("inf"))
        return _Line(
            slope, zero, sqrt(fmean([(slope * x + zero - y) ** 2 for x, y in zip(column, values, strict=True)]))
        )

    def _grown(self, start: int, end: int, signed: bool, path: str) -> tuple[float, int, int, bool, str] | None:
        """Each further bit of the number halves the error, and a neighbour's bit doesn't."""
        errors = {
            last: self._line(start, last, signed, path).error
            for last in range(start + 3, self._free_until(start, start + _WIDEST) + 1)
        }
        spread, least = max(self.series[path][1]) - min(self.series[path][1]), min(errors.values())
        end = next(last for last, error in errors.items() if error <= least * 1.2 + spread * 1e-9)
        codes, values = self.series[path]
        column = self.column(start, end, codes, signed)
        if len(set(column)) < _FEWEST_VALUES or abs(correlation(column, values)) < _CLOSELY:
            return None
        return round(errors[end] / spread, 7), start, end, signed, path

    def _follower(self, start: int, end: int, signed: bool, path: str) -> Guess:
        line = self._line(start, end, signed, path)
        if line.error > _ROUNDING * abs(line.slope):  # its lowest bits drown in noise
            while end % 8 and self.free[end] and self.varies[end]:
                end += 1
            line = self._line(start, end, signed, path)
        # The bits before it that keep the fit are constant, or copies of its sign. With the right ones, its zero is 0.
        options = []
        for first in range(start, max(end - _WIDEST, 0) - 1, -1):
            fits = [(first, sign, self._line(first, end, sign, path)) for sign in (False, True)]
            if not self.free[first] or not (fits := [it for it in fits if it[2].error <= line.error * 1.05 + 1e-9]):
                break
            options += fits
        spread = max(self.series[path][1]) - min(self.series[path][1])
        exact = [it for it in options if abs(it[2].zero) <= 2 * abs(line.slope) + 3 * line.error + spread / 25]
        aligned = [it for it in exact or options if it[0] % 8 == 0]
        if end == self.size:  # zeros, and then one number, are more likely one wider number
            aligned.sort(key=lambda it: it[0] > 0)
        start, signed, line = aligned[0] if aligned else min(exact, key=lambda it: it[:2]) if exact else options[0]
        unit, lsb = self.units[path], _round_step(line.slope)
        kind = "signed" if signed else "unsigned"
        if not unit and lsb == 1 and exact:
            return Guess(start, end, "COPY", f"a copy of {path}", Integer(signed))
        offset = "" if exact else f", counted from {line.zero:.6g}{unit_suffix(unit)}"
        step = str(lsb) if lsb.denominator > 1 and log2(lsb.denominator).is_integer() else f"{float(lsb):g}"
        words = f"follows {path}: {kind}, LSB {step}{unit_suffix(unit)}{offset}"
        name = "".join(char for char in path.rpartition(".")[2] if char.isalnum())
        return Guess(start, end, f"{name}_", words, Quantity(lsb, unit, signed))

    def _changes(self, bit: int) -> list[bool]:
        return [bool((first ^ second) >> self.size - 1 - bit & 1) for first, second in self.along_tracks]

    def _joins(self, start: int, bit: int) -> bool:
        """Whether `bit` belongs to the field that starts at `start`."""
        octet_end = self._free_until(bit, bit + 8 - bit % 8)
        if not any(self.varies[start:bit]):
            # Constant bits are the top of a number if the rest of their octet is its lower bits.
            rest = range(bit, octet_end)
            is_number = len(rest) > 1 and all(self.varies[it] for it in rest)
            is_number = is_number and all(self._carries(it) for it in rest[1:])
            return bit % 8 > 0 and (not self.varies[bit] or is_number)
        return self.varies[bit] and self._carries(bit)

    def _carries(self, bit: int) -> bool:
        """In a number, a bit changes only when the next lower one does, unless both are mere noise."""
        upper, lower = self._changes(bit - 1), self._changes(bit)
        together = [low for high, low in zip(upper, lower, strict=True) if high]
        if len(together) >= 2 and fmean(together) >= 0.75 and fmean(lower) >= fmean(upper):
            return True
        is_noise = fmean(lower) > 0.3 and fmean(upper) > 0.1
        return bit % 8 > 0 and (is_noise or not together or (len(together) < 2 and together[0]))

    def _other(self, start: int, end: int) -> Guess:
        values, bits = self.column(start, end), end - start
        if len(set(values)) == 1:
            return Guess(start, end, "CONSTANT" if values[0] or bits == 8 else "", f"always {values[0]}")
        if bits == 1:
            return Guess(start, end, "FLAG", f"a flag, set in {fmean(values):.0%} of the records")
        as_signed = self.column(start, end, signed=True)
        # Most numbers lie near 0, so the reading that puts them there is taken.
        signed = bits >= 4 and (max(as_signed) < 0 or 2 * (max(as_signed) - min(as_signed)) < max(values) - min(values))
        values = as_signed if signed else values
        strength, path = self._likest(start, end, signed)
        words = f"{'a signed' if signed else 'an unsigned'} number, {min(values)} to {max(values)}"
        if strength > _LOOSELY:
            words += f", that {'rises' if self._line(start, end, signed, path).slope > 0 else 'falls'} as {path} rises"
        return Guess(start, end, "NUMBER", words, Integer(signed))


def _round_step(slope: float) -> Fraction:
    """The LSB that a designer would have chosen."""
    size = abs(slope)
    bases = (Fraction(1), Fraction(360), Fraction(25))
    usual = [base * Fraction(2) ** round(log2(size / base)) for base in bases]
    nearest = min((*usual, Fraction(f"{size:.1g}")), key=lambda step: abs(step / size - 1))
    step = nearest if abs(nearest / size - 1) < 0.004 else Fraction(f"{size:.4g}")
    return step if slope > 0 else -step
