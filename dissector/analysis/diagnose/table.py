"""A sensor's sample as it reads in a dialect: a row for each record, and a column for each field that is asked for.

It binds the relations to the fields that the sample has, and adds the tests that the layout itself gives. A repair of
a unit's bits makes a new table that shares all the rest, so that hundreds can be tried.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, Literal, NamedTuple, cast, get_args

import numpy as np

from dissector.analysis import relations
from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Dialect, Node, Option, Repair, bits_of
from dissector.analysis.diagnose.reading import Reading, read_blocks
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.relations import Column, Comparison, Gap, Given, Operand, Relation, Whose
from dissector.analysis.targets import BY_CODE, BY_TRACK
from dissector.codec.getters import is_time_of_day
from dissector.definitions.roles import (
    BROADCAST_CATEGORY,
    SURFACE_CATEGORIES,
    TARGET_REPORTS,
    VELOCITY_TIMES,
    Role,
    role_paths,
)
from dissector.layout.content import COMPARISONS, Integer, Quantity, Text
from dissector.layout.content import Table as CodeTable
from dissector.layout.meaning import breakable_limits, has_range
from dissector.layout.model import Element, Fixed, reversed_octets, sent_order
from dissector.layout.paths import dotted, first_name, is_within, item_of, parent_of
from dissector.layout.traversal import Leaf
from dissector.layout.values import ICAO_CHARACTERS, WIDEST_NUMBER, NoNumber, converter
from dissector.reader.options import Site

# What the layout alone says of a record. Each is a column that is 1 where a record fails.
Demand = Literal["fit", "opaque", "spare", "range", "filler", "bound", "text", "register", "doubt", "tail"]

ZEROS = {"pressure": 800}  # what a field's value is counted from, by its second reading
_DOUBTS: dict[object, Role] = {"level": "level_doubt", "squawk": "squawk_doubt"}
_CODES = ("address", "callsign", "squawk", "track_number", "message_type", *_DOUBTS.values())
_LEGAL_CHARACTERS = np.array([it.isalnum() or it in " @" for it in ICAO_CHARACTERS])  # @ is code 0, a usual filler
_STEPS_BACK = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)  # among a target's records, in search of a gap
_NEARBY_FRAMES = 40
_FRAMES_A_FILE = 1 << 40
_NEARBY_SECONDS = 6


class Term(NamedTuple):
    """The fields of one operand. `key` is that of the unit, for a demand of the layout."""

    role: Role | Given | Demand
    paths: tuple[str, ...] = ()
    whose: Whose = "own"
    key: str = ""

    @property
    def path(self) -> str:
        """The narrowest field that holds it all, or else the first."""
        parents = {parent_of(path) for path in self.paths}
        return parents.pop() if len(self.paths) > 1 and len(parents) == 1 else next(iter(self.paths), "")


class Test(NamedTuple):
    relation: Relation
    terms: tuple[Term, ...]

    @property
    def role(self) -> str:
        return self.terms[0].role

    @property
    def is_structural(self) -> bool:
        return self.role in ("fit", "opaque")

    def is_bystander(self, term: Term) -> bool:
        """Whether it is a time or an identity that only serves to pair records."""
        place = self.terms.index(term)
        return place > 0 and term.whose == "own" and self.relation.operands[place].only_best

    @property
    def is_paired(self) -> bool:
        """Whether it compares a record with an earlier one of its target."""
        return len(self.subjects) < len(self.terms) and all(term.whose == "own" for term in self.terms)

    @property
    def subjects(self) -> list[Term]:
        return [term for term in self.terms if not self.is_bystander(term)]


def _demand(words: str, breach: str, worth: float, untidy: float, **more: Any) -> Relation:
    return Relation(words, (), lambda rows, fails: Comparison(fails, 0.5), worth, untidy, breach=breach, **more)


_CUSTOM: dict[str, Any] = {"untidy": weights.SLOPPY, "standing": "custom"}
DEMANDS: dict[Demand, Relation] = {
    "fit": _demand("records fit their layout and lengths", "doesn't fit its layout", 0, weights.DAMAGED),
    "opaque": _demand("records are free of {0}", "has no definition", 0, weights.UNDEFINED, standing="custom"),
    "spare": _demand("records leave the spare bits of {0} at 0", "has spare bits set", 0, weights.STRAY_BITS),
    "range": _demand("values of {0} are in its range", "is outside its range", 0, weights.STRAY_BITS),
    "text": _demand("texts in {0} have only legal characters", "has illegal characters", weights.TEXT_WORTH, 0.02),
    "filler": _demand("values of {0} are marked as valid, or are 0", "", 0, **_CUSTOM),
    "bound": _demand("records have {0} within what it can hold", "", 0, 0.02, standing="custom"),
    "doubt": _demand("records mark {0} as validated and not garbled", "", 0, **_CUSTOM),
    "tail": _demand("", "", 0, weights.SLOPPY, standing="hint"),  # a measurement's last octet is no stranger's constant
    "register": _demand("records name only known registers in {0}", "", weights.REGISTER_WORTH, **_CUSTOM),
}
FIT = Test(DEMANDS["fit"], (Term("fit"),))


@dataclass(frozen=True)
class Setting:
    """What is known besides the sample. `witnesses` are the sensor's service messages, and an ADS-B feed."""

    sensor: str | None = None
    site: Site | None = None
    witnesses: Mapping[Whose, "Table"] = field(default_factory=dict)


