"""Records as NumPy columns, a row each: who sent them, when, and about which target.

`rows_of` reads a chunk's table, in any process. All that follows works on whole columns.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import nan
from typing import Any, NamedTuple, Self, cast
from zlib import crc32

import numpy as np

from dissector.analysis import facts
from dissector.analysis.kinds import Telling, alike, mixed_with
from dissector.analysis.targets import BY_CODE, BY_TRACK
from dissector.analysis.transactions import ExchangeMessages, exchange_messages
from dissector.capture.payload import DAY
from dissector.capture.tables import at_every_octet, cut
from dissector.codec.columns.gather import Array as Array
from dissector.codec.columns.gather import codes, values
from dissector.codec.columns.table import ItemColumn, RecordTable, RecordTest
from dissector.codec.getters import element_at, is_time_of_day, role_factor
from dissector.codec.item import Item
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.definitions.roles import NAMES_SENSOR_ONCE, TARGET_REPORTS, Role, role_paths
from dissector.layout.content import Quantity
from dissector.layout.model import Element, Fixed, Path
from dissector.layout.paths import first_name
from dissector.layout.traversal import Leaf, leaves
from dissector.layout.values import WIDEST_NUMBER
from dissector.reader.editions.lookahead import feed_key

NONE = -1  # in a column of integers; one of floats has NaN
_CODES_OF_A_SAC = 1 << 16
_SENSORS_OF_A_CATEGORY = 1 << 32
_WORD = 8  # octets
_LONGEST_MIXED = 256  # octets of a record; a longer one is marked by itself
_SHARED_CODES = 0o100  # a Mode 3/A code that this divides is not discrete


Endpoints = tuple[str | None, str | None]  # source and destination


class Stream(NamedTuple):
    """One category of one sensor."""

    cat: int | None
    sensor: str | None


class Rows:
    """Columns of one length. Indexing gives some of the rows."""

    stream: Array  # see `stream_of`
    cat: Array
    frame: Array
    flow: Array  # a checksum of the sender's host and the destination; 0 where the input has no addresses
    mark: Array  # a checksum of the record's octets
    arrived: Array  # seconds since 1970, by the capture
    seconds: Array  # the record's time of day
    delay: Array
    is_decoded: Array
    is_faulty: Array  # it has a problem, if only a note
    is_sound: Array  # the columns below, and `seconds`, are empty where this is false
    is_copy: Array
    is_wanted: Array  # by the filter
    is_report: Array  # of a target; neither a service message nor a request
    is_track_end: Array
    detection: Array
    is_coasted: Array  # the radar saw nothing, and the tracker goes on alone
    address: Array
    target: Array  # as in analysis/targets.py
    message_type: Array
    sector: Array
    turn_period: Array

    # Only `with_positions`. In a service message, latitude, longitude and height are those of the site.
    track: Array  # the target again, but by its track number where it has one
    code: Array  # Mode 3/A, if it is discrete
    range: Array  # metres
    azimuth: Array
    latitude: Array
    longitude: Array
    height: Array  # metres

    # Added by health/timing.py.
    position: Array  # in the input
    original: Array  # the position of the record that it repeats, or its own
    is_step: Array  # the sensor's clock was set just before it
    is_mistimed: Array

    def __init__(self, **columns: Array) -> None:
        self.__dict__.update(columns)

    def __len__(self) -> int:
        return len(next(iter(self.__dict__.values())))

    def __getitem__(self, chosen: Array | slice) -> Self:
        if not isinstance(chosen, slice) and chosen.dtype == bool:
            if chosen.all():
                return self
            chosen = np.flatnonzero(chosen)
        return type(self)(**{name: column[chosen] for name, column in self.__dict__.items()})

    def only(self, *names: str) -> "Rows":
        return Rows(**{name: self.__dict__[name] for name in names})

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(**{name: np.concatenate([it.__dict__[name] for it in parts]) for name in parts[-1].__dict__})

    def streams(self) -> Iterator[tuple[Stream, Array]]:
        """Each with the indices of its rows, in order."""
        order = np.argsort(self.stream, kind="stable")
        for indices in np.split(order, np.flatnonzero(np.diff(self.stream[order])) + 1) if len(self) else ():
            yield stream_of(int(self.stream[indices[0]])), indices


@lru_cache(4096)
def stream_of(number: int) -> Stream:
    cat, sensor = (code - 1 for code in divmod(number, _SENSORS_OF_A_CATEGORY))
    name = "/".join(map(str, divmod(sensor, _CODES_OF_A_SAC)))
    return Stream(None if cat == NONE else cat, None if sensor == NONE else name)


def wrapped(seconds: Array) -> Array:
    """Differences between times of day, taken the short way round midnight."""
    found: Array = seconds - np.rint(seconds / DAY) * DAY
    return found


def firsts(numbers: Array) -> list[int]:
    """Where each distinct number first stands, in order."""
    changes = np.flatnonzero(np.diff(numbers, prepend=numbers[:1] - 1))
    return sorted(changes[np.unique(numbers[changes], return_index=True)[1]].tolist())


class StreamForm(NamedTuple):
    """How a stream was read."""

    edition: str | None = None
    time_path: str | None = None


class Rowed(NamedTuple):
    """A chunk's rows, with the names that no column can hold."""

    rows: Rows
    forms: dict[Stream, StreamForm]
    flows: dict[int, str]


