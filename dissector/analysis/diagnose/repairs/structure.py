"""Repairs of the structure: lengths and counts, FSPECs and indicators, the order of parts, and whose layout."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property, partial
from itertools import combinations, permutations

from dissector.analysis.diagnose.dialect import Borrowed, Node, Repair, node_of, with_child
from dissector.analysis.diagnose.weights import COMMON, KNOWN, NOTHING_FITS, RARE, STEP, USUAL
from dissector.definitions.catalogue import Catalogue
from dissector.layout.model import Compound, Explicit, Fixed, Layout, Repetitive
from dissector.layout.paths import dotted, item_of, names_of, parent_of
from dissector.text import counted

_REVERSED = bytes(int(f"{octet:08b}"[::-1], 2) for octet in range(256))
_WITH_FX = bytes(octet | 1 for octet in range(256))
_FARTHEST_MOVE = 4  # among the parts that are sent
_FARTHEST_BIT = 2  # from a part's own, that may be set in its place
_LENGTH_ERRORS = (-1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7, 7, -8, 8)


def length_repairs(node: Node) -> Iterator[Repair]:
    """For a block, a REF or SP, or a repetition."""
    repair, is_block = partial(node.repair, "length"), node.form == "block"
    if isinstance(node.layout, Repetitive):
        if node.layout.count_octets:
            if isinstance(node.layout.entry, Fixed):
                yield repair("has a count of octets, instead of entries", "entries counted", COMMON, length="octets")
            yield repair("is one entry without a count", "a count put in front", KNOWN, length="missing")
            yield repair("has a count that is an octet too long", "its first octet left out", KNOWN, length="wide")
            yield repair("has a count that is 1 too small", "1 added to it", KNOWN, length_error=-1)
            yield repair("has a count that is 1 too large", "1 taken off it", KNOWN, length_error=1)
        return
    yield from _off_by_a_constant(node)
    if not node.children:  # without a layout, only its LEN says where it ends
        return
    for size in (1, 2, 3, 4):
        claim = f"has {counted(size, 'octet')} after its last {'record' if is_block else 'subitem'}"
        undoing, cost = f"the last {counted(size, 'octet')} left out", RARE + USUAL + (size + is_block) * STEP
        yield repair(claim, undoing, COMMON + is_block + size * STEP, padding=size)
        yield repair(f"{claim}, such as a checksum", undoing, cost, padding=size, has_trailer=True)
    useless, wide = "has a LEN that doesn't follow its content", "has a LEN of two octets"
    if is_block:
        yield repair("has a LEN that is little-endian", "its octets reversed", USUAL, length="little-endian")
        yield repair(useless, "LEN taken from the datagram", RARE + 2, length="useless")
    else:
        yield repair("is sent without its LEN", "a LEN put in front", COMMON, length="missing")
        yield repair("is padded after its last subitem", "the padding left out", RARE + USUAL, padding=-1)
        yield repair(wide, "its first octet left out", KNOWN, length="wide")
        claim = f"{wide}, which counts only one of them"
        yield repair(claim, "its first octet left out", KNOWN + STEP, length="wide", length_error=-1)
        yield repair(useless, "LEN taken from the content", NOTHING_FITS, length="useless")


def _off_by_a_constant(node: Node) -> Iterator[Repair]:
    repair, is_block = partial(node.repair, "length"), node.form == "block"
    uncounted = {-2: "itself", -3: "the block's header"} if is_block else {-1: "itself"}
    for error in _LENGTH_ERRORS:
        claim = f"has a LEN that is {abs(error)} too {'large' if error > 0 else 'small'}"
        cost = USUAL + abs(error) * STEP
        if error in uncounted:
            claim, cost = f"has a LEN that doesn't count {uncounted[error]}", USUAL - 1
        yield repair(claim, f"{abs(error)} {'taken off' if error > 0 else 'added to'} LEN", cost, length_error=error)
        if error < 0 and not is_block:
            claim += ", and the block's LEN is short by as much"
            yield repair(claim, f"{-error} added to both", cost + 2, length_error=error, length="summed")


def indicator_repairs(node: Node) -> Iterator[Repair]:
    """Of a compound's FSPEC or indicator as a whole."""
    repair, has = partial(node.repair, "indicator"), "has an FSPEC" if node.form == "record" else "has an indicator"

    def translated(claim: str, undoing: str, cost: float, octets: Iterable[int]) -> Repair:
        return repair(f"{has} that is {claim}", f"its bits {undoing}", cost, translation=bytes(octets))

    fx = 0 if node.indicator_octets else 1  # the mask of that bit, which a shift leaves alone
    left = ((octet >> 1) & ~fx | octet & fx for octet in range(256))
    right = ((octet & ~fx) << 1 & 255 | octet & fx for octet in range(256))
    yield translated("numbered from the other end", "reversed", USUAL, _REVERSED)
    yield translated("shifted left by one bit", "shifted back", RARE + 1, left)
    yield translated("shifted right by one bit", "shifted back", RARE + 1, right)
    if fx:
        backwards = (_REVERSED[octet & 254] << 1 & 254 | octet & 1 for octet in range(256))
        yield translated("numbered from the other end, but for FX", "reversed", USUAL + 1, backwards)
        for last in range(1, len(node.children) // 7 + 2):
            claim = f"{has} of {counted(last, 'octet')} without FX bits"
            yield repair(f"{has} whose last FX bit is set", "that FX bit cleared", COMMON, most_chained=last)
            yield repair(claim, "it read so", RARE, indicator_octets=last)
            yield repair(f"{claim} set", "FX set", RARE, translation=_WITH_FX, most_chained=last)
    else:
        claim = "has an indicator with an FX bit, which it shouldn't have: bit 1 is set, and another octet follows"
        yield repair(claim, "bit 1 taken as FX", USUAL, indicator_octets=0)
        claim = "has an indicator that is an octet too long"
        yield repair(claim, "that octet left out", RARE, indicator_octets=node.indicator_octets + 1)


def flag_repairs(node: Node, slot: int, announced: Collection[int]) -> Iterator[Repair]:
    """Of one bit of an FSPEC or indicator. `announced` are the slots that some record announces."""
    repair, child, is_record = partial(node.repair, "indicator"), node.child(slot), node.form == "record"
    bit, slot_name = ("FSPEC bit", "FRN") if is_record else ("indicator bit", "subitem")
    if slot in announced and child:
        cost = COMMON + USUAL * (is_record and not slot)  # hardly any sender leaves out its SAC/SIC
        yield repair("is announced, but not sent", f"its {bit} cleared", cost, child.path, unsent=node.unsent | {slot})
    elif slot in announced:
        claim = f"announces {slot_name} {slot + 1}, which is neither defined nor sent"
        yield repair(claim, f"that {bit} cleared", KNOWN, unsent=node.unsent | {slot})
    if child:
        more = node.unannounced | {slot}
        yield repair("is sent, but not announced", f"its {bit} set", RARE + USUAL, child.path, unannounced=more)
    if child and slot not in announced:
        for other in (it for it in announced if abs(it - slot) <= _FARTHEST_BIT):
            claim = f"is announced as {slot_name} {other + 1}, instead of {slot + 1}"
            meant = {**node.announced_as, other: slot}
            yield repair(claim, f"that {bit} moved", RARE + USUAL, child.path, announced_as=meant)


def order_repairs(node: Node, announced: Collection[int]) -> Iterator[Repair]:
    """One part moved, two exchanged, or all of them backwards."""
    parts = {slot: child for slot, child in enumerate(node.children) if child and slot in announced}
    slots = list(parts)
    orders: dict[tuple[int, ...], tuple[int, str, float]] = {}  # the slot to blame, the claim and the cost
    # Moves to the front come first, and so name an order that either of two moves gives.
    for old, new in sorted(permutations(range(len(slots)), 2), key=lambda pair: pair[0] < pair[1]):
        if abs(old - new) <= _FARTHEST_MOVE:
            order = slots.copy()
            order.insert(new, order.pop(old))
            claim = f"{'before' if new < old else 'after'} {parts[slots[new]].name}"
            orders.setdefault(tuple(order), (slots[old], claim, COMMON if abs(old - new) == 1 else RARE))
    for first, second in combinations(slots, 2):
        order = [{first: second, second: first}.get(slot, slot) for slot in slots]
        orders.setdefault(tuple(order), (first, f"and {parts[second].name} in each other's place", RARE))
    if len(slots) > 1:
        by_name = tuple(sorted(slots, key=lambda slot: parts[slot].name))
        for sent, words in ((tuple(reversed(slots)), "in reverse order"), (by_name, "in the order of their numbers")):
            if sent not in orders and sent != tuple(slots):
                yield node.repair("order", f"has its parts {words}", "the right order", COMMON, order=sent)
    for sent, (slot, claim, cost) in orders.items():
        path, claim = node.path, f"has {parts[slot].name} {claim}"
        if node.form == "record":
            path, claim = parts[slot].path, f"is out of order: the record {claim}"
        yield node.repair("order", claim, "the right order", cost, path, order=sent)


def exchange_repairs(record: Node, announced: Collection[int]) -> Iterator[Repair]:
    """RE and SP in each other's place."""
    slots = {child.name: slot for slot, child in enumerate(record.children) if child}
    if "RE" in slots and slots.get("SP") in announced and not record.announced_as:
        claim, undoing = "is sent in the place of SP: the two are exchanged", "RE and SP exchanged"
        meant = {slots["RE"]: slots["SP"], slots["SP"]: slots["RE"]}
        yield record.repair("layout", claim, undoing, USUAL, f"{record.path}.RE", announced_as=meant)


class Borrowings:
    """The layouts that a sender may have taken by mistake: from other editions, other subitems and other REFs."""

    def __init__(self, cat: int, catalogue: Catalogue) -> None:
        self._cat, self._catalogue = cat, catalogue
        self._made: dict[tuple[str, Layout], list[Repair]] = {}

    @cached_property
    def _refs(self) -> list[tuple[int, str, Node]]:
        return [
            (cat, name, node_of(ref.body, dotted(cat, ("RE",))))
            for cat in dict.fromkeys((self._cat, *self._catalogue.categories()))
            for name in reversed(self._catalogue.names("re", cat))
            if (ref := self._catalogue.expansion("re", cat, name))
        ]

    def repairs(self, node: Node, root: Node) -> list[Repair]:
        """For the body of a REF, or one of its subitems."""
        if item_of(node.path) != "RE" or node.mends or isinstance(node.layout, Explicit):
            return []
        if node.key != f"{node.path}/0" and node not in _subitems(root):
            return []
        if (key := (node.key, node.layout)) not in self._made:
            self._made[key] = list(self._for(node))
        return self._made[key]

    def _for(self, node: Node) -> Iterator[Repair]:
        tried: set[Layout] = {node.layout}
        is_whole = node.name == "RE"
        for cat, edition, ref in self._refs:
            for other in (ref,) if is_whole else _subitems(ref):
                if (is_whole or _may_stand_for(other, node)) and other.layout not in tried:
                    tried.add(other.layout)
                    yield self._repair(node, other, cat, edition)

    def _repair(self, node: Node, other: Node, cat: int, edition: str) -> Repair:
        whose = f"CAT{cat:03}'s REF" if cat != self._cat else f"REF edition {edition}"
        if names_of(other.path) != names_of(node.path):
            whose = other.path
        elif node.name != "RE":
            whose = f"{node.name} in {whose}"
        # A subitem takes the other's name, and with it the other's roles. A unit of the same name keeps its path.
        path = f"{parent_of(node.path)}.{other.name}"
        changes = dict(vars(node_of(other.layout, path, other.title, node.key)))  # a whole new node
        ours, theirs = ({child.name for child in it.children if child} - {it.name} for it in (node, other))
        is_alike = 2 * len(ours & theirs) > len(ours | theirs)
        if node.name == "RE":
            is_related, cost = cat == self._cat, USUAL
        elif path == node.path:
            is_related, cost = True, USUAL + 1
        else:
            is_related, cost = is_alike, COMMON + 1 if is_alike else RARE + USUAL
        claim, borrowed = f"has the layout of {whose}", Borrowed(cat, edition, other.path, is_related)
        cost_here = cost + STEP * (cat != self._cat)
        return Repair("layout", node.path, claim, "that layout", cost_here, node.key, changes, borrowed=borrowed)


def in_undefined_slot(node: Node, slot: int) -> Iterator[Repair]:
    """A subitem that is announced by a bit that has no meaning."""
    for child in filter(None, node.children):
        children = with_child(node, slot, child.layout, child.path, child.title)
        claim, undoing = f"is announced as subitem {slot + 1}", f"subitem {slot + 1} read as {child.name}"
        yield node.repair("indicator", claim, undoing, RARE + 1, child.path, children=children)


def _may_stand_for(other: Node, node: Node) -> bool:
    """Its namesake anywhere, or for a subitem of the REF itself that has parts, any other."""
    are_subitems = len(names_of(other.path)) == len(names_of(node.path)) == 2
    return other.name == node.name or (are_subitems and not other.size)


def _subitems(node: Node) -> Iterator[Node]:
    """All below `node` that have a name of their own, as extents and entries don't."""
    for parent in node.descendants():
        yield from filter(None, parent.children) if isinstance(parent.layout, Compound) else ()
