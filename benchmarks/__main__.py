"""Runs astx and its peers side by side, and prints the ratios."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import libraries, traffic
from benchmarks.plugin import plugin
from benchmarks.processes import show, side_by_side
from benchmarks.replay import replay

ASTX = [str(Path(sys.executable).with_name("astx"))]
# Ours, and the same field in Wireshark 4.0.
FIELDS = {"048.140": "048_140_VALUE", "048.040.RHO": "048_040_RHO", "021.080": "021_080_VALUE"}
LIBRARY_BLOCKS = 10_000
PCAP_HEADER_OCTETS = 24
SECTIONS = ("commands", "growth", "faults", "plugin", "library", "replay")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="of each command; the median counts")
    parser.add_argument("--only", choices=SECTIONS, action="append", help="run just this section")
    parser.add_argument("--other-plugin", type=Path, metavar="FILE", help="also compare the plugin with this astx.lua")
    arguments = parser.parse_args()
    if arguments.other_plugin and not arguments.other_plugin.is_file():
        parser.error(f"{arguments.other_plugin} is not a file")
    if not shutil.which("tshark"):
        sys.exit("the benchmark needs tshark on the PATH")
    version = subprocess.run(["tshark", "-v"], capture_output=True, text=True).stdout.split()[2]
    feeds = traffic.feeds()
    kind = "real" if traffic.is_real() else "synthetic (the real recordings are absent)"
    print(f"{sum(map(len, feeds)):,} blocks, {kind}; median of {arguments.runs} runs")
    print(f"Python {platform.python_version()}, tshark {version}, {platform.machine()}, {os.cpu_count()} cores\n")
    radar = [block for block in feeds[0] if block[0] == 48]
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        for name, senders in (("all", feeds), ("fivefold", [feed * 5 for feed in feeds]), ("one", [feeds[0][:1]])):
            traffic.write_pcap(scratch / f"{name}.pcap", senders)
        side_by_side([[*ASTX, "dump", scratch / "all.pcap"]], 1, scratch)  # fills the cache of other categories
        sections: dict[str, Callable[[Path, int], None]] = {
            "commands": against_tshark,
            "growth": growth,
            "faults": partial(faults, radar),
            "plugin": partial(plugin, arguments.other_plugin, radar),
            "library": lambda _, runs: library(radar[:LIBRARY_BLOCKS], runs),
            "replay": partial(replay, ASTX, radar),
        }
        for name in arguments.only or SECTIONS:
            sections[name](scratch, arguments.runs)


def against_tshark(scratch: Path, runs: int) -> None:
    listed = subprocess.run(["tshark", "-G", "fields"], capture_output=True, text=True).stdout
    *columns, address = (
        f"asterix.{name if f'asterix.{name}' in listed else name.removesuffix('_VALUE')}"
        for name in (*FIELDS.values(), "048_220_VALUE")
    )
    rows = []
    for name, capture in (("once", scratch / "all.pcap"), ("five times", scratch / "fivefold.pcap")):
        tshark, dump = ["tshark", "-n", "-r", str(capture)], [*ASTX, "dump", str(capture)]
        export = [*ASTX, "export", str(capture), "-o", str(scratch / "out")]
        # Each peer, with the jobs that are measured against it.
        for peer, jobs in (
            (["-O", "asterix"], {"tree": dump}),
            (["-T", "ek", "-J", "asterix"], {"JSON Lines": [*dump, "-f", "jsonl"], "export": export}),
            (["-T", "fields", *flags(columns)], {"CSV, three fields": [*dump, "-f", "csv", *flags(FIELDS)]}),
            (["-Y", f"{address} == 0xABCDEF"], {"search": [*dump, "-Y", '048.220 == "ABCDEF"']}),
            (["-q", "-z", "expert"], {job: [*ASTX, job, str(capture)] for job in ("check", "stats")}),
        ):
            theirs, *ours = side_by_side([[*tshark, *peer], *jobs.values()], runs, scratch)
            rows += [
                [job, name, cost.seconds, theirs.seconds, theirs.seconds / cost.seconds, round(cost.megabytes)]
                for job, cost in zip(jobs, ours, strict=True)
            ]
    show(["job", "input", "astx s", "tshark s", "times as fast", "astx MB"], rows)


def growth(scratch: Path, runs: int) -> None:
    """What a single record costs, what one process takes alone, and whether memory stays flat."""
    rows = []
    for name, file, count in (("one record", "one", 3 * runs), ("once", "all", 1), ("five times", "fivefold", 1)):
        (cost,) = side_by_side([[*ASTX, "dump", "--jobs", "1", scratch / f"{file}.pcap"]], count, scratch)
        rows.append([name, cost.seconds, round(cost.megabytes)])
    show(["dump --jobs 1", "s", "MB"], rows)
    # Queues take a while to fill, so the highest peak shows only on a long input.
    capture, long = (scratch / "fivefold.pcap").read_bytes(), scratch / "long.pcap"
    long.write_bytes(capture + capture[PCAP_HEADER_OCTETS:] * 4)
    jobs = {job: [*ASTX, job, str(long)] for job in ("dump", "check", "stats", "export")}
    jobs["export"] += ["-o", str(scratch / "out")]
    costs = side_by_side(list(jobs.values()), 1, scratch)
    show(["25 times the input", "MB"], [[job, round(cost.megabytes)] for job, cost in zip(jobs, costs, strict=True)])


def faults(radar: list[bytes], scratch: Path, runs: int) -> None:
    files = [scratch / f"ref{number}.pcap" for number in range(len(traffic.REFS))]
    for file, make in zip(files, traffic.REFS.values(), strict=True):
        traffic.write_pcap(file, [traffic.with_refs(radar, make)])
    checks, stats = (side_by_side([[*ASTX, it, file] for file in files], runs, scratch) for it in ("check", "stats"))
    rows = [
        [name, check.seconds, check.seconds / checks[0].seconds, stat.seconds, stat.seconds / stats[0].seconds]
        for name, check, stat in zip(traffic.REFS, checks, stats, strict=True)
    ]
    show(["every REF", "check s", "times sound", "stats s", "times sound"], rows)


def library(blocks: list[bytes], runs: int) -> None:
    decoders = libraries.decoders()
    rounds = [{name: libraries.blocks_per_second(it, blocks) for name, it in decoders.items()} for _ in range(runs)]
    rates = {name: median(rates[name] for rates in rounds) for name in decoders}
    ours = next(iter(rates.values()))
    show(["library, CAT048", "blocks a second", "ratio"], [[name, round(it), it / ours] for name, it in rates.items()])


def flags(fields: Iterable[str]) -> list[str]:
    return [part for field in fields for part in ("-e", field)]


if __name__ == "__main__":
    main()
