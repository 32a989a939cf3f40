"""What we correct in libasterix's layouts, and the CAT020 REF."""

import math
import statistics
from itertools import islice

import pytest

import dissector
from dissector.definitions import library
from dissector.definitions.corrections import ADDITIONS, CORRECTIONS, corrected
from dissector.layout.content import Quantity
from dissector.layout.paths import dotted, find, places
from tests.codec.support import record_of, shown, tree
from tests.support import ROOT, recording


@pytest.mark.parametrize("correction", CORRECTIONS + ADDITIONS, ids=lambda it: f"{it.cat}.{it.paths}")
def test_each_names_fields_that_exist_and_changes_them(correction):
    editions = [library.uncorrected_edition(correction.cat, name) for name in library.edition_names(correction.cat)]
    for path in correction.paths.split():
        having = next(edition for edition in editions if find(edition, tuple(path.split("."))))
        assert corrected(having, (correction._replace(paths=path),)) is not having


def test_the_docs_list_each_correction():
    page = (ROOT / "docs" / "reference" / "editions.md").read_text(encoding="utf-8")
    items = {dotted(it.cat, path.split(".")[:1]) for it in CORRECTIONS + ADDITIONS for path in it.paths.split()}
    assert [item for item in items if f"`{item}" not in page] == []


@pytest.mark.parametrize(
    ("cat", "edition", "items", "values"),
    [
        (10, None, {"202": {"VX": 2**16 - 23, "VY": 2**15 - 1}}, {"202.VX": -5.75, "202.VY": 8191.75}),
        (10, None, {"210": {"AX": 124, "AY": 256 - 3}}, {"210.AX": 31, "210.AY": -0.75}),
        (17, None, {"045": {"LAT": 2**22, "LON": 2**23}}, {"045.LAT": 90, "045.LON": -180}),
        (17, None, {"050": {"ALT": 0x3FFC}}, {"050.ALT": -1}),
        (20, None, {"500": {"DOP": {"XY": 0xFFFC}, "SDP": {"XY": 0xFFFE}}}, {"500.DOP.XY": -1, "500.SDP.XY": -0.5}),
        (25, None, {"600": {"LAT": 2**30, "LON": 3 * 2**29}}, {"600.LAT": 45, "600.LON": 135}),
        (62, "1.18", {"340": {"HEIGHT": 0xFFFE}}, {"340.HEIGHT": -50}),
        *((21, f"0.{minor}", {"090": {"PA": 9}}, {"090.PA": 9}) for minor in range(23, 27)),
    ],
)
def test_value(cat, edition, items, values):
    record = record_of(cat, items, edition)
    assert {path: record[path] for path in values} == values


def test_every_latitude_and_longitude_reaches_round_the_earth():
    reach = {
        (
            dotted(cat, at.names),
            float(element.content.lsb * 2 ** (element.bits - 1)),
            90 if "LAT" in at.names[-1] else 180,
        )
        for cat in library.categories()
        for at in places(library.edition(cat, library.edition_names(cat)[-1]))
        if at.names[-1] in ("LAT", "LON", "LATITUDE", "LONGITUDE") and "APW" not in at.names  # APW is an accuracy
        for element in at.elements
        if isinstance(element.content, Quantity)
    }
    assert len(reach) > 40
    assert [path for path, furthest, needed in reach if furthest < needed] == []


def test_a_real_surface_radar_s_two_velocities_agree():
    records = islice(dissector.read(recording("surface-010.raw")), 3000)
    speeds = [(math.hypot(*it["202"].values()), it["200.GSP"] * 1852) for it in records if it.get("200.GSP", 0) > 0.002]
    assert statistics.median(cartesian / polar for cartesian, polar in speeds) == pytest.approx(1, abs=0.02)


def test_a_real_multilateration_system_agrees_with_itself():
    reports = [record for record in dissector.read(recording("many-sensors.gps")) if record.cat == 20]
    assert len(reports) == 10
    for report in reports:
        assert (report.problems, "220" in report) == ((), True)
        assert "MS: Mode S multilateration (1)" in tree(report)
        assert (report["RE.PA.SDC.X"], report["RE.PA.SDC.Y"]) == (report["500.SDP.X"], report["500.SDP.Y"])
        assert report["RE.PA.SDH"] * 0.3048 == pytest.approx(report["500.SDH"], abs=1)
        assert report["RE.PA.SDC.COV"] * report["500.SDP.XY"] >= 0


@pytest.mark.parametrize("name", ["SSR", "MS", "HF", "VDL4", "UAT", "DME", "OT"])
def test_a_technology_s_bit_is_1_where_it_was_used(name):
    lines = [line for line in tree(record_of(20, {"020": {name: 1}})).splitlines() if "multilateration" in line]
    assert [line.split(" = ")[1].split(":")[0] for line in lines if ": no " not in line] == [name]
    assert len(lines) == 7


def test_receivers_count_from_the_last_bit():
    (record,) = dissector.decode(bytes.fromhex("140009 010104 022041"))
    assert [[name for name, bit in entry.items() if bit] for entry in record["400"]] == [["BIT6"], ["BIT7", "BIT1"]]
    assert tree(record).endswith(": 1, 7, 14\n")


def test_reference_transponders_go_on_past_the_fourth():
    (record,) = dissector.decode(bytes.fromhex("130007 02 cd cd 48"))
    assert (record.problems, shown(record, "REFTR5"), shown(record, "REFTR6")) == ((), "warning (1)", "faulted (2)")


def test_slave_tracks_follow_the_master():
    (record,) = dissector.decode(bytes.fromhex("20000a 02 07000b 080012"))
    assert (record.problems, record["050"]) == ((), [{"SUI": 7, "STN": 5}, {"SUI": 8, "STN": 9}])


def test_the_ref_of_cat020():
    accuracy, vector, ages = "c0 0008000cfffc 00040010fff8", "0800 4000", "a180 0a 014014 1e"
    (record,) = dissector.decode(bytes.fromhex(f"140024 01010104 1d d8 {accuracy} {vector} 546000 {ages}"))
    assert (record.problems, record["RE"]) == (
        (),
        {
            "PA": {"DOP": {"X": 2, "Y": 3, "XY": -1}, "SDC": {"X": 1, "Y": 4, "COV": -2}},
            "GVV": {"RE": 0, "GS": 0.125, "TA": 90},
            "TRT": 43200,
            "DA": {"SPI": 1, "MBD": [{"BDS1": 4, "BDS2": 0, "MBA": 2}], "TA": 3},
        },
    )
