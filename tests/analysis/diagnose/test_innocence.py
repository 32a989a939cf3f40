"""Sound traffic that is odd, beside the fault that it resembles."""

import io

import pytest

import dissector


def adsb(more, aircraft=12):
    """`more` gives a report's other items, from the number of its aircraft and the second."""

    def report(number, second):
        items = {"010": {"SAC": 1, "SIC": 2}, "040": {"ATP": 0}, "080": f"F0000{number:X}", "090": {"NUCRNACV": 1}}
        return {"cat": 21, "items": items | {"073": 36000 + second} | more(number, second)}

    blocks = (dissector.encode([report(number, second)]) for second in range(0, 80, 4) for number in range(aircraft))
    return [(it.cause, it.path) for it in dissector.diagnose(io.BytesIO(b"".join(blocks))) if it.fault]


def heights(height_of):
    return adsb(lambda number, _: {"145": 20 + 30 * number, "140": height_of(2000 + 3000 * number)})


@pytest.mark.parametrize("pressure", [-1200, 0, 1200])
@pytest.mark.parametrize("warmth", [0.94, 1.06])
def test_no_weather_is_a_fault(pressure, warmth):
    assert heights(lambda feet: feet * warmth + pressure) == []


def test_a_height_in_metres_is_no_weather():
    assert heights(lambda feet: feet * 0.3048)[0] == ("scale", "021.140")


@pytest.mark.parametrize(("level", "is_sound"), [(60, True), (300, False)])
def test_the_pressure_of_a_high_airfield_is_set_only_near_it(level, is_sound):
    found = adsb(lambda number, _: {"145": level + 3 * number, "RE": {"BPS": {"BPS": 48 + number % 3}}})
    assert {path for _, path in found} == (set() if is_sound else {"021.RE.BPS.BPS"})


@pytest.mark.parametrize(("climb", "is_sound"), [(0.5, True), (0, False)])
def test_a_selected_level_may_be_far_above_an_aircraft_that_climbs(climb, is_sound):
    def more(number, second):
        level = 50 + 10 * (number % 5)
        return {"145": level + climb * second, "146": {"SAS": 1, "S": 2, "ALT": 400 * level}}

    assert {path for _, path in adsb(more)} == (
        set() if is_sound else {"021.145", "021.146.ALT"}
    )  # either may be wrong


def test_balloons_fly_higher_than_is_usual():
    assert adsb(lambda number, _: {"145": 680 + 5 * number, "140": 68_500 + 500 * number}) == []


def test_gliders_circle_faster_than_a_jet_can():
    assert adsb(lambda number, second: {"160": {"GS": 55 / 3600, "TA": (40 * number + 17 * second) % 360}}) == []


@pytest.mark.parametrize("has_velocity", [False, True])
def test_the_time_of_a_velocity_may_be_old_where_none_is_sent(has_velocity):
    def more(number, second):
        velocity = {"160": {"GS": (200 + 20 * number) / 3600, "TA": 25 * number}}
        return {"075": 35000, "077": 36000 + second} | (velocity if has_velocity else {})

    assert adsb(more)[:1] == [("stuck", "021.075")] * has_velocity
