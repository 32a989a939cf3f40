"""The XML format of CroatiaControl's decoder, read into the model. A slip in a file costs detail, not the file.

`_read_tags` turns the text into a tree of tags, with no entity expanded and no DTD read. `_CategoryReader` takes the
items and UAPs from that, and `_layout` the layout of each item. Each slip is noted on its tag, and becomes a warning.
"""

from __future__ import annotations

import math
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise, product, takewhile
from typing import Literal, NamedTuple
from xml.parsers import expat

from dissector.definitions import limits
from dissector.definitions.astfile.lines import lsb_text
from dissector.definitions.conventions import Owner, conventional_element, conventional_group
from dissector.definitions.limits import Mistake
from dissector.layout import content, model
from dissector.layout.content import Content, Integer, LayoutError, Limit, Quantity, Raw, Table, Text
from dissector.layout.edition import RFS, Definition, Edition, Expansion, Uap, UapSelector
from dissector.layout.model import Compound, Element, Explicit, Extended, Field, Group, Layout, Repetitive, Spare
from dissector.layout.traversal import leaves
from dissector.layout.values import WIDEST_NUMBER
from dissector.problems import AstxWarning
from dissector.text import counted, printable

# Category, DataItem and DataItemFormat stand around a layout, and Bits and their details inside it.
_DEEPEST = limits.MAX_NESTING + 5
# Two such texts fit in a line of an .ast file, even if each character needs an escape.
_LONGEST_TEXT = limits.MAX_LINE_CHARACTERS // 5
# The text is decoded already, and people write -- within comments, which XML forbids.
_SKIPPED = re.compile(r"<!--.*?(?:-->|\Z)|<\?xml\b[^<>]*>|(<!\[CDATA\[.*?(?:\]\]>|\Z))", re.DOTALL)
_NO_CHARACTER_REFERENCE = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)")


@dataclass(eq=False)
class Tag:
    """`slips` are those of the whole file, with their lines. Its own go under `part`, such as "item 010"."""

    name: str
    line: int
    part: str
    slips: dict[str, list[tuple[int, str]]]
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Tag] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return _one_line("".join(self.pieces))

    def slip(self, words: str) -> None:
        self.slips.setdefault(self.part, []).append((self.line, words))

    def all(self, *names: str) -> list[Tag]:
        return [child for child in self.children if child.name in names]

    def entries(self, *names: str) -> list[Tag]:
        """As `all`, for a list whose length has a limit."""
        if len(found := self.all(*names)) > limits.MAX_ENTRIES:
            raise Mistake(found[limits.MAX_ENTRIES].line, f"<{self.name}> {limits.TOO_MANY}")
        return found

    def text_of(self, name: str) -> str:
        return next((child.text for child in self.all(name)), "")

    def get(self, attribute: str) -> str:
        return _one_line(self.attributes.get(attribute, ""))

    def number(self, attribute: str) -> int | None:
        return _whole_number(self.get(attribute))


def _whole_number(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[+-]?[0-9]{1,20}", text) else None


def _one_line(text: str) -> str:
    text = printable(" ".join(text.split()))
    return text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 3]}..."


def _read_tags(text: str) -> Tag:
    """The root. Raises Mistake."""
    parser, open_tags = expat.ParserCreate(), [Tag("", 1, "the category", {})]

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(open_tags) > _DEEPEST:
            raise Mistake(parser.CurrentLineNumber, limits.TOO_DEEP)
        parent = open_tags[-1]
        tag = Tag(name, parser.CurrentLineNumber, parent.part, parent.slips, attributes)
        if len(open_tags) == 2:  # directly inside <Category>
            tag.part = "the UAPs" if name == "UAP" else f"item {_item_name(tag.get('id')) or 'without an id'}"
        parent.children.append(tag)
        open_tags.append(tag)

    def refuse_entity(name: str, *_: object) -> None:
        raise Mistake(parser.CurrentLineNumber, f"astx expands no entity; write out what {_one_line(name)} stands for")

    parser.specified_attributes = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_tags.pop()
    parser.CharacterDataHandler = lambda piece: open_tags[-1].pieces.append(piece)
    parser.EntityDeclHandler = refuse_entity
    text = _SKIPPED.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text.rstrip("\x1a\0"))
    try:
        parser.Parse(_NO_CHARACTER_REFERENCE.sub("&amp;", text), True)
    except expat.ExpatError as error:
        inside = f", within the <{open_tags[-1].name}> of line {open_tags[-1].line}" if open_tags[1:] else ""
        cause = printable(f"this is not well-formed XML: {expat.ErrorString(error.code)}{inside}")
        raise Mistake(error.lineno, cause) from None
    return open_tags[0].children[0]


