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


class Fields:
    """`changes` has the most telling first. `notes` says what could not be decided."""

    def __init__(self, samples: Sequence[Mapping[Source, Sample]], paired: Mapping[Source, Paired]) -> None:
        self.notes: list[str] = []
        self.compared = 0
        self._found: defaultdict[tuple[str, str], list[tuple[Change, str | None]]] = defaultdict(list)
        self._unsure: list[dict[str, None]] = [{}, {}]
        self._too_short: list[str] = []
        for cat in sorted({cat for side in samples for cat, _ in side if cat is not None}):
            self._category(cat, samples, paired)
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

    def _category(self, cat: int, samples: Sequence[Mapping[Source, Sample]], paired: Mapping[Source, Paired]) -> None:
        sensors = [{sensor: it for (own, sensor), it in side.items() if own == cat} for side in samples]
        alone = [[sensor for sensor in sensors[side] if sensor not in sensors[1 - side]] for side in (0, 1)]
        couples = [(sensor, sensor) for sensor in sensors[0] if sensor in sensors[1]]
        whole = all(any(it.is_whole and it.records >= LEAST_RECORDS for it in side.values()) for side in samples)
        if whole and len(sensors[0]) == len(sensors[1]) == len(alone[0]) == 1:
            couples, alone = [(alone[0][0], alone[1][0])], [[], []]
            message = f"the sensor is {couples[0][0] or 'not named'} in A, and {couples[0][1] or 'not named'} in B"
            self._add(Change(f"{cat:03}.010", "constant", message), None)
        for side in (0, 1):
            totals = [sum(it.records for it in samples[at].values()) for at in (side, 1 - side)]
            for sensor in alone[side]:
                records = sensors[side][sensor].records
                # At its share of the one feed, it must have been due several times in the other.
                if (
                    whole
                    and min(records, records * totals[1] / totals[0]) >= LEAST_RECORDS
                    and (sensor or not sensors[1 - side])
                ):
                    what = "this sensor" if sensors[1 - side] else "this category"
                    message = f"only {SIDES[side]} has {what}, with {counted(records, 'record')}"
                    self._add(
                        Change(
                            f"{cat:03}.010" if sensors[1 - side] else f"{cat:03}",
                            "came" if side else "went",
                            message,
                            2,
                        ),
                        sensor,
                    )
                else:
                    self._unsure[side][_named(cat, sensor)] = None
        for first, second in couples:
            both = sensors[0][first], sensors[1][second]
            if min(it.records for it in both) < LEAST_RECORDS or not all(it.targets for it in both):
                self._too_short += [_named(cat, first)] if both[0].schemas else []
                continue
            self.compared += 1
            chosen: dict[str, Change] = {}
            for change in self._sensor(cat, both, paired.get((cat, first)) or Paired()):
                known = chosen.get(change.path)
                if not known or (
                    known.kind in ("values", "range", "resolution", "problem")
                    and KINDS.index(change.kind) < KINDS.index(known.kind)
                ):
                    chosen[change.path] = change
            outer = tuple(f"{path}." for path, change in chosen.items() if change.kind in ("came", "went"))
            for change in chosen.values():
                if not change.path.startswith(outer) and (
                    first == second or not change.path.startswith(f"{cat:03}.010")
                ):
                    self._add(change, second)

    def _add(self, change: Change, sensor: str | None) -> None:
        self._found[change.path, change.kind].append((change, sensor))

    def _sensor(self, cat: int, samples: Sequence[Sample], paired: Paired) -> Iterator[Change]:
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
        yield from paired.changes(tables)
        changes, unsure = came_or_went(tables, comparable)
        yield from changes
        # Where most records have a partner, the pairs have told all, and the rest differs by traffic alone.
        if 2 * paired.matched < min(sample.records for sample in samples):
            yield from changed_in_kind(tables, all(it.is_whole for it in samples))
            for path, side in unsure:
                self._unsure[side][path] = None


def _fits(sample: Sample, schema: Schema) -> bool:
    """Nothing on the wire names the edition, so a feed has another only if it doesn't decode the same with this one."""
    for (plan, _), octets in sample.octets.items():
        records = (
            decoded(schema, bytes([schema.cat]) + (len(octets) + 3).to_bytes(2) + octets) if len(octets) < 65533 else []
        )
        if (
            len(records) != 1
            or records[0].plan.index != plan.index
            or any(it.severity != "note" for it in layout_problems(records))
        ):
            return False
    return True


def _named(cat: int, sensor: str | None) -> str:
    return f"CAT{cat:03}" + (f" of {sensor}" if sensor else "")


def _listed(names: list[str]) -> str:
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
