"""What people read: labels, valid ranges, gates and the readings beside a value."""

import random
import re
from fractions import Fraction

import pytest
from pyModeS._altcode import altcode_to_altitude
from pyModeS._uncertainty import NACp

from dissector.definitions import library
from dissector.definitions.catalogue import Catalogue
from dissector.layout.content import Quantity, Table
from dissector.layout.edition import expand
from dissector.layout.meaning import describer
from dissector.layout.model import Element
from dissector.layout.paths import dotted, find, places, split_path
from tests import oracle
from tests.samples import built_in_editions

# libasterix labels these codes; we leave them out, so that they count as undefined.
UNASSIGNED = re.compile(r"(2-127: )?(reserved|not assigned)", re.IGNORECASE)
# Where libasterix has a bare number and we have labels.
ONLY_OURS = re.compile(r"007\.415\.RIM\.|007\.450\.TR\.|021\.260\.(RAT|MTE|TTI)|021\.090\.(NACP|PIC)|021\.RE\.GAO\.")


def place(path, edition=None):
    cat, names = split_path(path)
    return find(Catalogue().expanded(cat, edition), names)


def words(path, code, edition=None):
    return describer(place(path, edition).elements[0])(code)


def tables(edition):
    return {
        oracle.RENAMED.get(path := dotted(edition.cat, at.names), path): dict(element.content.labels)
        for at in places(edition)
        for element in at.elements
        if not at.in_overlay and isinstance(getattr(element, "content", None), Table)
    }


@pytest.mark.parametrize(("cat", "name", "ref"), [it for it in built_in_editions() if it[:2] != (7, "1.8")])
def test_tables_define_the_same_codes_as_libasterix(cat, name, ref):
    their_ref = library.ref(cat, ref) if ref in library.ref_names(cat) else None
    ours, theirs = tables(Catalogue().expanded(cat, name, ref)), tables(expand(library.edition(cat, name), their_ref))
    if (cat, name) == (34, "1.29"):
        del ours["034.000"][8]  # of edition 1.30
    assert {
        path: set(labels)
        for path, labels in ours.items()
        if path in theirs or not (ONLY_OURS.match(path) or (path[3:7] == ".RE." and not their_ref))
    } == {
        path: {code for code, label in labels.items() if not UNASSIGNED.match(label)} for path, labels in theirs.items()
    }


@pytest.mark.parametrize(("cat", "name", "ref"), built_in_editions())
def test_every_field_has_a_title(cat, name, ref):
    assert [at.names for at in places(Catalogue().expanded(cat, name, ref)) if not at.field.title] == []


@pytest.mark.parametrize(
    ("path", "code", "label"),
    [
        ("007.085.EM1.V", 1, "validated"),
        ("007.RE.M5N.EM1.V", 1, "validated"),
        ("048.RE.MD5.EM1.V", 1, "validated"),
        ("048.RE.M5N.EM1.V", 0, "not validated"),
        ("021.RE.MES.EM1.V", 0, "validated"),
        ("048.070.V", 0, "validated"),
        ("007.020.TYP", 7, "Mode S roll-call + PSR"),
        ("007.030", 64, "ambiguous acknowledge: windows overlap"),
        ("048.030", 64, "manufacturer-defined"),
        ("007.RE.M4E.FOEFRI", 0, "no Mode 4 identification"),
        ("048.RE.M4E.FOEFRI", 0, "no Mode 4 identification"),
        ("048.020.FOEFRI", 0, "no Mode 4 interrogation"),
        ("021.090.PIC", 1, "under 20 NM"),
        ("021.090.PIC", 8, "under 0.5 NM"),
        ("021.090.PIC", 14, "under 0.004 NM"),
        ("021.200.LNAV", 0, "engaged"),
        ("021.RE.STA.PS3.VAL", 6, "distress, automatic activation"),
        ("021.RE.STA.CATC.VAL", 0, "TCAS II, or none"),
        ("021.RE.STA.CATC.VAL", 2, "active, not TCAS II, sends OCM"),
        ("021.RE.STA.TAO.VAL", 0, "no data"),
        ("021.RE.STA.TAO.VAL", 3, "over 2, up to 4 m"),
        ("021.RE.STA.TAO.VAL", 30, "over 56, up to 58 m"),
        ("021.RE.STA.TAO.VAL", 31, "over 58 m"),
        ("021.RE.GAO.LATERAL", 0, "no data"),
        ("021.RE.GAO.LATERAL", 3, "6 m left"),
        ("021.RE.GAO.LATERAL", 5, "2 m right"),
        ("021.RE.GAO.LONGITUDINAL", 1, "applied by the sensor"),
        ("021.RE.GAO.LONGITUDINAL", 2, "2 m"),
        ("021.RE.GAO.LONGITUDINAL", 31, "60 m"),
    ],
)
def test_label(path, code, label):
    assert words(path, code) == f"{label} ({code})"


@pytest.mark.parametrize(
    ("path", "code", "old", "new"),
    [
        ("021.040.SAA", 0, "can't be provided", "can be provided"),
        ("021.040.ATP", 0, "not unique", "24-bit ICAO"),
        ("021.040.ARC", 1, "25 ft", "100 ft"),
        ("021.020", 1, "light, up to 7,000 kg", "light, up to 15,500 lb"),
    ],
)
def test_codes_that_changed_meaning_in_cat021(path, code, old, new):
    assert {words(path, code, name) for name in ("0.23", "0.24", "0.25", "0.26")} == {f"{old} ({code})"}
    assert {words(path, code, f"2.{minor}") for minor in range(1, 8)} == {f"{new} ({code})"}


