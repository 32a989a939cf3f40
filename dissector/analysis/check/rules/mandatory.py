"""The items that every record must hold."""

from dissector.analysis.check.rules.rule import Faults, Fields, Scope, rule
from dissector.definitions.mandatory import mandatory_items

_RADAR_TIME = {(7, "140"), (48, "140")}


@rule("item-missing", "error", Scope(7), Scope(21), Scope(34), Scope(48), reads="170")
def item_missing(record: Fields) -> Faults:
    for item in mandatory_items(record.edition):
        place = record.edition.cat, item
        excused = place in _RADAR_TIME or (place == (48, "020") and record.number("170.TRE"))
        if record.lacks(item) and not excused:
            yield item, f"every record must hold {record.name(item)}, but it is absent"


@rule("time-missing", "warning", Scope(7), Scope(48))
def time_missing(record: Fields) -> Faults:
    if record.lacks("140"):
        yield "140", "the time of day is absent, which is allowed only while all time sources have failed"


@rule("descriptor-missing", "warning", Scope(48), needs="170")
def descriptor_missing(record: Fields) -> Faults:
    if record.lacks("020") and record.number("170.TRE"):
        yield "020", "an end-of-track report has no descriptor; receivers may expect one in every target record"
