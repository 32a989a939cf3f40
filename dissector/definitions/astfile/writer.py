"""A definition as text that reads back to an equal one. What the format can't say goes in `// astx:` comments."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from dissector.definitions import conventions
from dissector.definitions.astfile.lines import lsb_text, number_text
from dissector.definitions.astfile.reader import CODINGS, LITTLE_ENDIAN, standard
from dissector.definitions.catalogue import kind_of
from dissector.definitions.conventions import Owner
from dissector.layout import model
from dissector.layout.content import Content, Integer, LayoutError, Quantity, Raw, Table, Text
from dissector.layout.edition import RFS, Definition, Edition, Expansion, Uap
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Path, Repetitive, Spare
from dissector.problems import AstxError


def write(definition: Definition, short: bool = False) -> str:
    """A category is written without what is inside its RE and SP, which are definitions of their own.

    A `short` text has only the fields that differ from the standard edition of the same name, if it can be said so.
    """
    cat, changes = definition.cat, _changes(definition) if short else None
    if isinstance(definition, Edition):
        keyword, since, length = "asterix", None, [f"block {it}" for it in _len_error(definition.len_error)]
    else:
        keyword, since = {"re": "ref", "sp": "sp"}[definition.kind], definition.since
        length = _len_error(definition.len_error, definition.block_shares_error)
    lines = [
        f"{keyword} {cat:03} {_quoted(definition.title)}",
        _noted(f"edition {definition.edition}", [f"since {since}"] if since else []),
        *["date 1970-01-01 // the format needs a date; astx keeps none"] * (changes is None),
        *(f"sensor {sac}/{sic}" for sac, sic in definition.sensors),
        *length,
        "",
    ]
    if changes:
        lines += changes
    elif isinstance(definition, Edition):
        lines.append("items")
        for item in definition.items:
            lines += ["", *_indented(_field(item, cat))]
        lines += ["", *_uaps(definition)]
    else:
        head, *body = _layout(definition.body, Owner(cat, definition.kind.upper(), definition.title))
        lines += ["compound fx" if head == "compound" else head, *body]
    return "\n".join(lines) + "\n"


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return ("    " + line for line in lines)


def _block(head: str, *bodies: Iterable[str]) -> list[str]:
    return [head, *(line for body in bodies for line in _indented(body))]


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _noted(text: str, notes: list[str]) -> str:
    return f"{text} // astx: {', '.join(notes)}" if notes else text


def _uaps(edition: Edition) -> list[str]:
    def slots(uap: Uap) -> list[str]:
        return ["rfs" if slot == RFS else slot or "-" for slot in uap.slots]

    if not edition.uaps[0].name:
        return _block("uap", slots(edition.uaps[0]))
    lines = _block("variations", *(_block(uap.name, slots(uap)) for uap in edition.uaps))
    if edition.selector and edition.selector.choices:
        rows = (f"{value}: {name}" for value, name in edition.selector.choices)
        lines += _block(f"case {'/'.join(edition.selector.path)}", rows)
    return _block("uaps", lines)


def _field(field: Field, cat: int, usual_gate: str | None = None, outer: Path = ()) -> list[str]:
    name = "/".join((*outer, field.name))
    head = _noted(f"{name} {_quoted(field.title)}", [f"gate {field.gate or 'none'}"] * (field.gate != usual_gate))
    return _block(head, _layout(field.layout, Owner(cat, field.name, field.title)))


def _layout(layout: model.Layout, owner: Owner) -> list[str]:
    match layout:
        case Element():
            content, notes = _element(layout, owner)
            return _block(_noted(_element_head(layout), notes), content)
        case Group():
            usual = _usual_group(layout, owner).overlays == layout.overlays
            notes = [] if usual else [f"registers {_registers(layout.overlays)}" if layout.overlays else "plain"]
            return _block(_noted(_head("group", [layout]), notes), _parts(layout, owner, _is_reversed(layout)))
        case Case():
            return _case(layout, owner)
        case Extended(extents):
            is_said = all(map(_is_reversed, extents))
            parts = ([*_parts(part, owner, is_said), *["-"] * (part.bits % 8 == 7)] for part in extents)
            return _block(_head("extended", extents), *parts)
        case Repetitive(entry, count_octets):
            head = _noted(f"repetitive {count_octets or 'fx'}", ["units"] * layout.numbers_bits)
            return _block(head, _layout(entry, owner))
        case Compound(slots, indicator_octets):
            head = f"compound {indicator_octets}" if indicator_octets else "compound"
            return _block(head, *(_field(slot, owner.cat) if slot else ["-"] for slot in slots))
        case Explicit(kind, body):
            head = " ".join(filter(None, ("explicit", kind, *_len_error(layout.len_error, layout.block_shares_error))))
            return _block(head, _layout(body, owner) if body and not kind else ())


def _len_error(error: int, block_too: bool = False) -> list[str]:
    return [f"length {abs(error)} {'long' if error > 0 else 'short'}{', block too' * block_too}"] if error else []


def _element_head(element: Element) -> str:
    return f"element {element.bits}" + f" {LITTLE_ENDIAN}" * element.little_endian


def _head(keyword: str, groups: Iterable[Group]) -> str:
    return f"{keyword} {LITTLE_ENDIAN}" if all(map(_is_reversed, groups)) else keyword


def _is_reversed(group: Group) -> bool:
    """As a whole."""
    return group.little_endian == ((0, model.octets(group)),)


def _usual_group(group: Group, owner: Owner) -> Group:
    bare = [replace(part, gate=None) if isinstance(part, Field) else part for part in group.parts]
    return conventions.conventional_group(bare, owner)


def _parts(group: Group, owner: Owner, is_order_said: bool) -> Iterator[str]:
    usual_gates = {field.name: field.gate for field in _usual_group(group, owner).fields}
    words = () if is_order_said else group.little_endian

    def word_of(placed: tuple[Field | Spare, int]) -> model.OctetRange | None:
        last_octet = (group.bits - placed[1] - 1) // 8
        return next((word for word in words if last_octet in range(*word)), None)

    def lines_of(part: Field | Spare) -> list[str]:
        return [f"spare {part.bits}"] if isinstance(part, Spare) else _field(part, owner.cat, usual_gates[part.name])

    for word, run in groupby(group.placed, word_of):
        lines = [line for part, _ in run for line in lines_of(part)]
        yield from _block(LITTLE_ENDIAN, lines) if word else lines


def _case(case: Case, owner: Owner) -> list[str]:
    def listed(words: list[str]) -> str:
        return words[0] if len(words) == 1 else f"({', '.join(words)})"

    head = f"case {listed(['/'.join(path) for path in case.selectors])}"
    keys = [*(f"{listed(list(map(str, values)))}:" for values, _ in case.branches), "default:"]
    elements = [_element(branch, owner) for branch in case.alternatives if isinstance(branch, Element)]
    if len(elements) == len(keys) and not any(notes for _, notes in elements):
        assert isinstance(case.default, Element)
        contents = (content for content, _ in elements)
        return _block(_element_head(case.default), _block(head, *map(_block, keys, contents)))
    return _block(head, *map(_block, keys, (_layout(branch, owner) for branch in case.alternatives)))


def _element(element: Element, owner: Owner) -> tuple[list[str], list[str]]:
    """Its content, and the notes it needs."""
    content, notes = _without_caveats(replace(element, caveats=(), little_endian=False), owner)
    return content, notes + list(map(_caveat, element.caveats))


def _caveat(caveat: model.Caveat) -> str:
    """What `words.when` reads back."""
    conditions = ["..".join(map(str, dict.fromkeys(caveat.codes)))] if caveat.codes else []
    conditions += (f"{'/'.join(path)}={code}" for path, code in caveat.flags)
    conditions += (f"/{'/'.join(path)}={code}" for path, code in caveat.distant)
    words = f"caveat {'value ' * caveat.is_bound}{_quoted(caveat.words)}"
    return f"{words} if {' '.join(conditions)}" if conditions else words


def _without_caveats(element: Element, owner: Owner) -> tuple[list[str], list[str]]:
    is_address = element.content == Text("address")
    bare = Element(element.bits, Raw() if is_address else element.content)
    registers = _registers(element.overlays) if element.overlays else None
    if element == replace(bare, content=Raw(), overlays=element.overlays):
        if (registers, element.bits) == ("addressed", 64):
            return ["bds"], []
        if registers and len(registers) == 2 and element.bits == 56:
            return [f"bds {registers}"], []
    if conventions.conventional_element(bare, owner) == element:
        return _content(bare.content), []
    notes = {"address": is_address, f"reading {element.reading}": element.reading, f"registers {registers}": registers}
    return _content(bare.content), [note for note, wanted in notes.items() if wanted] or ["plain"]


def _registers(overlays: tuple[model.Overlay, ...]) -> str:
    for name in ("addressed", "advisory", *(f"{address:02x}" for address in range(256))):
        if overlays == conventions.registers(name):
            return name
    raise LayoutError(f"the .ast format has no way to write {overlays[0].field.name}")


def _content(content: Content) -> list[str]:
    match content:
        case Table(labels):
            return _block("table", (f"{value}: {label}".rstrip() for value, label in labels))
        case Text(kind):
            return [f"string {kind}"]
        case Integer() | Quantity():
            words = [next(word for word, it in CODINGS.items() if it == (content.signed, content.coding)), "integer"]
            if isinstance(content, Quantity):
                words[1:] = "quantity", lsb_text(content.lsb, content.unit), _quoted(content.unit)
                shift = {"offset": content.offset, "modulo": content.modulo}
                words += (f"{word} {number_text(number)}" for word, number in shift.items() if number)
            return [" ".join([*words, *(f"{side.comparison} {number_text(side.bound)}" for side in content.limits)])]
    return ["raw"]


def _changes(own: Definition) -> list[str] | None:
    """None if `own` has no standard edition, or differs from it by more than a short definition can say."""
    try:
        base = standard(kind_of(own), own.cat, own.edition)
    except AstxError:
        return None
    uaps = []
    if isinstance(own, Edition):
        assert isinstance(base, Edition)
        if base.by_name.keys() - own.by_name.keys():
            return None
        fields = [change for item in own.items for change in _differences((), base.by_name.get(item.name), item)]
        if (own.uaps, own.selector) != (base.uaps, base.selector):
            uaps = ["", *_uaps(own)]
    else:
        assert isinstance(base, Expansion)
        fields = list(_differences((), Field("body", "", base.body), Field("body", "", own.body)))
        if not all(outer for outer, _ in fields):
            return None
        fields = [(outer[1:], field) for outer, field in fields]
    return _block("changes", *(_field(field, own.cat, outer=outer) for outer, field in fields)) + uaps


def _differences(outer: Path, old: Field | None, new: Field) -> Iterator[tuple[Path, Field]]:
    """Each field comes with the path of the compound that holds it."""
    if old == new:
        return
    if old and old.title == new.title and (pairs := _same_subitems(old, new)):
        for before, after in pairs:
            yield from _differences((*outer, new.name), before, after)
    else:
        yield outer, new


def _same_subitems(old: Field, new: Field) -> list[tuple[Field, Field]]:
    """Empty unless both are compounds with the same indicator."""
    before, after = old.layout, new.layout
    if not (isinstance(before, Compound) and isinstance(after, Compound)):
        return []
    indicators = [(it.indicator_octets, [slot and slot.name for slot in it.slots]) for it in (before, after)]
    return list(zip(before.fields, after.fields, strict=True)) if indicators[0] == indicators[1] else []
