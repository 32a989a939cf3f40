"""Field paths: `048.RE.M5N.PMN.NO` is a category, then names. Repetitions, extents and cases add no name."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from dissector.layout.edition import Edition
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Layout, Path, Repetitive
from dissector.problems import AstxError


@dataclass(frozen=True)
class Place:
    """A field where it stands in an edition. `repeats` counts the repetitions around its value, its own included.

    `when` is that of its overlay, if the field is one itself.
    """

    names: Path
    field: Field
    repeats: int = 0
    in_overlay: bool = False
    when: tuple[tuple[int, int, int], ...] = ()

    @property
    def elements(self) -> tuple[Element | Explicit, ...]:
        """What gives this path a value of its own: none for a group, several where a case chooses."""
        return tuple(
            form
            for form, _ in _forms(self.field.layout, 0)
            if isinstance(form, Element) or (isinstance(form, Explicit) and form.body is None)
        )


def dotted(cat: int, names: Iterable[str] = ()) -> str:
    return ".".join((f"{cat:03}", *names))


def category_of(path: str) -> int:
    """48 for 048.RE.M5N."""
    return int(path.partition(".")[0])


def without_category(path: str) -> str:
    """RE.M5N for 048.RE.M5N, and nothing for 048."""
    return path.partition(".")[2]


def names_of(path: str) -> Path:
    """("RE", "M5N") for 048.RE.M5N."""
    return tuple(path.split(".")[1:])


def item_of(path: str) -> str:
    """RE for 048.RE.M5N, and nothing for 048."""
    return first_name(without_category(path))


def expansion_of(path: str | None) -> str | None:
    """The name RE or SP, for a path such as 048.RE.M5N that is that item or lies inside it."""
    item = item_of(path or "")
    return item if item in ("RE", "SP") else None


def first_name(path: str) -> str:
    """RE for RE.M5N: the item of a path that has no category."""
    return path.partition(".")[0]


def last_name(path: str) -> str:
    return path.rpartition(".")[2]


def parent_of(path: str) -> str:
    return path.rpartition(".")[0]


def is_within(path: str, outer: str) -> bool:
    """Whether `path` is `outer`, or lies inside it."""
    return f"{path}.".startswith(f"{outer}.")


def split_path(text: str) -> tuple[int, Path]:
    """The category and upper-case names of a path as users type it. `I048/140` is understood too."""
    found = re.fullmatch(r"(?:ASTX\.|CAT|I)?([0-9]{1,3})((?:[./][A-Z0-9_]+)*)", text.strip().upper())
    if not found or int(found[1]) > 255:
        raise AstxError(f"{text!r} is not a field path; one starts with a category, as in 048.040.RHO")
    return int(found[1]), tuple(re.split("[./]", found[2])[1:])


def places(edition: Edition) -> Iterator[Place]:
    """Every field, parents first. A path comes more than once where cases or overlays give it several layouts."""
    for item in edition.items:
        yield from places_in(item)


def places_in(field: Field, parent: Path = (), repeats: int = 0, in_overlay: bool = False) -> Iterator[Place]:
    names = (*parent, field.name)
    forms = list(_forms(field.layout, repeats))
    yield Place(names, field, forms[0][1], in_overlay)
    for form, depth in forms:
        if isinstance(form, Group | Extended | Compound):
            for member in form.fields:
                yield from places_in(member, names, depth, in_overlay)
        if isinstance(form, Element | Group):
            for overlay in form.overlays:
                own, *inner = places_in(overlay.field, names, depth, True)
                yield from (replace(own, when=overlay.when), *inner)


def find(edition: Edition, names: Path, octets: bytes = b"") -> Place | None:
    """The first field at `names`, in any letter case. A register with several layouts gets the one for its `octets`."""
    wanted = tuple(name.upper() for name in names)
    for item in edition.items:
        if wanted and item.name.upper() == wanted[0]:
            found = (place for place in places_in(item) if tuple(map(str.upper, place.names)) == wanted)
            return next((place for place in found if _suits(place, octets)), None)
    return None


def _suits(place: Place, octets: bytes) -> bool:
    """The first octet and the address only name the register, which the path has done already."""
    return all(octets[at] & mask == value for at, mask, value in place.when if 0 < at < min(len(octets), 7))


def _forms(layout: Layout, repeats: int) -> Iterator[tuple[Layout, int]]:
    """What `layout` holds once the forms that add no name are seen through."""
    match layout:
        case Repetitive(entry):
            yield from _forms(entry, repeats + 1)
        case Explicit(body=body) if body:
            yield from _forms(body, repeats)
        case Case():
            yield from ((alternative, repeats) for alternative in layout.alternatives)
        case _:
            yield layout, repeats
