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
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from dissector.capture.blocks import block_spans
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import BySensor, Schema, Schemas, sensor_at
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, UPWARD_COMPATIBLE, Catalogue, sensor_in, sensor_octets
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

# A record that speaks against its edition: its scope, its block's offset, whether it was decoded at all, and
# the code and path of its problem. Those are None for an error.
Trouble = tuple[Scope, int, bool, tuple[str, str | None] | None]

MOST_FEEDS = 16_384
_MOST_SENSORS = 256
_FEWEST_BLOCKS = 3  # that a sensor gets an edition of its own on
_FEWEST_BLOCKS_UNPROMPTED = 8  # the same, where nothing speaks against the others' edition, or they have none
_BLOCKS_TRIED_FOR_SHARING = 8
_BLOCKS_TOLD_APART = 10 * SAMPLE_BLOCKS
_LONGEST_BACKOFF = 1024
_PAST_BLOCKS_WEIGHED = 1000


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
    """`candidates` are the editions that each scope is chosen from, newest first: none if the user has chosen.

    `revision` changes when a choice is taken back, but not when one is added.
    """

    feeds: Mapping[FeedKey, FeedSchemas] = field(default_factory=dict)
    candidates: Mapping[Scope, tuple[str, ...]] = field(default_factory=dict)
    unfit_messages: Mapping[int, str] = field(default_factory=dict)
    revision: int = 0

    def schemas_of(self, payload: "Payload | Route") -> FeedSchemas:
        feed = self.feeds.get(feed_key(payload.src, payload.dst))
        if feed is None:
            raise UndecidedError
        return feed

    def troubles(self, records: list[Record]) -> list[Trouble]:
        """Of one payload. Its blocks that no edition fits get their own problem here, too."""
        found: list[Trouble] = []
        for record in records:
            cat, schema, payload = record.plan.cat, record.plan.schema, record.payload
            if cat is None or not record.problems:
                continue
            feed = self.schemas_of(payload)
            scope = feed.scope(cat, sensor_at(payload.data, record.start) if feed.apart else OTHERS)
            names = self.candidates.get(scope, ())
            if names and schema is None:
                self._mark_unfit(record, cat)
                found.append((scope, record.block_start, False, None))
            elif len(names) > 1 and (problems := layout_problems([record])):
                is_error = any(problem.severity == "error" for problem in problems)
                kind = None if is_error else (problems[0].code, problems[0].path)
                found.append((scope, record.block_start, True, kind))
        return found

    def _mark_unfit(self, record: Record, cat: int) -> None:
        record.problems = tuple(
            decoding_problem("no-edition-fits", problem.path, problem.offset, self.unfit_messages[cat])
            if problem.code == "unknown-category"
            else problem
            for problem in record.problems
        )


def _read_as(schema: Schema, sensor: bytes) -> str:
    whose = f" of SAC/SIC {name}" if (name := sensor_in(sensor)) else ""
    return f"CAT{schema.cat:03}{whose} is read as edition {schema.name}"


def _speaks_for(schema: Schema, other: Schema, block: bytes) -> bool:
    return is_troubled(other, block) and not is_troubled(schema, block)


class _OpenFeed(FeedSchemas):
    """A feed that has a scope's schema chosen when it first turns up."""

    def __init__(self, chooser: "EditionChooser", apart: frozenset[Scope]) -> None:
        super().__init__(apart, {})
        self._chooser = chooser
        self.troubles: Counter[tuple[Scope, object]] = Counter()  # by kind
        self.provisional: set[Scope] = set()  # those that were settled on few blocks
        self.sharing: set[int] = set()  # the categories whose blocks hold several sensors
        self.seen: set[bytes] = set()  # the sensors that were found in such blocks

    def decide(self, scope: Scope) -> None:
        self._chooser.choose(self, scope)


