"""A scene is a site, its weather and traffic, a sensor and a recorder. It gives one feed of parts 6 to 8."""

import copy
import io
import math
import random
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice
from typing import Any

from geographiclib.geodesic import Geodesic

import dissector
from benchmarks.accuracy.traffic import FT, KT, NM, RECORDINGS, Flight, Items, block, items_of

Span = tuple[float, float]
Packets = list[tuple[float, bytes]]  # when each block was sent, and its octets


@dataclass
class Report:
    """One record: first as values in `items`, then as the octets in `fspec` and `parts`."""

    cat: int
    time: float  # seconds since the scene began
    items: Items
    dice: random.Random
    aircraft: int = -1
    is_main_sensor: bool = True
    before: "Report | None" = None  # the last report of the same aircraft
    fspec: bytes = b""
    parts: dict[str, bytes] = field(default_factory=dict)

    def take_octets(self, record: dissector.Record) -> None:
        self.parts = {name: record.parts[position] for name, position in record.plan.index.items()}
        self.fspec = record.octets[: len(record.octets) - sum(map(len, record.parts))]


Edit = Callable[[Report], None]


@dataclass(frozen=True)
class Scene:
    kind: str = "048"
    items: str = ""  # those that are sent besides 010; all if empty
    recording: tuple[str, int, int] | None = None  # a file and a slice of its records, in place of synthetic traffic
    site: tuple[float, float, float, float] = (50.1, 14.3, 5, 380)  # latitude, longitude, variation, metres
    start: float = 47000
    seconds: float = 120
    wind: complex = 15 + 50j  # knots to the north and east, at 30,000 ft
    warmth: float = 1.01  # of the air, as a share of the standard atmosphere's
    pressure_feet: float = 180
    count: int = 10
    miles: Span = (8, 110)
    bearings: Span = (0, 360)
    headings: Span = (0, 360)
    feet: Span = (5000, 39000)
    knots: Span | None = None  # by default an airliner's, at its height
    climbs: tuple[float, ...] = (0, 0, 0, 1900, -1300, -2100)
    turns: tuple[float, ...] = (0, 0, 0, 0, 1.1, -0.9)
    period: float = 4.8
    antenna: Span = (0, 0)  # degrees north and east of the site
    markers: bool = True
    sectors: int = 0
    beside: dict[str, Any] | None = None  # how a second sensor of the same traffic differs
    oddities: tuple[Edit, ...] = ()  # edits of values
    slips: tuple[Edit, ...] = ()  # edits of octets
    per_block: int = 1
    framing: Callable[[bytes], bytes] = bytes
    recorder: Callable[[Packets, random.Random], Packets] | None = None
    is_pcap: bool = False

    def but(self, *oddities: Edit, **changes: Any) -> "Scene":
        return replace(self, oddities=self.oddities + oddities, **changes)

    def octets(self, seed: str) -> bytes:
        dice = random.Random(seed)
        reports = _cut(*self.recording, dice) if self.recording else self._synthetic(seed, dice)
        _apply(self.slips, reports)
        packets = list(self._blocks(reports))
        packets = self.recorder(packets, dice) if self.recorder else packets
        return _pcap(packets, self.start) if self.is_pcap else b"".join(octets for _, octets in packets)

    def _synthetic(self, seed: str, dice: random.Random) -> list[Report]:
        reports = list(self._watch(seed, dice, is_main=True))
        if self.beside:
            reports += self.but(**self.beside)._watch(seed, dice, is_main=False)
        reports.sort(key=lambda it: it.time)
        _apply(self.oddities, reports)
        reports = [it for it in reports if it.items]
        octets = dissector.encode({"cat": it.cat, "items": it.items} for it in reports)
        for report, record in zip(reports, dissector.read(io.BytesIO(octets)), strict=True):
            report.take_octets(record)
        return reports

    def _watch(self, seed: str, dice: random.Random, is_main: bool) -> Iterator[Report]:
        site = (self.site[0] + self.antenna[0], self.site[1] + self.antenna[1], *self.site[2:])
        source = {"010": {"SAC": 49, "SIC": 21 if is_main else 22}}
        for number in range(self.count):
            for time, flight in self._sightings(number, random.Random(f"{seed} {number}"), site):
                items = self._items(flight, (self.start + time) % 86400, site, dice)
                sent = {name: it for name, it in items.items() if name in self.items.split() or not self.items}
                if dice.random() < 0.97:
                    yield Report(int(self.kind), time, source | sent, dice, number, is_main)
        steps = self.sectors or 1
        for step in range(int(self.seconds / self.period * steps) if self.kind == "048" and self.markers else 0):
            time = step / steps * self.period
            head = source | {"030": (self.start + time) % 86400}
            if step % steps == 0:
                state = {"000": 1, "041": self.period, "050": {"COM": {"RDPC": 1}, "SSR": {"CHAB": 1}}}
                place = {"120": {"HGT": site[3], "LAT": site[0], "LON": site[1]}}
                yield Report(34, time, head | state | place, dice, is_main_sensor=is_main)
            if self.sectors:
                yield Report(34, time, head | {"000": 2, "020": step % steps * 360 / steps}, dice, -2, is_main)

    def _sightings(self, number: int, dice: random.Random, site: tuple[float, ...]) -> Iterator[tuple[float, Flight]]:
        """One flight, which changes its manoeuvre once. A radar sees it when the beam passes."""
        it = Flight(number, self.site, dice, on_ground=False)
        it.track_number = dice.randrange(80) * 50 + number + 1  # never the same for two
        it.feet = round(dice.uniform(*self.feet), -3 if self.feet[1] > 12000 else -2)
        horizon = max(self.miles[0], 1.2 * math.sqrt(abs(it.feet)))
        miles = dice.uniform(self.miles[0], min(self.miles[1], horizon) if it.feet else self.miles[1])
        it.go(*self.site[:2], dice.uniform(*self.bearings), miles * NM)
        it.airspeed = dice.uniform(*self.knots) if self.knots else 205 + it.feet / 155 + dice.uniform(-15, 15)
        it.heading, wind = dice.uniform(*self.headings), self.wind * (0.2 + it.feet / 37500)
        down, up = ((feet - it.feet) * 60 / self.seconds for feet in (self.feet[0] * 0.7, self.feet[1] * 1.06))
        first, second = ((dice.choice(self.turns), min(max(dice.choice(self.climbs), down), up)) for _ in range(2))
        it.turn, it.climb = first
        change, time, step = dice.uniform(0, self.seconds), 0.0, dice.uniform(0, self.period)
        while True:
            if self.kind in ("048", "007"):
                ahead = copy.copy(it)
                ahead.fly(step, wind)
                azimuth = Geodesic.WGS84.Inverse(site[0], site[1], ahead.lat, ahead.lon)["azi1"]
                step += ((azimuth / 360 - (time + step) / self.period + 0.5) % 1 - 0.5) * self.period
            if time + step > self.seconds:
                return
            early = change - time if time < change <= time + step else 0
            if early:
                it.fly(early, wind)
                it.turn, it.climb = second
            it.fly(step - early, wind)
            time, step = time + step, self.period * dice.uniform(0.95, 1.05)
            if time >= 0:
                yield time, it

    def _items(self, it: Flight, time: float, site: tuple[float, ...], dice: random.Random) -> Items:
        height = it.feet * self.warmth + self.pressure_feet
        items = items_of(self.kind, it, time, site, height, dice)
        if self.kind in ("048", "007"):
            items |= self._radar_items(it, items, height, site, dice)
        if self.kind != "021":
            return items
        items |= {"157": {"GVR": round(it.climb * self.warmth / 64 + dice.gauss(0, 0.7)) * 64}, "020": 3}
        items |= {"140": round(height / 25) * 25, "230": _roll(it), "165": {"TAR": it.turn}, "200": {"SS": 0}}
        items |= {"146": {"SAS": 1, "S": 2, "ALT": _selected_feet(it)}, "150": {"IM": 1, "AS": self._mach(it)}}
        items |= {"071": (time - 0.1) % 86400, "132": round(dice.gauss(-75, 4))}
        if self.feet == (0, 0):
            vector = {"HTS": 1, "HTT": 1, "STP": int(it.airspeed < 0.125), "GSS": it.airspeed, "HGT": it.course % 358}
            return items | {"040": {"ATP": 0, "GBS": 1}, "RE": {"SGV": vector}}
        selected = {"HRD": 1, "STAT": 1, "SH": (it.heading - site[2] + 15 * it.turn) % 359}
        return items | {"RE": {"BPS": {"BPS": 213.6}, "SH": selected} | items["RE"]}

    def _radar_items(
        self, it: Flight, plain: Items, height: float, site: tuple[float, ...], dice: random.Random
    ) -> Items:
        sent = self.items.split()
        ground, theta = math.hypot(plain["042"]["X"], plain["042"]["Y"]), plain["040"]["THETA"]
        arc = ground * math.sqrt(1 + (height * FT + site[3]) / 6.371e6)
        rho = abs(math.hypot(arc, (height * FT - site[3]) / NM) + dice.gauss(0, 0.015))
        is_mode_s, has_ssr, has_psr = "220" in sent, "070" in sent, "110" in sent or "120" in sent
        receding = abs(it.velocity) * KT * math.cos(math.radians(it.course - theta)) * ground / rho
        items: Items = {
            "020": {"TYP": 5 + 2 * has_psr if is_mode_s else 2 + has_psr if has_ssr else 1},
            "040": {"RHO": min(rho, 65535 / 256), "THETA": theta},
            "090": plain["090"] if is_mode_s else {"FL": round(it.feet / 100)},
            "120": {"CAL": {"CAL": max(-511, min(511, round(receding + dice.gauss(0, 2))))}},
            "130": {"SRL": 1.4, "SRR": dice.randrange(2, 9), "SAM": round(dice.gauss(-38, 2) - 18 * math.log10(rho))},
            "170": {"RAD": 0 if has_ssr and has_psr else 1 + has_ssr, "CDM": (it.climb > 0) + 2 * (it.climb < 0)},
            "230": {"COM": 1, "MSSC": 1, "ARC": 1, "AIC": 1, "B1A": 1, "B1B": 5},
            "250": self._registers(it, site[2]) if "250" in sent else [],
        }
        if rho >= 256:
            items |= {"020": items["020"] | {"ERR": 1}, "RE": plain["RE"] | {"ERR": rho}}
        return items

    def _mach(self, it: Flight) -> float:
        return it.airspeed / (38.968 * math.sqrt(max(288.15 - 0.0019812 * it.feet, 216.65) * self.warmth))

    def _registers(self, it: Flight, variation: float) -> list[Items]:
        """BDS 4,0, 5,0 and 6,0, as ICAO Doc 9871 lays them out."""
        mach, stratosphere = self._mach(it), max(it.feet - 36089, 0)
        pressure = (1 - 6.8756e-6 * (it.feet - stratosphere)) ** 5.2559 * math.exp(-stratosphere / 20806)
        indicated = 661.47 * math.sqrt(5 * ((pressure * ((1 + mach**2 / 5) ** 3.5 - 1) + 1) ** (2 / 7) - 1))
        intention = [(_selected_feet(it) / 16, 12), (None, 12), (2132, 12), (None, 16)]
        track = [(_roll(it) * 256 / 45, 10), (it.course * 512 / 90, 11), (abs(it.velocity) / 2, 10)]
        track += [(it.turn * 32, 10), (it.airspeed / 2, 10)]
        heading = [((it.heading - variation) * 512 / 90, 11), (indicated, 10), (mach * 250, 10)]
        heading += [(it.climb / 32, 10), (it.climb * self.warmth / 32, 10)]
        registers: list[Items] = []
        for number, values in ((4, intention), (5, track), (6, heading)):
            data = 0
            for value, bits in values:  # each follows its status bit
                data = data << bits + 1 | (0 if value is None else 1 << bits | round(value) % (1 << bits))
            registers.append({"MBDATA": f"{data:014x}", "BDS1": number, "BDS2": 0})
        return registers

    def _blocks(self, reports: list[Report]) -> Iterator[tuple[float, bytes]]:
        groups: list[list[Report]] = []
        for it in reports:
            head = groups[-1][0] if groups else None
            is_alike = head and (head.cat, head.is_main_sensor) == (it.cat, it.is_main_sensor)
            if not is_alike or len(groups[-1]) == self.per_block or it.time > groups[-1][0].time + 1.5:
                groups.append([])
            groups[-1].append(it)
        for group in groups:
            octets = block(group[0].cat, b"".join(it.fspec + b"".join(it.parts.values()) for it in group))
            yield group[-1].time + 0.25, self.framing(octets)


