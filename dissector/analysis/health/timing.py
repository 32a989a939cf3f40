"""Follows an input's rows in order, for records that come twice, wrong times and outages.

Rows are judged a window at a time. A window has a margin of rows before and after those that it reports on, and the
last few of every stream however old they are. Windows are cut by the count of rows, so chunks make no difference.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from dissector.analysis.facts import within_half_a_day
from dissector.analysis.health import clocks
from dissector.analysis.health.clocks import FEWEST_RECORDS, SMALLEST_OFFSET, Consensus, Witness
from dissector.analysis.health.outages import ON_REQUEST, Outage, OutageFinder
from dissector.analysis.rows import Array, Rowed, Rows, Stream, StreamForm, wrapped
from dissector.analysis.transactions import Kind
from dissector.capture.payload import DAY
from dissector.layout.meaning import clock as clock_text
from dissector.text import counted

WINDOW, MARGIN = 49_152, 4096  # rows
MOST_STREAMS = 1000
_KEPT_OF_A_STREAM = 32
_MOST_FLOWS = 2000
FRAMES_KEPT = 5  # of a finding
_MOST_NAMED = 4  # witnesses in a message
_STREAMS_AS_WITNESSES = 4
_HOUR = 3600
_FIRST_STAMP = 1  # seconds
# In seconds, by the capture. A record without a time of day may well be the same again after a turn.
_LATEST_REPEAT, _LATEST_UNTIMED_REPEAT = 10, 0.5

_REPEATS = {
    "record-on-two-flows": (
        "the same CAT{cat:03} records come from {} and from {}, as on a redundant network; take one with --port or -Y"
    ),
    "datagram-repeated": "a datagram of CAT{cat:03} is sent again, in a packet that is no mere copy of frame {frame}",
    "record-repeated": "a CAT{cat:03} record is sent again, octet for octet; the first came in frame {frame}",
}


class Incident(NamedTuple):
    """`code` is that of check's finding."""

    code: str
    stream: Stream
    times: int
    frames: list[int]
    message: str


class Judged(NamedTuple):
    """Each row of the input is in one of these, with the columns that timing adds."""

    file: str | None
    rows: Rows
    streams: dict[Stream, Array]
    incidents: list[Incident]
    outages: list[Outage]


