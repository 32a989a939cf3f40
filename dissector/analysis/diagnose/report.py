"""From a sample to each feed's findings and diagnoses."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import Diagnosis, coverage, diagnoses
from dissector.analysis.diagnose.dialect import Dialect, Repair, as_specified
from dissector.analysis.diagnose.feeds import FeedQueue, Sites, commonest_schema
from dissector.analysis.diagnose.sample import Excerpt, FeedKey, FeedSample, Sample
from dissector.analysis.diagnose.search import SearchFinding, decided, searched
from dissector.analysis.diagnose.table import FeedTable
from dissector.analysis.facts import system_order
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.text import counted

if TYPE_CHECKING:
    from dissector.analysis.draft import Draft

Findings = list[SearchFinding]


class SensorReport:
    """Of one sensor's records of one category. Of the `seen`, `records` were examined, and read as `final`.

    `drafts` are guesses at the octets that have no layout, by path.
    """

    def __init__(self, final: FeedTable, findings: Findings, feed: FeedSample) -> None:
        self.final, self.findings, self.records = final, findings, len(final)
        self.cat, self.sensor = final.key
        self.seen = max(feed.seen, self.records) if feed.is_drawn else self.records
        self.drafts = {it.repair.path: _drafted(it) for it in findings if it.repair.cause == "no-layout"}
        self.tested, self.untested = coverage(final, findings)
        self.diagnoses: list[Diagnosis] = []
        for finding in sorted(findings, key=lambda it: (not it.repair.is_fault, not it.repair.changes)):
            repair = finding.repair
            is_said = not repair.is_fault and any(it.path == repair.path for it in self.diagnoses)
            # That a flag is often set, or a filler isn't 0, has no claim: it only sends the search looking.
            if repair.claim and not is_said:
                guesses = self.drafts[repair.path].sentences if repair.cause == "no-layout" else ()
                self.diagnoses += diagnoses(finding, guesses)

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
        return as_specified(self.final.dialect.schema).with_repairs(repairs)


def _drafted(finding: SearchFinding) -> "Draft":
    from dissector.analysis.diagnose.spec import drafted  # few inputs need it

    return drafted(finding)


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


def diagnose(batches: Iterable[Sequence[Record]], catalogue: Catalogue, sites: Sites | None = None) -> list[Diagnosis]:
    sample = Sample()
    for records in batches:
        sample.add(records)
    return examine(sample, catalogue, sites=sites).diagnoses


def examine(
    sample: Sample, catalogue: Catalogue, progress: Callable[[float], object] = float, sites: Sites | None = None
) -> Report:
    """`progress` is told what share of the work is done."""
    feeds, examination = sample.feeds, _Examination(sample, catalogue, sites)
    done, total = 0, sum(len(it.excerpts) for it in feeds.values())
    for key, excerpts in examination.turns():
        examination.take(key, excerpts)
        done += len(excerpts)
        progress(done / total)
    tables, findings = examination.tables, examination.findings
    sensors = [SensorReport(table, findings[key], feeds[key]) for key, table in tables.items() if table]
    remarks = _remarks(sample, examination.misread, examination.passed_over)
    return Report(sorted(sensors, key=_rank), sample.records, remarks)


class _Examination(FeedQueue):
    """Searches one feed after another. A feed's turn may change the findings of its witnesses."""

    def __init__(self, sample: Sample, catalogue: Catalogue, sites: Sites | None) -> None:
        super().__init__(sample, sites)
        self.findings: dict[FeedKey, Findings] = defaultdict(list)
        self.misread, self.passed_over = 0, sample.passed_over
        self._schemas = Schemas(catalogue)
        self._latest: dict[int, Findings] = defaultdict(list)  # by category: its next sensor may have the same faults
        self._lone_faults = 0

    def take(self, key: FeedKey, excerpts: list[Excerpt]) -> None:
        cat, sensor = key
        if not self._schemas.catalogue.for_sensor(sensor).names("cat", cat) or self.is_misread(cat, sensor):
            self.misread += len(excerpts)
            return
        is_lone = len(excerpts) < weights.FEWEST_RECORDS
        if is_lone and self._lone_faults >= weights.MOST_LONE_FAULTS:  # as in random octets, where a search takes long
            self.passed_over += len(excerpts)
            return
        for witness in self.setting(cat, sensor).witnesses.values():
            self._settle_tie(witness, key, excerpts)

        known = self._latest[cat]
        found, final = searched(self._as_decoded(key, excerpts), self._schemas, known)
        known_repairs = [repair for it in known for repair in it.repairs]
        self._lone_faults += is_lone and any(it.repair not in known_repairs for it in found)
        self._latest[cat] = found or known
        self.tables[key] = final
        for finding in found:  # the fault may be a witness's
            owner = final.owner(finding.repair.path)
            self.findings[owner.key].append(finding)
            self.tables[owner.key] = owner

    def _settle_tie(self, witness: FeedTable, key: FeedKey, excerpts: list[Excerpt]) -> None:
        """If the last of a witness's findings is a tie, the feed that it speaks on may tell which repair is right."""
        findings = self.findings[witness.key]
        if findings and (tie := findings[-1]).rivals and tie.after is witness:
            self.tables[witness.key] = tie.before
            findings[-1] = decided(tie, self._as_decoded(key, excerpts))
            self.tables[witness.key] = findings[-1].after

    def _as_decoded(self, key: FeedKey, excerpts: list[Excerpt]) -> FeedTable:
        """In the edition that the decoder chose, or if none fits, the one that the user did, or the newest."""
        cat, sensor = key
        catalogue = self._schemas.catalogue.for_sensor(sensor)
        name = catalogue.chosen("cat", cat) or catalogue.names("cat", cat)[-1]
        schema = commonest_schema(excerpts) or self._schemas.named(cat, name, sensor)
        return FeedTable(as_specified(schema), excerpts, self.setting(cat, sensor))


def _rank(sensor: SensorReport) -> tuple[object, ...]:
    """Those with a named cause come first, since a repair that works is the best evidence."""
    causes = {it.cause for it in sensor.diagnoses if it.fault}
    return not causes, causes <= {"disagrees"}, system_order(sensor.sensor), sensor.cat


def _remarks(sample: Sample, misread: int, passed_over: int) -> list[str]:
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
    return remarks
