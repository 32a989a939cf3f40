"""JSON Lines as records, blocks and payloads, with remarks on all that doesn't come out as it went in.

A value or key that can't be encoded raises AstxError.
"""

import json
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import chain, groupby, starmap
from typing import Any, NamedTuple

from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import mended_walks
from dissector.codec.decode.record_walker import RecordWalker, shared_len_error, walk_record
from dissector.codec.encode.layouts import Keys, Members, pack_record, schema_of
from dissector.codec.encode.values import MisfitError, hex_octets, shown, whole_number
from dissector.codec.record import Record
from dissector.codec.schema import Schema, sensor_at
from dissector.definitions.catalogue import Catalogue, Kind, sensor_in
from dissector.definitions.corrections import former_layouts
from dissector.layout.paths import dotted
from dissector.problems import DECODING_CODES, AstxError, AstxWarning
from dissector.text import printable

_PLACE_KEYS = ("file", "frame", "block", "time", "stamp", "src", "dst")
_KEYS = Keys(("cat", "items", "edition", "ref_edition", "raw", "hex", "problems", *_PLACE_KEYS))

# What a user expects to happen. Every other kind of remark is a warning.
_HARMLESS = ("rounded", "changed", "former")
_FORMER = "is as an earlier astx read it"
_REGISTER = re.compile(r"\bBDS\w\w$")
_LOSSES = {
    "spare-bits-set": "its spare bits are sent as 0",
    "unknown-subitem": "the subitems that this edition doesn't know are left out",
    "unknown-extent": "the parts that this edition doesn't know are left out",
    "octets-left": "the octets after its content are left out",
    "repeated-item": "its repetition is left out",
}
_LONGEST = 65_535  # of a block, and of a datagram
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_END_OF_PCAP_TIME = 1 << 32


class EncodedLine(NamedTuple):
    """`where` names the line in messages. Without a category, `octets` belong to no block.

    A vendor's block LEN is off by `block_len_error` once, and by the `shared_len_error` of each of its records.
    """

    where: str
    members: Members
    cat: int | None
    octets: bytes
    block_len_error: int = 0
    shared_len_error: int = 0


class Remarks:
    """The first remark of each kind, and the number of lines that it holds for."""

    def __init__(self) -> None:
        self._first: dict[str, str] = {}
        self._last_where: dict[str, str] = {}
        self._counts: Counter[str] = Counter()

    def add(self, where: str, kind: str, message: str) -> None:
        self._first.setdefault(kind, f"{where}: {message}")
        self._counts[kind] += self._last_where.get(kind) != where
        self._last_where[kind] = where

    def __iter__(self) -> Iterator[tuple[str, str]]:
        """The severity and text of each."""
        for kind, message in self._first.items():
            more = f" (and {self._counts[kind] - 1:,} more like it)" if self._counts[kind] > 1 else ""
            yield "note" if kind in _HARMLESS else "warning", message + more


def parse_lines(lines: Iterable[str]) -> Iterator[tuple[str, object]]:
    """Each line that isn't blank: its name in messages, and its value."""
    decode = json.JSONDecoder(object_pairs_hook=_unique).decode
    for number, line in enumerate(lines, 1):
        try:
            if line.strip():
                yield f"line {number}", decode(line)
        except json.JSONDecodeError as error:
            raise AstxError(f"line {number}, column {error.colno}: not JSON Lines: {_cause(line, error)}") from None
        except MisfitError as error:
            raise AstxError(f"line {number}: {error}") from None
        except (RecursionError, ValueError):
            raise AstxError(f"line {number}: nested too deeply, or a number has thousands of digits") from None


def _unique(pairs: list[tuple[str, object]]) -> Members:
    members = dict(pairs)
    if len(members) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise MisfitError(f"the key {shown(key)} is given twice in one object")
    return members


def _cause(line: str, error: json.JSONDecodeError) -> str:
    if line.lstrip().startswith("["):
        return "expected one record a line, not an array (jq -c '.[]' turns one into lines)"
    if not line.lstrip().startswith("{"):
        return f"it starts with {shown(line.lstrip()[:12])}; expected a record as astx dump -f jsonl writes it"
    if error.pos >= len(line.rstrip()):
        return "the line ends too early; each record takes exactly one line (jq -c writes them so)"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at")


