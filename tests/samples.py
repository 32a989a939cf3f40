"""Seeded synthetic records of any edition, built from its layout without the product's encoder."""

from dissector.definitions.catalogue import BUILT_IN_CATEGORIES, Catalogue
from dissector.layout.content import Text
from dissector.layout.edition import RFS
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Group, Repetitive
from dissector.layout.traversal import cases, choose_cases


def built_in_editions():
    """(cat, edition, ref_edition): every edition with the newest REF, and every REF with the newest edition."""
    catalogue, found = Catalogue(), []
    for cat in BUILT_IN_CATEGORIES:
        names, refs = catalogue.names("cat", cat), catalogue.names("re", cat) or (None,)
        found += [(cat, name, catalogue.expanded(cat, name).ref_edition) for name in names] + [
            (cat, names[-1], ref) for ref in refs[:-1]
        ]
    return found


def random_block(edition, rng, records=1):
    body = b"".join(random_record(edition, rng) for _ in range(records))
    return bytes([edition.cat]) + (len(body) + 3).to_bytes(2) + body


def random_record(edition, rng):
    """Faultless, with spare bits 0 and no FSPEC or indicator longer than it has to be."""
    selector, codes, uap = edition.selector, {}, edition.uaps[0]
    for item in edition.items:
        for case in cases(item.layout):
            if case.branches and (rng.random() < 0.3 or not codes.keys() >= set(case.selectors)):
                codes.update(zip(case.selectors, rng.choice(case.branches)[0], strict=True))
    if selector:
        codes[selector.path], name = rng.choice(selector.choices)
        uap = next(uap for uap in edition.uaps if uap.name == name)
    maker, share = _Maker(rng, codes), rng.choice((0.2, 0.5, 0.9))
    usable = [slot for slot, name in enumerate(uap.slots) if name and name != RFS]
    slots = [slot for slot in usable if maker.needs((uap.slots[slot],)) or rng.random() < share] or [rng.choice(usable)]
    items = [edition.by_name[uap.slots[slot]] for slot in slots]
    return _indicator(slots, 0) + b"".join(maker.octets(item.layout, (item.name,)) for item in items)


def damaged(octets, rng):
    """With one to three flipped bits, lost or added octets, or a cut. Most keep a block's LEN right."""
    data = bytearray(octets)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(min(3, len(data) - 1), len(data)) if data else 0
        match rng.randrange(5) if data else 3:
            case 0 | 1:
                data[at] ^= 1 << rng.randrange(8)
            case 2:
                del data[at]
            case 3:
                data.insert(at, rng.choice((0, 1, 255, rng.randrange(256))))
            case _:
                del data[at:]
    if len(data) >= 3 and rng.random() < 0.9:
        data[1:3] = len(data).to_bytes(2)
    return bytes(data)


def _indicator(slots, fixed_octets):
    if fixed_octets:
        return sum(1 << 8 * fixed_octets - 1 - slot for slot in slots).to_bytes(fixed_octets)
    flags = bytearray([1] * (max(slots, default=0) // 7) + [0])
    for slot in slots:
        flags[slot // 7] |= 0x80 >> slot % 7
    return bytes(flags)


class _Maker:
    """`codes` gives the bits of the elements that cases depend on."""

    def __init__(self, rng, codes):
        self.rng, self.codes = rng, codes

    def needs(self, path):
        return any(selector[: len(path)] == path for selector in self.codes)

    def octets(self, layout, path):
        rng = self.rng
        match layout:
            case Element() | Group() | Case():
                return self.bits(layout, path).to_bytes(layout.bits // 8)
            case Extended(extents):
                needed = any(self.needs((*path, field.name)) for field in layout.fields)
                return self.chain(extents[: len(extents) if needed else rng.randint(1, len(extents))], path)
            case Repetitive(entry, 0):
                return self.chain([entry] * rng.randint(1, 3), path)
            case Repetitive(entry, size):
                count = rng.choice((0, 1, 1, 2, 3))
                return count.to_bytes(size) + b"".join(self.octets(entry, path) for _ in range(count))
            case Compound(fields, size):
                defined = [slot for slot, field in enumerate(fields) if field]
                slots = [it for it in defined if self.needs((*path, fields[it].name)) or rng.random() < 0.5]
                slots = slots or [rng.choice(defined)]
                parts = (self.octets(fields[slot].layout, (*path, fields[slot].name)) for slot in slots)
                return _indicator(slots, size) + b"".join(parts)
            case Explicit(body=body):
                while len(content := self.octets(body, path) if body else rng.randbytes(rng.randint(0, 6))) > 254:
                    pass
                return bytes([len(content) + 1]) + content

    def chain(self, layouts, path):
        found = b""
        for number, layout in enumerate(layouts, 1):
            fx = -layout.bits % 8
            found += (self.bits(layout, path) << fx | (number < len(layouts))).to_bytes((layout.bits + 7) // 8)
        return found

    def bits(self, layout, path):
        rng = self.rng
        if isinstance(layout, Case):
            return self.bits(choose_cases(layout, self.codes), path)
        top = (1 << layout.bits) - 1
        if isinstance(layout, Group):
            fields = [(part, shift) for part, shift in layout.placed if isinstance(part, Field)]
            bits = sum(self.bits(field.layout, (*path, field.name)) << shift for field, shift in fields)
        elif path in self.codes:
            return self.codes[path]
        else:
            bits = rng.choice((0, top, top // 2, top // 2 + 1)) if rng.random() < 0.2 else rng.getrandbits(layout.bits)
            if layout.content == Text("icao") and bits & 31 == 0:
                bits |= 1  # a callsign's value doesn't say what filled it up
        if layout.overlays and rng.random() < 0.8:
            for octet, mask, value in rng.choice(layout.overlays).when:
                shift = layout.bits - 8 - 8 * octet
                bits = bits & ~(mask << shift) | value << shift
        return bits
