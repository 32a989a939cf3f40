"""A chunk is some batches of payloads with the editions chosen so far. Decoding and using it is a pure function."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, fields
from itertools import chain, count
from math import inf
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record, TooManyRecordsError
from dissector.reader.editions.chooser import Choices, Trouble, UndecidedError
from dissector.reader.pool import Rebuilt

if TYPE_CHECKING:
    from dissector.codec.columns.table import RecordTable, RecordTest

Result = TypeVar("Result")
# What a command does with the matching records of one chunk. It also gets the input's name.
# It may have these attributes:
#   takes_tables    where the input is large, it gets a RecordTable in place of the list
#   chunk_rows      about how many records it should get. Chunks are then cut by what earlier ones held, which depends
#                   on how far the pool has run ahead. So the results, joined, must not depend on the cuts
#   is_light        it takes less time than reading the input does
#   ignores_copies  it treats a mirror port's copy of a packet like any other, so that none need be looked for
Work = Callable[[list[Record], str], Result]

# The octets of a chunk's payloads. A table takes little memory, and NumPy is quicker with more; Records take much.
OCTETS_A_TABLE, OCTETS_OF_RECORDS = 1 << 19, 1 << 17
_MOST_RECORDS = 1 << 16  # as one may take just two octets
_ROWS_TOLERATED = 3  # times `chunk_rows`
_WEIGHT_OF_PLAIN = 3  # against a table's row, which shares most of its text with others

_PAYLOAD_FIELDS = [attrgetter(it.name) for it in fields(Payload)]
_CUT_CODES = ("cut-short", "before-corrupt-stretch")


class Payloads(list[Payload]):
    """Pickles as a list for each field, which is many times as fast as one payload after another."""

    def __reduce__(self) -> tuple[Any, ...]:
        columns = [list(map(get, self)) for get in _PAYLOAD_FIELDS]
        # Most fields are the same in all payloads, and go once.
        return _from_columns, (len(self), *(it[:1] if it == it[:1] * len(it) else it for it in columns))


def _from_columns(count: int, *columns: list[Any]) -> Payloads:
    return Payloads(map(Payload, *(column * count if len(column) == 1 else column for column in columns)))


class Chunk(NamedTuple):
    name: str
    batches: list[Sequence[Payload]]
    octets: int
    choices: Choices
    in_tables: bool = False  # whether the input is large enough to pay for NumPy
    may_be_cut: bool = True


@dataclass
class ProblemCounts:
    """The number of matching records and of their problems, by severity and code, and the first frame of each."""

    records: int = 0
    problems: Counter[tuple[str, str]] = field(default_factory=Counter)
    first_frames: dict[tuple[str, str], int] = field(default_factory=dict)


def tally_of(records: Iterable[Record], size: int) -> ProblemCounts:
    """Of `size` records. Those that are not given have no problem."""
    tally = ProblemCounts(size)
    for record in records:
        for problem in record.problems:
            if not (record.payload.is_final_cut and problem.code.endswith(_CUT_CODES)):  # that has its own message
                tally.problems[problem.severity, problem.code] += 1
                tally.first_frames.setdefault((problem.severity, problem.code), record.payload.frame)
    return tally


@dataclass
class Done(Generic[Result]):
    """`results` holds that of the work, unless no record matched.

    `troubles` are reasons to choose an edition again, by their payload's position in the chunk.
    """

    results: list[Result]
    tally: ProblemCounts
    troubles: list[tuple[int, list[Trouble]]]
    rows: int = 0  # the matching records, weighed by the memory that they take


class Job(Rebuilt, Generic[Result]):
    """Decodes a chunk, filters it and gives it to `work`. It may run in any process."""

    def __init__(self, work: Work[Result], test: "RecordTest | None" = None) -> None:
        self._work, self._test = work, test
        self._takes_tables = getattr(work, "takes_tables", False)
        self._rows: float = getattr(work, "chunk_rows", inf)
        takes_many = self._takes_tables or self._rows < inf
        self._most_octets = OCTETS_A_TABLE if takes_many else OCTETS_OF_RECORDS
        self.needs_numpy = self._takes_tables and self._rows == inf  # any work but printing makes a table of a list
        self.minds_copies = not getattr(work, "ignores_copies", False) or (test is not None and test.reads is None)
        self.may_be_light = test is not None or getattr(work, "is_light", False)

    def chunk_octets(self, octets: int, rows: int) -> float:
        """For the next chunk, given that the last `octets` held so many `rows`."""
        if self._rows == inf:
            return self._most_octets
        return min(self._most_octets, 4 * octets, self._rows * octets / max(rows, 1))

    def __call__(self, chunk: Chunk) -> Done[Result] | None:
        """None if the chunk holds a flow or category that has no edition yet, or must be cut for its many records."""
        most, decoded_plainly = _MOST_RECORDS if chunk.may_be_cut and len(chunk.batches) > 1 else inf, 0
        troubles: list[tuple[int, list[Trouble]]] = []

        def decode_plainly(position: int, payload: Payload) -> list[Record]:
            nonlocal decoded_plainly
            records = decode_payload(payload, chunk.choices.schemas_of(payload))
            if (decoded_plainly := decoded_plainly + len(records)) > most:
                raise TooManyRecordsError
            if found := chunk.choices.troubles(records):
                troubles.append((position, found))
            return records

        try:
            if chunk.in_tables:
                done = self._of_table(chunk, decode_plainly, most)
            else:
                decoded = map(decode_plainly, count(), chain.from_iterable(chunk.batches))
                done = self.of_records(list(chain.from_iterable(decoded)), chunk.name, most)
        except (UndecidedError, TooManyRecordsError):
            return None
        done.troubles = troubles
        return done

    def of_records(self, records: list[Record], name: str, most: float = inf) -> Done[Result]:
        """The same for records that are decoded already."""
        records = list(filter(self._test, records)) if self._test else records
        return self._done(records, name, records, most)

    def _of_table(
        self, chunk: Chunk, decode_plainly: Callable[[int, Payload], list[Record]], most: float
    ) -> Done[Result]:
        from dissector.capture.tables import PayloadTable
        from dissector.codec.columns.table import RecordTable

        table = RecordTable.decoded(PayloadTable.joined(chunk.batches), chunk.choices.schemas_of, decode_plainly, most)
        if self._test:
            table = table.only(table.verdicts(self._test))
        return self._done(table if self._takes_tables else table.records(), chunk.name, table.plain.values(), most)

    def _done(self, matching: Any, name: str, plain: Collection[Record], most: float) -> Done[Result]:
        rows = len(matching) + (_WEIGHT_OF_PLAIN - 1) * len(plain)
        if most < inf and rows > _ROWS_TOLERATED * self._rows:
            raise TooManyRecordsError
        return Done([self._work(matching, name)] if matching else [], tally_of(plain, len(matching)), [], rows)


def as_they_are(records: list[Record], name: str) -> list[Record]:
    return records


class AsTables:
    """The work of a command that takes the tables themselves. A batch that went the plain way comes as a list."""

    takes_tables = True

    def __call__(self, records: "list[Record] | RecordTable", name: str) -> "list[Record] | RecordTable":
        return records
