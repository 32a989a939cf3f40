"""A radar's bias in range, azimuth and time, from ADS-B positions of the same aircraft.

Each plot is paired with its aircraft's ADS-B position at the plot's time, as seen from the radar's site. The
differences are fitted by least squares, without outliers. An error of time shows as a difference along the flight path.

The errors of one aircraft go together, such as its transponder's delay. So an uncertainty comes from how far the fit
moves when each aircraft in turn is left out.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.facts import FIRST_DATED, METRES, Site, is_on_earth
from dissector.analysis.geometry import polar_of
from dissector.analysis.health.scan import SERVICE
from dissector.analysis.health.timing import MOST_STREAMS, Judged
from dissector.analysis.relations import towards, turned
from dissector.analysis.rows import NONE, Array, Rows, Stream, wrapped
from dissector.analysis.targets import LONGEST_SILENCE
from dissector.capture.payload import DAY

ADSB, RADAR = 21, 48
_WHO_AND_WHEN = "stream", "cat", "address", "code", "seconds", "arrived"
_WHERE = "range", "azimuth", "latitude", "longitude", "height"
_MOST_PARTS = 16
MOST_KEPT = 150_000  # plots and positions; past this, fewer aircraft are kept
_SECONDS_A_LOT = 900
_LOTS = 1 << 16
_SCATTERING = 40_503  # spreads neighbouring addresses over the lots
_LONGEST_INTERPOLATION = 12  # seconds between two ADS-B positions
_FASTEST = 700  # m/s; two positions further apart are not both right
_NEAREST, _FARTHEST = 3 * METRES["NM"], 255.9 * METRES["NM"]  # the item's range ends at 256 NM
_STEEPEST = 0.5  # height over range; nearly overhead, an error of the height becomes one of the range
_FEWEST_PAIRS, _FEWEST_AIRCRAFT = 20, 3
_ROUNDS = 12
_SETTLED = 0.01  # of its variance: a correction this small ends the rounds
_CLEARLY_BETTER = 0.5  # the scatter that is left, for one more unknown to be worth fitting
_OUTLIER = 5  # standard deviations
_DEVIATIONS_A_MEDIAN = 1.48  # of the absolute residuals, were they normal
_LEAST_SCATTER = np.array([10, 0.005])  # metres and degrees; rounding alone gives about this
_MOST_SCATTER = np.array([METRES["NM"], 2])  # with more, these are not the same flights
_TYPICAL_RANGE = 100 * METRES["NM"]  # scales the gain to the size of the other unknowns
# The name of each unknown, what it is divided by to be shown, and its decimals.
_UNKNOWNS = ("range", METRES["NM"], 4), ("range_gain", _TYPICAL_RANGE, 6), ("azimuth", 1, 4), ("time", 1, 3)
_AZIMUTH, _TIME = 2, 3
_SITE_TOLERANCE = 0.001  # degrees; a site that differs by more has moved


class Biases:
    """Keeps the plots and positions of aircraft that are drawn by lot, so that the same are kept of every sensor."""

    def __init__(self, sites: Mapping[str | None, Site]) -> None:
        self._given, self._heard = sites, dict[str | None, Site | None]()
        self._parts: list[Rows] = []
        self._size, self._lots = 0, _LOTS
        self._streams: dict[Stream, int] = {}
        self._stepped: set[tuple[str | None, Stream]] = set()  # each with its file

    def add(self, judged: Judged) -> None:
        rows = judged.rows
        is_usable = ((rows.address != NONE) | (rows.code != NONE)) & ~rows.is_coasted & ~rows.is_track_end
        is_usable &= ~np.isnan(rows.seconds) & ~rows.is_mistimed & ~rows.is_copy & (rows.original == rows.position)
        # A filter picks the plots. It needn't spare the positions that they are held against.
        is_usable &= np.where(rows.cat == ADSB, ~np.isnan(rows.height), (rows.cat == RADAR) & rows.is_wanted)
        for stream, indices in judged.streams.items():
            if stream.cat == SERVICE:
                self._hear_site(stream.sensor, rows.only("latitude", "longitude", "height")[indices])
            elif stream.cat in (RADAR, ADSB) and len(self._streams) < MOST_STREAMS:
                self._streams[stream] = int(rows.stream[indices[0]])
                # After a step of its clock, its bias of time is another.
                has_stepped = np.logical_or.accumulate(rows.is_step[indices]) | ((judged.file, stream) in self._stepped)
                is_usable[indices[has_stepped]] = False
                if has_stepped[-1]:
                    self._stepped.add((judged.file, stream))
        self._parts.append(self._drawn(rows.only(*_WHO_AND_WHEN, *_WHERE)[is_usable]))
        self._size += len(self._parts[-1])
        while self._size > MOST_KEPT:
            self._lots //= 2
            self._parts = list(map(self._drawn, self._parts))
            self._size = sum(map(len, self._parts))
        if len(self._parts) > _MOST_PARTS:
            self._parts = [Rows.joined(self._parts)]

    def _hear_site(self, sensor: str | None, rows: Rows) -> None:
        places = zip(rows.latitude.tolist(), rows.longitude.tolist(), np.nan_to_num(rows.height).tolist(), strict=True)
        for site in dict.fromkeys(Site(*it) for it in places if is_on_earth(*it[:2])):
            known = self._heard.setdefault(sensor, site)
            if known and np.abs(np.subtract(known[:2], site[:2])).max() > _SITE_TOLERANCE:
                self._heard[sensor] = None

    def _drawn(self, rows: Rows) -> Rows:
        """A plot without an address is drawn by its code, and an ADS-B position by either."""
        windows = (rows.seconds // _SECONDS_A_LOT).astype(np.int64) * _SCATTERING
        by_address, by_code = ((it + windows) * _SCATTERING % _LOTS < self._lots for it in (rows.address, rows.code))
        has_address = rows.address != NONE
        return rows[(by_address & has_address) | (by_code & (rows.code != NONE) & (~has_address | (rows.cat == ADSB)))]

    def _site(self, sensor: str | None) -> Site | None:
        """With no sensor named, --site overrules the only radar's own. Of several, it is for those that give none."""
        unnamed, is_only = self._given.get(None), sum(it.cat == RADAR for it in self._streams) == 1
        named = self._given.get(sensor) if sensor else None
        return named or (unnamed if unnamed and is_only else self._heard.get(sensor, unnamed))

    def entry(self, radar: Stream, offsets: Mapping[Stream, float]) -> dict[str, Any] | None:
        """As docs/reference/stats.md describes it. `offsets` say roughly how far the clocks that are off are ahead."""
        stations = [it for it in self._streams if it.cat == ADSB]
        if radar.cat != RADAR or radar not in self._streams or not stations or not (site := self._site(radar.sensor)):
            return None
        rows = Rows.joined(self._parts) if len(self._parts) > 1 else self._parts[0]
        self._parts = [rows]
        ahead = offsets.get(radar, 0) - min((offsets.get(it, 0) for it in stations), key=abs)
        adsb = rows[(rows.cat == ADSB) & (rows.address != NONE) & (np.abs(rows.latitude) <= 90)]
        return _entry(rows[rows.stream == self._streams[radar]], adsb, site, ahead)


