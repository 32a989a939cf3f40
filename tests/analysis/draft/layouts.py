"""Random layouts of an SP on synthetic radar traffic, and how well their drafts find them.

    python -m tests.analysis.draft.layouts FIRST_SEED COUNT [-v]

Nothing keeps a layout decidable: two constants, or a smooth number and noise, may stand side by side.
"""

import math
import random
import struct
import sys
from collections import Counter
from itertools import accumulate, pairwise

import dissector
from dissector.analysis.draft import draft
from dissector.layout.model import Compound, Repetitive
from dissector.layout.traversal import leaves


def octets(value, size, order="big"):
    return (round(value) % (1 << 8 * size)).to_bytes(size, order)


def traffic(rng, targets=15, scans=12):
    """Each report's truth. `own` are lots that stay with a target, and `drift` wanders slowly along its track."""
    start, fleet = rng.uniform(1000, 80000), []
    for _ in range(targets):
        place = complex(rng.uniform(-120, 120), rng.uniform(-120, 120))
        fleet.append({"place": place, "kt": rng.uniform(140, 480), "course": rng.uniform(0, 360)})
        fleet[-1] |= {"ft": rng.uniform(5000, 39000), "fpm": rng.choice((0, 0, 1500, -1200))}
        fleet[-1] |= {"turn": rng.choice((0, 0, 1, -2)), "address": rng.randrange(1 << 20, 1 << 24)}
        fleet[-1] |= {"own": [rng.random() for _ in range(16)], "drift": [rng.gauss(0, 1) for _ in range(16)]}
    for scan in range(scans):
        for track, it in enumerate(fleet):
            it["course"] = (it["course"] + 4 * it["turn"]) % 360
            it["kt"] += rng.gauss(0, 1)
            it["place"] += it["kt"] / 900 * 1j ** (it["course"] / 90)
            it["ft"] += it["fpm"] / 15
            it["drift"] = [value + rng.gauss(0, 0.02) for value in it["drift"]]
            azimuth = math.degrees(math.atan2(it["place"].imag, it["place"].real)) % 360
            seconds = start + 4 * scan + 4 * (track + rng.random()) / targets
            yield it | {"nm": abs(it["place"]), "azimuth": azimuth, "s": seconds, "track": track, "scan": scan}


def block(it, special):
    """CAT048 with items 010, 140, 040, 090, 220, 161, 200 and SP."""
    body = b"\xd5\x95\x01\x04\x07\x01" + octets(it["s"] * 128, 3)
    body += octets(it["nm"] * 256, 2) + octets(it["azimuth"] * 65536 / 360, 2)
    body += octets(round(it["ft"] / 25) & 0x3FFF, 2) + octets(it["address"], 3) + octets(it["track"] + 1, 2)
    body += octets(it["kt"] / 3600 * 2**14, 2) + octets(it["course"] * 65536 / 360, 2)
    body += bytes([len(special) + 1]) + special
    return b"\x30" + octets(len(body) + 3, 2) + body


def drafted(reports, specials):
    records = dissector.decode(b"".join(map(block, reports, specials)))
    return draft(list(zip(specials, records, strict=True)))


# Octets, and the steps for a report.
FOLLOWERS = [
    (2, lambda it: it["kt"]),
    (2, lambda it: it["kt"] * 5.144),
    (2, lambda it: it["ft"] / 25),
    (2, lambda it: it["ft"] * 0.3048),
    (4, lambda it: it["ft"] * 1.02 + 200),
    (2, lambda it: it["azimuth"] * 100),
    (2, lambda it: it["course"] * 4096 / 360),
    (1, lambda it: it["course"] * 256 / 360),
    (4, lambda it: it["nm"] * 1852),
    (3, lambda it: it["nm"] * 1852),
    (4, lambda it: it["place"].imag * 1852),
    (2, lambda it: it["place"].real * 64),
    (4, lambda it: it["s"] * 1000),
    (3, lambda it: it["s"] * 128),
    (4, lambda it: 20_500 * 86_400 + it["s"]),
    (8, lambda it: (20_500 * 86_400 + it["s"]) * 1e6),
    (3, lambda it: it["address"]),
    (2, lambda it: it["fpm"] / 6.25),
]


