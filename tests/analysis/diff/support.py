"""Synthetic traffic, and the comparison of two lists of records."""

import io
import pickle
from contextlib import closing
from functools import cache, lru_cache
from math import cos, radians, sin
from random import Random

import dissector
from dissector.analysis.diff.comparison import FeedComparison
from dissector.capture.blocks import block_spans


@cache
def _traffic(seed, start, aircraft, scans):
    random, reports = Random(seed), []
    for number in range(aircraft):
        rho, theta, heading = random.uniform(20, 200), random.uniform(10, 350), random.uniform(0, 359)
        level, climb, address = random.randrange(60, 400), random.choice((0, 0.75, -0.5)), random.randrange(1, 1 << 24)
        for scan in range(scans):
            distance, now = rho + 0.4 * scan * cos(radians(heading)), level + climb * scan
            position = {
                "LAT": 48 + distance / 60 * cos(radians(theta)),
                "LON": -9 + distance / 40 * sin(radians(theta)),
            }
            mode5 = {"POS": position, "GA": {"RES": 1, "GA": now * 100 + 300}}
            items = {
                "010": {"SAC": 1, "SIC": 2},
                "140": start + 4 * scan + theta / 90,
                "020": {"TYP": 5, "RDP": 1},
                "040": {"RHO": distance, "THETA": theta},
                "090": {"FL": now},
                "220": f"{address:06X}",
                "161": {"TRN": number + 1},
                "200": {"GSP": random.uniform(0.08, 0.13), "HDG": heading},
                "RE": {"M5N": mode5, **({"M4E": {"FOEFRI": 3}} if number % 2 else {})},
            }
            reports.append(items)
    reports.sort(key=lambda items: items["140"])
    return pickle.dumps([items | {"140": items["140"] % 86400} for items in reports])  # the quickest way to copy


def traffic(seed=1, start=43200, aircraft=16, scans=8):
    """The items of CAT048 reports, in order of time. Another seed gives other aircraft."""
    return pickle.loads(_traffic(seed, start, aircraft, scans))


def octets(reports):
    """Each record's octets, without a block header."""
    data = dissector.encode({"cat": 48, "items": items} for items in reports)
    return [data[start + 3 : end] for start, end in block_spans(data)]


def blocks(records, each=1, cat=48):
    bodies = (b"".join(records[at : at + each]) for at in range(0, len(records), each))
    return [bytes([cat]) + (len(body) + 3).to_bytes(2) + body for body in bodies]


@lru_cache(4)
def _read(data):
    """Most tests compare with the same first feed."""
    return list(dissector.read(io.BytesIO(data)))


def compared(first, second, **options):
    """Each is a file's content, or a list of CAT048 records' octets."""
    with closing(FeedComparison()) as comparison:
        for side, feed in enumerate((first, second)):
            data = feed if isinstance(feed, bytes) else b"".join(blocks(feed))
            comparison.add(side, list(dissector.read(io.BytesIO(data), **options)) if options else _read(data))
        return comparison.summary()


def counts(summary):
    return tuple(summary[key] for key in ("same", "changed", "only_first", "only_second"))


def changes(summary):
    return [(it["path"], it["kind"]) for it in summary["fields"]]
