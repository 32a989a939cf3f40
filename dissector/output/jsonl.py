"""Records as JSON Lines: the same text as `json.dumps(record.to_dict())`, put together from templates."""

from binascii import hexlify
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from json import dumps
from operator import call
from typing import TYPE_CHECKING

from dissector.codec.decode.reading import Reader, gate_mask, settled
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.codec.record import Record, problem_dict
from dissector.codec.schema import MOST_PLANS, Plan
from dissector.layout.content import Text
from dissector.layout.model import Element, Explicit, Field, Fixed, Group, Repetitive, octets, width
from dissector.layout.paths import places_in
from dissector.layout.values import WIDEST_NUMBER, may_be_no_number
from dissector.memo import Memo
from dissector.output.formats import Format, timestamp
from dissector.output.templates import BitSlot, ItemText, KeptOctets, SpanSlot, Templates

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces


class ItemJson(Templates):
    """An item as the members that it adds to a record's `items` object."""

    def __init__(self, raw: bool) -> None:
        super().__init__()
        self._raw, self._reader = raw, Reader(raw)
        self._hex: Memo[bytes, bytes] = self.new(lambda content: b'"%b"' % hexlify(content))
        self.text = cache(self._text)

    def _text(self, item: Item, is_last: bool) -> ItemText:
        end = b"" if is_last else b", "
        elements = (element for place in places_in(item.field) for element in place.elements)
        if any(isinstance(element, Element) and element.overlays for element in elements):
            return self.as_a_whole(item, lambda it: dumps(item.entries(it, self._raw))[1:-1].encode() + end)
        if isinstance(layout := item.layout, Fixed):
            return self.for_fixed(item, [_key(item.field), *self._value(layout, 0, False), end])
        return self.for_variable(item, lambda span: [*self._slots(span), end])

    def _slots(self, span: Span) -> Iterator[SpanSlot]:
        if span.field:
            yield _key(span.field)
        layout, children = span.layout, [child for child in span.children if child.layout]
        if isinstance(layout, Fixed):
            shift = -layout.bits % 8
            if span.role == "extent" and isinstance(layout, Group):  # its fields join those of the others
                yield self.unit(span, "members", lambda: self._members(layout, shift, False))
            else:
                yield self.unit(span, "value", lambda: self._value(layout, shift, False))
        elif isinstance(layout, Explicit) and not layout.body:
            yield KeptOctets(span.start + 1, span.end, self._hex)
        elif isinstance(layout, Explicit):
            yield from self._slots(children[0]) if children else (b"null",)
        else:
            opening, closing = (b"[", b"]") if isinstance(layout, Repetitive) else (b"{", b"}")
            yield opening
            for number, child in enumerate(it for it in children if it.role != "extent" or _has_fields(it)):
                yield b", " * bool(number)
                yield from self._slots(child)
            yield closing

    def _value(self, layout: Fixed, shift: int, in_overlay: bool) -> list[BitSlot]:
        form = settled(layout)
        if isinstance(form, Group):
            return [b"{", *self._members(form, shift, in_overlay), b"}"]
        if isinstance(form.content, Text) or may_be_no_number(form):
            read = self._reader.unit(form)
            return [self.field(form, shift, lambda code: dumps(read(code)).encode())]
        if form.bits > WIDEST_NUMBER:
            digits = 2 * octets(form)
            return [self.field(form, shift, lambda code: b'"%0*x"' % (digits, code))]
        return self.number(form, shift, self._raw)

    def _members(self, group: Group, shift: int, in_overlay: bool) -> list[BitSlot]:
        def slots(overlay: Field | None) -> Iterator[BitSlot]:
            comma = b""
            for field, right in group.placed:
                if isinstance(field, Field):
                    gate = gate_mask(group, field) << shift if in_overlay else 0
                    yield from self._member(comma, field, shift + right, gate, in_overlay)
                    comma = b", "
            if overlay:
                yield from self._member(comma, overlay, shift + group.bits - width(overlay), 0, True)

        return self.overlaid(group, shift, slots)

    def _member(self, comma: bytes, field: Field, shift: int, gate: int, in_overlay: bool) -> list[BitSlot]:
        """`gate` is the bit that says whether a register's field is populated, or 0."""
        assert isinstance(field.layout, Fixed)
        key = comma + _key(field)
        if not gate:
            return [key, *self._value(field.layout, shift, in_overlay)]
        read, mask = self._reader.unit(field.layout, in_overlay), (1 << field.layout.bits) - 1

        def if_populated(bits: int) -> bytes:
            return key + dumps(read(bits >> shift & mask)).encode() if bits & gate else b""

        return [self.under(mask << shift | gate, if_populated)]


