"""Radars: the messages of CAT007, the reports of CAT048 and CAT007 with their like rules, and the messages of CAT034.

presence.py has the items of each type of message.
"""

from collections.abc import Callable
from math import cos, hypot, radians, sin, sqrt

from dissector.analysis.check.rules.clauses import CAT007, CAT034, CAT048
from dissector.analysis.check.rules.rule import IMPLIED, Rule, Scope
from dissector.analysis.facts import number
from dissector.analysis.interrogations import AMBIGUITIES, REJECTIONS, Kind
from dissector.codec.record import Record

RADAR = Scope(7), Scope(48)
_DIRECTED, _SERVICE = (Scope(7),), (Scope(34),)
# The edition of CAT007 that took over what an edition of CAT048 brought.
_IN_CAT007_SINCE = {"0": "0", "1.20": "1.4", "1.21": "1.5", "1.23": "1.8"}
_COUNTS = "450.M4 set or 450.M5 set or 450.MS.NB set or 450.MX set or 450.SMS set"
_MODES = "M1 M2 M3A M4 MB MC MD M3S MCS M3O MCO M4S MS CM3A CMC RCMC RCMA M5 M5S SM*"  # SM* are the supermodes

HIGHEST_TARGET_NM = 13  # 79,000 ft
LONGEST_RHO_NM = 255.99  # RHO stays at its end for a target beyond it
# How far 042 may lie from 040, in NM and as a share of the range. In a report it is the tracker's estimate.
REQUEST_SLACK, REPORT_SLACK = (0.5, 0.01), (3.0, 0.03)


def sections(in_cat007: str, in_cat048: str, since: str = "0") -> tuple[Scope, Scope]:
    """`since` is the edition of CAT048 that brought the rule."""
    return Scope(7, f"{CAT007} §{in_cat007}", _IN_CAT007_SINCE[since]), Scope(48, f"{CAT048} §{in_cat048}", since)


def descriptor_note(subject: str, since: str) -> tuple[Scope, Scope]:
    return sections(f"5.2.2, note on {subject}", f"5.2.2, note on {subject}", since)


def _later_ref(note: str) -> tuple[Scope]:
    return (Scope(48, f"CAT048 REF 1.13, {note}"),)


def _cat007(section: str) -> tuple[Scope]:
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


def _holds_register(first: int) -> Callable[[Record], bool]:
    return lambda record: (first, 0) in zip(record.pick(("250", "BDS1")), record.pick(("250", "BDS2")), strict=False)


_EXTENDED_RANGE = sections("5.2.5 note 4", "5.2.4 note 4", "1.23")
# From CAT048 1.30, the last report of a track needs no Mode S items.
_MODE_S_REPORTS = (("", (Scope(7), Scope(48, before="1.30"))), (", not 170.TRE = 1", (Scope(48, since="1.30"),)))

