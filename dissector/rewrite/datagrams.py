"""Payloads as their senders' dialects read them, so that a field is found, and written back, in spite of a fault."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby
from typing import NamedTuple

from dissector.analysis.diagnose.dialect import Dialect, Node, Sometimes, as_specified, bits_of, octets_of
from dissector.analysis.diagnose.reading import Reading, read_block, read_record
from dissector.analysis.diagnose.report import SensorReport
from dissector.analysis.diagnose.sample import Excerpt, FeedKey
from dissector.analysis.diagnose.score import settled
from dissector.analysis.diagnose.table import FeedRow, FeedSetting, FeedTable
from dissector.capture.blocks import HEADER_OCTETS, block_ends, walks
from dissector.capture.payload import DAY_NS, Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, SchemaTable, sensor_at
from dissector.definitions.catalogue import sensor_in, sensor_octets
from dissector.layout.paths import category_of, dotted, item_of
from dissector.reader.options import Site

_UNITS_KEPT = 1 << 12


@dataclass
class Datagram:
    """What has become of the payload `source` so far. It is decoded with `editions`, if anyone asks."""

    source: Payload
    payload: Payload
    editions: SchemaTable
    decoded: list[Record] | None = None

    @property
    def records(self) -> list[Record]:
        if self.decoded is None:
            self.decoded = decode_payload(self.payload, self.editions)
        return self.decoded

    def followed_by(self, payload: Payload, editions: SchemaTable) -> "Datagram":
        return Datagram(self.source, payload, editions)


def datagrams_of(records: Sequence[Record]) -> list[Datagram]:
    groups = (list(group) for _, group in groupby(records, key=lambda it: id(it.payload)))
    return [Datagram(it[0].payload, it[0].payload, {}, it) for it in groups]


class Sender(NamedTuple):
    """What diagnose has found out about one sensor's records of one category. Without a `key`, that is nothing."""

    key: FeedKey | None = None
    site: Site | None = None  # as the user gave it, or else the service messages
    given_site: Site | None = None
    rivals: Sequence[Dialect] = ()
    doubted: Collection[str] = ()  # the paths of faults that have no repair
    unplaced: Collection[str] = ()  # in these, fields may be anywhere
    without_layout: Collection[str] = ()


def _sender(report: SensorReport) -> Sender:
    """A path is unplaced if most records show a fault that has no repair, or the repairs that move it are guesses."""
    repaired = {part.path for it in report.dialect.repairs if it.changes for part in it.parts}
    faults = (it for it in report.diagnoses if it.fault and it.leads)
    unrepaired = [it for it in faults if it.cause == "disagrees" or it.path not in repaired]
    doubted = {it.path for it in unrepaired}
    unplaced = {it.path for it in unrepaired if 2 * it.records > it.tested}
    # Guesses: several such repairs, taken or tied, leave a fault; or several of the main items leave a tie.
    unplaced |= _rearranged([report.dialect, *report.rivals]) & set(map(_fence, doubted))
    tied = {_fence(it.path) for it in report.diagnoses if it.ties and not it.is_mended}
    unplaced |= _rearranged([report.dialect]) & tied & {dotted(report.cat)}
    without_layout = {it.path for it in report.diagnoses if it.cause == "no-layout"}
    sites = report.final.site, report.final.setting.site
    return Sender((report.cat, report.sensor), *sites, report.rivals, doubted, unplaced, without_layout)


def _rearranged(dialects: Iterable[Dialect]) -> set[str]:
    """The fences in which more than one repair moves fields. A wrong length moves none."""
    repairs = (it for dialect in dialects for it in dialect.repairs if it.moves_octets and it.cause != "length")
    paths = {part.path for it in repairs for part in it.parts}
    return {fence for fence, count in Counter(map(_fence, paths)).items() if count > 1}


def _fence(path: str) -> str:
    """What bounds a fault of structure: the REF or SP that it lies in, or else the category's block."""
    return dotted(category_of(path), [item_of(path)] if item_of(path) in ("RE", "SP") else [])


