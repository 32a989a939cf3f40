"""The kinds of change, what would undo one, and the fields whose values changed in kind.

There are three sources of evidence: matched records, each field's sample, and two fields that should agree.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations, pairwise, product
from math import comb, exp, gcd
from statistics import median
from typing import Literal, NamedTuple, cast, get_args

from dissector.analysis.diff.sample import (
    SIDES,
    DecodedSample,
    Difference,
    EvenSample,
    FieldSample,
    HexField,
    SentField,
)
from dissector.analysis.facts import IN_SI, UNITS
from dissector.layout.content import Integer, Quantity, Raw, Text
from dissector.layout.model import Element, Field, Group
from dissector.layout.paths import item_of
from dissector.layout.values import WIDEST_NUMBER
from dissector.text import counted

# The most telling first: a changed edition explains much of the rest, and a named cause says more than "values".
Kind = Literal[
    "edition",
    "went",
    "came",
    "byte-order",
    "bit-order",
    "swap",
    "sign",
    "scale",
    "offset",
    "constant",
    "varies",
    "resolution",
    "range",
    "problem",
    "values",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
Found = tuple[Kind, str]  # with its words

LEAST_RECORDS = 10
LEAST_TARGETS = 6
_WIDEST_FLAG = 2  # bits, that have no scale, offset or sign
# How small the chance must be that traffic alone would give what a test has found.
UNLIKELY, RARE, VERY_RARE, UNHEARD_OF = 0.01, 1e-3, 1e-4, 1e-6


class Change(NamedTuple):
    """`weight` is the share of records that it touches, which orders changes of one kind."""

    path: str
    kind: Kind
    message: str
    weight: float = 1


class Undoing(NamedTuple):
    """`read` gives a field's number as the other feed would have sent it."""

    kind: Kind
    words: str
    read: Callable[[SentField], float]


def _undoings(pairs: Sequence[tuple[float, SentField]], feed: str, exact: bool) -> Iterator[Undoing]:
    """What to try on readings that should each have been the number beside it: known faults, then what is measured."""
    example = pairs[0][1]
    yield from _known_faults(example, feed)
    if example.element.bits <= _WIDEST_FLAG:
        return
    if step := round(median(found.number - expected for expected, found in pairs)):
        direction = "higher" if step * example.lsb > 0 else "lower"
        words = f"values in {feed} are {'' if exact else 'about '}{example.amount(step)} {direction}"
        yield Undoing("offset", words, lambda it: it.number - step)
    ratios = [found.number / expected for expected, found in pairs if expected]
    if ratios and (factor := median(ratios)):
        yield Undoing("scale", _scale_words(factor, feed, exact), lambda it: it.number / factor)


def _scale_words(factor: float, feed: str, exact: bool = False) -> str:
    amount = f"{factor:.4g}" if exact else f"about {factor:.2g}"
    return f"values in {feed} are {amount} times as large"


def _known_faults(example: SentField, feed: str) -> Iterator[Undoing]:
    """The diagnosis's repairs of order and sign, likeliest first, for the octets that such a field lies in."""
    from dissector.analysis.diagnose.dialect import Mend, bits_of, node_of, octets_of  # these load NumPy
    from dissector.analysis.diagnose.repairs.bits import bit_repairs
    from dissector.analysis.diagnose.repairs.numbers import number_repairs

    size, element = len(example.word), example.element

    def undone(mend: Mend, reading: SentField) -> int:
        if (len(reading.word), reading.shift) != (size, example.shift):  # of another edition
            return reading.number
        return reading._replace(word=octets_of(mend.undo(bits_of(reading.word, size))[0].bits)).number

    widths = {"BEFORE": 8 * size - element.bits - example.shift, "OWN": element.bits, "AFTER": example.shift}
    parts = (
        Field(name, "", Element(bits, element.content if name == "OWN" else Raw()))
        for name, bits in widths.items()
        if bits
    )
    node = node_of(Group(tuple(parts)), "")
    kinds = ("byte-order", "sign", "bit-order") if element.bits > _WIDEST_FLAG else ("byte-order",)
    repairs = [*bit_repairs(node), *number_repairs(node, bits_of(example.word, size), roles={})]
    for repair in sorted(repairs, key=lambda it: it.cost):
        if repair.cause in kinds:
            words = f"in {feed} it {repair.claim}"
            yield Undoing(cast(Kind, repair.cause), words, partial(undone, repair.changes["mends"][0]))


