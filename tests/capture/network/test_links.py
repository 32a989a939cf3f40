import random
import struct
import zlib

import pytest
from scapy.layers.inet import GRE, ICMP, IP, TCP, UDP, IPOption_NOP, IPOption_Router_Alert, fragment
from scapy.layers.inet6 import IPv6, IPv6ExtHdrDestOpt, IPv6ExtHdrFragment, IPv6ExtHdrHopByHop, fragment6
from scapy.layers.l2 import LLC, SNAP, CookedLinux, CookedLinuxV2, Dot1AD, Dot1Q, Dot3, Ether, Loopback
from scapy.utils import wrpcap, wrpcapng

from dissector.capture import source
from dissector.capture.network import reassembly
from tests.capture import build
from tests.capture.build import block, blocks, ipv4, pcap, read, udp
from tests.support import recording, shared

MACS = {"src": "02:00:00:00:00:01", "dst": "02:00:00:00:00:02"}
ETHER = Ether(**MACS)
V4, V6 = IP(src="192.0.2.1", dst="192.0.2.200"), IPv6(src="2001:db8::1", dst="ff05::2")
PORTS = UDP(sport=40000, dport=4000)
LINKS = {
    "vlan": (1, ETHER / Dot1Q(vlan=5) / V4),
    "qinq": (1, ETHER / Dot1AD(vlan=4) / Dot1Q(vlan=5) / V4),
    "three tags": (1, Ether(**MACS, type=0x9100) / Dot1Q() / Dot1Q() / Dot1Q() / V6),
    "snap": (1, Dot3(**MACS) / LLC() / SNAP() / V4),
    "options": (1, ETHER / IP(src=V4.src, dst=V4.dst, options=[IPOption_NOP(), IPOption_Router_Alert()])),
    "ipv6": (1, ETHER / V6),
    "ipv6 extensions": (1, ETHER / V6 / IPv6ExtHdrHopByHop() / IPv6ExtHdrDestOpt()),
    "gre": (1, ETHER / IP(src="192.0.2.8", dst="192.0.2.9") / GRE() / V4),
    "mpls": (1, Ether(**MACS, type=0x8847) / b"\x00\x01\x01\x40" / V4),
    "cooked": (113, CookedLinux(proto=0x0800) / V4),
    "cooked ipv6": (113, CookedLinux(proto=0x86DD) / V6),
    "cooked v2": (276, CookedLinuxV2(proto=0x0800) / V4),
    "loopback": (0, Loopback(type=2) / V4),
    "loopback ipv6": (108, Loopback(type=24) / V6),
    "raw": (101, V4),
    "raw ipv6": (229, V6),
}


@pytest.mark.parametrize("name", LINKS)
def test_links_as_scapy_builds_them(name):
    link, below = LINKS[name]
    reading = read(pcap([bytes(below / PORTS / data) + b"\x30\x00\x04\x00" for data in blocks(3)], link))
    assert reading.sound == blocks(3)
    v6 = IPv6 in below
    assert reading.payloads[0].src == ("[2001:db8::1]:40000" if v6 else "192.0.2.1:40000")
    assert reading.payloads[0].dst == ("[ff05::2]:4000" if v6 else "192.0.2.200:4000")


def tagged(tag):
    return lambda frame: frame[:12] + bytes.fromhex(tag) + frame[12:]


def behind(header):
    return lambda frame: bytes.fromhex(header) + frame


def with_crc(frame, mask=0):
    frame = frame.ljust(60, b"\0")
    return frame + (zlib.crc32(frame) ^ mask).to_bytes(4, "little")


def mirrored(erspan):
    return lambda frame: ipv4(47, bytes.fromhex("100088be 00000000" + erspan) + frame)


def erf(frame):
    return struct.pack(">8xBBHHH2x", 2, 4, len(frame) + 18, 0, len(frame)) + frame


def isl(frame):
    return (
        bytes.fromhex("01000c000000 00000c000001")
        + struct.pack(">H", len(with_crc(frame)) + 12)
        + isl_rest
        + with_crc(frame)
    )


