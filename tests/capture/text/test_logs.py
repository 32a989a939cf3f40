"""Synthetic logs. Times are written by the standard library, and compared with the moments it was given."""

import base64
import csv
import io
import json
import random
import textwrap
from datetime import UTC, datetime, timedelta, timezone

import pytest

from dissector.capture.text.hextext import parse_hex
from tests.capture import build
from tests.capture.build import block, blocks, pcap, read, udp
from tests.support import shared

START = datetime(2026, 3, 1, 8, 10, 0, 250_000, UTC)
DATAGRAMS = [block(0, 9), block(1), block(2, 2) + bytes.fromhex("220007c0080201"), block(3, 30), block(0x2227, 4)]
MOMENTS = [START + timedelta(seconds=number) for number in range(len(DATAGRAMS))]
EAST = timezone(timedelta(hours=5, minutes=30))


def ns(moment):
    return (moment - datetime(1970, 1, 1, tzinfo=UTC)) // timedelta(microseconds=1) * 1000


def whole(moment):
    return ns(moment.replace(microsecond=0))


def clock(moment):
    return ns(moment) % (86_400 * 10**9)


def cells(*values, **options):
    out = io.StringIO()
    csv.writer(out, **options).writerow(values)
    return out.getvalue().strip()


def times(reading):
    return [payload.time_ns for payload in reading.payloads]


def log(write, datagrams=DATAGRAMS, header=""):
    lines = [write(data, START + timedelta(seconds=number)) for number, data in enumerate(datagrams)]
    return read((header + "\n".join(lines) + "\n").encode())


SPELLINGS = {
    "solid": bytes.hex,
    "spaced": lambda data: data.hex(" ").upper(),
    "colons": lambda data: data.hex(":"),
    "dashes": lambda data: data.hex("-").upper(),
    "commas": lambda data: data.hex(","),
    "words": lambda data: data.hex(" ", -2),
    "long words": lambda data: data.hex(" ", -4),
    "eights": lambda data: "  ".join(data[at : at + 8].hex(" ") for at in range(0, len(data), 8)),
    "header apart": lambda data: f"{data[:1].hex()} {data[1:3].hex()} {data[3:].hex()}",
    "0x": lambda data: "0x" + data.hex(),
    "C array": lambda data: "{" + ", ".join(f"0x{octet:02X}" for octet in data) + "}",
    "list of hex": lambda data: str(list(map(hex, data))),
    "no zeros": lambda data: " ".join(f"{octet:x}" for octet in data),
    "angle brackets": lambda data: "".join(f"<{octet:02x}>" for octet in data),
    "escapes": lambda data: "".join(f"\\x{octet:02x}" for octet in data),
    "bytea": lambda data: "\\x" + data.hex(),
    "bytes": repr,
    "bytearray": lambda data: repr(bytearray(data)),
    "bytes in JSON": lambda data: json.dumps(repr(data)),
    "bytes in CSV": lambda data: cells(repr(data), quoting=csv.QUOTE_ALL),
    "JSON string": lambda data: json.dumps(data.decode("latin-1")),
    "octal": lambda data: '"' + "".join(f"\\{octet:o}" for octet in data) + '"',
    "list": lambda data: str(list(data)),
    "tight list": lambda data: "<<" + ",".join(map(str, data)) + ">>",
    "spaced list": lambda data: "[" + " ".join(map(str, data)) + "]",
    "padded list": lambda data: " ".join(f"{octet:3}" for octet in data),
    "signed list": lambda data: str([octet - 256 * (octet > 127) for octet in data]),
    "base64": lambda data: base64.b64encode(data).decode(),
    "base64 bytes": lambda data: repr(base64.b64encode(data)),
    "base64 for URLs": lambda data: base64.urlsafe_b64encode(data).decode().rstrip("="),
    "base64 from PHP": lambda data: base64.b64encode(data).decode().replace("/", "\\/"),
}

