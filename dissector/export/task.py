"""The task for one file: the same in this process, in another and on a cluster."""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from dissector import forking
from dissector.codec.schema import Schemas
from dissector.export.arrow.backlog import Backlog, Backlogs
from dissector.export.forerunner import run_ahead
from dissector.export.outcome import Outcome
from dissector.filter import Filter
from dissector.problems import AstxError
from dissector.reader import Options, Recording

if TYPE_CHECKING:
    from dissector.export.arrow.schema import DataSets

NO_CATEGORY = "undecoded"


@dataclass(frozen=True)
class Settings:
    options: Options
    filter_text: str | None
    fields: tuple[str, ...]

    def data_sets(self) -> "DataSets":
        from dissector.export.arrow.schema import DataSets  # late, so that reading can start before Arrow is loaded

        return DataSets(self.options.catalogue, self.fields)


@dataclass(frozen=True)
class Task:
    """`source` is an absolute path or one datagram. `scratch` is a folder that only this run uses."""

    name: str
    source: str | bytes
    settings: Settings
    scratch: str


def data_set_name(cat: int | None) -> str:
    return NO_CATEGORY if cat is None else f"cat{cat:03}"


def export_file(task: Task, reached: Callable[[int], None] = lambda position: None, alone: bool = False) -> Outcome:
    """A task that is `alone` in its run may take a second core."""
    if not Path(task.scratch).is_dir():
        return Outcome(error="the worker can't see the output folder; all must share it under the same path")
    try:
        return _export(task, reached, alone)
    except AstxError as error:
        return Outcome(error=str(error))
    except OSError as error:
        return Outcome(error=f"cannot write its rows: {os.strerror(error.errno) if error.errno else error}")
    except Exception as error:  # one file must not end the run of a year's archive
        return Outcome(error=f"astx failed on it with {error!r}; please report this")


class _Built(threading.local):
    """What the files of one run share. A Dask worker runs tasks in several threads."""

    scratch = ""

    def prepare(self, task: Task) -> None:
        if self.scratch != task.scratch:
            catalogue = task.settings.options.catalogue
            self.schemas, self.data_sets = Schemas(catalogue), cache(task.settings.data_sets)
            self.matches = Filter(task.settings.filter_text, catalogue) if task.settings.filter_text else None
            self.scratch = task.scratch


_built = _Built()


def _export(task: Task, reached: Callable[[int], None], alone: bool) -> Outcome:
    _built.prepare(task)
    news, outcome = _read(task), Outcome()
    with ExitStack() as stack:
        if alone and forking.pays([task.source]):
            news = stack.enter_context(run_ahead(news, _built.schemas))
        from dissector.export.arrow.tables import record_batch
        from dissector.export.drafts import Drafts

        drafts = stack.enter_context(Drafts(Path(task.scratch), outcome))
        # Encoding releases the interpreter, so one batch is written while the next is made.
        writer = stack.enter_context(ThreadPoolExecutor(1))
        written: Future[None] = writer.submit(lambda: None)
        for item in news:
            if isinstance(item, int):
                reached(item)
            elif isinstance(item, Outcome):
                outcome.problems, outcome.notices, outcome.failure = item.problems, item.notices, item.failure
            else:
                cat, backlog = item
                batch = record_batch(backlog, _built.data_sets()[cat], task.name)
                written.result()
                written = writer.submit(drafts.write, data_set_name(cat), batch)
        written.result()
    return outcome


def _read(task: Task) -> Iterator[int | tuple[int | None, Backlog] | Outcome]:
    """The position reached, a category's rows when there are enough, and at last what there is to say."""
    recording, outcome = Recording(task.source, task.settings.options, task.name, _built.schemas), Outcome()
    waiting = Backlogs()
    for batch in recording:
        yield recording.source.position if recording.source else 0
        records = list(filter(_built.matches, batch)) if _built.matches else batch
        for record in [record for record in records if record.problems]:
            for problem in record.problems:
                outcome.problems.setdefault(f"{problem.severity} {problem.code}", [0, record.frame])[0] += 1
        yield from waiting.add(records)
    yield from waiting.rest()
    outcome.notices, outcome.failure = [*recording.notices, *recording.remarks], recording.failure
    yield outcome
