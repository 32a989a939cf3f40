"""What the CAT007 messages of one transaction say: what was asked for, what was done, and what was found.

transactions.py joins the messages. `Evidence` keeps the first report that shows each thing, so it stays small however
many targets a window holds. check/rules/transaction_rules.py judges it.
"""

from enum import IntEnum
from functools import lru_cache
from math import asin, degrees
from typing import Any, NamedTuple

from dissector.analysis.facts import address, is_sound, time_of_day, track_number, within_half_a_day
from dissector.codec.getters import Getter, getter
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan

# The specification sets no tolerances. These are wide enough for any sound sensor.
WINDOW_MARGIN_NM = 1.0
POSITION_MARGIN_NM = 5.0  # the sensor draws a window of its own around a position
BEAM_DEGREES = 3.0
DRIFT_NM_PER_SECOND = 600 / 3600  # of the target or the platform, unless the request gives a higher speed
LONGEST_DRIFT_SECONDS = 30  # two slow scans; beyond that the client's clock differs
BAND_MARGIN_FEET, BAND_MARGIN_SHARE = 1500, 0.1  # a flight level is no height above the sea
SHORTEST_SCAN_SECONDS = 2

# The counts of I007/450 under which the interrogations of each mode of I007/415 may be booked; the usual one is first.
# A supermode may be booked once only, so it stands for its leading mode. Modes B and D have no count.
_COUNTS_OF_MODES = {
    "M1 M2 M3A MC M3O MCO": ("MX",),
    "M4 M4S SM1 SM2 SM3A SMC": ("M4",),
    "M5 M5S SM51 SM52 SM53 SM5C SM54 SM5S": ("M5",),
    "MS CM3A CMC": ("MS",),
    "M3S MCS": ("MS", "MX"),
    "RCMA RCMC": ("SMS",),
}
# Likewise for each I007/020 TYP that takes a reply.
_SSR, _ALL_CALL, _ROLL_CALL = ("MX", "M4", "M5", "MS", "SMS"), ("MS", "MX"), ("SMS",)
_COUNTS_OF_DETECTIONS = {2: _SSR, 3: _SSR, 4: _ALL_CALL, 5: _ROLL_CALL, 6: _ALL_CALL, 7: _ROLL_CALL}
_COUNT_PATHS = {"M4": ("M4",), "M5": ("M5",), "MS": ("MS", "NB"), "MX": ("MX",), "SMS": ("SMS",)}
_IDENTIFICATION, _BROADCAST, _ADVISORY = "2,0", "0,0", "3,0"

# Codes of I007/030.
AMBIGUITIES = (64, 65, 66)
REJECTIONS = (67, 68, 69)
SAME_TRACK, DUPLICATE_REQUEST = 66, 69

Counts = tuple[str, ...]


class Kind(IntEnum):
    """The values of I007/410."""

    ACKNOWLEDGE = 0
    REJECT = 1
    FINISHED = 2
    COMPLETED = 3
    REPORT = 4
    POSITION = 5
    WINDOW = 6
    TRACK = 7
    REGISTERS = 8


_KINDS = {kind.value: kind for kind in Kind}
ANSWERS = frozenset({Kind.ACKNOWLEDGE, Kind.REJECT})
PROGRESS = frozenset({Kind.FINISHED, Kind.REPORT, Kind.COMPLETED})
REQUESTS = frozenset({Kind.POSITION, Kind.WINDOW, Kind.TRACK, Kind.REGISTERS})


class Area(NamedTuple):
    """In NM, and in degrees clockwise from `start` to `end`, across north if need be. A position has no extent."""

    near: float
    far: float
    start: float
    end: float
    is_window: bool

    def __str__(self) -> str:
        if self.is_window:
            return f"{self.near:.1f} to {self.far:.1f} NM, {self.start:.1f}° to {self.end:.1f}°"
        return f"{self.near:.1f} NM, {self.start:.1f}°"

    def holds(self, distance: float, azimuth: float, drift: float) -> bool:
        margin = drift + (WINDOW_MARGIN_NM if self.is_window else POSITION_MARGIN_NM)
        if not min(self.near, self.far) - margin <= distance <= max(self.near, self.far) + margin:
            return False
        if distance <= margin or (self.is_window and self.start == self.end):  # which may mean all round
            return True
        slack = BEAM_DEGREES + degrees(asin(margin / distance))
        return (azimuth - self.start + slack) % 360 <= (self.end - self.start) % 360 + 2 * slack


class Asked(NamedTuple):
    """A request. `band` is the lowest and highest altitude, in feet."""

    area: Area | None
    speed: float | None
    address: int | None
    track: int | None
    band: tuple[float, float] | None
    registers: frozenset[str]
    modes: tuple[Counts, ...]
    overrides_lockout: bool | None


class Result(NamedTuple):
    """I007/450. `counts` has only those that were sent."""

    counts: dict[str, int]
    not_executed: bool
    truncated: bool
    lockout: int | None


