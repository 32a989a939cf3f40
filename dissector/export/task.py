"""The task for one file: the same in this process, in another and on a cluster."""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from dissector.codec.schema import Schemas
from dissector.export.sources import Outcome
from dissector.filter import Filter
from dissector.problems import AstxError
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job
from dissector.reader.pool import Pool

if TYPE_CHECKING:
    from dissector.export.arrow.schema import DataSets
    from dissector.export.arrow.tables import Filled

NO_CATEGORY = "undecoded"


@dataclass(frozen=True)
class Settings:
    options: Options
    filter_text: str | None
    fields: tuple[str, ...]

    def data_sets(self) -> "DataSets":
        from dissector.export.arrow.schema import data_sets_of

        return data_sets_of(self.options.catalogue, self.fields)


@dataclass(frozen=True)
class Task:
    """`source` is an absolute path or one datagram. `scratch` is a folder that only this run uses."""

    name: str
    source: str | bytes
    settings: Settings
    scratch: str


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
        from dissector.export.arrow.tables import ByCategory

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
    from dissector.export.arrow.tables import gathered
    from dissector.export.drafts import Drafts

    outcome, written = Outcome(), None
    with ExitStack() as stack:
        for cat, batch in gathered(_rows(task, outcome, reached, pool), prepared(task).data_sets):
            if written:
                written.result()
            else:
                drafts = stack.enter_context(Drafts(Path(task.scratch), outcome))
                # Encoding releases the interpreter, so one batch is written while the next is made.
                writer = stack.enter_context(ThreadPoolExecutor(1))
            written = writer.submit(drafts.write, data_set_name(cat), batch)
        if written:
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