def rows_of(table: RecordTable, matches: facts.Filter | None = None, with_positions: bool = False) -> Rowed:
    rows, flows = _arrivals(table)
    faulty = {row: record for row, record in table.plain.items() if record.problems}
    rows.is_faulty = np.zeros(len(table), bool)
    rows.is_faulty[list(faulty)] = True
    roles = _Roles(table, rows.is_faulty)
    rows.is_wanted = _verdicts(table, matches)
    rows.cat = of_plans(table, lambda plan: NONE if plan.cat is None else plan.cat, np.int16)
    rows.stream = (rows.cat.astype(np.int64) + 1) * _SENSORS_OF_A_CATEGORY + _sensors(table, roles, rows.cat) + 1
    rows.mark = _marks(table)
    rows.is_decoded = of_plans(table, lambda plan: bool(plan.items))
    rows.is_sound = rows.is_decoded.copy()
    for row, record in faulty.items():
        rows.is_decoded[row], rows.is_sound[row] = bool(record.parts), facts.is_sound(record)
    roles.leave_out(~rows.is_sound)

    rows.seconds = roles.one("time_of_day")
    rows.seconds[rows.seconds > DAY] = nan
    rows.delay = wrapped(rows.delay - rows.seconds)
    rows.message_type, rows.detection = roles.one("message_type"), roles.one("detection")
    rows.sector, rows.turn_period = roles.one("sector"), roles.one("turn_period")
    rows.is_track_end, rows.is_coasted = roles.one("track_end") == 1, rows.detection == 0
    rows.is_report = rows.is_sound & of_plans(table, _tells_of_a_target)
    for cat, kinds in TARGET_REPORTS.items():
        if (is_typed := (rows.cat == cat) & ~np.isnan(rows.message_type)).any():
            rows.is_report &= ~is_typed | (rows.message_type[:, None] == kinds).any(axis=1)
    _add_targets(rows, roles, with_positions)
    if with_positions:
        _add_positions(rows, roles)
    plans = {stream_of(int(rows.stream[at])): table.plans[table.plan_numbers[at]] for at in firsts(rows.stream)}
    return Rowed(rows, {stream: _form(plan) for stream, plan in plans.items()}, flows)


def exchanges_in(
    table: RecordTable, rows: Rows, matches: facts.Filter | None, in_detail: bool
) -> ExchangeMessages | None:
    """Of the other categories, only the first and last record count: they show how long the recording went on."""
    is_needed = rows.cat == 7
    is_needed[:1] = is_needed[-1:] = True
    return exchange_messages(table.records(is_needed) if len(table) else [], matches, in_detail)


def of_plans(table: RecordTable, value: Callable[[Plan], Any], kind: Any = bool) -> Array:
    """A column of what depends only on a record's plan."""
    column: Array = np.array(list(map(value, table.plans)), kind)[table.plan_numbers]
    return column


def _verdicts(table: RecordTable, matches: facts.Filter | None) -> Array:
    if matches is None:
        return np.ones(len(table), bool)
    if hasattr(matches, "reads"):
        return table.verdicts(cast(RecordTest, matches))
    return np.array(list(map(matches, table.records())), bool)


