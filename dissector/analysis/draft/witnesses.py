"""What unknown octets may be compared with: their record's fields, what follows from those, and earlier records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dissector.analysis import facts
from dissector.analysis.geometry import polar_of, position_of
from dissector.analysis.targets import LONGEST_SILENCE, target_of
from dissector.capture.payload import DAY
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.definitions.roles import Role, role_paths
from dissector.layout.content import Content, Integer, Quantity
from dissector.layout.model import Element
from dissector.layout.paths import dotted, last_name, places_in

Array = NDArray[Any]

NO_ROW = -1
_WIDEST_WITNESS = 48  # bits, which a float still holds exactly


class KnownValue(NamedTuple):
    """`name` is for a field that follows it, and `words` for a sentence."""

    name: str
    words: str
    content: Content
    is_time: bool = False
    bits: int = 0

    @property
    def unit(self) -> str:
        return self.content.unit if isinstance(self.content, Quantity) else ""


@dataclass(frozen=True)
class Witnesses:
    """For each row of unknown octets: the witnesses' `values` or NaN, its time, and two earlier rows or NO_ROW."""

    witnesses: tuple[KnownValue, ...]
    values: Array
    seconds: Array
    on_track: Array  # the last report of the same target
    in_turn: Array  # the row just before

    def of(self, rows: Array) -> "Witnesses":
        """For some rows. A row that is named several times, as for the entries of a list, follows itself."""
        places = np.full(len(self.seconds) + 1, NO_ROW)  # the last is where NO_ROW leads
        places[rows] = np.arange(len(rows))
        repeats = np.flatnonzero(np.diff(rows) == 0) + 1
        in_turn, on_track = places[self.in_turn[rows]], places[self.on_track[rows]]
        in_turn[repeats] = on_track[repeats] = repeats - 1
        return Witnesses(self.witnesses, self.values[:, rows], self.seconds[rows], on_track, in_turn)


def context_of(records: Sequence[Record], site: facts.Site | None) -> Witnesses:
    seconds = np.array([facts.time_of_day(record) for record in records], float)
    on_track, last = np.full(len(records), NO_ROW), dict[int | None, int]()
    for row, target in enumerate(map(target_of, records)):
        if target is not None and target in last and not abs(seconds[row] - seconds[last[target]]) > LONGEST_SILENCE:
            on_track[row] = last[target]
        last[target] = row
    fields = _fields(records)
    found = [*fields.values(), *_derived(fields, records, site, seconds, on_track)]
    found = [(witness, values) for witness, values in found if len(np.unique(values[np.isfinite(values)])) > 1]
    values = np.array([values for _, values in found]).reshape(len(found), len(records))
    values[~np.isfinite(values)] = np.nan
    return Witnesses(tuple(witness for witness, _ in found), values, seconds, on_track, np.arange(len(records)) - 1)


def _fields(records: Sequence[Record]) -> dict[str, tuple[KnownValue, Array]]:
    found: dict[str, tuple[KnownValue, Array]] = {}
    for row, record in enumerate(records):
        for item in record.plan.items:
            for path, names, witness in _witnesses_in(record.plan.cat or 0, item):
                picked = record.pick(names, raw=not isinstance(witness.content, Integer | Quantity))
                if picked and isinstance(picked[0], int | float):
                    if path not in found:
                        found[path] = witness, np.full(len(records), np.nan)
                    found[path][1][row] = picked[0]
    return found


@lru_cache(256)
def _witnesses_in(cat: int, item: Item) -> list[tuple[str, tuple[str, ...], KnownValue]]:
    found = {}
    for place in places_in(item.field):
        if isinstance(element := place.field.layout, Element) and 1 < element.bits <= _WIDEST_WITNESS:
            path = dotted(cat, place.names)
            name = last_name(path) if last_name(path)[0].isalpha() else f"I{last_name(path)}"
            is_time = element.reading == "clock"
            found[".".join(place.names)] = KnownValue(name, path, element.content, is_time, element.bits)
    return [(path, tuple(path.upper().split(".")), witness) for path, witness in found.items()]


def _known(name: str, words: str, unit: str, values: Array, is_time: bool = False) -> tuple[KnownValue, Array]:
    content = Quantity(Fraction(1), unit, bool(np.any(values < 0))) if unit else Integer()
    return KnownValue(name, words, content, is_time), values


