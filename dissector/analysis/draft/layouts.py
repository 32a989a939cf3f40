"""Guesses the layout of octets that have none, from how they behave in many records.

Octets of one size are cut into fields by search.py. Where the size varies, something in them must say how long they
are: a count, an indicator or FX bits. The first such form that fits every record is taken.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from fractions import Fraction
from itertools import groupby, islice, product
from math import floor, log10
from typing import NamedTuple

import numpy as np

from dissector.analysis.draft.search import UNIX_TIMES, BitSpan, Guess, LinearLaw, UnknownOctets, best_fields
from dissector.analysis.draft.witnesses import NO_ROW, Array, Witnesses, context_of
from dissector.analysis.facts import Site
from dissector.capture.payload import DAY
from dissector.codec.record import Record
from dissector.layout.content import Coding, Content, Integer, Quantity, Raw, Text
from dissector.layout.meaning import unit_suffix
from dissector.layout.model import Compound, Element, Extended, Field, Group, Layout, Repetitive, Spare
from dissector.layout.values import converter
from dissector.text import counted

FEWEST_ROWS = 12
MOST_ROWS = 1000
_ROWS_IN_TURN = 800
_LONGEST_HEAD = 16  # octets before a count or an indicator
_MOST_SPLITS = 40  # ways to share octets among parts that always come together
_MOST_CODES_LISTED = 8
_CLOSELY, _LOOSELY = 0.98, 0.5  # the shares of its variance by which a number is its witness, or only goes with it
_FLOAT = Quantity(Fraction(1), "", True, coding="float")
_CODING_WORDS = {"magnitude": "sign and magnitude", "bcd": "BCD", "float": "an IEEE float"}


class Draft(NamedTuple):
    """The guesses are in the `sentences` even where no layout can hold them."""

    layout: Layout | None
    sentences: list[str]


def telling_rows(rows: Sequence[bytes]) -> list[int]:
    """At most MOST_ROWS. The first ones, since a counter needs neighbours, and later ones with a new size or bit."""
    chosen, changes = [], dict[tuple[int, bytes], tuple[int, int]]()
    is_fixed = len(set(map(len, rows))) == 1
    for number, row in enumerate(rows):
        shape, code = (len(row), b"" if is_fixed else row[:1]), int.from_bytes(row)
        first, changed = changes.get(shape, (code, 0))
        if number < _ROWS_IN_TURN or shape not in changes or (first ^ code) & ~changed:
            chosen.append(number)
        changes[shape] = first, changed | first ^ code
    return chosen[:MOST_ROWS]


def draft(found: Sequence[tuple[bytes, Record]], site: Site | None = None) -> Draft:
    """Each row is unknown octets and the record that holds them, in the order sent."""
    if not (rows := [octets for octets, _ in found[:MOST_ROWS]]) or not any(rows):
        return Draft(None, [])
    sizes = set(map(len, rows))
    if len(rows) < FEWEST_ROWS:
        layout = Element(8 * len(rows[0])) if len(sizes) == 1 else None
        return Draft(layout, [f"It takes {FEWEST_ROWS} records to guess at its fields."])
    with np.errstate(all="ignore"):  # NaN stands for what a record lacks
        best = _any_form(rows, context_of([record for _, record in found[:MOST_ROWS]], site))
    if not best:
        varies = f"Its size varies from {min(sizes)} to {max(sizes)} octets, and no count or indicator says how."
        return Draft(None, [f"{varies} So its fields were not guessed."])
    sentences = [f"Guess: {sentence}." for sentence in best.sentences]
    if not best.layout:
        sentences.append("No definition can put fixed fields beside a part whose size varies, so it stays octets.")
    return best._replace(sentences=sentences)


def _any_form(rows: Sequence[bytes], context: Witnesses) -> Draft | None:
    """Fixed fields, or a form whose size varies, perhaps after a head of fixed fields."""
    if len(set(map(len, rows))) == 1:
        return _fixed(rows, context)
    for head in range(min(_LONGEST_HEAD + 1, *map(len, rows))):
        rest = [row[head:] for row in rows]
        forms = [*_lists(rest, context), *_extended(rest, context)]
        if not any(it.layout for it in forms):
            forms += _indicated(rest, context)
        if forms:
            best = min(forms, key=lambda it: not it.layout)
            if not head:
                return best
            before = _fixed([row[:head] for row in rows], context)
            return Draft(None, [*before.sentences, *_within(f"after octet {head}", best)])
    return None


def _within(place: str, part: Draft) -> list[str]:
    return [f"{place}, {sentence}" for sentence in part.sentences]


def _lists(rows: Sequence[bytes], context: Witnesses) -> Iterator[Draft]:
    """A count, entries of one size, and perhaps a tail."""
    shortest, longest = min(rows, key=len), max(rows, key=len)
    for count_octets in (1, 2):
        counts = [int.from_bytes(row[:count_octets]) for row in rows]
        more = int.from_bytes(longest[:count_octets]) - int.from_bytes(shortest[:count_octets])
        size = (len(longest) - len(shortest)) // more if more > 0 else 0
        tails = {len(row) - count_octets - size * count for row, count in zip(rows, counts, strict=True)}
        if size and len(tails) == 1 and (tail := tails.pop()) >= 0:
            entries = [row[at : at + size] for row in rows for at in range(count_octets, len(row) - tail, size)]
            owners = np.repeat(np.arange(len(rows)), counts)
            entry = _fixed(entries[:MOST_ROWS], context.of(owners[:MOST_ROWS]))
            assert entry.layout
            sentences = [f"a count, then entries of {counted(size, 'octet')}", *_within("in each entry", entry)]
            if tail:
                sentences += _within("after the entries", _fixed([row[-tail:] for row in rows], context))
            yield Draft(None if tail else Repetitive(entry.layout, count_octets), sentences)


def _chain_length(row: bytes) -> int:
    """The octets up to the first whose FX bit is 0, or more than the row has."""
    return next((at for at, octet in enumerate(row) if not octet & 1), len(row)) + 1


def _extended(rows: Sequence[bytes], context: Witnesses) -> Iterator[Draft]:
    if all(_chain_length(row) == len(row) for row in rows):
        extents, sentences = [], ["octets that each end in an FX bit"]
        names = Counter[str]()
        for at in range(max(map(len, rows))):
            having = np.flatnonzero([len(row) > at for row in rows])
            extent = _fixed([rows[row][at : at + 1] for row in having.tolist()], context.of(having), 7, names)
            assert isinstance(extent.layout, Group)
            extents.append(extent.layout)
            sentences += [sentence.replace("octet 1", f"octet {at + 1}", 1) for sentence in extent.sentences]
        yield Draft(Extended(tuple(extents)), sentences)


def _indicated(rows: Sequence[bytes], context: Witnesses) -> Iterator[Draft]:
    """An indicator, then a part for each bit that is set. The first kind of indicator that fits is taken."""
    for fixed_octets in (0, 1, 2):
        starts = [fixed_octets or _chain_length(row) for row in rows]
        totals = np.array([len(row) - start for row, start in zip(rows, starts, strict=True)])
        flags = _matrix([row[:start].ljust(max(starts), b"\0") for row, start in zip(rows, starts, strict=True)])
        present = np.unpackbits(flags[:, :, None], axis=2, count=8 if fixed_octets else 7).reshape(len(rows), -1)
        if totals.min() < 0 or not present.any():
            continue
        bodies = [row[start:] for row, start in zip(rows, starts, strict=True)]
        splits = list(islice(_part_sizes(present.astype(int), totals), _MOST_SPLITS))
        if len(splits) > 1:
            splits = [min(splits, key=lambda sizes: _rough_cost(_parts(bodies, present, sizes), context))]
        for sizes in splits:
            slots: list[Field | None] = [None] * (np.flatnonzero(present.any(axis=0))[-1] + 1)
            sentences = ["an indicator, then a part for each of its bits that is set"]
            for slot, (having, octets) in _parts(bodies, present, sizes).items():
                if not (part := _any_form(octets, context.of(having))) or not part.layout:
                    break
                slots[slot] = Field(f"SUB{slot + 1}", "Guess: an optional part", part.layout)
                sentences += _within(f"in SUB{slot + 1}", part)
            else:
                yield Draft(Compound(tuple(slots), fixed_octets), sentences)
                return


def _part_sizes(present: Array, totals: Array) -> Iterator[Array]:
    """The size of each part in each row, in every way that gives the rows their totals. One part's size may vary."""
    for varying in (None, *np.flatnonzero(present.any(axis=0) & ~present.all(axis=0))):
        plain = np.ones(len(totals), bool) if varying is None else present[:, varying] == 0
        others = [slot for slot in np.flatnonzero(present.any(axis=0)) if slot != varying]
        # Each row without the varying part says that the sizes of its parts add up to its total.
        equations = np.unique(np.column_stack([present[plain][:, others], totals[plain]]), axis=0)
        factors, sums = equations[:, :-1], equations[:, -1]
        is_contradictory = len(np.unique(factors, axis=0)) < len(equations)
        if is_contradictory or not factors.any(axis=0).all():
            continue
        for solution in _solutions(factors, sums):
            sizes = np.zeros_like(present)
            sizes[:, others] = present[:, others] * solution
            if varying is not None:
                sizes[:, varying] = totals - sizes.sum(axis=1)
            if ((sizes > 0) == present).all():
                yield sizes
        if varying is None:  # the same parts always make the same total, so none varies
            return