class Timing:
    def __init__(self, on_judged: Callable[[Judged], None]) -> None:
        self._on_judged = on_judged
        self.forms: defaultdict[Stream, StreamForm] = defaultdict(StreamForm)
        self.offsets: dict[Stream, float] = {}  # how far each clock that is off is ahead of the others
        self._flows: dict[int, str] = {}
        self._begin(None)

    def _begin(self, file: str | None) -> None:
        self._file = file
        self._waiting: list[Rows] = []
        self._count = self._judged = 0
        self._stepped: set[str | None] = set()
        self._is_capture_told = False

    def follow(self, chunk: Rowed, file: str | None) -> None:
        if file != self._file:
            self.finish()
            self._file = file
        if len(self.forms) < MOST_STREAMS:
            for stream, form in chunk.forms.items():
                self.forms[stream] = form._replace(time_path=self.forms[stream].time_path or form.time_path)
        if len(self._flows) < _MOST_FLOWS:
            self._flows |= chunk.flows
        rows = chunk.rows
        if not self._count and len(rows) and not rows.arrived[0] >= _FIRST_STAMP:
            self._is_capture_told = True  # stamps that count from the start are no time of day
        rows.position = np.arange(self._count, self._count + len(rows))
        self._count += len(rows)
        self._waiting.append(rows)
        while self._count >= self._judged + WINDOW + MARGIN:
            self._judge(self._judged + WINDOW)

    def finish(self) -> None:
        """Ends a file. The time until the next is nobody's fault."""
        if self._count:
            self._judge(self._count)
        self._begin(None)

    def _judge(self, until: int) -> None:
        waiting = Rows.joined(self._waiting)
        rows = waiting[: np.searchsorted(waiting.position, until + MARGIN)]
        window = _Window(rows, self._judged, until)
        window.mark_clocks_and_repeats(self._flows)
        self._compare_clocks(window)
        outages = window.outages(is_last=until == self._count)
        is_kept = waiting.position >= until - MARGIN
        for indices in window.streams.values():
            is_kept[indices[: np.searchsorted(rows.position[indices], until)][-_KEPT_OF_A_STREAM:]] = True
        fresh = rows[slice(*np.searchsorted(rows.position, (self._judged, until)))]
        self._waiting, self._judged = [waiting[is_kept]], until
        self._on_judged(Judged(self._file, fresh, dict(fresh.streams()), window.incidents, outages))

    def _compare_clocks(self, window: "_Window") -> None:
        """From a step on, the step is the finding."""
        rows = window.rows
        first_step = np.append(np.flatnonzero(rows.is_step), len(rows))[0]
        timed = {it: at[at < first_step] for it, at in window.timed.items() if it.sensor not in self._stepped}
        self._stepped |= {it.stream.sensor for it in window.incidents if it.code == "time-stepped"}
        timed = {stream: indices for stream, indices in timed.items() if len(indices)}
        if not timed:
            return
        if not window.by_capture and window.has_capture:
            self._tell_of_capture(window, "doesn't keep pace with the times of day, so delays mean nothing")
        if not (offsets := window.offsets(timed)):
            return
        right = clocks.consensus(offsets, window.by_capture)
        with_capture = window.by_capture and abs(right.offset) <= SMALLEST_OFFSET
        if window.by_capture and not with_capture and any(it in window.running for it in right.streams):
            sensors = _named(right.streams, None) if len(right.streams) < len(offsets) else "every sensor"
            self._tell_of_capture(window, f"is {_apart(-right.offset)} the times of day of {sensors}")
        for stream, indices in timed.items():
            is_in_doubt = stream in offsets and (stream not in right.streams or right.is_tie)
            if not is_in_doubt or len(indices) < FEWEST_RECORDS:
                continue
            if message := self._clock_off(stream, offsets, right, with_capture):
                window.add("clock-off", stream, indices, message)

    def _clock_off(self, stream: Stream, offsets: dict[Stream, float], right: Consensus, with_capture: bool) -> str:
        """Notes the stream's offset and words it, if it is too large. In a tie, each side is held against the other."""
        if stream in right.streams:
            others = [it for it in offsets if it not in right.streams]
            reference = offsets[others[0]]
        else:
            others, reference = right.streams, right.offset
        ahead = within_half_a_day(offsets[stream] - reference)
        if abs(ahead) <= SMALLEST_OFFSET:
            return ""
        self.offsets[stream] = 0 if stream in right.streams else ahead
        others = [it for it in others if abs(within_half_a_day(offsets[it] - reference)) <= SMALLEST_OFFSET]
        message = f"its times of day are {_apart(ahead)} those of {_named(others, stream.sensor)}"
        if with_capture:
            message += ", and the capture's clock agrees with those"
        if right.is_tie:
            message += "; nothing tells which clock is right"
        elif ahead < 0:
            message += "; its clock is slow, or its data are delayed"
        return message

    def _tell_of_capture(self, window: "_Window", what: str) -> None:
        if not self._is_capture_told and window.is_counted.any():
            self._is_capture_told = True
            frame = int(window.rows.frame[np.argmax(window.is_counted)])
            message = f"the capture's clock {what}; that may be the recorder's clock, or a replay"
            window.incidents.append(Incident("capture-clock-off", Stream(None, None), 1, [frame], message))


