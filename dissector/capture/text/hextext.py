"""Hex as people paste it: plain digits with any separator, source-code literals, and dumps with offsets."""

import re
from typing import NamedTuple

from dissector.problems import AstxError
from dissector.text import counted, printable

_REPEAT_LIMIT = 1 << 20

_COMMENT = re.compile(r"/\*.{0,200}?\*/|//.*|#.*|^unsigned int \w+_len = \d+;")  # xxd -i ends with the length
_DECLARATION = re.compile(r"^\s*+[A-Za-z_][\w\s*]*+(\[\w*+\][\w\s]*+)?=|\bb(?=['\"]\\x)")
_TOKEN = re.compile(
    r"""[\s,:;|_"'“”\u2018\u2019(){}\[\]\u200b\ufeff-]+ | \\\s*+$ | (?<=\w)\.(?=\w)
    | (?P<prefix>0x|\\x)? (?P<digits>(?:(?!0x)[0-9a-f])+)""",
    re.IGNORECASE | re.VERBOSE,
)
_OFFSET = re.compile(r"\s*(?:0x)?(?P<offset>[0-9a-f]{4,16})(?P<colon>h?:)?(?P<gap>\s+|$)", re.IGNORECASE)
_GROUP = re.compile(r"((?:[0-9a-f]{2})+)(\s+|-(?=[0-9a-f]{2}\s)|$)", re.IGNORECASE)
DUMP_ROW = re.compile(r"\s*+(?:0x)?0[0-9a-f]{2,14}0h?:?\s++(?:[0-9a-f]{2} ?){4}", re.IGNORECASE)
_TWO_PAIRS = re.compile(r"(^|\s)[0-9a-f]{2} [0-9a-f]{2}(\s|$)", re.IGNORECASE)


class HexLine(NamedTuple):
    """`offset` is None unless the line is part of a dump; `continues` if it goes on from the dump's previous line."""

    data: bytes
    offset: int | None = None
    continues: bool = False


def parse_hex(text: str) -> bytes:
    """The octets that `text` spells. Anything doubtful raises AstxError with its line and column."""
    reader = HexReader()
    data = b"".join(_pasted(line, reader) for line in re.split(r"\r\n?|\n", text))
    if not data:
        raise AstxError("no hex digits were given; expected octets such as 30 00 06 80 01 02")
    return data


def _pasted(line: str, reader: "HexReader") -> bytes:
    """A line of plain hex, or one that was copied from a log."""
    if re.fullmatch(r"[0-9a-fA-F]*+|(?:[0-9a-fA-F]{2}(?: |$))*+", line) or DUMP_ROW.match(line):
        return reader.read(line).data
    from dissector.capture.text.finder import Finder
    from dissector.capture.text.stamps import has_time, without_times

    is_stamped = has_time(line.partition("#")[0]) and len(line.strip()) > 8
    finder = Finder(lambda blocks, exactly=False: False)
    try:
        data = reader.read(without_times(line).replace("\0", " ") if is_stamped else line).data
    except AstxError:
        found = finder.find(line)
        if not found or any(each.lead or (each.kind == "damaged" and not is_stamped) for each in found):
            raise
        return b"".join(each.data for each in found)
    if is_stamped and (found := finder.find(line)):
        return b"".join(each.data for each in found)
    return data


