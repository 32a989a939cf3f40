import numpy as np
import pytest

from dissector.analysis import plot_data
from dissector.analysis.plot_data import AllSeries, SeriesReader
from dissector.definitions.catalogue import Catalogue
from dissector.output.plots import series_figure
from dissector.output.selection import heading, numeric_columns
from dissector.problems import AstxError
from tests.analysis.support import NOON, capture, radar


def drawn(paths, *timed):
    """The panels, and what the picture leaves out."""
    columns = numeric_columns(Catalogue(), paths)
    data = AllSeries(list(map(heading, columns)))
    for record in capture(*timed):
        data.add(SeriesReader(columns)([record]))
    return series_figure(data, "title").axes, data.notes()


def climbing(track, seconds):
    mode_5 = {"M5N": {"SUM": {}, "GA": {"RES": 1, "GA": 2500 + 25 * seconds}}}
    return seconds, radar({"161": {"TRN": track}, "090": {"FL": 100.0 * track + seconds}, "RE": mode_5})


def test_heights_share_a_panel_in_feet_with_a_line_for_each_field_and_target():
    timed = [climbing(track, seconds) for seconds in (0, 4) for track in (1, 2)]
    (heights, ranges), notes = drawn(["048.RE.M5N.GA.GA,048.090.FL", "048.040.RHO", "048.110"], *timed)
    assert [list(it.get_ydata()) for it in heights.lines] == [[2500, 2600]] * 2 + [[10000, 10400], [20000, 20400]]
    assert list(heights.lines[0].get_xdata()) == [NOON, NOON + 4]
    colours = [it.get_color() for it in heights.lines]
    assert colours[:2] == colours[2:] and colours[0] != colours[1]
    assert (heights.get_ylabel(), ranges.get_ylabel()) == ("ft", "NM")
    assert notes == ["no record has a time and a value of 048.110.3DH"]


def test_a_line_breaks_at_a_silence_and_runs_on_past_midnight():
    timed = [(None, radar({"140": at, "220": "ABCDEF"})) for at in (86396.0, 0.0, 200.0)]
    ((axes,), _) = drawn(["048.040.RHO"], *timed)
    np.testing.assert_array_equal(axes.lines[0].get_xdata(), [86396, 86400, np.nan, 86600])


def test_long_lines_are_thinned_evenly(monkeypatch):
    monkeypatch.setattr(plot_data, "MOST_SERIES_POINTS", 5)
    (axes,), notes = drawn(["level"], *(climbing(1, seconds) for seconds in range(9)))
    assert (list(axes.lines[0].get_ydata()), notes) == ([100, 102, 104, 106, 108], ["thinned: one point in 2 is drawn"])


@pytest.mark.parametrize("path", ["048.240", "callsign"])
def test_text_is_refused(path):
    with pytest.raises(AstxError, match="no number"):
        numeric_columns(Catalogue(), [path])
