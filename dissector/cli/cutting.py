"""`astx dump -w`: the records that match, written as a capture or as raw blocks."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from dissector.capture.files.feed import Feed
from dissector.cli.inputs import Inputs
from dissector.cli.options import spec_files
from dissector.cli.outputs import give_up, output_file, print_records
from dissector.cli.terminal import say
from dissector.outfile import growing_output, is_device, recording_kind
from dissector.output.excerpt import MatchWriter
from dissector.output.formats import Format
from dissector.problems import AstxError
from dissector.text import counted, printable


def write_matches(inputs: Inputs, count: int | None, shown: Format | None, out: str) -> None:
    if out in ("", "-"):
        raise AstxError("-w needs a file name, such as cut.pcap for packets or cut.raw for blocks")
    kind = recording_kind(out, "-w")
    as_capture = kind != "raw"
    inputs.options = replace(inputs.options, keep_packets=as_capture)
    excerpt, replaces = MatchWriter(kind, shown), Path(out).is_file()
    is_live = any(map(_is_live, inputs.files)) and not is_device(out)
    try:
        with _recording(out, inputs, excerpt, replaces) if is_live else output_file(out, inputs) as stream:
            excerpt.open(stream, growing=is_live)
            print_records(inputs, count, excerpt, is_recording=True)
            excerpt.close()
            if excerpt.left_out and not excerpt.written:
                give_up(out, inputs, "the octets have no block header")
            if replaces and not excerpt.written and inputs.status < 2 and not inputs.unusable:
                give_up(out, inputs, "there is no record to write")
    except BrokenPipeError:
        outcome = "the recording has ended" if is_live and excerpt.written else f"{out} was not written"
        raise AstxError(f"{outcome}, since the output was closed early") from None
    written = f"{counted(excerpt.written, 'record')} to {out}"
    say(f"wrote the packets of {written}" if as_capture else f"wrote {written}, as raw blocks")
    if excerpt.has_streams and inputs.filter_text:
        say(
            "warning: what the filter left out of a TCP stream reads as missing segments, and records beside such a "
            "gap may not decode; a .raw holds just the records"
        )
    if excerpt.left_out:
        say(f"left out {counted(excerpt.left_out, 'run')} of octets with no block header; a .pcap would keep them")


def _is_live(file: str) -> bool:
    """Whether it is a socket or a pipe."""
    with suppress(AstxError):
        return Feed(sys.stdin.buffer if file == "-" else file).size is None
    return False


@contextmanager
def _recording(out: str, inputs: Inputs, excerpt: MatchWriter, replaces: bool) -> Iterator[BinaryIO]:
    """However it ends, the records that have come are kept. Only an ordinary end replaces an earlier file."""
    draft = None
    try:
        with growing_output(out, [*inputs.files, *spec_files()]) as stream:
            draft = Path(stream.name)
            if replaces:
                say(printable(f"{out} exists; the recording grows in {draft.name}, and replaces it at the end"))
            yield stream
            if (inputs.status > 1 or inputs.unusable) and (replaces or not excerpt.written):
                give_up(out, inputs, "an input could not be read" if inputs.status > 1 else "an input held no ASTERIX")
    except BaseException:
        if draft and excerpt.written:
            say(f"what was recorded is in {printable(str(draft))}")
        elif draft:
            draft.unlink(missing_ok=True)
        raise
