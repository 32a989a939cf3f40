"""A file or stream as batches of payloads. Its kind is told from its content, and a foreign one is named."""

import os
import re
from bisect import bisect_right
from collections.abc import Container, Iterator, Sequence
from contextlib import closing
from itertools import accumulate, chain
from typing import TYPE_CHECKING, BinaryIO, cast

from dissector.capture import recordings
from dissector.capture.blocks import FILE_FRAMINGS, GPS_FILLER_OCTETS, RAW, Recognises, is_filler
from dissector.capture.files.containers import Annex, Packets, captured, is_capture
from dissector.capture.files.feed import Chunks, Feed, Live
from dissector.capture.payload import Carrier, CutShort, PassedOver, Payload
from dissector.capture.recordings import WINDOW
from dissector.problems import AstxError
from dissector.text import printable
from dissector.textfile import decode_text

if TYPE_CHECKING:
    from dissector.capture.tables import PayloadTable

FRAMINGS = ("raw", "final", "final-seq", "gps", "oradis", "replay", "rff", "hex", "header", "trailer")
BATCH_PAYLOADS = 2048
BATCH_OCTETS = 1 << 16  # a batch's records and their text are in memory at once, and one may take just two octets
LARGE_OCTETS = 1 << 19  # of a capture: from here on, NumPy saves more time than loading it takes
_LARGER_WITHOUT_PACKETS = 4  # times that, as it has no headers to save on

_DATAGRAM_FRAMINGS = ("raw", "oradis", "header", "trailer")
_Batches = Iterator[Sequence[Payload]]

_FEWEST_TELLING_OCTETS = 6
_TEXT_SAMPLE = 8192
_UNPACK = "unpack it first"
_CONVERT = "convert it with editcap -F pcapng"
_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_MAGICS = (
    (rb"PK\x03\x04|PK\x05\x06", f"a zip archive; {_UNPACK}"),
    (rb"7z\xbc\xaf\x27\x1c", f"a 7-Zip archive; {_UNPACK}"),
    (rb"Rar!\x1a\x07", f"a RAR archive; {_UNPACK}"),
    (rb"(?s:.){257}ustar[\x00 ]", f"a tar archive; {_UNPACK}"),
    (rb"\x1f\x8b\x08|\xfd7zXZ|BZh[1-9]1AY|\x28\xb5\x2f\xfd|\x04\x22\x4d\x18", f"compressed twice; {_UNPACK}"),
    (rb"snoop\x00\x00\x00", f"a snoop capture; {_CONVERT}"),
    (rb"GMBU|RTSS", f"a Network Monitor capture; {_CONVERT}"),
    (rb"XCP\x00|TRSNIFF", f"a Sniffer capture; {_CONVERT}"),
    (rb"%PDF-", "a PDF document, not a recording"),
    (rb"\x89PNG|\xff\xd8\xff[\xdb\xe0-\xef]|GIF8[79]a", "a picture, not a recording"),
    (rb"\x7fELF|MZ\x90\x00", "a program, not a recording"),
    (rb"PAR1", "a Parquet file, not a recording"),
    (rb"SQLite format 3", "an SQLite database, not a recording"),
    (rb"\xd0\xcf\x11\xe0", "an Office document, not a recording"),
)


