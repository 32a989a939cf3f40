"""What diagnose found, as text for people."""

from collections import defaultdict
from collections.abc import Iterator
from textwrap import wrap

from dissector.analysis.diagnose.diagnosis import Diagnosis
from dissector.analysis.diagnose.report import Report, SensorReport
from dissector.text import counted, listed, printable

_MOST_SENSORS_NAMED = 12
_MOST_ALIKE = 3  # sensors with the same result, each of which gets its own account of what was tested


def report_paragraphs(report: Report, width: int | None) -> Iterator[str]:
    """`width` is the terminal's, to wrap at. What several sensors have in common is printed once."""
    alike: dict[object, list[SensorReport]] = defaultdict(list)
    for sensor in report.sensors:
        alike[sensor.cat, *((it.path, it.cause, it.claim) for it in sensor.diagnoses)].append(sensor)
    names_files = len({it.file for it in report.diagnoses} - {None}) > 1
    found = [(it, sensors) for sensors in alike.values() for it in sensors[0].diagnoses if it.leads]
    found.sort(key=lambda pair: not pair[0].fault)
    paragraphs = [_diagnosis(it, sensors, names_files) for it, sensors in found]
    for first, *others in alike.values():
        if len(others) < _MOST_ALIKE:
            paragraphs += map(_coverage, (first, *others))
        else:
            paragraphs.append([*_coverage(first), f"The same was done, with the same result, for {_named(others)}."])
    for lines in (*paragraphs, [*report.remarks, verdict(report)]):
        yield "\n".join(part for line in map(printable, lines) for part in _wrapped(line, width))


def verdict(report: Report) -> str:
    if not report.sensors:
        return f"Nothing was tested: of {counted(report.records, 'record')}, none has a definition and is undamaged."
    faults = sum(it.fault and it.leads for it in report.diagnoses)
    oddities = sum(not it.fault and it.cause != "no-layout" for it in report.diagnoses)
    examined, seen = sum(it.records for it in report.sensors), sum(it.seen for it in report.sensors)
    found = f"{counted(faults, 'fault') if faults else 'No fault'} found in {_scope(examined, seen)}"
    return f"{found}, and {counted(oddities, 'odd thing')} that may be innocent." if oddities else f"{found}."


def who(sensor: SensorReport) -> str:
    return f"sensor {sensor.final.sensor or 'without SAC/SIC'}, CAT{sensor.cat:03}"


def _named(sensors: list[SensorReport]) -> str:
    names = listed([it.final.sensor or "without SAC/SIC" for it in sensors], _MOST_SENSORS_NAMED)
    return f"sensors {names}" if len(sensors) > 1 else f"sensor {names}"


def _diagnosis(it: Diagnosis, sensors: list[SensorReport], names_files: bool) -> list[str]:
    name = f"S{who(sensors[0]).removeprefix('s')}"
    lines = [f"{name}: one of these", f"  It may be that {it.message}."] if it.is_tied else [f"{name}: {it.message}"]
    lines += (f"  {sentence}" for sentence in it.evidence)
    if names_files and it.file:
        lines.append(f"  The example is from {it.file}.")
    if len(sensors) > 1:
        lines.append(f"  The same holds for {_named(sensors[1:])}.")
    return [*lines, f"  [{it.cause}; {it.clause}]" if it.clause else f"  [{it.cause}]"]


def _scope(records: int, seen: int) -> str:
    return f"a sample of {counted(records, 'record')} out of {seen:,}" if seen > records else counted(records, "record")


def _coverage(sensor: SensorReport) -> list[str]:
    scope, lines = f"{_scope(sensor.records, sensor.seen)} of {who(sensor)}", []
    if sensor.tested:
        is_mended = any(it.repair.is_fault and it.repair.changes for it in sensor.findings)
        lines.append(f"Tested in {scope}, once mended:" if is_mended else f"Tested in {scope}:")
        lines += (f"  {line}" for line in sensor.tested)
    if sensor.untested:
        lines.append("Not tested:" if sensor.tested else f"Not tested in {scope}:")
        lines += (f"  {line}" for line in sensor.untested)
    return lines


def _wrapped(line: str, width: int | None) -> list[str]:
    return wrap(line, width, subsequent_indent="    ", break_on_hyphens=False) if width else [line]
