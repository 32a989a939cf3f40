"""An explanation as text: a row for each field of each octet, then the first bad bit and the causes that fit."""

import re
from collections.abc import Iterator
from dataclasses import asdict
from itertools import islice
from textwrap import wrap
from typing import Any

from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.explain.bits import BitRun
from dissector.analysis.explain.causes import Inquiry, OtherReading
from dissector.analysis.explain.explanation import Explanation, bad_bit
from dissector.codec.record import problem_dict
from dissector.layout.paths import is_within
from dissector.layout.values import WIDEST_NUMBER
from dissector.output.style import table
from dissector.problems import Problem
from dissector.text import printable

_HEADERS = ("Offset", "Hex", "8765 4321", "Field", "Raw", "Meaning")
_Row = tuple[str, str, str, str, str, str]
_NARROWEST_MEANING = 20
_WIDEST_DECIMAL, _WIDEST_RAW = 32, 64  # bits
_MOST_LISTED_PROBLEMS = 20
# The decoder's guesses at a cause. Here the causes are tried instead.
_ADVICE = re.compile(
    r"; (try |run astx|check the layout|the data is damaged|a later edition may).*|, or another edition.*"
)


def explanation_lines(found: Explanation, width: int | None, only: str | None = None) -> Iterator[str]:
    """`width` is the terminal's, to wrap at. With `only`, the table is cut down to that path."""
    yield from _table(found, width, only)
    for paragraph in _conclusions(found, only):
        yield ""
        for line in map(printable, paragraph):
            is_command = line.startswith("    ")  # stays in one piece, to be copied
            yield from [line] if is_command or not width else wrap(line, width, subsequent_indent="  ")


def _shown(runs: list[BitRun], only: str | None) -> list[BitRun]:
    return [run for run in runs if only is None or is_within(run.path, only)]


def _table(found: Explanation, width: int | None, only: str | None) -> Iterator[str]:
    """One table for all sections, so that their columns agree, with the headings put between its lines."""
    sections = list(_shown_sections(found, only))
    if width:
        *columns, _ = zip(_HEADERS, *(row for _, rows in sections for row in rows), strict=True)
        room = max(width - sum(2 + max(map(len, column)) for column in columns) - 1, _NARROWEST_MEANING)
        sections = [(headings, [it for row in rows for it in _wrapped(row, room)]) for headings, rows in sections]
    lines = iter(table(_HEADERS, (row for _, rows in sections for row in rows), right=(0, 4), margin=0).split("\n"))
    ((title, *inner), rows), *later = sections
    head_and_rule = islice(lines, 2)
    yield from (title, "", *head_and_rule, *inner, *islice(lines, len(rows)))
    for headings, rows in later:
        for heading in headings:
            yield from ("", heading)
        yield from islice(lines, len(rows))


def _shown_sections(found: Explanation, only: str | None) -> Iterator[tuple[list[str], list[_Row]]]:
    """Headings and rows. A block whose own rows are hidden lends its heading to its first record that is shown."""
    marks = {bad_bit(problem): problem.code for problem in reversed(found.problems)}
    if first := found.first_bad:
        marks[bad_bit(first)] = "first bad bit"
    hidden_block: list[str] = []
    for heading, runs in found.sections:
        if rows := [row for run in _shown(runs, only) for row in _rows(run, found.data, marks)]:
            yield [*hidden_block, printable(heading)], rows
            hidden_block = []
        elif runs[0].role == "CAT":
            hidden_block = [printable(heading)]


