"""What is not read is counted, and said where it may be ASTERIX."""

import random

import pytest

from dissector.capture.network import context
from dissector.capture.payload import PassedOver
from tests.capture.build import block, blocks, ipv4, pcap, read, tcp, udp
from tests.capture.network.test_flows import noise
from tests.capture.network.test_tunnels import H, ether

GOOD = [udp(block(1))]


def little_endian(data):
    return data[:1] + data[2:0:-1] + data[3:]


MISTAKES = {
    "LEN is little-endian (0d 00 for 13 octets)": lambda data, rng: little_endian(data),
    "wrong LEN (0 for 13 octets)": lambda data, rng: data[:1] + bytes(2) + data[3:],
    "without a LEN": lambda data, rng: data[:1] + data[3:],
    "changed places": lambda data, rng: bytes((data + b"\0")[at ^ 1] for at in range(len(data) + 1)),
    "hex text": lambda data, rng: data.hex(" ").encode() * 2,
    "wrapping that is not known": lambda data, rng: b"\x99" * rng.randrange(1, 200) + data,
}


@pytest.mark.parametrize("count", [3, 300])
@pytest.mark.parametrize("cause", MISTAKES)
def test_a_flow_that_looks_like_asterix_is_named_with_its_cause(cause, count):
    rng = random.Random(1)
    reading = read(pcap(GOOD + [udp(MISTAKES[cause](data, rng), dport=4002, host=2) for data in blocks(count)]))
    assert reading.data == [block(1)]
    (notice,) = reading.source.notices
    assert notice.startswith(f"passed over {count} datagrams from 192.0.2.2:40000 to 192.0.2.200:4002: ")
    assert cause in notice
    assert "CAT048" in notice
    assert "--port 4002" in notice
    (flow,) = reading.source.passed_over
    assert flow == PassedOver("192.0.2.2:40000", "192.0.2.200:4002", "udp", count, 2, notice.partition(": ")[2])


def test_the_cause_is_named_on_port_8600_too():
    reading = read(pcap(udp(little_endian(data), dport=8600) for data in blocks(5)))
    assert len(reading.payloads) == 5
    assert "little-endian" in reading.source.notices[0]


def test_a_stream_that_looks_like_asterix():
    frames = [tcp(little_endian(block(number)), 13 * number) for number in range(20)]
    (notice,) = read(pcap(GOOD + frames)).source.notices
    assert notice.startswith("passed over 20 packets")
    assert "little-endian" in notice


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("IPsec ESP", ipv4(50, bytes(range(60)))),
        ("IPsec ESP", udp(bytes(range(1, 60)), 4500, 4500, host=2)),
        ("L2TP", udp(H("0002 0001 0001 ff03") + bytes(40), 1701, 1701, host=2)),
        ("WireGuard", udp(H("04000000") + bytes(range(60)), 51820, 51820, host=2)),
        ("MACsec", ether("88e5", b"\x2c" + bytes(60))),
        ("GRE of type 1234", ipv4(47, H("0000 1234") + bytes(40))),
        ("CAT048 blocks", ipv4(132, bytes(28) + block(1))),
        ("CAT048 blocks", ether("88b5", bytes(2) + block(1) + bytes(30))),
    ],
)
def test_what_we_do_not_open_is_counted(name, frame):
    (notice,) = read(pcap(GOOD + [frame] * 7)).source.notices
    assert notice.startswith("passed over 7 ")
    assert name in notice


def test_ordinary_traffic_is_listed_and_raises_no_notice():
    rng = random.Random(4)
    web = [tcp(rng.randbytes(1400), 1400 * number, dport=443) for number in range(150)]
    others = [ether("0806", bytes(46)), ipv4(1, H("0303") + bytes(6) + udp(block(1))[14:]), ipv4(89, bytes(44))]
    frames = [frame for frame in noise(rng) if b"0 and more" not in frame] + web + others * 3
    source = read(pcap(GOOD + frames)).source
    assert source.notices == []
    assert {flow.cause for flow in source.passed_over} == {None}
    assert sum(flow.packets for flow in source.passed_over) == len(frames)
    assert {flow.transport for flow in source.passed_over} == {"udp", "tcp", "ARP", "ICMP", "IP protocol 89"}


def test_flows_left_out_by_port_are_listed_without_a_notice():
    source = read(pcap([*GOOD, udp(block(2), dport=4001)]), ports={4000}).source
    assert (source.notices, [flow.dst for flow in source.passed_over]) == ([], ["192.0.2.200:4001"])


def test_many_suspects_are_summed_up_in_bounded_memory(monkeypatch):
    monkeypatch.setattr(context, "ENTRY_LIMIT", 32)
    frames = [udp(little_endian(block(port)), port, 4002, host=2) for port in range(2000, 2100)]
    source = read(pcap(GOOD + frames)).source
    assert len(source.passed_over) <= 32
    assert source.notices[context.NAMED_LIMIT :] == [
        "passed over 92 more packets that may hold ASTERIX; astx stats lists them"
    ]


def test_datagrams_before_a_flow_s_proof_are_counted_though_no_notice_is_left(monkeypatch):
    monkeypatch.setattr(context, "NOTICE_LIMIT", 1)
    datagrams = [b"\xffjunk\0"] * 70 + blocks(3)
    reading = read(pcap(udp(data, dport=port) for port in (4000, 4001, 4002) for data in datagrams))
    assert len(reading.payloads) == 3 * 3
    first, others = reading.source.notices
    assert first.startswith("passed over 70 datagrams ")
    assert others.startswith("passed over 140 more packets ")


def test_flows_of_one_size_are_listed_in_the_order_of_their_first_frames():
    # The first flow waits to be judged until the capture ends, and the ping is passed over at once.
    frames = [udp(b"no ASTERIX here"), ipv4(1, bytes(8))]
    assert [flow.first_frame for flow in read(pcap(frames)).source.passed_over] == [1, 2]
