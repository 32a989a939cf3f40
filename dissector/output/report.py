"""One HTML page for a vendor. All that comes from an input goes in as text, which the template escapes."""

import re
from base64 import b64encode
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from importlib.metadata import PackageNotFoundError, version
from itertools import groupby
from operator import itemgetter
from pathlib import PurePath
from typing import Any, NamedTuple

from dissector.analysis.check.findings import Finding
from dissector.analysis.check.record import WITNESS_CODE
from dissector.analysis.diagnose.diagnosis import Diagnosis
from dissector.analysis.diagnose.report import Report, SensorReport
from dissector.codec.schema import Schema
from dissector.definitions.identities import identity_of, is_mode5
from dissector.layout.meaning import unit_suffix
from dissector.layout.paths import is_within
from dissector.output.examples import Example, elements_at, of_diagnosis, of_finding, to_precision
from dissector.output.markup import template
from dissector.output.statistics import remarks, shown_time, truncations
from dissector.problems import DECODING_CODES, SEVERITIES
from dissector.text import counted

# A feed of noise breaks every rule for thousands of sensors, and nobody reads that much.
MOST_ENTRIES = 100
MOST_ROWS = 100
_MOST_SENSORS_OF_A_FINDING = 10
_MOST_REMARKS = 3
_CLOCKS = {
    "capture": "UTC, by the capture",
    "undated": "by the recording's stamps, which have no date",
    "time-of-day": "by the records' time of day",
}

FindingKey = tuple[str, str | None, int | None, str | None]  # code, path, category and sensor


class Fingerprint(NamedTuple):
    """A live feed has neither size nor hash, and nor has an input that is anonymised."""

    name: str
    size: int | None
    sha256: str | None


@dataclass
class Contents:
    """`files` are those that the findings' places count. `mendable` are findings that go when the faults are mended.

    `schemas` has the edition that each category and sensor was read with. `plot` is a PNG.
    """

    inputs: list[Fingerprint]
    specs: list[Fingerprint]
    filter_text: str | None
    notices: list[str]
    is_anonymised: bool
    schemas: Mapping[tuple[int | None, str | None], Schema]
    stats: dict[str, Any]
    diagnosed: Report
    findings: list[Finding]
    mendable: Container[FindingKey]
    files: Sequence[str | None]
    plot: bytes | None


class FaultEntry(NamedTuple):
    """A diagnosis or a finding. `level` is "fault", "possible", "remark" or a severity.

    A diagnosis has as `rivals` the causes that fit equally, and as `effects` the findings that follow from it.
    """

    label: str
    level: str
    code: str
    title: str
    times: int
    sensors: str
    clause: str | None
    where: list[str]
    advice: str = ""
    evidence: Sequence[str] = ()
    example: Example | None = None
    rivals: Sequence["FaultEntry"] = ()
    effects: Sequence["FaultEntry"] = ()


@dataclass
class _DiagnosedFault:
    """`causes` fit equally."""

    sensor: SensorReport
    causes: list[Diagnosis]
    effects: list[Finding] = field(default_factory=list)

    @property
    def cause(self) -> str:
        return str(self.causes[0].cause)

    def concerns(self, path: str | None) -> bool:
        return any(is_within(path, it.path) or is_within(it.path, path) for it in self.causes) if path else False


def key_of(finding: Finding) -> FindingKey:
    return finding.breach.code, finding.breach.path, finding.cat, finding.sensor


