"""The definitions under which a sensor's records decode as they are sent: its real layout, and drafts of the rest.

They are built from the tree of its dialect. Each is then written as text and read back, and must give every record of
the sample the values that it has when mended. A fault for which that fails is left out, with the reason.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import zip_longest
from math import isclose
from typing import Any, Literal

from dissector.analysis.diagnose.dialect import Dialect, Node, are_nested, as_specified
from dissector.analysis.diagnose.reading import Reading
from dissector.analysis.diagnose.repairs.layouts import sent_layout
from dissector.analysis.diagnose.search import SearchFinding
from dissector.analysis.diagnose.table import FeedRow, FeedTable
from dissector.analysis.draft import Draft, draft, telling_rows
from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import decode_payload
from dissector.codec.record import Record
from dissector.codec.schema import Schema
from dissector.layout.content import LayoutError, Quantity
from dissector.layout.edition import RFS, Definition, Edition, Expansion, expand
from dissector.layout.indicators import announced
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Layout, Repetitive
from dissector.layout.paths import dotted, is_within, last_name, names_of, parent_of, places
from dissector.layout.traversal import map_children, selectors
from dissector.problems import AstxError

_KINDS: dict[str, Literal["re", "sp"]] = {"RE": "re", "SP": "sp"}
_UNDEFINED = "Not in the standard"

Drafts = Mapping[str, Draft]  # by path


@dataclass
class Proposal:
    """`beyond` has each finding that the definitions leave out, and why. They were tried on `verified` records."""

    definitions: list[Definition] = field(default_factory=list)
    expressed: list[SearchFinding] = field(default_factory=list)
    beyond: list[tuple[SearchFinding, str]] = field(default_factory=list)
    verified: int = 0


class _BeyondError(Exception):
    """What is done at `path` can't be written, or doesn't give the true values."""

    def __init__(self, path: str, why: str) -> None:
        self.path, self.why = path, why


def drafted(finding: SearchFinding) -> Draft:
    """For octets that have no layout. Undefined extents of a known item get none."""
    path, table, found = finding.repair.path, finding.after, list[tuple[int, bytes]]()
    for row, (excerpt, reading) in enumerate(table.rows):
        spans = [(at, at + it.size) for it, at in reading.units if it.path == path and finding.repair.changes]
        unknown = (it for it in reading.opaque if it.slot is not None or not it.node.children)
        spans += [(it.start, it.end) for it in unknown if it.path == path]
        if spans and not reading.misfit:
            found.append((row, excerpt.data[slice(*spans[0])]))
    chosen = (found[at] for at in telling_rows([octets for _, octets in found]))
    schema = table.dialect.schema
    return draft([(octets, _decoded(table.mended_octets(row), schema)[0]) for row, octets in chosen], table.site)


def _decoded(record: bytes, schema: Schema, len_error: int = 0) -> list[Record]:
    length = HEADER_OCTETS + len(record) + schema.edition.len_error + len_error
    return decode_payload(Payload(bytes([schema.cat]) + length.to_bytes(2) + record), {schema.cat: schema})


def proposal(findings: Sequence[SearchFinding], final: FeedTable, drafts: Drafts) -> Proposal:
    """`final` is the sample with all repairs made."""
    found = Proposal()
    for finding in findings:
        if why := _why_not(finding, drafts):
            found.beyond.append((finding, why))
        elif finding.is_sure or finding.repair.path in drafts:
            found.expressed.append(finding)
    while found.expressed:  # each failure takes the finding to blame out, and the rest are tried again
        try:
            found.definitions, found.verified = _verified(found, final, drafts)
            break
        except _BeyondError as error:
            blamed = _blamed(found.expressed, error.path)
            found.expressed = [it for it in found.expressed if it is not blamed]
            found.beyond.append((blamed, error.why))
    return found


def _why_not(finding: SearchFinding, drafts: Drafts) -> str | None:
    repair = finding.repair
    if repair.path in drafts and not repair.is_fault:
        return None if drafts[repair.path].layout else "no layout was guessed for it"
    if not repair.is_fault or not repair.claim:
        return None
    if finding.rivals:
        return "another cause fits as well, and gives other values"
    if not repair.changes:
        return "no repair was found"
    return "only some records have it, and a layout holds for all" if repair.sometimes else None


def _blamed(findings: Sequence[SearchFinding], path: str) -> SearchFinding:
    """The narrowest of those around `path`, else one inside it, else one that moves octets. Of equals, the last."""

    def suspicion(finding: SearchFinding) -> tuple[bool, int, bool, bool]:
        own = [part.path for part in finding.repair.parts]
        around = max((len(it) for it in own if is_within(path, it)), default=0)
        return path in own, around, any(is_within(it, path) for it in own), finding.repair.moves_octets

    return max(reversed(findings), key=suspicion)


def _dialect(findings: Sequence[SearchFinding], final: FeedTable) -> Dialect:
    return as_specified(final.dialect.schema).with_repairs(it.repair for it in findings)


# From a tree of nodes to definitions


class _Builder:
    """Raises _BeyondError for what the model of layouts has no form for."""

    def __init__(self, findings: Sequence[SearchFinding], final: FeedTable, drafts: Drafts) -> None:
        self._final, self._root = final, _dialect(findings, final).root
        paths = {it.repair.path for it in findings}
        self._drafts = {path: it.layout for path, it in drafts.items() if path in paths and it.layout}
        self._undefined_slots = {it.path: it.slot for _, reading in final.rows for it in reading.opaque}
        self._sent = {node.key: units.sent for node, units in final.units.items()}

    def definitions(self) -> list[Definition]:
        """The category, and its REF and SP if they have a layout. Some may be as they were."""
        root, schema = self._root, self._final.dialect.schema
        closed = schema.catalogue.edition(schema.cat, schema.name)
        assert closed
        if root.length != "sent" or root.padding:
            raise _BeyondError(root.path, "a definition can only say that a block's LEN is off by a constant")
        items, uaps, expansions = dict(closed.by_name), [], dict[str, Definition]()
        for uap, record in zip(closed.uaps, filter(None, root.children), strict=True):
            slots, indicator_octets = self._slots(record)
            if indicator_octets:
                raise _BeyondError(record.path, "an FSPEC always has FX bits")
            names = ((RFS if it.form == "random fields" else it.name) if it else None for it in slots)
            uaps.append(replace(uap, slots=tuple(names)))
            for node in (it for it in slots if it and it.form == "field"):
                layout = self._layout(node)
                if isinstance(layout, Explicit) and layout.kind and layout.body:
                    expansions[node.name] = self._expansion(node, layout, layout.body)
                elif node.name not in items or layout != closed.by_name.get(node.name, node).layout:
                    items[node.name] = Field(node.name, node.title or _UNDEFINED, layout)
        try:
            edition = replace(closed, items=tuple(items.values()), uaps=tuple(uaps))
        except LayoutError as error:
            raise _BeyondError(root.path, str(error)) from None
        edition = replace(edition, len_error=closed.len_error + root.length_error)
        return [edition, *(expansions[name] for name in _KINDS if name in expansions)]

    def _expansion(self, node: Node, layout: Explicit, body: Layout) -> Expansion:
        schema, kind = self._final.dialect.schema, _KINDS[node.name]
        known = schema.catalogue.expansion(kind, schema.cat, layout.edition) if layout.edition else None
        found = known or Expansion(kind, schema.cat, "1.0", node.title, body)
        body = _from_inside(body) if selectors(body) else body
        return replace(found, body=body, len_error=layout.len_error, block_shares_error=layout.block_shares_error)

    def _layout(self, node: Node) -> Layout:
        try:
            if node.mends and node.key in self._sent:
                return sent_layout(node, self._sent[node.key])
            if node.size:
                return self._drafts.get(node.path, node.layout)
            match node.layout:
                case Compound():
                    return self._compound(node)
                case Extended():
                    extents = (self._layout(it) for it in node.children if it)
                    return Extended(tuple(it for it in extents if isinstance(it, Group)))
                case Repetitive() if node.children[0] and not node.length_error and node.length in ("sent", "missing"):
                    entry = self._layout(node.children[0])
                    return entry if node.length == "missing" else replace(node.layout, entry=entry)
                case Explicit() if not node.padding and node.length in ("sent", "summed", "missing"):
                    return self._explicit(node, node.layout)
        except LayoutError as error:
            raise _BeyondError(node.path, str(error)) from None
        raise _BeyondError(node.path, "definitions have no such length, count or padding")

    def _explicit(self, node: Node, layout: Explicit) -> Layout:
        body = self._layout(inner) if (inner := node.child(0)) else self._drafts.get(node.path)
        if body and node.length == "missing":  # then it is an item like any other
            return body
        is_shared = layout.block_shares_error or node.length == "summed"
        return replace(layout, body=body, len_error=layout.len_error + node.length_error, block_shares_error=is_shared)

    def _compound(self, node: Node) -> Compound:
        slots, indicator_octets = self._slots(node)
        fields = {slot: Field(it.name, it.title or _UNDEFINED, self._layout(it)) for slot, it in enumerate(slots) if it}
        for path, layout in self._drafts.items():
            if parent_of(path) == node.path and (slot := self._undefined_slots.get(path)) is not None:
                fields[slot] = Field(last_name(path), _UNDEFINED, layout)
        return Compound(tuple(map(fields.get, range(max(len(slots), max(fields) + 1)))), indicator_octets)

    def _slots(self, node: Node) -> tuple[list[Node | None], int]:
        """What each bit of its indicator announces, and the indicator's octets, or 0 with FX bits.

        A layout has its parts in the order of their bits. So another order can be written only if, in the sample, the
        n-th bit that is set always goes with the same n-th part.
        """
        if node.unsent or node.unannounced:
            raise _BeyondError(node.path, "in a layout, a part is sent if and only if it is announced")
        if not (node.order or node.translation or node.announced_as or node.most_chained):
            return list(node.children[: 8 * node.indicator_octets or None]), node.indicator_octets
        rows = (row for row in self._final.rows if node.key in row.reading.slots and not row.reading.misfit)
        seen = {_as_read(node, excerpt.data, reading) for excerpt, reading in rows}
        for octets in _indicator_sizes(node, [flags for flags, _ in seen]):
            pairs = {pair for flags, keys in seen for pair in zip_longest(announced(flags, octets), keys)}
            meant = dict(pairs)
            is_one_to_one = len(meant) == len(pairs) == len(set(meant.values()))
            if is_one_to_one and None not in (*meant, *meant.values()):
                return _rearranged(node, meant, octets == node.indicator_octets and not node.translation), octets
        raise _BeyondError(node.path, "in a layout, each bit announces one part, and the parts come in the bits' order")


def _indicator_sizes(node: Node, indicators: Sequence[bytes]) -> Iterator[int]:
    """The ways in which a layout may read those: 0 for a chain of FX bits, or the size that they all have."""
    are_chains = all(not flags[-1] & 1 and all(octet & 1 for octet in flags[:-1]) for flags in indicators)
    if are_chains and not node.indicator_octets:
        yield 0
    if len(sizes := set(map(len, indicators))) == 1:
        yield sizes.pop()


def _rearranged(node: Node, meant: Mapping[int, str], others_stay: bool) -> list[Node | None]:
    """`meant` has the key of the part for each bit that was seen. The others were never sent."""
    by_key = {it.key: it for it in node.children if it}
    slots = [node.children[node.announced_as.get(slot, slot)] for slot in range(len(node.children)) if others_stay]
    slots = [None if it and it.key in meant.values() else it for it in slots]
    slots += [None] * (max(meant, default=0) + 1 - len(slots))
    return [by_key[meant[slot]] if slot in meant else it for slot, it in enumerate(slots)]


def _from_inside(layout: Layout) -> Layout:
    """The cases of a REF's or SP's own definition name their selectors without the item."""
    if isinstance(layout, Case):
        layout = replace(layout, selectors=tuple(tuple(inner) for _, *inner in layout.selectors))
    return map_children(layout, _from_inside)


def _as_read(node: Node, data: bytes, reading: Reading) -> tuple[bytes, tuple[str, ...]]:
    """A compound's indicator as it was sent, and the keys of the parts that follow."""
    starts = {unit.key: start for unit, start in reversed(reading.units)}
    starts |= {key: start for key, (start, _) in reading.spans.items()}
    keys = sorted((it.key for it in node.children if it and it.key in starts), key=starts.__getitem__)
    return data[starts[node.key] : starts[keys[0]] if keys else reading.spans[node.key][1]], tuple(keys)


