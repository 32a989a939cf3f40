"""Makes the text of an item quickly, for the tree, JSON Lines and columns.

An item's text is a template: a list of slots, each constant or depending on a few of the item's bits or octets. A flag
has only two texts, so the text of a narrow field is made once and kept. For one item at a time, the list becomes a
generated function that looks each slot up and joins them. Only numbers reach its source, never text. For a table,
pieces.py fills each slot in for all rows at once.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple

from dissector.codec.decode.reading import overlay_finder
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.content import Quantity
from dissector.layout.model import Compound, Element, Field, Fixed, Group, Layout, Repetitive
from dissector.layout.paths import places_in
from dissector.layout.values import converter
from dissector.memo import Memo, Memos

_WIDEST_KEPT = 17  # bits, as in the whole seconds of a day; wider fields repeat too seldom
_WIDEST_MERGED = 12
_NARROWEST_MEASUREMENT = 16
MOST_ITEMS = 1 << 20  # so never forgotten: their memos would stay behind, and the editions bound their number


class Varying(NamedTuple):
    """Text that `make` gives for a unit's bits under `mask`."""

    mask: int
    make: Callable[[int], bytes]
    kept: Memo[int, bytes] | None


class Overlaid(NamedTuple):
    """The bits under `mask` pick one of several templates, as a register's address does."""

    mask: int
    templates: Memo[int, "Template"]


BitSlot = bytes | Varying | Overlaid


class Template:
    """The text of one fixed layout."""

    def __init__(self, slots: list[BitSlot]) -> None:
        self.slots = slots

    @cached_property
    def of_bits(self) -> Callable[[int], bytes]:
        return _generated(self.slots, "pass")

    @cached_property
    def of_octets(self) -> Callable[[bytes], bytes]:
        return _generated(self.slots, "b = from_bytes(b)")


class KeptOctets(NamedTuple):
    """The text that is `kept` for some of an item's octets. If they are a fixed layout, it has a `template`."""

    start: int
    end: int
    kept: Memo[bytes, bytes]
    template: Template | None = None


SpanSlot = bytes | KeptOctets


class ItemText(NamedTuple):
    """Both take an item's octets. Only some items have `slots`, which hold for all of that size and first octet."""

    make: Callable[[bytes], bytes]
    slots: Callable[[bytes], list[SpanSlot]] | None = None


