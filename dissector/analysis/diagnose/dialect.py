"""How a sender writes a REF or SP: its layout as a tree of nodes, each of which may depart from the specification.

The tree that `node_of` builds has no departures. A repair is a change to one node, and reading.py reads any tree.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from dissector.layout.leaves import Leaf, leaves
from dissector.layout.model import Compound, Explicit, Extended, Field, Fixed, Layout, Repetitive, octets, spare_mask

Cause = Literal[
    "length",
    "indicator",
    "order",
    "swap",
    "size",
    "byte-order",
    "bit-order",
    "shift",
    "sign",
    "stuck-bit",
    "scale",
    "offset",
    "layout",
    "disagrees",
    "no-layout",
]

# From the bits that were sent to those that they may stand for: several if the fault lost some, and none if it can't
# have given these. The flag says whether bits that aren't mere padding were dropped.
Mend = Callable[[int], tuple[tuple[int, ...], bool]]


@dataclass(frozen=True, eq=False)
class Node:
    """`path` leaves the category out. `key` also tells apart the nodes of one path, such as an item's extents.

    A node with a fixed layout is a *unit*: whole octets, with any FX bit. Its `leaves` and `spares` lie in those.
    """

    key: str
    path: str
    layout: Layout
    title: str = ""
    children: tuple["Node | None", ...] = ()
    leaves: Mapping[str, Leaf] = field(default_factory=dict)
    spares: int = 0
    # A unit.
    size: int = 0  # the octets that are sent
    mends: tuple[Mend, ...] = ()
    has_stuck_bit: bool = False
    # A compound.
    indicator_octets: int = 0  # 0 if FX bits chain them
    most_chained: int = 0  # the FX bit of this octet is not heeded
    translation: bytes | None = None  # for each octet of the indicator
    order: tuple[int, ...] = ()  # the slots that are out of order, as they are sent
    unsent: frozenset[int] = frozenset()
    unannounced: frozenset[int] = frozenset()
    # A REF or SP.
    length: Literal["sent", "summed", "missing", "useless"] = "sent"  # summed: the block's LEN has the same error
    length_error: int = 0
    padding: int = 0

    def descendants(self) -> Iterator["Node"]:
        """Itself first."""
        yield self
        for child in self.children:
            yield from child.descendants() if child else ()


class Borrowed(NamedTuple):
    """Whose layout a node takes. One that `is_related` is a namesake, or has mostly the same subitems."""

    cat: int
    ref_edition: str
    path: str
    is_related: bool


class Repair(NamedTuple):
    """A fault that a sender may have, and the `changes` to the node with `key` that read its octets all the same.

    `claim` follows the path in a sentence, and `undoing` follows "With". `cost` is in bits: the less usual the fault,
    and the more like it are tried, the higher. `sent_as` is a unit's layout as it is sent, if a layout can say that.
    """

    cause: Cause
    path: str
    claim: str
    undoing: str
    cost: float
    key: str
    changes: Mapping[str, Any]
    sent_as: Callable[[], Fixed | None] | None = None
    bits: int = 0  # of the unit, if only some are at fault
    borrowed: Borrowed | None = None

    def applied(self, node: Node) -> Node:
        if node.key == self.key:
            earlier = () if "size" in self.changes else node.mends  # they were made for octets of the old size
            return replace(node, **{**self.changes, "mends": earlier + self.changes.get("mends", ())})
        if not self.key.startswith(node.key):
            return node
        return replace(node, children=tuple(child and self.applied(child) for child in node.children))


def node_of(layout: Layout, path: str, title: str = "", key: str | None = None) -> Node:
    key = path if key is None else key
    if isinstance(layout, Fixed):
        fx_bits = -layout.bits % 8
        named = {".".join((path, *leaf.names)): leaf for leaf in leaves(layout, fx_bits)}
        return Node(key, path, layout, title, (), named, spare_mask(layout) << fx_bits, octets(layout))
    inner: tuple[Layout, ...] = ()
    match layout:
        case Compound(slots, size):
            children = tuple(subitem(it, path, f"{key}/{number}.") if it else None for number, it in enumerate(slots))
            return Node(key, path, layout, title, children, indicator_octets=size)
        case Extended(extents):
            inner = extents
        case Repetitive(entry):
            inner = (entry,)
        case Explicit(body=body) if body:
            inner = (body,)
    parts = tuple(node_of(form, path, title, f"{key}/{number}.") for number, form in enumerate(inner))
    return Node(key, path, layout, title, parts)


def subitem(slot: Field, parent_path: str, key: str) -> Node:
    return node_of(slot.layout, f"{parent_path}.{slot.name}", slot.title, key)


def with_child(node: Node, slot: int, layout: Layout, path: str, title: str) -> tuple[Node | None, ...]:
    """The children of a compound, with one more in `slot`."""
    children = [*node.children, *[None] * (slot + 1 - len(node.children))]
    children[slot] = node_of(layout, path, title, f"{node.key}/{slot}.")
    return tuple(children)


def as_changes(node: Node) -> dict[str, Any]:
    """The changes that turn another node of the same key into this one."""
    return dict(vars(node))
