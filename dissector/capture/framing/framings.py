"""How a recording wraps its blocks. A unit is one wrapping with what it holds."""

import re
from collections.abc import Callable
from typing import NamedTuple

from dissector.capture.blocks import walks
from dissector.capture.payload import DAY_NS

GPS_FILLER_OCTETS = 2200
_LONGEST_DAY_NS = DAY_NS + 10**9  # with a leap second
_MINUTE_NS = 60 * 10**9
_FINAL_MARK = b"\xa5" * 4


class Framing(NamedTuple):
    name: str
    header: int  # octets before the blocks
    footer: int  # octets after them
    length_at: int  # where the two octets of length are
    uncounted: int  # octets that the length leaves out
    stamp: slice | None = None  # where the time of day is
    tick_ns: int = 0
    # A framing's own proof that the octets from start to end are a unit.
    proves: Callable[[bytes, int, int], bool] | None = None

    @property
    def is_sealed(self) -> bool:
        """Whether the proof reaches a unit's last octets, so that a loss inside it would show."""
        return self.proves is not None and self.footer > 0

    def end(self, data: bytes, at: int) -> int:
        """Where the unit at `at` ends, which may be past `data`. 0 if there can be none."""
        field = at + self.length_at
        if field + 2 > len(data):
            return field + 3
        end = at + (data[field] << 8 | data[field + 1]) + self.uncounted
        if end - at < self.header + self.footer + (0 if self.proves else 3):
            return 0
        return end if end > len(data) or self.proves is None or self.proves(data, at, end) else 0

    def time_of_day_ns(self, unit: bytes) -> int | None:
        if self.stamp is None:
            return None
        time_ns = int.from_bytes(unit[self.stamp]) * self.tick_ns
        return time_ns if time_ns < _LONGEST_DAY_NS else None


def _is_final(data: bytes, start: int, end: int) -> bool:
    """The mark could be a later frame's, so the frame must not hold an earlier one unless its blocks walk."""
    return data.endswith(_FINAL_MARK, start, end) and (
        walks(data, start + 8, end - 4) or data.find(_FINAL_MARK, start + 8, end - 8) < 0
    )


def _is_oradis(data: bytes, start: int, end: int) -> bool:
    return walks(data, start + 6, end)


RAW = Framing("raw", 0, 0, 1, 0)
FINAL = Framing("final", 8, 4, 0, 0, slice(5, 8), 10**7, _is_final)
GPS = Framing("gps", 0, 10, 1, 10, slice(-4, -1), 10**9 // 128)
ORADIS = Framing("oradis", 6, 0, 0, 0, slice(2, 6), 10**6, _is_oradis)
FILE_FRAMINGS = {framing.name: framing for framing in (FINAL, ORADIS, RAW, GPS)}

_FILLER = re.compile(rb"\xcd*\Z| *\Z")


def is_filler(head: bytes) -> bool:
    """Whether `head`, as far as it goes, starts like a GPS-stamped file."""
    return bool(_FILLER.match(head[:GPS_FILLER_OCTETS]))


class Calendar:
    """Puts times of day on a day, the first on 1970-01-01."""

    def __init__(self) -> None:
        self._last: int | None = None
        self._before_last: int | None = None

    def time_ns(self, time_of_day_ns: int | None) -> int | None:
        if time_of_day_ns is None:
            return None
        reference = self._last or 0
        if self._before_last is not None and abs(self._before_last % DAY_NS - time_of_day_ns) < _MINUTE_NS:
            reference = self._before_last  # so that one wild stamp doesn't turn the day
        time_ns = reference - reference % DAY_NS + time_of_day_ns
        if time_ns < reference - DAY_NS // 2:
            time_ns += DAY_NS
        elif time_ns > reference + DAY_NS - 60 * _MINUTE_NS and reference >= DAY_NS:
            time_ns -= DAY_NS  # a straggler from before midnight
        self._before_last, self._last = self._last, time_ns
        return time_ns