# How a time is written, and what of it is left.
TIMES = {
    "ISO": (datetime.isoformat, ns),
    "ISO east": (lambda at: at.astimezone(EAST).isoformat(), ns),
    "ISO west": (lambda at: f"{at.astimezone(timezone(timedelta(hours=-10))):%Y-%m-%d %H:%M:%S.%f %z}", ns),
    "short zone": (lambda at: f"{at + timedelta(hours=1):%Y-%m-%d %H:%M:%S.%f}+01", ns),
    "named zone": (lambda at: f"{at + timedelta(hours=1):%b %e, %Y %H:%M:%S.%f}000 CET", ns),
    "Z": (lambda at: f"{at:%Y-%m-%dT%H:%M:%S}Z", whole),
    "logging": (lambda at: f"{at:%Y-%m-%d %H:%M:%S},250", ns),
    "slashes": (lambda at: f"{at:%Y/%m/%d %H:%M:%S}:250", ns),
    "compact": (lambda at: f"{at:%Y%m%dT%H%M%S.%f}Z", ns),
    "digits": (lambda at: f"{at:%Y%m%d%H%M%S}250", ns),
    "compact with a colon": (lambda at: f"{at:%Y%m%d:%H%M%S}.250", ns),
    "narrow space": (lambda at: f"3/1/2026\xa0{at.hour}:{at:%M:%S}\u202fAM", whole),
    "compact date": (lambda at: f"{at:%Y%m%d %H:%M:%S}", whole),
    "file name": (lambda at: f"{at:%Y-%m-%d_%H-%M-%S}", whole),
    "day first": (lambda at: f"{at:%d/%m/%Y %H:%M:%S.%f}", ns),
    "German": (lambda at: f"{at:%d.%m.%Y %H:%M:%S},250", ns),
    "short year": (lambda at: f"{at:%d-%m-%y %H:%M:%S}", whole),
    "American": (lambda at: f"3/1/2026 {at.hour}:{at:%M:%S} AM", whole),
    "month's name": (lambda at: f"{at:%d-%b-%Y %H:%M:%S}".upper(), whole),
    "web server": (lambda at: f"{at:%d/%b/%Y:%H:%M:%S %z}", whole),
    "ctime": (datetime.ctime, whole),
    "two columns": (lambda at: f'"{at:%Y-%m-%d}";"{at:%H:%M:%S.%f}"', ns),
    "clock, then date": (lambda at: f"{at:%H:%M:%S %d.%m.%Y}", whole),
    "syslog": (lambda at: f"{at:%b %e %H:%M:%S}", lambda at: whole(at.replace(year=1970))),
    "clock": (lambda at: f"{at:%H:%M:%S.%f}", clock),
    "seconds": (lambda at: f"{at.timestamp():.0f}", whole),
    "fraction": (lambda at: f"{at.timestamp():.6f}", ns),
    "milliseconds": (lambda at: f"{ns(at) // 10**6}", ns),
    "microseconds": (lambda at: f"{ns(at) // 10**3}", ns),
    "nanoseconds": (lambda at: f"{ns(at)}", ns),
}

LINES = [
    "{time} {octets}",
    "{time}\t{octets}",
    "{time};{size};{octets};OK",
    "{time},{octets}",
    "{number}|{time}|{octets}|",
    "[{time}] [RX] <{octets}>",
    "{time}: {octets}",
    "#{number} {time} {size} {octets}",
    "{octets} ; {time}",
    "{time} radar1 astd[1234]: can't wait, 10.0.4.1:8600 > 01:00:5e:00:00:01 len={size} data={octets} (ok)",
    "\x1b[32m{time}\x1b[0m \x1b[1mINFO\x1b[0m {octets}",
    '{{"seq": {number}, "mono": 1000000000, "payload": {octets}, "ts": "{time}"}}',
    '<packet time="{time}" size="{size}">{octets}</packet>',
]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_alone_and_among_words(spelling):
    for line in ("{octets}", "{number}: {octets}", *LINES):
        reading = log(
            lambda data, at, line=line: line.format(
                time=at.isoformat(), octets=SPELLINGS[spelling](data), size=len(data), number=at.second + 8
            )
        )
        assert reading.sound == DATAGRAMS, line
        assert times(reading) == [ns(at) if "time" in line else None for at in MOMENTS], line


@pytest.mark.parametrize("kind", TIMES)
def test_every_spelling_of_a_time(kind):
    write, left = TIMES[kind]
    for line in LINES:
        reading = log(
            lambda data, at, line=line: line.format(time=write(at), octets=data.hex(" "), size=len(data), number=7)
        )
        assert (reading.sound, times(reading)) == (DATAGRAMS, list(map(left, MOMENTS))), line
        assert len(reading.source.notices) == 1


