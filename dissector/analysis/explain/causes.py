"""Why octets don't decode. Each usual cause is tried on them, and only those under which they fit are kept.

The causes are another edition, another block length, and octets that are no block. The mistakes inside a REF or SP
are diagnose's repairs: see repairs.py.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis.explain.bits import BitRun, Specimen, is_fault
from dissector.analysis.explain.repairs import repairs
from dissector.capture.blocks import HEADER_OCTETS
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue, Kind, mandatory_items
from dissector.layout.paths import category_of, dotted, item_of
from dissector.problems import Problem
from dissector.reader.editions.fit import decoded
from dissector.text import either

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
        has_ref = bool(specimen.names) or _has_ref(specimen.runs())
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
            found.add(f"The octets are not a block, but {what}.", command, specimen.doubts())

        for cat in self.catalogue.categories():
            for name in reversed(self.catalogue.names("re", cat)):
                if (ref := Specimen(_schema(self.catalogue, cat, None, name), data, 0, len(data), ("RE",))).field:
                    try_as(ref, f"CAT{cat:03}'s REF")
            record = Specimen(_schema(self.catalogue, cat, None, None), data, 0, len(data))
            walk, needed = record.walk_at(0), {dotted(cat, (name,)) for name in mandatory_items(record.schema.edition)}
            if walk.end == len(data) and needed <= {span.path for span in walk.spans}:
                try_as(record, f"a record of CAT{cat:03}")
        return found

    def other_readings(self, specimen: Specimen) -> Iterator[OtherReading]:
        """For octets that decode: the editions in which they do too, to something else. Not where the user chose."""
        cat, ours, others = specimen.schema.cat, specimen.runs(), []
        if not self.catalogue.chosen("cat", cat):
            others += self._editions(specimen, categories=True)
        if not self.catalogue.chosen("re", cat) and _has_ref(ours):
            others += self._editions(specimen, refs=True)
        by_difference: dict[tuple[BitRun, BitRun], list[Specimen]] = {}
        for other in (it for it in others if it.doubts() == ()):
            theirs = other.runs()
            is_as_plausible = sum(run.out_of_range for run in theirs) <= sum(run.out_of_range for run in ours)
            if is_as_plausible and (difference := _first_difference(ours, theirs)):
                by_difference.setdefault(difference, []).append(other)
        for (here, there), same in by_difference.items():
            yield OtherReading(_named(specimen, same), _flags(specimen, same[-1]), here, there)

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
                command = self._command(longer.schema, longer.path, data[longer.start : longer.end])
                found.add(text, command, longer.doubts())
                return

    def _try_two_at_once(self, found: Inquiry, specimen: Specimen, others: list[Specimen], limit: int) -> None:
        """Both editions, or one of the `others` and a length."""
        found.is_strict = True  # two things wrong fit more easily by chance
        _try_editions(found, specimen, self._editions(specimen, categories=True, refs=True))
        for other in reversed(others):
            if found.causes:
                return
            besides = f" Besides, the sender uses {_named(specimen, [other])} ({_flags(specimen, other)})."
            for it in repairs(other, self.catalogue, limit, only_length=True) or ():
                found.add(it.text + besides, self._command(other.schema, it.path, it.octets, it.ref_name), it.doubts)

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
        most_failures = _failures(schema, blocks) + len(blocks) / 10
        return [other for other in others if _failures(other.schema, blocks) <= most_failures]

    def _command(self, schema: Schema, path: str, octets: bytes, ref_name: str | None = None) -> str:
        """The call that explains `octets` as the field at `path`. `ref_name` overrules the REF edition of `schema`."""
        cat, words = category_of(path), ["astx explain", *self.spec_flags]
        kind: Kind = "re" if item_of(path) == "RE" else "cat"
        flag, name = ("--ref-edition", ref_name or schema.ref_name) if kind == "re" else ("--edition", schema.name)
        if name and (
            name != self.catalogue.names(kind, cat)[-1] or self.catalogue.chosen(kind, cat) not in (name, None)
        ):
            words.append(f"{flag} {cat:03}={name}")
        return " ".join([*words, "--as", path, octets.hex()])


@lru_cache(256)
def _schema(catalogue: Catalogue, cat: int, name: str | None, ref_name: str | None) -> Schema:
    edition = catalogue.expanded(cat, name, ref_name)
    assert edition
    return Schema(edition)


def _failures(schema: Schema, blocks: Sequence[bytes]) -> int:
    return sum(any(is_fault(it) for record in decoded(schema, block) for it in record.problems) for block in blocks)


def _has_ref(runs: list[BitRun]) -> bool:
    return any(item_of(run.path) == "RE" for run in runs)


def _try_editions(found: Inquiry, specimen: Specimen, others: list[Specimen]) -> None:
    """Editions that fit and read the octets alike make one cause, whose flag names the newest."""
    groups: list[tuple[list[BitRun], tuple[str, ...], list[Specimen]]] = []
    for other in others:
        if (doubts := other.doubts()) is None:
            continue
        runs = other.runs()
        for their_runs, their_doubts, alike in groups:
            if doubts == their_doubts and not _first_difference(their_runs, runs):
                alike.append(other)
                break
        else:
            groups.append((runs, doubts, [other]))
    for _, doubts, alike in reversed(groups):
        found.add(f"The sender uses {_named(specimen, alike)}.", _flags(specimen, alike[-1]), doubts)


def _first_difference(ours: list[BitRun], theirs: list[BitRun]) -> tuple[BitRun, BitRun] | None:
    """The first bits to which both give a meaning, but not the same. A new name or a new label is no contradiction."""
    starts = [run.start for run in theirs]
    for here in ours:
        for there in theirs[bisect_right(starts, here.start) - 1 : bisect_left(starts, here.start + here.bits)]:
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


def _named(specimen: Specimen, others: list[Specimen]) -> str:
    ours, theirs, words = specimen.schema, others[-1].schema, []
    if theirs.name != ours.name:
        words.append(f"CAT{ours.cat:03} edition {either(dict.fromkeys(it.schema.name for it in others))}")
    if theirs.ref_name not in (ours.ref_name, None):
        words.append(f"REF edition {either(dict.fromkeys(str(it.schema.ref_name) for it in others))}")
    return " with ".join(words)


def _flags(specimen: Specimen, other: Specimen) -> str:
    ours, theirs, flags = specimen.schema, other.schema, []
    if theirs.name != ours.name:
        flags.append(f"--edition {ours.cat:03}={theirs.name}")
    if theirs.ref_name not in (ours.ref_name, None):
        flags.append(f"--ref-edition {ours.cat:03}={theirs.ref_name}")
    return " ".join(flags)
