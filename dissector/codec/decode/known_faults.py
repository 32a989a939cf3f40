"""The problems of a faulty REF or SP, without walking it again.

A faulty encoder makes the same mistake in every record, with different values around it. The walker looks only at
lengths, indicators, FX and spare bits, so a REF that agrees with an earlier one in those bits has the same problems.
"""

from dissector.codec.decode.walker import Span, Walker
from dissector.codec.item import Item
from dissector.layout.model import Fixed, spare_mask
from dissector.problems import Problem

_MOST_KEPT = 4096
_MOST_MASKS = 16
# Their messages show the octets that were not understood.
_QUOTING = ("octets-left", "unknown-subitem", "unknown-extent")


class KnownFaults:
    def __init__(self) -> None:
        # By item and length, then by the mask of the bits that the walker looked at, then by the value of those bits.
        self._known: dict[tuple[Item, int], dict[int, dict[int, list[Problem]]]] = {}
        self._count = 0

    def problems(self, item: Item, octets: bytes, offset: int) -> list[Problem]:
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
