"""Repairs that move a unit's bits: octet and bit order, shifts, swapped fields, and a wrong size.

Each is a `BitMap`: for every bit of the right layout, from the left, the place among the sent bits where it is found.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, groupby, pairwise
from math import log2
from typing import NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Cause, Node, Option, Repair
from dissector.analysis.diagnose.weights import COMMON, KNOWN, RARE, STEP, USUAL
from dissector.layout.content import Integer, Quantity
from dissector.layout.model import Fixed
from dissector.layout.paths import last_name
from dissector.text import counted

# In place of a sent bit: it is 0, or it is 1, or it was lost and may be either.
ZERO, ONE, LOST = -1, -2, -3
_MOST_SWAPPED_FIELDS = 12
_SHIFTS = (1, -1, 2, -2, 3, -3, 4, -4, 8, -8)
_SIZE_CHANGES = (1, -1, 2, -2, 3, -3, 4, -4)


@dataclass(frozen=True)
class BitMap:
    """Sent bits that it doesn't use are `stuck` at 1, or else padding: zeros, or before a number, copies of its sign.

    Other padding costs `unpadded`.
    """

    sources: tuple[int, ...]
    sent_bits: int
    unpadded: float = weights.ODD
    stuck: tuple[int, ...] = ()

    def undo(self, sent: Bits) -> list[Option]:
        constants = np.broadcast_to(np.array([0, 1, 0], np.uint8), (len(sent), 3))  # LOST, ONE and ZERO, from the end
        true, doubt = np.hstack([sent, constants])[:, self.sources], np.zeros(len(sent))
        for start, end, may_be_sign in self._gaps:
            is_sign = may_be_sign & sent[:, start : end + 1].all(1)
            doubt[sent[:, start:end].any(1) & ~is_sign] = self.unpadded
        options = [true]
        for bit in (bit for bit, source in enumerate(self.sources) if source == LOST):
            options += [it | (np.arange(len(self.sources)) == bit) for it in options]
        return [Option(it, doubt) for it in options]

    def redo(self, true: Bits) -> Bits:
        sent = np.zeros((len(true), self.sent_bits), np.uint8)
        for bit, source in enumerate(self.sources):
            if source >= 0:
                sent[:, source] = true[:, bit]
        sent[:, self.stuck] = 1
        return sent

    @cached_property
    def _gaps(self) -> list[tuple[int, int, bool]]:
        used, found = {*self.sources, *self.stuck}, []
        for is_used, gap in groupby(range(self.sent_bits), key=used.__contains__):
            if not is_used:
                start, end = (places := list(gap))[0], places[-1] + 1
                found.append((start, end, end in self.sources and self.sources.index(end) < end))
        return found


class Stretch(NamedTuple):
    """Bits `start` to `end` of a unit, from the left. `path` is the narrowest field that holds all of them."""

    start: int
    end: int
    path: str
    is_number: bool = False
    is_signed: bool = False

    @property
    def bits(self) -> int:
        return self.end - self.start


class _Move(NamedTuple):
    cause: Cause
    stretches: Sequence[Stretch]
    claim: str
    undoing: str
    cost: float
    sources: list[int]


@lru_cache(256)
def bit_repairs(node: Node) -> list[Repair]:
    """Those that leave the size alone. Of several with the same map, the first is kept."""
    size, found = node.bits, []
    seen = {tuple(range(size))}
    for cause, stretches, claim, undoing, cost, sources in _moves(node):
        if 1 << sources.count(LOST) <= weights.MOST_OPTIONS and tuple(sources) not in seen:
            seen.add(tuple(sources))
            path = stretches[0].path if len(stretches) == 1 else node.path
            at_fault = sum((1 << it.bits) - 1 << size - it.end for it in stretches)
            changes = _changes(node, BitMap(tuple(sources), size, weights.IMPOSSIBLE))
            found.append(Repair(cause, path, claim, undoing, cost, node.key, changes, at_fault))
    return found


def _changes(node: Node, mend: BitMap) -> dict[str, object]:
    """What moves an FX bit changes the item's size, so its records must be read again."""
    assert isinstance(node.layout, Fixed)
    moves_fx = node.layout.bits % 8 and mend.sources[-1] != node.bits - 1
    return {"mends": (mend,), "size": node.size} if moves_fx else {"mends": (mend,)}


