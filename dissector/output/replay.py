"""An input's datagrams, sent again at their own pace.

`DatagramPicker` picks them, in the workers. `Timetable` says when each is due, and `Replayer` sends them from a thread,
so that reading and decoding don't make it late. Each time counts from the start, so small delays don't add up.
"""

import math
import sys
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import groupby, islice
from queue import Empty, Full, Queue
from statistics import median_low
from threading import Thread
from typing import Literal, NamedTuple

from dissector.analysis import facts
from dissector.capture.payload import DAY
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.definitions.roles import ROLES
from dissector.layout.content import Quantity
from dissector.layout.model import Element, Fixed, sent_order
from dissector.layout.paths import dotted, is_within, names_of, places_in
from dissector.layout.traversal import Leaf
from dissector.reader.pool import Rebuilt

_LONGEST_STEP = 60  # seconds. A time of day that moves by more is another clock's, or damaged
_LONGEST_STEP_BACK = 10  # of a capture's clock; after a longer one a new recording has begun
_TRUNCATED_TIMES = {f"{cat:03}.{path}" for cat, roles in ROLES.items() for path in roles.get("truncated_time", ())}
_TRUNCATED_SECONDS = 512
_TIMES_COMPARED = 5  # so that one wild time of day at the start doesn't set the shift
_MOST_CLOCKS = _MOST_SHAPES = 4096
_PAUSE_SECONDS = 1  # between the passes of an input that takes no time; others pause for their mean gap
_QUEUED_CHUNKS = 32
_OCTETS_KEPT = 1 << 20  # an input up to this size is read only once for --loop
_NAP_SECONDS = 0.1  # the longest wait before we look whether to stop
_SWITCH_SECONDS = 0.00002  # how soon the sending thread gets its turn; Python's default is 5 ms


class TimeField(NamedTuple):
    """A time of day in a payload. It is a `leaf` of the octets at `places`, which go from the highest to the lowest."""

    places: list[int]
    leaf: Leaf
    lsb: float
    is_truncated: bool

    def bits(self, data: bytes | bytearray) -> int:
        return int.from_bytes([data[at] for at in self.places])

    def seconds(self, data: bytes | bytearray) -> float:
        return self.leaf.code(self.bits(data)) * self.lsb

    def put(self, data: bytearray, seconds: float) -> None:
        mask, shift = self.leaf.mask, self.leaf.shift
        bits = self.bits(data) & ~(mask << shift) | (round(seconds / self.lsb) & mask) << shift
        for at, octet in zip(self.places, bits.to_bytes(len(self.places)), strict=True):
            data[at] = octet


class TimedDatagram(NamedTuple):
    """`time_of_day` is the first that its records have, and `sensor` is that record's. `times` are for --now."""

    data: bytes
    time_ns: int | None
    sensor: str | None
    time_of_day: float | None
    times: list[TimeField]


class Picked(NamedTuple):
    input_name: str
    datagrams: list[TimedDatagram]


