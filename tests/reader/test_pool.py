"""Two processes give the same output, messages and status as one."""

import os
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from dissector import forking
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.definitions.catalogue import Catalogue
from tests.samples import damaged, random_block
from tests.support import ROOT, astx, recording

pytestmark = pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs two cores")


@pytest.fixture(scope="module")
def capture(tmp_path_factory):
    """Long clean runs, damage in some batches, and a flow of an old edition that starts late."""
    rng, path = random.Random(2), tmp_path_factory.mktemp("twin") / "long.pcap"
    radar = [random_block(Catalogue().expanded(34), rng, rng.randint(1, 2)) for _ in range(50)]
    early = bytes.fromhex("150016f98001020020546040200000100000abcdef08")
    with path.open("wb") as stream:
        writer = CaptureWriter(stream)
        for frame in range(1, 9000):
            block = damaged(rng.choice(radar), rng) if 3000 < frame < 3100 else rng.choice(radar)
            is_adsb = frame > 6000 and frame % 3
            writer.write(Payload(early if is_adsb else block, frame, frame * 10**6, f"192.0.2.{1 + bool(is_adsb)}:9"))
        writer.close()
        stream.truncate(stream.tell() - 5)
    assert path.stat().st_size > forking.LEAST_OCTETS
    return path


def assert_same(*arguments):
    two, one = (astx("dump", *arguments, env={"ASTX_ONE_PROCESS": value}) for value in ("", "1"))
    assert (two.stderr, two.returncode) == (one.stderr, one.returncode)
    assert one.stdout and two.stdout == one.stdout


@pytest.mark.parametrize("options", [[], ["-f", "jsonl", "-Y", "frame > 3050"], ["-f", "csv", "-e", "034.030"]])
def test_random_and_damaged_input(capture, options):
    assert_same(capture, *options)


def test_real_recordings():
    assert_same("-f", "jsonl", *map(recording, ["adsb-021-ed2.1-ref.raw", "cut-short.raw", "many-sensors.gps"]))


def test_a_killed_twin_never_loses_records_in_silence(capture):
    whole = astx("dump", capture).stdout.encode()
    command = [sys.executable, "-m", "dissector", "dump", capture]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as process:
        start = process.stdout.read(1)
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
        os.kill(int(children), signal.SIGKILL)
        rest, messages = process.communicate()
    assert whole.startswith(start + rest)
    assert (process.returncode, b"incomplete" in messages) == (2, True)
