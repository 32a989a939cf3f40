"""Tunnels as their specifications lay them out. tshark must find the same datagrams in them."""

import random
import struct

import pytest

from dissector.capture.network.layers import DEPTH_LIMIT
from tests.capture import build
from tests.capture.build import block, blocks, ipv4, pcap, read, tcp, udp

MACS = udp(b"")[:12]
H = bytes.fromhex


def ether(kind, data):
    return MACS + H(kind) + data


def outer(protocol, data, **options):
    return ipv4(protocol, data, host=8, **options)


def over_udp(port, data):
    return udp(data, 50000, port, host=8)


def ipv6(protocol, data):
    return ether(
        "86dd", struct.pack(">IHBB", 6 << 28, len(data), protocol, 64) + (H("20010db8") + bytes(12)) * 2 + data
    )


def gtp_header(size):
    return H("34ff") + (size + 8).to_bytes(2) + H("00000001 00000085 01100100")


def lan_size(frame):
    return (len(frame) - 8).to_bytes(2)


LABEL, LAST_LABEL = H("00010040"), H("00011140")
# Each takes an Ethernet frame, and gives another.
TUNNELS = {
    "vlan": lambda frame: ether("8100 0005", frame[12:]),
    "ip in ip": lambda frame: outer(4, frame[14:]),
    "ip in ipv6": lambda frame: ipv6(4, frame[14:]),
    "gre with all options": lambda frame: outer(47, H("b000 0800") + bytes(12) + frame[14:]),
    "gre bridging": lambda frame: outer(47, H("2000 6558 00000100") + frame),
    "gre in udp": lambda frame: over_udp(4754, H("0000 0800") + frame[14:]),
    "erspan 1": lambda frame: outer(47, H("0000 88be") + frame),
    "erspan 2": lambda frame: outer(47, H("1000 88be 00000001 1000 0001 00000000") + frame),
    "erspan 3": lambda frame: outer(47, H("1000 22eb 00000001 2000 0001 00000000 0000 0000") + frame),
    "erspan 3, subheader": lambda frame: outer(47, H("0000 22eb 2000 0001 00000000 0000 0001 0c") + bytes(7) + frame),
    "erspan in ipv6": lambda frame: ipv6(47, H("0000 88be") + frame),
    "vxlan": lambda frame: over_udp(4789, H("08000000 00000100") + frame),
    "vxlan gpe": lambda frame: over_udp(4790, H("0c000001 00000100") + frame[14:]),
    "geneve": lambda frame: over_udp(6081, H("0200 6558 00000100 0102 0301 00000000") + frame),
    "tzsp": lambda frame: over_udp(37008, H("0100 0001 00 0a01c4 2902 0101 01") + frame),
    "gtp": lambda frame: over_udp(2152, gtp_header(len(frame) - 14) + frame[14:]),
    "etherip": lambda frame: outer(97, H("3000") + frame),
    "mpls": lambda frame: ether("8847", LABEL + LAST_LABEL + frame[14:]),
    "mpls pseudowire": lambda frame: ether("8847", H("00012140") + bytes(4) + frame),
    "mpls pseudowire, no control word": lambda frame: ether("8847", H("00013140") + H("a4") + frame[1:]),
    "mpls in gre": lambda frame: outer(47, H("0000 8847") + LAST_LABEL + frame[14:]),
    "mpls in udp": lambda frame: over_udp(6635, LAST_LABEL + frame[14:]),
    "mpls in ip": lambda frame: outer(137, LAST_LABEL + frame[14:]),
    "pppoe": lambda frame: ether("8864 1100 0001", (len(frame) - 12).to_bytes(2) + H("0021") + frame[14:]),
    "hsr": lambda frame: ether("892f", lan_size(frame) + H("0001") + frame[12:]),
    "prp": lambda frame: frame + H("0001") + (0xA000 | len(frame) - 8).to_bytes(2) + H("88fb"),
    "pbb": lambda frame: ether("88e7 00000001", frame),
    "vn-tag": lambda frame: ether("8926 00000001", frame[12:]),
    "ah": lambda frame: outer(51, H("0404 0000 00000100 00000001") + bytes(12) + frame[14:]),
    "ah and options in ipv6": lambda frame: ipv6(60, H("3300 010400000000 0404") + bytes(22) + frame[14:]),
}  # fmt: skip


