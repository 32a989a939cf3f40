"""Reading: located octets as values. A pure function of the layout and the octets."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

from dissector.codec.decode.shapes import is_flat
from dissector.codec.decode.walker import Span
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
from dissector.layout.values import Scalar, converter

Value: TypeAlias = Scalar | list["Value"] | dict[str, "Value"] | None


def settled(layout: Fixed) -> Element | Group:
    """A case that nothing has chosen reads as its default."""
    return layout.default if isinstance(layout, Case) else layout


def unit_bits(layout: Fixed, octets: bytes) -> int:
    """The bits of a fixed layout, without the FX bit that may follow them."""
    return int.from_bytes(octets) >> -layout.bits % 8


def overlay_finder(host: Element | Group) -> Callable[[int], tuple[Overlay, int] | None]:
    """From a host's bits to the overlay that applies, and its bits."""
    tests = []
    for overlay in host.overlays:
        mask = sum(mask << host.bits - 8 - 8 * octet for octet, mask, _ in overlay.when)
        value = sum(value << host.bits - 8 - 8 * octet for octet, _, value in overlay.when)
        tests.append((mask, value, overlay, host.bits - width(overlay.field)))

    def find(bits: int) -> tuple[Overlay, int] | None:
        for mask, value, overlay, shift in tests:
            if bits & mask == value:
                return overlay, bits >> shift
        return None

    return find


def gate_mask(group: Group, field: Field) -> int:
    """The bit of `group` that says whether `field` is populated, or 0."""
    return next((1 << shift for part, shift in group.placed if getattr(part, "name", "") == field.gate), 0)


class Reader:
    """Reads spans. It keeps the function that it builds for each fixed layout."""

    def __init__(self, raw: bool = False) -> None:
        self._raw = raw
        self._units: dict[int, tuple[Fixed, Callable[[int], Value]]] = {}
        self._finders: dict[int, Callable[[int], tuple[Overlay, int] | None]] = {}

    def entries(self, span: Span, data: bytes) -> dict[str, Value]:
        """A field under its name. Overlays on a plain element have no group to go in, so they stand beside it."""
        assert span.field
        name = span.field.name
        found = {name: self.value(span, data)}
        for host in _elements_with_overlays(span):
            assert isinstance(host.layout, Element)
            for key, value in self._overlay(host.layout, unit_bits(host.layout, data[host.start : host.end])).items():
                if host.role == "entry":
                    earlier = found.setdefault(f"{name}.{key}", [])
                    assert isinstance(earlier, list)
                    earlier.append(value)
                else:
                    found[f"{name}.{key}"] = value
        return found

    def entries_reader(self, span: Span) -> Callable[[bytes], dict[str, Value]]:
        """`entries` for any data that has this span, quicker where all its parts are fixed."""
        assert span.field
        name, layout, from_bytes = span.field.name, span.layout, int.from_bytes
        parts = [part for part in (span.children or [span]) if part.layout]
        if not is_flat(span) or any(isinstance(part.layout, Element) and part.layout.overlays for part in parts):
            return partial(self.entries, span)
        steps = [
            (part.field.name if part.field else "", self.unit(form), slice(part.start, part.end), -form.bits % 8)
            for part in parts
            if isinstance(form := part.layout, Fixed)
        ]
        if isinstance(layout, Fixed):
            _, read, cut, _ = steps[0]
            return lambda data: {name: read(from_bytes(data[cut]))}
        if isinstance(layout, Compound):
            return lambda data: {name: {key: read(from_bytes(data[cut])) for key, read, cut, _ in steps}}
        join = _merged if isinstance(layout, Extended) else list
        return lambda data: {name: join([read(from_bytes(data[cut]) >> fx) for _, read, cut, fx in steps])}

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
            read = converter(form, self._raw) if isinstance(form, Element) else self._group(form, in_overlay)
            self._units[key] = layout, read
        return self._units[key][1]

    def _group(self, group: Group, in_overlay: bool) -> Callable[[int], Value]:
        fields = []
        for part, shift in group.placed:
            if isinstance(part, Field):
                assert isinstance(part.layout, Fixed)
                gate, form = gate_mask(group, part) if in_overlay else 0, settled(part.layout)
                host = form if isinstance(form, Element) and form.overlays else None
                fields.append((part.name, shift, (1 << form.bits) - 1, gate, self.unit(form, in_overlay), host))

        if not group.overlays and not any(gate or host for _, _, _, gate, _, host in fields):
            plain = [(name, shift, mask, convert) for name, shift, mask, _, convert, _ in fields]
            return lambda bits: {name: convert(bits >> shift & mask) for name, shift, mask, convert in plain}

        def read(bits: int) -> Value:
            found: dict[str, Value] = {}
            for name, shift, mask, gate, convert, host in fields:
                if bits & gate == gate:
                    found[name] = convert(bits >> shift & mask)
                    if host:
                        found |= {f"{name}.{key}": it for key, it in self._overlay(host, bits >> shift & mask).items()}
            return found | self._overlay(group, bits) if group.overlays else found

        return read

    def _overlay(self, host: Element | Group, bits: int) -> dict[str, Value]:
        if id(host) not in self._finders:
            self._finders[id(host)] = overlay_finder(host)
        if not (found := self._finders[id(host)](bits)):
            return {}
        overlay, overlay_bits = found
        assert isinstance(overlay.field.layout, Fixed)
        return {overlay.field.name: self.unit(overlay.field.layout, in_overlay=True)(overlay_bits)}


def _merged(extents: list[Any]) -> Value:
    return extents[0] if len(extents) == 1 else {key: value for extent in extents for key, value in extent.items()}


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
        return [] if value is None else [value]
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
