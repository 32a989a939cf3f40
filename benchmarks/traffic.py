"""The benchmark's input: one pcap on port 8600, a block a datagram, with no block repeated."""

from collections.abc import Callable, Iterator
from pathlib import Path

import dissector
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload

ROOT = Path(__file__).resolve().parent.parent
RECORDINGS = ROOT.parent / "shared" / "recordings"
REAL = [RECORDINGS / name for name in ("radar-048-one-hour.raw", "adsb-021-ed2.1-ref.raw", "radar-padded.pcap")]
_START_NS = 1_772_366_400 * 10**9
_SYNTHETIC_RECORDS = 71_000
_REF_OCTETS = 11

# What becomes of a sound REF's octets.
REFS: dict[str, Callable[[bytes], bytes]] = {
    "sound": lambda ref: ref,
    "has a spare bit set": lambda ref: ref[:3] + bytes([ref[3] | 1]) + ref[4:],
    "has a LEN one short": lambda ref: bytes([ref[0] - 1]) + ref[1:],
    "lacks its last octet": lambda ref: bytes([ref[0] - 1]) + ref[1:-1],
    "has an octet too many": lambda ref: bytes([ref[0] + 1]) + ref[1:] + b"\0",
}


def with_refs(blocks: list[bytes], change: Callable[[bytes], bytes]) -> list[bytes]:
    """The first record of each CAT048 block, with a synthetic Mode 5 REF that is different each time."""
    found = []
    for number, block in enumerate(blocks):
        mode5 = {"SUM": {"M5": 1}, "PMN": {"PIN": number % 9973}, "EM1": {"EM1": f"{number % 4093:04o}"}, "TOS": -0.25}
        items = {**dissector.decode(block)[0].items, "RE": {"M5N": mode5}}
        sound = dissector.encode([{"cat": 48, "items": items}])
        at = len(sound) - _REF_OCTETS
        body = sound[3:at] + change(sound[at:])
        found.append(sound[:1] + (len(body) + 3).to_bytes(2) + body)
    return found


def is_real() -> bool:
    return all(path.exists() for path in REAL)


def feeds() -> list[list[bytes]]:
    """The blocks of each sender."""
    return [list(dict.fromkeys(_blocks(path))) for path in REAL] if is_real() else [list(_synthetic())]


def write_pcap(path: Path, senders: list[list[bytes]]) -> None:
    with path.open("wb") as stream:
        writer, frame = CaptureWriter(stream), 0
        for host, blocks in enumerate(senders, 1):
            for block in blocks:
                frame += 1
                writer.write(Payload(block, frame, _START_NS + frame * 10**7, f"192.0.2.{host}:8600", "239.0.0.1:8600"))
        writer.close()


def _blocks(path: Path) -> Iterator[bytes]:
    for record in dissector.read(path):
        if record.number == 1:
            data = record.payload.data[record.block_start :]
            yield data[: int.from_bytes(data[1:3])]


def _synthetic() -> Iterator[bytes]:
    """The sample traffic again and again, with each record's times and positions moved on."""
    samples = list(dissector.read(ROOT / "pcaps" / "traffic.pcap"))
    for number in range(_SYNTHETIC_RECORDS):
        lap, sample = number // len(samples), samples[number % len(samples)]
        items = sample.items
        for name in {"030", "071", "073", "140"} & items.keys():
            if isinstance(items[name], float):
                items[name] = (items[name] + 600 * lap) % 86_400
        if sample.cat == 48 and "040" in items:
            items["040"]["THETA"] = (items["040"]["THETA"] + 7.3 * lap) % 359
        yield dissector.encode([{"cat": sample.cat, "items": items}])
