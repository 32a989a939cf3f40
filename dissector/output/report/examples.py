"""An example record with its faulty bits marked, beside the layout that it should have.

Which bits are at fault comes from the diagnosis, from the decoder's problem, or from the path of the rule. The record
is walked as `astx explain` walks it, and the smallest item or subitem that holds those bits is drawn.
"""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from dissector.analysis.check.findings import Finding
from dissector.analysis.explain.bits import BitRun, Specimen, runs
from dissector.codec.decode.walker import all_spans
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.definitions.identities import is_mode5
from dissector.layout.content import Quantity
from dissector.layout.meaning import decimals, unit_suffix
from dissector.layout.model import Element
from dissector.layout.paths import dotted, find, names_of
from dissector.output.bit_diagrams import Diagram, parts_at

_MOST_ROWS = 14


class Box(NamedTuple):
    """The part of one field that lies in one row. `digits` are its bits, each with whether it is at fault."""

    label: str
    width: int
    is_marked: bool
    digits: Sequence[tuple[int, bool]] = ()


class Row(NamedTuple):
    octets: str
    hex: str
    boxes: list[Box]


# A row with no boxes stands for rows that are left out.
Grid = list[Row]


def sent_grid(data: bytes, runs: Sequence[BitRun], window: range, marked: Container[int]) -> Grid:
    """The octets of `window`, counted from 1. `marked` holds bit numbers."""
    rows = []
    for octet in window:
        boxes = []
        for run in runs:
            if bits := range(max(run.start, 8 * octet), min(run.start + run.bits, 8 * octet + 8)):
                digits = [(data[octet] >> 7 - bit % 8 & 1, bit in marked) for bit in bits]
                boxes.append(Box(_label(run), len(bits), any(it for _, it in digits), digits))
        rows.append(Row(str(octet + 1), f"{data[octet]:02x}", boxes))
    return _fitted(rows)


def _fitted(rows: list[Row]) -> Grid:
    """A wrong length shows at the start and at the end."""
    return rows if len(rows) <= _MOST_ROWS else [*rows[: _MOST_ROWS - 5], Row("", "", []), *rows[-4:]]


def _label(run: BitRun) -> str:
    if run.role in ("FSPEC", "indicator"):
        state, _, names = run.meaning.partition(": ")
        return names.split()[0] if state == "present" else names.replace(",", "") or ("?" if run.raw else "-")
    return run.role or run.path.rpartition(".")[2]


def layout_grid(diagrams: Iterable[Diagram], target: tuple[str, ...]) -> Grid:
    """Whole octets of one field share a row."""
    rows, before = [], 0
    for boxes, same in groupby(_octets(diagrams, target)):
        count = len(list(same))
        rows.append(
            Row(str(before + 1) if count == 1 else f"{before + 1}-{before + count}", "", [it for _, it in boxes])
        )
        before += count
    return _fitted(rows)


def _octets(diagrams: Iterable[Diagram], target: tuple[str, ...]) -> Iterator[list[tuple[object, Box]]]:
    for number, diagram in enumerate(diagrams):
        owners = [(start, cell) for start, cell in diagram.placed() for _ in range(cell.bits)]
        for at in range(0, len(owners), 8):
            yield [
                ((number, start), Box(cell.label, len(list(bits)), diagram.path != target and cell.concerns(target)))
                for (start, cell), bits in groupby(owners[at : at + 8])
            ]


_MOST_OCTETS = 256
_MOST_VALUES = 8
_MOST_DETAILS = 10


class Value(NamedTuple):
    path: str
    sent: str
    mended: str


@dataclass
class Example:
    """`octets` is the record in hex, in runs that are at fault or not. `mended` is the same place as it should be.

    `has_mode5` says that it holds a Mode 5 identity, and `is_obscure` that it has octets which no field explains.
    """

    frame: int
    file: str | None
    octets: list[tuple[str, bool]]
    octets_left_out: int
    sent_path: str = ""
    sent: Grid | None = None
    mended: Grid | None = None
    layout_title: str = ""
    layout: Grid | None = None
    legend: list[tuple[str, str]] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    has_mode5: bool = False
    is_obscure: bool = True


