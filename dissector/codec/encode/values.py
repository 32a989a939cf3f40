"""A value as an element's unsigned bits: the inverse of layout/values.py."""

import json
import math
import re
import struct
from collections.abc import Callable
from fractions import Fraction
from numbers import Integral, Real

from dissector.layout.content import BITS_PER_CHARACTER, FLOAT_FORMATS, Integer, Quantity, Text
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Element
from dissector.layout.values import (
    ICAO_CHARACTERS,
    WIDEST_NUMBER,
    converter,
    is_wide,
    named_floats,
    step_span,
    value_span,
)
from dissector.text import printable

Coder = Callable[[object], int]

_LONGEST_SHOWN = 40


class MisfitError(Exception):
    """A value or key that can't be encoded. Each layout that it passes on its way out puts its name before `names`."""

    def __init__(self, message: str, *names: str) -> None:
        super().__init__(message)
        self.names = names

    def inside(self, name: object) -> "MisfitError":
        self.names = (str(name), *self.names)
        return self


def shown(value: object) -> str:
    """A user's value in a message: as JSON has it, and short."""
    try:
        text = json.dumps(value, ensure_ascii=False, default=repr)
    except (TypeError, ValueError, RecursionError):
        text = f"this {type(value).__name__}"
    return printable(text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}...")


