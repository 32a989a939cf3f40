"""Chooses the edition for each feed and category, since nothing on the wire names it.

A feed is all that one host sends to one destination. When a category first turns up in it, the editions are weighed on
the blocks that are coming. Later, a record with a problem is a reason to weigh them again for its sensor, since feeds
get mixed and upgraded. That costs time, so it is done for the 1st, 2nd, 4th, 8th... such record.
A sensor that the user gave a definition or an edition of its own is a scope apart, weighed on its own records alone.

A choice depends on all that came before it, so the chooser lives in the first process and sees the chunks in order.
Other processes get `Choices`, which don't change.
docs/develop/internals.md has the weights and limits.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from dissector.capture.blocks import block_spans
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Candidates, Schema, Schemas, sensor_at
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, UPWARD_COMPATIBLE, sensor_in, sensor_octets
from dissector.problems import decoding_problem
from dissector.reader.editions.fit import (
    SAMPLE_BLOCKS,
    best_edition,
    doubt,
    fails,
    is_hopeless,
    is_troubled,
    layout_problems,
    mostly_fits,
    parted,
    sensor_of,
)
from dissector.reader.editions.lookahead import FeedKey, Lookahead, cut_block, feed_key

if TYPE_CHECKING:
    from dissector.capture.tables import Route

# What an edition is chosen for: a category, and the SAC and SIC of a sensor or else OTHERS.
Scope = tuple[int, bytes]
OTHERS = b"others"  # not b"", which stands for the records that name no sensor

MOST_FEEDS = 16_384
_MOST_SENSORS = 256
_FEWEST_BLOCKS = 3  # that a sensor gets an edition of its own on
_FEWEST_BLOCKS_UNPROMPTED = 8  # the same, where nothing speaks against the others' edition, or they have none
_BLOCKS_TRIED_FOR_SHARING = 8
_BLOCKS_TOLD_APART = 10 * SAMPLE_BLOCKS
_LONGEST_BACKOFF = 1024
_PAST_BLOCKS_WEIGHED = 1000


class Trouble(NamedTuple):
    """A record that speaks against its edition. `hint` is the code and path of a problem that is no error."""

    scope: Scope
    block_start: int
    is_decoded: bool
    hint: tuple[str, str | None] | None = None


class UndecidedError(Exception):
    """No edition has been chosen yet for a block."""


class FeedSchemas(dict[int, Schema | BySensor | None]):
    """What each category from one host to one destination is decoded with.

    `apart` are the sensors that the user gave something of their own, which never share the schema of the others.
    `settled` also has the sensors that it doesn't fit. None stands for no definition, or none that fits.
    """

    def __init__(self, apart: frozenset[Scope], settled: dict[Scope, Schema | None]) -> None:
        self.apart, self.settled = apart, settled

    def __missing__(self, cat: int) -> Schema | BySensor | None:
        is_alike = not any(its_cat == cat for its_cat, _ in self.apart)
        if is_alike:
            schema = self.schema_of(cat, OTHERS)  # which may find sensors that differ
            is_alike = not any(its_cat == cat and sensor != OTHERS for its_cat, sensor in self.settled)
        self[cat] = schema if is_alike else BySensor(partial(self.schema_of, cat))
        return self[cat]

    def __reduce__(self) -> tuple[Any, ...]:
        return FeedSchemas, (self.apart, self.settled)

    def scope(self, cat: int, sensor: bytes) -> Scope:
        return cat, sensor if (cat, sensor) in self.apart else OTHERS

    def schema_of(self, cat: int, sensor: bytes) -> Schema | None:
        if (cat, sensor) in self.settled:
            return self.settled[cat, sensor]
        if (scope := self.scope(cat, sensor)) not in self.settled:
            self.decide(scope)
        return self.settled.get((cat, sensor), self.settled[scope])

    def decide(self, scope: Scope) -> None:
        raise UndecidedError


@dataclass
class Choices:
    """`revision` changes when a choice is taken back, but not when one is added."""

    schemas: Schemas
    feeds: Mapping[FeedKey, FeedSchemas]
    revision: int = 0

    def schemas_of(self, payload: "Payload | Route") -> FeedSchemas:
        feed = self.feeds.get(feed_key(payload.src, payload.dst))
        if feed is None:
            raise UndecidedError
        return feed

    def candidates(self, scope: Scope) -> Candidates:
        return self.schemas.candidates[scope[0], sensor_in(scope[1])]

    def troubles(self, records: list[Record]) -> list[Trouble]:
        """Of one payload. Its blocks that no edition fits get their own problem here, too."""
        found: list[Trouble] = []
        for record in records:
            if not record.problems or (cat := record.plan.cat) is None:
                continue
            feed = self.schemas_of(record.payload)
            scope = feed.scope(cat, sensor_at(record.payload.data, record.start) if feed.apart else OTHERS)
            names = self.candidates(scope).names
            if names and record.plan.schema is None:
                message = self.unfit_message(scope)
                record.problems = tuple(
                    decoding_problem("no-edition-fits", it.path, it.offset, message)
                    if it.code == "unknown-category"
                    else it
                    for it in record.problems
                )
                found.append(Trouble(scope, record.block_start, is_decoded=False))
            elif len(names) > 1 and (problems := layout_problems([record])):
                is_error = any(problem.severity == "error" for problem in problems)
                hint = None if is_error else (problems[0].code, problems[0].path)
                found.append(Trouble(scope, record.block_start, is_decoded=True, hint=hint))
        return found

    def unfit_message(self, scope: Scope) -> str:
        return (
            f"no edition of CAT{scope[0]:03} fits: the flow's blocks mostly fail under each of "
            f"{', '.join(self.candidates(scope).all_names)}, so all are left as octets; give the sensor's edition with "
            "--spec, force one with --edition, or ask astx diagnose whether an item is at fault"
        )


class EditionChooser:
    """Works on `lookahead`'s batch at hand. `notices` tell of surprising choices, and `remarks` of the others."""

    def __init__(self, schemas: Schemas, lookahead: Lookahead, lone_datagram: bool) -> None:
        self.lookahead, self.lone_datagram = lookahead, lone_datagram
        self.apart = frozenset((cat, sensor_octets(sensor)) for sensor, cat in schemas.catalogue.apart)
        self._feeds: dict[FeedKey, _OpenFeed] = {}
        self.now = Choices(schemas, self._feeds)
        self.frozen: Choices | None = None  # a copy of `now`, until that changes
        self._said: set[tuple[Scope, str | None]] = set()
        self.notices: list[str] = []
        self.remarks: list[str] = []

    @property
    def choices(self) -> Choices:
        """As they stand now."""
        if self.frozen is None:
            feeds = {key: FeedSchemas(self.apart, dict(feed.settled)) for key, feed in self._feeds.items()}
            self.frozen = Choices(self.now.schemas, feeds, self.now.revision)
        return self.frozen

    def decode(self, payloads: list[Payload], reconsidered: bool = False) -> list[Record]:
        """Decodes payload by payload, and makes each choice as it falls due."""
        records: list[Record] = []
        for payload in payloads:
            found = decode_payload(payload, self._feed_at(payload))
            troubles = self.now.troubles(found)
            if troubles and not reconsidered and self.reconsider(payload, troubles):
                found = self.decode([payload], reconsidered=True)
            records += found
        return records

    def reconsider(self, payload: Payload, troubles: list[Trouble]) -> bool:
        """True if a choice has changed, from this payload on."""
        if self._feed_at(payload).reconsider(troubles):
            self._take_back()
            return True
        for scope in {trouble.scope for trouble in troubles if not trouble.is_decoded}:
            self.say((scope[0], OTHERS), None, self.now.unfit_message(scope))
        return False

    def say(self, scope: Scope, edition: str | None, message: str, expected: bool = False) -> None:
        if (scope, edition) not in self._said:
            self._said.add((scope, edition))
            (self.remarks if expected else self.notices).append(message)

    def _feed_at(self, payload: Payload) -> "_OpenFeed":
        key = feed_key(payload.src, payload.dst)
        if key not in self._feeds:
            if len(self._feeds) >= MOST_FEEDS:
                del self._feeds[next(iter(self._feeds))]
                self._take_back()
            self._feeds[key], self.frozen = _OpenFeed(self, payload), None
        feed = self._feeds[key]
        feed.payload = payload
        return feed

    def _take_back(self) -> None:
        """Chunks that were handed out with the choices before this must be done again."""
        self.now.revision += 1
        self.frozen = None


