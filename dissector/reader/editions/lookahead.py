"""A bounded view of the payloads around those being decoded.

What it shows depends only on the input and on the batch at hand, never on how far the pool has run ahead.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from time import monotonic
from typing import TYPE_CHECKING, cast

from dissector.capture.blocks import block_spans
from dissector.capture.payload import Payload

if TYPE_CHECKING:
    from dissector.capture.tables import PayloadTable

MOST_PAYLOADS = 20_000
MOST_OCTETS = 8 << 20
LIVE_SECONDS = 1.0
_REMEMBERED_PAYLOADS = 4096
_SMALL_PAYLOAD = MOST_OCTETS // _REMEMBERED_PAYLOADS
_MANY_FOR_A_BATCH = 64  # a batch has a bounded size, so these are small without being measured

# The sender's host and the destination. Some senders take a new port for each datagram.
FeedKey = tuple[str | None, str | None]


@lru_cache(4096)
def feed_key(src: str | None, dst: str | None) -> FeedKey:
    has_port = src and ("." in src or "]" in src)
    return src.rpartition(":")[0] if src and has_port else src, dst


def whole_blocks(payload: Payload) -> Iterator[bytes]:
    data = payload.data
    for at, end, _ in ((0, len(data), None),) if payload.stretches is None else payload.stretches:
        for start, stop in block_spans(data, at, end):
            if stop <= end:
                yield data[start:stop]


def cut_block(payload: Payload) -> Iterator[bytes]:
    """The payload's last block, if its end is missing."""
    data = payload.data
    for start, stop in block_spans(data) if payload.stretches is None else ():
        if start + 3 < len(data) < stop:
            yield data[start:]


class Lookahead:
    """Iterating it gives each batch once. The oldest of those is the batch at hand, until `advance` is called.

    It reads further only when asked what is coming. A `live` input is waited for only briefly.
    """

    def __init__(self, batches: Iterable[Sequence[Payload]], live: bool) -> None:
        self._batches, self.live = iter(batches), live
        self._waiting: deque[Sequence[Payload]] = deque()
        self._given = 0  # how many of those have been handed out
        self._by_feed: dict[FeedKey, list[list[Payload] | PayloadTable]] = {}
        self._batches_until_refill = 0
        self._past: deque[Sequence[Payload]] = deque()
        self._past_payloads = 0

    def __iter__(self) -> Iterator[Sequence[Payload]]:
        while (batch := self._batch(self._given)) is not None:
            self._given += 1
            yield batch

    def advance(self) -> None:
        batch = self._waiting.popleft()
        self._given -= 1
        # Only small payloads are remembered, so that their number bounds the memory.
        if len(batch) > _MANY_FOR_A_BATCH or 0 < octets_of(batch) <= _SMALL_PAYLOAD * len(batch):
            self._past.append(batch)
            self._past_payloads += len(batch)
            while self._past_payloads - len(self._past[0]) >= _REMEMBERED_PAYLOADS:
                self._past_payloads -= len(self._past.popleft())
        self._batches_until_refill -= 1
        if not self._batches_until_refill:
            self._by_feed = {}

    def blocks(
        self, first: Payload, cat: int, of: Callable[[Payload], Iterator[bytes]] = whole_blocks
    ) -> Iterator[bytes]:
        """The blocks of one category in the feed of `first`, from that payload on. It is in the batch at hand."""
        return chain.from_iterable(self._runs_of_blocks(first, cat, of))

    def _runs_of_blocks(
        self, first: Payload, cat: int, of: Callable[[Payload], Iterator[bytes]]
    ) -> Iterator[Iterable[bytes]]:
        if self._batches_until_refill <= 0:
            self._refill()
        key = feed_key(first.src, first.dst)
        for coming in self._by_feed[key]:
            if isinstance(coming, list):
                start = bisect_left(coming, first.frame, key=lambda payload: payload.frame)
                yield (it for at in range(start, len(coming)) for it in of(coming[at]) if it[0] == cat)
                continue
            for run in coming.holding(cat, lambda route: feed_key(route.src, route.dst) == key, first.frame):
                if not isinstance(run[0], bytes):
                    yield (it for payload in run for it in of(payload) if it[0] == cat)
                elif of is whole_blocks:
                    yield run

    def past_blocks(self, first: Payload, cat: int) -> Iterator[bytes]:
        """As `blocks`, from before `first`, the latest first."""
        key = feed_key(first.src, first.dst)
        past = islice(chain.from_iterable(map(reversed, reversed(self._past))), _REMEMBERED_PAYLOADS)
        for payload in chain(reversed(self._waiting[0]), past):
            if payload.frame < first.frame and payload.dst == first.dst and feed_key(payload.src, payload.dst) == key:
                yield from (block for block in whole_blocks(payload) if block[0] == cat)

    def _batch(self, position: int) -> Sequence[Payload] | None:
        if position == len(self._waiting):
            if (batch := next(self._batches, None)) is None:
                return None
            self._waiting.append(batch)
        return self._waiting[position]

    def _refill(self) -> None:
        self._by_feed = {}
        count = payloads = octets = 0
        deadline = monotonic() + LIVE_SECONDS
        while payloads < MOST_PAYLOADS and octets < MOST_OCTETS:
            would_wait = self.live and count == len(self._waiting)
            if (would_wait and monotonic() > deadline) or (batch := self._batch(count)) is None:
                break
            if would_wait and not batch:
                break
            count, payloads, octets = count + 1, payloads + len(batch), octets + octets_of(batch)
            self._sort_out(batch)
        self._batches_until_refill = (count + 1) // 2

    def _sort_out(self, batch: Sequence[Payload]) -> None:
        if not isinstance(batch, list):
            table = cast("PayloadTable", batch)
            for key in {feed_key(route.src, route.dst) for route in table.routes}:
                self._by_feed.setdefault(key, []).append(table)
            return
        for payload in batch:
            runs = self._by_feed.setdefault(feed_key(payload.src, payload.dst), [])
            if runs and isinstance(runs[-1], list):
                runs[-1].append(payload)
            else:
                runs.append([payload])


def feeds_in(batch: Sequence[Payload]) -> set[FeedKey]:
    senders = batch if isinstance(batch, list) else cast("PayloadTable", batch).used_routes()
    return {feed_key(*ends) for ends in {(it.src, it.dst) for it in senders}}


def octets_of(batch: Sequence[Payload]) -> int:
    return sum([len(it.data) for it in batch]) if isinstance(batch, list) else cast("PayloadTable", batch).octets
