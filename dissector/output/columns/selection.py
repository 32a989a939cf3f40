"""Which columns `-e` names. CSV, tables and Parquet share this."""

from collections.abc import Sequence

from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, fields_at, known_fields
from dissector.problems import AstxError
from dissector.text import suggestion

# The columns that are no field of a category, named as in JSON Lines.
CONTEXT = ("file", "frame", "time", "stamp", "src", "dst", "block", "cat", "edition", "ref_edition", "hex", "problems")

Column = KnownField | str


def named_columns(catalogue: Catalogue, paths: Sequence[str], chosen_only: bool = False) -> list[Column]:
    """In the order given, each once. A group stands for all its fields."""
    found: dict[str, Column] = {}
    for path in (part.strip() for listed in paths for part in listed.split(",")):
        name = path.lower().removeprefix("astx.")
        name = "problems" if name == "problem" else name  # as a filter calls it
        if name in CONTEXT:
            found.setdefault(name, name)
            continue
        try:
            fields = fields_at(catalogue, path, chosen_only)
        except AstxError as error:
            raise AstxError(f"-e: {error}{suggestion(name, CONTEXT) if name[:1].isalpha() else ''}") from None
        found |= {known.path: known for known in fields if known.elements}
    return list(found.values())


def all_columns(catalogue: Catalogue, cat: int | None, chosen_only: bool = False) -> list[KnownField]:
    fields = [] if cat is None else known_fields(catalogue, cat, (), chosen_only)
    return [known for known in fields if known.elements]
