"""Looks definitions up: the user's own, then the built-in ones, then libasterix's. Each loads when asked for."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from typing import Any, Literal, NamedTuple, cast

from dissector.layout.edition import Definition, Edition, Expansion, edition_order, expand
from dissector.problems import AstxError

Kind = Literal["cat", "re", "sp"]
Origin = Literal["built in", "libasterix", "--spec"]
Subject = int | tuple[str, int]  # what an edition is chosen for: a category, or a sensor and a category
Editions = Mapping[Subject, str]
Purpose = tuple[str | None, Kind, int]  # of a definition or a choice: its sensor, if it has one, and what it defines

# Each has a module in builtin/, with its CATEGORY, its REF or both.
BUILT_IN_CATEGORIES = (7, 21, 34, 48)
_BUILT_IN: dict[Kind, tuple[int, ...]] = {"cat": BUILT_IN_CATEGORIES, "re": (7, 20, 21, 48), "sp": ()}
# Later editions of these only gave meaning to spare bits, codes and extents, so the newest reads them all.
UPWARD_COMPATIBLE = (7, 34, 48)

_ADVICE = "If you have its document, give the layout with --spec"


class BuiltIn(NamedTuple):
    """The editions of one category, or of its REF, that astx writes itself."""

    editions: tuple[Definition, ...] = ()
    missing: Mapping[str, str] = {}  # the names of editions that we know of but can't read, and what we lack
    aliases: Mapping[str, str] = {}  # further editions, each with the one whose bits it has
    as_it_was: Callable[[Edition], Edition] = lambda edition: edition  # takes later meanings out of an alias


def sensor_named(text: str) -> str:
    """A sensor as all of astx spells it: "007/001" gives "7/1"."""
    found = re.fullmatch(r"\s*([0-9]{1,3})\s*/\s*([0-9]{1,3})\s*", text)
    if not found or max(map(int, found.groups())) > 255:
        raise AstxError(f"a sensor is a SAC and a SIC from 0 to 255, in decimal, such as 7/1, not {text!r}")
    return f"{int(found[1])}/{int(found[2])}"


def sensor_octets(sensor: str) -> bytes:
    return bytes(map(int, sensor.split("/")))


def sensor_in(octets: bytes) -> str | None:
    return f"{octets[0]}/{octets[1]}" if len(octets) == 2 else None


def split_sensor(text: str) -> tuple[str | None, str]:
    """The sensor that "7/1:a.ast" starts with, and the rest. A file that has the very name has no sensor."""
    found = re.match(r"(\s*[0-9]+\s*/\s*[0-9]+\s*):", text)
    return (sensor_named(found[1]), text[found.end() :]) if found and not os.path.lexists(text) else (None, text)


def category_named(text: str) -> Subject | None:
    """For "021", "CAT021" or "7/1:021"."""
    sensor, rest = split_sensor(text)
    found = re.fullmatch(r"\s*(?:CAT|I)?([0-9]{1,3})\s*", rest, re.IGNORECASE)
    if not found or int(found[1]) > 255:
        return None
    return (sensor, int(found[1])) if sensor else int(found[1])


class Catalogue:
    """The definitions at hand and the user's choice among them. It pickles, so it can go to other processes.

    `own` definitions add or replace an edition, and the last of each kind and category becomes its default.
    `editions` and `ref_editions` overrule that by category; an edition that doesn't exist raises AstxError.

    A catalogue is the view of one `sensor`, or by default that of all sensors that have nothing of their own. What
    is given for a sensor wins over all that is given without one.
    """

    def __init__(
        self,
        own: Iterable[Definition] = (),
        editions: Editions | None = None,
        ref_editions: Editions | None = None,
        sensor: str | None = None,
    ) -> None:
        self.sensor, own = sensor, tuple(own)
        self._given = own, editions, ref_editions
        self._own: dict[tuple[Kind, int], dict[str, Definition]] = {}
        self._chosen: dict[tuple[Kind, int], str] = {}
        self.choices = _choices("cat", editions) | _choices("re", ref_editions)  # for all sensors
        for level in dict.fromkeys((None, sensor)):
            for definition in own:
                if level in holders(definition):
                    key = kind_of(definition), definition.cat
                    self._own.setdefault(key, {})[definition.edition] = definition
                    self._chosen[key] = definition.edition
            for (holder, kind, cat), name in self.choices.items():
                if holder == level:
                    self.find(kind, cat, name)
                    self._chosen[kind, cat] = name
        self.apart = {(holder, it.cat) for it in own for holder in holders(it) if holder}
        self.apart |= {(holder, cat) for holder, _, cat in self.choices if holder}
        self._views = {sensor: self}
        for name in self.sensors() if sensor is None else ():
            self._views[name] = Catalogue(*self._given, name)
            self._views[name]._views = self._views

    def __reduce__(self) -> tuple[Any, ...]:
        return _view, (self.sensor, *self._given)

    def sensors(self, cat: int | None = None) -> tuple[str, ...]:
        """Those that have a definition or an edition of their own, in this category or in any."""
        found = {sensor for sensor, its_cat in self.apart if cat in (None, its_cat)}
        return tuple(sorted(found, key=sensor_octets))

    def for_sensor(self, sensor: str | None) -> "Catalogue":
        return self._views.get(sensor) or self._views[None]

    def views(self, cat: int | None = None) -> list["Catalogue"]:
        """The general one, and then those of `sensors`."""
        return [self.for_sensor(sensor) for sensor in (None, *self.sensors(cat))]

    def renamed(self, new_name: Callable[[str], str]) -> "Catalogue":
        """The general view, with all that was given for a sensor moved to its `new_name`."""

        def moved(editions: Editions | None) -> Editions:
            given = (editions or {}).items()
            return {(new_name(it[0]), it[1]) if isinstance(it, tuple) else it: name for it, name in given}

        own, editions, ref_editions = self._given
        definitions = (for_sensors(it, [new_name(name) for name in holders(it) if name]) for it in own)
        return Catalogue(definitions, moved(editions), moved(ref_editions))

    def categories(self, with_libasterix: bool = False) -> tuple[int, ...]:
        """The built-in categories and those that the user gave or chose a definition for."""
        found = {*BUILT_IN_CATEGORIES, *(cat for _, cat in self._chosen if self.names("cat", cat))}
        if with_libasterix:
            from dissector.definitions import library

            found.update(library.categories())
        return tuple(sorted(found))

    def names(self, kind: Kind, cat: int) -> tuple[str, ...]:
        """The editions that have a layout of their own, oldest first."""
        return tuple(sorted({*_standard(kind, cat), *self._own.get((kind, cat), ())}, key=edition_order))

    def aliases(self, cat: int) -> dict[str, str]:
        """Further editions that are accepted but never tried, each with the one whose bits it has.

        `edition` gives one with the labels and caveats of its own time.
        """
        own = self._own.get(("cat", cat), {})
        return {alias: name for alias, name in _built_in("cat", cat).aliases.items() if alias not in own}

    def chosen(self, kind: Kind, cat: int) -> str | None:
        """The edition that the user asked for or supplied. Without one the newest serves, or the one that fits."""
        return self._chosen.get((kind, cat))

    def origin(self, kind: Kind, cat: int, name: str) -> Origin:
        if name in self._own.get((kind, cat), ()):
            return "--spec"
        return "built in" if _is_built_in(kind, cat) else "libasterix"

    def edition(self, cat: int, name: str | None = None) -> Edition | None:
        """The named or default edition, with RE and SP still closed. None for a category with no definition."""
        return cast(Edition | None, self.find("cat", cat, name))

    def expansion(self, kind: Literal["re", "sp"], cat: int, name: str | None = None) -> Expansion | None:
        return cast(Expansion | None, self.find(kind, cat, name))

    def expanded(self, cat: int, name: str | None = None, ref_name: str | None = None) -> Edition | None:
        """The edition as it decodes: with the layouts of its REF and SP inside."""
        edition = self.edition(cat, name)
        return edition and expand(edition, self.expansion("re", cat, ref_name), self.expansion("sp", cat))

    def find(self, kind: Kind, cat: int, name: str | None = None) -> Definition | None:
        name = name or self.chosen(kind, cat)
        if name and (own := self._own.get((kind, cat), {}).get(name)):
            return own
        names, aliases = self.names(kind, cat), _built_in(kind, cat).aliases
        if name is None:
            return self.find(kind, cat, names[-1]) if names else None
        if name in aliases:
            return _alias(cat, name)
        if name in names:
            return _standard(kind, cat)[name]()
        what = described(kind, cat)
        if not names:
            raise AstxError(f"{what} has no definition; give one with --spec")
        for lacking, why in _built_in(kind, cat).missing.items():
            if name in lacking.split():
                raise AstxError(f"{what} has an edition {name}, but astx lacks its layout: {why}. {_ADVICE}")
        known = ", ".join(sorted({*names, *aliases}, key=edition_order))
        raise AstxError(f"{what} has no edition {name!r}; the known ones are {known}. {_ADVICE}")


def load_catalogue(
    specs: Iterable[str | os.PathLike[str]], editions: Editions | None, ref_editions: Editions | None
) -> Catalogue:
    """With the user's own definitions read from the files and folders `specs`. Each may start with a sensor."""
    if not (names := [os.fspath(spec) for spec in specs]):
        return Catalogue((), editions, ref_editions)
    from dissector.definitions import files

    loaded = [found for name in names for found in files.load_spec(name)]
    catalogue = Catalogue([definition for _, definition in loaded], editions, ref_editions)
    files.warn_of_hidden(loaded, catalogue.choices)
    return catalogue


