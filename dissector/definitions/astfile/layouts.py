"""Lines to fields: their structural forms, and what the bits of each element mean."""

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Literal, cast, get_args

from dissector.definitions import conventions
from dissector.definitions.amendments import ABOVE_THE_RANGE, PRESSURE_ENDS, when
from dissector.definitions.astfile.lines import (
    INDICATOR_TOO_LONG,
    MAX_FIXED_BITS,
    MAX_INDICATOR_OCTETS,
    MAX_LEN_ERROR,
    MAX_NESTING,
    MAX_QUANTITY_BITS,
    QUOTED,
    TOO_DEEP,
    TOO_WIDE,
    Line,
    Mistake,
    read_number,
    unquoted,
)
from dissector.definitions.conventions import Owner
from dissector.layout.content import COMPARISONS, Coding, Content, Integer, Limit, Quantity, Raw, Table, Text, TextKind
from dissector.layout.model import (
    Case,
    Caveat,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    Overlay,
    Path,
    Reading,
    Repetitive,
    Spare,
    check_whole_octets,
    width,
)
from dissector.text import suggestion

_FORMS = ("element", "group", "extended", "repetitive", "compound", "explicit", "case")
LITTLE_ENDIAN = "little-endian"
_LEN_ERROR = r"length +(\d{1,3}) +(short|long)(,? +block too)?"
_CONTENTS = ("raw", "table", "string", "signed", "unsigned", "bds", "case", "sign-magnitude", "bcd", "float")
# The words before 'integer' or 'quantity'. All but the first two are astx's own.
CODINGS: dict[str, tuple[bool, Coding]] = {
    "unsigned": (False, "binary"),
    "signed": (True, "binary"),
    "sign-magnitude": (True, "magnitude"),
    "bcd": (False, "bcd"),
    "signed bcd": (True, "bcd"),
    "float": (True, "float"),
}
_COMPARISON = re.compile(f"({'|'.join(sorted(COMPARISONS, key=len, reverse=True))})")
_ELEMENT_NOTES = ("plain", "address", "reading", "registers", "caveat")