def _solutions(factors: Array, totals: Array) -> Iterator[Array]:
    """In whole numbers from 1. Unknowns that the others leave open are tried in turn."""
    bound: list[int] = []
    for unknown in range(factors.shape[1]):
        if np.linalg.matrix_rank(factors[:, [*bound, unknown]]) > len(bound):
            bound.append(unknown)
    free = [unknown for unknown in range(factors.shape[1]) if unknown not in bound]
    room, inverse = totals - factors.sum(axis=1), np.linalg.pinv(factors[:, bound])
    choices = product(*(range(1, room[factors[:, unknown] > 0].min() + 2) for unknown in free))
    for choice in islice(choices, _MOST_SPLITS**2):
        solution = np.zeros(factors.shape[1], int)
        solution[free] = choice
        solution[bound] = np.round(inverse @ (totals - factors @ solution))
        if (solution > 0).all() and (factors @ solution == totals).all():
            yield solution


Parts = dict[int, tuple[Array, list[bytes]]]  # by slot: the rows that have it, and its octets in each


def _parts(bodies: Sequence[bytes], present: Array, sizes: Array) -> Parts:
    ends, found = sizes.cumsum(axis=1), Parts()
    for slot in np.flatnonzero(present.any(axis=0)).tolist():
        having = np.flatnonzero(present[:, slot])
        spans = ((row, ends[row, slot] - sizes[row, slot], ends[row, slot]) for row in having.tolist())
        found[slot] = having, [bodies[row][start:end] for row, start, end in spans]
    return found


