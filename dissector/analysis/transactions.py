"""CAT007 transactions: messages joined by client, sensor and request number.

A number serves many requests in turn, and a recording may start or end in the middle of an exchange.

The work has two steps. `messages_in` reads the few fields that matter from a chunk of records, in any process.
`Transactions.follow` takes its results in input order, and joins them.
"""

from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from dissector.analysis.facts import Clock, Days, Filter, capture_clock
from dissector.analysis.interrogations import (
    AMBIGUITIES,
    DUPLICATE_REQUEST,
    PROGRESS,
    REQUESTS,
    Asked,
    Evidence,
    Message,
    Result,
    Seen,
    message_in,
)
from dissector.analysis.interrogations import Kind as Kind
from dissector.codec.record import Record

# The specification sets no time limits. An answer is due at once, and the rest within two scans of any antenna.
ANSWER_SECONDS = 2
COMPLETION_SECONDS = 60
MOST_OPEN = 20_000
MOST_DUPLICATES = 8  # of one request number, waiting for their rejects
MOST_CONCURRENT = 64  # exchanges of one sensor that an ambiguous acknowledge is held against

Outcome = Literal["completed", "rejected", "unanswered", "abandoned", "open"]


class ExchangeMessages(NamedTuple):
    """A chunk's messages, and the capture times of its first and last record of any category."""

    messages: list[Message]
    first_ns: int | None = None
    last_ns: int | None = None


def messages_in(records: list[Record], matches: Filter | None, in_detail: bool) -> list[Message]:
    """`matches` picks whole transactions, by any of their messages: with some left out, one would look broken."""
    found = (message_in(record, not matches or matches(record), in_detail) for record in records)
    return [message for message in found if message]


@dataclass(slots=True, eq=False)
class Transaction:
    client: str
    sensor: str
    number: int
    first: Message
    clock: Clock
    kind: Kind | None = None
    request: Message | None = None
    answer: Message | None = None
    rejected: bool = False
    reasons: tuple[int, ...] = ()
    finished: Message | None = None
    completed: Message | None = None
    reports: int = 0
    first_report: Message | None = None
    first_late_report: Message | None = None
    clashes_with: Message | None = None  # the start of an exchange that still held the number
    shares_target_with: Message | None = None  # the start of an exchange that was open at this one's acknowledge
    duplicate_accepted: bool = False
    superseded: bool = False
    is_confusable: bool = False  # another request had its number, so either may own what follows
    is_ambiguous: bool = False  # the sensor said that it may give a report the wrong number
    is_alone: bool = False  # at its ambiguous acknowledge, the sensor had no other exchange
    unrequested: bool = False  # the recording should hold its request, and does not
    contrary_answer: Message | None = None  # a reject after its acknowledge, or the reverse
    finished_again: Message | None = None
    unswapped: Message | None = None  # the first answer that has the request's own source and destination
    asked: Asked | None = None
    result: Result | None = None
    final_result: Result | None = None  # in the completed
    evidence: Evidence = field(default_factory=Evidence)
    is_wanted: bool = False  # one of its messages passed the filter
    began: float | None = None  # by the clock that tells its age
    outcome: Outcome = "open"

    @property
    def is_closed(self) -> bool:
        return self.rejected or self.completed is not None

    @property
    def is_silent(self) -> bool:
        """Nothing has come from the sensor."""
        return not (self.answer or self.finished or self.completed or self.first_report)

    def latency(self, message: Message | None) -> float | None:
        if not (self.request and message) or self.request.seconds is None or message.seconds is None:
            return None
        if self.clock == "time-of-day":
            # A request's I007/140 is by its client's clock, and may be that of a predicted position. Only an answer
            # that comes just after it shows that it is also when the request was sent.
            answered = self.answer.seconds if self.answer else None
            if answered is None or not 0 <= answered - self.request.seconds <= ANSWER_SECONDS:
                return None
        return round(message.seconds - self.request.seconds, 6)

    def advance(self, message: Message) -> None:
        """Adds a finished, report or completed."""
        result = message.content if isinstance(message.content, Result) else None
        if message.kind == Kind.REPORT:
            self.reports += 1
            if self.is_closed:
                self.first_late_report = self.first_late_report or message
                return
            self.first_report = self.first_report or message
            if isinstance(message.content, Seen):
                self.evidence.add(message, message.content, self.request, self.asked)
        elif message.kind == Kind.COMPLETED:
            if not self.completed:
                self.completed, self.final_result = message, result
        elif not self.finished:
            self.finished, self.result = message, result
        elif message.stamp != self.finished.stamp:  # otherwise it was only sent twice
            self.finished_again = self.finished_again or message


