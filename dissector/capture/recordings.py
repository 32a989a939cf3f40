"""Files of blocks, raw or framed: which framing a file has, and its payloads with their times.

`Cutter` cuts such a file, or a TCP stream, into units, and finds its way again after damage. A unit is one block, or
one frame of a recorder with the blocks in it. The caller appends octets to `Cutter.data` and calls `cut`, which gives
sections. Every octet comes out in exactly one section, in order, however the input was split.

Any three octets can pass for a block header, so a length alone proves nothing. The cutter remembers the longest unit
that it has seen of each category. A unit is familiar if it is not much longer than that, and it is taken on trust if
the next one is familiar too. That is the quick way, and a sound file hardly leaves it.

Any other unit is judged: it must decode, pass its framing's own proof, or lead exactly to a run of good units. If it
does none of these, the octets up to the next such run are a corrupt stretch.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count, islice
from typing import Literal, NamedTuple

from dissector.capture.blocks import (
    COMMON_CATEGORIES,
    FILE_FRAMINGS,
    FINAL,
    FINAL_SEQUENCE,
    GPS,
    HEADER_OCTETS,
    LIKELY_LEN,
    RAW,
    RFF_START,
    ByteOrder,
    Framing,
    Recognises,
    has_usual_len,
    walks,
    with_true_len,
)
from dissector.capture.files.containers import FEWEST_TABLED
from dissector.capture.files.feed import Chunks
from dissector.capture.payload import DOUBTFUL, Calendar, CutShort, Extent, Payload, capture_problem
from dissector.text import counted

STRETCH_LIMIT = 1 << 17
WINDOW = 2 * STRETCH_LIMIT  # what is looked at before doubtful octets are judged
_RUN = 4  # so many units in a row are no chance
_STEADY_RUN = 8  # the same, for categories that are not known
_LONGEST_RUN = 64  # no more units are followed to settle one question

# "doubtful" is a unit that is followed by damage; "cut" is the start of one at the very end.
SectionKind = Literal["unit", "doubtful", "corrupt", "cut", "file header"]
CutSection = tuple[SectionKind, int, bytes]  # with its offset in the input


class Run(NamedTuple):
    """Whole units of likely categories and sizes that follow each other."""

    units: int
    familiar: int
    end: int


class Cutter:
    def __init__(self, framing: Framing, recognises: Recognises, data: bytes = b"") -> None:
        """`data` is the start of the input. `offset` counts the octets that have left it, a file's header included."""
        self.offset = framing.file_header if framing.has_file_header(data) else 0
        self.data = data[self.offset :]
        self._framing = framing
        self._recognises = recognises
        self._longest = [0] * 256  # by category: the longest unit to take on trust
        self._candidates: re.Pattern[bytes] | None = None
        self._retry_size = 0

    def familiar_blocks(self) -> list[bytes]:
        """Takes what `cut` would take on trust from the start of raw `data`, at a fraction of the cost.

        Most octets of a raw file pass through this loop, so it does without `block_spans` and without sections.
        """
        data, longest, at = self.data, self._longest, 0
        blocks: list[bytes] = []
        with suppress(IndexError):  # the end of the data
            while 2 < (length := data[at + 1] * 256 + data[at + 2]) <= longest[data[at]]:
                blocks.append(data[at : (at := at + length)])
        # What follows the last block may yet prove it corrupt, and so cast doubt on the one before.
        del blocks[-2:]
        taken = sum(map(len, blocks))
        self.data, self.offset = data[taken:], self.offset + taken
        return blocks

    def cut(self, *, eager: bool = False, final: bool = False) -> list[CutSection]:
        """Takes from `data` what can be judged. `eager` doesn't wait for what follows a unit; `final` takes all."""
        data, longest, header, unit_end = self.data, self._longest, self._framing.header, self._framing.end
        sections: list[CutSection] = []
        at, size = 0, len(data)
        if size < self._retry_size and not final:
            return sections
        end = unit_end(data, at)
        while at < size:
            # The quick way: a familiar unit before a familiar one.
            while at < end < size - header - 2 and end - at <= longest[data[at + header]]:
                following = unit_end(data, end)
                if not 0 < following - end <= longest[data[end + header]]:
                    break
                sections.append(("unit", self.offset + at, data[at:end]))
                at, end = end, following
            decided = final or size - at >= WINDOW  # no more octets can be awaited
            if end + header + 2 >= size and not (eager or decided):
                break
            kind, end = self._judge(at, end, final, decided)
            if kind is None:
                break
            if kind == "unit":
                self._trust(at, end)
            elif kind == "corrupt" and sections and sections[-1][0] == "unit" and not self._framing.is_sealed:
                sections[-1] = ("doubtful", *sections[-1][1:])
            sections.append((kind, self.offset + at, data[at:end]))
            at, end = end, unit_end(data, end)
        if sections and sections[-1][0] == "unit" and not (eager or final):
            at = sections.pop()[1] - self.offset  # what comes next may yet cast doubt on it
        # Doubtful octets are searched again only when there are a good deal more of them.
        self._retry_size = min((size - at) * 9 // 8, WINDOW) if not end and size - at > 2048 else 0
        self.data = data[at:]
        self.offset += at
        return sections

    def next_run(self, start: int, stop: int) -> int | None:
        """The first place from `start` to before `stop` at which good units follow each other."""
        data, framing = self.data, self._framing
        for at in self._candidate_starts(start, stop):
            units, familiar, end = self.run(at)
            if not units:
                continue
            second = framing.end(data, at)
            if framing.proves:
                is_good = units >= 2 or familiar or end == len(data)
                if is_good and walks(data, at + framing.header, second - framing.footer):
                    return at
            elif (units >= 3 or familiar >= 2 or end == len(data)) and self._decodes(at, second):
                return at
            elif familiar == _RUN and not self._decodes(second, framing.end(data, second)):
                return at  # no edition fits these blocks, so decoding proves nothing
        return None

    def run(self, at: int, most: int = _RUN) -> Run:
        units = familiar = 0
        while units < most and at < (end := self._framing.end(self.data, at)) <= len(self.data):
            if not self._is_likely(at, end):
                break
            familiar += self._is_familiar(at, end)
            units, at = units + 1, end
        return Run(units, familiar, at)

    def is_steady(self, at: int) -> bool:
        """Whether units of few categories chain from `at`, whatever those categories are."""
        categories: list[int] = []
        while len(categories) < _STEADY_RUN and at < (end := self._framing.end(self.data, at)) <= len(self.data):
            categories.append(self._category(at))
            at = end
        if len(categories) < _STEADY_RUN:
            return len(categories) >= 3 and len(set(categories)) == 1 and categories[0] != 0
        # A false length may land on a true block, so a category that comes only once is suspect.
        return all(category and categories.count(category) > 1 for category in categories)

    def chains_to(self, at: int, target: int) -> bool:
        """Whether the lengths lead from `at` exactly to `target`, or to a file's header that ends there."""
        for _ in range(_LONGEST_RUN):
            if not 0 < (at := self._framing.end(self.data, at)) < target:
                break
            if at + self._framing.file_header == target and self._is_file_header(at):
                return True
        return at == target

    def _judge(self, at: int, end: int, final: bool, decided: bool) -> tuple[SectionKind | None, int]:
        """What the octets at `at` are and where they end, given the end that they claim. None asks for more."""
        size = len(self.data)
        if self._is_file_header(at):
            return "file header", at + self._framing.file_header
        is_whole = 0 < end <= size
        if is_whole and (self._framing.is_sealed or (self._is_familiar(at, end) and self._is_followed(end))):
            return "unit", end
        is_proved = is_whole and (self._framing.proves is not None or self._decodes(at, end))
        if is_proved and self._is_followed(end):
            return "unit", end
        if end > size and not decided and self._is_likely(at, end):
            return None, end
        # What follows does not vouch for it. So see where good units go on, and whether it ends before them.
        stop = min(size, at + STRETCH_LIMIT)
        run = self.next_run(at + 1, stop)
        if is_proved and run and self._framing.name == "trailer" and self._framing.end(self.data, run) == end:
            return "unit", end  # its later blocks pass for a message too
        if is_whole and end <= (run or stop):
            is_last = self._is_likely(at, end) and self._is_cut(end)
            if is_last or self.chains_to(at, run or size) or self.is_steady(at):
                return "unit", end
            if is_proved and (run or decided):
                return "doubtful", end
        if run:
            return "corrupt", run
        if not decided:
            return None, 0
        is_cut = final and end > size and (end - at <= LIKELY_LEN or self._longest[self._category(at)] > 0)
        return ("cut", size) if is_cut else ("corrupt", stop)

    def _is_followed(self, at: int) -> bool:
        """Whether what starts at `at` vouches for the unit before it."""
        end = self._framing.end(self.data, at)
        if (self._framing.proves and 0 < end <= len(self.data)) or self._is_file_header(at):
            return True
        return self._is_cut(at) or (end > 0 and (self._is_familiar(at, end) or self.run(at, 2).units == 2))

    def _is_file_header(self, at: int) -> bool:
        """Whether another file starts here, joined on."""
        return self._framing.has_file_header(self.data, at)

    def _is_cut(self, at: int) -> bool:
        """Whether the data ends at `at`, or in a likely unit that starts there."""
        end = self._framing.end(self.data, at)
        return at == len(self.data) or (end > len(self.data) and self._is_likely(at, end))

    def _is_familiar(self, at: int, end: int) -> bool:
        return end - at <= self._longest[self._category(at)]

    def _is_likely(self, at: int, end: int) -> bool:
        category = self._category(at)
        is_known = category in COMMON_CATEGORIES or self._longest[category] > 0
        is_unseen = at + self._framing.header >= len(self.data)
        return (is_known or is_unseen) and end - at <= max(LIKELY_LEN, self._longest[category])

    def _category(self, at: int) -> int:
        at += self._framing.header
        return self.data[at] if at < len(self.data) else 0

    def _decodes(self, at: int, end: int) -> bool:
        blocks = self.data[at + self._framing.header : end - self._framing.footer]
        if isinstance(self._framing, Misstated) and HEADER_OCTETS < len(blocks) <= 0xFFFF:
            blocks = with_true_len(blocks)
        return len(blocks) > HEADER_OCTETS and self._recognises(blocks)

    def _trust(self, at: int, end: int) -> None:
        category = self._category(at)
        if end - at > self._longest[category]:
            self._longest[category] = (end - at) * 5 // 4  # a quarter longer is still familiar
            self._candidates = None

    def _candidate_starts(self, start: int, stop: int) -> Iterator[int]:
        """Where a unit would start whose first block has a known category, and a LEN whose high octet is likely."""
        if self._candidates is None:
            known = bytes(cat for cat in range(256) if cat in COMMON_CATEGORIES or self._longest[cat])
            length_high = min(max(LIKELY_LEN, *self._longest) >> 8, 255)
            if isinstance(self._framing, Misstated):  # a little-endian LEN may start with any octet
                length_high = 255
            self._candidates = re.compile(rb"[%s](?![^\0-\x%02x])" % (re.escape(known), length_high))
        header = self._framing.header
        return (found.start() - header for found in self._candidates.finditer(self.data, start + header, stop + header))


def clear_framing(head: bytes, recognises: Recognises, *, is_all: bool) -> Framing | None:
    """The framing whose units chain from the first octet. `is_all` if nothing more has arrived."""
    for framing in _by_file_header(head) or FILE_FRAMINGS.values():
        cutter = Cutter(framing, recognises, head)
        units = cutter.run(0).units
        if framing.proves:
            # One octet out of step, these would chain as raw blocks too.
            if units or cutter.is_steady(0) or cutter.next_run(1, 2):
                return _which_final(head) if framing is FINAL else framing
            continue
        # A block and ten octets of anything would pass for a GPS unit.
        few_will_do = is_all and (framing is RAW or cutter.offset > 0)
        is_whole = few_will_do and cutter.data and cutter.chains_to(0, len(cutter.data))
        if units == _RUN or cutter.is_steady(0) or is_whole:
            return (_misstated_framing(head, recognises) or RAW) if framing is RAW else framing
    return _misstated_framing(head, recognises)


class LenReading(NamedTuple):
    """How a sensor writes a block's LEN: `error` more than the truth, or in the wrong `order`."""

    error: int = 0
    order: ByteOrder = "big"

    def length(self, data: bytes, at: int) -> int:
        return int.from_bytes(data[at + 1 : at + HEADER_OCTETS], self.order) - self.error

    def __str__(self) -> str:
        if self.order == "little":
            return "their LEN is read as little-endian"
        return f"each is {counted(abs(self.error), 'octet')} {'shorter' if self.error > 0 else 'longer'} than its LEN"


class Misstated(Framing):
    """Raw blocks whose LEN is wrong, in the same way throughout a category. The unit is the true block."""

    readings: dict[int, LenReading]

    @staticmethod
    def of(readings: dict[int, LenReading]) -> "Misstated":
        framing = Misstated(*RAW)
        framing.readings = readings
        return framing

    def end(self, data: bytes, at: int) -> int:
        if at + HEADER_OCTETS > len(data) or data[at] not in self.readings:
            return super().end(data, at)
        length = self.readings[data[at]].length(data, at)
        return at + length if length >= HEADER_OCTETS else 0


_RIGHT = LenReading()
_LEN_READINGS = (*map(LenReading, sorted(range(-8, 9), key=abs)), LenReading(order="little"))
_FEWEST_MISSTATED, _ENOUGH_BLOCKS = 16, 256  # in a row: to believe a wrong LEN, and to stop looking for one
_MOST_LEN_TRIALS = 1000


def _misstated_framing(head: bytes, recognises: Recognises) -> Misstated | None:
    """Raw blocks that chain from the first octet only if the LEN of some categories is read in another way."""
    blocks, readings = _longest_chain(head, recognises)
    if len(blocks) < _FEWEST_MISSTATED and sum(map(len, blocks)) < len(head):
        return None
    # A reading that suits only a block or two may just bridge some damage, unless another category has it too.
    counts = Counter(block[0] for block in blocks)
    proved = {it for cat, it in readings.items() if it != _RIGHT and counts[cat] >= 3}
    return Misstated.of({cat: it for cat, it in readings.items() if it in proved}) if proved else None


def _longest_chain(head: bytes, recognises: Recognises) -> tuple[list[bytes], dict[int, LenReading]]:
    """The most blocks that chain from the first octet, and how the LEN of each category is read for that.

    Each category that turns up is tried with every reading, the right one first. Any other must give a first block that
    decodes. And it is not tried once two blocks have chained as they stand, for it might cut each of them in two.
    """
    best: tuple[list[bytes], dict[int, LenReading]] = ([], {})
    trials, sound = [best], set[int]()
    for _ in range(_MOST_LEN_TRIALS):
        if not trials:
            break
        earlier, readings = trials.pop()
        start = sum(map(len, earlier))
        added = list(islice(_chain(head, start, readings), _ENOUGH_BLOCKS - len(earlier)))
        blocks, end = earlier + added, start + sum(map(len, added))
        wrong = {cat for cat, it in readings.items() if it != _RIGHT}
        if not wrong:
            sound.update(cat for cat, number in Counter(block[0] for block in blocks).items() if number >= 2)
        elif wrong & sound or not added or (head[start] in wrong and not recognises(with_true_len(added[0]))):
            continue
        if len(blocks) > len(best[0]):
            best = blocks, readings
            if len(blocks) >= _ENOUGH_BLOCKS or end == len(head):
                break
        if end < len(head) and head[end] in COMMON_CATEGORIES and head[end] not in readings:
            trials += ((blocks, {**readings, head[end]: it}) for it in reversed(_LEN_READINGS))
    return best


def _chain(head: bytes, at: int, readings: dict[int, LenReading]) -> Iterator[bytes]:
    while at < len(head) and head[at] in readings:
        length = readings[head[at]].length(head, at)
        # Among blocks of one size, a LEN in the wrong order leaps over 256 of them.
        may_leap = length >= 256 * HEADER_OCTETS and length % 256 == 0
        if may_leap or not HEADER_OCTETS <= length <= min(LIKELY_LEN, len(head) - at):
            return
        yield head[at : at + length]
        at += length


def damaged_framing(head: bytes, recognises: Recognises) -> Framing | None:
    """The framing of a file that is damaged near its start: the one with the longest run."""
    covered: dict[str, int] = {}
    for framing in FILE_FRAMINGS.values():
        cutter = Cutter(framing, recognises, head)
        start = cutter.next_run(0, STRETCH_LIMIT)
        if start is not None:
            units, _, end = cutter.run(start, _LONGEST_RUN)
            if units >= _RUN or (end == len(cutter.data) and (units >= 2 or framing.proves)):
                covered[framing.name] = end - start
    if covered:
        return FILE_FRAMINGS[max(covered, key=covered.__getitem__)]
    (framing,) = _by_file_header(head) or (RAW,)
    if framing.proves:
        return framing
    # With no run anywhere, the first block must be cut short, or decode.
    data = Cutter(framing, recognises, head).data
    if not data or data[0] not in COMMON_CATEGORIES:
        return None
    end = RAW.end(data, 0)
    return framing if len(data) < end <= 2048 or (HEADER_OCTETS < end <= len(data) and recognises(data[:end])) else None


def _by_file_header(head: bytes) -> list[Framing]:
    return [framing for framing in FILE_FRAMINGS.values() if framing.has_file_header(head)]


def _which_final(head: bytes) -> Framing:
    """Frames with and without a sequence number have the same length and mark. Only where blocks start tells."""
    return max(FINAL, FINAL_SEQUENCE, key=lambda framing: sum(_signs_of_blocks(framing, head)))


def _signs_of_blocks(framing: Framing, head: bytes) -> Iterator[int]:
    """Points for each of the first frames: four if it holds whole blocks, and one if it starts like a block."""
    at = 0
    for _ in range(_LONGEST_RUN):
        if not at < (end := FINAL.end(head, at)) <= len(head):
            return
        blocks, at = head[at + framing.header : end - framing.footer], end
        yield 4 * walks(blocks) + (len(blocks) > 3 and blocks[0] in COMMON_CATEGORIES and has_usual_len(blocks))


class FramedFile:
    """Gives a payload a unit: it numbers the sections, takes off their wrapping, and turns their stamps into times."""

    def __init__(
        self, framing: Framing, head: bytes, recognises: Recognises, notices: list[str], keep_extents: bool
    ) -> None:
        self._framing, self._notices, self._keep_extents = framing, notices, keep_extents
        self._cutter, self._calendar = Cutter(framing, recognises, head), Calendar()
        self._frame = self._origin_ns = 0
        self._start_file(head[: framing.file_header])
        for cat, reading in framing.readings.items() if isinstance(framing, Misstated) else ():
            notices.append(f"the CAT{cat:03} blocks follow each other only if {reading}, so the file is cut that way")

    def batches(self, chunks: Chunks, is_large: Callable[[], bool]) -> Iterator[Sequence[Payload]]:
        """An empty list is a pause. Once a raw file `is_large`, its batches are tables."""
        cutter = self._cutter
        if payloads := self._payloads(cutter.cut()):
            yield payloads
        for chunk in chunks:
            cutter.data += chunk
            blocks = cutter.familiar_blocks() if self._framing is RAW and not self._keep_extents else []
            first, self._frame = self._frame + 1, self._frame + len(blocks)
            payloads = self._payloads(cutter.cut(eager=not chunk))
            if len(blocks) >= FEWEST_TABLED and is_large():
                from dissector.capture.tables import PayloadTable

                yield PayloadTable.joined([PayloadTable.of_blocks(blocks, first), payloads])
            elif blocks or payloads:
                yield [*map(Payload, blocks, count(first)), *payloads]
            if not chunk:
                yield []
        sections = cutter.cut(final=True)
        if payloads := self._payloads(sections):
            yield payloads
        if sections and sections[-1][0] == "cut":
            _, offset, rest = sections[-1]
            unit = "block" if self._framing.name == "raw" else "frame"
            raise CutShort(f"the file is cut short, {counted(len(rest), 'octet')} into the {unit} at offset {offset:,}")

    def _payloads(self, sections: list[CutSection]) -> list[Payload]:
        payloads, framing = [], self._framing
        for kind, offset, data in sections:
            if kind == "file header":
                self._start_file(data)
                continue
            self._frame += 1
            if kind in ("unit", "doubtful"):
                # A stamp that follows a doubtful block is likelier to be damaged than not.
                is_timed = framing.stamp and not (kind == "doubtful" and framing is GPS)
                blocks = data[framing.header : len(data) - framing.footer]
                payload = Payload(blocks, self._frame, self._time_ns(data) if is_timed else None)
                payload.problems = (DOUBTFUL,) if kind == "doubtful" else ()
            else:
                payload = self._cut(data) if kind == "cut" else self._corrupt(offset, data)
            if self._keep_extents:
                payload.extents = (Extent(offset, len(data), framing),)
            payloads.append(payload)
        return payloads

    def _corrupt(self, offset: int, data: bytes) -> Payload:
        what = "blocks" if self._framing.name == "raw" else f"frames of the {self._framing.name} framing"
        message = f"expected {what} at offset {offset:,} of the file, but found {counted(len(data), 'octet')} of"
        problem = capture_problem("corrupt-stretch", 0, f"{message} something else: data was lost or corrupted")
        if self._framing.counts_from == "last unit":
            self._notice("the time that passed in a corrupt stretch is not known, so the times after it are too early")
        return Payload(data, self._frame, problems=(problem,), stretches=())

    def _cut(self, data: bytes) -> Payload:
        """A raw block that is cut is left for the decoder to report."""
        framing = self._framing
        if framing.name == "raw":
            return Payload(data, self._frame, is_final_cut=True)
        blocks = data[framing.header : framing.end(data, 0) - framing.footer] if len(data) > 2 else b""
        time_ns = self._time_ns(data) if framing.header and blocks else None
        problems = (capture_problem("file-cut-short", len(blocks), "the file ends inside this frame"),)
        stretches = None if blocks else ()
        return Payload(blocks or data, self._frame, time_ns, problems=problems, stretches=stretches, is_final_cut=True)

    def _time_ns(self, unit: bytes) -> int | None:
        framing = self._framing
        assert framing.stamp
        stamp_ns = int.from_bytes(unit[framing.stamp], framing.length_order) * framing.tick_ns
        if framing.counts_from == "midnight":
            return self._calendar.time_ns(stamp_ns)
        time_ns = self._origin_ns + stamp_ns
        if framing.counts_from == "last unit":
            self._origin_ns = time_ns
        return time_ns

    def _start_file(self, file_header: bytes) -> None:
        if self._framing.counts_from == "last unit":
            self._notice("a replay file holds only the time between its frames, so times count from 00:00:00")
        elif self._framing.counts_from == "file start":
            self._origin_ns = self._rff_start(file_header) * 10**9

    def _rff_start(self, file_header: bytes) -> int:
        if found := RFF_START.match(file_header):
            month, day, year, hour, minute, second = map(int, found.groups())
            with suppress(ValueError):
                start = datetime(year + (2000 if year < 70 else 1900), month, day, hour, minute, second, tzinfo=UTC)
                return int(start.timestamp())
        self._notice("the RFF header has no start as MM/DD/YY hh:mm:ss, so times count from 00:00:00")
        return 0

    def _notice(self, notice: str) -> None:
        if notice not in self._notices:
            self._notices.append(notice)