def _add_targets(rows: Rows, roles: "_Roles", with_tracks: bool) -> None:
    """As `target_of` in targets.py does for one record."""
    address, track = roles.one("address"), roles.one("track_number") + BY_TRACK
    rows.address = np.where(address > 0, address, NONE).astype(np.int32)
    target = np.where(address > 0, address, track)
    if with_tracks or (np.isnan(target) & rows.is_report).any():
        code = np.where(roles.one("squawk_doubt") > 0, NONE, np.nan_to_num(roles.one("squawk"))).astype(np.int32)
        code[code % _SHARED_CODES == 0] = NONE
        target = np.where(np.isnan(target) & (code != NONE), code + float(BY_CODE), target)
    rows.target = np.where(np.isnan(target), NONE, target).astype(np.int64)
    if with_tracks:
        rows.code = code
        rows.track = np.where(np.isnan(track), rows.target, track).astype(np.int64)


def _add_positions(rows: Rows, roles: "_Roles") -> None:
    rows.range, rows.azimuth = roles.several("polar", 2).astype(np.float32)
    place, site = roles.several("geographic", 2), roles.several("site", 2)
    rows.latitude, rows.longitude = np.where(np.isnan(site), place, site)
    height = roles.one("site_height")
    if (is_placed := ~np.isnan(place[0])).any():
        own, level = roles.one("height"), roles.one("level") * 100 * facts.METRES["ft"]
        height = np.where(is_placed, np.where(np.isnan(own), level, own), height)
    rows.height = height.astype(np.float32)


def _form(plan: Plan) -> StreamForm:
    times = [(rank, item.path) for item in plan.items for rank, _ in _readers(item, "time_of_day")]
    return StreamForm(plan.schema.name if plan.schema else None, min(times)[1] if times else None)


def _arrivals(table: RecordTable) -> tuple[Rows, dict[int, str]]:
    """The columns that come from the payloads. `delay` holds the capture's time of day so far."""
    payloads = table.payloads
    seconds, fraction = payloads.seconds, payloads.nanoseconds / 1e9
    fraction[(seconds < 0) | (seconds + fraction == 0)] = nan  # 0 stands for none, in a capture made from a recording
    names = [" to ".join(map(str, feed_key(route.src, route.dst))) if route.src else "" for route in payloads.routes]
    flows = [crc32(name.encode()) for name in names]
    rows = Rows(
        frame=payloads.frames,
        flow=np.array(flows, np.uint32)[payloads.route],
        arrived=seconds + fraction,
        delay=seconds % DAY + fraction,
        is_copy=payloads.is_copy > 0,
    )
    return rows[table.payload], dict(zip(flows, names, strict=True))


def _marks(table: RecordTable) -> Array:
    """Mixes the octets of all records at once, a word at a time."""
    words, left = at_every_octet(table.data, "<u8"), table.end - table.start
    marks, is_long = left.astype(np.uint64), left > _LONGEST_MIXED
    marks[is_long] = list(map(crc32, cut(table.data, table.start[is_long], table.end[is_long])))
    rows = np.flatnonzero(~is_long & (left > 0))
    mixed, at, left = marks[rows], table.start[rows], left[rows]
    while len(rows):
        mixed = mixed_with(mixed, words[at] << (8 * np.maximum(_WORD - left, 0)).astype(np.uint64))
        at, left = at + _WORD, left - _WORD
        if not (is_going := left > 0).all():
            marks[rows] = mixed
            rows, mixed, at, left = rows[is_going], mixed[is_going], at[is_going], left[is_going]
    shortened: Array = marks.astype(np.uint32)
    return shortened


def _sensors(table: RecordTable, roles: "_Roles", cats: Array) -> Array:
    sac, sic = roles.several("sensor", 2)
    sensors: Array = np.where(np.isnan(sac), NONE, sac * _CODES_OF_A_SAC + sic).astype(np.int64)
    sensors[sensors >= _SENSORS_OF_A_CATEGORY - 1] = NONE
    if (inherits := (cats == NAMES_SENSOR_ONCE) & (sensors == NONE) & (table.number > 1)).any():
        sensors = sensors[np.maximum.accumulate(np.where(inherits, 0, np.arange(len(table))))]
    return sensors


_MARKS_OF_A_TARGET: tuple[Role, ...] = ("address", "track_number", "polar", "geographic", "cartesian", "squawk")


@lru_cache(MOST_PLANS)
def _tells_of_a_target(plan: Plan) -> bool:
    return any(_readers(item, role) for item in plan.items for role in _MARKS_OF_A_TARGET)


