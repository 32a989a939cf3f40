"""The items that every record of an edition must hold."""

from dissector.layout.edition import Edition, edition_order

# The category, the first edition, the first edition past the last, and the items.
MANDATORY = (
    (7, "0", "999", "010 025 140 400 410"),
    (21, "0", "1", "010 030 040 080 210"),
    (21, "1", "999", "010 040 080 090"),
    (34, "0", "999", "000 010"),
    (48, "0", "999", "010 020 140"),
)


def mandatory_items(edition: Edition) -> tuple[str, ...]:
    """Empty for a category whose encoding rules we don't have."""
    return tuple(
        name
        for cat, since, before, names in MANDATORY
        if cat == edition.cat and edition_order(since) <= edition_order(edition.edition) < edition_order(before)
        for name in names.split()
        if name in edition.by_name
    )
