"""Did the radar miss anything? Turns, north markers and sectors, from the service messages of CAT034.

A sensor's messages are judged a window at a time, so memory is bounded. Nothing is missed before a file's first message
or after its last. In each window:

1. The messages are sorted by their own time, since a north marker overtakes sectors and redundant lines interleave.
2. The turn period and the number of sectors are learned from them.
3. Each gets an angle: how far the antenna has turned since the first. The sector number gives the part of a turn, and
   the time gives the whole turns, so a turn that is lost altogether shows too.
4. A gap is a pair of neighbouring angles with room for a sector or a north marker between them.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterator
from math import ceil, floor, inf, isnan
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.facts import system_order
from dissector.analysis.health.clocks import SMALLEST_STEP
from dissector.analysis.health.outages import SHORTEST_OUTAGE, Outage
from dissector.analysis.health.timing import Incident, Judged
from dissector.analysis.rows import Array, Rows, Stream, wrapped
from dissector.definitions.roles import NORTH_MARKER, SECTOR_CROSSING
from dissector.layout.meaning import clock as clock_text
from dissector.text import counted

SERVICE = 34
MOST_SENSORS = 500
GAPS_LISTED = 100
_OUTAGES_KEPT = 1000  # until the scan has come to them
# A window's last messages are judged with the next, which also starts with some that were judged, for context.
WINDOW, OVERLAP = 2048, 256

# In seconds.
_LONGEST_DELAY = 30  # a time that goes back further is no late message: the clock was set, or recordings were joined
_SHORTEST_PERIOD = 0.25
_SHORT_PAUSES = 4  # by both clocks together; only these show their pace

_STEPS_A_TURN = 256  # of a sector's number
_USUAL_SECTORS = 32
_FEWEST_TO_TIME = 8  # sector messages; with no more, the north markers give the period
_FEWEST_TO_COUNT, _FEWEST_TO_COUNT_ANEW = 3, 16  # steps between sectors, to tell how many a turn has
_COMMON = 0.25  # a step is common if it has this share of the commonest's count
_MOST_SURPRISES = 0.25  # of the messages of a steady antenna
_SLOWEST_PACE, _FASTEST_PACE = 0.8, 1.25  # of the capture's clock

# In turns.
_TOLERANCE = 1e-6
_SURPRISE = 0.2  # between where a message is and where its time puts it
_PLAIN = 0.25  # the same, for a step that is to measure the period
_AHEAD = 0.4  # with no period, a sector is expected this far on: ahead rather than behind
_OVERTAKEN = 0.5  # this near to a window's ends, a north marker doesn't show that sectors are missing
_NORTH_FROM, _NORTH_UNTIL = 0.25, 0.125  # nor the reverse, this near to its start and end

# In sectors.
_NEXT_SECTOR = 1.5  # a shorter step lacks none
_AT_NORTH = 0.3  # a sector that lies no further before a north marker is taken to come after it

_MISSED_CODES = {"sector": "sector-missed", "north marker": "north-marker-missed"}


class Crossing(NamedTuple):
    """A north marker, whose `degrees` are None, or a sector message. `time` is its time of day, as text."""

    frame: int
    time: str | None
    degrees: float | None

    def __str__(self) -> str:
        where = "north" if self.degrees is None else f"{self.degrees:g}°"
        return f"{where} at {self.time}" if self.time else where


class Messages(Rows):
    """One sensor's north markers and sector messages. `seconds` is NaN where it can't be believed."""

    is_north: Array
    turn: Array  # the azimuth, in turns
    clock: Array  # seconds that run on past midnight: by the sensor's clock, or else the capture's

    def crossing(self, at: int) -> Crossing:
        seconds, degrees = float(self.seconds[at]), None if self.is_north[at] else float(self.turn[at]) * 360
        return Crossing(int(self.frame[at]), None if isnan(seconds) else clock_text(seconds), degrees)


def _messages(rows: Rows) -> Messages:
    """Of one sensor's CAT034, whatever the filter, so that it makes no gap."""
    is_north = rows.message_type == NORTH_MARKER
    is_crossing = is_north | ((rows.message_type == SECTOR_CROSSING) & ~np.isnan(rows.sector))
    # A slower line may repeat a message from before a step of the clock.
    is_crossing &= ~rows.is_copy & (rows.original >= np.maximum.accumulate(np.where(rows.is_step, rows.position, -1)))
    found = Messages(
        frame=rows.frame,
        flow=rows.flow,
        arrived=rows.arrived,
        is_wanted=rows.is_wanted,
        is_step=np.cumsum(rows.is_step),
        is_north=is_north,
        turn=np.where(is_north, 0, rows.sector / 360),
        seconds=np.where(rows.is_mistimed, np.nan, rows.seconds),
        turn_period=np.where(is_north, rows.turn_period, np.nan),
    )[is_crossing]
    found.is_step = np.diff(found.is_step, prepend=0) > 0
    return found


