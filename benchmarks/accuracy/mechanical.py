"""The feeds of parts 0 to 5: plain traffic, with each of twelve kinds of fault in each of some fields."""

import io
import random
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import dissector
from benchmarks.accuracy.marking import Feed, Truth
from benchmarks.accuracy.traffic import PLAIN_PARTS, RECORDINGS, block, real, synthetic


class Target(NamedTuple):
    """A field: `bits` wide, after `first` bits of its item."""

    path: str
    first: int
    bits: int
    kind: str  # signed, unsigned, angle or time


def fields_of(text: str) -> list[Target]:
    return [Target(path, int(first), int(bits), kind) for path, first, bits, kind in map(str.split, text.split(","))]


_RADAR = """{0}.040.RHO 0 16 unsigned, {0}.040.THETA 16 16 angle, {0}.090.FL 2 14 unsigned, {0}.200.GSP 0 16 unsigned,
    {0}.200.HDG 16 16 angle, {0}.140 0 24 time"""
_CARTESIAN = ", {0}.042.X 0 16 signed, {0}.042.Y 16 16 signed, {0}.110.3DH 2 14 unsigned"
_ADSB = """021.130.LAT 0 24 signed, 021.131.LON 32 32 signed, 021.140 0 16 unsigned, 021.145 0 16 unsigned,
    021.157.GVR 1 15 signed, 021.160.GS 1 15 unsigned, 021.160.TA 16 16 angle, 021.075 0 24 time"""
_TRACKS = """062.105.LAT 0 32 signed, 062.185.VX 0 16 signed, 062.185.VY 16 16 signed, 062.136 0 16 unsigned,
    062.100.X 0 24 signed"""
_SURFACE = "010.040.RHO 0 16 unsigned, 010.042.Y 16 16 signed, 010.200.GSP 0 16 unsigned, 010.202.VX 0 16 signed"
_MLAT = "020.041.LON 32 32 signed, 020.042.X 0 24 signed, 020.202.VY 16 16 signed, 020.090.FL 2 14 unsigned"
_REFS = ", 048.RE.MD5.POS.LAT 32 24 signed, 048.RE.MD5.POS.LON 56 24 signed, 048.RE.MD5.GA.GA 82 14 unsigned"
FEEDS: dict[str, tuple[Callable[[int], bytes], list[Target]]] = {
    "048": (partial(synthetic, "048"), fields_of((_RADAR + _CARTESIAN).format("048") + _REFS)),
    "007": (partial(synthetic, "007"), fields_of((_RADAR + _CARTESIAN).format("007"))[:7]),
    "021": (partial(synthetic, "021"), fields_of(_ADSB + ", 021.151.TAS 1 15 unsigned, 021.RE.TNH 16 16 angle")),
    "062": (partial(synthetic, "062"), fields_of(_TRACKS + ", 062.220 0 16 signed, 062.130 0 16 unsigned")),
    "020": (partial(synthetic, "020"), fields_of(_MLAT)),
    "010": (partial(synthetic, "010"), fields_of(_SURFACE)),
    "real 048": (partial(real, "radar-048-one-hour.raw"), fields_of(_RADAR.format("048"))),
    "real 048, plots": (partial(real, "radar-padded.pcap"), fields_of("048.140 0 24 time, 048.040.RHO 0 16 unsigned")),
    "real 021": (lambda seed: real("adsb-021-ed2.1-ref.raw", 1 + seed % 2), fields_of(_ADSB)[:7]),
    "real 062": (partial(real, "tracks-062-ref.ff"), fields_of(_TRACKS)[:4]),
    "real 010": (partial(real, "surface-010.raw"), fields_of(_SURFACE)[:3]),
}

# What a real sender gets wrong without our help: a heading in sign and magnitude, and descents of 165,000 ft/min.
OWN_FAULTS = {"real 062": ("062.380.MHG", "062.220")}

Change = Callable[[bytes], bytes]


