"""Times of day, as recorders stamp them, put on a day."""

from dissector.capture.payload import DAY_NS

_LONGEST_DAY_NS = DAY_NS + 10**9  # with a leap second
_MINUTE_NS = 60 * 10**9


class Calendar:
    """The first time falls on 1970-01-01, and a step back of over 12 hours starts the next day."""

    def __init__(self) -> None:
        self._last: int | None = None
        self._before_last: int | None = None

    def time_ns(self, time_of_day_ns: int | None) -> int | None:
        if time_of_day_ns is None or time_of_day_ns >= _LONGEST_DAY_NS:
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
