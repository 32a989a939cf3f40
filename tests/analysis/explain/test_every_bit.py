"""Whatever the octets, explain shows each of their bits exactly once, and agrees with dump."""

import random

import pytest

from dissector.analysis.explain.explanation import explain_payload
from dissector.capture.payload import Payload, Stretch
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.layout.model import Fixed
from dissector.layout.paths import dotted, item_of, places
from tests.analysis.explain.support import BEFORE_REF, CATALOGUE, block, drawn_bits, explained, records_of, text_of
from tests.samples import built_in_editions, damaged, random_block

EDITIONS = [*built_in_editions(), (1, "1.4", None), (4, "1.13", None), (62, "1.21", "1.3")]


@pytest.fixture
def few_repairs(cat, monkeypatch):
    """The search for repairs takes most of the time and moves no bit, so only one category gets it."""
    if cat != 7:
        monkeypatch.setattr("dissector.analysis.explain.causes.repairs", lambda *_, **__: None)


def assert_each_bit_once(found, data, drawn=True):
    bits = "".join(f"{octet:08b}" for octet in data)
    at = 0
    for run in found.runs:
        assert (run.start, run.bits > 0) == (at, True)
        at += run.bits
        if run.raw is not None:
            assert run.raw == int(bits[run.start : at], 2)
    assert at == len(bits)
    if drawn:
        assert drawn_bits(text_of(found)) == bits


def raw_values(value, path):
    """The path and bits of each leaf of a record's raw items."""
    if isinstance(value, dict):
        return [leaf for key, inner in value.items() for leaf in raw_values(inner, f"{path}.{key}")]
    if isinstance(value, list):
        return [leaf for inner in value for leaf in raw_values(inner, path)]
    return [(path, int(value or "0", 16) if isinstance(value, str) else value)]


@pytest.mark.parametrize(("cat", "name", "ref_name"), EDITIONS)
def test_sound_blocks_give_the_values_that_dump_gives(cat, name, ref_name, few_repairs):
    catalogue = Catalogue((), {cat: name}, {cat: ref_name} if ref_name else {})
    data = random_block(catalogue.expanded(cat), random.Random(f"{cat} {name} {ref_name}"), records=3)
    found = explain_payload(records := records_of(data, catalogue), catalogue)
    assert_each_bit_once(found, data)
    assert not found.problems
    dumped = {leaf for record in records for leaf in raw_values(record.raw_items, dotted(cat))}
    values = {(run.path, run.raw) for run in found.runs if not run.role and run.meaning != "not populated"}
    assert values <= dumped
    assert {item_of(path) for path, _ in dumped} <= {item_of(run.path) for run in found.runs}


@pytest.mark.parametrize("cat", [1, 7, 21, 34, 48, 62])
def test_damaged_blocks_have_the_problems_that_dump_gives(cat, few_repairs):
    rng, faulty = random.Random(cat), 0
    for number in range(12):
        data = damaged(random_block(CATALOGUE.expanded(cat), rng, records=rng.randint(1, 2)), rng)
        found = explain_payload(records := records_of(data), CATALOGUE)
        assert_each_bit_once(found, data, drawn=number < 3)
        assert found.problems == [problem for record in records for problem in record.problems]
        faulty += bool(found.problems)
    assert faulty > 3


def test_any_octets_as_a_payload():
    rng = random.Random(1)
    for size in [1, 2, 3, 4] * 5 + [9, 30] * 10:
        data = bytes(rng.choice((0, 1, 3, size, 48, 255, rng.randrange(256))) for _ in range(size))
        assert_each_bit_once(explained(data), data)


@pytest.mark.parametrize("cat", [7, 21, 48])
def test_any_octets_as_any_field(cat, few_repairs):
    rng = random.Random(cat)
    whole = [
        dotted(cat, place.names)
        for place in places(CATALOGUE.expanded(cat))
        if not isinstance(place.field.layout, Fixed) or place.field.layout.bits % 8 == 0
    ]
    for path in [dotted(cat), *[dotted(cat, ["RE"])] * 10, *rng.sample(whole, 30)]:
        data = rng.randbytes(rng.randint(1, 9))
        data = bytes([len(data) + 1]) + data if path.endswith(".RE") else data
        assert_each_bit_once(explained(data, path), data)


def test_headers_and_trailers_between_blocks_are_accounted_for():
    data = b"\xaa\xbb" + block(48, "80 0102") + b"\xcc"
    payload = Payload(data, stretches=(Stretch(2, 8, None),))
    found = explain_payload(decode_payload(payload, Schemas(CATALOGUE)), CATALOGUE)
    assert_each_bit_once(found, data)
    assert [(run.start, run.bits) for run in found.runs if run.role == "framing"] == [(0, 16), (64, 8)]


