"""A chunk is a run of payloads with the editions chosen so far. Decoding and using it is a pure function."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, Generic, NamedTuple, TypeVar

from dissector.capture.payload import Payload
from dissector.codec.decode.batches import RecordTest, Sieve, decode_batch
from dissector.codec.record import Record
from dissector.reader.editions.choices import Choices, Trouble, UndecidedError
from dissector.rebuilt import Rebuilt

Result = TypeVar("Result")
# What a command does with the matching records of one chunk. It also gets the input's name.
Work = Callable[[list[Record], str], Result]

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
    payloads: list[Payload]
    choices: Choices


@dataclass
class Tally:
    """The number of matching records and of their problems, by severity and code, and the first frame of each."""

    records: int = 0
    problems: Counter[tuple[str, str]] = field(default_factory=Counter)
    first_frames: dict[tuple[str, str], int] = field(default_factory=dict)

    def count(self, record: Record) -> None:
        for problem in record.problems:
            if not (record.payload.is_final_cut and problem.code.endswith(_CUT_CODES)):  # that has its own message
                self.problems[problem.severity, problem.code] += 1
                self.first_frames.setdefault((problem.severity, problem.code), record.payload.frame)


@dataclass
class Done(Generic[Result]):
    """`results` holds that of the work, unless no record matched.

    `troubles` are reasons to choose an edition again, by their payload's position in the chunk.
    """

    results: list[Result]
    tally: Tally
    troubles: list[tuple[int, list[Trouble]]]


class Job(Rebuilt, Generic[Result]):
    """Decodes a chunk, filters it and gives it to `work`. It may run in any process."""

    def __init__(self, work: Work[Result], test: RecordTest | None = None) -> None:
        self._work, self._test = work, test
        self._sieve = None if test is None else Sieve(test)

    def __call__(self, chunk: Chunk) -> Done[Result] | None:
        """None if the chunk holds a flow or category that has no edition yet."""
        troubles: list[tuple[int, list[Trouble]]] = []

        def on_problems(position: int, records: list[Record]) -> None:
            troubles.append((position, chunk.choices.troubles(records)))

        try:
            records = decode_batch(chunk.payloads, chunk.choices.schemas_of, self._sieve, on_problems)
        except UndecidedError:
            return None
        tally = tally_of(records) if troubles else Tally(len(records))
        return Done([self._work(records, chunk.name)] if records else [], tally, [it for it in troubles if it[1]])

    def of_records(self, records: list[Record], name: str) -> Done[Result]:
        """The same for records that are decoded already."""
        records = list(filter(self._test, records)) if self._test else records
        return Done([self._work(records, name)] if records else [], tally_of(records), [])


def as_they_are(records: list[Record], name: str) -> list[Record]:
    return records


def tally_of(records: list[Record]) -> Tally:
    tally = Tally(len(records))
    for record in records:
        if record.problems:
            tally.count(record)
    return tally
