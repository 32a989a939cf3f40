"""The definitions under which a sensor's records decode as they are sent: its real layout, and drafts of the rest."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from dissector.analysis.diagnose.dialect import Node
from dissector.analysis.diagnose.draft import FEWEST_ROWS, Row, draft
from dissector.analysis.diagnose.reading import announced
from dissector.analysis.diagnose.repairs.structure import name_of
from dissector.analysis.diagnose.sample import EXPANSIONS
from dissector.analysis.diagnose.search import Finding
from dissector.analysis.diagnose.study import Case, Outcome, opaque_path, value_of
from dissector.codec.item import Item
from dissector.layout.content import Integer, LayoutError, Quantity
from dissector.layout.edition import Definition, Expansion
from dissector.layout.model import Compound, Element, Extended, Field, Group, Layout, Repetitive
from dissector.layout.paths import dotted, places_in
from dissector.text import counted

_MOST_ROWS = 1000


@dataclass
class Proposal:
    """`beyond` holds the findings that no layout can express."""

    definitions: list[Definition] = field(default_factory=list)
    beyond: list[Finding] = field(default_factory=list)


Drafts = Mapping[str, tuple[Layout | None, list[str]]]  # by path: the layout that was guessed, and the guesses in words


def drafted(finding: Finding) -> tuple[Layout | None, list[str]]:
    path, rows, units = finding.test.path, list[Row](), dict[str, str]()
    for case in (finding.after or finding.before).cases:
        spans = [(it.start, it.end) for it in case.reading.units if it.node.path == path and finding.entry]
        spans += [(it.start, it.end) for it in case.reading.opaque if opaque_path(it.node, it.slot) == path]
        if spans and not case.reading.misfit and len(rows) < _MOST_ROWS:
            known = {name: value for name, value in _known(case, units) if not name.endswith(path)}
            rows.append(Row(case.place[0].data[slice(*spans[0])], case.head.target, known))
    sizes = Counter(len(row.octets) for row in rows)
    if not rows or any(
        it.node.children and it.slot is None for it in finding.before.failures[finding.test][0].reading.opaque
    ):
        return None, []
    if len(sizes) == 1 and len(rows) < FEWEST_ROWS:
        return Element(8 * len(rows[0].octets)), [f"It takes {FEWEST_ROWS} records to guess at its fields."]
    if len(sizes) == 1:
        return draft(rows, units)
    entry_sizes = {(len(row.octets) - 1) / (row.octets[0] or 0.1) for row in rows if row.octets != b"\0"}
    if len(entry_sizes) == 1 and (size := int(min(entry_sizes))) == min(entry_sizes) > 0:
        entries = [row._replace(octets=row.octets[1 : 1 + size]) for row in rows if row.octets[0]]
        layout, sentences = draft(entries, units)
        return Repetitive(layout), [f"Guess: a count, then entries of {counted(size, 'octet')}. In each:", *sentences]
    return None, [f"Its size varies from {min(sizes)} to {max(sizes)} octets, so its fields were not guessed."]


def _known(case: Case, units: dict[str, str]) -> Iterator[tuple[str, float]]:
    """The numbers of a record, by path. Their units go into `units`."""
    record, cat = case.head.record, case.place[0].schema.cat
    found: list[tuple[str, Any, Element]] = [
        (path, value_of(leaf, leaf.code(unit.code)), leaf.element)
        for unit in case.reading.units
        for path, leaf in unit.node.leaves.items()
    ]
    for item in record.plan.items:
        for element, names in () if item.name in EXPANSIONS else _places(item):
            values = record.pick(names, raw=not isinstance(element.content, Integer | Quantity))
            found += [(".".join(names), value, element) for value in values[:1]]
    for path, value, element in found:
        if isinstance(value, int | float) and element.bits > 3:
            units[dotted(cat, (path,))] = element.content.unit if isinstance(element.content, Quantity) else ""
            yield dotted(cat, (path,)), value


@lru_cache(256)
def _places(item: Item) -> list[tuple[Element, tuple[str, ...]]]:
    return [
        (place.field.layout, tuple(map(str.upper, place.names)))
        for place in places_in(item.field)
        if isinstance(place.field.layout, Element) and place.field.layout.bits > 3 and not place.repeats
    ]


def proposal(findings: Sequence[Finding], final: Outcome, drafts: Drafts) -> Proposal:
    """`final` is the sample with all repairs made."""
    builder, found = _Builder(final, drafts), Proposal()
    for finding in findings:
        if not builder.takes(finding):
            found.beyond.append(finding)
    edition, sensor = final.study.schema.edition, final.study.sensor
    whose = f"sensor {sensor}" if sensor else "the sensor"
    nodes = {node.path: node for node in final.hypothesis.root.children if node}
    for name, node in nodes.items():
        body = builder.layout(node.children[0]) if node.children and node.children[0] else builder.drafts.get(name)
        if body and node.length == "missing":  # then it is an item like any other
            items = tuple(replace(it, layout=body) if it.name == name else it for it in edition.items)
            edition = replace(edition, items=items)
        elif body and name in builder.changed:
            title = f"{node.title}, as {whose} sends it" + " (a guess)" * any(
                it.startswith(name) for it in builder.drafts
            )
            number = edition.ref_edition if name == "RE" else None
            found.definitions.append(
                Expansion("re" if name == "RE" else "sp", edition.cat, number or "1.0", title, body)
            )
    if next(iter(nodes)) == "SP" and len(nodes) == 2:
        exchanged: dict[str | None, str] = {"RE": "SP", "SP": "RE"}
        uaps = (replace(uap, slots=tuple(exchanged.get(it, it) for it in uap.slots)) for uap in edition.uaps)
        edition = replace(edition, uaps=tuple(uaps))
    if edition is not final.study.schema.edition:
        found.definitions.insert(0, replace(edition, title=f"{edition.title}, as {whose} sends them"))
    return found


class _Builder:
    """Turns the nodes of a dialect back into a layout."""

    def __init__(self, final: Outcome, drafts: Drafts) -> None:
        self._final, self._units = final, dict[str, Layout]()
        self._nodes = {node.key: node for node in final.hypothesis.root.descendants()}
        self.drafts = {path: layout for path, (layout, _) in drafts.items() if layout}
        self.changed: set[str] = set()

    def takes(self, finding: Finding) -> bool:
        """Whether a layout can express it."""
        entry, path = finding.entry, finding.test.path
        if path in self.drafts and (entry or path in EXPANSIONS):
            self.changed.add(path[:2])
            return True
        if not entry or entry.sometimes or not finding.after or not (node := self._nodes.get(entry.repair.key)):
            return False
        repair = entry.repair
        if not repair.key or repair.changes.get("length") == "missing":
            return True
        if repair.sent_as and len(node.mends) == 1 and (layout := repair.sent_as()):
            self._units[node.key] = layout
        elif not repair.borrowed and not (isinstance(node.layout, Compound) and self._slots(node)):
            return False
        self.changed.add(node.key[:2])
        return True

    def layout(self, node: Node) -> Layout:
        if node.size:
            return self._units.get(node.key) or self.drafts.get(node.path) or node.layout
        inner = [self.layout(child) for child in node.children if child]
        try:
            match node.layout:
                case Compound():
                    slots = self._slots(node) or node.children
                    fields = (Field(name_of(it), it.title, self.layout(it)) if it else None for it in slots)
                    return Compound(tuple(fields), node.indicator_octets)
                case Extended():
                    return Extended(tuple(it for it in inner if isinstance(it, Group)))
                case Repetitive():
                    return replace(node.layout, entry=inner[0])
        except LayoutError:
            pass
        return node.layout

    def _slots(self, node: Node) -> list[Node | None] | None:
        """A layout sends its subitems in the order of their bits. So each bit must always stand for the same one."""
        if node.most_chained or node.unsent or node.unannounced:
            return None
        if not node.order and not node.translation:
            return list(node.children[: 8 * node.indicator_octets or None])
        meant: dict[int, Node] = {}
        for case in self._final.cases:
            if not case.reading.misfit and node.key in case.reading.slots:
                starts = {unit.node.key: unit.start for unit in reversed(case.reading.units)}
                starts |= {key: span[0] for key, span in case.reading.spans.items()}
                sent = sorted((it for it in node.children if it and it.key in starts), key=lambda it: starts[it.key])
                flags = case.place[0].data[starts[node.key] : starts[sent[0].key]] if sent else b""
                slots = announced(flags, node.indicator_octets)
                if len(slots) != len(sent) or any(
                    meant.setdefault(*it) is not it[1] for it in zip(slots, sent, strict=True)
                ):
                    return None
        others = [None if child in meant.values() or node.translation else child for child in node.children]
        others += [None] * (max(meant, default=0) + 1 - len(others))
        return [meant.get(slot, child) for slot, child in enumerate(others)]
