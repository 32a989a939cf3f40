"""Blocks, and the framings in which recordings wrap them. That block headers chain is cheap evidence of ASTERIX.

A unit is one wrapping with the blocks that it holds.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple, Protocol

HEADER_OCTETS = 3
LIKELY_LEN = 4096  # a block or a unit that claims more octets takes more proof

ByteOrder = Literal["big", "little"]
BYTE_ORDERS: tuple[ByteOrder, ...] = ("big", "little")


class Recognises(Protocol):
    def __call__(self, blocks: bytes, /, exactly: bool = False) -> bool:
        """Whether one of them decodes. `exactly` asks that its REFs do too, with no octet lacking or left over."""


# Only evidence: any other category is read too, but takes more proof.
COMMON_CATEGORIES = frozenset(
    {1, 2, 3, 4, 7, 8, 9, 10, 11, 15, 16, 17, 18, 19, 20, 21, 23, 25, 30, 31, 32, 33, 34, 48, 61, 62, 63, 65}
    | {150, 205, 240, 244, 247, 252, 253, 255}
)
COMMONEST = frozenset({7, 21, 34, 48, 62})


def len_of(data: bytes, at: int = 0) -> int:
    """What the block at `at` claims as its length."""
    return int.from_bytes(data[at + 1 : at + HEADER_OCTETS])


def has_usual_len(block: bytes) -> bool:
    """Whether it claims under 1,536 octets, as one that fits an Ethernet frame does. Or is cut off."""
    return block[1:2] < b"\x06"


def with_true_len(block: bytes, length: int = 0) -> bytes:
    """Give the `length` if the capture holds only the block's start."""
    return block[:1] + (length or len(block)).to_bytes(2) + block[HEADER_OCTETS:]


def block_spans(data: bytes, at: int = 0, end: int | None = None) -> Iterator[tuple[int, int]]:
    """The one walk over block headers: the start and claimed end of each block whose header lies before `end`.

    It stops at a LEN under 3, which leads nowhere. The last block may claim to end past `end`.
    """
    last = (len(data) if end is None else end) - HEADER_OCTETS
    while at <= last and (length := data[at + 1] << 8 | data[at + 2]) >= HEADER_OCTETS:
        yield at, at + length
        at += length


def block_ends(data: bytes, at: int = 0, end: int | None = None) -> list[int]:
    """The claimed ends, up to a block of category 0: as evidence, that is more likely padding."""
    ends = []
    for start, stop in block_spans(data, at, end):
        if not data[start]:
            break
        ends.append(stop)
    return ends


def walks(data: bytes, at: int = 0, end: int | None = None) -> bool:
    """Whether the octets from `at` to `end` are whole blocks and nothing else."""
    end = len(data) if end is None else end
    if at + HEADER_OCTETS <= end <= len(data) and data[at] and at + (data[at + 1] << 8 | data[at + 2]) == end:
        return True  # one block, as most datagrams and frames are
    ends = block_ends(data, at, end)
    return bool(ends) and ends[-1] == end


GPS_FILLER_OCTETS = 2200
_FINAL_MARK = b"\xa5" * 4
_FILLER = re.compile(rb"\xcd*\Z| *\Z")
RFF_START = re.compile(rb"(\d\d)/(\d\d)/(\d\d) (\d\d):(\d\d):(\d\d)")


class Framing(NamedTuple):
    name: str
    header: int  # octets before the blocks
    footer: int  # octets after them
    length_at: int  # where the length is
    uncounted: int  # octets that the length leaves out
    stamp: slice | None = None  # where the time is
    tick_ns: int = 0
    # A framing's own proof that the octets from start to end are a unit.
    proves: Callable[[bytes, int, int], bool] | None = None
    length_octets: int = 2
    length_order: ByteOrder = "big"  # of the stamp too
    counts_from: Literal["midnight", "file start", "last unit"] = "midnight"
    file_header: int = 0  # octets before the first unit
    starts_file: Callable[[bytes], object] | None = None

    @property
    def is_sealed(self) -> bool:
        """Whether the proof reaches a unit's last octets, so that a loss inside it would show."""
        return self.proves is not None and self.footer > 0

    def end(self, data: bytes, at: int) -> int:
        """Where the unit at `at` ends, which may be past `data`. 0 if there can be none."""
        length_end = at + self.length_at + self.length_octets
        if length_end > len(data):
            return length_end + 1
        if self.length_order == "big" and self.length_octets == 2:  # much quicker than the general way
            length = data[length_end - 2] << 8 | data[length_end - 1]
        else:
            length = int.from_bytes(data[at + self.length_at : length_end], self.length_order)
        end = at + length + self.uncounted
        if length > 0xFFFF or end - at < self.header + self.footer + (0 if self.proves else HEADER_OCTETS):
            return 0
        return end if end > len(data) or self.proves is None or self.proves(data, at, end) else 0

    def has_file_header(self, data: bytes, at: int = 0) -> bool:
        octets = data[at : at + self.file_header]
        return 0 < len(octets) == self.file_header and bool(self.starts_file and self.starts_file(octets))


def is_filler(head: bytes) -> bool:
    """Whether `head`, as far as it goes, starts like a GPS-stamped file."""
    return bool(_FILLER.match(head[:GPS_FILLER_OCTETS]))


def _ends_in_mark(header: int, data: bytes, start: int, end: int) -> bool:
    """The mark could be a later frame's, so the frame must not hold an earlier one unless its blocks walk."""
    return data.endswith(_FINAL_MARK, start, end) and (
        walks(data, start + header, end - 4) or data.find(_FINAL_MARK, start + header, end - 8) < 0
    )


def _holds_blocks(header: int, data: bytes, start: int, end: int) -> bool:
    """Or one block whose LEN is a little off: that is the sensor's fault, for the decoder to report."""
    start += header
    if walks(data, start, end):
        return True
    claimed = len_of(data, start)
    is_near = min(claimed, end - start) >= 8 and abs(claimed - (end - start)) <= 4
    return is_near and data[start] in COMMON_CATEGORIES


# Each starts with its name, the octets of its header and footer, where its length is, and what that leaves out.
RAW = Framing("raw", 0, 0, 1, 0)
FINAL = Framing("final", 8, 4, 0, 0, stamp=slice(5, 8), tick_ns=10**7, proves=partial(_ends_in_mark, 8))
FINAL_SEQUENCE = FINAL._replace(name="final-seq", header=12, stamp=slice(9, 12), proves=partial(_ends_in_mark, 12))
GPS = Framing("gps", 0, 10, 1, 10, slice(-4, -1), 10**9 // 128, file_header=GPS_FILLER_OCTETS, starts_file=is_filler)
ORADIS = Framing("oradis", 6, 0, 0, 0, slice(2, 6), 10**6, proves=lambda data, start, end: walks(data, start + 6, end))
REPLAY = Framing("replay", 8, 0, 0, 8, slice(4, 8), 10**6, partial(_holds_blocks, 8), 4, "little", "last unit")
RFF = Framing(
    "rff", 6, 0, 4, 6, slice(0, 4), 10**6, partial(_holds_blocks, 6), 2, "little", "file start", 128, RFF_START.match
)
# In the order in which they are tried.
FILE_FRAMINGS = {framing.name: framing for framing in (FINAL, FINAL_SEQUENCE, ORADIS, REPLAY, RAW, GPS, RFF)}
