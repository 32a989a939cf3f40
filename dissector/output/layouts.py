"""What `astx layout` shows: the definitions at hand, the diagrams of a path, and how two editions differ."""

from collections.abc import Iterator
from itertools import groupby, pairwise, product, zip_longest
from typing import Any, get_args

from dissector.definitions.catalogue import Catalogue, Kind
from dissector.layout.edition import RFS, Edition, Uap, edition_order
from dissector.layout.meaning import len_error_text
from dissector.layout.model import Path
from dissector.layout.paths import dotted
from dissector.output.bit_diagrams import Cell, Diagram, bit_range, diagrams_at, drawn, form, starts_with
from dissector.output.style import fitted_table
from dissector.text import consecutive, counted

_LONGEST_LISTED_RUN = 8  # of values that pick one UAP


def overview_rows(catalogue: Catalogue) -> Iterator[dict[str, Any]]:
    """For each category, REF and SP, its editions by where they come from. A sensor has rows for what is its own."""
    general = catalogue.for_sensor(None)
    for cat in range(256):  # a user's REF or SP is listed even when its category has no definition
        for view, kind in product(catalogue.views(cat), get_args(Kind)):
            default = view.find(kind, cat)
            if default is None or (view.sensor and default == general.find(kind, cat)):
                continue
            by_origin: dict[str, list[str]] = {}
            for name in [default.edition] if view.sensor else view.names(kind, cat):
                by_origin.setdefault(view.origin(kind, cat, name), []).append(name)
            aliases = view.aliases(cat) if kind == "cat" and not view.sensor else {}
            for origin, names in by_origin.items():
                yield {
                    "path": dotted(cat, () if kind == "cat" else (kind.upper(),)),
                    "sensor": view.sensor,
                    "from": origin,
                    "title": "Reserved expansion field" if kind == "re" else default.title,
                    "editions": names,
                    "aliases": {alias: name for alias, name in aliases.items() if name in names},
                    "default": default.edition,
                }


def overview(catalogue: Catalogue, width: int | None) -> str:
    rows = []
    for row in overview_rows(catalogue):
        default, sensor = row["default"], f" for {row['sensor']}" if row["sensor"] else ""
        editions = (
            (f"{it}*" if it == default else it) + _aliases(it, row["aliases"], default) for it in row["editions"]
        )
        rows.append((row["path"], row["from"] + sensor, row["title"], ", ".join(editions)))
    listing = fitted_table(("Path", "From", "Title", "Editions"), rows, width, wrapped=2)
    return f"{listing}\n\n* the default. Draw one with: astx layout PATH, such as 048 or 021.RE.STA"


def _aliases(name: str, aliases: dict[str, str], default: str) -> str:
    same = sorted((alias for alias, layout in aliases.items() if layout == name), key=edition_order)
    if not same:
        return ""
    span = same[0] if len(same) == 1 else f"{same[0]} to {same[-1]}"
    return f" (serves {span}{f': {default}*' if default in same else ''})"


def describe(edition: Edition, target: Path, sensor: str | None, width: int | None, ascii_only: bool) -> Iterator[str]:
    """Paragraphs on `target`, or with an empty one, on the whole category."""
    ref = f", REF edition {edition.ref_edition}" if edition.ref_edition and target[:1] in ((), ("RE",)) else ""
    length = f"; a block's LEN is {len_error_text(edition.len_error)}" if edition.len_error else ""
    given = f", as given for sensor {sensor}" if sensor else ""
    yield f"CAT{edition.cat:03} {edition.title}".rstrip() + f", edition {edition.edition}{ref}{length}{given}"
    for uap in () if target else edition.uaps:
        yield f"{_uap_caption(edition, uap)}\n\n{_uap_table(edition, uap, width)}"
    previous = None
    for (path, _), run in groupby(diagrams_at(edition.items, target), key=lambda diagram: diagram.drawing):
        diagrams = list(run)
        first = diagrams[0]
        caption = f"{dotted(edition.cat, path)} {first.title}".rstrip() + f" ({first.form})"
        if first.is_overlay and first.role:
            caption += f"\n{'else ' if path == previous else ''}{first.role}"
        previous = path
        yield caption
        for repeats, stacked in groupby(diagrams, key=_repeats):  # what repeats is drawn apart from the count before it
            label = ["Each entry:"] if repeats and not first.is_overlay else []
            yield "\n".join([*label, *drawn(list(stacked), ascii_only=ascii_only)])
        yield _legend(diagrams, target, width)