class Source:
    """Iterates batches of payloads, once: lists, or tables. An empty one means that a pipe has nothing more for now.

    `recognises` tells whether whole blocks decode under some known edition. With `ports`, only those flows are read.

    `position` counts the octets read of `size`. `notices` grows while reading. Afterwards, `cut_short` says why the
    input ended early, if it did, and `nothing_found` why there was no payload, and `passed_over` lists a capture's
    flows that were not read. No message names the file.

    Set before reading, `has_numpy` says that it is loaded anyway, and `marks_copies` whether a table's are looked for.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | BinaryIO,
        *,
        name: str | None = None,
        ports: Container[int] | None = None,
        framing: str | None = None,
        keep_packets: bool = False,
        with_keep_alives: bool = False,
        recognises: Recognises = lambda blocks, exactly=False: True,
        live: Live | None = None,
    ) -> None:
        if framing is not None and framing not in FRAMINGS:
            raise AstxError(f"there is no framing '{printable(framing)}'; choose from {', '.join(FRAMINGS)}")
        self.name = name or (os.fspath(source) if isinstance(source, str | os.PathLike) else "standard input")
        self._feed = Feed(source, live)
        self._ports, self._framing = ports or self._feed.ports or None, framing
        self._keep_packets, self._with_keep_alives, self._recognises = keep_packets, with_keep_alives, recognises
        self.size, self._octets, self._has_packets = self._feed.size, 0, False
        self.marks_copies, self.has_numpy = True, False
        self.cut_short: str | None = None
        self.notices: list[str] = []
        self.passed_over: list[PassedOver] = []
        self.nothing_found = "no ASTERIX found"

    @property
    def position(self) -> int:
        return self._feed.position

    def is_large(self) -> bool:
        """Whether tables pay. A pipe or a compressed file may become large while it is read."""
        enough = LARGE_OCTETS * (1 if self._has_packets else _LARGER_WITHOUT_PACKETS)
        return self.has_numpy or max(self.size or 0, self._octets) >= enough

    def __iter__(self) -> _Batches:
        found = False
        with closing(self._feed.chunks()) as chunks:
            try:
                for payloads in self._payloads(chunks):
                    found = found or bool(payloads)
                    yield from self._within_limits(payloads)
            except CutShort as fault:
                self.cut_short = str(fault)
        self.cut_short = self._feed.fault or self.cut_short
        if self.cut_short and not found:
            self.nothing_found = self.cut_short

    def _within_limits(self, payloads: Sequence[Payload]) -> _Batches:
        totals = _octets_before(payloads)
        self._octets += totals[-1]
        if len(payloads) <= BATCH_PAYLOADS and totals[-1] <= BATCH_OCTETS:  # a pause too
            yield payloads
            return
        start = 0
        while start < len(payloads):
            fitting = bisect_right(totals, totals[start] + BATCH_OCTETS) - 1
            end = min(start + BATCH_PAYLOADS, max(start + 1, fitting))
            yield payloads[start:end]
            start = end

    def _payloads(self, chunks: Chunks) -> _Batches:
        head = b""
        for chunk in chunks:
            head += chunk
            if len(head) >= WINDOW or is_capture(head):
                break
            if not chunk:
                if payloads := self._reader(head, chain([b""], chunks), may_wait=True):
                    yield from payloads
                    return
                yield []
        yield from self._reader(head, chunks, may_wait=False) or ()

    def _reader(self, head: bytes, chunks: Chunks, *, may_wait: bool) -> _Batches | None:
        """What reads the input that starts with `head`. If it `may_wait`, None asks for more of it."""
        if is_capture(head):
            annex = Annex({} if self._keep_packets else None)
            return self._packets(captured(head, chunks, annex, self.is_large, self.size is not None), annex)
        if may_wait and (len(head) < _FEWEST_TELLING_OCTETS or (len(head) <= GPS_FILLER_OCTETS and is_filler(head))):
            return None
        if not head:
            return self._nothing("the input is empty" if self.size is None else "the file is empty")
        if self._framing in ("header", "trailer"):
            self.notices.append(f"--framing {self._framing} is for the datagrams of a capture, so it is not applied")
        if self._framing == "hex":
            return self._text(head, chunks, may_wait)
        if framing := FILE_FRAMINGS.get(self._framing or ""):
            self.nothing_found = f"the file holds nothing in the {self._framing} framing"
        elif kind := next((kind for start, kind in _MAGICS if re.match(start, head)), None):
            return self._nothing(f"this is {kind}")
        elif is_text(head):
            return self._text(head, chunks, may_wait)
        else:
            framing = recordings.clear_framing(head, self._recognises, is_all=len(head) < WINDOW)
        if framing is None and (not may_wait or len(head) > 2 * GPS_FILLER_OCTETS):
            framing = recordings.damaged_framing(head, self._recognises)
        if framing is None:
            cause = f"this is not a capture, ASTERIX blocks or hex text: it starts with {head[:8].hex(' ')}"
            return None if may_wait else self._nothing(f"{cause}; --framing reads it all the same")
        recording = recordings.FramedFile(framing, head, self._recognises, self.notices, self._keep_packets)
        batches = recording.batches(chunks, self.is_large)
        return batches if framing is RAW else _timed_from_first(batches)

    def _nothing(self, cause: str) -> _Batches:
        self.nothing_found = cause
        return iter(())

    def _text(self, head: bytes, chunks: Chunks, may_wait: bool) -> _Batches | None:
        from dissector.capture.text.lines import LogStyle
        from dissector.capture.text.log import Log, survey, why_no_log, why_not_hex

        text, is_all, is_forced = decode_text(head), len(head) < WINDOW, self._framing == "hex"
        if may_wait:  # a pipe's last line may be unfinished
            text = text[: text.rfind("\n") + 1]
        if not is_forced and (cause := why_no_log(text)):
            return self._nothing(cause)
        style = survey(text, self._recognises, is_all=is_all)
        if style is None:
            cause = None if is_forced else why_not_hex(text, is_all=is_all)
            if may_wait and (cause or not text.strip()):
                return None
            if cause:
                return self._nothing(cause)
        self.nothing_found = "the file holds only blank lines and comments, or words"
        log = Log(head, chunks, style or LogStyle(), self._recognises, self.notices)
        return _timed_from_first(log.payloads()) if not style or style.link is None else self._packets(log.packets())

    def _packets(self, batches: Iterator[Packets], annex: Annex | None = None) -> _Batches:
        from dissector.capture.network.context import Context
        from dissector.capture.network.packets import Network

        framing = self._framing if self._framing in _DATAGRAM_FRAMINGS else None
        if self._framing not in (framing, "hex"):
            self.notices.append(f"this is a capture, so --framing {self._framing} is not applied")
        context = Context(self._ports, framing, self._recognises, self._keep_packets, self._with_keep_alives)
        context.marks_copies, context.is_large = self.marks_copies, self.is_large
        context.notices, context.passed_over = self.notices, self.passed_over
        self._has_packets = True
        network = Network(context, annex)
        yield from network.payloads(batches)
        self.nothing_found = network.why_nothing()


def _octets_before(payloads: Sequence[Payload]) -> Sequence[int]:
    """For each payload of a batch, and then for its end."""
    if isinstance(payloads, list):
        return list(accumulate([len(payload.data) for payload in payloads], initial=0))
    return cast("PayloadTable", payloads).totals()


def _timed_from_first(batches: _Batches) -> _Batches:
    """Tells each payload when the input began, as a capture's are told."""
    carrier = None
    for batch in batches:
        for payload in batch:
            if carrier is None and payload.time_ns is not None:
                carrier = Carrier(None, payload.time_ns)
            payload.carrier = carrier
        yield batch


def is_text(head: bytes) -> bool:
    text = _COLOUR.sub("", decode_text(head[:_TEXT_SAMPLE]))
    controls = sum("\0" < char < " " and char not in "\t\n\f\x1a" for char in text)
    # A log may have a stray NUL, or a run of them where the power failed. Blocks have other control codes too.
    if "\0" in text and (controls or text.count("\n") < 2):
        return False
    return controls * 50 <= len(text) and sum(map(str.isascii, text)) * 2 >= len(text)