isl_rest = bytes.fromhex("aaaa03 00000c 0002 0000 0000")
OUTER = "020000000008 020000000009"
# Name: link type, and what the tap or switch makes of an Ethernet frame.
TAPS = {
    "Arista, 64 bits": (1, tagged("d28b 0001 0010 00000001 00000002")),
    "Arista, 48 bits": (1, tagged("d28b 0001 0120 0001 00000002")),
    "Cisco metadata": (1, tagged("8909 0101 0001 0005")),
    "E-Tag": (1, tagged("893f 0000 0001 0000")),
    "R-Tag": (1, tagged("f1c1 0000 0007")),
    "Gigamon": (1, tagged("22e5 05 01020040")),
    "MACsec in the clear": (1, lambda frame: tagged("88e5 2000 00000001 0200000000010001")(frame) + bytes(16)),
    "ISL": (1, isl),
    "TRILL": (1, behind(OUTER + "22f3 003f 0001 0002")),
    "FabricPath": (1, lambda frame: with_crc(behind(OUTER + "8903 0060")(frame))),
    "NSH": (1, behind(OUTER + "894f 0fc2 0203 000001ff")),
    "ERSPAN III as type II": (1, mirrored("2001 0001 00000000 0000 0000")),
    "Juniper mirror": (1, lambda frame: udp(bytes.fromhex("40000001 00000002") + frame[14:], dport=30030)),
    "HP mirror": (1, lambda frame: udp(bytes(12) + frame, dport=7932)),
    "mPacket": (274, lambda frame: b"\x55" * 7 + b"\xd5" + with_crc(frame)),
    "preemptable mPacket": (274, lambda frame: b"\x55" * 7 + b"\xe6" + with_crc(frame)),
    "PPI": (192, behind("0000 0800 01000000")),
    "ERF": (197, erf),
    "netANALYZER": (240, lambda frame: struct.pack("<BBH", 0, 4, len(with_crc(frame))) + with_crc(frame)),
    "Juniper": (178, behind("4d4743 80 0003 030101")),
    "Frame Relay": (107, lambda frame: bytes.fromhex("0401 03cc") + frame[14:]),
    "Marvell": (284, tagged("40000001")),
    "Marvell with a type": (285, tagged("dada 0000 40000001")),
    "Broadcom": (282, behind("00000001")),
    "Cisco time tag": (1, tagged("8988 000000000001")),
}
UNKNOWN_TO_TSHARK = {"Marvell", "Marvell with a type", "Broadcom", "Cisco time tag", "HP mirror", "MACsec in the clear"}


@pytest.mark.parametrize("name", TAPS)
def test_what_taps_and_switches_put_around_a_frame(name):
    link, wrap = TAPS[name]
    reading = read(pcap([wrap(udp(data)) for data in blocks(3)], link))
    assert (reading.sound, reading.payloads[0].dst) == (blocks(3), "192.0.2.200:4000")


def test_tshark_finds_the_same_datagrams_behind_them(tmp_path):
    known = [TAPS[name] for name in TAPS if name not in UNKNOWN_TO_TSHARK]
    content = build.ng_section() + b"".join(build.ng_interface(link) for link, _ in known)
    content += b"".join(build.ng_packet(wrap(udp(block(n))), interface=n) for n, (_, wrap) in enumerate(known))
    (tmp_path / "in").write_bytes(content)
    rows = build.tshark(tmp_path / "in", "udp.payload", options=("-Eoccurrence=l",))
    assert rows == [[block(number).hex()] for number in range(len(known))]


@pytest.mark.parametrize(
    ("link", "damage", "code", "words"),
    [
        (1, lambda frame: mirrored("1001 0401 00000000")(frame[:-9]), "snap-length", "the mirror cut the frame"),
        (274, lambda frame: b"\x55" * 7 + b"\xe6" + with_crc(frame[:-9], 0xFFFF), "snap-length", "preempted"),
        (1, mirrored("2001 1801 00000000 0000 0000"), "crc-error", "CRC error"),
    ],
    ids=range(3),
)
def test_damage_that_a_header_owns_up_to(link, damage, code, words):
    reading = read(pcap([damage(udp(block(1, 3)))], link), ports={4000})
    assert (reading.codes, words in reading.messages[0]) == ([(1, code)], True)
    assert block(1, 3).startswith(reading.data[0])


