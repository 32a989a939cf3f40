"""Editions that are accepted only when named, or refused. The documents' change records say how they differ."""

import pytest

import dissector
from dissector.definitions import astfile
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.layout.paths import places
from dissector.problems import AstxError
from tests.codec.support import record_of, shown

SPARE = "spare in this edition (1)"


@pytest.mark.parametrize(
    ("cat", "items", "name", "last_before", "before", "first_after", "after"),
    [
        (48, {"230": {"SI": 1}}, " SI", "1.15", SPARE, "1.16", "II only (1)"),
        (48, {"020": {"XPP": 1}}, "XPP", "1.20", SPARE, "1.21", "present (1)"),
        (48, {"170": {"CDM": 3}}, "CDM", "1.21", "invalid (3)", "1.22", "unknown (3)"),
        (48, {"020": {"ERR": 1}}, "ERR", "1.22", SPARE, "1.23", "present (1)"),
        (48, {"230": {"STAT": 7}}, "STAT", "1.22", "no defined meaning (7)", "1.23", "unknown (7)"),
        (48, {"030": [19]}, "Entry", "1.16", "no defined meaning (19)", "1.17", "birds (19)"),
        (48, {"030": [24]}, "Entry", "1.23", "no defined meaning (24)", "1.24", "helicopter (24)"),
        (7, {"410": 4, "170": {"CDM": 3}}, "CDM", "1.6", "invalid (3)", "1.7", "unknown (3)"),
        (7, {"410": 4, "020": {"ERR": 1}}, "ERR", "1.7", SPARE, "1.8", "present (1)"),
        (21, {"040": {"IPC": 1}}, "IPC", "1.6", SPARE, "1.7", "failed (1)"),
        (21, {"200": {"LNAV": 1}}, "LNAV", "1.8", SPARE, "2.1", "not engaged (1)"),
        (21, {"008": {"SA": 1}}, " SA", "1.8", SPARE, "2.1", "single (1)"),
    ],
)
def test_a_meaning_starts_with_its_edition(cat, items, name, last_before, before, first_after, after):
    assert [shown(record_of(cat, items, edition), name) for edition in (last_before, first_after)] == [before, after]


@pytest.mark.parametrize("cat", BUILT_IN_CATEGORIES)
def test_an_alias_has_no_field_that_its_layout_lacks(cat):
    """Columns and the plugin's fields are made from the editions that have a layout of their own."""
    catalogue = Catalogue()
    for alias, name in catalogue.aliases(cat).items():
        edition = catalogue.edition(cat, alias)
        assert edition.edition == alias
        assert {at.names for at in places(edition)} <= {at.names for at in places(catalogue.edition(cat, name))}


def test_cat021_1_8_has_the_length_and_width_of_2_1():
    (record,) = dissector.decode(bytes.fromhex("15000b 0101010101 40 0107"), editions={21: "1.8"})
    assert (record.edition, record["271.LW"], record.problems) == ("1.8", 7, ())


@pytest.mark.parametrize(
    ("edition", "value"), [("0.23", "800854"), ("0.26", "800854"), ("1.8", "800854"), ("2.1", None)]
)
def test_the_ref_of_cat021_starts_with_edition_2(edition, value):
    fspec = "0101010104" if edition < "1" else "01010101010104"
    block = bytes.fromhex(f"1500{7 + len(fspec) // 2:02x} {fspec} 04800854")
    (record,) = dissector.decode(block, editions={21: edition}, ref_editions={21: "1.4"})
    assert (record["RE"], record.ref_edition) == ((value, None) if value else ({"BPS": {"BPS": 213.2}}, "1.4"))


def test_a_user_s_own_ref_is_read_into_any_edition(tmp_path):
    text = astfile.write(Catalogue().expansion("re", 21))
    (tmp_path / "ref.ast").write_text(text.replace(" // astx: since 2.0", ""), encoding="utf-8")
    (record,) = dissector.decode(bytes.fromhex("15000c 0101010104 04800854"), editions={21: "0.23"}, specs=[tmp_path])
    assert record["RE.BPS.BPS"] == 213.2


def test_cat048_ref_1_10_is_1_9():
    catalogue = Catalogue()
    assert catalogue.expansion("re", 48, "1.10").body == catalogue.expansion("re", 48, "1.9").body


@pytest.mark.parametrize(
    ("choice", "missing"),
    [
        ({"editions": {34: "1.30"}}, "the items of its message type 8"),
        ({"editions": {21: "2.0"}}, "internal version"),
        ({"editions": {21: "0.20"}}, "0.23 is the nearest"),
        ({"ref_editions": {21: "1.2"}}, "MES, which 1.3 corrected"),
        ({"ref_editions": {7: "1.6"}}, "which bit announces ERR"),
    ],
)
def test_an_edition_that_exists_is_refused_with_what_is_missing(choice, missing):
    with pytest.raises(AstxError, match=f"astx lacks its layout: .*{missing}.*--spec"):
        Catalogue(**choice)
