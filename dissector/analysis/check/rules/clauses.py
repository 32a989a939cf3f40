"""Where a field is specified. Section numbers are given only for the documents that the rules were taken from."""

from dissector.layout.edition import Edition, edition_order

CAT007 = "CAT007 1.8"
CAT007_REF = "CAT007 REF 1.4"
CAT021 = "CAT021 2.4"
CAT021_REF = "CAT021 REF 1.5"
CAT034 = "CAT034 1.29"
CAT048 = "CAT048 1.32"
CAT048_REF = "CAT048 REF 1.6"
PART_1 = "Part 1 2.4"

# Each document describes its items in this order, from §5.2.1.
_ITEMS = {
    7: (
        CAT007,
        """010 020 025 030 040 042 050 055 060 065 070 080 085 090 100 110 120
           130 140 161 170 200 210 220 230 240 250 260 400 410 415 420 440 450""",
    ),
    21: (
        CAT021,
        """008 010 015 016 020 040 070 071 072 073 074 075 076 077 080 090 110 130 131 132 140
           145 146 148 150 151 152 155 157 160 161 165 170 200 210 220 230 250 260 271 295 400""",
    ),
    34: (CAT034, "000 010 020 030 041 050 060 070 090 100 110 120"),
    48: (
        CAT048,
        """010 020 030 040 042 050 055 060 065 070 080 090 100
           110 120 130 140 161 170 200 210 220 230 240 250 260""",
    ),
}
# The number of the first subitem's section, as in §2.3.
_REF_ITEMS = (
    (7, CAT007_REF, 3, "TA M5N M4E"),
    (21, CAT021_REF, 3, "BPS SH NAV GAO SGV STA TNH MES"),
    (48, CAT048_REF, 3, "MD5 M5N M4E"),
    (48, "CAT048 REF 1.9", 6, "RPC ERR"),
)
_SECTIONS = {
    **{
        (cat, item): f"{document} §5.2.{number}"
        for cat, (document, items) in _ITEMS.items()
        for number, item in enumerate(items.split(), 1)
    },
    **{
        (cat, f"RE.{item}"): f"{document} §2.{number}"
        for cat, document, first, items in _REF_ITEMS
        for number, item in enumerate(items.split(), first)
    },
}


def clause_of(edition: Edition, path: str) -> str:
    """`path` leaves the category out."""
    item, *inner = path.split(".")
    if item == "RE" and inner:
        return _SECTIONS.get(
            (edition.cat, f"RE.{inner[0]}"), f"CAT{edition.cat:03} REF {edition.ref_edition}, {inner[0]}"
        )
    is_early_adsb = edition.cat == 21 and edition_order(edition.edition) < (2,)  # its items are other ones
    section = None if is_early_adsb else _SECTIONS.get((edition.cat, item))
    return section or f"CAT{edition.cat:03} {edition.edition}, I{edition.cat:03}/{item}"