# Verifying


def _verified(found: Proposal, final: FeedTable, drafts: Drafts) -> tuple[list[Definition], int]:
    """The definitions that differ from those in use, and the number of records that they were tried on."""
    from dissector.definitions import astfile

    left_out = [finding for finding, _ in found.beyond]
    in_use = _Builder((), final, {}).definitions()
    definitions = _Builder(found.expressed, final, drafts).definitions()
    try:
        written = [it if it in in_use else astfile.parse(astfile.write(it, short=True), "") for it in definitions]
    except AstxError as error:
        raise _BeyondError(final.dialect.root.path, f"the format of definitions can't hold it ({error})") from None
    # A mended record still has the layouts that its sender borrowed, or that were guessed.
    foreign = [it for it in (*found.expressed, *left_out) if it.repair.borrowed]
    guessed = [it for it in found.expressed if it.repair.path in drafts]
    theirs, ours = _schema(written, final), _schema(_Builder([*foreign, *guessed], final, drafts).definitions(), final)
    rows = _readable_rows(found, final)
    for row in rows:
        excerpt, reading = final.rows[row]
        sent = _decoded(excerpt.data[reading.start : reading.end], theirs, -reading.block_error)
        true = _decoded(final.mended_octets(row), ours)
        for path, why in _differences(sent, true[0]):
            blamed = _blamed([*found.expressed, *left_out], path)
            own = (part.path for part in blamed.repair.parts if names_of(part.path))
            is_expected = any(are_nested(path, it) for it in own) and any(blamed is it for it in left_out)
            if not is_expected:  # as it is of a field whose fault is left out
                raise _BeyondError(path, f"with the nearest layout, in frame {excerpt.frame} {why}")
    if not rows:
        raise _BeyondError(final.dialect.root.path, "another fault keeps the records from being read")
    return [it for it in definitions if it not in in_use], len(rows)


