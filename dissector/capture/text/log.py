"""Reads a text file: learns its style from its start, and gives its payloads or packets with their times."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from dissector.capture.blocks import COMMON_CATEGORIES, COMMONEST, HEADER_OCTETS, LIKELY_LEN, Recognises, len_of, walks
from dissector.capture.files.containers import Captured
from dissector.capture.files.feed import Chunks
from dissector.capture.payload import CutShort, Extent, Payload, capture_problem
from dissector.capture.text.finder import MOST_FOREIGN_OCTETS, Found, link_type, opening, starts_like_a_block
from dissector.capture.text.hextext import HexReader
from dissector.capture.text.lines import LineNumbers, LineReader, LogEntry, LogStyle
from dissector.capture.text.stamps import Clock, Stamp
from dissector.problems import AstxError
from dissector.text import counted, printable
from dissector.textfile import LineSplitter


class Log:
    """Iterate `payloads`, or `packets` if the style has a link type. In both, an empty list is a pause."""

    def __init__(
        self, head: bytes, chunks: Chunks, style: LogStyle, recognises: Recognises, notices: list[str]
    ) -> None:
        self._chunks, self._style, self._notices = chain([head], chunks), style, notices
        self._reader = LineReader(style, recognises)
        self._clock = replace(style.clock)
        self._frame = 0
        self._is_described = False
        self._first_stamp: Stamp | None = None
        self._untimed, self._trimmed, self._unreadable = LineNumbers(), LineNumbers(), LineNumbers()

    def payloads(self) -> Iterator[list[Payload]]:
        for entries in self._entries():
            yield list(map(self._payload, entries))

    def packets(self) -> Iterator[list[Captured]]:
        for entries in self._entries():
            packets = [packet for entry in entries if (packet := self._packet(entry))]
            if packets or not entries:
                yield packets

    def _entries(self) -> Iterator[list[LogEntry]]:
        splitter, reader, fault = LineSplitter(), self._reader, None
        try:
            for chunk in self._chunks:
                for line in splitter.feed(chunk) if chunk else ():
                    reader.read(line)
                if not chunk:
                    reader.pause()
                if entries := reader.take():
                    yield entries
                if not chunk:
                    yield []
            for line in splitter.feed(b""):
                reader.read(line)
        except AstxError as error:
            fault = CutShort(f"{error}; the rest is not read")
        reader.finish()
        if entries := reader.take():
            yield entries
        self._sum_up()
        if fault:
            raise fault

    def _payload(self, entry: LogEntry) -> Payload:
        self._frame += 1
        payload = Payload(entry.data, self._frame, self._time_ns(entry), extents=(Extent(entry.line),))
        if entry.error:
            payload.problems, payload.stretches = (capture_problem("bad-hex", 0, entry.error),), ()
        return payload

    def _packet(self, entry: LogEntry) -> Captured | None:
        from dissector.capture.files.writer import ETHERNET, synthetic_packet

        if entry.error:
            self._unreadable.add(entry.line)
            if self._unreadable.count == 1:
                self._notices.append(f"a packet is damaged or lost at {entry.error}")
            return None
        payload, link = self._payload(entry), link_type(entry.data)
        data = payload.data
        if link is None and len(data) < 65_000 and walks(data):
            link, data = ETHERNET, synthetic_packet(payload).data
        return payload.frame, (self._style.link or 0) if link is None else link, payload.time_ns, data, len(data)

    def _time_ns(self, entry: LogEntry) -> int | None:
        stamp = entry.time(self._style.times_above)
        if entry.found and (entry.found.lead or entry.found.tail):
            self._trimmed.add(entry.line)
        time_ns, first, month_first = None, self._first_stamp, self._clock.month_first
        # A bare clock among dates would fall in 1970.
        if stamp and (first is None or stamp.is_dated or not first.is_dated):
            time_ns = self._clock.time_ns(stamp)
        if stamp is None or time_ns is None:
            if not entry.error:
                self._untimed.add(entry.line)
                self._describe(entry, "no time was found in them")
        elif first is None:
            self._first_stamp, self._is_described = stamp, False
            self._describe(entry, self._clock.explained(stamp, time_ns))
        elif month_first != self._clock.month_first:
            self._notices.append(
                f"line {entry.line} has '{printable(stamp.text)}', so the {'day' if month_first else 'month'} comes "
                "first after all: in the lines before it, day and month were taken the wrong way round"
            )
        return time_ns

    def _describe(self, entry: LogEntry, times: str) -> None:
        """Plain hex needs no word."""
        is_packet = self._style.link is not None
        if not self._is_described and (entry.found or is_packet or self._first_stamp):
            spelling = "dumps" if entry.is_dump else entry.spelling
            start = f"line {entry.line}" + (f", column {entry.found.start + 1}" if entry.found else "")
            what = "whole packets" if is_packet else "datagrams"
            self._notices.append(f"the lines are read as {what} in {spelling}, the first at {start}; {times}")
            self._is_described = True

    def _sum_up(self) -> None:
        passed_over = self._reader.passed_over
        if passed_over.count and self._frame:
            self._notices.append(f"passed over {counted(passed_over.count, 'line')} with no ASTERIX: {passed_over}")
        if self._trimmed.count:
            self._notices.append(f"passed over the octets that stand before or after the blocks in {self._trimmed}")
        if self._untimed.count and self._first_stamp:
            self._notices.append(f"no time could be read for {self._untimed}")
        if self._clock.leap_years:
            cause = "the dates have no year, and a 29 February came late"
            self._notices.append(f"{cause}: from it on, they show a day more")
        if self._unreadable.count > 1:
            self._notices.append(f"the hex of packets can't be read in {self._unreadable}")


# The survey: the first lines are read in each style, and the one that finds the most is kept.

_ENOUGH_ENTRIES = 200
_LEAP_DAY = re.compile(r"\bFeb[a-z.]* +29\b", re.IGNORECASE)
_FIRST_LEAP_YEAR = 1972
_ANY_WRAPPING = LogStyle(is_plain=False, has_headers=True, trailers=range(MOST_FOREIGN_OCTETS + 1))
_AMERICAN = re.compile(r"/.*\d ?[AP]M")  # as in 3/1/2026 8:10:00 AM


def survey(text: str, recognises: Recognises, *, is_all: bool) -> LogStyle | None:
    """None if no line shows ASTERIX. Unless the text `is_all` of the file, its last line may be cut."""
    lines = text.split("\n")
    if not is_all and len(lines[-1]) < len(text) // 2:
        lines.pop()
    elif not is_all:  # one long line is all there is to go by, less half an octet
        lines[-1] = lines[-1][:-1] if len(lines[-1].rpartition(" ")[2]) % 2 else lines[-1]
    style = LogStyle()  # plain hex
    entries, count = _trial(lines, style, recognises)
    plain = sum(_weight(entry.data) for entry in entries if entry.found is None)
    is_sound = plain > 0 and plain == 2 * sum(len(entry.data) for entry in entries)  # all has the full weight
    if not (is_sound or _are_dumped_packets(entries)):
        logged, _ = _trial(lines[:count], _ANY_WRAPPING, recognises)
        found = [entry.found for entry in logged if entry.found]
        log_style = _with_wrapping(found)
        if any(each.lead or each.tail for each in found):
            logged, _ = _trial(lines[:count], log_style, recognises)
        # Plain hex is read more strictly, so it keeps a file unless the other way is clearly better.
        if sum(_weight(entry.data) for entry in logged) > plain * 1.25:
            entries, style = logged, log_style
    entries = [entry for entry in entries if entry.data]
    links = Counter(link for entry in entries if (link := link_type(entry.data)) is not None)
    if only_dumps := _are_dumped_packets(entries):
        entries, _ = _trial(lines[:count], LogStyle(link=1, only_dumps=True), recognises)
    if only_dumps or links.total() * 2 > len(entries):
        style = style._replace(link=links.most_common(1)[0][0], only_dumps=only_dumps)
    elif not _shows_asterix(entries, count, recognises):
        return None
    return _with_times(_with_labels(style, entries), entries, lines)


def _with_labels(style: LogStyle, entries: list[LogEntry]) -> LogStyle:
    """ASTERIX is where blocks are whole, or where damaged ones open alike again and again."""
    begun = Counter((it.label, opening(it.data)) for it in entries if starts_like_a_block(it.data))
    known = {(it.label, opening(it.data)) for it in entries if walks(it.data)}
    known |= {kind for kind, count in begun.items() if count > 1}
    return style._replace(labels=frozenset(it for it, _ in known), openings=frozenset(it for _, it in known))


def _trial(lines: Sequence[str], style: LogStyle, recognises: Recognises) -> tuple[list[LogEntry], int]:
    """The first entries, and how many lines they took."""
    reader, entries, count = LineReader(style, recognises), list[LogEntry](), 0
    while count < len(lines) and len(entries) < _ENOUGH_ENTRIES:
        reader.read(lines[count])
        entries += reader.take()
        count += 1
    reader.finish()
    return entries + reader.take(), count


def _with_wrapping(found: list[Found]) -> LogStyle:
    """A header or a trailer comes again and again, and a trailer has one size. Other such octets are damage."""
    enough = max(2, len(found) / 5)
    has_headers = sum(each.lead > 0 for each in found) >= min(enough, len(found) or 1)
    tails = Counter(each.tail for each in found if each.tail).most_common(1)
    return LogStyle(False, has_headers, [size for size, count in tails if count >= enough])


def _weight(data: bytes) -> int:
    """Each octet counts twice in whole blocks or a packet, and once in a damaged block."""
    if walks(data) or link_type(data) is not None:
        return 2 * len(data)
    return len(data) if starts_like_a_block(data) else 0


def _are_dumped_packets(entries: list[LogEntry]) -> bool:
    dumps = [entry.data for entry in entries if entry.is_dump]
    return sum(link_type(dump) is not None for dump in dumps) * 3 > len(dumps)


def _shows_asterix(entries: list[LogEntry], lines: int, recognises: Recognises) -> bool:
    """Among many lines of numbers, some walk by chance. So a block must decode, unless most lines agree."""
    begun: Counter[int] = Counter()
    for entry in entries:
        data, is_whole = entry.data, walks(entry.data)
        end, is_telling = len_of(data), is_whole or entry.spelling == "hex"
        if is_telling and HEADER_OCTETS < end <= len(data) and data[0] in COMMON_CATEGORIES and recognises(data[:end]):
            return True
        if is_whole or starts_like_a_block(data):
            begun[data[0]] += 2 if is_whole or entry.stamp else 1
    most = max(begun.values(), default=0)
    in_hex = all(entry.spelling == "hex" for entry in entries)
    return most >= max(2, lines / 3) or (in_hex and sum(begun[cat] for cat in COMMONEST) >= 6)


def _with_times(style: LogStyle, entries: list[LogEntry], lines: Sequence[str]) -> LogStyle:
    # A single time above the first entry is a title. If the first has none, the times come after their entries.
    above = sum(entry.stamp is None and entry.stamp_above is not None for entry in entries)
    times_above = above * 2 > len(entries) and entries[0].stamp_above is not None
    stamped = [(stamp, entry) for entry in entries if (stamp := entry.time(times_above))]
    dates = [stamp.date for stamp, _ in stamped if stamp.date]
    clock = Clock(month_first=any(_AMERICAN.search(stamp.text) for stamp, _ in stamped))
    for date in dates:
        if not clock.order_is_known:
            clock.learn_order(date)
    clock.comma_is_decimal = _are_fractions([(it.fraction, entry) for it, entry in stamped if it.may_be_column], lines)
    # Dates with no year must fall in one that has the log's 29 February.
    if dates and dates[0].year is None and any(map(_LEAP_DAY.search, lines)):
        clock.year = _FIRST_LEAP_YEAR - (dates[0].month > 2)
    return style._replace(times_above=times_above, clock=clock)


def _are_fractions(doubts: list[tuple[str, LogEntry]], lines: Sequence[str]) -> bool:
    """Whether the digits after a time and a comma are its fraction, and not a column of their own."""
    if not doubts:
        return False
    first = doubts[0][1].line - 1
    if first and (commas := lines[first - 1].count(",")) and lines[first].count(",") - commas in (0, 1):
        return lines[first].count(",") > commas  # a header has one comma for each column
    numbers = [int(digits) for digits, _ in doubts]
    is_length = all(number == len(entry.data) for number, (_, entry) in zip(numbers, doubts, strict=True))
    is_counter = len(numbers) > 1 and all(after == before + 1 for before, after in pairwise(numbers))
    return {len(digits) for digits, _ in doubts} in ({3}, {6}, {9}) and not is_length and not is_counter


# Text that is no log, and what to tell the user about it.

_SAMPLE = 8192  # characters
_JSON = "this is JSON or JSON Lines, not a recording; astx encode turns records into one"
_OWN_TEXTS = (
    (r'\s*+\[?\s*+\{(?=.*"cat"\s*:).*"items"\s*:', _JSON),
    (r"(?m:^(asterix|ref) \d{3} \")", "this is an .ast definition, not a recording; give it with --spec"),
)
_OTHER_TEXTS = (
    (r'\s*+\[?\s*+\{\s*+"', _JSON),
    (r"version https://git-lfs", "this is a Git LFS pointer, not the recording itself; fetch that with git lfs pull"),
    (r"\s*+<[!?a-zA-Z]", "this is HTML or XML, not a recording"),
)


def why_no_log(text: str) -> str | None:
    """For what astx itself writes, or reads in another way. It may hold hex, so ask before the survey."""
    return next((cause for start, cause in _OWN_TEXTS if re.match(start, text[:_SAMPLE])), None)


def why_not_hex(text: str, *, is_all: bool) -> str | None:
    """For text in which no blocks were found. None if it is hex that may be damaged ASTERIX, or has no content."""
    for start, cause in _OTHER_TEXTS:
        if re.match(start, text):
            return cause
    lines = text[:_SAMPLE].split("\n")
    if not is_all or len(text) > _SAMPLE:  # the last line may be cut, even inside an octet
        lines = lines[:-1] or [re.sub(r"(?<=\w)\W{1,4}\w{0,3}\Z", "", lines[0][: len(lines[0]) & ~1])]
    reader, octets, errors = HexReader(), list[bytes](), []
    for line in lines:
        try:
            octets += filter(None, [reader.read(line).data])
        except AstxError as error:
            errors.append(error)
    if len(errors) > len(octets):
        return f"this is text, but not hex: {errors[0]}; nor does any line hold ASTERIX blocks among its words"
    if _is_other_hex(octets):
        return "this is hex or numbers, but nothing in it starts like a block; --framing hex reads it all the same"
    return None


def _is_other_hex(lines: list[bytes]) -> bool:
    """Whether the lines read as hex only as a list of numbers or checksums does."""
    start = b"".join(lines)
    if len(start) < HEADER_OCTETS or any(line[0] in COMMON_CATEGORIES and walks(line) for line in lines):
        return False
    # A longer block may well end beyond the sample.
    is_long = start[0] in COMMON_CATEGORIES and len(start) > 512 and len(lines[0]) >= 16
    return not (start[0] and len_of(start) >= HEADER_OCTETS and (len_of(start) <= LIKELY_LEN or is_long))
