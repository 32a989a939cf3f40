"""astx report"""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

import click

from dissector.analysis.check.findings import Check
from dissector.analysis.facts import site
from dissector.analysis.plot_data import PlotData, plotted
from dissector.analysis.stats.summary import Stats
from dissector.analysis.stats.tally import Tallying
from dissector.capture.files.feed import is_udp
from dissector.capture.payload import PassedOver
from dissector.capture.repack import rereadable
from dissector.cli.anonymising import (
    Secrecy,
    anonymise_options,
    diagnosed,
    disguise_of,
    first_reading,
    say_what_was_hidden,
)
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options, spec_files
from dissector.cli.outputs import give_up, output_file
from dissector.cli.terminal import say
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.outfile import output_kind
from dissector.output.report import Contents, FindingKey, Fingerprint, Page, key_of
from dissector.problems import AstxError, require
from dissector.rewrite.datagrams import datagrams_of
from dissector.rewrite.rewriter import Editor, Mender, Survey, records_of
from dissector.text import counted

_EXAMPLES = """\b
Examples:
  astx report radar.pcap -o report.html
  astx report monday.pcap tuesday.pcap -Y 'sensor == "8/21"' --anonymise -o for-the-vendor.html"""


@click.command("report", short_help="Write one HTML page of the faults found, to send on.", epilog=_EXAMPLES)
@click.option("-o", "--output", required=True, metavar="OUT", help="The page to write: report.html.")
@anonymise_options
@input_options
def command(inputs: Inputs, output: str, secrecy: Secrecy) -> int:
    """Write one self-contained HTML page: the diagnoses and findings with example records, the sensors and a plot."""
    output_kind(output, "-o", "html", otherwise="html")
    if secrecy.keeps_unknown and not secrecy.key:
        raise AstxError("--keep-unknown goes with --anonymise")
    if secrecy.key and any(map(is_udp, inputs.files)):
        raise AstxError("--anonymise reads its input twice; record a live feed with astx dump -w first")
    if secrecy.key_file and Path(output).exists() and Path(output).samefile(secrecy.key_file):
        raise AstxError(f"{output} is the key, and will not be overwritten; choose another name")
    with output_file(output, inputs) as stream, ExitStack() as copies:
        if secrecy.key:
            inputs.files = tuple(str(copies.enter_context(rereadable(file))) for file in inputs.files)
        view = _Anonymised(inputs, secrecy) if secrecy.key else _AsSent(inputs)
        page = Page(contents := _contents(view, inputs, output))
        stream.writelines(text.encode() for text in page.html())
    status = inputs.finish(summary=False, matched=contents.stats["frames"])
    if isinstance(view, _Anonymised):
        say_what_was_hidden(view.disguise, inputs, None if inputs.filter_text else contents.diagnosed)
    elif page.shows_mode5:
        say("warning: the page shows Mode 5 identities, such as PINs and national origins; --anonymise hides them")
    say(f"wrote {output}: {page.headline}")
    return status


def _contents(view: "_AsSent | _Anonymised", inputs: Inputs, output: str) -> Contents:
    matches, sites = view.matches, view.options.sites
    check, stats, tallying = Check(matches, sites), Stats(False, True, sites), Tallying(matches, with_fields=True)
    survey, plot = Survey(view.options), PlotData()
    schemas: dict[tuple[int | None, str | None], Schema] = {}
    for records, name in view.batches():
        check.add(records, name)
        stats.add(tallying(records, name))
        chosen = list(filter(matches, records)) if matches else records
        survey.sample.add([it for it in records if matches(it) or site(it)] if matches else records, name)
        if chosen:
            survey.keep(records)
            schemas |= {(it.cat, it.sensor): it.plan.schema for it in chosen if it.plan.schema}
        plot.add(plotted(chosen))
    if inputs.status > 1 or not inputs.used:
        give_up(output, inputs, "an input could not be read" if inputs.status > 1 else "there is no record")
    for name, flow in (passed_over := view.passed_over()):
        check.passed_over(name, flow)
    findings, summary = check.findings(), stats.summary(len(inputs.files) > 1, passed_over)
    if not summary["frames"]:
        give_up(output, inputs, "the filter matches no record")
    return Contents(
        inputs=view.fingerprints(),
        specs=view.specs(),
        filter_text=inputs.filter_text,
        notices=view.notices(),
        is_anonymised=isinstance(view, _Anonymised),
        schemas=schemas,
        stats=summary,
        diagnosed=diagnosed(survey),
        findings=findings,
        mendable=_mendable(survey) if findings else (),
        files=check.files,
        plot=_picture(plot),
    )


