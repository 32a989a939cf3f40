from math import degrees
from xml.etree import ElementTree

import pytest
from matplotlib.text import Annotation, Text

import dissector
from dissector.analysis.plot_data import PlotData, Reservoir, plotted
from dissector.output.plots import picture, positions_figure
from tests.analysis.support import REGISTERS, TYPE_B, WINDOW, adsb, capture, decoded, message, radar
from tests.cli.support import called
from tests.support import PCAPS


def data_of(*timed):
    plot_data = PlotData()
    plot_data.add(plotted(capture(*timed)))
    return plot_data


def panels(*records):
    return positions_figure(data_of(*((None, record) for record in records)), "title").axes


def points(axes):
    return {it.get_label()[1:]: it.get_offsets().tolist() for it in axes.collections if it.get_label().endswith(")")}


def at(latitude, longitude):
    return adsb({"073": 43200.0, "130": {"LAT": latitude, "LON": longitude}})


def test_a_radar_picture_is_clockwise_from_north_and_err_extends_the_range():
    far = {"020": {"TYP": 2, "ERR": 1}, "040": {"RHO": 255.99609375, "THETA": 180.0}, "RE": {"ERR": 300.0}}
    faulty = {"020": None, "040": {"RHO": 20.0, "THETA": 270.0}}
    (axes,) = panels(radar(), radar(far), radar(faulty))
    found = {label: [(round(degrees(x)), y) for x, y in drawn] for label, drawn in points(axes).items()}
    assert found == {"no REF (1)": [(90, 50)], "with a REF (1)": [(180, 300)], "with problems (1)": [(270, 20)]}
    assert axes.get_rmax() > 300
    centre, north, east = axes.transData.transform([(0, 0), (0, 50), (1.5708, 50)])
    assert north[1] > centre[1] + 10
    assert east[0] > centre[0] + 10


def test_a_range_that_is_marked_as_not_valid_is_counted_and_not_drawn():
    data = data_of((None, radar({"020": {"TYP": 2, "ERR": 1}, "040": {"RHO": 255.99609375, "THETA": 9.0}})))
    assert (data.left_out, data.radars) == (1, {})


def test_a_plot_is_drawn_though_its_latitude_is_invalid():
    data = data_of((None, radar({"RE": {"M5N": {"POS": {"LAT": 100.0, "LON": 0.0}}}})))
    assert (data.left_out, len(data.radars)) == (0, 1)


def test_a_position_in_x_and_y_alone_is_said_to_be_left_out():
    data = data_of((None, radar()), (None, radar({"040": None, "042": {"X": 10.0, "Y": 20.0}})))
    (note,) = data.notes()
    assert note.startswith("not drawn: 1 record with only X and Y")


def test_points_take_the_colour_of_their_height_and_a_garbled_level_is_none():
    levels = {"FL": 0.0}, {"FL": 400.0}, {"FL": 400.0, "G": 1}
    axes, scale = panels(*(radar({"090": level}) for level in levels))
    (drawn,) = axes.collections
    drawn.update_scalarmappable()
    low, high, unknown = drawn.get_facecolors()[:, :3].tolist()
    assert sum(low) > sum(high) + 0.5
    assert max(unknown) - min(unknown) < 0.05
    assert scale.child_axes[0].get_xlim() == (0, 400)
    assert "no height" in [text.get_text() for text in axes.get_legend().get_texts()]


def test_a_feed_with_a_fault_in_every_record_still_shows_its_heights():
    faulty, sound = radar({"020": None, "090": {"FL": 100.0}}), radar({"090": {"FL": 100.0}})
    crosses = [panels(*records)[0].collections[-1] for records in ([faulty], [sound, faulty])]
    assert [drawn.get_array() is not None for drawn in crosses] == [True, False]


def labels(axes):
    return [text for text in axes.texts if isinstance(text, Annotation)]


def test_a_track_is_labelled_by_its_best_name_at_one_of_its_positions():
    names = {"220": "ABCDEF", "240": "DLH65A"}, {"220": "3C660C"}, {"070": {"MODE3A": "4401"}}, {"161": {"TRN": 7}}, {}
    (axes,) = panels(*(radar(it | {"040": {"RHO": 10.0 * n, "THETA": 45.0 * n}}) for n, it in enumerate(names, 1)))
    assert {it.get_text(): it.xy[1] for it in labels(axes)} == {"DLH65A": 10, "3C660C": 20, "4401": 30, "#7": 40}


def test_the_next_flight_of_an_aircraft_does_not_name_the_last():
    data = PlotData()
    for name, distance in (("FIRST", 10.0), ("SECOND", 20.0)):
        data.add(plotted(capture((None, radar({"220": "ABCDEF", "240": name, "040": {"RHO": distance}})))))
    assert [(it.name, it.anchors) for it in data.tracks((48, "1/2"))] == [("SECOND", [(20, 0)])]


