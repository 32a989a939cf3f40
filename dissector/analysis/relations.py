"""What should agree with what, in terms of roles. It is all that `check` and `diagnose` know of the physics.

A relation takes no sides: when it fails, any of its operands may be wrong. Each works on whole columns, in metres,
seconds and degrees, with NaN where a record has no usable value. A role of two fields is one complex column, with
the first field as its real part. Ways and velocities are north + east * 1j, so that their angle is a bearing.

The earth is a sphere here, which is off by less than any tolerance.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from dissector.analysis.facts import IN_SI
from dissector.capture.payload import DAY
from dissector.definitions.roles import Role

Column = NDArray[Any]

FT, NM, KT = IN_SI["ft"], IN_SI["NM"], IN_SI["kt"]
EARTH = 6_371_000
GRAVITY = 9.81
# What a unit of a definition is in a column. A field in any other unit has no relations.
UNITS = IN_SI | {"s": 1, "°/s": 1, "hPa": 1, "mb": 1}

FULL_RANGE = 255.9 * NM  # a 16-bit range or coordinate says no more than this
HIGHEST = 15_000  # of ordinary traffic: the most by which a slant range exceeds the ground range
FASTEST, STEEPEST = 700, 200  # a fighter's speed and climb
STRONGEST_WIND = 220 * KT
TRACKERS_LAG = 5  # seconds, or about a turn of the antenna, by which a smoothed course is late
FASTEST_SHIP = 30 * KT  # that may carry a radar
USUAL_VARIATION = 25  # most of the world has less; elsewhere the World Magnetic Model is asked
RECORDS_A_SITE = 32  # a site that the input doesn't give is fitted anew this often, so that it may move


class Gap(NamedTuple):
    """The seconds from a record back to an earlier one of its target."""

    least: float
    best: float
    most: float


LAST, RECENT, DISTANT = Gap(0.9, 4, 45), Gap(1.9, 8, 45), Gap(6, 24, 45)

# Whose column an operand is: the record's own, or that of the sensor's nearest service message, or of the ADS-B report
# of the same address and time.
Whose = Literal["own", "service", "broadcast"]
# What is known about a record besides its fields.
Given = Literal["capture_time", "surveyed_site", "answer"]


class Operand(NamedTuple):
    """It stands for each field that has one of the `roles`, or with `only_best`, for the commonest."""

    roles: tuple[Role | Given, ...]
    whose: Whose = "own"
    only_best: bool = False


class SensorRows(Protocol):
    """One sensor's records of one category, in input order."""

    is_surface: bool

    def best(self, role: Role | Given, whose: Whose = "own") -> Column:
        """For each record, the first field of that role that it has."""

    def earlier(self, values: Column, gap: Gap | int) -> Column:
        """The values of an earlier record of each record's target: by seconds, or so many reports back."""

    def neighbours(self, values: Column) -> Column:
        """The values of the record just before, if that is of another target."""


class Comparison(NamedTuple):
    """A record agrees if its `error` is within `tolerance`.

    `leeways` has, for each innocent cause that all records share, such as the weather, the most error that it adds.
    `chance` is the share of records that would agree with another record picked at random.
    """

    error: Column
    tolerance: Column | float
    leeways: tuple[Column | float, ...] = ()
    chance: float = 0


# What it means when many records fail. law: something is wrong. custom: it may be so, but only a repair can prove it.
# remark: it is worth a word. hint: nothing, but an explanation under which it holds is the likelier one.
Standing = Literal["law", "custom", "remark", "hint"]


@dataclass(frozen=True, eq=False)
class Relation:
    """`words` go on from "3 of 40", with {0}, {1} for the operands. `breach` is what a lone operand does wrong.

    `worth` is what an agreement proves, in bits: a wrong value agrees once in 2 ** worth. `untidy` is the share of
    sound records that fail. `excuse` says why sound ones may, and `innocent` names the causes that prove nothing here.
    """

    words: str
    operands: tuple[Operand, ...]
    compare: Callable[..., Comparison]
    worth: float
    untidy: float = 0.005
    standing: Standing = "law"
    breach: str = ""
    excuse: str = ""
    innocent: tuple[str, ...] = ()


# Differences


def _where(condition: Column, values: Column) -> Column:
    return np.where(condition, values, np.nan)


def _around(values: Column, period: float) -> Column:
    return values - period * np.round(values / period)


def turned(first: Column, second: Column) -> Column:
    return _around(first - second, 360)


def elapsed(first: Column, second: Column) -> Column:
    return _around(first - second, DAY)


def _apart(first: Column, second: Column) -> Column:
    """From the second latitude and longitude to the first."""
    east = turned(first.imag, second.imag) * np.cos(np.radians((first.real + second.real) / 2))
    return np.asarray(np.radians(EARTH) * (first.real - second.real + 1j * east))


def towards(bearing: Column | float) -> Column:
    """A way of length 1. It is spelt out, since wine lacks the complex exponential that NumPy would call."""
    angle = np.radians(bearing)
    return np.asarray(np.cos(angle) + 1j * np.sin(angle))


def _from_polar(polar: Column) -> Column:
    return _where(polar.real > 0, polar.real * towards(polar.imag))


def _from_cartesian(pair: Column) -> Column:
    return np.asarray(pair.imag + 1j * pair.real)


