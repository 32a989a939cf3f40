"""Layouts as the nodes that the runtime walks, in Lua source. A node is a layout at one path, with its field and bits.

Text becomes a string literal in plain ASCII, so it can never run.
"""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from dissector.definitions.fields import value_type
from dissector.layout import model
from dissector.layout.content import Integer, Quantity, Table, Text
from dissector.layout.meaning import SET_BITS, breakable_limits, decimals, unit_suffix
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Fixed, Group, Layout, Repetitive
from dissector.layout.paths import Place, dotted, places_in, without_category
from dissector.layout.traversal import NOT_POPULATED, cases, descendants, distant_flags, selectors
from dissector.layout.values import WIDEST_NUMBER, may_be_no_number
from dissector.text import printable


class Lua(str):
    """Lua source, which `literal` passes unchanged."""


Value: TypeAlias = bool | int | float | str | list["Value"] | tuple["Value", ...]

_NEEDS_ESCAPE = re.compile(rb'[^ -~]|["\\]')


def literal(value: Value) -> str:
    match value:
        case Lua():
            return value
        case bool():
            return str(value).lower()
        case str():
            escaped = _NEEDS_ESCAPE.sub(lambda found: b"\\%03d" % found[0][0], printable(value).encode())
            return f'"{escaped.decode()}"'
        case list() | tuple():
            return table(value)
    return repr(value)


def table(array: Iterable[Value] = (), /, **members: Value | None) -> Lua:
    """Members that are None or False are left out."""
    named = (f"{name}={literal(value)}" for name, value in members.items() if value is not None and value is not False)
    return Lua("{" + ", ".join((*named, *map(literal, array))) + "}")


def mapping(entries: Mapping[int, Value] | Mapping[str, Value]) -> Lua:
    return Lua("{" + ", ".join(f"[{literal(key)}]={literal(value)}" for key, value in entries.items()) + "}")


class LuaTables:
    """Tables that are written once, a line each, and referred to by number. That also keeps the nesting flat."""

    def __init__(self) -> None:
        self.lines = ["local T = {}"]
        self._known: dict[Hashable, Lua] = {}

    def add(self, source: Lua, context: Hashable = None) -> Lua:
        """Equal tables are shared only within one `context`, for the runtime keeps text in them that depends on it."""
        if (source, context) not in self._known:
            name = self._known[source, context] = Lua(f"T[{len(self._known) + 1}]")
            self.lines.append(f"{name} = {source}")
        return self._known[source, context]


FieldType = Literal["none", "uint32", "int32", "int64", "double", "string"]

# Saved filters rest on a name's type, so these keep the one that they were released with. The REF of CAT020 was octets
# then, and that of CAT021 was a structure in every edition.
_RELEASED_TYPES: dict[str, FieldType] = {"020.re": "string", "021.re": "none"}

_Members = dict[str, Value | None]

# What a structure holds where another edition has a value of that name. It is below every real value.
_PLACEHOLDERS: dict[str, Value] = {"int32": -1, "int64": -1, "double": Lua("-math.huge"), "string": ""}
# A quantity with a finer step is shown with all its digits.
_MOST_DECIMALS = 15


class Registry:
    """The fields that Wireshark is told of. A name has one type in all editions and for all sensors.

    With two types, filtering crashes tshark.
    """

    def __init__(self, items: Iterable[tuple[int, Field]]) -> None:
        """`items` are those of every edition, each with its category."""
        self._uses: defaultdict[str, set[Element | Explicit | None]] = defaultdict(set)
        self.rows: dict[Lua, int] = {}  # each with its number
        for cat, item in items:
            for place in places_in(item):
                uses, layout = self._uses[dotted(cat, place.names).lower()], place.field.layout
                uses.update(place.elements or (None,))  # None stands for a structure
                if isinstance(layout, Case) and any(isinstance(form, Group) for form in layout.alternatives):
                    uses.add(None)

    def type_of(self, path: str) -> FieldType:
        uses = self._uses[path.lower()]
        elements = [use for use in uses if isinstance(use, Element)]
        if not elements and path.lower() in _RELEASED_TYPES:
            return _RELEASED_TYPES[path.lower()]
        if any(use and value_type(use) is str for use in uses):
            return "string"
        if not elements:
            return "none"
        if any(isinstance(element.content, Quantity) for element in elements):
            return "double"
        signed = [isinstance(element.content, Integer) and element.content.signed for element in elements]
        if not any(signed) and None not in uses:  # a structure under an integer's name holds -1
            return "uint32" if all(element.bits <= 32 for element in elements) else "int64"
        fits = all(it.bits <= (32 if is_signed else 31) for it, is_signed in zip(elements, signed, strict=True))
        return "int32" if fits else "int64"

    def number(self, path: str, title: str, labels: Lua | None = None) -> int:
        """Counts from 1. A name is registered once for each title and set of labels that it has."""
        field_type = self.type_of(path)
        shown_labels = (labels,) if labels and field_type in ("uint32", "int32") else ()
        row = table((path.lower(), title, field_type.upper(), *shown_labels))
        return self.rows.setdefault(row, len(self.rows) + 1)


