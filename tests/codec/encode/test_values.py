"""Expected octets are worked out from the specifications' figures."""

from fractions import Fraction

import pytest

import dissector
from dissector import AstxError, AstxWarning

pytestmark = pytest.mark.filterwarnings("error::dissector.AstxWarning")

# Register 5,0, in which pyModeS reads a ground speed of 476 kt.
TRACK_AND_TURN = "f9363d3bbf9ce9"


def body(cat, items, **keys):
    octets = dissector.encode([{"cat": cat, "items": items, **keys}])
    assert octets[:3] == bytes([cat]) + len(octets).to_bytes(2)
    return octets[3:]


@pytest.mark.parametrize(
    ("cat", "items", "expected"),
    [
        (48, {"140": 43200.5, "010": {"SIC": 2, "SAC": 1}}, "c0 0102 546040"),
        (48, {"090": {"FL": -1}}, "04 3ffc"),
        (48, {"070": {"V": 1, "MODE3A": "7700"}}, "08 8fc0"),
        (48, {"220": "3c660C", "240": "dlh65a"}, "01c0 3c660c 10c236d41820"),
        (48, {"020": {}}, "20 00"),
        (48, {"020": {"TYP": 5, "XPP": 1}}, "20 a120"),
        (48, {"020": {"SCN": {"VAL": 1}}}, "20 010130"),
        (48, {"020": {"SCN": {"EP": 0, "VAL": 1}}}, "20 010110"),
        (48, {"030": [1, 17, 3]}, "010140 032306"),
        (48, {"250": []}, "0120 00"),
        (48, {"130": {"SAM": -60, "SRL": None}, "140": None}, "02 20c4"),
        (48, {"SP": "CAFE", "RE": "40 ff"}, "01010106 03cafe 0340ff"),
        (48, {"RE": {}}, "01010102 0200"),
        (48, {"re": {"m5n": {"ga": {"res": 1, "Ga": -1000}, "tos": -1 / 128}}}, "01010102 06 40 14 7fd8 ff"),
        (48, {"RE": {"M5N": {"FOM": {"FOM": 19}}}}, "01010102 05 40 0180 13"),
        (48, {"RE": {"GEN48": {"ALTFL": {"ALTFL": 1}}}}, "01010102 05 01 20 0004"),
        (48, {"010": {"SAC": 5.0, "SIC": Fraction(6)}}, "80 0506"),
        (21, {"RE": {"BPS": {"BPS": 213.6}, "MES": {"FOM": {"FOM": 1}}}}, "01010101010104 06 81 0858 08 01"),
        (21, {"RE": {"SGV": {"GSS": 12.5, "HGT": 90}}}, "01010101010104 05 08 00c9 40"),
        (21, {"150": {"IM": 1, "AS": 0.8}}, "0140 8320"),
        (21, {"150": {"AS": 0.125}}, "0140 0800"),
        (7, {"410": 4, "040": {"RHO": 100, "THETA": 90}}, "22 04 6400 4000"),
        (7, {"410": 5, "040": {"RHO": 100, "THETA": 90}}, "24 05 6400 4000"),
        (7, {"410": 7, "415": {"MIPT": 3}, "RE": {"TA": {"MAX": 35000, "MIN": -500}}}, "211102 07 0203 068005783fec"),
    ],
)
def test_items_become_the_specified_octets(cat, items, expected):
    assert body(cat, items) == bytes.fromhex(expected)


@pytest.mark.parametrize(
    ("given", "expected"),
    [({"RHO": 1.001}, "0100 0000"), ({"RHO": 1.003}, "0101 0000"), ({"RHO": 1 / 512}, "0001 0000"),
     ({"THETA": 359.999}, "0000 0000"), ({"THETA": 359.995}, "0000 ffff"), ({"RHO": -0.001}, "0000 0000")],
)  # fmt: skip
def test_a_quantity_goes_to_the_nearest_step(given, expected):
    assert body(48, {"040": given})[1:] == bytes.fromhex(expected)


def test_raw_lines_give_unscaled_unsigned_bits():
    assert body(48, {"070": {"MODE3A": 4032}, "090": {"FL": 0x3FFC}}, raw=True).hex() == "0c0fc03ffc"


def test_the_line_names_the_edition_and_an_argument_overrules_it():
    line = {"CAT": "021", "Edition": "2.1", "items": {"271": {"LW": 5}}}
    assert dissector.encode([line])[-2:].hex() == "0105"
    assert dissector.encode([line], editions={21: "2.4"})[-2:].hex() == "0150"
    line = {"cat": 48, "ref_edition": "1.6", "items": {"RE": {"ERR": 257}}}
    with pytest.raises(AstxError, match=r"048\.RE\.ERR: unknown key"):
        dissector.encode([line])
    assert dissector.encode([line], ref_editions={48: "1.9"})[-5:].hex() == "0508010100"


def test_a_register_that_agrees_with_its_bits_is_passed_over():
    entry = {"MBDATA": TRACK_AND_TURN, "BDS1": 5, "BDS2": 0, "bds50": {"gs": 476}}
    assert body(48, {"250": [entry]}).hex() == f"012001{TRACK_AND_TURN}50"