def middle(values: Column, share: float = 0.5) -> float:
    """The median of those that are there, or 0; or the value that another `share` of them doesn't exceed."""
    there = values[~np.isnan(values)]
    rank = int(share * (len(there) - 1) + 0.5)
    return float(np.partition(there, rank)[rank]) if len(there) else 0


def _ground_range(rows: SensorRows, slant: Column) -> tuple[Column, Column]:
    """With how far off it may be. No level is asked, so that a wrong one can't put the blame on a position."""
    shortest = slant if rows.is_surface else np.sqrt(np.maximum(slant**2 - HIGHEST**2, 0))
    return (slant + shortest) / 2, (slant - shortest) / 2


def _seconds_back(rows: SensorRows, time: Column, gap: Gap) -> Column:
    seconds = elapsed(time, rows.earlier(time, gap))
    return _where(seconds > 0, seconds)


# One value


def _within(lowest: float, highest: float, rows: SensorRows, values: Column) -> Comparison:
    beyond = values.real - np.clip(values.real, lowest, highest)
    return Comparison(beyond, (highest - lowest) * 1e-6)


def _usual(role: Role, rows: SensorRows, values: Column) -> Comparison:
    """Balloons and a few aircraft fly higher than is usual. Then the height and the level both say so."""
    if role in ("level", "height"):
        values = _where(~((values > HIGHEST) & (abs(rows.best("height") - rows.best("level")) < 0.1 * values)), values)
    return _within(*USUAL[role], rows, values)


def _setting_near(usual: float, tolerance: float, rows: SensorRows, setting: Column) -> Comparison:
    """A code of 0, which is 800 hPa, is what equipment sends for none. A high airfield's pressure may be set."""
    airfield = 44_330 * (1 - (np.maximum(setting, 0) / 1013.25) ** 0.19)  # its height, in the standard atmosphere
    is_near_airfield = (setting < usual - tolerance) & (abs(rows.best("level") - airfield - 4000 * FT) < 5000 * FT)
    return Comparison(_where((setting != 800) & ~is_near_airfield, setting - usual), tolerance)


def _round(step: float, tolerance: float, rows: SensorRows, values: Column) -> Comparison:
    """Near a multiple of `step`, as the levels are that aircraft are cleared to."""
    return Comparison(_where(values > step / 2, _around(values, step)), tolerance)


def _cruising(rows: SensorRows, level: Column) -> Comparison:
    is_steady = abs(level - rows.earlier(level, DISTANT)) < 30 * FT
    return _round(1000 * FT, 30 * FT, rows, _where(is_steady, level))


def _follows_own_past(
    minus: Callable[[Column, Column], Column],
    floor: float,
    rate: Column | float,
    rows: SensorRows,
    values: Column,
    *_: Column,
) -> Comparison:
    """Within `floor`, and `rate` for each second since the target's last report."""
    tolerance = floor + rate * _seconds_back(rows, rows.best("time_of_day"), LAST)
    before = rows.earlier(values, LAST)
    error = minus(values, before)
    heard = np.flatnonzero(~np.isnan(error + tolerance))
    strangers = heard[np.argsort(np.sin(heard * 1e3))]  # shuffled, but the same each time
    by_chance = abs(minus(values[heard], before[strangers])) <= tolerance[heard]
    return Comparison(error, tolerance, (), by_chance.mean() if len(heard) else 1)


def _polar_apart(first: Column, second: Column) -> Column:
    return np.asarray(_from_polar(first) - _from_polar(second))


def _steady_direction(rows: SensorRows, direction: Column, *_: Column) -> Comparison:
    """The slower an aircraft is, the faster it can turn. A glider circles at 45° of bank."""
    speed = rows.best("speed")
    rate = np.fmax(10, np.degrees(1.5 * GRAVITY / speed))
    return _follows_own_past(turned, 15, rate, rows, _where(~(speed < 50 * KT), direction))


def _differs(rows: SensorRows, values: Column) -> Comparison:
    """From the target before. A few records, or vehicles on the ground, may well be alike."""
    other = rows.neighbours(values)
    is_heard = ~np.isnan(values + other) & (not rows.is_surface)
    return Comparison(_where(is_heard & (is_heard.sum() > 20), values == other), 0.5)


def _advances(rows: SensorRows, time: Column) -> Comparison:
    before = rows.earlier(time, 6)
    return Comparison(_where(~np.isnan(time + before), time == before), 0.5)


def _in_order(rows: SensorRows, time: Column) -> Comparison:
    """A status message may come only twice an hour. Times that go back as often as on are close merely by chance."""
    step = elapsed(time, rows.neighbours(time))
    back, on = np.count_nonzero(step < 0), np.count_nonzero(step > 0)
    return Comparison(step - np.clip(step, -60, 1800), 1, (), min(1, back / on) if on else 1)


def _is_somewhere(rows: SensorRows, site: Column) -> Comparison:
    return Comparison(_where(~np.isnan(site), site == 0), 0.5)


# Two measurements of one thing


def _same(floor: float, share: float, rows: SensorRows, first: Column, second: Column, *_: Column) -> Comparison:
    """Within `floor`, and a `share` of the smaller."""
    return Comparison(first - second, floor + share * np.minimum(abs(first), abs(second)))


def _same_time(tolerance: float, rows: SensorRows, first: Column, second: Column) -> Comparison:
    return Comparison(elapsed(first, second), tolerance)


