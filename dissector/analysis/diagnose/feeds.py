"""From a sample to each feed's table and findings: with its witnesses, and in the edition that suits it.

`check` comes here too, for the relations that fail.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.diagnosis import MOST_FRAMES, agreement, clause
from dissector.analysis.diagnose.dialect import Repair, as_specified, bits_of
from dissector.analysis.diagnose.reading import read_blocks
from dissector.analysis.diagnose.repairs import excuses, proposals
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt, FeedKey, Sample
from dissector.analysis.diagnose.score import Score, is_symptom, settled, verdict
from dissector.analysis.diagnose.search import Finding, Heat, Search
from dissector.analysis.diagnose.table import DEMANDS, FIT, Setting, Table, Test, how_many
from dissector.analysis.facts import system_order
from dissector.analysis.relations import Whose
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import UPWARD_COMPATIBLE
from dissector.definitions.roles import BROADCAST_CATEGORY, SERVICE_CATEGORIES
from dissector.layout.paths import is_within, item_of
from dissector.reader.options import Site

Sites = Mapping[str | None, Site]
_CHECKS_OWN = ("fit", "spare", "range")  # its rules test these in every record


def in_turn(sample: Sample) -> Iterator[tuple[FeedKey, list[Excerpt]]]:
    """Witnesses come before the feeds that they speak on. Copies of a record count once."""

    def turn(key: FeedKey) -> tuple[object, ...]:
        is_witness = key[0] in (BROADCAST_CATEGORY, *SERVICE_CATEGORIES.values())
        return not is_witness, not feeds[key].leads, system_order(key[1]), key[0]

    feeds = sample.feeds
    for key in sorted(feeds, key=turn):
        if first := {it.data: it for it in reversed(feeds[key].excerpts)}:
            yield key, [it for it in feeds[key].excerpts if first[it.data] is it]


def is_misread(key: FeedKey, sample: Sample, tables: Mapping[FeedKey, Table]) -> bool:
    """Whether a sensor is no more than damage to another's blocks, or the rest of another's faulty records."""
    feeds = sample.feeds
    feed, largest = feeds[key], max(it.seen for (cat, _), it in feeds.items() if cat == key[0])
    if feed.seen <= min(weights.MOST_STRAYS, weights.STRAY_SENSOR * largest):
        schema = _commonest_schema(feed.excerpts) if feed.excerpts else None
        if not (schema and key[1]) or verdict(Table(as_specified(schema), feed.excerpts, Setting()), FIT).share == 1:
            return True
    for table in () if feed.leads else (it for it in tables.values() if it.cat == key[0]):
        has_misfits = verdict(table, FIT).share > weights.MOSTLY
        if has_misfits or any(it.is_fault and it.moves_octets for it in table.dialect.repairs):
            blocks = (read_blocks(table.dialect, it.data) for it in table.excerpts[: weights.ROUNDS[-1].failing])
            return all(it.is_lost or it.sensor != key[1] for readings in blocks for it in readings)
    return False


def setting_of(key: FeedKey, tables: Mapping[FeedKey, Table], sites: Sites | None) -> Setting:
    """`tables` are those of the feeds whose turn came earlier."""
    cat, sensor = key
    witnesses: dict[Whose, Table] = {}
    if service := tables.get((SERVICE_CATEGORIES.get(cat, -1), sensor)):
        witnesses["service"] = service
    if cat != BROADCAST_CATEGORY and (stations := [it for it in tables.values() if it.cat == BROADCAST_CATEGORY]):
        witnesses["broadcast"] = max(stations, key=len)
    return Setting(sensor, (sites or {}).get(sensor) or (sites or {}).get(None), witnesses)


def _commonest_schema(excerpts: Sequence[Excerpt]) -> Schema | None:
    return Counter(it.schema for it in excerpts).most_common(1)[0][0]


def as_sent(excerpts: list[Excerpt], setting: Setting, schemas: Schemas) -> Table:
    """In the edition that the decoder chose, or if none fits, the one that the user did, or the newest."""
    cat, catalogue = excerpts[0].data[0], schemas.catalogue.for_sensor(setting.sensor)
    name = catalogue.chosen("cat", cat) or catalogue.names("cat", cat)[-1]
    return Table(
        as_specified(_commonest_schema(excerpts) or schemas.named(cat, name, setting.sensor)), excerpts, setting
    )


def searched(
    excerpts: list[Excerpt], setting: Setting, schemas: Schemas, known: list[Finding]
) -> tuple[list[Finding], Table]:
    """An edition may fit by chance, or none may fit. So where the search in one fails, another is tried."""
    cat, catalogue = excerpts[0].data[0], schemas.catalogue.for_sensor(setting.sensor)
    chosen, names = catalogue.chosen("cat", cat), catalogue.names("cat", cat)[::-1]
    table = as_sent(excerpts, setting, schemas)
    own = table.dialect.schema
    newest = own if chosen or own.name == names[0] else schemas.named(cat, names[0], setting.sensor)
    groups = {it: 2 * number for number, it in enumerate(excerpts[: weights.ROUNDS[-1].failing])}

    @cache
    def editions() -> list[Schema]:
        others = () if chosen or cat in UPWARD_COMPATIBLE else (name for name in names if name != own.name)
        return [own, *(schemas.named(cat, name, setting.sensor) for name in others)]

    @cache
    def promise(schema: Schema) -> float:
        return Score(Table(as_specified(schema), list(groups), setting, is_lenient=True), groups).earned

    def merit(result: tuple[list[Finding], Table]) -> float:
        return Score(result[1], groups).earned - sum(it.repair.cost for it in result[0])

    search = Search(Borrowings(cat, catalogue), editions, known)
    if verdict(table, FIT).share > weights.MOSTLY and _opening(own) != _opening(newest):
        table = Table(as_specified(newest), excerpts, setting)
    first = search.findings(table)
    faults = [it.repair for it in first[0] if it.repair.is_fault]
    is_lost = any(not item_of(it.path) and it.excuses for it in faults)
    is_doubtful = len(faults) > 1 or any(it.excuses for it in faults)
    if is_lost or (is_doubtful and _opening(table.dialect.schema) != _opening(newest)):
        others = [it for it in editions() if _opening(it) != _opening(table.dialect.schema)]
        unlike = {_first_sizes(it): it for it in sorted(others, key=promise)}  # the most promising of each kind
        for other in sorted(unlike.values(), key=promise, reverse=True)[: weights.MOST_OTHER_EDITIONS]:
            second = search.findings(Table(as_specified(other), excerpts, setting))
            is_simple = all(it.repair.cost < weights.UNKNOWN for it in second[0] if it.symptom == FIT)
            if is_simple and merit(second) > merit(first) + weights.CLEARLY:
                return second
    return first


def _opening(schema: Schema) -> tuple[str | None, ...]:
    """Editions that begin with other items have nothing in common."""
    return schema.edition.uaps[0].slots[:4]


def _first_sizes(schema: Schema) -> tuple[int, ...]:
    """Of the items of the FSPEC's first octet."""
    record = as_specified(schema).root.children[0]
    return tuple(item.size if item else 0 for item in record.children[:7]) if record else ()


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
    tables: dict[FeedKey, Table] = {}
    for key, excerpts in in_turn(sample):
        if not (schema := _commonest_schema(excerpts)) or is_misread(key, sample, tables):
            continue
        table = tables[key] = Table(as_specified(schema), excerpts, setting_of(key, tables, sites))
        breaches = (list(_broken_laws(table)) or _proven(table)) if verdict(table, FIT).share < weights.MOSTLY else ()
        for path, message, test in breaches:
            judged = verdict(table, test or FIT)
            failing = [table.rows[row].excerpt for row in np.flatnonzero(judged.failed if test else judged.heard)]
            frames = list(dict.fromkeys(it.frame for it in failing))[:MOST_FRAMES]
            counts = len(failing), how_many(judged.heard)
            yield Disagreement(*key, path, message, *counts, frames, failing[0].file, clause(table.owner(path), path))


