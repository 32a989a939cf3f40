"""astx stats"""

import json

import click

from dissector.analysis.stats.summary import Stats
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.output.statistics import stats_tables


@click.command("stats")
@click.option("-f", "--format", "form", type=click.Choice(("table", "json")), default="table", show_default=True)
@input_options
def command(inputs: Inputs, form: str) -> int:
    """Count flows, sensors, items, problems and CAT007 transactions."""
    stats = Stats(inputs.take_filter())
    for records in inputs.batches():
        stats.add(records, inputs.name)
    summary = stats.summary(with_files=len(inputs.files) > 1)
    if summary["frames"] or not inputs.status:
        print(json.dumps(summary, indent=2) if form == "json" else stats_tables(summary))
    return inputs.finish(summary=False)
