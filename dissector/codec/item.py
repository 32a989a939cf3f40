"""One item of an edition, with the functions that locate and read it. Each is built when first needed."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

from dissector.codec.decode.locator import Measure, measurer
from dissector.codec.decode.reading import Reader, Value, settled, unit_bits, values_at
from dissector.codec.decode.shapes import Result, by_shape, is_flat
from dissector.codec.decode.walker import Span, Walker
from dissector.layout.cases import choose_cases, distant_flags, selectors, settle_flags
from dissector.layout.leaves import Leaf, leaves
from dissector.layout.model import Element, Field, Fixed, Layout, Path
from dissector.layout.paths import Place, dotted, places_in
from dissector.layout.ranges import RangeFault, RangeTest, has_range, range_test
from dissector.layout.values import converter

Picker = Callable[[bytes], list[Value]]


class Item:
    """Its methods take `octets` that locating found to be one whole item. Faults inside a REF or SP may remain."""

    def __init__(self, cat: int, field: Field) -> None:
        self.cat, self.field, self.name, self.layout = cat, field, field.name, field.layout
        self.path = dotted(cat, (field.name,))
        self._pickers: dict[tuple[Path, bool], Picker] = {}
        self._measurement_pickers: dict[Path, Picker] = {}
        self._variants: dict[Layout, Item] = {}
        self.variant = lru_cache(maxsize=256)(self._variant)
        self._flagged = lru_cache(maxsize=256)(self._with_flags)

    @cached_property
    def selectors(self) -> tuple[Path, ...]:
        """The elements that this item's cases depend on. An item in a plan has none left."""
        return selectors(self.layout)

    @cached_property
    def measure(self) -> Measure:
        return measurer(self.layout)

    def span(self, octets: bytes) -> Span:
        found: list[Span] = []
        Walker(octets, 0, len(octets)).walk(self.layout, self.path, found, "field", self.field)
        return found[0]

    def entries(self, octets: bytes, raw: bool = False) -> dict[str, Value]:
        """What this item adds to a record's `items`."""
        return (self._raw_entries if raw else self._entries)(octets)

    def by_shape(self, build: Callable[[Span], Callable[[bytes], Result]]) -> Callable[[bytes], Result]:
        return by_shape(self.layout, self.span, build)

    @cached_property
    def _entries(self) -> Callable[[bytes], dict[str, Value]]:
        return self.by_shape(Reader().entries_reader)

    @cached_property
    def _raw_entries(self) -> Callable[[bytes], dict[str, Value]]:
        return self.by_shape(Reader(raw=True).entries_reader)

    def picker(self, names: Path, raw: bool = False) -> Picker:
        """The function from octets to every value at `names`: upper case, from this item's own name on.

        It may give the same list twice, so leave the result unchanged.
        """
        if (names, raw) not in self._pickers:
            self._pickers[names, raw] = self._new_picker(names, raw)
        return self._pickers[names, raw]

    def _new_picker(self, names: Path, raw: bool) -> Picker:
        found = self._places(names)
        if not found:
            return lambda _: []
        recent = self._recent_entries[raw]

        def general(octets: bytes) -> list[Value]:
            return values_at(recent(octets), names)

        if any(place.in_overlay or not isinstance(place.field.layout, Element) for place in found):
            return general
        if isinstance(self.layout, Fixed):
            return _direct_picker([(self.layout, slice(None), names[1:])], raw)
        return self.by_shape(lambda span: _direct_picker(_units(span, names[1:]), raw) if is_flat(span) else general)

    @cached_property
    def _recent_entries(self) -> tuple[Callable[[bytes], Value], ...]:
        """Shared by the pickers, so that several paths into one item read it once."""
        return lru_cache(maxsize=64)(self._entries), lru_cache(maxsize=64)(self._raw_entries)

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
        """This item in a record whose flags have these codes. See codec/validity.py."""
        return self._flagged(tuple(map(code_at, self.distant_flags))) if self.distant_flags else self

    def _with_flags(self, codes: tuple[int | None, ...]) -> "Item":
        return self._with_layout(settle_flags(self.layout, dict(zip(self.distant_flags, codes, strict=True)).get))

    def code_reader(self, path: Path) -> Callable[[bytes], int | None]:
        """The function from octets to the unsigned bits of the element at `path`, or None where it is absent."""
        pick = self.picker(tuple(map(str.upper, path)), raw=True)
        return lru_cache(1024)(lambda octets: next((code for code in pick(octets) if isinstance(code, int)), None))

    def measurement_picker(self, names: Path) -> Picker:
        """As `picker`, without fillers and end values. Distant flags count only in an item that is `flagged`."""
        if names not in self._measurement_pickers:
            self._measurement_pickers[names] = self._new_measurement_picker(names)
        return self._measurement_pickers[names]

    def _new_measurement_picker(self, names: Path) -> Picker:
        def pick(octets: bytes) -> list[Value]:
            return [
                converter(leaf.element)(leaf.code(bits))
                for path, leaf, bits in self._leaves(self.span(octets), octets)
                if tuple(path.upper().split(".")[1:]) == names and not leaf.caveat(bits)
            ]

        found = self._places(names)
        return pick if found and not found[0].in_overlay and found[0].elements else self.picker(names)

    def _leaves(self, span: Span, octets: bytes) -> Iterator[tuple[str, Leaf, int]]:
        if isinstance(span.layout, Fixed):
            bits = unit_bits(span.layout, octets[span.start : span.end])
            yield from ((".".join((span.path, *leaf.names)), leaf, bits) for leaf in leaves(span.layout))
        for child in span.children:
            yield from self._leaves(child, octets)

    @cached_property
    def range_test(self) -> Callable[[bytes], list[tuple[str, RangeFault]]] | None:
        """The function from octets to the path and fault of each value that is out of range. None if none can be.

        Overlays are left alone: a sensor only passes a transponder's registers on.
        """
        elements = (form for place in places_in(self.field) if not place.in_overlay for form in place.elements)
        if not any(isinstance(element, Element) and has_range(element) for element in elements):
            return None
        by_unit: dict[int, list[tuple[Path, RangeTest]]] = {}

        def tests(span: Span) -> Iterator[tuple[str, slice, int, RangeTest]]:
            if isinstance(layout := span.layout, Fixed):
                if id(layout) not in by_unit:
                    by_unit[id(layout)] = [(leaf.names, test) for leaf in leaves(layout) if (test := range_test(leaf))]
                for names, test in by_unit[id(layout)]:
                    yield ".".join((span.path, *names)), slice(span.start, span.end), -layout.bits % 8, test
            for child in span.children:
                yield from tests(child)

        def build(span: Span) -> Callable[[bytes], list[tuple[str, RangeFault]]]:
            steps, from_bytes = list(tests(span)), int.from_bytes
            return lambda octets: [
                (path, fault) for path, cut, fx, test in steps if (fault := test(from_bytes(octets[cut]) >> fx))
            ]

        return self.by_shape(build)

    def _places(self, names: Path) -> list[Place]:
        return [place for place in places_in(self.field) if tuple(map(str.upper, place.names)) == names]

    def _with_layout(self, layout: Layout) -> "Item":
        if layout not in self._variants:
            self._variants[layout] = Item(self.cat, replace(self.field, layout=layout))
        return self._variants[layout]


