"""Records as NumPy columns, a row each: who sent them, when, and about which target.

`rows_of` reads a chunk's table, in any process. All that follows works on whole columns.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from math import nan
from operator import itemgetter
from typing import Any, NamedTuple, Self, cast
from zlib import crc32

import numpy as np

from dissector.analysis import facts
from dissector.analysis.kinds import ColumnParts, equal_rows, mixed_with
from dissector.analysis.targets import BY_CODE, BY_TRACK
from dissector.analysis.transactions import ExchangeMessages, messages_in
from dissector.capture.payload import DAY
from dissector.capture.tables import at_every_octet, cut
from dissector.codec.columns.gather import Array as Array
from dissector.codec.columns.gather import codes, values
from dissector.codec.columns.table import RecordTable, RecordTest
from dissector.codec.getters import element_at, is_time_of_day, role_factor
from dissector.codec.item import Item
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.definitions.roles import NAMES_SENSOR_ONCE, TARGET_REPORTS, Role, role_paths
from dissector.layout.content import Quantity
from dissector.layout.model import Fixed, Path
from dissector.layout.paths import first_name
from dissector.layout.traversal import Leaf, leaves
from dissector.layout.values import WIDEST_NUMBER
from dissector.memo import by_identity
from dissector.reader.editions.lookahead import feed_key

NONE = -1  # in a column of integers; one of floats has NaN
_CODES_OF_A_SAC = 1 << 16
_SENSORS_OF_A_CATEGORY = 1 << 32
_WORD = 8  # octets
_LONGEST_MIXED = 256  # octets of a record; a longer one is marked by itself
_SHARED_CODES = 0o100  # a Mode 3/A code that this divides is not discrete
_MARKS_OF_A_TARGET: tuple[Role, ...] = ("address", "track_number", "polar", "geographic", "cartesian", "squawk")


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
        return ((stream_of(int(self.stream[indices[0]])), indices) for indices in equal_rows(self.stream))


@lru_cache(4096)
def stream_of(number: int) -> Stream:
    cat, sensor = (code - 1 for code in divmod(number, _SENSORS_OF_A_CATEGORY))
    name = "/".join(map(str, divmod(sensor, _CODES_OF_A_SAC)))
    return Stream(None if cat == NONE else cat, None if sensor == NONE else name)


def wrapped(seconds: Array) -> Array:
    """Differences between times of day, taken the short way round midnight."""
    found: Array = seconds - np.rint(seconds / DAY) * DAY
    return found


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
    roles = _Roles(table)
    rows.is_wanted = _verdicts(table, matches)
    rows.cat = of_plans(table, lambda plan: NONE if plan.cat is None else plan.cat, np.int16)
    rows.stream = (rows.cat.astype(np.int64) + 1) * _SENSORS_OF_A_CATEGORY + _sensors(table, roles, rows.cat) + 1
    rows.mark = _marks(table)
    _add_soundness(rows, table)
    roles.left_out = np.flatnonzero(~rows.is_sound)  # of such a record, only the sensor is believed

    rows.seconds = roles.one("time_of_day")
    rows.seconds[rows.seconds > DAY] = nan
    rows.delay = wrapped(rows.delay - rows.seconds)
    rows.message_type, rows.detection = roles.one("message_type"), roles.one("detection")
    rows.sector, rows.turn_period = roles.one("sector"), roles.one("turn_period")
    rows.is_track_end, rows.is_coasted = roles.one("track_end") == 1, rows.detection == 0
    rows.is_report = rows.is_sound & of_plans(table, _tells_of_a_target)
    _add_targets(rows, roles, with_positions)
    for cat, kinds in TARGET_REPORTS.items():  # other types of message may name a target too
        if (is_typed := (rows.cat == cat) & ~np.isnan(rows.message_type)).any():
            rows.is_report &= ~is_typed | np.isin(rows.message_type, kinds)
    if with_positions:
        _add_positions(rows, roles)
    forms = {stream: _form(table.plans[table.plan_numbers[indices[0]]]) for stream, indices in rows.streams()}
    return Rowed(rows, forms, flows)


def exchanges_in(table: RecordTable, rows: Rows, matches: facts.Filter | None, in_detail: bool) -> ExchangeMessages:
    """The first and last payload, of any category, show how long the recording went on."""
    records = table.records(rows.cat == 7) if 7 in rows.cat else []
    ends = table.payloads.built(table.payload[[0, -1]]) if len(table) else []
    return ExchangeMessages(messages_in(records, matches, in_detail), *(payload.time_ns for payload in ends))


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


def _add_soundness(rows: Rows, table: RecordTable) -> None:
    rows.is_faulty = np.zeros(len(table), bool)
    rows.is_decoded = of_plans(table, lambda plan: bool(plan.items))
    rows.is_sound = rows.is_decoded.copy()
    for row, record in table.plain.items():
        if record.problems:
            rows.is_faulty[row] = True
            rows.is_decoded[row], rows.is_sound[row] = bool(record.parts), facts.is_sound(record)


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
    times = [(rank, item.path) for item in plan.items for rank, _ in _sources(item, "time_of_day")]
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


@lru_cache(MOST_PLANS)
def _tells_of_a_target(plan: Plan) -> bool:
    return any(_sources(item, role) for item in plan.items for role in _MARKS_OF_A_TARGET)


class _Roles:
    """Reads roles as columns of floats, with NaN where a record has none. Flags in other items are not looked at."""

    def __init__(self, table: RecordTable) -> None:
        self.left_out, self._size = np.empty(0, np.intp), len(table)
        self._items = list(dict.fromkeys(item for plan in table.plans for item in plan.items))
        self._parts = cache(lambda name: [(column, ColumnParts(column)) for column in table.columns({name})])

    def one(self, role: Role) -> Array:
        """Of a role that is several flags, the highest."""
        column: Array = self.several(role, 1)[0]
        return column

    def several(self, role: str, width: int) -> Array:
        """A column for each of the role's values. A record takes the best alternative that it has whole."""
        found = np.full((width, self._size), nan)
        ranked = [(rank, item, fields) for item in self._items for rank, fields in _sources(item, role)]
        for _, item, fields in sorted(ranked, key=itemgetter(0)):
            for column, parts in self._parts(item.name.upper()):
                if column.item is item:
                    _fill(found, column.rows, parts, fields)
        found[:, self.left_out] = nan
        return found


