"""astx export"""

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.problems import AstxError, require

_EXAMPLES = """\b
Examples:
  astx export radar.pcap -o archive
  astx export 2026/*.pcap.gz -o archive -e 048.040 -e 048.RE
"""


@click.command("export", short_help="Write Parquet, a data set a category.", epilog=_EXAMPLES)
@click.option("-o", "--output", "folder", required=True, metavar="DIR", help="The folder for cat048/ and the others.")
@click.option("-e", "--field", "paths", multiple=True, metavar="PATH", help="A column, or a group. Default: all.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, which must share the files and DIR.")
@click.option("--accept-truncated", is_flag=True, help="Let a file that was cut short replace more rows than it has.")
@input_options
def command(inputs: Inputs, folder: str, paths: tuple[str, ...], scheduler: str | None, accept_truncated: bool) -> int:
    """Write records as Parquet for pandas, Polars, DuckDB and Spark. Run it again to finish a run, or to add files."""
    if inputs.jobs and scheduler is not None:
        raise AstxError("give --jobs or --scheduler, not both: the cluster decides how many files run at a time")
    if "" in (folder, scheduler):
        raise AstxError("-o needs a folder" if not folder else "--scheduler needs an address, such as tcp://host:8786")
    require("parquet")
    if scheduler:
        require("cluster")
    from dissector.cli.exporting import ExportRun

    return ExportRun(inputs, folder, paths, accept_truncated).run(scheduler)