class _Window:
    """It reports on the rows from position `since` to before `until`. Indices count all its rows."""

    def __init__(self, rows: Rows, since: int, until: int) -> None:
        self.rows, self.incidents = rows, list[Incident]()
        self._frozen: set[Stream] = set()
        self.is_fresh = (since <= rows.position) & (rows.position < until)
        self.is_counted = self.is_fresh & rows.is_wanted
        rows.original = rows.position.copy()
        rows.is_step, rows.is_mistimed = np.zeros(len(rows), bool), np.zeros(len(rows), bool)
        is_judged = rows.is_sound & ~rows.is_copy
        streams = [(stream, at[is_judged[at]]) for stream, at in rows.streams()]
        self.streams = {it: at for it, at in sorted(streams, key=lambda it: -len(it[1]))[:MOST_STREAMS] if len(at)}
        # The end of a track and a coasted one may carry the time of an earlier plot, and a request that of a later.
        is_timed = ~(np.isnan(rows.seconds) | rows.is_track_end | rows.is_coasted)
        is_timed &= (rows.cat != ON_REQUEST) | ~(rows.message_type >= Kind.POSITION)
        self.timed = {stream: at[is_timed[at]] for stream, at in self.streams.items() if is_timed[at].any()}
        self.has_capture = bool(2 * np.isnan(rows.arrived).sum() < len(rows))
        ticks = {stream: np.count_nonzero(np.diff(rows.seconds[at])) for stream, at in self.timed.items()}
        self.running = [stream for stream in ticks if ticks[stream] >= FEWEST_RECORDS]
        self._witnesses = self.running[:_STREAMS_AS_WITNESSES]
        paces = [clocks.keeps_pace(rows.only("delay", "seconds")[self.timed[it]]) for it in self._witnesses]
        self.by_capture = self.has_capture and (any(paces) or not paces)

    def add(self, code: str, stream: Stream, indices: Array, message: str) -> None:
        if len(indices := indices[self.is_counted[indices]]):
            frames = list(dict.fromkeys(self.rows.frame[indices].tolist()))
            times = len(frames) if code == "datagram-repeated" else len(indices)
            self.incidents.append(Incident(code, stream, times, frames[:FRAMES_KEPT], message))

    def mark_clocks_and_repeats(self, flows: dict[int, str]) -> None:
        for stream in self.timed:
            self._mark_frozen(stream)
        self._mark_repeats(flows)
        for stream, indices in self.timed.items():
            self.timed[stream] = indices[self.rows.original[indices] == self.rows.position[indices]]
        for stream in self.timed:
            self._mark_jumps(stream)

    def _witness(self, stream: Stream, indices: Array) -> Witness:
        rows = self.rows
        if self.by_capture:
            return Witness(*[rows.arrived[indices] % DAY] * 2)
        # Another sensor is the better witness, since a sensor's categories may share one clock.
        others = sorted((it for it in self._witnesses if it != stream), key=lambda it: it.sensor == stream.sensor)
        other = rows.only("position", "seconds")[self.timed[others[0]] if others else indices[:0]]
        # It tells how much time has passed, and its own steps back take none away.
        other.seconds = np.cumsum(np.maximum(wrapped(np.diff(other.seconds, prepend=other.seconds[:1])), 0)) % DAY
        return clocks.witness_of(rows.position[indices], other)

    def _mark_frozen(self, stream: Stream) -> None:
        indices = self.timed[stream]
        own = self.rows.only("seconds", "mark", "target")[indices]
        for run in clocks.frozen_runs(own, self._witness(stream, indices)):
            self.rows.is_mistimed[indices[run]] = True
            self._frozen.add(stream)
            message = f"the time of day stands still at {clock_text(own.seconds[run.start])}"
            self.add("time-frozen", stream, indices[run], message)
        self.timed[stream] = indices[~self.rows.is_mistimed[indices]]

    def _mark_repeats(self, flows: dict[int, str]) -> None:
        """A repeat has the octets of an earlier record. Only a time or a target shows that it is not just unchanged."""
        rows = self.rows
        is_timed = ~np.isnan(rows.seconds) & ~rows.is_mistimed
        is_telling = rows.is_sound & ~rows.is_copy & (is_timed | rows.is_report)
        earlier = _repeated_rows(rows, np.flatnonzero(is_telling), is_timed)
        rows.original = rows.position[earlier]
        is_repeat = rows.original != rows.position
        if not is_repeat.any():
            return
        is_elsewhere = rows.flow != rows.flow[earlier]
        is_whole = (rows.flow != 0) & ~np.isin(rows.frame, rows.frame[is_telling & ~is_repeat])
        for stream, indices in self.streams.items():
            indices = indices[is_repeat[indices] & self.is_counted[indices]]
            for code, chosen in (
                ("record-on-two-flows", indices[is_elsewhere[indices]]),
                ("datagram-repeated", indices[~is_elsewhere[indices] & is_whole[indices]]),
                ("record-repeated", indices[~is_elsewhere[indices] & ~is_whole[indices]]),
            ):
                if len(chosen):
                    names = [flows.get(int(rows.flow[at]), "another flow") for at in (earlier[chosen[0]], chosen[0])]
                    frame = rows.frame[earlier[chosen[0]]]
                    self.add(code, stream, chosen, _REPEATS[code].format(*names, cat=stream.cat, frame=frame))

    def _mark_jumps(self, stream: Stream) -> None:
        rows, indices = self.rows, self.timed[stream]
        seconds = rows.seconds[indices]
        found = clocks.jumps_in(seconds, self._witness(stream, indices), self.by_capture)
        for at, off in found.strays.items():
            message = f"the time of day {clock_text(seconds[at])} is {_apart(off)} those of the records around it"
            self.add("time-stray", stream, indices[at : at + 1], message)
        why = ", while the capture's clock goes on" if self.by_capture else "; the clock was set, or recordings joined"
        for at, size in found.steps.items():
            times = f"from {clock_text(seconds[at - 1])} to {clock_text(seconds[at])}"
            message = f"the time of day steps {'forward' if size > 0 else 'back'} by {_duration(abs(size))}, {times}"
            self.add("time-stepped", stream, indices[at : at + 1], message + why)
        rows.is_mistimed[indices[list(found.strays)]] = True
        rows.is_step[indices[[*found.steps, *found.joints]]] = True
        self.timed[stream] = np.delete(indices, [*found.strays, *found.late])

    def offsets(self, timed: dict[Stream, Array]) -> dict[Stream, float]:
        """How far each stream's clock is ahead of the capture's, or else of the busiest stream's."""
        rows = self.rows
        busiest = max(timed, key=lambda it: len(timed[it]))
        found: dict[Stream, float | None] = {}
        for stream, indices in timed.items():
            if self.by_capture:
                witness = self._witness(stream, indices)
            else:
                witness = clocks.witness_of(rows.position[indices], rows.only("position", "seconds")[timed[busiest]])
            is_yardstick = stream == busiest and not self.by_capture
            found[stream] = 0 if is_yardstick else clocks.offset_from(rows.seconds[indices], witness)
        return {stream: offset for stream, offset in found.items() if offset is not None}

    def outages(self, is_last: bool) -> list[Outage]:
        if self.by_capture:
            streams = {it: at[~np.isnan(self.rows.arrived[at])] for it, at in self.streams.items()}
        else:  # where its time stood still, a stream was not silent
            streams = {it: at for it, at in self.timed.items() if it not in self._frozen}
        finder = OutageFinder(self.rows, streams, self.by_capture)
        found = [outage for outage in finder.find(is_last) if self.is_fresh[outage.after]]
        for outage in found:
            frame = outage.last_frame if outage.is_final else outage.frame
            self.incidents.append(Incident("outage", outage.stream, 1, [frame], _outage_words(outage, self.by_capture)))
        return found


