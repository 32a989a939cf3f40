"""The presence bits of an FSPEC, or of a compound's indicator. Slots count from 0.

`fixed_octets` is the size of an indicator whose eight bits all announce something, and 0 for one that FX bits chain.
"""

from functools import lru_cache


@lru_cache(4096)
def announced(flags: bytes, fixed_octets: int) -> tuple[int, ...]:
    """The slots whose bits are set."""
    per_octet = 8 if fixed_octets else 7
    columns = range(per_octet)
    return tuple(at * per_octet + bit for at, octet in enumerate(flags) for bit in columns if octet << bit & 0x80)


@lru_cache(4096)
def indicator(slots: tuple[int, ...], fixed_octets: int) -> bytes:
    """The shortest that announces these."""
    per_octet = 8 if fixed_octets else 7
    flags = bytearray(max(fixed_octets, max(slots, default=0) // per_octet + 1))
    for slot in slots:
        flags[slot // per_octet] |= 0x80 >> slot % per_octet
    return bytes(flags if fixed_octets else [*(octet | 1 for octet in flags[:-1]), flags[-1]])


def leading_chain(octets: bytes) -> bytes:
    """Up to the first octet whose FX bit is 0. All of them, if there is none."""
    return octets[: next((at + 1 for at, octet in enumerate(octets) if not octet & 1), None)]
