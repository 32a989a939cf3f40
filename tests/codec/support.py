"""One synthetic record, and the lines that the tree shows for it."""

import dissector
from dissector.output.style import Style
from dissector.output.tree import Tree


def record_of(cat, items, edition=None, ref_edition=None):
    """`items` hold raw codes."""
    line = {"cat": cat, "raw": True, "items": items, "edition": edition, "ref_edition": ref_edition}
    chosen = {"editions": {cat: edition} if edition else {}, "ref_editions": {cat: ref_edition} if ref_edition else {}}
    (record,) = dissector.decode(dissector.encode([line]), **chosen)
    return record


def tree(record):
    return Tree(Style()).render([record], None).decode()


def shown(record, name):
    """What the tree says of the last field of this name."""
    return [line.split(": ", 1)[1] for line in tree(record).splitlines() if f"{name} " in line and ": " in line][-1]
