"""Where the identities and longitudes of a unit lie. definitions/identities.py says which fields those are."""

from collections.abc import Iterator
from functools import lru_cache

from dissector.analysis.diagnose.dialect import Node
from dissector.definitions.identities import (
    REGISTER_BITS,
    Secret,
    advisory_secrets,
    identity_of,
    is_latitude,
    register_secrets,
)
from dissector.layout.content import Text
from dissector.layout.model import Element
from dissector.layout.traversal import cases, leaves

SQUAWK_BITS, SENSOR_BITS = 12, 16


@lru_cache(4096)
def secrets_of(unit: Node) -> list[tuple[str, Secret]]:
    """By path. SAC and SIC are one, and so are the digits of a code."""
    found: list[tuple[str, Secret]] = []
    for path, leaf in unit.leaves.items():
        if not (kind := identity_of(path, leaf.element)):
            continue
        last = found[-1][1] if found else None
        whole = {"sensor": SENSOR_BITS, "squawk": SQUAWK_BITS}.get(kind, 0)
        if last and last.kind == kind and last.shift == leaf.shift + leaf.element.bits and last.element.bits < whole:
            found[-1] = unit.path, Secret(kind, Element(last.element.bits + leaf.element.bits), leaf.shift)
        else:
            found.append((path, Secret(kind, leaf.element, leaf.shift)))
    # Which branch of a case a record has is not worked out, so no branch may hold a secret.
    branches = (leaf for case in cases(unit.layout) for _, branch in case.branches for leaf in leaves(branch))
    if any(isinstance(leaf.element.content, Text) for leaf in branches):
        return [(path, Secret("unknown", leaf.element, leaf.shift)) for path, leaf in unit.leaves.items()]
    return found


def secrets_in(unit: Node, bits: int) -> Iterator[tuple[str, Secret]]:
    """With those in its register."""
    for path, secret in secrets_of(unit):
        below = unit.bits - REGISTER_BITS  # the bits of the address
        if secret.kind not in ("register", "advisory"):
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
    return (is_copy or not code) if is_doubted else is_copy and code in (0, sign - 1, sign, 2 * sign - 1)