def random_field(rng, order):
    """Its kind, the widths of its fields in bits, and a function from a report and its number to its octets."""
    kinds = {"follower": 6, "smooth": 3, "scattered": 2, "counter": 2, "float": 2, "code": 2, "flags": 2, "packed": 1}
    kinds |= {"text": 1, "constant": 1, "noise": 1, "identity": 1}
    kind, lot = rng.choices(list(kinds), kinds.values())[0], rng.randrange(16)
    size = rng.choice((1, 2, 2, 4))
    scale = 256**size / rng.choice((10, 16, 40, 100)) / (300 if size == 4 else 1)
    middle, first = rng.choice((0, 4 * scale)), rng.choice((0, rng.randrange(256 ** min(size, 2))))

    def number(steps):
        return kind, [8 * size], lambda it, count: octets(steps(it, count), size, order)

    match kind:
        case "follower":
            (size, steps), error = rng.choice(FOLLOWERS), rng.choice((0, 0, 2))
            return number(lambda it, _: steps(it) + rng.gauss(0, error))
        case "smooth":
            return number(lambda it, _: middle + scale * it["drift"][lot])
        case "scattered":
            return number(lambda *_: rng.gauss(middle, scale))
        case "counter":
            return number(lambda it, count: first + (count if lot % 3 else it["scan"] + int(200 * it["own"][lot])))
        case "identity":
            return number(lambda it, _: it["own"][lot] * 256**size)
        case "code":
            size, codes = 1, rng.sample(range(12), rng.randrange(3, 7))
            return number(lambda *_: rng.choice(codes))
        case "constant":
            size, value = rng.choice((1, 2)), rng.choice((1, 2, rng.randrange(1, 65536)))
            return number(lambda *_: value)
        case "noise":
            return kind, [16 * size], lambda *_: rng.randbytes(2 * size)
        case "float":
            form = "><"[order == "little"] + rng.choice("fffd")
            values = [lambda it: it["nm"], lambda it: 48 + it["place"].real / 60, lambda it: 20 * it["drift"][lot]]
            value = rng.choice([*values, lambda _: rng.uniform(5, 40)])
            return kind, [8 * struct.calcsize(form)], lambda it, _: struct.pack(form, value(it))
        case "text":
            size = rng.choice((3, 4, 6, 8))
            texts = [bytes(rng.choices(b"ABCDEFGHKLMNRSTUVXZ0123456789", k=size)) for _ in range(rng.choice((3, 20)))]
            return kind, [8 * size], lambda it, _: texts[int(it["own"][lot] * len(texts))]
        case "flags":
            shares = [rng.uniform(0.05, 0.95) for _ in range(rng.randrange(2, 6))]
            widths = [1] * len(shares) + [8 - len(shares)]
            return kind, widths, lambda *_: bytes([sum((rng.random() < p) << 7 - at for at, p in enumerate(shares))])
    top, size = rng.choice((1, 2, 4)), 2
    _, _, packed = number(lambda it, _: rng.randrange(min(5, 1 << top)) << 16 - top | round(it["ft"] / 25))
    return kind, [top, 16 - top], packed


def random_case(seed):
    """The reports, the SP of each, the widths of the fields in each part of it, and their kinds."""
    rng = random.Random(seed)
    reports = list(traffic(rng, rng.choice((8, 20, 40)), rng.choice((5, 12, 25))))
    order, form = rng.choice(("big", "big", "little")), rng.choice(["fixed"] * 4 + ["indicator", "list"])
    fields = [random_field(rng, order) for _ in range(rng.randrange(2, 4 if form == "list" else 8))]
    shares, specials, entries = [rng.choice((1, 0.8, 0.5)) for _ in fields[1:]] + [0.6], [], iter(range(1 << 20))
    for count, it in enumerate(reports):
        if form == "indicator":
            slots = [slot for slot, share in enumerate(shares) if rng.random() < share]
            parts = [bytes([sum(0x80 >> slot for slot in slots)]), *(fields[slot][2](it, count) for slot in slots)]
        else:
            numbers = [next(entries) for _ in range(rng.randrange(1, 5))] if form == "list" else [count]
            parts = [bytes([len(numbers)])] * (form == "list") + [make(it, n) for n in numbers for *_, make in fields]
        specials.append(b"".join(parts))
    widths = [widths for _, widths, _ in fields]
    parts = widths if form == "indicator" else [[width for own in widths for width in own]]
    return reports, specials, parts, [form, order, *(kind for kind, *_ in fields)]


def found_spans(layout):
    """Each field as its part, start and end. Spare bits count as a field."""
    parts = [slot.layout for slot in layout.fields] if isinstance(layout, Compound) else [layout]
    for number, part in enumerate(parts if layout else ()):
        part = part.entry if isinstance(part, Repetitive) else part
        ends = {part.bits - leaf.shift - inside for leaf in leaves(part) for inside in (0, leaf.element.bits)}
        ends = sorted({0, part.bits, *ends})
        yield from ((number, start, end) for start, end in pairwise(ends))


def measured(seeds, verbose=False):
    """A boundary lies between two fields of one part, so the ends of a part earn nothing."""
    sums = Counter()
    for seed in seeds:
        reports, specials, parts, kinds = random_case(seed)
        guess = drafted(reports, specials)
        ends = [list(accumulate(widths, initial=0)) for widths in parts]
        true = {(number, *span) for number, own in enumerate(ends) for span in pairwise(own)}
        found = set(found_spans(guess.layout))
        true_cuts, found_cuts = ({span[:2] for span in spans if span[1]} for spans in (true, found))
        sums.update(fields=len(true), exact=len(true & found), right=len(true_cuts & found_cuts))
        sums.update(true=len(true_cuts), found=len(found_cuts))
        if verbose and true != found:
            print(f"\n{seed}: {len(reports)} records", *kinds, parts, *guess.sentences, sep="\n  ")
    shares = {"precision": ("right", "found"), "recall": ("right", "true"), "exact fields": ("exact", "fields")}
    return {name: round(sums[part] / sums[whole], 3) for name, (part, whole) in shares.items()} | sums


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:3])
    print(measured(range(first, first + count), "-v" in sys.argv))