def _fill(found: Array, rows: Array, parts: ColumnParts, fields: list[tuple[Path, float]]) -> None:
    """Reads the fields into those of `rows` that have no value yet."""
    is_open = np.isnan(found[0][rows])
    if not is_open.any():
        return
    read = np.array([_field(parts, path, len(rows)) * factor for path, factor in fields])
    if len(found) < len(fields):
        read = np.fmax.reduce(read, keepdims=True)
    is_taken = is_open & ~np.isnan(read).any(axis=0)
    taken = slice(None) if is_taken.all() else is_taken
    for column, its_values in zip(found, read, strict=True):
        column[rows[taken]] = its_values[taken]


@lru_cache(1 << 14)
def _sources(item: Item, role: Any) -> list[tuple[int, list[tuple[Path, float]]]]:
    """The role's alternatives that lie in this item: each with its rank, and the path and factor of each value."""
    name, plan = item.name.upper(), Plan(item.cat, items=(item,))
    alternatives = [["010.SAC", "010.SIC"]] if role == "sensor" else role_paths(item.cat, role)
    if role == "time_of_day" and not alternatives and is_time_of_day(item):
        alternatives = [[name]]
    found = []
    for rank, paths in enumerate(alternatives):
        elements = {path: it for path in paths if first_name(path) == name and (it := element_at(plan, path))}
        if len(elements) == len(paths) and all(it.bits <= WIDEST_NUMBER for it in elements.values()):
            found.append((rank, [(tuple(path.split(".")), role_factor(role, it)) for path, it in elements.items()]))
    return found


def _field(parts: ColumnParts, path: Path, size: int) -> Array:
    """For each row of the column. Backwards, so that the first entry of a repetition stays."""
    found = np.full(size, nan)
    for start, layout, octets, where in parts.fixed:
        if path[: len(start)] == start and (leaf := _leaves_by_names(layout).get(path[len(start) :])):
            if len(where.rows) == size and not where.steps:
                return _measured(leaf, octets)
            found[where.rows[::-1]] = _measured(leaf, octets)[::-1]
    return found


@by_identity
def _leaves_by_names(layout: Fixed) -> dict[Path, Leaf]:
    return {tuple(map(str.upper, leaf.names)): leaf for leaf in leaves(layout, -layout.bits % 8)}


def _measured(leaf: Leaf, octets: Array) -> Array:
    """A filler or an end value is NaN, and a text gives its code."""
    first = 8 * len(octets) - leaf.shift - leaf.element.bits
    code = codes(octets, first, leaf.element.bits)
    is_quantity = isinstance(leaf.element.content, Quantity)
    found: Array = (values(leaf.element, octets, first) if is_quantity else code).astype(float)
    for mask, value, caveat in leaf.tests:
        masks, wanted = (np.frombuffer(it.to_bytes(len(octets)), np.uint8)[:, None] for it in (mask, value))
        lowest, highest = caveat.codes or (0, leaf.mask)
        found[(octets & masks == wanted).all(axis=0) & (lowest <= code) & (code <= highest)] = nan
    return found
