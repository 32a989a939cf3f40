import random

import pytest

from dissector.capture.network import tcp as tcp_module
from tests.capture import build
from tests.capture.build import block, blocks, ipv4, pcap, read, tcp, udp

BLOCKS = blocks(40)
STREAM = b"".join(BLOCKS)
SYN, FIN = 0x02, 0x11


def segments(size, stream=STREAM, start=1000, **options):
    return [tcp(stream[at : at + size], start + at, **options) for at in range(0, len(stream), size)]


def decodable(reading):
    return b"".join(reading.sound)


@pytest.mark.parametrize("with_syn", [False, True])
@pytest.mark.parametrize("size", [1, 7, 23, 100, 1400])
def test_blocks_split_anywhere(size, with_syn):
    reading = read(pcap([tcp(b"", 999, SYN)] * with_syn + segments(size)))
    assert (decodable(reading), reading.codes) == (STREAM, [])
    ends = [len(b"".join(BLOCKS[: count + 1])) for count in range(40)]
    assert reading.frames == sorted({(end - 1) // size + 1 + with_syn for end in ends})


@pytest.mark.parametrize("with_syn", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_repeated_overlapping_and_reordered_segments_across_the_sequence_wrap(seed, with_syn):
    rng, start = random.Random(seed), (1 << 32) - 300
    frames = segments(50, start=start) + rng.sample(segments(70, start=start), 5)
    rng.shuffle(frames)
    reading = read(pcap([tcp(b"", start - 1, SYN)] * with_syn + frames))
    assert (decodable(reading), reading.codes) == (STREAM, [])
    assert reading.frames == sorted(reading.frames)


def test_frames_are_those_that_tshark_names(tmp_path):
    frames = segments(17, dport=8600)
    frames[5], frames[7] = frames[7], frames[5]
    (tmp_path / "in").write_bytes(pcap([tcp(b"", 999, SYN, dport=8600), *frames]))
    # Wireshark's ASTERIX dissector does no reassembly, so another protocol's reads the same lengths.
    tpkt = b"".join(b"\x03\x00" + len(data).to_bytes(2) + data[4:] for data in BLOCKS)
    twins = segments(17, tpkt, dport=102)
    twins[5], twins[7] = twins[7], twins[5]
    (tmp_path / "twin").write_bytes(pcap([tcp(b"", 999, SYN, dport=102), *twins]))
    options = ("-o", "tcp.reassemble_out_of_order:TRUE", "--disable-protocol", "cotp")
    rows = build.tshark(tmp_path / "twin", "frame.number", "tpkt.length", options=options)
    expected = [(int(frame), sum(map(int, lengths.split(",")))) for frame, lengths in rows if lengths]
    assert [(payload.frame, len(payload.data)) for payload in read(tmp_path / "in").payloads] == expected


def test_a_missing_segment_is_reported_and_reading_resumes():
    frames = segments(100)
    del frames[3]
    reading = read(pcap([*frames, udp(block(1))]))
    starts = [len(b"".join(BLOCKS[:count])) for count in range(41)]
    before, after = max(at for at in starts if at <= 300), min(at for at in starts if at >= 400)
    assert b"".join(reading.data[:-1]) == STREAM[:300] + STREAM[400:]
    assert STREAM[before:300] in reading.data
    assert reading.codes == [(4, "missing-segment"), (4, "partial-start")]
    assert reading.messages[0] == "100 octets of the TCP stream before this frame are not in the capture"
    assert [payload.data for payload in reading.payloads if payload.stretches == ()] == [b"", STREAM[400:after]]
    assert reading.frames == sorted(reading.frames)


def test_a_missing_last_segment_shows_by_the_fin():
    reading = read(pcap([tcp(block(1), 1000), tcp(b"", 1026, FIN)]))
    assert reading.codes == [(2, "missing-segment")]


def test_keep_alives_and_the_acknowledgement_after_a_fin_are_no_fault():
    frames = [tcp(block(1), 1000), tcp(b"\0", 1012, 0x10), tcp(b"", 1013, FIN), tcp(b"", 1014, 0x10)]
    assert read(pcap(frames)).data == [block(1)]


def test_a_capture_that_begins_inside_a_block():
    reading = read(pcap(segments(60, STREAM[5:])))
    assert reading.codes == [(1, "partial-start")]
    assert decodable(reading) == STREAM[13:]


def test_a_snap_length_is_named():
    reading = read(pcap(segments(100), snap=140))
    assert {code for _, code in reading.codes} <= {"snap-length", "partial-start"}
    assert sum(code == "snap-length" for _, code in reading.codes) == 9


def test_a_new_connection_on_the_same_ports():
    frames = [tcp(b"", 999, SYN), tcp(block(1) + block(2)[:5], 1000), tcp(b"", 4999, SYN), tcp(block(3), 5000)]
    assert read(pcap(frames)).data == [block(1), block(2)[:5], block(3)]


def test_other_protocols_are_left_alone():
    rng = random.Random(2)
    tls = b"".join(b"\x17\x03\x03\x02\xfe" + rng.randbytes(766) for _ in range(20))
    streams = [b"GET / HTTP/1.1\r\nHost: example.com\r\n\r\n", b"0 ok\r\n" * 50, tls, rng.randbytes(300_000)]
    frames = [frame for port, stream in enumerate(streams) for frame in segments(1400, stream, sport=5000 + port)]
    assert read(pcap([*frames, udp(block(1))])).data == [block(1)]
    assert b"".join(read(pcap(frames), ports={5000}).data) == streams[0]


def test_the_packets_that_carried_a_block_are_kept():
    (payload,) = read(pcap(segments(5, block(1))), keep_packets=True).payloads
    assert [packet.frame for packet in payload.packets] == [1, 2, 3]


def test_a_hole_is_given_up_when_the_buffer_is_full(monkeypatch):
    monkeypatch.setattr(tcp_module, "HELD_OCTETS_LIMIT", 4000)
    frames = [tcp(b"", 999, SYN), *segments(13, block(1) * 200)]
    late = frames.pop(10)
    reading = read(pcap([*frames, late]))
    assert (decodable(reading), reading.codes) == (block(1) * 199, [(11, "missing-segment")])


def test_all_fragments_of_a_held_segment_count_towards_the_buffer(monkeypatch):
    monkeypatch.setattr(tcp_module, "HELD_OCTETS_LIMIT", 4000)
    frames = [tcp(b"", 999, SYN), tcp(block(1), 1000)]
    for number, frame in enumerate(segments(1300, block(1) * 500, start=1026)):
        segment = frame[34:]
        frames += ipv4(6, segment[:1312], number, more=True), ipv4(6, segment[1312:], number, offset=1312)
    reading = read(pcap(frames))
    assert decodable(reading) == block(1) * 501
    assert "TCP streams filled the buffer" in reading.source.notices[0]