class LayoutReader:
    def __init__(self, cat: int) -> None:
        self.cat = cat
        self.selectors: list[tuple[Line, Path]] = []  # these can be checked only once every field is known
        self.distant_flags: list[tuple[Line, Path, int]] = []  # and so can these, with the code that each should have
        self._depth = 0

    def slots(self, lines: list[Line]) -> tuple[Field | None, ...]:
        """Items or subitems, each of whole octets."""
        names: set[str] = set()
        slots = []
        for line in lines:
            slot = None if _is_dash(line) else self._field(line, names)
            if slot:
                with line.blamed():
                    check_whole_octets(slot.name, slot.layout)
            slots.append(slot)
        return tuple(slots)

    def change(self, line: Line) -> tuple[Path, Field]:
        """An entry of 'changes', such as M5N/POS "Position": the path of the compound that holds it, and the field."""
        path, rest = line.match(r"((?:\w+[/.])*)(.*)", "a field").groups()
        (field,) = self.slots([replace(line, text=rest)])
        if field is None:
            raise line.unexpected("the name and title of a field")
        return tuple(re.findall(r"\w+", path)), field

    def layout(self, line: Line, owner: Owner) -> Layout:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise line.mistake(TOO_DEEP)
        with line.blamed():
            layout = self._form(line, owner)
        self._depth -= 1
        return layout

    def _form(self, line: Line, owner: Owner) -> Layout:
        word = re.split(r"[ (]", line.text)[0]
        match word:
            case "element":
                return self._element(line, owner)
            case "group":
                return self._group(line, _parts_of(line, "group"), owner, set())
            case "extended":
                return self._extended(line, owner)
            case "repetitive":
                count, rest = line.match(
                    r"repetitive +(fx|[1-9]\d{0,8})\b(.*)",
                    "'repetitive fx', or the count's octets as in 'repetitive 1'",
                ).groups()
                if count in ("8", "16"):
                    raise _counts_bits(line, "repetitive", int(count))
                numbers_bits = count == "1" and line.notes.pop("units", None) is not None
                entry = self.layout(line.body(rest, "the repeated layout"), owner)
                return Repetitive(entry, 0 if count == "fx" else int(count), numbers_bits)
            case "compound":
                return self._compound(line)
            case "explicit":
                return self._explicit(line, owner)
            case "case":
                return self._case(line, lambda branch: self._branch(branch, owner))
        raise line.unexpected(f"{', '.join(_FORMS[:-1])} or case", suggestion(word, _FORMS))

    def _field(self, line: Line, names: set[str]) -> Field:
        name, title, rest = line.match(
            rf"(\w+) *{QUOTED}(.*)", 'a name of letters, digits and _, then a title in straight quotes: SAC "Area code"'
        ).groups()
        if name.upper() in names:
            raise line.mistake(f"the name {name} is used twice")
        names.add(name.upper())
        owner = Owner(self.cat, name, unquoted(title))
        return Field(name, owner.title, self.layout(line.body(rest, "a layout, such as 'element 8',"), owner))

    def _explicit(self, line: Line, owner: Owner) -> Explicit:
        kind, rest = line.match(
            r"explicit(?: +(re|sp))?( +length.*)?", "'explicit', 'explicit re' or 'explicit sp'"
        ).groups()
        error, block_too = read_len_error(replace(line, text=rest.strip())) if rest else (0, False)
        if block_too and (not kind or self._depth > 1):
            raise line.mistake("only an item that is 'explicit re' or 'explicit sp' can share its error with the block")
        if kind:
            line.leaf()  # the content of a REF or SP is a definition of its own
        body = self.layout(line.body("", "a layout"), owner) if line.children else None
        return Explicit(cast(Literal["re", "sp"] | None, kind), body, None, error, block_too)

    def _element(self, line: Line, owner: Owner) -> Element | Case:
        digits, little_endian, rest = line.match(
            rf"element +(\d+)\b( +{LITTLE_ENDIAN})?(.*)", "'element' and its width in bits"
        ).groups()
        bits = _width(line, int(digits))
        noted = _take_notes(line, _ELEMENT_NOTES)
        content = line.body(rest, "its content, such as 'raw',")

        def element(content: Line) -> Element:
            found = _read_element(bits, content, noted, owner)
            self.distant_flags += [(line, *flag) for caveat in found.caveats for flag in caveat.distant]
            return replace(found, little_endian=True) if little_endian else found

        return self._case(content, element) if re.match(r"case\b", content.text) else element(content)

    def _group(self, head: Line, entries: list[Line], owner: Owner, names: set[str]) -> Group:
        lines: list[Line] = []
        parts: list[Field | Spare] = []
        words: list[tuple[Line, int, int]] = []  # each little-endian line, with its first bit and the one after it
        for entry in entries:
            inner = entry.entries("its fields") if entry.text == LITTLE_ENDIAN else [entry]
            start = sum(map(width, parts))
            lines += inner
            parts += [self._part(line, names) for line in inner]
            if entry.text == LITTLE_ENDIAN:
                words.append((entry, start, sum(map(width, parts))))
        group = conventions.conventional_group(parts, owner)
        if head.text.endswith(LITTLE_ENDIAN):
            words.append((head, 0, group.bits))
        for line, start, end in words:
            if end == group.bits and end % 8 == 7:
                end += 1  # the FX bit
            if start % 8 or end % 8:
                raise line.mistake(f"what is little-endian must be whole octets, but this is bits {start + 1} to {end}")
            with line.blamed():
                group = replace(group, little_endian=(*group.little_endian, (start // 8, end // 8)))
        _width(head, group.bits)
        for index, line in enumerate(lines):
            part = group.parts[index]
            if isinstance(part, Field) and (gate := line.notes.pop("gate", None)) is not None:
                gated = replace(part, gate=None if gate == "none" else gate)
                with line.blamed():
                    group = replace(group, parts=(*group.parts[:index], gated, *group.parts[index + 1 :]))
        noted = _take_notes(head, ("plain", "registers"))
        return replace(group, overlays=_noted_registers(noted)) if noted.notes else group

    def _part(self, line: Line, names: set[str]) -> Field | Spare:
        if re.match(r'spare\b(?! *")', line.text):
            return Spare(_width(line, int(line.leaf().match(r"spare +(\d+)", "'spare' and its width in bits")[1])))
        if _is_dash(line):
            raise line.mistake("a group has no FX bits; write 'extended' for those, or 'spare 1' for an unused bit")
        field = self._field(line, names)
        if not isinstance(field.layout, Fixed):
            raise line.mistake(f"{field.name} has no fixed width, so it can't be part of a group or an extended item")
        return field

    def _extended(self, head: Line, owner: Owner) -> Extended:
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

    def _compound(self, line: Line) -> Compound:
        size = line.match(
            r"compound(?: +(?:fx|([1-9]\d*)))?",
            "'compound', 'compound fx', or the indicator's octets as in 'compound 1'",
        )[1]
        if int(size or 0) > MAX_INDICATOR_OCTETS:
            raise line.mistake(INDICATOR_TOO_LONG)
        entries = line.entries("its subitems")
        if size in ("8", "16") and len(entries) <= int(size):
            raise _counts_bits(line, "compound", int(size))
        return Compound(self.slots(entries), int(size or 0))

    def _branch(self, line: Line, owner: Owner) -> Element | Group:
        layout = self.layout(line, owner)
        if not isinstance(layout, Element | Group):
            raise line.mistake("a branch of a case must be a group, or an element with no case of its own")
        return layout

    def _case(self, head: Line, read_branch: Callable[[Line], Element | Group]) -> Case:
        several, one = head.match(
            r"case(?: *\(([\w/, ]+)\)| +([\w/]+))", "'case' and a path as in 020/TYP, or several as in (000, 020/TYP)"
        ).groups()
        selectors = tuple(tuple(path.strip().split("/")) for path in (several or one).split(","))
        self.selectors += [(head, path) for path in selectors]
        branches: dict[tuple[int, ...], tuple[Line, Element | Group]] = {}
        for line in head.entries("its branches"):
            key, rest = line.match(
                r"(default|\d+|\( *\d+(?: *, *\d+)* *\)) *:(.*)", "a branch such as '0:', '(5, 1):' or 'default:'"
            ).groups()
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


def read_len_error(line: Line) -> tuple[int, bool]:
    """By how much a LEN exceeds the truth, and whether the block's LEN shares that error."""
    found = line.match(f"(?:block +)?{_LEN_ERROR}", "'length 1 short', 'length 2 long' or 'length 1 short, block too'")
    if int(found[1]) > MAX_LEN_ERROR:
        raise line.mistake(f"the error of a LEN is past the limit of {MAX_LEN_ERROR} octets")
    error = int(found[1]) if found[2] == "long" else -int(found[1])
    return error, bool(error and found[3])


def _parts_of(head: Line, keyword: str) -> list[Line]:
    head.match(f"{keyword}(?: +{LITTLE_ENDIAN})?", f"'{keyword}' alone on its line, or '{keyword} {LITTLE_ENDIAN}'")
    return head.entries("its fields")


def _counts_bits(line: Line, keyword: str, bits: int) -> Mistake:
    return line.mistake(f"this number counts octets, though old files counted bits; write '{keyword} {bits // 8}'")


def _is_dash(line: Line) -> bool:
    return line.text == "-" and bool(line.leaf())


def _width(line: Line, bits: int) -> int:
    if bits > MAX_FIXED_BITS:
        raise line.mistake(TOO_WIDE)
    if not bits:
        raise line.mistake("the width must be at least 1 bit")
    return bits


def _take_notes(line: Line, keywords: tuple[str, ...]) -> Line:
    return replace(line, notes={word: line.notes.pop(word).strip() for word in keywords if word in line.notes})


def _read_element(bits: int, line: Line, noted: Line, owner: Owner) -> Element:
    """`noted` holds the element's notes. Any but a caveat replaces all that the conventions would add."""
    notes = dict(noted.notes)
    caveats = tuple(_caveat(text, noted) for text in notes.pop("caveat").split("\n")) if "caveat" in notes else ()
    # Files that astx wrote before it had caveats say these two through a reading.
    if notes.get("reading") == "overflow":
        del notes["reading"]
        notes["plain"] = ""
        caveats += (ABOVE_THE_RANGE,) if bits >= 15 else ()
    elif notes.get("reading") == "pressure" and (owner.cat, bits) == (21, 12):
        caveats = caveats or PRESSURE_ENDS
    element = _without_caveats(bits, line, replace(noted, notes=notes), owner)
    with noted.blamed():
        return replace(element, caveats=caveats)


def _caveat(text: str, noted: Line) -> Caveat:
    found = re.fullmatch(rf" *(value +)?{QUOTED}(?: +if +(.*))?", text)
    if not found:
        raise noted.mistake('a caveat reads like: caveat "not valid" if HTS=0, or: caveat value "or more" if 255')
    with noted.blamed():
        return when(found[3] or "", unquoted(found[2]), is_bound=bool(found[1]))


def _without_caveats(bits: int, line: Line, noted: Line, owner: Owner) -> Element:
    with line.blamed():
        element = _register(bits, line) if line.text.startswith("bds") else Element(bits, _content(bits, line))
    if not noted.notes:
        return element if line.text.startswith("bds") else conventions.conventional_element(element, owner)
    reading = noted.notes.get("reading")
    if reading is not None and reading not in get_args(Reading):
        raise noted.mistake(f"the reading '{reading}' is none of {', '.join(get_args(Reading))}")
    with noted.blamed():
        return replace(
            element,
            content=Text("address") if "address" in noted.notes else element.content,
            reading=cast(Reading | None, reading),
            overlays=_noted_registers(noted) or element.overlays,
        )


def _noted_registers(noted: Line) -> tuple[Overlay, ...]:
    match noted.notes.get("registers"):
        case None:
            return ()
        case "addressed":
            return conventions.addressed_registers()
        case "advisory":
            return conventions.advisory_broadcast()
        case str(address) if re.fullmatch(r"[0-9a-fA-F]{2}", address):
            return conventions.register_at(int(address, 16))
    raise noted.mistake("'registers' takes addressed, advisory or an address such as 30")


def _register(bits: int, line: Line) -> Element:
    address = line.leaf().match(r"bds *(\?|[0-9a-fA-F]{1,2})?", "'bds', 'bds ?' or an address as in 'bds 30'")[1]
    if address is None:
        return conventions.addressed_register_element(bits)
    return conventions.register_element(bits, None if address == "?" else int(address, 16))


def _content(bits: int, line: Line) -> Content:
    match line.text.split():
        case ["table" | "table:"]:
            return _table(bits, line)
        case ["raw"]:
            line.leaf()
            return Raw()
        case ["string", *_]:
            kind = line.leaf().match(r"string +(ascii|icao|octal)", "'string' and ascii, icao or octal")[1]
            return Text(cast(TextKind, kind))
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
        digits, label = row.leaf().match(r"(\d{1,20}) *: *(.*)", "a row such as '0: Label'").groups()
        if int(digits) in labels:
            raise row.mistake(f"the table gives value {digits} twice")
        if int(digits) >> bits:
            raise row.mistake(f"table value {digits} doesn't fit in {bits} bits")
        labels[int(digits)] = label
    return Table(tuple(labels.items()))


def _number(bits: int, line: Line) -> Integer | Quantity:
    if line.text == "float":
        return Quantity(Fraction(1), "", True, coding="float")
    words, lsb, unit, rest = line.match(
        rf'(signed +bcd|[\w-]+) +(?:integer|quantity ([^"]+){QUOTED})(.*)',
        "'integer', or 'quantity' with an LSB and a quoted unit, as in unsigned quantity 1/4 \"FL\"",
    ).groups()
    signed, coding = CODINGS[" ".join(words.split())]
    before_limits, *sides = _COMPARISON.split(rest)
    shift = re.fullmatch(r" *(?:offset +(.+?))? *(?:modulo +(.+))?", before_limits)
    if not shift:
        raise line.mistake(f"expected a limit such as >= 0 or < 360, found '{before_limits.strip()}'")
    if any(re.search("offset|modulo", side) for side in sides):
        raise line.mistake("an offset and a modulo stand before the limits")
    offset, modulo = (read_number(text) if text else None for text in shift.groups())
    limits = tuple(map(Limit, sides[::2], map(read_number, sides[1::2])))
    if lsb is None:
        if any(shift.groups()):
            raise line.mistake(f'only a quantity has an offset or a modulo: write {words} quantity 1 ""{rest}')
        return Integer(signed, limits, coding)
    if bits > MAX_QUANTITY_BITS:
        raise line.mistake(f"a quantity of {bits} bits is past the limit of {MAX_QUANTITY_BITS}")
    return Quantity(read_number(lsb), unquoted(unit), signed, limits, coding, offset or Fraction(0), modulo)
