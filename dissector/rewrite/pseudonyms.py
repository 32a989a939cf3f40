"""Where the identities and longitudes of a unit lie, and the keyed pseudonyms that they get.

definitions/identities.py says which fields those are. Each kind of identity has one cycle through all of its values,
and a value becomes the next one. So no two values share a pseudonym, none keeps its own, and each pseudonym is valid
where its value was.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import lru_cache
from hashlib import blake2b, shake_256
from math import prod
from string import ascii_lowercase, ascii_uppercase, digits, octdigits

from dissector.analysis.diagnose.dialect import Node
from dissector.definitions.identities import (
    COMMON_SQUAWKS,
    FLIGHT_IDS,
    REGISTER_BITS,
    Identity,
    Secret,
    advisory_secrets,
    identity_of,
    is_latitude,
    register_secrets,
)
from dissector.layout.content import BITS_PER_CHARACTER, Text
from dissector.layout.model import Element, Field, Group
from dissector.layout.paths import places_in
from dissector.layout.traversal import descendants, selectors
from dissector.layout.values import ICAO_CHARACTERS, ICAO_FILL

SQUAWK_BITS, SENSOR_BITS = 12, 16
_BITS_WHEN_JOINED = {"sensor": SENSOR_BITS, "squawk": SQUAWK_BITS}

_ROUNDS = 10  # of the Feistel network, as in NIST's FF1
_MOST_LISTED = 1 << 14  # values of a cycle that is kept as a table
_WIDEST_LISTED_SQUAWK = 16  # bits. A vendor's own field may have any number.
_LOT_OCTETS = 8
_KEPT = 1 << 16

# A character becomes another of its alphabet, so that a legal callsign stays legal, and an illegal one illegal.
_SIGNS = "".join(char for char in ICAO_CHARACTERS if not char.isalnum() and char not in ICAO_FILL)
_OTHERS = "".join(sorted(set(map(chr, range(1, 256))) - {*ICAO_CHARACTERS, *ascii_lowercase}))
_ALPHABETS = {char: it for it in (ascii_uppercase, ascii_lowercase, digits, _SIGNS, _OTHERS) for char in it}

_REGISTER_KINDS = ("register", "advisory")
_SHORT_BITS = 5  # of a Mode 1 code and a national origin, which also have a longer form
_MODE1_DIGITS = 0o7300  # where the extended code has the bits of the short one

# The shift is whole steps of the coarsest longitude that ASTERIX has, so that no position is rounded.
_LONGITUDE_STEP = 180 / 2**23
_LEAST_SHIFT = 10  # degrees
_GOLDEN = 0.618  # steps of this share of a circle leave the smallest gaps


@lru_cache(4096)
def secrets_of(unit: Node) -> list[tuple[str, Secret]]:
    """By path. SAC and SIC are one, and so are the digits of a code."""
    all_but_fx = [(unit.path, Secret("unknown", Element(unit.fixed.bits), unit.bits - unit.fixed.bits))]
    if selectors(unit.fixed) and _has_secret_in_another_branch(unit):
        return all_but_fx  # which branch of a case a record has is not worked out
    found: list[tuple[str, Secret]] = []
    for path, leaf in unit.leaves.items():
        if not (kind := identity_of(path, leaf.element)):
            continue
        last = found[-1][1] if found else None
        follows_on = last and last.kind == kind and last.shift == leaf.shift + leaf.element.bits
        if last and follows_on and last.element.bits < _BITS_WHEN_JOINED.get(kind, 0):
            found[-1] = unit.path, Secret(kind, Element(last.element.bits + leaf.element.bits), leaf.shift)
        else:
            found.append((path, Secret(kind, leaf.element, leaf.shift)))
    # A vendor may declare a register over fields that look harmless.
    has_register = any(isinstance(it, Element | Group) and it.overlays for it in descendants(unit.layout))
    return all_but_fx if has_register and not any(it.kind in _REGISTER_KINDS for _, it in found) else found


def _has_secret_in_another_branch(unit: Node) -> bool:
    """The unit's leaves are those of one branch of each of its cases."""
    for place in places_in(Field(unit.name, "", unit.layout)):
        path = ".".join((unit.path, *place.names[1:]))
        own = unit.leaves[path].element if path in unit.leaves else None
        others = [it for it in place.elements if isinstance(it, Element) and it is not own]
        if not place.in_overlay and any(identity_of(path, element) for element in others):
            return True
    return False