def _schema(definitions: Sequence[Definition], final: FeedTable) -> Schema:
    edition, *expansions = definitions
    assert isinstance(edition, Edition)
    inner = (it for it in expansions if isinstance(it, Expansion))
    return Schema(expand(edition, *inner), final.dialect.schema.catalogue)


def _readable_rows(found: Proposal, final: FeedTable) -> list[int]:
    """Those that fit, and that no fault which is left out moves."""
    rows = [row for row, (_, reading) in enumerate(final.rows) if not reading.misfit]
    if not any(it.repair.moves_octets for it, _ in found.beyond):
        return rows

    def located(row: FeedRow) -> object:
        return row.excerpt, *((unit.key, start) for unit, start in row.reading.units)

    partly = FeedTable(_dialect(found.expressed, final), final.excerpts, final.setting)
    same = {located(row) for row in partly.rows if not row.reading.misfit}
    return [row for row in rows if located(final.rows[row]) in same]


def _differences(sent: Sequence[Record], true: Record) -> Iterator[tuple[str, str]]:
    """Each with its path."""
    cat, known = true.cat or 0, {(it.code, it.path) for it in true.problems}
    for problem in (it for record in sent for it in record.problems if (it.code, it.path) not in known):
        yield problem.path or dotted(cat), f"there is a problem: {problem.message}"
    values = dict(_flat(sent[0].items, dotted(cat)))
    for (path, entry), right in _flat(true.items, dotted(cat)):
        value = values.get((path, entry), None if right else right)  # what is 0 or empty needn't be sent
        if value != right and not _is_close(value, right, path, (sent[0], true)):
            yield path, f"{path} would be {'missing' if value is None else f'{value}, instead of {right}'}"


