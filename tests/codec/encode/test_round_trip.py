import json
import random
import warnings

import pytest

import dissector
from dissector import AstxError, AstxWarning
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import Catalogue
from tests.samples import built_in_editions, damaged, random_block
from tests.support import astx, recording

pytestmark = pytest.mark.filterwarnings("error::dissector.AstxWarning")


def lines(octets, schemas, raw=False):
    return [json.loads(json.dumps(record.to_dict(raw))) for record in decode_payload(Payload(octets), schemas)]


def assert_round_trip(edition, records):
    octets = random_block(edition, random.Random(f"{edition.cat} {edition.edition} {edition.ref_edition}"), records)
    schemas = {edition.cat: Schema(edition)}
    for raw in (False, True):
        without_hex = [line | {"hex": None} for line in lines(octets, schemas, raw)]
        assert dissector.encode(without_hex) == octets


@pytest.mark.parametrize(("cat", "edition", "ref_edition"), built_in_editions())
def test_random_records_of_every_built_in_edition(cat, edition, ref_edition):
    assert_round_trip(Catalogue().expanded(cat, edition, ref_edition), 20)


def test_random_records_of_the_oldest_and_newest_editions_from_libasterix():
    catalogue = Catalogue()
    others = set(catalogue.categories(with_libasterix=True)) - set(catalogue.categories())
    assert {1, 4, 62} <= others
    for cat in others:
        names = catalogue.names("cat", cat)
        for name in {names[0], names[-1]}:
            assert_round_trip(catalogue.expanded(cat, name), 8)


@pytest.mark.parametrize(
    ("name", "step"), [("adsb-021-ed2.1-ref.raw", 5), ("radar-048-one-hour.raw", 29), ("radar-048-ref-err.raw", 1)]
)
def test_real_recordings(name, step, tmp_path):
    data, blocks, at = recording(name).read_bytes(), [], 0
    while at < len(data):
        blocks.append(data[at : (at := at + int.from_bytes(data[at + 1 : at + 3]))])
    sample = b"".join(blocks[::step])
    (tmp_path / "sample.raw").write_bytes(sample)
    dumped = astx("dump", "-f", "jsonl", tmp_path / "sample.raw").stdout
    done = astx("encode", "-", "-o", tmp_path / "again.raw", stdin=dumped.encode())
    assert (tmp_path / "again.raw").read_bytes() == sample
    assert done.stderr.count("\n") == 1


def test_own_definitions_apply_to_that_call_alone(tmp_path):
    ref = astx("layout", "007.RE", "--ast").stdout
    (tmp_path / "ref.ast").write_text(ref.replace("MAX", "TOP"), "utf-8")
    line = {"cat": 7, "items": {"410": 5, "RE": {"TA": {"TOP": 25}}}}
    octets = dissector.encode([line], specs=tmp_path / "ref.ast")
    assert octets[-6:].hex() == "068000010000"
    assert dissector.encode(dissector.decode(octets, specs=tmp_path / "ref.ast")) == octets
    with pytest.raises(AstxError, match="TOP: unknown key"):
        dissector.encode([line])


def test_records_themselves_can_be_encoded():
    octets = bytes.fromhex("30000d41010102546040032006")
    assert dissector.encode(dissector.decode(octets)) == octets


@pytest.mark.parametrize(
    ("original", "encoded", "said"),
    [
        ("300007 0110 f001", "300007 0110 0001", "048.161: its spare bits are sent as 0"),
        ("300008 0102 010180", "300007 0102 0100", "048.170: the parts that this edition doesn't know"),
        ("30000b 01010102 04 2006 ff", "30000a 01010102 03 2006", "048.RE: the octets after its content"),
        ("30000d 01010102 06 40 8120 80 2a", "30000b 01010102 04 40 80 80", "048.RE.M5N: the subitems that"),
        ("300007 8100 0102", "300006 80 0102", "without its empty end"),
        ("300007 02 2100 c4", "300006 02 20 c4", "without its empty end"),
        ("300020 80 0102", "300006 80 0102", "the block was cut short"),
        ("300008 c0 0102 5460", "300008 c0 0102 5460", "copied as it is"),
        ("de0005 abcd", "de0005 abcd", "copied as it is"),
        ("300006 80 0102 3000", "300006 80 0102 3000", "copied as it is"),
    ],
)
def test_what_cannot_come_back_from_the_items_is_said(original, encoded, said):
    with pytest.warns(AstxWarning, match=said):
        assert dissector.encode(lines(bytes.fromhex(original), Schemas(Catalogue()))) == bytes.fromhex(encoded)


def test_edited_items_win_over_hex():
    (line,) = lines(bytes.fromhex("300006 80 0102"), Schemas(Catalogue()))
    assert dissector.encode([line | {"items": {"010": {"SAC": 9, "SIC": 2}}}]).hex() == "300006800902"
    (broken,) = lines(bytes.fromhex("300008 c0 0102 5460"), Schemas(Catalogue()))
    with pytest.warns(AstxWarning, match="048.140: the octets that could not be decoded are left out"):
        assert dissector.encode([broken | {"items": {"010": {"SAC": 9, "SIC": 2}}}]).hex() == "300006800902"


@pytest.mark.parametrize("cat", [1, 7, 21, 34, 48, 62])
def test_damaged_blocks_come_back_the_same_or_with_a_warning(cat):
    rng, schemas = random.Random(cat), Schemas(Catalogue())
    for _ in range(100):
        octets = damaged(random_block(schemas[cat].edition, rng, 2), rng)
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            assert dissector.encode(decode_payload(Payload(octets), schemas)) == octets or said, octets.hex()


def test_any_value_anywhere_is_encoded_or_refused_in_one_line():
    rng, schemas, refused = random.Random(0), Schemas(Catalogue()), 0
    strange = [None, True, -1, 2**64, 0.5, float("nan"), "", "zz\n", [], [[]], {}, {"": {}}, {"EP": "x"}]
    for _ in range(300):
        (line,) = lines(random_block(schemas[rng.choice((7, 21, 48))].edition, rng), schemas)
        holder, key = line, rng.choice([*line, *["items"] * 20])
        while isinstance(inner := holder[key], dict | list) and inner and rng.random() < 0.8:
            holder, key = inner, rng.choice(list(inner) if isinstance(inner, dict) else range(len(inner)))
        holder[key] = rng.choice(strange)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                assert dissector.encode([line])
            except AstxError as error:
                assert str(error).startswith("record 1: ") and str(error).isprintable()
                refused += 1
    assert refused > 100
