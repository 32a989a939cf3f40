"""astx stats"""

import json

import click

from dissector.analysis.stats.summary import Stats
from dissector.analysis.stats.tally import Tallying
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.output.statistics import stats_tables

_EXAMPLES = """\b
Examples:
  astx stats radar.pcap
  astx stats adsb.raw --targets
  astx stats radar.pcap -Y 'sensor == "25/201"' -f json
"""


@click.command("stats", short_help="Count sensors, aircraft, items, missed sectors and problems.", epilog=_EXAMPLES)
@click.option("-f", "--format", "form", type=click.Choice(("table", "json")), default="table", show_default=True)
@click.option("--targets", is_flag=True, help="List the aircraft, a line each.")
@input_options
def command(inputs: Inputs, form: str, targets: bool) -> int:
    """Count flows, sensors, antenna turns and missed sectors, items, problems and CAT007 transactions."""
    stats = Stats(targets)
    for tally in inputs.results(Tallying(inputs.take_filter(), targets)):
        stats.add(tally)
    summary = stats.summary(len(inputs.files) > 1, inputs.passed_over)
    if summary["frames"] or summary["passed_over"] or not inputs.status:
        print(json.dumps(summary, indent=2) if form == "json" else stats_tables(summary))
    return inputs.finish(summary=False, matched=summary["frames"])
