"""`astx dump -w`: the records that match, written as a capture or as raw blocks."""

from dataclasses import replace

from dissector.cli.inputs import Inputs
from dissector.cli.printing import print_records
from dissector.cli.specs import spec_files
from dissector.cli.terminal import say
from dissector.output.formats import Format
from dissector.problems import AstxError
from dissector.text import counted


def write_matches(inputs: Inputs, count: int | None, shown: Format | None, out: str) -> None:
    from dissector.capture.files.writer import atomic_output
    from dissector.output.excerpt import CAPTURE_ENDINGS, Excerpt

    if out in ("", "-"):
        raise AstxError("-w needs a file name, such as cut.pcap for packets or cut.raw for blocks")
    if out.lower().endswith((".gz", ".xz", ".bz2")):
        raise AstxError(f"-w doesn't compress; write {out.rpartition('.')[0]} and compress that")
    as_capture = out.lower().endswith(CAPTURE_ENDINGS)
    inputs.options = replace(inputs.options, keep_packets=as_capture)
    try:
        with atomic_output(out, [*inputs.files, *spec_files()]) as stream:
            excerpt = Excerpt(stream, as_capture, shown)
            print_records(inputs, count, excerpt)
            if inputs.status > 1:
                raise AstxError(f"{out} was not written, since an input could not be read")
            excerpt.close()
    except BrokenPipeError:
        raise AstxError(f"{out} was not written, since the output was closed early") from None
    written = f"{counted(excerpt.written, 'record')} to {out}"
    say(f"wrote the packets of {written}" if as_capture else f"wrote {written}, as raw blocks")
    if excerpt.left_out:
        say(f"left out {counted(excerpt.left_out, 'run')} of octets with no block header; a .pcap would keep them")
