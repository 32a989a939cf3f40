"""A text file of hex: a payload a line, or a payload a dump. Lines that wrap a block are joined."""

from collections import deque
from collections.abc import Iterator
from itertools import chain, pairwise

from dissector.capture.blocks import COMMON_CATEGORIES, block_ends, walks
from dissector.capture.faults import CutShort, capture_problem
from dissector.capture.files.feed import Chunks
from dissector.capture.payload import Payload
from dissector.capture.text.hextext import HexReader
from dissector.problems import AstxError
from dissector.textfile import LineSplitter

_DUMP_LIMIT = 1 << 16


def hex_payloads(head: bytes, chunks: Chunks) -> Iterator[list[Payload]]:
    """An empty list is a pause."""
    splitter, joiner = LineSplitter(), _Joiner()
    try:
        for chunk in chain([head], chunks):
            for line in splitter.feed(chunk) if chunk else ():
                joiner.read(line)
            if not chunk:
                joiner.pause()
            if joiner.payloads:
                yield joiner.take()
            if not chunk:
                yield []
        for line in splitter.feed(b""):
            joiner.read(line)
        fault = None
    except AstxError as error:
        fault = CutShort(f"{error}; the rest is not read")
    joiner.flush()
    if joiner.payloads:
        yield joiner.take()
    if fault:
        raise fault


class _Joiner:
    def __init__(self) -> None:
        self.payloads: list[Payload] = []
        self._reader = HexReader()
        self._frame = 0
        self._dump = bytearray()
        self._data = bytearray()  # the lines that wait for the rest of a block
        self._ends: deque[int] = deque()  # where they end, counted from `_start` octets before `_data`
        self._start = 0
        self._blocks_end = 0  # how far the headers in `_data` chain
        self._blocks = 0

    def take(self) -> list[Payload]:
        payloads, self.payloads = self.payloads, []
        return payloads

    def read(self, line: str) -> None:
        try:
            data, offset, continues = self._reader.read(line)
        except AstxError as error:
            self.flush()
            self._emit(b"")
            self.payloads[-1].problems, self.payloads[-1].stretches = (capture_problem("bad-hex", 0, str(error)),), ()
            return
        if offset is not None:
            if not continues:
                self.flush()
            self._dump += data
            if len(self._dump) > _DUMP_LIMIT:
                self._empty_dump(final=False)
        elif data:
            is_whole = data[0] in COMMON_CATEGORIES and walks(data)
            if self._dump or is_whole:
                self.flush()
            if len(data) > _DUMP_LIMIT and walks(data):
                self.flush()
                for start, end in pairwise([0, *block_ends(data)]):
                    self._emit(data[start:end])
            elif is_whole:
                self._emit(data)
            else:
                self._data += data
                self._ends.append(self._start + len(self._data))
                self._join(final=False)

    def pause(self) -> None:
        if walks(bytes(self._dump)):
            self.flush()

    def flush(self) -> None:
        self._empty_dump(final=True)
        self._join(final=True)

    def _empty_dump(self, final: bool) -> None:
        """A dump longer than any datagram is a file's, and goes block by block."""
        dump = self._dump
        while len(dump) > _DUMP_LIMIT:
            length = int.from_bytes(dump[1:3])
            length = length if length >= 3 else len(dump)
            self._emit(bytes(dump[:length]))
            del dump[:length]
        if final and dump:
            self._emit(bytes(dump))
            dump.clear()

    def _join(self, final: bool) -> None:
        """Lines are joined where that makes whole blocks. Any other line stands alone, for the decoder to report."""
        data = self._data
        while data:
            at = self._blocks_end
            if at and self._start + at == self._ends[-1]:
                self._release(at)
            elif at + 3 <= len(data):
                length = data[at + 1] << 8 | data[at + 2]
                if length < 3 or not (data[at] in COMMON_CATEGORIES or data[at] == data[0]):
                    self._give_up()
                elif self._blocks >= 3 and self._start + at > self._ends[0]:
                    self._release(at)
                else:
                    self._blocks_end, self._blocks = at + length, self._blocks + 1
            elif final:
                self._give_up()
            else:
                return

    def _give_up(self) -> None:
        self._release(self._ends[0] - self._start)

    def _release(self, length: int) -> None:
        self._emit(bytes(self._data[:length]))
        del self._data[:length]
        self._start += length
        self._blocks_end = self._blocks = 0
        while self._ends and self._ends[0] <= self._start:
            self._ends.popleft()

    def _emit(self, data: bytes) -> None:
        self._frame += 1
        self.payloads.append(Payload(data, self._frame))
