"""A written layout reads the faulty feed as the standard one reads the sound feed. A draft finds what was put in."""

import random
from fractions import Fraction

import pytest

from dissector.codec.schema import Schemas
from dissector.definitions import astfile
from dissector.definitions.catalogue import Catalogue
from dissector.layout.content import Integer, Quantity
from dissector.layout.leaves import leaves
from dissector.wireshark.plugin import generate
from tests.analysis.diagnose import feeds, planting
from tests.analysis.diagnose.feeds import M4E, M5N, SITES, blocks, examined, octets, records_of
from tests.analysis.diagnose.test_causes import FAULTS, TARGETS
from tests.wireshark.parity import check_payloads
from tests.wireshark.support import open_folder, system_tshark


def written(datagrams):
    definitions = [it for sensor in examined(datagrams).sensors for it in sensor.definitions]
    return Catalogue([astfile.parse(astfile.write(definition), "vendor.ast") for definition in definitions])


@pytest.mark.parametrize(
    ("fault", "path"),
    [
        ("LEN missing", "021.RE.BPS.BPS"),
        ("RE sent as SP", "048.RE.M5N.POS.LAT"),
        ("indicator with FX", "048.RE.M5N.POS.LAT"),
        ("out of order", "048.RE.M5N.GA.GA"),
        ("fields swapped", "007.RE.TA.MAX"),
        ("an octet too long", "021.RE.TNH"),
        ("shifted left", "021.RE.BPS.BPS"),
        ("another LSB", "021.RE.SGV.GSS"),
    ],
)
def test_the_written_layout_gives_the_true_values(fault, path):
    target = TARGETS[path]
    reports = target.feed(random.Random(1), SITES[1], targets=6, scans=5)
    true = [record.get(path) for record in records_of(blocks(reports))]
    planting.planted(reports, FAULTS[fault], target, random.Random(1))
    catalogue = written(blocks(reports))
    records = records_of(blocks(reports), Schemas(catalogue))
    assert not any(record.problems for record in records)
    assert [record.get(path) for record in records] == pytest.approx(true, abs=0.5 * (fault == "another LSB"))
    if fault.startswith("LEN"):  # the one that changes the category, and the kind of its RE
        plugin = open_folder() / "vendor.lua"
        plugin.write_text(generate(catalogue), encoding="utf-8")
        assert not check_payloads(system_tshark(), blocks(reports), catalogue, (21,), plugin=plugin)


def test_what_no_layout_can_express_is_said():
    reports = feeds.radar(random.Random(1), SITES[0], targets=6, scans=3)
    for report in reports:
        report.ref = dict(reversed(report.ref.items()))  # M4E comes first, but only some records have it
    (sensor,) = examined(blocks(reports)).sensors
    assert (sensor.definitions, [it.cause for it in sensor.beyond_layouts]) == ([], ["order"])


def test_a_draft_of_an_sp_whose_fields_are_not_on_octets():
    reports = feeds.radar(random.Random(2), SITES[0], targets=16, scans=8)
    for number, (report, record) in enumerate(zip(reports, records_of(blocks(reports)), strict=True)):
        fields = (
            (3, 5),
            (1, number // 40 % 2),
            (12, round((record["090.FL"] - 200) * 4)),
            (6, number),
            (10, round(record["040.THETA"] * 1024 / 360)),
        )
        bits = "".join(f"{value % (1 << size):0{size}b}" for size, value in fields)
        report.items[27] = b"\5" + octets(int(bits, 2), 4)
    body = written(blocks(reports)).expansion("sp", 48).body
    assert [leaf.element.bits for leaf in leaves(body)] == [3, 1, 12, 6, 10]
    level, counter, azimuth = (leaf.element.content for leaf in list(leaves(body))[2:])
    assert (level, counter) == (Quantity(Fraction(1, 4), "FL", signed=True), Integer())
    assert azimuth == Quantity(Fraction(360, 1024), "°")


def test_a_draft_of_a_subfield_that_other_subitems_follow():
    reports = feeds.radar(random.Random(1), SITES[0], targets=8, scans=4)
    for report in reports:
        report.ref[M5N][10] = report.items[4][:2]
    (found,) = examined(blocks(reports)).diagnoses
    assert (found.cause, found.path, found.fault) == ("no-layout", "048.RE.M5N.SUB10", False)
    assert found.evidence[-1] == "Guess: octets 1 to 2: follows 048.040.RHO: unsigned, LSB 1/256 NM."
    records = records_of(blocks(reports), Schemas(written(blocks(reports))))
    assert [it["RE.M5N.SUB10.RHO_1"] for it in records] == [it["040.RHO"] for it in records]
    assert sum("RE.M4E" in it for it in records) == sum(M4E in it.ref for it in reports) == 16
