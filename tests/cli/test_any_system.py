"""What differs between systems: names, redirection, pipes, sockets and folders. CI runs this under wine too."""

import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import suppress

import pytest

import dissector
from tests.support import PCAPS, ROOT, astx

on_windows = pytest.mark.skipif(os.name != "nt", reason="elsewhere the shell expands wildcards")

NAME = "Zürich 雷达 [1].pcap"
REF_TOUR = PCAPS / "ref_tour.pcap"
RECORDS = [record.octets for record in dissector.read(REF_TOUR)]


def start(*arguments, **options):
    """With the system's own encoding for output."""
    env = {name: value for name, value in os.environ.items() if name not in ("PYTHONIOENCODING", "PYTHONUTF8")}
    return subprocess.Popen([sys.executable, "-m", "dissector", *map(str, arguments)], cwd=ROOT, env=env, **options)


def octets_in(path):
    return [record.octets for record in dissector.read(path)]


@pytest.mark.parametrize(
    ("arguments", "printed", "written"),
    [
        (["dump", NAME], "M5N Mode 5", None),
        (["dump", NAME, NAME, "-f", "csv", "-e", "file"], NAME, None),
        (["dump", NAME, "-w", "é.pcapng"], "", "é.pcapng"),
        (["diagnose", NAME], "No fault found", None),
        (["check", NAME], "records checked", None),
        (["stats", NAME], "048.RE.M5N", None),
        (["diff", NAME, NAME, "-f", "json"], '"changed": 0', None),
        (["explain", NAME, "--frame", 1], "M5N", None),
        (["layout", "048.RE"], "M5N", None),
        (["export", NAME, "-o", "données"], "", "données/cat048"),
        (["plot", NAME, "-o", "é.png"], "", "é.png"),
        (["report", NAME, "-o", "é.html"], "", "é.html"),
    ],
    ids=lambda it: it[0] if isinstance(it, list) else "",
)
def test_each_command_with_names_that_are_not_ascii(tmp_path, arguments, printed, written):
    shutil.copy(REF_TOUR, tmp_path / NAME)
    done = astx(*arguments, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert printed in done.stdout
    assert {path.name for path in tmp_path.iterdir()} == {NAME, (written or NAME).split("/")[0]}
    assert (tmp_path / (written or NAME)).exists()


def test_output_redirected_to_a_file_and_back_through_a_pipe(tmp_path):
    for form in ("jsonl", "tree"):
        with (tmp_path / form).open("wb") as file:
            assert start("dump", REF_TOUR, "-f", form, stdout=file).wait() == 0
    assert b"I048/RE" in (tmp_path / "tree").read_bytes()
    with start("encode", tmp_path / "jsonl", "-o", "-", stdout=subprocess.PIPE) as process:
        blocks = process.stdout.read()
    lines = astx("dump", "-", "-f", "jsonl", stdin=blocks).stdout.splitlines()
    assert [bytes.fromhex(json.loads(line)["hex"]) for line in lines] == RECORDS


def test_a_reader_that_leaves_early_is_no_error():
    with start("dump", PCAPS / "traffic.pcap", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(7) == b"Frame 1"
        process.stdout.close()
        assert b"failed" not in process.stderr.read()
    assert process.returncode == 0


def test_a_socket():
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            address = probe.getsockname()
        arguments = f"udp://127.0.0.1:{address[1]}", "-c", 1, "-f", "csv", "-e", "048.010.SIC", "--duration", 60
        with start("dump", *arguments, stdout=subprocess.PIPE) as process:
            while process.poll() is None:
                sender.sendto(bytes.fromhex("300006800107"), address)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.1)
            assert process.stdout.read().split() == [b"048.010.SIC", b"7"]


def test_a_name_with_brackets_means_itself(tmp_path):
    shutil.copy(REF_TOUR, tmp_path / "r[1].pcap")
    for name in ("r1.pcap", "cut1.pcap"):
        shutil.copy(PCAPS / "faults.pcap", tmp_path / name)
    astx("dump", "r[1].pcap", "-w", "cut[1].pcap", cwd=tmp_path)
    assert octets_in(tmp_path / "cut[1].pcap") == RECORDS
    assert (tmp_path / "cut1.pcap").read_bytes() == (PCAPS / "faults.pcap").read_bytes()


@on_windows
def test_wildcards_name_inputs(tmp_path):
    for name in ("b.pcap", "a.pcap"):
        shutil.copy(REF_TOUR, tmp_path / name)
    names = astx("dump", "*.pcap", "-f", "csv", "-e", "file", cwd=tmp_path).stdout.split()[1:]
    assert names == ['"a.pcap"'] * len(RECORDS) + ['"b.pcap"'] * len(RECORDS)


@pytest.mark.skipif(os.name != "nt", reason="tests/wireshark has the other systems' folders")
def test_the_installer_uses_the_roaming_profile(tmp_path):
    profile = {"APPDATA": str(tmp_path / "Jörg"), "ProgramFiles": str(tmp_path)}
    plugin = tmp_path / "Jörg" / "Wireshark" / "plugins" / "astx.lua"
    assert astx("wireshark", "install", env=profile).returncode == 0
    assert plugin.read_bytes() == (ROOT / "lua" / "astx.lua").read_bytes()
    assert "current" in astx("wireshark", "status", env=profile).stdout
    assert astx("wireshark", "uninstall", env=profile).returncode == 0
    assert not plugin.exists()
