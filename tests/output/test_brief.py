import random

import pytest

import dissector
from dissector.output.brief import WIDTH, Brief
from dissector.output.style import Style
from tests.analysis.support import TYPE_A, adsb, capture, decoded, message, radar
from tests.samples import random_block
from tests.support import PCAPS, astx


def words(record, seconds=None):
    (found,) = capture((seconds, record))
    return " ".join(Brief(Style()).text(found).split())


@pytest.mark.parametrize(
    ("record", "expected"),
    [
        (
            radar({"220": "3C660C", "240": "DLH65A", "070": {"MODE3A": "1000"}, "090": {"FL": 330.25}}),
            "12:00:00.000 1/2 048 3C660C DLH65A 1000 50.00 NM 90.00° FL330.25",
        ),
        (
            radar({"161": {"TRN": 7}, "070": {"MODE3A": "7700", "G": 1}, "090": {"FL": 12.0, "V": 1}}),
            "12:00:00.000 1/2 048 #7 7700? 50.00 NM 90.00° FL12?",
        ),
        (
            adsb({"130": {"LAT": -22.5, "LON": -45.0}, "140": 1000.0, "RE": {"BPS": {}, "TNH": 0.0}}),
            "- 1/2 021 ABCDEF 22.5000S 45.0000W 1000 ft RE:BPS,TNH",
        ),
        (radar({"020": {"ERR": 1}, "RE": {"ERR": 300.0}}), "12:00:00.000 1/2 048 300.00 NM 90.00° RE:ERR"),
        ({"cat": 34, "items": {"000": 2, "020": 11.25}}, "- - 034 sector crossing 11.25°"),
        ({"cat": 34, "items": {"000": 99}}, "- - 034 message type 99"),
        ({"cat": 10, "items": {"042": {"X": -20.0, "Y": 300.0}}}, "- - 010 x -20 y 300 m"),
        (message(TYPE_A), "12:00:00.000 1/200 007 position request, type A 50.00 NM 90.00°"),
        ("300008 90 0102 6400", "- 1/2 048 !record-cut-short"),
    ],
)
def test_a_line(record, expected):
    assert words(record) == f"1 {expected}"


def test_the_capture_time_comes_before_the_records_own():
    assert words(radar(), 61.2349).startswith("1 12:01:01.234 ")


def test_end_values_and_fillers_are_not_shown_as_measurements():
    assert "NM" not in words(radar({"020": {"ERR": 1}, "040": {"RHO": 255.99609375}}))
    assert "ft" not in words(adsb({"140": 0x7FFF * 6.25}))


@pytest.mark.parametrize("style", [Style(), Style(ascii=True)])
def test_any_record_takes_one_printable_line_within_the_width(style):
    rng, brief, records = random.Random(1), Brief(style), []
    for cat in (7, 21, 34, 48):
        edition = dissector.definitions.catalogue.Catalogue().expanded(cat)
        for _ in range(60):
            block = bytearray(random_block(edition, rng))
            block[rng.randrange(3, len(block))] ^= rng.choice((0, 1, 0x55))
            records += decoded(block.hex())
    for record in records:
        record.payload.frame = 123_456_789
    lines = brief.collect(brief.render(records, None)).decode().splitlines()
    assert len(lines) == len(records)
    assert [line for line in lines if len(line) > WIDTH or not line.isprintable()] == []
    assert any(",+" in line for line in lines)


def test_the_command_names_each_of_several_files():
    done = astx("dump", "-f", "brief", "-Y", "frame == 1", "ref_tour.pcap", "cat007_exchange.pcap", cwd=PCAPS)
    assert done.stdout.splitlines()[::2] == ["ref_tour.pcap:", "cat007_exchange.pcap:"]