# What the bits of an element mean

_TEXTS: dict[str, content.TextKind] = {"ascii": "ascii", "6bitschar": "icao", "octal": "octal", "hex": "address"}
# Our spelling of each unit, by which positions, heights and times are recognised.
_SPELLINGS = {
    "°": "deg deg. degree degrees",
    "°/s": "deg/s deg/sec",
    "°C": "deg_c degc",
    "s": "sec second seconds",
    "NM": "nm",
    "NM/s": "nm/s nm/sec",
    "kt": "knot knots kts",
    "ft": "feet",
    "ft/min": "feet/minute feet/min",
    "m/s": "m/sec",
    "m/s²": "m/s2 m/s^2",
    "%": "percent",
}
_UNITS = {other: ours for ours, others in _SPELLINGS.items() for other in others.split()}
_DECIMAL = re.compile(r"[+-]?(?:[0-9]{1,12}\.?[0-9]{0,40}|\.[0-9]{1,40})(?:[eE][+-]?[012]?[0-9])?")
_MOST_DIGITS = 17  # a double holds no more
# A scale with this many digits that are those of 1/2^n or 360/2^n is that number, cut short.
_TELLING_DIGITS = 6
_FULL_CIRCLE = 360


def _read_content(tag: Tag, name: str, bits: int) -> Content:
    encoding, units = tag.get("encode").lower() or "unsigned", tag.all("BitsUnit")
    if kind := _TEXTS.get(encoding):
        if bits % content.BITS_PER_CHARACTER[kind] == 0 and (encoding != "hex" or bits <= WIDEST_NUMBER):
            return Text(kind)
        if encoding != "hex":
            tag.slip(f"{name} has {bits} bits, which are no whole {encoding} characters, so it is a plain code")
        return Raw()
    if encoding not in ("signed", "unsigned"):
        tag.slip(f"{name} has the unknown encoding '{encoding}', so it is a plain code")
        return Raw()
    if units and bits <= limits.MAX_QUANTITY_BITS:
        return _quantity(units[0], name, bits, encoding == "signed")
    if encoding == "signed":
        return Integer(signed=True)
    labels: dict[int, str] = {}
    for row in tag.all("BitsValue"):
        code = row.number("val") if row.attributes else 0
        if code is None or code < 0 or code >> bits or code in labels:
            why = "comes twice" if code in labels else f"is no code of {bits} bits"
            row.slip(f"the value '{row.get('val')}' of {name} {why}, so that label is left out")
        else:
            labels[code] = row.text
    return Table(tuple(labels.items())) if labels else Raw()


