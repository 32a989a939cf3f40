"""Tracks as GeoJSON and KML.

`ReportReader` reads a chunk of records, in any process. A sensor's site may come after its first plots, so `Chart`
keeps the reports in a temporary file until the input has ended. `Tracker` then joins them into tracks, and each track
that ends becomes a feature of the map.
"""

import json
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from math import copysign, cos, hypot, isnan, nan, radians, sin
from statistics import median
from typing import Any, NamedTuple

from dissector.analysis import facts
from dissector.analysis.facts import Days, Site, capture_clock, system_order, within_half_a_day
from dissector.analysis.geometry import destination, ground_range
from dissector.analysis.targets import LONGEST_SILENCE, Identity, identity_of
from dissector.capture.payload import DAY
from dissector.codec.record import Record, utc
from dissector.definitions.roles import SURFACE_CATEGORIES
from dissector.layout.meaning import clock
from dissector.output.formats import Spool
from dissector.reader.pool import Rebuilt
from dissector.text import counted, listed

# A report continues an open track of its own category and sensor that has its address or track number; with neither,
# one that has its Mode 3/A code and lies near. A track ends after a minute's silence, so only open ones take memory.

_LONGEST_TURN = 13  # seconds
_MOST_POINTS = 20_000  # of one line; a longer track goes on in another
_MOST_OPEN = 20_000
_MOST_OF_ONE_NAME = 64
_REPORTS_BETWEEN_SWEEPS = 5000
_METRES_A_DEGREE = 111_200
# How far a report whose identity is in doubt may lie from its track: metres, and metres a second.
_AIR_ERROR, _AIR_SPEED = 1500, 500
_SURFACE_ERROR, _RUNWAY_SPEED, _TAXI_SPEED = 100, 120, 10

Name = tuple[object, ...]


class PlacedReport(NamedTuple):
    """`relative` is as `facts.from_sensor` gives it.

    `heights` are in metres, or NaN: geometric, barometric, and above a local reference such as an airport's.
    """

    cat: int | None
    identity: Identity
    callsign: str | None
    time_of_day: float | None
    time_ns: int | None
    heights: list[float]
    geographic: tuple[float, float] | None
    relative: tuple[float, float, bool] | None

    @property
    def dated_seconds(self) -> float | None:
        """When it was captured, if the input has dates."""
        return self.time_ns / 1e9 if self.time_ns and capture_clock(self.time_ns) == "capture" else None


class Point(NamedTuple):
    """`seconds` count from 1970 where the input has dates, and else from the first midnight before it."""

    longitude: float
    latitude: float
    height: float | None
    seconds: float | None


class _Fix(NamedTuple):
    """What a track keeps of a report, with NaN for what is unknown.

    With a site, `first` and `second` are range and azimuth, and otherwise latitude and longitude.
    """

    seconds: float
    first: float
    second: float
    is_slant: float
    geometric: float
    barometric: float
    local: float
    site_latitude: float
    site_longitude: float
    site_metres: float

    def place(self, height: float | None) -> tuple[float, float]:
        """Latitude and longitude. With no `height` above the sea, the target is its local height above the site."""
        if isnan(self.site_latitude):
            return self.first, self.second
        site = Site(self.site_latitude, self.site_longitude, self.site_metres)
        if height is None:
            height = site.metres + (0 if isnan(self.local) else self.local)
        metres = ground_range(site, self.first, self.second, height) if self.is_slant else self.first
        return destination(site, metres, self.second)


_NUMBERS = len(_Fix._fields)


