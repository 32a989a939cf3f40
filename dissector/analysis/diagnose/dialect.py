"""How a sender writes a block: its layout as a tree of nodes, each of which may depart from the specification.

The tree of `as_specified` has no departures. A repair changes some nodes, and reading.py reads any tree.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, reduce
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from dissector.codec.schema import Schema
from dissector.layout import model
from dissector.layout.edition import RFS, Uap
from dissector.layout.model import Case, Caveat, Compound, Explicit, Extended, Fixed, Layout, Repetitive
from dissector.layout.paths import dotted, first_name, is_within, last_name
from dissector.layout.traversal import FlagTest, Leaf, cases, choose_cases, leaves

if TYPE_CHECKING:
    from dissector.analysis.diagnose.verdicts import Test

T = TypeVar("T")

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
    "encoding",
    "stuck",
    "layout",
    "disagrees",
    "no-layout",
]

Bits = NDArray[np.uint8]  # a row for each of many units, and a column for each of their bits, from the left
_WORTHS = 1 << np.arange(61, -1, -1, dtype=np.int64)


class Option(NamedTuple):
    """What sent bits may stand for. `doubt` is each row's cost: 0, unless the fault can hardly have given it."""

    bits: Bits
    doubt: NDArray[Any]


class Mend(Protocol):
    """A fault in the bits of one unit. Most are a `BitMap` or a `Recoding`, of repairs/."""

    def undo(self, sent: Bits) -> list[Option]:
        """One option, or several if the fault lost bits."""

    def redo(self, true: Bits) -> Bits:
        """What the faulty sender makes of the true bits."""


@dataclass(frozen=True)
class Sometimes:
    """A fault that only some records have. Its first option is that a record is sound."""

    mend: Mend

    def undo(self, sent: Bits) -> list[Option]:
        return [Option(sent, np.zeros(len(sent))), *self.mend.undo(sent)]

    def redo(self, true: Bits) -> Bits:
        return self.mend.redo(true)


def bits_of(data: bytes, size: int) -> Bits:
    """Units of `size` octets each."""
    return np.unpackbits(np.frombuffer(data, np.uint8).reshape(-1, size), axis=1)


def octets_of(bits: Bits) -> bytes:
    return np.packbits(bits, axis=-1).tobytes()


def codes_in(bits: Bits, start: int, end: int) -> NDArray[np.int64]:
    """The unsigned numbers in some bits of each row. Of more than 62 bits, the last."""
    count = min(end - start, len(_WORTHS))
    return np.asarray(bits[:, end - count : end] @ _WORTHS[len(_WORTHS) - count :])


def distinct_codes(codes: NDArray[np.int64]) -> NDArray[np.int64]:
    """In order. `np.unique` would load NumPy's masked arrays, which takes as long as checking a small file."""
    return np.array(sorted(set(codes.tolist())), np.int64)


def are_nested(path: str, other: str) -> bool:
    return is_within(path, other) or is_within(other, path)


def altered(original: T, **changes: Any) -> T:
    """As `dataclasses.replace`, but several times as quick, and cached properties are kept."""
    copy = object.__new__(type(original))
    vars(copy).update(vars(original), **changes)
    return copy


class Register(NamedTuple):
    """A field of an overlay, which applies where `bits & mask == value`."""

    leaf: Leaf
    mask: int
    value: int


