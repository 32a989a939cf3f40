"""A draft finds what was put into an SP, on synthetic traffic."""

import random
import struct
from fractions import Fraction

import pytest

import dissector
from dissector.analysis.draft import draft, telling_rows
from dissector.definitions import astfile
from dissector.layout.content import Integer, Quantity
from dissector.layout.edition import Expansion
from dissector.layout.traversal import leaves
from tests.analysis.draft.layouts import block, drafted, found_spans, octets, traffic

REPORTS = list(traffic(random.Random(1), targets=12, scans=10))


def made(make):
    rng = random.Random(2)
    return [make(it, count, rng) for count, it in enumerate(REPORTS)]


def widths(layout):
    return [end - start for _, start, end in sorted(found_spans(layout))]


def decoded(layout, specials, tmp_path):
    """The SP of each record, under the draft as a file."""
    (spec := tmp_path / "sp.ast").write_text(astfile.write(Expansion("sp", 48, "1.0", "Draft", layout)), "utf-8")
    records = list(dissector.decode(b"".join(map(block, REPORTS, specials)), specs=[spec]))
    assert not any(record.problems for record in records)
    return [record["SP"] for record in records]


def little(value, size):
    return octets(value, size, "little")


def signed_magnitude(value):
    return octets((value < 0) << 15 | round(abs(value)), 2)


# For each: the SP, the widths of its fields, and the true values of its last ones.
CASES = {
    "a speed": (lambda it, *_: octets(it["kt"], 2), [16], lambda it: [it["kt"]]),
    "little-endian": (
        lambda it, *_: little(it["nm"] * 1852, 4) + little(it["azimuth"] * 100, 2),
        [32, 16],
        lambda it: [it["nm"] * 1852, it["azimuth"]],
    ),
    "two floats without a witness": (
        lambda it, *_: struct.pack("<ff", 50 * it["drift"][0], 900 + 9 * it["drift"][1]),
        [32, 32],
        lambda it: [50 * it["drift"][0], 900 + 9 * it["drift"][1]],
    ),
    "a double": (lambda it, *_: struct.pack(">d", it["azimuth"]), [64], lambda it: [it["azimuth"]]),
    "smooth numbers": (
        lambda it, *_: little(2000 * it["drift"][0], 2) + little(9000 + 900 * it["drift"][1], 2),
        [16, 16],
        lambda it: [2000 * it["drift"][0], 9000 + 900 * it["drift"][1]],
    ),
    "sign and magnitude": (
        lambda it, *_: signed_magnitude(it["place"].imag * 100),
        [16],
        lambda it: [it["place"].imag],
    ),
    "BCD": (lambda it, *_: bytes.fromhex(f"{round(it['kt']):04}"), [16], lambda it: [it["kt"]]),
    "an offset": (lambda it, *_: octets(it["kt"] * 10 + 20000, 2), [16], lambda it: [it["kt"]]),
    "text, and Unix time in ms": (
        lambda it, *_: [b"NORTH", b"EAST "][it["track"] % 2] + octets((1_771_200_000 + it["s"]) * 1000, 8),
        [40, 64],
        lambda _: [],
    ),
    "flags before a level, little-endian": (
        lambda it, _, rng: little((rng.random() < 0.2) << 15 | round(it["ft"] / 25), 2),
        [1, 15],
        lambda it: [it["ft"] / 100],
    ),
    "a float that is 0 for some targets": (
        lambda it, *_: struct.pack("<ff", *((48 + it["drift"][0], 9 + it["drift"][1]) if it["track"] > 2 else (0, 0))),
        [32, 32],
        lambda it: [(9 + it["drift"][1]) * (it["track"] > 2)],
    ),
    "noise before a counter": (lambda _, count, rng: rng.randbytes(8) + octets(count + 200, 2), [64, 16], lambda _: []),
}


