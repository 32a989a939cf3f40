"""From a sample to diagnoses, with what was and wasn't tested."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import (
    Diagnosis,
    agreement,
    assumed_site,
    diagnoses,
)
from dissector.analysis.diagnose.dialect import Dialect, Repair, as_specified
from dissector.analysis.diagnose.feeds import Sites, as_sent, in_turn, is_misread, searched, setting_of
from dissector.analysis.diagnose.sample import FeedKey, Sample
from dissector.analysis.diagnose.score import is_symptom, verdict
from dissector.analysis.diagnose.search import Finding, decided
from dissector.analysis.diagnose.table import DEMANDS, FIT, Table, Test, how_many
from dissector.analysis.facts import system_order
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.layout.paths import item_of, without_category
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.analysis.draft import Draft


@dataclass
class SensorReport:
    """Of one sensor's records of one category. Of the `seen`, `records` were examined, and read as `final`.

    `drafts` are guesses at the octets that have no layout, by path.
    """

    final: Table
    findings: list[Finding]
    seen: int = 0
    diagnoses: list[Diagnosis] = field(default_factory=list)
    tested: list[str] = field(default_factory=list)
    untested: list[str] = field(default_factory=list)
    drafts: dict[str, "Draft"] = field(default_factory=dict)

    @property
    def cat(self) -> int:
        return self.final.cat

    @property
    def sensor(self) -> str | None:
        return self.final.setting.sensor

    @property
    def records(self) -> int:
        return len(self.final)

    @property
    def dialect(self) -> Dialect:
        """With all repairs, and of a tie the first."""
        return self._with(it.repair for it in self.findings)

    @property
    def sure_dialect(self) -> Dialect:
        """Without what is tied, or no fault, or can't be put into the standard layout."""
        return self._with(it.repair for it in self.findings if it.is_sure and not it.repair.borrowed)

    @property
    def rivals(self) -> list[Dialect]:
        """`dialect`, with each other repair of a tie in the place of its first."""
        ties = ((tied, rival) for tied in self.findings for rival in tied.rivals)
        return [self._with(rival if it is tied else it.repair for it in self.findings) for tied, rival in ties]

    def _with(self, repairs: Iterable[Repair]) -> Dialect:
        return reduce(Dialect.with_repair, repairs, as_specified(self.final.dialect.schema))


@dataclass
class Report:
    """`remarks` are on what belongs to no sensor."""

    sensors: list[SensorReport]
    records: int
    remarks: list[str]

    @property
    def diagnoses(self) -> list[Diagnosis]:
        """Best first: each sensor's in the order found, with what is no fault last."""
        found = [diagnosis for sensor in self.sensors for diagnosis in sensor.diagnoses]
        return sorted(found, key=lambda it: not it.fault)


def diagnose(
    batches: Iterable[Sequence[Record]], catalogue: Catalogue, file: str = "", sites: Sites | None = None
) -> list[Diagnosis]:
    sample = Sample()
    for records in batches:
        sample.add(records, file)
    return examine(sample, catalogue, sites=sites).diagnoses


def examine(
    sample: Sample, catalogue: Catalogue, progress: Callable[[float], object] = float, sites: Sites | None = None
) -> Report:
    """`progress` is told what share of the work is done."""
    reports: dict[FeedKey, SensorReport] = {}
    tables: dict[FeedKey, Table] = {}
    latest: dict[int, list[Finding]] = {}
    misread = lone_faults = 0
    passed_over = sample.passed_over
    schemas, done, total = Schemas(catalogue), 0, sum(len(it.excerpts) for it in sample.feeds.values()) or 1
    for (cat, sensor), excerpts in in_turn(sample):
        if not catalogue.for_sensor(sensor).names("cat", cat) or is_misread((cat, sensor), sample, tables):
            misread += len(excerpts)
            continue
        is_lone = len(excerpts) < weights.FEWEST_RECORDS
        if is_lone and lone_faults >= weights.MOST_LONE_FAULTS:  # as in random octets, where each search takes long
            passed_over += len(excerpts)
            continue
        for witness in setting_of((cat, sensor), tables, sites).witnesses.values():
            theirs = reports[key := (witness.cat, witness.setting.sensor)]
            if theirs.findings and (tie := theirs.findings[-1]).rivals and tie.after is witness:
                unmended = setting_of((cat, sensor), tables | {key: tie.before}, sites)
                theirs.findings[-1] = decided(tie, as_sent(excerpts, unmended, schemas))
                tables[key] = theirs.final = theirs.findings[-1].after
        findings, final = searched(excerpts, setting_of((cat, sensor), tables, sites), schemas, latest.get(cat, []))
        known = [repair for it in latest.get(cat, []) for repair in it.repairs]
        lone_faults += is_lone and any(it.repair not in known for it in findings)
        latest[cat] = findings or latest.get(cat, [])
        reports[cat, sensor], tables[cat, sensor] = SensorReport(final, []), final
        for finding in findings:  # the fault may be a witness's
            owner = final.owner(finding.repair.path)
            reports[key := (owner.cat, owner.setting.sensor)].findings.append(finding)
            tables[key] = reports[key].final = owner
        progress((done := done + len(excerpts)) / total)
    sensors = [
        _worded(it, sample.feeds[key].seen * sample.feeds[key].is_drawn) for key, it in reports.items() if it.records
    ]
    remarks = [
        f"{counted(count, 'block')}{'' if cat is None else f' of CAT{cat:03}'} could not be examined, being damaged in "
        "the recording or of a category without a definition. astx check lists them."
        for cat, count in sorted(sample.undecoded.items(), key=lambda it: it[0] or 0)
        if count
    ]
    if misread:
        remarks.append(f"{counted(misread, 'block')} seemed to name other sensors, but only by damage or a fault.")
    if passed_over:
        remarks.append(f"{counted(passed_over, 'record')} of further sensors were not examined; pick with -Y.")

    def rank(sensor: SensorReport) -> tuple[object, ...]:
        """Those with a named cause come first, since a repair that works is the best evidence."""
        gravity = min((1 + (it.cause == "disagrees") for it in sensor.diagnoses if it.fault), default=3)
        return gravity, system_order(sensor.sensor), sensor.cat

    return Report(sorted(sensors, key=rank), sample.records, remarks)


