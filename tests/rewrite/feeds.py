"""A synthetic radar feed, written octet by octet, with faults to plant in it; and `astx rewrite` in this process."""

import io
import pickle
from math import asin, atan2, cos, degrees, hypot, radians, sin
from random import Random
from typing import NamedTuple
from unittest.mock import patch

from click.testing import CliRunner

import dissector
from dissector.analysis.diagnose.report import Report, examine
from dissector.cli.commands import rewrite
from dissector.rewrite.anonymiser import Anonymiser
from dissector.rewrite.datagrams import datagrams_of
from dissector.rewrite.pseudonyms import KeyedPseudonyms
from dissector.rewrite.rewriter import Editor

SITE = 48.0, -4.5
M5N, M4E = 0x40, 0x20
REPORTS = {}


class Plot(NamedTuple):
    track: int
    time: float
    rho: float
    theta: float
    feet: int
    latitude: float
    longitude: float
    address: int
    callsign: str
    squawk: int
    pin: int
    origin: int


def plots(aircraft=8, scans=6, site=SITE):
    random, found = Random(5), []
    for track in range(1, aircraft + 1):
        east, north, feet = random.uniform(-90, 90), random.uniform(20, 120) * (-1) ** track, 4000 * track
        who = random.randrange(1 << 24), f"HAWK{10 + track}", 0o2101 + 9 * track, random.randrange(1 << 14), 215
        for scan in range(scans):
            x, y = east + 0.3 * scan, north - 0.2 * scan
            arc, bearing, start = hypot(x, y) / 3440, atan2(x, y), radians(site[0])
            end = asin(sin(start) * cos(arc) + cos(start) * sin(arc) * cos(bearing))
            turn = atan2(sin(bearing) * sin(arc) * cos(start), cos(arc) - sin(start) * sin(end))
            theta, place = degrees(bearing) % 360, (degrees(end), (site[1] + degrees(turn) + 180) % 360 - 180)
            found.append(
                Plot(track, 43200 + 4 * scan + theta / 90, hypot(x, y, feet / 6076), theta, feet, *place, *who)
            )
    return sorted(found, key=lambda it: it.time)


def number(value, size):
    return (round(value) % (1 << 8 * size)).to_bytes(size)


def six_bits(text):
    return number(sum(ord(char) % 64 << 6 * (7 - at) for at, char in enumerate(text.ljust(8))), 6)


def pmn(plot):
    return number(plot.pin, 2) + number(plot.origin, 2)


def position(plot, coded=lambda steps: number(steps, 3)):
    return b"".join(coded(round(it * 2**23 / 180)) for it in (plot.latitude, plot.longitude))


def ref(plot, identity=pmn, place=position, indicator=M5N | M4E, len_error=0):
    content = bytes([indicator, 0xF0, 0xE6]) + identity(plot) + place(plot) + number(0x4000 + plot.feet / 25 + 12, 2)
    return bytes([len(content) + 2 + len_error]) + content + b"\x06"


def record(plot, expansion=ref, special=b"", sensor=b"\x08\x15"):
    """Items 010, 140, 020, 040, 070, 090, 220, 240, 161 and 230, any SP, and the REF."""
    head = bytes([0xFD, 0xD1, 0x03, 0x06 if special else 0x02]) + sensor + number(plot.time * 128, 3) + b"\xa0"
    polar = number(plot.rho * 256, 2) + number(plot.theta * 65536 / 360, 2)
    who = number(plot.address, 3) + six_bits(plot.callsign) + number(plot.track, 2) + b"\x20\xf5"
    return head + polar + number(plot.squawk, 2) + number(plot.feet / 25, 2) + who + special + expansion(plot)


def block(*records):
    return b"\x30" + number(3 + sum(map(len, records)), 2) + b"".join(records)


def feed(each=1, site=SITE, tells_site=False, **fault):
    place = position(plots()[0]._replace(latitude=site[0], longitude=site[1]))
    north_marker = b"\x22\x00\x13\xe1\x10\x08\x15\x01" + number(43200 * 128, 3) + bytes(2) + place
    records = [record(plot, lambda it: ref(it, **fault)) for plot in plots(site=site)]
    blocks = (block(*records[at : at + each]) for at in range(0, len(records), each))
    return north_marker * tells_site + b"".join(blocks)


FAULTS = {
    "length": {"len_error": -1, "each": 3},
    "indicator": {"indicator": 0x06},
    "size": {"identity": lambda it: number(it.pin, 2) + number(it.origin, 1)},
    "byte-order": {"place": lambda it: position(it, lambda steps: number(steps, 3)[::-1])},
    "sign": {"place": lambda it: position(it, lambda steps: number(abs(steps) | (steps < 0) << 23, 3))},
}


def examine_once(sample, catalogue, progress=float, sites=None):
    """A diagnosis takes seconds, and a trial, its output and the next test's input often have the same sample."""
    blocks = (
        (name, feed.seen, *((it.data, it.seconds, it.schema and it.schema.name) for it in feed.excerpts))
        for name, feed in sample.feeds.items()
    )
    given = pickle.dumps(catalogue.renamed(str))  # the same, however it was made
    key = given, repr(sites or {}), *sample.undecoded.items(), *blocks
    if key not in REPORTS:
        REPORTS[key] = examine(sample, catalogue, progress, sites)
    return REPORTS[key]


def rewritten(folder, data, *arguments, name="in.raw"):
    """The output, and what the command said."""
    (folder / name).write_bytes(data)
    out = arguments[arguments.index("-o") + 1] if "-o" in arguments else folder / name.replace("in", "out", 1)
    line = [str(folder / name), "-o", str(out), *map(str, arguments)]
    with patch("dissector.rewrite.rewriter.examine", examine_once):
        done = CliRunner().invoke(rewrite.command, line, standalone_mode=False, catch_exceptions=False)
    return out.read_bytes(), done.stderr


def undiagnosed(data, keeps_unknown=False):
    """A datagram, anonymised as it is where its fault is too rare for a diagnosis; and what was unknown in it."""
    anonymiser = Anonymiser(KeyedPseudonyms(b"a key"), 45, keeps_unknown)
    (datagram,) = Editor(Report([], 0, []), anonymiser)(datagrams_of(dissector.decode(data)))
    return datagram.payload.data, anonymiser.unknown


def records(data, **options):
    return list(dissector.read(io.BytesIO(data), **options))


def diagnosed(data):
    with patch(f"{examine.__module__}.examine", examine_once):
        return dissector.diagnose(io.BytesIO(data))


def verdicts(data):
    return [(it["path"], it["cause"]) for it in diagnosed(data)]
