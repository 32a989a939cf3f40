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
from dissector.capture.files import containers, foreign
from dissector.capture.files.feed import CHUNK_OCTETS, Chunks, Feed, compressed, compression_of, is_udp
from dissector.capture.payload import Payload
from dissector.capture.recordings import WINDOW
from dissector.capture.repack.edits import FILE, CannotFollow, Counts, Edit, Edits, add_to_length
from dissector.capture.repack.headers import Pseudonyms, Rewrapper
from dissector.capture.repack.packets import PacketEditor, record_around, without_length
from dissector.capture.repack.wrappers import Length, Message, Wrapper
from dissector.problems import AstxError

_FLOWS_REMEMBERED = 1 << 12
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
        head = _Reader(chunks).take(WINDOW)
    return containers.form_of(head) or ("log" if head and foreign.is_text(head) else "raw")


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
        self.counts = Counts()
        self._keeps_sizes = not drops_unknown
        self._edits = Edits()
        self._framing: Framing | None = None  # of a recording
        self._wrappers: dict[tuple[str | None, str | None], Wrapper] = {}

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
        data, at, parts = payload.data, 0, list[bytes]()
        if payload.stretches[0].stamp is None:
            return self._wrapper(payload).around(new[0], _message(data, *payload.stretches[0][:2]))
        for (start, end, stamp), blocks in zip(payload.stretches, new, strict=True):
            header = bytearray(data[at:start])
            if stamp is not None:
                add_to_length(header, ORADIS.length_at, len(blocks) - (end - start))
            parts += bytes(header), blocks
            at = end
        return b"".join(parts)

    def _replace_in_stream(self, payload: Payload, new: Sequence[bytes]) -> None:
        bounds = list(accumulate((extent.size for extent in payload.extents), initial=0))
        units = [payload.data[start:end] for start, end in pairwise(bounds)]
        inner = _shared_out(new[0], units) if payload.stretches is None else new
        for number, (extent, unit, octets) in enumerate(zip(payload.extents, units, inner, strict=True)):
            if payload.stretches is not None:
                (start, end, _), at, framing = payload.stretches[number], bounds[number], extent.framing
                assert framing
                known = Length(framing.length_at, framing.length_order) if framing.length_at < framing.header else None
                octets = self._wrapper(payload).around(octets, _message(unit, start - at, end - at), known)
            self._edits.add_to_stream(extent, unit, octets)

    def _wrapper(self, payload: Payload) -> Wrapper:
        flow = payload.src, payload.dst
        if flow not in self._wrappers:
            if len(self._wrappers) >= _FLOWS_REMEMBERED:
                self._wrappers.clear()
            self._wrappers[flow] = Wrapper(self.counts, self._drops_unknown)
        return self._wrappers[flow]

    def _capture(self, chunks: Chunks) -> Chunks:
        rewrapper = Rewrapper(self.counts, self._pseudonyms, self._drops_unknown)
        editor = PacketEditor(self._edits, rewrapper, self.counts, self._drops_unknown)
        with _refusing(lambda: f"frame {editor.frame:,}"):
            for outgoing in editor.edited(containers.stored_pieces(chunks)):
                stored = outgoing.stored
                if stored.packet and outgoing.new is None:
                    self.counts.dropped["other packet" if self._drops_unknown else "packet"] += 1
                    continue
                if stored.kind == containers.SECTION and not self._keeps_sizes:
                    stored = without_length(stored)
                yield record_around(stored, outgoing.new, self.counts if self._drops_unknown else None)
        if editor.applied != self._edits.in_file:
            raise AstxError("a datagram can't be rewritten, since its IP fragments lie too far apart in the capture")

    def _recording(self, chunks: Chunks) -> Chunks:
        framing, reader = self._framing, _Reader(chunks)
        assert framing
        for edit in self._edits.starting(FILE):
            yield from self._between_units(framing, reader, edit.start)
            unit = reader.take(edit.end - edit.start)
            header, footer = bytearray(unit[: framing.header]), unit[framing.header + len(edit.old) :]
            if framing.length_at < framing.header:
                with _refusing(lambda: f"the frame at offset {reader.offset - len(unit):,}"):  # noqa: B023 - used here
                    add_to_length(header, framing.length_at, len(edit.new) - len(edit.old), framing.length_order)
            if self._drops_unknown and framing is GPS:
                footer = self.counts.zeros_for(footer[:6], "unknown trailer") + footer[6:]
            yield bytes(header) + edit.new + footer
        yield from self._between_units(framing, reader, sys.maxsize)

    def _between_units(self, framing: Framing, reader: "_Reader", end: int) -> Chunks:
        """File headers, corrupt stretches, and the units that don't change."""
        while octets := reader.take(min(end - reader.offset, CHUNK_OCTETS)):
            if self._drops_unknown:
                kept = framing.file_header * framing.has_file_header(octets)
                if kept and framing is RFF and (start := RFF_START.match(octets)):
                    kept = start.end()
                octets = octets[:kept] + self.counts.zeros_for(octets[kept:], "undecoded file part")
            yield octets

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
            _edited_line(b"", edit)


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


def _message(octets: bytes, start: int, end: int) -> Message:
    return Message(octets[:start], octets[start:end], octets[end:])


def _shared_out(new: bytes, units: list[bytes]) -> list[bytes]:
    """The blocks that one frame of a stream completed, one for each unit. Keep-alives may lie between the units."""
    sizes = [len(unit) for unit in units]
    ends = list(accumulate(sizes)) if len(new) == sum(sizes) else [end for _, end in block_spans(new)]
    ends = (ends + [len(new)] * len(units))[: len(units) - 1]
    return [new[start:end] for start, end in pairwise([0, *ends, len(new)])]


class _Reader:
    def __init__(self, chunks: Chunks) -> None:
        self._chunks, self._data, self._at = chunks, b"", 0
        self.offset = 0

    def take(self, count: int) -> bytes:
        """Fewer at the end."""
        while len(self._data) - self._at < count and (chunk := next(self._chunks, None)) is not None:
            self._data, self._at = self._data[self._at :] + chunk, 0
        octets = self._data[self._at : self._at + count]
        self._at += len(octets)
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
    for found in re.finditer(rb"(?=%s(.{0,6}?)%s)" % (*words[:2], b"", b"")[:2], lower):
        start, separator = found.start(), line[found.start(1) : found.end(1)]
        old = separator.lower().join(words)
        if lower.startswith(old, start):
            digits = line[start : start + len(old)].replace(separator, b"")
            new = (edit.new.hex(" ").upper() if digits.isupper() else edit.new.hex(" ")).encode()
            return line[:start] + separator.join(new.split()) + line[start + len(old) :]
    raise AstxError(f"line {edit.start:,} can't be rewritten: its datagram is not plain hex on one line; {_LOG_ADVICE}")
