"""A decoded record. It holds its items as octets, and reads each only when asked."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import Any

from dissector.capture.blocks import block_spans
from dissector.capture.payload import YEAR_10000, Payload
from dissector.codec.decode.reading import Value, member
from dissector.codec.item import Item
from dissector.codec.schema import Plan
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import known_fields
from dissector.definitions.roles import NAMES_SENSOR_ONCE
from dissector.layout.model import Path
from dissector.problems import AstxWarning, Problem
from dissector.text import suggestion

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LAST_TIME_NS = YEAR_10000 * 10**9


def utc(time_ns: int | None) -> datetime | None:
    if time_ns is None or not 0 <= time_ns < _LAST_TIME_NS:
        return None
    return _EPOCH + timedelta(microseconds=time_ns // 1000)


class TooManyRecordsError(Exception):
    """Some payloads hold more records than should be in memory at once."""


@dataclass(slots=True, eq=False, repr=False)
class Record:
    """One record, or octets that could not be decoded as one: then `problems` says why.

    docs/reference/library.md lists the attributes that are public. `block_start`, `start` and `end` are offsets in
    the payload, and `number` counts the records of the block from 1.
    """

    payload: Payload
    block: int
    block_start: int
    start: int
    end: int
    plan: Plan
    parts: tuple[bytes, ...] = ()
    problems: tuple[Problem, ...] = ()
    number: int = 1

    @property
    def frame(self) -> int:
        return self.payload.frame

    @property
    def time(self) -> datetime | None:
        return utc(self.payload.time_ns)

    @property
    def src(self) -> str | None:
        return self.payload.src

    @property
    def dst(self) -> str | None:
        return self.payload.dst

    @property
    def stamp(self) -> float | None:
        """The time of day, in seconds, of a framing header inside the payload."""
        stretches = self.payload.stretches or ()
        return next((stamp for start, end, stamp in stretches if start <= self.block_start < end), None)

    @property
    def cat(self) -> int | None:
        return self.plan.cat

    @property
    def sensor(self) -> str | None:
        """SAC/SIC, as in "25/201". CAT001 feeds often name it only in the first record of a block."""
        name = self.named_sensor()
        if name is None and self.plan.cat == NAMES_SENSOR_ONCE and self.number > 1 and self.plan.schema:
            from dissector.codec.decode.payloads import sensors_of_block

            start, end = next(block_spans(self.payload.data, self.block_start))
            return sensors_of_block(self.plan.schema, self.payload.data[start:end]).get(self.number)
        return name

    def named_sensor(self, item: str = "010") -> str | None:
        position = self.plan.index.get(item)
        return None if position is None else _sensor_in(self.plan.items[position], self.parts[position])

    @property
    def edition(self) -> str | None:
        return self.plan.schema.name if self.plan.schema else None

    @property
    def ref_edition(self) -> str | None:
        """The edition that the record's REF is read with, or would be if it had one."""
        return self.plan.schema.ref_name if self.plan.schema else None

    @property
    def octets(self) -> bytes:
        return self.payload.data[self.start : self.end]

    @property
    def items(self) -> dict[str, Any]:
        return self.plan.read(self.parts, raw=False)

    @property
    def raw_items(self) -> dict[str, Any]:
        return self.plan.read(self.parts, raw=True)

    def pick(self, names: Path, raw: bool = False) -> list[Any]:
        """Every value at `names`, which are in upper case and start with the item's. Leave the list unchanged."""
        position = self.plan.index.get(names[0])
        return [] if position is None else self.plan.items[position].picker(names, raw)(self.parts[position])

    def __getitem__(self, path: str) -> Any:
        """The value at a path such as "RE.M5N.PMN.NO". A number picks from a repetition; without one, all come."""
        if (found := self._value(path)) is None:
            raise KeyError(path)
        return found

    def get(self, path: str, default: Any = None) -> Any:
        found = self._value(path, warns=True)
        return default if found is None else found

    def __contains__(self, path: str) -> bool:
        return self._value(path, warns=True) is not None

    def keys(self) -> list[str]:
        return list(self.items)

    def __iter__(self) -> Iterator[str]:
        return iter(self.items)

    def _value(self, path: str, warns: bool = False) -> Any:
        """Unless it `warns`, a mistyped path is absent from every record in silence."""
        if not isinstance(path, str):
            raise TypeError(f'a record takes a path such as "040.RHO", not {path!r}')
        for reading in _readings(path, self.plan.cat):
            if (position := self.plan.index.get(reading[0])) is not None:
                found = _descend(self.plan.items[position].entries(self.parts[position]), reading)
                if found is not None:
                    return found
        if warns and (schema := self.plan.schema) and not _is_field(schema.catalogue, schema.cat, path):
            unsaid = _unsaid_warnings(schema.catalogue.for_sensor(None), path)
            if unsaid:
                warnings.warn(unsaid.pop(), AstxWarning, stacklevel=3)
        return None

    def to_dict(self, raw: bool = False) -> dict[str, Any]:
        """The record as a line of `astx dump -f jsonl` has it."""
        time, stamp = self.time, self.stamp
        return {
            "frame": self.frame,
            "time": time and iso_time(time),
            **({} if stamp is None else {"stamp": stamp}),
            "src": self.src,
            "dst": self.dst,
            "block": self.block,
            "cat": self.cat,
            "edition": self.edition,
            "ref_edition": self.ref_edition,
            "hex": self.octets.hex(),
            **({"raw": True} if raw else {}),
            "items": self.plan.read(self.parts, raw),
            "problems": [problem_dict(problem) for problem in self.problems],
        }

    def __repr__(self) -> str:
        names, codes = [item.name for item in self.plan.items], [problem.code for problem in self.problems]
        return f"<Record frame={self.frame} cat={self.cat} edition={self.edition} items={names} problems={codes}>"


