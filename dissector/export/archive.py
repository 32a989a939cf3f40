"""The output folder: its data sets, and the receipts that say which inputs they hold.

A part is named after its input's key, so whatever an earlier run left of an input is found and replaced. Its receipt
goes before the first part changes and returns after the last, so an input with a receipt is whole.
"""

import errno
import json
import os
import re
import shutil
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

from dissector.definitions.catalogue import Kind
from dissector.export.outcome import Outcome
from dissector.export.sources import Origin, digest
from dissector.export.task import NO_CATEGORY, Settings
from dissector.output.columns.selection import named_columns
from dissector.problems import AstxError

_PART = re.compile(r"[0-9]{6,}-.*-(?P<key>[0-9a-f]{16})-[0-9]{4,}\.parquet")
_DATA_SET = re.compile(rf"cat([01][0-9][0-9]|2[0-4][0-9]|25[0-5])|{NO_CATEGORY}")
_KINDS: tuple[Kind, ...] = ("cat", "re", "sp")


@dataclass
class Receipt:
    path: str | None
    content: str
    modified: int
    settings: str
    parts: dict[str, int]  # the size of each, by its path in the folder
    outcome: Outcome


class Archive:
    """Use `opened`. Then `plan` once, and `commit` each outcome."""

    def __init__(self, folder: Path, scratch: Path, settings: Settings) -> None:
        self.scratch, self._folder, self._books = scratch, folder, scratch.parent
        self._settings, self._data_sets = _settings_digest(settings), cache(settings.data_sets)
        self._receipts = {path.stem: it for path in self._books.glob("*.json") if (it := _receipt(path))}
        self._parts: defaultdict[str, set[Path]] = defaultdict(set)
        for path in folder.glob("*/*.parquet"):
            if _DATA_SET.fullmatch(path.parent.name) and (found := _PART.fullmatch(path.name)):
                self._parts[found["key"]].add(path)
        self._numbers: dict[str, int] = {}
        self._former_keys: dict[str, str] = {}
        self._schemas: dict[str, str] = {}

    def plan(self, origins: Sequence[Origin]) -> None:
        """Numbers the inputs, so that parts sort in their order. Refuses to mix columns in a data set."""
        named = {origin.key for origin in origins}
        others = {key: receipt for key, receipt in self._receipts.items() if key not in named}
        gone = {(Path(it.path).name, it.content): key for key, it in others.items() if it.path and _is_gone(it.path)}
        for origin in origins:
            if origin.path and (key := gone.pop((Path(origin.path).name, origin.content), None)):
                self._former_keys[origin.key] = key  # the file was moved
                del others[key]
        for key, receipt in others.items():
            if self._parts[key] and not self._has_our_columns(receipt):
                raise AstxError(
                    f"{self._folder} holds rows of {receipt.path or 'a pipe'} with other columns (from another -e, "
                    "--spec or version); name that input too, or choose another folder"
                )
        order = self._books / "order.txt"
        keys = dict.fromkeys(order.read_text("ascii", "replace").split() if order.exists() else ())
        keys |= dict.fromkeys(origin.key for origin in origins)
        self._numbers = {key: number for number, key in enumerate(keys, 1)}
        self._write(order, "\n".join(keys))

    def done(self, origin: Origin) -> Outcome | None:
        """The outcome of an earlier run that did just what this one would."""
        receipt = self._receipts.get(origin.key)
        if receipt is None or origin.key in self._former_keys or not self._has_our_columns(receipt):
            return None
        parts = {path.relative_to(self._folder).as_posix(): path.stat().st_size for path in self._parts[origin.key]}
        same = receipt == Receipt(origin.path, origin.content, origin.modified, self._settings, parts, receipt.outcome)
        return receipt.outcome if same else None

    def commit(self, origin: Origin, outcome: Outcome) -> None:
        """Old parts go first: a reader, or a kill, may find rows missing for the moment, but never doubled."""
        label = re.sub(r"[^A-Za-z0-9_.]+", "_", Path(origin.name).name)[:40]
        stem = f"{self._numbers[origin.key]:06}-{label}-{origin.key}"
        drafts = {
            f"{data_set}/{stem}-{number:04}.parquet": self.scratch / name
            for data_set, names in outcome.drafts.items()
            for number, name in enumerate(names)
        }
        sizes = {part: draft.stat().st_size for part, draft in drafts.items()}
        (self._books / f"{origin.key}.json").unlink(missing_ok=True)
        self._remove_parts(origin.key)
        if former := self._former_keys.get(origin.key):
            self._remove_parts(former)
            (self._books / f"{former}.json").unlink(missing_ok=True)
        for part, draft in drafts.items():
            (self._folder / part).parent.mkdir(exist_ok=True)
            draft.replace(self._folder / part)
        receipt = Receipt(origin.path, origin.content, origin.modified, self._settings, sizes, outcome)
        self._write(self._books / f"{origin.key}.json", json.dumps(asdict(receipt)))

    def _remove_parts(self, key: str) -> None:
        for part in self._parts.pop(key, ()):
            part.unlink(missing_ok=True)
            with suppress(OSError):
                part.parent.rmdir()  # readers take an empty data set for a mistake

    def _has_our_columns(self, receipt: Receipt) -> bool:
        from dissector.export.drafts import schema_digest

        for name in receipt.outcome.schemas.keys() - self._schemas.keys():
            self._schemas[name] = schema_digest(
                self._data_sets()[None if name == NO_CATEGORY else int(name[3:])].schema
            )
        return receipt.outcome.schemas.items() <= self._schemas.items()

    def _write(self, path: Path, text: str) -> None:
        draft = self.scratch / "books.tmp"
        draft.write_text(text + "\n", "utf-8")
        draft.replace(path)


