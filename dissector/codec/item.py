"""One item of an edition, with the functions that locate and read it. Each is built when first needed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from typing import NamedTuple, cast

from dissector.codec.decode.locator import Measure, shared_measurer
from dissector.codec.decode.reading import Reader, ReadInto, Value, quick_reader, values_at
from dissector.codec.decode.shapes import Result, by_shape, standardiser
from dissector.codec.decode.walker import Span, Walker
from dissector.layout.meaning import RangeFault, RangeTest, has_range, range_test
from dissector.layout.model import Element, Explicit, Field, Fixed, Layout, Path, Repetitive
from dissector.layout.paths import Place, dotted, parent_of, places_in
from dissector.layout.traversal import Leaf, choose_cases, distant_flags, is_standard, leaves, selectors, settle_flags
from dissector.layout.values import NoNumber, converter, may_be_no_number

Picker = Callable[[bytes], list[Value]]


class _LocatedLeaf(NamedTuple):
    """A leaf of the fixed layout in the octets `cut`. Its shift counts any FX bit."""

    path: str
    leaf: Leaf
    cut: slice


class Item:
    """Its methods take the `octets` of a record's part: one whole item. Faults inside a REF or SP may remain.

    A part is big-endian and has true LENs. Where a vendor sends it otherwise, locating applies `standardise`, so
    nothing that reads values needs to know.

    An item whose layout depends on the rest of the record has variants: see `variant` and `flagged`.
    """

    def __init__(self, cat: int, field: Field) -> None:
        self.cat, self.field, self.name, self.layout = cat, field, field.name, field.layout
        self.path = dotted(cat, (field.name,))
        self._pickers: dict[tuple[Path, bool], Picker] = {}
        self._measurement_pickers: dict[Path, Picker] = {}
        self._leaves: dict[int, list[Leaf]] = {}
        self._variants: dict[Layout, Item] = {}
        self.code_reader = cache(self._code_reader)
        self.variant = lru_cache(maxsize=256)(self._variant)
        self._flagged = lru_cache(maxsize=256)(self._with_flags)

    @cached_property
    def measure(self) -> Measure:
        return shared_measurer(self.layout)

    @cached_property
    def standardise(self) -> Callable[[bytes], bytes] | None:
        """From the octets as they were sent to a part. None if they are the same."""
        if is_standard(self.layout):
            return None
        return by_shape(self.layout, partial(self.span, is_part=False), standardiser)

    def as_sent(self, part: bytes) -> bytes:
        """The inverse of `standardise`."""
        return standardiser(self.span(part), back=True)(part) if self.standardise else part

    def span(self, octets: bytes, is_part: bool = True) -> Span:
        found: list[Span] = []
        Walker(octets, 0, len(octets), is_part).walk(self.layout, self.path, found, "field", self.field)
        return found[0]

    def by_shape(self, build: Callable[[Span], Callable[[bytes], Result]]) -> Callable[[bytes], Result]:
        return by_shape(self.layout, self.span, build)

    # All its values

    def entries(self, octets: bytes, raw: bool = False) -> dict[str, Value]:
        """What this item adds to a record's `items`."""
        found: dict[str, Value] = {}
        (self.read_raw_into if raw else self.read_into)(octets, found)
        return found

    @cached_property
    def read_into(self) -> ReadInto:
        return self._reader(Reader())

    @cached_property
    def read_raw_into(self) -> ReadInto:
        return self._reader(Reader(raw=True))

    def _reader(self, reader: Reader) -> ReadInto:
        def plain(octets: bytes, items: dict[str, Value]) -> None:
            for overlay in [key for key in items if parent_of(key) == self.name]:
                del items[overlay]
            items |= reader.entries(self.span(octets), octets)

        return cast(ReadInto, quick_reader(self.field, reader, plain))

    # The values at one path

    def picker(self, names: Path, raw: bool = False) -> Picker:
        """The function from octets to every value at `names`: upper case, from this item's own name on.

        Bits that are no number give no value. It may give the same list twice, so leave the result unchanged.
        """
        if (names, raw) not in self._pickers:
            self._pickers[names, raw] = self._new_picker(names, raw, only_measurements=False)
        return self._pickers[names, raw]

    def measurement_picker(self, names: Path) -> Picker:
        """As `picker`, without fillers and end values. Distant flags count only in an item that is `flagged`."""
        if names not in self._measurement_pickers:
            self._measurement_pickers[names] = self._new_picker(names, False, only_measurements=True)
        return self._measurement_pickers[names]

    def _code_reader(self, path: Path) -> Callable[[bytes], int | None]:
        """The function from octets to the unsigned bits of the element at `path`, or None where it is absent."""
        pick = self.picker(tuple(map(str.upper, path)), raw=True)
        return lru_cache(1024)(lambda octets: next((code for code in pick(octets) if isinstance(code, int)), None))

    def _new_picker(self, names: Path, raw: bool, only_measurements: bool) -> Picker:
        found = self._places(names)
        if not found:
            return lambda _: []
        if not all(_is_plain_element(place) for place in found):
            recent = self._recent_entries[raw]
            return lambda octets: values_at(recent(octets), names)
        path = dotted(self.cat, names)

        def build(span: Span) -> Picker:
            wanted = [it for it in self._located_leaves(span, path) if it.path.upper() == path]
            pick = _leaf_picker(wanted, raw, only_measurements)
            if not any(may_be_no_number(it.leaf.element) for it in wanted):
                return pick
            return lambda octets: [value for value in pick(octets) if not isinstance(value, NoNumber)]

        return self._built(build)

    def _places(self, names: Path) -> list[Place]:
        return [place for place in places_in(self.field) if tuple(map(str.upper, place.names)) == names]

    @cached_property
    def _recent_entries(self) -> tuple[Callable[[bytes], Value], ...]:
        """Shared by the pickers, so that several paths into one item read it once."""
        return lru_cache(maxsize=64)(self.entries), lru_cache(maxsize=64)(lambda octets: self.entries(octets, True))

    @cached_property
    def range_test(self) -> Callable[[bytes], list[tuple[str, RangeFault]]] | None:
        """The function from octets to the path and fault of each value that is out of range. None if none can be.

        Overlays are left alone: a sensor only passes a transponder's registers on.
        """
        elements = (form for place in places_in(self.field) if not place.in_overlay for form in place.elements)
        if not any(isinstance(element, Element) and has_range(element) for element in elements):
            return None
        tests: dict[int, RangeTest | None] = {}  # by the leaf's id

        def build(span: Span) -> Callable[[bytes], list[tuple[str, RangeFault]]]:
            steps, from_bytes = [], int.from_bytes
            for path, leaf, cut in self._located_leaves(span):
                if test := tests[id(leaf)] if id(leaf) in tests else tests.setdefault(id(leaf), range_test(leaf)):
                    steps.append((path, cut, test))
            return lambda octets: [
                (path, fault) for path, cut, test in steps if (fault := test(from_bytes(octets[cut])))
            ]

        return self._built(build)

    def _built(self, build: Callable[[Span], Callable[[bytes], Result]]) -> Callable[[bytes], Result]:
        """`by_shape`, without the look-up for a layout that has only one."""
        if isinstance(self.layout, Fixed):
            return build(self.span(bytes(self.layout.bits // 8)))
        return self.by_shape(build)

    def _located_leaves(self, span: Span, towards: str | None = None) -> Iterator[_LocatedLeaf]:
        """With `towards`, an upper-case path, only of the spans that lead there."""
        if towards and not towards.startswith(span.path.upper()):
            return
        if isinstance(layout := span.layout, Fixed):
            if id(layout) not in self._leaves:
                self._leaves[id(layout)] = list(leaves(layout, -layout.bits % 8))
            for leaf in self._leaves[id(layout)]:
                yield _LocatedLeaf(".".join((span.path, *leaf.names)), leaf, slice(span.start, span.end))
        for child in span.children:
            yield from self._located_leaves(child, towards)

    # Variants

    @cached_property
    def selectors(self) -> tuple[Path, ...]:
        """The elements that this item's cases depend on. An item in a plan has none left."""
        return selectors(self.layout)

    def _variant(self, values: tuple[int | None, ...]) -> "Item":
        """This item with its cases settled by the `values` of its selectors."""
        return self._with_layout(choose_cases(self.layout, dict(zip(self.selectors, values, strict=True))))

    @cached_property
    def distant_flags(self) -> tuple[Path, ...]:
        """The flags in other extents, subitems or items that the validity of this item's fields depends on."""
        return distant_flags(self.layout)

    def has_distant_flags_at(self, names: Path) -> bool:
        return any(distant_flags(place.field.layout) for place in self._places(names))

    def flagged(self, code_at: Callable[[Path], int | None]) -> "Item":
        """This item in a record whose flags have these codes. See codec/getters.py."""
        return self._flagged(tuple(map(code_at, self.distant_flags))) if self.distant_flags else self

    def _with_flags(self, codes: tuple[int | None, ...]) -> "Item":
        """Where none of its distant caveats holds, the item serves as it is, with all that it has built."""
        layout = settle_flags(self.layout, dict(zip(self.distant_flags, codes, strict=True)).get)
        return self if layout == settle_flags(self.layout, lambda _: None) else self._with_layout(layout)

    def _with_layout(self, layout: Layout) -> "Item":
        if layout not in self._variants:
            self._variants[layout] = Item(self.cat, replace(self.field, layout=layout))
        return self._variants[layout]


def _is_plain_element(place: Place) -> bool:
    """Whether its values are those of its leaves: it holds no fields, and is no part of a register."""
    layout: Layout | None = place.field.layout
    while isinstance(layout, Repetitive | Explicit):
        layout = layout.entry if isinstance(layout, Repetitive) else layout.body
    return isinstance(layout, Element) and not place.in_overlay


def _leaf_picker(wanted: list[_LocatedLeaf], raw: bool, only_measurements: bool) -> Picker:
    from_bytes = int.from_bytes
    if only_measurements and any(leaf.tests for _, leaf, _ in wanted):
        judged = [(converter(leaf.element), cut, leaf) for _, leaf, cut in wanted]
        return lambda octets: [
            convert(leaf.code(bits))
            for convert, cut, leaf in judged
            if not leaf.caveat(bits := from_bytes(octets[cut]))
        ]
    steps = [(converter(leaf.element, raw), cut, leaf.shift, leaf.mask) for _, leaf, cut in wanted]
    if len(steps) == 1:
        convert, cut, shift, mask = steps[0]
        return lambda octets: [convert(from_bytes(octets[cut]) >> shift & mask)]
    return lambda octets: [convert(from_bytes(octets[cut]) >> shift & mask) for convert, cut, shift, mask in steps]
