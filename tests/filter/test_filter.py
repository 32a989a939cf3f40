"""Synthetic records, written out from the specifications, against filters whose answer Wireshark's manual gives."""

import pytest

import dissector
from dissector.capture.payload import Carrier, Payload
from dissector.cli.inputs import Inputs
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.item import Item
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.filter import Filter
from dissector.problems import AstxError
from dissector.reader import Options
from tests.support import astx, dump_json

CATALOGUE = Catalogue()
NOON_NS = 1772366400 * 10**9  # 2026-03-01 12:00:00 UTC
UDP, TCP = Carrier("udp", NOON_NS - 10**9), Carrier("tcp", NOON_NS - 10**9)

# SAC/SIC 8/2, 43200.5 s, roll-call, 100 NM at 90°, code 0042, FL -1, 3C660C, DLH65A, registers 4,0 and 5,0.
TARGET = "fde0 0802 546040 a0 64004000 0022 3ffc 3c660c 10c236d41820 02 0000000000000040 0000000000000050"
# SAC/SIC 8/9, 10 NM at 0°, and a repetition of no registers.
PLOT = "9120 0809 0a000000 00"
MODE_5 = "41010102 546040 06 40 14 7fd8 ff"


def record(cat, octets, frame, edition=None, **context):
    body = bytes.fromhex(octets)
    payload = Payload(bytes([cat, 0, len(body) + 3]) + body, frame, **context)
    return decode_payload(payload, Schemas(Catalogue((), {cat: edition} if edition else {})))[0]


RECORDS = [
    record(48, TARGET, 1, time_ns=NOON_NS, src="192.0.2.1:40000", dst="239.0.0.1:8600", carrier=UDP),
    record(48, PLOT, 2, time_ns=NOON_NS + 500_000_001, src="192.0.2.10:40000", dst="239.0.0.1:4000", carrier=UDP),
    record(48, MODE_5, 3, time_ns=NOON_NS + 86_460 * 10**9, src="[2001:db8::1]:1", dst="[ff02::1]:8600", carrier=TCP),
    record(34, "c0 0802 01", 4, src="02:00:00:00:00:0a"),
    record(48, "90 0802 64", 5),
    record(254, "abcd", 6),
    record(21, "0108 01f4", 7, "0.23"),  # I021/151, 500 kt, is a plain element here
    record(21, "0120 01f4", 8),  # and a group here
]