class Transactions:
    """Hands each transaction to `done` once nothing more can join it, which is not in the order of their starts."""

    def __init__(self, done: Callable[[Transaction], None]) -> None:
        self._done = done
        self._by_key: OrderedDict[tuple[str, str, int], list[Transaction]] = OrderedDict()
        self._copies: dict[bytes, tuple[object, float | None, Transaction]] = {}
        self._by_target: dict[tuple[str, str], Transaction] = {}
        self._days = Days()
        self._file: str | None = None
        self._now: float | None = None
        self._sensor_times: dict[str, float] = {}  # in place of _now for input without times, as sensors' clocks differ
        self._serial = 0
        self._last_served: dict[str, int] = {}  # by sensor, the serial that began its latest completed exchange
        self._recording_began: float | None = None
        self._first_heard: dict[str, float] = {}  # in place of that for input without times
        self._asking: set[tuple[str, str]] = set()  # clients and sensors whose requests the recording holds
        self._echoing: set[tuple[str, str]] = set()  # those whose answers have come unswapped
        self._accepted = defaultdict[str, deque[Transaction]](lambda: deque(maxlen=MOST_CONCURRENT))  # by sensor

    def follow(self, chunk: ExchangeMessages, file: str | None) -> None:
        if file != self._file:
            self._next_file(file, chunk.first_ns)
        if self._recording_began is None and chunk.first_ns is not None:
            self._recording_began = chunk.first_ns / 1e9
        for sent in chunk.messages:
            self._message(sent)
        if chunk.last_ns is not None:
            self._now = chunk.last_ns / 1e9

    def finish(self) -> None:
        while self._by_key:
            self._retire_oldest()
        self._forget()
        self._recording_began = None

    def _forget(self) -> None:
        for kept in (self._copies, self._by_target, self._first_heard, self._asking, self._echoing, self._accepted):
            kept.clear()

    def _next_file(self, file: str | None, time_ns: int | None) -> None:
        """Exchanges run on only into a file that starts where the last one ended."""
        if time_ns is None or self._now is None or not 0 <= time_ns / 1e9 - self._now <= ANSWER_SECONDS:
            self.finish()
            self._now, self._days, self._sensor_times = None, Days(), {}
        self._file = file

    def _message(self, message: Message) -> None:
        clock, seconds = self._time(message)
        if clock != "time-of-day" and (seconds or 0) < (self._now or 0) - COMPLETION_SECONDS:
            self.finish()  # recordings were joined out of order
            self._recording_began = seconds
        owner = self._original(message, seconds)
        if owner is None:
            if len(self._copies) > MOST_OPEN:
                self._copies.clear()
                self._by_target.clear()
                if len(self._asking) + len(self._first_heard) + len(self._accepted) > MOST_OPEN:  # noise
                    self._forget()
            self._serial += 1
            owner = self._join(Message._make((self._serial, self._file, seconds, *message[3:])), clock)
            self._copies[message.octets] = message.flow, seconds, owner
        owner.is_wanted = owner.is_wanted or message.is_wanted
        if len(self._by_key) > MOST_OPEN:
            self._retire_oldest()

    def _is_echo(self, ends: tuple[str, str], number: int) -> bool:
        """Whether an answer that seems to come from a client is its sensor's. Two stations may direct each other."""
        if ends[::-1] in self._asking:
            return False
        if (*ends, number) in self._by_key:
            self._echoing.add(ends)
        return ends in self._echoing

    def _join(self, message: Message, clock: Clock) -> Transaction:
        """The transaction that the message belongs to."""
        ends, is_request = (message.source, message.destination), message.kind in REQUESTS
        is_unswapped = not is_request and ends in self._asking and self._is_echo(ends, message.number)
        client, sensor = ends if is_request or is_unswapped else ends[::-1]
        if clock != "time-of-day":
            self._now = message.seconds
        elif message.seconds is not None and not is_request:
            self._sensor_times[sensor] = message.seconds
            self._first_heard.setdefault(sensor, message.seconds)
        key = client, sensor, message.number
        held = self._by_key.setdefault(key, [])
        self._by_key.move_to_end(key)
        owner = _holder(held) if message.kind in PROGRESS else None
        if owner is None:
            owner = self._begin(held, Transaction(*key, message, clock, began=message.seconds))
        if message.kind in PROGRESS:
            owner.advance(message)
            if owner.completed and (owner.request or owner.answer):
                self._last_served[sensor] = max(self._last_served.get(sensor, 0), owner.first.serial)
        if is_unswapped and client != sensor:
            owner.unswapped = owner.unswapped or message
        return owner

    def _begin(self, held: list[Transaction], fresh: Transaction) -> Transaction:
        """Starts `fresh`, unless its first message is the answer to one that is held."""
        if fresh.first.kind in REQUESTS:
            self._request(held, fresh)
            return fresh
        if fresh.first.kind in PROGRESS:
            held.append(fresh)
        elif (answered := self._answer(held, fresh)) is not fresh:
            return answered
        if (fresh.client, fresh.sensor) in self._asking:
            fresh.unrequested = self._recorded_for(fresh) > (ANSWER_SECONDS if fresh.answer else COMPLETION_SECONDS)
        return fresh

    def _recorded_for(self, fresh: Transaction) -> float:
        """Seconds from the start of the recording to this message of the sensor."""
        began = self._first_heard.get(fresh.sensor) if fresh.clock == "time-of-day" else self._recording_began
        return 0 if began is None or fresh.first.seconds is None else fresh.first.seconds - began

    def _time(self, message: Message) -> tuple[Clock, float | None]:
        if message.time_ns is not None:
            return capture_clock(message.time_ns), message.time_ns / 1e9
        return "time-of-day", None if message.stamp is None else self._days.unwrapped(message.source, message.stamp)

    def _original(self, message: Message, seconds: float | None) -> Transaction | None:
        """The transaction that the same octets have just joined by another route, as on a redundant network."""
        flow, then, owner = self._copies.get(message.octets, (message.flow, None, None))
        is_copy = flow != message.flow and abs((seconds or 0) - (then or 0)) <= ANSWER_SECONDS
        return owner if is_copy else None

    def _request(self, held: list[Transaction], fresh: Transaction) -> None:
        if fresh.clock == "time-of-day" and fresh.began is not None:
            fresh.began = max(fresh.began, self._sensor_times.get(fresh.sensor, fresh.began))
        fresh.kind, fresh.request = fresh.first.kind, fresh.first
        fresh.asked = fresh.first.content if isinstance(fresh.first.content, Asked) else None
        self._asking.add((fresh.client, fresh.sensor))
        running = [earlier for earlier in held if self._outcome(earlier) == "open" and not earlier.contrary_answer]
        # The first holds the number. Of its duplicates, the last few may still get their rejects.
        self._keep_only(held, running[:1] + running[1:][-MOST_DUPLICATES:])
        fresh.clashes_with = held[0].first if held else None
        fresh.is_confusable = bool(held)
        for earlier in held:
            earlier.is_confusable = earlier.is_confusable or not earlier.answer
        held.append(fresh)

    def _answer(self, held: list[Transaction], fresh: Transaction) -> Transaction:
        rejected = fresh.first.kind == Kind.REJECT
        waiting = [earlier for earlier in held if earlier.request and not earlier.answer]
        accepted = [earlier for earlier in held if earlier.answer and self._outcome(earlier) == "open"]
        if waiting:
            answered = waiting[-1] if rejected else waiting[0]
        elif accepted and not rejected:
            return accepted[0]  # said twice
        elif contradicted := _contradicted(held, fresh.first):
            contradicted.contrary_answer, contradicted.rejected = fresh.first, False
            contradicted.is_confusable = contradicted.is_confusable or not rejected  # a new request may be lost
            return contradicted
        else:
            answered = fresh
            self._keep_only(held, [earlier for earlier in held if rejected and not earlier.is_closed][:1])
            held.append(fresh)
        answered.answer, answered.rejected, answered.reasons = fresh.first, rejected, fresh.first.reasons
        if fresh.clock == "time-of-day":
            answered.began = fresh.began
        if not rejected:  # what follows belongs to the request that was accepted last
            position = held.index(answered)
            for earlier in held[:position]:
                if self._outcome(earlier) == "open":
                    earlier.superseded = answered.duplicate_accepted = True
            self._keep_only(held, held[position:])
            self._note_target(answered)
            self._note_ambiguity(answered, fresh)
        return answered

    def _note_ambiguity(self, accepted: Transaction, fresh: Transaction) -> None:
        """An ambiguous acknowledge also touches the exchanges that were acknowledged before it."""
        recent = self._accepted[accepted.sensor]
        if any(code in AMBIGUITIES for code in accepted.reasons):
            others = [earlier for earlier in recent if self._outcome(earlier) == "open"]
            for transaction in (accepted, *others):
                transaction.is_ambiguous = True
            accepted.is_alone = not others and self._recorded_for(fresh) > COMPLETION_SECONDS
        recent.append(accepted)

    def _note_target(self, accepted: Transaction) -> None:
        if target := accepted.first.target:
            earlier = self._by_target.get((accepted.sensor, target))
            if earlier and not earlier.finished and self._outcome(earlier) == "open":
                accepted.shares_target_with = earlier.first
            self._by_target[accepted.sensor, target] = accepted

    def _keep_only(self, held: list[Transaction], kept: list[Transaction]) -> None:
        for transaction in held:
            if transaction not in kept and transaction.is_wanted:
                transaction.outcome = self._outcome(transaction)
                self._done(transaction)
        held[:] = kept

    def _retire_oldest(self) -> None:
        self._keep_only(self._by_key.popitem(last=False)[1], [])

    def _outcome(self, transaction: Transaction) -> Outcome:
        if transaction.is_closed:
            return "rejected" if transaction.rejected else "completed"
        now = self._sensor_times.get(transaction.sensor) if transaction.clock == "time-of-day" else self._now
        age = 0 if transaction.began is None or now is None else now - transaction.began
        if transaction.is_silent:
            overtaken = self._last_served.get(transaction.sensor, 0) > transaction.first.serial
            return "unanswered" if overtaken or age > ANSWER_SECONDS else "open"
        return "abandoned" if age > COMPLETION_SECONDS or transaction.superseded else "open"


def _contradicted(held: list[Transaction], answer: Message) -> Transaction | None:
    """The exchange that already has the opposite answer. The reject of a duplicate is for another request."""
    last, rejected = held[-1] if held else None, answer.kind == Kind.REJECT
    if not last or not last.answer or last.completed or last.rejected == rejected:
        return None
    is_prompt = (answer.seconds or 0) - (last.answer.seconds or 0) <= ANSWER_SECONDS
    # A reject frees the number. Where requests are not recorded, the acknowledge is taken for the next one's.
    is_meant = (is_prompt or (last.request and not last.finished)) if rejected else (is_prompt and last.request)
    return last if is_meant and DUPLICATE_REQUEST not in answer.reasons + last.reasons else None


def _holder(held: list[Transaction]) -> Transaction | None:
    """The exchange that holds the number: the first that is open, or else one that should have ended."""
    for earlier in held:
        if not earlier.is_closed:
            return earlier
    # A reject as a duplicate, or for no reason, may mean that an exchange from before the recording holds the number.
    return next((it for it in held if it.completed or (it.reasons and DUPLICATE_REQUEST not in it.reasons)), None)
