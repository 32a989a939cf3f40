"""Grades `diagnose` on feeds that were written without sight of its search.

    python -m benchmarks.accuracy PART... [--only TEXT]

Feeds are synthetic, or cut from ../shared where that is present. Faults are planted, so the truths are known by
construction; which causes describe a fault is model-labelled. Parts 0 to 5 hold plain traffic with mechanical faults.
Parts 6 and 7 hold odd but sound traffic, and the mistakes of programmers. Part 8 holds more of both, at other sites,
and its sound feeds combine oddities. No two parts share a case, so that some can be kept unseen while others are
worked on. sound.py and faulty.py list 6 and 7 together: to read them is to see both. mixed.py lists 8.
"""

import zlib
from collections.abc import Iterator

from benchmarks.accuracy import mixed
from benchmarks.accuracy.faulty import FAULTY
from benchmarks.accuracy.marking import Feed
from benchmarks.accuracy.mechanical import mechanical_feeds
from benchmarks.accuracy.sound import SOUND
from benchmarks.accuracy.traffic import PLAIN_PARTS, RECORDINGS

_MIXED_PART = PLAIN_PARTS + 2
PARTS = _MIXED_PART + 1


def feeds(part: int, only: str = "") -> Iterator[Feed]:
    """The name, the octets and the truth of each feed of a part whose name holds `only`."""
    if part < PLAIN_PARTS:
        yield from mechanical_feeds(part, only)
        return
    sound, faulty = (mixed.SOUND, mixed.FAULTY) if part == _MIXED_PART else (SOUND, FAULTY)
    for name, (scene, truth) in ({f"sound: {name}": (it, None) for name, it in sound.items()} | faulty).items():
        is_wanted = part in (_MIXED_PART, PLAIN_PARTS + zlib.crc32(name.encode()) % 2) and only in name
        if is_wanted and (RECORDINGS.is_dir() or not scene.recording):
            yield name, scene.octets(name), truth
