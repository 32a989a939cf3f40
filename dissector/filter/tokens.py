"""A filter's text as tokens that know their column."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from dissector.problems import AstxError
from dissector.text import printable

_TOKEN = re.compile(
    r"""(?P<string>[rR]?"(?:[^"\\]|\\.)*")
      | (?P<symbol>===|!==|==|!=|<=|>=|&&|\|\||\^\^|\.\.|[<>!~(){},])
      | (?P<word>(?:[\w:/+-]|\.(?!\.))+)""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{1,2}|u[0-9a-fA-F]{4}|[0-7]{1,3}|.)", re.DOTALL)
_ESCAPED = dict(zip("abfnrtv\\'\"", "\a\b\f\n\r\t\v\\'\"", strict=True))
_SYMBOLS = {
    "eq": "==",
    "any_eq": "==",
    "ne": "!=",
    "all_ne": "!=",
    "all_eq": "===",
    "any_ne": "!==",
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
    "&&": "and",
    "||": "or",
    "^^": "xor",
    "!": "not",
    "~": "matches",
    **{word: word for word in ("and", "or", "xor", "not", "in", "contains", "matches", "any", "all")},
}
_STRAYS = {
    '"': "this string has no closing quote",
    "'": 'text goes in double quotes, as in "DLH65A"',
    "=": "= is no operator; compare with ==",
    "&": "& (bitwise and) is not supported; join tests with && or and",
    "|": "| is no operator; join tests with || or or",
    "[": "slices are not supported; use contains or matches",
}


class MistakeError(AstxError):
    def __init__(self, column: int, message: str) -> None:
        super().__init__(printable(f"filter, column {column}: {message}"))
        self.column = column

    def shown_in(self, text: str) -> AstxError:
        """With two more lines: that part of the filter, and a mark under the column."""
        line, at = re.sub(r"\s", " ", text), self.column - 1
        before, after = printable(line[max(0, at - 60) : at]), printable(line[at : at + 40])
        return AstxError(f"{self}\n  {before}{after}\n  {' ' * len(before)}^")


class Token(NamedTuple):
    """`value` is a string's content, or the one spelling of an operator that has several."""

    kind: Literal["string", "symbol", "word", "end"]
    value: str
    text: str
    column: int

    def __str__(self) -> str:
        return self.text or "the end of the filter"

    def mistake(self, message: str) -> AstxError:
        return MistakeError(self.column, message)


def tokens(text: str) -> Iterator[Token]:
    at = 0
    while at < len(text):
        if text[at].isspace():
            at += 1
            continue
        found = _TOKEN.match(text, at)
        if not found:
            raise MistakeError(at + 1, _STRAYS.get(text[at], f"the character {text[at]} has no meaning here"))
        piece = found[0]
        if found["string"]:
            yield Token("string", _content(piece, at + 1), piece, at + 1)
        elif found["symbol"] or piece.lower() in _SYMBOLS:
            yield Token("symbol", _SYMBOLS.get(piece.lower(), piece), piece, at + 1)
        else:
            yield Token("word", piece, piece, at + 1)
        at = found.end()
    yield Token("end", "", "", len(text) + 1)


def _content(quoted: str, column: int) -> str:
    def unescaped(escape: re.Match[str]) -> str:
        code = escape[1]
        if code[0] in "01234567":
            return chr(int(code, 8))
        if len(code) > 1:
            return chr(int(code[1:], 16))
        if code not in _ESCAPED:
            message = f'{escape[0]} is no escape; double the backslash, or use a raw string: r"{escape[0]}"'
            raise MistakeError(column + 1 + escape.start(), message)
        return _ESCAPED[code]

    return _ESCAPE.sub(unescaped, quoted[1:-1]) if quoted[0] == '"' else quoted[2:-1]