def secrets_in(unit: Node, bits: int) -> Iterator[tuple[str, Secret]]:
    """With those in its register."""
    below = unit.bits - REGISTER_BITS  # the bits of a register's address
    for path, secret in secrets_of(unit):
        if secret.kind not in _REGISTER_KINDS:
            yield path, secret
        elif below not in (0, 8):
            yield path, secret._replace(kind="unknown")
        else:
            content, address = bits >> below, bits & 0xFF if below else None
            name = path if address is None else f"register {address >> 4:X},{address & 15:X} in {unit.path}"
            inner = advisory_secrets(content) if secret.kind == "advisory" else register_secrets(content, address)
            yield from ((name, it._replace(shift=it.shift + below)) for it in inner)


def is_filler(unit: Node, bits: int, longitude: Secret, is_doubted: bool = False) -> bool:
    """Whether a longitude stands for none. Anyone can guess such a value, so that moving it would tell the shift."""
    code, sign = longitude.code(bits), 1 << longitude.element.bits - 1
    is_copy = any(is_latitude(path) and leaf.code(bits) == code for path, leaf in unit.leaves.items())
    if is_doubted:
        return is_copy or not code
    return is_copy and code in (0, sign - 1, sign, 2 * sign - 1)  # zero, the two ends, and all bits set


