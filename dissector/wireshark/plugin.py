"""The plugin as one file: a header, the catalogue as Lua tables, then the runtime. Equal input gives equal text."""

import re
from collections import defaultdict
from functools import cache, cached_property
from hashlib import sha256
from importlib.resources import files
from typing import get_args

from dissector.analysis.check.record import RANGE_CODES
from dissector.analysis.transactions import ANSWER_SECONDS, COMPLETION_SECONDS
from dissector.analysis.transactions import Kind as MessageKind
from dissector.capture.blocks import COMMON_CATEGORIES
from dissector.capture.payload import CAPTURE_CODES
from dissector.codec.getters import METRES
from dissector.definitions import library
from dissector.definitions.catalogue import UPWARD_COMPATIBLE, Catalogue, Kind, mandatory_items, sensor_octets
from dissector.definitions.roles import NAMES_SENSOR_ONCE, TARGET_REPORTS, Role, role_paths
from dissector.layout.edition import Edition, edition_order, expanded_item
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Explicit, Field
from dissector.layout.paths import dotted
from dissector.problems import DECODING_CODES
from dissector.wireshark.nodes import Lua, Nodes, Registry, Value, mapping, place, table

FIRST_LINE = "-- astx: ASTERIX for Wireshark 4.0 and later, with the contents of Reserved Expansion Fields."

# Each file of runtime/ may use those before it by name. .luacheckrc lists them too.
_MODULES = (
    *("memory", "bits", "values", "lookup", "walker", "blocks"),  # reading a block
    *("flows", "editions", "framing", "streams"),  # reading a flow
    *("fields", "words", "gists", "summary"),  # names, and a few words
    *("outline", "printers", "details"),  # the tree
    "protocol",  # living in Wireshark
)

_TEMPLATE = """\
{first_line}
-- Copy this file into the personal Lua plugin folder (Help > About Wireshark > Folders). MIT licence.
-- Written by `astx wireshark generate` of the package asterix-dissector: change that, not this.
-- Holds: {holds}
-- Version: {version}
if package.loaded.astx then -- a second protocol of the same name would be an error
  if package.loaded.astx ~= "{version}" then
    report_failure("astx: another copy of the plugin is loaded already, so this one ({version}) is ignored")
  end
  return
end
package.loaded.astx = "{version}"

{body}
set_plugin_info({{ version = "{version}", description = "ASTERIX with Reserved Expansion Fields" }})
"""


def generate(catalogue: Catalogue | None = None, all_categories: bool = False) -> str:
    """The version is a digest of the standard plugin, then `+` and a digest of this one if it differs."""
    catalogue, standard = catalogue or Catalogue(), _standard_body()
    cats = tuple(sorted({cat for view in catalogue.views() for cat in view.categories(with_libasterix=all_categories)}))
    has_choices = catalogue.sensors() or any(catalogue.chosen(kind, cat) for kind in get_args(Kind) for cat in cats)
    body = _body(catalogue, cats) if has_choices or all_categories else standard
    version = "+".join(sha256(text.encode()).hexdigest()[:10] for text in dict.fromkeys((standard, body)))
    holds = " ".join(f"CAT{cat:03}" for cat in cats)
    return _TEMPLATE.format(first_line=FIRST_LINE, holds=holds, version=version, body=body)


def header_value(plugin: str, name: str) -> str:
    """What the header gives as Holds or Version."""
    found = re.search(rf"^-- {name}: (.*)$", plugin, re.MULTILINE)
    return found[1] if found else ""


@cache
def _standard_body() -> str:
    return _body(Catalogue(), Catalogue().categories())


def _body(catalogue: Catalogue, cats: tuple[int, ...]) -> str:
    runtime = files("dissector.wireshark") / "runtime"
    sources = {"definitions": _definitions(catalogue, cats)}
    sources |= {name: (runtime / f"{name}.lua").read_text("ascii") for name in _MODULES}
    *modules, (_, main) = sources.items()
    return "".join(f"local {name} = (function()\n{source}end)()\n\n" for name, source in modules) + main


