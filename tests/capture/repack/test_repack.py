"""Each input is built twice, around old and new blocks. Rewriting the one must give the other, to the octet."""

import binascii
import bz2
import gzip
import hashlib
import io
import lzma
import random
import struct
import zlib
from functools import cache
from itertools import accumulate

import pytest
from scapy.layers.inet import GRE, ICMP, IP, TCP, UDP, fragment
from scapy.layers.inet6 import IPv6ExtHdrFragment, IPv6ExtHdrSegmentRouting, fragment6
from scapy.layers.ipsec import AH
from scapy.layers.l2 import ARP, LLC, Dot3, Ether
from scapy.layers.ppp import PPP, PPPoE
from scapy.layers.vxlan import VXLAN

from dissector.capture.blocks import block_spans
from dissector.capture.repack import Repacker, blocks_of
from dissector.problems import AstxError
from tests.capture import build
from tests.capture.build import block, pcap, pcapng, read, tcp, udp
from tests.capture.network.test_links import ETHER, LINKS, MACS, PORTS, TAPS, V4, V6, with_crc
from tests.support import shared

OLD = [block(number, 3) for number in range(12)]
NEW = [block(number + 100, (3, 1, 5, 2)[number % 4]) if number % 5 else OLD[number] for number in range(12)]
CHECKS = [f"-o{protocol}.check_checksum:TRUE" for protocol in ("ip", "udp", "tcp")]


def keyed(address):
    return hashlib.blake2s(address, key=b"secret").digest()[: len(address)]


def block_by_block(change):
    return lambda data: b"".join(change(data[start:end]) for start, end in block_spans(data))


@pytest.fixture
def rewrite(tmp_path):
    def rewritten(content, new=NEW, old=OLD, change=None, **options):
        (tmp_path / "in").write_bytes(content)
        table = dict(zip(old, new, strict=True))
        change = change or block_by_block(lambda each: table.get(each, each))
        with Repacker(tmp_path / "in", **options) as repacker:
            for payload in read(content, keep_packets=True).payloads:
                repacker.replace(payload, [change(each) for each in blocks_of(payload)])
            repacker.write(stream := io.BytesIO())
        rewritten.counts = repacker.counts
        return stream.getvalue()

    return rewritten


def padded(frame):
    return frame.ljust(60, b"\0")


def with_prp(frame):
    return frame + struct.pack(">HHH", 7, 0xA000 | len(frame) - 8, 0x88FB)


def frames(make):
    return lambda blocks: pcap([bytes(make(data)) for data in blocks])


def wrapped(make):
    return frames(lambda data: ETHER / V4 / PORTS / make(data))


def recorded(unit, start=b""):
    return lambda blocks: start + b"".join(unit(data, number + 1) for number, data in enumerate(blocks))


def conversation(messages, first=(1 << 32) - 101):
    """Each message is acknowledged, also selectively. One is sent again, and two change places."""
    ends = [end % (1 << 32) for end in accumulate(map(len, messages), initial=first)]
    there, back = ETHER / V4, ETHER / IP(src=V4.dst, dst=V4.src)
    sent = [there / TCP(sport=40000, dport=4000, seq=first - 1, flags="S")]
    for number in (0, 1, 3, 2, 4, 4, *range(5, len(messages))):
        sent.append(there / TCP(sport=40000, dport=4000, seq=ends[number], ack=1, flags="PA") / messages[number])
        options = [("SAck", (ends[number], ends[number + 1]))]
        sent.append(back / TCP(sport=4000, dport=40000, seq=1, ack=ends[number + 1], flags="A", options=options))
    return pcap(map(bytes, [*sent, there / TCP(sport=40000, dport=4000, seq=ends[-1], ack=1, flags="FA")]))


