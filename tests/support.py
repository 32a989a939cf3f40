"""What tests of every area need: the optional reference material, and the command as a real process."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PCAPS = ROOT / "pcaps"
SHARED = ROOT.parent / "shared"
PYTHON_PATH = os.pathsep.join(filter(None, (str(ROOT), os.environ.get("PYTHONPATH"))))


def shared(relative):
    """A file of the reference material beside the checkout. Skips the test where that is absent."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"{relative} is third-party material that is not part of this repository")
    return path


def recording(name):
    return shared(f"recordings/{name}")


def astx(*arguments, stdin=b"", env=None, cwd=ROOT):
    """Runs the command. `stdout` and `stderr` of the result are text."""
    done = subprocess.run(
        [sys.executable, "-m", "dissector", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "utf-8", "PYTHONPATH": PYTHON_PATH, "COLUMNS": "120", **(env or {})},
        cwd=cwd,
        timeout=240,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


def dump_json(*arguments, **options):
    return [json.loads(line) for line in astx("dump", "-f", "jsonl", *arguments, **options).stdout.splitlines()]
