"""Faults of the block and of its main items, other sensors as witnesses, and what is odd but innocent."""

import cmath
import io
import math
import random
from functools import cache

import numpy as np
import pytest

import dissector
from dissector.analysis.diagnose.dialect import as_specified, bits_of
from dissector.analysis.diagnose.feeds import disagreements
from dissector.analysis.diagnose.repairs.bits import bit_repairs, size_repairs
from dissector.analysis.diagnose.repairs.numbers import number_repairs, wider_encodings
from dissector.analysis.diagnose.report import examine
from dissector.analysis.diagnose.sample import Sample
from dissector.output.diagnoses import report_paragraphs
from dissector.reader.options import Site
from tests.analysis.diagnose import feeds
from tests.analysis.diagnose.feeds import GA, M5N, SITES, Report, blocks, examined, north_marker, octets, records_of

SITE = SITES[0]
TIME, POLAR, CODE, LEVEL, ADDRESS, VELOCITY = 2, 4, 5, 6, 8, 13  # FRNs of CAT048


def radar(**sizes):
    return feeds.radar(random.Random(3), SITE, **{"targets": 8, "scans": 9, **sizes})


def changed(reports, frn, change):
    for report in reports:
        report.items[frn] = change(report.items[frn])
    return reports


def number(change):
    return lambda sent: octets(change(int.from_bytes(sent)), len(sent))


def azimuth(change):
    return lambda sent: sent[:2] + number(change)(sent[2:])


def faults(datagrams):
    return [(it.cause, it.path) for it in examined(datagrams).diagnoses if it.fault]


def sampled(datagrams):
    sample = Sample()
    sample.add(records_of(datagrams))
    return sample


@pytest.mark.parametrize(
    ("frn", "change", "cause", "path"),
    [
        (LEVEL, lambda sent: sent[::-1], "byte-order", "048.090"),
        (VELOCITY, lambda sent: b"\0" + sent, "size", "048.200"),
        (LEVEL, lambda sent: b"", "indicator", "048.090"),
        (LEVEL, number(lambda code: code ^ code >> 1), "encoding", "048.090.FL"),
        (POLAR, azimuth(lambda code: -code), "sign", "048.040.THETA"),
    ],
)
def test_a_main_item_is_named_and_mended_to_the_octet(frn, change, cause, path):
    (sensor,) = examined(blocks(changed(radar(), frn, change), per_block=2)).sensors
    assert (sensor.diagnoses[0].cause, sensor.diagnoses[0].path) == (cause, path)
    assert sensor.diagnoses[0].is_mended
    sound = radar()
    for report in sound if cause == "indicator" else ():
        del report.items[frn]
    assert [sensor.final.mended_octets(row) for row in range(len(sound))] == [it.packed() for it in sound]


@pytest.mark.parametrize("fault", ["byte-order", "length"])
def test_a_ref_is_mended_though_it_ends_in_a_subitem_without_a_definition(fault):
    sound, faulty = radar(), radar()
    for count, (right, wrong) in enumerate(zip(sound, faulty, strict=True)):
        if count % 4 == 0:
            right.ref[M5N][9] = wrong.ref[M5N][9] = bytes([count]) * (1 + count % 3)
        if fault == "byte-order":
            wrong.ref[M5N][GA] = wrong.ref[M5N][GA][::-1]
        else:
            wrong.edits.append(lambda ref: octets(len(ref) + 1, 2) + ref[1:])
    (sensor,) = examined(blocks(faulty)).sensors
    assert sensor.diagnoses[0].cause == fault
    assert [sensor.final.mended_octets(row) for row in range(len(sound))] == [it.packed() for it in sound]


def test_a_radar_that_is_off_north_does_not_get_its_ref_accused():
    reports = changed(radar(), POLAR, azimuth(lambda code: code + 546))
    (found,) = examined(blocks([north_marker(SITE), *reports])).diagnoses
    assert (found.cause, found.path) == ("offset", "048.040.THETA") and "about 3." in found.message