class HexReader:
    """Reads line after line. It remembers a dump's offsets, which prove that no line was lost or misread."""

    def __init__(self) -> None:
        self.line_number = 0
        self._next_offset: int | None = None
        self._previous = b""
        self._repeating = False
        self._has_text_column = False

    def read(self, line: str) -> HexLine:
        self.line_number += 1
        if self._next_offset is not None and line.strip() == "*":
            self._repeating = True
            return HexLine(b"")
        start = _OFFSET.match(line)
        if start and (self._repeating or self._is_dump(line, start)):
            return self._dump_line(line, start)
        data = self._plain(line)
        if data and self._repeating:
            self._repeating = False
            raise self._error(0, "expected an offset after *, to tell how many lines it stands for")
        if data:
            self._next_offset = None
        return HexLine(data)

    def _plain(self, line: str, position: int = 0) -> bytes:
        try:
            return bytes.fromhex(line[position:])
        except ValueError:
            pass
        for pattern in (_COMMENT, _DECLARATION):
            line = pattern.sub(lambda found: " " * len(found[0]), line)
        escaped, has_commas = "\\x" in line.lower(), "," in line
        digits = []
        while position < len(line):
            token = _TOKEN.match(line, position)
            if not token:
                raise self._error(position, f"'{printable(line[position])}' is not a hex digit")
            if run := token["digits"]:
                if len(run) == 1 and token["prefix"] and has_commas:
                    run = "0" + run  # as in {0x30, 0x0, 0x6}
                if len(run) % 2:
                    if token.end() < len(line) and not _TOKEN.match(line, token.end()):
                        position = token.end()
                        continue  # the stray character is the better clue
                    shown = run if len(run) < 12 else "..." + run[-8:]
                    raise self._error(token.end() - 1, f"'{shown}' has an odd number of hex digits; an octet takes two")
                if escaped and (len(run) != 2 or not token["prefix"]):
                    raise self._error(position, "\\x escapes are mixed with other text; write every octet as \\xNN")
                digits.append(run)
            position = token.end()
        return bytes.fromhex("".join(digits))

    def _is_dump(self, line: str, start: re.Match[str]) -> bool:
        digits, offset = start["offset"], int(start["offset"], 16)
        group = _GROUP.match(line, start.end())
        if start.end() == len(line):
            return self._next_offset is not None and self._next_offset in _readings(digits)
        if start["colon"]:
            return line.count(":", 0, start.end() + len(digits) + 3) == 1 or bool(group)
        if self._next_offset is not None and (self._next_offset in _readings(digits) or digits.startswith("0")):
            return True
        if not group or len(group[1]) >= len(digits):
            return False
        if len(digits) == 7 and len(group[1]) == 4:
            raise self._error(start.end(), "this dump shows 16-bit words with their octets swapped; use hexdump -C")
        if offset == 0:
            return True
        long_row = len(line.split()) > 8 and len(group[1]) == 2
        return offset % 16 == 0 and digits[0] == "0" and (len(start["gap"]) > 1 or (long_row and digits[1] == "0"))

    def _dump_line(self, line: str, start: re.Match[str]) -> HexLine:
        readings, expected = _readings(start["offset"]), self._next_offset
        offset, repeated, column = readings[0], b"", start.start("offset")
        if expected is not None and self._repeating:
            offset = readings[-1] if len(start["offset"]) == 7 else offset
            rows, rest = divmod(offset - expected, len(self._previous) or 1)
            if rest or not 0 < offset - expected <= _REPEAT_LIMIT:
                self._repeating, self._next_offset = False, None
                raise self._error(column, "this offset does not fit the repeated lines that * stands for")
            repeated = self._previous * rows
        elif expected is not None and expected in readings:
            offset = expected
        elif expected is not None and offset:
            self._next_offset = None
            difference = f"{counted(abs(offset - expected), 'octet')} {'missing' if offset > expected else 'too many'}"
            cause = f"the offset is {start['offset']}, but the lines before it end at {expected:04x}: {difference}"
            raise self._error(column, cause)
        self._next_offset, self._repeating = offset, False
        self._previous = self._row(line.rstrip(), start.end())
        self._next_offset += len(self._previous)
        return HexLine(repeated + self._previous, offset, expected is not None and offset > 0)

    def _row(self, line: str, position: int) -> bytes:
        """The octets of a dump's row. Its text column may look like hex, so it is told by what it spells."""
        data, fallback = b"", None
        while group := _GROUP.match(line, position):
            data += bytes.fromhex(group[1])
            position = group.end()
            rest, gap = line[position:], len(group[2].expandtabs(3))
            if not rest:
                return data
            if len(data) > 256:
                return data + self._plain(line, position)
            if (gap > 1 or self._has_text_column or not _GROUP.match(rest)) and _spells(rest, data):
                self._has_text_column = True
                return data
            if gap > 1 and len(rest) <= len(data) + 3 and not _TWO_PAIRS.search(rest) and (gap > 2 or "." in rest):
                fallback = data  # the octets were edited and the text was not
        return fallback or data + self._plain(line, position)

    def _error(self, position: int, cause: str) -> AstxError:
        return AstxError(f"line {self.line_number}, column {position + 1}: {cause}")


def _readings(offset: str) -> list[int]:
    """An offset as hex, and as the decimal or octal that od may have meant."""
    bases = (16, 10, 8) if len(offset) == 7 else (16,)
    return [int(offset, base) for base in bases if all(int(digit, 16) < base for digit in offset)]


def _spells(column: str, data: bytes) -> bool:
    octets = data.replace(b" ", b"")
    for text in (column, column[1:-1]) if column[0] + column[-1] in ("||", "><") else (column,):
        text = text.replace(" ", "")
        if len(text) == len(octets) and all(
            char == chr(octet) if 32 < octet < 127 else char == "." or not char.isascii()
            for char, octet in zip(text, octets, strict=True)
        ):
            return True
    return False
