"""From a sample to diagnoses, with what was and wasn't tested."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.diagnose.diagnosis import MOST_FRAMES, Diagnosis, agreement, diagnoses, site_words
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt, FeedKey, Sample
from dissector.analysis.diagnose.search import FEWEST_RECORDS, Finding, Search, is_plain, needs_site
from dissector.analysis.diagnose.spec import drafted, proposal
from dissector.analysis.diagnose.study import Outcome, Study, Test, as_specified, witnesses_of
from dissector.analysis.facts import system_order
from dissector.codec.decode.record_walker import walk_record
from dissector.codec.record import Record
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.layout.edition import Definition
from dissector.layout.paths import dotted
from dissector.layout.ranges import has_range
from dissector.text import counted

_BLOCKS_TO_TRY_AN_EDITION = 10


@dataclass
class SensorReport:
    """Of one sensor's records of one category. `records` were examined, and `seen` had a REF or SP.

    Its records decode under `definitions`, but for the diagnoses in `beyond_layouts`.
    """

    cat: int
    sensor: str | None
    records: int
    seen: int
    diagnoses: list[Diagnosis] = field(default_factory=list)
    tested: list[str] = field(default_factory=list)
    untested: list[str] = field(default_factory=list)
    definitions: list[Definition] = field(default_factory=list)
    beyond_layouts: list[Diagnosis] = field(default_factory=list)

    def sends_as(self, other: "SensorReport") -> bool:
        """Whether it has the faults that the other's definitions express, and no more."""
        ours, theirs = (
            {it.message for it in one.diagnoses if it.fault and not it.ties and it not in one.beyond_layouts}
            | {it.path for it in one.diagnoses if it.ties}
            for one in (self, other)
        )
        return ours == theirs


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


class Disagreement(NamedTuple):
    cat: int
    sensor: str | None
    path: str
    message: str
    records: int
    tested: int
    frames: list[int]
    file: str
    clause: str


def diagnose(batches: Iterable[Sequence[Record]], catalogue: Catalogue, file: str = "") -> list[Diagnosis]:
    sample = Sample()
    for records in batches:
        sample.add(records, file)
    return examine(sample, catalogue).diagnoses


def examine(sample: Sample, catalogue: Catalogue, progress: Callable[[float], object] = float) -> Report:
    """`progress` is told what share of the work is done."""
    sensors, schemas, done = [], Schemas(catalogue), 0
    total = sum(len(feed.excerpts) for feed in sample.feeds.values()) or 1
    for key, feed in sorted(sample.feeds.items(), key=lambda it: (system_order(it[0][1]), it[0][0])):
        excerpts, remarks = _in_fitting_edition(feed.excerpts, schemas)
        if excerpts and (found := _examined(_study(sample, key, excerpts), catalogue)):
            found.seen = max(feed.seen * feed.is_drawn, found.records)
            found.untested += remarks
            sensors.append(found)
        progress((done := done + len(feed.excerpts)) / total)
    remarks = [
        f"{counted(count, 'block')}{f' of CAT{cat:03}' * (cat is not None)} could not be examined: "
        "the fault is not in a REF or SP. astx check says what it is."
        for cat, count in sorted(sample.undecoded.items(), key=lambda it: it[0] or 0)
    ]
    if sample.passed_over:
        remarks.append(f"{counted(sample.passed_over, 'record')} of further sensors were not examined; pick with -Y.")
    # Those with a named cause come first, since a repair that works is the best evidence.
    sensors.sort(key=lambda it: min((1 + (one.cause == "disagrees") for one in it.diagnoses if one.fault), default=3))
    return Report(sensors, sample.records, remarks)


def disagreements(sample: Sample) -> list[Disagreement]:
    """The fields that plainly contradict their witnesses. No repair is searched for, so this is quick."""
    found = []
    for (cat, sensor), feed in sample.feeds.items():
        if feed.excerpts and _has_witnesses(feed.excerpts[0].schema):
            study = _study(sample, (cat, sensor), feed.excerpts)
            outcome, paths = study.whole(as_specified(study.schema)), set()
            for test, cases in outcome.failures.items():
                if test.witness and test.path not in paths and is_plain(test, outcome):
                    paths.add(test.path)
                    frames = list(dict.fromkeys(case.place[0].frame for case in cases))[:MOST_FRAMES]
                    path, message = dotted(cat, (test.path,)), agreement(test, outcome)
                    tested, file = len(outcome.tested(test)), cases[0].place[0].file
                    clause = clause_of(study.schema.edition, test.path)
                    found.append(Disagreement(cat, sensor, path, message, len(cases), tested, frames, file, clause))
    return found


def _has_witnesses(schema: Schema) -> bool:
    return any(map(witnesses_of, as_specified(schema).root.descendants()))


def _study(sample: Sample, key: FeedKey, excerpts: Sequence[Excerpt]) -> Study:
    site = sample.sites.get(key[1])
    return Study(excerpts, key[1], site, is_moving=key[1] in sample.sites and not site)


