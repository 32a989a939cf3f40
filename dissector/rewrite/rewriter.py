"""The passes over a feed. Each step reads all of it first, since it must know the faults before it can find a field."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain

from dissector.analysis.diagnose.dialect import Node, bits_of, octets_of
from dissector.analysis.diagnose.report import Report, examine
from dissector.analysis.diagnose.sample import FeedKey, Sample
from dissector.analysis.facts import Filter
from dissector.capture.blocks import HEADER_OCTETS
from dissector.capture.payload import Payload
from dissector.codec.decode.payloads import block_of, decode_payload
from dissector.codec.decode.record_walker import shared_len_error, walk_record
from dissector.codec.record import Record
from dissector.problems import AstxError
from dissector.reader import Options
from dissector.rewrite.anonymiser import Anonymiser
from dissector.rewrite.datagrams import Block, Datagram, Dialects, SentRecord, datagrams_of, editions_in, feeds_in
from dissector.rewrite.pseudonyms import KeyedPseudonyms, secrets_of
from dissector.rewrite.settings import Setting, with_settings

_RECORDS_KEPT = 12_000
_SHIFTS_TRIED = 8
_FEWER_SHIFTS = 3  # enough to see east and west
_LONGEST_BLOCK = 0xFFFF

Verdict = tuple[str, str, bool]  # a path, a cause, and whether that is a fault


class Survey:
    """A feed's diagnosis. `kept` are batches from all along the feed, on which a change can be tried."""

    def __init__(self, options: Options) -> None:
        self.options, self.sample = options, Sample()
        self._report: Report | None = None
        self.kept: list[list[Record]] = []
        self._batches, self._stride, self._records = 0, 1, 0

    @classmethod
    def of(cls, batches: Iterable[list[Record]], options: Options) -> "Survey":
        survey = cls(options)
        for records in batches:
            survey.add(records)
        return survey

    def add(self, records: list[Record]) -> None:
        self.sample.add(records)
        self.keep(records)

    def keep(self, records: list[Record]) -> None:
        """Every `_stride`th batch. Once they are too many, every other one goes."""
        if not self._batches % self._stride:
            self.kept.append(records)
            self._records += len(records)
        self._batches += 1
        if self._records > _RECORDS_KEPT and len(self.kept) > 1:
            self.kept, self._stride = self.kept[::2], 2 * self._stride
            self._records = sum(map(len, self.kept))

    def report(self, progress: Callable[[float], object] = float) -> Report:
        """Once all has been read. `progress` is told what share of the work is done."""
        self._report = self._report or examine(self.sample, self.options.catalogue, progress, self.options.sites)
        return self._report

    @cached_property
    def kept_part(self) -> "Survey":
        return self if self._stride == 1 else Survey.of(self.kept, self.options)


def records_of(datagrams: Iterable[Datagram]) -> list[Record]:
    return [record for datagram in datagrams for record in datagram.records]


