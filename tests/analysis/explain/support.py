import re

from dissector.analysis.explain.explanation import explain_field, explain_payload
from dissector.cli.options import resolve_path
from dissector.codec.schema import Schema
from dissector.definitions.catalogue import Catalogue
from dissector.output.explanation import explanation_lines
from dissector.reader import Options, Recording

CATALOGUE = Catalogue()

# I048/140 at 12:00:00.5, then a REF, which is the last item of the UAP.
BEFORE_REF = "41010102 546040"


def block(cat, *records):
    body = bytes.fromhex(" ".join(records))
    return bytes([cat]) + (len(body) + 3).to_bytes(2) + body


def records_of(data, catalogue=CATALOGUE):
    return [record for batch in Recording(data, Options(catalogue)) for record in batch]


def explained(data, path=None, catalogue=CATALOGUE):
    data = bytes.fromhex(data) if isinstance(data, str) else data
    if path is None:
        return explain_payload(records_of(data, catalogue), catalogue)
    edition, names = resolve_path(path, catalogue)
    return explain_field(data, Schema(edition, catalogue), names)


def causes(found):
    return [cause for inquiry in found.inquiries for cause in inquiry.causes]


def text_of(found, width=None):
    return "\n".join(explanation_lines(found, width))


def drawn_bits(text):
    """The digits of a table's bit column from top to bottom, after checking that each stands under its bit number."""
    column = next(line for line in text.split("\n") if "8765 4321" in line).index("8765 4321")
    digits = ""
    for line in text.split("\n"):
        if re.fullmatch(r"[01.]{4} [01.]{4}", cell := line[column : column + 9]):
            cell = cell.replace(" ", "")
            assert len(cell) - len(cell.lstrip(".")) == len(digits) % 8
            digits += cell.strip(".")
    return digits