def _roll(it: Flight) -> float:
    return math.degrees(math.atan(it.airspeed * KT * math.radians(it.turn) / 9.81))


def _selected_feet(it: Flight) -> float:
    return max(round(it.feet + math.copysign(5000, it.climb) * bool(it.climb), -3), 2000)


def _apply(edits: tuple[Edit, ...], reports: list[Report]) -> None:
    last: dict[tuple[bool, int], Report] = {}
    for it in reports:
        it.before, last[it.is_main_sensor, it.aircraft] = last.get((it.is_main_sensor, it.aircraft)), it
    for edit in edits:
        for it in reversed(reports):  # so that an edit finds the earlier reports as they were
            if it.is_main_sensor and it.items:
                edit(it)


@cache
def _recorded(name: str) -> list[dissector.Record]:
    return list(islice((it for it in dissector.read(RECORDINGS / name) if it.cat and not it.problems), 14000))


def _cut(name: str, skip: int, count: int, dice: random.Random) -> list[Report]:
    reports = []
    for record in _recorded(name)[skip : skip + count]:
        reports.append(Report(record.cat or 0, 0, record.items, dice))
        reports[-1].take_octets(record)
    return reports


def _pcap(packets: Packets, start: float) -> bytes:
    """Multicast UDP over Ethernet, on 1 January 2025."""
    octets = struct.pack("<IHH8xII", 0xA1B2C3D4, 2, 4, 65535, 1)
    for time, data in packets:
        ip = struct.pack(">BxH4xBB2x", 0x45, 28 + len(data), 16, 17) + bytes([198, 51, 100, 7, 239, 1, 1, 7])
        udp = struct.pack(">HHH2x", 50123, 8600, 8 + len(data))
        frame = (bytes.fromhex("01005e010107 020000000007 0800") + ip + udp + data).ljust(60, b"\0")
        seconds, microseconds = divmod(round((1735689600 + start + time) * 1e6), 10**6)
        octets += struct.pack("<4I", seconds, microseconds, len(frame), len(frame)) + frame
    return octets