# The roles that a record's line, the Info column and the fields of runtime/words.lua tell of.
_ROLES: tuple[Role, ...] = (
    *("callsign", "address", "squawk", "squawk_doubt", "track_number", "level", "level_doubt"),
    *("message_type", "sector", "polar", "extended_polar", "geographic", "cartesian"),
    *("height", "height_above_ground", "site", "site_height", "time_of_day"),
)
_REQUEST_NUMBER = "400.RN"

_FRAMING_CODES = ("fixed-header", "fixed-trailer", "snap-length", "partial-start", "missing-segment", "corrupt-stretch")
_PROBLEMS = DECODING_CODES | {code: CAPTURE_CODES[code] for code in _FRAMING_CODES}
_FINDINGS = {"out-of-range": RANGE_CODES["out-of-range"]}


class _Category:
    """A category as one view of the catalogue has it: the general one, or a sensor's.

    `editions` are those with a layout of their own, oldest first. Their REF is filled in by the preference.
    `aliases` are further ones that the preference may name.
    """

    def __init__(self, catalogue: Catalogue, cat: int) -> None:
        self.cat, self.catalogue = cat, catalogue
        self.editions = [edition for name in catalogue.names("cat", cat) if (edition := catalogue.expanded(cat, name))]
        self.aliases = [edition for name in catalogue.aliases(cat) if (edition := catalogue.expanded(cat, name))]
        self.refs = {name: catalogue.expansion("re", cat, name) for name in catalogue.names("re", cat)}

    def by_ref(self, edition: Edition, item: Field) -> dict[str, Field]:
        """A RE item with each REF inside. Empty for any other item."""
        if not (isinstance(item.layout, Explicit) and item.layout.kind == "re"):
            return {}
        return {
            name: expanded_item(item, [ref]) if ref and ref.belongs_with(edition.edition) else item
            for name, ref in self.refs.items()
        }

    def own_choice(self, kind: Kind) -> str | None:
        """The edition that this sensor was given. Without one it follows the category's preference."""
        views = self.catalogue, self.catalogue.for_sensor(None)
        own, general = (it.find(kind, self.cat) for it in views)
        name, general_name = (it.chosen(kind, self.cat) for it in views)
        return name if name != general_name or own != general else None

    def misstates_blocks(self) -> bool:
        layouts = (item.layout for item in self.items)
        is_shared = any(isinstance(it, Explicit) and it.block_shares_error for it in layouts)
        return is_shared or any(edition.len_error for edition in self.editions)

    @cached_property
    def items(self) -> list[Field]:
        """Those of all editions and REFs, each once. Editions share most, so comparing is much quicker than hashing."""
        by_name: defaultdict[str, list[Field]] = defaultdict(list)
        for edition in self.editions + self.aliases:
            for item in edition.items:
                variants = item, *self.by_ref(edition, item).values()
                by_name[item.name] += [it for it in variants if it not in by_name[item.name]]
        return [item for variants in by_name.values() for item in variants]


def _definitions(catalogue: Catalogue, cats: tuple[int, ...]) -> str:
    views = {cat: [_Category(view, cat) for view in catalogue.views(cat)] for cat in cats}
    writer = _CategoryWriter(Registry((cat, item) for cat, its in views.items() for view in its for item in view.items))
    tables = {cat: writer.category(*its) for cat, its in views.items()}
    members = {
        "categories": mapping(tables),
        "elsewhere": mapping({cat: True for cat in library.categories() if cat not in cats}),
        "common": mapping(dict.fromkeys(sorted(COMMON_CATEGORIES), True)),
        "metres": mapping({unit_suffix(unit): metres for unit, metres in METRES.items()}),
        "problems": table(_PROBLEMS),
        "findings": table(_FINDINGS),
        "severities": mapping({**_PROBLEMS, **_FINDINGS}),
    }
    lines = [*writer.pool.lines, "return {", *(f"{name} = {value}," for name, value in members.items())]
    return "\n".join((*lines, "fields = {", *(f"{row}," for row in writer.registry.rows), "}}\n"))