@dataclass(slots=True)
class SentRecord:
    """One record in `data`. A unit is a part of fixed size, and `true` has those that a fault has changed, by start.

    `lost` are the starts of the units whose values an anonymiser can't believe.
    """

    reading: Reading
    dialect: Dialect
    sender: Sender
    data: bytes
    time_ns: int | None = None
    true: Mapping[int, bytes] = field(default_factory=dict)
    lost: frozenset[int] = frozenset()

    @property
    def units(self) -> list[tuple[Node, int]]:
        """Each with its start."""
        units = self.reading.units
        return [(it, at) for it, at in units if self.is_in_its_item(it, at + it.size)] if self.reading.misfit else units

    def is_in_its_item(self, node: Node, end: int) -> bool:
        """The content of a REF is read on past a LEN that is too small, into what follows."""
        item = self.reading.spans.get(node.key.partition("/")[0])
        return item is None or end <= item[1]

    def bits(self, unit: Node, start: int) -> int:
        """What the unit stands for."""
        return int.from_bytes(unit.reordered(self.true.get(start) or self.data[start : start + unit.size]))

    def as_sent(self, unit: Node, start: int, bits: int) -> bytes:
        """What the sender would make of other bits in that unit. A fault of only some records stays with those."""
        if not unit.mends:
            return unit.reordered(bits.to_bytes(unit.size))
        is_spared = _sent(unit, self.bits(unit, start), True) == self.data[start : start + unit.size]
        return _sent(unit, bits, is_spared)

    def mended(self) -> bytes:
        reading = self.reading
        if not self.true:
            return reading.mended
        start, end = reading.start, len(self.data) if reading.block_error else reading.end
        return read_record(self.dialect, reading.root, self.data, reading.block_start, start, end, self.true).mended


def table_of(records: Sequence[SentRecord], site: Site | None) -> FeedTable:
    """Of one sensor's consecutive records in one dialect, as diagnose would see them."""
    dialect, sensor = records[0].dialect, records[0].reading.sensor
    rows = [
        FeedRow(Excerpt(dialect.schema, it.data, frame, seconds=it.time_ns and it.time_ns % DAY_NS / 1e9), it.reading)
        for frame, it in enumerate(records)
    ]
    return settled(FeedTable(dialect, [], FeedSetting(sensor, site), rows=rows))


def find_true_units(records: Sequence[SentRecord]) -> None:
    """Where a unit may stand for several values, the relations choose as they did in the sample."""
    table = table_of(records, records[0].sender.site)
    for row, record in enumerate(records):
        record.true = table.true_octets(row)


