"""What is to change in an input, kept on disk between the pass that decides it and the pass that writes it."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dissector.capture.network.reassembly import FARTHEST, unwrapped
from dissector.capture.payload import Extent

FILE = 0  # the stream of the edits that are not in TCP


class Edit(NamedTuple):
    """`start` is a frame of a capture, a line of a log, or an offset in a recording or a stream."""

    start: int
    end: int
    shift: int  # how much the stream has grown before it
    old: bytes
    new: bytes

    def within_new(self, place: int) -> int:
        """Where an offset of the stream lies afterwards, counted from `new`. A message changes size at its end."""
        return min(place - self.start, len(self.new)) if place < self.end else len(self.new) + place - self.end


@dataclass
class Connection:
    """One direction of a TCP connection. Its offsets are sequence numbers that don't wrap."""

    number: int
    since: int  # its first frame
    first: int
    end: int
    near: int  # the offset that was last looked up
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
            known.append(Connection(self._streams, extent.since, start, start, start))
        connection = known[-1]
        connection.end = start + len(old)
        self._insert(connection.number, Edit(start, connection.end, connection.shift, old, new))
        connection.shift += len(new) - len(old)

    def _insert(self, stream: int, edit: Edit) -> None:
        self._database.execute("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)", (stream, *edit))

    def find(self, key: bytes, number: int, frame: int) -> tuple[Connection | None, int]:
        """The connection that a sequence number belongs to, and its offset there."""
        for connection in reversed(self.connections.get(key, ())):
            place = unwrapped(number, connection.near)
            if connection.since <= frame and connection.first - FARTHEST < place < connection.end + FARTHEST:
                connection.near = place
                return connection, place
        return None, 0

    def moved(self, connection: Connection, place: int) -> int:
        """Where an offset lies once the stream is edited."""
        edit = self.latest(connection.number, place)
        return place if edit is None else edit.start + edit.shift + edit.within_new(place)

    def latest(self, stream: int, place: int) -> Edit | None:
        """The last that starts at or before `place`."""
        return next(self._select("start <= ? ORDER BY start DESC LIMIT 1", stream, place), None)

    def starting(self, stream: int, first: int = 0, end: int = 1 << 62) -> Iterator[Edit]:
        return self._select("start >= ? AND start < ? ORDER BY start", stream, first, end)

    def _select(self, condition: str, *values: int) -> Iterator[Edit]:
        query = f"SELECT start, stop, shift, old, new FROM edits WHERE stream = ? AND {condition}"
        return map(Edit._make, self._database.execute(query, values))
