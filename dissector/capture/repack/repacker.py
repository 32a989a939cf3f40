"""An input with some blocks replaced, and all else as it was.

The caller reads the input, and says of each payload what its blocks become. Payloads tell where they came from, so
the edits can wait on disk. `write` then goes through the input once more, and copies it with the edits in their places.
"""

import os
import re
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import accumulate, pairwise
from pathlib import Path
from typing import BinaryIO, Self

from dissector.capture.blocks import GPS, ORADIS, RFF, RFF_START, Framing, block_spans
from dissector.capture.files import containers
from dissector.capture.files.feed import CHUNK_OCTETS, Chunks, Feed, compressed, compression_of, head_of, is_udp
from dissector.capture.network.layers import LengthField
from dissector.capture.payload import Payload
from dissector.capture.recordings import WINDOW
from dissector.capture.repack.edits import FILE, Edit, Edits
from dissector.capture.repack.headers import (
    CannotFollow,
    Ledger,
    Pseudonyms,
    Rewrapper,
    WrappedBlocks,
    Wrapper,
    lengthened,
)
from dissector.capture.repack.packets import PacketEditor
from dissector.capture.source import is_text
from dissector.memo import Memo
from dissector.problems import AstxError

_LOG_ADVICE = "name the output .pcap, and the log is written as a capture"


@contextmanager
def rereadable(file: str) -> Iterator[Path]:
    """The file itself, or a temporary copy of a pipe. "-" is standard input."""
    if is_udp(file):
        raise AstxError("a live feed can't be rewritten; record it with astx dump -w first")
    try:
        feed = Feed(sys.stdin.buffer if file == "-" else file)
    except AstxError as error:
        raise AstxError(f"{file}: {error}") from None
    if file != "-" and feed.size is not None:
        yield Path(file)
        return
    with tempfile.TemporaryDirectory(prefix="astx-") as folder:
        with (path := Path(folder, "input")).open("wb") as copy:
            copy.writelines(feed.stored())
        yield path


def form_of(path: str | os.PathLike[str]) -> str:
    """One of "pcap", "pcapng", "log", and "raw" for any recording."""
    with closing(Feed(path).chunks()) as chunks:
        head = head_of(chunks, WINDOW)
    return containers.form_of(head) or ("log" if head and is_text(head) else "raw")


def blocks_of(payload: Payload) -> list[bytes]:
    """What `Repacker.replace` replaces."""
    if payload.stretches is None:
        return [payload.data]
    return [payload.data[start:end] for start, end, _ in payload.stretches]


