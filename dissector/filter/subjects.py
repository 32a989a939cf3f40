"""What each name in a filter reads from a record, and what that can be compared with."""

import operator
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache, partial
from ipaddress import ip_address, ip_network
from math import ceil
from typing import Any, ClassVar

from dissector.analysis.facts import NAMED_VALUES, faults, host_and_port, ref_subitems, time_of_day, transport
from dissector.capture.payload import CAPTURE_CODES, DAY_NS
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, fields_at, known_fields
from dissector.definitions.roles import NAMES_SENSOR_ONCE, ROLES, Role, role_paths
from dissector.filter.tokens import Token, clock_time, is_number, moment, number, spelling
from dissector.layout.content import Quantity, Table, Text
from dissector.layout.model import Element
from dissector.layout.paths import first_name, last_name, split_path
from dissector.problems import DECODING_CODES, SEVERITIES, AstxError
from dissector.text import suggestion

Values = Callable[[Record], Sequence[Any]]
Check = Callable[[Any], bool]
Order = Callable[[Any, Any], bool]

_PROBLEM_CODES = DECODING_CODES | CAPTURE_CODES
_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}")


@dataclass
class Subject:
    """Text, unless a subclass says otherwise. `values` is empty for a record that lacks it."""

    kind: ClassVar[str] = "text"
    name: str
    values: Values
    _: KW_ONLY
    # Whether a record has it, if its values don't tell.
    present: Callable[[Record], bool] | None = None
    # Why it can never equal a token, if so. A filter that asked for that would match nothing in silence.
    objection: Callable[[Token], str | None] = lambda token: None
    # The items, by category and upper-case name, whose octets decide it. None if it reads more than those and the plan.
    reads: frozenset[tuple[int, str]] | None = None
    # The categories for which `reads` doesn't hold.
    reads_whole: frozenset[int] = frozenset()

    def literal(self, token: Token) -> Any:
        if is_number(token):
            raise token.mistake(f'{self.name} is text, but {token} is a number; write "{token}" in double quotes')
        return token.value

    def equals(self, token: Token) -> Check:
        if objection := self.objection(token):
            raise token.mistake(objection)
        wanted = self.literal(token)
        return lambda value: bool(value == wanted)

    def ordered(self, order: Order, token: Token) -> Check:
        bound = self.literal(token)
        return lambda value: order(value, bound)

    def between(self, low: Token, high: Token) -> Check:
        """A range of clock times may run past midnight."""
        from_low, up_to_high = self.ordered(operator.ge, low), self.ordered(operator.le, high)
        first, last = clock_time(low), clock_time(high)
        if first is not None and last is not None and first > last:
            return lambda value: from_low(value) or up_to_high(value)
        return lambda value: from_low(value) and up_to_high(value)

    def part(self, token: Token) -> str:
        """What `contains` looks for."""
        text: str = self.literal(token)
        return text


@dataclass
class AircraftCode(Subject):
    """An address, callsign or squawk of any category. It takes every spelling that can mean only one thing."""

    element: Element
    example: str

    def literal(self, token: Token) -> str:
        if (found := spelling(self.element, token.value)) is None:
            raise token.mistake(f"{self.name} can never be {token}; it is {self.example}")
        return found

    def part(self, token: Token) -> str:
        return token.value.upper()


class SensorName(Subject):
    def literal(self, token: Token) -> str:
        found = re.fullmatch("([0-9]{1,3})/([0-9]{1,3})", token.value)
        if not found or max(int(found[1]), int(found[2])) > 255:
            raise token.mistake(f'{token} is no sensor; give SAC/SIC in decimal, as in "25/201"')
        return f"{int(found[1])}/{int(found[2])}"

    def part(self, token: Token) -> str:
        return token.value

    def ordered(self, order: Order, token: Token) -> Check:
        raise token.mistake('sensors have no order; list them, as in sensor in {"25/201", "25/202"}')


@dataclass
class Holder(Subject):
    """It holds other fields, such as `example`, and has no value of its own."""

    kind = "a group"
    values: Values = lambda record: ()
    example: str = ""

    def literal(self, token: Token) -> Any:
        advice = f"compare one of its fields, such as {self.example}" if self.example else "name one of its fields"
        raise token.mistake(f"{self.name} has no value of its own; {advice}")


