"""Findings, and their sum over chunks and files."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.facts import system_order
from dissector.codec.record import Record
from dissector.problems import SEVERITIES

FRAMES_KEPT = 5
# Past this many findings, which takes noise in place of SAC/SIC, further sensors are counted together.
MOST_FINDINGS = 5000
OTHER_SENSORS = "others"


@dataclass(slots=True)
class Finding:
    """One rule, field and sensor. `breach`, `edition` and `example` are those of the first occurrence.

    `places` are file numbers, from 0, and frames. There is no `example` where no one record is at fault.
    """

    breach: Breach
    cat: int | None
    edition: str | None
    sensor: str | None
    count: int = 0
    places: list[tuple[int, int]] = field(default_factory=list)
    example: Record | None = None

    def to_dict(self, files: Sequence[str | None] | None = None) -> dict[str, Any]:
        """A line of `astx check -f jsonl`. `files` is None where there is only one."""
        return {
            "severity": self.breach.severity,
            "code": self.breach.code,
            "cat": self.cat,
            "edition": self.edition,
            "sensor": self.sensor,
            "path": self.breach.path,
            "count": self.count,
            "frames": [frame for _, frame in self.places],
            **({"files": [files[file] for file, _ in self.places]} if files else {}),
            "message": self.breach.message,
            "clause": self.breach.clause,
        }


class FindingTally:
    def __init__(self) -> None:
        self._findings: dict[tuple[object, ...], Finding] = {}

    def add(self, more: Finding) -> None:
        """`more` becomes the tally's own."""
        rule = *more.breach[:3], more.cat
        if (rule, more.sensor) not in self._findings and len(self._findings) >= MOST_FINDINGS:
            more.sensor = OTHER_SENSORS
        known = self._findings.setdefault((rule, more.sensor), more)
        if known is more:
            return
        known.count += more.count
        if more.places < known.places[:1]:  # transactions don't end in the order they began
            known.breach, known.edition, known.example = more.breach, more.edition, more.example
        if len(known.places) < FRAMES_KEPT or more.places < known.places[-1:]:
            known.places = first_places((*known.places, *more.places))

    def gravest_first(self) -> list[Finding]:
        return sorted(self._findings.values(), key=_order)


def first_places(places: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    return sorted(set(places))[:FRAMES_KEPT]


def _order(finding: Finding) -> tuple[object, ...]:
    severity, code, path = finding.breach[:3]
    return SEVERITIES.index(severity), finding.cat or 0, code, path or "", system_order(finding.sensor)