def _quantity(tag: Tag, name: str, bits: int, signed: bool) -> Content:
    unit, written = _UNITS.get(tag.text.lower().replace(" ", ""), tag.text), tag.get("scale") or "1"
    if re.fullmatch(r"0,[0-9]+", written):  # with any other digits before it, a comma may mark thousands
        tag.slip(f"the scale of {name} has a comma, which is read as a point")
        written = written.replace(",", ".")
    if not _DECIMAL.fullmatch(written) or not (lsb := _exact(Decimal(written))):
        tag.slip(f"the scale '{written}' of {name} is no number other than 0, so it is a plain code")
        return Raw()
    share = Fraction(_FULL_CIRCLE, 1 << bits)
    if unit == "°" and lsb != share and _is_cut_from(Decimal(written), share) and abs(lsb / share - 1) < 0.01:
        likely = lsb_text(share, unit)
        tag.slip(f"the scale {written} of {name} is used as it stands, but looks like {likely}, rounded")
    sides = []
    for attribute, comparison in (("min", ">="), ("max", "<=")):
        if _DECIMAL.fullmatch(bound := tag.get(attribute)):
            # A bound is often rounded, and would then shut out the last step.
            sides.append(Limit(comparison, round(Fraction(bound) / lsb) * lsb))
        elif bound:
            tag.slip(f"the {attribute} '{bound}' of {name} is no number, so it is left out")
    if len(sides) == 2 and sides[0].bound >= sides[1].bound:
        if sides[0].bound:  # both 0 is the format's way to say that there are none
            tag.slip(f"the min of {name} is not below its max, so both are left out")
        sides = []
    return Quantity(lsb, unit, signed, tuple(sides)) if unit or lsb != 1 else Integer(signed, tuple(sides))


def _exact(scale: Decimal) -> Fraction:
    """Files give 180/2^23 as a decimal, with as many digits as their author liked."""
    digits = len(scale.normalize().as_tuple().digits)
    if digits >= _TELLING_DIGITS and scale > 0:
        for whole in (1, _FULL_CIRCLE):
            near = whole * Fraction(2) ** round(math.log2(scale / whole))
            if _is_cut_from(scale, near) or abs(Fraction(scale) / near - 1) < 10 ** (2 - _MOST_DIGITS):
                return near
    return Fraction(scale)


def _is_cut_from(scale: Decimal, exact: Fraction) -> bool:
    """Whether they differ by less than the last digit of `scale`."""
    return abs(Fraction(scale) - exact) < Fraction(10) ** int(scale.normalize().as_tuple().exponent)


# The layout of an item

_FORMATS = ("Fixed", "Variable", "Repetitive", "Compound", "Explicit", "BDS")
_LONGEST_NAME = 64
_SPARE = re.compile(r"spare[\W_\d]*(bits?)?\d*", re.IGNORECASE)


class UnknownSizeError(Exception):
    """A slip after which nothing says where a field ends."""

    def __init__(self, tag: Tag, cause: str) -> None:
        super().__init__(cause)
        self.tag = tag


class _XmlBits(NamedTuple):
    """Bits `high` down to `low`. The last bit of a <Fixed> is 1."""

    tag: Tag
    high: int
    low: int

    @property
    def name(self) -> str:
        return self.tag.text_of("BitsShortName") or self.tag.text_of("BitsName")

    @property
    def size(self) -> int:
        return self.high - self.low + 1

    @property
    def is_fx(self) -> bool:
        return self.size == 1 and bool(self.tag.number("fx") or self.name.upper() == "FX")

    @property
    def announces(self) -> int:
        """The number of a subitem, or 0."""
        return _whole_number(self.tag.text_of("BitsPresence")) or 0

    @property
    def is_spare(self) -> bool:
        constant = _whole_number(self.tag.text_of("BitsConst"))
        is_called_so = self.name.lower() in ("", "sp", "sb") or "spare" in self.tag.text_of("BitsName").lower()
        return not constant if _SPARE.fullmatch(self.name) else constant == 0 and is_called_so


def _legal_name(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]+", "_", text).strip("_")[:_LONGEST_NAME]


def _layout(tag: Tag, owner: Owner, depth: int = 1) -> Layout:
    if depth >= limits.MAX_NESTING:  # the fields of a group are one level more
        raise Mistake(tag.line, limits.TOO_DEEP)
    match tag.name:
        case "Fixed":
            return _fixed([tag], owner)
        case "Variable":
            return _variable(tag, owner)
        case "Compound":
            return _compound(tag, owner, depth)
        case "Repetitive":
            return Repetitive(_inside(tag, owner, depth))
        case "Explicit":
            return _explicit(tag, owner, depth)
    address = [Field(f"BDS{number}", f"Register address {number}", Element(4)) for number in (1, 2)]
    return conventional_group([Field("MBDATA", "Register data", Element(56)), *address], owner)


