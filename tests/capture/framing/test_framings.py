import random

import pytest

from tests.capture import build
from tests.capture.build import NOON, block, blocks, final, gps, oradis, pcap, read, replay, rff, udp
from tests.support import shared

BLOCKS = blocks(60)
WRAPPERS = {"raw": lambda data, seconds=0: data, "final": final, "gps": gps, "oradis": oradis}
WRAPPERS |= {"final-seq": build.final_with_sequence, "replay": replay, "rff": rff}
STAMPED = ["final", "final-seq", "gps", "oradis"]
DAY = 86_400


def start(framing):
    return {"gps": b"\xcd" * 2200, "rff": build.rff_header()}.get(framing, b"")


def units(framing, content=BLOCKS):
    return [WRAPPERS[framing](data) for data in content]


@pytest.mark.parametrize("count", [1, 2, 60, 9000])
@pytest.mark.parametrize("framing", WRAPPERS)
def test_told_from_the_content(framing, count):
    reading = read(start(framing) + b"".join(units(framing, blocks(count))))
    assert reading.sound == blocks(count)
    assert reading.frames == list(range(1, count + 1))
    assert reading.payloads[0].time_ns == {"raw": None, "replay": 0, "rff": NOON * 10**9}.get(framing, 43200 * 10**9)
    assert reading.source.cut_short is None


def test_gps_with_blank_filler_or_none():
    content = b"".join(units("gps"))
    assert read(b" " * 2200 + content).sound == read(content).sound == BLOCKS


@pytest.mark.parametrize("framing", STAMPED)
def test_stamps_go_on_across_midnight(framing):
    stamps = [86399.5, 0.25, 86399.75, 0.5, 40000, 80000, 86000, 86001, 3, 4]
    expected = [86399.5, DAY + 0.25, 86399.75, DAY + 0.5, *(DAY + s for s in stamps[4:8]), 2 * DAY + 3, 2 * DAY + 4]
    reading = read(start(framing) + b"".join(WRAPPERS[framing](block(1), seconds) for seconds in stamps))
    assert [payload.time_ns / 10**9 for payload in reading.payloads] == expected


def test_replay_times_add_up_and_are_called_relative():
    reading = read(b"".join(replay(block(1), seconds) for seconds in (0, 0.25, 0, 70)))
    assert [payload.time_ns / 10**9 for payload in reading.payloads] == [0, 0.25, 0.25, 70.25]
    assert "count from 00:00:00" in reading.source.notices[0]


def test_rff_files_joined_end_to_end_keep_their_own_starts():
    frames = rff(block(1), 0.5) + rff(block(2) + block(3), 90_000)
    reading = read(build.rff_header() + frames + build.rff_header(b"03/13/26 12:00:00") + frames)
    assert (reading.sound, reading.source.notices) == ([block(1), block(2) + block(3)] * 2, [])
    seconds = [payload.time_ns / 10**9 - NOON for payload in reading.payloads]
    assert seconds == [0.5, 90_000, 12 * DAY + 0.5, 12 * DAY + 90_000]


def test_an_rff_start_that_is_no_date_is_said():
    reading = read(build.rff_header(b"13/13/26 12:00:00") + rff(block(1), 2))
    assert (reading.payloads[0].time_ns, len(reading.source.notices)) == (2 * 10**9, 1)


@pytest.mark.parametrize("framing", ["final", "final-seq", "replay", "rff"])
def test_a_frame_whose_block_has_a_wrong_len_goes_to_the_decoder(framing):
    content = [*BLOCKS[:5], b"\x30\0\x0e" + block(1)[3:], *BLOCKS[5:]]
    assert read(start(framing) + b"".join(units(framing, content))).sound == content


