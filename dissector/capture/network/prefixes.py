"""How a TCP stream wraps its blocks: not at all, or with a header before each message, or a trailer after it.

The header usually holds a length. No vendor's format is known here. We find a block that decodes, look just before it
for two octets that give its size, and keep the first such shape by which the following messages chain as well.
"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import accumulate, islice, pairwise, product, takewhile
from typing import Literal

from dissector.capture.blocks import (
    COMMON_CATEGORIES,
    COMMONEST,
    HEADER_OCTETS,
    Framing,
    Recognises,
    block_ends,
    has_usual_len,
    walks,
)
from dissector.capture.network.evidence import block_starts, is_keep_alive_segment

HEADER_LIMIT = TRAILER_LIMIT = 32
_SEARCHED_OCTETS = 2048
_ENOUGH_MESSAGES = 4
_FIRST_BLOCKS_TRIED = 3  # in a stream that is joined late, the first may be a chance one
_GAPS_COMPARED = 6
_WIDEST_CALM = 32
_USUAL_CATEGORIES = bytes(COMMONEST | {1, 2, 8, 10, 19, 20, 23, 25, 63, 65, 247})
_ZEROS = re.compile(rb"\0*")


class StreamFraming(Framing):
    """A framing whose units take in the zeros that follow them, which are keep-alives."""

    def blocks_end(self, data: bytes, at: int) -> int:
        """As `end`, without the keep-alives."""
        return super().end(data, at)

    def end(self, data: bytes, at: int) -> int:
        end = self.blocks_end(data, at)
        return end and self.idle_end(data, end)

    def idle_end(self, data: bytes, at: int) -> int:
        """Where the keep-alives at `at` end: zeros, or headers that announce no blocks."""
        if not self.header:
            return zeros.end() if at < len(data) and (zeros := _ZEROS.match(data, at)) else at
        while self.length_at < self.header and at + self.header <= len(data):
            length = int.from_bytes(data[at + self.length_at : at + self.length_at + 2], self.length_order)
            if length + self.uncounted != self.header and any(data[at : at + self.header]):
                break
            at += self.header
        return at


class Trailed(StreamFraming):
    """A trailer, such as a checksum, follows the blocks of each message. Whatever its header holds, the blocks' own
    lengths tell where they end: another block of the message follows, or else the trailer does.
    """

    def blocks_end(self, data: bytes, at: int) -> int:
        end = super().blocks_end(data, at)
        category = data[at + self.header : at + self.header + 1]
        while 0 < end <= len(data) and _may_start_block(data, place := end - self.footer, category):
            # Now and then a checksum looks like the start of a block. What follows each reading decides.
            if place + HEADER_OCTETS > len(data):
                return len(data) + 1
            following = end + self.header
            if self._leads_on(data, following, category) and (
                data[following] in COMMONEST or not self._leads_on(data, place, category)
            ):
                break
            end = BARE.blocks_end(data, place) + self.footer
        return end

    def idle_end(self, data: bytes, at: int) -> int:
        return at if self.header else super().idle_end(data, at)

    def _leads_on(self, data: bytes, at: int, category: bytes) -> bool:
        """Whether a whole block is here, and after it another, or a trailer and then the next message or nothing."""
        end = BARE.blocks_end(data, at)
        if not (_may_start_block(data, at, category) and 0 < end <= len(data) - self.footer):
            return False
        return any(_may_start_block(data, it, category) for it in (end, end + self.footer + self.header))


def _may_start_block(data: bytes, at: int, category: bytes) -> bool:
    """As far as the data goes: a block of a usual size, and of this or a usual category."""
    start = data[at : at + HEADER_OCTETS]
    if len(start) == HEADER_OCTETS and int.from_bytes(start[1:]) <= HEADER_OCTETS:
        return False
    return start[:1] in _USUAL_CATEGORIES + category and has_usual_len(start)


def _messages(header: int, length_at: int, uncounted: int, order: Literal["big", "little"] = "big") -> StreamFraming:
    return StreamFraming(
        "header", header=header, footer=0, length_at=length_at, uncounted=uncounted, length_order=order
    )


BARE = _messages(0, 1, 0)


def clear_wrapping(data: bytes, recognises: Recognises, *, may_wait: bool) -> StreamFraming | None:
    """How a stream that starts with `data` is wrapped. One message doesn't tell a header's size if we `may_wait`."""
    first = BARE.idle_end(data, 0)
    count, is_all = _chain(BARE, data, first)
    # Zeros may be the start of a header, so after them one block is too little.
    if count >= (2 if first else 1) and (is_all or (count > 1 and not may_wait)) and _decodes(data, first, recognises):
        return BARE
    starts = _whole_blocks(data, first)
    for number, at in enumerate(starts):
        for framing in _with_length(data, at):
            start = at - framing.header
            # Where blocks are all of one size, each could pass for a header that gives the length of the next.
            blocks_after, only_blocks = _chain(BARE, data, framing.blocks_end(data, start))
            if blocks_after >= (1 if only_blocks else 2):
                continue
            count, is_all = _chain(framing, data, start)
            one_will_do = not may_wait and framing.idle_end(data, 0) == start and first - start < 8
            if not is_all or count < (1 if one_will_do else 2):
                continue
            if any(BARE.blocks_end(data, it) > start and _decodes(data, it, recognises) for it in starts[:number]):
                continue  # no header reaches back into a block
            if (count >= _ENOUGH_MESSAGES and data[at] in COMMONEST) or _decodes(data, at, recognises):
                return framing
    return None


def with_trailer(segments: list[bytes], recognises: Recognises, *, from_start: bool) -> StreamFraming | None:
    """The same number of foreign octets lies between all messages. Where messages start tells trailer from header."""
    data = b"".join(segments)
    firsts = islice((at for at in _whole_blocks(data, 0) if _decodes(data, at, recognises)), _FIRST_BLOCKS_TRIED)
    for first in firsts:
        gaps, end = _gaps(data, first, recognises)
        if gaps and all(len(gap) == len(gaps[0]) for gap in gaps):
            break
    else:
        return None
    boundaries, size = set(accumulate(map(len, segments))), len(gaps[0])
    votes = Counter(place - gap.start for gap in gaps for place in (*gap, gap.stop) if place in boundaries)
    is_noise = [_is_noise(column) for column in zip(*(data[gap.start : gap.stop] for gap in gaps), strict=True)]
    agreed = [offset for offset, count in votes.items() if count * 2 > len(gaps) and (count > 1 or len(gaps) == 1)]
    if first <= size and from_start:
        trailer = size - first
    elif agreed:
        trailer = min(agreed)
    elif first <= size and (not first or any(is_noise[: size - first])):
        trailer = size - first
    else:
        trailer = len(list(takewhile(bool, is_noise)))
    trailers = [data[gap.start : gap.start + trailer] for gap in gaps]
    # Keep-alives are zeros, or come in segments of their own.
    if not any(map(any, trailers)) or all(each in segments and is_keep_alive_segment(each) for each in trailers):
        return None
    if len(gaps) == 1 and len(data) - end != trailer:
        return None
    header = size - trailer
    return Trailed("trailer", header, trailer, length_at=header + 1, uncounted=header + trailer)


def _gaps(data: bytes, at: int, recognises: Recognises) -> tuple[list[range], int]:
    """What lies between the first runs of blocks that decode, and where the last run ends."""

    def is_block(place: int) -> bool:
        return place + HEADER_OCTETS < BARE.blocks_end(data, place) <= len(data) and _decodes(data, place, recognises)

    gaps: list[range] = []
    while len(gaps) < _GAPS_COMPARED:
        while is_block(at):
            at = BARE.blocks_end(data, at)
        starts = block_starts(data, at + 1, at + 1 + HEADER_LIMIT + TRAILER_LIMIT)
        if (following := next(filter(is_block, starts), None)) is None:
            break
        gaps.append(range(at, at := following))
    return gaps, at


def _is_noise(octets: tuple[int, ...]) -> bool:
    """Whether one place in many messages varies as a checksum does, and not as a mark, a counter or a length's top."""
    steps = {(later - earlier) % 256 for earlier, later in pairwise(octets)}
    return len(steps) > 1 and max(octets) - min(octets) > _WIDEST_CALM


