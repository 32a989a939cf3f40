"""The text of one file to a definition: its header, items and UAPs, or its changes to a standard edition."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from dissector.definitions.astfile.layouts import LayoutReader, read_len_error
from dissector.definitions.astfile.lines import MAX_FILE_OCTETS, QUOTED, Line, Mistake, read_lines, unquoted
from dissector.definitions.catalogue import Catalogue, Kind
from dissector.definitions.conventions import Owner, standard_names
from dissector.layout.content import LayoutError
from dissector.layout.edition import (
    RFS,
    Definition,
    Edition,
    Expansion,
    SacSic,
    Uap,
    UapSelector,
    check_selector,
)
from dissector.layout.model import Compound, Element, Explicit, Extended, Field, Group, Layout, Path
from dissector.layout.paths import places_in
from dissector.text import printable, suggestion

_EDITION = r"\d{1,8}(?:\.\d{1,8}){0,3}"
_HEADER = 'a header such as asterix 048 "Title", ref 048 "Title" or sp 048 "Title"'
TOO_LARGE = f"is larger than the limit of {MAX_FILE_OCTETS >> 20} MiB for a definition"

Slots = tuple[Field | None, ...]


def parse(text: str, source_name: str) -> Definition:
    """Raises LayoutError, whose message has the source's name, the line and the cause."""
    if len(text) > MAX_FILE_OCTETS:
        raise LayoutError(f"{printable(source_name)} {TOO_LARGE}")
    mistakes = []
    for tab_width in (4, 8, 2) if "\t" in text else (4,):  # beside spaces, only an editor's own width makes sense
        try:
            return _definition(read_lines(text.lstrip("\ufeff").rstrip("\x1a"), tab_width))
        except Mistake as mistake:
            mistakes.append(mistake)
    furthest = max(mistakes, key=lambda mistake: mistake.number)
    raise LayoutError(f"{printable(source_name)}:{furthest.number}: {furthest}")


def _definition(lines: list[Line]) -> Definition:
    if len(lines) == 1:
        raise lines[0].mistake(f"the file is empty; expected {_HEADER}")
    header, *sections = lines[0].children
    kind, digits, title = header.match(rf"(asterix|ref|sp) +(\d{{1,3}}) *{QUOTED}", _HEADER).groups()
    header.leaf()
    cat, title = int(digits), unquoted(title)
    if cat > 255:
        raise header.mistake(f"category {cat} is not 0 to 255")
    sensors = _sensors(sections)
    len_error, block_too = _len_error(sections, kind)
    since = _since(sections) if kind != "asterix" else None
    edition = _edition_name(header, sections, default="1.0" if kind == "sp" else None)
    if kind == "asterix":
        definition: Definition = _edition(header, sections, cat, edition, title)
    else:
        definition = _expansion(header, sections, "re" if kind == "ref" else "sp", cat, edition, title)
        definition = replace(definition, since=since or definition.since, block_shares_error=block_too)
    for line in lines:
        if line.notes:  # each that has a meaning was taken out where it was read
            raise line.mistake(f"the note 'astx: {next(iter(line.notes))}' means nothing on this line")
    return replace(definition, sensors=sensors, len_error=len_error) if sensors or len_error else definition


def _len_error(sections: list[Line], kind: str) -> tuple[int, bool]:
    """Takes the line that says how far a LEN is off out of `sections`."""
    line = next((line for line in sections if re.match(r"(block +)?length\b", line.text)), None)
    if line is None:
        return 0, False
    sections.remove(line.leaf())
    error, block_too = read_len_error(line)
    if (kind == "asterix") != line.text.startswith("block") or (kind == "asterix" and block_too):
        raise line.mistake("a category takes a line like 'block length 3 short', and a REF or SP 'length 1 short'")
    return error, block_too


def _sensors(sections: list[Line]) -> tuple[SacSic, ...]:
    """Takes the sensor lines out of `sections`."""
    sensors = []
    for line in [line for line in sections if re.match(r"sensor\b", line.text)]:
        sections.remove(line.leaf())
        line.match(r"sensor(?:[ ,]+\d{1,3}/\d{1,3})+", "a SAC and SIC in decimal, as in 'sensor 7/1'")
        for sac, sic in re.findall(r"(\d+)/(\d+)", line.text):
            if max(int(sac), int(sic)) > 255:
                raise line.mistake(f"{sac}/{sic} is no sensor: a SAC and a SIC are each 0 to 255")
            sensors.append((int(sac), int(sic)))
    return tuple(dict.fromkeys(sensors))


def _since(sections: list[Line]) -> str | None:
    for line in sections:
        if line.text.startswith("edition") and (since := line.notes.pop("since", None)) is not None:
            if not re.fullmatch(_EDITION, since.strip(), re.ASCII):
                raise line.mistake("'since' takes an edition of the category, such as 2.0")
            return since.strip()
    return None


