"""What each field of a REF should agree with. This table is all that diagnosis knows about particular fields.

Paths leave the category out, so a subitem has the same witnesses wherever it is sent. A witness applies only while
the field has the unit given here, so a user's own definition keeps those that still make sense.
"""

from dataclasses import dataclass

from dissector.analysis.diagnose.expectations import (
    Answer,
    Beyond,
    Cartesian,
    Course,
    Distance,
    Earlier,
    Ordered,
    Other,
    Polar,
    RangeRate,
    Source,
    Speed,
    Usual,
    apart,
    apart_on_earth,
    middles_apart,
    turned,
)

# The share of sound reports that a strict witness may contradict. Twice as many are a fault.
STRICT = 0.004


@dataclass(frozen=True, eq=False)
class Witness:
    """The fields at `paths` agree with it if they are within `tolerance` of what any of its `sources` expects.

    Sound values are mostly within `typical`, and wrong ones scatter over about `scatter`: the two say how much an
    agreement proves. `untidy` is the share of reports that disagree in sound traffic. A `backup` is asked only if no
    other witness of the field can speak. A value of `blank` is what equipment sends for "unknown". Many sound values
    are right to within `exactly`.
    """

    paths: tuple[str, ...]
    unit: str
    noun: str
    sources: tuple[Source, ...]
    tolerance: float
    typical: float
    scatter: float
    untidy: float = STRICT
    distance: Distance = apart
    backup: bool = False
    blank: float | None = None
    exactly: float = 0

    @property
    def path(self) -> str:
        return self.paths[0] if len(self.paths) == 1 else self.paths[0].rpartition(".")[0]


# Geometric height leaves the flight level by the weather: by the pressure at sea level, and by a share of the height.
_FLIGHT_LEVEL = Other("090.FL", factor=100, share=0.05, unless=("090.V", "090.G"))
_TRACK = Other("160.TA", at_least=("160.GS", 100 / 3600))  # a slow aircraft drifts too much
_HEADING = Other("152")
_POSITIONS = ("131", "130")
_BAND = ("RE.TA.MAX", "RE.TA.MIN")


def _mode_5(subitem: str) -> tuple[Witness, ...]:
    position, altitude = (f"{subitem}.POS.LAT", f"{subitem}.POS.LON"), (f"{subitem}.GA.GA",)
    polar = Polar("040.RHO", "040.THETA", "RE.ERR", _FLIGHT_LEVEL, share=0.025)
    return (
        Witness(position, "°", "positions", (polar,), 1.5, 0.3, 20_000, distance=apart_on_earth, blank=0),
        Witness(position, "°", "positions", (Earlier(0.5),), 1.5, 1, 500, 0.05, apart_on_earth, backup=True, blank=0),
        Witness(altitude, "ft", "altitudes", (_FLIGHT_LEVEL,), 1500, 1000, 60_000),
        Witness(altitude, "ft", "altitudes", (Earlier(300),), 500, 300, 20_000, 0.05, backup=True),
        Witness(altitude, "ft", "altitudes", (Usual(-2000, 100_000),), 1, 1, 8, 0.05, backup=True),
    )


WITNESSES = (
    *_mode_5("RE.MD5"),
    *_mode_5("RE.M5N"),
    Witness(("RE.ERR",), "NM", "ranges", (Beyond("040.RHO", 1000),), 0.5, 0.5, 8),
    Witness(("RE.ERR",), "NM", "ranges", (Cartesian("042.X", "042.Y", 255),), 5, 1, 300, 0.1),
    Witness(("RE.ERR",), "NM", "ranges", (RangeRate("200.GSP", "200.HDG", "040.THETA"),), 0.1, 0.05, 2, 0.15),
    Witness(("RE.RTC.NPP.PREDRHO",), "NM", "ranges", (Other("040.RHO"),), 8, 1, 250, 0.1),
    Witness(("RE.RTC.NPP.PREDTHETA",), "°", "azimuths", (Other("040.THETA"),), 20, 1, 360, 0.1, turned),
    Witness(("RE.GEN48.ALTFL.ALTFL",), "FL", "levels", (Other("090.FL"),), 30, 10, 450, 0.45),
    Witness(_BAND, "ft", "bands", (Ordered(),), 1, 1, 6),
    Witness(_BAND, "ft", "bands", (Answer("400.RN"),), 2000, 700, 60_000, 0.15, middles_apart),
    Witness(("RE.TA.MAX",), "ft", "altitudes", (Usual(-2000, 130_000),), 1, 1, 4, 0.2, blank=204_775),
    Witness(("RE.TA.MIN",), "ft", "altitudes", (Usual(-5000, 70_000),), 1, 1, 4, 0.2, blank=-204_800),
    Witness(("RE.BPS.BPS",), "hPa", "settings", (Usual(1013.2, 1013.2),), 75, 12, 400, 0.05, exactly=1),
    # Magnetic variation can be 25 degrees, and so can drift.
    Witness(("RE.TNH",), "°", "headings", (_HEADING, _TRACK), 40, 15, 360, distance=turned),
    Witness(("RE.TNH",), "°", "headings", (Course(_POSITIONS),), 45, 10, 360, 0.25, turned, backup=True),
    # While the flight management system steers, the selected heading stays wherever it was left.
    Witness(("RE.SH.SH",), "°", "headings", (_HEADING, _TRACK), 45, 18, 360, 0.3, turned, blank=0),
    Witness(("RE.SGV.GSS",), "kt", "speeds", (Speed(_POSITIONS, share=0.25),), 3, 1, 60, 0.2),
    Witness(("RE.SGV.HGT",), "°", "directions", (Course(_POSITIONS),), 40, 8, 360, 0.2, turned),
)

# The fields of a REF that are themselves witnesses, so that a fault in them shows in another field.
WITNESSING = {source.extended for witness in WITNESSES for source in witness.sources if isinstance(source, Polar)}

# What a field's value is counted from, by its second reading.
ZEROS = {"pressure": 800}

# The other units that a sender may count in, and the other zeros that it may count from.
OTHER_UNITS: dict[str, dict[str, float]] = {
    "ft": {"metres": 1 / 0.3048},
    "FL": {"feet": 0.01, "metres": 0.01 / 0.3048},
    "NM": {"kilometres": 1000 / 1852, "metres": 1 / 1852},
    "kt": {"m/s": 3600 / 1852, "km/h": 1000 / 1852, "NM/s": 3600},
    "hPa": {"inches of mercury": 33.8639, "mm of mercury": 1.33322},
    "°": {"radians": 57.29577951308232, "mils": 360 / 6400, "seconds of arc": 1 / 3600},
}
UNIT_NAMES = {"ft": "feet", "FL": "flight levels", "NM": "NM", "kt": "knots", "hPa": "hPa", "°": "degrees"}
OTHER_ZEROS: dict[str, tuple[float, ...]] = {"°": (90, 180), "hPa": (800, 213.2, 150), "NM": (256,)}
