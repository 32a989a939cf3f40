"""Writes records to standard output in some format."""

import sys

from dissector.cli.inputs import Inputs
from dissector.output.formats import Format, Renderer


def print_records(inputs: Inputs, limit: int | None, form: Format) -> None:
    _write(form.header())
    render = Renderer(form, names_files=len(inputs.files) > 1)
    chunks = inputs.results(render) if limit is None else (render(it, inputs.name) for it in inputs.batches(limit))
    for runs in chunks:
        for rendered in runs:
            _write(form.collect(rendered))
        sys.stdout.buffer.flush()
    for text in form.rest():
        _write(text)


def _write(text: str | bytes) -> None:
    sys.stdout.buffer.write(text if isinstance(text, bytes) else text.encode(sys.stdout.encoding, "backslashreplace"))
