"""Values as the octets of a layout or a record: the inverse of decoding. Each function is built only once."""

from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import replace
from functools import cache, lru_cache

from dissector.codec.decode.reading import Reader, Value, gate_mask
from dissector.codec.encode.values import Coder, MisfitError, coder, hex_octets, shown
from dissector.codec.item import Item
from dissector.codec.schema import Schema
from dissector.layout.content import Text
from dissector.layout.edition import Edition, Expansion, Uap, expand
from dissector.layout.indicators import indicator
from dissector.layout.model import (
    LONGEST_EXPLICIT,
    Case,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    Repetitive,
    octets,
)
from dissector.layout.paths import dotted, first_name
from dissector.memo import by_identity
from dissector.text import printable, suggestion

Pack = Callable[[object], bytes]
Members = dict[str, object]

_MOST_KEYS_LISTED = 12


class Keys:
    """The keys that an object may have, matched in any letter case."""

    def __init__(self, names: Iterable[str], owner: str = "") -> None:
        self._names = dict.fromkeys(names)
        self._by_upper = {name.upper(): name for name in self._names}
        self._owner = f" in {owner}" if owner else ""

    def members(self, value: object) -> Members:
        """`value` with its keys spelled as ours. Leave the result unchanged."""
        if type(value) is dict and value.keys() <= self._names.keys():
            return value
        if not isinstance(value, Mapping):
            raise MisfitError(f"expected an object, but found {shown(value)}{self._listing()}")
        found: Members = {}
        for key, inner in value.items():
            name = self._by_upper.get(key.upper()) if isinstance(key, str) else None
            if name is None:
                raise MisfitError(f"unknown key{self._owner}{self._advice(key)}", printable(str(key)[:40]))
            if name in found:
                raise MisfitError("given twice, in different letter case", name)
            found[name] = inner
        return found

    def _advice(self, key: object) -> str:
        if not isinstance(key, str):
            return "; keys are strings"
        outer, dot, inner = key[:40].partition(".")
        if dot and outer.upper() in self._by_upper:
            return f"; nest a path, as in {shown({outer: {inner: 0}})}"
        return suggestion(key[:40].zfill(3) if key.isdigit() else key[:40], self._names) or self._listing()

    def _listing(self) -> str:
        if len(self._names) > _MOST_KEYS_LISTED:
            return "; astx layout lists the keys"
        return f"; the keys are {', '.join(self._names)}"


def overlay_keys(field: Field) -> list[str]:
    """The keys that stand beside `field` for the overlays of a plain element."""
    layout: Layout | None = field.layout
    while isinstance(layout, Repetitive | Explicit):
        layout = layout.entry if isinstance(layout, Repetitive) else layout.body
    hosts = layout.alternatives if isinstance(layout, Case) else (layout,)
    return [f"{field.name}.{it.field.name}" for host in hosts if isinstance(host, Element) for it in host.overlays]