def spec_path(spec: str) -> str:
    """Without its sensor, after which no shell expands a tilde."""
    sensor, path = split_sensor(spec)
    return os.path.expanduser(path) if sensor else path  # noqa: PTH111 - keeps the spelling


def for_sensors(definition: Definition, sensors: list[str]) -> Definition:
    return replace(definition, sensors=tuple((sac, sic) for sac, sic in map(sensor_octets, sensors)))


def holders(definition: Definition) -> list[str | None]:
    return [f"{sac}/{sic}" for sac, sic in definition.sensors] or [None]


def kind_of(definition: Definition) -> Kind:
    return "cat" if isinstance(definition, Edition) else definition.kind


def described(kind: Kind, cat: int) -> str:
    return f"CAT{cat:03}" + {"cat": "", "re": "'s REF", "sp": "'s SP"}[kind]


def _view(sensor: str | None, *given: Any) -> Catalogue:
    return Catalogue(*given).for_sensor(sensor)


def _choices(kind: Kind, editions: Editions | None) -> dict[Purpose, str]:
    given = (editions or {}).items()
    return {(it[0], kind, it[1]) if isinstance(it, tuple) else (None, kind, it): name for it, name in given}


def _is_built_in(kind: Kind, cat: int) -> bool:
    return cat in BUILT_IN_CATEGORIES or cat in _BUILT_IN[kind]


