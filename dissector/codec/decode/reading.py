"""Reading: located octets as values. A pure function of the layout and the octets.

From the walker's spans, `Reader` generates one Python expression that reads all items of their shape, damaged ones too.
Only numbers reach its source. All else, a field's name too, is passed in under a made-up name.
"""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any, TypeAlias

from dissector.codec.decode.walker import Span
from dissector.layout.content import Integer, Quantity, Text
from dissector.layout.model import (
    Case,
    Compound,
    Element,
    Explicit,
    Extended,
    Field,
    Fixed,
    Group,
    Overlay,
    Path,
    Repetitive,
    width,
)
from dissector.layout.values import WIDEST_NUMBER, NoNumber, Scalar, converter
from dissector.memo import by_identity

Value: TypeAlias = Scalar | list["Value"] | dict[str, "Value"] | None


def settled(layout: Fixed) -> Element | Group:
    """A case that nothing has chosen reads as its default."""
    return layout.default if isinstance(layout, Case) else layout


def unit_bits(layout: Fixed, octets: bytes) -> int:
    """The bits of a fixed layout in big-endian `octets`, without the FX bit that may follow them."""
    return int.from_bytes(octets) >> -layout.bits % 8


def overlay_finder(host: Element | Group) -> Callable[[int], tuple[Overlay, int] | None]:
    """From a host's bits to the overlay that applies, and its bits."""
    tests = []
    for overlay in host.overlays:
        mask = sum(mask << host.bits - 8 - 8 * octet for octet, mask, _ in overlay.when)
        value = sum(value << host.bits - 8 - 8 * octet for octet, _, value in overlay.when)
        tests.append((mask, value, overlay, host.bits - width(overlay.field)))
    common = (1 << host.bits) - 1  # the bits that all of them test, such as a register's address
    for mask, *_ in tests:
        common &= mask
    candidates = {value & common: [it for it in tests if not (it[1] ^ value) & common] for _, value, _, _ in tests}

    def find(bits: int) -> tuple[Overlay, int] | None:
        for mask, value, overlay, shift in candidates.get(bits & common, ()):
            if bits & mask == value:
                return overlay, bits >> shift
        return None

    return find


def gate_mask(group: Group, field: Field) -> int:
    """The bit of `group` that says whether `field` is populated, or 0."""
    return 1 << group.element_at((field.gate,))[1] if field.gate else 0


class Reader:
    """Builds the functions that read. `raw` ones give codes in place of values."""

    def __init__(self, raw: bool = False) -> None:
        self.raw = raw
        self._units = by_identity(self._unit)
        # From a host to the function from its bits to the overlay that applies, if any, under its name.
        self.overlay: Callable[[Element | Group], Callable[[int], dict[str, Value]]] = by_identity(self._overlay)

    def entries(self, span: Span) -> Callable[[bytes], dict[str, Value]]:
        """The function from an item's octets to what it adds to a record's `items`."""
        source = _Expressions(self)
        read: Callable[[bytes], dict[str, Value]] = source.function("o", [f"value = {{{source.members(span)}}}"])
        return read

    def unit(self, layout: Fixed, in_overlay: bool = False) -> Callable[[int], Value]:
        """The function from a fixed layout's bits to its value."""
        return self._units(layout, in_overlay)

    def _unit(self, layout: Fixed, in_overlay: bool) -> Callable[[int], Value]:
        if isinstance(form := settled(layout), Element):
            return converter(form, self.raw)
        source = _Expressions(self)
        gated = [field for field in form.fields if field.gate and in_overlay]
        drops = [f"if not b & {gate_mask(form, it):#x}: del value[{source.name_of(it.name)}]" for it in gated]
        read: Callable[[int], Value] = source.function("b", [f"value = {source.group(form, 0, form.bits)}", *drops])
        return read

    def _overlay(self, host: Element | Group) -> Callable[[int], dict[str, Value]]:
        find, readers = overlay_finder(host), dict[int, Callable[[int], Value]]()

        def read(bits: int) -> dict[str, Value]:
            if not (found := find(bits)):
                return {}
            field, its_bits = found[0].field, found[1]
            if id(field) not in readers:
                assert isinstance(field.layout, Fixed)
                readers[id(field)] = self.unit(field.layout, in_overlay=True)
            return {field.name: readers[id(field)](its_bits)}

        return read


