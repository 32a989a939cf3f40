"""What analysis asks of a record of any category: who sent it, when, and about which aircraft."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal

from dissector.capture.payload import DAY, DAY_NS
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.layout.content import Quantity
from dissector.layout.model import Element

# Where a time comes from, best first: a capture, a recording's stamps that have no date, or the records themselves.
Clock = Literal["capture", "undated", "time-of-day"]
CLOCKS: tuple[Clock, ...] = ("capture", "undated", "time-of-day")
_FIRST_DATED_NS = 366 * DAY_NS

_ADDRESSES = {7: "220", 10: "220", 11: "380.ADR", 20: "220", 21: "080", 48: "220", 62: "380.ADR"}
_ADSB_TIMES = ("073", "071", "075", "072", "077", "030")

Getter = Callable[[Sequence[bytes]], Any]
Filter = Callable[[Record], bool]


def getter(plan: Plan, path: str, raw: bool = False) -> Getter | None:
    """The function from a record's parts to the number at `path`, or None. None itself if the plan lacks the item."""
    names = tuple(path.split("."))
    if (position := plan.index.get(names[0])) is None:
        return None
    pick = plan.items[position].picker(names, raw)

    def get(parts: Sequence[bytes]) -> Any:
        found = pick(parts[position])
        return found[0] if found and isinstance(found[0], int | float) else None

    return get


def number(record: Record, path: str) -> Any:
    found = record.pick(tuple(path.split(".")))
    return found[0] if found and isinstance(found[0], int | float) else None


def system(record: Record, item: str = "010") -> str | None:
    """SAC/SIC, as in "25/201"."""
    position = record.plan.index.get(item)
    return None if position is None else _system(record.plan.items[position], record.parts[position])


@lru_cache(4096)
def _system(item: Item, octets: bytes) -> str | None:
    codes = [code for name in ("SAC", "SIC") for code in item.picker((item.name, name), raw=True)(octets)]
    return f"{codes[0]}/{codes[1]}" if len(codes) == 2 else None


def with_sensors(records: Iterable[Record]) -> Iterator[tuple[Record, str | None]]:
    """Each record with its source. CAT001 feeds often name it only in the first record of a block."""
    naming: Record | None = None
    for record in records:
        if (sensor := system(record)) is not None:
            naming = record
        elif record.plan.cat == 1 and naming and naming.payload is record.payload and naming.block == record.block:
            sensor = system(naming)
        yield record, sensor


def system_order(name: str | None) -> tuple[int, ...]:
    return tuple(int(code) for code in (name or "").split("/") if code.isdecimal()) or (1 << 64,)


def is_sound(record: Record) -> bool:
    """Whether its items can be believed. After an error all may be misread, unless a length fences it in."""
    return bool(record.parts) and not any(
        problem.severity == "error" and problem.code != "content-overrun" and not _is_fenced(problem.path)
        for problem in record.problems
    )


def _is_fenced(path: str | None) -> bool:
    return (path or "")[3:7] in (".RE.", ".SP.")


@lru_cache(4096)
def address_getter(plan: Plan) -> Getter | None:
    return getter(plan, _ADDRESSES[plan.cat], raw=True) if plan.cat in _ADDRESSES else None


@lru_cache(4096)
def _time_getter(plan: Plan) -> Getter | None:
    names = [item.name.upper() for item in plan.items if _is_time_of_day(item)]
    preferred = [name for name in _ADSB_TIMES if name in names] if plan.cat == 21 else names
    return getter(plan, preferred[0]) if preferred else None


def _is_time_of_day(item: Item) -> bool:
    if not isinstance(item.layout, Element) or not isinstance(content := item.layout.content, Quantity):
        return False
    return (item.layout.bits, content.lsb, content.unit, content.signed) == (24, Fraction(1, 128), "s", False)


def time_of_day(record: Record) -> float | None:
    get = _time_getter(record.plan)
    seconds: float | None = get(record.parts) if get else None
    return seconds if seconds is not None and seconds <= DAY else None


def within_half_a_day(seconds: float) -> float:
    """A difference between times of day, taken the short way round midnight."""
    return (seconds + DAY / 2) % DAY - DAY / 2


def capture_clock(time_ns: int) -> Clock:
    return "capture" if time_ns >= _FIRST_DATED_NS else "undated"


def best_clock(clocks: Iterable[Clock]) -> Clock | None:
    return min(clocks, key=CLOCKS.index, default=None)


class Days:
    """Turns times of day into seconds that run on past midnight. Each source is followed apart from the others."""

    MOST_SOURCES = 4096

    def __init__(self) -> None:
        self._last: dict[object, float] = {}
        self._first: float | None = None

    def unwrapped(self, source: object, seconds: float) -> float:
        if self._first is None:
            self._first = seconds
        if len(self._last) > self.MOST_SOURCES:
            self._last.clear()
        near = self._last.get(source, self._first)
        self._last[source] = seconds = near + within_half_a_day(seconds - near)
        return seconds
