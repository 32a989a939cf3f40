"""The layout of one unit as a faulty sender uses it.

Each field starts at its place in the specification. The unit's mends are then applied backwards, as the sender did:
a `BitMap` moves the field's bits, and a `Recoding` changes what they mean. What comes out must be a layout again.
It is only a candidate: spec.py decodes the sample with it.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise
from math import isclose
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose.dialect import Bits, Mend, Node
from dissector.analysis.diagnose.repairs import codings
from dissector.analysis.diagnose.repairs.bits import BitMap
from dissector.analysis.diagnose.repairs.codings import NumberField, Recoding
from dissector.layout.content import Integer, LayoutError, Quantity, Raw, Text
from dissector.layout.model import (
    Case,
    Caveat,
    Element,
    Field,
    Fixed,
    Group,
    OctetRange,
    Path,
    Spare,
    sent_order,
    width,
)

_SIMPLE_DENOMINATOR = 10**6
_FX: Path = ("(FX)",)


class _Piece(NamedTuple):
    """A field, and for each of its bits from the highest, its place from the left. One below 0 is not sent."""

    names: Path
    form: Element | Case
    places: tuple[int, ...]


def sent_layout(node: Node, sent: Bits) -> Fixed:
    """`sent` are the unit's bits in the sample. Raises LayoutError if no layout can say what the sender does."""
    pieces, order = list(_pieces(node.fixed, (), 0)), sent_order(node.fixed)
    if node.has_fx:
        pieces.append(_Piece(_FX, Element(1), (node.bits - 1,)))
    for mend in reversed(node.mends):
        pieces = [it for piece in pieces if (it := _trimmed(_through(mend, piece, node.path)))]
    is_ever_set = sent.max(axis=0)
    if len(order) == node.size:  # the mends are of a definition's big-endian view
        pieces, is_ever_set = _reordered(pieces, order), is_ever_set.reshape(-1, 8)[order].ravel()
    # Single fields may be little-endian, or else the unit as a whole.
    for ranges in (_reversed_ranges(pieces), ((0, node.size),)):
        order = list(range(node.size))
        for first, end in ranges:
            order[first:end] = reversed(order[first:end])
        with suppress(LayoutError):
            return _assembled(node, _reordered(pieces, order), ranges, is_ever_set.reshape(-1, 8)[order].ravel())
    raise LayoutError("a field's bits must follow each other, highest first, in octets of either order")


def _pieces(layout: Fixed, names: Path, start: int) -> Iterator[_Piece]:
    if not isinstance(layout, Group):
        form = replace(layout, little_endian=False) if isinstance(layout, Element) else layout
        yield _Piece(names, form, tuple(range(start, start + layout.bits)))
        return
    for part, shift in layout.placed:
        if isinstance(part, Field) and isinstance(part.layout, Fixed):
            yield from _pieces(part.layout, (*names, part.name), start + layout.bits - shift - part.layout.bits)


def _through(mend: Mend, piece: _Piece, unit_path: str) -> _Piece:
    """A field as a sender with that fault writes it."""
    if isinstance(mend, BitMap):
        return piece._replace(places=tuple(mend.sources[place] for place in piece.places))
    if isinstance(mend, codings.Ascii):
        return _Piece(piece.names, Element(mend.sent_bits, Text("ascii")), tuple(range(mend.sent_bits)))
    if not isinstance(mend, Recoding):
        is_rotation = isinstance(mend, codings.Rotation)
        raise LayoutError("a layout can't turn coordinates" if is_rotation else "a layout holds for all records")
    number = next((it for it in mend.numbers if it.path == ".".join((unit_path, *piece.names))), None)
    if number is None:  # a flag is gone if a number spills over it
        is_covered = any(it.end - it.room <= piece.places[0] < it.end for it in mend.numbers)
        return piece._replace(places=()) if is_covered else piece
    form = piece.form
    if isinstance(form, Case):  # a mend is of its first branch
        (codes, first), *others = form.branches
        assert isinstance(first, Element)
        form = replace(form, branches=((codes, _recoded(first, number, mend)), *others))
    else:
        form = _recoded(form, number, mend)
    return _Piece(piece.names, form, tuple(range(number.sent_end - form.bits, number.sent_end)))