class Seen(NamedTuple):
    """A target report. `modes` are those that it says the target was interrogated in, and `denied` those it was not."""

    position: tuple[float, float] | None
    address: int | None
    track: int | None
    feet: float | None
    registers: frozenset[str]
    modes: tuple[Counts, ...]
    denied: tuple[str, ...]
    is_detection: bool
    has_condition: bool


class Message(NamedTuple):
    """transactions.py fills in the first three. `serial` counts the messages, so they compare in input order."""

    serial: int
    file: str | None
    seconds: float | None  # by the best clock
    kind: Kind
    number: int
    source: str
    destination: str
    stamp: float | None  # I007/140
    time_ns: int | None
    frame: int
    edition: str | None
    flow: tuple[str | None, str | None]
    octets: bytes
    is_wanted: bool
    reasons: tuple[int, ...]
    target: str | None  # the track or aircraft that a request names
    content: Asked | Result | Seen | None

    def after(self, other: "Message") -> float:
        """Seconds by their stamps; 0 if that is unknown."""
        return 0 if self.stamp is None or other.stamp is None else within_half_a_day(self.stamp - other.stamp)


class Evidence(dict[object, tuple[Message, Seen]]):
    """The first report that shows each thing. A key is a word, or a tuple of `Seen.modes`."""

    def add(self, message: Message, seen: Seen, request: Message | None, asked: Asked | None) -> None:
        shown: list[object] = ["any", *seen.modes, *(f"no {mode}" for mode in seen.denied)]
        if seen.is_detection:
            shown.append("detection")
        if seen.has_condition:
            shown.append("condition")
        if first := self.get("any"):
            if (message.stamp, seen) != (first[0].stamp, first[1]):
                shown.append("second")
            if _is_next_scan(message.after(first[0]), seen, first[1]):
                shown.append("next scan")
        if request and asked:
            is_timed = message.stamp is not None and request.stamp is not None
            shown += _against(asked, seen, abs(message.after(request)) if is_timed else LONGEST_DRIFT_SECONDS)
        for key in shown:
            self.setdefault(key, (message, seen))


def _is_next_scan(seconds: float, seen: Seen, first: Seen) -> bool:
    """The beam passes each place once a scan."""
    if seconds < SHORTEST_SCAN_SECONDS or not (seen.position and first.position):
        return False
    distance, azimuth = first.position
    is_in_beam = abs((seen.position[1] - azimuth + 180) % 360 - 180) <= BEAM_DEGREES
    return is_in_beam and abs(seen.position[0] - distance) <= DRIFT_NM_PER_SECOND * seconds


def _against(asked: Asked, seen: Seen, seconds: float) -> list[str]:
    shown = []
    if asked.area and seen.position:
        drift = max(DRIFT_NM_PER_SECOND, asked.speed or 0) * min(seconds, LONGEST_DRIFT_SECONDS)
        shown.append("inside" if asked.area.holds(*seen.position, drift) else "outside")
    if asked.address and seen.address:
        shown.append("same address" if asked.address == seen.address else "other address")
    if asked.track is not None and seen.track not in (None, asked.track):
        shown.append("other track")
    if asked.band and seen.feet is not None:
        margin = BAND_MARGIN_FEET + BAND_MARGIN_SHARE * abs(seen.feet)
        shown.append("in band" if min(asked.band) - margin <= seen.feet <= max(asked.band) + margin else "off band")
    if asked.registers & seen.registers:
        shown.append("asked register")
    elif asked.registers and seen.registers - {_IDENTIFICATION}:
        shown.append("other register")
    return shown


def message_in(record: Record, is_wanted: bool, in_detail: bool) -> Message | None:
    """None if it can't be joined to others. Without `in_detail`, what it asks for or reports is not read."""
    payload = record.payload
    if payload.is_copy or (record.problems and not is_sound(record)):
        return None
    code, number = _numbers(record, "410", "400.RN")
    kind, source, destination = _KINDS.get(code), record.named_sensor(), record.named_sensor("025")
    if kind is None or number is None or not source or not destination:
        return None
    codes = dict.fromkeys(record.pick(("030",))) if kind in ANSWERS else ()
    return Message(
        0,
        None,
        None,
        kind,
        number,
        source,
        destination,
        time_of_day(record) if in_detail or payload.time_ns is None else None,
        payload.time_ns,
        payload.frame,
        record.edition,
        (payload.src, payload.dst),
        record.octets,
        is_wanted,
        tuple([code for code in codes if code in AMBIGUITIES + REJECTIONS]),
        _target(record) if kind in REQUESTS else None,
        _content(record, kind) if in_detail else None,
    )


def _numbers(record: Record, *paths: str) -> list[Any]:
    return [get(record.parts) if get else None for get in _getters(record.plan, paths)]


@lru_cache(MOST_PLANS)
def _getters(plan: Plan, paths: tuple[str, ...]) -> list[Getter | None]:
    return [getter(plan, path, raw=path == "220") for path in paths]


