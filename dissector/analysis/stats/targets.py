"""Which aircraft a recording holds.

A record with a 24-bit address belongs to that aircraft. The others are first kept apart by sensor, track number and
Mode 3/A code. At the end, the parts of a track that lacked a code join the part that had one, and then all that have
the same code join, unless it is a code that many aircraft share.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from dissector.analysis import facts
from dissector.analysis.facts import CLOCKS, Clock, Days, best_clock, system_order
from dissector.analysis.stats.totals import Json, iso
from dissector.capture.payload import DAY
from dissector.codec.record import Record
from dissector.definitions.roles import Role, is_discrete

MOST_TARGETS = 50_000
MOST_NAMES = 32  # callsigns, codes or sensors of one target; only noise has more
_SECONDS_WITHOUT_CODE = 60
_MARKS_OF_A_TARGET: tuple[Role, ...] = ("polar", "geographic", "cartesian", "level", "squawk", "callsign")


class TargetKey(NamedTuple):
    address: int | None = None
    sensor: str | None = None
    track: int | None = None
    code: str | None = None


@dataclass(slots=True)
class Target:
    records: int = 0
    seen: dict[Clock, tuple[float, float]] = field(default_factory=dict)  # first and last
    lowest: float = inf
    highest: float = -inf
    callsigns: Counter[str] = field(default_factory=Counter)
    codes: Counter[str] = field(default_factory=Counter)
    sensors: Counter[str] = field(default_factory=Counter)
    ref_items: dict[str, None] = field(default_factory=dict)

    def join(self, other: "Target") -> None:
        self.records += other.records
        self.lowest, self.highest = min(self.lowest, other.lowest), max(self.highest, other.highest)
        for clock, (first, last) in other.seen.items():
            so_far = self.seen.get(clock, (first, last))
            self.seen[clock] = min(so_far[0], first), max(so_far[1], last)
        for names, more in (
            (self.callsigns, other.callsigns),
            (self.codes, other.codes),
            (self.sensors, other.sensors),
        ):
            names.update({name: count for name, count in more.items() if name in names or len(names) < MOST_NAMES})
        self.ref_items |= other.ref_items


def targets_in(records: Iterable[Record]) -> dict[TargetKey, Target]:
    """Of one chunk. Times of day run on from each target's first; `Targets.add` finds the day."""
    groups: defaultdict[TargetKey, list[Record]] = defaultdict(list)
    for record in records:
        if facts.is_sound(record) and facts.is_target_report(record):
            if address := facts.address(record):
                groups[TargetKey(address)].append(record)
            elif (track := facts.track_number(record)) is not None or _is_of_a_target(record):
                groups[TargetKey(None, facts.sensor(record), track, facts.squawk(record))].append(record)
    return {key: _target(its_records) for key, its_records in groups.items()}


def _is_of_a_target(record: Record) -> bool:
    return any(facts.role_getter(record.plan, role) for role in _MARKS_OF_A_TARGET)


def _target(records: list[Record]) -> Target:
    levels = [level for level in map(facts.level, records) if level is not None]
    times: defaultdict[Clock, list[float]] = defaultdict(list)
    for record in records:
        if (time_ns := record.payload.time_ns) is not None:
            times[facts.capture_clock(time_ns)].append(time_ns / 1e9)
        elif (seconds := facts.time_of_day(record)) is not None:
            earlier = times["time-of-day"]
            earlier.append(earlier[-1] + facts.within_half_a_day(seconds - earlier[-1]) if earlier else seconds)
    return Target(
        len(records),
        {clock: (min(seconds), max(seconds)) for clock, seconds in times.items()},
        min(levels, default=inf),
        max(levels, default=-inf),
        Counter(filter(None, map(facts.callsign, records))),
        Counter(filter(None, map(facts.squawk, records))),
        Counter(filter(None, map(facts.sensor, records))),
        dict.fromkeys(name for names in dict.fromkeys(map(facts.ref_items, records)) for name in names),
    )


class Targets:
    def __init__(self) -> None:
        self.is_cut = False
        self._targets: dict[TargetKey, Target] = {}
        self._days = Days()

    def add(self, found: dict[TargetKey, Target]) -> None:
        for key, target in found.items():
            if key not in self._targets and len(self._targets) >= MOST_TARGETS:
                self.is_cut = True
                continue
            if span := target.seen.get("time-of-day"):
                first = self._days.unwrapped(next(iter(target.sensors), None), span[0])
                target.seen["time-of-day"] = first, first + span[1] - span[0]
            self._targets.setdefault(key, Target()).join(target)

    def summary(self) -> list[Json]:
        """Those with an address come first, and then those with a code; each kind in the order of first sight."""
        coded_parts: defaultdict[tuple[str | None, int], list[TargetKey]] = defaultdict(list)
        for key in self._targets:
            if key.code and key.track is not None:
                coded_parts[key.sensor, key.track].append(key)
        joined: defaultdict[TargetKey, Target] = defaultdict(Target)
        for key, target in self._targets.items():
            if not key.code and key.track is not None:
                hosts = [it for it in coded_parts[key.sensor, key.track] if _spans(self._targets[it], target)]
                key = hosts[0] if len(hosts) == 1 else key
            joined[TargetKey(code=key.code) if is_discrete(key.code) else key].join(target)
        # A source that starts just before the first one's midnight is on the day before 1970-01-01.
        shift = DAY * any(target.seen.get("time-of-day", (0,))[0] < 0 for target in joined.values())
        return [_entry(key, target, shift) for key, target in sorted(joined.items(), key=_order)]


def _spans(whole: Target, part: Target) -> bool:
    """Track numbers are used again, so only the times tell that both are of the same track."""
    clock = best_clock(whole.seen)
    if clock is None or clock not in part.seen:
        return False
    (first, last), (part_first, part_last) = whole.seen[clock], part.seen[clock]
    return first - _SECONDS_WITHOUT_CODE <= part_first and part_last <= last + _SECONDS_WITHOUT_CODE


def _order(pair: tuple[TargetKey, Target]) -> tuple[object, ...]:
    key, target = pair
    clock = best_clock(target.seen)
    first_sight = (CLOCKS.index(clock), target.seen[clock][0]) if clock else (len(CLOCKS), 0)
    return key.address is None, key.code is None, key.track is None and not key.code, first_sight


def _entry(key: TargetKey, target: Target, shift: float) -> Json:
    clock = best_clock(target.seen)
    first, last = [iso(at + shift * (clock == "time-of-day")) for at in target.seen[clock]] if clock else (None, None)
    callsigns, codes = ([name for name, _ in names.most_common()] for names in (target.callsigns, target.codes))
    return {
        "address": None if key.address is None else f"{key.address:06X}",
        "callsign": next(iter(callsigns), None),
        "code": next(iter(codes), None),
        "track_number": key.track,
        "clock": clock,
        "first_seen": first,
        "last_seen": last,
        "records": target.records,
        "levels": {"min": target.lowest, "max": target.highest} if target.lowest <= target.highest else None,
        "sensors": sorted(target.sensors, key=system_order),
        "ref_items": list(target.ref_items),
        "callsigns": callsigns,
        "codes": codes,
    }
