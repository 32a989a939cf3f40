"""What a recording holds, in one pass. `Stats.summary` is the JSON that docs/stats.md describes."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import lru_cache

from dissector.analysis import facts
from dissector.analysis.facts import Clock, Days, Filter, best_clock, system_order
from dissector.analysis.stats.totals import Json, Spread, Timeline, inner_paths, iso
from dissector.analysis.stats.transactions import TransactionStats
from dissector.analysis.transactions import Transactions
from dissector.capture.payload import DAY, DAY_NS
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema
from dissector.layout.edition import edition_order
from dissector.layout.paths import dotted, places
from dissector.problems import SEVERITIES

MOST_FLOWS = MOST_SENSORS = 2000
MOST_ADDRESSES = 500_000  # summed over the sensors
OTHERS = "others"
_MOST_PLANS = 4096


@dataclass(slots=True)
class _Flow:
    frames: int = 0
    records: int = 0
    categories: set[int | None] = field(default_factory=set)


@dataclass(slots=True)
class _Sensor:
    records: int = 0
    undecoded: int = 0
    schemas: set[Schema | None] = field(default_factory=set)
    ref_editions: set[str | None] = field(default_factory=set)
    timelines: defaultdict[Clock, Timeline] = field(default_factory=lambda: defaultdict(Timeline))
    delay: Spread = field(default_factory=Spread)
    addresses: set[int] = field(default_factory=set)


class Stats:
    def __init__(self, matches: Filter | None = None) -> None:
        self._matches = matches
        self._files: list[str | None] = []
        self._last_frame: int | None = None
        self._flows: defaultdict[tuple[str | None, str | None], _Flow] = defaultdict(_Flow)
        self._sensors: dict[tuple[int | None, str | None], _Sensor] = {}
        self._timelines: defaultdict[Clock, Timeline] = defaultdict(Timeline)
        self._days = Days()
        self._plans: Counter[Plan] = Counter()
        self._present: Counter[str] = Counter()
        self._inner_paths = lru_cache(20_000)(inner_paths)
        self._problems: dict[tuple[int, str], Json] = {}
        self._addresses = 0
        self._truncated: set[str] = set()
        self._transaction_stats = TransactionStats()
        self._transactions = Transactions(self._transaction_stats.add, matches)

    def add(self, records: list[Record], file: str | None = None) -> None:
        if file not in self._files[-1:]:
            self._files.append(file)
            self._last_frame = None
        for record, sensor in facts.with_sensors(records):
            if self._matches and not self._matches(record):
                continue
            is_sound = facts.is_sound(record) if record.problems else bool(record.parts)
            self._flow(record)
            self._sensor(record, sensor, file, is_sound)
            if is_sound:
                self._items(record)
            if record.problems:
                self._problems_of(record, file)
        self._transactions.add(records, file)

    def _flow(self, record: Record) -> None:
        payload = record.payload
        key = payload.src, payload.dst
        if len(self._flows) >= MOST_FLOWS and key not in self._flows:
            key = OTHERS, OTHERS
            self._truncated.add("flows")
        flow = self._flows[key]
        flow.records += bool(record.parts)
        flow.categories.add(record.plan.cat)
        if payload.frame != self._last_frame:
            self._last_frame = payload.frame
            flow.frames += 1

    def _sensor(self, record: Record, name: str | None, file: str | None, is_sound: bool) -> None:
        plan, payload = record.plan, record.payload
        key = plan.cat, name
        if key not in self._sensors and len(self._sensors) >= MOST_SENSORS:
            key = plan.cat, OTHERS
            self._truncated.add("sensors")
        sensor = self._sensors.get(key) or self._sensors.setdefault(key, _Sensor())
        if not record.parts:
            sensor.undecoded += 1
            return
        sensor.records += 1
        sensor.schemas.add(plan.schema)
        if "RE" in plan.index:
            sensor.ref_editions.add(record.ref_edition)
        time_of_day = facts.time_of_day(record) if is_sound else None
        seconds: float | None
        if payload.time_ns is not None:
            clock, seconds = facts.capture_clock(payload.time_ns), payload.time_ns / 1e9
            if time_of_day is not None:
                sensor.delay.add(facts.within_half_a_day(payload.time_ns % DAY_NS / 1e9 - time_of_day))
        else:
            clock, seconds = "time-of-day", None if time_of_day is None else self._days.unwrapped(key, time_of_day)
        if seconds is not None:
            sensor.timelines[clock].add(seconds, file, payload.frame)
            self._timelines[clock].add(seconds, file, payload.frame)
        get_address = facts.address_getter(plan) if is_sound else None
        if get_address and (address := get_address(record.parts)) and address not in sensor.addresses:
            if self._addresses < MOST_ADDRESSES:
                self._addresses += 1
                sensor.addresses.add(address)
            else:
                self._truncated.add("aircraft")

    def _items(self, record: Record) -> None:
        plan = record.plan
        self._plans[plan] += 1
        if len(self._plans) > _MOST_PLANS:
            self._count_plans()
        for name in ("RE", "SP"):
            if (position := plan.index.get(name)) is not None:
                for path in self._inner_paths(plan.items[position], record.parts[position]):
                    self._present[path] += 1

    def _count_plans(self) -> None:
        for plan, count in self._plans.items():
            for item in plan.items:
                self._present[item.path] += count
        self._plans.clear()

    def _problems_of(self, record: Record, file: str | None) -> None:
        for severity, code in {(problem.severity, problem.code) for problem in record.problems}:
            first = {"code": code, "severity": severity, "count": 0, "file": file, "frame": record.frame}
            self._problems.setdefault((SEVERITIES.index(severity), code), first)["count"] += 1

    def summary(self, with_files: bool = False) -> Json:
        """Ends the pass."""
        self._transactions.finish()
        self._count_plans()
        if self._transaction_stats.is_cut:
            self._truncated.add("transactions")
        sensors = sorted(self._sensors.items(), key=lambda it: (_cat_order(it[0][0]), system_order(it[0][1])))
        return {
            "records": sum(flow.records for flow in self._flows.values()),
            "undecoded": sum(sensor.undecoded for _, sensor in sensors),
            "frames": sum(flow.frames for flow in self._flows.values()),
            **_span(self._timelines, self._timelines),
            "seconds": round(self._timelines[clock].seconds, 6) if (clock := best_clock(self._timelines)) else None,
            "aircraft": len(set().union(*(sensor.addresses for _, sensor in sensors))),
            "flows": [_flow_entry(*key, flow) for key, flow in self._flows.items()],
            "sensors": [_sensor_entry(*key, sensor, self._timelines, with_files) for key, sensor in sensors],
            "items": self._item_entries(),
            "problems": [_filed(self._problems[key], with_files) for key in sorted(self._problems)],
            **self._transaction_stats.summary(with_files),
            "truncated": sorted(self._truncated),
        }

    def _item_entries(self) -> list[Json]:
        totals: Counter[int | None] = Counter()
        schemas: set[Schema | None] = set()
        for (cat, _), sensor in self._sensors.items():
            totals[cat] += sensor.records
            schemas |= sensor.schemas
        entries: dict[str, Json] = {}
        for schema in sorted(filter(None, schemas), key=lambda it: edition_order(it.name), reverse=True):
            for place in places(schema.edition):
                if count := self._present[path := dotted(schema.cat, place.names)]:
                    percent = round(100 * count / totals[schema.cat], 2)
                    entries.setdefault(
                        path, {"path": path, "title": place.field.title, "records": count, "percent": percent}
                    )
        return [entries[path] for path in sorted(entries, key=lambda path: path.split(".")[:2])]


def _cat_order(cat: int | None) -> int:
    return 256 if cat is None else cat


def _filed(entry: Json, with_files: bool) -> Json:
    return {key: value for key, value in entry.items() if with_files or key != "file"}


def _span(timelines: dict[Clock, Timeline], whole: dict[Clock, Timeline]) -> Json:
    """Rates are over the `whole` input, so that those of the sensors add up."""
    clock = best_clock(timelines)
    if clock is None:
        return dict.fromkeys(("clock", "start", "end", "rate"))
    line, seconds = timelines[clock], whole[clock].seconds
    # A source that starts just before the first one's midnight is on the day before 1970-01-01.
    shift = DAY * (whole[clock].start < 0)
    return {
        "clock": clock,
        "start": iso(line.start + shift),
        "end": iso(line.end + shift),
        "rate": float(f"{line.records / seconds:.6g}") if seconds else None,
    }


def _flow_entry(src: str | None, dst: str | None, flow: _Flow) -> Json:
    categories = sorted(cat for cat in flow.categories if cat is not None)
    return {"src": src, "dst": dst, "frames": flow.frames, "records": flow.records, "categories": categories}


def _sensor_entry(
    cat: int | None, name: str | None, sensor: _Sensor, whole: dict[Clock, Timeline], with_files: bool
) -> Json:
    clock, gap = best_clock(sensor.timelines), None
    if clock and (line := sensor.timelines[clock]).gap_ends:
        gap = {"seconds": round(line.longest_gap or 0, 6), "file": line.gap_ends[0], "frame": line.gap_ends[1]}
    return {
        "cat": cat,
        "sensor": name,
        "records": sensor.records,
        "undecoded": sensor.undecoded,
        "editions": sorted({schema.name for schema in sensor.schemas if schema}, key=edition_order),
        "ref_editions": sorted(filter(None, sensor.ref_editions), key=edition_order),
        **_span(sensor.timelines, whole),
        "longest_gap": gap and _filed(gap, with_files),
        "delay": sensor.delay.summary(),
        "aircraft": len(sensor.addresses),
    }