def frames(text):
    matches = Filter(text, CATALOGUE)
    return [it.frame for it in RECORDS if matches(it)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("048.040", [1, 2]),
        ("astx.048.re.m5n.ga", [3]),
        ("048.RE.MD5", []),
        ("astx.034", [4]),
        ("048.250", [1, 2]),
        ("048.250.BDS1", [1]),
        ("048.250.BDS50", [1]),
        ("048.040.RHO == 100", [1]),
        ("048.040.rho eq 1e1", [2]),
        ("048.040.RHO != 100", [2]),
        ("!(048.040.RHO == 100) && cat == 48", [2, 3, 5]),
        ("048.040.RHO gt 10", [1]),
        ("048.040.RHO ge 10 and 048.040.RHO le 10", [2]),
        ("048.040.RHO<100", [2]),
        ("50.5 < 048.040.RHO", [1]),
        ("100.000 <= 048.040.RHO", [1]),
        ("5 < 048.040.RHO < 50", [2]),
        ("43200 < 048.140", [1, 3]),
        ("048.140 == 43200.5", [1, 3]),
        ("048.010.SIC > 048.010.SAC", [2]),
        ("048.090.FL < 0", [1]),
        ("048.RE.M5N.TOS == -0.0078125", [3]),
        ("048.010.SAC == 010", [1, 2, 5]),
        ("048.010.SIC == 0x9 || 034.010.SIC == 0b10", [2, 4]),
        ("048.040.THETA == 090", [1]),
        ("cat == 034", [4]),
        ('048.RE.M5N.GA.RES == "25 ft steps"', [3]),
        ('048.070.MODE3A == "0042"', [1]),
        ('048.070.MODE3A in {"0040".."0047"}', [1]),
        ("048.220 == 3C660C", [1]),
        ('048.240 == "DLH65A"', [1]),
        ('048.240 == "\\x44LH\\0665A"', [1]),
        ('048.240 contains "H65"', [1]),
        ('048.240 contains "h65"', []),
        ('048.240 matches "^dlh[[:digit:]]+a$"', [1]),
        ('048.240 ~ r"\\d\\d"', [1]),
        ('048.240 matches "(?-i)dlh"', []),
        ("048.250.BDS1 == 5", [1]),
        ("048.250.BDS1 != 5", []),
        ("048.250.BDS1 != 6", [1]),
        ("048.250.BDS1 !== 5", [1]),
        ("048.250.BDS1 === 5", []),
        ("048.250.BDS2 === 0", [1]),
        ("all 048.250.BDS1 > 4", []),
        ("048.250.BDS1 == 4 and 048.250.BDS1 == 5", [1]),
        ("frame in {1, 3..4, 7}", [1, 3, 4, 7]),
        ("048.090.FL in {-1.5..-0.5}", [1]),
        ("048.040.RHO not in {100}", [2]),
        ("frame == 1 or frame == 2 and frame == 3", [1]),
        ("(frame == 1 or frame == 2) and frame == 2", [2]),
        ("not frame > 1 or frame == 4", [1, 4]),
        ("frame < 3 xor frame in {2..3}", [1, 3]),
        ("021.151 == 500", [7]),
        ("021.151.TAS == 500", [8]),
        ("021.151", [7, 8]),
        ('time == "2026-03-01T12:00:00Z"', [1]),
        ('time > "2026-03-01 13:00:00.5+01:00"', [2, 3]),
        ('time == "Mar 1, 2026 12:00:00.500000001"', [2]),
        ("time >= 2026-03-02", [3]),
        ("time < 1772366400.5", [1]),
        ('time in {"12:00:30".."12:01:30"}', [3]),
        ("not time", [4, 5, 6, 7, 8]),
        ('048.140 >= "12:00:00.5"', [1, 3]),
        ("048.140 < 12:00", []),
        ('048.140 in {"23:00".."12:01"}', [1, 3]),
        ('time in {"23:00".."12:00:00"}', [1]),
        ('time > "9:00" and time < "24:00"', [1, 2, 3]),
        ("frame.time_relative == 1", [1]),
        ("frame.time_relative > 1.5", [2, 3]),
        ("udp.port == 8600", [1]),
        ("udp.port != 8600", [2]),
        ("udp.srcport == 40000 and udp.dstport < 5000", [2]),
        ("udp.srcport == 8600", []),
        ("tcp.port in {1, 4000}", [3]),
        ("tcp.dstport == 8600 and tcp.srcport == 1", [3]),
        ("udp", [1, 2]),
        ("ip.addr == 239.0.0.1", [1, 2]),
        ("ip.addr != 192.0.2.1", [2, 3]),
        ("ipv6.addr == ff02::/16", [3]),
        ('sensor == "8/2"', [1, 4, 5]),
        ("sensor in {008/009}", [2]),
        ("address == 3c660c", [1]),
        ("address in {0x3C0000..0x3FFFFF}", [1]),
        ('callsign == "dlh65a"', [1]),
        ("callsign contains dlh", [1]),
        ("squawk == 42", [1]),
        ('squawk != "0042"', []),
        ("not callsign and cat == 48", [2, 3, 5]),
        ('finding == "unknown-category"', [6]),
        ("src == 192.0.2.1", [1]),
        ("ip.src == 192.0.2.0/24", [1, 2]),
        ("src != 192.0.2.1", [2, 3, 4]),
        ('dst == "239.0.0.1:4000"', [2]),
        ('dst contains ":8600"', [1, 3]),
        ("src in {2001:DB8:0::1, 02:00:00:00:00:0A}", [3, 4]),
        ("problem", [5, 6]),
        ('problem == "unknown-category"', [6]),
        ('problem.severity == "error"', [5]),
        ('problem.path == "048.040"', [5]),
        ("astx.problem.unknown-category", [6]),
        ('astx.problem contains "cut"', [5]),
        ("  ", [1, 2, 3, 4, 5, 6, 7, 8]),
    ],
)
def test_matches(text, expected):
    assert frames(text) == expected


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("cat == 48 and 048.040.RH0 > 1", 15, "did you mean 048.040.RHO?"),
        ("048.RHO", 1, "did you mean 048.040.RHO?"),
        ("RHO > 1", 1, "did you mean 048.040.RHO?"),
        ("asterix.048_040_RHO > 1", 1, "did you mean 048.040.RHO?"),
        ("fraem == 1", 1, "did you mean frame?"),
        ("254.010", 1, "CAT254 has no definition"),
        ("048.070.MODE3A == 7700", 19, 'is text, but 7700 is a number; write "7700"'),
        ('048.040.RHO == "10"', 16, 'is a number, but "10" is text'),
        ("048.040 > 1", 11, "such as 048.040.RHO"),
        ("048.240 == 048.040.RHO", 9, "can't be compared"),
        ('048.040.RHO contains "1"', 13, "needs text"),
        ("048.010.SAC == 08", 16, "octal"),
        ("cat = 48", 5, "=="),
        ("cat ==", 7, "the end of the filter"),
        ("cat == 48 and", 14, "expected a field"),
        ("(cat == 48", 11, "the ( in column 1"),
        ("cat == 48)", 10, "closes nothing"),
        ("cat 48", 5, "expected an operator"),
        ("cat in {}", 9, "expected a value"),
        ("cat in 48", 8, "expected a set"),
        ('048.240 == "DLH', 12, "no closing quote"),
        ('048.240 matches "("', 17, "not a regular expression"),
        ('048.240 matches "a\\d"', 19, "raw string"),
        ('time > "noon"', 8, "not a time"),
        ('problem == "error"', 12, "problem.severity"),
        ("problem == octet-left", 12, "did you mean octets-left?"),
        ("src == radar", 8, "not an address"),
        ("udp.prot == 1", 1, "did you mean udp.port?"),
        ('048.140 > "25:00"', 11, "is a time of day"),
        ("squawk == 7800", 11, "four octal digits"),
        ("address == DLH65A", 12, "six hex digits"),
        ("sensor == 25", 11, "SAC/SIC"),
        ("finding == out-of-rnge", 12, "did you mean out-of-range?"),
        ("finding == item-dropped", 12, "across records"),
        ("problem == out-of-range", 12, 'write finding == "out-of-range"'),
        ("len(048.240) > 3", 1, "not supported"),
        ('__import__("os").getcwd()', 1, "not supported"),
        ("cat == \x1b[2J", 8, "\\x1b"),
        ("(" * 2000, 51, "nested"),
    ],
)
def test_mistakes_point_at_their_column(text, column, words):
    with pytest.raises(AstxError) as raised:
        Filter(text, CATALOGUE)
    message, shown, mark = str(raised.value).split("\n")
    assert message.startswith(f"filter, column {column}: ")
    assert words in message
    assert shown.isprintable()
    assert mark == " " * (column + 1) + "^"