class _Expressions:
    """Expressions in an item's octets `o` or a group's bits `b`, and the objects that they use."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._objects: dict[str, Any] = {"from_bytes": int.from_bytes, "beside": _beside}

    def function(self, parameter: str, lines: list[str]) -> Any:
        exec("\n ".join([f"def function({parameter}):", *lines, "return value"]), self._objects)
        return self._objects["function"]

    def name_of(self, thing: object) -> str:
        name = f"f{len(self._objects)}"
        self._objects[name] = thing
        return name

    def members(self, span: Span) -> str:
        """A field under its name. Overlays on a plain element have no group to go in, so they stand beside it."""
        assert span.field
        name, hosts = self.name_of(span.field.name), list(_elements_with_overlays(span))
        if not hosts:
            return f"{name}: {self._value(span)}"
        overlays = ", ".join(self._overlay(element, _bits_in(host, element)) for element, host in hosts)
        return f"{name}: {self._value(span)}, **beside({name}, [{overlays}], {hosts[0][1].role == 'entry'})"

    def _value(self, span: Span) -> str:
        layout, children = span.layout, [child for child in span.children if child.layout]
        match layout:
            case Compound():
                return f"{{{', '.join(map(self.members, children))}}}"
            case Extended():
                return " | ".join(map(self._value, children)) or "{}"
            case Repetitive():
                return f"[{', '.join(map(self._value, children))}]"
            case Explicit(body=None):
                return f"o[{span.start + 1:d}:{span.end:d}].hex()"
            case Explicit():
                return self._value(children[0]) if children else "None"
        assert isinstance(layout, Fixed)
        form, bits = settled(layout), _bits_in(span, layout)
        if isinstance(form, Element):
            return self._element(form, bits)
        return f"{self.name_of(self._reader.unit(form))}({bits})"

    def group(self, group: Group, shift: int, size: int) -> str:
        """For a group that has `shift` of the `size` bits of b to its right."""
        members = []
        for field, right in group.placed:
            if isinstance(field, Field):
                assert isinstance(field.layout, Fixed)
                name, form = self.name_of(field.name), settled(field.layout)
                if isinstance(form, Group):
                    members.append(f"{name}: {self.group(form, shift + right, size)}")
                    continue
                code = _bits(shift + right, form.bits, size)
                members.append(f"{name}: {self._element(form, code)}")
                if form.overlays:
                    members.append(f"**beside({name}, [{self._overlay(form, code)}], False)")
        if group.overlays:
            members.append(f"**{self._overlay(group, _bits(shift, group.bits, size))}")
        return f"{{{', '.join(members)}}}"

    def _overlay(self, host: Element | Group, code: str) -> str:
        return f"{self.name_of(self._reader.overlay(host))}({code})"

    def _element(self, element: Element, code: str) -> str:
        """It gives what `converter` does, without a call for the numbers."""
        content, raw = element.content, self._reader.raw
        needs_call = isinstance(content, Text) or (isinstance(content, Integer | Quantity) and not content.is_plain)
        if element.bits > WIDEST_NUMBER or (needs_call and not raw):
            return f"{self.name_of(converter(element, raw))}({code})"
        if raw or not isinstance(content, Integer | Quantity):
            return code
        sign = 1 << element.bits - 1
        steps = f"(({code}) ^ {sign:d}) - {sign:d}" if content.signed else code
        if isinstance(content, Integer):
            return steps
        times = f" * {content.lsb.numerator:d}" if content.lsb.numerator != 1 else ""
        return f"({steps}){times} / {content.lsb.denominator:d}"


def _bits(shift: int, bits: int, size: int) -> str:
    return "b" + f" >> {shift:d}" * bool(shift) + f" & {(1 << bits) - 1:#x}" * (shift + bits != size)


def _bits_in(span: Span, layout: Fixed) -> str:
    whole = f"o[{span.start:d}]" if layout.bits <= 8 else f"from_bytes(o[{span.start:d}:{span.end:d}])"
    return f"{whole} >> {-layout.bits % 8:d}" if layout.bits % 8 else whole


def _elements_with_overlays(span: Span) -> Iterator[tuple[Element, Span]]:
    if isinstance(span.layout, Element) and span.layout.overlays:
        yield span.layout, span
    elif isinstance(span.layout, Repetitive | Explicit):
        for child in span.children:
            yield from _elements_with_overlays(child)


def _beside(host: str, overlays: list[dict[str, Value]], is_repeated: bool) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in chain.from_iterable(map(dict.items, overlays)):
        key = f"{host}.{name}"
        found[key] = [*found.get(key, ()), value] if is_repeated else value
    return found


def values_at(value: Value, names: Path) -> list[Value]:
    """All that stands under `names` in `value`, through every repetition. The names are in upper case."""
    if isinstance(value, list):
        return [found for entry in value for found in values_at(entry, names)]
    if not names:
        return [] if value is None or isinstance(value, NoNumber) else [value]
    step = member(value, names)
    return values_at(*step) if step else []


def member(value: Value, names: Path) -> tuple[Value, Path] | None:
    """The member of `value` that `names` lead into, and the names that are left."""
    if not isinstance(value, dict):
        return None
    if names[0] not in value:
        value = {key.upper(): inner for key, inner in value.items()}
    for taken in (2, 1):  # an overlay beside an element has two names in its key
        if (key := ".".join(names[:taken])) in value:
            return value[key], names[taken:]
    return None
