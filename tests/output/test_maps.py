import json
import shutil
import struct
import subprocess
from math import atan2, cos, degrees, dist, radians, sin, sqrt
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import dissector
from dissector.analysis.facts import Site
from dissector.analysis.geometry import destination, ground_range
from dissector.cli.commands.dump import command
from dissector.problems import AstxError
from tests.analysis.support import adsb, radar, service
from tests.capture.build import udp
from tests.support import PCAPS

KML = "{http://www.opengis.net/kml/2.2}"
SITE = Site(48.0, -4.5, 120)


def earth_centred(latitude, longitude, height):
    """By the textbook formula for WGS 84, which the product doesn't use."""
    phi, lam, squared_eccentricity = radians(latitude), radians(longitude), 6.69437999014e-3
    normal = 6378137 / sqrt(1 - squared_eccentricity * sin(phi) ** 2)
    across = (normal + height) * cos(phi)
    return across * cos(lam), across * sin(lam), (normal * (1 - squared_eccentricity) + height) * sin(phi)


def seen_from(site, *target):
    """The slant range and azimuth that a radar measures."""
    here, there = earth_centred(*site), earth_centred(*target)
    (x, y, z), phi, lam = (b - a for a, b in zip(here, there, strict=True)), radians(site[0]), radians(site[1])
    east, north = -sin(lam) * x + cos(lam) * y, -sin(phi) * (cos(lam) * x + sin(lam) * y) + cos(phi) * z
    return dist(here, there), degrees(atan2(east, north)) % 360


def plot(latitude, longitude, level=350, seconds=100.0, **items):
    slant, azimuth = seen_from(SITE, latitude, longitude, level * 30.48)
    position = {"040": {"RHO": min(slant / 1852, 255.99609375), "THETA": azimuth}, "090": {"FL": level}, "140": seconds}
    far = {"RE": {"ERR": slant / 1852}} if slant > 256 * 1852 else {}
    return radar(position | far | {"161": {"TRN": 1}} | {name.removeprefix("i"): it for name, it in items.items()})


def report(latitude, longitude, seconds, address="ABCDEF", **items):
    return adsb({"130": {"LAT": latitude, "LON": longitude}, "073": seconds, "080": address, "145": 300} | items)


def site_message(site=SITE):
    return service(1, {"120": {"HGT": site.metres, "LAT": site.latitude, "LON": site.longitude}})


@pytest.fixture
def dump(tmp_path):
    def run(records, *arguments, form="geojson"):
        (tmp_path / "in.raw").write_bytes(dissector.encode(records))
        line = [str(tmp_path / "in.raw"), "-f", form, "--edition", "021=2.7", *arguments]
        done = CliRunner().invoke(command, line, standalone_mode=False, catch_exceptions=False)
        done.features = json.loads(done.stdout)["features"] if form == "geojson" else None
        return done

    return run


def shapes(done):
    return sorted((it["geometry"]["type"], it["properties"]["points"]) for it in done.features)


@pytest.mark.parametrize(
    ("site", "target"),
    [
        (SITE, (48.03, -4.49, 11000)),  # nearly overhead
        (SITE, (51.5, 0.1, 12000)),
        (Site(-17.75, 177.44, 2000), (-16.5, -179.5, 300)),
        (Site(78.2, 15.5, 0), (80.5, 5.0, 9000)),
    ],
)
def test_a_range_and_azimuth_lead_back_to_the_target(site, target):
    slant, azimuth = seen_from(site, *target)
    found = destination(site, ground_range(site, slant, azimuth, target[2]), azimuth)
    assert dist(earth_centred(*found, 0), earth_centred(*target[:2], 0)) < 5


def test_a_level_above_the_range_is_overhead():
    assert ground_range(SITE, 9000, 10, 9500) == 0


@pytest.mark.parametrize("target", [(48.05, -4.45), (49.5, -2.0), (44.0, -9.0)])
def test_a_plot_is_placed_by_a_site_that_comes_later_or_is_given(dump, target):
    for done in (dump([plot(*target), site_message()]), dump([plot(*target)], "--site", "48,-4.5,120")):
        longitude, latitude, height = done.features[0]["geometry"]["coordinates"]
        assert dist(earth_centred(latitude, longitude, 0), earth_centred(*target, 0)) < 40  # half a step of THETA
        assert (height, done.return_value) == (10668, 0)


