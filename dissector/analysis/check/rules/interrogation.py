"""The messages of CAT007, one at a time. presence.py has the items of each type, and radar.py the target reports."""

from collections.abc import Callable

from dissector.analysis.check.rules.clauses import CAT007
from dissector.analysis.check.rules.rule import Rule, Scope
from dissector.analysis.facts import number
from dissector.analysis.transactions import AMBIGUITIES, REJECTIONS
from dissector.codec.record import Record

_ANY = (Scope(7),)


def _section(section: str) -> tuple[Scope]:
    return (Scope(7, f"{CAT007} §{section}"),)


def _above(first: str, second: str) -> Callable[[Record], bool]:
    return lambda record: (number(record, first) or 0) > (number(record, second) or 0)


# In I007/410, 0 is an acknowledge and 1 a reject.
# fmt: off
RULES = (
    # The reject that such a request earns has to quote its number.
    Rule("error", "request-number-zero", "400.RN", "400.RN = 0, 410 != 1",
         "the request number is 0, but must be 1 or more", _section("5.2.29 note 5")),
    Rule("error", "not-one-subfield", "415", "415.RIM, 415.MIPT",
         "it must hold either RIM or MIPT, but holds both", _ANY),
    Rule("error", "not-one-subfield", "415", "415 empty",
         "it must hold either RIM or MIPT, but holds neither", _ANY),
    Rule("error", "registers-without-address", "440", "440, no 220",
         "registers are requested, but the aircraft address 007.220 is absent", _ANY),
    Rule("error", "empty-item", "440", "440 empty",
         "REP is 0, but at least one register must follow", _ANY),
    *(Rule("error", "empty-item", item, f"{item} empty",
           "the primary subfield announces no subfield, but at least one must follow", _ANY)
      for item in ("085", "450")),
    Rule("error", "altitude-band-inverted", "RE.TA", "RE.TA",
         "the minimum, {RE.TA.MIN} ft, is above the maximum, {RE.TA.MAX} ft; the maximum is sent first", _ANY,
         confirm=_above("RE.TA.MIN", "RE.TA.MAX")),
    Rule("warning", "window-inverted", "420", "420",
         "the window starts at {420.RS} NM, beyond its end at {420.RE} NM", _ANY,
         confirm=_above("420.RS", "420.RE")),
    Rule("warning", "mode5-format-undefined", "415.RIM.M5FORMAT",
         "415.RIM.M5 set or 415.RIM.M5S set or 415.RIM.SM5* set, 415.RIM.M5FORMAT != 0..9 16..23",
         "Mode 5 is requested in format {415.RIM.M5FORMAT}, but the formats are 0 to 9 and 16 to 23", _ANY),
    *(Rule("warning", "reason-misplaced", "030", f"030 = {code}, 410 != 0",
           f"code {code} is for an acknowledge, but the message type is {{410}}", _section("5.2.4, §6.5"))
      for code in AMBIGUITIES),
    *(Rule("warning", "reason-misplaced", "030", f"030 = {code}, 410 != 1",
           f"code {code} is for a reject, but the message type is {{410}}", _ANY)
      for code in REJECTIONS),
    Rule("note", "reason-missing", "030", "410 = 1, no 030",
         "the reject gives no cause; table 6.7 allows that, but the text asks for one", _section("5.2.31, §6.6")),
)
# fmt: on
