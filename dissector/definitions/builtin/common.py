"""Parts that several categories have alike."""

from fractions import Fraction

from dissector.definitions.words import *
from dissector.layout.model import Field

SYSTEM = (code("SAC", "System area code", 8), code("SIC", "System identification code", 8))
DATA_SOURCE = group("010", "Data source")(*SYSTEM)

VALIDATED = flag("V", "Validation", "validated", "not validated")
GARBLED = flag("G", "Garbling", "not garbled", "garbled")
SMOOTHED = flag("L", "Origin", "from the reply", "smoothed by the tracker")
NOT_EXTRACTED = flag("L", "Origin", "from the reply", "not extracted in the last scan")

SIMULATED = flag("SIM", "Simulation", "actual target", "simulated target")
TEST_TARGET = flag("TST", "Test target")
FIELD_MONITOR = flag("RAB", "Report source", "aircraft transponder", "field monitor")
SPI = flag("SPI", "Special position identification", "absent", "present")
MILITARY_EMERGENCY = flag("ME", "Military emergency")
RANGE_EXCEEDED = flag("RE", "Range", "within", "exceeded")
REGISTER_ADDRESS = (code("BDS1", "Register address, first digit", 4), code("BDS2", "Register address, second digit", 4))
SPEED_LSB = Fraction(1, 2**14)  # NM/s
TRANSPONDER_SIDES = ("unknown", "no. 1, left or single", "no. 2, right", "no. 3, backup")


def beyond_range(field: Field) -> Field:
    """A value after RANGE_EXCEEDED. While that is set, it is only the most that its source could tell."""
    return caveated(field, bound("RE=1", "or more"))


def ground_vector(name: str, title: str) -> Field:
    speed = beyond_range(quantity("GS", "Ground speed", 15, SPEED_LSB, "NM/s"))
    return group(name, title)(RANGE_EXCEEDED, speed, angle("TA", "Track angle", 16))


def age(name: str, of: str) -> Field:
    return or_more(quantity(name, f"{of} age", 8, "0.1", "s"))


def track_number(name: str) -> Field:
    return group("161", "Track number")(spare(4), code(name, "Track number", 12))


def octal_code(name: str, title: str, code_name: str, origin: Field = SMOOTHED, garbled: Field = GARBLED) -> Field:
    return group(name, title)(VALIDATED, garbled, origin, spare(1), text(code_name, title, 12, "octal"))


def flight_level(name: str, title: str, level_name: str, garbled: Field = GARBLED) -> Field:
    # The range is what Mode C can carry: -1,200 to 126,700 ft.
    level = quantity(level_name, "Flight level", 14, "1/4", "FL", signed=True, minimum=-12, maximum=1267)
    return group(name, title)(VALIDATED, garbled, level)


def polar_window(name: str, title: str, *names: str) -> Field:
    return group(name, title)(
        quantity(names[0], "Range, start", 16, "1/256", "NM"),
        quantity(names[1], "Range, end", 16, "1/256", "NM"),
        angle(names[2], "Azimuth, start", 16),
        angle(names[3], "Azimuth, end", 16),
    )


# Mode 4 and Mode 5, as I007/085 and the REFs of CAT007, CAT021 and CAT048 carry them.


def summary(last: FieldOrSpare) -> Field:
    return group("SUM", "Mode 5 summary")(
        flag("M5", "Mode 5 interrogation"),
        flag("ID", "Authenticated ID reply"),
        flag("DA", "Authenticated data reply"),
        flag("M1", "Mode 1 code from Mode 5"),
        flag("M2", "Mode 2 code from Mode 5"),
        flag("M3", "Mode 3 code from Mode 5"),
        flag("MC", "Altitude from Mode 5"),
        last,
    )


def x_pulses(*leading: FieldOrSpare) -> Field:
    replies = (("X5", "Mode 5 data"), ("XC", "Mode C"), ("X3", "Mode 3/A"), ("X2", "Mode 2"), ("X1", "Mode 1"))
    return group("XP", "X-pulse presence")(*leading, *(flag(name, f"X-pulse in {reply}") for name, reply in replies))


PIN = (spare(2), code("PIN", "PIN code", 14))
NATIONAL_ORIGIN = code("NO", "National origin", 11)
EXTENDED_MODE_1 = text("EM1", "Extended Mode 1 code", 12, "octal")
X_PULSES = x_pulses(spare(2), flag("XP", "X-pulse in Mode 5 PIN"))
FIGURE_OF_MERIT = group("FOM", "Figure of merit")(spare(3), code("FOM", "Position accuracy", 5))

_SUMMARY = summary(spare(1))
_POSITION_TO_TIME_OFFSET = (
    group("POS", "Reported position")(*position(24, 2**23)),
    group("GA", "GNSS altitude")(
        spare(1),
        flag("RES", "Resolution", "100 ft steps", "25 ft steps"),
        quantity("GA", "GNSS altitude", 14, 25, "ft", signed=True, minimum=-1000),
    ),
    group("EM1", "Extended Mode 1")(
        flag("V", "Validation", "not validated", "validated"),  # the reverse of every other V bit
        GARBLED,
        NOT_EXTRACTED,
        spare(1),
        EXTENDED_MODE_1,
    ),
    quantity("TOS", "Time offset", 8, "1/128", "s", signed=True),
)


def _origin(before: tuple[FieldOrSpare, ...], origin: Field) -> tuple[FieldOrSpare, ...]:
    """Where a flag stands before the national origin, 1 says that the origin was not filled in."""
    return (*before, caveated(origin, *(when(f"{part.name}=1") for part in before if isinstance(part, Field))))


def mode5_old(name: str, *before_origin: FieldOrSpare, pulses: Field = X_PULSES) -> Field:
    """The format with a five-bit origin and a mission code."""
    origin = (*_origin(before_origin, code("NAT", "National origin", 5)), spare(2), code("MIS", "Mission code", 6))
    pin = group("PMN", "PIN, national origin and mission")(*PIN, *origin)
    return compound(name, "Mode 5")(_SUMMARY, pin, *_POSITION_TO_TIME_OFFSET, pulses)


def mode5_new(*before_origin: FieldOrSpare) -> Field:
    """The format with an eleven-bit origin."""
    pin = group("PMN", "PIN and national origin")(*PIN, *_origin(before_origin, NATIONAL_ORIGIN))
    return compound("M5N", "Mode 5, new format")(_SUMMARY, pin, *_POSITION_TO_TIME_OFFSET, X_PULSES, FIGURE_OF_MERIT)


M5N = mode5_new(spare(5))

_FRIENDLINESS = ("no Mode 4 identification", "possibly friendly", "probably friendly", "friendly")
M4E = extended("M4E", "Extended Mode 4")((spare(5), table("FOEFRI", "Foe or friend", 2, *_FRIENDLINESS)))
