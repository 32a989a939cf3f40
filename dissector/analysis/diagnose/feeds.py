"""Takes a sample's feeds in turn, each with its witnesses. `check` comes here too, for the relations that fail."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import agreement, clause, first_frames
from dissector.analysis.diagnose.dialect import Repair, are_nested, as_specified, bits_of
from dissector.analysis.diagnose.race import Heat
from dissector.analysis.diagnose.reading import read_blocks
from dissector.analysis.diagnose.repairs import excuses, proposals
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt, FeedKey, Sample
from dissector.analysis.diagnose.score import settled
from dissector.analysis.diagnose.search import Search
from dissector.analysis.diagnose.table import FeedSetting, FeedTable
from dissector.analysis.diagnose.verdicts import DEMANDS, FIT, Test, how_many
from dissector.analysis.facts import system_order
from dissector.analysis.relations import Whose
from dissector.codec.schema import Schema
from dissector.definitions.roles import BROADCAST_CATEGORY, SERVICE_CATEGORIES
from dissector.layout.paths import item_of
from dissector.reader.options import Site

Sites = Mapping[str | None, Site]
_CHECKS_OWN = ("fit", "spare", "range")  # its rules test these in every record


class FeedQueue:
    """Its user puts each feed into `tables` when that has had its turn."""

    def __init__(self, sample: Sample, sites: Sites | None) -> None:
        self._feeds, self._sites = sample.feeds, sites or {}
        self.tables: dict[FeedKey, FeedTable] = {}

    def turns(self) -> Iterator[tuple[FeedKey, list[Excerpt]]]:
        """Witnesses come before the feeds that they speak on. Copies of a record count once."""

        def turn(key: FeedKey) -> tuple[object, ...]:
            cat, sensor = key
            is_witness = cat in (BROADCAST_CATEGORY, *SERVICE_CATEGORIES.values())
            return not is_witness, not self._feeds[key].leads, system_order(sensor), cat

        for key in sorted(self._feeds, key=turn):
            if excerpts := self._feeds[key].excerpts:
                first = {it.data: it for it in reversed(excerpts)}
                yield key, [it for it in excerpts if first[it.data] is it]

    def is_misread(self, cat: int, sensor: str | None) -> bool:
        """Whether a sensor is no more than damage to another's blocks, or the rest of another's faulty records."""
        feed, largest = self._feeds[cat, sensor], max(it.seen for (own, _), it in self._feeds.items() if own == cat)
        if feed.seen <= min(weights.MOST_STRAYS, weights.STRAY_SENSOR * largest):
            schema = commonest_schema(feed.excerpts)
            if not (schema and sensor) or FeedTable(as_specified(schema), feed.excerpts, FeedSetting()).share(FIT) == 1:
                return True
        if feed.leads:
            return False
        for table in (it for it in self.tables.values() if it.cat == cat):
            if table.mostly_fails(FIT) or any(it.is_fault and it.moves_octets for it in table.dialect.repairs):
                # The other's records, once they are read rightly, may leave no trace of this sensor.
                blocks = (read_blocks(table.dialect, it.data) for it in table.excerpts[: weights.LAST_ROUND.failing])
                return all(it.is_lost or it.sensor != sensor for readings in blocks for it in readings)
        return False

    def setting(self, cat: int, sensor: str | None) -> FeedSetting:
        witnesses: dict[Whose, FeedTable] = {}
        if service := self.tables.get((SERVICE_CATEGORIES.get(cat, -1), sensor)):
            witnesses["service"] = service
        stations = [it for it in self.tables.values() if it.cat == BROADCAST_CATEGORY]
        if stations and cat != BROADCAST_CATEGORY:
            witnesses["broadcast"] = max(stations, key=len)
        return FeedSetting(sensor, self._sites.get(sensor) or self._sites.get(None), witnesses)


def commonest_schema(excerpts: Sequence[Excerpt]) -> Schema | None:
    return Counter(it.schema for it in excerpts).most_common(1)[0][0]


# For check


class Disagreement(NamedTuple):
    cat: int
    sensor: str | None
    path: str
    message: str
    records: int
    tested: int
    frames: list[int]
    file: str
    clause: str | None


def disagreements(sample: Sample, sites: Sites | None = None) -> Iterator[Disagreement]:
    """The relations that fail beyond any innocent explanation."""
    queue = FeedQueue(sample, sites)
    for key, excerpts in queue.turns():
        if (schema := commonest_schema(excerpts)) and not queue.is_misread(*key):
            table = queue.tables[key] = FeedTable(as_specified(schema), excerpts, queue.setting(*key))
            if table.share(FIT) < weights.MOSTLY:
                yield from list(_broken_laws(table)) or _proven(table)


def _disagreement(table: FeedTable, path: str, message: str, test: Test | None) -> Disagreement:
    """Without a test, it is of all records."""
    failing = table.excerpts_of(table.verdict(test).failed if test else table.verdict(FIT).heard)
    tested, source = table.verdict(test or FIT).tested, clause(table.owner(path), path)
    file = failing[0].file
    return Disagreement(*table.key, path, message, len(failing), tested, first_frames(failing, file), file, source)


def _broken_laws(table: FeedTable) -> Iterator[Disagreement]:
    """One for each field, starting with the one that takes part in most."""
    laws = [it for it in table.tests if not _is_checks_own(table, it) and excuses.innocence(table, it) is None]
    while laws:
        suspects = Counter(term.path for test in laws for term in test.subjects if term.paths and term.is_own)
        path = suspects.most_common(1)[0][0]
        own = [it for it in laws if any(term.path == path for term in it.subjects)]
        laws = [it for it in laws if it not in own]
        clearest = max(own, key=lambda it: (1 + it.relation.worth) * table.share(it))
        yield _disagreement(table, path, agreement(table, clearest), clearest)


def _is_checks_own(table: FeedTable, test: Test) -> bool:
    """Its rule on spare bits sees only a bit that most records set. In a REF, the others count too."""
    if test.role != "spare" or item_of(test.path) != "RE":
        return test.role in _CHECKS_OWN
    stray = (it.sent & bits_of(it.node.spares.to_bytes(it.node.size), it.node.size) for it in table.keyed(test.key))
    return any(bits.mean(0).max() > weights.MOSTLY for bits in stray)


def _proven(table: FeedTable) -> Iterator[Disagreement]:
    """What may be innocent counts only if a repair proves it a fault."""
    search = _QuickSearch(Borrowings(table.cat, table.dialect.schema.catalogue))
    for test in (it for it in table.tests if _is_worth_a_search(table, it)):
        finding = search.fault(table, Heat(table, test, weights.LAST_ROUND))
        if finding and (repair := finding.repair).is_fault:
            message = f"its bits suggest that it {repair.claim}" if test.role in DEMANDS else agreement(table, test)
            yield _disagreement(table, repair.path, message, test)
            return
    for repair in {it.key: it for it in proposals.telltale(table)}.values():
        yield _disagreement(table, repair.path, f"its bits suggest that it {repair.claim}", None)


def _is_worth_a_search(table: FeedTable, test: Test) -> bool:
    """Clocks are left to check's own rules. An aircraft or two among many, and its registers, answer for themselves."""
    if test.role in _CHECKS_OWN or test.relation.standing not in ("law", "custom") or not table.is_symptom(test):
        return False
    is_clock = any(term.role == "capture_time" for term in test.terms)
    is_register = any(path in node.registers for node in table.units for path in test.terms[0].paths)
    if is_clock or is_register:
        return False
    guilty = excuses.few_targets(table, test, is_gnss=False)
    is_own_fault = 0 < guilty <= weights.ALWAYS_FEW < table.count_targets(table.verdict(test).heard)
    return table.share(test) > weights.WORTH_A_SEARCH and (test.role in DEMANDS or not is_own_fault)


class _QuickSearch(Search):
    """Of values, it weighs only repairs of the bits of a test's first field, under which most failing records pass."""

    def proposed(self, table: FeedTable, symptom: Test, probe: FeedTable) -> Iterable[Repair]:
        def mends(repair: Repair) -> bool:
            before, after = probe.verdict(symptom), settled(probe.under(repair), [symptom]).verdict(symptom)
            return how_many(before.failed & after.heard & ~after.failed) > weights.WORTH_A_RACE * before.failures

        if symptom.is_structural:
            return super().proposed(table, symptom, probe)
        if symptom.terms[0] not in proposals.suspects(table, symptom):
            return ()
        repairs = proposals.of_operand(table, symptom, symptom.terms[0], probe if symptom.is_law else None)
        # A looser test than a law can't prove a rare fault, or a fitted number.
        likely = (it for it in repairs if symptom.is_law or it.cost <= weights.RARE)
        return (it for it in likely if are_nested(it.path, symptom.path) and not it.moves_octets and mends(it))