@dataclass(frozen=True)
class _Position:
    """Where a layout stands. `at` counts bits from the left of its unit, the `unit_octets` that are located as one."""

    cat: int
    path: str
    label: str = ""
    title: str = ""
    has_field: bool = True  # False for a structure whose path belongs to another node
    unit_octets: int = 0
    at: int = 0
    order: Lua | None = None  # where each octet of the unit is sent, unless all is big-endian
    gates: tuple[int, ...] = ()  # the bits that must be 1 for it to be populated
    parent: tuple[Group, int] | None = None  # the group that it is a field of, and where that stands

    def inside(self, field: Field, prefix: str = "") -> "_Position":
        label, title = prefix + field.name, field.title or field.name
        label += f" {title}" if title != field.name else ""
        return replace(self, path=f"{self.path}.{field.name}", label=label, title=title, has_field=True)


def place(cat: int, names: model.Path, **more: Value) -> Lua:
    """What runtime/lookup.lua needs to find an element."""
    return table(item=names[0], path=dotted(cat, names), **more)


def _spare_bits_vary(layout: Layout) -> bool:
    """Whether a case decides where they are. Other cases matter only once their value is read."""
    return any(model.spare_mask(form) for case in cases(layout) for form in case.alternatives)


def _has_limits(layout: Layout) -> bool:
    return any(isinstance(it, Element) and breakable_limits(it) for it in descendants(layout))


