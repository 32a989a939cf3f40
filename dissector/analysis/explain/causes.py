"""Why octets don't decode. Each usual cause is tried on them, and only those under which they fit are kept.

The causes are another edition, another block length, and octets that are no block. The mistakes inside a REF or SP
are diagnose's repairs, tried on a sample of one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Repair, as_specified
from dissector.analysis.diagnose.race import Heat
from dissector.analysis.diagnose.reading import read_record
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.score import settled
from dissector.analysis.diagnose.search import Search
from dissector.analysis.diagnose.table import FeedSetting, FeedTable
from dissector.analysis.diagnose.verdicts import Test
from dissector.analysis.explain.bits import BitRun, Specimen, is_fault
from dissector.capture.blocks import HEADER_OCTETS, walks
from dissector.codec.decode.payloads import block_of, decode_block
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue, Kind, mandatory_items
from dissector.layout.edition import Uap
from dissector.layout.indicators import indicator
from dissector.layout.model import LONGEST_EXPLICIT, Compound, Explicit
from dissector.layout.paths import category_of, dotted, find, is_within, item_of
from dissector.problems import Problem
from dissector.text import counted, either

_MOST_PAIRED_OCTETS = 4096  # on which two causes at once are tried
_UNCOUNTED = {HEADER_OCTETS: "the header's 3 octets", 2: "itself"}  # what a block's LEN may leave out


class Cause(NamedTuple):
    """`remedy` is the flag or command that reads the octets that way. `doubts` are the paths with spare bits set."""

    text: str
    remedy: str
    doubts: tuple[str, ...] = ()


@dataclass
class Inquiry:
    """What was `tried` on the octets that `scope` names, and what fits. If `is_strict`, a spare bit is a misfit too."""

    scope: str
    is_strict: bool = False
    causes: list[Cause] = field(default_factory=list)
    tried: list[str] = field(default_factory=list)

    @property
    def has_sure_cause(self) -> bool:
        return any(not cause.doubts for cause in self.causes)

    def add(self, text: str, remedy: str, doubts: tuple[str, ...] | None) -> None:
        """`doubts` are None for what doesn't fit. A cause with doubts stays only while there is none without."""
        if doubts is None or (doubts and (self.is_strict or self.has_sure_cause)):
            return
        if not any(known.text == text and len(known.doubts) <= len(doubts) for known in self.causes):
            self.causes = [known for known in self.causes if known.text != text and (doubts or not known.doubts)]
            self.causes.append(Cause(text, remedy, doubts))


class OtherReading(NamedTuple):
    """Editions that fit as well, and the first bits that they read otherwise."""

    editions: str
    remedy: str
    here: BitRun
    there: BitRun


