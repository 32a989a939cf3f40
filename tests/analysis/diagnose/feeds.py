"""Synthetic feeds, packed by hand from the specifications, so that nothing in them comes from our own layouts.

A report's REF is a dict from subitem number to octets, or for Mode 5 to such a dict, until `blocks` packs it.
"""

import math
import random
from dataclasses import dataclass, field

from geographiclib.geodesic import Geodesic

from dissector.analysis.diagnose.report import examine
from dissector.analysis.diagnose.sample import Sample
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue

CATALOGUE = Catalogue()
SCHEMAS = Schemas(CATALOGUE)
# Brittany, Sydney, Fiji (on the date line), Accra (on the prime meridian), Quito, Santiago, Tromsø, Tokyo, Denver.
SITES = ((48, -4.5), (-33.9, 151.2), (-17.7, 179.6), (5.6, -0.2), (-0.1, -78.4), (-33.4, -70.8), (69.7, 18.9))
SITES += ((35.6, 139.8), (39.9, -104.7))
MD5, M5N, M4E, ERR = 1, 2, 3, 5
SUM, PMN, POS, GA, EM1, TOS, FOM = 1, 2, 3, 4, 5, 6, 8
BPS, SH, NAV, GAO, SGV, STA, TNH = range(1, 8)
TA = 1


def octets(value, size):
    return (round(value) % (1 << 8 * size)).to_bytes(size)


