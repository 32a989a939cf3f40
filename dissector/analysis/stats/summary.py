"""What a recording holds, in one pass. `Stats.summary` is the JSON that docs/reference/stats.md describes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from dissector.analysis.facts import FIRST_DATED, Clock, Days, Filter, Site, best_clock, system_order
from dissector.analysis.health.bias import Biases
from dissector.analysis.health.detection import RADARS, Detection
from dissector.analysis.health.scan import Scan
from dissector.analysis.health.timing import Judged, Timing
from dissector.analysis.rows import NONE, Array, Endpoints, Rows, Stream, wrapped
from dissector.analysis.stats.tally import (
    MOST_FIELDS,
    ChunkTally,
    FieldRanges,
    FlowCounts,
    Tallying,
    add_ranges,
    field_entries,
)
from dissector.analysis.stats.targets import Targets
from dissector.analysis.stats.totals import Delays, Json, Timeline, iso
from dissector.analysis.stats.transactions import TransactionStats
from dissector.analysis.transactions import Transactions
from dissector.capture.payload import DAY, PassedOver
from dissector.codec.schema import Schema
from dissector.layout.edition import edition_order
from dissector.layout.meaning import clock as clock_text
from dissector.layout.paths import category_of, dotted, item_of, places
from dissector.problems import SEVERITIES
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job

MOST_FLOWS = MOST_SENSORS = 2000
MOST_ADDRESSES = 500_000  # summed over the sensors
MOST_OUTAGES = 1000
OTHERS = "others"

Timelines = defaultdict[Clock, Timeline]


def stats_json(
    recording: Recording, options: Options, matches: Filter | None = None, targets: bool = False, fields: bool = False
) -> Json:
    """What `astx stats -f json` prints, for one input that is read in this process."""
    stats = Stats(targets, fields, options.sites)
    for done in recording.results(Job(Tallying(matches, targets, fields))):
        for tally in done.results:
            stats.add(tally)
    return stats.summary(
        passed_over=[("", flow) for flow in (recording.source.passed_over if recording.source else ())]
    )


@dataclass(slots=True)
class _StreamTotals:
    """One category of one sensor."""

    records: int = 0
    undecoded: int = 0
    duplicates: int = 0
    schemas: set[Schema] = field(default_factory=set)
    ref_editions: set[str | None] = field(default_factory=set)
    addresses: set[int] = field(default_factory=set)
    delays: Delays = field(default_factory=Delays)
    timelines: Timelines = field(default_factory=lambda: defaultdict(Timeline))
    detection: Detection | None = None


class Stats:
    """Adds up the tallies of an input's chunks, which must come in order. `sites` are those of --site."""

    def __init__(
        self, with_targets: bool = False, with_fields: bool = False, sites: Mapping[str | None, Site] | None = None
    ) -> None:
        self._last_frame: tuple[str | None, int | None] | None = None  # and its file
        self._flows: defaultdict[Endpoints, FlowCounts] = defaultdict(FlowCounts)
        self._copies = {"frames": 0, "records": 0}
        self._sensors: defaultdict[Stream, _StreamTotals] = defaultdict(_StreamTotals)
        self._timelines: Timelines = defaultdict(Timeline)
        self._days = Days()
        self._present: Counter[str] = Counter()
        self._problems: dict[tuple[int, str], Json] = {}
        self._addresses = 0
        self._truncated: set[str] = set()
        self._transaction_stats = TransactionStats()
        self._transactions = Transactions(self._transaction_stats.add)
        self._timing, self._scan, self._biases = Timing(self._judged), Scan(), Biases(sites or {})
        self._outages: list[Json] = []
        self._targets = Targets() if with_targets else None
        self._fields: FieldRanges | None = {} if with_fields else None

    def add(self, tally: ChunkTally) -> None:
        self._add_flows(tally)
        for stream, schema, has_ref in tally.schemas:
            sensor = self._sensors[self._listed(stream)]
            sensor.schemas.add(schema)
            sensor.ref_editions.add(schema.ref_name if has_ref else None)
        self._present.update(tally.present)
        for (severity, code), (count, frame) in tally.problems.items():
            first = {"code": code, "severity": severity, "count": 0, "file": tally.file, "frame": frame}
            self._problems.setdefault((SEVERITIES.index(severity), code), first)["count"] += count
        self._transactions.follow(tally.exchanges, tally.file)
        self._timing.follow(tally.rowed, tally.file)
        if self._targets:
            self._targets.add(tally.targets)
        if self._fields is not None:
            add_ranges(self._fields, tally.fields.items())

    def _add_flows(self, tally: ChunkTally) -> None:
        counted_already = (tally.file, tally.first_frame) == self._last_frame
        for key, counts in tally.flows.items():
            if len(self._flows) >= MOST_FLOWS and key not in self._flows:
                key = OTHERS, OTHERS
                self._truncated.add("flows")
            flow = self._flows[key]
            flow.frames += counts.frames - counted_already
            flow.records += counts.records
            flow.categories |= counts.categories
            counted_already, self._last_frame = False, (tally.file, tally.last_frame)
        self._copies["frames"] += tally.copied_frames
        self._copies["records"] += tally.copied_records

    def _listed(self, stream: Stream) -> Stream:
        if stream in self._sensors or len(self._sensors) < MOST_SENSORS:
            return stream
        self._truncated.add("sensors")
        return Stream(stream.cat, OTHERS)

    def _judged(self, judged: Judged) -> None:
        self._scan.follow(judged)
        self._biases.add(judged)
        for stream, indices in sorted(judged.streams.items(), key=lambda it: it[1][0]):
            rows = judged.rows[indices]
            if not rows.is_wanted.any():
                continue
            sensor = self._sensors[listed := self._listed(stream)]
            self._add_rows(listed, sensor, rows[rows.is_wanted], judged.file)
            if stream.cat in RADARS and listed is stream:
                sensor.detection = sensor.detection or Detection()
                sensor.detection.add(rows, judged.file)
        self._outages += [
            {
                **it.stream._asdict(),
                "file": judged.file,
                "frame": it.frame,
                "start": clock_text(it.start),
                "end": clock_text((it.start + it.seconds) % DAY),
                "seconds": round(it.seconds, 3),
            }
            for it in judged.silences
        ]
        if len(self._outages) > MOST_OUTAGES:
            del self._outages[MOST_OUTAGES:]
            self._truncated.add("outages")

    def _add_rows(self, stream: Stream, sensor: _StreamTotals, rows: Rows, file: str | None) -> None:
        sensor.records += int(rows.is_decoded.sum())
        sensor.undecoded += int((~rows.is_decoded).sum())
        sensor.duplicates += int((rows.original != rows.position).sum())
        # The end of a track may carry the time of its last plot.
        sensor.delays.extend(rows.delay[~np.isnan(rows.delay) & ~rows.is_track_end])
        for clock, times, frames in self._times(stream, rows):
            sensor.timelines[clock].extend(times, frames, file)
            self._timelines[clock].extend(times, frames, file)
        new = sorted({*rows.address.tolist()} - sensor.addresses - {NONE})
        if len(new) > (room := MOST_ADDRESSES - self._addresses):
            self._truncated.add("aircraft")
        sensor.addresses.update(new[:room])
        self._addresses += len(new[:room])

    def _times(self, stream: Stream, rows: Rows) -> Iterator[tuple[Clock, Array, Array]]:
        """Each record's time by the best clock that it has, and its frame."""
        is_own = np.isnan(rows.arrived) & ~np.isnan(rows.seconds)
        if (is_own & ~rows.is_mistimed).any():
            is_own &= ~rows.is_mistimed
        if len(seconds := rows.seconds[is_own]):
            first = self._days.unwrapped(stream, float(seconds[0]))
            times = first + np.cumsum(wrapped(np.diff(seconds, prepend=seconds[0])))
            self._days.reached(stream, float(times[-1]))
            yield "time-of-day", times, rows.frame[is_own]
        if (chosen := rows.is_decoded & (rows.arrived >= FIRST_DATED)).any():
            yield "capture", rows.arrived[chosen], rows.frame[chosen]
        if (chosen := rows.is_decoded & (rows.arrived < FIRST_DATED)).any():
            yield "undated", rows.arrived[chosen], rows.frame[chosen]

    def summary(self, with_files: bool = False, passed_over: Iterable[tuple[str, PassedOver]] = ()) -> Json:
        """Ends the pass. Each flow that was `passed_over` comes with the name of its file."""
        self._transactions.finish()
        self._timing.finish()
        self._scan.finish()
        if len(self._fields or ()) >= MOST_FIELDS:
            self._truncated.add("fields")
        if self._transaction_stats.is_cut:
            self._truncated.add("transactions")
        if self._targets and self._targets.is_cut:
            self._truncated.add("targets")
        sensors = sorted(self._sensors.items(), key=lambda it: (_cat_order(it[0][0]), system_order(it[0][1])))
        return {
            "records": sum(flow.records for flow in self._flows.values()),
            "undecoded": sum(sensor.undecoded for _, sensor in sensors),
            "frames": sum(flow.frames for flow in self._flows.values()),
            "copies": self._copies["frames"],
            "copied_records": self._copies["records"],
            "duplicates": sum(sensor.duplicates for _, sensor in sensors),
            **_span(self._timelines, self._timelines),
            "seconds": round(self._timelines[clock].seconds, 6) if (clock := best_clock(self._timelines)) else None,
            "aircraft": len(set().union(*(sensor.addresses for _, sensor in sensors))),
            "flows": [_flow_entry(*key, flow) for key, flow in self._flows.items()],
            "passed_over": [_filed(_passed_over_entry(*it), with_files) for it in passed_over],
            "sensors": [self._sensor_entry(key, sensor, with_files) for key, sensor in sensors],
            "scan": self._scan.summary(with_files),
            "outages": [_filed(it, with_files) for it in self._outages],
            "items": self._item_entries(),
            "problems": [_filed(self._problems[key], with_files) for key in sorted(self._problems)],
            **self._transaction_stats.summary(with_files),
            **({"targets": self._targets.summary()} if self._targets else {}),
            **({} if self._fields is None else {"fields": field_entries(self._fields)}),
            "truncated": sorted(self._truncated),
        }

    def _sensor_entry(self, key: Stream, sensor: _StreamTotals, with_files: bool) -> Json:
        timelines = sensor.timelines
        detected = sensor.detection and sensor.detection.result(self._scan.period(key.sensor))
        clock, gap = best_clock(timelines), None
        if clock and (line := timelines[clock]).gap_ends:
            gap = {"seconds": round(line.longest_gap or 0, 6), "file": line.gap_ends[0], "frame": line.gap_ends[1]}
        return {
            "cat": key[0],
            "sensor": key[1],
            "records": sensor.records,
            "undecoded": sensor.undecoded,
            "editions": sorted({schema.name for schema in sensor.schemas}, key=edition_order),
            "ref_editions": sorted(filter(None, sensor.ref_editions), key=edition_order),
            **_span(timelines, self._timelines),
            "longest_gap": gap and _filed(gap, with_files),
            "delay": sensor.delays.summary(),
            "aircraft": len(sensor.addresses),
            "duplicates": sensor.duplicates,
            "pd": detected and round(detected.plots / detected.turns, 4),
            "pd_turns": detected and detected.turns,
            "bias": self._biases.entry(key, self._timing.offsets),
        }

    def _item_entries(self) -> list[Json]:
        totals: Counter[int | None] = Counter()
        schemas: set[Schema] = set()
        for (cat, _), sensor in self._sensors.items():
            totals[cat] += sensor.records
            schemas |= sensor.schemas
        entries: dict[str, Json] = {}
        for schema in sorted(schemas, key=lambda it: edition_order(it.name), reverse=True):
            for place in places(schema.edition):
                if count := self._present[path := dotted(schema.cat, place.names)]:
                    percent = round(100 * count / totals[schema.cat], 2)
                    entries.setdefault(
                        path, {"path": path, "title": place.field.title, "records": count, "percent": percent}
                    )
        return [entries[path] for path in sorted(entries, key=lambda path: (category_of(path), item_of(path)))]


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


def _flow_entry(src: str | None, dst: str | None, flow: FlowCounts) -> Json:
    categories = sorted(cat for cat in flow.categories if cat is not None)
    return {"src": src, "dst": dst, "frames": flow.frames, "records": flow.records, "categories": categories}


def _passed_over_entry(file: str, flow: PassedOver) -> Json:
    return {
        "src": flow.src,
        "dst": flow.dst,
        "transport": flow.transport,
        "packets": flow.packets,
        "file": file,
        "frame": flow.first_frame,
        "cause": flow.cause,
    }
