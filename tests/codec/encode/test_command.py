import json
import socket

import dpkt
import pytest
from click.testing import CliRunner

from dissector import AstxError
from dissector.cli.commands.encode import command
from tests.support import PCAPS, astx

LINE = '{"cat": 48, "items": {"140": 43200.5}}'
BLOCK = bytes.fromhex("300007 40 546040")


def datagrams(path):
    with path.open("rb") as stream:
        packets = [(float(time), dpkt.ethernet.Ethernet(frame).data) for time, frame in dpkt.pcap.Reader(stream)]
    return [
        (time, f"{socket.inet_ntoa(ip.src)}:{ip.udp.sport}", f"{socket.inet_ntoa(ip.dst)}:{ip.udp.dport}", ip.udp.data)
        for time, ip in packets
    ]


def line(**keys):
    return json.dumps(json.loads(LINE) | keys) + "\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_files_as_editors_save_them(encoding, tmp_path):
    (tmp_path / "in.jsonl").write_bytes(f"{LINE}\r\n\r\n  \r\n{LINE}".encode(encoding))
    done = astx("encode", tmp_path / "in.jsonl", "-o", tmp_path / "out.ast")
    assert (done.returncode, done.stdout) == (0, "")
    assert "2 records in 2 blocks" in done.stderr
    assert (tmp_path / "out.ast").read_bytes() == BLOCK * 2


def test_a_pcap_has_the_times_addresses_and_frames_of_the_lines(tmp_path):
    first = {"frame": 7, "time": "2026-03-01T13:00:00.512+01:00", "src": "192.0.2.9:1", "dst": "239.0.0.1:4000"}
    text = line() + line(**first, block=1) + line(frame=7, block=2, time=5) + line() + line(time=60.25)
    done = astx("encode", "-", "-o", tmp_path / "out.PCAP", stdin=text.encode())
    default = "192.0.2.1:8600", "192.0.2.2:8600"
    assert datagrams(tmp_path / "out.PCAP") == [
        (0, *default, BLOCK),
        (1772366400.512, "192.0.2.9:1", "239.0.0.1:4000", BLOCK * 2),
        (1772366400.512, *default, BLOCK),
        (60.25, *default, BLOCK),
    ]
    assert 'line 3: its "time" is not used' in done.stderr


def test_a_capture_comes_back_with_the_same_datagrams(tmp_path):
    dumped = astx("dump", "-f", "jsonl", "--raw", PCAPS / "traffic.pcap").stdout
    astx("encode", "-", "-o", tmp_path / "again.pcap", stdin=dumped.encode())
    original = [datagram for datagram in datagrams(PCAPS / "traffic.pcap") if datagram[2].startswith("239.")]
    assert datagrams(tmp_path / "again.pcap") == original


def test_standard_output_and_the_notes():
    done = astx("encode", "-", "-o", "-", stdin=line(items={"140": 0.51}, hex="40000000").encode() * 3)
    assert done.stdout.encode() == bytes.fromhex("300007 40 000041") * 3
    assert "line 1: 048.140: 0.51 is sent as 0.5078125 s, the nearest step (and 2 more like it)" in done.stderr
    assert 'line 1: its "items" differ from its "hex"' in done.stderr


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (line(items={"140": -1}), "line 3: 048.140: -1 doesn't fit"),
        (line(itmes={}), "line 3: itmes: unknown key; did you mean items?"),
        (line(edition=1.3), "line 3: edition: expected an edition in quotes"),
        (line(edition="9.9"), "line 3: CAT048 has no edition '9.9'; the known ones are"),
        (line(time="noon"), "line 3: time: expected a time"),
        (line(src="radar.example"), "line 3: 'radar.example' is not an address"),
        ('{"cat": 48, "items": {"140": 1, "140": 2}}', 'line 3: the key "140" is given twice'),
        ('{\n"cat": 48}', "each record takes exactly one line"),
        ("[\n", "not an array"),
        ("\x00\x1b[2J", "line 3, column 1: not JSON Lines"),
        ('{"cat": ' + "9" * 5000 + "}", "line 3: nested too deeply, or a number has thousands of digits"),
        ("[" * 100_000, "line 3: nested too deeply"),
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_a_mistake_gives_one_line_and_leaves_the_output_as_it_was(text, said, tmp_path):
    output = tmp_path / "out.pcap"
    output.write_bytes(b"earlier")
    error = CliRunner().invoke(command, ["-", "-o", str(output)], input=f"{LINE}\n\n{text}").exception
    assert isinstance(error, AstxError)
    assert said in str(error) and str(error).isprintable()
    assert list(tmp_path.iterdir()) == [output] and output.read_bytes() == b"earlier"


def test_missing_empty_and_overwritten_input(tmp_path):
    source = tmp_path / "in"
    assert "cannot read" in astx("encode", source, "-o", tmp_path / "out").stderr
    source.write_text("\n")
    assert "holds no record" in astx("encode", source, "-o", tmp_path / "out").stderr
    assert "is also an input" in astx("encode", source, "-o", source).stderr
    assert list(tmp_path.iterdir()) == [source]
