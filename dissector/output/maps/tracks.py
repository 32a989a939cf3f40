"""Joins reports into tracks.

A report continues an open track of its own category and sensor that has its address or track number; with neither, one
that has its Mode 3/A code and lies near. A track ends after a minute's silence, so only the open ones are in memory.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import cos, hypot, isnan, nan, radians, sin
from typing import NamedTuple

from dissector.analysis.facts import Days, Site, capture_clock, within_half_a_day
from dissector.analysis.geometry import destination, ground_range
from dissector.capture.payload import DAY
from dissector.output.maps.reports import Report

_LONGEST_GAP = 60  # seconds
_LONGEST_TURN = 13
_MOST_POINTS = 20_000  # of one line; a longer track goes on in another
_MOST_OPEN = 20_000
_MOST_OF_ONE_NAME = 64
_REPORTS_BETWEEN_SWEEPS = 5000
_METRES_A_DEGREE = 111_200
_SURFACE = (10, 11)
_NUMBERS = 8  # kept of each point: time, height, two for the position, whether it is slant, and three for the site

Name = tuple[object, ...]


class Point(NamedTuple):
    """`seconds` count from 1970 where the input has dates, and else from the first midnight before it."""

    longitude: float
    latitude: float
    height: float | None
    seconds: float | None


class Track:
    """Reports that name no target are gathered too, as a track that is not `is_line`."""

    def __init__(self, report: Report, is_line: bool) -> None:
        self.cat, self.sensor, self.is_line = report.cat, report.sensor, is_line
        self.address: int | None = None
        self.track_number: int | None = None
        self.squawks: Counter[str] = Counter()
        self.callsigns: Counter[str] = Counter()
        self.names: set[Name] = set()
        self.last_seconds, self.last_place, self.is_fresh = nan, (0.0, 0.0), True
        self._numbers = array("d")

    def __len__(self) -> int:
        return len(self._numbers) // _NUMBERS

    def add(self, report: Report, site: Site | None, seconds: float) -> None:
        position = report.relative if site else report.geographic
        assert position
        height = nan if report.height is None else report.height
        self._numbers.extend((seconds, height, *position, report.is_slant, *(site or (nan, nan, nan))))
        self.address = self.address or report.address
        self.track_number = self.track_number if report.track_number is None else report.track_number
        for counts, name in ((self.squawks, report.squawk), (self.callsigns, report.callsign)):
            if name:
                counts[name] += 1

    def points(self) -> list[Point]:
        """In order of time, and once each. On a line, a report without a height takes that of the one before."""
        rows = [self._numbers[at : at + _NUMBERS] for at in range(0, len(self._numbers), _NUMBERS)]
        if not any(isnan(row[0]) for row in rows):
            rows.sort(key=lambda row: row[0])
        known = next((row[1] for row in rows if not isnan(row[1])), None) if self.is_line else None
        points, last = [], None
        for seconds, height, first, second, is_slant, *where in rows:
            if last == (last := (seconds, first, second)):
                continue
            known = height if not isnan(height) else known if self.is_line else None
            if not isnan(where[0]):
                site = Site(*where)
                metres = (
                    ground_range(site, first, second, site.metres if known is None else known) if is_slant else first
                )
                first, second = destination(site, metres, second)
            points.append(Point(second, first, known, None if isnan(seconds) else seconds))
        return points


class Tracker:
    """`add` and `rest` give the tracks that have ended."""

    def __init__(self) -> None:
        self._open: dict[int, Track] = {}  # by id, oldest first
        self._named: defaultdict[Name, list[Track]] = defaultdict(list)
        self._days = Days()
        self._now: dict[tuple[int | None, str | None], float] = {}
        self._added = 0

    def add(self, report: Report, site: Site | None) -> Iterator[Track]:
        """With a `site`, the report's relative position counts, and else its geographic one."""
        source, seconds, place = (report.cat, report.sensor), self._seconds(report), _rough_place(report, site)
        known = [("address", report.address), ("track", report.track_number)]
        names: list[Name] = [(*source, *it) for it in known if it[1] is not None] or [(*source, "code", report.squawk)]
        is_line = names[0][-1] is not None
        near = [
            it
            for name in names
            for it in self._named.get(name, ())
            if not is_line or _continues(it, report, seconds, place)
        ]
        track = min(near, key=lambda it: metres_between(it.last_place, place)) if near else Track(report, is_line)
        self._open[id(track)] = track
        for name in names:
            if name not in track.names:
                track.names.add(name)
                self._named[name].append(track)
                if len(self._named[name]) > _MOST_OF_ONE_NAME:
                    yield self._closed(min(self._named[name][:-1], key=lambda it: it.last_seconds))
        track.add(report, site, seconds)
        track.last_seconds, track.last_place, track.is_fresh = seconds, place, True
        self._now[source] = seconds
        if len(track) >= _MOST_POINTS:
            yield self._closed(track)
        self._added += 1
        if self._added % _REPORTS_BETWEEN_SWEEPS == 0:
            yield from self._sweep()

    def rest(self) -> Iterator[Track]:
        return map(self._closed, list(self._open.values()))

    def _seconds(self, report: Report) -> float:
        """The record's own time of day, on the date of the capture."""
        own, time_ns = report.time_of_day, report.time_ns
        if own is None:
            return nan if time_ns is None else time_ns / 1e9
        if time_ns is None or capture_clock(time_ns) != "capture":
            return self._days.unwrapped((report.cat, report.sensor), own)
        near = time_ns / 1e9 + within_half_a_day(own - time_ns / 1e9)
        return round((near - own) / DAY) * DAY + own

    def _sweep(self) -> Iterator[Track]:
        for track in list(self._open.values()):
            silent = not track.is_fresh and abs(self._now[track.cat, track.sensor] - track.last_seconds) > _LONGEST_GAP
            track.is_fresh = False
            if (silent and track.is_line) or len(self._open) > _MOST_OPEN:
                yield self._closed(track)

    def _closed(self, track: Track) -> Track:
        del self._open[id(track)]
        for name in track.names:
            self._named[name].remove(track)
            if not self._named[name]:
                del self._named[name]
        return track


