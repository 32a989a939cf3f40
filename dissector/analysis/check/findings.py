"""Does a sensor follow the specification? Decoding problems and breaches of rules, grouped by rule and sensor.

`Check.examine` does all that one chunk can tell, and may run in a worker process. `Check.merge` takes its results in
input order, sums them, and follows what spans chunks: transactions, dropped items and the sensors' health.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Mapping
from typing import Any

from dissector.analysis.check.chunk import SAMPLED, SEE_DIAGNOSE, Examined, Examiner
from dissector.analysis.check.continuity import Continuity
from dissector.analysis.check.record import PASSED_OVER_CODE, SCAN_RULES, TIMING_CODES, WITNESS_CODE
from dissector.analysis.check.rules.clauses import CAT034, cited
from dissector.analysis.check.rules.rule import Breach
from dissector.analysis.check.rules.transaction_rules import transaction_breaches
from dissector.analysis.check.tally import FRAMES_KEPT, MOST_FINDINGS, FindingTally
from dissector.analysis.check.tally import Finding as Finding
from dissector.analysis.diagnose.sample import Sample
from dissector.analysis.facts import Filter, Site, system
from dissector.analysis.health.outages import SHORTEST_OUTAGE
from dissector.analysis.health.scan import SERVICE, Crossing, Gap, Oddity, Scan
from dissector.analysis.health.timing import Judged, Silence, Timing
from dissector.analysis.rows import Stream, StreamForm
from dissector.analysis.transactions import Transaction, Transactions
from dissector.capture.payload import PassedOver
from dissector.codec.record import Record
from dissector.layout.meaning import clock
from dissector.reader import Options, Recording
from dissector.reader.chunks import Job
from dissector.text import counted

_OUTAGES_KEPT = 1000  # until the scan has come to them
FEWEST_FOR_MOST = 5  # records, before "most of them" means anything


def check_json(recording: Recording, options: Options, matches: Filter | None = None) -> list[dict[str, Any]]:
    """The lines of `astx check -f jsonl`, for one input that is read in this process."""
    check = Check(matches, options.sites)
    for done in recording.results(Job(check.examine)):
        for chunk in done.results:
            check.merge(chunk)
    for flow in recording.source.passed_over if recording.source else ():
        check.passed_over(next(iter(check.files), None), flow)
    return [finding.to_dict() for finding in check.findings()]


class Check:
    def __init__(self, matches: Filter | None = None, sites: Mapping[str | None, Site] | None = None) -> None:
        """`matches` picks what is reported on. Rules across records still need to see the others."""
        self.examine = Examiner(matches)
        self.records, self._sites = 0, sites
        self.files: list[str | None] = []
        self._tally = FindingTally()
        self._spare_bits: defaultdict[str, FindingTally] = defaultdict(FindingTally)  # by mask
        self._fields_with_spares: Counter[tuple[str | None, str | None]] = Counter()
        self._sample = Sample(SAMPLED)
        self._continuity = Continuity()
        self._transactions = Transactions(self._transaction)
        self._scan = Scan(self._gap, self._oddity)
        self._timing = Timing(self._judged)
        self._silences: deque[tuple[str | None, Silence]] = deque(maxlen=_OUTAGES_KEPT)  # each with its file

    def add(self, records: list[Record], file: str | None = None) -> None:
        self.merge(self.examine(records, file))

    def merge(self, chunk: Examined) -> None:
        if chunk.file not in self.files[-1:]:
            self.files.append(chunk.file)
            self._continuity = Continuity()
        self.records += chunk.records
        file = len(self.files) - 1
        spares = ((self._spare_bits[bit.mask], finding) for bit, finding in chunk.spare_bits)
        for tally, finding in (*((self._tally, it) for it in chunk.findings), *spares):
            finding.places = [(file, frame) for _, frame in finding.places]
            tally.add(finding)
        for key, count in chunk.fields_with_spares.items():
            if key in self._fields_with_spares or len(self._fields_with_spares) < MOST_FINDINGS:
                self._fields_with_spares[key] += count
        for breach, frame, it in self._continuity.breaches(chunk.kept_items):
            self._tally.add(Finding(breach, it.cat, it.edition, system(it), 1, [(file, frame)], it))
        self._transactions.follow(chunk.exchanges, chunk.file)
        self._timing.follow(chunk.rowed, chunk.file)
        self._sample.merge(chunk.sample)

    def passed_over(self, file: str | None, flow: PassedOver) -> None:
        """A flow that was not read is a finding if it may be ASTERIX."""
        if flow.cause:
            message = f"the packets from {flow.src} to {flow.dst} were not checked: {flow.cause}"
            breach = Breach("warning", PASSED_OVER_CODE, None, message, None)
            self._tally.add(Finding(breach, None, None, None, flow.packets, self._places(file, flow.first_frame)))

    def findings(self) -> list[Finding]:
        """Ends the check. The gravest come first."""
        self._transactions.finish()
        self._timing.finish()
        self._scan.finish()
        for finding in (*self._shared_spare_bits(), *self._disagreements()):
            self._tally.add(finding)
        self._spare_bits.clear()
        self._sample = Sample(SAMPLED)
        return self._tally.gravest_first()

    def _shared_spare_bits(self) -> Iterator[Finding]:
        """One finding for each field and sensor, with all the spare bits that most of its records set."""
        shared: defaultdict[tuple[str | None, str | None, int], list[tuple[int, Finding]]] = defaultdict(list)
        for mask, tally in sorted(self._spare_bits.items()):
            for finding in tally.gravest_first():
                total = self._fields_with_spares[finding.breach.path, finding.sensor]
                if total >= FEWEST_FOR_MOST and 2 * finding.count > total:
                    shared[finding.breach.path, finding.sensor, len(mask)].append((int(mask, 16), finding))
        for (path, sensor, digits), bits in shared.items():
            finding = min((it for _, it in bits), key=lambda it: it.count)
            share = f"{finding.count:,} of the {self._fields_with_spares[path, sensor]:,} records that hold it"
            found = f"spare bits 0x{sum(mask for mask, _ in bits):0{digits}x} are set in {share}"
            message = f"{found}, so the sensor may use another layout; {SEE_DIAGNOSE}"
            finding.breach = finding.breach._replace(message=message)
            yield finding

    def _disagreements(self) -> Iterator[Finding]:
        if not (feeds := self._sample.feeds):
            return
        from dissector.analysis.diagnose.feeds import disagreements

        for found in disagreements(self._sample, self._sites):
            feed = feeds[found.cat, found.sensor]
            message = f"{found.message}{' (in a sample)' * feed.is_drawn}; {SEE_DIAGNOSE}"
            breach = Breach("warning", WITNESS_CODE, found.path, message, found.clause)
            edition = next((it.schema.name for it in feed.excerpts if it.schema), None)
            # Only the first frame's file is known.
            frames = found.frames[: FRAMES_KEPT if len(self.files) == 1 else 1]
            places = [place for frame in frames for place in self._places(found.file or self.files[0], frame)]
            yield Finding(breach, found.cat, edition, found.sensor, found.records, places)

    def _transaction(self, transaction: Transaction) -> None:
        for message, breach in transaction_breaches(transaction):
            places = self._places(message.file, message.frame)
            self._tally.add(Finding(breach, 7, message.edition, transaction.sensor, 1, places))

    def _judged(self, judged: Judged) -> None:
        for incident in judged.incidents:
            (cat, sensor), (edition, path) = incident.stream, self._timing.forms.get(incident.stream, StreamForm())
            path = path if incident.code.startswith(("time", "clock")) else None
            breach = Breach(TIMING_CODES[incident.code], incident.code, path, incident.message, None)
            places = [place for frame in incident.frames for place in self._places(judged.file, frame)]
            self._tally.add(Finding(breach, cat, edition, sensor, incident.times, places))
        self._silences.extend((judged.file, silence) for silence in judged.silences)
        self._scan.follow(judged)

    def _gap(self, gap: Gap, file: str | None) -> None:
        if any(its_file == file and _explains(silence, gap) for its_file, silence in self._silences):
            return
        between = f"between {_place(gap.before)} and {_place(gap.after)}; astx stats lists the gaps"
        for code, count, noun in (
            ("sector-missed", gap.sectors, "sector"),
            ("north-marker-missed", gap.north_markers, "north marker"),
        ):
            if count:
                self._at_crossing(code, f"{counted(count, noun)} {between}", count, gap.after, file)

    def _oddity(self, oddity: Oddity, crossing: Crossing, file: str | None) -> None:
        sectors = counted(self._scan.sectors_per_turn(crossing.sensor) or 0, "sector")
        self._at_crossing(oddity, sectors, 1, crossing, file)

    def _at_crossing(self, code: str, detail: str, count: int, crossing: Crossing, file: str | None) -> None:
        severity, section, message = SCAN_RULES[code]
        edition = self._timing.forms[Stream(SERVICE, crossing.sensor)].edition
        breach = Breach(severity, code, None, message.format(detail), cited(f"{CAT034} §{section}", edition))
        self._tally.add(Finding(breach, SERVICE, edition, crossing.sensor, count, self._places(file, crossing.frame)))

    def _places(self, file: str | None, frame: int) -> list[tuple[int, int]]:
        if file not in self.files:
            self.files.append(file)
        return [(self.files.index(file), frame)]


def _explains(silence: Silence, gap: Gap) -> bool:
    """An outage is one finding, and the messages that it lacks are no others."""
    is_its_own = silence.stream.cat is None and silence.stream.sensor in (None, gap.after.sensor)
    is_within = gap.before.frame < silence.frame and silence.last_frame < gap.after.frame
    return is_its_own and is_within and (gap.seconds or 0) < silence.seconds + SHORTEST_OUTAGE


def _place(crossing: Crossing) -> str:
    where = "north" if crossing.azimuth is None else f"{crossing.azimuth * 360:g}°"
    return where if crossing.seconds is None else f"{where} at {clock(crossing.seconds)}"
