"""What `astx dump` asks of an output format, and what formats share."""

import pickle
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import groupby
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from dissector.codec.record import Record, iso_time, utc
from dissector.reader.pool import Rebuilt

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces

# Text is made in small runs, which stay in the processor's cache.
_RECORDS_A_RUN = 128
_FEWEST_ROWS = 256  # that are quicker a column at a time
_SPOOLED_IN_MEMORY = 4 << 20

Waiting = TypeVar("Waiting")


class Format(Rebuilt):
    """The output is `header`, then `collect(render(...))` for each run of records, then `rest`.

    `render` may run in a worker process, so its result must pickle and may depend on its arguments alone. The other
    methods run in the first process, in the input's order. Bytes are UTF-8, ready to write.
    """

    takes_tables = False  # whether it has `render_table`
    chunk_rows = 2000  # a few chunks' text is in memory at once
    is_light = False  # see reader/chunks.py

    def header(self) -> str:
        return ""

    def render(self, records: list[Record], file: str | None) -> Any:
        """`file` is None unless there are several. The records of one payload come in one call."""
        raise NotImplementedError

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        """Adds the text that `render` would give. No row of the table is plain."""
        raise NotImplementedError

    def collect(self, rendered: Any) -> str | bytes:
        """The text to print now. A format that needs later records keeps `rendered` for `rest`."""
        text: str | bytes = rendered
        return text

    def rest(self) -> Iterable[str | bytes]:
        return ()


class Spool(Generic[Waiting]):
    """What must wait for the input's end, in a temporary file once it is much. Iterate it once, at the end."""

    def __init__(self) -> None:
        from tempfile import SpooledTemporaryFile

        self._file = SpooledTemporaryFile(_SPOOLED_IN_MEMORY)  # noqa: SIM115 - closed by iterating

    def extend(self, more: list[Waiting]) -> None:
        pickle.dump(more, self._file)

    def __iter__(self) -> Iterator[Waiting]:
        with self._file as file, suppress(EOFError):
            file.seek(0)
            while True:
                yield from pickle.load(file)


class Renderer(Rebuilt):
    """The work of a dump on one chunk."""

    ignores_copies = True

    def __init__(self, form: Format, names_files: bool) -> None:
        self._form, self._names_files = form, names_files
        self.takes_tables, self.chunk_rows, self.is_light = form.takes_tables, form.chunk_rows, form.is_light

    def __call__(self, records: "list[Record] | RecordTable", name: str) -> Iterable[Any]:
        """What the format's `collect` is to be given, run after run."""
        file = name if self._names_files else None
        if isinstance(records, list):
            return list(self._runs(records, file))
        if len(records) - len(records.plain) < _FEWEST_ROWS:
            return list(self._runs(records.records(), file))
        return self._by_columns(records, file)

    def _by_columns(self, table: "RecordTable", file: str | None) -> Iterable[bytes]:
        """The plain rows are left out at first. Then the text of each of their payloads is put in as one piece."""
        import numpy as np

        from dissector.output.pieces import Pieces

        located = np.delete(table.rows, list(table.plain))
        pieces = Pieces(len(located))
        self._form.render_table(table.only(located) if table.plain else table, file, pieces)
        if table.plain:
            pieces.placed(located, len(table))
            by_payload = [list(rows) for _, rows in groupby(table.plain, table.payload.item)]
            texts = [self._form.render([table.plain[row] for row in rows], file) for rows in by_payload]
            pieces.add(np.array([rows[0] for rows in by_payload]), texts)
        return pieces.finished()

    def _runs(self, records: list[Record], file: str | None) -> Iterator[Any]:
        start = 0
        while start < len(records):
            end = start + _RECORDS_A_RUN
            while end < len(records) and records[end].payload is records[end - 1].payload:
                end += 1
            yield self._form.render(records[start:end], file)
            start = end


def timestamp(time_ns: int | None) -> bytes:
    """As JSON Lines and CSV have it. Empty where there is no time, or none that a date can hold."""
    if time_ns is None or not (second := _second(time_ns // 10**9)):
        return b""
    return second % (time_ns // 1000 % 10**6)


@lru_cache(64)
def _second(seconds: int) -> bytes:
    """Neighbouring records share a second, so its text is kept."""
    time = utc(seconds * 10**9)
    return iso_time(time).replace(".000000", ".%06d").encode() if time else b""
