"""The records of many payloads as columns. A Record is built only when it is asked for, or has gone the plain way."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, compress, repeat
from math import inf
from operator import attrgetter, is_not, itemgetter
from typing import NamedTuple, Protocol

import numpy as np

from dissector.capture.payload import Payload
from dissector.capture.tables import PADDING, Array, PayloadTable, Route, at_every_octet, cut, end_to_end, numbered
from dissector.codec.columns.locate import BLOCK_START, END, PAYLOAD, START, Located, items_in, locate
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema, SchemaTable
from dissector.layout.model import Path

NO_CODE = -1
_WORD = 8
_LARGE_KEYS = 1 << 62
_SPARSEST_KEYS = 8  # possible keys for each row; up to here, a look-up table beats sorting
_NO_PAYLOAD = Payload(b"")


class RecordTest(Protocol):
    """A filter. If its verdict depends only on a record's category and on some items, `reads` names them by category.

    That doesn't hold for the categories of `reads_whole`.
    """

    reads: frozenset[tuple[int, str]] | None
    reads_whole: frozenset[int]

    def __call__(self, record: Record) -> bool: ...


def grouped(*columns: Array) -> tuple[Array, Array]:
    """For columns of whole numbers: a row of each distinct combination, and each row's position among those."""
    # The columns become the digits of one key a row, which may take `size` values.
    keys, size, rows = None, 1, len(columns[0])
    for column in columns if rows else ():
        low, high = int(column.min()), int(column.max())
        if low == high:
            continue
        if (span := high - low + 1) * size > _LARGE_KEYS:  # ranks take fewer digits than the numbers themselves
            examples, column = _grouped_by_sorting(column)
            low, span = 0, len(examples)
            if keys is not None:
                keys, size = _grouped_by_sorting(keys)[1], rows
        column = np.subtract(column, low, dtype=np.int64)
        keys, size = column if keys is None else keys * span + column, size * span
    if keys is None:
        return np.zeros(min(rows, 1), np.intp), np.zeros(rows, np.intp)
    if size > _SPARSEST_KEYS * rows:
        return _grouped_by_sorting(keys)
    by_key = np.full(size, -1)
    by_key[keys] = np.arange(rows)
    examples = by_key[used := (by_key >= 0).nonzero()[0]]
    by_key[used] = np.arange(len(used))
    return examples, by_key[keys]


def _grouped_by_sorting(keys: Array) -> tuple[Array, Array]:
    order, positions, is_new = keys.argsort(), np.empty(len(keys), np.intp), np.ones(len(keys), bool)
    is_new[1:] = (ordered := keys[order])[1:] != ordered[:-1]
    positions[order] = is_new.cumsum() - 1
    return order[is_new], positions


def objects(values: Sequence[object]) -> Array:
    """Indexing such an array, and `tolist`, is the quickest way to spread a few objects over many rows."""
    return np.fromiter(values, object, len(values))


class ItemColumn(NamedTuple):
    """One item in some `rows` of a table. In `data`, it is big-endian and has true LENs, as a record's parts are."""

    item: Item
    rows: Array
    data: bytes
    starts: Array
    ends: Array

    def only(self, chosen: Array) -> "ItemColumn":
        return ItemColumn(self.item, self.rows[chosen], self.data, self.starts[chosen], self.ends[chosen])

    def octets(self) -> Array:
        """Of a fixed item: a matrix with a column for each row, as gather.py takes it."""
        return self._of_one_size().view(np.uint8).reshape(len(self.rows), -1).T

    def parts(self) -> list[bytes]:
        sizes = self.ends - self.starts
        is_fixed = len(sizes) and (sizes == sizes[0]).all()
        return self._of_one_size().tolist() if is_fixed else cut(self.data, self.starts, self.ends)

    def distinct(self) -> tuple[list[bytes], Array]:
        """The distinct parts, and each row's position among them."""
        sizes = self.ends - self.starts
        if sizes.max() >= _WORD:
            return numbered(self.parts())
        words = at_every_octet(self.data, "<i8")[self.starts] & (1 << 8 * sizes) - 1
        rows, positions = grouped(words | sizes << 8 * (_WORD - 1))
        return self.only(rows).parts(), positions

    def bits(self) -> Array:
        """Of parts that have one size, of a word at most: each as a number."""
        unused = np.uint64(8 * (_WORD - self.ends[0] + self.starts[0]))
        found: Array = at_every_octet(self.data, ">u8")[self.starts].astype(np.uint64) >> unused
        return found

    def _of_one_size(self) -> Array:
        found: Array = at_every_octet(self.data, f"V{self.ends[0] - self.starts[0]}")[self.starts]
        return found


