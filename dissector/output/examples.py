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
from dissector.analysis.explain.bits import BitRun, Specimen
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.definitions.identities import is_mode5
from dissector.layout.content import Quantity
from dissector.layout.meaning import decimals, unit_suffix
from dissector.layout.model import Element
from dissector.layout.paths import dotted, find, last_name, names_of, parent_of
from dissector.output.bit_diagrams import Diagram, diagrams_at, octet_rows

_MOST_ROWS = 14
_MOST_OCTETS = 256
_MOST_VALUES = 8
_MOST_DETAILS = 10
_OCTETS_AROUND = 6  # that are drawn on each side of those at fault
# A length and its content disagree, and either may be wrong.
_LENGTH_CODES = ("content-overrun", "octets-left", "record-cut-short", "zero-length")


class Box(NamedTuple):
    """The part of one field that lies in one row. `digits` are its bits, each with whether it is at fault."""

    label: str
    width: int
    is_marked: bool
    digits: Sequence[tuple[int, bool]] = ()


class GridRow(NamedTuple):
    octets: str
    hex: str
    boxes: list[Box]


# A row with no boxes stands for rows that are left out.
Grid = list[GridRow]


def _sent_grid(record: Specimen, window: range, marked: Container[int]) -> Grid:
    """The octets of `window`, counted from 1. `marked` holds bit numbers."""
    rows = []
    for octet in window:
        boxes = []
        for run in record.runs:
            if bits := range(max(run.start, 8 * octet), min(run.end, 8 * octet + 8)):
                digits = [(record.data[octet] >> 7 - bit % 8 & 1, bit in marked) for bit in bits]
                boxes.append(Box(_label(run), len(bits), any(it for _, it in digits), digits))
        rows.append(GridRow(str(octet + 1), f"{record.data[octet]:02x}", boxes))
    return _fitted(rows)


def _fitted(rows: list[GridRow]) -> Grid:
    """A wrong length shows at the start and at the end."""
    return rows if len(rows) <= _MOST_ROWS else [*rows[: _MOST_ROWS - 5], GridRow("", "", []), *rows[-4:]]


def _label(run: BitRun) -> str:
    if run.role in ("FSPEC", "indicator"):
        state, _, names = run.meaning.partition(": ")
        return names.split()[0] if state == "present" else names.replace(",", "") or ("?" if run.raw else "-")
    return run.role or last_name(run.path)


def _layout_grid(diagrams: Iterable[Diagram], target: tuple[str, ...]) -> Grid:
    rows = []
    for diagram, octets, _, cells in octet_rows(diagrams):
        boxes = [Box(cell.label, bits, diagram.path != target and cell.concerns(target)) for cell, bits in cells]
        rows.append(GridRow(octets, "", boxes))
    return _fitted(rows)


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
    values: list[tuple[str, str, str]] = field(default_factory=list)  # a path, and its reading as sent and mended
    has_mode5: bool = False
    is_obscure: bool = True


class _Walked(Specimen):
    """One record. Bits are numbered from its first."""

    @classmethod
    def of(cls, schema: Schema, data: bytes) -> "_Walked":
        return cls(schema, data, 0, len(data))

    def around(self, marked: set[int]) -> tuple[str, range]:
        """The path and octets of the smallest field that holds all of `marked`."""
        first, last = min(marked) // 8, max(marked) // 8
        holding = [it for it in self.spans if (it.field or it.role == "fspec") and it.start <= first and last < it.end]
        if not holding:
            return "", range(max(0, first - 1), min(len(self.data), last + 3))
        span = min(holding, key=lambda it: it.end - it.start)
        window = range(max(span.start, first - _OCTETS_AROUND), min(span.end, last + _OCTETS_AROUND))
        return "FSPEC" if span.role == "fspec" else span.path, window

    def of_field(self, path: str) -> list[BitRun]:
        return [run for run in self.runs if f"{run.path}.".startswith(f"{path}.")]

    def announcing(self, path: str) -> set[int]:
        """The bit of the FSPEC or indicator that announces a field, or would; else the FX bit before it."""
        parent, name = parent_of(path), last_name(path)
        flags = [run for run in self.runs if run.path == parent and run.role in ("FSPEC", "indicator", "FX")]
        for run in flags:
            state, _, names = run.meaning.partition(": ")
            if state == "present" and names.split()[0] == name:
                return {run.start}
            if state == "absent" and name in names.split(", "):
                return {run.start + names.split(", ").index(name)}
        if not flags and "." in parent and not self.of_field(parent):
            return self.announcing(parent)
        return _bits(flags[-1:])


def _bits(found: Sequence[BitRun]) -> set[int]:
    return {bit for run in found for bit in range(run.start, run.end)}


def of_finding(finding: Finding, file: str | None) -> Example | None:
    if (record := finding.example) is None:
        return None
    data, schema = record.octets, record.plan.schema
    code, path = finding.breach.code, finding.breach.path
    problem = next((it for it in record.problems if (it.code, it.path) == (code, path)), None)
    if problem and not (schema and record.parts and record.start <= problem.offset <= record.end):
        return _outside_records(record, problem.offset, file)
    if not (schema and data):
        return None
    pointed = None
    if problem:
        at = 8 * (problem.offset - record.start)
        bits = [at + 8 - problem.bit] if problem.bit else range(at, at + 8)
        pointed = {bit for bit in bits if bit < 8 * len(data)}
    walked = _Walked.of(schema, data)
    return _drawn(record.frame, file, walked, _at_fault(walked, code, path or "", pointed), path)


