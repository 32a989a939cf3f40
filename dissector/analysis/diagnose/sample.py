"""A bounded sample of the blocks of each sensor and category.

What is kept is drawn by lot, so a rare fault is as frequent in the sample as in the feed. All reports of one target in
one minute share a lot, so a sampled record mostly has its predecessor beside it, and another sensor's report of the
same aircraft. Lots depend only on the records, so samples of the parts of an input can be merged.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import numpy as np

from dissector.analysis import facts
from dissector.analysis.kinds import mixed_with
from dissector.analysis.rows import Array, Rows, Stream, of_plans, rows_of
from dissector.analysis.targets import target_of
from dissector.capture.blocks import HEADER_OCTETS, block_ends, walks
from dissector.capture.payload import DAY_NS, Payload
from dissector.codec.columns.table import RecordTable, grouped
from dissector.codec.decode.payloads import block_of
from dissector.codec.record import Record
from dissector.codec.schema import Schema, sensor_at
from dissector.definitions.catalogue import sensor_in
from dissector.problems import DECODING_CODES

LOTS = 1 << 32
SECONDS_A_LOT = 64
FIRST_FRAMES = 300  # always kept: where times or identities are wrong, lots don't keep a target's reports together
_FEEDS_AT_FULL_SIZE = 3  # more of them share the room of this many
_MOST_FEEDS = 256
_MOST_STREAMS = 1024
_MOST_OCTETS = 8192  # of one excerpt
_MOST_OPEN_REQUESTS = 4096
_REQUEST_TYPES = range(5, 9)

FeedKey = tuple[int, str | None]  # category and sensor


@dataclass(eq=False, slots=True)
class Excerpt:
    """A block. It may have been cut down to one record, or if its LEN is in doubt, run on to its datagram's end.

    `schema` is None if no edition fits. `seconds` is the capture's time of day. `answers` holds the flight level that
    was reported in answer to a CAT007 request.
    """

    schema: Schema | None
    data: bytes
    frame: int = 1
    file: str = ""
    lot: int = 0
    seconds: float | None = None
    answers: list[float] = field(default_factory=list)


@dataclass
class FeedSample:
    """`seen` counts the records or faulty blocks that took part in the draw. Those with a lot below `bar` are kept.

    A sensor that never `leads` a block may be no more than the rest of a faulty record, misread.
    """

    excerpts: list[Excerpt] = field(default_factory=list)
    seen: int = 0
    bar: int = LOTS
    leads: bool = False

    @property
    def is_drawn(self) -> bool:
        """Whether some were left out."""
        return self.bar < LOTS

    def trim(self, size: int) -> None:
        """Keeps those with the lowest lots, in their order."""
        if len(self.excerpts) > size:
            self.bar = sorted(excerpt.lot for excerpt in self.excerpts)[size]
            below = [excerpt for excerpt in self.excerpts if excerpt.lot < self.bar]
            at_bar = [excerpt for excerpt in self.excerpts if excerpt.lot == self.bar]
            kept = {*below, *at_bar[: size - len(below)]}
            self.excerpts = [excerpt for excerpt in self.excerpts if excerpt in kept]


class Lottery:
    """Building records is slow. This tells the rows of tables that can't be drawn, as `limit` lower lots have come.

    They would not be kept anyway, so it makes no difference which process sees which table.
    """

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._lowest: dict[Stream, Array] = {}

    def losers(self, table: RecordTable, rows: Rows) -> Iterator[tuple[Stream, Array]]:
        """Of each stream. Its first row is never among them, so that feeds begin in the input's order."""
        seconds = np.where(np.isnan(rows.arrived), rows.seconds, rows.arrived)
        windows = np.where(np.isnan(seconds), rows.frame // FIRST_FRAMES, seconds // SECONDS_A_LOT)
        lots = lot_of(np.maximum(rows.target, 0).astype(np.uint64), windows.astype(np.uint64))
        lots = np.where(rows.frame <= FIRST_FRAMES, rows.frame.astype(np.uint64), lots)
        # A table may come again, when an edition is chosen anew. Tickets make its rows count only once.
        places = mixed_with(mixed_with(rows.frame.astype(np.uint64), table.block << 32), table.number << 48)
        tickets = lots * np.uint64(LOTS) + places % np.uint64(LOTS)
        # A payload with a doubtful record is taken whole, and CAT007 requests are held against their answers.
        is_doubted = of_plans(table, lambda plan: "010" not in plan.index or plan.cat == 7) | rows.is_faulty
        takes_part = (np.bincount(table.payload, is_doubted)[table.payload] == 0) & rows.is_wanted & ~rows.is_copy
        for stream, its_rows in rows.streams():
            its_rows, lowest = its_rows[takes_part[its_rows]], self._lowest.get(stream, lots[:0])
            lowest = np.append(lowest, tickets[its_rows[lots[its_rows] <= self._bar(lowest)]])
            lowest = np.sort(lowest[grouped(lowest.view(np.int64))[0]])[: self._limit + 1]
            if stream in self._lowest or len(self._lowest) < _MOST_STREAMS:
                self._lowest[stream] = lowest
            yield stream, its_rows[1:][lots[its_rows[1:]] > self._bar(lowest)]

    def _bar(self, tickets: Array) -> int:
        """The highest lot that can still be drawn."""
        return int(tickets[-1]) // LOTS if len(tickets) > self._limit else LOTS


class Sample:
    """`limit` is the most records kept of one feed."""

    def __init__(self, limit: int = 2000) -> None:
        self.limit = limit
        self.records = 0
        self.undecoded: Counter[int | None] = Counter()  # blocks that have no definition, or that the capture damaged
        self.passed_over = 0  # records of more sensors than are followed
        self._feeds: dict[FeedKey, FeedSample] = {}
        self._requests: dict[tuple[str | None, str | None, int], list[float]] = {}
        self._added = 0
        self._lottery = Lottery(limit)

    @property
    def feeds(self) -> dict[FeedKey, FeedSample]:
        self._trim()
        return self._feeds

    def add(self, records: Sequence[Record] | RecordTable, file: str = "") -> None:
        if isinstance(records, RecordTable):
            self.add_drawn(records, rows_of(records).rows, self._lottery, file)
            return
        self.records += len(records)
        doubted = {id(it.payload) for it in records if it.problems or "010" not in it.plan.index}
        for payload, group in groupby(records, key=lambda it: id(it.payload)):
            if payload in doubted:
                self._add_payload(list(group), file)
            else:
                for record in group:
                    self._add_record(record, file)

    def add_drawn(self, table: RecordTable, rows: Rows, lottery: Lottery, file: str) -> None:
        """Of the rows that are wanted, only those that may be drawn are built. The others are counted."""
        is_built, losers = rows.is_wanted.copy(), list(lottery.losers(table, rows))
        for _, its_rows in losers:
            is_built[its_rows] = False
        self.add(table.records(is_built), file)
        for (cat, sensor), its_rows in losers:
            if len(its_rows) and cat is not None:
                self.records += len(its_rows)
                self._feed((cat, sensor), len(its_rows), bool((table.number[its_rows] == 1).any()))

    def merge(self, later: "Sample") -> None:
        self.records += later.records
        self.undecoded += later.undecoded
        self.passed_over += later.passed_over
        for key, theirs in later.feeds.items():
            if ours := self._feed(key, theirs.seen, theirs.leads):
                ours.bar = min(ours.bar, theirs.bar)
                ours.excerpts = [it for it in (*ours.excerpts, *theirs.excerpts) if it.lot <= ours.bar]
        self._trim()

    def _add_record(self, record: Record, file: str) -> None:
        payload, schema, excerpt = record.payload, record.plan.schema, None
        if payload.is_copy or not schema:
            return
        feed = self._feed((schema.cat, record.sensor), 1, record.number == 1)
        if feed and (lot := _lot(record)) < feed.bar:
            excerpt = _excerpt(record, block_of(schema, record.octets), file, lot)
            self._keep(feed, excerpt)
        if schema.cat == 7:
            self._follow_request(record, excerpt)

    def _add_payload(self, records: list[Record], file: str) -> None:
        """Where the decoder may have lost its way, blocks are kept whole."""
        payload = records[0].payload
        for start, group in groupby(records, key=lambda record: record.block_start):
            block = list(group)
            first = block[0]
            limit = next((end for at, end, _ in payload.stretches or () if at <= start < end), len(payload.data))
            codes = {problem.code for it in block for problem in it.problems if problem.severity != "note"}
            if not codes and all("010" in it.plan.index for it in block):
                for record in block:
                    self._add_record(record, file)
            elif codes == {"bad-block-length"} and not start and payload.src:  # only its datagram says where it ends
                self._add_block(block, payload.data[:limit], file)
            elif _is_damaged(payload, codes) or not (first.plan.schema or "no-edition-fits" in codes):
                self.undecoded[first.cat] += "empty-block" not in codes
            elif not codes or walks(payload.data, start, limit):
                ends = block_ends(payload.data, start, limit) if codes else [block[-1].end]
                self._add_block(block, payload.data[start : ends[0]], file)
            else:
                self._add_block(block, payload.data[start:limit], file)
                return

    def _add_block(self, block: list[Record], data: bytes, file: str) -> None:
        """After the first fault, only a sensor that is known already is believed."""
        first, cat = block[0], data[0]
        if first.payload.is_copy or len(data) <= HEADER_OCTETS:
            return
        if len(data) > _MOST_OCTETS:
            self.undecoded[cat] += 1
            return
        excerpt = _excerpt(first, data, file, _lot(first))
        sensors = Counter([first.sensor if first.parts else sensor_in(sensor_at(data, HEADER_OCTETS))])
        is_believed = not first.problems
        for record in block[1:]:
            if record.sensor and (is_believed or (cat, record.sensor) in self._feeds):
                sensors[record.sensor] += 1
            is_believed &= not record.problems
        for place, (sensor, count) in enumerate(sensors.items()):
            if (feed := self._feed((cat, sensor), count, not place)) and excerpt.lot < feed.bar:
                self._keep(feed, excerpt)
        if cat == 7 and first.parts:
            self._follow_request(first, excerpt if len(block) == 1 else None)

    def _feed(self, key: FeedKey, seen: int, leads: bool) -> FeedSample | None:
        """Counts records of a feed. None if there are too many feeds."""
        if (feed := self._feeds.get(key)) is None:
            if len(self._feeds) == _MOST_FEEDS:
                self.passed_over += seen
                return None
            feed = self._feeds[key] = FeedSample()
        feed.seen += seen
        feed.leads |= leads
        return feed

    def _keep(self, feed: FeedSample, excerpt: Excerpt) -> None:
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

    def _follow_request(self, record: Record, excerpt: Excerpt | None) -> None:
        """Gives the excerpt of a CAT007 request the level that is later reported in answer."""
        source, destination = record.sensor, record.named_sensor("025")
        number = facts.number(record, "400.RN")
        if facts.by_role(record, "message_type") in _REQUEST_TYPES:
            self._requests.pop((source, destination, number), None)
            if excerpt:
                self._requests[source, destination, number] = excerpt.answers
            if len(self._requests) > _MOST_OPEN_REQUESTS:
                del self._requests[next(iter(self._requests))]
        elif (level := facts.level(record)) is not None and (destination, source, number) in self._requests:
            self._requests.pop((destination, source, number)).append(level)


def _is_damaged(payload: Payload, codes: set[str]) -> bool:
    """The capture layer has found it cut or corrupt, which is no doing of the sender's."""
    return payload.is_final_cut or bool(codes - DECODING_CODES.keys()) or bool(payload.problems and codes)


def _excerpt(record: Record, data: bytes, file: str, lot: int) -> Excerpt:
    time_ns = record.payload.time_ns
    seconds = time_ns % DAY_NS / 1e9 if time_ns and facts.capture_clock(time_ns) == "capture" else None
    return Excerpt(record.plan.schema, data, record.frame, file, lot, seconds)


def _lot(record: Record) -> int:
    """`Lottery` must give a sound record the same. A broken one has no columns, so only this gives it a lot."""
    payload = record.payload
    if payload.frame <= FIRST_FRAMES:
        return payload.frame
    seconds = facts.time_of_day(record) if not payload.time_ns else payload.time_ns // 10**9
    window = payload.frame // FIRST_FRAMES if seconds is None else seconds // SECONDS_A_LOT
    lot: int = lot_of(target_of(record) or 0, int(window))
    return lot


def lot_of(target: Any, window: Any) -> Any:
    """A multiplicative hash, for integers and for arrays of uint64 alike."""
    mixed = (target * 2_654_435_761 + window * 2_246_822_519) % LOTS
    return (mixed ^ mixed >> 15) * 3_266_489_917 % LOTS