class Page:
    """One fault is one entry: the causes that tie, and the findings that follow from it, stand under its diagnosis."""

    def __init__(self, contents: Contents) -> None:
        self._contents, self._names = contents, _short_names(contents.inputs)
        self._shown_names = self._names if len(self._names) > 1 else {}
        self._faults = sorted(_faults(contents.diagnosed), key=lambda it: not it.causes[0].fault)
        apart: list[Finding] = []
        for finding in contents.findings:
            fault = self._cause_of(finding)
            (fault.effects if fault else apart).append(finding)
        self._rules = _by_rule(apart)
        self._diagnoses = [self._diagnosis(f"D{n}", it) for n, it in enumerate(self._faults[:MOST_ENTRIES], 1)]
        self._findings = [self._finding(f"F{n}", it) for n, it in enumerate(self._rules[:MOST_ENTRIES], 1)]

    def html(self) -> Iterator[str]:
        contents = self._contents
        return template("page.html").generate(
            contents=contents,
            stats=contents.stats,
            inputs=[it._replace(name=self._names[it.name]) for it in contents.inputs],
            specs=[it._replace(name=PurePath(it.name).name) for it in contents.specs],
            headline=self.headline,
            names=self._shown_names,
            notices=[*contents.notices, *truncations(contents.stats)],
            span=_span(contents.stats, len(contents.inputs) > 1),
            editions=_editions(contents.stats),
            diagnoses=self._diagnoses,
            findings=self._findings,
            fields=_fields_by_sender(contents.stats),
            field_range=self._field_range,
            left_out=len(self._faults) - len(self._diagnoses) + len(self._rules) - len(self._findings),
            most_rows=MOST_ROWS,
            plot=contents.plot and b64encode(contents.plot).decode(),
            version=_version(),
        )

    @property
    def headline(self) -> str:
        faults = sum(it.causes[0].fault for it in self._faults)
        rules = Counter(group[0].breach.severity for group in self._rules)
        parts = [f"{counted(faults, 'fault')} diagnosed"] if faults else []
        parts += [f"{counted(rules[severity], 'kind')} of {severity}" for severity in SEVERITIES if rules[severity]]
        records, measured = counted(self._contents.stats["records"], "record"), list(remarks(self._contents.stats))
        if len(measured) > _MOST_REMARKS:
            measured[_MOST_REMARKS:] = [f"and {len(measured) - _MOST_REMARKS} more"]
        if parts or not measured:
            return "; ".join([f"{', '.join(parts) or 'no fault and no finding'} in {records}", *measured])
        return f"{'; '.join(measured)}; nothing else was found in {records}"

    @property
    def shows_mode5(self) -> bool:
        """Octets that no field explains may hold such an identity, if the feed has any."""
        examples = [it.example for it in (*self._diagnoses, *self._findings) if it.example]
        is_in_feed = any(is_mode5(it["path"]) for it in self._contents.stats["fields"])
        return any(it.has_mode5 or (it.is_obscure and is_in_feed) for it in examples)

    def _cause_of(self, finding: Finding) -> _DiagnosedFault | None:
        """A wrong length puts the decoder out of step, so that its findings may be of any path, or sensor."""
        faults = [it for it in self._faults[:MOST_ENTRIES] if it.causes[0].fault]
        own = [it for it in faults if (it.sensor.cat, it.sensor.sensor) == (finding.cat, finding.sensor)]
        nearest = [it for it in own if it.concerns(finding.breach.path)]
        if key_of(finding) in self._contents.mendable:
            in_category = (it for it in faults if it.sensor.cat == finding.cat)
            repaired = (it for it in (*nearest, *own, *in_category, *faults) if it.cause != "disagrees")
            return next(repaired, None)
        # No mend can show what follows from another edition's layout, or from a field that only disagrees.
        code = finding.breach.code
        same = (it for it in nearest if code == WITNESS_CODE or (code in DECODING_CODES and it.cause == "layout"))
        return next(same, None)

    def _diagnosis(self, label: str, fault: _DiagnosedFault) -> FaultEntry:
        first, *rivals = fault.causes
        file, schema = self._shown_names.get(first.file), fault.sensor.dialect.schema
        return _cause_entry(label, first)._replace(
            example=of_diagnosis(first.example, schema, first.path, file) if first.example else None,
            rivals=[_cause_entry(label, it) for it in rivals],
            effects=[self._finding("", it) for it in _by_rule(fault.effects)[:MOST_ROWS]],
        )

    def _finding(self, label: str, group: list[Finding]) -> FaultEntry:
        def places(finding: Finding) -> list[tuple[str | None, int]]:
            return [(self._shown_names.get(self._contents.files[file]), frame) for file, frame in finding.places]

        first = group[0]
        breach, path = first.breach, first.breach.path
        where = [
            f"{_sender(it.sensor, it.cat)}: {counted(it.count, 'time')}; {_frames(places(it), it.count)}"
            for it in group[:_MOST_SENSORS_OF_A_FINDING]
        ]
        if more := len(group) - len(where):
            where.append(f"and {counted(more, 'more sensor')}")
        schema = self._contents.schemas.get((first.cat, first.sensor))
        message = to_precision(breach.message, elements_at(schema, path))
        title, advice = _apart_from_advice(message if not path or path in message else f"{path}: {message}")
        file = places(first)[0][0] if first.places else None
        return FaultEntry(
            label,
            breach.severity,
            breach.code,
            title,
            times=sum(it.count for it in group),
            sensors=(first.sensor or "") if len(group) == 1 else counted(len(group), "sensor"),
            clause=breach.clause,
            where=[line.removeprefix(": ") for line in where],
            advice=advice,
            example=of_finding(first, file) if label else None,  # one that follows from a fault has neither
        )

    def _field_range(self, it: dict[str, Any]) -> list[str]:
        """A field's least and greatest value. Those of an identity say nothing, and are left out."""
        elements = elements_at(self._contents.schemas.get((it["cat"], it["sensor"])), it["path"])
        if not elements or any(identity_of(it["path"], one) not in (None, "longitude", "unknown") for one in elements):
            return ["", ""]
        unit = unit_suffix(it["unit"] or "")
        return [to_precision(f"{it[end]}".removesuffix(".0") + unit, elements) for end in ("min", "max")]


