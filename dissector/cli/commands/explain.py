"""astx explain"""

import io
import os
import re
import sys
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby
from pathlib import Path

import click

from dissector.analysis.explain.explanation import Explanation, explain_field, explain_payload
from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Packet, Payload
from dissector.capture.text.hextext import parse_hex
from dissector.cli.options import capture_options, one_view, resolve_path, sensor_option, spec_flags
from dissector.cli.terminal import JSON_FORMS, format_option, say, show, show_json, terminal_width
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import fields_at
from dissector.layout.paths import dotted, is_within, split_path
from dissector.output.explanation import explanation_dict, explanation_lines
from dissector.problems import AstxError
from dissector.reader import Options, Recording
from dissector.reader.editions.lookahead import whole_blocks
from dissector.text import counted
from dissector.textfile import decode_text

_MOST_OCTETS = 65_535
_MOST_TEXT = 1 << 20
_NEIGHBOURS = 40
_SHORTEST_HEADERS = 20  # octets: those of IPv4
_FILE_NAME = re.compile(r"\S+\.\w*[g-z]\w*", re.IGNORECASE)  # its ending is no hex
_LINK_TYPES = (1, 101, 113, 276, 0)  # Ethernet, raw IP, Linux cooked v1 and v2, loopback


@click.command("explain", short_help="Account for every bit of a block or field, and find why it doesn't decode.")
@click.argument("words", nargs=-1, metavar="HEX... | FILE")
@click.option("--as", "path", metavar="PATH", help="The octets are just this field, such as 048.RE.")
@click.option("--frame", type=click.IntRange(min=1), metavar="N", help="Explain this frame of FILE.")
@sensor_option
@format_option
@capture_options
def command(
    words: tuple[str, ...], path: str | None, frame: int | None, sensor: str | None, form: str, options: Options
) -> int:
    """Account for every bit of a block or field. If it doesn't decode, find the first bad bit and try the usual causes.

    HEX may have any separators, or be a hex dump. Without it, standard input is read. With --frame, --as shows only
    that field of the frame.

    \b
      astx explain 30 00 06 80 01 02
      astx explain --as 048.RE 06:40:14:7f:d8:ff
      astx explain capture.pcap --frame 7
    """
    if sensor is not None and (path is None or frame is not None):
        raise AstxError("--sensor is for hex with --as; a whole record names its sensor itself")
    only = None
    if frame is not None:
        only = None if path is None else _spelled(path, options.catalogue)
        payloads, neighbours = _frame(words, frame, options)
        found = [explain_payload(records, options.catalogue, spec_flags(), neighbours) for records in payloads]
        found = [one for one in found if not only or any(is_within(run.path, only) for run in one.runs)]
        if not found:
            raise AstxError(f"frame {frame} holds no {only} that could be located; leave out --as to see all of it")
    elif path is not None:
        view = one_view(path, options.catalogue, sensor)
        edition, names = resolve_path(path, view)
        found = [explain_field(_octets(words), Schema(edition, view), names, spec_flags())]
    else:
        found = [_datagram(_octets(words), options)]
    if form in JSON_FORMS:
        show_json((explanation_dict(one, only) for one in found), form)
    else:
        show("\n".join(explanation_lines(one, terminal_width(), only)) for one in found)
    return 0


def _spelled(path: str, catalogue: Catalogue) -> str:
    """In a frame, any sensor's field may be meant."""
    cat, names = split_path(path)
    return fields_at(catalogue, path)[0].path if names else dotted(cat)


def _octets(words: tuple[str, ...]) -> bytes:
    text, origin = " ".join(words), ""
    if words in ((), ("-",)):
        if sys.stdin is None or (not words and sys.stdin.isatty()):
            raise AstxError("give the octets in hex, - to paste them, or a file with --frame N")
        text = _text(sys.stdin.buffer.read(_MOST_TEXT + 1), "-")
    elif len(words) == 1 and os.path.isfile(text):  # noqa: PTH113, since Path.is_file raises for a long name
        with Path(text).open("rb") as file:
            text, origin = _text(file.read(_MOST_TEXT + 1), text), f"{text}: "
    elif len(words) == 1 and (os.path.lexists(text) or _FILE_NAME.fullmatch(text)):
        raise AstxError(f"{text} is neither a file nor hex")
    try:
        data = parse_hex(text)
    except AstxError as error:
        raise AstxError(f"{origin}{error}") from None
    if len(data) > _MOST_OCTETS:
        raise AstxError(f"{len(data):,} octets are more than a block can hold; for a file, pick one with --frame N")
    return data


