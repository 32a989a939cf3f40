"""The kinds of witness. Each works out what a field should be from the rest of its record, or from an earlier one.

The earth is a sphere here. That is off by half a percent of a range, far less than any witness tolerates, and quick
enough to try on thousands of repairs.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import asin, atan2, cos, degrees, hypot, radians, sin, sqrt
from statistics import median
from typing import NamedTuple, Protocol

Values = tuple[float, ...]
Distance = Callable[[Values, Values], float]

_EARTH_NM = 3440.065
_FEET_A_NM = 6076.12
_HIGHEST_NM = 8
_FULL_RANGE_NM = 255.9  # a 16-bit range says no more than this
_SAME_SITE_NM = 4
_MOST_SITES_COMPARED = 24


class Facts(Protocol):
    """What is known about one record."""

    site: Values | None
    answers: dict[int, list[float]]

    def value(self, path: str) -> float | None: ...

    def earlier(self) -> "tuple[Facts, float] | None":
        """An earlier record of the same target, and the seconds since."""


class Expected(NamedTuple):
    """`slack` adds to the witness's tolerance. `is_measured` is False where `values` are only the nearest allowed."""

    values: Values
    slack: float = 0
    is_measured: bool = True


class Source(Protocol):
    def words(self, cat: int) -> str: ...

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None: ...


def apart(first: Values, second: Values) -> float:
    return abs(first[0] - second[0])


def turned(first: Values, second: Values) -> float:
    return abs((first[0] - second[0] + 180) % 360 - 180)


def middles_apart(first: Values, second: Values) -> float:
    return abs(sum(first) - sum(second)) / len(first)


def apart_on_earth(first: Values, second: Values) -> float:
    """In NM."""
    if abs(first[0]) > 90:
        return 3 * _EARTH_NM
    north, east = radians(first[0] - second[0]), radians(first[1] - second[1])
    half_chord = sin(north / 2) ** 2 + cos(radians(first[0])) * cos(radians(second[0])) * sin(east / 2) ** 2
    return 2 * _EARTH_NM * asin(sqrt(min(abs(half_chord), 1)))


def _item(cat: int, path: str) -> str:
    return f"I{cat:03}/{path.partition('.')[0]}"


@dataclass(frozen=True)
class Other:
    """Another field times `factor`, give or take a `share` of that. It is silent if a flag of `unless` is set."""

    path: str
    factor: float = 1
    share: float = 0
    unless: tuple[str, ...] = ()
    at_least: tuple[str, float] | None = None

    def words(self, cat: int) -> str:
        return _item(cat, self.path)

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        if (value := facts.value(self.path)) is None or any(map(facts.value, self.unless)):
            return None
        if self.at_least and (facts.value(self.at_least[0]) or 0) < self.at_least[1]:
            return None
        return Expected((value * self.factor,), abs(value * self.factor * self.share))


@dataclass(frozen=True)
class Usual:
    lowest: float
    highest: float

    def words(self, cat: int) -> str:
        return f"the usual {self.lowest:g}" if self.lowest == self.highest else "the usual values"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected:
        return Expected((min(max(sent[0], self.lowest), self.highest),), 0, self.lowest == self.highest)


@dataclass(frozen=True)
class Ordered:
    def words(self, cat: int) -> str:
        return "the rule that the highest comes first"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected:
        return Expected((max(sent), min(sent)), 0, False)


@dataclass(frozen=True)
class Answer:
    """A band of heights holds the flight level of a report that answers the request."""

    number: str

    def words(self, cat: int) -> str:
        return "the flight level in the answer"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        levels = facts.answers.get(int(facts.value(self.number) or 0))
        if not levels:
            return None
        feet = 100 * min(levels, key=lambda level: abs(200 * level - sum(sent)))
        return Expected((feet, feet), abs(sent[0] - sent[1]) / 2)


@dataclass(frozen=True)
class Earlier:
    """Smoothness: the field changes by at most `rate` a second."""

    rate: float

    def words(self, cat: int) -> str:
        return "the target's earlier reports"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        before = facts.earlier()
        values = before and _all(before[0], *paths)
        return Expected(values, self.rate * before[1], False) if before and values else None


@dataclass(frozen=True)
class Beyond:
    """An extended range is the short one, or if that is full, anything from there up to `farthest`."""

    short: str
    farthest: float

    def words(self, cat: int) -> str:
        return _item(cat, self.short)

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        if (short := facts.value(self.short)) is None:
            return None
        if short >= _FULL_RANGE_NM or short == 0:
            return Expected((min(max(sent[0], _FULL_RANGE_NM), self.farthest),), 0, False)
        return Expected((min(short, short + 256, key=lambda nm: abs(nm - sent[0])),))  # some let it run over


@dataclass(frozen=True)
class Cartesian:
    """The range of a track's position, unless a coordinate is at its `limit`."""

    east: str
    north: str
    limit: float

    def words(self, cat: int) -> str:
        return _item(cat, self.east)

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        place = _all(facts, self.east, self.north)
        if not place or max(map(abs, place)) > self.limit or hypot(*place) < self.limit:  # a short one has run over
            return None
        return Expected((hypot(*place),))


