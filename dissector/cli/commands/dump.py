"""astx dump"""

import sys

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.printing import print_records
from dissector.cli.terminal import terminal_style
from dissector.output.formats import Format
from dissector.problems import AstxError


@click.command("dump", short_help="Print records as a tree, JSON Lines or columns.")
@click.option(
    "-f",
    "--format",
    "form",
    type=click.Choice(["tree", "jsonl", "csv", "table"], case_sensitive=False),
    help="Default: tree, or table with -e.",
)
@click.option("-e", "--field", "paths", multiple=True, metavar="PATH", help="A column, or a group of them: 048.040.")
@click.option("-c", "--count", type=click.IntRange(0), metavar="N", help="Stop after N records.")
@click.option("--raw", is_flag=True, help="Give each field's unscaled, unsigned bits.")
@click.option("-w", "--write", "out", metavar="OUT", help="Write the matches: packets for .pcap, else raw blocks.")
@input_options
def command(
    inputs: Inputs, form: str | None, paths: tuple[str, ...], count: int | None, raw: bool, out: str | None
) -> int:
    """Print the records of captures and recordings. FILE may be -, for standard input."""
    prints = out is None or bool(form or paths or raw)
    shown = _format(form or ("table" if paths else "tree"), paths, raw, inputs) if prints else None
    inputs.show_progress = not (shown and sys.stdout.isatty())
    if out is not None:
        from dissector.cli.cutting import write_matches

        write_matches(inputs, count, shown, out)
    elif shown:
        print_records(inputs, count, shown)
    return inputs.finish()


def _format(name: str, paths: tuple[str, ...], raw: bool, inputs: Inputs) -> Format:
    if name in ("csv", "table"):
        return _columns(name, paths, raw, inputs)
    if paths:
        raise AstxError(f"-e names columns, and -f {name} has none; use -f csv or -f table")
    if name == "jsonl":
        from dissector.output.jsonl.records import JsonLines

        return JsonLines(raw)
    from dissector.output.tree.records import Tree

    return Tree(terminal_style(), raw)


def _columns(name: str, paths: tuple[str, ...], raw: bool, inputs: Inputs) -> Format:
    from dissector.output.columns.formats import NamedCsv, Table, WholeCsv
    from dissector.output.columns.selection import named_columns

    catalogue = inputs.options.catalogue
    columns = named_columns(catalogue, paths, chosen_only=True)
    only_file = None if len(inputs.files) > 1 else inputs.files[0] if inputs.files else "--hex"
    if name == "table":
        return Table(catalogue, columns, only_file, raw)
    return NamedCsv(columns, only_file, raw) if columns else WholeCsv(catalogue, only_file is None, raw)
