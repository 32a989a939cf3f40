"""How to read an input."""

from dataclasses import dataclass, field

from dissector.capture.files.feed import Live
from dissector.definitions.catalogue import Catalogue


@dataclass(frozen=True)
class Options:
    """It pickles, so it can go to other processes. No `ports` means that flows are told by their content."""

    catalogue: Catalogue = field(default_factory=Catalogue)
    ports: frozenset[int] = frozenset()
    framing: str | None = None
    keep_packets: bool = False
    live: Live = Live()