class _Walked:
    """A record's spans and runs. Bits are numbered from its first."""

    def __init__(self, schema: Schema, data: bytes) -> None:
        subject = Specimen(schema, data, 0, len(data))
        walks = list(subject.walks())
        self.schema, self.data = schema, data
        self.spans = [span for walk in walks for span in all_spans(walk.spans)]
        self.runs = [run for walk in walks for run in runs(subject, walk)]

    def around(self, marked: set[int]) -> tuple[str, range]:
        """The path and octets of the smallest field that holds all of `marked`."""
        first, last = min(marked) // 8, max(marked) // 8
        holding = [it for it in self.spans if (it.field or it.role == "fspec") and it.start <= first and last < it.end]
        if not holding:
            return "", range(max(0, first - 1), min(len(self.data), last + 3))
        span = min(holding, key=lambda it: it.end - it.start)
        return "FSPEC" if span.role == "fspec" else span.path, range(
            max(span.start, first - 6), min(span.end, last + 6)
        )

    def of_field(self, path: str) -> list[BitRun]:
        return [run for run in self.runs if f"{run.path}.".startswith(f"{path}.")]

    def announcing(self, path: str) -> set[int]:
        """The bit of the FSPEC or indicator that announces a field, or would; else the FX bit before it."""
        parent, _, name = path.rpartition(".")
        flags = [run for run in self.runs if run.path == parent and run.role in ("FSPEC", "indicator", "FX")]
        for run in flags:
            if run.meaning.split()[:2] == ["present:", name]:
                return {run.start}
            if run.meaning.startswith("absent: ") and name in (names := run.meaning[8:].split(", ")):
                return {run.start + names.index(name)}
        return _bits(flags[-1:]) or (self.announcing(parent) if "." in parent and not self.of_field(parent) else set())


def _bits(found: Sequence[BitRun]) -> set[int]:
    return {bit for run in found for bit in range(run.start, run.start + run.bits)}


