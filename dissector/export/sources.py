"""What an input is, so that a later run knows it again, and the receipt that says which parts came from it."""

import hashlib
import json
import os
import stat
import sys
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from dissector.capture.files.feed import Feed, Live, is_udp
from dissector.capture.payload import CutShort
from dissector.problems import AstxError

_SAMPLED_OCTETS = 1 << 16


class Mark(NamedTuple):
    """Tells cheaply that a file has not changed: its size with a digest of its two ends, and its time of change."""

    sample: str
    modified: int


@dataclass
class Origin:
    """`key` is a digest of the whole unpacked content. `files` are the real paths that hold it; a pipe has none.

    `source` is an absolute path, or one datagram. `samples` are those of the content as it is stored and unpacked,
    which is all that an older receipt can be told by.
    """

    name: str
    source: str | bytes
    key: str
    size: int = 0
    files: dict[str, Mark] = field(default_factory=dict)
    samples: set[str] = field(default_factory=set)
    fault: str | None = None  # why a pipe ended early


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def of_file(name: str, scratch: Path, known: Mapping[tuple[str, Mark], str], live: Live | None = None) -> Origin:
    """A file whose path and mark are `known` is not read again. Pipes and sockets are copied to `scratch` first."""
    try:
        status = None if name == "-" or is_udp(name) else Path(name).stat()
        if status is None or not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
            return _of_pipe(name, scratch / f"{os.urandom(12).hex()}.tmp", live)
        if stat.S_ISDIR(status.st_mode):
            raise AstxError(f"it is a folder; name the files in it, as in {Path(name, '*.pcap')}")
        path = os.path.realpath(name)
        mark = _mark(path)
    except OSError as error:
        raise AstxError(error.strerror or str(error)) from None
    key, sample = (known[path, mark], mark.sample) if (path, mark) in known else unpacked_digests(path)
    return Origin(name, path, key, status.st_size, {path: mark}, {sample, mark.sample})


def is_unchanged(path: str, mark: Mark) -> bool:
    try:
        return Path(path).is_file() and _mark(path) == mark
    except OSError:
        return False


def path_key(path: str) -> str:
    """What version 1 of the receipts named a file's parts after."""
    return digest(os.fsencode(os.path.normcase(path)))


def unpacked_digests(path: str) -> tuple[str, str]:
    """The key of a file's content, and the sample that it would have if it were stored unpacked."""
    whole, size, head, tail = hashlib.sha256(), 0, b"", b""
    with closing(Feed(path).chunks()) as chunks:
        for chunk in chunks:
            whole.update(chunk)
            size += len(chunk)
            head += chunk[: _SAMPLED_OCTETS - len(head)]
            tail = (tail + chunk[-_SAMPLED_OCTETS:])[-_SAMPLED_OCTETS:]
    return whole.hexdigest()[:16], f"{size} {digest(head + tail)}"


def _mark(path: str) -> Mark:
    with Path(path).open("rb") as file:
        status, head = os.fstat(file.fileno()), file.read(_SAMPLED_OCTETS)
        file.seek(max(0, status.st_size - _SAMPLED_OCTETS))
        return Mark(f"{status.st_size} {digest(head + file.read(_SAMPLED_OCTETS))}", status.st_mtime_ns)


def _of_pipe(name: str, copy: Path, live: Live | None) -> Origin:
    feed, fault = Feed(sys.stdin.buffer if name == "-" else name, live), None
    with copy.open("xb") as file:
        try:
            file.writelines(feed.stored())
        except CutShort as error:
            fault = str(error)
    key, sample = unpacked_digests(str(copy))
    name = "standard input" if name == "-" else name
    return Origin(name, str(copy), key, feed.position, {}, {sample, _mark(str(copy)).sample}, fault)


# Version 1 knew a file by its path, and its rows were decoded before some layouts were corrected.
VERSION = 2


@dataclass
class Outcome:
    """All of it is plain JSON. With an `error`, the rest is void; with a `failure`, all that was readable is there."""

    drafts: dict[str, list[str]] = field(default_factory=dict)  # by data set, in order
    rows: dict[str, int] = field(default_factory=dict)
    schemas: dict[str, str] = field(default_factory=dict)
    problems: dict[str, list[int]] = field(default_factory=dict)  # "severity code": count, first frame
    notices: list[str] = field(default_factory=list)
    failure: str | None = None
    error: str | None = None


@dataclass
class Receipt:
    recording: str | None  # the key of the content. None if version 1 made the parts and the file is gone
    files: dict[str, Mark]  # where the recording was seen
    settings: str
    parts: dict[str, int]  # the size of each, by its path in the folder
    outcome: Outcome
    version: int = VERSION

    @property
    def name(self) -> str:
        return next(iter(self.files), "a pipe")


def read_receipt(path: Path) -> Receipt | None:
    """A damaged receipt counts as none, and its input is done again."""
    with suppress(OSError, ValueError, TypeError, KeyError, AttributeError):
        stored: dict[str, Any] = json.loads(path.read_bytes())
        outcome = Outcome(**stored["outcome"])
        if "version" not in stored:
            files = {stored["path"]: Mark(stored["content"], stored["modified"])} if stored["path"] else {}
            return Receipt(None, files, stored["settings"], stored["parts"], outcome, 1)
        files = {name: Mark(*mark) for name, mark in stored["files"].items()}
        return Receipt(**{**stored, "files": files, "outcome": outcome})
    return None