def header_without_length(data: bytes, recognises: Recognises) -> StreamFraming | None:
    """A header before each block, such as a counter or a time."""
    for at in _whole_blocks(data, 0):
        if _chain(BARE, data, at)[1] and _decodes(data, at, recognises):
            return None
        end = BARE.blocks_end(data, at)
        for second in block_starts(data, end + 1, end + 1 + min(at, HEADER_LIMIT)):
            header = second - end
            count, is_all = _chain(framing := _messages(header, header + 1, header), data, at - header)
            if is_all and count > 1 and _decodes(data, at, recognises) and _decodes(data, second, recognises):
                return framing
    return None


def _whole_blocks(data: bytes, start: int) -> list[int]:
    """The first places where a whole block may start."""
    starts = islice(block_starts(data, start, start + _SEARCHED_OCTETS), 16)
    return [at for at in starts if at + 3 < BARE.blocks_end(data, at) <= len(data)]


def _decodes(data: bytes, at: int, recognises: Recognises) -> bool:
    return recognises(data[at : BARE.blocks_end(data, at)])


def _with_length(data: bytes, at: int) -> list[StreamFraming]:
    """The headers before the block at `at` that give the size of some blocks, the longest first.

    Their length starts `back` octets before the block. One of four octets is found by its low half.
    """
    longest, found = min(at, HEADER_LIMIT), []
    sizes = [end - at for end in block_ends(data, at)[:256]]
    orders: tuple[Literal["big", "little"], ...] = ("big", "little")
    for order, back in product(orders, range(longest, 1, -1)):
        value = int.from_bytes(data[at - back : at - back + 2], order)
        # The length may also count the header, or the part of it that follows the length.
        for size in sizes[bisect_left(sizes, value - longest) : bisect_right(sizes, value)]:
            counted = value - size
            for header in range(back, longest + 1):
                if counted in (0, header, back - 2, back - 4):
                    found.append(_messages(header, header - back, header - counted, order))
    return sorted(found, key=lambda framing: -framing.header)


def _chain(framing: StreamFraming, data: bytes, at: int) -> tuple[int, bool]:
    """How many whole messages of blocks follow each other from `at`, and whether nothing else comes after them."""
    count = 0
    while count < _ENOUGH_MESSAGES:
        blocks, end = at + framing.header, framing.blocks_end(data, at)
        if not end or (blocks < len(data) and data[blocks] not in COMMON_CATEGORIES):
            return count, blocks >= len(data)
        if end > len(data):
            return count, data[blocks + 1 : blocks + 2] < b"\x10"
        if not walks(data, blocks, end):
            return count, False
        count, at = count + 1, framing.idle_end(data, end)
    return count, True
