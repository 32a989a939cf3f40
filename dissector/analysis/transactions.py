"""CAT007 transactions: messages joined by client, sensor and request number.

A number serves many requests in turn, and a recording may start or end in the middle of an exchange.

The work has two steps. `exchange_messages` reads the few fields that matter from a chunk of records, in any process.
`Transactions.follow` takes its results in input order, and joins them.
"""

from collections import OrderedDict, deque
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from operator import itemgetter
from typing import Literal, NamedTuple

from dissector.analysis.facts import (
    Clock,
    Days,
    Filter,
    address,
    capture_clock,
    is_sound,
    system,
    time_of_day,
    track_number,
)
from dissector.analysis.interrogations import Asked, Evidence, Result, Seen, asked_in, result_in, seen_in
from dissector.analysis.interrogations import Message as Message
from dissector.codec.getters import Getter, getter
from dissector.codec.record import Record
from dissector.codec.schema import MOST_PLANS, Plan


class Kind(IntEnum):
    """The values of I007/410."""

    ACKNOWLEDGE = 0
    REJECT = 1
    FINISHED = 2
    COMPLETED = 3
    REPORT = 4
    POSITION = 5
    WINDOW = 6
    TRACK = 7
    REGISTERS = 8


_KINDS = {kind.value: kind for kind in Kind}
_ANSWERS = frozenset({Kind.ACKNOWLEDGE, Kind.REJECT})
_PROGRESS = frozenset({Kind.FINISHED, Kind.REPORT, Kind.COMPLETED})
_REQUESTS = frozenset({Kind.POSITION, Kind.WINDOW, Kind.TRACK, Kind.REGISTERS})
_CONTENT_READERS: dict[Kind, Callable[[Record], Asked | Result | Seen | None]] = {
    **dict.fromkeys(_REQUESTS, asked_in),
    Kind.FINISHED: result_in,
    Kind.COMPLETED: result_in,
    Kind.REPORT: seen_in,
}

# Codes of I007/030.
AMBIGUITIES = (64, 65, 66)
REJECTIONS = (67, 68, 69)
SAME_TRACK, DUPLICATE_REQUEST = 66, 69

# The specification sets no time limits. An answer is due at once, and the rest within two scans of any antenna.
ANSWER_SECONDS = 2
COMPLETION_SECONDS = 60
MOST_OPEN = 20_000
MOST_HEADS = 256
MOST_DUPLICATES = 8  # of one request number, waiting for their rejects
MOST_CONCURRENT = 64  # exchanges of one sensor that an ambiguous acknowledge is held against

Outcome = Literal["completed", "rejected", "unanswered", "abandoned", "open"]


class ExchangeMessage(NamedTuple):
    """What joining needs of one message. `target` is the track or aircraft that a request names."""

    kind: Kind
    number: int
    source: str
    destination: str
    reasons: tuple[int, ...]
    target: str | None
    time_ns: int | None
    time_of_day: float | None
    frame: int
    edition: str | None
    flow: tuple[str | None, str | None]
    octets: bytes
    is_wanted: bool
    content: Asked | Result | Seen | None


class ExchangeMessages(NamedTuple):
    """A chunk's messages, and the capture times of its first and last record of any category."""

    messages: list[ExchangeMessage]
    first_ns: int | None
    last_ns: int | None


def exchange_messages(
    records: list[Record], matches: Filter | None = None, in_detail: bool = True
) -> ExchangeMessages | None:
    """Takes all records, since any of them shows that the recording went on. None if there are none.

    `matches` picks whole transactions, by any of their messages: with some left out, a sound one would look broken.
    Without `in_detail`, what they ask for and report is not read.
    """
    if not records:
        return None
    messages = [sent for record in records if record.plan.cat == 7 and (sent := _sent(record, matches, in_detail))]
    return ExchangeMessages(messages, records[0].payload.time_ns, records[-1].payload.time_ns)