@pytest.mark.parametrize("name", CASES)
def test_boundaries_byte_order_and_sign_are_found_together(name, tmp_path):
    make, true_widths, truth = CASES[name]
    layout = drafted(REPORTS, specials := made(make)).layout
    assert widths(layout) == true_widths
    for report, special in zip(REPORTS, decoded(layout, specials, tmp_path), strict=True):
        true = truth(report)
        assert list(special.values())[len(special) - len(true) :] == pytest.approx(true, abs=0.6)


def test_fields_that_are_not_on_octets():
    def make(it, count, _):
        fields = ((4, 10 + count // 40 % 2), (12, it["ft"] / 25 - 800), (6, count), (10, it["azimuth"] * 1024 / 360))
        return octets(int("".join(f"{round(value) % (1 << size):0{size}b}" for size, value in fields), 2), 4)

    level, counter, azimuth = [leaf.element for leaf in leaves(drafted(REPORTS, made(make)).layout)][-3:]
    assert (level.bits, level.content) == (12, Quantity(Fraction(1, 4), "FL", True, offset=Fraction(200)))
    assert (counter.bits, counter.content) == (6, Integer())
    assert (azimuth.bits, azimuth.content) == (10, Quantity(Fraction(360, 1024), "°"))


@pytest.mark.parametrize(("size", "count"), [(1, 120), (4, 30), (7, 12), (9, 120)])
def test_noise_stays_one_opaque_field(size, count):
    guess = drafted(REPORTS[:count], made(lambda _, __, rng: rng.randbytes(size))[:count])
    assert [(it.name, it.layout.bits) for it in guess.layout.fields] == [("OPAQUE1", 8 * size)]


def test_parts_that_always_come_together_are_told_apart_and_one_may_be_a_list(tmp_path):
    def make(it, count, rng):
        receivers = [bytes([count % 3 + 1, *rng.sample(range(1, 7), count % 3 + 1)])] * (count % 4 > 0)
        flags = b"\xc1\x80" if receivers else b"\xc0"
        return b"".join([flags, octets(it["address"], 3), octets(it["kt"], 2), *receivers])

    specials = made(make)
    second = decoded(drafted(REPORTS, specials).layout, specials, tmp_path)[1]
    assert second == {
        "SUB1": {"I220_1": f"{REPORTS[1]['address']:06X}"},
        "SUB2": {"GSP_1": round(REPORTS[1]["kt"])},
        "SUB8": [{"CODE1": code} for code in specials[1][-2:]],
    }


def test_octets_chained_by_fx_bits(tmp_path):
    specials = made(lambda it, count, _: bytes([count % 128 << 1 | count % 2, *[it["track"] << 1] * (count % 2)]))
    found = decoded(drafted(REPORTS, specials).layout, specials, tmp_path)
    assert [list(it.values()) for it in found[2:4]] == [[2], [3, 3]]


def test_a_list_after_fixed_fields_is_described_though_no_layout_holds_it():
    guess = drafted(
        REPORTS, made(lambda it, count, _: octets(it["kt"], 2) + bytes([count % 3, *b"\7\7" * (count % 3)]))
    )
    assert guess.layout is None
    assert guess.sentences[:2] == [
        "Guess: octets 1 to 2: follows 048.200.GSP: unsigned, LSB 1 kt.",
        "Guess: after octet 2, a count, then entries of 2 octets.",
    ]


def test_too_little_or_no_form_is_said():
    assert draft([]) == (None, [])
    assert drafted(REPORTS[:5], [b"ab"] * 5).sentences == ["It takes 12 records to guess at its fields."]
    guess = drafted(REPORTS, made(lambda _, __, rng: rng.randbytes(rng.randrange(3, 9))))
    assert guess.layout is None
    assert "varies from 3 to 8 octets" in guess.sentences[0]


def test_a_bit_that_is_set_late_in_a_long_sample_is_seen():
    rows = [b"\0\0"] * 3000
    rows[2500] = rows[2600] = b"\0\x10"
    assert telling_rows(rows)[-2:] == [799, 2500]
