"""Items of one shape have their parts at the same octets, so what is built from one's spans serves them all.

The shape is all that the walker looks at to find its way: the item's size, and its indicators, lengths, counts and FX
bits. Those are kept as a mask, so another item's shape is known again without walking it.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from dissector.codec.decode.walker import Span, Walker, all_spans
from dissector.layout.model import (
    LONGEST_EXPLICIT,
    Explicit,
    Extended,
    Fixed,
    Layout,
    Repetitive,
    sent_mask,
    sent_order,
    spare_mask,
)
from dissector.layout.traversal import children
from dissector.problems import Problem

if TYPE_CHECKING:
    from dissector.codec.item import Item

Result = TypeVar("Result")

_MOST_SHAPES = 256


def by_shape(
    layout: Layout, walk: Callable[[bytes], Span], build: Callable[[Span], Callable[[bytes], Result]]
) -> Callable[[bytes], Result]:
    """The function that gives `build(walk(octets))(octets)`."""
    by_size: dict[int, Callable[[bytes], Result]] = {}
    by_masks: dict[int, list[tuple[int, dict[int, Callable[[bytes], Result]]]]] = {}  # by size, mask and masked bits
    shapes, strides, from_bytes = 0, _strides(layout), int.from_bytes

    def apply_by_size(octets: bytes) -> Result:
        if not (function := by_size.get(len(octets))):
            if len(by_size) >= _MOST_SHAPES:
                by_size.clear()
            function = by_size[len(octets)] = build(walk(octets))
        return function(octets)

    def apply_by_masks(octets: bytes) -> Result:
        nonlocal shapes
        bits = from_bytes(octets)
        for mask, built in by_masks.get(len(octets), ()):
            if function := built.get(bits & mask):
                return function(octets)
        if (shapes := shapes + 1) % _MOST_SHAPES == 0:
            by_masks.clear()
        span = walk(octets)
        mask, masks = _structure(span, octets, strides), by_masks.setdefault(len(octets), [])
        if mask not in dict(masks):
            masks.append((mask, {}))
        function = dict(masks)[mask][bits & mask] = build(span)
        return function(octets)

    entry = layout.entry if isinstance(layout, Repetitive) else layout
    is_opaque = isinstance(layout, Explicit) and layout.body is None
    return apply_by_size if isinstance(entry, Fixed) or isinstance(layout, Extended) or is_opaque else apply_by_masks


def _structure(span: Span, octets: bytes, strides: set[int]) -> int:
    """The bits of `octets` that gave the span its shape, as a mask."""
    mask = 0
    for child in span.children:
        own = 0
        if child.role in ("indicator", "length", "count"):
            own = (1 << 8 * (child.end - child.start)) - 1
        elif isinstance(child.layout, Fixed):
            fx_bit = -child.layout.bits % 8
            own = fx_bit | sent_mask(child.layout, fx_bit)
        elif child.role == "unknown":
            rest = octets[child.start : child.end]
            # Unknown extents are followed by their FX bits. The rest of a faulty REF was looked at only if a chain
            # of FX bits ran off its end, and then they are all set.
            for stride in strides:
                if isinstance(span.layout, Extended) or all(octet & 1 for octet in rest[stride - 1 :: stride]):
                    own |= sum(1 << 8 * (len(rest) - end) for end in range(stride, len(rest) + 1, stride))
        mask |= own << 8 * (len(octets) - child.end) | _structure(child, octets, strides)
    return mask


def _strides(layout: Layout) -> set[int]:
    """How many octets apart the FX bits may be that the walker follows without a layout."""
    own = layout.unknown_extent_octets if isinstance(layout, Extended) else 1
    return {own}.union(*(_strides(child) for child in children(layout) if not isinstance(child, Fixed)))


def standardiser(whole: Span, back: bool = False) -> Callable[[bytes], bytes]:
    """From the octets of an item of this shape as they are sent to its part, big-endian and with true LENs. Or back."""
    order, len_changes = list(range(whole.end)), {}
    for span in all_spans([whole]):
        if isinstance(span.layout, Fixed):
            order[span.start : span.end] = [span.start + at for at in sent_order(span.layout)]
        elif isinstance(span.layout, Explicit) and span.layout.len_error and span.children:
            len_changes[span.start] = span.layout.len_error if back else -span.layout.len_error

    def standardise(octets: bytes) -> bytes:
        changed = bytearray(map(octets.__getitem__, order))
        for at, change in len_changes.items():
            length = changed[at] + change
            changed[at] = length if 0 <= length <= LONGEST_EXPLICIT else 0  # a walk ends at either
        return bytes(changed)

    return standardise


_MOST_KEPT = 4096
_MOST_MASKS = 16
# Their messages show the octets that were not understood.
_QUOTING = ("octets-left", "unknown-subitem", "unknown-extent")


class KnownFaults:
    """The problems of a faulty REF or SP, without walking it again.

    A faulty encoder makes the same mistake in every record, with different values around it. The walker looks only at
    lengths, indicators, FX and spare bits, so a REF that agrees with an earlier one in those has the same problems.
    """

    def __init__(self) -> None:
        # By item and length, then by the mask of the bits that the walker looked at, then by the value of those bits.
        self._known: dict[tuple[Item, int], dict[int, dict[int, list[Problem]]]] = {}
        self._count = 0

    def problems(self, item: "Item", octets: bytes, offset: int) -> list[Problem]:
        """Those of a REF or SP that stands at `offset`. `octets` are as many as its LEN says."""
        bits, by_mask = int.from_bytes(octets), self._known.setdefault((item, len(octets)), {})
        for mask, by_value in by_mask.items():
            if (found := by_value.get(bits & mask)) is not None:
                break
        else:
            walker, spans = Walker(octets, 0, len(octets)), list[Span]()
            walker.walk(item.layout, item.path, spans, "field", item.field)
            found = walker.problems
            mask = _looked_at(spans[0], len(octets), any(problem.code in _QUOTING for problem in found))
            by_mask.setdefault(mask, {})[bits & mask] = found
            self._count += 1
            if len(by_mask) > _MOST_MASKS:
                by_mask.clear()
            if self._count > _MOST_KEPT:
                self._known, self._count = {}, 0
        return [Problem(it.severity, it.code, it.path, it.offset + offset, it.message, it.bit) for it in found]


def _looked_at(span: Span, size: int, is_quoted: bool) -> int:
    if isinstance(span.layout, Fixed):
        fx_bits = -span.layout.bits % 8
        return (spare_mask(span.layout) << fx_bits | fx_bits) << 8 * (size - span.end)
    if span.layout:
        return sum([_looked_at(child, size, is_quoted) for child in span.children])
    # Of the octets left after an overrun, only an FX bit can have been looked at.
    octet = b"\1" if span.role == "unknown" and not is_quoted else b"\xff"
    return int.from_bytes(octet * (span.end - span.start)) << 8 * (size - span.end)
