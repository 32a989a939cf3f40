"""Repairs that move a unit's bits: octet and bit order, shifts, swapped fields, and a wrong size.

Each is a `BitMap`: for every bit of the right layout, from the left, the place among the sent bits where it is found.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import chain, combinations, groupby, pairwise, product, starmap
from math import log2
from typing import Any, NamedTuple

import numpy as np

from dissector.analysis.diagnose import weights
from dissector.analysis.diagnose.dialect import Bits, Cause, Node, Option, Repair
from dissector.analysis.diagnose.weights import COMMON, KNOWN, RARE, STEP, USUAL
from dissector.layout.content import Integer, Quantity
from dissector.layout.paths import last_name
from dissector.text import counted

# In place of a sent bit: it is 0, or it is 1, or it was lost and may be either.
ZERO, ONE, LOST = -1, -2, -3
_MOST_SWAPPED_FIELDS = 12
_WIDEST_VARIABLE = 64  # bits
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
        with_constants = np.zeros((len(sent), sent.shape[1] + 3), np.uint8)  # LOST, ONE and ZERO count from the end
        with_constants[:, :LOST], with_constants[:, ONE] = sent, 1
        true, doubt = with_constants[:, self.sources], np.zeros(len(sent))
        for start, end, may_be_sign in self._gaps:
            is_sign = may_be_sign & sent[:, start : end + 1].all(1)
            doubt[sent[:, start:end].any(1) & ~is_sign] = self.unpadded
        options = [true]  # each lost bit doubles them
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
        """The runs of padding, and whether each may be a sign's copies."""
        used, found = {*self.sources, *self.stuck}, []
        for is_used, gap in groupby(range(self.sent_bits), key=used.__contains__):
            if not is_used:
                places = list(gap)
                start, end = places[0], places[-1] + 1
                found.append((start, end, end in self.sources and self.sources.index(end) < end))
        return found


class BitRange(NamedTuple):
    """Bits `start` to `end` of a unit, from the left. `path` is the narrowest field that holds all of them."""

    start: int
    end: int
    path: str
    is_number: bool = False
    is_signed: bool = False

    @property
    def bits(self) -> int:
        return self.end - self.start


def fields_of(node: Node) -> list[BitRange]:
    found = []
    for path, leaf in node.leaves.items():
        content, end = leaf.element.content, node.bits - leaf.shift
        is_signed = isinstance(content, Integer | Quantity) and content.signed
        found.append(BitRange(end - leaf.element.bits, end, path, isinstance(content, Integer | Quantity), is_signed))
    return found


def words_of(node: Node) -> list[BitRange]:
    """The unit, cut at each octet boundary that doesn't cut a field. A sender would hold each in one variable."""
    fields, found = fields_of(node), []
    if node.registers and node.bits == 64:  # a Mode S register's data, and its address
        return [BitRange(0, 56, node.path), BitRange(56, 64, node.path)]
    cuts = [at for at in range(0, node.bits + 1, 8) if not any(it.start < at < it.end for it in fields)]
    for start, end in pairwise(cuts):
        inside = [it for it in fields if start <= it.start < end]
        found.append(inside[0]._replace(start=start, end=end) if len(inside) == 1 else BitRange(start, end, node.path))
    return found


def _changes(node: Node, mend: BitMap) -> dict[str, Any]:
    """What moves an FX bit changes the item's size, so its records must be read again."""
    moves_fx = node.has_fx and mend.sources[-1] != node.bits - 1
    return {"mends": (mend,), "size": node.size} if moves_fx else {"mends": (mend,)}


# Moved bits


class _Move(NamedTuple):
    """`scope` has the bits at fault. In `undoing`, {} stands for their owner."""

    cause: Cause
    scope: Sequence[BitRange]
    claim: str
    undoing: str
    cost: float
    sources: list[int]


