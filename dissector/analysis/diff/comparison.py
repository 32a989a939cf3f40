"""Takes the records of two feeds, and gives their comparison as `astx diff -f json` prints it.

Records are paired exactly, whatever their order and however many they are. Both feeds go into a temporary SQLite file,
which sorts them on disk, so memory stays small. Records with equal octets pair first, one to one. What is left is
sorted by sensor and time of day, and pairs where the target is the same.
"""

import marshal
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterator
from hashlib import blake2b
from heapq import nlargest, nsmallest
from itertools import groupby, islice
from math import inf
from statistics import median
from typing import Any, Literal, NamedTuple

from dissector.analysis import facts
from dissector.analysis.diff.changes import MATCHED_BY_CHANCE, Changes, Origin
from dissector.analysis.diff.sample import MOST_TARGETS, EvenSample, SensorSample, SentField, differences
from dissector.analysis.diff.values import Paired
from dissector.analysis.facts import by_role, callsign, capture_clock, is_sound, time_of_day, within_half_a_day
from dissector.analysis.targets import identity_of
from dissector.capture.payload import DAY, DAY_NS, Payload
from dissector.codec.record import Record, iso_time, utc
from dissector.codec.schema import Schema, no_items
from dissector.problems import AstxError

# Pairing records

_MOST_AT_ONE_INSTANT = 2000
_NO_PAYLOAD = Payload(b"")

_Outcome = Literal["same", "changed", "alone", "copy"]


class _Names(NamedTuple):
    """What tells the reports of one instant apart. After the type, two records go by the first that both have."""

    message_type: int | None
    address: int | None
    track: int | None
    code: str | None
    callsign: str | None


class _StoredRecord(NamedTuple):
    """A stored record. `position` counts the records of its feed from 0, and `source` numbers its category and sensor.

    `instant` is its time of day. Without one it is the last that its sensor sent, or else minus its position.
    """

    digest: bytes
    side: int
    position: int
    source: int
    instant: float
    time_of_day: float | None
    frame: int
    time_ns: int | None
    content: bytes


_PLACEHOLDERS = ", ".join("?" for _ in _StoredRecord._fields)


class _Matcher:
    """Add all records of both feeds (sides 0 and 1), take `outcomes` once, then `unmatched`. Close it after use."""

    def __init__(self) -> None:
        self.counts = [0, 0]
        self._schemas: dict[int, Schema | None] = {}  # by id
        self._database = sqlite3.connect("")  # no name: a file that deletes itself
        self._database.execute("PRAGMA journal_mode = OFF")
        for table in ("side0", "side1", "unequal", "alone0", "alone1"):
            self._database.execute(f"CREATE TABLE {table} ({', '.join(_StoredRecord._fields)})")

    def close(self) -> None:
        self._database.close()

    def add(self, side: int, record: Record, source: int, instant: float | None, seconds: float | None) -> None:
        position, payload, plan = self.counts[side], record.payload, record.plan
        self.counts[side] += 1
        self._schemas[id(plan.schema)] = plan.schema
        digest = blake2b(b"%a%b" % (plan.cat, record.octets), digest_size=12).digest()
        content = marshal.dumps((id(plan.schema), plan.uap, [item.name for item in plan.items], tuple(record.parts)))
        time_ns = payload.time_ns if 0 < abs(payload.time_ns or 0) < 1 << 63 else None  # zero means no time
        instant = -1 - position if instant is None else instant
        self._put(f"side{side}", (digest, side, position, source, instant, seconds, payload.frame, time_ns, content))

    def record(self, row: _StoredRecord) -> Record:
        """With its items, but not its payload."""
        schema_id, uap, names, parts = marshal.loads(row.content)
        plan = no_items(None)
        if schema := self._schemas[schema_id]:
            plan = schema.settled(schema.plan(uap, tuple(schema.items[name] for name in names)), parts)
        return Record(_NO_PAYLOAD, 0, 0, 0, 0, plan, parts)

    def outcomes(self) -> Iterator[tuple[_Outcome, _StoredRecord, _StoredRecord]]:
        """Pairs as (outcome, first, second). A record with no partner is given twice.

        It is a "copy" if the other feed has the same octets, only fewer times.
        """
        yield from self._equal()
        unequal = self._sorted("unequal", "source, instant, position, side")
        for _, rows in groupby(unequal, lambda row: (row.source, row.instant)):
            while some := list(islice(rows, _MOST_AT_ONE_INSTANT)):
                yield from self._by_target(some)

    def unmatched(self, side: int) -> Iterator[_StoredRecord]:
        """The records that were alone, in the feed's order."""
        return self._sorted(f"alone{side}", "position")

    def _equal(self) -> Iterator[tuple[_Outcome, _StoredRecord, _StoredRecord]]:
        """Merges the feeds in the order of their digests. What has no equal is put aside."""
        firsts, seconds = (self._sorted(f"side{side}", "digest, position") for side in (0, 1))
        first, second, paired = next(firsts, None), next(seconds, None), None
        while first or second:
            if first and second and first.digest == second.digest:
                yield "same", first, second
                paired = first.digest
                first, second = next(firsts, None), next(seconds, None)
                continue
            if first and (not second or first.digest < second.digest):
                row, first = first, next(firsts, None)
            else:
                assert second
                row, second = second, next(seconds, None)
            if row.digest == paired:
                yield "copy", row, row
            else:
                self._put("unequal", row)

    def _by_target(self, rows: list[_StoredRecord]) -> Iterator[tuple[_Outcome, _StoredRecord, _StoredRecord]]:
        """Pairs records of one sensor and instant: first those with a target in common, then those that name none."""
        if len({row.side for row in rows}) == 2:
            names = {row: _names(self.record(row)) for row in rows}
            for by in ("address", "track", "code", "callsign", "message_type"):
                waiting: defaultdict[object, list[_StoredRecord]] = defaultdict(list)
                for row in sorted(names, key=lambda row: row.side):
                    name = getattr(names[row], by)
                    if name is None and by != "message_type":
                        continue
                    if row.side == 0:
                        waiting[name].append(row)
                    elif partner := next((it for it in waiting[name] if _agree(names[it], names[row])), None):
                        waiting[name].remove(partner)
                        del names[partner], names[row]
                        yield "changed", partner, row
            rows = list(names)
        for row in rows:
            self._put(f"alone{row.side}", row._replace(content=b""))
            yield "alone", row, row

    def _put(self, table: str, row: tuple[Any, ...]) -> None:
        self._run(f"INSERT INTO {table} VALUES ({_PLACEHOLDERS})", row)

    def _sorted(self, table: str, order: str) -> Iterator[_StoredRecord]:
        return map(_StoredRecord._make, self._run(f"SELECT * FROM {table} ORDER BY {order}"))

    def _run(self, statement: str, values: tuple[Any, ...] = ()) -> sqlite3.Cursor:
        try:
            return self._database.execute(statement, values)
        except sqlite3.Error as error:
            raise AstxError(f"the temporary file for sorting failed: {error}; is the temporary folder full?") from None


