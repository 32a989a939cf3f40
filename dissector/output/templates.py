"""Makes the text of an item quickly, for the tree, JSON Lines and columns.

The text of a fixed layout is a template: a list of slots, each constant or depending on a few of its bits. A flag has
only two texts, so the text of a narrow field is made once and kept. The text of any other item is a list of constants
and of the texts of its fixed parts. Here the slots are filled in for one item at a time; pieces.py fills each in for
all rows of a table at once.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from dissector.codec.decode.reading import overlay_finder
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.content import Quantity
from dissector.layout.model import Compound, Element, Field, Fixed, Group, Layout, Repetitive
from dissector.layout.paths import places_in
from dissector.layout.values import converter
from dissector.memo import Memo, Memos

# All in bits.
_WIDEST_KEPT = 17  # as the whole seconds of a day; wider fields repeat too seldom
_WIDEST_MERGED = 12
_NARROWEST_MEASUREMENT = 16

Slot = TypeVar("Slot")


class Varying(NamedTuple):
    """`make` is given the bits under `mask`, where they stand. `text` is the same, or keeps what it has made."""

    mask: int
    make: Callable[[int], bytes]
    text: Callable[[int], bytes]


class Overlaid(NamedTuple):
    """The bits under `mask` pick one of several templates, as a register's address does."""

    mask: int
    templates: Memo[int, "Template"]


BitSlot = bytes | Varying | Overlaid


