"""Runs the rules on one record at a time. A verdict is kept for the octets that it depends on."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from operator import itemgetter
from typing import Any, Literal, NamedTuple

from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.check.rules.ranges import range_test
from dissector.analysis.check.rules.rule import Breach, Fields, Rule, Scope
from dissector.analysis.facts import is_sound
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan

MOST_VERDICTS = 100_000
_COST_OF_A_PLAN = 50  # in verdicts

# How far a record's REF and SP were read. Rules keep out of one that is in doubt.
_Doubt = Literal["RE", "SP", "REF goes on"]


class _Probe(NamedTuple):
    key: Callable[[Sequence[bytes]], Any]
    verdicts: dict[Any, tuple[Breach, ...]]
    judge: Callable[[Any], tuple[Breach, ...]]


class RecordChecker:
    def __init__(self) -> None:
        self._probes: dict[tuple[Plan, frozenset[_Doubt]], list[_Probe]] = {}
        self._ranges: dict[
            Item, tuple[dict[Any, tuple[Breach, ...]], Callable[[bytes], tuple[Breach, ...]] | None]
        ] = {}
        self._kept = 0

    def breaches(self, record: Record) -> tuple[Breach, ...]:
        """What the rules find. A record that could not be decoded is left to its problems."""
        doubts = _NO_DOUBTS
        if record.problems or not record.parts:
            if not is_sound(record):
                return ()
            doubts = _doubts(record)
        if self._kept > MOST_VERDICTS:
            self._forget()
        if (probes := self._probes.get((record.plan, doubts))) is None:
            probes = self._probes[record.plan, doubts] = self._plan_probes(record.plan, doubts)
        found: tuple[Breach, ...] = ()
        parts = record.parts
        for key_of, verdicts, judge in probes:
            key = key_of(parts)
            if (verdict := verdicts.get(key)) is None:
                verdict = verdicts[key] = judge(key)
                self._kept += 1
            if verdict:
                found += verdict
        return found

    def _forget(self) -> None:
        self._probes.clear()
        self._ranges.clear()
        self._kept = 0

    def _plan_probes(self, plan: Plan, doubts: frozenset[_Doubt]) -> list[_Probe]:
        assert plan.schema
        self._kept += _COST_OF_A_PLAN
        edition, probes = plan.schema.edition, []
        for position, item in enumerate(plan.items):
            if item not in self._ranges:
                self._ranges[item] = {}, range_test(edition, item)
            verdicts, test = self._ranges[item]
            if test and item.name not in doubts:
                probes.append(_Probe(itemgetter(position), verdicts, test))
        by_items: dict[tuple[str, ...], list[tuple[Rule, Scope]]] = defaultdict(list)
        for rule in RULES:
            scope = next((scope for scope in rule.scopes if scope.covers(edition)), None)
            if scope and rule.needs <= plan.index.keys() and not rule.reads & doubts:
                by_items[tuple(sorted(rule.reads & plan.index.keys()))].append((rule, scope))
        for names, rules in by_items.items():
            key = itemgetter(*(plan.index[name] for name in names)) if names else lambda _: ()
            probes.append(_Probe(key, {}, partial(_judge, plan, names, rules, "REF goes on" in doubts)))
        return probes


_NO_DOUBTS: frozenset[_Doubt] = frozenset()


def _doubts(record: Record) -> frozenset[_Doubt]:
    found: set[_Doubt] = set()
    for problem in record.problems:
        inside = (problem.path or "").split(".")[1:]
        if problem.code == "unknown-subitem" and inside == ["RE"]:
            found.add("REF goes on")
        elif problem.severity != "note" and problem.code != "unknown-extent" and inside[:1] in (["RE"], ["SP"]):
            found.add("RE" if inside[0] == "RE" else "SP")
    return frozenset(found)


def _judge(
    plan: Plan, names: tuple[str, ...], rules: list[tuple[Rule, Scope]], ref_goes_on: bool, key: Any
) -> tuple[Breach, ...]:
    record = Fields(plan, dict(zip(names, (key,) if len(names) == 1 else key, strict=True)), ref_goes_on)
    return tuple(
        Breach(
            scope.severity or rule.severity,
            rule.code,
            record.name(path),
            message,
            scope.clause or clause_of(record.edition, path),
        )
        for rule, scope in rules
        for path, message in rule.test(record)
    )