class KeyedPseudonyms:
    """A short code may by chance get a pseudonym that is another's true code, unless that is among those to `avoid`.

    `met` collects the short codes that were asked for, in the form that `avoid` takes.
    """

    def __init__(self, key: bytes, avoid: Mapping[Hashable, set[int]] | None = None) -> None:
        self._key, self._avoid = blake2b(key).digest(), avoid or {}
        self.met: defaultdict[Hashable, set[int]] = defaultdict(set)
        self._tables: dict[Hashable, dict[int, int]] = {}
        self.text = lru_cache(_KEPT)(self._text)
        self._next = lru_cache(_KEPT)(self._next_in_cycle)

    def field(self, kind: Identity, element: Element, code: int) -> int | None:
        """For an element of any form. None for text that is not whole characters."""
        form = element.content.kind if isinstance(element.content, Text) else None
        if kind not in ("name", "prose") and form != "ascii":
            return self.code(kind, code, element.bits)
        size = BITS_PER_CHARACTER["ascii" if form == "ascii" else "icao"]
        if element.bits % size:
            return None
        codes = [code >> shift & (1 << size) - 1 for shift in range(element.bits - size, -1, -size)]
        text = "".join(chr(it) if form == "ascii" else ICAO_CHARACTERS[it] for it in codes)
        if kind == "prose":  # a pseudonym for each letter would be a cipher that a child can break
            text = "".join(char if char in " \0" else "X" for char in text)
        elif kind == "squawk" and set(text) <= set(octdigits) and len(text) == SQUAWK_BITS // 3:
            text = f"{self.code(kind, int(text, 8), SQUAWK_BITS):04o}"
        else:
            text = self.text(text)
        return sum(ord(char) % (1 << size) << size * place for place, char in enumerate(reversed(text)))

    def code(self, kind: Identity, code: int, bits: int) -> int:
        """0 means "none" in every kind, and stays."""
        size = 1 << bits
        if not code or (kind == "address" and code == size - 1) or (kind == "squawk" and code in COMMON_SQUAWKS):
            return code
        if kind == "squawk" and bits <= _WIDEST_LISTED_SQUAWK:  # one that ends in 00 is not discrete, and stays so
            is_shared = code % 0o100 == 0
            others = (it for it in range(size) if it not in COMMON_SQUAWKS and (it % 0o100 == 0) == is_shared)
            return self._listed((kind, bits, is_shared), code, others)
        if kind == "mode1" and bits == 12:
            return self._extended_mode1(code)
        low, high = _range_around(kind, code, size)
        if high - low <= _MOST_LISTED:
            return self._listed((kind, low, high), code, range(low, high))
        return low + self._next((kind, low, high), code - low, high - low)

    def octets(self, address: bytes) -> bytes:
        """For IP and MAC addresses."""
        return self._next("network", int.from_bytes(address), 1 << 8 * len(address)).to_bytes(len(address))

    def shift(self, attempt: int) -> float:
        """Degrees east. A fault may not show at every longitude, so later attempts spread round the earth."""
        span = round((360 - 2 * _LEAST_SHIFT) / _LONGITUDE_STEP)
        steps = (self._hash("shift") + round(attempt * _GOLDEN * span)) % span
        return (round(_LEAST_SHIFT / _LONGITUDE_STEP) + steps) * _LONGITUDE_STEP

    def _text(self, text: str) -> str:
        """Spaces stay where they are, and those at the end don't count."""
        word = text.rstrip(ICAO_FILL + "\0")
        alphabets = [_ALPHABETS.get(char, char) for char in word]
        number = 0
        for char, alphabet in zip(word, alphabets, strict=True):
            number = number * len(alphabet) + alphabet.index(char)
        number = self._next(("text", *(it[0] for it in alphabets)), number, prod(map(len, alphabets)))
        new = ""
        for alphabet in reversed(alphabets):
            number, index = divmod(number, len(alphabet))
            new = alphabet[index] + new
        return new + text[len(word) :]

    def _extended_mode1(self, code: int) -> int:
        """Its first two digits go on agreeing with the short code."""
        short = (code >> 9) * 4 + (code >> 6) % 4  # its second digit is 0 to 3
        first, second = divmod(self.code("mode1", short, _SHORT_BITS), 4)
        if rest := code & ~_MODE1_DIGITS:
            others = (it for it in range(1, 1 << 9) if not it & _MODE1_DIGITS)
            rest = self._listed(("mode1", code & _MODE1_DIGITS), rest, others)
        return first << 9 | second << 6 | rest

    def _listed(self, cycle: Hashable, value: int, values: Iterable[int]) -> int:
        """The value after this one, in a cycle that is small enough to shuffle all of its `values` by keyed lots."""
        self.met[cycle].add(value)
        if cycle not in self._tables:
            listed, avoided = list(values), self._avoid.get(cycle, ())
            lots = shake_256(self._key + repr(cycle).encode()).digest(_LOT_OCTETS * (listed[-1] + 1))
            order = sorted(listed, key=lambda it: lots[_LOT_OCTETS * it : _LOT_OCTETS * (it + 1)])
            free = [it for it in order if it not in avoided]
            # Each value to avoid goes before a free one, for as long as there are free ones.
            taken = [it for it in order if it in avoided]
            paired = [it for pair in zip(taken, free, strict=False) for it in pair]
            order = paired + free[len(taken) :] + taken[len(free) :]
            self._tables[cycle] = dict(zip(order, order[1:] + order[:1], strict=True))
        return self._tables[cycle][value]

    def _next_in_cycle(self, cycle: Hashable, value: int, size: int) -> int:
        """The value's place in a keyed shuffle, plus one, and back."""
        half = ((size - 1).bit_length() + 1) // 2

        def shuffled(number: int, rounds: range) -> int:
            left, right = divmod(number, 1 << half)
            for turn in rounds:
                left, right = right, left ^ self._hash(cycle, size, turn, right) % (1 << half)
            return right << half | left

        def shuffled_within_size(number: int, rounds: range) -> int:
            """The network shuffles a power of two, so a number beyond `size` goes through it again."""
            number = shuffled(number, rounds)
            while number >= size:
                number = shuffled(number, rounds)
            return number

        place = shuffled_within_size(value, range(_ROUNDS))
        return shuffled_within_size((place + 1) % size, range(_ROUNDS)[::-1])

    def _hash(self, *things: object) -> int:
        return int.from_bytes(blake2b(repr(things).encode(), key=self._key).digest())


def _range_around(kind: Identity, code: int, size: int) -> tuple[int, int]:
    """The first value of the code's cycle, and the one after its last."""
    # Origins that fit the short form, SAC 0 for "local", and valid flight numbers each stay among themselves.
    border = {"origin": 1 << _SHORT_BITS, "sensor": 1 << 8, "flight_id": FLIGHT_IDS}.get(kind, 1)
    end = size - 1 if kind == "address" else size  # FFFFFF is everyone's
    return (1, min(border, end)) if code < border else (border, end)