class _OpenFeed(FeedSchemas):
    """A feed that makes its choices: for a scope when it first turns up, and again when records speak against them."""

    def __init__(self, chooser: EditionChooser, payload: Payload) -> None:
        super().__init__(chooser.apart, {})
        self.payload = payload  # the one at hand
        self._chooser, self._lookahead, self._candidates = chooser, chooser.lookahead, chooser.now.candidates
        self._troubles: Counter[tuple[Scope, object]] = Counter()  # by scope and hint
        self._provisional: set[Scope] = set()  # those that were settled on few blocks
        self._sharing: set[int] = set()  # the categories whose blocks hold several sensors
        self._seen: set[bytes] = set()  # the sensors that were found in such blocks

    def _coming(self, cat: int) -> Iterator[bytes]:
        return self._lookahead.blocks(self.payload, cat)

    def _past(self, cat: int) -> Iterator[bytes]:
        return self._lookahead.past_blocks(self.payload, cat)

    def _settle(self, scope: Scope, schema: Schema | None, why: str = "", expected: bool = False) -> None:
        self.settled[scope], self._chooser.frozen = schema, None
        self.pop(scope[0], None)
        if schema and why:
            self._chooser.say(scope, schema.name, _read_as(schema, scope[1]) + why, expected)

    # The first choice

    def decide(self, scope: Scope, past: Sequence[bytes] = ()) -> None:
        cat, candidates, is_lone = scope[0], self._candidates(scope), self._chooser.lone_datagram
        self._settle(scope, newest := candidates.default)
        if not newest or not candidates:
            return
        first = list(islice(self._coming(cat), _BLOCKS_TRIED_FOR_SHARING))
        may_differ = len(candidates) > 1 and not is_lone
        if any(cat == it for it, _ in self.apart) or (may_differ and any(is_troubled(newest, it) for it in first)):
            self._look_for_sharing(cat, first)
        if newest.misstates_blocks:  # the samples are cut by LEN, so they would fit no edition
            return
        coming = self._within(scope, self._coming(cat))
        blocks = list(islice(coming, SAMPLE_BLOCKS))
        if len(candidates) > 1 and not blocks:
            self._choose_by_cut_blocks(scope)
        if not blocks or (cat in UPWARD_COMPATIBLE and not is_hopeless(newest, blocks)):
            return
        blocks += [*coming, *past]
        if len(blocks) < SAMPLE_BLOCKS and cat not in UPWARD_COMPATIBLE:
            self._provisional.add(scope)
        schema, reason = best_edition(candidates, blocks)
        # Of the other categories many editions are in use that we lack, so it takes a block that fits to trust one.
        unproven = cat not in BUILT_IN_CATEGORIES and not is_lone
        if is_hopeless(schema, blocks) or (unproven and all(fails(schema, block) for block in blocks)):
            self._settle(scope, None)
        elif len(candidates) > 1:
            since = f" from frame {self.payload.frame}" if past else ""
            self._settle(scope, schema, f"{since}: {reason}", expected=schema is newest and not past)
        if schema is not newest and self._look_for_sharing(cat, first):
            blocks = list(self._within(scope, blocks))
        self._tell_sensors_apart(scope, blocks)

    def _choose_by_cut_blocks(self, scope: Scope) -> None:
        """A short snap length may leave no whole block."""
        self._provisional.add(scope)
        cut = self._within(scope, self._lookahead.blocks(self.payload, scope[0], cut_block))
        if blocks := list(islice(cut, SAMPLE_BLOCKS)):
            schema, _ = best_edition(self._candidates(scope), blocks)
            if schema is not self.settled[scope]:
                self._settle(scope, schema, ": no block is whole, but it fits their starts best")

    def _tell_sensors_apart(self, scope: Scope, blocks: list[bytes]) -> None:
        """Each sensor gets the edition that it would get alone: what one of them shows says nothing of the others."""
        by_sensor: defaultdict[bytes, list[bytes]] = defaultdict(list)
        for block in blocks:
            by_sensor[sensor_of(block)].append(block)
        candidates, common = self._candidates(scope), self.settled[scope]
        for sensor, its_blocks in by_sensor.items() if len(by_sensor) > 1 else ():
            if len(self.settled) >= _MOST_SENSORS or not _may_differ(common, candidates[0], its_blocks):
                continue
            sample, (schema, reason) = its_blocks[:SAMPLE_BLOCKS], best_edition(candidates, its_blocks)
            if self._finds_sharing(schema, sample):
                self._tell_sensors_apart(scope, list(self._within(scope, blocks)))
                return
            if schema is not common and mostly_fits(schema, sample):
                self._settle((scope[0], sensor), schema, f": {reason}")

    # Choosing again

    def reconsider(self, troubles: list[Trouble]) -> bool:
        """True if a choice has changed."""
        changed, data = False, self.payload.data
        for scope, start, _, hint in troubles:
            count = self._troubles[scope, hint] = self._troubles[scope, hint] + 1
            if scope in self._provisional and count <= SAMPLE_BLOCKS and self._choose_again(scope):
                return True
            is_power_of_two = count.bit_count() == 1
            if is_power_of_two or count % _LONGEST_BACKOFF == 0:
                changed |= self._weigh_sensors_of(data[slice(*next(block_spans(data, start)))], is_hint=bool(hint))
        return changed

    def _choose_again(self, scope: Scope) -> bool:
        """On a pipe, the first choice may rest on one block."""
        if not self._lookahead.live:
            return False
        before, remarks = self.settled[scope], self._chooser.remarks
        past = list(islice(self._within(scope, self._past(scope[0])), SAMPLE_BLOCKS))
        if past and any(self._within(scope, self._coming(scope[0]))):
            self._provisional.discard(scope)
            self.decide(scope, past)
        if before and self.settled[scope] is not before:  # remarks come at the end, where this one would mislead
            remarks[:] = [it for it in remarks if not it.startswith(_read_as(before, scope[1]))]
        return self.settled[scope] is not before

    def _weigh_sensors_of(self, block: bytes, is_hint: bool) -> bool:
        """True if one of them gets another edition. `is_hint` says that the reason is only a warning or a spare bit."""
        cat, changed, is_faulty = block[0], False, is_troubled if is_hint else fails
        self._look_for_sharing(cat, [block])
        for part in self._parts(cat, [block]):
            sensor = sensor_of(part)
            current = self.schema_of(cat, sensor)
            if not all(is_faulty(schema, part) for schema in self._candidates(self.scope(cat, sensor))):
                changed |= self._give_own_edition(cat, sensor, current, is_hint)
        return changed

    def _give_own_edition(self, cat: int, sensor: bytes, current: Schema | None, is_hint: bool) -> bool:
        """If another edition fits what comes next from this sensor, and fits it better than `current`."""
        coming, past = (
            (block for block in self._parts(cat, around) if sensor_of(block) == sensor)
            for around in (self._coming(cat), self._past(cat))
        )
        blocks = list(islice(coming, SAMPLE_BLOCKS))
        fewest = _FEWEST_BLOCKS if current else _FEWEST_BLOCKS_UNPROMPTED
        blocks += islice(past, max(fewest - len(blocks), 0))
        if len(blocks) < fewest or len(self.settled) >= _MOST_SENSORS:
            return False
        doubt_now = sum(doubt(current, block) for block in blocks) if current else inf
        if doubt_now == 0:
            return False
        candidates = self._candidates(self.scope(cat, sensor))
        if not any(mostly_fits(schema, blocks) for schema in candidates):
            is_news = self._finds_sharing(current or candidates[0], blocks[::-1])
            return is_news and self._give_own_edition(cat, sensor, current, is_hint)
        schema, _ = best_edition(candidates, [*blocks, *coming])
        if not mostly_fits(schema, blocks) or sum(doubt(schema, block) for block in blocks) >= doubt_now:
            return False
        why = "it fits the blocks that follow" + (f" better than {current.name}" if current else "")
        if is_hint and current:
            # One damaged record must not outweigh earlier ones that fitted only the current edition.
            is_weak = sum(_speaks_for(schema, current, block) for block in blocks) < _FEWEST_BLOCKS
            if is_weak and any(_speaks_for(current, schema, block) for block in islice(past, _PAST_BLOCKS_WEIGHED)):
                return False
            nearby = islice(self._coming(cat), SAMPLE_BLOCKS)
            is_alone = cat not in self._sharing and all(sensor_of(block) == sensor for block in nearby)
            prefix = "" if is_alone or not sensor else f"{sensor_in(sensor)}:"
            flag = f"--edition {prefix}{cat:03}={schema.name}"
            why += f", which earlier frames were read with; {flag} reads them all alike"
        self._settle((cat, sensor), schema, f" from frame {self.payload.frame}: {why}")
        self._troubles.clear()
        return True

    # Blocks that several sensors share

    def _look_for_sharing(self, cat: int, blocks: Iterable[bytes]) -> bool:
        """True if it is news that sensors share blocks. Taking those apart is slow, so this needs a reason."""
        if self._chooser.lone_datagram and not self.apart:  # too little for a sensor to get an edition of its own
            return False
        if cat in self._sharing or all(len(self._parted(block)) == 1 for block in blocks):
            return False
        self._sharing.add(cat)
        return True

    def _finds_sharing(self, schema: Schema, blocks: list[bytes]) -> bool:
        """A sensor's blocks may fail because other sensors' records follow its own."""
        failing = (block for block in blocks if fails(schema, block))
        return self._look_for_sharing(schema.cat, islice(failing, _BLOCKS_TRIED_FOR_SHARING))

    def _parted(self, block: bytes) -> list[bytes]:
        return parted(block, partial(self._possible, block[0]), self._seen)

    def _possible(self, cat: int, sensor: bytes) -> Iterator[Schema]:
        """The schemas that a sensor's records may have, the likeliest first."""
        candidates = self._candidates(scope := self.scope(cat, sensor))
        if likeliest := self.settled.get((cat, sensor)) or self.settled.get(scope) or candidates.default:
            yield likeliest
            yield from (schema for schema in candidates if schema.name != likeliest.name)

    def _parts(self, cat: int, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """`blocks`, with the records of one sensor in each."""
        if cat not in self._sharing:
            return iter(blocks)
        return chain.from_iterable(map(self._parted, islice(blocks, _BLOCKS_TOLD_APART)))

    def _within(self, scope: Scope, blocks: Iterable[bytes]) -> Iterator[bytes]:
        parts = self._parts(scope[0], blocks)
        return (it for it in parts if self.scope(it[0], sensor_of(it)) == scope) if self.apart else parts


def _read_as(schema: Schema, sensor: bytes) -> str:
    whose = f" of SAC/SIC {name}" if (name := sensor_in(sensor)) else ""
    return f"CAT{schema.cat:03}{whose} is read as edition {schema.name}"


def _speaks_for(schema: Schema, other: Schema, block: bytes) -> bool:
    return is_troubled(other, block) and not is_troubled(schema, block)


def _may_differ(common: Schema | None, newest: Schema, blocks: list[bytes]) -> bool:
    """Whether one sensor's blocks are worth weighing by themselves, when their feed has the `common` edition."""
    if common and len(blocks) >= _FEWEST_BLOCKS and any(doubt(common, block) for block in blocks[:SAMPLE_BLOCKS]):
        return True
    if len(blocks) < _FEWEST_BLOCKS_UNPROMPTED or common is newest:
        return False
    return not common or not any(_speaks_for(common, newest, block) for block in blocks)
