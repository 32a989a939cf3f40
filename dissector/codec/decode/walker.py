"""The plain way to locate: walk a layout over octets, giving each octet a span and each fault a problem.

It reports the faults inside an item, and record_walker.py the others. locator.py is the quick way, for records that
have none.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from dissector.layout.model import (
    LONGEST_EXPLICIT,
    Compound,
    Explicit,
    Extended,
    Field,
    Fixed,
    Layout,
    Repetitive,
    octets,
    reversed_octets,
    sent_mask,
    spare_mask,
)
from dissector.problems import Problem, decoding_problem
from dissector.text import counted

Role = Literal[
    "field",  # an item or subitem
    "entry",  # of a repetition
    "extent",  # of an extended item
    "body",  # what follows an explicit length
    "fspec",
    "indicator",
    "length",
    "count",
    "frn",  # names the next item in Random Field Sequencing
    "opaque",  # the content of an explicit item that has no layout
    "unknown",  # octets that the edition doesn't explain
]


@dataclass(slots=True)
class Span:
    """Octets `start` to `end`. The children of a span tile it; one with a fixed layout has none."""

    role: Role
    path: str
    start: int
    end: int
    layout: Layout | None
    field: Field | None
    children: list["Span"]


def all_spans(spans: Iterable[Span]) -> Iterator[Span]:
    for span in spans:
        yield span
        yield from all_spans(span.children)


class LostError(Exception):
    """The octets from here on can't be located. The walker's last problem says why."""


class Walker:
    """`data` is as it was sent, unless it is a record's part, which is always big-endian and has true LENs."""

    def __init__(self, data: bytes, at: int, end: int, is_part: bool = False) -> None:
        self.data, self.at, self.end, self._as_sent = data, at, end, not is_part
        self.problems: list[Problem] = []
        self._bounded_by: str | None = None  # the path of the REF or SP whose length octet set `end`

    def walk(
        self, layout: Layout, path: str, into: list[Span], role: Role = "field", field: Field | None = None
    ) -> None:
        """Adds the span of `layout` to `into`. After a LostError it holds what came before the fault."""
        if isinstance(layout, Fixed):
            self._unit(layout, path, into, role, field)
            return
        span = Span(role, path, self.at, self.at, layout, field, [])
        into.append(span)
        try:
            if isinstance(layout, Compound):
                self._compound(layout, path, span.children)
            elif isinstance(layout, Explicit):
                self._explicit(layout, path, span.children)
            elif isinstance(layout, Extended):
                self._extended(layout, path, span.children)
            else:
                self._repetitive(layout, path, span.children)
        finally:
            span.end = self.at

    def take(self, size: int, role: Role, path: str, into: list[Span]) -> bytes:
        start = self._advance(size, path, role)
        into.append(Span(role, path, start, self.at, None, None, []))
        return self.data[start : self.at]

    def slots(self, fixed_octets: int, role: Role, path: str, into: list[Span]) -> tuple[tuple[int, int, int], ...]:
        """Reads an FSPEC or indicator: the slot number from 0, offset and bit of each presence bit that is set."""
        start = self.at
        flags = self.take(fixed_octets or self._chain_length(1), role, path, into)
        announced = _announced if len(flags) <= 16 else _announced.__wrapped__  # a long one is noise, and not kept
        return announced(flags, 8 if fixed_octets else 7, start)

    def report(self, code: str, path: str, offset: int, message: str, bit: int | None = None) -> None:
        self.problems.append(decoding_problem(code, path, offset, message, bit))

    def lost(self, code: str, path: str, offset: int, message: str, bit: int | None = None) -> LostError:
        self.report(code, path, offset, message, bit)
        return LostError()

    def rest_as_unknown(self, path: str, into: list[Span]) -> None:
        if self.at < self.end:
            self.take(self.end - self.at, "unknown", path, into)

    def _advance(self, size: int, path: str, role: Role) -> int:
        start, left = self.at, self.end - self.at
        if size <= left:
            self.at += size
            return start
        what = path if role in ("field", "body", "opaque", "unknown") else f"the {_ROLE_WORDS[role]} of {path}"
        needs = f"{what} needs {counted(size, 'octet')}"
        if self._bounded_by:
            message = f"{needs}, but the length of {self._bounded_by} leaves {left}; {_advice(self._bounded_by)}"
            raise self.lost("content-overrun", path, start, message)
        message = f"{needs}, but the block has {left} left; the data is damaged or of another edition (--edition)"
        raise self.lost("record-cut-short", path, start, message)

    def _chain_length(self, step: int) -> int:
        """The octets from here up to the first step whose FX bit is 0. More than are left, if there is none."""
        last = self.at + step - 1
        while last < self.end and self.data[last] & 1:
            last += step
        return last + 1 - self.at

    def _unit(self, layout: Fixed, path: str, into: list[Span], role: Role, field: Field | None = None) -> bool:
        """Takes one fixed layout. True if it ends in an FX bit that is set."""
        bits, start = layout.bits, self.at
        self.at += (bits + 7) // 8
        if self.at > self.end:
            self.at = start
            self._advance(octets(layout), path, role)  # which reports it
        into.append(Span(role, path, start, self.at, layout, field, []))
        fx_bits = -bits % 8
        mask, unit = spare_mask(layout) << fx_bits, self.data[start : self.at]
        if self._as_sent and (mask or fx_bits) and reversed_octets(layout):
            mask, fx_bits = sent_mask(layout, mask), sent_mask(layout, fx_bits)
        if mask and (stray := int.from_bytes(unit) & mask):
            top = stray.bit_length() - 1
            found = f"{stray:0{2 * (self.at - start)}x}"
            message = f"spare bits of {path} should be 0, but 0x{found} is set; a later edition may use them"
            self.report("spare-bits-set", path, self.at - 1 - top // 8, message, top % 8 + 1)
        return bool(fx_bits and int.from_bytes(unit) & fx_bits)

    def _compound(self, layout: Compound, path: str, into: list[Span]) -> None:
        for slot, offset, bit in self.slots(layout.indicator_octets, "indicator", path, into):
            field = layout.slots[slot] if slot < len(layout.slots) else None
            if field:
                self.walk(field.layout, f"{path}.{field.name}", into, "field", field)
                continue
            found = f"indicator bit {bit} of {path} announces subitem {slot + 1}, which this edition doesn't define"
            if not self._bounded_by:
                raise self.lost("undefined-item", path, offset, f"{found}; try another --edition", bit)
            rest = self.data[self.at : self.end].hex() or "none"
            advice = _LATER_SUBITEMS.get(path) or _advice(self._bounded_by)
            message = f"{found}; undecoded octets: {rest}; {advice}"
            raise self.lost("unknown-subitem", path, offset, message, bit)

    def _extended(self, layout: Extended, path: str, into: list[Span]) -> None:
        for extent in layout.extents:
            if not self._unit(extent, path, into, "extent"):
                return
        start = self.at
        unknown = self.take(self._chain_length(layout.unknown_extent_octets), "unknown", path, into)
        known = counted(len(layout.extents), "part")
        message = f"{path} has {known} in this edition, but FX announces more: {unknown.hex()}; try a later edition"
        self.report("unknown-extent", path, start, message)

    def _repetitive(self, layout: Repetitive, path: str, into: list[Span]) -> None:
        if layout.count_octets:
            for _ in range(int.from_bytes(self.take(layout.count_octets, "count", path, into))):
                self.walk(layout.entry, path, into, "entry")
        else:
            assert isinstance(layout.entry, Fixed)
            while self._unit(layout.entry, path, into, "entry"):
                pass

    def _explicit(self, layout: Explicit, path: str, into: list[Span]) -> None:
        start = self.at
        (sent,) = self.take(1, "length", path, into)
        length = sent - layout.len_error * self._as_sent
        if length != sent and not 0 < length <= LONGEST_EXPLICIT:
            found = f"the LEN of {path} is {sent}, which by its definition stands for {length}"
            code = "zero-length" if length < 1 else "content-overrun"
            raise self.lost(code, path, start, f"{found}, but a length is 1 to {LONGEST_EXPLICIT}; run astx diagnose")
        if length == 0:
            raise self.lost("zero-length", path, start, f"the length of {path} is 0, but it counts itself: 1 is least")
        if start + length > self.end and layout.kind and not self._bounded_by:
            said = f"{sent}, which stands for {length}" if sent != length else sent
            found = f"the LEN of {path} is {said}, but the block has only {counted(self.end - start, 'octet')} left"
            raise self.lost("record-cut-short", path, self.at, f"{found}; run astx diagnose")
        if layout.body is None or start + length > self.end:
            self.take(length - 1, "opaque", path, into)
            return
        outer = self.end, self._bounded_by
        self.end, self._bounded_by = start + length, path
        try:
            self.walk(layout.body, path, into, "body")
            if left := self.data[self.at : self.end]:
                found = f"{path} has length {length}, but its content ends after {self.at - start}"
                self.report("octets-left", path, self.at, f"{found}; left over: {left.hex()}; {_advice(path)}")
        except LostError:
            pass  # the length octet says where the record goes on
        self.rest_as_unknown(path, into)
        self.end, self._bounded_by = outer


@lru_cache(1024)
def _announced(flags: bytes, per_octet: int, start: int) -> tuple[tuple[int, int, int], ...]:
    return tuple(
        (index * per_octet + column, start + index, 8 - column)
        for index, octet in enumerate(flags)
        for column in range(per_octet)
        if octet << column & 0x80
    )


_ROLE_WORDS = {
    "entry": "next entry",
    "extent": "next part",
    "fspec": "FSPEC",
    "indicator": "indicator",
    "length": "length",
    "count": "count",
    "frn": "next FRN",
}


# REFs of which astx knows only one edition, so that there is no other to try.
_LATER_SUBITEMS = {
    "007.RE": "later editions have ERR and GEN07, whose bits we have not found; "
    "astx diagnose --write-spec drafts a layout"
}


def _advice(path: str) -> str:
    if path.endswith(".RE") and path not in _LATER_SUBITEMS:
        return "try another --ref-edition, or astx diagnose"
    return "run astx diagnose"
