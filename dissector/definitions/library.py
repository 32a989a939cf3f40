"""The categories that come from libasterix. Importing it is slow, so its layouts are kept in a cache of plain text."""

import json
import os
import sys
import zlib
from contextlib import suppress
from fractions import Fraction
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

from dissector.definitions import conventions
from dissector.definitions.conventions import Owner, conventional_element, conventional_group
from dissector.definitions.corrections import corrected
from dissector.layout.content import Content, Integer, Quantity, Raw, Table, Text
from dissector.layout.edition import RFS, Edition, Expansion, Uap, UapSelector
from dissector.layout.model import Case, Compound, Element, Explicit, Extended, Field, Repetitive, Spare
from dissector.outfile import replacing
from dissector.problems import AstxError

# libasterix has no titles for categories.
TITLES = {
    1: "Monoradar target reports (legacy)",
    2: "Monoradar service messages (legacy)",
    4: "Safety net messages",
    8: "Monoradar weather information",
    9: "Composite weather reports",
    10: "Monosensor surface movement data",
    11: "A-SMGCS data",
    15: "Independent non-cooperative surveillance target reports",
    16: "Independent non-cooperative surveillance configuration reports",
    17: "Mode S surveillance coordination messages",
    18: "Mode S datalink messages",
    19: "Multilateration system status messages",
    20: "Multilateration target reports",
    23: "CNS/ATM ground station and service status reports",
    25: "CNS/ATM ground system status reports",
    32: "Miniplan reports to an SDPS",
    62: "SDPS track messages",
    63: "Sensor status reports",
    65: "SDPS service status reports",
    150: "MADAP flight data messages",
    205: "Radio direction finder reports",
    240: "Radar video",
    247: "Version number exchange",
}


_EXPORTER = Path(__file__).with_name("library_export.py")
_MAX_CACHE_OCTETS = 32 << 20
_EXPLICIT_KINDS: dict[str, Literal["re", "sp"]] = {"ReservedExpansion": "re", "SpecialPurpose": "sp"}
_REMEDY = "run: pip install --force-reinstall libasterix"


def categories() -> tuple[int, ...]:
    return tuple(cat for kind, cat in _exported() if kind == "cat")


def edition_names(cat: int) -> tuple[str, ...]:
    """Oldest first."""
    return tuple(_exported().get(("cat", cat), ()))


def ref_names(cat: int) -> tuple[str, ...]:
    """Oldest first."""
    return tuple(_exported().get(("re", cat), ()))


@cache
def edition(cat: int, name: str) -> Edition:
    return corrected(uncorrected_edition(cat, name))


@cache
def uncorrected_edition(cat: int, name: str) -> Edition:
    uap = json.loads(_exported()["cat", cat][name])
    records, choice = ({"": uap[1]}, None) if uap[0] == "UapSingle" else uap[1:]
    exported = {slot[1]: slot for record in records.values() for slot in record if slot[0] == "NonSpare"}
    items = [_item(cat, json.dumps(exported[item])) for item in sorted(exported)]
    names = conventions.standard_names(items)

    def slot_name(slot: list[str]) -> str | None:
        return names[slot[1]] if slot[0] == "NonSpare" else {"UapItemRFS": RFS, "UapItemSpare": None}[slot[0]]

    uaps = tuple(Uap(uap, tuple(map(slot_name, record))) for uap, record in records.items())
    selector = choice and UapSelector(tuple(choice[0]), _numbered(choice[1]))
    return Edition(cat, name, TITLES.get(cat, f"Category {cat}"), conventions.renamed(items, names), uaps, selector)


@cache
def ref(cat: int, name: str) -> Expansion:
    _, slots, (indicator, octets) = json.loads(_exported()["re", cat][name])
    subitems = tuple(_built(slot, Owner(cat)) for slot in slots)
    body = Compound(subitems, octets if indicator == "FspecFixed" else 0)
    return Expansion("re", cat, name, "Reserved expansion field", body)


@cache
def _item(cat: int, text: str) -> Any:
    """Editions share most items, and so each is built once."""
    return _built(json.loads(text), Owner(cat))


