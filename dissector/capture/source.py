"""A file or stream as batches of payloads. Its kind is told from its content."""

import os
from bisect import bisect_right
from collections.abc import Container, Iterator, Sequence
from contextlib import closing
from itertools import accumulate, chain
from typing import TYPE_CHECKING, BinaryIO, cast

from dissector.capture import recordings
from dissector.capture.blocks import FILE_FRAMINGS, GPS_FILLER_OCTETS, RAW, Framing, Recognises, is_filler
from dissector.capture.files import foreign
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
        """A pause, which is an empty list, stays one."""
        totals = octets_before(payloads)
        self._octets, start = self._octets + totals[-1], 0
        while True:
            end = min(start + BATCH_PAYLOADS, max(start + 1, bisect_right(totals, totals[start] + BATCH_OCTETS) - 1))
            yield payloads[start:end]
            if (start := end) >= len(payloads):
                return

    def _payloads(self, chunks: Chunks) -> _Batches:
        head = b""
        for chunk in chunks:
            head += chunk
            if len(head) >= WINDOW:
                break
            if is_capture(head):
                break
            if not chunk and (payloads := self._reader(head, chain([b""], chunks), is_all=True, must=False)):
                yield from payloads
                return
            if not chunk:
                yield []
        yield from self._reader(head, chunks, is_all=len(head) < WINDOW, must=True) or ()

    def _reader(self, head: bytes, chunks: Chunks, *, is_all: bool, must: bool) -> _Batches | None:
        """What reads the input that starts with `head`. Unless it `must` choose, None asks for more of it."""
        if is_capture(head):
            return self._capture(head, chunks)
        if not must and (len(head) < 6 or (len(head) <= GPS_FILLER_OCTETS and is_filler(head))):
            return None
        if not head:
            return self._nothing("the input is empty" if self.size is None else "the file is empty")
        if self._framing in ("header", "trailer"):
            self.notices.append(f"--framing {self._framing} is for the datagrams of a capture, so it is not applied")
        elif self._framing == "hex":
            return self._text(head, chunks, is_all=must and is_all, must=must)
        elif self._framing:
            self.nothing_found = f"the file holds nothing in the {self._framing} framing"
            return self._recording(FILE_FRAMINGS[self._framing], head, chunks)
        if kind := foreign.foreign_kind(head):
            return self._nothing(kind)
        if foreign.is_text(head):
            return self._text(head, chunks, is_all=must and is_all, must=must)
        framing = recordings.clear_framing(head, self._recognises, is_all=is_all)
        if framing is None and (must or len(head) > 2 * GPS_FILLER_OCTETS):
            framing = recordings.damaged_framing(head, self._recognises)
        if framing:
            return self._recording(framing, head, chunks)
        cause = f"this is not a capture, ASTERIX blocks or hex text: it starts with {head[:8].hex(' ')}"
        return self._nothing(f"{cause}; --framing reads it all the same") if must else None

    def _nothing(self, cause: str) -> _Batches:
        self.nothing_found = cause
        return iter(())

    def _recording(self, framing: Framing, head: bytes, chunks: Chunks) -> _Batches:
        batches = recordings.recorded(
            framing, head, chunks, self._recognises, self.notices, self._keep_packets, self.is_large
        )
        return batches if framing is RAW else _timed_from_first(batches)

    def _text(self, head: bytes, chunks: Chunks, *, is_all: bool, must: bool) -> _Batches | None:
        from dissector.capture.text.lines import LogStyle
        from dissector.capture.text.log import Log, survey

        text = decode_text(head)
        if not must:  # a pipe's last line may be unfinished
            text = text[: text.rfind("\n") + 1]
        is_forced = self._framing == "hex"
        if not is_forced and (cause := foreign.own_kind(text)):
            return self._nothing(cause)
        style = survey(text, self._recognises, is_all=is_all or not must)
        if style is None:
            cause = None if is_forced else foreign.why_not_hex(text, is_all=is_all or not must)
            if not must and (cause or not text.strip()):
                return None
            if cause:
                return self._nothing(cause)
        self.nothing_found = "the file holds only blank lines and comments, or words"
        log = Log(head, chunks, style or LogStyle(), self._recognises, self.notices)
        return _timed_from_first(log.payloads()) if not style or style.link is None else self._packets(log.packets())

    def _capture(self, head: bytes, chunks: Chunks) -> _Batches:
        annex = Annex({} if self._keep_packets else None)
        return self._packets(captured(head, chunks, annex, self.is_large, self.size is not None), annex)

    def _packets(self, batches: Iterator[Packets], annex: Annex | None = None) -> _Batches:
        from dissector.capture.network.context import Context
        from dissector.capture.network.packets import Network

        framing = self._framing if self._framing in _DATAGRAM_FRAMINGS else None
        if self._framing not in (framing, "hex"):
            self.notices.append(f"this is a capture, so --framing {self._framing} is not applied")
        context = Context(self._ports, framing, self._recognises, notices=self.notices, passed_over=self.passed_over)
        context.with_keep_alives = self._with_keep_alives
        self._has_packets = True
        network = Network(context, self._keep_packets, annex, self.marks_copies)
        yield from network.payloads(batches, self.is_large)
        self.nothing_found = network.why_nothing()


def octets_before(payloads: Sequence[Payload]) -> Sequence[int]:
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