@dataclass
class Numeric(Subject):
    """With `octal`, a leading 0 means base 8."""

    kind = "a number"
    octal: bool = False
    labels: Sequence[tuple[int, str]] = ()

    def literal(self, token: Token) -> float:
        if is_number(token):
            return number(token, self.octal)
        codes = {code for code, label in self.labels if label.lower() == token.value.lower()}
        if len(codes) == 1:
            return codes.pop()
        if codes:
            raise token.mistake(f"{token} is the label of {self.name}'s values {sorted(codes)}; give the number")
        hint = suggestion(token.value, (f'"{label}"' for _, label in self.labels))
        if is_number(token._replace(kind="word")):
            hint = f"; write {token.value} without quotes"
        raise token.mistake(f"{self.name} is a number, but {token} is text{hint}")


@dataclass(kw_only=True)
class TimeOfDay(Numeric):
    """A field of seconds since midnight, in steps of `lsb`."""

    lsb: float

    def literal(self, token: Token) -> float:
        if ":" not in token.value:
            return super().literal(token)
        if (nanoseconds := clock_time(token)) is None:
            raise token.mistake(f'{self.name} is a time of day, but {token} is not one such as "08:10:00.5"')
        # Clock times are shown cut to milliseconds: 08:10:00.007 means the step at 08:10:00.0078125.
        seconds = nanoseconds / 10**9
        step = ceil(seconds / self.lsb) * self.lsb
        return step if step - seconds < 0.001 else seconds


class Moment(Subject):
    kind = "a time"

    def equals(self, token: Token) -> Check:
        return self.ordered(lambda value, bound: bool(value == bound), token)

    def ordered(self, order: Order, token: Token) -> Check:
        bound, of_day = moment(token)
        return lambda time_ns: order(time_ns % DAY_NS if of_day else time_ns, bound)


class Endpoint(Subject):
    """It equals its own text, its host, and any network that holds its host."""

    def equals(self, token: Token) -> Check:
        text = token.value.lower()
        if _MAC.fullmatch(text):
            return lambda endpoint: bool(endpoint.lower() == text)
        host, port = host_and_port(text)
        try:
            network = ip_network(host or text.strip("[]"), strict=False)
        except ValueError:
            raise token.mistake(
                f"{token} is not an address such as 192.0.2.1, 192.0.2.1:8600 or 192.0.2.0/24"
            ) from None

        @lru_cache(maxsize=1024)
        def holds(endpoint: str) -> bool:
            its_host, its_port = host_and_port(endpoint)
            with suppress(ValueError):
                return ip_address(its_host or endpoint) in network and port in (None, its_port)
            return False

        return holds

    def ordered(self, order: Order, token: Token) -> Check:
        raise token.mistake(f"addresses have no order here; name a network, as in {self.name} == 192.0.2.0/24")


class RefSubitem(Subject):
    def equals(self, token: Token) -> Check:
        if objection := self.objection(token):
            raise token.mistake(objection)
        return lambda name: bool(name.upper() == token.value.upper())


# Objections


def _misspelt(known: KnownField, token: Token) -> str | None:
    """For a field that is text: an octal code, an address, a callsign or hex."""
    spellings = [found for it in known.elements if (found := spelling(it, token.value)) is not None]
    if not spellings:
        return f"{known.path} can never be {token}; see: astx layout {known.path}"
    advice = f'{known.path} is text, and never spelled {token}; write "{spellings[0]}"'
    return None if token.value in spellings else advice


def _no_problem(token: Token) -> str | None:
    if token.value in _PROBLEM_CODES:
        return None
    if token.value in SEVERITIES:
        return f'{token} is no problem code; did you mean problem.severity == "{token.value}"?'
    from dissector.analysis.check.record import RECORD_CODES  # the rules take long to load

    if token.value in RECORD_CODES:
        return f'{token} is a rule of astx check; write finding == "{token.value}"'
    return f"{token} is no problem code{suggestion(token.value, _PROBLEM_CODES)}"


def _no_finding(token: Token) -> str | None:
    from dissector.analysis.check.record import RECORD_CODES, SEQUENCE_CODES

    if token.value in RECORD_CODES:
        return None
    if token.value in SEQUENCE_CODES:
        return f"{token} is found across records, so no filter can pick it; astx check lists its frames"
    hint = suggestion(token.value, RECORD_CODES) or "; astx check prints each finding's code"
    return f"{token} is no code of a finding{hint}"


def _no_severity(token: Token) -> str | None:
    return None if token.value in SEVERITIES else f"{token} is no severity; they are {', '.join(SEVERITIES)}"


def _no_fault(token: Token) -> str | None:
    message = f'a fault is "error" or "warning", not {token}; for a code, write finding == {token}'
    return None if token.value in ("error", "warning") else message


