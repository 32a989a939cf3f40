"""The service messages of CAT034, one at a time. presence.py has the items of each message type."""

from dissector.analysis.check.rules.clauses import CAT034
from dissector.analysis.check.rules.rule import Rule, Scope
from dissector.analysis.facts import number

_SERVICE = (Scope(34),)

# fmt: off
RULES = (
    Rule("warning", "sector-off-grid", "020", "020 off-grid 11.25",
         "the sector starts at {020}°, but 32 sectors from north start at multiples of 11.25°",
         (Scope(34, f"{CAT034} §4.3, §4.6.1.1"),)),
    Rule("error", "empty-item", "070", "070 empty",
         "REP is 0, but at least one counter must follow", _SERVICE),
    Rule("error", "invalid-value", "110", "110 = 0",
         "it is 0, which is the invalid value", _SERVICE),
    *(Rule("error", "invalid-value", f"050.{part}.CHAB", f"050.{part}.CHAB = 3",
           "it is 3, both channels, which only a PSR may select", _SERVICE)
      for part in ("SSR", "MDS")),
    Rule("warning", "window-inverted", "100", "100",
         "the window starts at {100.RHOST} NM, beyond its end at {100.RHOEND} NM", _SERVICE,
         confirm=lambda record: (number(record, "100.RHOST") or 0) > (number(record, "100.RHOEND") or 0)),
)
# fmt: on
