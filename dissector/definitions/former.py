"""Layouts as astx had them before it corrected them. JSON Lines that were stored then hold values read this way."""

from dataclasses import replace

from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.definitions.edits import edited, with_scale
from dissector.layout.edition import Edition, expand


def former_edition(catalogue: Catalogue, cat: int, name: str, ref_name: str | None) -> Edition | None:
    """Expanded. None where no value has changed, or the layout is the user's own."""
    edition = catalogue.edition(cat, name)
    if edition is None or catalogue.origin("cat", cat, name) == "--spec":
        return None
    ref = catalogue.expansion("re", cat, ref_name)
    if cat == 21 and name.startswith("0."):
        edition, ref = edited(edition, "090.PA", with_scale(signed=True)), ref and replace(ref, since=None)
    elif cat in BUILT_IN_CATEGORIES:
        return None
    else:
        from dissector.definitions.libasterix import corrections, library

        edition = library.uncorrected_edition(cat, name)
        if corrections.corrected(edition, corrections.CORRECTIONS) is edition:
            return None
        ref = None if ref and catalogue.origin("re", cat, ref.edition) == "built in" else ref
    return expand(edition, ref, catalogue.expansion("sp", cat))