class Row(NamedTuple):
    excerpt: Excerpt
    reading: Reading


@dataclass(frozen=True, eq=False)
class Units:
    """All that a table has of one node. `picks` says which of its options each stands for."""

    node: Node
    rows: Column
    starts: Column
    data: bytes
    picks: Column | None = None

    @cached_property
    def sent(self) -> Bits:
        """Big-endian, if its definition has another byte order."""
        assert isinstance(self.node.layout, Fixed)
        bits = bits_of(self.data, self.node.size)
        if reversed_octets(self.node.layout) and bits.shape[1] == self.node.bits:
            return bits.reshape(len(bits), -1, 8)[:, sent_order(self.node.layout)].reshape(bits.shape)
        return bits

    @cached_property
    def options(self) -> list[Option]:
        found = [Option(self.sent, np.zeros(len(self.rows)))]
        for mend in self.node.mends:
            found = [Option(it.bits, it.doubt + old.doubt) for old in found for it in mend.undo(old.bits)]
        return found

    @cached_property
    def true(self) -> Option:
        if self.picks is None:
            return self.options[0]
        each = np.arange(len(self.rows))
        return Option(*(np.stack(parts)[self.picks, each] for parts in zip(*self.options, strict=True)))

    def picked(self, picks: Column) -> "Units":
        vars(units := replace(self, picks=picks))["options"] = self.options
        return units


def how_many(chosen: Column) -> int:
    return int(np.count_nonzero(chosen))


def codes_in(bits: Bits, start: int, end: int) -> Column:
    """The unsigned numbers in some bits of each row. Of more than 62 bits, the last."""
    start = max(start, end - 62)
    return np.asarray(bits[:, start:end] @ (1 << np.arange(end - start - 1, -1, -1, dtype=np.int64)))


def code_of(leaf: Leaf, bits: Bits) -> Column:
    end = bits.shape[1] - leaf.shift
    return codes_in(bits, end - leaf.element.bits, end)


@lru_cache(4096)
def _places(mask: int, value: int, size: int) -> tuple[Column, Column]:
    places = [at for at in range(size) if mask >> size - 1 - at & 1]
    return np.array(places, int), np.array([value >> size - 1 - at & 1 for at in places], np.uint8)


def matches(bits: Bits, mask: int, value: int) -> Column:
    places, wanted = _places(mask, value, bits.shape[1])
    return np.asarray((bits[:, places] == wanted).all(1))