def _in_fitting_edition(excerpts: list[Excerpt], schemas: Schemas) -> tuple[list[Excerpt], list[str]]:
    """An item that is read in the wrong edition shifts the REF after it, which is no fault of the REF."""
    faulty = [excerpt for excerpt in excerpts if not excerpt.plan]
    few = faulty[:: len(faulty) // _BLOCKS_TO_TRY_AN_EDITION + 1]
    for name in reversed(schemas.catalogue.names("cat", few[0].schema.cat)) if few else ():
        other = schemas.named(few[0].schema.cat, name)
        if other.ref_name == few[0].schema.ref_name and 2 * sum(_decodes(it, other) for it in few) > len(few):
            fitting = {it: replace(it, schema=other) for it in faulty if _decodes(it, other)}
            remark = f"{counted(len(fitting), 'block')} that only edition {name} fits: they were read as that."
            return [fitting.get(excerpt, excerpt) for excerpt in excerpts], [remark]
    return excerpts, []


def _decodes(excerpt: Excerpt, schema: Schema) -> bool:
    at = 0
    while at < excerpt.end:
        walker = walk_record(schema, excerpt.data, at, excerpt.end)
        if any(problem.severity != "note" for problem in walker.problems):
            return False
        at = walker.at
    return True


def _examined(study: Study, catalogue: Catalogue) -> SensorReport | None:
    findings, final = Search(study, Borrowings(study.schema.cat, catalogue)).findings(as_specified(study.schema))
    if not final.cases:
        return None
    found = SensorReport(study.schema.cat, study.sensor, len(final.cases), 0)
    drafts = {it.test.path: drafted(it) for it in findings if it.lacks_layout}
    proposed = proposal(findings, final, drafts)
    found.definitions = proposed.definitions
    for finding in sorted(findings, key=lambda it: (it.lacks_layout, not it.entry)):
        own = list(diagnoses(finding, drafts[finding.test.path][1] if finding.lacks_layout else ()))
        found.diagnoses += own
        found.beyond_layouts += own[:1] * any(finding is it for it in proposed.beyond)
    if findings and findings[-1].ends_the_search:
        found.untested = ["the values of any field: where the layout doesn't fit, they can't be located"]
    else:
        found.tested, found.untested = list(_tested(final)), list(dict.fromkeys(_untested(final, findings)))
    return found


def _tested(final: Outcome) -> Iterator[str]:
    cat = final.study.schema.cat
    for node in filter(None, final.hypothesis.root.children):
        if node.children and final.tested(test := Test("misfit", node.path, node.key)):
            yield f"{dotted(cat, (node.path,))}: {agreement(test, final)}"
    for test in sorted(final.heard, key=lambda it: (it.key, it.path)):
        site = f", for a radar at {site_words(final)}" if needs_site(test) else ""
        yield f"{dotted(cat, (test.path,))}: {agreement(test, final)}{site}"
    nodes = {unit.node.key: unit.node for case in final.cases if not case.reading.misfit for unit in case.reading.units}
    ranged = [it for it in nodes.values() if any(has_range(leaf.element) for leaf in it.leaves.values())]
    for what, those in (("spare bits", [it for it in nodes.values() if it.spares]), ("ranges", ranged)):
        if those:
            yield f"the {what} of {_listed(it.path for it in sorted(those, key=lambda it: it.key))}"


def _untested(final: Outcome, findings: Sequence[Finding]) -> Iterator[str]:
    nodes = {unit.node.key: unit.node for case in final.cases if not case.reading.misfit for unit in case.reading.units}
    heard = {path for it in final.heard if it.witness for path in it.witness.paths}
    silent: dict[str, str] = {}
    unwitnessed = []
    for _, node in sorted(nodes.items()):
        witnesses = [it for it in witnesses_of(node) if not heard & set(it.paths)]
        for witness in witnesses:
            silent.setdefault(witness.path, witness.sources[0].words(final.study.schema.cat))
        unwitnessed += [node.path] * (not witnesses_of(node))
    if unwitnessed:
        yield f"the values of {_listed(unwitnessed)}: they have no witness"
    for path, words in silent.items():
        yield f"{_listed([path])} against {words}: no record has a usable value of both, or too few do"
    for test in final.heard:
        tested, failing = final.tested(test), final.failures.get(test, [])
        targets = Counter(case.target for case in failing)
        if needs_site(test) and not final.study.site:
            doubt = "is off by a constant" if len({it.target for it in tested}) > 2 else "of so few targets is right"
            yield f"whether {_listed([test.path])} {doubt}: I034/120 doesn't give the site"
        if any(it.test == test for it in findings) or not test.witness:
            continue
        if len(tested) < FEWEST_RECORDS or 2 * len(failing) > len(tested):
            whose = f"{counted(len(tested), 'value')} of {counted(len({it.target for it in tested}), 'target')}"
            yield f"{_listed([test.path])}: too little to judge by, with {whose}"
        elif len(targets) == 1 and len(failing) >= FEWEST_RECORDS and test.witness.untidy < 0.1:
            where = f"one target, from frame {failing[0].place[0].frame}"
            yield f"{_listed([test.path])} disagrees in {len(failing)} records of {where}: that may be its own fault"
    for test, cases in final.failures.items():
        is_told = is_plain(test, final) or any(it.test == test for it in findings)
        if test.kind in ("misfit", "spare", "range") and not is_told:
            where = f"{counted(len(cases), 'record')}, the first in frame {cases[0].place[0].frame}"
            yield f"why {_listed([test.path])} is faulty in {where}: that is too few to tell a fault from damage"


def _listed(paths: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(path.removeprefix("RE.") for path in paths))
