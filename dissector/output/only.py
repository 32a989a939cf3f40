"""`dump -O`: the tree with only some paths, under a line that identifies the record.

The ordinary tree draws the items that those paths lie in, and its lines are then pruned. So a field reads the same
here as there, whatever its layout. To tell which line is which field, the tree is given a style that marks names.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dissector.analysis.facts import is_sound
from dissector.codec.getters import flagged_plan
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import fields_at
from dissector.layout.model import Path
from dissector.layout.paths import dotted, names_of, split_path
from dissector.output.brief import Brief
from dissector.output.style import Style, branch
from dissector.output.tree import ItemTrees, problem_notes
from dissector.problems import AstxError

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
        problems = [
            it
            for it in record.problems
            if (it.severity == "error" and not is_sound(record)) or _concerns(names_of((it.path or "").upper()), wanted)
        ]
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
