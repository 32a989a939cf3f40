"""Writes records back as they came: their packets in a capture, or their octets in raw blocks."""

from collections.abc import Iterable
from itertools import groupby
from typing import BinaryIO

from dissector.capture.files.writer import CaptureWriter
from dissector.codec.decode.payloads import HEADER_OCTETS
from dissector.codec.record import Record
from dissector.output.formats import Format

CAPTURE_ENDINGS = (".pcap", ".pcapng", ".cap")


class Excerpt(Format):
    """Its text is that of `shown`. `left_out` counts what raw blocks can't hold: octets with no usable block header."""

    stateless = False

    def __init__(self, stream: BinaryIO, as_capture: bool, shown: Format | None) -> None:
        self._stream, self._shown = stream, shown
        self._capture = CaptureWriter(stream) if as_capture else None
        self.written = self.left_out = 0

    def header(self) -> str:
        return self._shown.header() if self._shown else ""

    def render(self, records: list[Record], file: str | None) -> str | bytes:
        for _, same_payload in groupby(records, lambda record: id(record.payload)):
            found = list(same_payload)
            if self._capture:
                self._capture.write(found[0].payload)
                self.written += len(found)
            else:
                for _, same_block in groupby(found, lambda record: record.block):
                    self._block(list(same_block))
        return self._shown.render(records, file) if self._shown else ""

    def rest(self) -> Iterable[str | bytes]:
        return self._shown.rest() if self._shown else ()

    def close(self) -> None:
        if self._capture:
            self._capture.close()

    def _block(self, records: list[Record]) -> None:
        if (cat := records[0].cat) is None:
            self.left_out += len(records)
            return
        body = b"".join([record.octets for record in records])
        self._stream.write(bytes([cat]) + (HEADER_OCTETS + len(body)).to_bytes(2) + body)
        self.written += len(records)
