import json

import dissector
from dissector.analysis.stats import targets as module
from dissector.output.statistics import stats_tables
from tests.analysis.support import REPORT, TYPE_BDS, adsb, capture, message, radar, summary
from tests.cli.support import called
from tests.support import recording

OTHER = {"010": {"SAC": 1, "SIC": 10}}


def targets(*timed):
    return summary(capture(*timed), targets=True)["targets"]


def plot(code=None, track=None, **others):
    return radar({"070": code and {"MODE3A": code}, "161": track and {"TRN": track}} | others)


def test_an_aircraft_is_one_target_over_all_sensors_and_categories():
    known = {"220": "ABCDEF", "070": {"MODE3A": "4401"}}
    assert targets(
        (1, radar(known | {"240": "DLH65A", "090": {"FL": 100.0}})),
        (2, radar(known | {"090": {"FL": 900.0, "G": 1}, "070": {"MODE3A": "7700", "G": 1}})),
        (3, radar(known)),
        (5, adsb(OTHER | {"145": 120.25, "070": {"MODE3A": "1000"}, "RE": {"TNH": 0.0, "BPS": {}}})),
    ) == [
        {
            "address": "ABCDEF",
            "callsign": "DLH65A",
            "code": "4401",
            "track_number": None,
            "clock": "capture",
            "first_seen": "2026-03-01T12:00:01.000000Z",
            "last_seen": "2026-03-01T12:00:05.000000Z",
            "records": 4,
            "levels": {"min": 100, "max": 120.25},
            "sensors": ["1/2", "1/10"],
            "ref_items": ["BPS", "TNH"],
            "callsigns": ["DLH65A"],
            "codes": ["4401", "1000"],
        }
    ]


def test_without_an_address_a_discrete_code_or_else_a_track_is_the_target():
    found = targets(
        (0, plot("4401", 1)),
        (1, plot("4401", 9, **OTHER)),
        (4, plot(None, 1)),  # it missed a reply
        (5, plot("7000", 2)),
        (6, plot("7000", 3)),
        (900, plot(None, 3)),  # the number was used again
        (901, plot()),
    )
    assert [(it["address"], it["code"], it["track_number"], it["records"]) for it in found] == [
        (None, "4401", None, 3),
        (None, "7000", 2, 1),
        (None, "7000", 3, 1),
        (None, None, 3, 1),
        (None, None, None, 1),
    ]


def test_requests_and_service_messages_are_no_sightings():
    north = {"cat": 34, "items": {"010": OTHER["010"], "000": 1}}
    found = targets((0, message(TYPE_BDS)), (1, north), (2, message(REPORT, {"220": "ABCDEF"})))
    assert [(it["address"], it["records"], it["sensors"]) for it in found] == [("ABCDEF", 1, ["1/2"])]


def test_the_table_and_its_limit(monkeypatch):
    monkeypatch.setattr(module, "MOST_STINTS", 2)
    levels = [(0, radar({"220": "00000A", "090": {"FL": level}})) for level in (-0.25, 30.0)]
    table = " ".join(stats_tables(summary(capture(*levels, (1, plot()), (2, adsb())), targets=True)).split())
    assert "Targets: 1 with an address, 0 without" in table
    assert "00000A - 12:00:00 12:00:00 2 0 to 30 1/2 - (unknown)" in table
    assert "too many targets" in table


def test_a_real_recording_has_the_addresses_that_dump_shows():
    path = recording("radar-034-048.pcap")
    found = json.loads(called("stats", "--targets", "-f", "json", path).stdout)["targets"]
    addresses = [record.get("220") for record in dissector.read(path) if record.cat == 48]
    assert {it["address"]: it["records"] for it in found if it["address"]} == {
        address: addresses.count(address) for address in addresses if address
    }
    assert sum(it["records"] for it in found) == len(addresses)


def test_an_aircraft_seen_with_and_without_its_address_is_one_target():
    found = targets(
        (0, plot("4401", 1)),  # before the roll call
        (4, plot("4401", 1, **{"220": "ABCDEF"})),
        (5, plot("4401", 9, **OTHER)),
        (9, plot(None, 9, **OTHER)),
        (8, plot(None, 1)),
        (20, plot("2345", 1)),  # the track number has gone to another aircraft
        (900, plot("4401", 7)),  # and so has the code
    )
    assert [(it["address"], it["code"], it["records"], it["sensors"]) for it in found] == [
        ("ABCDEF", "4401", 5, ["1/2", "1/10"]),
        (None, "2345", 1, ["1/2"]),
        (None, "4401", 1, ["1/2"]),
    ]


def test_a_code_that_two_aircraft_have_at_once_joins_neither():
    both = [(0, plot("4401", track, **{"220": address})) for track, address in ((1, "00000A"), (2, "00000B"))]
    assert [it["records"] for it in targets(*both, (1, plot("4401", 9, **OTHER)))] == [1, 1, 1]
