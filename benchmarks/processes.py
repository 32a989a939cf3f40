"""Whole processes, timed with their output discarded."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tabulate import tabulate

Command = Sequence[str | Path]

# A child's peak memory starts at its parent's, so a small process stands between.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(os.waitstatus_to_exitcode(status) not in (0, 1))  # check gives 1 for a faulty feed
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def _with_empty_home(scratch: Path) -> dict[str, str]:
    """So that no installed plugin or preference counts."""
    return {**os.environ, "HOME": str(scratch), "XDG_CONFIG_HOME": str(scratch), "XDG_CACHE_HOME": str(scratch)}


def side_by_side(commands: Sequence[Command], runs: int, scratch: Path) -> list[Cost]:
    """Median time and highest peak memory."""
    env = _with_empty_home(scratch)
    costs: list[list[Cost]] = [[] for _ in commands]
    for _ in range(runs):
        for command, found in zip(commands, costs, strict=True):
            shutil.rmtree(scratch / "out", ignore_errors=True)
            done = subprocess.run([sys.executable, "-Sc", _MEASURE, *command], env=env, capture_output=True, text=True)
            if done.returncode:
                sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
            found.append(Cost(*map(float, done.stdout.split())))
    return [Cost(median(it.seconds for it in found), max(it.megabytes for it in found)) for found in costs]


def on_one_core(commands: Sequence[Command], scratch: Path) -> list[float]:
    """The processor time of each. They run at once and share a core, so a host's changing load slows them alike."""
    pinned = ["taskset", "-c", str(min(os.sched_getaffinity(0)))] if sys.platform == "linux" else []
    env, quiet = _with_empty_home(scratch), subprocess.DEVNULL
    children = [subprocess.Popen([*pinned, *command], env=env, stdout=quiet, stderr=quiet) for command in commands]
    seconds = []
    for child in children:
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"{child.args!r} failed")
        seconds.append(usage.ru_utime + usage.ru_stime)
    return seconds


def show(headers: list[str], rows: Sequence[Sequence[object]]) -> None:
    print(tabulate(rows, headers, "github", floatfmt=".2f", intfmt=","), end="\n\n", flush=True)
