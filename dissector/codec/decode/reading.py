"""Reading: located octets as values. A pure function of the layout and the octets.

`Reader` is the plain way: it follows the walker's spans, so it reads damaged items too. `quick_reader` generates one
function for an item's whole layout, which steps through the octets `o` with the position `at`. It hands over to the
plain way at whatever the layout doesn't explain, such as an unknown extent.

Both get a fixed layout's value from one Python expression. Only numbers reach generated source. All else, a field's
name too, is passed in under a made-up name.
"""

from collections.abc import Callable, Iterable, Iterator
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
    Layout,
    Overlay,
    Path,
    Repetitive,
    octets,
    width,
)
from dissector.layout.values import WIDEST_NUMBER, NoNumber, Scalar, converter

Value: TypeAlias = Scalar | list["Value"] | dict[str, "Value"] | None

# Adds an item's octets to a record's `items`.
ReadInto = Callable[[bytes, dict[str, Value]], None]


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


class FunctionSource:
    """The source of one function, and the objects that it uses."""

    def __init__(self, reader: "Reader") -> None:
        self.reader = reader
        self._names: dict[str, Any] = {"from_bytes": int.from_bytes}

    def name_of(self, thing: object) -> str:
        name = f"f{len(self._names)}"
        self._names[name] = thing
        return name

    def function(self, parameters: str, lines: list[str]) -> Any:
        exec("\n ".join((f"def function({parameters}):", *lines)), self._names)
        return self._names["function"]

    def value(self, layout: Fixed, shift: int = 0, size: int = 0) -> str:
        """The expression for `layout` in the variable b, which has `size` bits, `shift` of them to its right."""
        form = settled(layout)
        code = _bits(shift, form.bits, size)
        if isinstance(form, Element):
            return self._element(form, code)
        members = []
        for field, right in form.placed:
            if isinstance(field, Field):
                assert isinstance(field.layout, Fixed)
                members.append(f"{self.name_of(field.name)}: {self.value(field.layout, shift + right, size)}")
                if isinstance(host := settled(field.layout), Element) and host.overlays:
                    overlay = self.name_of(self.reader.overlay(host, f"{field.name}."))
                    members.append(f"**{overlay}({_bits(shift + right, host.bits, size)})")
        if form.overlays:
            members.append(f"**{self.name_of(self.reader.overlay(form))}({code})")
        return f"{{{', '.join(members)}}}"

    def _element(self, element: Element, code: str) -> str:
        """It gives what `converter` does, without a call for the numbers."""
        content, raw = element.content, self.reader.raw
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


class Reader:
    """Reads spans. It keeps the function that it builds for each fixed layout."""

    def __init__(self, raw: bool = False) -> None:
        self.raw = raw
        self._units: dict[int, tuple[Fixed, Callable[[int], Value]]] = {}
        self._overlays: dict[tuple[int, str], tuple[Fixed, Callable[[int], dict[str, Value]]]] = {}

    def entries(self, span: Span, data: bytes) -> dict[str, Value]:
        """A field under its name. Overlays on a plain element have no group to go in, so they stand beside it."""
        assert span.field
        found: dict[str, Any] = {span.field.name: self.value(span, data)}
        for host in _elements_with_overlays(span):
            assert isinstance(host.layout, Element)
            beside = self.overlay(host.layout, f"{span.field.name}.")
            for key, value in beside(unit_bits(host.layout, data[host.start : host.end])).items():
                found[key] = [*found.get(key, ()), value] if host.role == "entry" else value
        return found

    def value(self, span: Span, data: bytes) -> Value:
        layout = span.layout
        merged: dict[str, Value] = {}
        match layout:
            case Element() | Group() | Case():
                return self.unit(layout)(unit_bits(layout, data[span.start : span.end]))
            case Repetitive():
                return [self.value(child, data) for child in span.children if child.role == "entry"]
            case Explicit(body=None):
                return data[span.start + 1 : span.end].hex()
            case Explicit():
                return next((self.value(child, data) for child in span.children if child.role == "body"), None)
            case Compound():
                for child in span.children[1:]:
                    merged |= self.entries(child, data)
            case Extended():
                for child in span.children:
                    if child.layout and isinstance(extent := self.value(child, data), dict):
                        merged |= extent
        return merged

    def unit(self, layout: Fixed, in_overlay: bool = False) -> Callable[[int], Value]:
        """The function from a fixed layout's bits to its value."""
        key = id(layout) + in_overlay  # ids are multiples of 8, and the entry keeps the layout alive
        if key not in self._units:
            form = settled(layout)
            read = converter(form, self.raw) if isinstance(form, Element) else self._group(form, in_overlay)
            self._units[key] = layout, read
        return self._units[key][1]

    def _group(self, group: Group, in_overlay: bool) -> Any:
        source = FunctionSource(self)
        gated = [field for field in group.fields if field.gate and in_overlay]
        drops = [f"if not b & {gate_mask(group, it):#x}: del value[{source.name_of(it.name)}]" for it in gated]
        return source.function("b", [f"value = {source.value(group, 0, group.bits)}", *drops, "return value"])

    def overlay(self, host: Element | Group, prefix: str = "") -> Callable[[int], dict[str, Value]]:
        """From a host's bits to the overlay that applies, if any, under its name after `prefix`."""
        if (id(host), prefix) not in self._overlays:
            self._overlays[id(host), prefix] = host, self._overlay(host, prefix)
        return self._overlays[id(host), prefix][1]

    def _overlay(self, host: Element | Group, prefix: str) -> Callable[[int], dict[str, Value]]:
        find = overlay_finder(host)
        readers: dict[int, tuple[str, Callable[[int], Value]]] = {}

        def read(bits: int) -> dict[str, Value]:
            if not (found := find(bits)):
                return {}
            overlay, overlay_bits = found
            if id(overlay) not in readers:
                assert isinstance(overlay.field.layout, Fixed)
                readers[id(overlay)] = prefix + overlay.field.name, self.unit(overlay.field.layout, in_overlay=True)
            key, read_overlay = readers[id(overlay)]
            return {key: read_overlay(overlay_bits)}

        return read


