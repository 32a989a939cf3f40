"""Why octets that we can't read as blocks look like ASTERIX all the same.

Each guess undoes one mistake that senders make. It counts only if the result is a block that decodes.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from dissector.capture.blocks import COMMON_CATEGORIES, Recognises, block_spans, walks
from dissector.capture.network.evidence import COMMONEST, HEADER_LIMIT, block_starts

_SHORTEST = 8  # a shorter block decodes by chance too often
_MOST_TRIES = 6
_HEX_TEXT = re.compile(rb"\s*(?:[0-9a-fA-F]{2}[ \r\n]*){8,}\Z")


class Resemblance(NamedTuple):
    """`is_exact` if the guess accounts for the datagram up to its last octet, which chance rarely does."""

    cause: str
    is_exact: bool = True
    may_be_header: bool = False


def resemblance(data: bytes, recognises: Recognises) -> Resemblance | None:
    for _, (block, found) in zip(range(_MOST_TRIES), _guesses(data), strict=False):
        if _SHORTEST <= len(block) <= 0xFFFF and block[0] in COMMON_CATEGORIES and recognises(_with_true_len(block)):
            return found._replace(cause=found.cause.format(f"CAT{block[0]:03}"))
    return None


def _with_true_len(block: bytes) -> bytes:
    return block[:1] + len(block).to_bytes(2) + block[3:]


def _guesses(data: bytes) -> Iterator[tuple[bytes, Resemblance]]:
    """A block, whose LEN may still be wrong, and what it would mean if that decodes. {} stands for its category."""
    size, length = len(data), int.from_bytes(data[1:3])
    if size < _SHORTEST:
        return
    if walks(data):
        yield data[:length], Resemblance("some are {} blocks, but too few for the flow to be taken as ASTERIX")
        return
    if (reverse := int.from_bytes(data[1:3], "little")) <= size and reverse != length:
        example = f"{data[1:3].hex(' ')} for {reverse:,} octets"
        cause = f"they look like {{}} blocks whose LEN is little-endian ({example}), but ASTERIX is big-endian"
        if (is_exact := reverse == size or data[reverse] == data[0]) or data[0] in COMMONEST:
            yield data[:reverse], Resemblance(cause, is_exact)
    if data[0] in COMMONEST:
        cause = f"they look like {{}} blocks with a wrong LEN ({length:,} for {size:,} octets)"
        yield data, Resemblance(cause, is_exact=False)
        yield data[:1] + bytes(2) + data[1:], Resemblance("they look like {} blocks without a LEN", is_exact=False)
    if data[1] in COMMONEST and size - 1 <= (data[0] << 8 | data[3]) <= size:
        swapped = bytes(data[at ^ 1] for at in range(size & ~1))[: data[0] << 8 | data[3]]
        yield swapped, Resemblance("they look like {} blocks in which each two octets have changed places")
    if _HEX_TEXT.match(data):
        with suppress(ValueError):
            octets = bytes.fromhex(data.decode())
            yield octets[: int.from_bytes(octets[1:3])], Resemblance("they look like {} blocks sent as hex text")
    for at in block_starts(data, 0, size):
        end = next(block_spans(data, at), (0, 0))[1]
        is_exact = walks(data, at)
        if at + _SHORTEST <= end <= size and (is_exact or data[at] in COMMONEST):
            cause = f"they hold {{}} blocks (here from octet {at:,} of {size:,}) in a wrapping that is not known"
            yield data[at:end], Resemblance(cause, is_exact, may_be_header=is_exact and 0 < at <= HEADER_LIMIT)