def _inside(tag: Tag, owner: Owner, depth: int) -> Layout:
    inner = tag.entries(*_FORMATS)
    if len(inner) == 1:
        return _layout(inner[0], owner, depth + 1)
    if inner and all(it.name == "Fixed" for it in inner):
        return _fixed(inner, owner)
    raise UnknownSizeError(tag, f"<{tag.name}> holds {len(inner)} formats instead of one")


def _explicit(tag: Tag, owner: Owner, depth: int) -> Explicit:
    try:
        body = _inside(tag, owner, depth) if tag.children else None
    except UnknownSizeError as error:
        error.tag.slip(f"{error}, so the content of {owner.name} stays octets")
        return Explicit()
    # The format wants some content, and repeats it to fill the length. So one plain field stands for any octets.
    unit = body.entry if isinstance(body, Repetitive) else body
    is_stand_in = isinstance(unit, Element) and (unit.bits == 8 or unit.content == Raw())
    return Explicit(body=None if is_stand_in else body)


def _fixed(tags: list[Tag], owner: Owner) -> Element | Group:
    names: set[str] = set()
    return _unit(tags[0], [part for tag in tags for part in _parts(tag, owner, names)], owner)


def _unit(tag: Tag, parts: list[Field | Spare], owner: Owner) -> Element | Group:
    """A lone field is its owner's value, as in the built-in layouts."""
    group = _group(tag, parts, owner)
    if len(parts) == 1 and isinstance(parts[0], Field) and isinstance(parts[0].layout, Element):
        return conventional_element(parts[0].layout, owner)
    return group


def _group(tag: Tag, parts: list[Field | Spare], owner: Owner) -> Group:
    group = conventional_group(parts, owner)
    _check_size(tag, group.bits, len(parts))
    return group


def _variable(tag: Tag, owner: Owner) -> Layout:
    if not (tags := tag.entries("Fixed")):
        raise UnknownSizeError(tag, "<Variable> has no <Fixed> part")
    names: set[str] = set()
    has_fx = any(it.is_fx for it in _bits(tags[-1]))
    extents = [_parts(it, owner, names, has_fx or it is not tags[-1]) for it in tags]
    _check_size(tag, entries=sum(len(parts) + 1 for parts in extents))
    first = _unit(tag, extents[0], owner)
    if len(tags) == 1 and not has_fx:
        return first
    # The format repeats the last part while FX is set. One part that holds flags is seldom meant to be a list.
    if len(tags) == 1 and (isinstance(first, Element) or first.bits > 8):
        return Repetitive(first, count_octets=0)
    return Extended(tuple(_group(tag, parts, owner) for parts in extents))


def _bits(tag: Tag) -> list[_XmlBits]:
    """From left to right. What has no number is at bit 0."""
    found = []
    for child in tag.entries("Bits"):
        ends = [child.number("bit") or child.number(end) or 0 for end in ("from", "to")]
        if not (child.number("rep") and min(ends) > _size(tag)):  # the count before a repetition
            found.append(_XmlBits(child, max(ends), min(ends)))
    return sorted(found, key=lambda it: -it.high)


def _parts(tag: Tag, owner: Owner, names: set[str], has_fx: bool = False) -> list[Field | Spare]:
    """Those of a <Fixed>, without its FX bit."""
    size, described = _size(tag), _bits(tag)
    fx = next((it for it in described if has_fx and it.is_fx and it.low == 1), None)
    if has_fx and not (fx and fx.tag.number("fx")):
        tag.slip('no bit 1 has fx="1", but it is taken as FX')
    fields = [it for it in described if it is not fx and not it.is_spare]
    if fault := _clash(fields, size, has_fx) if described else "no <Bits> are given":
        tag.slip(f"{fault}, so these {size - has_fx} bits are one plain code")
        return [Field(_name(tag, "BITS", names, quiet=True), "Not understood", Element(size - has_fx))]
    # From left to right, between a bit before the first and the FX bit, or else bit 0.
    ends = [(size + 1, size + 1), *((it.high, it.low) for it in described if it is not fx), (has_fx, has_fx)]
    if any(low != high + 1 for (_, low), (high, _) in pairwise(ends)):
        tag.slip("some bits are missing or given twice; those that no field has are taken as spare")
    parts: list[Field | Spare] = []
    at = size
    for it in fields:
        if at > it.high:
            parts.append(Spare(at - it.high))
        parts.append(_field(it, owner, names))
        at = it.low - 1
    return [*parts, Spare(at - has_fx)] if at > has_fx else parts


