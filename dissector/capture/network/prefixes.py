"""How a TCP stream wraps its blocks: not at all, or with a header before each message.

The header usually holds a length. No vendor's format is known here. We find a block that decodes, look just before it
for two octets that give its size, and keep the first such shape by which the following messages chain as well.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Literal

from dissector.capture.blocks import COMMON_CATEGORIES, Recognises, block_ends, walks
from dissector.capture.framing.framings import Framing
from dissector.capture.network.evidence import COMMONEST, block_starts

HEADER_LIMIT = 32
_SEARCHED_OCTETS = 2048
_ENOUGH_MESSAGES = 4
_ZEROS = re.compile(rb"\0*")


class Messages(Framing):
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


def _messages(header: int, length_at: int, uncounted: int, order: Literal["big", "little"] = "big") -> Messages:
    return Messages("header", header=header, footer=0, length_at=length_at, uncounted=uncounted, length_order=order)


BARE = _messages(0, 1, 0)


def clear_wrapping(data: bytes, recognises: Recognises, *, may_wait: bool) -> Messages | None:
    """How a stream that starts with `data` is wrapped. One message doesn't tell a header's size if we `may_wait`."""
    first = BARE.idle_end(data, 0)
    count, is_all = _chain(BARE, data, first)
    # Zeros may be the start of a header, so after them one block is too little.
    if count > (first > 0) and (is_all or count > 1) and recognises(data[first : BARE.blocks_end(data, first)]):
        return BARE
    header_from = 0  # no header reaches back into a block
    for at, decodes in _first_blocks(data, first, recognises):
        for framing in _with_length(data, at, min(at - header_from, HEADER_LIMIT)):
            start = at - framing.header
            # Where blocks are all of one size, each could pass for a header that gives the length of the next.
            blocks_after, only_blocks = _chain(BARE, data, framing.blocks_end(data, start))
            if blocks_after > (not only_blocks):
                continue
            count, is_all = _chain(framing, data, start)
            one_will_do = not may_wait and framing.idle_end(data, 0) == start and first - start < 8
            if count >= _ENOUGH_MESSAGES or (decodes and is_all and count > (not one_will_do)):
                return framing
        header_from = BARE.blocks_end(data, at) if decodes else header_from
    return None


def header_without_length(data: bytes, recognises: Recognises) -> Messages | None:
    """A header before each block, such as a counter or a time."""
    for at, decodes in _first_blocks(data, 0, recognises):
        count, is_all = _chain(BARE, data, at)
        if decodes and (count >= _ENOUGH_MESSAGES or is_all):
            return None
        for header in range(1, min(at, HEADER_LIMIT) + 1) if decodes else ():
            count, is_all = _chain(framing := _messages(header, header + 1, header), data, at - header)
            if count >= _ENOUGH_MESSAGES or (is_all and count > 1):
                return framing
    return None


def _first_blocks(data: bytes, start: int, recognises: Recognises) -> Iterator[tuple[int, bool]]:
    """Where a whole block may start, and whether it decodes."""
    for at in islice(block_starts(data, start, start + _SEARCHED_OCTETS), 16):
        if at + 3 < (end := BARE.blocks_end(data, at)) <= len(data):
            decodes = recognises(data[at:end])
            if decodes or data[at] in COMMONEST:
                yield at, decodes


def _with_length(data: bytes, at: int, longest: int) -> Iterator[Messages]:
    """The headers before the block at `at` that give the size of some blocks, the longest first.

    A length of four octets is found by its low half.
    """
    sizes = {end - at for end in block_ends(data, at)}
    orders: tuple[Literal["big", "little"], ...] = ("big", "little")
    for header in range(longest, 1, -1):
        for order in orders:
            for place in range(header - 1):
                value = int.from_bytes(data[at - header + place : at - header + place + 2], order)
                # The length may also count the header, or the part of it that follows the length.
                for counted in dict.fromkeys((0, header, header - place - 2, max(0, header - place - 4))):
                    if value - counted in sizes:
                        yield _messages(header, place, header - counted, order)


def _chain(framing: Messages, data: bytes, at: int) -> tuple[int, bool]:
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