def test_the_filter_and_the_count_do_not_hide_the_site(dump):
    records = [site_message(), *(plot(49, -4 + step / 100, seconds=4.0 * step) for step in range(5))]
    assert shapes(dump(records, "-Y", "cat == 48", "-c", "3")) == [("LineString", 3)]


def test_without_a_site_it_says_so(dump):
    done = dump([plot(49, -4)])
    assert (done.features, done.return_value) == ([], 1)
    assert "left out 1 position" in done.stderr
    assert "--site" in done.stderr
    done = dump([plot(49, -4, iRE={"M5N": {"POS": {"LAT": 45, "LON": 22.5}}})])
    assert done.features[0]["geometry"]["coordinates"][:2] == [22.5, 45]
    assert "Mode 5" in done.stderr


def test_a_given_site_is_for_the_sensors_that_have_none(dump):
    records = [site_message(), plot(49, -4), plot(49, -4, i010={"SAC": 9, "SIC": 9})]
    found = {
        it["properties"]["sensor"]: it["geometry"]["coordinates"][0]
        for it in dump(records, "--site", "48,5.5").features
    }
    assert found == pytest.approx({"1/2": -4, "9/9": 6}, abs=0.001)


@pytest.mark.parametrize("text", ["48", "91,0", "48,nan", "48N,4W", "1,2,3,4"])
def test_a_wrong_site_is_refused(dump, text):
    with pytest.raises(AstxError, match="--site takes"):
        dump([plot(49, -4)], "--site", text)


def test_tracks_end_at_a_gap_and_where_a_number_is_used_again(dump):
    def flight(start, latitude, **items):
        return [plot(latitude, -4 + step / 100, seconds=start + 4.0 * step, **items) for step in range(3)]

    for records in (
        flight(0, 49) + flight(600, 49),
        flight(0, 49) + flight(30, 47),
        flight(0, 49, i220="AAAAAA") + flight(12, 49, i220="BBBBBB"),
    ):
        assert shapes(dump([site_message(), *records])) == [("LineString", 3)] * 2
    assert shapes(dump([site_message(), *flight(0, 49), *flight(12, 49, i220="AAAAAA")])) == [("LineString", 6)]


def test_plots_without_a_number_are_joined_by_their_code_and_distance(dump):
    plots = [
        plot(latitude, -4 + step / 100, seconds=4.0 * step, i161=None, i070=code)
        for step in range(3)
        for latitude, code in ((49, {"MODE3A": "7000"}), (47, {"MODE3A": "7000"}), (48.5, None))
    ]
    assert shapes(dump([site_message(), *plots])) == [("LineString", 3), ("LineString", 3), ("MultiPoint", 3)]


def test_a_line_runs_on_past_midnight_and_has_each_report_once(dump):
    reports = [report(10, 20 + step / 100, seconds) for step, seconds in enumerate((86398.0, 86399.5, 1.0))]
    (feature,) = dump([reports[1], reports[0], reports[2], reports[2]]).features
    assert feature["properties"]["times"] == ["23:59:58.000", "23:59:59.500", "00:00:01.000"]
    assert feature["properties"]["address"] == "ABCDEF"


def test_a_stray_position_is_kept_off_the_line(dump):
    reports = [report(-60 if step == 4 else 10, 20 + step / 100, float(step)) for step in range(9)]
    assert shapes(dump(reports)) == [("LineString", 8), ("Point", 1)]


def test_a_line_is_cut_at_the_date_line(dump):
    reports = [report(10, 179.9, 0.0), report(10.3, -179.8, 30.0)]
    (feature,) = dump(reports).features
    assert feature["geometry"]["type"] == "MultiLineString"
    east, west = feature["geometry"]["coordinates"]
    assert (east[-1], west[0]) == (pytest.approx([180, 10.1, 9144], abs=1e-4), [-180, *east[-1][1:]])
    assert feature["properties"]["times"][1][:7] in ("00:00:0", "00:00:1")
    assert len(ElementTree.fromstring(dump(reports, form="kml").stdout).findall(f".//{KML}LineString")) == 2