def rows(found):
    return [(run.bits, run.path, run.role, run.meaning) for run in found.runs]


def test_a_ref_worked_out_from_the_specification():
    assert rows(explained(block(48, BEFORE_REF, "06 40 14 7fd8 ff")))[-14:] == [
        (8, "048.RE", "LEN", "6 octets, counting this one"),
        (1, "048.RE", "indicator", "absent: MD5"),
        (1, "048.RE", "indicator", "present: M5N Mode 5, new format"),
        (6, "048.RE", "indicator", "absent: M4E, RPC, ERR, RTC, CPC, GEN48"),
        (3, "048.RE.M5N", "indicator", "absent: SUM, PMN, POS"),
        (1, "048.RE.M5N", "indicator", "present: GA GNSS altitude"),
        (1, "048.RE.M5N", "indicator", "absent: EM1"),
        (1, "048.RE.M5N", "indicator", "present: TOS Time offset"),
        (1, "048.RE.M5N", "indicator", "absent: XP"),
        (1, "048.RE.M5N", "FX", "last indicator octet"),
        (1, "048.RE.M5N.GA", "spare", ""),
        (1, "048.RE.M5N.GA.RES", "", "25 ft steps"),
        (14, "048.RE.M5N.GA.GA", "", "-1000 ft"),
        (8, "048.RE.M5N.TOS", "", "-0.0078125 s"),
    ]


def meaning(data, path, field):
    return next(run.meaning for run in explained(data, path).runs if run.path == field and not run.role)


def test_a_field_that_depends_on_its_neighbour():
    assert meaning("8320", "021.150", "021.150.AS") == "0.8 Mach"
    assert meaning("1000", "021.150", "021.150.AS") == "0.25 NM/s (900.0 kt)"
    assert meaning("18 8320 00", "062.380", "062.380.IAS.IAS") == "0.8 Mach"  # though the next subitem is cut short


def test_a_field_that_depends_on_another_item_says_so():
    assert "004.000" in explained("12", "004.120.CC").remarks[0]


def test_an_unpopulated_element_has_no_meaning():
    assert meaning("01 10", "021.RE.STA", "021.RE.STA.PS3.VAL") == "not populated"
    assert meaning("01 90", "021.RE.STA", "021.RE.STA.PS3.VAL") == "general emergency"


def test_fillers_and_end_values_read_as_in_the_tree():
    assert meaning("0051 40", "021.RE.SGV", "021.RE.SGV.HGT") == "not valid"
    assert meaning("4051 40", "021.RE.SGV", "021.RE.SGV.HGT") == "90°"
    assert meaning(block(48, "30 4140 ffff2000"), None, "048.040.RHO") == "not valid: the range is beyond 256 NM"
    assert [meaning(code, "021.016", "021.016") for code in ("00", "ff")] == ["data driven", "127.5 s or more"]
    assert "Outside" not in text_of(explained("7fff", "021.140"))


@pytest.mark.parametrize("data", ["10030a80f60000", "202cc371c32ce0", "30c2000a4502db", "30c20004abcdec"])
def test_a_register_alone_starts_with_its_number(data):
    found = explained(data, f"048.250.BDS{data[:2]}")
    assert (found.runs[0].role, "should be 0" in text_of(found), "bad bit" in text_of(found)) == (
        "number",
        False,
        False,
    )


def test_the_units_that_contributed_are_listed():
    assert explained("022041", "020.400").runs[0].meaning.endswith(": 1, 7, 14")


def test_a_register_is_shown_in_place_of_its_data():
    assert meaning("01 202cc371c32ce0 20", "048.250", "048.250.BDS20.CALLSIGN") == '"KLM1023"'


def test_a_value_outside_its_range_is_pointed_out():
    assert "out-of-range: 048.RE.M5N.GA.GA" in text_of(explained("7fd7", "048.RE.M5N.GA"))


def test_items_past_a_uap_that_could_not_be_chosen_are_not_named():
    found = explained(block(7, "24 09"))  # I007/410 is 9
    assert [run.meaning for run in found.runs if run.role == "FSPEC" and run.raw][1] == "FRN 6 present"


def test_wrapping_for_a_terminal_keeps_the_bits():
    data = block(48, BEFORE_REF, "05 40 14 7fd8 ff")
    text = text_of(explained(data), width=100)
    assert drawn_bits(text) == f"{int.from_bytes(data):0{8 * len(data)}b}"
    assert max(map(len, text.split("\n"))) <= 100
