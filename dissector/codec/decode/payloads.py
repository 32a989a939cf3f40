"""A payload as records. Whatever the octets, this ends, raises nothing, and leaves none of them out.

Each octet of a payload's blocks is in a block header or in exactly one record.

A wrong LEN of a REF or SP puts all that follows out of step, so the first error shows in the wrong place and looks like
another edition's doing. Such a block is walked again with other lengths: that of the content where there is a layout,
and one more or one less where there is none. A reading counts only if the whole block then decodes.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import pairwise

from dissector.capture.blocks import HEADER_OCTETS as HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.record_walker import (
    RecordWalker,
    length_of_content,
    shape_of_record,
    shared_len_error,
    walk_record,
)
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, SchemaTable, no_items, sensor_at
from dissector.layout.paths import dotted, expansion_of
from dissector.problems import Problem, decoding_problem
from dissector.text import counted


def decode_payload(payload: Payload, schemas: SchemaTable) -> list[Record]:
    records: list[Record] = []
    if payload.stretches is None:
        _blocks(payload, 0, len(payload.data), schemas, records)
    else:
        for start, end, _ in payload.stretches:
            _blocks(payload, start, end, schemas, records)
    if payload.problems:
        _add_payload_problems(payload, records)
    return records


def decode_block(schema: Schema, block: bytes) -> list[Record]:
    return decode_payload(Payload(block), {schema.cat: schema})


@lru_cache(8)
def sensors_of_block(schema: Schema, block: bytes) -> dict[int, str | None]:
    """By record number. The block is decoded again, since a filter may have kept its first record from the caller."""
    name = None
    return {it.number: (name := it.named_sensor() or name) for it in decode_block(schema, block)}


def _blocks(payload: Payload, at: int, end: int, schemas: SchemaTable, records: list[Record]) -> None:
    data = payload.data
    block = records[-1].block if records else 0
    while at < end:
        block += 1
        length = data[at + 1] << 8 | data[at + 2] if end - at >= HEADER_OCTETS else 0
        if length < HEADER_OCTETS:
            records.append(Record(payload, block, at, at, end, no_items(None), (), (_bad_header(data, at, end),)))
            return
        try:
            known = schemas[data[at]]
        except KeyError:  # a table for one block, which a vendor's definition has ended sooner than its LEN says
            known = None
        schema = known.schema_of(sensor_at(data, at + HEADER_OCTETS)) if isinstance(known, BySensor) else known
        if schema and schema.misstates_blocks:
            length = _true_block_length(schema, data, at)
            if end < at + length <= len(data) and len(payload.stretches or ()) == 1:
                end = len(data)  # what the LEN leaves out was taken for a trailer
        if at + length <= end:
            records += _records(payload, block, at, at + length, schema, known, True)
        else:
            records += _records(payload, block, at, end, schema, known, False)
            message = f"the block's LEN is {length}, but the data ends after {counted(end - at, 'octet')}"
            cut = decoding_problem("block-cut-short", dotted(data[at]), at + 1, message)
            records[-1].problems = (cut, *records[-1].problems)
        at += length


def _records(
    payload: Payload,
    block: int,
    start: int,
    end: int,
    schema: Schema | None,
    known: Schema | BySensor | None,
    is_whole: bool,
) -> list[Record]:
    """Those of the block from `start` to `end`. `schema` is that of its first record."""
    data, at, records = payload.data, start + HEADER_OCTETS, []
    if schema and at == end:
        empty = decoding_problem("empty-block", schema.path, start, "the block holds no record")
        return [Record(payload, block, start, at, end, schema.plan("", ()), (), (empty,) if is_whole else ())]
    number, follows_fault = 1, False
    while schema:
        problems: tuple[Problem, ...] = ()
        shape = schema.shapes.find(data, at)
        if shape is None or shape.faults or at + shape.size > end:
            shape = shape_of_record(schema, data, at, end, is_whole and number == 1)
            problems = shape.problems(data, at)
        after = at + shape.size
        records.append(Record(payload, block, start, at, after, shape.plan, shape.cut(data, at), problems, number))
        if after == end:
            if shape.broken:
                return _with_lengths_doubted(known, records) if is_whole else records
            break
        at, number, follows_fault = after, number + 1, follows_fault or bool(problems)
        if isinstance(known, BySensor) and (sensor := sensor_at(data, at)):
            schema = known.schema_of(sensor)
    else:
        cat = data[start]
        message = f"there is no definition of CAT{cat:03}, so its octets are not decoded; give one with --spec"
        unknown = decoding_problem("unknown-category", dotted(cat), at if records else start, message)
        records.append(Record(payload, block, start, at, end, no_items(cat), (), (unknown,), number))
    return _up_to_lost_step(records, is_broken=False) if follows_fault else records


def _bad_header(data: bytes, at: int, end: int) -> Problem:
    if end - at < HEADER_OCTETS:
        message = f"a block header takes 3 octets, but only {end - at} came: {data[at:end].hex()}"
        return decoding_problem("block-cut-short", None, at, message)
    found = f"the block's LEN is {data[at + 2]}, but it counts the 3 octets of its header"
    return decoding_problem("bad-block-length", None, at + 1, f"{found}; the last {end - at} octets can't be located")


def _add_payload_problems(payload: Payload, records: list[Record]) -> None:
    """Gives each problem of the capture layer to the record at its offset, or else to the last one."""
    if not records:
        records.append(Record(payload, 1, 0, 0, len(payload.data), no_items(None)))
    for problem in reversed(payload.problems):
        if problem.code == "fixed-trailer" and problem.offset < records[-1].end:
            continue  # it was the rest of a block
        record = next((record for record in records if problem.offset < record.end), records[-1])
        record.problems = (problem, *record.problems)


# A block's LEN that is wrong by a vendor's definition


def block_of(schema: Schema, records: bytes) -> bytes:
    """These octets under a header, with the LEN that the schema's sensors would state."""
    length, at = HEADER_OCTETS + len(records) + schema.edition.len_error, 0
    while schema.shares_len_errors and at < len(records):
        shape = shape_of_record(schema, records, at, len(records))
        length, at = length + shared_len_error(shape.plan.items), at + shape.size
    return bytes([schema.cat]) + (length & 0xFFFF).to_bytes(2) + records


