"""How one antenna turned during a window of its messages, and which messages are missing from it.

1. The messages come sorted by their own time, since a north marker overtakes sectors and redundant lines interleave.
2. The turn period and the number of sectors are learned from them.
3. Each gets an angle: how far the antenna has turned since the first. The sector number gives the part of a turn, and
   the time gives the whole turns, so a turn that is lost altogether shows too.
4. A gap is a pair of neighbouring angles with room for a sector or a north marker between them.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, floor
from statistics import median_low
from typing import Literal, NamedTuple

from dissector.analysis.scan.messages import Crossing

_SHORTEST_PERIOD = 0.25  # in seconds
_TOLERANCE = 1e-6  # in turns


class Gap(NamedTuple):
    before: Crossing
    after: Crossing
    seconds: float | None
    sectors: int
    north_markers: int


# What is wrong with a sensor's messages, other than a gap. These are also codes of `check`.
Oddity = Literal["north-marker-repeated", "sector-zero-missing", "sectors-not-32", "turns-unsteady"]


class Timed(NamedTuple):
    """`clock` is the time of day, running on past midnight."""

    clock: float
    crossing: Crossing


class Turning:
    """The antenna's motion over one window. `passes` are its messages by angle, each once, with that angle in turns."""

    def __init__(self, window: list[Timed], known_period: float | None, known_sectors: int | None) -> None:
        sectors = [timed for timed in window if timed.crossing.azimuth is not None]
        stated = [timed.crossing.stated_period for timed in window if timed.crossing.stated_period]
        self.stated_period = median_low(stated) if stated else None
        self.measured_seconds = self.measured_turns = 0.0
        self._period = self._measure(window, sectors) or known_period
        self.passes: list[tuple[float, Timed]] = []
        self.repeated_north_markers: list[Timed] = []
        self.is_steady = True  # False where azimuths and times don't go together, as with two radars under one SAC/SIC
        self._place(window)
        self._sector_angles = [angle for angle, timed in self.passes if timed.crossing.azimuth is not None]
        self.sectors_per_turn = _sectors_per_turn(self._sector_angles, known_sectors)
        azimuths = {timed.crossing.azimuth for _, timed in self.passes}
        is_long = len(self._sector_angles) > 3 * (self.sectors_per_turn or 256)
        step = 1 / (self.sectors_per_turn or 1)
        self._lacks_sector_zero = is_long and 0 not in azimuths and {None, step} <= azimuths

    def _measure(self, window: list[Timed], sectors: list[Timed]) -> float | None:
        """The period. A rough one tells which neighbours have no whole turn between them, and those give it exactly."""
        series = sectors if len(sectors) > 8 else [timed for timed in window if timed.crossing.azimuth is None]
        steps = [
            (second.clock - first.clock, ((second.crossing.azimuth or 0) - (first.crossing.azimuth or 0)) % 1)
            for first, second in pairwise(series)
        ]
        rates = [seconds / turns for seconds, turns in steps if 0 < turns <= 0.5]
        rough = median_low(rates) if rates else 0
        if rough < _SHORTEST_PERIOD:
            returns = list(_returns(window))
            rough = median_low(returns) if len(returns) > (2 if self.stated_period else 0) else self.stated_period or 0
        if rough < _SHORTEST_PERIOD:
            return None
        for seconds, part in steps:
            turns = part + round(seconds / rough - part)
            if turns <= 1 and abs(seconds / rough - turns) < 0.25:
                self.measured_seconds += seconds
                self.measured_turns += turns
        exact = self.measured_seconds / self.measured_turns if self.measured_turns >= 1 else 0
        return exact if exact >= _SHORTEST_PERIOD else rough

    def _place(self, window: list[Timed]) -> None:
        period, last, angle = self._period, window[0], window[0].crossing.azimuth or 0
        paced = bool(period) and _capture_keeps_pace(window)
        by_angle: dict[tuple[int, bool], tuple[float, Timed]] = {}
        north_markers: dict[tuple[int, object], Crossing] = {}
        surprises = 0
        for timed in window:
            crossing, seconds = timed.crossing, timed.clock - last.clock
            if period and paced and seconds > period / 2:
                # Time that the capture didn't see pass is a step of the sensor's clock.
                waited = (crossing.arrived or 0) - (last.crossing.arrived or 0)
                if waited < seconds - max(period / 2, 2):
                    seconds = max(waited, 0)
            azimuth = crossing.azimuth or 0
            expected = seconds / period if period else 0 if crossing.azimuth is None else 0.4
            angle, last, foreseen = azimuth + round(angle + expected - azimuth), timed, angle + expected
            surprises += bool(period) and abs(angle - foreseen) > 0.2
            key = round(angle * 256), crossing.azimuth is not None
            if key not in by_angle or (crossing.is_wanted and not by_angle[key][1].crossing.is_wanted):
                by_angle[key] = angle, timed
            if crossing.azimuth is None and period:
                first = north_markers.setdefault((key[0], crossing.flow), crossing)
                # A file without addresses may have merged two lines, so there only another time tells.
                if first is not crossing and (crossing.flow[0] or first.seconds != crossing.seconds):
                    self.repeated_north_markers.append(timed)
        self.passes = [by_angle[key] for key in sorted(by_angle)]
        self.is_steady = surprises <= max(len(window) // 4, 1)

    def gaps(self) -> Iterator[tuple[Timed, Gap]]:
        """Each with the message that ends it."""
        first, last, sectors = self.passes[0][0], self.passes[-1][0], self._sector_angles
        count = self.sectors_per_turn if sectors else None
        # A north marker may overtake sectors, so near the ends one kind doesn't show that the other is missing.
        sectors_from, sectors_to = (min(sectors[0], first + 0.5), max(sectors[-1], last - 0.5)) if count else (0, 0)
        for (start, before), (end, after) in pairwise(self.passes):
            is_from_north, is_to_north = before.crossing.azimuth is None, after.crossing.azimuth is None
            if count and end - start < 1.5 / count and not is_from_north and floor(start) == floor(end):
                continue
            low, high = max(start, first + 0.25), min(end, last - 0.125)
            north_markers = max(floor(high + _TOLERANCE) - floor(low + _TOLERANCE) - (is_to_north and high == end), 0)
            missed = 0
            if count:
                # Sector 0 comes after the north marker, at the same angle.
                low, high = (max(start, sectors_from) - sectors[0]) * count, (min(end, sectors_to) - sectors[0]) * count
                lowest = ceil(low - 0.3) if is_from_north else round(low) + 1
                missed = ceil(high - 0.3) - lowest if is_to_north else round(high) - lowest
                missed -= north_markers + is_from_north if self._lacks_sector_zero else 0
            if missed > 0 or north_markers:
                seconds = after.clock - before.clock if self._period else None
                yield after, Gap(before.crossing, after.crossing, seconds, max(missed, 0), north_markers)

    def habits(self) -> Iterator[Oddity]:
        if not self.is_steady:
            yield "turns-unsteady"
            return
        if self._lacks_sector_zero:
            yield "sector-zero-missing"
        if self.sectors_per_turn not in (None, 32) and len(self._sector_angles) > 2 * (self.sectors_per_turn or 0):
            yield "sectors-not-32"


def _returns(window: list[Timed]) -> Iterator[float]:
    """The times that the antenna took to come back to where it was."""
    last: dict[float | None, float] = {}
    for clock, crossing in window:
        if (seconds := clock - last.get(crossing.azimuth, clock)) >= _SHORTEST_PERIOD:
            yield seconds
        last[crossing.azimuth] = clock


def _capture_keeps_pace(window: list[Timed]) -> bool:
    """False for a replay at another speed, and where there are no capture times."""
    own = captured = 0.0
    for first, second in pairwise(window[:256]):
        if first.crossing.arrived is None or second.crossing.arrived is None:
            return False
        if abs(waited := second.crossing.arrived - first.crossing.arrived) + second.clock - first.clock < 4:
            own, captured = own + second.clock - first.clock, captured + waited
    return 0.8 * own < captured < 1.25 * own


def _sectors_per_turn(angles: Sequence[float], known: int | None) -> int | None:
    """From the smallest step that is common: larger ones come from losses."""
    steps = Counter(round((second - first) * 256) for first, second in pairwise(angles))
    if steps.total() < (16 if known else 3):
        return known
    smallest = min(step for step, count in steps.items() if 4 * count >= max(steps.values()))
    # A count that doesn't divide 256 takes steps of two sizes.
    near = {step: count for step, count in steps.items() if abs(step - smallest) <= (smallest > 2)}
    return round(256 * sum(near.values()) / sum(step * count for step, count in near.items())) or known