@lru_cache(_UNITS_KEPT)
def _sent(unit: Node, true: int, is_spared: bool) -> bytes:
    """A record that `is_spared` lacks the faults that only some have."""
    bits = bits_of(true.to_bytes(unit.bits // 8), unit.bits // 8)
    for mend in reversed(unit.mends):
        if not (is_spared and isinstance(mend, Sometimes)):
            bits = mend.redo(bits)
    return unit.reordered(octets_of(bits))


@dataclass(slots=True)
class Block:
    """Octets `start` to `end` of a payload. Without `records` it can't be read, and without `cat` it is no block.

    `outline` is then its first record as far as that was read, if its sensor's other records fit the layout.
    """

    cat: int | None
    start: int
    end: int
    records: list[SentRecord]
    outline: SentRecord | None = None


def feeds_in(blocks: Iterable[Block]) -> Iterable[list[SentRecord]]:
    """The records of each sensor and dialect."""
    found = defaultdict(list)
    for block in blocks:
        for record in block.records:
            found[record.sender.key or record.reading.sensor, record.dialect].append(record)
    return found.values()


def editions_in(datagram: Datagram, blocks: Sequence[Block], renamed: Callable[[str], str] = str) -> SchemaTable:
    """Those that the dialects have, and for the blocks that none could read, the decoder's."""
    by_category = defaultdict[int, dict[bytes, Schema]](dict)  # and then by the octets of SAC and SIC
    read = ((it.dialect.schema, it.reading.sensor) for block in blocks for it in block.records)
    decoded = ((it.plan.schema, it.sensor) for it in datagram.records if it.plan.schema)
    for schema, sensor in (*read, *decoded):
        by_category[schema.cat].setdefault(sensor_octets(renamed(sensor)) if sensor else b"", schema)

    def choice(own: dict[bytes, Schema]) -> Schema | BySensor:
        first = next(iter(own.values()))
        return first if len(set(own.values())) == 1 else BySensor(lambda sensor: own.get(sensor, first))

    return defaultdict(lambda: None, {cat: choice(own) for cat, own in by_category.items()})


class Dialects:
    """With `with_ties`, the first of tied repairs counts. A sensor with no report is read as by the decoder."""

    def __init__(self, sensors: Sequence[SensorReport], with_ties: bool) -> None:
        self.diagnosed = {(it.cat, it.sensor): it.dialect if with_ties else it.sure_dialect for it in sensors}
        self._senders = {(it.cat, it.sensor): _sender(it) for it in sensors}
        self._schemas: dict[FeedKey, Schema] = {}  # the decoder's latest; under None, of any sensor

    def blocks(self, datagrams: Sequence[Datagram]) -> list[list[Block]]:
        """Those of each. They are read together, since what a value stands for may show only beside its neighbours."""
        found = [list(self._blocks(datagram)) for datagram in datagrams]
        for records in feeds_in(chain(*found)):
            if any(unit.mends for it in records for unit, _ in it.reading.units):
                find_true_units(records)
        return found

    def _blocks(self, datagram: Datagram) -> Iterator[Block]:
        """They tile the payload's stretches."""
        payload = datagram.payload
        firsts = {it.block_start: it for it in reversed(datagram.records)}
        for record in reversed(datagram.records):
            if schema := record.plan.schema:
                self._schemas[schema.cat, record.sensor] = self._schemas[schema.cat, None] = schema
        stretches = [(0, len(payload.data), None)] if payload.stretches is None else payload.stretches
        for at, end, _ in stretches:
            data, block = payload.data[:end], None
            while at < len(data):
                block = self._block(data, at, firsts.get(at), block)
                for sent in block.records:
                    sent.time_ns = payload.time_ns
                yield block
                at = block.end

    def _block(self, data: bytes, at: int, first: Record | None, before: Block | None) -> Block:
        """`first` is its first record by the decoder.

        After a block that can't be read, its LEN is believed only if the rest are blocks too.
        """
        cat, size, is_chained = data[at], len(data) - at, walks(data, at)
        outline = None
        if size > HEADER_OCTETS and (is_chained or not before or before.records):
            sensor = first.sensor if first and first.parts else sensor_in(sensor_at(data, at + HEADER_OCTETS))
            choices = self._choices(cat, sensor)
            if first and not first.plan.schema:  # no edition fits as it is
                choices = [it for it in choices if it.repairs]
            if records := _best(self._records(dialect, data, at, sensor) for dialect in choices):
                end = records[-1].reading.end + records[0].dialect.root.padding
                return Block(cat, at, min(end, len(data)), records)
            if choices:
                outline = SentRecord(read_block(choices[0], data, at, sensor)[0], choices[0], Sender(), data)
        if is_chained:
            return Block(cat, at, block_ends(data, at)[0], [], outline)
        if before or (cat, None) not in self._schemas or size < HEADER_OCTETS:
            return Block(None, at, len(data), [])
        return Block(cat, at, len(data), [], outline)

    def _choices(self, cat: int, sensor: str | None) -> list[Dialect]:
        """The likeliest first."""
        schema = self._schemas.get((cat, sensor)) or self._schemas.get((cat, None))
        standard = [as_specified(schema)] if schema else []
        if not (own := self.diagnosed.get((cat, sensor))):
            return standard
        if dotted(cat) in self._senders[cat, sensor].unplaced:  # what decodes does so by chance
            return []
        both = [own, *standard] if own.repairs else [*standard, own]
        return list(dict.fromkeys(both))

    def _records(self, dialect: Dialect, data: bytes, at: int, sensor: str | None) -> list[SentRecord]:
        """Empty unless they fill the block."""
        cat = dialect.schema.cat
        readings = read_block(dialect, data, at, sensor)
        others = {it.sensor for it in readings} - {sensor, None}
        if any(self._choices(cat, other)[:1] != [dialect] for other in others):
            if mixed := self._of_several_sensors(data, at):
                return mixed
            if any((cat, other) in self.diagnosed for other in others):
                return []
        sender = self._senders.get((cat, sensor), Sender())
        return [] if any(it.is_lost for it in readings) else [SentRecord(it, dialect, sender, data) for it in readings]

    def _of_several_sensors(self, data: bytes, block_start: int) -> list[SentRecord]:
        """Each record in its own dialect."""
        cat, at = data[block_start], block_start + HEADER_OCTETS
        end = block_start + int.from_bytes(data[block_start + 1 : at])

        def ways_to_read(sensor: str | None, at: int, end: int) -> Iterator[list[SentRecord]]:
            for dialect in self._choices(cat, sensor):
                for root in (dialect.root, *dialect.exceptions):
                    reading = read_record(dialect, root, data, block_start, at, end)
                    if not reading.is_lost:
                        yield [SentRecord(reading, dialect, self._senders.get((cat, sensor), Sender()), data)]

        found, sensor = [], None
        while at < min(end, len(data)):
            sensor = sensor_in(sensor_at(data, at)) or sensor
            if not (best := _best(ways_to_read(sensor, at, end))):
                return []
            found += best
            at, end = best[0].reading.end, end + best[0].reading.block_error
        return found if at == end else []


def _best(readings: Iterable[list[SentRecord]]) -> list[SentRecord]:
    """The first in which all fits, or else the first."""
    first: list[SentRecord] = []
    for records in filter(None, readings):
        if not any(it.reading.misfit for it in records):
            return records
        first = first or records
    return first