def test_a_site_that_names_its_sensor_overrules_the_message(dump):
    records = [site_message(), plot(49, -4), plot(49, -4, i010={"SAC": 9, "SIC": 9})]
    done = dump(records, "--site", "1/2:48,5.5,120", "--site", "9/9:48,-4.5,120", "--site", "3/3:1,1")
    found = {it["properties"]["sensor"]: it["geometry"]["coordinates"][0] for it in done.features}
    assert found == pytest.approx({"1/2": 6, "9/9": -4}, abs=0.001)
    assert "not used for sensor 3/3" in done.stderr


def test_a_geometric_height_comes_before_the_level(dump):
    (feature,) = dump([report(10, 20, 0.0, **{"140": 31000}), report(10, 20.01, 1.0)]).features
    assert [it[2] for it in feature["geometry"]["coordinates"]] == [9448.8, 9144]


@pytest.mark.parametrize(
    ("cat", "items", "mode", "metres"),
    [
        (10, {"000": 1, "091": 100}, "relativeToGround", 30.5),
        (20, {"110": 100, "090": {"FL": 20}}, "relativeToGround", 30.5),
        (20, {"110": 100, "105": 2000}, "absolute", 609.6),
    ],
)
def test_a_height_above_a_local_reference_counts_from_the_ground(dump, cat, items, mode, metres):
    records = [{"cat": cat, "items": {"010": {"SAC": 0, "SIC": 1}, "041": {"LAT": 45, "LON": 22.5}, **items}}]
    point = ElementTree.fromstring(dump(records, form="kml").stdout).find(f".//{KML}Point")
    assert (point.findtext(f"{KML}altitudeMode"), point.findtext(f"{KML}coordinates")[-6:].split(",")[-1]) == (
        mode,
        str(metres),
    )
    assert dump(records).features[0]["geometry"]["coordinates"][2:] == [metres] * (mode == "absolute")


def test_a_timestamp_of_zero_does_not_split_a_track(tmp_path):
    noon = 1_772_366_400  # of 2026-03-01
    with (tmp_path / "in.pcap").open("wb") as stream:
        stream.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1))
        for step in range(4):
            frame = udp(dissector.encode([report(10, 20 + step / 100, 43200.0 + step)]))
            stream.write(struct.pack("<IIII", (noon + step) * (step % 2), 0, len(frame), len(frame)) + frame)
    line = [str(tmp_path / "in.pcap"), "--edition", "021=2.7", "-o", str(tmp_path / "map.geojson")]
    CliRunner().invoke(command, line, catch_exceptions=False)
    (feature,) = json.loads(written := (tmp_path / "map.geojson").read_text())["features"]
    assert feature["properties"]["times"] == [f"2026-03-01T12:00:0{step}.000Z" for step in range(4)]
    assert "the earlier file is as it was" in CliRunner().invoke(command, [*line, "-Y", "cat == 48"]).stderr
    assert (tmp_path / "map.geojson").read_text() == written


def test_json_is_the_json_lines_as_one_array(dump):
    for count in (0, 1, 300):
        records = [report(10, 20, float(step)) for step in range(300)]
        lines = dump(records, "-c", str(count), form="jsonl").stdout.splitlines()
        assert json.loads(dump(records, "-c", str(count), form="json").stdout) == list(map(json.loads, lines))


def test_a_callsign_stays_text_in_kml(dump):
    data = dump([report(10, 20, 0.0, **{"170": "<B>&]]>"})], form="kml").stdout
    assert ElementTree.fromstring(data).findtext(f".//{KML}Placemark/{KML}name") == "<B>&]]>"


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="ogrinfo, of GDAL, is not installed")
def test_the_reader_of_qgis_finds_the_same_tracks_in_both_formats(tmp_path):
    found = []
    for form in ("geojson", "kml"):
        done = CliRunner().invoke(command, [str(PCAPS / "traffic.pcap"), "-f", form], catch_exceptions=False)
        (tmp_path / f"map.{form}").write_text(done.stdout)
        info = subprocess.run(
            ["ogrinfo", "-so", "-al", tmp_path / f"map.{form}"], capture_output=True, text=True, check=True
        )
        assert not info.stderr
        found.append([line for line in info.stdout.splitlines() if line.startswith(("Feature Count", "Extent"))])
    assert found[0] == found[1]
    assert len(found[0]) == 2