def _field(bits: _XmlBits, owner: Owner, names: set[str]) -> Field:
    name, title = _name(bits.tag, bits.name, names), bits.tag.text_of("BitsName")
    element = Element(bits.size, _read_content(bits.tag, name, bits.size))
    return Field(name, title, conventional_element(element, Owner(owner.cat, name, title)))


def _name(tag: Tag, written: str, taken: set[str], quiet: bool = False) -> str:
    """A name that a path can hold, and that `taken` lacks so far."""
    name = first_choice = _legal_name(written) or "FIELD"
    number = 1
    while name.upper() in taken:
        number += 1
        name = f"{first_choice}_{number}"
    taken.add(name.upper())
    if name != written and not quiet:
        why = "is used twice" if number > 1 else "can't stand in a path"
        tag.slip(f"the name '{written}' {why}, so the field is called {name}")
    return name


def _compound(tag: Tag, owner: Owner, depth: int) -> Layout:
    primary, *subitems = tag.entries(*_FORMATS) or [tag]
    if not (parts := [primary] if primary.name == "Fixed" else primary.entries("Fixed")):
        raise UnknownSizeError(tag, "<Compound> doesn't start with its indicator")
    flags, indicator_octets = _indicator(parts)
    announcing = [it for it in flags if it]
    if not announcing and subitems and all(it.name == "Variable" for it in subitems):
        tag.slip("no bit announces a subitem, so this <Compound> is read as one <Variable>")
        extents = [*parts, *(it for subitem in subitems for it in subitem.children)]
        return _variable(replace(tag, children=extents), owner)
    numbers = [it.announces for it in announcing]
    doubtful = {number for pair in pairwise(numbers) if pair[1] <= pair[0] for number in pair}
    if doubtful and len(numbers) == len(subitems):
        primary.slip("the numbers in <BitsPresence> don't rise, so the subitems are taken in their order")
        numbers, doubtful = list(range(1, len(subitems) + 1)), set()
    if unannounced := [it for number, it in enumerate(subitems, 1) if number not in numbers]:
        unannounced[0].slip("no bit announces this subitem, so it is left out")
    names: set[str] = set()
    fields = {}
    for flag, number in zip(announcing, numbers, strict=True):
        try:
            if number in doubtful:
                raise UnknownSizeError(flag.tag, "the numbers in <BitsPresence> don't rise")
            if not 0 < number <= len(subitems):
                raise UnknownSizeError(flag.tag, f"there is no subitem {number}")
            fields[id(flag)] = _subitem(flag, subitems[number - 1], owner.cat, names, depth)
        except UnknownSizeError as error:
            error.tag.slip(f"{error}, so {flag.name} is left out")
    slots = [fields.get(id(flag)) for flag in flags]
    while len(slots) > 1 and not slots[-1]:
        slots.pop()
    _check_size(tag, entries=len(slots))
    return Compound(tuple(slots), indicator_octets)


def _subitem(flag: _XmlBits, tag: Tag, cat: int, names: set[str], depth: int) -> Field:
    # Where a flag SRLP announces a lone field SRL, that is the name by which people know it.
    inner = [it.text_of("BitsShortName") for it in tag.all("Bits")]
    is_known_by_inner = len(inner) == 1 and inner[0] and flag.name == f"{inner[0]}P"
    name = _name(flag.tag, inner[0] if is_known_by_inner else flag.name, names)
    owner = Owner(cat, name, flag.tag.text_of("BitsName"))
    return Field(name, owner.title, _layout(tag, owner, depth + 1))