def recoded(field: Target, change: Callable[[int], float]) -> Change:
    def changed(octets: bytes) -> bytes:
        whole, mask, shift = int.from_bytes(octets), (1 << field.bits) - 1, 8 * len(octets) - field.first - field.bits
        value = whole >> shift & mask
        value -= (field.kind == "signed") * (value >> field.bits - 1 << field.bits)
        return (whole & ~(mask << shift) | (round(change(value)) & mask) << shift).to_bytes(len(octets))

    return changed


def faults_of(field: Target, dice: random.Random) -> Iterator[tuple[str, str, Change]]:
    """A name, the causes that describe the fault, and what it does to the item's octets."""
    start, end, top = field.first // 8, (field.first + field.bits) // 8, 1 << field.bits - 1
    yield "little-endian", "byte-order", lambda it: it[:start] + it[start:end][::-1] + it[end:]
    factor = dice.choice((0.5, 0.25, 0.3048, 0.5144, 0.1, 0.64))
    yield "another LSB", "scale shift", recoded(field, lambda it: it * factor)
    yield "shifted left", "scale shift", recoded(field, lambda it: it * 2)
    yield "bits reversed", "bit-order", recoded(field, lambda it: int(f"{it % (2 * top):0{field.bits}b}"[::-1], 2))
    yield "constant", "stuck", recoded(field, lambda it: top // 16)
    yield "Gray code", "encoding", recoded(field, lambda it: it % (2 * top) ^ it % (2 * top) >> 1)
    if field.kind in ("signed", "angle"):
        yield "opposite sign", "sign", recoded(field, lambda it: -it)
    if field.kind == "signed":
        yield "sign and magnitude", "sign", recoded(field, lambda it: top - it if it < 0 else it)
    if field.kind == "angle":
        yield "a quarter turn", "offset", recoded(field, lambda it: it + top // 2)
    if ".RE." not in field.path:
        yield "an octet too long", "size", lambda it: it[:start] + b"\0" + it[start:]
        yield "an octet too short", "size", lambda it: it[: end - 1] + it[end:]
        yield "announced, not sent", "indicator size", lambda it: b""


def planted(feed: bytes, path: str, change: Change) -> bytes | None:
    """None if the fault would change under a fiftieth of the category's records."""
    cat, item = path.split(".")[:2]
    blocks, counts = [], Counter[bool]()
    for record in dissector.read(io.BytesIO(feed)):
        octets = record.octets
        if record.cat == int(cat):
            if (position := record.plan.index.get(item)) is not None:
                start = len(octets) - sum(map(len, record.parts[position:]))
                end = start + len(record.parts[position])
                octets = octets[:start] + change(octets[start:end]) + octets[end:]
            counts[octets != record.octets] += 1
        blocks.append(block(record.cat or 0, octets))
    return b"".join(blocks) if counts[True] * 50 > counts.total() else None


def mechanical_feeds(part: int, only: str) -> Iterator[Feed]:
    for name, (make, fields) in FEEDS.items():
        if name.startswith("real") and not RECORDINGS.is_dir():
            continue
        for seed in range(part, PLAIN_PARTS if name.startswith("real") else 5 * PLAIN_PARTS, PLAIN_PARTS):
            if only in f"{name} sound {seed}" and (feed := make(seed)):
                yield f"{name}: sound {seed}", feed, None
        for field in fields:
            dice = random.Random(name + field.path)
            for fault, causes, change in faults_of(field, dice):
                lot = zlib.crc32(f"{field.path} {fault}".encode())
                if lot % PLAIN_PARTS != part or only not in f"{name} {field.path} {fault}":
                    continue
                if faulty := planted(make(part + lot // PLAIN_PARTS % 5 * PLAIN_PARTS), field.path, change):
                    # An item of the wrong size is at fault as a whole, whichever of its fields is named.
                    path = ".".join(field.path.split(".")[: 2 if "size" in causes else None])
                    yield f"{name}: {field.path} {fault}", faulty, Truth([path], causes.split())
