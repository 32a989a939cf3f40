"""What `rewrite` and `report` share: the options of --anonymise, a first reading, and the closing words."""

import os
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import wraps
from pathlib import Path
from typing import Any, NamedTuple

import click

from dissector.analysis.diagnose.report import Report
from dissector.capture.payload import PassedOver
from dissector.cli.inputs import Inputs
from dissector.cli.terminal import Progress, say
from dissector.codec.record import Record
from dissector.definitions.identities import Identity
from dissector.problems import AstxError
from dissector.reader import Recording
from dissector.rewrite.rewriter import Disguise, Survey
from dissector.text import counted

_KEY_OCTETS = 32
_SHORTEST_SAFE_KEY = 16
_LONGEST_KEY = 1 << 16
_MOST_LISTED = 12
_NOUNS: dict[Identity, str] = {
    "address": "aircraft address",
    "name": "callsign or other name",
    "prose": "character of free text",
    "mode1": "Mode 1 code",
    "mode2": "Mode 2 code",
    "squawk": "Mode 3/A code",
    "pin": "Mode 5 PIN",
    "origin": "national origin",
    "mission": "mission code",
    "flight_id": "flight plan number",
    "sensor": "SAC/SIC",
    "longitude": "longitude",
}
_KEPT = "kept what astx can't understand, which may hold identities:"
_ZEROED = "zeroed what astx can't understand; --keep-unknown keeps it:"
_STILL_SHOWS = (
    "these still show: latitudes, heights, times, the shapes of tracks, track numbers, ports, and in magnetic headings "
    "roughly the longitude. They can give away a site or a flight, so this doesn't replace a release review"
)


class Secrecy(NamedTuple):
    """There is a `key` only with --anonymise. Without a `key_file`, it is random."""

    key: bytes | None
    key_file: str | None
    keeps_unknown: bool


def anonymise_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes `secrecy`."""

    @click.option("--anonymise", "--anonymize", is_flag=True, help="Give identities pseudonyms, and move longitudes.")
    @click.option("--key", metavar="FILE", help="For the same pseudonyms in several runs. A missing file is made.")
    @click.option("--keep-unknown", is_flag=True, help="Keep what astx can't understand, instead of zeroing it.")
    @wraps(command)
    def with_secrecy(anonymise: bool, key: str | None, keep_unknown: bool, **others: Any) -> Any:
        if key is not None and not anonymise:
            raise AstxError("--key goes with --anonymise")
        secret = os.urandom(_KEY_OCTETS) if key is None else _key_in(key)
        return command(secrecy=Secrecy(secret if anonymise else None, key, keep_unknown), **others)

    return with_secrecy


def _key_in(file: str) -> bytes:
    """An editor's byte order mark and line end are no part of it."""
    try:
        if not os.path.lexists(file):
            with open(file, "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as made:
                made.write(os.urandom(_KEY_OCTETS).hex().encode() + b"\n")
            say(f"made a new key in {file}; keep it to yourself, since it undoes the pseudonyms")
        with Path(file).open("rb") as stream:
            key = stream.read(_LONGEST_KEY).removeprefix(b"\xef\xbb\xbf").strip()
    except (OSError, ValueError) as error:
        raise AstxError(f"--key {file}: {getattr(error, 'strerror', None) or error}") from None
    if not key:
        raise AstxError(f"--key {file}: it is empty; name a file that doesn't exist, and astx makes a key")
    if len(key) < _SHORTEST_SAFE_KEY:
        say(f"warning: the key in {file} has only {counted(len(key), 'octet')}, and may be guessed")
    return key


def first_reading(inputs: Inputs, passed_over: list[PassedOver] | None = None) -> Iterator[list[Record]]:
    """Every record, in silence: what there is to say of the inputs, the last reading says."""
    for source in inputs.files or [inputs.datagram or b""]:
        with suppress(AstxError):
            recording = Recording(source, inputs.options)
            size = recording.source.size if recording.source else None
            with closing(Progress("looking for faults", size)) as progress:
                for records in recording:
                    progress.reached(recording.source.position if recording.source else 0)
                    yield records
            if passed_over is not None and recording.source:
                passed_over += recording.source.passed_over


def diagnosed(survey: Survey) -> Report:
    size = sum(len(excerpt.data) for feed in survey.sample.feeds.values() for excerpt in feed.excerpts)
    with closing(Progress("trying repairs", size)) as progress:
        return survey.report(lambda share: progress.reached(int(share * size)))


def disguise_of(survey: Survey, secrecy: Secrecy) -> Disguise:
    assert secrecy.key
    diagnosed(survey)
    return Disguise(survey, secrecy.key, not secrecy.key_file, secrecy.keeps_unknown)


def _say_differences(disguise: Disguise, after: Report) -> None:
    has_zeros = disguise.anonymiser.unknown and not disguise.anonymiser.keeps_unknown
    causes = ["the zeros"] if has_zeros else ["the pseudonyms or the shift"]
    if any(it.seen > it.records for it in after.sensors):
        causes.append("its sample, which it draws by address,")
    for verdicts, words in zip(disguise.differences(after), ("no longer", "now"), strict=True):
        named = [f"{path} ({cause}{'' if is_fault else ', no fault'})" for path, cause, is_fault in sorted(verdicts)]
        if named:
            say(f"warning: diagnose {words} names {', '.join(named)}; {' or '.join(causes)} may be why")


def say_what_was_hidden(disguise: Disguise, inputs: Inputs, after: Report | None) -> None:
    """`after` is the diagnosis of the output, if that has all records."""
    anonymiser = disguise.anonymiser
    changed = (f"{noun} {anonymiser.changed[kind]:,}" for kind, noun in _NOUNS.items() if anonymiser.changed[kind])
    say(f"fields anonymised: {', '.join(changed) or 'none'}")
    if unknown := anonymiser.unknown:
        lines = [f"  {name}: {counted(count, 'time')}" for name, count in unknown.most_common(_MOST_LISTED)]
        if len(unknown) > _MOST_LISTED:
            lines.append(f"  and {counted(len(unknown) - _MOST_LISTED, 'more kind')}")
        say("\n".join([_KEPT if anonymiser.keeps_unknown else _ZEROED, *lines]))
    for sensor in inputs.options.catalogue.sensors():
        say(f"sensor {sensor}, which has definitions or editions of its own, is now {anonymiser.sensor(sensor)}")
    if disguise.attempt and not disguise.is_one_off:
        say("this key's usual shift of longitude would change the diagnosis, so positions have another in this run")
    if after:
        _say_differences(disguise, after)
    say(_STILL_SHOWS)