def _keeps_pace(rows: SensorRows, time: Column, capture: Column) -> Comparison:
    """The two clocks may differ, but by a constant."""
    lag = elapsed(time, capture)
    return Comparison(elapsed(lag, np.array(middle(lag))), 5)


def _same_place(tolerance: float, rows: SensorRows, first: Column, second: Column, *_: Column) -> Comparison:
    return Comparison(_apart(first, second), tolerance)


def _same_course(rows: SensorRows, first: Column, second: Column, *_: Column) -> Comparison:
    return Comparison(_where(~(rows.best("speed") < 50 * KT), turned(first, second)), 20)


def _same_climb(rows: SensorRows, first: Column, second: Column) -> Comparison:
    """Level flight agrees under any fault, so it is left out."""
    is_moving = np.maximum(abs(first), abs(second)) > 500 * UNITS["ft/min"]
    return _same(300 * UNITS["ft/min"], 0.3, rows, _where(is_moving, first), second)


def _height_and_level(rows: SensorRows, height: Column, level: Column) -> Comparison:
    """Pressure at sea level moves every level by up to 1,900 ft, and temperature by up to a tenth."""
    reach = np.minimum(abs(level), HIGHEST)
    return Comparison(height - level, 700 * FT + 0.035 * reach, (0.07 * reach, 1500 * FT))


def _near_level(rows: SensorRows, selected: Column, level: Column) -> Comparison:
    """An aircraft that climbs or descends towards its selected level may still be any way from it."""
    error, tolerance, *_ = _same(3000 * FT, 0.25, rows, selected, level)
    before = rows.earlier(level, DISTANT)
    is_on_its_way, is_unknown = (level - before) * np.sign(error) > 50 * FT, np.isnan(before)
    return Comparison(_where(~((is_on_its_way | is_unknown) & (abs(error) > tolerance)), error), tolerance)


def _band_is_ordered(rows: SensorRows, band: Column) -> Comparison:
    return Comparison(np.maximum(band.imag - band.real, 0), FT)


def _band_holds(rows: SensorRows, band: Column, level: Column) -> Comparison:
    half = abs(band.real - band.imag) / 2
    return Comparison(_where(half < HIGHEST, (band.real + band.imag) / 2 - level), 1500 * FT + np.minimum(half, 1500))


def _band_is_usual(rows: SensorRows, band: Column) -> Comparison:
    return _within(0, 25_000 * FT, rows, abs(band.real - band.imag))


def _extends_range(rows: SensorRows, extended: Column, polar: Column) -> Comparison:
    """The short range is full, or 0, or absent, or has run over."""
    far, near = extended.real, polar.real
    is_measured = (near > 0) & (near < FULL_RANGE)
    beyond = far - np.clip(far, FULL_RANGE - NM, 4 * FULL_RANGE)
    return Comparison(np.where(is_measured, _around(far - near, 256 * NM), beyond), NM / 2)


def _polar_and_cartesian(rows: SensorRows, polar: Column, cartesian: Column) -> Comparison:
    """A surface radar's coordinates start at the airport's reference point, wherever that is."""
    slant = _where((polar.real > 0) & (polar.real < FULL_RANGE), polar.real)
    ground, doubt = _ground_range(rows, slant)
    error = _from_cartesian(cartesian) - ground * towards(polar.imag)
    if rows.is_surface:
        return Comparison(error - complex(middle(error.real), middle(error.imag)), 60 + 0.03 * slant)
    return Comparison(error, 900 + 0.015 * slant + doubt)


def _predicts(rows: SensorRows, predicted: Column, polar: Column) -> Comparison:
    return Comparison(_polar_apart(predicted, polar), 8 * NM)


def _seen_from_site(
    rows: SensorRows, place: Column, polar: Column, site: Column | None = None, slack: Column | float = 0
) -> Comparison:
    """The position lies where the range and azimuth lead, along a great circle. Without a site, one is fitted."""
    slant = _where(polar.real > 0, polar.real)
    ground, doubt = _ground_range(rows, slant)
    arc, azimuth = ground / EARTH, np.radians(polar.imag)
    start = _fitted_site(place, arc, azimuth) if site is None else site
    tilt = np.radians(start.real)
    rise = np.clip(np.sin(tilt) * np.cos(arc) + np.cos(tilt) * np.sin(arc) * np.cos(azimuth), -1, 1)
    east = np.arctan2(np.sin(azimuth) * np.sin(arc) * np.cos(tilt), np.cos(arc) - np.sin(tilt) * rise)
    seen = np.degrees(np.arcsin(rise)) + 1j * (start.imag + np.degrees(east))
    # A radar's north may be off by half a degree. The unknown height adds only to the error in range.
    across = (80 if rows.is_surface else 500) + 0.013 * np.minimum(slant, 2 * FULL_RANGE) + slack
    across = across + (middle(doubt) if site is None else 0)  # and to that of a site which is fitted by it
    error = _apart(place, seen) / towards(polar.imag)
    return Comparison(error.real * across / (1.3 * across + doubt) + 1j * error.imag, across)


def fitted_site(rows: SensorRows, place: Column, polar: Column) -> complex:
    """Where a sensor that sees those positions so stands at first."""
    sites = _fitted_site(place, _ground_range(rows, polar.real)[0] / EARTH, np.radians(polar.imag))
    site = next(iter(sites[~np.isnan(sites)]), np.nan)
    return complex(site.real, (site.imag + 180) % 360 - 180)


