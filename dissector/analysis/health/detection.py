"""A radar's probability of detection, as far as its own tracks show it.

From each plot to the next of its track, a whole number of turns has passed, of which one had a plot. These intervals
are counted by their length. Only at the end, when the turn period is known, do they become turns.
"""

from typing import NamedTuple

import numpy as np

from dissector.analysis.rows import NONE, Array, Rows, wrapped
from dissector.analysis.targets import BY_TRACK, LONGEST_SILENCE

RADARS = (1, 48)

_BINS_A_SECOND = 8
_SHORTEST_PERIOD, _LONGEST_PERIOD = 0.5, 30  # seconds
_MOST_MISSES = 10  # in a row, after which the track has ended, once LONGEST_SILENCE has passed too
_LONGEST_INTERVAL = 180  # seconds
_FEWEST_INTERVALS = 10
_FEWEST_TURNS = 3  # in fewer, a miss has hardly room between two plots
_MOST_TRACKS = 8192
_FASTEST, _SCATTER = 1000, 5000  # in m/s and m: a plot beyond this reach is of another target, under the same number
_OFF_BEAT = 0.2  # of a turn; most intervals are nearer than this to whole turns, if the period is right
_SWEEPS_KEPT = 2000
_MOST_TURNS_UNSEEN = 4  # that the commonest interval may span
_COHERENT = 0.8  # how well a period must explain the azimuths of successive plots, from 0 to 1


class Detected(NamedTuple):
    plots: int
    turns: int


class _Plots(Rows):
    """The plots of tracks, and the ends of tracks. `seconds` is NaN where it can't be believed."""

    is_plot: Array
    steps: Array  # of the radar's clock, so far


class Detection:
    def __init__(self) -> None:
        self._counts = np.zeros(_LONGEST_INTERVAL * _BINS_A_SECOND + 1, np.int64)
        self._sweeps = np.empty((2, 0))  # seconds and degrees from a plot to the next of any target
        self._last: _Plots | None = None  # of each track
        self._file: str | None = None
        self._seconds = 0.0  # for which it has been watched

    def add(self, rows: Rows, file: str | None) -> None:
        """One radar's rows, in order. No track goes on into another file."""
        if file != self._file:
            self._file, self._last = file, None
        new = _plots(rows)
        elapsed = _elapsed(new)
        self._seconds += float(elapsed[np.abs(elapsed) <= _LONGEST_INTERVAL].sum())
        if self._sweeps.shape[1] < _SWEEPS_KEPT:
            sweeps = np.array([elapsed, np.diff(new.azimuth)])[:, :_SWEEPS_KEPT]
            self._sweeps = np.hstack([self._sweeps, sweeps[:, ~np.isnan(sweeps).any(axis=0)]])
        plots = new if self._last is None else _Plots.joined([self._last, new])
        plots = plots[np.argsort(plots.track, kind="stable")]
        bins = np.rint(_intervals(plots) * _BINS_A_SECOND).astype(np.intp)
        self._counts += np.bincount(bins, minlength=len(self._counts))
        self._last = plots[np.flatnonzero(np.diff(plots.track, append=NONE))[:_MOST_TRACKS]]
        self._last.steps = self._last.steps - rows.is_step.sum()  # the next rows count theirs from 0

    def result(self, period: float | None) -> Detected | None:
        """`period` is that of the radar's service messages, if it sends any. None where turns can't be told."""
        seconds = np.arange(len(self._counts)) / _BINS_A_SECOND
        for candidate in (period, self._own_period(seconds)):
            if candidate and self._seconds >= _FEWEST_TURNS * candidate:
                turns = np.rint(seconds / candidate)
                is_track = (turns >= 1) & ((turns <= _MOST_MISSES + 1) | (seconds <= LONGEST_SILENCE))
                counts = self._counts * is_track
                on_beat = counts[np.abs(seconds / candidate - turns) <= _OFF_BEAT].sum()
                if counts.sum() >= _FEWEST_INTERVALS and on_beat >= _COHERENT * counts.sum():
                    return Detected(int(counts.sum()), int(counts @ turns))
        return None

    def _own_period(self, seconds: Array) -> float | None:
        """The commonest interval, or the part of it in which the azimuths go round once."""
        counts = self._counts * ((seconds >= _SHORTEST_PERIOD) & (seconds <= _LONGEST_PERIOD))
        if not counts.any():
            return None
        near = counts * (np.abs(seconds / seconds[np.argmax(counts)] - 1) <= _OFF_BEAT / 2)
        commonest = float(near @ seconds / near.sum())
        elapsed, turned = self._sweeps[:, (self._sweeps[0] > 0) & (self._sweeps[0] < commonest)]
        periods = commonest / np.arange(1, _MOST_TURNS_UNSEEN + 1)
        fits = np.cos(2 * np.pi * (elapsed / periods[:, None] - turned / 360)).sum(axis=1)
        return float(periods[np.argmax(fits)]) if fits.max() > _COHERENT * len(elapsed) else commonest


def _plots(rows: Rows) -> _Plots:
    is_first_sent = ~rows.is_copy & (rows.original == rows.position)
    found = _Plots(
        **vars(rows.only("track", "range", "azimuth", "is_wanted", "is_track_end", "arrived")),
        seconds=np.where(rows.is_mistimed, np.nan, rows.seconds),
        steps=np.cumsum(rows.is_step),
        is_plot=rows.is_report & is_first_sent & ~rows.is_coasted & ~np.isnan(rows.range),
    )
    return found[(found.is_plot | found.is_track_end) & (found.track != NONE)]


def _intervals(plots: _Plots) -> Array:
    """The seconds from each plot to the next of its track. `plots` come a track at a time."""
    seconds = _elapsed(plots)
    east, north = (plots.range * part(np.radians(plots.azimuth)) for part in (np.sin, np.cos))
    is_near = np.hypot(np.diff(east), np.diff(north)) <= _SCATTER + _FASTEST * seconds
    is_same = (np.diff(plots.track) == 0) & (is_near | (plots.track[1:] < BY_TRACK)) & ~plots.is_track_end[:-1]
    is_counted = is_same & plots.is_plot[:-1] & plots.is_plot[1:] & plots.is_wanted[1:]
    found: Array = seconds[is_counted & (seconds > 0) & (seconds <= _LONGEST_INTERVAL)]
    return found


def _elapsed(plots: _Plots) -> Array:
    """From each plot to the next: by the radar's clock where that can be believed, and else by the capture's."""
    own = np.where(np.diff(plots.steps) == 0, wrapped(np.diff(plots.seconds)), np.nan)
    return np.where(np.isnan(own), np.diff(plots.arrived), own)
