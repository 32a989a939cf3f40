"""`astx dump -w`: the records that match, written as a capture or as raw blocks."""

from dataclasses import replace

from dissector.capture.files.endings import recording_kind
from dissector.cli.inputs import Inputs
from dissector.cli.outputs import give_up, output_file
from dissector.cli.printing import print_records
from dissector.cli.terminal import say
from dissector.output.excerpt import Excerpt
from dissector.output.formats import Format
from dissector.problems import AstxError
from dissector.text import counted


def write_matches(inputs: Inputs, count: int | None, shown: Format | None, out: str) -> None:
    if out in ("", "-"):
        raise AstxError("-w needs a file name, such as cut.pcap for packets or cut.raw for blocks")
    kind = recording_kind(out, "-w")
    as_capture = kind != "raw"
    inputs.options = replace(inputs.options, keep_packets=as_capture)
    try:
        with output_file(out, inputs) as stream:
            excerpt = Excerpt(kind, shown)
            excerpt.open(stream)
            print_records(inputs, count, excerpt)
            excerpt.close()
            if excerpt.left_out and not excerpt.written:
                give_up(out, inputs, "the octets have no block header")
    except BrokenPipeError:
        raise AstxError(f"{out} was not written, since the output was closed early") from None
    written = f"{counted(excerpt.written, 'record')} to {out}"
    say(f"wrote the packets of {written}" if as_capture else f"wrote {written}, as raw blocks")
    if excerpt.left_out:
        say(f"left out {counted(excerpt.left_out, 'run')} of octets with no block header; a .pcap would keep them")
