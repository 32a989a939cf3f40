"""Which columns `-e` names. CSV, tables and Parquet share this."""

from collections.abc import Sequence

from dissector.analysis.facts import NAMED_NUMBERS, NAMED_VALUES
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, fields_at, known_fields
from dissector.problems import AstxError
from dissector.text import suggestion

# The columns that are no field of a category, named as in JSON Lines.
CONTEXT = ("file", "frame", "time", "stamp", "src", "dst", "block", "cat", "edition", "ref_edition", "hex", "problems")

# Further columns that only `-e` gives, each with the function from a record to its value, or None.
DERIVED = NAMED_VALUES
DERIVED_NUMBERS = NAMED_NUMBERS
_AS_IN_FILTERS = {"problem": "problems", "frame.number": "frame", "frame.time": "time"}
_SEVERAL_VALUES = {
    "ip.addr": "ip.src,ip.dst",
    "udp.port": "udp.srcport,udp.dstport",
    "tcp.port": "tcp.srcport,tcp.dstport",
}

Column = KnownField | str


def heading(column: Column) -> str:
    return column if isinstance(column, str) else column.path


def named_columns(catalogue: Catalogue, paths: Sequence[str], chosen_only: bool = False) -> list[Column]:
    """In the order given, each once. A group stands for all its fields."""
    found: dict[str, Column] = {}
    for path in (part.strip() for listed in paths for part in listed.split(",")):
        name = path.lower().removeprefix("astx.")
        name = _AS_IN_FILTERS.get(name, name)
        if name in _SEVERAL_VALUES:
            raise AstxError(f"-e: {name} has two values, and a column holds one; write -e {_SEVERAL_VALUES[name]}")
        if name in CONTEXT or name in DERIVED:
            found.setdefault(name, name)
            continue
        try:
            fields = fields_at(catalogue, path, chosen_only)
        except AstxError as error:
            hint = suggestion(name, (*CONTEXT, *DERIVED)) if name[:1].isalpha() else ""
            raise AstxError(f"-e: {error}{hint}") from None
        found |= {known.path: known for known in fields if known.elements}
    return list(found.values())


def numeric_columns(catalogue: Catalogue, paths: Sequence[str]) -> list[Column]:
    """A group stands for those of its fields that are numbers."""
    found: dict[str, Column] = {}
    for path in (part.strip() for listed in paths for part in listed.split(",")):
        columns = named_columns(catalogue, [path], chosen_only=True)
        numbers = [it for it in columns if (it in DERIVED_NUMBERS if isinstance(it, str) else it.types & {int, float})]
        if not numbers:
            raise AstxError(f"-e: {path} is no number that can be drawn; to pick records by it, use -Y")
        found |= {heading(it): it for it in numbers}
    return list(found.values())


def all_columns(catalogue: Catalogue, cat: int | None, chosen_only: bool = False) -> list[KnownField]:
    fields = [] if cat is None else known_fields(catalogue, cat, (), chosen_only)
    return [known for known in fields if known.elements]
