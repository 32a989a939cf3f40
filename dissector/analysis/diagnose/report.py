"""From a sample to each feed's findings, in the edition that suits it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import Diagnosis, coverage, diagnoses
from dissector.analysis.diagnose.dialect import Dialect, Repair, as_specified
from dissector.analysis.diagnose.feeds import FeedQueue, Sites, commonest_schema
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt, FeedKey, FeedSample, Sample
from dissector.analysis.diagnose.score import Score
from dissector.analysis.diagnose.search import Search, SearchFinding, decided
from dissector.analysis.diagnose.table import FeedSetting, FeedTable
from dissector.analysis.diagnose.verdicts import FIT
from dissector.analysis.facts import system_order
from dissector.codec.record import Record
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import UPWARD_COMPATIBLE, Catalogue
from dissector.layout.paths import item_of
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
        self.drafts: dict[str, Draft] = {}
        for finding in (it for it in findings if it.repair.cause == "no-layout"):
            from dissector.analysis.diagnose.spec import drafted

            self.drafts[finding.repair.path] = drafted(finding)
        self.diagnoses: list[Diagnosis] = []
        for finding in sorted(findings, key=lambda it: (not it.repair.is_fault, not it.repair.changes)):
            repair = finding.repair
            is_said = not repair.is_fault and any(it.path == repair.path for it in self.diagnoses)
            # That a flag is often set, or a filler isn't 0, has no claim: it only sends the search looking.
            if repair.claim and not is_said:
                guesses = self.drafts[repair.path].sentences if repair.cause == "no-layout" else ()
                self.diagnoses += diagnoses(finding, guesses)
        self.tested, self.untested = coverage(final, findings)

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
    feeds, queue, schemas = sample.feeds, FeedQueue(sample, sites), Schemas(catalogue)
    findings: dict[FeedKey, Findings] = defaultdict(list)
    latest: dict[int, Findings] = defaultdict(list)  # of each category, as its next sensor may have the same faults
    misread = passed_over = lone_faults = done = 0
    for (cat, sensor), excerpts in queue:
        if not catalogue.for_sensor(sensor).names("cat", cat) or queue.is_misread(cat, sensor):
            misread += len(excerpts)
            continue
        is_lone = len(excerpts) < weights.FEWEST_RECORDS
        if is_lone and lone_faults >= weights.MOST_LONE_FAULTS:  # as in random octets, where each search takes long
            passed_over += len(excerpts)
            continue
        for witness in queue.setting(cat, sensor).witnesses.values():
            _settle_tie(witness, findings[witness.key], queue, (cat, sensor), excerpts, schemas)
        found, final = _searched(excerpts, queue.setting(cat, sensor), schemas, latest[cat])
        known = [repair for it in latest[cat] for repair in it.repairs]
        lone_faults += is_lone and any(it.repair not in known for it in found)
        latest[cat], queue.tables[cat, sensor] = found or latest[cat], final
        for finding in found:  # the fault may be a witness's
            owner = final.owner(finding.repair.path)
            findings[owner.key].append(finding)
            queue.tables[owner.key] = owner
        done += len(excerpts)
        progress(done / sum(len(it.excerpts) for it in feeds.values()))
    sensors = [SensorReport(table, findings[key], feeds[key]) for key, table in queue.tables.items() if len(table)]
    return Report(sorted(sensors, key=_rank), sample.records, _remarks(sample, misread, passed_over))


def _settle_tie(
    witness: FeedTable, findings: Findings, queue: FeedQueue, key: FeedKey, excerpts: list[Excerpt], schemas: Schemas
) -> None:
    """If the last of a witness's findings is a tie, the feed that it speaks on may tell which repair is right."""
    if findings and (tie := findings[-1]).rivals and tie.after is witness:
        queue.tables[witness.key] = tie.before
        findings[-1] = decided(tie, _as_decoded(excerpts, queue.setting(*key), schemas))
        queue.tables[witness.key] = findings[-1].after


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
    if passed_over := passed_over + sample.passed_over:
        remarks.append(f"{counted(passed_over, 'record')} of further sensors were not examined; pick with -Y.")
    return remarks


# Editions


def _as_decoded(excerpts: list[Excerpt], setting: FeedSetting, schemas: Schemas) -> FeedTable:
    """In the edition that the decoder chose, or if none fits, the one that the user did, or the newest."""
    cat, catalogue = excerpts[0].data[0], schemas.catalogue.for_sensor(setting.sensor)
    name = catalogue.chosen("cat", cat) or catalogue.names("cat", cat)[-1]
    schema = commonest_schema(excerpts) or schemas.named(cat, name, setting.sensor)
    return FeedTable(as_specified(schema), excerpts, setting)


def _searched(
    excerpts: list[Excerpt], setting: FeedSetting, schemas: Schemas, known: Findings
) -> tuple[Findings, FeedTable]:
    """An edition may fit by chance, or none may fit. So where the search in one fails, another is tried."""
    table, catalogue = _as_decoded(excerpts, setting, schemas), schemas.catalogue.for_sensor(setting.sensor)
    cat, own = table.cat, table.dialect.schema
    chosen, names = catalogue.chosen("cat", cat), catalogue.names("cat", cat)[::-1]
    newest = own if chosen or own.name == names[0] else schemas.named(cat, names[0], setting.sensor)
    groups = {it: 2 * number for number, it in enumerate(excerpts[: weights.LAST_ROUND.failing])}

    @cache
    def editions() -> list[Schema]:
        others = () if chosen or cat in UPWARD_COMPATIBLE else (name for name in names if name != own.name)
        return [own, *(schemas.named(cat, name, setting.sensor) for name in others)]

    @cache
    def promise(schema: Schema) -> float:
        return Score(FeedTable(as_specified(schema), list(groups), setting, is_lenient=True), groups).earned

    def merit(findings: Findings, final: FeedTable) -> float:
        return Score(final, groups).earned - sum(it.repair.cost for it in findings)

    search = Search(Borrowings(cat, catalogue), editions, known)
    if table.mostly_fails(FIT) and _opening(own) != _opening(newest):
        table = FeedTable(as_specified(newest), excerpts, setting)
    first, opening = search.findings(table), _opening(table.dialect.schema)
    faults = [it.repair for it in first[0] if it.repair.is_fault]
    is_lost = any(not item_of(it.path) and it.excuses for it in faults)
    is_doubtful = len(faults) > 1 or any(it.excuses for it in faults)
    if is_lost or (is_doubtful and opening != _opening(newest)):
        others = sorted((it for it in editions() if _opening(it) != opening), key=promise)
        unlike = {_first_sizes(it): it for it in others}  # the most promising of each kind
        for other in sorted(unlike.values(), key=promise, reverse=True)[: weights.MOST_OTHER_EDITIONS]:
            findings, final = search.findings(FeedTable(as_specified(other), excerpts, setting))
            is_simple = all(it.repair.cost < weights.UNKNOWN for it in findings if it.symptom is FIT)
            if is_simple and merit(findings, final) > merit(*first) + weights.CLEARLY:
                return findings, final
    return first


def _opening(schema: Schema) -> tuple[str | None, ...]:
    """Editions that begin with other items have nothing in common."""
    return schema.edition.uaps[0].slots[:4]


def _first_sizes(schema: Schema) -> tuple[int, ...]:
    """Of the items of the FSPEC's first octet."""
    record = as_specified(schema).root.children[0]
    return tuple(item.size if item else 0 for item in record.children[:7]) if record else ()
