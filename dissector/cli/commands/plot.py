"""astx plot"""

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
    with output_file(output, inputs) as stream:
        drawn, notes, lacking = _fields(inputs, fields, form) if fields else _positions(inputs, form)
        if drawn is None and inputs.status < 2:
            give_up(output, inputs, f"there is nothing to plot: {lacking}")
        stream.write(drawn or b"")
    for note in notes:
        say(note)
    say(f"wrote {output}")
    return inputs.finish()


def _positions(inputs: Inputs, form: str) -> tuple[bytes | None, list[str], str]:
    """The picture, what it leaves out, and what to say if there is none."""
    from dissector.analysis.plot_data import PlotData, plotted
    from dissector.output.plots import picture, positions_figure

    data = PlotData()
    for chunk in inputs.results(plotted):
        data.add(chunk)
    drawn = picture(lambda: positions_figure(data, _title(inputs)), form) if inputs.status < 2 else None
    return drawn, data.notes(), f"{counted(data.records, 'record')}, with no position and no span of time"


def _fields(inputs: Inputs, paths: tuple[str, ...], form: str) -> tuple[bytes | None, list[str], str]:
    from dissector.analysis.plot_data import AllSeries, SeriesReader
    from dissector.output.plots import picture, series_figure
    from dissector.output.selection import heading, numeric_columns

    columns = numeric_columns(inputs.options.catalogue, paths)
    names = list(map(heading, columns))
    if len(names) > _MOST_FIELDS:
        raise AstxError(f"-e names {len(names)} fields, and a picture has room for {_MOST_FIELDS}: {', '.join(names)}")
    inputs.options = inputs.options.for_words(*paths)
    data = AllSeries(names)
    for chunk in inputs.results(SeriesReader(columns)):
        data.add(chunk)
    drawn = picture(lambda: series_figure(data, _title(inputs)), form) if inputs.status < 2 else None
    return drawn, data.notes(), f"no record has a time and a value of {' or '.join(names)}"


def _title(inputs: Inputs) -> str:
    names = [PurePath(file).name for file in inputs.files if file != "-"] or [inputs.name]
    title = ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"
    return title + (" (filtered)" if inputs.filter_text else "")