class _FittedBias(NamedTuple):
    """The unknowns are those of `_UNKNOWNS`, and then perhaps the stretch."""

    unknowns: Array
    uncertainties: Array
    scatter: Array  # of the range and of the azimuth
    pairs: int
    aircraft: int


def _entry(plots: Rows, adsb: Rows, site: Site, ahead: float) -> dict[str, Any] | None:
    plots = plots[(plots.range > _NEAREST) & (plots.range < _FARTHEST)]
    if not len(plots) or len(adsb) < _FEWEST_PAIRS:
        return None
    flights = _Flights(adsb, site, plots.seconds[len(plots) // 2] - ahead)
    plots.address = np.where(plots.address == NONE, flights.holders(plots, ahead), plots.address)
    if not (fit := _fitted(plots, flights, np.array([0, 0, 0, ahead], float))):
        return None
    # Software that takes the earth for a sphere stretches the picture from north to south, by up to 0.7%.
    stretched = _fitted(plots, flights, np.append(fit.unknowns, 0))
    if stretched and (stretched.scatter / fit.scatter).prod() < _CLEARLY_BETTER:
        fit = stretched
    entry: dict[str, Any] = {}
    for (name, unit, digits), value, uncertainty in zip(_UNKNOWNS, fit.unknowns, fit.uncertainties, strict=False):
        entry[name] = round(float(value) / unit, digits) + 0.0  # never -0.0
        entry[f"{name}_uncertainty"] = round(float(uncertainty) / unit, digits)
    return entry | {"pairs": fit.pairs, "aircraft": fit.aircraft}


def _fitted(plots: Rows, flights: "_Flights", unknowns: Array) -> _FittedBias | None:
    """From a first guess. Each round pairs the plots anew, by the bias of time so far. None with too few pairs."""
    for _ in range(_ROUNDS):
        paired, seen, rates = flights.at(plots, unknowns[_TIME])
        if len(paired) < _FEWEST_PAIRS:
            return None
        slopes = _slopes(seen, rates)[:, : len(unknowns)]
        measured = np.array([plots.range[paired], plots.azimuth[paired]])
        residuals = measured - seen - np.delete(unknowns, _TIME) @ np.delete(slopes, _TIME, axis=1)
        mean_turn = np.degrees(np.angle(towards(residuals[1]).sum()))
        residuals[1] = mean_turn + turned(residuals[1], mean_turn)
        deviations = np.abs(residuals - np.median(residuals, axis=1, keepdims=True))
        scatter = np.maximum(np.median(deviations, axis=1) * _DEVIATIONS_A_MEDIAN, _LEAST_SCATTER)
        is_kept = (deviations <= _OUTLIER * scatter[:, None]).all(axis=0)
        addresses, of_pair = np.unique(plots.address[paired][is_kept], return_inverse=True)
        if len(addresses) < _FEWEST_AIRCRAFT or len(of_pair) < _FEWEST_PAIRS:
            return None
        weighted, misfit = slopes[..., is_kept] / scatter[:, None, None], residuals[:, is_kept] / scatter[:, None]
        matrices, sides = _normal_equations(weighted, misfit, of_pair)
        inverse = np.linalg.pinv(matrices.sum(axis=0))
        unknowns = unknowns + (correction := inverse @ sides.sum(axis=0))
        unknowns[_AZIMUTH] = turned(unknowns[_AZIMUTH], np.zeros(()))
        if (correction**2 <= _SETTLED * np.diag(inverse)).all():
            break
    if (scatter > _MOST_SCATTER).any():
        return None
    # The corrections that all aircraft but one would give.
    without = np.linalg.pinv(matrices.sum(axis=0) - matrices) @ (sides.sum(axis=0) - sides)[..., None]
    variances = np.maximum((len(addresses) - 1) * without[..., 0].var(axis=0), np.diag(inverse))
    return _FittedBias(unknowns, np.sqrt(variances), scatter, len(of_pair), len(addresses))


def _normal_equations(slopes: Array, residuals: Array, aircraft: Array) -> tuple[Array, Array]:
    """Their matrix and their right side, for each aircraft apart. `aircraft` numbers that of each pair, from 0."""
    order = np.argsort(aircraft, kind="stable")
    starts = np.flatnonzero(np.diff(aircraft[order], prepend=NONE))
    # k is range or azimuth, i and j are unknowns, and p is the pair.
    matrices = np.add.reduceat(np.einsum("kip,kjp->pij", slopes, slopes)[order], starts)
    return matrices, np.add.reduceat(np.einsum("kip,kp->pi", slopes, residuals)[order], starts)


def _slopes(seen: Array, rates: Array) -> Array:
    """How each unknown changes the range, and the azimuth, of each plot."""
    ones, zeros = np.ones(seen.shape[1]), np.zeros(seen.shape[1])
    gain, twice = seen[0] / _TYPICAL_RANGE, 2 * np.radians(seen[1])
    of_range = ones, gain, zeros, -rates[0], gain * np.cos(twice)
    of_azimuth = zeros, zeros, ones, -rates[1], -np.degrees(np.sin(twice) / _TYPICAL_RANGE)
    return np.array([of_range, of_azimuth])


class _Flights:
    """ADS-B positions as the radar should see them. Times count from `noon`, so that midnight parts no flight."""

    def __init__(self, adsb: Rows, site: Site, noon: float) -> None:
        self._noon = noon
        self._keys, firsts = np.unique(self._key(adsb.address, adsb.seconds), return_index=True)
        self._adsb = adsb = adsb[firsts]
        distance, azimuth = polar_of(site, adsb.latitude, adsb.longitude, adsb.height)
        self._is_steep = adsb.height - site.metres > _STEEPEST * distance
        # Straight flight is a line in east and north, but not in range and azimuth.
        self._places = distance * towards(azimuth)

    def _key(self, identities: Array, seconds: Array) -> Array:
        keys: Array = identities * (2.0 * DAY) + wrapped(seconds - self._noon)
        return keys

    def holders(self, plots: Rows, ahead: float) -> Array:
        """The address of the aircraft that had each plot's code at about its time."""
        coded = self._adsb[self._adsb.code != NONE]
        if not len(coded):
            return np.full(len(plots), NONE)
        keys, wanted = self._key(coded.code, coded.seconds), self._key(plots.code, plots.seconds - ahead)
        order = np.argsort(keys)
        found = order[np.minimum(np.searchsorted(keys[order], wanted), len(order) - 1)]
        return np.where(np.abs(keys[found] - wanted) <= LONGEST_SILENCE, coded.address[found], NONE)

    def at(self, plots: Rows, ahead: float) -> tuple[Array, Array, Array]:
        """The indices of the plots that have a pair; its range and azimuth; and how fast those change."""
        keys = self._key(plots.address, plots.seconds - ahead)
        after = np.clip(np.searchsorted(self._keys, keys), 1, len(self._keys) - 1)
        since, between = keys - self._keys[after - 1], self._keys[after] - self._keys[after - 1]
        with np.errstate(invalid="ignore", divide="ignore"):
            velocity = (self._places[after] - self._places[after - 1]) / between
        is_paired = (since >= 0) & (since <= between) & (between <= _LONGEST_INTERPOLATION)
        is_paired &= (np.abs(velocity) < _FASTEST) & ~self._is_steep[after]
        is_dated = np.minimum(plots.arrived, self._adsb.arrived[after]) > FIRST_DATED
        is_paired &= ~(is_dated & (np.abs(plots.arrived - self._adsb.arrived[after]) > DAY / 2))  # of another day
        paired = np.flatnonzero(is_paired)
        place, velocity = self._places[after[paired] - 1] + velocity[paired] * since[paired], velocity[paired]
        change = velocity / place
        seen = np.array([np.abs(place), np.degrees(np.angle(place))])
        return paired, seen, np.array([change.real * seen[0], np.degrees(change.imag)])
