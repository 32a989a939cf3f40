"""Reads blocks in a dialect: the decoder's walk, with the sender's departures undone.

Unlike the decoder it doesn't let a REF's LEN bound the content. It reads the content by its layout, and then compares.
It only locates units. What their bits stand for is worked out for many at once, in table.py.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Dialect, Node, as_specified, bits_of, octets_of
from dissector.capture.blocks import HEADER_OCTETS
from dissector.layout.indicators import announced, indicator
from dissector.layout.model import Compound, Explicit, Extended, Repetitive
from dissector.layout.paths import dotted
from dissector.text import counted


class Opaque(NamedTuple):
    """Octets that have no layout: the content of an SP, an undefined subitem in `slot`, or undefined extents."""

    node: Node
    slot: int | None
    start: int
    end: int

    @property
    def path(self) -> str:
        """An undefined subitem is named by its place in the indicator."""
        return self.node.path if self.slot is None else f"{self.node.path}.SUB{self.slot + 1}"


class Misfit(NamedTuple):
    """`path` is that of a REF or SP if the rest of the block fits, and otherwise the bare category."""

    path: str
    why: str


@dataclass(slots=True, eq=False)
class Reading:
    """One record: octets `start` to `end`, under `root`, in the block that starts at `block_start`."""

    root: Node
    block_start: int
    start: int
    end: int = 0
    units: list[tuple[Node, int]] = field(default_factory=list)  # each with its start
    opaque: list[Opaque] = field(default_factory=list)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)  # by key, of the nodes that aren't units
    slots: dict[str, tuple[int, ...]] = field(default_factory=dict)  # by key, those announced
    sensor: str | None = None
    misfit: Misfit | None = None
    is_lost: bool = False  # its end, or that of its block, was not found
    oddities: int = 0  # padding that isn't 0, and parts that say nothing
    block_error: int = 0  # the octets that the block's LEN leaves out
    mended: bytes = b""  # with the structure that it should have

    def unit(self, key: str) -> tuple[Node, int] | None:
        return next((it for it in self.units if it[0].key == key), None)


class _UnreadableError(Exception):
    """The octets can't be of this layout."""


def read_blocks(dialect: Dialect, data: bytes, sensor: str | None = None) -> list[Reading]:
    """The records of its category in blocks that should fill `data`. Those of another `sensor` may be standard."""
    found: list[Reading] = []
    at, cat = 0, dialect.schema.cat
    while at < len(data):
        end = at + _block_length(dialect.root, data, at)
        if found and not at + HEADER_OCTETS < end <= len(data):
            return _lost(found, f"{counted(len(data) - at, 'octet')} after the block are no block")
        if data[at] == cat:
            found += (records := read_block(dialect, data, at, sensor))
            if records[0].is_lost:
                return found
            end = records[-1].end + dialect.root.padding
        at = end
    return found


def _block_length(root: Node, data: bytes, at: int) -> int:
    assert isinstance(root.layout, Explicit)
    if root.length == "useless":
        return len(data) - at
    sent = int.from_bytes(data[at + 1 : at + HEADER_OCTETS], "little" if root.length == "little-endian" else "big")
    return sent - root.length_error - root.layout.len_error


def read_block(dialect: Dialect, data: bytes, block_start: int, sensor: str | None = None) -> list[Reading]:
    """At least one record. If the block doesn't fit, all of them are lost."""
    end = block_start + _block_length(dialect.root, data, block_start)
    found: list[Reading] = []
    at, padding = block_start + HEADER_OCTETS, dialect.root.padding
    stop = end - padding
    while not found or (at < stop and not found[-1].is_lost):
        found.append(reading := read_record(dialect, dialect.root, data, block_start, at, stop))
        at, stop = reading.end, stop + reading.block_error
    if found[-1].misfit and found[-1].is_lost:
        _lost(found, found[-1].misfit.why)
    elif at != stop or at + padding > len(data):
        _lost(found, f"the block's LEN says {end - block_start}, but its records end after {at - block_start} octets")
    is_shared = dialect.repairs and sensor and any(it.sensor != sensor for it in found[1:])
    if (dialect.exceptions or is_shared) and any(it.misfit or _is_troubled(it) for it in found):
        found = _with_exceptions(dialect, data, block_start, end - padding, sensor) or found
    found[-1].oddities += any(data[found[-1].end : found[-1].end + padding]) and not dialect.root.has_trailer
    return found


