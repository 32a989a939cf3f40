"""The parsers that we wrote, each as a function of any octets that must not raise, and inputs to start from.

They are kept small, so that a fuzzer makes thousands of runs a second: no record is decoded, and whether a block
"decodes" is told by one bit of it.
"""

import base64
import io
import struct
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from dissector.capture.files.containers import Captured, captured, is_capture
from dissector.capture.files.writer import pcapng_block, synthetic_packet
from dissector.capture.network import layers, tcp
from dissector.capture.network.context import Context
from dissector.capture.network.evidence import is_keep_alive, resemblance
from dissector.capture.network.packets import Network
from dissector.capture.payload import CAPTURE_CODES, CutShort, Payload
from dissector.capture.source import Source
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.definitions import astfile
from dissector.definitions.catalogue import Catalogue
from dissector.filter import Filter
from dissector.problems import AstxError
from dissector.reader.datagrams import decode_datagram

BLOCK = bytes.fromhex("30000ae0010254604040")
_FRAME = synthetic_packet(Payload(BLOCK)).data
_SEPARATOR = b"\xfe\xed"
_CATALOGUE = Catalogue()
_RECORDS: list[Record] = decode_datagram(BLOCK, Schemas(_CATALOGUE))
_LINK_KINDS = sorted(set(layers.LINKS.values()))


class Target(NamedTuple):
    run: Callable[[bytes], None]
    longest: int
    seeds: list[bytes]


def _recognises(blocks: bytes, exactly: bool = False) -> bool:
    return not blocks[-1] & 1


def _check(batches: Iterable[Iterable[Payload]]) -> None:
    for payload in (payload for batch in batches for payload in batch):
        assert payload.frame >= 1
        assert payload.stretches != () or payload.problems
        assert all(0 <= start <= end <= len(payload.data) for start, end, _ in payload.stretches or ())
        assert all(CAPTURE_CODES[it.code] == it.severity and it.message.isprintable() for it in payload.problems)


def containers(data: bytes) -> None:
    """Also, the place where a read ends must change nothing."""

    def packets(head: bytes, *rest: bytes) -> list[object]:
        found: list[object] = []
        with suppress(CutShort):
            for batch in captured(head, iter(rest)):
                found += batch
        return found

    if is_capture(data):
        whole = packets(data)
        assert not data.startswith(b"\n") or whole == packets(data[:30], data[30:])


def tunnels(data: bytes) -> None:
    if data:
        layer = layers.unwrap(layers.Layer(_LINK_KINDS[data[0] % len(_LINK_KINDS)], data[1:], len(data) - 1))
        assert layer.data in data
        assert layer.depth <= layers.DEPTH_LIMIT + 1


def _network(frames: Iterable[bytes]) -> None:
    context = Context(None, None, _recognises, keep_packets=True)
    packets: list[Captured] = [(number, 1, number * 10**6, frame, len(frame)) for number, frame in enumerate(frames, 1)]
    _check(Network(context).payloads(iter([packets])))
    assert all(notice.isprintable() for notice in context.notices)


def _ip(protocol: int, data: bytes, fragment: int = 0) -> bytes:
    return _FRAME[:14] + struct.pack(">BxHHHBB2x8x", 0x45, len(data) + 20, 7, fragment, 64, protocol) + data


def _udp(data: bytes, port: int = 4000) -> bytes:
    return struct.pack(">HHH2x", 40000, port, len(data) + 8) + data


def packets(data: bytes) -> None:
    _network(data.split(_SEPARATOR))


def datagrams(data: bytes) -> None:
    _network(_ip(17, _udp(part)) for part in data.split(_SEPARATOR))


def streams(data: bytes) -> None:
    """The first octet of each part may put its segment a little before or after its place."""
    frames, sequence = [], 1000
    for part in data.split(_SEPARATOR):
        sequence += part[0] % 16 - 8 if part[:1] >= b"\xf0" else 0
        frames.append(_ip(6, struct.pack(">HHI4xBB6x", 40000, 4000, sequence, 0x50, 0x18) + part[1:]))
        sequence += len(part[1:])
    _network(frames)


def wrappings(data: bytes) -> None:
    is_keep_alive(data)
    resemblance(data, _recognises)
    tcp.clear_wrapping(data, _recognises, may_wait=False)


def files(data: bytes) -> None:
    with suppress(AstxError):
        _check(Source(io.BytesIO(data), recognises=_recognises))


def filters(data: bytes) -> None:
    with suppress(AstxError):
        Filter(data.decode(errors="replace"), _CATALOGUE)(_RECORDS[0])


def definitions(data: bytes) -> None:
    with suppress(AstxError):
        astfile.write(astfile.parse(data.decode(errors="replace"), "fuzz.ast"))


