"""The output folder: its data sets, and the receipts that say which recordings they hold.

Parts and their receipt are named after a key: the digest of the recording's unpacked content. So a recording is held
once, whatever it is called. Its rows also take the place of its forerunners': those of an earlier state of the same
file, and those that version 1 made of it under another key.

While parts change, the receipt has no settings. So an input whose receipt matches this run is whole.
"""

import errno
import json
import os
import re
import shutil
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from itertools import product
from pathlib import Path
from typing import BinaryIO

from dissector.definitions.catalogue import Kind
from dissector.export import sources
from dissector.export.parts import can_renew, first_row, renew, rows_digest
from dissector.export.sources import VERSION, Mark, Origin, Outcome, Receipt, is_unchanged, read_receipt
from dissector.export.tables import NO_CATEGORY, DataSet
from dissector.export.task import Exporter
from dissector.outfile import replacing
from dissector.problems import AstxError

_PART = re.compile(r"[0-9]{6,}-.*-(?P<key>[0-9a-f]{16})-[0-9]{4,}\.parquet")
_DATA_SET = re.compile(rf"cat([01][0-9][0-9]|2[0-4][0-9]|25[0-5])|{NO_CATEGORY}")
_KINDS: tuple[Kind, ...] = ("cat", "re", "sp")
# Readers take every file in a folder for a part, so this one makes them refuse the whole folder, and say its name.
_GUARD = "READ-ONE-SUBFOLDER-AT-A-TIME.txt"
_GUARD_TEXT = """Each subfolder is a Parquet data set with columns of its own. Read one: pandas.read_parquet("cat048").
A reader that is given this whole folder keeps only the first subfolder's columns, in silence. This file stops it.
"""