@dataclass(frozen=True)
class Trials:
    """`spec_flags` load the user's own definitions in the commands that are offered.

    `neighbours` are other blocks of the same flow. An edition that many of them fail in is not the sender's.
    """

    catalogue: Catalogue
    spec_flags: Sequence[str] = ()
    neighbours: Sequence[bytes] = ()

    def of_problem(self, specimen: Specimen, problem: Problem, scope: str, limit: int = 0) -> Inquiry:
        """`problem` is the first bad bit. If it is only a spare bit, a cause has to account for that too.

        The octets up to `limit` follow the block, and may belong to it.
        """
        found = Inquiry(scope, is_strict=not is_fault(problem))
        may_be_longer = limit > specimen.end and is_fault(problem)
        if may_be_longer:
            self._try_block_length(found, specimen, limit)
        if found.causes:
            return found
        has_ref = bool(specimen.names) or _has_ref(specimen)
        refs = self._editions(specimen, refs=True) if has_ref else []
        categories = self._editions(specimen, categories=True)
        for others, what in ((refs, "another REF edition"), (categories, "another category edition")):
            if others:
                found.tried.append(what)
                _try_editions(found, specimen, others)
        if not found.has_sure_cause:
            self.try_repairs(found, specimen, limit)
        if may_be_longer:
            found.tried.append("a block LEN that doesn't count the header")
        if not (found.causes or found.is_strict) and specimen.end - specimen.start <= _MOST_PAIRED_OCTETS:
            self._try_two_at_once(found, specimen, [*refs, *categories], limit)
        return found

    def try_repairs(self, found: Inquiry, specimen: Specimen, limit: int = 0) -> None:
        if (fitting := repairs(specimen, self.catalogue, limit)) is not None:
            found.tried.append("the repairs of astx diagnose")
            for it in fitting:
                found.add(it.text, self._command(specimen.schema, it.path, it.octets, it.ref_name), it.doubts)

    def of_no_block(self, data: bytes) -> Inquiry:
        """For octets that don't start as a block: perhaps they are a REF alone, or a record."""
        found = Inquiry("the input", is_strict=True)

        def try_as(specimen: Specimen, what: str) -> None:
            command = self._command(specimen.schema, specimen.path, data)
            found.add(f"The octets are not a block, but {what}.", command, specimen.doubts)

        for cat in self.catalogue.categories():
            for name in reversed(self.catalogue.names("re", cat)):
                ref = Specimen(_schema(self.catalogue, cat, None, name), data, 0, len(data), ("RE",))
                if ref.field:
                    try_as(ref, f"CAT{cat:03}'s REF")
            record = Specimen(_schema(self.catalogue, cat, None, None), data, 0, len(data))
            walk = next(record.walks())
            needed = {dotted(cat, (name,)) for name in mandatory_items(record.schema.edition)}
            if walk.end == len(data) and needed <= {span.path for span in walk.spans}:
                try_as(record, f"a record of CAT{cat:03}")
        return found

    def other_readings(self, specimen: Specimen) -> Iterator[OtherReading]:
        """For octets that decode: the editions in which they do too, to something else. Not where the user chose."""
        cat, ours, others = specimen.schema.cat, specimen.runs, []
        if not self.catalogue.chosen("cat", cat):
            others += self._editions(specimen, categories=True)
        if not self.catalogue.chosen("re", cat) and _has_ref(specimen):
            others += self._editions(specimen, refs=True)
        by_difference: dict[tuple[BitRun, BitRun], list[Specimen]] = {}
        for other in (it for it in others if it.doubts == ()):
            is_as_plausible = sum(run.out_of_range for run in other.runs) <= sum(run.out_of_range for run in ours)
            if is_as_plausible and (difference := _first_difference(ours, other.runs)):
                by_difference.setdefault(difference, []).append(other)
        for (here, there), same in by_difference.items():
            yield OtherReading(*_named(specimen, same), here, there)

    def _try_block_length(self, found: Inquiry, specimen: Specimen, limit: int) -> None:
        """`limit` is where the blocks must end. Any that follow have to be as short as this one."""
        data, length = specimen.data, specimen.end - specimen.start + HEADER_OCTETS
        for more, what in _UNCOUNTED.items():
            at = specimen.end + more
            while at + HEADER_OCTETS <= limit:
                at += int.from_bytes(data[at + 1 : at + HEADER_OCTETS]) + more
            if at == limit:
                longer = replace(specimen, end=specimen.end + more)
                text = f"The block's LEN doesn't count {what}: it is {length} and should be {length + more}."
                command = self._command(longer.schema, longer.path, longer.octets)
                found.add(text, command, longer.doubts)
                return

    def _try_two_at_once(self, found: Inquiry, specimen: Specimen, others: list[Specimen], limit: int) -> None:
        """Both editions, or one of the `others` and a length."""
        found.is_strict = True  # two things wrong fit more easily by chance
        _try_editions(found, specimen, self._editions(specimen, categories=True, refs=True))
        for other in reversed(others):
            if found.causes:
                return
            editions, flags = _named(specimen, [other])
            for it in repairs(other, self.catalogue, limit, only_length=True) or ():
                text = f"{it.text} Besides, the sender uses {editions} ({flags})."
                found.add(text, self._command(other.schema, it.path, it.octets, it.ref_name), it.doubts)

    def _editions(self, specimen: Specimen, *, categories: bool = False, refs: bool = False) -> list[Specimen]:
        """The octets in other editions of their category, of its REF, or of both at once. Oldest first."""
        schema, in_ref = specimen.schema, specimen.names[:1] == ("RE",)
        if (categories and in_ref) or (refs and specimen.names and not in_ref):
            return []
        names = [name for name in self.catalogue.names("cat", schema.cat) if name != schema.name]
        ref_names = [name for name in self.catalogue.names("re", schema.cat) if name != schema.ref_name]
        others = [
            replace(specimen, schema=_schema(self.catalogue, schema.cat, name, ref_name))
            for name in (names if categories else [schema.name])
            for ref_name in (ref_names if refs else [schema.ref_name])
        ]
        others = [it for it in others if (it.schema.ref_name or not refs) and (it.field or not it.names)]
        blocks = [block for block in self.neighbours if block[0] == schema.cat]
        most_failures = _failures(schema, blocks) + len(blocks) / 10  # a few may be damaged
        return [other for other in others if _failures(other.schema, blocks) <= most_failures]

    def _command(self, schema: Schema, path: str, octets: bytes, ref_name: str | None = None) -> str:
        """The call that explains `octets` as the field at `path`. `ref_name` overrules the REF edition of `schema`."""
        cat, words = category_of(path), ["astx explain", *self.spec_flags]
        if self.catalogue.sensor:
            words.append(f"--sensor {self.catalogue.sensor}")

        def choose(kind: Kind, flag: str, name: str) -> None:
            is_newest = name == self.catalogue.names(kind, cat)[-1]
            if not is_newest or self.catalogue.chosen(kind, cat) not in (name, None):
                words.append(f"{flag} {cat:03}={name}")

        ref_name = ref_name or schema.ref_name
        if item_of(path) != "RE":
            choose("cat", "--edition", schema.name)
        if ref_name and item_of(path) in ("", "RE"):  # whole records may have a REF
            choose("re", "--ref-edition", ref_name)
        return " ".join([*words, "--as", path, octets.hex()])