def described_rows(edition: Edition, target: Path, sensor: str | None) -> Iterator[dict[str, Any]]:
    """What `describe` draws, as an object for each diagram."""
    common = {"edition": edition.edition, "ref_edition": edition.ref_edition, "sensor": sensor}
    for uap in () if target else edition.uaps:
        items = [slot and _slot_name(slot) for slot in uap.slots]
        yield {"path": dotted(edition.cat), **common, "part": _uap_caption(edition, uap), "items": items}
    for diagram in diagrams_at(edition.items, target):
        fields = [
            {
                "name": cell.label,
                "path": dotted(edition.cat, cell.path) if cell.path else None,
                "first_bit": diagram.bits - cell.start,
                "bits": cell.bits,
                "title": cell.title,
                "details": [" ".join(detail) for detail in cell.details],
            }
            for cell in diagram.cells
        ]
        head = {"path": dotted(edition.cat, diagram.path), **common, "title": diagram.title, "form": diagram.form}
        yield {**head, "part": diagram.role, "fields": fields}


def _repeats(diagram: Diagram) -> int:
    return diagram.role.count("each entry")


def _legend(diagrams: list[Diagram], target: Path, width: int | None) -> str:
    named = len(diagrams) > 1 or _repeats(diagrams[0])
    rows = []
    for diagram in diagrams:
        role = diagram.role
        for cell in diagram.cells:
            if starts_with(diagram.path, target) or cell.concerns(target):
                lines = [cell.title, *("  " * len(detail) + detail[-1] for detail in cell.details)]
                if not cell.title:  # the details take its place
                    lines = [line[2:] for line in lines[1:]] or ["" if cell.is_spare else diagram.title]
                row = (bit_range(diagram.bits - cell.start, cell.bits), cell.label, "\n".join(lines))
                rows.append((role, *row) if named else row)
                role = ""
    return fitted_table(("In", "Bits", "Field", "Meaning")[0 if named else 1 :], rows, width)


def _uap_caption(edition: Edition, uap: Uap) -> str:
    caption = f"UAP {uap.name}".rstrip()
    if not edition.selector:
        return caption
    values = sorted(value for value, name in edition.selector.choices if name == uap.name)
    if not values:
        return f"{caption}, which no field picks"
    runs = consecutive(values)
    listed = ", ".join(
        f"{run[0]} to {run[-1]}" if len(run) > _LONGEST_LISTED_RUN else ", ".join(map(str, run)) for run in runs
    )
    return f"{caption}, if {dotted(edition.cat, edition.selector.path)} is {listed}"


def _slot_name(slot: str | None) -> str:
    return "RFS" if slot == RFS else slot or "spare"


def _uap_table(edition: Edition, uap: Uap, width: int | None) -> str:
    rows = []
    for index, slot in enumerate(uap.slots):
        item = edition.by_name.get(slot or "")
        title = item.title if item else "Random field sequencing" if slot else ""
        position = f"octet {index // 7 + 1} bit {8 - index % 7}"
        rows.append((str(index + 1), position, _slot_name(slot), form(item.layout) if item else "", title))
    return fitted_table(("FRN", "FSPEC", "Item", "Form", "Title"), rows, width, wrapped=2)


# What differs between two editions at a path, bit by bit

_Difference = tuple[str, str, str, str]
_ABSENT = "not defined"


def difference_rows(old: Edition, new: Edition, target: Path) -> list[_Difference]:
    """A path, its bits, and what `old` and `new` have there."""
    rows = [] if target else list(_uap_rows(old, new))
    holders = {diagram.path for edition in (old, new) for diagram in diagrams_at(edition.items, target)}
    before, after = (_by_path(diagrams_at(edition.items, target, holders)) for edition in (old, new))
    one_sided: set[Path] = set()
    paths = list(dict.fromkeys([*after, *before]))
    for path in paths if target else sorted(paths, key=lambda path: path[0]):
        if path in before and path in after:
            was, now = (next(iter(side[path].values())).title for side in (before, after))
            if was != now and starts_with(path, target):
                rows.append((dotted(new.cat, path), "title", was, now))
            for role in dict.fromkeys([*after[path], *before[path]]):
                rows += _diagram_rows(dotted(new.cat, path), before[path].get(role), after[path].get(role), target)
        else:
            if path[:-1] not in one_sided:
                rows.append((dotted(new.cat, path), "all", _summary(before.get(path)), _summary(after.get(path))))
            one_sided.add(path)
    return rows