def _units(span: Span, names: Path) -> Iterator[tuple[Fixed, slice, Path]]:
    """The fixed parts of a flat span that may hold `names`, each with the names that are left."""
    for part in span.children:
        if isinstance(part.layout, Fixed) and (not part.field or part.field.name.upper() == names[0]):
            yield part.layout, slice(part.start, part.end), names[1:] if part.field else names


def _direct_picker(units: Iterable[tuple[Fixed, slice, Path]], raw: bool) -> Picker:
    steps, from_bytes = [], int.from_bytes
    for layout, cut, names in units:
        if found := _element_at(layout, names, -layout.bits % 8):
            steps.append((converter(found[0], raw), cut, found[1], (1 << found[0].bits) - 1))
    if len(steps) == 1:
        convert, cut, shift, mask = steps[0]
        return lambda octets: [convert(from_bytes(octets[cut]) >> shift & mask)]
    return lambda octets: [convert(from_bytes(octets[cut]) >> shift & mask) for convert, cut, shift, mask in steps]


def _element_at(layout: Fixed, names: Path, shift: int) -> tuple[Element, int] | None:
    form = settled(layout)
    if isinstance(form, Element):
        return None if names else (form, shift)
    for part, right in form.placed if names else ():
        if isinstance(part, Field) and part.name.upper() == names[0] and isinstance(part.layout, Fixed):
            return _element_at(part.layout, names[1:], shift + right)
    return None
