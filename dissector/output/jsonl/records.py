"""Records as JSON Lines: the same text as `json.dumps(record.to_dict())`, put together from templates."""

from binascii import hexlify
from collections.abc import Callable
from json import dumps
from operator import call

from dissector.codec.item import Item
from dissector.codec.record import Record, problem_dict
from dissector.codec.schema import Plan
from dissector.output.formats import Format
from dissector.output.jsonl.items import ItemJson
from dissector.output.memo import Built
from dissector.output.templates import Templates
from dissector.output.timestamps import timestamp


class JsonLines(Format):
    def __init__(self, raw: bool = False) -> None:
        self._raw, self._templates = raw, Templates()
        self._item_json = ItemJson(raw, self._templates)
        self._items: dict[Item, Callable[[bytes], bytes]] = {}
        self._plans = Built(self._plan_text)
        self._addresses = Built(_addresses)

    def render(self, records: list[Record], file: str | None) -> bytes:
        self._templates.trim()
        start = b"{" if file is None else f'{{"file": {dumps(file)}, '.encode()
        lines = []
        for record in records:
            payload = record.payload
            template, writers = self._plans[record.plan]
            time = b'"%b"' % moment if (moment := timestamp(payload.time_ns)) else b"null"
            if payload.stretches and record.stamp is not None:
                time += b', "stamp": %r' % record.stamp
            lines.append(
                template
                % (
                    start,
                    payload.frame,
                    time,
                    self._addresses[payload.src, payload.dst],
                    record.block,
                    hexlify(payload.data[record.start : record.end]),
                    b", ".join(map(call, writers, record.parts)),
                    dumps(list(map(problem_dict, record.problems))).encode() if record.problems else b"[]",
                )
            )
        return b"".join(lines)

    def _plan_text(self, plan: Plan) -> tuple[bytes, list[Callable[[bytes], bytes]]]:
        schema = plan.schema
        names = {"cat": plan.cat, "edition": schema and schema.name, "ref_edition": schema and schema.ref_name}
        raw = '"raw": true, ' * self._raw
        template = f'%b"frame": %d, "time": %b, %b, "block": %d, {dumps(names)[1:-1]}, "hex": "%b", {raw}'
        for item in plan.items:
            if item not in self._items:
                self._items[item] = self._templates.for_item(item, self._item_json.writer(item))
        return template.encode() + b'"items": {%b}, "problems": %b}\n', [self._items[item] for item in plan.items]


def _addresses(pair: tuple[str | None, str | None]) -> bytes:
    return f'"src": {dumps(pair[0])}, "dst": {dumps(pair[1])}'.encode()
