"""The editions chosen up to some point of the input. They don't change, so any process can decode with them."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, field

from dissector.capture.payload import Payload
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.problems import decoding_problem
from dissector.reader.editions.fit import layout_problems, sensor_of
from dissector.reader.editions.lookahead import FeedKey, feed_key, whole_blocks

# A record that speaks against its edition: its category, its block's offset, the schema that it was read with, and
# the code and path of its problem. Those are None for an error.
Trouble = tuple[int, int, Schema | None, tuple[str, str | None] | None]


class UndecidedError(Exception):
    """No edition has been chosen yet for a block."""


class Feed(dict[int, Schema | None]):
    """The schema of each category from one host to one destination. A sensor that it doesn't fit has its own.

    None stands for no definition, or none that fits.
    """

    def __init__(self) -> None:
        self.by_sensor: dict[tuple[int, bytes], Schema] = {}

    def __missing__(self, cat: int) -> Schema | None:
        raise UndecidedError

    def schemas_for(self, payload: Payload) -> Mapping[int, Schema | None]:
        if not self.by_sensor:
            return self
        own = {it[0]: self.by_sensor.get((it[0], sensor_of(it))) or self[it[0]] for it in whole_blocks(payload)}
        return ChainMap(own, self)

    def frozen(self) -> "Feed":
        copy = Feed()
        copy.update(self)
        copy.by_sensor.update(self.by_sensor)
        return copy


@dataclass
class Choices:
    """`candidates` are the editions that each category is chosen from, newest first: none if the user has chosen.

    `revision` changes when a choice is taken back, but not when one is added.
    """

    feeds: Mapping[FeedKey, Feed] = field(default_factory=dict)
    candidates: Mapping[int, tuple[str, ...]] = field(default_factory=dict)
    unfit_messages: Mapping[int, str] = field(default_factory=dict)
    revision: int = 0

    def schemas_of(self, payload: Payload) -> tuple[Mapping[int, Schema | None], bool]:
        feed = self.feeds.get(feed_key(payload.src, payload.dst))
        if feed is None:
            raise UndecidedError
        return (feed.schemas_for(payload), False) if feed.by_sensor else (feed, True)

    def troubles(self, records: list[Record]) -> list[Trouble]:
        """Of one payload. Its blocks that no edition fits get their own problem here, too."""
        found: list[Trouble] = []
        for record in records:
            cat, schema = record.plan.cat, record.plan.schema
            if cat is None or not record.problems or not (names := self.candidates.get(cat)):
                continue
            if schema is None:
                self._mark_unfit(record, cat)
                found.append((cat, record.block_start, None, None))
            elif len(names) > 1 and (problems := layout_problems([record])):
                is_error = any(problem.severity == "error" for problem in problems)
                kind = None if is_error else (problems[0].code, problems[0].path)
                found.append((cat, record.block_start, schema, kind))
        return found

    def _mark_unfit(self, record: Record, cat: int) -> None:
        record.problems = tuple(
            decoding_problem("no-edition-fits", problem.path, problem.offset, self.unfit_messages[cat])
            if problem.code == "unknown-category"
            else problem
            for problem in record.problems
        )