class MapTrack:
    """Reports that name no target are gathered too, as a track that is not `is_line`."""

    def __init__(self, report: PlacedReport, is_line: bool) -> None:
        self.cat, self.sensor, self.is_line = report.cat, report.identity.sensor, is_line
        self.address: int | None = None
        self.track_number: int | None = None
        self.squawks: Counter[str] = Counter()
        self.callsigns: Counter[str] = Counter()
        self.names: set[Name] = set()
        self.last_seconds, self.last_place, self.is_fresh = nan, (0.0, 0.0), True
        self._numbers = array("d")  # those of each _Fix in turn, which so take a quarter of the memory

    def __len__(self) -> int:
        return len(self._numbers) // _NUMBERS

    @property
    def is_above_ground(self) -> bool:
        """Whether its heights count from the ground and not from the sea. A line can't have both."""
        return self._has("local") and not self._has("geometric")

    def _has(self, name: str) -> bool:
        return not all(map(isnan, self._numbers[_Fix._fields.index(name) :: _NUMBERS]))

    def add(self, report: PlacedReport, site: Site | None, seconds: float) -> None:
        position = report.relative if site else report.geographic and (*report.geographic, False)
        assert position
        self._numbers.extend((seconds, *position, *report.heights, *(site or (nan, nan, nan))))
        address, _, track_number, squawk = report.identity
        self.address = self.address or address
        self.track_number = self.track_number if track_number is None else track_number
        for counts, name in ((self.squawks, squawk), (self.callsigns, report.callsign)):
            if name:
                counts[name] += 1

    def points(self) -> list[Point]:
        """In order of time, and once each."""
        fixes = [_Fix(*self._numbers[at : at + _NUMBERS]) for at in range(0, len(self._numbers), _NUMBERS)]
        if not any(isnan(fix.seconds) for fix in fixes):
            fixes.sort(key=lambda fix: fix.seconds)
        if self.is_above_ground:
            drawn = self._best((fix.local,) for fix in fixes)
            for_slant: list[float | None] = [None] * len(fixes)
        else:
            drawn = self._best((fix.geometric, fix.barometric) for fix in fixes)
            # The level is the steadier of the two, and an error in this height would move the position.
            for_slant = self._best((fix.barometric, fix.geometric) for fix in fixes)
        points, last = [], None
        for fix, height, slant_height in zip(fixes, drawn, for_slant, strict=True):
            if (fix.seconds, fix.first, fix.second) != last:
                latitude, longitude = fix.place(slant_height)
                points.append(Point(longitude, latitude, height, None if isnan(fix.seconds) else fix.seconds))
            last = fix.seconds, fix.first, fix.second
        return points

    def _best(self, choices: Iterable[tuple[float, ...]]) -> list[float | None]:
        """For each report the first height that it has. On a line, one that has none takes that of the one before."""
        own = [next((it for it in heights if not isnan(it)), None) for heights in choices]
        if self.is_line:
            known = next((it for it in own if it is not None), None)
            for at, height in enumerate(own):
                own[at] = known = known if height is None else height
        return own


class Tracker:
    """`add` and `rest` give the tracks that have ended. `first_date` is the input's first time that has a date."""

    def __init__(self, first_date: float | None) -> None:
        self._latest_date = first_date
        self._open: dict[int, MapTrack] = {}  # by id, oldest first
        self._named: defaultdict[Name, list[MapTrack]] = defaultdict(list)
        self._days = Days()
        self._now: dict[tuple[int | None, str | None], float] = {}
        self._added = 0

    def add(self, report: PlacedReport, site: Site | None) -> Iterator[MapTrack]:
        """With a `site`, the report's relative position counts, and else its geographic one."""
        identity = report.identity
        source, seconds, place = (report.cat, identity.sensor), self._seconds(report), _rough_place(report, site)
        # A code that many aircraft share names no target, but their distance keeps their lines apart.
        names: list[Name] = [(*source, it) for it in identity.targets()] or [(*source, identity.code)]
        is_line = names[0][-1] is not None
        namesakes = (it for name in names for it in self._named.get(name, ()))
        near = [it for it in namesakes if not is_line or _continues(it, report, seconds, place)]
        track = min(near, key=lambda it: _metres_between(it.last_place, place)) if near else MapTrack(report, is_line)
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

    def rest(self) -> Iterator[MapTrack]:
        return map(self._closed, list(self._open.values()))

    def _seconds(self, report: PlacedReport) -> float:
        """The record's own time of day, on the date of the capture. A frame with no date takes that of the others."""
        own = report.time_of_day
        self._latest_date = date = report.dated_seconds or self._latest_date
        if own is None:
            return report.time_ns / 1e9 if report.time_ns else nan
        if date is None:
            return self._days.unwrapped((report.cat, report.identity.sensor), own)
        near = date + within_half_a_day(own - date)
        return round((near - own) / DAY) * DAY + own

    def _sweep(self) -> Iterator[MapTrack]:
        for track in list(self._open.values()):
            silence = 0 if track.is_fresh else abs(self._now[track.cat, track.sensor] - track.last_seconds)
            track.is_fresh = False
            if (silence > LONGEST_SILENCE and track.is_line) or len(self._open) > _MOST_OPEN:
                yield self._closed(track)

    def _closed(self, track: MapTrack) -> MapTrack:
        del self._open[id(track)]
        for name in track.names:
            self._named[name].remove(track)
            if not self._named[name]:
                del self._named[name]
        return track


