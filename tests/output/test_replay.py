"""All traffic stays on the loopback interface. When a datagram is due is tested on the timetable, not by the clock."""

import socket
import time
from contextlib import closing, suppress

import pytest
from click.testing import CliRunner

import dissector
from dissector.capture.files.sockets import Outlet, udp_names
from dissector.cli.commands.replay import command
from dissector.output.replay import DatagramPicker, Picked, Replayer, TimedDatagram, TimeShift, Timetable
from dissector.problems import AstxError
from tests.analysis.support import adsb, decoded
from tests.capture.build import block, blocks, final, pcap, udp

LOOPBACK, GROUP = "127.0.0.1", "239.255.86.2"
DATED = 1_772_366_400


@pytest.fixture
def replay(tmp_path):
    def run(content, *arguments, address=LOOPBACK):
        (tmp_path / "in").write_bytes(content)
        with socket.socket(type=socket.SOCK_DGRAM) as receiver:
            receiver.bind((address, 0))
            if address == GROUP:
                membership = socket.inet_aton(GROUP) + socket.inet_aton(LOOPBACK)
                receiver.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
            line = [str(tmp_path / "in"), f"udp://{address}:{receiver.getsockname()[1]}", "--speed", "max", *arguments]
            done = CliRunner().invoke(command, line, standalone_mode=False, catch_exceptions=False)
            receiver.setblocking(False)
            done.received = []
            with suppress(BlockingIOError):
                while True:
                    done.received.append(receiver.recv(1 << 16))
        return done

    return run


@pytest.mark.parametrize("container", [lambda it: pcap(map(udp, it)), b"".join, lambda it: b"".join(map(final, it))])
def test_payloads_arrive_unchanged(replay, container):
    done = replay(container(blocks(20)))
    assert (done.received, done.return_value) == (blocks(20), 0)
    assert "sent 20 datagrams" in done.stderr


def test_a_damaged_datagram_is_sent_and_a_filter_picks_whole_ones(replay):
    sent = [*blocks(8), block(8)[:-2], block(9) + block(10), b"\x30\x00\x03"]
    assert replay(pcap(map(udp, sent))).received == sent
    assert replay(pcap(map(udp, sent)), "-Y", f"048.140 == {43200 + 10 / 128}").received == [sent[9]]
    done = replay(pcap(map(udp, sent)), "-Y", "cat == 21", "--loop")
    assert (done.received, done.return_value) == ([], 1)


def test_keep_alives_are_sent_in_their_places(replay):
    sent = [block(1), bytes(4), block(2), b"alive\n"]
    done = replay(pcap(map(udp, sent)))
    assert (done.received, done.return_value) == (sent, 0)


def test_a_loop_starts_again_until_its_time_is_up(replay):
    assert replay(b"".join(blocks(3)), "--loop", "--duration", "0.3").received[:7] == (blocks(3) * 3)[:7]


def test_a_group_is_reached_through_the_interface_and_passes_no_router(replay):
    assert replay(block(1), "--interface", LOOPBACK, address=GROUP).received == [block(1)]
    for ttl, expected in ((None, 1), (0, 0), (5, 5)):
        with closing(Outlet(*udp_names(f"udp://{GROUP}:8600"), ttl, False)) as outlet:
            assert outlet._socket.getsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL) == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a.pcap", "there is no default"),
        ("a.pcap udp://:8600", "name one address"),
        ("a.pcap udp://127.0.0.1:8600 --speed 0", "--speed takes"),
        ("- udp://127.0.0.1:8600 --loop", "--loop needs a file"),
        ("udp://127.0.0.1:8600 udp://127.0.0.1:8600", "hear what it sends"),
    ],
)
def test_mistakes(line, message):
    with pytest.raises(AstxError, match=message):
        CliRunner().invoke(command, line.split(), catch_exceptions=False)


@pytest.mark.parametrize(
    ("stamps", "times_of_day", "expected"),
    [
        ([DATED, DATED + 0.25, DATED + 600], None, [0, 0.25, 600]),
        ([DATED, DATED + 2, DATED + 1, DATED + 3], None, [0, 2, 2, 3]),  # out of order
        ([DATED, DATED + 2, DATED - 3600, DATED - 3599], None, [0, 2, 2, 3]),  # another recording
        ([DATED, 0, DATED + 1], None, [0, 0, 1]),
        ([0, DATED, DATED + 1], None, [0, 0, 1]),
        ([0, 0.5, 1], None, [0, 0.5, 1]),
        ([None] * 4, [86399, None, 1, 1.5], [0, 0, 2, 2.5]),
        ([0] * 5, [100, 101, 20000, 102, 103], [0, 1, 1, 1, 2]),
    ],
)
def test_when_each_datagram_is_due(stamps, times_of_day, expected):
    datagrams = [
        TimedDatagram(b"", stamp and round(stamp * 1000) * 10**6, "1/2", seconds, [])
        for stamp, seconds in zip(stamps, times_of_day or [None] * len(stamps), strict=True)
    ]
    assert list(Timetable().positions(Picked("a", datagrams))) == expected


def test_now_brings_the_first_time_to_the_present(replay):
    before = time.time()
    first, second = replay(pcap([udp(block(0)), udp(block(64))]), "--now").received
    seconds = [int.from_bytes(it[6:9]) / 128 for it in (first, second)]
    assert (seconds[0] - before) % 86400 <= time.time() - before + 1
    assert (seconds[1] - seconds[0]) % 86400 == 0.5
    assert first[:6] + first[9:] == block(0)[:6] + block(0)[9:]


def shifted(record, origin, now):
    (datagram,) = DatagramPicker(None, True)(decoded(record), "").datagrams
    return TimeShift(origin, now).applied(datagram, 0)


def test_now_shifts_every_time_of_day_and_nothing_else():
    def report(first, second):
        return adsb({"073": first, "074": {"FSI": 0, "TOMRP": 0.25}, "077": second, "145": 350})

    assert shifted(report(100.25, 101.5), 100.25, DATED + 43199) == dissector.encode([report(86399.25, 0.5)])
    out_of_range = bytes.fromhex("300009c00102ffffff")
    assert shifted(out_of_range.hex(), 0, DATED) == out_of_range


def test_now_shifts_a_truncated_time_past_midnight():
    plot = "010009 c2 0102 00 {:04x}"  # I001/010, 020 and 141
    assert shifted(plot.format(1000 % 512 * 128), 1000, DATED + 43210) == bytes.fromhex(plot.format(10 * 128))


def test_now_finds_a_time_behind_random_field_sequencing():
    message = "02000c 8102 0102 01 04 {:06x}"  # I002/010, and 030 as a random field
    assert shifted(message.format(128), 1, DATED) == bytes.fromhex(message.format(43200 * 128))


def test_a_loop_that_is_stopped_before_a_pass_s_first_match_has_still_matched(monkeypatch):
    monkeypatch.setattr("dissector.output.replay._OCTETS_KEPT", 0)
    replayer = Replayer(lambda data: True, 1, False, lambda replayer: None)

    def read():
        replayer.is_stopped = replayer.matched > 0
        return [Picked("in", []), Picked("in", [TimedDatagram(block(1), None, None, None, [])])]

    replayer.play(read, loop=True)
    assert replayer.matched == 1
