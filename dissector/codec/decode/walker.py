"""Walks a layout over octets, giving each octet a span and each fault a problem. This defines how items are located.

It reports the faults inside an item, and record_walker.py the others. A walk notes which bits it looks at, so that
shapes.py can spare it for all octets that agree in those.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import ceil
from typing import Literal, NamedTuple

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
from dissector.memo import Memo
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


Look = tuple[int, int]  # the offset of an octet, and the bits of it that were looked at

QUOTE = "<octets>"


class Fault(NamedTuple):
    """A problem that can be moved to other octets. QUOTE in its message shows those of `quoted`, from `offset` on."""

    code: str
    path: str
    offset: int
    message: str
    bit: int | None = None
    quoted: range | None = None

    def moved(self, by: int) -> "Fault":
        return Fault(self.code, self.path, self.offset + by, self.message, self.bit, self.quoted)

    def problem(self, data: bytes, moved_by: int = 0) -> Problem:
        offset, message = self.offset + moved_by, self.message
        if self.quoted is not None:
            shown = data[offset + self.quoted.start : offset + self.quoted.stop]
            message = message.replace(QUOTE, shown.hex() or "none")
        return decoding_problem(self.code, self.path, offset, message, self.bit)


class LostError(Exception):
    """The octets from here on can't be located. The walker's last problem says why."""


class Walker:
    """`data` is as it was sent, unless it is a record's part: that is big-endian, has true LENs, and is not judged."""

    whole = "the block"  # what messages call all that lies before `end`

    def __init__(self, data: bytes, at: int, end: int, is_part: bool = False) -> None:
        self.data, self.at, self.end, self._as_sent = data, at, end, not is_part
        self.faults: list[Fault] = []
        self.looks: list[Look] = []
        self.is_padded = False  # whether an indicator goes on past the octets that have subitems
        self._bounded_by: str | None = None  # the path of the REF or SP whose length octet set `end`

    @property
    def problems(self) -> list[Problem]:
        return [fault.problem(self.data) for fault in self.faults]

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
        if role not in ("opaque", "unknown"):
            self.looks += [(offset, 0xFF) for offset in range(start, self.at)]
        return self.data[start : self.at]

    def slots(self, fixed_octets: int, role: Role, path: str, into: list[Span]) -> list[tuple[int, int, int]]:
        """Reads an FSPEC or indicator: the slot number from 0, offset and bit of each presence bit that is set."""
        start, per_octet = self.at, 8 if fixed_octets else 7
        flags = self.take(fixed_octets or self._chain_length(1, 0xFF), role, path, into)
        return [
            (index * per_octet + column, start + index, 8 - column)
            for index, octet in enumerate(flags)
            for column in _SET_COLUMNS[octet if fixed_octets else octet & 0xFE]
        ]

    def report(self, code: str, path: str, offset: int, message: str, bit: int | None = None) -> None:
        self.faults.append(Fault(code, path, offset, message, bit))

    def quote(self, code: str, path: str, offset: int, message: str, quoted: range, bit: int | None = None) -> None:
        """As `report`, for a message that shows the octets at the offsets `quoted`."""
        self.faults.append(Fault(code, path, offset, message, bit, range(quoted.start - offset, quoted.stop - offset)))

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
        words = _ROLE_WORDS.get(role, role)
        what = path if role in ("field", "body", "opaque", "unknown") else f"the {words} of {path}"
        needs = f"{what} needs {counted(size, 'octet')}"
        if self._bounded_by:
            message = f"{needs}, but the length of {self._bounded_by} leaves {left}; {_advice(self._bounded_by)}"
            raise self.lost("content-overrun", path, start, message)
        message = f"{needs}, but {self.whole} has {left} left; the data is damaged or of another edition (--edition)"
        raise self.lost("record-cut-short", path, start, message)

    def _chain_length(self, step: int, looked_at: int) -> int:
        """The octets from here up to the first step whose FX bit is 0. More than are left, if there is none."""
        last = self.at + step - 1
        while last < self.end:
            self.looks.append((last, looked_at))
            if not self.data[last] & 1:
                break
            last += step
        return last + 1 - self.at

    def _unit(self, layout: Fixed, path: str, into: list[Span], role: Role, field: Field | None = None) -> bool:
        """Takes one fixed layout. True if it ends in an FX bit that is set."""
        size, fx_bit = octets(layout), -layout.bits % 8
        start = self._advance(size, path, role)
        into.append(Span(role, path, start, self.at, layout, field, []))
        spares = spare_mask(layout) << fx_bit if self._as_sent else 0
        if not (spares or fx_bit):
            return False
        if self._as_sent and reversed_octets(layout):
            spares, fx_bit = sent_mask(layout, spares), sent_mask(layout, fx_bit)
        self.looks += looks_at(start, size, spares | fx_bit)
        bits = int.from_bytes(self.data[start : self.at])
        if stray := bits & spares:
            top = stray.bit_length() - 1
            found = f"spare bits of {path} should be 0, but 0x{stray:0{2 * size}x} is set"
            message = f"{found}; a later edition may use them"
            self.report("spare-bits-set", path, self.at - 1 - top // 8, message, top % 8 + 1)
        return bool(bits & fx_bit)

    def _compound(self, layout: Compound, path: str, into: list[Span]) -> None:
        start, announced = self.at, self.slots(layout.indicator_octets, "indicator", path, into)
        self.is_padded |= self.at - start > (layout.indicator_octets or ceil(len(layout.slots) / 7) or 1)
        for slot, offset, bit in announced:
            field = layout.slots[slot] if slot < len(layout.slots) else None
            if field:
                self.walk(field.layout, f"{path}.{field.name}", into, "field", field)
                continue
            found = f"indicator bit {bit} of {path} announces subitem {slot + 1}, which this edition doesn't define"
            if not self._bounded_by:
                raise self.lost("undefined-item", path, offset, f"{found}; try another --edition", bit)
            message = f"{found}; undecoded octets: {QUOTE}; {_LATER_SUBITEMS.get(path) or _advice(self._bounded_by)}"
            self.quote("unknown-subitem", path, offset, message, range(self.at, self.end), bit)
            raise LostError

    def _extended(self, layout: Extended, path: str, into: list[Span]) -> None:
        for extent in layout.extents:
            if not self._unit(extent, path, into, "extent"):
                return
        start = self.at
        self.take(self._chain_length(layout.unknown_extent_octets, 1), "unknown", path, into)
        known = counted(len(layout.extents), "part")
        message = f"{path} has {known} in this edition, but FX announces more: {QUOTE}; try a later edition"
        self.quote("unknown-extent", path, start, message, range(start, self.at))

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
            found = f"the LEN of {path} is {said}, but {self.whole} has only {counted(self.end - start, 'octet')} left"
            raise self.lost("record-cut-short", path, self.at, f"{found}; run astx diagnose")
        if layout.body is None or start + length > self.end:
            self.take(length - 1, "opaque", path, into)
            return
        outer = self.end, self._bounded_by
        self.end, self._bounded_by = start + length, path
        try:
            self.walk(layout.body, path, into, "body")
            if left := range(self.at, self.end):
                found = f"{path} has length {length}, but its content ends after {self.at - start}"
                self.quote("octets-left", path, self.at, f"{found}; left over: {QUOTE}; {_advice(path)}", left)
        except LostError:
            pass  # the length octet says where the record goes on
        self.rest_as_unknown(path, into)
        self.end, self._bounded_by = outer


def looks_at(start: int, size: int, bits: int) -> list[Look]:
    """For some `bits` of the `size` octets at `start`."""
    return [(offset, mask) for offset, mask in enumerate(bits.to_bytes(size), start) if mask]


_SET_COLUMNS = Memo[int, list[int]](lambda octet: [column for column in range(8) if octet << column & 0x80])
_ROLE_WORDS = {"entry": "next entry", "extent": "next part", "fspec": "FSPEC", "frn": "next FRN"}

# REFs of which astx knows only one edition, so that there is no other to try.
_LATER_SUBITEMS = {
    "007.RE": "later editions have ERR and GEN07, whose bits we have not found; "
    "astx diagnose --write-spec drafts a layout"
}


def _advice(path: str) -> str:
    if path.endswith(".RE") and path not in _LATER_SUBITEMS:
        return "try another --ref-edition, or astx diagnose"
    return "run astx diagnose"
