"""Synthetic inputs, and a reading of them by the capture layer."""

import io
import shutil
import struct
import subprocess
from dataclasses import fields
from functools import cache, lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

import pytest

from dissector.capture.payload import Payload
from dissector.capture.source import Source
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.reader.editions import fit

NOON = 1_772_366_400


def block(number, records=1):
    """CAT048: SAC/SIC, a time of day that counts, and a polar position."""
    record = b"\xd0\x01\x02" + (0x546000 + number).to_bytes(3) + (number * 2_654_435_761 % (1 << 32)).to_bytes(4)
    return b"\x30" + (3 + len(record) * records).to_bytes(2) + record * records


def blocks(count):
    return [block(number, 1 + number % 3) for number in range(count)]


def udp(data, sport=40000, dport=4000, host=1):
    """An Ethernet frame. Checksums are left 0."""
    return ipv4(17, struct.pack(">HHHH", sport, dport, len(data) + 8, 0) + data, host=host)


def tcp(data, sequence, flags=0x18, sport=40000, dport=4000):
    return ipv4(6, struct.pack(">HHIIBBHI", sport, dport, sequence % (1 << 32), 1, 0x50, flags, 65535, 0) + data)


def ipv4(protocol, data, identification=0, offset=0, more=False, host=1):
    header = struct.pack(">BxHHHBBxx", 0x45, len(data) + 20, identification, more << 13 | offset // 8, 64, protocol)
    return bytes.fromhex("020000000002 020000000001 0800") + header + bytes([192, 0, 2, host, 192, 0, 2, 200]) + data


def pcap(frames, link=1, order="<", snap=65535, step_us=1000):
    parts = [struct.pack(order + "IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, snap, link)]
    for number, frame in enumerate(frames):
        seconds, micros = divmod(number * step_us, 10**6)
        parts += struct.pack(order + "IIII", NOON + seconds, micros, len(frame[:snap]), len(frame)), frame[:snap]
    return b"".join(parts)


def ng_block(kind, body, order="<"):
    body += bytes(-len(body) % 4)
    length = struct.pack(order + "I", len(body) + 12)
    return struct.pack(order + "I", kind) + length + body + length


def ng_section(order="<"):
    return ng_block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1), order)


def ng_interface(link=1, resolution=6, epoch=0, order="<"):
    return ng_block(1, struct.pack(order + "HHIHHB3xHHqI", link, 0, 65535, 9, 1, resolution, 14, 8, epoch, 0), order)


def ng_packet(frame, ticks=NOON * 10**6, interface=0, order="<"):
    return ng_block(
        6, struct.pack(order + "5I", interface, *divmod(ticks, 1 << 32), len(frame), len(frame)) + frame, order
    )


def pcapng(frames):
    return ng_section() + ng_interface() + b"".join(map(ng_packet, frames))


def final(data, seconds=43200.0):
    return (len(data) + 12).to_bytes(2) + bytes(3) + round(seconds * 100).to_bytes(3) + data + b"\xa5" * 4


def final_with_sequence(data, seconds=43200.0):
    return (len(data) + 16).to_bytes(2) + round(seconds).to_bytes(4) + final(data, seconds)[2:]


def replay(data, seconds=0.0):
    return len(data).to_bytes(4, "little") + round(seconds * 1000).to_bytes(4, "little") + data


def rff_header(start=b"03/01/26 12:00:00"):
    return (start + bytes(3)).ljust(128, b"\0")


def rff(data, seconds=0.0):
    return round(seconds * 1000).to_bytes(4, "little") + len(data).to_bytes(2, "little") + data


def gps(data, seconds=43200.0):
    return data + bytes(6) + round(seconds * 128).to_bytes(3) + bytes(1)


def oradis(data, seconds=43200.0):
    return (len(data) + 6).to_bytes(2) + round(seconds * 1000).to_bytes(4) + data


@cache
def recognises():
    """It remembers its answers, since most inputs are made of the same few blocks."""
    return lru_cache(1 << 14)(partial(fit.recognises, Schemas(Catalogue())))


all_fields = attrgetter(*(field.name for field in fields(Payload)))  # also those that == leaves out


class Reading(NamedTuple):
    source: Source
    payloads: list

    @property
    def data(self):
        return [payload.data for payload in self.payloads]

    @property
    def sound(self):
        return [payload.data for payload in self.payloads if not payload.problems]

    @property
    def frames(self):
        return [payload.frame for payload in self.payloads]

    @property
    def codes(self):
        return [(payload.frame, problem.code) for payload in self.payloads for problem in payload.problems]

    @property
    def messages(self):
        return [problem.message for payload in self.payloads for problem in payload.problems]


def read(content, **options):
    source = Source(io.BytesIO(content) if isinstance(content, bytes) else content, recognises=recognises(), **options)
    return Reading(source, [payload for batch in source for payload in batch])


def tool(name, *arguments):
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    return subprocess.run([name, *map(str, arguments)], capture_output=True, check=True, text=True).stdout


def tshark(path, *names, options=()):
    lines = tool("tshark", "-n", "-r", path, *options, "-T", "fields", *(f"-e{name}" for name in names))
    return [line.split("\t") for line in lines.splitlines()]
