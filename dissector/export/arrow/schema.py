"""The columns of a category's data set. They depend on the definitions and `-e`, never on the data."""

from collections.abc import Sequence
from functools import lru_cache

import pyarrow as pa

from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, known_fields
from dissector.layout.model import Element, Path
from dissector.output.columns.selection import DERIVED, DERIVED_NUMBERS, all_columns, named_columns

# Raise it when a column's name, type or meaning changes.
FORMAT_VERSION = "1"

PROBLEM = pa.struct(
    [
        ("severity", pa.string()),
        ("code", pa.string()),
        ("path", pa.string()),
        ("offset", pa.int64()),
        ("message", pa.string()),
    ]
)
_CONTEXT = (
    ("file", pa.string(), "The input, as it was named"),
    ("frame", pa.int64(), "Frame number"),
    ("time", pa.timestamp("us", "UTC"), "Capture time"),
    ("stamp", pa.float64(), "Seconds of the day in a framing header inside the datagram"),
    ("src", pa.string(), "Source address"),
    ("dst", pa.string(), "Destination address"),
    ("block", pa.int32(), "Block number within the frame"),
    ("cat", pa.int32(), "Category"),
    ("edition", pa.string(), "Edition of the category"),
    ("ref_edition", pa.string(), "Edition of the REF"),
    ("hex", pa.string(), "The record's octets"),
    ("problems", pa.list_(PROBLEM), "Problems found in decoding"),
)
_WORD_TYPES = {str: pa.string(), int: pa.int32(), float: pa.float64()}


class DataSet:
    """Its columns are the context, then the `words`, such as "callsign", and then the fields, by key in `paths`."""

    def __init__(self, words: list[str], fields: list[KnownField], schema: pa.Schema) -> None:
        self.words, self.schema, self.paths = words, schema, {known.key: known.path for known in fields}
        self.types = dict(zip(schema.names, schema.types, strict=True))  # the schema is slow to ask
        self.kinds = list(dict.fromkeys(self.types.values()))
        self.kind_numbers = {name: self.kinds.index(kind) for name, kind in self.types.items()}


class DataSets(dict[int | None, DataSet]):
    """Each category's, built when first looked up."""

    def __init__(self, catalogue: Catalogue, paths: Sequence[str] = ()) -> None:
        self._catalogue = catalogue
        self._named = named_columns(catalogue, paths) if paths else None
        self.words = [it for it in self._named or () if isinstance(it, str) and it in DERIVED]

    def __missing__(self, cat: int | None) -> DataSet:
        if self._named is None:
            fields = all_columns(self._catalogue, cat)
        else:
            fields = [column for column in self._named if isinstance(column, KnownField) and column.cat == cat]
        context = [pa.field(name, kind, metadata={"title": title}) for name, kind, title in _CONTEXT]
        words = [pa.field(word, _WORD_TYPES[DERIVED_NUMBERS.get(word, str)]) for word in self.words]
        by_sensor = {
            sensor: {it.key: it for it in known_fields(self._catalogue.for_sensor(sensor), cat, chosen_only=True)}
            for sensor in self._catalogue.sensors(cat)
            if cat is not None
        }
        columns = [_column(known, by_sensor) for known in fields]
        schema = pa.schema([*context, *words, *columns], metadata={"astx.format": FORMAT_VERSION})
        self[cat] = DataSet(self.words, fields, schema)
        return self[cat]


data_sets_of = lru_cache(4)(DataSets)


def _column(known: KnownField, by_sensor: dict[str, dict[Path, KnownField]]) -> pa.Field:
    """Where editions, cases or sensors differ, the type is the one that holds the values of all."""
    if str in known.types:
        kind = pa.string()
    elif float in known.types:
        kind = pa.float64()
    else:
        widest = max(element.bits for element in known.elements if isinstance(element, Element))
        kind = pa.int32() if widest < 32 else pa.int64()
    for _ in range(known.repeats):
        kind = pa.list_(kind)
    metadata = {"title": known.title} | ({"unit": " or ".join(known.units)} if known.units else {})
    for sensor, fields in by_sensor.items():
        if (own := fields.get(known.key)) and (own.title, own.units) != (known.title, known.units):
            metadata |= {f"title {sensor}": own.title, f"unit {sensor}": " or ".join(own.units)}
    return pa.field(known.path, kind, metadata=metadata)
