"""astx dump, as a real process wherever streams and signals matter."""

import json
import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.capture.build import pcap, udp
from tests.cli.support import called
from tests.support import PCAPS, ROOT, astx, dump_json, recording

EXPECTED = Path(__file__).with_name("expected")
BLOCK = bytes.fromhex("300009c00109000100")
COMMAND = [sys.executable, "-m", "dissector", "dump"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.mark.parametrize("path", sorted(PCAPS.glob("*.pcap")), ids=lambda path: path.stem)
def test_expected_tree(path):
    """These pin the wording; other tests check the values. ASTX_REWRITE_EXPECTED=1 writes them anew."""
    tree = called("dump", path, *["-c", "25"] * (path.stem == "traffic")).stdout
    if os.environ.get("ASTX_REWRITE_EXPECTED"):
        (EXPECTED / f"{path.stem}.txt").write_text(tree, encoding="utf-8")
    assert tree == (EXPECTED / f"{path.stem}.txt").read_text(encoding="utf-8")


@posix
@pytest.mark.parametrize(
    ("rest", "status", "has_output", "messages"),
    [
        ("dump pcaps/faults.pcap >&-", 2, False, 1),
        ("dump - <&-", 2, False, 1),
        ("dump pcaps/faults.pcap 2>&-", 0, True, 0),
        ("dump pcaps/faults.pcap 2>/dev/full", 0, True, 0),
        ("dump missing 2>/dev/full", 2, False, 0),
        ("--help >/dev/full", 2, False, 1),
        ("dump --hex 300006800102 --hex 300006800103", 2, False, 1),
        ("dump --hex 300006800102 --framing gps", 2, False, 1),
    ],
)
def test_streams_and_calls_that_cannot_work(rest, status, has_output, messages):
    if "/dev/full" in rest and not Path("/dev/full").exists():
        pytest.skip("needs /dev/full")
    done = subprocess.run(["sh", "-c", f'"$0" -m dissector {rest}', sys.executable], capture_output=True, cwd=ROOT)
    assert (done.returncode, bool(done.stdout)) == (status, has_output)
    errors = [line for line in done.stderr.splitlines() if b"is read as edition" not in line]
    assert [line[:6] for line in errors] == [b"astx: "] * messages


def test_a_damaged_packet_header_gets_one_message():
    done = astx("dump", "-", stdin=pcap([udp(BLOCK)] * 3) + b"\xff" * 40)
    assert (done.stdout.count("─ Record "), done.stderr.count("\n"), done.returncode) == (3, 1, 1)


def test_a_real_capture_with_no_flags():
    done = called("dump", recording("radar-034-048.pcap"))
    assert (done.stdout.count("─ Record "), done.stderr, done.returncode) == (162, "", 0)


def test_bits_labels_and_derived_readings():
    tree = (
        called("dump", "--hex", "15000f010101010101040584085408").stdout
        + called("dump", "--hex", "300010410101025460400640147fd8ff").stdout
    )
    for line in (
        ".... 1000 0101 0100 = BPS Setting above 800 hPa: 213.2 hPa (1013.2 hPa)",
        "I048/140 Time of day: 43200.5 s (12:00:00.500)",
        ".1.. .... .... .... = RES Resolution: 25 ft steps (1)",
        "..11 1111 1101 1000 = GA GNSS altitude: -1000 ft",
        "TOS Time offset: -0.0078125 s",
        "...0 1... = VAL Value: not populated (1)",
    ):
        assert line in tree


def test_raw_gives_unsigned_bits():
    (line,) = dump_json("--raw", "--hex", "300010410101025460400640147fd8ff")
    assert line["items"] == {"140": 0x546040, "RE": {"M5N": {"GA": {"RES": 1, "GA": 0x3FD8}, "TOS": 255}}}


def test_ascii_where_the_encoding_needs_it():
    tree = astx("dump", PCAPS / "ref_tour.pcap", env={"PYTHONIOENCODING": "cp1252"}).stdout
    assert tree.isascii()
    assert "`- " in tree
    assert "\\" not in tree


def test_control_characters_in_a_text_field_are_spelled_out():
    tree = called("dump", "--hex", "f0000b10" + "06" + b"\x1b[2J\x9b\n".hex()).stdout
    assert tree.replace("\n", "").isprintable()
    assert "\\x1b" in tree


def test_count_runs_across_files_and_an_unreadable_one_does_not_stop_the_rest(tmp_path):
    (tmp_path / "a").write_bytes(BLOCK * 2)
    done = called("dump", "-f", "jsonl", "-c", 3, "a", "absent", "a", "a", cwd=tmp_path)
    assert [(line["file"], line["frame"]) for line in map(json.loads, done.stdout.splitlines())] == [
        ("a", 1),
        ("a", 2),
        ("a", 1),
    ]
    assert (done.returncode, done.stderr.count("\n"), "absent" in done.stderr) == (2, 1, True)


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (b"%PDF-1.7\n" * 9, "PDF"), (BLOCK * 9 + b"0\0", "cut")]
)
def test_one_line_names_the_cause(content, cause):
    done = astx("dump", "-", stdin=content)
    assert (done.returncode, done.stderr.count("\n"), cause in done.stderr) == (1, 1, True)


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["--edition", "021=2.9"], "2.1, 2.2"),
        (["--ref-edition", "048=1.20"], "1.9, 1.10"),
        (["--edition", "2.1"], "021=2.1"),
        (["--port", "9-1"], "4000-4010"),
        (["--colour"], "--help"),
    ],
)
def test_a_wrong_call(arguments, advice):
    done = astx("dump", "--hex", BLOCK.hex(), *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n"), advice in done.stderr) == (2, "", 1, True)


def started(*arguments, **streams):
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.Popen([*COMMAND, *map(str, arguments)], cwd=ROOT, **streams)


@pytest.fixture(scope="module")
def long_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("long") / "long.raw"
    path.write_bytes(b"".join(BLOCK[:-3] + number.to_bytes(3) for number in range(300_000)))
    return path


def test_a_closed_pipe_ends_quietly(long_file):
    with started(long_file) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
def test_a_live_pipe_is_printed_as_it_arrives_and_ctrl_c_ends_it():
    with started("-", "-f", "jsonl") as process:
        for _ in range(2):
            process.stdin.write(BLOCK * 4)
            process.stdin.flush()
            assert [json.loads(process.stdout.readline())["cat"] for _ in range(4)] == [48] * 4
        process.send_signal(signal.SIGINT)
        said = process.stderr.read().splitlines()
        assert (len(said), b"interrupted" in said[0], process.wait()) == (1, True, 130)


@posix
def test_a_terminal_gets_colour():
    ours, theirs = os.openpty()
    with started("--hex", BLOCK.hex(), stdout=theirs, env={"TERM": "xterm"}) as process:
        process.wait()
    assert b"\x1b[" in os.read(ours, 4096)


@posix
def test_a_long_run_shows_progress_on_a_terminal(long_file):
    ours, theirs = os.openpty()
    import termios

    termios.tcsetwinsize(theirs, (24, 100))
    with started(long_file, stderr=theirs) as process:
        while not select.select([ours], [], [], 0.05)[0]:  # a slow reader makes the run long
            assert process.stdout.read(1 << 18)
        shown = b""
        while b"%" not in shown:
            shown += os.read(ours, 4096)
        process.stdout.close()
    assert b"long.raw" in shown
