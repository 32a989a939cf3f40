"""Lines to fields and their structural forms."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Literal, cast

from dissector.definitions.astfile.contents import ELEMENT_NOTES, noted_registers, read_element
from dissector.definitions.astfile.limits import MAX_FIXED_BITS, MAX_INDICATOR_OCTETS, MAX_NESTING
from dissector.definitions.astfile.lines import QUOTED, Line, Mistake, unquoted
from dissector.definitions.conventions import Owner, conventional_group
from dissector.layout.model import (
    Case,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Layout,
    Path,
    Repetitive,
    Spare,
    check_whole_octets,
)
from dissector.text import suggestion

_FORMS = ("element", "group", "extended", "repetitive", "compound", "explicit", "case")


class LayoutReader:
    def __init__(self, cat: int) -> None:
        self.cat = cat
        self.selectors: list[tuple[Line, Path]] = []  # these can be checked only once every field is known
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

    def layout(self, line: Line, owner: Owner) -> Layout:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise line.mistake(f"the layout is nested deeper than the limit of {MAX_NESTING} levels")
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
                line.match("group", "'group' alone on its line")
                return self._group(line, line.entries("its fields"), owner, set())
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
                kind = line.leaf().match(r"explicit(?: +(re|sp))?", "'explicit', 'explicit re' or 'explicit sp'")[1]
                return Explicit(cast(Literal["re", "sp"] | None, kind))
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

    def _element(self, line: Line, owner: Owner) -> Element | Case:
        digits, rest = line.match(r"element +(\d+)\b(.*)", "'element' and its width in bits").groups()
        bits = _width(line, int(digits))
        noted = _take_notes(line, ELEMENT_NOTES)
        content = line.body(rest, "its content, such as 'raw',")
        if re.match(r"case\b", content.text):
            return self._case(content, lambda branch: read_element(bits, branch, noted, owner))
        return read_element(bits, content, noted, owner)

    def _group(self, head: Line, lines: list[Line], owner: Owner, names: set[str]) -> Group:
        parts = [self._part(line, names) for line in lines]
        group = conventional_group(parts, owner)
        _width(head, group.bits)
        for index, line in enumerate(lines):
            part = group.parts[index]
            if isinstance(part, Field) and (gate := line.notes.pop("gate", None)) is not None:
                gated = replace(part, gate=None if gate == "none" else gate)
                with line.blamed():
                    group = replace(group, parts=(*group.parts[:index], gated, *group.parts[index + 1 :]))
        noted = _take_notes(head, ("plain", "registers"))
        return replace(group, overlays=noted_registers(noted)) if noted.notes else group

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
        head.match("extended", "'extended' alone on its line")
        extents: list[Group] = []
        names: set[str] = set()
        pending: list[Line] = []
        for line in head.entries("its fields"):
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
            raise line.mistake(f"the indicator is past the limit of {MAX_INDICATOR_OCTETS} octets")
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


def _counts_bits(line: Line, keyword: str, bits: int) -> Mistake:
    return line.mistake(f"this number counts octets, though old files counted bits; write '{keyword} {bits // 8}'")


def _is_dash(line: Line) -> bool:
    return line.text == "-" and bool(line.leaf())


def _width(line: Line, bits: int) -> int:
    if bits > MAX_FIXED_BITS:
        raise line.mistake(f"the width is past the limit of {MAX_FIXED_BITS} bits")
    if not bits:
        raise line.mistake("the width must be at least 1 bit")
    return bits


def _take_notes(line: Line, keywords: tuple[str, ...]) -> Line:
    return replace(line, notes={word: line.notes.pop(word).strip() for word in keywords if word in line.notes})
