"""The ways in which a sender may turn a number into bits other than the specified one, and back.

Each coding's `undo` takes the unsigned codes that were sent, and gives the field's steps that they may stand for, with
NaN where it can't have given a code. `redo` is its inverse. Both work on whole columns.
"""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Option, codes_in
from dissector.analysis.relations import Column, towards


class NumberField(NamedTuple):
    """A field that ends at bit `end` of its unit, from the left. It is sent in the `room` bits before `sent_end`.

    Those may be more than its own `bits`: a value that is too large spills into the spare bits on its left.
    Its value is steps * `lsb` + `zero`. An angle goes round after `turn` steps.
    """

    path: str
    end: int
    bits: int
    sent_end: int
    room: int
    signed: bool = False
    lsb: float = 1
    unit: str = ""
    zero: float = 0
    turn: int = 0

    def is_like(self, other: "NumberField") -> bool:
        """Whether the two differ only in their place."""
        return self._replace(path=other.path, end=other.end, bits=other.bits, sent_end=other.sent_end) == other

    def steps(self, codes: Column) -> Column:
        """Two's complement, in the room if it is used."""
        width = np.where(codes >> self.bits > 0, self.room, min(self.bits, self.room))
        return np.asarray(codes - (codes >> width - 1 << width) if self.signed else codes)

    def steps_in(self, bits: Bits) -> Column:
        return self.steps(codes_in(bits, self.end - self.bits, self.end))

    def centred(self, steps: Column) -> Column:
        """An angle from -180° to 180°."""
        return np.where(self.turn and steps > self.turn / 2, steps - self.turn, steps)

    def codes(self, steps: Column) -> Column:
        whole = np.round(steps).astype(np.int64)
        return np.asarray(np.where(whole < 0, whole % (1 << min(self.bits, self.room)), whole))


class Coding(Protocol):
    def undo(self, codes: Column, number: NumberField) -> list[Column]: ...

    def redo(self, steps: Column, number: NumberField) -> Column: ...


@dataclass(frozen=True)
class Recoding:
    """A `Mend` of some numbers of a unit of `bits`. If it is sent in `sent_bits` instead, they are all that it has."""

    numbers: tuple[NumberField, ...]
    coding: Coding
    bits: int
    sent_bits: int

    @property
    def guesses(self) -> bool:
        """Whether it picks one of several values that a code may stand for."""
        return isinstance(self.coding, Digits) and len(self.coding.overflows) > 1

    def undo(self, sent: Bits) -> list[Option]:
        options = [Option(self._others(sent, self.bits), np.zeros(len(sent)))]
        for number in self.numbers:
            with np.errstate(all="ignore"):
                meant = self.coding.undo(codes_in(sent, number.sent_end - number.room, number.sent_end), number)
                options = [_with_steps(option, number, steps) for option in options for steps in meant]
        return options

    def redo(self, true: Bits) -> Bits:
        sent = self._others(true, self.sent_bits)
        for number in self.numbers:
            _write(sent, number.sent_end, number.room, self.coding.redo(number.steps_in(true), number))
        return sent

    def _others(self, bits: Bits, size: int) -> Bits:
        if self.sent_bits != self.bits:
            return np.zeros((len(bits), size), np.uint8)
        others = bits.copy()
        for number in self.numbers:
            others[:, number.end - number.room : number.end] = 0
        return others


def _write(bits: Bits, end: int, width: int, codes: Column) -> None:
    bits[:, end - width : end] = codes[:, None] >> np.arange(width - 1, -1, -1) & 1


