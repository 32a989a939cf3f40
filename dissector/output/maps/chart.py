"""Gathers the reports of a whole input, and then places them.

A sensor's site may come after its first plots, so the reports wait in a temporary file until the input has ended.
"""

import pickle
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import IO

from dissector.analysis.facts import Site, system_order
from dissector.output.maps.features import Feature, features_of
from dissector.output.maps.reports import RADARS, Chunk, Report
from dissector.output.maps.tracks import Tracker
from dissector.text import counted

_SITE_HINT = "give it with --site LAT,LON[,METRES]"


class Chart:
    """Add every chunk, take `features` once, and then `notices`. `spool` is an empty binary file."""

    def __init__(self, spool: IO[bytes], site: Site | None) -> None:
        self.matched = self.placed = 0
        self._spool, self._given, self._chunks, self._damaged = spool, site, 0, 0
        self._sites: dict[str | None, Site] = {}  # the first of each sensor, and later its current one
        self._needing: set[str | None] = set()
        self._unplaced: Counter[str | None] = Counter()
        self._by_reply: Counter[str | None] = Counter()

    def add(self, chunk: Chunk) -> None:
        self.matched += chunk.matched
        self._damaged += chunk.damaged
        for event in chunk.events:
            if not isinstance(event, Report):
                self._sites.setdefault(*event)
            elif _needs_site(event):
                self._needing.add(event.sensor)
        pickle.dump(chunk.events, self._spool)
        self._chunks += 1

    def features(self) -> Iterator[Feature]:
        tracker = Tracker()
        self._spool.seek(0)
        for event in (event for _ in range(self._chunks) for event in pickle.load(self._spool)):
            if not isinstance(event, Report):
                self._sites[event[0]] = event[1]
                continue
            site = self._site(event.sensor) if _needs_site(event) else None
            if site or event.geographic:
                self.placed += 1
                self._by_reply[event.sensor] += _needs_site(event) and not site
                yield from chain.from_iterable(map(features_of, tracker.add(event, site)))
            else:
                self._unplaced[event.sensor] += 1
        yield from chain.from_iterable(map(features_of, tracker.rest()))

    def _site(self, sensor: str | None) -> Site | None:
        """--site overrules the only sensor's own. Of several sensors, it is for those that give none."""
        return self._given if self._given and len(self._needing) == 1 else self._sites.get(sensor, self._given)

    def notices(self) -> Iterator[str]:
        unknown = "the input gives no site (I034/120) for {}"
        if self._unplaced:
            left_out = f"left out {counted(self._unplaced.total(), 'position')} relative to the sensor"
            yield f"{left_out}: {unknown.format(_sensors(self._unplaced))}; {_SITE_HINT}"
        if by_reply := +self._by_reply:
            drawn = f"drew {counted(by_reply.total(), 'Mode 5 position')} instead of the radar's range and azimuth"
            yield f"{drawn}: {unknown.format(_sensors(by_reply))}; {_SITE_HINT}"
        borrowing = self._needing - self._sites.keys()
        if self._given and len(borrowing) > 1:
            yield f"--site was used for {_sensors(borrowing)} alike; if they stand apart, pick one with -Y"
        elif self._given and not borrowing and len(self._needing) != 1:
            yield "--site was not used: " + ("each sensor gives its own" if self._needing else "no position needs it")
        if self._damaged:
            yield f"left out {counted(self._damaged, 'record')} that could not be decoded"
        if self.matched and not (self.placed or self._unplaced):
            yield f"the map is empty: there is no position in {counted(self.matched, 'record')}"


def _needs_site(report: Report) -> bool:
    return report.relative is not None and (report.geographic is None or report.cat in RADARS)


def _sensors(sensors: Counter[str | None] | set[str | None]) -> str:
    names = [sensor or "(unnamed)" for sensor in sorted(sensors, key=system_order)]
    return f"sensor{'s' * (len(names) > 1)} {', '.join(names[:8])}" + (f" and {len(names) - 8} more" * (len(names) > 8))
