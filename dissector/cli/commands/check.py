"""astx check"""

import shutil

import click

from dissector.analysis.check.findings import Check
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.paragraphs import spelled
from dissector.output.findings import finding_lines, finding_table, verdict


@click.command("check")
@click.option("-f", "--format", "form", type=click.Choice(("table", "jsonl")), default="table", show_default=True)
@input_options
def command(inputs: Inputs, form: str) -> int:
    """Check records against the specification.

    Findings are grouped by rule and sensor. Any error gives exit status 1.
    """
    check = Check(inputs.take_filter())
    for records in inputs.batches():
        check.add(records, inputs.name)
    findings, files = check.findings(), check.files if len(inputs.files) > 1 else None
    if form == "jsonl":
        for line in finding_lines(findings, files):
            print(line)
    elif check.records or findings or not inputs.status:
        if findings:
            print(finding_table(findings, files, shutil.get_terminal_size((120, 24)).columns, spelled), end="\n\n")
        print(verdict(findings, check.records))
    return max(inputs.finish(summary=False), int(any(found.breach.severity == "error" for found in findings)))
