"""Does a sensor follow the specification? Decoding problems and breaches of rules, grouped by rule and sensor."""

from bisect import insort
from collections.abc import Iterable
from dataclasses import dataclass, field

from dissector.analysis.check.record import RecordChecker
from dissector.analysis.check.rules.continuity import Continuity
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.check.rules.transaction_rules import transaction_breaches
from dissector.analysis.facts import Filter, system_order, with_sensors
from dissector.analysis.transactions import Transaction, Transactions
from dissector.codec.record import Record
from dissector.problems import SEVERITIES

FRAMES_KEPT = 5
# Past this many findings, which takes noise in place of SAC/SIC, further sensors are counted together.
MOST_FINDINGS = 5000
OTHER_SENSORS = "others"


@dataclass(slots=True)
class Finding:
    """`breach` and `edition` are those of the first occurrence. `places` are file numbers, from 0, and frames."""

    breach: Breach
    cat: int | None
    edition: str | None
    sensor: str | None
    count: int = 0
    places: list[tuple[int, int]] = field(default_factory=list)


class Check:
    def __init__(self, matches: Filter | None = None) -> None:
        """`matches` picks what is reported on. Rules across records still need to see the others."""
        self._matches = matches
        self.records = 0
        self.files: list[str | None] = []
        self._findings: dict[tuple[object, ...], Finding] = {}
        self._checker, self._continuity = RecordChecker(), Continuity()
        self._transactions = Transactions(self._transaction, matches)

    def add(self, records: list[Record], file: str | None = None) -> None:
        if file not in self.files[-1:]:
            self.files.append(file)
            self._continuity = Continuity()
        breaches_of, matches = self._checker.breaches, self._matches
        for record, sensor in with_sensors(records):
            dropped = tuple(self._continuity.breaches(record)) if record.plan.cat == 7 else ()
            if matches and not matches(record):
                continue
            self.records += bool(record.parts)
            breaches = breaches_of(record) + dropped
            if breaches or record.problems:
                self._record(record, sensor, breaches)
        self._transactions.add(records, file)

    def findings(self) -> list[Finding]:
        """Ends the check. The gravest come first."""
        self._transactions.finish()
        return sorted(self._findings.values(), key=_order)

    def _record(self, record: Record, sensor: str | None, breaches: Iterable[Breach]) -> None:
        problems = (Breach(found.severity, found.code, found.path, found.message, None) for found in record.problems)
        place, counted = (len(self.files) - 1, record.frame), set()
        for breach in (*problems, *breaches):
            if breach[:3] not in counted:
                counted.add(breach[:3])
                self._count(breach, record.cat, record.edition, sensor, place)

    def _transaction(self, transaction: Transaction) -> None:
        for message, breach in transaction_breaches(transaction):
            place = self.files.index(message.file), message.frame
            self._count(breach, 7, message.edition, transaction.sensor, place)

    def _count(
        self, breach: Breach, cat: int | None, edition: str | None, sensor: str | None, place: tuple[int, int]
    ) -> None:
        rule = breach.severity, breach.code, breach.path, cat
        if (rule, sensor) not in self._findings and len(self._findings) >= MOST_FINDINGS:
            sensor = OTHER_SENSORS
        if (finding := self._findings.get((rule, sensor))) is None:
            finding = self._findings[rule, sensor] = Finding(breach, cat, edition, sensor)
        finding.count += 1
        places = finding.places
        if (len(places) < FRAMES_KEPT or place < places[-1]) and place not in places:
            if places and place < places[0]:  # transactions don't end in the order they began
                finding.breach, finding.edition = breach, edition
            insort(places, place)
            del places[FRAMES_KEPT:]


def _order(finding: Finding) -> tuple[object, ...]:
    severity, code, path = finding.breach[:3]
    return SEVERITIES.index(severity), finding.cat or 0, code, path or "", system_order(finding.sensor)
