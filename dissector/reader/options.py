"""How to read an input."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dissector.capture.files.feed import Live
from dissector.definitions.catalogue import Catalogue

_LOWEST_METRES, _HIGHEST_METRES = -1000, 30_000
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
