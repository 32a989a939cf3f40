"""Plain traffic: synthetic flights as each category reports them, and slices of real recordings."""

import math
import random
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from geographiclib.geodesic import Geodesic

import dissector

RECORDINGS = Path(__file__).resolve().parents[3] / "shared" / "recordings"
PLAIN_PARTS = 6
NM, FT, KT = 1852.0, 0.3048, 1852.0 / 3600
Items = dict[str, Any]

# Latitude, longitude and the magnetic variation there.
SITES = [(47.4, 8.5, 3.5), (-34.6, -58.4, -10.0), (35.6, 139.8, -8.0), (61.2, -150.0, 14.0), (-27.4, 153.1, 11.0)]


class Flight:
    """One aircraft, in a day whose wind, temperature and pressure all aircraft share."""

    def __init__(self, number: int, site: tuple[float, ...], dice: random.Random, on_ground: bool) -> None:
        self.track_number, self.address = dice.randrange(1, 4000), f"{dice.randrange(0x400000, 0xAFFFFF):06X}"
        self.code, self.callsign = f"{dice.randrange(0o100, 0o7400):04o}", f"SYN{number}{dice.randrange(99)}"
        away = dice.uniform(200, 2500) if on_ground else dice.uniform(12, 150) * NM
        self.go(site[0], site[1], dice.uniform(0, 360), away)
        self.feet: float = 0 if on_ground else dice.randrange(6, 40) * 1000
        self.climb = 0 if on_ground else dice.choice((0, 0, dice.uniform(600, 2200), -dice.uniform(500, 1400)))
        self.airspeed = dice.uniform(6, 28) if on_ground else 210 + self.feet / 150 + dice.uniform(-25, 25)
        self.heading, self.turn = dice.uniform(0, 360), dice.choice((0, 0, 0, dice.uniform(-2, 2)))

    def go(self, lat: float, lon: float, bearing: float, metres: float) -> None:
        there = Geodesic.WGS84.Direct(lat, lon, bearing, metres)
        self.lat, self.lon = there["lat2"], there["lon2"]

    def fly(self, seconds: float, wind: complex) -> None:
        def velocity(heading: float) -> complex:  # north + i east, in knots
            return self.airspeed * complex(math.cos(math.radians(heading)), math.sin(math.radians(heading))) + wind

        mean = velocity(self.heading + self.turn * seconds / 2)
        self.go(self.lat, self.lon, math.degrees(math.atan2(mean.imag, mean.real)), abs(mean) * KT * seconds)
        self.heading = (self.heading + self.turn * seconds) % 360
        self.velocity = velocity(self.heading)
        self.course = math.degrees(math.atan2(self.velocity.imag, self.velocity.real)) % 360
        self.feet += self.climb * seconds / 60


def _turned(degrees: float) -> float:
    return degrees % 359.99


