"""One run of `astx export`, with all that standard error has to say about it."""

from collections import Counter
from contextlib import closing
from pathlib import Path

from dissector.cli.inputs import Inputs
from dissector.cli.terminal import Progress, say, say_problems
from dissector.export import sources
from dissector.export.archive import Archive, opened
from dissector.export.sources import Origin, Outcome
from dissector.export.task import Outcomes, Settings, Task, on_cluster, on_this_machine
from dissector.problems import AstxError
from dissector.text import counted, printable


class ExportRun:
    def __init__(self, inputs: Inputs, folder: str, paths: tuple[str, ...], accepts_truncated: bool) -> None:
        self._inputs, self._folder, self._accepts_truncated = inputs, folder, accepts_truncated
        self._settings = Settings(inputs.options.for_words(*paths), inputs.filter_text, paths)
        self._status = 0
        self._outcomes: dict[str, Outcome] = {}
        self._files: Counter[str] = Counter()

    def run(self, jobs: int | None, scheduler: str | None) -> int:
        with opened(self._folder, self._settings, say) as archive:
            origins = self._origins(archive)
            archive.plan(origins)
            due = {}
            for origin in origins:
                if outcome := archive.done(origin):
                    self._note(origin, outcome, "already done")
                else:
                    due[origin.source] = origin
            tasks = [Task(it.name, it.source, self._settings, str(archive.scratch)) for it in due.values()]
            with closing(_outcomes(tasks, [it.size for it in due.values()], jobs, scheduler)) as outcomes:
                for task, outcome in outcomes:
                    if outcome.error:
                        self._fail(task.name, outcome.error)
                    elif not self._accepts_truncated and (held := archive.rows_at_stake(due[task.source], outcome)):
                        self._keep_rows(task.name, outcome, held)
                    elif archive.commit(due[task.source], outcome):
                        self._note(due[task.source], outcome, "exported")
                    else:
                        cause = outcome.failure or "no ASTERIX found"
                        self._fail(task.name, f"{cause}; its earlier rows are kept", 1, "without ASTERIX")
            archive.finish()
        self._sum_up([origin for origin in origins if origin.key in self._outcomes])
        return self._status

    def _origins(self, archive: Archive) -> list[Origin]:
        if self._inputs.datagram is not None:
            return [sources.of_datagram(self._inputs.datagram)]
        found: dict[str, Origin] = {}
        for file in self._inputs.files:
            try:
                origin = sources.of_file(file, archive.scratch, archive.known, self._inputs.options.live)
            except AstxError as error:
                self._fail(file, str(error))
                continue
            if (first := found.setdefault(origin.key, origin)) is not origin:
                say(f"{printable(file)}: the same recording as {printable(first.name)}; it is exported once")
                found[origin.key] = first._replace(
                    files={**first.files, **origin.files}, samples=first.samples | origin.samples
                )
        return list(found.values())

    def _fail(self, name: str, message: str, status: int = 2, fate: str = "failed") -> None:
        say(f"{printable(name)}: {message}")
        self._status = max(self._status, status)
        self._files[fate] += 1

    def _keep_rows(self, name: str, outcome: Outcome, held: int) -> None:
        cause = outcome.failure or "it starts as it did, but is shorter"
        kept = f"its {held:,} earlier rows are kept, since it now has {sum(outcome.rows.values()):,}"
        self._fail(name, f"{cause}; {kept}; --accept-truncated replaces them", 1, "truncated")

    def _note(self, origin: Origin, outcome: Outcome, fate: str) -> None:
        self._outcomes[origin.key] = outcome
        self._files[fate if outcome.rows or not outcome.failure else "without ASTERIX"] += 1
        if failure := origin.fault or outcome.failure:
            say(f"{printable(origin.name)}: {failure}")
            self._status = max(self._status, 1)

    def _sum_up(self, origins: list[Origin]) -> None:
        rows, problems = Counter[str](), Counter[tuple[str, str]]()
        first_seen, notices = dict[tuple[str, str], str](), dict[str, tuple[str, list[str]]]()
        for origin in origins:
            outcome, name = self._outcomes[origin.key], printable(origin.name)
            rows.update(outcome.rows)
            for notice in outcome.notices:
                # Files that differ only in the reason after the colon share a line.
                notices.setdefault(notice.partition(": ")[0], (notice, []))[1].append(name)
            for kind, (count, frame) in outcome.problems.items():
                severity, code = kind.split()
                problems[severity, code] += count
                first_seen.setdefault((severity, code), f"frame {frame}" + f" of {name}" * (len(origins) > 1))
        for notice, (name, *more) in notices.values():
            say(f"{name}{f' and {len(more):,} more' if more else ''}: {notice}" if len(origins) > 1 else notice)
        if problems:
            say_problems(problems, first_seen)
        if origins:
            fates = ", ".join(f"{counted(count, 'file')} {fate}" for fate, count in sorted(self._files.items()))
            lines = [f"  {Path(self._folder, name)}: {counted(count, 'row')}" for name, count in sorted(rows.items())]
            say("\n".join([fates if rows else f"{fates}; there are no rows to write", *lines]))


def _outcomes(tasks: list[Task], sizes: list[int], jobs: int | None, scheduler: str | None) -> Outcomes:
    size_of, finished = {task.source: size for task, size in zip(tasks, sizes, strict=True)}, 0
    with closing(Progress("export", sum(sizes))) as progress:
        if tasks and scheduler:
            outcomes = on_cluster(tasks, scheduler, say)
        else:
            outcomes = on_this_machine(tasks, sizes, jobs, lambda at: progress.reached(finished + at), say)
        with closing(outcomes):
            for task, outcome in outcomes:
                finished += size_of[task.source]
                progress.reached(finished)
                yield task, outcome
