"""All that `check` can tell from one chunk of records, in any process.

Records are sorted into groups that break the same rules, and each group is counted whole. So a feed with a fault in
every record costs little more than a sound one.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from dissector.analysis.check.continuity import KeptItems, kept_items
from dissector.analysis.check.record import COPY_CODE, SPARE_CODE, STRAY_CODE, Charge, RecordChecker
from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.check.tally import FRAMES_KEPT, Finding
from dissector.analysis.check.truths import SpareBits
from dissector.analysis.diagnose.sample import Lottery, Sample
from dissector.analysis.facts import Filter, system
from dissector.analysis.kinds import alike
from dissector.analysis.rows import Array, Rowed, Rows, exchanges_in, rows_of, stream_of
from dissector.analysis.transactions import ExchangeMessages
from dissector.capture.tables import numbered
from dissector.codec.columns.table import RecordTable, grouped
from dissector.codec.record import Record
from dissector.layout.paths import without_category
from dissector.problems import expansion_of
from dissector.reader.processes import Rebuilt

SAMPLED = 1000  # records of each sensor and category, for the relations between their fields
SEE_DIAGNOSE = "astx diagnose looks for the cause"

_COPY = Charge(
    "note",
    COPY_CODE,
    None,
    None,
    lambda _: "packets come twice, as from a mirror port; that is no fault of a sensor, and the copies are not judged",
)
_STRAY = Charge(
    "note",
    STRAY_CODE,
    None,
    None,
    lambda _: (
        "after a faulty REF or SP, the block goes on with what seems another sensor's record; "
        "that may be octets of the REF or SP, so it is not judged"
    ),
)


class Examined(NamedTuple):
    """The `places` of its findings are all in file 0. `spare_bits` are findings if most records share them."""

    file: str | None
    records: int
    findings: list[Finding]
    spare_bits: list[tuple[SpareBits, Finding]]
    fields_with_spares: Counter[tuple[str, str | None]]  # records, by path and sensor
    exchanges: ExchangeMessages | None
    kept_items: KeptItems
    rowed: Rowed
    sample: Sample


_Charged = list[tuple[Charge, Array]]  # each with its rows


class Examiner(Rebuilt):
    takes_tables = True

    def __init__(self, matches: Filter | None = None) -> None:
        """`matches` picks what is reported on. Rules across records still need to see the others."""
        self._matches, self._checker = matches, RecordChecker()
        self._lottery = Lottery(SAMPLED)

    def __call__(self, records: list[Record] | RecordTable, file: str | None = None) -> Examined:
        table = RecordTable.of(records)
        rowed = rows_of(table, self._matches)
        rows, is_judged = rowed.rows, rowed.rows.is_wanted & ~rowed.rows.is_copy
        charged: defaultdict[tuple[str | None, object], _Charged] = defaultdict(list)
        spares: defaultdict[tuple[SpareBits, str | None], list[Array]] = defaultdict(list)
        strays = dict(_strays(table.plain))
        groups = self._groups(table, rows, is_judged, list(strays))
        for group, example in zip(groups, table.records(np.array([it[0] for it in groups], np.intp)), strict=True):
            sensor = strays.get(group[0], stream_of(int(rows.stream[group[0]])).sensor)
            found = [(charge, group) for charge in _problem_charges(example)]
            if group[0] in strays:
                found.append((_STRAY, group))
            else:
                verdict = self._checker.verdict(example)
                found += _confirmed(verdict.charges, table, group)
                for truth in verdict.spare_bits:
                    spares[truth, sensor].append(group)
            for charge, guilty in found:
                charged[sensor, (example.cat, *charge[:3])].append((charge, guilty))
        findings = [_finding(table, rows, sensor, parts) for (sensor, _), parts in charged.items()]
        if len(copies := np.flatnonzero(rows.is_wanted & rows.is_copy)):
            frames = list(dict.fromkeys(rows.frame[copies].tolist()))
            breach, places = _COPY.breach(table.records(copies[:1])[0]), [(0, it) for it in frames[:FRAMES_KEPT]]
            findings.append(Finding(breach, None, None, None, len(frames), places))
        sample = Sample(SAMPLED)
        sample.add_drawn(table, rows, self._lottery, file or "")
        return Examined(
            file,
            int((rows.is_wanted & rows.is_decoded).sum()),
            findings,
            [(bit, _spare_finding(table, rows, bit, sensor, it)) for (bit, sensor), it in spares.items() if bit.mask],
            Counter({(bit.path, sensor): sum(map(len, it)) for (bit, sensor), it in spares.items() if not bit.mask}),
            exchanges_in(table, rows, self._matches, in_detail=True),
            kept_items(table, rows),
            rowed,
            sample,
        )

    def _groups(self, table: RecordTable, rows: Rows, is_judged: Array, strays: list[int]) -> list[Array]:
        """The rows that have one sensor, one plan, the same kinds of problem and the same truths, in order."""
        faulty = {row: record for row, record in table.plain.items() if record.problems}
        kinds = [tuple([(it.severity, it.code, it.path) for it in record.problems]) for record in faulty.values()]
        keys = [rows.stream, table.plan_numbers, _key(len(table), list(faulty), numbered(kinds)[1])]
        keys.append(_key(len(table), strays, np.arange(len(strays))))
        schemas = {item: plan.schema for plan in table.plans for item in plan.items if plan.schema}
        readers = {item: it for item, schema in schemas.items() if (it := self._checker.truths_of(schema, item))}
        for column in table.columns({item.name.upper() for item in readers}):
            if reader := readers.get(column.item):
                some = column.only((is_judged & rows.is_sound)[column.rows])
                parts, its_kinds = alike(some, reader.telling, rows.is_faulty)
                keys.append(_key(len(table), some.rows, numbered(list(map(reader.of_one, parts)))[1][its_kinds]))
        marks, judged = grouped(*keys)[1], np.flatnonzero(is_judged)
        judged = judged[np.argsort(marks[judged], kind="stable")]
        groups = np.split(judged, np.flatnonzero(np.diff(marks[judged])) + 1) if len(judged) else []
        return sorted(groups, key=lambda group: group[0])


def _key(size: int, rows: Array | list[int], numbers: Array) -> Array:
    """A column that tells `rows` apart by their `numbers`, and from all other rows."""
    key = np.full(size, -1)
    key[rows] = numbers
    return key


def _problem_charges(record: Record) -> Iterator[Charge]:
    """A record counts once for a code and path."""
    kinds = [(problem.severity, problem.code, problem.path) for problem in record.problems]
    for kind in dict.fromkeys(kinds):
        yield Charge(*kind, None, partial(_problem_words, kinds.index(kind)))


def _confirmed(charges: tuple[Charge, ...], table: RecordTable, group: Array) -> Iterator[tuple[Charge, Array]]:
    """Here too, a record counts once for a code and path."""
    records = table.records(group) if any(charge.confirm for charge in charges) else []
    uncounted: dict[tuple[object, ...], Array] = {}
    for charge in charges:
        is_left = uncounted.setdefault(charge[:3], np.ones(len(group), bool))
        is_guilty = is_left & ([bool(charge.confirm(record)) for record in records] if charge.confirm else True)
        if is_guilty.any():
            yield charge, group[is_guilty]
            is_left &= ~is_guilty


def _strays(records: dict[int, Record]) -> Iterator[tuple[int, str | None]]:
    """Rows that may be the rest of a faulty REF or SP, taken for a record; with the sensor that sent the fault."""
    faulty = None
    for row, record in records.items() if any(it.problems for it in records.values()) else ():
        if record.number == 1:
            faulty = None
        if faulty and system(record) != system(faulty):
            yield row, system(faulty)
        elif not faulty and any(it.severity != "note" and expansion_of(it.path) for it in record.problems):
            faulty = record


def _finding(table: RecordTable, rows: Rows, sensor: str | None, parts: _Charged) -> Finding:
    charge, earliest = min(parts, key=lambda part: part[1][0])
    (first,), frames = table.records(earliest[:1]), np.sort(rows.frame[np.concatenate([it for _, it in parts])])
    places = [(0, frame) for frame in frames[np.diff(frames, prepend=-1) > 0][:FRAMES_KEPT].tolist()]
    return Finding(charge.breach(first), first.cat, first.edition, sensor, len(frames), places, first)


def _spare_finding(table: RecordTable, rows: Rows, bit: SpareBits, sensor: str | None, groups: list[Array]) -> Finding:
    """Its message is left to the end of the check, which knows the totals."""
    schema = table.plans[table.plan_numbers[groups[0][0]]].schema
    clause = clause_of(schema.edition, without_category(bit.path)) if schema else None
    charge = Charge("warning", SPARE_CODE, bit.path, clause, lambda _: "")
    return _finding(table, rows, sensor, [(charge, group) for group in groups])


def _problem_words(index: int, record: Record) -> str:
    problem = record.problems[index]
    is_in_ref = problem.severity != "note" and expansion_of(problem.path) == "RE"
    return f"{problem.message}; {SEE_DIAGNOSE}" if is_in_ref and "diagnose" not in problem.message else problem.message
