"""Chooses the edition for each flow and category, since nothing on the wire names it. See docs/editions.md."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, partial
from itertools import islice

from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_faultless, decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import Schema, Schemas
from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, UPWARD_COMPATIBLE
from dissector.problems import decoding_problem
from dissector.reader.editions.fit import (
    SAMPLE_BLOCKS,
    best_edition,
    doubt,
    fails,
    has_error,
    is_hopeless,
    mostly_fits,
    sensor_of,
)
from dissector.reader.editions.lookahead import FlowKey, Lookahead, cut_block, flow_key, whole_blocks

MOST_FLOWS = 16_384
_MOST_SENSORS = 256
_SENSORS_TRIED_AT_FIRST = 8
_LONGEST_BACKOFF = 1024


def _read_as(schema: Schema) -> str:
    return f"CAT{schema.cat:03} is read as edition {schema.name}"


class Flow(dict[int, Schema | None]):
    """The schema of each category, chosen when it first turns up. A sensor that it doesn't fit may have its own."""

    def __init__(self, chooser: "EditionChooser") -> None:
        self._chooser = chooser
        self.by_sensor: dict[tuple[int, bytes], Schema] = {}
        self.failures: Counter[int] = Counter()
        self.provisional: set[int] = set()  # the categories that were settled on few blocks

    def __missing__(self, cat: int) -> Schema | None:
        return self._chooser.choose(self, cat)

    def for_sensors_of(self, payload: Payload) -> dict[int, Schema | None]:
        own = Flow(self._chooser)
        own.update(self)
        for block in whole_blocks(payload):
            own[block[0]] = self.by_sensor.get((block[0], sensor_of(block))) or self[block[0]]
        return own


