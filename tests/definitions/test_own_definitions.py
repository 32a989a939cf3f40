"""The loop as a user goes through it: write a definition out, edit it, and decode with it."""

import pytest

from dissector.definitions.astfile import parse
from dissector.definitions.catalogue import Catalogue
from tests.support import astx, dump_json, shared

# I007/410 = 5, an uplink message, with a REF that holds TA: 400 steps and 100 steps.
BLOCK = "07 000d 210102 05 06 80 0190 0064"
SP = """\
sp 048 "Vendor status"
group
    TEMP "Cabinet temperature"
        element 12
            signed quantity 1/2^4 "°C"
    CHANNEL "Active channel"
        element 1
            table
                0: A
                1: B
    spare 3
"""


def test_write_edit_and_decode_again(tmp_path):
    text = astx("layout", "007.RE", "--ast", env={"PYTHONIOENCODING": "cp1252"}).stdout
    assert '"°"' in text
    edited = text.replace('25 "ft"', '100 "ft"', 1).replace("edition 1.4", "edition 1.5")
    (tmp_path / "ref.ast").write_text(edited, encoding="utf-16", newline="\r\n")

    def altitudes(*flags):
        (line,) = dump_json("--hex", BLOCK, "--spec", tmp_path / "ref.ast", *flags)
        return line["ref_edition"], line["items"]["RE"]["TA"]

    assert altitudes() == ("1.5", {"MAX": 40000, "MIN": 2500})
    assert altitudes("--ref-edition", "007=1.4") == ("1.4", {"MAX": 10000, "MIN": 2500})


def test_a_vendors_sp(tmp_path):
    (tmp_path / "sp.ast").write_text(SP, encoding="utf-8")
    (line,) = dump_json("--hex", "30 000a 01010104 03 fe88", "--spec", tmp_path)
    assert line["items"] == {"SP": {"TEMP": -1.5, "CHANNEL": 1}}
    assert "Cabinet temperature: -1.5°C" in astx("explain", "--as", "048.SP", "03fe88", "--spec", tmp_path).stdout


def test_a_mistake_gets_file_line_and_cause(tmp_path):
    (tmp_path / "sp.ast").write_text(SP.replace("spare 3", "spare 2"), encoding="utf-8")
    done = astx("layout", "--spec", "sp.ast", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (2, "astx: sp.ast:2: group SP is 15 bits, not whole octets\n")


@pytest.mark.parametrize(("name", "cat"), [("cat062-cat-1.21", "062"), ("cat062-ref-1.3", "062.RE")])
def test_a_community_file_replaces_its_edition(name, cat):
    listing = astx("layout", "--spec", shared(f"ast-samples/{name}.ast")).stdout
    assert [cat, "--spec"] in [line.split()[:2] for line in listing.split("\n") if line.endswith("*")]


def test_a_renamed_sensor_keeps_its_definitions_and_editions():
    sp = parse('sp 048 "Vendor"\nsensor 7/1\nelement 8 raw', "sp.ast")
    catalogue = Catalogue([sp], {("7/2", 21): "2.1", 48: "1.31"}).renamed({"7/1": "1/1", "7/2": "1/2"}.get)
    assert catalogue.sensors() == ("1/1", "1/2")
    assert [view.expansion("sp", 48) is not None for view in catalogue.views()] == [False, True, False]
    assert [view.chosen("cat", 21) for view in catalogue.views()] == [None, None, "2.1"]
    assert catalogue.chosen("cat", 48) == "1.31"
