"""astx stats"""

import json

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.terminal import format_option

_EXAMPLES = """\b
Examples:
  astx stats radar.pcap
  astx stats adsb.raw --targets
  astx stats radar.pcap --fields
  astx stats radar.raw adsb.raw --site 48.0,-4.5,120
  astx stats radar.pcap -Y 'sensor == "25/201"' -f json
"""


@click.command("stats", short_help="Count what is there, and measure delay, detection and bias.", epilog=_EXAMPLES)
@format_option
@click.option("--targets", is_flag=True, help="List the aircraft, a line each.")
@click.option("--fields", is_flag=True, help="List each field's count, minimum and maximum, for each sensor.")
@input_options
def command(inputs: Inputs, form: str, targets: bool, fields: bool) -> int:
    """Count flows, sensors, items, problems and CAT007 transactions, and measure delay, detection, bias and gaps."""
    from dissector.analysis.stats.summary import Stats
    from dissector.analysis.stats.tally import Tallying
    from dissector.output.statistics import stats_tables

    stats = Stats(targets, fields, inputs.options.sites)
    for tally in inputs.results(Tallying(inputs.take_filter(), targets, fields)):
        stats.add(tally)
    summary = stats.summary(len(inputs.files) > 1, inputs.passed_over)
    if summary["frames"] or summary["passed_over"] or not inputs.status:
        print(json.dumps(summary, indent=2 if form == "json" else None) if "json" in form else stats_tables(summary))
    return inputs.finish(summary=False, matched=summary["frames"])