@pytest.mark.parametrize("framing", WRAPPERS)
def test_any_blocks_at_any_times_come_back(framing):
    rng = random.Random(framing)
    for _ in range(60):
        content = [block(rng.randrange(9999), rng.choice((1, 2, 5, 25, 51, 77))) for _ in range(rng.randrange(1, 9))]
        first = rng.uniform(0, 60 if framing == "replay" else 86_000)
        wrapped = [WRAPPERS[framing](data, first + number) for number, data in enumerate(content)]
        assert read(start(framing) + b"".join(wrapped)).sound == content


@pytest.mark.parametrize("name", ["recording.rff", "final-with-sequence.ff"])
def test_the_reference_recordings(name):
    reading = read(shared(f"cases/captures/{name}"))
    assert [len(data) for data in reading.sound] == [14] * 20
    assert [payload.time_ns / 10**9 % DAY for payload in reading.payloads] == [43_200 + n / 2 for n in range(20)]


def test_one_wild_stamp_does_not_turn_the_day():
    reading = read(b"".join(final(block(1), seconds) for seconds in (50000, 0, 50001, 99999, 50002)))
    assert [payload.time_ns for payload in reading.payloads][2:] == [50001 * 10**9, None, 50002 * 10**9]


def test_a_final_frame_may_hold_several_blocks_or_none():
    assert read(final(block(1) + block(2)) + final(b"") + final(block(3))).data == [block(1) + block(2), b"", block(3)]


def test_undefined_categories_and_faulty_records_are_not_damage():
    odd = [b"\xde\x00\x05\x01\x02", b"\x30\x00\x06\xd0\x01\x02", b"\x30\x00\x03", b"\x63\x00\x04\x00"]
    for content in (BLOCKS[:9] + odd + BLOCKS[9:], odd + BLOCKS, BLOCKS + odd, odd[:1] * 50, odd[:1]):
        assert read(b"".join(content)).sound == content


@pytest.mark.parametrize("framing", WRAPPERS)
class TestDamage:
    def test_a_cut_anywhere_in_the_last_unit(self, framing):
        whole, last = start(framing) + b"".join(units(framing)[:-1]), units(framing)[-1]
        for size in range(1, len(last)):
            reading = read(whole + last[:size])
            assert reading.sound[:59] == BLOCKS[:59]
            assert reading.data[59] in last[:size]
            assert reading.data[59]
            assert f"at offset {len(whole):,}" in reading.source.cut_short

    @pytest.mark.parametrize("place", [0, 1, 30, 60])
    @pytest.mark.parametrize("junk", [bytes(500), b"\xff" * 7, random.Random(5).randbytes(3000), b"\x99"], ids=len)
    def test_a_corrupt_stretch_is_reported_with_offset_and_size(self, framing, junk, place):
        before = start(framing) + b"".join(units(framing)[:place])
        reading = read(before + junk + b"".join(units(framing)[place:]))
        assert reading.data == [*BLOCKS[:place], junk, *BLOCKS[place:]]
        stretch = reading.payloads[place]
        if (place, len(junk)) == (60, 1):
            assert "1 octet into" in reading.source.cut_short
        else:
            assert (stretch.stretches, reading.source.cut_short) == ((), None)
            assert f"offset {len(before):,} " in stretch.problems[0].message
            assert f" {len(junk):,} octet" in stretch.problems[0].message

    def test_a_lost_stretch_gives_no_block_that_was_not_there(self, framing):
        rng, content = random.Random(3), b"".join(units(framing))
        silent = 0
        for _ in range(100):
            at, size = rng.randrange(200, 800), rng.randrange(1, 200)
            reading = read(start(framing) + content[:at] + content[at + size :])
            assert len(set(reading.data) & set(BLOCKS)) >= 60 - size // 13 - 3
            silent += not set(reading.sound) <= set(BLOCKS)
        # A loss that leaves the lengths chaining can't be seen: these blocks come in only three sizes.
        assert silent <= 10

    def test_a_corrupt_length_that_lands_on_a_later_unit_swallows_nothing(self, framing):
        pieces, at = units(framing), {"raw": 1, "gps": 1, "rff": 4}.get(framing, 0)
        order = "little" if framing in ("replay", "rff") else "big"
        length = int.from_bytes(pieces[20][at : at + 2], order) + len(b"".join(pieces[21:30]))
        pieces[20] = pieces[20][:at] + length.to_bytes(2, order) + pieces[20][at + 2 :]
        reading = read(start(framing) + b"".join(pieces))
        assert [p.data for p in reading.payloads if p.stretches is None] == BLOCKS[:20] + BLOCKS[21:]