class _AllRecords(NamedTuple):
    """All records of some payloads, in no order. `places` are those of each of `located` in turn, then of `plain`."""

    payloads: PayloadTable
    data: bytes
    places: Array
    located: list[Located]
    plain: list[Record]


class _PlacesRow:
    """One row of `places`, put in a table's order when it is first used."""

    def __init__(self, number: int) -> None:
        self._number = number

    def __set_name__(self, _: type, name: str) -> None:
        self._name = name

    def __get__(self, table: "RecordTable", _: type) -> Array:
        found: Array = table._origin.places[self._number][table._index]
        vars(table)[self._name] = found
        return found


class RecordTable:
    """A row for each record, in order. `payload` is a row of `payloads`, and `start` and `end` are offsets in `data`.

    `plain` has, by row, the records that were decoded one by one. All that have problems are among them.
    """

    payload, block, block_start, number, start, end, _fspec = map(_PlacesRow, range(7))

    def __init__(self, origin: _AllRecords, index: Array) -> None:
        self.payloads, self.data, self._origin, self._index = origin.payloads, origin.data, origin, index

    @staticmethod
    def of(records: "Sequence[Record] | RecordTable") -> "RecordTable":
        if isinstance(records, RecordTable):
            return records
        of_each = list(map(attrgetter("payload"), records))
        opens = list(map(is_not, of_each, [None, *of_each]))
        payloads = PayloadTable.of(list(compress(of_each, opens)))
        places = _plain_places(records, np.array(opens, np.int64).cumsum() - 1, payloads)
        return RecordTable(_AllRecords(payloads, payloads.padded(), places, [], list(records)), np.arange(len(records)))

    @staticmethod
    def decoded(
        payloads: PayloadTable,
        schemas_of: Callable[[Route], SchemaTable],
        decode_plainly: Callable[[int, Payload], list[Record]],
        most: float = inf,
    ) -> "RecordTable":
        """`decode_plainly` gets each plain payload, with its row. The others may hold `most` records."""
        data = payloads.padded()
        located, is_plain = locate(payloads, data, schemas_of, most)
        rows = is_plain.nonzero()[0]
        found = list(map(decode_plainly, rows.tolist(), payloads.built(rows)))
        plain = list(chain.from_iterable(found))
        each = [it.places for it in located]
        if plain or not located:
            each.append(_plain_places(plain, rows.repeat(list(map(len, found)) or 0), payloads))
        places = np.concatenate(each, axis=1) if len(each) > 1 else each[0]
        is_kept = ~is_plain[places[PAYLOAD]]  # what was located before a payload's fault is decoded again
        is_kept[len(is_kept) - len(plain) :] = True
        index = is_kept.nonzero()[0]
        if not (places[PAYLOAD, 1:] > places[PAYLOAD, :-1]).all():
            order = places[PAYLOAD] * len(data) + places[START]
            index = index[order[index].argsort(kind="stable")]
        return RecordTable(_AllRecords(payloads, data, places, located, plain), index)

    def __len__(self) -> int:
        return len(self._index)

    def only(self, chosen: Array) -> "RecordTable":
        """`chosen` are rows, or a truth for each row."""
        return RecordTable(self._origin, self._index[chosen])

    @cached_property
    def rows(self) -> Array:
        return np.arange(len(self))

    @cached_property
    def plain(self) -> dict[int, Record]:
        plain = self._origin.plain
        positions = self._index - (self._origin.places.shape[1] - len(plain))
        rows = (positions >= 0).nonzero()[0]
        return dict(zip(rows.tolist(), map(plain.__getitem__, positions[rows].tolist()), strict=True))

    @property
    def plans(self) -> list[Plan]:
        return self._planned[0]

    @property
    def plan_numbers(self) -> Array:
        """Each row's position in `plans`."""
        return self._planned[1]

    def columns(self, names: Container[str] | None = None) -> list[ItemColumn]:
        """Those of all items, or of the items with these upper-case names. One item may have several columns."""
        found = [it for located, rows in self._sources for it in self._settled_columns(located, rows, names)]
        gathered: defaultdict[Item, tuple[list[int], list[bytes]]] = defaultdict(lambda: ([], []))
        for plan, (rows, parts) in self._plain_by_plan.items():
            for name, position in plan.index.items():
                if names is None or name in names:
                    its_rows, its_parts = gathered[plan.items[position]]
                    its_rows += rows
                    its_parts += map(itemgetter(position), parts)
        for item, (its_rows, its_parts) in gathered.items():
            data, starts, ends = end_to_end(its_parts)
            found.append(ItemColumn(item, np.array(its_rows), data + PADDING, starts, ends))
        return found

    def records(self, chosen: Array | None = None) -> list[Record]:
        """All, or those that `only` would keep."""
        if chosen is not None:
            return self.only(chosen).records()
        if len(self.plain) == len(self):
            return list(self.plain.values())
        parts = np.empty(len(self), object)
        for located, rows in self._sources:
            parts[rows] = objects(self._parts(located, rows))
        opens = np.append(True, self.payload[1:] != self.payload[:-1])
        payloads = objects(self.payloads.built(self.payload[opens]))[opens.cumsum() - 1]
        offsets = np.array([self.block_start, self.start, self.end]) - self.payloads.starts[self.payload]
        plans = objects(self.plans)[self.plan_numbers]
        lists = (it.tolist() for it in (payloads, self.block, *offsets, plans, parts))
        records = list(map(Record, *lists, repeat(()), self.number.tolist()))
        for row, record in self.plain.items():
            records[row] = record
        return records

    def verdicts(self, test: RecordTest) -> Array:
        """Whether each row passes. Rows that agree in all that `test` reads are tested once."""
        found = np.zeros(len(self), bool)
        found[list(self.plain)] = list(map(test, self.plain.values()))
        for located, rows in self._sources:
            schema = located.schema
            if test.reads is None or schema.cat in test.reads_whole:
                found[rows] = list(map(test, self.records(rows)))
            else:
                names = {name for cat, name in test.reads if cat == schema.cat}
                stand_ins, groups = self._stand_ins(schema, rows, list(self._settled_columns(located, rows, names)))
                found[rows] = np.array(list(map(test, stand_ins)), bool)[groups]
        return found

    def _stand_ins(self, schema: Schema, rows: Array, columns: list[ItemColumn]) -> tuple[list[Record], Array]:
        """A record with only these items for each way in which `rows` hold them, and which is each row's."""
        parts, keys = [], []
        for column in columns:
            distinct, numbers = column.distinct()
            key = np.zeros(len(self), np.intp)  # 0 where it is absent
            key[column.rows] = numbers + 1
            parts.append(objects([b"", *distinct]))
            keys.append(key[rows])
        examples, groups = grouped(*keys or [np.zeros_like(rows)])
        by_item = [own[key[examples]].tolist() for own, key in zip(parts, keys, strict=True)]
        items, records = [column.item for column in columns], []
        for own in zip(*by_item, strict=True) if columns else [()]:
            plan = schema.plan("", tuple(compress(items, own)))
            records.append(Record(_NO_PAYLOAD, 1, 0, 0, 0, plan, tuple(filter(None, own))))
        return records, groups

    def codes(self, path: Path) -> Array:
        """For each row, the unsigned bits of the element at `path`, or NO_CODE."""
        return self._codes(path, self.columns({path[0].upper()}))

    def _codes(self, path: Path, columns: Iterable[ItemColumn]) -> Array:
        found = np.full(len(self), NO_CODE)
        for column in columns:
            parts, numbers = column.distinct()
            codes = map(column.item.code_reader(path), parts)
            found[column.rows] = np.array([NO_CODE if code is None else code for code in codes])[numbers]
        return found

    @cached_property
    def _sources(self) -> list[tuple[Located, Array]]:
        """Each with its rows."""
        found, index = [], self._index
        for located, first in self._firsts():
            if len(rows := ((index >= first) & (index < first + located.size)).nonzero()[0]):
                found.append((located, rows))
        return found

    def _firsts(self) -> Iterator[tuple[Located, int]]:
        located = self._origin.located
        return zip(located, accumulate((it.size for it in located), initial=0), strict=False)

    @cached_property
    def _plain_by_plan(self) -> dict[Plan, tuple[list[int], list[tuple[bytes, ...]]]]:
        found: defaultdict[Plan, tuple[list[int], list[tuple[bytes, ...]]]] = defaultdict(lambda: ([], []))
        for row, record in self.plain.items():
            rows, parts = found[record.plan]
            rows.append(row)
            parts.append(record.parts)
        return found

    @cached_property
    def _planned(self) -> tuple[list[Plan], Array]:
        """A plan follows from the FSPEC, and from the selectors of any item that has cases."""
        plans = {plan: number for number, plan in enumerate(self._plain_by_plan)}
        numbers = np.empty(len(self), np.intp)
        numbers[list(self.plain)] = [plans[record.plan] for record in self.plain.values()]
        for located, rows in self._sources:
            schema, (examples, groups) = located.schema, grouped(self._fspec[rows])
            codes = {}
            for path in {path for item in located.items.values() for path in item.selectors}:
                codes[path] = self._codes(path, self._located_columns(located, rows, {path[0].upper()}))
                examples, groups = grouped(groups, codes[path][rows])
            its_numbers = []
            for row, fspec in zip(rows[examples].tolist(), self._fspec[rows[examples]].tolist(), strict=True):
                own = items_in(schema, fspec)
                if codes:
                    present = {path: code for path, it in codes.items() if (code := it.item(row)) != NO_CODE}
                    own = tuple(item.settled(present.get) for item in own)
                its_numbers.append(plans.setdefault(schema.plan(schema.edition.uaps[0].name, own), len(plans)))
            numbers[rows] = np.array(its_numbers)[groups]
        return list(plans), numbers

    def _located_columns(self, located: Located, rows: Array, names: Container[str] | None) -> Iterator[ItemColumn]:
        positions = self._index[rows] - next(first for it, first in self._firsts() if it is located)
        for slot, item in located.items.items():
            if names is None or item.name.upper() in names:
                column = ItemColumn(item, rows, self.data, *(located.edge[at][positions] for at in (slot, slot + 1)))
                present = (column.ends > column.starts).nonzero()[0]
                if len(present):
                    yield column if len(present) == len(rows) else column.only(present)

    def _settled_columns(self, located: Located, rows: Array, names: Container[str] | None) -> Iterator[ItemColumn]:
        """An item with cases gives a column for each of its variants."""
        for column in self._located_columns(located, rows, names):
            if not column.item.selectors:
                yield column
                continue
            name = column.item.name.upper()
            variants, of_plan = numbered([it.items[it.index[name]] if name in it.index else None for it in self.plans])
            of_row = of_plan[self.plan_numbers[column.rows]]
            for number, variant in enumerate(variants):
                if variant and (is_its := of_row == number).any():
                    yield column.only(is_its)._replace(item=variant)

    def _parts(self, located: Located, rows: Array) -> list[tuple[bytes, ...]]:
        columns = list(self._located_columns(located, rows, None))
        parts, is_there = np.empty((len(self), len(columns)), object), np.zeros((len(self), len(columns)), bool)
        for number, column in enumerate(columns):
            parts[column.rows, number], is_there[column.rows, number] = objects(column.parts()), True
        flat, ends = tuple(parts[is_there].tolist()), is_there.sum(axis=1)[rows].cumsum().tolist()
        return [flat[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _plain_places(records: Sequence[Record], rows: Array, payloads: PayloadTable) -> Array:
    """As those of a Located, with no FSPEC."""
    own = (list(map(attrgetter(name), records)) for name in ("block", "block_start", "number", "start", "end"))
    places = np.array([rows, *own, np.zeros_like(rows)], np.int64)
    places[[BLOCK_START, START, END]] += payloads.starts[rows]
    return places