# In 020.TYP, 0 is no detection, 2 and 3 are SSR, and 4 to 7 are Mode S. 3, 6 and 7 are combined with PSR.
# fmt: off
RULES = (
    # The messages of CAT007. In 410, 0 is an acknowledge, 1 a reject and 4 a target report. From 5 up are the requests.
    # The reject that such a request earns has to quote its number.
    Rule("error", "request-number-zero", "400.RN", "400.RN = 0, 410 != 1",
         "the request number is 0, but must be 1 or more", _cat007("5.2.29 note 5")),
    Rule("error", "not-one-subfield", "415", "415.RIM, 415.MIPT",
         "it must hold either RIM or MIPT, but holds both", _DIRECTED),
    Rule("error", "not-one-subfield", "415", "415 empty",
         "it must hold either RIM or MIPT, but holds neither", _DIRECTED),
    Rule("error", "registers-without-address", "440", "440, no 220",
         "registers are requested, but the aircraft address 007.220 is absent", _DIRECTED),
    Rule("error", "empty-item", "440", "440 empty",
         "REP is 0, but at least one register must follow", _DIRECTED),
    *(Rule("error", "empty-item", item, f"{item} empty",
           "the primary subfield announces no subfield, but at least one must follow", _DIRECTED)
      for item in ("085", "450")),
    Rule("error", "altitude-band-inverted", "RE.TA", "RE.TA",
         "the minimum, {RE.TA.MIN} ft, is above the maximum, {RE.TA.MAX} ft; the maximum is sent first", _DIRECTED,
         confirm=_above("RE.TA.MIN", "RE.TA.MAX")),
    Rule("warning", "window-inverted", "420", "420",
         "the window starts at {420.RS} NM, beyond its end at {420.RE} NM", _DIRECTED,
         confirm=_above("420.RS", "420.RE")),
    Rule("warning", "mode5-format-undefined", "415.RIM.M5FORMAT",
         "415.RIM.M5 set or 415.RIM.M5S set or 415.RIM.SM5* set, 415.RIM.M5FORMAT != 0..9 16..23",
         "Mode 5 is requested in format {415.RIM.M5FORMAT}, but the formats are 0 to 9 and 16 to 23", _DIRECTED),
    *(Rule("warning", "reason-misplaced", "030", f"030 = {code}, 410 != 0",
           f"code {code} is for an acknowledge, but the message type is {{410}}", _cat007("5.2.4, §6.5"))
      for code in AMBIGUITIES),
    *(Rule("warning", "reason-misplaced", "030", f"030 = {code}, 410 != 1",
           f"code {code} is for a reject, but the message type is {{410}}", _DIRECTED)
      for code in REJECTIONS),
    Rule("note", "reason-missing", "030", "410 = 1, no 030",
         "the reject gives no cause; table 6.7 allows that, but the text asks for one", _cat007("5.2.31, §6.6")),
    Rule("warning", "addressed-to-itself", "025", "010, 025",
         f"the destination is the source, {{010.SAC}}/{{010.SIC}}{IMPLIED}", _cat007("4.5.4, §6.7"),
         confirm=_is_to_itself),
    Rule("warning", "positions-differ", "042", "040, 042",
         f"it is {{042.X}} NM east and {{042.Y}} NM north, but 007.040 is {{040.RHO}} NM at {{040.THETA}}°{IMPLIED}",
         _cat007("4.3.2, §6.1"), confirm=_positions_differ),
    Rule("warning", "no-mode-required", "415.RIM",
         "415.RIM, not " + " or ".join(f"415.RIM.{mode} set" for mode in _MODES.split()),
         f"it is to give the modes to interrogate, but names none{IMPLIED}", _DIRECTED),
    Rule("warning", "result-contradictory", "450.TR", f"450.TR.N = 1, 450.TR.A = 1 or 450.TR.C = 1 or {_COUNTS}",
         f"N says that the request was not executed, but it was activated or interrogations are counted{IMPLIED}",
         _DIRECTED),
    Rule("warning", "result-contradictory", "450.TR", f"450.TR.N = 0, 450.TR.A = 0, 450.TR.C = 1 or {_COUNTS}",
         f"A says that the request was never activated, but C is set or interrogations are counted{IMPLIED}",
         _DIRECTED),
    Rule("warning", "ref-item-misplaced", "RE.TA", "RE.TA, 410 < 5",
         f"it is for a target that is yet to be interrogated, but message type {{410}} is no request{IMPLIED}",
         _DIRECTED),
    *(Rule("warning", "ref-item-misplaced", item, f"{item}, 410 != 4",
           f"it tells of a target's reply, but message type {{410}} is no target report{IMPLIED}", _DIRECTED)
      for item in ("RE.M5N", "RE.M4E")),

    # Items that others call for
    Rule("error", "position-missing", "040", "020.TYP >= 1, no 040",
         "TYP is {020.TYP}, a detection, but the measured position is absent", RADAR),
    Rule("note", "position-in-cancellation", "040", "040, 020.TYP = 0, 170.TRE = 1",
         "an end-of-track report with no detection carries a position", RADAR),
    *(Rule("error", "mode-s-item-missing", item, f"020.TYP >= 4, no {item}{unless}",
           f"TYP is {{020.TYP}}, a Mode S detection, but {{cat}}.{item} is absent", scopes)
      for item in ("220", "230") for unless, scopes in _MODE_S_REPORTS),
    *(Rule("warning", "mode-s-item-missing", "230", f"020.TYP < 4, 220 set, no 230{unless}",
           "the aircraft address makes this a Mode S target, but {cat}.230 is absent", scopes)
      for unless, scopes in _MODE_S_REPORTS),
    *(Rule("warning", "mode-s-item-missing", "220", f"020.TYP < 4, 240 or 250 or 260, no 220{unless}",
           "its identification, registers or advisory make this a Mode S target, but {cat}.220 is absent", scopes)
      for unless, scopes in _MODE_S_REPORTS),
    # 161 alone proves no track: it may number a plot.
    *(Rule("error", "track-item-missing", item, f"020, {witness}, no {item}{unless}",
           f"{{cat}}.{witness} makes this a track, but {{cat}}.{item} is absent", RADAR)
      for witness, item, unless in (("170", "161", ""), ("200", "161", ""), ("200", "170", ""),
                                    ("170", "200", ", not 170.TRE = 1"))),
    Rule("warning", "track-code-missing", "070", "020.TYP = 2 3, 170.RAD = 0 2, 170.CNF = 0, not 170.TRE = 1, no 070",
         "a confirmed SSR track has no Mode 3/A code; without a reply, the tracker's must be sent with L set", RADAR),
    *(Rule("note", "track-code-unflagged", f"{item}.L", f"020.TYP = 0 1, 170, not 170.TRE = 1, {item}.L = 0",
           "TYP is {020.TYP}, so no reply came, but L does not mark the code as the tracker's", RADAR)
      for item in ("050", "055", "070")),
    *(Rule("note", "differences-missing", "130", f"020.TYP = 3 6 7, 130, no 130.{subfield}",
           "a combined report should hold RPD and APD", RADAR)
      for subfield in ("RPD", "APD")),
    Rule("error", "not-one-subfield", "120", "120.CAL, 120.RDS",
         "it must hold either CAL or RDS, but holds both", RADAR),
    Rule("error", "not-one-subfield", "120", "120, not 120.CAL or 120.RDS",
         "it must hold either CAL or RDS, but holds neither", RADAR),

    *(Rule("warning", "qualifier-alone", item, f"{item} set, no {code}",
           f"it gives the confidence in a code, but the code, {{cat}}.{code}, is absent{IMPLIED}", RADAR)
      for item, code in (("060", "050"), ("065", "055"), ("080", "070"))),

    # Items that tell one thing twice. In 230.STAT, 4 and 5 have SPI, and 0 to 3 don't.
    Rule("warning", "spi-differs", "020.SPI", "020.TYP >= 4, 020.SPI = 0, 230.STAT = 4 5",
         f"it is 0, but the flight status in {{cat}}.230, {{230.STAT}}, has SPI{IMPLIED}", descriptor_note("SPI", "0")),
    # A Mode 5 reply sets SPI too.
    Rule("warning", "spi-differs", "020.SPI",
         "020.TYP = 5 7, 020.SPI = 1, 230.STAT = 0..3, not 085 or RE.MD5 or RE.M5N",
         f"it is 1, but the flight status in {{cat}}.230, {{230.STAT}}, has no SPI{IMPLIED}",
         descriptor_note("SPI", "0")),
    *(Rule("warning", "detection-differs", "020.TYP", f"020.TYP = {kinds}, {witness}",
           f"TYP is {{020.TYP}}, {words}{IMPLIED}", _DIRECTED)
      for kinds, witness, words in (
          ("0 1", "no 170, 050.L = 0 or 055.L = 0 or 070.L = 0 or 090 or 020.FOEFRI = 1 2 or RE.M4E.FOEFRI set",
           "a plot with no reply, but it has a reply's code, level or Mode 4 result"),
          ("1", "130.SRL set or 130.SRR set or 130.SAM set", "PSR alone, but 007.130 describes SSR replies"),
          ("2 4 5", "130.PRL set or 130.PAM set or 130.RPD set or 130.APD set",
           "with no PSR, but 007.130 describes a primary plot"))),
    Rule("warning", "detection-differs", "020.TYP", "020.TYP = 2 4 5, RE.RPC set",
         f"TYP is {{020.TYP}}, with no PSR, but the REF's RPC describes a primary plot{IMPLIED}",
         (Scope(48, "CAT048 REF 1.9 §2.6"),)),
    Rule("warning", "altitude-resolution", "090",
         "230.ARC = 0, 090.FL off-grid 1, not 085.SUM.MC = 1 or RE.M5N.SUM.MC = 1",
         f"007.230 says that the aircraft reports 100 ft steps, but the level is {{090.FL}}{IMPLIED}", _DIRECTED),

    # Warnings and errors, I048/030
    Rule("error", "condition-zero", "030", "030 = 0",
         "code 0 is sent, but the item is to be left out when there is no condition", RADAR),
    Rule("error", "condition-missing", "030", "030 = 33 34, not 030 = 15",
         "codes 33 and 34 must come with code 15", (Scope(48, since="1.28"),)),
    Rule("warning", "condition-missing", "030", "030 = 33 34, not 030 = 15",
         "codes 33 and 34 must come with code 15 in CAT048, from which CAT007 takes them",
         (Scope(7, f"{CAT048} §5.2.3", "1.12"),)),
    Rule("note", "condition-missing", "030", "100, no 090, not 030 = 18",
         "{cat}.100 without a flight level is an undecodable Mode C code, which should bring code 18",
         sections("5.2.14 note 1", "5.2.12 note 1")),
    Rule("warning", "condition-contradicted", "030", "030 = 18, 090.V = 0, 090.G = 0",
         f"code 18 calls the altitude code undecodable, but 007.090 has a validated level{IMPLIED}", _DIRECTED),

    # Codes and heights
    *(Rule("error", "confidence-needless", item, f"{item}, not {item} set",
           "every pulse is of high quality, but the item is to be sent only when one is low", RADAR)
      for item in ("060", "065", "080")),
    Rule("error", "mode-c-needless", "100", "090.V = 0, 090.G = 0, 100.V = 0, 100.G = 0",
         "the Mode C code is validated and decoded, but the item is only for one that is not", RADAR),
    Rule("warning", "mode-s-pulse-quality", "100", "020.TYP >= 4, 100.Q* set",
         "a pulse is marked as of low quality, but for a Mode S reply all quality bits are 0", RADAR),
    # In Mode S, the G of 070 tells of error correction instead.
    *(Rule("note", "smoothed-code-garbled", f"{item}.G", f"{item}.L = 1, {item}.G = 1{unless}",
           "G is 1, but is to be 0 in a code that the tracker supplied (L is 1)", RADAR)
      for item, unless in (("050", ""), ("055", ""), ("070", ", 020.TYP < 4"))),
    # No "shall" forbids this code. CDM 3 had the same name until 1.22 made it "unknown", and real radars send that.
    Rule("warning", "invalid-value", "170.RAD", "170.RAD = 3",
         "it is 3, invalid, so no type of sensor maintains the track", RADAR),

    # Registers
    Rule("error", "empty-item", "250", "250 empty",
         "REP is 0, but at least one register must follow", RADAR),
    *(Rule("warning", "register-misplaced", "250", f"250.BDS1 = {first}, 250.BDS2 = 0",
           f"register {first},0 belongs in {{cat}}.{item}", sections("5.2.27 notes 1, 2", "5.2.25 notes 1, 2"),
           confirm=_holds_register(first))
      for first, item in ((2, "240"), (3, "260"))),

    # The REF against the record
    Rule("error", "foe-beside-m4e", "020.FOEFRI", "RE.M4E, 020.FOEFRI set, 020.FOEFRI != 3 or RE.M4E.FOEFRI set",
         "FOE/FRI is {020.FOEFRI}, but must be 0 when M4E gives the result (here {RE.M4E.FOEFRI})",
         descriptor_note("FOE/FRI", "1.20")),
    Rule("warning", "empty-item", "RE.RPC", "RE.RPC empty",
         f"the primary subfield announces no subfield, so the item says nothing{IMPLIED}", (Scope(48),)),
    Rule("error", "extended-range-missing", "020.ERR", "020.ERR = 1, not RE.ERR",
         "the ERR bit is 1, but no REF item ERR gives the range", descriptor_note("ERR", "1.23")),
    Rule("error", "extended-range-unflagged", "020.ERR", "RE.ERR, 020, not 020.ERR = 1",
         "the REF holds ERR, but the ERR bit is not set", descriptor_note("ERR", "1.23")),
    Rule("error", "extended-range-too-short", "RE.ERR", "RE.ERR < 256",
         "ERR is {RE.ERR} NM, but is only for ranges from 256 NM", _EXTENDED_RANGE),
    Rule("error", "extended-range-too-short", "RE.ERR", "RE.ERR = 256",
         "ERR is 256 NM, but before REF 1.10 is only for ranges beyond that", (Scope(48, ref_before="1.10"),)),
    Rule("error", "extended-range-alone", "040", "RE.ERR, no 040",
         "the REF holds ERR, but {cat}.040, which must come with it, is absent", _EXTENDED_RANGE),
    # RHO ends at 255.996 NM, and the step before that is 255.992.
    Rule("note", "extended-range-rho", "040.RHO", "RE.ERR, 040.RHO < 255.995",
         "RHO is {040.RHO} NM; beside ERR its highest value is recommended", _EXTENDED_RANGE),
    Rule("error", "filler-not-zero", "RE.RTC.PTL.PLOTNR", "RE.RTC.PTL.SCN = 0, RE.RTC.PTL.PLOTNR set",
         "it is {RE.RTC.PTL.PLOTNR}, but must be 0 while SCN is 0", _later_ref("RTC/PTL note 1")),
    *(Rule("error", "filler-not-zero", f"RE.RTC.TC.TCODE{mode}",
           f"RE.RTC.TC.TCOUNT{mode} = 0, RE.RTC.TC.TCODE{mode} set",
           f"it must be 0 while TCOUNT{mode} is 0", _later_ref("RTC/TC note 2"))
      for mode in "123"),
    Rule("error", "link-unflagged", "020.SCN.VAL", "RE.RTC.PTL.SCN = 1, 020.SCN.EP = 1, 020.SCN.VAL = 0",
         "it is 0, but must be 1 when PTL links the track to an SCN plot", _later_ref("RTC/PTL note 2")),
    Rule("error", "link-unflagged", "020.ADSB.VAL", "RE.RTC.ATL >= 0, 020.ADSB.EP = 1, 020.ADSB.VAL = 0",
         "it is 0, but must be 1 when ATL links the track to an ADS-B report", _later_ref("RTC/ATL note")),
    *(Rule("error", "invalid-value", f"RE.RTC.DLK.{field}", f"RE.RTC.DLK.{field} = 3",
           "it is 3, which is the invalid value", _later_ref("RTC/DLK"))
      for field in ("ORIGIN", "STATE")),

    # Service messages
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
         confirm=_above("100.RHOST", "100.RHOEND")),
)
# fmt: on