def _with_steps(option: Option, number: NumberField, steps: Column) -> Option:
    """Steps that the field can't hold give its highest code, and a doubt."""
    lowest, start = (-(1 << number.bits - 1), -number.turn // 2) if number.signed else (0, 0)
    steps = (np.round(steps) - start) % number.turn + start if number.turn else np.round(steps)
    fits = (lowest <= steps) & (steps < lowest + (1 << number.bits))
    bits = option.bits.copy()
    _write(bits, number.end, number.bits, np.where(fits, steps, lowest - 1).astype(np.int64))
    return Option(bits, option.doubt + weights.IMPOSSIBLE * ~fits)


@dataclass(frozen=True)
class Linear:
    """The true steps are those sent times `factor`, plus `offset`. It may have run over its bits by any of `overflows`.

    `signed` says how the sent bits are read, if not as the field is.
    """

    factor: float = 1
    offset: float = 0
    overflows: tuple[int, ...] = ()
    signed: bool | None = None

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        period = 1 << number.bits
        if self.overflows:
            return [(codes % period + it * period) * self.factor + self.offset for it in self.overflows]
        signed = number.signed if self.signed is None else self.signed
        steps = number._replace(signed=signed).steps(codes) * self.factor
        # A scaled angle of more than a turn, or if it is signed of half a turn, can't have been sent.
        is_beyond = abs(self.factor) != 1 and number.turn and abs(steps) > 1.01 * number.turn / (1 + signed)
        return [np.where(is_beyond, np.nan, steps + self.offset)]

    def redo(self, steps: Column, number: NumberField) -> Column:
        steps = steps - self.offset
        if number.turn and self.factor != 1:
            lowest = -number.turn / 2 if (number.signed if self.signed is None else self.signed) else 0
            steps = (steps * np.sign(self.factor) - lowest) % number.turn + lowest
            return number.codes(steps / abs(self.factor))
        codes = number.codes(steps % number.turn if number.turn else steps / self.factor)
        return codes % (1 << number.bits) if self.overflows else codes


@dataclass(frozen=True)
class Magnitude:
    """The first of `width` bits is a minus sign."""

    width: int

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        size = codes % (1 << self.width - 1)
        return [np.where(codes >> self.width > 0, np.nan, np.where(codes > size, -size, size))]

    def redo(self, steps: Column, number: NumberField) -> Column:
        steps = number.centred(steps)
        return np.asarray(abs(steps) + ((steps < 0).astype(np.int64) << self.width - 1))


@dataclass(frozen=True)
class SignLost:
    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        return [codes, -codes]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return abs(number.centred(steps))


@dataclass(frozen=True)
class SignExtended:
    """Two's complement in all of the room."""

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        return [codes - (codes >> number.room - 1 << number.room)]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return steps % (1 << number.room)


@dataclass(frozen=True)
class Wrapped:
    """On its way the value went through a signed variable that holds `period` steps."""

    period: float

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        steps = number.steps(codes)
        return [np.where(abs(steps) > self.period / 2 + 1, np.nan, steps + it * self.period) for it in (0, 1)]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return number.codes((steps + self.period / 2) % self.period - self.period / 2)


@dataclass(frozen=True)
class Gray:
    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        for shift in (1, 2, 4, 8, 16, 32):
            codes = codes ^ codes >> shift
        return [number.steps(codes)]

    def redo(self, steps: Column, number: NumberField) -> Column:
        codes = number.codes(steps)
        return np.asarray(codes ^ codes >> 1)


@dataclass(frozen=True)
class Digits:
    """Each digit of the value takes a digit of `sent_base`, plus `first`. The last digit is worth `step` steps.

    `bases` are those of the value's digits from the last, and the final one goes on: (10,) is BCD with a sent base of
    16, and (8,) with one of 10 is an octal code that was read as decimal. `zero` is the steps of a value of 0.
    """

    bases: tuple[int, ...]
    sent_base: int
    step: float = 1
    zero: float = 0
    first: int = 0
    overflows: tuple[int, ...] = (0,)

    def _bases(self, number: NumberField) -> list[int]:
        count = int(np.ceil((number.room + len(self.overflows) - 1) / np.log2(self.sent_base)))
        return [*self.bases, *self.bases[-1:] * count][:count]

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        found = np.full(len(codes), np.nan)
        for overflow in self.overflows:
            rest, value, worth = codes + (overflow << number.room), np.zeros(len(codes)), 1
            for base in self._bases(number):
                rest, digit = rest // self.sent_base, rest % self.sent_base - self.first
                value, worth = np.where((digit >= 0) & (digit < base), value + digit * worth, np.nan), worth * base
            found = np.where(np.isnan(found), value * self.step + self.zero, found)
        return [found]

    def redo(self, steps: Column, number: NumberField) -> Column:
        rest, codes = np.round((steps - self.zero) / self.step).astype(np.int64), np.zeros(len(steps), np.int64)
        for place, base in enumerate(self._bases(number)):
            rest, codes = rest // base, codes + (rest % base + self.first) * self.sent_base**place
        return codes % (1 << number.room)


@dataclass(frozen=True)
class Minutes:
    """Degrees and minutes, written as if the minutes were hundredths. With `places` 2, seconds follow."""

    places: int = 1

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        value = number.steps(codes) * number.lsb
        return [self._rebased(value, 100, 60, abs(number.lsb)) / number.lsb]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return number.codes(self._rebased(steps * number.lsb, 60, 100, 0) / number.lsb)

    def _rebased(self, value: Column, old: int, new: int, slack: float) -> Column:
        found, rest = np.floor(abs(value) + slack), abs(value) - np.floor(abs(value) + slack)
        for place in range(1, self.places + 1):
            digit = rest * old if place == self.places else np.floor(rest * old + slack * old**place)
            found, rest = np.where(digit > 60.1, np.nan, found + digit / new**place), rest * old - digit
        return np.asarray(np.sign(value) * found)


@dataclass(frozen=True)
class Float:
    """IEEE 754 in 32 bits. A value of 1 is `step` steps, and one of 0 is `zero` steps."""

    step: float
    zero: float = 0

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        return [codes.astype(np.uint32).view(np.float32).astype(float) * self.step + self.zero]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return ((steps - self.zero) / self.step).astype(np.float32).view(np.uint32).astype(np.int64)


@dataclass(frozen=True)
class Curve:
    """A code whose steps grow: straight between the points given."""

    codes: tuple[float, ...]
    values: tuple[float, ...]

    def undo(self, codes: Column, number: NumberField) -> list[Column]:
        return [np.interp(codes, self.codes, self.values, right=np.nan) / number.lsb]

    def redo(self, steps: Column, number: NumberField) -> Column:
        return number.codes(np.interp(steps * number.lsb, self.values, self.codes))


@dataclass(frozen=True)
class Ascii:
    """A `Mend` of six-bit text of `bits`, of which as many characters as fit in `sent_bits` are sent as octets."""

    bits: int
    sent_bits: int

    def undo(self, sent: Bits) -> list[Option]:
        letters = sent.reshape(len(sent), -1, 8)
        true = np.tile(np.array([1, 0, 0, 0, 0, 0], np.uint8), (len(sent), self.bits // 6))  # spaces
        true[:, : self.sent_bits // 8 * 6] = letters[:, :, 2:].reshape(len(sent), -1)
        # Six bits can hold the codes from 0x20 to 0x5F, and 0.
        is_text = (letters[:, :, 0] == 0) & ((letters[:, :, 1] != letters[:, :, 2]) | ~letters.any(2))
        return [Option(true, weights.IMPOSSIBLE * ~is_text.all(1))]

    def redo(self, true: Bits) -> Bits:
        letters = true.reshape(len(true), -1, 6)[:, : self.sent_bits // 8]
        is_letter = letters.any(2, keepdims=True) & (letters[:, :, :1] == 0)
        return np.concatenate([0 * is_letter, is_letter, letters], 2).astype(np.uint8).reshape(len(true), -1)


@dataclass(frozen=True)
class Rotation:
    """A `Mend` of a unit that is east and north, from a north that is `degrees` too far to the left."""

    numbers: tuple[NumberField, NumberField]
    degrees: float

    def undo(self, sent: Bits) -> list[Option]:
        return [self._turned(sent, -self.degrees)]

    def redo(self, true: Bits) -> Bits:
        return self._turned(true, self.degrees).bits

    def _turned(self, bits: Bits, degrees: float) -> Option:
        east, north = (it.steps_in(bits) for it in self.numbers)
        way = (north + 1j * east) * towards(degrees)
        option = _with_steps(Option(bits, np.zeros(len(bits))), self.numbers[0], way.imag)
        return _with_steps(option, self.numbers[1], way.real)
