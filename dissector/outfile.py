"""Output files: written whole or not at all, or growing as a feed arrives; and what their names promise."""

import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path, PurePath
from typing import BinaryIO

from dissector.problems import AstxError
from dissector.text import either, printable

SYNC_SECONDS = 0.5

Name = str | os.PathLike[str]


@contextmanager
def replacing(target: Path, scratch: Path | None = None) -> Iterator[BinaryIO]:
    """A stream whose content replaces `target` only if the block ends normally. It raises OSError.

    The draft lies beside `target`, or in the folder `scratch`, which must be on the same disk.
    """
    draft = (scratch or target.parent) / f".{target.name[:40]}.{os.urandom(6).hex()}.tmp"
    try:
        with draft.open("xb") as stream:
            _copy_mode(target, draft)
            yield stream
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def atomic_output(path: Name, inputs: Iterable[Name] = ()) -> Iterator[BinaryIO]:
    """`replacing` for a file that the user named: it may be a link or a device, but none of `inputs`."""
    with _writable(path, inputs) as target, Path(path).open("wb") if is_device(path) else replacing(target) as stream:
        yield stream


@contextmanager
def growing_output(path: Name, inputs: Iterable[Name] = ()) -> Iterator[BinaryIO]:
    """For a feed, which can't be read again: what is flushed reaches the disk within a second, and stays there.

    If `path` exists, the stream's name is one like site.part1.pcap, until the block ends normally.
    """
    from threading import Event, Thread

    with _writable(path, inputs) as target:
        names = (target.with_stem(f"{target.stem}.part{number}") if number else target for number in count())
        draft = next(name for name in names if not os.path.lexists(name))
        with draft.open("x+b") as stream:
            _copy_mode(target, draft)
            is_done = Event()

            def keep_on_disk() -> None:
                is_last = False
                while not is_last:
                    is_last = is_done.wait(SYNC_SECONDS)
                    with suppress(OSError):  # a full disk is reported by the next write
                        os.fsync(stream.fileno())

            (syncer := Thread(target=keep_on_disk, daemon=True)).start()
            try:
                yield stream
                stream.flush()
            finally:
                is_done.set()
                syncer.join()
        draft.replace(target)


def is_device(path: Name) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113 - these never raise


@contextmanager
def _writable(path: Name, inputs: Iterable[Name]) -> Iterator[Path]:
    """The file that `path` leads to. Whatever keeps it from being written becomes an AstxError."""
    shown = printable(os.fspath(path))
    for source in inputs:
        with suppress(OSError, ValueError):
            if os.path.samestat(Path(path).stat(), os.fstat(0) if source == "-" else Path(source).stat()):
                raise AstxError(f"{shown} is also an input and will not be overwritten; choose another name")
    try:
        target = Path(os.path.realpath(path))
        if target.is_dir():
            raise IsADirectoryError("it is a directory")
        if target.is_file() and not os.access(target, os.W_OK):
            raise PermissionError("it is read-only")
        if not (is_device(path) or target.parent.exists()):
            raise FileNotFoundError("its folder does not exist")
        yield target
    except BrokenPipeError:
        raise
    except OSError as error:
        raise AstxError(f"cannot write {shown}: {error.strerror or error}") from None


def _copy_mode(source: Path, target: Path) -> None:
    with suppress(OSError):
        target.chmod(stat.S_IMODE(source.stat().st_mode))


# No command writes one kind of file under the name of another.

# A kind of file: its endings, what it is called, and the command that writes it.
_KINDS = {
    "raw": ("raw bin", "raw blocks", "astx dump -w"),
    "spec": ("ast", "a definition", "astx diagnose --write-spec"),
    "pcap": ("pcap cap dmp", "a pcap", "astx dump -w"),
    "pcapng": ("pcapng ntar", "a pcapng", "astx dump -w"),
    "csv": ("csv tsv", "CSV", "astx dump -f csv >"),
    "jsonl": ("jsonl json ndjson", "JSON", "astx dump -f jsonl >"),
    "geojson": ("geojson", "GeoJSON", "astx dump -o"),
    "kml": ("kml", "KML", "astx dump -o"),
    "text": ("txt text log hex md", "text", "astx dump >"),
    "html": ("html htm", "a web page", "astx report -o"),
    "png": ("png", "a PNG picture", "astx plot -o"),
    "svg": ("svg", "an SVG picture", "astx plot -o"),
    "lua": ("lua", "a Wireshark plugin", "astx wireshark generate -o"),
    "parquet": ("parquet pq", "Parquet, which astx export writes", None),
    "framed": ("ff rff gps rply", "a recorder's framing, which astx reads but doesn't write", None),
    "compressed": ("gz xz bz2 zst zstd lz4 lzma lz br z zip 7z rar tar tgz", "a compressed file", None),
    "other": (
        "xml yaml yml toml ini kmz gpx gml gpkg shp topojson xls xlsx ods doc docx odt rtf pdf jpg jpeg gif bmp tif "
        "tiff webp eps db sqlite duckdb sql arrow feather orc avro h5 hdf5 nc mat npy npz pkl py js snoop erf etl",
        "a kind of file that astx doesn't write",
        None,
    ),
}
_KIND_OF = {ending: kind for kind, (endings, _, _) in _KINDS.items() for ending in endings.split()}
# What rotation and backups add, as in day.pcap.1 and day.pcap2. Windows drops dots and spaces at the end.
_ENDING = re.compile(r"\.([a-z0-9]+)(?:\.(?:[0-9]+|bak|old|new|tmp|part))?[. ]*\Z")


def output_kind(name: str, flag: str, *kinds: str, otherwise: str | None = None) -> str:
    """Which of `kinds` the name asks for. A name that promises nothing gets `otherwise`; any other is refused."""
    found = _ENDING.search(PurePath(name).name.lower())
    ending = found[1] if found else ""
    kind = _KIND_OF.get(ending) or _KIND_OF.get(ending.rstrip("0123456789")) or otherwise
    if kind is not None and kind in (*kinds, otherwise):
        return kind
    shown = printable(name)
    if kind == "compressed":
        raise AstxError(f"{flag} doesn't compress; write {shown.rpartition('.')[0]} and compress that")
    endings = either(f".{_KINDS[each][0].split()[0]}" for each in kinds)
    message = f"{flag} takes a name that ends in {endings}, not '{shown}'"
    if kind is not None:
        _, called, command = _KINDS[kind]
        message += f", which stands for {called}" + (f"; for that, use: {command} {shown}" if command else "")
    raise AstxError(message)


def recording_kind(name: str, flag: str) -> str:
    """The kind for a command that writes ASTERIX itself: pcap, pcapng or raw."""
    if name.lower().endswith(".ast"):  # many recorders give this ending to raw blocks
        return "raw"
    return output_kind(name, flag, "pcap", "pcapng", "raw", otherwise="raw")
