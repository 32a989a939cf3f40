"""python -m soak: damaged datagrams between good ones, through the decoder and through the plugin.

Each round reads one capture with the damage and one without. Every good datagram must read the same in both.
"""

import io
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path

import click

from dissector.reader import Recording
from soak.damage import ROOT, captures

ROUND = 5000  # damaged datagrams


def decoder_round(seed: int, count: int) -> Counter[str]:
    (found, notices), (expected, _) = map(_decoded, captures(seed, count))
    tally = _compared(seed, count, found, expected)
    counts = (re.match(r"(?:skipped|passed over) ([0-9,]+)", notice) for notice in notices)
    counted = sum(int(number[1].replace(",", "")) for number in counts if number)
    tally["damaged, and counted in a notice"] = counted
    tally["FAILED: damaged, and gone in silence"] = abs(count - sum(frame % 2 == 0 for frame in found) - counted)
    return tally


def _decoded(capture: bytes) -> tuple[dict[int, list[object]], list[str]]:
    recording, by_frame = Recording(io.BytesIO(capture)), defaultdict[int, list[object]](list)
    for batch in recording:
        for record in batch:
            line = record.to_dict()
            by_frame[record.frame].append((line["hex"], line["items"], line["problems"]))
    return by_frame, recording.notices


def plugin_round(seed: int, count: int) -> Counter[str]:
    found, expected = map(_dissected, captures(seed, count))
    return _compared(seed, count, found, expected)


def _dissected(capture: bytes) -> dict[int, list[object]]:
    """The lines of each frame's records. Those in brackets are left out: they link to other frames."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "soak.pcap")).write_bytes(capture)
        command = ["tshark", "-n", "-X", f"lua_script:{ROOT / 'lua' / 'astx.lua'}", "-r", str(path), "-O", "astx"]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True)
    if error := re.search(r"Lua:? Error.*|\[Dissector bug.*", done.stdout + done.stderr):
        raise click.ClickException(error[0])
    frames = re.split(r"^Frame [0-9]+: ", done.stdout, flags=re.MULTILINE)[1:]
    return {number: re.findall(r"^ {12,}[^ \[].*", text, re.MULTILINE) for number, text in enumerate(frames, 1)}


def _compared(seed: int, count: int, found: dict[int, list[object]], expected: dict[int, list[object]]) -> Counter[str]:
    tally = Counter({"damaged datagrams": count})
    for frame in range(1, 2 * count, 2):
        is_same = bool(expected.get(frame)) and found.get(frame) == expected[frame]
        tally["good datagrams, read the same" if is_same else "FAILED: good, and lost or changed"] += 1
        if not is_same and tally["FAILED: good, and lost or changed"] == 1:
            print(f"seed {seed}, frame {frame}:\n  {expected.get(frame)}\n  {found.get(frame)}"[:4000], file=sys.stderr)
    return tally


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
    passed = [_run("decoder", decoder_round, decoder, seed), _run("plugin", plugin_round, plugin, seed)]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
