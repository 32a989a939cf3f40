"""Records as a tree: frames, blocks, records, and then a line a field, with its bits where it shares an octet."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from operator import call
from typing import TYPE_CHECKING, NamedTuple

from dissector.capture.blocks import len_of
from dissector.capture.payload import DAY, Payload
from dissector.codec.decode.reading import settled
from dissector.codec.decode.walker import Span
from dissector.codec.getters import flagged_plan
from dissector.codec.item import Item
from dissector.codec.record import Record, utc
from dissector.codec.schema import Plan, Schema
from dissector.layout.meaning import clock, describers_of_parts, set_bits
from dissector.layout.model import Compound, Element, Explicit, Extended, Field, Fixed, Group, Path, Repetitive, width
from dissector.layout.traversal import FlagTest, Leaf, leaves
from dissector.layout.values import converter
from dissector.memo import Memo
from dissector.output.formats import Format
from dissector.output.style import Style, branch
from dissector.output.templates import BitSlot, ItemText, KeptOctets, SpanSlot, Templates, Varying
from dissector.problems import Problem
from dissector.text import counted, printable

if TYPE_CHECKING:
    from dissector.capture.tables import Array
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces

# A unit's bits are drawn whole up to this many; beyond, only the octets that a field touches.
_WIDEST_PATTERN = 32
_MOST_LINES = 4096  # of each kind, that are kept
_NAMES = {"extent": "", "body": "Content"}


class Tree(Format):
    takes_tables, chunk_rows = True, 5000

    def __init__(self, style: Style, raw: bool = False) -> None:
        self._style, self._items = style, ItemTrees(style, raw)
        self._around_time = lru_cache(_MOST_LINES)(self._new_around_time)
        self._block_line = lru_cache(_MOST_LINES)(self._new_block_line)
        self._plan_lines = lru_cache(_MOST_LINES)(self._new_plan_lines)

    def render(self, records: list[Record], file: str | None) -> bytes:
        self._items.trim()
        last_blocks = {id(record.payload): record.block for record in records}
        lines: list[bytes] = []
        payload, block = None, 0
        for record, following in zip_longest(records, records[1:]):
            if record.payload is not payload:
                payload, block = record.payload, 0
                lines.append(self._frame_line(payload, file))
            in_last_block = record.block == last_blocks[id(payload)]
            if record.block != block:
                block = record.block
                length = len_of(payload.data, record.block_start)
                stamp = record.stamp if payload.stretches else None
                lines.append(self._block_line(record.plan.schema or record.cat, length, stamp, in_last_block))
            is_last = not following or following.payload is not payload or following.block != block
            if record.parts:
                title, drawers = self._plan_lines(flagged_plan(record), in_last_block, is_last, not record.problems)
                lines.append(title % record.number)
                lines += map(call, drawers, record.parts)
            if record.problems or not record.parts:
                lines.append(self._trouble(record, in_last_block, is_last))
        return b"".join(lines)

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        import numpy as np

        from dissector.capture.tables import block_lengths

        self._items.trim(at_once=True)
        opens_frame, opens_block = (np.diff(it, prepend=-1) != 0 for it in (table.payload, table.block_start))
        ends_frame, is_last = (np.append(it[1:], True) for it in (opens_frame, opens_block))
        in_last_block = table.block == table.block[ends_frame][opens_frame.cumsum() - 1]

        def block_line(plan: int, length: int, in_last_block: bool) -> bytes:
            return self._block_line(table.plans[plan].schema, length, None, in_last_block)

        def title(plan: int, number: int, in_last_block: bool, is_last: bool) -> bytes:
            return self._plan_lines(table.plans[plan], in_last_block, is_last, True)[0] % number

        self._add_frame_lines(table, table.rows[opens_frame], file, pieces)
        firsts = table.rows[opens_block]
        lengths = block_lengths(table.data, table.block_start[firsts])
        pieces.add_by(firsts, block_line, table.plan_numbers[firsts], lengths, in_last_block[firsts])
        pieces.add_by(table.rows, title, table.plan_numbers, table.number, in_last_block, is_last)
        self._add_items(table, in_last_block, is_last, pieces)

    def _add_items(self, table: "RecordTable", in_last_block: "Array", is_last: "Array", pieces: "Pieces") -> None:
        """An item's lines depend on where it stands in the tree, and on any flags that say whether it is valid."""
        from dissector.codec.columns.table import NO_CODE
        from dissector.output.pieces import split_by

        codes_at = cache(table.codes)
        for column in table.columns():
            flags, rows = column.item.distant_flags, column.rows
            place = in_last_block[rows], is_last[rows], column.ends == table.end[rows]
            for part, keys in split_by(column, *place, *(codes_at(path)[rows] for path in flags)):
                its_block_is_last, its_record_is_last, ends_record, *codes = keys
                known = {path: code for path, code in zip(flags, codes, strict=True) if code != NO_CODE}
                _, stem = _record_branch(its_block_is_last, its_record_is_last)
                pieces.add_item(part, self._items.lines(column.item.flagged(known.get), stem, ends_record))

    def _add_frame_lines(self, table: "RecordTable", rows: "Array", file: str | None, pieces: "Pieces") -> None:
        payloads, chosen = table.payloads, table.payload[rows]
        seconds = payloads.seconds[chosen]
        has_time = seconds >= 0

        def after_fraction(number: int, second: int) -> bytes:
            route = payloads.routes[number]
            return (_second(second)[1] if second >= 0 else b"") + self._around_time(file, route.src, route.dst)[1]

        pieces.add_numbers(rows, self._around_time(file, None, None)[0], payloads.frames[chosen])
        pieces.add_by(rows[has_time], lambda second: _second(second)[0], seconds[has_time])
        pieces.add_by(rows[has_time], _fraction, payloads.nanoseconds[chosen][has_time])
        pieces.add_by(rows, after_fraction, payloads.route[chosen], seconds)

    def _frame_line(self, payload: Payload, file: str | None) -> bytes:
        start, end = self._around_time(file, payload.src, payload.dst)
        if payload.time_ns is None:
            return start % payload.frame + end
        seconds, nanoseconds = divmod(payload.time_ns, 10**9)
        return start % payload.frame + _fraction(nanoseconds).join(_second(seconds)) + end

    def _new_around_time(self, file: str | None, src: str | None, dst: str | None) -> list[bytes]:
        """A frame's line before its time, with %d for its number, and after it."""
        route = f"  {src} → {dst}" if src and dst else f"  from {src}" if src else f"  to {dst}" if dst else ""
        start = f"Frame %d of {file.replace('%', '%%')}" if file else "Frame %d"
        line = self._style.painted("heading", f"{printable(start)}\0{printable(route)}")
        return self._style.encoded(f"{line}\n").split(b"\0")

    def _new_block_line(self, kind: Schema | int | None, length: int, stamp: float | None, is_last: bool) -> bytes:
        """`kind` is the block's schema, or else its category."""
        if kind is None:
            line = "Not a data block"
        elif isinstance(kind, int):
            line = f"CAT{kind:03}, {counted(length, 'octet')}"
        else:
            line = f"CAT{kind.cat:03} {printable(kind.edition.title)}, edition {kind.name}, {counted(length, 'octet')}"
        line += "" if stamp is None else f", stamped {clock(stamp)}"
        return self._style.encoded(f"{branch('', is_last)[0]}{self._style.painted('heading', line)}\n")

    def _new_plan_lines(
        self, plan: Plan, in_last_block: bool, is_last: bool, ends_with_items: bool
    ) -> tuple[bytes, list[Callable[[bytes], bytes]]]:
        """The record's own line, with %d for its number, and what gives each item's lines."""
        lead, stem = _record_branch(in_last_block, is_last)
        uap = f" ({printable(plan.uap)})".replace("%", "%%") if plan.uap else ""
        last_item = plan.items[-1] if ends_with_items else None
        drawers = [self._items.lines(item, stem, item is last_item).make for item in plan.items]
        return self._style.encoded(f"{lead}Record %d{uap}\n"), drawers

    def _trouble(self, record: Record, in_last_block: bool, is_last: bool) -> bytes:
        """What follows the items. Octets without a single item are not called a record."""
        lead, stem = _record_branch(in_last_block, is_last)
        text = "" if record.parts else f"{lead}Undecoded octets: {record.octets.hex() or 'none'}\n"
        notes = problem_notes(record, record.problems, bool(record.parts), self._style)
        for note in notes:
            text += f"{branch(stem, note is notes[-1])[0]}{note}\n"
        return self._style.encoded(text)


