"""astx diagnose"""

from contextlib import closing

import click

from dissector.analysis.diagnose.report import examine
from dissector.analysis.diagnose.sample import Sample
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.terminal import JSON_FORMS, Progress, format_option, say, show, show_json, terminal_width
from dissector.outfile import output_kind
from dissector.output.diagnoses import report_paragraphs, verdict


@click.command("diagnose", short_help="Name the sender's fault, from a whole capture.")
@format_option
@click.option(
    "--write-spec",
    "spec_name",
    metavar="OUT",
    help="Write the layouts that the sensors really send: a file, or a folder.",
)
@input_options
def command(inputs: Inputs, form: str, spec_name: str | None) -> int:
    """Say for each sensor what is wrong with its blocks, items, REF or SP, and why.

    Repairs are tried on the records. The simplest that makes them decode and agree with each other is named, if it
    beats every innocent explanation. A fault gives exit status 1.

    \b
      astx diagnose capture.pcap
      astx diagnose radar.pcap adsb.pcap --site 8/21:48.1,-4.5
      astx diagnose -f jsonl -Y 'sensor == "8/21"' capture.pcap
      astx diagnose capture.pcap --write-spec vendor.ast
    """
    if spec_name is not None:
        output_kind(spec_name, "--write-spec", "spec", otherwise="spec")
    sample, options = Sample(), inputs.options
    for records in inputs.tables():
        sample.add(records, inputs.name)
    size = sum(len(excerpt.data) for feed in sample.feeds.values() for excerpt in feed.excerpts)
    with closing(Progress("trying repairs", size)) as progress:
        report = examine(sample, options.catalogue, lambda share: progress.reached(int(share * size)), options.sites)
    remarks = []
    if spec_name is not None:  # first, since printing ends when its reader does
        from dissector.cli.spec_writing import write_specs

        remarks = write_specs(report, spec_name, inputs)
    if form in JSON_FORMS:
        show_json(report.diagnoses, form)
        remarks[:0] = (*report.remarks, verdict(report)) if report.records else ()
    elif report.records:
        show(report_paragraphs(report, terminal_width()))
    for remark in remarks:
        say(remark)
    return max(inputs.finish(summary=False), int(any(diagnosis.fault for diagnosis in report.diagnoses)))
