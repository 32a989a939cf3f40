"""The repairs of diagnose, tried on the REF or SP of one block or field: a sample of one."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import mended_octets, span
from dissector.analysis.diagnose.dialect import Repair, as_specified
from dissector.analysis.diagnose.reading import indicator, read_record
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.score import settled, verdict
from dissector.analysis.diagnose.search import Heat, Search
from dissector.analysis.diagnose.table import Setting, Table, Test
from dissector.analysis.explain.bits import Specimen, is_fault
from dissector.capture.blocks import HEADER_OCTETS, walks
from dissector.codec.decode.walker import all_spans
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue
from dissector.layout.edition import Uap
from dissector.layout.model import Compound, Explicit
from dissector.layout.paths import dotted, find, is_within, item_of
from dissector.text import counted

_EXPANSIONS = ("RE", "SP")
_MOST_OCTETS = 2048
_LONGEST_FIELD = 240  # octets, which leaves room in a REF for the indicators around it
_MOST_COST_FOR_A_RANGE = weights.USUAL + weights.STEP
_MOST_EXTRA_COST = 1.5  # so much fits one block that only the simplest causes are worth listing
_SYMPTOMS = ("fit", "opaque", "spare", "range")  # that one record can show, the gravest first

_borrowings = lru_cache(16)(Borrowings)


class Mended(NamedTuple):
    """A fault in words, and `octets` that are sound as the field at `path` in that edition of the REF.

    `doubts` are the paths that still have spare bits set.
    """

    text: str
    path: str
    ref_name: str | None
    octets: bytes
    doubts: tuple[str, ...]


def repairs(specimen: Specimen, catalogue: Catalogue, limit: int, only_length: bool = False) -> list[Mended] | None:
    """Each that fits. None if there is no REF or SP to repair, or if the fault shows before it.

    The octets up to `limit` follow the block, and may belong to it.
    """
    if not (table := _table(specimen, limit)) or not _may_be_in_an_expansion(specimen, table):
        return None

    def allows(repair: Repair) -> bool:
        # Editions are tried by themselves, and one block can't show that a bit is stuck.
        is_edition = repair.borrowed and repair.borrowed.path == repair.path
        is_inside = item_of(repair.path) in _EXPANSIONS and is_within(repair.path, specimen.path)
        is_wanted = repair.cause == "length" if only_length else repair.cause != "stuck-bit"
        return is_inside and is_wanted and repair.cost < weights.UNKNOWN and not is_edition and not repair.alike

    if not (symptom := next(iter(_failing(table)), None)):
        return []
    search, heat = Search(_borrowings(table.cat, catalogue)), Heat(table, symptom, weights.ROUNDS[-1])
    fitting = []
    for entry in search.race(table, symptom, heat, allows):
        left = _failing(after := settled(table.under(entry.repair)))
        is_cured = symptom not in left and all(it.role not in ("fit", "opaque") for it in left)
        if is_cured and _carriers(entry.repair, after):
            fitting.append((entry, after, tuple(it.terms[0].path for it in left if it.role == "spare")))
    return [
        _mended(specimen, entry.repair, after, doubts)
        for entry, after, doubts in fitting
        if entry.score >= fitting[0][0].score - _MOST_EXTRA_COST
        and (symptom.role != "range" or entry.repair.cost <= _MOST_COST_FOR_A_RANGE)
    ]


def _may_be_in_an_expansion(specimen: Specimen, table: Table) -> bool:
    if not any(item_of(key) in _EXPANSIONS for _, reading in table.rows for key in reading.spans):
        return False
    spans = table.rows[0].reading.spans
    starts = [spans[key][0] for name in _EXPANSIONS if (key := dotted(table.cat, (name,))) in spans]
    if specimen.names or not starts:
        return True
    first_fault = min((it.offset for it in specimen.problems() if is_fault(it)), default=specimen.end)
    return first_fault >= specimen.start + min(starts) - HEADER_OCTETS


def as_item(specimen: Specimen) -> bytes | None:
    """The item that holds only the specimen's field. None if that is not reached through compounds alone."""
    octets = specimen.data[specimen.start : specimen.end]
    for size in range(len(specimen.names) - 1, 0, -1):
        parent = find(specimen.schema.edition, specimen.names[:size])
        layout = parent.field.layout if parent else None
        body = layout.body if isinstance(layout, Explicit) else layout
        if not isinstance(body, Compound) or len(octets) > _LONGEST_FIELD:
            return None
        slot = [it and it.name for it in body.slots].index(specimen.names[size])
        octets = indicator((slot,), body.indicator_octets) + octets
        if isinstance(layout, Explicit):
            octets = bytes([len(octets) + 1]) + octets
    return octets


