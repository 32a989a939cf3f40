"""Captures in which every second datagram is damaged."""

import io
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from random import Random

from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.reader import Recording

ROOT = Path(__file__).resolve().parent.parent
_SAMPLES = ("traffic.pcap", "cat007_exchange.pcap", "ref_tour.pcap")
_START_NS = 1_772_366_400 * 10**9


@cache
def good_payloads() -> list[list[Payload]]:
    recordings = (Recording(ROOT / "pcaps" / name) for name in _SAMPLES)
    return [list({it.frame: it.payload for batch in recording for it in batch}.values()) for recording in recordings]


def damaged(data: bytes, rng: Random) -> bytes:
    """`data` with flipped bits, or with octets overwritten, lost, added or cut off. Never the same, and never empty."""
    octets = bytearray(data)
    for _ in range(rng.choice((1, 1, 1, 2, 5))):
        at, size = rng.randrange(len(octets)), rng.choice((1, 1, 2, 4, 20))
        junk = rng.choice((rng.randbytes(size), bytes(size), b"\xff" * size))
        match rng.randrange(6):
            case 0 | 1:
                octets[at] ^= 1 << rng.randrange(8)
            case 2:
                octets[at : at + size] = junk
            case 3:
                octets[at:at] = junk
            case 4:
                del octets[at + 1 : at + 1 + size]
            case _:
                del octets[at + 1 :]
    if len(octets) != len(data) and len(octets) > 3 and rng.random() < 0.5:
        octets[1:3] = len(octets).to_bytes(2)  # with a LEN that fits, the damage reaches the records
    return bytes(octets) if octets != data else damaged(data, rng)


def mixed_capture(seed: int, count: int) -> tuple[bytes, list[Payload]]:
    """A capture of `count` good datagrams, each followed by a damaged one of its flow, and the good ones."""
    rng = Random(seed)
    good = [rng.choice(sample) for sample in rng.choices(good_payloads(), weights=(6, 1, 3), k=count)]
    return capture((it, data) for it in good for data in (it.data, damaged(it.data, rng))), good


def capture(datagrams: Iterable[tuple[Payload, bytes]]) -> bytes:
    """Each datagram goes in the flow of the payload beside it."""
    writer = CaptureWriter(stream := io.BytesIO())
    for frame, (like, data) in enumerate(datagrams, 1):
        writer.write(Payload(data, frame, _START_NS + frame * 10**7, like.src, like.dst))
    writer.close()
    return stream.getvalue()
