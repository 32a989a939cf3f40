"""What the capture layer hands on, whatever the file was: payloads, their times, and the faults below ASTERIX."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from dissector.capture.blocks import Framing
from dissector.problems import Problem, Severity
from dissector.text import counted

DAY = 86_400
DAY_NS = DAY * 10**9
YEAR_10000 = 253_402_300_800  # in seconds; no date can hold it
_LONGEST_DAY_NS = DAY_NS + 10**9  # with a leap second
_MINUTE_NS = 60 * 10**9


class PcapngSection(NamedTuple):
    """What a pcapng has said about its packets so far. The octets are the file's own, in its byte `order`."""

    order: str
    options: bytes
    interfaces: tuple[bytes, ...]  # the body of each interface's block


class Envelope(NamedTuple):
    """What a pcapng holds around one packet. Its comments and flags are among the `options`."""

    section: PcapngSection
    interface: int
    ticks: int
    options: bytes


class Packet(NamedTuple):
    """One frame as the capture holds it."""

    frame: int
    link_type: int
    time_ns: int | None
    data: bytes
    wire_length: int
    envelope: Envelope | None = None

    @property
    def is_snapped(self) -> bool:
        return len(self.data) < self.wire_length


class Stretch(NamedTuple):
    """Where blocks lie in a payload that has headers between them, and that header's time of day in seconds."""

    start: int
    end: int
    stamp: float | None


class Extent(NamedTuple):
    """Where a unit, which is blocks with what `framing` puts around them, lies in a recording or a TCP stream.

    In a stream, `start` is a sequence number. In a text log it is a line, and nothing else is known.
    """

    start: int
    size: int = 0
    framing: Framing | None = None
    stream: bytes = b""  # its addresses and ports, as the headers hold them
    since: int = 0  # the first frame of the stream


class Carrier(NamedTuple):
    """What many payloads of one input have in common. They share one object."""

    transport: str | None  # "udp", "tcp" or "llc"; None outside a capture
    start_ns: int | None  # the time of the input's first frame, whatever that frame holds


class PassedOver(NamedTuple):
    """A flow, or a tunnel, of a capture that was not read.

    `cause` is None for ordinary other traffic. Otherwise it says why ASTERIX may be inside, and what to try.
    """

    src: str | None
    dst: str | None
    transport: str  # "udp", "tcp", "llc", or the name of a tunnel or another protocol
    packets: int
    first_frame: int
    cause: str | None


@dataclass(slots=True)
class Payload:
    """A datagram's payload, or one frame of a recording, or one block of a file or stream that has no frames.

    `frame` counts from 1, as tshark does in a capture. `time_ns` counts from 1970; a recording that stamps only the
    time of day starts on 1970-01-01 and goes on to the next day at midnight.

    `stretches` is None when `data` is blocks back to back, and empty when none of it is to be decoded: a corrupt
    stretch of a file, which `problems` then explains. `packets` and `extents` are filled only on request, and so
    is `sites`, by the reader: it says where each sensor stands as this payload is sent.

    `is_copy` marks a datagram that the sender sent once and the capture holds again, as a mirror port repeats it.
    `is_final_cut` marks a payload at the end of an input whose closing "cut short" message covers its problems.
    """

    data: bytes
    frame: int = 1
    time_ns: int | None = None
    src: str | None = None
    dst: str | None = None
    problems: tuple[Problem, ...] = ()
    stretches: tuple[Stretch, ...] | None = None
    packets: tuple[Packet, ...] = ()
    carrier: Carrier | None = field(default=None, compare=False)
    is_copy: bool = False
    is_final_cut: bool = False
    extents: tuple[Extent, ...] = field(default=(), compare=False)
    sites: Mapping[str | None, tuple[float, float, float]] | None = field(default=None, compare=False)


# The codes are interface: add, never rename. docs/reference/inputs.md explains each.
CAPTURE_CODES: dict[str, Severity] = {
    "corrupt-stretch": "error",
    "file-cut-short": "error",
    "snap-length": "error",
    "bad-datagram-length": "error",
    "missing-fragment": "error",
    "missing-segment": "error",
    "bad-hex": "error",
    "partial-start": "warning",
    "before-corrupt-stretch": "note",
    "crc-error": "note",
    "fixed-header": "note",
    "fixed-trailer": "note",
}


def capture_problem(code: str, offset: int, message: str) -> Problem:
    return Problem(CAPTURE_CODES[code], code, None, offset, message)


def wrapping_notes(each: str, header: bytes, trailer: bytes, trailer_at: int) -> tuple[Problem, ...]:
    """The notes that `each`, such as "each datagram of this flow", has this header and this trailer."""
    notes = []
    if header:
        notes.append(capture_problem("fixed-header", 0, f"{each} starts with {skipped_octets(header)}"))
    if trailer:
        notes.append(capture_problem("fixed-trailer", trailer_at, f"{each} ends in {skipped_octets(trailer)}"))
    return tuple(notes)


def skipped_octets(octets: bytes) -> str:
    """The end of the note on a header or a trailer."""
    what = f"{counted(len(octets), 'octet')} that are not ASTERIX (here {octets.hex()})"
    return f"{what}; they are skipped, unless --framing raw is given"


class CutShort(Exception):
    """The input can't be read any further. All that came before has been handed on."""


CRC_ERROR = capture_problem(
    "crc-error", 0, "the capture flags this frame with a CRC error: it was damaged on the wire, so values may be wrong"
)
DOUBTFUL = capture_problem(
    "before-corrupt-stretch", 0, "damage follows this block, and may have begun inside it: its values could be wrong"
)


class Calendar:
    """Puts times of day on a day. The first is 1970-01-01, and a step back of over 12 hours starts the next."""

    def __init__(self) -> None:
        self._last: int | None = None
        self._before_last: int | None = None

    def time_ns(self, time_of_day_ns: int | None) -> int | None:
        if time_of_day_ns is None or time_of_day_ns >= _LONGEST_DAY_NS:
            return None
        reference = self._last or 0
        if self._before_last is not None and abs(self._before_last % DAY_NS - time_of_day_ns) < _MINUTE_NS:
            reference = self._before_last  # so that one wild stamp doesn't turn the day
        time_ns = reference - reference % DAY_NS + time_of_day_ns
        if time_ns < reference - DAY_NS // 2:
            time_ns += DAY_NS
        elif time_ns > reference + DAY_NS - 60 * _MINUTE_NS and reference >= DAY_NS:
            time_ns -= DAY_NS  # a straggler from before midnight
        self._before_last, self._last = self._last, time_ns
        return time_ns
