"""What a name in a filter reads from a record, and what it can be compared with."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from ipaddress import ip_address, ip_network
from typing import Any

from dissector.capture.faults import CAPTURE_CODES
from dissector.capture.payload import DAY_NS
from dissector.codec.record import Record
from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import KnownField, fields_at
from dissector.filter.codes import spelling
from dissector.filter.literals import is_number, moment, number
from dissector.filter.tokens import Token
from dissector.layout.content import Table
from dissector.layout.model import Element
from dissector.layout.paths import split_path
from dissector.problems import DECODING_CODES, SEVERITIES, AstxError
from dissector.text import suggestion

Values = Callable[[Record], Sequence[Any]]
Check = Callable[[Any], bool]
Order = Callable[[Any, Any], bool]

_PROBLEM_CODES = DECODING_CODES | CAPTURE_CODES
_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}")
_ENDPOINT = re.compile(r"(?:\[(?P<v6>.+)\]|(?P<v4>[0-9.]+)):(?P<port>[0-9]{1,5})")


class Subject:
    """Text, unless a subclass says otherwise. `values` is empty for a record that lacks it."""

    kind = "text"
    # The items, by category and upper-case name, whose octets decide it. None if it reads more than those and the plan.
    reads: frozenset[tuple[int, str]] | None = None

    def __init__(self, name: str, values: Values) -> None:
        self.name, self.values = name, values
        self.present: Callable[[Record], bool] = lambda record: bool(values(record))

    def literal(self, token: Token) -> Any:
        if is_number(token):
            raise token.mistake(f'{self.name} is text, but {token} is a number; write "{token}" in double quotes')
        return token.value

    def equals(self, token: Token) -> Check:
        wanted = self.literal(token)
        return lambda value: bool(value == wanted)

    def ordered(self, order: Order, token: Token) -> Check:
        bound = self.literal(token)
        return lambda value: order(value, bound)


class Code(Subject):
    """A field that is text: an octal code, an address, a callsign or hex."""

    def __init__(self, known: KnownField, values: Values) -> None:
        super().__init__(known.path, values)
        self._elements = known.elements

    def equals(self, token: Token) -> Check:
        spellings = [found for it in self._elements if (found := spelling(it, token.value)) is not None]
        if not spellings:
            raise token.mistake(f"{self.name} can never be {token}; see: astx layout {self.name}")
        if token.value not in spellings:
            raise token.mistake(f'{self.name} is text, and never spelled {token}; write "{spellings[0]}"')
        return super().equals(token)


class Container(Subject):
    kind = "a group"

    def __init__(self, name: str, present: Callable[[Record], bool], example: str = "") -> None:
        self.name, self.present, self._example = name, present, example

    def literal(self, token: Token) -> Any:
        advice = f"compare one of its fields, such as {self._example}" if self._example else "name one of its fields"
        raise token.mistake(f"{self.name} has no value of its own; {advice}")


class Number(Subject):
    kind = "a number"

    def __init__(self, name: str, values: Values, octal: bool = True, labels: Sequence[tuple[int, str]] = ()) -> None:
        super().__init__(name, values)
        self._octal, self._labels = octal, labels

    def literal(self, token: Token) -> float:
        if is_number(token):
            return number(token, self._octal)
        codes = {code for code, label in self._labels if label.lower() == token.value.lower()}
        if len(codes) == 1:
            return codes.pop()
        if codes:
            raise token.mistake(f"{token} is the label of {self.name}'s values {sorted(codes)}; give the number")
        hint = suggestion(token.value, (f'"{label}"' for _, label in self._labels))
        if is_number(token._replace(kind="word")):
            hint = f"; write {token.value} without quotes"
        raise token.mistake(f"{self.name} is a number, but {token} is text{hint}")


class Time(Subject):
    kind = "a time"

    def equals(self, token: Token) -> Check:
        return self.ordered(lambda value, bound: bool(value == bound), token)

    def ordered(self, order: Order, token: Token) -> Check:
        bound, of_day = moment(token)
        return lambda time_ns: order(time_ns % DAY_NS if of_day else time_ns, bound)


class Address(Subject):
    """An endpoint. It equals its own text, its host, and any network that holds its host."""

    def equals(self, token: Token) -> Check:
        text = token.value.lower()
        if _MAC.fullmatch(text):
            return lambda endpoint: bool(endpoint.lower() == text)
        host, port = _host_and_port(text)
        try:
            network = ip_network(host, strict=False)
        except ValueError:
            raise token.mistake(
                f"{token} is not an address such as 192.0.2.1, 192.0.2.1:8600 or 192.0.2.0/24"
            ) from None

        @lru_cache(maxsize=1024)
        def holds(endpoint: str) -> bool:
            its_host, its_port = _host_and_port(endpoint)
            with suppress(ValueError):
                return ip_address(its_host) in network and port in (None, its_port)
            return False

        return holds

    def ordered(self, order: Order, token: Token) -> Check:
        raise token.mistake(f"addresses have no order here; name a network, as in {self.name} == 192.0.2.0/24")


class Problems(Subject):
    def equals(self, token: Token) -> Check:
        if token.value in SEVERITIES:
            raise token.mistake(f'{token} is no problem code; did you mean problem.severity == "{token.value}"?')
        if token.value not in _PROBLEM_CODES:
            raise token.mistake(f"{token} is no problem code{suggestion(token.value, _PROBLEM_CODES)}")
        return super().equals(token)


class Severities(Subject):
    def equals(self, token: Token) -> Check:
        if token.value not in SEVERITIES:
            raise token.mistake(f"{token} is no severity; they are {', '.join(SEVERITIES)}")
        return super().equals(token)


def _host_and_port(endpoint: str) -> tuple[str, int | None]:
    found = _ENDPOINT.fullmatch(endpoint)
    return (found["v6"] or found["v4"], int(found["port"])) if found else (endpoint.strip("[]"), None)


def _given(value: object) -> Sequence[object]:
    return () if value is None else (value,)


_CONTEXT: dict[str, Subject] = {
    "astx": Container("astx", lambda record: True),
    "cat": Number("cat", lambda record: _given(record.plan.cat), octal=False),  # everyone writes 021, and means 21
    "frame": Number("frame", lambda record: (record.payload.frame,)),
    "time": Time("time", lambda record: _given(record.payload.time_ns)),
    "src": Address("src", lambda record: _given(record.payload.src)),
    "dst": Address("dst", lambda record: _given(record.payload.dst)),
    "problem": Problems("problem", lambda record: [problem.code for problem in record.problems]),
    "problem.severity": Severities("problem.severity", lambda record: [it.severity for it in record.problems]),
    "problem.path": Subject("problem.path", lambda record: [it.path for it in record.problems if it.path]),
}
_WIRESHARK_NAMES = {"frame.number": "frame", "frame.time": "time", "ip.src": "src", "ip.dst": "dst"}


def is_name(token: Token) -> bool:
    """Whether a word can only be meant as a name. 048.140 is one, though it is a number too; 100.5 and 048 are not."""
    return token.kind == "word" and bool(
        token.value in (*_CONTEXT, *_WIRESHARK_NAMES)
        or (
            re.fullmatch(r"astx\..+|0[0-9]{2}\.[0-9]{3}|[0-9]{3}\.([0-9]{3}\.)?[a-z][\w.]+", token.value.lower())
            and (token.value[0] == "0" or not is_number(token))
        )
    )


def subject(token: Token, catalogue: Catalogue) -> Subject:
    name = token.value.lower().removeprefix("astx.")
    if found := _CONTEXT.get(_WIRESHARK_NAMES.get(name, name)):
        return found
    if (code := name.removeprefix("problem.")) != name and code in _PROBLEM_CODES:
        return Container(name, lambda record: any(problem.code == code for problem in record.problems))
    try:
        cat, names = split_path(token.value)
    except AstxError:
        raise token.mistake(f"{token} is not a field{_nearest_name(name, catalogue)}") from None
    if not names:
        return Container(f"{cat:03}", lambda record: record.plan.cat == cat)
    try:
        found = _field(fields_at(catalogue, token.value))
    except AstxError as error:
        raise token.mistake(str(error)) from None
    found.reads = frozenset({(cat, names[0])})
    return found


def _nearest_name(name: str, catalogue: Catalogue) -> str:
    names = tuple(name.upper().split("."))
    everything = (known for cat in reversed(catalogue.categories()) for known in fields_at(catalogue, f"{cat}"))
    if known := next((known for known in everything if known.key[-len(names) :] == names), None):
        return f"; a path starts with its category: did you mean {known.path}?"
    if built_in := re.fullmatch(r"asterix\.([0-9]{3})_(?:v[0-9]+_[0-9]+_)?(\w+?)(?:_value)?", name):
        return f"; did you mean {built_in[1]}.{built_in[2].upper().replace('_', '.')}?"
    return suggestion(name, _CONTEXT) or "; use a path such as 048.040.RHO, or cat, frame, time, src, dst or problem"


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
    contents = [element.content for element in known.elements if isinstance(element, Element)]
    labels = [label for content in contents if isinstance(content, Table) for label in content.labels]
    found = Code(known, values) if wanted is str else Number(known.path, values, float not in types, labels)
    found.present = present
    return found
