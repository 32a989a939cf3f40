"""Headers before the blocks, and keep-alives among them."""

import random
import zlib
from itertools import accumulate

import pytest

from dissector.capture.files.containers import captured
from dissector.capture.network.context import Context
from dissector.capture.network.packets import Network
from tests.capture.build import block, blocks, pcap, read, recognises, tcp, udp
from tests.capture.network.test_tcp import SYN, segments

KEEP_ALIVES = [b"\0", bytes(4), bytes(100), b"\xff\xff", b"PING\r\n", b"keep alive\0", b"\xde\xad\xbe\xef", b"\0\0\0\7"]


def decodable(reading):
    """The octets that are handed on as blocks."""
    spans = ((it.data, it.stretches if it.stretches is not None else [(0, None, None)]) for it in reading.payloads)
    return b"".join(data[start:end] for data, stretches in spans for start, end, _ in stretches)


def codes(reading):
    return [code for _, code in reading.codes]


def with_wrong_ref(number):
    """CAT048 with SAC/SIC, a time, and a REF that holds ERR, whose LEN of 5 is sent as 9."""
    return b"\x30\x00\x11\xc1\x01\x01\x02\x01\x02" + (0x546000 + number).to_bytes(3) + b"\x09\x08\x01\x01\x00"


class TestDatagrams:
    @pytest.mark.parametrize("seed", range(40))
    def test_any_header_with_or_without_a_trailer_and_keep_alives(self, seed):
        rng = random.Random(seed)
        size, trailer, port = rng.choice((1, 2, 4, 8, 12, 20, 64)), rng.choice((0, 0, 2, 4)), rng.choice((4000, 8600))
        sent = [block(n) + block(n, 2) * rng.randrange(2) for n in range(rng.choice((4, 40)))]
        header = rng.choice([lambda n: n.to_bytes(size), lambda n: b"\xaa" + rng.randbytes(size - 1)])
        datagrams = [header(n) + data + b"\x40\x99\x98\x97"[:trailer] for n, data in enumerate(sent)]
        for _ in range(rng.choice((0, 30))):
            datagrams.insert(rng.randrange(len(datagrams)), bytes(4))
        reading = read(pcap(udp(data, dport=port) for data in datagrams))
        assert decodable(reading) == b"".join(sent)
        assert codes(reading) == ["fixed-header"] + ["fixed-trailer"] * bool(trailer)

    def test_the_note_shows_the_header(self):
        assert read(pcap(udp(b"\xab\xcd" + data) for data in blocks(2))).messages == [
            "each datagram of this flow starts with 2 octets that are not ASTERIX (here abcd); "
            "they are skipped, unless --framing raw is given"
        ]

    def test_a_datagram_without_the_header_and_a_damaged_one_lose_nothing(self):
        datagrams = [b"\xab\xcd" + data for data in [*blocks(9), block(9)[:-2]]] + [block(10)]
        assert decodable(read(pcap(map(udp, datagrams)))) == b"".join(blocks(9)) + block(9)[:-2] + block(10)

    def test_a_faulty_first_block_is_not_taken_for_a_header(self):
        datagrams = [b"\x30\x00\x0b" + block(n)[3:] + block(n) for n in range(20)]
        assert decodable(read(pcap(udp(data, dport=8600) for data in datagrams))) == b"".join(datagrams)

    def test_framing_overrules(self):
        content = pcap([udp(b"\xab\xcd" + block(1), dport=8600)])
        assert decodable(read(content, framing="header")) == block(1)
        assert "CAT048 blocks (here from octet 2 of 15)" in read(content).source.notices[0]
        assert "--port 4000 --framing header" in read(pcap([udp(b"\xab\xcd" + block(1))])).source.notices[0]
        content = pcap(udp(data, dport=8600) for data in [b"\xab\xcd" + block(1), bytes(4)] * 5)
        assert decodable(read(content, framing="raw")) == (b"\xab\xcd" + block(1) + bytes(4)) * 5

    @pytest.mark.parametrize("port", [4000, 8600])
    @pytest.mark.parametrize("idle", KEEP_ALIVES)
    def test_keep_alives_are_counted_and_are_no_fault(self, idle, port):
        datagrams = [idle] * 200 + [each for data in blocks(5) for each in (data, idle)]
        reading = read(pcap(udp(data, dport=port) for data in datagrams))
        assert (reading.data, reading.codes, reading.source.passed_over) == (blocks(5), [], [])
        (notice,) = reading.source.notices
        assert notice.startswith("skipped 205 keep-alives, such as ")

    @pytest.mark.parametrize("port", [8600, 4000])
    def test_keep_alives_come_in_their_places_on_request(self, port):
        """The first block has a trailer, so the flow is still undecided at the first keep-alive."""
        sent = [data for number in range(10) for data in (block(number) + b"\xde\xad\xbe\xef", b"PING")]
        network = Network(Context(None, None, recognises(), with_keep_alives=True))
        batches = network.payloads(captured(pcap([udp(data, dport=port) for data in sent]), iter(())))
        payloads = [payload for batch in batches for payload in batch]
        assert [payload.data for payload in payloads] == sent
        assert {(payload.stretches, payload.problems[0].code) for payload in payloads[1::2]} == {((), "keep-alive")}

    @pytest.mark.parametrize("data", [b"\x30", b"\x30\x00\x03", b"\x30\x00\x00\x80", b"\xc8\x00\x20\x80\x01"])
    def test_a_short_or_damaged_block_is_no_keep_alive(self, data):
        assert read(pcap([udp(block(1)), udp(data)])).data == [block(1), data]

    @pytest.mark.parametrize(("header", "count"), [(b"", 1), (b"", 100), (bytes(4), 100)])
    def test_a_flow_whose_every_ref_has_a_wrong_len_is_recognised(self, header, count):
        sent = [with_wrong_ref(number) for number in range(count)]
        assert decodable(read(pcap(udp(header + data) for data in sent))) == b"".join(sent)


