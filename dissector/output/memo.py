"""Text that was made once and is kept, within a bound: most items of real traffic repeat."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Key = TypeVar("Key")
Made = TypeVar("Made")

MOST_OCTETS = 24 << 20
_ENTRY_OVERHEAD = 130
# Values that seldom repeat would only crowd the others out of the processor's cache.
_MOST_ENTRIES = 4096
_MISSES_BEFORE_EMPTYING = 4 * _MOST_ENTRIES
_CALLS_A_TRIM = 8


class Memo(dict[Key, bytes]):
    """Once full it keeps what it has, which is cheaper than replacing it. After many more misses it starts afresh."""

    __slots__ = ("make", "misses", "size")

    def __init__(self, make: Callable[[Key], bytes]) -> None:
        self.make, self.size, self.misses = make, 0, 0

    def __missing__(self, key: Key) -> bytes:
        text = self.make(key)
        self.misses += 1
        if self.misses <= _MOST_ENTRIES:
            self[key] = text
            self.size += len(text)
        elif self.misses > _MISSES_BEFORE_EMPTYING:
            self.empty()
        return text

    def empty(self) -> None:
        self.clear()
        self.size = self.misses = 0


class Memos:
    """The memos of one format. Call `trim` between batches."""

    def __init__(self) -> None:
        self._all: list[Memo[Any]] = []
        self._calls = 0

    def new(self, make: Callable[[Key], bytes]) -> Memo[Key]:
        self._all.append(memo := Memo(make))
        return memo

    def trim(self) -> None:
        """Empties the largest, which are those whose keys repeat least."""
        self._calls += 1
        if self._calls % _CALLS_A_TRIM:
            return
        sizes = [memo.size + _ENTRY_OVERHEAD * len(memo) for memo in self._all]
        while sum(sizes) > MOST_OCTETS:
            largest = sizes.index(max(sizes))
            self._all[largest].empty()
            sizes[largest] = 0


class Built(dict[Key, Made], Generic[Key, Made]):
    """What `make` gives for each key. It starts afresh at `limit` keys."""

    __slots__ = ("limit", "make")

    def __init__(self, make: Callable[[Key], Made], limit: int = 4096) -> None:
        self.make, self.limit = make, limit

    def __missing__(self, key: Key) -> Made:
        if len(self) >= self.limit:
            self.clear()
        made = self[key] = self.make(key)
        return made
