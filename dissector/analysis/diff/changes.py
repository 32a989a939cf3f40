"""What changed between two feeds: categories, sensors, editions, and then each sensor's items and fields."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from dissector.analysis.diff.sample import SIDES, DecodedSample, SensorSample, Target
from dissector.analysis.diff.values import (
    KINDS,
    LEAST_RECORDS,
    UNLIKELY,
    VERY_RARE,
    Change,
    Kind,
    Paired,
    chance_of_one_side,
    changed_in_kind,
)
from dissector.analysis.targets import is_address
from dissector.codec.decode.payloads import block_of, decode_block
from dissector.codec.schema import Schema
from dissector.layout.paths import find, names_of, parent_of, without_category
from dissector.reader.editions.fit import layout_problems
from dissector.text import counted, listed

Origin = tuple[int | None, str | None]  # a category and a sensor

# At the same hour of two days, up to this share of the records that name no target have the same time.
MATCHED_BY_CHANCE = 0.15
# Where this share of the records have a partner, the pairs have told all, and the rest differs by traffic alone.
_MATCHED_ENOUGH = 0.5
# The shares of a feed's targets that must have a thing, for its absence in the other to tell.
_ABOUT_HALF, _MANY, _MANY_UNNAMED = 0.45, 0.15, 0.2
_SEVERAL = 4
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
        self._unsure: dict[str, list[str]] = {feed: [] for feed in SIDES}
        self._too_short: list[str] = []
        for cat in sorted({cat for side in samples for cat, _ in side if cat is not None}):
            self._category(cat, paired)
        for feed, paths in self._unsure.items():
            if seldom := listed(list(dict.fromkeys(paths)), _MOST_LISTED):
                self.notes.append(f"Seen only in {feed}, but too seldom to tell from traffic: {seldom}.")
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
            self._unsure[SIDES[side]].append(_named(cat, sensor))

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
        old, new = (schema.name for schema in schemas)
        upgraded = old != new and not any(map(_fits, samples, schemas[::-1]))
        if upgraded:
            yield Change(f"{cat:03}", "edition", f"A is edition {old}, and B is edition {new}")
        elif old != new:
            fit = f"B fits {old}" if _fits(samples[1], schemas[0]) else f"A fits {new}"
            read = f"CAT{cat:03} is read as edition {old} in A and {new} in B"
            note = f"{read}, but {fit} too, so the edition need not have changed."
            if note not in self.notes:
                self.notes.append(note)

        def comparable(path: str) -> bool:
            """Editions that only were guessed differently must both have it."""
            return upgraded or schemas[0] is schemas[1] or all(find(it.edition, names_of(path)) for it in schemas)

        tables = list(map(DecodedSample, SIDES, samples))
        matched = paired.matched / min(sample.records for sample in samples)
        if matched > MATCHED_BY_CHANCE:
            yield from paired.changes(tables)
        changes, unsure = _came_or_went(tables, comparable)
        yield from changes
        if matched < _MATCHED_ENOUGH:
            yield from changed_in_kind(tables, all(it.is_whole for it in samples))
            for feed, path in unsure:
                self._unsure[feed].append(path)


def _came_or_went(
    tables: Sequence[DecodedSample], comparable: Callable[[str], bool]
) -> tuple[list[Change], list[tuple[str, str]]]:
    """The changes; and the paths, with their feed, that too few targets have to be sure.

    Other aircraft fly on another day, and they send other items. So an absence counts only if many targets of the one
    feed have the thing, or if the same aircraft are in both feeds and have it in only one.
    """
    changes, unsure = [], []
    for table, other in (tables, tables[::-1]):
        for what, holders in table.holders.items():
            path = what if isinstance(what, str) else what[0]
            if what in other.holders or not comparable(path):
                continue
            seen = f"in {holders.total():,} of {table.sizes.total():,} records sampled from {table.feed}"
            words = f"{seen}, and in none of {other.sizes.total():,} from {other.feed}"
            if not isinstance(what, str):
                if _is_telling(holders, table.sizes, other.sizes, table.has_targets):
                    changes.append(Change(path, "problem", f"the problem {what[1]} is {words}", table.share(what)))
                continue
            # A subitem can only be missed in records that have its item, and an item only in those that decode.
            parent = _parent(path, table)
            among, others = (it.holders.get(parent) if parent else it.sound for it in (table, other))
            if among and others and _is_telling(holders, among, others, table.has_targets):
                kind: Kind = "came" if table.feed == "B" else "went"
                changes.append(Change(path, kind, f"it is {words}", table.share(path)))
            elif others and without_category(parent) in ("", "RE"):
                unsure.append((table.feed, path))
    return changes, unsure


def _parent(path: str, table: DecodedSample) -> str:
    """The nearest item or subitem around `path`, or "" for an item."""
    parent = parent_of(path)
    return _parent(parent, table) if parent and parent not in table.holders else parent


def _is_telling(holders: Counter[Target], among: Counter[Target], others: Counter[Target], has_targets: bool) -> bool:
    """Each counts records by target: those with the thing, those that could have it, and those of the other feed."""
    chance, share = chance_of_one_side(len(holders), len(among), len(others)), len(holders) / len(among)
    in_every_record = holders.total() == among.total() and min(among.total(), others.total()) >= LEAST_RECORDS
    if not has_targets:
        return in_every_record or (share > _MANY_UNNAMED and chance < VERY_RARE)
    # Aircraft that always have it in the one feed, and are in the other too.
    aircraft = [it for it in holders if isinstance(it, int) and is_address(it)]
    switched = sum(holders[it] == among[it] and min(among[it], others[it]) >= _SEVERAL for it in aircraft)
    if switched >= _SEVERAL or (in_every_record and (switched or min(len(among), len(others)) > 2)):
        return True
    return (share >= _ABOUT_HALF and chance < UNLIKELY) or (share >= _MANY and chance < VERY_RARE)


def _fits(sample: SensorSample, schema: Schema) -> bool:
    """Nothing on the wire names the edition, so a feed has another only if it doesn't decode the same with this one."""
    for (plan, _), octets in sample.octets.items():
        records = decode_block(schema, block_of(schema, octets))
        if len(records) != 1 or records[0].plan.index != plan.index:
            return False
        if any(problem.severity != "note" for problem in layout_problems(records)):
            return False
    return True


def _named(cat: int, sensor: str | None) -> str:
    return f"CAT{cat:03}" + (f" of {sensor}" if sensor else "")