def _lost(records: list[Reading], why: str) -> list[Reading]:
    """The fault may lie in any of them, so none is believed."""
    for reading in records:
        reading.is_lost, reading.misfit = True, Misfit(reading.root.path, why)
    return records


def _is_troubled(reading: Reading) -> bool:
    """Whether a field that has a layout holds parts that the layout lacks."""
    return any(opaque.node.children for opaque in reading.opaque)


def _with_exceptions(dialect: Dialect, data: bytes, block_start: int, end: int, sensor: str | None) -> list[Reading]:
    """Lets each record take the tree that makes the whole block fit. Empty if no choice does."""
    standard = as_specified(dialect.schema).root

    def choices(at: int, stop: int) -> Iterator[Reading]:
        roots = dict.fromkeys((dialect.root, *dialect.exceptions, standard))
        readings = (read_record(dialect, root, data, block_start, at, stop) for root in roots)
        for reading in sorted((it for it in readings if not it.misfit), key=_is_troubled):
            is_foreign = sensor and reading.sensor not in (sensor, None)
            if reading.root is not standard or standard is dialect.root or is_foreign:
                yield reading

    # Depth first. Each record that is chosen opens the choices for the next.
    chosen: list[Reading] = []
    open_choices, dead_ends = [choices(block_start + HEADER_OCTETS, end)], set[int]()
    while open_choices:
        del chosen[len(open_choices) - 1 :]
        if (reading := next(open_choices[-1], None)) is None:
            open_choices.pop()
        elif reading.end not in dead_ends:
            dead_ends.add(reading.end)
            chosen.append(reading)
            stop = end + sum(it.block_error for it in chosen)
            if reading.end == stop <= len(data):
                return chosen
            open_choices.append(choices(reading.end, stop))
    return []


def read_record(
    dialect: Dialect,
    root: Node,
    data: bytes,
    block_start: int,
    start: int,
    end: int,
    true: Mapping[int, bytes] | None = None,
) -> Reading:
    """`true` holds the octets that units stand for, by their start. Without it, `mended` is right only in structure."""
    edition = dialect.schema.edition

    def read(record: Node | None) -> Reading:
        assert record
        return _DialectWalk(data, Reading(root, block_start, start), min(end, len(data)), true or {}).record(record)

    reading = read(root.children[0])
    if selector := edition.selector:
        path = dotted(edition.cat, selector.path)
        codes = (
            node.leaves[path].code(int.from_bytes(_plainly(node, data[at : at + node.size])))
            for node, at in reading.units
            if path in node.leaves
        )
        uap = dialect.schema.uap_by_code.get(next(codes, -1))
        if uap is None:
            reading.is_lost, reading.misfit = True, reading.misfit or Misfit(root.path, f"{path} picks no UAP")
        elif uap is not edition.uaps[0]:
            reading = read(root.children[edition.uaps.index(uap)])
    return reading