def items_of(kind: str, it: Flight, time: float, site: tuple[float, ...], height: float, dice: random.Random) -> Items:
    line = Geodesic.WGS84.Inverse(site[0], site[1], it.lat, it.lon)
    metres, azimuth = line["s12"], line["azi1"]
    x, y = metres * math.sin(math.radians(azimuth)), metres * math.cos(math.radians(azimuth))
    level, place = round(it.feet / 25) / 4, {"LAT": it.lat, "LON": it.lon}
    speed, course = abs(it.velocity) / 3600 * dice.gauss(1, 0.005), _turned(it.course + dice.gauss(0, 0.4))
    vector = {"VX": it.velocity.imag * KT + dice.gauss(0, 0.3), "VY": it.velocity.real * KT + dice.gauss(0, 0.3)}
    if kind in ("048", "007"):
        rho = math.hypot(metres * math.sqrt(1 + height * FT / 6.371e6), height * FT) / NM + dice.gauss(0, 0.02)
        theta = _turned(azimuth + dice.gauss(0, 0.06))
        items: Items = {"140": time, "020": {"TYP": 5}, "040": {"RHO": abs(rho), "THETA": theta}}
        items |= {"070": {"MODE3A": it.code}, "090": {"FL": level}, "220": it.address, "240": it.callsign}
        items |= {"161": {"TRN": it.track_number}, "042": {"X": x / NM, "Y": y / NM}, "170": {"CNF": 0}}
        items |= {"200": {"GSP": speed, "HDG": course}, "110": {"3DH": height + dice.gauss(0, 250)}}
        if kind == "007":
            return items | {
                "025": {"SAC": 9, "SIC": 9},
                "410": 4,
                "400": {"RN": it.track_number},
                "161": {"TN": it.track_number},
            }
        return items | {"RE": {"MD5": {"SUM": {"M5": 1, "DA": 1}, "POS": place, "GA": {"RES": 1, "GA": height}}}}
    if kind == "021":
        items = {"040": {"ATP": 0}, "161": {"TRNUM": it.track_number}, "130": place, "131": place, "080": it.address}
        items |= {"151": {"TAS": it.airspeed}, "073": time, "075": time, "077": (time + 0.2) % 86400, "140": height}
        items |= {"090": {"NUCRNACV": 2, "NUCPNIC": 8}, "210": {"VN": 2, "LTT": 2}, "070": {"MODE3A": it.code}}
        items |= {"145": level, "152": _turned(it.heading - site[2]), "170": it.callsign}
        items |= {
            "155": {"BVR": round(it.climb / 64) * 64},
            "157": {"GVR": round(it.climb / 64 + dice.gauss(0, 1)) * 64},
        }
        return items | {"160": {"GS": speed, "TA": course}, "RE": {"TNH": _turned(it.heading)}}
    if kind == "062":
        items = {"070": time, "105": place, "100": {"X": x, "Y": y}, "185": vector, "060": {"MODE3A": it.code}}
        return items | {"040": it.track_number, "080": {"MON": 0}, "136": level, "130": height, "220": it.climb}
    items = {"140": time, "041": place, "042": {"X": x, "Y": y}, "161": {"TRN": it.track_number}, "202": vector}
    if kind == "020":
        return items | {"020": {"MS": 1}, "170": {"CNF": 0}, "090": {"FL": level}, "220": it.address, "105": height}
    items |= {"000": 1, "020": {"TYP": 3}, "161": {"TRK": it.track_number}, "170": {"CNF": 0}}
    return items | {"040": {"RHO": metres, "TH": _turned(azimuth)}, "200": {"GSP": speed, "TRA": course}}


@cache
def synthetic(kind: str, seed: int) -> bytes:
    dice = random.Random(f"{kind} {seed}")
    site, period = dice.choice(SITES), 1.0 if kind == "010" else dice.choice((4.0, 4.8, 6.0, 8.0))
    fleet = [Flight(number, site, dice, kind == "010") for number in range(dice.randrange(5, 16))]
    wind = 0j if kind == "010" else complex(dice.gauss(0, 35), dice.gauss(15, 35))
    warmth, pressure_feet, start = dice.uniform(0.94, 1.05), dice.uniform(-800, 600), dice.uniform(0, 86400)
    sensor, has_markers = {"SAC": dice.randrange(1, 99), "SIC": dice.randrange(1, 255)}, dice.random() < 0.7
    records: list[Items] = []
    for turn in range(dice.randrange(18, 32)):
        if kind == "048" and has_markers:
            marker = {"010": sensor, "000": 1, "030": (start + turn * period) % 86400, "041": period}
            records.append({"cat": 34, "items": marker | {"120": {"HGT": 0, "LAT": site[0], "LON": site[1]}}})
        for number, flight in enumerate(fleet):
            flight.fly(period, wind)
            time = (start + (turn + number / len(fleet)) * period) % 86400
            items = items_of(kind, flight, time, site, flight.feet * warmth + pressure_feet, dice)
            if dice.random() < 0.95:
                records.append({"cat": int(kind), "items": {"010": sensor} | items})
    return b"".join(dissector.encode([record]) for record in records)


@cache
def real(name: str, seed: int) -> bytes:
    """A slice of a recording, each record in a block of its own."""
    skip = seed % PLAIN_PARTS * 1500
    records = islice((it for it in dissector.read(RECORDINGS / name) if not it.problems), skip, skip + 3000)
    return b"".join(block(it.cat or 0, it.octets) for it in records)


def block(cat: int, octets: bytes) -> bytes:
    return bytes([cat]) + (len(octets) + 3).to_bytes(2) + octets
