"""astx plot"""

from pathlib import PurePath

import click

from dissector.analysis.plot_data import PlotData, plotted
from dissector.capture.files.endings import output_kind
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.outputs import give_up, output_file
from dissector.cli.terminal import say
from dissector.extras import require
from dissector.text import counted

_EXAMPLES = """\b
Examples:
  astx plot radar.pcap -o radar.png
  astx plot adsb.raw -Y 'callsign contains "DLH"' -o lufthansa.svg
"""


@click.command("plot", short_help="Draw tracks, interrogation windows and rates.", epilog=_EXAMPLES)
@click.option("-o", "--output", required=True, metavar="OUT", help="The picture to write: a .png or .svg file.")
@input_options
def command(inputs: Inputs, output: str) -> int:
    """Draw tracks coloured by height, CAT007 interrogation windows and the record rate."""
    form = output_kind(output, "-o", "png", "svg")
    require("plot")
    from dissector.output.plot.figure import NothingToPlotError, write_plot

    data = PlotData()
    with output_file(output, inputs) as stream:
        for chunk in inputs.results(plotted):
            data.add(chunk)
        try:
            notes = write_plot(data, _title(inputs), stream, form) if inputs.status <= 1 else []
        except NothingToPlotError:
            found = f"{counted(data.records, 'record')}, with no position and no span of time"
            give_up(output, inputs, f"there is nothing to plot: {found}")
    for note in notes:
        say(note)
    return inputs.finish()


def _title(inputs: Inputs) -> str:
    names = [PurePath(file).name for file in inputs.files if file != "-"] or [inputs.name]
    title = ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"
    return title + (" (filtered)" if inputs.filter_text else "")
