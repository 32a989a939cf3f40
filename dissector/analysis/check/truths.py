"""What is true of an item's octets, as the bits of one integer.

Each term that a rule asks about has a bit, and so has each range fault and each spare bit. An item's integer is kept
for its octets, and a record's is the sum of its items'. So a record costs one look-up an item, however many rules there
are, and the rules are tried once for each integer that turns up.
"""

from collections.abc import Callable, Iterable, Iterator
from fnmatch import fnmatchcase
from functools import cache
from math import nan
from typing import TYPE_CHECKING, NamedTuple

from dissector.analysis.check.rules.rule import Term
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.content import Quantity
from dissector.layout.meaning import breakable_limits, has_range
from dissector.layout.model import Explicit, Extended, Fixed, Path, Repetitive, spare_mask
from dissector.layout.paths import Place, places_in, without_category
from dissector.layout.traversal import Leaf, leaves
from dissector.layout.values import NoNumber, converter, is_wide
from dissector.memo import Memo

if TYPE_CHECKING:
    from dissector.analysis.kinds import Telling

MOST_KEPT = 8192  # for each item


class OutOfRange(NamedTuple):
    path: str
    code: str


class SpareBits(NamedTuple):
    """A spare bit of the field at `path` is set; `mask` shows which, in hex. With no mask, the field is present."""

    path: str
    mask: str = ""


Truth = Term | OutOfRange | SpareBits


class Truths:
    def __init__(self) -> None:
        self._bits: dict[tuple[type, Truth], int] = {}
        self._truths: list[Truth] = []

    def bit(self, truth: Truth) -> int:
        key = type(truth), truth
        if key not in self._bits:
            self._bits[key] = 1 << len(self._truths)
            self._truths.append(truth)
        return self._bits[key]

    def bits(self, truths: Iterable[Truth]) -> int:
        return sum(set(map(self.bit, truths)))

    def listed(self, bits: int) -> Iterator[Truth]:
        while bits:
            lowest = bits & -bits
            yield self._truths[lowest.bit_length() - 1]
            bits ^= lowest

    def of_item(self, item: Item, terms: list[Term], with_spares: bool) -> "ItemTruths | None":
        """None if the item has no truths to tell."""
        with_spares = with_spares and any(map(_has_spares, places_in(item.field)))
        range_test = item.range_test
        of_terms = _TermReader(self, item, terms, with_spares).read if terms or with_spares else None

        def read(octets: bytes) -> int:
            found = of_terms(octets) if of_terms else 0
            for path, fault in range_test(octets) if range_test else ():
                found |= self.bit(OutOfRange(path, fault.code))
            return found

        return ItemTruths(Memo(read, MOST_KEPT), terms, with_spares) if of_terms or range_test else None


class ItemTruths:
    """`of_one` gives the truths of an item's octets, and `telling` what they depend on, for analysis/kinds.py."""

    def __init__(self, kept: Memo[bytes, int], terms: list[Term], with_spares: bool) -> None:
        self.of_one, self._terms, self._with_spares = kept.__getitem__, terms, with_spares
        self.telling = cache(self._telling)

    def _telling(self, key: Path, layout: Fixed) -> "Telling":
        from dissector.analysis.kinds import Telling  # a filter needs no NumPy

        fx_bits = -layout.bits % 8
        bits, bounded = spare_mask(layout) << fx_bits if self._with_spares else 0, []
        for leaf in leaves(layout, fx_bits):
            terms = [term for term in self._terms if _asks_value(term, ".".join((*key, *leaf.names)).upper())]
            content, is_ranged = leaf.element.content, has_range(leaf.element)
            is_ordered = isinstance(content, Quantity) and content.is_plain and not is_wide(leaf.element)
            if not (terms or is_ranged):
                continue
            if not is_ordered or (leaf.tests and is_ranged) or any(term.verb == "off-grid" for term in terms):
                bits |= leaf.telling_bits
                continue
            bounds = {float(limit.bound) for limit in breakable_limits(leaf.element)}
            bounds |= {end for term in terms for ends in term.ranges or [(0, 0)] for end in ends}
            bounded.append((leaf, sorted(bounds)))
        return Telling(bits, bounded, any(term.verb == "padded" for term in self._terms))


def _asks_value(term: Term, name: str) -> bool:
    is_it = name == term.path or ("*" in term.path and fnmatchcase(name, term.path))
    return bool(term.ranges and is_it) or (term.verb == "set" and (is_it or name.startswith(f"{term.path}.")))


