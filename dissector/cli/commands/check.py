"""astx check"""

import shutil

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.terminal import JSON_FORMS, format_option, show_json, spelled


@click.command("check", short_help="Find what breaks the specification, and wrong times and outages.")
@format_option
@click.option("--strict", is_flag=True, help="Let warnings give exit status 1 too.")
@input_options
def command(inputs: Inputs, form: str, strict: bool) -> int:
    """Check records against the specification, and sensors for wrong times, repeats and outages.

    Findings are grouped by rule and sensor. Any error gives exit status 1.

    \b
    Examples:
      astx check feed.pcap
      astx check feed.pcap -Y 'sensor == "8/21"' --strict
      astx check *.pcap -f jsonl
    """
    from dissector.analysis.check.findings import Check
    from dissector.output.findings import finding_table, verdict

    check = Check(inputs.take_filter(), inputs.options.sites)
    for chunk in inputs.results(check.examine):
        check.merge(chunk)
    for name, flow in inputs.passed_over:
        check.passed_over(name, flow)
    findings, files = check.findings(), check.files if len(inputs.files) > 1 else None
    if form in JSON_FORMS:
        show_json((finding.to_dict(files) for finding in findings), form)
    elif check.records or findings or not inputs.status:
        if findings:
            print(finding_table(findings, files, shutil.get_terminal_size((120, 24)).columns, spelled), end="\n\n")
        print(verdict(findings, check.records))
    failing = ("error", "warning") if strict else ("error",)
    status = inputs.finish(summary=False, matched=check.records or len(findings))
    return max(status, int(any(found.breach.severity in failing for found in findings)))
