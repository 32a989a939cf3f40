"""What astx's own processes need: settings for speed, and a way to reach them for objects that don't pickle."""

import gc
import os
import sys
from functools import partial
from typing import Any, Self


def tune_interpreter() -> None:
    """The library leaves the settings of its caller alone."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start a thread a core, and we have no use for them
    gc.set_threshold(100_000, 20, 100)  # records hold no cycles, so looking for some is wasted time
    # The thread that feeds a worker's pipe would wait 5 ms for its turn, which is several chunks of a search.
    sys.setswitchinterval(0.0005)
    # glibc gives freed memory back to the system, and must then fault it in again for each chunk's text. It keeps
    # twice the largest block that it has seen freed, so it is shown one here. Its pages are never touched.
    bytes(16 << 20)


class Rebuilt:
    """Pickles as the arguments that it was made with, so each process builds a fresh one of its own."""

    _arguments: tuple[tuple[Any, ...], dict[str, Any]]

    def __new__(cls, *positional: Any, **named: Any) -> Self:
        made = super().__new__(cls)
        made._arguments = positional, named
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        positional, named = self._arguments
        return partial(type(self), **named), positional
