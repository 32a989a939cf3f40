"""Inputs whose loss or foreignness is easy to miss."""

import io

import pytest

import dissector
from dissector.capture import source
from tests.capture.build import block, blocks, gps, oradis, pcap, read, udp


def test_a_pcap_that_ends_in_zeros_is_damaged():
    reading = read(pcap(map(udp, blocks(5))) + bytes(4096))
    assert reading.data == blocks(5)
    assert "after 5 frames: a packet's header is all zeros" in reading.source.cut_short


def test_the_packet_in_which_a_pcap_loses_octets_is_marked():
    content = pcap(map(udp, blocks(9)))
    inside_fourth = len(pcap(map(udp, blocks(4)))) - 3
    reading = read(content[:inside_fourth] + content[inside_fourth + 7 :])
    assert (reading.sound, reading.codes) == (blocks(3), [(4, "before-corrupt-stretch")])
    assert reading.source.cut_short


def test_the_header_of_a_joined_pcap_vouches_for_the_packet_before_it():
    reading = read(pcap(map(udp, blocks(5))) + pcap([]) + bytes(99))
    assert (reading.sound, reading.codes) == (blocks(5), [])
    assert "after 5 frames: a packet's header is all zeros" in reading.source.cut_short


@pytest.mark.parametrize(
    "spoil", [lambda one: one[:-3], lambda one: one[:1] + (len(one) - 3).to_bytes(2) + one[3:]], ids=["cut", "LEN"]
)
def test_a_sender_that_always_miscounts_is_not_left_out(spoil):
    frames = [frame for one in blocks(100) for frame in (udp(spoil(one), host=2), udp(one))]
    assert read(pcap(frames)).frames == list(range(1, 201))


def test_the_library_warns_of_datagrams_that_were_passed_over():
    with pytest.warns(dissector.AstxWarning, match="passed over 100 datagrams"):
        list(dissector.read(io.BytesIO(pcap(map(udp, [b"\xffjunk\0"] * 100 + blocks(5))))))


@pytest.mark.parametrize("text", [b"1234\n5678\n", b"10,20,30\n11,21,31\n", b"d41d8cd98f00b204e9800998ecf8427e\n"])
def test_numbers_and_checksums_are_foreign(text):
    reading = read(text)
    assert not reading.payloads
    assert "--framing hex" in reading.source.nothing_found
    assert read(text, framing="hex").payloads


def test_a_line_of_hex_longer_than_any_datagram_goes_block_by_block():
    assert read(block(1).hex().encode() * 6000).data == [block(1)] * 6000


def test_jumbo_datagrams_that_were_held_back_come_in_small_batches():
    content = pcap([udp(b"\xff\0\0", dport=4001), udp(block(1)), *[udp(block(1, 6000))] * 40])
    sizes = [sum(len(payload.data) for payload in batch) for batch in source.Source(io.BytesIO(content))]
    assert max(sizes) <= source.BATCH_OCTETS < sum(sizes)


@pytest.mark.parametrize("filler", [b"\xcd", b" "])
@pytest.mark.parametrize("count", [3, 400])
def test_gps_files_joined_end_to_end(filler, count):
    reading = read((filler * 2200 + b"".join(map(gps, blocks(count)))) * 3)
    assert (reading.sound, reading.codes) == (blocks(count) * 3, [])


def test_one_oradis_datagram():
    records = dissector.decode(oradis(block(1), 10.0) + oradis(block(2), 11.0))
    assert [(it.cat, it.stamp, it.problems) for it in records] == [(48, 10.0, ()), (48, 11.0, ())]


def test_an_empty_file_name():
    with pytest.raises(dissector.AstxError, match="name is empty"):
        dissector.read("")
