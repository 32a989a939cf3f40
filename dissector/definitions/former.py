"""Layouts as astx had them before it corrected them. JSON Lines that were stored then hold values read this way."""

from dataclasses import replace
from functools import cache

from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.definitions.edits import edited, with_scale
from dissector.layout.edition import Edition, Expansion


def former_layouts(
    catalogue: Catalogue, cat: int, name: str, ref_name: str | None
) -> tuple[Edition, Expansion | None] | None:
    """An edition and its REF. None where no value has changed, or the edition is the user's own."""
    if catalogue.origin("cat", cat, name) == "--spec" or not (edition := _former_edition(cat, name)):
        return None
    ref = catalogue.expansion("re", cat, ref_name)
    if ref and catalogue.origin("re", cat, ref.edition) == "built in":
        ref = _former_ref(cat, ref.edition)
    return edition, ref


@cache
def _former_edition(cat: int, name: str) -> Edition | None:
    if cat in BUILT_IN_CATEGORIES:
        edition = Catalogue().edition(cat, name) if cat == 21 and name.startswith("0.") else None
        return edition and edited(edition, "090.PA", with_scale(signed=True))
    from dissector.definitions.libasterix import corrections, library

    edition = library.uncorrected_edition(cat, name)
    return None if corrections.corrected(edition, corrections.CORRECTIONS) is edition else edition


@cache
def _former_ref(cat: int, name: str) -> Expansion | None:
    """The REF of CAT021 was read into every edition, and CAT020 had none."""
    ref = Catalogue().expansion("re", cat, name) if cat == 21 else None
    return ref and replace(ref, since=None)
