"""Gives each identity in a record its pseudonym, and moves each longitude. What it can't understand becomes zeros."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from ipaddress import ip_address

from dissector.analysis.diagnose.dialect import Node, bits_of
from dissector.analysis.diagnose.reading import Opaque, read_block
from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.capture.repack.headers import Pseudonyms
from dissector.codec.encode.values import MisfitError, coder
from dissector.definitions.catalogue import sensor_in, sensor_octets
from dissector.definitions.identities import Identity
from dissector.layout.model import Element, Explicit, Extended
from dissector.layout.paths import dotted, is_within
from dissector.layout.values import converter
from dissector.reader.options import Options, Site
from dissector.rewrite.datagrams import Block, SentRecord, find_true_units
from dissector.rewrite.pseudonyms import SENSOR_BITS, KeyedPseudonyms, is_filler, secrets_in, secrets_of
from dissector.rewrite.strays import StrayIdentities, StrayPositions

_UNITS_KEPT = 1 << 16
_WIDE_SPARE = 8  # spare bits that may hide an identity by themselves
_MAC_ADDRESS = re.compile("(?:[0-9a-f]{2}:){5}[0-9a-f]{2}")
# Any two bits of an octet differ in one of these, and each bit is 0 in one and 1 in another.
_PROBES = (0x00, 0xFF, 0x55, 0x33, 0x0F)


class Anonymiser:
    """`shift` is in degrees east. `changed` counts fields by kind, and `unknown` what was not understood."""

    def __init__(self, pseudonyms: KeyedPseudonyms, shift: float, keeps_unknown: bool) -> None:
        self.pseudonyms, self.shift, self.keeps_unknown = pseudonyms, shift, keeps_unknown
        self.changed: Counter[Identity] = Counter()
        self.unknown: Counter[str] = Counter()
        self._stray_finders = StrayPositions(), StrayIdentities()
        self._network = Pseudonyms(pseudonyms.octets)
        self._hidden = lru_cache(_UNITS_KEPT)(self._hide)

    # What lies around the records

    def sensor(self, name: str) -> str:
        code = self.pseudonyms.code("sensor", int.from_bytes(sensor_octets(name)), SENSOR_BITS)
        return str(sensor_in(code.to_bytes(2)))

    def longitude(self, degrees: float) -> float:
        return (degrees + self.shift + 180) % 360 - 180

    def sites(self, sites: Mapping[str | None, tuple[float, float, float]]) -> dict[str | None, Site]:
        moved = {name: Site(lat, self.longitude(lon), metres) for name, (lat, lon, metres) in sites.items()}
        return {name and self.sensor(name): site for name, site in moved.items()}

    def options(self, options: Options) -> Options:
        """With which to read what it makes."""
        return replace(options, catalogue=options.catalogue.renamed(self.sensor), sites=self.sites(options.sites))

    def envelope(self, payload: Payload) -> Payload:
        """Without what lies around its blocks. In a rewritten file, capture/repack/ sees to that."""
        data = bytearray(payload.data) if payload.stretches is None else bytearray(len(payload.data))
        for start, end, _ in payload.stretches or ():
            data[start:end] = payload.data[start:end]
        withheld = "the input is faulty here; details are withheld"
        problems = tuple(replace(it, message=withheld) for it in payload.problems)
        src, dst = self.endpoint(payload.src), self.endpoint(payload.dst)
        return replace(payload, data=bytes(data), src=src, dst=dst, problems=problems, packets=(), extents=())

    def endpoint(self, name: str | None) -> str | None:
        """For a payload's `src` or `dst`. An address gets the pseudonym that it has in a rewritten capture."""
        if name is None:
            return None
        if _MAC_ADDRESS.fullmatch(name):
            return self._network.of(bytes.fromhex(name.replace(":", ""))).hex(":")
        host, _, port = name.rpartition(":")
        with suppress(ValueError):
            new = ip_address(self._network.of(ip_address(host.strip("[]")).packed))
            return f"[{new}]:{int(port)}" if new.version == 6 else f"{new}:{int(port)}"
        return self.pseudonyms.text(name)

    # Units

    def doubt(self, records: Sequence[SentRecord]) -> None:
        """Give it each sensor's records before their units."""
        for find in self._stray_finders:
            for record, starts, name, spoils_record in find(records):
                if self._may_zero(f"a record with {name}" if spoils_record else name):
                    record.lost |= {start for _, start in record.units} if spoils_record else set(starts)

    def unit(self, record: SentRecord, unit: Node, start: int, bits: int) -> int:
        """The true bits of a unit, without what they gave away."""
        return self._outline_of(record, unit, start) if start in record.lost else self._hidden_in(record, unit, bits)

    def _hidden_in(self, record: SentRecord, unit: Node, bits: int) -> int:
        if not (secrets_of(unit) or bits & unit.spares):
            return bits
        new, kinds, unknown = self._hidden(unit, bits, any(is_within(it, unit.path) for it in record.sender.doubted))
        self.changed.update(kinds)
        self.unknown.update(unknown)
        return new

    def _hide(self, unit: Node, bits: int, is_doubted: bool) -> tuple[int, list[Identity], list[str]]:
        """The new bits, the kinds of the fields that were changed, and the names of what was not understood."""
        new, kinds, unknown = bits, [], []
        secrets = list(secrets_in(unit, bits))
        for path, secret in secrets:
            kind, element, shift = secret
            code = secret.code(bits)
            if kind == "longitude":
                other = code if is_filler(unit, bits, secret, is_doubted) else self._moved(element, code)
            elif not code:
                continue
            else:
                other = None if kind == "unknown" else self.pseudonyms.field(kind, element, code)
            if other is None:
                unknown.append(path)
                other = code if self.keeps_unknown and kind == "unknown" else 0
            elif other != code:
                kinds.append(kind)
            new ^= (code ^ other) << shift
        # In a layout that is not the one expected, spare bits hold part of the identity. One stays set, as the symptom.
        lowest_spare = unit.spares & -unit.spares
        if bits & unit.spares & ~lowest_spare and (secrets or unit.spares.bit_count() >= _WIDE_SPARE):
            unknown.append(f"the spare bits of {unit.path}")
            if not self.keeps_unknown:
                new = new & ~unit.spares | lowest_spare
        return new, kinds, unknown

    def _moved(self, element: Element, code: int) -> int | None:
        """The code of the moved longitude. One that was out of range stays so, where the field has room."""
        degrees = converter(element)(code)
        if isinstance(degrees, str):
            return None
        moved = self.longitude(degrees)
        is_out_of_range = abs(degrees) > 180 and getattr(element.content, "signed", False)
        turns = round(degrees / 360) if is_out_of_range else 0
        for candidate in (moved + 360 * turns, moved, moved + 360):  # the last is for an unsigned field
            with suppress(MisfitError):
                return coder(element, False, lambda _: None)(candidate)
        return None

    def _outline_of(self, record: SentRecord, unit: Node, start: int) -> int:
        """The bits of a unit that are needed to read the record: the sensor, an FX bit, and what picks the UAP."""
        schema, bits = record.dialect.schema, record.bits(unit, start)
        _, first_start = record.reading.units[0]
        if start == first_start and record.reading.sensor:
            return self._hidden_in(record, unit, bits)
        needed = 1 if unit.has_fx else 0
        selector = schema.edition.selector
        if selector and (leaf := unit.leaves.get(dotted(schema.cat, selector.path))):
            needed |= leaf.mask << leaf.shift
        return bits & needed

    # Octets that are neither a unit nor tell where the units are

    def blank(self, out: bytearray, block: Block) -> None:
        """Once its units are written."""
        if block.records:
            self._zero(out, block.records[-1].reading.end, block.end, f"the padding of CAT{block.cat:03}")
        elif block.cat is None:
            self._zero(out, block.start, block.end, "what follows the last block")
        else:
            self._zero(out, block.start + HEADER_OCTETS, block.end, f"a CAT{block.cat:03} block that can't be read")
        for record in block.records:
            self._blank_record(out, record)
        if block.outline and not self.keeps_unknown:
            self._draw_outline(out, block.outline, block.end)

    def _draw_outline(self, out: bytearray, record: SentRecord, block_end: int) -> None:
        """Puts back what shows a fault of structure: the FSPEC, indicators, lengths and FX bits, and a sensor."""
        reading = record.reading
        end = max((start + unit.size for unit, start in reading.units), default=0)
        if not 0 < end <= block_end:
            return
        out[reading.start : end] = record.data[reading.start : end]
        for unit, start in reading.units:
            out[start : start + unit.size] = record.as_sent(unit, start, self._outline_of(record, unit, start))
        blanked = out[:block_end]  # a copy, since a wrong length may reach into the next block
        self._blank_record(blanked, record)
        out[:block_end] = blanked[:block_end]

    def _blank_record(self, out: bytearray, record: SentRecord) -> None:
        reading = record.reading
        for unit, start in record.units:
            if 8 * unit.size > unit.bits:
                self._surplus(out, record, unit, start)
        for item in _expansions(reading.root):
            if item.key in reading.spans:
                self._expansion(out, record, item)
        for part in reading.opaque:
            if record.is_in_its_item(part.node, part.end) or reading.is_lost:
                self._opaque(out, part)
        for octet in _exposed_by_ties(record):
            self._zero(out, octet, octet + 1, "an octet that a tied diagnosis takes for an identity")

    def _surplus(self, out: bytearray, record: SentRecord, unit: Node, start: int) -> None:
        """A unit that is sent too long may carry anything in the other bits. One that was written anew has lost it."""
        sent = record.data[start : start + unit.size]
        is_padding = not any(option.doubt.any() for option in unit.mends[0].undo(bits_of(sent, unit.size)))
        if not is_padding and out.startswith(sent, start) and self._may_zero(f"the surplus of {unit.path}"):
            out[start : start + unit.size] = record.as_sent(unit, start, record.bits(unit, start))

    def _opaque(self, out: bytearray, part: Opaque) -> None:
        old = out[part.start : part.end]
        self._zero(out, part.start, part.end, part.path)
        if isinstance(layout := part.node.layout, Extended):
            size = layout.unknown_extent_octets
            for at in range(size - 1, len(old), size):
                out[part.start + at] |= old[at] & 1  # FX

    def _expansion(self, out: bytearray, record: SentRecord, item: Node) -> None:
        reading, body = record.reading, item.children[0]
        assert body
        start, end = reading.spans[item.key]
        if _is_misread(record, item):
            # The LEN and the indicator stay, and so does that of the first subitem: none opens with an identity.
            kept = (item.length != "missing") + (body.key in reading.slots)  # an octet for each
            if any(reading.spans[key][0] == start + kept for key in reading.slots):
                kept += 2 if record.data[start + kept] & 1 else 1  # by its FX bit
            kept = min(kept, end - start)
            out[start : start + kept] = record.data[start : start + kept]
            self._zero(out, start + kept, end, f"a {item.path} that doesn't fit its layout")
        elif item.padding:
            units = (at + it.size for it, at in reading.units if start <= at < end)
            content_end = max((*units, reading.spans.get(body.key, (start, start))[1]))
            self._zero(out, content_end, end, f"the {'trailer' if item.has_trailer else 'padding'} of {item.path}")
            if item.has_trailer and content_end < end and not self.keeps_unknown:
                out[end - 1] = sum(out[start:content_end]) % 256  # with only zeros, it would pass for padding

    def _zero(self, out: bytearray, start: int, end: int, name: str) -> None:
        if any(out[start:end]) and self._may_zero(name):
            out[start:end] = bytes(end - start)

    def _may_zero(self, name: str) -> bool:
        """Counts something that was not understood."""
        self.unknown[name] += 1
        return not self.keeps_unknown


