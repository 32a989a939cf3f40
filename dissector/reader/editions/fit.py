"""How well an edition fits some blocks.

A clean parse is not proof: a block of one edition often parses under another. So each block gives each edition a
number of doubts, for its problems, missing items and impossible values, and the edition with the fewest wins.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heapreplace
from itertools import accumulate, islice, pairwise

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_block, mended_walks
from dissector.codec.decode.record_walker import shape_of_record
from dissector.codec.record import Record
from dissector.codec.schema import Candidates, Schema, Schemas, sensor_at
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, UPWARD_COMPATIBLE, mandatory_items
from dissector.definitions.roles import NAMES_SENSOR_ONCE
from dissector.layout.indicators import announced, leading_chain
from dissector.layout.paths import expansion_of, without_category
from dissector.problems import Problem
from dissector.reader.editions.lookahead import whole_blocks

# What speaks against an edition, for one block. Enough doubts weigh as much as a block that doesn't decode.
FAILED = 100
_PROBLEM = {"error": FAILED, "warning": 40, "note": 20}
_OTHER_SENSOR = 50
_WRONG_LENGTH = 35
_OUT_OF_RANGE = 30
_MISSING_ITEMS = (0, 25, 45, 55, 60)  # by their number
_RECORDS_WEIGHED = 8

SAMPLE_BLOCKS = 40
_TELLING_BLOCKS = 20
_TROUBLED_BLOCKS_TRIED = 300
_FAULTY_BLOCKS_SEEN = 2000
_DAMAGED_A_LUCKY_FIT = 100  # fewer than one damaged block in so many fits another edition

# An edition is hopeless if there are at least so many blocks, and over this share of them fail.
_HOPELESS, _HOPELESS_IF_COMPATIBLE = (10, 0.5), (20, 0.85)
_FEWEST_IF_NOT_BUILT_IN = 4  # many editions of those categories are in use that we lack


def layout_problems(records: Sequence[Record]) -> list[Problem]:
    """Those that tell something about the category's edition. A REF or SP has an edition, and a LEN, of its own."""
    problems = [
        problem
        for record in records
        for problem in record.problems
        if not expansion_of(problem.path) or (_is_lost_at(problem, record) and not _is_complete(record))
    ]
    if any(problem.code == "block-cut-short" for problem in problems):  # as by a snap length, whatever the edition
        return [problem for problem in problems if not problem.code.endswith("cut-short")]
    return problems


def _is_lost_at(problem: Problem, record: Record) -> bool:
    """Whether the record ends at a REF or SP whose LEN leads nowhere."""
    return bool(record.parts) and expansion_of(problem.path) not in record.plan.index


def _is_complete(record: Record) -> bool:
    """Under a wrong edition, any octet may pass for a LEN. Under the right one, the usual items come before it."""
    needed = mandatory_items(record.plan.schema.edition) if record.plan.schema else ()
    return bool(needed) and all(name in record.plan.index for name in needed)


def fails(schema: Schema, block: bytes) -> bool:
    return any(problem.severity == "error" for problem in layout_problems(decode_block(schema, block)))


def _is_inexact(schema: Schema, block: bytes) -> bool:
    """A REF is taken to be as long as its content, whatever its LEN says."""
    is_faulty = any(it.severity != "note" for record in decode_block(schema, block) for it in record.problems)
    return is_faulty and not any(mended_walks(schema, block, HEADER_OCTETS, len(block), changes=[0]))


def recognises(schemas: Schemas, blocks: bytes, exactly: bool = False) -> bool:
    """Whether one of the blocks decodes under some edition, of any sensor."""
    misfits = _is_inexact if exactly else fails
    return any(
        len(block) > HEADER_OCTETS and not misfits(schemas.named(block[0], name, view.sensor), block)
        for block in whole_blocks(Payload(blocks))
        for view in schemas.catalogue.views(block[0])
        for name in reversed(view.names("cat", block[0]))
    )


def is_troubled(schema: Schema, block: bytes) -> bool:
    return bool(layout_problems(decode_block(schema, block)))


def sensor_of(block: bytes) -> bytes:
    """The first record's SAC and SIC. Empty if it has none."""
    return sensor_at(block, HEADER_OCTETS)