def assert_as_tshark(path, frames, link=1):
    path.write_bytes(pcap(frames, link))
    options = ("-E", "occurrence=l", "-d", "mpls.label==18,pwethcw", "-d", "mpls.label==19,pwethnocw")
    rows = build.tshark(path, "frame.number", "udp.dstport", "udp.payload", options=options)
    expected = [(int(frame), data) for frame, port, data in rows if port == "4000"]
    reading = read(path)
    assert [(payload.frame, payload.data.hex()) for payload in reading.payloads] == expected
    assert (reading.codes, reading.source.notices) == ([], [])
    return reading


def fragments(frame, size, identification):
    """Of an Ethernet frame with IPv4."""
    protocol, host, data = frame[23], frame[29], frame[34:]
    starts = range(0, len(data), size)
    return [ipv4(protocol, data[at : at + size], identification, at, at != starts[-1], host) for at in starts]


@pytest.mark.parametrize("name", TUNNELS)
def test_each_tunnel(name):
    reading = read(pcap(TUNNELS[name](udp(data)) for data in blocks(3)))
    assert reading.sound == blocks(3)
    assert {(payload.src, payload.dst) for payload in reading.payloads} == {("192.0.2.1:40000", "192.0.2.200:4000")}


def test_tshark_finds_the_same_in_tunnels_and_their_fragments(tmp_path):
    frames = [wrap(udp(block(number))) for number, wrap in enumerate(TUNNELS.values())]
    for number, name in enumerate(["erspan 2", "vxlan", "ah", "ip in ip"]):
        for inner, part in enumerate(fragments(udp(block(number, 30)), 160, 10 + number)):
            frames += fragments(TUNNELS[name](part), 96, 100 + 10 * number + inner)
    assert len(assert_as_tshark(tmp_path / "in", frames).payloads) == len(TUNNELS) + 4


@pytest.mark.parametrize(("link", "header"), [(104, "0f000800"), (50, "ff030021"), (50, "8f000800"), (9, "21")])
def test_serial_links(link, header):
    assert read(pcap([H(header) + udp(data)[14:] for data in blocks(3)], link)).sound == blocks(3)


@pytest.mark.parametrize("first", ["00", "45", "60"])
def test_a_pseudowire_whose_mac_address_looks_like_a_control_word_or_ip(first):
    assert read(pcap([ether("8847", LAST_LABEL + H(first) + udp(block(1))[1:])])).sound == [block(1)]


@pytest.mark.parametrize("seed", range(20))
def test_any_tunnels_inside_each_other_with_fragments_at_any_layer(seed):
    rng, sent = random.Random(seed), [block(number, 1 + number * 7) for number in range(4)]
    frames, numbers = [udp(data) for data in sent], iter(range(2, 60_000))
    for _ in range(4):
        is_plain = frames[0][12:15] == H("080045")
        if is_plain and rng.random() < 0.4:
            frames = [
                part for it in frames for part in ([it] if it[20:22] != bytes(2) else fragments(it, 96, next(numbers)))
            ]
        name = rng.choice([name for name in TUNNELS if name != "prp"] if is_plain else ["vxlan", "erspan 2", "tzsp"])
        frames = [TUNNELS[name](frame) for frame in frames]
    rng.shuffle(frames)
    reading = read(pcap(frames))
    assert (sorted(reading.sound), reading.codes, reading.source.notices) == (sorted(sent), [], [])


@pytest.mark.parametrize("lost", range(3))
@pytest.mark.parametrize("name", ["erspan 2", "vxlan"])
def test_a_lost_fragment_of_the_tunnel_is_reported(name, lost):
    parts = fragments(TUNNELS[name](udp(block(2, 30))), 128, 9)
    del parts[lost]
    reading = read(pcap([TUNNELS[name](udp(block(1))), *parts]))
    assert (reading.sound, set(reading.codes)) == ([block(1)], {(3, "missing-fragment")})


def test_tcp_in_a_tunnel():
    frames = [TUNNELS["erspan 3"](tcp(block(number), 1000 + 13 * number)) for number in range(3)]
    assert read(pcap(frames)).sound == [block(number) for number in range(3)]


@pytest.mark.parametrize("port", [4789, 6081, 37008, 6635, 2152])
def test_a_sender_may_use_the_port_of_a_tunnel(port):
    sent = [block(1), block(2)[:-3], b"\xff" * 90, block(3)]
    assert read(pcap(udp(data, dport=port) for data in sent)).data == sent


def test_a_tunnel_too_deep_is_reported():
    frame = udp(block(2))
    for _ in range(DEPTH_LIMIT):
        frame = TUNNELS["ip in ip"](frame)
    reading = read(pcap([udp(block(1)), frame]))
    assert reading.data == [block(1)]
    assert reading.source.notices[0].startswith("passed over 1 packet from 192.0.2.8")
