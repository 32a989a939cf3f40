"""Writes records to standard output in some format."""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain, islice

from dissector import forking
from dissector.cli import twin
from dissector.cli.inputs import Inputs
from dissector.codec.record import Record
from dissector.output.formats import Format

# Keeps the text in memory small, and in the processor's cache.
_RECORDS_AT_ONCE = 128
_RUNS_MADE_AHEAD = 16


def print_records(inputs: Inputs, limit: int | None, form: Format) -> None:
    _write(form.header())
    in_two = form.stateless and limit is None and not sys.stdout.isatty() and forking.pays(inputs.files)
    with twin.forked() if in_two else nullcontext() as other:
        for records in inputs.batches(limit, other):
            texts = (
                form.collect(form.render(run, inputs.name if len(inputs.files) > 1 else None)) for run in _runs(records)
            )
            made_ahead = list(islice(texts, _RUNS_MADE_AHEAD)) if other else ()
            with other.turn() if other else nullcontext():
                for text in chain(made_ahead, texts):
                    _write(text)
                sys.stdout.buffer.flush()
    for text in form.rest():
        _write(text)


def _runs(records: list[Record]) -> Iterator[list[Record]]:
    start = 0
    while start < len(records):
        end = start + _RECORDS_AT_ONCE
        while end < len(records) and records[end].payload is records[end - 1].payload:
            end += 1
        yield records[start:end]
        start = end


def _write(text: str | bytes) -> None:
    sys.stdout.buffer.write(text if isinstance(text, bytes) else text.encode(sys.stdout.encoding, "backslashreplace"))
