"""What `astx plot` shows, gathered in bounded memory: positions, interrogations and the rate of records, or fields.

`plotted` reads a chunk of records into flat lists, in any process, and `PlotData.add` takes its results in input order.
`SeriesReader` and `AllSeries` do the same for fields.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from math import nan
from random import Random
from typing import Literal, NamedTuple

import numpy as np

from dissector.analysis import facts
from dissector.analysis.check.record import record_breaches
from dissector.analysis.facts import METRES, NAMED_VALUES, Clock, Days
from dissector.analysis.targets import identity_of, is_address, target_name, target_of
from dissector.analysis.transactions import Kind
from dissector.capture.tables import Array
from dissector.codec.getters import element_at, measurements
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.definitions.fields import KnownField
from dissector.definitions.roles import SURFACE_CATEGORIES, is_discrete
from dissector.layout.content import Quantity
from dissector.layout.model import Element
from dissector.reader.pool import Rebuilt
from dissector.text import counted

MOST_POINTS = 50_000  # of one kind in one panel
MOST_WINDOWS = 500
MOST_RADARS = 64
MOST_PANELS = 12  # of positions
MOST_BINS = 65_536
MOST_TRACKS = 20_000  # that may get a label, over all panels
_MOST_ANCHORS = 12

Standing = Literal["plain", "ref", "problem"]
_RadarPart = Standing | Literal["requests", "windows"]
RadarKey = tuple[int | None, str | None]  # category and sensor
# The panel, which is None for latitude and longitude, and what tells the track from the others there.
TrackKey = tuple[RadarKey | None, object]

MODE_5 = "Mode 5"
_SOURCES: dict[int | None, str] = {
    7: MODE_5,
    10: "Surface",
    11: "Surface",
    20: "Multilateration",
    21: "ADS-B",
    48: MODE_5,
    62: "System track",
}


class Reservoir:
    """Rows of `width` numbers. Past `most`, an even random choice among all that were offered."""

    def __init__(self, width: int = 3, most: int = MOST_POINTS) -> None:
        self.offered, self._width, self._most = 0, width, most
        self._numbers = array("f")
        self._random = Random(0)

    def extend(self, rows: Sequence[float]) -> None:
        """`rows` come one after the other."""
        width = self._width
        fitting = min(max(self._most - self.offered, 0) * width, len(rows))
        self._numbers.extend(rows[:fitting])
        self.offered += fitting // width
        for at in range(fitting, len(rows), width):
            self.offered += 1
            if (slot := int(self._random.random() * self.offered)) < self._most:
                self._numbers[slot * width : (slot + 1) * width] = array("f", rows[at : at + width])

    def __len__(self) -> int:
        return len(self._numbers) // self._width

    def columns(self) -> Array:
        return np.array(self._numbers, float).reshape(-1, self._width).T


class Radar:
    """`requests` hold range and azimuth, and `targets` height too; `windows` the first and last range, then azimuth.

    A height is in hundreds of feet, or NaN.
    """

    def __init__(self, unit: str) -> None:
        self.unit, self.requests, self.windows = unit, Reservoir(2), Reservoir(4, MOST_WINDOWS)
        self.targets: defaultdict[Standing, Reservoir] = defaultdict(Reservoir)

    @property
    def samples(self) -> list[Reservoir]:
        return [*self.targets.values(), self.requests, self.windows]

    def sample(self, kind: _RadarPart) -> Reservoir:
        return self.requests if kind == "requests" else self.windows if kind == "windows" else self.targets[kind]


@dataclass
class Rate:
    """Records in bins of `width` seconds, by category. The bins widen as the recording grows."""

    width: int = 1
    bins: Counter[tuple[int | None, int]] = field(default_factory=Counter)
    start: float = float("inf")
    end: float = float("-inf")

    def extend(self, cat: int | None, times: list[float]) -> None:
        self.start, self.end = min(self.start, *times), max(self.end, *times)
        self.bins.update([(cat, int(seconds // self.width)) for seconds in times])
        while len(self.bins) > MOST_BINS:
            self.widen(2)

    def widen(self, factor: int) -> None:
        narrow, self.bins = self.bins, Counter()
        self.width *= factor
        for (cat, index), count in narrow.items():
            self.bins[cat, index // factor] += count


@dataclass(slots=True)
class NamedTrack:
    """`anchors` are a few of its positions, in order, for a label to point at."""

    name: str
    is_callsign: bool
    records: int
    anchors: list[tuple[float, float]]

    def join(self, later: "NamedTrack") -> None:
        if later.is_callsign and self.is_callsign and later.name != self.name:  # the aircraft's next flight
            self.anchors = []
        if later.is_callsign or not self.is_callsign:
            self.name, self.is_callsign = later.name, later.is_callsign
        self.records += later.records
        self.anchors += later.anchors
        if len(self.anchors) > _MOST_ANCHORS:
            self.anchors = [*self.anchors[:-1:2], self.anchors[-1]]


class Plotted:
    """One chunk. Each list of numbers holds the rows of a `Reservoir`."""

    def __init__(self, records: int) -> None:
        self.records, self.left_out, self.only_cartesian = records, 0, 0
        self.times: defaultdict[tuple[Clock, RadarKey], list[float]] = defaultdict(list)
        self.radars: defaultdict[tuple[RadarKey, _RadarPart], list[float]] = defaultdict(list)
        self.places: defaultdict[tuple[str, Standing], list[float]] = defaultdict(list)
        self.tracks: dict[TrackKey, NamedTrack] = {}


class PlotData:
    """The rows of `places` are longitude, latitude and height."""

    def __init__(self) -> None:
        self.records = self.left_out = self.only_cartesian = 0
        self.radars: dict[RadarKey, Radar] = {}
        self.places: defaultdict[tuple[str, Standing], Reservoir] = defaultdict(Reservoir)
        self.rates: defaultdict[Clock, Rate] = defaultdict(Rate)
        self._tracks: dict[TrackKey, NamedTrack] = {}
        self._days = Days()

    def add(self, chunk: Plotted) -> None:
        self.records += chunk.records
        self.left_out += chunk.left_out
        self.only_cartesian += chunk.only_cartesian
        for (clock, key), times in chunk.times.items():
            self.rates[clock].extend(key[0], self._days.all_unwrapped(key, times) if clock == "time-of-day" else times)
        for (key, kind), rows in chunk.radars.items():
            if key not in self.radars and len(self.radars) < MOST_RADARS:
                self.radars[key] = Radar(_unit(key[0]))
            if key in self.radars:
                self.radars[key].sample(kind).extend(rows)
        for place, rows in chunk.places.items():
            self.places[place].extend(rows)
        for track_key, track in chunk.tracks.items():
            if track_key in self._tracks:
                self._tracks[track_key].join(track)
            elif len(self._tracks) < MOST_TRACKS:
                self._tracks[track_key] = track

    def tracks(self, panel: RadarKey | None) -> list[NamedTrack]:
        """The longest first."""
        return sorted((it for key, it in self._tracks.items() if key[0] == panel), key=lambda it: -it.records)

    @property
    def radar_panels(self) -> int:
        return MOST_PANELS - bool(self.places)

    def notes(self) -> list[str]:
        """What the picture leaves out."""
        samples = [*self.places.values(), *(sample for radar in self.radars.values() for sample in radar.samples)]
        drawn, offered = sum(map(len, samples)), sum(sample.offered for sample in samples)
        notes = []
        if drawn < offered:
            notes.append(f"thinned: a random {drawn:,} of {offered:,} positions are drawn; legends and rates count all")
        if len(self.radars) > self.radar_panels:
            known = f"{len(self.radars)}{' or more' if len(self.radars) == MOST_RADARS else ''}"
            notes.append(f"only the {self.radar_panels} busiest of {known} radars are drawn; choose others with -Y")
        if self.left_out:
            notes.append(f"not drawn: {counted(self.left_out, 'record')} with a decoding error or an invalid position")
        if self.only_cartesian:
            records = counted(self.only_cartesian, "record")
            notes.append(f"not drawn: {records} with only X and Y; astx dump -o with --site puts them on a map")
        if len(self.rates) > 1:
            notes.append("the inputs have different kinds of time, so the rate covers only some of them")
        return notes


_Sightings = defaultdict[TrackKey, list[tuple[Record, float, float]]]


def plotted(records: list[Record], _file: str | None = None) -> Plotted:
    chunk, sightings = Plotted(sum(bool(record.parts) for record in records)), _Sightings(list)
    for record in records:
        is_sound, key = facts.is_sound(record), (record.plan.cat, record.sensor)
        if (time_ns := record.payload.time_ns) is not None:
            chunk.times[facts.capture_clock(time_ns), (key[0] if record.parts else None, None)].append(time_ns / 1e9)
        elif is_sound and (seconds := facts.time_of_day(record)) is not None:
            chunk.times["time-of-day", key].append(seconds)
        if not is_sound:
            chunk.left_out += bool(record.parts)
        elif key[0] == 7 and (facts.by_role(record, "message_type") or 0) >= Kind.POSITION:
            _add_request(chunk, record)
        else:
            _add_target(chunk, record, key, sightings)
    chunk.tracks = {track_key: _track(seen) for track_key, seen in sightings.items()}
    return chunk


def _add_request(chunk: Plotted, record: Record) -> None:
    key = 7, facts.system(record, "025")
    window = [facts.number(record, f"420.{name}") for name in ("RS", "RE", "TS", "TE")]
    if None not in window:
        chunk.radars[key, "windows"] += window
    if position := facts.polar(record):
        chunk.radars[key, "requests"] += position[0] / METRES["NM"], position[1]


def _add_target(chunk: Plotted, record: Record, key: RadarKey, sightings: _Sightings) -> None:
    polar, geographic = facts.polar(record), facts.by_role(record, "geographic")
    if geographic and not facts.is_on_earth(*geographic):
        chunk.left_out += not polar
        geographic = None
    elif not (polar or geographic):
        if facts.role_getter(record.plan, "polar"):  # its range is marked as not valid
            chunk.left_out += 1
        elif facts.cartesian(record):
            chunk.only_cartesian += 1
    if not (polar or geographic):
        return
    standing, identity, metres = _standing(record), _identity(record), facts.altitude(record)
    height = nan if metres is None else metres / METRES["ft"] / 100
    if polar:
        distance = polar[0] / METRES[_unit(key[0])]
        chunk.radars[key, standing] += distance, polar[1], height
        if identity:
            sightings[key, identity].append((record, distance, polar[1]))
    if geographic:
        latitude, longitude = geographic
        chunk.places[_SOURCES.get(key[0], f"CAT{key[0]:03}"), standing] += longitude, latitude, height
        if identity:
            sightings[None, identity].append((record, longitude, latitude))


def _unit(cat: int | None) -> str:
    return "m" if cat in SURFACE_CATEGORIES else "NM"


def _identity(record: Record) -> object:
    """Without an address, all that it says: a track's number is soon used again, but hardly with the same code."""
    return facts.address(record) or (identity if (identity := identity_of(record)).targets() else None)


