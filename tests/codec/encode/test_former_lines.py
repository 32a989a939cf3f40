"""Synthetic JSON Lines with the values that astx gave before it corrected their layouts."""

import warnings

import pytest

import dissector

SOURCE = {"010": {"SAC": 1, "SIC": 2}}
FIGURE = {"AC": 0, "MN": 0, "DC": 0}
RECEIVERS = {f"BIT{bit}": int(bit == 8) for bit in range(1, 9)}

# The last says whether the values alone show that they are the former ones.
LINES = [
    (21, "0.26", "820102 0008", {"090": FIGURE | {"PA": -8.0}}, True),
    (21, "0.23", "8101010104 0102 04800854", {"RE": {"BPS": {"BPS": 213.2}}}, True),
    (10, "1.1", "8140 0102 ffe9fff8", {"202": {"VX": -1.4375, "VY": -0.5}}, False),
    (20, "1.11", "81010104 0102 05800854ff", {"RE": "800854ff"}, True),
    (20, "1.11", "810104 0102 0101", {"400": [RECEIVERS]}, False),
    (20, "1.11", "810108 0102 40 00040008fffd", {"500": {"SDP": {"X": 1.0, "Y": 2.0, "XY": 16383.25}}}, True),
    (32, "1.2", "82 0102 07000a", {"050": {"SUI": 7, "STN": 5}}, True),
    (
        48,
        "1.32",
        "8160 0102 042000000000 01 0071fc400235c045",
        {"240": "AB", "250": [{"MBDATA": "0071fc400235c0", "BDS1": 4, "BDS2": 5}]},
        False,
    ),
]


def encoded(cat, edition, items, **more):
    line = {"cat": cat, "edition": edition, "ref_edition": "1.5" if cat == 21 else None, "items": items, **more}
    with warnings.catch_warnings(action="ignore"):
        return dissector.encode([line])[3:]


@pytest.mark.parametrize(("cat", "edition", "octets", "items", "_"), LINES)
def test_a_stored_line_gives_its_octets(cat, edition, octets, items, _):
    assert encoded(cat, edition, SOURCE | items, hex=octets, problems=[]) == bytes.fromhex(octets)


@pytest.mark.parametrize(("cat", "edition", "octets", "items", "_"), LINES[:-1])
def test_a_stored_line_can_still_be_edited(cat, edition, octets, items, _):
    found = encoded(cat, edition, {"010": {"SAC": 1, "SIC": 9}} | items, hex=octets, problems=[])
    assert found == bytes.fromhex(octets.replace("0102 ", "0109 "))


@pytest.mark.parametrize(("cat", "edition", "octets", "items"), [line[:4] for line in LINES if line[4]])
def test_a_value_that_only_fits_the_former_layout_needs_no_hex(cat, edition, octets, items):
    assert encoded(cat, edition, SOURCE | items) == bytes.fromhex(octets)


def test_the_former_sign_is_taken_with_a_warning():
    with pytest.warns(match="021.090.PA is as an earlier astx read it"):
        dissector.encode([{"cat": 21, "edition": "0.26", "items": {"090": {"PA": -8}}}])


def test_a_corrected_value_can_be_edited():
    line = dissector.decode(bytes.fromhex("0a000b 8140 0102 ffe9fff8"))[0].to_dict()
    line["items"]["202"]["VX"] = 1
    assert dissector.encode([line]).hex().endswith("0004fff8")