@lru_cache(256)
def _schema(catalogue: Catalogue, cat: int, name: str | None, ref_name: str | None) -> Schema:
    edition = catalogue.expanded(cat, name, ref_name)
    assert edition
    return Schema(edition)


def _failures(schema: Schema, blocks: Sequence[bytes]) -> int:
    return sum(any(is_fault(it) for own in decode_block(schema, block) for it in own.problems) for block in blocks)


def _has_ref(specimen: Specimen) -> bool:
    return any(item_of(run.path) == "RE" for run in specimen.runs)


def _try_editions(found: Inquiry, specimen: Specimen, others: list[Specimen]) -> None:
    """Editions that fit and read the octets alike make one cause, whose flag names the newest."""
    groups: list[list[Specimen]] = []
    for other in (it for it in others if it.doubts is not None):
        for alike in groups:
            if alike[0].doubts == other.doubts and not _first_difference(alike[0].runs, other.runs):
                alike.append(other)
                break
        else:
            groups.append([other])
    for alike in reversed(groups):
        editions, flags = _named(specimen, alike)
        found.add(f"The sender uses {editions}.", flags, alike[0].doubts)


def _first_difference(ours: list[BitRun], theirs: list[BitRun]) -> tuple[BitRun, BitRun] | None:
    """The first bits to which both give a meaning, but not the same. A new name or a new label is no contradiction."""
    starts = [run.start for run in theirs]
    for here in ours:
        for there in theirs[bisect_right(starts, here.start) - 1 : bisect_left(starts, here.end)]:
            if _contradict(here, there):
                return here, there
    return None


def _contradict(here: BitRun, there: BitRun) -> bool:
    if here.role and there.role:
        return False
    if item_of(here.path) != item_of(there.path):
        return True
    if here.role or there.role:
        return "spare" not in (here.role, there.role)
    meanings = {here.meaning, there.meaning} - {"no defined meaning"}
    return (here.start, here.bits) != (there.start, there.bits) or len(meanings) > 1