def test_in_a_crowd_labels_cover_neither_points_nor_each_other():
    places = [(45 + row / 100, 5 + column / 100) for row in range(5) for column in range(12)] + [(46, 6)]
    (axes,) = panels(*(adsb({"080": f"{n + 1:06X}", "130": {"LAT": y, "LON": x}}) for n, (y, x) in enumerate(places)))
    axes.figure.draw_without_rendering()
    boxes = [Text.get_window_extent(label) for label in labels(axes)]
    assert 3 < len(boxes) < len(places) / 2
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)
    assert not any(box.count_contains(axes.transData.transform([(x, y) for y, x in places])) for box in boxes)


def test_only_panels_with_data_are_drawn():
    titles = [axes.get_title() for axes in panels(radar(), radar({"010": {"SAC": 1, "SIC": 1}}), at(45, 22.5))]
    assert titles == ["CAT048 targets, sensor 1/1", "CAT048 targets, sensor 1/2", "ADS-B positions, WGS 84"]


def test_mode_5_positions_join_those_of_adsb():
    mode5 = radar({"040": None, "020": {"TYP": 0}, "RE": {"M5N": {"SUM": {}, "POS": {"LAT": -45.0, "LON": -11.25}}}})
    (axes,) = panels(at(45, 22.5), mode5)
    assert points(axes) == {"ADS-B, no REF (1)": [[22.5, 45]], "Mode 5, with a REF (1)": [[-11.25, -45]]}


def test_a_window_across_north_is_drawn_the_short_way_at_its_sensor():
    (axes,) = panels(message(TYPE_B, {"420": WINDOW | {"TS": 315.0, "TE": 45.0}}))
    bearings, ranges = zip(*axes.patches[0].get_xy(), strict=True)
    assert (round(degrees(min(bearings))), round(degrees(max(bearings))), set(ranges)) == (315, 405, {10, 20})
    assert axes.get_title() == "CAT007 interrogations, sensor 1/2"


def test_a_request_that_does_not_decode_is_counted_and_not_drawn():
    block = dissector.encode([message(TYPE_B, {"440": REGISTERS})])
    cut = block[:1] + (len(block) - 1).to_bytes(2) + block[3:-1]
    chunk = plotted(decoded(cut.hex()))
    assert (chunk.left_out, chunk.radars) == (1, {})


def test_a_wild_position_does_not_shrink_the_picture_and_is_counted():
    (axes,) = panels(*(at(45 + step / 200, 5 + step / 200) for step in range(120)), at(-60, 100))
    assert axes.get_ylim()[0] > 44
    assert "1 far-off position outside the frame" in [text.get_text() for text in axes.texts]


def test_traffic_across_180_degrees_stays_together():
    (axes,) = panels(at(-17, 179), at(-17, -179))
    assert axes.get_xlim()[1] - axes.get_xlim()[0] < 3


def test_a_steady_rate_is_level_to_its_ends():
    plot_data = data_of(*((0.9 + step / 10, adsb()) for step in range(43)))
    (axes,) = positions_figure(plot_data, "title").axes
    assert all(9 <= height <= 11 for height in axes.patches[0].get_data().values)


def test_a_record_in_half_a_bin_is_no_burst():
    plot_data = data_of(*((0.5 + step, adsb()) for step in range(20)))
    (axes,) = positions_figure(plot_data, "title").axes
    assert max(axes.patches[0].get_data().values) < 1.5


def test_a_sample_is_bounded_and_even():
    sample = Reservoir(2, most=500)
    for start in range(0, 20_000, 400):
        sample.extend([number for value in range(start, start + 400) for number in (value, -value)])
    values, negated = sample.columns().tolist()
    assert (len(values), sample.offered) == (500, 20_000)
    assert negated == [-value for value in values]
    assert 200 < sum(value < 10_000 for value in values) < 300


def test_the_picture_says_what_it_leaves_out_and_shows_its_title_as_text():
    plot_data = data_of((None, at(45, 5)), (None, at(135, 5)))
    plot_data.places["ADS-B", "plain"].offered = 1000
    drawn = picture(lambda: positions_figure(plot_data, "a$\\frac$<b>\x1b.pcap"), "svg")
    text = "".join(ElementTree.fromstring(drawn).itertext())
    assert "a$\\frac$<b>\\x1b.pcap" in text
    assert "a random 1 of 1,000 positions" in text
    assert "Not drawn: 1 record" in text


def test_the_command_writes_a_png(tmp_path):
    done = called("plot", PCAPS / "cat007_exchange.pcap", "-o", tmp_path / "out.PNG")
    assert (done.returncode, done.stdout) == (0, "")
    assert "wrote " in done.stderr
    assert (tmp_path / "out.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("--hex", "300009c00109000100", "-o", "old.png"), 1, "nothing to plot"),
        ((PCAPS / "ref_tour.pcap", "none.pcap", "-o", "old.png"), 2, "none.pcap"),
        (("old.png", "-o", "old.png"), 2, "also an input"),
        ((PCAPS / "traffic.pcap", "-o", "new.jpg"), 2, ".png or .svg"),
    ],
)
def test_a_failure_leaves_the_folder_as_it_was(tmp_path, arguments, status, words):
    (tmp_path / "old.png").write_text("old")
    done = called("plot", *arguments, cwd=tmp_path)
    assert (done.returncode, words in done.stderr) == (status, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.png": "old"}
