"""A sensor's sample as it reads in a dialect: a row for each record, and a column for each field that is asked for.

It binds the relations to the fields that the sample has, and keeps the verdicts of all its tests. A repair of a unit's
bits makes a new table that shares all the rest, so that hundreds can be tried.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from math import log2
from typing import Any, NamedTuple, cast, get_args
from zlib import crc32

import numpy as np

from dissector.analysis import relations
from dissector.analysis.diagnose import verdicts, weights
from dissector.analysis.diagnose.dialect import Bits, Dialect, Node, Option, Repair, altered, bits_of, octets_of
from dissector.analysis.diagnose.reading import Reading, read_blocks, read_record
from dissector.analysis.diagnose.sample import Excerpt, FeedKey
from dissector.analysis.diagnose.verdicts import DEMANDS, FIT, FieldTerm, RowVerdicts, Test, code_of, how_many, matches
from dissector.analysis.relations import Column, Gap, Given, Operand, Relation, Whose
from dissector.analysis.targets import BY_CODE, BY_TRACK
from dissector.codec.getters import is_time_of_day
from dissector.definitions import roles
from dissector.definitions.roles import Role
from dissector.layout.content import Quantity
from dissector.layout.model import reversed_octets, sent_order
from dissector.layout.paths import dotted, is_within, item_of
from dissector.layout.traversal import Leaf
from dissector.reader.options import Site

ZEROS = {"pressure": 800}  # what a field's value is counted from, by its second reading
_DOUBTS: dict[object, Role] = {"level": "level_doubt", "squawk": "squawk_doubt"}
_CODES = ("address", "callsign", "squawk", "track_number", "message_type", *_DOUBTS.values())
_LINKING = Operand(("time_of_day", "address", "track_number"))  # these say which records belong together
_STEPS_BACK = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)  # among a target's records, in search of a gap
_NEARBY_FRAMES = 40
_FRAMES_A_FILE, _FILES_APART = 1 << 40, 1 << 20
_NEARBY_SECONDS = 6
_SECONDS_AN_ADDRESS = 1 << 18  # more than a day, so that on one line of both, no two aircraft come near each other
_SHARED_CODES = 0o100  # a Mode 3/A code that this divides is not discrete
_NO_VALUE = np.array([np.nan])


@dataclass(frozen=True)
class FeedSetting:
    """What is known besides the sample. `witnesses` are the sensor's service messages, and an ADS-B feed."""

    sensor: str | None = None
    site: Site | None = None
    witnesses: Mapping[Whose, "FeedTable"] = field(default_factory=dict)


class FeedRow(NamedTuple):
    excerpt: Excerpt
    reading: Reading


@dataclass(frozen=True, eq=False)
class Units:
    """All that a table has of one node. `picks` says which of its options each stands for.

    `sent` is big-endian, if its definition has another byte order.
    """

    node: Node
    rows: Column
    starts: Column
    sent: Bits
    picks: Column | None = None

    @cached_property
    def options(self) -> list[Option]:
        found = [Option(self.sent, np.zeros(len(self.rows)))]
        for mend in self.node.mends:
            found = [Option(it.bits, it.doubt + old.doubt) for old in found for it in mend.undo(old.bits)]
        return found

    @cached_property
    def true(self) -> Option:
        return self.options[0]

    def picked(self, picks: Column) -> "Units":
        each = np.arange(len(self.rows))
        true = Option(*(np.array(parts)[picks, each] for parts in zip(*self.options, strict=True)))
        return altered(self, picks=picks, true=true)

    def octets(self, at: int) -> bytes:
        """What one of them stands for, in its definition's byte order."""
        return self.node.reordered(octets_of(self.true.bits[at]))


@dataclass
class _Binding:
    """What the operands and relations come to in tables that have the same fields."""

    terms: dict[Operand, list[FieldTerm]] = field(default_factory=dict)
    tests: list[Test] = field(default_factory=list)


