"""Finds values that decode, but can't be believed. A fault that is too rare for a diagnosis leaves those.

Such a fault may put a longitude or an identity into a field that stays as it is. And a wrong longitude may be one that
can be guessed, so that moving it would tell the shift. So each record is compared with those around it.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from math import cos, dist, isnan, radians, sin
from statistics import median
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Node
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.relations import EARTH, FASTEST
from dissector.definitions.identities import is_latitude
from dissector.layout.paths import is_within
from dissector.layout.values import converter
from dissector.reader.options import Site
from dissector.rewrite.datagrams import SentRecord, table_of
from dissector.rewrite.pseudonyms import is_filler, secrets_in, secrets_of

_REACH = 1_000_000  # metres, that any sensor may see
_FAR_OUT = 5  # a network sees farther: this many times the usual distance from the middle of its traffic
_NEAR = 3000  # metres between two reports of a target, besides what it may have flown
_USUAL_SECONDS = 30  # between two reports that have no time
_NEIGHBOURS = 2  # reports of a track on either side, so that two wrong ones don't vouch for each other
_GROSS = 3  # times its tolerance, by which a relation must fail
_SHORTEST_TELLING = 3  # octets of an identity that seldom match by chance
_FIXES_REMEMBERED = 1024
_IDENTITIES_REMEMBERED = 1 << 15

Point = tuple[float, ...]  # in metres from the earth's centre
_RowAndStart = tuple[int, int]


class Stray(NamedTuple):
    """The units that begin at `starts` are to lose their values. `name` says why."""

    record: SentRecord
    starts: Sequence[int]
    name: str
    spoils_record: bool  # where one field is out of place, any other may be


class _Whereabouts(NamedTuple):
    """`support` is 1 if the record's range and azimuth, or its other position, agree, and -1 if they don't."""

    point: Point
    target: Hashable
    seconds: float
    support: int

    def is_near(self, other: "_Whereabouts") -> bool:
        seconds = abs(self.seconds - other.seconds)
        return dist(self.point, other.point) <= _NEAR + FASTEST * (_USUAL_SECONDS if isnan(seconds) else seconds)


class StrayPositions:
    """A position must lie among its sensor's others, and agree with its own record or with its track."""

    def __init__(self) -> None:
        self._earlier: defaultdict[Hashable, deque[_Whereabouts]] = defaultdict(lambda: deque(maxlen=_FIXES_REMEMBERED))

    def __call__(self, records: Sequence[SentRecord]) -> Iterator[Stray]:
        """The records are one sensor's, in one dialect."""
        places: defaultdict[Node, list[_RowAndStart]] = defaultdict(list)
        for row, record in enumerate(records):
            for unit, start in record.units:
                if any(it.kind == "longitude" for _, it in secrets_of(unit)):
                    places[unit].append((row, start))
        if not places:
            return
        # Unless the user gave the site, it is fitted as the records go, since a ship's moves.
        sender = records[0].sender
        table = table_of(records, sender.given_site)
        for unit, own in places.items():
            # If most are wrong, and diagnose can't say how, they vouch for nothing. Only the site can.
            is_unplaced = any(is_within(path, unit.path) for path in sender.unplaced)
            site = sender.site if is_unplaced else None
            if not (fixes := _fixes(unit, own, records, table, site)):
                continue
            earlier = self._earlier[table.setting.sensor, unit.path]
            everyone = [*earlier, *fixes.values()]
            earlier.extend(fixes.values())
            middle, reach = (_point(*site[:2]), _REACH) if site else _region([it.point for it in everyone])
            verdicts = _by_track(everyone)[-len(fixes) :]
            for ((row, start), fix), (jumps, is_believed) in zip(fixes.items(), verdicts, strict=True):
                is_in_reach = dist(fix.point, middle) <= reach and (site or not is_unplaced)
                if not (is_believed and is_in_reach):
                    yield Stray(records[row], [start], f"a {unit.path} that can't be believed", jumps)


def _fixes(
    unit: Node, places: list[_RowAndStart], records: Sequence[SentRecord], table: FeedTable, site: Site | None
) -> dict[_RowAndStart, _Whereabouts]:
    """The positions that are no fillers. With a `site`, what may be a filler is taken to have its longitude."""
    longitude = next(it for _, it in secrets_of(unit) if it.kind == "longitude")
    latitude = next((it for path, it in unit.leaves.items() if is_latitude(path)), None)
    support, seconds, in_row = _support(table, unit), table.best("time_of_day"), Counter(row for row, _ in places)
    fixes = {}
    for row, start in places:
        if not is_filler(unit, bits := records[row].bits(unit, start), longitude):
            north = converter(latitude.element)(latitude.code(bits)) if latitude else 0
            east = converter(longitude.element)(longitude.code(bits))
            east = site.longitude if site and is_filler(unit, bits, longitude, is_doubted=True) else east
            # Several in one record are waypoints, and a negative target stands for none.
            target = table.targets[row] if in_row[row] == 1 and table.targets[row] >= 0 else object()
            fixes[row, start] = _Whereabouts(_point(north, east), target, float(seconds[row]), support[row])
    return fixes


def _point(latitude: object, longitude: object) -> Point:
    """What is no number is nowhere on the surface."""
    if not (isinstance(latitude, int | float) and isinstance(longitude, int | float)):
        return 0, 0, 0
    north, east = radians(latitude), radians(longitude)
    return EARTH * cos(north) * cos(east), EARTH * cos(north) * sin(east), EARTH * sin(north)


