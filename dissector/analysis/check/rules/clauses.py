"""Where a field is specified. Section numbers are given only for the four documents that the rules were taken from."""

from dissector.layout.edition import Edition

CAT007 = "CAT007 1.8"
CAT007_REF = "CAT007 REF 1.4"
CAT021_REF = "CAT021 REF 1.5"
CAT048_REF = "CAT048 REF 1.6"

_CAT007_ITEMS = """010 020 025 030 040 042 050 055 060 065 070 080 085 090 100 110 120
                   130 140 161 170 200 210 220 230 240 250 260 400 410 415 420 440 450"""
_REF_ITEMS = {
    7: (CAT007_REF, "TA M5N M4E"),
    21: (CAT021_REF, "BPS SH NAV GAO SGV STA TNH MES"),
    48: (CAT048_REF, "MD5 M5N M4E"),
}
_SECTIONS = {
    **{(7, item): f"{CAT007} §5.2.{number}" for number, item in enumerate(_CAT007_ITEMS.split(), 1)},
    **{
        (cat, f"RE.{item}"): f"{document} §2.{number}"
        for cat, (document, items) in _REF_ITEMS.items()
        for number, item in enumerate(items.split(), 3)
    },
}


def clause_of(edition: Edition, path: str) -> str:
    """`path` leaves the category out."""
    item, *inner = path.split(".")
    if item == "RE" and inner:
        return _SECTIONS.get(
            (edition.cat, f"RE.{inner[0]}"), f"CAT{edition.cat:03} REF {edition.ref_edition}, {inner[0]}"
        )
    return _SECTIONS.get((edition.cat, item), f"CAT{edition.cat:03} {edition.edition}, I{edition.cat:03}/{item}")
