"""The octets of a file, a pipe or a socket as they arrive, in chunks. An empty chunk is a pause: nothing more for now.

Compressed input is unpacked a chunk at a time, however far its data expands.

A pipe or a socket keeps us waiting. A thread does the waiting, since Windows can't poll a pipe. So the reader can pause
when nothing comes, and can end the feed when its time is up or the operator says so. To all that comes after, that is
just the end of the input.
"""

import errno
import io
import math
import os
import re
import stat
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing, suppress
from functools import partial
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from dissector.capture.payload import CutShort
from dissector.problems import AstxError, AstxWarning, require

CHUNK_OCTETS = 1 << 17
MEMORY_LIMIT = 256 << 20
_GZIP = 16 + 15  # how zlib is asked for gzip's header, and its widest window
_ZSTD_STEP = 256  # zstd unpacks four octets to 128 KiB at most, so a step gives at most 8 MiB
PAUSE_SECONDS = 0.25
QUEUED_CHUNKS = 64
_LAST_SECONDS = 0.1  # how long a pipe is still read once the feed is to end, for what is on its way

Chunks = Iterator[bytes]


def head_of(chunks: Chunks, size: int) -> bytes:
    """Takes chunks until they hold `size` octets, or end."""
    head = b""
    while len(head) < size and (chunk := next(chunks, None)) is not None:
        head += chunk
    return head


_LIBRARIES = {"gzip": "zlib", "xz": "lzma", "bzip2": "bz2", "zstd": "zstandard", "LZ4": "lz4.frame"}
# zstd may start with a frame that is to be skipped, as its parallel version writes.
_MAGICS = re.compile(
    rb"(?P<gzip>\x1f\x8b\x08)|(?P<xz>\xfd7z)|(?P<bzip2>BZh[1-9])"
    rb"|(?P<zstd>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)|(?P<LZ4>\x04\x22\x4d\x18)"
)


def compression_of(head: bytes) -> str | None:
    """From the first four octets."""
    return found.lastgroup if (found := _MAGICS.match(head)) else None


def decompressed(kind: str, chunks: Chunks) -> Chunks:
    """Member after member, as joined files have several."""
    new_member, errors, _ = _compression(kind)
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
                    chunk, more, member = member.unused_data or b"", False, None
                else:
                    chunk, more = getattr(member, "unconsumed_tail", b""), bool(octets)
    except errors as error:
        raise CutShort(f"the {kind} data can't be unpacked any further: {error}") from None
    if member is not None:
        raise CutShort(f"the {kind} data is cut short")


def compressed(kind: str, chunks: Chunks) -> Chunks:
    _, _, new_packer = _compression(kind)
    packer = new_packer()
    if kind == "LZ4":
        yield packer.begin()
    yield from map(packer.compress, chunks)
    yield packer.flush()


def _compression(kind: str) -> tuple[Callable[[], Any], type[Exception], Callable[[], Any]]:
    """What makes an unpacker, the error that this raises, and what makes a packer."""
    if kind in ("zstd", "LZ4"):
        require("compression")
    try:
        library = import_module(_LIBRARIES[kind])
    except ImportError:
        raise AstxError(f"this Python was built without {kind}; unpack the file first") from None
    if kind == "gzip":
        return partial(library.decompressobj, _GZIP), library.error, partial(library.compressobj, wbits=_GZIP)
    if kind == "xz":
        return partial(library.LZMADecompressor, memlimit=MEMORY_LIMIT), library.LZMAError, library.LZMACompressor
    if kind == "bzip2":
        return library.BZ2Decompressor, OSError, library.BZ2Compressor
    if kind == "LZ4":
        return library.LZ4FrameDecompressor, RuntimeError, library.LZ4FrameCompressor
    unpacker, packer = library.ZstdDecompressor(max_window_size=MEMORY_LIMIT), library.ZstdCompressor()
    return lambda: _ZstdFrame(unpacker.decompressobj()), library.ZstdError, packer.compressobj


class _ZstdFrame:
    """zstandard's decompressor takes no limit for its output, so this one gives it little input at a time."""

    def __init__(self, inner: Any) -> None:
        self._inner = inner
        self.eof = False
        self.unused_data = self.unconsumed_tail = b""

    def decompress(self, data: bytes, enough: int) -> bytes:
        octets, at = bytearray(), 0
        while at < len(data) and len(octets) < enough and not self._inner.eof:
            octets += self._inner.decompress(data[at : at + _ZSTD_STEP])
            at += _ZSTD_STEP
        self.eof, self.unconsumed_tail = self._inner.eof, data[at:]
        self.unused_data = self._inner.unused_data + data[at:]
        return bytes(octets)


class Operator:
    """The person at the command line. Like signals, there is one a process. The library has none, and only warns."""

    can_end_feed: bool = False  # an input is a pipe or a socket
    has_ended_feed: bool = False
    say: Callable[[str], None] | None = None

    def inform(self, message: str) -> None:
        if self.say:
            self.say(message)

    def warn(self, message: str) -> None:
        if self.say:
            self.say(message)
        else:
            warnings.warn(message, AstxWarning, stacklevel=2)


OPERATOR = Operator()


def ending(duration: float | None) -> Callable[[], bool]:
    """For a feed that starts now: a function that tells whether it is to end."""
    deadline = time.monotonic() + (duration or math.inf)
    OPERATOR.can_end_feed = True
    return lambda: OPERATOR.has_ended_feed or time.monotonic() >= deadline


def for_a_thread(descriptor: int) -> int:
    """A copy of the descriptor, on which a thread may wait.

    On Windows a library that loads, as NumPy does, looks at standard input, and hangs while another thread waits on
    it. So there the copy takes its place, and standard input is left empty.
    """
    copy = os.dup(descriptor)
    if descriptor == 0 and os.name == "nt":
        with Path(os.devnull).open("rb") as empty:
            os.dup2(empty.fileno(), 0)
    return copy


