"""Turns, north markers and sectors, on synthetic antennas whose losses are known."""

from random import Random
from typing import NamedTuple

import numpy as np
import pytest

import dissector
from dissector.analysis.health.scan import GAPS_LISTED, Scan
from dissector.analysis.health.timing import Timing
from dissector.analysis.rows import rows_of
from dissector.codec.columns.table import RecordTable
from tests.analysis.support import capture, service, summary
from tests.support import recording

NORTH = None
LINE_A, LINE_B = 1, 2


class Crossing(NamedTuple):
    seconds: float | None
    azimuth: float | None
    arrived: float | None
    stated_period: float | None
    frame: int
    flow: int


def follow(scan, *files):
    """As rows, which is quicker than encoding each message."""
    timing, records = Timing(scan.follow), capture((0, service(1)))
    model = rows_of(RecordTable.of(records))
    for name, found in enumerate(files):
        rows, columns = model.rows[np.zeros(len(found), int)], np.array(found, float).T
        rows.seconds, azimuths, rows.arrived, rows.turn_period = columns[:4]
        rows.frame, rows.flow = columns[4:].astype(int)
        rows.message_type, rows.sector = np.where(np.isnan(azimuths), 1, 2), azimuths * 360
        rows.delay, rows.mark = rows.arrived - rows.seconds, np.array([hash(it[:2]) % 2**32 for it in found])
        timing.follow(model._replace(rows=rows), f"file{name}")
    timing.finish()
    scan.finish()


def antenna(turns=6, sectors=32, period=4.0, start=30_000.0, lost=(), flow=LINE_A, delay=0.1, jitter=0.0):
    """`lost` holds pairs of a turn and a sector's index, or NORTH."""
    rng, found = Random(1), []
    for turn in range(turns):
        for index in (NORTH, *range(sectors)):
            seconds = start + period * (turn + (index or 0) / max(sectors, 1))
            own = round((seconds + rng.uniform(-jitter, jitter)) * 128) / 128 % 86_400
            azimuth = None if index is NORTH else index * 256 // sectors / 256
            if (turn, index) not in lost:
                found.append(Crossing(own, azimuth, seconds + delay, None, len(found) + 1, flow))
    return found


def whole_turns(*turns, sectors=32):
    return {(turn, index) for turn in turns for index in (NORTH, *range(sectors))}


def result(*files):
    followed = Scan()
    follow(followed, *files)
    (entry,) = followed.summary()
    return entry


def missed(*files):
    entry = result(*files)
    return entry["missed_sectors"], entry["missed_north_markers"]


def oddities(found):
    seen = []
    follow(Scan(lambda incident, _: seen.append(incident.code)), found)
    return [code for code in seen if not code.endswith("-missed")]