def _is_misread(record: SentRecord, item: Node) -> bool:
    """Whether the fields of a REF or SP may lie elsewhere than they seem to. A stray indicator bit is such a sign."""
    reading = record.reading
    if reading.misfit or item.path in record.sender.unplaced:
        return True
    strays = (it.path for it in reading.opaque if it.slot is not None and is_within(it.path, item.path))
    return not all(any(is_within(path, known) for known in record.sender.without_layout) for path in strays)


@lru_cache(1024)
def _expansions(root: Node) -> list[Node]:
    """The REF and SP, if they have a layout."""
    items = {it.key: it for uap in root.children if uap for it in uap.children if it}
    return [it for it in items.values() if isinstance(it.layout, Explicit) and any(it.children)]


def _exposed_by_ties(record: SentRecord) -> set[int]:
    """Where causes fit equally, the octets that hold a secret by another of them, and not by the first."""
    found, own = set(), record.reading
    for rival in record.sender.rivals:
        readings = read_block(rival, record.data, own.block_start, own.sensor)
        for reading in readings:
            if own.start <= reading.start < own.end and not reading.is_lost:
                other = replace(record, reading=reading, dialect=rival)
                find_true_units([other])
                found |= _secret_octets(other)
    return found - _secret_octets(record) if found else found


def _secret_octets(record: SentRecord) -> set[int]:
    found = set()
    for unit, start in record.reading.units:
        bits = record.bits(unit, start)
        if mask := sum(it.mask << it.shift for _, it in secrets_in(unit, bits)):
            # Where a fault puts those bits shows when they change.
            probes = (mask & int.from_bytes(bytes([it]) * (unit.bits // 8)) for it in _PROBES)
            sent = [record.as_sent(unit, start, bits ^ probe) for probe in probes]
            found |= {start + at for at, octets in enumerate(zip(*sent, strict=True)) if len(set(octets)) > 1}
    return found
