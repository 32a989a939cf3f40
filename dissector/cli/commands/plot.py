"""astx plot"""

from pathlib import PurePath

import click

from dissector.analysis.plot_data import PlotData
from dissector.capture.files.writer import atomic_output
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.terminal import say
from dissector.extras import require
from dissector.problems import AstxError
from dissector.text import counted


@click.command("plot", short_help="Draw positions, interrogation windows and rates.")
@click.option("-o", "--output", required=True, metavar="OUT", help="The picture to write: a .png or .svg file.")
@input_options
def command(inputs: Inputs, output: str) -> int:
    """Draw positions, CAT007 interrogation windows and the record rate."""
    form = PurePath(output).suffix.lower().removeprefix(".")
    if form not in ("png", "svg"):
        raise AstxError(f"-o takes a name that ends in .png or .svg, not {output!r}")
    require("plot")
    from dissector.output.plot.figure import NothingToPlotError, write_plot

    data = PlotData()
    try:
        with atomic_output(output, inputs.files) as stream:
            for records in inputs.batches():
                data.add(records)
            if inputs.status > 1:
                raise AstxError(f"{output} was not written, since an input could not be read")
            notes = write_plot(data, _title(inputs), stream, form)
    except NothingToPlotError:
        if not inputs.status:
            say(f"nothing to plot: {counted(data.records, 'record')}, with no position and no span of time")
        return inputs.finish() or 1
    for note in notes:
        say(note)
    return inputs.finish()


def _title(inputs: Inputs) -> str:
    names = [PurePath(file).name for file in inputs.files if file != "-"] or [inputs.name]
    title = ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"
    return title + (" (filtered)" if inputs.filter_text else "")