PREFIXES = {
    "two octets": lambda data, n: len(data).to_bytes(2),
    "counting itself": lambda data, n: (len(data) + 2).to_bytes(2),
    "little-endian": lambda data, n: len(data).to_bytes(2, "little"),
    "four octets": lambda data, n: len(data).to_bytes(4),
    "four, little-endian, counting itself": lambda data, n: (len(data) + 4).to_bytes(4, "little"),
    "between a mark and a counter": lambda data, n: b"\xaa\x55" + (len(data) + 4).to_bytes(2) + n.to_bytes(4),
    "oradis": lambda data, n: (len(data) + 6).to_bytes(2) + (43_200_000 + n).to_bytes(4),
}


def in_turn(parts, **options):
    """A segment for each."""
    starts = [1000 + sum(map(len, parts[:count])) for count in range(len(parts))]
    return [tcp(part, start, **options) for part, start in zip(parts, starts, strict=True)]


class TestStreams:
    @pytest.mark.parametrize("header", [b"", b"\x7e\x01"])
    def test_a_stream_with_checksums_that_is_joined_late(self, header):
        stream = b"".join(header + data + zlib.crc32(data).to_bytes(4) for data in blocks(40))
        reading = read(pcap(tcp(stream[at : at + 200], at) for at in range(9, len(stream), 200)))
        assert (decodable(reading), codes(reading)[0]) == (b"".join(blocks(40)[1:]), "partial-start")

    @pytest.mark.parametrize("seed", range(30))
    def test_a_checksum_after_each_message(self, seed):
        rng = random.Random(seed)
        size, count = rng.choice((1, 2, 4)), rng.choice((3, 60))
        header = rng.choice([lambda data: b"", lambda data: b"", lambda data: b"\x7e" + len(data).to_bytes(2)])
        sent = [block(n, rng.randint(1, 3)) + block(n) * rng.randrange(2) for n in range(count)]
        messages = [header(data) + data + zlib.crc32(data).to_bytes(4)[:size] for data in sent]
        starts = accumulate(map(len, messages), initial=1000)
        aligned = [tcp(message, start) for message, start in zip(messages, starts, strict=False)]
        stream = b"".join(messages)
        split = [tcp(b"", 999, flags=2), *(tcp(stream[at : at + 50], 1000 + at) for at in range(0, len(stream), 50))]
        for frames in (aligned, split[:1] + aligned, split):
            reading = read(pcap(frames))
            assert decodable(reading) == b"".join(sent)
            assert codes(reading) == ["fixed-header"] * bool(header(b"")) + ["fixed-trailer"]

    @pytest.mark.parametrize("seed", range(8))
    @pytest.mark.parametrize("name", PREFIXES)
    def test_any_prefix_in_any_segments(self, name, seed):
        rng = random.Random(seed)
        sent = [block(n, rng.choice((1, 1, 2, 30))) * rng.choice((1, 1, 5)) for n in range(rng.choice((1, 2, 12)))]
        stream = b"".join(PREFIXES[name](data, n) + data for n, data in enumerate(sent))
        port = rng.choice((4000, 8600))
        frames = [tcp(b"", 999, SYN, dport=port)] * (seed % 2) + segments(rng.choice((60, 1400)), stream, dport=port)
        reading = read(pcap(frames), ports=rng.choice((None, {port})))
        assert (decodable(reading), codes(reading)) == (b"".join(sent), ["fixed-header"])

    @pytest.mark.parametrize("name", PREFIXES)
    def test_a_prefix_sent_by_itself_and_empty_messages(self, name):
        sent = [each for data in blocks(6) for each in (data, b"")]
        parts = [part for n, data in enumerate(sent) for part in (PREFIXES[name](data, n), data) if part]
        reading = read(pcap([tcp(b"", 999, SYN), *in_turn(parts)]))
        assert (decodable(reading), codes(reading)) == (b"".join(sent), ["fixed-header"])
        assert reading.source.notices[0].startswith("skipped 6 keep-alives")

    @pytest.mark.parametrize("name", PREFIXES)
    def test_joined_late_and_with_a_hole(self, name):
        frames = segments(100, b"".join(PREFIXES[name](data, n) + data for n, data in enumerate(blocks(80)))[7:])
        del frames[10]
        reading = read(pcap(frames))
        assert {"partial-start", "fixed-header", "missing-segment"} == set(codes(reading))
        assert decodable(reading).startswith(b"".join(blocks(20)[1:]))
        assert decodable(reading).endswith(b"".join(blocks(80)[50:]))

    def test_a_header_without_a_length(self):
        reading = read(
            pcap([tcp(b"", 999, SYN), *in_turn([n.to_bytes(4) + data for n, data in enumerate(blocks(20))])])
        )
        assert (decodable(reading), codes(reading)) == (b"".join(blocks(20)), ["fixed-header"])

    @pytest.mark.parametrize("cut", range(1, 13))
    def test_blocks_of_one_size_are_not_taken_for_each_other_s_prefix(self, cut):
        sent = b"".join(map(block, range(30)))
        reading = read(pcap(segments(100, sent[cut:])))
        assert (decodable(reading), codes(reading)) == (sent[13:], ["partial-start"])

    @pytest.mark.parametrize("with_syn", [False, True])
    @pytest.mark.parametrize("idle", KEEP_ALIVES[:-1])  # the last could be zeros and the start of a block
    def test_keep_alives_in_segments_of_their_own(self, idle, with_syn):
        parts = [idle] * 20 + [each for data in blocks(9) for each in (data, idle)]
        reading = read(pcap([tcp(b"", 999, SYN)] * with_syn + in_turn(parts)))
        assert (reading.data, reading.codes) == (blocks(9), [])
        assert reading.source.notices[0].startswith("skipped 29 keep-alives")

    @pytest.mark.parametrize("size", [3, 16, 1400])
    def test_zeros_between_blocks(self, size):
        reading = read(pcap(segments(size, bytes(4).join(blocks(20)))))
        assert (decodable(reading), reading.codes) == (b"".join(blocks(20)), [])

    @pytest.mark.parametrize("prefix", [b"", b"\x00\x11"])
    def test_a_stream_whose_every_ref_has_a_wrong_len_is_recognised(self, prefix):
        sent = [with_wrong_ref(number) for number in range(20)]
        assert decodable(read(pcap(in_turn([prefix + data for data in sent])))) == b"".join(sent)
