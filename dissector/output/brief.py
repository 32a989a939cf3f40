"""One line a record: frame, time, sensor, category, who, where, how high, REF items and problems.

With `dump -O`, some parts of the record's tree stand under that line.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from dissector.analysis import facts
from dissector.capture.payload import DAY_NS
from dissector.codec.getters import element_at, flagged_plan
from dissector.codec.record import Record
from dissector.codec.schema import Plan
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import fields_at
from dissector.definitions.roles import SURFACE_CATEGORIES, role_paths
from dissector.layout.content import Table
from dissector.layout.meaning import clock
from dissector.layout.model import Path
from dissector.layout.paths import dotted, names_of, split_path
from dissector.output.formats import Format
from dissector.output.style import Style, branch
from dissector.output.tree import ItemTrees, problem_notes
from dissector.problems import SEVERITIES, AstxError
from dissector.text import printable

WIDTH = 120

_WHO, _WHERE, _HEIGHT = 21, 20, 9  # characters
_GIST = _WHO + _WHERE + _HEIGHT + 2
_NM, _FOOT = facts.METRES["NM"], facts.METRES["ft"]


class Brief(Format):
    def __init__(self, style: Style) -> None:
        self._style = style
        self._degrees = " deg" if style.ascii else "°"  # spelled out here, so that it counts in the width
        self._file: str | None = None

    def render(self, records: list[Record], file: str | None) -> tuple[str | None, bytes]:
        return file, self._style.encoded("".join(map(self.text, records)))

    def collect(self, rendered: tuple[str | None, bytes]) -> bytes:
        """With several inputs, the name of each stands above its lines."""
        file, lines = rendered
        if file is None or file == self._file or not lines:
            return lines
        self._file = file
        return self._style.encoded(self._style.painted("heading", f"{printable(file)}:") + "\n") + lines

    def text(self, record: Record) -> str:
        """After an error that may have put the items out of step, only the sensor is taken from them."""
        is_sound, cat = facts.is_sound(record), record.plan.cat
        line = (
            f"{record.payload.frame:>7} {_time(record, is_sound):<12} {record.sensor or '-':<7} "
            f"{'-' if cat is None else f'{cat:03}':<3} "
        )
        notes = []
        if is_sound:
            line += f"{self._gist(record):<{_GIST}} "
            if names := facts.ref_items(record):
                notes.append(("name", "RE" if names == ("RE",) else f"RE:{','.join(names)}"))
        return (line + self._notes(notes, record, WIDTH - len(line))).rstrip() + "\n"

    def _gist(self, record: Record) -> str:
        who, where, height = _who(record), self._where(record), _height(record)
        if (who or where or height) and facts.is_target_report(record):
            return f"{who:<{_WHO}} {where:<{_WHERE}} {height:>{_HEIGHT}}"
        words = [_message_type(record.plan, facts.by_role(record, "message_type")), who, where]
        if (sector := facts.by_role(record, "sector")) is not None:
            words.append(f"{sector:.2f}{self._degrees}")
        return " ".join(" ".join(words).split())[:_GIST]

    def _where(self, record: Record) -> str:
        """A position that is impossible is shown all the same: it is what the sensor sent."""
        is_far = record.plan.cat not in SURFACE_CATEGORIES
        if polar := facts.polar(record):
            distance = f"{polar[0] / _NM:6.2f} NM" if is_far else f"{polar[0]:7.0f} m"
            return f"{distance} {polar[1]:6.2f}{self._degrees}"
        if geographic := facts.by_role(record, "geographic"):
            latitude, longitude = geographic
            return f"{abs(latitude):7.4f}{'NS'[latitude < 0]} {abs(longitude):8.4f}{'EW'[longitude < 0]}"
        if cartesian := facts.cartesian(record):
            x, y = cartesian
            return f"x {x / _NM:.1f} y {y / _NM:.1f} NM" if is_far else f"x {x:.0f} y {y:.0f} m"
        return ""

    def _notes(self, ref: list[tuple[str, str]], record: Record, room: int) -> str:
        """The REF's items, then the problems, gravest first. The REF gives way to the first problem."""
        problems = sorted({(SEVERITIES.index(it.severity), it.code) for it in record.problems})
        notes: list[tuple[str, str]] = [(SEVERITIES[rank], f"!{code}") for rank, code in problems]
        while len(notes) > 1 and _width(ref + notes) + len(" +9") * (len(notes) < len(problems)) > room:
            notes.pop()
        if len(notes) < len(problems):
            notes.append(("faint", f"+{len(problems) - len(notes)}"))
        if ref and (excess := _width(ref + notes) - room) > 0:
            role, text = ref[0]
            kept = text[: max(len(text) - excess - 1, 0)].rpartition(",")[0]
            ref = [(role, f"{kept},+" if kept else "RE")]
        return " ".join([self._style.painted(role, text) for role, text in ref + notes])


def _width(notes: list[tuple[str, str]]) -> int:
    return sum(len(text) + 1 for _, text in notes) - 1


