"""What was made once and is kept, within a bound: most items of real traffic repeat."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple

Key = TypeVar("Key")
Keys = TypeVarTuple("Keys")
Made = TypeVar("Made")

MOST_OCTETS = 24 << 20
_MOST_KEYS = 4096
_ENTRY_OVERHEAD = 130
_CALLS_A_TRIM = 8


class Memo(dict[Key, Made]):
    """What `make` gives for each key. A known key costs no Python call. It starts afresh at `limit` keys."""

    __slots__ = ("limit", "make", "octets")

    def __init__(self, make: Callable[[Key], Made], limit: int = _MOST_KEYS) -> None:
        self.make, self.limit, self.octets = make, limit, 0

    def __missing__(self, key: Key) -> Made:
        if len(self) >= self.limit:
            self.empty()
        made = self[key] = self.make(key)
        if isinstance(made, bytes):
            self.octets += len(made) + _ENTRY_OVERHEAD
        return made

    def empty(self) -> None:
        self.clear()
        self.octets = 0


def by_identity(make: Callable[[*Keys], Made], limit: int = _MOST_KEYS) -> Callable[[*Keys], Made]:
    """A cache for a function of layouts. Editions share most layouts, and hashing one would walk all of it."""
    kept: dict[tuple[int, ...], tuple[object, Made]] = {}  # with the keys, so that no other objects get their ids

    @wraps(make)
    def made(*keys: *Keys) -> Made:
        if (found := kept.get(ids := tuple(map(id, keys)))) is None:
            if len(kept) >= limit:
                kept.clear()
            found = kept[ids] = keys, make(*keys)
        return found[1]

    return made


class Memos:
    """The memos of one format's texts, which share a bound. Call `trim` between batches."""

    def __init__(self) -> None:
        self._all: list[Memo[Any, bytes]] = []
        self._calls = 0

    def new(self, make: Callable[[Key], bytes], limit: int = _MOST_KEYS) -> Memo[Key, bytes]:
        self._all.append(memo := Memo(make, limit))
        return memo

    def trim(self, at_once: bool = False) -> None:
        """Now and then, empties the largest, which are those whose keys repeat least."""
        self._calls += 1
        while (at_once or not self._calls % _CALLS_A_TRIM) and sum([memo.octets for memo in self._all]) > MOST_OCTETS:
            max(self._all, key=lambda memo: memo.octets).empty()