def _mendable(survey: Survey) -> set[FindingKey]:
    """The findings that the kept part of the feed has as it is, and not once it is mended."""

    def found(batches: Iterable[list[Record]]) -> set[FindingKey]:
        check = Check(sites=survey.options.sites)
        for records in batches:
            check.add(records)
        return set(map(key_of, check.findings()))

    mender = Mender(survey.report(), with_ties=True)
    mended = (records_of(mender(datagrams_of(records))) for records in survey.kept)
    return found(survey.kept) - found(mended) if mender.has_work else set()


class _AsSent:
    """The inputs as the page may know them. What can't be read again is hashed as it is read."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs, self.matches = inputs, inputs.take_filter()
        self.options = inputs.options
        self._hashes, self._sizes = defaultdict[str, Any](hashlib.sha256), Counter[str]()
        inputs.options = replace(inputs.options, live=inputs.options.live._replace(tap=self._hash))
        if inputs.datagram is not None:
            self._hash(inputs.datagram, "--hex")

    def batches(self) -> Iterator[tuple[list[Record], str]]:
        return ((records, self._inputs.name) for records in self._inputs.batches())

    def passed_over(self) -> list[tuple[str, PassedOver]]:
        return self._inputs.passed_over

    def fingerprints(self) -> list[Fingerprint]:
        return list(map(self._fingerprint, self._inputs.files or ("--hex",)))

    def specs(self) -> list[Fingerprint]:
        return [_of_file(file) for file in dict.fromkeys(spec_files()) if Path(file).is_file()]

    def notices(self) -> list[str]:
        return [_without_folders(notice, self._inputs.files) for notice in self._inputs.notices]

    def _hash(self, octets: bytes, name: str | None = None) -> None:
        name = name or self._inputs.name
        self._hashes[name].update(octets)
        self._sizes[name] += len(octets)

    def _fingerprint(self, file: str) -> Fingerprint:
        if is_udp(file):
            return Fingerprint(file, None, None)
        if self._inputs.datagram is None and file != "-" and Path(file).is_file():
            return _of_file(file)  # reading may have stopped before its end
        name = "standard input" if file == "-" else file
        return Fingerprint(name, self._sizes[name], self._hashes[name].hexdigest())


class _Anonymised:
    """The same, with pseudonyms. The page gets no true record, name or hash, so that it can't show one by a slip.

    The filter is asked about the true records.
    """

    def __init__(self, inputs: Inputs, secrecy: Secrecy) -> None:
        self._inputs, self._filter = inputs, inputs.take_filter()
        survey = Survey.of(first_reading(inputs), inputs.options)
        self.disguise = disguise_of(survey, secrecy)
        self._anonymiser = self.disguise.anonymiser
        self._editor = Editor(survey.report(), self._anonymiser)
        self.options = self._anonymiser.options(inputs.options)
        self._names = {file: f"input {number}" for number, file in enumerate(inputs.files or ("--hex",), 1)}
        self._matching: set[Record] = set()  # of the latest batch
        self.matches = self._matching.__contains__ if self._filter else None

    def batches(self) -> Iterator[tuple[list[Record], str]]:
        for records in self._inputs.batches():
            true = datagrams_of(records)
            hidden = [it.followed_by(self._anonymiser.envelope(it.payload), it.editions) for it in self._editor(true)]
            self._matching.clear()
            for before, after in zip(true, hidden, strict=True) if self._filter else ():
                verdicts = {it.start: self._filter(it) for it in before.records if self._filter}
                self._matching.update(it for it in after.records if verdicts.get(it.start, any(verdicts.values())))
            yield records_of(hidden), self._names[self._inputs.name]

    def passed_over(self) -> list[tuple[str, PassedOver]]:
        hide, flows = self._anonymiser.endpoint, self._inputs.passed_over
        return [(self._names[name], it._replace(src=hide(it.src), dst=hide(it.dst))) for name, it in flows]

    def fingerprints(self) -> list[Fingerprint]:
        return [Fingerprint(name, None, None) for name in self._names.values()]

    def specs(self) -> list[Fingerprint]:
        return [Fingerprint("name withheld", None, None)] * bool(spec_files())

    def notices(self) -> list[str]:
        count, unknown = len(self._inputs.notices), self._anonymiser.unknown
        fate = "are as they were sent" if self._anonymiser.keeps_unknown else "were zeroed, which may cause findings"
        lines = [f"Octets that astx can't understand {fate}: {'; '.join(unknown)}."] * bool(unknown)
        return lines + [f"Withheld: {counted(count, 'remark')} on the input, its flows and editions."] * bool(count)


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
    from dissector.output.plots import picture, positions_figure

    return picture(lambda: positions_figure(data, "Positions and rate"), "png")