@pytest.mark.parametrize(
    ("name", "frames", "dst"),
    [
        ("ipv6-fragments-next-header", [2, 4, 6, 8], "[2001:db8::2]:4001"),
        ("ipv6-routing-header", [1, 2, 3, 4], "[2001:db8::63]:4001"),
        *((name, [1, 2, 3, 4], "192.0.2.2:4001") for name in ("mpacket", "ppi", "arista-timestamp", "cisco-metadata")),
    ],
)
def test_the_shared_links(name, frames, dst):
    reading = read(shared(f"cases/links/{name}.pcap"))
    assert (reading.frames, reading.codes, reading.payloads[0].dst) == (frames, [], dst)


@pytest.mark.parametrize("write", [wrpcap, wrpcapng])
def test_files_that_scapy_writes(tmp_path, write):
    write(str(tmp_path / "out"), [ETHER / V4 / UDP() / data for data in blocks(3)])  # from port 53 to port 53
    assert read(tmp_path / "out").sound == blocks(3)


def test_llc_is_cut_at_its_length():
    frame = bytes(Dot3(**MACS) / LLC(dsap=0x2A, ssap=0xA0, ctrl=3) / block(1)) + block(2)
    spanning_tree = bytes(Dot3(src=MACS["src"], dst="01:80:c2:00:00:00") / LLC(dsap=66, ssap=66, ctrl=3) / bytes(35))
    (payload,) = read(pcap([spanning_tree, frame])).payloads
    assert (payload.data, payload.src, payload.dst) == (block(1), MACS["src"], MACS["dst"])


def test_a_datagram_quoted_by_icmp_is_not_read_again():
    quoted = ETHER / V4 / ICMP(type=3, code=3) / V4 / PORTS / block(1)
    assert read(pcap([udp(block(1)), bytes(quoted)])).frames == [1]


@pytest.mark.parametrize("length", [3, 200])
def test_a_udp_length_that_contradicts_ip(length):
    reading = read(pcap([udp(block(0)), bytes(ETHER / V4 / UDP(sport=40000, dport=4000, len=length) / block(1))]))
    assert (reading.data, reading.codes) == ([block(0), block(1)], [(2, "bad-datagram-length")])


def test_a_short_snap_length_is_named(tmp_path):
    (tmp_path / "in").write_bytes(pcap(udp(block(number, 3)) for number in range(3)))
    build.tool("editcap", "-s", "60", tmp_path / "in", tmp_path / "out")
    reading = read(tmp_path / "out")
    assert reading.codes == [(frame, "snap-length") for frame in (1, 2, 3)]
    assert "snap length of 60 kept only 18 of the payload's 33 octets" in reading.messages[0]


@pytest.mark.parametrize("snap", [20, 36, 42, 43])
def test_a_snap_length_that_leaves_nothing_is_named(snap):
    reading = read(pcap(map(udp, blocks(3)), snap=snap))
    assert not reading.payloads
    assert f"snap length cut 3 packets to {snap} octets" in reading.source.nothing_found


def test_an_unsupported_link_is_named():
    assert "link type 105 is not supported" in read(pcap([udp(block(1))], link=105)).source.nothing_found
    mixed = build.pcapng([udp(block(1))]) + build.ng_interface(105) + build.ng_packet(bytes(40), interface=1)
    assert read(mixed).source.notices == ["passed over 1 packet: link type 105 is not supported"]


class TestTables:
    def compare(self, monkeypatch, content, **options):
        direct = read(content, **options)
        with monkeypatch.context() as patch:
            patch.setattr(source, "LARGE_OCTETS", 0)
            assert list(map(build.all_fields, direct.payloads)) == list(
                map(build.all_fields, read(content, **options).payloads)
            )
        assert direct.payloads

    @pytest.mark.parametrize("keep_packets", [False, True])
    @pytest.mark.parametrize("name", ["plain", "vlan", "cooked"])
    def test_on_damaged_headers(self, monkeypatch, name, keep_packets):
        rng, frames = random.Random(name), []
        link, below = LINKS.get(name, (1, ETHER / V4))
        originals = [bytes(below / PORTS / data) for data in blocks(6)]
        for _ in range(1500):
            frame = bytearray(rng.choice(originals) + rng.randbytes(rng.choice((0, 0, 5))))
            for _ in range(rng.randrange(3)):
                frame[rng.randrange(12, 48)] ^= 1 << rng.randrange(8)
            frames.append(bytes(frame[: rng.choice((999, 999, 999, rng.randrange(70)))]))
        self.compare(monkeypatch, pcap(frames, link), keep_packets=keep_packets, ports=range(65536))

    def test_with_a_trailer_copies_and_keep_alives(self, monkeypatch):
        datagrams = [data * (1 + number % 2) + b"\x40\x99" for number, data in enumerate(blocks(40))]
        datagrams += [bytes(15), b"0 is a category", block(1) + b"\x40", block(1)[:-2]] * 2
        self.compare(monkeypatch, pcap(udp(data) for data in datagrams for _ in range(2)))

    def test_on_a_real_capture(self, monkeypatch):
        self.compare(monkeypatch, recording("radar-034-048.pcap"))