def parted(block: bytes, schemas_of: Callable[[bytes], Iterable[Schema]], seen: set[bytes]) -> list[bytes]:
    """A block that several sensors share, as a block for each of them. Any other block stays whole.

    Each record may be of any of its sensor's schemas, as long as the last one ends with the block. `seen` gathers the
    sensors of records that left no doubt, which speeds up later calls.
    """
    start_of: dict[int, int] = {}  # the records found, by their end
    trail = [(HEADER_OCTETS, _record_ends(block, HEADER_OCTETS, schemas_of, seen))]
    while trail and len(block) not in start_of:
        start, ends = trail[-1]
        if (end := next((it for it in ends if it not in start_of), None)) is None:
            trail.pop()
        else:
            start_of[end] = start
            trail.append((end, _record_ends(block, end, schemas_of, seen)))
    bodies: dict[bytes, bytes] = {}
    sensor = b""
    for (start, _), (end, _) in pairwise(trail):
        sensor = sensor_at(block, start) or sensor
        bodies[sensor] = bodies.get(sensor, b"") + block[start:end]
    if len(bodies) < 2:
        return [block]
    return [_block_of(block[0], body) for body in bodies.values()]


def _block_of(cat: int, records: bytes) -> bytes:
    return bytes([cat]) + (HEADER_OCTETS + len(records)).to_bytes(2) + records


def _record_ends(
    block: bytes, start: int, schemas_of: Callable[[bytes], Iterable[Schema]], seen: set[bytes]
) -> Iterator[int]:
    """Where the record may end, the least doubted first. Stray octets often pass for one, but seldom with a sensor."""
    sensor, doubted = sensor_at(block, start), []
    for schema in schemas_of(sensor) if sensor or block[0] == NAMES_SENSOR_ONCE else ():
        shape = shape_of_record(schema, block, start, len(block))
        end = start + shape.size
        if shape.broken or not all(it.code == "spare-bits-set" or expansion_of(it.path) for it in shape.faults):
            continue
        if sensor in seen and (end == len(block) or sensor_at(block, end) in seen):
            yield end
        elif amount := doubt(schema, _block_of(block[0], block[start:end])):
            doubted.append((amount, end))
        else:
            seen.add(sensor)
            yield end
    yield from (end for amount, end in sorted(doubted) if amount < FAILED)


def doubt(schema: Schema, block: bytes) -> int:
    """From 0, nothing against this edition, to FAILED. A sender repeats its habits, so each counts once a block."""
    records = decode_block(schema, block)
    total = sum(_PROBLEM[severity] for severity, _ in {(it.severity, it.path) for it in layout_problems(records)})
    if total >= FAILED:
        return FAILED
    errors = (it.path for record in records for it in record.problems if it.severity == "error" and it.path)
    if any(without_category(path) in ("RE", "SP") for path in errors):
        total += _WRONG_LENGTH
    mandatory, sensor = mandatory_items(schema.edition), sensor_of(block)
    missing: set[str] = set()
    out_of_range: set[str] = set()
    other_sensor = False
    for record in records[:_RECORDS_WEIGHED]:
        parts = dict(zip(record.plan.index, record.parts, strict=True))
        present = _announced(schema, record.octets) if record.problems else parts
        missing.update(name for name in mandatory if name not in present)
        other_sensor |= bool(sensor) and parts.get("010", sensor) != sensor
        for item, octets in zip(record.plan.items, record.parts, strict=True):
            if item.name not in schema.expansions and item.range_test:
                out_of_range.update(path for path, fault in item.range_test(octets) if fault.code == "out-of-range")
    total += _MISSING_ITEMS[min(len(missing), len(_MISSING_ITEMS) - 1)]
    total += _OUT_OF_RANGE * len(out_of_range) + _OTHER_SENSOR * other_sensor
    return min(total, FAILED)