def _recoded(element: Element, number: NumberField, mend: Recoding) -> Element:
    old = element.content
    if not isinstance(old, Integer | Quantity | Raw):
        raise LayoutError("definitions have no such coding")
    if not isinstance(old, Quantity):
        old = Quantity(Fraction(1), "", number.signed, old.limits if isinstance(old, Integer) else ())
    turn = abs(old.lsb) * number.turn or None

    def scaled(factor: float, offset: float) -> Quantity:
        return replace(old, lsb=_exact(factor, old.lsb), offset=_exact(offset, old.lsb))

    def sent(code: int) -> int:
        return int(mend.coding.redo(number.steps(np.array([code])), number)[0])

    bits = number.room
    match mend.coding:
        case codings.Linear(factor, offset, overflows, signed):
            new = scaled(factor, offset + factor * (overflows[0] << number.bits if overflows else 0))
            new = replace(new, signed=not overflows and (number.signed if signed is None else signed))
            new = replace(new, modulo=turn if factor < 0 or offset or new.signed == old.signed else None)
            bits = min(number.bits, bits) if new.signed or overflows else bits
        case codings.Magnitude(bits):
            new = replace(old, signed=True, coding="magnitude")
        case codings.SignExtended():
            new = replace(old, signed=True)
        case codings.Digits((10,), 16, step, zero, 0):
            new = replace(scaled(step, zero), signed=False, coding="bcd")
        case codings.Float(step, zero):
            new = replace(scaled(step, zero), signed=True, coding="float")
        case _:
            raise LayoutError("definitions have no such coding")
    if turn and new.signed != old.signed:  # the same angles, in another half turn
        new = replace(new, limits=())
    is_whole = not isinstance(element.content, Quantity) and new.lsb == 1 and not new.offset and new.coding != "float"
    content = Integer(new.signed, new.limits, new.coding) if is_whole else new
    return Element(bits, content, element.reading, caveats=_moved_caveats(element, sent, bits))


def _moved_caveats(element: Element, sent: Callable[[int], int], bits: int) -> tuple[Caveat, ...]:
    """With their codes as they are sent. One whose codes then make no range within `bits` is dropped."""
    moved = [replace(it, codes=(sent(it.codes[0]), sent(it.codes[1]))) if it.codes else it for it in element.caveats]
    return tuple(it for it in moved if not it.codes or 0 <= it.codes[0] <= it.codes[1] < 1 << bits)


def _exact(steps: float, lsb: Fraction) -> Fraction:
    """That many LSBs, as the simple fraction that a float stands for."""
    value = steps * float(lsb)
    for scale in (Fraction(1), lsb):
        simple = Fraction(value / scale).limit_denominator(_SIMPLE_DENOMINATOR) * scale
        if isclose(simple, value, rel_tol=1e-14):
            return simple
    return Fraction(f"{value:.12g}")


def _trimmed(piece: _Piece) -> _Piece | None:
    """Without the bits that aren't sent, or that only repeat its sign."""
    places = tuple(dict.fromkeys(place for place in piece.places if place >= 0))
    if not places or places == piece.places:
        return piece if places else None
    runs_sent = sum(is_sent for is_sent, _ in groupby(piece.places, key=lambda place: place >= 0))
    if runs_sent > 1:
        raise LayoutError("some of its bits are lost")
    lost_below = next(count for count, place in enumerate(reversed(piece.places)) if place >= 0)
    form = _resized(piece.form, len(places) + lost_below - len(piece.places), -lost_below)
    if piece.places[0] < 0 and isinstance(form.content, Integer | Quantity):
        form = replace(form, content=replace(form.content, signed=False))
    return _Piece(piece.names, form, places)


def _resized(form: Element | Case, above: int, below: int) -> Element:
    """With that many more bits at either end."""
    if isinstance(form, Case) or (below and not isinstance(form.content, Quantity)):
        raise LayoutError("only a quantity can lose or gain its lowest bits")
    content = form.content if isinstance(form.content, Integer | Quantity | Text) else Raw()
    if isinstance(content, Quantity):
        content = replace(content, lsb=content.lsb / Fraction(2) ** below)
    bits, scale = form.bits + above + below, Fraction(2) ** below
    return Element(bits, content, form.reading, caveats=_moved_caveats(form, lambda code: int(code * scale), bits))


