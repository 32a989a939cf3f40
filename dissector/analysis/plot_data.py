"""What a plot shows, gathered in bounded memory: positions, interrogations and the rate of records."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from random import Random
from typing import Literal, NamedTuple

from dissector.analysis.check.record import RecordChecker
from dissector.analysis.facts import (
    Clock,
    Days,
    Getter,
    capture_clock,
    getter,
    is_sound,
    number,
    system,
    time_of_day,
    with_sensors,
)
from dissector.analysis.transactions import Kind
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.layout.content import Quantity
from dissector.layout.model import Element
from dissector.layout.paths import find

MOST_POINTS = 50_000  # of one kind in one panel
MOST_WINDOWS = 500
MOST_RADARS = 64
MOST_BINS = 65_536

Standing = Literal["plain", "ref", "problem"]

_POLAR = (("040.RHO", "040.THETA"), ("040.RHO", "040.TH"))
MODE_5 = "Mode 5"
# By category, what gives a latitude and longitude, and the items that hold them; of each tuple the first found counts.
_GEOGRAPHIC: dict[int | None, tuple[str, tuple[str, ...]]] = {
    7: (MODE_5, ("RE.M5N.POS", "085.POS")),
    10: ("Surface", ("041",)),
    20: ("Multilateration", ("041",)),
    21: ("ADS-B", ("131", "130")),
    48: (MODE_5, ("RE.M5N.POS", "RE.MD5.POS")),
    62: ("System track", ("105",)),
}


class Sample:
    """Rows of `width` numbers. Past `most`, an even random choice among all that were offered."""

    def __init__(self, width: int = 2, most: int = MOST_POINTS) -> None:
        self.offered, self._width, self._most = 0, width, most
        self._numbers = array("f")
        self._random = Random(0)

    def add(self, *row: float) -> None:
        self.offered += 1
        if self.offered <= self._most:
            self._numbers.extend(row)
        elif (slot := int(self._random.random() * self.offered)) < self._most:
            self._numbers[slot * self._width : (slot + 1) * self._width] = array("f", row)

    def __len__(self) -> int:
        return len(self._numbers) // self._width

    def columns(self) -> list[list[float]]:
        return [self._numbers[column :: self._width].tolist() for column in range(self._width)]


@dataclass
class Radar:
    """`targets` and `requests` hold range and azimuth; `windows` the first and last range, then azimuth."""

    unit: str
    targets: defaultdict[Standing, Sample] = field(default_factory=lambda: defaultdict(Sample))
    requests: Sample = field(default_factory=Sample)
    windows: Sample = field(default_factory=lambda: Sample(4, MOST_WINDOWS))

    @property
    def samples(self) -> Iterator[Sample]:
        yield from (*self.targets.values(), self.requests, self.windows)


@dataclass
class Rate:
    """Records in bins of `width` seconds, by category. The bins widen as the recording grows."""

    width: int = 1
    bins: Counter[tuple[int | None, int]] = field(default_factory=Counter)
    start: float = float("inf")
    end: float = float("-inf")

    def add(self, cat: int | None, seconds: float) -> None:
        self.start, self.end = min(self.start, seconds), max(self.end, seconds)
        self.bins[cat, int(seconds // self.width)] += 1
        if len(self.bins) > MOST_BINS:
            self.widen(2)

    def widen(self, factor: int) -> None:
        narrow, self.bins = self.bins, Counter()
        self.width *= factor
        for (cat, index), count in narrow.items():
            self.bins[cat, index // factor] += count


class _Positions(NamedTuple):
    polar: tuple[Getter, Getter, str] | None
    extended_range: Getter | None
    geographic: list[tuple[Getter, Getter]]


class PlotData:
    def __init__(self) -> None:
        self.records = self.left_out = 0
        self.radars: dict[tuple[int | None, str | None], Radar] = {}
        self.places: defaultdict[tuple[str, Standing], Sample] = defaultdict(Sample)  # longitude, latitude
        self.rates: defaultdict[Clock, Rate] = defaultdict(Rate)
        self._checker, self._days = RecordChecker(), Days()

    def add(self, records: list[Record]) -> None:
        self.records += sum(bool(record.parts) for record in records)
        for record, sensor in with_sensors(records):
            sound = is_sound(record)
            if (time_ns := record.payload.time_ns) is not None:
                self.rates[capture_clock(time_ns)].add(record.cat if record.parts else None, time_ns / 1e9)
            elif sound and (seconds := time_of_day(record)) is not None:
                self.rates["time-of-day"].add(record.cat, self._days.unwrapped((record.cat, sensor), seconds))
            if record.cat == 7 and (number(record, "410") or 0) >= Kind.POSITION:
                self._request(record)
            elif sound:
                self._target(record, sensor)
            elif record.parts:
                self.left_out += 1

    def _radar(self, cat: int | None, sensor: str | None, unit: str) -> Radar | None:
        if (cat, sensor) not in self.radars:
            if len(self.radars) >= MOST_RADARS:
                return None
            self.radars[cat, sensor] = Radar(unit)
        return self.radars[cat, sensor]

    def _request(self, record: Record) -> None:
        window = [number(record, f"420.{name}") for name in ("RS", "RE", "TS", "TE")]
        position = [number(record, f"040.{name}") for name in ("RHO", "THETA")]
        for row in (window, position):
            if None not in row and (radar := self._radar(7, system(record, "025"), "NM")):
                (radar.windows if row is window else radar.requests).add(*row)

    def _target(self, record: Record, sensor: str | None) -> None:
        polar, extended_range, geographic = _positions(record.plan)
        if not (polar or geographic):
            return
        parts, standing = record.parts, self._standing(record)
        if polar:
            distance, azimuth = (extended_range and extended_range(parts)) or polar[0](parts), polar[1](parts)
            if None not in (distance, azimuth) and (radar := self._radar(record.cat, sensor, polar[2])):
                radar.targets[standing].add(distance, azimuth)
        for get_latitude, get_longitude in geographic:
            latitude, longitude = get_latitude(parts), get_longitude(parts)
            if latitude is None or longitude is None:
                continue
            # Exactly 0, 0 is what equipment sends for "unknown".
            if abs(latitude) <= 90 and abs(longitude) <= 180 and (latitude or longitude):
                self.places[_GEOGRAPHIC[record.cat][0], standing].add(longitude, latitude)
            else:
                self.left_out += 1
            break

    def _standing(self, record: Record) -> Standing:
        if any(problem.severity != "note" for problem in record.problems):
            return "problem"
        if any(breach.severity == "error" for breach in self._checker.breaches(record)):
            return "problem"
        return "ref" if "RE" in record.plan.index else "plain"


@lru_cache(4096)
def _positions(plan: Plan) -> _Positions:
    polar, geographic = None, []
    for paths in _POLAR:
        distance, azimuth = (getter(plan, path) for path in paths)
        units = [_unit(plan, path) for path in paths]
        if distance and azimuth and units[0] in ("NM", "m") and units[1]:
            polar = distance, azimuth, units[0]
    for item in _GEOGRAPHIC.get(plan.cat, ("", ()))[1]:
        latitude, longitude = getter(plan, f"{item}.LAT"), getter(plan, f"{item}.LON")
        if latitude and longitude:
            geographic.append((latitude, longitude))
    return _Positions(polar, getter(plan, "RE.ERR") if plan.cat in (7, 48) else None, geographic)


def _unit(plan: Plan, path: str) -> str:
    place = find(plan.schema.edition, tuple(path.split("."))) if plan.schema else None
    layout = place.field.layout if place else None
    return layout.content.unit if isinstance(layout, Element) and isinstance(layout.content, Quantity) else ""