class Templates(Memos):
    def __init__(self) -> None:
        super().__init__()
        self._units: dict[object, tuple[Memo[bytes, bytes], Template]] = {}

    def under(self, mask: int, make: Callable[[int], bytes]) -> Varying:
        """`make` may look only at the bits of `mask`."""
        return Varying(mask, make, self.new(make, 1 << _WIDEST_KEPT) if mask.bit_count() <= _WIDEST_KEPT else None)

    def number(self, element: Element, shift: int, raw: bool) -> list[BitSlot]:
        """As `repr` prints it. A whole part and decimals each repeat far more often than the two together."""
        convert, mask = converter(element, raw), (1 << element.bits) - 1
        if raw or not (point := _binary_point(element)):
            return [self.under(mask << shift, lambda bits: b"%r" % convert(bits >> shift & mask))]
        low = (1 << point) - 1
        return [
            self.under((mask ^ low) << shift, lambda bits: b"%d" % ((bits >> shift & mask) >> point)),
            self.under(low << shift, lambda bits: (b"%r" % convert(bits >> shift & low)).removeprefix(b"0")),
        ]

    def unit(self, span: Span, key: object, slots: Callable[[], Iterable[BitSlot]]) -> KeptOctets:
        """For the span of a fixed layout. Those with the same layout and `key` share their text."""
        key = id(span.layout), key
        if key not in self._units:
            template = self._template(slots())
            self._units[key] = self.new(lambda octets: template.of_octets(octets)), template
        return KeptOctets(span.start, span.end, *self._units[key])

    def overlaid(
        self, host: Element | Group, shift: int, slots: Callable[[Field | None], Iterable[BitSlot]]
    ) -> list[BitSlot]:
        """`slots` gives those of `host` with one of its overlays, or none. `shift` bits are to its right."""
        if not host.overlays:
            return list(slots(None))
        find, tested, by_field = overlay_finder(host), 0, dict[int, Template]()
        for overlay in host.overlays:
            for octet, mask, _ in overlay.when:
                tested |= mask << host.bits - 8 - 8 * octet

        def chosen(bits: int) -> Template:
            found = find(bits >> shift)
            field = found and found[0].field
            if id(field) not in by_field:
                by_field[id(field)] = self._template(slots(field))
            return by_field[id(field)]

        return [Overlaid(tested << shift, Memo(chosen))]

    def for_item(self, item: Item, slots: Callable[[Span], Iterable[SpanSlot]]) -> ItemText:
        """Its text is kept unless it holds measurements or lists, which seldom come again."""
        layout = item.layout

        def slots_for(octets: bytes) -> list[SpanSlot]:
            return _with_constants_joined(slots(item.span(octets)))

        if isinstance(layout, Fixed):
            (whole,) = slots_for(bytes(layout.bits // 8))
            assert isinstance(whole, KeptOctets) and whole.template
            if _holds_measurements(item):
                return ItemText(whole.template.of_octets, lambda _: [whole])
            return ItemText(whole.kept.__getitem__)
        make = item.by_shape(lambda span: _span_function(_with_constants_joined(slots(span))))
        return self.as_a_whole(item, make)._replace(slots=slots_for if _shows_shape_at_once(layout) else None)

    def for_fixed(self, item: Item, slots: list[BitSlot]) -> ItemText:
        return self.for_item(item, lambda span: [self.unit(span, object(), slots.copy)])

    def as_a_whole(self, item: Item, make: Callable[[bytes], bytes]) -> ItemText:
        """For an item that has no template."""
        is_list = isinstance(item.layout, Repetitive) and item.layout.count_octets
        return ItemText(make if is_list else self.new(make).__getitem__)

    def _template(self, slots: Iterable[BitSlot]) -> Template:
        return Template(_with_constants_joined(self._merged(slots)))

    def _merged(self, slots: Iterable[BitSlot]) -> Iterator[BitSlot]:
        """Neighbours that have few bits between them share one look-up."""
        run: list[bytes | Varying] = []
        mask = 0
        for slot in (*slots, None):
            own = slot.mask if isinstance(slot, Varying) else 0
            is_apart = slot is None or isinstance(slot, Overlaid) or own.bit_count() > _WIDEST_MERGED
            if is_apart or (mask | own).bit_count() > _WIDEST_MERGED:
                yield from [self.under(mask, partial(_joined, run))] if mask and len(run) > 1 else run
                run, mask = [], 0
            if isinstance(slot, bytes | Varying) and not is_apart:
                run, mask = [*run, slot], mask | own
            elif slot is not None:
                yield slot


def _binary_point(element: Element) -> int:
    """How many of its bits are the decimals, if those print the same whatever the others are. Otherwise 0."""
    content = element.content
    if not isinstance(content, Quantity) or not content.is_plain or content.signed:
        return 0
    point = content.lsb.denominator.bit_length() - 1
    is_exact = point <= 8 < element.bits <= 24  # it has 15 digits at most, so a float prints all of them
    return point if is_exact and content.lsb * 2**point == 1 else 0


def _shows_shape_at_once(layout: Layout) -> bool:
    """Whether the size and the first octet of a faultless item say where its parts are."""
    if isinstance(layout, Compound):
        has_one_octet = layout.indicator_octets == 1 or (not layout.indicator_octets and len(layout.slots) < 8)
        return has_one_octet and all(isinstance(field.layout, Fixed) for field in layout.fields)
    return isinstance(layout, Repetitive) and bool(layout.count_octets) and isinstance(layout.entry, Fixed)


def _holds_measurements(item: Item) -> bool:
    elements = (it for place in places_in(item.field) for it in place.elements if isinstance(it, Element))
    return any(isinstance(it.content, Quantity) and it.bits >= _NARROWEST_MEASUREMENT for it in elements)


def _joined(slots: list[bytes | Varying], bits: int) -> bytes:
    return b"".join([it if isinstance(it, bytes) else it.make(bits & it.mask) for it in slots])


def _with_constants_joined(slots: Iterable[Any]) -> list[Any]:
    found: list[Any] = []
    for slot in slots:
        if found and isinstance(slot, bytes) and isinstance(found[-1], bytes):
            found[-1] += slot
        elif slot:
            found.append(slot)
    return found


def _span_function(slots: list[SpanSlot]) -> Callable[[bytes], bytes]:
    """From an item's octets to its text."""
    steps = [(it, slice(0)) if isinstance(it, bytes) else (it.kept, slice(it.start, it.end)) for it in slots]
    return lambda octets: b"".join([it if isinstance(it, bytes) else it[octets[cut]] for it, cut in steps])


def _generated(slots: Iterable[BitSlot], first_step: str) -> Callable[[Any], bytes]:
    names: dict[str, Any] = {"from_bytes": int.from_bytes, "join": b"".join}
    terms = []
    for number, slot in enumerate(slots):
        name = f"p{number}"
        if isinstance(slot, bytes):
            names[name], term = slot, name
        elif isinstance(slot, Overlaid):
            names[name], term = slot.templates, f"{name}[b & {slot.mask:#x}].of_bits(b)"
        elif slot.kept is None:
            names[name], term = slot.make, f"{name}(b)"
        else:
            names[name], term = slot.kept, f"{name}[b & {slot.mask:#x}]"
        terms.append(term)
    result = terms[0] if len(terms) == 1 else f"join([{', '.join(terms)}])"
    exec(f"def function(b):\n {first_step}\n return {result}", names)
    function: Callable[[Any], bytes] = names["function"]
    return function
