"""One run of `astx export`, with all that standard error has to say about it."""

from collections import Counter
from contextlib import closing
from pathlib import Path

from dissector.cli.inputs import Inputs
from dissector.cli.terminal import Progress, say, say_problems
from dissector.export import sources
from dissector.export.archive import Archive, new_scratch, opened
from dissector.export.sources import Origin, Outcome
from dissector.export.task import Exporter, on_cluster, on_this_machine
from dissector.problems import AstxError
from dissector.text import counted, printable


class ExportRun:
    def __init__(self, inputs: Inputs, folder: str, paths: tuple[str, ...], accepts_truncated: bool) -> None:
        self._inputs, self._folder, self._accepts_truncated = inputs, folder, accepts_truncated
        self._export = Exporter(inputs.options.for_words(*paths), inputs.filter_text, paths, new_scratch(folder))
        self._status = 0
        self._outcomes: dict[str, Outcome] = {}
        self._files: Counter[str] = Counter()  # by their fate

    def run(self, scheduler: str | None) -> int:
        with opened(self._folder, self._export, say) as archive:
            origins, due = self._origins(archive), []
            archive.plan(origins)
            for origin in origins:
                if outcome := archive.done(origin):
                    self._note(origin, outcome, "already done")
                else:
                    due.append(origin)
            if due:
                self._export_all(archive, due, scheduler)
            archive.finish()
        self._sum_up([origin for origin in origins if origin.key in self._outcomes])
        return self._status

    def _origins(self, archive: Archive) -> list[Origin]:
        if (datagram := self._inputs.datagram) is not None:
            return [Origin("--hex", datagram, sources.digest(datagram))]
        found: dict[str, Origin] = {}
        for file in self._inputs.files:
            try:
                origin = sources.of_file(file, self._export.scratch, archive.known, self._inputs.options.live)
            except AstxError as error:
                self._fail(file, str(error))
                continue
            if (first := found.setdefault(origin.key, origin)) is not origin:
                say(f"{printable(file)}: the same recording as {printable(first.name)}; it is exported once")
                first.files |= origin.files
                first.samples |= origin.samples
        return list(found.values())

    def _export_all(self, archive: Archive, due: list[Origin], scheduler: str | None) -> None:
        progress, finished = Progress("export", sum(origin.size for origin in due)), 0
        if scheduler:
            outcomes = on_cluster(self._export, due, scheduler, say)
        else:
            jobs = self._inputs.jobs
            outcomes = on_this_machine(self._export, due, jobs, lambda at: progress.reached(finished + at), say)
        with closing(progress), closing(outcomes):
            for origin, outcome in outcomes:
                finished += origin.size
                progress.reached(finished)
                self._commit(archive, origin, outcome)

    def _commit(self, archive: Archive, origin: Origin, outcome: Outcome) -> None:
        if outcome.error:
            self._fail(origin.name, outcome.error)
        elif not self._accepts_truncated and (held := archive.rows_at_stake(origin, outcome)):
            cause = outcome.failure or "it starts as it did, but is shorter"
            kept = f"its {held:,} earlier rows are kept, since it now has {sum(outcome.rows.values()):,}"
            self._fail(origin.name, f"{cause}; {kept}; --accept-truncated replaces them", 1, "truncated")
        elif archive.commit(origin, outcome):
            self._note(origin, outcome, "exported")
        else:
            cause = outcome.failure or "no ASTERIX found"
            self._fail(origin.name, f"{cause}; its earlier rows are kept", 1, "without ASTERIX")

    def _fail(self, name: str, message: str, status: int = 2, fate: str = "failed") -> None:
        say(f"{printable(name)}: {message}")
        self._status = max(self._status, status)
        self._files[fate] += 1

    def _note(self, origin: Origin, outcome: Outcome, fate: str) -> None:
        self._outcomes[origin.key] = outcome
        self._files[fate if outcome.rows or not outcome.failure else "without ASTERIX"] += 1
        if failure := origin.fault or outcome.failure:
            say(f"{printable(origin.name)}: {failure}")
            self._status = max(self._status, 1)

    def _sum_up(self, origins: list[Origin]) -> None:
        rows: Counter[str] = Counter()
        problems: Counter[tuple[str, str]] = Counter()
        first_seen: dict[tuple[str, str], str] = {}
        notices: dict[str, tuple[str, list[str]]] = {}  # each with the files that it is about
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
