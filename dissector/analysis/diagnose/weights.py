"""Every weight and threshold of a diagnosis, with its reason. Tolerances of values are in analysis/relations.py.

Weights are in bits: something that happens once in 2 ** n times costs n.
"""

from typing import NamedTuple

# What a claim costs

USUAL = 3  # slips that every encoder's author has made: the byte order, a LEN that doesn't count itself
COMMON = 5  # another sign convention, an item that is announced and left out, a wrong size
KNOWN = 6  # an LSB or a zero that another standard or unit gives
RARE = 8  # faults that take some effort to make
FITTED = 15  # a number that was fitted to the data, and so had to fit
UNWIELDY = 1.5  # a wrong size that no variable has: one of 3, 5, 6 or 7 octets
UNKNOWN = 11  # a fault that no repair undoes. A repair that no relation speaks for must not get far below this
FURTHER_FAULT = 24  # for each test that fails once the structure is mended: its own fault, and that there are two
NOTHING_FITS = 30  # a LEN that is ignored, under which nearly anything fits
STEP = 0.5  # for each way in which a variant is less plain than its kind, so that the plainest comes first
ALIKE = 2  # the same fault in all fields of one kind, which one routine may well write
LUCK = 0.3  # for each target, where bits were lost: a repair that leaves no choice is the plainer
HABIT = 0.5  # by which the option that suits a target's other records counts for each of them
SOMETIMES = 7  # a fault that only some records have
A_TARGET_PICKED = 3  # to say which targets have it
BYSTANDER = 6  # blaming the time or identity that a relation only uses to pair records; half as much with a repair
PLAINER = 1  # of suspects that are otherwise equal, a REF is likelier than a main item, and that than another feed
STUCK = 10  # what it saves that wrong values are all one, or stop while the target moves
NEVER_MOVES = 4  # the same for values that were never seen to move, and so may only be coarse
SPREAD = 0.1  # of its mean, by which the other operand must vary before a constant is stuck and not a formation
ALIKE_SHARE = 0.8  # of the wrong values, that must be so
MOST_CREDIT = 40  # that sent bits earn by having the pattern of an encoding
WELL_KNOWN_CODE = 6  # that an encoding earns by giving a code such as 7000

# What a record costs

DAMAGED = 0.002  # the share of blocks that don't fit in a sound feed: a recorder's cuts, and line errors
STRAY_BITS = 0.004  # the same for spare bits and ranges
UNDEFINED = 0.01  # the same for octets that have no layout
IMPOSSIBLE = 8  # bits that a fault can't have given
ODD = 3  # octets that a repair drops though they aren't padding, and parts that say nothing
TEXT_WORTH = 4  # eight random characters are all legal once in 80 times, but a wrong reading is not random
REGISTER_WORTH = 2  # few of the 256 register addresses are in use
SLOPPY = 0.3  # the share of sound records that leave something in a field marked as not valid, or name an odd register
SHARPNESS = 4  # an agreement proves less the further it is from exact: a bit less at half the tolerance
STRAIN = 0.25  # and the more extreme the weather or variation that it needs: the most counts as half the tolerance

# How much records count

REPEAT = 0.5  # a target's reports repeat each other: each doubling of them counts as this much of another target
MOST_WEIGHT = 16  # more targets than this repeat the same evidence, and its biases

# Verdicts

CLEARLY = 9  # by which a fault must beat every innocent explanation
TIED = 5  # within which another fault fits as well
ONE_CAUSE = 6  # by which a repair leads its rivals if it also mends what seemed another field's fault
TIED_FOR_ONE = 10  # the same where a single target fails, which many repairs fit by chance
BIAS = 0.4  # for each target, a difference in fit that biases of sound sensors can give, and that decides nothing
WINDFALL = 0.06  # the same as a share of all that is gained, between repairs of the structure
LEAST_LAG = 0.4  # of such a difference, this share counts all the same
MOST_LAG = 3.5  # but no more than this
FEWEST_RECORDS = 3  # fewer can't be told from damage
SYMPTOM = 1.6  # a relation is looked into if it fails this many times as often as in sound traffic
LEAST_SHARE = 0.008  # and in at least this share of the records
MOSTLY = 0.5  # "most records"
RELATED = 0.3  # another relation belongs to a symptom if it fails in this share of the symptom's records
MENDED = 0.6  # the share of a symptom's records that a repair must mend, or its fits are taken for chance
MENDED_OF_MANY = 0.3  # the same where most records don't fit, as they may not for two reasons
FEW_LEFT = 0.1  # of the records of the last round, most of which fail, the share that may go on failing by noise
FEWEST_TO_FIT = 3  # targets, before a number that was fitted to them, or a pattern in their bits, proves a fault
A_HANDFUL = 4  # targets or values, which may be alike by chance
LEAST_REACH = 0.05  # of its highest usual value, that a field must hold in another LSB: squeezed more, anything fits
FEWEST_PATTERNS = 24  # distinct values around a bit, before it counts that the bit never changes
BITS_A_LOST_BIT = 16  # two repairs that differ in no more than one last bit in this many give the same value
MOST_UNEXPLAINED = 2  # items that nothing mends, before the whole layout is doubted instead
TELLS_APART = 0.9  # an item is blamed if this share of the blocks that don't fit hold it, and of the others lack it
BETTER_EDITION = 4  # another edition is tried on the whole sample if it leaves this many times fewer of a few misfits

