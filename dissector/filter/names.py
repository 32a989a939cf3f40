"""What each name in a filter reads from a record: a field by its path, or one of the words in the table here."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from dissector.analysis.facts import time_of_day
from dissector.analysis.named_values import NAMED_VALUES, faults, host_and_port, ref_subitems, transport
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, fields_at, known_fields
from dissector.definitions.roles import NAMES_SENSOR_ONCE, ROLES, Role, role_paths
from dissector.filter.subjects import (
    PROBLEM_CODES,
    Address,
    Code,
    Container,
    Faults,
    Findings,
    Identity,
    Number,
    Problems,
    RefItems,
    Sensor,
    Severities,
    Subject,
    Time,
    TimeOfDay,
    Values,
)
from dissector.filter.tokens import Token, is_number
from dissector.layout.content import Quantity, Table, Text
from dissector.layout.model import Element
from dissector.layout.paths import first_name, last_name, split_path
from dissector.problems import AstxError
from dissector.text import suggestion


def _given(value: object) -> Sequence[object]:
    return () if value is None else (value,)


def _named(*names: str) -> Values:
    getters = [NAMED_VALUES[name] for name in names]
    return lambda record: [value for get in getters if (value := get(record)) is not None]


def _time(record: Record) -> Sequence[int]:
    """Where the input has no times, the record's own time of day stands in."""
    if (time_ns := record.payload.time_ns) is not None:
        return (time_ns,)
    return () if (seconds := time_of_day(record)) is None else (round(seconds * 10**9),)


def _reading(found: Subject, items: Iterable[tuple[int, str]] = ()) -> Subject:
    found.reads = frozenset(items)
    return found


def _identity(role: Role, element: Element, example: str) -> Subject:
    items = ((cat, first_name(path)) for cat in ROLES if cat for (path,) in role_paths(cat, role))
    return _reading(Identity(role, _named(role), element, example), items)


def _sensor() -> Subject:
    found = _reading(Sensor("sensor", _named("sensor")), ((cat, "010") for cat in range(256)))
    found.reads_whole = frozenset({NAMES_SENSOR_ONCE})
    return found


def _port_names(name: str) -> Iterator[Subject]:
    ports = f"{name}.srcport", f"{name}.dstport"
    yield Container(name, lambda record: transport(record) == name, f"{name}.port")
    yield Number(f"{name}.port", _named(*ports))
    yield from (Number(port, _named(port)) for port in ports)


_WORDS: dict[str, Subject] = {
    found.name: found
    for found in (
        _reading(Container("astx", lambda record: True)),
        _reading(Number("cat", lambda record: _given(record.plan.cat), octal=False)),  # 021 means 21 to everyone
        Number("frame", lambda record: (record.payload.frame,)),
        Time("time", _time),
        Number("frame.time_relative", _named("frame.time_relative"), octal=False),
        Address("src", lambda record: _given(record.payload.src)),
        Address("dst", lambda record: _given(record.payload.dst)),
        Address("ip.addr", lambda record: [it for it in (record.src, record.dst) if host_and_port(it)[0]]),
        *_port_names("udp"),
        *_port_names("tcp"),
        _sensor(),
        _identity("address", Element(24, Text("address")), 'six hex digits, such as "3C660C"'),
        _identity("callsign", Element(48, Text("icao")), 'up to eight letters and digits, such as "DLH65A"'),
        _identity("squawk", Element(12, Text("octal")), 'four octal digits, such as "7700"'),
        *(Number(name, _named(name), octal=False) for name in ("level", "lat", "lon", "delay")),
        Faults("fault", faults),
        Problems("problem", lambda record: [problem.code for problem in record.problems]),
        Severities("problem.severity", lambda record: [it.severity for it in record.problems]),
        Subject("problem.path", lambda record: [it.path for it in record.problems if it.path]),
    )
}
_WIRESHARK_NAMES = {
    "frame.number": "frame",
    "frame.time": "time",
    "frame.time_epoch": "time",
    "ip.src": "src",
    "ip.dst": "dst",
    "ipv6.src": "src",
    "ipv6.dst": "dst",
    "ipv6.addr": "ip.addr",
}
_ALL_WORDS = (*_WORDS, *_WIRESHARK_NAMES, "finding", "ref")


