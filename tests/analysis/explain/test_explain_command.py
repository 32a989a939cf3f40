import struct

import pytest

from dissector.capture.files.writer import synthetic_packet
from dissector.capture.payload import Payload
from tests.analysis.explain.support import BEFORE_REF, block, drawn_bits, explained, text_of
from tests.cli.support import called
from tests.support import PCAPS, astx, dump_json

DATA = block(48, BEFORE_REF, "06 40 14 7fd8 ff")
EXPECTED = text_of(explained(DATA)) + "\n"
WIRESHARK = "0000   30 00 10 41 01 01 02 54 60 40 06 40 14 7f d8 ff   0..A...T`@.@....\r\n"


@pytest.mark.parametrize(
    ("arguments", "stdin"),
    [
        (DATA.hex(" ").split(), b""),
        ([", ".join(f"0x{octet:02X}" for octet in DATA)], b""),
        ([], WIRESHARK.encode()),
        (["-"], DATA.hex(":").encode("utf-16")),
    ],
    ids=["unquoted", "c array", "dump on stdin", "utf-16 on stdin"],
)
def test_hex_as_people_paste_it(arguments, stdin):
    done = called("explain", *arguments, stdin=stdin)
    assert (done.returncode, done.stdout) == (0, EXPECTED)


def test_hex_in_a_file(tmp_path):
    (tmp_path / "block.txt").write_text(WIRESHARK, encoding="utf-8-sig")
    assert called("explain", tmp_path / "block.txt").stdout == EXPECTED


def test_a_whole_packet_as_wireshark_copies_it():
    packet = synthetic_packet(Payload(DATA, src="192.0.2.1:40000", dst="239.0.0.1:4001")).data
    out = called("explain", packet.hex()).stdout
    assert drawn_bits(out) == drawn_bits(EXPECTED)
    assert "after 42 octets of headers" in out


def test_a_frame_is_read_with_the_edition_that_dump_infers():
    line = next(line for line in dump_json(PCAPS / "ref_tour.pcap") if line["cat"] == 21)
    out = called("explain", "-", "--frame", line["frame"], stdin=(PCAPS / "ref_tour.pcap").read_bytes()).stdout
    assert out.startswith(f"Block 1: CAT021 edition {line['edition']}")
    assert f"{int(line['hex'], 16):0{4 * len(line['hex'])}b}" in drawn_bits(out)


def test_a_flow_that_no_edition_fits_is_still_explained(tmp_path):
    packet = synthetic_packet(Payload(block(48, BEFORE_REF, "05 40 14 7fd8 ff"))).data
    header = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)
    (tmp_path / "all.pcap").write_bytes(header + (struct.pack("<4I", 0, 0, len(packet), len(packet)) + packet) * 40)
    out = called("explain", tmp_path / "all.pcap", "--frame", 30, "--as", "048.re", "--port", "0-65535").stdout
    assert "048.RE has a LEN that doesn't count itself" in out
    assert "048.140" not in out


def test_ascii_where_the_output_needs_it():
    out = astx("explain", "--as", "048.040", "0100 4000", env={"PYTHONIOENCODING": "cp1252"}).stdout
    assert out.isascii()
    assert "Azimuth: 90 deg" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["30", "00", "0"], "column 7: '0' has an odd number of hex digits"),
        (["30 0g"], "column 5: 'g' is not a hex digit"),
        ([], "no hex digits were given"),
        (["gone.pcap"], "gone.pcap is neither a file nor hex"),
        (["pcaps/faulty_ref.pcap"], "looks like a recording; pick a frame of it"),
        (["pcaps/faulty_ref.pcap", "--frame", "9999"], "has no ASTERIX in frame 9999; the nearest"),
        (["pcaps/faulty_ref.pcap", "--frame", "1", "--as", "021.RE"], "frame 1 holds no 021.RE"),
        (["--as", "048.M5N", "00"], "did you mean 048.RE.M5N?"),
        (["--as", "048.RE.M5N.GA.RES", "01"], "is 1 bit, not whole octets; give the octets that hold it"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_wrong_call_gets_one_line(arguments, message):
    done = called("explain", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


def test_offered_commands_load_the_same_definitions(tmp_path):
    (tmp_path / "ref.ast").write_text(called("layout", "048.RE", "--ast").stdout, encoding="utf-8")
    call = "explain", "--spec", "ref.ast", "--as", "048.RE"
    assert "astx explain --spec ref.ast --as 048.RE 032006" in called(*call, "022006", cwd=tmp_path).stdout