class _Roles:
    """Reads roles as columns of floats, with NaN where a record has none. Flags in other items are not looked at."""

    def __init__(self, table: RecordTable, is_faulty: Array) -> None:
        self._table, self._is_faulty, self._left_out = table, is_faulty, np.empty(0, np.intp)
        self._items = list(dict.fromkeys(item for plan in table.plans for item in plan.items))
        self._columns = lru_cache(None)(lambda name: table.columns({name}))

    def leave_out(self, chosen: Array) -> None:
        self._left_out = np.flatnonzero(chosen)

    def one(self, role: Role) -> Array:
        """Of a role that is several flags, the highest."""
        column: Array = self.several(role, 1)[0]
        return column

    def several(self, role: str, width: int) -> Array:
        found = np.full((width, len(self._table)), nan)
        ranked = [(rank, item, readers) for item in self._items for rank, readers in _readers(item, role)]
        for _, item, readers in sorted(ranked, key=lambda it: it[0]):
            for column in (it for it in self._columns(item.name.upper()) if it.item is item):
                is_open = np.isnan(found[0][column.rows])
                if is_open.any():
                    rest = column if is_open.all() else column.only(is_open)
                    read = np.array([reader.read(rest, self._is_faulty) for reader in readers])
                    if width < len(readers):
                        read = np.fmax.reduce(read, keepdims=True)
                    elif width > 1:
                        read[:, np.isnan(read.sum(axis=0))] = nan
                    for values_of_role, its_values in zip(found, read, strict=True):
                        values_of_role[rest.rows] = its_values
        found[:, self._left_out] = nan
        return found


class _FieldReader:
    """One field of an item, as floats. A filler or an end value is NaN, and a text gives its code."""

    def __init__(self, item: Item, path: str, element: Element, factor: float) -> None:
        names, self._factor = tuple(path.split(".")), factor
        self._is_code = not isinstance(element.content, Quantity)
        found = leaves(item.layout) if isinstance(item.layout, Fixed) else ()
        self._leaf = next((it for it in found if tuple(map(str.upper, it.names)) == names[1:]), None)
        self._pick = item.picker(names, raw=True) if self._is_code else item.measurement_picker(names)
        self._telling = lru_cache(None)(
            lambda key, layout: _bits_of(names[len(key) :], layout, names[: len(key)] == key)
        )

    def read(self, column: ItemColumn, is_faulty: Array) -> Array:
        if self._leaf:
            found = self._read_fixed(column.octets(), self._leaf)
        else:
            parts, positions = alike(column, self._telling, is_faulty)
            found = np.array([next(iter(self._pick(part)), nan) for part in parts], float)[positions]
        found *= self._factor
        return found

    def _read_fixed(self, octets: Array, leaf: Leaf) -> Array:
        first = 8 * len(octets) - leaf.shift - leaf.element.bits
        code = codes(octets, first, leaf.element.bits)
        found: Array = (code if self._is_code else values(leaf.element, octets, first)).astype(float)
        for mask, value, caveat in leaf.tests:
            masks, wanted = (np.frombuffer(it.to_bytes(len(octets)), np.uint8)[:, None] for it in (mask, value))
            lowest, highest = caveat.codes or (0, leaf.mask)
            found[(octets & masks == wanted).all(axis=0) & (lowest <= code) & (code <= highest)] = nan
        return found


def _bits_of(names: Path, layout: Fixed, is_on_the_way: bool) -> Telling:
    found = (it for it in leaves(layout, -layout.bits % 8) if tuple(map(str.upper, it.names)) == names)
    return Telling(next((leaf.telling_bits for leaf in found if is_on_the_way), 0))


@lru_cache(1 << 14)
def _readers(item: Item, role: Any) -> list[tuple[int, tuple[_FieldReader, ...]]]:
    """The role's alternatives that lie in this item, each with its rank and a reader for each value."""
    name, plan = item.name.upper(), Plan(item.cat, items=(item,))
    alternatives = [["010.SAC", "010.SIC"]] if role == "sensor" else role_paths(item.cat, role)
    if role == "time_of_day" and not alternatives and is_time_of_day(item):
        alternatives = [[name]]
    found = []
    for rank, paths in enumerate(alternatives):
        elements = {path: it for path in paths if first_name(path) == name and (it := element_at(plan, path))}
        if len(elements) == len(paths) and all(it.bits <= WIDEST_NUMBER for it in elements.values()):
            found.append((rank, tuple(_FieldReader(item, *it, role_factor(role, it[1])) for it in elements.items())))
    return found
