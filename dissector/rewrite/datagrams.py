"""Payloads as their senders' dialects read them, so that a field is found, and written back, in spite of a fault."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby

from dissector.analysis.diagnose.diagnosis import true_octets
from dissector.analysis.diagnose.dialect import Dialect, Node, Sometimes, as_specified, bits_of, octets_of
from dissector.analysis.diagnose.reading import Reading, read_block, read_record
from dissector.analysis.diagnose.report import SensorReport
from dissector.analysis.diagnose.sample import Excerpt
from dissector.analysis.diagnose.score import settled
from dissector.analysis.diagnose.table import Row, Setting, Table
from dissector.capture.blocks import HEADER_OCTETS, block_ends, walks
from dissector.capture.payload import DAY_NS, Payload
from dissector.capture.repack import blocks_of
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, sensor_at
from dissector.definitions.catalogue import sensor_in, sensor_octets
from dissector.layout.model import Fixed, reordered
from dissector.layout.paths import category_of, dotted, item_of
from dissector.reader.options import Site

_UNITS_KEPT = 1 << 12

# The edition of each category in a payload, by the octets of SAC and SIC.
Editions = dict[int, dict[bytes, Schema]]


@dataclass
class Datagram:
    """What has become of the payload `source` so far. It is decoded with `editions`, if anyone asks."""

    source: Payload
    payload: Payload
    editions: Editions
    decoded: list[Record] | None = None

    @property
    def records(self) -> list[Record]:
        if self.decoded is None:
            self.decoded = decode_payload(self.payload, _schema_table(self.editions))
        return self.decoded

    def followed_by(self, payload: Payload, editions: Editions) -> "Datagram":
        return Datagram(self.source, payload, editions)


def datagrams_of(records: Sequence[Record]) -> list[Datagram]:
    groups = (list(group) for _, group in groupby(records, key=lambda it: id(it.payload)))
    return [Datagram(it[0].payload, it[0].payload, {}, it) for it in groups]


def _schema_table(editions: Editions) -> defaultdict[int, Schema | BySensor | None]:
    def choice(own: dict[bytes, Schema]) -> Schema | BySensor:
        first = next(iter(own.values()))
        return first if len(set(own.values())) == 1 else BySensor(lambda sensor: own.get(sensor, first))

    return defaultdict(lambda: None, {cat: choice(own) for cat, own in editions.items()})


def with_blocks(payload: Payload, blocks: Sequence[bytes]) -> Payload:
    """With others in the place of `blocks_of(payload)`."""
    if payload.stretches is None:
        return replace(payload, data=blocks[0])
    data, at, stretches = b"", 0, []
    for stretch, new in zip(payload.stretches, blocks, strict=True):
        data += payload.data[at : stretch.start]
        stretches.append(stretch._replace(start=len(data), end=len(data) + len(new)))
        data, at = data + new, stretch.end
    return replace(payload, data=data + payload.data[at:], stretches=tuple(stretches))


class Sender:
    """What diagnose has found out about one sensor's records of one category.

    `doubted` are the paths of faults that have no repair. In the `unplaced`, fields may be anywhere. Either most
    records show such a fault of it, or the repairs that move its fields about are guesses.
    """

    def __init__(self, report: SensorReport, with_ties: bool) -> None:
        self.report, self.rivals = report, report.rivals
        self.dialect = report.dialect if with_ties else report.sure_dialect
        repaired = {part.path for it in report.dialect.repairs if it.changes for part in it.parts}
        faults = (it for it in report.diagnoses if it.fault and it.leads)
        unrepaired = [it for it in faults if it.cause == "disagrees" or it.path not in repaired]
        self.doubted = {it.path for it in unrepaired}
        self.unplaced = {it.path for it in unrepaired if 2 * it.records > it.tested}
        # Guesses: several such repairs, taken or tied, leave a fault; or several of the main items leave a tie.
        self.unplaced |= _rearranged([report.dialect, *self.rivals]) & set(map(_fence, self.doubted))
        tied = {_fence(it.path) for it in report.diagnoses if it.ties and not it.is_mended}
        self.unplaced |= _rearranged([report.dialect]) & tied & {dotted(report.cat)}
        self.without_layout = {it.path for it in report.diagnoses if it.cause == "no-layout"}


def _rearranged(dialects: Iterable[Dialect]) -> set[str]:
    """The fences in which more than one repair moves fields. A wrong length moves none."""
    repairs = (it for dialect in dialects for it in dialect.repairs if it.moves_octets and it.cause != "length")
    paths = {part.path for it in repairs for part in it.parts}
    return {fence for fence, count in Counter(map(_fence, paths)).items() if count > 1}


def _fence(path: str) -> str:
    """What bounds a fault of structure: the REF or SP that it lies in, or else the category's block."""
    return dotted(category_of(path), [item_of(path)] if item_of(path) in ("RE", "SP") else [])