class DatagramPicker(Rebuilt):
    """A datagram goes whole if one of its records matches, so this gets all records and applies the filter itself."""

    def __init__(self, matches: facts.Filter | None, finds_times: bool) -> None:
        self._matches, self._finds_times = matches, finds_times
        self._shapes: dict[Hashable, list[TimeField]] = {}

    def __call__(self, records: list[Record], name: str) -> Picked:
        found = []
        for _, same_payload in groupby(records, lambda record: id(record.payload)):
            own = list(same_payload)
            if own[0].payload.data and (self._matches is None or any(map(self._matches, own))):
                found.append(self._datagram(own))
        return Picked(name, found)

    def _datagram(self, records: list[Record]) -> TimedDatagram:
        data, time_ns = records[0].payload.data, records[0].payload.time_ns
        if time_ns and not self._finds_times:
            return TimedDatagram(data, time_ns, None, None, [])
        # After a fault, what looks like a time may be any octets. A block's first record is at least in step.
        trusted = [record for record in records if record.number == 1 or facts.is_sound(record)]
        times = [it for record in trusted for it in self._times(record)] if self._finds_times else []
        for record in trusted:
            if (seconds := facts.time_of_day(record)) is not None:
                return TimedDatagram(data, time_ns, record.sensor, seconds, times)
        return TimedDatagram(data, time_ns, None, None, times)

    def _times(self, record: Record) -> Iterator[TimeField]:
        """Without those that are marked as not valid. The items' sizes mostly tell where they are."""
        shape = record.plan, record.end - record.start, *map(len, record.parts)
        if (times := self._shapes.get(shape)) is None:
            times = _times_in(record)
            if len(self._shapes) < _MOST_SHAPES and not (record.problems or any(map(_may_move, record.plan.items))):
                self._shapes[shape] = times
        for places, leaf, lsb, is_truncated in times:
            found = TimeField([record.start + at for at in places], leaf, lsb, is_truncated)
            if not leaf.caveat(found.bits(record.payload.data)):
                yield found


def _times_in(record: Record) -> list[TimeField]:
    """Their places count from its start. Those in a REF that doesn't fit are left out."""
    from dissector.analysis.diagnose.dialect import as_specified
    from dissector.analysis.diagnose.reading import read_record

    if not (record.parts and record.plan.schema):
        return []
    dialect, found = as_specified(record.plan.schema), []
    reading = read_record(dialect, dialect.root, record.octets, 0, 0, record.end - record.start)
    misfit = reading.misfit.path if reading.misfit and not reading.is_lost else None
    for unit, start in reading.units:
        assert isinstance(unit.layout, Fixed)
        for path, leaf in () if misfit and is_within(unit.path, misfit) else unit.leaves.items():
            if lsb := _lsb_of_time(path, leaf.element):
                places = [start + at for at in sent_order(unit.layout)]
                found.append(TimeField(places, leaf, lsb, path in _TRUNCATED_TIMES))
    return found


@lru_cache(4096)
def _may_move(item: Item) -> bool:
    """Whether it can hold a time at more than one place."""
    forms = ((dotted(item.cat, place.names), form) for place in places_in(item.field) for form in place.elements)
    has_time = any(isinstance(form, Element) and _lsb_of_time(path, form) for path, form in forms)
    return has_time and not isinstance(item.layout, Fixed)


def _lsb_of_time(path: str, element: Element) -> float | None:
    """None unless it is a time of day."""
    content = element.content
    if not (isinstance(content, Quantity) and content.is_plain and content.unit == "s"):
        return None
    is_usual_item = len(names_of(path)) == 1 and (element.bits, content.lsb) == (24, Fraction(1, 128))
    return float(content.lsb) if element.reading == "clock" or is_usual_item or path in _TRUNCATED_TIMES else None


class Timetable:
    """Gives each datagram its `position`: the seconds since the first, by the recording's clock.

    A datagram with no timestamp goes by its sensor's time of day, and with neither, at once after the one before.
    """

    def __init__(self) -> None:
        self.position = 0.0
        self._input_name: str | None = None
        self._origin_ns: int | None = None  # the timestamp that position 0 has
        self._sensors: dict[str | None, tuple[float, float]] = {}  # the latest time of day, and its position
        self._starts_at_zero = False

    def positions(self, picked: Picked) -> Iterator[float]:
        for datagram in picked.datagrams:
            is_new_input, self._input_name = picked.input_name != self._input_name, picked.input_name
            if datagram.time_ns:
                position = self._by_stamp(datagram.time_ns, is_new_input)
            else:
                self._starts_at_zero |= datagram.time_ns == 0
                position = self._by_time_of_day(datagram)
            self.position = max(self.position, position)
            yield self.position

    def _by_stamp(self, time_ns: int, is_new_input: bool) -> float:
        if self._origin_ns is None and self._starts_at_zero and time_ns <= _LONGEST_STEP * 10**9:
            self._origin_ns = 0  # that zero was a time after all
        if self._origin_ns is not None:
            position = (time_ns - self._origin_ns) / 1e9
            if -_LONGEST_STEP_BACK <= position - self.position <= (_LONGEST_STEP if is_new_input else math.inf):
                return position
        self._origin_ns = time_ns - round(self.position * 1e9)
        return self.position

    def _by_time_of_day(self, datagram: TimedDatagram) -> float:
        if (seconds := datagram.time_of_day) is None:
            return self.position
        # A sensor that is new most likely shares the clock of the one that sent last.
        last = self._sensors.pop(datagram.sensor, None) or next(reversed(self._sensors.values()), None)
        position = self.position
        if last and abs(step := facts.within_half_a_day(seconds - last[0])) <= _LONGEST_STEP:
            position = last[1] + step
        if len(self._sensors) >= _MOST_CLOCKS:
            self._sensors.clear()
        self._sensors[datagram.sensor] = seconds, position
        return position


