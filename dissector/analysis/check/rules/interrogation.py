"""The messages of CAT007, one at a time. presence.py has the items of each type, and radar.py the target reports."""

from collections.abc import Callable
from math import cos, hypot, radians, sin, sqrt

from dissector.analysis.check.rules.clauses import CAT007
from dissector.analysis.check.rules.rule import IMPLIED, Rule, Scope
from dissector.analysis.facts import number
from dissector.analysis.interrogations import AMBIGUITIES, REJECTIONS, Kind
from dissector.codec.record import Record

_ANY = (Scope(7),)
_COUNTS = "450.M4 set or 450.M5 set or 450.MS.NB set or 450.MX set or 450.SMS set"
_MODES = "M1 M2 M3A M4 MB MC MD M3S MCS M3O MCO M4S MS CM3A CMC RCMC RCMA M5 M5S SM*"  # SM* are the supermodes

HIGHEST_TARGET_NM = 13  # 79,000 ft
LONGEST_RHO_NM = 255.99  # RHO stays at its end for a target beyond it
# How far 042 may lie from 040, in NM and as a share of the range. In a report it is the tracker's estimate.
REQUEST_SLACK, REPORT_SLACK = (0.5, 0.01), (3.0, 0.03)


def _section(section: str) -> tuple[Scope]:
    return (Scope(7, f"{CAT007} §{section}"),)


def _above(first: str, second: str) -> Callable[[Record], bool]:
    return lambda record: (number(record, first) or 0) > (number(record, second) or 0)


def _positions_differ(record: Record) -> bool:
    """040 has the slant range, and 042 either that or the ground range, at a height that isn't known."""
    rho, theta, x, y = values = [number(record, path) for path in ("040.RHO", "040.THETA", "042.X", "042.Y")]
    if None in values or rho > LONGEST_RHO_NM:
        return False
    east, north = sin(radians(theta)), cos(radians(theta))
    along, across = x * east + y * north, x * north - y * east
    shortest = sqrt(max(rho**2 - HIGHEST_TARGET_NM**2, 0))
    miles, share = REPORT_SLACK if number(record, "410") == Kind.REPORT else REQUEST_SLACK
    return bool(hypot(max(shortest - along, along - rho, 0), across) > miles + share * rho)


def _is_to_itself(record: Record) -> bool:
    index = record.plan.index
    return record.parts[index["010"]] == record.parts[index["025"]]


# In I007/410, 0 is an acknowledge, 1 a reject and 4 a target report. From 5 up are the requests.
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
    Rule("warning", "addressed-to-itself", "025", "010, 025",
         f"the destination is the source, {{010.SAC}}/{{010.SIC}}{IMPLIED}", _section("4.5.4, §6.7"),
         confirm=_is_to_itself),
    Rule("warning", "positions-differ", "042", "040, 042",
         f"it is {{042.X}} NM east and {{042.Y}} NM north, but 007.040 is {{040.RHO}} NM at {{040.THETA}}°{IMPLIED}",
         _section("4.3.2, §6.1"), confirm=_positions_differ),
    Rule("warning", "no-mode-required", "415.RIM",
         "415.RIM, not " + " or ".join(f"415.RIM.{mode} set" for mode in _MODES.split()),
         f"it is to give the modes to interrogate, but names none{IMPLIED}", _ANY),
    Rule("warning", "result-contradictory", "450.TR", f"450.TR.N = 1, 450.TR.A = 1 or 450.TR.C = 1 or {_COUNTS}",
         f"N says that the request was not executed, but it was activated or interrogations are counted{IMPLIED}",
         _ANY),
    Rule("warning", "result-contradictory", "450.TR", f"450.TR.N = 0, 450.TR.A = 0, 450.TR.C = 1 or {_COUNTS}",
         f"A says that the request was never activated, but C is set or interrogations are counted{IMPLIED}", _ANY),
    Rule("warning", "ref-item-misplaced", "RE.TA", "RE.TA, 410 < 5",
         f"it is for a target that is yet to be interrogated, but message type {{410}} is no request{IMPLIED}", _ANY),
    *(Rule("warning", "ref-item-misplaced", item, f"{item}, 410 != 4",
           f"it tells of a target's reply, but message type {{410}} is no target report{IMPLIED}", _ANY)
      for item in ("RE.M5N", "RE.M4E")),
)
# fmt: on
