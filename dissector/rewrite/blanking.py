"""Zeroes the octets of a block that are neither a unit nor tell where the units are."""

from collections import Counter
from dataclasses import replace
from functools import lru_cache

from dissector.analysis.diagnose.dialect import Node, bits_of
from dissector.analysis.diagnose.reading import Opaque, read_block
from dissector.capture.blocks import HEADER_OCTETS
from dissector.layout.model import Explicit, Extended
from dissector.layout.paths import is_within
from dissector.rewrite.datagrams import Block, Located, find_true_units
from dissector.rewrite.secrets import secrets_in


class Blanker:
    """`unknown` counts what was not understood, by name."""

    def __init__(self, keeps_unknown: bool) -> None:
        self._keeps_unknown = keeps_unknown
        self.unknown: Counter[str] = Counter()

    def block(self, out: bytearray, block: Block) -> None:
        if block.records:
            self._zero(out, range(block.records[-1].reading.end, block.end), f"the padding of CAT{block.cat:03}")
        elif block.cat is None:
            self._zero(out, range(block.start, block.end), "what follows the last block")
        else:
            name = f"a CAT{block.cat:03} block that can't be read"
            self._zero(out, range(block.start + HEADER_OCTETS, block.end), name)

    def record(self, out: bytearray, record: Located) -> None:
        reading = record.reading
        for unit, start in record.units:
            if 8 * unit.size > unit.bits:
                self._surplus(out, record, unit, start)
        for item in _expansions(reading.root):
            if item.key in reading.spans:
                self._expansion(out, record, item)
        for part in reading.opaque:
            if record.is_in_its_item(part.node, part.end) or reading.is_lost:
                self._opaque(out, part)
        for octet in _exposed_by_ties(record):
            self._zero(out, range(octet, octet + 1), "an octet that a tied diagnosis takes for an identity")

    def _surplus(self, out: bytearray, record: Located, unit: Node, start: int) -> None:
        """A unit that is sent too long may carry anything in the other bits. One that was written anew has lost it."""
        sent = record.data[start : start + unit.size]
        is_padding = not any(option.doubt.any() for option in unit.mends[0].undo(bits_of(sent, unit.size)))
        if not is_padding and out.startswith(sent, start):
            self.unknown[f"the surplus of {unit.path}"] += 1
            if not self._keeps_unknown:
                out[start : start + unit.size] = record.as_sent(unit, start, record.bits(unit, start))

    def _opaque(self, out: bytearray, part: Opaque) -> None:
        old = out[part.start : part.end]
        self._zero(out, range(part.start, part.end), part.path)
        if isinstance(layout := part.node.layout, Extended):
            size = layout.unknown_extent_octets
            for at in range(size - 1, len(old), size):
                out[part.start + at] |= old[at] & 1  # FX

    def _expansion(self, out: bytearray, record: Located, item: Node) -> None:
        reading, body = record.reading, item.children[0]
        assert body
        start, end = reading.spans[item.key]
        if _is_misread(record, item):
            # The LEN and the indicator stay, and so does that of the first subitem: none opens with an identity.
            kept = (item.length != "missing") + (body.key in reading.slots)
            if any(reading.spans[key][0] == start + kept for key in reading.slots):
                kept += 1 + (record.data[start + kept] & 1)
            kept = min(kept, end - start)
            out[start : start + kept] = record.data[start : start + kept]
            self._zero(out, range(start + kept, end), f"a {item.path} that doesn't fit its layout")
        elif item.padding:
            units = (at + it.size for it, at in reading.units if start <= at < end)
            content_end = max((*units, reading.spans.get(body.key, (start, start))[1]))
            self._zero(
                out, range(content_end, end), f"the {'trailer' if item.has_trailer else 'padding'} of {item.path}"
            )
            if item.has_trailer and content_end < end and not self._keeps_unknown:
                out[end - 1] = sum(out[start:content_end]) % 256  # with only zeros, it would pass for padding

    def _zero(self, out: bytearray, octets: range, name: str) -> None:
        if any(out[octets.start : octets.stop]):
            self.unknown[name] += 1
            if not self._keeps_unknown:
                out[octets.start : octets.stop] = bytes(len(octets))


def _is_misread(record: Located, item: Node) -> bool:
    """Whether the fields of a REF or SP may lie elsewhere than they seem to. A stray indicator bit is such a sign."""
    reading = record.reading
    if reading.misfit or (record.sender and item.path in record.sender.unplaced):
        return True
    diagnosed = record.sender.without_layout if record.sender else set()
    strays = (it.path for it in reading.opaque if it.slot is not None and is_within(it.path, item.path))
    return not all(any(is_within(path, known) for known in diagnosed) for path in strays)


@lru_cache(1024)
def _expansions(root: Node) -> list[Node]:
    """The REF and SP, if they have a layout."""
    items = {it.key: it for uap in root.children if uap for it in uap.children if it}
    return [it for it in items.values() if isinstance(it.layout, Explicit) and any(it.children)]


def _exposed_by_ties(record: Located) -> set[int]:
    """Where causes fit equally, the octets that hold a secret by another of them, and not by the first."""
    found, own = set(), record.reading
    for rival in record.sender.rivals if record.sender else ():
        readings = read_block(rival, record.data, own.block_start, own.sensor)
        for reading in (it for it in readings if own.start <= it.start < own.end and not it.is_lost):
            find_true_units([other := replace(record, reading=reading, dialect=rival)])
            found |= _secret_octets(other)
    return found and found - _secret_octets(record)


def _secret_octets(record: Located) -> set[int]:
    found = set()
    for unit, start in record.reading.units:
        bits = record.bits(unit, start)
        if mask := sum(it.mask << it.shift for _, it in secrets_in(unit, bits)):
            # Where a fault puts those bits shows when they change.
            probes = (mask & int.from_bytes(bytes([it]) * (unit.bits // 8)) for it in (0, 0xFF, 0x55, 0x33, 0x0F))
            sent = [record.as_sent(unit, start, bits ^ probe) for probe in probes]
            found |= {start + at for at, octets in enumerate(zip(*sent, strict=True)) if len(set(octets)) > 1}
    return found
