"""Finds the ASTERIX in a log's line: the octets that walk as blocks, whatever stands before and after them.

A field whose block lengths lead exactly to its end proves itself, since chance does that once in 65,536 times.
Anything less takes more: blocks behind a few other octets, or ahead of some, must decode as well. A field that only
starts like a block is a damaged datagram, or the first of several lines that wrap one.
"""

import binascii
import re
import sys
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from dissector.capture.blocks import (
    COMMON_CATEGORIES,
    COMMONEST,
    ORADIS,
    Recognises,
    block_ends,
    has_usual_len,
    len_of,
    walks,
)
from dissector.capture.text.stamps import is_epoch, without_times

# The ways in which programs write octets into a line of text.
#
# A field is a stretch of a line that is octets in one spelling, with one separator throughout. Fields may overlap: in
# `12,30 00 06`, both `12,30` and `30 00 06` are fields. Which of them is ASTERIX is decided further below.
#
# No pattern here may go back over what it has matched, or a long line would take minutes.

_LETTER = r"[0-9a-z\xc0-\u036f]"  # with accents, so that Fe in Feë is no octet


class Spelt(NamedTuple):
    """A field: its octets, and its columns in the line."""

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
) -> Iterator[Spelt]:
    while found := pattern.search(line, at, end):
        position, separator = found.start("first"), found["separator"]
        words = line[position : found.end()].split(separator if separator and separator != " " else None)
        with suppress(ValueError):  # 0x here and 0X there
            data, breaks = octets(words), {}
            step = len(octets(words[:1]))
            for count, word in enumerate(words[: min(3, _MOST_COUNTER_OCTETS // step)], 1):
                position = breaks[count * step] = line.index(word, position) + len(word)
            yield Spelt(data, *found.span(), breaks)
        # The last word may be the first of the next field.
        at = found.end() - len(words[-1].strip())
        at -= 2 * (line[at - 1] in "xX")


def _hex(line: str) -> Iterator[Spelt]:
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
                yield Spelt(bytes.fromhex(found[1]), *found.span())


def _joined(words: list[str]) -> bytes:
    return bytes.fromhex("".join(words))


def _unpadded_hex(line: str) -> Iterator[Spelt]:
    return _fields(_UNPADDED, without_times(line), lambda words: bytes(int(word, 16) for word in words))


def _decimal(line: str) -> Iterator[Spelt]:
    return _fields(_DECIMALS, without_times(line), lambda words: bytes(int(word) & 0xFF for word in words))


def _base64(line: str) -> Iterator[Spelt]:
    for found in _BASE64.finditer(line):
        text = _unescaped(found[0]).replace("-", "+").replace("_", "/")
        if len(text) % 4 != 1:
            yield Spelt(binascii.a2b_base64(text + "=="), *found.span())


def _escaped(line: str, is_outermost: bool = True) -> Iterator[Spelt]:
    """Strings as Python, C and JSON write them. One may stand inside a string of JSON or a cell of CSV."""
    for found in _QUOTED.finditer(line):
        text = found[1] or found[2] or ""
        if "\\" not in text:
            continue
        if is_outermost and text.startswith(("b'", 'b""', 'b\\"', "bytearray(")):
            for inner in (text.replace('""', '"'), _unescaped(text)):
                yield from (Spelt(field.data, *found.span()) for field in _escaped(inner, is_outermost=False))
        else:
            with suppress(UnicodeEncodeError):
                yield Spelt(_unescaped(text).encode("latin-1"), *found.span())


def _unescaped(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        hex_digits, octal_digits, other = escape.groups()
        return _CONTROLS.get(other, other) if other else chr(int(hex_digits or octal_digits, 16 if hex_digits else 8))

    return _ESCAPE.sub(character, text)


SPELLINGS: dict[str, Callable[[str], Iterator[Spelt]]] = {
    "hex": _hex,
    "escaped strings": _escaped,
    "decimal numbers": _decimal,
    "base64": _base64,
    "hex without leading zeros": _unpadded_hex,
}


MOST_FOREIGN_OCTETS = 64  # before or after the blocks
_TELLING_OCTETS = 8  # a shorter field may be an address or a number, so it must decode
_MOST_COLUMNS = 16
_PUNCTUATION = re.compile(r"[^0-9A-Za-z\0]{1,4}")

# A link type, and how its frames start.
_IP = rb"(?:\x45|[\x46-\x4f].{8}[\x02\x06\x11])"
_ETHER_TYPE = rb"(?:(?:\x81\0|\x88\xa8|\x91\0)..){0,3}(?:\x08\0%s|\x86\xdd[\x60-\x6f]|\x08\x06\0\x01\x08\0)" % _IP
_LINKS = {
    113: rb"\0[\0-\4]..\0[\0-\x08].{8}" + _ETHER_TYPE,
    1: rb".{12}" + _ETHER_TYPE,
    276: rb"(?:\x08\0\0\0\0\0.{14}%s|\x86\xdd\0\0\0\0.{14}[\x60-\x6f])" % _IP,
    0: rb"(?:\x02\0\0\0|\0\0\0\x02)%s|[\x18\x1c\x1e]\0\0\0[\x60-\x6f]" % _IP,
    101: rb"\x45.[\0-\x23].{3}[\0-\x5f]..[\x01\x02\x06\x11\x2f].{10}|\x60.{5}[\x06\x11\x2c].{33}",
}
_ANY_LINK = re.compile(b"|".join(b"(?P<link%d>%s)" % each for each in _LINKS.items()), re.DOTALL)


class Found(NamedTuple):
    kind: Literal["blocks", "packet", "damaged"]
    data: bytes
    start: int
    end: int
    spelling: str
    lead: int = 0  # octets left out before the blocks
    tail: int = 0  # and after them


def link_type(data: bytes) -> int | None:
    """The link type, if the octets are a whole packet rather than its payload."""
    if found := _ANY_LINK.match(data):
        return int(str(found.lastgroup).removeprefix("link"))
    is_llc = data[16:17] == b"\x03" and (end := 14 + int.from_bytes(data[12:14])) <= len(data) and walks(data, 17, end)
    return 1 if is_llc and not walks(data) else None


def opening(data: bytes) -> bytes:
    """The category and the first octet of the FSPEC, which vary little from one datagram of a sensor to the next."""
    return data[:1] + data[3:4]


def starts_like_a_block(data: bytes, categories: Container[int] = COMMON_CATEGORIES) -> bool:
    return len(data) >= 3 and data[0] in categories and 3 < len_of(data) < 1536 + 2 * len(data)


def _in_oradis_units(data: bytes) -> bytes:
    blocks, at = bytearray(), 0
    while at < (end := ORADIS.end(data, at)) <= len(data):
        blocks += data[at + ORADIS.header : end]
        at = end
    return bytes(blocks) if at == len(data) else b""


def _is_small_part(found: Found, field: Spelt) -> bool:
    return field.start <= found.start < found.end <= field.end and len(found.data) * 2 < len(field.data)


def _ends_columns(line: str, words: list[Spelt], last: int, data: bytearray) -> bool:
    """Whole blocks and then another separator: what follows is something else, such as the day of a date."""
    before, after = (line[words[at].end : words[at + 1].start] for at in (last - 1, last))
    return before != after and walks(bytes(data))


class Finder:
    """For the lines of one file. Foreign octets around the blocks count as damage, unless they are expected."""

    def __init__(self, recognises: Recognises, has_headers: bool = False, trailers: Container[int] = ()) -> None:
        self._recognises, self._has_headers, self._trailers = recognises, has_headers, trailers
        self.categories: set[int] = set()  # those seen so far
        self._column: int | None = None  # where the latest sound datagram started
        self._spellings = list(SPELLINGS)  # the latest to give blocks comes first

    def find(self, line: str) -> list[Found]:
        """The line's datagrams, from left to right."""
        damaged: list[Found] = []
        longest = Spelt(b"", 0, 0)
        for spelling in self._spellings:
            fields = [field for field in SPELLINGS[spelling](line) if len(field.data) > 3 or spelling == "hex"]
            found = [it for field in fields if len(field.data) > 3 and (it := self._judge(field, spelling))]
            if spelling == "hex" and all(each.kind == "damaged" or each.lead for each in found):
                found += self._in_columns(fields, line)
            # Inside a long field of hex, a few octets may well pass for decimal numbers.
            found = self._distinct([each for each in found if not _is_small_part(each, longest)])
            longest = max([longest, *fields], key=lambda field: len(field.data))
            if any(each.kind != "damaged" for each in found):
                self.categories.update(each.data[0] for each in found if each.kind == "blocks")
                self._spellings.sort(key=spelling.__ne__)
                self._column = found[0].start
                return found
            if not self.categories or spelling == self._spellings[0]:
                damaged = max(damaged, found[:1], key=lambda each: len(each[0].data) if each else 0)
        return damaged

    def _judge(self, field: Spelt, spelling: str) -> Found | None:
        data, start, end, breaks = field
        if len(data) >= 20 and link_type(data) is not None:
            return Found("packet", data, start, end, spelling)
        starts = {0: start} | (breaks or {})
        for at, column in starts.items():
            if walks(data, at):
                is_usual = data[at] in COMMON_CATEGORIES or (at == 0 and spelling != "base64")
                if (is_usual and len(data) - at >= _TELLING_OCTETS) or self._recognises(data[at:]):
                    return Found("blocks", data[at:], column, end, spelling)
        # If the first block is the damaged one, the others must not pass for the whole datagram.
        is_begun = any(starts_like_a_block(data[at:], self.categories | COMMONEST) for at in starts)
        for at in range(MOST_FOREIGN_OCTETS + 1) if self._has_headers and not is_begun else starts:
            if stop := self._end_of_blocks(data, at):
                lead = 0 if at in starts else at
                return Found("blocks", data[at:stop], starts.get(at, start), end, spelling, lead, len(data) - stop)
        if self._has_headers and (blocks := _in_oradis_units(data)):
            return Found("blocks", blocks, start, end, spelling, ORADIS.header)
        return self._damaged(data, starts, end, spelling)

    def _damaged(self, data: bytes, starts: dict[int, int], end: int, spelling: str) -> Found | None:
        """The likeliest start of a block: by the categories seen so far, then by where the last datagram stood."""
        if len(data) < _TELLING_OCTETS * (2 if spelling == "base64" else 1):
            return None
        usual = {at: column for at, column in starts.items() if self._column is None or abs(column - self._column) < 4}
        for at, column in starts.items():
            if starts_like_a_block(data[at:], self.categories | COMMONEST):
                return Found("damaged", data[at:], column, end, spelling)
        for at, column in usual.items():
            if starts_like_a_block(data[at:]) or data[at] in self.categories:
                return Found("damaged", data[at:], column, end, spelling)
        return None

    def _end_of_blocks(self, data: bytes, start: int) -> int | None:
        """Where the blocks that begin at `start` end, in a field that holds something else too."""
        size = len(data)
        if start + 4 > size or data[start] not in COMMON_CATEGORIES:
            return None
        end = max((end for end in block_ends(data, start) if end <= size), default=0)
        rest = data[end:]
        if not rest:
            is_long = size >= max(3 * start, 16)
            return end if is_long or self._recognises(data[start:]) else None
        is_cut_block = len(rest) > 1 and rest[0] in self.categories | COMMONEST | {data[start]} and has_usual_len(rest)
        is_most = (end - start) * 2 >= size and len(rest) in self._trailers
        return end if is_most and not is_cut_block and self._recognises(data[start:end]) else None

    def _in_columns(self, fields: list[Spelt], line: str) -> list[Found]:
        """Blocks whose hex is in words of several sizes, as in `30 000d d001...`."""
        words = [field for field in fields if field.breaks is None]
        starts = [n for n, word in enumerate(words[:_MOST_COLUMNS]) if word.data[0] in COMMON_CATEGORIES]
        for first in starts:
            data, last = bytearray(words[first].data), first
            while last + 1 < len(words) and _PUNCTUATION.fullmatch(line, words[last].end, words[last + 1].start):
                if last < _MOST_COLUMNS and len(data) >= _TELLING_OCTETS and _ends_columns(line, words, last, data):
                    break
                last += 1
                data += words[last].data
            sizes = {len(word.data) for word in words[first : last + 1]}
            if len(data) >= _TELLING_OCTETS and len(sizes) > 1 and walks(bytes(data)):
                return [Found("blocks", bytes(data), words[first].start, words[last].end, "hex")]
        return []

    def _distinct(self, found: list[Found]) -> list[Found]:
        """Of fields that overlap, the sound one or the longer. Beside a longer one, a short field is chance."""
        if len(found) < 2:
            return found
        kept: list[Found] = []
        longest = max(len(each.data) for each in found)
        for each in sorted(found, key=lambda each: each.start):
            if len(each.data) < min(longest, _TELLING_OCTETS):
                continue
            if kept and each.start < kept[-1].end:
                kept[-1] = max(kept[-1], each, key=lambda it: (it.kind != "damaged", len(it.data)))
            else:
                kept.append(each)
        return kept
