"""layout/values.py for many elements at once.

`octets` has a column for each element. Text comes back as a matrix of UTF-8 with a row for each, filled out with GAP.
"""

import numpy as np

from dissector.capture.tables import Array as Array
from dissector.layout.content import BITS_PER_CHARACTER, Integer, Quantity, Text
from dissector.layout.model import Element
from dissector.layout.values import ICAO_CHARACTERS, ICAO_FILL, WIDEST_NUMBER, NoNumber, converter, is_wide

GAP = 0xFF  # never part of UTF-8

_UPPER_HEX = np.frombuffer(b"0123456789ABCDEF", np.uint8)
_ICAO = np.frombuffer(ICAO_CHARACTERS.encode(), np.uint8)
_UTF8 = np.array([list(chr(code).encode().ljust(2, bytes([GAP]))) for code in range(256)], np.uint8)


def codes(octets: Array, first: int, bits: int) -> Array:
    """The unsigned number in up to 53 bits, from bit `first` counted from the left."""
    end = first + bits
    found: Array = octets[first // 8]
    for index in range(first // 8 + 1, (end + 7) // 8):
        found = found.astype(np.int64, copy=False) << 8 | octets[index]
    return found >> -end % 8 & (1 << bits) - 1


def values(element: Element, octets: Array, first: int) -> Array:
    bits, content = element.bits, element.content
    if isinstance(content, Text):
        digits = _digits(octets, first, bits, BITS_PER_CHARACTER[content.kind])
        if content.kind in ("octal", "address"):
            return _UPPER_HEX.take(digits)
        text = _UTF8[digits] if content.kind == "ascii" else _ICAO[digits][:, :, None]
        fill, is_fill = (" " if content.kind == "ascii" else ICAO_FILL).encode(), np.ones(len(text), bool)
        for characters in text[:, ::-1, 0].T:
            is_fill &= (characters == fill[0]) | (characters == fill[-1])
            characters[is_fill] = GAP
        return text.reshape(len(digits), -1)
    if is_wide(element):
        return in_hex(_digits(octets, first, bits, 8))
    if isinstance(content, Integer | Quantity) and not content.is_plain:
        return _vendor_numbers(element, _digits(octets, first, bits, 8))
    unsigned = codes(octets, first, bits)
    if not isinstance(content, Integer | Quantity):
        return unsigned
    sign = 1 << bits - 1 if content.signed else 0
    steps: Array = unsigned.astype(np.int64, copy=False)
    steps = (steps ^ sign) - sign if sign else steps
    if isinstance(content, Integer):
        return steps
    numerator, denominator = content.lsb.as_integer_ratio()
    if max(abs(numerator) << bits, denominator) > 1 << WIDEST_NUMBER:  # a double would round twice
        return np.array(list(map(converter(element), unsigned.tolist())), np.float64)
    return np.asarray((steps if numerator == 1 else steps * numerator) / denominator)


def _vendor_numbers(element: Element, rows: Array) -> Array:
    """Each distinct code goes the plain way. Bits that are no number give NaN."""
    distinct, positions = np.unique(rows, axis=0, return_inverse=True)
    found = map(converter(element), map(int.from_bytes, map(bytes, distinct)))
    numbers: Array = np.array([np.nan if isinstance(it, NoNumber) else it for it in found])[positions.ravel()]
    return numbers


def in_hex(rows: Array) -> Array:
    return np.frombuffer(bytearray(rows.tobytes().hex(), "ascii"), np.uint8).reshape(len(rows), 2 * rows.shape[1])


def as_text(numbers: Array) -> Array:
    """For a path that is text in one edition and a number in another."""
    texts = [repr(number).encode().ljust(32, bytes([GAP])) for number in numbers.tolist()]
    return np.frombuffer(b"".join(texts), np.uint8).reshape(-1, 32)


def _digits(octets: Array, first: int, bits: int, size: int) -> Array:
    """The first digit is short if `size` doesn't divide `bits`."""
    ends = range(first + (bits % size or size), first + bits + 1, size)
    digits = [codes(octets, start, end - start) for start, end in zip((first, *ends), ends, strict=False)]
    return np.stack(digits, axis=1).astype(np.uint8, copy=False)