def _region(points: Sequence[Point]) -> tuple[Point, float]:
    """The middle of the traffic, and how far it may reach."""
    middle = tuple(map(median, zip(*points, strict=True)))
    return middle, max(_REACH, _FAR_OUT * median(dist(it, middle) for it in points))


def _support(table: FeedTable, unit: Node) -> list[int]:
    """That of each record's `_Whereabouts`. A relation that most records fail says nothing about one of them."""
    found = [0] * len(table)
    for test in table.tests:
        places = [it for it in test.terms[:2] if it.role in ("geographic", "polar", "extended_polar")]
        if len(places) == 2 and any(it.paths[0] in unit.leaves for it in places):
            judged = table.verdict(test)
            for row in judged.heard.nonzero()[0] if judged.share < 0.5 else ():
                if abs(judged.error[row]) > _GROSS:
                    found[row] = -1
                elif not (found[row] or judged.failed[row]):
                    found[row] = 1
    return found


def _by_track(fixes: Sequence[_Whereabouts]) -> list[tuple[bool, bool]]:
    """For each, whether it jumps away from its track, and whether it is a true position all the same."""
    tracks: defaultdict[Hashable, list[int]] = defaultdict(list)
    for number, fix in enumerate(fixes):
        tracks[fix.target].append(number)
    jumps, believed = [False] * len(fixes), set[Point]()
    for track in tracks.values():
        for at, number in enumerate(track):
            fix = fixes[number]
            others = [fixes[it] for it in track[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS + 1] if it != number]
            near = [it for it in others if fix.is_near(it)]
            jumps[number] = 2 * len(near) < len(others)
            if fix.support > 0 or (not jumps[number] and any(it.support >= 0 for it in (fix, *near))):
                believed.add(fix.point)
    # By its point, since a position that is left over from another aircraft is a true one.
    return [(jump, fix.point in believed) for fix, jump in zip(fixes, jumps, strict=True)]


class StrayIdentities:
    """Looks for the octets of identities in other fields, in either byte order.

    A few octets also match by chance, so most records are searched only for their own. One whose identities or FSPEC
    are new is also searched for its aircraft's usual ones, or if that is not known, for all that are about.
    """

    def __init__(self) -> None:
        self._fspecs: Counter[Hashable] = Counter()
        self._company: defaultdict[bytes, Counter[bytes]] = defaultdict(Counter)  # how often each came with another

    def __call__(self, records: Sequence[SentRecord]) -> Iterator[Stray]:
        if len(self._company) + len(self._fspecs) > _IDENTITIES_REMEMBERED:
            self._company.clear()
            self._fspecs.clear()
        # For each record: its identities by the start of their unit, the set of them, and its category and FSPEC.
        held = [{at: _identity(unit, it.bits(unit, at)) for unit, at in it.units if secrets_of(unit)} for it in records]
        identities = [frozenset(filter(None, it.values())) for it in held]
        fspecs = [(it.dialect.schema.cat, *it.reading.slots.values())[:2] for it in records]
        self._fspecs.update(fspecs)
        for together, count in Counter(identities).items():
            for octets in together:
                self._company[octets].update(dict.fromkeys(together, count))
        about = {it for it in _telling(frozenset().union(*identities)) if self._company[it][it] > 1}
        for record, by_start, own, fspec in zip(records, held, identities, fspecs, strict=True):
            is_new = self._fspecs[fspec] == 1 or any(self._company[one][two] == 1 for one in own for two in own)
            sought = self._sought_if_new(own, about) if is_new else _telling(own)
            # A match that runs into an identity's own place is chance, unless the record may be out of step.
            hits = (hit for hit in _matches(record, sought) if is_new or not any(map(by_start.get, hit)))
            if starts := [start for hit in hits for start in hit if not by_start.get(start)]:
                name = f"an identity out of its place in CAT{record.dialect.schema.cat:03}"
                yield Stray(record, starts, name, spoils_record=is_new)

    def _sought_if_new(self, own: frozenset[bytes], about: set[bytes]) -> set[bytes]:
        usual = {it for one in own for it, count in self._company[one].items() if count > 1}
        sought = _telling(own) | (usual - own)
        is_known_aircraft = bool(_telling(own) & usual)
        return sought if is_known_aircraft else sought | about


def _telling(identities: frozenset[bytes]) -> set[bytes]:
    return {it for it in identities if len(it) >= _SHORTEST_TELLING}


@lru_cache(1 << 16)
def _identity(unit: Node, bits: int) -> bytes:
    """The unit's octets, if it says who an aircraft is."""
    kinds = {it.kind for _, it in secrets_in(unit, bits)}
    return b"" if kinds <= {"sensor", "longitude", "unknown"} else bits.to_bytes(unit.bits // 8)


def _is_plain(octets: bytes) -> bool:
    """Whether any field may well have them, since too few are other than 00 and FF, or than each other."""
    return len(set(octets) - {0, 0xFF}) < (2 if len(octets) <= 3 else 3)


def _matches(record: SentRecord, sought: set[bytes]) -> Iterator[list[int]]:
    """For each, the starts of the units that it lies in."""
    reading = record.reading
    for octets in (it for one in sought if not _is_plain(one) for it in (one, one[::-1])):
        at = record.data.find(octets, reading.start, reading.end)
        while at >= 0:
            yield [start for unit, start in record.units if at - unit.size < start < at + len(octets)]
            at = record.data.find(octets, at + 1, reading.end)