class Mender:
    """`mended` counts records by category and sensor, and `unread` the blocks of a faulty sensor that nothing fits."""

    def __init__(self, report: Report | None, with_ties: bool = False) -> None:
        self._dialects = Dialects(report.sensors if report else [], with_ties)
        dialects = self._dialects.diagnosed.values()
        self._faulty = {it.schema.cat for it in dialects if any(repair.changes for repair in it.repairs)}
        self.has_work = bool(self._faulty)
        self.mended: Counter[FeedKey | None] = Counter()
        self.unread = 0

    def __call__(self, datagrams: list[Datagram]) -> list[Datagram]:
        if not self.has_work:
            return datagrams
        return list(map(self._datagram, datagrams, self._dialects.blocks(datagrams)))

    def _datagram(self, datagram: Datagram, blocks: list[Block]) -> Datagram:
        self.unread += sum(not it.records and it.cat in self._faulty for it in blocks)
        faulty = (block for block in blocks if any(it.dialect.repairs for it in block.records))
        payload = _spliced(datagram.payload, [(block, self._block(datagram.payload, block)) for block in faulty])
        return datagram.followed_by(payload, editions_in(datagram, blocks))

    def _block(self, payload: Payload, block: Block) -> bytes:
        first, body, changed = block.records[0].dialect.schema, b"", []
        length = HEADER_OCTETS + first.edition.len_error
        for record in block.records:
            schema, reading = record.dialect.schema, record.reading
            sent = payload.data[reading.start : reading.end]
            octets = record.mended() if record.dialect.repairs and not reading.misfit else sent
            if octets != sent:
                changed.append(record)
            if schema.misstates_blocks:  # by its definition, which is no fault
                length += shared_len_error(walk_record(schema, octets, 0, len(octets)).items)
            body += octets
        if length + len(body) > _LONGEST_BLOCK:
            raise AstxError(f"frame {payload.frame:,} can't be mended: its block would outgrow what LEN can count")
        mended = bytes([first.cat]) + (length + len(body)).to_bytes(2) + body
        if mended != payload.data[block.start : block.end]:
            self.mended.update(it.sender.key for it in changed or block.records)
        return mended


def _spliced(payload: Payload, mended: Sequence[tuple[Block, bytes]]) -> Payload:
    """With other octets in the place of some blocks."""

    def moved(at: int) -> int:
        return at + sum(len(octets) - (block.end - block.start) for block, octets in mended if block.end <= at)

    data = bytearray(payload.data)
    for block, octets in reversed(mended):
        data[block.start : block.end] = octets
    stretches = tuple(it._replace(start=moved(it.start), end=moved(it.end)) for it in payload.stretches or ())
    return replace(payload, data=bytes(data), stretches=stretches or payload.stretches)


class Editor:
    """Changes values and no size, so each fault stays. `settings` apply to the records that `matches` picks.

    `chosen` counts those, and `inexact` the settings that a sensor's fault lets it send only roughly.
    """

    def __init__(
        self,
        report: Report,
        anonymiser: Anonymiser | None,
        settings: Sequence[Setting] = (),
        matches: Filter | None = None,
    ) -> None:
        self._dialects = Dialects(report.sensors, with_ties=True)
        self.anonymiser, self._settings, self._matches = anonymiser, settings, matches
        self.chosen = self.in_dialect = self.inexact = self.unread = 0

    def __call__(self, datagrams: list[Datagram]) -> list[Datagram]:
        if not (self.anonymiser or self._settings):
            return datagrams
        blocks = self._dialects.blocks(datagrams)
        if self.anonymiser:
            for records in feeds_in(chain(*blocks)):
                self.anonymiser.doubt(records)
        return list(map(self._datagram, datagrams, blocks))

    def _datagram(self, datagram: Datagram, blocks: list[Block]) -> Datagram:
        out, decoded = bytearray(datagram.payload.data), {it.start: it for it in datagram.records}
        for block in blocks:
            self.unread += not block.records and block.end > block.start + HEADER_OCTETS
            for record in block.records:
                is_chosen = bool(self._settings) and self._is_chosen(datagram.payload, record, decoded)
                self.chosen += is_chosen
                for unit, start in record.units if is_chosen or self.anonymiser else ():
                    if is_chosen or unit.spares or record.lost or secrets_of(unit):  # no other can change
                        self._unit(out, record, unit, start, is_chosen)
            if self.anonymiser:
                self.anonymiser.blank(out, block)
        payload = replace(datagram.payload, data=bytes(out))
        if not self.anonymiser:
            return datagram.followed_by(payload, editions_in(datagram, blocks))
        payload.sites = payload.sites and self.anonymiser.sites(payload.sites)
        return datagram.followed_by(payload, editions_in(datagram, blocks, self.anonymiser.sensor))

    def _unit(self, out: bytearray, record: SentRecord, unit: Node, start: int, is_chosen: bool) -> None:
        old = record.bits(unit, start)
        hidden = self.anonymiser.unit(record, unit, start, old) if self.anonymiser else old
        new = with_settings(self._settings, record, unit, hidden) if is_chosen else hidden
        if new != old:
            out[start : start + unit.size] = record.as_sent(unit, start, new)
        if new != hidden and unit.mends:
            self.in_dialect += 1
            self.inexact += new not in _readings(unit, bytes(out[start : start + unit.size]))

    def _is_chosen(self, payload: Payload, record: SentRecord, decoded: dict[int, Record]) -> bool:
        """As `dump` shows it. Where a fault has put the decoder out of step, as it would be once mended."""
        if self._matches is None:
            return True
        if shown := decoded.get(record.reading.start):
            return self._matches(shown)
        schema = record.dialect.schema
        mended = replace(payload, data=block_of(schema, record.mended()), stretches=None)
        return self._matches(decode_payload(mended, {schema.cat: schema})[0])


