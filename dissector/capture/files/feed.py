"""The octets of a file or pipe as they arrive, decompressed."""

import errno
import io
import os
import re
import stat
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing, suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from dissector.capture.faults import CutShort
from dissector.problems import AstxError

CHUNK_OCTETS = 1 << 17
PAUSE_SECONDS = 0.25
XZ_MEMORY_LIMIT = 256 << 20

# An empty chunk is a pause: a pipe has nothing more for now.
Chunks = Iterator[bytes]

_COMPRESSED = re.compile(rb"(?P<gzip>\x1f\x8b\x08)|(?P<xz>\xfd7z)|(?P<bzip2>BZh[1-9])")


def is_udp(name: object) -> bool:
    return isinstance(name, str) and name[:6].lower() == "udp://"


class Live(NamedTuple):
    """How to read a socket or a pipe: where to join a multicast group, and for how many seconds."""

    interface: str | None = None
    duration: float | None = None


class Feed:
    """`position` counts octets before decompression. `fault` says why the chunks ended early, if they did."""

    def __init__(self, source: str | os.PathLike[str] | BinaryIO, live: Live | None = None) -> None:
        if isinstance(source, io.TextIOBase):
            raise AstxError("the stream is open as text; open it in binary mode")
        if source == "":
            raise AstxError("the file's name is empty")
        self._source, self._live = source, live or Live()
        self.ports: frozenset[int] = frozenset()  # those that a udp:// input names
        self.size = _file_size(Path(source)) if isinstance(source, str | os.PathLike) else _stream_size(source)
        self.position = 0
        self.fault: str | None = None

    def chunks(self) -> Generator[bytes, None, None]:
        with closing(self.stored()) as stored:
            try:
                head = b""
                for chunk in stored:
                    head += chunk
                    if len(head) >= 4:
                        break
                chunks, found = chain([head] if head else [], stored), _COMPRESSED.match(head)
                yield from _decompressed(str(found.lastgroup), chunks) if found else chunks
            except CutShort as fault:
                self.fault = str(fault)

    def stored(self) -> Generator[bytes, None, None]:
        try:
            with ExitStack() as stack:
                source = self._source
                stream = (
                    stack.enter_context(Path(source).open("rb")) if isinstance(source, str | os.PathLike) else source
                )
                if self.size is None:
                    chunks: Chunks = stack.enter_context(closing(_arriving(stream)))
                else:
                    chunks = iter(partial(stream.read, CHUNK_OCTETS), b"")
                for chunk in chunks:
                    self.position += len(chunk)
                    yield chunk
        except (OSError, EOFError) as error:
            cause = getattr(error, "strerror", None) or error
            if not self.position:
                raise AstxError(f"cannot be read: {cause}") from None
            raise CutShort(f"reading failed after {self.position:,} octets: {cause}") from None


def _file_size(path: Path) -> int | None:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise AstxError("is a directory; name the files in it")
        if not stat.S_ISREG(status.st_mode):
            return None
        path.open("rb").close()
    except (OSError, ValueError) as error:
        missing = getattr(error, "errno", errno.ENOENT) == errno.ENOENT
        raise AstxError("no such file" if missing else f"cannot be read: {getattr(error, 'strerror', '')}") from None
    return status.st_size


def _stream_size(stream: BinaryIO) -> int | None:
    """What is left of a stream that can never keep us waiting. On Windows even a pipe claims to be seekable."""
    if isinstance(stream, io.BytesIO):
        return stream.getbuffer().nbytes - stream.tell()
    with suppress(OSError, ValueError):
        if isinstance(getattr(stream, "raw", stream), io.FileIO):
            status = os.fstat(stream.fileno())
            if stat.S_ISREG(status.st_mode):
                return status.st_size - stream.tell()
    return None


def _arriving(stream: BinaryIO) -> Generator[bytes, None, None]:
    """Reads in a thread, as Windows can't poll a pipe. A pause follows each PAUSE_SECONDS spent waiting."""
    from queue import Empty, Full, Queue
    from threading import Event, Thread

    read: Callable[[int], bytes | None] = getattr(stream, "read1", stream.read)
    descriptor = None
    if isinstance(getattr(stream, "raw", None), io.FileIO):
        # A thread blocked in a buffered read holds a lock that would abort the interpreter's exit.
        # So empty the buffer here, and leave the thread a descriptor of its own.
        if first := read(1 << 24):
            yield first
        elif stream.isatty():
            return
        descriptor = os.dup(stream.fileno())
        read = partial(os.read, descriptor)
    arrived: Queue[bytes | Exception | None] = Queue(16)
    abandoned = Event()

    def next_item() -> bytes | Exception | None:
        try:
            return read(CHUNK_OCTETS)
        except BlockingIOError:
            return None
        except Exception as error:
            return error

    def pump() -> None:
        while not abandoned.is_set():
            if (item := next_item()) is None:
                time.sleep(0.01)
                continue
            while not abandoned.is_set():
                with suppress(Full):
                    arrived.put(item, timeout=PAUSE_SECONDS)
                    break
            if not item or isinstance(item, Exception):
                break
        if descriptor is not None:
            os.close(descriptor)

    Thread(target=pump, daemon=True).start()
    patience = PAUSE_SECONDS
    try:
        while True:
            started = time.monotonic()
            try:
                item = arrived.get(timeout=max(patience, 0))
            except Empty:
                patience = PAUSE_SECONDS
                yield b""
                continue
            patience -= time.monotonic() - started
            if isinstance(item, Exception):
                raise item
            if not item:
                return
            yield item
    finally:
        abandoned.set()


def _decompressed(kind: str, chunks: Chunks) -> Chunks:
    """Member after member, a chunk at a time however far the data expands."""
    new_member, errors = _decompressor(kind)
    member = None
    try:
        for chunk in chunks:
            if not chunk:
                yield b""
            more = False
            while chunk or more:
                if member is None:
                    if not (chunk := chunk.lstrip(b"\0")):  # padding may follow a member
                        break
                    member = new_member()
                if octets := member.decompress(chunk, CHUNK_OCTETS):
                    yield octets
                if member.eof:
                    chunk, more, member = member.unused_data, False, None
                else:
                    chunk, more = getattr(member, "unconsumed_tail", b""), bool(octets)
    except errors as error:
        raise CutShort(f"the {kind} data can't be unpacked any further: {error}") from None
    if member is not None:
        raise CutShort(f"the {kind} data is cut short")


def _decompressor(kind: str) -> tuple[Callable[[], Any], type[Exception]]:
    try:
        if kind == "gzip":
            import zlib

            return partial(zlib.decompressobj, 16 + zlib.MAX_WBITS), zlib.error
        if kind == "xz":
            import lzma

            return partial(lzma.LZMADecompressor, memlimit=XZ_MEMORY_LIMIT), lzma.LZMAError
        import bz2
    except ImportError:
        raise AstxError(f"this Python was built without {kind}; unpack the file first") from None
    return bz2.BZ2Decompressor, OSError
