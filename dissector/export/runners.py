"""Runs tasks in other processes or on a Dask cluster. Each gives every task's outcome once, in any order."""

import logging
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing import get_context, parent_process
from multiprocessing.connection import wait
from typing import Any

from dissector.export.outcome import Outcome
from dissector.export.task import Task, export_file
from dissector.problems import AstxError

Outcomes = Generator[tuple[Task, Outcome], None, None]

_CONNECT_SECONDS = 10


def in_processes(tasks: Sequence[Task], count: int) -> Outcomes:
    """A pool would give up on every task when one process dies. Here that task gets one more try."""
    context, waiting = get_context("spawn"), deque((task, False) for task in tasks)
    processes, idle, busy = [], list[Any](), dict[Any, tuple[Task, bool]]()
    try:
        while waiting or busy:
            while waiting and len(busy) < count:
                if not idle:
                    ours, theirs = context.Pipe()
                    processes.append(context.Process(target=_serve, args=(theirs,), daemon=True))
                    processes[-1].start()
                    theirs.close()
                    idle.append(ours)
                pipe = idle.pop()
                busy[pipe] = waiting.popleft()
                with suppress(OSError):  # a dead process shows when its answer is read
                    pipe.send(busy[pipe][0])
            ready: list[Any] = wait(busy)
            for pipe in ready:
                task, is_retry = busy.pop(pipe)
                try:
                    outcome = pipe.recv()
                    idle.append(pipe)
                except (EOFError, OSError):
                    if not is_retry:
                        waiting.appendleft((task, True))
                        continue
                    outcome = Outcome(error="its worker process died twice; was memory short?")
                yield task, outcome
    finally:
        for process in processes:
            process.kill()
            process.join()


def _serve(pipe: Any) -> None:
    def leave_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(export_file(pipe.recv()))


def on_cluster(tasks: Sequence[Task], address: str, notify: Callable[[str], None]) -> Outcomes:
    import distributed

    dask: Any = distributed  # most of it has no annotations
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it logs a lost scheduler with tracebacks
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise AstxError(f"no Dask scheduler answers at {address}: {_one_line(error)}") from None
    with client:
        if not client.nthreads():
            notify(f"the scheduler at {address} has no workers yet; waiting for them")
        pending = {client.submit(export_file, task, pure=False): task for task in tasks}
        for future in dask.as_completed(pending, loop=client.loop):
            if future.cancelled():
                raise AstxError(f"the scheduler at {address} is gone or cancelled the run; run again to do the rest")
            try:
                outcome = future.result()
            except Exception as error:  # whatever a worker raised, or its death
                outcome = Outcome(error=f"the cluster failed on it: {type(error).__name__}: {_one_line(error)}")
            yield pending.pop(future), outcome


def _one_line(error: Exception) -> str:
    return " ".join(str(error).split())[:300]
