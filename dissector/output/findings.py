"""The findings of a check, as a table."""

from collections.abc import Callable, Iterator, Sequence
from textwrap import TextWrapper

from dissector.analysis.check.findings import Finding
from dissector.analysis.health.timing import FRAMES_KEPT
from dissector.output.style import table
from dissector.problems import SEVERITIES
from dissector.text import counted, printable

_HEADERS = ("Severity", "Rule", "Sensor", "Count")
_COUNT_COLUMN = [_HEADERS.index("Count")]
_NARROWEST_BESIDE, _NARROWEST_BELOW = 48, 40  # characters of a finding's text


def finding_table(
    findings: Sequence[Finding], files: Sequence[str | None] | None, width: int, spelled: Callable[[str], str] = str
) -> str:
    """Each finding's text stands beside its row, or below it where `width` leaves no room."""

    def text(finding: Finding, room: int, indent: str = "") -> str:
        wrapper = TextWrapper(room, indent, indent, break_on_hyphens=False)
        return "\n".join(wrapper.fill(spelled(printable(it))) for it in _paragraphs(finding, files))

    rows = [[it.breach.severity, it.breach.code, it.sensor or "-", f"{it.count:,}"] for it in findings]
    heading, rule, *lines = table(_HEADERS, rows, _COUNT_COLUMN).splitlines()
    if (room := width - len(f"{rule}  ")) >= _NARROWEST_BESIDE:
        cells = [[*row, text(it, room)] for row, it in zip(rows, findings, strict=True)]
        return table((*_HEADERS, "Finding"), cells, _COUNT_COLUMN)
    room = max(width - 1, _NARROWEST_BELOW)
    lines = [f"{line}\n{text(it, room, '    ')}" for line, it in zip(lines, findings, strict=True)]
    return "\n".join([heading, rule, *lines])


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