class Archive:
    """Use `opened`. Then `plan` once, `commit` each outcome, and `finish`.

    `known` gives the key of each file that was seen before, by its path and mark.
    """

    def __init__(self, folder: Path, export: Exporter, notify: Callable[[str], None]) -> None:
        self._folder, self._export, self._notify = folder, export, notify
        self._scratch, self._books = export.scratch, export.scratch.parent
        self._settings = _settings_digest(export)
        self._receipts = {path.stem: it for path in self._books.glob("*.json") if (it := read_receipt(path))}
        self._parts: defaultdict[str, set[Path]] = defaultdict(set)
        for path in folder.glob("*/*.parquet"):
            if _DATA_SET.fullmatch(path.parent.name) and (found := _PART.fullmatch(path.name)):
                self._parts[found["key"]].add(path)
        self.known = {file: it.recording for it in self._receipts.values() if it.recording for file in it.files.items()}
        self._numbers: dict[str, int] = {}
        self._forerunners: dict[str, set[str]] = {}
        self._outdated: set[str] = set()  # the forerunners that hold other content
        self._unidentified: set[str] = set()  # receipts of version 1 whose file is gone

    def plan(self, origins: Sequence[Origin]) -> None:
        """Numbers the inputs, so that parts sort in their order. Refuses to mix columns in a data set."""
        for receipt in self._receipts.values():
            if receipt.version < VERSION and receipt.files and is_unchanged(*next(iter(receipt.files.items()))):
                with suppress(AstxError):
                    receipt.recording = sources.unpacked_digests(receipt.name)[0]
        # In this order, since what a changed file held may have been renamed, as logs are rotated.
        self._find_earlier_states(origins, self._find_same_content(origins))
        others = self._receipts.keys() - {origin.key for origin in origins} - set().union(*self._forerunners.values())
        self._unidentified = {key for key in others if self._receipts[key].recording is None}
        if misfit := self._renew(sorted(others)):
            raise AstxError(
                f"{self._folder} holds rows of {misfit.name} with other columns (from another -e, "
                "--spec or version); name that input too, or choose another folder"
            )
        order = self._books / "order.txt"
        keys = dict.fromkeys(order.read_text("ascii", "replace").split() if order.exists() else ())
        keys |= dict.fromkeys(origin.key for origin in origins)
        self._numbers = {key: number for number, key in enumerate(keys, 1)}
        self._write(order, "\n".join(keys))

    def done(self, origin: Origin) -> Outcome | None:
        """The outcome of an earlier run that did just what this one would. Its receipt learns of the new names."""
        receipt = self._receipts.get(origin.key)
        if receipt is None or (receipt.version, receipt.settings) != (VERSION, self._settings):
            return None
        if receipt.parts != self._sizes(origin.key) or not self._has_our_columns(receipt):
            return None
        if self._forerunners[origin.key] and not _holds_asterix(receipt.outcome):
            return None
        if not origin.files.items() <= receipt.files.items():
            if receipt.files and not origin.files.keys() & receipt.files.keys():
                self._notify(f"{origin.name}: the same recording as {receipt.name}, whose rows are there already")
            self._keep(origin.key, replace(receipt, files=self._files_of(origin)))
        self._remove_forerunners(origin)
        return receipt.outcome

    def rows_at_stake(self, origin: Origin, outcome: Outcome) -> int:
        """The rows of the file's earlier state, if it has been cut short since, and brings fewer. Otherwise 0.

        A cut that falls between two packets leaves no mark, but then the file still starts as it did.
        """
        keys = [key for key in self._forerunners[origin.key] & self._outdated if self._parts[key]]
        held = sum(sum(self._receipts[key].outcome.rows.values()) for key in keys)
        if held <= sum(outcome.rows.values()) or not _holds_asterix(outcome):
            return 0
        if outcome.failure:
            return held
        if not outcome.drafts or any(self._receipts[key].settings != self._settings for key in keys):
            return 0
        earlier = sorted(part for key in keys for part in self._parts[key])
        first_parts = {part.parent.name: part for part in reversed(earlier)}
        for data_set, names in outcome.drafts.items():
            if data_set in first_parts and first_row(first_parts[data_set]) == first_row(self._scratch / names[0]):
                return held
        return 0

    def commit(self, origin: Origin, outcome: Outcome) -> bool:
        """False if the earlier rows stay instead, since this run found no ASTERIX to put in their place.

        Old parts go first: a reader, or a kill, may find rows missing for the moment, but never doubled.
        """
        forerunners = self._forerunners[origin.key]
        forerunners |= self._with_the_same_rows(outcome)
        earlier = [part for key in (origin.key, *forerunners) for part in self._parts[key]]
        if not _holds_asterix(outcome) and any(part.parent.name != NO_CATEGORY for part in earlier):
            return False
        if earlier and not outcome.rows:
            self._notify(f"{origin.name}: no record matches now, so its earlier rows are removed")
        number = min((int(part.name.partition("-")[0]) for part in earlier), default=self._numbers[origin.key])
        label = re.sub(r"[^A-Za-z0-9_.]+", "_", Path(origin.name).name)[:40]
        receipt = Receipt(origin.key, self._files_of(origin), self._settings, {}, replace(outcome, drafts={}))
        self._keep(origin.key, replace(receipt, settings=""))
        self._remove_parts(origin.key)
        self._remove_forerunners(origin)
        for data_set, names in outcome.drafts.items():
            (self._folder / data_set).mkdir(exist_ok=True)
            for count, name in enumerate(names):
                part = self._folder / data_set / f"{number:06}-{label}-{origin.key}-{count:04}.parquet"
                (self._scratch / name).replace(part)
                self._parts[origin.key].add(part)
        self._keep(origin.key, replace(receipt, parts=self._sizes(origin.key)))
        return True

    def finish(self) -> None:
        """An input that failed has kept its earlier rows, whatever their columns."""
        if misfit := self._renew(sorted(self._receipts)):
            self._notify(f"the earlier rows of {misfit.name} have other columns; export it again, or delete its parts")
        if len({part.parent for parts in self._parts.values() for part in parts}) < 2:
            (self._folder / _GUARD).unlink(missing_ok=True)
        elif not (self._folder / _GUARD).exists():
            (self._folder / _GUARD).write_text(_GUARD_TEXT, "ascii")

    def _find_same_content(self, origins: Sequence[Origin]) -> set[str]:
        """Finds the forerunners that hold an input's content under another key. Gives all keys that are spoken for."""
        by_content = defaultdict(set)
        for key, receipt in self._receipts.items():
            for sign in [receipt.recording] if receipt.recording else [mark.sample for mark in receipt.files.values()]:
                by_content[sign].add(key)
        claimed = {origin.key for origin in origins}
        for origin in origins:
            keys = {key for sign in (origin.key, *origin.samples) for key in by_content[sign]}
            keys |= {sources.path_key(path) for path in origin.files} - self._receipts.keys()  # left by a killed run
            self._forerunners[origin.key] = keys - claimed
            claimed |= keys
        return claimed

    def _find_earlier_states(self, origins: Sequence[Origin], claimed: set[str]) -> None:
        """Finds what an input's file held before. That stays if it is `claimed`, or lies elsewhere too."""
        by_path = defaultdict(set)
        for key, receipt in self._receipts.items():
            for path in receipt.files:
                by_path[os.path.normcase(path)].add(key)
        for origin in origins:
            for path in map(os.path.normcase, origin.files):
                for key in by_path[path] - {origin.key} - self._forerunners[origin.key]:
                    receipt = self._receipts[key]
                    elsewhere = {it: mark for it, mark in receipt.files.items() if os.path.normcase(it) != path}
                    if key not in claimed and not elsewhere:
                        self._forerunners[origin.key].add(key)
                        self._outdated.add(key)
                        claimed.add(key)
                    elif elsewhere:
                        self._keep(key, replace(receipt, files=elsewhere))

    def _with_the_same_rows(self, outcome: Outcome) -> set[str]:
        """A file that version 1 saw compressed, and that has been unpacked since, can be told only by its rows."""
        suspects = {
            key for key in self._unidentified if outcome.rows and self._receipts[key].outcome.rows == outcome.rows
        }
        if not suspects:
            return suspects
        ours = rows_digest((data_set, self._scratch / it) for data_set, names in outcome.drafts.items() for it in names)
        same = {key for key in suspects if rows_digest((it.parent.name, it) for it in sorted(self._parts[key])) == ours}
        self._unidentified -= same
        return same

    def _renew(self, keys: Iterable[str]) -> Receipt | None:
        """Gives earlier parts today's columns. Changes nothing, and gives a receipt, if that one can't fit."""
        held = {key: self._receipts[key] for key in keys if self._parts[key]}
        old = {key: it for key, it in held.items() if it.version < VERSION or not self._has_our_columns(it)}
        if not old:
            return None
        catalogue = self._export.options.catalogue
        for key, receipt in old.items():
            for part in self._parts[key]:
                if not can_renew(part, self._data_set(part.parent.name), catalogue, receipt.version < VERSION):
                    return receipt
        self._notify(f"{self._folder} holds rows from an earlier astx or -e; they get today's columns and values")
        for key, receipt in old.items():
            for part in self._parts[key]:
                renew(part, self._data_set(part.parent.name), catalogue, receipt.version < VERSION, self._scratch)
            outcome = replace(receipt.outcome, schemas=self._digests(receipt))
            self._keep(key, replace(receipt, settings="", parts=self._sizes(key), outcome=outcome, version=VERSION))
        return None

    def _files_of(self, origin: Origin) -> dict[str, Mark]:
        """The files that still hold the recording, the first to be seen first."""
        receipts = [it for key in (origin.key, *self._forerunners[origin.key]) if (it := self._receipts.get(key))]
        seen = (file for it in receipts if it.recording == origin.key for file in it.files.items())
        return {path: mark for path, mark in seen if is_unchanged(path, mark)} | origin.files

    def _remove_forerunners(self, origin: Origin) -> None:
        for key in self._forerunners.pop(origin.key):
            receipt = self._receipts.pop(key, None)
            if receipt and self._parts[key] and key in self._outdated:
                self._notify(f"{origin.name}: it has changed since it was exported, so its earlier rows are replaced")
            self._remove_parts(key)
            (self._books / f"{key}.json").unlink(missing_ok=True)

    def _remove_parts(self, key: str) -> None:
        for part in self._parts.pop(key, ()):
            part.unlink(missing_ok=True)
            with suppress(OSError):
                part.parent.rmdir()  # readers take an empty data set for a mistake

    def _sizes(self, key: str) -> dict[str, int]:
        return {path.relative_to(self._folder).as_posix(): path.stat().st_size for path in sorted(self._parts[key])}

    def _data_set(self, name: str) -> DataSet:
        return self._export.data_sets(None if name == NO_CATEGORY else int(name.removeprefix("cat")))

    def _digests(self, receipt: Receipt) -> dict[str, str]:
        """Of today's columns of its data sets."""
        return {name: self._data_set(name).digest for name in receipt.outcome.schemas}

    def _has_our_columns(self, receipt: Receipt) -> bool:
        return self._digests(receipt) == receipt.outcome.schemas

    def _keep(self, key: str, receipt: Receipt) -> None:
        self._write(self._books / f"{key}.json", json.dumps(asdict(receipt)))
        self._receipts[key] = receipt

    def _write(self, path: Path, text: str) -> None:
        with replacing(path, self._scratch) as stream:
            stream.write(f"{text}\n".encode())


