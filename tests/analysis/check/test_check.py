"""Grouping findings, and the command."""

import json
from random import Random

import pytest

import dissector
from dissector.analysis.check import findings as check
from dissector.analysis.check import record as check_record
from dissector.analysis.check.record import RecordChecker
from dissector.analysis.plot_data import PlotData
from dissector.definitions.catalogue import Catalogue
from dissector.output.findings import finding_table
from dissector.output.statistics import stats_tables
from tests.analysis.support import capture, decoded, findings, message, radar, summary
from tests.samples import built_in_editions, damaged, random_block
from tests.support import PCAPS, astx, recording

LATE = {"140": 90000.0}


def from_sensor(sic, changes):
    return radar({"010": {"SAC": 1, "SIC": sic}} | changes)


def test_findings_are_grouped_by_rule_and_sensor_with_the_gravest_first():
    records = [from_sensor(3, {"140": None}), from_sensor(10, LATE), radar(), *[from_sensor(3, LATE)] * 7]
    found = findings(capture(*enumerate(records)))
    assert [(it.breach.code, it.sensor, it.count, [frame for _, frame in it.places]) for it in found] == [
        ("out-of-range", "1/3", 7, [4, 5, 6, 7, 8]),
        ("out-of-range", "1/10", 1, [2]),
        ("time-missing", "1/3", 1, [1]),
    ]


def test_a_record_counts_once_for_a_rule_and_path():
    assert [it.count for it in findings(decoded(radar({"030": [60, 61, 62]})))] == [1]


def test_past_the_limit_sensors_are_counted_together(monkeypatch):
    monkeypatch.setattr(check, "MOST_FINDINGS", 2)
    found = findings(capture(*((0, from_sensor(sic, LATE)) for sic in range(6))))
    assert [(it.sensor, it.count) for it in found] == [("1/0", 1), ("1/1", 1), ("others", 4)]


@pytest.mark.parametrize(("cat", "edition", "ref_edition"), built_in_editions())
def test_random_and_damaged_records(cat, edition, ref_edition, monkeypatch):
    """Nothing raises, and a kept verdict equals a fresh one."""
    rng, layout = Random(f"{cat} {edition} {ref_edition}"), Catalogue().expanded(cat, edition, ref_edition)
    options = {"editions": {cat: edition}, "ref_editions": {cat: ref_edition} if ref_edition else {}}
    blocks = [random_block(layout, rng) for _ in range(16)]
    blocks += [bytes([cat]) + damaged(block, rng)[1:] for block in blocks[:8]]
    records = [record for block in blocks for record in dissector.decode(block, **options) if record.cat in (cat, None)]
    fresh, checker = [RecordChecker().breaches(record) for record in records[:6]], RecordChecker()
    monkeypatch.setattr(check_record, "MOST_VERDICTS", 300)
    assert [checker.breaches(record) for record in records[:6] * 2] == fresh * 2
    found, totals = findings(records), summary(records)
    assert found[0].breach.code in finding_table(found, None, 100)
    assert totals["records"] + totals["undecoded"] == len(records)
    assert "Sensors" in stats_tables(totals)
    PlotData().add(records)


@pytest.mark.parametrize(
    "name",
    ["radar-034-048.pcap", "adsb-021-ed2.1-ref.raw", "radar-048-ref-err.raw", "many-sensors.gps", "radar-padded.pcap"],
)
def test_operational_feeds_have_no_findings(name):
    assert findings(list(dissector.read(recording(name)))) == []


def test_sound_captures_pass():
    done = astx("check", *(PCAPS / f"{name}.pcap" for name in ("ref_tour", "cat007_exchange", "traffic")))
    assert (done.returncode, done.stdout.endswith("records checked: no findings\n")) == (0, True)


def test_an_error_gives_status_1_and_a_warning_does_not():
    error, warning = (dissector.encode([radar(changes)]).hex() for changes in (LATE, {"140": None}))
    done = astx("check", "--hex", error, "-f", "jsonl")
    assert done.returncode == 1
    assert json.loads(done.stdout) == {
        "severity": "error",
        "code": "out-of-range",
        "cat": 48,
        "edition": "1.32",
        "sensor": "1/2",
        "path": "048.140",
        "count": 1,
        "frames": [1],
        "message": "it is 90000 s, but must be at most 86400 s",
        "clause": "CAT048 1.32, I048/140",
    }
    done = astx("check", "--hex", warning)
    assert (done.returncode, "time-missing" in done.stdout) == (0, True)


def test_several_files_are_named_and_an_unreadable_one_does_not_stop_the_rest(tmp_path):
    (tmp_path / "a.raw").write_bytes(dissector.encode([radar()]) * 3 + dissector.encode([radar(LATE)]))
    done = astx("check", "-f", "jsonl", "none.raw", "a.raw", cwd=tmp_path)
    found = json.loads(done.stdout)
    assert (done.returncode, found["files"], found["frames"]) == (2, ["a.raw"], [4])


def test_an_unreadable_file_is_not_called_free_of_findings(tmp_path):
    done = astx("check", tmp_path / "none.raw")
    assert (done.returncode, done.stdout) == (2, "")


def test_a_filter_makes_no_transaction_look_broken():
    done = astx("check", PCAPS / "cat007_exchange.pcap", "-Y", "007.410 != 0")
    assert (done.returncode, done.stdout) == (0, "29 records checked: no findings\n")  # of 36, 7 are acknowledges


def test_signs_are_spelled_out_where_only_ascii_will_do():
    block = dissector.encode([radar({"RE": {"M5N": {"SUM": {"M5": 1}, "POS": {"LAT": 135, "LON": 0}}}})])
    words = " ".join(astx("check", "--hex", block.hex(), env={"PYTHONIOENCODING": "ascii"}).stdout.split())
    assert "at most 90 deg" in words
    assert "[CAT048 REF 1.6 section 2.4]" in words


def test_a_transaction_is_charged_to_its_sensor():
    (found,) = findings(capture((0, message(7)), (9, radar())))
    assert (found.sensor, found.breach.message.startswith("request 17 of client 1/200")) == ("1/2", True)


@pytest.mark.parametrize("width", [80, 120])
def test_the_table_fits_the_terminal_and_loses_no_word(width):
    found = findings(list(dissector.read(PCAPS / "faults.pcap")))
    table = finding_table(found, None, width)
    assert max(map(len, table.splitlines())) <= width
    assert all(it.breach.message in " ".join(table.split()) for it in found)
