"""ASTERIX over TCP: the plugin finds the records that `astx dump` finds, and says what it skips."""

from collections import Counter, defaultdict
from itertools import islice
from random import Random

import pytest

import dissector
from tests.capture.build import block, blocks, tcp
from tests.support import recording, shared
from tests.wireshark.support import raw_blocks, write_frames

pytestmark = pytest.mark.filterwarnings("ignore:.*keep-alives")

TIMES = "astx.048.140"


def segments(pieces, flow, lost=()):
    """The frames of one stream to port 8600, without the segments whose numbers are `lost`."""
    sequence = 1
    for number, piece in enumerate(pieces):
        if number not in lost:
            yield tcp(piece, sequence, sport=50000 + flow, dport=8600)
        sequence += len(piece)


def chopped(data, size):
    return [data[at : at + size] for at in range(0, len(data), size)]


def read(tshark, capture, *arguments):
    """For each stream, by its number: the records' times of day, and the problems."""
    times, problems = defaultdict(list), defaultdict(list)
    for port, found, codes in tshark.columns(capture, ["tcp.srcport", TIMES, "astx.problem"], *arguments):
        times[int(port) - 50000] += map(float, filter(None, found.split(",")))
        problems[int(port) - 50000] += filter(None, codes.split(","))
    return times, problems


def dumped(capture):
    times = defaultdict(list)
    for record in dissector.read(capture):
        if record.cat == 48 and "140" in record.items:
            times[int(record.src.rpartition(":")[2]) - 50000].append(record["140"])
    return times


def prefixed(prefix, count=12, together=1):
    found = blocks(count * together)
    bodies = [b"".join(found[at : at + together]) for at in range(0, len(found), together)]
    return [prefix(number, body) + body for number, body in enumerate(bodies)]


def short(_, body):
    return len(body).to_bytes(2)


STREAM = b"".join(blocks(30))
FIRST, REST = blocks(30)[:10], blocks(30)[10:]
STREAMS = {  # the segments, those that are lost, and the problems
    "a block a segment": (blocks(30), (), []),
    "blocks across segments": (chopped(STREAM, 50), (), []),
    "an octet a segment": (chopped(STREAM[:69], 1), (), []),
    "joined in mid-block": (chopped(STREAM[5:], 50), (), ["partial-start"]),
    "joined in a long block": (chopped(block(1, 9)[45:] + STREAM, 20), (), ["partial-start"]),
    "a segment lost between blocks": ([*FIRST, STREAM[:5], STREAM[5:]], (10,), ["partial-start"]),
    "a segment lost inside a block": (
        chopped(STREAM, 50),
        (4,),
        ["record-cut-short", "block-cut-short", "missing-segment", "partial-start"],
    ),
    "damage": ([b"".join(FIRST) + b"\xfa\xfb\xfc" * 9 + b"".join(REST)], (), ["corrupt-stretch"]),
    "keep-alives": ([b"hello\n", *FIRST, bytes(4), b"\xff\xff", b"ALIVE\r\n", bytes(3).join(REST)], (), []),
    "a length before each block": (prefixed(short), (), ["fixed-header"]),
    "the same across segments": (chopped(b"".join(prefixed(short)), 7), (), ["fixed-header"]),
    "the same with empty messages": ([it + bytes(2) for it in prefixed(short)], (), ["fixed-header"]),
    "the same in mid-message": (chopped(b"".join(prefixed(short))[6:], 90), (), ["partial-start", "fixed-header"]),
    "a length of several blocks": (prefixed(short, together=3), (), ["fixed-header"]),
    "a long length that counts itself": (prefixed(lambda _, it: (len(it) + 4).to_bytes(4)), (), ["fixed-header"]),
    "a little-endian length": (prefixed(lambda _, it: len(it).to_bytes(4, "little")), (), ["fixed-header"]),
    "a counter and no length": ([b"".join(prefixed(lambda at, _: (0xAB00 + at).to_bytes(3)))], (), ["fixed-header"]),
    "the same, a segment each": (prefixed(lambda at, _: (0xAB00 + at).to_bytes(3)), (), ["fixed-header"]),
}


@pytest.mark.parametrize("passes", [(), ("-2",)])
def test_streams_of_every_kind(each_tshark, passes):
    streams = [segments(pieces, flow, lost) for flow, (pieces, lost, _) in enumerate(STREAMS.values())]
    capture = write_frames([frame for stream in streams for frame in stream])
    (times, problems), expected = read(each_tshark, capture, *passes), dumped(capture)
    assert dict(zip(STREAMS, problems.values(), strict=True)) == {name: it[2] for name, it in STREAMS.items()}
    for flow, name in enumerate(STREAMS):
        assert len(times[flow]) > 4, name
        assert times[flow] == pytest.approx(expected[flow]), name


def test_without_reassembly_the_whole_blocks_are_found(tshark):
    capture = write_frames(list(segments(chopped(b"".join(map(block, range(20))), 60), 0)))
    times, problems = read(tshark, capture, "-o", "tcp.desegment_tcp_streams:FALSE")
    assert len(times[0]) >= 16
    assert {"block-cut-short", "partial-start"} <= set(problems[0])


def test_real_records_in_streams_that_are_joined_late_and_lose_segments(tshark):
    rng, frames, real = Random(7), [], raw_blocks(recording("radar-048-one-hour.raw"))
    for flow, size in enumerate((100, 536, 1460) * 3):
        pieces = chopped(b"".join(islice(real, 300))[rng.randrange(1, 30) :], size)
        frames += segments(pieces, flow, lost=rng.sample(range(2, len(pieces) - 1), 2))
    capture = write_frames(frames)
    (times, problems), expected = read(tshark, capture), dumped(capture)
    assert sum(map(len, expected.values())) > 2000
    for flow, found in times.items():
        assert Counter(round(it, 3) for it in found) == Counter(round(it, 3) for it in expected[flow])
        assert "partial-start" in problems[flow]


@pytest.mark.parametrize(("name", "count"), [("tcp-joined-mid-block", 59), ("tcp-lost-segment", 57)])
def test_sample_captures(tshark, name, count):
    text = tshark.run(shared(f"cases/captures/{name}.pcap"), "-O", "astx")
    assert (text.count(" Record "), text.count("partial-start: ")) == (count, 1)
