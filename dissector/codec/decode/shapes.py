"""Items of one shape, such as a compound with the same indicator, have their parts at the same octets.

So what is built from one's spans serves them all, and they need not be walked again.
"""

from collections.abc import Callable
from typing import TypeVar

from dissector.codec.decode.walker import Span
from dissector.layout.model import Compound, Explicit, Fixed, Layout

Result = TypeVar("Result")

_MOST_SHAPES = 256


def by_shape(
    layout: Layout, walk: Callable[[bytes], Span], build: Callable[[Span], Callable[[bytes], Result]]
) -> Callable[[bytes], Result]:
    """The function that gives `build(walk(octets))(octets)`."""
    built: dict[object, Callable[[bytes], Result]] = {}
    shape_of = _indicator if isinstance(layout, Compound) else len

    def apply(octets: bytes) -> Result:
        if not (function := built.get(shape_of(octets))):
            span = walk(octets)
            function = build(span)
            if is_flat(span):
                if len(built) >= _MOST_SHAPES:
                    built.clear()
                built[shape_of(octets)] = function
        return function(octets)

    return apply


def is_flat(span: Span) -> bool:
    """True if the FX-chained indicator or the length alone says where each part is."""
    layout = span.layout
    if isinstance(layout, Explicit) or (isinstance(layout, Compound) and layout.indicator_octets):
        return False
    return all(child.layout is None or isinstance(child.layout, Fixed) for child in span.children)


def _indicator(octets: bytes) -> bytes:
    size = 1
    while octets[size - 1] & 1 and size < len(octets):
        size += 1
    return octets[:size]