def _target(record: Record) -> str | None:
    if (track := track_number(record)) is not None:
        return f"track {track}"
    return f"aircraft {found:06X}" if (found := address(record)) else None


def _content(record: Record, kind: Kind) -> Asked | Result | Seen | None:
    if kind in REQUESTS:
        return _asked(record)
    if kind == Kind.REPORT:
        return _seen(record)
    return _result(*_item(record, "450")) if "450" in record.plan.index else None


def _asked(record: Record) -> Asked:
    index = record.plan.index
    area = band = None
    if "420" in index and None not in (edges := _numbers(record, "420.RS", "420.RE", "420.TS", "420.TE")):
        area = Area(edges[0], edges[1], edges[2], edges[3], is_window=True)
    elif "040" in index and (position := _position(record)):
        area = Area(position[0], position[0], position[1], position[1], is_window=False)
    if "RE" in index and not record.problems and None not in (ends := _numbers(record, "RE.TA.MIN", "RE.TA.MAX")):
        band = ends[0], ends[1]
    speed, address, track = _numbers(record, "200.GSP", "220", "161.TN")
    modes, lockout = _required(*_item(record, "415")) if "415" in index else ((), None)
    return Asked(area, speed, address, track, band, _registers(record, "440"), modes, lockout)


def _seen(record: Record) -> Seen:
    index = record.plan.index
    detection, mode_4, address, track = _numbers(record, "020.TYP", "020.FOEFRI", "220", "161.TN")
    mode_5, level, *doubts = _numbers(record, "085.SUM.M5", "090.FL", "090.V", "090.G")
    heights = _numbers(record, "110.3DH", "085.GA.GA")
    if "085" in index and "RE" not in index:
        mode_5 = mode_5 or 0  # after an interrogation, the summary must be there
    if "RE" in index and record.problems:  # it may hold anything
        mode_4 = mode_4 or None
    elif "RE" in index:
        detailed_4, new_5 = _numbers(record, "RE.M4E.FOEFRI", "RE.M5N.SUM.M5")
        heights += _numbers(record, "RE.M5N.GA.GA")
        mode_4 = mode_4 if detailed_4 is None else mode_4 or detailed_4 or None  # M4E's 0 leaves it open
        mode_5 = mode_5 if new_5 is None else mode_5 or new_5
    said = ("M4", mode_4), ("M5", mode_5)
    modes: list[Counts] = [(mode,) for mode, value in said if value]
    if detection in _COUNTS_OF_DETECTIONS:
        modes.append(_COUNTS_OF_DETECTIONS[detection])
    registers = _registers(record, "250")
    return Seen(
        _position(record),
        address,
        track,
        next((it for it in heights if it is not None), None) if level is None or any(doubts) else level * 100,
        registers | {_IDENTIFICATION} if "240" in index else registers,
        tuple(modes),
        tuple(mode for mode, value in said if value == 0),
        bool(detection),
        "030" in index,
    )


def _position(record: Record) -> tuple[float, float] | None:
    """None beyond 256 NM too, where RHO is no range."""
    distance, azimuth, is_beyond = _numbers(record, "040.RHO", "040.THETA", "020.ERR")
    return None if distance is None or azimuth is None or is_beyond else (distance, azimuth)


def _registers(record: Record, item: str) -> frozenset[str]:
    """Without those that come only when the aircraft has something to tell."""
    if item not in record.plan.index:
        return frozenset()
    digits = zip(record.pick((item, "BDS1"), raw=True), record.pick((item, "BDS2"), raw=True), strict=False)
    return frozenset(f"{first:X},{second:X}" for first, second in digits) - {_BROADCAST, _ADVISORY}


def _item(record: Record, name: str) -> tuple[Item, bytes]:
    position = record.plan.index[name]
    return record.plan.items[position], record.parts[position]


def _code(item: Item, octets: bytes, *names: str) -> int | None:
    found = item.picker((item.name, *names), raw=True)(octets)
    return found[0] if found and isinstance(found[0], int) else None


@lru_cache(1024)
def _required(item: Item, octets: bytes) -> tuple[tuple[Counts, ...], bool | None]:
    """The modes, and whether all-calls are to override the lockout. None if none is asked for."""
    modes = tuple(
        counts
        for names, counts in _COUNTS_OF_MODES.items()
        if any(_code(item, octets, "RIM", name) for name in names.split())
    )
    return modes, bool(_code(item, octets, "RIM", "LO")) if ("MS",) in modes else None


@lru_cache(1024)
def _result(item: Item, octets: bytes) -> Result:
    counts = {name: it for name, path in _COUNT_PATHS.items() if (it := _code(item, octets, *path)) is not None}
    not_executed, truncated = (bool(_code(item, octets, "TR", flag)) for flag in "NT")
    return Result(counts, not_executed, truncated, _code(item, octets, "MS", "LO"))
