"""The inputs of a command as results or batches of records, with all that standard error has to say about them."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING

from dissector.capture.payload import PassedOver
from dissector.cli.terminal import Progress, say, say_problems
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.problems import AstxError
from dissector.reader import Options, Recording
from dissector.reader.chunks import AsTables, Done, Job, ProblemCounts, Result, Work, as_they_are, tally_of
from dissector.reader.pool import Pool
from dissector.text import counted, printable

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.filter import Filter


class Inputs:
    """`files` may hold "-", for standard input. `name` is the one being read, and `jobs` is that of --jobs.

    Of the inputs read so far, `used` gave records before any filter, and `unusable` gave none.
    """

    def __init__(
        self,
        files: Sequence[str],
        hex_text: str | None,
        options: Options,
        filter_text: str | None,
        jobs: int | None = None,
    ) -> None:
        if hex_text is not None and files:
            raise AstxError("give files or --hex, not both; put quotes around hex that has spaces")
        if hex_text is None and not files and (sys.stdin is None or sys.stdin.isatty()):
            raise AstxError("give a file to read, - for standard input, or --hex")
        if "-" in files and sys.stdin is None:
            raise AstxError("standard input is closed")
        self.files = tuple(files) or (("-",) if hex_text is None else ())
        self.options, self.jobs, self.name = options, jobs, ""
        self.names_inputs = len(self.files) > 1  # in notices
        self.show_progress = True
        self.status = self.used = self.unusable = 0
        self.passed_over: list[tuple[str, PassedOver]] = []
        self.datagram: bytes | None = None
        if hex_text is not None:
            from dissector.capture.text.hextext import parse_hex

            self.datagram = parse_hex(hex_text)
        self.filter_text: str | None = None
        self._filter: Filter | None = None
        if filter_text is not None:
            self.narrow(filter_text)
        self._said: dict[str, None] = {}
        self._remarks: dict[str, None] = {}
        self._problems: Counter[tuple[str, str]] = Counter()
        self._first_seen: dict[tuple[str, str], str] = {}
        self._matched = 0

    @property
    def notices(self) -> list[str]:
        """What standard error has said about the inputs, and what `finish` will add about their editions."""
        return [*self._said, *self._remarks]

    def narrow(self, filter_text: str) -> None:
        """Keeps only the records that also match this."""
        from dissector.filter import Filter

        self.filter_text = (
            f"({self.filter_text}) and ({filter_text})" if (self.filter_text or "").strip() else filter_text
        )
        self.options = self.options.for_words(filter_text)
        self._filter = Filter(self.filter_text, self.options.catalogue)

    def take_filter(self) -> "Filter | None":
        """For a command that follows exchanges, and so applies -Y itself. It then gets every record."""
        taken, self._filter = self._filter, None
        return taken

    def results(self, work: Work[Result], jobs: int | None = None) -> Iterator[Result]:
        """What `work` makes of the matching records of each chunk, in order. It and its results must pickle."""
        for done in self._done(work, jobs or self.jobs):
            self._count(done.tally)
            yield from done.results

    def tables(self) -> "Iterator[list[Record] | RecordTable]":
        """The records that match, decoded in this process, and mostly as tables."""
        return self.results(AsTables(), jobs=1)

    def batches(self, limit: int | None = None) -> Iterator[list[Record]]:
        """The records that match, `limit` at most, decoded in this process."""
        for done in self._done(as_they_are, 1) if limit != 0 else ():
            for records in done.results:
                if limit is not None:
                    del records[limit:]
                    limit -= len(records)
                self._count(done.tally if limit != 0 else tally_of(records, len(records)))
                yield records
            if limit == 0:
                return

    def finish(self, summary: bool = True, matched: int | None = None) -> int:
        """Prints the closing summary, and gives the exit status. A command that took the filter says what `matched`."""
        for remark in self._remarks:
            say(remark)
        if self.filter_text and self.used and not (self._matched if matched is None else matched):
            say(f"the filter matched no record of {counted(self.used, 'input')}: {self.filter_text}")
        if summary and self._problems:
            say_problems(self._problems, self._first_seen)
        return self.status

    def _done(self, work: Work[Result], jobs: int | None) -> Iterator[Done[Result]]:
        """A file that can't be read is reported, and the others go on."""
        schemas, job = Schemas(self.options.catalogue), Job(work, self._filter)
        with closing(Pool(jobs, say)) as pool:
            for file in self.files or ("--hex",):
                self.name, used = "standard input" if file == "-" else file, self.used
                source = self.datagram if self.datagram is not None else sys.stdin.buffer if file == "-" else file
                try:
                    yield from self._read(Recording(source, self.options, self.name, schemas), job, pool)
                except AstxError as error:
                    self._fail(str(error), 2)
                self.unusable += self.used == used

    def _read(self, recording: Recording, job: Job[Result], pool: Pool) -> Iterator[Done[Result]]:
        source, used = recording.source, self.used
        with closing(Progress(self.name, source.size if source else None, self.show_progress)) as progress:
            for done in recording.results(job, pool):
                self.used = used + recording.has_records
                self._pass_on_notices(recording)
                progress.reached(source.position if source else 0)
                yield done
        self._pass_on_notices(recording)
        self._remarks.update(dict.fromkeys(map(self._named_if_several, recording.remarks)))
        self.passed_over += [(self.name, flow) for flow in (source.passed_over if source else ())]
        if recording.failure:
            self._fail(recording.failure, 1)

    def _pass_on_notices(self, recording: Recording) -> None:
        for notice in map(self._named_if_several, recording.notices_in_order):
            if notice not in self._said:
                self._said[notice] = None
                say(notice)

    def _count(self, tally: ProblemCounts) -> None:
        self._matched += tally.records
        self._problems += tally.problems
        for kind, frame in tally.first_frames.items():
            self._first_seen.setdefault(kind, f"frame {frame}" + f" of {printable(self.name)}" * self.names_inputs)

    def _named(self, message: str) -> str:
        return f"{printable(self.name)}: {message}"

    def _named_if_several(self, message: str) -> str:
        return self._named(message) if self.names_inputs else message

    def _fail(self, message: str, status: int) -> None:
        self._said[self._named(message)] = None
        say(self._named(message))
        self.status = max(self.status, status)