def is_name(token: Token) -> bool:
    """Whether a word can only be meant as a name. 048.140 is one, though it is a number too; 100.5 and 048 are not."""
    return token.kind == "word" and bool(
        token.value in _ALL_WORDS
        or (
            re.fullmatch(r"astx\..+|0[0-9]{2}\.[0-9]{3}|[0-9]{3}\.([0-9]{3}\.)?[a-z][\w.]+", token.value.lower())
            and (token.value[0] == "0" or not is_number(token))
        )
    )


def subject(token: Token, catalogue: Catalogue) -> Subject:
    name = token.value.lower().removeprefix("astx.")
    if found := _WORDS.get(_WIRESHARK_NAMES.get(name, name)):
        return found
    if name == "finding":
        return Findings()
    if name == "ref":
        return RefItems(ref_subitems, partial(_ref_names, catalogue))
    if (code := name.removeprefix("problem.")) != name and code in PROBLEM_CODES:
        return Container(name, lambda record: any(problem.code == code for problem in record.problems))
    try:
        cat, names = split_path(token.value)
    except AstxError:
        raise token.mistake(f"{token} is not a field{_nearest_name(name, catalogue)}") from None
    if not names:
        return _reading(Container(f"{cat:03}", lambda record: record.plan.cat == cat))
    try:
        return _reading(_field(fields_at(catalogue, token.value)), [(cat, names[0])])
    except AstxError as error:
        raise token.mistake(str(error)) from None


def _ref_names(catalogue: Catalogue) -> set[str]:
    known = (it for cat in catalogue.categories() for it in known_fields(catalogue, cat, ("RE",)))
    return {last_name(it.path) for it in known if len(it.key) == 2}


def _nearest_name(name: str, catalogue: Catalogue) -> str:
    names = tuple(name.upper().split("."))
    everything = (known for cat in reversed(catalogue.categories()) for known in fields_at(catalogue, f"{cat}"))
    if known := next((known for known in everything if known.key[-len(names) :] == names), None):
        return f"; a path starts with its category: did you mean {known.path}?"
    if built_in := re.fullmatch(r"asterix\.([0-9]{3})_(?:v[0-9]+_[0-9]+_)?(\w+?)(?:_value)?", name):
        return f"; did you mean {built_in[1]}.{built_in[2].upper().replace('_', '.')}?"
    others = "; use a path such as 048.040.RHO, or a word such as time, sensor, address, callsign, udp.port or finding"
    return suggestion(name, _ALL_WORDS) or others


def _field(family: list[KnownField]) -> Subject:
    known = family[0]
    cat, key, types = known.cat, known.key, known.types
    wanted = str if types == {str} else (int, float)

    def picked(record: Record) -> Sequence[Any]:
        return record.pick(key) if record.plan.cat == cat else ()

    def picked_of_one_type(record: Record) -> Sequence[Any]:
        return [value for value in picked(record) if isinstance(value, wanted)]

    def present(record: Record) -> bool:
        if record.plan.cat != cat or key[0] not in record.plan.index:
            return False
        # A repetition with no entries is there, though it has no value to pick.
        return len(key) == 1 or bool(record.pick(key)) or (known.repeats > 0 and known.path in record)

    if not types:
        return Container(known.path, present, next((inner.path for inner in family if inner.elements), ""))
    # Another edition may have a group or text at the same path.
    values = picked if len(family) == len(types) == 1 else picked_of_one_type
    elements = [element for element in known.elements if isinstance(element, Element)]
    labels = [label for it in elements if isinstance(it.content, Table) for label in it.content.labels]
    steps = [it.content.lsb for it in elements if it.reading == "clock" and isinstance(it.content, Quantity)]
    found: Subject
    if wanted is str:
        found = Code(known, values)
    elif steps:
        found = TimeOfDay(known.path, values, float(min(steps)))
    else:
        found = Number(known.path, values, float not in types, labels)
    found.present = present
    return found
