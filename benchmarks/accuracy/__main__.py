"""Prints each feed that `diagnose` judged less than well, and the count of each mark."""

import argparse
import io
from collections import Counter

import dissector
from benchmarks import accuracy
from benchmarks.accuracy.marking import mark
from benchmarks.accuracy.mechanical import OWN_FAULTS


def main() -> None:
    parser = argparse.ArgumentParser(description=accuracy.__doc__)
    parser.add_argument("parts", type=int, nargs="+", choices=range(accuracy.PARTS))
    parser.add_argument("--only", default="", help="Grade the feeds whose name holds this.")
    arguments = parser.parse_args()
    marks = Counter[str]()
    for part in arguments.parts:
        for name, octets, truth in accuracy.feeds(part, arguments.only):
            own_faults = OWN_FAULTS.get(name.partition(":")[0], ())
            lines = [it for it in dissector.diagnose(io.BytesIO(octets)) if it["path"] not in own_faults]
            verdict = mark(lines, truth)
            marks[verdict] += 1
            if verdict not in ("named", "sound"):
                said = (f"[{it['path']} {it['cause']}{'' if it['fault'] else ', no fault'}]" for it in lines[:3])
                print(f"{name}: {verdict}", *said, flush=True)
    print(", ".join(f"{count} {verdict}" for verdict, count in marks.most_common()))


if __name__ == "__main__":
    main()
