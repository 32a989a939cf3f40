"""astx report"""

import hashlib
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path, PurePath

import click

from dissector.analysis.check.findings import Check
from dissector.analysis.diagnose.report import examine
from dissector.analysis.diagnose.sample import Sample
from dissector.analysis.facts import site
from dissector.analysis.plot_data import PlotData, plotted
from dissector.analysis.stats.summary import Stats
from dissector.analysis.stats.tally import Tallying
from dissector.capture.files.endings import output_kind
from dissector.capture.files.feed import is_udp
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.outputs import give_up, output_file
from dissector.cli.specs import spec_files
from dissector.cli.terminal import Progress, say
from dissector.extras import require
from dissector.output.report.page import Contents, Fingerprint, headline, page
from dissector.problems import AstxError

_EXAMPLES = """\b
Examples:
  astx report radar.pcap -o report.html
  astx report monday.pcap tuesday.pcap -Y 'sensor == "8/21"' -o for-the-vendor.html"""


@click.command("report", short_help="Write one HTML page of the faults found, to send on.", epilog=_EXAMPLES)
@click.option("-o", "--output", required=True, metavar="OUT", help="The page to write: report.html.")
@input_options
def command(inputs: Inputs, output: str) -> int:
    """Write one self-contained HTML page: the diagnoses and findings with example records, the sensors and a plot."""
    output_kind(output, "-o", "html", otherwise="html")
    streamed = _Streamed(inputs)
    inputs.options = replace(inputs.options, live=inputs.options.live._replace(tap=streamed.add))
    matches = inputs.take_filter()
    check, stats, tallying, sample, plot = Check(matches), Stats(), Tallying(matches), Sample(), PlotData()
    with output_file(output, inputs) as stream:
        for records in inputs.batches():
            check.add(records, inputs.name)
            stats.add(tallying(records, inputs.name))
            chosen = [it for it in records if matches(it) or site(it)] if matches else records
            sample.add(chosen, inputs.name)
            plot.add(plotted(list(filter(matches, chosen)) if matches else chosen))
        if inputs.status > 1 or not inputs.used:
            give_up(output, inputs, "an input could not be read" if inputs.status > 1 else "there is no record")
        for name, flow in inputs.passed_over:
            check.passed_over(name, flow)
        findings, summary = check.findings(), stats.summary(len(inputs.files) > 1, inputs.passed_over)
        if not summary["frames"]:
            give_up(output, inputs, "the filter matches no record")
        size = sum(len(excerpt.data) for feed in sample.feeds.values() for excerpt in feed.excerpts)
        with closing(Progress("trying repairs", size)) as progress:
            diagnosed = examine(sample, inputs.options.catalogue, lambda share: progress.reached(int(share * size)))
        contents = Contents(
            inputs=[streamed.fingerprint(file) for file in inputs.files or ("--hex",)],
            specs=[_of_file(file) for file in dict.fromkeys(spec_files()) if Path(file).is_file()],
            filter_text=inputs.filter_text,
            notices=[_without_folders(notice, inputs.files) for notice in inputs.notices],
            catalogue=inputs.options.catalogue,
            stats=summary,
            diagnosed=diagnosed,
            findings=findings,
            files=check.files,
            plot=_picture(plot),
        )

        stream.writelines(text.encode() for text in page(contents))
    status = inputs.finish(summary=False, matched=summary["frames"])
    say(f"wrote {output}: {headline(contents)}")
    return status


class _Streamed:
    """The hashes of what is read, for the inputs that can't be read again."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self._hashes: dict[str, hashlib._Hash] = {}
        self._sizes: dict[str, int] = {}
        if inputs.datagram is not None:
            self.add(inputs.datagram, "--hex")

    def add(self, octets: bytes, name: str | None = None) -> None:
        name = name or self._inputs.name
        self._hashes.setdefault(name, hashlib.sha256()).update(octets)
        self._sizes[name] = self._sizes.get(name, 0) + len(octets)

    def fingerprint(self, file: str) -> Fingerprint:
        if is_udp(file):
            return Fingerprint(file, None, None)
        if self._inputs.datagram is None and file != "-" and Path(file).is_file():
            return _of_file(file)  # reading may have stopped before its end
        name = "standard input" if file == "-" else file
        return Fingerprint(name, self._sizes.get(name, 0), self._hashes.get(name, hashlib.sha256()).hexdigest())


def _of_file(file: str) -> Fingerprint:
    with Path(file).open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
        return Fingerprint(file, stream.tell(), digest)


def _without_folders(notice: str, files: Sequence[str]) -> str:
    """The page goes to someone else, who has no business with this machine's folders."""
    file = next((file for file in files if notice.startswith(f"{file}: ") and not is_udp(file)), None)
    return notice if file is None else PurePath(file).name + notice.removeprefix(file)


def _picture(data: PlotData) -> bytes | None:
    try:
        require("plot")
    except AstxError as error:
        say(f"the report has no plot: {error}")
        return None
    from dissector.output.plot.figure import NothingToPlotError, write_plot

    with suppress(NothingToPlotError), BytesIO() as stream:
        write_plot(data, "Positions and rate", stream, "png")
        return stream.getvalue()
    return None