class _DialectWalk:
    """Fills in one `Reading`. Each method that reads a node gives its octets as they should have been sent."""

    def __init__(self, data: bytes, reading: Reading, end: int, true: Mapping[int, bytes]) -> None:
        self.data, self.reading, self.at, self.end, self._true = data, reading, reading.start, end, true
        self._record: Node
        # Of the REF or SP that is being read: where its LEN ends it, and whether the rest of it has no layout.
        self._claimed_end = end
        self._is_beyond_layout = False

    def record(self, node: Node) -> Reading:
        reading, self._record = self.reading, node
        try:
            reading.mended = self._read(node)
        except _UnreadableError as error:
            reading.is_lost, reading.misfit = True, Misfit(node.path, str(error))
        reading.end = self.end if reading.is_lost else self.at
        if reading.units:
            first, at = reading.units[0]
            reading.sensor = _sensor(first, self.data[at : at + first.size])
        return reading

    def _read(self, node: Node) -> bytes:
        start = self.at
        if node.size:
            sent = self._take(node.size, node)
            self.reading.units.append((node, start))
            return self._true.get(start) or sent
        self.reading.spans[node.key] = start, start + 1  # this stays if its end is not found
        mended = _READERS[node.form if node.form == "random fields" else type(node.layout)](self, node)
        if not self._is_beyond_layout:
            self.reading.spans[node.key] = start, self.at
        return mended

    def _take(self, size: int, node: Node) -> bytes:
        start = self.at
        if start + size > self.end:
            raise _UnreadableError(f"{node.path} runs past the end of the block")
        self.at += size
        return self.data[start : self.at]

    def _compound(self, node: Node) -> bytes:
        flags = self._take(node.indicator_octets or 1, node).translate(node.translation)
        while not node.indicator_octets and flags[-1] & 1 and len(flags) != node.most_chained:
            flags += self._take(1, node).translate(node.translation)
        self.reading.slots[node.key], in_turn, slots, flags = _contents(node, flags)
        if not slots:
            if node.form == "record":
                raise _UnreadableError("an FSPEC names no item")
            self.reading.oddities += node.name != "RE"  # legal, but nobody sends an empty subitem
        parts, data, units = {}, self.data, self.reading.units
        for slot, child, size in in_turn:
            start, end = self.at, self.at + size
            if child and size and end <= self.end and not self._true:  # as `_read` does: most of the time goes here
                self.at, parts[slot] = end, data[start:end]
                units.append((child, start))
                continue
            part = self._read(child) if child else self._undefined(node, slot)
            if self._is_beyond_layout:  # that part has taken all the octets that are left
                return flags + b"".join(parts[it] for it in sorted(parts)) + part
            parts[slot] = part
        return flags + b"".join([parts[slot] for slot in slots])

    def _undefined(self, node: Node, slot: int) -> bytes:
        """Only the LEN of a REF or SP around it says where it ends."""
        if node.form == "record":
            raise _UnreadableError(f"an FSPEC announces FRN {slot + 1}, which has no item")
        fences = (it for it in self._record.children if it and isinstance(it.layout, Explicit))
        if self.at >= self._claimed_end or not any(it.encloses(node.key) for it in fences):
            raise _UnreadableError(f"{node.path} announces subitem {slot + 1}, which is not defined")
        return self._rest(node, slot)

    def _rest(self, node: Node, slot: int | None) -> bytes:
        """What is left of the REF or SP, as it was sent."""
        self._is_beyond_layout = True
        if self.at < self._claimed_end:
            self.reading.opaque.append(Opaque(node, slot, self.at, self._claimed_end))
        return self.data[self.at : self._claimed_end]

    def _random_fields(self, node: Node) -> bytes:
        mended = self._take(1, node)
        for _ in range(mended[0]):
            mended += (frn := self._take(1, node))
            item = self._record.child(frn[0] - 1)
            if not item or item is node:
                raise _UnreadableError(f"random field sequencing names FRN {frn[0]}, which has no item")
            mended += self._read(item)
        return mended

    def _chained(self, node: Node) -> tuple[bytes, bool]:
        """A unit, and whether its FX bit announces another."""
        start, mended = self.at, self._read(node)
        return mended, _has_fx(node, self.data[start : self.at])

    def _extended(self, node: Node) -> bytes:
        mended = b""
        for extent in filter(None, node.children):
            part, goes_on = self._chained(extent)
            mended += part
            if not goes_on:
                self.reading.oddities += extent is not node.children[0] and not any(part)
                return mended
        assert isinstance(node.layout, Extended)
        start = self.at
        while self._take(node.layout.unknown_extent_octets, node)[-1] & 1:
            pass
        self.reading.opaque.append(Opaque(node, None, start, self.at))
        return mended + self.data[start : self.at]

    def _repetitive(self, node: Node) -> bytes:
        assert isinstance(node.layout, Repetitive) and node.children[0]
        entry, count_octets, entries = node.children[0], node.layout.count_octets, []
        goes_on = not count_octets  # FX bits chain the entries instead
        while goes_on:
            part, goes_on = self._chained(entry)
            entries.append(part)
        count, rest = 1, 0
        if node.length != "missing":
            count = int.from_bytes(self._take(count_octets + (node.length == "wide"), node)) - node.length_error
        if node.length == "octets":
            count, rest = divmod(count, entry.size)
        if rest or not 0 <= count < 1 << 8 * count_octets:
            raise _UnreadableError(f"{node.path} has an impossible count")
        entries += [self._read(entry) for _ in range(count) if not self._is_beyond_layout]
        self.reading.oddities += not entries
        return count.to_bytes(count_octets) + b"".join(entries)

    def _explicit(self, node: Node) -> bytes:
        assert isinstance(node.layout, Explicit)
        start, is_counted, defined_error = self.at, node.length in ("sent", "summed", "wide"), node.layout.len_error
        shared = node.length_error * (node.length == "summed") + defined_error * node.layout.block_shares_error
        if shared:  # the block's LEN has that error too, so it bounds nothing
            self.reading.block_error -= shared
            self.end = len(self.data)
        sent = int.from_bytes(self._take({"missing": 0, "wide": 2}.get(node.length, 1), node))
        claimed_end = start + sent - node.length_error - defined_error if is_counted else self.end
        is_possible = is_counted and start < claimed_end <= self.end

        outer_end, self._claimed_end = self._claimed_end, claimed_end
        why = None  # it doesn't fit
        try:
            content = self._content(node)
            if self._is_beyond_layout and not is_possible:
                why = f"the LEN of {node.path} is {sent}, but the block has {self.end - start} left"
            elif not self._is_beyond_layout and is_counted and self.at != claimed_end:
                taken = counted(self.at - start, "octet")
                why = f"the LEN of {node.path} is {sent}, but with its content it takes {taken}"
        except _UnreadableError as error:
            why = str(error)
        self._claimed_end, self._is_beyond_layout = outer_end, False

        if why and not is_possible:
            raise _UnreadableError(why)
        if why:  # the LEN still says where the rest of the record is
            content = self.data[start + 1 : claimed_end]
            self.reading.misfit = self.reading.misfit or Misfit(node.path, why)
        if is_counted:
            self.at = claimed_end
        return bytes([(len(content) + 1 + defined_error) % 256]) + content

    def _content(self, node: Node) -> bytes:
        """Of a REF or SP, without its padding."""
        body = node.child(0)
        content = self._read(body) if body else self._rest(node, None)
        if not self._is_beyond_layout:
            padding = max(self._claimed_end - self.at, 0) if node.padding < 0 else node.padding
            self.reading.oddities += any(self._take(padding, node)) and not node.has_trailer
        return content


