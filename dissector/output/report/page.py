"""Fills the page's template. All that comes from an input goes in as text, which the template escapes."""

import re
from base64 import b64encode
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from importlib.metadata import PackageNotFoundError, version
from pathlib import PurePath
from typing import Any, NamedTuple

from dissector.analysis.check.findings import Finding
from dissector.analysis.diagnose.diagnosis import Diagnosis
from dissector.analysis.diagnose.report import Report
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue
from dissector.output.markup import template
from dissector.output.report.examples import Example, of_diagnosis, of_finding
from dissector.problems import SEVERITIES
from dissector.text import counted

# A feed of noise breaks every rule for thousands of sensors, and nobody reads that much.
MOST_ENTRIES = 100
MOST_ROWS = 100
_MOST_SENSORS_OF_A_FINDING = 10
_CLOCKS = {
    "capture": "UTC, by the capture",
    "undated": "by the recording's stamps, which have no date",
    "time-of-day": "by the records' time of day",
}


class Fingerprint(NamedTuple):
    """A live feed has neither size nor hash."""

    name: str
    size: int | None
    sha256: str | None


@dataclass
class Contents:
    """`files` are those that the findings' places count. `plot` is a PNG."""

    inputs: list[Fingerprint]
    specs: list[Fingerprint]
    filter_text: str | None
    notices: list[str]
    catalogue: Catalogue
    stats: dict[str, Any]
    diagnosed: Report
    findings: list[Finding]
    files: Sequence[str | None]
    plot: bytes | None


class Entry(NamedTuple):
    """A diagnosis or a finding. `level` is "fault", "possible", "remark" or a severity."""

    label: str
    level: str
    code: str
    title: str
    advice: str
    times: int
    sensors: str
    clause: str | None
    where: list[str]
    evidence: Sequence[str]
    example: Example | None


def page(contents: Contents) -> Iterator[str]:
    schemas, names = Schemas(contents.catalogue), _short_names(contents.inputs)
    diagnoses = contents.diagnosed.diagnoses
    rules = list(_by_rule(contents.findings).values())
    shown = names if len(names) > 1 else {}
    return template("report/page.html").generate(
        contents=contents,
        stats=contents.stats,
        inputs=[it._replace(name=names[it.name]) for it in contents.inputs],
        specs=[it._replace(name=PurePath(it.name).name) for it in contents.specs],
        headline=headline(contents),
        span=_span(contents.stats),
        editions=_editions(contents.stats),
        diagnoses=[_diagnosis(f"D{n}", it, schemas, shown) for n, it in enumerate(diagnoses[:MOST_ENTRIES], 1)],
        findings=[_finding(f"F{n}", it, contents, shown) for n, it in enumerate(rules[:MOST_ENTRIES], 1)],
        left_out=max(0, len(diagnoses) - MOST_ENTRIES) + max(0, len(rules) - MOST_ENTRIES),
        most_rows=MOST_ROWS,
        plot=contents.plot and b64encode(contents.plot).decode(),
        version=_version(),
    )


def headline(contents: Contents) -> str:
    # Causes that fit equally are one fault.
    faults = round(sum(1 / (1 + len(it.ties)) for it in contents.diagnosed.diagnoses if it.fault))
    rules = Counter(severity for severity, *_ in _by_rule(contents.findings))
    parts = [f"{counted(faults, 'fault')} diagnosed"] if faults else []
    parts += [f"{counted(rules[severity], 'kind')} of {severity}" for severity in SEVERITIES if rules[severity]]
    return f"{', '.join(parts) or 'no fault and no finding'} in {counted(contents.stats['records'], 'record')}"


def _short_names(inputs: Sequence[Fingerprint]) -> dict[str | None, str]:
    """Without their folders, unless those are needed to tell them apart."""
    short = {it.name: it.name if it.sha256 is None else PurePath(it.name).name for it in inputs}
    return {name: own if list(short.values()).count(own) == 1 else name for name, own in short.items()}