class Template:
    """The text of one fixed layout."""

    def __init__(self, slots: Iterable[BitSlot]) -> None:
        self.slots = _with_constants_joined(slots)

    @cached_property
    def of_bits(self) -> Callable[[int], bytes]:
        return self._generated("pass")

    @cached_property
    def of_octets(self) -> Callable[[bytes], bytes]:
        return self._generated("b = from_bytes(b)")

    def _generated(self, first_step: str) -> Callable[[Any], bytes]:
        """A function that joins the slots' texts. A loop takes a third longer. Only numbers reach its source."""
        names: dict[str, Any] = {"from_bytes": int.from_bytes, "join": b"".join}
        terms = []
        for number, slot in enumerate(self.slots):
            name = f"p{number}"
            if isinstance(slot, bytes):
                names[name], term = slot, name
            elif isinstance(slot, Overlaid):
                names[name], term = slot.templates, f"{name}[b & {slot.mask:#x}].of_bits(b)"
            else:
                names[name], term = slot.text, f"{name}(b & {slot.mask:#x})"
            terms.append(term)
        result = terms[0] if len(terms) == 1 else f"join([{', '.join(terms)}])"
        exec(f"def function(b):\n {first_step}\n return {result}", names)
        function: Callable[[Any], bytes] = names["function"]
        return function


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
    """Builds the slots and item texts of one format. Build an item's only once: its memos are never dropped."""

    def __init__(self) -> None:
        super().__init__()
        self._units: dict[object, tuple[Memo[bytes, bytes], Template]] = {}

    def under(self, mask: int, make: Callable[[int], bytes]) -> Varying:
        is_kept = mask.bit_count() <= _WIDEST_KEPT
        return Varying(mask, make, self.new(make, 1 << _WIDEST_KEPT).__getitem__ if is_kept else make)

    def field(self, layout: Fixed, shift: int, make: Callable[[int], bytes]) -> Varying:
        """`make` is given the code of a field that has `shift` bits to its right."""
        return self.under((1 << layout.bits) - 1 << shift, lambda bits: make(bits >> shift))

    def number(self, element: Element, shift: int, raw: bool) -> list[BitSlot]:
        """As `repr` prints it. A whole part and decimals each repeat far more often than the two together."""
        convert, point = converter(element, raw), 0 if raw else _binary_point(element)
        if not point:
            return [self.field(element, shift, lambda code: b"%r" % convert(code))]
        all_bits, decimals = (1 << element.bits) - 1 << shift, (1 << point) - 1 << shift
        return [
            self.under(all_bits ^ decimals, lambda bits: b"%d" % (bits >> shift + point)),
            self.under(decimals, lambda bits: (b"%r" % convert(bits >> shift)).removeprefix(b"0")),
        ]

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
                by_field[id(field)] = Template(self._merged(slots(field)))
            return by_field[id(field)]

        return [Overlaid(tested << shift, Memo(chosen))]

    def unit(self, span: Span, key: object, slots: Callable[[], Iterable[BitSlot]]) -> KeptOctets:
        """For the span of a fixed layout. Those with the same layout and `key` share their text."""
        key = id(span.layout), key
        if key not in self._units:
            template = Template(self._merged(slots()))
            self._units[key] = self._kept(template), template
        return KeptOctets(span.start, span.end, *self._units[key])

    def for_fixed(self, item: Item, slots: Iterable[BitSlot]) -> ItemText:
        """The text of a fixed item is kept whole, unless it holds measurements, which seldom come again."""
        template = Template(self._merged(slots))
        kept = self._kept(template)
        if _holds_measurements(item):
            return ItemText(template.of_octets, lambda octets: [KeptOctets(0, len(octets), kept, template)])
        return ItemText(kept.__getitem__)

    def for_variable(self, item: Item, slots: Callable[[Span], Iterable[SpanSlot]]) -> ItemText:
        """For an item that is not fixed, and so has `slots` for each of its shapes."""
        whole = self.as_a_whole(item, item.by_shape(lambda span: _span_function(slots(span))))
        if _shows_shape_at_once(item.layout):
            return ItemText(whole.make, lambda octets: _with_constants_joined(slots(item.span(octets))))
        return whole

    def as_a_whole(self, item: Item, make: Callable[[bytes], bytes]) -> ItemText:
        """What `make` gives is kept, unless the item is a counted list, which seldom comes again."""
        is_list = isinstance(item.layout, Repetitive) and item.layout.count_octets
        return ItemText(make if is_list else self.new(make).__getitem__)

    def _kept(self, template: Template) -> Memo[bytes, bytes]:
        return self.new(lambda octets: template.of_octets(octets))  # so that it is generated only if it is used

    def _merged(self, slots: Iterable[BitSlot]) -> Iterator[BitSlot]:
        """Neighbours that have few bits between them share one look-up."""
        mask, run = 0, list[bytes | Varying]()
        for slot in slots:
            own = 0 if isinstance(slot, bytes) else slot.mask
            if isinstance(slot, Overlaid) or (mask | own).bit_count() > _WIDEST_MERGED:
                yield from self._as_one(mask, run)
                mask, run = 0, []
            if isinstance(slot, Overlaid):
                yield slot
            else:
                mask, run = mask | own, [*run, slot]
        yield from self._as_one(mask, run)

    def _as_one(self, mask: int, run: list[bytes | Varying]) -> list[bytes | Varying]:
        def joined(bits: int) -> bytes:
            return b"".join([it if isinstance(it, bytes) else it.make(bits & it.mask) for it in run])

        return [self.under(mask, joined)] if mask and len(run) > 1 else run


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


def _with_constants_joined(slots: Iterable[bytes | Slot]) -> list[bytes | Slot]:
    found: list[bytes | Slot] = []
    for slot in slots:
        if found and isinstance(slot, bytes) and isinstance(last := found[-1], bytes):
            found[-1] = last + slot
        elif slot:
            found.append(slot)
    return found


def _span_function(slots: Iterable[SpanSlot]) -> Callable[[bytes], bytes]:
    """From an item's octets to its text."""
    steps = [
        (it, slice(0)) if isinstance(it, bytes) else (it.kept, slice(it.start, it.end))
        for it in _with_constants_joined(slots)
    ]
    return lambda octets: b"".join([it if isinstance(it, bytes) else it[octets[cut]] for it, cut in steps])