def _continues(track: MapTrack, report: PlacedReport, seconds: float, place: tuple[float, float]) -> bool:
    address, _, track_number, squawk = report.identity
    gap = 0 if isnan(seconds - track.last_seconds) else abs(seconds - track.last_seconds)
    if gap > LONGEST_SILENCE or (track.address and address and track.address != address):
        return False
    # A position that jumps is drawn as it was sent, as long as the sensor says that it is the same target.
    same_number = track.track_number == track_number
    if track.address and address and (same_number or None in (track.track_number, track_number)):
        return True
    if report.cat in SURFACE_CATEGORIES:
        speed = _RUNWAY_SPEED if gap <= _LONGEST_TURN else _TAXI_SPEED
        return _metres_between(track.last_place, place) <= _SURFACE_ERROR + speed * gap
    same_code = not (track.squawks and squawk) or squawk in track.squawks
    if same_number and track_number is not None and same_code and gap <= _LONGEST_TURN:
        return True
    azimuth_error = report.relative[0] / 100 if report.relative else 0  # a fraction of a degree
    reach = _AIR_ERROR + _AIR_SPEED * (_LONGEST_TURN if isnan(seconds) else gap) + azimuth_error
    return _metres_between(track.last_place, place) <= reach


def _rough_place(report: PlacedReport, site: Site | None) -> tuple[float, float]:
    """Latitude and longitude, good enough to tell whether two reports are near."""
    if site and report.relative:
        arc, azimuth = report.relative[0] / _METRES_A_DEGREE, radians(report.relative[1])
        latitude = site.latitude + arc * cos(azimuth)
        return latitude, site.longitude + arc * sin(azimuth) / max(0.01, cos(radians(latitude)))
    assert report.geographic
    return report.geographic


def _metres_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    """Roughly, from latitudes and longitudes."""
    east = ((one[1] - other[1] + 180) % 360 - 180) * cos(radians(one[0]))
    return hypot(one[0] - other[0], east) * _METRES_A_DEGREE


# A track as GeoJSON and KML both have it: properties, and lines that stop at the date line

# A step to a stray position is longer than both of these.
_LEAST_STRAY_METRES, _LEAST_STRAY_STEPS = 100_000, 100
_FEWEST_STEPS_JUDGED = 4
_NEIGHBOURS = 10  # on each side


class Feature(NamedTuple):
    """Each of `parts` is a line's coordinates, or one point's unless `is_line`. `times` has one for each of them."""

    properties: dict[str, Any]
    is_line: bool
    parts: list[list[list[float]]]
    times: list[str | None]


def _features_of(track: MapTrack) -> Iterator[Feature]:
    """The track, and apart from it any positions so far astray that its line would shoot across the map."""
    points = track.points()
    stray = _strays(points) if track.is_line else set()
    yield _feature(track, [it for at, it in enumerate(points) if at not in stray], track.is_line, "")
    if stray:
        yield _feature(track, [points[at] for at in sorted(stray)], False, " (stray positions)")


def _strays(points: list[Point]) -> set[int]:
    places = [(point.latitude, point.longitude) for point in points]
    steps = [_metres_between(*pair) for pair in pairwise(places)]
    if len(steps) < _FEWEST_STEPS_JUDGED:
        return set()
    limit = max(_LEAST_STRAY_METRES, _LEAST_STRAY_STEPS * median(steps))
    if max(steps) <= limit:
        return set()
    found = set()
    for at, place in enumerate(places):
        around = places[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS + 1]
        if 3 * sum(_metres_between(place, it) <= limit for it in around) < len(around):  # two thirds are far away
            found.add(at)
    return found if len(found) < len(points) else set()


def _feature(track: MapTrack, points: list[Point], is_line: bool, remark: str) -> Feature:
    is_line = is_line and len(points) > 1
    parts = _cut_at_date_line(points) if is_line else [[point] for point in points]
    heights = [point.height for point in points if point.height is not None]
    times = [_time(point.seconds) for part in parts for point in part]
    address = f"{track.address:06X}" if track.address else None
    callsign, squawk = (max(it, key=it.__getitem__, default=None) for it in (track.callsigns, track.squawks))
    number = None if track.track_number is None else f"track {track.track_number}"
    properties = {
        "name": f"{callsign or address or squawk or number}{remark}" if track.is_line else "plots with no identity",
        "cat": track.cat,
        "sensor": track.sensor,
        "address": address,
        "callsign": callsign,
        "squawk": squawk,
        "track_number": track.track_number,
        "start": times[0],
        "end": times[-1],
        "points": len(points),
        "min_height_m": round(min(heights), 1) if heights else None,
        "max_height_m": round(max(heights), 1) if heights else None,
        "heights_above": ("ground" if track.is_above_ground else "sea") if heights else None,
    }
    with_heights = len(heights) == len(points)
    return Feature(properties, is_line, [[_coordinates(it, with_heights) for it in part] for part in parts], times)