def new_scratch(folder: str) -> Path:
    """A name for this run's drafts. Readers of data sets skip names that start with _."""
    return Path(folder, "_astx", f"drafts-{os.urandom(6).hex()}").absolute()


@contextmanager
def opened(folder: str, export: Exporter, notify: Callable[[str], None]) -> Iterator[Archive]:
    """Holds the folder's lock, and clears away the drafts of killed runs and of this one."""
    scratch, books = export.scratch, export.scratch.parent
    if Path(folder).exists() and not Path(folder).is_dir():
        raise AstxError(f"{folder} is a file, but -o names a folder for the data sets")
    try:
        books.mkdir(parents=True, exist_ok=True)
        with (books / "lock").open("ab") as lock:
            _take(lock, folder)
            for leftover in books.glob("drafts-*"):
                shutil.rmtree(leftover, ignore_errors=True)
            scratch.mkdir()
            try:
                yield Archive(Path(folder), export, notify)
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


def _holds_asterix(outcome: Outcome) -> bool:
    """With no rows and no failure, there were records, and the filter matched none."""
    return bool(outcome.rows.keys() - {NO_CATEGORY}) or not (outcome.rows or outcome.failure)


def _settings_digest(export: Exporter) -> str:
    """Of all that decides the rows. The columns are compared by their own digest."""
    options, catalogue = export.options, export.options.catalogue
    definitions: list[object] = []
    for view in catalogue.views():
        definitions += [view.sensor] if view.sensor else []
        for cat, kind in product(view.categories(), _KINDS):
            if chosen := view.chosen(kind, cat):
                own = [name for name in view.names(kind, cat) if view.origin(kind, cat, name) == "--spec"]
                definitions += [kind, cat, chosen]
                definitions += [view.edition(cat, it) if kind == "cat" else view.expansion(kind, cat, it) for it in own]
    definitions += sorted(options.sites.items(), key=str)
    return sources.digest(ascii((export.filter_text, sorted(options.ports), options.framing, definitions)).encode())