def _cause_entry(label: str, it: Diagnosis) -> FaultEntry:
    frames = _frames([(None, frame) for frame in it.frames], it.records)
    where = f"{_sender(it.sensor, it.cat)}: {it.records:,} of {counted(it.tested, 'record')}; {frames}"
    level = "remark" if not it.fault else "possible" if it.ties and not it.is_mended else "fault"
    sensor = it.sensor or ""
    return FaultEntry(label, level, it.cause, it.message, it.records, sensor, it.clause, [where], evidence=it.evidence)


def _faults(report: Report) -> list[_DiagnosedFault]:
    found: list[_DiagnosedFault] = []
    for sensor in report.sensors:
        for diagnosis in sensor.diagnoses:
            if diagnosis.leads:
                found.append(_DiagnosedFault(sensor, []))
            found[-1].causes.append(diagnosis)
    return found


def _fields_by_sender(stats: dict[str, Any]) -> list[tuple[str, list[dict[str, Any]]]]:
    return [(_sender(*key), list(fields)) for key, fields in groupby(stats["fields"], itemgetter("sensor", "cat"))]


def _short_names(inputs: Sequence[Fingerprint]) -> dict[str | None, str]:
    """Without their folders, unless those are needed to tell them apart."""
    short = {it.name: it.name if it.sha256 is None else PurePath(it.name).name for it in inputs}
    return {name: own if list(short.values()).count(own) == 1 else name for name, own in short.items()}


def _by_rule(findings: Sequence[Finding]) -> list[list[Finding]]:
    """The same breach by several sensors is one entry, with one example."""
    rules: defaultdict[tuple[Any, ...], list[Finding]] = defaultdict(list)
    for finding in findings:
        breach = finding.breach
        rules[breach.severity, breach.code, breach.path, breach.clause, finding.cat].append(finding)
    return list(rules.values())


def _apart_from_advice(message: str) -> tuple[str, str]:
    """A message may end in what to try with astx, which is not what the vendor needs to read first."""
    found = re.search(r"; [^;]*(?:astx |--[a-z])[^;]*$", message)
    return (message[: found.start()], found[0]) if found else (message, "")


def _sender(sensor: str | None, cat: int | None) -> str:
    return ", ".join(([f"Sensor {sensor}"] if sensor else []) + ([] if cat is None else [f"CAT{cat:03}"]))


def _frames(places: Sequence[tuple[str | None, int]], count: int) -> str:
    listed = ", ".join(f"{frame} of {file}" if file else str(frame) for file, frame in places)
    return f"{'first in ' * (count > len(places))}frame{'s' * (len(places) > 1)} {listed}"


def _span(stats: dict[str, Any], has_several_inputs: bool) -> str:
    if not (stats["clock"] and stats["start"] and stats["end"]):
        return "not known: neither the input nor its records have a time"
    start, end = (shown_time(stats[key], stats["clock"] == "capture") for key in ("start", "end"))
    length = f"{timedelta(seconds=round(stats['seconds']))}{', the sum of the inputs' if has_several_inputs else ''}"
    return f"{start} to {end} {_CLOCKS[stats['clock']]} ({length})"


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