def _rows(run: BitRun, data: bytes, marks: dict[int, str]) -> Iterator[_Row]:
    """A run that crosses octets has a row in each, and its words in the first."""
    words = (_name(run), _raw(run), _meaning(run))
    for offset in range(run.start // 8, (run.end + 7) // 8):
        own = range(max(run.start, 8 * offset), min(run.end, 8 * offset + 8))
        bits = "".join(bit if 8 * offset + n in own else "." for n, bit in enumerate(f"{data[offset]:08b}"))
        place = (str(offset), f"{data[offset]:02x}") if own.start == 8 * offset else ("", "")
        yield *place, _nibbles(bits), *words
        words = ("  (continued)", "", "")
        for bit in filter(marks.__contains__, own):
            caret = " " * (bit % 8) + "^"
            yield "", "", _nibbles(caret.ljust(8)), f"<-- {marks[bit]}", "", ""


def _nibbles(bits: str) -> str:
    return f"{bits[:4]} {bits[4:]}"


def _name(run: BitRun) -> str:
    return " ".join(filter(None, (run.path, *(f"#{number}" for number in run.entry), run.role)))


def _raw(run: BitRun) -> str:
    if run.raw is None or run.bits > _WIDEST_RAW:
        return ""
    return str(run.raw) if run.bits <= _WIDEST_DECIMAL else f"0x{_hex(run)}"


def _hex(run: BitRun) -> str:
    return f"{run.raw:0{(run.bits + 3) // 4}x}"


def _meaning(run: BitRun) -> str:
    meaning = f"{run.title}: {run.meaning}" if run.title else run.meaning
    meaning += f" [{', '.join(run.notes)}]" if run.notes else ""
    return printable(f"{meaning}, outside the valid range" if run.out_of_range else meaning)


def _wrapped(row: _Row, room: int) -> list[_Row]:
    first, *more = wrap(row[-1], room, subsequent_indent="  ") or [""]
    return [(*row[:-1], first), *(("", "", "", "", "", line) for line in more)]


def _conclusions(found: Explanation, only: str | None) -> Iterator[list[str]]:
    yield from ([remark] for remark in found.remarks)
    if first := found.first_bad:
        yield [f"First bad bit: {_place(first, found.data)}", f"  {_problem(first)}"]
        others = sorted((problem for problem in found.problems if problem is not first), key=bad_bit)
        if lines := [f"  {_place(it, found.data)}: {_problem(it)}" for it in others]:
            yield ["Also:", *_shortened(lines)]
    else:
        told = {breach.path for breach in found.breaches}
        strays = dict.fromkeys(run.path for run in found.runs if run.out_of_range and run.path not in told)
        verdict = f"All {8 * len(found.data):,} bits {'of the frame ' if only else ''}decode"
        verdict += ", but they break a rule." if found.breaches else "."
        yield [f"{verdict} Outside the valid range: {', '.join(strays)}." if strays else verdict]
    if found.breaches:
        yield ["By the rules of astx check:", *_shortened(list(map(_breach, found.breaches)))]
    yield from map(_causes, found.inquiries)
    if found.other_readings:
        lines = [line for reading in found.other_readings for line in _other(reading)]
        yield ["The octets also fit, with another meaning:", *lines]


def _shortened(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LISTED_PROBLEMS
    return [*lines[:_MOST_LISTED_PROBLEMS], f"  and {more} more"] if more > 0 else lines


def _place(problem: Problem, data: bytes) -> str:
    offset, column = divmod(bad_bit(problem), 8)
    return f"offset {offset}, bit {8 - column}" if offset < len(data) else f"offset {offset}, just past the last octet"


def _problem(problem: Problem) -> str:
    return f"{problem.severity} {problem.code}: {_ADVICE.sub('', problem.message)}"


def _breach(breach: Breach) -> str:
    clause = f" [{breach.clause}]" if breach.clause else ""
    return f"  {breach.severity} {breach.code}: {f'{breach.path}: ' if breach.path else ''}{breach.message}{clause}"


def _causes(inquiry: Inquiry) -> list[str]:
    if not inquiry.causes:
        tried = f" Tried: {'; '.join(inquiry.tried)}." if inquiry.tried else ""
        more = "If more blocks are like it, astx diagnose tries the faults of every item on the whole capture."
        return [f"None of the usual causes makes {inquiry.scope} fit.{tried}", more]
    condition = "if" if len(inquiry.causes) == 1 else "if any one of these is so"
    lines = [f"The usual causes were tried, and {inquiry.scope} fits {condition}:"]
    for text, remedy, doubts in inquiry.causes:
        doubt = f" But spare bits are then set in {', '.join(doubts)}." if doubts else ""
        lines += [f"  {text}{doubt}", f"    {remedy}"]
    if any(cause.remedy.startswith("astx") for cause in inquiry.causes):
        lines.append("The call under a cause shows the octets with that cause put right.")
    if len(inquiry.causes) > 1:
        lines.append("One block can fit by chance. astx diagnose weighs a whole capture.")
    return lines


def _other(reading: OtherReading) -> list[str]:
    runs = reading.here, reading.there
    here, there = (_name(run) if run.role else f"{_name(run)} = {run.meaning}" for run in runs)
    offset = max(run.start for run in runs) // 8
    text = f"In {reading.editions}, offset {offset} has {there}, instead of {here}."
    return [f"  {text}", f"    {reading.remedy}"]


def explanation_dict(found: Explanation, only: str | None = None) -> dict[str, Any]:
    """As `astx explain -f json` has it."""
    sections = [(heading, _shown(runs, only)) for heading, runs in found.sections]
    problems = sorted(found.problems, key=lambda problem: (problem is not found.first_bad, bad_bit(problem)))
    return {
        "hex": found.data.hex(),
        "sections": [{"heading": heading, "fields": list(map(_run_dict, runs))} for heading, runs in sections if runs],
        "remarks": found.remarks,
        "problems": [problem_dict(problem) | {"bit": problem.bit} for problem in problems],
        "findings": [
            {key: getattr(it, key) for key in ("severity", "code", "path", "message", "clause")}
            for it in found.breaches
        ],
        "causes": [{"scope": it.scope, **cause._asdict()} for it in found.inquiries for cause in it.causes],
        "other_readings": [
            {"editions": it.editions, "remedy": it.remedy, "field": _run_dict(it.there)} for it in found.other_readings
        ],
    }


def _run_dict(run: BitRun) -> dict[str, Any]:
    offset, column = divmod(run.start, 8)
    found = {"offset": offset, "bit": 8 - column, **asdict(run)}
    del found["start"]
    if run.raw is not None and run.raw >> WIDEST_NUMBER:
        found["raw"] = _hex(run)
    return found