def test_without_capture_times_the_time_is_the_records_own():
    # 16:20:00 and one step of 1/128 s, which the tree shows as .007; then the same in a capture made at noon.
    untimed, timed = record(48, "40 72d801", 1), record(48, "40 72d801", 2, time_ns=NOON_NS)
    assert untimed["140"] == 58800 + 1 / 128
    for text, expected in [
        ('time in {"16:20".."16:21"}', [True, False]),
        ('time >= "16:21"', [False, False]),
        ('048.140 == "16:20:00.007"', [True, True]),
    ]:
        assert list(map(Filter(text, CATALOGUE), (untimed, timed))) == expected


def test_a_finding_picks_the_record_that_breaks_the_rule():
    # I021/130 with latitudes of 45° and 135°.
    reports = [record(21, f"04 {latitude} 000001", 1, "2.7") for latitude in ("200000", "600000")]
    assert list(map(Filter('finding == "out-of-range"', CATALOGUE), reports)) == [False, True]


@pytest.mark.parametrize(
    ("text", "cats"),
    [("address == 3C660C", [48, 21, 62]), ("squawk == 7700", [48, 21, 1]), ('sensor == "8/50"', [48, 1, 1])],
)
def test_a_word_works_across_categories_also_where_the_reader_skips_records(text, cats, tmp_path):
    records = [
        {"cat": 48, "items": {"010": {"SAC": 8, "SIC": 50}, "220": "3C660C", "070": {"MODE3A": "7700"}}},
        {"cat": 48, "items": {"010": {"SAC": 8, "SIC": 51}, "220": "3C660D", "070": {"MODE3A": "7701"}}},
        {"cat": 21, "items": {"080": "3C660C", "070": {"MODE3A": "7700"}}},
        {"cat": 62, "items": {"380": {"ADR": "3C660C"}}},
    ]
    # Blocks of two CAT001 plots, of which only the first names its sensor.
    plots = "01000b c0 0832 20 50 20 0fc0", "010009 c0 0833 20 40 20"
    (tmp_path / "in.raw").write_bytes((dissector.encode(records) + bytes.fromhex("".join(plots))) * 20)
    inputs = Inputs([str(tmp_path / "in.raw")], None, Options(), text)
    assert [it.cat for batch in inputs.batches() for it in batch] == cats * 20