@dataclass(frozen=True)
class RangeRate:
    """A range changes as the track's velocity says."""

    speed: str
    heading: str
    azimuth: str

    def words(self, cat: int) -> str:
        return f"the track's velocity in {_item(cat, self.speed)}"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        before, track = facts.earlier(), _all(facts, self.speed, self.heading, self.azimuth)
        if not before or not track or not track[0] or (then := before[0].value(paths[0])) is None:
            return None
        flown = track[0] * before[1]
        return Expected((then + flown * cos(radians(track[1] - track[2])),), flown / 4, False)


@dataclass(frozen=True)
class Speed:
    """In knots, from successive positions in the first of `items` that both records have."""

    items: tuple[str, ...]
    share: float

    def words(self, cat: int) -> str:
        return "successive positions"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        moved = _movement(facts, self.items)
        return Expected((moved[0],), moved[0] * self.share) if moved else None


@dataclass(frozen=True)
class Course:
    items: tuple[str, ...]

    def words(self, cat: int) -> str:
        return "successive positions"

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        moved = _movement(facts, self.items)
        return Expected((moved[1],)) if moved else None


def _movement(facts: Facts, items: Sequence[str]) -> tuple[float, float] | None:
    """Knots and degrees. Below a brisk walk, the scatter of the positions drowns both."""
    before = facts.earlier()
    for item in items if before else ():
        assert before
        now, then = (_all(it, f"{item}.LAT", f"{item}.LON") for it in (facts, before[0]))
        if now and then:
            north, east = now[0] - then[0], ((now[1] - then[1] + 180) % 360 - 180) * cos(radians(now[0]))
            knots = hypot(north, east) * 60 * 3600 / before[1]
            return (knots, degrees(atan2(east, north)) % 360) if knots > 5 else None
    return None


@dataclass(frozen=True)
class Polar:
    """Where range and azimuth put the target, give or take a `share` of the range."""

    rho: str
    theta: str
    extended: str
    height: Other
    share: float

    def words(self, cat: int) -> str:
        return _item(cat, self.rho)

    def expects(self, facts: Facts, paths: Sequence[str], sent: Values) -> Expected | None:
        if not facts.site or not (seen := self._seen(facts)):
            return None
        arc, azimuth, slack = seen
        start = radians(facts.site[0])
        rise = sin(start) * cos(arc) + cos(start) * sin(arc) * cos(azimuth)
        east = atan2(sin(azimuth) * sin(arc) * cos(start), cos(arc) - sin(start) * rise)
        return Expected((degrees(asin(rise)), (facts.site[1] + degrees(east) + 180) % 360 - 180), slack)

    def implied_site(self, facts: Facts, position: Values) -> Values | None:
        """Where the radar must stand to see `position` so."""
        if abs(position[0]) > 90 or not (seen := self._seen(facts)):
            return None
        arc, azimuth, _ = seen
        end, across = radians(position[0]), sin(arc) * sin(azimuth)
        if abs(across) >= cos(end):
            return None
        along = sin(arc) * cos(azimuth)
        latitude = asin(max(-1, min(1, sin(end) / hypot(cos(arc), along)))) - atan2(along, cos(arc))
        return degrees(latitude), (position[1] - degrees(asin(across / cos(end))) + 180) % 360 - 180

    def _seen(self, facts: Facts) -> tuple[float, float, float] | None:
        """The arc over the ground and the azimuth, in radians, and the slack in NM."""
        if not (polar := _all(facts, self.rho, self.theta)):
            return None
        slant, extended = polar[0], facts.value(self.extended)
        if extended is not None and extended >= _FULL_RANGE_NM and not 0 < slant < _FULL_RANGE_NM:
            slant = extended
        elif not 0 < slant < _FULL_RANGE_NM or (extended or 0) >= _FULL_RANGE_NM:
            return None
        feet = self.height.expects(facts, (), ())
        ground = sqrt(max(slant**2 - (feet.values[0] / _FEET_A_NM if feet else 0) ** 2, 0))
        # Near the radar, an unknown or slightly wrong height moves the target far. Some send the ground range.
        lowest = sqrt(max(slant**2 - _HIGHEST_NM**2, 0))
        return ground / _EARTH_NM, radians(polar[1]), slant * self.share + slant - (ground if feet else lowest)


def common_site(implied: Sequence[Values]) -> Values | None:
    """The place on which most of the implied sites agree."""
    if not implied:
        return None
    few = implied[:: len(implied) // _MOST_SITES_COMPARED | 1]  # an odd step, as a record may imply two
    places: list[Values] = []
    for site in few:
        if not any(apart_on_earth(site, place) < _SAME_SITE_NM / 2 for place in places):
            places.append(site)

    def around(place: Values, sites: Sequence[Values]) -> list[Values]:
        return [site for site in sites if apart_on_earth(site, place) < _SAME_SITE_NM]

    likeliest = sorted(places, key=lambda place: -len(around(place, few)))[:3]
    centre, near = max(((it, around(it, implied) or [it]) for it in likeliest), key=lambda pair: len(pair[1]))
    east = median((site[1] - centre[1] + 180) % 360 - 180 for site in near)
    return median(site[0] for site in near), (centre[1] + east + 180) % 360 - 180


def _all(facts: Facts, *paths: str) -> Values | None:
    values = tuple([value for path in paths if (value := facts.value(path)) is not None])
    return values if len(values) == len(paths) else None
