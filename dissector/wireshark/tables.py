"""A catalogue as the plugin's `definitions`: categories, editions, UAPs, fields and problem codes."""

from dissector.capture.faults import CAPTURE_CODES
from dissector.definitions.catalogue import UPWARD_COMPATIBLE, Catalogue
from dissector.definitions.libasterix import library
from dissector.definitions.mandatory import mandatory_items
from dissector.layout.edition import Edition, edition_order, expand
from dissector.layout.model import Explicit, Field
from dissector.layout.paths import dotted, find
from dissector.problems import DECODING_CODES
from dissector.wireshark.lua_source import Code, Pool, Value, mapping, table
from dissector.wireshark.nodes import Nodes, place
from dissector.wireshark.registry import Registry

# What the Info column tells of a record: a table by its label, any other element by its name here and its number.
_HEADLINES = {7: {"410": "message type", "400.RN": "request"}}

_PROBLEMS = DECODING_CODES | {code: CAPTURE_CODES[code] for code in ("fixed-trailer", "snap-length")}


class _Category:
    """`editions` are those with a layout of their own, oldest first. Their REF is filled in by the preference."""

    def __init__(self, catalogue: Catalogue, cat: int) -> None:
        self.cat, self.catalogue = cat, catalogue
        self.editions = [edition for name in catalogue.names("cat", cat) if (edition := catalogue.expanded(cat, name))]
        self.refs = {name: catalogue.expansion("re", cat, name) for name in catalogue.names("re", cat)}

    def by_ref(self, edition: Edition, item: Field) -> dict[str, Field]:
        """A RE item with each REF inside. Empty for any other item."""
        if not (isinstance(item.layout, Explicit) and item.layout.kind == "re"):
            return {}
        return {name: expand(edition, ref).by_name[item.name] for name, ref in self.refs.items()}

    def items(self) -> list[tuple[int, Field]]:
        return [
            (self.cat, variant)
            for edition in self.editions
            for item in edition.items
            for variant in (item, *self.by_ref(edition, item).values())
        ]


def definitions_source(catalogue: Catalogue, cats: tuple[int, ...]) -> str:
    categories = [_Category(catalogue, cat) for cat in cats]
    writer = _Writer(Registry(dict.fromkeys(item for category in categories for item in category.items())))
    tables = {category.cat: writer.category(category) for category in categories}
    return "\n".join(
        (
            *writer.pool.lines,
            "return {",
            f"categories = {mapping(tables)},",
            f"elsewhere = {mapping({cat: True for cat in library.categories() if cat not in cats})},",
            f"problems = {table(_PROBLEMS.items())},",
            "fields = {",
            *(f"{row}," for row in writer.registry.rows),
            "}}\n",
        )
    )


class _Writer:
    def __init__(self, registry: Registry) -> None:
        self.pool, self.registry = Pool(), registry
        self._nodes = Nodes(self.pool, registry)

    def category(self, category: _Category) -> Code:
        cat, catalogue, newest = category.cat, category.catalogue, category.editions[-1]
        own = {edition.edition: edition for edition in category.editions}
        layouts = own | {alias: own[name] for alias, name in catalogue.aliases(cat).items()}
        by_name = {name: self._edition(category, layouts[name], name) for name in sorted(layouts, key=edition_order)}
        inferred = len(own) > 1 and cat not in UPWARD_COMPATIBLE
        source = table(
            path=dotted(cat),
            field=self.registry.number(dotted(cat), f"CAT{cat:03} record"),
            editions=[by_name[name] for name in own],
            names=list(by_name),
            by_name=mapping(by_name),
            default=catalogue.chosen("cat", cat) or ("auto" if inferred else newest.edition),
            refs=list(category.refs),
            default_ref=catalogue.chosen("re", cat) or next(reversed(category.refs), None),
        )
        return self.pool.add(source)

    def _edition(self, category: _Category, edition: Edition, name: str) -> Code:
        cat, selector = edition.cat, None
        items = self.pool.add(mapping({item.name: self._item(category, edition, item) for item in edition.items}))
        uaps = {
            uap.name: self.pool.add(table((slot or False for slot in uap.slots), name=uap.name or None), items)
            for uap in edition.uaps
        }
        first = uaps[edition.uaps[0].name]
        if edition.selector:
            path, choices, slots = edition.selector.path, edition.selector.choices, edition.uaps[0].slots
            frn = slots.index(path[0]) + 1
            first = self.pool.add(table(slot or False for slot in slots[:frn]), items)  # all that the UAPs share
            selector = place(
                cat,
                path,
                frn=frn,
                uaps=mapping({code: uaps[uap] for code, uap in choices}),
                known=", ".join(str(code) for code, _ in choices),
            )
        headline: list[Value] = [
            place(cat, found.names, name=words)
            for dotted_names, words in _HEADLINES.get(cat, {}).items()
            if (found := find(edition, tuple(dotted_names.split("."))))
        ]
        source = table(
            name=name,
            title=edition.title,
            items=items,
            uap=first,
            selector=selector,
            mandatory=mandatory_items(edition),
            headline=headline,
        )
        return self.pool.add(source)

    def _item(self, category: _Category, edition: Edition, item: Field) -> Code:
        node = self._nodes.item(edition.cat, item)
        by_ref = {name: self._nodes.item(edition.cat, it) for name, it in category.by_ref(edition, item).items()}
        return self.pool.add(table(label=Code(f"{node}.label"), by_ref=mapping(by_ref))) if by_ref else node
