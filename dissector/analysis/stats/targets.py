"""The list of the aircraft that a recording holds. analysis/targets.py says which reports are of one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import inf

from dissector.analysis import facts
from dissector.analysis.facts import CLOCKS, Clock, Days, best_clock, system_order
from dissector.analysis.stats.totals import Json, iso
from dissector.analysis.targets import LONGEST_SILENCE, Identity, Stint, identity_of, owners
from dissector.capture.payload import DAY
from dissector.codec.record import Record
from dissector.definitions.roles import Role

MOST_STINTS = 100_000
MOST_NAMES = 32  # callsigns, codes or sensors of one target; only noise has more
_MARKS_OF_A_TARGET: tuple[Role, ...] = ("polar", "geographic", "cartesian", "level", "squawk", "callsign")


@dataclass(slots=True)
class Target:
    records: int = 0
    lowest: float = inf
    highest: float = -inf
    callsigns: dict[str, int] = field(default_factory=dict)  # with the number of records
    ref_items: tuple[str, ...] = ()

    def join(self, other: "Target") -> None:
        self.records += other.records
        self.lowest, self.highest = min(self.lowest, other.lowest), max(self.highest, other.highest)
        for name, count in other.callsigns.items():
            if name in self.callsigns or len(self.callsigns) < MOST_NAMES:
                self.callsigns[name] = self.callsigns.get(name, 0) + count
        self.ref_items = tuple(dict.fromkeys(self.ref_items + other.ref_items))


Sighted = tuple[Stint, Target]


def targets_in(records: Iterable[Record]) -> list[Sighted]:
    """Of the sound records of one chunk. Times of day run on from each stint's first; `Targets.add` finds the day."""
    groups: defaultdict[tuple[Identity, Clock | None], list[tuple[float, Record]]] = defaultdict(list)
    for record in records:
        if facts.is_target_report(record):
            identity = identity_of(record)
            if identity.address or identity.track is not None or _is_of_a_target(record):
                clock, seconds = facts.moment(record)
                groups[identity, clock].append((seconds, record))
    return [sighted for key, timed in groups.items() for sighted in _stints(*key, timed)]


def _is_of_a_target(record: Record) -> bool:
    return any(facts.role_getter(record.plan, role) for role in _MARKS_OF_A_TARGET)


def _stints(identity: Identity, clock: Clock | None, timed: list[tuple[float, Record]]) -> Iterator[Sighted]:
    runs: list[tuple[list[float], list[Record]]] = []
    last = None
    for seconds, record in timed:
        if clock == "time-of-day" and last is not None:
            seconds = last + facts.within_half_a_day(seconds - last)
        if last is None or abs(seconds - last) > LONGEST_SILENCE:
            runs.append(([], []))
        runs[-1][0].append(last := seconds)
        runs[-1][1].append(record)
    for times, records in runs:
        levels = [level for level in map(facts.level, records) if level is not None]
        callsigns = dict(Counter(filter(None, map(facts.callsign, records))))
        ref_items = dict.fromkeys(name for names in dict.fromkeys(map(facts.ref_items, records)) for name in names)
        target = Target(len(records), min(levels, default=inf), max(levels, default=-inf), callsigns, tuple(ref_items))
        yield Stint(identity, clock, min(times), max(times)), target


class Targets:
    def __init__(self) -> None:
        self.is_cut = False
        self._sighted: list[Sighted] = []
        self._latest: dict[tuple[Identity, Clock | None], int] = {}  # a position in `_sighted`
        self._days = Days()

    def add(self, found: list[Sighted]) -> None:
        for stint, target in found:
            if stint.clock == "time-of-day":
                first = self._days.unwrapped(stint.identity.sensor, stint.first)
                stint = stint._replace(first=first, last=first + stint.last - stint.first)
            position, is_full = self._latest.get(stint[:2]), len(self._sighted) >= MOST_STINTS
            if position is not None and (is_full or stint.meets(self._sighted[position][0])):
                before, whole = self._sighted[position]
                whole.join(target)
                stint = stint._replace(first=min(before.first, stint.first), last=max(before.last, stint.last))
                self._sighted[position] = stint, whole
            elif is_full:
                self.is_cut = True
            else:
                self._latest[stint[:2]] = len(self._sighted)
                self._sighted.append((stint, target))

    def summary(self) -> list[Json]:
        """Those with an address come first, and then those with a code; each kind in the order of first sight."""
        stints = [stint for stint, _ in self._sighted]
        lines: defaultdict[Identity, list[Sighted]] = defaultdict(list)
        for owner, sighted in zip(owners(stints), self._sighted, strict=True):
            lines[owner].append(sighted)
        # A source that starts just before the first one's midnight is on the day before 1970-01-01.
        shift = DAY * any(stint.clock == "time-of-day" and stint.first < 0 for stint in stints)
        return [_entry(owner, parts, shift) for owner, parts in sorted(lines.items(), key=_order)]


def _seen(parts: list[Sighted]) -> tuple[Clock | None, float, float]:
    clock = best_clock(stint.clock for stint, _ in parts if stint.clock)
    stints = [stint for stint, _ in parts if stint.clock == clock]
    return clock, min(stint.first for stint in stints), max(stint.last for stint in stints)


def _order(line: tuple[Identity, list[Sighted]]) -> tuple[object, ...]:
    owner, (clock, first, _) = line[0], _seen(line[1])
    first_sight = (*CLOCKS, None).index(clock), first
    return owner.address is None, owner.code is None, owner.track is None and not owner.code, first_sight


def _entry(owner: Identity, parts: list[Sighted], shift: float) -> Json:
    target, counts = Target(), Counter[str]()
    for stint, part in parts:
        target.join(part)
        if stint.identity.code:
            counts[stint.identity.code] += part.records
    clock, *span = _seen(parts)
    first, last = [iso(at + shift * (clock == "time-of-day")) if clock else None for at in span]
    callsigns, codes = ([name for name, _ in it.most_common(MOST_NAMES)] for it in (Counter(target.callsigns), counts))
    sensors = {stint.identity.sensor for stint, _ in parts if stint.identity.sensor}
    return {
        "address": None if owner.address is None else f"{owner.address:06X}",
        "callsign": next(iter(callsigns), None),
        "code": next(iter(codes), None),
        "track_number": owner.track,
        "clock": clock,
        "first_seen": first,
        "last_seen": last,
        "records": target.records,
        "levels": {"min": target.lowest, "max": target.highest} if target.lowest <= target.highest else None,
        "sensors": sorted(sensors, key=system_order)[:MOST_NAMES],
        "ref_items": list(target.ref_items),
        "callsigns": callsigns,
        "codes": codes,
    }