@lru_cache(256)
def size_repairs(node: Node) -> list[Repair]:
    size, words, found = node.bits, words_of(node), []
    starts = {word.start: word for word in words}
    is_flags = all(it.bits < 8 for it in fields_of(node))  # nobody keeps those in a wider variable
    for change in () if node.mends else _SIZE_CHANGES:
        bits, cut = 8 * abs(change), 8 * max(-change, 0)
        edges = dict.fromkeys(starts, 0) | {at - cut: 1 for at in (*starts, size) if at - cut not in starts}
        places: list[tuple[tuple[int, ...], int]] = [((at,), odd) for at, odd in edges.items() if 0 <= at <= size - cut]
        if len(words) > 1 and all(word.bits > cut for word in words):
            places += [(tuple(starts), 1), (tuple(word.end - cut for word in words), 1)]
        for offsets, oddity in places:
            if (sent := size + 8 * change * len(offsets)) > 0:
                claim = f"is {counted(sent // 8, 'octet')} instead of {size // 8}"
                undoing = f"{counted(abs(sent - size) // 8, 'octet')} {'left out' if change > 0 else 'put in'}"
                undoing += " " + ("in each field" if len(offsets) > 1 else _where(offsets[0], size, cut))
                for extra, sources in enumerate(_resized(size, offsets, change, starts)):
                    changes = {"mends": (BitMap(tuple(sources), sent),), "size": sent // 8}
                    cost = COMMON + bits / 8 + oddity + extra * STEP + (is_flags and change > 0) * USUAL
                    cost += weights.UNWIELDY * (change > 0 and len(offsets) == 1 and sent.bit_count() > 1)
                    found.append(Repair("size", node.path, claim, undoing, cost, node.key, changes))
    return found


def fx_repairs(node: Node) -> Iterator[Repair]:
    assert isinstance(node.layout, Fixed)
    last = node.bits - 1
    for claim, undoing, cost, mend in (
        (
            "sets its FX bit, but no part follows",
            "FX cleared",
            USUAL + 1,
            BitMap((*range(last), ZERO), node.bits, 0, (last,)),
        ),
        (
            "has another part, but no FX bit before it",
            "FX set",
            COMMON + STEP,
            BitMap((*range(last), ONE), node.bits, 0),
        ),
    ):
        if node.layout.bits % 8:
            yield Repair("indicator", node.path, claim, undoing, cost, node.key, _changes(node, mend), bits=1)


def stuck_bits(node: Node, bits: Bits, witnessed: set[str]) -> Iterator[Repair]:
    """Bits that never change in the sample: spare ones that are set, and those of a field that has a witness."""
    always, never = np.asarray(bits.all(0)), ~np.asarray(bits.any(0))
    if stray := tuple(at for at in range(node.bits) if always[at] and node.spares >> node.bits - 1 - at & 1):
        claim = f"has spare bit{'s' * (len(stray) > 1)} {', '.join(str(node.bits - at) for at in stray)} stuck at 1"
        mend = BitMap(tuple(ZERO if at in stray else at for at in range(node.bits)), node.bits, 0, stray)
        mask, cost = sum(1 << node.bits - 1 - at for at in stray), COMMON + USUAL * len(stray)
        yield Repair("stuck-bit", node.path, claim, "that cleared", cost, node.key, {"mends": (mend,)}, mask)
    for field in fields_of(node):
        varies = (~always & ~never)[field.start : field.end].any()
        for at in range(field.start, field.end) if varies else ():
            if always[at] or (never[at] and field.path in witnessed):
                yield stuck_bit(node, field, at, bool(always[at]))


def stuck_bit(node: Node, field: Stretch, at: int, is_set: bool) -> Repair:
    sources = tuple(LOST if bit == at else bit for bit in range(node.bits))
    content, worth = node.leaves[field.path].element.content, ""
    if isinstance(content, Quantity):
        worth = f" (worth {float(content.lsb) * 2 ** (field.end - 1 - at):,.5g} {content.unit})".replace(" °", "°")
    claim, changes = (
        f"has bit {node.bits - at}{worth} stuck at {is_set:d}",
        {"mends": (BitMap(sources, node.bits, 0, (at,) * is_set),)},
    )
    cost, mask = RARE + log2(field.bits) * STEP, 1 << node.bits - 1 - at
    return Repair("stuck-bit", field.path, claim, "that bit as it agrees best", cost, node.key, changes, mask)


def _where(offset: int, size: int, cut: int) -> str:
    return "at the front" if offset == 0 else "at the end" if offset + cut == size else f"after octet {offset // 8}"


def _resized(size: int, offsets: Sequence[int], change: int, starts: dict[int, Stretch]) -> Iterator[list[int]]:
    """Where the front of a number is cut off, what is missing may be zeros, its sign, or a few bits of its value."""
    bits = 8 * abs(change)
    if change > 0:
        yield [bit + bits * sum(at <= bit for at in offsets) for bit in range(size)]
        return
    missing = {bit for at in offsets for bit in range(at, at + bits)}
    sources = [ZERO if bit in missing else bit - bits * sum(at < bit for at in offsets) for bit in range(size)]
    yield sources
    if all(at in starts and starts[at].is_number and starts[at].bits > bits for at in offsets):
        signs = {bit: sources[at + bits] for at in offsets if starts[at].is_signed for bit in range(at, at + bits)}
        lost = {at + bits - back: LOST for at in offsets[:1] for back in (1, 2)}
        yield [(signs or lost).get(bit, source) for bit, source in enumerate(sources)]


def _moves(node: Node) -> Iterator[_Move]:
    size, fields, words = node.bits, fields_of(node), words_of(node)
    assert isinstance(node.layout, Fixed)
    whole = Stretch(0, size, node.path if len(fields) != 1 else fields[0].path)
    before_fx = whole._replace(end=node.layout.bits)
    wide, numbers = [it for it in fields if it.bits > 1], [it for it in fields if it.is_number]

    def moved(stretches: Sequence[Stretch], sources: Sequence[Sequence[int]]) -> list[int]:
        result = list(range(size))
        for stretch, own in zip(stretches, sources, strict=True):
            result[stretch.start : stretch.end] = own
        return result

    def each(stretches: Sequence[Stretch]) -> str:
        return "its" if len(stretches) == 1 else "each field's"

    as_one = USUAL + 1 if size <= 64 else RARE + USUAL  # no variable holds more
    for cost, scope in ((USUAL, words), *((USUAL + 1, [word]) for word in words), (as_one, [whole])):
        backwards = [[at + bit for at in range(it.end - 8, it.start - 1, -8) for bit in range(8)] for it in scope]
        claim = "is little-endian" + " as a whole" * (scope == [whole] and len(words) > 1)
        yield _Move("byte-order", scope, claim, f"{each(scope)} octets reversed", cost, moved(scope, backwards))
    if size > 8 * weights.WIDEST_MOVED:
        return
    for word in (it for it in words if it.bits == 32):
        halves = [[*range(word.start + 16, word.end), *range(word.start, word.start + 16)]]
        yield _Move(
            "byte-order", [word], "has its low 16 bits first", "its halves exchanged", KNOWN, moved([word], halves)
        )
    for first, second in combinations(fields[:_MOST_SWAPPED_FIELDS], 2):
        if first.bits == second.bits or first.end == second.start:
            yield _swap(
                "swap",
                first,
                second,
                size,
                USUAL if len(fields) == 2 or (first in numbers and second in numbers) else RARE,
            )
    for first, second in pairwise(words):
        if first.bits == second.bits and all(named := [_widest(it, fields) for it in (first, second)]):
            yield _swap("swap", first._replace(path=named[0]), second._replace(path=named[1]), size, KNOWN)
        yield _swap("order", first, second, size, KNOWN)
    claim = "has its bits numbered from the other end"
    scopes = [
        *((COMMON if size == 8 else RARE - 1, it) for it in ([whole], [before_fx], words)),
        *((KNOWN, it) for it in (wide, *([it] for it in (*wide, *words)))),
    ]
    for cost, scope in scopes:
        backwards = [list(range(it.end - 1, it.start - 1, -1)) for it in scope]
        yield _Move("bit-order", scope, claim, f"{each(scope)} bits reversed", cost, moved(scope, backwards))
    for scope in ([whole], *([word] for word in words)):
        mirrored = moved(scope, [[bit ^ 7 for bit in range(it.start, it.end)] for it in scope])
        yield _Move("bit-order", scope, f"{claim} in each octet", "each octet's bits reversed", KNOWN, mirrored)
    for scope in (*([it] for it in numbers), [before_fx], [whole], numbers, words, *([it] for it in words)):
        for by in _SHIFTS:
            if scope and all(it.bits > abs(by) for it in scope):
                sources = moved(scope, [_shifted(it, by, numbers) for it in scope])
                claim = f"is shifted {'left' if by > 0 else 'right'} by {counted(abs(by), 'bit')}"
                # Of a number, it is also another LSB, which is the plainer name for a long one.
                least = (RARE if by < 0 else COMMON + STEP * by * bool(numbers)) + abs(by) * STEP / 2
                undoing = f"{each(scope)} bits shifted back"
                yield _Move("shift", scope, claim, undoing, least, _without_loss(sources, numbers))
                yield _Move("shift", scope, claim, undoing, least + 2 * STEP, sources)


def _widest(word: Stretch, fields: Sequence[Stretch]) -> str:
    """The path of the number that fills most of a word, if one does."""
    inside = (it for it in fields if word.start <= it.start < word.end)
    return next((it.path for it in inside if it.is_number and 2 * it.bits > word.bits), "")


def _shifted(stretch: Stretch, by: int, numbers: Sequence[Stretch]) -> list[int]:
    def source(bit: int) -> int:
        if stretch.start <= bit - by < stretch.end:
            return bit - by
        return LOST if by > 0 and any(it.start <= bit < it.end for it in numbers) else ZERO

    return [source(bit) for bit in range(stretch.start, stretch.end)]


def _without_loss(sources: Sequence[int], numbers: Sequence[Stretch]) -> list[int]:
    """A small number loses only zeros at its front, or copies of its sign."""
    filled = list(sources)
    for number in numbers:
        own = sources[number.start : number.end]
        fill = next((source for source in own if source != LOST), ZERO) if number.is_signed else ZERO
        filled[number.start : number.end] = [fill if source == LOST else source for source in own]
    return filled


def _swap(cause: Cause, first: Stretch, second: Stretch, size: int, cost: float) -> _Move:
    ones, others = list(range(first.start, first.end)), list(range(second.start, second.end))
    sent = [*range(first.start), *others, *range(first.end, second.start), *ones, *range(second.end, size)]
    names = [last_name(it.path) for it in (first, second)]
    if first.path.count(".") != second.path.count(".") or first.path == second.path:  # not both are single fields
        names = [f"the {counted(it.bits // 8, 'octet')} from octet {it.start // 8 + 1}" for it in (first, second)]
    claim = f"has {names[0]} and {names[1]} in each other's place"
    return _Move(cause, (first, second), claim, "the two exchanged", cost, [sent.index(bit) for bit in range(size)])


def fields_of(node: Node) -> list[Stretch]:
    found = []
    for path, leaf in node.leaves.items():
        content, end = leaf.element.content, node.bits - leaf.shift
        is_signed = isinstance(content, Integer | Quantity) and content.signed
        found.append(Stretch(end - leaf.element.bits, end, path, isinstance(content, Integer | Quantity), is_signed))
    return found


def words_of(node: Node) -> list[Stretch]:
    """The unit, cut at each octet boundary that doesn't cut a field. A sender would hold each in one variable."""
    fields, found = fields_of(node), []
    if node.registers and node.bits == 64:  # a register's data, and its address
        return [Stretch(0, 56, node.path), Stretch(56, 64, node.path)]
    cuts = [at for at in range(0, node.bits + 1, 8) if not any(it.start < at < it.end for it in fields)]
    for start, end in pairwise(cuts):
        inside = [it for it in fields if start <= it.start < end]
        found.append(inside[0]._replace(start=start, end=end) if len(inside) == 1 else Stretch(start, end, node.path))
    return found