def coder(element: Element, raw: bool, rounded: Callable[[str], None]) -> Coder:
    """`rounded` is told of each value that lies between two steps."""
    bits, content = element.bits, element.content
    if isinstance(content, Text) and not raw:
        if content.kind in ("ascii", "icao"):
            return _character_coder(content, bits)
        return _digit_coder(bits // BITS_PER_CHARACTER[content.kind], 8 if content.kind == "octal" else 16, bits)
    if is_wide(element) or (raw and bits > WIDEST_NUMBER):
        return _digit_coder((bits + 7) // 8 * 2, 16, bits)
    if isinstance(content, Integer | Quantity) and not (raw or content.is_plain):
        return _vendor_coder(element, content, rounded)
    if isinstance(content, Quantity) and not raw:
        return _quantity_coder(element, content, rounded)
    return _integer_coder(bits, isinstance(content, Integer) and content.signed and not raw)


def hex_octets(value: object) -> bytes:
    if isinstance(value, bytes | bytearray):
        return bytes(value)
    try:
        if isinstance(value, str):
            return bytes.fromhex(value)
    except ValueError:
        pass
    raise MisfitError(f'expected whole octets in hex, such as "0a1b", but found {shown(value)}')


def whole_number(value: object) -> int:
    number = _number(value)
    if number != int(number):
        raise MisfitError(f"expected a whole number, but found {shown(value)}")
    return int(number)


def _number(value: object) -> int | float:
    if isinstance(value, bool):
        # Many flags are 0 for yes (V, LNAV, NOTTCAS), so true would often send the opposite of what was meant.
        raise MisfitError(f"expected a number, but found {shown(value)}; write a flag as the bit to send, 0 or 1")
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    hint = "; write it without quotes or unit" if isinstance(value, str) and re.match(r"[-+.\s]*\d", value) else ""
    raise MisfitError(f"expected a number, but found {shown(value)}{hint}")


def _too_wide(value: object, bits: int, lowest: float, highest: float, unit: str = "") -> MisfitError:
    low, high = (repr(bound).removesuffix(".0") for bound in sorted((lowest, highest)))
    holder = "1 bit holds" if bits == 1 else f"{bits} bits hold"
    return MisfitError(f"{shown(value)} doesn't fit: {holder} {low} to {high}{unit}")


def _integer_coder(bits: int, signed: bool) -> Coder:
    (lowest, highest), mask = step_span(Integer(signed), bits), (1 << bits) - 1

    def code(value: object) -> int:
        number = value if type(value) is int else whole_number(value)
        if not lowest <= number <= highest:
            raise _too_wide(value, bits, lowest, highest)
        return number & mask

    return code


def _quantity_coder(element: Element, content: Quantity, rounded: Callable[[str], None]) -> Coder:
    (lowest, highest), mask = step_span(content, element.bits), (1 << element.bits) - 1
    numerator, denominator = content.lsb.as_integer_ratio()
    is_circle = content.unit == "°" and not content.signed and content.lsb * (mask + 1) == 360
    read, unit = converter(element), unit_suffix(content.unit)

    def code(value: object) -> int:
        number = _number(value)
        above, below = number.as_integer_ratio()  # exact, however large the number
        # number / lsb + 1/2, rounded down
        steps = (2 * above * denominator + below * numerator) // (2 * below * numerator)
        if not lowest <= steps <= highest and not (is_circle and 0 < number < 360):
            raise _too_wide(value, element.bits, float(lowest * content.lsb), float(highest * content.lsb), unit)
        if (sent := read(steps & mask)) != number:
            rounded(f"{shown(value)} is sent as {repr(sent).removesuffix('.0')}{unit}, the nearest step")
        return steps & mask

    return code


def _vendor_coder(element: Element, content: Integer | Quantity, rounded: Callable[[str], None]) -> Coder:
    bits, read = element.bits, converter(element)
    scale = content if isinstance(content, Quantity) else Quantity(Fraction(1), "")
    unit, names = unit_suffix(scale.unit), named_floats(bits) if content.coding == "float" else {}

    def code(value: object) -> int:
        if isinstance(value, float) and not math.isfinite(value) and names:
            value = json.dumps(value)
        if isinstance(value, str):  # such as "NaN" or "invalid BCD 0x1f", as it was read
            digits = re.search(r"0x[0-9a-f]+$", value)
            stated = int(digits[0], 16) if digits else names.get(value)
            if stated is not None and not stated >> bits and read(stated) == value:
                return stated
        number = whole_number(value) if isinstance(content, Integer) else _number(value)
        if scale.modulo and scale.wrapped(Fraction(number)) != number:
            lowest = -scale.modulo / 2 if scale.signed else 0
            raise _too_wide(value, bits, float(lowest), float(lowest + scale.modulo), f"{unit}, without the last")
        steps = scale.wrapped(Fraction(number) - scale.offset) / scale.lsb
        is_minus_zero = not number and not scale.offset and math.copysign(1, number) * scale.lsb < 0
        if names:
            try:
                found = int.from_bytes(struct.pack(FLOAT_FORMATS[bits], -0.0 if is_minus_zero else float(steps)))
            except OverflowError:
                raise MisfitError(f"{shown(value)} doesn't fit in a float of {bits} bits") from None
        else:
            whole, (fewest, most) = math.floor(steps + Fraction(1, 2)), step_span(content, bits)
            whole = round(scale.wrapped(whole * scale.lsb) / scale.lsb)  # rounding may have completed a turn
            if not fewest <= whole <= most:
                low, high = value_span(content, bits)
                raise _too_wide(value, bits, float(low), float(high), unit)
            found = _steps_code(content, bits, whole, is_minus_zero)
        if (sent := read(found)) != number:
            rounded(f"{shown(value)} is sent as {repr(sent).removesuffix('.0')}{unit}, the nearest step")
        return found

    return code


def _steps_code(content: Integer | Quantity, bits: int, steps: int, is_minus_zero: bool) -> int:
    if content.coding == "binary":
        return steps & (1 << bits) - 1
    sign = content.signed and (steps < 0 or is_minus_zero)
    return sign << bits - 1 | (int(str(abs(steps)), 16) if content.coding == "bcd" else abs(steps))


def _digit_coder(digits: int, base: int, bits: int) -> Coder:
    pattern = re.compile(f"[{'0-7' if base == 8 else '0-9A-Fa-f'}]{{{digits}}}")
    expected = f"expected {digits} {'octal' if base == 8 else 'hex'} digits in quotes"

    def code(value: object) -> int:
        text = value.hex() if isinstance(value, bytes) and base == 16 else value
        if not isinstance(text, str) or not pattern.fullmatch(text):
            raise MisfitError(f"{expected}, but found {shown(value)}")
        if (number := int(text, base)) >> bits:
            raise MisfitError(f"{shown(value)} doesn't fit in {bits} bits")
        return number

    return code


def _character_coder(content: Text, bits: int) -> Coder:
    size = BITS_PER_CHARACTER[content.kind]
    length = bits // size
    if content.kind == "icao":
        codes = {char: code for code, sign in enumerate(ICAO_CHARACTERS) for char in (sign, sign.lower())}
    else:
        codes = {chr(code): code for code in range(256)}

    def code(value: object) -> int:
        if not isinstance(value, str) or len(value) > length:
            raise MisfitError(f"expected up to {length} characters in quotes, but found {shown(value)}")
        number = 0
        for char in value.ljust(length):
            if char not in codes:
                raise MisfitError(f"{shown(value)} holds {shown(char)}, which has no code in {size} bits")
            number = number << size | codes[char]
        return number

    return code
