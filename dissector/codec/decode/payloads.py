"""A payload as records. Whatever the octets, this ends, raises nothing, and leaves none of them out.

Each octet of a payload's blocks is in a block header or in exactly one record.
"""

from functools import lru_cache

from dissector.capture.blocks import HEADER_OCTETS as HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.record_walker import (
    faulty_ending,
    true_block_length,
    up_to_lost_step,
    walk_first_record,
    walk_record,
    with_lengths_doubted,
)
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, SchemaTable, no_items, sensor_at
from dissector.layout.paths import dotted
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


@lru_cache(8)
def sensors_of_block(schema: Schema, block: bytes) -> dict[int, str | None]:
    """By record number. The block is decoded again, since a filter may have kept its first record from the caller."""
    name = None
    records = decode_payload(Payload(block), {schema.cat: schema})
    return {it.number: (name := it.named_sensor() or name) for it in records}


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
            block_start, known = at, schemas[data[at]]
        except KeyError:  # a table for one block, which a vendor's definition has ended sooner than its LEN says
            block_start, known = at, None
        schema = known.schema_of(sensor_at(data, at + HEADER_OCTETS)) if isinstance(known, BySensor) else known
        if schema and schema.misstates_blocks:
            length = true_block_length(schema, data, at, len(data))
            if end < at + length <= len(data) and len(payload.stretches or ()) == 1:
                end = len(data)  # what the LEN leaves out was taken for a trailer
        stop = at + length if at + length <= end else end
        at += HEADER_OCTETS
        if schema is None or at == stop:
            problems = _without_records(data[block_start], schema, block_start, length)
            plan = schema.plan("", ()) if schema else no_items(data[block_start])
            records.append(Record(payload, block, block_start, at, stop, plan, (), problems))
            at = stop
        number, follows_fault, is_broken = 0, False, False
        while schema and at < stop:
            number += 1
            if isinstance(known, BySensor) and (sensor := sensor_at(data, at)):
                schema = known.schema_of(sensor)
                if schema is None:
                    problems = _without_records(data[block_start], None, at, length)
                    plan = no_items(data[block_start])
                    records.append(Record(payload, block, block_start, at, stop, plan, (), problems, number))
                    at = stop
                    break
            try:
                first_item = at + 1
                while data[first_item - 1] & 1:
                    first_item += 1
                plan, parts, after = schema.locators[data[at:first_item]](data, first_item)
            except LookupError:
                after = stop + 1
            if after <= stop:
                records.append(Record(payload, block, block_start, at, after, plan, parts, (), number))
            elif schema.endings and (found := faulty_ending(schema, data, at, first_item, stop)):
                records.append(Record(payload, block, block_start, at, after := stop, *found, number))
            else:
                if number == 1 and block_start + length <= end:
                    walked = walk_first_record(schema, data, at, stop)
                else:
                    walked = walk_record(schema, data, at, stop, quick=True)
                after = walked.at
                records.append(Record(payload, block, block_start, at, after, *walked.found, number))
                follows_fault, is_broken = follows_fault or bool(walked.problems and after < stop), walked.broken
                if is_broken and block_start + length <= end:
                    records[-number:] = _doubted(known, records[-number:])
            at = after
        if follows_fault and not is_broken:
            records[-number:] = up_to_lost_step(records[-number:], is_broken=False)
        if block_start + length > end:
            message = f"the block's LEN is {length}, but the data ends after {counted(end - block_start, 'octet')}"
            cut = decoding_problem("block-cut-short", dotted(data[block_start]), block_start + 1, message)
            records[-1].problems = (cut, *records[-1].problems)


def _doubted(known: Schema | BySensor | None, records: list[Record]) -> list[Record]:
    """Other lengths are tried with the first record's schema, which must not be laid over another sensor's record."""
    schema, data = records[0].plan.schema, records[0].payload.data
    assert schema
    mended = with_lengths_doubted(schema, records)
    if isinstance(known, BySensor):
        sensors = ((it, sensor_at(data, it.start)) for it in mended if it.parts)
        if any(sensor and known.schema_of(sensor) is not it.plan.schema for it, sensor in sensors):
            return records
    return mended


def _bad_header(data: bytes, at: int, end: int) -> Problem:
    if end - at < HEADER_OCTETS:
        message = f"a block header takes 3 octets, but only {end - at} came: {data[at:end].hex()}"
        return decoding_problem("block-cut-short", None, at, message)
    found = f"the block's LEN is {data[at + 2]}, but it counts the 3 octets of its header"
    return decoding_problem("bad-block-length", None, at + 1, f"{found}; the last {end - at} octets can't be located")


def _without_records(cat: int, schema: Schema | None, block_start: int, length: int) -> tuple[Problem, ...]:
    if schema is None:
        message = f"there is no definition of CAT{cat:03}, so its octets are not decoded; give one with --spec"
        return (decoding_problem("unknown-category", dotted(cat), block_start, message),)
    if length == HEADER_OCTETS:
        return (decoding_problem("empty-block", dotted(cat), block_start, "the block holds no record"),)
    return ()


def _add_payload_problems(payload: Payload, records: list[Record]) -> None:
    """Gives each problem of the capture layer to the record at its offset, or else to the last one."""
    if not records:
        records.append(Record(payload, 1, 0, 0, len(payload.data), no_items(None)))
    for problem in reversed(payload.problems):
        if problem.code == "fixed-trailer" and problem.offset < records[-1].end:
            continue  # it was the rest of a block
        record = next((record for record in records if problem.offset < record.end), records[-1])
        record.problems = (problem, *record.problems)
