"""The kinds of thing that a filter can name, and what each can be compared with."""

import operator
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from ipaddress import ip_address, ip_network
from math import ceil
from typing import Any

from dissector.analysis.named_values import host_and_port
from dissector.capture.payload import CAPTURE_CODES, DAY_NS
from dissector.codec.record import Record
from dissector.definitions.fields import KnownField
from dissector.filter.tokens import Token, clock_time, is_number, moment, number, spelling
from dissector.layout.model import Element
from dissector.problems import DECODING_CODES, SEVERITIES
from dissector.text import suggestion

Values = Callable[[Record], Sequence[Any]]
Check = Callable[[Any], bool]
Order = Callable[[Any, Any], bool]

PROBLEM_CODES = DECODING_CODES | CAPTURE_CODES
_MAC = re.compile(r"[0-9a-f]{2}(:[0-9a-f]{2}){5}")


class Subject:
    """Text, unless a subclass says otherwise. `values` is empty for a record that lacks it."""

    kind = "text"
    # The items, by category and upper-case name, whose octets decide it. None if it reads more than those and the plan.
    reads: frozenset[tuple[int, str]] | None = None
    # The categories for which `reads` doesn't hold.
    reads_whole: frozenset[int] = frozenset()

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


class Identity(Subject):
    """An address, callsign or squawk of any category. It takes every spelling that can mean only one thing."""

    def __init__(self, name: str, values: Values, element: Element, example: str) -> None:
        super().__init__(name, values)
        self._element, self._example = element, example

    def literal(self, token: Token) -> str:
        if (found := spelling(self._element, token.value)) is None:
            raise token.mistake(f"{self.name} can never be {token}; it is {self._example}")
        return found

    def part(self, token: Token) -> str:
        return token.value.upper()


class Sensor(Subject):
    def literal(self, token: Token) -> str:
        found = re.fullmatch("([0-9]{1,3})/([0-9]{1,3})", token.value)
        if not found or max(int(found[1]), int(found[2])) > 255:
            raise token.mistake(f'{token} is no sensor; give SAC/SIC in decimal, as in "25/201"')
        return f"{int(found[1])}/{int(found[2])}"

    def part(self, token: Token) -> str:
        return token.value

    def ordered(self, order: Order, token: Token) -> Check:
        raise token.mistake('sensors have no order; list them, as in sensor in {"25/201", "25/202"}')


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


class TimeOfDay(Number):
    """A field of seconds since midnight, in steps of `lsb`."""

    def __init__(self, name: str, values: Values, lsb: float) -> None:
        super().__init__(name, values, octal=False)
        self._lsb = lsb

    def literal(self, token: Token) -> float:
        if ":" not in token.value:
            return super().literal(token)
        if (nanoseconds := clock_time(token)) is None:
            raise token.mistake(f'{self.name} is a time of day, but {token} is not one such as "08:10:00.5"')
        # Clock times are shown cut to milliseconds: 08:10:00.007 means the step at 08:10:00.0078125.
        seconds = nanoseconds / 10**9
        step = ceil(seconds / self._lsb) * self._lsb
        return step if step - seconds < 0.001 else seconds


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


class Problems(Subject):
    def equals(self, token: Token) -> Check:
        if token.value in SEVERITIES:
            raise token.mistake(f'{token} is no problem code; did you mean problem.severity == "{token.value}"?')
        if token.value not in PROBLEM_CODES:
            if token.value in _check_codes()[0]:
                raise token.mistake(f'{token} is a rule of astx check; write finding == "{token.value}"')
            raise token.mistake(f"{token} is no problem code{suggestion(token.value, PROBLEM_CODES)}")
        return super().equals(token)


class Severities(Subject):
    def equals(self, token: Token) -> Check:
        if token.value not in SEVERITIES:
            raise token.mistake(f"{token} is no severity; they are {', '.join(SEVERITIES)}")
        return super().equals(token)


class Faults(Subject):
    def equals(self, token: Token) -> Check:
        if token.value not in ("error", "warning"):
            raise token.mistake(f'a fault is "error" or "warning", not {token}; for a code, write finding == {token}')
        return super().equals(token)


class RefItems(Subject):
    """The names of a REF's subitems. `known` gives those of all categories, which takes a while."""

    def __init__(self, values: Values, known: Callable[[], set[str]]) -> None:
        super().__init__("ref", values)
        self._known = known

    def equals(self, token: Token) -> Check:
        known = self._known()
        if token.value.upper() not in map(str.upper, known):
            raise token.mistake(f"no REF has a subitem {token}{suggestion(token.value, known)}")
        return lambda name: bool(name.upper() == token.value.upper())


class Findings(Subject):
    """The codes that `astx check` gives a record by itself."""

    def __init__(self) -> None:
        from dissector.analysis.check.record import record_codes

        super().__init__("finding", record_codes)

    def equals(self, token: Token) -> Check:
        of_one_record, of_several = _check_codes()
        if token.value in of_one_record:
            return super().equals(token)
        if token.value in of_several:
            raise token.mistake(
                f"{token} is found across records, so no filter can pick it; astx check lists its frames"
            )
        hint = suggestion(token.value, of_one_record) or "; astx check prints each finding's code"
        raise token.mistake(f"{token} is no code of a finding{hint}")


def _check_codes() -> tuple[frozenset[str], frozenset[str]]:
    """Imported late, since the rules take long to load."""
    from dissector.analysis.check.record import RECORD_CODES, SEQUENCE_CODES

    return RECORD_CODES, SEQUENCE_CODES