def _names(record: Record) -> _Names:
    identity = identity_of(record)
    return _Names(by_role(record, "message_type"), identity.address, identity.track, identity.code, callsign(record))


def _agree(first: _Names, second: _Names) -> bool:
    """Whether the message type is the same, and the best identity that both have."""
    shared = [one == other for one, other in zip(first[1:], second[1:], strict=True) if None not in (one, other)]
    return first.message_type == second.message_type and all(shared[:1])


# The comparison

Json = dict[str, Any]

_EXAMPLES = 5
_STRETCHES = 5
_SHORTEST_STRETCH = 10  # records
_MOST_SOURCES = 256
_TARGETS_IN_ALL = 2048  # of one feed's samples
_FEWEST_TARGETS = 16  # of each of those
_NEAR_SECONDS = 30
_LEAST_OVERLAP = 0.1  # of feeds of the same time
_SAME_BY_CHANCE = 0.005  # the share of records, such as sector messages, that may be equal on two days
_DELAYS_KEPT = 10_001


class _Side:
    def __init__(self) -> None:
        self.samples: dict[Origin, SensorSample] = {}
        self.last_time: dict[str | None, float] = {}  # by sensor
        self.seconds: Counter[int] = Counter()  # records in each second of the day
        self.start_ns: int | None = None
        self.end_ns: int | None = None

    def sample(self, source: Origin) -> SensorSample:
        if source not in self.samples:
            self.samples[source] = SensorSample()
            for sample in self.samples.values():
                sample.shrink(min(MOST_TARGETS, max(_FEWEST_TARGETS, _TARGETS_IN_ALL // len(self.samples))))
        return self.samples[source]

    @property
    def is_dated(self) -> bool:
        return self.start_ns is not None and capture_clock(self.start_ns) == "capture"

    def share_during(self, other: "_Side") -> float:
        """The share of the records that have some of `other` shortly before and after them."""

        def has_near(second: int, way: int) -> bool:
            return any((second + way * step) % DAY in other.seconds for step in range(_NEAR_SECONDS))

        inside = sum(count for second, count in self.seconds.items() if has_near(second, -1) and has_near(second, 1))
        return inside / max(1, self.seconds.total())


class _Lateness:
    """How much later the second feed has a record. The median is that of an even sample."""

    def __init__(self) -> None:
        self._sum, self._low, self._high = 0.0, inf, -inf
        self._sample = EvenSample[float](_DELAYS_KEPT)

    def add(self, first_ns: int, second_ns: int) -> None:
        seconds = (second_ns - first_ns) / 1e9
        if "undated" in (capture_clock(first_ns), capture_clock(second_ns)):
            seconds = within_half_a_day((second_ns - first_ns) % DAY_NS / 1e9)
        self._sum, self._low, self._high = self._sum + seconds, min(self._low, seconds), max(self._high, seconds)
        self._sample.add(seconds)

    def summary(self) -> Json | None:
        if not (count := self._sample.offered):
            return None
        figures = {"min": self._low, "median": median(self._sample.kept), "mean": self._sum / count, "max": self._high}
        return {name: round(seconds, 6) or 0.0 for name, seconds in figures.items()} | {"records": count}  # never -0.0


class FeedComparison:
    """Add the records of the first feed as side 0 and the second as side 1, in any interleaving. Close it after use."""

    def __init__(self) -> None:
        self._matcher = _Matcher()
        self._feeds = _Side(), _Side()
        self._sources: dict[Origin, int] = {}  # each with its number
        self._paired: defaultdict[int, Paired] = defaultdict(Paired)  # by that number
        self._changed_paths: Counter[str] = Counter()
        self._examples: list[tuple[_StoredRecord, _StoredRecord]] = []
        # Records without a time of day may repeat for hours, so their delays count only if there are no others.
        self._delays, self._untimed_delays, self._last_digest = _Lateness(), _Lateness(), b""

    def close(self) -> None:
        self._matcher.close()

    def add(self, side: int, records: list[Record]) -> None:
        feed = self._feeds[side]
        for record in records:
            source = record.plan.cat, record.sensor
            if source not in self._sources and len(self._sources) >= _MOST_SOURCES:
                source = record.plan.cat, None
            if (seconds := time_of_day(record)) is not None and is_sound(record):
                feed.last_time[source[1]] = seconds
                feed.seconds[int(seconds)] += 1
            instant = feed.last_time.get(source[1]) if seconds is None else seconds
            feed.sample(source).add(record, instant)
            if (truncated := by_role(record, "truncated_time")) is not None:
                instant = truncated
            self._matcher.add(side, record, self._sources.setdefault(source, len(self._sources)), instant, seconds)
        times = [it for it in (feed.start_ns, feed.end_ns, *(it.payload.time_ns for it in records)) if it]
        feed.start_ns, feed.end_ns = min(times, default=None), max(times, default=None)

    def summary(self) -> Json:
        """Call it once."""
        counts: Counter[tuple[_Outcome, int]] = Counter()
        other_days, at_one_place = self._are_of_other_days(), 0
        for outcome, first, second in self._matcher.outcomes():
            counts[outcome, first.side] += 1
            if outcome in ("same", "changed"):
                self._add_pair(first, second)
                if other_days and _share_a_coordinate(self._matcher.record(first), self._matcher.record(second)):
                    at_one_place += 1
        same, changed = counts["same", 0], counts["changed", 0]
        only = [counts["alone", side] + counts["copy", side] for side in (0, 1)]
        equal = not (changed or any(only))
        fewer = min(self._matcher.counts)
        if other_days:  # Times of day and track numbers repeat each day. Positions do so only in a replay.
            apart = at_one_place < MATCHED_BY_CHANCE * fewer
        else:
            apart = same < _SAME_BY_CHANCE * fewer and changed < MATCHED_BY_CHANCE * fewer and self._are_apart()
        paired = {origin: self._paired[number] for origin, number in self._sources.items()}
        # Equal feeds have no changes, and any pairs of feeds that are apart are chance.
        fields = Changes(({}, {}) if equal else [feed.samples for feed in self._feeds], {} if apart else paired)
        return {
            "alike": (equal and same > 0) or (apart and fields.compared > 0 and not fields.changes),
            "same_period": not (apart or other_days),
            "wholes_only": apart and not equal,
            "same": same,
            "changed": changed,
            "only_first": only[0],
            "only_second": only[1],
            "delay": None if apart or other_days else self._delays.summary() or self._untimed_delays.summary(),
            **{name: self._side(side, counts["copy", side], apart) for side, name in enumerate(("first", "second"))},
            "changed_paths": {} if apart else dict(self._changed_paths.most_common()),
            "examples": [] if apart else [self._example(*pair) for pair in self._examples],
            "fields": fields.changes,
            "notes": fields.notes,
        }

    def _add_pair(self, first: _StoredRecord, second: _StoredRecord) -> None:
        self._paired[first.source].matched += 1
        # Of a record that comes several times, only the first copies surely belong together.
        if first.time_ns is not None and second.time_ns is not None and first.digest != self._last_digest:
            (self._untimed_delays if first.time_of_day is None else self._delays).add(first.time_ns, second.time_ns)
        self._last_digest = first.digest
        if first.digest != second.digest:
            found = differences(self._matcher.record(first), self._matcher.record(second))
            self._paired[first.source].add(found)
            self._changed_paths.update(path for path, _, _ in found)
            self._examples = nsmallest(_EXAMPLES, [*self._examples, (first, second)], key=lambda it: it[0].position)

    def _are_of_other_days(self) -> bool:
        first, second = self._feeds
        is_far = abs((first.start_ns or 0) - (second.start_ns or 0)) > DAY_NS // 2
        return first.is_dated and second.is_dated and is_far and self._are_apart()

    def _are_apart(self) -> bool:
        """Whether the feeds are of different times, by their dates or else by their times of day."""
        first, second = self._feeds
        if first.is_dated and second.is_dated:
            starts, ends = [it.start_ns or 0 for it in self._feeds], [it.end_ns or 0 for it in self._feeds]
            shorter = min(end - start for start, end in zip(starts, ends, strict=True))
            return min(ends) - max(starts) < _LEAST_OVERLAP * shorter
        overlap = max(first.share_during(second), second.share_during(first))
        return bool(first.seconds and second.seconds) and overlap < _LEAST_OVERLAP

    def _side(self, side: int, copies: int, apart: bool) -> Json:
        feed = self._feeds[side]
        editions = {(schema.cat, schema.name): None for it in feed.samples.values() for schema in it.schemas}
        start, end = (utc(it) if feed.is_dated else None for it in (feed.start_ns, feed.end_ns))
        stretches = () if apart else self._stretches(side)
        longest = nlargest(_STRETCHES, stretches, key=lambda it: (it["records"], -it["frames"][0]))
        if any(it["records"] >= _SHORTEST_STRETCH for it in longest):
            longest = [it for it in longest if it["records"] >= _SHORTEST_STRETCH]
        return {
            "records": self._matcher.counts[side],
            "start": start and iso_time(start),
            "end": end and iso_time(end),
            "editions": [{"cat": cat, "edition": name} for cat, name in sorted(editions)],
            "copies": copies,
            "stretches": sorted(longest, key=lambda it: it["frames"]),
        }

    def _stretches(self, side: int) -> Iterator[Json]:
        """The runs of successive records that the other feed lacks."""
        # Within a run, a record's position keeps its distance from its number among the unmatched.
        for _, run in groupby(enumerate(self._matcher.unmatched(side)), lambda it: it[1].position - it[0]):
            rows = (row for _, row in run)
            first = last = next(rows)
            start = end = first.time_of_day
            for last in rows:
                if last.time_of_day is not None:
                    end = last.time_of_day
                    start = end if start is None else start
            edges = first.position == 0, last.position == self._matcher.counts[side] - 1
            where = {(True, True): "all", (True, False): "start", (False, True): "end"}.get(edges, "middle")
            records, frames = last.position - first.position + 1, [first.frame, last.frame]
            yield {"records": records, "frames": frames, "time_of_day": [start, end], "where": where}

    def _example(self, first: _StoredRecord, second: _StoredRecord) -> Json:
        record, (cat, sensor) = self._matcher.record(first), list(self._sources)[first.source]
        address = facts.address(record)
        return {
            "cat": cat,
            "sensor": sensor,
            "time_of_day": first.time_of_day,
            "address": f"{address:06X}" if address else None,
            "callsign": facts.callsign(record),
            "track_number": facts.track_number(record),
            "frames": [first.frame, second.frame],
            "fields": [
                {"path": path, "first": _value(ones), "second": _value(others), "text": [_text(ones), _text(others)]}
                for path, ones, others in differences(record, self._matcher.record(second))
            ],
        }


def _share_a_coordinate(first: Record, second: Record) -> bool:
    """One is enough, since the other may be the field that has changed."""
    both = ((position(first), position(second)) for position in (facts.polar, facts.geographic, facts.cartesian))
    return any(one[0] == other[0] or one[1] == other[1] for one, other in both if one and other)


def _value(found: list[SentField] | None) -> Any:
    """None where the field is absent, and True for an item or subitem that is there."""
    if not found:
        return None if found is None else True
    return found[0].value if len(found) == 1 else [it.value for it in found]


def _text(found: list[SentField] | None) -> str:
    return "absent" if found is None else ", ".join(map(str, found)) or "present"
