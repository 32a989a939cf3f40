"""Caveats in few words, as built-in layouts, our corrections and .ast files all write them.

Conditions are separated by spaces, and all must hold. `255` or `64..127` is the element's own unsigned code. `NAV=1` or
`MFM/VAL=0` is a flag in the element's group. With a leading slash, as in `/020/ERR=1`, the path starts at the record.
"""

import re

from dissector.layout.content import LayoutError
from dissector.layout.leaves import NOT_POPULATED
from dissector.layout.model import Caveat

NOT_VALID = "not valid"

_CONDITION = re.compile(r"(\d{1,20})(?:\.\.(\d{1,20}))?|(/?)(\w+(?:/\w+)*)=(\d{1,20})", re.ASCII)


def when(conditions: str, words: str = NOT_POPULATED.words, is_bound: bool = False) -> Caveat:
    codes, flags, distant = None, [], []
    for condition in conditions.split():
        if not (found := _CONDITION.fullmatch(condition)) or (codes and found[1]):
            raise LayoutError(f"expected one code or range such as 64..127, or a flag such as HTS=0, not '{condition}'")
        first, last, from_record, path, code = found.groups()
        if first:
            codes = int(first), int(last or first)
        elif from_record:
            distant.append((tuple(path.split("/")), int(code)))
        else:
            flags.append((tuple(path.split("/")), int(code)))
    return Caveat(words, codes, tuple(flags), tuple(distant), is_bound)


def means(codes: int | tuple[int, int], words: str) -> Caveat:
    """A code, or the first and last of several, that stands for `words` and not for a value."""
    return Caveat(words, (codes, codes) if isinstance(codes, int) else codes)


def bound(code: int, words: str) -> Caveat:
    """A code that stands for its value and for all beyond it."""
    return Caveat(words, (code, code), is_bound=True)


def conditions_text(caveat: Caveat) -> str:
    """What `when` reads back."""
    own = ["..".join(map(str, dict.fromkeys(caveat.codes)))] if caveat.codes else []
    flags = [f"{'/'.join(path)}={code}" for path, code in caveat.flags]
    return " ".join(own + flags + [f"/{'/'.join(path)}={code}" for path, code in caveat.distant])


ABOVE_THE_RANGE = means(0x7FFF, "greater than the maximum")
PRESSURE_ENDS = (bound(0, "or less"), bound(4095, "or more"))
