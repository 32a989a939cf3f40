"""A bounded view of the payloads that are about to be decoded."""

from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from time import monotonic

from dissector.capture.payload import Payload

MOST_PAYLOADS = 20_000
MOST_OCTETS = 8 << 20
LIVE_SECONDS = 1.0
_REMEMBERED_PAYLOADS = 4096

# The sender's host and the destination. Some senders take a new port for each datagram.
FlowKey = tuple[str | None, str | None]


@lru_cache(4096)
def flow_key(src: str | None, dst: str | None) -> FlowKey:
    has_port = src and ("." in src or "]" in src)
    return src.rpartition(":")[0] if src and has_port else src, dst


def whole_blocks(payload: Payload) -> Iterator[bytes]:
    data = payload.data
    for at, end, _ in ((0, len(data), None),) if payload.stretches is None else payload.stretches:
        while at + 3 <= end and 3 <= (length := data[at + 1] << 8 | data[at + 2]) <= end - at:
            yield data[at : at + length]
            at += length


def cut_block(payload: Payload) -> Iterator[bytes]:
    """The payload's last block, if its end is missing."""
    rest = payload.data[sum(map(len, whole_blocks(payload))) :]
    if payload.stretches is None and 3 < len(rest) < int.from_bytes(rest[1:3]):
        yield rest


class Lookahead:
    """Passes batches on, and reads ahead only when asked what is coming. A `live` input is waited for only briefly."""

    def __init__(self, batches: Iterable[list[Payload]], live: bool) -> None:
        self._batches, self._live = iter(batches), live
        self._waiting: deque[list[Payload]] = deque()
        self._by_flow: dict[FlowKey, list[Payload]] = {}
        self._batches_until_refill = 0
        self._past: deque[Payload] = deque(maxlen=_REMEMBERED_PAYLOADS)

    def __iter__(self) -> Iterator[list[Payload]]:
        while self._waiting or self._read_batch() is not None:
            yield self._waiting[0]
            batch = self._waiting.popleft()
            if self._live and _octets(batch) * _REMEMBERED_PAYLOADS <= MOST_OCTETS * len(batch):
                self._past += batch
            self._batches_until_refill -= 1
            if not self._batches_until_refill:
                self._by_flow = {}

    def blocks(
        self, first: Payload, cat: int, of: Callable[[Payload], Iterator[bytes]] = whole_blocks
    ) -> Iterator[bytes]:
        """The blocks of one category in the flow of `first`, from that payload on. It is in the current batch."""
        if self._batches_until_refill <= 0:
            self._refill()
        coming = self._by_flow[flow_key(first.src, first.dst)]
        for position in range(bisect_left(coming, first.frame, key=lambda payload: payload.frame), len(coming)):
            for block in of(coming[position]):
                if block[0] == cat:
                    yield block

    def past_blocks(self, first: Payload, cat: int) -> Iterator[bytes]:
        """As `blocks`, from earlier batches, the latest first. They are kept if live, as little can be seen ahead."""
        key = flow_key(first.src, first.dst)
        for payload in reversed(self._past):
            if payload.dst == first.dst and flow_key(payload.src, payload.dst) == key:
                yield from (block for block in whole_blocks(payload) if block[0] == cat)

    def _read_batch(self) -> list[Payload] | None:
        batch = next(self._batches, None)
        if batch is not None:
            self._waiting.append(batch)
        return batch

    def _refill(self) -> None:
        payloads, octets = sum(map(len, self._waiting)), sum(map(_octets, self._waiting))
        deadline = monotonic() + LIVE_SECONDS
        while payloads < MOST_PAYLOADS and octets < MOST_OCTETS and not (self._live and monotonic() > deadline):
            batch = self._read_batch()
            if batch is None or (self._live and not batch):
                break
            payloads, octets = payloads + len(batch), octets + _octets(batch)
        self._by_flow = {}
        for batch in self._waiting:
            for payload in batch:
                self._by_flow.setdefault(flow_key(payload.src, payload.dst), []).append(payload)
        self._batches_until_refill = (len(self._waiting) + 1) // 2


def _octets(batch: list[Payload]) -> int:
    return sum([len(payload.data) for payload in batch])
