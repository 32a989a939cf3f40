"""The ways in which programs write octets into a line of text.

A field is a stretch of a line that is octets in one spelling, with one separator throughout. Fields may overlap: in
`12,30 00 06`, both `12,30` and `30 00 06` are fields. Which of them is ASTERIX is for finder.py to say.

No pattern here may go back over what it has matched, or a long line would take minutes.
"""

import binascii
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from dissector.capture.text.stamps import is_epoch, without_times

_LETTER = r"[0-9a-z\xc0-\u036f]"  # with accents, so that Fe in Feë is no octet


class Field(NamedTuple):
    data: bytes
    start: int
    end: int
    # If it has several words, its first few may be counters. For each, the octets up to its end: where it ends.
    breaks: dict[int, int] | None = None


def _words(first: str, later: str, last: str = "") -> re.Pattern[str]:
    """Two or more words. Spaces may be doubled here and there; any other separator is the same throughout."""
    end = rf"(?!{_LETTER}|\.\d+(?![\w.]))"
    separator = r"[^0-9a-z]{0,4}(?:0x|\\x)|[^0-9a-z]{1,4}?"
    short_end = rf"(?:(?(separator)(?P=separator)|  ?){last}{end})?" if last else ""
    return re.compile(
        rf"(?<!{_LETTER})(?:0x|(?<=\\)x)?(?P<first>{first})"
        rf"(?:(?:  ?{later}{end})++|(?P<separator>{separator}){later}{end}(?:(?P=separator){later}{end})*+){short_end}",
        re.IGNORECASE,
    )


_MOST_COUNTER_OCTETS = 4
_OCTET = "[0-9a-f]{2}"
_DECIMAL = r"(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9]|-(?:12[0-8]|1[01][0-9]|[0-9]?[0-9]))"  # Java's octets are signed
# A long word of hex may follow a letter with no gap, as in RX30000d...
_SOLID = re.compile(
    rf"(?:(?<!{_LETTER})(?:0x|(?<=\\)x)?|(?<=[g-z])(?=[0-9a-f]{{20}}))((?:{_OCTET})++)(?!{_LETTER})", re.IGNORECASE
)
_GROUPED = (
    _words(_OCTET, _OCTET),
    _words("[0-9a-f]{4}", "[0-9a-f]{4}", _OCTET),
    _words("[0-9a-f]{8}", "[0-9a-f]{8}", f"(?:{_OCTET}){{1,3}}"),
)
_UNPADDED = _words("[0-9a-f]{1,2}", "[0-9a-f]{1,2}")
_DECIMALS = re.compile(
    rf"(?<![\w.-])(?P<first>{_DECIMAL})(?P<separator>[,;|\t ]) {{0,3}}{_DECIMAL}(?![\w.])"
    rf"(?:(?P=separator) {{0,3}}{_DECIMAL}(?![\w.]))*+"
)
_BASE64 = re.compile(r"(?:[A-Za-z0-9+/_-]|\\/|\\u002[bB])++")
_QUOTED = re.compile(r"""(?<![\w\\])[bB]?(?:'((?:[^'\\]|\\.)*+)|"((?:[^"\\]|\\.|"")*+))['"]?""")
_ESCAPE = re.compile(r"\\(?:(?:x|u00)([0-9a-fA-F]{2})|([0-3][0-7]{2}|[0-7]{1,2})|(.))")
_CONTROLS = dict(zip("abtnvfr", map(chr, range(7, 14)), strict=True))


def _fields(
    pattern: re.Pattern[str], line: str, octets: Callable[[list[str]], bytes], at: int = 0, end: int = sys.maxsize
) -> Iterator[Field]:
    while found := pattern.search(line, at, end):
        position, separator = found.start("first"), found["separator"]
        words = line[position : found.end()].split(separator if separator and separator != " " else None)
        with suppress(ValueError):  # 0x here and 0X there
            data, breaks = octets(words), {}
            step = len(octets(words[:1]))
            for count, word in enumerate(words[: min(3, _MOST_COUNTER_OCTETS // step)], 1):
                position = breaks[count * step] = line.index(word, position) + len(word)
            yield Field(data, *found.span(), breaks)
        # The last word may be the first of the next field.
        at = found.end() - len(words[-1].strip())
        at -= 2 * (line[at - 1] in "xX")


def _hex(line: str) -> Iterator[Field]:
    # A long field is not searched again for words of another size: only the gaps between such fields are.
    line, gaps = without_times(line), [(0, len(line))]
    for pattern in _GROUPED:
        searched, gaps = gaps, []
        for start, end in searched:
            for field in _fields(pattern, line, _joined, start, end):
                yield field
                if len(field.data) > 12 and field.breaks:
                    gaps.append((start, min(field.breaks.values())))
                    start = field.end
            gaps.append((start, end))
    for start, end in gaps:
        for found in _SOLID.finditer(line, start, end):
            if not is_epoch(found[1]):
                yield Field(bytes.fromhex(found[1]), *found.span())


def _joined(words: list[str]) -> bytes:
    return bytes.fromhex("".join(words))


def _unpadded_hex(line: str) -> Iterator[Field]:
    return _fields(_UNPADDED, without_times(line), lambda words: bytes(int(word, 16) for word in words))


def _decimal(line: str) -> Iterator[Field]:
    return _fields(_DECIMALS, without_times(line), lambda words: bytes(int(word) & 0xFF for word in words))


def _base64(line: str) -> Iterator[Field]:
    for found in _BASE64.finditer(line):
        text = _unescaped(found[0]).replace("-", "+").replace("_", "/")
        if len(text) % 4 != 1:
            yield Field(binascii.a2b_base64(text + "=="), *found.span())


def _escaped(line: str, is_outermost: bool = True) -> Iterator[Field]:
    """Strings as Python, C and JSON write them. One may stand inside a string of JSON or a cell of CSV."""
    for found in _QUOTED.finditer(line):
        text = found[1] or found[2] or ""
        if "\\" not in text:
            continue
        if is_outermost and text.startswith(("b'", 'b""', 'b\\"', "bytearray(")):
            for inner in (text.replace('""', '"'), _unescaped(text)):
                yield from (Field(field.data, *found.span()) for field in _escaped(inner, is_outermost=False))
        else:
            with suppress(UnicodeEncodeError):
                yield Field(_unescaped(text).encode("latin-1"), *found.span())


def _unescaped(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        hex_digits, octal_digits, other = escape.groups()
        return _CONTROLS.get(other, other) if other else chr(int(hex_digits or octal_digits, 16 if hex_digits else 8))

    return _ESCAPE.sub(character, text)


SPELLINGS: dict[str, Callable[[str], Iterator[Field]]] = {
    "hex": _hex,
    "escaped strings": _escaped,
    "decimal numbers": _decimal,
    "base64": _base64,
    "hex without leading zeros": _unpadded_hex,
}