def _by_rule(findings: Sequence[Finding]) -> dict[tuple[Any, ...], list[Finding]]:
    """The same breach by several sensors is one entry, with one example."""
    rules: defaultdict[tuple[Any, ...], list[Finding]] = defaultdict(list)
    for finding in findings:
        rules[(*finding.breach[:3], finding.cat, finding.breach.clause)].append(finding)
    return rules


def _diagnosis(label: str, it: Diagnosis, schemas: Schemas, names: dict[str | None, str]) -> Entry:
    example, file = None, names.get(it.file)
    if it.example:
        example = of_diagnosis(it.example, schemas.named(it.cat, it.example["edition"]), it.path, file)
    frames = _frames([(None, frame) for frame in it.frames], it.records)
    where = f"{_sender(it.sensor, it.cat)}: {it.records:,} of {counted(it.tested, 'record')}; {frames}"
    level = "remark" if not it.fault else "possible" if it.ties else "fault"
    return Entry(
        label, level, it.cause, it.message, "", it.records, it.sensor or "", it.clause, [where], it.evidence, example
    )


def _finding(label: str, group: list[Finding], contents: Contents, names: dict[str | None, str]) -> Entry:
    def places(finding: Finding) -> list[tuple[str | None, int]]:
        return [(names.get(contents.files[file]), frame) for file, frame in finding.places]

    first = group[0]
    severity, code, path, message, clause = first.breach[:5]
    where = [
        f"{_sender(it.sensor, it.cat)}: {counted(it.count, 'time')}; {_frames(places(it), it.count)}".removeprefix(": ")
        for it in group[:_MOST_SENSORS_OF_A_FINDING]
    ]
    if more := len(group) - len(where):
        where.append(f"and {counted(more, 'more sensor')}")
    title = message if not path or path in message else f"{path}: {message}"
    sensors = (first.sensor or "") if len(group) == 1 else counted(len(group), "sensor")
    example = of_finding(first, places(first)[0][0] if first.places else None)
    related = [
        f"D{number}"
        for number, it in enumerate(contents.diagnosed.diagnoses[:MOST_ENTRIES], 1)
        if path
        and it.sensor == first.sensor
        and (f"{path}.".startswith(f"{it.path}.") or it.path.startswith(f"{path}."))
    ]
    see = [f"For an example record and the cause, see {' and '.join(related)}."] if related and not example else []
    times = sum(it.count for it in group)
    return Entry(label, severity, code, *_apart_from_advice(title), times, sensors, clause, where + see, (), example)


def _apart_from_advice(message: str) -> tuple[str, str]:
    """A message may end in what to try with astx, which is not what the vendor needs to read first."""
    found = re.search(r"; [^;]*(?:astx |--[a-z])[^;]*$", message)
    return (message[: found.start()], found[0]) if found else (message, "")


def _sender(sensor: str | None, cat: int | None) -> str:
    return ", ".join(([f"Sensor {sensor}"] if sensor else []) + ([] if cat is None else [f"CAT{cat:03}"]))


def _frames(places: Sequence[tuple[str | None, int]], count: int) -> str:
    listed = ", ".join(f"{frame} of {file}" if file else str(frame) for file, frame in places)
    return f"{'first in ' * (count > len(places))}frame{'s' * (len(places) > 1)} {listed}"


def _span(stats: dict[str, Any]) -> str:
    if not (stats["clock"] and stats["start"] and stats["end"]):
        return "not known: neither the input nor its records have a time"
    start, end = (
        stats[key][0 if stats["clock"] == "capture" else 11 : 19].replace("T", " ") for key in ("start", "end")
    )
    return f"{start} to {end} {_CLOCKS[stats['clock']]} ({timedelta(seconds=round(stats['seconds']))})"


def _editions(stats: dict[str, Any]) -> list[str]:
    found: dict[str, None] = {}
    for sensor in stats["sensors"]:
        for kind, key in (("", "editions"), (" REF", "ref_editions")):
            found |= dict.fromkeys(f"CAT{sensor['cat']:03}{kind} {edition}" for edition in sensor[key])
    return sorted(found)


def _version() -> str:
    try:
        return version("asterix-dissector")
    except PackageNotFoundError:
        return ""