@contextmanager
def opened(folder: str, settings: Settings) -> Iterator[Archive]:
    """Holds the folder's lock, and clears away the drafts of killed runs and of this one."""
    named_columns(settings.options.catalogue, settings.fields)  # a wrong -e must not leave a folder behind
    books = Path(folder, "_astx").absolute()  # readers of data sets skip names that start with _
    if Path(folder).exists() and not Path(folder).is_dir():
        raise AstxError(f"{folder} is a file, but -o names a folder for the data sets")
    try:
        books.mkdir(parents=True, exist_ok=True)
        with (books / "lock").open("ab") as lock:
            _take(lock, folder)
            for leftover in books.glob("drafts-*"):
                shutil.rmtree(leftover, ignore_errors=True)
            scratch = books / f"drafts-{os.urandom(6).hex()}"
            scratch.mkdir()
            try:
                yield Archive(Path(folder), scratch, settings)
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise AstxError(f"cannot write to {folder}: {error.strerror or error}") from None


def _take(lock: BinaryIO, folder: str) -> None:
    """The system frees this lock when a run is killed. A file system that has no locks does without."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EACCES, errno.EAGAIN):
            raise AstxError(f"another export is writing to {folder}; let it finish first") from None


def _receipt(path: Path) -> Receipt | None:
    """A damaged receipt counts as none, and its input is done again."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        stored: dict[str, Any] = json.loads(path.read_bytes())
        return Receipt(**{**stored, "outcome": Outcome(**stored["outcome"])})
    return None


def _is_gone(path: str) -> bool:
    return not os.path.lexists(path)


def _settings_digest(settings: Settings) -> str:
    """Of all that decides the rows. The columns are compared by their own digest."""
    options, catalogue = settings.options, settings.options.catalogue
    definitions: list[object] = []
    for cat in catalogue.categories():
        for kind in _KINDS:
            if chosen := catalogue.chosen(kind, cat):
                own = [name for name in catalogue.names(kind, cat) if catalogue.origin(kind, cat, name) == "--spec"]
                definitions += [kind, cat, chosen]
                definitions += [
                    catalogue.edition(cat, name) if kind == "cat" else catalogue.expansion(kind, cat, name)
                    for name in own
                ]
    return digest(ascii((settings.filter_text, sorted(options.ports), options.framing, definitions)).encode())