def test_cartesian_coordinates_are_turned_with_the_azimuth():
    reports = changed(radar(), POLAR, azimuth(lambda code: code + 546))
    for report, record in zip(reports, records_of(blocks(reports)), strict=True):
        way = cmath.rect(128 * record["040.RHO"], math.radians(record["040.THETA"]))
        report.items[12] = octets(way.imag, 2) + octets(way.real, 2)
    assert faults(blocks([north_marker(SITE), *reports])) == [("offset", "048.040.THETA"), ("offset", "048.042")]


def test_a_constant_level_is_stuck():
    assert faults(blocks(changed(radar(), LEVEL, lambda _: octets(400, 2)))) == [("stuck", "048.090.FL")]


def test_a_block_len_that_leaves_out_the_header():
    datagrams = [it[:1] + octets(len(it) - 3, 2) + it[3:] for it in blocks(radar(scans=3))]
    assert faults(datagrams)[0] == ("length", "048")


def test_mode_3a_codes_that_were_read_as_decimal_numbers():
    reports = radar(scans=3)
    for place, report in enumerate(reports):
        report.items[CODE] = octets((2341, 7000, 1000, 5162, 4437, 6310, 1200, 3571)[place % 8], 2)
    (found,) = examined(blocks(reports)).diagnoses
    assert (found.cause, found.path) == ("encoding", "048.070.MODE3A")


def stale_positions():
    """Each is that of its target a minute before."""
    reports = radar(scans=24)
    places = [it.ref[M5N][feeds.POS] for it in reports]
    for report, place in zip(reports[120:], places, strict=False):
        report.ref[M5N][feeds.POS] = place
        del report.items[VELOCITY]
    return reports[120:]


def test_two_that_disagree_without_a_third_are_a_tie():
    report = examined(blocks([north_marker(SITE), *stale_positions()]))
    assert {it.path for it in report.diagnoses} == {"048.RE.M5N.POS", "048.040", "034.120"}
    assert all(len(it.ties) == 2 and not it.is_mended for it in report.diagnoses)
    text = "\n".join(report_paragraphs(report, None))
    assert "one of these" in text and "would settle it" in text and "1 fault found" in text


def test_adsb_of_the_same_address_says_whether_the_level_or_the_height_is_wrong():
    reports, broadcasts = radar(), []
    for place, report in enumerate(reports):
        report.items[ADDRESS] = address = octets(0x3C0000 + place % 8, 3)
        broadcasts.append(Report(21, {1: b"\x08\xc9", 11: address, 12: report.items[TIME], 21: report.items[LEVEL]}))
    changed(reports, LEVEL, number(lambda code: code + 400))
    assert {path for _, path in faults(blocks(reports))} == {"048.090.FL", "048.RE.M5N.GA.GA"}
    assert faults(blocks(broadcasts + reports)) == [("offset", "048.090.FL")]


def test_the_site_message_is_a_suspect_too():
    datagrams = blocks([north_marker((SITE[0], -SITE[1])), *radar()])
    (found,) = examined(datagrams).diagnoses[:1]
    assert (found.cat, found.cause, found.path) == (34, "sign", "034.120.LON")
    surveyed = examine(sampled(datagrams), feeds.CATALOGUE, sites={"8/21": Site(*SITE)})
    assert not any(it.cat == 48 for it in surveyed.diagnoses)


def test_a_cold_day_is_no_fault():
    reports = radar()
    for report in reports:
        report.ref[M5N][GA] = octets(0x4000 | round(int.from_bytes(report.items[LEVEL]) * 0.92) - 20, 2)
    assert not examined(blocks(reports)).diagnoses


def test_reflections_are_odd_but_may_be_innocent():
    reports = radar(targets=12)
    changed(reports[::23], POLAR, azimuth(lambda code: 45000 - code))
    found = examined(blocks([north_marker(SITE), *reports])).diagnoses
    assert found and not any(it.fault for it in found) and "reflections" in found[0].message


def test_one_cut_block_and_its_copies_are_damage():
    datagrams = blocks(radar(scans=4))
    cut = datagrams[9][:-9] + datagrams[9][:9]
    (sensor,) = examined([*datagrams, cut, cut, cut, cut]).sensors
    assert not sensor.diagnoses
    assert any("32 of 33 records fit" in line for line in sensor.untested)


