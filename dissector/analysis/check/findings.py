"""Does a sensor follow the specification? Decoding problems and breaches of rules, grouped by rule and sensor.

`Examiner` does all that one chunk can tell, and may run in a worker process. It sorts the records into groups that
break the same rules, and counts each group whole. So a fault in every record costs little more than a sound feed.

`Check.merge` takes its results in input order, sums them, and follows what spans chunks: transactions, dropped items
and the sensors' health.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.check import record as rules
from dissector.analysis.check.continuity import Continuity, Sighting, sightings_in
from dissector.analysis.check.record import Charge, SpareBits
from dissector.analysis.check.rules.clauses import CAT034, cited
from dissector.analysis.check.rules.rule import Breach, Scope
from dissector.analysis.check.rules.transaction_rules import transaction_breaches
from dissector.analysis.diagnose.sample import Lottery, Sample
from dissector.analysis.facts import Filter, Site, has_faulty_expansion, system, system_order
from dissector.analysis.health.scan import Scan
from dissector.analysis.health.timing import FRAMES_KEPT, Incident, Judged, Timing
from dissector.analysis.kinds import alike, equal_rows_in_order
from dissector.analysis.rows import Array, Rowed, Rows, StreamForm, exchanges_in, rows_of, stream_of
from dissector.analysis.transactions import ExchangeMessages, Transaction, Transactions
from dissector.capture.payload import PassedOver
from dissector.capture.tables import numbered
from dissector.codec.columns.table import RecordTable, grouped
from dissector.codec.record import Record
from dissector.layout.paths import expansion_of
from dissector.problems import SEVERITIES
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job
from dissector.reader.pool import Rebuilt

SAMPLED = 1000  # records of each sensor and category, for the relations between their fields
# Past this many findings, which takes noise in place of SAC/SIC, further sensors are counted together.
MOST_FINDINGS = 5000
OTHER_SENSORS = "others"
FEWEST_FOR_MOST = 5  # records, before "most of them" means anything

SEE_DIAGNOSE = "astx diagnose looks for the cause"
_COPY_WORDS = "packets come twice, as from a mirror port; that is no fault of a sensor, and the copies are not judged"
_STRAY_WORDS = (
    "after a faulty REF or SP, the block goes on with what seems another sensor's record; "
    "that may be octets of the REF or SP, so it is not judged"
)
_STRAY = Charge("note", rules.STRAY_CODE, None, lambda _: _STRAY_WORDS)


@dataclass(slots=True)
class Finding:
    """One rule, field and sensor. `breach`, `edition` and `example` are those of the first occurrence.

    `places` are file numbers, from 0, and frames. There is no `example` where no one record is at fault.
    """

    breach: Breach
    cat: int | None
    edition: str | None
    sensor: str | None
    count: int
    places: list[tuple[int, int]]
    example: Record | None = None

    def in_file(self, file: int) -> "Finding":
        return replace(self, places=[(file, frame) for _, frame in self.places])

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
            known.places = sorted({*known.places, *more.places})[:FRAMES_KEPT]

    def gravest_first(self) -> list[Finding]:
        return sorted(self._findings.values(), key=_order)


def _order(finding: Finding) -> tuple[object, ...]:
    severity, code, path = finding.breach[:3]
    return SEVERITIES.index(severity), finding.cat or 0, code, path or "", system_order(finding.sensor)


# One chunk


class Examined(NamedTuple):
    """The `places` of its findings are all in file 0. `spare_bits` are findings if most records share them."""

    file: str | None
    records: int
    findings: list[Finding]
    spare_bits: list[tuple[str, Finding]]  # each with its mask
    fields_with_spares: Counter[tuple[str, str | None]]  # records, by path and sensor
    exchanges: ExchangeMessages
    sightings: list[Sighting]
    rowed: Rowed
    sample: Sample


class _Charged(NamedTuple):
    """Some rows that a charge holds for, with the record of the first."""

    charge: Charge
    rows: Array
    first: Record


class Examiner(Rebuilt):
    takes_tables = True

    def __init__(self, matches: Filter | None = None) -> None:
        self._matches, self._lottery = matches, Lottery(SAMPLED)

    def __call__(self, records: list[Record] | RecordTable, file: str | None = None) -> Examined:
        table = RecordTable.of(records)
        rowed = rows_of(table, self._matches)
        rows, strays = rowed.rows, dict(_strays(table.plain))
        charged: defaultdict[tuple[str | None, object], list[_Charged]] = defaultdict(list)
        spares: defaultdict[tuple[str | None, SpareBits], list[_Charged]] = defaultdict(list)
        fields_with_spares: Counter[tuple[str, str | None]] = Counter()
        groups = _groups(table, rows, list(strays))
        for group, first in zip(groups, table.records(np.array([it[0] for it in groups], np.intp)), strict=True):
            sensor = strays.get(group[0], stream_of(int(rows.stream[group[0]])).sensor)
            verdict = rules.Verdict((_STRAY,)) if group[0] in strays else rules.verdict_of(first)
            for it in _confirmed([*_problem_charges(first), *verdict.charges], table, group, first):
                charged[sensor, (first.cat, *it.charge[:3])].append(it)
            for bits in verdict.spare_bits:
                if bits.mask:  # the message is left to the end of the check, which knows the totals
                    charge = Charge("warning", rules.SPARE_CODE, bits.path, lambda _: "", Scope(first.cat or 0))
                    spares[sensor, bits].append(_Charged(charge, group, first))
                else:
                    fields_with_spares[bits.path, sensor] += len(group)
        sample = Sample(SAMPLED)
        sample.add_drawn(table, rows, self._lottery, file or "")
        return Examined(
            file,
            int((rows.is_wanted & rows.is_decoded).sum()),
            [*(_finding(rows, sensor, parts) for (sensor, _), parts in charged.items()), *_copies(rows)],
            [(bits.mask, _finding(rows, sensor, parts)) for (sensor, bits), parts in spares.items()],
            fields_with_spares,
            exchanges_in(table, rows, self._matches, in_detail=True),
            list(sightings_in(table, rows)),
            rowed,
            sample,
        )


def _strays(records: dict[int, Record]) -> Iterator[tuple[int, str | None]]:
    """Rows that may be the rest of a faulty REF or SP, taken for a record; with the sensor that sent the fault."""
    faulty = None
    for row, record in records.items():
        if record.number == 1:
            faulty = None
        if faulty and system(record) != system(faulty):
            yield row, system(faulty)
        elif record.problems and not faulty and has_faulty_expansion(record):
            faulty = record


def _groups(table: RecordTable, rows: Rows, strays: list[int]) -> list[Array]:
    """The judged rows that agree in sensor, plan, kinds of problem and truths. Each stray is alone."""
    is_judged, keys = rows.is_wanted & ~rows.is_copy, [rows.stream, table.plan_numbers]

    def tell_apart(chosen: Array | list[int], numbers: Array) -> None:
        keys.append(np.full(len(table), -1))
        keys[-1][chosen] = numbers

    faulty = {row: record.problems for row, record in table.plain.items() if record.problems}
    kinds = [tuple([(it.severity, it.code, it.path) for it in problems]) for problems in faulty.values()]
    tell_apart(list(faulty), numbered(kinds)[1])
    tell_apart(strays, np.arange(len(strays)))
    schemas = {item: plan.schema for plan in table.plans for item in plan.items if plan.schema}
    readers = {item: reader for item, schema in schemas.items() if (reader := rules.item_truths(schema, item))}
    for column in table.columns({item.name.upper() for item in readers}):
        if reader := readers.get(column.item):
            is_read = (is_judged & rows.is_sound)[column.rows]
            some = column if is_read.all() else column.only(is_read)
            parts, its_kinds = alike(some, reader.telling)
            tell_apart(some.rows, numbered(list(map(reader.of_octets, parts)))[1][its_kinds])
    judged = np.flatnonzero(is_judged)
    return [judged[indices] for indices in equal_rows_in_order(grouped(*keys)[1][judged])]


def _problem_charges(record: Record) -> Iterator[Charge]:
    for index, problem in enumerate(record.problems):
        yield Charge(problem.severity, problem.code, problem.path, partial(_problem_words, index))


def _problem_words(index: int, record: Record) -> str:
    problem = record.problems[index]
    is_in_ref = problem.severity != "note" and expansion_of(problem.path) == "RE"
    return f"{problem.message}; {SEE_DIAGNOSE}" if is_in_ref and "diagnose" not in problem.message else problem.message


def _confirmed(charges: list[Charge], table: RecordTable, group: Array, first: Record) -> Iterator[_Charged]:
    """A record counts once for a code and path, under the first charge that holds for it."""
    records = table.records(group) if any(charge.confirm for charge in charges) else [first]
    uncounted: defaultdict[object, Array] = defaultdict(lambda: np.ones(len(group), bool))
    for charge in charges:
        holds = [bool(charge.confirm(record)) for record in records] if charge.confirm else True
        if (is_guilty := uncounted[charge[:3]] & holds).any():
            yield _Charged(charge, group[is_guilty], records[is_guilty.argmax()])
            uncounted[charge[:3]] &= ~is_guilty


def _finding(rows: Rows, sensor: str | None, parts: list[_Charged]) -> Finding:
    charge, _, first = min(parts, key=lambda part: part.rows[0])
    frames = np.sort(rows.frame[np.concatenate([part.rows for part in parts])])
    places = [(0, frame) for frame in frames[np.diff(frames, prepend=-1) > 0][:FRAMES_KEPT].tolist()]
    return Finding(charge.breach(first), first.cat, first.edition, sensor, len(frames), places, first)


def _copies(rows: Rows) -> Iterator[Finding]:
    if frames := list(dict.fromkeys(rows.frame[rows.is_wanted & rows.is_copy].tolist())):
        breach = Breach("note", rules.COPY_CODE, None, _COPY_WORDS, None)
        yield Finding(breach, None, None, None, len(frames), [(0, frame) for frame in frames[:FRAMES_KEPT]])


# The whole input


def check_json(recording: Recording, options: Options, matches: Filter | None = None) -> list[dict[str, Any]]:
    """The lines of `astx check -f jsonl`, for one input that is read in this process."""
    check = Check(matches, options.sites)
    for done in recording.results(Job(check.examine)):
        for chunk in done.results:
            check.merge(chunk)
    for flow in recording.source.passed_over if recording.source else ():
        check.passed_over(next(iter(check.files), None), flow)
    return [finding.to_dict() for finding in check.findings()]


class Check:
    def __init__(self, matches: Filter | None = None, sites: Mapping[str | None, Site] | None = None) -> None:
        """`matches` picks what is reported on. Rules across records still need to see the others."""
        self.examine = Examiner(matches)
        self.records, self._sites = 0, sites
        self.files: list[str | None] = []
        self._tally = FindingTally()
        self._spare_bits: defaultdict[str, FindingTally] = defaultdict(FindingTally)  # by mask
        self._fields_with_spares: Counter[tuple[str | None, str | None]] = Counter()
        self._sample = Sample(SAMPLED)
        self._continuity = Continuity()
        self._transactions = Transactions(self._transaction)
        self._timing, self._scan = Timing(self._judged), Scan(self._incident)

    def add(self, records: list[Record], file: str | None = None) -> None:
        self.merge(self.examine(records, file))

    def merge(self, chunk: Examined) -> None:
        if chunk.file not in self.files[-1:]:
            self.files.append(chunk.file)
            self._continuity = Continuity()
        self.records += chunk.records
        file = len(self.files) - 1
        for finding in chunk.findings:
            self._tally.add(finding.in_file(file))
        for mask, finding in chunk.spare_bits:
            self._spare_bits[mask].add(finding.in_file(file))
        for key, count in chunk.fields_with_spares.items():
            if key in self._fields_with_spares or len(self._fields_with_spares) < MOST_FINDINGS:
                self._fields_with_spares[key] += count
        for charge, it in self._continuity.dropped(chunk.sightings):
            self._tally.add(Finding(charge.breach(it), it.cat, it.edition, system(it), 1, [(file, it.frame)], it))
        self._transactions.follow(chunk.exchanges, chunk.file)
        self._timing.follow(chunk.rowed, chunk.file)
        self._sample.merge(chunk.sample)

    def passed_over(self, file: str | None, flow: PassedOver) -> None:
        """A flow that was not read is a finding if it may be ASTERIX."""
        if flow.cause:
            message = f"the packets from {flow.src} to {flow.dst} were not checked: {flow.cause}"
            breach = Breach("warning", rules.PASSED_OVER_CODE, None, message, None)
            self._tally.add(Finding(breach, None, None, None, flow.packets, self._places(file, flow.first_frame)))

    def findings(self) -> list[Finding]:
        """Ends the check. The gravest come first."""
        self._transactions.finish()
        self._timing.finish()
        self._scan.finish()
        for finding in (*self._shared_spare_bits(), *self._disagreements()):
            self._tally.add(finding)
        self._spare_bits.clear()
        self._sample = Sample(SAMPLED)
        return self._tally.gravest_first()

    def _shared_spare_bits(self) -> Iterator[Finding]:
        """One finding for each field and sensor, with all the spare bits that most of its records set."""
        shared: defaultdict[tuple[str | None, str | None, int], list[tuple[int, Finding]]] = defaultdict(list)
        for mask, tally in sorted(self._spare_bits.items()):
            for finding in tally.gravest_first():
                total = self._fields_with_spares[finding.breach.path, finding.sensor]
                if total >= FEWEST_FOR_MOST and 2 * finding.count > total:
                    shared[finding.breach.path, finding.sensor, len(mask)].append((int(mask, 16), finding))
        for (path, sensor, digits), bits in shared.items():
            finding = min((it for _, it in bits), key=lambda it: it.count)
            share = f"{finding.count:,} of the {self._fields_with_spares[path, sensor]:,} records that hold it"
            found = f"spare bits 0x{sum(mask for mask, _ in bits):0{digits}x} are set in {share}"
            message = f"{found}, so the sensor may use another layout; {SEE_DIAGNOSE}"
            finding.breach = finding.breach._replace(message=message)
            yield finding

    def _disagreements(self) -> Iterator[Finding]:
        if not (feeds := self._sample.feeds):
            return
        from dissector.analysis.diagnose.feeds import disagreements

        for found in disagreements(self._sample, self._sites):
            feed = feeds[found.cat, found.sensor]
            message = f"{found.message}{' (in a sample)' if feed.is_drawn else ''}; {SEE_DIAGNOSE}"
            breach = Breach("warning", rules.WITNESS_CODE, found.path, message, found.clause)
            edition = next((it.schema.name for it in feed.excerpts if it.schema), None)
            places = self._places(found.file or self.files[0], *found.frames[:FRAMES_KEPT])
            yield Finding(breach, found.cat, edition, found.sensor, found.records, places)

    def _transaction(self, transaction: Transaction) -> None:
        for message, breach in transaction_breaches(transaction):
            places = self._places(message.file, message.frame)
            self._tally.add(Finding(breach, 7, message.edition, transaction.sensor, 1, places))

    def _judged(self, judged: Judged) -> None:
        for incident in judged.incidents:
            self._incident(incident, judged.file)
        self._scan.follow(judged)

    def _incident(self, incident: Incident, file: str | None) -> None:
        code, (cat, sensor), count, frames, message = incident
        edition, time_path = self._timing.forms.get(incident.stream, StreamForm())
        if code in rules.SCAN_CODES:
            severity, section = rules.SCAN_CODES[code]
            breach = Breach(severity, code, None, message, cited(f"{CAT034} §{section}", edition))
        else:
            path = time_path if code.startswith(("time", "clock")) else None
            breach = Breach(rules.TIMING_CODES[code], code, path, message, None)
        self._tally.add(Finding(breach, cat, edition, sensor, count, self._places(file, *frames)))

    def _places(self, file: str | None, *frames: int) -> list[tuple[int, int]]:
        if file not in self.files:
            self.files.append(file)
        return [(self.files.index(file), frame) for frame in frames]
