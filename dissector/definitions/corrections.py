"""Our corrections to the layouts that come from libasterix, each with its evidence.

docs/reference/editions.md lists them all.

`CORRECTIONS` mend what libasterix has wrong. `ADDITIONS` say what it has no way to say: when a field is a filler, and
what an end value means. Each states the right result, so it does no harm where a later libasterix has it too.
"""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.definitions.words import *
from dissector.layout.edition import Edition, Expansion
from dissector.layout.model import Extended, Group, Layout, Repetitive

_MOST_REFERENCE_TRANSPONDERS = 32


class Correction(NamedTuple):
    """`paths` leave the category out. The edit applies in every edition that has them."""

    cat: int
    paths: str
    edit: LayoutEdit


def _receivers(_: Layout) -> Layout:
    bits = (
        flag(f"BIT{bit}", f"Unit {bit} of these eight", "did not contribute", "contributed") for bit in range(8, 0, -1)
    )
    return Repetitive(Group(tuple(bits)), numbers_bits=True)


def _reference_transponders(_: Layout) -> Layout:
    states = [
        table(f"REFTR{number}", f"Reference transponder {number}", 2, "unknown", "warning", "faulted", "good")
        for number in range(1, _MOST_REFERENCE_TRANSPONDERS + 1)
    ]
    return Extended(tuple(Group((states[at], spare(2), states[at + 1], spare(1))) for at in range(0, len(states), 2)))


def _repeating(layout: Layout) -> Layout:
    return Repetitive(layout.extents[0], count_octets=0) if isinstance(layout, Extended) else layout


_TECHNOLOGIES = {
    "SSR": "1090 MHz multilateration without Mode S",
    "MS": "Mode S multilateration",
    "HF": "HF multilateration",
    "VDL4": "VDL Mode 4 multilateration",
    "UAT": "UAT multilateration",
    "DME": "DME/TACAN multilateration",
    "OT": "multilateration by another technology",
}

CORRECTIONS = (
    # An LSB of 1/16 can't reach the stated 8192 m/s and 31 m/s², and a real I010/200 is 4.0 times its I010/202.
    Correction(10, "202.VX 202.VY 210.AX 210.AY", with_scale(lsb=Fraction(1, 4))),
    # They are rates, as their twins in I015/628 are.
    Correction(15, "627.AZR 627.SDAZR.SDAZR", with_scale(unit="°/s")),
    # With 180/2^25, 24 bits end at 45°, not at the stated 90° and 180°. Other 24-bit positions have 180/2^23.
    Correction(17, "045.LAT 045.LON", with_scale(lsb=Fraction(180, 2**23))),
    # Its stated range is that of Mode C, which starts below zero.
    Correction(17, "050.ALT", with_scale(signed=True)),
    # The octet repeats, in a real recording and in two other decoders.
    Correction(19, "553", _reference_transponders),
    # In a real recording every report has a Mode S address, MS = 1 and the others 0.
    *(Correction(20, f"020.{name}", with_labels({0: f"no {used}", 1: used})) for name, used in _TECHNOLOGIES.items()),
    # The item's note counts from the right, and a real I019/552 names the same units.
    Correction(20, "400", _receivers),
    # A real SDP.XY is 16383.25 unsigned, beside a negative covariance in the REF. Another decoder signs both.
    Correction(20, "500.DOP.XY 500.SDP.XY", with_scale(signed=True)),
    # With 180/2^32, 32 bits end at 90°, not at the stated 180°. Another decoder has 360/2^32.
    Correction(25, "600.LON", with_scale(lsb=Fraction(360, 2**32))),
    # Slave tracks follow the master, as in I062/510 and in two other decoders.
    Correction(32, "050", _repeating),
    # It is signed from edition 1.19, with no change of layout.
    Correction(62, "340.HEIGHT", with_scale(signed=True)),
)

_SECONDS = with_caveats(when("AVS=1", NOT_AVAILABLE))
_WEATHER = ("WS", "WD", "TMP", "TRB")

ADDITIONS = (
    # From the labels of their flags.
    Correction(11, "390.TOD.SEC", _SECONDS),
    Correction(32, "500.TOD.SEC", _SECONDS),
    Correction(62, "380.SAL.SRC", with_caveats(when("SAS=0"))),
    *(Correction(62, f"380.TID.{name}", with_caveats(*caveats)) for name, caveats in intent_caveats("380").items()),
    Correction(62, "380.TID.TTR", with_caveats(when("TRA=0"))),
    *(Correction(62, f"380.MET.{name}D", with_caveats(when(f"{name}=0", NOT_VALID))) for name in _WEATHER),
    Correction(62, "390.TOD.SEC", _SECONDS),
    Correction(62, "390.PEM.MODE3A", with_caveats(when("VA=0", NOT_VALID))),
    # From the items' notes, as asterix-specs transcribes them.
    Correction(20, "210", with_caveats(bound("124..127", "or more"), bound("128..132", "or less"))),
    Correction(62, "210 290 500", OR_MORE),
    Correction(62, "380.TAR.ROT", with_caveats(*FASTEST_TURNS)),
    Correction(62, "380.BPS.BPS", each_element(lambda element: replace(element, reading="pressure"))),
    # It is the same as I021/016.
    Correction(23, "101.RP", with_caveats(when("0", "data driven"), bound("255", "or more"))),
)


def corrected(edition: Edition, corrections: tuple[Correction, ...] = CORRECTIONS + ADDITIONS) -> Edition:
    return edited(edition, *((it.paths, it.edit) for it in corrections if it.cat == edition.cat))


def former_layouts(
    catalogue: Catalogue, cat: int, name: str, ref_name: str | None
) -> tuple[Edition, Expansion | None] | None:
    """An edition and its REF as astx had them before it corrected them, for JSON Lines that were stored then.

    None where no value has changed, or the edition is the user's own.
    """
    if catalogue.origin("cat", cat, name) == "--spec" or not (edition := _former_edition(cat, name)):
        return None
    ref = catalogue.expansion("re", cat, ref_name)
    if ref and catalogue.origin("re", cat, ref.edition) == "built in":
        ref = _former_ref(cat, ref.edition)
    return edition, ref


@cache
def _former_edition(cat: int, name: str) -> Edition | None:
    if cat in BUILT_IN_CATEGORIES:
        edition = Catalogue().edition(cat, name) if cat == 21 and name.startswith("0.") else None
        return edition and edited(edition, ("090.PA", with_scale(signed=True)))
    from dissector.definitions import library

    edition = library.uncorrected_edition(cat, name)
    return None if corrected(edition, CORRECTIONS) is edition else edition


@cache
def _former_ref(cat: int, name: str) -> Expansion | None:
    """The REF of CAT021 was read into every edition, and CAT020 had none."""
    ref = Catalogue().expansion("re", cat, name) if cat == 21 else None
    return ref and replace(ref, since=None)
