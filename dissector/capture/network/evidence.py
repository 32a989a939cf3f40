"""Whether the datagrams of a flow are ASTERIX, and how they wrap it.

Any three octets can pass for a block header, so one datagram proves little. A datagram "walks" if its block headers
chain to its last octet. A header or a trailer is found by a vote: each datagram names the sizes that would let it walk.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from dissector.capture.blocks import (
    COMMON_CATEGORIES,
    COMMONEST,
    HEADER_OCTETS,
    ORADIS,
    Recognises,
    block_ends,
    block_spans,
    has_usual_len,
    len_of,
    walks,
    with_true_len,
)
from dissector.capture.payload import Stretch

HEADER_LIMIT = TRAILER_LIMIT = 64
_RECOGNITION_TRIES = 8
_DNS = re.compile(rb"....\0[\0-\x10]\0.\0.\0.(?:[\x01-\x3f][\x20-\x7e]+)*\0\0.[\0\x80][\x01\x03\xff]", re.DOTALL)
_TEXT = re.compile(rb"[\t\n\r\x20-\x7e]{4,}\Z")
_BLOCK_START = re.compile(rb"[%s](?=[\0-\x0f].)" % re.escape(bytes(COMMON_CATEGORIES)), re.DOTALL)


def block_starts(data: bytes, start: int, stop: int) -> Iterator[int]:
    """The places before `stop` where a block of a common category and a usual size could start."""
    return (found.start() for found in _BLOCK_START.finditer(data, start, stop + 2))


class FlowSample(NamedTuple):
    data: bytes
    size: int  # more than len(data) if the capture holds only the start

    def walks(self) -> bool:
        ends = block_ends(self.data)
        return bool(ends) and ends[-1] == self.size

    def may_walk(self) -> bool:
        """Whether the headers chain for as far as the datagram was captured."""
        ends = block_ends(self.data)
        if not ends:
            return False
        last_header = self.size - HEADER_OCTETS  # the last place where another block could start
        is_next_header_cut = ends[-1] + HEADER_OCTETS > len(self.data)
        return ends[-1] == self.size or (is_next_header_cut and max(ends[-1], len(self.data)) <= last_header)

    def blocks(self) -> list[bytes]:
        return [self.data[start:end] for start, end in self._spans() if end <= len(self.data)]

    def behind(self, header: int) -> "FlowSample":
        return FlowSample(self.data[header:], self.size - header)

    def heads(self) -> list[int]:
        """The sizes that a header could have, if blocks follow it to the end."""
        return [at for at in block_starts(self.data, 1, HEADER_LIMIT + 1) if self.behind(at).walks()]

    def heads_before_tails(self) -> list[int]:
        """The same, if there is a trailer too."""
        return [at for at in block_starts(self.data, 1, HEADER_LIMIT + 1) if self.behind(at).tails()]

    def tails(self) -> list[int]:
        """The sizes that a trailer could have."""
        data = self.data
        return [
            self.size - end
            for start, end in self._spans()
            if 0 < self.size - end <= TRAILER_LIMIT and (data[start] in COMMON_CATEGORIES or data[start] == data[0])
        ]

    def is_oradis(self) -> bool:
        """Whether it is units of a length, a time of four octets, and blocks, for as far as it was captured."""
        if len(self.data) < 9 or self.data[7:9] > self.data[:2]:  # the first block's LEN exceeds its unit's
            return False
        at = 0
        while at < len(self.data) - 8 and (end := ORADIS.end(self.data, at)):
            if end > len(self.data):
                return end <= self.size and end - at == ORADIS.header + len_of(self.data, at + ORADIS.header)
            at = end
        return at > 0 and (at == self.size or self.size > len(self.data))

    def is_promising(self) -> bool:
        """Whether it could be blocks in any wrapping. It is asked of all other traffic, so it starts cheaply."""
        starts_with_block = len_of(self.data) <= self.size
        return bool((starts_with_block and (self.walks() or self.tails())) or self.is_oradis() or self.heads())

    def is_other_protocol(self) -> bool:
        return bool(_DNS.match(self.data[:300]) or _TEXT.match(self.data))

    def _spans(self) -> Iterator[tuple[int, int]]:
        return pairwise([0, *block_ends(self.data)])


def oradis_stretches(data: bytes) -> tuple[tuple[Stretch, ...], int]:
    """The units of a datagram, and where they end. A unit that is cut short counts."""
    stretches, at = [], 0
    while (start := at + ORADIS.header) < len(data) and (end := at + int.from_bytes(data[at : at + 2])) > start:
        # The block's own LEN is a second witness. Where the two differ and the unit doesn't fit, believe the block.
        if end != len(data) and not walks(data, start, min(end, len(data))):
            block_end = start + len_of(data, start)
            leads_on = start + HEADER_OCTETS <= block_end < len(data) and 0 < ORADIS.end(data, block_end) <= len(data)
            if block_end == len(data) or leads_on:
                end = block_end
        milliseconds, at = int.from_bytes(data[at + 2 : start]), min(end, len(data))
        stretches.append(Stretch(start, at, milliseconds / 1000))
    return tuple(stretches), at


def fixed_octets(
    samples: Sequence[FlowSample], recognises: Recognises, framing: str | None, may_have_header: bool = True
) -> tuple[int, int]:
    """The sizes of the header and the trailer that the datagrams share, as far as the user's `framing` allows them."""
    expected = framing is not None
    if framing in (None, "trailer") and (trailer := fixed_trailer(samples, recognises, expected=expected)):
        return 0, trailer
    if framing in (None, "header") and may_have_header:
        return fixed_header(samples, recognises, expected=expected)
    return 0, 0


