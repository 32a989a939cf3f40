"""Records as a tree: frames, blocks, records, and below them the items."""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import zip_longest
from operator import call
from typing import TYPE_CHECKING

from dissector.capture.payload import DAY, Payload
from dissector.codec.getters import flagged_plan
from dissector.codec.item import Item
from dissector.codec.record import Record, utc
from dissector.codec.schema import Plan, Schema
from dissector.layout.meaning import clock
from dissector.memo import Memo
from dissector.output.formats import Format
from dissector.output.style import Style, branch
from dissector.output.templates import MOST_ITEMS, ItemText, Templates
from dissector.output.tree.items import ItemTrees
from dissector.text import counted, printable

if TYPE_CHECKING:
    from dissector.capture.tables import Array
    from dissector.codec.columns.table import RecordTable
    from dissector.output.pieces import Pieces


class Tree(Format):
    takes_tables, chunk_rows = True, 5000

    def __init__(self, style: Style, raw: bool = False) -> None:
        self._style, self._templates = style, Templates()
        self._item_trees = ItemTrees(style, raw, self._templates)
        self._items = Memo[tuple[Item, str, bool], ItemText](lambda place: self._item_trees.lines(*place), MOST_ITEMS)
        self._plans = Memo(self._plan_lines)
        self._frames = Memo(self._frame_template)
        self._blocks = Memo(self._block_line)

    def render(self, records: list[Record], file: str | None) -> bytes:
        self._templates.trim()
        lines: list[bytes] = []
        payload, block, last_block = None, 0, 0
        for position, (record, following) in enumerate(zip_longest(records, records[1:]), 1):
            ends_frame = not following or following.payload is not record.payload
            if record.payload is not payload:
                payload, block, last_block = record.payload, 0, record.block
                lines.append(self._frame_line(payload, file))
                while not ends_frame and position < len(records) and records[position].payload is payload:
                    last_block = records[position].block
                    position += 1
            if record.block != block:
                block = record.block
                length = payload.data[record.block_start + 1 : record.block_start + 3]
                stamp = record.stamp if payload.stretches else None
                lines.append(self._blocks[record.plan.schema or record.cat, length, stamp, block == last_block])
            last = ends_frame or following.block != block
            if record.problems or not record.parts:
                lines += self._troubled(record, block == last_block, last)
            else:
                title, drawers = self._plans[flagged_plan(record), block == last_block, last, True]
                lines.append(title % record.number)
                lines += map(call, drawers, record.parts)
        return b"".join(lines)

    def render_table(self, table: "RecordTable", file: str | None, pieces: "Pieces") -> None:
        import numpy as np

        from dissector.codec.columns.table import NO_CODE
        from dissector.output.pieces import split_by

        self._templates.trim(at_once=True)
        opens_frame, opens_block = (np.diff(it, prepend=-1) != 0 for it in (table.payload, table.block_start))
        ends_frame, last = (np.append(it[1:], True) for it in (opens_frame, opens_block))
        last_block = table.block == table.block[ends_frame][opens_frame.cumsum() - 1]
        self._add_frame_lines(table, table.rows[opens_frame], file, pieces)
        plans, rows, octets = table.plans, table.rows[opens_block], np.frombuffer(table.data, np.uint8)

        def block_line(plan: int, high: int, low: int, is_last: bool) -> bytes:
            return self._blocks[plans[plan].schema, bytes([high, low]), None, is_last]

        def title(plan: int, number: int, in_last_block: bool, is_last: bool) -> bytes:
            return self._plans[plans[plan], in_last_block, is_last, True][0] % number

        length = octets[table.block_start[rows] + 1], octets[table.block_start[rows] + 2]
        pieces.add_by(rows, block_line, table.plan_numbers[rows], *length, last_block[rows])
        pieces.add_by(table.rows, title, table.plan_numbers, table.number, last_block, last)
        codes = cache(table.codes)
        for column in table.columns():
            flags, rows = column.item.distant_flags, column.rows
            keys = last_block[rows], last[rows], column.ends == table.end[rows], *(codes(it)[rows] for it in flags)
            for part, (in_last_block, is_last, ends_record, *found) in split_by(column, *keys):
                known = {path: code for path, code in zip(flags, found, strict=True) if code != NO_CODE}
                stem = branch(branch("", in_last_block)[1], is_last)[1]
                pieces.add_item(part, self._items[column.item.flagged(known.get), stem, ends_record])

    def _add_frame_lines(self, table: "RecordTable", rows: "Array", file: str | None, pieces: "Pieces") -> None:
        payloads, chosen = table.payloads, table.payload[rows]
        route, seconds = payloads.route[chosen], payloads.seconds[chosen]

        def around_time(route: int) -> list[bytes]:
            return (self._frames[file, *payloads.routes[route][:2]] % (0, b"\0")).split(b"\0")

        def rest(route: int, second: int) -> bytes:
            return (_second(second).partition(b"%b")[2] if second >= 0 else b"") + around_time(route)[1]

        start = around_time(route[0])[0].replace(b"%", b"%%").replace(b"Frame 0", b"Frame %d", 1)
        pieces.add_numbers(rows, start, payloads.frames[chosen])
        has_time = seconds >= 0
        pieces.add_by(rows[has_time], lambda second: _second(second).partition(b"%b")[0], seconds[has_time])
        pieces.add_by(rows[has_time], _fraction, payloads.nanoseconds[chosen][has_time])
        pieces.add_by(rows, rest, route, seconds)

    def _frame_line(self, payload: Payload, file: str | None) -> bytes:
        if payload.time_ns is None:
            return self._frames[file, payload.src, payload.dst] % (payload.frame, b"")
        seconds, nanoseconds = divmod(payload.time_ns, 10**9)
        return self._frames[file, payload.src, payload.dst] % (payload.frame, _second(seconds) % _fraction(nanoseconds))

    def _frame_template(self, key: tuple[str | None, str | None, str | None]) -> bytes:
        file, src, dst = (text and printable(text).replace("%", "%%") for text in key)
        route = f"  {src} → {dst}" if src and dst else f"  from {src}" if src else f"  to {dst}" if dst else ""
        line = "Frame %d" + f" of {file}" * bool(file) + "%b" + route
        return self._style.encoded(self._style.painted("heading", line) + "\n")

    def _block_line(self, key: tuple[Schema | int | None, bytes, float | None, bool]) -> bytes:
        kind, length, stamp, last = key
        if kind is None:
            line = "Not a data block"
        elif isinstance(kind, int):
            line = f"CAT{kind:03}, {counted(int.from_bytes(length), 'octet')}"
        else:
            title = f"CAT{kind.cat:03} {printable(kind.edition.title)}"
            line = f"{title}, edition {kind.name}, {counted(int.from_bytes(length), 'octet')}"
        line += "" if stamp is None else f", stamped {clock(stamp)}"
        return self._style.encoded(f"{branch('', last)[0]}{self._style.painted('heading', line)}\n")

    def _plan_lines(self, key: tuple[Plan, bool, bool, bool]) -> tuple[bytes, list[Callable[[bytes], bytes]]]:
        """The record's own line, with %d for its number, and what gives each item's lines."""
        plan, last_block, last_record, ends_with_items = key
        lead, stem = branch(branch("", last_block)[1], last_record)
        uap = f" ({printable(plan.uap)})".replace("%", "%%") if plan.uap else ""
        drawers = [self._items[item, stem, ends_with_items and item is plan.items[-1]].make for item in plan.items]
        return self._style.encoded(f"{lead}Record %d{uap}\n"), drawers

    def _troubled(self, record: Record, last_block: bool, last: bool) -> list[bytes]:
        """Octets without a single item are not called a record."""
        style, notes = self._style, []
        for problem in record.problems:
            place = f"{problem.path}, " * bool(problem.path) + f"offset {problem.offset}"
            kind = style.painted(problem.severity, f"{problem.severity} {problem.code}")
            notes.append(f"{kind} ({place}): {printable(problem.message)}")
        lead, stem = branch(branch("", last_block)[1], last)
        if record.parts:
            title, drawers = self._plans[flagged_plan(record), last_block, last, False]
            lines = [title % record.number, *map(call, drawers, record.parts)]
            if any(problem.severity == "error" for problem in record.problems):
                notes.append(f"Octets from the record's start: {record.octets.hex()}")
        else:
            lines = [style.encoded(f"{lead}Undecoded octets: {record.octets.hex() or 'none'}\n")]
        return lines + [style.encoded(f"{branch(stem, note is notes[-1])[0]}{note}\n") for note in notes]


def _fraction(nanoseconds: int) -> bytes:
    digits = b"%09d" % nanoseconds
    return digits if nanoseconds % 1000 else digits[: 6 if nanoseconds % 1_000_000 else 3]


@lru_cache(256)
def _second(seconds: int) -> bytes:
    """With %b for the fraction. Recordings that stamp only the time of day start in 1970."""
    time = utc(seconds * 10**9)
    if time is None:
        return b"  %d.%%b s from 1970" % seconds
    date = f"day {seconds // DAY + 1}," if time.year == 1970 else f"{time:%Y-%m-%d}"
    return f"  {date} {time:%H:%M:%S}.%b UTC".encode()
