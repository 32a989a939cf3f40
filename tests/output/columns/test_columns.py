"""-f csv and -f table."""

import csv
import io
import json
import random
from functools import cache

import pytest

from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.output import columns
from dissector.output.columns import NamedCsv, TextTable, WholeCsv, spreadsheet_text
from dissector.output.selection import named_columns
from tests.cli.support import called
from tests.export.support import columns_of, write_capture
from tests.filter.test_filter import MODE_5, PLOT, TARGET
from tests.samples import built_in_editions, damaged, random_block

CATALOGUE = Catalogue()


def block(cat, *records):
    body = bytes.fromhex("".join(records))
    return bytes([cat]) + (len(body) + 3).to_bytes(2) + body


THREE = block(48, TARGET, PLOT, MODE_5).hex()
NORTH_MARKER = block(34, "c0 0802 01")


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_named_columns_only_and_groups_expanded():
    done = called("dump", "--hex", THREE, "-f", "csv", "-e", "astx.048.040", "-e", "048.070.mode3a,048.090.FL")
    assert done.stdout.splitlines() == [
        "048.040.RHO,048.040.THETA,048.070.MODE3A,048.090.FL",
        '100.0,90.0,"0042",-1.0',
        "10.0,0.0,,",
        ",,,",
    ]


def test_raw_and_a_lone_empty_cell():
    done = called("dump", "--hex", THREE, "-f", "csv", "-e", "048.090.FL", "--raw")
    assert [row["048.090.FL"] for row in rows_of(done.stdout)] == [str(0x3FFC), "", ""]


def test_repetitions_stay_aligned():
    # Register 5,0 with its ground speed's status bit set and 100 steps of 2 kt, after an empty 4,0.
    speed = f"{1 << 32 | 100 << 22:014x}"
    target = block(48, f"0120 02 {0:014x}40 {speed}50", PLOT).hex()
    done = called("dump", "--hex", target, "-f", "csv", "-e", "048.250.BDS1", "-e", "048.250.BDS50.GS")
    assert [list(row.values()) for row in rows_of(done.stdout)] == [["[4,5]", "[null,200.0]"], ["[]", "[]"]]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", "  =1", "'a"])
def test_text_that_starts_like_a_formula_is_guarded(text):
    assert next(csv.reader([spreadsheet_text(text)])) == [f"'{text}"]


def test_a_callsign_from_the_wire_is_no_formula():
    signs = sum((ord(char) & 63) << 42 - 6 * index for index, char in enumerate('=1+"A,B"'))
    done = called("dump", "--hex", block(48, f"0140 {signs:012x}").hex(), "-f", "csv", "-e", "048.240")
    assert rows_of(done.stdout) == [{"048.240": '\'=1+"A,B"'}]


def test_without_e_a_late_category_has_its_columns(tmp_path):
    capture = write_capture(tmp_path / "a.pcap", [block(48, PLOT)] * 1500 + [NORTH_MARKER, b"\xfe\0\4\xab"])
    rows = rows_of(called("dump", capture, "-f", "csv").stdout)
    assert len(rows) == 1502
    assert {"048.RE.M5N.PMN.NO", "034.120.LAT"} <= rows[0].keys()
    assert {key: cell for key, cell in rows[1500].items() if cell and key != "edition"} == {
        **{"frame": "1501", "time": "2026-03-01T12:25:00.000000Z", "src": "192.0.2.1:40000", "dst": "239.0.0.1:8600"},
        **{"block": "1", "cat": "34", "hex": "c0080201", "034.010.SAC": "8", "034.010.SIC": "2", "034.000": "1"},
    }
    assert (rows[0]["048.040.RHO"], rows[1501]["hex"], rows[1501]["problems"]) == ("10.0", "ab", "unknown-category")


def shown(value):
    if isinstance(value, list):
        return json.dumps(value, separators=(",", ":"))
    return next(csv.reader([spreadsheet_text(value)]))[0] if isinstance(value, str) else repr(value)


@cache
def columns_by_path(cat):
    return {it.path: it for it in named_columns(CATALOGUE, [f"{cat:03}"])}


@pytest.mark.parametrize(("cat", "edition", "ref"), built_in_editions())
def test_cells_equal_json(cat, edition, ref):
    catalogue, rng = Catalogue((), {cat: edition}, {cat: ref} if ref else {}), random.Random(f"{cat}{edition}{ref}")
    schemas = Schemas(catalogue)
    blocks = [random_block(schemas[cat].edition, rng) for _ in range(12)]
    records = [it for data in blocks for it in decode_payload(Payload(rng.choice((data, damaged(data, rng)))), schemas)]
    whole = WholeCsv(catalogue, only_file="a.raw", raw=False)
    whole.collect(whole.render(records, None))
    rows = rows_of(b"".join(whole.rest()).decode())
    for row, record in zip(rows, records, strict=True):
        expected = columns_of(record.items, f"{cat:03}")
        filled = {key: cell for key, cell in row.items() if key[0].isdigit() and cell not in ("", "[]")}
        assert filled == {key: shown(value) for key, value in expected.items() if value not in ("", [])}
    paths = rng.sample([key for key in rows[0] if key[0].isdigit()], 30)
    named = NamedCsv([columns_by_path(cat)[path] for path in paths], None, raw=False)
    picked = rows_of(named.header() + named.render(records, None).decode())
    assert [[row[path] for path in paths] for row in picked] == [[row[path] for path in paths] for row in rows]


def test_e_alone_gives_a_table():
    lines = called("dump", "--hex", THREE, "-e", "048.070.MODE3A", "-e", "048.040.RHO", "-c", 2).stdout.splitlines()
    assert [line.split() for line in (lines[0], *lines[2:])] == [
        ["048.070.MODE3A", "048.040.RHO"],
        ["0042", "100.0"],
        ["10.0"],
    ]


def test_a_table_without_e_and_its_pages(monkeypatch):
    monkeypatch.setattr(columns, "ROWS_A_TABLE", 2)
    table = TextTable(CATALOGUE, [], "a.raw", raw=False)
    records = decode_payload(Payload(block(48, PLOT) + NORTH_MARKER * 2), Schemas(CATALOGUE))
    first, second = (
        page.splitlines() for page in (table.collect(table.render(records, None)) + "".join(table.rest())).split("\n\n")
    )
    end = first[0].index("048.040.RHO") + len("048.040.RHO")
    assert [line[end - 5 : end].strip() for line in first[2:]] == ["10.0", ""]
    assert (len(second), "034.000" in second[0], "048." in second[0]) == (3, True, False)


def test_the_file_column(tmp_path):
    for name in "ab":
        write_capture(tmp_path / name, [NORTH_MARKER])
    for files in (["a"], ["a", "b"]):
        assert [row["file"] for row in rows_of(called("dump", *files, "-fcsv", "-efile", cwd=tmp_path).stdout)] == files


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["-f", "jsonl", "-e", "048.140"], "use -f csv or -f table"),
        (["-f", "csv", "-e", "048.040.ROH"], "did you mean 048.040.RHO?"),
        (["-e", "tme"], "did you mean time?"),
    ],
)
def test_wrong_calls(arguments, words):
    done = called("dump", "--hex", THREE, *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr
