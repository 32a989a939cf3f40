"""The rules that a whole CAT007 transaction can break: its order, and each answer against the request.

A message that is absent may have been lost by the recording. So only what no lost packet explains is an error.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dissector.analysis.check.rules.clauses import CAT007, CAT007_REF, cited
from dissector.analysis.check.rules.rule import IMPLIED, Breach
from dissector.analysis.interrogations import DUPLICATE_REQUEST, SAME_TRACK, Counts, Kind, Message, Result
from dissector.analysis.transactions import ANSWER_SECONDS, COMPLETION_SECONDS, Transaction
from dissector.problems import Severity

STAMP_SLACK_SECONDS = 0.5  # a sensor may stamp its messages in different parts of its equipment
NEARLY_ALL_ROUND = 350  # degrees
LOCKOUT_OVERRIDDEN = 2  # in I007/450
UNLESS_LOST = "; a packet that the recording lost would look the same"

_IN_TIME_ORDER = (
    ("acknowledge", "finished"),
    ("acknowledge", "report"),
    ("finished", "completed"),
    ("report", "completed"),
)
_MODES = {"M4": "Mode 4", "M5": "Mode 5", "MS": "Mode S all-call", "MX": "Mark X", "SMS": "selective Mode S"}


class Lapse(NamedTuple):
    """The message to point at, and what is wrong. `severity` replaces that of the rule."""

    message: Message
    words: str
    severity: Severity | None = None


Lapses = Iterator[Lapse]
Test = Callable[[Transaction], Lapses]


class TransactionRule(NamedTuple):
    """Only the first lapse that `test` gives counts."""

    code: str
    severity: Severity
    sections: str
    document: str
    test: Test


TRANSACTION_RULES: list[TransactionRule] = []


def _rule(code: str, severity: Severity, sections: str, document: str = CAT007) -> Callable[[Test], None]:
    return lambda test: TRANSACTION_RULES.append(TransactionRule(code, severity, sections, document, test))


def transaction_breaches(it: Transaction) -> Iterator[tuple[Message, Breach]]:
    has_own_reports = it.evidence and not (it.is_ambiguous or it.is_confusable)
    for code, severity, sections, document, test in TRANSACTION_RULES if has_own_reports else _WITHOUT_REPORTS:
        if lapse := next(test(it), None):
            words = f"request {it.number} of client {it.client} {lapse.words}"
            clause = cited(f"{document} {sections}", lapse.message.edition if document == CAT007 else None)
            yield lapse.message, Breach(lapse.severity or severity, code, None, words, clause)


# The order of the messages


@_rule("no-answer", "warning", "§7.2, §5.2.30 note 1")
def _no_answer(it: Transaction) -> Lapses:
    if it.request and not it.answer and (it.outcome == "unanswered" or not it.is_silent):
        then = "the recording goes on" if it.is_silent else "the sensor acted on it"
        yield Lapse(it.request, f"got neither an acknowledge nor a reject, although {then}{UNLESS_LOST}")


@_rule("answer-late", "warning", "§7.2")
def _answer_late(it: Transaction) -> Lapses:
    if not it.answer or it.is_confusable:
        return
    if it.request and (earlier := [sent for sent in (it.finished, it.first_report) if sent and sent < it.answer]):
        yield Lapse(it.answer, f"was answered only after it was carried out in frame {min(earlier).frame}")
    if (seconds := it.latency(it.answer) or 0) > ANSWER_SECONDS:
        yield Lapse(it.answer, f"was answered after {seconds:.1f} s, but the answer is due at once")


@_rule("answers-contradict", "warning", "§7.2")
def _answers_contradict(it: Transaction) -> Lapses:
    if it.contrary_answer and it.answer:
        words = f"was both acknowledged and rejected; the first answer is in frame {it.answer.frame}{UNLESS_LOST}"
        yield Lapse(it.contrary_answer, words)


@_rule("number-unrequested", "warning", "§5.2.29 notes 1, 2")
def _unrequested(it: Transaction) -> Lapses:
    if it.unrequested:
        yield Lapse(it.first, f"was never sent, yet the sensor uses its number{UNLESS_LOST}")


@_rule("addresses-unswapped", "warning", "§5.2.1, §5.2.3, §6.7")
def _addresses_unswapped(it: Transaction) -> Lapses:
    if it.unswapped:
        yield Lapse(it.unswapped, f"is answered with the client in 007.010 and the sensor in 007.025{IMPLIED}")


@_rule("number-reused", "warning", "§5.2.29 note 3")
def _number_reused(it: Transaction) -> Lapses:
    if not it.request or not it.clashes_with:
        return
    words = f"reuses the number of the exchange from frame {it.clashes_with.frame}, which is still open"
    if DUPLICATE_REQUEST in it.reasons or it.finished_again:  # the sensor shows that it was
        yield Lapse(it.request, words, "error")
    yield Lapse(it.request, words + UNLESS_LOST)


@_rule("duplicate-accepted", "warning", "§5.2.29 note 3")
def _duplicate_accepted(it: Transaction) -> Lapses:
    if not it.duplicate_accepted or not it.answer:
        return
    words = "was acknowledged, although an open exchange held its number"
    yield Lapse(it.answer, words, "error") if it.finished_again else Lapse(it.answer, words + UNLESS_LOST)


@_rule("report-after-completed", "error", "§7.5")
def _report_after_completed(it: Transaction) -> Lapses:
    if not it.first_late_report or not it.completed or it.rejected or it.duplicate_accepted:
        return
    words = f"got a target report after its completed in frame {it.completed.frame}"
    if it.request:
        yield Lapse(it.first_late_report, words)
    # Where requests are not recorded, one lost acknowledge hides the start of the next exchange.
    yield Lapse(it.first_late_report, words + UNLESS_LOST, "warning")


@_rule("activity-after-reject", "warning", "§7.2")
def _activity_after_reject(it: Transaction) -> Lapses:
    if not it.rejected or not it.answer:
        return
    later = [message for message in (it.first_late_report, it.finished, it.completed) if message]
    if later and min(later) > it.answer:
        yield Lapse(min(later), f"was carried out, although it was rejected in frame {it.answer.frame}")


@_rule("finished-missing", "warning", "§7.4, §5.2.30 note 2")
def _finished_missing(it: Transaction) -> Lapses:
    # Without its request or acknowledge, the finished may have come before the recording began.
    if it.finished or it.rejected or it.contrary_answer or not (start := it.request or it.answer):
        return
    if it.completed:
        yield Lapse(it.completed, f"was completed with no finished{UNLESS_LOST}")
    if it.outcome == "abandoned" and not it.superseded:
        yield Lapse(start, f"has no finished after {COMPLETION_SECONDS} s{UNLESS_LOST}")


@_rule("finished-late", "warning", "§7.4, §7.5")
def _finished_late(it: Transaction) -> Lapses:
    if it.finished and it.completed and it.finished > it.completed:
        yield Lapse(it.finished, f"got its finished after its completed in frame {it.completed.frame}")


@_rule("completed-missing", "warning", "§7.5, §5.2.30 note 3")
def _completed_missing(it: Transaction) -> Lapses:
    if it.outcome == "abandoned" and it.finished and not it.superseded:
        yield Lapse(it.finished, f"was finished, but has no completed after {COMPLETION_SECONDS} s{UNLESS_LOST}")


@_rule("request-repeated", "warning", "§1.2.1, §5.2.33 note")
def _request_repeated(it: Transaction) -> Lapses:
    if it.is_confusable:
        return
    if it.finished_again and it.finished:
        words = f"is finished again after frame {it.finished.frame}, but a request is carried out once"
        yield Lapse(it.finished_again, words + IMPLIED)
    if (again := it.evidence.get("next scan")) and not it.is_ambiguous and not _is_all_round(it):
        seconds = again[0].after(it.evidence["any"][0])
        words = f"gets a report from the same place {seconds:.1f} s later, but a request is carried out once"
        yield Lapse(again[0], words + IMPLIED)


def _is_all_round(it: Transaction) -> bool:
    """Whether its window may begin and end at one azimuth."""
    area = it.asked and it.asked.area
    return not it.asked or bool(area and area.is_window and not 0 < (area.end - area.start) % 360 < NEARLY_ALL_ROUND)


@_rule("times-disordered", "warning", "§5.2.19, §5.2.30")
def _times_disordered(it: Transaction) -> Lapses:
    if it.is_confusable or it.is_ambiguous:
        return
    steps = {"acknowledge": it.answer, "finished": it.finished, "report": it.first_report, "completed": it.completed}
    for first, second in _IN_TIME_ORDER:
        earlier, later = steps[first], steps[second]
        if earlier and later and earlier < later and (seconds := earlier.after(later)) > STAMP_SLACK_SECONDS:
            yield Lapse(later, f"has a {second} whose time is {seconds:.1f} s before that of its {first}")


@_rule("ambiguity-unreported", "note", "§5.2.29 note 4, §6.5")
def _ambiguity_unreported(it: Transaction) -> Lapses:
    if it.answer and it.shares_target_with and not it.reasons:
        other = f"the exchange from frame {it.shares_target_with.frame}"
        yield Lapse(it.answer, f"got a plain acknowledge, although {other} is still open for {it.first.target}")


@_rule("ambiguity-unfounded", "warning", "§6.5")
def _ambiguity_unfounded(it: Transaction) -> Lapses:
    if it.answer and SAME_TRACK in it.reasons and it.kind not in (Kind.TRACK, None) and not it.is_confusable:
        yield Lapse(it.answer, f"names no track, but is acknowledged as ambiguous for its track number{IMPLIED}")
    if it.answer and it.is_alone:
        words = "is acknowledged as ambiguous, but the recording has no other open exchange with this sensor"
        yield Lapse(it.answer, words + IMPLIED)


# I007/450 against the request and the reports


def _counts_none(result: Result, counts: Counts) -> bool:
    """The usual count is sent as 0, and no other makes up for it."""
    return result.counts.get(counts[0]) == 0 and not any(map(result.counts.get, counts))


@_rule("mode-not-interrogated", "warning", "§5.2.31 notes, §5.2.34")
def _mode_not_interrogated(it: Transaction) -> Lapses:
    result = it.result
    if not (it.asked and it.finished and result) or result.not_executed or it.is_confusable or it.rejected:
        return
    unmet = [counts for counts in it.asked.modes if not any(map(result.counts.get, counts))]
    unmet = [counts for counts in unmet if not (result.truncated and "MS" in counts)]
    for counts in unmet:
        if _counts_none(result, counts):
            words = f"requires {_MODES[counts[0]]} and was not rejected, but 007.450 counts no such interrogation"
            yield Lapse(it.finished, words, "error" if it.answer else None)
    if unmet and result.counts:
        yield Lapse(it.finished, f"requires {_MODES[unmet[0][0]]}, but 007.450 counts only other modes{IMPLIED}")
    if it.asked.registers and result.counts.get("SMS") == 0:
        yield Lapse(it.finished, f"asks for a register, but 007.450 counts no selective interrogation{IMPLIED}")


@_rule("lockout-differs", "warning", "§5.2.31, §5.2.34")
def _lockout_differs(it: Transaction) -> Lapses:
    if not (it.asked and it.finished and it.result and it.result.counts.get("MS")) or it.is_confusable:
        return
    was_overridden = it.result.lockout == LOCKOUT_OVERRIDDEN
    if it.asked.overrides_lockout in (None, was_overridden):
        return
    asks, did = ("no", "one") if was_overridden else ("a", "none")
    yield Lapse(it.finished, f"asks for {asks} lockout override, but 007.450 says that {did} was applied{IMPLIED}")


@_rule("results-differ", "warning", "§5.2.34, §7.4")
def _results_differ(it: Transaction) -> Lapses:
    first, last = it.result, it.final_result
    if not (first and last and it.completed) or it.is_confusable or it.finished_again:
        return
    for mode, count in last.counts.items():
        if first.counts.get(mode, count) != count:
            counts = f"{first.counts[mode]} {_MODES[mode]} interrogations when finished, and {count} when completed"
            yield Lapse(it.completed, f"counts {counts}{IMPLIED}")
    if (last.not_executed and any(first.counts.values())) or (first.not_executed and any(last.counts.values())):
        yield Lapse(it.completed, f"is not executed by one 007.450, and has interrogations by the other{IMPLIED}")


# The reports against the request and I007/450

_WITHOUT_REPORTS = tuple(TRANSACTION_RULES)  # the rules below run only where a report's number can be believed


@_rule("report-not-executed", "warning", "§5.2.34")
def _report_not_executed(it: Transaction) -> Lapses:
    is_unexecuted = any(result.not_executed for result in (it.result, it.final_result) if result)
    if is_unexecuted and (found := it.evidence.get("detection")):
        yield Lapse(found[0], f"was not executed, as 007.450 says, yet has a report of a detection{IMPLIED}")


@_rule("report-mode-differs", "warning", "§5.2.34")
def _report_mode_differs(it: Transaction) -> Lapses:
    if not it.result or it.result.not_executed:
        return
    for key, (message, _) in it.evidence.items():
        if isinstance(key, tuple) and _counts_none(it.result, key):
            words = f"has a report from {_MODES[key[0]]}, but 007.450 counts no such interrogation"
            yield Lapse(message, words + IMPLIED)
    for mode in ("M4", "M5"):
        if (count := it.result.counts.get(mode)) and (found := it.evidence.get(f"no {mode}")):
            words = f"has a report by which there was no {_MODES[mode]} interrogation, but 007.450 counts {count}"
            yield Lapse(found[0], words + IMPLIED)


@_rule("report-elsewhere", "warning", "§5.2.32 note 1, §6.1")
def _report_elsewhere(it: Transaction) -> Lapses:
    if not (found := it.evidence.get("outside")) or not it.asked or not it.asked.area or not found[1].position:
        return
    distance, azimuth = found[1].position
    yield Lapse(found[0], f"is for {it.asked.area}, but has a report at {distance:.1f} NM, {azimuth:.1f}°{IMPLIED}")


@_rule("report-of-another", "warning", "§6.3, §6.4")
def _report_of_another(it: Transaction) -> Lapses:
    if not it.asked:
        return
    # Beside the aircraft that it names, a window or a position may hold others.
    has_company = it.asked.area and "same address" in it.evidence
    if (found := it.evidence.get("other address")) and not has_company:
        words = f"is for aircraft {it.asked.address:06X}, but has a report of {found[1].address:06X}"
        yield Lapse(found[0], words + IMPLIED)
    if found := it.evidence.get("other track"):
        yield Lapse(found[0], f"is for track {it.asked.track}, but has a report of track {found[1].track}{IMPLIED}")


@_rule("several-reports", "warning", "§5.2.30 note 4")
def _several_reports(it: Transaction) -> Lapses:
    found = it.evidence.get("second")
    is_explained = it.finished_again or not it.evidence.keys().isdisjoint(("condition", "next scan"))
    if found and it.kind in (Kind.TRACK, Kind.REGISTERS) and not is_explained:
        yield Lapse(found[0], f"names one target, but gets several reports with no code in 007.030{IMPLIED}")


@_rule("registers-missing", "warning", "§5.2.33, §6.4")
def _registers_missing(it: Transaction) -> Lapses:
    if not (it.asked and it.asked.registers and it.completed) or "asked register" in it.evidence:
        return
    asked = " and ".join(sorted(it.asked.registers))
    if found := it.evidence.get("other register"):
        sent = " and ".join(sorted(found[1].registers))
        yield Lapse(found[0], f"asks for register {asked}, but gets only {sent}{IMPLIED}")
    if found := it.evidence.get("detection"):
        yield Lapse(found[0], f"asks for register {asked}, and gets none; the extraction may have failed", "note")


@_rule("report-off-band", "warning", "§2.3", CAT007_REF)
def _report_off_band(it: Transaction) -> Lapses:
    found = it.evidence.get("off band")
    if not (found and it.asked and it.asked.band and it.completed) or "in band" in it.evidence:
        return
    low, high = sorted(it.asked.band)
    yield Lapse(found[0], f"expects {low:g} to {high:g} ft, but has a report at {found[1].feet:g} ft{IMPLIED}")
