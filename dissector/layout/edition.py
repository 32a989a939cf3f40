"""Whole definitions: an edition of a category, and the layout of its REF or SP."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from dissector.layout.content import LayoutError
from dissector.layout.model import (
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Group,
    Layout,
    Path,
    check_unique,
    check_whole_octets,
)
from dissector.layout.traversal import prefix_selectors, selectors

# The UAP slot of Random Field Sequencing: a count, then that many pairs of FRN and item. No item can have this name.
RFS = "(rfs)"

SacSic = tuple[int, int]


@dataclass(frozen=True)
class Uap:
    """The item name, RFS or None for each FRN. A category's only UAP has the name ""."""

    name: str
    slots: tuple[str | None, ...]


@dataclass(frozen=True)
class UapSelector:
    """The element that picks a record's UAP, and the UAP's name for each of its values."""

    path: Path
    choices: tuple[tuple[int, str], ...]


@dataclass(frozen=True)
class Edition:
    """With `sensors`, it holds only for their records. The LEN of its blocks says `len_error` more than the truth."""

    cat: int
    edition: str
    title: str
    items: tuple[Field, ...]
    uaps: tuple[Uap, ...]
    selector: UapSelector | None = None
    sensors: tuple[SacSic, ...] = ()
    len_error: int = 0

    def __post_init__(self) -> None:
        _check_header(self.cat, self.edition)
        check_unique(self.items)
        for item in self.items:
            check_whole_octets(item.name, item.layout)
            for path in selectors(item.layout):
                check_selector(self.items, path)
        for uap in self.uaps:
            names = [slot for slot in uap.slots if slot and slot != RFS]
            for name in names:
                if name not in self.by_name:
                    raise LayoutError(f"the UAP names {name}, which is not an item")
                if names.count(name) > 1:
                    raise LayoutError(f"the UAP names {name} twice")
        if not self.uaps or len({uap.name for uap in self.uaps}) != len(self.uaps):
            raise LayoutError("a category needs one UAP, or several with different names")
        if self.selector:
            self._check_uap_selector(self.selector)
        elif len(self.uaps) > 1:
            raise LayoutError("several UAPs need a case that says which field picks one")

    def _check_uap_selector(self, selector: UapSelector) -> None:
        check_selector(self.items, selector.path)
        for _, name in selector.choices:
            if name not in (uap.name for uap in self.uaps):
                raise LayoutError(f"there is no UAP named {name}")
        item = selector.path[0]
        leading = {uap.slots[: uap.slots.index(item)] if item in uap.slots else (RFS,) for uap in self.uaps}
        if len(leading) > 1 or RFS in leading.pop():
            raise LayoutError(f"{item} picks the UAP, so all UAPs must agree up to it")

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {item.name: item for item in self.items}

    @property
    def ref_edition(self) -> str | None:
        """The edition of the REF that `expand` put in."""
        item = self.by_name.get("RE")
        return item.layout.edition if item and isinstance(item.layout, Explicit) else None


@dataclass(frozen=True)
class Expansion:
    """What stands after the length octet of a category's RE or SP. Its cases name paths from `body`.

    `since` is the first edition of the category that it belongs with. In earlier ones the item stays octets.
    With `sensors`, it holds only for their records. For its last two fields, see `Explicit`.
    """

    kind: Literal["re", "sp"]
    cat: int
    edition: str
    title: str
    body: Layout
    since: str | None = None
    sensors: tuple[SacSic, ...] = ()
    len_error: int = 0
    block_shares_error: bool = False

    def __post_init__(self) -> None:
        _check_header(self.cat, self.edition)
        check_whole_octets(self.kind.upper(), self.body)
        for path in selectors(self.body):
            check_selector(_fields(self.body), path)

    def belongs_with(self, edition: str) -> bool:
        return self.since is None or edition_order(edition) >= edition_order(self.since)


Definition = Edition | Expansion


def expand(edition: Edition, *expansions: Expansion | None) -> Edition:
    """`edition` with the given layouts inside its RE and SP items."""
    held = [it for it in expansions if it and it.belongs_with(edition.edition)]
    return replace(edition, items=tuple(expanded_item(item, held) for item in edition.items)) if held else edition


def expanded_item(item: Field, expansions: list[Expansion]) -> Field:
    """`item` with the one of `expansions` inside that is of its kind, if any is."""
    for inner in expansions:
        if isinstance(item.layout, Explicit) and item.layout.kind == inner.kind:
            body = prefix_selectors(inner.body, item.name) if selectors(inner.body) else inner.body
            length = inner if inner.len_error else item.layout
            layout = Explicit(inner.kind, body, inner.edition, length.len_error, length.block_shares_error)
            return replace(item, layout=layout)
    return item


def edition_order(edition: str) -> tuple[int, ...]:
    """A sort key under which 1.9 comes before 1.11."""
    return tuple(map(int, edition.split(".")))


def check_selector(fields: tuple[Field, ...], path: Path) -> None:
    """A selector must be one element that a record holds at most once."""
    layout: Layout | None = None
    for name in path:
        layout = next((field.layout for field in fields if field.name == name), None)
        fields = _fields(layout)
    if not isinstance(layout, Element) or layout.bits > 32:
        raise LayoutError(f"{'/'.join(path)} is not an element of up to 32 bits outside any repetition or case")


def _fields(layout: Layout | None) -> tuple[Field, ...]:
    if isinstance(layout, Explicit):
        return _fields(layout.body)
    return layout.fields if isinstance(layout, Group | Extended | Compound) else ()


def _check_header(cat: int, edition: str) -> None:
    if not 0 <= cat <= 255:
        raise LayoutError(f"category {cat} is not 0 to 255")
    if not all(part.isascii() and part.isdigit() and len(part) < 9 for part in edition.split(".")):
        raise LayoutError(f"the edition {edition!r} is not numbers with dots, such as 1.4")
