"""The text of one file to a definition: its header, its items and UAPs, and the layout of each field.

A mistake is blamed on a line. Where the model itself objects, that is the line of the layout that is being read.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Literal, cast, get_args

from dissector.definitions import conventions, limits
from dissector.definitions.astfile.lines import QUOTED, Line, read_lines, read_number, unquoted
from dissector.definitions.catalogue import Catalogue, Kind
from dissector.definitions.conventions import Owner
from dissector.definitions.limits import Mistake
from dissector.definitions.words import ABOVE_THE_RANGE, PRESSURE_ENDS, when
from dissector.layout import model
from dissector.layout.content import (
    COMPARISONS,
    Coding,
    Content,
    Integer,
    LayoutError,
    Limit,
    Quantity,
    Raw,
    Table,
    Text,
)
from dissector.layout.edition import RFS, Definition, Edition, Expansion, SacSic, Uap, UapSelector, check_selector
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Layout, Path, Spare
from dissector.layout.paths import places_in
from dissector.text import either, printable, suggestion

LITTLE_ENDIAN = "little-endian"
# The words before 'integer' or 'quantity'. All but the first two are astx's own.
CODINGS: dict[str, tuple[bool, Coding]] = {
    "unsigned": (False, "binary"),
    "signed": (True, "binary"),
    "sign-magnitude": (True, "magnitude"),
    "bcd": (False, "bcd"),
    "signed bcd": (True, "bcd"),
    "float": (True, "float"),
}
_FORMS = ("element", "group", "extended", "repetitive", "compound", "explicit", "case")
_CONTENTS = ("raw", "table", "string", "signed", "unsigned", "bds", "case", "sign-magnitude", "bcd", "float")
_COMPARISON = re.compile(f"({'|'.join(sorted(COMPARISONS, key=len, reverse=True))})")
_EDITION = r"\d{1,8}(?:\.\d{1,8}){0,3}"
_HEADER = 'a header such as asterix 048 "Title", ref 048 "Title" or sp 048 "Title"'

Slots = tuple[Field | None, ...]


def parse(text: str, source_name: str) -> Definition:
    """Raises LayoutError, whose message has the source's name, the line and the cause."""
    if len(text) > limits.MAX_FILE_OCTETS:
        raise LayoutError(f"{printable(source_name)} {limits.TOO_LARGE}")
    mistakes = []
    for tab_width in (4, 8, 2) if "\t" in text else (4,):  # beside spaces, only an editor's own width makes sense
        try:
            return _definition(read_lines(text.lstrip("\ufeff").rstrip("\x1a"), tab_width))
        except Mistake as mistake:
            mistakes.append(mistake)
    furthest = max(mistakes, key=lambda mistake: mistake.number)
    raise LayoutError(f"{printable(source_name)}:{furthest.number}: {furthest}")


def standard(kind: Kind, cat: int, name: str) -> Definition:
    """The built-in edition, or libasterix's."""
    catalogue = Catalogue()
    if not (names := catalogue.names(kind, cat)):
        raise LayoutError("there is no standard layout to change, so write out the whole layout")
    if name not in names and not (kind == "cat" and name in catalogue.aliases(cat)):
        raise LayoutError(f"there is no standard edition {name} to change; the known ones are {', '.join(names)}")
    return cast(Definition, catalogue.find(kind, cat, name))


# The file. Each function that reads a line of the header takes it out of `sections`.


def _definition(lines: list[Line]) -> Definition:
    if len(lines) == 1:
        raise lines[0].mistake(f"the file is empty; expected {_HEADER}")
    header, *sections = lines[0].children
    keyword, digits, title = header.match(rf"(asterix|ref|sp) +(\d{{1,3}}) *{QUOTED}", _HEADER)
    header.leaf()
    if int(digits) > 255:
        raise header.mistake(f"category {int(digits)} is not 0 to 255")
    sensors = _sensors(sections)
    len_error, block_too = _header_len_error(sections, is_category=keyword == "asterix")
    since = _since(sections) if keyword != "asterix" else None
    edition = _edition_name(sections) or ("1.0" if keyword == "sp" else None)
    if not edition:
        raise _missing(header, sections, "a line such as 'edition 1.4'")
    reader = _BodyReader(int(digits), edition, unquoted(title))
    if keyword == "asterix":
        definition: Definition = reader.category(header, sections)
    else:
        definition = reader.expansion("re" if keyword == "ref" else "sp", header, sections)
        definition = replace(definition, since=since or definition.since, block_shares_error=block_too)
    for line in lines:
        if line.notes:  # each that has a meaning was taken out where it was read
            raise line.mistake(f"the note 'astx: {next(iter(line.notes))}' means nothing on this line")
    return replace(definition, sensors=sensors, len_error=len_error) if sensors or len_error else definition