class Repacker:
    """`pseudonym` gives an IP or MAC address another of its length. With `drops_unknown`, only what the reader has
    understood is kept: the rest is dropped or zeroed, and counted.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        pseudonym: Callable[[bytes], bytes] | None = None,
        drops_unknown: bool = False,
    ) -> None:
        self._path, self._drops_unknown = path, drops_unknown
        self._pseudonyms = Pseudonyms(pseudonym) if pseudonym else None
        with closing(Feed(path).stored()) as stored:
            self.compression = compression_of(next(stored, b""))
        self.form = form_of(path)
        self._is_capture = self.form.startswith("pcap")
        self.counts = Ledger(drops_unknown)
        self._keeps_sizes = not drops_unknown
        self._edits = Edits()
        self._framing: Framing | None = None  # of a recording
        self._wrappers = Memo[tuple[str | None, str | None], Wrapper](lambda flow: Wrapper(self.counts))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._edits.close()

    def replace(self, payload: Payload, new: Sequence[bytes]) -> None:
        """`new` stands for `blocks_of(payload)`. Give it each payload of one reading with `keep_packets`, in order."""
        if not (old := blocks_of(payload)):
            return
        is_changed = list(new) != old
        self.counts.changed += is_changed
        self._keeps_sizes &= list(map(len, new)) == list(map(len, old))
        with _refusing(lambda: f"frame {payload.frame:,}"):
            if not self._is_capture:
                self._replace_in_file(payload, new[0], is_changed)
            elif payload.extents:
                self._replace_in_stream(payload, new)
            elif (data := self._datagram(payload, new)) != payload.data or self._drops_unknown:
                self._edits.add(payload.frame, payload.frame, payload.data, data)

    def write(self, stream: BinaryIO, compress: bool = True) -> None:
        """With `compress`, the output is packed as the input was."""
        is_same = not (self.counts.changed or self._drops_unknown or (self._pseudonyms and self._is_capture))
        if is_same and (compress or not self.compression):
            with Path(self._path).open("rb") as source:
                shutil.copyfileobj(source, stream)
            return
        feed = Feed(self._path)
        with closing(feed.chunks()) as chunks:
            edit = self._capture if self._is_capture else self._recording if self._framing else self._log
            octets = chunks if is_same else edit(chunks)
            stream.writelines(compressed(self.compression, octets) if compress and self.compression else octets)
        if feed.fault:
            self.counts.dropped["unreadable file end"] += 1

    def _replace_in_file(self, payload: Payload, new: bytes, is_changed: bool) -> None:
        extent = payload.extents[0] if payload.extents else None
        self._framing = extent.framing if extent else None
        if is_changed or (self._drops_unknown and self._framing):
            if extent is None or payload.stretches is not None:
                raise CannotFollow(f"this is a log of whole packets; {_LOG_ADVICE}")
            self._edits.add(extent.start, extent.start + extent.size, payload.data, new)

    def _datagram(self, payload: Payload, new: Sequence[bytes]) -> bytes:
        if payload.stretches is None:
            return new[0]
        if payload.stretches[0].stamp is None:
            wrapper = self._wrappers[payload.src, payload.dst]
            return wrapper.around(new[0], _split(payload.data, *payload.stretches[0][:2]))
        at, parts = 0, list[bytes]()
        for (start, end, stamp), blocks in zip(payload.stretches, new, strict=True):
            length = None if stamp is None else _length_in(ORADIS)
            parts += lengthened(payload.data[at:start], length, len(blocks) - (end - start)), blocks
            at = end
        return b"".join(parts)

    def _replace_in_stream(self, payload: Payload, new: Sequence[bytes]) -> None:
        self.counts.has_streams = True
        bounds = list(accumulate((extent.size for extent in payload.extents), initial=0))
        units = [payload.data[start:end] for start, end in pairwise(bounds)]
        inner = _shared_out(new[0], units) if payload.stretches is None else new
        for number, (extent, unit, octets) in enumerate(zip(payload.extents, units, inner, strict=True)):
            if payload.stretches is not None:
                (start, end, _), at = payload.stretches[number], bounds[number]
                wrapper = self._wrappers[payload.src, payload.dst]
                octets = wrapper.around(octets, _split(unit, start - at, end - at), _length_in(extent.framing))
            self._edits.add_to_stream(extent, unit, octets)

    def _capture(self, chunks: Chunks) -> Chunks:
        editor = PacketEditor(self._edits, Rewrapper(self.counts, self._pseudonyms), self.counts)
        with _refusing(lambda: f"frame {editor.frame:,}"):
            yield from editor.edited(containers.stored_pieces(chunks), self._keeps_sizes)
        if editor.applied != self._edits.in_file:
            raise AstxError("a datagram can't be rewritten, since its IP fragments lie too far apart in the capture")

    def _recording(self, chunks: Chunks) -> Chunks:
        framing, file, at = self._framing, _ChunkFile(chunks), 0
        assert framing
        with _refusing(lambda: f"the frame at offset {at:,}"):
            for edit in self._edits.starting(FILE):
                at = edit.start
                yield from self._between_units(framing, file, at)
                header, _, footer = _split(file.take(edit.end - at), framing.header, framing.header + len(edit.old))
                if framing is GPS:  # what comes before its stamp is not known
                    footer = self.counts.unknown(footer[:6], "unknown trailer") + footer[6:]
                yield lengthened(header, _length_in(framing), len(edit.new) - len(edit.old)) + edit.new + footer
        yield from self._between_units(framing, file, sys.maxsize)

    def _between_units(self, framing: Framing, file: "_ChunkFile", end: int) -> Chunks:
        """File headers, corrupt stretches, and the units that don't change."""
        while octets := file.take(min(end - file.offset, CHUNK_OCTETS)):
            kept = framing.file_header * framing.has_file_header(octets)
            if kept and framing is RFF and (start := RFF_START.match(octets)):
                kept = start.end()
            yield self.counts.unknown(octets, "undecoded file part", range(kept))

    def _log(self, chunks: Chunks) -> Chunks:
        if self._drops_unknown:
            raise AstxError(f"the words of a log can't be anonymised; {_LOG_ADVICE}")
        edits = self._edits.starting(FILE)
        edit = next(edits, None)
        for number, line in enumerate(_lines(chunks), 1):
            if edit and edit.start == number:
                line, edit = _edited_line(line, edit), next(edits, None)
            yield line
        if edit:
            _edited_line(b"", edit)  # which refuses, since there is no such line


