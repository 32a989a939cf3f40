"""An edition made ready to decode with: its items, and a plan for each combination of them that turns up."""

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakValueDictionary

from dissector.codec.decode.shapes import ShapeTree
from dissector.codec.item import Item
from dissector.definitions.catalogue import UPWARD_COMPATIBLE, Catalogue
from dissector.layout.edition import Edition
from dissector.layout.model import Explicit, Path
from dissector.layout.paths import dotted
from dissector.memo import Memo

if TYPE_CHECKING:
    from dissector.codec.decode.record_walker import RecordShape

_MOST_SHAPES = 4096
MOST_PLANS = 2048
_MOST_CATALOGUES = 16
_FIRST_ITEM = 0x80  # in an FSPEC


class Plan:
    """Which items a record holds, in order. Records share plans, so a plan is a good key for a cache."""

    __slots__ = ("cat", "index", "items", "schema", "uap")

    def __init__(self, cat: int | None, schema: "Schema | None" = None, uap: str = "", items: tuple[Item, ...] = ()):
        self.cat, self.schema, self.uap, self.items = cat, schema, uap, items
        self.index = {item.name.upper(): position for position, item in enumerate(items)}

    def __reduce__(self) -> tuple[Any, ...]:
        if self.schema is None:
            return no_items, (self.cat,)
        return _plan, (self.schema, self.uap, self.items)

    def read(self, parts: Sequence[bytes], raw: bool) -> dict[str, Any]:
        """The `items` of a record with these parts."""
        found: dict[str, Any] = {}
        for item, octets in zip(self.items, parts, strict=True):
            found |= item.read_raw(octets) if raw else item.read(octets)
        return found

    def code_at(self, path: Path, parts: Sequence[bytes]) -> int | None:
        """The unsigned bits of a selector."""
        position = self.index.get(path[0].upper())
        return None if position is None else self.items[position].code_reader(path)(parts[position])


class Schema:
    def __init__(self, edition: Edition, catalogue: Catalogue | None = None, home: "Schemas | None" = None) -> None:
        """`edition` is expanded: it has its REF and SP inside. `catalogue` is the sensor's view that it came from."""
        self.catalogue, self._home = catalogue or Catalogue(), home
        self.edition, self.cat, self.path = edition, edition.cat, dotted(edition.cat)
        self.name, self.ref_name = edition.edition, edition.ref_edition
        self.items = {field.name: Item(self.cat, field, (_item, (self, field.name))) for field in edition.items}
        self.expansions = {
            it.name: it.layout for it in edition.items if it.name in ("RE", "SP") and isinstance(it.layout, Explicit)
        }
        self.shares_len_errors = any(it.block_shares_error for it in self.expansions.values())
        self.misstates_blocks = bool(edition.len_error) or self.shares_len_errors
        self.shapes: ShapeTree[RecordShape] = ShapeTree(_MOST_SHAPES)
        self.plan: Callable[[str, tuple[Item, ...]], Plan] = lru_cache(MOST_PLANS)(partial(Plan, self.cat, self))
        by_name = {uap.name: uap for uap in edition.uaps}
        self.uap_by_code = {code: by_name[name] for code, name in edition.selector.choices} if edition.selector else {}

    def __reduce__(self) -> tuple[Any, ...]:
        home = Schemas(self.catalogue) if self._home is None else self._home
        return Schemas.named, (home, self.cat, self.name, self.catalogue.sensor)

    def settled(self, plan: Plan, parts: Sequence[bytes]) -> Plan:
        """`plan` with the cases of its items chosen by the record's own values."""
        return self.plan(plan.uap, tuple(item.settled(partial(plan.code_at, parts=parts)) for item in plan.items))


def sensor_at(data: bytes, start: int) -> bytes:
    """The SAC and SIC of the record at `start`, which lead every UAP. Empty if it has none."""
    at = start
    try:
        while data[at] & 1:
            at += 1
    except IndexError:
        return b""
    return data[at + 1 : at + 3] if data[start] & _FIRST_ITEM else b""


class BySensor(NamedTuple):
    """Stands in for a category's schema where sensors differ. `schema_of` takes a record's SAC and SIC."""

    schema_of: Callable[[bytes], Schema | None]


# What a payload is decoded with, by category. None stands for no definition, or none that fits.
SchemaTable = Mapping[int, Schema | BySensor | None]


class Schemas(dict[int, Schema | None]):
    """The default schema of each category, or None, built when first looked up. `named` gives the other editions.

    Schemas, plans and items pickle by name, with the catalogue as octets. So a process that gets many builds each only
    once, and what a worker sends back is the very object that it was given.
    """

    def __init__(self, catalogue: Catalogue, pickled: bytes = b"") -> None:
        self.catalogue, self._pickled = catalogue, pickled
        self._named: dict[tuple[int, str, str | None], Schema] = {}
        self.candidates = Memo[tuple[int, str | None], Candidates](lambda key: Candidates(self, *key))

    def __missing__(self, cat: int) -> Schema | None:
        self[cat] = self.default(cat, self.catalogue.sensor)
        return self[cat]

    def __reduce__(self) -> tuple[Any, ...]:
        self._pickled = self._pickled or pickle.dumps(self.catalogue)
        _sent[self._pickled] = self
        return _unpickled, (self._pickled,)

    def default(self, cat: int, sensor: str | None) -> Schema | None:
        edition = self.catalogue.for_sensor(sensor).edition(cat)
        return self.named(cat, edition.edition, sensor) if edition else None

    def named(self, cat: int, name: str, sensor: str | None = None) -> Schema:
        """With the definitions of `sensor`, if it has any of this category."""
        key = cat, name, sensor if sensor and sensor in self.catalogue.sensors(cat) else None
        if key not in self._named:
            view = self.catalogue.for_sensor(key[2]) if key[2] else self.catalogue
            edition = view.expanded(cat, name)
            assert edition
            self._named[key] = Schema(edition, view, self)
        return self._named[key]


class Candidates:
    """The editions that a sensor's records may have, newest first: none if the user has chosen. Each loads on use."""

    def __init__(self, schemas: Schemas, cat: int, sensor: str | None) -> None:
        view = schemas.catalogue.for_sensor(sensor)
        self.default = schemas.default(cat, sensor) if sensor else schemas[cat]
        self.all_names = view.names("cat", cat)
        self.names = () if view.chosen("cat", cat) else self.all_names[::-1][: 1 if cat in UPWARD_COMPATIBLE else None]
        self._named = partial(schemas.named, cat, sensor=sensor)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, rank: int) -> Schema:
        return self._named(self.names[rank])

    def __iter__(self) -> Iterator[Schema]:
        return map(self._named, self.names)


_sent = WeakValueDictionary[bytes, Schemas]()


def _unpickled(catalogue: bytes) -> Schemas:
    own = _sent.get(catalogue)
    return _received(catalogue) if own is None else own


@lru_cache(_MOST_CATALOGUES)
def _received(catalogue: bytes) -> Schemas:
    return Schemas(pickle.loads(catalogue), catalogue)


def _plan(schema: Schema, uap: str, items: tuple[Item, ...]) -> Plan:
    return schema.plan(uap, items)


def _item(schema: Schema, name: str) -> Item:
    return schema.items[name]


@cache
def no_items(cat: int | None) -> Plan:
    """The plan of octets that have no schema."""
    return Plan(cat)
