"""Bits as a specification draws them, a row an octet, for the page to lay out as a table."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from dissector.analysis.explain.bits import Run
from dissector.output.diagrams.flat import Diagram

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


def sent_grid(data: bytes, runs: Sequence[Run], window: range, marked: Container[int]) -> Grid:
    """The octets of `window`, counted from 1. `marked` holds bit numbers."""
    rows = []
    for octet in window:
        boxes = []
        for run in runs:
            if bits := range(max(run.start, 8 * octet), min(run.start + run.bits, 8 * octet + 8)):
                digits = [(data[octet] >> 7 - bit % 8 & 1, bit in marked) for bit in bits]
                boxes.append(Box(_label(run), len(bits), any(it for _, it in digits), digits))
        rows.append(Row(str(octet + 1), f"{data[octet]:02x}", boxes))
    return _shortened(rows)


def _shortened(rows: list[Row]) -> Grid:
    """A wrong length shows at the start and at the end."""
    return rows if len(rows) <= _MOST_ROWS else [*rows[: _MOST_ROWS - 5], Row("", "", []), *rows[-4:]]


def _label(run: Run) -> str:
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
    return _shortened(rows)


def _octets(diagrams: Iterable[Diagram], target: tuple[str, ...]) -> Iterator[list[tuple[object, Box]]]:
    for number, diagram in enumerate(diagrams):
        owners = [(start, cell) for start, cell in diagram.placed() for _ in range(cell.bits)]
        for at in range(0, len(owners), 8):
            yield [
                ((number, start), Box(cell.label, len(list(bits)), diagram.path != target and cell.concerns(target)))
                for (start, cell), bits in groupby(owners[at : at + 8])
            ]
