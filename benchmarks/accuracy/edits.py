"""The words in which the cases are written: conditions, edits of values, and what recorders do."""

import random
from collections.abc import Callable
from typing import Any

from benchmarks.accuracy.scenes import Edit, Packets, Report

When = Callable[[Report], bool]
Recorder = Callable[[Packets, random.Random], Packets]
_ANGLES = ("THETA", "HDG", "TH", "152")


def share(fraction: float) -> When:
    return lambda it: it.dice.random() < fraction


def aircraft(count: int) -> When:
    return lambda it: 0 <= it.aircraft < count


def between(start: float, end: float = 1e9) -> When:
    return lambda it: start <= it.time < end


def where(condition: When, *edits: Edit) -> Edit:
    """Edits the target reports that meet the condition."""

    def edit(report: Report) -> None:
        if report.cat != 34 and condition(report):
            for each in edits:
                each(report)

    return edit


def put(paths: str, change: Callable[[Any, Report], Any]) -> Edit:
    """Changes the value at each path, such as 040.RHO, where the report has the item."""

    def changed(value: Any, names: list[str], report: Report) -> Any:
        if not names:
            return change(value, report)
        new = changed(value.get(names[0]), names[1:], report)
        return value | {names[0]: new % 359.99 if names[0] in _ANGLES else new}

    def edit(report: Report) -> None:
        for names in (path.split(".") for path in paths.split()):
            if names[0] in report.items:
                report.items = changed(report.items, names, report)

    return edit


def fix(paths: str, value: Any) -> Edit:
    return put(paths, lambda *_: value)


def bias(paths: str, amount: float) -> Edit:
    return put(paths, lambda value, _: value + amount)


def noise(paths: str, sigma: float) -> Edit:
    return put(paths, lambda value, it: value + it.dice.gauss(0, sigma))


def steps(paths: str, step: float) -> Edit:
    return put(paths, lambda value, _: round(value / step) * step)


def add(items: dict[str, Any]) -> Edit:
    return where(lambda it: True, lambda it: it.items.update(items))


def drop(names: str) -> Edit:
    def edit(report: Report) -> None:
        report.items = {name: it for name, it in report.items.items() if name not in names.split()}

    return edit


def lose(report: Report) -> None:
    report.items = {}


def stale(names: str, reports: int) -> Edit:
    """Repeats items from so many reports ago, or from the aircraft's first."""

    def edit(report: Report) -> None:
        old = report
        for _ in range(reports):
            old = old.before or old
        report.items |= {name: old.items[name] for name in names.split() if name in old.items}

    return edit


def lossy(fraction: float) -> Recorder:
    return lambda packets, dice: [it for it in packets if dice.random() > fraction]


def repeated(fraction: float, delay: float) -> Recorder:
    def record(packets: Packets, dice: random.Random) -> Packets:
        copies = [(time + delay, octets) for time, octets in packets if dice.random() < fraction]
        return sorted(packets + copies, key=lambda it: it[0])

    return record


def delayed(seconds: float) -> Recorder:
    return lambda packets, dice: sorted((time + dice.uniform(0, seconds), octets) for time, octets in packets)


def damaged(count: int, change: Callable[[bytes], bytes]) -> Recorder:
    def record(packets: Packets, dice: random.Random) -> Packets:
        hit = dice.sample(range(20, len(packets)), count)
        return [(time, change(octets) if at in hit else octets) for at, (time, octets) in enumerate(packets)]

    return record
