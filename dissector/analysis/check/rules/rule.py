"""What a rule is: a small test of one record, with the editions it holds for and the clause behind it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from dissector.codec.schema import Plan, Schema
from dissector.layout.edition import Edition, edition_order
from dissector.layout.paths import dotted, find
from dissector.problems import Severity


class Breach(NamedTuple):
    severity: Severity
    code: str
    path: str | None
    message: str
    clause: str | None


class Fields:
    """A record as a rule sees it. Paths leave the category out, as in "020.TYP".

    It holds the octets of only those items that the rule says it reads, so a verdict can be kept for those octets.
    `ref_goes_on` says that the REF ends in items that its edition doesn't define.
    """

    def __init__(self, plan: Plan, octets: Mapping[str, bytes], ref_goes_on: bool = False) -> None:
        assert plan.schema
        self._plan, self._schema, self._octets = plan, plan.schema, octets
        self.edition, self.ref_goes_on = plan.schema.edition, ref_goes_on

    def values(self, path: str) -> list[Any]:
        names = tuple(path.split("."))
        if (position := self._plan.index.get(names[0])) is None:
            return []
        return self._plan.items[position].picker(names)(self._octets[names[0]])

    def number(self, path: str) -> float | None:
        """None if it is absent, or if the user's own definition has made it something else."""
        return next((value for value in self.values(path) if isinstance(value, int | float)), None)

    def populated(self, path: str) -> float | None:
        """The value behind an "element populated" bit that is set."""
        return self.number(f"{path}.VAL") if self.number(f"{path}.EP") else None

    def members(self, path: str) -> dict[str, Any]:
        return next((value for value in self.values(path) if isinstance(value, dict)), {})

    def has(self, path: str) -> bool:
        return bool(self.values(path)) if "." in path else path in self._plan.index

    def lacks(self, path: str) -> bool:
        """Absent, although the edition defines it."""
        return not self.has(path) and _defines(self._schema, path)

    def name(self, path: str) -> str:
        return dotted(self.edition.cat, (path,))


@lru_cache(4096)
def _defines(schema: Schema, path: str) -> bool:
    return find(schema.edition, tuple(path.split("."))) is not None


@dataclass(frozen=True)
class Scope:
    """The editions of one category that a rule holds for. Without a `clause`, that of the item at fault is cited."""

    cat: int
    clause: str | None = None
    since: str = "0"
    ref_since: str | None = None
    severity: Severity | None = None

    def covers(self, edition: Edition) -> bool:
        return (
            edition.cat == self.cat
            and edition_order(edition.edition) >= edition_order(self.since)
            and edition_order(edition.ref_edition or "0") >= edition_order(self.ref_since or "0")
        )


Faults = Iterator[tuple[str, str]]  # the path at fault, and what is wrong with it


@dataclass(frozen=True)
class Rule:
    code: str
    severity: Severity
    scopes: tuple[Scope, ...]
    needs: frozenset[str]
    reads: frozenset[str]
    test: Callable[[Fields], Faults]


def rule(
    code: str, severity: Severity, *scopes: Scope, needs: str = "", reads: str = ""
) -> Callable[[Callable[[Fields], Faults]], Rule]:
    """The test runs on records that hold every item of `needs`. It may look inside those and the items of `reads`."""
    return lambda test: Rule(
        code, severity, scopes, frozenset(needs.split()), frozenset(f"{needs} {reads}".split()), test
    )
