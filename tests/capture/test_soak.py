"""A short run of what `make soak` and `make fuzz` do at length."""

import random

import pytest

from soak.__main__ import decoder_round
from soak.damage import damaged
from soak.targets import TARGETS


def test_damaged_datagrams_harm_no_good_one():
    tally = +decoder_round(seed=0, count=300)
    assert tally["good datagrams, read the same"] == 300
    assert not any(what.startswith("FAILED") for what in tally)


@pytest.mark.parametrize("name", sorted(set(TARGETS) - {"filters"}))
def test_no_parser_fails_on_its_seeds_with_damage(name):
    target, rng = TARGETS[name], random.Random(name)
    for _ in range(100):
        target.run(damaged(rng.choice(target.seeds), rng))
