"""Input that keeps us waiting: a pipe, or a socket.

A thread does the waiting, since Windows can't poll a pipe. So the reader can pause when nothing comes, and can end the
feed when its time is up or the operator says so. To all that comes after, that is just the end of the input.
"""

import io
import math
import os
import time
import warnings
from collections.abc import Callable, Generator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

from dissector.capture.files.compression import CHUNK_OCTETS
from dissector.problems import AstxWarning

PAUSE_SECONDS = 0.25
QUEUED_CHUNKS = 64
_LAST_SECONDS = 0.1  # how long a pipe is still read once the feed is to end, for what is on its way


@dataclass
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


def from_pipe(stream: BinaryIO, duration: float | None) -> Generator[bytes, None, None]:
    read: Callable[[int], bytes | None] = getattr(stream, "read1", stream.read)
    descriptor, first = None, b""
    if isinstance(getattr(stream, "raw", None), io.FileIO):
        # A thread blocked in a buffered read holds a lock that would abort the interpreter's exit.
        # So empty the buffer here, and leave the thread a descriptor of its own. This read may wait for ever,
        # and only the command line gives a duration, where the buffer is still empty.
        if duration is None and not (first := read(1 << 24) or b"") and stream.isatty():
            return
        descriptor = os.dup(stream.fileno())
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

    def next_item() -> bytes | Exception | None:
        try:
            return read()
        except Exception as error:
            return error

    def pump() -> None:
        while not abandoned.is_set():
            if (item := next_item()) is None:
                continue
            while not abandoned.is_set():
                with suppress(Full):
                    arrived.put(item, timeout=PAUSE_SECONDS)
                    break
            if not item or isinstance(item, Exception):
                break
        close()

    Thread(target=pump, daemon=True).start()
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
