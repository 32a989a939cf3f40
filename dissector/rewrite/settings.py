"""The values of --set."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from dissector.analysis.diagnose.dialect import Node, node_of
from dissector.codec.encode.values import MisfitError, coder
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import fields_at
from dissector.filter.tokens import Token, clock_time
from dissector.layout.content import Quantity, Table, Text
from dissector.layout.model import Element, Path
from dissector.layout.paths import category_of, dotted, is_within
from dissector.layout.traversal import Leaf, choose_cases, selectors
from dissector.layout.values import is_wide
from dissector.problems import AstxError
from dissector.rewrite.datagrams import SentRecord
from dissector.text import printable


@dataclass
class Setting:
    """`found` counts the values that it replaced, and `roundings` says where it lay between two steps."""

    path: str
    text: str
    found: int = 0
    roundings: dict[str, None] = field(default_factory=dict)
    _codes: dict[Element, int] = field(default_factory=dict)

    def code(self, element: Element) -> int:
        if element not in self._codes:
            try:
                value, is_raw = _value(self.text, element)
                self._codes[element] = coder(element, is_raw, self.roundings.setdefault)(value)
            except MisfitError as error:
                raise AstxError(f"--set {self.path}: {str(error).replace(' in quotes', '')}") from None
        return self._codes[element]


def settings_of(texts: Sequence[str], catalogue: Catalogue) -> list[Setting]:
    found = [_setting(text, catalogue) for text in texts]
    for path, count in Counter(it.path for it in found).items():
        if count > 1:
            raise AstxError(f"--set names {path} twice")
    return found


def _setting(text: str, catalogue: Catalogue) -> Setting:
    path, equals, value = text.partition("=")
    if not equals:
        raise AstxError(f"--set takes a path and a value, such as --set 048.070.MODE3A=7000, not '{printable(text)}'")
    known, *below = fields_at(catalogue, path)
    if not any(isinstance(it, Element) for it in known.elements):
        advice = f"; name one of its fields, such as {below[0].path}" if below else ""
        raise AstxError(f"--set {known.path}: it has no value of its own{advice}")
    is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "'\""
    return Setting(known.path, value[1:-1] if is_quoted else value)


def _value(text: str, element: Element) -> tuple[object, bool]:
    """As `dump -f jsonl` has it, and whether it is the bits themselves."""
    content, word = element.content, text.strip().lower()
    if isinstance(content, Text) and content.kind in ("ascii", "icao"):
        return text, False
    if isinstance(content, Text) or is_wide(element):
        is_hex = is_wide(element) or (isinstance(content, Text) and content.kind == "address")
        digits, length = (word.removeprefix("0x"), element.bits // 4) if is_hex else (word, element.bits // 3)
        return digits.rjust(length, "0") if word else "", False
    labels = [code for code, label in content.labels if label.lower() == word] if isinstance(content, Table) else []
    with suppress(ValueError):
        return (int(word, 0), True) if word.startswith(("0x", "0b")) else (float(word), False)
    if isinstance(content, Quantity) and content.unit == "s" and ":" in word:
        nanoseconds = clock_time(Token("word", word, word, 1))
        return text if nanoseconds is None else nanoseconds / 10**9, False
    return labels[0] if len(labels) == 1 else text, False


def with_settings(settings: Sequence[Setting], record: SentRecord, unit: Node, bits: int) -> int:
    for setting in settings:
        if leaf := _leaf(setting.path, record, unit, bits):
            setting.found += 1
            bits = bits & ~(leaf.mask << leaf.shift) | setting.code(leaf.element) << leaf.shift
    return bits


def _leaf(path: str, record: SentRecord, unit: Node, bits: int) -> Leaf | None:
    if not is_within(path, unit.path):
        return None
    if paths := selectors(unit.layout):
        codes = {it: _code_at(record, it, unit, bits) for it in paths}
        unit = node_of(choose_cases(unit.layout, codes), unit.path)
    register = unit.registers.get(path)
    return register.leaf if register and bits & register.mask == register.value else unit.leaves.get(path)


def _code_at(record: SentRecord, names: Path, changed: Node, bits: int) -> int | None:
    """The code of a selector. The unit `changed` has `bits` by now."""
    path = dotted(category_of(changed.path), names)
    for unit, start in record.units:
        if leaf := unit.leaves.get(path):
            return leaf.code(bits if unit is changed else record.bits(unit, start))
    return None
