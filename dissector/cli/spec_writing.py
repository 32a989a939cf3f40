"""The files of `astx diagnose --write-spec`."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from dissector.analysis.diagnose.report import Report, SensorReport
from dissector.analysis.diagnose.search import SearchFinding
from dissector.analysis.diagnose.spec import Proposal, proposal
from dissector.cli.inputs import Inputs
from dissector.cli.options import spec_flag, spec_flags
from dissector.cli.outputs import not_written, output_file
from dissector.cli.terminal import spelled
from dissector.definitions.catalogue import sensor_octets
from dissector.layout.edition import Definition, Edition
from dissector.layout.paths import item_of
from dissector.output.diagnoses import who
from dissector.text import counted, printable

_AS_SENT = ", as sent by "


@dataclass
class _SpecFile:
    """One definition, and the sensors that need it."""

    definition: Definition
    is_for_some: bool  # it names its sensors, as the input has others
    sensors: list[str] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        """Such as 7-1.048-re."""
        kind = "" if isinstance(self.definition, Edition) else f"-{self.definition.kind}"
        whose = f"{self.sensors[0].replace('/', '-')}." if self.is_for_some else ""
        return f"{whose}{self.definition.cat:03}{kind}"

    @property
    def whose(self) -> str:
        return f"{'sensors' if len(self.sensors) > 1 else 'sensor'} {', '.join(self.sensors) or 'without SAC/SIC'}"

    def octets(self) -> bytes:
        from dissector.definitions.astfile import write

        sensors = tuple((sac, sic) for sac, sic in map(sensor_octets, self.sensors)) if self.is_for_some else ()
        title = f"{self.definition.title.partition(_AS_SENT)[0]}{_AS_SENT}{self.whose}"
        text = write(replace(self.definition, title=title, sensors=sensors), short=True)
        return ("".join(f"// {printable(line)}\n" for line in dict.fromkeys(self.comments)) + text).encode()


def write_specs(report: Report, name: str, inputs: Inputs) -> list[str]:
    """Gives what the user should be told. `name` is the first file, or a folder for all."""
    files: dict[Definition, _SpecFile] = {}
    said: list[str] = []
    is_mendable, sensors_of = False, Counter(it.cat for it in report.sensors)
    for sensor in report.sensors:
        found = proposal(sensor.findings, sensor.final, sensor.drafts)
        # A filter may have hidden other sensors.
        is_for_some = sensors_of[sensor.cat] > 1 or bool(sensor.sensor and inputs.filter_text)
        is_for_some |= sensor.sensor in inputs.options.catalogue.sensors(sensor.cat)
        if is_for_some and not sensor.sensor:
            why = "a definition for records without SAC/SIC would hold for the other sensors too"
            found = Proposal(beyond=[*found.beyond, *((it, why) for it in found.expressed)])
        for definition in found.definitions:
            file = files.setdefault(replace(definition, sensors=()), _SpecFile(definition, is_for_some))
            if sensor.sensor:
                file.sensors.append(sensor.sensor)
            file.comments += _comments(sensor, found, definition)
        said += [spelled(f"not written for {who(sensor)}: {_words(it)}: {why}") for it, why in found.beyond]
        is_mendable |= any(finding.is_sure for finding, _ in found.beyond)
    if is_mendable:
        said.append("astx rewrite --mend writes a copy of the input with such faults undone, which needs no definition")
    if not files:
        return [*said, not_written(name, None if said or report.diagnoses else "nothing departs from the definitions")]
    return [*_written(list(files.values()), name, inputs), *said]


def _written(files: list[_SpecFile], name: str, inputs: Inputs) -> Iterator[str]:
    is_folder, paths = name.endswith(("/", os.sep)) or Path(name).is_dir(), list[str]()
    if is_folder and Path(name).parent.is_dir() and not os.path.lexists(Path(name)):
        Path(name).mkdir()
    for file in files:
        octets, path, kept = file.octets(), name, ""
        if is_folder or paths:
            stem = Path(name, file.label) if is_folder else f"{Path(name).with_suffix('')}.{file.label}"
            path = _free_name(str(stem), octets)
            kept = f"; {stem}.ast was there, and is as it was" if path != f"{stem}.ast" else ""
        with output_file(path, inputs) as stream:
            stream.write(octets)
        paths.append(path)
        yield f"wrote {path}, for {file.whose}, CAT{file.definition.cat:03}{kept}"
        if isinstance(file.definition, Edition) and file.definition.len_error:
            yield "a block's LEN is put right only in datagrams and lines of hex, not in raw files or TCP streams"
    if is_folder and set(Path(name).iterdir()) == set(map(Path, paths)):
        paths = [str(Path(name))]
    yield f"decode with {' '.join(dict.fromkeys((*spec_flags(), *map(spec_flag, paths))))}"


def _free_name(stem: str, octets: bytes) -> str:
    """The user didn't name this file, so one that is there stays, unless it is the same."""
    names = (Path(f"{stem}.{number}.ast" if number > 1 else f"{stem}.ast") for number in count(1))
    return str(next(it for it in names if not os.path.lexists(it) or (it.is_file() and it.read_bytes() == octets)))


def _words(finding: SearchFinding) -> str:
    return f"{finding.repair.path} {finding.repair.claim}"


def _comments(sensor: SensorReport, found: Proposal, definition: Definition) -> Iterator[str]:
    def is_here(finding: SearchFinding) -> bool:
        item = item_of(finding.repair.key).partition("/")[0] or item_of(finding.repair.path)
        if isinstance(definition, Edition):
            return item.lower() not in {it.kind for it in found.definitions if not isinstance(it, Edition)}
        return item.lower() == definition.kind

    yield f"Written by astx diagnose, and verified on {counted(found.verified, 'record')} of {who(sensor)}."
    for finding in filter(is_here, found.expressed):
        repair = finding.repair
        if not repair.is_fault:
            yield f"A GUESS, drafted from the data: the layout of {repair.path}. Check it before you rely on it."
        else:
            yield f"This is not the standard layout: {_words(finding)}."
        if repair.changes.keys() & {"order", "translation"}:
            yield "The indicator's bits are given the parts that they went with. Other sets of parts may be misread."
    for finding, _ in found.beyond:
        yield f"Not expressed here: {_words(finding)}."
