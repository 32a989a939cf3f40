"""What is said of a field beside its bits: its caveats, and edits by path, as for corrections and earlier editions.

Built-in layouts, our corrections and .ast files all write a caveat's conditions alike. They are separated by spaces,
and all must hold. `255` or `64..127` is the element's own unsigned code. `NAV=1` or `MFM/VAL=0` is a flag in the
element's group. With a leading slash, as in `/020/ERR=1`, the path starts at the record.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from dissector.layout.content import Integer, LayoutError, Quantity, Table
from dissector.layout.edition import Edition
from dissector.layout.model import Caveat, Compound, Element, Extended, Field, Group, Layout, Path
from dissector.layout.traversal import NOT_POPULATED, map_children, map_fields

NOT_VALID = "not valid"
NOT_AVAILABLE = "not available"

_CONDITION = re.compile(r"(\d{1,20})(?:\.\.(\d{1,20}))?|(/?)(\w+(?:/\w+)*)=(\d{1,20})", re.ASCII)


def when(conditions: str, words: str = NOT_POPULATED.words, is_bound: bool = False) -> Caveat:
    codes, flags, distant = None, [], []
    for condition in conditions.split():
        if not (found := _CONDITION.fullmatch(condition)) or (codes and found[1]):
            raise LayoutError(f"expected one code or range such as 64..127, or a flag such as HTS=0, not '{condition}'")
        first, last, from_record, path, code = found.groups()
        if first:
            codes = int(first), int(last or first)
        elif from_record:
            distant.append((tuple(path.split("/")), int(code)))
        else:
            flags.append((tuple(path.split("/")), int(code)))
    return Caveat(words, codes, tuple(flags), tuple(distant), is_bound)


def means(codes: int | tuple[int, int], words: str) -> Caveat:
    """A code, or the first and last of several, that stands for `words` and not for a value."""
    return Caveat(words, (codes, codes) if isinstance(codes, int) else codes)


def bound(codes: int | tuple[int, int], words: str) -> Caveat:
    """A code that stands for its value and for all beyond it."""
    return replace(means(codes, words), is_bound=True)


def _end_values(element: Element) -> tuple[Caveat, ...]:
    """The highest code also stands for all that is higher. In a signed element, the lowest for all that is lower."""
    if isinstance(element.content, Integer | Quantity) and element.content.signed:
        half = 1 << element.bits - 1
        return bound(half - 1, "or more"), bound(half, "or less")
    return (bound((1 << element.bits) - 1, "or more"),)


def intent_caveats(item: str) -> dict[str, tuple[Caveat, ...]]:
    """For each field of a trajectory change point, which CAT021 and CAT062 have alike. `item` holds TIS and TID."""
    whole = (when(f"/{item}/TIS/NAV=1", NOT_AVAILABLE), when(f"/{item}/TIS/NVB=1", NOT_VALID))
    own = {"TCPN": (when("TCA=1"),), "TOV": (when("TOA=1", NOT_AVAILABLE),)}
    return {name: whole + own.get(name, ()) for name in ("NC", "TCPN", "ALT", "LAT", "LON", "PT", "TD", "TOV", "TTR")}


def conditions_text(caveat: Caveat) -> str:
    """What `when` reads back."""
    own = ["..".join(map(str, dict.fromkeys(caveat.codes)))] if caveat.codes else []
    flags = [f"{'/'.join(path)}={code}" for path, code in caveat.flags]
    return " ".join(own + flags + [f"/{'/'.join(path)}={code}" for path, code in caveat.distant])


NOT_YET_DEFINED = Caveat("spare in this edition")
ABOVE_THE_RANGE = means(0x7FFF, "greater than the maximum")
FASTEST_TURNS = (bound(60, "or more"), bound(128 - 60, "or less"))  # 15°/s, in 7 signed bits of 1/4
PRESSURE_ENDS = (bound(0, "or less"), bound(4095, "or more"))


LayoutEdit = Callable[[Layout], Layout]


def edited(edition: Edition, paths: str, edit: LayoutEdit) -> Edition:
    """`paths` are like "202.VX 202.VY". One that the edition lacks changes nothing."""
    items = edition.items
    for path in paths.split():
        items = tuple(_edited_field(item, tuple(path.split(".")), edit) for item in items)
    return edition if items == edition.items else replace(edition, items=items)


def _edited_field(field: Field, names: Path, edit: LayoutEdit) -> Field:
    if field.name != names[0]:
        return field

    def inside(layout: Layout) -> Layout:
        if isinstance(layout, Group | Extended | Compound):
            return map_fields(layout, lambda member: _edited_field(member, names[1:], edit))
        return map_children(layout, inside)

    return replace(field, layout=(inside if names[1:] else edit)(field.layout))


def each_element(change: Callable[[Element], Element]) -> LayoutEdit:
    """An edit of every element in a field, at any depth."""

    def edit(layout: Layout) -> Layout:
        return change(layout) if isinstance(layout, Element) else map_children(layout, edit)

    return edit


def with_caveats(*caveats: Caveat) -> LayoutEdit:
    return each_element(lambda element: replace(element, caveats=element.caveats + caveats))


WITHOUT_CAVEATS = each_element(lambda element: replace(element, caveats=()))
OR_MORE = each_element(lambda element: replace(element, caveats=element.caveats + _end_values(element)))


def with_scale(lsb: Fraction | None = None, signed: bool | None = None, unit: str | None = None) -> LayoutEdit:
    def change(element: Element) -> Element:
        old = element.content
        if not isinstance(old, Quantity):
            return element
        new = replace(old, lsb=lsb or old.lsb, unit=unit or old.unit, signed=old.signed if signed is None else signed)
        return replace(element, content=new)

    return each_element(change)


def with_labels(labels: dict[int, str | None]) -> LayoutEdit:
    """An edit that adds or replaces these labels. None takes one away."""

    def change(element: Element) -> Element:
        merged = dict(element.content.labels if isinstance(element.content, Table) else ()) | labels
        return replace(element, content=Table(tuple((code, it) for code, it in sorted(merged.items()) if it)))

    return each_element(change)
