"""Text as a row of pieces, each constant or looked up: by some bits of a fixed layout, or by a part's octets.

A row is joined by a generated function. Only numbers reach its source, never text.
"""

from collections.abc import Callable, Iterable
from typing import Any, cast

from dissector.codec.decode.reading import overlay_finder
from dissector.codec.decode.shapes import is_flat
from dissector.codec.decode.walker import Span
from dissector.codec.item import Item
from dissector.layout.content import Quantity
from dissector.layout.model import Element, Field, Fixed, Group, Repetitive
from dissector.layout.paths import places_in
from dissector.output.memo import Memo, Memos

# Constant text, or text kept for each value under a mask, or text made anew from all the bits.
Piece = bytes | tuple[int, Memo[int]] | Callable[[int], bytes]

# Constant text, or text kept for the octets of a span.
Part = bytes | tuple[Span, Memo[bytes]]

# Wider fields repeat too seldom to be worth keeping.
_WIDEST_KEPT = 15


class Pieces(Memos):
    def under(self, mask: int, make: Callable[[int], bytes]) -> Piece:
        """`make` may look only at the bits of `mask`."""
        return (mask, self.new(make)) if mask.bit_count() <= _WIDEST_KEPT else make

    def for_item(self, item: Item, make: Callable[[bytes], bytes]) -> Callable[[bytes], bytes]:
        """`make`, with its text kept unless the item holds measurements or lists, which seldom come again."""
        layout = item.layout
        elements = (it for place in places_in(item.field) for it in place.elements if isinstance(it, Element))
        measures = any(isinstance(it.content, Quantity) and it.bits > _WIDEST_KEPT for it in elements)
        futile = measures if isinstance(layout, Fixed) else isinstance(layout, Repetitive) and layout.count_octets
        return make if futile else self.new(make).__getitem__

    def reader(self, pieces: Iterable[Piece]) -> Callable[[bytes], bytes]:
        """The function from a unit's octets to its text."""
        return cast(Callable[[bytes], bytes], _generated(pieces, "b = from_bytes(b)"))

    def overlaid(
        self, host: Element | Group, shift: int, row: Callable[[Field | None], Iterable[Piece]]
    ) -> list[Piece]:
        """`row` gives the pieces of `host` with one of its overlays, or none. `shift` bits are to its right."""
        if not host.overlays:
            return list(row(None))
        find, mask = overlay_finder(host), (1 << host.bits) - 1
        joiners: dict[int, Callable[[int], bytes]] = {}

        def text(bits: int) -> bytes:
            found = find(bits >> shift & mask)
            field = found and found[0].field
            if id(field) not in joiners:
                joiners[id(field)] = _generated(row(field), "pass")
            return joiners[id(field)](bits)

        return [text]


def parts_writer(span: Span, parts: Iterable[Part]) -> Callable[[bytes], bytes]:
    """The function from an item's octets to its text. Generating it pays only if other items will share it."""
    row = [part if isinstance(part, bytes) else (slice(part[0].start, part[0].end), part[1]) for part in parts]
    if is_flat(span):
        return _generated(row, "pass")
    return lambda octets: b"".join([it if isinstance(it, bytes) else it[1][octets[it[0]]] for it in row])


def _generated(pieces: Iterable[Piece | tuple[slice, Memo[bytes]]], first_step: str) -> Callable[[Any], bytes]:
    names: dict[str, Any] = {"from_bytes": int.from_bytes, "join": b"".join}
    terms: list[str] = []
    for piece in pieces:
        name = f"p{len(terms)}"
        if isinstance(piece, bytes) and terms and terms[-1] in names:
            names[terms[-1]] += piece
        elif isinstance(piece, tuple):
            key, names[name] = piece
            terms.append(f"{name}[b[{key.start}:{key.stop}]]" if isinstance(key, slice) else f"{name}[b & {key:#x}]")
        else:
            names[name] = piece
            terms.append(f"{name}(b)" if callable(piece) else name)
    result = terms[0] if len(terms) == 1 else f"join([{', '.join(terms)}])"
    exec(f"def function(b):\n {first_step}\n return {result}", names)
    return cast(Callable[[Any], bytes], names["function"])