def _worded(report: SensorReport, seen: int) -> SensorReport:
    findings, final = report.findings, report.final
    report.seen = max(seen, report.records)
    for finding in (it for it in findings if it.repair.cause == "no-layout"):
        from dissector.analysis.diagnose.spec import drafted

        report.drafts[finding.repair.path] = drafted(finding)
    for finding in sorted(findings, key=lambda it: (not it.repair.is_fault, not it.repair.changes)):
        is_said = not finding.repair.is_fault and any(it.path == finding.repair.path for it in report.diagnoses)
        # That a flag is often set, or a filler isn't 0, has no claim: it only sends the search looking.
        if finding.repair.claim and not is_said:
            draft = report.drafts.get(finding.repair.path) if finding.repair.cause == "no-layout" else None
            report.diagnoses += diagnoses(finding, draft.sentences if draft else ())
    if any(it.repair.is_fault and not it.repair.changes and not item_of(it.repair.path) for it in findings):
        report.untested = ["the values of any field: where the layout doesn't fit, they can't be located"]
    else:
        report.tested, report.untested = list(_tested(final)), list(dict.fromkeys(_untested(final, findings)))
    return report


def _comparisons(final: Table) -> list[Test]:
    """The tests that say whether a value is true, and not merely possible."""
    return [it for it in final.tests if it.relation.words and (len(it.subjects) > 1 or it.role == "pressure_setting")]


def _tested(final: Table) -> Iterator[str]:
    yield f"{agreement(final, FIT)}, in edition {final.dialect.schema.name}"
    for test in (it for it in _comparisons(final) if verdict(final, it).heard.any()):
        words, share = agreement(final, test), verdict(final, test).share
        if site := assumed_site(final, test):
            words += f", for a radar at {site}"
        is_usual = 0 < share <= weights.SYMPTOM * test.relation.untidy
        yield words + " (in sound traffic too, some don't)" * is_usual
    lone = [it for it in final.tests if it.relation.words and len(it.subjects) == 1 and verdict(final, it).heard.any()]
    kinds = {"spare": "the spare bits of", "range": "the ranges of", "text": "the characters of"}
    units = defaultdict(list)
    for test in (it for it in lone if it.role in kinds or it.role not in DEMANDS):
        what = kinds.get(test.role, "that values are plausible, and don't jump between a target's reports, in")
        units[what].append(_unit_of(final, test.terms[0].paths[0]))
    yield from (f"{what} {_listed(paths)}" for what, paths in units.items())


def _untested(final: Table, findings: Sequence[Finding]) -> Iterator[str]:
    def units_in(tests: list[Test]) -> set[str]:
        return {_unit_of(final, path) for it in tests for term in it.subjects for path in term.paths}

    heard = [it for it in _comparisons(final) if how_many(verdict(final, it).heard) >= weights.FEWEST_RECORDS]
    witnessed, asked, units = units_in(heard), units_in(_comparisons(final)), [node.path for node in final.units]
    if alone := [it for it in units if it not in asked]:
        yield f"whether the values of {_listed(alone)} are true: nothing else in the input says what they should be"
    if silent := [it for it in units if it in asked - witnessed]:
        yield f"whether the values of {_listed(silent)} are true: too few records have a usable value to compare"
    for test in (it for it in heard if assumed_site(final, it)):
        yield f"whether {_listed([test.terms[0].path])} is off by a constant: no site is given"
    if wide := [node.path for node in final.units if node.size > weights.WIDEST_MOVED]:
        yield f"moved bits in {_listed(wide)}: beyond {weights.WIDEST_MOVED} octets, only byte order is tried"
    told = {it.symptom for it in findings if not it.repair.changes} | final.dialect.excused
    for test in (it for it in final.tests if it.relation.standing == "law" and it not in told):
        found = verdict(final, test)
        is_most = how_many(found.failed) > weights.MOSTLY * len(final)
        is_odd = test.role in ("fit", "spare", "range") or is_symptom(final, test) or is_most
        if is_odd and found.failed.any():
            frame = final.rows[int(found.failed.argmax())].excerpt.frame
            yield f"why just {agreement(final, test)} (see frame {frame}): that is too little to name a fault by"
    if sum(bool(it.symptom and it.symptom.relation.standing != "remark") for it in findings) >= weights.MOST_SYMPTOMS:
        yield f"any further fault: the search stops after {weights.MOST_SYMPTOMS} symptoms"


def _unit_of(table: Table, path: str) -> str:
    return next((it.node.path for it in table.holding(path)), path)


def _listed(paths: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(map(without_category, paths)))