def of_finding(finding: Finding, file: str | None) -> Example | None:
    if (record := finding.example) is None:
        return None
    data, schema, (_, code, path) = record.octets, record.plan.schema, finding.breach[:3]
    problem = next((it for it in record.problems if (it.code, it.path) == (code, path)), None)
    marked: set[int] = set()
    if problem and not (schema and record.parts and record.start <= problem.offset <= record.end):
        return _outside_records(record, problem.offset, file)
    if problem:
        at = 8 * (problem.offset - record.start)
        marked = {at + 8 - problem.bit} if problem.bit else set(range(at, at + 8))
        marked = {bit for bit in marked if bit < 8 * len(data)}
    if not (schema and data):
        return None
    walked = _Walked(schema, data)
    own = walked.of_field(path) if path and "." in path else []
    if spares := [run for run in own if run.role == "spare" and run.raw and "spare" in code]:
        marked = {bit for bit in _bits(spares) if data[bit // 8] << bit % 8 & 0x80}
    elif problem and code in ("content-overrun", "octets-left", "record-cut-short", "zero-length"):
        # A length and its content disagree, and either may be wrong. Mark the length, and what it leaves over.
        item = walked.of_field(dotted(schema.cat, names_of(path or "")[:1]))
        marked = _bits([run for run in item if run.role in ("LEN", "undecoded")]) or marked
        marked = marked or walked.announcing(path or "")
    elif own and code == "extension-all-zero":
        marked = set(range(max(_bits(own)) - 8, max(_bits(own)) + 1))  # with the FX bit that announces it
    elif not problem and path and "." in path:
        marked = _bits([run for run in own if run.out_of_range and "range" in code] or own) or walked.announcing(path)
    return _drawn(_example(record.frame, file, data, marked), schema, walked, marked, path)


def _outside_records(record: Record, offset: int, file: str | None) -> Example | None:
    """A block header, a trailer or a damaged stretch, which no layout explains: the octets around `offset`."""
    start = max(min(record.block_start, offset), offset - _MOST_OCTETS // 2, 0)
    data, at = record.payload.data[start : max(record.end, offset + 16)], 8 * (offset - start)
    size = 2 if offset == record.block_start + 1 else 1  # a block's LEN has two octets
    return _example(record.frame, file, data, set(range(at, at + 8 * size))) if data else None


def of_diagnosis(found: Mapping[str, Any], schema: Schema, path: str, file: str | None) -> Example:
    """`found` is the `example` of a diagnosis."""
    data, (first, count) = bytes.fromhex(found["hex"]), found["bits"]
    marked = set(range(first, min(first + count, 8 * len(data))))
    mended = _Walked(schema, bytes.fromhex(found["mended"])) if found["mended"] else None
    if mended and len(mended.data) == len(data) and (changed := _changed_bits(data, mended.data)):
        # Octets before the first that the repair changes, and after the last, are right.
        marked = {bit for bit in marked if min(changed) // 8 <= bit // 8 <= max(changed) // 8} or marked
    return _drawn(_example(found["frame"], file, data, marked), schema, _Walked(schema, data), marked, path, mended)


def _example(frame: int, file: str | None, data: bytes, marked: set[int]) -> Example:
    faulty = {bit // 8 for bit in marked}
    grouped = groupby(enumerate(data[:_MOST_OCTETS]), lambda it: it[0] in faulty)
    octets = [(bytes(octet for _, octet in run).hex(" "), is_faulty) for is_faulty, run in grouped]
    return Example(frame, file, octets, max(0, len(data) - _MOST_OCTETS))


def _drawn(
    example: Example, schema: Schema, sent: _Walked, marked: set[int], path: str | None, mended: _Walked | None = None
) -> Example:
    every_run = (*sent.runs, *(mended.runs if mended else ()))
    example.has_mode5 = any(run.raw and not run.role and is_mode5(run.path) for run in every_run)
    example.is_obscure = any(span.role in ("unknown", "opaque") for span in sent.spans)
    if marked:
        example.sent_path, window = sent.around(marked)
        example.sent = sent_grid(sent.data, sent.runs, window, marked)
        shown = [run for run in sent.runs if _bits([run]) & marked]
        if mended:
            grown = max(0, len(mended.data) - len(sent.data))
            window = range(window.start, min(window.stop + grown, len(mended.data)))
            # Where octets came or went, all later ones have moved, so none is marked.
            changed = _changed_bits(sent.data, mended.data) if len(sent.data) == len(mended.data) else set()
            example.mended = sent_grid(mended.data, mended.runs, window, changed)
        values = list(_values(shown, sent, mended))
        # A fault of a whole item of flags is not about their values, and a long list would hide the drawing.
        example.values = values[:_MOST_VALUES] if mended or len(values) <= _MOST_VALUES else []
    names = names_of(path or "")
    if names and (place := find(schema.edition, names)):
        found = parts_at(schema.edition.items, place.names)
        # Of a field with subitems, only its own length and indicator; else the drawing that holds the field.
        found = [it for it in found if len(it.path) <= len(names)]
        if own := [it for it in found if it.path == found[-1].path]:
            edition = f"REF {schema.ref_name}" if names[0] == "RE" and schema.ref_name else schema.name
            example.layout_title = f"{dotted(schema.cat, own[0].path)} in CAT{schema.cat:03} {edition}"
            example.layout = layout_grid(own, place.names)
            legend = list(_legend(own, place.names))
            example.legend = legend if len(legend) <= _MOST_VALUES else []
    return example


def _changed_bits(one: bytes, other: bytes) -> set[int]:
    return {bit for bit in range(8 * len(one)) if (one[bit // 8] ^ other[bit // 8]) << bit % 8 & 0x80}


def _values(shown: Sequence[BitRun], sent: _Walked, mended: _Walked | None) -> Iterator[Value]:
    """What the marked bits read as. With a mended record, every field that reads differently in it."""

    def name(run: BitRun) -> str:
        return f"{run.path} {run.role}".rstrip()

    def fields(found: Sequence[BitRun]) -> dict[str, str]:
        told = (run for run in reversed(found) if run.role in ("", "LEN") and run.meaning)
        return {name(run): to_precision(run.meaning, elements_at(sent.schema, run.path)) for run in told}

    if mended is None:
        yield from (Value(path, meaning, "") for path, meaning in reversed(fields(shown).items()))
        return
    before, after = fields(sent.runs), fields(mended.runs)
    paths = dict.fromkeys([*reversed(after), *reversed(before)])
    for path in sorted(paths, key=lambda it: it not in before or it not in after):
        if before.get(path) != after.get(path):
            yield Value(path, before.get(path, "not there"), after.get(path, "not there"))


def elements_at(schema: Schema | None, path: str | None) -> list[Element]:
    place = find(schema.edition, names_of(path)) if schema and path else None
    return [it for it in place.elements if isinstance(it, Element)] if place else []


def to_precision(text: str, elements: Sequence[Element]) -> str:
    """With the values of a field, known by their unit, cut to the decimals that its LSB can tell."""
    element = max(elements, key=lambda it: decimals(it) if isinstance(it.content, Quantity) else -1, default=None)
    if not (element and isinstance(element.content, Quantity)) or element.content.coding == "float":
        return _shortened(text)
    places, unit = decimals(element), re.escape(unit_suffix(element.content.unit))
    too_long = rf"(?:[0-9]+\.[0-9]{{{places + 1},}}(?![0-9e])|[0-9.]+e-[0-9]+)(?={unit}(?!\w))"
    return re.sub(too_long, lambda found: _with_decimals(float(found[0]), places), text)


def _with_decimals(number: float, places: int) -> str:
    return f"{number:.{places}f}".rstrip("0").removesuffix(".") if places else f"{number:.0f}"


def _shortened(text: str) -> str:
    """Ten digits tell any two values of a field apart."""
    return re.sub(r"[0-9]+\.[0-9]{11,}(?:e-[0-9]+)?", lambda found: f"{float(found[0]):.10g}", text)


def _legend(diagrams: Sequence[Diagram], target: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    for diagram in diagrams:
        for cell in diagram.cells:
            # The drawing says all there is to say of spare bits, FX bits and an indicator.
            is_plain = cell.is_spare or cell.label == "FX" or cell.title.endswith("if present")
            if (diagram.path == target or cell.concerns(target)) and not is_plain:
                details = [detail[-1] for detail in cell.details]
                shown = [
                    cell.title or diagram.title,
                    *details[:_MOST_DETAILS],
                    *["..."] * (len(details) > _MOST_DETAILS),
                ]
                yield cell.label, _shortened("; ".join(filter(None, shown)))
