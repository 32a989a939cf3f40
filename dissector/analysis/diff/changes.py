"""What changed between two feeds: categories, sensors, editions, and then each sensor's items and fields."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from dissector.analysis.diff.sample import (
    DecodedSample,
    EvenSample,
    SensorSample,
    SentField,
    SentFields,
    Target,
    readings,
)
from dissector.analysis.diff.values import (
    KINDS,
    LEAST_RECORDS,
    SIDES,
    Change,
    Kind,
    chance_of_one_side,
    changed_in_kind,
    undoings,
)
from dissector.analysis.targets import is_address
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.model import Element
from dissector.layout.paths import find, is_within, parent_of, split_path, without_category
from dissector.layout.values import WIDEST_NUMBER
from dissector.reader.editions.fit import decoded, layout_problems
from dissector.text import counted, listed

# Records that were matched, but differ. Both hold the same report, so a change of scale or byte order shows exactly.

_PAIRS_KEPT = 64
# A field has changed, and not just been damaged here and there, if it differs in this share of its records.
_LEAST_SHARE = 0.25
_LEAST_DIFFERING = 8
# Factors that may have overflowed the field, so that the ratio of the values doesn't show them.
_USUAL_FACTORS = (2, 4, 8, 10, 16, 25, 100, 1 / 0.3048)

# A path, and its readings on each side: None where it is absent, and empty for an item or subitem that has fields.
Difference = tuple[str, list[SentField] | None, list[SentField] | None]


def differences(first: Record, second: Record) -> list[Difference]:
    """Of a part that one side lacks, only the outermost path is given."""
    items = [
        {item.path: (item, part) for item, part in zip(record.plan.items, record.parts, strict=True)}
        for record in (first, second)
    ]
    found: list[Difference] = []
    for name in items[0] | items[1]:
        one, other = items[0].get(name), items[1].get(name)
        if not (one and other):
            found += _in_fields(readings(*one) if one else {}, readings(*other) if other else {})
        elif one[1] != other[1]:
            # If no field differs, it is a spare bit, a length, or a field that isn't populated.
            found += list(_in_fields(readings(*one), readings(*other))) or [(name, _as_hex(one[1]), _as_hex(other[1]))]
    return found


def _in_fields(ones: SentFields, others: SentFields) -> Iterator[Difference]:
    absent = ""
    for path in ones | others:
        if path in ones and path in others:
            if [it.code for it in ones[path]] != [it.code for it in others[path]]:
                yield path, ones[path], others[path]
        elif not is_within(path, absent):
            absent = path
            yield path, ones.get(path), others.get(path)


class _Hex(SentField):
    @property
    def value(self) -> str:
        return self.word.hex()


def _as_hex(octets: bytes) -> list[SentField]:
    return [_Hex(Element(8 * len(octets)), octets, 0)]


@dataclass
class _PathTally:
    only: Counter[int] = field(default_factory=Counter)  # by the side that has the field
    differing: int = 0
    pairs: EvenSample[tuple[SentField, SentField]] = field(default_factory=lambda: EvenSample(_PAIRS_KEPT))


class Paired:
    """For one category and sensor. `matched` counts all its pairs, equal or not."""

    def __init__(self) -> None:
        self.matched = 0
        self._tallies: defaultdict[str, _PathTally] = defaultdict(_PathTally)

    def add(self, found: list[Difference]) -> None:
        for path, ones, others in found:
            tally = self._tallies[path]
            if ones is None or others is None:
                tally.only[int(ones is None)] += 1
                continue
            tally.differing += 1
            if pair := next((it for it in zip(ones, others, strict=False) if it[0].code != it[1].code), None):
                tally.pairs.add(pair)

    def changes(self, tables: Sequence[DecodedSample]) -> Iterator[Change]:
        for path, tally in self._tallies.items():
            least = max(_LEAST_DIFFERING, _LEAST_SHARE * self.matched * max(table.share(path) for table in tables))
            side, alone = max(tally.only.items(), key=lambda it: it[1], default=(0, 0))
            if alone >= least:
                message = f"only {SIDES[side]} has it, in {alone:,} of the {self.matched:,} matched records"
                yield Change(path, "came" if side else "went", message, alone / self.matched)
            elif tally.differing >= least and tally.pairs.kept:
                kind, words = self._cause(path, tally.pairs.kept, tables)
                first, second = tally.pairs.kept[0]
                message = f"{words} ({first} in A is {second} in B), in {tally.differing:,} matched records"
                yield Change(path, kind, message, tally.differing / self.matched)

    def _cause(
        self, path: str, pairs: list[tuple[SentField, SentField]], tables: Sequence[DecodedSample]
    ) -> tuple[Kind, str]:
        if any(isinstance(one, _Hex) or one.element.bits != other.element.bits for one, other in pairs):
            return "values", "the octets differ"
        codes = [(one.code, other.code) for one, other in pairs]
        has_variety = len(set(codes)) > 2  # anything fits one or two pairs
        for name, tally in self._tallies.items():
            if has_variety and codes == [(other.code, one.code) for one, other in tally.pairs.kept]:
                return "swap", f"it has changed places with {name}"
        was_constant, is_constant = (path in it.columns and len(it.columns[path].numbers) == 1 for it in tables)
        if is_constant:
            return "constant", "it is another constant" if was_constant else "it has become constant"
        if was_constant:
            return "varies", "it is no longer constant"
        if has_variety and (found := _undone(pairs, "B") or _undone([pair[::-1] for pair in pairs], "A")):
            return found
        flipped, *other_flips = {one ^ other for one, other in codes}
        if has_variety and not other_flips and flipped.bit_count() == 1:
            return "values", f"bit {flipped.bit_length()} of the field differs"
        return "values", "the values differ"


def _undone(pairs: Sequence[tuple[SentField, ...]], side: str) -> tuple[Kind, str] | None:
    """The way to read the second of each pair that gives the first."""
    element = pairs[0][0].element
    size, wraps = 1 << element.bits, getattr(element.content, "coding", "binary") == "binary"

    def mostly(errors: list[float], slack: float) -> bool:
        """Whether nine in ten are within `slack`. In a binary field that is the short way round its codes."""
        errors = [(error + size / 2) % size - size / 2 for error in errors] if wraps else errors
        return sum(abs(error) <= slack for error in errors) >= 0.9 * len(errors)

    if size >> WIDEST_NUMBER:
        return None
    for undoing in undoings([(one.number, other) for one, other in pairs], exact=True):
        errors, slack = [undoing.read(other) - one.number for one, other in pairs], 0.0
        if undoing.kind == "scale":  # it rounds, by up to a step of the coarser side
            ratio = max(abs(undoing.read(other) / other.number) if other.number else 0 for _, other in pairs)
            slack = 1 + ratio + max(abs(one.number) for one, _ in pairs) / 1000
        if mostly(errors, slack) and not mostly([other.number - one.number for one, other in pairs], 2 * slack):
            return undoing.kind, undoing.worded(side)
    for factor in _USUAL_FACTORS if wraps else ():
        if size > 64 * factor and mostly([other.number - factor * one.number for one, other in pairs], factor):
            return "scale", f"values in {side} are {factor:.4g} times as large, and overflow the field"
    return None


# The feeds as wholes

Origin = tuple[int | None, str | None]  # a category and a sensor

# At the same hour of two days, up to this share of the records that name no target have the same time.
MATCHED_BY_CHANCE = 0.15
_WITHOUT_CAUSE = ("values", "range", "resolution", "problem")
_MOST_LISTED = 12


class Changes:
    """`changes` has the most telling first. `notes` says what could not be decided."""

    def __init__(self, samples: Sequence[Mapping[Origin, SensorSample]], paired: Mapping[Origin, Paired]) -> None:
        self.notes: list[str] = []
        self.compared = 0  # sensors, once for each category
        self._samples = samples
        self._are_whole = all(
            any(it.is_whole and it.records >= LEAST_RECORDS for it in feed.values()) for feed in samples
        )
        self._found: dict[tuple[str, str], tuple[Change, list[str]]] = {}  # each with the sensors that show it
        self._unsure: list[dict[str, None]] = [{}, {}]
        self._too_short: list[str] = []
        for cat in sorted({cat for side in samples for cat, _ in side if cat is not None}):
            self._category(cat, paired)
        for name, paths in zip(SIDES, self._unsure, strict=True):
            if paths:
                self.notes.append(
                    f"Seen only in {name}, but too seldom to tell from traffic: {listed(list(paths), _MOST_LISTED)}."
                )
        if self._too_short:
            self.notes.append(f"Too few records to compare as wholes: {listed(self._too_short, _MOST_LISTED)}.")

    @property
    def changes(self) -> list[dict[str, Any]]:
        ordered = sorted(self._found.values(), key=lambda it: (KINDS.index(it[0].kind), -round(it[0].weight, 1)))
        return [
            {"path": it.path, "kind": it.kind, "sensors": sensors, "message": it.message} for it, sensors in ordered
        ]

    def _category(self, cat: int, paired: Mapping[Origin, Paired]) -> None:
        sensors = [{sensor: it for (own, sensor), it in feed.items() if own == cat} for feed in self._samples]
        if self._are_whole and len(sensors[0]) == len(sensors[1]) == 1 and sensors[0].keys() != sensors[1].keys():
            (first,), (second,) = sensors
            message = f"the sensor is {first or 'not named'} in A, and {second or 'not named'} in B"
            self._add(Change(f"{cat:03}.010", "constant", message), None)
            self._couple(cat, second, (sensors[0][first], sensors[1][second]), Paired())
            return
        for side in (0, 1):
            for sensor, sample in sensors[side].items():
                if sensor not in sensors[1 - side]:
                    self._alone(cat, sensor, side, sample.records, has_category=bool(sensors[1 - side]))
                elif side == 0:
                    self._couple(cat, sensor, (sample, sensors[1][sensor]), paired.get((cat, sensor)) or Paired())

    def _alone(self, cat: int, sensor: str | None, side: int, records: int, has_category: bool) -> None:
        """A sensor that the other feed lacks. That tells only if it was due several times there."""
        totals = [sum(it.records for it in feed.values()) for feed in self._samples]
        due = records * min(1, totals[1 - side] / totals[side])
        if self._are_whole and due >= LEAST_RECORDS and (sensor or not has_category):
            path, what = (f"{cat:03}.010", "sensor") if has_category else (f"{cat:03}", "category")
            message = f"only {SIDES[side]} has this {what}, with {counted(records, 'record')}"
            self._add(Change(path, "came" if side else "went", message, weight=2), sensor)
        else:
            self._unsure[side][_named(cat, sensor)] = None

    def _couple(self, cat: int, sensor: str | None, samples: Sequence[SensorSample], paired: Paired) -> None:
        """A sensor that both feeds have. Each path is given once, and not if the item around it came or went."""
        if min(it.records for it in samples) < LEAST_RECORDS or not all(it.targets for it in samples):
            if samples[0].schemas:
                self._too_short.append(_named(cat, sensor))
            return
        self.compared += 1
        chosen: dict[str, Change] = {}
        for change in self._changes(cat, samples, paired):
            known = chosen.setdefault(change.path, change)
            if known.kind in _WITHOUT_CAUSE and KINDS.index(change.kind) < KINDS.index(known.kind):
                chosen[change.path] = change
        outer = [path for path, change in chosen.items() if change.kind in ("came", "went")]
        for change in chosen.values():
            if not change.path.startswith(tuple(f"{path}." for path in (*outer, f"{cat:03}.010"))):
                self._add(change, sensor)

    def _add(self, change: Change, sensor: str | None) -> None:
        _, sensors = self._found.setdefault((change.path, change.kind), (change, []))
        if sensor:
            sensors.append(sensor)

    def _changes(self, cat: int, samples: Sequence[SensorSample], paired: Paired) -> Iterator[Change]:
        schemas = [sample.schemas.most_common(1)[0][0] for sample in samples]
        upgraded = schemas[0].name != schemas[1].name and not any(map(_fits, samples, schemas[::-1]))
        if upgraded:
            yield Change(f"{cat:03}", "edition", f"A is edition {schemas[0].name}, and B is edition {schemas[1].name}")
        elif schemas[0].name != schemas[1].name:
            side = int(_fits(samples[1], schemas[0]))
            read = f"CAT{cat:03} is read as edition {schemas[0].name} in A and {schemas[1].name} in B"
            note = f"{read}, but {SIDES[side]} fits {schemas[1 - side].name} too, so the edition need not have changed."
            if note not in self.notes:
                self.notes.append(note)

        def comparable(path: str) -> bool:
            return upgraded or schemas[0] is schemas[1] or all(find(it.edition, split_path(path)[1]) for it in schemas)

        tables = [DecodedSample(sample) for sample in samples]
        matched = paired.matched / min(sample.records for sample in samples)
        if matched > MATCHED_BY_CHANCE:
            yield from paired.changes(tables)
        changes, unsure = _came_or_went(tables, comparable)
        yield from changes
        # Where most records have a partner, the pairs have told all, and the rest differs by traffic alone.
        if matched < 0.5:
            yield from changed_in_kind(tables, all(it.is_whole for it in samples))
            for path, side in unsure:
                self._unsure[side][path] = None


def _came_or_went(
    tables: Sequence[DecodedSample], comparable: Callable[[str], bool]
) -> tuple[list[Change], list[tuple[str, int]]]:
    """The changes; and the paths, with their side, that too few targets have to be sure.

    Other aircraft fly on another day, and they send other items. So an absence counts only if many targets of the one
    feed have the thing, or if the same aircraft are in both feeds and have it in only one.
    """
    changes, unsure = [], []
    for side, (table, other) in enumerate((tables, tables[::-1])):
        for what, holders in table.holders.items():
            path = what if isinstance(what, str) else what[0]
            if what in other.holders or not comparable(path):
                continue
            seen = f"in {holders.total():,} of {table.sizes.total():,} records sampled from {SIDES[side]}"
            words = f"{seen}, and in none of {other.sizes.total():,} from {SIDES[1 - side]}"
            if not isinstance(what, str):
                if _is_telling(holders, table.sizes, other.sizes, table.has_targets):
                    changes.append(Change(path, "problem", f"the problem {what[1]} is {words}", table.share(what)))
                continue
            # A subitem can only be missed in records that have its item, and an item only in those that decode.
            parent = _parent(path, table)
            among, others = (it.holders.get(parent) if parent else it.sound for it in (table, other))
            if among and others and _is_telling(holders, among, others, table.has_targets):
                changes.append(Change(path, "came" if side else "went", f"it is {words}", table.share(path)))
            elif others and without_category(parent) in ("", "RE"):
                unsure.append((path, side))
    return changes, unsure


def _parent(path: str, table: DecodedSample) -> str:
    """The nearest item or subitem around `path`, or "" for an item."""
    while (path := parent_of(path)) and path not in table.holders:
        pass
    return path


def _is_telling(holders: Counter[Target], among: Counter[Target], others: Counter[Target], has_targets: bool) -> bool:
    """Each counts records by target: those with the thing, those that could have it, and those of the other feed."""
    chance, share = chance_of_one_side(len(holders), len(among), len(others)), len(holders) / len(among)
    in_every_record = holders.total() == among.total() and min(among.total(), others.total()) >= LEAST_RECORDS
    if not has_targets:
        return in_every_record or (share > 0.2 and chance < 1e-4)
    # Aircraft that always have it in the one feed, and are in the other too.
    aircraft = [it for it in holders if isinstance(it, int) and is_address(it)]
    switched = sum(holders[it] == among[it] and min(among[it], others[it]) > 3 for it in aircraft)
    if switched > 3 or (in_every_record and (switched or min(len(among), len(others)) > 2)):
        return True
    return (share >= 0.45 and chance < 0.01) or (share >= 0.15 and chance < 1e-4)


def _fits(sample: SensorSample, schema: Schema) -> bool:
    """Nothing on the wire names the edition, so a feed has another only if it doesn't decode the same with this one."""
    for (plan, _), octets in sample.octets.items():
        block = bytes([schema.cat]) + min(len(octets) + 3, 0xFFFF).to_bytes(2) + octets
        records = decoded(schema, block)
        if len(records) != 1 or records[0].plan.index != plan.index:
            return False
        if any(problem.severity != "note" for problem in layout_problems(records)):
            return False
    return True


def _named(cat: int, sensor: str | None) -> str:
    return f"CAT{cat:03}" + (f" of {sensor}" if sensor else "")