def _rough_cost(parts: Parts, context: Witnesses) -> float:
    """In whole octets, and on the first rows."""
    cost = 0.0
    for having, octets in parts.values():
        size, count = min(map(len, octets)), int(np.sum(having < MOST_ROWS // 8)) or 1
        rows = UnknownOctets(_matrix([it[:size] for it in octets[:count]]), context.of(having[:count]), 8 * size)
        cost += best_fields(rows, within_octets=False)[0] + 8 * sum(len(it) - size for it in octets[:count])
    return cost


def _matrix(rows: Sequence[bytes]) -> Array:
    return np.frombuffer(b"".join(rows), np.uint8).reshape(len(rows), -1)


# From guesses to fields


def _fixed(octets: Sequence[bytes], context: Witnesses, bits: int = 0, names: Counter[str] | None = None) -> Draft:
    """`bits` is for rows that end in an FX bit. `names` counts the fields of each name so far."""
    rows = UnknownOctets(_matrix(octets), context, bits or 8 * len(octets[0]))
    guesses = best_fields(rows)[1] if rows.count >= FEWEST_ROWS else [Guess(0, BitSpan(0, rows.bits), "noise")]
    names = Counter() if names is None else names
    parts: list[Field | Spare] = []
    sentences, words_reversed = [], []
    for first, end, is_reversed, word in sorted(_words(rows, guesses), key=lambda it: it[0]):
        if is_reversed and len(word) > 1:
            words_reversed.append((first, end))
        at = 8 * first
        for guess in (single for it in word for single in _flags_apart(rows, it)):
            name, words, element = _described(rows.unfilled(guess), guess)
            if guess.has_filler:
                words += "; some records have a filler instead"
            place = _place(at, at + element.bits)
            if is_reversed and len(word) > 1:
                top = 8 * end - at
                place = f"{_place(8 * first, 8 * end)}, little-endian, {_bit_range(top, top - element.bits + 1)}"
            elif is_reversed:
                element, words = replace(element, little_endian=True), f"little-endian, {words}"
            at += element.bits
            if name:
                names[name] += 1
                parts.append(Field(f"{name}{names[name]}", f"Guess: {words}", element))
                sentences.append(f"{place}: {words}")
            else:
                parts.append(Spare(element.bits))
    return Draft(Group(tuple(parts), little_endian=tuple(words_reversed)), sentences)


def _words(rows: UnknownOctets, guesses: Sequence[Guess]) -> Iterator[tuple[int, int, bool, list[Guess]]]:
    """The guesses that fill whole octets together: the first octet, the end, and whether those are little-endian."""
    word = []
    for guess in guesses:
        word.append(guess)
        if (bits := sum(it.span.bits for it in word)) % 8 == 0 or guess is guesses[-1]:
            size, span = (bits + 7) // 8, word[0].span
            is_reversed = size > 1 and any(it.span.mirrored for it in word)
            first = rows.bits // 8 - span.start // 8 - size if span.mirrored else span.start // 8
            if is_reversed and not span.mirrored:  # it begins with bits of one octet, which is the last that is sent
                first -= size - 1
            yield first, first + size, is_reversed, word
            word = []


def _flags_apart(rows: UnknownOctets, guess: Guess) -> Iterator[Guess]:
    if guess.kind != "flags":
        yield guess
        return
    bits = [guess.span._replace(start=bit, end=bit + 1) for bit in range(guess.span.start, guess.span.end)]
    for is_used, run in groupby(bits, key=lambda bit: bool(rows.codes(bit).any())):
        spans = list(run)
        for span in spans if is_used else [spans[0]._replace(end=spans[-1].end)]:
            yield guess._replace(span=span, kind="flags" if is_used else "constant")


def _place(start: int, end: int) -> str:
    first, last = start // 8 + 1, (end - 1) // 8 + 1
    top, bottom = 8 - start % 8, 8 - (end - 1) % 8
    if (top, bottom) == (8, 1):
        return f"octet {first}" if first == last else f"octets {first} to {last}"
    if first == last:
        return f"octet {first}, {_bit_range(top, bottom)}"
    return f"octet {first}, bit {top}, to octet {last}, bit {bottom}"


def _bit_range(top: int, bottom: int) -> str:
    return f"bit {top}" if top == bottom else f"bits {top} to {bottom}"


def _described(rows: UnknownOctets, guess: Guess) -> tuple[str, str, Element]:
    """A name, or none for spare bits; words; and the element, big-endian."""
    span, kind = guess.span, guess.kind
    if kind == "noise":
        return "OPAQUE", "no pattern" if rows.count >= FEWEST_ROWS else "too rare to tell", Element(span.bits)
    octets = rows.octets[0, span.start // 8 : span.end // 8].tobytes()  # of the first row
    if kind in ("ascii", "icao"):
        element = Element(span.bits, Text("ascii" if kind == "ascii" else "icao"))
        return "TEXT", f"text, such as {converter(element)(int.from_bytes(octets))!r}", element
    if kind == "constant":
        value = int.from_bytes(octets) if span.is_octets else int(rows.codes(span)[0])
        words = f"always 0x{octets.hex()}" if span.bits > 8 and span.is_octets else f"always {value}"
        return "CONSTANT" if value or span.is_octets else "", words, Element(span.bits)
    if span.bits == 1:
        return "FLAG", f"a flag, set in {rows.codes(span).mean():.0%} of the records", Element(1)
    sign = _CODING_WORDS.get(guess.coding) or ("signed" if guess.signed else "unsigned")
    content: Content = Integer(guess.signed, coding=guess.coding) if guess.coding != "float" else _FLOAT
    if kind in ("counter", "track counter"):
        whose = "record" if kind == "counter" else "report of a target"
        words = f"a counter, which steps with each {whose}" + ("" if guess.coding == "binary" else f", in {sign}")
        return "COUNTER", words, Element(span.bits, content)
    if guess.line and _gives_a_unit(guess.line, guess.coding):
        return _follower(rows, guess, guess.line)
    reading = next(it for it in rows.numbers(span) if (it.signed, it.coding) == (guess.signed, guess.coding))
    values = np.unique(reading.steps * reading.step)
    if kind != "smooth" and len(values) <= _MOST_CODES_LISTED and 3 * len(values) <= rows.count:
        words = f"one of {', '.join(f'{value:.10g}' for value in values)}"
        return "CODE", words, Element(span.bits, Raw() if content == Integer() else content)
    digits = 7 if guess.coding == "float" else 20
    words = f"a number, {sign}, {values[0]:.{digits}g} to {values[-1]:.{digits}g}"
    if guess.line and guess.line.explained >= _LOOSELY:
        words += f", that {'rises' if guess.line.lsb.lsb > 0 else 'falls'} with {guess.line.witness.words}"
    elif kind == "smooth":
        earlier = rows.context.on_track
        is_steady = (reading.steps == reading.steps[earlier])[earlier != NO_ROW].all()
        words += ", that stays with its target" if is_steady else ", that changes little along a track"
    return "NUMBER", words, Element(span.bits, content)


def _gives_a_unit(line: LinearLaw, coding: Coding) -> bool:
    """A line whose slope and zero both had to be fitted may be of something else that only goes with the witness."""
    is_doubtful = line.is_fitted and (line.zero or coding == "float")
    return line.explained >= _CLOSELY and not is_doubtful and bool(line.witness.unit or line.lsb.lsb == 1)


def _follower(rows: UnknownOctets, guess: Guess, line: LinearLaw) -> tuple[str, str, Element]:
    """As `_described`, for a number that follows a witness."""
    witness, bits, lsb, unit = line.witness, guess.span.bits, line.lsb.lsb, line.lsb.unit
    # If the sign bit is never set, the witness tells whether there is one.
    may_be_negative = isinstance(witness.content, Integer | Quantity) and witness.content.signed and not line.zero
    is_unused = guess.coding == "binary" and not (rows.codes(guess.span) >> bits - 1).any()
    signed = guess.signed or (may_be_negative and is_unused)
    sign = _CODING_WORDS.get(guess.coding) or ("signed" if signed else "unsigned")
    name = "TIME" if witness.is_time else f"{witness.name}_"
    if not unit and guess.coding != "float":
        content: Content = Integer(signed, coding=guess.coding)
        if isinstance(witness.content, Text) and not line.zero + line.error and bits % 12 == 0 and not signed:
            content = witness.content
        words = f"follows {witness.words}: {sign}" if line.zero or line.error > 0.1 else f"a copy of {witness.words}"
        return name, words, Element(bits, content)
    is_binary = lsb.denominator > 1 and lsb.denominator.bit_count() == 1
    step = f"{lsb}" if is_binary else f"{float(lsb):g}"
    if unit == "°" and (turn := 360 / lsb).denominator == 1 and turn.numerator.bit_count() == 1:
        step = f"360/2^{turn.numerator.bit_length() - 1}"
    words = f"follows {witness.words}: {sign}, LSB {'about ' if line.is_fitted else ''}{step}{unit_suffix(unit)}"
    offset = Fraction(0)
    if witness.is_time and -line.zero > DAY:
        words += ", counted from an epoch"
        if UNIX_TIMES[0] < -line.zero < UNIX_TIMES[1]:
            words += f": as Unix time it is of {datetime.fromtimestamp(round(-line.zero / DAY) * DAY, UTC):%Y-%m-%d}"
    elif line.zero:
        offset = Fraction(f"{round(line.zero, -floor(log10(max(line.error, abs(float(lsb)))))):.12g}")
        words += f", counted from {float(offset):.12g}{unit_suffix(unit)}"
    content = Quantity(lsb, unit, signed, coding=guess.coding, offset=offset)
    return name, words, Element(bits, content, "clock" if witness.is_time and not line.zero else None)
