import io
import random
from collections import Counter

import pytest

import dissector
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.reader import Recording
from dissector.reader.editions.chooser import EditionChooser
from dissector.reader.editions.lookahead import Lookahead
from tests.capture.build import pcap, udp
from tests.support import astx, dump_json, recording

ADSB = {"adsb-021-ed2.1-ref.raw": {"2.1"}, "adsb-021-ed0.23.raw": {"0.23"}}
ADSB["adsb-021-ed0.26-ambiguous.raw"] = {"0.24", "0.25", "0.26"}


def block(body):
    octets = bytes.fromhex(body)
    return b"\x15" + (len(octets) + 3).to_bytes(2) + octets


def modern(sic=1):
    """010, 040, 080 and 090, alike in 2.1 to 2.7."""
    return block(f"c11120 01{sic:02x} 00 abcdef 00")


def only_2_1(sic=1):
    """With I021/271, whose second octet ends in a data bit that later editions take for FX."""
    return block(f"c11121010140 01{sic:02x} 00 abcdef 00 0105")


def early(position, sic=2):
    """010, 040, 030, 130, 080 and 210. The position is 6 octets in 0.23, and 8 from 0.24 on."""
    return block(f"f980 01{sic:02x} 0020 546040 {position} abcdef 08")


OLDEST, OLDER = early("200000100000"), early("0080000000400000")


def editions(blocks):
    return [record.edition for record in dissector.read(io.BytesIO(b"".join(blocks)))]


@pytest.mark.parametrize(
    ("one", "edition"), [(modern(), "2.7"), (only_2_1(), "2.1"), (OLDEST, "0.23"), (OLDER, "0.26")]
)
def test_a_single_block(one, edition):
    assert [(record.edition, record.problems) for record in dissector.decode(one)] == [(edition, ())]


def test_late_evidence_decides_for_the_first_record_too():
    assert set(editions([modern()] * 5000 + [only_2_1()])) == {"2.1"}


def test_evidence_beyond_the_look_ahead_changes_the_edition_from_there():
    found = editions([modern()] * 30_000 + [only_2_1()] * 5)
    assert found == ["2.7"] * 30_000 + ["2.1"] * 5


def test_a_damaged_block_does_not_change_the_edition():
    assert set(editions([modern()] * 20 + [block("c11120 0101 00 ab")] + [modern()] * 20)) == {"2.7"}


def shortened(one):
    return block(one[3:-2].hex())


def test_damaged_blocks_do_not_crowd_out_the_evidence():
    damaged = [shortened(block(f"c11120 0101 00 abcd{n:02x} 00")) for n in range(60)]
    assert set(editions([modern()] * 5 + damaged + [modern()] * 200 + [only_2_1()])) == {"2.1"}


def test_a_damaged_start_does_not_decide():
    """The damaged blocks happen to suit 2.7 better than 0.23."""
    assert set(editions([OLDEST] * 3 + [block("f980 0102 00 0000 00 000000000000")] * 2 + [OLDEST] * 200)) == {"0.23"}
    damaged = [shortened(early(f"2000{n:02x}100000")) for n in range(60)]
    assert set(editions(damaged + [OLDEST] * 300)) == {"0.23"}


@pytest.mark.parametrize("records", [1, 6])
@pytest.mark.parametrize(
    "record",
    ["90 0102 200001100001", "f8 0102 0020 546040 200001100001 abcdef", "f980 0102 0020 546040 200000100000 abcdef f8"],
    ids=["only 010 and 130", "no 210", "spare bits in 210"],
)
def test_a_senders_habits_do_not_add_up_to_a_failure(record, records):
    assert editions([block(record * records)] * 30) == ["0.23"] * 30 * records


@pytest.mark.parametrize(("one", "edition"), [(OLDEST, "0."), (modern(), "2.7")])
def test_a_snap_length_that_leaves_no_block_whole(one, edition):
    with pytest.warns(dissector.AstxWarning, match="snap length"):
        found = editions([pcap([udp(one)] * 10, snap=42 + len(one) - 2)])
    assert [name[: len(edition)] for name in found] == [edition] * 10


def slow_pipe(blocks):
    """Each block comes alone, with a pause after it."""
    batches = [batch for frame, one in enumerate(blocks, 1) for batch in ([Payload(one, frame)], [])]
    lookahead = Lookahead(batches, live=True)
    chooser = EditionChooser(Schemas(Catalogue()), lookahead, lone_datagram=False)
    editions = []
    for batch in lookahead:
        editions += [record.edition for record in chooser.decode(batch)]
        lookahead.advance()
    return editions


