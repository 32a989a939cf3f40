"""The changes between two feeds as wholes: categories, sensors, editions, and then each sensor's fields."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dissector.analysis.diff.chance import LEAST_RECORDS
from dissector.analysis.diff.kinds import KINDS, SIDES, Change
from dissector.analysis.diff.paired import Paired
from dissector.analysis.diff.presence import came_or_went
from dissector.analysis.diff.sample import Sample, Table
from dissector.analysis.diff.values import changed_in_kind
from dissector.codec.schema import Schema
from dissector.layout.paths import find, split_path
from dissector.reader.editions.fit import decoded, layout_problems
from dissector.text import counted

Source = tuple[int | None, str | None]  # a category and a sensor

# At the same hour of two days, up to this share of the records that name no target have the same time.
MATCHED_BY_CHANCE = 0.15
_WITHOUT_CAUSE = ("values", "range", "resolution", "problem")


class Fields:
    """`changes` has the most telling first. `notes` says what could not be decided."""

    def __init__(self, samples: Sequence[Mapping[Source, Sample]], paired: Mapping[Source, Paired]) -> None:
        self.notes: list[str] = []
        self.compared = 0  # sensors, once for each category
        self._samples = samples
        self._are_whole = all(
            any(it.is_whole and it.records >= LEAST_RECORDS for it in feed.values()) for feed in samples
        )
        self._found: defaultdict[tuple[str, str], list[tuple[Change, str | None]]] = defaultdict(list)
        self._unsure: list[dict[str, None]] = [{}, {}]
        self._too_short: list[str] = []
        for cat in sorted({cat for side in samples for cat, _ in side if cat is not None}):
            self._category(cat, paired)
        for name, paths in zip(SIDES, self._unsure, strict=True):
            if paths:
                self.notes.append(f"Seen only in {name}, but too seldom to tell from traffic: {_listed(list(paths))}.")
        if self._too_short:
            self.notes.append(f"Too few records to compare as wholes: {_listed(self._too_short)}.")

    @property
    def changes(self) -> list[dict[str, Any]]:
        ordered = sorted(self._found.values(), key=lambda it: (KINDS.index(it[0][0].kind), -round(it[0][0].weight, 1)))
        return [
            {
                "path": change.path,
                "kind": change.kind,
                "sensors": [it for _, it in found if it],
                "message": change.message,
            }
            for found in ordered
            for change, _ in found[:1]
        ]

    def _category(self, cat: int, paired: Mapping[Source, Paired]) -> None:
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

    def _couple(self, cat: int, sensor: str | None, samples: Sequence[Sample], paired: Paired) -> None:
        """A sensor that both feeds have. Each path is given once, and not if the item around it came or went."""
        if min(it.records for it in samples) < LEAST_RECORDS or not all(it.targets for it in samples):
            self._too_short += [_named(cat, sensor)] if samples[0].schemas else []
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
        self._found[change.path, change.kind].append((change, sensor))

    def _changes(self, cat: int, samples: Sequence[Sample], paired: Paired) -> Iterator[Change]:
        schemas = [sample.schemas.most_common(1)[0][0] for sample in samples]
        upgraded = schemas[0].name != schemas[1].name and not any(map(_fits, samples, schemas[::-1]))
        if upgraded:
            yield Change(f"{cat:03}", "edition", f"A is edition {schemas[0].name}, and B is edition {schemas[1].name}")
        elif schemas[0].name != schemas[1].name:
            side = int(_fits(samples[1], schemas[0]))
            read = f"CAT{cat:03} is read as edition {schemas[0].name} in A and {schemas[1].name} in B"
            note = f"{read}, but {SIDES[side]} fits {schemas[1 - side].name} too, so the edition need not have changed."
            self.notes += [note] if note not in self.notes else []

        def comparable(path: str) -> bool:
            return upgraded or schemas[0] is schemas[1] or all(find(it.edition, split_path(path)[1]) for it in schemas)

        tables = [Table(sample) for sample in samples]
        matched = paired.matched / min(sample.records for sample in samples)
        if matched > MATCHED_BY_CHANCE:
            yield from paired.changes(tables)
        changes, unsure = came_or_went(tables, comparable)
        yield from changes
        # Where most records have a partner, the pairs have told all, and the rest differs by traffic alone.
        if matched < 0.5:
            yield from changed_in_kind(tables, all(it.is_whole for it in samples))
            for path, side in unsure:
                self._unsure[side][path] = None


def _fits(sample: Sample, schema: Schema) -> bool:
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


def _listed(names: list[str]) -> str:
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