class EditionChooser:
    """Works on `lookahead`'s batch at hand. `notices` tell of surprising choices, and `remarks` of the others."""

    def __init__(self, schemas: Schemas, lookahead: Lookahead, lone_datagram: bool) -> None:
        self._schemas, self._lookahead, self._lone_datagram = schemas, lookahead, lone_datagram
        self._apart = frozenset((cat, sensor_octets(sensor)) for sensor, cat in schemas.catalogue.apart)
        self._feeds: dict[FeedKey, _OpenFeed] = {}
        self._candidates: dict[Scope, tuple[str, ...]] = {}
        self._unfit_messages: dict[int, str] = {}
        self._now = Choices(self._feeds, self._candidates, self._unfit_messages)
        self._frozen: Choices | None = None
        self._payload = Payload(b"")
        self._said: set[tuple[Scope, str | None]] = set()
        self.notices: list[str] = []
        self.remarks: list[str] = []

    @property
    def choices(self) -> Choices:
        """As they stand now."""
        if self._frozen is None:
            feeds = {key: FeedSchemas(self._apart, dict(feed.settled)) for key, feed in self._feeds.items()}
            self._frozen = Choices(feeds, dict(self._candidates), dict(self._unfit_messages), self._now.revision)
        return self._frozen

    def still_hold(self, choices: Choices) -> bool:
        return choices.revision == self._now.revision

    def decode(self, payloads: list[Payload], reconsidered: bool = False) -> list[Record]:
        """Decodes payload by payload, and makes each choice as it falls due."""
        records: list[Record] = []
        for payload in payloads:
            self._payload = payload
            found = decode_payload(payload, self._feed(payload))
            troubles = self._now.troubles(found)
            if troubles and not reconsidered and self.reconsider(payload, troubles):
                found = self.decode([payload], reconsidered=True)
            records += found
        return records

    def reconsider(self, payload: Payload, troubles: list[Trouble]) -> bool:
        """True if a choice has changed, from this payload on."""
        self._payload, feed, changed = payload, self._feed(payload), False
        for scope, start, _, kind in troubles:
            count = feed.troubles[scope, kind] = feed.troubles[scope, kind] + 1
            if scope in feed.provisional and count <= SAMPLE_BLOCKS and self._choose_again(feed, scope):
                changed = True
                break
            if count.bit_count() == 1 or count % _LONGEST_BACKOFF == 0:
                block = payload.data[slice(*next(block_spans(payload.data, start)))]
                changed |= self._weigh_sensors_of(block, feed, is_hint=bool(kind))
        if changed:
            self._take_back()
            return True
        for scope in {scope for scope, _, is_decoded, _ in troubles if not is_decoded}:
            self._say((scope[0], OTHERS), None, self._unfit_messages[scope[0]])
        return False

    def choose(self, feed: _OpenFeed, scope: Scope, past: Sequence[bytes] = ()) -> None:
        """Settles a scope of `feed`."""
        cat, newest = scope[0], self._default(scope)
        self._settle(feed, scope, newest)
        if not newest or not (names := self._list_candidates(scope)):
            return
        first = list(islice(self._lookahead.blocks(self._payload, cat), _BLOCKS_TRIED_FOR_SHARING))
        may_differ = len(names) > 1 and not self._lone_datagram
        if self._schemas.catalogue.sensors(cat) or (may_differ and any(is_troubled(newest, it) for it in first)):
            self._look_for_sharing(feed, cat, first)
        if newest.misstates_blocks:  # the samples are cut by LEN, so they would fit no edition
            return
        coming = self._within(feed, scope, self._lookahead.blocks(self._payload, cat))
        blocks = list(islice(coming, SAMPLE_BLOCKS))
        if len(names) > 1 and not blocks:
            self._choose_by_cut_blocks(feed, scope, names)
        if not blocks or (cat in UPWARD_COMPATIBLE and not is_hopeless(newest, blocks)):
            return
        blocks += [*coming, *past]
        if len(blocks) < SAMPLE_BLOCKS and cat not in UPWARD_COMPATIBLE:
            feed.provisional.add(scope)
        schema, reason = best_edition(names, partial(self._named, scope), blocks)
        # Of the other categories many editions are in use that we lack, so it takes a block that fits to trust one.
        unproven = cat not in BUILT_IN_CATEGORIES and not self._lone_datagram
        if is_hopeless(schema, blocks) or (unproven and all(fails(schema, block) for block in blocks)):
            self._settle(feed, scope, None)
        elif len(names) > 1:
            self._settle(feed, scope, schema)
            choice = _read_as(schema, scope[1]) + f" from frame {self._payload.frame}" * bool(past)
            self._say(scope, schema.name, f"{choice}: {reason}", schema is newest and not past)
        if schema is not newest and self._look_for_sharing(feed, cat, first):
            blocks = list(self._within(feed, scope, blocks))
        self._tell_sensors_apart(feed, scope, blocks)

    def _tell_sensors_apart(self, feed: _OpenFeed, scope: Scope, blocks: list[bytes]) -> None:
        """Each sensor gets the edition that it would get alone: what one of them shows says nothing of the others."""
        by_sensor: defaultdict[bytes, list[bytes]] = defaultdict(list)
        for block in blocks:
            by_sensor[sensor_of(block)].append(block)
        cat, names, common = scope[0], self._list_candidates(scope), feed.settled[scope]
        newest = self._named(scope, names[0])
        for sensor, its_blocks in list(by_sensor.items()) if len(by_sensor) > 1 else ():
            if len(its_blocks) < _FEWEST_BLOCKS or len(feed.settled) >= _MOST_SENSORS:
                continue
            sample = its_blocks[:SAMPLE_BLOCKS]
            if common and not any(doubt(common, block) for block in sample):
                is_shown = common is newest or any(_speaks_for(common, newest, block) for block in its_blocks)
                if is_shown or len(its_blocks) < _FEWEST_BLOCKS_UNPROMPTED:
                    continue
            elif not common and len(its_blocks) < _FEWEST_BLOCKS_UNPROMPTED:
                continue
            schema, reason = best_edition(names, partial(self._named, scope), its_blocks)
            if self._finds_sharing(feed, schema, sample):
                self._tell_sensors_apart(feed, scope, list(self._within(feed, scope, blocks)))
                return
            if schema is not common and mostly_fits(schema, sample):
                self._settle(feed, (cat, sensor), schema)
                self._say((cat, sensor), schema.name, f"{_read_as(schema, sensor)}: {reason}")

    def _choose_by_cut_blocks(self, feed: _OpenFeed, scope: Scope, names: Sequence[str]) -> None:
        """A short snap length may leave no whole block."""
        feed.provisional.add(scope)
        cut = self._within(feed, scope, self._lookahead.blocks(self._payload, scope[0], cut_block))
        if blocks := list(islice(cut, SAMPLE_BLOCKS)):
            schema, _ = best_edition(names, partial(self._named, scope), blocks)
            if schema is not feed.settled[scope]:
                why = "no block is whole, but it fits their starts best"
                self._say(scope, schema.name, f"{_read_as(schema, scope[1])}: {why}")
                self._settle(feed, scope, schema)

    def _feed(self, payload: Payload) -> _OpenFeed:
        key = feed_key(payload.src, payload.dst)
        if key not in self._feeds:
            if len(self._feeds) >= MOST_FEEDS:
                del self._feeds[next(iter(self._feeds))]
                self._take_back()
            self._feeds[key], self._frozen = _OpenFeed(self, self._apart), None
        return self._feeds[key]

    def _settle(self, feed: _OpenFeed, scope: Scope, schema: Schema | None) -> None:
        feed.settled[scope], self._frozen = schema, None
        feed.pop(scope[0], None)

    def _take_back(self) -> None:
        """Chunks that were handed out with the choices before this must be done again."""
        self._now.revision += 1
        self._frozen = None

    def _view(self, scope: Scope) -> Catalogue:
        return self._schemas.catalogue.for_sensor(sensor_in(scope[1]))

    def _named(self, scope: Scope, name: str) -> Schema:
        return self._schemas.named(scope[0], name, sensor_in(scope[1]))

    def _default(self, scope: Scope) -> Schema | None:
        cat, sensor = scope
        return self._schemas[cat] if sensor == OTHERS else self._schemas.default(cat, sensor_in(sensor))

    def _list_candidates(self, scope: Scope) -> tuple[str, ...]:
        if scope not in self._candidates:
            cat, catalogue = scope[0], self._view(scope)
            known = catalogue.names("cat", cat)
            names = () if catalogue.chosen("cat", cat) else known[::-1]
            self._candidates[scope] = names[:1] if cat in UPWARD_COMPATIBLE else names
            if names:
                self._unfit_messages[cat] = (
                    f"no edition of CAT{cat:03} fits: the flow's blocks mostly fail under each of {', '.join(known)}, "
                    "so all are left as octets; give the sensor's edition with --spec, force one with --edition, "
                    "or ask astx diagnose whether an item is at fault"
                )
        return self._candidates[scope]

    def _possible(self, feed: _OpenFeed, cat: int, sensor: bytes) -> Iterator[Schema]:
        """The schemas that a sensor's records may have, the likeliest first."""
        scope = feed.scope(cat, sensor)
        if likeliest := feed.settled.get((cat, sensor)) or feed.settled.get(scope) or self._default(scope):
            yield likeliest
            yield from (self._named(scope, name) for name in self._list_candidates(scope) if name != likeliest.name)

    def _look_for_sharing(self, feed: _OpenFeed, cat: int, blocks: Iterable[bytes]) -> bool:
        """True if it is news that sensors share blocks. Taking those apart is slow, so this needs a reason."""
        if self._lone_datagram and not self._apart:  # too little for a sensor to get an edition of its own
            return False
        possible = partial(self._possible, feed, cat)
        if cat in feed.sharing or all(len(parted(block, possible, feed.seen)) == 1 for block in blocks):
            return False
        feed.sharing.add(cat)
        return True

    def _finds_sharing(self, feed: _OpenFeed, schema: Schema, blocks: list[bytes]) -> bool:
        """A sensor's blocks may fail because other sensors' records follow its own."""
        failing = (block for block in blocks if fails(schema, block))
        return self._look_for_sharing(feed, schema.cat, islice(failing, _BLOCKS_TRIED_FOR_SHARING))

    def _parts(self, feed: _OpenFeed, cat: int, blocks: Iterable[bytes]) -> Iterable[bytes]:
        """`blocks`, with the records of one sensor in each."""
        if cat not in feed.sharing:
            return blocks
        possible = partial(self._possible, feed, cat)
        return (part for block in islice(blocks, _BLOCKS_TOLD_APART) for part in parted(block, possible, feed.seen))

    def _within(self, feed: _OpenFeed, scope: Scope, blocks: Iterable[bytes]) -> Iterator[bytes]:
        parts = iter(self._parts(feed, scope[0], blocks))
        return (it for it in parts if feed.scope(it[0], sensor_of(it)) == scope) if feed.apart else parts

    def _choose_again(self, feed: _OpenFeed, scope: Scope) -> bool:
        """On a pipe, the first choice may rest on one block."""
        if not self._lookahead.live:
            return False
        before, earlier = feed.settled[scope], self._lookahead.past_blocks(self._payload, scope[0])
        past = list(islice(self._within(feed, scope, earlier), SAMPLE_BLOCKS))
        if past and any(self._within(feed, scope, self._lookahead.blocks(self._payload, scope[0]))):
            feed.provisional.discard(scope)
            self.choose(feed, scope, past)
        if before and feed.settled[scope] is not before:  # remarks come at the end, where this one would mislead
            self.remarks[:] = [it for it in self.remarks if not it.startswith(_read_as(before, scope[1]))]
        return feed.settled[scope] is not before

    def _weigh_sensors_of(self, block: bytes, feed: _OpenFeed, is_hint: bool) -> bool:
        """True if one of them gets another edition."""
        cat, changed, is_faulty = block[0], False, is_troubled if is_hint else fails
        self._look_for_sharing(feed, cat, [block])
        for part in self._parts(feed, cat, [block]):
            sensor = sensor_of(part)
            scope, current = feed.scope(cat, sensor), feed.schema_of(cat, sensor)
            if any(not is_faulty(self._named(scope, name), part) for name in self._list_candidates(scope)):
                changed |= self._give_own_edition(feed, cat, sensor, current, is_hint)
        return changed

    def _give_own_edition(
        self, feed: _OpenFeed, cat: int, sensor: bytes, current: Schema | None, is_hint: bool = False
    ) -> bool:
        """If another edition fits what comes next from this sensor, and fits it better than `current`.

        `is_hint` says that nothing has failed: the reason is only a warning or a spare bit.
        """
        coming, past = (
            (block for block in self._parts(feed, cat, around(self._payload, cat)) if sensor_of(block) == sensor)
            for around in (self._lookahead.blocks, self._lookahead.past_blocks)
        )
        blocks = list(islice(coming, SAMPLE_BLOCKS))
        fewest = _FEWEST_BLOCKS if current else _FEWEST_BLOCKS_UNPROMPTED
        blocks += islice(past, max(fewest - len(blocks), 0))
        if len(blocks) < fewest or len(feed.settled) >= _MOST_SENSORS:
            return False
        doubt_now = sum(doubt(current, block) for block in blocks) if current else None
        if doubt_now == 0:
            return False
        scope = feed.scope(cat, sensor)
        names, schema_of = self._list_candidates(scope), partial(self._named, scope)
        if not any(mostly_fits(schema_of(name), blocks) for name in names):
            is_news = bool(names) and self._finds_sharing(feed, current or schema_of(names[0]), blocks[::-1])
            return is_news and self._give_own_edition(feed, cat, sensor, current, is_hint)
        schema, _ = best_edition(names, schema_of, [*blocks, *coming])
        if not mostly_fits(schema, blocks):
            return False
        if doubt_now is not None and sum(doubt(schema, block) for block in blocks) >= doubt_now:
            return False
        if is_hint and current and sum(_speaks_for(schema, current, block) for block in blocks) < 3:
            # One damaged record must not outweigh earlier ones that fitted only the current edition.
            earlier = islice(past, _PAST_BLOCKS_WEIGHED)
            if any(_speaks_for(current, schema, block) for block in earlier):
                return False
        self._settle(feed, (cat, sensor), schema)
        feed.troubles.clear()
        why = "it fits the blocks that follow" + (f" better than {current.name}" if current else "")
        if is_hint and current:
            nearby = islice(self._lookahead.blocks(self._payload, cat), SAMPLE_BLOCKS)
            is_alone = cat not in feed.sharing and all(sensor_of(block) == sensor for block in nearby)
            prefix = "" if is_alone or not sensor else f"{sensor_in(sensor)}:"
            flag = f"--edition {prefix}{cat:03}={schema.name}"
            why += f", which earlier frames were read with; {flag} reads them all alike"
        self._say((cat, sensor), schema.name, f"{_read_as(schema, sensor)} from frame {self._payload.frame}: {why}")
        return True

    def _say(self, scope: Scope, edition: str | None, message: str, expected: bool = False) -> None:
        if (scope, edition) not in self._said:
            self._said.add((scope, edition))
            (self.remarks if expected else self.notices).append(message)
