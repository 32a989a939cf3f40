"""An element's unsigned bits as the value that JSON, filters and the library show."""

from binascii import b2a_base64
from collections.abc import Callable

from dissector.layout.content import Integer, Quantity, Text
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


def converter(element: Element, raw: bool = False) -> Callable[[int], Scalar]:
    bits, content = element.bits, element.content
    if isinstance(content, Text) and not raw:
        return _text_converter(content, bits)
    if bits > WIDEST_NUMBER:
        return f"{{:0{(bits + 7) // 8 * 2}x}}".format
    if raw or not isinstance(content, Integer | Quantity):
        return int
    sign = 1 << bits - 1 if content.signed else 0
    if isinstance(content, Integer):
        return lambda code: (code ^ sign) - sign
    # Dividing last keeps 2136 steps of 0.1 at 213.6.
    numerator, denominator = content.lsb.as_integer_ratio()
    if not sign:
        return lambda code: code * numerator / denominator
    return lambda code: ((code ^ sign) - sign) * numerator / denominator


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