def _named(specimen: Specimen, others: list[Specimen]) -> tuple[str, str]:
    """The editions of the `others` in words, and the flags that choose the last."""
    ours, theirs, words, flags = specimen.schema, others[-1].schema, [], []
    if theirs.name != ours.name:
        words.append(f"CAT{ours.cat:03} edition {either(dict.fromkeys(it.schema.name for it in others))}")
        flags.append(f"--edition {ours.cat:03}={theirs.name}")
    if theirs.ref_name not in (ours.ref_name, None):
        words.append(f"REF edition {either(dict.fromkeys(str(it.schema.ref_name) for it in others))}")
        flags.append(f"--ref-edition {ours.cat:03}={theirs.ref_name}")
    return " with ".join(words), " ".join(flags)


# The repairs of diagnose

_EXPANSIONS = ("RE", "SP")
_MOST_OCTETS = 2048
_MOST_COST_FOR_A_RANGE = weights.USUAL + weights.STEP
_MOST_EXTRA_COST = 1.5  # so much fits one block that only the simplest causes are worth listing
_SYMPTOMS = ("fit", "opaque", "spare", "range")  # that one record can show, the gravest first

_borrowings = lru_cache(16)(Borrowings)


class Mended(NamedTuple):
    """A fault in words, and `octets` that are sound as the field at `path` in that edition of the REF.

    `doubts` are the paths that still have spare bits set.
    """

    text: str
    path: str
    ref_name: str | None
    octets: bytes
    doubts: tuple[str, ...]


def repairs(specimen: Specimen, catalogue: Catalogue, limit: int, only_length: bool = False) -> list[Mended] | None:
    """Each that fits. None if there is no REF or SP to repair, or if the fault shows before it.

    The octets up to `limit` follow the block, and may belong to it.
    """
    table = _table(specimen, limit)
    if not table or not _may_be_in_an_expansion(specimen, table):
        return None

    def allows(repair: Repair) -> bool:
        # Editions are tried by themselves, and one block can't show that a bit is stuck.
        is_edition = repair.borrowed and repair.borrowed.path == repair.path
        is_inside = item_of(repair.path) in _EXPANSIONS and is_within(repair.path, specimen.path)
        is_wanted = repair.cause == "length" if only_length else repair.cause != "stuck-bit"
        return is_inside and is_wanted and repair.cost < weights.UNKNOWN and not is_edition and not repair.alike

    if not (symptoms := _failing(table)):
        return []
    symptom = symptoms[0]
    search, heat = Search(_borrowings(table.cat, catalogue)), Heat(table, symptom, weights.LAST_ROUND)
    fitting = []
    for entry in search.race(table, symptom, heat, allows):
        after = settled(table.under(entry.repair))
        left = _failing(after)
        is_cured = symptom not in left and all(it.role not in ("fit", "opaque") for it in left)
        if is_cured and _carriers(entry.repair, after):
            fitting.append((entry, after, tuple(it.terms[0].path for it in left if it.role == "spare")))
    return [
        _mended(specimen, entry.repair, after, doubts)
        for entry, after, doubts in fitting
        if entry.score >= fitting[0][0].score - _MOST_EXTRA_COST
        and (symptom.role != "range" or entry.repair.cost <= _MOST_COST_FOR_A_RANGE)
    ]


def _may_be_in_an_expansion(specimen: Specimen, table: FeedTable) -> bool:
    if not any(item_of(key) in _EXPANSIONS for _, reading in table.rows for key in reading.spans):
        return False
    paths = [dotted(table.cat, (name,)) for name in _EXPANSIONS]
    starts = [start for key, (start, _) in table.rows[0].reading.spans.items() if key in paths]
    if specimen.names or not starts:
        return True
    first_fault = min((it.offset for it in specimen.problems if is_fault(it)), default=specimen.end)
    return first_fault >= specimen.start + min(starts) - HEADER_OCTETS