def _edition_name(header: Line, sections: list[Line], default: str | None) -> str:
    """Takes the edition and date lines out of `sections`."""
    names: list[str] = []
    while sections and sections[0].text.split()[0] in ("edition", "date"):
        line = sections.pop(0).leaf()
        if line.text.startswith("date"):
            line.match(r"date +\d+-\d+-\d+", "a date such as 'date 2024-07-01'")
        elif names:
            raise line.mistake("the edition is given twice")
        else:
            names.append(line.match(f"edition +({_EDITION})", "an edition such as 'edition 1.4'")[1])
    if name := names[0] if names else default:
        return name
    raise _missing(header, sections, "a line such as 'edition 1.4'")


def _missing(previous: Line, sections: list[Line], expected: str) -> Mistake:
    if sections:
        return sections[0].unexpected(expected)
    while previous.children:
        previous = previous.children[-1]
    return previous.mistake(f"the file ends too soon; expected {expected}")


def _expansion(
    header: Line, sections: list[Line], kind: Literal["re", "sp"], cat: int, edition: str, title: str
) -> Expansion:
    if not sections:
        raise _missing(header, sections, "a layout, such as 'compound 1' or 'group'")
    reader, since = LayoutReader(cat), None
    if sections[0].text == "changes":
        with sections[0].blamed():
            base = standard(kind, cat, edition)
        assert isinstance(base, Expansion) and isinstance(base.body, Compound)
        body: Layout = replace(base.body, slots=_changed(base.body.slots, sections[0], reader))
        since = base.since
    else:
        body = reader.layout(sections[0], Owner(cat, kind.upper(), title))
    _expect_end(sections[1:])
    _check_selectors(reader.selectors, getattr(body, "fields", ()))
    _check_distant_flags(reader, [Field(kind.upper(), title, body)], cat, lambda name: name != kind.upper())
    with sections[0].blamed():
        return Expansion(kind, cat, edition, title, body, since)


def _edition(header: Line, sections: list[Line], cat: int, edition: str, title: str) -> Edition:
    if not sections or sections[0].text not in ("items", "changes"):
        raise _missing(header, sections, "'items'")
    reader, base = LayoutReader(cat), None
    section = sections[1] if len(sections) > 1 else sections[0]  # that of the UAPs, if there is one
    if sections[0].text == "changes":
        with sections[0].blamed():
            base = standard("cat", cat, edition)
        assert isinstance(base, Edition)
        slots = _changed(base.items, sections[0], reader, may_add=len(sections) > 1)
    else:
        slots = reader.slots(sections[0].entries("the items"))
    items = tuple(item for item in slots if item)
    _check_selectors(reader.selectors, items)
    names = standard_names(items)
    if isinstance(base, Edition) and len(sections) == 1:
        uaps, selector = base.uaps, base.selector
    elif section.text == "uap":
        uaps, selector = (_uap("", section, names),), None
    elif section.text == "uaps":
        uaps, selector = _uaps(section, items, names)
    else:
        raise _missing(sections[0], sections[1:], "'uap' or 'uaps'")
    _expect_end(sections[2:])
    items = tuple(replace(item, name=names[item.name]) for item in items)
    closed = [item.name for item in items if isinstance(item.layout, Explicit) and item.layout.kind]
    _check_distant_flags(reader, [item for item in items if item.name not in closed], cat, closed.__contains__)
    with section.blamed():
        return Edition(cat, edition, title, items, uaps, selector)


def _changed(slots: Slots, head: Line, reader: LayoutReader, may_add: bool = False) -> Slots:
    """An item can be added only along with a UAP that has a place for it."""
    seen = set()
    for line in head.children and head.entries("the fields that differ"):
        outer, field = reader.change(line)
        if (outer, field.name) in seen:
            raise line.mistake(f"{field.name} is changed twice")
        seen.add((outer, field.name))
        is_new = may_add and not outer and all(slot and slot.name != field.name for slot in slots)
        with line.blamed():
            slots = (*slots, field) if is_new else _with_field(slots, outer, field)
    return slots


def _check_distant_flags(reader: LayoutReader, own: list[Field], cat: int, is_foreign: Callable[[str], bool]) -> None:
    """A path into an item that `is_foreign` to this file must be in some standard edition, if that has its layout."""
    for line, path, code in reader.distant_flags:
        items = _standard_items(cat, path[0]) if is_foreign(path[0]) else own
        if items is None:
            continue
        places = [place for item in items for place in places_in(item) if not place.repeats]
        flags = [(it.names, form) for it in places for form in it.elements if isinstance(form, Element)]
        widths = [form.bits for names, form in flags if names == path]
        text = "/".join(("", *path))
        if not widths:
            hint = suggestion(text, ("/".join(("", *names)) for names, _ in flags))
            raise line.mistake(f"the caveat names {text}, which is no element outside a repetition{hint}")
        if code >> max(widths):
            raise line.mistake(f"the caveat depends on {text} being {code}, which it can't")


