import json
import random

import dissector
from tests.analysis.diagnose import feeds
from tests.analysis.diagnose.feeds import GA, M5N, SITES, blocks, octets
from tests.support import PCAPS, astx

FAULTY = PCAPS / "mode5_fault.pcap"


def test_json_lines_and_the_library_agree():
    done = astx("diagnose", "-f", "jsonl", FAULTY)
    (line,) = map(json.loads, done.stdout.splitlines())
    (found,) = dissector.diagnose(FAULTY)
    assert done.returncode == 1
    assert line | {"file": ""} == found | {"file": ""}
    assert (found.cat, found.sensor, found.path, found.cause) == (48, "1/2", "048.RE.M5N.POS", "byte-order")
    assert (found.records, found.tested) == (48, 48) and found.clause.startswith("CAT048 REF 1.9 §2.4")
    sent, mended = (bytes.fromhex(found.example[key]) for key in ("hex", "mended"))
    at = found.example["offset"]
    assert found.example["bits"] == [8 * at, 48]
    assert mended == sent[:at] + sent[at : at + 3][::-1] + sent[at + 3 : at + 6][::-1] + sent[at + 6 :]


def test_the_frames_are_those_of_the_file_that_is_named(tmp_path):
    faulty = [it.payload.data for it in dissector.read(FAULTY) if "RE.M5N.POS" in it]
    (tmp_path / "a.raw").write_bytes(b"".join(faulty[:3]))
    (tmp_path / "b.raw").write_bytes(b"".join(faulty[3:]))
    (found,) = map(json.loads, astx("diagnose", "-f", "jsonl", "a.raw", "b.raw", cwd=tmp_path).stdout.splitlines())
    assert (found["file"], found["frames"], found["records"]) == ("a.raw", [1, 2, 3], len(faulty))


def test_a_count_is_not_taken_for_octets_where_entries_differ_in_size(tmp_path):
    entry = '    compound\n        A "A" element 8 raw\n        B "B" element 16 raw\n'
    (tmp_path / "own.ast").write_text(f'sp 048 "Own"\nrepetitive 1\n{entry}')
    reports = feeds.radar(random.Random(1), SITES[0], targets=8, scans=3)
    for number, report in enumerate(reports):
        report.items[27] = bytes([4, 2, 0x80, number])  # one entry, counted as two
    (tmp_path / "feed.raw").write_bytes(b"".join(blocks(reports)))
    found = dissector.diagnose(tmp_path / "feed.raw", specs=tmp_path / "own.ast")
    assert [it.message for it in found] == ["048.SP has a count that is 1 too large"]


def test_a_sound_feed_lists_what_was_tested_and_leaves_an_earlier_file_alone(tmp_path):
    (tmp_path / "old.ast").write_text("mine")
    done = astx("diagnose", PCAPS / "cat007_exchange.pcap", "--write-spec", tmp_path / "old.ast")
    assert done.returncode == 0
    assert "Tested in" in done.stdout and "Not tested:" in done.stdout and "No fault found" in done.stdout
    assert (tmp_path / "old.ast").read_text() == "mine"


def test_a_ref_and_an_sp_are_written_to_a_file_each(tmp_path):
    reports = feeds.radar(random.Random(1), SITES[0], targets=8, scans=3)
    for number, report in enumerate(reports):
        report.ref[M5N][GA] = b"\0" + report.ref[M5N][GA]
        report.items[27] = b"\2" + octets(number, 1)
    (tmp_path / "feed.raw").write_bytes(b"".join(blocks(reports)))
    done = astx("diagnose", "feed.raw", "--write-spec", "v.ast", cwd=tmp_path)
    assert "decode with --spec v.ast --spec v.048-sp.ast" in done.stderr
    assert "A GUESS" in (tmp_path / "v.048-sp.ast").read_text(encoding="utf-8")
    records = list(dissector.read(tmp_path / "feed.raw", specs=tmp_path))
    assert [(it["SP.COUNTER1"], it.problems) for it in records] == [(number, ()) for number in range(24)]
