"""The options that several commands share."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any, get_args

import click

from dissector.capture.files.feed import Live, is_udp
from dissector.capture.source import FRAMINGS
from dissector.cli.inputs import Inputs
from dissector.cli.terminal import say
from dissector.definitions.catalogue import (
    Catalogue,
    Kind,
    Subject,
    category_named,
    load_catalogue,
    sensor_named,
    spec_path,
    split_sensor,
)
from dissector.layout.edition import Edition
from dissector.layout.paths import dotted, find, split_path
from dissector.problems import AstxError, AstxWarning
from dissector.reader.options import Options, Site, site_at

Command = Callable[..., Any]


def _only_once(advice: str) -> Callable[[click.Context, click.Parameter, Sequence[str]], str | None]:
    """For an option that is declared `multiple` only because click would keep the last of several without a word."""

    def callback(_: click.Context, option: click.Parameter, values: Sequence[str]) -> str | None:
        if len(values) > 1:
            raise AstxError(f"{option.opts[0]} is given more than once; {advice}")
        return values[0] if values else None

    return callback


filter_option = click.option(
    "-Y",
    "--filter",
    "filter_text",
    multiple=True,
    callback=_only_once("join the filters with 'and' or 'or'"),
    metavar="FILTER",
    help="Keep the records that match.",
)


# These two go below `capture_options`, which adds them to `options`.
site_option = click.option(
    "--site",
    "sites",
    multiple=True,
    metavar="SAC/SIC:LAT,LON[,HEIGHT]",
    help="Where a sensor stands, in degrees and metres.",
)


def live_options(command: Command) -> Command:
    for option in (
        click.option(
            "--share-port", is_flag=True, help="Listen on a port that is in use, which may take its feed away."
        ),
        click.option("--duration", type=float, metavar="SECONDS", help="End a live feed, a pipe or a replay then."),
        click.option("--interface", metavar="ADDRESS", help="Use this interface for udp://GROUP:PORT."),
    ):
        command = option(command)
    return command


def check_live_options(live: Live, files: Sequence[str]) -> None:
    """Refuses those that none of the inputs has a use for."""
    if live.interface and not any(map(is_udp, files)):
        raise AstxError("--interface is for an input such as udp://239.0.0.1:8600")
    if live.share_port and not any(map(is_udp, files)):
        raise AstxError("--share-port is for an input such as udp://:8600")
    if live.duration and all(os.path.isfile(file) for file in files):  # noqa: PTH113 - takes any text
        raise AstxError(f"--duration ends a socket or a pipe; for a file: -Y 'frame.time_relative < {live.duration:g}'")


def sockets_joined(files: Sequence[str]) -> list[str]:
    """Several udp:// inputs become one, so that they are heard at the same time and not one after the other."""
    sockets = [file for file in files if is_udp(file)]
    return [file for file in files if not is_udp(file)] + ([" ".join(dict.fromkeys(sockets))] if sockets else [])


def definition_options(command: Command) -> Command:
    """Passes `catalogue`."""

    @click.option(
        "--edition",
        "editions",
        multiple=True,
        metavar="CAT=X.Y",
        help="A category's edition: 021=2.1, or for one sensor 7/1:021=2.1.",
    )
    @click.option(
        "--ref-edition",
        "ref_editions",
        multiple=True,
        metavar="CAT=X.Y",
        help="A REF's edition: 048=1.6, or 7/1:048=1.6.",
    )
    @click.option(
        "--spec",
        "specs",
        multiple=True,
        metavar="FILE",
        callback=lambda _, __, names: _spec_names(names),
        help="Your own definition, or a folder. For one sensor: 7/1:FILE.",
    )
    @wraps(command)
    def with_catalogue(editions: list[str], ref_editions: list[str], specs: list[str], **others: Any) -> Any:
        chosen = _choices("--edition", editions), _choices("--ref-edition", ref_editions)
        with warnings.catch_warnings(record=True, action="always", category=AstxWarning) as caught:
            catalogue = load_catalogue(specs, *chosen)
        for warning in caught:
            say(f"warning: {warning.message}")
        return command(catalogue=catalogue, **others)

    return with_catalogue


