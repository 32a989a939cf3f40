"""The edition and field that a path on the command line means."""

from dissector.definitions.catalogue import Catalogue, Kind
from dissector.definitions.fields import fields_at
from dissector.layout.edition import Edition
from dissector.layout.model import Path
from dissector.layout.paths import dotted, find, split_path
from dissector.problems import AstxError


def resolve_path(text: str, catalogue: Catalogue) -> tuple[Edition, Path]:
    """The chosen edition, or else the newest that has the field, and the field's names as that edition spells them."""
    cat, names = split_path(text)
    edition = catalogue.expanded(cat)
    if edition is None:
        raise AstxError(f"CAT{cat:03} has no definition; give one with --spec, or list the others with: astx layout")
    if not names:
        return edition, ()
    if place := find(edition, names):
        return edition, place.names
    names = fields_at(catalogue, text)[0].names
    kind: Kind = "re" if names[0] == "RE" and edition.ref_edition else "cat"
    others = [
        catalogue.expanded(cat, *((None, name) if kind == "re" else (name,))) for name in catalogue.names(kind, cat)
    ]
    having = [other for other in others if other and find(other, names)]
    if having and not catalogue.chosen(kind, cat):
        return having[-1], names
    what, own = ("REF edition", edition.ref_edition) if kind == "re" else ("edition", edition.edition)
    listed = ", ".join(str(other.ref_edition if kind == "re" else other.edition) for other in having)
    raise AstxError(f"{dotted(cat, names)} is not in {what} {own}" + f"; it is in {listed}" * bool(having))