def _table(specimen: Specimen, limit: int) -> Table | None:
    """A field alone is made the only item of a record."""
    schema, size = specimen.schema, specimen.end - specimen.start
    if not specimen.names:
        is_followed = limit > specimen.end and not walks(specimen.data, specimen.end, limit)
        records = specimen.data[specimen.start : limit if is_followed else specimen.end]
    elif specimen.names[0] in _EXPANSIONS and (item := as_item(specimen)):
        schema = Schema(replace(schema.edition, uaps=(Uap("", specimen.names[:1]),), selector=None), schema.catalogue)
        records, size = indicator((0,), 0) + item, 1 + len(item)
    else:
        return None
    if size > _MOST_OCTETS:
        return None
    header = bytes([schema.cat]) + (size + HEADER_OCTETS + schema.edition.len_error).to_bytes(2)
    return Table(as_specified(schema), [Excerpt(schema, header + records)], Setting())


def _failing(table: Table) -> list[Test]:
    """An SP without a layout is no fault."""
    own = (it for it in table.tests if it.role == "fit" or item_of(it.terms[0].path) in _EXPANSIONS)
    tests = [it for it in own if it.role in _SYMPTOMS and (it.role, item_of(it.terms[0].path)) != ("opaque", "SP")]
    return sorted((it for it in tests if verdict(table, it).failed.any()), key=lambda it: _SYMPTOMS.index(it.role))


def _carriers(repair: Repair, after: Table) -> list[int]:
    """The records that have the fault."""
    item = dotted(after.cat, (item_of(repair.path),))
    having = (row for row in range(len(after)) if span(after, row, repair.key) and span(after, row, item))
    return [row for row in having if not repair.sometimes or after.rows[row].reading.root in after.dialect.exceptions]


def _mended(specimen: Specimen, repair: Repair, after: Table, doubts: tuple[str, ...]) -> Mended:
    """Of the first record that has the fault."""
    schema, name = specimen.schema, item_of(repair.path)
    row, *others = _carriers(repair, after)
    item_path, sent, reading = dotted(schema.cat, (name,)), after.rows[row].excerpt.data, after.rows[row].reading
    # A borrowed layout leaves the octets as they are, so they are still read with it.
    dialect = after.dialect if repair.borrowed else as_specified(after.dialect.schema)
    record, root = mended_octets(after, row), reading.root if repair.borrowed else dialect.root
    start, end = read_record(dialect, root, record, 0, 0, len(record)).spans.get(item_path, (0, 0))
    item, text = record[start:end], f"{repair.path} {repair.claim}"
    if repair.changes.get("length_error"):
        at = reading.spans[item_path][0]
        added = HEADER_OCTETS + bool(specimen.names)  # by `_table`: a header, and for a lone field an FSPEC
        text += f": at offset {specimen.start + at - added} it is {sent[at]} and should be {item[0]}"
        text += f", and likewise in {counted(len(others), 'more record')}" if others else ""
    if repair.borrowed and (place := span(after, row, repair.key)):
        cat, ref_name, path, _ = repair.borrowed
        return Mended(f"{text}.", path, ref_name, item if path == dotted(cat, ("RE",)) else sent[slice(*place)], doubts)
    # Where the user gave one field, that field is shown again.
    for inner in all_spans(Specimen(schema, item, 0, len(item), (name,)).walk_at(0).spans) if specimen.names else ():
        if (inner.role, inner.path) == ("field", specimen.path):
            return Mended(f"{text}.", specimen.path, schema.ref_name, item[inner.start : inner.end], doubts)
    return Mended(f"{text}.", item_path, schema.ref_name, item, doubts)
