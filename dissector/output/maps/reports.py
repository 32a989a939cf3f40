"""What a map needs of each record. This part runs in the workers."""

from collections.abc import Iterator
from math import atan2, degrees, hypot
from typing import NamedTuple

from dissector.analysis import facts
from dissector.codec.record import Record
from dissector.rebuilt import Rebuilt

# Their range and azimuth are the radar's own measurement. Their latitude and longitude come from a Mode 5 reply.
RADARS = (7, 48)


class Report(NamedTuple):
    """`relative` is metres and degrees from the sensor: a slant range if `is_slant`, or else along the ground."""

    cat: int | None
    sensor: str | None
    address: int | None
    track_number: int | None
    squawk: str | None
    callsign: str | None
    time_of_day: float | None
    time_ns: int | None
    height: float | None
    geographic: tuple[float, float] | None
    relative: tuple[float, float] | None
    is_slant: bool


class Chunk(NamedTuple):
    """`events` are reports, and a sensor with its site wherever a message gives one, in the order sent."""

    events: list[Report | tuple[str | None, facts.Site]]
    matched: int
    damaged: int


class Reports(Rebuilt):
    """It applies the filter itself, since the messages that give a site are needed even if they don't match."""

    def __init__(self, matches: facts.Filter | None) -> None:
        self._matches = matches

    def __call__(self, records: list[Record], _name: str, limit: int | None = None) -> Chunk:
        events: list[Report | tuple[str | None, facts.Site]] = []
        matched = damaged = 0
        for record, sensor in facts.with_sensors(records):
            sound = facts.is_sound(record)
            if sound and (site := facts.site(record)):
                events.append((sensor, site))
            if matched != limit and (self._matches is None or self._matches(record)):
                matched += 1
                damaged += not sound
                events += _report(record, sensor) if sound and facts.is_target_report(record) else ()
        return Chunk(events, matched, damaged)


def _report(record: Record, sensor: str | None) -> Iterator[Report]:
    geographic, relative = facts.geographic(record), facts.polar(record)
    is_slant = relative is not None
    if not is_slant and (east_north := facts.cartesian(record)):
        relative = hypot(*east_north), degrees(atan2(*east_north))
    if geographic or relative:
        identity = facts.address(record), facts.track_number(record), facts.squawk(record), facts.callsign(record)
        when = facts.time_of_day(record), record.payload.time_ns
        yield Report(record.cat, sensor, *identity, *when, facts.altitude(record), geographic, relative, is_slant)
