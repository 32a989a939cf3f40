"""Tells text from octets, and names the kinds of file that are given by mistake."""

import re

from dissector.capture.blocks import COMMON_CATEGORIES, walks
from dissector.problems import AstxError
from dissector.textfile import decode_text

_TEXT_SAMPLE = 8192
_USUAL_LENGTH = 4096
_UNPACK = "unpack it first"
_CONVERT = "convert it with editcap -F pcapng"
_JSON = "JSON or JSON Lines, not a recording; astx encode turns records into one"
_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_MAGICS = (
    (rb"PK\x03\x04|PK\x05\x06", f"a zip archive; {_UNPACK}"),
    (rb"7z\xbc\xaf\x27\x1c", f"a 7-Zip archive; {_UNPACK}"),
    (rb"Rar!\x1a\x07", f"a RAR archive; {_UNPACK}"),
    (rb"(?s:.){257}ustar[\x00 ]", f"a tar archive; {_UNPACK}"),
    (rb"\x1f\x8b\x08|\xfd7zXZ|BZh[1-9]1AY|\x28\xb5\x2f\xfd|\x04\x22\x4d\x18", f"compressed twice; {_UNPACK}"),
    (rb"snoop\x00\x00\x00", f"a snoop capture; {_CONVERT}"),
    (rb"GMBU|RTSS", f"a Network Monitor capture; {_CONVERT}"),
    (rb"XCP\x00|TRSNIFF", f"a Sniffer capture; {_CONVERT}"),
    (rb"%PDF-", "a PDF document, not a recording"),
    (rb"\x89PNG|\xff\xd8\xff[\xdb\xe0-\xef]|GIF8[79]a", "a picture, not a recording"),
    (rb"\x7fELF|MZ\x90\x00", "a program, not a recording"),
    (rb"PAR1", "a Parquet file, not a recording"),
    (rb"SQLite format 3", "an SQLite database, not a recording"),
    (rb"\xd0\xcf\x11\xe0", "an Office document, not a recording"),
)
# What astx itself writes or reads in another way. It may hold hex, but is no log.
_OWN_TEXTS = (
    (r'\s*+\[?\s*+\{(?=.*"cat"\s*:).*"items"\s*:', _JSON),
    (r"(?m:^(asterix|ref) \d{3} \")", "an .ast definition, not a recording; give it with --spec"),
)
_TEXTS = (
    (r'\s*+\[?\s*+\{\s*+"', _JSON),
    (r"version https://git-lfs", "a Git LFS pointer, not the recording itself; fetch that with git lfs pull"),
    (r"\s*+<[!?a-zA-Z]", "HTML or XML, not a recording"),
)


def foreign_kind(head: bytes) -> str | None:
    return next((f"this is {kind}" for magic, kind in _MAGICS if re.match(magic, head)), None)


def is_text(head: bytes) -> bool:
    text = _COLOUR.sub("", decode_text(head[:_TEXT_SAMPLE]))
    controls = sum("\0" < char < " " and char not in "\t\n\f\x1a" for char in text)
    # A log may have a stray NUL, or a run of them where the power failed. Blocks have other control codes too.
    if "\0" in text and (controls or text.count("\n") < 2):
        return False
    return controls * 50 <= len(text) and sum(map(str.isascii, text)) * 2 >= len(text)


def own_kind(text: str) -> str | None:
    return next((f"this is {kind}" for start, kind in _OWN_TEXTS if re.match(start, text[:_TEXT_SAMPLE])), None)


def why_not_hex(text: str, *, is_all: bool) -> str | None:
    """For text in which no blocks were found. None if it is hex that may be damaged ASTERIX, or has no content."""
    from dissector.capture.text.hextext import HexReader

    for pattern, kind in _TEXTS:
        if re.match(pattern, text):
            return f"this is {kind}"
    lines = text[:_TEXT_SAMPLE].split("\n")
    if not is_all or len(text) > _TEXT_SAMPLE:  # the last line may be cut, even inside an octet
        lines = lines[:-1] or [re.sub(r"(?<=\w)\W{1,4}\w{0,3}\Z", "", lines[0][: len(lines[0]) & ~1])]
    reader, octets, errors = HexReader(), list[bytes](), []
    for line in lines:
        try:
            octets += filter(None, [reader.read(line).data])
        except AstxError as error:
            errors.append(error)
    if len(errors) > len(octets):
        return f"this is text, but not hex: {errors[0]}; nor does any line hold ASTERIX blocks among its words"
    if _is_other_hex(octets):
        return "this is hex or numbers, but nothing in it starts like a block; --framing hex reads it all the same"
    return None


def _is_other_hex(lines: list[bytes]) -> bool:
    """Whether the lines read as hex only as a list of numbers or checksums does."""
    start = b"".join(lines)
    if len(start) < 3 or any(line[0] in COMMON_CATEGORIES and walks(line) for line in lines):
        return False
    length = int.from_bytes(start[1:3])
    # A longer block may well end beyond the sample.
    is_long = start[0] in COMMON_CATEGORIES and len(start) > 512 and len(lines[0]) >= 16
    return not (start[0] and length >= 3 and (length <= _USUAL_LENGTH or is_long))