def _elapsed(seconds: Array, arrived: Array) -> Array:
    """From each message to the next. One that has no time at all lies between its neighbours."""
    elapsed = wrapped(np.diff(seconds))
    if not np.isnan(elapsed).any():
        return elapsed
    elapsed = np.where(np.isnan(elapsed), np.diff(arrived), elapsed)
    timed = np.flatnonzero(~np.isnan(seconds))
    known = np.cumsum(wrapped(np.diff(seconds[timed], prepend=seconds[timed[:1]])))
    between = np.diff(np.interp(np.arange(len(seconds)), timed, known)) if len(timed) else 0
    return np.where(np.isnan(elapsed), between, elapsed)


class _Turning:
    """The antenna's motion over one window. `passes` are its messages by angle, each once, at `angles` in turns."""

    def __init__(self, window: Messages, known_period: float | None, known_sectors: int | None) -> None:
        stated = window.turn_period[window.turn_period > 0]
        self.stated_period = _low_median(stated) or None
        self.measured_seconds = self.measured_turns = 0.0
        self._period = self._measure(window) or known_period
        angles, surprises = self._angles(window)
        # False where azimuths and times don't go together, as with two radars under one SAC/SIC.
        self.is_steady = surprises <= max(len(window) * _MOST_SURPRISES, 1)
        places = np.rint(angles * _STEPS_A_TURN).astype(np.int64)
        keys = 2 * places + ~window.is_north  # sector 0 comes after the north marker, at the same angle
        order = np.argsort(2 * keys + ~window.is_wanted, kind="stable")
        firsts = order[np.diff(keys[order], prepend=keys.min() - 1) > 0]
        self.passes, self.angles = window[firsts], angles[firsts]
        self.repeated_north_markers = window[self._repeated_north_markers(window, places)]
        self._sector_angles = self.angles[~self.passes.is_north]
        self.sectors_per_turn = _sectors_per_turn(self._sector_angles, known_sectors)
        self._lacks_sector_zero = self._never_sends_sector_zero()

    def _never_sends_sector_zero(self) -> bool:
        """In over three turns, although the north marker and the next sector come."""
        is_long = len(self._sector_angles) > 3 * (self.sectors_per_turn or _STEPS_A_TURN)
        sent = {*self.passes.turn[~self.passes.is_north].tolist()}
        has_neighbours = self.passes.is_north.any() and 1 / (self.sectors_per_turn or 1) in sent
        return bool(is_long and 0 not in sent and has_neighbours)

    def _measure(self, window: Messages) -> float | None:
        """The period. A rough one tells which neighbours have no whole turn between them, and those give it exactly."""
        series = ~window.is_north if (~window.is_north).sum() > _FEWEST_TO_TIME else window.is_north
        seconds, parts = np.diff(window.clock[series]), np.diff(window.turn[series]) % 1
        is_near = (parts > 0) & (parts <= 0.5)
        rough = _low_median(seconds[is_near] / parts[is_near])
        if rough < _SHORTEST_PERIOD:
            returns = _returns(window)
            rough = _low_median(returns) if len(returns) > (2 if self.stated_period else 0) else self.stated_period or 0
        if rough < _SHORTEST_PERIOD:
            return None
        turns = parts + np.rint(seconds / rough - parts)
        is_plain = (turns <= 1) & (np.abs(seconds / rough - turns) < _PLAIN)
        self.measured_seconds, self.measured_turns = float(seconds[is_plain].sum()), float(turns[is_plain].sum())
        exact = self.measured_seconds / self.measured_turns if self.measured_turns >= 1 else 0
        return exact if exact >= _SHORTEST_PERIOD else rough

    def _angles(self, window: Messages) -> tuple[Array, int]:
        """How far the antenna has turned at each message, and how many are not where their time puts them."""
        seconds, waited = np.diff(window.clock), np.diff(window.arrived)
        if not (period := self._period):
            expected = np.where(window.is_north[1:], 0, _AHEAD)
        elif _capture_keeps_pace(seconds[:OVERLAP], waited[:OVERLAP]):
            # Time that the capture didn't see pass is a step of the sensor's clock.
            is_step = waited < seconds - max(period / 2, SMALLEST_STEP)
            expected = np.where(is_step, np.maximum(waited, 0), seconds) / period
        else:
            expected = seconds / period
        unexplained = expected - np.diff(window.turn)
        whole_turns = np.rint(unexplained)
        surprises = int((np.abs(unexplained - whole_turns) > _SURPRISE).sum()) if period else 0
        return window.turn + np.append(0, np.cumsum(whole_turns)), surprises

    def _repeated_north_markers(self, window: Messages, places: Array) -> Array:
        markers = np.flatnonzero(window.is_north & bool(self._period))
        markers = markers[np.lexsort((places[markers], window.flow[markers]))]
        first, second = markers[:-1], markers[1:]
        is_again = (places[first] == places[second]) & (window.flow[first] == window.flow[second])
        # A file without addresses may have merged two lines, so there only another time tells.
        is_again &= (window.flow[second] != 0) | (np.abs(window.seconds[first] - window.seconds[second]) > 0)
        return np.sort(second[is_again])

    def gaps(self) -> Iterator[tuple[int, int, int]]:
        """The pass that ends each, and the sectors and north markers that it lacks."""
        angles, is_north = self.angles, self.passes.is_north
        count = self.sectors_per_turn if len(self._sector_angles) else None
        is_next = np.diff(angles) < (_NEXT_SECTOR / count if count else 0)
        stays = ~is_north[:-1] & ((np.floor(angles[:-1]) == np.floor(angles[1:])) | is_north[1:])  # within its turn
        is_whole = (is_next & stays) | (np.diff(angles) == 0)
        for after in (np.flatnonzero(~is_whole) + 1).tolist():
            north_markers = self._north_markers_before(after)
            sectors = self._sectors_before(after, count, north_markers) if count else 0
            if sectors or north_markers:
                yield after, sectors, north_markers

    def _north_markers_before(self, after: int) -> int:
        """The whole turns that lie between this pass and the one before."""
        start, end = self.angles[after - 1 : after + 1].tolist()
        low, high = max(start, self.angles[0] + _NORTH_FROM), min(end, self.angles[-1] - _NORTH_UNTIL)
        is_sent = bool(self.passes.is_north[after] and high == end)
        return max(floor(high + _TOLERANCE) - floor(low + _TOLERANCE) - is_sent, 0)

    def _sectors_before(self, after: int, count: int, north_markers: int) -> int:
        """Likewise the sectors, of which a turn has `count`. They are numbered from the window's first."""
        first, last = self._sector_angles[[0, -1]].tolist()
        start = max(self.angles[after - 1], min(first, self.angles[0] + _OVERTAKEN))
        end = min(self.angles[after], max(last, self.angles[-1] - _OVERTAKEN))
        low, high = float(start - first) * count, float(end - first) * count
        is_from_north, is_to_north = self.passes.is_north[after - 1 : after + 1].tolist()
        lowest = ceil(low - _AT_NORTH) if is_from_north else round(low) + 1
        beyond = ceil(high - _AT_NORTH) if is_to_north else round(high)
        never_sent = north_markers + bool(is_from_north) if self._lacks_sector_zero else 0
        return max(beyond - lowest - never_sent, 0)

    def seconds_before(self, after: int) -> float | None:
        return float(self.passes.clock[after] - self.passes.clock[after - 1]) if self._period else None

    def habits(self) -> Iterator[tuple[str, str]]:
        """What is wrong with the messages as a whole: a code of `check`, and its words."""
        if not self.is_steady:
            yield "turns-unsteady", "azimuths and times don't fit one antenna, so gaps are not counted"
            return
        if self._lacks_sector_zero:
            yield "sector-zero-missing", "sector 0 is never sent, but the north marker must not replace it"
        if (count := self.sectors_per_turn) and count != _USUAL_SECTORS and len(self._sector_angles) > 2 * count:
            yield "sectors-not-32", f"the sensor sends {counted(count, 'sector')} a turn, but there are to be 32"


