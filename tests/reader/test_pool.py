"""Any number of processes gives the same output, messages and status, and none of them outlives the command."""

import os
import random
import signal
import subprocess
import sys
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

import dissector
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.definitions.catalogue import Catalogue
from dissector.reader.pool import Pool, job_count
from tests.samples import damaged, random_block
from tests.support import ROOT, astx, recording

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")

OLD_ADSB = bytes.fromhex("150016f98001020020546040200000100000abcdef08")
NEW_ADSB = dissector.encode(
    [{"cat": 21, "items": {"010": {"SAC": 1, "SIC": 2}, "040": {"ATP": 0}, "080": "3C6589", "090": {"NUCRNACV": 1}}}]
)
SHORT_LEN = bytes.fromhex("300014e1010102010254604040" + "06" + "40187fd88161")  # the REF takes 7 octets


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    """Long clean runs, damage in some chunks, a feed that starts late and is then upgraded, and a cut at the end."""
    rng, path = random.Random(2), tmp_path_factory.mktemp("pool") / "long.pcap"
    radar = [random_block(Catalogue().expanded(cat), rng, rng.randint(1, 2)) for cat in [34] * 19 + [7]]
    with path.open("wb") as stream:
        writer = CaptureWriter(stream)
        for frame in range(1, 9000):
            block, host = damaged(rng.choice(radar), rng) if 1500 < frame < 1600 else rng.choice(radar), 1
            if frame > 3000 and frame % 4:
                block, host = OLD_ADSB if frame < 7000 else NEW_ADSB, 2
            elif frame > 3000:
                block, host = SHORT_LEN, 3
            writer.write(Payload(block, frame, frame * 10**7, f"192.0.2.{host}:9"))
        writer.close()
        stream.truncate(stream.tell() - 5)
    return path


def assert_same(*arguments):
    one, two = (astx(*arguments, "--jobs", jobs) for jobs in (1, 2))
    assert (two.stderr, two.returncode) == (one.stderr, one.returncode)
    assert one.stdout and two.stdout == one.stdout
    return one


@pytest.mark.parametrize(
    "arguments",
    [
        ["dump"],
        ["dump", "-f", "jsonl", "-Y", '021.080 == "3C6589" or 034.000 == 1'],
        ["dump", "-f", "table", "-e", "frame,edition,034.030"],
        ["check", "-f", "jsonl"],
        ["stats", "-f", "json"],
    ],
    ids=" ".join,
)
def test_damage_and_a_change_of_edition(capture, arguments):
    assert "from frame 7001" in assert_same(*arguments, capture).stderr


def test_real_recordings():
    assert_same("dump", "-f", "jsonl", *map(recording, ["many-sensors.gps", "cut-short.raw", "adsb-021-ed2.1-ref.raw"]))


def test_written_packets(capture, tmp_path):
    for jobs in (1, 3):
        astx("dump", capture, "-Y", "cat != 34", "-w", tmp_path / f"{jobs}.pcap", "--jobs", jobs)
    assert (tmp_path / "1.pcap").read_bytes() == (tmp_path / "3.pcap").read_bytes()
    assert len(list(dissector.read(tmp_path / "3.pcap"))) > 6000


def test_exported_tables(capture, tmp_path):
    parquet = pytest.importorskip("pyarrow.parquet")
    results = []
    for jobs in ("1", "3"):
        (tmp_path / jobs).mkdir()
        done = astx("export", capture, "-o", "out", "--jobs", jobs, cwd=tmp_path / jobs)
        tables = {it.parent.name: parquet.ParquetFile(it).read() for it in (tmp_path / jobs).glob("out/*/*.parquet")}
        results.append((done.returncode, done.stderr, tables))
    assert results[0] == results[1]
    assert {"cat007", "cat021", "cat034", "cat048"} <= results[0][2].keys()


def process_of(first_process, number):
    if number == 40 and os.getpid() != first_process:
        os.kill(os.getpid(), 9)
    return number, os.getpid()


def test_results_keep_their_order_when_a_worker_dies():
    notices = []
    with closing(Pool(2, notices.append)) as pool:
        alive = [result for _, result in pool.results(partial(process_of, os.getpid()), range(30))]
        after = [result for _, result in pool.results(partial(process_of, os.getpid()), range(39, 70))]
    assert [number for number, _ in alive + after] == [*range(30), *range(39, 70)]
    assert len({process for _, process in alive}) == 2
    assert len(notices) == 1 and "nothing is lost" in notices[0]


def test_the_variable_asks_for_one_process(monkeypatch):
    monkeypatch.setenv("ASTX_ONE_PROCESS", "1")
    assert (job_count(None), job_count(3)) == (1, 3)


def test_the_library_starts_no_process(capture, monkeypatch):
    monkeypatch.setattr("dissector.reader.workers.Worker", None)
    with pytest.warns(dissector.AstxWarning):
        assert len(list(dissector.read(capture))) > 9000


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@on_linux
@pytest.mark.parametrize(("ending", "status"), [("head", 0), ("SIGINT", 130), ("SIGKILL", -9)])
def test_no_worker_is_left_behind(capture, ending, status):
    command = [sys.executable, "-m", "dissector", "dump", capture, "--jobs", "3"]
    default_signals = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=default_signals
    ) as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        while len(workers := children.read_text().split()) < 2:
            assert process.stdout.read(1 << 16)
        if ending == "head":
            process.stdout.close()
        else:
            process.send_signal(signal.Signals[ending])
            process.stdout.read()
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == status
    for _ in range(600):
        if any(map(is_running, workers)):
            time.sleep(0.05)
    assert not any(map(is_running, workers))