def _true_block_length(schema: Schema, data: bytes, start: int) -> int:
    """An error that the block shares with a REF counts once for each record that has one, so the records are walked."""
    at = start + HEADER_OCTETS
    stop = start + int.from_bytes(data[start + 1 : at]) - schema.edition.len_error
    while schema.shares_len_errors and at < min(stop, len(data)):
        shape = shape_of_record(schema, data, at, len(data))
        stop, at = stop - shared_len_error(shape.plan.items), at + shape.size
    return max(stop - start, HEADER_OCTETS)


# A wrong LEN of a REF or SP


def _with_lengths_doubted(known: Schema | BySensor | None, records: list[Record]) -> list[Record]:
    """`records` are those of one whole block, and the last of them is broken."""
    first, schema, data = records[0], records[0].plan.schema, records[0].payload.data
    assert schema
    faulty = {expansion_of(problem.path) for record in records for problem in record.problems}
    held = faulty.union(*(record.plan.index for record in records))
    changes: set[int] = set()
    for name, layout in schema.expansions.items():
        if layout.body is None and name in held:
            changes.update((1, -1))
        elif name in faulty:
            changes.add(0)
    for walks in mended_walks(schema, data, first.start, records[-1].end, sorted(changes, key=abs)):
        place = first.payload, first.block, first.block_start
        mended = [
            Record(*place, it.start, it.at, it.plan, tuple(it.parts), tuple(it.problems), number)
            for number, it in enumerate(walks, 1)
        ]
        if not _lost_step(mended, is_broken=False):
            # The first record's schema must not be laid over another sensor's record.
            sensors = (sensor_at(data, it.start) for it in mended if it.parts)
            is_mixed = isinstance(known, BySensor) and any(it and known.schema_of(it) is not schema for it in sensors)
            return records if is_mixed else mended
    return _up_to_lost_step(records, is_broken=True)


def mended_walks(
    schema: Schema, data: bytes, start: int, end: int, changes: Iterable[int] = (0, 1, -1)
) -> Iterator[list[RecordWalker]]:
    """The records from `start` to `end`, for each change of a LEN without a layout under which they all decode."""
    for change in changes:
        walks, at, length_of = [], start, partial(_changed_length, change)
        while at < end and not (walked := walk_record(schema, data, at, end, length_of)).broken:
            walks.append(walked)
            at = walked.at
        # A few stray octets often pass for a record, but seldom for one that starts with the block's first item.
        first_items = {it.items[0].path if it.items else "" for it in walks}
        if at == end and any(it.true_lens for it in walks) and len(first_items) == 1:
            yield walks


def _changed_length(change: int, walker: RecordWalker, item: Item, stated: int) -> int:
    return length_of_content(walker, item, stated) if item.content else stated + change


def _up_to_lost_step(records: list[Record], is_broken: bool) -> list[Record]:
    """The records of a block, with what follows a faulty REF out of step left as octets."""
    if not (found := _lost_step(records, is_broken)):
        return records
    (lost, item), last = found, records[-1]
    assert lost.plan.schema
    rest = f"the {counted(last.end - lost.start, 'octet')} after the faulty {item.path}"
    verdict, code = "are no likely record", "content-overrun"
    if is_broken:
        verdict, code = "don't decode", last.problems[-1].code
    message = f"{rest} {verdict}, so its LEN may be wrong; run astx diagnose"
    lost.end, lost.plan, lost.parts = last.end, lost.plan.schema.plan("", ()), ()
    lost.problems = (decoding_problem(code, item.path, lost.start, message),)
    return records[: lost.number]


def _lost_step(records: list[Record], is_broken: bool) -> tuple[Record, Item] | None:
    """The first record that is none, and the faulty REF or SP before it.

    Stray octets often pass for a short record. So one counts only if it starts with the same item as the record before:
    with the same SAC and SIC, or else in a block that decodes to its end, and doesn't read better without that LEN.
    """
    for before, after in pairwise(records):
        schema, starts_alike = before.plan.schema, _first_item(after) == _first_item(before)
        if schema is None or (starts_alike and after.parts[:1] == before.parts[:1]):
            continue
        faulty = [name for it in before.problems if it.severity != "note" and (name := expansion_of(it.path))]
        if faulty and (is_broken or not starts_alike):
            return after, schema.items[faulty[0]]
        # A REF that has no LEN may even look sound itself, so a broken block is reason enough to try.
        for name in faulty[:1] or (schema.expansions if is_broken else ()):
            if after.plan.index != before.plan.index and _fits_without_len(before, schema.items[name], records[-1].end):
                return after, schema.items[name]
    return None


def _first_item(record: Record) -> str | None:
    return next(iter(record.plan.index), None)


def _fits_without_len(record: Record, item: Item, end: int) -> bool:
    """Whether the item's content, read from its first octet, ends with the block or before a record that is like it."""
    data, position = record.payload.data, record.plan.index.get(item.name)
    if position is None or not item.content:
        return False
    start = record.end - sum(map(len, record.parts[position:]))
    shape = item.content.shape_at(data, start, end)
    after = start + shape.size
    is_before_its_like = after != record.end and data[after : after + 1] == data[record.start : record.start + 1]
    return shape.is_exact and (after == end or is_before_its_like)  # by the first octet of the FSPEC