def _indicator(parts: list[Tag]) -> tuple[list[_XmlBits | None], int]:
    """The flag in each slot, and the octets of an indicator that has no FX bits."""
    columns = [column for part in parts for column in _columns(part)]
    fx_columns = {at for at, it in enumerate(columns) if it and it.is_fx}
    flags = [None if at in fx_columns else it for at, it in enumerate(columns)]
    octet_ends = range(7, len(columns), 8)
    is_chained = len(parts) == len(octet_ends) or fx_columns.issuperset(octet_ends[:-1])
    if (fx_columns or len(parts) > 1) and is_chained and fx_columns.issubset(octet_ends):
        return [it for at, it in enumerate(flags) if at not in octet_ends], 0
    if len(parts) > 1:
        raise UnknownSizeError(parts[0], "the indicator has FX bits, but not at the end of each octet")
    if len(octet_ends) > limits.MAX_INDICATOR_OCTETS:
        raise Mistake(parts[0].line, limits.INDICATOR_TOO_LONG)
    return flags, len(octet_ends)


def _columns(part: Tag) -> list[_XmlBits | None]:
    """The flag or FX at each bit of one part of an indicator."""
    flags, size = [it for it in _bits(part) if it.is_fx or it.announces], _size(part)
    by_bit = {it.low: it for it in flags if it.size == 1 and 0 < it.low <= size}
    if len(by_bit) == len(flags):
        return list(map(by_bit.get, range(size, 0, -1)))
    if len(flags) != size:
        raise UnknownSizeError(part, "the flags of the indicator don't have a bit each")
    part.slip("the flags of the indicator don't have a bit each, so they are taken in their order")
    return [*sorted(flags, key=lambda it: part.children.index(it.tag))]


def _size(tag: Tag) -> int:
    """The bits of a <Fixed>."""
    length = tag.number("length") if "length" in tag.attributes else 1
    if length is None or length < 1:
        raise UnknownSizeError(tag, f"the length '{tag.get('length')}' is no number of octets")
    _check_size(tag, bits=8 * length)
    return 8 * length


def _check_size(tag: Tag, bits: int = 0, entries: int = 0) -> None:
    if bits > limits.MAX_FIXED_BITS:
        raise Mistake(tag.line, limits.TOO_WIDE)
    if entries > limits.MAX_ENTRIES:
        raise Mistake(tag.line, f"<{tag.name}> {limits.TOO_MANY}")


def _clash(fields: Iterable[_XmlBits], size: int, has_fx: bool) -> str | None:
    """Why `fields` can't stand side by side in `size` bits."""
    before = None
    for it in fields:
        if it.low < 1 or it.high > size:
            return f"{it.name} is not within bits {size} to 1"
        if has_fx and (it.low == 1 or it.tag.number("fx")):
            return f"{it.name} is in the way of FX, which is bit 1"
        if before and it.high >= before.low:
            return f"{before.name} and {it.name} overlap"
        before = it
    return None


# The category

_EXPANSIONS: dict[str, Literal["re", "sp"]] = {"RE": "re", "SP": "sp"}
_OTHER_NAMES = {"REF": "RE", "SPF": "SP"}
_NO_ITEM = ("", "-", "FX", "SPARE")
_WIDEST_SELECTOR = 8


def parse(text: str, source_name: str) -> list[Definition]:
    """Raises LayoutError for a file that is no use at all. Each item that has slips gives one AstxWarning."""
    try:
        root = _read_tags(text)
        definitions = _CategoryReader().definitions(root)
    except Mistake as mistake:
        raise LayoutError(f"{printable(source_name)}:{mistake.number}: {mistake}") from None
    for where, slips in root.slips.items():
        (line, first), others = slips[0], len(slips) - 1
        more = f" (and {counted(others, 'more slip')} there, the next on line {slips[1][0]})" if others else ""
        warnings.warn(printable(f"{source_name}:{line}: {where}: {first}{more}"), AstxWarning, stacklevel=2)
    return definitions