# Innocent explanations

BAD_LUCK = 2  # standard deviations by which a sample may hold more stray records than its feed
JAMMED_TARGETS = 0.42  # GNSS may be jammed or spoofed for this share of the aircraft, and a handful may be by chance
FEW_TARGETS = 0.25  # this share of the aircraft may have a fault of their own, which a sensor only passes on
ALWAYS_FEW = 2  # and so may this many
OWN_FAULT = 0.25  # the share of its reports in which an aircraft's own fault shows
MOST_FAILURES = 0.9  # the share of the failures that those aircraft must account for
STRAY_SENSOR = 0.05  # a sensor that has no more than this share of another's blocks, and none that fits, is damage
MOST_STRAYS = 40  # unless it has more than this many


class StrayLimit(NamedTuple):
    """The most records in which a role is wrong without a fault of the encoder, and why."""

    share: float
    words: str


_GARBLED = StrayLimit(0.12, "replies may be garbled")
_REFLECTED = StrayLimit(0.12, "reflections and wrongly joined plots do that")
_LAGS = StrayLimit(0.4, "it is smoothed, and lags when a target manoeuvres or a track starts")
NOISE = StrayLimit(0.25, "it is noisy, and may be older than the rest of its record")
_RARE = StrayLimit(0.1, "it is rare, as damage is, or a few aircraft with newer equipment")
STRAYS = {
    **dict.fromkeys(("level", "other_level", "squawk", "callsign", "text"), _GARBLED),
    **dict.fromkeys(("polar", "extended_polar", "cartesian"), _REFLECTED),
    **dict.fromkeys(("speed", "course", "velocity", "climb", "surface_speed", "surface_course"), _LAGS),
    **dict.fromkeys(("spare", "range", "site"), _RARE),
    "fit": StrayLimit(0.1, "damage on the line or in the recorder can do that"),
    "geographic": StrayLimit(0.05, "a broadcast position may be decoded wrongly now and then"),
    "geographic in a REF": StrayLimit(0.01, "a receiver may give a wrong fix now and then"),
    "height": StrayLimit(0.05, "a measured height is coarse"),
    "time_of_day": StrayLimit(0.35, "an item may be older than its record, and messages may be missing"),
}

# The limits of the search


class Round(NamedTuple):
    """Of the race between repairs: the records that it reads, and how many repairs go on."""

    failing: int
    passing: int
    unheard: int  # records that the symptom's test can't judge, but that a repair may spoil
    kept: int
    kept_of_a_kind: int  # so that near twins don't crowd a rival out


FIRST_ROUND, SECOND_ROUND, LAST_ROUND = Round(8, 2, 0, 40, 5), Round(30, 16, 4, 14, 2), Round(100, 60, 15, 12, 2)
GLIMPSED = 3  # blocks, of which a repair of the structure must make one fit
SLACK = 0.25  # a repair that mends this share fewer of a round's failing records than the best leaves the race
FAR_BEHIND = 60  # a repair that lags by this much leaves the race
WORTH_A_SEARCH = 0.1  # `check` looks for a repair only where this share of records does what may be innocent
WORTH_A_RACE = 0.6  # and weighs only those repairs that mend this share of them
MOST_SYMPTOMS = 10  # that are searched, for one sensor and category: each takes about a second
MOST_LONE_FAULTS = 10  # sensors of a record or two that are searched, each in vain or with another result
MOST_OTHER_EDITIONS = 2  # that are searched where the first doesn't do
MOST_TIES = 7  # more would be of no help to a reader
MOST_ALIKE = 2  # of those, with the same cause in the same field
MOST_OPTIONS = 8  # values that one reading may stand for, where bits were lost. Among more, one always fits
FIRST_STEPS = 3  # repairs of the structure that don't suffice, but on top of which a second is tried
WIDEST_MOVED = 32  # octets of a field within which single bits and fields are moved; byte order has no limit
