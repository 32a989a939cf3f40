"""What a sensor has once read from a Mode S aircraft, it must keep sending in CAT007 target reports."""

from collections.abc import Iterator

from dissector.analysis.check.rules.clauses import clause_of
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.facts import address_getter, is_sound, number, system, time_of_day, within_half_a_day
from dissector.codec.record import Record

CONTINUITY_CODE = "item-dropped"
MOST_AIRCRAFT = 20_000
# After this long the sensor may have lost the aircraft, and with it what it knew.
MEMORY_SECONDS = 15

_KEPT_ITEMS = {"070": "Mode 3/A code", "240": "identification"}
_ROLL_CALLS = (5, 7)


class Continuity:
    def __init__(self) -> None:
        self._sent: dict[tuple[str | None, int, str], tuple[float, int]] = {}

    def breaches(self, record: Record) -> Iterator[Breach]:
        get_address, now = address_getter(record.plan), time_of_day(record)
        if not (get_address and record.plan.schema and is_sound(record)) or now is None:
            return
        if number(record, "020.TYP") not in _ROLL_CALLS or (address := get_address(record.parts)) is None:
            return
        if len(self._sent) > MOST_AIRCRAFT:
            self._sent.clear()
        for item, what in _KEPT_ITEMS.items():
            key = system(record), address, item
            if item in record.plan.index:
                self._sent[key] = now, record.frame
            elif key in self._sent and 0 <= within_half_a_day(now - self._sent[key][0]) <= MEMORY_SECONDS:
                message = f"the {what} of {address:06X} was sent in frame {self._sent[key][1]}, but is absent now"
                yield Breach(
                    "warning", CONTINUITY_CODE, f"007.{item}", message, clause_of(record.plan.schema.edition, item)
                )
