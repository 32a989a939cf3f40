"""What diagnose found, as text for people, and as the head of a definition file."""

from collections.abc import Iterator
from textwrap import wrap

from dissector.analysis.diagnose.report import Report, SensorReport
from dissector.text import counted, printable


def report_paragraphs(report: Report, width: int | None) -> Iterator[str]:
    """`width` is the terminal's, to wrap at."""
    paragraphs = [lines for sensor in report.sensors for lines in _diagnoses(sensor, _names_files(report))]
    paragraphs += map(_coverage, report.sensors)
    for lines in (*paragraphs, [*report.remarks, verdict(report)]):
        yield "\n".join(part for line in map(printable, lines) for part in _wrapped(line, width))


def verdict(report: Report) -> str:
    if not report.sensors:
        return f"Nothing was tested: of {counted(report.records, 'record')}, none has a REF or SP."
    faults = [it for it in report.diagnoses if it.fault]
    # Causes that fit equally are one fault.
    count = round(sum(1 / (1 + len(it.ties)) for it in faults))
    examined = counted(sum(sensor.records for sensor in report.sensors), "record")
    return f"{counted(count, 'fault') if faults else 'No fault'} found in {examined} with a REF or SP."


def spec_comments(sensor: SensorReport) -> str:
    lines = [f"Written by astx diagnose, from {counted(sensor.records, 'record')} of {_who(sensor)}."]
    for it in sensor.diagnoses:
        if any(it is other for other in sensor.beyond_layouts):
            lines.append(f"Not expressed here: {it.message}.")
        elif not it.fault:
            lines.append(f"A GUESS, drafted from the data: the layout of {it.path}. Check it before you rely on it.")
        elif not it.ties or it is sensor.diagnoses[0]:
            lines.append(f"This is not the standard layout: {it.message}.")
    return "".join(f"// {printable(line)}\n" for line in lines)


def _names_files(report: Report) -> bool:
    return len({it.file for it in report.diagnoses}) > 1


def _who(sensor: SensorReport) -> str:
    return f"sensor {sensor.sensor or 'without SAC/SIC'}, CAT{sensor.cat:03}"


def _diagnoses(sensor: SensorReport, names_files: bool) -> Iterator[list[str]]:
    who = f"S{_who(sensor)[1:]}"
    for it in sensor.diagnoses:
        place = [f"  The frames are those of {it.file}."] * names_files
        clause = [f"  [{it.cause}; {it.clause}]" if it.clause else f"  [{it.cause}]"]
        yield [f"{who}: {it.message}", *(f"  {sentence}" for sentence in it.evidence), *place, *clause]


def _coverage(sensor: SensorReport) -> list[str]:
    records = counted(sensor.records, "record")
    scope = f"a sample of {records} out of {sensor.seen:,}" if sensor.seen > sensor.records else records
    mended = ", once mended" * any(it.fault and it.cause != "disagrees" for it in sensor.diagnoses)
    lines = [f"Tested in {scope} of {_who(sensor)}{mended}:", *(f"  {line}" for line in sensor.tested or ["nothing"])]
    return [*lines, *["Not tested:"] * bool(sensor.untested), *(f"  {line}" for line in sensor.untested)]


def _wrapped(line: str, width: int | None) -> list[str]:
    return wrap(line, width, subsequent_indent="    ", break_on_hyphens=False) if width else [line]