def _by_path(diagrams: list[Diagram]) -> dict[Path, dict[str, Diagram]]:
    found: dict[Path, dict[str, Diagram]] = {}
    for diagram in diagrams:
        # A fixed item that became extended keeps its first octets, so those are compared.
        found.setdefault(diagram.path, {})[diagram.role or "part 1"] = diagram
    return found


def _summary(diagrams: dict[str, Diagram] | None) -> str:
    first = next(iter(diagrams.values())) if diagrams else None
    return f"{first.title} ({first.form})".lstrip() if first else _ABSENT


def _uap_rows(old: Edition, new: Edition) -> Iterator[_Difference]:
    before, after = ({uap.name: uap.slots for uap in edition.uaps} for edition in (old, new))
    for name in dict.fromkeys([*after, *before]):
        for frn, (was, now) in enumerate(zip_longest(before.get(name, ()), after.get(name, ())), 1):
            if was != now:
                yield f"UAP {name}".rstrip(), f"FRN {frn}", _slot_name(was), _slot_name(now)
    if old.len_error != new.len_error:
        was, now = (len_error_text(it.len_error) if it.len_error else "true" for it in (old, new))
        yield "block", "LEN", was, now
    if old.selector != new.selector:
        yield "UAP", "choice", _choice(old), _choice(new)


def _choice(edition: Edition) -> str:
    if not edition.selector:
        return "one UAP"
    path = dotted(edition.cat, edition.selector.path)
    return "\n".join(f"{name} if {path} is {value}" for value, name in edition.selector.choices)


def _diagram_rows(path: str, old: Diagram | None, new: Diagram | None, target: Path) -> Iterator[_Difference]:
    diagrams = [diagram for diagram in (old, new) if diagram]
    role = diagrams[-1].role
    whole = starts_with(diagrams[0].path, target)
    if old and new and old.bits != new.bits and whole:
        yield path, f"{role} size".lstrip(), counted(old.bits // 8, "octet"), counted(new.bits // 8, "octet")
    edges = sorted({0, *(cell.start + cell.bits for diagram in diagrams for cell in diagram.cells)})
    for start, end in pairwise(edges):
        was, now = _cell_at(old, start), _cell_at(new, start)
        if was == now or (was and now and was.is_spare and now.is_spare):
            continue
        if whole or any(cell and cell.concerns(target) for cell in (was, now)):
            place = _place(role, start, end, {diagram.bits for diagram in diagrams})
            yield path, place, _wording(was, now, start, end), _wording(now, was, start, end)


def _cell_at(diagram: Diagram | None, bit: int) -> Cell | None:
    return next((cell for cell in diagram.cells if bit < cell.start + cell.bits), None) if diagram else None


def _place(role: str, start: int, end: int, sizes: set[int]) -> str:
    """Bits are numbered from a diagram's end, so between two of different sizes only octets from the start agree."""
    if len(sizes) == 1:
        text = _bits(max(sizes) - start, end - start)
    elif start // 8 == (end - 1) // 8:
        text = f"octet {start // 8 + 1} {_bits(8 - start % 8, end - start)}"
    else:
        text = f"octet {start // 8 + 1} bit {8 - start % 8} to octet {(end + 7) // 8} bit {8 - (end - 1) % 8}"
    return f"{role}, {text}" if role else text


def _bits(high: int, count: int) -> str:
    return f"{'bit' if count == 1 else 'bits'} {bit_range(high, count)}"


def _wording(cell: Cell | None, other: Cell | None, start: int, end: int) -> str:
    """The cell's name, and whatever of its meaning the other lacks. A cell that is cut up is explained once."""
    if cell is None:
        return _ABSENT
    if cell.is_spare:
        return "spare"
    name = cell.label
    if cell.bits != end - start:
        name += f" (its {_bits(cell.start + cell.bits - start, end - start)})"
    if start != cell.start:
        return name
    shared = other.details if other and other.label == cell.label else ()
    lines = [" ".join(detail) for detail in cell.details if detail not in shared]
    return "\n".join([f"{name}: {cell.title}" if cell.title else name, *(f"  {line}" for line in lines)])