OUTER = IP(src="192.0.2.8", dst="192.0.2.9")
SEGMENTS = IPv6ExtHdrSegmentRouting(addresses=["2001:db8::63", "2001:db8::64"], segleft=1)
FORMS = {
    **{
        name: lambda blocks, link=link, below=below: pcap([bytes(below / PORTS / data) for data in blocks], link)
        for name, (link, below) in LINKS.items()
    },
    **{
        name: lambda blocks, link=link, wrap=wrap: pcap([wrap(udp(data)) for data in blocks], link)
        for name, (link, wrap) in TAPS.items()
        if "MACsec" not in name
    },
    "padding and a CRC": frames(lambda data: with_crc(padded(udp(data)))),
    "PRP": frames(lambda data: with_prp(udp(data))),
    "LLC": frames(lambda data: Dot3(**MACS) / LLC(dsap=0x80, ssap=0x80, ctrl=3) / data),
    "PPPoE": frames(lambda data: ETHER / PPPoE() / PPP() / V4 / PORTS / data),
    "GRE with a checksum": frames(lambda data: ETHER / OUTER / GRE(chksum_present=1) / V4 / PORTS / data),
    "VXLAN": frames(lambda data: ETHER / OUTER / UDP() / VXLAN() / ETHER / V6 / PORTS / data),
    "segment routing": frames(lambda data: ETHER / V6 / SEGMENTS / PORTS / data),
    "wrong checksums": frames(
        lambda data: ETHER / IP(src=V4.src, dst=V4.dst, chksum=7) / UDP(dport=4000, chksum=9) / data
    ),
    "other traffic": lambda blocks: pcap(
        f for data in blocks for f in (udp(data), udp(data), bytes(ETHER / V4 / ICMP()))
    ),
    "big-endian, joined": lambda blocks: pcap(map(udp, blocks[:6]), order=">") + pcap(map(udp, blocks[6:])),
    "damaged end": lambda blocks: pcap(map(udp, blocks)) + b"\xff" * 99,
    "pcapng": lambda blocks: pcapng(map(udp, blocks)) + build.ng_block(5, bytes(12)),
    "ORADIS datagrams": wrapped(lambda data: build.oradis(data) * 2),
    "a length and a CRC": wrapped(lambda data: b"\xab" + len(data).to_bytes(2) + data + zlib.crc32(data).to_bytes(4)),
    "TCP": conversation,
    "TCP with lengths": lambda blocks: conversation([(len(data) + 4).to_bytes(4, "little") + data for data in blocks]),
    "TCP with CRCs": lambda blocks: conversation([data + binascii.crc_hqx(data, 0).to_bytes(2) for data in blocks]),
    "TCP with keep-alives": lambda blocks: conversation([data + bytes(2) + data for data in blocks]),
    "raw": b"".join,
    "final": recorded(build.final),
    "final-seq": recorded(build.final_with_sequence),
    "oradis": recorded(build.oradis),
    "replay": recorded(build.replay),
    "rff": recorded(build.rff, build.rff_header()),
    "gps": recorded(build.gps, b"\xcd" * 2200),
}
LOGS = {
    "hex": lambda blocks: b"# a log\r\n" + b"".join(data.hex().encode() + b"\r\n" for data in blocks),
    "words": lambda blocks: "\n".join(f"08:10:00 RX {data.hex(' ').upper()} ok" for data in blocks).encode(),
}


@cache
def around_old_blocks(name):
    return (FORMS | LOGS)[name](OLD)


@pytest.mark.parametrize("name", [*FORMS, *LOGS])
def test_the_result_is_what_the_sender_would_have_made(rewrite, name):
    assert rewrite(around_old_blocks(name)) == (FORMS | LOGS)[name](NEW)


@pytest.mark.parametrize("name", FORMS)
def test_no_address_or_old_block_shows_and_all_is_still_read(rewrite, name):
    new = [block(number + 100, 3) for number in range(12)]
    result = rewrite(around_old_blocks(name), new, pseudonym=keyed, drops_unknown=True)
    secrets = [bytes([192, 0, 2]), bytes.fromhex("20010db8"), bytes.fromhex("020000000001"), *OLD]
    assert [secret for secret in secrets if secret in result] == []
    found, before = (
        [each for it in read(c).payloads for each in blocks_of(it)] for c in (result, around_old_blocks(name))
    )
    assert b"".join(found) == block_by_block(dict(zip(OLD, new, strict=True)).get)(b"".join(before)) != b""


