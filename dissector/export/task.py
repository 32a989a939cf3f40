"""The task for one file, and the ways to run many: here, in workers, or on a Dask cluster.

Each way gives every input's outcome once, in any order.
"""

import logging
import os
import pickle
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing
from pathlib import Path
from typing import Any

from dissector.codec.schema import Schemas
from dissector.export.parts import write_drafts
from dissector.export.sources import Origin, Outcome
from dissector.export.tables import Filled, gathered, job_of
from dissector.problems import AstxError
from dissector.reader import Options, Recording
from dissector.reader.pool import OCTETS_A_WORKER, Pool, Rebuilt, job_count

_CONNECT_SECONDS = 10

Outcomes = Generator[tuple[Origin, Outcome], None, None]


class Exporter(Rebuilt):
    """Turns an input into drafts in `scratch`, a folder that only this run uses."""

    def __init__(self, options: Options, filter_text: str | None, fields: Sequence[str], scratch: Path) -> None:
        self.options, self.filter_text, self.scratch = options, filter_text, scratch
        self.schemas = Schemas(options.catalogue)
        self._job, self.data_sets = job_of(options.catalogue, filter_text, fields)

    def __call__(
        self, origin: Origin, reached: Callable[[int], None] = lambda position: None, pool: Pool | None = None
    ) -> Outcome:
        if not self.scratch.is_dir():
            return Outcome(error="the worker can't see the output folder; all must share it under the same path")
        outcome = Outcome()
        try:
            write_drafts(gathered(self._rows(origin, outcome, reached, pool), self.data_sets), self.scratch, outcome)
        except AstxError as error:
            return Outcome(error=str(error))
        except OSError as error:
            return Outcome(error=f"cannot write its rows: {os.strerror(error.errno) if error.errno else error}")
        except Exception as error:  # one file must not end the run of a year's archive
            return Outcome(error=f"astx failed on it with {error!r}; please report this")
        return outcome

    def _rows(
        self, origin: Origin, outcome: Outcome, reached: Callable[[int], None], pool: Pool | None
    ) -> Iterator[tuple[int | None, Filled]]:
        """Each chunk's, by category. What there is to say goes into `outcome`."""
        recording = Recording(origin.source, self.options, origin.name, self.schemas)
        for done in recording.results(self._job, pool):
            reached(recording.source.position if recording.source else 0)
            for kind, count in done.tally.problems.items():
                outcome.problems.setdefault(" ".join(kind), [0, done.tally.first_frames[kind]])[0] += count
            for arrived in done.results:
                yield from arrived
        outcome.notices, outcome.failure = [*recording.notices, *recording.remarks], recording.failure


def on_this_machine(
    export: Exporter,
    origins: Sequence[Origin],
    jobs: int | None,
    reached: Callable[[int], None],
    notify: Callable[[str], None],
) -> Outcomes:
    """Where there are files enough, each worker takes whole ones, and writes them too. Otherwise they share chunks."""
    count, sizes = job_count(jobs), [origin.size for origin in origins]
    share = sum(sizes) / count
    if 1 < count <= len(origins) and (jobs or (share > 4 * OCTETS_A_WORKER and max(sizes) < 1.5 * share)):
        yield from _a_file_a_worker(export, origins, count)
        return
    with closing(Pool(jobs, notify, busy_cores=1)) as pool:  # that of Parquet's encoder
        for origin in origins:
            yield origin, export(origin, reached, pool)


def _a_file_a_worker(export: Exporter, origins: Sequence[Origin], count: int) -> Outcomes:
    """Files take unequal times, so a thread waits on each worker. A file whose worker dies gets one more try."""
    from dissector.reader.workers import Worker, WorkerLostError

    waiting, retried = list(reversed(origins)), list[Origin]()
    idle, started = list[Worker](), list[Worker]()
    running: dict[Future[Outcome], tuple[Origin, Worker]] = {}
    threads = ThreadPoolExecutor(count)
    try:
        while waiting or running:
            while waiting and len(running) < count:
                if not idle:
                    started.append(Worker())
                worker, origin = idle.pop() if idle else started[-1], waiting.pop()
                worker.send(export, origin)
                running[threads.submit(worker.answer)] = origin, worker
            for answer in wait(running, 0.2, FIRST_COMPLETED).done:  # Windows takes no Ctrl-C in a wait without end
                origin, worker = running.pop(answer)
                if not isinstance(answer.exception(), WorkerLostError):
                    idle.append(worker)
                    yield origin, answer.result()
                elif origin in retried:
                    yield origin, Outcome(error="its worker process died twice; was memory short?")
                else:
                    retried.append(origin)
                    waiting.append(origin)
    finally:
        for worker in started:
            worker.stop()
        threads.shutdown()


def on_cluster(export: Exporter, origins: Sequence[Origin], address: str, notify: Callable[[str], None]) -> Outcomes:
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
        pickled = pickle.dumps(export)
        pending = {client.submit(_dask_task, pickled, origin, pure=False): origin for origin in origins}
        for future in dask.as_completed(pending, loop=client.loop):
            if future.cancelled():
                raise AstxError(f"the scheduler at {address} is gone or cancelled the run; run again to do the rest")
            try:
                outcome = future.result()
            except Exception as error:  # whatever a worker raised, or its death
                outcome = Outcome(error=f"the cluster failed on it: {type(error).__name__}: {_one_line(error)}")
            yield pending.pop(future), outcome


_of_thread = threading.local()  # a Dask worker runs tasks in several threads, and each builds one exporter a run


def _dask_task(pickled: bytes, origin: Origin) -> Outcome:
    if getattr(_of_thread, "pickled", None) != pickled:
        _of_thread.export, _of_thread.pickled = pickle.loads(pickled), pickled
    export: Exporter = _of_thread.export
    return export(origin)


def _one_line(error: Exception) -> str:
    return " ".join(str(error).split())[:300]