@lru_cache(256)
def bit_repairs(node: Node) -> list[Repair]:
    """Those that leave the size alone. Of several with the same map, the first is kept."""
    size, found, moves = node.bits, [], _Moves(node)
    seen = {tuple(range(size))}
    kinds = [moves.byte_orders()]
    if size <= 8 * weights.WIDEST_MOVED:
        kinds += moves.exchanges(), moves.bit_orders(), moves.shifts()
    for cause, scope, claim, undoing, cost, sources in chain(*kinds):
        if 1 << sources.count(LOST) <= weights.MOST_OPTIONS and tuple(sources) not in seen:
            seen.add(tuple(sources))
            path, whose = (scope[0].path, "its") if len(scope) == 1 else (node.path, "each field's")
            at_fault = sum((1 << it.bits) - 1 << size - it.end for it in scope)
            changes = _changes(node, BitMap(tuple(sources), size, weights.IMPOSSIBLE))
            found.append(node.repair(cause, claim, undoing.format(whose), cost, path, at_fault, **changes))
    return found


class _Moves:
    """The ways in which the bits of one unit may have been moved."""

    def __init__(self, node: Node) -> None:
        self.size, self.fields, self.words = node.bits, fields_of(node), words_of(node)
        self.numbers = [it for it in self.fields if it.is_number]
        self.whole = BitRange(0, self.size, node.path if len(self.fields) != 1 else self.fields[0].path)
        self.before_fx = self.whole._replace(end=node.fixed.bits)

    def _moved(self, scope: Sequence[BitRange], rearranged: Callable[[range], Iterable[int]]) -> list[int]:
        sources = list(range(self.size))
        for start, end, *_ in scope:
            sources[start:end] = rearranged(range(start, end))
        return sources

    def byte_orders(self) -> Iterator[_Move]:
        def move(scope: Sequence[BitRange], cost: float, claim: str = "is little-endian") -> _Move:
            sources = self._moved(scope, lambda bits: (at + bit for at in bits[-8::-8] for bit in range(8)))
            return _Move("byte-order", scope, claim, "{} octets reversed", cost, sources)

        yield move(self.words, USUAL)
        yield from (move([word], USUAL + 1) for word in self.words)
        cost = USUAL + 1 if self.size <= _WIDEST_VARIABLE else RARE + USUAL
        yield move([self.whole], cost, "is little-endian as a whole")

    def exchanges(self) -> Iterator[_Move]:
        for word in (it for it in self.words if it.bits == 32):
            sources = self._moved([word], lambda bits: (*bits[16:], *bits[:16]))
            yield _Move("byte-order", [word], "has its low 16 bits first", "its halves exchanged", KNOWN, sources)
        for first, second in combinations(self.fields[:_MOST_SWAPPED_FIELDS], 2):
            if first.bits == second.bits or first.end == second.start:
                is_usual = len(self.fields) == 2 or (first.is_number and second.is_number)
                yield self._swap("swap", first, second, USUAL if is_usual else RARE)
        for first, second in pairwise(self.words):
            one, other = self._main_number(first), self._main_number(second)
            if first.bits == second.bits and one and other:
                yield self._swap("swap", first._replace(path=one), second._replace(path=other), KNOWN)
            yield self._swap("order", first, second, KNOWN)

    def _main_number(self, word: BitRange) -> str:
        """The path of the number that fills most of a word, if one does."""
        inside = (it for it in self.numbers if word.start <= it.start < word.end)
        return next((it.path for it in inside if 2 * it.bits > word.bits), "")

    def _swap(self, cause: Cause, first: BitRange, second: BitRange, cost: float) -> _Move:
        edges = 0, first.start, first.end, second.start, second.end, self.size
        before, ones, between, others, after = starmap(range, pairwise(edges))
        sent = [*before, *others, *between, *ones, *after]
        names = [last_name(it.path) for it in (first, second)]
        if first.path.count(".") != second.path.count(".") or first.path == second.path:  # not both are single fields
            names = [f"the {counted(it.bits // 8, 'octet')} from octet {it.start // 8 + 1}" for it in (first, second)]
        claim = f"has {names[0]} and {names[1]} in each other's place"
        return _Move(cause, (first, second), claim, "the two exchanged", cost, list(map(sent.index, range(self.size))))

    def bit_orders(self) -> Iterator[_Move]:
        claim, wide = "has its bits numbered from the other end", [it for it in self.fields if it.bits > 1]
        for scope in ([self.whole], [self.before_fx], self.words):
            cost = COMMON if self.size == 8 else RARE - 1
            yield _Move("bit-order", scope, claim, "{} bits reversed", cost, self._moved(scope, reversed))
        for scope in (wide, *_each(*wide, *self.words)):
            yield _Move("bit-order", scope, claim, "{} bits reversed", KNOWN, self._moved(scope, reversed))
        for scope in _each(self.whole, *self.words):
            sources = self._moved(scope, lambda bits: (bit ^ 7 for bit in bits))
            yield _Move("bit-order", scope, f"{claim} in each octet", "each octet's bits reversed", KNOWN, sources)

    def shifts(self) -> Iterator[_Move]:
        numbers, words, undoing = self.numbers, self.words, "{} bits shifted back"
        scopes = *_each(*numbers, self.before_fx, self.whole), numbers, words, *_each(*words)
        for scope, by in product(scopes, _SHIFTS):
            if scope and all(it.bits > abs(by) for it in scope):
                sources = self._moved(scope, partial(self._shifted, by))
                claim = f"is shifted {'left' if by > 0 else 'right'} by {counted(abs(by), 'bit')}"
                # Of a number, it is also another LSB, which is the plainer name for a long one.
                least = (RARE if by < 0 else COMMON + STEP * by * bool(numbers)) + abs(by) * STEP / 2
                yield _Move("shift", scope, claim, undoing, least, self._without_loss(sources))
                yield _Move("shift", scope, claim, undoing, least + 2 * STEP, sources)

    def _shifted(self, by: int, bits: range) -> Iterator[int]:
        for bit in bits:
            if bit - by in bits:
                yield bit - by
            else:
                yield LOST if by > 0 and any(it.start <= bit < it.end for it in self.numbers) else ZERO

    def _without_loss(self, sources: Sequence[int]) -> list[int]:
        """A small number loses only zeros at its front, or copies of its sign."""
        filled = list(sources)
        for number in self.numbers:
            own = sources[number.start : number.end]
            fill = next((source for source in own if source != LOST), ZERO) if number.is_signed else ZERO
            filled[number.start : number.end] = [fill if source == LOST else source for source in own]
        return filled