class Packer:
    """Builds the functions. `remark(kind, message)` is told what they encode otherwise than it was given."""

    def __init__(self, raw: bool, remark: Callable[[str, str], None]) -> None:
        self._raw, self._remark, self._reader = raw, remark, Reader(raw)

    def member(self, field: Field, parent: str) -> Callable[[Members], bytes]:
        """Packs an item or subitem out of the object that holds it, as a record's part: see `Item`."""
        pack, beside = self._layout(field.layout, f"{parent}.{field.name}"), set(overlay_keys(field))
        item = Item(0, field)

        def pack_member(members: Members) -> bytes:
            try:
                packed = pack(members[field.name])
            except MisfitError as error:
                raise error.inside(field.name) from None
            if beside and (keys := beside & members.keys()):
                self._compare_overlays(parent, keys, members, item.entries(packed, self._raw))
            return packed

        return pack_member

    def present(self, members: Members, path: str) -> set[str]:
        """The names of the items or subitems that `members` gives a value."""
        names = {name for name, value in members.items() if value is not None}
        overlays = {name for name in names if "." in name}
        self._compare_overlays(path, {key for key in overlays if first_name(key) not in names}, members, {})
        return names - overlays

    def _layout(self, layout: Layout, path: str) -> Pack:
        match layout:
            case Extended():
                return self._extended(layout, path)
            case Repetitive():
                return self._repetitive(layout, path)
            case Compound():
                return self._compound(layout, path)
            case Explicit():
                return self._explicit(layout, path)
        code, size, fx_bits = self._fixed(layout, path), octets(layout), -layout.bits % 8
        return lambda value: (code(value) << fx_bits).to_bytes(size)

    def _fixed(self, layout: Fixed, path: str) -> Coder:
        if isinstance(layout, Case):
            return lambda _: 0  # holds the place until the record's selectors have their bits
        if isinstance(layout, Element):
            return coder(layout, self._raw, lambda what: self._remark("rounded", f"{path}: {what}"))
        keys, code = Keys(_group_keys(layout)), self._group(layout, path)
        return lambda value: code(keys.members(value))

    def _group(self, group: Group, path: str) -> Callable[[Members], int]:
        fields = []
        for part, shift in group.placed:
            if isinstance(part, Field):
                assert isinstance(part.layout, Fixed)
                code = self._fixed(part.layout, f"{path}.{part.name}")
                fields.append((part.name, code, shift, _blank(part.layout) << shift, part.gate, gate_mask(group, part)))
        overlays = set(_group_keys(group)) - {field.name for field in group.fields}

        def code_group(members: Members) -> int:
            bits = 0
            for name, code, shift, blank, gate, gate_bit in fields:
                if name not in members:
                    bits |= blank
                    continue
                try:
                    bits |= code(members[name]) << shift
                except MisfitError as error:
                    raise error.inside(name) from None
                if gate and gate not in members:
                    bits |= gate_bit
            if overlays and (keys := overlays & members.keys()):
                self._compare_overlays(path, keys, members, self._reader.unit(group)(bits))
            return bits

        return code_group

    def _extended(self, layout: Extended, path: str) -> Pack:
        extent_of = {key: number for number, extent in enumerate(layout.extents) for key in _group_keys(extent)}
        keys = Keys(extent_of)
        extents = [(self._group(extent, path), -extent.bits % 8, octets(extent)) for extent in layout.extents]

        def pack(value: object) -> bytes:
            members = keys.members(value)
            last = max(map(extent_of.__getitem__, members), default=0)
            return b"".join(
                (code(members) << fx_bits | (number < last)).to_bytes(size)
                for number, (code, fx_bits, size) in enumerate(extents[: last + 1])
            )

        return pack

    def _repetitive(self, layout: Repetitive, path: str) -> Pack:
        pack_entry, size = self._layout(layout.entry, path), layout.count_octets

        def pack(value: object) -> bytes:
            if not isinstance(value, list | tuple):
                raise MisfitError(f"expected a list, but found {shown(value)}")
            if size and len(value) >> 8 * size:
                raise MisfitError(f"{len(value):,} entries don't fit: the count holds up to {256**size - 1:,}")
            if not size and not value:
                raise MisfitError("a list that is chained by FX bits needs at least one entry")
            packed = bytearray(len(value).to_bytes(size) if size else b"")
            for position, entry in enumerate(value):
                if position and not size:
                    packed[-1] |= 1
                try:
                    packed += pack_entry(entry)
                except MisfitError as error:
                    raise error.inside(position) from None
            return bytes(packed)

        return pack

    def _compound(self, layout: Compound, path: str) -> Pack:
        keys = Keys(key for field in layout.fields for key in (field.name, *overlay_keys(field)))
        slots = {field.name: slot for slot, field in enumerate(layout.slots) if field}
        packs = {slots[field.name]: self.member(field, path) for field in layout.fields}

        def pack(value: object) -> bytes:
            members = keys.members(value)
            used = sorted(map(slots.__getitem__, self.present(members, path)))
            return indicator(tuple(used), layout.indicator_octets) + b"".join([packs[slot](members) for slot in used])

        return pack

    def _explicit(self, layout: Explicit, path: str) -> Pack:
        pack_body = self._layout(layout.body, path) if layout.body else hex_octets
        takes_hex = not isinstance(layout.body, Element)
        standardise = Item(0, Field("hex", "", replace(layout, len_error=0))).standardise
        fewest, most = max(-layout.len_error - 1, 0), LONGEST_EXPLICIT - 1 - max(layout.len_error, 0)

        def pack(value: object) -> bytes:
            is_hex = takes_hex and isinstance(value, str | bytes)
            body = hex_octets(value) if is_hex else pack_body(value)
            if not fewest <= len(body) <= most:
                allowed = f"{fewest} to {most}" if fewest else most
                raise MisfitError(f"{len(body):,} octets don't fit: the length octet allows {allowed} after itself")
            packed = bytes([len(body) + 1]) + body
            return standardise(packed) if is_hex and standardise else packed  # hex is in the order that is sent

        return pack

    def _compare_overlays(self, path: str, keys: set[str], given: Members, read: Value) -> None:
        assert isinstance(read, dict)
        for key in sorted(keys):
            if given[key] is not None and (found := _difference(given[key], read.get(key), f"{path}.{key}")):
                self._remark("overlay", f"{found}; a register's fields only restate its bits, so change those")


