"""One spawned worker process, and the pipes to it.

A worker is a fresh Python that gets a function and then tasks, and answers each task in turn. Messages are pickles.
Each side sends from a thread, so that neither waits for the other to read. A worker ends as soon as its pipe closes,
so it can't outlive the first process, however that one ends.
"""

import io
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any

from dissector.capture.files.feed import for_a_thread
from dissector.reader.pool import tune_interpreter

_LENGTH_OCTETS = 8
_PIPE_OCTETS = 1 << 20


class WorkerLostError(Exception):
    """The worker was killed, or failed."""


class Worker:
    def __init__(self) -> None:
        """Raises OSError where no process can be started."""
        self._process = subprocess.Popen(
            [sys.executable or "", "-P", "-c", f"from {__name__} import serve; serve()"],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            # Ctrl-C is for the first process alone, which then stops its workers.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._channel = _Channel(self._process.stdout, self._process.stdin)
        self._function: object = None

    def send(self, function: Callable[[Any], Any], task: object) -> None:
        """`function` travels once. A task of None only loads it, and is answered with None."""
        self._channel.send((None if function is self._function else function, task))
        self._function = function

    def has_answer(self) -> bool:
        """Whether `answer` would return, or raise, with little or no wait."""
        return self._channel.is_readable()

    def answer(self) -> Any:
        return pickle.loads(self._channel.receive())

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        self._channel.close()


def serve() -> None:
    """The life of a worker."""
    tune_interpreter()
    channel = _Channel(io.FileIO(for_a_thread(0)), io.FileIO(os.dup(1), "w"))
    os.dup2(2, 1)  # a stray print must not land among the answers
    messages: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        with suppress(WorkerLostError):
            while True:
                messages.put(channel.receive())
        os._exit(0)

    Thread(target=listen, daemon=True).start()
    try:
        function: Any = None
        while True:
            new_function, task = pickle.loads(messages.get())
            function = new_function or function
            channel.send(None if task is None else function(task))
    finally:
        # The first process does that task itself, and meets the same error where it can be shown.
        if os.name == "nt":  # an orderly exit may wait for the descriptor that the listener holds
            os.kill(os.getpid(), signal.SIGTERM)
        os._exit(1)


class _Channel:
    """Two pipes, on which each message follows its length."""

    def __init__(self, incoming: Any, outgoing: Any) -> None:
        self._incoming = io.BufferedReader(incoming, 1)  # reading ahead would hide a message from `is_readable`
        self._unsent: SimpleQueue[memoryview | None] = SimpleQueue()
        if sys.platform == "linux":
            import fcntl

            with suppress(OSError):
                fcntl.fcntl(outgoing, fcntl.F_SETPIPE_SZ, _PIPE_OCTETS)
        Thread(target=self._write, args=(outgoing,), daemon=True).start()

    def send(self, message: object) -> None:
        buffer = io.BytesIO()
        buffer.write(bytes(_LENGTH_OCTETS))
        pickle.dump(message, buffer, pickle.HIGHEST_PROTOCOL)
        view = buffer.getbuffer()
        view[:_LENGTH_OCTETS] = (len(view) - _LENGTH_OCTETS).to_bytes(_LENGTH_OCTETS)
        self._unsent.put(view)

    def receive(self) -> bytes:
        return self._read(int.from_bytes(self._read(_LENGTH_OCTETS)))

    def is_readable(self) -> bool:
        if sys.platform == "win32":  # it can't select on a pipe
            import _winapi
            import msvcrt

            try:
                return bool(_winapi.PeekNamedPipe(msvcrt.get_osfhandle(self._incoming.fileno()))[0])
            except OSError:
                return True
        else:
            import select

            return bool(select.select([self._incoming], [], [], 0)[0])

    def close(self) -> None:
        self._unsent.put(None)
        self._incoming.close()

    def _read(self, size: int) -> bytes:
        with suppress(OSError):
            if len(data := self._incoming.read(size)) == size:
                return data
        raise WorkerLostError

    def _write(self, outgoing: Any) -> None:
        with suppress(OSError), outgoing:  # a lost worker shows when its answer is read
            while rest := self._unsent.get():
                while rest:
                    rest = rest[outgoing.write(rest) :]
