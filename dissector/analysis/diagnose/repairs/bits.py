"""Repairs that move a unit's bits: octet and bit order, shifts, swapped fields, and a wrong size.

Each is a *map*: for every bit of the right layout, from the left, the place among the sent bits where it is found.
One function turns any map into a mend, and another into the layout that the sender uses.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Cause, Mend, Node, Repair
from dissector.analysis.diagnose.repairs.layouts import LOST, ZERO, mapped_layout
from dissector.layout.content import Integer, Quantity
from dissector.layout.model import Fixed, octets
from dissector.text import counted

_WIDEST_OCTETS = 32
_MOST_LOST_BITS = 4
_MOST_SWAPPED_FIELDS = 12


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


def bit_repairs(node: Node) -> Iterator[Repair]:
    """Those that leave the size alone. Of several with the same map, the first is kept."""
    size = _bits(node)
    if size > 8 * _WIDEST_OCTETS:
        return
    seen = {tuple(range(size))}
    for cause, stretches, claim, undoing, cost, sources in _moves(node):
        if tuple(sources) not in seen:
            seen.add(tuple(sources))
            path = stretches[0].path if len(stretches) == 1 else node.path
            at_fault = sum((1 << it.bits) - 1 << size - it.end for it in stretches)
            yield _repair(cause, node, path, claim, undoing, cost, sources, size)._replace(bits=at_fault)


def byte_order_repairs(node: Node) -> Iterator[Repair]:
    """For a compound: a sender that forgets the byte order may well forget it everywhere."""
    swapped, units = node, [it for it in node.descendants() if it.size > 1 and not it.mends]
    for unit in units:
        first = next(bit_repairs(unit), None)
        swapped = first.applied(swapped) if first and first.cause == "byte-order" else swapped
    if len(units) > 1:
        words = "is little-endian in all its fields", "each field's octets reversed"
        yield Repair("byte-order", node.path, *words, 5, node.key, {"children": swapped.children})


def size_repairs(node: Node) -> Iterator[Repair]:
    size, words = _bits(node), _words(node)
    if node.mends or size > 8 * _WIDEST_OCTETS:
        return
    starts = {word.start: word for word in words}
    for change in (1, -1, 2, -2, 3, -3, 4, -4):
        bits = 8 * abs(change)
        places: list[tuple[tuple[int, ...], float]] = [
            ((at,), 0 if at in starts else 1 if at + bits * (change < 0) in (*starts, size) else 2)
            for at in range(0, size + 1 - bits * (change < 0), 8)
        ]
        if len(words) > 1 and all(word.bits > bits * (change < 0) for word in words):
            places += [(tuple(starts), 1), (tuple(word.end - bits * (change < 0) for word in words), 1)]
        for offsets, oddity in places:
            sent = size + 8 * change * len(offsets)
            if sent <= 0:
                continue
            claim = f"is {counted(sent // 8, 'octet')} instead of {size // 8}"
            undoing = f"{counted(abs(sent - size) // 8, 'octet')} {'left out' if change > 0 else 'put in'}"
            undoing += " " + ("in each field" if len(offsets) > 1 else _where(offsets[0], size, change))
            for extra, sources in enumerate(_resized(size, offsets, change, starts)):
                cost = 5 + abs(change) + oddity + extra / 2
                repair = _repair("size", node, node.path, claim, undoing, cost, sources, sent)
                yield repair._replace(changes={**repair.changes, "size": sent // 8})


def fx_repairs(node: Node) -> Iterator[Repair]:
    assert isinstance(node.layout, Fixed)
    if node.layout.bits % 8:
        mends: tuple[tuple[str, str, Mend], ...] = (
            ("sets its FX bit, but no part follows", "FX cleared", lambda code: ((code & ~1,), False)),
            ("has another part, but no FX bit before it", "FX set", lambda code: ((code | 1,), False)),
        )
        for cost, (claim, undoing, mend) in zip((5, 7.5), mends, strict=True):
            yield Repair("indicator", node.path, claim, undoing, cost, node.key, {"mends": (mend,)}, bits=1)


def _where(offset: int, size: int, change: int) -> str:
    is_last = offset + 8 * max(-change, 0) == size
    return "at the front" if offset == 0 else "at the end" if is_last else f"after octet {offset // 8}"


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
        lost = {at + bits - back: LOST for at in offsets for back in (1, 2)}
        yield [(signs or lost).get(bit, source) for bit, source in enumerate(sources)]


def _moves(node: Node) -> Iterator[tuple[Cause, Sequence[Stretch], str, str, float, list[int]]]:
    size, fields, words = _bits(node), _fields(node), _words(node)
    assert isinstance(node.layout, Fixed)
    whole = Stretch(0, size, node.path if len(fields) != 1 else fields[0].path)
    before_fx = whole._replace(end=node.layout.bits)
    wide = [field for field in fields if field.bits > 1]

    def moved(stretches: Sequence[Stretch], sources: Sequence[Sequence[int]]) -> list[int]:
        result = list(range(size))
        for stretch, own in zip(stretches, sources, strict=True):
            result[stretch.start : stretch.end] = own
        return result

    def each(stretches: Sequence[Stretch]) -> str:
        return "its" if len(stretches) == 1 else "each field's"

    for cost, scope in ((3, words), *((4, [word]) for word in words), (4, [whole])):
        backwards = [[at + bit for at in range(it.end - 8, it.start - 1, -8) for bit in range(8)] for it in scope]
        claim = "is little-endian" + " as a whole" * (scope == [whole] and len(words) > 1)
        yield "byte-order", scope, claim, f"{each(scope)} octets reversed", cost, moved(scope, backwards)
    for first, second in combinations(fields[:_MOST_SWAPPED_FIELDS], 2):
        if first.bits == second.bits or first.end == second.start:
            yield _swap(first, second, size, 3 if len(fields) == 2 else 7)
    for first, second in pairwise(words):
        yield _swap(first, second, size, 6)
    claim = "has its bits numbered from the other end"
    scopes = [(4, [whole]), (5, [before_fx]), (5, words), (6, wide), *((6, [it]) for it in (*wide, *words))]
    for cost, scope in scopes:
        backwards = [list(range(it.end - 1, it.start - 1, -1)) for it in scope]
        yield "bit-order", scope, claim, f"{each(scope)} bits reversed", cost, moved(scope, backwards)
    for scope in ([whole], *([word] for word in words)):
        mirrored = [[bit ^ 7 for bit in range(it.start, it.end)] for it in scope]
        yield "bit-order", scope, f"{claim} in each octet", "each octet's bits reversed", 6, moved(scope, mirrored)
    numbers = [field for field in fields if field.is_number]
    for scope in (*([it] for it in numbers), [before_fx], [whole], numbers, words, *([it] for it in words)):
        for by in (1, -1, 2, -2, 3, -3, 4, -4, 8, -8):
            if scope and all(it.bits > abs(by) for it in scope):
                sources = moved(scope, [_shifted(it, by, numbers) for it in scope])
                claim = f"is shifted {'left' if by > 0 else 'right'} by {counted(abs(by), 'bit')}"
                # A shift to the left leaves zeros behind, which speak for it. One to the right is a coarser LSB too.
                least, undoing = (5 if by > 0 else 7.5) + abs(by) / 4, f"{each(scope)} bits shifted back"
                yield "shift", scope, claim, undoing, least, _without_loss(sources, numbers)
                yield "shift", scope, claim, undoing, least + 1, sources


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


def _swap(
    first: Stretch, second: Stretch, size: int, cost: float
) -> tuple[Cause, Sequence[Stretch], str, str, float, list[int]]:
    ones, others = list(range(first.start, first.end)), list(range(second.start, second.end))
    sent = [*range(first.start), *others, *range(first.end, second.start), *ones, *range(second.end, size)]
    names = [it.path.rpartition(".")[2] for it in (first, second)]
    if first.path.count(".") != second.path.count(".") or first.path == second.path:  # not both are single fields
        names = [f"the {counted(it.bits // 8, 'octet')} from octet {it.start // 8 + 1}" for it in (first, second)]
    claim = f"has {names[0]} and {names[1]} in each other's place"
    return "swap", (first, second), claim, "the two exchanged", cost, [sent.index(bit) for bit in range(size)]


def _bits(node: Node) -> int:
    assert isinstance(node.layout, Fixed)
    return 8 * octets(node.layout)


def _fields(node: Node) -> list[Stretch]:
    size, found = _bits(node), []
    for path, leaf in node.leaves.items():
        content, end = leaf.element.content, size - leaf.shift
        is_signed = isinstance(content, Integer | Quantity) and content.signed
        found.append(Stretch(end - leaf.element.bits, end, path, isinstance(content, Integer | Quantity), is_signed))
    return found


def _words(node: Node) -> list[Stretch]:
    """The unit, cut at each octet boundary that doesn't cut a field. A sender would hold each in one variable."""
    fields, found = _fields(node), []
    cuts = [at for at in range(0, _bits(node) + 1, 8) if not any(it.start < at < it.end for it in fields)]
    for start, end in pairwise(cuts):
        inside = [it for it in fields if start <= it.start < end]
        found.append(inside[0]._replace(start=start, end=end) if len(inside) == 1 else Stretch(start, end, node.path))
    return found


