import random
import struct

import pytest
from scapy.layers.dns import DNS, DNSQR
from scapy.layers.ntp import NTPHeader

from dissector.capture.network import flows
from dissector.capture.network import packets as network
from dissector.capture.payload import Stretch
from tests.capture.build import block, blocks, oradis, pcap, read, udp

DAMAGED = [block(0)[:-2], b"\x30\x00\x00junk", b"\xff"]


def noise(rng):
    query = bytes(DNS(qd=DNSQR(qname="example.com")))
    frames = [udp(rng.randbytes(2) + query[2:], 50000 + n, port) for n in range(20) for port in (53, 5353, 8600)]
    frames += [udp(bytes(NTPHeader()), 123, 123), udp(b"<13>Mar 1 12:00:00 up", 514, 514), udp(b"0 and more", 9, 8600)]
    # For these sequence numbers an RTP header spells CAT128 with the right length.
    frames += [udp(struct.pack(">HH", 0x8000, 172 << 8 | n) + rng.randbytes(168), 5004, 5004) for n in range(200)]
    return frames + [udp(rng.randbytes(rng.randrange(1, 300)), 6000 + n % 50, 7000) for n in range(1500)]


def test_other_protocols_are_left_alone():
    rng = random.Random(1)
    frames = noise(rng)
    reading = read(pcap(frames))
    assert reading.payloads == []
    assert reading.source.nothing_found.startswith(f"no ASTERIX found in {len(frames):,} packets")
    assert "--port" in reading.source.nothing_found
    for position, data in enumerate(blocks(40)):
        frames.insert(position * 40, udp(data))
    assert read(pcap(frames)).data == blocks(40)


def test_damaged_first_datagrams_are_reported_in_frame_order():
    frames = [udp(DAMAGED[0]), udp(block(1), dport=4001), udp(DAMAGED[1]), udp(DAMAGED[2]), udp(block(2))]
    assert read(pcap(frames)).frames == [1, 2, 3, 4, 5]


def test_a_flow_stays_asterix():
    assert read(pcap(map(udp, [block(1), *DAMAGED * 100]))).data == [block(1), *DAMAGED * 100]


def test_a_flow_that_turns_good_after_the_look_ahead_says_what_was_passed_over():
    reading = read(pcap(map(udp, [b"\xffjunk\0"] * 100 + blocks(5))))
    assert reading.data == blocks(5)
    assert reading.source.notices == [
        "passed over 100 datagrams from 192.0.2.1:40000 to 192.0.2.200:4000 before that flow proved to be ASTERIX; "
        "--port 4000 shows them"
    ]


def test_the_look_ahead_is_bounded(monkeypatch):
    monkeypatch.setattr(network, "LOOK_AHEAD_PAYLOADS", 100)
    reading = read(pcap([udp(b"\xff\0\0", dport=4001), *map(udp, blocks(9000)), udp(block(1), dport=4001)]))
    assert reading.frames == list(range(2, 9003))
    assert "passed over 1 datagram" in reading.source.notices[0]


def test_named_ports_are_the_only_ones_and_always_asterix():
    frames = [udp(block(1)), udp(b"hello\x80" * 3, dport=53), udp(b"\xff", sport=4005), udp(block(2), dport=8600)]
    assert read(pcap(frames), ports={53, 4005}).frames == [2, 3]
    assert "--port" in read(pcap(frames), ports={1}).source.nothing_found


def test_port_8600_needs_no_good_datagram():
    assert read(pcap(udp(data, 53, 8600) for data in DAMAGED)).data == DAMAGED
    assert read(pcap(map(udp, DAMAGED))).data == []
    assert read(pcap([udp(b"\xc3\0\0\0\x01", 8600, 443)])).data == []


def test_one_datagram_with_a_faulty_record_is_shown():
    assert read(pcap([udp(b"\x30\x00\x06\xd0\x01\x02")])).frames == [1]


def test_an_undefined_category_needs_steady_evidence():
    unknown = [b"\xde\x00\x05\x01" + bytes([number]) for number in range(3)]
    assert read(pcap(map(udp, unknown))).data == unknown
    assert read(pcap(map(udp, unknown[:1]))).data == []


def test_a_sender_that_takes_a_new_port_for_each_datagram():
    datagrams = [block(0)[:-2], block(1), block(2)[:-1]]
    assert read(pcap(udp(data, 40000 + n) for n, data in enumerate(datagrams))).data == datagrams


def test_a_full_flow_table_keeps_the_asterix_flows(monkeypatch):
    monkeypatch.setattr(flows, "FLOW_LIMIT", 16)
    frames = [udp(block(1)), *(udp(b"\xff\0", sport, host=9) for sport in range(2000, 2100)), udp(b"\xff")]
    assert read(pcap(frames)).frames == [1, 102]
    many = read(pcap(udp(block(1), sport) for sport in range(2000, 2100)))
    assert len(many.payloads) == 100
    assert many.source.notices == ["more than 8 ASTERIX flows: the older ones are judged afresh"]


class TestTrailer:
    @pytest.mark.parametrize("port", [4000, 8600])
    @pytest.mark.parametrize("count", [2, 30])
    @pytest.mark.parametrize("size", [1, 2, 4, 8, 16])
    def test_is_cut_with_one_note(self, size, count, port):
        rng = random.Random(size)
        reading = read(pcap(udp(data + b"\x40" + rng.randbytes(size - 1), dport=port) for data in blocks(count)))
        assert [p.stretches for p in reading.payloads] == [(Stretch(0, len(data), None),) for data in blocks(count)]
        assert reading.codes == [(1, "fixed-trailer")]

    def test_one_that_happens_to_walk_is_still_a_trailer(self):
        datagrams = [block(n) + b"\x40\x00" + bytes([8 + n]) + bytes(5) for n in range(10)]
        assert {payload.stretches[0].end for payload in read(pcap(map(udp, datagrams))).payloads} == {13}

    def test_a_datagram_without_it_loses_nothing(self):
        reading = read(pcap(map(udp, [*(data + b"\x40\x99" for data in blocks(9)), block(9)])))
        assert reading.payloads[-1].stretches is None

    @pytest.mark.parametrize("datagrams", [[block(1) + b"\x40\x99"], [block(n) + block(n)[:7] for n in range(20)]])
    def test_damage_is_not_taken_for_one(self, datagrams):
        reading = read(pcap(map(udp, datagrams)))
        assert reading.data == datagrams
        assert {payload.stretches for payload in reading.payloads} == {None}

    def test_framing_overrules(self):
        content = pcap(udp(data + b"\x40\x99") for data in blocks(10))
        assert [payload.stretches for payload in read(content, framing="raw").payloads] == [None] * 10
        forced = read(pcap([udp(block(1) + b"\x30\x00")]), framing="trailer")
        assert forced.payloads[0].stretches == (Stretch(0, 13, None),)


class TestOradis:
    def test_units_and_their_stamps(self):
        (payload,) = read(pcap([udp(oradis(block(1), 1.5) + oradis(block(2, 30), 86399.999))])).payloads
        assert payload.stretches == (Stretch(6, 19, 1.5), Stretch(25, 328, 86399.999))

    def test_a_cut_unit_and_a_stray_tail_are_accounted_for(self):
        unit = oradis(block(1), 2)
        reading = read(pcap(map(udp, [unit, unit + unit[:-3], unit + b"\0\0", b"\x30\0"])))
        assert [payload.stretches for payload in reading.payloads[1:]] == [
            (Stretch(6, 19, 2), Stretch(25, 35, 2)),
            (Stretch(6, 19, 2), Stretch(19, 21, None)),
            None,
        ]