def _derived(
    fields: dict[str, tuple[KnownValue, Array]],
    records: Sequence[Record],
    site: facts.Site | None,
    seconds: Array,
    on_track: Array,
) -> Iterator[tuple[KnownValue, Array]]:
    """What a sender may have worked out from the record's fields."""

    def role(name: Role, count: int = 1) -> list[Array]:
        """In SI units and degrees."""
        for paths in role_paths(records[0].plan.cat, name):
            if all(path in fields for path in paths):
                return [fields[path][1] * facts.IN_SI.get(fields[path][0].unit, 1) for path in paths]
        return [np.full(len(records), np.nan)] * count

    def rate(values: Array) -> Array:
        return np.where(on_track == NO_ROW, np.nan, (values - values[on_track]) / (seconds - seconds[on_track]))

    (slant, azimuth), (latitude, longitude) = role("polar", 2), role("geographic", 2)
    (speed,), (course,), (level,) = role("speed"), role("course"), role("level")
    height = np.nan_to_num(level)
    if site and np.isnan(slant).all():
        slant, azimuth = polar_of(site, latitude, longitude, height)
        yield _known("RANGE", "the range from the site", "m", slant)
        yield _known("AZIMUTH", "the azimuth from the site", "°", azimuth)
    elif site:
        plots = zip(slant, azimuth, height, strict=True)
        latitude, longitude = np.array([position_of(site, *it) if it[0] >= 0 else (np.nan,) * 2 for it in plots]).T
        yield _known("LAT", "the plot's latitude", "°", latitude)
        yield _known("LON", "the plot's longitude", "°", longitude)
    yield _known("X", "the distance east of the sensor", "m", slant * np.sin(np.radians(azimuth)))
    yield _known("Y", "the distance north of the sensor", "m", slant * np.cos(np.radians(azimuth)))
    yield _known("POWER", "the logarithm of the range", "", np.log10(slant))
    yield _known("VX", "the speed to the east", "m/s", speed * np.sin(np.radians(course)))
    yield _known("VY", "the speed to the north", "m/s", speed * np.cos(np.radians(course)))
    yield _known("CLIMB", "the change of level", "m/s", rate(level))
    yield _known("RANGE_RATE", "the change of range", "m/s", rate(slant))
    east, north = role("velocity", 2)
    yield _known("SPEED", "the speed", "m/s", np.hypot(east, north))
    yield _known("COURSE", "the course", "°", np.degrees(np.arctan2(east, north)) % 360)
    yield _known("MINUTE", "the minute of the hour", "min", seconds // 60 % 60)
    yield _known("SECOND", "the second of the minute", "s", seconds % 60)
    captured = np.array([(record.payload.time_ns or np.nan) / 1e9 for record in records])
    yield _known("TIME", "the time of capture", "s", captured % DAY, is_time=True)
    for witness, values in fields.values():
        if witness.is_time:
            yield _known("FRACTION", f"the fraction of a second in {witness.words}", "s", values % 1)
        if witness.unit == "°" and np.any(values > 180):
            yield _known(witness.name, f"{witness.words}, from -180° to 180°", "°", (values + 180) % 360 - 180)


class Lsb(NamedTuple):
    """A step that a designer may choose. `size` is in the witness's unit, and `cost` in bits."""

    size: float
    cost: float
    lsb: Fraction
    unit: str


@cache
def usual_lsbs(unit: str, own: Fraction) -> tuple[Lsb, ...]:
    """For a field that follows a witness with that unit and LSB. The further a step is from 1, the less usual it is."""
    found = [Lsb(float(own), 0, own, unit)]
    for other, size in next((kind for kind in facts.UNITS if unit in kind), {unit: 1}).items():
        steps = [(Fraction(10) ** power, 1 + abs(power) / 2) for power in range(-9, 4)]
        steps += [(Fraction(2) ** power, 2 + abs(power) / 3) for power in range(-24, 9)]
        steps += [(Fraction(base) * 10**power / 100, 4) for base in (2, 5, 25) for power in range(4)]
        if other == "ft":
            steps += [(Fraction(25), 1), (Fraction(25, 2), 4), (Fraction(25, 4), 2)]
        if other == "°":
            steps += [(Fraction(360, 2**bits), 2 + 2 * bool(bits % 8)) for bits in range(6, 33)]
        found += [Lsb(float(step) * size / facts.IN_SI.get(unit, 1), 1 + cost, step, other) for step, cost in steps]
    return tuple(found)