def _sent(record: Record, matches: Filter | None, in_detail: bool) -> ExchangeMessage | None:
    if record.payload.is_copy or (record.problems and not is_sound(record)):
        return None
    reader = _head_reader(record.plan)
    if not reader or not (head := reader.head(record)):
        return None
    (kind, source, destination), payload = head, record.payload
    if (request_number := reader.number(record.parts)) is None:
        return None
    codes = record.pick(("030",)) if kind in _ANSWERS else ()
    read_content = _CONTENT_READERS.get(kind) if in_detail else None
    return ExchangeMessage(
        kind,
        request_number,
        source,
        destination,
        tuple(dict.fromkeys(code for code in codes if code in AMBIGUITIES + REJECTIONS)) if codes else (),
        _target(record) if kind in _REQUESTS else None,
        payload.time_ns,
        time_of_day(record) if in_detail or payload.time_ns is None else None,
        payload.frame,
        record.edition,
        (payload.src, payload.dst),
        record.octets,
        not matches or matches(record),
        read_content(record) if read_content else None,
    )


class _HeadReader:
    """Reads the type, source and destination of records with one plan. Few differ, so they are kept by their octets."""

    def __init__(self, plan: Plan, kind: Getter, number: Getter) -> None:
        self._kind, self.number = kind, number
        self._octets = itemgetter(*(plan.index[item] for item in ("410", "010", "025")))
        self._known: dict[object, tuple[Kind, str, str] | None] = {}

    def head(self, record: Record) -> tuple[Kind, str, str] | None:
        if (octets := self._octets(record.parts)) not in self._known:
            if len(self._known) >= MOST_HEADS:
                self._known.clear()
            kind, source, destination = _KINDS.get(self._kind(record.parts)), system(record), system(record, "025")
            self._known[octets] = (kind, source, destination) if kind is not None and source and destination else None
        return self._known[octets]


@lru_cache(MOST_PLANS)
def _head_reader(plan: Plan) -> _HeadReader | None:
    kind, number = getter(plan, "410"), getter(plan, "400.RN")
    return _HeadReader(plan, kind, number) if kind and number and {"010", "025"} <= plan.index.keys() else None


def _target(record: Record) -> str | None:
    if (track := track_number(record)) is not None:
        return f"track {track}"
    return f"aircraft {found:06X}" if (found := address(record)) else None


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
    late_reports: int = 0
    first_late_report: Message | None = None
    clashes_with: Message | None = None  # the start of an exchange that still held the number
    target: str | None = None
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
        return not (self.answer or self.finished or self.completed or self.reports)

    def latency(self, message: Message | None) -> float | None:
        if not (self.request and message) or self.request.seconds is None or message.seconds is None:
            return None
        if self.clock == "time-of-day" and not _is_prompt(self.request.seconds, self.answer):
            return None
        return round(message.seconds - self.request.seconds, 6)


