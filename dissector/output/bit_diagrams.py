"""A layout as a specification would draw it: runs of bits in boxes, and words for what each bit means."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, groupby, pairwise, zip_longest
from math import ceil
from textwrap import wrap
from typing import NamedTuple

from dissector.definitions.astfile.lines import lsb_text
from dissector.layout.content import BITS_PER_CHARACTER, Integer, Quantity, Table, Text
from dissector.layout.meaning import coding_text, len_error_text, shift_texts, unit_suffix
from dissector.layout.model import (
    Case,
    Caveat,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    OctetRange,
    Overlay,
    Path,
    Repetitive,
    Spare,
    octets,
    reversed_octets,
    sent_order,
)
from dissector.layout.values import value_span
from dissector.text import counted

# A line of detail, after the lines that it stands under.
Detail = tuple[str, ...]

_LONGEST_FLAG_LABELS = 40  # characters, that share a line
_TEXTS = {"ascii": "ASCII character", "icao": "ICAO 6-bit character", "octal": "octal digit", "address": "hex digit"}
_READINGS = {
    "clock": "a time of day",
    "knots": "knots",
    "pressure": "this plus 800 hPa",
    "heading": "an angle under 360°",
    "gray": "feet, from its Gray code",
    "mode1": "a Mode 1 code",
    "unsigned": "an unsigned number",
    "altitude": "feet",
}


@dataclass(frozen=True)
class Cell:
    """Neighbouring bits with one meaning, after the first `start` of their diagram.

    `path` is empty for the spare bits and those that only give structure.
    """

    label: str
    bits: int
    title: str = ""
    details: tuple[Detail, ...] = ()
    path: Path = ()
    branch_paths: tuple[Path, ...] = ()
    start: int = 0

    @property
    def is_spare(self) -> bool:
        return self.label == "spare" and not (self.title or self.path)

    def concerns(self, target: Path) -> bool:
        return any(path and starts_with(path, target) for path in (self.path, *self.branch_paths))


@dataclass(frozen=True)
class Diagram:
    """One diagram of the field at `path`. `role` tells it from that field's other diagrams.

    The cells are big-endian. If the octets are sent otherwise, `order` says where each one is.
    """

    path: Path
    title: str
    form: str
    role: str
    cells: tuple[Cell, ...]
    is_overlay: bool = False
    order: tuple[int, ...] = ()

    @property
    def bits(self) -> int:
        return sum(cell.bits for cell in self.cells)

    @property
    def drawing(self) -> tuple[Path, str]:
        """The same for diagrams that are drawn together."""
        return self.path, self.role if self.is_overlay else ""


def diagrams_of(field: Field, parent: Path = ()) -> Iterator[Diagram]:
    """The diagrams of a field, then those of everything inside it."""
    path = (*parent, field.name)
    for role, cells, unit in _runs(field.layout, path, ""):
        words = reversed_octets(unit) if unit else ()
        order = tuple(sent_order(unit)) if unit and words else ()
        yield Diagram(path, field.title, form(field.layout), role, tuple(_placed(cells, words)), order=order)
    yield from _inner_diagrams(field.layout, path)


def _placed(cells: list[Cell], little_endian: Iterable[OctetRange]) -> Iterator[Cell]:
    """Each with its start, and a detail if its octets are sent in reverse."""
    start = 0
    for cell in cells:
        sizes = [end - first for first, end in little_endian if first <= start // 8 < end and not cell.is_spare]
        words = [f"in a little-endian word of {n} octets" if cell.bits < 8 * n else "little-endian" for n in sizes]
        yield replace(cell, start=start, details=(*((it,) for it in words), *cell.details))
        start += cell.bits


def diagrams_at(items: Iterable[Field], target: Path, also: Container[Path] = ()) -> list[Diagram]:
    """All diagrams of the fields that show `target`, and of those at `also`. Registers come only when named."""

    def shows(diagram: Diagram) -> bool:
        if diagram.is_overlay and len(target) < len(diagram.path):
            return False
        return starts_with(diagram.path, target) or any(cell.concerns(target) for cell in diagram.cells)

    found = [diagram for item in items if starts_with((item.name,), target[:1]) for diagram in diagrams_of(item)]
    shown = {diagram.drawing for diagram in found if shows(diagram)}
    return [diagram for diagram in found if diagram.drawing in shown or diagram.path in also]


def starts_with(path: Path, start: Path) -> bool:
    return path[: len(start)] == start


def form(layout: Layout) -> str:
    match layout:
        case Extended(extents):
            return f"extended, {'+'.join(str(octets(extent)) for extent in extents)} octets"
        case Repetitive(entry, count_octets):
            return f"repetitive{'' if count_octets else ' with FX'}, each {form(entry)}"
        case Compound():
            return f"compound, {counted(len(layout.fields), 'subitem')}"
        case Explicit(edition=edition):
            return f"explicit length, edition {edition}" if edition else "explicit length"
    return counted(octets(layout), "octet")


def bit_range(high: int, bits: int) -> str:
    return str(high) if bits == 1 else f"{high}-{high - bits + 1}"


def _inner_diagrams(layout: Layout, path: Path) -> Iterator[Diagram]:
    match layout:
        case Compound():
            for field in layout.fields:
                yield from diagrams_of(field, path)
        case Repetitive(entry=inner) | Explicit(body=inner) if inner:
            yield from _inner_diagrams(inner, path)
        case Element() | Group() | Extended():
            for overlay in getattr(layout, "overlays", ()):
                for diagram in diagrams_of(overlay.field, path):
                    yield replace(diagram, role=_condition(overlay), is_overlay=True)
            for field in getattr(layout, "fields", ()):
                yield from _inner_diagrams(field.layout, (*path, field.name))


def _condition(overlay: Overlay) -> str:
    tests = []
    for octet, mask, value in sorted(overlay.when):
        bits = "".join(str(value >> bit & 1) if mask >> bit & 1 else "." for bit in range(7, -1, -1))
        tests.append(f"octet {octet + 1} is {bits[:4]} {bits[4:]}")
    return f"if {' and '.join(tests)}" if tests else ""


def _runs(layout: Layout, path: Path, role: str) -> Iterator[tuple[str, list[Cell], Fixed | None]]:
    """The role and cells of each diagram, and the fixed layout that it shows, if any."""
    lead = f"{role}, " if role else ""
    match layout:
        case Extended(extents):
            for number, extent in enumerate(extents, 1):
                yield from _runs(extent, path, f"{lead}part {number}")
        case Repetitive(entry, count_octets):
            if count_octets:
                yield f"{lead}count", [Cell("REP", 8 * count_octets, "Number of entries")], None
            yield from _runs(entry, path, f"{lead}each entry")
        case Compound():
            for number, cells in enumerate(_indicator(layout), 1):
                yield f"{lead}indicator octet {number}", cells, None
        case Explicit(body=body):
            shared = ", and so is the block's LEN" if layout.block_shares_error else ""
            details: tuple[Detail, ...] = ((len_error_text(layout.len_error) + shared,),) if layout.len_error else ()
            details += () if body else (("the octets after it have no layout",),)
            yield f"{lead}length", [Cell("LEN", 8, "Length in octets, counting this one", details)], None
            if body:
                yield from _runs(body, path, role)
        case _:
            fx = [_fx("entry" if role.endswith("entry") else "part")] if layout.bits % 8 == 7 else []
            yield role, [*_cells(layout, path, (), ""), *fx], layout


def _fx(what: str) -> Cell:
    return Cell("FX", 1, f"1 if another {what} follows")


def _indicator(compound: Compound) -> Iterator[list[Cell]]:
    per_octet = 8 if compound.indicator_octets else 7
    for octet in range(compound.indicator_octets or max(1, ceil(len(compound.slots) / 7))):
        slots = compound.slots[octet * per_octet :][:per_octet]
        cells = [
            Cell(slot.name, 1, f"{slot.title or slot.name}, 1 if present") if slot else Cell("spare", 1)
            for slot in slots
        ]
        if len(slots) < per_octet:
            cells.append(Cell("spare", per_octet - len(slots)))
        yield cells if compound.indicator_octets else [*cells, _fx("indicator octet")]


def _cells(layout: Layout, owner: Path, inner: Path, title: str, notes: tuple[Detail, ...] = ()) -> Iterator[Cell]:
    """`inner` is the path below `owner`, the field that the diagram is of."""
    if isinstance(layout, Element | Case):
        path = (*owner, *inner)
        branches = layout.alternatives if isinstance(layout, Case) else ()
        inside = tuple(cell.path for branch in branches for cell in _cells(branch, path, (), ""))
        yield Cell(".".join(inner) or owner[-1], layout.bits, title, (*notes, *_details(layout, path)), path, inside)
        return
    assert isinstance(layout, Group)
    for part in layout.parts:
        if isinstance(part, Spare):
            yield Cell("number", part.bits, part.holds) if part.holds else Cell("spare", part.bits)
            continue
        gate = ((f"populated only while {'.'.join((*inner, part.gate))} is 1",),) if part.gate else ()
        full_title = ": ".join(filter(None, (title, part.title)))
        restated = _overlay_details(layout) if part is layout.fields[0] else ()
        yield from _cells(part.layout, owner, (*inner, part.name), full_title, (*notes, *gate, *restated))


def _overlay_details(host: Element | Group) -> Iterator[Detail]:
    if host.overlays:
        yield (f"also read as {', '.join(dict.fromkeys(overlay.field.name for overlay in host.overlays))}",)


def _details(layout: Element | Case, path: Path) -> Iterator[Detail]:
    if isinstance(layout, Case):
        yield from _case_details(layout, path)
        return
    match content := layout.content:
        case Table(labels) if layout.bits == 1 and sum(len(label) for _, label in labels) < _LONGEST_FLAG_LABELS:
            yield ("; ".join(f"{value} = {label}" for value, label in labels),)
        case Table(labels):
            yield from ((f"{value} = {label}",) for value, label in labels)
        case Text(kind):
            yield (counted(layout.bits // BITS_PER_CHARACTER[kind], _TEXTS[kind]),)
        case Integer() | Quantity():
            yield from ((line,) for line in _scale(content, layout.bits))
    if layout.reading:
        yield (f"also shown as {_READINGS.get(layout.reading, layout.reading)}",)
    yield from ((_caveat_text(caveat),) for caveat in layout.caveats)
    yield from _overlay_details(layout)


def _caveat_text(caveat: Caveat) -> str:
    conditions = [f"{'.'.join(path)} is {code}" for path, code in caveat.flags + caveat.distant]
    if caveat.codes:
        conditions.insert(0, f"its code is {' to '.join(map(str, dict.fromkeys(caveat.codes)))}")
    meaning = f"this value {caveat.words}" if caveat.is_bound else caveat.words
    return f"if {' and '.join(conditions)}: {meaning}" if conditions else meaning


def _case_details(case: Case, path: Path) -> Iterator[Detail]:
    conditions = [
        " and ".join(f"{'.'.join(selector)} = {value}" for selector, value in zip(case.selectors, values, strict=True))
        for values, _ in case.branches
    ]
    for head, branch in zip([*(f"if {text}:" for text in conditions), "otherwise:"], case.alternatives, strict=True):
        yield (head,)
        if isinstance(branch, Element):
            yield from ((head, *detail) for detail in list(_details(branch, path)) or [("a plain code",)])
            continue
        for cell in _cells(branch, path, (), ""):
            name = f"{cell.label} ({counted(cell.bits, 'bit')})"
            line = f"{name} {cell.title}".rstrip() if cell.path else name
            yield head, line
            yield from ((head, line, *detail) for detail in cell.details)


def _scale(content: Integer | Quantity, bits: int) -> Iterator[str]:
    lsb, unit = (content.lsb, content.unit) if isinstance(content, Quantity) else (Fraction(1), "")
    sign = ", ".join((coding_text(content), *shift_texts(content)))
    if isinstance(content, Quantity):
        exact = lsb_text(lsb, unit)
        approximate = "" if lsb.denominator == 1 else f" = {_decimal(lsb)}"
        yield f"LSB {exact}{approximate}{unit_suffix(unit)}, {sign}"
    else:
        yield f"integer, {sign}"
    if bits <= 64 and not (isinstance(content, Quantity) and (content.coding == "float" or content.modulo)):
        low, high = value_span(content, bits)
        yield f"holds {_decimal(low)} to {_decimal(high)}{unit_suffix(unit)}"
    if content.limits:
        sides = " and ".join(f"{side.comparison} {_decimal(side.bound)}" for side in content.limits)
        yield f"valid {sides}{unit_suffix(unit)}"


def _decimal(value: Fraction) -> str:
    return str(value.numerator) if value.denominator == 1 else repr(float(value))


# Drawing

_NARROWEST_BIT = 5
_WIDEST_BIT = 7
_ASCII = str.maketrans("─│┌┐└┘├┤┬┴┼", "-|+++++++++")


class OctetRow(NamedTuple):
    """`octets` and `bits` are its numbers. Each of `boxes` is a cell, and how many of its bits one octet has."""

    diagram: Diagram
    octets: str
    bits: str
    boxes: list[tuple[Cell, int]]


def drawn(diagrams: list[Diagram], *, ascii_only: bool) -> list[str]:
    """One below the other. Each numbers its own bits down to 1."""
    rows = list(octet_rows(diagrams))
    needed = max(len(cell.label) // bits for row in rows for cell, bits in row.boxes)
    step = min(max(needed, _NARROWEST_BIT), _WIDEST_BIT) + 1  # characters a bit, with its border
    first = max(len("octet"), *(len(row.octets) for row in rows))
    second = max(len("bits"), *(len(row.bits) for row in rows))

    def margin(octets: str = "", bits: str = "") -> str:
        return f"{octets:>{first}}  {bits:>{second}} "

    lines = [margin("octet", "bits") + "".join(f" {bit:^{step - 1}}" for bit in range(8, 0, -1)).rstrip()]
    for above, row in pairwise([None, *rows, None]):
        lines.append(margin() + _rule(_edges(above), _edges(row), step))
        if row:
            widths = [bits * step - 1 for _, bits in row.boxes]
            texts = zip_longest(*map(_wrapped, (cell.label for cell, _ in row.boxes), widths), fillvalue="")
            for index, text in enumerate(texts):
                boxes = "│".join(f"{label:^{width}}" for label, width in zip(text, widths, strict=True))
                lines.append(f"{margin() if index else margin(row.octets, row.bits)}│{boxes}│")
    return [line.translate(_ASCII) for line in lines] if ascii_only else lines


def octet_rows(diagrams: Iterable[Diagram]) -> Iterator[OctetRow]:
    """Whole octets of one field share a row. Those of a little-endian word are numbered as they are sent."""
    before = 0
    for diagram in diagrams:
        owners = [cell for cell in diagram.cells for _ in range(cell.bits)]
        by_octet = [_boxes(owners[at : at + 8]) for at in range(0, diagram.bits, 8)]
        high, sent_at = diagram.bits, iter(diagram.order or range(len(by_octet)))
        for boxes, same in groupby(by_octet):
            places = [before + 1 + next(sent_at) for _ in same]
            numbers = str(places[0]) if len(places) == 1 else f"{places[0]}-{places[-1]}"
            yield OctetRow(diagram, numbers, bit_range(high, 8 * len(places)), boxes)
            high -= 8 * len(places)
        before += len(by_octet)


def _boxes(owners: list[Cell]) -> list[tuple[Cell, int]]:
    """`owners` has the cell of each bit of one octet."""
    return [(cell, len(list(bits))) for cell, bits in groupby(owners)]


def _wrapped(label: str, width: int) -> list[str]:
    if len(label) <= width:
        return [label]
    return [line.replace(" ", "") for line in wrap(label.replace(".", " ."), width)]


def _edges(row: OctetRow | None) -> set[int]:
    """The bits, from the left, before which a box begins or ends."""
    return set(accumulate((bits for _, bits in row.boxes), initial=0)) if row else set()


def _rule(above: set[int], below: set[int], step: int) -> str:
    last = max(above | below)
    joints = []
    for at in range(last + 1):
        shapes = " ┌└├" if at == 0 else " ┐┘┤" if at == last else "─┬┴┼"  # for an edge nowhere, below, above, both
        joints.append(shapes[2 * (at in above) + (at in below)])
    return ("─" * (step - 1)).join(joints)
