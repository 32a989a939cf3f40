"""Cuts rows of one size into the fields that describe them in the fewest bits.

Every run of bits is read in every way: either byte order, signed or not, as a float, as text. Each reading is priced
under several models: constant, noise, a few codes, a spread of values, a step from an earlier row, a line through a
witness. The price is what it takes to state the field, plus what it then takes to send its values. The cheapest
chain of fields from the first bit to the last wins, so boundaries, byte order and sign are chosen together.

Arrays have a row for each reading and a column for each record. Bits count from 0 at the left. A little-endian field
is a run of bits in the mirror image, whose octets are in reverse.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import e, inf, log2, tau
from typing import Literal, NamedTuple

import numpy as np

from dissector.analysis.draft.witnesses import NO_ROW, Array, KnownValue, Lsb, Witnesses, usual_lsbs
from dissector.analysis.facts import within_half_a_day
from dissector.layout.content import FLOAT_FORMATS, Coding, Integer, Quantity

# What it costs to state a field, in bits.
_FIELD = 8
_WIDTHS = {8: 0, 16: 0.5, 24: 6, 32: 2, 48: 14, 64: 12}
_ODD_WIDTH = 4
_OFF_OCTET = 3  # for each end that lies within an octet
_CODINGS: dict[Coding, float] = {"binary": 0, "magnitude": 5, "bcd": 6, "float": -4}  # few ints pass for floats
_SIGNED = 0.5
_LITTLE_ENDIAN = 2  # once for all fields
_OTHER_ORDER = 7  # a field whose byte order is not that of the rest
_SPREAD = 6  # to say how widely values or errors scatter
_WITNESS = 4
_EXACT = -6  # values that have no error at all are hardly only the top of a field
_FITTED = 10  # an LSB that no designer would choose
_LSB_LEEWAY = 0.004  # by which the errors of a few targets may tilt a line
_OFFSET = 4
_CHARACTER = 3
_FLAG = 2
_NOISE = 2
_FILLER = 3
_SAME_WIDTH = -2  # as the code that it copies

_MOST_WEIGHT = 128  # more rows than this repeat the same evidence, and the same flaws of a model

# The limits of the search.
_WIDEST_OFF_OCTET = 24  # bits
_OCTETS_WITH_BIT_FIELDS = 48
_WIDEST_INTEGER = 32  # bits, unless it is a counter or a time
_FITTING_ROUNDS = 4
_TEXT_EDGES = 12  # octets from either end of a long run of characters, at which a text may begin or end
_FILLED = 0.01, 0.9  # the shares of the rows in which a code may be a filler
_FEWEST_TO_FIT = 6  # rows
_SEEDS = 24  # rows that, with those before them, decide which fields within octets are worth a full trial
_FAR_BEHIND = 12  # bits by which such a field may lag there
_WITNESSES_TRIED = 3
_LEAST_EXPLAINED = 0.4  # the share of a field's variance, before a line is fitted
_BEYOND_CHANCE = 0.999  # the same, for a line that saves no bits: a few targets may line up by chance
_CELLS = 1 << 17  # of one array
_FLOAT_SIZES = 1e-9, 1e-3, 1e10  # the least of any value but 0, and the bounds of the greatest
UNIX_TIMES = 946_684_800, 4_102_444_800  # the years 2000 to 2099
_ROUNDING = 0.3  # rounding alone leaves a mean error of a quarter step
_FAR_OFF = 3.5  # mean errors, beyond which a record is left out of a fit
_LEAP_SECONDS = 60  # by which a clock may be off
_EXACT_BITS = 52  # of a whole number in a NumPy float

Kind = Literal["constant", "noise", "flags", "ascii", "icao", "code", "number", "smooth", "counter", "track counter"]


class BitSpan(NamedTuple):
    start: int
    end: int
    mirrored: bool = False

    @property
    def bits(self) -> int:
        return self.end - self.start

    @property
    def is_octets(self) -> bool:
        return not (self.start % 8 or self.end % 8)


class LinearLaw(NamedTuple):
    """The witness is `lsb` times the number, plus `zero`, give or take `error`. Those two are in the LSB's unit."""

    witness: KnownValue
    lsb: Lsb
    zero: float
    error: float
    explained: float  # the share of the number's variance

    @property
    def is_fitted(self) -> bool:
        return self.lsb.cost == _FITTED