def _low_median(values: Array) -> float:
    """0 if there are none."""
    return float(np.sort(values)[(len(values) - 1) // 2]) if len(values) else 0


def _returns(window: Messages) -> Array:
    """The times that the antenna took to come back to where it was."""
    places = np.where(window.is_north, -1, window.turn)
    order = np.argsort(places, kind="stable")
    seconds = np.diff(window.clock[order])
    returns: Array = seconds[(np.diff(places[order]) == 0) & (seconds >= _SHORTEST_PERIOD)]
    return returns


def _capture_keeps_pace(own: Array, captured: Array) -> bool:
    """False for a replay at another speed, and where there are no capture times."""
    is_short = np.abs(captured) + own < _SHORT_PAUSES
    passed = own[is_short].sum()
    return bool(_SLOWEST_PACE * passed < captured[is_short].sum() < _FASTEST_PACE * passed)


def _sectors_per_turn(angles: Array, known: int | None) -> int | None:
    """From the smallest step that is common: larger ones come from losses."""
    steps = Counter(np.rint(np.diff(angles) * _STEPS_A_TURN).astype(int).tolist())
    if steps.total() < (_FEWEST_TO_COUNT_ANEW if known else _FEWEST_TO_COUNT):
        return known
    smallest = min(step for step, count in steps.items() if count >= _COMMON * max(steps.values()))
    # A count that doesn't divide 256 takes steps of two sizes.
    near = {step: count for step, count in steps.items() if abs(step - smallest) <= (smallest > 2)}
    return round(_STEPS_A_TURN * sum(near.values()) / sum(step * count for step, count in near.items())) or known


class _Antenna:
    """Follows one sensor for `scan`, which knows the file and its outages."""

    def __init__(self, name: str, scan: "Scan") -> None:
        self._name, self._scan = name, scan
        self._waiting: Messages | None = None
        self._last: Messages | None = None  # the message that came last
        self._judged_until = -inf
        self._sectors_per_turn: int | None = None
        self._measured_seconds = self._measured_turns = 0.0
        self._stated_period: float | None = None
        self._habits: set[str] = set()  # each is told once
        self._gaps: list[dict[str, Any]] = []
        self._counts = Counter(north_markers=0, sectors=0, missed_north_markers=0, missed_sectors=0, gap_count=0)

    @property
    def period(self) -> float | None:
        """Times come in steps of 1/128 s, so a small part of a turn doesn't tell."""
        if self._measured_turns >= (1 if self._stated_period else 0.25):
            return self._measured_seconds / self._measured_turns
        return self._stated_period

    def add(self, messages: Messages) -> None:
        before = self._last or messages[:1]
        elapsed = _elapsed(np.append(before.seconds, messages.seconds), np.append(before.arrived, messages.arrived))
        messages.clock = (self._last.clock[0] if self._last else 0) + np.cumsum(elapsed)
        self._last = messages[np.array([-1])]
        breaks = np.flatnonzero(messages.is_step | (elapsed < -_LONGEST_DELAY)).tolist()
        for start, stop in zip([0, *breaks], [*breaks, len(messages)], strict=True):
            while start < stop:
                more = messages[start : min(stop, start + WINDOW - len(self._waiting or ()))]
                self._waiting = Messages.joined([self._waiting, more]) if self._waiting else more
                start += len(more)
                if len(self._waiting) == WINDOW:
                    self._judge(is_last=False)
            if stop < len(messages):
                self._judge(is_last=True)

    def finish(self) -> None:
        self._judge(is_last=True)
        self._last = None

    def entry(self) -> dict[str, Any]:
        return {
            "sensor": self._name,
            "period": self.period and round(self.period, 3),
            "turns": self._counts["north_markers"] + self._counts["missed_north_markers"],
            "sectors_per_turn": self._sectors_per_turn,
            **self._counts,
            "gaps": self._gaps,
        }

    def _judge(self, is_last: bool) -> None:
        if not self._waiting:
            return
        window = self._waiting[np.argsort(self._waiting.clock, kind="stable")]
        is_last = is_last or window.clock[-2 * OVERLAP] == window.clock[-OVERLAP]  # without times, none can overlap
        since, until = self._judged_until, inf if is_last else float(window.clock[-OVERLAP])
        self._waiting, self._judged_until = (None, -inf) if is_last else (window[-2 * OVERLAP :], until)
        turning = _Turning(window, self.period, self._sectors_per_turn)
        self._stated_period = turning.stated_period or self._stated_period
        passes, repeats = turning.passes, turning.repeated_north_markers
        counts, repeat_counts = ((since < it.clock) & (it.clock <= until) & it.is_wanted for it in (passes, repeats))
        self._counts["north_markers"] += int((counts & passes.is_north).sum())
        self._counts["sectors"] += int((counts & ~passes.is_north).sum())
        if turning.is_steady:
            self._sectors_per_turn = turning.sectors_per_turn
            self._measured_seconds += turning.measured_seconds
            self._measured_turns += turning.measured_turns
            for after, *missed in turning.gaps():
                if counts[after]:
                    ends = passes.crossing(after - 1), passes.crossing(after)
                    self._gap(*ends, turning.seconds_before(after), *missed)
            for frame in repeats.frame[repeat_counts].tolist():
                self._tell("north-marker-repeated", "a second north marker is sent for one north crossing", frame)
        for code, words in turning.habits():
            if counts.any() and code not in self._habits:
                self._habits.add(code)
                self._tell(code, words, int(passes.frame[counts.argmax()]))

    def _gap(self, before: Crossing, after: Crossing, seconds: float | None, sectors: int, north_markers: int) -> None:
        missed = {"missed_sectors": sectors, "missed_north_markers": north_markers}
        self._counts.update(missed, gap_count=1)
        if len(self._gaps) < GAPS_LISTED:
            place = {"file": self._scan.file, "frame": after.frame}
            times = {"start": before.time, "end": after.time, "seconds": seconds and round(seconds, 3)}
            sweep = {"from_azimuth": before.degrees or 0.0, "to_azimuth": after.degrees or 0.0}
            self._gaps.append(place | times | sweep | missed)
        for outage in self._scan.outages:  # it is one finding, and the messages that it lacks are no others
            is_its_own = outage.stream.cat is None and outage.stream.sensor in (None, self._name)
            is_within = before.frame < outage.frame and outage.last_frame < after.frame
            if is_its_own and is_within and (seconds or 0) < outage.seconds + SHORTEST_OUTAGE:
                return
        for noun, count in (("sector", sectors), ("north marker", north_markers)):
            if count:
                words = f"the first gap lacks {counted(count, noun)} between {before} and {after}"
                self._tell(_MISSED_CODES[noun], f"{words}; astx stats lists the gaps", after.frame, count)

    def _tell(self, code: str, words: str, frame: int, count: int = 1) -> None:
        self._scan.tell(Incident(code, Stream(SERVICE, self._name), count, [frame], words), self._scan.file)


class Scan:
    """`tell` gets each incident, with the name of its file."""

    def __init__(self, tell: Callable[[Incident, str | None], None] = lambda *_: None) -> None:
        self.tell = tell
        self.file: str | None = None
        self.outages: deque[Outage] = deque(maxlen=_OUTAGES_KEPT)
        self._antennas: dict[str | None, _Antenna] = {}

    def follow(self, judged: Judged) -> None:
        if judged.file != self.file:
            self.finish()
            self.file = judged.file
        self.outages += judged.outages
        for (cat, name), indices in judged.streams.items():
            has_room = name in self._antennas or len(self._antennas) < MOST_SENSORS
            if cat == SERVICE and name and has_room and len(messages := _messages(judged.rows[indices])):
                self._antennas.setdefault(name, _Antenna(name, self)).add(messages)

    def finish(self) -> None:
        """Ends a file."""
        for antenna in self._antennas.values():
            antenna.finish()
        self.outages.clear()

    def period(self, sensor: str | None) -> float | None:
        return self._antennas[sensor].period if sensor in self._antennas else None

    def summary(self) -> list[dict[str, Any]]:
        """docs/reference/stats.md describes the entries."""
        entries = (self._antennas[name].entry() for name in sorted(self._antennas, key=system_order))
        return [entry for entry in entries if entry["north_markers"] or entry["sectors"]]