def _elements_with_overlays(span: Span) -> Iterator[Span]:
    if isinstance(span.layout, Element) and span.layout.overlays:
        yield span
    elif isinstance(span.layout, Repetitive | Explicit):
        for child in span.children:
            yield from _elements_with_overlays(child)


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


def quick_reader(field: Field, reader: Reader, plain: ReadInto) -> Any:
    """A ReadInto for `field`. `plain` takes over where that fails, and must replace what it had added by then."""
    writer = _ItemSource(reader)
    lines = list(writer.field(field, "items"))
    if isinstance(field.layout, Fixed):  # it can't fail, and needs no position
        return writer.function("o, items", [f"b = {'o[0]' if field.layout.bits == 8 else 'from_bytes(o)'}", *lines[2:]])
    attempt = ["at = 0", *lines, "if at == len(o): return"]
    return writer.function(
        "o, items", ["try:", *_indented(attempt), "except IndexError: pass", f"{writer.name_of(plain)}(o, items)"]
    )


class _ItemSource(FunctionSource):
    """Each method gives lines. `store` makes the line that puts an expression in its place."""

    def __init__(self, reader: Reader) -> None:
        super().__init__(reader)
        self._variables = 0

    def field(self, field: Field, into: str) -> Iterator[str]:
        key = self.name_of(field.name)
        return self._layout(field.layout, lambda value: f"{into}[{key}] = {value}", (into, field.name), False)

    def _layout(
        self, layout: Layout, store: Callable[[str], str], owner: tuple[str, str], is_entry: bool
    ) -> Iterator[str]:
        """`owner` is the dict and name of the field around it, beside which an element's overlays go."""
        self._variables += 1
        own = f"v{self._variables}"
        match layout:
            case Extended():
                yield from self._extended(layout, own, store)
            case Compound():
                yield from (f"{own} = {{}}", store(own), *self._compound(layout, own))
            case Repetitive():
                entry = self._layout(layout.entry, lambda value: f"{own}.append({value})", owner, True)
                yield from (f"{own} = []", store(own), *_repeated(layout, entry))
            case Explicit(body=body):
                yield from (f"{own} = at + o[at]", "at += 1", f"if not at <= {own} <= len(o): raise IndexError")
                if body is None:
                    yield from (store(f"o[at:{own}].hex()"), f"at = {own}")
                else:
                    yield from (*self._layout(body, store, owner, False), f"if at != {own}: raise IndexError")
            case _:
                yield from (*_take(octets(layout)), store(self._unit(layout)))
                if isinstance(layout, Element) and layout.overlays:
                    into, name = owner
                    beside = self.name_of(self.reader.overlay(layout, f"{name}."))
                    add = f"{into}.setdefault(key, []).append(value)" if is_entry else f"{into}[key] = value"
                    yield f"for key, value in {beside}(b).items(): {add}"

    def _unit(self, layout: Fixed) -> str:
        return self.value(layout, -layout.bits % 8, 8 * octets(layout))

    def _extended(self, layout: Extended, own: str, store: Callable[[str], str]) -> Iterator[str]:
        first, *others = layout.extents
        yield from (*_take(octets(first)), f"{own} = {self._unit(first)}", store(own))
        if others:
            yield "while b & 1:"  # it runs once at most: a loop only to have something to break out of
            for extent in others:
                last = f"if {'not b & 1' if extent.bits % 8 else 'True'}: break"
                yield from _indented((*_take(octets(extent)), f"{own} |= {self._unit(extent)}", last))
            yield " raise IndexError"
        elif first.bits % 8:
            yield "if b & 1: raise IndexError"

    def _compound(self, layout: Compound, own: str) -> Iterator[str]:
        """The indicator is read with its first octet lowest, so that a subitem has one mask whatever its size."""
        flags, per_octet = f"{own}_flags", 8 if layout.indicator_octets else 7
        masks = [0x80 >> slot % per_octet << slot // per_octet * 8 for slot in range(len(layout.slots))]
        known = sum(mask for mask, field in zip(masks, layout.slots, strict=True) if field)
        if size := layout.indicator_octets:
            yield from (f"{flags} = from_bytes(o[at:at + {size:d}], 'little')", f"at += {size:d}")
        else:
            known |= int.from_bytes(b"\1" * (len(masks) // 7 + 1))
            yield from ("start = at", "while o[at] & 1: at += 1", "at += 1")
            yield f"{flags} = from_bytes(o[start:at], 'little') if at > start + 1 else o[start]"
        yield f"if {flags} & ~{known:#x}: raise IndexError"
        for mask, field in zip(masks, layout.slots, strict=True):
            if field:
                yield from (f"if {flags} & {mask:#x}:", *_indented(self.field(field, own)))


def _repeated(layout: Repetitive, entry: Iterable[str]) -> Iterator[str]:
    if layout.count_octets:
        yield from (*_take(layout.count_octets), "if b > len(o) - at: raise IndexError", "for _ in range(b):")
        yield from _indented(entry)
    else:
        yield from ("while True:", *_indented((*entry, "if not b & 1: break")))


def _take(size: int) -> tuple[str, str]:
    return "b = o[at]" if size == 1 else f"b = from_bytes(o[at:at + {size:d}])", f"at += {size:d}"


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f" {line}" for line in lines)
