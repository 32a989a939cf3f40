"""One item of an edition, with the functions that locate and read it. Each is built when first needed."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

from dissector.codec.decode.reading import Reader, Value, values_at
from dissector.codec.decode.shapes import ShapeTree, standardiser
from dissector.codec.decode.walker import Fault, Look, LostError, Span, Walker, looks_at
from dissector.layout.meaning import RangeFault, has_range, range_test
from dissector.layout.model import Element, Explicit, Field, Fixed, Layout, Path, Repetitive, sent_mask
from dissector.layout.paths import Place, dotted, places_in
from dissector.layout.traversal import Leaf, choose_cases, distant_flags, is_standard, leaves, selectors, settle_flags
from dissector.layout.values import NoNumber, converter, may_be_no_number
from dissector.memo import Memo, by_identity

Result = TypeVar("Result")
Picker = Callable[[bytes], list[Value]]
CodeAt = Callable[[Path], int | None]  # the unsigned bits of an element of one record, or None where it is absent

_MOST_SHAPES = 512
_MOST_VARIANTS = 256
_READERS = Reader(), Reader(raw=True)
_range_test = by_identity(range_test)


@dataclass(slots=True)
class ItemShape:
    """Of an item as it is sent, with offsets from its start. One that `is_exact` has no fault but in spare bits."""

    size: int
    looks: list[Look]
    faults: list[Fault]
    is_lost: bool
    is_exact: bool


class _PlacedLeaf(NamedTuple):
    """A leaf of the fixed `layout` in the octets `cut`. Its shift counts any FX bit."""

    path: str
    leaf: Leaf
    layout: Fixed
    cut: slice


class Item:
    """Its methods take the `octets` of a record's part: one whole item. Faults inside a REF or SP may remain.

    A part is big-endian and has true LENs. Where a vendor sends it otherwise, locating applies `standardise`, so
    nothing that reads values needs to know.

    An item whose layout depends on the rest of the record has variants: see `settled` and `flagged`.
    """

    def __init__(self, cat: int, field: Field, origin: tuple[Any, ...] = ()) -> None:
        """`origin` is a function and its arguments, with which another process looks this item up."""
        self._origin = origin or (Item, (cat, field))
        self.cat, self.field, self.name, self.layout = cat, field, field.name, field.layout
        self.path = dotted(cat, (field.name,))
        self._shapes: ShapeTree[ItemShape] = ShapeTree(_MOST_SHAPES)
        self._pickers: Memo[tuple[Path, bool, bool], Picker] = Memo(lambda key: self._new_picker(*key))
        self.code_reader = Memo(self._code_reader).__getitem__
        self.bits_at = Memo(self._bits_at).__getitem__
        self._variants: dict[Layout, Item] = {}
        self._by_selectors = Memo(self._with_selectors, _MOST_VARIANTS)
        self._by_flags = Memo(self._with_flags, _MOST_VARIANTS)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._origin

    # Locating

    def shape_at(self, data: bytes, start: int, end: int) -> ItemShape:
        """Of the item that is sent at `start`, in a block that ends at `end`."""
        if (shape := self._shapes.find(data, start)) and start + shape.size <= end:
            return shape
        walker = Walker(data[start:end], 0, end - start)
        try:
            walker.walk(self.layout, self.path, [])
        except LostError:
            return ItemShape(walker.at, walker.looks, walker.faults, is_lost=True, is_exact=False)
        is_exact = not walker.is_padded and all(fault.code == "spare-bits-set" for fault in walker.faults)
        shape = ItemShape(walker.at, walker.looks, walker.faults, is_lost=False, is_exact=is_exact)
        return self._shapes.add(walker.data, 0, walker.looks, shape)

    def spans_at(self, data: bytes, start: int, end: int) -> list[Span]:
        """The span of that item, as far as it can be located."""
        found: list[Span] = []
        with suppress(LostError):
            Walker(data, start, end).walk(self.layout, self.path, found, "field", self.field)
        return found

    def span(self, octets: bytes) -> Span:
        return self._walked(octets, is_part=True)[0]

    def _walked(self, octets: bytes, is_part: bool) -> tuple[Span, list[Look]]:
        walker, found = Walker(octets, 0, len(octets), is_part), list[Span]()
        walker.walk(self.layout, self.path, found, "field", self.field)
        return found[0], walker.looks

    def by_shape(
        self, build: Callable[[Span], Callable[[bytes], Result]], is_part: bool = True
    ) -> Callable[[bytes], Result]:
        """The function that gives `build(span(octets))(octets)`, and builds only once for each shape."""
        if isinstance(self.layout, Fixed):
            return build(self.span(bytes((self.layout.bits + 7) // 8)))
        built = ShapeTree[Callable[[bytes], Result]](_MOST_SHAPES)

        def apply(octets: bytes) -> Result:
            if not (function := built.find(octets, 0, len(octets))):
                span, looks = self._walked(octets, is_part)
                function = built.add(octets, 0, looks, build(span), len(octets))
            return function(octets)

        return apply

    @cached_property
    def standardise(self) -> Callable[[bytes], bytes] | None:
        """From the octets as they were sent to a part. None if they are the same."""
        return None if is_standard(self.layout) else self.by_shape(standardiser, is_part=False)

    def as_sent(self, part: bytes) -> bytes:
        """The inverse of `standardise`."""
        return standardiser(self.span(part), back=True)(part) if self.standardise else part

    @cached_property
    def content(self) -> "Item | None":
        """What follows the LEN of a REF or SP, if it has a layout."""
        body = self.layout.body if isinstance(self.layout, Explicit) else None
        return self._variant(body) if body else None

    # All its values

    def entries(self, octets: bytes, raw: bool = False) -> dict[str, Value]:
        """What this item adds to a record's `items`."""
        return (self.read_raw if raw else self.read)(octets)

    @cached_property
    def read(self) -> Callable[[bytes], dict[str, Value]]:
        return self.by_shape(_READERS[False].entries)

    @cached_property
    def read_raw(self) -> Callable[[bytes], dict[str, Value]]:
        return self.by_shape(_READERS[True].entries)

    # The values at one path

    def picker(self, names: Path, raw: bool = False) -> Picker:
        """The function from octets to every value at `names`: upper case, from this item's own name on.

        Bits that are no number give no value. It may give the same list twice, so leave the result unchanged.
        """
        return self._pickers[names, raw, False]

    def measurement_picker(self, names: Path) -> Picker:
        """As `picker`, without fillers and end values. Distant flags count only in an item that is `flagged`."""
        return self._pickers[names, False, True]

    def _new_picker(self, names: Path, raw: bool, only_measurements: bool) -> Picker:
        if not (found := self._places(names)):
            return lambda _: []
        if all(map(_is_plain_element, found)):
            path = dotted(self.cat, names)
            return self.by_shape(lambda span: _leaf_picker(_leaves_at(span, path), raw, only_measurements))
        recent = self._recent_entries
        return lambda octets: values_at(recent(octets, raw), names)

    def _places(self, names: Path) -> list[Place]:
        return [place for place in places_in(self.field) if tuple(map(str.upper, place.names)) == names]

    @cached_property
    def _recent_entries(self) -> Callable[[bytes, bool], Value]:
        """Shared by the pickers, so that several paths into one item read it once."""
        return lru_cache(maxsize=64)(self.entries)

    def _code_reader(self, path: Path) -> Callable[[bytes], int | None]:
        """The function from octets to the unsigned bits of the element at `path`, or None where it is absent."""
        pick = self.picker(tuple(map(str.upper, path)), raw=True)
        return lru_cache(1024)(lambda octets: next((code for code in pick(octets) if isinstance(code, int)), None))

    def _bits_at(self, path: Path) -> Callable[[bytes], list[Look]]:
        """The function from octets to where the element at `path` was sent."""

        def build(span: Span) -> Callable[[bytes], list[Look]]:
            looks = []
            for _, leaf, layout, cut in _leaves_at(span, dotted(self.cat, path).upper()):
                looks += looks_at(cut.start, cut.stop - cut.start, sent_mask(layout, leaf.mask << leaf.shift))
            return lambda _: looks

        return self.by_shape(build)

    @cached_property
    def range_test(self) -> Callable[[bytes], list[tuple[str, RangeFault]]] | None:
        """The function from octets to the path and fault of each value that is out of range. None if none can be.

        Overlays are left alone: a sensor only passes a transponder's registers on.
        """
        elements = (form for place in places_in(self.field) if not place.in_overlay for form in place.elements)
        if not any(isinstance(element, Element) and has_range(element) for element in elements):
            return None

        def build(span: Span) -> Callable[[bytes], list[tuple[str, RangeFault]]]:
            steps = [(it.path, it.cut, test) for it in _placed_leaves(span) if (test := _range_test(it.leaf))]
            return lambda octets: [
                (path, fault) for path, cut, test in steps if (fault := test(int.from_bytes(octets[cut])))
            ]

        return self.by_shape(build)

    # Variants

    @cached_property
    def selectors(self) -> tuple[Path, ...]:
        """The elements that this item's cases depend on. An item in a plan has none left."""
        return selectors(self.layout)

    def settled(self, code_at: CodeAt) -> "Item":
        """This item with its cases settled, in a record whose selectors have these codes."""
        return self._by_selectors[tuple(map(code_at, self.selectors))] if self.selectors else self

    def _with_selectors(self, codes: tuple[int | None, ...]) -> "Item":
        return self._variant(choose_cases(self.layout, dict(zip(self.selectors, codes, strict=True))))

    @cached_property
    def distant_flags(self) -> tuple[Path, ...]:
        """The flags in other extents, subitems or items that the validity of this item's fields depends on."""
        return distant_flags(self.layout)

    def has_distant_flags_at(self, names: Path) -> bool:
        return any(distant_flags(place.field.layout) for place in self._places(names))

    def flagged(self, code_at: CodeAt) -> "Item":
        """This item in a record whose flags have these codes. See codec/getters.py."""
        return self._by_flags[tuple(map(code_at, self.distant_flags))] if self.distant_flags else self

    def _with_flags(self, codes: tuple[int | None, ...]) -> "Item":
        """Where none of its distant caveats holds, the item serves as it is, with all that it has built."""
        layout = settle_flags(self.layout, dict(zip(self.distant_flags, codes, strict=True)).get)
        return self if layout == settle_flags(self.layout, lambda _: None) else self._variant(layout)

    def _variant(self, layout: Layout) -> "Item":
        if layout not in self._variants:
            self._variants[layout] = Item(self.cat, replace(self.field, layout=layout), (Item._variant, (self, layout)))
        return self._variants[layout]