def numbers_of(element: Element, codes: Column) -> Column:
    """In the element's own unit, counted from the true zero."""
    content = element.content
    if not isinstance(content, Integer | Quantity):
        return codes.astype(float)
    if not content.is_plain:
        distinct, places = np.unique(codes, return_inverse=True)
        values = map(converter(element), distinct.tolist())
        return np.array([np.nan if isinstance(it, NoNumber | str) else it for it in values], float)[places]
    steps = codes - (codes >> element.bits - 1 << element.bits) if content.signed else codes
    return steps * float(content.lsb) if isinstance(content, Quantity) else steps.astype(float)


class Table:
    """A record that doesn't fit has no values, unless the table `is_lenient`."""

    def __init__(
        self,
        dialect: Dialect,
        excerpts: Sequence[Excerpt],
        setting: Setting,
        is_lenient: bool = False,
        rows: list[Row] | None = None,
    ) -> None:
        self.dialect, self.excerpts, self.setting, self.is_lenient = dialect, excerpts, setting, is_lenient
        self.cat = dialect.schema.cat
        self.is_surface = self.cat in SURFACE_CATEGORIES
        self.rows = rows or [Row(it, reading) for it in excerpts for reading in _own(dialect, it, setting.sensor)]
        self.verdicts: dict[Test, Any] = {}  # score.py keeps them here
        self._columns: dict[object, Column] = {}
        self._links: dict[object, Column] = {}
        self._bindings: dict[frozenset[str], tuple[dict[Operand, list[Term]], list[Test]]] = {}  # by the fields at hand

    def __len__(self) -> int:
        return len(self.rows)

    # Tables under a further repair

    def under(self, repair: Repair) -> "Table":
        for whose, witness in self.setting.witnesses.items():
            if repair.changes and first_name(repair.path) == witness.dialect.root.path:
                table = self._without(lambda term: term.whose != "own", relinks=True)
                table.setting = replace(
                    self.setting, witnesses={**self.setting.witnesses, whose: witness.under(repair)}
                )
                return table
        if repair.moves_octets:
            table = Table(self.dialect.with_repair(repair), self.excerpts, self.setting, self.is_lenient)
            table._bindings = self._bindings
            return table
        keys = {part.key for part in repair.parts}
        changed = {
            old: replace(it, node=repair.applied(old), picks=None) for old, it in self.units.items() if old.key in keys
        }
        table = self.with_units(changed)
        table.dialect = self.dialect.with_repair(repair)
        return table

    def with_units(self, changed: Mapping[Node, Units]) -> "Table":
        keys, paths = {it.key for it in changed}, {path for it in changed for path in (*it.leaves, *it.registers)}
        linking = (term for role in ("time_of_day", "address", "track_number") for term in self.terms(Operand((role,))))
        relinks = any(term.path in paths for term in linking)
        table = self._without(lambda term: relinks or term.key in keys or not paths.isdisjoint(term.paths), relinks)
        table.units = {(new := changed.get(node, it)).node: new for node, it in self.units.items()}
        return table

    def _without(self, is_stale: Callable[[Term], bool], relinks: bool) -> "Table":
        self.tests  # noqa: B018 (bound once, for all the copies)
        table = copy(self)
        table.verdicts = {test: it for test, it in self.verdicts.items() if not any(map(is_stale, test.terms))}
        table._columns = {
            term: it for term, it in self._columns.items() if isinstance(term, Term) and not is_stale(term)
        }
        table._links = {} if relinks else self._links
        return table

    def part(self, rows: Column) -> "Table":
        """Of the excerpts that hold those rows."""
        excerpts = dict.fromkeys(self.rows[row].excerpt for row in rows)
        kept = [row for row in self.rows if row.excerpt in excerpts]
        table = Table(self.dialect, list(excerpts), self.setting, self.is_lenient, kept)
        table._bindings = self._bindings
        return table

    def owner(self, path: str) -> "Table":
        """This table, or that of the witness which has the field."""
        return next((it for it in self.setting.witnesses.values() if is_within(path, it.dialect.root.path)), self)

    @property
    def site(self) -> Site | None:
        """As the user gave it, or else the service messages."""
        told = self.best("site", "service")
        return self.setting.site or (
            None if np.isnan(told).all() else Site(*map(relations.middle, (told.real, told.imag)))
        )

    @property
    def sensor(self) -> str | None:
        """As the mended records name it. A fault before or in its SAC/SIC makes the decoder read another."""
        named = Counter(it.sensor for _, it in self.rows if not it.is_lost)
        return self.setting.sensor if not named or self.setting.sensor in named else named.most_common(1)[0][0]

    def distrusts(self, *paths: str) -> bool:
        """Whether one of those fields has a fault that nothing undoes."""
        blamed = [it.path for it in self.dialect.repairs if it.is_fault and it.excuses and item_of(it.path)]
        return any(is_within(path, outer) for path in paths for outer in blamed)

    # Columns

    @cached_property
    def units(self) -> dict[Node, Units]:
        found: dict[Node, list[int]] = defaultdict(list)  # each unit's row and start in turn
        for number, (_, reading) in enumerate(self.rows):
            units = reading.units
            if reading.misfit and not self.is_lenient:
                units = [it for it in units if not is_within(it[0].path, reading.misfit.path)]
            for node, start in units:
                found[node] += number, start
        blocks = [excerpt.data for excerpt, _ in self.rows]
        octets, offsets = np.frombuffer(b"".join(blocks), np.uint8), np.cumsum([0, *map(len, blocks)])
        columns = ((node, np.array(places[::2]), np.array(places[1::2])) for node, places in found.items())
        return {
            node: Units(node, rows, starts, octets[(offsets[rows] + starts)[:, None] + np.arange(node.size)].tobytes())
            for node, rows, starts in columns
        }

    def holding(self, path: str) -> list[Units]:
        return [units for node, units in self.units.items() if path in node.leaves or path in node.registers]

    def column(self, term: Term) -> Column:
        if term not in self._columns:
            self._columns[term] = self._new_column(term)
        return self._columns[term]

    def _new_column(self, term: Term) -> Column:
        if term.whose != "own":
            theirs = self.setting.witnesses[term.whose].column(term._replace(whose="own"))
            return _taken(theirs, self._counterparts(term.whose, term.role == "site", theirs))
        if term.role in DEMANDS:
            return self._failures(term)
        if not term.paths:
            return self._given(term.role)
        parts = [self._values(path, term.role in _CODES) for path in term.paths]
        values = parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]
        for doubt in self.terms(Operand((_DOUBTS[term.role],))) if term.role in _DOUBTS else ():
            if item_of(doubt.path) == item_of(term.path):
                values = np.where(abs(self.column(doubt)) > 0, np.nan, values)
        if term.role in ("polar", "cartesian") and len(parts) == 2:  # beyond their reach they are full, or run over
            values = np.where(self.best("extended_polar").real > relations.FULL_RANGE, np.nan, values)
        if term.path in VELOCITY_TIMES:
            values = np.where(np.isnan(self.best("speed")), np.nan, values)
        # A radar may send 0 for an address that it doesn't know, but a broadcast always has one.
        may_be_unknown = term.role == "callsign" or (term.role == "address" and self.cat != BROADCAST_CATEGORY)
        return np.where(values == 0, np.nan, values) if may_be_unknown else values

    def _values(self, path: str, is_code: bool) -> Column:
        found = np.full(len(self), np.nan)
        for units in self.holding(path):
            bits, register = units.true.bits, units.node.registers.get(path)
            leaf = register.leaf if register else units.node.leaves[path]
            codes, element = code_of(leaf, bits), leaf.element
            usable = self._is_value(units, leaf, codes)
            usable &= matches(bits, register.mask, register.value) if register else True
            if is_code:
                found[units.rows[usable]] = codes[usable]
            elif isinstance(element.content, Quantity):
                values = numbers_of(element, codes) + ZEROS.get(element.reading or "", 0)
                found[units.rows[usable]] = values[usable] * relations.UNITS.get(element.content.unit, np.nan)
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

    def _failures(self, term: Term) -> Column:
        if term.role == "fit":
            return np.array([it.misfit is not None for _, it in self.rows], float)
        if term.role == "opaque":
            return np.array([any(part.path == term.path for part in it.opaque) for _, it in self.rows], float)
        if term.role == "doubt":
            return np.asarray(np.minimum(abs(self.column(term._replace(role="level_doubt"))), 1))
        found = np.full(len(self), np.nan)
        for units in (it for node, it in self.units.items() if node.key == term.key):
            fails = self._unit_failures(units, term)
            found[units.rows[fails == 0]] = 0
            found[units.rows[fails == 1]] = 1
        return found

    def _unit_failures(self, units: Units, term: Term) -> Column:
        node, bits = units.node, units.true.bits
        if term.role == "spare":
            return np.asarray(~matches(bits, node.spares, 0))
        if term.role == "register":
            return np.asarray(~np.any([matches(bits, *it) for it in {it[1:] for it in node.registers.values()}], 0))
        if not (leaf := node.leaves.get(term.path)):
            return np.full(len(bits), np.nan)
        codes, element = code_of(leaf, bits), leaf.element
        if term.role in ("filler", "bound"):
            return np.asarray(np.any([matches(bits, *it) for it in _flags(leaf, term.role)], 0) & (codes != 0))
        if term.role == "tail":
            is_constant = len(np.unique(codes & 255)) == 1 and len(np.unique(codes)) > weights.A_HANDFUL
            return np.asarray(is_constant & (codes & 255 > 0))
        if term.role == "text":
            start = bits.shape[1] - leaf.shift - element.bits
            letters = np.array([codes_in(bits, at, at + 6) for at in range(start, start + element.bits, 6)])
            is_filler = (letters == 0) | (letters == ord(" "))
            is_gappy = (is_filler[:-1] & ~is_filler[1:]).sum(0) > 1
            return np.where(is_filler.all(0), np.nan, is_gappy | ~_LEGAL_CHARACTERS[letters].all(0))
        if isinstance(element.content, CodeTable):
            is_outside = ~np.isin(codes, [code for code, _ in element.content.labels])
        else:
            values = numbers_of(element, codes)
            kept = [COMPARISONS[it.comparison](values, float(it.bound)) for it in breakable_limits(element)]  # type: ignore[arg-type]
            is_outside = np.isnan(values) | ~np.all(kept, 0)
        return np.asarray(is_outside & self._is_value(units, leaf, codes))

    # What relations ask for

    def best(self, role: Role | Given, whose: Whose = "own") -> Column:
        if (role, whose) not in self._columns:
            found = np.full(len(self), np.nan)
            for term in self.terms(Operand((role,), whose)):
                found = np.where(np.isnan(found), self.column(term), found)
            self._columns[role, whose] = found
        return self._columns[role, whose]

    def earlier(self, values: Column, gap: Gap) -> Column:
        return _taken(values, self._link(gap))

    def reports_back(self, values: Column, count: int) -> Column:
        return _taken(values, self._link(count))

    def neighbours(self, values: Column) -> Column:
        return _taken(values, self._link(None))

    # Which records belong together

    @property
    def targets(self) -> Column:
        """As `targets.target_of` gives them. A record that has none gets a negative number of its own."""
        if "targets" not in self._links:
            address, track, code = (self.best(role) for role in ("address", "track_number", "squawk"))
            if _distinct(address) == 1 < _distinct(track) - 1:  # the address is stuck
                address = address * np.nan
            found = -1.0 - np.arange(len(self))
            for known in (np.where(code % 64 > 0, BY_CODE + code, np.nan), BY_TRACK + track, address):
                found = np.where(np.isnan(known), found, known)
            self._links["targets"] = found
        return self._links["targets"]

    def count_targets(self, rows: Column) -> int:
        return _distinct(self.targets[rows])

    @cached_property
    def places(self) -> Column:
        """Where each record stands in the input."""
        files = (hash(it.file) % 4096 * _FRAMES_A_FILE + it.frame for it, _ in self.rows)
        return np.fromiter(files, np.int64, len(self))

    def linked(self, rows: Column) -> Column:
        """Those rows, and all that a relation may compare them with."""
        kinds = (relations.LAST, relations.RECENT, relations.DISTANT, 1, None)
        found = np.concatenate([rows, *(self._link(kind)[rows] for kind in kinds)])
        return np.asarray(np.unique(found[found >= 0]))

    def _link(self, kind: Gap | int | None) -> Column:
        """The number of an earlier row for each, or -1."""
        if kind not in self._links:
            self._links[kind] = self._new_link(kind)
        return self._links[kind]

    def _new_link(self, kind: Gap | int | None) -> Column:
        found, lines = np.full(len(self), -1), self.targets
        if kind is None:
            is_near = (abs(np.diff(self.places)) <= _NEARBY_FRAMES) & (np.diff(lines) != 0)
            found[1:] = np.where(is_near, np.arange(len(self) - 1), -1)
            return found
        message_type = self.best("message_type")
        if isinstance(kind, int):  # service messages follow others of their type
            lines = np.where((lines < 0) & ~np.isnan(message_type), 0.5 + message_type, lines)
        order = np.argsort(lines, kind="stable")
        if isinstance(kind, int):
            found[order[kind:]] = np.where(lines[order[kind:]] == lines[order[:-kind]], order[:-kind], -1)
            return found
        if reports := TARGET_REPORTS.get(self.cat):
            order = order[(np.isin(message_type, reports) | np.isnan(message_type))[order]]
        time, misses = self.best("time_of_day"), np.full(len(self), np.inf)
        for step in _STEPS_BACK:
            now, then = order[step:], order[:-step]
            if not (is_same := lines[now] == lines[then]).any():
                break
            seconds = relations.elapsed(time[now], time[then])
            miss = abs(seconds - kind.best)
            is_better = is_same & (kind.least <= seconds) & (seconds <= kind.most) & (miss < misses[now])
            found[now[is_better]], misses[now[is_better]] = then[is_better], miss[is_better]
        return found

    def _counterparts(self, whose: Whose, lasts: bool, values: Column) -> Column:
        """The witness's row for each of ours, or -1. What `lasts` holds however far away it stands in the input."""
        theirs, usable = self.setting.witnesses[whose], np.flatnonzero(~np.isnan(values))
        if whose == "broadcast":
            is_captured = not np.isnan(self.best("capture_time")[:1] + theirs.best("capture_time")[:1]).any()
            clock: Role | Given = "capture_time" if is_captured else "time_of_day"
            ours, others = (it.best("address") * 2**18 + it.best(clock) for it in (self, theirs))
            return _nearest(ours, others, usable[~np.isnan(others[usable])], _NEARBY_SECONDS)
        if lasts:
            return _nearest(self.places, theirs.places, usable, np.inf)
        # A service message is compared with the two frames after it. Later ones may have been long in coming.
        return _nearest(2 * self.places, 2 * theirs.places + 3, usable, 1)

    # The tests

    def terms(self, operand: Operand) -> list[Term]:
        if operand not in self._terms:
            found = [term for role in operand.roles for term in self._terms_of(role, operand.whose)]
            if operand.only_best and len(found) > 1:
                counts = [how_many(~np.isnan(self.column(term))) for term in found]
                found = [next(it for it, count in zip(found, counts, strict=True) if 2 * count >= max(counts))]
            self._terms[operand] = found
        return self._terms[operand]

    @cached_property
    def _terms(self) -> dict[Operand, list[Term]]:
        return self._bindings.setdefault(frozenset(self._paths), ({}, []))[0]

    @cached_property
    def _paths(self) -> dict[str, Leaf]:
        registers = {path: it.leaf for node in self.units for path, it in node.registers.items()}
        return registers | {path: leaf for node in self.units for path, leaf in node.leaves.items()}

    def _terms_of(self, role: Role | Given, whose: Whose) -> Iterator[Term]:
        if whose != "own":
            witness = self.setting.witnesses.get(whose)
            theirs = (
                (it for it in witness.terms(Operand((role,))) if not witness.distrusts(*it.paths)) if witness else ()
            )
            yield from (it._replace(whose=whose) for it in theirs)
        elif role in get_args(Given):
            yield from [Term(role)] * (not np.isnan(self._given(role)).all())
        else:
            own = [tuple(dotted(self.cat, (it,)) for it in paths) for paths in role_paths(self.cat, cast(Role, role))]
            if role == "time_of_day" and not own:
                items = self.dialect.schema.items.values()
                own += [(it.path,) for it in items if is_time_of_day(it) and it.path in self._paths][:1]
            yield from (Term(role, paths) for paths in own if all(path in self._paths for path in paths))

    @cached_property
    def tests(self) -> list[Test]:
        found = [FIT, *dict.fromkeys(Test(DEMANDS[cast(Demand, it.role)], (it,)) for it in self._demands())]
        _, bound = self._bindings.setdefault(frozenset(self._paths), ({}, []))
        for entry in () if bound else relations.RELATIONS:
            alternatives = (self._bound(it) for it in (entry if isinstance(entry, tuple) else (entry,)))
            bound += next(filter(None, alternatives), [])
        return found + bound

    def _bound(self, relation: Relation) -> list[Test]:
        choices = [self.terms(operand) for operand in relation.operands]
        is_symmetric = len(choices) == 2 and relation.operands[0] == relation.operands[1]
        return [
            Test(relation, terms)
            for terms in product(*choices)
            if len(set(terms)) == len(terms) and not (is_symmetric and terms[0].paths > terms[1].paths)
        ]

    def _demands(self) -> Iterator[Term]:
        for path in dict.fromkeys(part.path for _, it in self.rows if not it.misfit for part in it.opaque):
            yield Term("opaque", (path,))
        for role in _DOUBTS.values():
            yield from (Term("doubt", it.paths) for it in self.terms(Operand((role,))))
        for node in self.units:
            yield from _demands_on(node)