def fixed_trailer(samples: Sequence[FlowSample], recognises: Recognises, *, expected: bool) -> int:
    """The size of the trailer that the datagrams share, or 0. One datagram is proof only if one is `expected`."""
    tail = _shared_tail(samples, recognises, expected)
    return tail if tail and (expected or not _ends_last_block(samples, tail, recognises)) else 0


def _is_large_majority(votes: int, samples: Sequence[FlowSample]) -> bool:
    return votes >= 2 and votes * 4 >= len(samples) * 3


def _shared_tail(samples: Sequence[FlowSample], recognises: Recognises, expected: bool) -> int:
    votes = Counter(tail for sample in samples for tail in sample.tails())
    categories = {block[0] for sample in samples for block in sample.blocks()[:1]} | COMMONEST
    for size in sorted(votes):
        voters = [sample for sample in samples if size in sample.tails()]
        if expected and len(voters) * 2 >= len(samples):
            return size
        if not _is_large_majority(len(voters), samples):
            continue
        # Blocks that are whole, or cut at the same place each time, are not a trailer.
        tails = [sample.data[sample.size - size :] for sample in voters]
        cut_blocks = sum(len(tail) > 0 and tail[0] in categories and has_usual_len(tail) for tail in tails)
        if max(cut_blocks, sum(sample.may_walk() for sample in voters)) * 2 > len(voters):
            continue
        if any_decodes(voters, recognises):
            return size
    return 0


def _ends_last_block(samples: Sequence[FlowSample], tail: int, recognises: Recognises) -> bool:
    """Whether what looks like a trailer is mostly the rest of a block whose LEN is too small."""
    votes, voters = 0, [sample for sample in samples if tail in sample.tails()][:_RECOGNITION_TRIES]
    for data, size in voters:
        start = max(at for at, end in block_spans(data) if end <= size - tail)
        whole = with_true_len(data[start:], size - start)
        votes += not recognises(data[start : size - tail], exactly=True) and recognises(whole, exactly=True)
    return votes * 2 > len(voters)


def fixed_header(samples: Sequence[FlowSample], recognises: Recognises, *, expected: bool) -> tuple[int, int]:
    """The sizes of the header that the datagrams share and of their trailer, or 0 and 0. See `fixed_trailer`."""
    for heads_of in (FlowSample.heads, FlowSample.heads_before_tails):
        heads = [heads_of(sample) for sample in samples]
        for size, votes in sorted(Counter(size for sizes in heads for size in sizes).items()):
            if not (votes * 2 >= len(samples) if expected else _is_large_majority(votes, samples)):
                continue
            voters = [sample for sample, sizes in zip(samples, heads, strict=True) if size in sizes]
            inner = [sample.behind(size) for sample in voters]
            if not expected and sum(_starts_with_block(sample.data, size) for sample in voters) * 2 > votes:
                continue
            if heads_of is FlowSample.heads_before_tails:
                if tail := _shared_tail(inner, recognises, expected):
                    return size, 0 if _ends_last_block(inner, tail, recognises) else tail
            elif expected or any_decodes(inner, recognises) or _are_alike_and_faulty(voters, inner):
                return size, 0
    return 0, 0


def _starts_with_block(data: bytes, header: int) -> bool:
    """Whether what would be a header is more likely a first block, with a fault."""
    return header >= 6 and (data[0] in COMMONEST or data[0] == data[header]) and has_usual_len(data)


def _are_alike_and_faulty(samples: Sequence[FlowSample], inner: Sequence[FlowSample]) -> bool:
    """Whether enough of them hold blocks behind a header to believe it, although no block decodes."""
    is_usual = all(sample.data[0] in COMMONEST and sample.size >= 8 for sample in inner)
    return len(samples) >= 4 and is_usual and not any(sample.walks() for sample in samples)


def any_decodes(samples: Sequence[FlowSample], recognises: Recognises) -> bool:
    first_blocks = (block for sample in samples[:_RECOGNITION_TRIES] for block in sample.blocks()[:1])
    return any(len(block) > HEADER_OCTETS and recognises(block) for block in first_blocks)


def is_steady(samples: Sequence[FlowSample]) -> bool:
    """Whether most datagrams walk, and chance can't explain it."""
    walking = [sample for sample in samples if sample.walks()]
    if len(walking) < 2 or len(walking) * 2 < len(samples):
        return False
    # RTP starts with 0x80 and a counter, which for 256 packets on end may equal their constant size.
    return len({sample.size for sample in walking}) > 1 or any(sample.data[0] >> 6 != 2 for sample in walking)


