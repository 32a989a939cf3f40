"""The time in a log's line. `find_stamp` says what is written, and `Clock` what that means in this file."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime
from itertools import islice
from typing import NamedTuple

from dissector.capture.payload import DAY, DAY_NS, Calendar
from dissector.text import printable

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
# Hours ahead of UTC. Names that stand for several zones, such as CST and IST, are left out.
_ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "MSK": 3, "JST": 9}
_ZONES |= {"EST": -5, "EDT": -4, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_FIRST_DAY = date(1970, 1, 1).toordinal()
_MARKS = ":-/."  # every clock and date has one
# Locale libraries put odd spaces before AM and PM, and a true minus sign before a zone.
_AS_ASCII = str.maketrans("\xa0\u2007\u2009\u202f\u2212", "    -")
_HALF_BEFORE = re.compile(r"(?:(?P<morning>午前|上午|오전|(?<=\d )AM)|午後|下午|오후|(?<=\d )PM) ?\Z")
_REACH = 2000  # how far from the octets a time is looked for

_HOUR, _SIXTY, _SECOND = r"(?:2[0-3]|[01]?\d)", r"[0-5]\d", r"(?:[0-5]\d|60)"
_YEAR, _MONTH, _DAY = r"(?:19[7-9]\d|20\d\d)", r"(?:1[0-2]|0?[1-9])", r"(?:3[01]|[12]\d|0?[1-9])"
_NAME = rf"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}\.?"
_COMPACT_DATE = rf"{_YEAR}(?:1[0-2]|0[1-9])(?:3[01]|[12]\d|0[1-9])"
# A clock that is not three octets in a longer run of hex with colons.
_CLOCK = rf"(?<![\d.])(?<!\W[0-9a-f]{{2}}:)(?<!^[0-9a-f]{{2}}:){_HOUR}:{_SIXTY}:{_SECOND}(?!\d|:[0-9a-f]{{2}}(?!\w))"
_LONG_DATE = rf"(?<![\d.])(?:{_YEAR}[-/.]{_MONTH}[-/.]{_DAY}|{_DAY}[-/.]{_DAY}[-/.]{_YEAR})(?!\d)"
_TIMES = re.compile(
    rf"(?=\d{{1,4}}[-/.:]\d)(?:{_CLOCK}(?:\.\d+)?(?:[-+]\d\d:[034][05](?!:))?|{_LONG_DATE})", re.I | re.A
)
_EPOCH_DIGITS = r"(?:1[1-9]|2[01])\d{8}"  # 2004 to 2039

_DATES = [
    re.compile(rf"(?<![\d.]){pattern}", re.I | re.A)
    for pattern in (
        rf"(?P<year>{_YEAR})(?P<mark>[-/._])(?P<month>{_MONTH})(?P=mark)(?P<day>{_DAY})(?!\d)",
        rf"(?P<first>{_DAY})(?P<mark>[-/.])(?P<second>{_DAY})(?P=mark)(?P<year>{_YEAR})(?!\d)",
        rf"(?P<year>{_YEAR})[-/ ](?P<name>{_NAME})[-/ ]+?(?P<day>{_DAY})(?![\d:])",
        rf"(?P<day>{_DAY})\.?[-/ ]?(?P<name>{_NAME})[-/ ,]{{0,2}}(?P<year>{_YEAR})(?!\d)",
        rf"(?P<day>{_DAY})[-/](?P<name>{_NAME})[-/](?P<year>\d\d)(?!\d)",
        rf"(?<![a-z])(?P<name>{_NAME}) {{1,2}}(?P<day>{_DAY})(?:,? (?P<year>{_YEAR}))?(?![\d:])",
        rf"(?P<first>{_DAY})(?P<mark>[-/.])(?P<second>{_DAY})(?P=mark)(?P<year>\d\d)(?!\d|\.\d)",
        rf"(?={_COMPACT_DATE})(?P<year>\d{{4}})(?P<month>\d\d)(?P<day>\d\d)(?!\d)",
    )
]
_DISTINCT_DATES = _DATES[:4]  # the others pass for a date only beside a clock
_FRACTION = r"(?:(?P<point>[.,]|:(?=\d{3}(?!\d)))(?P<fraction>\d{1,12})(?!\d|\.\d|:\d\d))?"
_ZONE = (
    r"(?: ?(?P<half>[AP])(?:M\b|\. ?M\b\.?))?"
    rf"(?: ?(?P<zone>(?-i:{'|'.join(_ZONES)}))(?![a-z]))?"
    r"(?:(?: (?=[-+]\d\d:?\d\d))?(?P<sign>[-+])(?P<hours>1[0-4]|0\d|(?<=[CT].)\d)"
    r"(?::?(?P<minutes>00|30|45))?(?!\w|:\d))?"
)
_CLOCKS = [
    re.compile(pattern + _ZONE, re.I | re.A)
    for pattern in (
        rf"(?={_CLOCK})(?P<hour>\d+):(?P<minute>\d\d):(?P<second>\d\d){_FRACTION}",
        rf"(?<=\d[T _:-])(?P<hour>{_HOUR})[-._](?P<minute>{_SIXTY})[-._](?P<second>{_SECOND})(?![-_]?\d){_FRACTION}",
        rf"(?<=\d[T _,;:|\t-])(?P<hour>2[0-3]|[01]\d)(?P<minute>{_SIXTY})(?P<second>{_SECOND})(?!\d){_FRACTION}",
        rf"(?<=\d[T ])(?P<hour>{_HOUR}):(?P<minute>{_SIXTY})(?![\d:])(?P<second>)(?P<point>)(?P<fraction>)",
    )
]
_RUN_TOGETHER = re.compile(rf"(?<![\w.])({_COMPACT_DATE})((?:2[0-3]|[01]\d){_SIXTY}{_SIXTY})(\d{{3}}|\d{{6}})?(?!\w)")
_EPOCH = re.compile(
    rf"(?<![0-9A-Za-z.])(?P<seconds>{_EPOCH_DIGITS})(?P<smaller>(?:\d{{3}}){{0,3}})(?!\d){_FRACTION}(?![^\W_]{{3}})",
    re.A,
)
_WHOLE_EPOCH = re.compile(rf"{_EPOCH_DIGITS}(?:\d{{3}}){{0,3}}")
_STARTS_WITH_EPOCH = re.compile(rf"\W{{0,8}}{_EPOCH_DIGITS}(?:\d{{3}}){{0,3}}\W")
_ENDS_WITH_EPOCH = re.compile(rf"[;,|\t] ?{_EPOCH_DIGITS}(?:\d{{3}}){{0,3}}\W{{0,8}}\Z")
_TIME_LABEL = re.compile(r"(?:time|stamp|epoch|utc|\bts|\bt)[a-z_]{0,6}\W{1,4}\Z", re.I)
_YEAR_AFTER = re.compile(rf"(?: [A-Z]{{3,4}})? ({_YEAR})(?!\w)")
_UNKNOWN_ZONE = re.compile(r" ([A-Z]{1,3}[SD]T)\b")


class Date(NamedTuple):
    year: int | None
    month: int
    day: int
    is_ordered: bool = True  # if not, it is written as two numbers, and `day` is the first


class Stamp(NamedTuple):
    text: str
    seconds: int  # since 1970 if `is_epoch`, else since midnight
    fraction: str = ""  # digits
    date: Date | None = None
    zone: int | None = None  # seconds ahead of UTC
    is_epoch: bool = False
    may_be_column: bool = False  # the fraction follows a comma, in a line whose columns are divided by commas

    @property
    def is_dated(self) -> bool:
        return self.is_epoch or self.date is not None


def without_times(line: str) -> str:
    """The line with its clocks and dates blotted out, so that none of their digits can pass for an octet."""
    marked = line[: max(map(line.rfind, _MARKS)) + 16]  # most of a line is octets, which need not be searched
    return _TIMES.sub(lambda found: "\0" * len(found[0]), marked) + line[len(marked) :]


def is_epoch(word: str) -> bool:
    return bool(_WHOLE_EPOCH.fullmatch(word))


def has_time(line: str) -> bool:
    has_epoch = _STARTS_WITH_EPOCH.match(line) or _ENDS_WITH_EPOCH.search(line[-32:])
    return bool(has_epoch or _TIMES.search(line, 0, max(map(line.rfind, _MARKS)) + 12))


def find_stamp(before: str, after: str = "") -> Stamp | None:
    """The time in the text around some octets. Of several, the first that has a year."""
    if len(before) >= _REACH:
        before = f"{before[: _REACH // 2]}\0{before[-_REACH // 2 :]}"
    text = f"{before}\0{after[:_REACH]}"
    text = _RUN_TOGETHER.sub(lambda it: f"{it[1]}T{it[2]}" + (f".{it[3]}" if it[3] else ""), text)
    text = text if text.isascii() else text.translate(_AS_ASCII)
    stamps = []
    for pattern in _CLOCKS if len(text) > 8 else ():
        for clock in islice(pattern.finditer(text), 4):
            stamp = _clock_stamp(text, clock, needs_date=pattern is not _CLOCKS[0])
            if stamp and stamp.date and stamp.date.year:
                return stamp
            stamps += [stamp] if stamp else []
        if stamps:
            break
    epochs = sorted(_EPOCH.finditer(text), key=lambda it: not _TIME_LABEL.search(text[: it.start()][-20:]))
    # Beside a clock, a large number is a time only if the two agree. They may be in different zones.
    for epoch in epochs:
        if not stamps or (int(epoch["seconds"]) - stamps[0].seconds + 1) % 900 <= 2:
            in_doubt = not epoch["smaller"] and _may_be_column(text, epoch)
            fraction = epoch["smaller"]  # the digits of a count of milliseconds or less
            if epoch["fraction"] and (epoch["point"] == "." or not fraction):
                fraction += epoch["fraction"]
            return Stamp(epoch[0], int(epoch["seconds"]), fraction, None, 0, True, in_doubt)
    return stamps[0] if stamps else None


def _clock_stamp(text: str, clock: re.Match[str], needs_date: bool) -> Stamp | None:
    start, end = clock.span()
    half = (clock["half"] or "").upper()
    if not half and (before := _HALF_BEFORE.search(text, max(0, start - len("PM ")), start)):
        start, half = before.start(), "A" if before["morning"] else "P"
    found = _date_beside(text, start, end, only_before=needs_date)
    if found is None and needs_date:
        return None
    day = None
    if found:
        year_after = _YEAR_AFTER.match(text, end) if not found["year"] else None
        day = _date(found, year_after[1] if year_after else found["year"])
    hour = int(clock["hour"])
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "P")
    zone = _ZONES[clock["zone"]] * 3600 if clock["zone"] else None
    if clock["sign"]:
        zone = int(clock["sign"] + "1") * (int(clock["hours"]) * 3600 + int(clock["minutes"] or 0) * 60)
    elif zone is None and (unknown := _UNKNOWN_ZONE.match(text, end)):
        end = unknown.end()
    seconds = hour * 3600 + int(clock["minute"]) * 60 + int(clock["second"] or 0)
    written = text[start:end]
    if found:
        written = text[found.start() : end] if 0 <= start - found.end() < 4 else f"{found[0]} {written}"
    return Stamp(written, seconds, clock["fraction"] or "", day, zone, False, _may_be_column(text, clock))


def _date_beside(text: str, start: int, end: int, only_before: bool) -> re.Match[str] | None:
    for pattern in _DATES:
        for found in pattern.finditer(text, max(0, start - 32), start):
            if start - found.end() <= (1 if only_before else 5):
                return found
    if only_before:
        return None
    for pattern in _DATES:
        if (after := pattern.search(text, end, end + 32)) and after.start() - end <= 4 and after["year"]:
            return after
    return next(filter(None, (pattern.search(text) for pattern in _DISTINCT_DATES)), None)


def _date(found: re.Match[str], year_digits: str | None) -> Date:
    parts = found.groupdict()
    year = int(year_digits) if year_digits else None
    if year is not None and year < 100:
        year += 2000 if year < 70 else 1900
    if "first" in parts:
        return Date(year, int(parts["second"]), int(parts["first"]), is_ordered=False)
    month = _MONTHS.index(parts["name"][:3].lower()) + 1 if "name" in parts else int(parts["month"])
    return Date(year, month, int(parts["day"]))


def _may_be_column(text: str, time: re.Match[str]) -> bool:
    """In `08:10:00,229,3000e5`, 229 may be a length. It is not if the time is in quotes, or the commas end there."""
    if time["point"] != "," or time.end("fraction") < time.end():
        return False
    before, after = text[: time.start()], text[time.end() :]
    return after.startswith(",") or (not after.strip("\0 ") and "," in before)


@dataclass
class Clock:
    """Turns one file's stamps, in order, into nanoseconds since 1970. `replace` gives one that starts afresh."""

    comma_is_decimal: bool = False
    month_first: bool = False
    order_is_known: bool = False
    year: int = 1970  # for dates that have none

    def __post_init__(self) -> None:
        self._calendar = Calendar()
        self._last: Date | None = None
        self.leap_years: set[int] = set()  # of dates without one: those that had a 29 February, unlike the calendar

    def learn_order(self, written: Date) -> None:
        """A number over 12 is the day. So is the one that goes up by one from line to line."""
        last, self._last = self._last, written
        if written.is_ordered:
            return
        if max(written.day, written.month) > 12:
            self.month_first, self.order_is_known = written.month > 12, True
        elif last and not self.order_is_known and last.year == written.year:
            step = (written.day - last.day, written.month - last.month)
            self.month_first = {(1, 0): False, (0, 1): True}.get(step, self.month_first)

    def time_ns(self, stamp: Stamp) -> int | None:
        """None for a date that doesn't exist."""
        fraction = "" if stamp.may_be_column and not self.comma_is_decimal else stamp.fraction
        time_ns = (stamp.seconds - (stamp.zone or 0)) * 10**9 + int(fraction[:9].ljust(9, "0"))
        if stamp.is_epoch:
            return time_ns
        if stamp.date is None:
            return self._calendar.time_ns(time_ns % DAY_NS if stamp.zone else time_ns)
        year, month, day, is_ordered = stamp.date
        extra_days = 0
        if year is None:
            self.year += bool(self._last and self._last.month - month > 6)
            if (month, day) == (2, 29) and self.year % 4:
                self.leap_years.add(self.year)
                day, extra_days = 28, 1
            extra_days += sum((it, 2) < (self.year, month) for it in self.leap_years)
        self.learn_order(stamp.date)
        if not is_ordered and self.month_first:
            month, day = day, month
        try:
            time_ns += (date(year or self.year, month, day).toordinal() + extra_days - _FIRST_DAY) * DAY * 10**9
        except ValueError:
            return None
        return time_ns if time_ns >= 0 else None

    def explained(self, stamp: Stamp, time_ns: int) -> str:
        """The first time as it is written and as it was taken, with each guess that this took."""
        seconds, fraction = divmod(time_ns, 10**9)
        taken = f"{datetime.fromtimestamp(seconds, UTC):{'%Y-%m-%d %H:%M:%S' if stamp.is_dated else '%H:%M:%S'}}"
        taken += f".{fraction:09}".rstrip("0").rstrip(".")
        guesses = []
        if stamp.date and not stamp.date.is_ordered:
            order = "month first" if self.month_first else "day first"
            guesses.append(order if self.order_is_known else f"{order}, though it could be the other way round")
        if not stamp.is_dated or (stamp.date and stamp.date.year is None):
            guesses.append("it has no year" if stamp.date else "it has no date")
        if stamp.may_be_column:
            guesses.append(f"the comma {'as a decimal one' if self.comma_is_decimal else 'ends the time'}")
        if stamp.zone is None:
            guesses.append("no known zone is given")
        remark = f" ({'; '.join(guesses)})" if guesses else ""
        return f"the time '{printable(stamp.text)}' is taken as {taken} UTC{remark}"