class LineEncoder:
    def __init__(self, catalogue: Catalogue, remarks: Remarks) -> None:
        self._catalogue, self._remarks, self._where = catalogue, remarks, ""
        self._schemas = cache(_find_schemas)
        self._block: object = None  # of the line before, whose sensor's view `_catalogue` is

    def encode(self, where: str, record: object) -> EncodedLine:
        self._where = where
        try:
            return self._line(record)
        except (MisfitError, AstxError) as error:
            path = ".".join(error.names) if isinstance(error, MisfitError) else ""
            raise AstxError(": ".join(filter(None, (where, path, str(error))))) from None

    def _remark(self, kind: str, message: str) -> None:
        self._remarks.add(self._where, kind, message)

    def _line(self, record: object) -> EncodedLine:
        if not isinstance(record, Record | Mapping):
            raise MisfitError(f'expected one record such as {{"cat": 48, "items": {{...}}}}, but found {shown(record)}')
        line = _KEYS.members(record.to_dict() if isinstance(record, Record) else record)
        cat, raw = _category(line), line.get("raw")
        if not isinstance(raw, bool | None):
            raise MisfitError(f"expected true or false, but found {shown(raw)}", "raw")
        self._remark_on_surroundings(line, cat)
        if self._catalogue.apart:
            self._follow_sensor(line, record.sensor if isinstance(record, Record) else _sensor(line))
        if not line.get("items") and line.get("hex") is not None:
            return EncodedLine(self._where, line, cat, self._copied(line))
        if cat is None or line.get("items") is None:
            raise MisfitError("missing", "cat" if cat is None else "items")
        chosen, former = self._catalogue.chosen, None
        if isinstance(record, Record) and record.plan.schema and not (chosen("cat", cat) or chosen("re", cat)):
            schema = record.plan.schema  # it may come from definitions that the catalogue lacks
        else:
            names = self._edition(line, "cat", cat), self._edition(line, "re", cat)
            schema, former = self._schemas(self._catalogue, cat, *names)
        raw = bool(raw)
        octets = self._maybe_former_record(line, schema, former, raw) if former else self._record(line, schema, raw)
        items = walk_record(schema, octets, 0, len(octets)).items if schema.misstates_blocks else ()
        return EncodedLine(self._where, line, cat, octets, schema.edition.len_error, shared_len_error(items))

    def _edition(self, line: Members, kind: Kind, cat: int) -> str | None:
        key = "edition" if kind == "cat" else "ref_edition"
        name = line.get(key)
        if not isinstance(name, str | None):
            raise MisfitError(f"expected an edition in quotes, but found {shown(name)}", key)
        return self._catalogue.chosen(kind, cat) or name

    def _follow_sensor(self, line: Members, sensor: str | None) -> None:
        """A record that names no sensor is of the one before it in its block."""
        block = _place(line, "frame", "block")
        if sensor or block != self._block:
            self._catalogue = self._catalogue.for_sensor(sensor)
        self._block = block

    def _maybe_former_record(self, line: Members, schema: Schema, former: Schema, raw: bool) -> bytes:
        """For an edition that we have corrected: the line may have been stored before that, with the wrong values.

        Its "hex" shows which reading its values are. Without it, only a value that no longer fits gives that away.
        """
        given, original = line["items"], _original(line)
        if original and isinstance(given, Mapping) and line.get("edition") in (None, schema.name):
            then = walk_record(former, original, 0, len(original))
            old, new = _items(then, raw), _items(walk_record(schema, original, 0, len(original)), raw)
            stale = [name for name, value in old.items() if value != new.get(name) and _same(given.get(name), value)]
            if isinstance(old.get("RE"), str) and "RE" in stale:  # a REF may always be given as hex
                stale.remove("RE")
            if stale:
                self._remark("former", f'{dotted(schema.cat, stale[:1])} {_FORMER}, so it is taken from "hex"')
                if _same(given, old):
                    return original
                line = {**line, "items": {**given, **{name: new[name] for name in stale if name in new}}}
        try:
            return self._record(line, schema, raw)
        except MisfitError as error:
            try:
                octets = pack_record(former, given, raw, self._remark)
            except MisfitError:
                raise error from None
            self._remark("misfit", f"{'.'.join(error.names)} {_FORMER}, and is encoded as it was then: {error}")
            return octets

    def _record(self, line: Members, schema: Schema, raw: bool) -> bytes:
        original = _original(line)
        walked = walk_record(schema, original, 0, len(original)) if original and line.get("problems") else None
        if walked and _is_damaged_as_given(walked, line["items"], raw):
            return self._copied(line)  # its items would pass a damaged record off as a sound one
        octets = pack_record(schema, line["items"], raw, self._remark)
        if original and octets != original:
            same_ref = schema.ref_name is None or line.get("ref_edition") in (None, schema.ref_name)
            if line.get("edition") in (None, schema.name) and same_ref:
                walked = walked or walk_record(schema, original, 0, len(original))
                plain = len(octets) == len(original) == walked.at and not (walked.problems or walked.sequenced)
                if plain and _same(line["items"], _items(walked, raw)):
                    return original  # they differ only in what fills a callsign up, which the items don't say
                self._remark_on_difference(walked, raw)
            else:
                self._remark("changed", 'encoded in another edition than its own, so it differs from its "hex"')
        return octets

    def _copied(self, line: Members) -> bytes:
        try:
            octets = hex_octets(line["hex"])
        except MisfitError as error:
            raise error.inside("hex") from None
        if octets:
            self._remark("copied", 'its octets aren\'t all decoded into "items", so its "hex" is copied as it is')
        return octets

    def _remark_on_difference(self, original: RecordWalker, raw: bool) -> None:
        for problem in original.problems:
            loss = _LOSSES.get(problem.code, "the octets that could not be decoded are left out")
            self._remark(problem.code, f"not the original octets: {problem.path}: {loss}")
        if original.problems:
            return
        if pack_record(original.schema, _items(original, raw), raw, self._remark) == original.data[: original.at]:
            self._remark("changed", 'its "items" differ from its "hex"; the items are encoded')
        elif original.sequenced:
            self._remark("rfs", "not the original octets: items that came through RFS are sent in the UAP's order")
        else:
            self._remark("padded", "not the original octets: an FSPEC, indicator or item is sent without its empty end")

    def _remark_on_surroundings(self, line: Members, cat: int | None) -> None:
        """For what the dump saw outside the record's own octets."""
        if line.get("stamp") is not None:
            self._remark("stamp", 'not the original octets: the header that held "stamp" is left out')
        problems = line.get("problems")
        for problem in problems if isinstance(problems, list) and cat is not None else ():
            code = str(problem.get("code") if isinstance(problem, Mapping) else problem)
            if code == "block-cut-short":
                self._remark(code, "not the original octets: the block was cut short, and gets the LEN that it now has")
            elif code not in DECODING_CODES:
                self._remark("outside", f"{printable(code[:40])} lies outside the record, and is not reproduced")


