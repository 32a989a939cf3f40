"""astx dump"""

import sys

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.printing import print_records
from dissector.cli.terminal import terminal_style
from dissector.output.formats import Format
from dissector.problems import AstxError

_MAPS = ("geojson", "kml")
_EXAMPLES = """\b
Examples:
  astx dump radar.pcap -f brief -Y 'time >= "08:10" and time < "08:12"'
  astx dump adsb.pcap -O 021.RE -Y 'callsign == "DLH65A"'
  astx dump radar.pcap -Y 'finding == "out-of-range"' -w for-the-vendor.pcap
"""


@click.command(
    "dump", short_help="Print records as a tree, a line each, JSON Lines, columns or a map.", epilog=_EXAMPLES
)
@click.option(
    "-f",
    "--format",
    "form",
    type=click.Choice(["tree", "brief", "jsonl", "csv", "table", *_MAPS], case_sensitive=False),
    help="Default: tree, or table with -e. brief is one line a record; geojson and kml are maps of the tracks.",
)
@click.option("-e", "--field", "fields", multiple=True, metavar="PATH", help="A column, or a group of them: 048.040.")
@click.option("-O", "--only", multiple=True, metavar="PATH", help="Show only this part of the tree: 021.RE.")
@click.option("-c", "--count", type=click.IntRange(0), metavar="N", help="Stop after N records.")
@click.option("--raw", is_flag=True, help="Give each field's unscaled, unsigned bits.")
@click.option("-w", "--write", "out", metavar="OUT", help="Write the matches: packets for .pcap, else raw blocks.")
@click.option("--site", metavar="LAT,LON[,METRES]", help="For maps: where the sensor stands, if I034/120 doesn't say.")
@input_options
def command(
    inputs: Inputs,
    form: str | None,
    fields: tuple[str, ...],
    only: tuple[str, ...],
    count: int | None,
    raw: bool,
    out: str | None,
    site: str | None,
) -> int:
    """Print the records of captures and recordings. FILE may be -, for standard input."""
    prints = out is None or bool(form or fields or only or raw)
    form = form or ("table" if fields else "tree")
    _refuse_mismatches(form, fields, only, raw)
    if form in _MAPS:
        if out is not None:
            raise AstxError(f"-w writes records, not a map; write the map with > tracks.{form}")
        from dissector.cli.mapping import print_map

        return print_map(inputs, form, count, site)
    if site is not None:
        raise AstxError("--site places a map's positions; use it with -f geojson or -f kml")
    shown = _only(only, raw, inputs, out) if only else _format(form, fields, raw, inputs) if prints else None
    inputs.show_progress = not (shown and sys.stdout.isatty())
    if out is not None:
        from dissector.cli.cutting import write_matches

        write_matches(inputs, count, shown, out)
    elif shown:
        print_records(inputs, count, shown)
    return inputs.finish()


def _refuse_mismatches(form: str, fields: tuple[str, ...], only: tuple[str, ...], raw: bool) -> None:
    if fields and form not in ("csv", "table"):
        raise AstxError(f"-e names columns, and -f {form} has none; use -f csv or -f table")
    if only and form != "tree":
        raise AstxError("-O picks parts of the tree, so it goes with no other format; -e picks columns")
    if raw and form in ("brief", *_MAPS):
        raise AstxError(f"-f {form} has no --raw form; use the tree, JSON Lines or columns")


def _format(name: str, paths: tuple[str, ...], raw: bool, inputs: Inputs) -> Format:
    if name in ("csv", "table"):
        return _columns(name, paths, raw, inputs)
    if name == "jsonl":
        from dissector.output.jsonl.records import JsonLines

        return JsonLines(raw)
    if name == "brief":
        from dissector.output.brief import Brief

        return Brief(terminal_style())
    from dissector.output.tree.records import Tree

    return Tree(terminal_style(), raw)


def _only(lists: tuple[str, ...], raw: bool, inputs: Inputs, out: str | None) -> Format:
    from dissector.output.tree.only import Only, checked_paths, may_show

    paths = checked_paths(inputs.options.catalogue, lists)
    if out is None:  # so that -c counts what is shown; -w still writes all that -Y picks
        asked = inputs.filter_text
        inputs.narrow(may_show(paths))
        # A notice that nothing matched quotes this.
        inputs.filter_text = f"({asked}) and ({' or '.join(paths)})" if asked else " or ".join(paths)
    return Only(terminal_style(), raw, paths)


def _columns(name: str, paths: tuple[str, ...], raw: bool, inputs: Inputs) -> Format:
    from dissector.output.columns.formats import NamedCsv, Table, WholeCsv
    from dissector.output.columns.selection import named_columns

    catalogue = inputs.options.catalogue
    columns = named_columns(catalogue, paths, chosen_only=True)
    only_file = None if len(inputs.files) > 1 else inputs.files[0] if inputs.files else "--hex"
    if name == "table":
        return Table(catalogue, columns, only_file, raw)
    return NamedCsv(columns, only_file, raw) if columns else WholeCsv(catalogue, only_file is None, raw)
