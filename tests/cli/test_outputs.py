"""Every command that writes a file: what its name asks for, and what becomes of an earlier file."""

from importlib import import_module

import pytest

from dissector.outfile import recording_kind
from dissector.problems import AstxError
from tests.capture.build import blocks, read, tshark
from tests.support import PCAPS

GOOD = PCAPS / "ref_tour.pcap"
WRITERS = [
    ("dump", "-w", "keep.pcap"),
    ("dump", "-w", "keep.raw"),
    ("plot", "-o", "keep.svg"),
    ("report", "-o", "keep.html"),
    ("diagnose", "--write-spec", "keep.ast"),
]


def run(name, *arguments):
    command = import_module(f"dissector.cli.commands.{name}").command
    return command.main(list(map(str, arguments)), standalone_mode=False)


@pytest.mark.parametrize(("command", "flag", "name"), WRITERS)
def test_an_input_that_cannot_be_used_leaves_the_output_as_it_was(tmp_path, command, flag, name):
    out, notes = tmp_path / name, tmp_path / "notes.txt"
    notes.write_text("no recording\n")
    for inputs, status in (([notes], 1), ([GOOD, "--port", 9], 1), ([tmp_path / "absent"], 2)):
        out.write_bytes(b"earlier")
        assert run(command, *inputs, flag, out) == status
        assert (out.read_bytes(), sorted(tmp_path.iterdir())) == (b"earlier", [out, notes])


def test_good_inputs_beside_a_bad_one_make_a_new_file_but_replace_none(tmp_path):
    (tmp_path / "empty").touch()
    assert (run("dump", tmp_path / "empty", "-w", tmp_path / "a.raw"), (tmp_path / "a.raw").exists()) == (1, False)
    assert run("dump", GOOD, tmp_path / "empty", "-w", tmp_path / "a.raw") == 1
    assert run("dump", PCAPS / "faults.pcap", tmp_path / "empty", "-w", tmp_path / "a.raw") == 1
    assert (tmp_path / "a.raw").read_bytes() == b"".join(read(GOOD).data)


def test_octets_that_are_no_blocks_do_not_empty_a_raw_file(tmp_path):
    (tmp_path / "zeros").write_bytes(bytes(100))
    (tmp_path / "a.raw").write_bytes(b"earlier")
    assert run("dump", tmp_path / "zeros", "--framing", "raw", "-w", tmp_path / "a.raw") == 1
    assert (tmp_path / "a.raw").read_bytes() == b"earlier"


def test_pcapng_is_what_its_name_says(tmp_path):
    (tmp_path / "in.jsonl").write_text("".join(f'{{"cat": 48, "hex": "{data[3:].hex()}"}}\n' for data in blocks(1)))
    run("encode", tmp_path / "in.jsonl", "-o", tmp_path / "a.pcapng")
    run("dump", tmp_path / "a.pcapng", "-w", tmp_path / "b.PCAPNG")
    assert {(tmp_path / name).read_bytes()[:4] for name in ("a.pcapng", "b.PCAPNG")} == {b"\n\r\r\n"}
    assert tshark(tmp_path / "b.PCAPNG", "udp.payload") == [[blocks(1)[0].hex()]]


@pytest.mark.parametrize(
    "name", ["out.csv", "out.geojson", "out.pcap.zst", "OUT.Json", "out.txt.1", "out.kml ", "a.ff"]
)
def test_another_kind_of_name_never_gets_raw_blocks(tmp_path, name):
    for arguments in (("dump", GOOD, "-w"), ("encode", "-", "-o")):
        with pytest.raises(AstxError, match=r"stands for|doesn't compress"):
            run(*arguments, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_names_that_promise_nothing_get_raw_blocks():
    assert {recording_kind(name, "-w") for name in ("cut", "a.raw", "a.dat", "a.ast", "a.048", "x.csv/a", "-")} == {
        "raw"
    }
    assert {recording_kind(name, "-w") for name in ("a.cap", "a.pcap2", "a.pcap.1")} == {"pcap"}


def test_encode_says_that_standard_input_is_closed(monkeypatch, tmp_path):
    monkeypatch.setattr("sys.stdin", None)
    with pytest.raises(AstxError, match="standard input is closed"):
        import_module("dissector.cli.commands.encode").command.main(["-", "-o", str(tmp_path / "a.raw")])