def _find_schemas(catalogue: Catalogue, cat: int, name: str | None, ref: str | None) -> tuple[Schema, Schema | None]:
    """The schema, and the one of an earlier astx if we have corrected it since."""
    if not (edition := catalogue.edition(cat, name)):
        raise MisfitError(f"CAT{cat:03} has no definition; give one with --spec")
    schema = schema_of(edition, catalogue.expansion("re", cat, ref), sp := catalogue.expansion("sp", cat))
    former = former_layouts(catalogue, cat, edition.edition, ref)
    return schema, schema_of(*former, sp) if former else None


def _sensor(line: Members) -> str | None:
    """By the items, which may have been edited, or else by "hex". A faulty value is refused when it is packed."""
    items = line.get("items")
    source = items.get("010") if isinstance(items, Mapping) else None
    if not isinstance(source, Mapping):
        return sensor_in(sensor_at(_original(line), 0))
    codes = {str(key).upper(): value for key, value in source.items()}
    with suppress(MisfitError):
        return "/".join(str(whole_number(codes.get(key) or 0)) for key in ("SAC", "SIC"))
    return None


def _original(line: Members) -> bytes:
    """Empty if "hex" is missing or faulty: it only serves to compare with."""
    with suppress(MisfitError):
        return hex_octets(line.get("hex"))
    return b""


def _is_damaged_as_given(walked: RecordWalker, given: object, raw: bool) -> bool:
    """Whether `given` is what dump shows for a record with an error, or with a LEN that it had to put right."""
    if any(problem.severity == "error" for problem in walked.problems) and _same(given, _items(walked, raw)):
        return True
    mended = mended_walks(walked.schema, walked.data, 0, len(walked.data))
    return any(len(walks) == 1 and _same(given, _items(walks[0], raw)) for walks in mended)


def _same(given: object, read: object) -> bool:
    """Equal, but `given` may lack a register. That only restates bits, and an earlier astx knew fewer of them."""
    if given == read:
        return True
    if isinstance(given, list) and isinstance(read, list):
        return len(given) == len(read) and all(map(_same, given, read))
    if not isinstance(given, Mapping) or not isinstance(read, dict) or given.keys() - read.keys():
        return False
    return all(_same(given[key], it) if key in given else _REGISTER.search(key) for key, it in read.items())


def _items(walked: RecordWalker, raw: bool) -> Members:
    return walked.plan.read(walked.parts, raw)


