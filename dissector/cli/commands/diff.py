"""astx diff"""

import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from queue import Empty, Queue
from threading import Thread

import click

from dissector.analysis.diff.comparison import FeedComparison
from dissector.capture.files.feed import is_live
from dissector.cli.inputs import Inputs
from dissector.cli.options import capture_options, check_live_options, filter_option, live_options, site_option
from dissector.cli.terminal import JSON_FORMS, format_option, show, terminal_width
from dissector.codec.record import Record
from dissector.output.comparison import comparison_paragraphs
from dissector.problems import AstxError
from dissector.reader import Options

_EXAMPLES = """\b
Examples:
  astx diff lan-a.pcap lan-b.pcap
  astx diff before.raw after.raw -Y 'cat == 48'
  astx diff udp://239.0.1.1:8600 udp://239.0.2.1:8600 --duration 60"""


@click.command("diff", short_help="Compare two feeds, record by record and as wholes.", epilog=_EXAMPLES)
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@format_option
@filter_option
@click.option("-j", "--jobs", type=click.IntRange(1), metavar="N", help="Use at most N processes. diff needs only one.")
@capture_options
@site_option
@live_options
def command(first: str, second: str, form: str, filter_text: str | None, jobs: int | None, options: Options) -> int:
    """Compare two feeds: which records differ or are missing, and which items and fields changed.

    Records are matched by sensor, time of day and target, whatever the ports, blocking and framing. Feeds of different
    times are compared as wholes. The exit status is 0 if they are alike, and 1 if not.
    """
    check_live_options(options.live, (first, second))
    if first == second == "-":
        raise AstxError("standard input can be only one of the two feeds")
    sides = [Inputs([file], None, options, filter_text, jobs) for file in (first, second)]
    for inputs in sides:
        inputs.names_inputs = True
    with closing(FeedComparison()) as comparison:
        for side, records in _batches(sides):
            comparison.add(side, records)
        if (status := max(inputs.finish(summary=False) for inputs in sides)) > 1:
            return status
        summary = comparison.summary()
    for key, inputs in zip(("first", "second"), sides, strict=True):
        summary[key] = {"name": inputs.name, **summary[key]}
    if form in JSON_FORMS:
        print(json.dumps(summary, indent=2 if form == "json" else None))
    else:
        show(comparison_paragraphs(summary, terminal_width()))
    return status if summary["alike"] else 1


def _batches(sides: Sequence[Inputs]) -> Iterator[tuple[int, list[Record]]]:
    """Files are read one after the other. Two live feeds can't wait, so each has a thread."""
    if not all(is_live(inputs.files[0]) for inputs in sides):
        for side, inputs in enumerate(sides):
            yield from ((side, records) for records in inputs.batches())
            if inputs.status > 1:
                return
        return
    arrived: Queue[tuple[int, list[Record] | BaseException | None]] = Queue(64)

    def read(side: int) -> None:
        try:
            for records in sides[side].batches():
                arrived.put((side, records))
            arrived.put((side, None))
        except BaseException as error:
            arrived.put((side, error))

    for side in (0, 1):
        Thread(target=read, args=(side,), daemon=True).start()
    reading = 2
    while reading and all(inputs.status < 2 for inputs in sides):
        try:
            side, found = arrived.get(timeout=0.2)  # on Windows, Ctrl-C doesn't interrupt an endless wait
        except Empty:
            continue
        if isinstance(found, BaseException):
            raise found
        if found is None:
            reading -= 1
        else:
            yield side, found