@pytest.mark.parametrize(("pack", "unpack"), [(it.compress, it.decompress) for it in (gzip, bz2, lzma)])
def test_compression_is_kept(rewrite, pack, unpack):
    content = pack(pcap(map(udp, OLD)))
    assert (unpack(rewrite(content)), rewrite(content, OLD)) == (pcap(map(udp, NEW)), content)


@pytest.mark.parametrize("form", [pcap, pcapng])
def test_a_packet_that_the_end_of_the_file_cuts_keeps_a_right_checksum(rewrite, form):
    def make(blocks):
        content = form(bytes(ETHER / V4 / PORTS / data) for data in (OLD[0], blocks))
        return content[: content.index(OLD[2]) + 10]

    empty = b"\x30\x00\x03"
    result = rewrite(make(OLD[1] + OLD[2]), change=lambda data: data if data == OLD[0] else empty + data)
    assert result == make(empty + OLD[1] + OLD[2])


def in_fragments(blocks, rng):
    """IPv4, IPv6, and fragments inside a tunnel's fragments: shuffled, and some twice."""
    sent = []
    for number, data in enumerate(blocks):
        if number % 3 == 1:
            parts = fragment6(V6 / IPv6ExtHdrFragment(id=number) / PORTS / data, 88)
        else:
            parts = fragment(IP(src=V4.src, dst=V4.dst, id=number) / PORTS / data, 40)
        if number % 3 == 2:
            tunnelled = [
                IP(src=OUTER.src, dst=OUTER.dst, id=100 * number + n) / GRE() / it for n, it in enumerate(parts)
            ]
            parts = [each for it in tunnelled for each in fragment(it, 40)]
        rng.shuffle(parts)
        sent += [bytes(ETHER / part) for part in parts for _ in range(1 + (number == 3))]
    return sent


@pytest.mark.parametrize("options", [{}, {"pseudonym": keyed, "drops_unknown": True}])
def test_tshark_accepts_fragments_and_split_segments(rewrite, tmp_path, options):
    old, new = (
        [block(n + shift, count(n)) for n in range(9)] for shift, count in ((0, lambda n: 9), (50, lambda n: 1 + 2 * n))
    )
    stream = b"".join(old)
    segments = [
        bytes(ETHER / V4 / TCP(sport=40000, dport=4001, seq=at, flags="A") / stream[at : at + 70])
        for at in range(0, len(stream), 70)
    ]
    (tmp_path / "out").write_bytes(rewrite(pcap(in_fragments(old, random.Random(1)) + segments), new, old, **options))
    fields = ("udp.payload", "tcp.payload", "ip.checksum.status", "udp.checksum.status", "tcp.checksum.status")
    rows = build.tshark(tmp_path / "out", *fields, options=[*CHECKS, "-otcp.analyze_sequence_numbers:FALSE"])
    assert list(dict.fromkeys(row[0] for row in rows if row[0])) == [data.hex() for data in new]
    assert "".join(row[1] for row in rows) == b"".join(new).hex()
    assert {status for row in rows for column in row[2:] for status in column.split(",")} == {"", "1"}
    assert read(tmp_path / "out").codes == []


def test_a_group_stays_a_group_with_its_own_mac(rewrite):
    frame = Ether(src=MACS["src"], dst="01:00:5e:01:02:03") / IP(src=V4.src, dst="239.1.2.3") / PORTS / OLD[0]
    result = Ether(rewrite(pcap([bytes(frame)]), pseudonym=keyed)[40:])
    first, *rest = map(int, result[IP].dst.split("."))
    assert (first >> 4, result.dst) == (14, bytes([1, 0, 0x5E, rest[0] & 0x7F, *rest[1:]]).hex(":"))
    assert result[IP].dst != "239.1.2.3"


def test_what_is_not_understood_is_left_out_and_counted(rewrite):
    secret = b"Zurich radar"
    comment = struct.pack("<HH", 1, len(secret)) + secret
    start = struct.pack("<5I", 0, 0, 1, 75, 75) + udp(OLD[0]) + b"Z"
    others = [udp(secret * 9, dport=514), bytes(ETHER / ARP(psrc=V4.src, hwsrc=MACS["src"])), tcp(secret, 5, dport=23)]
    content = pcapng([*(udp(data) + secret for data in OLD), *others]) + build.ng_block(6, start + comment)
    content += build.ng_block(4, secret)
    assert b"Z" + comment[:1] not in (result := rewrite(content, OLD, drops_unknown=True))
    assert (secret in result, read(result).data) == (False, [*OLD, OLD[0]])
    assert rewrite.counts.lines() == [
        "dropped 3 other packets, 1 pcapng comment or option, 1 pcapng block",
        "zeroed 12 frame trailers",
    ]