@pytest.mark.parametrize("code", range(1, 12))
def test_position_accuracy_against_pymodes(code):
    _, bound, unit, _ = words("021.090.NACP", code).split()
    assert round(float(bound) * {"NM": 1852, "m": 1}[unit]) == NACp[code]["EPU"]


@pytest.mark.parametrize(
    ("path", "lowest", "highest", "step"),
    [
        ("007.085.POS.LAT", -90, 90, 180 / 2**23),
        ("007.085.POS.LON", -180, 180 - 180 / 2**23, 180 / 2**23),
        ("021.145", -15, 1500, 0.25),
        ("021.220.WD", 1, 360, 1),
        ("048.RE.RPC.SCR", 0.1, 2550, 0.1),
        ("048.RE.CPC.SNB", 1, 127, 1),
        ("048.RE.GEN48.RCSDB.RCSDB", -60, 30, 0.01),
        ("048.RE.GEN48.RCSM.RCSM", 0.000001, 1000, 0.000001),
        ("007.140", None, 86400, 1 / 128),
        ("007.200.GSP", None, 2, 2**-14),
        ("048.RE.ERR", None, 65535, 1 / 256),
        ("048.RE.CPC.DATE.M1", None, 1, 1),
        ("048.RE.CPC.DATE.D1", None, 3, 1),
        ("048.RE.CPC.DATE.D2", None, 9, 1),
        ("048.RE.M5N.GA.GA", -1000, None, 25),
    ],
)
def test_valid_range(path, lowest, highest, step):
    limits = place(path).elements[0].content.limits
    for end, outward in ((lowest, -step), (highest, step)):
        if end is not None:
            assert [all(limit.admits(value) for limit in limits) for value in (end, end + outward)] == [True, False]


@pytest.mark.parametrize(
    ("path", "gate"), [("021.RE.SH.SH", "STAT"), ("021.110.TID.TTR", "TRA"), ("048.RE.RTC.ASI.DRN", "DRNA")]
)
def test_a_value_depends_on_its_status_bit(path, gate):
    assert place(path).field.gate == gate


@pytest.mark.parametrize("cat", [7, 21, 48])
def test_every_value_depends_on_its_element_populated_bit(cat):
    assert {at.field.gate for at in places(Catalogue().expanded(cat)) if at.names[-1] == "VAL"} == {"EP"}


@pytest.mark.parametrize(
    ("path", "code", "text"),
    [
        ("048.140", 0, "0 s (00:00:00.000)"),
        ("048.140", 86400 * 128 - 1, "86399.9921875 s (23:59:59.992)"),
        ("021.110.TID.TOV", 45296, "45296 s (12:34:56.000)"),
        ("007.200.GSP", 2**11, "0.125 NM/s (450.0 kt)"),
        ("007.210.SIGV", 128, "0.0078125 NM/s (28.1 kt)"),
        ("021.RE.BPS.BPS", 0, "0 hPa (800.0 hPa or less)"),
        ("021.RE.BPS.BPS", 2132, "213.2 hPa (1013.2 hPa)"),
        ("021.RE.BPS.BPS", 4095, "409.5 hPa (1209.5 hPa or more)"),
        ("021.RE.SH.SH", 384, "270°"),
        ("021.RE.SH.SH", 512, "360° (0°)"),
        ("021.RE.SH.SH", 896, "630° (270°)"),
        ("007.055.MODE1", 0b110_01, "25 (code 61)"),
        ("007.055.MODE1", 0b001_10, "6 (code 12)"),
        ("048.RE.MD5.TOS", 0xFF, "-0.0078125 s"),
        ("048.RE.GEN48.ALTFL.ALTFL", 0x3FFC, "-1 FL"),
    ],
)
def test_reading(path, code, text):
    assert words(path, code) == text


def test_the_threat_s_altitude_against_pymodes():
    element = next(at for at in places(Catalogue().expanded(48)) if at.names[-1] == "TIDA").elements[0]
    describe = describer(element)
    assert describe(4648) == "4648 (12300 ft)"
    for code in range(8192):
        feet = altcode_to_altitude(code)
        assert f"({feet} ft" in describe(code) if feet is not None else " ft" not in describe(code)


@pytest.mark.parametrize("lsb", ["1", "25", "1/4", "25/4", "1/128", "1/256", "1/10", "45/8192", "3/20"])
@pytest.mark.parametrize("signed", [False, True])
def test_a_quantity_is_printed_as_python_prints_its_value(lsb, signed):
    rng = random.Random(lsb)
    for bits in (7, 16, 24, 32):
        describe = describer(Element(bits, Quantity(Fraction(lsb), "m", signed)))
        for code in (0, 1, 2**bits - 1, 2 ** (bits - 1), *(rng.getrandbits(bits) for _ in range(100))):
            steps = code - 2**bits if signed and code >> bits - 1 else code
            assert describe(code) == repr(float(steps * Fraction(lsb))).removesuffix(".0") + " m"


def test_every_gray_code_against_pymodes():
    describe = describer(place("048.100.MODEC").elements[0])
    for code in range(4096):
        feet = altcode_to_altitude(code >> 6 << 7 | code & 63)  # Mode S has its M bit between A4 and B1
        wanted = (
            "not a valid Gray code" if feet is None else f"{feet} ft" + " if D1 is Mode S's Q bit" * (code >> 4 & 1)
        )
        assert describe(code) == f"{code} ({wanted})"
