"""python -m soak: damaged datagrams between good ones, through the decoder and through the plugin.

Every good datagram must read as it does in a capture without damage.
"""

import io
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path

import click

from dissector.reader import Recording
from dissector.reader.pool import tune_interpreter
from soak.damage import ROOT, capture, good_payloads, mixed_capture

ROUND = 5000  # damaged datagrams

# What is read from each frame, by its number, and the notices.
Reading = tuple[dict[int, list[object]], list[str]]


def decoder_round(seed: int, count: int) -> Counter[str]:
    tally, (found, notices) = _compared(_decoded, seed, count)
    counts = (re.match(r"(?:skipped|passed over) ([0-9,]+)", notice) for notice in notices)
    counted = sum(int(number[1].replace(",", "")) for number in counts if number)
    tally["damaged, and counted in a notice"] = counted
    tally["FAILED: damaged, and gone in silence"] = abs(count - sum(frame % 2 == 0 for frame in found) - counted)
    return tally


def _decoded(content: bytes) -> Reading:
    recording, by_frame = Recording(io.BytesIO(content)), defaultdict[int, list[object]](list)
    for batch in recording:
        for record in batch:
            line = record.to_dict()
            by_frame[record.frame].append((line["hex"], line["items"], line["problems"]))
    return by_frame, recording.notices


def plugin_round(seed: int, count: int) -> Counter[str]:
    return _compared(_dissected, seed, count)[0]


def _dissected(content: bytes) -> Reading:
    """The lines of each frame's records. Those in brackets are left out: they link to other frames."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "soak.pcap")).write_bytes(content)
        command = ["tshark", "-n", "-X", f"lua_script:{ROOT / 'lua' / 'astx.lua'}", "-r", str(path), "-O", "astx"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True)
    if error := re.search(r"Lua:? Error.*|\[Dissector bug.*", done.stdout + done.stderr):
        raise click.ClickException(error[0])
    frames = re.split(r"^Frame [0-9]+: ", done.stdout, flags=re.MULTILINE)[1:]
    return {number: re.findall(r"^ {12,}[^ \[].*", text, re.MULTILINE) for number, text in enumerate(frames, 1)}, []


@cache
def _undamaged(read: Callable[[bytes], Reading]) -> dict[bytes, list[object]]:
    good = [payload for sample in good_payloads() for payload in sample]
    found, _ = read(capture((payload, payload.data) for payload in good))
    return {payload.data: found[frame] for frame, payload in enumerate(good, 1)}


def _compared(read: Callable[[bytes], Reading], seed: int, count: int) -> tuple[Counter[str], Reading]:
    content, good = mixed_capture(seed, count)
    reading, tally = read(content), Counter({"damaged datagrams": count})
    for frame, payload in zip(range(1, 2 * count, 2), good, strict=True):
        expected, found = _undamaged(read)[payload.data], reading[0].get(frame)
        is_same = bool(expected) and found == expected
        tally["good datagrams, read the same" if is_same else "FAILED: good, and lost or changed"] += 1
        if not is_same and tally["FAILED: good, and lost or changed"] == 1:
            print(f"seed {seed}, frame {frame}:\n  {expected}\n  {found}"[:4000], file=sys.stderr)
    return tally, reading


def _run(name: str, one_round: Callable[[int, int], Counter[str]], total: int, seed: int) -> bool:
    tally = Counter[str]()
    with click.progressbar(range(0, total, ROUND), label=name, file=sys.stderr) as starts:
        for start in starts:
            tally += one_round(seed + start // ROUND, min(ROUND, total - start))
    for what, count in tally.items():
        print(f"{name}: {count:>10,} {what}", flush=True)
    return not any(what.startswith("FAILED") for what in tally)


@click.command(help=__doc__)
@click.option("--decoder", default=1_000_000, show_default=True, help="Damaged datagrams for the decoder.")
@click.option("--plugin", default=100_000, show_default=True, help="Damaged datagrams for the plugin, in tshark.")
@click.option("--seed", default=0, help="The first round's seed.")
def main(decoder: int, plugin: int, seed: int) -> None:
    tune_interpreter()
    passed = [_run("decoder", decoder_round, decoder, seed), _run("plugin", plugin_round, plugin, seed)]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
