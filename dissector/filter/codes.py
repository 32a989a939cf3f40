"""How a field that is text spells its values. A filter that spells one otherwise would silently match nothing."""

import re

from dissector.layout.content import Text
from dissector.layout.model import Element, Explicit
from dissector.layout.values import ICAO_CHARACTERS, ICAO_FILL


def spelling(element: Element | Explicit, text: str) -> str | None:
    """The value that `text` stands for, as the field gives it. None if the field can hold no such value."""
    digits = text.lower().removeprefix("0x")
    if isinstance(element, Explicit):
        return digits if re.fullmatch("([0-9a-f]{2})*", digits) else None
    bits = element.bits
    match element.content:
        case Text(kind="ascii"):
            return text.rstrip(" ")
        case Text(kind="icao"):
            letters = text.upper().rstrip(ICAO_FILL)
            return letters if len(letters) <= bits // 6 and set(letters) <= set(ICAO_CHARACTERS) else None
        case Text(kind="octal"):
            return _padded(text, "0-7", bits // 3)
        case Text(kind="address"):
            return _padded(digits.upper(), "0-9A-F", bits // 4)
    return _padded(digits, "0-9a-f", (bits + 7) // 8 * 2)


def _padded(digits: str, allowed: str, width: int) -> str | None:
    return digits.zfill(width) if re.fullmatch(f"[{allowed}]{{1,{width}}}", digits) else None