def _is_close(value: object, right: object, path: str, records: Sequence[Record]) -> bool:
    """A quantity may be off by the coarser of its LSBs in those records, and an angle by a turn."""
    contents = [it for record in records if (it := _quantities(record.plan.schema).get(path))]
    if not (contents and isinstance(value, int | float) and isinstance(right, int | float)):
        return False
    error = (value - right + 180) % 360 - 180 if contents[0].unit == "°" else value - right
    lsb = max((abs(it.lsb) for it in contents if it.coding != "float"), default=0)
    return abs(error) <= lsb or isclose(abs(error), lsb)


def _flat(value: Any, path: str, entry: tuple[int, ...] = ()) -> Iterator[tuple[tuple[str, tuple[int, ...]], Any]]:
    """Each value with its path, and its place in any list. A lone value is as the first of a list."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flat(inner, f"{path}.{name}", entry)
    elif isinstance(value, list):
        for number, inner in enumerate(value):
            yield from _flat(inner, path, (*entry, number) if number else entry)
    else:
        yield (path, entry), value


@lru_cache(8)
def _quantities(schema: Schema) -> dict[str, Quantity]:
    return {
        dotted(schema.cat, place.names): form.content
        for place in places(schema.edition)
        for form in reversed(place.elements)
        if isinstance(form, Element) and isinstance(form.content, Quantity)
    }