def _continues(track: Track, report: Report, seconds: float, place: tuple[float, float]) -> bool:
    gap = 0 if isnan(seconds - track.last_seconds) else abs(seconds - track.last_seconds)
    if gap > _LONGEST_GAP or (track.address and report.address and track.address != report.address):
        return False
    # A position that jumps is drawn as it was sent, as long as the sensor says that it is the same target.
    same_number = track.track_number == report.track_number
    if track.address and report.address and (same_number or None in (track.track_number, report.track_number)):
        return True
    same_code = not (track.squawks and report.squawk) or report.squawk in track.squawks
    if (
        same_number
        and report.track_number is not None
        and same_code
        and gap <= _LONGEST_TURN
        and report.cat not in _SURFACE
    ):
        return True
    if report.cat in _SURFACE:
        reach = 100 + (120 if gap <= _LONGEST_TURN else 10) * gap
    else:
        # A radar's azimuth is good to a fraction of a degree.
        reach = (
            1500 + 500 * (gap or isnan(seconds) * _LONGEST_TURN) + (report.relative[0] / 100 if report.relative else 0)
        )
    return metres_between(track.last_place, place) <= reach


def _rough_place(report: Report, site: Site | None) -> tuple[float, float]:
    """Latitude and longitude, good enough to tell whether two reports are near."""
    if site and report.relative:
        arc, azimuth = report.relative[0] / _METRES_A_DEGREE, radians(report.relative[1])
        latitude = site.latitude + arc * cos(azimuth)
        return latitude, site.longitude + arc * sin(azimuth) / max(0.01, cos(radians(latitude)))
    assert report.geographic
    return report.geographic


def metres_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    """Roughly, from latitudes and longitudes."""
    east = ((one[1] - other[1] + 180) % 360 - 180) * cos(radians(one[0]))
    return hypot(one[0] - other[0], east) * _METRES_A_DEGREE
