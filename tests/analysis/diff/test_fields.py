"""Changes are planted in the same traffic, as on a second LAN, and in other traffic, as on another day."""

from fractions import Fraction
from random import Random

import pytest

import dissector
from dissector.definitions import astfile
from dissector.layout.content import Quantity
from dissector.layout.edition import Expansion
from dissector.layout.model import Element, Field, Group
from tests.analysis.diff.support import blocks, changes, compared, octets, traffic
from tests.analysis.support import adsb, service
from tests.support import recording

ANOTHER_DAY = {"seed": 2, "start": 60000}


@pytest.fixture(scope="module")
def before():
    return octets(traffic())


def planted(path, change, **options):
    """`change` maps the value at `path`, in the records that have it. None takes the field away."""
    reports = traffic(**options)
    for holder in reports:
        *parents, name = path.split(".")
        for parent in parents:
            holder = holder[parent]
        if change is None:
            holder.pop(name, None)
        else:
            holder[name] = change(holder.get(name))
    return octets(reports)


def swapped_range(rho):
    return int.from_bytes(round(rho * 256).to_bytes(2), "little") / 256


@pytest.mark.parametrize("options", [{}, ANOTHER_DAY], ids=["same traffic", "another day"])
@pytest.mark.parametrize(
    ("path", "change", "kind"),
    [
        ("RE.M4E", None, "went"),
        ("RE.M5N.GA", None, "went"),
        ("RE.M5N.TOS", lambda _: -0.125, "came"),
        ("200", None, "went"),
        ("200.HDG", lambda _: 0, "constant"),
        ("020.RDP", lambda _: 0, "constant"),
        ("RE.M5N.GA.GA", lambda feet: feet / 4, "scale"),
        ("200.GSP", lambda speed: speed * 2, "scale"),
        ("RE.M5N.POS.LON", lambda degrees: -degrees, "sign"),
        ("040.RHO", swapped_range, "byte-order"),
    ],
)
def test_a_planted_change_is_named_and_nothing_else(before, path, change, kind, options):
    summary = compared(before, planted(path, change, **options))
    assert (changes(summary), summary["alike"]) == ([(f"048.{path}", kind)], False)


def test_the_same_records_give_the_exact_factor_and_offset(before):
    assert "0.25 times" in compared(before, planted("090.FL", lambda level: level / 4))["fields"][0]["message"]
    assert "300 ft lower" in compared(before, planted("RE.M5N.GA.GA", lambda feet: feet - 300))["fields"][0]["message"]


@pytest.mark.parametrize(
    ("path", "change", "kind", "words"),
    [
        ("RE.M5N.POS.LON", lambda degrees: -180 - degrees, "sign", "in B it is sign and magnitude"),
        ("RE.M5N.GA.GA", lambda feet: -feet, "sign", "in B it has the opposite sign"),
        ("040.THETA", lambda degrees: 360 - degrees, "sign", "in B it counts anticlockwise"),
        ("161.TRN", lambda number: int(f"{number:012b}"[::-1], 2), "bit-order", "numbered from the other end"),
    ],
)
def test_the_same_records_show_the_faults_that_diagnose_knows(before, path, change, kind, words):
    summary = compared(before, planted(path, change))
    assert changes(summary) == [(f"048.{path}", kind)]
    assert words in summary["fields"][0]["message"]


@pytest.mark.parametrize(
    ("content", "change", "words"),
    [
        (Quantity(Fraction(1), "m", True, coding="float"), lambda it: it * 1e20, "are 1e+20 times as large"),
        (Quantity(Fraction(1), "{m}", offset=Fraction(100)), lambda it: it + 5, "are 5 {m} higher"),
    ],
)
def test_a_change_in_a_field_of_a_vendor(tmp_path, content, change, words):
    layout = Group((Field("V", "Value", Element(32, content)),))
    (spec := tmp_path / "sp.ast").write_text(astfile.write(Expansion("sp", 48, "1.0", "Vendor", layout)), "utf-8")

    def feed(sent):
        reports = (items | {"SP": {"V": sent(1000 + 7 * at)}} for at, items in enumerate(traffic(aircraft=4, scans=4)))
        return dissector.encode(({"cat": 48, "items": items} for items in reports), specs=[spec])

    (found,) = compared(feed(int), feed(change), specs=[spec])["fields"]
    assert words in found["message"]