def from_pipe(stream: BinaryIO, duration: float | None) -> Generator[bytes, None, None]:
    read: Callable[[int], bytes | None] = getattr(stream, "read1", stream.read)
    descriptor, first = None, b""
    if isinstance(getattr(stream, "raw", None), io.FileIO):
        # A thread blocked in a buffered read holds a lock that would abort the interpreter's exit.
        # So empty the buffer here, and leave the thread a descriptor of its own. This read may wait for ever,
        # and only the command line gives a duration, where the buffer is still empty.
        if duration is None and not (first := read(1 << 24) or b"") and stream.isatty():
            return
        descriptor = for_a_thread(stream.fileno())
        read = partial(os.read, descriptor)

    def read_patiently() -> bytes | None:
        with suppress(BlockingIOError):
            if (chunk := read(CHUNK_OCTETS)) is not None:
                return chunk
        time.sleep(0.01)  # the pipe is set not to wait
        return None

    close = (lambda: None) if descriptor is None else partial(os.close, descriptor)
    yield from in_thread(read_patiently, close, ending(duration), first)


def in_thread(
    read: Callable[[], bytes | None], close: Callable[[], None], is_to_end: Callable[[], bool], first: bytes
) -> Generator[bytes, None, None]:
    """`first`, then what `read` gives, and a pause after each PAUSE_SECONDS spent waiting.

    `read` gives None if there is nothing yet, and no octets at the end. The thread calls `close` when it is done.
    """
    from queue import Empty, Full, Queue
    from threading import Event, Thread

    arrived: Queue[bytes | Exception] = Queue(QUEUED_CHUNKS)
    abandoned = Event()

    def pump() -> None:
        item: bytes | Exception | None
        while not abandoned.is_set():
            try:
                item = read()
            except Exception as error:
                item = error
            if item is None:
                continue
            while not abandoned.is_set():
                with suppress(Full):
                    arrived.put(item, timeout=PAUSE_SECONDS)
                    break
            if not item or isinstance(item, Exception):
                break
        close()

    Thread(target=pump, daemon=True).start()
    # Once the feed is to end, all counts that comes before the `last_call`, and then only what is queued already.
    patience, last_call, chunks_left = PAUSE_SECONDS, math.inf, math.inf
    try:
        if first:
            yield first
        while chunks_left > 0:
            started = time.monotonic()
            if last_call == math.inf and is_to_end():
                last_call = started + _LAST_SECONDS
            elif started >= last_call:
                chunks_left = min(chunks_left - 1, arrived.qsize())
            try:
                item = arrived.get(timeout=max(min(patience, last_call - started), 0))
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


def is_udp(name: object) -> bool:
    return isinstance(name, str) and name[:6].lower() == "udp://"


def is_live(name: str) -> bool:
    """Whether an input arrives as it is read, and so can be read only once."""
    return name == "-" or is_udp(name) or (Path(name).exists() and not Path(name).is_file())


class Live(NamedTuple):
    """How to read a socket or a pipe: where to join a multicast group, and for how many seconds."""

    interface: str | None = None
    duration: float | None = None
    tap: Callable[[bytes], object] | None = None  # is given the octets as they are read
    share_port: bool = False  # listen though another program has the port


class Feed:
    """`position` counts octets before decompression. `fault` says why the chunks ended early, if they did."""

    def __init__(self, source: str | os.PathLike[str] | BinaryIO, live: Live | None = None) -> None:
        if isinstance(source, io.TextIOBase):
            raise AstxError("the stream is open as text; open it in binary mode")
        if source == "":
            raise AstxError("the file's name is empty")
        self._source, self._live = source, live or Live()
        self.ports: frozenset[int] = frozenset()  # those that a udp:// input names
        self.size: int | None = None
        if is_udp(source):
            from dissector.capture.files.sockets import udp_names

            self.ports = frozenset(name.port for name in udp_names(str(source)))
        else:
            self.size = _file_size(Path(source)) if isinstance(source, str | os.PathLike) else _stream_size(source)
        self.position = 0
        self.fault: str | None = None

    def chunks(self) -> Generator[bytes, None, None]:
        with closing(self.stored()) as stored:
            try:
                head = head_of(stored, 4)
                chunks, kind = chain([head] if head else [], stored), compression_of(head)
                yield from decompressed(kind, chunks) if kind else chunks
            except CutShort as fault:
                self.fault = str(fault)

    def stored(self) -> Generator[bytes, None, None]:
        """The octets as they are stored or sent. Datagrams from a socket come as a pcap."""
        try:
            with ExitStack() as stack:
                for chunk in self._opened(stack):
                    self.position += len(chunk)
                    if self._live.tap:
                        self._live.tap(chunk)
                    yield chunk
        except (OSError, EOFError) as error:
            cause = getattr(error, "strerror", None) or error
            if not self.position:
                raise AstxError(f"cannot be read: {cause}") from None
            raise CutShort(f"reading failed after {self.position:,} octets: {cause}") from None

    def _opened(self, stack: ExitStack) -> Chunks:
        source, live = self._source, self._live
        if is_udp(source):
            from dissector.capture.files.sockets import from_sockets

            datagrams = from_sockets(str(source), live.interface, live.duration, live.share_port)
            return stack.enter_context(closing(datagrams))
        if isinstance(source, str | os.PathLike):
            source = stack.enter_context(Path(source).open("rb"))  # noqa: SIM115 - the caller's stack closes it
        if self.size is None:
            return stack.enter_context(closing(from_pipe(source, live.duration)))
        return iter(partial(source.read, CHUNK_OCTETS), b"")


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
