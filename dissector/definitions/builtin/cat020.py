"""The Reserved Expansion Field of CAT020. We have no document for it: it rests on other public decoders."""

from fractions import Fraction

from dissector.definitions.builtin.common import REGISTER_ADDRESS, SPEED_LSB, TRANSPONDER_SIDES, age, ground_vector
from dissector.definitions.catalogue import BuiltIn
from dissector.definitions.words import *
from dissector.layout.model import Field


def _spread(name: str, title: str, lsb: Number, unit: str, *names: str) -> Field:
    """Along two axes, then the signed root of their covariance."""
    axes = ("Latitude", "Longitude") if unit == "°" else ("Along X", "Along Y")
    return group(name, title)(
        *(or_more(quantity(axis_name, axis, 16, lsb, unit)) for axis_name, axis in zip(names, axes, strict=False)),
        or_more(quantity(names[2], "Covariance, as its signed root", 16, lsb, unit, signed=True)),
    )


_AGES = compound("DA", "Data ages")(
    age("SPI", "SPI"),
    age("TI", "Target identification"),
    repeated_group("MBD", "Register ages")(*REGISTER_ADDRESS, age("MBA", "Register")),
    age("M3A", "Mode 3/A code"),
    age("FL", "Flight level"),
    age("FS", "Flight status"),
    age("GH", "Height"),
    age("TA", "Target address"),
    age("MC", "Mode C code"),
    age("MSS", "Specific services capability"),
    age("ARC", "Altitude resolution"),
    age("AIC", "Identification capability"),
    age("M2", "Mode 2 code"),
    age("M1", "Mode 1 code"),
    age("ARA", "Resolution advisory"),
    age("VI", "Vehicle fleet identification"),
    age("MSG", "Pre-programmed message"),
)

_V1_3 = ref(20, "1.3")(
    compound("PA", "Position accuracy")(
        _spread("DOP", "Dilution of precision", "1/4", "", "X", "Y", "XY"),
        _spread("SDC", "Standard deviation, Cartesian", "1/4", "m", "X", "Y", "COV"),
        or_more(quantity("SDH", "Standard deviation of the geometric height", 16, 1, "ft")),
        _spread("SDW", "Standard deviation, WGS-84", Fraction(180, 2**25), "°", "LAT", "LON", "COV"),
    ),
    ground_vector("GVV", "Ground velocity vector"),
    group("GVA", "Ground velocity accuracy")(
        or_more(quantity("GSSD", "Standard deviation, speed", 8, SPEED_LSB, "NM/s")),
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
    group("HPDOP", "Dilution of precision, in fine steps")(
        or_more(quantity("X", "Along X", 16, "1/256", "")),
        or_more(quantity("Y", "Along Y", 16, "1/256", "")),
        quantity("XY", "Correlation", 16, Fraction(1, 2**15), "", signed=True),
    ),
    extended("STRD", "Supplementary descriptor")(
        (
            table("ADSBCAP", "ADS-B capability", 4, more=_ADSB_VERSIONS),
            *(populated(flag(f"EHSCAP{digit}0", f"Has register {digit},0")) for digit in "456"),
            table("ATRPS", "Active transponder", 2, *TRANSPONDER_SIDES),
            *(
                table(name, f"Source of {of}", 2, "unknown", "Mode S, overheard", "Mode S, interrogated", "ADS-B")
                for name, of in _SOURCES.items()
            ),
            spare(7),
        )
    ),
)


REF = BuiltIn((_V1_3, _V1_5), missing={"1.4": "we don't know which of the additions of 1.5 it has; 1.5 reads it"})