def test_any_mix_of_spelling_time_and_line():
    rng = random.Random(13)
    for _ in range(150):
        spelling, kind, line = rng.choice(list(SPELLINGS)), rng.choice(list(TIMES)), rng.choice(LINES)
        datagrams = [block(rng.randrange(99_999), rng.choice((1, 1, 2, 9))) for _ in range(rng.choice((1, 2, 5)))]
        lines = [
            line.format(time=TIMES[kind][0](at), octets=SPELLINGS[spelling](data), size=len(data), number=at.second)
            for data, at in zip(datagrams, MOMENTS, strict=False)
        ]
        reading = read(rng.choice(("\n", "\r\n")).join(lines).encode(rng.choice(("utf-8", "utf-16"))))
        assert reading.sound == datagrams, lines[0]
        assert times(reading) == list(map(TIMES[kind][1], MOMENTS[: len(lines)])), lines[0]


def test_a_damaged_log_gives_no_datagram_that_it_did_not_hold_without_a_word():
    rng = random.Random(14)
    for _ in range(80):
        spelling, line = rng.choice(list(SPELLINGS)), rng.choice(LINES)
        lines = [
            line.format(time=at, octets=SPELLINGS[spelling](data), size=0, number=1)
            for data, at in zip(DATAGRAMS, MOMENTS, strict=True)
        ]
        spoilt = rng.randrange(5)
        cut = lines[spoilt].index(SPELLINGS[spelling](DATAGRAMS[spoilt])) + rng.randrange(3, 16)
        lines[spoilt] = lines[spoilt][:cut] + rng.choice(("", lines[spoilt][cut + 9 :], "?!" + lines[spoilt][cut:]))
        reading = read("\n".join(lines).encode())
        assert [data for data in reading.data if data in DATAGRAMS and data != DATAGRAMS[spoilt]] == DATAGRAMS[
            :spoilt
        ] + DATAGRAMS[spoilt + 1 :], lines[spoilt]
        assert len(reading.data) >= 5 or f"line {spoilt + 1}" in reading.source.notices[-1], lines[spoilt]


