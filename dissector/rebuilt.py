"""How objects that hold closures and caches reach a worker process."""

from functools import partial
from typing import Any, Self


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
