"""Finding and opening definition files."""

import re
import warnings
from collections.abc import Container
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from dissector.definitions import catalogue
from dissector.definitions.astfile import parse
from dissector.definitions.limits import MAX_FILE_OCTETS, TOO_LARGE
from dissector.layout.edition import Definition, edition_order
from dissector.problems import AstxError, AstxWarning
from dissector.text import printable
from dissector.textfile import decode_text

_HEADER = re.compile(r"^\s*(asterix|ref|sp)\s+[0-9]", re.MULTILINE)
_CATEGORY_TAG = re.compile(r"""<Category\s(?![^<>]*\bid\s*=\s*["']BDS)""")  # a folder may hold other XML too
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_PLAUSIBLE = re.compile(r"[\xa0-\u017f\u0391-\u03c9\u2010-\u22ff]+")  # Latin, Greek, punctuation and signs
_HEX_DUMP = re.compile(r"(?:[0-9a-fA-F]{2}[\s:,]*){6}")

Loaded = list[tuple[Path, Definition]]


def load_spec(spec: str) -> Loaded:
    """Each definition with its file. A folder gives those of every file below it, oldest edition first."""
    path, (sensor, _) = catalogue.spec_path(spec), catalogue.split_sensor(spec)
    if not path:
        raise AstxError("the name of a definition file is empty")
    try:
        if not (files := files_in(Path(path)) if Path(path).is_dir() else [Path(path)]):
            raise AstxError(printable(f"the folder {path} holds no .ast file, and no category in XML"))
        found = [(file, definition) for file in files for definition in _load_file(file)]
    except OSError as error:
        raise AstxError(printable(f"can't read {error.filename or path}: {error.strerror}")) from None
    found.sort(key=lambda named: (named[1].cat, edition_order(named[1].edition)))
    return [(file, catalogue.for_sensors(definition, [sensor])) for file, definition in found] if sensor else found


def warn_of_hidden(loaded: Loaded, picked: Container[catalogue.Purpose]) -> None:
    """Where the user has `picked` an edition, only a definition of the same edition is a rival."""
    rivals: dict[tuple[catalogue.Purpose, str], Loaded] = {}
    for file, definition in loaded:
        for holder in catalogue.holders(definition):
            purpose = holder, catalogue.kind_of(definition), definition.cat
            rivals.setdefault((purpose, definition.edition if purpose in picked else ""), []).append((file, definition))
    for ((holder, kind, cat), _), (*earlier, (file, used)) in rivals.items():
        hidden = dict.fromkeys(str(name) for name, it in earlier if replace(it, sensors=used.sensors) != used)
        if hidden:
            advice = f" of sensor {holder}" if holder else f"; for one sensor alone, give --spec SAC/SIC:{file}"
            message = f"{file} hides {' and '.join(hidden)}, as each defines {catalogue.described(kind, cat)}{advice}"
            warnings.warn(printable(message), AstxWarning, stacklevel=3)


def files_in(folder: Path) -> list[Path]:
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in (".ast", ".xml")
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
        and path.is_file()
        and (path.suffix.lower() == ".ast" or _CATEGORY_TAG.search(decode_text(_read(path))))
    ]


def _read(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(MAX_FILE_OCTETS + 1)


def _load_file(path: Path) -> list[Definition]:
    data = _read(path)
    text = decode_text(data)
    head = text.lstrip()[:4096]
    if not _HEADER.search(head) and (_BINARY.search(head) or _HEX_DUMP.match(head) or _is_block(data)):
        raise AstxError(printable(f"{path} looks like a recording, not a definition; read it with: astx dump {path}"))
    if len(data) > MAX_FILE_OCTETS:
        raise AstxError(printable(f"{path} {TOO_LARGE}"))
    text = _NOT_ASCII.sub(_recovered, text)
    if head.startswith("<"):
        from dissector.definitions import xmlfile

        return xmlfile.parse(text, str(path))
    return [parse(text, str(path))]


def _recovered(run: re.Match[str]) -> str:
    """UTF-8 that was taken for a code page, as by Windows PowerShell's >, which makes two characters of a degree."""
    for code_page in ("cp437", "cp850", "cp1252"):
        with suppress(UnicodeError):
            if _PLAUSIBLE.fullmatch(text := run[0].encode(code_page).decode()):
                return text
    return run[0]


def _is_block(data: bytes) -> bool:
    """A short block can pass for UTF-16 text."""
    return len(data) > 3 and int.from_bytes(data[1:3]) == len(data)