class FeedTable:
    """A record that doesn't fit has no values, unless the table `is_lenient`."""

    def __init__(
        self,
        dialect: Dialect,
        excerpts: Sequence[Excerpt],
        setting: FeedSetting,
        is_lenient: bool = False,
        rows: list[FeedRow] | None = None,
    ) -> None:
        self.dialect, self.excerpts, self.setting, self.is_lenient = dialect, excerpts, setting, is_lenient
        self.cat = dialect.schema.cat
        self.is_surface = self.cat in roles.SURFACE_CATEGORIES
        self.rows = rows or [FeedRow(it, reading) for it in excerpts for reading in _own(dialect, it, setting.sensor)]
        self._verdicts: dict[Test, RowVerdicts] = {}
        self._columns: dict[FieldTerm, Column] = {}
        self._best: dict[tuple[str, Whose], Column] = {}
        self._links: dict[object, Column] = {}  # shared with copies, until a repair changes a time or an identity
        self._bindings: dict[frozenset[str], _Binding] = defaultdict(_Binding)  # by the fields at hand; shared too
        self._picked: list[Units] = []  # those whose options have been chosen

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def key(self) -> FeedKey:
        return self.cat, self.setting.sensor

    @property
    def site(self) -> Site | None:
        """As the user gave it, or else the service messages."""
        told = self.best("site", "service")
        if self.setting.site or np.isnan(told).all():
            return self.setting.site
        return Site(relations.middle(told.real), relations.middle(told.imag))

    @property
    def sensor(self) -> str | None:
        """As the mended records name it. A fault before or in its SAC/SIC makes the decoder read another."""
        named = Counter(it.sensor for _, it in self.rows if not it.is_lost)
        return self.setting.sensor if not named or self.setting.sensor in named else named.most_common(1)[0][0]

    def owner(self, path: str) -> "FeedTable":
        """This table, or that of the witness which has the field."""
        return next((it for it in self.setting.witnesses.values() if is_within(path, it.dialect.root.path)), self)

    def distrusts(self, *paths: str) -> bool:
        """Whether one of those fields has a fault that nothing undoes."""
        blamed = [it.path for it in self.dialect.repairs if it.is_fault and it.excuses and item_of(it.path)]
        return any(is_within(path, outer) for path in paths for outer in blamed)

    # Tables that derive from it

    def under(self, repair: Repair) -> "FeedTable":
        """With one more repair. Records are read again only if it moves octets."""
        if repair.changes and (owner := self.owner(repair.path)) is not self:
            witnesses = {whose: it.under(repair) if it is owner else it for whose, it in self.setting.witnesses.items()}
            setting = replace(self.setting, witnesses=witnesses)
            return self._copy(lambda it: not it.is_own, _links={}, setting=setting)
        dialect = self.dialect.with_repair(repair)
        if repair.moves_octets:
            return self._of(dialect, self.excerpts)
        keys = {part.key for part in repair.parts}
        changed = {
            node: Units(repair.applied(node), it.rows, it.starts, it.sent)
            for node, it in self.units.items()
            if node.key in keys
        }
        return self.with_units(changed, dialect=dialect)

    def with_units(self, changed: Mapping[Node, Units], **more: Any) -> "FeedTable":
        """With other units in the place of some nodes'. `more` are further attributes to change."""
        units = {it.node: it for it in (self.units | dict(changed)).values()}
        more |= {"units": units, "_picked": [it for it in units.values() if it.picks is not None]}
        keys, paths = {it.key for it in changed}, {path for it in changed for path in it.fields}
        if any(term.path in paths for term in self.terms(_LINKING)):
            return self._copy(lambda _: True, _links={}, **more)
        return self._copy(lambda it: it.key in keys or not paths.isdisjoint(it.paths), **more)

    def _copy(self, is_stale: Callable[[FieldTerm | Test], bool], **changes: Any) -> "FeedTable":
        """It keeps the verdicts and columns that aren't stale."""
        tests = self.tests  # bound once, for all the copies
        kept = {test: it for test, it in self._verdicts.items() if not is_stale(test)}
        columns = {term: it for term, it in self._columns.items() if not is_stale(term)}
        return altered(self, tests=tests, _verdicts=kept, _columns=columns, _best={}, **changes)

    def part(self, rows: Iterable[int]) -> "FeedTable":
        """Of the excerpts that hold those rows."""
        excerpts = dict.fromkeys(self.rows[row].excerpt for row in rows)
        return self._of(self.dialect, list(excerpts), [row for row in self.rows if row.excerpt in excerpts])

    def _of(self, dialect: Dialect, excerpts: Sequence[Excerpt], rows: list[FeedRow] | None = None) -> "FeedTable":
        table = FeedTable(dialect, excerpts, self.setting, self.is_lenient, rows)
        table._bindings = self._bindings
        return table

    # Records

    def excerpts_of(self, chosen: Column) -> list[Excerpt]:
        """One for each row that is chosen."""
        return [self.rows[row].excerpt for row in np.flatnonzero(chosen).tolist()]

    def span(self, row: int, key: str) -> tuple[int, int] | None:
        """The octets of a node in a record. The block stands for its LEN."""
        reading = self.rows[row].reading
        if key == reading.root.key:
            return reading.start, reading.end
        if unit := reading.unit(key):
            node, start = unit
            return start, start + node.size
        return reading.spans.get(key)

    def true_octets(self, row: int, key: str | None = None) -> dict[int, bytes]:
        """By their start, the octets that a record's mended units stand for."""
        return {
            int(units.starts[at]): units.octets(at)
            for node, units in self.units.items()
            if node.mends and key in (None, node.key)
            for at in range(*np.searchsorted(units.rows, (row, row + 1)))
        }

    def mended_octets(self, row: int) -> bytes:
        """The record as it should have been sent."""
        (excerpt, it), true = self.rows[row], self.true_octets(row)
        return read_record(self.dialect, it.root, excerpt.data, it.block_start, it.start, it.end, true).mended

    # Columns

    @cached_property
    def units(self) -> dict[Node, Units]:
        places: dict[Node, list[int]] = defaultdict(list)  # each unit's row and start in turn
        for number, (_, reading) in enumerate(self.rows):
            units = reading.units
            if reading.misfit and not self.is_lenient:
                units = [it for it in units if not is_within(it[0].path, reading.misfit.path)]
            for node, start in units:
                places[node] += number, start
        blocks = [excerpt.data for excerpt, _ in self.rows]
        octets, offsets = np.frombuffer(b"".join(blocks), np.uint8), np.cumsum([0, *map(len, blocks)])
        found = {}
        for node, own in places.items():
            rows, starts = np.array(own[::2]), np.array(own[1::2])
            is_reordered = reversed_octets(node.fixed) and 8 * node.size == node.bits
            order = sent_order(node.fixed) if is_reordered else np.arange(node.size)
            sent = octets[(offsets[rows] + starts)[:, None] + order]
            found[node] = Units(node, rows, starts, bits_of(sent.tobytes(), node.size))
        return found

    def holding(self, path: str) -> list[Units]:
        """The units that have a field."""
        return [units for node, units in self.units.items() if path in node.fields]

    def keyed(self, key: str) -> list[Units]:
        return [units for node, units in self.units.items() if node.key == key]

    def column(self, term: FieldTerm) -> Column:
        """A value for each row, as relations.py describes them, or for a demand, 1 where it fails."""
        if term not in self._columns:
            self._columns[term] = self._new_column(term)
        return self._columns[term]

    def _new_column(self, term: FieldTerm) -> Column:
        if not term.is_own:
            theirs = self.setting.witnesses[term.whose].column(term._replace(whose="own"))
            return _taken(theirs, self._counterparts(term, theirs))
        if term.role in DEMANDS:
            return self._failures(term)
        if not term.paths:
            return self._given(term.role)
        parts = [self._values(path, term.role in _CODES) for path in term.paths]
        values = parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]
        for is_no_evidence in self._reservations(term, values):
            values = np.where(is_no_evidence, np.nan, values)
        return values

    def _reservations(self, term: FieldTerm, values: Column) -> Iterable[Column]:
        """The rows in which a legal value says nothing, for each reason."""
        if term.role in _DOUBTS:  # garbled, or not validated
            flags = self.terms(Operand((_DOUBTS[term.role],)))
            yield from (abs(self.column(it)) > 0 for it in flags if item_of(it.path) == item_of(term.path))
        if term.role in ("polar", "cartesian") and len(term.paths) == 2:  # far off, they are full or run over
            yield self.best("extended_polar").real > relations.FULL_RANGE
        if term.path in roles.VELOCITY_TIMES:
            yield np.isnan(self.best("speed"))
        # A radar may send 0 for an address that it doesn't know, but a broadcast always has one.
        if term.role == "callsign" or (term.role == "address" and self.cat != roles.BROADCAST_CATEGORY):
            yield values == 0

    def _values(self, path: str, is_code: bool) -> Column:
        found = np.full(len(self), np.nan)
        for units in self.holding(path):
            leaf = units.node.fields[path]
            codes, element = code_of(leaf, units.true.bits), leaf.element
            usable = self._is_value(units, leaf, codes)
            if register := units.node.registers.get(path):
                usable &= matches(units.true.bits, register.mask, register.value)
            if is_code:
                found[units.rows[usable]] = codes[usable]
            elif isinstance(element.content, Quantity):
                values = verdicts.numbers_of(element, codes[usable]) + ZEROS.get(element.reading or "", 0)
                found[units.rows[usable]] = values * relations.UNITS.get(element.content.unit, np.nan)
        return found

    def _is_value(self, units: Units, leaf: Leaf, codes: Column) -> Column:
        """False for a filler or an end value."""

        def covered(ends: tuple[int, int] | None) -> Any:
            return True if ends is None else (ends[0] <= codes) & (codes <= ends[1])

        usable = np.ones(len(codes), bool)
        for mask, value, caveat in leaf.tests:
            usable &= ~(matches(units.true.bits, mask, value) & covered(caveat.codes))
        for caveat in (it for it in leaf.element.caveats if it.distant):
            flags = [self._values(dotted(self.cat, path), True)[units.rows] == code for path, code in caveat.distant]
            usable &= ~(np.all(flags, 0) & covered(caveat.codes))
        return usable

    def _given(self, name: str) -> Column:
        if name == "surveyed_site":
            site = self.setting.site
            return np.full(len(self), complex(site.latitude, site.longitude) if site else np.nan)
        if name == "answer":
            return np.array([next(iter(it.answers), np.nan) * relations.UNITS["FL"] for it, _ in self.rows])
        return np.array([it.seconds for it, _ in self.rows], float)

    def _failures(self, demand: FieldTerm) -> Column:
        if demand.role == "fit":
            return np.array([it.misfit is not None for _, it in self.rows], float)
        if demand.role == "opaque":
            return np.array([any(part.path == demand.path for part in it.opaque) for _, it in self.rows], float)
        if demand.role == "doubt":
            return np.asarray(np.minimum(abs(self.column(demand._replace(role="level_doubt"))), 1))
        found = np.full(len(self), np.nan)
        for units in self.keyed(demand.key):
            fails = verdicts.failures_of(demand, units.node, units.true.bits)
            if demand.role == "range" and (fails == 1).any():
                leaf = units.node.leaves[demand.path]
                fails &= self._is_value(units, leaf, code_of(leaf, units.true.bits))
            # Of a list's entries, one that fails outweighs those that pass.
            found[units.rows[fails == 0]] = 0
            found[units.rows[fails == 1]] = 1
        return found

    # What relations ask for: see `SensorRows`

    def best(self, role: Role | Given, whose: Whose = "own") -> Column:
        if (role, whose) not in self._best:
            found = np.full(len(self), np.nan)
            for term in self.terms(Operand((role,), whose)):
                found = np.where(np.isnan(found), self.column(term), found)
            self._best[role, whose] = found
        return self._best[role, whose]

    def earlier(self, values: Column, gap: Gap | int) -> Column:
        return _taken(values, self._link(gap))

    def neighbours(self, values: Column) -> Column:
        return _taken(values, self._link(None))

    # Which records belong together

    @property
    def targets(self) -> Column:
        """As `targets.target_of` gives them. A record that has none gets a negative number of its own."""
        if "targets" not in self._links:
            address, track, code = (self.best(role) for role in ("address", "track_number", "squawk"))
            if _distinct(address) == 1 and _distinct(track) > 2:  # the address is stuck
                address = address * np.nan
            found = -1.0 - np.arange(len(self))
            for known in (np.where(code % _SHARED_CODES > 0, BY_CODE + code, np.nan), BY_TRACK + track, address):
                found = np.where(np.isnan(known), found, known)
            self._links["targets"] = found
        return self._links["targets"]

    def count_targets(self, rows: Column) -> int:
        return _distinct(self.targets[rows])

    @cached_property
    def places(self) -> Column:
        """Where each record stands in the input."""
        return np.array([_start_of(it.file) + it.frame for it, _ in self.rows], np.int64)

    def linked(self, rows: list[int]) -> list[int]:
        """Those rows, and all that a relation may compare them with."""
        gaps = (relations.LAST, relations.RECENT, relations.DISTANT, 1, None)
        return sorted({*rows, *(row for gap in gaps for row in self._link(gap)[rows].tolist())} - {-1})

    def _link(self, gap: Gap | int | None) -> Column:
        """The number of an earlier row for each, or -1."""
        if gap not in self._links:
            self._links[gap] = self._by_seconds(gap) if isinstance(gap, Gap) else self._by_count(gap)
        return self._links[gap]

    def _by_count(self, count: int | None) -> Column:
        """That many reports of its target back. Without a count, the row just before, if it is another target's."""
        found, lines = np.full(len(self), -1), self.targets
        if count is None:
            is_near = (abs(np.diff(self.places)) <= _NEARBY_FRAMES) & (np.diff(lines) != 0)
            found[1:] = np.where(is_near, np.arange(len(self) - 1), -1)
            return found
        message_type = self.best("message_type")  # service messages follow others of their type
        lines = np.where((lines < 0) & ~np.isnan(message_type), 0.5 + message_type, lines)
        order = np.argsort(lines, kind="stable")
        now, then = order[count:], order[:-count]
        found[now] = np.where(lines[now] == lines[then], then, -1)
        return found

    def _by_seconds(self, gap: Gap) -> Column:
        found, misses = np.full(len(self), -1), np.full(len(self), np.inf)
        targets, time, message_type = self.targets, self.best("time_of_day"), self.best("message_type")
        order = np.argsort(targets, kind="stable")
        if reports := roles.TARGET_REPORTS.get(self.cat):
            order = order[(np.isin(message_type, reports) | np.isnan(message_type))[order]]
        for step in _STEPS_BACK:
            now, then = order[step:], order[:-step]
            if not (is_same := targets[now] == targets[then]).any():
                break
            seconds = relations.elapsed(time[now], time[then])
            miss = abs(seconds - gap.best)
            is_better = is_same & (gap.least <= seconds) & (seconds <= gap.most) & (miss < misses[now])
            found[now[is_better]], misses[now[is_better]] = then[is_better], miss[is_better]
        return found

    def _counterparts(self, term: FieldTerm, values: Column) -> Column:
        """For each of our rows, the nearest of the witness's that has one of the `values`, or -1."""
        theirs, usable = self.setting.witnesses[term.whose], np.flatnonzero(~np.isnan(values))
        if term.whose == "broadcast":
            is_captured = not np.isnan(self.best("capture_time")[:1] + theirs.best("capture_time")[:1]).any()
            clock: Role | Given = "capture_time" if is_captured else "time_of_day"
            ours, others = (it.best("address") * _SECONDS_AN_ADDRESS + it.best(clock) for it in (self, theirs))
            return _nearest(ours, others, usable[~np.isnan(others[usable])], _NEARBY_SECONDS)
        if term.role == "site":  # it holds however far away it stands in the input
            return _nearest(self.places, theirs.places, usable, np.inf)
        # A service message is compared with the two frames after it. Later ones may have been long in coming.
        return _nearest(2 * self.places, 2 * theirs.places + 3, usable, 1)

    # The tests

    @cached_property
    def _paths(self) -> frozenset[str]:
        return frozenset().union(*(node.fields for node in self.units))

    def terms(self, operand: Operand) -> list[FieldTerm]:
        """The fields of the sample that an operand stands for."""
        known = self._bindings[self._paths].terms
        if operand not in known:
            found = [term for role in operand.roles for term in self._terms_of(role, operand.whose)]
            if operand.only_best and len(found) > 1:
                counts = [how_many(~np.isnan(self.column(term))) for term in found]
                common = [it for it, count in zip(found, counts, strict=True) if 2 * count >= max(counts)]
                found = common[:1]
            known[operand] = found
        return known[operand]

    def _terms_of(self, role: Role | Given, whose: Whose) -> list[FieldTerm]:
        if whose != "own":
            if not (witness := self.setting.witnesses.get(whose)):
                return []
            theirs = witness.terms(Operand((role,)))
            return [it._replace(whose=whose) for it in theirs if not witness.distrusts(*it.paths)]
        if role in get_args(Given):
            return [] if np.isnan(self._given(role)).all() else [FieldTerm(role)]
        own = [tuple(dotted(self.cat, (it,)) for it in paths) for paths in roles.role_paths(self.cat, cast(Role, role))]
        if role == "time_of_day" and not own:
            items = self.dialect.schema.items.values()
            own += [(it.path,) for it in items if is_time_of_day(it) and it.path in self._paths][:1]
        return [FieldTerm(role, paths) for paths in own if self._paths.issuperset(paths)]

    @cached_property
    def tests(self) -> list[Test]:
        opaque = (part.path for _, it in self.rows if not it.misfit for part in it.opaque)
        demands = [FIT, *(verdicts.demanded("opaque", path) for path in opaque)]
        demands += (verdicts.demanded("doubt", *it.paths) for it in self.terms(Operand(tuple(_DOUBTS.values()))))
        demands += (test for node in self.units for test in verdicts.demands_on(node))
        bound = self._bindings[self._paths].tests
        if not bound:
            for entry in relations.RELATIONS:
                alternatives = map(self._tests_of, entry if isinstance(entry, tuple) else [entry])
                bound += next(filter(None, alternatives), [])
        return [*dict.fromkeys(demands), *bound]

    def _tests_of(self, relation: Relation) -> list[Test]:
        is_symmetric = len(relation.operands) == 2 and relation.operands[0] == relation.operands[1]
        return [
            verdicts.bound(relation, *terms)
            for terms in product(*map(self.terms, relation.operands))
            if len(set(terms)) == len(terms) and not (is_symmetric and terms[0].paths > terms[1].paths)
        ]

    def verdict(self, test: Test) -> RowVerdicts:
        if test not in self._verdicts:
            luck = np.zeros(len(self))
            for units in self._picked:  # of several options, one agrees more easily
                if test.is_about(units.node):
                    luck[units.rows[np.flatnonzero(cast(Column, units.picks))]] += log2(len(units.options) - 1)
            with np.errstate(all="ignore"):
                comparison = test.relation.compare(self, *map(self.column, test.terms))
                self._verdicts[test] = verdicts.judged(test.relation, comparison, luck)
        return self._verdicts[test]

    def share(self, test: Test) -> float:
        return self.verdict(test).share

    def mostly_fails(self, test: Test) -> bool:
        return self.share(test) > weights.MOSTLY

    def is_symptom(self, test: Test) -> bool:
        """Whether more records fail it than would in sound traffic."""
        least = max(weights.LEAST_SHARE, weights.SYMPTOM * test.relation.untidy)
        return self.verdict(test).failures >= weights.FEWEST_RECORDS and self.share(test) >= least