def _no_ref_subitem(catalogue: Catalogue, token: Token) -> str | None:
    known = (it for cat in catalogue.categories() for it in known_fields(catalogue, cat, ("RE",)))
    names = {last_name(it.path) for it in known if len(it.key) == 2}
    if token.value.upper() in map(str.upper, names):
        return None
    return f"no REF has a subitem {token}{suggestion(token.value, names)}"


# Names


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


def _aircraft_code(role: Role, element: Element, example: str) -> Subject:
    items = frozenset((cat, first_name(path)) for cat in ROLES if cat for (path,) in role_paths(cat, role))
    return AircraftCode(role, _named(role), element, example, reads=items)


def _port_names(name: str) -> Iterator[Subject]:
    ports = f"{name}.srcport", f"{name}.dstport"
    yield Holder(name, example=f"{name}.port", present=lambda record: transport(record) == name)
    yield Numeric(f"{name}.port", _named(*ports), octal=True)
    yield from (Numeric(port, _named(port), octal=True) for port in ports)


_NO_ITEMS: frozenset[tuple[int, str]] = frozenset()
_SOURCES = frozenset((cat, "010") for cat in range(256))
_WORDS: dict[str, Subject] = {
    found.name: found
    for found in (
        Holder("astx", present=lambda record: True, reads=_NO_ITEMS),
        Numeric("cat", lambda record: _given(record.plan.cat), reads=_NO_ITEMS),  # 021 means 21 to everyone
        Numeric("frame", lambda record: (record.payload.frame,), octal=True),
        Moment("time", _time),
        Numeric("frame.time_relative", _named("frame.time_relative")),
        Endpoint("src", lambda record: _given(record.payload.src)),
        Endpoint("dst", lambda record: _given(record.payload.dst)),
        Endpoint("ip.addr", lambda record: [it for it in (record.src, record.dst) if host_and_port(it)[0]]),
        *_port_names("udp"),
        *_port_names("tcp"),
        SensorName("sensor", _named("sensor"), reads=_SOURCES, reads_whole=frozenset({NAMES_SENSOR_ONCE})),
        _aircraft_code("address", Element(24, Text("address")), 'six hex digits, such as "3C660C"'),
        _aircraft_code("callsign", Element(48, Text("icao")), 'up to eight letters and digits, such as "DLH65A"'),
        _aircraft_code("squawk", Element(12, Text("octal")), 'four octal digits, such as "7700"'),
        *(Numeric(name, _named(name)) for name in ("level", "lat", "lon", "delay")),
        Subject("fault", faults, objection=_no_fault),
        Subject("problem", lambda record: [it.code for it in record.problems], objection=_no_problem),
        Subject("problem.severity", lambda record: [it.severity for it in record.problems], objection=_no_severity),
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
        from dissector.analysis.check.record import record_codes

        return Subject(name, record_codes, objection=_no_finding)
    if name == "ref":
        return RefSubitem(name, ref_subitems, objection=partial(_no_ref_subitem, catalogue))
    if (code := name.removeprefix("problem.")) != name and code in _PROBLEM_CODES:
        return Holder(name, present=lambda record: any(problem.code == code for problem in record.problems))
    try:
        cat, names = split_path(token.value)
    except AstxError:
        raise token.mistake(f"{token} is not a field{_nearest_name(name, catalogue)}") from None
    if not names:
        return Holder(f"{cat:03}", present=lambda record: record.plan.cat == cat, reads=_NO_ITEMS)
    try:
        return _field(fields_at(catalogue, token.value))
    except AstxError as error:
        raise token.mistake(str(error)) from None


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

    # Another edition may have a group or text at the same path.
    values = picked if len(family) == len(types) == 1 else picked_of_one_type
    elements = [element for element in known.elements if isinstance(element, Element)]
    labels = [label for it in elements if isinstance(it.content, Table) for label in it.content.labels]
    steps = [it.content.lsb for it in elements if it.reading == "clock" and isinstance(it.content, Quantity)]
    found: Subject
    if not types:
        found = Holder(known.path, example=next((inner.path for inner in family if inner.elements), ""))
    elif wanted is str:
        found = Subject(known.path, values, objection=partial(_misspelt, known))
    elif steps:
        found = TimeOfDay(known.path, values, lsb=float(min(steps)))
    else:
        found = Numeric(known.path, values, float not in types, labels)
    found.present, found.reads = present, frozenset({(cat, key[0])})
    return found