def _coordinates(point: Point, with_height: bool) -> list[float]:
    place = [round(point.longitude, 7), round(point.latitude, 7)]
    return [*place, round(point.height or 0, 1)] if with_height else place


def _time(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    time = utc(round(seconds * 1e6) * 1000) if capture_clock(int(seconds * 1e9)) == "capture" else None
    return f"{time:%Y-%m-%dT%H:%M:%S}.{time.microsecond // 1000:03}Z" if time else clock(seconds % DAY)


def _cut_at_date_line(points: list[Point]) -> list[list[Point]]:
    """Otherwise a flat map draws the step from 179° to -179° the long way round (RFC 7946, 3.1.9)."""
    parts = [[points[0]]]
    for one, other in pairwise(points):
        if abs(other.longitude - one.longitude) > 180:
            edge = copysign(180, one.longitude)
            share = (edge - one.longitude) / (other.longitude + 2 * edge - one.longitude or 1)
            latitude = one.latitude + share * (other.latitude - one.latitude)
            height, seconds = _between(one.height, other.height, share), _between(one.seconds, other.seconds, share)
            crossing = Point(edge, latitude, height, seconds)
            parts[-1].append(crossing)
            parts.append([crossing._replace(longitude=-edge)])
        parts[-1].append(other)
    return parts


def _between(one: float | None, other: float | None, share: float) -> float | None:
    return None if one is None or other is None else one + share * (other - one)


def geojson(features: Iterable[Feature]) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    for number, (properties, is_line, parts, times) in enumerate(features):
        if properties["heights_above"] == "ground":  # a third coordinate counts from the ellipsoid (RFC 7946, 4)
            parts = [[[longitude, latitude] for longitude, latitude, *_ in part] for part in parts]
        shapes = parts if is_line else [part[0] for part in parts]
        kind = ("Multi" if len(shapes) > 1 else "") + ("LineString" if is_line else "Point")
        geometry = {"type": kind, "coordinates": shapes if len(shapes) > 1 else shapes[0]}
        timed = properties | {"times": times if any(times) else None}
        whole = {"type": "Feature", "properties": timed, "geometry": geometry}
        yield (",\n" if number else "\n") + json.dumps(whole, separators=(",", ":"))
    yield "\n]}\n"


def kml(features: Iterable[Feature]) -> Iterator[str]:
    from dissector.output.markup import template

    return template("tracks.kml").generate(features=features)


WRITERS = {"geojson": geojson, "kml": kml}


# From records to features

_METRES_A_LEVEL = 100 * facts.METRES["ft"]
_MOST_SENSORS_NAMED = 8
_SITE_HINT = "give it with --site [SAC/SIC:]LAT,LON[,HEIGHT]"


Event = PlacedReport | tuple[str | None, Site]  # a report, or a sensor with the site that a message gives


class ChunkReports(NamedTuple):
    events: list[Event]
    matched: int
    damaged: int


class ReportReader(Rebuilt):
    """The workers' part. It filters by itself, since the messages that give a site count even if they don't match."""

    def __init__(self, matches: facts.Filter | None) -> None:
        self._matches = matches

    def __call__(self, records: list[Record], _name: str, limit: int | None = None) -> ChunkReports:
        events: list[Event] = []
        matched = damaged = 0
        for record in records:
            sound = facts.is_sound(record)
            if sound and (site := facts.site(record)):
                events.append((record.sensor, site))
            if matched != limit and (self._matches is None or self._matches(record)):
                matched += 1
                damaged += not sound
                if sound and facts.is_target_report(record):
                    events += _report(record)
        return ChunkReports(events, matched, damaged)


def _report(record: Record) -> Iterator[PlacedReport]:
    geographic, relative = facts.geographic(record), facts.from_sensor(record)
    if geographic or relative:
        identity, callsign = identity_of(record), facts.callsign(record)
        times = facts.time_of_day(record), record.payload.time_ns
        yield PlacedReport(record.cat, identity, callsign, *times, _heights(record), geographic, relative)


def _heights(record: Record) -> list[float]:
    geometric, level = facts.by_role(record, "height"), facts.level(record)
    if level is not None and "RE" in record.plan.index and any(it.severity != "note" for it in record.problems):
        geometric = None  # in a faulty REF it may be other octets, misread
    heights = geometric, level and level * _METRES_A_LEVEL, facts.by_role(record, "height_above_ground")
    return [nan if height is None else height for height in heights]


class Chart:
    """Add every chunk, take `features` once, and then `notices`.

    `given` has the sites of --site. The one under None names no sensor.
    """

    def __init__(self, given: Mapping[str | None, Site]) -> None:
        self.matched = self.placed = 0
        self._events, self._damaged = Spool[Event](), 0
        self._named = {sensor: site for sensor, site in given.items() if sensor}
        self._given = given.get(None)
        self._first_date: float | None = None
        self._sites: dict[str | None, Site] = {}  # the first of each sensor, and later its current one
        self._needing: set[str | None] = set()
        self._unplaced: Counter[str | None] = Counter()
        self._by_reply: Counter[str | None] = Counter()

    def add(self, chunk: ChunkReports) -> None:
        self.matched += chunk.matched
        self._damaged += chunk.damaged
        for event in chunk.events:
            if not isinstance(event, PlacedReport):
                self._sites.setdefault(*event)
                continue
            self._first_date = self._first_date or event.dated_seconds
            if _needs_site(event):
                self._needing.add(event.identity.sensor)
        self._events.extend(chunk.events)

    def features(self) -> Iterator[Feature]:
        return (feature for track in self._tracks() for feature in _features_of(track))

    def _tracks(self) -> Iterator[MapTrack]:
        tracker = Tracker(self._first_date)
        for event in self._events:
            if not isinstance(event, PlacedReport):
                self._sites[event[0]] = event[1]
                continue
            sensor = event.identity.sensor
            site = self._site(sensor) if _needs_site(event) else None
            if site or event.geographic:
                self.placed += 1
                self._by_reply[sensor] += _needs_site(event) and not site
                yield from tracker.add(event, site)
            else:
                self._unplaced[sensor] += 1
        yield from tracker.rest()

    def _site(self, sensor: str | None) -> Site | None:
        """With no sensor named, --site overrules the only one's own. Of several, it is for those that give none."""
        if sensor and sensor in self._named:
            return self._named[sensor]
        return self._given if self._given and len(self._needing) == 1 else self._sites.get(sensor, self._given)

    def notices(self) -> Iterator[str]:
        unknown = "the input gives no site (I034/120) for {}"
        if self._unplaced:
            left_out = f"left out {counted(self._unplaced.total(), 'position')} relative to the sensor"
            yield f"{left_out}: {unknown.format(_sensors(self._unplaced))}; {_SITE_HINT}"
        if by_reply := +self._by_reply:
            drawn = f"drew {counted(by_reply.total(), 'Mode 5 position')} instead of the radar's range and azimuth"
            yield f"{drawn}: {unknown.format(_sensors(by_reply))}; {_SITE_HINT}"
        borrowing = self._needing - self._sites.keys() - self._named.keys()
        if self._given and len(borrowing) > 1:
            yield f"--site was used for {_sensors(borrowing)} alike; if they stand apart, name each: SAC/SIC:LAT,LON"
        elif self._given and not borrowing and len(self._needing) != 1:
            yield "--site was not used: " + ("each sensor gives its own" if self._needing else "no position needs it")
        if unused := {*self._named} - self._needing:
            yield f"--site was not used for {_sensors(unused)}: no position needs it"
        if self._damaged:
            yield f"left out {counted(self._damaged, 'record')} that could not be decoded"
        if self.matched and not (self.placed or self._unplaced):
            yield f"the map is empty: there is no position in {counted(self.matched, 'record')}"


def _needs_site(report: PlacedReport) -> bool:
    return report.relative is not None and (report.geographic is None or report.cat in facts.MEASURING_CATEGORIES)


def _sensors(sensors: Iterable[str | None]) -> str:
    names = [sensor or "(unnamed)" for sensor in sorted(sensors, key=system_order)]
    return f"sensor{'s' * (len(names) > 1)} {listed(names, _MOST_SENSORS_NAMED)}"