@pytest.mark.parametrize("sectors", [1, 4, 8, 12, 16, 32, 36, 64, 128, 256])
def test_the_number_of_sectors_is_learned(sectors):
    entry = result(antenna(12, sectors, period=4.8, lost={(2, sectors // 2)}))
    assert (entry["sectors_per_turn"], entry["turns"], entry["missed_sectors"]) == (sectors, 12, 1)
    assert (entry["period"], entry["missed_north_markers"]) == (pytest.approx(4.8, abs=0.01), 0)
    assert oddities(antenna(12, sectors)) == ["sectors-not-32"] * (sectors != 32)


def test_a_gap_says_where_it_is():
    assert result(antenna(lost={(1, 9), (1, 10), (1, 11)}))["gaps"] == [
        {
            "file": "file0",
            "frame": 44,
            "start": "08:20:05.000",
            "end": "08:20:05.500",
            "seconds": 0.5,
            "from_azimuth": 90.0,
            "to_azimuth": 135.0,
            "missed_sectors": 3,
            "missed_north_markers": 0,
        }
    ]


@pytest.mark.parametrize(
    ("lost", "expected"),
    [
        ({(2, NORTH)}, (0, 1)),
        ({(2, 0)}, (1, 0)),
        ({(1, 31)}, (1, 0)),
        ({(1, 31), (2, NORTH), (2, 0), (2, 1)}, (3, 1)),
        (whole_turns(2), (32, 1)),
        (whole_turns(1, 2, 3), (96, 3)),
        (whole_turns(2) - {(2, NORTH)}, (32, 0)),
    ],
)
@pytest.mark.parametrize("start", [30_000, 86_391])
def test_losses(lost, expected, start):
    assert missed(antenna(lost=lost, start=start)) == expected
    assert missed([it._replace(arrived=None) for it in antenna(lost=lost, start=start)]) == expected
    assert missed([it._replace(seconds=None) for it in antenna(lost=lost, start=start)]) == expected


def test_without_any_time_sectors_still_tell():
    found = [it._replace(seconds=None, arrived=None) for it in antenna(lost={(1, 5), (3, NORTH)})]
    assert (missed(found), result(found)["period"]) == ((1, 1), None)


@pytest.mark.parametrize("seed", range(6))
def test_random_losses_with_jitter_over_many_windows(seed):
    rng = Random(seed)
    lost = {place for place in whole_turns(*range(1, 149)) if rng.random() < 0.05 * seed} | whole_turns(*range(60, 90))
    entry = result(antenna(150, period=3.82, lost=lost, jitter=0.03))
    north_markers = sum(index is NORTH for _, index in lost)
    assert (entry["missed_sectors"], entry["missed_north_markers"]) == (len(lost) - north_markers, north_markers)
    assert (entry["turns"], entry["sectors"] + entry["missed_sectors"]) == (150, 150 * 32)
    assert len(entry["gaps"]) == min(entry["gap_count"], GAPS_LISTED)


def test_no_start_or_end_is_a_gap_although_north_markers_overtake_sectors():
    sent = sorted(antenna(3), key=lambda it: it.arrived + 0.6 * (it.azimuth is not None))
    for cut in range(40):
        assert missed(sent[cut:]) == missed(sent[: -cut - 1]) == missed(sent[cut : cut + 7]) == (0, 0)


def test_north_markers_alone():
    entry = result(antenna(9, sectors=0, period=12, lost={(1, NORTH), (4, NORTH), (5, NORTH)}))
    assert [entry[key] for key in ("period", "turns", "missed_north_markers", "sectors_per_turn")] == [12, 9, 3, None]


def test_sectors_that_stop_while_north_markers_go_on():
    lost = whole_turns(3, 4, 5) - {(3, NORTH), (4, NORTH), (5, NORTH)}
    assert 48 <= missed(antenna(lost=lost))[0] <= 64


def test_one_line_fills_what_the_other_lost():
    lines = antenna(lost={(1, 3), (2, 7)}) + antenna(lost={(2, 7), (3, NORTH)}, flow=LINE_B, delay=1.5)
    merged = sorted(lines, key=lambda it: it.arrived)
    assert (missed(merged), result(merged)["sectors"], oddities(merged)) == ((1, 0), 6 * 32 - 1, [])


def test_the_time_between_files_is_no_gap():
    entry = result(antenna(), antenna(start=40_001.0, lost={(2, 2)}), antenna())
    assert (entry["turns"], entry["missed_sectors"], entry["gaps"][0]["file"]) == (18, 1, "file1")
    assert missed(antenna() + antenna(start=20_001.0)) == (0, 0)


@pytest.mark.parametrize("step", [-3600, -9, -3, 3, 9, 3600])
def test_a_step_of_the_sensors_clock_is_no_gap(step):
    found = antenna()
    assert missed(found[:90] + [it._replace(seconds=it.seconds + step) for it in found[90:]]) == (0, 0)


def test_one_wrong_time_is_no_gap():
    found = [it._replace(arrived=None) for it in antenna()]
    for wrong in (70_000.0, 0.0):
        assert missed([*found[:90], found[90]._replace(seconds=wrong), *found[91:]]) == (0, 0)


def test_a_fast_replay_still_shows_a_lost_turn():
    assert missed([it._replace(arrived=it.frame / 1000) for it in antenna(lost=whole_turns(2))]) == (32, 1)


def test_a_north_marker_in_place_of_sector_0_is_said_once():
    found = antenna(lost={(turn, 0) for turn in range(6)} | {(2, 9)})
    assert (missed(found), oddities(found)) == ((1, 0), ["sector-zero-missing"])


def test_a_second_north_marker_in_one_turn():
    found = antenna()
    assert oddities([*found[:34], found[33]._replace(frame=99), *found[34:]]) == ["north-marker-repeated"]


@pytest.mark.parametrize(("period", "later"), [(4.0, 1.3), (4.8, 0), (12, 5)])
def test_two_radars_under_one_name_get_no_gaps(period, later):
    both = antenna(24) + antenna(round(96 / period), period=period, start=30_000 + later, flow=LINE_B)
    both.sort(key=lambda it: it.arrived)
    assert (missed(both), oddities(both)) == ((0, 0), ["turns-unsteady"])


def test_a_change_of_speed_is_no_gap():
    assert missed(antenna(8) + antenna(8, period=12, start=30_032) + antenna(20, start=30_128)) == (0, 0)


@pytest.mark.parametrize("seed", range(20))
def test_noise_raises_nothing(seed):
    rng = Random(seed)

    def noisy(it):
        seconds = rng.choice([None, 0.0, rng.uniform(0, 86_400), (it.seconds + rng.uniform(-9, 9)) % 86_400])
        changes = {"seconds": seconds, "azimuth": rng.randrange(256) / 256, "arrived": None, "stated_period": 0.01}
        return it._replace(**{name: value for name, value in changes.items() if rng.random() < seed / 19})

    found = [noisy(it) for it in antenna(rng.choice([1, 3, 70]), rng.choice([0, 1, 32]))]
    entry = result(found)
    assert 0 < entry["north_markers"] + entry["sectors"] <= len(found)


def test_a_filter_makes_no_gap():
    records = capture(*((n / 8, service(2, {"020": n % 32 * 11.25, "030": 100 + n / 8})) for n in range(3, 20)))
    (entry,) = summary(records, matches=lambda record: record.frame % 2 == 0)["scan"]
    assert (entry["sectors"], entry["missed_sectors"], entry["sectors_per_turn"]) == (8, 0, 32)


def test_a_real_radar_agrees_with_the_period_that_it_states_and_its_one_outage_is_found():
    records = list(dissector.read(recording("radar-trailer.pcap")))
    (entry,) = summary(records)["scan"]
    assert entry["period"] == pytest.approx(next(it["041"] for it in records if "041" in it), abs=0.005)
    (gap,) = entry["gaps"]
    assert gap["missed_sectors"] + 1 == pytest.approx(32 * gap["seconds"] / entry["period"], abs=1)


def test_real_redundant_lines_have_no_gap():
    found = summary(list(dissector.read(recording("radar-034-048.pcap"))))
    assert [entry["gap_count"] for entry in found["scan"]] == [0] * 7