def _has_spares(place: Place) -> bool:
    layouts = [place.field.layout]
    while layouts:
        match layout := layouts.pop():
            case Extended():
                layouts += layout.extents
            case Repetitive():
                layouts.append(layout.entry)
            case Explicit() if layout.body:
                layouts.append(layout.body)
            case _ if isinstance(layout, Fixed) and spare_mask(layout):
                return True
    return False


class _UnitTruths(NamedTuple):
    """One fixed part of an item. Some truths hold `always` when it is there; the others depend on `telling_bits`."""

    always: int
    telling_bits: int
    by_bits: Memo[int, int]


class _TermReader:
    def __init__(self, truths: Truths, item: Item, terms: list[Term], with_spares: bool) -> None:
        self._truths, self._terms, self._with_spares = truths, terms, with_spares
        self._bits = {(term.path, term.verb): truths.bit(term) for term in terms if not term.ranges}
        self._units: dict[tuple[str, int], _UnitTruths] = {}
        self.read = item.by_shape(self._for_shape)

    def _for_shape(self, whole: Span) -> Callable[[bytes], int]:
        always, steps, paddings, from_bytes = 0, [], [], int.from_bytes
        for span in _spans(whole):
            path = without_category(span.path).upper()
            parts = [child for child in span.children if child.layout is not None]
            always |= self._bits.get((path, ""), 0)
            if isinstance(span.layout, Fixed):
                unit = self._unit(span.path, span.layout)
                always |= unit.always
                if unit.telling_bits:
                    steps.append((slice(span.start, span.end), -span.layout.bits % 8, unit.telling_bits, unit.by_bits))
            elif not parts:
                always |= self._bits.get((path, "empty"), 0)
            elif len(parts) > 1 and (padded := self._bits.get((path, "padded"))):
                paddings.append((slice(parts[-1].start, parts[-1].end), padded))

        def read(octets: bytes) -> int:
            found = always
            for cut, fx_bits, telling_bits, by_bits in steps:
                found |= by_bits[from_bytes(octets[cut]) >> fx_bits & telling_bits]
            for cut, bit in paddings:
                found |= 0 if any(octets[cut]) else bit
            return found

        return read

    def _unit(self, path: str, layout: Fixed) -> _UnitTruths:
        if (path, id(layout)) not in self._units:
            self._units[path, id(layout)] = self._new_unit(path, layout)
        return self._units[path, id(layout)]

    def _new_unit(self, path: str, layout: Fixed) -> _UnitTruths:
        truths, spares, fx_bits = self._truths, spare_mask(layout) if self._with_spares else 0, -layout.bits % 8
        always, telling_bits = truths.bit(SpareBits(path)) if spares else 0, spares
        tests: list[tuple[Leaf, Callable[[int], float], Term, int]] = []
        for leaf in leaves(layout):
            name = ".".join((without_category(path), *leaf.names)).upper()
            for term in self._terms:
                is_it = name == term.path or ("*" in term.path and fnmatchcase(name, term.path))
                if not term.verb and (is_it or name.startswith(f"{term.path}.")):
                    always |= truths.bit(term)
                elif _asks_value(term, name):
                    telling_bits |= leaf.mask << leaf.shift
                    tests.append((leaf, _number_reader(leaf), term, truths.bit(term)))

        def compute(bits: int) -> int:
            found = 0
            for leaf, number, term, bit in tests:
                found |= bit if term.admits(number(leaf.code(bits))) else 0
            if strays := (bits & spares) << fx_bits:
                masks = (1 << shift for shift in range(strays.bit_length()) if strays >> shift & 1)
                found |= truths.bits(SpareBits(path, f"{mask:0{(layout.bits + 7) // 8 * 2}x}") for mask in masks)
            return found

        return _UnitTruths(always, telling_bits, Memo(compute, MOST_KEPT))


def _spans(span: Span) -> Iterator[Span]:
    if span.layout is not None:
        yield span
        for child in span.children:
            yield from _spans(child)


def _number_reader(leaf: Leaf) -> Callable[[int], float]:
    """A quantity is compared in its unit, and anything else by its code."""
    if not isinstance(leaf.element.content, Quantity) or is_wide(leaf.element):
        return int
    convert = converter(leaf.element)
    return lambda code: nan if isinstance(value := convert(code), NoNumber) else float(value)