def as_item(specimen: Specimen) -> bytes | None:
    """The item that holds only the specimen's field, as sent. None unless only compounds lead to the field."""
    octets = specimen.octets
    for size in range(len(specimen.names) - 1, 0, -1):
        parent = find(specimen.schema.edition, specimen.names[:size])
        layout = parent.field.layout if parent else None
        body = layout.body if isinstance(layout, Explicit) else layout
        if not isinstance(body, Compound):
            return None
        slot = [it and it.name for it in body.slots].index(specimen.names[size])
        octets = indicator((slot,), body.indicator_octets) + octets
        if isinstance(layout, Explicit):
            stated = len(octets) + 1 + layout.len_error
            if len(octets) >= LONGEST_EXPLICIT or not 0 <= stated <= LONGEST_EXPLICIT:
                return None
            octets = bytes([stated]) + octets
    return octets


def _table(specimen: Specimen, limit: int) -> FeedTable | None:
    """A field alone is made the only item of a record."""
    schema, records, following = specimen.schema, specimen.octets, b""
    if specimen.names:
        if specimen.names[0] not in _EXPANSIONS or not (item := as_item(specimen)):
            return None
        schema = Schema(replace(schema.edition, uaps=(Uap("", specimen.names[:1]),), selector=None), schema.catalogue)
        records = indicator((0,), 0) + item
    elif not walks(specimen.data, specimen.end, limit):
        following = specimen.data[specimen.end : limit]
    if len(records) > _MOST_OCTETS:
        return None
    return FeedTable(as_specified(schema), [Excerpt(schema, block_of(schema, records) + following)], FeedSetting())


def _failing(table: FeedTable) -> list[Test]:
    """The gravest first. An SP without a layout is no fault."""
    own = (it for it in table.tests if it.role == "fit" or item_of(it.terms[0].path) in _EXPANSIONS)
    tests = [it for it in own if it.role in _SYMPTOMS and (it.role, item_of(it.terms[0].path)) != ("opaque", "SP")]
    return sorted((it for it in tests if table.verdict(it).failed.any()), key=lambda it: _SYMPTOMS.index(it.role))


def _carriers(repair: Repair, after: FeedTable) -> list[int]:
    """The records that have the fault."""
    item = dotted(after.cat, (item_of(repair.path),))
    having = (row for row in range(len(after)) if after.span(row, repair.key) and after.span(row, item))
    return [row for row in having if not repair.sometimes or after.rows[row].reading.root in after.dialect.exceptions]


def _mended(specimen: Specimen, repair: Repair, after: FeedTable, doubts: tuple[str, ...]) -> Mended:
    """Of the first record that has the fault."""
    schema, name = specimen.schema, item_of(repair.path)
    row, *others = _carriers(repair, after)
    item_path, sent, reading = dotted(schema.cat, (name,)), after.rows[row].excerpt.data, after.rows[row].reading
    # A borrowed layout leaves the octets as they are, so they are still read with it.
    dialect = after.dialect if repair.borrowed else as_specified(after.dialect.schema)
    record, root = after.mended_octets(row), reading.root if repair.borrowed else dialect.root
    start, end = read_record(dialect, root, record, 0, 0, len(record)).spans.get(item_path, (0, 0))
    item, text = record[start:end], f"{repair.path} {repair.claim}"
    if repair.changes.get("length_error"):
        at = reading.spans[item_path][0]
        added = HEADER_OCTETS + bool(specimen.names)  # by `_table`: a header, and for a lone field an FSPEC
        text += f": at offset {specimen.start + at - added} it is {sent[at]} and should be {item[0]}"
        text += f", and likewise in {counted(len(others), 'more record')}" if others else ""
    if repair.borrowed and (place := after.span(row, repair.key)):
        cat, ref_name, path, _ = repair.borrowed
        return Mended(f"{text}.", path, ref_name, item if path == dotted(cat, ("RE",)) else sent[slice(*place)], doubts)
    # Where the user gave one field, that field is shown again.
    for inner in Specimen(schema, item, 0, len(item), (name,)).spans if specimen.names else ():
        if (inner.role, inner.path) == ("field", specimen.path):
            return Mended(f"{text}.", specimen.path, schema.ref_name, item[inner.start : inner.end], doubts)
    return Mended(f"{text}.", item_path, schema.ref_name, item, doubts)
