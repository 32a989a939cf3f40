"""astx plot"""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.outputs import give_up, output_file
from dissector.cli.terminal import say
from dissector.outfile import output_kind
from dissector.problems import AstxError, require
from dissector.text import counted

_EXAMPLES = """\b
Examples:
  astx plot radar.pcap -o radar.png
  astx plot adsb.raw -Y 'callsign contains "DLH"' -o lufthansa.svg
  astx plot radar.pcap -e 048.RE.M5N.GA.GA -e 048.090.FL -Y 048.RE.M5N -o heights.png
"""


_MOST_FIELDS = 8


@click.command("plot", short_help="Draw tracks, interrogation windows and rates, or fields.", epilog=_EXAMPLES)
@click.option("-o", "--output", metavar="OUT", help="The picture to write: a .png or .svg file.", required=True)
@click.option("-e", "--field", "fields", metavar="PATH", multiple=True, help="Draw this field against time instead.")
@input_options
def command(inputs: Inputs, output: str, fields: tuple[str, ...]) -> int:
    """Draw tracks coloured by height, CAT007 interrogation windows and the record rate; or fields against time."""
    form = output_kind(output, "-o", "png", "svg")
    require("plot")
    from dissector.output.plots import NothingToPlotError

    with output_file(output, inputs) as stream:
        write, lacking = _fields(inputs, fields) if fields else _positions(inputs)
        try:
            notes = write(_title(inputs), stream, form) if inputs.status <= 1 else []
        except NothingToPlotError:
            give_up(output, inputs, f"there is nothing to plot: {lacking}")
    for note in notes:
        say(note)
    say(f"wrote {output}")
    return inputs.finish()


def _positions(inputs: Inputs) -> tuple[Callable[..., list[str]], str]:
    """The function that writes the picture, and what to say if it is empty."""
    from dissector.analysis.plot_data import PlotData, plotted
    from dissector.output.plots import write_plot

    data = PlotData()
    for chunk in inputs.results(plotted):
        data.add(chunk)
    return partial(write_plot, data), f"{counted(data.records, 'record')}, with no position and no span of time"


def _fields(inputs: Inputs, paths: tuple[str, ...]) -> tuple[Callable[..., list[str]], str]:
    from dissector.analysis.plot_data import AllSeries, SeriesReader
    from dissector.output.plots import write_series
    from dissector.output.selection import heading, numeric_columns

    columns = numeric_columns(inputs.options.catalogue, paths)
    names = list(map(heading, columns))
    if len(names) > _MOST_FIELDS:
        raise AstxError(f"-e names {len(names)} fields, and a picture has room for {_MOST_FIELDS}: {', '.join(names)}")
    inputs.options = inputs.options.for_words(*paths)
    data = AllSeries()
    for chunk in inputs.results(SeriesReader(columns)):
        data.add(chunk)
    return partial(write_series, data, names), f"no record has a time and a value of {' or '.join(names)}"


def _title(inputs: Inputs) -> str:
    names = [PurePath(file).name for file in inputs.files if file != "-"] or [inputs.name]
    title = ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"
    return title + (" (filtered)" if inputs.filter_text else "")