def capture_options(command: Command) -> Command:
    """Passes `options`."""

    @click.option("--port", "ports", multiple=True, metavar="LIST", help="Read only these ports: 8600,4000-4010.")
    @click.option(
        "--framing",
        type=click.Choice(FRAMINGS, case_sensitive=False),
        help="Overrule the framing that the content suggests.",
    )
    @definition_options
    @wraps(command)
    def with_options(catalogue: Catalogue, ports: list[str], framing: str | None, **others: Any) -> Any:
        live = Live(**{name: others.pop(name) for name in ("interface", "duration", "share_port") if name in others})
        options = Options(catalogue, _ports(ports), framing, sites=_sites(others.pop("sites", ())), live=live)
        if live.duration is not None and not live.duration > 0:
            raise AstxError("--duration takes a number of seconds above 0")
        return command(options=options, **others)

    return with_options


def input_options(command: Command) -> Command:
    """Passes `inputs`."""
    one_datagram = _only_once("put several datagrams in a file, a line each")

    @click.argument("files", nargs=-1, metavar="[FILE]...", callback=lambda _, __, names: input_names(names))
    @click.option(
        "--hex",
        multiple=True,
        callback=one_datagram,
        metavar="HEX",
        help="Read these octets as one datagram's payload.",
    )
    @filter_option
    @click.option("-j", "--jobs", type=click.IntRange(1), metavar="N", help="Use N processes. Default: all cores.")
    @capture_options
    @site_option
    @live_options
    @wraps(command)
    def with_inputs(
        options: Options, files: list[str], hex: str | None, filter_text: str | None, jobs: int | None, **others: Any
    ) -> Any:
        if files and "destination" not in others:  # replay applies them to what it sends
            check_live_options(options.live, files)
        return command(inputs=Inputs(sockets_joined(files), hex, options, filter_text, jobs), **others)

    return with_inputs


def input_names(names: Iterable[str]) -> tuple[str, ...]:
    """Windows shells leave wildcards to the program. A file that has the very name wins over those that match it."""
    found = []
    for name in names:
        matches = []
        if os.name == "nt" and not os.path.lexists(name):
            from glob import glob

            matches = sorted(glob(os.path.expandvars(os.path.expanduser(name)), recursive=True))  # noqa: PTH111, PTH207
        found += matches or [name]
    return tuple(found)


def _spec_names(specs: Iterable[str]) -> tuple[str, ...]:
    return tuple(
        f"{sensor}:{name}" if sensor else name
        for sensor, path in map(split_sensor, specs)
        for name in input_names([path])
    )


def _choices(flag: str, texts: Iterable[str]) -> dict[Subject, str]:
    chosen: dict[Subject, str] = {}
    for text in (part for listed in texts for part in listed.split(",")):
        left, _, name = map(str.strip, text.partition("="))
        if (subject := category_named(left)) is None or len(name.split()) != 1:
            examples = f"{flag} 021=2.1 or, for one sensor, {flag} 7/1:021=2.1"
            raise AstxError(f"{flag} takes a category and an edition, such as {examples}, not {text!r}")
        if chosen.setdefault(subject, name) != name:
            whose = f"CAT{subject:03}" if isinstance(subject, int) else f"CAT{subject[1]:03} of {subject[0]}"
            raise AstxError(f"{flag} names two editions for {whose}")
    return chosen


