"""Runs a pure function over tasks on several cores, and gives the results in order.

This process is one of the `jobs`. It hands a task to a worker that has room for one, and otherwise does the task
itself, so it never waits for a worker to start. The function is pure, so it doesn't matter who ran it: the tasks of
a worker that dies are simply done again here.
"""

import gc
import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from time import thread_time
from typing import TYPE_CHECKING, Any, Self, TypeVar

if TYPE_CHECKING:
    from dissector.reader.workers import Worker

Task = TypeVar("Task")
Result = TypeVar("Result")

# A worker takes a fifth of a second to start, so it needs this much input to pay.
OCTETS_A_WORKER = 1 << 19
_TASKS_A_WORKER = 16  # the same, for input that unpacks to more than its size
_SECONDS_OF_PROOF = 0.4  # that a function which may be light must take here, before any worker starts
_QUEUED_AT_A_WORKER = 3
_MOST_RESULTS_HELD = 4


def tune_interpreter() -> None:
    """The library leaves the settings of its caller alone."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start a thread a core, and we have no use for them
    gc.set_threshold(100_000, 20, 100)  # records hold no cycles, so looking for some is wasted time
    # The thread that feeds a worker's pipe would wait 5 ms for its turn, which is several chunks of a search.
    sys.setswitchinterval(0.0005)
    # glibc gives freed memory back to the system, and must then fault it in again for each chunk's text. It keeps
    # twice the largest block that it has seen freed, so it is shown one here. Its pages are never touched.
    bytes(16 << 20)


class Rebuilt:
    """Pickles as the arguments that it was made with, so each process builds a fresh one of its own."""

    _arguments: tuple[tuple[Any, ...], dict[str, Any]]

    def __new__(cls, *positional: Any, **named: Any) -> Self:
        made = super().__new__(cls)
        made._arguments = positional, named
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        positional, named = self._arguments
        return partial(type(self), **named), positional


def job_count(wanted: int | None) -> int:
    """The number of processes for --jobs N, or for no such option."""
    if wanted or os.environ.get("ASTX_ONE_PROCESS"):
        return wanted or 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(slots=True)
class _Turn:
    """A task, with either the worker that has it or its result."""

    task: Any
    worker: "Worker | None"
    result: Any = None


class Pool:
    """`jobs` is the number that the user asked for, and is then used whatever the input's size. Call `close` after.

    Otherwise there is a process for each core but the `busy_cores`.
    """

    def __init__(self, jobs: int | None, notify: Callable[[str], None], busy_cores: int = 0) -> None:
        self._notify, self._is_asked_for = notify, jobs is not None
        self._unstarted = max(job_count(jobs) - 1 - (0 if jobs else busy_cores), 0)
        self._queued: dict[Worker, int] = {}  # the number of answers that each owes
        self._starting: set[Worker] = set()
        self._octets = self._tasks = 0
        self._seconds, self._may_be_light = 0.0, False

    @property
    def has_workers(self) -> bool:
        return bool(self._queued)

    def expect(self, octets: int, function: Callable[[Any], Any], may_be_light: bool = False) -> None:
        """Starts the workers that this much more input pays for. They load `function` meanwhile."""
        self._octets += octets
        self._may_be_light |= may_be_light
        is_proved = not self._may_be_light or self._seconds > _SECONDS_OF_PROOF
        worth = max(self._octets // OCTETS_A_WORKER, self._tasks // _TASKS_A_WORKER) * is_proved
        while self._unstarted and (len(self._queued) < worth or (self._is_asked_for and self._tasks)):
            from dissector.reader.workers import Worker

            self._unstarted -= 1
            with suppress(OSError):
                worker = Worker()
                self._queued[worker] = 0
                if not self._is_asked_for:
                    worker.send(function, None)
                    self._starting.add(worker)

    def results(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result]]:
        """Takes only a few tasks ahead of the result that it gives, and none while there is no worker."""
        turns: deque[_Turn] = deque()
        try:
            for task in tasks:
                self._tasks += 1
                self.expect(0, function)
                if worker := self._with_room():
                    worker.send(function, task)
                    self._queued[worker] += 1
                    turns.append(_Turn(task, worker))
                else:
                    start = thread_time()
                    turns.append(_Turn(task, None, function(task)))
                    self._seconds += thread_time() - start
                while turns and self._is_due(turns):
                    yield self._finished(turns.popleft(), function)
            while turns:
                yield self._finished(turns.popleft(), function)
        finally:
            for turn in turns:  # its answer would be taken for that of a later task
                self._dismiss(turn.worker)

    def close(self) -> None:
        for worker in list(self._queued):
            self._dismiss(worker)

    def _with_room(self) -> "Worker | None":
        for worker in [worker for worker in self._starting if worker.has_answer()]:
            self._starting.remove(worker)
            self._answer(worker)
        ready = [it for it, count in self._queued.items() if count < _QUEUED_AT_A_WORKER and it not in self._starting]
        return min(ready, key=self._queued.__getitem__, default=None)

    def _is_due(self, turns: deque[_Turn]) -> bool:
        """Whether the oldest result is there, or must be waited for."""
        worker = turns[0].worker
        held = sum(turn.worker is None for turn in turns)
        return worker is None or worker not in self._queued or held >= _MOST_RESULTS_HELD or worker.has_answer()

    def _finished(self, turn: _Turn, function: Callable[[Task], Result]) -> tuple[Task, Result]:
        if turn.worker is None:
            return turn.task, turn.result
        if turn.worker in self._queued:
            self._queued[turn.worker] -= 1
            turn.result = self._answer(turn.worker)
        return turn.task, turn.result if turn.worker in self._queued else function(turn.task)

    def _answer(self, worker: "Worker") -> Any:
        from dissector.reader.workers import WorkerLostError

        try:
            return worker.answer()
        except WorkerLostError:
            self._dismiss(worker)
            self._notify("a worker process was killed or failed; its share is done here instead, and nothing is lost")
            return None

    def _dismiss(self, worker: "Worker | None") -> None:
        if worker and self._queued.pop(worker, None) is not None:
            self._starting.discard(worker)
            worker.stop()