@dataclass(slots=True)
class Located:
    """One record in `data`. A unit is a part of fixed size, and `true` has those that a fault has changed, by start.

    `lost` are the starts of the units whose values an anonymiser can't believe.
    """

    reading: Reading
    dialect: Dialect
    sender: Sender | None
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
        return end <= self.reading.spans.get(node.key.partition("/")[0], (0, end))[1]

    def bits(self, unit: Node, start: int) -> int:
        """What the unit stands for."""
        return int.from_bytes(_in_other_order(unit, self.true.get(start) or self.data[start : start + unit.size]))

    def as_sent(self, unit: Node, start: int, bits: int) -> bytes:
        """What the sender would make of other bits in that unit. A fault of only some records stays with those."""
        if not unit.mends:
            return _in_other_order(unit, bits.to_bytes(unit.size))
        is_spared = _sent(unit, self.bits(unit, start), True) == self.data[start : start + unit.size]
        return _sent(unit, bits, is_spared)

    def mended(self) -> bytes:
        reading = self.reading
        if not self.true:
            return reading.mended
        start, end = reading.start, len(self.data) if reading.block_error else reading.end
        return read_record(self.dialect, reading.root, self.data, reading.block_start, start, end, self.true).mended


def table_of(records: Sequence[Located], site: Site | None) -> Table:
    """Of one sensor's consecutive records in one dialect, as diagnose would see them."""
    dialect, sensor = records[0].dialect, records[0].reading.sensor
    rows = [
        Row(Excerpt(dialect.schema, it.data, frame, seconds=it.time_ns and it.time_ns % DAY_NS / 1e9), it.reading)
        for frame, it in enumerate(records)
    ]
    return settled(Table(dialect, [], Setting(sensor, site), rows=rows))


def find_true_units(records: Sequence[Located]) -> None:
    """Where a unit may stand for several values, the relations choose as they did in the sample."""
    sender = records[0].sender
    table = table_of(records, sender.report.final.site if sender else None)
    for row, record in enumerate(records):
        record.true = true_octets(table, row)


@lru_cache(_UNITS_KEPT)
def _in_other_order(unit: Node, octets: bytes) -> bytes:
    """To or from big-endian, for a definition that says otherwise."""
    assert isinstance(unit.layout, Fixed)
    return reordered(unit.layout, octets) if 8 * len(octets) == unit.bits else octets