def test_items_on_other_frns_are_one_fault_of_the_whole_record():
    reports = radar(scans=4)
    for report in reports:
        report.items = {1: report.items[1], **{frn + 1: part for frn, part in report.items.items() if frn > 1}}
    assert faults(blocks(reports))[0] == ("disagrees", "048")


def test_sensors_with_the_same_fault_are_printed_once():
    reports = [it for sic in range(6) for it in changed(radar(scans=3, sic=sic), LEVEL, lambda sent: sent[::-1])]
    report = examined(blocks(reports))
    assert [it.sensor for it in report.diagnoses] == [f"8/{sic}" for sic in range(6)]
    text = "\n".join(report_paragraphs(report, None))
    assert text.count("is little-endian") == text.count("Tested in") == 1
    assert "The same holds for sensors 8/1, 8/2, 8/3, 8/4, 8/5." in text


def test_check_uses_the_same_relations():
    assert not list(disagreements(sampled(blocks(radar()))))
    in_knots = changed(radar(), VELOCITY, lambda sent: number(lambda code: code * 3600 / 2**14)(sent[:2]) + sent[2:])
    assert [it.path for it in disagreements(sampled(blocks(in_knots)))] == ["048.200.GSP"]


@cache
def units(cat):
    return {it.path: it for it in as_specified(feeds.SCHEMAS[cat]).root.descendants() if it.size}


@pytest.mark.parametrize(
    ("path", "roles", "sent"),
    [
        ("021.130", {"021.130.LAT": "geographic", "021.130.LON": "geographic"}, "1d5e2a f30912"),
        ("021.073", {"021.073": "time_of_day"}, "123456"),
        ("021.152", {"021.152": "magnetic_heading"}, "2134"),
        ("021.070", {}, "0925"),
    ],
)
def test_a_fault_done_again_to_what_its_repair_gives_is_undone_to_the_same(path, roles, sent):
    node, bits = units(21)[path], bits_of(bytes.fromhex(sent), units(21)[path].size)
    count = 0
    for repair in (*bit_repairs(node), *size_repairs(node), *number_repairs(node, bits, roles), *wider_encodings(node)):
        (mend,) = repair.changes["mends"]
        size = 8 * repair.changes.get("size", node.size)
        for true, doubt in mend.undo(np.resize(bits, (1, size)) if size != node.bits else bits):
            if not doubt.any():
                count += 1
                assert any((true == it.bits).all() for it in mend.undo(mend.redo(true))), repair.claim
    assert count > 10


def test_reflections_in_a_tenth_of_a_short_feed_are_no_fault():
    reports = radar(scans=12)
    changed(random.Random(1).sample(reports, 13), POLAR, azimuth(lambda code: 20000 - code))
    assert faults(blocks([north_marker(SITE), *reports])) == []


def test_one_damaged_record_gets_no_cause():
    reports = radar()
    reports[30].items[3] = b"\xa1\x01\x01\x01\x01\x01\x01\x01\x00"
    assert faults(blocks(reports)) == []


@pytest.mark.parametrize(("start", "path"), [(0, "048.200.GSP"), (2, "048.200.HDG")])
def test_random_values_are_not_given_a_scale_that_overflows(start, path):
    rng = random.Random(1)
    reports = changed(radar(scans=12), VELOCITY, lambda sent: sent[:start] + rng.randbytes(2) + sent[start + 2 :])
    assert faults(blocks(reports)) == [("disagrees", path)]


def test_the_targets_settle_which_fault_their_site_has():
    sydney = SITES[1]
    markers = [north_marker(sydney[::-1]) for _ in range(6)]
    for turn, marker in enumerate(markers):
        marker.items[3] = octets((35976 + 4 * turn) * 128, 3)
    assert len(faults(blocks(markers))) > 1
    assert faults(blocks([*markers, *feeds.radar(random.Random(3), sydney, 8, 4)])) == [("swap", "034.120")]


