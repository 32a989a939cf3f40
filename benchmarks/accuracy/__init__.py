"""Grades `diagnose` on feeds that were written without sight of its search.

    python -m benchmarks.accuracy PART... [--only TEXT]

Feeds are synthetic, or cut from ../shared where that is present. Faults are planted, so the truths are known by
construction; which causes describe a fault is model-labelled. Parts 0 to 5 hold plain traffic with mechanical faults.
Parts 6 and 7 hold odd but sound traffic, and the mistakes of programmers. No two parts share a case, so that some can
be kept unseen while others are worked on. sound.py and faulty.py list 6 and 7 together: to read them is to see both.
"""

import zlib
from collections.abc import Iterator

from benchmarks.accuracy.faulty import FAULTY
from benchmarks.accuracy.marking import Feed
from benchmarks.accuracy.mechanical import mechanical_feeds
from benchmarks.accuracy.sound import SOUND
from benchmarks.accuracy.traffic import PLAIN_PARTS, RECORDINGS

PARTS = PLAIN_PARTS + 2


def feeds(part: int, only: str = "") -> Iterator[Feed]:
    """The name, the octets and the truth of each feed of a part whose name holds `only`."""
    if part < PLAIN_PARTS:
        yield from mechanical_feeds(part, only)
        return
    for name, (scene, truth) in ({f"sound: {name}": (it, None) for name, it in SOUND.items()} | FAULTY).items():
        is_wanted = PLAIN_PARTS + zlib.crc32(name.encode()) % 2 == part and only in name
        if is_wanted and (RECORDINGS.is_dir() or not scene.recording):
            yield name, scene.octets(name), truth
