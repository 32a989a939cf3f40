"""Repairs of a REF's or SP's structure: its LEN, its indicators, the order of its subitems, and whose layout it has."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import combinations, permutations

from dissector.analysis.diagnose.dialect import Borrowed, Node, Repair, as_changes, node_of, with_child
from dissector.definitions.catalogue import Catalogue
from dissector.layout.model import Compound, Explicit, Layout
from dissector.text import counted

REVERSED = bytes(int(f"{octet:08b}"[::-1], 2) for octet in range(256))
_MOST_REORDERED = 10


def name_of(node: Node) -> str:
    return node.path.rpartition(".")[2]


def length_repairs(node: Node) -> Iterator[Repair]:
    def repair(claim: str, undoing: str, cost: float, **changes: object) -> Repair:
        return Repair("length", node.path, claim, undoing, cost, node.key, changes)

    for error in (-1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7, 7, -8, 8):
        amount = f"{abs(error)} too {'large' if error > 0 else 'small'}"
        claim = "has a LEN that doesn't count itself" if error == -1 else f"has a LEN that is {amount}"
        undoing = f"{abs(error)} {'taken off' if error > 0 else 'added to'} LEN"
        yield repair(claim, undoing, 1 + abs(error), length_error=error)
        if error < 0:
            claim, undoing = f"{claim}, and the block's LEN is short by as much", f"{-error} added to both"
            yield repair(claim, undoing, 3 - error, length_error=error, length="summed")
    if node.children:
        yield repair("is sent without its LEN", "a LEN put in front", 3, length="missing")
        yield repair("has a LEN that doesn't follow its content", "LEN taken from the content", 30, length="useless")
        for size in (1, 2, 3, 4):
            extra = counted(size, "octet")
            claim, undoing = f"has {extra} after its last subitem", f"the last {extra} left out"
            yield Repair("size", node.path, claim, undoing, 7 + size, node.key, {"padding": size})


def indicator_repairs(node: Node, announced: Collection[int]) -> Iterator[Repair]:
    """`announced` are the slots that some record announces."""

    def repair(claim: str, undoing: str, cost: float, path: str = node.path, **changes: object) -> Repair:
        return Repair("indicator", path, claim, undoing, cost, node.key, changes)

    def translated(claim: str, undoing: str, cost: float, octets: Iterator[int]) -> Repair:
        return repair(f"has an indicator that is {claim}", f"its bits {undoing}", cost, translation=bytes(octets))

    fx = 0 if node.indicator_octets else 1
    yield translated("numbered from the other end", "reversed", 3, iter(REVERSED))
    if fx:
        backwards = (REVERSED[octet & 254] << 1 & 254 | octet & 1 for octet in range(256))
        yield translated("numbered from the other end, but for FX", "reversed", 4, backwards)
    left = ((octet >> 1) & ~fx | octet & fx for octet in range(256))
    right = ((octet & ~fx) << 1 & 255 | octet & fx for octet in range(256))
    yield translated("shifted left by one bit", "shifted back", 7, left)
    yield translated("shifted right by one bit", "shifted back", 7, right)
    if fx:
        for last in (1, 2):
            yield repair("sets an FX bit, but no octet follows", "that FX bit cleared", 5, most_chained=last)
            claim = f"has an indicator of {counted(last, 'octet')} without FX bits"
            yield repair(claim, "the indicator read so", 7, indicator_octets=last)
        set_fx = bytes(octet | (octet != 0x80) for octet in range(256))
        yield repair("has a second indicator octet, but no FX bit before it", "FX set", 8, translation=set_fx)
    else:
        claim = "has an indicator with an FX bit, which it shouldn't have: bit 1 is set, and another octet follows"
        yield repair(claim, "bit 1 taken as FX", 3, indicator_octets=0)
        claim = "has an indicator that is an octet too long"
        yield repair(claim, "that octet left out", 7.5, indicator_octets=node.indicator_octets + 1)
    for slot in sorted({*announced, *range(len(node.children))}):
        child = node.children[slot] if slot < len(node.children) else None
        if slot in announced and child:
            unsent = node.unsent | {slot}
            yield repair("is announced, but not sent", "its indicator bit cleared", 6, child.path, unsent=unsent)
        elif slot in announced:
            claim = f"announces subitem {slot + 1}, which is neither defined nor sent"
            yield repair(claim, "that indicator bit cleared", 6, unsent=node.unsent | {slot})
        if child:
            more = node.unannounced | {slot}
            yield repair("is sent, but not announced", "its indicator bit set", 8, child.path, unannounced=more)


def order_repairs(node: Node, announced: Collection[int]) -> Iterator[Repair]:
    """One subitem moved, two exchanged, or all of them backwards."""
    names = {slot: name_of(child) for slot, child in enumerate(node.children) if child and slot in announced}
    slots = list(names)[:_MOST_REORDERED]
    orders: dict[tuple[int, ...], tuple[str, float]] = {}
    for old, new in sorted(permutations(range(len(slots)), 2), key=lambda pair: pair[0] < pair[1]):
        order = slots.copy()
        order.insert(new, order.pop(old))
        claim = f"has {names[slots[old]]} {'before' if new < old else 'after'} {names[slots[new]]}"
        orders.setdefault(tuple(order), (claim, 5 if abs(old - new) == 1 else 7))
    for first, second in combinations(slots, 2):
        order = [{first: second, second: first}.get(slot, slot) for slot in slots]
        orders.setdefault(tuple(order), (f"has {names[first]} and {names[second]} in each other's place", 7))
    orders.setdefault(tuple(reversed(slots)), ("has its subitems in reverse order", 5))
    for sent, (claim, cost) in orders.items() if len(slots) > 1 else ():
        yield Repair("order", node.path, claim, "the subitems in the right order", cost, node.key, {"order": sent})


def exchange_repairs(root: Node) -> Iterator[Repair]:
    ref, special = root.children
    if ref and special and ref.path == "RE":
        claim, undoing = "is sent in the place of SP: the two are exchanged", "RE and SP exchanged"
        yield Repair("layout", "RE", claim, undoing, 3, root.key, {"children": (special, ref)})


class Borrowings:
    """The layouts that a sender may have taken by mistake: from other editions, other subitems and other REFs."""

    def __init__(self, cat: int, catalogue: Catalogue) -> None:
        self._cat = cat
        self._catalogue = catalogue

    @cached_property
    def _refs(self) -> list[tuple[int, str, Node]]:
        return [
            (cat, name, node_of(ref.body, "RE"))
            for cat in dict.fromkeys((self._cat, *self._catalogue.categories()))
            for name in reversed(self._catalogue.names("re", cat))
            if (ref := self._catalogue.expansion("re", cat, name))
        ]

    def repairs(self, node: Node) -> Iterator[Repair]:
        """For the body of a REF, or one of its `subitems`."""
        if not node.path.startswith("RE") or isinstance(node.layout, Explicit) or node.mends:
            return
        tried: set[Layout] = {node.layout}
        is_whole = node.path == "RE"
        for cat, edition, ref in self._refs:
            for other in (ref,) if is_whole else subitems(ref):
                if other.layout not in tried and (is_whole or _may_stand_for(other, node)):
                    tried.add(other.layout)
                    yield self._repair(node, other, cat, edition)

    def in_undefined_slot(self, node: Node, slot: int) -> Iterator[Repair]:
        """A subitem that is announced by a bit that has no meaning."""
        for child in filter(None, node.children):
            children = with_child(node, slot, child.layout, child.path, child.title)
            claim, undoing = f"is announced as subitem {slot + 1}", f"subitem {slot + 1} read as {name_of(child)}"
            yield Repair("indicator", child.path, claim, undoing, 9, node.key, {"children": children})

    def _repair(self, node: Node, other: Node, cat: int, edition: str) -> Repair:
        whose = f"CAT{cat:03}'s REF" if cat != self._cat else f"REF edition {edition}"
        if other.path != node.path:
            whose = f"{cat:03}.{other.path}"
        elif node.path != "RE":
            whose = f"{name_of(node)} in {whose}"
        # A subitem takes the other's name, and with it the other's witnesses. A unit of the same name keeps its path.
        path = node.path if name_of(other) == name_of(node) else f"{node.path.rpartition('.')[0]}.{name_of(other)}"
        changes = as_changes(node_of(other.layout, path, other.title, node.key))
        ours, theirs = ({name_of(child) for child in it.children if child} - {name_of(it)} for it in (node, other))
        is_alike = 2 * len(ours & theirs) > len(ours | theirs)
        is_related = cat == self._cat if node.path == "RE" else path == node.path or is_alike
        cost = (3 if node.path == "RE" else 4 if path == node.path else 5 if is_alike else 7) + (cat != self._cat)
        repair = Repair("layout", node.path, f"has the layout of {whose}", "that layout", cost, node.key, changes)
        return repair._replace(borrowed=Borrowed(cat, edition, other.path, is_related))


def _may_stand_for(other: Node, node: Node) -> bool:
    """Its namesake anywhere, or for a subitem of the REF itself, any other."""
    return name_of(other) == name_of(node) or other.path.count(".") == node.path.count(".") == 1


def subitems(node: Node) -> Iterator[Node]:
    """All below `node` that have a name of their own, as extents and entries don't."""
    for parent in node.descendants():
        yield from filter(None, parent.children) if isinstance(parent.layout, Compound) else ()