def _built(exported: Any, owner: Owner) -> Any:
    """A field, a spare or a layout. None is an unused bit of an indicator."""
    match exported:
        case "NonSpare", name, title, layout:
            return Field(name, title, _built(layout, Owner(owner.cat, name, title)))
        case "Element", bits, ("RuleContentDependent", selectors, contents, default):
            branches = [(values, ("Element", bits, content)) for values, content in contents]
            return _built(("RuleVariationDependent", selectors, branches, ("Element", bits, default)), owner)
        case "Element", bits, ("ContentBds", "BdsWithAddress"):
            return conventions.register(bits, "addressed")
        case "Element", bits, ("ContentBds", (_, address)):
            return conventions.register(bits, None if address is None else f"{address:02x}")
        case "Element", bits, content:
            return conventional_element(Element(bits, _content(content)), owner)
        case "Spare", bits:
            return Spare(bits)
        case "Group", parts:  # each comes with its width, and an FX bit is None
            return conventional_group([_built(part[0], owner) for part in parts if part], owner)
        case "Extended", extents:
            return Extended(tuple(_built(("Group", parts), owner) for parts in extents))
        case "RuleVariationDependent", selectors, branches, default:
            built = tuple((tuple(values), _built(branch, owner)) for values, branch in branches)
            return Case(tuple(map(tuple, selectors)), built, _built(default, owner))
        case "Repetitive", entry, count_octets:
            return Repetitive(_built(entry, owner), count_octets or 0)
        case "Compound", slots:
            return Compound(tuple(_built(slot, owner) for slot in slots))
        case "Explicit", kind:
            return Explicit(_EXPLICIT_KINDS.get(kind))
    return None


def _content(exported: Any) -> Content:
    match exported:
        case "ContentTable", labels:
            return Table(_numbered(labels))
        case "ContentString", kind:
            return Text(kind.removeprefix("String").lower())
        case "ContentInteger", sign:
            return Integer(sign == "Signed")
        case "ContentQuantity", sign, lsb, unit:
            return Quantity(exact_lsb(lsb), unit, sign == "Signed")
    return Raw()


def _numbered(texts: dict[str, str]) -> tuple[tuple[int, str], ...]:
    """JSON has made text of the keys."""
    return tuple((int(code), text) for code, text in texts.items())


def exact_lsb(lsb: float) -> Fraction:
    """The fraction that was rounded to `lsb`. A binary one such as 180/2^31 lost nothing; 1/10 filled the mantissa."""
    fraction = Fraction(lsb)
    return fraction if fraction.numerator < 1 << 32 else fraction.limit_denominator(10**12)


# The cache


def cache_folder() -> Path:
    """Raises RuntimeError for a user with no home."""
    if chosen := os.environ.get("ASTX_CACHE_DIR"):
        return Path(chosen)
    for variable in ("XDG_CACHE_HOME", "LOCALAPPDATA"):
        base = Path(os.environ.get(variable, ""))
        if base.is_absolute():
            return base / "astx"
    return Path.home() / {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache") / "astx"


@cache
def _exported() -> dict[tuple[str, int], dict[str, bytes]]:
    """The JSON of each edition, still unparsed."""
    text = _cached_export(_cache_name())
    index: dict[tuple[str, int], dict[str, bytes]] = {}
    for line in text.splitlines():
        kind, cat, edition_name, description = line.split(b" ", 3)
        index.setdefault((kind.decode(), int(cat)), {})[edition_name.decode()] = description
    return index


def _cache_name() -> str:
    """Differs for each libasterix, whose generated file opens with its versions, and for each exporter."""
    spec = find_spec("asterix")
    folders = (spec and spec.submodule_search_locations) or ()
    for generated in (Path(folder, "generated.py") for folder in folders):
        with suppress(OSError), generated.open("rb") as file:
            versions = zlib.crc32(file.read(1024))
            return f"libasterix-{generated.stat().st_size}-{versions:08x}-{zlib.crc32(_EXPORTER.read_bytes()):08x}.txt"
    raise AstxError(f"libasterix is missing, or hidden by another module named asterix; {_REMEDY}")


def _cached_export(name: str) -> bytes:
    def checksum(text: bytes) -> bytes:
        """It covers the name too, so that another version's file is no good under this name."""
        return b"%d %08x" % (len(text), zlib.crc32(text, zlib.crc32(name.encode())))

    with suppress(OSError, RuntimeError):
        path = cache_folder() / name
        if path.is_file() and path.stat().st_size <= _MAX_CACHE_OCTETS:
            first_line, _, text = path.read_bytes().partition(b"\n")
            if first_line == checksum(text):
                return text
    text = _export()
    with suppress(OSError, RuntimeError):
        cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        with replacing(cache_folder() / name) as stream:
            stream.write(checksum(text) + b"\n" + text)
    return text


def _export() -> bytes:
    """In a child process where one can be started, because libasterix's 80 MB can't be unloaded."""
    import subprocess

    with suppress(OSError):
        child = subprocess.run(
            [sys.executable or "", "-P", str(_EXPORTER)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        )
        if child.returncode == 0 and child.stdout.startswith(b"cat "):
            return child.stdout

    from dissector.definitions.library_export import export

    try:
        return export()
    except (ImportError, AttributeError, LookupError, ValueError, SyntaxError) as error:
        raise AstxError(f"libasterix's layouts can't be read ({error}); {_REMEDY}") from error