def _time(record: Record, is_sound: bool) -> str:
    if (time_ns := record.payload.time_ns) is not None:
        seconds, milliseconds = divmod(time_ns % DAY_NS // 10**6, 1000)
        return f"{clock(seconds)[:8]}.{milliseconds:03}"
    time_of_day = facts.time_of_day(record) if is_sound else None
    return "-" if time_of_day is None else clock(time_of_day)


def _who(record: Record) -> str:
    """The track number stands in the callsign's place where there is none."""
    address, name, squawk = facts.address(record), facts.callsign(record), facts.squawk(record, doubtful=True)
    if name is None and (track := facts.track_number(record)) is not None:
        name = f"#{track}"
    if not (address or name or squawk):
        return ""
    doubt = "?" if squawk and not facts.squawk(record) else ""
    return f"{f'{address:06X}' if address else '':<6} {printable(name or '')[:8]:<8} {squawk or ''}{doubt}"


def _height(record: Record) -> str:
    if (level := facts.level(record, doubtful=True)) is not None:
        return f"FL{level:g}{'?' if facts.level(record) is None else ''}"
    metres = facts.by_role(record, "height")
    return "" if metres is None else f"{metres / _FOOT:.0f} ft"


@lru_cache(1024)
def _message_type(plan: Plan, code: int | None) -> str:
    if code is None:
        return ""
    elements = (element_at(plan, path) for (path,) in role_paths(plan.cat, "message_type"))
    labels = next((dict(it.content.labels) for it in elements if it and isinstance(it.content, Table)), {})
    return printable(labels.get(code, f"message type {code}"))


# For -O, the ordinary tree draws the items that the paths lie in, and its lines are then pruned. So a field reads the
# same here as there, whatever its layout. To tell which line is which field, the tree gets a style that marks names.

_STEM = len(branch("", True)[1])
_LINE = re.compile(r"(?P<stem>.*?)[├└]─ (?P<before>[^\0]*)(?:\0(?:I[0-9]{3}/)?(?P<name>[^\0]*)\0)?(?P<after>.*)")


class _MarksNames(Style):
    """All other text in a tree is printable, so it holds no NUL."""

    def painted(self, role: str, text: str) -> str:
        return f"\0{text}\0" * (role == "name") + super().painted(role, text)


class _Branch(NamedTuple):
    """`name` is None for a line that is no field, such as an entry's number or a problem."""

    name: str | None
    text: str
    children: list["_Branch"]


class Only(Brief):
    """Records that have none of `paths` are left out, unless an error may be what hides them."""

    def __init__(self, style: Style, raw: bool, paths: Sequence[str]) -> None:
        super().__init__(style)
        self._items = ItemTrees(_MarksNames(style.colour), raw)
        self._wanted: dict[int | None, tuple[Path, ...]] = {}
        for cat, names in map(split_path, paths):
            self._wanted[cat] = (*self._wanted.get(cat, ()), names)

    def text(self, record: Record) -> str:
        if (wanted := self._wanted.get(record.plan.cat)) is None:
            return ""
        self._items.trim()
        plan, lines = flagged_plan(record), b""
        for name, position in plan.index.items():
            if _concerns((name,), wanted):
                lines += self._items.lines(plan.items[position], "", True).make(record.parts[position])
        is_sound, problems = facts.is_sound(record), []
        for problem in record.problems:
            may_hide = problem.severity == "error" and not is_sound
            if may_hide or _concerns(names_of((problem.path or "").upper()), wanted):
                problems.append(problem)
        nodes = _pruned(_nodes(lines.decode()), wanted)
        nodes += [_Branch(None, note, []) for note in problem_notes(record, problems, bool(lines), self._style)]
        return super().text(record) + "".join(_drawn(nodes, "")) if nodes else ""


def checked_paths(catalogue: Catalogue, lists: Sequence[str]) -> list[str]:
    """Each of `lists` has paths with commas between. One that no edition has raises AstxError."""
    paths = []
    for path in (part.strip() for listed in lists for part in listed.split(",")):
        try:
            fields_at(catalogue, path)
        except AstxError as error:
            raise AstxError(f"-O: {error}") from None
        paths.append(dotted(*split_path(path)))
    return paths


def may_show(paths: Sequence[str]) -> str:
    """A filter for the records that hold one of `paths`, or whose problem may be what hides it."""
    tests = []
    for cat, names in map(split_path, paths):
        item = dotted(cat, names[:1])
        tests += [
            dotted(cat, names),
            f'problem.path contains "{item}"',
            f'cat == {cat} and problem.severity == "error"',
        ]
    return " or ".join(dict.fromkeys(tests))


def _concerns(names: Path, wanted: tuple[Path, ...]) -> bool:
    """Whether `names` lie inside one of `wanted`, or on the way to it."""
    return any(all(map(str.__eq__, names, path)) for path in wanted)


def _nodes(lines: str) -> list[_Branch]:
    levels: list[list[_Branch]] = [[]]
    for line in lines.split("\n")[:-1]:
        found = _LINE.fullmatch(line)
        assert found
        node = _Branch(found["name"] and found["name"].upper(), found["before"] + found["after"], [])
        del levels[len(found["stem"]) // _STEM + 1 :]
        levels[-1].append(node)
        levels.append(node.children)
    return levels[0]


def _pruned(nodes: list[_Branch], wanted: Sequence[Path]) -> list[_Branch]:
    """The nodes at the paths `wanted`, whole, and those on the way to them."""
    if () in wanted:
        return nodes
    kept = []
    for node in nodes:
        inner = [path[1:] for path in wanted if path[0] == node.name] if node.name else wanted
        children = _pruned(node.children, inner) if inner else []
        if children or () in inner:
            kept.append(node._replace(children=children))
    return kept


def _drawn(nodes: list[_Branch], stem: str) -> Iterator[str]:
    for node in nodes:
        lead, inner = branch(stem, node is nodes[-1])
        yield f"{lead}{node.text}\n"
        yield from _drawn(node.children, inner)