_READERS: dict[object, Callable[[_DialectWalk, Node], bytes]] = {
    Compound: _DialectWalk._compound,
    Extended: _DialectWalk._extended,
    Repetitive: _DialectWalk._repetitive,
    Explicit: _DialectWalk._explicit,
    "random fields": _DialectWalk._random_fields,
}


@lru_cache(4096)
def _plainly(node: Node, sent: bytes) -> bytes:
    """The octets that a unit most plainly stands for, big-endian. The walk needs them for FX bits and selectors."""
    sent = node.reordered(sent)
    for mend in node.mends:
        sent = octets_of(mend.undo(bits_of(sent, len(sent)))[0].bits)
    return sent


@lru_cache(4096)
def _sensor(node: Node, sent: bytes) -> str | None:
    return "{}/{}".format(*_plainly(node, sent)) if node.name == "010" and node.bits == 16 else None


@lru_cache(4096)
def _has_fx(node: Node, sent: bytes) -> bool:
    return node.has_fx and bool(_plainly(node, sent)[-1] & 1)


class _Subitems(NamedTuple):
    """What a compound holds."""

    announced: tuple[int, ...]
    in_turn: list[tuple[int, Node | None, int]]  # as they are sent: each slot, its node, and its size if it is a unit
    slots: list[int]  # as they should be sent
    flags: bytes  # the indicator, likewise


@lru_cache(4096)
def _contents(node: Node, flags: bytes) -> _Subitems:
    assert isinstance(node.layout, Compound)
    told = announced(flags, node.indicator_octets)
    sent = sorted({*told, *node.unannounced} - node.unsent)
    if node.order:
        places = dict(zip(node.order, sorted(node.order), strict=True))
        sent.sort(key=lambda it: places.get(it, it))
    if node.announced_as:
        sent = [node.announced_as.get(slot, slot) for slot in sent]
    slots, right_octets = sorted(set(sent)), node.layout.indicator_octets
    if tuple(slots) != told or node.most_chained or node.indicator_octets != right_octets:
        flags = indicator(tuple(slots), right_octets)
    children = zip(sent, map(node.child, sent), strict=True)
    return _Subitems(told, [(slot, it, it.size if it else 0) for slot, it in children], slots, flags)