def _record_branch(in_last_block: bool, is_last: bool) -> tuple[str, str]:
    _, stem = branch("", in_last_block)
    return branch(stem, is_last)


def problem_notes(record: Record, problems: Sequence[Problem], follow_items: bool, style: Style) -> list[str]:
    notes = []
    for problem in problems:
        place = f"{problem.path}, " * bool(problem.path) + f"offset {problem.offset}"
        kind = style.painted(problem.severity, f"{problem.severity} {problem.code}")
        notes.append(f"{kind} ({place}): {printable(problem.message)}")
    if follow_items and any(problem.severity == "error" for problem in problems):
        notes.append(f"Octets from the record's start: {record.octets.hex()}")
    return notes


def _fraction(nanoseconds: int) -> bytes:
    digits = b"%09d" % nanoseconds
    return digits if nanoseconds % 1000 else digits[: 6 if nanoseconds % 1_000_000 else 3]


@lru_cache(256)
def _second(seconds: int) -> tuple[bytes, bytes]:
    """What stands before its fraction, and after. Recordings that stamp only the time of day start in 1970."""
    time = utc(seconds * 10**9)
    if time is None:
        return b"  %d." % seconds, b" s from 1970"
    date = f"day {seconds // DAY + 1}," if time.year == 1970 else f"{time:%Y-%m-%d}"
    return f"  {date} {time:%H:%M:%S}.".encode(), b" UTC"


