"""The smallest parts of a definition's text: its tree of indented lines, and exact numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from dissector.definitions import limits
from dissector.definitions.limits import MAX_NUMBER_BITS, Mistake
from dissector.layout.content import LayoutError
from dissector.text import printable

QUOTED = r'"((?:[^"\\]|\\.)*)"'
_PROSE = re.compile(r"(preamble|definition|description|remark) *(//.*)?")
_TABLE = re.compile(r"(^|[ :])table:?$")
_QUOTED_OR_COMMENT = re.compile(rf"{QUOTED}|//|/\*")
_NOTE = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^,])+')  # up to a comma outside quotes
_COMMENT_MARK = re.compile(r"/\*|\*/")


@dataclass(eq=False)
class Line:
    """`notes` holds the words of a `// astx:` comment by keyword, until the reader takes them out.

    Only `caveat` may come several times, and then has a line for each.
    """

    number: int
    indent: int
    text: str
    notes: dict[str, str] = field(default_factory=dict)
    children: list[Line] = field(default_factory=list)

    def mistake(self, cause: str) -> Mistake:
        return Mistake(self.number, cause)

    def unexpected(self, expected: str, hint: str = "") -> Mistake:
        found = self.text if len(self.text) <= 60 else self.text[:57] + "..."
        return self.mistake(f"expected {expected}, found '{found}'{hint}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Gives the model's own objections this line's number."""
        try:
            yield
        except LayoutError as error:
            raise self.mistake(str(error)) from None

    def match(self, pattern: str, expected: str) -> tuple[Any, ...]:
        """The groups of `pattern`, which must match the whole line."""
        if found := re.fullmatch(pattern, self.text, re.ASCII):
            return found.groups()
        raise self.unexpected(expected)

    def take_notes(self, *keywords: str) -> dict[str, str]:
        return {word: self.notes.pop(word).strip() for word in keywords if word in self.notes}

    def leaf(self) -> Line:
        if self.children:
            raise self.children[0].unexpected(f"nothing indented under '{self.text}'")
        return self

    def entries(self, what: str) -> list[Line]:
        if not self.children:
            raise self.mistake(f"'{self.text}' needs {what} indented under it")
        if len(self.children) > limits.MAX_ENTRIES:
            raise self.children[limits.MAX_ENTRIES].mistake(f"'{self.text}' {limits.TOO_MANY}")
        return self.children

    def body(self, rest: str, what: str) -> Line:
        """The one thing that this line introduces: the `rest` of the line, or else the line under it."""
        if rest := rest.strip():
            return replace(self, text=rest)
        first, *others = self.entries(what)
        if others and not first.children and re.fullmatch(r"(element|repetitive) +\w+", first.text):
            return replace(first, children=others)  # the format needs no indent here
        if others:
            raise others[0].unexpected(f"nothing more under line {self.number}", "; check the indentation")
        return first


def read_lines(text: str, tab_width: int) -> list[Line]:
    """Every line that says something, in order. The first is a root that stands for the file."""
    lines = [Line(1, -1, "")]
    open_lines = lines[:]
    prose_indent = None
    comments: list[int] = []
    notes: dict[str, str] = {}
    for number, source in enumerate(re.split(r"\r*\n|\r", text), 1):
        content = source.lstrip()
        indent = len(source[: len(source) - len(content)].expandtabs(tab_width))
        if not content or (prose_indent is not None and indent > prose_indent):
            continue
        prose_indent = None
        if len(content) > limits.MAX_LINE_CHARACTERS:
            raise Mistake(number, f"the line is longer than the limit of {limits.MAX_LINE_CHARACTERS} characters")
        content = printable(re.sub(r"\s", " ", content.rstrip()))
        if not comments and _PROSE.fullmatch(content):
            prose_indent = indent
            continue
        if comments or not _is_label(content, indent, open_lines):
            code = _without_comments(content, number, comments, notes)
            indent += len(code) - len(code.lstrip())
            content = code.strip()
        if content:
            lines.append(Line(number, indent, content, notes))
            _nest(lines[-1], open_lines)
            notes = {}
    if comments:
        raise Mistake(comments[0], "this /* comment is never closed with */")
    return lines


