import re

import pytest
from click.testing import CliRunner

from dissector.cli.commands.layout import command
from dissector.layout.paths import dotted, places
from dissector.output.bit_diagrams import diagrams_at, diagrams_of, drawn
from dissector.problems import AstxError
from tests.analysis.explain.support import CATALOGUE
from tests.support import astx


def layout(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False).stdout


def squeezed(text):
    return [" ".join(line.split()) for line in text.split("\n")]


def test_the_list_says_where_each_definition_comes_from(tmp_path):
    (tmp_path / "sp.ast").write_text('sp 048 "Vendor"\nelement 8 raw')
    lines = squeezed(layout("--spec", tmp_path, "--ref-edition", "048=1.6"))
    assert "048.RE built in Reserved expansion field 1.6*, 1.7, 1.8, 1.9, 1.10, 1.11, 1.12, 1.13" in lines
    assert "048.SP --spec Vendor 1.0*" in lines
    assert "240 libasterix Radar video 1.3*" in lines


def test_a_field_has_its_bits_lsb_range_and_labels():
    lines = squeezed(layout("astx.048.re.m5n.ga"))
    for line in (
        "1 16-9 │spare│ RES │ GA │",
        "0 = 100 ft steps; 1 = 25 ft steps",
        "14-1 GA GNSS altitude",
        "LSB 25 ft, two's complement",
        "holds -204800 to 204775 ft",
        "valid >= -1000 ft",
    ):
        assert line in lines


def test_a_subfield_is_drawn_in_the_octet_that_holds_it():
    lines = squeezed(layout("021.RE.STA.PS3"))
    assert any(line.startswith("2 8-1 │PS3.EP") for line in lines)
    assert "part 2 8 PS3.EP Priority status, version 3: Element populated" in lines
    assert not any("Transmit power" in line for line in lines)


def test_a_category_starts_with_its_uaps():
    lines = squeezed(layout("007"))
    assert [line for line in lines if line.startswith("UAP")] == [
        "UAP downlink, if 007.410 is 0, 1, 2, 3, 4",
        "UAP uplink, if 007.410 is 5, 6, 7, 8",
    ]


def test_a_field_of_an_older_edition_is_found_there():
    assert layout("021.030").startswith("CAT021 ADS-B target reports, edition 0.26\n")


def test_every_diagram_is_whole_octets_in_a_box():
    editions = [CATALOGUE.expanded(cat) for cat in CATALOGUE.categories(with_libasterix=True)]
    for part in (part for edition in editions for item in edition.items for part in diagrams_of(item)):
        assert part.bits % 8 == 0
        assert len({len(line) for line in drawn([part], ascii_only=True)[1:]}) == 1


def test_every_path_of_a_ref_can_be_drawn():
    edition = CATALOGUE.expanded(21)
    for place in places(edition):
        assert place.names[0] != "RE" or diagrams_at(edition.items, place.names), dotted(21, place.names)


def differing(*arguments):
    return [tuple(re.split(r"\s{2,}", line)[:4]) for line in layout(*arguments).split("\n")[4:] if line[:1].strip()]


def test_the_differences_between_ref_editions():
    assert differing("048.RE", "--ref-edition", "048=1.8", "--diff", "1.7") == [
        ("048.RE.MD5.PMN", "bit 14", "spare", "NAV: National origin validity"),
        ("048.RE.MD5.PMN", "bits 13-9", "NAT: National origin", "NAT: National origin"),  # it now depends on NAV
        ("048.RE.M5N.PMN", "bit 12", "spare", "NOV: National origin validity"),
        ("048.RE.M5N.PMN", "bits 11-1", "NO: National origin", "NO: National origin"),
    ]
    assert differing("048", "--diff", "1.6") == differing("048.RE", "--diff", "1.6")
    assert "No differences." in layout("021.RE", "--ref-edition", "021=1.4", "--diff", "1.3")


def test_the_differences_between_category_editions():
    assert ("021.271", "part 2, bit 1", "LW (its bit 1)", "FX: 1 if another part follows") in differing(
        "021", "--diff", "2.1"
    )
    assert ("UAP", "FRN 3", "030", "161") in differing("021", "--diff", "0.23")


def test_a_subfield_that_the_other_edition_lacks_leaves_its_item_defined():
    assert [row[:3] for row in differing("021.RE.STA.PS3", "--diff", "1.4")] == [
        ("021.RE.STA", "part 2, bit 8", "not defined"),
        ("021.RE.STA", "part 2, bits 7-5", "not defined"),
    ]


def test_an_edited_file_is_compared_with_the_edition_that_it_replaces(tmp_path):
    (tmp_path / "ref.ast").write_text(layout("007.RE", "--ast").replace('25 "ft"', '50 "ft"', 1), encoding="utf-8")
    assert [row[:2] for row in differing("007.RE", "--spec", tmp_path, "--diff", "1.4")] == [
        ("007.RE.TA", "bits 30-17")
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("048.RE.M5M", r"did you mean 048\.RE\.M5N\?"),
        ("021.RE.STS", r"did you mean 021\.RE\.STA\?"),
        ("099", "CAT099 has no definition"),
        ("048.RE.ERR --ref-edition 048=1.6", "is not in REF edition 1.6; it is in 1.9, 1.10, 1.11, 1.12, 1.13"),
        ("048.RE --diff 1.32", "the known ones are 1.6, "),
        ("048.SP --ast", 'starts with sp 048 "Title"'),
        ("--ast", "needs a path"),
        ("048 --ast --diff 1.27", "not both"),
    ],
)
def test_wrong_calls(arguments, message):
    with pytest.raises(AstxError, match=message):
        layout(*arguments.split())


def test_ascii_where_the_output_needs_it():
    out = astx("layout", "048.040", env={"PYTHONIOENCODING": "cp437"}).stdout
    assert out.isascii()
    assert "|                      RHO                      |" in out
