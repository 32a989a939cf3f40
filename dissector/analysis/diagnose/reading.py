"""Reads the REF and SP of records in a dialect: the decoder's walk, with the sender's departures undone.

Unlike the decoder it doesn't let LEN bound the content. It reads the content by its layout, and then compares.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Node
from dissector.layout.model import Compound, Explicit, Extended, Fixed, Repetitive, octets
from dissector.text import counted

Picks = Mapping[tuple[str, int], int]  # the codes that were chosen among options, by a unit's key and start


@dataclass(slots=True)
class Unit:
    """Octets `start` to `end`. `code` is what they stand for, which is one of `options` if the fault lost bits."""

    node: Node
    start: int
    end: int
    code: int
    options: tuple[int, ...] = ()


class Opaque(NamedTuple):
    """Octets that have no layout: the content of an SP, an undefined subitem in `slot`, or undefined extents."""

    node: Node
    slot: int | None
    start: int
    end: int


@dataclass(slots=True)
class Reading:
    """Of one record's REF and SP. `misfit` is the path of one that doesn't fit its layout, and why."""

    units: list[Unit] = field(default_factory=list)
    opaque: list[Opaque] = field(default_factory=list)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)  # by key, of the nodes that aren't units
    slots: dict[str, tuple[int, ...]] = field(default_factory=dict)  # by key, those announced
    misfit: tuple[str, str] | None = None
    impossible: int = 0  # units that a repair's fault can't have given
    dropped: int = 0  # oddities: bits that a repair can't account for, and parts that say nothing
    block_error: int = 0  # the octets that the block's LEN leaves out
    mended: dict[str, bytes] = field(default_factory=dict)  # each item, as it should have been sent


class _MisfitError(Exception):
    pass


class _NoLayoutError(Exception):
    pass


class Reader:
    """Adds to `reading` what it finds from `at` on."""

    def __init__(self, data: bytes, at: int, end: int, picks: Picks | None = None) -> None:
        self.data, self.at, self.end, self.reading = data, at, end, Reading()
        self._picks = picks
        self._claimed_end = end

    def item(self, node: Node) -> bool:
        """False if the octets after it can't be located."""
        try:
            self.reading.mended[node.path] = self._read(node)
        except _MisfitError as error:
            self.reading.misfit = self.reading.misfit or (node.path, str(error))
            return False
        except _NoLayoutError:
            self.at = self.end
        return True

    def _read(self, node: Node) -> bytes:
        """Gives the octets as they should have been sent."""
        if node.size:
            return self._unit(node)
        start = self.at
        self.reading.spans[node.key] = start, start + 1
        mended = _READERS[type(node.layout)](self, node)
        self.reading.spans[node.key] = start, self.at
        return mended

    def _take(self, size: int, node: Node) -> bytes:
        start = self.at
        if start + size > self.end:
            raise _MisfitError(f"{node.path} runs past the end of the block")
        self.at += size
        return self.data[start : self.at]

    def _unit(self, node: Node) -> bytes:
        start, sent = self.at, self._take(node.size, node)
        unit = Unit(node, start, self.at, int.from_bytes(sent))
        self.reading.units.append(unit)
        if not node.mends:
            return sent
        assert isinstance(node.layout, Fixed)
        size, options = octets(node.layout), [unit.code]
        for mend in node.mends:
            results = [mend(code) for code in options]
            self.reading.dropped += any(dropped for _, dropped in results)
            options = [code for codes, _ in results for code in codes]
        self.reading.impossible += not options
        unit.options = tuple(options)
        unit.code = options[0] if options else unit.code % (1 << 8 * size)
        return (self._picks.get((node.key, start), unit.code) if self._picks else unit.code).to_bytes(size)

    def _compound(self, node: Node) -> bytes:
        flags = self._take(node.indicator_octets or 1, node).translate(node.translation)
        while not node.indicator_octets and flags[-1] & 1 and len(flags) != node.most_chained:
            flags += self._take(1, node).translate(node.translation)
        slots = self.reading.slots[node.key] = announced(flags, node.indicator_octets)
        if node.unsent or node.unannounced:
            slots = tuple(sorted({*slots, *node.unannounced} - node.unsent))
        self.reading.dropped += not slots and node.path != "RE"  # legal, but nobody sends an empty subitem
        in_turn = slots
        if node.order:
            places = dict(zip(node.order, sorted(node.order), strict=True))
            in_turn = tuple(sorted(slots, key=lambda slot: places.get(slot, slot)))
        parts = {}
        for slot in in_turn:
            child = node.children[slot] if slot < len(node.children) else None
            if child is None:
                if self.at >= self._claimed_end:
                    raise _MisfitError(f"{node.path} announces subitem {slot + 1}, but no octets are left for it")
                self.reading.opaque.append(Opaque(node, slot, self.at, self._claimed_end))
                raise _NoLayoutError
            parts[slot] = self._read(child)
        assert isinstance(node.layout, Compound)
        return indicator(slots, node.layout.indicator_octets) + b"".join([parts[slot] for slot in slots])

    def _extended(self, node: Node) -> bytes:
        mended = b""
        for extent in filter(None, node.children):
            mended += self._unit(extent)
            assert isinstance(extent.layout, Fixed)
            if not (mended[-1] & 1 and extent.layout.bits % 8):
                self.reading.dropped += extent is not node.children[0] and not any(mended[-extent.size :])
                return mended
        assert isinstance(node.layout, Extended)
        start = self.at
        while self._take(node.layout.unknown_extent_octets, node)[-1] & 1:
            pass
        self.reading.opaque.append(Opaque(node, None, start, self.at))
        return mended + self.data[start : self.at]

    def _repetitive(self, node: Node) -> bytes:
        assert isinstance(node.layout, Repetitive) and node.children[0]
        mended = self._take(node.layout.count_octets, node)
        for _ in range(int.from_bytes(mended)):
            mended += self._read(node.children[0])
        while not node.layout.count_octets and (not mended or mended[-1] & 1):
            mended += self._read(node.children[0])
        return mended

    def _explicit(self, node: Node) -> bytes:
        start, is_counted = self.at, node.length in ("sent", "summed")
        if node.length == "summed":
            self.reading.block_error -= node.length_error
            self.end = len(self.data)
        sent = self._take(1, node)[0] if node.length != "missing" else 0
        claimed_end = start + sent - node.length_error if is_counted else self.end
        is_possible = is_counted and start < claimed_end <= self.end
        outer, self._claimed_end = self._claimed_end, claimed_end
        why = None
        try:
            content = self._content(node)
            if is_counted and self.at != claimed_end:
                why = f"its LEN is {sent}, but with its content it takes {counted(self.at - start, 'octet')}"
        except _NoLayoutError:
            content = self.data[start + 1 : claimed_end]
            why = None if is_possible else f"its LEN is {sent}, but the block has {self.end - start} left"
        except _MisfitError as error:
            content, why = b"", str(error)
        self._claimed_end = outer
        if why and not is_possible:
            raise _MisfitError(why)
        if why:
            self.reading.misfit = self.reading.misfit or (node.path, why)
        self.at = claimed_end if is_counted else self.at
        return bytes([min(len(content) + 1, 255)]) + content

    def _content(self, node: Node) -> bytes:
        if not node.children or not node.children[0]:
            if self.at < self._claimed_end:
                self.reading.opaque.append(Opaque(node, None, self.at, self._claimed_end))
            raise _NoLayoutError
        content = self._read(node.children[0])
        self.reading.dropped += any(self._take(node.padding, node))
        return content


_READERS: dict[type, Callable[[Reader, Node], bytes]] = {
    Compound: Reader._compound,
    Extended: Reader._extended,
    Repetitive: Reader._repetitive,
    Explicit: Reader._explicit,
}


@lru_cache(4096)
def announced(flags: bytes, fixed_octets: int) -> tuple[int, ...]:
    per_octet = 8 if fixed_octets else 7
    columns = range(per_octet)
    return tuple(at * per_octet + bit for at, octet in enumerate(flags) for bit in columns if octet << bit & 0x80)


@lru_cache(4096)
def indicator(slots: tuple[int, ...], fixed_octets: int) -> bytes:
    per_octet = 8 if fixed_octets else 7
    flags = bytearray(max(fixed_octets, max(slots, default=0) // per_octet + 1))
    for slot in slots:
        flags[slot // per_octet] |= 0x80 >> slot % per_octet
    return bytes(flags if fixed_octets else [*(octet | 1 for octet in flags[:-1]), flags[-1]])