@dataclass(frozen=True, eq=False)
class Node:
    """`path` is as users write it. `key` also tells apart the nodes of one path, such as an item's extents.

    The root is the block. It has a child for each UAP: a record, which is a compound of its items. A node with a fixed
    layout is a *unit*: whole octets, with any FX bit. Its `leaves`, `registers` and `spares` lie in those.
    """

    key: str
    path: str
    layout: Layout
    title: str = ""
    children: tuple["Node | None", ...] = ()
    form: Literal["block", "record", "random fields", "field"] = "field"
    # A unit.
    size: int = 0  # the octets that are sent
    mends: tuple[Mend, ...] = ()
    # A compound.
    indicator_octets: int = 0  # 0 if FX bits chain them
    most_chained: int = 0  # the FX bit of this octet is not heeded
    translation: bytes | None = None  # for each octet of the indicator
    announced_as: Mapping[int, int] = field(default_factory=dict)  # from the slot that is sent to the one meant
    order: tuple[int, ...] = ()  # the slots that are out of order, as they are sent
    unsent: frozenset[int] = frozenset()
    unannounced: frozenset[int] = frozenset()
    # A block, a REF or SP, or the count of a repetition. "summed": the block's LEN has the same error.
    length: Literal["sent", "summed", "missing", "useless", "little-endian", "wide", "octets"] = "sent"
    length_error: int = 0  # beyond what its definition says
    padding: int = 0  # octets after its content; -1 for as many as its LEN leaves
    has_trailer: bool = False  # they need not be 0

    @property
    def name(self) -> str:
        return last_name(self.path)

    @property
    def fixed(self) -> Fixed:
        """The layout of a unit."""
        assert isinstance(self.layout, Fixed)
        return self.layout

    @cached_property
    def bits(self) -> int:
        """Of a unit as it should be."""
        return 8 * model.octets(self.fixed)

    @property
    def has_fx(self) -> bool:
        return self.fixed.bits < self.bits

    @cached_property
    def spares(self) -> int:
        return model.spare_mask(self.fixed) << self.has_fx if self.size else 0

    @cached_property
    def leaves(self) -> dict[str, Leaf]:
        return _leaves(self.fixed, self.path) if self.size else {}

    @cached_property
    def registers(self) -> dict[str, Register]:
        return dict(_registers(self.fixed, self.path)) if self.size else {}

    @cached_property
    def fields(self) -> dict[str, Leaf]:
        """Its leaves, and those of its registers."""
        return self.leaves | {path: it.leaf for path, it in self.registers.items()}

    def reordered(self, octets: bytes) -> bytes:
        """A unit's octets to or from big-endian, for a definition that says otherwise."""
        return model.reordered(self.fixed, octets) if 8 * len(octets) == self.bits else octets

    def child(self, slot: int) -> "Node | None":
        return self.children[slot] if 0 <= slot < len(self.children) else None

    def encloses(self, key: str) -> bool:
        """Whether that is its own key, or one inside the same item and below it."""
        return f"{key}/".startswith(f"{self.key}/")

    def descendants(self) -> Iterator["Node"]:
        """Itself first."""
        yield self
        for child in self.children:
            yield from child.descendants() if child else ()

    def changed(self, key: str, changes: Mapping[str, Any]) -> "Node":
        """The tree with changes to the node that has `key`. Mends come after those that it has."""
        if self.key != key:
            if self.form == "field" and not self.encloses(key):
                return self
            return altered(self, children=tuple([it and it.changed(key, changes) for it in self.children]))
        if "layout" in changes:
            return Node(**changes)
        earlier = () if "size" in changes else self.mends  # they were made for octets of the old size
        return altered(self, **{**changes, "mends": earlier + changes.get("mends", ())})

    def repair(
        self, cause: Cause, claim: str, undoing: str, cost: float, path: str = "", bits: int = 0, **changes: object
    ) -> "Repair":
        """One that changes this node. `path` is that of the field to blame, if it is another."""
        return Repair(cause, path or self.path, claim, undoing, cost, self.key, changes, bits)


class Borrowed(NamedTuple):
    """Whose layout a node takes. One that `is_related` is a namesake, or has mostly the same subitems."""

    cat: int
    ref_edition: str
    path: str
    is_related: bool


@dataclass(frozen=True, eq=False)
class Repair:
    """An explanation of a symptom: mostly a fault, with the `changes` to the node with `key` that read it all the same.

    `claim` follows the path in a sentence, and `undoing` follows "With". `cost` is in bits. `alike` is the same fault
    in other nodes. One that undoes nothing `excuses` some tests instead.
    """

    cause: Cause
    path: str
    claim: str
    undoing: str
    cost: float
    key: str = ""
    changes: Mapping[str, Any] = field(default_factory=dict)
    bits: int = 0  # of the unit, if only some are at fault
    borrowed: Borrowed | None = None
    alike: tuple["Repair", ...] = ()
    sometimes: bool = False  # only some records have it
    excuses: frozenset["Test"] = frozenset()
    is_fault: bool = True

    @property
    def parts(self) -> tuple["Repair", ...]:
        return self, *self.alike

    @cached_property
    def moves_octets(self) -> bool:
        """Whether records must be read again under it."""
        return any(set(part.changes) - {"mends"} for part in self.parts)

    @property
    def mend(self) -> Any:
        """Of a repair of a unit's bits."""
        return self.changes["mends"][0]

    def dearer(self, by: float) -> "Repair":
        return altered(self, cost=self.cost + by)

    def applied(self, node: Node) -> Node:
        is_optional = self.sometimes and not self.moves_octets
        for part in self.parts:
            changes = {"mends": tuple(map(Sometimes, part.changes["mends"]))} if is_optional else part.changes
            node = node.changed(part.key, changes) if changes else node
        return node


