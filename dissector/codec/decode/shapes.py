"""What a walk found, kept for all octets of the same shape.

A walk looks only at some bits: FSPEC, indicators, lengths, counts, FX and spare bits. Octets that agree in those have
the same shape: their parts lie at the same places, and they have the same faults. Real traffic has few shapes, and a
faulty encoder repeats its mistake, so nearly nothing has to be walked.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Generic, TypeVar

from dissector.codec.decode.walker import Look, Span, all_spans
from dissector.layout.model import LONGEST_EXPLICIT, Explicit, Fixed, sent_order

Kept = TypeVar("Kept")

_LOOKS_A_SHAPE = 24  # what is kept for a shape takes about as much memory as this many nodes


class ShapeTree(Generic[Kept]):
    """A decision tree that repeats the looks of earlier walks. It starts afresh at about `most` shapes.

    Where a walk looks next depends only on what it has seen, so all walks fit into one tree. A node is an offset, a
    mask, and the next node for each value of those bits. A leaf has no mask. Walks that depend on something else too
    give that as their `key`.
    """

    def __init__(self, most: int) -> None:
        self._roots: dict[Hashable, Any] = {}
        self._nodes, self._most_nodes = 0, most * _LOOKS_A_SHAPE

    def find(self, data: bytes, start: int, key: Hashable = None) -> Kept | None:
        try:
            offset, mask, branches = self._roots[key]
            while mask:
                offset, mask, branches = branches[data[start + offset] & mask]
        except LookupError:
            return None
        kept: Kept = branches
        return kept

    def add(self, data: bytes, start: int, looks: Sequence[Look], kept: Kept, key: Hashable = None) -> Kept:
        """The offsets of `looks` are those in `data`."""
        self._nodes += len(looks) + _LOOKS_A_SHAPE
        if self._nodes > self._most_nodes:
            self._roots, self._nodes = {}, 0
            return kept
        branches, seen = self._roots, key
        for offset, mask in dict.fromkeys(looks):
            _, _, branches = branches.setdefault(seen, (offset - start, mask, {}))
            seen = data[offset] & mask
        branches[seen] = 0, 0, kept
        return kept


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