# Records that were matched, but differ. Both hold the same report, so a change of scale or byte order shows exactly.

_PAIRS_KEPT = 64
# A field has changed, and not just been damaged here and there, if it differs in this share of its records.
_LEAST_SHARE = 0.25
_LEAST_DIFFERING = 8
# Factors that may have overflowed the field, so that the ratio of the values doesn't show them.
_USUAL_FACTORS = (2, 4, 8, 10, 16, 25, 100, 1 / 0.3048)
_FEWEST_STEPS = 64  # of such a factor that a field must hold, or any values would fit
_LEAST_FITTING = 0.9  # of the pairs, under an undoing


@dataclass
class _PathTally:
    only: Counter[int] = field(default_factory=Counter)  # by the side that has the field
    differing: int = 0
    pairs: EvenSample[tuple[SentField, SentField]] = field(default_factory=lambda: EvenSample(_PAIRS_KEPT))


class Paired:
    """For one category and sensor. `matched` counts all its pairs, equal or not."""

    def __init__(self) -> None:
        self.matched = 0
        self._tallies: defaultdict[str, _PathTally] = defaultdict(_PathTally)

    def add(self, found: list[Difference]) -> None:
        for path, ones, others in found:
            tally = self._tallies[path]
            if ones is None or others is None:
                tally.only[int(ones is None)] += 1
                continue
            tally.differing += 1
            if pair := next((it for it in zip(ones, others, strict=False) if it[0].code != it[1].code), None):
                tally.pairs.add(pair)

    def changes(self, tables: Sequence[DecodedSample]) -> Iterator[Change]:
        for path, tally in self._tallies.items():
            least = max(_LEAST_DIFFERING, _LEAST_SHARE * self.matched * max(table.share(path) for table in tables))
            side, alone = max(tally.only.items(), key=lambda it: it[1], default=(0, 0))
            if alone >= least:
                message = f"only {SIDES[side]} has it, in {alone:,} of the {self.matched:,} matched records"
                yield Change(path, "came" if side else "went", message, alone / self.matched)
            elif tally.differing >= least and tally.pairs.kept:
                kind, words = self._cause(path, tally.pairs.kept, tables)
                first, second = tally.pairs.kept[0]
                message = f"{words} ({first} in A is {second} in B), in {tally.differing:,} matched records"
                yield Change(path, kind, message, tally.differing / self.matched)

    def _cause(self, path: str, pairs: list[tuple[SentField, SentField]], tables: Sequence[DecodedSample]) -> Found:
        if any(isinstance(one, HexField) or one.element.bits != other.element.bits for one, other in pairs):
            return "values", "the octets differ"
        codes = [(one.code, other.code) for one, other in pairs]
        has_variety = len(set(codes)) > 2  # anything fits one or two pairs
        for name, tally in self._tallies.items():
            if has_variety and codes == [(other.code, one.code) for one, other in tally.pairs.kept]:
                return "swap", f"it has changed places with {name}"
        was_constant, is_constant = (path in it.columns and len(it.columns[path].numbers) == 1 for it in tables)
        if is_constant:
            return "constant", "it is another constant" if was_constant else "it has become constant"
        if was_constant:
            return "varies", "it is no longer constant"
        if has_variety and (found := _undone(pairs, "B") or _undone([pair[::-1] for pair in pairs], "A")):
            return found
        flipped, *other_flips = {one ^ other for one, other in codes}
        if has_variety and not other_flips and flipped.bit_count() == 1:
            return "values", f"bit {flipped.bit_length()} of the field differs"
        return "values", "the values differ"


def _undone(pairs: Sequence[tuple[SentField, ...]], feed: str) -> Found | None:
    """The way to read the second of each pair, which is of `feed`, that gives the first."""
    if any(one.element.bits >= WIDEST_NUMBER for one, _ in pairs):  # an SP's width varies from pair to pair
        return None
    element = pairs[0][0].element
    size, wraps = 1 << element.bits, getattr(element.content, "coding", "binary") == "binary"

    def fits(read: Callable[[SentField], float], slack: float, factor: float = 1) -> bool:
        """Whether most seconds read as `factor` times their first. A binary field goes the short way round."""
        errors = [read(other) - factor * one.number for one, other in pairs]
        errors = [_short_way(error, size) for error in errors] if wraps else errors
        return sum(abs(error) <= slack for error in errors) >= _LEAST_FITTING * len(errors)

    for undoing in _undoings([(one.number, other) for one, other in pairs], feed, exact=True):
        slack = 0.0
        if undoing.kind == "scale":  # it rounds, by up to a step of the coarser side, and the factor is not exact
            ratio = max(abs(undoing.read(other) / other.number) if other.number else 0 for _, other in pairs)
            slack = 1 + ratio + max(abs(one.number) for one, _ in pairs) / 1000
        if fits(undoing.read, slack) and not fits(_as_sent, 2 * slack):
            return undoing.kind, undoing.words
    for factor in _USUAL_FACTORS if wraps else ():
        if size > _FEWEST_STEPS * factor and fits(_as_sent, slack=factor, factor=factor):
            return "scale", f"{_scale_words(factor, feed, exact=True)}, and overflow the field"
    return None