def _reordered(pieces: Sequence[_Piece], order: Sequence[int]) -> list[_Piece]:
    return [it._replace(places=tuple(8 * order[place // 8] + place % 8 for place in it.places)) for it in pieces]


def _reversed_ranges(pieces: Sequence[_Piece]) -> tuple[OctetRange, ...]:
    """The octets of the fields that end before they begin, joined where they share one."""
    ranges: list[OctetRange] = []
    spans = ((it.places[-1] // 8, it.places[0] // 8 + 1) for it in pieces if it.places[-1] // 8 < it.places[0] // 8)
    for first, end in sorted(spans):
        if ranges and first < ranges[-1][1]:
            first, end = ranges[-1][0], max(end, ranges.pop()[1])
        ranges.append((first, end))
    return tuple(ranges)


def _assembled(node: Node, pieces: Sequence[_Piece], ranges: tuple[OctetRange, ...], is_ever_set: Bits) -> Fixed:
    right, pieces, bits = node.fixed, sorted(pieces, key=lambda it: it.places[0]), 8 * node.size - node.has_fx
    if not pieces or any(second != first + 1 for it in pieces for first, second in pairwise(it.places)):
        raise LayoutError("a field's bits are apart")
    if node.has_fx and pieces.pop() != _Piece(_FX, Element(1), (bits,)):
        raise LayoutError("FX must be the last bit")
    if not isinstance(right, Group):
        form = _filling(pieces[0], bits, is_ever_set)
        return replace(form, little_endian=bool(ranges)) if isinstance(form, Element) else form
    if pieces == list(_pieces(right, (), 0)) and bits == right.bits and ranges:  # so it keeps its registers
        with suppress(LayoutError):
            return _little_endian(right, ranges)
    edges = {8 * octet for span in ranges for octet in span}
    try:
        group = _group(right, pieces, range(bits), edges, is_ever_set)
    except LayoutError:  # a flag that now comes after its field can't govern it
        group = _group(right, pieces, range(bits), edges, is_ever_set, keeps_flags=False)
    return _little_endian(group, ranges)


def _little_endian(group: Group, ranges: tuple[OctetRange, ...]) -> Group:
    """A field that is one of the ranges by itself says so itself."""
    parts, shared = [], list(ranges)
    for part, shift in group.placed:
        octets = ((group.bits - shift - width(part)) / 8, (group.bits - shift) / 8)
        if isinstance(part, Field) and isinstance(part.layout, Element) and octets in shared:
            part = replace(part, layout=replace(part.layout, little_endian=True))
            shared = [it for it in shared if it != octets]
        parts.append(part)
    return replace(group, parts=tuple(parts), little_endian=tuple(shared))


def _filling(piece: _Piece, bits: int, is_ever_set: Bits) -> Element | Case:
    """An item that is one value takes in its padding, so that its path stays."""
    above, below = piece.places[0], bits - 1 - piece.places[-1]
    if not above + below:
        return piece.form
    form = _resized(piece.form, above, below)
    if isinstance(form.content, Quantity) and form.content.signed and is_ever_set[above] > is_ever_set[:above].any():
        return replace(form, content=replace(form.content, modulo=abs(form.content.lsb) * 2 ** (bits - above)))
    return form


def _group(
    right: Group, pieces: Sequence[_Piece], span: range, edges: set[int], is_ever_set: Bits, keeps_flags: bool = True
) -> Group:
    """Bits that no field uses are spare, unless the sender sets them."""

    def unused(start: int, end: int) -> Iterator[Field | Spare]:
        if start > end:
            raise LayoutError("two fields share a bit")
        for first, last in pairwise(sorted({start, end, *(edge for edge in edges if start < edge < end)})):
            padding = Field(f"PAD{first + 1}", "Bits without a meaning", Element(last - first))
            yield padding if is_ever_set[first:last].any() else Spare(last - first)

    known, parts, at = {field.name: field for field in right.fields}, list[Field | Spare](), span.start
    for name, same in groupby(pieces, key=lambda it: it.names[0]):
        inner, field = [it._replace(names=it.names[1:]) for it in same], known[name]
        own = range(inner[0].places[0], inner[-1].places[-1] + 1)
        form: Fixed = inner[0].form
        if isinstance(field.layout, Group):
            form = _group(field.layout, inner, own, edges, is_ever_set, keeps_flags)
        elif isinstance(form, Element) and not keeps_flags:
            form = replace(form, caveats=tuple(caveat for caveat in form.caveats if not caveat.flags))
        parts += [*unused(at, own.start), replace(field, layout=form, gate=field.gate if keeps_flags else None)]
        at = own.stop
    return Group((*parts, *unused(at, span.stop)))
