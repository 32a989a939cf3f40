"""Silences of the whole input, of one sensor, or of one of its categories, in one window of rows.

A quiet sky is no outage. So a stream must be one that never pauses, or have several targets before and after.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from dissector.analysis.rows import NONE, Array, Rows, Stream, wrapped
from dissector.capture.payload import DAY

SHORTEST_OUTAGE = 20  # seconds; the scan counts what a shorter silence lacks
_SHORTEST_END = 60  # seconds of silence up to the end of the input
_HEARTBEATS = (2, 34, 65)  # categories that are sent whatever the traffic
ON_REQUEST = 7  # the category that is sent only then
_SCANNED = 34  # where only this is silent, the scan says what is missing
_NEIGHBOURS = 256  # rows on each side, which show how the stream usually flows
_FEWEST_ROWS = 8
_FEWEST_TARGETS = 3
_PLOTS_OF_A_TARGET = 6  # in SHORTEST_OUTAGE, where plots name no target
_TIMES_THE_USUAL = 3  # the longest pause around it
_SHARE_OF_THE_SILENCE = 0.2  # another stream that sends for more of it has gone on


class Outage(NamedTuple):
    """Of `stream`, whose parts are None where it is of them all. It lies between two rows of the window."""

    stream: Stream
    before: int
    after: int
    last_frame: int
    frame: int
    start: float  # a time of day
    seconds: float
    is_alone: bool  # there was no other sensor, or none went on
    is_final: bool

    @property
    def end(self) -> float:
        return (self.start + self.seconds) % DAY

    def covers(self, silence: "Outage") -> bool:
        is_wider = self.stream.cat is None and self.stream.sensor in (None, silence.stream.sensor)
        overlaps = silence.before <= self.after and self.before <= silence.after
        return is_wider and overlaps and silence.seconds < 2 * self.seconds + SHORTEST_OUTAGE


class OutageFinder:
    """`streams` hold the indices of the rows that have a time."""

    def __init__(self, rows: Rows, streams: Mapping[Stream, Array], by_capture: bool) -> None:
        self._rows, self._streams, self._by_capture = rows, streams, by_capture
        self._times = rows.arrived if by_capture else rows.seconds

    def find(self, is_last: bool) -> list[Outage]:
        """The busiest streams are tried first."""
        found: list[Outage] = []
        for stream, indices in sorted(self._streams.items(), key=lambda it: -len(it[1])):
            if stream.cat == ON_REQUEST or len(indices) < _FEWEST_ROWS:
                continue
            for silence in self._silences(stream, indices, is_last):
                is_new = self._rows.is_wanted[silence.before] and not any(it.covers(silence) for it in found)
                if is_new and (outage := self._widest(silence)):
                    found.append(outage)
        return found

    def _silences(self, stream: Stream, indices: Array, is_last: bool) -> Iterator[Outage]:
        rows, pauses = self._rows, self._pauses(indices)
        if self._by_capture:  # a step of the recorder's clock is no silence
            own = wrapped(np.diff(rows.seconds[indices]))
            pauses[(np.abs(own) < SHORTEST_OUTAGE / 2) & ~rows.is_mistimed[indices[1:]]] = 0
        else:
            pauses[rows.is_step[indices[1:]]] = 0
        for at in np.flatnonzero(pauses >= SHORTEST_OUTAGE).tolist():
            if all(_is_busy(rows, stream, *side, pauses[at]) for side in _sides(indices, pauses, at)):
                yield self._outage(stream, indices[at : at + 2], pauses[at])
        rest, last_side = self._times[-1] - self._times[indices[-1]], _sides(indices, pauses, len(pauses))[0]
        if is_last and self._by_capture and rest >= _SHORTEST_END and _is_busy(rows, stream, *last_side, rest):
            yield self._outage(stream, np.array([indices[-1], len(rows) - 1]), rest, is_final=True)

    def _widest(self, silence: Outage) -> Outage | None:
        """One stream's silence as that of all which were silent with it, cut to the time in which none of them sent."""
        (stream, before, after), streams = silence[:3], self._streams
        inside = {it: indices[slice(*np.searchsorted(indices, (before + 1, after)))] for it, indices in streams.items()}
        going_on = [it for it, indices in inside.items() if _goes_on(self._times[indices], silence.seconds)]
        if silence.is_final and not any(streams[it][0] < before for it in going_on):  # another recording follows
            return None
        if any(it.sensor == stream.sensor for it in going_on):
            return None if stream.cat == _SCANNED else silence
        # Between rows that were kept from earlier windows, others have been dropped.
        is_alone = not going_on and self._rows.position[after] - self._rows.position[before] == after - before
        is_of_all = is_alone and any(it.sensor != stream.sensor for it in streams)
        whose = Stream(None, None if is_of_all else stream.sensor)
        theirs = [indices for it, indices in inside.items() if whose.sensor in (None, it.sensor)]
        sent = np.sort(np.concatenate([[before, after], *theirs]))
        pauses = self._pauses(sent)
        at = int(np.argmax(np.where(pauses <= silence.seconds + 1, pauses, 0)))
        if not self._by_capture and not silence.seconds / 2 < pauses[at] <= silence.seconds + 1:  # their clocks differ
            return silence._replace(stream=whose, is_alone=is_alone)
        if pauses[at] < SHORTEST_OUTAGE:
            return None
        return self._outage(whose, sent[at : at + 2], pauses[at], is_alone, silence.is_final and at == len(pauses) - 1)

    def _pauses(self, indices: Array) -> Array:
        pauses = np.diff(self._times[indices])
        return pauses if self._by_capture else wrapped(pauses)

    def _outage(
        self, stream: Stream, ends: Array, seconds: float, is_alone: bool = False, is_final: bool = False
    ) -> Outage:
        (before, after), (last_frame, frame) = ends.tolist(), self._rows.frame[ends].tolist()
        start = float(self._times[before] % DAY)
        return Outage(stream, before, after, last_frame, frame, start, float(seconds), is_alone, is_final)


def _sides(indices: Array, pauses: Array, at: int) -> list[tuple[Array, Array]]:
    """The rows on each side of a pause, nearest first, with the pauses between them."""
    start, stop = max(at - _NEIGHBOURS, 0), at + 1 + _NEIGHBOURS
    return [
        (indices[start : at + 1][::-1], pauses[start:at][::-1]),
        (indices[at + 1 : stop + 1], pauses[at + 1 : stop]),
    ]


def _is_busy(rows: Rows, stream: Stream, indices: Array, pauses: Array, silence: float) -> bool:
    usual = pauses[pauses < SHORTEST_OUTAGE]
    if len(usual) + 1 < _FEWEST_ROWS or silence < _TIMES_THE_USUAL * usual.max():
        return False
    near = indices[: 1 + np.searchsorted(np.maximum.accumulate(np.cumsum(pauses)), SHORTEST_OUTAGE)]
    if stream.cat in _HEARTBEATS:
        return len(near) >= _FEWEST_TARGETS
    targets = rows.target[near][rows.is_report[near]]
    return bool(len({*targets.tolist()} - {NONE}) + (targets == NONE).sum() / _PLOTS_OF_A_TARGET >= _FEWEST_TARGETS)


def _goes_on(times: Array, silence: float) -> bool:
    pauses = wrapped(np.diff(times))
    return bool(pauses[np.abs(pauses) < silence / 2].sum() > _SHARE_OF_THE_SILENCE * silence)
