"""How to read an input, and where its sensors stand."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from dissector.capture.files.feed import Live
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.getters import by_role, role_getter
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, Schemas, SchemaTable
from dissector.definitions.catalogue import Catalogue, sensor_in
from dissector.definitions.roles import ROLES
from dissector.memo import Memo
from dissector.reader.editions.lookahead import whole_blocks

_LOWEST_METRES, _HIGHEST_METRES = -1000, 30_000
_BATCHES_AHEAD = 16  # of a file, so that the plots before the first north marker have a site too
_MOST_SENSORS = 1024
_WITH_SITE, _WITH_POLAR = ({cat for cat, roles in ROLES.items() if role in roles} for role in ("site", "polar"))
_WORD_THAT_NEEDS_SITES = re.compile(r"(?<![\w.])(astx\.)?(lat|lon)\b", re.IGNORECASE)


class Site(NamedTuple):
    """Where a sensor stands."""

    latitude: float
    longitude: float
    metres: float = 0


def site_at(numbers: Iterable[float | str]) -> Site | None:
    """None unless they are a latitude, a longitude and perhaps a height that a sensor can have."""
    try:
        site = Site(*map(float, numbers))
    except (TypeError, ValueError):
        return None
    is_on_earth = abs(site.latitude) <= 90 and abs(site.longitude) <= 180
    return site if is_on_earth and _LOWEST_METRES <= site.metres <= _HIGHEST_METRES else None


@dataclass(frozen=True)
class Options:
    """It pickles, so it can go to other processes. No `ports` means that flows are told by their content.

    `sites` are the user's, by sensor, such as "7/1". One that was given without a sensor has the key None.
    """

    catalogue: Catalogue = field(default_factory=Catalogue)
    ports: frozenset[int] = frozenset()
    framing: str | None = None
    keep_packets: bool = False
    live: Live = Live()
    sites: Mapping[str | None, Site] = field(default_factory=dict)
    with_sites: bool = False  # whether each payload is told where the sensors stand
    with_keep_alives: bool = False  # whether a flow's keep-alives are payloads too, instead of a count

    def for_words(self, *texts: str | None) -> "Options":
        """With what the words in these filters or columns need of the reader."""
        is_needed = any(_WORD_THAT_NEEDS_SITES.search(text) for text in texts if text)
        return replace(self, with_sites=True) if is_needed else self


def with_sites(
    read: Iterable[Sequence[Payload]], schemas: Schemas, given: Mapping[str | None, Site], live: bool
) -> Iterator[list[Payload]]:
    """Notes on each payload where the sensors stand, so that any process can place a radar's plots.

    A site is the one of --site that names the sensor, or else the last that its service messages gave. The --site that
    names no sensor is for those that give none, and overrules the site of an input's only radar.
    """
    batches, table = map(list, read), _defaults(schemas)
    first = list(islice(batches, 1 if live else _BATCHES_AHEAD))
    if None in given and first:
        radars = {it.sensor for it in _records(first[0], _WITH_POLAR, table) if role_getter(it.plan, "polar")}
        given = {**dict.fromkeys(radars if len(radars) == 1 else (), given[None]), **given}
    sites = {**dict(reversed(list(_heard(chain.from_iterable(first), table)))), **given}
    for batch in chain(first, batches):
        for payload in batch:
            for sensor, site in _heard([payload], table):
                has_room = sensor in sites or len(sites) < _MOST_SENSORS
                if has_room and sensor not in given and sites.get(sensor) != site:
                    sites = {**sites, sensor: site}
            payload.sites = sites
        yield batch


def _defaults(schemas: Schemas) -> SchemaTable:
    """No edition has been chosen yet, so each sensor's default serves."""

    def schema_of(cat: int, sensor: bytes) -> Schema | None:
        return schemas.candidates[cat, sensor_in(sensor)].default

    apart = {cat for _, cat in schemas.catalogue.apart}
    return Memo(lambda cat: BySensor(partial(schema_of, cat)) if cat in apart else schemas[cat])


def _heard(payloads: Iterable[Payload], schemas: SchemaTable) -> Iterator[tuple[str | None, Site]]:
    for record in _records(payloads, _WITH_SITE, schemas):
        place = by_role(record, "site")
        # Exactly 0, 0 is what equipment sends for "unknown".
        if place and any(place) and record.sensor and (site := site_at((*place, by_role(record, "site_height") or 0))):
            yield record.sensor, site


def _records(payloads: Iterable[Payload], cats: set[int | None], schemas: SchemaTable) -> Iterator[Record]:
    """The faultless ones of these categories."""
    for block in chain.from_iterable(map(whole_blocks, payloads)):
        for record in decode_payload(Payload(block), schemas) if block[0] in cats else ():
            if all(problem.severity != "error" for problem in record.problems):
                yield record