class TestFragments:
    BIG = block(7, 30)

    def pieces(self, data=BIG, identification=9):
        whole = udp(data)[34:]
        starts = range(0, len(whole), 104)
        return [ipv4(17, whole[at : at + 104], identification, at, at != starts[-1]) for at in starts]

    def test_in_any_order_and_under_the_frame_that_tshark_names(self, tmp_path):
        v4 = fragment(ETHER / V4 / PORTS / self.BIG, 64)
        v6 = [ETHER / piece for piece in fragment6(V6 / IPv6ExtHdrFragment(id=5) / PORTS / self.BIG, 120)]
        frames = [*map(bytes, v4 + v6), udp(block(1)), udp(block(2))]
        for seed in range(20):
            random.Random(seed).shuffle(frames)
            assert sorted(read(pcap(frames)).sound) == sorted([self.BIG, self.BIG, block(1), block(2)])
        (tmp_path / "in").write_bytes(pcap(frames))
        expected = [row for row in build.tshark(tmp_path / "in", "frame.number", "udp.payload") if row[1]]
        assert [[str(p.frame), p.data.hex()] for p in read(tmp_path / "in").payloads] == expected

    def test_repeated_fragments_are_no_fault(self):
        reading = read(pcap([piece for piece in self.pieces() for _ in range(2)]), keep_packets=True)
        assert (reading.data, reading.codes) == ([self.BIG], [])
        assert len(reading.payloads[0].packets) == 5

    @pytest.mark.parametrize("lost", range(3))
    def test_a_missing_fragment_is_reported_in_frame_order(self, lost):
        pieces = self.pieces()
        del pieces[lost]
        reading = read(pcap([udp(block(1)), *pieces, udp(block(2))]))
        assert set(reading.codes) == {(3, "missing-fragment")}
        assert reading.frames == sorted(reading.frames)
        assert reading.sound == [block(1), block(2)]
        faulty = [payload for payload in reading.payloads if payload.problems]
        assert sum(len(payload.data) for payload in faulty) == sum(len(piece) - 34 for piece in pieces) - 8 * (lost > 0)
        assert all(self.BIG.startswith(payload.data) for payload in faulty if payload.stretches is None)

    def test_a_reused_identification_does_not_join_two_datagrams(self):
        other = block(8, 30)
        reading = read(pcap([*self.pieces()[:2], *self.pieces(other)]))
        assert (reading.sound, reading.codes) == ([other], [(2, "missing-fragment")])
        stale = read(pcap([*self.pieces()[:2], self.pieces(other)[2]], step_us=20 * 10**6), ports={4000})
        assert not stale.sound

    def test_fragments_of_other_hosts_are_left_alone(self):
        assert read(pcap([udp(block(1)), ipv4(17, bytes(16), 1, 800, host=77)])).frames == [1]

    def test_the_table_is_bounded(self, monkeypatch):
        monkeypatch.setattr(reassembly, "DATAGRAM_LIMIT", 4)
        firsts = [self.pieces(identification=number)[0] for number in range(6)]
        reading = read(pcap([udp(block(1)), *firsts, *self.pieces(identification=0)[1:]]))
        assert reading.sound == [block(1)]
        assert len(reading.codes) == 7

    def test_a_fragmented_tcp_segment(self):
        pieces = fragment(ETHER / V4 / TCP(sport=40000, dport=4000, flags="PA") / self.BIG, 64)
        assert read(pcap(map(bytes, pieces))).sound == [self.BIG]