def _is_label(content: str, indent: int, open_lines: list[Line]) -> bool:
    """A label runs to the end of its line, even past // or a quote."""
    return content[0].isdigit() and any(line.indent < indent and _TABLE.search(line.text) for line in open_lines[-2:])


def _without_comments(content: str, number: int, comments: list[int], notes: dict[str, str]) -> str:
    """`comments` holds the line on which each open block comment began. They nest."""
    code, at = "", 0
    while mark := (_COMMENT_MARK if comments else _QUOTED_OR_COMMENT).search(content, at):
        if mark[0] == "//":
            if note := re.match(r" *astx:(.*)", content[mark.end() :]):
                for words in _NOTE.findall(note[1]):
                    keyword, _, rest = words.strip().partition(" ")
                    notes[keyword] = f"{notes[keyword]}\n{rest}" if keyword == "caveat" and keyword in notes else rest
            return code + content[at : mark.start()]
        if mark[0][0] == '"':
            code += content[at : mark.end()]
        else:
            code = (code if comments else code + content[at : mark.start()]).ljust(mark.end())
            if mark[0] == "/*":
                comments.append(number)
            else:
                comments.pop()
        at = mark.end()
    return code if comments else code + content[at:]


def _nest(line: Line, open_lines: list[Line]) -> None:
    while open_lines[-1].indent >= line.indent:
        open_lines.pop()
    siblings = open_lines[-1].children
    if siblings and siblings[-1].indent != line.indent:
        other = f"line {siblings[-1].number} of the same list by {siblings[-1].indent}"
        raise line.mistake(f"this line is indented by {line.indent}, but {other}")
    siblings.append(line)
    open_lines.append(line)


def unquoted(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text)


_TERM = re.compile(r"([+-]?) *([0-9]+(?:\.[0-9]+)?)(?: *\^ *([+-]?[0-9]+))?")


def read_number(text: str) -> Fraction:
    text = text.strip()
    if len(text) > limits.MAX_NUMBER_CHARACTERS:
        raise LayoutError(f"a number is longer than the limit of {limits.MAX_NUMBER_CHARACTERS} characters")
    try:
        value, rest = _quotient(text)
        if not rest:
            return value
    except ZeroDivisionError:
        raise LayoutError(f"{text} divides by zero") from None
    except OverflowError:
        raise LayoutError(f"{text} is past the limit of 2^{MAX_NUMBER_BITS} for a numerator or denominator") from None
    except ValueError:
        pass
    raise LayoutError(f"expected a number such as 25, 1/100 or 180/2^23, found '{text}'")


def _quotient(text: str) -> tuple[Fraction, str]:
    value, rest = _term(text)
    while rest.startswith("/"):
        divisor, rest = _term(rest[1:].lstrip())
        value = _bounded(value / divisor)
    return value, rest


def _term(text: str) -> tuple[Fraction, str]:
    if text.startswith("("):
        value, rest = _quotient(text[1:].lstrip())
        if not rest.startswith(")"):
            raise ValueError
        return value, rest[1:].lstrip()
    term = _TERM.match(text)
    if not term:
        raise ValueError
    sign, base, exponent = term.groups()
    if abs(int(exponent or 1)) > MAX_NUMBER_BITS:
        raise OverflowError
    value = _bounded(Fraction(base) ** int(exponent or 1))
    return -value if sign == "-" else value, text[term.end() :].lstrip()


def _bounded(value: Fraction) -> Fraction:
    if max(abs(value.numerator), value.denominator) > 1 << MAX_NUMBER_BITS:
        raise OverflowError
    return value


def number_text(value: Fraction) -> str:
    """As the specifications write it: 25, 1/100, 1/2^7."""
    if value.denominator > 2 and value.denominator.bit_count() == 1:
        return f"{value.numerator}/2^{value.denominator.bit_length() - 1}"
    return str(value)


def lsb_text(lsb: Fraction, unit: str) -> str:
    """An angle's step is a share of a circle: 360/2^16 rather than 45/2^13."""
    if unit.startswith("°") and lsb.numerator == 45 and lsb.denominator.bit_count() == 1:
        return f"360/2^{lsb.denominator.bit_length() + 2}"
    return number_text(lsb)
