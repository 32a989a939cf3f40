import json
import struct
import tracemalloc
from contextlib import closing
from random import Random

import pytest
from click.testing import CliRunner

import dissector
from dissector.analysis.diff.comparison import FeedComparison
from dissector.cli.commands.diff import command
from dissector.output.comparison import comparison_paragraphs
from tests.analysis.diff.support import blocks, changes, compared, counts, octets, traffic
from tests.capture.build import final, pcap, udp
from tests.support import recording

NOON = 1_772_366_400


@pytest.fixture(scope="module")
def feed():
    return octets(traffic())


def capture(payloads, start=NOON, port=8600):
    """A packet every quarter of a second."""
    packets = [struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)]
    for number, payload in enumerate(payloads):
        frame, ticks = bytes(udp(payload, dport=port)), round((start + number / 4) * 1e6)
        packets.append(struct.pack("<4I", *divmod(ticks, 10**6), len(frame), len(frame)) + frame)
    return b"".join(packets)


def test_blocking_framing_ports_and_order_do_not_matter(feed):
    shuffled = Random(0).sample(feed, len(feed))
    for other in (capture(blocks(feed, 5), port=4001), b"".join(map(final, blocks(feed, 3))), shuffled):
        summary = compared(capture(blocks(feed)), other)
        assert (counts(summary), summary["alike"], summary["fields"]) == ((128, 0, 0, 0), True, [])


def test_dropped_changed_and_repeated_records_are_told_apart(feed):
    reports = traffic()
    before = reports[20]["090"]["FL"]
    reports[20]["090"]["FL"] += 10
    del reports[30]["RE"]
    second = octets(reports)
    summary = compared(feed[1:], [*second[:50], *second[62:], second[70]])
    assert counts(summary) == (113, 2, 12, 2)
    assert (summary["alike"], summary["fields"], summary["second"]["copies"]) == (False, [], 1)
    assert summary["changed_paths"] == {"048.090.FL": 1, "048.RE": 1}
    level, ref = (example["fields"][0] for example in summary["examples"])
    assert (level["path"], level["first"], level["second"]) == ("048.090.FL", before, before + 10)
    assert ref["text"] == ["present", "absent"]
    assert [(it["records"], it["frames"], it["where"]) for it in summary["first"]["stretches"]] == [
        (12, [50, 61], "middle")
    ]
    assert [it["where"] for it in summary["second"]["stretches"]] == ["start"]


def test_targets_of_one_instant_are_not_mixed_up():
    first = [it | {"140": 100.0} for it in traffic()[:3]]
    second = [first[2] | {"090": {"FL": 1}}, first[1] | {"220": "ABCDEF"}, first[0] | {"090": {"FL": 2}}]
    summary = compared(octets(first), octets(second))
    assert counts(summary) == (0, 2, 1, 1)
    assert [[field["path"] for field in it["fields"]] for it in summary["examples"]] == [["048.090.FL"]] * 2


def test_the_track_number_matches_records_that_lost_their_address(feed):
    summary = compared(feed, octets({name: it for name, it in items.items() if name != "220"} for items in traffic()))
    assert (counts(summary), changes(summary)) == ((0, 128, 0, 0), [("048.220", "went")])


def test_a_feed_that_starts_after_midnight_matches_one_from_before():
    first = octets(traffic(start=86400 - 16))
    summary = compared(first, first[80:])
    assert (counts(summary), summary["same_period"], summary["fields"]) == ((48, 0, 80, 0), True, [])


def test_feeds_that_overlap_a_little_are_of_the_same_period(feed):
    summary = compared(feed[:66], feed[63:])
    assert (counts(summary), summary["same_period"], summary["alike"]) == ((3, 0, 63, 62), True, False)


def test_the_delay_is_how_much_later_the_second_feed_is(feed):
    first = capture(blocks(feed))
    delay = compared(first, capture(blocks(feed), NOON + 0.125))["delay"]
    assert delay == {"min": 0.125, "median": 0.125, "mean": 0.125, "max": 0.125, "records": 128}
    stamped = b"".join(final(block, 43199.5 + number / 4) for number, block in enumerate(blocks(feed)))
    assert compared(first, stamped)["delay"]["median"] == -0.5
    assert compared(first, feed)["delay"] is None


def test_octets_that_do_not_decode_are_compared_too(feed):
    good, unknown = b"".join(blocks(feed)), bytes.fromhex("c8 0005 80")
    assert counts(compared(good + unknown + b"\1", good + unknown + b"\1")) == (129, 0, 0, 0)
    assert not compared(good + unknown + b"\1", good + unknown + b"\2")["alike"]