def _standard_items(cat: int, name: str) -> list[Field] | None:
    """The items of all standard editions. None where only another file of the user's can tell what is in `name`."""
    catalogue = Catalogue()
    refs = catalogue.names("re", cat)
    if name == "SP" or (name == "RE" and not refs) or not (names := catalogue.names("cat", cat)):
        return None
    editions = [catalogue.expanded(cat, it) for it in names] + [catalogue.expanded(cat, None, it) for it in refs]
    return [item for edition in editions if edition for item in edition.items]


def _expect_end(sections: list[Line]) -> None:
    if sections:
        raise sections[0].unexpected("the end of the file", "; check the indentation")


def _check_selectors(selectors: list[tuple[Line, Path]], fields: tuple[Field, ...]) -> None:
    for line, path in selectors:
        with line.blamed():
            check_selector(fields, path)


def _uap(name: str, head: Line, names: dict[str, str]) -> Uap:
    known: dict[str, str | None] = {"-": None, "rfs": RFS, **names}
    slots: list[str | None] = []
    for line in head.entries("an item's name for each FRN"):
        if line.leaf().text not in known:
            raise line.mistake(f"the UAP names {line.text}, which is not an item{suggestion(line.text, names)}")
        if line.text in names and known[line.text] in slots:
            raise line.mistake(f"the UAP names {line.text} twice")
        slots.append(known[line.text])
    return Uap(name, tuple(slots))


def _uaps(head: Line, items: tuple[Field, ...], names: dict[str, str]) -> tuple[tuple[Uap, ...], UapSelector | None]:
    variations, *rest = head.entries("'variations'")
    variations.match("variations", "'variations'")
    uaps = tuple(_uap(line.match(r"[\w-]+", "a UAP's name")[0], line, names) for line in variations.entries("the UAPs"))
    if not rest:
        return uaps, _undecided(uaps, items)
    case = rest[0]
    path = tuple(case.match(r"case +([\w/]+)", "'case' and the path of the field that picks the UAP")[1].split("/"))
    _check_selectors([(case, path)], items)
    choices: dict[int, str] = {}
    for line in case.entries("rows such as '0: plot'"):
        value, name = line.leaf().match(r"(\d{1,9}) *: *([\w-]+)", "a value and a UAP's name, as in '0: plot'").groups()
        if name not in (uap.name for uap in uaps):
            raise line.mistake(f"there is no UAP named {name}{suggestion(name, (uap.name for uap in uaps))}")
        if int(value) in choices:
            raise line.mistake(f"case {value} is given twice")
        choices[int(value)] = name
    _expect_end(rest[1:])
    return uaps, UapSelector(path, tuple(choices.items()))


def _undecided(uaps: tuple[Uap, ...], items: tuple[Field, ...]) -> UapSelector | None:
    """The format allows several UAPs and no way to pick one. Then no value picks any, so no record is guessed at."""
    path: Path = ()
    fields = tuple(item for item in items if item.name == uaps[0].slots[0] and len(uaps) > 1)
    while fields:
        path += (fields[0].name,)
        layout: Layout = fields[0].layout
        if isinstance(layout, Element):
            return UapSelector(path, ())
        fields = layout.fields if isinstance(layout, Group | Extended) else ()
    return None


def standard(kind: Kind, cat: int, name: str) -> Definition:
    """The built-in edition, or libasterix's."""
    catalogue = Catalogue()
    if not (names := catalogue.names(kind, cat)):
        raise LayoutError("there is no standard layout to change, so write out the whole layout")
    if name not in names and not (kind == "cat" and name in catalogue.aliases(cat)):
        raise LayoutError(f"there is no standard edition {name} to change; the known ones are {', '.join(names)}")
    found = catalogue.edition(cat, name) if kind == "cat" else catalogue.expansion(kind, cat, name)
    assert found
    return found


def _with_field(slots: Slots, outer: Path, field: Field) -> Slots:
    """`slots` with `field` in place of its namesake, inside the compounds at `outer`."""
    name = (*outer, field.name)[0]
    old = next((slot for slot in slots if slot and slot.name == name), None)
    if old is None:
        raise LayoutError(f"the standard edition has no {name}{suggestion(name, (it.name for it in slots if it))}")
    if outer:
        if not isinstance(old.layout, Compound):
            raise LayoutError(f"{name} has no subitems, so write out all of {name}")
        field = replace(old, layout=replace(old.layout, slots=_with_field(old.layout.slots, outer[1:], field)))
    return tuple(field if slot is old else slot for slot in slots)
