"""The library's export, which keeps the tables in memory."""

import os
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, BinaryIO

from dissector.filter import Filter
from dissector.problems import require
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job

if TYPE_CHECKING:
    import pyarrow


def to_arrow(
    source: str | os.PathLike[str] | BinaryIO,
    options: Options,
    filter_text: str | None = None,
    fields: Sequence[str] = (),
) -> "dict[int | None, pyarrow.Table]":
    """The tables that `astx export` would write, by category. None holds the octets that have no category."""
    require("parquet")
    import pyarrow

    from dissector.export.tables import ByCategory, gathered

    paths = [fields] if isinstance(fields, str) else list(fields)
    options, work = options.for_words(filter_text, *paths), ByCategory(options.catalogue, paths)
    matches = Filter(filter_text, options.catalogue) if filter_text else None
    file = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    recording, tables = Recording(source, options, file), defaultdict(list)
    arriving = (it for done in recording.results(Job(work, matches)) for result in done.results for it in result)
    for cat, table in gathered(arriving, work.data_sets):
        tables[cat].append(table)
    recording.warn(file or "the stream", stacklevel=4)
    return {cat: pyarrow.concat_tables(tables[cat]) for cat in sorted(tables, key=lambda cat: (cat is None, cat))}
