"""astx rewrite"""

import re
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

import click

from dissector.analysis.diagnose.diagnosis import Diagnosis
from dissector.analysis.diagnose.report import Report
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.network.context import ASTERIX_PORT
from dissector.capture.payload import PassedOver
from dissector.capture.repack import Repacker, blocks_of, form_of, rereadable
from dissector.cli.anonymising import (
    Secrecy,
    anonymise_options,
    diagnosed,
    disguise_of,
    first_reading,
    say_what_was_hidden,
)
from dissector.cli.inputs import Inputs
from dissector.cli.options import capture_options, site_option, spec_files
from dissector.cli.outputs import give_up
from dissector.cli.terminal import say, spelled
from dissector.outfile import atomic_output, is_device, output_kind
from dissector.problems import AstxError
from dissector.reader import Options
from dissector.rewrite.datagrams import datagrams_of
from dissector.rewrite.rewriter import Editor, Mender, Survey, records_of
from dissector.rewrite.settings import Setting, settings_of
from dissector.text import counted

_EXAMPLES = """\b
Examples:
  astx rewrite radar.pcap --mend -o mended.pcap
  astx rewrite radar.pcap --anonymise --key site.key -o for-the-vendor.pcap
  astx rewrite radar.pcap --set 048.070.MODE3A=7700 -Y 'callsign == "DLH65A"' -o test.pcap"""

_CAPTURE_ENDINGS = (".pcap", ".pcapng")
_PLAIN_ENDINGS = (*_CAPTURE_ENDINGS, ".raw")
_RECORDING_ENDINGS = (".ast", ".bin", ".ff", ".gps", ".rff", ".rply")
_WITH_PORT = re.compile(r".*[].][0-9]*:([0-9]+)")  # as 192.0.2.1:8600 or [ff0e::1]:8600, but no MAC address


@click.command(
    "rewrite", short_help="Copy a capture with faults mended, fields set or identities hidden.", epilog=_EXAMPLES
)
@click.argument("file")
@click.option("-o", "--output", required=True, metavar="OUT", help="The file to write, in the input's form.")
@click.option("--mend", is_flag=True, help="Undo the faults that diagnose finds.")
@click.option("--set", "values", multiple=True, metavar="PATH=VALUE", help="Change a field: 048.070.MODE3A=7000.")
@click.option("-Y", "--filter", "filters", multiple=True, metavar="FILTER", help="The records that --set changes.")
@anonymise_options
@capture_options
@site_option
def command(
    file: str,
    output: str,
    mend: bool,
    values: Sequence[str],
    filters: Sequence[str],
    secrecy: Secrecy,
    options: Options,
) -> int:
    """Copy a capture or recording, and change only the octets that must change. Lengths and checksums follow."""
    if output == "-":
        raise AstxError("-o needs a file name, such as out.pcap")
    if len(filters) > 1:
        raise AstxError("-Y is given more than once; join the filters with 'and' or 'or'")
    if filters and not values:
        raise AstxError("-Y chooses the records for --set; to keep only some, cut them out first with astx dump -w")
    settings = settings_of(values, options.catalogue)
    is_copy = not (mend or settings or secrecy.key)
    untouchable = [file, *spec_files(), *filter(None, [secrecy.key_file])]
    log_status = 0
    with rereadable(file) as path, atomic_output(output, untouchable) as stream, ExitStack() as copies:
        if form_of(path) == "log" and output.lower().endswith(_CAPTURE_ENDINGS):
            log, path = path, Path(copies.enter_context(TemporaryDirectory()), PurePath(output).name)
            log_status = _write_as_capture(log, options, path)
            options = replace(options, ports=options.ports and options.ports | {ASTERIX_PORT})
        inputs = Inputs([str(path)], None, options, filters[0] if filters else None)
        steps = _Steps(inputs, mend, settings, secrecy)
        anonymiser = steps.editor.anonymiser
        drops_unknown = bool(anonymiser) and not secrecy.keeps_unknown
        with Repacker(path, anonymiser.pseudonyms.octets if anonymiser else None, drops_unknown) as repacker:
            _check_name(file, output, repacker)
            payloads = steps.apply(repacker)
            if inputs.status > 1 or not (inputs.used or is_copy):
                give_up(output, inputs, "the input could not be read" if inputs.status > 1 else "there is no record")
            _check_trailers(repacker.counts.unknown_trailers, secrecy.keeps_unknown)
            repacker.write(stream, compress=is_copy or not output.lower().endswith(_PLAIN_ENDINGS))
        stream.flush()
        after = None
        if anonymiser and not is_device(output):
            after = _diagnosis_of(stream.name, anonymiser.options(inputs.options))
    status = inputs.finish(summary=False, matched=steps.editor.chosen)
    if steps.report:
        _say_what_was_mended(steps.report, steps.mender)
    _say_what_was_set(settings, steps.editor)
    for line in repacker.counts.lines():
        say(line)
    if steps.disguise:
        say_what_was_hidden(steps.disguise, inputs, after)
    say(f"wrote {output}: changed {repacker.counts.changed:,} of {counted(payloads, 'frame')} with ASTERIX")
    return max(status, log_status)


