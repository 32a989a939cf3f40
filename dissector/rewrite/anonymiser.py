"""Gives each identity in a record its pseudonym, and moves each longitude. What it can't understand becomes zeros."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from ipaddress import ip_address
from string import octdigits

from dissector.analysis.diagnose.dialect import Node
from dissector.capture.payload import Payload
from dissector.capture.repack.headers import Pseudonyms
from dissector.codec.encode.values import MisfitError, coder
from dissector.definitions.catalogue import sensor_in, sensor_octets
from dissector.definitions.identities import Identity
from dissector.layout.content import BITS_PER_CHARACTER, Text
from dissector.layout.model import Element, Fixed
from dissector.layout.paths import dotted, is_within
from dissector.layout.values import ICAO_CHARACTERS, converter
from dissector.reader.options import Options, Site
from dissector.rewrite.blanking import Blanker
from dissector.rewrite.datagrams import Block, Located
from dissector.rewrite.pseudonyms import KeyedPseudonyms
from dissector.rewrite.secrets import SENSOR_BITS, SQUAWK_BITS, is_filler, secrets_in, secrets_of
from dissector.rewrite.strays import StrayIdentities, StrayPositions

_UNITS_KEPT = 1 << 16
_WIDE_SPARE = 8  # spare bits that may hide an identity by themselves


class Anonymiser:
    """`shift` is in degrees east. `changed` counts fields by kind, and `unknown` what was not understood."""

    def __init__(self, pseudonyms: KeyedPseudonyms, shift: float, keeps_unknown: bool) -> None:
        self.pseudonyms, self.shift, self.keeps_unknown = pseudonyms, shift, keeps_unknown
        self.changed: Counter[Identity] = Counter()
        self._blanker, self._stray_finders = Blanker(keeps_unknown), (StrayPositions(), StrayIdentities())
        self.unknown = self._blanker.unknown
        self._network = Pseudonyms(pseudonyms.octets)
        self._hidden = lru_cache(_UNITS_KEPT)(self._hide)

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
        data = bytearray(payload.data if payload.stretches is None else len(payload.data))
        for start, end, _ in payload.stretches or ():
            data[start:end] = payload.data[start:end]
        problems = tuple(
            replace(it, message="the input is faulty here; details are withheld") for it in payload.problems
        )
        src, dst = self.endpoint(payload.src), self.endpoint(payload.dst)
        return replace(payload, data=bytes(data), src=src, dst=dst, problems=problems, packets=(), extents=())

    def endpoint(self, name: str | None) -> str | None:
        """For a payload's `src` or `dst`. An address gets the pseudonym that it has in a rewritten capture."""
        if name is None:
            return None
        if re.fullmatch("(?:[0-9a-f]{2}:){5}[0-9a-f]{2}", name):
            return self._network.of(bytes.fromhex(name.replace(":", ""))).hex(":")
        host, _, port = name.rpartition(":")
        with suppress(ValueError):
            new = ip_address(self._network.of(ip_address(host.strip("[]")).packed))
            return f"[{new}]:{int(port)}" if new.version == 6 else f"{new}:{int(port)}"
        return self.pseudonyms.text(name)

    def doubt(self, records: Sequence[Located]) -> None:
        """Give it each sensor's records before their units."""
        for record, starts, name in (it for find in self._stray_finders for it in find(records)):
            self.unknown[name] += 1
            record.lost |= frozenset(() if self.keeps_unknown else starts)

    def unit(self, record: Located, unit: Node, start: int, bits: int) -> int:
        """The true bits of a unit, without what they gave away."""
        return self._outline_of(record, unit, start) if start in record.lost else self._hidden_in(record, unit, bits)

    def _hidden_in(self, record: Located, unit: Node, bits: int) -> int:
        if not (secrets_of(unit) or bits & unit.spares):
            return bits
        is_doubted = any(is_within(path, unit.path) for path in record.sender.doubted) if record.sender else False
        new, kinds, unknown = self._hidden(unit, bits, is_doubted)
        self.changed.update(kinds)
        self.unknown.update(unknown)
        return new

    def _hide(self, unit: Node, bits: int, is_doubted: bool) -> tuple[int, list[Identity], list[str]]:
        new, kinds, unknown = bits, [], []
        secrets = list(secrets_in(unit, bits))
        for path, secret in secrets:
            kind, element, shift = secret
            if not (code := secret.code(bits)) and kind != "longitude":
                continue
            if kind == "longitude":
                other = code if is_filler(unit, bits, secret, is_doubted) else self._moved(element, code)
            else:
                other = None if kind == "unknown" else self._pseudonym(kind, element, code)
            if other is None:
                unknown.append(path)
                other = code if self.keeps_unknown and kind == "unknown" else 0
            elif other != code:
                kinds.append(kind)
            new ^= (code ^ other) << shift
        # In a layout that is not the one expected, spare bits hold part of the identity. One stays set, as the symptom.
        one = unit.spares & -unit.spares
        if bits & unit.spares & ~one and (secrets or unit.spares.bit_count() >= _WIDE_SPARE):
            unknown.append(f"the spare bits of {unit.path}")
            new = new if self.keeps_unknown else new & ~unit.spares | one
        return new, kinds, unknown

    def _pseudonym(self, kind: Identity, element: Element, code: int) -> int | None:
        form = element.content.kind if isinstance(element.content, Text) else None
        if kind not in ("name", "prose") and form != "ascii":
            return self.pseudonyms.code(kind, code, element.bits)
        size = BITS_PER_CHARACTER["ascii" if form == "ascii" else "icao"]
        if element.bits % size:
            return None
        codes = [code >> shift & (1 << size) - 1 for shift in range(element.bits - size, -1, -size)]
        text = "".join(chr(it) if form == "ascii" else ICAO_CHARACTERS[it] for it in codes)
        if kind == "prose":  # a pseudonym for each letter would be a cipher that a child can break
            text = "".join(char if char in " \0" else "X" for char in text)
        elif kind == "squawk" and set(text) <= set(octdigits) and len(text) == SQUAWK_BITS // 3:
            text = f"{self.pseudonyms.code(kind, int(text, 8), SQUAWK_BITS):04o}"
        else:
            text = self.pseudonyms.text(text)
        return sum(ord(char) % (1 << size) << size * place for place, char in enumerate(reversed(text)))

    def _moved(self, element: Element, code: int) -> int | None:
        """One that was out of range stays so, where the field has room."""
        degrees = converter(element)(code)
        if isinstance(degrees, str):
            return None
        moved = self.longitude(degrees)
        is_beyond = abs(degrees) > 180 and getattr(element.content, "signed", False)
        for candidate in (moved + 360 * round(degrees / 360) * is_beyond, moved, moved + 360):
            with suppress(MisfitError):
                return coder(element, False, lambda _: None)(candidate)
        return None

    def blank(self, out: bytearray, block: Block) -> None:
        """Once its units are written."""
        self._blanker.block(out, block)
        for record in block.records:
            self._blanker.record(out, record)
        if block.outline and not self.keeps_unknown:
            self._draw_outline(out, block.outline, block.end)

    def _draw_outline(self, out: bytearray, record: Located, block_end: int) -> None:
        """Puts back what shows a fault of structure: the FSPEC, indicators, lengths and FX bits, and a sensor."""
        reading = record.reading
        if 0 < (end := max((start + unit.size for unit, start in reading.units), default=0)) <= block_end:
            out[reading.start : end] = record.data[reading.start : end]
            for unit, start in reading.units:
                out[start : start + unit.size] = record.as_sent(unit, start, self._outline_of(record, unit, start))
            self._blanker.record(copy := out[:block_end], record)  # a wrong length may reach into the next block
            out[:block_end] = copy[:block_end]

    def _outline_of(self, record: Located, unit: Node, start: int) -> int:
        """The bits of a unit that are needed to read the record."""
        schema, bits = record.dialect.schema, record.bits(unit, start)
        if start == record.reading.units[0][1] and record.reading.sensor:
            return self._hidden_in(record, unit, bits)
        assert isinstance(unit.layout, Fixed)
        selector = schema.edition.selector
        choosing = unit.leaves.get(dotted(schema.cat, selector.path)) if selector else None
        return bits & (bool(unit.layout.bits % 8) | (choosing.mask << choosing.shift if choosing else 0))
