import bz2
import gzip
import lzma
import struct
import tracemalloc
from decimal import Decimal
from functools import partial
from itertools import islice

import lz4.frame
import pytest
import zstandard

from tests.capture import build
from tests.capture.build import NOON, blocks, ng_block, ng_interface, ng_packet, ng_section, pcap, read, tool, udp

BLOCKS = blocks(12)
FRAMES = [udp(block) for block in BLOCKS]


def assert_as_tshark(path):
    rows = build.tshark(path, "frame.number", "frame.time_epoch", "udp.payload")
    expected = [(int(n), int(Decimal(time) * 10**9) if time else None, data) for n, time, data in rows if data]
    assert expected
    assert [(payload.frame, payload.time_ns, payload.data.hex()) for payload in read(path).payloads] == expected


@pytest.mark.parametrize("order", "<>")
def test_pcap_in_both_byte_orders(order):
    reading = read(pcap(FRAMES, order=order))
    assert reading.data == BLOCKS
    last = reading.payloads[-1]
    assert (last.frame, last.time_ns) == (12, NOON * 10**9 + 11_000_000)
    assert (last.src, last.dst) == ("192.0.2.1:40000", "192.0.2.200:4000")
    assert reading.source.position == reading.source.size
    assert reading.source.cut_short is None


def test_files_that_editcap_writes(tmp_path):
    (tmp_path / "in").write_bytes(pcap(FRAMES))
    tool("editcap", "-F", "nsecpcap", tmp_path / "in", tmp_path / "nano")
    paths = [tmp_path / kind for kind in ("nsecpcap", "modpcap", "pcapng", "nokiapcap", "rh6_1pcap", "suse6_3pcap")]
    for path in paths:
        tool("editcap", "-F", path.name, "-t", "0.000000123", "-a", "2:a comment", tmp_path / "nano", path)
    tool("mergecap", "-a", "-I", "none", "-w", tmp_path / "all", *paths)  # so that tshark has to start only once
    rows = iter(build.tshark(tmp_path / "all", "frame.time_epoch", "udp.payload"))
    for path in paths:
        expected = [(n, Decimal(time) * 10**9, data) for n, (time, data) in enumerate(islice(rows, len(FRAMES)), 1)]
        assert [(it.frame, it.time_ns, it.data.hex()) for it in read(path).payloads] == expected, path.name
        assert len(expected) == len(FRAMES)


def test_interfaces_that_mergecap_joins(tmp_path):
    (tmp_path / "a").write_bytes(pcap(FRAMES))
    (tmp_path / "b").write_bytes(pcap([frame[14:] for frame in FRAMES], link=101, step_us=700))
    tool("editcap", "-F", "nsecpcap", "-t", "0.000000007", tmp_path / "b", tmp_path / "c")
    tool("mergecap", "-w", tmp_path / "out", tmp_path / "a", tmp_path / "c")
    assert_as_tshark(tmp_path / "out")


def test_sections_resolutions_and_every_kind_of_packet_block(tmp_path):
    old_header = struct.pack("<HHIIII", 0, 0, *divmod(NOON * 10**6, 1 << 32), len(FRAMES[3]), len(FRAMES[3]))
    parts = [
        ng_section(),
        ng_interface(),
        ng_interface(101, resolution=0x80 | 10, epoch=NOON),
        ng_packet(FRAMES[0]),
        ng_packet(FRAMES[1][14:], 1536, interface=1),
        ng_block(3, struct.pack("<I", len(FRAMES[2])) + FRAMES[2]),
        ng_block(4, bytes(4)),
        ng_block(0xBAD, bytes(8)),
        ng_block(2, old_header + FRAMES[3]),
        ng_section(">"),
        ng_interface(228, resolution=3, order=">"),
        ng_packet(FRAMES[4][14:], NOON * 1000 + 7, order=">"),
    ]
    (tmp_path / "in").write_bytes(b"".join(parts))
    reading = read(tmp_path / "in")
    assert reading.data == BLOCKS[:5]
    noon = NOON * 10**9
    assert [p.time_ns for p in reading.payloads] == [noon, noon + 1_500_000_000, None, noon, noon + 7_000_000]
    assert_as_tshark(tmp_path / "in")


def test_a_version_that_is_not_defined_is_refused():
    content = build.pcapng(FRAMES)
    reading = read(content[:12] + b"\2" + content[13:])
    assert not reading.payloads
    assert "pcapng version 2.0" in reading.source.nothing_found


