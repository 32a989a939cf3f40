"""Real recordings as reports that faults can be planted in."""

from functools import cache

import dissector
from tests.analysis.diagnose import feeds
from tests.analysis.diagnose.feeds import BPS, GAO, M5N, NAV, SGV, SH, STA, Report
from tests.support import recording

_BARCELONA = 41.3007, 2.1021


@cache
def _records(name, cat):
    return [it for it in dissector.read(recording(name)) if it.cat == cat]


def _items(record):
    slots = record.plan.schema.edition.uaps[0].slots
    return {slots.index(item.name) + 1: part for item, part in zip(record.plan.items, record.parts, strict=True)}


def _stretch(rng, records, count):
    start = rng.randrange(len(records) - count + 1)
    return records[start : start + count]


def adsb(rng, count):
    """Of edition 2.1. The subitems are cut apart by their sizes in the specification."""
    found = []
    for record in _stretch(rng, _records("adsb-021-ed2.1-ref.raw", 21), count):
        items = _items(record)
        sent, ref = items.pop(48, None), {}
        rest = sent and sent[2:]
        for number, size in ((BPS, 2), (SH, 2), (NAV, 1), (GAO, 1), (SGV, 2), (STA, 1)) if sent else ():
            if sent[1] << number & 0x100:
                length = size + (number == SGV and rest[1] & 1)
                ref[number], rest = rest[:length], rest[length:]
        found.append(Report(21, items, ref or None, 48))
    return found


def radar(rng, count, site=_BARCELONA):
    """With Mode 5 added to each plot that has a flight level."""
    found = []
    for record in _stretch(rng, _records("radar-048-one-hour.raw", 48), count):
        report, level, slant = Report(48, _items(record)), record.get("090.FL"), record.get("040.RHO")
        if level is not None and slant:
            ground = max(slant**2 - (level / 60.76) ** 2, 0) ** 0.5
            place, habits = feeds.position(site, record["040.THETA"], ground), type(rng)(record.get("161.TRN"))
            report.ref = {M5N: feeds.mode_5(rng, habits, place, max(100 * level, 0))}
        found.append(report)
    return found