def _is_prompt(requested: float, answer: Message | None) -> bool:
    """A request's I007/140 is by its client's clock, and may be that of a predicted position.

    Only an answer that comes just after it shows that it is also when the request was sent.
    """
    return answer is not None and answer.seconds is not None and 0 <= answer.seconds - requested <= ANSWER_SECONDS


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
        self._accepted: dict[str, deque[Transaction]] = {}  # by sensor

    def follow(self, chunk: ExchangeMessages | None, file: str | None = None) -> None:
        if chunk is None:
            return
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

    def _message(self, sent: ExchangeMessage) -> None:
        clock, seconds = self._time(sent)
        if clock != "time-of-day" and (seconds or 0) < (self._now or 0) - COMPLETION_SECONDS:
            self.finish()  # recordings were joined out of order
            self._recording_began = seconds
        owner = self._original(sent, seconds)
        if owner is None:
            self._serial += 1
            message = Message(self._serial, self._file, sent.frame, seconds, sent.edition, sent.time_of_day)
            if len(self._copies) > MOST_OPEN:
                self._copies.clear()
                self._by_target.clear()
                if len(self._asking) + len(self._first_heard) + len(self._accepted) > MOST_OPEN:  # noise
                    self._forget()
            ends, is_request = (sent.source, sent.destination), sent.kind in _REQUESTS
            is_unswapped = not is_request and ends in self._asking and self._is_echo(ends, sent.number)
            client, sensor = ends if is_request or is_unswapped else ends[::-1]
            owner = self._join(sent, (client, sensor, sent.number), message, clock)
            if is_unswapped and client != sensor:
                owner.unswapped = owner.unswapped or message
            self._copies[sent.octets] = sent.flow, seconds, owner
        owner.is_wanted = owner.is_wanted or sent.is_wanted
        if len(self._by_key) > MOST_OPEN:
            self._retire_oldest()

    def _is_echo(self, ends: tuple[str, str], number: int) -> bool:
        """Whether an answer that seems to come from a client is its sensor's. Two stations may direct each other."""
        if ends[::-1] in self._asking:
            return False
        if (*ends, number) in self._by_key:
            self._echoing.add(ends)
        return ends in self._echoing

    def _join(self, sent: ExchangeMessage, key: tuple[str, str, int], message: Message, clock: Clock) -> Transaction:
        """The transaction that the message belongs to. `key` is its client, sensor and number."""
        sensor, seconds = key[1], message.seconds
        if clock != "time-of-day":
            self._now = seconds
        elif seconds is not None and sent.kind not in _REQUESTS:
            self._sensor_times[sensor] = seconds
            self._first_heard.setdefault(sensor, seconds)
        held = self._by_key.setdefault(key, [])
        self._by_key.move_to_end(key)
        owner = _holder(held) if sent.kind in _PROGRESS else None
        if owner is None:
            owner = self._begin(sent, held, Transaction(*key, message, clock, began=seconds))
        if sent.kind in _PROGRESS:
            _progress(owner, message, sent)
            if owner.completed and (owner.request or owner.answer):
                self._last_served[sensor] = max(self._last_served.get(sensor, 0), owner.first.serial)
        return owner

    def _begin(self, sent: ExchangeMessage, held: list[Transaction], fresh: Transaction) -> Transaction:
        """Starts `fresh`, unless the message is the answer to one that is held."""
        parties = fresh.client, fresh.sensor
        if sent.kind in _REQUESTS:
            if fresh.clock == "time-of-day" and fresh.began is not None:
                fresh.began = max(fresh.began, self._sensor_times.get(fresh.sensor, fresh.began))
            fresh.kind, fresh.request, fresh.target = sent.kind, fresh.first, sent.target
            fresh.asked = sent.content if isinstance(sent.content, Asked) else None
            self._asking.add(parties)
            self._request(held, fresh)
            return fresh
        if sent.kind in _PROGRESS:
            held.append(fresh)
        elif (answered := self._answer(held, fresh, sent.kind == Kind.REJECT, sent.reasons)) is not fresh:
            return answered
        if parties in self._asking:
            fresh.unrequested = self._recorded_for(fresh) > (ANSWER_SECONDS if fresh.answer else COMPLETION_SECONDS)
        return fresh

    def _recorded_for(self, fresh: Transaction) -> float:
        """Seconds from the start of the recording to this message of the sensor."""
        began = self._first_heard.get(fresh.sensor) if fresh.clock == "time-of-day" else self._recording_began
        return 0 if began is None or fresh.first.seconds is None else fresh.first.seconds - began

    def _time(self, sent: ExchangeMessage) -> tuple[Clock, float | None]:
        if sent.time_ns is not None:
            return capture_clock(sent.time_ns), sent.time_ns / 1e9
        seconds = sent.time_of_day
        return "time-of-day", None if seconds is None else self._days.unwrapped(sent.source, seconds)

    def _original(self, sent: ExchangeMessage, seconds: float | None) -> Transaction | None:
        """The transaction that the same octets have just joined by another route, as on a redundant network."""
        flow, then, owner = self._copies.get(sent.octets, (sent.flow, None, None))
        is_copy = flow != sent.flow and abs((seconds or 0) - (then or 0)) <= ANSWER_SECONDS
        return owner if is_copy else None

    def _request(self, held: list[Transaction], fresh: Transaction) -> None:
        running = [earlier for earlier in held if self._outcome(earlier) == "open" and not earlier.contrary_answer]
        # The first holds the number. Of its duplicates, the last few may still get their rejects.
        self._keep_only(held, running[:1] + running[1:][-MOST_DUPLICATES:])
        fresh.clashes_with = held[0].first if held else None
        fresh.is_confusable = bool(held)
        for earlier in held:
            earlier.is_confusable = earlier.is_confusable or not earlier.answer
        held.append(fresh)

    def _answer(
        self, held: list[Transaction], fresh: Transaction, rejected: bool, reasons: tuple[int, ...]
    ) -> Transaction:
        waiting = [earlier for earlier in held if earlier.request and not earlier.answer]
        accepted = [earlier for earlier in held if earlier.answer and self._outcome(earlier) == "open"]
        if waiting:
            answered = waiting[-1] if rejected else waiting[0]
        elif accepted and not rejected:
            return accepted[0]  # said twice
        elif contradicted := _contradicted(held, fresh.first, rejected, reasons):
            contradicted.contrary_answer, contradicted.rejected = fresh.first, False
            contradicted.is_confusable = contradicted.is_confusable or not rejected  # a new request may be lost
            return contradicted
        else:
            answered = fresh
            self._keep_only(held, [earlier for earlier in held if rejected and not earlier.is_closed][:1])
            held.append(fresh)
        answered.answer, answered.rejected, answered.reasons = fresh.first, rejected, reasons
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
        if (recent := self._accepted.get(accepted.sensor)) is None:
            recent = self._accepted[accepted.sensor] = deque(maxlen=MOST_CONCURRENT)
        if any(code in AMBIGUITIES for code in accepted.reasons):
            others = [earlier for earlier in recent if self._outcome(earlier) == "open"]
            for transaction in (accepted, *others):
                transaction.is_ambiguous = True
            accepted.is_alone = not others and self._recorded_for(fresh) > COMPLETION_SECONDS
        recent.append(accepted)

    def _note_target(self, accepted: Transaction) -> None:
        if accepted.target:
            earlier = self._by_target.get((accepted.sensor, accepted.target))
            if earlier and not earlier.finished and self._outcome(earlier) == "open":
                accepted.shares_target_with = earlier.first
            self._by_target[accepted.sensor, accepted.target] = accepted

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


