"""Whatever the octets, decoding ends, raises nothing and accounts for each. What is kept of a shape changes nothing."""

import json
import random
from collections import defaultdict
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dissector
from dissector import memo
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.decode.reading import values_at
from dissector.codec.decode.shapes import ShapeTree
from dissector.codec.decode.walker import Walker
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue
from dissector.layout.paths import places
from dissector.output.jsonl import JsonLines
from dissector.output.style import Style
from dissector.output.tree import Tree
from tests.samples import built_in_editions, damaged, random_block
from tests.support import recording

EDITIONS = [*built_in_editions()[::3], *((cat, None, None) for cat in (1, 4, 7, 20, 21, 48, 62, 240))]


def accounted(data, records):
    """The block headers and records, joined again."""
    found = b""
    for record in records:
        found += data[len(found) : record.start] if record.start == record.block_start + 3 else b""
        found += record.octets
    return found


def blocks_of(edition, rng):
    """Each comes twice, and so does each damaged copy, the second time with a bit changed."""
    for _ in range(12):
        block = random_block(edition, rng, rng.randint(1, 2))
        yield from [block] * 2
        for copy in filter(None, (damaged(block, rng) for _ in range(6))):
            yield from (copy, (int.from_bytes(copy) ^ 1 << rng.randrange(8 * len(copy))).to_bytes(len(copy)))


def forget_shapes(monkeypatch):
    monkeypatch.setattr(ShapeTree, "find", lambda *_: None)
    monkeypatch.setattr(ShapeTree, "add", lambda self, data, start, looks, kept, key=None: kept)


def lines_of(records):
    return [JsonLines(raw).render(records, None).decode().splitlines() for raw in (False, True)]


def dumped(records):
    return [[json.dumps(record.to_dict(raw)) for record in records] for raw in (False, True)]


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.sampled_from([7, 21, 34, 48, 62, 200]), st.binary(max_size=80), st.binary(max_size=6))
def test_any_octets(cat, body, after):
    data = bytes([cat]) + (len(body) + 3).to_bytes(2) + body + after
    records = dissector.decode(data)
    assert accounted(data, records) == data
    assert all(record.items or record.problems for record in records)
    assert Tree(Style()).render(records, None).decode().replace("\n", "").isprintable()


@pytest.mark.parametrize(("cat", "name", "ref"), EDITIONS)
def test_quick_and_plain_decoding_agree(cat, name, ref, monkeypatch):
    edition = Catalogue().expanded(cat, name, ref)
    blocks = list(blocks_of(edition, random.Random(f"{cat} {name}")))
    schemas = defaultdict(type(None), {cat: Schema(edition)})
    lines = lines_of([record for block in blocks for record in decode_payload(Payload(block), schemas)])
    assert schemas[cat].shapes.find(blocks[0], 3)
    forget_shapes(monkeypatch)
    walked = [decode_payload(Payload(block), schemas) for block in blocks]
    assert list(map(accounted, blocks, walked)) == blocks
    assert lines == dumped([record for records in walked for record in records])


@pytest.mark.parametrize("cat", [7, 21, 48])
def test_known_faults_equal_those_of_a_walk(cat):
    """Noise with a bit or two changed at a time, so that most REFs are looked up among near misses."""
    item, rng = Schema(Catalogue().expanded(cat)).items["RE"], random.Random(cat)
    for _ in range(150):
        size = rng.randint(2, 14)
        bits = rng.getrandbits(8 * size - 8)
        for _ in range(30):
            bits ^= 1 << rng.randrange(8 * size - 8)
            octets = bytes([size]) + bits.to_bytes(size - 1)
            walker = Walker(bytes(7) + octets, 7, 7 + size)
            walker.walk(item.layout, item.path, [])
            faults = item.shape_at(walker.data, 7, 7 + size).faults
            assert [fault.problem(walker.data, 7) for fault in faults] == walker.problems


@pytest.mark.parametrize(("cat", "name", "ref"), EDITIONS[::4])
def test_kept_text_equals_text_made_anew(cat, name, ref, monkeypatch):
    edition, rng = Catalogue().expanded(cat, name, ref), random.Random(cat)
    schemas = defaultdict(type(None), {cat: Schema(edition)})
    payloads = [decode_payload(Payload(block), schemas) for block in list(blocks_of(edition, rng))[::5]]
    kept = Tree(Style())
    text = [kept.render(records, None) for records in payloads]
    monkeypatch.setattr(memo, "MOST_OCTETS", 0)
    forgetful = Tree(Style())
    assert text == [forgetful.render(records, None) for records in payloads]


@pytest.mark.parametrize("name", ["radar-034-048.pcap", "adsb-021-ed2.1-ref.raw", "many-sensors.gps", "llc-no-ip.pcap"])
def test_real_records_by_both_paths(name, monkeypatch):
    records = [record for record in islice(dissector.read(recording(name)), 300) if record.parts]
    lines = lines_of(records)
    forget_shapes(monkeypatch)
    walked = []
    for record in records:
        again = decode_payload(record.payload, {record.cat: record.plan.schema})
        walked += [it for it in again if it.start == record.start]
    assert lines == dumped(walked)


@pytest.mark.parametrize(
    ("block", "lines"),
    [
        ("3000", [(None, [], "block-cut-short", 0)]),
        ("300002ff", [(None, [], "bad-block-length", 1)]),
        ("300003", [(48, [], "empty-block", 0)]),
        ("c80005abcd", [(200, [], "unknown-category", 0)]),
        ("300009800102", [(48, ["010"], "block-cut-short", 1)]),
        ("300007c0010200", [(48, ["010"], "record-cut-short", 6)]),
        ("3000088001020000", [(48, ["010"], None, None), (48, [], "empty-record", 6)]),
        ("30000a81010101800102", [(48, ["010"], "undefined-item", 7)]),
        ("30000a81010102010200", [(48, ["010"], "zero-length", 9)]),
        ("070008b001020900", [(7, ["010", "410"], "no-uap", 6)]),
        ("30000c810101020102034020", [(48, ["010", "RE"], "content-overrun", 12)]),
        ("30000e8101010201020540014000", [(48, ["010", "RE"], "unknown-subitem", 12)]),
        ("30000d810101020102042002ff", [(48, ["010", "RE"], "octets-left", 12)]),
        ("30000d81010102010204200380", [(48, ["010", "RE"], "unknown-extent", 12)]),
        ("30000c810101020102032082", [(48, ["010", "RE"], "spare-bits-set", 11)]),
    ],
)
def test_each_problem_has_its_code_and_offset(block, lines):
    found = [
        (record.cat, list(record.items), *next(((it.code, it.offset) for it in record.problems), (None, None)))
        for record in dissector.decode(bytes.fromhex(block))
    ]
    assert found == lines


@pytest.mark.parametrize(("cat", "name", "ref"), EDITIONS)
def test_picking_a_field_equals_reading_its_item(cat, name, ref):
    edition = Catalogue().expanded(cat, name, ref)
    block = random_block(edition, random.Random(cat), records=8)
    for record in decode_payload(Payload(block), {cat: Schema(edition)}):
        items = record.items
        for names in {tuple(map(str.upper, place.names)) for place in places(edition)}:
            assert record.pick(names) == values_at(items, names)