class TimeShift:
    """Adds the same whole seconds to every time of day. So their fractions stay right, in I021/074 and 076 too.

    `origin` is the time of day that the records have at position 0.
    """

    def __init__(self, origin: float, now: float) -> None:
        self._origin = origin
        self._seconds = math.ceil(now % DAY - origin)
        self.wait = origin + self._seconds - now % DAY  # until the first time is true

    def misses(self, datagram: TimedDatagram, position: float) -> bool:
        """Whether the datagram's clock is far from the one that the shift was made for."""
        seconds = datagram.time_of_day
        return seconds is not None and abs(facts.within_half_a_day(seconds - self._origin - position)) > _LONGEST_STEP

    def applied(self, datagram: TimedDatagram, position: float) -> bytes:
        data = bytearray(datagram.data)
        for each in datagram.times:
            seconds = each.seconds(data)
            if each.is_truncated:
                whole = _untruncated(seconds, self._origin + position)
                each.put(data, (whole + self._seconds) % DAY % _TRUNCATED_SECONDS)
            elif seconds <= DAY:  # a time that is out of range stays so
                each.put(data, (seconds + self._seconds) % DAY)
        return bytes(data)


def _untruncated(seconds: float, near: float) -> float:
    """A day is no multiple of 512 s, so the whole time is needed to shift it past midnight."""
    wholes = (start + seconds for start in range(0, math.ceil(DAY - seconds), _TRUNCATED_SECONDS))
    return min(wholes, key=lambda whole: abs(facts.within_half_a_day(whole - near)))


def _origin(run: list[tuple[float, TimedDatagram]]) -> float | None:
    """The records' time of day at position 0. CAT001's truncated time serves only if there is no other."""
    whole = (it.time_of_day - at for at, it in run if it.time_of_day is not None)
    any_time = (first.seconds(it.data) - at for at, it in run for first in it.times[:1])
    if not (origins := list(islice(whole, _TIMES_COMPARED)) or list(islice(any_time, _TIMES_COMPARED))):
        return None
    usual = median_low(origins)
    return next(it for it in origins if abs(facts.within_half_a_day(it - usual)) <= _LONGEST_STEP)