class _Steps:
    """What is mended is diagnosed again, so that fields are set and hidden as if that had been a run of its own."""

    def __init__(self, inputs: Inputs, mend: bool, settings: list[Setting], secrecy: Secrecy) -> None:
        self._inputs = inputs
        matches, is_edited = inputs.take_filter(), settings or secrecy.key
        if mend:
            survey = _survey_with_wrong_lens(inputs)
        else:
            survey = Survey.of(first_reading(inputs) if is_edited else (), inputs.options)
        self.report = diagnosed(survey) if mend else None
        self.mender = Mender(self.report)
        if self.mender.has_work and is_edited:
            mender = Mender(self.report)  # another, so that no record is counted twice
            survey = Survey.of((records_of(mender(datagrams_of(it))) for it in first_reading(inputs)), inputs.options)
        self.disguise = disguise_of(survey, secrecy) if secrecy.key else None
        self.editor = Editor(diagnosed(survey), self.disguise.anonymiser if self.disguise else None, settings, matches)

    def apply(self, repacker: Repacker) -> int:
        """Gives the number of payloads."""
        self._inputs.options = replace(self._inputs.options, keep_packets=True)
        payloads = 0
        for records in self._inputs.batches():
            for datagram in self.editor(self.mender(datagrams_of(records))):
                repacker.replace(datagram.source, blocks_of(datagram.payload))
                payloads += 1
        return payloads


def _survey_with_wrong_lens(inputs: Inputs) -> Survey:
    """A flow in which every LEN is wrong doesn't pass for ASTERIX. The inputs are told to read it, as by --port."""
    flows: list[PassedOver] = []
    survey, ends = Survey(inputs.options), set[str | None]()
    for records in first_reading(inputs, flows):
        survey.add(records)
        ends.update(it.dst for it in records)
    wrong = {it.dst for it in flows if it.transport == "udp" and "LEN" in (it.cause or "")}
    # A link without IP has no port to name it by.
    ports = [_WITH_PORT.fullmatch(it or "") for it in ends | wrong]
    if inputs.options.ports or not wrong or not all(ports):
        return survey
    inputs.options = replace(inputs.options, ports=frozenset(int(it[1]) for it in ports if it))
    return Survey.of(first_reading(inputs), inputs.options)


def _write_as_capture(log: Path, options: Options, capture: Path) -> int:
    """Gives the exit status of reading the log."""
    inputs, left_out = Inputs([str(log)], None, replace(options, keep_packets=True), None), 0
    with capture.open("wb") as stream, closing(CaptureWriter(stream, capture.suffix.lower() == ".pcapng")) as writer:
        for datagram in (it for records in inputs.batches() for it in datagrams_of(records)):
            if blocks_of(datagram.payload):
                writer.write(datagram.payload)
            else:
                left_out += 1
    damaged = f" and {counted(left_out, 'damaged line')}" if left_out else ""
    say(f"the log becomes a capture, without its words{damaged}")
    return inputs.status