def _sites(texts: Iterable[str]) -> dict[str | None, Site]:
    sites: dict[str | None, Site] = {}
    for text in texts:
        prefix, colon, numbers = text.rpartition(":")
        sensor, site = sensor_named(prefix) if colon else None, site_at(numbers.split(","))
        if site is None:
            raise AstxError(
                "--site takes latitude and longitude in degrees, and the height in metres, such as "
                f"--site 7/1:48.0,-4.5,120; south and west are negative, not {text!r}"
            )
        if sites.setdefault(sensor, site) != site:
            raise AstxError(f"--site names two places for {sensor or 'one sensor; start each with its SAC/SIC:'}")
    return sites


def _ports(texts: Iterable[str]) -> frozenset[int]:
    ports: set[int] = set()
    for text in (part for listed in texts for part in listed.split(",")):
        found = re.fullmatch(r"\s*([0-9]{1,5})\s*(?:-\s*([0-9]{1,5})\s*)?", text)
        if not found or not int(found[1]) <= int(found[2] or found[1]) <= 65535:
            raise AstxError(f"--port takes ports from 0 to 65535 and ranges, such as 8600,4000-4010, not {text!r}")
        ports.update(range(int(found[1]), int(found[2] or found[1]) + 1))
    return frozenset(ports)


# What the running command was given with --spec


def _given_specs() -> tuple[str, ...]:
    return tuple(click.get_current_context().params["specs"])


def spec_files() -> list[str]:
    """They are inputs too, which no output may replace."""
    if not _given_specs():
        return []
    from dissector.definitions.files import files_in

    return [str(file) for name in map(spec_path, _given_specs()) for file in (name, *files_in(Path(name)))]


def spec_flags() -> list[str]:
    return list(map(spec_flag, _given_specs()))


def spec_flag(name: str) -> str:
    """For a command that we offer. Double quotes work in every shell."""
    return f"--spec {name}" if re.fullmatch(r"[\w./:+-]+", name) else f'--spec "{name}"'


# The edition and field that a path on the command line means

sensor_option = click.option("--sensor", metavar="SAC/SIC", help="Take the layout that is given for this sensor.")


def views_of(text: str, catalogue: Catalogue, sensor: str | None) -> list[Catalogue]:
    """That of `sensor`. Without one, each for which the user gave a definition or edition of the path's category."""
    if sensor is not None:
        return [catalogue.for_sensor(sensor_named(sensor))]
    cat, _ = split_path(text)
    general, *own = catalogue.views(cat)
    return [general, *own] if not own or any(general.chosen(kind, cat) for kind in get_args(Kind)) else own


def one_view(text: str, catalogue: Catalogue, sensor: str | None) -> Catalogue:
    view, *others = views = views_of(text, catalogue, sensor)
    if others:
        named = ", ".join(it.sensor for it in views if it.sensor)
        raise AstxError(f"the layout of {text} depends on the sensor; pick one with --sensor: {named}, or any other")
    return view


def resolve_path(text: str, catalogue: Catalogue) -> tuple[Edition, tuple[str, ...]]:
    """The chosen edition, or else the newest that has the field, and the field's names as that edition spells them."""
    cat, names = split_path(text)
    edition = catalogue.expanded(cat)
    if edition is None:
        raise AstxError(f"CAT{cat:03} has no definition; give one with --spec, or list the others with: astx layout")
    if not names:
        return edition, ()
    if place := find(edition, names):
        return edition, place.names
    from dissector.definitions.fields import fields_at

    names = fields_at(catalogue, text)[0].names
    kind: Kind = "re" if names[0] == "RE" and edition.ref_edition else "cat"
    having = {}
    for name in catalogue.names(kind, cat):
        other = catalogue.expanded(cat, None, name) if kind == "re" else catalogue.expanded(cat, name)
        if other and find(other, names):
            having[name] = other
    if having and not catalogue.chosen(kind, cat):
        return list(having.values())[-1], names
    what, own = ("REF edition", edition.ref_edition) if kind == "re" else ("edition", edition.edition)
    elsewhere = f"; it is in {', '.join(having)}" if having else ""
    raise AstxError(f"{dotted(cat, names)} is not in {what} {own}{elsewhere}")