def _readings(unit: Node, sent: bytes) -> Iterator[int]:
    """All that the octets may stand for, with the unit's faults undone."""
    options = [bits_of(sent, len(sent))]
    for mend in unit.mends:
        options = [option.bits for bits in options for option in mend.undo(bits)]
    return (int.from_bytes(octets_of(bits)) for bits in options)


class Disguise:
    """The anonymiser for a feed, chosen so that the diagnosis stays as it is.

    A wrong sign shows only in the west, and a wrong scale may overflow, so the key's shifts are tried in turn on the
    survey's kept part. `attempt` is the one taken. With `is_one_off`, each attempt has other pseudonyms too, and none
    of them is a code of the kept part.
    """

    def __init__(self, survey: Survey, key: bytes, is_one_off: bool, keeps_unknown: bool) -> None:
        self._survey, self.is_one_off = survey, is_one_off
        keyed = KeyedPseudonyms(key)
        if is_one_off:  # to fill `keyed.met`
            self._tried_with(Anonymiser(keyed, 0, keeps_unknown))

        def anonymiser(attempt: int) -> Anonymiser:
            pseudonyms = KeyedPseudonyms(key + bytes([attempt]), keyed.met) if is_one_off else keyed
            return Anonymiser(pseudonyms, keyed.shift(attempt), keeps_unknown)

        misses: list[int] = []
        for attempt in range(_SHIFTS_TRIED):
            trial = anonymiser(attempt)
            tried = self._tried_with(trial)
            has_choice = trial.changed["longitude"] or (is_one_off and survey.report().diagnoses)
            misses.append(self._misses(tried, trial) if has_choice else 0)
            # Further attempts are unlikely to help where zeros may be to blame, or there is no longitude to move.
            is_up_to_shift = trial.changed["longitude"] and (keeps_unknown or not trial.unknown)
            if not misses[-1] or (len(misses) == _FEWER_SHIFTS and not is_up_to_shift):
                break
        self.attempt = misses.index(min(misses))
        self.anonymiser = anonymiser(self.attempt)

    def differences(self, after: Report) -> tuple[set[Verdict], set[Verdict]]:
        """What the diagnosis of the output has lost, and what it has gained."""
        old, new = _verdicts(self._survey.report()), _verdicts(after)
        return old - new, new - old

    def _misses(self, tried: list[list[Datagram]], trial: Anonymiser) -> int:
        """How many verdicts the trial has lost or gained."""
        survey = self._survey
        after = _verdicts(Survey.of(map(records_of, tried), trial.options(survey.options)).report())
        return 0 if after == _verdicts(survey.report()) else len(after ^ _verdicts(survey.kept_part.report()))

    def _tried_with(self, anonymiser: Anonymiser) -> list[list[Datagram]]:
        editor = Editor(self._survey.report(), anonymiser)
        return [editor(datagrams_of(records)) for records in self._survey.kept]


def _verdicts(report: Report) -> set[Verdict]:
    return {(it.path, it.cause, it.fault) for it in report.diagnoses}
