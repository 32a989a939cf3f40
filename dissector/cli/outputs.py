"""Where the results of a command go: to standard output in some format, to a file, or to a map."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO, NoReturn

import click

from dissector.capture.files.feed import OPERATOR
from dissector.cli.inputs import Inputs
from dissector.cli.options import spec_files
from dissector.cli.terminal import say, silence
from dissector.output.formats import Format, Renderer
from dissector.text import counted


def print_records(inputs: Inputs, limit: int | None, form: Format, is_recording: bool = False) -> None:
    """If a live feed `is_recording`, a dead standard output only ends the feed: what has come can't be had again."""

    def write(texts: Iterable[str | bytes]) -> None:
        for text in texts:
            send(sys.stdout.buffer.write, _encoded(text))
        send(sys.stdout.buffer.flush)

    def send(action: Callable[..., object], *arguments: bytes) -> None:
        try:
            action(*arguments)
        except OSError:
            if not (is_recording and OPERATOR.can_end_feed):
                raise
            silence(sys.stdout)
            OPERATOR.has_ended_feed = True
            say("the output was closed, so the recording ends here")

    send(sys.stdout.buffer.write, _encoded(form.header()))
    render = Renderer(form, names_files=len(inputs.files) > 1)
    chunks = inputs.results(render) if limit is None else (render(it, inputs.name) for it in inputs.batches(limit))
    for runs in chunks:
        write(map(form.collect, runs))
    write(form.rest())


def _encoded(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else text.encode(sys.stdout.encoding, "backslashreplace")


def print_map(inputs: Inputs, form: str, count: int | None, out: str | None) -> int:
    """Gives the exit status, which is 1 if there were records but none could be placed."""
    from dissector.output.maps import WRITERS, Chart, ReportReader

    with nullcontext(sys.stdout.buffer) if out is None else output_file(out, inputs) as stream:
        chart, reports = Chart(inputs.options.sites), ReportReader(inputs.take_filter())
        if count is None:
            for chunk in inputs.results(reports):
                chart.add(chunk)
        else:
            for records in inputs.batches() if count else ():
                chart.add(reports(records, inputs.name, count - chart.matched))
                if chart.matched == count:
                    break
        if chart.matched or inputs.status < 2:
            stream.writelines(text.encode() for text in WRITERS[form](chart.features()))
        for notice in chart.notices():
            say(notice)
        if out is not None and inputs.used and not chart.placed and Path(out).is_file():
            give_up(out, inputs, "the map would be empty" if chart.matched else "no record matched")
    if out is not None:
        say(f"wrote {counted(chart.placed, 'position')} to {out}")
    return max(inputs.finish(matched=chart.matched), int(chart.matched > 0 and not chart.placed))


@contextmanager
def output_file(name: str, inputs: Inputs) -> Iterator[BinaryIO]:
    """Read the inputs and write the stream inside the block. The file takes its name when the block ends.

    If an input could not be used, the command ends there, and an earlier file of that name stays as it was.
    """
    from dissector.outfile import atomic_output

    with atomic_output(name, [*inputs.files, *spec_files()]) as stream:
        yield stream
        if inputs.status > 1:
            give_up(name, inputs, "an input could not be read")
        # One bad input among good ones is no reason to write nothing, unless that would cost an earlier file.
        if inputs.unusable and (not inputs.used or Path(name).is_file()):
            give_up(name, inputs, "an input held no ASTERIX")


def give_up(name: str, inputs: Inputs, cause: str) -> NoReturn:
    """Ends the command from inside `output_file`, with nothing written."""
    status = inputs.finish() or 1
    say(not_written(name, cause))
    raise click.exceptions.Exit(status)


def not_written(name: str, cause: str | None) -> str:
    message = f"{name} was not written, since {cause}" if cause else f"{name} was not written"
    return f"{message}; the earlier file is as it was" if Path(name).is_file() else message
