"""The task for one file, and the ways to run many: here, in workers, or on a Dask cluster.

Each way gives every task's outcome once, in any order.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TYPE_CHECKING, Any

from dissector.codec.schema import Schemas
from dissector.export.sources import Outcome
from dissector.filter import Filter
from dissector.problems import AstxError
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job
from dissector.reader.pool import OCTETS_A_WORKER, Pool, job_count

if TYPE_CHECKING:
    from dissector.export.tables import DataSets, Filled

NO_CATEGORY = "undecoded"

_CONNECT_SECONDS = 10
_MOST_UNWRITTEN = 48 << 20  # octets


@dataclass(frozen=True)
class Settings:
    options: Options
    filter_text: str | None
    fields: tuple[str, ...]

    def data_sets(self) -> "DataSets":
        from dissector.export.tables import data_sets_of

        return data_sets_of(self.options.catalogue, self.fields)


@dataclass(frozen=True)
class Task:
    """`source` is an absolute path or one datagram. `scratch` is a folder that only this run uses."""

    name: str
    source: str | bytes
    settings: Settings
    scratch: str


Outcomes = Generator[tuple[Task, Outcome], None, None]


def data_set_name(cat: int | None) -> str:
    return NO_CATEGORY if cat is None else f"cat{cat:03}"


def export_file(
    task: Task, reached: Callable[[int], None] = lambda position: None, pool: Pool | None = None
) -> Outcome:
    """The `pool` must have the schemas of `prepared(task)`."""
    if not Path(task.scratch).is_dir():
        return Outcome(error="the worker can't see the output folder; all must share it under the same path")
    try:
        return _export(task, reached, pool)
    except AstxError as error:
        return Outcome(error=str(error))
    except OSError as error:
        return Outcome(error=f"cannot write its rows: {os.strerror(error.errno) if error.errno else error}")
    except Exception as error:  # one file must not end the run of a year's archive
        return Outcome(error=f"astx failed on it with {error!r}; please report this")


class Prepared:
    """What the files of one run share."""

    def __init__(self, task: Task) -> None:
        from dissector.export.tables import ByCategory

        catalogue, filter_text = task.settings.options.catalogue, task.settings.filter_text
        work = ByCategory(catalogue, task.settings.fields)
        self.scratch, self.schemas, self.data_sets = task.scratch, Schemas(catalogue), work.data_sets
        self.job = Job(work, Filter(filter_text, catalogue) if filter_text else None)


_of_thread = threading.local()  # a Dask worker runs tasks in several threads


def prepared(task: Task) -> Prepared:
    found: Prepared | None = getattr(_of_thread, "prepared", None)
    if found is None or found.scratch != task.scratch:
        found = _of_thread.prepared = Prepared(task)
    return found


def _export(task: Task, reached: Callable[[int], None], pool: Pool | None) -> Outcome:
    from dissector.export.parts import Drafts
    from dissector.export.tables import gathered

    outcome, unwritten = Outcome(), deque[tuple["Future[None]", int]]()  # each with its octets
    with ExitStack() as stack:
        drafts = stack.enter_context(Drafts(Path(task.scratch), outcome))
        # Encoding releases the interpreter, so batches are written while the next are made. Now one is quicker and
        # now the other, so a few may wait.
        writer = ThreadPoolExecutor(1)
        stack.callback(writer.shutdown, cancel_futures=True)
        for cat, batch in gathered(_rows(task, outcome, reached, pool), prepared(task).data_sets):
            octets = batch.get_total_buffer_size()
            while unwritten and (unwritten[0][0].done() or octets + sum(it for _, it in unwritten) > _MOST_UNWRITTEN):
                unwritten.popleft()[0].result()
            unwritten.append((writer.submit(drafts.write, data_set_name(cat), batch), octets))
        for written, _ in unwritten:
            written.result()
    return outcome


def _rows(
    task: Task, outcome: Outcome, reached: Callable[[int], None], pool: Pool | None
) -> Iterator[tuple[int | None, "Filled"]]:
    """Each chunk's, by category. What there is to say goes into `outcome`."""
    recording = Recording(task.source, task.settings.options, task.name, prepared(task).schemas)
    for done in recording.results(prepared(task).job, pool):
        reached(recording.source.position if recording.source else 0)
        for kind, count in done.tally.problems.items():
            outcome.problems.setdefault(" ".join(kind), [0, done.tally.first_frames[kind]])[0] += count
        for arrived in done.results:
            yield from arrived
    outcome.notices, outcome.failure = [*recording.notices, *recording.remarks], recording.failure


def on_this_machine(
    tasks: Sequence[Task],
    sizes: Sequence[int],
    jobs: int | None,
    reached: Callable[[int], None],
    notify: Callable[[str], None],
) -> Outcomes:
    """Where there are files enough, each worker takes whole ones, and writes them too. Otherwise they share chunks."""
    if not tasks:
        return
    count = job_count(jobs)
    share = sum(sizes) / count
    if 1 < count <= len(tasks) and (jobs or (share > 4 * OCTETS_A_WORKER and max(sizes) < 1.5 * share)):
        yield from _a_file_a_worker(tasks, count)
        return
    with closing(Pool(prepared(tasks[0]).schemas, jobs, notify, busy_cores=1)) as pool:  # that of Parquet's encoder
        for task in tasks:
            yield task, export_file(task, reached, pool)


def _a_file_a_worker(tasks: Sequence[Task], count: int) -> Outcomes:
    """Files take unequal times, so a thread waits on each worker. A file whose worker dies gets one more try."""
    from dissector.reader.workers import Worker, WorkerLostError

    waiting, schemas = list(reversed(tasks)), prepared(tasks[0]).schemas
    finished: SimpleQueue[tuple[Task, Outcome, Worker | None]] = SimpleQueue()
    workers: list[Worker] = []
    retried: list[Task] = []

    def wait_for(task: Task, worker: Worker) -> None:
        try:
            finished.put((task, worker.answer(), worker))
        except (WorkerLostError, ValueError):  # the latter if it was stopped meanwhile
            finished.put((task, Outcome(error="its worker process died twice; was memory short?"), None))

    def start(task: Task, worker: Worker | None) -> None:
        if worker is None:
            workers.append(worker := Worker(schemas))
        worker.send(export_file, task)
        Thread(target=wait_for, args=(task, worker), daemon=True).start()

    try:
        for _ in range(count):
            start(waiting.pop(), None)
        while count:
            with suppress(Empty):  # Windows takes no Ctrl-C during a wait without end
                task, outcome, worker = finished.get(timeout=0.2)
                if worker is None and task not in retried:
                    retried.append(task)
                    start(task, None)
                    continue
                if waiting:
                    start(waiting.pop(), worker)
                else:
                    count -= 1
                yield task, outcome
    finally:
        for worker in workers:
            worker.stop()


def on_cluster(tasks: Sequence[Task], address: str, notify: Callable[[str], None]) -> Outcomes:
    import logging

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