@pytest.mark.parametrize(
    ("cat", "items", "said"),
    [
        (48, {"250": [{"MBDATA": TRACK_AND_TURN, "BDS1": 5, "BDS50": {"GS": 300}}]}, r"048.250.BDS50.GS is 300.*476"),
        (48, {"250": [{"BDS1": 4, "BDS50": {"GS": 300}}]}, r"048.250.BDS50 is .* no such value"),
        (21, {"250": [f"{TRACK_AND_TURN}50"], "250.BDS50": [{"GS": 300}]}, r"021.250.BDS50.0.GS is 300.*476"),
        (48, {"140": 1, "260.BDS30": {"RAT": 1}}, r"048.260.BDS30 is .* no such value"),
    ],
)
def test_a_register_that_contradicts_its_bits_is_not_passed_over_in_silence(cat, items, said):
    with pytest.warns(AstxWarning, match=said):
        body(cat, items)


@pytest.mark.parametrize(
    ("cat", "items", "said"),
    [
        (48, {"010": {"SAC": 256}}, "048.010.SAC: 256 doesn't fit: 8 bits hold 0 to 255"),
        (48, {"010": {"SAC": -1}}, "048.010.SAC: -1 doesn't fit"),
        (48, {"010": {"SAC": 1.5}}, "048.010.SAC: expected a whole number"),
        (48, {"010": {"SAC": None}}, "048.010.SAC: expected a number, but found null"),
        (48, {"010": {"SAC": 1, "sac": 2}}, "048.010.SAC: given twice"),
        (48, {"010": 258}, "048.010: expected an object, but found 258; the keys are SAC, SIC"),
        (48, {"040": {"RHO": 256}}, "048.040.RHO: 256 doesn't fit: 16 bits hold 0 to 255.99609375 NM"),
        (48, {"040": {"THETA": 360}}, "048.040.THETA: 360 doesn't fit"),
        (48, {"040": {"ROH": 1}}, "048.040.ROH: unknown key; did you mean RHO?"),
        (48, {"40": {}}, "048.40: unknown key in edition 1.32; did you mean 040?"),
        (48, {140: 1}, "048.140: unknown key in edition 1.32; keys are strings"),
        (48, {"040.RHO": 1}, 'nest a path, as in {"040": {"RHO": 0}}'),
        (48, {"RE": {"M5N": {"TOS": 1}}}, "048.RE.M5N.TOS: 1 doesn't fit: 8 bits hold -1 to 0.9921875 s"),
        (48, {"140": float("nan")}, "048.140: expected a number, but found NaN"),
        (48, {"140": float("inf")}, "048.140: expected a number, but found Infinity"),
        (48, {"140": 10**5000}, "048.140: this int doesn't fit"),
        (48, {"140": 1e308}, "048.140: 1e+308 doesn't fit"),
        (48, {"140": "12"}, "without quotes"),
        (48, {"070": {"V": True}}, "048.070.V: expected a number, but found true"),
        (48, {"070": {"MODE3A": 7000}}, "048.070.MODE3A: expected 4 octal digits in quotes"),
        (48, {"070": {"MODE3A": "7008"}}, "expected 4 octal digits"),
        (48, {"220": "3C66"}, "048.220: expected 6 hex digits"),
        (48, {"240": "TOOLONG99"}, "048.240: expected up to 8 characters"),
        (48, {"240": "Ä"}, "no code in 6 bits"),
        (48, {"250": [{}, {"BDS1": 16}]}, "048.250.1.BDS1: 16 doesn't fit"),
        (48, {"250": [{}] * 256}, "048.250: 256 entries don't fit"),
        (48, {"030": []}, "048.030: a list that is chained by FX bits needs at least one entry"),
        (48, {"030": 1}, "048.030: expected a list"),
        (48, {"SP": "abc"}, "048.SP: expected whole octets in hex"),
        (48, {"SP": "00" * 255}, "048.SP: 255 octets don't fit"),
        (48, {"\x1b[2J": 1}, "048.\\x1b[2J: unknown key"),
        (48, {}, "048: a record needs at least one item"),
        (7, {"140": 1}, "007.410: missing, but it picks the UAP"),
        (7, {"410": 9}, "007.410: 9 has no UAP"),
        (7, {"410": 5, "070": {}}, "007.070: the uplink UAP has no place for this item"),
        (256, {"010": {}}, "cat: expected a category from 0 to 255"),
        (222, {"010": {}}, "CAT222 has no definition"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_mistake_names_the_record_and_the_path(cat, items, said):
    with pytest.raises(AstxError) as caught:
        dissector.encode([{"cat": 48, "items": {"140": 0}}, {"cat": cat, "items": items}])
    assert str(caught.value).startswith("record 2: ")
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("places", "lengths"),
    [
        ([{}, {}], [7, 7]),
        ([{"frame": 1, "block": 1}] * 2, [11]),
        ([{"block": 1}] * 2, [11]),
        ([{"frame": 1, "block": 1}, {"frame": 1, "block": 2}], [7, 7]),
        ([{"frame": 1, "block": 1}, {"frame": 2, "block": 1}], [7, 7]),
        ([{"file": "a", "frame": 1, "block": 1}, {"file": "b", "frame": 1, "block": 1}], [7, 7]),
        ([{"frame": 1, "block": 1}, {"frame": 1, "block": 1, "cat": 34, "items": {"030": 0}}], [7, 7]),
    ],
)
def test_which_lines_share_a_block(places, lengths):
    octets, found = dissector.encode({"cat": 48, "items": {"140": 0}} | place for place in places), []
    while octets:
        found.append(int.from_bytes(octets[1:3]))
        octets = octets[found[-1] :]
    assert found == lengths


def test_a_block_may_fill_its_length_but_not_outgrow_it():
    lines = [{"cat": 48, "block": 1, "items": {"140": 0}}] * 16_383
    assert dissector.encode(lines)[:3].hex() == "30ffff"
    with pytest.raises(AstxError, match="record 16384: the block outgrows"):
        dissector.encode(lines + lines[:1])