def test_a_filter_says_which_items_it_reads():
    assert {(48, "220"), (21, "080"), (62, "380"), (48, "040")} <= Filter("address or 048.040", CATALOGUE).reads
    assert Filter("cat == 48", CATALOGUE).reads == set()
    assert [Filter(f"callsign and {word}", CATALOGUE).reads for word in ("time", "udp.port", "finding")] == [None] * 3


def test_a_very_long_filter():
    assert frames(" or ".join(f"frame == {number}" for number in range(7, 3000))) == [7, 8]


def test_only_the_named_items_are_read(monkeypatch):
    read, picker = set(), Item.picker
    monkeypatch.setattr(Item, "picker", lambda item, *arguments: read.add(item.name) or picker(item, *arguments))
    assert frames("048.040.RHO > 50 and 048.250 and 048.240 contains DLH") == [1]
    assert read == {"040", "240"}


def test_the_command_filters_record_by_record():
    block = f"3000{3 + len(bytes.fromhex(TARGET + PLOT)):02x}{TARGET}{PLOT}"
    assert [line["items"]["010"]["SIC"] for line in dump_json("--hex", block, "-Y", "048.040.RHO < 50")] == [9]
    wrong = astx("dump", "--hex", block, "-Y", "048.040.RH")
    assert (wrong.returncode, wrong.stdout) == (2, "")


@pytest.mark.parametrize(
    ("path", "typed", "spelled"),
    [
        ("048.220", '"3c660c"', '"3C660C"'),
        ("048.220", "0x3c660c", '"3C660C"'),
        ("048.070.MODE3A", '"42"', '"0042"'),
        ("048.070.MODE3A", "42", '"0042"'),
        ("048.240", '"dlh65a  "', '"DLH65A"'),
        ("048.250.MBDATA", '"0"', '"00000000000000"'),
    ],
)
def test_another_spelling_of_a_code_is_corrected_and_never_just_unmatched(path, typed, spelled):
    for text in (f"{path} == {typed}", f"{path} != {typed}", f"{path} in {{{typed}}}"):
        with pytest.raises(AstxError, match=f"write {spelled}"):
            frames(text)
    assert frames(f"{path} == {spelled}") == [1]


@pytest.mark.parametrize("text", ['048.070.MODE3A == "8888"', '048.220 == "DLH65A"', 'problem.severity == "Error"'])
def test_a_value_that_cannot_occur_is_refused(text):
    with pytest.raises(AstxError, match=r"can never be|is no severity"):
        frames(text)
