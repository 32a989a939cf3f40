import json

import pytest

import dissector
from dissector.analysis.stats import summary as stats
from dissector.analysis.stats.tally import Tallying
from dissector.capture.payload import PassedOver
from dissector.output.statistics import stats_tables
from tests.analysis.support import NOON, SENSOR, adsb, capture, decoded, radar, summary
from tests.cli.support import called
from tests.support import PCAPS, recording

OTHER = {"010": {"SAC": 1, "SIC": 10}}


def test_span_rates_gap_delay_and_aircraft():
    found = summary(
        capture(
            (0.25, radar({"220": "AAAAAA"})),
            (1.0, radar(OTHER | {"220": "AAAAAA"})),
            (1.5, radar({"140": 43201.0, "220": "BBBBBB"})),
            (8.25, radar({"140": 43207.5, "220": "AAAAAA"})),
        )
    )
    assert (found["records"], found["frames"], found["seconds"], found["rate"], found["aircraft"]) == (4, 4, 8, 0.5, 2)
    assert found["flows"] == [
        {"src": "192.0.2.1:1", "dst": "192.0.2.2:2", "frames": 4, "records": 4, "categories": [48]}
    ]
    assert found["sensors"][0] == {
        "cat": 48,
        "sensor": "1/2",
        "records": 3,
        "undecoded": 0,
        "editions": ["1.32"],
        "ref_editions": [],
        "clock": "capture",
        "start": "2026-03-01T12:00:00.250000Z",
        "end": "2026-03-01T12:00:08.250000Z",
        "rate": 0.375,
        "longest_gap": {"seconds": 6.75, "frame": 4},
        "delay": {"min": 0.25, "mean": 0.5, "max": 0.75, "median": 0.5, "p95": 0.725},
        "aircraft": 2,
        "duplicates": 0,
        "pd": None,
        "pd_turns": None,
        "bias": None,
    }
    assert (found["sensors"][1]["sensor"], found["sensors"][1]["longest_gap"]) == ("1/10", None)


@pytest.mark.parametrize(("captured", "stamped", "delay"), [(0.25, 86399.5, 0.75), (-0.25, 0.5, -0.75)])
def test_delay_across_midnight(captured, stamped, delay):
    found = summary(capture((captured, radar({"140": stamped})), start=NOON + 43200))
    assert found["sensors"][0]["delay"]["mean"] == delay


def test_a_raw_file_is_timed_by_its_records_and_has_no_delay():
    found = summary(capture(*((None, radar({"140": at})) for at in (86398.0, 86397.5, 86399.0, 3.0, 99999.0, None))))
    (sensor,) = found["sensors"]
    assert (found["clock"], found["seconds"], found["end"]) == ("time-of-day", 5.5, "1970-01-02T00:00:03.000000Z")
    assert (sensor["longest_gap"], sensor["delay"]) == ({"seconds": 4, "frame": 4}, None)
    assert "23:59:57.500 to 00:00:03.000" in stats_tables(found)


def test_records_with_no_time_at_all():
    found = summary(decoded(adsb()))
    assert (found["clock"], found["start"], found["rate"]) == (None, None, None)
    assert "Time" not in stats_tables(found).partition("Items")[0]


def test_the_time_between_files_is_no_gap():
    found = summary(capture((500, radar()), (502, radar())), capture((0, radar()), (3, radar())))
    assert (found["seconds"], found["start"]) == (5, "2026-03-01T12:00:00.000000Z")
    assert found["sensors"][0]["longest_gap"] == {"seconds": 3, "file": "file1", "frame": 2}


def test_stamps_without_a_date_do_not_stretch_the_span_to_1970():
    found = summary(capture((5, radar()), start=0), capture((0, radar()), (2, radar())))
    assert (found["clock"], found["start"], found["seconds"]) == ("capture", "2026-03-01T12:00:00.000000Z", 2)


def test_presence_of_items_ref_items_and_subfields():
    status = {"PS3": {"EP": 1}, "TPW": {"EP": 0}}
    records = [
        adsb(),
        adsb({"RE": {"MES": {"SUM": {}, "XP": {}}}}),
        adsb({"RE": {"STA": status, "MES": {"XP": {}}}}),
        radar(),
    ]
    found = {it["path"]: (it["records"], it["percent"]) for it in summary(capture(*enumerate(records)))["items"]}
    assert {path: it for path, it in found.items() if "RE" in path} == {
        "021.RE": (2, 66.67),
        "021.RE.STA": (1, 33.33),
        "021.RE.STA.PS3": (1, 33.33),
        "021.RE.MES": (2, 66.67),
        "021.RE.MES.SUM": (1, 33.33),
        "021.RE.MES.XP": (2, 66.67),
    }
    assert (found["021.080"], found["048.040"]) == ((3, 100), (1, 100))


def test_problems_and_undecoded_octets():
    found = summary(capture((0, radar()), (1, "3000058001"), (2, "3000058001")))
    assert (found["records"], found["undecoded"]) == (1, 2)
    assert found["problems"] == [{"code": "record-cut-short", "severity": "error", "count": 2, "frame": 2}]


