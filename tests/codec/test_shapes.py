"""What is built for one shape must serve only items that the walker would cut the same way."""

import random

import pytest

from dissector.codec.decode.reading import Reader
from dissector.codec.item import Item
from dissector.definitions.catalogue import Catalogue


def cuts(span):
    return span.role, span.path, span.start, span.end, [cuts(child) for child in span.children]


def test_the_undecoded_rest_of_a_ref_makes_no_new_shapes():
    item, rng, walks = Item(7, Catalogue().expanded(7).by_name["RE"]), random.Random(1), []
    remembered = item.by_shape(lambda span: walks.append(span) or len)
    assert {remembered(b"\x0a\x01" + rng.randbytes(8)) for _ in range(300)} == {10}
    assert len(walks) <= 2


@pytest.mark.parametrize("cat", [7, 20, 21, 48])
def test_refs_of_few_different_bits_sound_or_not(cat):
    item, rng, reader = Item(cat, Catalogue().expanded(cat).by_name["RE"]), random.Random(cat), Reader()
    remembered = item.by_shape(lambda span: lambda _: cuts(span))
    indicators = [rng.getrandbits(8) & rng.getrandbits(8) for _ in range(12)]
    for _ in range(1500):
        content = bytes([rng.choice(indicators), *rng.choices((0, 1, 2, 0x80, 0x81), k=rng.randrange(5))])
        octets = bytes([len(content) + 1]) + content
        span = item.span(octets)
        assert remembered(octets) == cuts(span)
        assert item.entries(octets) == reader.entries(span)(octets)
