"""Walks and reads one item of many records at once. The values must equal those of decode/reading.py.

A REF or SP may hold a fault. The position of such a record becomes LOST, where nothing more fits, until the length
octet says where to go on.

The octets of a fixed layout are a matrix with a column for each record. Text is a matrix of UTF-8 with a row for each,
filled out with GAP.
"""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import NamedTuple

import numpy as np

from dissector.capture.tables import Array as Array
from dissector.codec.decode.reading import gate_mask, settled
from dissector.layout.content import BITS_PER_CHARACTER, Integer, Quantity, Text
from dissector.layout.model import (
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    Path,
    Repetitive,
    octets,
)
from dissector.layout.paths import places_in
from dissector.layout.values import (
    ICAO_CHARACTERS,
    ICAO_FILL,
    WIDEST_NUMBER,
    NoNumber,
    converter,
    is_wide,
    may_be_no_number,
)

LOST = 1 << 60

GAP = 0xFF  # never part of UTF-8

_UPPER_HEX = np.frombuffer(b"0123456789ABCDEF", np.uint8)
_ICAO = np.frombuffer(ICAO_CHARACTERS.encode(), np.uint8)
_UTF8 = np.array([list(chr(code).encode().ljust(2, bytes([GAP]))) for code in range(256)], np.uint8)


@dataclass(frozen=True, eq=False)
class Where:
    """For each value its row, and for each repetition around it, its position there and the number of entries.

    `entries_of` is the path of the innermost repetition.
    """

    rows: Array
    steps: tuple[tuple[Array, Array], ...] = ()
    entries_of: Path = ()

    def __getitem__(self, chosen: Array) -> "Where":
        steps = tuple((positions[chosen], sizes[chosen]) for positions, sizes in self.steps)
        return Where(self.rows[chosen], steps, self.entries_of)

    def inside(self, key: Path, positions: Array, sizes: Array) -> "Where":
        return Where(self.rows, (*self.steps, (positions, sizes)), key)


class Fragment(NamedTuple):
    """Some of a column's values. With None, the innermost repetitions of `where` are there but empty."""

    where: Where
    values: Array | None