@pytest.mark.parametrize(
    "name",
    [
        "ast-tool-bonita",
        "ast-tool-simple",
        "ast-tool-vcr",
        "clock",
        "date-and-clock",
        "epoch-csv",
        "python-bytes",
        "python-list",
        "recview",
        "tshark-x",
    ],
)
def test_the_reference_logs(name):
    fields = shared("cases/logs/tshark-fields.txt").read_text().split()
    reading = read(shared(f"cases/logs/{name}.txt"))
    assert reading.sound == list(map(bytes.fromhex, fields[1::2]))
    assert [time and time // 10**9 % 86_400 for time in times(reading)] in ([None] * 5, list(range(29_400, 29_405)))


def test_a_time_that_would_walk_as_a_block_is_still_a_time():
    line = f"01:00:16 {block(1).hex(' ')} 01 02 03 04 05 06"  # CAT001, and 22 octets in all
    assert read(f"{line}\n".encode()).data[0].startswith(block(1))
    assert parse_hex(f"01:00:10 {block(1).hex(' ')}") == block(1)
    assert log(lambda data, at: f"1700054000 {data.hex()}").sound == DATAGRAMS


def test_a_line_of_a_log_can_be_pasted():
    for line in (
        f"2026-03-01 08:10:00.250 RX 13 bytes: {block(1).hex(' ')}",
        repr(block(1)),
        f"1772352600 {block(1).hex()}",
    ):
        assert parse_hex(line) == block(1)
    assert parse_hex("08:10:00 03 20 06") == b"\x03\x20\x06"


@pytest.mark.parametrize(
    ("dates", "days", "words"),
    [
        (["01/03/2026"], ["03-01"], "day first, though it could be the other way round"),
        (["01/03/2026", "13/03/2026"], ["03-01", "03-13"], "(day first;"),
        (["03/01/2026", "03/13/2026"], ["03-01", "03-13"], "(month first;"),
        (["01/02/2026", "01/03/2026", "13/03/2026"], ["02-01", "03-01", "03-13"], "(day first;"),
        (["02/01/2026", "03/01/2026", "03/13/2026"], ["02-01", "03-01", "03-13"], "(month first;"),
        (["03/01/2026", "03/02/2026"], ["03-01", "03-02"], "month first, though"),
        (["03/01/2026"] * 300 + ["03/13/2026"], ["01-03"] * 300 + ["03-13"], "taken the wrong way round"),
    ],
)
def test_day_and_month(dates, days, words):
    reading = read("".join(f"{date} 08:10:00 {block(1).hex()}\n" for date in dates).encode())
    assert [f"{datetime.fromtimestamp(time // 10**9, UTC):%m-%d}" for time in times(reading)] == days
    assert words in reading.source.notices[-1]


@pytest.mark.parametrize(
    ("header", "column", "milliseconds"),
    [
        ("", lambda data, at: 250, 250),
        ("", lambda data, at: len(data), 0),
        ("", lambda data, at: 100 + at.second, 0),
        ("", lambda data, at: 8600, 0),
        ("time,channel,data\n", lambda data, at: 250, 0),
        ("time,data\n", lambda data, at: 25, 250),
    ],
)
def test_a_comma_after_the_seconds(header, column, milliseconds):
    for time in ("{:%F %T}".format, lambda at: int(at.timestamp())):
        reading = log(lambda data, at, time=time: f"{time(at)},{column(data, at)},{data.hex()}", header=header)
        assert times(reading) == [whole(at) + milliseconds * 10**6 for at in MOMENTS]


def test_midnight_and_new_year():
    def gap(*stamps):
        first, second = times(read("".join(f"{stamp} {block(1).hex()}\n" for stamp in stamps).encode()))
        return (second - first) / 10**9

    assert gap("23:59:59", "00:00:01") == gap("Dec 31 23:59:59", "Jan  1 00:00:01") == 2
    assert gap("11:59:59 AM", "12:00:01 PM") == gap("3/1/26 11:59:59 PM", "3/2/26 12:00:01 AM") == 2


@pytest.mark.parametrize(
    "stamp",
    [
        *(f"3/1/2026 8:10:00{space}PM" for space in "\u202f\xa0"),
        *(f"1/3/2026, 8:10:00 {half}" for half in ("p. m.", "p.\xa0m.", "p.m.", "p.m")),
        "2026/3/1 下午8:10:00",
        "2026-03-01 PM 8:10:00",
        "2026-03-01T15:10:00\u221205:00",
    ],
)
def test_the_afternoon(stamp):
    assert times(read(f"{stamp} {block(1).hex()}\n".encode())) == [whole(START.replace(hour=20))]


@pytest.mark.parametrize("filler", [0, 300_000])
def test_a_syslogs_leap_day_is_a_day_long(filler):
    """The filler puts that day beyond what the survey reads."""
    lines = [f"{day} 12:00:00 {block(1).hex()}\n" for day in ("Dec 31", "Feb 28", "Feb 29", "Mar  1")]
    reading = read("".join([*lines[:2], *["#" * 999 + "\n"] * (filler // 1000), *lines[2:]]).encode())
    assert [(time - times(reading)[0]) / 86_400e9 for time in times(reading)] == [0, 59, 60, 61]
    assert ("29 February" in reading.source.notices[-1]) == bool(filler)


@pytest.mark.parametrize("spelling", ["solid", "spaced", "base64"])
@pytest.mark.parametrize("label", ["MODEM", "RX"])
def test_other_hex_is_passed_over(spelling, label):
    rng, spell = random.Random(3), SPELLINGS[spelling]
    foreign = [rng.randbytes(40) for _ in range(60)] + [
        b"\x30\x9a" + rng.randbytes(38),
        b"\x0a\x01" + rng.randbytes(38),
    ]
    sent = [*DATAGRAMS[:2], DATAGRAMS[0][:40], *DATAGRAMS[2:]]
    lines = [f"{START} RX {spell(data)}" for data in sent]
    lines[3:3] = (f"{START} {label} {spell(data)}" for data in foreign)
    reading = read("\n".join(lines).encode())
    assert reading.data == sent
    assert "passed over 62 lines" in reading.source.notices[-1]


@pytest.mark.parametrize("before", ["", f"{START} "])
def test_other_hex_with_no_label_is_passed_over(before):
    rng = random.Random(4)
    foreign = [b"\x3e\x04" + rng.randbytes(38), *(rng.randbytes(size) for size in (8, 20, 40) * 20)]
    sent = [block(1), block(2, 20)[:12], b"\x30\xff" + block(3)[2:], b"\x22\0\x40" + bytes(9), block(4)]
    reading = read("\n".join(before + data.hex() for data in (sent[0], *foreign, *sent[1:])).encode())
    assert reading.data == sent
    assert "passed over 61 lines" in reading.source.notices[-1]


@pytest.mark.parametrize("spelling", ["solid", "spaced"])
@pytest.mark.parametrize("line_end", ["\n", ""])
@pytest.mark.parametrize("kept", [5, 8, 11])
def test_a_line_that_is_torn_early_is_a_frame_with_an_error(spelling, line_end, kept):
    lines = [f"[{at}] {SPELLINGS[spelling](data)}\n" for data, at in zip(DATAGRAMS, MOMENTS, strict=True)]
    lines[1] = f"[{MOMENTS[1]}] {SPELLINGS[spelling](DATAGRAMS[1])[:kept]}{line_end}"
    reading = read("".join(lines).encode())
    assert (reading.data, times(reading)) == ([DATAGRAMS[0], b"", *DATAGRAMS[2:]], list(map(ns, MOMENTS)))
    assert reading.messages == ["line 2, column 36: a datagram begins here, but the line is torn"]


def test_what_was_not_read_is_reported():
    hexes = [data.hex(" ") for data in DATAGRAMS]
    lines = [
        "Recorder started 2026-03-01 07:00:00",
        f"2026-03-01 08:10:00 {hexes[0]}",
        "2026-03-01 08:10:01 link 12 down",
        f"2026-03-01 08:10:02 {hexes[0][:59]}",
        f"2026-02-30 08:10:03 {hexes[1]}",
        f"2026-03-01 08:10:04 {hexes[3][:59]} ?? {hexes[3][63:]}",
        f"2026-03-01 08:10:05 {DATAGRAMS[3].hex()[:-1]}",
        f"2026-03-01 08:10:06 {hexes[4]}",
    ]
    reading = read("\n".join(lines).encode())
    assert reading.data == [DATAGRAMS[0], DATAGRAMS[0][:20], DATAGRAMS[1], b"", b"", DATAGRAMS[4]]
    assert reading.messages == [
        "line 6, column 81: '?' is not an octet in hex",
        "line 7, column 625: an odd number of hex digits; an octet takes two",
    ]
    assert reading.source.notices[1:] == [
        "passed over 2 lines with no ASTERIX: lines 1, 3",
        "no time could be read for line 5",
    ]


def test_a_damaged_block_is_not_trimmed_away():
    first_wrong, second_cut = b"\x30\0\x0c" + block(1)[3:] + block(2, 9), block(1, 9) + block(2)[:7]
    datagrams = [*DATAGRAMS, first_wrong, second_cut, block(1) + b"\xee\xee\xee", block(5)]
    assert log(lambda data, at: f"{at} {data.hex(' ')}", datagrams).data == datagrams


def test_a_len_that_leaves_out_records_is_no_trailer():
    datagrams = [b"\x30\0\x53" + block(number, 9 + number)[3:] for number in range(5)]
    assert log(lambda data, at: data.hex(), datagrams).data == datagrams
    assert read((block(1) + b"\x99\x99").hex().encode()).data == [block(1) + b"\x99\x99"]


def test_every_len_is_wrong():
    datagrams = [data[:2] + bytes([data[2] + 1]) + data[3:] for data in blocks(6)]
    reading = log(lambda data, at: f"{at:%T} {data.hex(' ')}", datagrams)
    assert reading.data == datagrams


@pytest.mark.parametrize("wrap", [build.oradis, lambda data: b"\0\0\0\7" + data, lambda data: data + b"\x9a\xbc"])
@pytest.mark.parametrize("spelling", ["solid", "spaced", "bytes", "base64"])
def test_octets_around_the_blocks_are_passed_over_aloud(spelling, wrap):
    reading = log(lambda data, at: SPELLINGS[spelling](wrap(data)))
    assert reading.sound == DATAGRAMS
    assert "before or after the blocks in lines 1, 2" in reading.source.notices[-1]


def rows(data, form):
    return "\n".join(form(at, data[at : at + 16]) for at in range(0, len(data), 16))


def text_column(row):
    return "".join(chr(octet) if 32 <= octet < 127 else "." for octet in row)


SEVERAL_LINES = {
    "time above": lambda data, at: f"{at} received {len(data)} bytes\n{data.hex(' ')}",
    "wrapped below": lambda data, at: f"> {at} length={len(data)}\n" + rows(data, lambda _, row: " " + row.hex(" ")),
    "wrapped after": lambda data, at: f"{at} RX " + rows(data, lambda _, row: "    " + row.hex(" ")),
    "dump below": lambda data, at: (
        f"{at} RX\n" + rows(data, lambda n, row: f"{n:04x}  {row.hex(' '):49}{text_column(row)}")
    ),
    "stamped rows": lambda data, at: rows(
        data, lambda n, row: f"{at} astd[12]: {n:04x}: {row.hex(' '):50}{text_column(row)}"
    ),
    "base64": lambda data, at: f"{at}\n{base64.encodebytes(data).decode()}",
    "indented JSON": lambda data, at: json.dumps({"time": at.isoformat(), "hex": data.hex()}, indent=2),
    "tcpdump": lambda data, at: (
        f"{at} IP 192.0.2.1.40000 > 192.0.2.200.4000: UDP, length {len(data)}\n"
        + rows(udp(data)[14:], lambda n, row: f"\t0x{n:04x}:  {row.hex(' ', -2):41}{text_column(row)}")
    ),
    "a packet a line": lambda data, at: f"{at};{udp(data).hex()}",
}


@pytest.mark.parametrize("form", SEVERAL_LINES)
def test_a_datagram_in_several_lines(form):
    reading = log(SEVERAL_LINES[form])
    assert (reading.sound, times(reading)) == (DATAGRAMS, list(map(ns, MOMENTS)))


def test_a_time_that_follows_its_datagram_is_not_given_to_the_next():
    assert times(log(lambda data, at: json.dumps({"hex": data.hex(), "time": str(at)}, indent=2))) == [None] * 5
    assert times(log(lambda data, at: data.hex(), header=f"Started {START}\n")) == [None] * 5


def test_all_datagrams_in_one_line():
    for order in (1, -1):
        entries = [
            dict([("t", str(at)), ("hex", data.hex())][::order]) for data, at in zip(DATAGRAMS, MOMENTS, strict=True)
        ]
        reading = read(json.dumps(entries).encode())
        assert (reading.sound, times(reading)) == (DATAGRAMS, list(map(ns, MOMENTS)))


@pytest.mark.parametrize("options", [["-x"], ["-P", "-x", "-t", "ud"], ["-V", "-x"]], ids="".join)
def test_packets_that_tshark_dumps(tmp_path, options):
    long = udp(block(7, 9))[34:]
    fragments = [build.ipv4(17, long[:48], 3, 0, True), build.ipv4(17, long[48:], 3, 48)]
    frames = [udp(block(1)) + bytes(5), udp(b"\xff" * 30, dport=53), *fragments, udp(block(2))]
    (tmp_path / "in").write_bytes(pcap(frames))
    reading = read(build.tool("tshark", "-n", "-r", tmp_path / "in", *options).encode())
    assert (reading.sound, reading.frames) == ([block(1), block(7, 9), block(2)], [1, 4, 5])
    assert reading.payloads[0].dst == "192.0.2.200:4000"
    assert times(reading)[2] == (None if options == ["-x"] else build.NOON * 10**9 + 4 * 10**6)


def test_a_packet_whose_address_walks_as_a_block():
    frame = bytes.fromhex("01005e000001") + udp(block(1, 4) + bytes.fromhex("300009c00102000001"))[6:]
    assert len(frame) == 0x5E
    assert read(frame.hex().encode()).data == [frame[42:]]


@pytest.mark.parametrize(
    "line",
    [
        lambda rng: f"2026-03-01 08:10:00 sshd[{rng.randrange(9999)}]: from 10.0.4.{rng.randrange(9)} port 1",
        lambda rng: f"{rng.randbytes(32).hex()}  file.bin",
        lambda rng: base64.b64encode(rng.randbytes(48)).decode(),
        lambda rng: ",".join(str(rng.randrange(50)) for _ in range(12)) + ",x",
    ],
)
def test_other_logs_are_refused(line):
    rng = random.Random(15)
    assert read("\n".join(line(rng) for _ in range(300)).encode()).payloads == []


def test_a_long_line_takes_no_more_steps_than_its_length():
    """A pattern that went back over the line would take minutes on these."""
    for unit in ("a", "a ", "a*", "/*", "'", "\\'", "0x1 ", "1:", "08:10:0", "1772352600 ", " ", "30 00 07 "):
        reading = read(f"{block(1).hex()}\n{unit * (20_000 // len(unit))}x\n{block(2).hex()}\n".encode())
        assert (reading.data[0], reading.data[-1]) == (block(1), block(2))


def test_lines_that_wrap_a_file_with_no_regard_to_blocks():
    content = b"".join(blocks(60))
    assert b"".join(read("\n".join(textwrap.wrap(base64.b64encode(content).decode(), 76)).encode()).sound) == content