def test_a_long_corrupt_stretch_comes_in_bounded_pieces():
    content = b"".join(BLOCKS) + bytes(700_000) + b"".join(BLOCKS)
    reading = read(content)
    assert b"".join(reading.data) == content
    assert reading.data[-60:] == BLOCKS
    assert max(map(len, reading.data)) == 128 << 10


def test_the_block_before_damage_is_marked():
    reading = read(b"".join(BLOCKS[:9]) + bytes(40) + b"".join(BLOCKS[9:]))
    assert reading.codes == [(9, "before-corrupt-stretch"), (10, "corrupt-stretch")]


def test_framing_overrules():
    assert read(gps(block(1)), framing="gps").sound == [block(1)]
    assert read(b"".join(BLOCKS), framing="final").codes == [(1, "corrupt-stretch")]
    capture = read(pcap([udp(block(1))]), framing="gps")
    assert (capture.sound, capture.source.notices) == (
        [block(1)],
        ["this is a capture, so --framing gps is not applied"],
    )


def misstated(data, error, order):
    return data[:1] + (len(data) + error).to_bytes(2, order) + data[3:]


@pytest.mark.parametrize("count", [3, 1000])
@pytest.mark.parametrize(
    ("error", "order", "words"),
    [(-3, "big", "3 octets longer than its LEN"), (1, "big", "1 octet shorter"), (0, "little", "little-endian")],
)
def test_raw_blocks_whose_len_is_always_wrong_in_one_category(error, order, words, count):
    north_marker = bytes.fromhex("22 000a e0 0102 01 546040")
    sent = [north_marker] * 5 + [misstated(block(number), error, order) for number in range(count)] + [north_marker]
    reading = read(b"".join(sent))
    assert [(payload.data, payload.problems) for payload in reading.payloads] == [(data, ()) for data in sent]
    (notice,) = reading.source.notices
    assert notice.startswith("the CAT048 blocks") and words in notice


@pytest.mark.parametrize(("error", "order"), [(2, "big"), (0, "little")])
def test_blocks_with_a_wrong_len_are_found_again_after_damage(error, order):
    sent = [misstated(block(number), error, order) for number in range(60)]
    payloads = read(b"".join([*sent[:30], b"\xee" * 50, *sent[30:]])).payloads
    assert [payload.data for payload in payloads] == [*sent[:30], b"\xee" * 50, *sent[30:]]
    assert payloads[30].problems[0].code == "corrupt-stretch"


def test_one_wrong_len_is_damage():
    lone = misstated(bytes.fromhex("22 000a e0 0102 01 546040"), 2, "big")
    assert read(b"".join([block(1)] * 20 + [lone] + [block(2)] * 20)).source.notices == []


@pytest.mark.parametrize("count", [3, 21])
def test_a_cut_or_damage_in_sound_blocks_is_no_wrong_len(count):
    """The last six octets of each look like a block of CAT010, so a LEN that was six too high would chain too."""
    sound = bytes.fromhex("30 0010 c140 0102 546040 0a0006800102")
    for ending in (*(sound[:-lacking] for lacking in range(1, 9)), sound[:-6] + b"\xee" * 40):
        reading = read(sound * count + ending)
        assert [payload.data for payload in reading.payloads[: count - 1]] == [sound] * (count - 1)
        assert reading.source.notices == []