class _CategoryReader:
    def __init__(self) -> None:
        self._items: dict[str, Field] = {}
        self._unreadable: dict[str, UnknownSizeError] = {}
        self._fixed: set[str] = set()  # those of them whose length the UAP may give

    def definitions(self, root: Tag) -> list[Definition]:
        if root.name != "Category":
            raise Mistake(root.line, printable(f"expected <Category>, as in CroatiaControl's XML, found <{root.name}>"))
        if root.get("id").upper() == "BDS":
            replace(root, part="BDS").slip("astx reads Mode S registers by its own layouts, so this file is not used")
            return []
        if (cat := root.number("id")) is None or not 0 <= cat <= 255:
            raise Mistake(root.line, f"the category '{root.get('id')}' is not 0 to 255")
        if not (version := re.search(r"[0-9]{1,8}(\.[0-9]{1,8}){0,3}", root.get("ver"))):
            root.slip(f"'{root.get('ver')}' is no edition, so it is called 1.0")
        edition = version[0] if version else "1.0"
        for tag in root.entries("DataItem"):
            self._add_item(tag, cat)
        uaps, selector = self._uaps(root)
        for name, error in self._unreadable.items():
            cost = "stays octets, of the UAP's length" if name in self._items else "can't be read"
            error.tag.slip(f"{error}, so the item {cost}")
        if not self._items:
            raise Mistake(root.line, "the category has no item that can be read")
        expansions = []
        for name, kind in _EXPANSIONS.items():
            if (item := self._items.get(name)) and isinstance(item.layout, Explicit):
                self._items[name] = replace(item, layout=Explicit(kind))
                if item.layout.body:
                    expansions.append(Expansion(kind, cat, edition, item.title, item.layout.body))
        return [Edition(cat, edition, root.get("name"), tuple(self._items.values()), uaps, selector), *expansions]

    def _add_item(self, tag: Tag, cat: int) -> None:
        name, title = _item_name(tag.get("id")), tag.text_of("DataItemName")
        formats = [it for holder in tag.all("DataItemFormat") for it in holder.all(*_FORMATS)]
        if not name or name in self._items:
            tag.slip("its id is used twice or not at all, so this item is left out")
        elif name != "RFS":  # files give it a stand-in, since their decoder doesn't know it
            try:
                if len(formats) != 1:
                    raise UnknownSizeError(tag, f"it has {len(formats)} formats instead of one")
                self._items[name] = Field(name, title, _layout(formats[0], Owner(cat, name, title)))
            except UnknownSizeError as error:
                self._unreadable[name] = error
                if all(it.name == "Fixed" for it in formats):
                    self._fixed.add(name)

    def _uaps(self, root: Tag) -> tuple[tuple[Uap, ...], UapSelector | None]:
        """A record has the first UAP whose condition holds."""
        if not (tags := root.entries("UAP")):
            raise Mistake(root.line, "the category has no <UAP>")
        reachable = 1 + len(list(takewhile(_condition, tags)))
        for tag in tags[reachable:]:
            tag.slip("an earlier UAP has no condition, so this one is never used")
        tags = tags[:reachable]
        uaps = tuple(Uap(f"uap{number}", self._slots(tag)) for number, tag in enumerate(tags, 1))
        if len(uaps) == 1 and not _condition(tags[0]):
            return (replace(uaps[0], name=""),), None
        columns = takewhile(lambda names: len(set(names)) == 1, zip(*(uap.slots for uap in uaps), strict=False))
        common = tuple(names[0] for names in columns)
        if selector := self._selector(tags, uaps, common):
            return uaps, selector
        found = "what picks the UAP is no field that they share"
        tags[0].slip(f"{found}, so only their first {counted(len(common), 'FRN')} can be read")
        return (Uap("", common or (None,)),), None

    def _slots(self, uap: Tag) -> tuple[str | None, ...]:
        slots: dict[int, str | None] = {}
        for tag in uap.all("UAPItem"):
            frn, name = tag.number("frn"), _item_name(tag.text)
            if name in _NO_ITEM or tag.get("frn").upper() == "FX":
                continue
            if frn and frn > limits.MAX_ENTRIES:
                raise Mistake(tag.line, f"<UAP> {limits.TOO_MANY}")
            if frn is None or frn < 1 or frn in slots:
                tag.slip(f"FRN '{tag.get('frn')}' is no number or comes twice, so {name} is left out")
            elif name == "RFS":
                slots[frn] = RFS
            elif name in slots.values():
                slots[frn] = second_name = f"{name}_FRN{frn}"
                self._items[second_name] = replace(self._items[name], name=second_name)
                tag.slip(f"{name} comes twice, so here it is called {second_name}")
            elif name in self._items or self._add_stand_in(name, tag):
                slots[frn] = name
            elif name not in self._unreadable:
                tag.slip(f"there is no item {name}, so a record with FRN {frn} can't be read")
        return tuple(map(slots.get, range(1, max(slots, default=1) + 1)))

    def _add_stand_in(self, name: str, tag: Tag) -> bool:
        """For an item without a layout, if its length is known all the same."""
        length = tag.number("len") or 0
        if name in self._unreadable and name not in self._fixed:
            return False
        if name in _EXPANSIONS:
            self._items[name] = Field(name, "", Explicit())
        elif 0 < 8 * length <= limits.MAX_FIXED_BITS:
            self._items[name] = Field(name, "Not understood", Element(8 * length))
            if name not in self._unreadable:
                tag.slip(f"there is no item {name}, so it is one plain code of the UAP's length")
        return name in self._items

    def _selector(self, tags: list[Tag], uaps: tuple[Uap, ...], common: tuple[str | None, ...]) -> UapSelector | None:
        """A condition counts bits from the end of the FSPEC, in a record that has all the items before them."""
        tested = [bit for bits, _ in filter(None, map(_condition, tags)) for bit in bits]
        first, end = min(tested), max(tested) + 1
        for path, start, bits in self._leading_elements(common, first, end):
            if start <= first and end <= start + bits and bits <= _WIDEST_SELECTOR:
                choices: dict[int, str] = {}
                for code, (tag, uap) in product(range(1 << bits), zip(tags, uaps, strict=True)):
                    if _holds(tag, code, start + bits):
                        choices.setdefault(code, uap.name)
                return UapSelector(path, tuple(choices.items()))
        return None

    def _leading_elements(
        self, names: tuple[str | None, ...], first: int, end: int
    ) -> Iterator[tuple[model.Path, int, int]]:
        """The path, first bit and width of each. An octet from `first` to `end` that is a whole item becomes one."""
        at = 0
        for name in filter(None, names):
            layout: Layout | None = self._items[name].layout if name != RFS else None
            unit = layout.extents[0] if isinstance(layout, Extended) else layout
            if not isinstance(unit, model.Fixed):
                return
            for leaf in leaves(unit):
                yield (name, *leaf.names), at + unit.bits - leaf.shift - leaf.element.bits, leaf.element.bits
            if unit is not layout:
                return
            if (at, at + unit.bits) == (first, end):
                self._items[name] = replace(self._items[name], layout=Element(unit.bits))
                yield (name,), at, unit.bits
            at += unit.bits


def _item_name(text: str) -> str:
    name = _legal_name(text).upper()
    return name.zfill(3) if name.isdigit() else _OTHER_NAMES.get(name, name)


def _condition(uap: Tag) -> tuple[range, int] | None:
    """The bits that it tests, counted from 0, and the number that they must hold."""
    if (bit := uap.number("use_if_bit_set") or 0) > 0:
        return range(bit - 1, bit), 1
    if (octet := uap.number("use_if_byte_nr") or 0) > 0:
        return range(8 * octet - 8, 8 * octet), uap.number("is_set_to") or 0
    return None


def _holds(uap: Tag, code: int, end: int) -> bool:
    """Whether its condition does, if the bits before `end` are `code`."""
    bits, number = _condition(uap) or (range(0), 0)
    return (code >> (end - bits.stop)) % (1 << len(bits)) == number