@lru_cache(4096)
def _demands_on(node: Node) -> list[Term]:
    found = [Term("spare", (node.path,), key=node.key)] * bool(node.spares)
    found += [Term("register", (node.path,), key=node.key)] * (len({it[1:] for it in node.registers.values()}) > 4)
    for path, leaf in node.leaves.items():
        demands: dict[Demand, bool] = {
            "range": leaf.element.bits <= WIDEST_NUMBER and has_range(leaf.element),
            "filler": bool(_flags(leaf, "filler")),
            "bound": bool(_flags(leaf, "bound")),
            "tail": isinstance(leaf.element.content, Quantity) and leaf.element.bits > 8 and not leaf.shift,
            "text": leaf.element.content == Text("icao"),
        }
        found += [Term(role, (path,), key=node.key) for role, applies in demands.items() if applies]
    return found


def _own(dialect: Dialect, excerpt: Excerpt, sensor: str | None) -> list[Reading]:
    """Without the records of other sensors, which may be misread octets. One always stays, whatever a repair does."""
    readings = read_blocks(dialect, excerpt.data, sensor)
    own = [it for it in readings if not sensor or it.sensor == sensor or (not it.sensor and not it.is_lost)]
    return own or readings[:1]


def _flags(leaf: Leaf, role: str) -> list[tuple[int, int]]:
    """The masks and values of flags that make it a filler, or a bound."""
    tests = (it for it in leaf.tests if it.mask and it.caveat.is_bound == (role == "bound"))
    return [(mask, value) for mask, value, caveat in tests if caveat.is_bound or not caveat.codes]


def _taken(values: Column, rows: Column) -> Column:
    return np.asarray(np.append(values, np.nan)[rows])


def _distinct(values: Column) -> int:
    return len(set(values[~np.isnan(values)].tolist()))


def _nearest(ours: Column, theirs: Column, usable: Column, most: float) -> Column:
    if not len(usable):
        return np.full(len(ours), -1)
    order = usable[np.argsort(theirs[usable], kind="stable")]
    after = np.searchsorted(theirs[order], ours)
    both = order[np.clip([after - 1, after], 0, len(order) - 1)]
    distances = abs(theirs[both] - ours)
    return np.where(distances.min(0) <= most, np.where(distances[0] <= distances[1], both[0], both[1]), -1)
