"""What is for people rather than programs: messages, the progress bar, colour, and paragraphs of prose."""

import codecs
import os
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from time import monotonic
from typing import Any, TextIO

import click

from dissector.output.style import Style
from dissector.problems import SEVERITIES
from dissector.text import counted, printable

_SECONDS_BEFORE_BAR = 0.5


class Progress:
    """A bar over `size` octets, shown once the work turns out long, and only if standard error is a terminal."""

    bar: Any = None  # the one on the screen

    def __init__(self, name: str, size: int | None, wanted: bool = True) -> None:
        self._name, self._size = printable(name), size
        self._due = monotonic() + _SECONDS_BEFORE_BAR if wanted and size and sys.stderr.isatty() else None

    def reached(self, position: int) -> None:
        if Progress.bar is not None:
            Progress.bar.update(position - Progress.bar.n)
        elif self._due and monotonic() > self._due:
            from tqdm import tqdm

            name = self._name[-30:]
            Progress.bar = tqdm(desc=name, total=self._size, initial=position, unit="B", unit_scale=True, leave=False)

    def close(self) -> None:
        if Progress.bar is not None:
            Progress.bar.close()
            Progress.bar = None


def say(message: str) -> None:
    """A message may have several lines, as one that points at a column does."""
    if Progress.bar is not None:
        Progress.bar.clear()
    with suppress(OSError, ValueError):
        sys.stdout.flush()  # keeps the order where both go to one place
    try:
        print("astx:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr, flush=True)
    except OSError:  # no place for messages is no reason to lose the data
        silence(sys.stderr)


def silence(stream: TextIO) -> None:
    """After a failed write, so that the flush at exit doesn't fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say_problems(counts: Counter[tuple[str, str]], first_seen: Mapping[tuple[str, str], str]) -> None:
    """The closing summary. The keys are a severity and a code."""
    lines = [
        f"  {counts[key]:,} {key[1]} ({severity}), first in {first_seen[key]}"
        for severity in SEVERITIES
        for key in sorted(counts)
        if key[0] == severity
    ]
    say("\n".join([f"{counted(counts.total(), 'problem')} in the data", *lines]))


def terminal_style() -> Style:
    """Colour on a terminal only, and ASCII unless standard output takes UTF-8."""
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    if colour and os.name == "nt":
        os.system("")  # makes an older Windows console understand colour codes
    return Style(colour, ascii=codecs.lookup(sys.stdout.encoding or "ascii").name != "utf-8")


JSON_FORMS = ("json", "jsonl")
format_option = click.option(
    "-f",
    "--format",
    "form",
    type=click.Choice(("text", "table", *JSON_FORMS), case_sensitive=False),
    default="text",
    help="Default: text. table is the same.",
)


def terminal_width() -> int | None:
    """None for a file or pipe, whose lines are left whole."""
    import shutil

    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def needs_ascii() -> bool:
    return "utf" not in (sys.stdout.encoding or "").lower()


def spelled(text: str) -> str:
    """`text` in signs that standard output can show."""
    return Style(ascii=True).encoded(text.replace("§", "section ")).decode() if needs_ascii() else text


def show(paragraphs: Iterable[str]) -> None:
    for number, text in enumerate(paragraphs):
        print(spelled(f"\n{text}" if number else text))


def show_json(objects: Iterable[object], form: str) -> None:
    """`json` is one array, and `jsonl` has an object on each line."""
    import json

    for text in map(json.dumps, objects) if form == "jsonl" else [json.dumps(list(objects), indent=2)]:
        print(text)
