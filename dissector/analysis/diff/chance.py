"""How likely a difference between two feeds is by chance. Both tests count targets, never records."""

from bisect import bisect_right
from collections.abc import Sequence
from math import comb, exp

LEAST_RECORDS = 10
LEAST_TARGETS = 6


def chance_of_one_side(showing: int, among: int, others: int) -> float:
    """That all the targets that show something fall in one feed, were they dealt out at random (Fisher's test)."""
    return comb(among, showing) / comb(among + others, showing)


def distance(ones: Sequence[float], others: Sequence[float]) -> tuple[float, float]:
    """How far two distributions are apart, from 0 to 1, and the chance of that much (Kolmogorov and Smirnov)."""
    ones, others = sorted(ones), sorted(others)
    apart = max(
        abs(bisect_right(ones, it) / len(ones) - bisect_right(others, it) / len(others)) for it in (*ones, *others)
    )
    return apart, 2 * exp(-2 * apart**2 * len(ones) * len(others) / (len(ones) + len(others)))