def _sensors(sections: list[Line]) -> tuple[SacSic, ...]:
    sensors = []
    for line in [line for line in sections if re.match(r"sensor\b", line.text)]:
        sections.remove(line.leaf())
        line.match(r"sensor(?:[ ,]+\d{1,3}/\d{1,3})+", "a SAC and SIC in decimal, as in 'sensor 7/1'")
        for sac, sic in re.findall(r"(\d+)/(\d+)", line.text):
            if max(int(sac), int(sic)) > 255:
                raise line.mistake(f"{sac}/{sic} is no sensor: a SAC and a SIC are each 0 to 255")
            sensors.append((int(sac), int(sic)))
    return tuple(dict.fromkeys(sensors))


def _header_len_error(sections: list[Line], is_category: bool) -> tuple[int, bool]:
    line = next((line for line in sections if re.match(r"(block +)?length\b", line.text)), None)
    if line is None:
        return 0, False
    sections.remove(line.leaf())
    error, block_too = _len_error(line)
    if is_category != line.text.startswith("block") or (is_category and block_too):
        raise line.mistake("a category takes a line like 'block length 3 short', and a REF or SP 'length 1 short'")
    return error, block_too


def _len_error(line: Line) -> tuple[int, bool]:
    """By how much a LEN exceeds the truth, and whether the block's LEN shares that error."""
    expected = "'length 1 short', 'length 2 long' or 'length 1 short, block too'"
    digits, way, block_too = line.match(r"(?:block +)?length +(\d{1,3}) +(short|long)(,? +block too)?", expected)
    if int(digits) > limits.MAX_LEN_ERROR:
        raise line.mistake(f"the error of a LEN is past the limit of {limits.MAX_LEN_ERROR} octets")
    error = int(digits) if way == "long" else -int(digits)
    return error, bool(error and block_too)


def _since(sections: list[Line]) -> str | None:
    for line in sections:
        if line.text.startswith("edition") and (since := line.take_notes("since").get("since")) is not None:
            if not re.fullmatch(_EDITION, since, re.ASCII):
                raise line.mistake("'since' takes an edition of the category, such as 2.0")
            return since
    return None


def _edition_name(sections: list[Line]) -> str | None:
    name = None
    while sections and sections[0].text.split()[0] in ("edition", "date"):
        line = sections.pop(0).leaf()
        if line.text.startswith("date"):
            line.match(r"date +\d+-\d+-\d+", "a date such as 'date 2024-07-01'")
        elif name:
            raise line.mistake("the edition is given twice")
        else:
            (name,) = line.match(f"edition +({_EDITION})", "an edition such as 'edition 1.4'")
    return name


def _missing(previous: Line, sections: list[Line], expected: str) -> Mistake:
    if sections:
        return sections[0].unexpected(expected)
    while previous.children:
        previous = previous.children[-1]
    return previous.mistake(f"the file ends too soon; expected {expected}")


def _expect_end(sections: list[Line]) -> None:
    if sections:
        raise sections[0].unexpected("the end of the file", "; check the indentation")


