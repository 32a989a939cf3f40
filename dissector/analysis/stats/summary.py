"""What a recording holds, in one pass. `Stats.summary` is the JSON that docs/reference/stats.md describes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dissector.analysis.facts import FIRST_DATED, Clock, Days, Filter, Site, best_clock, system_order
from dissector.analysis.health.bias import Biases
from dissector.analysis.health.detection import RADARS, Detection
from dissector.analysis.health.scan import Scan
from dissector.analysis.health.timing import Judged, Timing
from dissector.analysis.kinds import equal_rows_in_order
from dissector.analysis.rows import NONE, Array, Rows, Stream, wrapped
from dissector.analysis.stats.tally import MOST_FIELDS, ChunkTally, Endpoints, FieldRanges, Tallying
from dissector.analysis.stats.targets import Targets
from dissector.analysis.stats.totals import Delays, Json, Timeline, TransactionTotals, iso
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
    passed_over = recording.source.passed_over if recording.source else ()
    return stats.summary(passed_over=[("", flow) for flow in passed_over])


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
        self._last_frames: dict[str | None, int] = {}  # of the file that is being read
        self._flows: dict[Endpoints, Json] = {}
        self._copies = Counter(copies=0, copied_records=0)
        self._sensors: defaultdict[Stream, _StreamTotals] = defaultdict(_StreamTotals)
        self._timelines: Timelines = defaultdict(Timeline)
        self._days = Days()
        self._present: Counter[str] = Counter()
        self._problems: dict[tuple[int, str], Json] = {}
        self._addresses = 0
        self._truncated: set[str] = set()
        self._transaction_totals = TransactionTotals()
        self._transactions = Transactions(self._transaction_totals.add)
        self._timing, self._scan, self._biases = Timing(self._judged), Scan(), Biases(sites or {})
        self._outages: list[Json] = []
        self._targets = Targets() if with_targets else None
        self._fields = FieldRanges() if with_fields else None

    def add(self, tally: ChunkTally) -> None:
        self._add_flows(tally)
        for stream, schema, has_ref in tally.schemas:
            sensor = self._sensors[self._listed(stream)]
            sensor.schemas.add(schema)
            sensor.ref_editions.add(schema.ref_name if has_ref else None)
        self._present.update(tally.present)
        for (severity, code), frames in tally.problems.items():
            first = {"code": code, "severity": severity, "count": 0, "file": tally.file, "frame": frames[0]}
            self._problems.setdefault((SEVERITIES.index(severity), code), first)["count"] += len(frames)
        self._transactions.follow(tally.exchanges, tally.file)
        self._timing.follow(tally.rowed, tally.file)
        if self._targets:
            self._targets.add(tally.targets)
        if self._fields is not None:
            for found in tally.fields:
                self._fields.add(*found)

    def _add_flows(self, tally: ChunkTally) -> None:
        is_wanted = tally.rowed.rows.is_wanted
        rows, route = tally.rowed.rows.only("frame", "cat", "is_decoded", "is_copy")[is_wanted], tally.route[is_wanted]
        if not len(rows):
            return
        # Two chunks may share a frame.
        opens = np.diff(rows.frame, prepend=self._last_frames.get(tally.file, NONE)) != 0
        self._last_frames = {tally.file: rows.frame[-1]}
        self._copies["copies"] += int((rows.is_copy & opens).sum())
        self._copies["copied_records"] += int((rows.is_copy & rows.is_decoded).sum())
        for indices in equal_rows_in_order(route):
            src, dst = tally.routes[route[indices[0]]]
            if len(self._flows) >= MOST_FLOWS and (src, dst) not in self._flows:
                src = dst = OTHERS
                self._truncated.add("flows")
            new = {"src": src, "dst": dst, "frames": 0, "records": 0, "categories": []}
            flow = self._flows.setdefault((src, dst), new)
            flow["frames"] += int(opens[indices].sum())
            flow["records"] += int(rows.is_decoded[indices].sum())
            flow["categories"] = sorted({*flow["categories"], *rows.cat[indices].tolist()} - {NONE})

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
        for outage in judged.outages:
            place = {**outage.stream._asdict(), "file": judged.file, "frame": outage.frame}
            times = {"start": clock_text(outage.start), "end": clock_text(outage.end)}
            self._outages.append({**place, **times, "seconds": round(outage.seconds, 3)})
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
        if self._transaction_totals.is_cut:
            self._truncated.add("transactions")
        if self._targets and self._targets.is_cut:
            self._truncated.add("targets")
        sensors = sorted(self._sensors.items(), key=lambda it: (_cat_order(it[0][0]), system_order(it[0][1])))
        summary = {
            "records": sum(flow["records"] for flow in self._flows.values()),
            "undecoded": sum(sensor.undecoded for _, sensor in sensors),
            "frames": sum(flow["frames"] for flow in self._flows.values()),
            **self._copies,
            "duplicates": sum(sensor.duplicates for _, sensor in sensors),
            **_span(self._timelines, self._timelines),
            "seconds": round(self._timelines[clock].seconds, 6) if (clock := best_clock(self._timelines)) else None,
            "aircraft": len(set().union(*(sensor.addresses for _, sensor in sensors))),
            "flows": list(self._flows.values()),
            "passed_over": [_passed_over_entry(*it) for it in passed_over],
            "sensors": [self._sensor_entry(*it) for it in sensors],
            "scan": self._scan.summary(),
            "outages": self._outages,
            "items": self._item_entries(),
            "problems": [self._problems[key] for key in sorted(self._problems)],
            **self._transaction_totals.summary(),
        }
        if not with_files:
            _drop_files(summary)
        if self._targets:
            summary["targets"] = self._targets.summary()
        if self._fields is not None:
            summary["fields"] = self._fields.summary()
        return summary | {"truncated": sorted(self._truncated)}

    def _sensor_entry(self, key: Stream, sensor: _StreamTotals) -> Json:
        timelines = sensor.timelines
        detected = sensor.detection and sensor.detection.result(self._scan.period(key.sensor))
        clock, gap = best_clock(timelines), None
        if clock and (line := timelines[clock]).gap_ends:
            gap = {"seconds": round(line.longest_gap or 0, 6), "file": line.gap_ends[0], "frame": line.gap_ends[1]}
        return {
            **key._asdict(),
            "records": sensor.records,
            "undecoded": sensor.undecoded,
            "editions": sorted({schema.name for schema in sensor.schemas}, key=edition_order),
            "ref_editions": sorted(filter(None, sensor.ref_editions), key=edition_order),
            **_span(timelines, self._timelines),
            "longest_gap": gap,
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
                    entry = {"path": path, "title": place.field.title, "records": count, "percent": percent}
                    entries.setdefault(path, entry)
        return [entries[path] for path in sorted(entries, key=lambda path: (category_of(path), item_of(path)))]


def _cat_order(cat: int | None) -> int:
    return 256 if cat is None else cat


def _drop_files(entry: Any) -> None:
    """With only one file, no entry names it."""
    if isinstance(entry, dict):
        entry.pop("file", None)
    for inner in entry.values() if isinstance(entry, dict) else entry:
        if isinstance(inner, dict | list):
            _drop_files(inner)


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