@lru_cache(_UNITS_KEPT)
def _sent(unit: Node, true: int, is_spared: bool) -> bytes:
    """A record that `is_spared` lacks the faults that only some have."""
    bits = bits_of(true.to_bytes(unit.bits // 8), unit.bits // 8)
    for mend in reversed(unit.mends):
        bits = bits if is_spared and isinstance(mend, Sometimes) else mend.redo(bits)
    return _in_other_order(unit, octets_of(bits))


@dataclass(slots=True)
class Block:
    """Octets `start` to `end` of a stretch. Without `records` it can't be read, and without `cat` it is no block.

    `outline` is then its first record as far as that was read, if its sensor's other records fit the layout.
    """

    cat: int | None
    start: int
    end: int
    records: list[Located]
    outline: Located | None = None


@dataclass(slots=True)
class Run:
    """One of `blocks_of(payload)`, which lies at `offset` in it. Its blocks tile it."""

    data: bytes
    offset: int
    blocks: list[Block]


def feeds_in(runs: Iterable[Sequence[Run]]) -> Iterable[list[Located]]:
    """The records of each sensor and dialect."""
    found = defaultdict(list)
    for record in (it for own in runs for run in own for block in run.blocks for it in block.records):
        found[record.sender or record.reading.sensor, record.dialect].append(record)
    return found.values()


def editions_in(datagram: Datagram, runs: Sequence[Run], renamed: Callable[[str], str] = str) -> Editions:
    """Those that the dialects have, and for the blocks that none could read, the decoder's."""
    found: Editions = {}
    read = ((it.dialect.schema, it.reading.sensor) for run in runs for block in run.blocks for it in block.records)
    decoded = ((it.plan.schema, it.sensor) for it in datagram.records if it.plan.schema)
    for schema, sensor in (*read, *decoded):
        found.setdefault(schema.cat, {}).setdefault(sensor_octets(renamed(sensor)) if sensor else b"", schema)
    return found


class Dialects:
    """With `with_ties`, the first of tied repairs counts. A sensor with no report is read as by the decoder."""

    def __init__(self, sensors: Sequence[SensorReport], with_ties: bool) -> None:
        self.senders = {(it.cat, it.sensor): Sender(it, with_ties) for it in sensors}
        self._schemas: dict[tuple[int, str | None], Schema] = {}  # the decoder's latest; under None, of any sensor

    def runs(self, datagrams: Sequence[Datagram]) -> list[list[Run]]:
        """They are read together, since what a value stands for may show only beside its neighbours."""
        found = [list(self._runs(datagram)) for datagram in datagrams]
        for records in feeds_in(found):
            if any(unit.mends for it in records for unit, _ in it.reading.units):
                find_true_units(records)
        return found

    def _runs(self, datagram: Datagram) -> Iterator[Run]:
        payload = datagram.payload
        firsts = {it.block_start: it for it in reversed(datagram.records)}
        for record in reversed(datagram.records):
            if schema := record.plan.schema:
                self._schemas[schema.cat, record.sensor] = self._schemas[schema.cat, None] = schema
        offsets = [0] if payload.stretches is None else [it.start for it in payload.stretches]
        for offset, data in zip(offsets, blocks_of(payload), strict=True):
            blocks: list[Block] = []
            while (at := blocks[-1].end if blocks else 0) < len(data):
                blocks.append(self._block(data, at, firsts.get(offset + at), not blocks or bool(blocks[-1].records)))
                for located in blocks[-1].records:
                    located.time_ns = payload.time_ns
            yield Run(data, offset, blocks)

    def _block(self, data: bytes, at: int, first: Record | None, is_in_step: bool) -> Block:
        """After a block that can't be read, its LEN is believed only if the rest are blocks too."""
        cat, is_chained, outline = data[at], walks(data, at), None
        if len(data) - at > HEADER_OCTETS and (is_in_step or is_chained):
            sensor = first.sensor if first and first.parts else sensor_in(sensor_at(data, at + HEADER_OCTETS))
            choices = self._choices(cat, sensor)
            if first and not first.plan.schema:  # no edition fits as it is
                choices = [it for it in choices if it.repairs]
            tried = (self._records(dialect, data, at, sensor) for dialect in choices)
            if records := _best(filter(None, tried)):
                return Block(cat, at, records[-1].reading.end + records[0].dialect.root.padding, records)
            outline = Located(read_block(choices[0], data, at, sensor)[0], choices[0], None, data) if choices else None
        if is_chained:
            return Block(cat, at, block_ends(data, at)[0], [], outline)
        if at or (cat, None) not in self._schemas or len(data) < HEADER_OCTETS:
            return Block(None, at, len(data), [])
        return Block(cat, at, len(data), [], outline)

    def _choices(self, cat: int, sensor: str | None) -> list[Dialect]:
        """The likeliest first."""
        schema = self._schemas.get((cat, sensor)) or self._schemas.get((cat, None))
        standard = [as_specified(schema)] if schema else []
        if sender := self.senders.get((cat, sensor)):
            own = sender.dialect
            if dotted(cat) in sender.unplaced:  # what decodes does so by chance
                return []
            return list(dict.fromkeys([own, *standard] if own.repairs else [*standard, own]))
        return standard

    def _records(self, dialect: Dialect, data: bytes, at: int, sensor: str | None) -> list[Located]:
        """Empty unless they fill the block."""
        cat = dialect.schema.cat
        readings = read_block(dialect, data, at, sensor)
        others = {it.sensor for it in readings} - {sensor, None}
        if any(self._choices(cat, other)[:1] != [dialect] for other in others):
            if mixed := self._of_several_sensors(data, at):
                return mixed
            if any((cat, other) in self.senders for other in others):
                return []
        sender = self.senders.get((cat, sensor))
        return [] if any(it.is_lost for it in readings) else [Located(it, dialect, sender, data) for it in readings]

    def _of_several_sensors(self, data: bytes, block_start: int) -> list[Located]:
        """Each record in its own dialect."""
        cat, at = data[block_start], block_start + HEADER_OCTETS
        end = block_start + int.from_bytes(data[block_start + 1 : at])
        found, sensor = [], None
        while at < min(end, len(data)):
            sensor = sensor_in(sensor_at(data, at)) or sensor
            trees = ((it, root) for it in self._choices(cat, sensor) for root in (it.root, *it.exceptions))
            tried = ((read_record(dialect, root, data, block_start, at, end), dialect) for dialect, root in trees)
            sender = self.senders.get((cat, sensor))
            if not (best := _best([Located(it, own, sender, data)] for it, own in tried if not it.is_lost)):
                return []
            found += best
            at, end = best[0].reading.end, end + best[0].reading.block_error
        return found if at == end else []


def _best(readings: Iterable[list[Located]]) -> list[Located]:
    """The first in which all fits, or else the first."""
    first: list[Located] = []
    for records in readings:
        if not any(it.reading.misfit for it in records):
            return records
        first = first or records
    return first
