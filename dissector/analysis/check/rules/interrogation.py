"""The messages of CAT007, one at a time."""

from dissector.analysis.check.rules.clauses import CAT007
from dissector.analysis.check.rules.rule import Faults, Fields, Scope, rule
from dissector.analysis.transactions import AMBIGUITIES, REJECTIONS, Kind

# Table 6.7, less the items of every message: what each type must hold, and what else it may.
_REPORT_ITEMS = "030 040 042 050 055 060 065 070 080 085 090 100 110 120 130 161 170 200 210 220 230 240 250 260"
_TABLE: dict[float | None, tuple[str, str]] = {
    Kind.ACKNOWLEDGE: ("", "030"),
    Kind.REJECT: ("", "030"),
    Kind.FINISHED: ("450", "030"),
    Kind.COMPLETED: ("", "030 450"),
    Kind.REPORT: ("020", _REPORT_ITEMS),
    Kind.POSITION: ("040 042", "200 220 415 440"),
    Kind.WINDOW: ("420", "220 415 440"),
    Kind.TRACK: ("161", "220 415 440"),
    Kind.REGISTERS: ("220 440", "415"),
}
_TABLE_ITEMS = sorted({item for columns in _TABLE.values() for item in " ".join(columns).split()})
_SUMMARY = Scope(7, f"{CAT007} §6.7")
_MODE_5_MODES = ("M5", "M5S", "SM5S", "SM54", "SM5C", "SM53", "SM52", "SM51")


@rule("item-missing", "error", _SUMMARY, needs="410")
def item_missing(record: Fields) -> Faults:
    kind = record.number("410")
    for item in _TABLE.get(kind, ("", ""))[0].split():
        if record.lacks(item):
            yield item, f"message type {kind} must hold {record.name(item)}, but it is absent"


@rule("item-forbidden", "error", _SUMMARY, needs="410")
def item_forbidden(record: Fields) -> Faults:
    kind = record.number("410")
    for item in _TABLE_ITEMS if kind in _TABLE else ():
        if record.has(item) and item not in " ".join(_TABLE[kind]).split():
            yield item, f"message type {kind} must not hold {record.name(item)}, but it is present"


@rule("request-number-zero", "error", Scope(7, f"{CAT007} §5.2.29 note 5"), needs="400 410")
def request_number_zero(record: Fields) -> Faults:
    # The reject that such a request earns has to quote its number.
    if record.number("400.RN") == 0 and record.number("410") != Kind.REJECT:
        yield "400.RN", "the request number is 0, but must be 1 or more"


@rule("not-one-subfield", "error", Scope(7), needs="415")
def not_one_mode_subfield(record: Fields) -> Faults:
    if (found := len(record.members("415"))) != 1:
        yield "415", f"it must hold either RIM or MIPT, but holds {'both' if found else 'neither'}"


@rule("registers-without-address", "error", Scope(7), needs="440")
def registers_without_address(record: Fields) -> Faults:
    if record.lacks("220"):
        yield "440", "registers are requested, but the aircraft address 007.220 is absent"


@rule("empty-item", "error", Scope(7), reads="250 440")
def empty_repetition(record: Fields) -> Faults:
    for item in ("250", "440"):
        if record.has(item) and not record.values(item):
            yield item, "REP is 0, but at least one register must follow"


@rule("empty-item", "error", Scope(7), reads="085 450")
def empty_compound(record: Fields) -> Faults:
    for item in ("085", "450"):
        if record.values(item) == [{}]:
            yield item, "the primary subfield announces no subfield, but at least one must follow"


@rule("altitude-band-inverted", "error", Scope(7), needs="RE")
def altitude_band_inverted(record: Fields) -> Faults:
    lowest, highest = record.number("RE.TA.MIN"), record.number("RE.TA.MAX")
    if lowest is not None and highest is not None and lowest > highest:
        yield "RE.TA", f"the minimum, {lowest:g} ft, is above the maximum, {highest:g} ft; the maximum is sent first"


@rule("window-inverted", "warning", Scope(7), needs="420")
def window_inverted(record: Fields) -> Faults:
    start, end = record.number("420.RS"), record.number("420.RE")
    if start is not None and end is not None and start > end:
        yield "420", f"the window starts at {start:g} NM, beyond its end at {end:g} NM"


@rule("mode5-format-undefined", "warning", Scope(7), needs="415")
def mode5_format_undefined(record: Fields) -> Faults:
    found = record.number("415.RIM.M5FORMAT") or 0
    if not (found <= 9 or 16 <= found <= 23) and any(record.number(f"415.RIM.{mode}") for mode in _MODE_5_MODES):
        yield "415.RIM.M5FORMAT", f"Mode 5 is requested in format {found}, but the formats are 0 to 9 and 16 to 23"


@rule("reason-misplaced", "warning", Scope(7), needs="030 410")
def reason_misplaced(record: Fields) -> Faults:
    is_reject = record.number("410") == Kind.REJECT
    for code in record.values("030"):
        if code in (AMBIGUITIES if is_reject else REJECTIONS):
            meant_for = "an acknowledge" if is_reject else "a reject"
            yield "030", f"code {code} is for {meant_for}, but the message type is {record.number('410')}"


@rule("register-misplaced", "warning", Scope(7, f"{CAT007} §5.2.27 notes 1, 2"), needs="250")
def register_misplaced(record: Fields) -> Faults:
    for address in zip(record.values("250.BDS1"), record.values("250.BDS2"), strict=False):
        if address in ((2, 0), (3, 0)):
            yield "250", f"register {address[0]},0 belongs in 007.{'240' if address[0] == 2 else '260'}"