class Gatherer:
    """Collects the `fragments` of the `wanted` paths, which are in upper case, from octets in `data`."""

    def __init__(self, data: Array, wanted: Container[Path]) -> None:
        self._data, self._wanted = data, wanted
        self.fragments: defaultdict[Path, list[Fragment]] = defaultdict(list)

    def walk(self, layout: Layout, key: Path, at: Array, end: Array, where: Where) -> Array:
        """Reads `layout` at each offset of `at`, and gives the offsets after it."""
        match layout:
            case Compound():
                return self._compound(layout, key, at, end, where)
            case Extended():
                return self._extended(layout, key, at, end, where)
            case Repetitive():
                return self._repetitive(layout, key, at, end, where)
            case Explicit():
                return self._explicit(layout, key, at, end, where)
        after = _past(at, octets(layout), end)
        if not (whole := after < LOST).all():
            at, where = at[whole], where[whole]
        if len(at) and self._wanted:
            self._unit(layout, key, self._octets(at, octets(layout)), 0, where)
        return after

    def _walk_some(self, chosen: Array, layout: Layout, key: Path, at: Array, end: Array, where: Where) -> None:
        if len(chosen) == len(at):
            at[:] = self.walk(layout, key, at, end, where) if len(at) else at
        elif len(chosen):
            at[chosen] = self.walk(layout, key, at[chosen], end[chosen], where[chosen])

    def _octets(self, at: Array, size: int) -> Array:
        found = np.empty((size, len(at)), np.uint8)
        for index, row in enumerate(found):
            self._data[index:].take(at, mode="clip", out=row)
        return found

    def _with_fx(self, chosen: Array, at: Array) -> Array:
        after = at[chosen]
        going: Array = chosen[(after < LOST) & (self._data.take(after - 1, mode="clip") & 1 > 0)]
        return going

    def _past_chain(self, at: Array, step: int, end: Array) -> Array:
        at, going = at.copy(), np.arange(len(at))
        while len(going):
            at[going] = _past(at[going], step, end[going])
            going = self._with_fx(going, at)
        return at

    def _compound(self, layout: Compound, key: Path, start: Array, end: Array, where: Where) -> Array:
        size = layout.indicator_octets
        at = _past(start, size, end) if size else self._past_chain(start, 1, end)
        lengths, per_octet = np.where(at < LOST, at - start, 0), 8 if size else 7
        for index in range(lengths.max()):
            flags = self._data.take(start + index, mode="clip") * (index < lengths)
            used = int(np.bitwise_or.reduce(flags))
            for column in (it for it in range(per_octet) if used & 0x80 >> it):
                chosen, slot = np.flatnonzero((flags & 0x80 >> column > 0) & (at < LOST)), index * per_octet + column
                if slot < len(layout.slots) and (field := layout.slots[slot]):
                    self._walk_some(chosen, field.layout, (*key, field.name.upper()), at, end, where)
                else:
                    at[chosen] = LOST
        return at

    def _extended(self, layout: Extended, key: Path, at: Array, end: Array, where: Where) -> Array:
        at, going = at.copy(), np.arange(len(at))
        for extent in layout.extents:
            self._walk_some(going, extent, key, at, end, where)
            going = self._with_fx(going, at) if extent.bits % 8 else going[:0]
        at[going] = self._past_chain(at[going], layout.unknown_extent_octets, end[going])
        return at

    def _repetitive(self, layout: Repetitive, key: Path, start: Array, end: Array, where: Where) -> Array:
        holder, starts, at = self._entries(layout, start, end)
        if not self._wanted:
            return at
        if len(holder):
            self.walk(layout.entry, key, starts, end[holder], where[holder].inside(key, *_ranks(holder)))
        if len(empty := np.flatnonzero(np.bincount(holder, minlength=len(at)) == 0)):
            nowhere = where[empty].inside(key, np.zeros_like(empty), np.zeros_like(empty))
            places = places_in(Field("entry", "", layout.entry))
            for names in {place.names[1:] for place in places if not place.in_overlay}:
                self.fragments[*key, *map(str.upper, names)].append(Fragment(nowhere, None))
        return at

    def _entries(self, layout: Repetitive, start: Array, end: Array) -> tuple[Array, Array, Array]:
        """Which repetition each entry is in, and where it starts, in order. Then the offsets after the repetitions."""
        size, entry = layout.count_octets, layout.entry
        at = _past(start, size, end)
        counts = codes(self._octets(start, size), 0, 8 * size) if size else np.ones(len(at))
        if size and isinstance(entry, Fixed):
            counts, step = counts.astype(np.int64), octets(entry)
            holder = np.arange(len(at)).repeat(np.clip((end - at) // step, 0, counts))
            return holder, at[holder] + _ranks(holder)[0] * step, _past(at, counts * step, end)
        going = np.flatnonzero((counts > 0) & (at < LOST))
        measurer, holders, starts = Gatherer(self._data, ()), [going[:0]], [going[:0]]
        while len(going):  # one entry of every record in each round
            before = at[going]
            at[going] = after = measurer.walk(entry, (), before, end[going], Where(going))
            begun = after < LOST if isinstance(entry, Fixed) else slice(None)
            holders.append(going[begun])
            starts.append(before[begun])
            going = going[(after < LOST) & (counts[going] >= len(starts))] if size else self._with_fx(going, at)
        order = np.argsort(holder := np.concatenate(holders), kind="stable")
        return holder[order], np.concatenate(starts)[order], at

    def _explicit(self, layout: Explicit, key: Path, at: Array, end: Array, where: Where) -> Array:
        lengths = self._data.take(at, mode="clip").astype(np.int64)
        after = np.where(lengths > 0, _past(at, lengths, end), LOST)
        if layout.body:
            self._walk_some(np.flatnonzero(after < LOST), layout.body, key, at + 1, after, where)
        elif key in self._wanted:
            sizes = np.where(after < LOST, lengths - 1, 0)
            text = in_hex(self._octets(at + 1, sizes.max()).T)
            text[np.arange(text.shape[1]) >= 2 * sizes[:, None]] = GAP
            self.fragments[key].append(Fragment(where, text))
        return after

    def _unit(self, layout: Fixed, key: Path, bits: Array, first: int, where: Where, in_overlay: bool = False) -> None:
        """`layout` starts at bit `first` of each column of `bits`."""
        form = settled(layout)
        if isinstance(form, Element) and key in self._wanted:
            self._add_element(form, key, values(form, bits, first), where)
        for part, shift in form.placed if isinstance(form, Group) else ():
            if isinstance(part, Field) and isinstance(part.layout, Fixed) and isinstance(form, Group):
                inner, start = (*key, part.name.upper()), first + form.bits - shift - part.layout.bits
                if not (in_overlay and part.gate):
                    self._unit(part.layout, inner, bits, start, where, in_overlay)
                elif len(on := np.flatnonzero(codes(bits, first + form.bits - gate_mask(form, part).bit_length(), 1))):
                    its_bits, there = (bits, where) if len(on) == bits.shape[1] else (bits.take(on, axis=1), where[on])
                    self._unit(part.layout, inner, its_bits, start, there, in_overlay)
        if form.overlays:
            self._overlays(form, key, bits, first, where)

    def _add_element(self, element: Element, key: Path, found: Array, where: Where) -> None:
        """Bits that are no number leave a null."""
        if may_be_no_number(element) and (lacking := np.isnan(found)).any():
            self.fragments[key] += [Fragment(where[lacking], None)] if where.steps else []
            found, where = found[~lacking], where[~lacking]
        self.fragments[key].append(Fragment(where, found))

    def _overlays(self, host: Element | Group, key: Path, bits: Array, first: int, where: Where) -> None:
        tested = sorted({octet for overlay in host.overlays for octet, _, _ in overlay.when})
        found = {octet: codes(bits, first + 8 * octet, 8) for octet in tested}
        applies = np.full(bits.shape[1], -1, np.int16)
        for number, overlay in reversed(list(enumerate(host.overlays))):
            tests = [found[octet] & mask == value for octet, mask, value in overlay.when]
            applies[reduce(and_, tests) if tests else ...] = number
        for number in np.flatnonzero(np.bincount(applies + 1)[1:]).tolist():
            field, chosen = host.overlays[number].field, np.flatnonzero(applies == number)
            there = where[chosen]
            if isinstance(host, Element) and where.entries_of == key:
                # Beside a repeated element, JSON lists only the entries that have an overlay of this name.
                alike = np.flatnonzero(
                    np.array([it.field.name == field.name for it in host.overlays] + [False])[applies]
                )
                ranks = _ranks(alike - where.steps[-1][0][alike])
                there = Where(where.rows, where.steps[:-1])[alike].inside((), *ranks)[applies[alike] == number]
            assert isinstance(field.layout, Fixed)
            self._unit(field.layout, (*key, field.name.upper()), bits.take(chosen, axis=1), first, there, True)


def _past(at: Array, size: int | Array, end: Array) -> Array:
    after: Array = at + size
    after[after > end] = LOST
    return after


def _ranks(holders: Array) -> tuple[Array, Array]:
    """For sorted `holders`: each one's position among its equals, and their number."""
    sizes = np.bincount(holders)
    return np.arange(len(holders)) - (np.cumsum(sizes) - sizes)[holders], sizes[holders]


def codes(octets: Array, first: int, bits: int) -> Array:
    """The unsigned number in up to 53 bits, from bit `first` counted from the left."""
    end = first + bits
    found: Array = octets[first // 8]
    for index in range(first // 8 + 1, (end + 7) // 8):
        found = found.astype(np.int64, copy=False) << 8 | octets[index]
    return found >> -end % 8 & (1 << bits) - 1


def values(element: Element, octets: Array, first: int) -> Array:
    bits, content = element.bits, element.content
    if isinstance(content, Text):
        digits = _digits(octets, first, bits, BITS_PER_CHARACTER[content.kind])
        if content.kind in ("octal", "address"):
            return _UPPER_HEX.take(digits)
        text = _UTF8[digits] if content.kind == "ascii" else _ICAO[digits][:, :, None]
        fill, is_fill = (" " if content.kind == "ascii" else ICAO_FILL).encode(), np.ones(len(text), bool)
        for characters in text[:, ::-1, 0].T:
            is_fill &= (characters == fill[0]) | (characters == fill[-1])
            characters[is_fill] = GAP
        return text.reshape(len(digits), -1)
    if is_wide(element):
        return in_hex(_digits(octets, first, bits, 8))
    if isinstance(content, Integer | Quantity) and not content.is_plain:
        return _vendor_numbers(element, _digits(octets, first, bits, 8))
    unsigned = codes(octets, first, bits)
    if not isinstance(content, Integer | Quantity):
        return unsigned
    sign = 1 << bits - 1 if content.signed else 0
    steps: Array = unsigned.astype(np.int64, copy=False)
    steps = (steps ^ sign) - sign if sign else steps
    if isinstance(content, Integer):
        return steps
    numerator, denominator = content.lsb.as_integer_ratio()
    if max(abs(numerator) << bits, denominator) > 1 << WIDEST_NUMBER:  # a double would round twice
        return np.array(list(map(converter(element), unsigned.tolist())), np.float64)
    return np.asarray((steps if numerator == 1 else steps * numerator) / denominator)


def _vendor_numbers(element: Element, rows: Array) -> Array:
    """Each distinct code goes the plain way. Bits that are no number give NaN."""
    distinct, positions = np.unique(rows, axis=0, return_inverse=True)
    found = map(converter(element), map(int.from_bytes, map(bytes, distinct)))
    numbers: Array = np.array([np.nan if isinstance(it, NoNumber) else it for it in found])[positions.ravel()]
    return numbers


def in_hex(rows: Array) -> Array:
    return np.frombuffer(bytearray(rows.tobytes().hex(), "ascii"), np.uint8).reshape(len(rows), 2 * rows.shape[1])


def as_text(numbers: Array) -> Array:
    """For a path that is text in one edition and a number in another."""
    texts = [repr(number).encode().ljust(32, bytes([GAP])) for number in numbers.tolist()]
    return np.frombuffer(b"".join(texts), np.uint8).reshape(-1, 32)


def _digits(octets: Array, first: int, bits: int, size: int) -> Array:
    """The first digit is short if `size` doesn't divide `bits`."""
    ends = range(first + (bits % size or size), first + bits + 1, size)
    digits = [codes(octets, start, end - start) for start, end in zip((first, *ends), ends, strict=False)]
    return np.stack(digits, axis=1).astype(np.uint8, copy=False)
