"""The tests of a sample, and what each earns or costs for each record.

A test is a relation of analysis/relations.py, bound to some fields, or a *demand* that the layout itself makes.
A record that passes earns as much as it is unlikely to pass by chance, and one that fails costs as much as failing is
unlikely in a sound feed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import log2
from typing import Literal, NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Node, codes_in
from dissector.analysis.relations import Column, Comparison, Given, Relation, Standing, Whose, middle
from dissector.definitions.roles import Role
from dissector.layout.content import COMPARISONS, Integer, Quantity, Text
from dissector.layout.content import Table as CodeTable
from dissector.layout.meaning import breakable_limits, has_range
from dissector.layout.model import Element
from dissector.layout.paths import parent_of
from dissector.layout.traversal import Leaf
from dissector.layout.values import ICAO_CHARACTERS, WIDEST_NUMBER, NoNumber, converter

# What the layout alone says of a record. Each is a column that is 1 where a record fails.
Demand = Literal["fit", "opaque", "spare", "range", "filler", "bound", "text", "register", "doubt", "tail"]

_LEGAL_CHARACTERS = np.array([it.isalnum() or it in " @" for it in ICAO_CHARACTERS])  # @ is code 0, a usual filler


class FieldTerm(NamedTuple):
    """The fields of one operand. `key` is that of the unit, for a demand."""

    role: Role | Given | Demand
    paths: tuple[str, ...] = ()
    whose: Whose = "own"
    key: str = ""

    @property
    def path(self) -> str:
        """The narrowest field that holds it all, or else the first."""
        if len(self.paths) > 1 and len(parents := set(map(parent_of, self.paths))) == 1:
            return parents.pop()
        return self.paths[0] if self.paths else ""

    @property
    def is_own(self) -> bool:
        return self.whose == "own"


class Test:
    """Made by `bound`, so that equal ones are the same object. Its `role`, `path` and `key` are its first term's.

    Its `subjects` are the terms but for the bystanders: a time or an identity that only serves to pair records.
    One that `is_lone` has a single subject, and one that `is_paired` compares two records of one target.
    """

    def __init__(self, relation: Relation, *terms: FieldTerm) -> None:
        self.relation, self.terms = relation, terms
        self.role, self.path, self.key = terms[0].role, terms[0].path, terms[0].key
        self.paths = frozenset(path for term in terms for path in term.paths)
        others = zip(terms[1:], relation.operands[1:], strict=True)
        self.bystanders = [term for term, operand in others if term.is_own and operand.only_best]
        self.subjects = [it for it in terms if it not in self.bystanders]
        self.is_own = all(it.is_own for it in terms)
        self.is_paired = self.is_own and bool(self.bystanders)
        self.is_lone = len(self.subjects) == 1
        self.is_law = relation.standing == "law"
        self.is_structural = self.role in ("fit", "opaque")

    def is_about(self, node: Node) -> bool:
        return self.key == node.key or not node.fields.keys().isdisjoint(self.paths)


bound = cache(Test)


# Verdicts


@dataclass(eq=False)
class RowVerdicts:
    """Of one test, for each row. `bits` are earned if positive. `error` is in tolerances, before any leeway."""

    heard: Column
    failed: Column
    bits: Column
    error: Column

    @cached_property
    def tested(self) -> int:
        return how_many(self.heard)

    @cached_property
    def failures(self) -> int:
        return how_many(self.failed)

    @property
    def share(self) -> float:
        """Of the records that it could judge, those that fail."""
        return self.failures / (self.tested or 1)


def how_many(chosen: Column) -> int:
    return int(np.count_nonzero(chosen))


def judged(relation: Relation, comparison: Comparison, luck: Column | float) -> RowVerdicts:
    """`luck` is how many bits less an agreement proves in each row."""
    error, tolerance, leeways, chance = comparison
    left, strain = _less_leeways(error, tolerance, leeways) if leeways else (error, 0)
    distance, earned = abs(left) / tolerance, 0.0
    if relation.worth:
        worth = min(relation.worth, -log2(chance)) if chance else relation.worth
        blur = np.log2(1 + weights.SHARPNESS**2 * (distance**2 + weights.STRAIN * strain)) / 2
        earned = np.fmax(worth - luck - blur, 0)
    failed = distance > 1
    return RowVerdicts(~np.isnan(distance), failed, np.where(failed, log2(relation.untidy), earned), error / tolerance)


def _less_leeways(error: Column, tolerance: Column | float, leeways: Sequence[Column | float]) -> tuple[Column, float]:
    """The errors that are left once the innocent causes are fitted, and how far those had to go, from 0 to 1.

    They are fitted to the records that they can bring into agreement: by least squares, and the last one then by the
    median, which stray records don't move.
    """
    most = np.stack([np.full(len(error), it) for it in leeways], 1)
    is_near = abs(error) <= most.sum(1) + tolerance
    near = most[is_near]
    products = near.T @ near
    # The added diagonal shares the work out evenly where the records can't tell the causes apart.
    diagonal = np.eye(len(leeways)) * (products.trace() / 1000 + 1e-9)
    shares = np.linalg.solve(products + diagonal, near.T @ error[is_near]).clip(-1, 1)
    shares[-1] = np.clip(shares[-1] + middle((error[is_near] - near @ shares) / near[:, -1]), -1, 1)
    return error - most @ shares, float((shares**2).mean())


# Demands


def _demand(words: str, untidy: float, breach: str = "", worth: float = 0, standing: Standing = "law") -> Relation:
    return Relation(words, (), lambda rows, fails: Comparison(fails, 0.5), worth, untidy, standing, breach)


DEMANDS: dict[object, Relation] = {
    "fit": _demand("records fit their layout and lengths", weights.DAMAGED, "doesn't fit its layout"),
    "opaque": _demand("records are free of {0}", weights.UNDEFINED, "has no definition", standing="custom"),
    "spare": _demand("records leave the spare bits of {0} at 0", weights.STRAY_BITS, "has spare bits set"),
    "range": _demand("values of {0} are in its range", weights.STRAY_BITS, "is outside its range"),
    "text": _demand("texts in {0} have only legal characters", 0.02, "has illegal characters", weights.TEXT_WORTH),
    "filler": _demand("values of {0} are marked as valid, or are 0", weights.SLOPPY, standing="custom"),
    "bound": _demand("records have {0} within what it can hold", 0.02, standing="custom"),
    "doubt": _demand("records mark {0} as validated and not garbled", weights.SLOPPY, standing="custom"),
    "tail": _demand("", weights.SLOPPY, standing="hint"),  # a measurement's last octet is no stranger's constant
    "register": _demand(
        "records name only known registers in {0}", weights.SLOPPY, "", weights.REGISTER_WORTH, "custom"
    ),
}


def demanded(role: Demand, *paths: str, key: str = "") -> Test:
    return bound(DEMANDS[role], FieldTerm(role, paths, key=key))


FIT = demanded("fit")


@lru_cache(4096)
def demands_on(node: Node) -> list[Test]:
    """Of a unit."""
    demands: list[tuple[Demand, str, object]] = [  # each with its path, and whether it applies
        ("spare", node.path, node.spares),
        ("register", node.path, len(_register_addresses(node)) > weights.A_HANDFUL),
    ]
    for path, leaf in node.leaves.items():
        element = leaf.element
        demands += [
            ("range", path, element.bits <= WIDEST_NUMBER and has_range(element)),
            ("filler", path, _flags(leaf, "filler")),
            ("bound", path, _flags(leaf, "bound")),
            ("tail", path, isinstance(element.content, Quantity) and element.bits > 8 and not leaf.shift),
            ("text", path, element.content == Text("icao")),
        ]
    return [demanded(role, path, key=node.key) for role, path, applies in demands if applies]


def failures_of(demand: FieldTerm, node: Node, bits: Bits) -> Column:
    """For each of a node's units: 1 if it fails, 0 if it passes, and NaN if it can't be judged."""
    if demand.role == "spare":
        return ~matches(bits, node.spares, 0)
    if demand.role == "register":
        return ~_matches_any(bits, _register_addresses(node))
    if not (leaf := node.leaves.get(demand.path)):
        return np.full(len(bits), np.nan)
    if demand.role == "text":
        return _has_illegal_text(leaf, bits)
    codes = code_of(leaf, bits)
    if demand.role == "range":
        return _is_outside(leaf.element, codes)
    if demand.role == "tail":
        tails = codes & 255
        is_constant = (tails == tails[0]).all() and len(set(codes.tolist())) > weights.A_HANDFUL
        return np.asarray(is_constant & (tails > 0))
    return np.asarray(_matches_any(bits, _flags(leaf, demand.role)) & (codes != 0))


def _register_addresses(node: Node) -> list[tuple[int, int]]:
    return list({(it.mask, it.value) for it in node.registers.values()})


def _flags(leaf: Leaf, role: str) -> list[tuple[int, int]]:
    """The masks and values of flags that make it a filler, or a bound."""
    tests = (it for it in leaf.tests if it.mask and it.caveat.is_bound == (role == "bound"))
    return [(mask, value) for mask, value, caveat in tests if caveat.is_bound or not caveat.codes]


def _has_illegal_text(leaf: Leaf, bits: Bits) -> Column:
    end = bits.shape[1] - leaf.shift
    letters = np.array([codes_in(bits, at, at + 6) for at in range(end - leaf.element.bits, end, 6)])
    is_filler = (letters == 0) | (letters == ord(" "))
    is_gappy = (is_filler[:-1] & ~is_filler[1:]).sum(0) > 1  # one gap may be meant, as in "ABC 123"
    return np.where(is_filler.all(0), np.nan, is_gappy | ~_LEGAL_CHARACTERS[letters].all(0))


def _is_outside(element: Element, codes: Column) -> Column:
    if isinstance(element.content, CodeTable):
        return np.asarray(~(codes[:, None] == [code for code, _ in element.content.labels]).any(1))
    values = numbers_of(element, codes)
    kept = [COMPARISONS[it.comparison](values, float(it.bound)) for it in breakable_limits(element)]  # type: ignore[arg-type]
    return np.asarray(np.isnan(values) | ~np.all(kept, 0))


# From bits to numbers


def code_of(leaf: Leaf, bits: Bits) -> Column:
    end = bits.shape[1] - leaf.shift
    return codes_in(bits, end - leaf.element.bits, end)


def numbers_of(element: Element, codes: Column) -> Column:
    """In the element's own unit."""
    content = element.content
    if not isinstance(content, Integer | Quantity):
        return codes.astype(float)
    if not content.is_plain:
        distinct, places = np.unique(codes, return_inverse=True)
        values = map(converter(element), distinct.tolist())
        return np.array([np.nan if isinstance(it, NoNumber | str) else it for it in values], float)[places]
    steps = codes - (codes >> element.bits - 1 << element.bits) if content.signed else codes
    return steps * float(content.lsb) if isinstance(content, Quantity) else steps.astype(float)


def matches(bits: Bits, mask: int, value: int) -> Column:
    """For each row, whether `row & mask == value`."""
    places, wanted = _places(mask, value, bits.shape[1])
    return np.asarray((bits[:, places] == wanted).all(1))


def _matches_any(bits: Bits, masks_and_values: Sequence[tuple[int, int]]) -> Column:
    return np.asarray(np.any([matches(bits, *it) for it in masks_and_values], 0))


@lru_cache(4096)
def _places(mask: int, value: int, size: int) -> tuple[Column, Column]:
    places = [at for at in range(size) if mask >> size - 1 - at & 1]
    return np.array(places, int), np.array([value >> size - 1 - at & 1 for at in places], np.uint8)
