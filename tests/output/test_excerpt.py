"""-w OUT."""

from itertools import accumulate

import dpkt
import pytest

from tests.capture import build
from tests.export.support import write_capture
from tests.filter.test_filter import MODE_5, PLOT, TARGET
from tests.output.columns.test_columns import NORTH_MARKER, block
from tests.support import astx, dump_json


@pytest.fixture
def capture(tmp_path):
    datagrams = [block(48, TARGET, MODE_5, PLOT) + NORTH_MARKER, NORTH_MARKER, block(48, PLOT), b"\x30\0"]
    return write_capture(tmp_path / "in.pcap", datagrams)


def packets(path):
    with path.open("rb") as stream:
        return list(dpkt.pcap.Reader(stream))


def test_a_pcap_gets_the_original_packets_once(capture, tmp_path):
    done = astx("dump", capture, "-Y", "048.040", "-w", tmp_path / "cut.PCAP")
    assert (done.returncode, done.stdout) == (0, "")
    assert packets(tmp_path / "cut.PCAP") == packets(capture)[0:3:2]


def test_a_tcp_stream_keeps_its_syn_and_keep_alives_and_a_gap_is_warned_of(tmp_path):
    segments = [build.block(0), b"PING\n", build.block(1), bytes(4), build.block(2)]
    starts = accumulate(map(len, segments), initial=1000)
    whole, cut = tmp_path / "in.pcap", tmp_path / "cut.pcap"
    whole.write_bytes(build.pcap([build.tcp(b"", 999, flags=2), *map(build.tcp, segments, starts)]))
    assert "warning" not in astx("dump", whole, "-w", cut).stderr
    assert packets(cut) == packets(whole)
    assert "reads as missing segments" in astx("dump", whole, "-Y", "frame != 4", "-w", cut).stderr


def test_raw_blocks_get_just_the_records(capture, tmp_path):
    lines = dump_json(capture, "-Y", "048.040", "-w", tmp_path / "cut.raw")
    assert (tmp_path / "cut.raw").read_bytes() == block(48, TARGET, PLOT) + block(48, PLOT)
    assert len(lines) == 3


def test_octets_with_no_header_are_not_lost_in_silence(capture, tmp_path):
    done = astx("dump", capture, "-Y", "frame >= 3", "-w", tmp_path / "cut.raw")
    assert (tmp_path / "cut.raw").read_bytes() == block(48, PLOT)
    assert "left out 1 run of octets" in done.stderr


def test_raw_blocks_become_packets_and_c_applies(tmp_path):
    (tmp_path / "in.raw").write_bytes(NORTH_MARKER * 3)
    astx("dump", tmp_path / "in.raw", "-c", 2, "-w", tmp_path / "cut.pcap")
    assert [dpkt.ethernet.Ethernet(data).ip.udp.data for _, data in packets(tmp_path / "cut.pcap")] == [
        NORTH_MARKER
    ] * 2


def test_an_input_is_never_overwritten(capture, tmp_path):
    before = capture.read_bytes()
    done = astx("dump", capture, "-w", "./in.pcap", cwd=tmp_path)
    assert (done.returncode, capture.read_bytes()) == (2, before)
    assert "also an input" in done.stderr


def test_a_failed_run_leaves_the_old_file(capture, tmp_path):
    (tmp_path / "cut.raw").write_bytes(b"old")
    assert astx("dump", capture, tmp_path / "missing", "-w", tmp_path / "cut.raw").returncode == 2
    assert (tmp_path / "cut.raw").read_bytes() == b"old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cut.raw", "in.pcap"]


@pytest.mark.parametrize("given", ["", "sp.ast"])
def test_a_definition_is_an_input_too(capture, tmp_path, given):
    spec, text = tmp_path / "sp.ast", 'sp 048 "Vendor"\nelement 8\n    raw\n'
    spec.write_text(text)
    for call in (("dump", capture, "-w"), ("encode", capture, "-o")):
        done = astx(*call, spec, "--spec", tmp_path / given)
        assert (done.returncode, "is also an input" in done.stderr, spec.read_text()) == (2, True, text)
