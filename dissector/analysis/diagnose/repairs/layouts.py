"""A unit's layout as a faulty sender uses it. Each function gives None where no layout can say that."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from dissector.analysis.diagnose.dialect import Node
from dissector.layout.content import Integer, LayoutError, Quantity, Raw
from dissector.layout.model import Element, Field, Fixed, Group, Layout, Path, Spare

# In a map of bits, in place of a sent bit: it is 0, or it was lost and may be either.
ZERO, LOST = -1, -2

_Placed = tuple[int, Path, Element | Group]  # the first bit from the left, the names, and the layout


def mapped_layout(node: Node, sources: Sequence[int], sent_bits: int) -> Fixed | None:
    """Each field must still be one run of bits, highest first. It may have lost or gained bits at either end."""
    assert isinstance(node.layout, Fixed)
    if node.layout.bits % 8 and sources[-1] != sent_bits - 1:
        return None
    used, placed = set(sources), []
    for leaf in node.leaves.values():
        end = len(sources) - leaf.shift
        own = sources[end - leaf.element.bits : end]
        kept = list(dict.fromkeys(source for source in own if source >= 0))
        if LOST in own or (kept and kept != list(range(kept[0], kept[-1] + 1))):
            return None
        if not kept:
            continue
        first, last, content = kept[0], kept[-1], leaf.element.content
        finer = -next(count for count, source in enumerate(reversed(own)) if source >= 0)
        if sent_bits > len(sources) and isinstance(content, Integer | Quantity):
            while first and first - 1 not in used:
                used.add(first := first - 1)
            while isinstance(content, Quantity) and first == kept[0] and last + 1 < sent_bits and last + 1 not in used:
                used.add(last := last + 1)
                finer += 1
        if isinstance(content, Quantity):
            content = replace(content, lsb=content.lsb / Fraction(2) ** finer)
        placed.append((first, leaf.names, _resized(leaf.element, last + 1 - first, content)))
    return _assembled(node, placed, sent_bits - -node.layout.bits % 8)


def changed_layout(node: Node, changed: Mapping[str, Element | Group]) -> Fixed | None:
    """With other layouts for some fields. One that is wider takes the spare bits to its left."""
    assert isinstance(node.layout, Fixed)
    placed = []
    for path, leaf in node.leaves.items():
        form = changed.get(path, leaf.element)
        placed.append((8 * node.size - leaf.shift - form.bits, leaf.names, form))
    return _assembled(node, placed, node.layout.bits)


def _resized(element: Element, bits: int, content: object) -> Element:
    if bits == element.bits and content == element.content:
        return element
    return Element(bits, content if isinstance(content, Integer | Quantity) else Raw(), element.reading)


def _assembled(node: Node, placed: Iterable[_Placed], bits: int) -> Fixed | None:
    in_order = sorted(placed, key=lambda it: it[0])
    if len(in_order) == 1 and not in_order[0][1]:  # a plain element
        form = in_order[0][2]
        if form.bits == bits:
            return form
        in_order = [(in_order[0][0], (node.path.rpartition(".")[2],), form)]
    for keeps_flags in (True, False):  # a flag that now comes after its field can't govern it
        try:
            return _group(node.layout, in_order, 0, bits, keeps_flags)
        except LayoutError:
            continue
    return None


def _group(right: Layout | None, placed: Sequence[_Placed], at: int, end: int, keeps_flags: bool) -> Group:
    known = {field.name: field for field in right.fields} if isinstance(right, Group) else {}
    parts: list[Field | Spare] = []
    for name, same in groupby(placed, key=lambda it: it[1][0]):
        inner = [(start, names[1:], form) for start, names, form in same]
        (start, names, form), field = inner[0], known.get(name) or Field(name, "", Element(1))
        if names:
            form = _group(field.layout, inner, start, inner[-1][0] + inner[-1][2].bits, keeps_flags)
        elif isinstance(form, Element) and not keeps_flags:
            form = replace(form, caveats=tuple(caveat for caveat in form.caveats if not caveat.flags))
        parts += [Spare(start - at)] if start != at else []
        parts.append(replace(field, layout=form, gate=field.gate if keeps_flags else None))
        at = start + form.bits
    return Group((*parts, Spare(end - at)) if end != at else tuple(parts))
