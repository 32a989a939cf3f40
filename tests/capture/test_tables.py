"""A large capture is read as tables. Its batches, payloads and notices are those of the plain way."""

import io
import random

import pytest

from dissector.capture import source
from dissector.capture.files import containers, feed
from dissector.capture.network import packets
from dissector.capture.tables import PayloadTable
from tests.capture import build
from tests.capture.build import NOON, block, ipv4, ng_interface, ng_packet, ng_section, pcap, pcapng, udp
from tests.support import recording

PACKETS = 1200


def numbered(frame, identification):
    return frame[:18] + identification.to_bytes(2) + frame[20:]


def tagged(frame):
    return frame[:12] + b"\x81\x00\x00\x07" + frame[12:]


def in_a_tunnel(frame):
    return ipv4(47, b"\0\0\x65\x58" + frame, host=77)


def traffic(rng, rarely):
    """Three senders, one with a trailer. Copies come all the time, and anything else `rarely`."""
    for number in range(PACKETS):
        host = rng.choice((1, 1, 2, 3))
        data = block(number, rng.randint(1, 3)) * (1 if host == 3 else rng.randint(1, 2)) + b"\xee\xee" * (host == 3)
        frame = numbered(udp(data, host=host), rng.choice((0, number)))
        yield tagged(frame) if host == 2 else frame
        if rng.random() < 0.05:
            yield rng.choice((frame, tagged(frame), frame + bytes(6)))
        if rng.random() < rarely:
            at = rng.randrange(12, 46)
            yield rng.choice(
                (
                    in_a_tunnel(frame),
                    udp(bytes(4), host=host),
                    udp(b"\x12\x34" + bytes(30), dport=53, host=9),
                    frame[: rng.randrange(1, len(frame))],
                    frame[:at] + rng.randbytes(1) + frame[at + 1 :],
                    frame + pcap([frame], step_us=0)[24:],
                )
            )


def with_two_interfaces(frames):
    packets = (ng_packet(it, NOON * 10**9 + 10**5 * n, n % 2, ">") for n, it in enumerate(frames))
    return ng_section(">") + ng_interface(resolution=9, order=">") * 2 + b"".join(packets)


CONTAINERS = {
    "pcap": pcap,
    "big-endian": lambda frames: pcap(frames, order=">", step_us=90),
    "snapped": lambda frames: pcap(frames, snap=100),
    "cooked": lambda frames: pcap([b"\0\0" + it for it in frames], link=113),
    "joined": lambda frames: pcap(frames[:700]) + pcap(frames[700:], order=">"),
    "pcapng": pcapng,
    "two interfaces": with_two_interfaces,
}


def outcome(content, **options):
    read = source.Source(io.BytesIO(content), recognises=build.recognises(), **options)
    batches = list(read)
    payloads = [[build.all_fields(payload) for payload in batch] for batch in batches]
    return batches, (payloads, read.notices, read.passed_over, read.cut_short, read.nothing_found)


@pytest.fixture
def tables_in(monkeypatch):
    monkeypatch.setattr(feed, "CHUNK_OCTETS", 7_001)
    monkeypatch.setattr(containers, "_FEWEST_OCTETS_TABLED", 1000)
    monkeypatch.setattr(packets, "FEWEST_TABLED", 8)
    monkeypatch.setattr(source, "WINDOW", 1)

    def compared(content, **options):
        monkeypatch.setattr(source, "LARGE_OCTETS", 1 << 60)
        _, plain = outcome(content, **options)
        monkeypatch.setattr(source, "LARGE_OCTETS", 0)
        batches, quick = outcome(content, **options)
        assert quick == plain
        return [batch for batch in batches if isinstance(batch, PayloadTable)]

    return compared


@pytest.mark.parametrize("name", CONTAINERS)
def test_tables_hold_the_payloads_of_the_plain_way(name, tables_in):
    rng = random.Random(name)
    tables = tables_in(CONTAINERS[name](list(traffic(rng, rarely=0))))
    assert name == "snapped" or any(table.is_copy.any() for table in tables)
    content = CONTAINERS[name](list(traffic(rng, rarely=0.01)))
    tables_in(content, keep_packets=name.startswith("pcap"))
    at = rng.randrange(len(content) // 2, len(content))
    tables_in(content[:at] + rng.choice((b"", rng.randbytes(200) + content[at:])))


def test_a_raw_file_with_a_corrupt_stretch(tables_in):
    content = b"".join(build.blocks(4000))
    assert tables_in(content[:50_000] + random.Random(1).randbytes(99) + content[50_000:-4])


def test_a_real_capture_gives_the_same_payloads(tables_in):
    assert tables_in(recording("radar-padded.pcap").read_bytes()[:150_000])