class EditionChooser:
    """Decodes the batches of `lookahead`. `notices` tell of surprising choices and `remarks` of the others."""

    def __init__(self, schemas: Schemas, lookahead: Lookahead, lone_datagram: bool) -> None:
        self._schemas, self._lookahead, self._lone_datagram = schemas, lookahead, lone_datagram
        self._flows: dict[FlowKey, Flow] = {}
        self._payload = Payload(b"")
        self._said: set[tuple[int, str | None]] = set()
        self.notices: list[str] = []
        self.remarks: list[str] = []

    def decode(self, batch: list[Payload]) -> list[Record]:
        records: list[Record] = []
        src, dst, flow = None, None, self._flow(None, None)
        for payload in batch:
            if payload.src is not src or payload.dst is not dst:
                src, dst = payload.src, payload.dst
                flow = self._flow(src, dst)
            self._payload = payload
            found = decode_payload(payload, flow.for_sensors_of(payload) if flow.by_sensor else flow)
            for record in found:
                if record.problems:
                    found = self._reconsidered(flow, found)
                    break
            records += found
        return records

    def decode_routine(self, batch: list[Payload]) -> list[Record] | None:
        """As `decode`, but None where a choice is due or a problem turns up. So it leaves this chooser as it was."""
        try:
            return decode_faultless(batch, cache(self._settled))
        except KeyError:
            return None

    def _settled(self, src: str | None, dst: str | None) -> dict[int, Schema | None]:
        flow = self._flows.get(flow_key(src, dst))
        return dict(flow) if flow and not flow.by_sensor else {}

    def choose(self, flow: Flow, cat: int, past: Sequence[bytes] = ()) -> Schema | None:
        """Settles a category of `flow`, and gives the schema for the payload being decoded.

        None stands for no definition, or none that fits.
        """
        flow[cat] = newest = self._schemas[cat]
        names, coming = self._candidates(cat), self._lookahead.blocks(self._payload, cat)
        blocks = list(islice(coming, SAMPLE_BLOCKS)) if names else []
        if newest and len(names) > 1 and not blocks:
            return self._choose_by_cut_blocks(flow, newest, names)
        if not newest or not blocks or (cat in UPWARD_COMPATIBLE and not is_hopeless(newest, blocks)):
            return newest
        blocks += [*coming, *past]
        if len(blocks) < SAMPLE_BLOCKS and cat not in UPWARD_COMPATIBLE:
            flow.provisional.add(cat)
        schema, reason = best_edition(names, partial(self._schemas.named, cat), blocks)
        # Of the other categories many editions are in use that we lack, so it takes a block that fits to trust one.
        unproven = cat not in BUILT_IN_CATEGORIES and not self._lone_datagram
        if is_hopeless(schema, blocks) or (unproven and all(fails(schema, block) for block in blocks)):
            flow[cat] = None
        elif len(names) > 1:
            flow[cat] = schema
            choice = _read_as(schema) + f" from frame {self._payload.frame}" * bool(past)
            self._say(cat, schema.name, f"{choice}: {reason}", schema is newest and not past)
        sensors = Counter(map(sensor_of, blocks[: 10 * SAMPLE_BLOCKS]))
        for sensor, _ in sensors.most_common(_SENSORS_TRIED_AT_FIRST) if len(sensors) > 1 else ():
            self._give_own_edition(flow, cat, sensor, flow[cat])
        return flow.by_sensor.get((cat, sensor_of(blocks[0]))) or flow[cat]

    def _choose_by_cut_blocks(self, flow: Flow, newest: Schema, names: Sequence[str]) -> Schema:
        """A short snap length may leave no whole block."""
        cat, schema = newest.cat, newest
        flow.provisional.add(cat)
        if blocks := list(islice(self._lookahead.blocks(self._payload, cat, cut_block), SAMPLE_BLOCKS)):
            schema, _ = best_edition(names, partial(self._schemas.named, cat), blocks)
        if schema is not newest:
            self._say(cat, schema.name, f"{_read_as(schema)}: no block is whole, but it fits their starts best")
        flow[cat] = schema
        return schema

    def _flow(self, src: str | None, dst: str | None) -> Flow:
        key = flow_key(src, dst)
        if key not in self._flows:
            if len(self._flows) >= MOST_FLOWS:
                del self._flows[next(iter(self._flows))]
            self._flows[key] = Flow(self)
        return self._flows[key]

    def _candidates(self, cat: int) -> tuple[str, ...]:
        """Newest first. Empty if the user has chosen."""
        catalogue = self._schemas.catalogue
        names = () if catalogue.chosen("cat", cat) else catalogue.names("cat", cat)[::-1]
        return names[:1] if cat in UPWARD_COMPATIBLE else names

    def _reconsidered(self, flow: Flow, records: list[Record]) -> list[Record]:
        """Feeds get mixed and upgraded, so a block that fails is a reason to look at its sensor again."""
        payload, changed = self._payload, False
        for record in records:
            cat, schema = record.cat, record.plan.schema
            if cat is None or (schema and not has_error([record])) or not (names := self._candidates(cat)):
                continue
            flow.failures[cat] += 1
            if cat in flow.provisional and flow.failures[cat] <= SAMPLE_BLOCKS and self._choose_again(flow, cat):
                changed = True
                break
            if flow.failures[cat].bit_count() == 1 or flow.failures[cat] % _LONGEST_BACKOFF == 0:
                start = record.block_start
                block = payload.data[start : start + int.from_bytes(payload.data[start + 1 : start + 3])]
                if not all(fails(self._schemas.named(cat, name), block) for name in names):
                    changed |= self._give_own_edition(flow, cat, sensor_of(block), schema)
        if changed:
            records = decode_payload(payload, flow.for_sensors_of(payload))
        for record in records:
            if record.cat is not None and record.plan.schema is None and self._schemas[record.cat]:
                self._mark_unfit(record, record.cat)
        return records

    def _choose_again(self, flow: Flow, cat: int) -> bool:
        """On a pipe, the first choice may rest on one block."""
        before, past = flow[cat], list(islice(self._lookahead.past_blocks(self._payload, cat), SAMPLE_BLOCKS))
        if past and any(self._lookahead.blocks(self._payload, cat)):
            flow.provisional.discard(cat)
            self.choose(flow, cat, past)
        if before and flow[cat] is not before:  # remarks come at the end, where this one would mislead
            self.remarks[:] = [it for it in self.remarks if not it.startswith(_read_as(before))]
        return flow[cat] is not before

    def _give_own_edition(self, flow: Flow, cat: int, sensor: bytes, current: Schema | None) -> bool:
        """If another edition fits what comes next from this sensor, and fits it better than `current`."""
        coming = (block for block in self._lookahead.blocks(self._payload, cat) if sensor_of(block) == sensor)
        blocks = list(islice(coming, SAMPLE_BLOCKS))
        fewest = 3 if current else 8
        past = (block for block in self._lookahead.past_blocks(self._payload, cat) if sensor_of(block) == sensor)
        blocks += islice(past, max(fewest - len(blocks), 0))
        if len(blocks) < fewest or len(flow.by_sensor) >= _MOST_SENSORS:
            return False
        doubt_now = sum(doubt(current, block) for block in blocks) if current else None
        if doubt_now == 0:
            return False
        names, schema_of = self._candidates(cat), partial(self._schemas.named, cat)
        if not any(mostly_fits(schema_of(name), blocks) for name in names):
            return False
        schema, _ = best_edition(names, schema_of, [*blocks, *coming])
        if not mostly_fits(schema, blocks):
            return False
        if doubt_now is not None and sum(doubt(schema, block) for block in blocks) >= doubt_now:
            return False
        flow.by_sensor[cat, sensor] = schema
        flow.failures[cat] = 0
        whose = f"CAT{cat:03}" + (f" of SAC/SIC {sensor[0]}/{sensor[1]}" if len(sensor) == 2 else "")
        why = "it fits the blocks that follow" + (f" better than {current.name}" if current else "")
        self._say(cat, schema.name, f"{whose} is read as edition {schema.name} from frame {self._payload.frame}: {why}")
        return True

    def _mark_unfit(self, record: Record, cat: int) -> None:
        known = ", ".join(self._schemas.catalogue.names("cat", cat))
        message = (
            f"no edition of CAT{cat:03} fits: the flow's blocks mostly fail under each of {known}, so all are left as "
            "octets; give the sensor's edition with --spec, or force one with --edition"
        )
        self._say(cat, None, message)
        record.problems = tuple(
            decoding_problem("no-edition-fits", problem.path, problem.offset, message)
            if problem.code == "unknown-category"
            else problem
            for problem in record.problems
        )

    def _say(self, cat: int, edition: str | None, message: str, expected: bool = False) -> None:
        if (cat, edition) not in self._said:
            self._said.add((cat, edition))
            (self.remarks if expected else self.notices).append(message)