@pytest.mark.parametrize("before", [1, 100])
def test_a_slow_pipe_learns_its_edition(before):
    assert slow_pipe([modern()] * before + [only_2_1()] * 3)[-3:] == ["2.1"] * 3


def test_a_slow_pipe_recovers_from_a_damaged_first_block():
    assert slow_pipe([block("ffffff"), *[OLDEST] * 5])[-5:] == ["0.23"] * 5
    track = bytes.fromhex("3e0006 80 0102")
    assert slow_pipe([bytes.fromhex("3e0005ffff"), *[track] * 5])[-5:] == ["1.21"] * 5


def test_a_slow_pipe_notices_that_no_edition_fits():
    found = slow_pipe([modern(), *[block("ffffff")] * 15, modern()])
    assert (found[0], found[-2]) == ("2.7", None)


def test_sensors_of_one_file_may_differ():
    assert editions([modern(), OLDEST] * 30) == ["2.7", "0.23"] * 30


def test_each_flow_has_its_own_edition():
    stream = io.BytesIO()
    writer = CaptureWriter(stream)
    for frame, one in enumerate([only_2_1(2), OLDEST] * 3):
        writer.write(Payload(one, frame, 0, f"192.0.2.1:{5000 + frame}", f"239.0.0.{1 + frame % 2}:8600"))
    writer.close()
    assert editions([stream.getvalue()]) == ["2.1", "0.23"] * 3


def test_the_choice_is_said_once_and_the_flag_overrules_it():
    data = OLDEST * 50
    assert astx("dump", "-", stdin=data).stderr.count("edition 0.23") == 1
    assert {line["edition"] for line in dump_json("-", "--edition", "021=2.6", stdin=data)} == {"2.6"}


def test_good_blocks_survive_in_a_badly_damaged_radar_feed():
    good, bad = bytes.fromhex("300009c00109000100"), bytes.fromhex("300008c001090001")
    blocks = random.Random(1).choices([good, bad], [1, 2], k=200)
    records = list(dissector.read(io.BytesIO(good * 3 + b"".join(blocks)), framing="raw"))
    assert sum(not record.problems for record in records) == 3 + blocks.count(good)


@pytest.mark.parametrize("name", ADSB)
def test_real_adsb_recordings(name):
    records = [record for record in dissector.read(recording(name)) if record.cat == 21]
    (edition,) = {record.edition for record in records}
    assert edition in ADSB[name]
    assert not any(problem.severity != "note" for record in records for problem in record.problems)


def test_real_early_blocks_one_by_one():
    """About 4% of them also parse under 2.x."""
    blocks = [record.payload.data for record in dissector.read(recording("adsb-021-ed0.23.raw"))][::50]
    assert Counter(record.edition for one in blocks for record in dissector.decode(one)) == {"0.23": len(blocks)}


def test_a_few_blocks_of_an_unknown_edition_are_not_shown_either():
    good, bad = bytes.fromhex("3e0006 80 0102"), bytes.fromhex("3e0005ffff")
    assert editions([good, bad, bad, bad, bad]) == [None] * 5


def test_when_no_edition_fits_no_value_is_shown():
    path = recording("tracks-062-ed0.17.pcap")
    lines = dump_json(path)
    assert [(line["items"], line["problems"][0]["code"]) for line in lines] == [({}, "no-edition-fits")] * 100
    assert "no edition of CAT062 fits" in astx("dump", path).stderr


# I021/271's second octet has LW in bits 4 to 1 in edition 2.1, and in bits 8 to 5 from 2.2 on.
NEUTRAL = bytes.fromhex("150010c911200102005460403c65890e")
LW_LOW, LW_HIGH = (bytes.fromhex(f"150015c911210101400102005460403c65890e01{octet}") for octet in ("04", "40"))


def test_evidence_that_comes_after_the_look_ahead():
    recording = Recording(io.BytesIO(NEUTRAL * 25_000 + LW_LOW))
    *_, last = (record for batch in recording for record in batch)
    assert (last.edition, last["271.LW"], last.problems) == ("2.1", 4, ())
    assert "edition 2.1 from frame 25001" in recording.notices[0]


def test_one_damaged_record_does_not_outweigh_earlier_evidence():
    *_, last = dissector.read(io.BytesIO((NEUTRAL * 99 + LW_HIGH) * 250 + LW_LOW))
    assert (last.edition, [problem.code for problem in last.problems]) == ("2.7", ["spare-bits-set"])


def test_damage_that_suits_no_edition_does_not_add_to_that_one_record():
    tail = LW_LOW + (shortened(NEUTRAL) + NEUTRAL * 19) * 2
    *_, last = dissector.read(io.BytesIO((NEUTRAL * 99 + LW_HIGH) * 250 + tail))
    assert last.edition == "2.7"
