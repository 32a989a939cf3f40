"""Text as editors and shells save it: any byte-order mark, UTF-16 without one, UTF-8 or Windows-1252."""

import codecs
import re
from collections.abc import Iterator
from typing import BinaryIO

from dissector.problems import AstxError

LINE_LIMIT = 16 << 20

_LINE_END = re.compile(r"\r\n?|\n")
_BOM = "\ufeff"


def decode_text(data: bytes) -> str:
    """The text without its byte-order mark, and with every line end as a line feed."""
    wide = _wide_encoding(data[:256])
    text = data.decode(wide, "replace") if wide else _decode_narrow(data.removeprefix(codecs.BOM_UTF8))
    return _LINE_END.sub("\n", text.lstrip(_BOM))


def text_lines(stream: BinaryIO) -> Iterator[str]:
    """The lines without their ends, as they arrive. A line of more than LINE_LIMIT characters raises AstxError."""
    read = getattr(stream, "read1", stream.read)
    splitter = LineSplitter()
    while chunk := read(1 << 16):
        yield from splitter.feed(chunk)
    yield from splitter.feed(b"")


class LineSplitter:
    """Turns chunks of octets into lines. An empty chunk is the end."""

    def __init__(self) -> None:
        self._head = b""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._narrow = True
        self._open_line = ""
        self._after_return = False
        self._count = 0

    def feed(self, chunk: bytes) -> Iterator[str]:
        final = not chunk
        if self._decoder is None:
            chunk = self._head = self._head + chunk
            if len(chunk) < 4 and not final:
                return
            wide = _wide_encoding(chunk[:256])
            self._narrow = wide is None
            # Latin-1 keeps the octets, so that each whole line can be tried as UTF-8.
            self._decoder = codecs.getincrementaldecoder(wide or "latin-1")("replace")
        text = self._decoder.decode(chunk, final)
        if text:
            split_line_end = self._after_return and text[0] == "\n"
            self._after_return = text[-1] == "\r"
            text = text[split_line_end:]
        lines = _LINE_END.split(text)
        lines[0] = self._open_line + lines[0]
        self._open_line = "" if final and lines[-1] else lines.pop()
        for line in lines:
            self._refuse_long(line)
            self._count += 1
            if self._narrow and not line.isascii():
                line = _decode_narrow(line.encode("latin-1"))
            yield line.lstrip(_BOM)  # on any line, since files get joined
        self._refuse_long(self._open_line)

    def _refuse_long(self, line: str) -> None:
        if len(line) > LINE_LIMIT:
            raise AstxError(f"line {self._count + 1} is longer than the limit of {LINE_LIMIT:,} characters")


def _wide_encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    pairs = len(head) // 2
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if odd * 2 > pairs and even * 8 < odd:
        return "utf-16-le"
    if even * 2 > pairs and odd * 8 < even:
        return "utf-16-be"
    return None


def _decode_narrow(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
