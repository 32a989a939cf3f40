"""Every code that `check` can give, and those of one record."""

from dissector.analysis.check.record import RecordChecker
from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.codec.record import Record
from dissector.problems import DECODING_CODES

RECORD_CODES = frozenset({*DECODING_CODES, "out-of-range", "undefined-value", *(rule.code for rule in RULES)})
SEQUENCE_CODES = frozenset({"item-dropped", *(rule.code for rule in TRANSACTION_RULES)})

_CHECKER = RecordChecker()


def record_codes(record: Record) -> tuple[str, ...]:
    """The codes of its decoding problems, and of the rules that it breaks by itself."""
    return tuple(found.code for found in (*record.problems, *_CHECKER.breaches(record)))