def _repair(
    cause: Cause, node: Node, path: str, claim: str, undoing: str, cost: float, sources: Sequence[int], sent_bits: int
) -> Repair:
    if sources.count(LOST) > _MOST_LOST_BITS:  # with so many readings to pick from, any value would fit
        sources = [ZERO if source == LOST else source for source in sources]
    mend = _mend(sources, sent_bits, is_strict=cause == "shift")
    sent_as = partial(mapped_layout, node, sources, sent_bits)
    return Repair(cause, path, claim, undoing, cost, node.key, {"mends": (mend,)}, sent_as)


def _mend(sources: Sequence[int], sent_bits: int, is_strict: bool) -> Mend:
    """Sent bits that the map doesn't use should be padding: zeros, or before a number, copies of its first bit."""
    size, copies = len(sources), []
    for _, run in groupby(enumerate(sources), key=lambda pair: pair[1] - pair[0] if pair[1] >= 0 else None):
        bit, source = (pairs := list(run))[-1]
        if source >= 0:
            copies.append((sent_bits - 1 - source, (1 << len(pairs)) - 1, size - 1 - bit))
    guesses = [0]
    for bit, source in enumerate(sources):
        if source == LOST:
            guesses += [guess | 1 << size - 1 - bit for guess in guesses]
    used, unused = set(sources), []
    for is_used, gap in groupby(range(sent_bits), key=used.__contains__):
        if not is_used:
            places = list(gap)
            mask, following = sum(1 << sent_bits - 1 - place for place in places), places[-1] + 1
            makes_room = following in used and sources.index(following) < following  # what follows has moved right
            unused.append((mask, mask | mask >> 1 if makes_room else 0))

    def mend(code: int) -> tuple[tuple[int, ...], bool]:
        is_padded = all(not code & mask or (signed and code & signed == signed) for mask, signed in unused)
        if is_strict and not is_padded:
            return (), False
        right = sum([(code >> shift & mask) << to for shift, mask, to in copies])
        return tuple([right | guess for guess in guesses]), not is_padded

    return mend