def _group_keys(group: Group) -> list[str]:
    own = [key for field in group.fields for key in (field.name, *overlay_keys(field))]
    return own + [overlay.field.name for overlay in group.overlays]


def _blank(layout: Fixed) -> int:
    """The bits of a field that was left out: 0, or spaces for text."""
    if isinstance(layout, Element) and isinstance(layout.content, Text) and layout.content.kind in ("ascii", "icao"):
        return coder(layout, False, lambda _: None)("")
    return 0


def _difference(given: object, read: Value, path: str) -> str | None:
    """The first thing in `given` that `read` doesn't have."""
    if given == read:
        return None
    inner: list[tuple[object, object, Value]]
    if isinstance(given, Mapping) and isinstance(read, dict):
        inner = [(key, value, read.get(str(key).upper())) for key, value in given.items()]
    elif isinstance(given, list) and isinstance(read, list) and len(given) == len(read):
        inner = list(zip(range(len(read)), given, read, strict=True))
    else:
        sent = "have no such value" if read is None else f"say {shown(read)}"
        return f"{printable(path)} is {shown(given)}, but the bits that are sent {sent}"
    return next(filter(None, (_difference(one, other, f"{path}.{key}") for key, one, other in inner)), None)


# Building a schema and its packer takes as long as encoding a hundred records, and a simulator encodes one a call. So
# both outlive a call, and find the one whom they make their remarks to here.
_listener: ContextVar[Callable[[str, str], None]] = ContextVar("listener")
_MOST_KEPT = 128


def _schema_of(edition: Edition, ref: Expansion | None, sp: Expansion | None) -> Schema:
    return Schema(expand(edition, ref, sp))


schema_of = by_identity(_schema_of, _MOST_KEPT)


def pack_record(schema: Schema, items: object, raw: bool, remark: Callable[[str, str], None]) -> bytes:
    """`remark(kind, message)` is told what is encoded otherwise than it was given."""
    _listener.set(remark)
    return _record_packer(schema, raw).pack(items)


class _RecordPacker:
    def __init__(self, schema: Schema, raw: bool) -> None:
        self._schema, self._path = schema, dotted(schema.cat)
        self._packer = Packer(raw, lambda kind, message: _listener.get()(kind, message))
        names = (key for field in schema.edition.items for key in (field.name, *overlay_keys(field)))
        self._keys = Keys(names, f"edition {schema.name}")
        self._slots = {uap.name: {name: slot for slot, name in enumerate(uap.slots)} for uap in schema.edition.uaps}
        self._pack: Callable[[Item], Callable[[Members], bytes]] = cache(
            lambda item: self._packer.member(item.field, self._path)
        )

    def pack(self, items: object) -> bytes:
        try:
            return self._record(self._keys.members(items))
        except MisfitError as error:
            raise error.inside(self._path) from None

    def _record(self, members: Members) -> bytes:
        schema, names = self._schema, self._packer.present(members, self._path)
        if not names:
            raise MisfitError("a record needs at least one item")
        uap = self._uap(members)
        slots = self._slots[uap.name]
        if strays := names - slots.keys():
            which = f"the {uap.name} UAP" if uap.name else "the UAP"
            raise MisfitError(f"{which} has no place for this item", min(strays))
        items = tuple(schema.items[name] for name in sorted(names, key=slots.__getitem__))
        parts = [self._pack(item)(members) for item in items]
        if any(item.selectors for item in items):
            settled = schema.settled(schema.plan(uap.name, items), parts).items
            parts = [
                self._pack(variant)(members) if item.selectors else part
                for item, variant, part in zip(items, settled, parts, strict=True)
            ]
        return indicator(tuple(slots[item.name] for item in items), 0) + b"".join(map(Item.as_sent, items, parts))

    def _uap(self, members: Members) -> Uap:
        schema, selector = self._schema, self._schema.edition.selector
        if selector is None:
            return schema.edition.uaps[0]
        item, code = schema.items[selector.path[0]], None
        if members.get(item.name) is not None:
            code = schema.plan("", (item,)).code_at(selector.path, [self._pack(item)(members)])
        if code is None:
            raise MisfitError("missing, but it picks the UAP", *selector.path)
        if code not in schema.uap_by_code:
            known = ", ".join(map(str, schema.uap_by_code))
            raise MisfitError(f"{code} has no UAP; only {known} have one", *selector.path)
        return schema.uap_by_code[code]


_record_packer = lru_cache(_MOST_KEPT)(_RecordPacker)