def test_memory_does_not_grow_with_the_feed(feed):
    def held(repeats):
        with closing(FeedComparison()) as comparison:
            tracemalloc.start()
            for _ in range(repeats):
                comparison.add(0, records)
            size, _ = tracemalloc.get_traced_memory()
            tracemalloc.stop()
        return size

    records = dissector.decode(blocks(feed[:100], 100)[0])
    held(1)
    assert held(59) < 1.2 * held(19)


def test_a_timestamp_of_zero_is_no_time(feed):
    zeros = pcap(map(udp, blocks(feed)), step_us=0).replace(NOON.to_bytes(4, "little") + bytes(4), bytes(8))
    assert compared(capture(blocks(feed)), zeros)["delay"] is None


def test_other_days_are_not_one_period_though_times_and_track_numbers_repeat():
    def day(number, reports):
        plots = ({name: it for name, it in items.items() if name != "220"} for items in reports)
        timed = (items | {"140": 43200 + 4 * (at // 16)} for at, items in enumerate(plots))
        return capture(blocks(octets(timed)), NOON + 86400 * number)

    summary = compared(day(0, traffic()), day(1, traffic(seed=2)))
    assert summary["changed"] > 100
    named = {key: summary[key] | {"name": key} for key in ("first", "second")}
    assert "Changed" not in "".join(comparison_paragraphs(summary | named, None))
    assert (summary["same_period"], summary["delay"], summary["fields"], summary["alike"]) == (False, None, [], True)
    replayed = [items | {"090": {"FL": items["090"]["FL"] + 10}} for items in traffic()]
    summary = compared(day(0, traffic()), day(3, replayed))
    assert (summary["same_period"], summary["delay"], changes(summary)) == (False, None, [("048.090.FL", "offset")])


def test_the_two_lans_of_a_real_capture_carry_the_same():
    lans = [[], []]
    for record in dissector.read(recording("radar-034-048.pcap")):
        lans[record.src.startswith("10.17.58.184")].append(record)
    with closing(FeedComparison()) as comparison:
        comparison.add(0, lans[0])
        comparison.add(1, lans[1])
        summary = comparison.summary()
    assert counts(summary) == (81, 0, 0, 0)
    assert abs(summary["delay"]["median"]) < 0.01


def run(tmp_path, first, second, *arguments):
    for name, records in (("a.raw", first), ("b.raw", second)):
        (tmp_path / name).write_bytes(b"".join(blocks(records)))
    names = [str(tmp_path / name) for name in ("a.raw", "b.raw")]
    done = CliRunner().invoke(command, [*names, *arguments], standalone_mode=False, catch_exceptions=False)
    return done.return_value, done.stdout


def test_the_command_gives_status_0_only_for_feeds_that_are_alike(tmp_path, feed):
    status, text = run(tmp_path, feed, feed)
    assert (status, text.splitlines()[-1]) == (0, "The feeds carry the same records.")
    status, text = run(tmp_path, feed, feed[:-20])
    assert status == 1
    assert "20 records in frames 109 to 128" in text
    status, text = run(tmp_path, feed, feed[:-20], "-f", "json", "-Y", "frame <= 100")
    assert (status, counts(json.loads(text))) == (0, (100, 0, 0, 0))
    status, text = run(tmp_path, feed, feed, "-Y", "cat == 21")
    assert (status, text.splitlines()[-1]) == (1, "There are no records to compare.")


@pytest.mark.parametrize("option", ["--duration 5", "--interface 127.0.0.1", "--share-port"])
def test_an_option_of_live_feeds_is_refused_for_two_files(tmp_path, feed, option):
    with pytest.raises(dissector.AstxError, match=option.split()[0]):
        run(tmp_path, feed, feed, *option.split())


def test_feeds_that_are_alike_as_far_as_they_can_be_read_do_not_pass(tmp_path, feed):
    (cut := tmp_path / "cut.pcap").write_bytes(capture(blocks(feed))[:-5])
    assert CliRunner().invoke(command, [str(cut), str(cut)], standalone_mode=False).return_value == 1


def test_an_input_that_cannot_be_read_gives_no_comparison(tmp_path, feed):
    (tmp_path / "b.raw").write_bytes(b"".join(blocks(feed)))
    for names in (["absent", "b.raw"], ["b.raw", "absent"], ["absent", "missing"]):
        done = CliRunner().invoke(command, [str(tmp_path / name) for name in names], standalone_mode=False)
        assert (done.return_value, done.stdout) == (2, "")