def _own(dialect: Dialect, excerpt: Excerpt, sensor: str | None) -> list[Reading]:
    """Without the records of other sensors, which may be misread octets. One always stays, whatever a repair does."""
    readings = read_blocks(dialect, excerpt.data, sensor)
    own = [it for it in readings if not sensor or it.sensor == sensor or (not it.sensor and not it.is_lost)]
    return own or readings[:1]


@lru_cache(256)
def _start_of(file: str) -> int:
    """A place far from any other file's. Python's own hash would differ from run to run."""
    return crc32(os.fsencode(file)) % _FILES_APART * _FRAMES_A_FILE


def _taken(values: Column, rows: Column) -> Column:
    """NaN for a row of -1."""
    return np.asarray(np.concatenate((values, _NO_VALUE))[rows])


def _distinct(values: Column) -> int:
    return len(set(values[~np.isnan(values)].tolist()))


def _nearest(ours: Column, theirs: Column, usable: Column, most: float) -> Column:
    """For each of our numbers, the index of the nearest of theirs that is `usable`, or -1 if none is within `most`."""
    if not len(usable):
        return np.full(len(ours), -1)
    order = usable[np.argsort(theirs[usable], kind="stable")]
    after = np.searchsorted(theirs[order], ours)
    both = order[np.clip([after - 1, after], 0, len(order) - 1)]
    distances = abs(theirs[both] - ours)
    return np.where(distances.min(0) <= most, np.where(distances[0] <= distances[1], both[0], both[1]), -1)