def _diagnosis_of(file: str, options: Options) -> Report:
    return diagnosed(Survey.of(first_reading(Inputs([file], None, options, None)), options))


def _check_name(file: str, output: str, repacker: Repacker) -> None:
    """OUT has the input's form, whatever it is called."""
    own, ending = "text" if repacker.form == "log" else repacker.form, PurePath(output).suffix.lower()
    if ending in _PLAIN_ENDINGS and ending != f".{own}":
        form = "no capture" if own == "raw" else f"a {repacker.form}"
        say(f"warning: {output} is {form}, as the input is; dump -w converts")
    elif ending not in (PurePath(file).suffix.lower(), *_RECORDING_ENDINGS) and not repacker.compression:
        output_kind(output, "-o", own, otherwise=own)


def _check_trailers(count: int, keeps_unknown: bool) -> None:
    doubt = f"{counted(count, 'changed message')} a trailer that varies, and may be a checksum that astx can't renew"
    if count and not keeps_unknown:
        raise AstxError(f"nothing was written: the sender gives {doubt}; --keep-unknown keeps such a trailer as it is")
    if count:
        say(f"warning: kept behind {doubt}")


def _say_what_was_mended(report: Report, mender: Mender) -> None:
    for sensor in report.sensors:
        whose = f"sensor {sensor.sensor or 'without SAC/SIC'}, CAT{sensor.cat:03}"
        if mended := [it for it in sensor.diagnoses if it.is_mended and it.leads]:
            head = f"mended {counted(mender.mended[sensor.cat, sensor.sensor], 'record')} of {whose}:"
            say(spelled("\n".join([head, *(f"  {it.message}{_inexactness(it)}" for it in mended)])))
        if tied := [it for it in sensor.diagnoses if it.fault and it.ties and not it.is_mended]:
            head = f"not mended in {whose}, since these tie: they fit equally, and diagnose says what would decide:"
            say(spelled("\n".join([head, *(f"  {it.message}" for it in tied)])))
        for diagnosis in (it for it in sensor.diagnoses if it.fault and not (it.is_mended or it.ties)):
            say(spelled(f"not mended in {whose}, since no repair gives the right octets: {diagnosis.message}"))
    if mender.unread:
        say(f"not mended: {counted(mender.unread, 'block')} that can't be read even with the repairs")
    for remark in report.remarks:
        say(remark)
    if not any(it.fault for it in report.diagnoses):
        is_odd = any(it.cause != "no-layout" for it in report.diagnoses)
        say(f"nothing to mend: diagnose finds no fault{', only odd things that may be innocent' if is_odd else ''}")


def _inexactness(diagnosis: Diagnosis) -> str:
    if diagnosis.loses_bits:
        return "; it has lost bits, so the mended values are the likeliest ones"
    return "; that is fitted, so the mended values are the likeliest ones" if " about " in diagnosis.claim else ""


def _say_what_was_set(settings: Sequence[Setting], editor: Editor) -> None:
    for setting in settings:
        none = f"no chosen record has {setting.path}, and --set adds no field"
        say(f"set {setting.path} {counted(setting.found, 'time')}" if setting.found else none)
        for rounding in setting.roundings:
            say(f"{setting.path}: {rounding}")
    if editor.in_dialect:
        written = f"wrote {counted(editor.in_dialect, 'value')} with the fault that diagnose finds, as the sensor would"
        say(f"{written}; the fault has distorted {editor.inexact:,} of them" if editor.inexact else written)
    if settings and editor.unread and not editor.anonymiser:
        say(f"set nothing in {counted(editor.unread, 'block')} that can't be read")