def _fitted_site(place: Column, arc: Column, azimuth: Column) -> Column:
    """Each position, with its range and azimuth, says where the sensor stands. Sound ones say the same."""
    end, across, along = np.radians(place.real), np.sin(arc) * np.sin(azimuth), np.sin(arc) * np.cos(azimuth)
    tilt = np.arcsin(np.clip(np.sin(end) / np.hypot(np.cos(arc), along), -1, 1)) - np.arctan2(along, np.cos(arc))
    longitude = place.imag - np.degrees(np.arcsin(np.clip(across / np.cos(end), -1, 1)))
    heard, site = np.flatnonzero(~np.isnan(tilt + longitude)), np.full(len(place), np.nan, complex)
    for part in np.array_split(heard, len(heard) // RECORDS_A_SITE or 1) if len(heard) > 2 else ():
        first = longitude[part[0]]
        site[part] = complex(np.degrees(middle(tilt[part])), first + middle(turned(longitude[part], first)))
    return site


def _broadcast_drift(rows: SensorRows, time: Column) -> Column:
    """How far the aircraft may have flown between the two reports."""
    return np.asarray(FASTEST / 2 * abs(elapsed(time, rows.best("time_of_day", "broadcast"))))


def _seen_as_broadcast(rows: SensorRows, polar: Column, place: Column, time: Column, *site: Column) -> Comparison:
    return _seen_from_site(rows, place, polar, next(iter(site), None), _broadcast_drift(rows, time))


def _placed_as_broadcast(rows: SensorRows, own: Column, place: Column, time: Column) -> Comparison:
    return Comparison(_apart(own, place), 900 + _broadcast_drift(rows, time))


def _same_spacing(rows: SensorRows, place: Column, cartesian: Column) -> Comparison:
    """Whatever the projection and its centre, two targets are about as far apart in it as on the earth."""
    on_earth, projected = abs(_apart(place, rows.neighbours(place))), abs(cartesian - rows.neighbours(cartesian))
    return _same(50 if rows.is_surface else 2000, 0.06, rows, on_earth, projected)


# Motion


class _Way(NamedTuple):
    """What a target has flown since an earlier record. `noise` is in metres, and `skew` is how far north may be off."""

    way: Column
    seconds: Column
    noise: Column | float
    skew: Column | float
    gap: Gap
    adrift: float = 0  # how fast the origin of its coordinates may move


def _flown(kind: Role, rows: SensorRows, place: Column, time: Column, is_slow: bool = False) -> _Way:
    is_slow |= rows.is_surface
    gap = RECENT if is_slow or kind == "geographic" else DISTANT
    seconds = _seconds_back(rows, time, gap)
    if kind == "geographic":
        return _Way(_apart(place, rows.earlier(place, gap)), seconds, 8 if is_slow else 120, 0, gap)
    flat = _from_cartesian(place) if kind == "cartesian" else _from_polar(place)
    if kind != "cartesian" and not is_slow:  # overhead, a slant range says little of the way over the ground
        flat = _where(abs(flat) > 2 * HIGHEST, flat)
    reach = np.minimum(abs(flat), 2 * FULL_RANGE)
    # Away from a plane's origin the meridians turn, the more so near a pole.
    latitude = max(60, *(abs(middle(it.real)) for it in (rows.best("geographic"), rows.best("site", "service"))))
    skew = np.degrees(reach / EARTH * np.tan(np.radians(min(latitude, 85))))
    noise, adrift = (10, 0.0) if is_slow else (120, FASTEST_SHIP)
    return _Way(flat - rows.earlier(flat, gap), seconds, noise + 0.003 * reach, skew, gap, adrift)


def _turn_on_the_way(rows: SensorRows, course: Column, seconds: Column, gap: Gap) -> Column:
    """At least 180° where the last few seconds say that it may have gone all the way round."""
    rate = turned(course, rows.earlier(course, LAST)) / _seconds_back(rows, rows.best("time_of_day"), LAST)
    return np.where(abs(rate) * seconds > 180, 180, turned(course, rows.earlier(course, gap)))


def _speed_and_way(
    kind: Role, is_slow: bool, rows: SensorRows, speed: Column, place: Column, time: Column
) -> Comparison:
    way, seconds, noise, _, gap, adrift = _flown(kind, rows, place, time, is_slow)
    course, mean = rows.best("course"), (speed + rows.earlier(speed, gap)) / 2
    measured, blur = abs(way) / seconds, noise / seconds
    # A sharp turn shortens the way, and the scatter of the positions drowns a crawl.
    is_clear = ~(abs(_turn_on_the_way(rows, course, seconds, gap)) > 60) & (np.maximum(mean, measured) > 2 * blur)
    if is_slow or rows.is_surface:  # scatter doesn't add up over time, as a way does
        is_clear &= (mean > 2 * blur) | (abs(way + rows.earlier(way, gap)) > 1.7 * np.maximum(abs(way), 2 * noise))
    share = 0.2 if is_slow or rows.is_surface else 0.09
    return Comparison(_where(is_clear, mean - measured), blur + np.maximum(share * np.minimum(mean, measured), adrift))


def _course_and_way(
    kind: Role, is_slow: bool, rows: SensorRows, course: Column, place: Column, time: Column
) -> Comparison:
    way, seconds, noise, skew, gap, adrift = _flown(kind, rows, place, time, is_slow)
    turn = _turn_on_the_way(rows, course, seconds, gap)
    # An aircraft is pushed back or towed tail first, but no faster than one can run.
    is_under_way = (abs(way) > (10 * KT + adrift) * seconds) & ~(rows.best("surface_speed") < 6 * KT)
    is_clear = (abs(turn) < 90) & (abs(way) > 2 * noise) & is_under_way
    error = _where(is_clear, turned(course - turn / 2, np.degrees(np.angle(way))))
    lag = abs(turn) * np.maximum(1 / 3, TRACKERS_LAG / seconds)
    tolerance = np.maximum(8, np.degrees(adrift * seconds / abs(way))) + skew + lag + np.degrees(noise / abs(way))
    return _from_either_north(rows, error, tolerance + 8) if is_slow else Comparison(error, tolerance)


def _velocity_and_way(kind: Role, rows: SensorRows, velocity: Column, place: Column, time: Column) -> Comparison:
    way, seconds, noise, skew, gap, _ = _flown(kind, rows, place, time)
    now = _from_cartesian(velocity)
    before, measured, blur = rows.earlier(now, gap), way / seconds, noise / seconds
    least, most = np.minimum(abs(now), abs(measured)), np.maximum(abs(now), abs(measured))
    tolerance = blur + (0.22 + np.radians(skew)) * least + np.minimum(abs(now - before) / 3, least)
    return Comparison(_where(most > 2 * blur, (now + before) / 2 - measured), tolerance)


def _speed_of_velocity(rows: SensorRows, speed: Column, velocity: Column) -> Comparison:
    return _same(1 if rows.is_surface else 8, 0.12, rows, _where(speed + abs(velocity) > 4, speed), abs(velocity))


def _course_of_velocity(rows: SensorRows, course: Column, velocity: Column) -> Comparison:
    bearing = np.degrees(np.angle(_from_cartesian(velocity)))
    return Comparison(_where(abs(velocity) > 4, turned(course, bearing)), 25)


def _climb_and_change(rows: SensorRows, climb: Column, level: Column, time: Column) -> Comparison:
    seconds = _seconds_back(rows, time, DISTANT)
    mean, measured = (climb + rows.earlier(climb, DISTANT)) / 2, (level - rows.earlier(level, DISTANT)) / seconds
    blur = 100 * FT / seconds  # the step of Mode C
    is_moving = np.maximum(abs(mean), abs(measured)) > 1.5 * blur + 1
    return Comparison(_where(is_moving, mean - measured), blur + 0.2 * np.minimum(abs(mean), abs(measured)))


def _turning(rows: SensorRows, rate: Column, course: Column, time: Column) -> Comparison:
    measured = turned(course, rows.earlier(course, RECENT)) / _seconds_back(rows, time, RECENT)
    mean = (rate + rows.earlier(rate, RECENT)) / 2
    return _same(0.25, 0.3, rows, _where(np.maximum(abs(mean), abs(measured)) > 0.6, mean), measured)


def _banking(rows: SensorRows, roll: Column, course: Column, time: Column) -> Comparison:
    """The roll is that of a coordinated turn."""
    rate = np.radians(turned(course, rows.earlier(course, RECENT))) / _seconds_back(rows, time, RECENT)
    needed = np.degrees(np.arctan(rate * rows.best("speed") / GRAVITY))
    return _same(4, 0.35, rows, _where(np.maximum(abs(roll), abs(needed)) > 8, roll), needed)


# The air


def _wind_along(direction: Column, component: Column) -> Column:
    """What one wind, fitted to all records, gives in each one's direction."""
    heard = abs(component + 0 * direction) < 1.2 * STRONGEST_WIND
    axes = np.stack([direction.real[heard], direction.imag[heard]], 1)
    # The added diagonal keeps the wind calm in a direction that nobody flies.
    wind = complex(*np.linalg.solve(axes.T @ axes + np.eye(2) * (0.02 * len(axes) + 1e-9), axes.T @ component[heard]))
    return np.asarray((wind * min(1, STRONGEST_WIND / (abs(wind) or 1)) * direction.conj()).real)


def _drift(rows: SensorRows, heading: Column, course: Column) -> Comparison:
    """A slow aircraft may point anywhere. Winds differ by 80 kt between levels."""
    speed = rows.best("speed")
    drift, speed = _where(~(speed < 90 * KT), turned(course, heading)), np.nan_to_num(speed, nan=300 * KT)
    across = _wind_along(towards(heading + 90), _where(abs(drift) < 75, speed * np.sin(np.radians(drift))))
    blown = np.degrees(np.arcsin(np.clip(across / speed, -1, 1)))
    return Comparison(turned(blown, drift), 6 + np.degrees(70 * KT / speed))


def _from_either_north(rows: SensorRows, error: Column, tolerance: Column | float) -> Comparison:
    """`error` is a direction that may be magnetic, less a true one."""
    if abs(middle(error)) > USUAL_VARIATION:
        magnetic = turned(error, -np.array(_variation(rows)))
        error = magnetic if middle(abs(magnetic)) < middle(abs(error)) else error
    return Comparison(error, tolerance, (USUAL_VARIATION,))


def _variation(rows: SensorRows) -> float:
    for places in (rows.best("geographic"), rows.best("site", "service"), rows.best("surveyed_site")):
        if len(there := places[abs(places.real) < 90]):
            return _variation_at(round(middle(there.real)), round(middle(turned(there.imag, np.zeros(1)))))
    return 0


@cache
def _variation_at(latitude: int, longitude: int) -> float:
    """It moves by less than a degree a year, so the date doesn't matter."""
    from pygeomag import GeoMag

    model = GeoMag()
    return float(model.calculate(latitude, longitude, 0, model.life_span[0]).d)


def _magnetic_and_true(rows: SensorRows, magnetic: Column, true: Column) -> Comparison:
    return _from_either_north(rows, turned(magnetic, true), 15)


def _magnetic_drift(rows: SensorRows, magnetic: Column, course: Column) -> Comparison:
    """The wind is fitted without the variation. That is then put back, so that a large one counts against it."""
    error = _from_either_north(rows, turned(magnetic, course), 0).error
    variation = np.clip(middle(error), -USUAL_VARIATION, USUAL_VARIATION)
    left = _drift(rows, course + error - variation, course)
    return Comparison(left.error + variation, left.tolerance, (USUAL_VARIATION,))


def _selected_and_flown(rows: SensorRows, selected: Column, course: Column) -> Comparison:
    return _from_either_north(rows, _where(~(rows.best("speed") < 90 * KT), turned(selected, course)), 25)


def _airspeed_and_speed(rows: SensorRows, airspeed: Column, speed: Column) -> Comparison:
    tailwind = np.nan_to_num(_wind_along(towards(rows.best("course")), speed - airspeed))
    # Without a course, no wind can be fitted.
    floor = np.where(np.isnan(rows.best("course")), 150 * KT, 50 * KT)
    return Comparison(airspeed + tailwind - speed, floor + 0.1 * np.minimum(airspeed, speed))


def _indicated_and_true(rows: SensorRows, indicated: Column, true: Column) -> Comparison:
    """Thin air makes it read up to a half less."""
    return Comparison(_where(true > 90 * KT, indicated - 0.8 * true), 0.4 * true)


def _speed_suits_level(rows: SensorRows, level: Column, speed: Column) -> Comparison:
    return Comparison(np.maximum(speed - 330 * KT - level / 80, 0), 1)


def _above_horizon(rows: SensorRows, level: Column, polar: Column) -> Comparison:
    """Radio waves bend as if the earth were a third larger. The antenna may stand on a hill."""
    return Comparison(np.maximum(polar.real - np.sqrt(8 / 3 * EARTH * np.maximum(level, 0)) - 40 * NM, 0), 1)


# The antenna


def _sectors_follow(rows: SensorRows, sector: Column, *_: Column) -> Comparison:
    """Clockwise, by up to an eighth of a turn."""
    step = turned(sector, rows.earlier(sector, 1))
    return Comparison(step - np.clip(step, 1, 46), 0.5)


def _turn_takes(rows: SensorRows, period: Column, time: Column) -> Comparison:
    seconds = elapsed(time, rows.earlier(time, 1))
    return _same(0.1, 0.08, rows, period, _where((seconds > 0) & (seconds < 60), seconds))


def _sectors_keep_time(rows: SensorRows, sector: Column, time: Column) -> Comparison:
    step, seconds = turned(sector, rows.earlier(sector, 1)), elapsed(time, rows.earlier(time, 1))
    expected = 360 * seconds / (middle(rows.best("turn_period")) or np.nan)
    return _same(2, 0.25, rows, step, _where(abs(expected) < 90, expected))


# The table


def _any(*roles: Role | Given) -> Operand:
    return Operand(roles)


_TIME = Operand(("time_of_day",), only_best=True)
_TARGET = Operand(("address", "track_number"), only_best=True)
_TIMES, _LEVEL, _SPEED, _COURSE = _any("time_of_day"), _any("level"), _any("speed"), _any("course")
_POLAR, _PLACE, _SURVEYED = _any("polar", "extended_polar"), _any("geographic"), _any("surveyed_site")
_CAPTURE = _any("capture_time")
_SITE = Operand(("site",), "service")
_BROADCAST_PLACE = Operand(("geographic",), "broadcast", only_best=True)
_PLACES: tuple[Role, ...] = ("geographic", "polar", "extended_polar", "cartesian")
_DIRECTIONS: tuple[Role, ...] = ("course", "true_heading", "magnetic_heading")
_SPEEDS: tuple[Role, ...] = ("speed", "true_airspeed", "indicated_airspeed")
_ALTITUDES: tuple[Role, ...] = ("level", "other_level", "height", "selected_level")

# What each role's first field can be, in any traffic.
USUAL: dict[Role, tuple[float, float]] = {
    **dict.fromkeys(_ALTITUDES, (-2500 * FT, 66_000 * FT)),
    "level_band": (-5000 * FT, 130_000 * FT),
    **dict.fromkeys(_SPEEDS, (0, 1.1 * FASTEST)),
    "surface_speed": (0, 200 * KT),
    "climb": (-STEEPEST, STEEPEST),
    "time_of_day": (0, DAY + 1),
    "turn_period": (0.5, 40),
    "geographic": (-90, 90),
}

_JUMPS = "jumps from one report of a target to the next"
_OWN_PAST = "values of {0} are close to the same target's previous one"
_DIFFER = "values of {0} differ from another target's"
_AGREE = "values of {0} agree with {1}"
_WITH_WAY = "values of {0} agree with how {1} changes"
_RECORDER = "the recorder's clock may be off, or the capture may be of a replay"
_AUTOPILOT = "while the flight management system steers, a selected value stays where it was left"


def _own_past(roles: tuple[Role, ...], compare: Callable[..., Comparison], worth: float, untidy: float) -> Relation:
    return Relation(_OWN_PAST, (Operand(roles), _TARGET, _TIME), compare, worth, untidy, breach=_JUMPS)


def _moving(minus: Callable[[Column, Column], Column], floor: float, rate: float) -> Callable[..., Comparison]:
    return partial(_follows_own_past, minus, floor, rate)


def _with_broadcast(role: Role, compare: Callable[..., Comparison], worth: float, untidy: float = 0.05) -> Relation:
    return Relation(_AGREE, (_any(role), Operand((role,), "broadcast", only_best=True), _TIME), compare, worth, untidy)


def _hint(operands: tuple[Operand, ...], compare: Callable[..., Comparison], worth: float, untidy: float) -> Relation:
    return Relation("", operands, compare, worth, untidy, "hint")


# The numbers after a comparison are its `worth` and `untidy`. Of each group, only the first that has all its operands
# is used.
RELATIONS: tuple[Relation | tuple[Relation, ...], ...] = (
    *(
        Relation("values of {0} are plausible", (_any(role),), partial(_usual, role), 0, breach="is implausible")
        for role in USUAL
    ),
    Relation("sites in {0} are set", (_any("site"),), _is_somewhere, 0, breach="is 0°N 0°E"),
    Relation(
        "settings in {0} lie between 918 and 1,082 hPa",
        (_any("pressure_setting"),),
        partial(_setting_near, 1000, 82),
        2.5,
        0.03,
        breach="is far from any pressure at sea level",
    ),
    _hint((_any("pressure_setting"),), partial(_setting_near, 1013.3, 0.6), 2, 0.8),
    _hint((_LEVEL,), _cruising, 1.5, 0.8),
    _hint((_any("selected_level"),), partial(_round, 500 * FT, 26 * FT), 2.5, 0.8),
    _hint((_LEVEL,), partial(_within, -1500 * FT, 46_000 * FT), 0, 0.05),
    _hint((_LEVEL, _SPEED), _speed_suits_level, 0.5, 0.5),
    _hint((_LEVEL, _POLAR), _above_horizon, 0.5, 0.5),
    _own_past(("geographic",), _moving(_apart, 1500, FASTEST), 4, 0.005),
    _own_past(("polar", "extended_polar"), _moving(_polar_apart, 3000, FASTEST), 4, 0.02),
    _own_past(("cartesian",), _moving(np.subtract, 3000, FASTEST), 4, 0.02),
    _own_past(("level", "other_level", "height"), _moving(np.subtract, 100, STEEPEST), 2, 0.02),
    _own_past(_SPEEDS, _moving(np.subtract, 25, GRAVITY), 1, 0.05),
    _own_past(("velocity",), _moving(np.subtract, 25, 6 * GRAVITY), 1, 0.05),
    _own_past(_DIRECTIONS, _steady_direction, 1, 0.05),
    _hint((_any("callsign", "squawk", "track_number"), _TARGET), _moving(np.subtract, 0.5, 0), 2, 0.3),
    Relation(
        _DIFFER,
        (_any("level", "height", *_PLACES, "speed", *_DIRECTIONS, "true_airspeed", "squawk", "callsign"),),
        _differs,
        0,
        0.6,
        "remark",
        breach="is the same for nearly all targets",
        excuse="they may fly in formation, stand still, or be simulated",
    ),
    Relation(_DIFFER, (_any("address", "track_number"),), _differs, 0, 0.1, breach="is the same for several targets"),
    # Times
    Relation("times in {0} advance", (_TIMES,), _advances, 0, 0.2, breach="stands still"),
    Relation("times in {0} are close to that of the record before", (_TIMES,), _in_order, 3, 0.1, breach="jumps about"),
    Relation(_AGREE, (_TIMES, _TIMES), partial(_same_time, 6), 8, 0.1),
    Relation(_AGREE, (_TIME, Operand(("time_of_day",), "service")), partial(_same_time, 14), 8, 0.04),
    Relation("times in {0} keep pace with {1}", (_TIME, _CAPTURE), _keeps_pace, 0, 0.2, "custom", excuse=_RECORDER),
    Relation(_AGREE, (_TIME, _CAPTURE), partial(_same_time, 10), 6, 0.2, "remark", excuse=_RECORDER),
    # Heights
    Relation(_AGREE, (_any("height"), _LEVEL), _height_and_level, 5),
    Relation(_AGREE, (_any("level", "other_level"),) * 2, partial(_same, 2000 * FT, 0.02), 4, 0.2),
    Relation(_AGREE, (_any("climb"),) * 2, _same_climb, 3, 0.1),
    *(
        Relation(_WITH_WAY, (_any("climb"), _any(role), _TIME), _climb_and_change, 3.5, 0.1)
        for role in ("level", "height")
    ),
    Relation(_AGREE, (_any("selected_level"), _LEVEL), _near_level, 2, 0.4, "custom", "", _AUTOPILOT, ("offset",)),
    Relation(
        "bands in {0} have the highest first", (_any("level_band"),), _band_is_ordered, 1, breach="is upside down"
    ),
    _hint((_any("level_band"),), _band_is_usual, 1, 0.3),
    Relation("bands in {0} hold {1}", (_any("level_band"), _any("answer")), _band_holds, 4, 0.15),
    # Positions
    Relation(_AGREE, (_PLACE, _PLACE), partial(_same_place, 500), 10),
    Relation(_AGREE, (_any("extended_polar"), _any("polar")), _extends_range, 3),
    Relation(_AGREE, (_any("polar"), _any("cartesian")), _polar_and_cartesian, 9, 0.02),
    Relation(_AGREE, (_any("predicted_polar"), _any("polar")), _predicts, 6, 0.1),
    (
        Relation(_AGREE, (_PLACE, _POLAR, _SURVEYED), _seen_from_site, 10),
        Relation(_AGREE, (_PLACE, _POLAR, _SITE), _seen_from_site, 10),
        Relation(_AGREE, (_PLACE, _POLAR), _seen_from_site, 8),
        Relation("distances by {0} agree with those by {1}", (_PLACE, _any("cartesian")), _same_spacing, 4, 0.05),
    ),
    Relation(_AGREE, (_any("site"), _SURVEYED), partial(_same_place, 1000), 10),
    # Motion
    *(
        relation
        for kind in _PLACES
        for relation in (
            Relation(_WITH_WAY, (_SPEED, _any(kind), _TIME), partial(_speed_and_way, kind, False), 3.5, 0.1),
            Relation(_WITH_WAY, (_COURSE, _any(kind), _TIME), partial(_course_and_way, kind, False), 4, 0.1),
            Relation(_WITH_WAY, (_any("velocity"), _any(kind), _TIME), partial(_velocity_and_way, kind), 6, 0.1),
        )
    ),
    Relation(_WITH_WAY, (_any("surface_speed"), _PLACE, _TIME), partial(_speed_and_way, "geographic", True), 3, 0.15),
    Relation(_WITH_WAY, (_any("surface_course"), _PLACE, _TIME), partial(_course_and_way, "geographic", True), 3, 0.15),
    Relation(_AGREE, (_SPEED, _SPEED), partial(_same, 20 * KT, 0.08), 3.5, 0.1),
    Relation(_AGREE, (_COURSE, _COURSE), _same_course, 3.5, 0.1),
    Relation(_AGREE, (_SPEED, _any("velocity")), _speed_of_velocity, 3.5, 0.1),
    Relation(_AGREE, (_COURSE, _any("velocity")), _course_of_velocity, 3, 0.1),
    Relation(_WITH_WAY, (_any("turn_rate"), _COURSE, _TIME), _turning, 3, 0.2, "custom", excuse="it lags in a turn"),
    Relation(_WITH_WAY, (_any("roll"), _COURSE, _TIME), _banking, 2.5, 0.3, "custom", excuse="it leads a turn"),
    # The air
    Relation(_AGREE, (_any("true_heading"), _COURSE), _drift, 3, 0.05),
    Relation(_AGREE, (_any("magnetic_heading"), _COURSE), _magnetic_drift, 3, 0.05),
    Relation(_AGREE, (_any("magnetic_heading"), _any("true_heading")), _magnetic_and_true, 3.5, 0.02),
    Relation(_AGREE, (_any("selected_heading"), _COURSE), _selected_and_flown, 3.7, 0.3, "custom", excuse=_AUTOPILOT),
    Relation(_AGREE, (_any("true_airspeed"), _SPEED), _airspeed_and_speed, 2.5, 0.1),
    Relation(_AGREE, (_any("indicated_airspeed"), _any("true_airspeed", "speed")), _indicated_and_true, 2, 0.2),
    # The same aircraft by ADS-B
    (
        Relation(_AGREE, (_POLAR, _BROADCAST_PLACE, _TIME, _SURVEYED), _seen_as_broadcast, 10, 0.02),
        Relation(_AGREE, (_POLAR, _BROADCAST_PLACE, _TIME, _SITE), _seen_as_broadcast, 10, 0.02),
        Relation(_AGREE, (_POLAR, _BROADCAST_PLACE, _TIME), _seen_as_broadcast, 8, 0.02),
    ),
    Relation(_AGREE, (_PLACE, _BROADCAST_PLACE, _TIME), _placed_as_broadcast, 10, 0.02),
    _with_broadcast("level", partial(_same, 500 * FT, 0), 6),
    _with_broadcast("height", partial(_same, 1500 * FT, 0.08), 4),
    _with_broadcast("speed", partial(_same, 20 * KT, 0.08), 3.5, 0.1),
    _with_broadcast("course", _same_course, 3.5, 0.1),
    _with_broadcast("squawk", partial(_same, 0.5, 0), 8),
    _with_broadcast("callsign", partial(_same, 0.5, 0), 10),
    # The antenna
    Relation(
        "sectors in {0} follow each other",
        (_any("sector"),),
        _sectors_follow,
        3,
        0.2,
        "custom",
        breach="doesn't go round clockwise in steps",
        excuse="messages may be missing, or come twice",
    ),
    Relation(_WITH_WAY, (_any("turn_period"), _TIMES), _turn_takes, 6, 0.2),
    Relation(_WITH_WAY, (_any("sector"), _TIMES), _sectors_keep_time, 3, 0.2, "custom", excuse="messages may be late"),
)
