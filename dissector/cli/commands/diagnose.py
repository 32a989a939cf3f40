"""astx diagnose"""

import json
from contextlib import closing
from pathlib import Path

import click

from dissector.analysis.diagnose.report import Report, SensorReport, examine
from dissector.analysis.diagnose.sample import Sample
from dissector.capture.files.endings import output_kind
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.outputs import output_file
from dissector.cli.paragraphs import show, spelled, terminal_width
from dissector.cli.specs import spec_flag
from dissector.cli.terminal import Progress, say
from dissector.layout.edition import Edition
from dissector.output.diagnoses import report_paragraphs, spec_comments, verdict


@click.command("diagnose", short_help="Name the sender's fault in a REF or SP, from a whole capture.")
@click.option("-f", "--format", "form", type=click.Choice(("text", "jsonl")), default="text", show_default=True)
@click.option("--write-spec", "spec_name", metavar="OUT.ast", help="Write the layout that the sensor really sends.")
@input_options
def command(inputs: Inputs, form: str, spec_name: str | None) -> int:
    """Say for each sensor what is wrong with its REF or SP, and why.

    Repairs are tried on the records, and the simplest that makes them decode and agree with the rest of each record is
    named. A fault gives exit status 1.

    \b
      astx diagnose capture.pcap
      astx diagnose -f jsonl -Y 'sensor == "8/21"' capture.pcap
      astx diagnose capture.pcap --write-spec vendor.ast
    """
    if spec_name is not None:
        output_kind(spec_name, "--write-spec", "spec", otherwise="spec")
    sample = Sample()
    for records in inputs.batches():
        sample.add(records, inputs.name)
    size = sum(len(excerpt.data) for feed in sample.feeds.values() for excerpt in feed.excerpts)
    with closing(Progress("trying repairs", size)) as progress:
        report = examine(sample, inputs.options.catalogue, lambda share: progress.reached(int(share * size)))
    if form == "jsonl":
        for diagnosis in report.diagnoses:
            print(json.dumps(diagnosis))
        for remark in (*report.remarks, verdict(report)) if report.records else ():
            say(remark)
    elif report.records:
        show(report_paragraphs(report, terminal_width()))
    if spec_name is not None:
        _write_specs(report, spec_name, inputs)
    return max(inputs.finish(summary=False), int(any(diagnosis.fault for diagnosis in report.diagnoses)))


def _write_specs(report: Report, name: str, inputs: Inputs) -> None:
    """A file holds one definition, so any further ones go beside the first. Of each category, one sensor is written."""
    from dissector.definitions.astfile import write

    files: list[str] = []
    models: dict[int, SensorReport] = {}
    for sensor in report.sensors:
        if sensor.definitions and models.setdefault(sensor.cat, sensor) is sensor:
            for definition in sensor.definitions:
                kind = f"{sensor.cat:03}" + ("" if isinstance(definition, Edition) else f"-{definition.kind}")
                files.append(str(Path(name).with_suffix(f".{kind}.ast")) if files else name)
                with output_file(files[-1], inputs) as stream:
                    stream.write((spec_comments(sensor) + write(definition)).encode())
        for diagnosis in sensor.beyond_layouts:
            say(spelled(f"no layout can express this: {diagnosis.message}"))
    for sensor in report.sensors:
        if (model := models.get(sensor.cat)) and not sensor.sends_as(model):
            say(f"the layout is that of sensor {model.sensor}, and may not fit {sensor.sensor}; pick one with -Y")
    if files:
        say(f"wrote {' and '.join(files)}; decode with {' '.join(map(spec_flag, files))}")
    else:
        cause = "" if report.diagnoses else ", since nothing departs from the definitions"
        say(f"{name} was not written{cause}" + "; the earlier file is as it was" * Path(name).is_file())