class Replayer:
    """`send` gives False for a datagram that is too long. `tick` is called several times a second, and may stop us."""

    def __init__(
        self, send: Callable[[bytes], bool], speed: float, shifts_times: bool, tick: Callable[["Replayer"], None]
    ) -> None:
        self._send, self._speed, self._shifts_times, self._tick = send, speed, shifts_times, tick
        self.matched = self.sent = self.too_long = 0
        self.other_clocks: set[str | None] = set()  # the sensors that the shift didn't bring to the present
        self.started = self.due = self.worst_lateness = 0.0  # the first two by `time.perf_counter`
        self.is_stopped = False
        self._queue: Queue[Picked | Literal["end of pass", "end"]] = Queue(_QUEUED_CHUNKS)
        self._error: Exception | None = None
        self._next_tick = 0.0

    def play(self, read: Callable[[], Iterable[Picked]], loop: bool) -> None:
        """`read` gives one pass through the input."""
        switch_interval, thread = sys.getswitchinterval(), Thread(target=self._send_all, daemon=True)
        sys.setswitchinterval(_SWITCH_SECONDS)
        thread.start()
        try:
            earlier, kept = 0, self._queue_pass(read(), loop)
            while loop and self.matched > earlier and not self.is_stopped:
                self._put("end of pass")
                earlier = self.matched
                kept = self._queue_pass(kept or read(), loop)
            self._put("end")
            while thread.is_alive():
                thread.join(_NAP_SECONDS)  # on Windows, Ctrl-C doesn't interrupt an endless wait
        finally:
            self.is_stopped = True
            thread.join()
            sys.setswitchinterval(switch_interval)
        if self._error:
            raise self._error

    def _queue_pass(self, chunks: Iterable[Picked], keeps: bool) -> list[Picked]:
        """If it `keeps` them, it gives the chunks back, unless they are too many."""
        kept, octets = [], 0
        for picked in chunks:
            if picked.datagrams:
                self._put(picked)
                self.matched += len(picked.datagrams)
                octets += sum(len(it.data) for it in picked.datagrams)
                if keeps and octets <= _OCTETS_KEPT:
                    kept.append(picked)
            if self.is_stopped:
                break
        return kept if octets <= _OCTETS_KEPT else []

    def _put(self, item: Picked | Literal["end of pass", "end"]) -> None:
        """Waits while enough is queued."""
        while not self.is_stopped:
            with suppress(Full):
                self._queue.put(item, timeout=_NAP_SECONDS)
                return

    def _send_all(self) -> None:
        try:
            start = None
            while not self.is_stopped:
                start = self._send_pass(start)
        except Exception as error:
            self._error, self.is_stopped = error, True

    def _chunks_of_pass(self) -> Iterator[Picked]:
        while not self.is_stopped:
            try:
                item = self._queue.get(timeout=_NAP_SECONDS)
            except Empty:
                self._tick(self)
                continue
            if not isinstance(item, Picked):
                self.is_stopped |= item == "end"
                return
            yield item

    def _send_pass(self, start: float | None) -> float | None:
        """Takes when its first datagram is due, if that is known, and gives the same for the next pass."""
        timetable, count = Timetable(), 0
        shift: TimeShift | None = None
        for picked in self._chunks_of_pass():
            run = list(zip(timetable.positions(picked), picked.datagrams, strict=True))
            now = time.perf_counter()
            if start is None or (not count and self._speed == math.inf):
                start = now
            if self._shifts_times and shift is None and (origin := _origin(run)) is not None:
                shift = TimeShift(origin, time.time() + start - now)
                start += shift.wait if self._speed == 1 and not count else 0
            self.started = self.started or start
            for position, datagram in run:
                data = shift.applied(datagram, position) if shift else datagram.data
                if not self._wait_until(start + position / self._speed):
                    return None
                is_sent = self._send(data)
                self.sent += is_sent
                self.too_long += not is_sent
                if shift and shift.misses(datagram, position) and len(self.other_clocks) < _MOST_CLOCKS:
                    self.other_clocks.add(datagram.sensor)
            count += len(run)
        pause = timetable.position / (count - 1) if timetable.position else _PAUSE_SECONDS
        return None if start is None else start + (timetable.position + pause) / self._speed

    def _wait_until(self, due: float) -> bool:
        """False if we are stopped meanwhile."""
        self.due = due
        while True:
            if (now := time.perf_counter()) >= self._next_tick:
                self._next_tick = now + _NAP_SECONDS
                self._tick(self)
            if self.is_stopped or now >= due:
                self.worst_lateness = max(self.worst_lateness, now - due)
                return not self.is_stopped
            time.sleep(min(due - now, _NAP_SECONDS))