def _each(*ranges: BitRange) -> list[list[BitRange]]:
    """As scopes of their own."""
    return [[it] for it in ranges]


# Sizes


@lru_cache(256)
def size_repairs(node: Node) -> list[Repair]:
    """Octets too many or too few: in one place, or in each of its words."""
    if node.mends:
        return []
    size, words, found = node.bits, {word.start: word for word in words_of(node)}, []
    is_flags = all(it.bits < 8 for it in fields_of(node))  # nobody keeps those in a wider variable
    for change in _SIZE_CHANGES:
        cut = 8 * max(-change, 0)
        for offsets, oddity in _places_to_resize(size, words, cut):
            if (sent := size + 8 * change * len(offsets)) > 0:
                claim = f"is {counted(sent // 8, 'octet')} instead of {size // 8}"
                octets, where = counted(abs(sent - size) // 8, "octet"), _where(offsets, size - cut)
                undoing = f"{octets} {'left out' if change > 0 else 'put in'} {where}"
                cost: float = COMMON + abs(change) + oddity + (is_flags and change > 0) * USUAL
                cost += weights.UNWIELDY * (change > 0 and len(offsets) == 1 and sent.bit_count() > 1)
                for extra, sources in enumerate(_resized(size, offsets, change, words)):
                    mends = (BitMap(tuple(sources), sent),)
                    found.append(node.repair("size", claim, undoing, cost + extra * STEP, mends=mends, size=sent // 8))
    return found


def _places_to_resize(size: int, words: dict[int, BitRange], cut: int) -> Iterator[tuple[list[int], int]]:
    """Where octets may be added, or `cut` bits taken out, each with its cost: only the front of one word is free."""
    for at in dict.fromkeys((*words, *(end - cut for end in (*words, size)))):
        if 0 <= at <= size - cut:
            yield [at], at not in words
    if len(words) > 1 and all(word.bits > cut for word in words.values()):
        yield list(words), 1
        yield [word.end - cut for word in words.values()], 1


def _where(offsets: Sequence[int], last: int) -> str:
    if len(offsets) > 1:
        return "in each field"
    return {last: "at the end", 0: "at the front"}.get(offsets[0], f"after octet {offsets[0] // 8}")


def _resized(size: int, offsets: Sequence[int], change: int, words: dict[int, BitRange]) -> Iterator[list[int]]:
    """Where the front of a number is cut off, what is missing may be zeros, its sign, or a few bits of its value."""
    bits = 8 * abs(change)
    if change > 0:
        yield [bit + bits * sum(at <= bit for at in offsets) for bit in range(size)]
        return
    missing = {bit for at in offsets for bit in range(at, at + bits)}
    sources = [ZERO if bit in missing else bit - bits * sum(at < bit for at in offsets) for bit in range(size)]
    yield sources
    if all(at in words and words[at].is_number and words[at].bits > bits for at in offsets):
        signs = {bit: sources[at + bits] for at in offsets if words[at].is_signed for bit in range(at, at + bits)}
        lost = {offsets[0] + bits - back: LOST for back in (1, 2)}
        yield [(signs or lost).get(bit, source) for bit, source in enumerate(sources)]


# Single bits


def fx_repairs(node: Node) -> list[Repair]:
    """An FX bit that is always set, or never."""

    def repair(claim: str, undoing: str, cost: float, fx: int, *stuck: int) -> Repair:
        mend = BitMap((*range(node.bits - 1), fx), node.bits, 0, stuck)
        return node.repair("indicator", claim, undoing, cost, bits=1, **_changes(node, mend))

    if not node.has_fx:
        return []
    return [
        repair("sets its FX bit, but no part follows", "FX cleared", USUAL + 1, ZERO, node.bits - 1),
        repair("has another part, but no FX bit before it", "FX set", COMMON + STEP, ONE),
    ]


def stuck_bits(node: Node, bits: Bits, witnessed: Container[str]) -> Iterator[Repair]:
    """Bits that never change in the sample: spare ones that are set, and those of a field that has a witness."""
    always, never = np.asarray(bits.all(0)), ~np.asarray(bits.any(0))
    if stray := tuple(at for at in range(node.bits) if always[at] and node.spares >> node.bits - 1 - at & 1):
        claim = f"has spare bit{'s' * (len(stray) > 1)} {', '.join(str(node.bits - at) for at in stray)} stuck at 1"
        mend = BitMap(tuple(ZERO if at in stray else at for at in range(node.bits)), node.bits, 0, stray)
        mask, cost = sum(1 << node.bits - 1 - at for at in stray), COMMON + USUAL * len(stray)
        yield node.repair("stuck-bit", claim, "that cleared", cost, bits=mask, mends=(mend,))
    for field in fields_of(node):
        if (always | never)[field.start : field.end].all():  # it is a constant
            continue
        for at in range(field.start, field.end):
            if always[at] or (never[at] and field.path in witnessed):
                yield stuck_bit(node, field, at, bool(always[at]))


def stuck_bit(node: Node, field: BitRange, at: int, is_set: bool) -> Repair:
    content, worth = node.leaves[field.path].element.content, ""
    if isinstance(content, Quantity):
        worth = f" (worth {float(content.lsb) * 2 ** (field.end - 1 - at):,.5g} {content.unit})".replace(" °", "°")
    claim = f"has bit {node.bits - at}{worth} stuck at {is_set:d}"
    mend = BitMap(tuple(LOST if bit == at else bit for bit in range(node.bits)), node.bits, 0, (at,) if is_set else ())
    cost, mask = RARE + log2(field.bits) * STEP, 1 << node.bits - 1 - at
    return node.repair("stuck-bit", claim, "that bit as it agrees best", cost, field.path, mask, mends=(mend,))