def _at_fault(record: _Walked, code: str, path: str, pointed: set[int] | None) -> set[int]:
    """`pointed` are the bits that the decoder's problem points at. A rule has only its path."""
    own = record.of_field(path) if "." in path else []
    if "spare" in code and (spares := [run for run in own if run.role == "spare" and run.raw]):
        return {bit for bit in _bits(spares) if record.data[bit // 8] << bit % 8 & 0x80}
    if pointed is not None and code in _LENGTH_CODES:  # the length, and what it leaves over
        item = record.of_field(dotted(record.schema.cat, names_of(path)[:1]))
        return _bits([run for run in item if run.role in ("LEN", "undecoded")]) or pointed or record.announcing(path)
    if own and code == "extension-all-zero":
        return set(range(max(_bits(own)) - 8, max(_bits(own)) + 1))  # with the FX bit that announces it
    if pointed is None and "." in path:
        return _bits([run for run in own if run.out_of_range and "range" in code] or own) or record.announcing(path)
    return pointed or set()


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
    mended = _Walked.of(schema, bytes.fromhex(found["mended"])) if found["mended"] else None
    if not mended and len(marked) == 8 * len(data):  # the diagnosis doesn't know where the fault is
        marked = set()
    if mended and len(mended.data) == len(data) and (changed := _changed_bits(data, mended.data)):
        # Octets before the first that the repair changes, and after the last, are right.
        marked = {bit for bit in marked if min(changed) // 8 <= bit // 8 <= max(changed) // 8} or marked
    return _drawn(found["frame"], file, _Walked.of(schema, data), marked, path, mended)


def _example(frame: int, file: str | None, data: bytes, marked: set[int]) -> Example:
    faulty = {bit // 8 for bit in marked}
    grouped = groupby(enumerate(data[:_MOST_OCTETS]), lambda it: it[0] in faulty)
    octets = [(bytes(octet for _, octet in run).hex(" "), is_faulty) for is_faulty, run in grouped]
    return Example(frame, file, octets, max(0, len(data) - _MOST_OCTETS))


def _drawn(
    frame: int, file: str | None, sent: _Walked, marked: set[int], path: str | None, mended: _Walked | None = None
) -> Example:
    example = _example(frame, file, sent.data, marked)
    every_run = (*sent.runs, *(mended.runs if mended else ()))
    example.has_mode5 = any(run.raw and not run.role and is_mode5(run.path) for run in every_run)
    example.is_obscure = any(span.role in ("unknown", "opaque") for span in sent.spans)
    if marked:
        example.sent_path, window = sent.around(marked)
        example.sent = _sent_grid(sent, window, marked)
        shown = [run for run in sent.runs if _bits([run]) & marked]
        if mended:
            grown = max(0, len(mended.data) - len(sent.data))
            window = range(window.start, min(window.stop + grown, len(mended.data)))
            # Where octets came or went, all later ones have moved, so none is marked.
            changed = _changed_bits(sent.data, mended.data) if len(sent.data) == len(mended.data) else set()
            example.mended = _sent_grid(mended, window, changed)
        values = list(_values(shown, sent, mended))
        # A fault of a whole item of flags is not about their values, and a long list would hide the drawing.
        example.values = values[:_MOST_VALUES] if mended or len(values) <= _MOST_VALUES else []
    if (names := names_of(path or "")) and (place := find(sent.schema.edition, names)):
        _add_layout(example, sent.schema, place.names)
    return example


def _add_layout(example: Example, schema: Schema, names: tuple[str, ...]) -> None:
    """Of a field with subitems, only its own length and indicator; else the drawing that holds the field."""
    found = [it for it in diagrams_at(schema.edition.items, names) if len(it.path) <= len(names)]
    if own := [it for it in found if it.path == found[-1].path]:
        edition = f"REF {schema.ref_name}" if names[0] == "RE" and schema.ref_name else schema.name
        example.layout_title = f"{dotted(schema.cat, own[0].path)} in CAT{schema.cat:03} {edition}"
        example.layout, legend = _layout_grid(own, names), list(_legend(own, names))
        example.legend = legend if len(legend) <= _MOST_VALUES else []


def _changed_bits(one: bytes, other: bytes) -> set[int]:
    return {bit for bit in range(8 * len(one)) if (one[bit // 8] ^ other[bit // 8]) << bit % 8 & 0x80}


def _values(shown: Sequence[BitRun], sent: _Walked, mended: _Walked | None) -> Iterator[tuple[str, str, str]]:
    """What the marked bits read as. With a mended record, every field that reads differently in it."""

    def name(run: BitRun) -> str:
        return f"{run.path} {run.role}".rstrip()

    def fields(found: Sequence[BitRun]) -> dict[str, str]:
        told = (run for run in reversed(found) if run.role in ("", "LEN") and run.meaning)
        return {name(run): to_precision(run.meaning, elements_at(sent.schema, run.path)) for run in told}

    if mended is None:
        yield from ((path, meaning, "") for path, meaning in reversed(fields(shown).items()))
        return
    before, after = fields(sent.runs), fields(mended.runs)
    paths = dict.fromkeys([*reversed(after), *reversed(before)])
    for path in sorted(paths, key=lambda it: it not in before or it not in after):
        if before.get(path) != after.get(path):
            yield path, before.get(path, "not there"), after.get(path, "not there")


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
                details[_MOST_DETAILS:] = ["..."] if len(details) > _MOST_DETAILS else []
                yield cell.label, _shortened("; ".join(filter(None, [cell.title or diagram.title, *details])))