@pytest.mark.parametrize("trailer", [1, 2, 4])
@pytest.mark.parametrize("count", [3, 12])
def test_a_stream_is_still_read_with_its_trailers_zeroed(rewrite, trailer, count):
    messages = [b"\x7e" + len(data).to_bytes(2) + data + keyed(data)[:trailer] for data in OLD[:count]]
    starts = accumulate(map(len, messages), initial=1000)
    reading = read(rewrite(pcap([tcp(b"", 999, flags=2), *map(tcp, messages, starts)]), OLD, drops_unknown=True))
    assert [data for payload in reading.payloads for data in blocks_of(payload)] == OLD[:count]
    assert reading.codes == [(2, "fixed-header"), (2, "fixed-trailer")]
    assert rewrite.counts.lines()[-1].startswith("warning: zeros in a TCP stream")


@pytest.mark.parametrize("start", [b"\0\0", b"\x02\x10", b"\x05\x10", b"\x08\xff"])
def test_data_that_a_wrong_header_length_turns_into_tcp_options_is_hidden(rewrite, start):
    secret = b"Zurich radar 1"
    damaged = bytearray(tcp(start + secret, 1000 + len(OLD[0])))
    damaged[46] = 0x90  # nine words instead of five
    result = rewrite(pcap([tcp(OLD[0], 1000), bytes(damaged)]), OLD, drops_unknown=True)
    assert (b"rich" in result, read(result).data) == (False, OLD[:1])
    assert rewrite.counts.lines() == ["zeroed 1 header option"]


def test_a_trailer_of_unknown_kind_is_counted(rewrite):
    def make(blocks):
        return pcap(udp(data + b"\xee" + keyed(old)[:3]) for data, old in zip(blocks, OLD, strict=True))

    assert rewrite(make(OLD)) == make(NEW)
    assert rewrite.counts.unknown_trailers == sum(old != new for old, new in zip(OLD, NEW, strict=True))


@pytest.mark.parametrize(
    ("content", "new", "cause"),
    [
        (pcap([bytes(ETHER / V4 / AH(nh=17, payloadlen=2, icv=bytes(4)) / PORTS / OLD[1])]), NEW[1], "IPsec AH seals"),
        (pcap([udp(OLD[1])]), block(1, 6553), "frame 1 .* does not fit its field"),
        (
            pcap([udp(OLD[0]), bytes(ETHER / fragment(V4 / PORTS / (OLD[1] * 3), 80)[0])]),
            NEW[1],
            "lacks an IP fragment",
        ),
        (OLD[1][:9].hex().encode() + b"\n" + OLD[1][9:].hex().encode(), NEW[1], "line 1 .* not plain hex on one line"),
    ],
    ids=range(4),
)
def test_what_cannot_follow_is_refused(rewrite, content, new, cause):
    with pytest.raises(AstxError, match=cause):
        rewrite(content, [new], [OLD[1]])


@pytest.mark.parametrize("folder", ["cases/links", "cases/captures"])
def test_a_change_and_its_undoing_give_the_shared_captures_back(rewrite, folder):
    def flipped(blocks):
        """The first record's SIC, or the like: an octet that doesn't decide how the rest is read."""
        at = next((at + 2 for at in range(3, len(blocks) - 2) if not blocks[at] & 1), None)
        return blocks if at is None else blocks[:at] + bytes([blocks[at] ^ 2]) + blocks[at + 1 :]

    for path in sorted(shared(folder).iterdir()):
        content = path.read_bytes()
        if path.suffix in (".pcap", ".pcapng") and "authentication" not in path.name and read(content).sound:
            changed = rewrite(content, change=flipped)
            assert (path.name, changed != content, rewrite(changed, change=flipped) == content) == (
                path.name,
                True,
                True,
            )