@dataclass(frozen=True, eq=False)
class Dialect:
    """An edition and a sender's departures from it. Each of `exceptions` is the tree of some of its records."""

    schema: Schema
    root: Node
    exceptions: tuple[Node, ...] = ()
    repairs: tuple[Repair, ...] = ()

    def with_repair(self, repair: Repair) -> "Dialect":
        if repair.sometimes and repair.moves_octets:
            root, exceptions = self.root, (*self.exceptions, repair.applied(self.root))
        else:
            root, exceptions = repair.applied(self.root), tuple(map(repair.applied, self.exceptions))
        return Dialect(self.schema, root, exceptions, (*self.repairs, repair))

    def with_repairs(self, repairs: Iterable[Repair]) -> "Dialect":
        return reduce(Dialect.with_repair, repairs, self)

    @cached_property
    def excused(self) -> frozenset["Test"]:
        return frozenset(test for repair in self.repairs for test in repair.excuses)


@lru_cache(64)
def as_specified(schema: Schema) -> Dialect:
    edition, path = schema.edition, dotted(schema.cat)
    items = {it.name: node_of(it.layout, f"{path}.{it.name}", it.title) for it in edition.items}
    items[RFS] = Node(f"{path}.RFS", f"{path}.RFS", Explicit(), "Random fields", form="random fields")

    def record(uap: Uap) -> Node:
        layout = Compound(tuple(edition.by_name.get(name or "") for name in uap.slots))
        children = tuple(items.get(name or "") for name in uap.slots)
        return Node(f"{path}#{uap.name}", path, layout, edition.title, children, "record")

    records = tuple(map(record, edition.uaps))
    return Dialect(schema, Node(path, path, Explicit(len_error=edition.len_error), edition.title, records, "block"))


def node_of(layout: Layout, path: str, title: str = "", key: str | None = None) -> Node:
    key = path if key is None else key
    inner: tuple[Layout, ...] = ()
    match layout:
        case Compound(slots, size):
            subitems = tuple(
                node_of(it.layout, f"{path}.{it.name}", it.title, f"{key}/{number}") if it else None
                for number, it in enumerate(slots)
            )
            return Node(key, path, layout, title, subitems, indicator_octets=size)
        case Extended(extents):
            inner = extents
        case Repetitive(entry):
            inner = (entry,)
        case Explicit(body=body) if body:
            inner = (body,)
    parts = tuple(node_of(form, path, title, f"{key}/{number}") for number, form in enumerate(inner))
    return Node(key, path, layout, title, parts, size=model.octets(layout) if isinstance(layout, Fixed) else 0)


def with_child(node: Node, slot: int, layout: Layout, path: str, title: str) -> tuple[Node | None, ...]:
    """The children of a compound, with one more in `slot`."""
    children = [*node.children, *[None] * (slot + 1 - len(node.children))]
    children[slot] = node_of(layout, path, title, f"{node.key}/{slot}")
    return tuple(children)


def _leaves(layout: Fixed, path: str) -> dict[str, Leaf]:
    """A field whose unit a flag beside it chooses is taken in its first unit, and has no value in the other."""

    def named(form: Layout) -> dict[str, Leaf]:
        assert isinstance(form, Fixed)
        return {".".join((path, *leaf.names)): leaf for leaf in leaves(form, -layout.bits % 8)}

    found = named(layout)
    for case in cases(layout):
        flag = found.get(".".join((first_name(path), *case.selectors[0])))
        if flag and flag.element.bits == len(case.selectors) == 1 and case.branches:
            (code,), _ = case.branches[0]
            other = FlagTest(1 << flag.shift, 1 - code << flag.shift, Caveat("in another unit", (0, 1 << case.bits)))
            for name, leaf in named(choose_cases(layout, {case.selectors[0]: code})).items():
                if name in found and leaf.element is not found[name].element:
                    found[name] = leaf._replace(tests=(other, *leaf.tests))
    return found


def _registers(layout: Fixed, path: str) -> Iterator[tuple[str, Register]]:
    for overlay in () if isinstance(layout, Case) else layout.overlays:
        assert isinstance(overlay.field.layout, Fixed)
        mask = sum(mask << layout.bits - 8 * at - 8 for at, mask, _ in overlay.when)
        value = sum(value << layout.bits - 8 * at - 8 for at, _, value in overlay.when)
        for leaf in leaves(overlay.field.layout, layout.bits - overlay.field.layout.bits, (overlay.field.name,)):
            yield ".".join((path, *leaf.names)), Register(leaf, mask, value)