def _category(line: Members) -> int | None:
    value = line.get("cat")
    if value is None:
        return None
    with suppress(MisfitError, ValueError):
        if 0 <= (cat := int(value) if isinstance(value, str) else whole_number(value)) <= 255:
            return cat
    raise MisfitError(f"expected a category from 0 to 255, but found {shown(value)}", "cat")


class EncodedBlock(NamedTuple):
    first: EncodedLine
    records: int
    octets: bytes


def encode_records(records: Iterable[Mapping[str, Any] | Record], catalogue: Catalogue) -> bytes:
    """The blocks, back to back. Where they can't be the octets that the records came from, it warns."""
    remarks = Remarks()
    several = [records] if isinstance(records, Mapping | Record) else records
    named = ((f"record {number}", record) for number, record in enumerate(several, 1))
    octets = b"".join(block.octets for block in encode_blocks(named, catalogue, remarks))
    for severity, message in remarks:
        if severity == "warning":
            warnings.warn(message, AstxWarning, stacklevel=3)
    return octets


def encode_blocks(
    records: Iterable[tuple[str, object]], catalogue: Catalogue, remarks: Remarks
) -> Iterator[EncodedBlock]:
    """Each record comes with its name in messages. Neighbours with the same frame, block and category share a block."""
    lines = starmap(LineEncoder(catalogue, remarks).encode, records)
    for _, run in groupby(lines, lambda line: (line.cat, _place(line.members, "frame", "block"))):
        first = next(run)
        body, count, len_error = bytearray(), 0, first.block_len_error
        for line in chain([first], run):
            _compare_envelopes(first, line, remarks)
            body += line.octets
            count += bool(line.octets)
            len_error += line.shared_len_error
            if line.cat is not None and len(body) + HEADER_OCTETS + max(len_error, 0) > _LONGEST:
                limit = f"the {_LONGEST:,} octets that LEN counts"
                raise AstxError(f'{line.where}: the block outgrows {limit}; start a new "block"')
        if first.cat is not None:
            body[:0] = bytes([first.cat]) + max(len(body) + HEADER_OCTETS + len_error, 0).to_bytes(2)
        yield EncodedBlock(first, count, bytes(body))


def payloads(blocks: Iterable[EncodedBlock], remarks: Remarks) -> Iterator[tuple[str, Payload]]:
    """Neighbours with the same frame share a payload. It comes with the name of its first line."""
    time_ns = 0
    for frame, (_, run) in enumerate(groupby(blocks, lambda block: _place(block.first.members, "frame")), 1):
        first, _, data = next(run)
        time_ns = time_ns if first.members.get("time") is None else _time_ns(first)
        src, dst = _address(first, "src"), _address(first, "dst")
        for line, _, octets in run:
            _compare_envelopes(first, line, remarks)
            data += octets
            if len(data) > _LONGEST:
                raise AstxError(f'{line.where}: the frame outgrows a UDP datagram; start a new "frame"')
        yield first.where, Payload(data, frame, time_ns, src, dst)


def _place(line: Members, *keys: str) -> object:
    """Equal for lines that have the same file and these numbers. A line that has none of them stands alone."""
    numbers = [line.get(key) for key in keys]
    return object() if numbers.count(None) == len(keys) else (line.get("file"), numbers)


def _compare_envelopes(first: EncodedLine, line: EncodedLine, remarks: Remarks) -> None:
    for key in ("time", "src", "dst"):
        if line.members.get(key) not in (None, first.members.get(key)):
            message = f'its "{key}" is not used, as it shares a frame with {first.where}; give it another "frame"'
            remarks.add(line.where, "envelope", message)


def _time_ns(line: EncodedLine) -> int:
    time = line.members["time"]
    with suppress(ValueError, OverflowError):
        if isinstance(time, str):
            moment = datetime.fromisoformat(time)
            since = moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH
        else:
            since = timedelta(seconds=time if isinstance(time, int | float) and not isinstance(time, bool) else -1)
        if 0 <= since.total_seconds() < _END_OF_PCAP_TIME:
            return since // timedelta(microseconds=1) * 1000
    expected = 'a time from 1970 to 2106, as "2026-03-01T12:00:00.5Z" or in seconds since 1970'
    raise AstxError(f"{line.where}: time: expected {expected}, but found {shown(time)}")


def _address(line: EncodedLine, key: str) -> str | None:
    address = line.members.get(key)
    if not isinstance(address, str | None):
        expected = 'an address such as "192.0.2.1:8600"'
        raise AstxError(f"{line.where}: {key}: expected {expected}, but found {shown(address)}")
    return address