def chained(parts):
    flags = bytearray((max(parts) + 6) // 7)
    for number in parts:
        flags[(number - 1) // 7] |= 0x80 >> (number - 1) % 7
    return bytes([*(octet | 1 for octet in flags[:-1]), flags[-1]])


@dataclass
class Report:
    """`items` are by FRN. `edits` change the packed REF, and the order of a dict is the order in which it is sent."""

    cat: int
    items: dict
    ref: dict | None = None
    ref_frn: int = 28
    edits: list = field(default_factory=list)

    def packed(self):
        items = dict(self.items)
        if self.ref is not None:
            parts = (chained(it) + b"".join(it.values()) if isinstance(it, dict) else it for it in self.ref.values())
            content = bytes([sum(0x100 >> number for number in self.ref)]) + b"".join(parts)
            items[self.ref_frn] = bytes([len(content) + 1]) + content
            for edit in self.edits:
                items[self.ref_frn] = edit(items[self.ref_frn])
        return chained(items) + b"".join(items[frn] for frn in sorted(items))


def blocks(reports, per_block=1):
    found, waiting = [], []
    for report, following in zip(reports, [*reports[1:], None], strict=True):
        waiting.append(report.packed())
        if len(waiting) == per_block or following is None or following.cat != report.cat:
            found.append(bytes([report.cat]) + octets(3 + sum(map(len, waiting)), 2) + b"".join(waiting))
            waiting = []
    return found


def records_of(datagrams, schemas=SCHEMAS):
    return [it for frame, data in enumerate(datagrams, 1) for it in decode_payload(Payload(data, frame), schemas)]


def examined(datagrams, schemas=SCHEMAS, limit=8000):
    sample = Sample(limit)
    sample.add(records_of(datagrams, schemas))
    return examine(sample, schemas.catalogue)


@dataclass
class Target:
    number: int
    east: float
    north: float
    track: float
    knots: float
    feet: float
    climb: float
    turn: float
    habits: random.Random
    seconds: float = 0

    @property
    def azimuth(self):
        return math.degrees(math.atan2(self.east, self.north)) % 360

    @property
    def ground_range(self):
        return math.hypot(self.east, self.north)


def states(rng, targets, scans, nearest=15, farthest=190, on_ground=False):
    """Each target once every four seconds. `habits` gives a target the same draws each time."""
    fleet = []
    for number in range(targets):
        distance, bearing = rng.uniform(nearest, farthest), rng.uniform(0, math.tau)
        place = distance * math.sin(bearing), distance * math.cos(bearing)
        speed = rng.uniform(8, 35) if on_ground else rng.uniform(180, 480)
        motion = rng.randrange(50, 400) * 100, rng.choice((0, 0, 1500, -1000)), rng.choice((0, 0, 0, 0.8, -0.5))
        fleet.append((Target(number, *place, rng.uniform(0, 360), speed, *motion, random.Random()), rng.random()))
    for scan in range(scans):
        for target, seed in fleet:
            target.track = (target.track + 4 * target.turn) % 360
            target.east += target.knots / 900 * math.sin(math.radians(target.track))
            target.north += target.knots / 900 * math.cos(math.radians(target.track))
            target.feet = max(target.feet + target.climb / 15, 500)
            target.seconds = 36000 + 4 * scan + 4 * target.number / targets
            target.habits.seed(seed)
            yield target


def position(site, azimuth, miles):
    there = Geodesic.WGS84.Direct(*site, azimuth, miles * 1852)
    return there["lat2"], there["lon2"]


def coordinates(place):
    return b"".join(octets(degrees * 2**23 / 180, 3) for degrees in place)


def mode_5(rng, habits, place, feet, subitem=M5N):
    """GNSS altitude is up to 1,400 ft above the flight level, as in real traffic."""
    origin = habits.choice((77, 215, 1234)) if subitem == M5N else habits.randrange(32) << 8 | habits.randrange(64)
    altitude = feet + 400 + feet / 45 + habits.uniform(-100, 100) + rng.gauss(0, 30)
    reply = {
        SUM: b"\xe6",
        PMN: octets(habits.randrange(1 << 14), 2) + octets(origin, 2),
        POS: coordinates(place),
        GA: octets(0x4000 | round(altitude / 25) & 0x3FFF, 2),
        EM1: octets(0x8000 | habits.randrange(4096), 2),
        TOS: octets(-rng.randrange(2, 60), 1),
    }
    return reply | {FOM: octets(habits.randrange(32), 1)} if subitem == M5N and habits.random() < 0.4 else reply


def _plot(rng, target):
    """Slant range, and its octets with the azimuth's. A real radar has a bias and noise in both."""
    slant = math.hypot(target.ground_range, target.feet / 6076) + 0.05 + rng.gauss(0, 0.03)
    azimuth = target.azimuth + 0.1 + rng.gauss(0, 0.08)
    return slant, octets(min(slant * 256, 65535), 2) + octets(azimuth * 65536 / 360, 2)


def _velocity(target):
    return octets(target.knots / 3600 * 2**14, 2) + octets(target.track * 65536 / 360, 2)


def north_marker(site, sic=21):
    return Report(34, {1: bytes([8, sic]), 2: b"\1", 3: octets(36000 * 128, 3), 11: b"\0\x50" + coordinates(site)})


def radar(rng, site, targets=12, scans=20, subitem=M5N, far=False, sic=21):
    """CAT048."""
    found = []
    for target in states(rng, targets, scans, *((200, 340) if far else ())):
        slant, polar = _plot(rng, target)
        items = {1: bytes([8, sic]), 2: octets(target.seconds * 128, 3), 3: b"\xa1\x40" if slant >= 256 else b"\xa0"}
        items |= {4: polar, 6: octets(target.feet / 25, 2), 11: octets(100 + target.number, 2), 13: _velocity(target)}
        place = position(site, target.azimuth, target.ground_range)
        ref = {subitem: mode_5(rng, target.habits, place, target.feet, subitem)}
        ref |= {M4E: b"\x06"} if target.number % 2 else {}
        found.append(Report(48, items, ref | ({ERR: octets(slant * 256, 3)} if slant >= 256 else {})))
    return found


def exchanges(rng, site, targets=12, scans=10):
    """CAT007: requests with TA from 8/99, and reports with M5N from 8/21."""
    found = []
    for number, target in enumerate(states(rng, targets, scans), 1):
        common = {4: octets(target.seconds * 128, 3), 5: octets(number, 2)}
        half = target.habits.choice((1000, 2000, 3000))
        band = b"".join(octets(round((target.feet + side * half) / 25) & 0x3FFF, 2) for side in (1, -1))
        track = octets(100 + target.number, 2)
        found.append(Report(7, {1: b"\x08\x63", 2: b"\x08\x15", 3: b"\7", **common, 8: track}, {TA: band}, 21))
        items = {1: b"\x08\x15", 2: b"\x08\x63", 3: b"\4", **common, 6: b"\x40", 7: _plot(rng, target)[1]}
        place = position(site, target.azimuth, target.ground_range)
        ref = {M5N: mode_5(rng, target.habits, place, target.feet)}
        found.append(Report(7, items | {9: octets(target.feet / 25, 2), 14: track}, ref, 35))
    return found


def adsb(rng, site, targets=12, scans=20, on_ground=False):
    """CAT021. Magnetic variation is up to 25°, and a tenth of the selected headings are anywhere."""
    found, variation = [], rng.uniform(-25, 25)
    for target in states(rng, targets, scans, *((0.2, 2, True) if on_ground else ())):
        habits, scatter = target.habits, 0.0015
        place = position(site, target.azimuth, target.ground_range + rng.gauss(0, scatter))
        items = {1: b"\x08\xc9", 2: b"\x01\x40" if on_ground else b"\0", 6: coordinates(place)}
        items |= {11: octets(0x3A1000 + target.number, 3), 12: octets(target.seconds * 128, 3), 17: b"\x50"}
        heading = target.track + habits.uniform(-8, 8)
        if on_ground:
            speed, direction = round(target.knots * 8 + rng.gauss(0, 4)), round(target.track / 360 * 128) % 128
            vector = octets(0x6001 | speed << 1, 2) + octets(direction << 1, 1)
            ref = {GAO: octets(habits.randrange(256), 1), SGV: vector, STA: b"\x80"}
        else:
            items |= {21: octets(target.feet / 25, 2), 26: _velocity(target)}
            items |= {22: octets((heading + variation) * 65536 / 360, 2)} if target.number % 2 else {}
            selected = habits.uniform(0, 360) if habits.random() < 0.1 else heading + variation
            ref = {
                BPS: octets((habits.choice((1013.6, 1013.6, 1012.8, 1024, 998.4)) - 800) * 10, 2),
                SH: octets(0xC00 | round(selected / 0.703125) % 512, 2),
                NAV: b"\xcc" if target.climb else b"\xac",
                STA: b"\x80",
                TNH: octets(heading * 65536 / 360, 2),
            }
        found.append(Report(21, items, ref, 48))
    return found