def plots(skip: int, count: int = 600) -> Scene:
    return Scene(recording=("radar-048-one-hour.raw", skip, count))


def squitters(skip: int, count: int = 600) -> Scene:
    return Scene(recording=("adsb-021-ed2.1-ref.raw", skip, count))


_TRACK = "140 020 040 161 042 200 170"
PSR = Scene(items=_TRACK + " 120")
SSR = Scene(items=_TRACK + " 070 090 130")
ELEMENTARY = Scene(items=SSR.items + " 220 240 230", site=(-37.7, 144.8, 12, 130), period=4)
MODE_S = Scene(items=ELEMENTARY.items + " 250", site=(53.4, -6.3, -2, 70))
MODE_5 = Scene(items=SSR.items + " 110 RE", site=(36.2, -115.0, 11, 570), period=6, seconds=150)
LONG_RANGE = MODE_5.but(items="140 020 040 070 090 161 200 170 RE", miles=(245, 275), feet=(48000, 58000))
LONG_RANGE = LONG_RANGE.but(knots=(420, 520), period=10, seconds=250)
SECTORS = SSR.but(sectors=16, seconds=75, count=12, site=(-23.4, -46.5, -22, 750))
_ADSB = "040 161 130 080 073 075 077 140 090 210 070 145 200 155 160 170 020"
ADSB = Scene("021", _ADSB, site=(43.7, -79.6, -10, 170), period=2, seconds=70)
RICH_ADSB = ADSB.but(items="", site=(-33.4, -70.8, 1, 470), period=3, seconds=100)
APRON = ADSB.but(items="040 161 130 131 080 073 077 090 210 170 RE", miles=(0.1, 1), feet=(0, 0), knots=(4, 24))
APRON = APRON.but(wind=0, climbs=(0,), turns=(0, 0, 0, 4, -3))
SURFACE = APRON.but(kind="010", items="", period=1, seconds=40)
MLAT = Scene("020", period=2, seconds=70, miles=(3, 60))
TRACKS = Scene("062", site=(59.6, 17.9, 7, 40))
DIRECTED = Scene("007", SSR.items + " 025 410 400 220")
WITH_ADSB = ELEMENTARY.but(count=7, beside={"kind": "021", "items": _ADSB, "period": 3})
TWO_RADARS = ELEMENTARY.but(count=8, feet=(15000, 39000), beside={"antenna": (0.5, -0.7), "period": 8})