class _BodyReader:
    """For all that follows the header."""

    def __init__(self, cat: int, edition: str, title: str) -> None:
        self._cat, self._edition, self._title = cat, edition, title
        self._selectors: list[tuple[Line, Path]] = []  # these can be checked only once every field is known
        self._distant_flags: list[tuple[Line, Path, int]] = []  # and so can these, with the code that each should have
        self._depth = 0

    def expansion(self, kind: Literal["re", "sp"], header: Line, sections: list[Line]) -> Expansion:
        if not sections:
            raise _missing(header, sections, "a layout, such as 'compound 1' or 'group'")
        name, since = kind.upper(), None
        with sections[0].blamed():
            if sections[0].text == "changes":
                base = standard(kind, self._cat, self._edition)
                assert isinstance(base, Expansion) and isinstance(base.body, Compound)
                body: Layout = replace(base.body, slots=self._changed(base.body.slots, sections[0]))
                since = base.since
            else:
                body = self._layout(sections[0], Owner(self._cat, name, self._title))
            _expect_end(sections[1:])
            self._check_selectors(getattr(body, "fields", ()))
            self._check_distant_flags([Field(name, self._title, body)], is_foreign=lambda item: item != name)
            return Expansion(kind, self._cat, self._edition, self._title, body, since)

    def category(self, header: Line, sections: list[Line]) -> Edition:
        if not sections or sections[0].text not in ("items", "changes"):
            raise _missing(header, sections, "'items'")
        listing, *rest = sections
        base = None
        if listing.text == "changes":
            with listing.blamed():
                base = cast(Edition, standard("cat", self._cat, self._edition))
            slots = self._changed(base.items, listing, may_add=bool(rest))
        else:
            slots = self._slots(listing.entries("the items"))
        items = tuple(filter(None, slots))
        self._check_selectors(items)
        names = conventions.standard_names(items)
        if base and not rest:
            uaps, selector = base.uaps, base.selector
        elif rest and rest[0].text == "uap":
            uaps, selector = (_uap("", rest[0], names),), None
        elif rest and rest[0].text == "uaps":
            uaps, selector = _uaps(rest[0], items, names)
        else:
            raise _missing(listing, rest, "'uap' or 'uaps'")
        _expect_end(rest[1:])
        items = conventions.renamed(items, names)
        closed = [item.name for item in items if isinstance(item.layout, Explicit) and item.layout.kind]
        self._check_distant_flags([item for item in items if item.name not in closed], is_foreign=closed.__contains__)
        with (rest[0] if rest else listing).blamed():
            return Edition(self._cat, self._edition, self._title, items, uaps, selector)

    def _changed(self, slots: Slots, head: Line, may_add: bool = False) -> Slots:
        """Entries are like M5N/POS "Position". An item can be added only along with a UAP that has a place for it."""
        seen = set()
        for line in head.children and head.entries("the fields that differ"):
            path, rest = line.match(r"((?:\w+[/.])*)(.*)", "a field")
            outer, (field,) = tuple(re.findall(r"\w+", path)), self._slots([replace(line, text=rest)])
            if field is None:
                raise line.unexpected("the name and title of a field")
            if (outer, field.name) in seen:
                raise line.mistake(f"{field.name} is changed twice")
            seen.add((outer, field.name))
            is_new = may_add and not outer and all(slot and slot.name != field.name for slot in slots)
            with line.blamed():
                slots = (*slots, field) if is_new else _with_field(slots, outer, field)
        return slots

    def _check_selectors(self, fields: tuple[Field, ...]) -> None:
        for line, path in self._selectors:
            with line.blamed():
                check_selector(fields, path)

    def _check_distant_flags(self, own: list[Field], is_foreign: Callable[[str], bool]) -> None:
        """A path into an item that `is_foreign` to this file must be in a standard edition, if that has its layout."""
        own_widths = _flag_widths(own) if self._distant_flags else {}
        for line, path, code in self._distant_flags:
            widths = _standard_widths(self._cat, path[0]) if is_foreign(path[0]) else own_widths
            text = "/".join(("", *path))
            if widths is not None and text not in widths:
                hint = suggestion(text, widths)
                raise line.mistake(f"the caveat names {text}, which is no element outside a repetition{hint}")
            if widths and code >> widths[text]:
                raise line.mistake(f"the caveat depends on {text} being {code}, which it can't")

    # Fields and their structural forms

    def _slots(self, lines: list[Line]) -> Slots:
        """Items or subitems, each of whole octets."""
        names: set[str] = set()
        slots = []
        for line in lines:
            slot = None if _is_dash(line) else self._field(line, names)
            if slot:
                with line.blamed():
                    model.check_whole_octets(slot.name, slot.layout)
            slots.append(slot)
        return tuple(slots)

    def _field(self, line: Line, names: set[str]) -> Field:
        expected = 'a name of letters, digits and _, then a title in straight quotes: SAC "Area code"'
        name, title, rest = line.match(rf"(\w+) *{QUOTED}(.*)", expected)
        if name.upper() in names:
            raise line.mistake(f"the name {name} is used twice")
        names.add(name.upper())
        owner = Owner(self._cat, name, unquoted(title))
        return Field(name, owner.title, self._layout(line.body(rest, "a layout, such as 'element 8',"), owner))

    def _layout(self, line: Line, owner: Owner) -> Layout:
        self._depth += 1
        if self._depth > limits.MAX_NESTING:
            raise line.mistake(limits.TOO_DEEP)
        if (form := re.split(r"[ (]", line.text)[0]) not in _FORMS:
            raise line.unexpected(either(_FORMS), suggestion(form, _FORMS))
        with line.blamed():
            layout: Layout = getattr(self, f"_read_{form}")(line, owner)
        self._depth -= 1
        return layout

    def _read_element(self, line: Line, owner: Owner) -> Element | Case:
        expected = "'element' and its width in bits"
        digits, little_endian, rest = line.match(rf"element +(\d+)\b( +{LITTLE_ENDIAN})?(.*)", expected)
        bits = _width(line, int(digits))
        notes = line.take_notes("plain", "address", "reading", "registers", "caveat")
        content = line.body(rest, "its content, such as 'raw',")

        def element(content: Line) -> Element:
            found = _element(bits, content, dict(notes), owner)
            self._distant_flags += [(line, *flag) for caveat in found.caveats for flag in caveat.distant]
            return replace(found, little_endian=True) if little_endian else found

        return self._case(content, element) if re.match(r"case\b", content.text) else element(content)

    def _read_group(self, head: Line, owner: Owner) -> Group:
        return self._group(head, _parts_of(head, "group"), owner, set())

    def _read_extended(self, head: Line, owner: Owner) -> Extended:
        extents: list[Group] = []
        names: set[str] = set()
        pending: list[Line] = []
        for line in _parts_of(head, "extended"):
            has_fx = _is_dash(line)
            if not has_fx:
                pending.append(line)
            if has_fx or line is head.children[-1]:
                if not pending:
                    raise line.mistake("an FX bit needs fields before it")
                extents.append(self._group(head, pending, owner, names))
                pending = []
                if (extents[-1].bits + has_fx) % 8:
                    size = f"{extents[-1].bits} bits {'and FX' if has_fx else 'with no FX (-)'}"
                    raise line.mistake(f"part {len(extents)} of {owner.name} is {size}, not whole octets")
        return Extended(tuple(extents))

    def _read_repetitive(self, line: Line, owner: Owner) -> model.Repetitive:
        expected = "'repetitive fx', or the count's octets as in 'repetitive 1'"
        count, rest = line.match(r"repetitive +(fx|[1-9]\d{0,8})\b(.*)", expected)
        if count in ("8", "16"):
            raise _counts_bits(line, "repetitive", int(count))
        numbers_bits = count == "1" and bool(line.take_notes("units"))
        entry = self._layout(line.body(rest, "the repeated layout"), owner)
        return model.Repetitive(entry, 0 if count == "fx" else int(count), numbers_bits)

    def _read_compound(self, line: Line, _: Owner) -> Compound:
        expected = "'compound', 'compound fx', or the indicator's octets as in 'compound 1'"
        size = int(line.match(r"compound(?: +(?:fx|([1-9]\d*)))?", expected)[0] or 0)
        if size > limits.MAX_INDICATOR_OCTETS:
            raise line.mistake(limits.INDICATOR_TOO_LONG)
        entries = line.entries("its subitems")
        if size in (8, 16) and len(entries) <= size:
            raise _counts_bits(line, "compound", size)
        return Compound(self._slots(entries), size)

    def _read_explicit(self, line: Line, owner: Owner) -> Explicit:
        kind, rest = line.match(r"explicit(?: +(re|sp))?( +length.*)?", "'explicit', 'explicit re' or 'explicit sp'")
        error, block_too = _len_error(replace(line, text=rest.strip())) if rest else (0, False)
        if block_too and (not kind or self._depth > 1):
            raise line.mistake("only an item that is 'explicit re' or 'explicit sp' can share its error with the block")
        if kind:
            line.leaf()  # the content of a REF or SP is a definition of its own
        body = self._layout(line.body("", "a layout"), owner) if line.children else None
        return Explicit(kind, body, None, error, block_too)

    def _read_case(self, head: Line, owner: Owner) -> Case:
        def branch(line: Line) -> Element | Group:
            layout = self._layout(line, owner)
            if not isinstance(layout, Element | Group):
                raise line.mistake("a branch of a case must be a group, or an element with no case of its own")
            return layout

        return self._case(head, branch)

    def _case(self, head: Line, read_branch: Callable[[Line], Element | Group]) -> Case:
        expected = "'case' and a path as in 020/TYP, or several as in (000, 020/TYP)"
        several, one = head.match(r"case(?: *\(([\w/, ]+)\)| +([\w/]+))", expected)
        selectors = tuple(tuple(path.strip().split("/")) for path in (several or one).split(","))
        self._selectors += [(head, path) for path in selectors]
        branches: dict[tuple[int, ...], tuple[Line, Element | Group]] = {}
        for line in head.entries("its branches"):
            expected = "a branch such as '0:', '(5, 1):' or 'default:'"
            key, rest = line.match(r"(default|\d+|\( *\d+(?: *, *\d+)* *\)) *:(.*)", expected)
            values = tuple(map(int, re.findall(r"\d+", key)))
            if values in branches:
                raise line.mistake(f"case {key} is given twice")
            if values and len(values) != len(selectors):
                raise line.mistake(f"case {key} needs one value for each field of line {head.number}")
            if any(value >> 32 for value in values):
                raise line.mistake("a case's value is past the limit of 32 bits")
            branches[values] = line, read_branch(line.body(rest, "a layout"))
        if () not in branches:
            raise head.mistake("a case needs a 'default:' branch")
        _, default = branches.pop(())
        for line, branch in branches.values():
            if branch.bits != default.bits:
                raise line.mistake(f"this branch is {branch.bits} bits, but the default is {default.bits}")
        return Case(selectors, tuple((values, branch) for values, (_, branch) in branches.items()), default)

    def _group(self, head: Line, entries: list[Line], owner: Owner, names: set[str]) -> Group:
        lines: list[Line] = []
        parts: list[Field | Spare] = []
        words: list[tuple[Line, int, int]] = []  # each little-endian line, with its first part and the one after it
        for entry in entries:
            inner = [entry]
            if entry.text == LITTLE_ENDIAN:
                inner = entry.entries("its fields")
                words.append((entry, len(parts), len(parts) + len(inner)))
            lines += inner
            parts += [self._part(line, names) for line in inner]
        if head.text.endswith(LITTLE_ENDIAN):
            words.append((head, 0, len(parts)))
        group = conventions.conventional_group(parts, owner)
        for line, first, last in words:
            start, end = (sum(map(model.width, parts[:count])) for count in (first, last))
            if end == group.bits and end % 8 == 7:
                end += 1  # the FX bit
            if start % 8 or end % 8:
                raise line.mistake(f"what is little-endian must be whole octets, but this is bits {start + 1} to {end}")
            with line.blamed():
                group = replace(group, little_endian=(*group.little_endian, (start // 8, end // 8)))
        _width(head, group.bits)
        for index, (line, part) in enumerate(zip(lines, group.parts, strict=True)):
            if isinstance(part, Field) and (gate := line.notes.pop("gate", None)) is not None:
                gated = replace(part, gate=None if gate == "none" else gate)
                with line.blamed():
                    group = replace(group, parts=(*group.parts[:index], gated, *group.parts[index + 1 :]))
        notes = head.take_notes("plain", "registers")
        return replace(group, overlays=_noted_registers(notes)) if notes else group

    def _part(self, line: Line, names: set[str]) -> Field | Spare:
        if re.match(r'spare\b(?! *")', line.text):
            return Spare(_width(line, int(line.leaf().match(r"spare +(\d+)", "'spare' and its width in bits")[0])))
        if _is_dash(line):
            raise line.mistake("a group has no FX bits; write 'extended' for those, or 'spare 1' for an unused bit")
        field = self._field(line, names)
        if not isinstance(field.layout, model.Fixed):
            raise line.mistake(f"{field.name} has no fixed width, so it can't be part of a group or an extended item")
        return field


def _parts_of(head: Line, keyword: str) -> list[Line]:
    head.match(f"{keyword}(?: +{LITTLE_ENDIAN})?", f"'{keyword}' alone on its line, or '{keyword} {LITTLE_ENDIAN}'")
    return head.entries("its fields")


def _counts_bits(line: Line, keyword: str, bits: int) -> Mistake:
    return line.mistake(f"this number counts octets, though old files counted bits; write '{keyword} {bits // 8}'")


def _is_dash(line: Line) -> bool:
    return line.text == "-" and bool(line.leaf())


def _width(line: Line, bits: int) -> int:
    if bits > limits.MAX_FIXED_BITS:
        raise line.mistake(limits.TOO_WIDE)
    if not bits:
        raise line.mistake("the width must be at least 1 bit")
    return bits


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


def _flag_widths(items: Iterable[Field]) -> dict[str, int]:
    """The most bits of each element outside a repetition, by a path such as /020/ERR."""
    widths: dict[str, int] = {}
    for place in (place for item in items for place in places_in(item) if not place.repeats):
        for element in place.elements:
            if isinstance(element, Element):
                text = "/".join(("", *place.names))
                widths[text] = max(element.bits, widths.get(text, 0))
    return widths


@cache
def _standard_widths(cat: int, name: str) -> dict[str, int] | None:
    """Those of all standard editions. None where only another file of the user's can tell what is in `name`."""
    catalogue = Catalogue()
    refs = catalogue.names("re", cat)
    if name == "SP" or (name == "RE" and not refs) or not (names := catalogue.names("cat", cat)):
        return None
    editions = [catalogue.expanded(cat, it) for it in names] + [catalogue.expanded(cat, None, it) for it in refs]
    return _flag_widths({id(item): item for edition in editions if edition for item in edition.items}.values())


# UAPs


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
    listed = variations.entries("the UAPs")
    uaps = tuple(_uap(line.match(r"([\w-]+)", "a UAP's name")[0], line, names) for line in listed)
    if not rest:
        return uaps, _undecided(uaps, items)
    case = rest[0]
    path = tuple(case.match(r"case +([\w/]+)", "'case' and the path of the field that picks the UAP")[0].split("/"))
    with case.blamed():
        check_selector(items, path)
    choices: dict[int, str] = {}
    for line in case.entries("rows such as '0: plot'"):
        value, name = line.leaf().match(r"(\d{1,9}) *: *([\w-]+)", "a value and a UAP's name, as in '0: plot'")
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


# What the bits of an element mean


def _element(bits: int, content: Line, notes: dict[str, str], owner: Owner) -> Element:
    """Any note but a caveat replaces all that the conventions would add."""
    caveats = tuple(map(_caveat, notes.pop("caveat").split("\n"))) if "caveat" in notes else ()
    # Files that astx wrote before it had caveats say these two through a reading.
    if notes.get("reading") == "overflow":
        notes["plain"] = notes.pop("reading")
        caveats += (ABOVE_THE_RANGE,) if bits >= 15 else ()
    elif notes.get("reading") == "pressure" and (owner.cat, bits) == (21, 12):
        caveats = caveats or PRESSURE_ENDS
    is_register = content.text.startswith("bds")
    with content.blamed():
        element = _register(bits, content) if is_register else Element(bits, _content(bits, content))
    if notes:
        reading = cast(model.Reading | None, notes.get("reading"))
        if reading not in (None, *get_args(model.Reading)):
            raise LayoutError(f"the reading '{reading}' is none of {', '.join(get_args(model.Reading))}")
        overlays = _noted_registers(notes) or element.overlays
        element = Element(bits, Text("address") if "address" in notes else element.content, reading, overlays)
    elif not is_register:
        element = conventions.conventional_element(element, owner)
    return replace(element, caveats=caveats) if caveats else element


def _caveat(text: str) -> model.Caveat:
    if not (found := re.fullmatch(rf" *(value +)?{QUOTED}(?: +if +(.*))?", text)):
        raise LayoutError('a caveat reads like: caveat "not valid" if HTS=0, or: caveat value "or more" if 255')
    return when(found[3] or "", unquoted(found[2]), is_bound=bool(found[1]))


def _noted_registers(notes: dict[str, str]) -> tuple[model.Overlay, ...]:
    if "registers" in notes and not re.fullmatch("addressed|advisory|[0-9a-fA-F]{2}", notes["registers"]):
        raise LayoutError("'registers' takes addressed, advisory or an address such as 30")
    return conventions.registers(notes.get("registers"))


def _register(bits: int, line: Line) -> Element:
    (address,) = line.leaf().match(r"bds *(\?|[0-9a-fA-F]{1,2})?", "'bds', 'bds ?' or an address as in 'bds 30'")
    return conventions.register(bits, None if address == "?" else address or "addressed")


def _content(bits: int, line: Line) -> Content:
    match line.text.split():
        case ["table" | "table:"]:
            return _table(bits, line)
        case ["raw"]:
            line.leaf()
            return Raw()
        case ["string", *_]:
            (kind,) = line.leaf().match(r"string +(ascii|icao|octal)", "'string' and ascii, icao or octal")
            return Text(kind)
        case ["signed" | "unsigned" | "sign-magnitude" | "bcd" | "float", *_]:
            return _number(bits, line.leaf())
    expected = "raw, table, string, signed, unsigned, bds or case"
    word = line.text.split()[0]
    raise line.unexpected(expected, "" if word in _CONTENTS else suggestion(word, _CONTENTS))


def _table(bits: int, line: Line) -> Table:
    if not line.children:
        raise line.mistake("'table' needs rows such as '0: Label' indented under it")
    labels: dict[int, str] = {}
    for row in line.children:
        digits, label = row.leaf().match(r"(\d{1,20}) *: *(.*)", "a row such as '0: Label'")
        if int(digits) in labels:
            raise row.mistake(f"the table gives value {digits} twice")
        if int(digits) >> bits:
            raise row.mistake(f"table value {digits} doesn't fit in {bits} bits")
        labels[int(digits)] = label
    return Table(tuple(labels.items()))


def _number(bits: int, line: Line) -> Integer | Quantity:
    if line.text == "float":
        return Quantity(Fraction(1), "", True, coding="float")
    expected = "'integer', or 'quantity' with an LSB and a quoted unit, as in unsigned quantity 1/4 \"FL\""
    words, lsb, unit, rest = line.match(rf'(signed +bcd|[\w-]+) +(?:integer|quantity ([^"]+){QUOTED})(.*)', expected)
    signed, coding = CODINGS[" ".join(words.split())]
    before_limits, *sides = _COMPARISON.split(rest)
    shift = re.fullmatch(r" *(?:offset +(.+?))? *(?:modulo +(.+))?", before_limits)
    if not shift:
        raise line.mistake(f"expected a limit such as >= 0 or < 360, found '{before_limits.strip()}'")
    if any(re.search("offset|modulo", side) for side in sides):
        raise line.mistake("an offset and a modulo stand before the limits")
    offset, modulo = (read_number(text) if text else None for text in shift.groups())
    valid = tuple(map(Limit, sides[::2], map(read_number, sides[1::2])))
    if lsb is None:
        if any(shift.groups()):
            raise line.mistake(f'only a quantity has an offset or a modulo: write {words} quantity 1 ""{rest}')
        return Integer(signed, valid, coding)
    if bits > limits.MAX_QUANTITY_BITS:
        raise line.mistake(f"a quantity of {bits} bits is past the limit of {limits.MAX_QUANTITY_BITS}")
    return Quantity(read_number(lsb), unquoted(unit), signed, valid, coding, offset or Fraction(0), modulo)