@cache
def _built_in(kind: Kind, cat: int) -> BuiltIn:
    if cat not in _BUILT_IN[kind]:
        return BuiltIn()
    module = import_module(f"dissector.definitions.builtin.cat{cat:03}")
    return cast(BuiltIn, module.CATEGORY if kind == "cat" else module.REF)


@cache
def _standard(kind: Kind, cat: int) -> dict[str, Callable[[], Definition]]:
    """What gives each edition that is not the user's, by its name."""
    if _is_built_in(kind, cat) or kind == "sp":
        built = {it.edition: it for it in _built_in(kind, cat).editions}
        return {name: partial(built.__getitem__, name) for name in built}
    from dissector.definitions import library

    if kind == "cat":
        return {name: partial(library.edition, cat, name) for name in library.edition_names(cat)}
    return {name: partial(library.ref, cat, name) for name in library.ref_names(cat)}


@cache
def _alias(cat: int, name: str) -> Edition:
    """Built only when it is named."""
    built_in = _built_in("cat", cat)
    same_bits = cast(Edition, _standard("cat", cat)[built_in.aliases[name]]())
    return built_in.as_it_was(replace(same_bits, edition=name))


# The items that every record must hold: the category, the first edition, the first past the last, and the items.
MANDATORY = (
    (7, "0", "999", "010 025 140 400 410"),
    (21, "0", "1", "010 030 040 080 210"),
    (21, "1", "999", "010 040 080 090"),
    (34, "0", "999", "000 010"),
    (48, "0", "999", "010 020 140"),
)


def mandatory_items(edition: Edition) -> tuple[str, ...]:
    """Empty for a category whose encoding rules we don't have."""
    return tuple(
        name
        for cat, since, before, names in MANDATORY
        if cat == edition.cat and edition_order(since) <= edition_order(edition.edition) < edition_order(before)
        for name in names.split()
        if name in edition.by_name
    )
