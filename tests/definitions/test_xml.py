"""CroatiaControl's XML as a definition."""

import warnings
from fractions import Fraction
from itertools import islice

import pytest

import dissector
from dissector.definitions import astfile
from dissector.layout.content import LayoutError
from dissector.problems import AstxWarning
from tests.definitions.support import load_files
from tests.support import recording, shared

FX = '<Bits bit="1" fx="1"><BitsShortName>FX</BitsShortName></Bits>'


def bits(name, high, low, inner="", more=""):
    return f'<Bits from="{high}" to="{low}" {more}><BitsShortName>{name}</BitsShortName>{inner}</Bits>'


def flag(name, bit, number):
    return bits(name, bit, bit, f"<BitsPresence>{number}</BitsPresence>")


def tag(name, *inner):
    return f"<{name}>{''.join(inner)}</{name}>"


def fixed(length, *inner):
    return f'<Fixed length="{length}">{"".join(inner)}</Fixed>'


def uap(*names, condition=""):
    rows = (f'<UAPItem bit="{at}" frn="{at + 1}" len="1">{name}</UAPItem>' for at, name in enumerate(names))
    return f"<UAP {condition}>{''.join(rows)}</UAP>"


def category(items, uaps=None, prolog=""):
    listed = (f'\n<DataItem id="{name}">{tag("DataItemFormat", form)}</DataItem>' for name, form in items.items())
    return f'{prolog}<Category id="200" name="A & B" ver="1.2">{"".join(listed)}{uaps or uap(*items)}</Category>'


OCTET = fixed(1, bits("N", 8, 1))
PAIR = fixed(1, bits("A", 8, 5), bits("B", 4, 1))


@pytest.fixture
def decode(tmp_path):
    """The items of a record in hex. They must be the same once the definitions are written as .ast."""

    def decode(text, record):
        (path := tmp_path / "layout.txt").write_text(text, encoding="utf-8")
        for definition in load_files([path]):
            assert astfile.parse(astfile.write(definition), "written") == definition
        body = bytes.fromhex(record)
        (found,) = dissector.decode(b"\xc8" + (len(body) + 3).to_bytes(2) + body, specs=[path])
        assert not found.problems
        return found.items

    return decode


@pytest.mark.parametrize(
    ("form", "octets", "value"),
    [
        (PAIR, "12", {"A": 1, "B": 2}),
        (fixed(1, bits("N", 1, 8, '<BitsUnit scale=".25">FL</BitsUnit>', 'encode="signed"')), "fe", -0.5),
        (fixed(3, bits("N", 24, 1, '<BitsUnit scale="0.00002145767">deg</BitsUnit>')), "400000", 90),
        (fixed(2, bits("spare", 16, 13), bits("C", 12, 1, more='encode="octal"')), "0fc0", {"C": "7700"}),
        (fixed(3, bits("N", 24, 1, more='encode="6bitschar"')), "042c60", "AB1"),
        (fixed(2, bits("N", 16, 1, more='encode="ascii"')), "4f4b", "OK"),
        (fixed(3, bits("N", 24, 1, more='encode="hex"')), "3c660c", "3C660C"),
        (tag("Variable", fixed(1, bits("A", 8, 2), FX), fixed(1, bits("B", 8, 2), FX)), "0304", {"A": 1, "B": 2}),
        (tag("Variable", fixed(1, bits("A", 8, 2), FX)), "030506", [1, 2, 3]),
        (tag("Repetitive", PAIR), "0134", [{"A": 3, "B": 4}]),
        (tag("Repetitive", "<BDS/>"), "01 01020304050607 99", [{"MBDATA": "01020304050607", "BDS1": 9, "BDS2": 9}]),
        (tag("Explicit", OCTET), "03abcd", "abcd"),
        (tag("Explicit", PAIR), "0212", {"A": 1, "B": 2}),
        (
            tag("Compound", tag("Variable", fixed(1, flag("P", 8, 1), flag("Q", 6, 2), FX)), OCTET, PAIR),
            "a0 07 12",
            {"P": 7, "Q": {"A": 1, "B": 2}},
        ),
        (tag("Compound", tag("Variable", fixed(1, flag("P", 1, 1))), OCTET), "01 07", {"P": 7}),
    ],
)
@pytest.mark.filterwarnings("error")
def test_formats_and_encodings(decode, form, octets, value):
    assert decode(category({"010": form}), f"80 {octets}") == {"010": value}


