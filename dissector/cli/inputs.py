"""The inputs of a command as batches of records, with all that standard error has to say about them."""

import sys
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from typing import TypeVar

from dissector.cli.terminal import Progress, say, say_problems
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.problems import AstxError
from dissector.reader import Options, Partner, Recording
from dissector.text import printable

Result = TypeVar("Result")


class Inputs:
    """`files` may hold "-", for standard input. `name` is the one being read."""

    def __init__(self, files: Sequence[str], hex_text: str | None, options: Options, filter_text: str | None) -> None:
        if hex_text is not None and files:
            raise AstxError("give files or --hex, not both; put quotes around hex that has spaces")
        if hex_text is None and not files and (sys.stdin is None or sys.stdin.isatty()):
            raise AstxError("give a file to read, - for standard input, or --hex")
        if "-" in files and sys.stdin is None:
            raise AstxError("standard input is closed")
        self.files = tuple(files) or (("-",) if hex_text is None else ())
        self.options, self.filter_text, self.name = options, filter_text, ""
        self.show_progress = True
        self.status = 0
        self.datagram: bytes | None = None
        self._matches: Callable[[Record], bool] | None = None
        if hex_text is not None:
            from dissector.capture.text.hextext import parse_hex

            self.datagram = parse_hex(hex_text)
        if filter_text is not None:
            from dissector.filter import Filter

            self._matches = Filter(filter_text, options.catalogue)
        self._said: set[str] = set()
        self._remarks: dict[str, None] = {}
        self._problems: Counter[tuple[str, str]] = Counter()
        self._first_seen: dict[tuple[str, str], str] = {}
        self._last_place = ""

    def batches(self, limit: int | None = None, partner: Partner | None = None) -> Iterator[list[Record]]:
        """The records that match, `limit` at most. A file that can't be read is reported, and the others go on.

        With a `partner`, these are our share only, and each batch gives a list, even an empty one.
        """
        schemas = Schemas(self.options.catalogue)
        for file in (self.files or ("--hex",)) if limit != 0 else ():
            self.name = "standard input" if file == "-" else file
            source = self.datagram if self.datagram is not None else sys.stdin.buffer if file == "-" else file
            try:
                with closing(self._matching(Recording(source, self.options, self.name, schemas), partner)) as batches:
                    for records, troubled in batches:
                        if limit is not None:
                            del records[limit:]
                            limit -= len(records)
                            troubled = [record for record in records if record.problems]
                        self._tally(troubled)
                        if records or partner:
                            yield records
                        if limit == 0:
                            return
            except AstxError as error:
                self._fail(str(error), 2)

    def results(self, work: Callable[[list[Record], str], Result]) -> Iterator[Result]:
        """What `work` gives for each chunk's records and the input's name, in order. It and its results must pickle."""
        return (work(records, self.name) for records in self.batches())

    def take_filter(self) -> Callable[[Record], bool] | None:
        """For a command that follows exchanges, and so applies -Y itself. `batches` then gives every record."""
        matches, self._matches = self._matches, None
        return matches

    def finish(self, summary: bool = True) -> int:
        """Prints the closing summary, and gives the exit status."""
        for remark in self._remarks:
            say(remark)
        if summary and self._problems:
            say_problems(self._problems, self._first_seen)
        return self.status

    def _matching(
        self, recording: Recording, partner: Partner | None
    ) -> Generator[tuple[list[Record], list[Record]], None, None]:
        source = recording.source
        with closing(Progress(self.name, source.size if source else None, self.show_progress)) as progress:
            for records, troubled in recording.shared_with(partner):
                self._pass_on_notices(recording)
                progress.reached(source.position if source else 0)
                if self._matches:
                    records, troubled = list(filter(self._matches, records)), list(filter(self._matches, troubled))
                yield records, troubled
        self._pass_on_notices(recording)
        self._remarks.update(dict.fromkeys(map(self._named_if_several, recording.remarks)))
        if recording.failure:
            self._fail(recording.failure, 1)
            self._forget_final_cut()

    def _pass_on_notices(self, recording: Recording) -> None:
        for notice in map(self._named_if_several, recording.notices):
            if notice not in self._said:
                self._said.add(notice)
                say(notice)

    def _forget_final_cut(self) -> None:
        """A cut at the end of a file has just had its own message."""
        for key in [key for key in self._problems if key[1].endswith(("cut-short", "before-corrupt-stretch"))]:
            if self._problems[key] == 1 and self._first_seen[key] == self._last_place:
                del self._problems[key]

    def _tally(self, records: list[Record]) -> None:
        for record in records:
            for problem in record.problems:
                key = problem.severity, problem.code
                if not self._problems[key]:
                    self._first_seen[key] = self._place(record)
                self._problems[key] += 1
        if records:
            self._last_place = self._place(records[-1])

    def _place(self, record: Record) -> str:
        return f"frame {record.frame}" + (f" of {printable(self.name)}" if len(self.files) > 1 else "")

    def _named(self, message: str) -> str:
        return f"{printable(self.name)}: {message}"

    def _named_if_several(self, message: str) -> str:
        return self._named(message) if len(self.files) > 1 else message

    def _fail(self, message: str, status: int) -> None:
        say(self._named(message))
        self.status = max(self.status, status)
