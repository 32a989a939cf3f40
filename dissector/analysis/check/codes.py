"""Every code that `check` can give, and those of one record."""

from dissector.analysis.check.chunk import COPY_CODE, REPEAT_CODE, SPARE_CODE, STRAY_CODE
from dissector.analysis.check.continuity import CONTINUITY_CODE
from dissector.analysis.check.findings import PASSED_OVER_CODE, WITNESS_CODE
from dissector.analysis.check.record import RANGE_CODES, RecordChecker
from dissector.analysis.check.rules import RULES
from dissector.analysis.check.rules.scan_rules import SCAN_RULES
from dissector.analysis.check.rules.transaction_rules import TRANSACTION_RULES
from dissector.capture.faults import CAPTURE_CODES
from dissector.codec.record import Record
from dissector.problems import DECODING_CODES

RECORD_CODES = frozenset({*DECODING_CODES, *CAPTURE_CODES, *RANGE_CODES, COPY_CODE, *(rule.code for rule in RULES)})
SEQUENCE_CODES = frozenset(
    {CONTINUITY_CODE, REPEAT_CODE, SPARE_CODE, STRAY_CODE, PASSED_OVER_CODE, WITNESS_CODE}
    | {*SCAN_RULES, *(rule.code for rule in TRANSACTION_RULES)}
)

_CHECKER = RecordChecker()


def record_codes(record: Record) -> tuple[str, ...]:
    """The codes of its decoding problems, and of the rules that it breaks by itself."""
    codes = [problem.code for problem in record.problems] + [charge.code for charge in _CHECKER.charges(record)]
    return (*codes, COPY_CODE) if record.payload.is_copy else tuple(codes)