@by_identity
def _leaves_of(layout: Fixed) -> list[Leaf]:
    return list(leaves(layout, -layout.bits % 8))


def _placed_leaves(span: Span, towards: str | None = None) -> Iterator[_PlacedLeaf]:
    """With `towards`, an upper-case path, only of the spans that lead there."""
    if towards and not towards.startswith(span.path.upper()):
        return
    if isinstance(span.layout, Fixed):
        for leaf in _leaves_of(span.layout):
            yield _PlacedLeaf(".".join((span.path, *leaf.names)), leaf, span.layout, slice(span.start, span.end))
    for child in span.children:
        yield from _placed_leaves(child, towards)


def _leaves_at(span: Span, path: str) -> list[_PlacedLeaf]:
    return [it for it in _placed_leaves(span, path) if it.path.upper() == path]


def _is_plain_element(place: Place) -> bool:
    """Whether its values are those of its leaves: it holds no fields, and is no part of a register."""
    layout: Layout | None = place.field.layout
    while isinstance(layout, Repetitive | Explicit):
        layout = layout.entry if isinstance(layout, Repetitive) else layout.body
    return isinstance(layout, Element) and not place.in_overlay


def _leaf_picker(wanted: list[_PlacedLeaf], raw: bool, only_measurements: bool) -> Picker:
    steps, from_bytes = [(converter(it.leaf.element, raw), it.cut, it.leaf) for it in wanted], int.from_bytes

    def pick(octets: bytes) -> list[Any]:
        found = []
        for convert, cut, leaf in steps:
            bits = from_bytes(octets[cut])
            value = convert(leaf.code(bits))
            if not (isinstance(value, NoNumber) or (only_measurements and leaf.caveat(bits))):
                found.append(value)
        return found

    if len(steps) != 1:
        return pick
    convert, cut, leaf = steps[0]
    if may_be_no_number(leaf.element) or (only_measurements and leaf.tests):
        return pick
    shift, mask = leaf.shift, leaf.mask
    return lambda octets: [convert(from_bytes(octets[cut]) >> shift & mask)]
