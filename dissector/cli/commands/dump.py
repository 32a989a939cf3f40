"""astx dump"""

import sys
from collections.abc import Callable
from typing import NamedTuple

import click

from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.outputs import print_map, print_records
from dissector.cli.terminal import terminal_style
from dissector.output.formats import Format
from dissector.problems import AstxError

_EXAMPLES = """\b
Examples:
  astx dump radar.pcap -f brief -Y 'time >= "08:10" and time < "08:12"'
  astx dump adsb.pcap -O 021.RE -Y 'callsign == "DLH65A"'
  astx dump radar.pcap -Y 'finding == "out-of-range"' -w for-the-vendor.pcap
  astx dump adsb.pcap -o tracks.kml
"""


class _Wishes(NamedTuple):
    """What a format is made from. Each is imported only when it is made, which a short run would notice."""

    form: str
    inputs: Inputs
    fields: tuple[str, ...]
    only: tuple[str, ...]
    raw: bool
    is_writing: bool


def _tree(asked: _Wishes) -> Format:
    from dissector.output.tree import Tree

    return _only(asked) if asked.only else Tree(terminal_style(), asked.raw)


def _only(asked: _Wishes) -> Format:
    from dissector.output.brief import Only, checked_paths, may_show

    inputs = asked.inputs
    paths = checked_paths(inputs.options.catalogue, asked.only)
    if not asked.is_writing:  # so that -c counts what is shown; -w still writes all that -Y picks
        given = inputs.filter_text
        inputs.narrow(may_show(paths))
        # A notice that nothing matched quotes this.
        inputs.filter_text = f"({given}) and ({' or '.join(paths)})" if given else " or ".join(paths)
    return Only(terminal_style(), asked.raw, paths)


def _brief(asked: _Wishes) -> Format:
    from dissector.output.brief import Brief

    return Brief(terminal_style())


def _json(asked: _Wishes) -> Format:
    from dissector.output.jsonl import JsonArray, JsonLines

    return JsonArray(asked.raw) if asked.form == "json" else JsonLines(asked.raw)


def _columns(asked: _Wishes) -> Format:
    from dissector.output.columns import NamedCsv, TextTable, WholeCsv
    from dissector.output.selection import named_columns

    catalogue, files = asked.inputs.options.catalogue, asked.inputs.files or ("--hex",)
    columns = named_columns(catalogue, asked.fields, chosen_only=True)
    only_file = files[0] if len(files) == 1 else None
    if asked.form != "csv":
        return TextTable(catalogue, columns, only_file, asked.raw)
    return NamedCsv(columns, only_file, asked.raw) if columns else WholeCsv(catalogue, only_file, asked.raw)


class _Form(NamedTuple):
    """A choice of -f: what makes it, and which of -e, -O and --raw go with it. A map is not made record by record."""

    make: Callable[[_Wishes], Format] | None
    takes: tuple[str, ...] = ()


_MAP = _Form(None)
_FORMS = {
    "tree": _Form(_tree, ("-O", "--raw")),
    "brief": _Form(_brief),
    "jsonl": _Form(_json, ("--raw",)),
    "json": _Form(_json, ("--raw",)),
    "csv": _Form(_columns, ("-e", "--raw")),
    "table": _Form(_columns, ("-e", "--raw")),
    "text": _Form(_columns, ("-e", "--raw")),
    "geojson": _MAP,
    "kml": _MAP,
}
_MISMATCHES = {
    "-e": "-e names columns, and -f {form} has none; use -f csv or -f table",
    "-O": "-O picks parts of the tree, so it goes with no other format; -e picks columns",
    "--raw": "-f {form} has no --raw form; use the tree, JSON Lines or columns",
}


@click.command("dump", short_help="Print records as a tree, a line each, JSON, columns or a map.", epilog=_EXAMPLES)
@click.option(
    "-f",
    "--format",
    "form",
    type=click.Choice(list(_FORMS), case_sensitive=False),
    help="Default: tree, or table with -e. brief is one line a record; geojson and kml are maps of the tracks.",
)
@click.option("-e", "--field", "fields", multiple=True, metavar="PATH", help="A column, or a group of them: 048.040.")
@click.option("-O", "--only", multiple=True, metavar="PATH", help="Show only this part of the tree: 021.RE.")
@click.option("-c", "--count", type=click.IntRange(0), metavar="N", help="Stop after N records.")
@click.option("--raw", is_flag=True, help="Give each field's unscaled, unsigned bits.")
@click.option("-w", "--write", "out", metavar="OUT", help="Write the matches: packets for .pcap, else raw blocks.")
@click.option("-o", "--output", "map_file", metavar="MAP", help="Write a map to this .kml or .geojson file.")
@input_options
def command(
    inputs: Inputs,
    form: str | None,
    fields: tuple[str, ...],
    only: tuple[str, ...],
    count: int | None,
    raw: bool,
    out: str | None,
    map_file: str | None,
) -> int:
    """Print the records of captures and recordings. FILE may be -, for standard input."""
    prints = out is None or bool(form or fields or only or raw)
    if map_file is not None:
        form = _map_form(map_file, form)
    form = form or ("table" if fields else "tree")
    make, takes = _FORMS[form]
    for flag, given in (("-e", fields), ("-O", only), ("--raw", raw)):
        if given and flag not in takes:
            raise AstxError(_MISMATCHES[flag].format(form=form))
    if make is None:
        if out is not None:
            raise AstxError(f"-w writes records, not a map; write the map with -o tracks.{form}")
        return print_map(inputs, form, count, None if map_file == "-" else map_file)
    inputs.options = inputs.options.for_words(*fields)
    shown = make(_Wishes(form, inputs, fields, only, raw, out is not None)) if prints else None
    inputs.show_progress = not (shown and sys.stdout.isatty())
    if out is not None:
        from dissector.cli.cutting import write_matches

        write_matches(inputs, count, shown, out)
    elif shown:
        print_records(inputs, count, shown)
    return inputs.finish()


def _map_form(name: str, form: str | None) -> str:
    """The format that -f and the file's name agree on."""
    from dissector.outfile import output_kind

    if form is None:
        return output_kind(name, "-o", "kml", "geojson")
    if _FORMS[form] is not _MAP:
        raise AstxError(f"-o is for maps; write -f {form} to a file with > NAME, or the records themselves with -w")
    if form == "geojson" and name.lower().endswith(".json"):
        return form
    return output_kind(name, f"with -f {form}, -o", form, otherwise=form)