def _as_sent(reading: SentField) -> float:
    return reading.number


def _short_way(difference: float, turn: float) -> float:
    return (difference + turn / 2) % turn - turn / 2


# The samples of one field.
#
# Two feeds need not hold the same traffic, so values are compared only in ways that traffic leaves alone: constant or
# not, the size of a step, the order of the octets, the top of the range. Each test asks for more than chance would
# give, and chance counts targets, never records.

_DRIFT = 1.5  # the factor by which a pressure or a turn period may move by itself
_NEW_SETTING = 1.8  # and the factor that says it was set
_TRAFFIC_SCALE = 1.7  # up to this factor, the top of a range may move with the traffic
_TOP_QUANTILES = (0.8, 0.9, 0.98)
_FEWEST_FOR_A_STEP = 24  # different values, whose common divisor is then no chance


def chance_of_one_side(showing: int, among: int, others: int) -> float:
    """That all the targets that show something fall in one feed, were they dealt out at random (Fisher's test)."""
    return comb(among, showing) / comb(among + others, showing)


def _distance(ones: Sequence[float], others: Sequence[float]) -> tuple[float, float]:
    """How far two distributions are apart, from 0 to 1, and the chance of that much (Kolmogorov and Smirnov)."""
    ones, others = sorted(ones), sorted(others)
    apart = max(
        abs(bisect_right(ones, it) / len(ones) - bisect_right(others, it) / len(others)) for it in (*ones, *others)
    )
    return apart, 2 * exp(-2 * apart**2 * len(ones) * len(others) / (len(ones) + len(others)))


def changed_in_kind(tables: Sequence[DecodedSample], whole_turns: bool) -> Iterator[Change]:
    """The fields whose values changed in kind. A path may come twice."""
    columns = {
        path: (first, second)
        for path, first in tables[0].columns.items()
        if (second := tables[1].columns.get(path)) and _read_alike(first, second)
    }
    has_targets = all(table.has_targets for table in tables)
    tests = [_constant, _byte_order, _resolution]
    if whole_turns and has_targets:
        tests = [_constant, _state, _byte_order, _sign, _scale, _resolution, _range, _never_negative]
    elif whole_turns:
        tests.append(_setting)
    for path, (first, second) in columns.items():
        for test, (column, other) in product(tests, [(second, first), (first, second)]):
            if found := test(column, other):
                kind, words = found
                if kind in ("byte-order", "sign", "scale", "range"):
                    words += f"; mostly {first.span} in A, {second.span} in B"
                yield Change(path, kind, words, tables[1].share(path))
                break
    if whole_turns and has_targets:
        yield from _broken_twins(columns, tables[1])


def _read_alike(first: FieldSample, second: FieldSample) -> bool:
    """Whether each has enough readings, and all have one width, LSB and unit, which a case or an edition may change."""
    forms = {(it.element.bits, it.lsb, it.unit) for it in first.typical + second.typical}
    return len(forms) == 1 and min(len(first.all), len(second.all)) >= LEAST_RECORDS


def _is_measured(column: FieldSample) -> bool:
    """Times are left out, since those of two recordings differ by nature."""
    content = column.element.content
    return isinstance(content, Quantity) and content.unit != "s" and len(column.typical) >= LEAST_TARGETS


def _only_in(column: FieldSample, other: FieldSample, shows: Callable[[SentField], bool], most_chance: float) -> bool:
    """Whether half the targets of `column` mostly show something that `other` never does, and not by chance."""
    showing = sum(2 * sum(map(shows, readings)) >= len(readings) for readings in column.by_target.values())
    among = len(column.by_target)
    if 2 * showing < among or any(map(shows, other.all)):
        return False
    return chance_of_one_side(showing, among, len(other.by_target)) < most_chance