def _repeated_rows(rows: Rows, telling: Array, is_timed: Array) -> Array:
    """For each row, the index of the one that it repeats, or its own. Only those of `telling` take part."""
    order = telling[np.argsort(rows.mark[telling].astype(np.int64) * len(rows) + telling)]  # by mark, then in turn
    is_alike = rows.mark[order[1:]] == rows.mark[order[:-1]]
    first, again = order[:-1][is_alike], order[1:][is_alike]
    # A comparison with NaN is false, so `~(a > b)` also holds where a time is missing.
    waited = np.abs(rows.arrived[again] - rows.arrived[first])
    is_soon = np.where(is_timed[again], ~(waited > _LATEST_REPEAT), waited <= _LATEST_UNTIMED_REPEAT)
    # Checksums are short, so the sensor and the time must be the same too.
    is_same = (rows.stream[again] == rows.stream[first]) & ~(np.abs(rows.seconds[again] - rows.seconds[first]) > 0)
    is_repeat = is_soon & is_same & (rows.position[again] - rows.position[first] <= MARGIN)
    earlier = np.arange(len(rows))
    earlier[again[is_repeat]] = first[is_repeat]
    return earlier


def _outage_words(outage: Outage, by_capture: bool) -> str:
    end = "the end of the input" if outage.is_final else clock_text(outage.end)
    when = f"for {_duration(outage.seconds)}, from {clock_text(outage.start)} to {end}"
    if outage.stream.cat is not None:
        return f"no CAT{outage.stream.cat:03} comes {when}, while the sensor's other messages go on"
    if not outage.is_alone:
        return f"nothing comes from this sensor {when}, while others go on"
    whose = "it may be an outage of the " + ("sensor, the " if outage.stream.sensor else "") + "network or the recorder"
    stepped = "" if by_capture else ", or a step of the clock"
    return f"there is no data at all {when}; {whose}{stepped}"


def _duration(seconds: float) -> str:
    """With hours beside the seconds where that helps."""
    return f"{seconds:,.1f} s" + (f" ({seconds / _HOUR:.1f} h)" if seconds >= _HOUR / 2 else "")


def _apart(ahead: float) -> str:
    return f"{_duration(abs(ahead))} {'ahead of' if ahead > 0 else 'behind'}"


def _named(streams: Iterable[Stream], own: str | None) -> str:
    names = list(dict.fromkeys(f"its CAT{it.cat:03}" if it.sensor == own else str(it.sensor) for it in streams))
    rest = [counted(len(names) - _MOST_NAMED, "other")] if len(names) > _MOST_NAMED else []
    *others, last = names[:_MOST_NAMED] + rest
    return f"{', '.join(others)} and {last}" if others else last