def test_an_item_is_blamed_if_only_the_blocks_that_hold_it_do_not_fit():
    reports, rng = radar(), random.Random(1)
    for report in reports[::2]:
        report.items[ADDRESS] = rng.randbytes(rng.randrange(9, 30))
    assert faults(blocks(reports)) == [("disagrees", "048.220")]


def test_a_time_that_runs_past_midnight():
    reports = changed(radar(), TIME, number(lambda code: code + (86390 - 36000) * 128))
    assert examined(blocks(reports)).diagnoses[0].message == "048.140 doesn't go back to 0 at midnight"


def test_a_block_len_in_a_raw_file():
    raw = b"".join(it[:1] + octets(len(it) - 3, 2) + it[3:] for it in blocks(radar(scans=3)))
    with pytest.warns(dissector.AstxWarning, match="3 octets longer than its LEN"):
        assert [(it.cause, it.path) for it in dissector.diagnose(io.BytesIO(raw))] == [("length", "048")]


def test_the_sensor_is_named_as_the_mended_records_have_it():
    sound = blocks(radar(scans=4))
    (found,) = examined(
        [it[:6] + bytes([it[6] | 1]) + it[7:] for it in sound]
    ).diagnoses  # FX in the FSPEC's last octet
    assert (found.cause, found.path, found.sensor) == ("indicator", "048", "8/21")


def test_check_does_not_search_a_file_of_random_records(monkeypatch):
    monkeypatch.setattr("dissector.analysis.diagnose.search.Search.race", lambda *_: pytest.fail("it searched"))
    rng = random.Random(1)
    reports = [Report(48, {1: rng.randbytes(2), 2: rng.randbytes(3), 3: b"\1" * 9 + b"\0"}) for _ in range(30)]
    assert list(disagreements(sampled(blocks(reports)))) == []


def test_one_aircraft_does_not_tell_an_offset_from_a_scale():
    reports = radar(targets=1, scans=30)
    first = int.from_bytes(reports[0].items[POLAR][2:])
    changed(reports, POLAR, azimuth(lambda code: code + round(-first * 0.0234)))  # about as if it counted 0.1 mils
    assert ("offset", "048.040.THETA") in faults(blocks([north_marker(SITE), *reports]))


def test_a_course_may_lag_by_a_turn_of_the_antenna():
    reports, sharp = radar(), 10 * 4 * 65536 // 360  # 10° a second, for four seconds
    for place, report in enumerate(reports):
        scan, own = divmod(place, 8)
        way = cmath.rect(0.0086, math.radians(40 * scan + 40 * own))  # in degrees of the earth, at 325 kt
        report.items[VELOCITY] = octets(0.09 * 2**14, 2) + octets(
            (scan - 1.2) * sharp + (40 * own + 90) * 65536 / 360, 2
        )
        report.ref[M5N][feeds.POS] = feeds.coordinates((own + way.real, way.imag))
        del report.items[POLAR]
    assert faults(blocks(reports)) == []


def test_two_faults_are_not_put_down_to_a_time_that_another_confirms():
    reports = feeds.adsb(random.Random(2), SITE, 8, 12)
    for report in reports:
        report.items[28] = report.items[12]
        report.items[24] = octets(500, 2)  # a climb of 3,125 ft/min, which none flies
        report.items[26] = number(lambda code: code * 0.5144)(report.items[26][:2]) + report.items[26][2:]
    assert {path for _, path in faults(blocks(reports))} == {"021.155.BVR", "021.160.GS"}


def test_a_count_of_two_octets():
    reports = radar(scans=3)
    for place, report in enumerate(reports):
        report.items[10] = octets(count := 1 + place % 2, 2) + bytes.fromhex("c0 78 00 31 bc 00 00 40") * count
    assert ("length", "048.250") in faults(blocks(reports))


def test_a_ref_len_of_two_octets_that_counts_one():
    reports = radar(scans=3)
    for report in reports:
        report.edits.append(lambda ref: b"\0" + ref)
    assert ("length", "048.RE") in faults(blocks(reports))
