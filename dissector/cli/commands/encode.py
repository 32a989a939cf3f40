"""astx encode: JSON Lines to raw blocks or a capture."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path

import click

from dissector.capture.files.writer import CaptureWriter
from dissector.cli.options import definition_options, spec_files
from dissector.cli.terminal import say
from dissector.codec.encode.lines import EncodedBlock, Remarks, encode_blocks, parse_lines, payloads
from dissector.definitions.catalogue import Catalogue
from dissector.outfile import atomic_output, recording_kind
from dissector.problems import AstxError
from dissector.text import counted, printable
from dissector.textfile import text_lines


@click.command("encode")
@click.argument("file", metavar="FILE.jsonl")
@click.option("-o", "--output", metavar="OUT", required=True, help="A .pcap, a .pcapng, or raw blocks: .raw or -.")
@definition_options
def command(file: str, output: str, catalogue: Catalogue) -> None:
    """Turn JSON Lines into ASTERIX.

    FILE, or - for standard input, holds a record a line: as `astx dump -f jsonl` writes it, or just

    \b
      {"cat": 48, "items": {"010": {"SAC": 1, "SIC": 2}, "140": 43200.5}}

    FSPEC, FX bits and lengths are computed. Fields left out of a group are 0, and a quantity is rounded to the nearest
    step. Neighbouring lines with the same "frame" and "block" share a block.

    \b
    Examples:
      astx encode crafted.jsonl -o crafted.pcap
      astx dump radar.pcap -f jsonl | astx encode - -o radar.raw
    """
    if file == "-" and sys.stdin is None:
        raise AstxError("standard input is closed")
    if output == "-" and sys.stdout.isatty():
        raise AstxError("raw blocks would garble the terminal; pipe them on, or give -o a file name")
    remarks, kind = Remarks(), recording_kind(output, "-o")
    totals: Counter[str] = Counter()
    blocks = _counting(encode_blocks(parse_lines(_lines(file)), catalogue, remarks), totals)
    with nullcontext(sys.stdout.buffer) if output == "-" else atomic_output(output, [file, *spec_files()]) as stream:
        if kind != "raw":
            _write_capture(blocks, CaptureWriter(stream, pcapng=kind == "pcapng"), remarks)
        else:
            stream.writelines(block.octets for block in blocks)
            stream.flush()
    for severity, message in remarks:
        say(f"{severity}: {message}")
    written = f"{counted(totals['records'], 'record')} in {counted(totals['blocks'], 'block')}"
    target = "standard output" if output == "-" else printable(output)
    say(f"wrote {written} to {target}, as {'raw blocks' if kind == 'raw' else f'a {kind}'}")


def _lines(file: str) -> Iterator[str]:
    try:
        with nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb") as stream:
            yield from text_lines(stream)
    except OSError as error:
        raise AstxError(f"cannot read {printable(file)}: {error.strerror or error}") from None


def _counting(blocks: Iterable[EncodedBlock], totals: Counter[str]) -> Iterator[EncodedBlock]:
    for block in blocks:
        totals["blocks"] += 1
        totals["records"] += block.records
        yield block
    if not totals:
        raise AstxError("the input holds no record, so nothing was written")


def _write_capture(blocks: Iterable[EncodedBlock], writer: CaptureWriter, remarks: Remarks) -> None:
    for where, payload in payloads(blocks, remarks):
        try:
            writer.write(payload)
        except AstxError as error:
            raise AstxError(f"{where}: {error}") from None
    writer.close()