def test_pcaps_joined_end_to_end():
    reading = read(pcap(FRAMES[:5]) + pcap(FRAMES[5:], order=">"))
    assert (reading.data, reading.frames) == (BLOCKS, list(range(1, 13)))


def test_a_time_that_no_calendar_holds_is_unknown():
    assert read(ng_section() + ng_interface() + ng_packet(FRAMES[0], ticks=1 << 63)).payloads[0].time_ns is None


@pytest.mark.parametrize("make", [pcap, build.pcapng])
def test_a_cut_anywhere_keeps_all_before_it(make):
    ends = [len(make(FRAMES[:count])) for count in range(5)]
    for size in range(ends[2], ends[4]):
        reading, whole = read(make(FRAMES)[:size]), sum(end <= size for end in ends) - 1
        assert reading.data[:whole] == BLOCKS[:whole]
        assert (reading.source.cut_short is None) == (size in ends)
        for rest in reading.payloads[whole:]:
            assert rest.data == BLOCKS[whole] or [problem.code for problem in rest.problems] == ["file-cut-short"]


def test_the_cut_packet_is_handed_on():
    reading = read(pcap(FRAMES)[:-4])
    assert reading.data[-1] == BLOCKS[-1][:-4]
    assert reading.source.cut_short == "the file is cut short in frame 12, after 71 of its 75 octets"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pcap(FRAMES) + struct.pack("<4I", 0, 0, 0xFFFFFFF0, 60), "claims 4,294,967,280 octets"),
        (build.pcapng(FRAMES) + struct.pack("<3I", 6, 0x7FFFFFF0, 0), "claims 2,147,483,632 octets"),
        (build.pcapng(FRAMES) + struct.pack("<3I", 6, 0, 0), "claims 0 octets"),
        (build.pcapng(FRAMES) + ng_packet(FRAMES[0], interface=3), "interface 3"),
        (build.pcapng(FRAMES) + ng_packet(FRAMES[0])[:-1] + b"\x01", "two ends"),
        (build.pcapng(FRAMES) + ng_block(6, struct.pack("<5I", 0, 0, 0, 999, 999)), "claims 999 octets"),
    ],
    ids=range(6),
)
def test_a_damaged_header_ends_the_file_with_its_cause(content, cause):
    reading = read(content)
    assert reading.data == BLOCKS
    assert cause in reading.source.cut_short


@pytest.mark.parametrize("packer", [gzip, lzma, bz2, zstandard, lz4.frame])
class TestCompressed:
    def test_any_kind_of_input(self, packer):
        for content in (pcap(FRAMES), b"".join(BLOCKS), "\n".join(block.hex() for block in BLOCKS).encode()):
            assert read(packer.compress(content)).data == BLOCKS

    def test_several_members_and_padding(self, packer):
        content = pcap(FRAMES * 400)
        reading = read(packer.compress(content[:100_000]) + packer.compress(content[100_000:]) + bytes(8))
        assert (reading.data, reading.source.cut_short) == (BLOCKS * 400, None)

    def test_cut_short(self, packer):
        reading = read(packer.compress(pcap(FRAMES))[:-3])
        assert reading.data == BLOCKS or packer is zstandard  # which gives nothing of a last block that is cut
        assert reading.source.cut_short.endswith("data is cut short")

    def test_corrupt(self, packer):
        compress = {
            zstandard: zstandard.ZstdCompressor(write_checksum=True).compress,
            lz4.frame: partial(lz4.frame.compress, content_checksum=True),
        }.get(packer, packer.compress)
        packed = bytearray(compress(pcap(FRAMES)))
        packed[len(packed) // 2] ^= 0xFF
        assert " data " in read(bytes(packed)).source.cut_short


@pytest.mark.parametrize(("packer", "most"), [(gzip, 4 << 20), (lz4.frame, 4 << 20), (zstandard, 24 << 20)])
def test_data_that_expands_enormously_is_unpacked_a_little_at_a_time(packer, most):
    packed = packer.compress(build.pcapng(FRAMES) + ng_block(99, bytes(1 << 16)) * 500)
    read(build.pcapng(FRAMES))
    tracemalloc.start()
    try:
        assert read(packed).data == BLOCKS
        assert tracemalloc.get_traced_memory()[1] < most
    finally:
        tracemalloc.stop()
