"""The header and trailer that a sender puts around its blocks, made to agree with changed blocks.

No vendor's format is known here. So each message is searched for a length in its header and a usual checksum in its
trailer. One that holds for this message, and for most of the flow's so far, follows the change.
"""

import binascii
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from itertools import product
from operator import xor
from typing import Literal, NamedTuple

from dissector.capture.files.writer import internet_checksum
from dissector.capture.repack.edits import Counts, add_to_length

_SEARCHED_MESSAGES = 8  # after these, only what has held is tried
_ORDERS: tuple[Literal["big", "little"], ...] = ("big", "little")


@cache
def _crc_table(polynomial: int) -> list[int]:
    table = list(range(256))
    for _ in range(8):
        table = [value >> 1 ^ polynomial * (value & 1) for value in table]
    return table


def _reflected_crc(polynomial: int, first: int, last: int, data: bytes) -> int:
    table, value = _crc_table(polynomial), first
    for octet in data:
        value = value >> 8 ^ table[(value ^ octet) & 0xFF]
    return value ^ last


# Each with its size in octets.
_CHECKSUMS: dict[str, tuple[int, Callable[[bytes], int]]] = {
    "CRC-32": (4, zlib.crc32),
    "CRC-32C": (4, partial(_reflected_crc, 0x82F63B78, 0xFFFFFFFF, 0xFFFFFFFF)),
    "Adler-32": (4, zlib.adler32),
    "sum of 32 bits": (4, sum),
    "CRC-16/XMODEM": (2, lambda data: binascii.crc_hqx(data, 0)),
    "CRC-16/CCITT-FALSE": (2, lambda data: binascii.crc_hqx(data, 0xFFFF)),
    "CRC-16/X-25": (2, partial(_reflected_crc, 0x8408, 0xFFFF, 0xFFFF)),
    "CRC-16/KERMIT": (2, partial(_reflected_crc, 0x8408, 0, 0)),
    "CRC-16/MODBUS": (2, partial(_reflected_crc, 0xA001, 0xFFFF, 0)),
    "CRC-16/ARC": (2, partial(_reflected_crc, 0xA001, 0, 0)),
    "Internet": (2, lambda data: int.from_bytes(internet_checksum(data))),
    "sum of 16 bits": (2, sum),
    "sum": (1, sum),
    "negated sum": (1, lambda data: -sum(data)),
    "exclusive or": (1, lambda data: reduce(xor, data, 0)),
}


class Message(NamedTuple):
    header: bytes
    blocks: bytes
    trailer: bytes


class Length(NamedTuple):
    at: int
    order: Literal["big", "little"]
    beyond_blocks: int = 0  # what it counts of the header and trailer

    def holds(self, message: Message) -> bool:
        value = int.from_bytes(message.header[self.at : self.at + 2], self.order)
        return value == len(message.blocks) + self.beyond_blocks


class _Checksum(NamedTuple):
    name: str
    at: int
    order: Literal["big", "little"]
    covers_header: bool

    def of(self, message: Message) -> bytes:
        size, function = _CHECKSUMS[self.name]
        value = function(message.header * self.covers_header + message.blocks)
        return (value % (1 << 8 * size)).to_bytes(size, self.order)

    def holds(self, message: Message) -> bool:
        return message.trailer.startswith(self.of(message), self.at)


class Wrapper:
    """Of one flow. Give it every message, changed or not."""

    def __init__(self, counts: Counts, zeroes_unknown: bool) -> None:
        self._counts, self._zeroes_unknown = counts, zeroes_unknown
        self._votes: Counter[Length | _Checksum] = Counter()
        self._messages = 0
        self._trailers: set[bytes] = set()  # two at most: one that never varies is no checksum
        self._unproved = 0  # trailers that were kept behind changed blocks, and are not counted yet

    def around(self, blocks: bytes, old: Message, known: Length | None = None) -> bytes:
        """`blocks` with the header and trailer of `old`."""
        rules = self._rules_of(old)
        length = known or next((rule for rule in rules if isinstance(rule, Length)), None)
        checksum = next((rule for rule in rules if isinstance(rule, _Checksum)), None)
        header, trailer = bytearray(old.header), bytearray(old.trailer)
        if length:
            add_to_length(header, length.at, len(blocks) - len(old.blocks), length.order)
        value = b""
        if self._zeroes_unknown:
            self._zero(header, range(length.at, length.at + 2) if length else range(0), "unknown header")
        if checksum:
            value = checksum.of(Message(bytes(header), blocks, b""))
            trailer[checksum.at : checksum.at + len(value)] = value
        if self._zeroes_unknown:
            self._zero(
                trailer, range(checksum.at, checksum.at + len(value)) if checksum else range(0), "unknown trailer"
            )
        else:
            self._count_doubt(old.trailer, not checksum and blocks != old.blocks)
        return bytes(header + blocks + trailer)

    def _count_doubt(self, trailer: bytes, is_unproved: bool) -> None:
        self._unproved += is_unproved
        if len(self._trailers) < 2:
            self._trailers.add(trailer)
        if len(self._trailers) == 2:
            self._counts.unknown_trailers += self._unproved
            self._unproved = 0

    def _zero(self, octets: bytearray, kept: range, noun: str) -> None:
        self._counts.zeros_for(octets[: kept.start] + octets[kept.stop :], noun)
        octets[:] = (bytes(kept.start) + octets[kept.start : kept.stop]).ljust(len(octets), b"\0")

    def _rules_of(self, message: Message) -> list[Length | _Checksum]:
        """The best proved first."""
        self._messages += 1
        tried = _candidates(message) if self._messages <= _SEARCHED_MESSAGES else self._votes
        holding = [rule for rule in tried if rule.holds(message)]
        self._votes.update(holding)
        proved = (rule for rule in holding if self._votes[rule] * 4 >= self._messages * 3)
        return sorted(proved, key=self._votes.__getitem__, reverse=True)


def _candidates(message: Message) -> Iterator[Length | _Checksum]:
    header, blocks, trailer = message
    for order, at in product(_ORDERS, range(len(header) - 1)):
        beyond_blocks = int.from_bytes(header[at : at + 2], order) - len(blocks)
        if 0 <= beyond_blocks <= len(header) + len(trailer):
            yield Length(at, order, beyond_blocks)
    for name, (size, _) in _CHECKSUMS.items():
        # One octet of a long trailer fits by chance too often.
        if size <= len(trailer) and (size > 1 or len(trailer) <= 2):
            for at, order, covers_header in product({0, len(trailer) - size}, _ORDERS[:size], {False, bool(header)}):
                yield _Checksum(name, at, order, covers_header)
