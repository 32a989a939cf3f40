"""A bounded sample of the records that have a REF or SP, for each sensor and category.

What is kept is drawn by lot, so a rare fault is as frequent in the sample as in the feed. All reports of one target in
one minute share a lot, so a sampled record mostly has its predecessor beside it. Lots depend only on the records, so
samples of the parts of an input can be merged.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from zlib import crc32

from dissector.analysis import facts
from dissector.capture.blocks import HEADER_OCTETS, block_spans
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema
from dissector.problems import expansion_of

EXPANSIONS = ("RE", "SP")
_LOTS = 1 << 32
_SECONDS_A_LOT = 64
_FEEDS_AT_FULL_SIZE = 3  # more of them share the room of this many
_MOST_FEEDS = 256
_MOST_OPEN_REQUESTS = 4096
_MOST_ANSWERS = 8
_OCTETS_AFTER_A_BLOCK = 32
_MOVED_DEGREES = 0.01
_REQUEST_TYPES = range(5, 9)

FeedKey = tuple[int, str | None]  # category and sensor


@dataclass(eq=False, slots=True)
class Excerpt:
    """The first `end` octets of `data` are one record that decoded, or all the records of a block that didn't.

    A record that decoded comes with its `plan` and `parts`. After a block, `data` has some of what followed it.
    `answers` holds, by request number, the flight levels that were reported in answer to a CAT007 request.
    """

    schema: Schema
    data: bytes
    end: int
    frame: int = 1
    file: str = ""
    lot: int = 0
    plan: Plan | None = None
    parts: tuple[bytes, ...] = ()
    answers: dict[int, list[float]] = field(default_factory=dict)


@dataclass
class Feed:
    """`seen` counts the records or faulty blocks that took part in the draw. Those with a lot below `bar` are kept."""

    excerpts: list[Excerpt] = field(default_factory=list)
    seen: int = 0
    bar: int = _LOTS

    @property
    def is_drawn(self) -> bool:
        """Whether some were left out."""
        return self.bar < _LOTS

    def trim(self, size: int) -> None:
        if len(self.excerpts) > size:
            self.bar = sorted(excerpt.lot for excerpt in self.excerpts)[size]
            below = [excerpt for excerpt in self.excerpts if excerpt.lot < self.bar]
            at_bar = [excerpt for excerpt in self.excerpts if excerpt.lot == self.bar]
            kept = {*below, *at_bar[: size - len(below)]}
            self.excerpts = [excerpt for excerpt in self.excerpts if excerpt in kept]


class Sample:
    """`limit` is the most records kept of one feed. A site of None is that of a sensor that moves."""

    def __init__(self, limit: int = 8000) -> None:
        self.limit = limit
        self.records = 0
        self.undecoded: Counter[int | None] = Counter()  # faulty blocks in which no REF or SP was reached
        self.passed_over = 0  # records of more sensors than are followed
        self.sites: dict[str | None, tuple[float, float] | None] = {}
        self._feeds: dict[FeedKey, Feed] = {}
        self._requests: dict[tuple[str | None, str | None, int], list[float]] = {}
        self._added = 0

    @property
    def feeds(self) -> dict[FeedKey, Feed]:
        self._trim()
        return self._feeds

    def add(self, records: Sequence[Record], file: str = "") -> None:
        self.records += len(records)
        faulty = {(id(it.payload), it.block_start) for it in records if it.problems and _is_faulty(it)}
        if not faulty:
            self._add_decoded(records, file)
            return
        for key, block in groupby(records, key=lambda record: (id(record.payload), record.block_start)):
            if key in faulty:
                self._add_faulty(list(block), file)
            else:
                self._add_decoded(block, file)

    def merge(self, later: "Sample") -> None:
        self.records += later.records
        self.undecoded += later.undecoded
        self.passed_over += later.passed_over
        for sensor, site in later.sites.items():
            self._add_site(sensor, site)
        for key, theirs in later.feeds.items():
            if ours := self._feed(key, theirs.seen):
                ours.bar = min(ours.bar, theirs.bar)
                ours.excerpts = [it for it in (*ours.excerpts, *theirs.excerpts) if it.lot <= ours.bar]
        self._trim()

    def _add_decoded(self, records: Iterable[Record], file: str) -> None:
        for record in records:
            plan, excerpt = record.plan, None
            if "RE" in plan.index or "SP" in plan.index:
                lot, feed = _lot(record), self._feed((plan.cat or 0, facts.system(record)))
                if feed and lot < feed.bar and plan.schema:
                    octets = record.octets
                    excerpt = Excerpt(plan.schema, octets, len(octets), record.frame, file, lot, plan, record.parts)
                    self._keep(feed, excerpt)
            if plan.cat == 7:
                self._follow_request(record, excerpt)
            elif plan.cat == 34 and "120" in plan.index and (site := facts.site(record)):
                self._add_site(facts.system(record), (site.latitude, site.longitude))

    def _add_faulty(self, block: list[Record], file: str) -> None:
        """The decoder may have lost its way at the first fault, so no sensor that it finds after that is believed."""
        first, data = block[0], block[0].payload.data
        believed = block[: 1 + next(number for number, record in enumerate(block) if _is_faulty(record))]
        concerned = [record for record in block if _has_expansion(record)]
        block_start, end = next(block_spans(data, first.block_start), (0, len(data) + 1))
        if end > len(data) or not first.plan.schema or not any(map(_has_expansion, believed)):
            self.undecoded[first.cat] += 1
            self._add_decoded(believed[:-1], file)
            return
        start, cat = block_start + HEADER_OCTETS, first.plan.schema.cat
        octets = data[start : end + _OCTETS_AFTER_A_BLOCK]
        excerpt = Excerpt(first.plan.schema, octets, end - start, first.frame, file, _lot(concerned[0]))
        for sensor, count in Counter(map(facts.system, concerned)).items():
            is_known = (cat, sensor) in self._feeds or sensor in map(facts.system, believed)
            if is_known and (feed := self._feed((cat, sensor), count)) and excerpt.lot < feed.bar:
                self._keep(feed, excerpt)
        for record in believed if cat == 7 else ():
            self._follow_request(record, excerpt)

    def _feed(self, key: FeedKey, seen: int = 1) -> Feed | None:
        if (feed := self._feeds.get(key)) is None:
            if len(self._feeds) == _MOST_FEEDS:
                self.passed_over += seen
                return None
            feed = self._feeds[key] = Feed()
        feed.seen += seen
        return feed

    def _keep(self, feed: Feed, excerpt: Excerpt) -> None:
        feed.excerpts.append(excerpt)
        self._added += 1
        if self._added > self.limit // 2:
            self._trim()

    def _trim(self) -> None:
        """Small feeds keep all that they have, and the others share what room is left."""
        self._added, room = 0, _FEEDS_AT_FULL_SIZE * self.limit
        feeds = sorted(self._feeds.values(), key=lambda feed: len(feed.excerpts))
        for number, feed in enumerate(feeds):
            feed.trim(min(self.limit, max(room // (len(feeds) - number), self.limit // 16)))
            room -= len(feed.excerpts)

    def _add_site(self, sensor: str | None, site: tuple[float, float] | None) -> None:
        if sensor in self.sites or len(self.sites) < _MOST_FEEDS:
            known = self.sites.setdefault(sensor, site)
            if not known or not site or max(abs(known[0] - site[0]), abs(known[1] - site[1])) > _MOVED_DEGREES:
                self.sites[sensor] = None

    def _follow_request(self, record: Record, excerpt: Excerpt | None) -> None:
        source, destination = facts.system(record), facts.system(record, "025")
        number = facts.number(record, "400.RN")
        if facts.by_role(record, "message_type") in _REQUEST_TYPES:
            self._requests.pop((source, destination, number), None)
            if excerpt:
                self._requests[source, destination, number] = excerpt.answers.setdefault(number, [])
            if len(self._requests) > _MOST_OPEN_REQUESTS:
                del self._requests[next(iter(self._requests))]
            return
        levels, level = self._requests.get((destination, source, number)), facts.level(record)
        if levels is not None and level is not None and len(levels) < _MOST_ANSWERS:
            levels.append(level)


def target_of(record: Record) -> int | None:
    """A number that stays with one aircraft. A track number is told from an address by its sign."""
    if address := facts.address(record):
        return address
    track = facts.track_number(record)
    return None if track is None else -1 - track


def _lot(record: Record) -> int:
    target, seconds = target_of(record), facts.time_of_day(record)
    if target is None or seconds is None:
        return crc32(record.octets, record.frame % _LOTS)
    return crc32(b"%d %d" % (target, seconds // _SECONDS_A_LOT)) * 2_654_435_761 % _LOTS


def _is_faulty(record: Record) -> bool:
    return any(problem.severity != "note" and problem.path for problem in record.problems)


def _has_expansion(record: Record) -> bool:
    in_problems = (expansion_of(problem.path) for problem in record.problems)
    return any(name in EXPANSIONS for name in (*record.plan.index, *in_problems))
