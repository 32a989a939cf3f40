"""What is compared of a feed: its records as flat lists of fields, and a small sample of each sensor."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from random import Random
from typing import Generic, NamedTuple, TypeVar
from zlib import crc32

from dissector.analysis.facts import is_sound
from dissector.analysis.targets import target_of
from dissector.codec.decode.reading import overlay_finder, settled
from dissector.codec.decode.walker import all_spans
from dissector.codec.item import Item
from dissector.codec.record import Record
from dissector.codec.schema import Plan, Schema
from dissector.layout.content import Integer, Quantity, Text
from dissector.layout.model import Element, Fixed
from dissector.layout.paths import is_within
from dissector.layout.traversal import leaves
from dissector.layout.values import Scalar, converter
from dissector.reader.editions.fit import layout_problems


class SentField(NamedTuple):
    """One field of one record. `word` is the whole octets that it lies in, with `shift` bits to its right."""

    element: Element
    word: bytes
    shift: int

    @property
    def code(self) -> int:
        return int.from_bytes(self.word) >> self.shift & (1 << self.element.bits) - 1

    @property
    def number(self) -> int:
        """The code with its sign, in steps of the LSB."""
        content = self.element.content
        if not isinstance(content, Integer | Quantity):
            return self.code
        if not content.is_plain:
            value = self.value
            return 0 if isinstance(value, str) else round(Fraction(value) / self.lsb)
        sign = 1 << self.element.bits - 1 if content.signed else 0
        return (self.code ^ sign) - sign

    @property
    def value(self) -> Scalar:
        return converter(self.element)(self.code)

    @property
    def lsb(self) -> Fraction | int:
        return self.element.content.lsb if isinstance(self.element.content, Quantity) else 1

    @property
    def unit(self) -> str:
        return self.element.content.unit if isinstance(self.element.content, Quantity) else ""

    def amount(self, steps: int) -> str:
        """The size of so many steps of this field, in words."""
        content = self.element.content
        if isinstance(content, Quantity):
            return self._with_unit(float(abs(steps * content.lsb)))
        is_digits = isinstance(content, Text) and content.kind in ("octal", "address")
        return str(converter(self.element)(abs(steps)) if is_digits else abs(steps))

    def __str__(self) -> str:
        return self._with_unit(self.value)

    def _with_unit(self, value: Scalar) -> str:
        unit = self.unit
        text = f"{value:.8g}" if isinstance(value, float) else str(value) or "blank"
        return f"FL {text}" if unit == "FL" else f"{text}{unit}" if unit in ("", "°") else f"{text} {unit}"


# By path, in the order sent. A field in a repetition has several readings; an item or subitem with fields has none.
SentFields = dict[str, list[SentField]]


@lru_cache(4096)
def readings(item: Item, octets: bytes) -> SentFields:
    """Fields that are not populated are left out. Leave the result unchanged."""
    found: SentFields = {}
    for span in all_spans([item.span(octets)]):
        own = octets[span.start : span.end]
        if span.role in ("opaque", "unknown") and own:
            found.setdefault(span.path, []).append(SentField(Element(8 * len(own)), own, 0))
        elif span.field:
            found.setdefault(span.path, [])
        if isinstance(span.layout, Fixed):
            _add_fields(found, span.layout, span.path, own, -span.layout.bits % 8)
    return found


def _add_fields(found: SentFields, layout: Fixed, path: str, octets: bytes, shift: int) -> None:
    """Those of a layout that has `shift` bits of `octets` to its right, and then those of its registers."""
    bits = int.from_bytes(octets)
    hosts = [(settled(layout), path, shift)]  # what may hold a register
    for leaf in leaves(layout, shift):
        if bits & leaf.gate == leaf.gate:
            name = ".".join((path, *leaf.names))
            first, last = len(octets) - (leaf.shift + leaf.element.bits + 7) // 8, len(octets) - leaf.shift // 8
            found.setdefault(name, []).append(SentField(leaf.element, octets[first:last], leaf.shift % 8))
            if leaf.names and leaf.element.overlays:
                hosts.append((leaf.element, name, leaf.shift))
    for host, name, right in hosts:
        if host.overlays and (chosen := overlay_finder(host)(bits >> right & (1 << host.bits) - 1)):
            register = chosen[0].field
            assert isinstance(register.layout, Fixed)
            found.setdefault(f"{name}.{register.name}", [])
            own_shift = right + host.bits - register.layout.bits
            _add_fields(found, register.layout, f"{name}.{register.name}", octets, own_shift)


# A path, and its readings on each side: None where it is absent, and empty for an item or subitem that has fields.
Difference = tuple[str, list[SentField] | None, list[SentField] | None]


def differences(first: Record, second: Record) -> list[Difference]:
    """Of a part that one side lacks, only the outermost path is given."""
    ones, others = _items(first), _items(second)
    found: list[Difference] = []
    for path in ones | others:
        one, other = ones.get(path), others.get(path)
        if not (one and other):
            found += _in_fields(readings(*one) if one else {}, readings(*other) if other else {})
        elif one[1] != other[1]:
            # If no field differs, it is a spare bit, a length, or a field that isn't populated.
            first_hex, second_hex = (HexField(Element(8 * len(part)), part, 0) for _, part in (one, other))
            found += list(_in_fields(readings(*one), readings(*other))) or [(path, [first_hex], [second_hex])]
    return found


def _items(record: Record) -> dict[str, tuple[Item, bytes]]:
    return {item.path: (item, part) for item, part in zip(record.plan.items, record.parts, strict=True)}


def _in_fields(ones: SentFields, others: SentFields) -> Iterator[Difference]:
    absent = ""
    for path in ones | others:
        if path in ones and path in others:
            if [it.code for it in ones[path]] != [it.code for it in others[path]]:
                yield path, ones[path], others[path]
        elif not is_within(path, absent):
            absent = path
            yield path, ones.get(path), others.get(path)


class HexField(SentField):
    """A whole item, shown as its octets."""

    @property
    def value(self) -> str:
        return self.word.hex()


# A small sample of what one sensor sends, kept by target.
#
# A thousand reports of one aircraft say little more than ten, so the evidence for a change is counted in targets. Which
# targets are kept depends on a hash of their identity, so two feeds keep the same aircraft where they have them in
# common. Records that name no target, such as service messages, are grouped by their items and ten seconds of time.

MOST_TARGETS = 256
_MOST_OF_A_TARGET = 16
_SECONDS_A_GROUP = 10
_RECORDS_A_GROUP = 20  # where there is no time
_FORMS_KEPT = 500
_SECONDS_OF_A_TURN = 15

SIDES = "AB"

Target = int | tuple[object, ...]  # as in targets.py, or else a time and the names of the items
Kept = TypeVar("Kept")


class EvenSample(Generic[Kept]):
    """At most `most` of all that are offered, each with the same chance. Every run gives the same choice."""

    def __init__(self, most: int) -> None:
        self.kept: list[Kept] = []
        self.offered, self._most, self._random = 0, most, Random(0)

    def add(self, offer: Kept) -> None:
        self.offered += 1
        if self.offered <= self._most:
            self.kept.append(offer)
        elif (slot := int(self._random.random() * self.offered)) < self._most:
            self.kept[slot] = offer


class SampledRecord(NamedTuple):
    plan: Plan
    parts: tuple[bytes, ...]  # none unless it is sound
    problems: tuple[tuple[str, str], ...]  # path and code


@dataclass(slots=True)
class _Reports:
    """Every `stride`th pair of successive records. Pairs show how far a value moves from one report to the next."""

    seen: int = 0
    stride: int = 1
    kept: list[SampledRecord] = field(default_factory=list)

    def add(self, record: Record) -> None:
        if self.seen // 2 % self.stride == 0:
            problems = tuple((it.path or f"{record.cat:03}", it.code) for it in record.problems)
            self.kept.append(SampledRecord(record.plan, tuple(record.parts) if is_sound(record) else (), problems))
        if len(self.kept) == _MOST_OF_A_TARGET:
            self.kept = [kept for at, kept in enumerate(self.kept) if at // 2 % 2 == 0]  # every other pair
            self.stride *= 2
        self.seen += 1


class SensorSample:
    def __init__(self) -> None:
        self.records = 0
        self.schemas: Counter[Schema] = Counter()
        self.octets: dict[tuple[Plan, int], bytes] = {}  # one record of each form, to try another edition on
        self.targets: dict[Target, _Reports] = {}
        self.most = MOST_TARGETS
        self._highest_hash = 1 << 32
        self._seconds: set[int] = set()

    @property
    def is_whole(self) -> bool:
        """Whether it lasts a turn of a slow radar, or has no times. A shorter one shows only one side of the sky."""
        return len(self._seconds) in (0, _SECONDS_OF_A_TURN)

    def add(self, record: Record, seconds: float | None) -> None:
        self.records += 1
        if seconds is None and record.payload.time_ns:
            seconds = record.payload.time_ns / 1e9
        if len(self._seconds) < _SECONDS_OF_A_TURN and seconds is not None:
            self._seconds.add(int(seconds))
        if not (plan := record.plan).schema:
            return
        self.schemas[plan.schema] += 1
        if len(self.octets) < _FORMS_KEPT and record.parts and not (record.problems and layout_problems([record])):
            self.octets.setdefault((plan, record.end - record.start), record.octets)
        target: Target | None = target_of(record)
        if target is None:
            when = self.records // _RECORDS_A_GROUP if seconds is None else seconds // _SECONDS_A_GROUP
            target = when, *plan.index
        if (reports := self.targets.get(target)) is None:
            if _hash(target) >= self._highest_hash:
                return
            reports = self.targets[target] = _Reports()
            self.shrink(self.most)
        reports.add(record)

    def shrink(self, most: int) -> None:
        self.most = most
        while len(self.targets) > most:
            dropped = max(self.targets, key=_hash)
            del self.targets[dropped]
            self._highest_hash = _hash(dropped)


def _hash(target: Target) -> int:
    return crc32(repr(target).encode()) * 2_654_435_761 % (1 << 32)  # CRCs of similar texts are similar


class FieldSample:
    """One field's readings in feed A or B, by target. `by_record` has None for a kept record that lacks it."""

    def __init__(self, feed: str, by_record: dict[Target, list[SentField | None]]) -> None:
        self.feed, self.by_record = feed, by_record
        self.by_target = {target: [it for it in found if it] for target, found in by_record.items()}
        self.all = [it for found in self.by_target.values() for it in found]
        self.element = self.all[0].element

    @cached_property
    def numbers(self) -> set[int]:
        return {it.number for it in self.all}

    @cached_property
    def typical(self) -> list[SentField]:
        """Each target's median reading, from low to high."""
        middles = (sorted(found, key=lambda it: it.number)[len(found) // 2] for found in self.by_target.values())
        return sorted(middles, key=lambda it: it.number)

    @cached_property
    def medians(self) -> list[int]:
        return [it.number for it in self.typical]

    @cached_property
    def successive(self) -> list[tuple[SentField, SentField]]:
        pairs = (pair for found in self.by_record.values() for pair in zip(found[::2], found[1::2], strict=False))
        return [(one, other) for one, other in pairs if one and other]

    @property
    def span(self) -> str:
        """Where nine in ten of the targets' values lie, in words."""
        edge = len(self.typical) // 20
        low, high = self.typical[edge], self.typical[-1 - edge]
        return str(low) if low.number == high.number else f"{low} to {high}"


class DecodedSample:
    """A sample, decoded. `holders` says, for each path and each problem, how many records of which target have it."""

    def __init__(self, feed: str, sample: SensorSample) -> None:
        self.feed = feed
        self.sizes = Counter({target: len(reports.kept) for target, reports in sample.targets.items()})
        self.sound = Counter(target for target, reports in sample.targets.items() for it in reports.kept if it.parts)
        self.has_targets = 2 * sum(isinstance(target, int) for target in self.sizes) > len(self.sizes)
        self.holders: defaultdict[str | tuple[str, str], Counter[Target]] = defaultdict(Counter)
        cells: defaultdict[str, dict[Target, list[SentField | None]]] = defaultdict(dict)
        for target, reports in sample.targets.items():
            for at, kept in enumerate(reports.kept):
                for problem in set(kept.problems):
                    self.holders[problem][target] += 1
                for fields in map(readings, kept.plan.items, kept.parts):
                    for path, found in fields.items():
                        self.holders[path][target] += 1
                        if found:
                            cells[path].setdefault(target, [None] * len(reports.kept))[at] = found[0]
        self.columns = {path: FieldSample(feed, by_record) for path, by_record in cells.items()}

    def share(self, what: str | tuple[str, str]) -> float:
        return self.holders[what].total() / self.sizes.total() if what in self.holders else 0
