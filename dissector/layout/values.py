"""An element's unsigned bits as the value that JSON, filters and the library show."""

import math
import struct
from binascii import b2a_base64
from collections.abc import Callable
from fractions import Fraction

from dissector.layout.content import FLOAT_FORMATS, Integer, Quantity, Text
from dissector.layout.model import Element

Scalar = int | float | str

# A double holds no more, and most JSON readers keep numbers in one.
WIDEST_NUMBER = 53

# The six-bit set is IA-5 without its top bit. Only letters, digits and space are legal; the rest keep their IA-5
# signs, so that a faulty callsign shows as it was sent.
ICAO_CHARACTERS = "".join(chr(code + 64 if code < 32 else code) for code in range(64))
# Many sensors fill a callsign up with code 0 instead of spaces, or send all zeros for none.
ICAO_FILL = " " + ICAO_CHARACTERS[0]
_FROM_BASE64 = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", ICAO_CHARACTERS.encode()
)


class NoNumber(str):
    """What stands for the bits of a float or BCD field that are no number. JSON has no NaN, so it is text."""

    __slots__ = ()


def is_wide(element: Element) -> bool:
    """Whether it has too many bits for a number. Its value is then hex, unless it is text."""
    content = element.content
    return element.bits > WIDEST_NUMBER and not (isinstance(content, Quantity) and content.coding == "float")


def may_be_no_number(element: Element) -> bool:
    content = element.content
    return isinstance(content, Integer | Quantity) and content.coding in ("bcd", "float") and not is_wide(element)


def converter(element: Element, raw: bool = False) -> Callable[[int], Scalar]:
    bits, content = element.bits, element.content
    if isinstance(content, Text) and not raw:
        return _text_converter(content, bits)
    if is_wide(element) or (raw and bits > WIDEST_NUMBER):
        return f"{{:0{(bits + 7) // 8 * 2}x}}".format
    if raw or not isinstance(content, Integer | Quantity):
        return int
    if not content.is_plain:
        return _vendor_converter(content, bits)
    sign = 1 << bits - 1 if content.signed else 0
    if isinstance(content, Integer):
        return lambda code: (code ^ sign) - sign
    # Dividing last keeps 2136 steps of 0.1 at 213.6.
    numerator, denominator = content.lsb.as_integer_ratio()
    if not sign:
        return lambda code: code * numerator / denominator
    return lambda code: ((code ^ sign) - sign) * numerator / denominator


def step_span(content: Integer | Quantity, bits: int) -> tuple[int, int]:
    """The fewest and most steps that a number other than a float can have."""
    bits -= content.signed
    most = (1 << bits) - 1
    if content.coding == "bcd":
        most = int(f"{most:x}".replace("f", "9"))
    if not content.signed:
        return 0, most
    return (-most - 1 if content.coding == "binary" else -most), most


def value_span(content: Integer | Quantity, bits: int) -> tuple[Fraction, Fraction]:
    """The lowest and highest value of a number other than a float, before any modulo."""
    lsb, offset = (content.lsb, content.offset) if isinstance(content, Quantity) else (Fraction(1), Fraction(0))
    low, high = sorted(steps * lsb + offset for steps in step_span(content, bits))
    return low, high


def _vendor_converter(content: Integer | Quantity, bits: int) -> Callable[[int], Scalar]:
    steps_of = _float_reader(bits) if content.coding == "float" else _step_reader(content, bits)
    if isinstance(content, Integer):
        return lambda code: steps if isinstance(steps := steps_of(code), NoNumber) else int(steps)
    # Over one denominator, so that the only rounding is that of the last division.
    over = math.lcm(content.lsb.denominator, content.offset.denominator)
    times, plus = int(content.lsb * over), int(content.offset * over)

    def convert(code: int) -> Scalar:
        steps = steps_of(code)
        if isinstance(steps, NoNumber):
            return steps
        if content.modulo:
            return float(content.wrapped(Fraction(steps) * content.lsb + content.offset))
        value = (steps * times + plus if plus else steps * times) / over
        return value if math.isfinite(value) else _not_finite(code, bits)

    return convert


def _step_reader(content: Integer | Quantity, bits: int) -> Callable[[int], float | NoNumber]:
    sign = 1 << bits - 1 if content.signed else 0
    if content.coding == "binary":
        return lambda code: (code ^ sign) - sign

    def read(code: int) -> float | NoNumber:
        size = code & ~sign
        if content.coding == "bcd":
            if not (digits := f"{size:x}").isdecimal():
                return NoNumber(f"invalid BCD {_hex(code, bits)}")
            size = int(digits)
        return (-size or -0.0) if code & sign else size  # minus zero keeps its sign, and so encodes back

    return read


def _float_reader(bits: int) -> Callable[[int], float | NoNumber]:
    unpack = struct.Struct(FLOAT_FORMATS[bits]).unpack
    return lambda code: (
        value if math.isfinite(value := unpack(code.to_bytes(bits // 8))[0]) else _not_finite(code, bits)
    )


def named_floats(bits: int) -> dict[str, int]:
    """The codes that have a name of their own."""
    names = ("NaN", "Infinity", "-Infinity")
    return {name: int.from_bytes(struct.pack(FLOAT_FORMATS[bits], float(name))) for name in names}


def _not_finite(code: int, bits: int) -> NoNumber:
    """All but the usual NaN come with their bits, so that they encode back."""
    name = next((name for name, known in named_floats(bits).items() if known == code), None)
    return NoNumber(name or f"NaN {_hex(code, bits)}")


def _hex(code: int, bits: int) -> str:
    return f"0x{code:0{(bits + 3) // 4}x}"


def _text_converter(content: Text, bits: int) -> Callable[[int], str]:
    match content.kind:
        case "octal":
            return f"{{:0{bits // 3}o}}".format
        case "address":
            return f"{{:0{bits // 4}X}}".format
        case "ascii":
            return lambda code: code.to_bytes(bits // 8).decode("latin-1").rstrip(" ")
        case "icao":
            fill = -bits % 24
            size = (bits + fill) // 8

            def icao(code: int) -> str:
                # Base64 also cuts octets into six bits, and is far quicker than a loop.
                letters = b2a_base64((code << fill).to_bytes(size), newline=False)
                return letters.translate(_FROM_BASE64).decode().rstrip(ICAO_FILL)

            return icao
