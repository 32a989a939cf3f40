import pytest

from dissector.output.brief import Only
from dissector.output.style import Style
from dissector.output.tree import Tree
from tests.analysis.support import adsb, decoded, radar
from tests.cli.support import called
from tests.support import PCAPS

WITH_REF = adsb({"RE": {"BPS": {"BPS": 213.2}, "SGV": {"HTS": 0, "GSS": 12.5, "HGT": 90.0}}})


def lines(record, *paths, style=None):
    only = Only(style or Style(), False, paths)
    return only.collect(only.render(decoded(record), None)).decode().splitlines()


@pytest.mark.parametrize("style", [Style(), Style(colour=True), Style(ascii=True)])
def test_an_item_reads_as_in_the_tree_under_the_records_line(style):
    tree = Tree(style).render(decoded(WITH_REF), None).decode().splitlines()
    start = next(number for number, line in enumerate(tree) if "I021/RE" in line)
    head, *below = lines(WITH_REF, "021.RE", style=style)
    assert "ABCDEF" in head
    assert below == [line[6:] for line in tree[start:]]


def test_a_field_comes_with_the_way_to_it_and_keeps_its_validity():
    _, source, sic, ref, sgv, heading = lines(WITH_REF, "021.RE.SGV.HGT", "021.010.SIC", "048.040")
    assert [source[:11], sic[:9], ref[:10], sgv[:9]] == ["├─ I021/010", "│  └─ SIC", "└─ I021/RE", "   └─ SGV"]
    assert heading.startswith("      └─ ") and "not valid" in heading


def test_only_the_entries_that_hold_the_field_are_shown():
    registers = [{"MBDATA": "00" * 7, "BDS1": number, "BDS2": 0} for number in (4, 5)]
    found = "\n".join(lines(radar({"250": registers}), "048.250.BDS50"))
    assert ("Entry 1" in found, "Entry 2" in found, "BDS2" in found) == (False, True, False)


def test_records_without_the_path_are_left_out_unless_an_error_may_hide_it():
    assert lines(adsb(), "021.RE") == lines(radar(), "021.RE") == lines(WITH_REF, "021.RE.NAV") == []
    assert "error record-cut-short" in lines("300008 90 0102 6400", "048.RE")[1]
    assert "error empty-record" in lines("300004 00", "048.RE")[1]


def test_the_command_counts_the_records_that_it_shows():
    done = called("dump", PCAPS / "traffic.pcap", "-O", "astx.021.re.bps", "-c", "2")
    assert (done.returncode, done.stdout.count("I021/RE"), done.stdout.count("I0")) == (0, 2, 2)


@pytest.mark.parametrize(
    ("options", "words"), [(("-O", "021.RF"), "did you mean 021.RE?"), (("-O", "021.RE", "-f", "csv"), "-e picks")]
)
def test_a_wrong_call(options, words):
    done = called("dump", PCAPS / "traffic.pcap", *options)
    assert (done.returncode, words in done.stderr) == (2, True)
