"""Turns lines of text into entries, and counts the lines that give none.

Plain hex is read strictly: every character must be accounted for, and the offsets of a dump must follow on. In a log's
line, the octets are searched for. A file of plain hex may hold such lines too, but a line with a time in it is never
taken for plain hex, since 08:10:00 is three good octets.
"""

import re
from collections import deque
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dissector.capture.blocks import COMMON_CATEGORIES, COMMONEST, HEADER_OCTETS, Recognises, block_spans, walks
from dissector.capture.text.finder import SPELLINGS, Finder, Found, link_type, opening, starts_like_a_block
from dissector.capture.text.hextext import DUMP_ROW, HexReader
from dissector.capture.text.stamps import Clock, Stamp, find_stamp, has_time
from dissector.problems import AstxError
from dissector.text import printable

DATAGRAM_LIMIT = 1 << 16

Label = frozenset[str]  # the words before a line's octets, such as RX


class LogEntry(NamedTuple):
    """A datagram or a packet, with the line where it starts. `found` is None for plain hex and dumps."""

    data: bytes
    line: int
    stamp: Stamp | None = None  # on that line
    stamp_above: Stamp | None = None  # on a line of words since the entry before
    found: Found | None = None
    label: Label = frozenset()
    is_dump: bool = False
    is_guess: bool = False  # its octets were taken only as the rest of the line before
    error: str | None = None  # why a line that should have held octets gave none

    @property
    def spelling(self) -> str:
        return self.found.spelling if self.found else "hex"

    def time(self, may_be_above: bool) -> Stamp | None:
        return self.stamp or (self.stamp_above if may_be_above else None)

    def holding(self, data: bytes | bytearray) -> "LogEntry":
        return LogEntry(bytes(data), *self[1:])


class Joiner:
    """Lines are joined where that makes whole blocks. Any other line stands alone, for the decoder to report.

    But if it was a guess, or `is_foreign` says so of its octets, it is no ASTERIX: its number goes to `pass_over`.
    """

    def __init__(self, pass_over: Callable[[int], None], is_foreign: Callable[[bytes], bool]) -> None:
        self._pass_over, self._is_foreign = pass_over, is_foreign
        self.entries: list[LogEntry] = []
        self._dump = bytearray()
        self._first_row = LogEntry(b"", 0)
        self._lines: deque[tuple[int, LogEntry]] = deque()  # those that wait for the rest of a block, by their ends
        self._data = bytearray()  # their octets
        self._start = 0  # where `_data` starts, counted as their ends are
        self._blocks_end = 0  # how far the headers in `_data` chain
        self._blocks = 0

    @property
    def lacking(self) -> int:
        """How many more octets the waiting lines need, at least."""
        return max(1, self._blocks_end - len(self._data)) if self._data else 0

    def add_whole(self, entry: LogEntry) -> None:
        """More than a datagram holds is a file's content, and goes block by block."""
        self.flush()
        if len(data := entry.data) > DATAGRAM_LIMIT and walks(data):
            self.entries += (entry.holding(data[start:end]) for start, end in block_spans(data))
        else:
            self.entries.append(entry)

    def add_line(self, entry: LogEntry) -> None:
        if self._dump:
            self.flush()
        self._data += entry.data
        self._lines.append((self._start + len(self._data), entry))
        self._join(final=False)

    def add_row(self, row: LogEntry, continues: bool) -> None:
        if not (continues and self._dump):
            self.flush()
            self._first_row = row
        self._dump += row.data
        while len(self._dump) > DATAGRAM_LIMIT:
            _, end = next(block_spans(bytes(self._dump[:HEADER_OCTETS])), (0, len(self._dump)))
            self.entries.append(self._first_row.holding(self._dump[:end]))
            del self._dump[:end]

    def pause(self, after_blank_line: bool) -> None:
        """A pipe has nothing more for now, so a dump that looks complete doesn't wait for the next."""
        dump = bytes(self._dump)
        if dump and (after_blank_line or (walks(dump) if link_type(dump) is None else len(dump) % 16)):
            self.flush()

    def flush(self) -> None:
        if self._dump:
            self.entries.append(self._first_row.holding(self._dump))
            self._dump.clear()
        self._join(final=True)

    def _join(self, final: bool) -> None:
        """Goes on from the last header that it saw, which `block_spans` can't, so that no line is walked twice."""
        data = self._data
        while data:
            at = self._blocks_end
            if at and self._start + at == self._lines[-1][0]:
                self._release(at)
            elif at + HEADER_OCTETS <= len(data):
                length = data[at + 1] << 8 | data[at + 2]
                if length < HEADER_OCTETS or not (data[at] in COMMON_CATEGORIES or data[at] == data[0]):
                    self._give_up()
                elif self._blocks >= 3 and self._start + at > self._lines[0][0]:
                    self._release(at)
                else:
                    self._blocks_end, self._blocks = at + length, self._blocks + 1
            elif final:
                self._give_up()
            else:
                return

    def _give_up(self) -> None:
        """The first of the waiting lines stands alone, and the others are joined afresh."""
        end, first = self._lines[0]
        self._release(end - self._start)
        if first.is_guess or self._is_foreign(self.entries[-1].data):
            self.entries.pop()
            self._pass_over(first.line)

    def _release(self, length: int) -> None:
        self.entries.append(self._lines[0][1].holding(self._data[:length]))
        del self._data[:length]
        self._start += length
        self._blocks_end = self._blocks = 0
        while self._lines and self._lines[0][0] <= self._start:
            self._lines.popleft()