def _track(seen: list[tuple[Record, float, float]]) -> NamedTrack:
    """Its name and anchors are those of five sightings, evenly spread. Anchors of an earlier flight are left out."""
    some = [seen[at] for at in sorted({(len(seen) - 1) * step // 4 for step in range(5)})]
    callsigns = [facts.callsign(record) for record, _, _ in some]
    callsign, last = next(filter(None, reversed(callsigns)), None), seen[-1][0]
    code, target = facts.squawk(last), target_of(last) or 0
    name = code if is_discrete(code) and not is_address(target) else target_name(target)
    anchors = [(x, y) for (_, x, y), its in zip(some, callsigns, strict=True) if its in (callsign, None)]
    return NamedTrack(callsign or str(name), bool(callsign), len(seen), anchors)


def _standing(record: Record) -> Standing:
    is_faulty = any(problem.severity != "note" for problem in record.problems)
    if is_faulty or any(breach.severity == "error" for breach in record_breaches(record)):
        return "problem"
    return "ref" if "RE" in record.plan.index else "plain"


# Fields against time, with a series for each target

MOST_SERIES_POINTS = 200_000
MOST_SERIES = 5000
_UNITS_OF_WORDS = {"delay": "s", "frame.time_relative": "s", "level": "FL", "lat": "°", "lon": "°"}


class SeriesKey(NamedTuple):
    """Without a `target`, reports are loose points, while other messages make a line for their sensor."""

    name: str
    unit: str
    clock: Clock
    sensor: str | None
    target: int | None
    is_line: bool

    @property
    def field(self) -> tuple[str, str]:
        return self.name, self.unit

    @property
    def owner(self) -> tuple[str | None, int | None]:
        """The same for all series of one aircraft, as far as one record tells."""
        return None if self.target is not None and is_address(self.target) else self.sensor, self.target


@dataclass(slots=True)
class Series:
    times: "array[float]" = field(default_factory=lambda: array("d"))
    values: "array[float]" = field(default_factory=lambda: array("d"))
    callsign: str | None = None
    offered: int = 0


_Reader = tuple[str, str, Callable[[Record], Sequence[object]]]  # a name, its unit, and what gives its values


class SeriesReader(Rebuilt):
    """`columns` are numeric fields, or words such as "delay". Fillers, and records with an error, are left out."""

    def __init__(self, columns: Sequence[KnownField | str]) -> None:
        self._columns = columns
        self._readers = lru_cache(MOST_PLANS)(self._readers_of)

    def __call__(self, records: list[Record], _file: str | None = None) -> dict[SeriesKey, Series]:
        found: defaultdict[SeriesKey, Series] = defaultdict(Series)
        for record in filter(facts.is_sound, records):
            clock, seconds = facts.moment(record)
            if not clock:
                continue
            for name, unit, read in self._readers(record.plan):
                if values := [it for it in read(record) if isinstance(it, int | float)]:
                    target = target_of(record)
                    is_line = len(values) == 1 and (target is not None or not _has_position(record))
                    series = found[SeriesKey(name, unit, clock, record.sensor, target, is_line)]
                    series.times.extend([seconds] * len(values))
                    series.values.extend(values)
                    series.callsign = series.callsign or facts.callsign(record)
        return dict(found)

    def _readers_of(self, plan: Plan) -> list[_Reader]:
        readers: list[_Reader] = []
        for column in self._columns:
            if isinstance(column, str):
                readers.append((column, _UNITS_OF_WORDS.get(column, ""), partial(_word, column)))
            elif column.cat == plan.cat and column.key[0] in plan.index:
                # A sensor's own definition may give the field another unit.
                elements = (element_at(plan, ".".join(column.key)), *column.elements)
                content = next(it.content for it in elements if isinstance(it, Element))
                unit = content.unit if isinstance(content, Quantity) else ""
                readers.append((column.path, unit, partial(measurements, names=column.key)))
        return readers


def _word(name: str, record: Record) -> list[object]:
    return [NAMED_VALUES[name](record)]


def _has_position(record: Record) -> bool:
    return bool(facts.from_sensor(record) or facts.geographic(record))


class AllSeries:
    """Of every `stride` points of a series, one is kept. `fields` are the paths and words that were asked for."""

    def __init__(self, fields: Sequence[str]) -> None:
        self.fields = fields
        self.series: dict[SeriesKey, Series] = {}
        self.stride, self.is_cut = 1, False
        self._days = Days()
        self._size = 0

    def add(self, found: dict[SeriesKey, Series]) -> None:
        for key, more in found.items():
            if key not in self.series and len(self.series) >= MOST_SERIES:
                self.is_cut = True
                continue
            times: Sequence[float] = more.times
            if key.clock == "time-of-day":
                times = self._days.all_unwrapped(key.sensor, list(times))
            series = self.series.setdefault(key, Series())
            kept = slice(-series.offered % self.stride, None, self.stride)
            series.times.extend(times[kept])
            series.values.extend(more.values[kept])
            series.callsign, series.offered = series.callsign or more.callsign, series.offered + len(times)
            self._size += len(times[kept])
        while self._size > MOST_SERIES_POINTS:
            self.stride *= 2
            for series in self.series.values():
                series.times, series.values = series.times[::2], series.values[::2]
            self._size = sum(len(series.times) for series in self.series.values())

    def names(self) -> dict[tuple[str | None, int | None], str]:
        """Of each owner: its callsign, or else what tells it from the others."""
        has_several = len({key.sensor for key in self.series}) > 1
        names = {}
        for sensor, target in (key.owner for key in self.series):
            name = "" if target is None else target_name(target)
            names[sensor, target] = f"{sensor} {name}".strip() if sensor and (has_several or not name) else name
        return names | {key.owner: it.callsign for key, it in self.series.items() if it.callsign and key.target}

    def notes(self) -> list[str]:
        """What the picture leaves out."""
        notes = []
        if missing := [name for name in self.fields if not any(key.name == name for key in self.series)]:
            notes.append(f"no record has a time and a value of {', '.join(missing)}")
        if self.stride > 1:
            notes.append(f"thinned: one point in {self.stride} is drawn")
        if self.is_cut:
            notes.append(f"only the first {MOST_SERIES:,} lines are drawn; choose others with -Y")
        if len({key.clock for key in self.series}) > 1:
            notes.append("the inputs have different kinds of time, so only some of them are drawn")
        return notes