def iso_time(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%S.%f}Z"


def problem_dict(problem: Problem) -> dict[str, Any]:
    return {key: getattr(problem, key) for key in ("severity", "code", "path", "offset", "message")}


@lru_cache(4096)
def _sensor_in(item: Item, octets: bytes) -> str | None:
    codes = [code for name in ("SAC", "SIC") for code in item.picker((item.name, name), raw=True)(octets)]
    return f"{codes[0]}/{codes[1]}" if len(codes) == 2 else None


@lru_cache(1024)
def _readings(path: str, cat: int | None) -> tuple[Path, ...]:
    """A path may start with its category, which may also be the name of an item."""
    names = tuple(path.upper().removeprefix("ASTX.").split("."))
    return (names, names[1:]) if len(names) > 1 and names[0] == f"{cat or 0:03}" else (names,)


@lru_cache(4096)
def _is_field(catalogue: Catalogue, cat: int, path: str) -> bool:
    for item, *below in _readings(path, cat):
        names = (item, *(name for name in below if not name.isdecimal()))
        if known_fields(catalogue, cat, names):
            return True
    return False


@lru_cache(4096)
def _unsaid_warnings(catalogue: Catalogue, path: str) -> list[str]:
    """Whoever says one takes it out. A loop asks records of all categories, so any category's path is right."""
    usual = {*catalogue.categories(), *(cat for _, cat in catalogue.apart)}
    if any(_is_field(catalogue, cat, path) for cat in usual):
        return []
    if any(_is_field(catalogue, cat, path) for cat in catalogue.categories(with_libasterix=True)):
        return []
    known = [it for cat in sorted(usual) for it in known_fields(catalogue, cat)]
    hint = suggestion(path, [*(".".join(it.names) for it in known), *(it.path for it in known)])
    return [f"no edition of any category has a field {path}{hint}"]


def _descend(value: Value, names: Path) -> Value:
    if not names:
        return value
    if isinstance(value, list):
        if names[0].isdecimal():
            return _descend(value[int(names[0])], names[1:]) if int(names[0]) < len(value) else None
        return [found for entry in value if (found := _descend(entry, names)) is not None] or None
    step = member(value, names)
    return _descend(*step) if step else None