def _are_near(one: float, other: float, factor: float) -> bool:
    return other != 0 and 1 / factor < one / other < factor


# Each test below asks whether `column` is the odd one beside `other`. Where neither can be, it is asked only of B.


def _constant(column: FieldSample, other: FieldSample) -> Found | None:
    if len(column.numbers) > 1:
        return None
    fixed = column.all[0]
    if len(other.numbers) > 1:
        is_measurement_or_name = len(set(other.medians)) >= LEAST_TARGETS  # those never stand still
        if is_measurement_or_name and _only_in(other, column, lambda it: it.code != fixed.code, UNLIKELY):
            return _stands_still(column, other)
        return None
    before = other.all[0]
    if column.feed == "A" or before.code == fixed.code or min(len(column.typical), len(other.typical)) < LEAST_TARGETS:
        return None
    if isinstance(fixed.element.content, Quantity) and _are_near(before.number, fixed.number, _DRIFT):
        return None
    return "constant", f"it is always {before} in A, and always {fixed} in B"


def _stands_still(column: FieldSample, other: FieldSample) -> Found:
    kind: Kind = "constant" if column.feed == "B" else "varies"
    varying = f"has {counted(len(other.numbers), 'value')} in {other.feed}"
    return kind, f"it is always {column.all[0]} in {column.feed}, but {varying}"


def _state(column: FieldSample, other: FieldSample) -> Found | None:
    """A flag or code with a few values follows the traffic and the weather, so it takes more evidence."""
    if len(column.numbers) > 1 or not _only_in(other, column, lambda it: it.number not in column.numbers, VERY_RARE):
        return None
    # A code with no meaning in the layout, such as a controller's position, may change by the hour.
    is_plain_code = isinstance(column.element.content, Raw) and column.element.bits > 1
    is_in_use = column.all[0].code and column.numbers <= other.numbers
    return None if is_plain_code and is_in_use else _stands_still(column, other)


def _setting(column: FieldSample, other: FieldSample) -> Found | None:
    """A quantity of a service message that hardly moves, such as the turn period."""
    if column.feed == "A" or not isinstance(column.element.content, Quantity) or _is_time_of_day(column):
        return None
    for it in (column, other):
        if len(it.typical) < LEAST_TARGETS or not _are_near(min(it.numbers) or 1, max(it.numbers) or 1, _DRIFT):
            return None
    new, old = median(column.medians), median(other.medians)
    if new != old and not _are_near(new, old, _NEW_SETTING):
        return "range", "its values lie far from where they did"
    return None


def _is_time_of_day(column: FieldSample) -> bool:
    return column.element.reading == "clock" or (column.all[0].unit == "s" and column.element.bits > 16)


def _byte_order(column: FieldSample, other: FieldSample) -> Found | None:
    """In the right order, neighbouring values lie close together. In the wrong one they scatter."""
    bits, other_bits = column.element.bits, 8 * len(column.all[0].word) - column.element.bits
    if not (12 <= bits <= 32 and other_bits <= 4) or isinstance(column.element.content, Text):
        return None
    enough = 8  # gaps. Fewer tell only of a measurement, and may be small by chance.
    for gaps, fewest in ((_steps, LEAST_RECORDS), (_spacings, 2 if _is_measured(column) else enough)):
        found = [gaps(it, order) for it in (column, other) for order in ("big", "little")]
        if (count := min(map(len, found))) >= fewest:
            as_sent, turned, other_as_sent, other_turned = (median(it) for it in found)
            factor = 8 if count >= enough else 48
            is_reversed = as_sent > factor * turned and other_turned > factor * other_as_sent
            return ("byte-order", f"in {column.feed} it is little-endian") if is_reversed else None
    return None


def _steps(column: FieldSample, order: Literal["big", "little"]) -> list[int]:
    """How far the field's octets move between successive reports, where they do."""
    changing = [(one.word, other.word) for one, other in column.successive if one.code != other.code]
    return [abs(int.from_bytes(one, order) - int.from_bytes(other, order)) for one, other in changing]


def _spacings(column: FieldSample, order: Literal["big", "little"]) -> list[int]:
    """How far apart the values of different targets lie."""
    words = {it.code: int.from_bytes(it.word, order) for it in column.typical}
    return [high - low for low, high in pairwise(sorted(words.values()))]


