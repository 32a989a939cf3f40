import pytest

from dissector.capture.network import flows
from dissector.capture.payload import Carrier
from tests.capture.build import NOON, block, ipv4, pcap, read, tcp, udp
from tests.capture.network.test_tunnels import TUNNELS, fragments


def numbered(data, identification, **options):
    return ipv4(17, udp(data, **options)[34:], identification)


def marks(frames, step_us=100):
    return [payload.is_copy for payload in read(pcap(frames, step_us=step_us)).payloads]


@pytest.mark.parametrize("path", ["vlan", "erspan 2", "prp"])
def test_a_copy_may_come_by_another_path_and_behind_other_packets(path):
    frames = [numbered(block(number), 10 + number) for number in range(3)]
    assert marks(frames + [TUNNELS[path](frame) for frame in frames]) == [False] * 3 + [True] * 3


def test_a_copy_in_fragments():
    assert marks(fragments(udp(block(1, 30)), 160, 7) * 2) == [False, True]


def test_a_sensor_s_own_repeat_is_no_copy():
    assert marks([numbered(block(1), 10), numbered(block(1), 11), numbered(block(1), 12)]) == [False] * 3
    assert marks([numbered(block(1), 10)] * 3, step_us=200_000) == [False] * 3
    assert marks([udp(block(1))] * 3, step_us=10_000) == [False] * 3
    assert marks([udp(block(1))] * 3) == [False, True, True]


def test_a_redundant_lan_is_no_copy():
    assert marks([udp(block(1)), udp(block(1), host=2), udp(block(1), dport=4001)] * 2) == [False] * 3 + [True] * 3


def test_old_packets_are_forgotten_and_recent_ones_are_not(monkeypatch):
    monkeypatch.setattr(flows, "REMEMBERED_PACKETS", 4)
    frames = [frame for number in range(2000) for frame in [udp(block(number))] * 2]
    assert marks(frames) == [False, True] * 2000


def test_the_carrier_tells_the_transport_and_the_first_frame_s_time():
    frames = [ipv4(2, bytes(8)), udp(block(1)), udp(block(2)), udp(block(3)), tcp(block(4), 1)]
    carriers = [payload.carrier for payload in read(pcap(frames)).payloads]
    assert carriers == [Carrier("udp", NOON * 10**9)] * 3 + [Carrier("tcp", NOON * 10**9)]
