"""Other ways to read some octets: in another edition, with another block length, or as no block at all.

The mistakes inside a REF or SP are diagnose's repairs: see repairs.py.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from dissector.analysis.check.record import RecordChecker
from dissector.analysis.diagnose.repairs.structure import Borrowings
from dissector.analysis.explain.walk import Subject, is_fault
from dissector.codec.decode.payloads import HEADER_OCTETS
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue, Kind
from dissector.definitions.mandatory import mandatory_items
from dissector.layout.paths import dotted
from dissector.reader.editions.fit import decoded


class Trial(NamedTuple):
    """`kind` is what was tried. `subject` is None if it can't have happened. `report` words it, once it fits."""

    kind: str
    subject: Subject | None
    report: Callable[[], tuple[str, str]]


class Trials:
    def __init__(self, catalogue: Catalogue, spec_flags: Sequence[str] = (), neighbours: Sequence[bytes] = ()) -> None:
        """`spec_flags` load the user's own definitions in the commands that are offered.

        `neighbours` are other blocks of the same flow. An edition that most of them fail in is not the sender's.
        """
        self.catalogue, self._spec_flags, self._neighbours = catalogue, spec_flags, neighbours
        self.schema, self.checker = cache(self._schema), RecordChecker()
        self.borrowings = cache(lambda cat: Borrowings(cat, catalogue))

    def _schema(self, cat: int, name: str, ref_name: str | None) -> Schema:
        edition = self.catalogue.expanded(cat, name, ref_name)
        assert edition
        return Schema(edition)

    def editions(self, subject: Subject, categories: bool, refs: bool) -> list[Subject]:
        """The subject in other editions of its category, of its REF, or of both at once. Oldest first."""
        schema, in_ref = subject.schema, subject.names[:1] == ("RE",)
        if (categories and in_ref) or (refs and subject.names and not in_ref):
            return []
        names = [name for name in self.catalogue.names("cat", schema.cat) if name != schema.name]
        ref_names = [name for name in self.catalogue.names("re", schema.cat) if name != schema.ref_name]
        others = [
            replace(subject, schema=self.schema(schema.cat, name, ref_name))
            for name in (names if categories else [schema.name])
            for ref_name in (ref_names if refs else [schema.ref_name])
        ]
        others = [it for it in others if (it.schema.ref_name or not refs) and (it.field or not it.names)]
        return [other for other in others if not self._is_ruled_out(other.schema, schema)]

    def _is_ruled_out(self, other: Schema, own: Schema) -> bool:
        blocks = [block for block in self._neighbours if block[0] == own.cat]
        return sum(self._fails(other, block) - self._fails(own, block) for block in blocks) > len(blocks) / 10

    @staticmethod
    def _fails(schema: Schema, block: bytes) -> bool:
        return any(is_fault(problem) for record in decoded(schema, block) for problem in record.problems)

    def command(self, subject: Subject, path: str, octets: bytes) -> str:
        """The call that explains `octets` as the field at `path`."""
        cat, in_ref = subject.schema.cat, path.split(".")[1:2] == ["RE"]
        kind: Kind = "re" if in_ref else "cat"
        name = subject.schema.ref_name if in_ref else subject.schema.name
        words = ["astx explain", *self._spec_flags]
        if name and {self.catalogue.names(kind, cat)[-1], self.catalogue.chosen(kind, cat) or name} != {name}:
            words.append(f"--{'ref-' * in_ref}edition {cat:03}={name}")
        return " ".join([*words, "--as", path, octets.hex()])

    def headerless(self, data: bytes) -> Iterator[Trial]:
        """For octets that don't start as a block: perhaps they are a REF alone, or a record."""
        for cat in self.catalogue.categories():
            edition = self.catalogue.edition(cat)
            assert edition
            for name in reversed(self.catalogue.names("re", cat)):
                ref = Subject(self.schema(cat, edition.edition, name), data, 0, len(data), ("RE",))
                yield self._alone("a REF alone", ref if ref.field else None, f"CAT{cat:03}'s REF")
            record = Subject(self.schema(cat, edition.edition, None), data, 0, len(data))
            walk = record.walk_at(0)
            needed = {dotted(cat, (name,)) for name in mandatory_items(edition)}
            is_whole = walk.end == len(data) and needed <= {span.path for span in walk.spans}
            yield self._alone("a record alone", record if is_whole else None, f"a record of CAT{cat:03}")

    def block_length(self, subject: Subject, limit: int) -> Trial:
        """`limit` is where the blocks must end. Any that follow have to be as short as this one."""
        data, length = subject.data, subject.end - subject.start + HEADER_OCTETS

        def reaches_limit(uncounted: int) -> bool:
            at = subject.end + uncounted
            while at + HEADER_OCTETS <= limit:
                at += max(1, int.from_bytes(data[at + 1 : at + HEADER_OCTETS]) + uncounted)
            return at == limit

        more = next(filter(reaches_limit, (HEADER_OCTETS, 2)), 0)
        what = "the header's 3 octets" if more == HEADER_OCTETS else "itself"
        longer = replace(subject, end=subject.end + more) if more else None

        def report() -> tuple[str, str]:
            assert longer
            cause = f"The block's LEN doesn't count {what}: it is {length} and should be {length + more}."
            return cause, self.command(subject, subject.path, data[longer.start : longer.end])

        return Trial("a block LEN that doesn't count the header", longer, report)

    def _alone(self, kind: str, subject: Subject | None, what: str) -> Trial:
        def report() -> tuple[str, str]:
            assert subject
            return f"The octets are not a block, but {what}.", self.command(subject, subject.path, subject.data)

        return Trial(kind, subject, report)
