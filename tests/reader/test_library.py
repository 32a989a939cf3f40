import json
from datetime import UTC, datetime

import pytest

import dissector
from tests.support import PCAPS, dump_json

MIXED_UAPS = bytes.fromhex(
    "070036fb0401020304085460400011abcdef024060f901080102030401546040001188f9010101400102030402546040001190060207"
)


def test_paths_into_a_record():
    request = dissector.decode(bytearray(MIXED_UAPS))[0]
    assert request["440.BDS1"] == [4, 6]
    assert request["440.1.bds1"] == request["astx.007.440.1.BDS1"] == 6
    assert request["400"] == {"PRI": 0, "RN": 17}
    assert ("220" in request, "RE.TA" in request, request.get("440.2", "none")) == (True, False, "none")
    with pytest.raises(KeyError):
        request["400.NOPE"]


def test_records_equal_the_json_lines():
    records = list(dissector.read(PCAPS / "faults.pcap"))
    assert json.loads(json.dumps([record.to_dict() for record in records])) == dump_json(PCAPS / "faults.pcap")
    assert records[0].time.replace(second=0, microsecond=0) == datetime(2026, 3, 1, 12, tzinfo=UTC)


def test_a_missing_file_raises_at_the_call(tmp_path):
    with pytest.raises(dissector.AstxError, match=r"absent\.pcap"):
        dissector.read(tmp_path / "absent.pcap")


def test_a_file_cut_short_warns_after_its_records(tmp_path):
    (tmp_path / "cut").write_bytes(MIXED_UAPS * 4 + MIXED_UAPS[:2])
    with pytest.warns(dissector.AstxWarning, match="cut short"):
        assert sum(bool(record.items) for record in dissector.read(tmp_path / "cut")) == 12


def test_an_unknown_edition_lists_the_known_ones():
    with pytest.raises(dissector.AstxError, match=r"1\.8, .*1\.12"):
        dissector.decode(MIXED_UAPS, editions={7: "1.99"})


def test_an_old_edition_is_read_with_the_layout_of_1_27():
    (record,) = dissector.decode(bytes.fromhex("300006043ffc"), editions={48: "1.21"})
    assert (record.edition, record["090.FL"]) == ("1.21", -1.0)