_COMMENT = re.compile(r"\s*+(?:#(?!\d)|//|\x1a|\Z)")
_NUMBER_SIGN = re.compile(r"^\s*+#\d+")
_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")
_HEX_AT_START = re.compile(r"\W*+(?:(?:0x|x)?[0-9a-f]{2}[^\w\0]{0,3}){2}|\s*+[0-9a-f]{4,16}h?:?\s", re.IGNORECASE)
_WORD = re.compile(r"[g-wyz]{3}|[a-z][g-wyz][a-z][g-wyz]", re.IGNORECASE)
_SPOILT_WORD = re.compile(r"(?<!\w)[0-9a-f]{2}0[0-5][0-9a-f]{2}\w{10,}+", re.IGNORECASE)
_MORE_HEX = re.compile(r"[ ,:-]{0,2}(\S{1,5}?)(?:\W{1,4}(?:0?x)?[0-9a-f]{2}(?!\w)){3}|[^\w\s,;|]?(\S)[0-9a-f]{8}", re.I)
_LABEL_WORD = re.compile(r"\b(?![a-fA-F]+\b)[A-Za-z]{2,}")
_LABEL_REACH = 200
_DATE_WORDS = frozenset("Mon Tue Wed Thu Fri Sat Sun Jan Mar Apr May Jun Jul Aug Sep Oct Nov AM PM".split())  # noqa: SIM905
_MOST_LABELS = 1024
_LINES_NAMED = 5
_START_CHARACTERS = 4  # in hex, a datagram's category and the upper half of its LEN
_NEXT_WORD = re.compile(r"\W{1,3}(?=[0-9a-fA-F]{6})")
_TORN = "column {column}: a datagram begins here, but the line is torn"
_SHORTEST_PREFIX = 16  # of a line that follows a tear with no line end; what stands nearer is a number
_COLUMN_SLACK = 3  # a counter or a length before the octets may gain digits
# Wireshark dumps again what it has put together or unpacked, under a title such as "Reassembled IPv4 (1488 bytes):".
_SECOND_DUMP = re.compile(r"(?!Frame|Packet)[A-Z][\w /-]{1,60} \(\d+ bytes?\):\s*\Z")


