"""The Reserved Expansion Field of CAT020. We have no document for it: it rests on other public decoders."""

from fractions import Fraction

from dissector.definitions.builtin.common import RANGE_EXCEEDED, REGISTER_ADDRESS, TRANSPONDER_SIDES, beyond_range
from dissector.definitions.builtin.words import (
    Number,
    angle,
    compound,
    extended,
    flag,
    group,
    or_more,
    populated,
    quantity,
    ref,
    repeated,
    revised_ref,
    spare,
    table,
    time_of_day,
)
from dissector.definitions.catalogue import BuiltIn
from dissector.layout.model import Field

_SPEED_LSB = Fraction(1, 2**14)


def _spread(name: str, title: str, lsb: Number, unit: str, *names: str) -> Field:
    """Along two axes, then the signed root of their covariance."""
    axes = ("Latitude", "Longitude") if unit == "°" else ("Along X", "Along Y")
    return group(
        name,
        title,
        *(or_more(quantity(axis_name, axis, 16, lsb, unit)) for axis_name, axis in zip(names, axes, strict=False)),
        or_more(quantity(names[2], "Covariance, as its signed root", 16, lsb, unit, signed=True)),
    )


def _age(name: str, of: str) -> Field:
    return or_more(quantity(name, f"{of} age", 8, "0.1", "s"))


_AGES = compound(
    "DA",
    "Data ages",
    _age("SPI", "SPI"),
    _age("TI", "Target identification"),
    repeated(group("MBD", "Register ages", *REGISTER_ADDRESS, _age("MBA", "Register"))),
    _age("M3A", "Mode 3/A code"),
    _age("FL", "Flight level"),
    _age("FS", "Flight status"),
    _age("GH", "Height"),
    _age("TA", "Target address"),
    _age("MC", "Mode C code"),
    _age("MSS", "Specific services capability"),
    _age("ARC", "Altitude resolution"),
    _age("AIC", "Identification capability"),
    _age("M2", "Mode 2 code"),
    _age("M1", "Mode 1 code"),
    _age("ARA", "Resolution advisory"),
    _age("VI", "Vehicle fleet identification"),
    _age("MSG", "Pre-programmed message"),
)

_V1_3 = ref(
    20,
    "1.3",
    compound(
        "PA",
        "Position accuracy",
        _spread("DOP", "Dilution of precision", "1/4", "", "X", "Y", "XY"),
        _spread("SDC", "Standard deviation, Cartesian", "1/4", "m", "X", "Y", "COV"),
        or_more(quantity("SDH", "Standard deviation of the geometric height", 16, 1, "ft")),
        _spread("SDW", "Standard deviation, WGS-84", Fraction(180, 2**25), "°", "LAT", "LON", "COV"),
    ),
    group(
        "GVV",
        "Ground velocity vector",
        RANGE_EXCEEDED,
        beyond_range(quantity("GS", "Ground speed", 15, _SPEED_LSB, "NM/s")),
        angle("TA", "Track angle", 16),
    ),
    group(
        "GVA",
        "Ground velocity accuracy",
        or_more(quantity("GSSD", "Standard deviation, speed", 8, _SPEED_LSB, "NM/s")),
        or_more(quantity("TASD", "Standard deviation, track angle", 8, Fraction(360, 2**12), "°")),
    ),
    time_of_day("TRT", "Time of transmission"),
    _AGES,
)

_SOURCES = {
    "POSMT": "the position",
    "GBSSRC": "the ground bit",
    "SPISRC": "SPI",
    "ATRPSSRC": "the transponder side",
    "M3ASRC": "the Mode 3/A code",
    "FLSRC": "the flight level",
    "COMSRC": "the communications capability",
    "ARCSRC": "the altitude resolution",
    "ACIDSRC": "the identification",
    "ARASRC": "the resolution advisory",
}
_ADSB_VERSIONS = {version: f"version {version}" for version in range(4)} | {14: "no ADS-B", 15: "unknown"}

_V1_5 = revised_ref(
    _V1_3,
    "1.5",
    group(
        "HPDOP",
        "Dilution of precision, in fine steps",
        or_more(quantity("X", "Along X", 16, "1/256", "")),
        or_more(quantity("Y", "Along Y", 16, "1/256", "")),
        quantity("XY", "Correlation", 16, Fraction(1, 2**15), "", signed=True),
    ),
    extended(
        "STRD",
        "Supplementary descriptor",
        (
            table("ADSBCAP", "ADS-B capability", 4, more=_ADSB_VERSIONS),
            *(populated(flag(f"EHSCAP{digit}0", f"Has register {digit},0")) for digit in "456"),
            table("ATRPS", "Active transponder", 2, *TRANSPONDER_SIDES),
            *(
                table(name, f"Source of {of}", 2, "unknown", "Mode S, overheard", "Mode S, interrogated", "ADS-B")
                for name, of in _SOURCES.items()
            ),
            spare(7),
        ),
    ),
)


REF = BuiltIn((_V1_3, _V1_5), missing={"1.4": "we don't know which of the additions of 1.5 it has; 1.5 reads it"})