def test_a_height_whose_unit_a_flag_chooses_is_not_compared_across_units(tmp_path):
    (spec := tmp_path / "sp.ast").write_text(
        """sp 048 "Vendor"
group
    UNIT "Unit" element 8 raw
    HEIGHT "Height"
        element 16
            case UNIT
                0: unsigned quantity 1 "ft"
                1: unsigned quantity 1 "m"
                default: raw
"""
    )

    def feed(unit, per_level, **options):
        reports = traffic(scans=5, **options)
        lines = (
            {"cat": 48, "items": it | {"SP": {"UNIT": unit, "HEIGHT": round(it["090"]["FL"] * per_level)}}}
            for it in reports
        )
        return dissector.encode(lines, specs=[spec])

    in_feet = feed(0, 100)
    for other in (feed(1, 30.48, **ANOTHER_DAY), feed(2, 1, **ANOTHER_DAY)):
        assert changes(compared(in_feet, other, specs=[spec])) == [("048.SP.UNIT", "constant")]


def test_an_sp_that_is_short_at_first_and_then_too_long_for_a_number():
    def feed(random):
        sizes = [2] + [200] * 15
        reports = zip(traffic(aircraft=4, scans=4), sizes, strict=True)
        return octets(items | {"SP": random.randbytes(size).hex()} for items, size in reports)

    assert changes(compared(feed(Random(1)), feed(Random(2)))) == [("048.SP", "values")]


def test_a_mended_fault_is_a_change_too(before):
    summary = compared(planted("040.RHO", swapped_range, **ANOTHER_DAY), before)
    assert changes(summary) == [("048.040.RHO", "byte-order")]
    assert "in A it is little-endian" in summary["fields"][0]["message"]


@pytest.mark.parametrize("seed", range(2, 7))
def test_other_traffic_is_no_change(before, seed):
    summary = compared(before, octets(traffic(seed, 60000, aircraft=4 * seed, scans=5)))
    assert (summary["fields"], summary["same_period"], summary["alike"]) == ([], False, True)


def test_plots_of_another_day_that_have_the_same_time_by_chance_are_no_change():
    def plots(seed):
        return [{name: items[name] for name in ("010", "140", "020", "040")} for items in traffic(seed)]

    first, second = plots(1), plots(2)
    for one, other in zip(first[::12], second[::12], strict=True):
        other["140"] = one["140"]
    summary = compared(octets(first), octets(second))
    assert (summary["changed"] >= 11, summary["fields"]) == (True, [])


def test_what_one_aircraft_alone_sends_is_only_noted(before):
    reports = traffic(**ANOTHER_DAY)
    for items in reports:
        items["RE"] |= {"ERR": 300} if items["161"]["TRN"] == 1 else {}
    summary = compared(before, octets(reports))
    assert summary["fields"] == []
    assert summary["notes"] == ["Seen only in B, but too seldom to tell from traffic: 048.RE.ERR."]


def test_feeds_too_short_to_compare_are_not_alike(before):
    assert not compared(before[:3], octets(traffic(**ANOTHER_DAY))[:3])["alike"]


def test_a_category_or_sensor_that_came_or_went(before):
    markers = dissector.encode(service(1, {"030": 43200.0 + 4 * turn}) for turn in range(20))
    assert changes(compared(b"".join(blocks(before)) + markers, before)) == [("034", "went")]
    renamed = planted("010.SIC", lambda _: 3)
    assert changes(compared(before, before + renamed)) == [("048.010", "came")]
    assert changes(compared(before, renamed)) == [("048.010", "constant")]


def test_an_edition_changed_only_if_neither_feed_fits_the_other():
    def feed(edition, items):
        records = (adsb({"080": f"{0x400000 + number % 8:06X}", **items(number)}) for number in range(40))
        return dissector.encode(records, editions={21: edition})

    def old(number):
        return {
            "040": {"DCR": 0},
            "090": {"PA": 7},
            "030": 100.0 + number,
            "130": {"LAT": 41, "LON": 2},
            "210": {"MDS": 1},
        }

    plain = feed("2.7", lambda number: {"073": 500.0 + number})
    assert changes(compared(feed("0.23", old), plain))[0] == ("021", "edition")
    # Only in 2.1 may the second octet of I021/271 end in a 1, so a feed without that item fits later editions as well.
    summary = compared(
        feed("2.1", lambda number: {"073": 100.0 + number} | ({"271": {"LW": 1}} if number < 1 else {})), plain
    )
    assert summary["fields"] == []
    assert "need not have changed" in summary["notes"][0]


def test_the_start_and_the_end_of_a_real_recording_are_alike():
    data, ends = recording("adsb-021-ed2.1-ref.raw").read_bytes(), [0]
    while ends[-1] < len(data):
        ends.append(ends[-1] + int.from_bytes(data[ends[-1] + 1 : ends[-1] + 3]))
    summary = compared(data[: ends[700]], data[ends[-700] :])
    assert (summary["fields"], summary["alike"]) == ([], True)
