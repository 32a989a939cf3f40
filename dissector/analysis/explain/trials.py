"""The mistakes that senders usually make. Each gives the subject as it would be read if that mistake was made."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain, count
from typing import NamedTuple

from dissector.analysis.explain.walk import Subject, all_spans, is_fault
from dissector.codec.decode.payloads import HEADER_OCTETS
from dissector.codec.decode.walker import LostError, Span, Walker
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue, Kind
from dissector.definitions.mandatory import mandatory_items
from dissector.layout.edition import Expansion, expand
from dissector.layout.model import Compound, Explicit, Field, Layout
from dissector.layout.paths import dotted
from dissector.text import counted


class Trial(NamedTuple):
    """`kind` is what was tried. `subject` is None if it can't have happened. `report` words it, once it fits."""

    kind: str
    subject: Subject | None
    report: Callable[[], tuple[str, str]]

    def besides(self, also_wrong: str) -> "Trial":
        def report() -> tuple[str, str]:
            text, remedy = self.report()
            return f"{text} Besides, {also_wrong}.", remedy

        return self._replace(report=report)


class Trials:
    def __init__(self, catalogue: Catalogue, spec_flags: Sequence[str] = ()) -> None:
        """`spec_flags` load the user's own definitions in the commands that are offered."""
        self.catalogue, self._spec_flags = catalogue, spec_flags
        self.schema = cache(self._schema)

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
        return [other for other in others if (other.schema.ref_name or not refs) and (other.field or not other.names)]

    def lengths(self, subject: Subject, first_fault: int) -> list[Trial]:
        return [self._length(subject, path) for path in _explicit_paths(subject, first_fault)]

    def summed_lengths(self, subject: Subject, first_fault: int, limit: int) -> Iterator[Trial]:
        """A sender that adds up its items' lengths makes the block's LEN short too, by as much as it leaves over."""
        length, missing = subject.end - subject.start + HEADER_OCTETS, limit - subject.end
        for trial in self.lengths(replace(subject, end=limit), first_fault):
            if trial.subject and sum(trial.subject.data) - sum(subject.data) == missing:
                yield trial.besides(
                    f"the block's LEN is short by as much: it is {length} and should be {length + missing}"
                )

    def mistakes(self, subject: Subject, first_fault: int) -> Iterator[Trial]:
        """Those that apply to the fields found up to the record with the first fault."""
        yield from self.lengths(subject, first_fault)
        ref = subject.schema.edition.by_name.get("RE")
        body = ref.layout.body if ref and isinstance(ref.layout, Explicit) else None
        has_ref = dotted(subject.schema.cat, ("RE",)) in _explicit_paths(subject, first_fault)
        if isinstance(body, Compound) and (has_ref or subject.names[:1] == ("RE",)):
            yield from self._mode_5(subject, body)
        if isinstance(body, Compound) and has_ref:
            yield self._indicator(subject, body)
        if has_ref:
            yield from self._foreign_refs(subject)
        if subject.names and subject.field and isinstance(subject.field.layout, Explicit):
            yield self._missing_length(subject)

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

    def _length(self, subject: Subject, path: str) -> Trial:
        data, changed, at = bytearray(subject.data), [], subject.start
        mended = subject
        while at < subject.end:
            walk = mended.walk_at(at)
            span = next((span for span in all_spans(walk.spans) if (span.role, span.path) == ("length", path)), None)
            if span and (length := _true_length(mended, span)) not in (None, data[span.start]):
                data[span.start] = length or 0
                changed.append(span.start)
                mended = replace(subject, data=bytes(data))
                walk = mended.walk_at(at)
            if any(map(is_fault, walk.problems)):
                changed = []
                break
            at = walk.end

        def report() -> tuple[str, str]:
            first = changed[0]
            one_short = all(data[offset] == subject.data[offset] + 1 for offset in changed)
            others = f", and likewise in {counted(len(changed) - 1, 'more record')}" * (len(changed) > 1)
            cause = f"The LEN of {path} " + ("doesn't count itself" if one_short else "is wrong")
            return (
                f"{cause}: at offset {first} it is {subject.data[first]} and should be {data[first]}{others}.",
                self.command(subject, path, mended.data[first : first + data[first]]),
            )

        return Trial("a LEN that doesn't count itself or is wrong", mended if changed else None, report)

    def _missing_length(self, subject: Subject) -> Trial:
        content = subject.data[subject.start : subject.end]
        whole = bytes([len(content) + 1]) + content if len(content) < 255 else b""
        mended = replace(subject, data=whole, start=0, end=len(whole)) if whole else None
        cause = f"The octets are the content of {subject.path} without its LEN."
        return Trial("a missing LEN", mended, lambda: (cause, self.command(subject, subject.path, whole)))

    def _mode_5(self, subject: Subject, body: Compound) -> Iterator[Trial]:
        fields = {field.name: field for field in body.fields}
        if {"MD5", "M5N"} <= set(fields):
            for slot, content in (("M5N", "MD5"), ("MD5", "M5N")):
                yield self._swap(subject, body, fields[slot], fields[content])

    def _swap(self, subject: Subject, body: Compound, slot: Field, content: Field) -> Trial:
        slots = tuple(replace(slot, layout=content.layout) if field is slot else field for field in body.slots)
        swapped = self._with_ref(subject, replace(body, slots=slots))
        slot_path, content_path = (dotted(subject.schema.cat, ("RE", field.name)) for field in (slot, content))

        def report() -> tuple[str, str]:
            cause = (
                f"{content.name} was sent as {slot.name}: what is announced as {slot.name} has {content.name}'s layout."
            )
            inner = subject.path.removeprefix(slot_path) if subject.path.startswith(slot_path) else ""
            return cause, self.command(subject, content_path + inner, _octets_at(swapped, slot_path + inner))

        return Trial("MD5 sent as M5N or the reverse", swapped if swapped.field or not subject.names else None, report)

    def _indicator(self, subject: Subject, body: Compound) -> Trial:
        path = dotted(subject.schema.cat, ("RE",))
        size = 0 if body.indicator_octets else max(1, -(-len(body.slots) // 8))
        was, now = (f"compound {octets or 'fx'}" for octets in (body.indicator_octets, size))
        cause = "has FX bits, but was sent without them" if size else "has no FX bit, but was sent as if bit 1 were one"
        flags = " ".join([*self._spec_flags, f"--ref-edition {subject.schema.cat:03}={subject.schema.ref_name}"])
        # The shell empties the file before astx can read it, so it can't be one of the user's definitions.
        file = next(name for name in map("ref{}.ast".format, chain([""], count(2))) if name not in flags)
        return Trial(
            "an indicator without its FX bit" if size else "an indicator with an FX bit",
            self._with_ref(subject, replace(body, indicator_octets=size)),
            lambda: (
                f"The indicator of {path} {cause}. To read it so, change the first '{was}' to '{now}' in this file,"
                f" and add --spec {file}:",
                f"astx layout {flags} {path} --ast > {file}",
            ),
        )

    def _foreign_refs(self, subject: Subject) -> Iterator[Trial]:
        for cat in self.catalogue.categories():
            if cat != subject.schema.cat:
                for name in reversed(self.catalogue.names("re", cat)):
                    yield self._foreign_ref(subject, cat, name)

    def _foreign_ref(self, subject: Subject, cat: int, name: str) -> Trial:
        ref, edition = self.catalogue.expansion("re", cat, name), self.catalogue.edition(cat)
        assert ref and edition
        foreign = self._with_ref(subject, ref.body)

        def report() -> tuple[str, str]:
            there = replace(subject, schema=self.schema(cat, edition.edition, name))
            octets = _octets_at(foreign, dotted(subject.schema.cat, ("RE",)))
            return f"The REF is laid out as CAT{cat:03}'s.", self.command(there, dotted(cat, ("RE",)), octets)

        return Trial("another category's REF", foreign, report)

    def _with_ref(self, subject: Subject, body: Layout) -> Subject:
        schema = subject.schema
        ref = Expansion("re", schema.cat, schema.ref_name or "0", "", body)
        return replace(subject, schema=Schema(expand(schema.edition, ref)))


def _explicit_paths(subject: Subject, first_fault: int) -> list[str]:
    paths: dict[str, None] = {}
    for walk in subject.walks():
        paths.update(dict.fromkeys(span.path for span in all_spans(walk.spans) if span.role == "length"))
        if walk.end > first_fault:
            break
    return list(paths)


def _true_length(subject: Subject, length: Span) -> int | None:
    """What a length octet would be if it matched the content after it. Without a layout, one more is all to try."""
    field = replace(subject, names=tuple(length.path.split(".")[1:])).field
    if not (field and isinstance(field.layout, Explicit) and field.layout.body):
        return subject.data[length.start] % 255 + 1
    walker = Walker(subject.data, length.end, min(subject.end, length.start + 255))
    with suppress(LostError):
        walker.walk(field.layout.body, length.path, [])
        return walker.at - length.start
    return None


def _octets_at(subject: Subject, path: str) -> bytes:
    """The first field at `path`."""
    spans = (span for walk in subject.walks() for span in all_spans(walk.spans))
    return next(subject.data[span.start : span.end] for span in spans if (span.role, span.path) == ("field", path))
