"""Files of blocks, raw or framed."""

from collections.abc import Iterator

from dissector.capture.blocks import COMMON_CATEGORIES, Recognises
from dissector.capture.faults import DOUBTFUL, CutShort, capture_problem
from dissector.capture.files.feed import Chunks
from dissector.capture.framing.cutter import STRETCH_LIMIT, Cutter, Piece
from dissector.capture.framing.framings import FILE_FRAMINGS, GPS, GPS_FILLER_OCTETS, RAW, Calendar, Framing, is_filler
from dissector.capture.payload import Payload
from dissector.text import counted


def clear_framing(head: bytes, recognises: Recognises, *, is_all: bool) -> Framing | None:
    """The framing whose units chain from the first octet. `is_all` if nothing more has arrived."""
    for framing in (GPS,) if _has_filler(head) else FILE_FRAMINGS.values():
        cutter = _cutter(framing, head, recognises)
        units = cutter.run(0).units
        if framing.proves:
            # One octet out of step, these would chain as raw blocks too.
            if units or cutter.is_steady(0) or cutter.next_run(1, 2):
                return framing
            continue
        # A block and ten octets of anything would pass for a GPS unit.
        few_will_do = is_all and (framing is RAW or cutter.offset > 0)
        if units == 4 or cutter.is_steady(0) or (few_will_do and cutter.data and cutter.chains_to(0, len(cutter.data))):
            return framing
    return None


def damaged_framing(head: bytes, recognises: Recognises) -> Framing | None:
    """The framing of a file that is damaged near its start: the one with the longest run."""
    covered: dict[str, int] = {}
    for framing in FILE_FRAMINGS.values():
        cutter = _cutter(framing, head, recognises)
        start = cutter.next_run(0, STRETCH_LIMIT)
        if start is not None:
            units, _, end = cutter.run(start, 64)
            if units >= 4 or (end == len(cutter.data) and (units >= 2 or framing.proves)):
                covered[framing.name] = end - start
    if covered:
        return FILE_FRAMINGS[max(covered, key=covered.__getitem__)]
    framing = GPS if _has_filler(head) else RAW
    data = _cutter(framing, head, recognises).data
    end = RAW.end(data, 0)
    if (
        data
        and data[0] in COMMON_CATEGORIES
        and (len(data) < end <= 2048 or (3 < end <= len(data) and recognises(data[:end])))
    ):
        return framing
    return None


def recorded(framing: Framing, head: bytes, chunks: Chunks, recognises: Recognises) -> Iterator[list[Payload]]:
    """A payload a unit. An empty list is a pause."""
    cutter, framer = _cutter(framing, head, recognises), _Framer(framing)
    if payloads := framer.payloads(cutter.cut()):
        yield payloads
    for chunk in chunks:
        cutter.data += chunk
        if payloads := framer.payloads(cutter.cut(eager=not chunk)):
            yield payloads
        if not chunk:
            yield []
    pieces = cutter.cut(final=True)
    if payloads := framer.payloads(pieces):
        yield payloads
    if pieces and pieces[-1][0] == "cut":
        _, offset, rest = pieces[-1]
        unit = "block" if framing is RAW else "frame"
        raise CutShort(f"the file is cut short, {counted(len(rest), 'octet')} into the {unit} at offset {offset:,}")


def _has_filler(head: bytes) -> bool:
    return len(head) >= GPS_FILLER_OCTETS and is_filler(head)


def _cutter(framing: Framing, head: bytes, recognises: Recognises) -> Cutter:
    start = GPS_FILLER_OCTETS if framing is GPS and _has_filler(head) else 0
    cutter = Cutter(framing, recognises, start)
    cutter.data = head[start:]
    return cutter


class _Framer:
    def __init__(self, framing: Framing) -> None:
        self._framing = framing
        self._calendar = Calendar()
        self._frame = 0

    def payloads(self, pieces: list[Piece]) -> list[Payload]:
        first, self._frame = self._frame + 1, self._frame + len(pieces)
        is_raw = self._framing is RAW
        return [
            Payload(piece[2], frame) if is_raw and piece[0] == "unit" else self._payload(piece, frame)
            for frame, piece in enumerate(pieces, first)
        ]

    def _payload(self, piece: Piece, frame: int) -> Payload:
        framing, (kind, offset, data) = self._framing, piece
        if kind == "corrupt":
            what = "blocks" if framing is RAW else f"frames of the {framing.name} framing"
            message = f"expected {what} at offset {offset:,} of the file, but found {counted(len(data), 'octet')} of"
            problem = capture_problem("corrupt-stretch", 0, f"{message} something else: data was lost or corrupted")
            return Payload(data, frame, problems=(problem,), stretches=())
        if kind == "cut":
            return self._cut_payload(data, frame)
        blocks = data[framing.header : len(data) - framing.footer]
        # After a doubtful block, a stamp is likelier to be damaged than not.
        time_ns = None if kind == "doubtful" and framing is GPS else framing.time_of_day_ns(data)
        problems = (DOUBTFUL,) if kind == "doubtful" else ()
        return Payload(blocks, frame, self._calendar.time_ns(time_ns), None, None, problems)

    def _cut_payload(self, data: bytes, frame: int) -> Payload:
        """A raw block that is cut is left for the decoder to report."""
        framing = self._framing
        if framing is RAW:
            return Payload(data, frame)
        blocks = data[framing.header : framing.end(data, 0) - framing.footer] if len(data) > 2 else b""
        time_ns = self._calendar.time_ns(framing.time_of_day_ns(data)) if framing.header and blocks else None
        problem = capture_problem("file-cut-short", len(blocks), "the file ends inside this frame")
        return Payload(blocks or data, frame, time_ns, problems=(problem,), stretches=None if blocks else ())