def _text(data: bytes, name: str) -> str:
    text = decode_text(data)
    if len(data) > _MOST_TEXT or any(char < " " and char not in "\t\n\x1a" for char in text):
        what = "standard input" if name == "-" else name
        raise AstxError(f"{what} looks like a recording; pick a frame of it: astx explain {name} --frame 1")
    return text.rstrip("\x1a")


def _datagram(data: bytes, options: Options) -> Explanation:
    """Wireshark copies whole packets, so octets that don't start with a sound block may have network headers."""
    recording = Recording(data, options)
    records = list(chain.from_iterable(recording))
    if records[0].problems and (inside := next(_inside_packet(data, options), None)):
        found, payload = explain_payload(inside, options.catalogue, spec_flags()), inside[0].payload
        headers = f"{counted(data.find(payload.data, _SHORTEST_HEADERS), 'octet')} of headers"
        found.remarks.append(f"The input is a whole packet. Offsets count from its payload, after {headers}.")
        return found
    for notice in recording.notices:
        say(notice)
    return explain_payload(records, options.catalogue, spec_flags())


def _inside_packet(data: bytes, options: Options) -> Iterator[list[Record]]:
    """For each link type by which the octets are a packet with ASTERIX, the records of its payload."""
    any_port = replace(options, ports=frozenset(range(1 << 16)))
    for link_type in _LINK_TYPES:
        capture = io.BytesIO()
        writer = CaptureWriter(capture)
        writer.write(Payload(b"", packets=(Packet(1, link_type, 0, data, len(data)),)))
        writer.close()
        capture.seek(0)
        records = list(chain.from_iterable(Recording(capture, any_port)))
        if records and records[0].cat is not None and records[0].payload.data in data:
            yield [record for record in records if record.payload is records[0].payload]


def _frame(words: tuple[str, ...], frame: int, options: Options) -> tuple[list[list[Record]], list[bytes]]:
    """The records of each payload that the frame completes, and some blocks of the same flow from around it."""
    if len(words) > 1 or (not words and (sys.stdin is None or sys.stdin.isatty())):
        raise AstxError("--frame takes one file: astx explain FILE --frame N")
    is_piped = words in ((), ("-",))
    name = "standard input" if is_piped else words[0]
    found: list[Record] = []
    before = after = 0  # the nearest frames that have ASTERIX
    nearby: deque[Record] = deque(maxlen=_NEIGHBOURS)
    try:
        recording = Recording(sys.stdin.buffer if is_piped else name, options, name)
        for record in chain.from_iterable(recording):
            if record.frame == frame:
                found.append(record)
                continue
            if record.frame < frame:
                before = record.frame
            elif not after:
                after = record.frame
            elif record.frame > after + _NEIGHBOURS // 2:
                break
            if record.number == 1:
                nearby.append(record)
    except AstxError as error:
        raise AstxError(f"{name}: {error}") from None
    if not found:
        near = " and ".join(str(number) for number in (before, after) if number)
        why = f"; the nearest with some: {near}" if near else ""
        cut = f" ({recording.failure})" if not after and recording.failure else ""
        raise AstxError(f"{name} has no ASTERIX in frame {frame}{why}{cut}")
    for notice in recording.notices:
        say(notice)
    sources = {(record.src, record.dst, record.sensor) for record in found}
    payloads = {id(it.payload): it.payload for it in nearby if (it.src, it.dst, it.sensor) in sources}
    neighbours = [block for payload in payloads.values() for block in whole_blocks(payload)][:_NEIGHBOURS]
    return [list(same) for _, same in groupby(found, key=lambda record: id(record.payload))], neighbours
