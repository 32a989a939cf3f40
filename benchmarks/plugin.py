"""The plugin in tshark, against Wireshark's own ASTERIX dissector."""

import subprocess
from pathlib import Path

from benchmarks.processes import show, side_by_side
from benchmarks.traffic import ROOT

_LOAD = ["-X", f"lua_script:{ROOT / 'lua' / 'astx.lua'}"]
# Our options and theirs, and how many times their time ours may be. With no options, tshark does as Wireshark does to
# open a capture: it fills the columns and builds no tree.
_JOBS = {
    "open a capture": ([], [], "4 times"),
    "filter on one field": (["-Y", 'astx.048.220 == "ABCDEF"'], ["-Y", "asterix.048_220_VALUE == 0xABCDEF"], "4 times"),
    "print every field": (["-O", "astx"], ["-O", "asterix"], ""),
}


def plugin(scratch: Path, runs: int) -> None:
    start, whole = (["tshark", "-n", "-r", str(scratch / name)] for name in ("one.pcap", "all.pcap"))
    if "ASTX" not in subprocess.run([*start, *_LOAD], capture_output=True, text=True).stdout:
        print("The plugin doesn't load in this tshark, as for root from 4.4 on, so it is not timed.\n")
        return
    bare, loaded = side_by_side([start, [*start, *_LOAD]], 3 * runs, scratch)
    rows = [["start-up", loaded.seconds, bare.seconds, f"{loaded.seconds - bare.seconds:+.2f} s", "+0.15 s"]]
    for name, (our_options, their_options, goal) in _JOBS.items():
        commands = [[*whole, *_LOAD, *our_options], [*whole, *their_options]]
        ours, theirs = side_by_side(commands, runs if goal else min(runs, 3), scratch)
        rows.append([name, ours.seconds, theirs.seconds, f"{ours.seconds / theirs.seconds:.1f} times", goal])
    show(["tshark", "with plugin s", "without s", "cost", "at most"], rows)