def _sign(column: FieldSample, other: FieldSample) -> Found | None:
    if not (_is_measured(column) and _is_measured(other) and getattr(column.element.content, "signed", False)):
        return None
    apart, chance = _distance(column.medians, other.medians)
    if chance >= RARE:
        return None
    # Traffic may well lie on the other side of zero, but not all of it, and not much further out.
    is_all_apart = apart > 0.9
    furthest, further_than_traffic = max(map(abs, column.medians)), 4 * max(map(abs, other.medians))
    for undoing in (it for it in _known_faults(column.typical[0], column.feed) if it.kind == "sign"):
        undone = list(map(undoing.read, column.typical))
        is_telling = is_all_apart or furthest > max(further_than_traffic, *map(abs, undone))
        left, _ = _distance(undone, other.medians)
        if is_telling and left < apart / 2:
            return "sign", undoing.words
    return None


def _never_negative(column: FieldSample, other: FieldSample) -> Found | None:
    if not _is_measured(column) or min(column.numbers) < 0:
        return None
    if _only_in(other, column, lambda it: it.number < 0, UNHEARD_OF):
        return "sign", f"it is never negative in {column.feed}"
    return None


def _scale(column: FieldSample, other: FieldSample) -> Found | None:
    """Traffic moves the middle of a distribution, but its top is set by the aircraft and the sensor's reach."""
    if column.feed == "A" or not _is_measured(column) or not _is_measured(other):
        return None
    ours, theirs = _sizes(column.typical), _sizes(other.typical)
    if min(len(set(ours)), len(set(theirs))) < LEAST_TARGETS:
        return None
    low, factor, high = sorted(_top_ratios(column, other))
    is_beyond_traffic = low > _TRAFFIC_SCALE or high < 1 / _TRAFFIC_SCALE
    is_one_factor, is_sharp = high < 1.4 * low, high < 1.2 * low
    if not (is_beyond_traffic and is_one_factor):
        return None
    apart, chance = _distance(ours, theirs)
    left, _ = _distance([size / factor for size in ours], theirs)
    explains_enough = left < 0.6 * apart
    if chance < (UNLIKELY if is_sharp else RARE) and explains_enough:
        return "scale", _scale_words(factor, column.feed)
    return None


def _sizes(readings: Sequence[SentField]) -> list[int]:
    return sorted(abs(it.number) for it in readings if it.number)


def _top_ratios(column: FieldSample, other: FieldSample) -> list[float]:
    ours, theirs = _sizes(column.all), _sizes(other.all)
    return [ours[int(len(ours) * at)] / theirs[int(len(theirs) * at)] for at in _TOP_QUANTILES]


def _resolution(column: FieldSample, other: FieldSample) -> Found | None:
    content, step = column.element.content, gcd(*column.numbers)
    has_enough = min(len(column.numbers), len(other.numbers)) >= _FEWEST_FOR_A_STEP
    if not (isinstance(content, Quantity) and content.is_plain and has_enough and step > 1):
        return None
    # Some aircraft report in coarser steps than others, so it counts by targets.
    finer = sum(any(it.number % step for it in found) for found in other.by_target.values())
    if 3 * finer < len(other.typical) or chance_of_one_side(finer, len(other.typical), len(column.typical)) > RARE:
        return None
    factor = step / gcd(*other.numbers)
    has_grown_alike = not _is_time_of_day(column) and 0.75 < median(_top_ratios(column, other)) / factor < 1.33
    if has_grown_alike:
        return "scale", _scale_words(factor, column.feed)
    size = column.all[0].amount(step)
    return "resolution", f"it moves in steps of {size} in {column.feed}, and in finer ones in {other.feed}"


def _range(column: FieldSample, other: FieldSample) -> Found | None:
    content = column.element.content
    is_number = column.element.bits <= WIDEST_NUMBER
    limits = content.limits if isinstance(content, Integer | Quantity) and is_number else ()

    def is_outside(reading: SentField) -> bool:
        value = reading.value
        return isinstance(value, str) or not all(limit.admits(value) for limit in limits)

    if limits and _only_in(column, other, is_outside, UNLIKELY):
        return "range", f"it is outside its valid range in {column.feed}"
    if column.feed == "B" and _is_measured(column) and _is_measured(other):
        low, high = sorted((sorted(column.numbers), sorted(other.numbers)))
        gap, spread = high[0] - low[-1], max(it[-1] - it[0] for it in (low, high))
        if gap > max(spread, (1 << column.element.bits) / 16):
            return "range", "its values lie far from where they did"
    return None


