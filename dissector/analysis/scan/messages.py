"""North markers and sector messages, as flat values that can leave a worker process."""

from typing import NamedTuple

from dissector.analysis.facts import Filter, by_role, is_sound, system, time_of_day
from dissector.codec.record import Record
from dissector.definitions.roles import NORTH_MARKER, SECTOR_CROSSING


class Crossing(NamedTuple):
    """A north marker, whose `azimuth` is None, or a sector message. Azimuths are in turns, and times in seconds."""

    seconds: float | None
    azimuth: float | None
    arrived: float | None
    stated_period: float | None
    sensor: str
    frame: int
    edition: str | None
    flow: tuple[str | None, str | None]
    is_wanted: bool


def crossings(records: list[Record], matches: Filter | None = None) -> list[Crossing]:
    """Takes all records, so that a filter makes no gap. `matches` picks the messages that are counted."""
    found = []
    for record in records:
        if record.plan.cat != 34 or record.payload.is_copy or (record.problems and not is_sound(record)):
            continue
        kind, payload = by_role(record, "message_type"), record.payload
        degrees = by_role(record, "sector") if kind == SECTOR_CROSSING else None
        if (kind == NORTH_MARKER or degrees is not None) and (sensor := system(record)):
            found.append(
                Crossing(
                    time_of_day(record),
                    None if degrees is None else degrees / 360,
                    None if payload.time_ns is None else payload.time_ns / 1e9,
                    by_role(record, "turn_period") if degrees is None else None,
                    sensor,
                    payload.frame,
                    record.edition,
                    (payload.src, payload.dst),
                    not matches or matches(record),
                )
            )
    return found
