"""The model refuses layouts that contradict themselves, and decodes the rarer forms."""

import io
from fractions import Fraction

import pytest

import dissector
from dissector.definitions.words import code, compound, extended, group, spare, table, uap
from dissector.layout.content import LayoutError, Quantity
from dissector.layout.edition import Edition
from dissector.layout.model import Element, Repetitive


def edition(*items, slots="001"):
    return Edition(200, "1.0", "Test", items, (uap(slots),))


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: edition(group("001", "")(spare(1), code("A", "", 14))), "15 bits, not whole octets"),
        (lambda: group("G", "")(code("A", "", 4), code("a", "", 4)), "used twice"),
        (lambda: table("T", "", 1, "no", "yes", "maybe"), "doesn't fit in 1 bits"),
        (lambda: extended("E", "")((code("A", "", 8),), (code("B", "", 7),)), "not whole octets"),
        (lambda: compound("C", "")(code("A", "", 12)), "not whole octets"),
        (lambda: Repetitive(Element(8), 0), "not whole octets"),
        (lambda: Element(8, Quantity(Fraction(0), "m")), "LSB"),
        (lambda: edition(code("001", "", 8), slots="001 002"), "not an item"),
    ],
)
def test_contradictions_are_refused(build, cause):
    with pytest.raises(LayoutError, match=cause):
        build()


@pytest.mark.parametrize(("octets", "speed"), [("8352", 0.85), ("0400", 0.0625)])
def test_air_speed_depends_on_its_flag(octets, speed):
    """I021/150: IM = 1 counts 0.001 Mach, and IM = 0 counts 2^-14 NM/s."""
    (record,) = dissector.decode(bytes.fromhex(f"1500070140{octets}"), editions={21: "2.7"})
    assert record["150.AS"] == speed


def test_random_field_sequencing():
    """CAT002 has RFS at FRN 14. It names FRN 3, the sector number, here 0x40 of 256 steps."""
    (record,) = dissector.decode(bytes.fromhex("02000a8102 0102 010340"))
    assert (record.items, record.problems) == ({"010": {"SAC": 1, "SIC": 2}, "020": 90.0}, ())


@pytest.mark.parametrize(
    ("octets", "callsign"), [("000000000000", ""), ("341170c79000", "MAE019"), ("341170c79820", "MAE019")]
)
def test_a_callsign_may_be_filled_with_spaces_or_code_0(octets, callsign):
    """libasterix gives the same values."""
    block = bytes.fromhex(f"30000b0140{octets}")
    (record,) = dissector.decode(block)
    assert record["240"] == callsign
    assert dissector.to_arrow(io.BytesIO(block))[48]["048.240"].to_pylist() == [callsign]
    assert dissector.encode([record.to_dict()]) == block