def test_limits_are_named_and_keep_the_totals(monkeypatch):
    monkeypatch.setattr(stats, "MOST_SENSORS", 2)
    monkeypatch.setattr(stats, "MOST_ADDRESSES", 3)
    found = summary(capture(*((0, radar({"010": {"SIC": n}, "220": f"{n + 1:06}"})) for n in range(5))))
    assert [(it["sensor"], it["records"]) for it in found["sensors"]] == [("0/0", 1), ("0/1", 1), ("others", 3)]
    assert (found["aircraft"], found["truncated"]) == (3, ["aircraft", "sensors"])
    assert "lower bounds" in stats_tables(found)


@pytest.mark.parametrize(
    ("name", "counts", "with_ref"),
    [
        ("radar-034-048.pcap", {34: 34, 48: 128}, []),
        ("adsb-021-ed2.1-ref.raw", {21: 7565, 23: 58}, [6380]),
        ("cut-short.raw", {10: 110, None: 0}, []),
    ],
)
def test_counts_of_real_recordings(name, counts, with_ref):
    found = json.loads(called("stats", "-f", "json", recording(name)).stdout)
    assert {cat: sum(it["records"] for it in found["sensors"] if it["cat"] == cat) for cat in counts} == counts
    assert found["records"] == sum(counts.values())
    assert [it["records"] for it in found["items"] if it["path"].endswith(".RE")] == with_ref


def test_later_cat001_records_of_a_block_belong_to_its_sensor():
    # Two plots; only the first has I001/010.
    found = summary(dissector.decode(bytes.fromhex("010009 c0 0832 20 40 20")))
    assert [(it["sensor"], it["records"]) for it in found["sensors"]] == [("8/50", 2)]


def test_the_figures_do_not_depend_on_where_chunks_end():
    times = (86398.0, 86399.5, 86399.0, 3.0, 4.0, 30.0)
    records = capture(*((None, radar({"140": at, "220": f"{n % 2 + 1:06}"})) for n, at in enumerate(times)))
    records[1].payload.frame = 1  # one frame in two chunks

    def in_chunks(size):
        total = stats.Stats(with_targets=True)
        for start in range(0, len(records), size):
            total.add(Tallying(with_targets=True)(records[start : start + size], "file"))
        return total.summary()

    whole = in_chunks(6)
    assert (whole["frames"], whole["sensors"][0]["longest_gap"]) == (5, {"seconds": 26, "frame": 6})
    assert [it["last_seen"] for it in whole["targets"]] == [
        "1970-01-02T00:00:04.000000Z",
        "1970-01-02T00:00:30.000000Z",
    ]
    assert [in_chunks(size) for size in (1, 2, 4)] == [whole] * 3


def test_a_mirrors_copies_are_counted_apart_and_with_the_rest():
    records = capture((0, radar()), (0.001, radar()), (1, radar()))
    records[1].payload.is_copy = True
    found = summary(records)
    assert (found["records"], found["copies"], found["copied_records"]) == (3, 1, 1)
    assert "Copies    1 frame with 1 record" in stats_tables(found)


def test_flows_that_were_passed_over_are_listed():
    flow = PassedOver("192.0.2.1:53", "192.0.2.9:5", "udp", 7, 3, None)
    found = stats.Stats().summary(passed_over=[("a", flow), ("a", flow._replace(cause="LEN is \x1b odd"))])
    assert found["passed_over"][0] == {
        "src": "192.0.2.1:53", "dst": "192.0.2.9:5", "transport": "udp", "packets": 7, "frame": 3, "cause": None
    }  # fmt: skip
    assert [line.split(None, 5)[5] for line in stats_tables(found).splitlines()[-2:]] == [
        "LEN is \\x1b odd",
        "not ASTERIX",
    ]


def test_the_scan_and_its_gaps_are_shown():
    def sector(step):
        items = {"010": SENSOR, "000": 2, "030": 43200 + step / 2, "020": step % 8 * 45.0}
        return step / 2, {"cat": 34, "items": items}

    found = summary(capture(*(sector(step) for step in range(2, 30) if step not in (11, 12))))
    (scan,) = found["scan"]
    assert (scan["period"], scan["sectors_per_turn"], scan["missed_sectors"]) == (4, 8, 2)
    assert "12:00:05.000 12:00:06.500 1.500 90.0 to 225.0 0 2" in " ".join(stats_tables(found).split())


def test_the_table_lists_transactions():
    done = called("stats", PCAPS / "cat007_exchange.pcap")
    assert done.returncode == 0
    assert "CAT007 transactions: 7 completed, 1 rejected" in done.stdout
    assert "rejected: too many parallel requests (68)" in done.stdout


def test_a_filter_that_matches_nothing():
    done = called("stats", PCAPS / "ref_tour.pcap", "-Y", "cat == 34", "-f", "json")
    assert (done.returncode, json.loads(done.stdout)["records"]) == (0, 0)
    assert "matched no record" in done.stderr


def test_an_item_that_a_record_repeats_counts_once():
    """Random Field Sequencing gives the time of this CAT002 message a second time."""
    items = summary(decoded("02000f 9102 0102 546040 01 04 546041"))["items"]
    assert [(it["path"], it["records"], it["percent"]) for it in items] == [("002.010", 1, 100), ("002.030", 1, 100)]
