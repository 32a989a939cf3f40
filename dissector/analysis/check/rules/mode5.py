"""Mode 5, wherever it is carried: I007/085, MD5, M5N and CAT021's MES."""

from collections.abc import Iterator

from dissector.analysis.check.rules.radar import descriptor_note
from dissector.analysis.check.rules.rule import Faults, Fields, Scope, rule

_RADAR = Scope(7), Scope(48)
_ALL = *_RADAR, Scope(21)
_CARRIERS = {7: ("085", "RE.M5N"), 21: ("RE.MES",), 48: ("RE.MD5", "RE.M5N")}
_XPP = descriptor_note("XPP", "1.21")


def _carriers(record: Fields) -> Iterator[str]:
    return filter(record.has, _CARRIERS[record.edition.cat])


def _pulses(record: Fields, carrier: str) -> list[str]:
    return [name for name, is_set in record.members(f"{carrier}.XP").items() if is_set]


@rule("summary-without-item", "error", *_ALL, reads="085 RE")
def summary_without_item(record: Fields) -> Faults:
    for carrier in _carriers(record):
        meant = {"M1": ("055", f"{carrier}.EM1"), "M2": ("050",), "M3": ("070",), "MC": ("090",)}
        if carrier == "RE.MES":  # it leaves out a Mode 1 or Mode 2 code of 0000, so M1 and M2 may stand alone
            meant = {"M3": ("070",), "MC": ("145",)}
        for flag, paths in meant.items():
            if record.number(f"{carrier}.SUM.{flag}") and all(map(record.lacks, paths)):
                yield f"{carrier}.SUM.{flag}", f"{flag} is 1, but there is no {' or '.join(map(record.name, paths))}"


@rule("summary-missing", "warning", *_RADAR, reads="085 RE")
def summary_missing(record: Fields) -> Faults:
    for carrier in _carriers(record):
        data = [name for name in ("PMN", "POS", "GA", "FOM") if record.has(f"{carrier}.{name}")]
        if data and record.lacks(f"{carrier}.SUM"):
            yield f"{carrier}.SUM", f"{data[0]} comes from Mode 5, but SUM, due after any interrogation, is absent"


@rule("mode5-both-formats", "warning", *_RADAR, needs="RE", reads="085")
def both_formats(record: Fields) -> Faults:
    old, new = _CARRIERS[record.edition.cat]
    if record.has(old) and record.has(new):
        yield new, f"it comes with {record.name(old)}, but equipment is to use either the old format or the new"


@rule("altitude-resolution", "warning", *_RADAR, reads="085 RE")
def altitude_resolution(record: Fields) -> Faults:
    for carrier in _carriers(record):
        if record.number(f"{carrier}.GA.RES") == 0 and (feet := record.number(f"{carrier}.GA.GA") or 0) % 100:
            yield f"{carrier}.GA", f"RES says 100 ft steps, but GA is {feet:g} ft; its LSB is 25 ft whatever RES says"


@rule("x-pulse-unflagged", "error", *_XPP, needs="020", reads="085 RE")
def x_pulse_unflagged(record: Fields) -> Faults:
    for carrier in _carriers(record):
        if (pulses := _pulses(record, carrier)) and not record.number("020.XPP"):
            yield "020.XPP", f"{record.name(carrier)}.XP has {', '.join(pulses)} set, but XPP is not set"


@rule("x-pulse-missing", "error", Scope(7), needs="020 085", reads="RE")
def x_pulse_missing(record: Fields) -> Faults:
    if record.number("020.XPP") and not any(_pulses(record, carrier) for carrier in _carriers(record)):
        yield "085.XP", "XPP is 1, but no X-pulse subfield shows a pulse"


@rule("x-pulse-unexplained", "warning", Scope(7), Scope(48, since="1.21"), needs="020 RE", reads="085")
def x_pulse_unexplained(record: Fields) -> Faults:
    # The REFs ask for the subfield only if the pulse came in Mode 5, which XPP doesn't tell.
    carriers = list(_carriers(record))
    is_shown = any(_pulses(record, carrier) for carrier in carriers)
    if record.number("020.XPP") and carriers and "085" not in carriers and not is_shown:
        yield f"{carriers[0]}.XP", "XPP is 1, but no X-pulse subfield shows a pulse, as one from Mode 5 must"


@rule("x-pulse-pairing", "error", *_ALL, needs="RE", reads="085")
def x_pulse_pairing(record: Fields) -> Faults:
    for carrier in _carriers(record):
        pulses = set(_pulses(record, carrier)) if carrier != "085" else set()
        if "XP" in pulses and "X5" not in pulses:
            yield f"{carrier}.XP", "XP is 1, so X5 must be 1 too"
        elif "X5" in pulses and not pulses & {"X2", "X3", "XP"}:
            yield f"{carrier}.XP", "X5 is 1, so one of X2, X3 and XP must be 1 too"


@rule("x-pulse-meaningless", "note", *_ALL, needs="RE", reads="085")
def x_pulse_meaningless(record: Fields) -> Faults:
    for carrier in _carriers(record):
        if carrier != "085" and {"X1", "XC"} & set(_pulses(record, carrier)):
            yield f"{carrier}.XP", "X1 or XC is 1, but Mode 1 and Mode C have no X-pulse"