def _caveats(element: Element, spot: _Position) -> list[Value]:
    """In the order of `layout.leaves`: the gates, then its own. A flag of the same unit is given by its bits."""
    found: list[Value] = [
        table(words=NOT_POPULATED.words, gate_octet=gate // 8, gate_mask=0x80 >> gate % 8) for gate in spot.gates
    ]
    no_numbers: list[Value] = []
    for caveat in element.caveats:
        flags = [place(spot.cat, path, code=code) for path, code in caveat.distant]
        if spot.parent:
            group, at = spot.parent
            for path, code in caveat.flags:
                flag, shift = group.element_at(path)
                flags.append(table(at=at + group.bits - shift - flag.bits, bits=flag.bits, code=code))
        first, last = caveat.codes or (None, None)
        if (spot.parent or not caveat.flags) and (element.bits <= WIDEST_NUMBER or not caveat.codes):
            found.append(table(flags, words=caveat.words, first=first, last=last, is_bound=caveat.is_bound))
            if caveat.codes and not caveat.is_bound:
                no_numbers.append(table(flags, words=caveat.words, first=first, last=last, is_no_number=True))
    # Bits that are no number must not reach a filter, whatever else holds. A filler among them keeps its words.
    return [*no_numbers, table(is_no_number=True), *found] if may_be_no_number(element) else found


def _scale(element: Element, content: Quantity) -> _Members:
    """The terms of a quantity's value, as whole numbers over one denominator."""
    terms = {"times": content.lsb, "plus": content.offset}
    if content.modulo:
        terms |= {"modulo": content.modulo, "lowest": -content.modulo / 2 * content.signed}
    over = math.lcm(*(term.denominator for term in terms.values()))
    members: _Members = {name: float(term * over) for name, term in terms.items() if term or name == "lowest"}
    if content.coding != "float" and (count := decimals(element)) <= _MOST_DECIMALS:
        members["decimals"] = count
    return members | {"over": float(over), "unit": unit_suffix(content.unit)}


class Nodes:
    def __init__(self, registry: Registry) -> None:
        self.pool, self.registry = LuaTables(), registry
        self._known: dict[str, list[tuple[Field, Lua]]] = {}  # by path, since hashing a layout is slow

    def item(self, cat: int, item: Field) -> Lua:
        return self._field(item, _Position(cat, dotted(cat)).inside(item, f"I{cat:03}/"), is_item=True)

    def _field(self, field: Field, spot: _Position, is_item: bool = False) -> Lua:
        """An item or a subitem. Editions share most of them."""
        known = self._known.setdefault(spot.path, [])
        if (node := next((node for other, node in known if other == field), None)) is None:
            node = self._located(field.layout, spot, has_cases=is_item and _spare_bits_vary(field.layout))
            known.append((field, node))
        return node

    def _located(self, layout: Layout, spot: _Position, **members: Value | None) -> Lua:
        """A layout that gets a span of its own."""
        members["titled"] = spot.has_field
        if isinstance(layout, Fixed):
            octets, order = model.octets(layout), None
            members |= {"octets": octets, "has_spare": bool(model.spare_mask(layout)) or _spare_bits_vary(layout)}
            if model.reversed_octets(layout):
                order = self.pool.add(mapping(dict(enumerate(model.sent_order(layout)))))
            return self._fixed(layout, replace(spot, unit_octets=octets, order=order), members)
        # The values inside a repetition or an explicit item have its path. Without any, it keeps the path itself.
        wraps_values = bool(Place((), Field("_", "", layout)).elements)
        inner = replace(spot, label=spot.title, has_field=False)
        inside: list[Value] = []
        match layout:
            case Extended(extents):
                inside += (self._located(extent, inner) for extent in extents)
                members["unknown_octets"] = layout.unknown_extent_octets
            case Compound(slots):
                inside += (self._field(it, spot.inside(it)) if it else False for it in slots)
                members["indicator_octets"] = layout.indicator_octets or None
            case Repetitive(entry, count_octets):
                members |= {"entry": self._located(entry, inner), "count_octets": count_octets or None}
                members["numbered"] = SET_BITS if layout.numbers_bits else None
            case Explicit(kind, body, edition) if body:
                members |= {"body": self._located(body, inner), "edition": edition, "is_ref": kind == "re"}
            case Explicit():
                members["field"] = self.registry.number(spot.path, spot.title)
        if isinstance(layout, Explicit):
            members["is_expansion"] = without_category(spot.path) in ("RE", "SP")
            members["len_error"] = layout.len_error or None
            members["shared_error"] = (layout.block_shares_error and layout.len_error) or None
            shows_values = layout.body and wraps_values
            members["holds_octets"] = self.registry.type_of(spot.path) == "string" and not shows_values
        return self._node(layout, spot, inside, members if wraps_values else members | self._structure(spot))

    def _fixed(self, layout: Fixed, spot: _Position, members: _Members) -> Lua:
        members = {"at": spot.at, "bits": layout.bits, "order": spot.order} | members
        inside: list[Value] = []
        match layout:
            case Element():
                members |= self._element(layout, spot)
            case Group():
                inside += self._parts(layout, spot)
                members |= self._structure(spot)
            case Case(paths, branches, default):
                chosen = {" ".join(map(str, when)): self._fixed(branch, spot, {}) for when, branch in branches}
                members["selectors"] = [place(spot.cat, path) for path in paths]
                members |= {"branches": mapping(chosen), "default": self._fixed(default, spot, {})}
                members["has_limits"] = _has_limits(layout)
        if not isinstance(layout, Case) and layout.overlays:
            host = replace(spot, gates=(), parent=None)
            members["overlays"] = [table(when=it.when, node=self._part(it.field, host)) for it in layout.overlays]
        return self._node(layout, spot, inside, members)

    def _parts(self, group: Group, spot: _Position) -> Iterator[Lua]:
        starts, gates = {}, {field.gate for field in group.fields}
        for part, shift in group.placed:
            at = spot.at + group.bits - shift - model.width(part)
            if isinstance(part, model.Spare):
                yield table(kind="spare", at=at, bits=part.bits, holds=part.holds or None)
            else:
                starts[part.name] = at
                own_gate = (starts[part.gate],) if part.gate else ()
                inner = replace(spot, at=at, gates=spot.gates + own_gate, parent=(group, spot.at))
                yield self._part(part, inner, is_gate=part.name in gates)

    def _part(self, field: Field, spot: _Position, **members: Value | None) -> Lua:
        assert isinstance(field.layout, Fixed)
        return self._fixed(field.layout, spot.inside(field), members)

    def _element(self, element: Element, spot: _Position) -> _Members:
        content, title, labels = element.content, spot.title, None
        caveats = _caveats(element, spot)
        members: _Members = {"caveats": caveats or None}
        if value_type(element) is str:
            members["text"] = content.kind if isinstance(content, Text) else "hex"
        else:
            field_type = self.registry.type_of(spot.path)
            members |= {"as": field_type if field_type in ("string", "int64") else None, "reading": element.reading}
            if isinstance(content, Table):
                labels = members["labels"] = self.pool.add(mapping(dict(content.labels)))
            if isinstance(content, Integer | Quantity):
                limits: list[Value] = [(limit.comparison, float(limit.bound)) for limit in breakable_limits(element)]
                members |= {"signed": content.signed, "limits": limits or None}
                members["coding"] = content.coding if content.coding != "binary" else None
            if isinstance(content, Quantity):
                members |= _scale(element, content)
                title += f" ({content.unit})" if content.unit else ""
        members["field"] = self.registry.number(spot.path, title, labels)
        if labels and caveats:  # so that a column gives no meaning to a filler
            members["unlabelled_field"] = self.registry.number(spot.path, title)
        return members

    def _structure(self, spot: _Position) -> _Members:
        if not spot.has_field:
            return {}
        field_type = self.registry.type_of(spot.path)
        return {
            "field": self.registry.number(spot.path, spot.label),
            "placeholder": _PLACEHOLDERS.get(field_type),
            "as": field_type if field_type == "int64" else None,
        }

    def _node(self, layout: Layout, spot: _Position, inside: list[Value], members: _Members) -> Lua:
        members["looks_outside"] = bool(selectors(layout) or distant_flags(layout))  # its octets don't say all
        source = table(inside, kind=type(layout).__name__.lower(), path=spot.path, label=spot.label, **members)
        return self.pool.add(source, spot.unit_octets)
