"""Every bit of a payload or of one field, what is wrong with it, and what would fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, groupby
from typing import NamedTuple

from dissector.analysis.check.record import RANGE_CODES, record_breaches
from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.explain.bits import BitRun, Specimen, is_fault, length_run, octet_run, undecoded_run
from dissector.analysis.explain.causes import Inquiry, OtherReading, Trials, as_item
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import block_of, decode_block, decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.layout.model import Fixed, Path
from dissector.layout.paths import category_of, dotted, expansion_of, find, is_within
from dissector.layout.traversal import selectors
from dissector.problems import DECODING_CODES, AstxError, Problem
from dissector.text import counted

_HEADER_FAULTS = ("block-cut-short", "bad-block-length", "unknown-category")
_MOST_DIAGNOSED_BLOCKS = 8
_NO_EDITION_FITS = "No edition fits most blocks of this flow, so dump leaves them as octets. This is the newest."


class Section(NamedTuple):
    heading: str
    runs: list[BitRun]


@dataclass
class Explanation:
    """The runs of `sections` hold each bit of `data` once, in order."""

    data: bytes
    sections: list[Section] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    inquiries: list[Inquiry] = field(default_factory=list)
    other_readings: list[OtherReading] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    breaches: list[Breach] = field(default_factory=list)  # of check's rules

    @property
    def runs(self) -> list[BitRun]:
        return [run for section in self.sections for run in section.runs]

    @property
    def first_bad(self) -> Problem | None:
        return first_bad(self.problems)


def first_bad(problems: Sequence[Problem]) -> Problem | None:
    """A spare bit that is set counts only where nothing worse follows."""
    return min(problems, key=lambda problem: (not is_fault(problem), bad_bit(problem)), default=None)


def bad_bit(problem: Problem) -> int:
    """Counted from the start of the data. The extents that an edition lacks begin with the FX bit before them."""
    bit = 8 * problem.offset + 8 - (problem.bit or 8)
    return bit - 1 if problem.code == "unknown-extent" else bit


def explain_field(data: bytes, schema: Schema, names: Path, spec_flags: Sequence[str] = ()) -> Explanation:
    """`data` as the field at `names`, or with no names, as records without a block header."""
    specimen, found = Specimen(schema, data, 0, len(data), names), Explanation(data)
    if names:
        _check_whole_octets(schema, names)
    for number, walk in enumerate(specimen.walks(), 1):
        what = f"{specimen.path} {specimen.field.title}".rstrip() if specimen.field else f"Record {number}"
        size = counted(walk.end - walk.start, "octet")
        heading = f"{what}: {_editions(schema, names[:1] in ((), ('RE',)))}, {size}"
        found.sections.append(Section(heading, walk.runs()))
        found.problems += walk.problems
    for path in selectors(specimen.field.layout) if specimen.field else ():
        if path[: len(names)] != names:
            outside = dotted(schema.cat, path)
            found.remarks.append(f"Some bits depend on {outside}, which isn't among these octets: they get no meaning.")
    _conclude(found, specimen, found.problems, "the input", Trials(schema.catalogue, spec_flags))
    return found


def explain_payload(
    records: Sequence[Record], catalogue: Catalogue, spec_flags: Sequence[str] = (), neighbours: Sequence[bytes] = ()
) -> Explanation:
    """`records` are all those of one payload, as the reader gave them. `neighbours` are other blocks of its flow."""
    payload = records[0].payload
    found, at = Explanation(payload.data), 0
    if _has_problem(records, "no-edition-fits"):
        found.remarks.append(_NO_EDITION_FITS)
        schemas = Schemas(catalogue)
        schemas.update({record.cat: record.plan.schema for record in records if record.cat and record.plan.schema})
        records = decode_payload(payload, schemas)
    notes = (problem.message for record in records for problem in record.problems if _is_on_framing(problem))
    found.remarks += (f"Note: {message}." for message in notes)
    blocks = [list(same) for _, same in groupby(records, key=lambda record: record.block)]
    for block in blocks:
        _add_framing(found, at, block[0].block_start)
        specimens = _add_block(found, block)
        problems = [problem for record in block for problem in record.problems if not _is_on_framing(problem)]
        found.problems += problems
        at = block[-1].end
        if _has_problem(block, "block-cut-short") or len(found.inquiries) >= _MOST_DIAGNOSED_BLOCKS:
            continue
        for specimen in specimens:
            scope = f"block {block[0].block}" if len(blocks) > 1 else "the block"
            limit = next((end for _, end, _ in payload.stretches or () if at <= end), len(payload.data))
            if len(specimens) > 1:
                scope, limit = f"offsets {specimen.start} to {specimen.end - 1}", 0
            trials = Trials(catalogue.for_sensor(specimen.schema.catalogue.sensor), spec_flags, neighbours)
            _conclude(found, specimen, problems, scope, trials, limit)
    _add_framing(found, at, len(payload.data))
    if payload.src is None and _has_problem(blocks[0][-1:], *_HEADER_FAULTS):
        whole = Trials(catalogue.for_sensor(None), spec_flags).of_no_block(payload.data)
        if whole.causes:
            found.inquiries = [whole]
    return found


def _conclude(
    found: Explanation, specimen: Specimen, problems: list[Problem], scope: str, trials: Trials, limit: int = 0
) -> None:
    """Adds the rules that the octets break, and the causes or other readings. `problems` are those of their block."""
    breaches = [] if specimen.doubts is None else list(_breaches(specimen))
    found.breaches += (breach for breach in breaches if breach not in found.breaches)
    if problem := first_bad(specimen.problems):
        inquiry = _inquiry(specimen, problem, scope, trials, limit)
        if inquiry.causes or is_fault(problem):
            found.inquiries.append(inquiry)
        return
    if not problems and not any(category_of(it.here.path) == specimen.schema.cat for it in found.other_readings):
        found.other_readings += trials.other_readings(specimen)
    if any(it.code == "out-of-range" and expansion_of(it.path) for it in breaches):
        inquiry = Inquiry(scope)
        trials.try_repairs(inquiry, specimen)
        if inquiry.causes:
            found.inquiries.append(inquiry)


def _inquiry(specimen: Specimen, problem: Problem, scope: str, trials: Trials, limit: int) -> Inquiry:
    """Where no cause fits all records, the faulty one is tried alone: a sender may mix formats."""
    whole, walks = trials.of_problem(specimen, problem, scope, limit), list(specimen.walks())
    if whole.causes or len(walks) < 2:
        return whole
    number, walk = next((number, walk) for number, walk in enumerate(walks, 1) if problem in walk.problems)
    record = replace(specimen, start=walk.start, end=walk.end)
    alone = trials.of_problem(record, problem, f"record {number} of {scope}, taken alone,")
    return alone if alone.causes else whole


def _breaches(specimen: Specimen) -> Iterator[Breach]:
    """Of one field, only the rules can be tried that ask for nothing outside it."""
    if not specimen.names:
        for record in decode_block(specimen.schema, block_of(specimen.schema, specimen.octets)):
            yield from record_breaches(record)
    elif whole := as_item(specimen):
        item, inside = specimen.schema.items[specimen.names[0]], ".".join(specimen.names).upper()
        part = item.standardise(whole) if item.standardise else whole
        record = Record(Payload(whole), 1, 0, 0, len(whole), specimen.schema.plan("", (item,)), (part,))
        asked = ((rule, [term.path for it in rule.conditions for term in it.terms]) for rule in RULES)
        local = {rule.code for rule, paths in asked if paths and all(is_within(it, inside) for it in paths)}
        for breach in record_breaches(record):
            if is_within(breach.path or "", specimen.path) and breach.code in {*local, *RANGE_CODES}:
                yield breach


def _has_problem(records: Sequence[Record], *codes: str) -> bool:
    return any(problem.code in codes for record in records for problem in record.problems)


def _is_on_framing(problem: Problem) -> bool:
    return not is_fault(problem) and problem.code not in DECODING_CODES


def _add_framing(found: Explanation, start: int, end: int) -> None:
    if start < end:
        run = octet_run(start, end, "", "framing", f"{counted(end - start, 'octet')} of a header or trailer")
        found.sections.append(Section("Outside the blocks", [run]))


def _add_block(found: Explanation, block: list[Record]) -> list[Specimen]:
    """Gives the block's records that have a definition: a specimen for each run of them that is read with the same."""
    first, data, end = block[0], found.data, block[-1].end
    start, schema, size = first.block_start, first.plan.schema, counted(end - first.block_start, "octet")
    if first.cat is None:
        if start < end:
            found.sections.append(Section("No block", [undecoded_run(start, end, "")]))
        return []
    path, length = dotted(first.cat), int.from_bytes(data[start + 1 : first.start])
    is_misstated = schema and schema.misstates_blocks and not _has_problem(block, "block-cut-short")
    len_error = length - (end - start) if is_misstated else 0
    header = [
        octet_run(start, start + 1, path, "CAT", schema.edition.title if schema else "no definition", first.cat),
        length_run(start + 1, first.start, path, length, len_error, "CAT and LEN"),
    ]
    has_ref = any("RE" in record.plan.index for record in block)
    what = _editions(schema, has_ref) if schema else f"CAT{path}"
    found.sections.append(Section(f"Block {first.block}: {what}, {size}", header))
    specimens, numbers = [], count(1)
    for own, same in groupby(block, key=lambda record: record.plan.schema):
        records = list(same)
        at, stop = records[0].start, records[-1].end
        if own:
            specimens.append(Specimen(own, data, at, stop))
            editions = "" if own is schema else f" ({_editions(own, has_ref)})"
            for walk in specimens[-1].walks():
                doubt = ", if it is one: it doesn't decode to its end" if walk.broken else ""
                found.sections.append(Section(f"Record {next(numbers)}{editions}{doubt}", walk.runs()))
        elif at < stop:
            rest = octet_run(at, stop, path, "undecoded", f"{counted(stop - at, 'octet')} of records")
            found.sections[-1].runs.append(rest)
    return specimens


def _editions(schema: Schema, with_ref: bool) -> str:
    ref = f", REF edition {schema.ref_name}" if with_ref and schema.ref_name else ""
    sensor = f", as given for sensor {schema.catalogue.sensor}" if schema.catalogue.sensor else ""
    return f"CAT{schema.cat:03} edition {schema.name}{ref}{sensor}"


def _check_whole_octets(schema: Schema, names: Path) -> None:
    def odd_bits(names: Path) -> int:
        place = find(schema.edition, names)
        layout = place.field.layout if place else None
        return layout.bits if isinstance(layout, Fixed) and layout.bits % 8 else 0

    if bits := odd_bits(names):
        outer = next(names[:size] for size in range(len(names) - 1, 0, -1) if not odd_bits(names[:size]))
        raise AstxError(
            f"{dotted(schema.cat, names)} is {counted(bits, 'bit')}, not whole octets; "
            f"give the octets that hold it, with --as {dotted(schema.cat, outer)}"
        )