def _joined(*parts: bytes) -> bytes:
    return _SEPARATOR.join(parts)


_pcapng_block = partial(pcapng_block, order="<")
_CAPTURES = [
    struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 99, 1) + (struct.pack("<4I", 9, 9, 4, 4) + b"data") * 3,
    _pcapng_block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))
    + _pcapng_block(1, struct.pack("<HHIHHB3xI", 1, 0, 99, 9, 1, 6, 0))
    + _pcapng_block(6, struct.pack("<5I", 0, 1, 2, 4, 4) + b"data") * 2
    + _pcapng_block(3, struct.pack("<I", 4) + b"data"),
]
_TUNNELLED = [
    _FRAME,
    synthetic_packet(Payload(BLOCK, src="[2001:db8::1]:1")).data,
    _FRAME[:12] + bytes.fromhex("8100 0001 8847 00010140 00000000") + _FRAME,
    _ip(47, bytes.fromhex("1000 88be 00000001 1000000000000000") + _FRAME),
    _ip(51, bytes.fromhex("1101 0000 00000001 00000001") + _udp(BLOCK)),
    *(
        _ip(17, _udp(bytes.fromhex(header) + _FRAME, port))
        for port, header in ((4789, "0800000000000100"), (6081, "0000655800000100"), (37008, "0100000101"))
    ),
]
_DATAGRAM = _udp(BLOCK * 2)
_LOGS = [
    "30 00 0a e0 01 02 54 60 40 40\n",
    f"12 2026-03-01T08:10:00.5Z rx {BLOCK.hex()} ok\n",
    f"01.03.2026;08:10:00,25;{BLOCK.hex(' ')}\n",
    f'{{"t": 1772352600.5, "data": "{base64.b64encode(BLOCK).decode()}"}}\n',
    f"Mar  1 08:10:00 host rx[7]: {BLOCK!r}\n",
    f"[08:10:00] {list(BLOCK)}\n",
    f"0000  {BLOCK.hex(' ')}   0.....T`@@\n\n",
]
_DEFINITION = b"""ref 048 "R"
edition 1.0
compound 1
    A "A"
        group
            B "B"
                element 7
                    signed quantity 1/2^7 "s" <= 1
            spare 1
    -
    C "C"
        repetitive 1
            element 8
                table
                    0: No
"""
_FILTERS = [
    b'048.010.SIC == 2 and not (cat in {34, 48} or 048.240 matches "^A")',
    b'time >= "08:10:00" && ip.addr == 192.0.2.0/24 || udp.port != 8600',
    b'048.040.RHO > 1.5e1 or callsign contains "X" or 048.070.MODE3A in {7500..7700} or 048.RE',
]

TARGETS = {
    "containers": Target(containers, 256, _CAPTURES),
    "tunnels": Target(tunnels, 256, [bytes([_LINK_KINDS.index("Ethernet")]) + frame for frame in _TUNNELLED]),
    "packets": Target(
        packets, 256, [*_TUNNELLED, _joined(_ip(17, _DATAGRAM[:16], 0x2000), _ip(17, _DATAGRAM[16:], 2))]
    ),
    "datagrams": Target(
        datagrams,
        96,
        [
            _joined(before + BLOCK + after, bytes(4), before + BLOCK + after)
            for before, after in ((b"", b""), (b"\0\1", b""), (b"", b"\x40\x99"), (b"\0\x10\0\0\0\1", b""))
        ],
    ),
    "streams": Target(
        streams, 96, [_joined(*[b"\0" + before + BLOCK] * 3) for before in (b"", b"\0\x0a", b"\0\0\0", b"\xaa\x55")]
    ),
    "wrappings": Target(wrappings, 32, [(b"\0\x0a" + BLOCK) * 2, b"\x30\x0a\0" + BLOCK[3:], BLOCK.hex().encode()]),
    "framings": Target(
        files,
        160,
        [
            BLOCK * 4,
            (b"\0\x16" + bytes(6) + BLOCK + b"\xa5" * 4) * 3,
            (b"\0\x1a" + bytes(10) + BLOCK + b"\xa5" * 4) * 3,
            (b"\0\x10" + bytes(4) + BLOCK) * 3,
            (BLOCK + bytes(10)) * 4,
            (struct.pack("<II", 10, 5) + BLOCK) * 3,
            b"03/01/26 12:00:00".ljust(128, b"\0") + (struct.pack("<IH", 5, 10) + BLOCK) * 2,
        ],
    ),
    "logs": Target(files, 160, [(line * 2).encode() for line in _LOGS]),
    "filters": Target(filters, 96, _FILTERS),
    "definitions": Target(definitions, 320, [_DEFINITION]),
}
