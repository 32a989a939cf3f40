"""Small pieces of wording that every layer needs."""

from collections.abc import Iterable, Sequence


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that it can't steer a terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(names: Sequence[str], most: int) -> str:
    """As in "a, b and 3 more"."""
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def either(names: Iterable[str]) -> str:
    """As in "a, b or c"."""
    *first, last = names
    return f"{', '.join(first)} or {last}" if first else last


def consecutive(numbers: Iterable[int]) -> list[list[int]]:
    """[[1, 2, 3], [7, 8]] for 1, 2, 3, 7, 8."""
    runs: list[list[int]] = []
    for number in numbers:
        if not runs or number != runs[-1][-1] + 1:
            runs.append([])
        runs[-1].append(number)
    return runs


def suggestion(wrong: str, known: Iterable[str]) -> str:
    """A clause naming the nearest of `known`, to end a message with. Empty when none is near."""
    from difflib import SequenceMatcher, get_close_matches

    by_upper = {name.upper(): name for name in known}
    wrong = wrong.upper()

    def likeness(name: str) -> tuple[float, int]:
        return SequenceMatcher(None, name, wrong).ratio(), sum(map(str.__eq__, name, wrong))

    near = get_close_matches(wrong, by_upper, n=10, cutoff=0.5)
    return f"; did you mean {by_upper[max(near, key=likeness)]}?" if near else ""
