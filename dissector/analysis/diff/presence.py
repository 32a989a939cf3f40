"""The items, subitems and decoding problems that one feed has and the other lacks.

Other aircraft fly on another day, and they send other items. So an absence counts only if many targets of the one feed
have the thing, or if the same aircraft are in both feeds and have it in only one.
"""

from collections import Counter
from collections.abc import Callable, Sequence

from dissector.analysis.diff.chance import LEAST_RECORDS, chance_of_one_side
from dissector.analysis.diff.kinds import SIDES, Change
from dissector.analysis.diff.sample import Table, Target


def came_or_went(
    tables: Sequence[Table], comparable: Callable[[str], bool]
) -> tuple[list[Change], list[tuple[str, int]]]:
    """The changes; and the paths, with their side, that too few targets have to be sure."""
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
            elif others and parent in ("", f"{path[:3]}.RE"):
                unsure.append((path, side))
    return changes, unsure


def _parent(path: str, table: Table) -> str:
    """The nearest item or subitem around `path`, or "" for an item."""
    while (path := path.rpartition(".")[0]) and path not in table.holders:
        pass
    return path


def _is_telling(holders: Counter[Target], among: Counter[Target], others: Counter[Target], has_targets: bool) -> bool:
    """Each counts records by target: those with the thing, those that could have it, and those of the other feed."""
    chance, share = chance_of_one_side(len(holders), len(among), len(others)), len(holders) / len(among)
    in_every_record = holders.total() == among.total() and min(among.total(), others.total()) >= LEAST_RECORDS
    if not has_targets:
        return in_every_record or (share > 0.2 and chance < 1e-4)
    # Aircraft that always have it in the one feed, and are in the other too.
    switched = sum(it[0] == "address" and holders[it] == among[it] > 3 and others[it] > 3 for it in holders)
    if switched > 3 or (in_every_record and (switched or min(len(among), len(others)) > 2)):
        return True
    return (share >= 0.45 and chance < 0.01) or (share >= 0.15 and chance < 1e-4)
