"""Writes records back as they came: their packets in a capture, or their octets in raw blocks."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, BinaryIO

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Calendar
from dissector.codec.getters import time_of_day
from dissector.codec.record import Record
from dissector.output.formats import Format
from dissector.reader.chunks import Payloads


@dataclass
class _Matches:
    """What a run of records adds. `times_of_day` are in nanoseconds, one for each of `payloads`."""

    shown: Any
    payloads: Payloads = field(default_factory=Payloads)
    times_of_day: list[int | None] = field(default_factory=list)
    blocks: bytearray = field(default_factory=bytearray)
    written: int = 0
    left_out: int = 0


class MatchWriter(Format):
    """`kind` is pcap, pcapng or raw. It goes to the stream given to `open`, and the text is that of `shown`.

    `left_out` counts what raw blocks can't hold: octets with no usable block header. `has_streams` says whether a
    capture got TCP segments.
    """

    def __init__(self, kind: str, shown: Format | None) -> None:
        self._kind, self._shown = kind, shown
        self._calendar = Calendar()
        self._last_time: int | None = None
        self.written = self.left_out = 0
        self.has_streams = False

    def open(self, stream: BinaryIO, growing: bool = False) -> None:
        self._stream = stream
        self._capture = None if self._kind == "raw" else CaptureWriter(stream, self._kind == "pcapng", growing)
        stream.flush()

    def header(self) -> str:
        return self._shown.header() if self._shown else ""

    def render(self, records: list[Record], file: str | None) -> _Matches:
        matches = _Matches(self._shown.render(records, file) if self._shown else None)
        for _, same_payload in groupby(records, lambda record: id(record.payload)):
            found = list(same_payload)
            if self._kind == "raw":
                for _, same_block in groupby(found, lambda record: record.block):
                    _add_block(matches, list(same_block))
            else:
                matches.payloads.append(found[0].payload)
                matches.times_of_day.append(_time_of_day_ns(found) if found[0].payload.time_ns is None else None)
                matches.written += len(found)
        return matches

    def collect(self, rendered: _Matches) -> str | bytes:
        self.written += rendered.written
        self.left_out += rendered.left_out
        self._stream.write(rendered.blocks)
        for payload, time_of_day_ns in zip(rendered.payloads, rendered.times_of_day, strict=True):
            assert self._capture
            if payload.time_ns is None:  # a record without a time of day gets that of the one before
                payload.time_ns = self._last_time = self._calendar.time_ns(time_of_day_ns) or self._last_time
            self._capture.write(payload)
            if payload.carrier and payload.carrier.transport == "tcp":
                self.has_streams = True
        self._stream.flush()
        return self._shown.collect(rendered.shown) if self._shown else ""

    def rest(self) -> Iterable[str | bytes]:
        return self._shown.rest() if self._shown else ()

    def close(self) -> None:
        if self._capture:
            self._capture.close()


def _time_of_day_ns(records: list[Record]) -> int | None:
    seconds = next((seconds for record in records if (seconds := time_of_day(record)) is not None), None)
    return None if seconds is None else round(seconds * 1e9)


def _add_block(matches: _Matches, records: list[Record]) -> None:
    if (cat := records[0].cat) is None:
        matches.left_out += len(records)
        return
    body = b"".join([record.octets for record in records])
    matches.blocks += bytes([cat]) + (HEADER_OCTETS + len(body)).to_bytes(2) + body
    matches.written += len(records)
