"""What can go wrong: a `Problem` for bad data, which never raises, and `AstxError` for a call that can't be served."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")

# The codes are interface: add, never rename. docs/reference/problems.md explains each.
DECODING_CODES: dict[str, Severity] = {
    "block-cut-short": "error",
    "bad-block-length": "error",
    "record-cut-short": "error",
    "empty-record": "error",
    "undefined-item": "error",
    "zero-length": "error",
    "no-uap": "error",
    "content-overrun": "error",
    "no-edition-fits": "error",
    "unknown-category": "warning",
    "empty-block": "warning",
    "unknown-subitem": "warning",
    "unknown-extent": "warning",
    "octets-left": "warning",
    "repeated-item": "warning",
    "spare-bits-set": "note",
}


class AstxError(Exception):
    """A wrong call, an unreadable file or a faulty definition. The message is one line, meant for the user."""


class AstxWarning(UserWarning):
    """The library's word that an input was cut short or held no ASTERIX, or that a round trip changes octets."""


@dataclass(frozen=True, slots=True)
class Problem:
    """Something wrong with the input. `offset` counts octets in the payload; `bit` is 8 to 1 within that octet."""

    severity: Severity
    code: str
    path: str | None
    offset: int
    message: str
    bit: int | None = None


def decoding_problem(code: str, path: str | None, offset: int, message: str, bit: int | None = None) -> Problem:
    return Problem(DECODING_CODES[code], code, path, offset, message, bit)


_EXTRAS = {
    "parquet": ("numpy", "pyarrow"),
    "plot": ("matplotlib",),
    "cluster": ("dask", "distributed"),
    "scapy": ("scapy",),
    "compression": ("lz4", "zstandard"),
}


def require(extra: str) -> None:
    """Raises unless the optional dependencies of that extra are installed."""
    from importlib.util import find_spec

    for module in _EXTRAS[extra]:
        if find_spec(module) is None:
            raise AstxError(f'this needs {module}, from the extra "{extra}": pip install "asterix-dissector[{extra}]"')
