"""astx layout"""

import sys
from contextlib import suppress

import click

from dissector.cli.options import definition_options, one_view, resolve_path, sensor_option, views_of
from dissector.cli.terminal import JSON_FORMS, format_option, needs_ascii, say, show, show_json, terminal_width
from dissector.definitions.catalogue import Catalogue, Kind
from dissector.layout.edition import Definition, Edition, expand
from dissector.layout.model import Path
from dissector.layout.paths import dotted, find, split_path
from dissector.output.layouts import describe, described_rows, difference_rows, overview, overview_rows
from dissector.output.style import fitted_table
from dissector.problems import AstxError


@click.command("layout", short_help="List the definitions, or draw a field's bits.")
@click.argument("path", required=False)
@click.option("--ast", "as_ast", is_flag=True, help="Write the definition as an .ast file, to edit and give to --spec.")
@click.option("--diff", "other", metavar="EDITION", help="Show the bits that differ from this edition.")
@sensor_option
@format_option
@definition_options
def command(
    path: str | None, as_ast: bool, other: str | None, sensor: str | None, form: str, catalogue: Catalogue
) -> None:
    """List the categories, editions and REFs, or draw the bits at PATH with their LSBs, ranges and labels.

    \b
      astx layout 021.RE.STA
      astx layout 048.RE --diff 1.6
      astx layout 007.RE --ast > ref007.ast
    """
    if as_ast and other is not None:
        raise AstxError("give --ast or --diff, not both")
    if as_ast and form in JSON_FORMS:
        raise AstxError(f"give --ast or -f {form}, not both")
    if other == "":
        raise AstxError("--diff takes an edition, such as 1.6")
    if path is None and (as_ast or other is not None):
        raise AstxError(f"{'--ast' if as_ast else '--diff'} needs a path, such as 048 or 048.RE")
    if path is None and form in JSON_FORMS:
        show_json(overview_rows(catalogue), form)
    elif path is None:
        show([overview(catalogue, terminal_width())])
    elif as_ast:
        from dissector.definitions.astfile import write

        sys.stdout.buffer.write(write(_definition(path, one_view(path, catalogue, sensor))).encode())
    elif other is not None:
        _compare(path, other, one_view(path, catalogue, sensor), form)
    elif form in JSON_FORMS:
        show_json((row for found in _layouts(path, catalogue, sensor) for row in described_rows(*found)), form)
    else:
        width, ascii_only = terminal_width(), needs_ascii()
        show(text for found in _layouts(path, catalogue, sensor) for text in describe(*found, width, ascii_only))


def _layouts(path: str, catalogue: Catalogue, sensor: str | None) -> list[tuple[Edition, Path, str | None]]:
    """For each sensor that has the field: its edition, the field's names and the sensor."""
    views, found = views_of(path, catalogue, sensor), []
    for view in views:
        with suppress(AstxError):
            found.append((*resolve_path(path, view), view.sensor))
    return found or [(*resolve_path(path, catalogue.for_sensor(views[0].sensor if sensor else None)), None)]


def _kind_at(names: Path) -> Kind:
    return "re" if names[:1] == ("RE",) else "sp" if names[:1] == ("SP",) else "cat"


def _definition(path: str, catalogue: Catalogue) -> Definition:
    """The format has no file for less than a category, a REF or an SP."""
    edition, names = resolve_path(path, catalogue)
    cat, kind = edition.cat, _kind_at(names)
    whole = () if kind == "cat" else names[:1]
    if not (found := catalogue.find(kind, cat, {"cat": edition.edition, "re": edition.ref_edition}.get(kind))):
        start = f'{"ref" if kind == "re" else "sp"} {cat:03} "Title"'
        raise AstxError(f"{dotted(cat, whole)} has no layout yet; write one that starts with {start}, for --spec")
    if names != whole:
        say(f"an .ast file is a whole definition, so this is all of {dotted(cat, whole)}")
    return found


def _compare(path: str, name: str, catalogue: Catalogue, form: str) -> None:
    """The edition in use, with the one called `name`. That is a REF's if the path says so, or no category has it."""
    cat, names = split_path(path)
    is_edition = name in (*catalogue.names("cat", cat), *catalogue.aliases(cat))
    if not names and not is_edition and name in catalogue.names("re", cat):
        names = ("RE",)
    kind: Kind = "re" if names[:1] == ("RE",) else "cat"
    new = resolve_path(dotted(cat), catalogue)[0]
    own = new.ref_edition if kind == "re" else new.edition
    is_own = own is not None and catalogue.origin(kind, cat, own) == "--spec"
    standard = Catalogue()  # a file that replaces an edition is compared with what it replaces
    source = standard if is_own and name == own and name in standard.names(kind, cat) else catalogue
    if kind == "re":
        edition, ref = catalogue.edition(cat), source.expansion("re", cat, name)
    else:
        edition, ref = source.edition(cat, name), catalogue.expansion("re", cat)
    assert edition
    old = expand(edition, ref, catalogue.expansion("sp", cat))
    place = find(new, names) or find(old, names)
    names = place.names if place else resolve_path(dotted(cat, names), catalogue)[1]
    what = "REF edition" if kind == "re" else "Edition"
    ours = f"{own} (--spec)" if is_own else own
    rows = difference_rows(old, new, names)
    if form in JSON_FORMS:
        show_json((dict(zip(("path", "bits", "other", "own"), row, strict=True)) for row in rows), form)
    else:
        title = f"{dotted(cat, names)}: what differs between {what.replace('Edition', 'edition')}s {name} and {ours}"
        headers = "Path", "Bits", f"{what} {name}", f"{what} {ours}"
        show([title, fitted_table(headers, rows, terminal_width(), wrapped=2) if rows else "No differences."])