@pytest.mark.parametrize(
    ("form", "octets", "value", "words"),
    [
        (fixed(1, bits("A", 8, 4), bits("B", 4, 1)), "12", 0x12, "A and B overlap"),
        (fixed(1, bits("A", 9, 1)), "12", 0x12, "not within bits 8 to 1"),
        (fixed(1, bits("A", 4, 1)), "02", {"A": 2}, "missing"),
        (fixed(1, bits("A", 8, 5), bits("a", 4, 1)), "12", {"A": 1, "a_2": 2}, "used twice"),
        (fixed(1, bits("A/x y", 8, 5), bits("B", 4, 1)), "12", {"A_x_y": 1, "B": 2}, "called A_x_y"),
        (fixed(1, bits("N", 8, 1, '<BitsUnit scale="0,5">m</BitsUnit>')), "03", 1.5, "comma"),
        (fixed(1, bits("N", 8, 1, '<BitsUnit scale="half">m</BitsUnit>')), "03", 3, "no number"),
        (fixed(1, bits("N", 8, 1, '<BitsValue val="256">x</BitsValue>')), "03", 3, "no code of 8 bits"),
        (fixed("one", bits("N", 8, 1)), "03", 3, "the UAP's length"),
        (
            tag("Compound", tag("Variable", fixed(1, flag("P", 8, 1), flag("Q", 7, 1), FX)), OCTET, OCTET),
            "40 07",
            {"Q": 7},
            "don't rise",
        ),
    ],
)
def test_a_slip_costs_only_its_item(decode, form, octets, value, words):
    with pytest.warns(AstxWarning, match=f"layout.txt:2: item 010: .*{words}"):
        found = decode(category({"010": form, "020": PAIR}), f"c0 {octets} 34")
    assert found == {"010": value, "020": {"A": 3, "B": 4}}


@pytest.mark.parametrize("condition", ['use_if_bit_set="9"', 'use_if_byte_nr="2" is_set_to="129"'])
def test_a_field_picks_the_uap(decode, condition):
    items = {"010": OCTET, "020": PAIR, "030": OCTET, "040": OCTET}
    text = category(items, uap("010", "020", "030", condition=condition) + uap("010", "020", "040"))
    assert decode(text, "e0 00 81 05")["030"] == decode(text, "e0 00 71 05")["040"] == 5


def test_a_described_ref_is_a_definition_of_its_own(decode):
    assert decode(category({"RE": tag("Explicit", PAIR)}), "80 0212") == {"RE": {"A": 1, "B": 2}}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (category({"010": OCTET}, prolog='<!DOCTYPE Category [<!ENTITY a "text">]>'), "expands no entity"),
        (category({"010": "<Explicit>" * 16 + OCTET + "</Explicit>" * 16}), "limit of 16 levels"),
        (category({"010": fixed(1025, bits("N", 8, 1))}), "limit of 8192 bits"),
        (category({"010": "<Fixed>"}), ":2: this is not well-formed XML"),
        ("<html/>", "expected <Category>"),
    ],
)
def test_refusals(decode, text, words):
    with pytest.raises(LayoutError, match=words):
        decode(text, "")


def test_the_samples_load_and_give_our_values():
    with warnings.catch_warnings(action="ignore"):
        definitions = load_files([shared("xml-samples")])
        theirs = list(islice(dissector.read(recording("radar-034-048.pcap"), specs=[shared("xml-samples")]), 40))
    assert [it.cat for it in definitions] == [1, 31, 48, 252]
    assert all(astfile.parse(astfile.write(it), "written") == it for it in definitions)
    assert definitions[2].by_name["140"].layout.content.lsb == Fraction(1, 128)
    paths = ("140", "040.RHO", "040.THETA", "070.MODE3A", "090.FL", "130.SRL", "220", "240", "250", "042.X")
    for ours, other in zip(dissector.read(recording("radar-034-048.pcap")), theirs, strict=False):
        assert list(map(ours.get, paths)) == list(map(other.get, paths))