def _broken_laws(table: Table) -> Iterator[tuple[str, str, Test | None]]:
    """One for each field, starting with the one that takes part in most."""
    laws = [it for it in table.tests if excuses.innocence(table, it) is None and not _is_checks_own(table, it)]
    while laws:
        suspects = Counter(term.path for test in laws for term in test.subjects if term.paths and term.whose == "own")
        path = suspects.most_common(1)[0][0]
        own = [it for it in laws if any(term.path == path for term in it.subjects)]
        laws = [it for it in laws if it not in own]
        clearest = max(own, key=lambda it: (1 + it.relation.worth) * verdict(table, it).share)
        yield path, agreement(table, clearest), clearest


def _is_checks_own(table: Table, test: Test) -> bool:
    """Its rule on spare bits sees only a bit that most records set. In a REF, the others count too."""
    if test.role != "spare" or item_of(test.terms[0].path) != "RE":
        return test.role in _CHECKS_OWN
    units = (it for node, it in table.units.items() if node.key == test.terms[0].key)
    stray = (it.sent & bits_of(it.node.spares.to_bytes(it.node.size), it.node.size) for it in units)
    return any(bits.mean(0).max() > weights.MOSTLY for bits in stray)


def _proven(table: Table) -> Iterator[tuple[str, str, Test | None]]:
    """What may be innocent counts only if a repair proves it a fault. That is slow, so only its own field is tried."""
    search = Search(Borrowings(table.cat, table.dialect.schema.catalogue))
    for test in (it for it in table.tests if _is_worth_a_search(table, it)):
        few = Heat(table, test, weights.ROUNDS[1]).table
        finding = search.finding(table, test, partial(_mends, few, test))
        if finding and (repair := finding.repair).is_fault:
            is_demand = test.role in DEMANDS
            yield repair.path, f"its bits suggest that it {repair.claim}" if is_demand else agreement(table, test), test
            return
    for repair in {it.key: it for it in proposals.telltale(table)}.values():
        yield repair.path, f"its bits suggest that it {repair.claim}", None


def _mends(table: Table, test: Test, repair: Repair) -> bool:
    """Whether it is a repair of the test's first field under which most of the failing records pass."""
    path = test.terms[0].path
    if test.is_structural or repair.moves_octets or not (is_within(path, repair.path) or is_within(repair.path, path)):
        return test.is_structural
    if test.relation.standing == "custom" and repair.cost > weights.RARE:  # so loose a test can't prove a rare fault
        return False
    before, after = verdict(table, test), verdict(settled(table.under(repair), [test]), test)
    return how_many(before.failed & after.heard & ~after.failed) > weights.WORTH_A_RACE * how_many(before.failed)


def _is_worth_a_search(table: Table, test: Test) -> bool:
    """Clocks are left to check's own rules. An aircraft or two among many, and its registers, answer for themselves."""
    if test.role in _CHECKS_OWN or test.relation.standing not in ("law", "custom") or not is_symptom(table, test):
        return False
    found = verdict(table, test)
    guilty = excuses.few_targets(table.targets, found.heard, found.failed, is_gnss=False)
    is_own_fault = 0 < guilty <= weights.ALWAYS_FEW < table.count_targets(found.heard)
    is_clock = any(term.role == "capture_time" for term in test.terms)
    if is_clock or any(path in node.registers for node in table.units for path in test.terms[0].paths):
        return False
    return found.share > weights.WORTH_A_SEARCH and (test.role in DEMANDS or not is_own_fault)
