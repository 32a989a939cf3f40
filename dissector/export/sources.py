"""What an input is, so that a later run knows it again."""

import hashlib
import os
import shutil
import stat
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

from dissector.problems import AstxError

_SAMPLED_OCTETS = 1 << 16


class Origin(NamedTuple):
    """`key` stands for a file's real path, or for a pipe's content. `content` and `modified` tell of a change."""

    name: str
    source: str | bytes
    key: str
    content: str = ""
    modified: int = 0
    path: str | None = None
    size: int = 0


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def of_datagram(data: bytes) -> Origin:
    return Origin("--hex", data, digest(data))


def of_file(name: str, scratch: Path) -> Origin:
    """Standard input and other pipes are copied to `scratch` first."""
    try:
        status = None if name == "-" else Path(name).stat()
        if status is None or not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
            return _of_pipe(name, scratch / f"{os.urandom(12).hex()}.tmp")
        if stat.S_ISDIR(status.st_mode):
            raise AstxError(f"it is a folder; name the files in it, as in {Path(name, '*.pcap')}")
        path = os.path.realpath(name)
        with Path(path).open("rb") as file:
            head = file.read(_SAMPLED_OCTETS)
            file.seek(max(0, status.st_size - _SAMPLED_OCTETS))
            content = f"{status.st_size} {digest(head + file.read(_SAMPLED_OCTETS))}"
    except OSError as error:
        raise AstxError(error.strerror or str(error)) from None
    key = digest(os.fsencode(os.path.normcase(path)))
    return Origin(name, path, key, content, status.st_mtime_ns, path, status.st_size)


def _of_pipe(name: str, copy: Path) -> Origin:
    with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as pipe, copy.open("x+b") as file:
        shutil.copyfileobj(pipe, file)
        file.seek(0)
        key = hashlib.file_digest(file, "sha256").hexdigest()[:16]
    return Origin("standard input" if name == "-" else name, str(copy), key, size=copy.stat().st_size)