def _key(field: Field) -> bytes:
    return f'"{field.name}": '.encode()


def _has_fields(extent: Span) -> bool:
    return isinstance(extent.layout, Group) and bool(extent.layout.fields)


class JsonLines(Format):
    takes_tables, chunk_rows = True, 8000

    def __init__(self, raw: bool = False) -> None:
        self._items = ItemJson(raw)
        self._before_items = b'", "raw": true, "items": {' if raw else b'", "items": {'  # it closes "hex"
        self._plans, self._addresses = Memo(self._plan_text), Memo(_addresses)

    def render(self, records: list[Record], file: str | None) -> bytes:
        self._items.trim()
        start, lines = _start(file), []
        for record in records:
            payload = record.payload
            template, writers = self._plans[record.plan]
            time = b'"%b"' % moment if (moment := timestamp(payload.time_ns)) else b"null"
            if payload.stretches and record.stamp is not None:
                time += b', "stamp": %r' % record.stamp
            addresses = self._addresses[payload.src, payload.dst]
            digits = hexlify(payload.data[record.start : record.end])
            items = b"".join(map(call, writers, record.parts))
            problems = dumps(list(map(problem_dict, record.problems))).encode() if record.problems else b"[]"
            lines.append(template % (start, payload.frame, time, addresses, record.block, digits, items, problems))
        return b"".join(lines)

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        from dissector.capture.tables import cut
        from dissector.output.pieces import split_by

        self._items.trim(at_once=True)
        payloads, rows, plans = table.payloads, table.rows, table.plans
        start = _start(file).replace(b"%", b"%%") + b'"frame": %d, "time": '
        pieces.add_numbers(rows, start, payloads.frames[table.payload])
        pieces.add_times(table, b'"%b"', b"null")

        def middle(route: int, block: int, plan: int) -> bytes:
            return b', %b, "block": %d, %b' % (self._addresses[payloads.routes[route][:2]], block, _names(plans[plan]))

        pieces.add_by(rows, middle, payloads.route[table.payload], table.block, table.plan_numbers)
        pieces.add(rows, list(map(hexlify, cut(table.data, table.start, table.end))))
        pieces.add(rows, [self._before_items])
        for column in table.columns():
            for part, (is_last,) in split_by(column, column.ends == table.end[column.rows]):
                pieces.add_item(part, self._items.text(column.item, is_last))
        pieces.add(rows, [b'}, "problems": []}\n'])

    def _plan_text(self, plan: Plan) -> tuple[bytes, list[Callable[[bytes], bytes]]]:
        """The line, with a gap for each value that `render` finds, and what gives each item's text."""
        context = b'%b"frame": %d, "time": %b, %b, "block": %d, ' + _names(plan)
        writers = [self._items.text(item, item is plan.items[-1]).make for item in plan.items]
        return context + b"%b" + self._before_items + b'%b}, "problems": %b}\n', writers


class JsonArray(JsonLines):
    """The same objects as one array. Each still has a line of its own."""

    _separator = b"\n"

    def header(self) -> str:
        return "["

    def collect(self, rendered: bytes) -> bytes:
        text, self._separator = self._separator + rendered.rstrip(b"\n").replace(b"\n", b",\n"), b",\n"
        return text

    def rest(self) -> list[str]:
        return ["\n]\n"]


def _start(file: str | None) -> bytes:
    return b"{" if file is None else f'{{"file": {dumps(file)}, '.encode()


@lru_cache(MOST_PLANS)
def _names(plan: Plan) -> bytes:
    """From "cat" to the opening of "hex"."""
    schema = plan.schema
    names = {"cat": plan.cat, "edition": schema and schema.name, "ref_edition": schema and schema.ref_name}
    return f'{dumps(names)[1:-1]}, "hex": "'.encode()


def _addresses(pair: tuple[str | None, str | None]) -> bytes:
    return f'"src": {dumps(pair[0])}, "dst": {dumps(pair[1])}'.encode()