class LogStyle(NamedTuple):
    """What a survey has learnt about a file."""

    is_plain: bool = True  # lines are tried as plain hex first
    has_headers: bool = False  # foreign octets come before the blocks
    trailers: Container[int] = ()  # how many may come after them
    link: int | None = None  # the link type, if the entries are whole packets
    only_dumps: bool = False  # the other lines describe the packets, and may repeat their octets
    times_above: bool = False  # an entry's time is on a line before it
    clock: Clock = Clock()  # what the times leave in doubt, as far as it was settled
    labels: frozenset[Label] = frozenset()  # those of the lines that hold ASTERIX
    openings: frozenset[bytes] = frozenset()  # and how their datagrams open


@dataclass
class LineNumbers:
    """Some lines of a file: how many, and the numbers of the first few."""

    count: int = 0
    first: list[int] = field(default_factory=list)

    def add(self, number: int) -> None:
        self.count += 1
        if len(self.first) < _LINES_NAMED:
            self.first.append(number)

    def __str__(self) -> str:
        more = f" and {self.count - len(self.first):,} more" if self.count > len(self.first) else ""
        return f"line{'s' * (self.count > 1)} {', '.join(map(str, sorted(self.first)))}{more}"


class LineReader:
    def __init__(self, style: LogStyle, recognises: Recognises) -> None:
        self.passed_over = LineNumbers()
        self._style = style
        self._hex, self._joiner = HexReader(), Joiner(self.passed_over.add, self._is_foreign)
        self._finder = Finder(recognises, style.has_headers, style.trailers)
        self._number = 0
        self._above: tuple[int, Stamp] | None = None  # the latest line of words that has a time, until it is used
        self._last_above: Stamp | None = None  # and its time after that
        self._last: Found | None = None  # the latest datagram found among words
        self._last_label: Label = frozenset()
        self._labels, self._openings = set(style.labels), set(style.openings)
        self._starts: set[str] = set()  # the first characters of the sound datagrams
        self._after_blank_line = self._after_colons = self._after_title = self._skips_dump = False

    def take(self) -> list[LogEntry]:
        entries, self._joiner.entries = self._joiner.entries, []
        return entries

    def pause(self) -> None:
        self._joiner.pause(self._after_blank_line)

    def finish(self) -> None:
        self._joiner.flush()
        self._drop_time_above()

    def read(self, line: str) -> None:
        self._number += 1
        self._after_blank_line = not line
        line = _COLOUR.sub("", line) if "\x1b" in line else line
        line = line.replace("\0", " ")
        if _COMMENT.match(line):
            return
        # It is tried as plain hex, then as a log's line with octets, and last as words that may hold a time.
        error = None
        if self._style.is_plain and (line.isalnum() or not self._is_stamped(line)):
            try:
                self._read_plain(line)
                return
            except AstxError as fault:
                error = str(fault)
        if self._style.link is not None:
            self._after_title = bool(_SECOND_DUMP.match(line))
        if not self._style.only_dumps:
            line = _NUMBER_SIGN.sub("", line)
            if self._read_logged(line, error):
                return
        if error and _HEX_AT_START.match(line) and (DUMP_ROW.match(line) or not _WORD.search(line[:200])):
            self._joiner.add_whole(self._entry(b"", error=error))
        elif self._style.only_dumps and self._above and line[0].isspace():
            return  # a detail of the packet, whose numbers may look like times
        elif stamp := find_stamp(line):
            self._drop_time_above()
            self._above = self._number, stamp
        elif not self._style.only_dumps and any(map(str.isalnum, line)):
            self._last_above = None
            self.passed_over.add(self._number)

    def _is_stamped(self, line: str) -> bool:
        """A dump's text column may show a time, and the last row of hex with colons may look like one."""
        is_last_row = self._after_colons and self._joiner.lacking == 3 and len(line.strip()) == 8
        return has_time(line.partition("#")[0]) and not is_last_row and not DUMP_ROW.match(line)

    def _read_plain(self, line: str) -> None:
        self._hex.line_number = self._number - 1
        data, offset, continues = self._hex.read(line)
        self._after_colons = line.count(":") > 2
        if offset is not None:
            if not continues:
                is_remnant = self._style.link is not None and offset > 0  # of a packet whose dump has a bad row
                self._skips_dump, self._after_title = self._after_title or is_remnant, False
            if not self._skips_dump:
                row = LogEntry(data, self._number) if continues else self._entry(data, is_dump=True)
                self._joiner.add_row(row, continues)
        elif not data or self._style.only_dumps:
            return
        elif self._stands_alone(data):
            self._openings.add(opening(data))
            self._joiner.add_whole(self._entry(data))
        else:
            self._joiner.add_line(self._entry(data))

    def _stands_alone(self, data: bytes) -> bool:
        if (data[0] in COMMON_CATEGORIES or len(data) > DATAGRAM_LIMIT) and walks(data):
            return True
        return not self._joiner.lacking and link_type(data) is not None

    def _read_logged(self, line: str, error: str | None) -> bool:
        """Whether the line held octets."""
        found = [each for each in self._finder.find(line) if self._is_believable(each, line)]
        if self._joiner.lacking and not (found and self._starts_anew(found[0])) and self._goes_on(line, bool(found)):
            return True
        if all(each.kind == "damaged" for each in found):
            if error and _HEX_AT_START.match(line):
                return False  # the strict reading has the better message
            if cause := self._spoilt(line, found):
                self._add_fault(line, cause)
                return True
        torn = self._torn(line, found)
        if torn is not None and not (found and found[0].start < torn):
            self._add_fault(line[:torn], _TORN.format(column=torn + 1))
            line = line[torn:].rjust(len(line))  # the time before the tear is not that of what follows
        for each, stamp in zip(found, _stamps(line, found), strict=True):
            self._add_found(each, stamp, line)
        if torn is not None and found and found[0].start < torn:
            self._add_fault(line, _TORN.format(column=torn + 1))
        return bool(found) or torn is not None

    def _add_found(self, found: Found, stamp: Stamp | None, line: str) -> None:
        self._last, self._last_label = found, _label(line[: found.start])
        if found.kind != "damaged" or not self._is_foreign(found.data):
            self._openings.add(opening(found.data))
        entry = self._entry(found.data, stamp, found=found, label=self._last_label)
        if found.kind == "damaged":
            self._joiner.flush()
            self._joiner.add_line(entry)
            return
        self._joiner.add_whole(entry)
        if len(self._labels) + len(self._starts) < _MOST_LABELS:
            self._labels.add(self._last_label)
            self._starts.add(line[found.start : found.start + _START_CHARACTERS])

    def _add_fault(self, line: str, cause: str) -> None:
        self._joiner.add_whole(self._entry(b"", find_stamp(line[:100]), error=f"line {self._number}, {cause}"))

    def _is_believable(self, found: Found, line: str) -> bool:
        """Other devices log hex too, and one such line in fifty starts like a damaged block.

        So once the survey has seen ASTERIX, a damaged line must be like that: in its label, its opening and its LEN.
        """
        if found.kind != "damaged" or not self._style.labels:
            return True
        has_label, has_opening = _label(line[: found.start]) in self._labels, opening(found.data) in self._openings
        has_length = starts_like_a_block(found.data, {known[0] for known in self._openings} | COMMONEST)
        return has_label + has_opening + has_length >= 2

    def _is_foreign(self, data: bytes) -> bool:
        """Of octets that are no whole blocks. In a category not yet seen, only a LEN under 256 is unlike chance."""
        if not self._style.labels or self._style.link is not None or opening(data) in self._openings:
            return False
        categories = {known[0] for known in self._openings}
        return not starts_like_a_block(data, categories | COMMONEST if data[1:2] == b"\0" else categories)

    def _torn(self, line: str, found: list[Found]) -> int | None:
        """Where a datagram begins as the others do, but breaks off too soon to be found."""
        if self._last is None:
            return None
        columns = list(range(max(0, self._last.start - _COLUMN_SLACK), self._last.start + _COLUMN_SLACK + 1))
        if found and (gap := _NEXT_WORD.match(line, found[-1].end)):
            columns.append(gap.end())
        for at in columns:
            if line[at : at + _START_CHARACTERS] not in self._starts or line[at - 1 : at].isalnum():
                continue
            is_free = not any(each.start - _SHORTEST_PREFIX < at < each.end for each in found)
            if is_free and (found or _label(line[:at]) in self._labels):
                return at
        return None

    def _starts_anew(self, found: Found) -> bool:
        """Whether a line is a datagram of its own, though the one before lacks octets.

        In doubt it is not: the joiner gives a line back if it doesn't complete the block.
        """
        is_sound = found.kind != "damaged" and not (found.lead or found.tail)
        return is_sound or opening(found.data) in self._openings

    def _goes_on(self, line: str, could_stand_alone: bool) -> bool:
        """Takes the line as the next part of a wrapped datagram, if it can be one."""
        if self._last is None:
            return False
        column, lacking = self._last.start, self._joiner.lacking
        fields = [it for it in SPELLINGS[self._last.spelling](line) if len(it.data) >= 4 or len(it.data) == lacking]
        if not fields:
            return False
        longest = max(len(it.data) for it in fields)
        best = max(
            fields, key=lambda it: (it.start == column and len(it.data) in (longest, lacking), len(it.data), it.start)
        )
        before = line[: best.start]
        if not _label(before) <= self._last_label:
            return False
        entry = LogEntry(best.data, self._number, find_stamp(before), None, self._last, is_guess=not could_stand_alone)
        self._joiner.add_line(entry)
        return True

    def _spoilt(self, line: str, damaged: list[Found]) -> str | None:
        """Hex that a stray or missing character breaks off is a fault of the log, not a block that was sent short."""
        if damaged:
            more = _MORE_HEX.match(line, damaged[0].end) if damaged[0].spelling == "hex" else None
            if more and not re.fullmatch("[0-9a-fA-F]{2}", stray := more[1] or more[2]):
                return f"column {more.start(1 if more[1] else 2) + 1}: '{printable(stray)}' is not an octet in hex"
            return None
        for word in _SPOILT_WORD.finditer(line):
            if starts_like_a_block(bytes.fromhex(word[0][:6]), self._finder.categories or COMMON_CATEGORIES):
                if odd := re.search("[^0-9a-fA-F]", word[0]):
                    return f"column {word.start() + odd.end()}: '{printable(odd[0])}' is not a hex digit"
                if len(word[0]) % 2 and not word[0].isdigit():
                    return f"column {word.end()}: an odd number of hex digits; an octet takes two"
        return None

    def _entry(self, data: bytes, stamp: Stamp | None = None, **more: Any) -> LogEntry:
        above = self._above[1] if self._above else None
        if self._style.times_above and stamp is None:
            above = self._last_above = above or self._last_above  # it heads all the lines of octets that follow it
            self._above = None
        self._drop_time_above()
        return LogEntry(data, self._number, stamp, above, **more)

    def _drop_time_above(self) -> None:
        if self._above and not self._style.only_dumps:
            self.passed_over.add(self._above[0])
        self._above = None


def _label(before: str) -> Label:
    return frozenset(_LABEL_WORD.findall(before[-_LABEL_REACH:])) - _DATE_WORDS


def _stamps(line: str, found: list[Found]) -> list[Stamp | None]:
    """With several datagrams in a line, each has its time on the side where the first has it, or shares the last."""
    if len(found) < 2:
        return [find_stamp(line[: each.start], line[each.end :]) for each in found]
    edges = [0, *(edge for each in found for edge in (each.start, each.end)), len(line)]
    stamps = [find_stamp(line[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    is_before = stamps[0] is not None
    stamps = stamps[:-1] if is_before else stamps[:0:-1]
    for at in range(1, len(stamps)):
        stamps[at] = stamps[at] or stamps[at - 1]
    return stamps if is_before else stamps[::-1]
