"""How text is drawn for a terminal: colours, the lines of a tree, tables, and what stands in for signs in ASCII."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

_IN_ASCII = str.maketrans(
    {"├": "|", "└": "`", "│": "|", "─": "-", "→": "->", "°": " deg", "µ": "u", "μ": "u", "²": "2", "±": "+/-"}
    | {"≤": "<=", "≥": ">=", "\N{MULTIPLICATION SIGN}": "x", "\N{EN DASH}": "-"}
)
_COLOURS = {"heading": "1", "name": "36", "faint": "2", "error": "1;31", "warning": "33", "note": "35"}


class Style(NamedTuple):
    colour: bool = False
    ascii: bool = False

    def painted(self, role: str, text: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if self.colour else text

    @property
    def encoded(self) -> Callable[[str], bytes]:
        """For text that is printable."""
        return _in_ascii if self.ascii else str.encode


def _in_ascii(text: str) -> bytes:
    return (text if text.isascii() else text.translate(_IN_ASCII)).encode("ascii", "backslashreplace")


def branch(stem: str, last: bool) -> tuple[str, str]:
    """What leads a child's own line, and the stem of its children."""
    return (f"{stem}└─ ", f"{stem}   ") if last else (f"{stem}├─ ", f"{stem}│  ")


# The one way to lay out a table

_GAP = "  "
_HEADER_MARGIN = 2
_NARROWEST_COLUMN = 24


def table(
    headers: Sequence[str], rows: Iterable[Sequence[str]], right: Collection[int] = (), margin: int = _HEADER_MARGIN
) -> str:
    """The columns numbered in `right` are set to the right. A cell or header may have several lines.

    Without `headers` there is no rule either. A column is at least `margin` wider than its header.
    """
    body = [line for row in rows for line in _lines(row)]
    head = list(_lines(headers))
    widths = [max(map(len, column)) for column in zip_longest(*body, fillvalue="")]
    if head:
        least = [max(map(len, column)) + margin for column in zip(*head, strict=True)]
        widths = [max(pair) for pair in zip_longest(widths, least, fillvalue=0)]
        head.append(["-" * width for width in widths])
    sides = [str.rjust if column in right else str.ljust for column in range(len(widths))]
    return "\n".join(
        _GAP.join([side(cell, width) for side, cell, width in zip(sides, line, widths, strict=False)]).rstrip()
        for line in (*head, *body)
    )


def fitted_table(headers: Sequence[str], rows: Sequence[Sequence[str]], width: int | None, wrapped: int = 1) -> str:
    """The last `wrapped` columns share what the others leave of `width`. Without one, lines stay whole."""
    if width:
        columns = list(zip(headers, *rows, strict=True))[:-wrapped]
        taken = sum(len(_GAP) + _HEADER_MARGIN + max(map(len, column)) for column in columns)
        room = max((width - taken) // wrapped - len(_GAP), _NARROWEST_COLUMN)
        rows = [[*row[:-wrapped], *(_wrap(cell, room) for cell in row[-wrapped:])] for row in rows]
    return table(headers, rows)


def _wrap(text: str, width: int) -> str:
    from textwrap import wrap

    lines = []
    for line in text.split("\n"):
        indent = " " * min(len(line) - len(line.lstrip()) + 2, width // 2)
        lines += wrap(line, width, subsequent_indent=indent, break_on_hyphens=False)
    return "\n".join(lines)


def _lines(row: Sequence[str]) -> Iterator[Sequence[str]]:
    if any("\n" in cell for cell in row):
        yield from zip_longest(*(cell.split("\n") for cell in row), fillvalue="")
    elif row:
        yield row
