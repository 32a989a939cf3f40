"""The rules that a whole CAT007 transaction can break."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dissector.analysis.check.rules.clauses import CAT007
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.transactions import COMPLETION_SECONDS, Message, Transaction
from dissector.problems import Severity

Fault = tuple[Message, str] | None  # the message to point at, and what is wrong


def _no_answer(it: Transaction) -> Fault:
    if it.request and not it.answer and (it.outcome == "unanswered" or not it.is_silent):
        then = "the recording goes on" if it.is_silent else "the sensor acted on it"
        return it.request, f"got neither an acknowledge nor a reject, although {then}"
    return None


def _number_reused(it: Transaction) -> Fault:
    if it.request and it.clashes_with:
        return it.request, f"reuses the number of the exchange from frame {it.clashes_with.frame}, which is still open"
    return None


def _duplicate_accepted(it: Transaction) -> Fault:
    if it.duplicate_accepted and it.answer:
        return it.answer, "was acknowledged, although an open exchange held its number"
    return None


def _report_after_completed(it: Transaction) -> Fault:
    if it.first_late_report and it.completed and not it.rejected:
        return it.first_late_report, f"got a target report after its completed in frame {it.completed.frame}"
    return None


def _activity_after_reject(it: Transaction) -> Fault:
    later = [message for message in (it.first_late_report, it.finished, it.completed) if message]
    if it.rejected and it.answer and later and min(later) > it.answer:
        return min(later), f"was carried out, although it was rejected in frame {it.answer.frame}"
    return None


def _finished_missing(it: Transaction) -> Fault:
    # Without its request or acknowledge, the finished may have come before the recording began.
    if it.finished or it.rejected or not (start := it.request or it.answer):
        return None
    if it.completed:
        return it.completed, "was completed with no finished"
    if it.outcome == "abandoned" and not it.superseded:
        return start, f"has no finished after {COMPLETION_SECONDS} s"
    return None


def _finished_late(it: Transaction) -> Fault:
    if it.finished and it.completed and it.finished > it.completed:
        return it.finished, f"got its finished after its completed in frame {it.completed.frame}"
    return None


def _completed_missing(it: Transaction) -> Fault:
    if it.outcome == "abandoned" and it.finished and not it.superseded:
        return it.finished, f"was finished, but has no completed after {COMPLETION_SECONDS} s"
    return None


def _ambiguity_unreported(it: Transaction) -> Fault:
    if it.answer and it.shares_target_with and not it.reasons:
        other = f"the exchange from frame {it.shares_target_with.frame}"
        return it.answer, f"got a plain acknowledge, although {other} is still open for {it.target}"
    return None


class TransactionRule(NamedTuple):
    code: str
    severity: Severity
    sections: str
    test: Callable[[Transaction], Fault]


TRANSACTION_RULES = (
    TransactionRule("no-answer", "error", "§7.2, §5.2.30 note 1", _no_answer),
    TransactionRule("number-reused", "error", "§5.2.29 note 3", _number_reused),
    TransactionRule("duplicate-accepted", "error", "§5.2.29 note 3", _duplicate_accepted),
    TransactionRule("report-after-completed", "error", "§7.5", _report_after_completed),
    TransactionRule("activity-after-reject", "warning", "§7.2", _activity_after_reject),
    TransactionRule("finished-missing", "error", "§7.4, §5.2.30 note 2", _finished_missing),
    TransactionRule("finished-late", "warning", "§7.4, §7.5", _finished_late),
    TransactionRule("completed-missing", "warning", "§7.5, §5.2.30 note 3", _completed_missing),
    TransactionRule("ambiguity-unreported", "note", "§5.2.29 note 4, §6.5", _ambiguity_unreported),
)


def transaction_breaches(transaction: Transaction) -> Iterator[tuple[Message, Breach]]:
    for code, severity, sections, test in TRANSACTION_RULES:
        if fault := test(transaction):
            message = f"request {transaction.number} of client {transaction.client} {fault[1]}"
            yield fault[0], Breach(severity, code, None, message, f"{CAT007} {sections}")