def _contradicted(
    held: list[Transaction], answer: Message, rejected: bool, reasons: tuple[int, ...]
) -> Transaction | None:
    """The exchange that already has the opposite answer. The reject of a duplicate is for another request."""
    last = held[-1] if held else None
    if not last or not last.answer or last.completed or last.rejected == rejected:
        return None
    is_prompt = (answer.seconds or 0) - (last.answer.seconds or 0) <= ANSWER_SECONDS
    # A reject frees the number. Where requests are not recorded, the acknowledge is taken for the next one's.
    is_meant = (is_prompt or (last.request and not last.finished)) if rejected else (is_prompt and last.request)
    return last if is_meant and DUPLICATE_REQUEST not in reasons + last.reasons else None


def _holder(held: list[Transaction]) -> Transaction | None:
    """The exchange that holds the number: the first that is open, or else one that should have ended."""
    for earlier in held:
        if not earlier.is_closed:
            return earlier
    return next((earlier for earlier in held if earlier.completed or _is_refused(earlier)), None)


def _progress(owner: Transaction, message: Message, sent: ExchangeMessage) -> None:
    """Adds a finished, report or completed to its exchange."""
    kind, content = sent.kind, sent.content
    if kind == Kind.REPORT and owner.is_closed:
        owner.late_reports += 1
        owner.first_late_report = owner.first_late_report or message
    elif kind == Kind.REPORT:
        owner.reports += 1
        owner.first_report = owner.first_report or message
        if isinstance(content, Seen):
            owner.evidence.add(message, content, owner.request, owner.asked)
    elif kind == Kind.FINISHED and owner.finished:
        if message.stamp != owner.finished.stamp:  # otherwise it was only sent twice
            owner.finished_again = owner.finished_again or message
    elif kind == Kind.FINISHED:
        owner.finished, owner.result = message, content if isinstance(content, Result) else None
    elif not owner.completed:
        owner.completed, owner.final_result = message, content if isinstance(content, Result) else None


def _is_refused(transaction: Transaction) -> bool:
    """Rejected, and not because an exchange from before the recording may hold the number."""
    return transaction.rejected and bool(transaction.reasons) and DUPLICATE_REQUEST not in transaction.reasons
