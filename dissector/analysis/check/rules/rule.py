"""What a row of the rule tables says, and the small language of its `when`.

A record breaks a rule if all of the clauses in `when` hold. Commas separate them. Paths leave the category out, and `*`
stands for any letters.

    020.TYP                 the field or item is present
    020.TYP = 3 6 7         it has one of these values; 16..23 is a range. Also != < <= > >=
    020 off-grid 11.25      its value is no multiple of this
    080 set                 some field in it is not 0
    250 empty               it is present, with no entry or subfield
    040 padded              its last extension is all zeros
    130 or 131              either
    not 030 = 15            the opposite of the rest of the clause
    no 071 or 073           neither is present, although the edition defines both

In a repetition, one entry is enough. Values are taken as sent, whether or not a flag calls them valid.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from typing import NamedTuple

from dissector.codec.record import Record
from dissector.layout.edition import Edition, edition_order
from dissector.layout.paths import first_name
from dissector.problems import Severity

IMPLIED = '; this is implied by the text, which has no "shall" for it'  # ends the message of such a warning

_COMPARISONS: dict[str, Callable[[float, float], object]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "off-grid": operator.mod,
}


class Breach(NamedTuple):
    severity: Severity
    code: str
    path: str | None
    message: str
    clause: str | None


class Term(NamedTuple):
    """One thing that is true or false of one item. `verb` is empty for plain presence."""

    path: str
    verb: str = ""
    ranges: tuple[tuple[float, float], ...] = ()

    @property
    def item(self) -> str:
        return first_name(self.path)

    def is_about(self, field: str) -> bool:
        """Whether the field at that upper-case path can make it true."""
        is_it = field == self.path or ("*" in self.path and fnmatchcase(field, self.path))
        if self.verb in ("", "set"):
            return is_it or field.startswith(f"{self.path}.")
        return is_it and bool(self.ranges)

    def admits(self, value: float) -> bool:
        if self.verb == "set":
            return value != 0
        if self.verb in ("=", "!="):
            return any(low <= value <= high for low, high in self.ranges) == (self.verb == "=")
        return bool(_COMPARISONS[self.verb](value, self.ranges[0][0]))


class Condition(NamedTuple):
    """One clause of `when`. `negation` is "not", "no" or empty."""

    negation: str
    terms: frozenset[Term]


class Scope(NamedTuple):
    """The editions of one category that a rule holds for. Without a `clause`, that of the field at fault is cited."""

    cat: int
    clause: str | None = None
    since: str = "0"
    before: str = "999"
    ref_since: str = "0"
    ref_before: str = "999"

    def covers(self, edition: Edition) -> bool:
        return (
            edition.cat == self.cat
            and edition_order(self.since) <= edition_order(edition.edition) < edition_order(self.before)
            and edition_order(self.ref_since)
            <= edition_order(edition.ref_edition or "0")
            < edition_order(self.ref_before)
        )


@dataclass(frozen=True, eq=False)
class Rule:
    """`path` is the field at fault. In `says`, {020.TYP} stands for a value, and {cat} for the category.

    `confirm` is for the few rules that compare two fields. It runs only on records for which `when` holds.
    """

    severity: Severity
    code: str
    path: str | None
    when: str
    says: str
    scopes: tuple[Scope, ...]
    confirm: Callable[[Record], bool] | None = None

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(_condition(clause) for clause in self.when.split(", ") if clause)


def _condition(text: str) -> Condition:
    first, _, rest = text.partition(" ")
    negation = first if first in ("not", "no") else ""
    return Condition(negation, frozenset(map(_term, (rest if negation else text).split(" or "))))


def _term(text: str) -> Term:
    path, *words = text.split()
    ranges = tuple((float(word.partition("..")[0]), float(word.rpartition("..")[2])) for word in words[1:])
    return Term(path, words[0] if words else "", ranges)
