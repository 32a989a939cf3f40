"""The findings of a check, as a table."""

from collections.abc import Callable, Iterator, Sequence
from textwrap import TextWrapper

from dissector.analysis.check.findings import Finding
from dissector.analysis.health.timing import FRAMES_KEPT
from dissector.output.style import table
from dissector.problems import SEVERITIES
from dissector.text import counted, printable

_NARROWEST_TEXT = 48


def finding_table(
    findings: Sequence[Finding], files: Sequence[str | None] | None, width: int, spelled: Callable[[str], str] = str
) -> str:
    headers = ("Severity", "Rule", "Sensor", "Count")
    rows = [[it.breach.severity, it.breach.code, it.sensor or "-", f"{it.count:,}"] for it in findings]
    taken = sum(max(len(headers[column]) + 2, *(len(row[column]) for row in rows)) + 2 for column in range(4))
    is_beside = width - taken >= _NARROWEST_TEXT  # or else each finding's text goes under its row
    wrapper = TextWrapper(width - taken if is_beside else max(width - 1, 40), break_on_hyphens=False)
    wrapper.initial_indent = wrapper.subsequent_indent = "" if is_beside else "    "
    texts = ["\n".join(wrapper.fill(spelled(printable(text))) for text in _paragraphs(it, files)) for it in findings]
    cells = [[*row, text if is_beside else ""] for row, text in zip(rows, texts, strict=True)]
    lines = table((*headers, "Finding" if is_beside else ""), cells, right=[headers.index("Count")]).splitlines()
    if not is_beside:
        lines[1:] = (
            lines[1][: taken - 2],
            *(f"{row.rstrip()}\n{text}" for row, text in zip(lines[2:], texts, strict=True)),
        )
    return "\n".join(line.rstrip() for line in lines)


def verdict(findings: Sequence[Finding], records: int) -> str:
    totals = {severity: sum(it.count for it in findings if it.breach.severity == severity) for severity in SEVERITIES}
    found = ", ".join(counted(total, severity) for severity, total in totals.items() if total)
    if not records and not found:
        return "nothing was checked: there is no record to check"
    return f"{counted(records, 'record')} checked: {found or 'no findings'}"


def _paragraphs(finding: Finding, files: Sequence[str | None] | None) -> Iterator[str]:
    breach = finding.breach
    is_named = breach.path is None or (breach.clause is None and breach.path in breach.message)
    yield breach.message if is_named else f"{breach.path}: {breach.message}"
    by_file: dict[int, list[str]] = {}
    for file, frame in finding.places:
        by_file.setdefault(file, []).append(str(frame))
    places = "; ".join(
        f"frame{'s' * (len(frames) > 1)} {', '.join(frames)}" + (f" of {files[file]}" if files else "")
        for file, frames in by_file.items()
    )
    more = ", ..." if len(finding.places) == FRAMES_KEPT < finding.count else ""
    yield places + more + (f" [{breach.clause}]" if breach.clause else "")