# The lines below a record


class _Spot(NamedTuple):
    """Where a field is in a fixed layout of `size` bits: `shift` bits from the right, and at `names` among `leaves`."""

    size: int
    shift: int
    leaves: dict[Path, Leaf]
    names: Path = ()


def _top_spot(layout: Fixed, size: int, shift: int) -> _Spot:
    return _Spot(size, shift, {leaf.names: leaf for leaf in leaves(layout, shift)})


class ItemTrees(Templates):
    """`lines` gives the text of an item that hangs on `stem`, as the `last` there or not."""

    def __init__(self, style: Style, raw: bool) -> None:
        super().__init__()
        self._style, self._raw = style, raw
        self._hex: Memo[bytes, bytes] = self.new(lambda octets: octets.hex().encode() + b"\n")
        self._set_bits: Memo[bytes, bytes] = self.new(lambda octets: style.encoded(set_bits(octets) + "\n"))
        self._values: dict[tuple[int, int, tuple[FlagTest, ...]], list[Varying]] = {}
        self.lines = cache(self._item_lines)

    def _item_lines(self, item: Item, stem: str, last: bool) -> ItemText:
        label = self._label(item.field, f"I{item.cat:03}/")
        if isinstance(item.layout, Fixed):
            return self.for_fixed(item, self._unit_lines(item.layout, label, stem, last))
        return self.for_variable(item, lambda span: self._slots(span, label, stem, last))

    def _label(self, field: Field, before: str = "") -> str:
        title = printable(field.title)
        return self._style.painted("name", before + field.name) + (f" {title}" if title and title != field.name else "")

    def _slots(self, span: Span, label: str, stem: str, last: bool) -> Iterator[SpanSlot]:
        layout, size, encoded = span.layout, span.end - span.start, self._style.encoded
        lead, inner = branch(stem, last)
        if layout is None:
            yield encoded(f"{lead}{self._style.painted('warning', 'Undecoded octets')}: ")
            yield KeptOctets(span.start, span.end, self._hex)
        elif isinstance(layout, Fixed):
            if isinstance(layout, Group) and span.role == "entry":
                yield encoded(f"{lead}{label}\n")  # its number stands apart, so that all entries share their text
                label, stem, last = "", inner, True
            yield self.unit(span, (label, stem, last), lambda: self._unit_lines(layout, label, stem, last))
        elif isinstance(layout, Explicit) and not layout.body and size > 1:
            yield encoded(f"{lead}{label}, {counted(size, 'octet')}: ")
            yield KeptOctets(span.start + 1, span.end, self._hex)
        else:
            children = _shown(span)
            if isinstance(layout, Explicit):
                label += (f", edition {layout.edition}" if layout.edition else "") + f", {counted(size, 'octet')}"
            elif isinstance(layout, Repetitive):
                label += ", 1 entry" if len(children) == 1 else f", {len(children)} entries"
            yield encoded(f"{lead}{label}\n")
            count_octets = layout.count_octets if isinstance(layout, Repetitive) and layout.numbers_bits else 0
            for number, child in enumerate(children, 1):
                name = self._label(child.field) if child.field else _NAMES.get(child.role, f"Entry {number}")
                yield from self._slots(child, name, inner, child is children[-1] and not count_octets)
            if count_octets:
                yield encoded(branch(inner, True)[0])
                yield KeptOctets(span.start + count_octets, span.end, self._set_bits)

    def _unit_lines(self, layout: Fixed, label: str, stem: str, last: bool) -> list[BitSlot]:
        fx_bits = -layout.bits % 8
        return self._lines(layout, label, _top_spot(layout, layout.bits + fx_bits, fx_bits), stem, last)

    def _lines(self, layout: Fixed, label: str, spot: _Spot, stem: str, last: bool) -> list[BitSlot]:
        """With no label, the fields stand directly on `stem`, as those of an extent do."""
        form = settled(layout)
        lead, inner = branch(stem, last) if label else ("", stem)

        def slots(overlay: Field | None) -> Iterator[BitSlot]:
            members = []
            if isinstance(form, Element):
                yield from self._line(lead, label, spot)
            else:
                if label:
                    yield self._style.encoded(f"{lead}{label}\n")
                for part, shift in form.placed:
                    if isinstance(part, Field):
                        members.append((part, spot._replace(shift=spot.shift + shift, names=(*spot.names, part.name))))
            if overlay:
                assert isinstance(overlay.layout, Fixed)
                members.append((overlay, _top_spot(overlay.layout, spot.size, spot.shift + form.bits - width(overlay))))
            for number, (field, place) in enumerate(members, 1):
                assert isinstance(field.layout, Fixed)
                is_last = number == len(members) and (last or bool(label))
                yield from self._lines(field.layout, self._label(field), place, inner, is_last)

        return self.overlaid(form, spot.shift, slots)

    def _line(self, lead: str, label: str, spot: _Spot) -> Iterator[BitSlot]:
        leaf, encoded = spot.leaves[spot.names], self._style.encoded
        if pattern := _pattern(leaf.element.bits, spot):
            start, end = self._style.painted("faint", "\0 =").split("\0")
            yield encoded(lead + start)
            yield self.under(leaf.mask << leaf.shift, lambda bits: pattern(leaf.code(bits)).encode())
            lead = f"{end} "
        yield encoded(f"{lead}{label}: ")
        # A value reads the same wherever its line stands, so all those lines share what is kept of it.
        if (key := (id(leaf.element), leaf.shift, leaf.tests)) not in self._values:
            self._values[key] = [self._encoded(*part) for part in self._describers(leaf)]
        yield from self._values[key]

    def _describers(self, leaf: Leaf) -> list[tuple[int, Callable[[int], str]]]:
        if not self._raw:
            return describers_of_parts(leaf, "\n")
        convert = converter(leaf.element, raw=True)
        return [(leaf.mask << leaf.shift, lambda bits: f"{convert(leaf.code(bits))}\n")]

    def _encoded(self, mask: int, describe: Callable[[int], str]) -> Varying:
        encoded = self._style.encoded
        return self.under(mask, lambda bits: encoded(describe(bits)))


def _pattern(bits: int, spot: _Spot) -> Callable[[int], str] | None:
    """From a field's code to text such as "..11 1101". None for whole octets, and for a field too wide to help."""
    if bits > _WIDEST_PATTERN or not (bits % 8 or spot.shift % 8):
        return None
    right = spot.shift if spot.size <= _WIDEST_PATTERN else spot.shift % 8
    left = spot.size - bits - right if spot.size <= _WIDEST_PATTERN else -(bits + right) % 8
    marks = "." * left + "x" * bits + "." * right
    template = " ".join(marks[at : at + 4] for at in range(0, len(marks), 4))
    start, end, grouped = template.index("x"), template.rindex("x") + 1, f"0{len(template)}_b"
    before, after = template[:start], template[end:]
    return lambda code: before + format(code << right, grouped)[start:end].replace("_", " ") + after


def _shown(span: Span) -> list[Span]:
    """Indicators, lengths and counts are left to `astx explain`. The subitems of a REF stand directly below it."""
    found = []
    for child in span.children:
        if child.role == "body" and isinstance(child.layout, Compound | Extended):
            found += _shown(child)
        elif child.layout or child.role == "unknown":
            found.append(child)
    return found