@contextmanager
def _refusing(place: Callable[[], str]) -> Iterator[None]:
    try:
        yield
    except CannotFollow as cause:
        raise AstxError(f"{place()} can't be rewritten: {cause}") from None
    except sqlite3.IntegrityError:
        raise AstxError(f"{place()} can't be rewritten: it shares its place with another; {_LOG_ADVICE}") from None
    except sqlite3.OperationalError as error:
        raise AstxError(f"the changes can't be kept in the folder for temporary files: {error}") from None


def _split(octets: bytes, start: int, end: int) -> WrappedBlocks:
    return WrappedBlocks(octets[:start], octets[start:end], octets[end:])


def _length_in(framing: Framing | None) -> LengthField | None:
    """None if the framing goes by the block's own LEN."""
    if framing and framing.length_at < framing.header:
        return LengthField(framing.length_at, framing.length_order)
    return None


def _shared_out(new: bytes, units: list[bytes]) -> list[bytes]:
    """The blocks that one frame of a stream completed, one for each unit. Keep-alives may lie between the units."""
    sizes = [len(unit) for unit in units]
    ends = list(accumulate(sizes)) if len(new) == sum(sizes) else [end for _, end in block_spans(new)]
    ends = (ends + [len(new)] * len(units))[: len(units) - 1]
    return [new[start:end] for start, end in pairwise([0, *ends, len(new)])]


class _ChunkFile:
    def __init__(self, chunks: Chunks) -> None:
        self._chunks, self._ahead = chunks, bytearray()
        self.offset = 0

    def take(self, count: int) -> bytes:
        """Fewer at the end."""
        self._ahead += head_of(self._chunks, count - len(self._ahead))
        octets = bytes(self._ahead[:count])
        del self._ahead[:count]
        self.offset += len(octets)
        return octets


def _lines(chunks: Chunks) -> Iterator[bytes]:
    """With their ends."""
    unfinished = b""
    for chunk in chunks:
        *lines, unfinished = (unfinished + chunk).splitlines(keepends=True) or [b""]
        yield from lines
    yield unfinished


def _edited_line(line: bytes, edit: Edit) -> bytes:
    """The new octets are spelt as the old ones were."""
    lower, words = line.lower(), edit.old.hex(" ").encode().split()
    first, second, *_ = *words, b"", b""
    for found in re.finditer(rb"(?=%s(.{0,6}?)%s)" % (first, second), lower):
        start, separator = found.start(), line[found.start(1) : found.end(1)]
        old = separator.lower().join(words)
        if lower.startswith(old, start):
            digits = line[start : start + len(old)].replace(separator, b"")
            new = (edit.new.hex(" ").upper() if digits.isupper() else edit.new.hex(" ")).encode()
            return line[:start] + separator.join(new.split()) + line[start + len(old) :]
    raise AstxError(f"line {edit.start:,} can't be rewritten: its datagram is not plain hex on one line; {_LOG_ADVICE}")