def is_likely(samples: Sequence[FlowSample], recognises: Recognises) -> bool:
    """The benefit of the doubt for a flow that is too short or too damaged for better proof."""
    common = [sample for sample in samples if sample.data[0] in COMMON_CATEGORIES]
    whole = sum(sample.walks() for sample in common)
    chained = sum(sample.may_walk() for sample in common)
    if (whole or chained > 1) and chained * 2 >= len(samples):
        return True
    begun = [sample for sample in common if has_usual_len(sample.data) and sample.blocks()]
    if len(begun) * 2 >= len(samples) and any_decodes(begun, recognises):
        return True
    miscounted = sum(_is_miscounted(sample, recognises) for sample in common)
    return miscounted >= 4 and miscounted * 2 >= len(samples)


def _is_miscounted(sample: FlowSample, recognises: Recognises) -> bool:
    """Whether it is one block that lacks its last few octets, or whose LEN leaves out the header."""
    data, size = sample
    if not 6 <= len(data) == size <= 0xFFFF:
        return False
    excess = len_of(data) - size
    if excess == -HEADER_OCTETS:
        return recognises(with_true_len(data))
    return 0 < excess <= 16 and data[0] in COMMONEST


# What a sender puts among its blocks only to show that it is still there.
#
# There is no standard for these, so they are told by being too plain or too short to be a damaged block.

_FILLER = re.compile(rb"\0+|\xff{2,64}")
_PLAIN_TEXT = re.compile(rb"[\t\n\r\x20-\x7e]{4,64}\0?")
_LIKE_A_BLOCK = re.compile(rb"[^\0]\0(?![\0-\x02])")
_BLOCK_INSIDE = re.compile(rb"[%s]\0[^\0-\x02]." % re.escape(bytes(COMMONEST)), re.DOTALL)
_LONGEST_OTHER = 16


def is_text_keep_alive(data: bytes) -> bool:
    return bool(_PLAIN_TEXT.fullmatch(data))


def is_keep_alive(data: bytes) -> bool:
    if not data or HEADER_OCTETS <= len_of(data) <= len(data):
        return False
    if _FILLER.fullmatch(data) or is_text_keep_alive(data):
        return True
    if len(data) > _LONGEST_OTHER or data[0] in COMMON_CATEGORIES or _LIKE_A_BLOCK.match(data):
        return False
    sample = FlowSample(data, len(data))
    return not (_BLOCK_INSIDE.search(data) or sample.heads() or sample.is_oradis())


def is_keep_alive_segment(segment: bytes) -> bool:
    """TCP may split a block anywhere, so this is stricter. Zeros are found in the stream, not by the segment."""
    return not has_usual_len(segment.lstrip(b"\0")) and is_keep_alive(segment)


# Why octets that we can't read as blocks look like ASTERIX all the same.
#
# Each guess undoes one mistake that senders make. It counts only if the result is a block that decodes.

_SHORTEST = 8  # a shorter block decodes by chance too often
_MOST_TRIES = 6
_HEX_TEXT = re.compile(rb"\s*(?:[0-9a-fA-F]{2}[ \r\n]*){8,}\Z")


class Resemblance(NamedTuple):
    """`is_exact` if the guess accounts for the datagram up to its last octet, which chance rarely does."""

    cause: str
    is_exact: bool = True
    may_be_header: bool = False


def resemblance(data: bytes, recognises: Recognises) -> Resemblance | None:
    for block, found in islice(_guesses(data), _MOST_TRIES):
        if _SHORTEST <= len(block) <= 0xFFFF and block[0] in COMMON_CATEGORIES and recognises(with_true_len(block)):
            return found._replace(cause=found.cause.format(f"CAT{block[0]:03}"))
    return None


def _guesses(data: bytes) -> Iterator[tuple[bytes, Resemblance]]:
    """A block, whose LEN may still be wrong, and what it would mean if that decodes. {} stands for its category."""
    size, length = len(data), len_of(data)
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
    if data[1] in COMMONEST and size - 1 <= (swapped_length := data[0] << 8 | data[3]) <= size:
        swapped = bytes(data[at ^ 1] for at in range(size & ~1))[:swapped_length]
        yield swapped, Resemblance("they look like {} blocks in which each two octets have changed places")
    if _HEX_TEXT.match(data):
        with suppress(ValueError):
            octets = bytes.fromhex(data.decode())
            yield octets[: len_of(octets)], Resemblance("they look like {} blocks sent as hex text")
    for at in block_starts(data, 0, size):
        end, is_exact = at + len_of(data, at), walks(data, at)
        if at + _SHORTEST <= end <= size and (is_exact or data[at] in COMMONEST):
            cause = f"they hold {{}} blocks (here from octet {at:,} of {size:,}) in a wrapping that is not known"
            yield data[at:end], Resemblance(cause, is_exact, may_be_header=is_exact and 0 < at <= HEADER_LIMIT)