def best_edition(candidates: Candidates, blocks: Sequence[bytes]) -> tuple[Schema, str]:
    """With the reason. Editions may differ in one rare item, so blocks that trouble the newest are sought out."""
    newest = candidates[0]
    troubled, damaged, seen = _telling(candidates, blocks)
    if len(troubled) * _DAMAGED_A_LUCKY_FIT < damaged:  # among so much damage, these few are damage too
        blocks, troubled = [block for block in blocks if block not in troubled], []
    weighed = list(dict.fromkeys([*troubled, *blocks[:SAMPLE_BLOCKS]]))
    schema = _least_doubted(candidates, weighed)
    if len(blocks) > SAMPLE_BLOCKS and not mostly_fits(schema, weighed):
        # A damaged start is poor evidence.
        schema = _least_doubted(candidates, [*weighed, *_spread(blocks, 4 * SAMPLE_BLOCKS)])
    sample = "the only block" if len(blocks) == 1 else f"the first {seen:,} blocks"
    if schema is newest:
        return schema, f"it is the newest, and nothing in {sample} speaks for another"
    if not troubled and fails(newest, blocks[0]):
        return schema, f"it is the newest that fits best; {newest.name} doesn't fit the first block"
    if not troubled:
        return schema, f"{newest.name} parses {sample} too, but with less plausible items, ranges or SAC/SIC"
    share = "" if len(troubled) == seen else f"{len(troubled)} of "
    return schema, f"it is the newest that fits best; {newest.name} doesn't fit {share}{sample}"


def mostly_fits(schema: Schema, blocks: Sequence[bytes]) -> bool:
    """Whether a tenth of the blocks fail at most."""
    return not _reaches((fails(schema, block) for block in blocks), len(blocks) // 10 + 1)


def is_hopeless(schema: Schema, blocks: Sequence[bytes]) -> bool:
    """Where the newest edition reads all older ones, failures are more likely damage, so it takes more of them."""
    fewest, share = _HOPELESS_IF_COMPATIBLE if schema.cat in UPWARD_COMPATIBLE else _HOPELESS
    if schema.cat not in BUILT_IN_CATEGORIES:
        fewest = _FEWEST_IF_NOT_BUILT_IN
    samples = blocks[:SAMPLE_BLOCKS], _spread(blocks, SAMPLE_BLOCKS)
    return len(blocks) >= fewest and all(
        not _reaches((not fails(schema, block) for block in sample), (1 - share) * len(sample)) for sample in samples
    )


def _telling(candidates: Candidates, blocks: Sequence[bytes]) -> tuple[list[bytes], int, int]:
    """Blocks that trouble the newest edition and suit another; how many suit none; and how many were looked at."""
    telling: list[bytes] = []
    newest, seen, tried, faulty = candidates[0], 0, 0, 0
    for block in blocks if len(candidates) > 1 else ():
        seen += 1
        shape = newest.shapes.find(block, HEADER_OCTETS)
        if shape and not shape.faults and HEADER_OCTETS + shape.size == len(block) and not newest.misstates_blocks:
            continue  # one sound record
        records = decode_block(newest, block)
        faulty += bool(records[0].problems)
        if faulty > _FAULTY_BLOCKS_SEEN:  # they are slow to decode, and evidence that comes later still counts then
            break
        if layout_problems(records):
            tried += 1
            if not all(is_troubled(older, block) for older in islice(candidates, 1, None)):
                telling.append(block)
            if len(telling) == _TELLING_BLOCKS or tried == _TROUBLED_BLOCKS_TRIED:
                break
    return telling, tried - len(telling), seen


def _announced(schema: Schema, record: bytes) -> set[str | None]:
    """The items that the FSPEC names, whether or not they could be read."""
    slots = schema.edition.uaps[0].slots
    return {slots[slot] for slot in announced(leading_chain(record), 0) if slot < len(slots)}


def _spread(blocks: Sequence[bytes], count: int) -> Sequence[bytes]:
    return blocks[:: len(blocks) // count + 1]


def _reaches(passes: Iterable[bool], enough: float) -> bool:
    return any(count >= enough for count in accumulate(passes))


def _least_doubted(candidates: Candidates, blocks: Sequence[bytes]) -> Schema:
    """The newest of equals. Only the one in the lead is tried further."""
    race = [(0, rank, 0) for rank in range(len(candidates))]
    while True:
        total, rank, tried = race[0]
        schema = candidates[rank]
        if tried == len(blocks) or len(race) == 1:
            return schema
        heapreplace(race, (total + doubt(schema, blocks[tried]), rank, tried + 1))
