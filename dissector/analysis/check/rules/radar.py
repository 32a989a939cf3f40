"""Radar target reports: CAT048, and message type 4 of CAT007, which has the same items."""

from dissector.analysis.check.rules.clauses import CAT007
from dissector.analysis.check.rules.rule import Faults, Fields, Scope, rule

# These encoding rules were read in CAT007's text, not in CAT048's, so for CAT048 they only warn.
_SHARED = Scope(7), Scope(48, severity="warning")
_FIRST_MODE_S_TYPE = 4
_NO_REPLY = 3
_LONGEST_RHO = 256 - 1 / 256


def descriptor_note(subject: str, since: str) -> tuple[Scope, Scope]:
    """A note to item 020, which CAT048 has had `since` an edition."""
    return Scope(7, f"{CAT007} §5.2.2, note on {subject}"), Scope(48, f"CAT048, I048/020, note on {subject}", since)


_EXTENDED_RANGE = Scope(7, f"{CAT007} §5.2.5 note 4"), Scope(48, "CAT048, I048/040, note 4", "1.23")


def _is_mode_s(record: Fields) -> bool:
    return (record.number("020.TYP") or 0) >= _FIRST_MODE_S_TYPE


@rule("position-missing", "error", *_SHARED, needs="020")
def position_missing(record: Fields) -> Faults:
    if (detection := record.number("020.TYP")) and record.lacks("040"):
        yield "040", f"TYP is {detection}, a detection, but the measured position is absent"


@rule("position-in-cancellation", "note", Scope(7), Scope(48), needs="020 170")
def position_in_cancellation(record: Fields) -> Faults:
    if record.has("040") and record.number("020.TYP") == 0 and record.number("170.TRE"):
        yield "040", "an end-of-track report with no detection carries a position"


@rule("mode-s-item-missing", "error", *_SHARED, needs="020")
def mode_s_item_missing(record: Fields) -> Faults:
    for item in ("220", "230") if _is_mode_s(record) else ():
        if record.lacks(item):
            yield item, f"TYP is {record.number('020.TYP')}, a Mode S detection, but {record.name(item)} is absent"


@rule("track-item-missing", "error", *_SHARED, needs="020", reads="170")
def track_item_missing(record: Fields) -> Faults:
    # 161 alone proves no track: it may number a plot.
    if witness := next(filter(record.has, ("170", "200")), None):
        for item in ("161", "170") if record.number("170.TRE") else ("161", "170", "200"):
            if record.lacks(item):
                yield item, f"{record.name(witness)} makes this a track, but {record.name(item)} is absent"


@rule("condition-zero", "error", *_SHARED, needs="030")
def condition_zero(record: Fields) -> Faults:
    if 0 in record.values("030"):
        yield "030", "code 0 is sent, but the item is to be left out when there is no condition"


@rule("confidence-needless", "error", *_SHARED, reads="060 065 080")
def confidence_needless(record: Fields) -> Faults:
    for item in ("060", "065", "080"):
        if (pulses := record.members(item)) and not any(pulses.values()):
            yield item, "every pulse is of high quality, but the item is to be sent only when one is low"


@rule("mode-c-needless", "error", *_SHARED, needs="090 100")
def mode_c_needless(record: Fields) -> Faults:
    if all(record.number(flag) == 0 for flag in ("090.V", "090.G", "100.V", "100.G")):
        yield "100", "the Mode C code is validated and decoded, but the item is only for one that is not"


@rule("smoothed-code-garbled", "note", Scope(7), Scope(48), needs="020", reads="050 055 070")
def smoothed_code_garbled(record: Fields) -> Faults:
    # In Mode S, the G of 070 tells of error correction instead.
    for item in ("050", "055") if _is_mode_s(record) else ("050", "055", "070"):
        if record.number(f"{item}.L") and record.number(f"{item}.G"):
            yield f"{item}.G", "G is 1, but is to be 0 in a code that the tracker supplied (L is 1)"


@rule("not-one-subfield", "error", *_SHARED, needs="120")
def not_one_doppler_subfield(record: Fields) -> Faults:
    if (found := len(record.members("120"))) != 1:
        yield "120", f"it must hold either CAL or RDS, but holds {'both' if found else 'neither'}"


@rule("foe-beside-m4e", "error", *descriptor_note("FOE/FRI", "1.20"), needs="020 RE")
def foe_beside_m4e(record: Fields) -> Faults:
    basic, detailed = record.number("020.FOEFRI"), record.number("RE.M4E.FOEFRI")
    if basic and detailed is not None and (basic != _NO_REPLY or detailed):
        yield "020.FOEFRI", f"FOE/FRI is {basic}, but must be 0 when M4E gives the result (here {detailed})"


@rule("extended-range-missing", "error", *descriptor_note("ERR", "1.23"), needs="020", reads="RE")
def extended_range_missing(record: Fields) -> Faults:
    # A REF of an edition without ERR may hold it among the items that could not be read.
    if record.number("020.ERR") and not record.has("RE.ERR") and (record.lacks("RE.ERR") or not record.ref_goes_on):
        yield "020.ERR", "the ERR bit is 1, but no REF item ERR gives the range"


@rule("extended-range-unflagged", "error", *descriptor_note("ERR", "1.23"), needs="020 RE")
def extended_range_unflagged(record: Fields) -> Faults:
    if record.has("RE.ERR") and not record.number("020.ERR"):
        yield "020.ERR", "the REF holds ERR, but the ERR bit is not set"


@rule("extended-range-too-short", "error", *_EXTENDED_RANGE, needs="RE")
def extended_range_too_short(record: Fields) -> Faults:
    if (distance := record.number("RE.ERR")) is not None and distance <= _LONGEST_RHO:
        yield "RE.ERR", f"ERR is {distance:g} NM, but is only for ranges from 256 NM"


@rule("extended-range-alone", "error", *_EXTENDED_RANGE, needs="RE")
def extended_range_alone(record: Fields) -> Faults:
    if record.has("RE.ERR") and record.lacks("040"):
        yield "040", f"the REF holds ERR, but {record.name('040')}, which must come with it, is absent"


@rule("extended-range-rho", "note", *_EXTENDED_RANGE, needs="040 RE")
def extended_range_rho(record: Fields) -> Faults:
    if record.has("RE.ERR") and (rho := record.number("040.RHO")) is not None and rho < _LONGEST_RHO:
        yield "040.RHO", f"RHO is {rho:g} NM; beside ERR its highest value is recommended"
