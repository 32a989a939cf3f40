"""A sample of `python -m tests.rewrite.sweep`."""

import pytest

from tests.rewrite import feeds, sweep
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore::dissector.problems.AstxWarning")


@pytest.mark.parametrize("name", ["radar-034-048.pcap", "tracks-062-065.pcap", "stamped-log.txt", "short_5.raw"])
def test_no_identity_shows_and_the_diagnosis_stays(tmp_path, name):
    shared("cases")
    make, make_sound = sweep.cases()[name]
    assert list(sweep.anonymised(tmp_path, name, make(), make_sound and make_sound())) == []


def test_the_search_finds_each_kind_of_identity_in_a_plain_copy():
    found = " ".join(sweep.leaks(data := feeds.feed(), data))
    kinds = "048.220", "MODE3A", "PMN.PIN", "POS.LON", "sensor 8/21", feeds.six_bits("HAWK11").hex()
    assert [it for it in kinds if it not in found] == []
