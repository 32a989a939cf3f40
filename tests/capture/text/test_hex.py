import textwrap

import pytest

from dissector.capture.text.hextext import parse_hex
from dissector.problems import AstxError
from tests.capture import build
from tests.capture.build import block, blocks, pcap, read, udp

DATA = bytes.fromhex("30001580010241424320616263646566") + b"abcde"
BLOCKS = blocks(30)


@pytest.mark.parametrize(
    "text",
    [
        "30000680ab02",
        "30 00 06 80 AB 02",
        "30:00:06:80:ab:02",
        "30-00-06-80-AB-02",
        "0x30, 0x0, 0x6, 0x80, 0xAB, 0x02,",
        "0x30000680AB02",
        "3000 0680\r\n\tab02  # a comment",
        r"b'\x30\x00\x06\x80\xab\x02'",
        "static const unsigned char pkt1[6] = {\n0x30, 0x00, 0x06, /* 0.. */\n0x80, 0xab, 0x02 };",
        "\ufeff“30\u00a000 06 80 ab 02”",
    ],
)
def test_hex_as_people_paste_it(text):
    assert parse_hex(text) == b"\x30\x00\x06\x80\xab\x02"


@pytest.mark.parametrize(
    "text",
    [
        "0000   30 00 15 80 01 02 41 42 43 20 61 62 63 64 65 66   0.....ABC abcdef\n0010   61 62 63 64 65     abcde",
        "00000000: 3000 1580 0102 4142 4320 6162 6364 6566  0.....ABC abcdef\n00000010: 6162 6364 65      abcde",
        "00000000  30 00 15 80 01 02 41 42  43 20 61 62 63 64 65 66  |0.....ABC abcdef|\n"
        "00000010  61 62 63 64 65                                    |abcde|\n00000015",
        "0000000 30 00 15 80 01 02 41 42 43 20 61 62 63 64 65 66\n0000020 61 62 63 64 65\n0000025",
        "\t0x0000:  3000 1580 0102 4142 4320 6162 6364 6566\n\t0x0010:  6162 6364 65",
    ],
    ids=["wireshark", "xxd", "hexdump", "od", "tcpdump"],
)
def test_dumps_with_offsets_and_text(text):
    assert parse_hex(text) == DATA
    assert read(f"{text}\n\n{text}\n".encode()).data == [DATA, DATA]


def test_a_dump_that_tshark_prints(tmp_path):
    (tmp_path / "in").write_bytes(pcap([udp(DATA * 3)]))
    assert parse_hex(build.tool("tshark", "-r", tmp_path / "in", "-x")) == udp(DATA * 3)


def test_repeated_rows():
    assert parse_hex(f"00000000  {bytes(16).hex(' ')}\n*\n00000030  01\n00000031") == bytes(48) + b"\x01"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no hex digits"),
        ("30 0 06", "line 1, column 4: '0' has an odd number"),
        ("30 00\n06 8g", "line 2, column 5: 'g' is not a hex digit"),
        ("30\x1b[2J", r"column 3: '\\x1b' is not"),
        (r"b'0\x00\x06'", "odd number|mixed"),
        (f"0000  {bytes(16).hex(' ')}\n0020  01 02", "16 octets missing"),
        ("0000000 0030 8006 0201", "swapped"),
        (f"00000000  {bytes(16).hex(' ')}\n*\nfffffff0  01", "does not fit"),
    ],
)
def test_anything_doubtful_is_named(text, message):
    with pytest.raises(AstxError, match=message):
        parse_hex(text)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_files_as_editors_save_them(encoding, end):
    lines = ["# two radars", "", block(1).hex(), "  ", block(2).hex(" ").upper() + " # the second", block(3).hex(":")]
    reading = read(end.join(lines).encode(encoding))
    assert (reading.sound, reading.frames) == ([block(1), block(2), block(3)], [1, 2, 3])


@pytest.mark.parametrize("separator", ["", " ", ":", ", 0x"])
def test_one_very_long_line(separator):
    data = b"".join(blocks(400))
    assert read(separator.join(f"{octet:02x}" for octet in data).encode()).data == [data]


@pytest.mark.parametrize("width", [2, 32, 60, 200])
def test_wrapped_lines_are_joined(width):
    reading = read("\n".join(textwrap.wrap(b"".join(BLOCKS).hex(), width)).encode())
    assert b"".join(reading.data) == b"".join(BLOCKS)
    assert all(any(data.startswith(each) for each in BLOCKS) for data in reading.data)
    assert all(any(data.endswith(each) for each in BLOCKS) for data in reading.data)


def test_a_cut_line_does_not_swallow_the_next():
    lines = [block(1), block(2, 2)[:10], block(3), block(4)[:5], block(5)[:5]]
    assert read("\n".join(line.hex() for line in lines).encode()).data == lines


def test_a_bad_line_is_reported_and_the_rest_is_read():
    reading = read(f"Radar log\n{block(1).hex()}\n30 00 zz\n{block(2).hex()}\n".encode())
    assert (reading.sound, reading.codes) == ([block(1), block(2)], [(2, "bad-hex")])
    assert reading.messages == ["line 3, column 7: 'z' is not a hex digit"]
    assert reading.source.notices == ["passed over 1 line with no ASTERIX: line 1"]
