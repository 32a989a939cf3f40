"""Whatever the input, reading ends, raises nothing, and loses nothing."""

import gzip
import io
import random

import pytest

from dissector.capture.payload import CAPTURE_CODES
from dissector.capture.source import FRAMINGS
from dissector.capture.text.hextext import parse_hex
from dissector.problems import AstxError
from tests.capture import build
from tests.capture.build import block, blocks, ipv4, pcap, read, tcp, udp

BLOCKS = blocks(24)
STREAM = b"".join(BLOCKS)
DATAGRAM = udp(block(1, 9))[34:]
FRAMES = [
    *map(udp, BLOCKS[:4]),
    *(udp(data + b"\x40\x99", dport=4001) for data in BLOCKS[:9]),
    *(udp(build.oradis(data) * 2, dport=4002) for data in BLOCKS[:3]),
    *(ipv4(17, DATAGRAM[at : at + 40], 3, at, at < 80) for at in (40, 80, 0)),
    *(tcp(STREAM[at : at + 50], at) for at in range(0, len(STREAM), 50)),
]
SEEDS = {
    "pcap": pcap(FRAMES),
    "pcapng": build.pcapng(FRAMES),
    "gzip": gzip.compress(pcap(FRAMES), mtime=0),
    "raw": STREAM,
    "final": b"".join(map(build.final, BLOCKS)),
    "gps": b"\xcd" * 2200 + b"".join(map(build.gps, BLOCKS)),
    "oradis": b"".join(map(build.oradis, BLOCKS)),
    "final-seq": b"".join(map(build.final_with_sequence, BLOCKS)),
    "replay": b"".join(map(build.replay, BLOCKS)),
    "rff": build.rff_header() + b"".join(map(build.rff, BLOCKS)),
    "log": "".join(f"1.3.2026 08:10:{n:02},25;{data!r};{data.hex()}\n" for n, data in enumerate(BLOCKS[:5])).encode(),
    "packets": "\n".join(f"08:10:00 UDP\n0000  {frame.hex(' ')}" for frame in FRAMES[:4]).encode(),
    "hex": "\n".join(data.hex(" ") for data in BLOCKS).encode(),
    "dump": "\n".join(f"{at:04x}  {STREAM[at : at + 16].hex(' ')}" for at in range(0, 200, 16)).encode("utf-16"),
}


def mutated(content, rng):
    data = bytearray(content)
    for _ in range(rng.choice((1, 1, 2, 8))):
        at, size = rng.randrange(len(data) + 1), rng.choice((1, 1, 2, 4, 40))
        junk = rng.choice((rng.randbytes(size), bytes(size), b"\xff" * size, content[at // 2 :][:size]))
        data[at : at + rng.choice((size, size, size, 0, 3 * size, len(data) * (rng.random() < 0.3)))] = junk
    return bytes(data)


def assert_sane(reading):
    for payload in reading.payloads:
        assert payload.frame >= 1
        assert payload.stretches != () or payload.problems
        assert all(0 <= start <= end <= len(payload.data) for start, end, _ in payload.stretches or ())
        assert all(CAPTURE_CODES[p.code] == p.severity and p.message.isprintable() for p in payload.problems)
    assert reading.payloads or reading.source.nothing_found.isprintable()


@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_files(kind):
    rng = random.Random(kind)
    for _ in range(120):
        framing = rng.choice(FRAMINGS) if rng.random() < 0.2 else None
        assert_sane(read(mutated(SEEDS[kind], rng), framing=framing, keep_packets=rng.random() < 0.5))


def test_damaged_packets_in_any_order():
    rng = random.Random(1)
    for _ in range(150):
        frames = [mutated(frame, rng) if rng.random() < 0.3 else frame for frame in rng.choices(FRAMES, k=40)]
        reading = read(pcap(frames, snap=rng.choice((65535, 70))), ports=rng.choice((None, range(65536))))
        assert_sane(reading)
        assert reading.frames == sorted(reading.frames)


def test_every_octet_of_a_raw_file_or_a_stream_is_in_one_payload():
    rng = random.Random(2)
    for _ in range(200):
        content = rng.choice((mutated(STREAM, rng), rng.randbytes(rng.randrange(1, 300))))
        assert b"".join(read(content, framing="raw").data) == content
        size = rng.randrange(5, 200)
        frames = [tcp(content[at : at + size], at) for at in range(0, len(content), size)]
        assert b"".join(read(pcap(frames), ports={4000}, framing="raw").data) == content
        reading = read(pcap(frames), ports={4000})
        assert b"".join(reading.data) == content or "keep-alive" in reading.source.notices[-1]


@pytest.mark.parametrize("kind", SEEDS)
def test_the_size_of_reads_changes_nothing(kind):
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(rng.randint(1, 30))

    rng = random.Random(kind)
    for content in (SEEDS[kind], *(mutated(SEEDS[kind], rng) for _ in range(10 * (kind != "gzip")))):
        assert read(Trickle(content)).payloads == read(content).payloads


def test_any_text_is_hex_or_a_clear_error():
    rng = random.Random(3)
    pieces = [*"0123abcfx\\ ,:*#|.\n\n", "0000  ", "0010: ", "00000020  ", "30 00 ", "0x", "/*", "\u0660"]
    for _ in range(3000):
        try:
            assert parse_hex("".join(rng.choices(pieces, k=rng.randrange(14))))
        except AstxError as error:
            assert str(error).isprintable()


def test_the_length_that_xxd_i_adds_is_no_octet():
    assert parse_hex("unsigned char a[] = {\n  0x30, 0x00\n};\nunsigned int a_len = 12;\n") == b"\x30\x00"