def _places(cat: int, *paths: str) -> list[Value]:
    return [place(cat, tuple(path.split("."))) for path in paths]


def _roles(cat: int) -> Lua:
    paths: dict[str, list[list[str]]] = {role: role_paths(cat, role) for role in _ROLES}
    paths["sensor"] = [["010.SAC", "010.SIC"]]
    paths["request"] = [[_REQUEST_NUMBER]] if cat == 7 else []
    return mapping({role: table(_places(cat, *each) for each in found) for role, found in paths.items() if found})


def _exchanges() -> Lua:
    """What runtime/flows.lua needs to join the messages of CAT007."""
    kind, number = _places(7, role_paths(7, "message_type")[0][0], _REQUEST_NUMBER)
    return table(
        kind=kind,
        number=number,
        source=_places(7, "010.SAC", "010.SIC"),
        destination=_places(7, "025.SAC", "025.SIC"),
        acknowledge=int(MessageKind.ACKNOWLEDGE),
        reject=int(MessageKind.REJECT),
        completed=int(MessageKind.COMPLETED),
        first_request=int(MessageKind.POSITION),
        answer_seconds=ANSWER_SECONDS,
        completion_seconds=COMPLETION_SECONDS,
    )


class _CategoryWriter(Nodes):
    def category(self, general: _Category, *of_sensors: _Category) -> Lua:
        cat, catalogue, names = general.cat, general.catalogue, [edition.edition for edition in general.editions]
        is_inferred = not names or (len(names) > 1 and cat not in UPWARD_COMPATIBLE)
        views = {
            int.from_bytes(sensor_octets(str(view.catalogue.sensor))): table(
                **self._layouts(view), default=view.own_choice("cat"), default_ref=view.own_choice("re")
            )
            for view in of_sensors
        }
        source = table(
            path=dotted(cat),
            field=self.registry.number(dotted(cat), f"CAT{cat:03} record"),
            **self._layouts(general),
            default=catalogue.chosen("cat", cat) or ("auto" if is_inferred else names[-1]),
            default_ref=catalogue.chosen("re", cat) or next(reversed(general.refs), None),
            views=mapping(views),
            misstates=any(view.misstates_blocks() for view in (general, *of_sensors)),
            roles=_roles(cat),
            target_reports=mapping(dict.fromkeys(TARGET_REPORTS[cat], True)) if cat in TARGET_REPORTS else None,
            names_sensor_once=cat == NAMES_SENSOR_ONCE,
            exchanges=_exchanges() if cat == 7 else None,
        )
        return self.pool.add(source)

    def _layouts(self, view: _Category) -> dict[str, Value]:
        layouts = {edition.edition: edition for edition in view.editions + view.aliases}
        by_name = {name: self._edition(view, layouts[name]) for name in sorted(layouts, key=edition_order)}
        tried: list[Value] = [by_name[edition.edition] for edition in view.editions]
        return {"editions": tried, "names": list(by_name), "by_name": mapping(by_name), "refs": list(view.refs)}

    def _edition(self, category: _Category, edition: Edition) -> Lua:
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
            picked = mapping({code: uaps[uap] for code, uap in choices})
            selector = place(cat, path, frn=frn, uaps=picked, known=", ".join(str(code) for code, _ in choices))
        source = table(
            name=edition.edition,
            title=edition.title,
            items=items,
            uap=first,
            selector=selector,
            len_error=edition.len_error,
            mandatory=mandatory_items(edition),
        )
        return self.pool.add(source)

    def _item(self, category: _Category, edition: Edition, item: Field) -> Lua:
        node = self.item(edition.cat, item)
        by_ref = {name: self.item(edition.cat, it) for name, it in category.by_ref(edition, item).items()}
        return self.pool.add(table(label=Lua(f"{node}.label"), by_ref=mapping(by_ref))) if by_ref else node