class Guess(NamedTuple):
    cost: float
    span: BitSpan
    kind: Kind
    signed: bool = False
    coding: Coding = "binary"
    line: LinearLaw | None = None
    has_filler: bool = False


class Numbers(NamedTuple):
    """One reading of a span. `steps` times `step` are its values, and `rest` the bits that this leaves out."""

    span: BitSpan
    signed: bool
    coding: Coding
    steps: Array
    step: float = 1
    rest: float = 0


class UnknownOctets:
    """Unknown octets of one size, of which the first `bits` count."""

    def __init__(self, octets: Array, context: Witnesses, bits: int) -> None:
        self.octets, self.context, self.bits = octets, context, bits
        self.count = len(octets)
        self.weight = min(1, _MOST_WEIGHT / self.count)
        self._words = [_words(octets), _words(octets[:, ::-1])]

    def part(self, rows: Array, weight: float | None = None) -> "UnknownOctets":
        found = UnknownOctets(self.octets[rows], self.context.of(rows), self.bits)
        found.weight = weight or found.weight
        return found

    def unfilled(self, guess: Guess) -> "UnknownOctets":
        """Without the rows in which a field holds its filler."""
        if not guess.has_filler:
            return self
        return self.part(np.flatnonzero(~_is_filler(self.codes(guess.span), guess.span.bits)))

    def codes(self, span: BitSpan) -> Array:
        return np.asarray(self._words[span.mirrored][span.start // 8] << span.start % 8 >> 64 - span.bits)

    def numbers(self, span: BitSpan) -> Iterator[Numbers]:
        """The readings that its codes allow: none for a constant."""
        codes, bits = self.codes(span), span.bits
        if (highest := int(codes.max())) == codes.min():
            return
        dropped = max(highest.bit_length() - _EXACT_BITS, 0)
        steps = (codes >> dropped).astype(float)
        if span.is_octets and bits in FLOAT_FORMATS:
            yield from _floats(span, codes.astype(f"u{bits // 8}").view(f"f{bits // 8}"))
        if not ((codes ^ codes[0]) & 255).any():
            return  # its last octet is a field of its own
        yield Numbers(span, False, "binary", steps, 2**dropped, dropped * self.count)
        if highest >> bits - 1 and 2 < bits <= _WIDEST_INTEGER:
            negative = codes >> bits - 1
            yield Numbers(span, True, "binary", steps - negative * 2.0**bits)
            if span.is_octets and not negative.all() and not (codes == 1 << bits - 1).any():
                yield Numbers(span, True, "magnitude", np.where(negative, 2.0 ** (bits - 1) - steps, steps))
        if span.is_octets and bits <= _WIDEST_INTEGER and highest > 9:
            digits = codes >> np.arange(0, bits, 4, dtype=np.uint64)[:, None] & 15
            if digits.max() <= 9:
                yield Numbers(span, False, "bcd", 10.0 ** np.arange(bits // 4) @ digits)


def _words(octets: Array) -> Array:
    """The 64 bits that begin at each octet."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(octets, ((0, 0), (0, 7))), 8, axis=1)
    return np.ascontiguousarray(windows.transpose(1, 0, 2)).view(">u8")[..., 0].astype(np.uint64)


def _floats(span: BitSpan, values: Array) -> Iterator[Numbers]:
    """In steps of the coarsest precision that any of them has. Nothing unless all are of an everyday size."""
    sizes, (least, least_top, most) = np.abs(values[values != 0]), _FLOAT_SIZES
    if len(sizes) and least < sizes.min() and least_top < sizes.max() < most:
        precisions = np.spacing(sizes).astype(float)
        mantissas = (sizes / precisions).astype(np.int64)
        precisions = np.maximum(precisions, ((mantissas & -mantissas) * precisions).min())
        step = float(precisions.max())
        yield Numbers(span, True, "float", values.astype(float) / step, step, np.log2(step / precisions).sum())


def best_fields(rows: UnknownOctets, within_octets: bool = True) -> tuple[float, list[Guess]]:
    """With their cost. The guesses are in the order of the rows, or if any is mirrored off octets, of their mirror."""
    spans = [BitSpan(start, start + bits) for start in range(0, rows.bits, 8) for bits in _WIDTHS]
    spans = [span for span in spans if span.end <= rows.bits] or [BitSpan(0, rows.bits)]
    spans += [_mirror(span, rows) for span in spans if span.bits > 8]
    if within_octets:
        spans += _promising(rows, spans)
    guesses = [*_guesses(rows, spans), *_runs(rows), *_texts(rows)]
    return min((_cheapest_chain(rows, links) for links in _images(rows, guesses)), key=lambda chain: chain[0])


def _mirror(span: BitSpan, rows: UnknownOctets) -> BitSpan:
    """The same whole octets, or the same bits of one octet, in the other image."""
    start = rows.bits - span.end if span.is_octets else rows.bits - 8 - span.start + 2 * (span.start % 8)
    return BitSpan(start, start + span.bits, not span.mirrored)


class _Link(NamedTuple):
    start: int
    end: int
    cost: float
    guess: Guess


def _images(rows: UnknownOctets, guesses: Sequence[Guess]) -> Iterator[list[_Link]]:
    """The guesses as links of a chain through the rows, and through their mirror, in the order of their starts."""
    for mirrored in (False, True) if rows.bits > 8 else (False,):
        links = []
        for guess in guesses:
            span, cost = guess.span, guess.cost
            is_in_one_octet = span.start // 8 == (span.end - 1) // 8
            if span.mirrored != mirrored:
                if not (span.is_octets or is_in_one_octet):
                    continue
                has_order = not is_in_one_octet and guess.kind not in ("constant", "noise", "ascii", "icao")
                span, cost = _mirror(span, rows), cost + _OTHER_ORDER * has_order
            links.append(_Link(span.start, span.end, cost + _LITTLE_ENDIAN * (mirrored and not span.start), guess))
        yield sorted(links, key=lambda link: link.start)


def _cheapest_chain(rows: UnknownOctets, links: Sequence[_Link]) -> tuple[float, list[Guess]]:
    best: dict[int, tuple[float, list[Guess]]] = {0: (0, [])}
    for start, end, cost, guess in links:
        if start in best and best[start][0] + cost < best.get(end, (inf,))[0]:
            best[end] = best[start][0] + cost, [*best[start][1], guess]
    return best[rows.bits]


def _promising(rows: UnknownOctets, whole: list[BitSpan]) -> list[BitSpan]:
    """The spans off octets that, on a few rows, lie on a chain nearly as cheap as the best."""
    context, searched = rows.context, min(rows.bits, 8 * _OCTETS_WITH_BIT_FIELDS)
    seeds = np.linspace(0, rows.count - 1, _SEEDS + 1).astype(int)[1:]
    earlier = context.on_track[seeds]
    picked = np.setdiff1d([seeds, context.in_turn[seeds], earlier, context.on_track[earlier]], [NO_ROW])
    few = rows.part(picked if rows.count > 4 * _SEEDS else np.arange(rows.count))
    spans = [BitSpan(start, start + bits) for start in range(searched) for bits in range(1, _WIDEST_OFF_OCTET + 1)]
    spans = [it for it in spans if it.end <= searched and not it.is_octets and it.start % 8 + it.bits <= 32]
    spans += [it._replace(mirrored=True) for it in spans if 8 < it.start % 8 + it.bits <= 16]
    guesses = [*_guesses(few, [*whole, *spans]), *_runs(few), *_texts(few)]
    through: dict[BitSpan, float] = {}
    for links in _images(few, guesses):
        before, after = {0: 0.0}, {rows.bits: 0.0}  # the cheapest chains to each bit, and from it
        for start, end, cost, _ in links:
            before[end] = min(before.get(end, inf), before.get(start, inf) + cost)
        for start, end, cost, guess in reversed(links):
            after[start] = min(after.get(start, inf), cost + after.get(end, inf))
            total = before.get(start, inf) + cost + after.get(end, inf)
            through[guess.span] = min(through.get(guess.span, inf), total)
    bar = min(through.values()) + _FAR_BEHIND
    return [span for span in spans if through.get(span, inf) <= bar]


def _stating(span: BitSpan, rows: UnknownOctets) -> float:
    """What it costs to say that a field lies there."""
    ends_off = sum(bool(end % 8) and end != rows.bits for end in (span.start, span.end))
    return _FIELD + (_OFF_OCTET * ends_off + span.bits / 6 if ends_off else _WIDTHS.get(span.bits, _ODD_WIDTH))


def _size_cost(size: Array | float) -> Array:
    """Of a number that is the likelier the smaller it is."""
    return np.asarray(2 * np.log2(1 + np.abs(size)))


# Fields that are no numbers


def _runs(rows: UnknownOctets) -> Iterator[Guess]:
    """Noise and constants, in whole octets of any number."""
    is_constant = (rows.octets == rows.octets[0]).all(axis=0)
    for first in range(rows.bits // 8):
        value_cost = 0.0
        for last in range(first, rows.bits // 8):
            span = BitSpan(8 * first, 8 * last + 8)
            stating = min(_stating(span, rows), _FIELD + _ODD_WIDTH - (span.bits % 32 == 0))
            value_cost += min(float(_size_cost(float(rows.octets[0, last]))), 8) if is_constant[last] else inf
            if value_cost < inf:
                yield Guess(stating + value_cost, span, "constant")
            else:
                yield Guess(stating + _NOISE + rows.weight * rows.count * span.bits, span, "noise")


_ASCII = re.compile(rb"(?:[A-Za-z0-9][A-Za-z0-9 ._/:+-]*| +[A-Za-z0-9 ]*)?\0*")
_ASCII_CODES = np.array([code for code in range(128) if _ASCII.fullmatch(bytes([ord("A"), code]))])
_ICAO_CODES = np.array([*range(1, 27), 32, *range(48, 58)])


def _texts(rows: UnknownOctets) -> Iterator[Guess]:
    size = rows.bits // 8
    may_be_text = np.isin(rows.octets[:, :size], _ASCII_CODES).all(axis=0)
    for run in re.finditer(b"\x01+", may_be_text.tobytes()):
        edges = range(run.start(), run.end() + 1)
        for first, end in combinations([*edges[:_TEXT_EDGES], *edges[_TEXT_EDGES:][-_TEXT_EDGES:]], 2):
            characters = rows.octets[:, first:end]
            texts = {row.tobytes() for row in characters}
            are_letters = (characters >= ord("A")).all() and len(texts) > 1
            if (end - first > 2 or are_letters) and characters.any(axis=0).all() and all(map(_ASCII.fullmatch, texts)):
                yield _text(rows, BitSpan(8 * first, 8 * end), "ascii", characters)
    for first in range(size - 5):
        span = BitSpan(8 * first, 8 * first + 48)
        characters = rows.codes(span)[:, None] >> np.arange(42, -1, -6, dtype=np.uint64) & 63
        if np.isin(characters[characters.any(axis=1)], _ICAO_CODES).all() and characters.any():
            yield _text(rows, span, "icao", characters.astype(np.uint8))


def _text(rows: UnknownOctets, span: BitSpan, kind: Kind, characters: Array) -> Guess:
    """Each text is spelled once. A row then names one, or repeats its target's last."""
    texts, which = np.unique(characters, axis=0, return_inverse=True)
    which, earlier = which.ravel(), rows.context.on_track
    is_new = (earlier == NO_ROW) | (which != which[earlier])
    repeating = _entropy(np.bincount(is_new[earlier != NO_ROW])) + _entropy(np.bincount(which[is_new]))
    naming = min(_entropy(np.bincount(which)), repeating) - _log_factorial(len(texts))
    counts = _counts(texts.T, 256)
    spelling = _entropy(counts).sum() + np.count_nonzero(counts) - len(counts)
    stating = _FIELD + _CHARACTER * characters.shape[1] + 2 * (span.bits % 16 > 0)
    return Guess(stating + rows.weight * (max(float(naming), 0) + spelling), span, kind)


def _log_factorial(count: int) -> float:
    """What it saves that values are listed in the order in which they first come."""
    return float(np.log2(np.arange(1, count + 1)).sum())


def _flag_costs(rows: UnknownOctets, flags: Array) -> Array:
    """Of each flag by itself, or as a change from an earlier row."""
    cost = alone = _entropy(_counts(flags, 2))
    for earlier in (rows.context.on_track, rows.context.in_turn):
        known = earlier != NO_ROW
        changes = (flags ^ flags[:, earlier])[:, known]
        steady = _entropy(_counts(changes, 2)) + alone * np.mean(~known) + 1
        cost = np.minimum(cost, np.where(2 * changes.sum(axis=1) < known.sum(), steady, inf))
    return np.where(alone > 0, _FLAG + rows.weight * (cost + log2(rows.count) / 2), 2 * _FLAG * flags[:, 0])


# Numbers


def _guesses(rows: UnknownOctets, spans: Sequence[BitSpan]) -> Iterator[Guess]:
    bit_costs, numbers = _flag_costs(rows, np.unpackbits(rows.octets, axis=1).T), list[Numbers]()
    with_fillers = defaultdict[bytes, list[BitSpan]](list)
    for span in spans:
        codes = rows.codes(span)
        if codes.min() == codes.max():
            if not span.is_octets:
                yield Guess(_stating(span, rows) + min(float(_size_cost(float(codes[0]))), span.bits), span, "constant")
            continue
        numbers += rows.numbers(span)
        if span.start // 8 == (span.end - 1) // 8:
            choosing = min(span.bits - 1, _SPREAD)
            yield Guess(_stating(span, rows) + choosing + bit_costs[span.start : span.end].sum(), span, "flags")
        elif span.is_octets and _FILLED[0] < (is_filler := _is_filler(codes, span.bits)).mean() < _FILLED[1]:
            with_fillers[is_filler.tobytes()].append(span)
    at_once = max(_CELLS // rows.count, 1)
    for first in range(0, len(numbers), at_once):
        yield from _priced(rows, numbers[first : first + at_once])
    for mask, own in with_fillers.items():
        is_filler = np.frombuffer(mask, bool)
        rest, marking = rows.part(np.flatnonzero(~is_filler), rows.weight), _flag_costs(rows, is_filler[None])[0]
        if rest.count > _FEWEST_TO_FIT and (numbers := [it for span in own for it in rest.numbers(span)]):
            yield from (it._replace(cost=it.cost + _FILLER + marking, has_filler=True) for it in _priced(rest, numbers))


def _is_filler(codes: Array, bits: int) -> Array:
    """The rows that have the commonest of the codes that senders put for "none"."""
    fillers = 0, (1 << bits) - 1, 1 << bits - 1, (1 << bits - 1) - 1
    return np.asarray(codes == max(fillers, key=lambda code: np.count_nonzero(codes == code)))


def _priced(rows: UnknownOctets, numbers: Sequence[Numbers]) -> Iterator[Guess]:
    """Each reading under its best model."""
    steps = np.array([it.steps for it in numbers])
    models, along_track = _models(rows, numbers, steps)
    costs = np.array([cost for _, cost in models])
    lines = _lines(rows, numbers, steps, along_track)
    for at, (it, best) in enumerate(zip(numbers, costs.argmin(axis=0), strict=True)):
        kind, price = models[best][0], float(costs[best, at])
        line_cost, line = lines.get(at, (inf, None))
        if line_cost < price:
            kind, price = "number", line_cost
        elif line and line.explained < _BEYOND_CHANCE:
            line = None
        may_be_wide = it.coding == "float" or kind == "counter" or (line and line.witness.is_time)
        if it.span.bits > _WIDEST_INTEGER and not may_be_wide:
            continue
        price += _stating(it.span, rows) + _CODINGS[it.coding] + _SIGNED * it.signed + rows.weight * it.rest
        if it.coding == "float":
            price -= _WIDTHS[it.span.bits] - _WIDTHS[32]
        yield Guess(price, it.span, kind, it.signed, it.coding, line)


def _models(rows: UnknownOctets, numbers: Sequence[Numbers], steps: Array) -> tuple[list[tuple[Kind, Array]], Array]:
    """The costs under the models that need no witness; and that of all but a target's first record, along its track."""
    context = rows.context
    # A plain integer may run over. Other codings get a period that no change reaches.
    turn = np.array([2.0**it.span.bits if it.coding == "binary" else 2.0**70 for it in numbers])[:, None]
    low, high = steps.min(axis=1), steps.max(axis=1)
    # Values that lie close together, far from 0, are more likely a constant and a narrower number.
    remoteness = _size_cost(np.maximum(np.maximum(low, -high), 0) / (high - low + 1))
    remoteness *= [0.5 if it.coding == "float" else 1 for it in numbers]
    one_value, along_track = np.log2(high - low + 1), np.full(len(steps), inf)
    models: list[tuple[Kind, Array]] = [
        ("number", remoteness + _SPREAD + rows.weight * _scatter_cost(steps)),
        ("code", remoteness + _SPREAD + rows.weight * _code_cost(steps, high - low)),
    ]
    links: tuple[tuple[Array, Kind, Kind], ...] = (
        (context.in_turn, "counter", "number"),
        (context.on_track, "track counter", "smooth"),
    )
    # A value may be a step from an earlier row: mostly the same step, as in a counter, or a small one.
    for earlier, counting, drifting in links:
        if (known := earlier != NO_ROW).sum() < 2:
            continue
        changes = steps - steps[:, earlier]
        changes -= turn * np.round(changes / turn)
        usual = _median(changes[:, known])
        unknown = np.sum(~known) * one_value
        if np.sum(~known) > 2:
            unknown = np.minimum(unknown, _scatter_cost(steps[:, ~known]) + _SPREAD)
        errors = changes[:, known] - usual[:, None]
        cost = _error_cost(errors)
        is_counter = (usual != 0) & (np.mean(errors == 0, axis=1) > 0.5)
        stating = remoteness / 2 + 2 * _size_cost(np.abs(usual) - 1) + _EXACT * ~errors.any(axis=1)
        models.append((counting, np.where(is_counter, stating, inf) + rows.weight * (cost + unknown)))
        if drifting == "smooth":  # it may also go on at the pace of its last step
            gaps = context.seconds - context.seconds[earlier]
            pace = np.where(gaps[earlier] > 0, np.nan_to_num(gaps / gaps[earlier], posinf=1), 1) * known[earlier]
            errors = (changes - changes[:, earlier] * pace)[:, known]
            along_track = cost = np.minimum(cost, _error_cost(errors))
        models.append((drifting, remoteness + _SPREAD + 1 + rows.weight * (cost + unknown)))
    return models, along_track


def _median(values: Array) -> Array:
    """Between two of the values, so that no value is sent for nothing."""
    middle = values.shape[1] // 2
    return np.asarray(np.ceil(np.sort(values, axis=1)[:, max(middle - 1, 0) : middle + 1].mean(axis=1)))


def _counts(classes: Array, size: int) -> Array:
    """How often each of `size` classes comes, in each row of the array."""
    places = classes.astype(np.intp) + size * np.arange(len(classes))[:, None]
    return np.bincount(places.ravel(), minlength=size * len(classes)).reshape(-1, size)


def _entropy(counts: Array) -> Array:
    """The bits that it takes to send the class of every record."""
    total = counts.sum(axis=-1)
    return np.asarray(total * np.log2(np.maximum(total, 1)) - (counts * np.log2(np.maximum(counts, 1))).sum(axis=-1))


def _class_cost(counts: Array) -> Array:
    """Of each record's class, and of how frequent each class is."""
    return np.asarray(_entropy(counts) + (np.log2(1 + counts) / 2 + 2 * (counts > 0)).sum(axis=-1))


def _code_cost(steps: Array, spread: Array) -> Array:
    """A list of the values that occur, and which of them each record has."""
    ranks = np.cumsum(np.diff(np.sort(steps, axis=1), axis=1, prepend=-inf) > 0, axis=1) - 1
    return np.asarray(_class_cost(_counts(ranks, steps.shape[1])) + (ranks[:, -1] + 1) * np.log2(spread + 1))


def _scatter_cost(steps: Array) -> Array:
    """Of values that owe nothing to each other: around their middle, or by a histogram."""
    count, low, high = steps.shape[1], steps.min(axis=1), steps.max(axis=1)
    cost = np.minimum(_error_cost(steps - _median(steps)[:, None]), count * np.log2(high - low + 1)) + log2(count)
    for bins in (8, 48):
        width = np.ceil((high - low + 1) / bins)
        counts = _counts(np.minimum((steps - low[:, None]) / width[:, None], bins - 1), bins)
        cost = np.minimum(cost, _class_cost(counts) + bins / 2 + count * np.log2(width))
    return np.asarray(cost)


_ERROR_CLASSES = 160  # two for each power of 2


def _error_cost(errors: Array, counted: Array | None = None, is_filler: Array | None = None) -> Array:
    """As a normal distribution, or by the order of magnitude of each, which lets a few be far out."""
    sizes = np.abs(np.round(errors)) if counted is None else np.abs(np.round(errors)) * counted
    count = np.full(len(errors), errors.shape[1]) if counted is None else counted.sum(axis=1)
    variance = np.einsum("ij,ij->i", sizes, sizes) / np.maximum(count, 1)
    normal = count * np.log2(tau * e * (variance + 1 / 12)) / 2
    fractions, powers = np.frexp(sizes)
    classes = np.minimum(2 * powers + (fractions >= 0.75), _ERROR_CLASSES - 1)
    if is_filler is not None:
        classes[is_filler & (sizes > 0)] = 1  # which no size has
    counts = _counts(classes, _ERROR_CLASSES)
    counts[:, 0] -= errors.shape[1] - count
    powers = np.arange(_ERROR_CLASSES) // 2
    within = counts @ np.where(powers > 0, np.maximum(powers - 1, 1), 0)
    return np.where(variance > 0, np.minimum(normal, _class_cost(counts) + within), 0)


# Numbers that follow a witness


def _likely_pairs(steps: Array, values: Array) -> tuple[Array, Array]:
    """Readings, each with the few witnesses that explain most of it."""
    has = np.isfinite(values).astype(float)
    count = np.maximum(has.sum(axis=1), 1)
    centred = np.nan_to_num(values - (np.nansum(values, axis=1) / count)[:, None])
    steps = steps - steps.mean(axis=1)[:, None]
    variances = steps**2 @ has.T - (steps @ has.T) ** 2 / count
    explained = np.nan_to_num((steps @ centred.T) ** 2 / variances / (centred**2).sum(axis=1), posinf=0)
    saving = -count * np.log2(np.maximum(1 - explained, 1e-15)) / 2
    saving[(explained < _LEAST_EXPLAINED) | (count < _FEWEST_TO_FIT)] = 0
    best = np.argsort(-saving, axis=1, kind="stable")[:, :_WITNESSES_TRIED]
    readings, ranks = np.nonzero(np.take_along_axis(saving, best, axis=1) > _WITNESS + _SPREAD)
    return readings, best[readings, ranks]


class _LineFit(NamedTuple):
    """Steps are `slope` times the witness's distance from `middle`, plus `mean`."""

    slope: Array
    middle: Array
    mean: Array
    error: Array
    spread: Array


def _fit(steps: Array, values: Array, usable: Array) -> _LineFit:
    """Least squares, again and again without the records that lie far off."""
    kept = usable
    for _ in range(_FITTING_ROUNDS):
        count = np.maximum(kept.sum(axis=1), 1)
        middle, mean = (values * kept).sum(axis=1) / count, (steps * kept).sum(axis=1) / count
        across, up = values - middle[:, None], steps - mean[:, None]
        variance = (across**2 * kept).sum(axis=1)
        slope = np.nan_to_num((across * up * kept).sum(axis=1) / variance)
        errors = np.abs(up - slope[:, None] * across)
        error = (errors * kept).sum(axis=1) / count
        kept = usable & (errors <= _FAR_OFF * error[:, None] + 0.5)
    return _LineFit(slope, middle, mean, error, np.abs(slope) * np.sqrt(variance / count))


def _lines(
    rows: UnknownOctets, numbers: Sequence[Numbers], steps: Array, along_track: Array
) -> dict[int, tuple[float, LinearLaw]]:
    """The cheapest line of each reading that has one. `along_track` is the cost of all but a target's first record."""
    context = rows.context
    readings, witnesses = _likely_pairs(steps, context.values)
    steps, values = steps[readings], context.values[witnesses]
    has, values = np.isfinite(values), np.nan_to_num(values)
    # Where the witness is absent or not valid, a sender puts some filler.
    filler = np.where(has.all(axis=1), 0, steps[np.arange(len(steps)), has.argmin(axis=1)])[:, None]
    is_filler = steps == filler
    fit = _fit(steps, values, has & ~is_filler)
    sizes = np.array([numbers[at].step for at in readings])
    lsbs = _nearest_lsbs([context.witnesses[at] for at in witnesses], sizes, fit, has.sum(axis=1))
    slope = 1 / np.array([lsb.size for lsb in lsbs]) / sizes
    zero = fit.mean - slope * fit.middle
    errors = steps - fit.mean[:, None] - fit.slope[:, None] * (values - fit.middle[:, None])
    # A sender rounds, or cuts off: half a step.
    exact = _error_cost(steps - slope[:, None] * values - np.round(2 * zero)[:, None] / 2 - 1e-6, has, is_filler)
    # Or it measures by itself. Its error may then stay with a target, as a bias does.
    earlier = context.on_track
    biases = np.where(has[:, earlier] & ~is_filler[:, earlier] & (earlier != NO_ROW), errors[:, earlier], 0)
    loose = np.minimum(_error_cost(errors, has, is_filler), _error_cost(errors - biases, has, is_filler) + 1)
    loose = np.minimum(loose, along_track[readings] + _error_cost(errors, has & (earlier == NO_ROW)) + _SPREAD)
    exact = rows.weight * exact + np.where(fit.error > _ROUNDING, _SPREAD, _EXACT)
    costs = np.minimum(exact, rows.weight * loose + _SPREAD)
    costs += _WITNESS + rows.weight * _error_cost(steps - filler, ~has)
    found: dict[int, tuple[float, LinearLaw]] = {}
    for pair, (at, lsb) in enumerate(zip(readings.tolist(), lsbs, strict=True)):
        witness, error, spread = context.witnesses[witnesses[pair]], float(fit.error[pair]), float(fit.spread[pair])
        if not spread:
            continue
        offset = float(zero[pair]) if abs(zero[pair]) > 1 + 2 * error + spread / 10 else 0
        offset_cost = _OFFSET + 2 * log2(1 + abs(offset) / spread / 4) if offset else 0
        if numbers[at].coding == "float":  # its exponent takes care of its size
            offset_cost = min(offset_cost, _OFFSET)
        if not isinstance(witness.content, Integer | Quantity) and (offset or lsb.lsb != 1):
            continue  # a code can be copied, but not scaled
        if offset and witness.is_time:
            offset_cost = min(offset_cost, _epoch_cost(offset / slope[pair]))
        offset_cost += _SAME_WIDTH * (witness.bits == numbers[at].span.bits and not witness.unit)
        if (cost := float(costs[pair]) + lsb.cost + offset_cost) < found.get(at, (inf,))[0]:
            in_unit = float(lsb.lsb) * sizes[pair]
            explained = spread**2 / (spread**2 + (1.25 * error) ** 2)
            found[at] = cost, LinearLaw(witness, lsb, -offset * in_unit, abs(error * in_unit), explained)
    return found


def _epoch_cost(seconds: float) -> float:
    """A time that counts from an epoch is whole days ahead of the time of day, give or take some leap seconds."""
    if abs(within_half_a_day(seconds)) < _LEAP_SECONDS:
        return 0
    return _OFFSET if UNIX_TIMES[0] < seconds < UNIX_TIMES[1] else inf


def _nearest_lsbs(witnesses: Sequence[KnownValue], sizes: Array, fit: _LineFit, counts: Array) -> list[Lsb]:
    """The most usual LSB that each slope allows, or else the fitted one."""
    fitted = np.nan_to_num(1 / fit.slope / sizes, posinf=1, neginf=1)
    roughness = np.nan_to_num(fit.error / fit.spread)
    leeway = np.maximum(5 * roughness / np.sqrt(counts), np.minimum(2 * roughness, _LSB_LEEWAY)) + 1e-7
    found = {}
    for witness in {id(it): it for it in witnesses}.values():
        pairs = np.flatnonzero([it is witness for it in witnesses])
        lsbs = usual_lsbs(witness.unit, witness.content.lsb if isinstance(witness.content, Quantity) else Fraction(1))
        misses = np.log(np.abs(fitted[pairs, None] / [lsb.size for lsb in lsbs])) / leeway[pairs, None]
        costs = np.where(np.abs(misses) < 1, [lsb.cost for lsb in lsbs] + 3 * misses**2, inf)
        for pair, row in zip(pairs, costs, strict=True):
            lsb, size = lsbs[row.argmin()], float(fitted[pair])
            is_usual = row.min() < _FITTED and size > 0
            found[pair] = lsb if is_usual else Lsb(size, _FITTED, Fraction(f"{size:.4g}"), witness.unit)
    return [found[pair] for pair in sorted(found)]
