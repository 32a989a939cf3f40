"""What is to change in an input, kept on disk between the pass that decides it and the pass that writes it."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from dissector.capture.network.reassembly import FARTHEST, unwrapped
from dissector.capture.payload import Extent
from dissector.text import counted

FILE = 0  # the stream of the edits that are not in TCP


class CannotFollow(Exception):
    """Something around the blocks can't be made to agree with their change."""


@dataclass
class Counts:
    """`changed` counts payloads. The others count by a noun in the singular."""

    changed: int = 0
    dropped: Counter[str] = field(default_factory=Counter)
    zeroed: Counter[str] = field(default_factory=Counter)
    unknown_trailers: int = 0  # kept behind changed blocks, though they may be checksums

    def zeros_for(self, octets: bytes | bytearray, noun: str) -> bytes:
        if any(octets):
            self.zeroed[noun] += 1
        return bytes(len(octets))

    def lines(self) -> list[str]:
        return [
            f"{verb} {', '.join(counted(count, noun) for noun, count in counts.most_common())}"
            for verb, counts in (("dropped", self.dropped), ("zeroed", self.zeroed))
            if counts
        ]


def add_to_length(
    header: bytearray, at: int, growth: int, order: Literal["big", "little"] = "big", bits: int = 16
) -> None:
    """The length is the low `bits` of the octets at `at`. Adding keeps a wrong length as wrong as it was."""
    size = (bits + 7) // 8
    word = int.from_bytes(header[at : at + size], order)
    if not 0 <= (length := word % (1 << bits) + growth) < 1 << bits:
        raise CannotFollow(f"a length of {length:,} octets does not fit its field of {bits} bits")
    header[at : at + size] = (word + growth).to_bytes(size, order)


class Edit(NamedTuple):
    """`start` is a frame of a capture, a line of a log, or an offset in a recording or a stream."""

    start: int
    end: int
    shift: int  # how much the stream has grown before it
    old: bytes
    new: bytes


@dataclass
class Connection:
    """One direction of a TCP connection. Its offsets are sequence numbers that don't wrap."""

    number: int
    since: int  # its first frame
    first: int
    end: int
    shift: int = 0


class Edits:
    def __init__(self) -> None:
        self._database = sqlite3.connect("")  # in memory while it is small, then in a file that removes itself
        self._database.execute(
            "CREATE TABLE edits (stream, start, stop, shift, old, new, PRIMARY KEY (stream, start)) WITHOUT ROWID"
        )
        self.connections: dict[bytes, list[Connection]] = {}  # by addresses and ports
        self._streams = FILE
        self.in_file = 0

    def close(self) -> None:
        self._database.close()

    def add(self, start: int, end: int, old: bytes, new: bytes) -> None:
        self.in_file += 1
        self._insert(FILE, Edit(start, end, 0, old, new))

    def add_to_stream(self, extent: Extent, old: bytes, new: bytes) -> None:
        """The edits of one stream come in order."""
        known = self.connections.setdefault(extent.stream, [])
        start = unwrapped(extent.start, known[-1].end) if known else extent.start
        if not known or not known[-1].end <= start < known[-1].end + FARTHEST:
            self._streams += 1
            known.append(Connection(self._streams, extent.since, start, start))
        connection = known[-1]
        connection.end = start + len(old)
        self._insert(connection.number, Edit(start, connection.end, connection.shift, old, new))
        connection.shift += len(new) - len(old)

    def _insert(self, stream: int, edit: Edit) -> None:
        self._database.execute("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)", (stream, *edit))

    def latest(self, stream: int, place: int) -> Edit | None:
        """The last that starts at or before `place`."""
        return next(self._select("start <= ? ORDER BY start DESC LIMIT 1", stream, place), None)

    def starting(self, stream: int, first: int = 0, end: int = 1 << 62) -> Iterator[Edit]:
        return self._select("start >= ? AND start < ? ORDER BY start", stream, first, end)

    def _select(self, condition: str, *values: int) -> Iterator[Edit]:
        query = f"SELECT start, stop, shift, old, new FROM edits WHERE stream = ? AND {condition}"
        return map(Edit._make, self._database.execute(query, values))