# Two fields that say the same in one feed, as a GNSS height and a flight level do, should in the other too.
#
# That holds whatever the traffic, so it shows a changed scale or sign even where the values alone look ordinary.

# Shares of the targets.
_AGREEING, _STILL_AGREEING, _BROKEN = 0.85, 0.7, 0.35  # in the better feed; in the other
_AGREEING_ONCE_UNDONE = 0.8
_MOST_AGREEING_WITHOUT_CAUSE, _MOST_IN_A_REF = 0.05, 0.25
_FEWEST_WITH_CAUSE, _FEWEST_WITHOUT = 8, 12  # targets
_SUSPICION_OF_A_REF = 0.25  # on the scale of `_distance`


def _broken_twins(columns: dict[str, tuple[FieldSample, FieldSample]], table: DecodedSample) -> Iterator[Change]:
    """`columns` has each field in both feeds, and `table` is the second feed's."""
    broken, agreeing = [], set()
    for units in UNITS:
        for one, other in combinations((path for path in columns if columns[path][0].typical[0].unit in units), 2):
            shares = [_agreement(_expected(columns[one][side], columns[other][side])) for side in (0, 1)]
            known = [share for share in shares if share is not None]
            if len(known) < 2 or max(known) < _AGREEING:
                continue
            if min(known) <= _BROKEN:
                broken.append((one, other, known.index(min(known))))
            elif min(known) >= _STILL_AGREEING:
                agreeing |= {one, other}

    def innocence(path: str) -> tuple[bool, float]:
        """The one at fault agrees with nothing else, and its own values have moved more. In doubt, it is the REF's."""
        moved, _ = _distance(*(column.medians for column in columns[path]))
        return path in agreeing, -moved - (_SUSPICION_OF_A_REF if item_of(path) == "RE" else 0)

    for *paths, side in broken:
        path, twin = sorted(paths, key=innocence)
        pairs = _expected(columns[path][side], columns[twin][side])
        undoings = _undoings(pairs, SIDES[side], exact=False)
        fitting = (it for it in undoings if (_agreement(pairs, it.read) or 0) >= _AGREEING_ONCE_UNDONE)
        words = f"it agrees with {twin} in {SIDES[1 - side]}, but not in {SIDES[side]}, so one of the two changed"
        # Two fields may agree by habit, as a cleared and a selected level do. A few targets don't show a break.
        most_agreeing = _MOST_IN_A_REF if item_of(path) == "RE" else _MOST_AGREEING_WITHOUT_CAUSE
        if len(pairs) >= _FEWEST_WITH_CAUSE and (cause := next(fitting, None)):
            yield Change(path, cause.kind, f"{cause.words}: {words}", table.share(path))
        elif len(pairs) >= _FEWEST_WITHOUT and (_agreement(pairs) or 0) <= most_agreeing:
            yield Change(path, "values", words, table.share(path))


def _expected(column: FieldSample, twin: FieldSample) -> list[tuple[float, SentField]]:
    """For the middle record of each target that has both: the number that `twin` suggests, and the reading."""
    factor, found = _step(twin.typical[0]) / _step(column.typical[0]), []
    for target, readings in column.by_record.items():
        records = zip(twin.by_record.get(target, ()), readings, strict=False)
        if both := [(theirs.number * factor, own) for theirs, own in records if theirs and own]:
            found.append(both[len(both) // 2])
    return found


def _step(reading: SentField) -> float:
    """Its LSB, in SI units or degrees."""
    return float(reading.lsb) * IN_SI[reading.unit]


def _agreement(pairs: list[tuple[float, SentField]], read: Callable[[SentField], float] = _as_sent) -> float | None:
    """The share of readings that miss their number by under a tenth of how the targets differ. None for too few."""
    expected = sorted(number for number, _ in pairs)
    if len(set(expected)) < LEAST_TARGETS:
        return None
    edge = len(expected) // 10  # those at either end may be wild
    near = (expected[-1 - edge] - expected[edge]) / 10
    errors = [read(found) - number for number, found in pairs]
    _, example = pairs[0]
    if example.unit == "°":
        errors = [_short_way(error, 360 / _step(example)) for error in errors]
    return sum(abs(error) <= near for error in errors) / len(errors)
